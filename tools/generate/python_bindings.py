"""The Python package's constants, structs and typed prototypes. `_library.bind` gives the prototypes their meaning."""

from headers import NOTICE, Function, Interface, Role, Variable, translate

CTYPES = {
    "int": "ct.c_int",
    "short": "ct.c_short",
    "size_t": "ct.c_size_t",
    "double": "ct.c_double",
    "char": "ct.c_char",
    "pointer": "ct.c_void_p",
    "callback": "ct.c_void_p",
}
SCALARS = {"int": "int", "size_t": "int", "double": "float", "pointer": "int", "callback": "int"}
ARRAYS = {"int": "Ints | None", "double": "Reals | None", "pointer": "Handles | None", "char": "Bytes | None"}


def constants(interface: Interface) -> str:
    lines = [f'"""The constants of the C interface. {NOTICE}"""', "", "from enum import IntEnum", ""]
    codes = interface.constants["egadsErrors.h"]
    lines += [f"{name} = {value}" for name, value in interface.all_constants().items() if name not in codes]
    lines += [
        "",
        "",
        "class Code(IntEnum):",
        '    """A return code of the C interface, without its prefix `EGADS_`."""',
        "",
    ]
    lines += [f"    {name.removeprefix('EGADS_')} = {value}" for name, value in codes.items()]
    lines += ["    CANCELLED = LF_CANCELLED"]
    return "\n".join(lines) + "\n"


def input_type(argument: Variable) -> str:
    if argument.role is Role.TEXT:
        return "Text"
    return translate(ARRAYS if argument.role is Role.ARRAY else SCALARS, argument)


def role_name(argument: Variable) -> str:
    is_filled = argument.role is Role.ARRAY and argument.type == "double" and not argument.is_const
    return "FILLED" if is_filled else argument.role.name


def prototype(function: Function) -> str:
    inputs = [input_type(each) for each in function.arguments if each.role is not Role.OUTPUT]
    outputs = [translate(SCALARS, each) for each in function.arguments if each.role is Role.OUTPUT]
    if len(outputs) > 1:
        result = f"tuple[{', '.join(outputs)}]"
    else:
        result = outputs[0] if outputs else SCALARS.get(function.result, "None")
    words = [f'"{function.name}"', CTYPES.get(function.result, "None")]
    words += [f'("{each.name}", {role_name(each)}, {translate(CTYPES, each)})' for each in function.arguments]
    return f"{function.name}: Callable[[{', '.join(inputs)}], {result}] = bind({', '.join(words)})"


def struct(name: str, fields: list[Variable]) -> list[str]:
    types = [translate(CTYPES, each) + (f" * {each.length}" if each.length else "") for each in fields]
    own = [f'("{each.name}", {kind}),' for each, kind in zip(fields, types, strict=True)]
    return ["", "", f"class {name}(ct.Structure):", "    _fields_ = (", *(f"        {each}" for each in own), "    )"]


def prototypes(interface: Interface) -> str:
    lines = [
        f'"""The structs and functions of the C interface. {NOTICE}"""',
        "",
        "# ruff: noqa: E501, F401",
        "# fmt: off",
        "",
    ]
    lines += ["import ctypes as ct", "from collections.abc import Callable", ""]
    lines += ["from ._library import ARRAY, FILLED, OUTPUT, TEXT, VALUE, Bytes, Handles, Ints, Reals, Text, bind"]
    for name, fields in interface.structs.items():
        lines += struct(name, fields)
    return "\n".join([*lines, "", "", *map(prototype, interface.functions)]) + "\n"
