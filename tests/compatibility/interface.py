"""Lists all that a program can depend on: symbols, prototypes, layouts, constants, names and flags.

Run as a script, it adds what is new to interface.txt. It never removes a line.
"""

import enum
import inspect
import os
import re
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType

import loftsman
import loftsman.eagle
import loftsman.irit
import loftsman.rates

PINNED = Path(__file__).with_name("interface.txt")
INCLUDE = Path(__file__).parents[2] / "include"
LIBRARY = Path(os.environ["LOFTSMAN_LIBRARY"])


def output(*command: str | Path, source: str = "") -> str:
    return subprocess.run(command, input=source, capture_output=True, text=True, check=True).stdout


def symbols() -> Iterator[str]:
    yield from (f"symbol {line.split()[-1]}" for line in output("nm", "-D", "--defined-only", LIBRARY).splitlines())


def declarations(header: Path, folder: Path) -> Iterator[str]:
    """The prototypes as the compiler has understood them, and the typedefs and constants as they are written."""
    output("gcc", "-fsyntax-only", "-aux-info", folder / "prototypes", "-x", "c", header)
    for prototype in re.findall(rf"/{header.name}:\d+:\w+ \*/ extern (.*);", (folder / "prototypes").read_text()):
        yield f"{header.name} {prototype}"
    text = re.sub(r"/\*.*?\*/", "", header.read_text(), flags=re.DOTALL)
    for line in re.findall(r"^#define \w+ .+|^typedef [^{;]+", text, re.MULTILINE):
        if not re.fullmatch(r"typedef (struct|union) \w+\s*", line):
            yield f"{header.name} {' '.join(line.split())}"


def layouts(header: Path, folder: Path) -> Iterator[str]:
    """The size of each struct, and the offset and size of each field, from a program that prints them."""
    text = re.sub(r"/\*.*?\*/", "", header.read_text(), flags=re.DOTALL)
    prints = []
    for kind, name, body in re.findall(
        r"^(?:typedef )?(struct|union) (\w+) \{(.*?)^\}", text, re.DOTALL | re.MULTILINE
    ):
        prints.append(f'printf("{header.name} {kind} {name} %zu:", sizeof({kind} {name}));')
        for field in re.findall(r"(?:\(\*(\w+)\)[^;]*|(\w+)(?:\[\w+\])*);", body):
            own = "".join(field)
            prints.append(
                f'printf(" {own}@%zu+%zu", offsetof({kind} {name}, {own}), sizeof((({kind} {name} *)0)->{own}));'
            )
        prints.append('puts("");')
    if prints:
        source = f'#include <stddef.h>\n#include <stdio.h>\n#include "{header}"\nint main(void) {{ {"".join(prints)} }}'
        output("gcc", "-x", "c", "-", "-o", folder / "layouts", source=source)
        yield from output(folder / "layouts").splitlines()


def arguments(function: object) -> str:
    """The arguments' names, with `=` after those that may be left out."""
    if not callable(function):
        return ""
    try:
        own = inspect.signature(function)
    except ValueError:
        return ""
    bare = [
        p.replace(annotation=p.empty, default=p.empty if p.default is p.empty else ...) for p in own.parameters.values()
    ]
    return str(own.replace(parameters=bare, return_annotation=own.empty)).replace("=Ellipsis", "=")


def python_names(module: ModuleType) -> Iterator[str]:
    def is_own(value: object) -> bool:
        return getattr(value, "__module__", None) == module.__name__

    for name in getattr(module, "__all__", None) or [name for name, value in vars(module).items() if is_own(value)]:
        value = getattr(module, name)
        if name.startswith("_"):
            continue
        is_enum = isinstance(value, enum.EnumMeta)
        yield f"python {module.__name__}.{name}{'' if is_enum else arguments(value)}"
        for owner in value.__mro__ if inspect.isclass(value) else ():
            for member in vars(owner) if owner.__module__.startswith("loftsman") else ():
                if not member.startswith("_"):
                    yield f"python {module.__name__}.{name}.{member}{arguments(getattr(value, member, None))}"


def flags() -> Iterator[str]:
    program = LIBRARY.with_name("loftsman")
    for command in re.findall(r"^  ([a-z]+)  ", output(program, "--help"), re.MULTILINE):
        usage = "" if command == "help" else output(program, command, "--help")
        for pair in re.findall(r"^ +(?:(-\w), )?(--[\w-]+)", usage, re.MULTILINE):
            yield from (f"loftsman {command} {flag}" for flag in pair if flag)


def current() -> set[str]:
    lines = {*symbols(), *flags()}
    with tempfile.TemporaryDirectory() as folder:
        for header in INCLUDE.glob("*.h"):
            lines.update(declarations(header, Path(folder)), layouts(header, Path(folder)))
    for module in (loftsman, loftsman.eagle, loftsman.irit, loftsman.rates):
        lines.update(python_names(module))
    return lines


def pinned() -> set[str]:
    return set(PINNED.read_text().splitlines())


if __name__ == "__main__":
    PINNED.write_text("".join(f"{line}\n" for line in sorted(pinned() | current())))
