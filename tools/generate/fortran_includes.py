"""egads.inc and egadsf90.inc. They declare exactly EGADS' names: any other could clash with a client's variable."""

from headers import NOTICE, Interface

NOT_IN_EITHER = {"NIL", "EMPTY", "SINNER", "SOUTER", "ATTRPTR"}
NOT_IN_FREE_FORM = {"SPLITTER", "EEDGE", "ELOOPX", "EFACE", "ESHELL", "EBODY"}


def chosen(interface: Interface, left_out: set[str]) -> dict[str, int]:
    """The constants from the classes to the primitive solids."""
    constants = interface.constants["egadsTypes.h"]
    names = list(constants)
    return {
        name: constants[name]
        for name in names[names.index("CONTXT") : names.index("TORUS") + 1]
        if name not in left_out
    }


def fixed_form(interface: Interface) -> str:
    lines = ["C     The constants of the EGADS 1.24 interface, for fixed form.", f"C     {NOTICE}"]
    lines += ["      INTEGER*8 NULL", "      PARAMETER (NULL = 0)"]
    for name, value in chosen(interface, NOT_IN_EITHER).items():
        lines += [f"      INTEGER {name}", f"      PARAMETER ({name} = {value})"]
    return "\n".join(lines) + "\n"


def free_form(interface: Interface) -> str:
    lines = ["! The constants of the EGADS 1.24 interface, for free form.", f"! {NOTICE}"]
    lines += ["      integer(8), parameter :: NULL = 0"]
    for name, value in chosen(interface, NOT_IN_EITHER | NOT_IN_FREE_FORM).items():
        lines += [f"      integer, parameter :: {name} = {value}"]
    return "\n".join(lines) + "\n"
