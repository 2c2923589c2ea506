"""The Fortran module `loftsman`: an interface for each C function, behind a wrapper if it takes strings."""

import textwrap

from headers import NOTICE, Function, Interface, Role, Variable, translate

TYPES = {
    "int": "integer(c_int)",
    "short": "integer(c_short)",
    "size_t": "integer(c_size_t)",
    "double": "real(c_double)",
    "char": "character(kind=c_char)",
    "pointer": "type(c_ptr)",
    "callback": "type(c_funptr)",
}

STRING_FUNCTION = """\
!> A copy of a C string that the library gave out; empty for a null pointer.
function LF_string(address) result(text)
  type(c_ptr), intent(in) :: address
  character(len=:), allocatable :: text
  character(kind=c_char), pointer :: letters(:)
  interface
    function strlen(address) bind(c, name="strlen")
      import
      type(c_ptr), value :: address
      integer(c_size_t) :: strlen
    end function
  end interface
  text = ""
  if (.not. c_associated(address)) return
  call c_f_pointer(address, letters, [strlen(address)])
  text = repeat(" ", size(letters))
  if (size(letters) > 0) text = transfer(letters, text)
end function""".splitlines()

TERMINATOR = """\
function terminated(text) result(letters)
  character(len=*), intent(in) :: text
  character(kind=c_char) :: letters(len_trim(text) + 1)
  letters = transfer(trim(text) // c_null_char, letters)
end function""".splitlines()


def indented(lines: list[str]) -> list[str]:
    return [f"  {line}" if line else "" for line in lines]


def continued(statement: str) -> list[str]:
    """A statement on lines of a length that Fortran allows."""
    lines = textwrap.wrap(statement, 110, subsequent_indent="    ", break_long_words=False)
    return [f"{line} &" for line in lines[:-1]] + lines[-1:]


def takes_text(function: Function) -> bool:
    return any(argument.role is Role.TEXT for argument in function.arguments)


def declaration(argument: Variable, types: dict[str, str]) -> str:
    kind = translate(types, argument)
    if argument.role is Role.VALUE:
        return f"{kind}, value :: {argument.name}"
    if argument.role is Role.OUTPUT:
        return f"{kind}, intent(out), optional :: {argument.name}"
    # An array that is not const has no intent, because many of EGADS' inputs are declared so.
    return f"{kind}{', intent(in)' * argument.is_const}, optional :: {argument.name}(*)"


def procedure(function: Function, name: str, suffix: str, declarations: list[str], body: list[str]) -> list[str]:
    unit = "subroutine" if function.result == "void" else "function"
    result = [] if function.result == "void" else [f"{TYPES[function.result]} :: {name}"]
    head = f"{unit} {name}({', '.join(argument.name for argument in function.arguments)}){suffix}"
    return [*continued(head), *indented(declarations + result + body), f"end {unit}"]


def binding(function: Function, name: str, types: dict[str, str]) -> list[str]:
    declarations = ["import", *(declaration(argument, types) for argument in function.arguments)]
    return procedure(function, name, f' bind(c, name="{function.name}")', declarations, [])


def wrapper(function: Function, types: dict[str, str]) -> list[str]:
    """Passes trimmed and terminated copies of the strings. A copy that is not allocated is passed as absent."""
    texts = [argument.name for argument in function.arguments if argument.role is Role.TEXT]
    declarations = [
        f"character(len=*), intent(in), optional :: {each.name}" if each.name in texts else declaration(each, types)
        for each in function.arguments
    ]
    declarations += [f"character(kind=c_char), allocatable :: c_{name}(:)" for name in texts]
    declarations += ["interface", *indented(binding(function, f"c_{function.name}", types)), "end interface"]
    body = [f"if (present({name})) allocate (c_{name}, source=terminated({name}))" for name in texts]
    passed = ", ".join(f"c_{each.name}" if each.name in texts else each.name for each in function.arguments)
    start = "call" if function.result == "void" else f"{function.name} ="
    return procedure(
        function, function.name, "", declarations, body + continued(f"{start} c_{function.name}({passed})")
    )


def struct(name: str, fields: list[Variable], types: dict[str, str]) -> list[str]:
    own = [f"{translate(types, each)} :: {each.name}{f'({each.length})' if each.length else ''}" for each in fields]
    return [f"type, bind(c) :: {name}", *indented(own), "end type", ""]


def source(interface: Interface) -> str:
    types = TYPES | {name: f"type({name})" for name in interface.structs}
    head = ["use, intrinsic :: iso_c_binding", "implicit none", "private :: terminated", ""]
    head += [f"integer(c_int), parameter :: {name} = {value}" for name, value in interface.all_constants().items()]
    head += [""]
    for name, fields in interface.structs.items():
        head += struct(name, fields, types)
    bindings, wrappers = [], []
    for function in interface.functions:
        if takes_text(function):
            wrappers += ["", *wrapper(function, types)]
        else:
            bindings += [*binding(function, function.name, types), ""]
    lines = ["! Checked interfaces to the EG_* and LF_* functions; the C headers describe each.", f"! {NOTICE}"]
    lines += ["module loftsman", *indented([*head, "", "interface", *indented(bindings[:-1]), "end interface", ""])]
    lines += ["contains", "", *indented([*STRING_FUNCTION, "", *TERMINATOR, *wrappers]), "end module"]
    return "\n".join(lines) + "\n"
