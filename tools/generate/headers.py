"""Reads the constants, structs and prototypes of the C headers, and decides what each argument is for."""

import re
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path

NOTICE = "Written by `make generate` from the C headers: do not edit."

# The names under which a `double *` is one value.
MEASURES = {"area", "degrees", "distance", "length", "old", "tolerance", "volume"}

# These take C callbacks, so they are for C and C++ alone.
FOR_C_ONLY = {"egadsSplineVels.h", "emp.h"}
# Other languages have lists of their own.
FOR_C_ONLY |= {"egadsStack.h"}
# These are there for clients that are written in C or C++: CAPS, PETSc and OpenCSM's plug-ins.
FOR_C_ONLY |= {"egads_lite.h", "egadsSplineFit.h", "egadsStructs.h", "egadsTris.h", "prm.h"}
# These have conventions of their own, and Python's `_eagle_c.py` declares them.
FOR_C_ONLY |= {"eagle.h", "eagleLet.h"}

# irit_bindings.py reads this one, which Fortran does not get.
IRIT = "irit.h"


class UnsupportedError(Exception):
    """A declaration that the generators cannot translate."""


class Role(Enum):
    VALUE = auto()
    """A number, a handle or an untyped pointer, passed as it is."""
    TEXT = auto()
    """A string that is read."""
    ARRAY = auto()
    """The caller's array, which is read, filled or both."""
    OUTPUT = auto()
    """One number, handle or address, which is written."""


@dataclass(frozen=True)
class Variable:
    """An argument, a field or a result. Its type is a C number type, pointer, callback, void or a struct."""

    name: str
    type: str
    role: Role
    is_const: bool = False
    length: int | None = None


@dataclass(frozen=True)
class Function:
    name: str
    result: str
    arguments: list[Variable]


@dataclass(frozen=True)
class Interface:
    constants: dict[str, dict[str, int]]
    """By header, in the order of their definitions."""
    structs: dict[str, list[Variable]]
    functions: list[Function]

    def all_constants(self) -> dict[str, int]:
        return {name: value for own in self.constants.values() for name, value in own.items()}


def is_array(name: str, base: str) -> bool:
    """Whether a pointer that is not const is to an array. docs/adding-a-function.md states this rule."""
    if base == "double":
        return name not in MEASURES
    is_count = base == "size_t" or (base == "int" and name.startswith("n"))
    return base == "char" or (not is_count and re.search(r"[^su]s$|^children$", name) is not None)


def split(declaration: str) -> tuple[bool, str, int, str, int | None]:
    """Whether it is const, its base type, its number of stars, its name and its length as an array."""
    match = re.fullmatch(r"(const )?(?:struct )?(\w+) ?(\**)(\w+)(?:\[(\d+)\])?", declaration.strip())
    if match is None:
        raise UnsupportedError(f"tools/generate cannot read the declaration `{declaration.strip()}`")
    const, base, stars, name, length = match.groups()
    if base == "ego" or (base in ("void", "egObject") and stars):
        return bool(const), "pointer", len(stars) - (base != "ego"), name, int(length) if length else None
    if base.endswith("Callback"):
        return False, "callback", 0, name, None
    return bool(const), base, len(stars), name, int(length) if length else None


def argument(declaration: str) -> Variable:
    is_const, base, stars, name, _ = split(declaration)
    if stars == 0:
        return Variable(name, base, Role.VALUE)
    if stars > 1:
        return Variable(name, "pointer", Role.OUTPUT)
    if is_const and base == "char":
        return Variable(name, base, Role.TEXT, is_const)
    return Variable(name, base, Role.ARRAY if is_const or is_array(name, base) else Role.OUTPUT, is_const)


def field(declaration: str) -> Variable:
    _, base, stars, name, length = split(declaration)
    return Variable(name, "pointer" if stars else base, Role.VALUE, length=length)


def function(head: str, arguments: str) -> Function:
    own = field(head)
    return Function(own.name, own.type, [argument(each) for each in arguments.split(",") if each != "void"])


def read(folder: Path) -> Interface:
    interface = Interface({}, {}, [])
    for path in sorted(path for path in folder.glob("*.h") if path.name not in {*FOR_C_ONLY, IRIT}):
        text = re.sub(r"/\*.*?\*/|//[^\n]*", "", path.read_text(), flags=re.DOTALL)
        defines = re.findall(r"^#define (\w+) (-?\d+)$", text, re.MULTILINE)
        interface.constants[path.name] = {name: int(value) for name, value in defines}
        text = " ".join(re.sub(r'^(#.*|extern "C" \{|\} *)$', "", text, flags=re.MULTILINE).split())
        text = re.sub(r"typedef \w+ \*?\(\*\w+Callback\)[^;]*;", "", text)
        for name, fields in re.findall(r"typedef struct (\w+) \{(.*?); \}", text):
            interface.structs[name] = [field(each) for each in fields.split(";")]
        interface.functions.extend(function(*found) for found in re.findall(r"([^;(]+)\(([^;]*)\);", text))
    interface.functions.sort(key=lambda each: each.name.lower())
    return interface


def translate(table: dict[str, str], variable: Variable) -> str:
    """A language's word for a variable's type."""
    if variable.type not in table:
        raise UnsupportedError(f"tools/generate has no translation for `{variable.name}`, of type {variable.type}")
    return table[variable.type]
