"""The reference pages: each C function with its doc comment, and each Python name with its docstring."""

import ast
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import TypeGuard

from headers import UnsupportedError

NOTICE = "<!-- Written by `make generate` from the doc comments in the source: do not edit. -->"
PYTHON = "python.md"

PROTOTYPE = re.compile(
    r"(?:^/\*\*\n(?P<doc>(?: \*(?: .*)?\n)+) \*/\n)?^(?!typedef|extern)(?P<code>\w[\w *]*?(?P<name>\w+)\([^;{}]*\);)",
    re.M,
)

Definition = ast.FunctionDef | ast.ClassDef


def c_entries(header: str) -> dict[str, tuple[str, str]]:
    """The prototype and the description of each function, by name."""
    found = {}
    for match in PROTOTYPE.finditer(header):
        doc = re.sub(r"(?m)^ \* ?", "", match["doc"] or "").strip()
        found[match["name"]] = " ".join(match["code"].split()), doc
    return found


def c_page(name: str, header: str, elsewhere: dict[str, str]) -> str:
    about = header.removeprefix("/* ").split("\n")[0]
    lines = [f"# {name}", "", NOTICE, "", f"{about} Its types and constants are in [the header](../../include/{name})."]
    entries = c_entries(header)
    if bare := [function for function, (_, doc) in entries.items() if not doc and function not in elsewhere]:
        raise UnsupportedError(f"These functions need doc comments: {', '.join(bare)}")
    for function, (code, doc) in entries.items():
        lines += ["", f"## {function}", "", f"`{code}`", "", doc] if doc else []
    return "\n".join(lines) + "\n"


def signature(function: ast.FunctionDef) -> str:
    if any(ast.unparse(each) in ("property", "cached_property") for each in function.decorator_list):
        return f": {ast.unparse(function.returns)}" if function.returns else ""
    arguments = re.sub(r"^(self|cls)\b(, )?", "", ast.unparse(function.args))
    return f"({arguments})" + (f" -> {ast.unparse(function.returns)}" if function.returns else "")


def description(node: Definition, links: dict[str, str]) -> str:
    """Its docstring, and links to the C functions that it calls, whose descriptions hold for it too."""
    calls = (
        [] if isinstance(node, ast.ClassDef) else [own.attr for own in ast.walk(node) if isinstance(own, ast.Attribute)]
    )
    linked = [f"[`{name}`]({links[name]}#{name.lower()})" for name in dict.fromkeys(calls) if name in links]
    return " ".join([*(ast.get_docstring(node) or "").split(), *([f"See {', '.join(linked)}."] if linked else [])])


def assigned(body: list[ast.stmt]) -> Iterator[tuple[str, str]]:
    """The name and the entry of each public constant, field or member of an enumeration."""
    for node, following in zip(body, [*body[1:], None], strict=True):
        if isinstance(node, ast.Assign | ast.AnnAssign):
            name = ast.unparse(node.targets[0] if isinstance(node, ast.Assign) else node.target)
            kind = f": {ast.unparse(node.annotation)}" if isinstance(node, ast.AnnAssign) else ""
            is_described = isinstance(following, ast.Expr) and isinstance(following.value, ast.Constant)
            words = ast.literal_eval(ast.unparse(following)).split() if following and is_described else []
            if name.isidentifier() and not name.startswith("_"):
                yield name, " ".join([f"`{name}{kind}`", *words])


def members(node: ast.ClassDef, links: dict[str, str]) -> dict[str, str]:
    """The entries of what a class itself defines, by name. Its constructor has the class's name."""
    found = dict(assigned(node.body))
    for member in node.body:
        if isinstance(member, ast.FunctionDef) and not any(".setter" in ast.unparse(d) for d in member.decorator_list):
            name = node.name if member.name in ("__new__", "__init__") else member.name
            if not name.startswith("_"):
                found[name] = f"`{name}{signature(member)}` {description(member, links)}".rstrip()
    return found


def is_definition(node: ast.stmt) -> TypeGuard[Definition]:
    return isinstance(node, Definition) and "overload" not in map(ast.unparse, node.decorator_list)


def definitions(path: Path) -> Iterator[tuple[Path, Definition]]:
    """What a module defines, and what it takes from the modules beside it; each with the file that it is in."""
    for node in parsed(path).body:
        if is_definition(node):
            yield path, node
        elif isinstance(node, ast.ImportFrom) and node.level == 1 and node.module:
            wanted = {alias.name for alias in node.names if not alias.asname}
            source = path.with_name(f"{node.module}.py")
            for own in parsed(source).body if source.exists() else []:
                if is_definition(own) and own.name in wanted:
                    yield source, own


@cache
def parsed(path: Path) -> ast.Module:
    return ast.parse(path.read_text())


def siblings(path: Path) -> dict[str, Path]:
    """The modules beside one that it imports whole, by the names that it gives them."""
    imports = [node for node in parsed(path).body if isinstance(node, ast.ImportFrom) and node.level == 1]
    aliases = [alias for node in imports if not node.module for alias in node.names]
    return {alias.asname or alias.name: path.with_name(f"{alias.name}.py") for alias in aliases}


def exports(path: Path) -> list[str]:
    """A module's `__all__`."""
    for node in parsed(path).body:
        if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "__all__":
            return list(ast.literal_eval(node.value))
    return []


def ancestors(path: Path, node: ast.ClassDef) -> Iterator[tuple[Path, ast.ClassDef]]:
    """The package's own classes that a class inherits from."""
    known = {own.name: (source, own) for source, own in definitions(path) if isinstance(own, ast.ClassDef)}
    for module, sibling in siblings(path).items():
        known |= {
            f"{module}.{own.name}": (sibling, own) for own in parsed(sibling).body if isinstance(own, ast.ClassDef)
        }
    for base in node.bases:
        if found := known.get(ast.unparse(base).split("[")[0]):
            yield found
            yield from ancestors(*found)


def python_entries(path: Path, node: Definition, links: dict[str, str]) -> Iterator[str]:
    if isinstance(node, ast.FunctionDef):
        yield f"- `{node.name}{signature(node)}` {description(node, links)}".rstrip()
        return
    bases = ", ".join(ast.unparse(base) for base in node.bases)
    yield f"- `class {node.name}{f'({bases})' if bases else ''}` {description(node, links)}".rstrip()
    own = members(node, links)
    yield from (f"  - {entry}" for entry in own.values())
    listed = set(own)
    for _, base in ancestors(path, node):
        if names := [name for name in members(base, links) if name not in listed and name != base.name]:
            yield f"  - From `{base.name}`: {', '.join(f'`{name}`' for name in names)}"
            listed.update(names)


def constants(package: Path) -> Iterator[str]:
    """The entries of the constants that a package takes from its private modules."""
    for node in parsed(package).body:
        if isinstance(node, ast.ImportFrom) and node.level == 1 and node.module:
            wanted, body = {alias.name for alias in node.names}, parsed(package.with_name(f"{node.module}.py")).body
            yield from (f"- {entry}" for name, entry in assigned(body) if name in wanted)


def python_page(package: Path, links: dict[str, str]) -> str:
    lines = ["# Python", "", NOTICE, "", "`loftsman.irit.c` has the functions of [irit.h](irit.md), as they are in C."]
    others = sorted([*package.glob("[a-z]*.py"), *package.glob("[a-z]*/__init__.py")])
    public: list[tuple[Path, Definition]] = []
    for path in [package / "__init__.py", *others]:
        module = ".".join(path.relative_to(package.parent).with_suffix("").parts).removesuffix(".__init__")
        is_package = path.name == "__init__.py"
        own = [each for each in definitions(path) if each[1].name in exports(path)]
        lines += ["", f"## {module}", "", *(constants(path) if is_package else [])]
        lines += [line for each in own for line in python_entries(*each, links)]
        public += own
    bases = [base for path, node in public if isinstance(node, ast.ClassDef) for base in ancestors(path, node)]
    lines += ["", "## Base classes", "", "These are not exported. The classes above have their members.", ""]
    lines += [line for each in dict.fromkeys(bases) if each not in public for line in python_entries(*each, links)]
    return "\n".join(lines) + "\n"


def pages(root: Path) -> dict[str, str]:
    """By their names in docs/reference."""
    texts = {path.name: path.read_text() for path in sorted((root / "include").glob("*.h"))}
    names = {header: header.replace(".h", ".md") for header, text in texts.items() if c_entries(text)}
    links = {name: page for header, page in names.items() for name, (_, doc) in c_entries(texts[header]).items() if doc}
    index = ["# Reference", "", NOTICE, "", *(f"- [{header}]({page})" for header, page in names.items())]
    return {
        **{page: c_page(header, texts[header], links) for header, page in names.items()},
        PYTHON: python_page(root / "python/loftsman", links),
        "README.md": "\n".join([*index, f"- [Python]({PYTHON})"]) + "\n",
    }
