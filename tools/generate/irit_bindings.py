"""`loftsman.irit.c`: every constant, struct, callback and function of irit.h, as ctypes sees it.

Declarations are read by C's grammar, with each typedef replaced by what it stands for. `_calls.bind` gives the
prototypes their meaning.
"""

import re
from dataclasses import dataclass

from headers import NOTICE, UnsupportedError

SCALARS = {
    "char": "c_char",
    "unsigned char": "c_ubyte",
    "short": "c_short",
    "unsigned short": "c_ushort",
    "int": "c_int",
    "unsigned int": "c_uint",
    "long": "c_long",
    "unsigned long": "c_ulong",
    "long long": "c_longlong",
    "size_t": "c_size_t",
    "wchar_t": "c_wchar",
    "float": "c_float",
    "double": "c_double",
    **{f"{sign}int{bits}_t": f"c_{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)},
}
TYPE_WORDS = {word for name in SCALARS for word in name.split()}


@dataclass(frozen=True)
class Type:
    """A name, or a pointer to, an array of or a function that returns another type."""

    form: str
    name: str = ""
    of: "Type | None" = None
    is_const: bool = False
    arguments: tuple[tuple[str, "Type"], ...] = ()


class Header:
    def __init__(self, text: str) -> None:
        text = re.sub(r"/\*.*?\*/|//[^\n]*", "", text, flags=re.DOTALL)
        self.constants = dict(re.findall(r"^#define (\w+) (.+)$", text, re.MULTILINE))
        text = re.sub(r"#ifdef __cplusplus.*?#endif", "", text, flags=re.DOTALL)
        self.tokens: list[str] = re.findall(r"\w+|\.\.\.|\S", re.sub(r"^#.*", "", text, flags=re.MULTILINE))[::-1]
        self.typedefs: dict[str, Type] = {}
        self.records: dict[str, tuple[str, list[tuple[str, Type]]]] = {}
        self.functions: dict[str, Type] = {}
        while self.tokens:
            is_typedef = self.accept("typedef")
            name, kind = self.declaration()
            self.expect(";")
            if name:
                (self.typedefs if is_typedef else self.functions)[name] = kind

    def accept(self, token: str) -> bool:
        return self.tokens[-1] == token and bool(self.tokens.pop())

    def expect(self, token: str) -> None:
        if not self.accept(token):
            raise UnsupportedError(f"irit.h: expected `{token}` before `{' '.join(self.tokens[:-12:-1])}`")

    def base(self) -> Type:
        is_const, name = self.accept("const"), self.tokens.pop()
        if name in ("struct", "union"):
            keyword, name = name, self.tokens.pop()
            if self.accept("{"):
                fields = []
                while not self.accept("}"):
                    fields.append(self.declaration())
                    self.expect(";")
                self.records[name] = (keyword, fields)
        elif name in self.typedefs:
            return self.typedefs[name]
        while name.split()[-1] in TYPE_WORDS and self.tokens[-1] in TYPE_WORDS:
            name += f" {self.tokens.pop()}"
        return Type("name", name, is_const=is_const)

    def declarator(self) -> tuple[str, list[Type]]:
        """A name, and the steps from the base type to its type."""
        stars, name, inner, suffixes = [], "", list[Type](), list[Type]()
        while self.accept("*"):
            stars.append(Type("pointer"))
            self.accept("const")
        if self.accept("("):
            name, inner = self.declarator()
            self.expect(")")
        elif self.tokens[-1].isidentifier():
            name = self.tokens.pop()
        while self.tokens[-1] in "[(":
            if self.tokens.pop() == "(":
                suffixes.append(Type("function", arguments=self.arguments()))
            else:
                suffixes.append(Type("array", self.tokens.pop()))
                self.expect("]")
        return name, stars + suffixes[::-1] + inner

    def arguments(self) -> tuple[tuple[str, Type], ...]:
        found = []
        while not self.accept(")"):
            found.append(self.declaration())
            self.accept(",")
        return tuple(each for each in found if each[1] != Type("name", "void"))

    def declaration(self) -> tuple[str, Type]:
        kind = self.base()
        name, steps = self.declarator()
        for step in steps:
            kind = Type(step.form, step.name, kind, arguments=step.arguments)
        return name, kind

    def ctype(self, kind: Type) -> str:
        if kind.of is None:
            if kind.name not in {*SCALARS, *self.records, "void"}:
                raise UnsupportedError(f"irit.h: Python has no type for a value of `{kind.name}`")
            return f"ct.{SCALARS[kind.name]}" if kind.name in SCALARS else kind.name.replace("void", "None")
        if kind.form == "array":
            return f"({self.ctype(kind.of)} * {kind.name})"
        if kind.form == "function":
            # ctypes lets a callback return no typed pointer.
            result = "ct.c_void_p" if kind.of.form == "pointer" else self.ctype(kind.of)
            passed = [Type("pointer", of=own.of) if own.form == "array" else own for _, own in kind.arguments]
            return f"ct.CFUNCTYPE({', '.join([result, *map(self.ctype, passed)])})"
        if kind.of.form == "function":
            return self.ctype(kind.of)
        if kind.of.form == "name" and kind.of.name not in {*SCALARS, *self.records}:
            return "ct.c_void_p"
        return {"char": "ct.c_char_p", "wchar_t": "ct.c_wchar_p"}.get(
            kind.of.name, f"ct.POINTER({self.ctype(kind.of)})"
        )

    def prototype(self, name: str, kind: Type) -> str:
        assert kind.of is not None
        # A string that is not const is the caller's to free, so its address is needed.
        result = "ct.c_void_p" if kind.of == Type("pointer", of=Type("name", "char")) else self.ctype(kind.of)
        words = [f'"{name}"', result, *(f'("{own}", {self.ctype(each)})' for own, each in kind.arguments)]
        return f"{name} = bind({', '.join(words)})"


def source(text: str) -> str:
    header = Header(text)
    lines = [f'"""The constants, structs and functions of irit.h. {NOTICE}"""', "", "# ruff: noqa: E501, UP034"]
    lines += ["# fmt: off", "", "import ctypes as ct", "", "from ._calls import Struct, Union, bind", ""]
    lines += [f"{name} = {value}" for name, value in header.constants.items()]
    for name, (keyword, _) in header.records.items():
        lines += ["", "", f"class {name}({keyword.title()}):", "    pass"]
    lines += ["", ""]
    for name, (_, fields) in header.records.items():
        lines.append(f"{name}._fields_ = [{', '.join(f'({own!r}, {header.ctype(each)})' for own, each in fields)}]")
    for name, kind in header.typedefs.items():
        is_alias = kind.name in header.records and kind.name != name
        if is_alias or (kind.of is not None and (kind.form == "array" or kind.of.form == "function")):
            lines.append(f"{name} = {header.ctype(kind).removeprefix('(').removesuffix(')' * (kind.form == 'array'))}")
    functions = sorted(header.functions.items(), key=lambda each: each[0].lower())
    return "\n".join([*lines, "", *(header.prototype(*each) for each in functions if each[0] != "LF_lastError")]) + "\n"
