"""The reference pages: each C function with its doc comment, and each Python name with its docstring."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path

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


def python_entries(node: Definition, links: dict[str, str]) -> Iterator[str]:
    if isinstance(node, ast.FunctionDef):
        yield f"- `{node.name}{signature(node)}` {description(node, links)}".rstrip()
        return
    bases = ", ".join(ast.unparse(base) for base in node.bases)
    yield f"- `class {node.name}{f'({bases})' if bases else ''}` {description(node, links)}".rstrip()
    for member in node.body:
        if isinstance(member, ast.AnnAssign) and not ast.unparse(member.target).startswith("_"):
            yield f"  - `{ast.unparse(member.target)}: {ast.unparse(member.annotation)}`"
        elif isinstance(member, ast.FunctionDef) and not any(
            ".setter" in ast.unparse(d) for d in member.decorator_list
        ):
            name = node.name if member.name in ("__new__", "__init__") else member.name
            if not name.startswith("_"):
                yield f"  - `{name}{signature(member)}` {description(member, links)}".rstrip()


def public_definitions(path: Path) -> Iterator[Definition]:
    """What a module defines in public; or, for a package, what it takes from its private modules."""
    for node in ast.parse(path.read_text()).body:
        if isinstance(node, Definition) and not node.name.startswith("_"):
            if "overload" not in map(ast.unparse, node.decorator_list):
                yield node
        elif path.name == "__init__.py" and isinstance(node, ast.ImportFrom) and node.level == 1 and node.module:
            wanted = {alias.name for alias in node.names}
            yield from (own for own in public_definitions(path.with_name(f"{node.module}.py")) if own.name in wanted)


def python_page(package: Path, links: dict[str, str]) -> str:
    lines = ["# Python", "", NOTICE, "", "`loftsman.irit.c` has the functions of [irit.h](irit.md), as they are in C."]
    others = sorted([*package.glob("[a-z]*.py"), *package.glob("[a-z]*/__init__.py")])
    for path in [package / "__init__.py", *others]:
        module = ".".join(path.relative_to(package.parent).with_suffix("").parts).removesuffix(".__init__")
        lines += ["", f"## {module}", ""]
        lines += [line for node in public_definitions(path) for line in python_entries(node, links)]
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
