"""The structs and functions of `eagle.h` and `eagleLet.h`.

Those of `eagle.h` report failure in several ways, but all leave a code for `LF_eagleStatus`, which is raised here.
"""

import ctypes as ct
from collections.abc import Callable
from functools import cache
from typing import Any

from ._constants import Code
from ._errors import Error
from ._library import ARRAY, OUTPUT, TEXT, VALUE, Role, bind, last_error, library

# The letters by which arguments are declared below.
ROLES: dict[str, tuple[Role, Any]] = {
    "i": (VALUE, ct.c_int),
    "d": (VALUE, ct.c_double),
    "p": (VALUE, ct.c_void_p),
    "z": (VALUE, ct.c_size_t),
    "s": (TEXT, ct.c_char),
    "a": (ARRAY, ct.c_double),
    "I": (OUTPUT, ct.c_int),
    "P": (OUTPUT, ct.c_void_p),
}

RETURNING_ITEMS = {
    "LF_addArc": "aaa",
    "LF_addCircle": "aad",
    "LF_addLine": "aa",
    "LF_findItem": "i",
    "LF_nextItem": "p",
    "LF_selectedItem": "",
    "OCC_addBezierCurve": "iiaa",
    "OCC_addNurbsCurve": "iiiaaiaa",
    "OCC_extrudeProfile": "paai",
    "OCC_extrusion": "paa",
    "OCC_revolution": "paad",
    "OCC_revolveProfile": "paadi",
    "OCC_skin": "ppp",
    "OCC_sweep": "pp",
    "OCC_sweepProfile": "ppi",
    "OCC_terminateProfile": "i",
}

OTHERS = {
    "LF_deleteItem": "p",
    "LF_eagleContext": "P",
    "LF_getItemInfo": "pII",
    "LF_getItemProperties": "pp",
    "LF_getItemText": "piiP",
    "LF_identifyItem": "p",
    "LF_saveItems": "si",
    "LF_selectItem": "p",
    "LF_setItemProperties": "pp",
    "LF_setItemText": "piis",
    "LF_setProfileTolerance": "d",
    "OCC_ImportBREP": "siPI",
    "OCC_ImportIGES": "siPI",
    "OCC_addItemToProfile": "p",
    "OCC_addShape": "piiipI",
    "OCC_calcSurfaceNormal": "paa",
    "OCC_convert": "p",
    "OCC_getShape": "pPaaaapppppp",
    "OCC_init": "",
    "OCC_initProfile": "",
    "OCC_open_model": "ppsPI",
    "OCC_pointInShape": "paI",
}

LET = {
    "LF_letAssign": "psip",
    "LF_letClose": "p",
    "LF_letErrorPlace": "pII",
    "LF_letEvaluate": "psIP",
    "LF_letNames": "pIP",
    "LF_letOpen": "iP",
    "LF_letOutput": "pP",
    "LF_letRunBytes": "ppz",
    "LF_letSetHost": "ppp",
    "LF_letSetParameters": "pip",
}


class lfProperties(ct.Structure):
    _fields_ = (
        *((name, ct.c_int) for name in ("pen", "layer", "fragment", "style", "hatch", "fill")),
        ("thickness", ct.c_double),
    )


class lfLetValue(ct.Structure):
    _fields_ = (("kind", ct.c_int), ("numbers", ct.c_double * 3), ("text", ct.c_char_p))


lfLetHost = ct.CFUNCTYPE(
    ct.c_int, ct.c_void_p, ct.c_char_p, ct.c_int, ct.c_int, ct.c_void_p, ct.POINTER(ct.c_int), ct.POINTER(ct.c_void_p)
)


@cache
def function(name: str) -> Callable[..., Any]:
    result = ct.c_int if name in LET else ct.c_void_p if name in RETURNING_ITEMS else None
    letters = (RETURNING_ITEMS | OTHERS | LET)[name]
    return bind(name, result, *((f"argument {place} of {name}", *ROLES[own]) for place, own in enumerate(letters, 1)))


def call(name: str, *arguments: Any) -> Any:
    """Calls a function with its inputs, and returns its outputs or its item."""
    result = function(name)(*arguments)
    if name not in LET and (code := library.LF_eagleStatus()) < 0:
        raise Error(Code(code), last_error().decode(errors="replace"))
    return result
