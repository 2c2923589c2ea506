"""The list of `ig_*_` entry points that only pass their arguments on. Every `EG_*` function is accounted for."""

import re
from pathlib import Path

from headers import NOTICE, Function, Interface, Role, UnsupportedError

# EGADS gives these no Fortran name, and their arguments have no plain Fortran form.
WITHOUT_SHIM = {
    "EG_effectiveTri",
    "EG_exportModel",
    "EG_getGeometryLen",
    "EG_getUserPointer",
    "EG_importModel",
    "EG_setUserPointer",
    "EG_strdup",
}

# A plain shim would compile for these, but would not do what Fortran clients expect.
NEVER_PLAIN = {"EG_blend"}

# The names that EGADS uses in place of the regular ones. Both are exported.
ALIASES = {"EG_getTransformation": ["ig_gettransform_"]}


def line(symbol: str, module: str, function: Function) -> str:
    names = " ".join(argument.name for argument in function.arguments)
    texts = " ".join(f"{each.name} {each.name}_length" for each in function.arguments if each.role is Role.TEXT)
    return f"    {symbol} = {module}::{function.name}({names}{f'; {texts}' if texts else ''});"


def source(interface: Interface, capi: Path) -> str:
    modules = {
        name: path.stem
        for folder in ("dot", "egads", "extras")
        for path in capi.glob(f"{folder}/*.rs")
        for name in re.findall(r'extern "C" fn (EG_\w+)', path.read_text())
    }
    by_hand = "".join(path.read_text() for path in capi.glob("fortran/*.rs") if path.stem != "plain")
    lines = []
    for function in interface.functions:
        symbol = f"ig_{function.name[3:].lower()}_"
        if not function.name.startswith("EG_") or function.name in WITHOUT_SHIM or re.search(rf"\b{symbol}\b", by_hand):
            continue
        if function.result != "int" or function.name in NEVER_PLAIN or function.name not in modules:
            raise UnsupportedError(f"{function.name} needs the shim {symbol}, in src/capi/fortran/special.rs")
        lines += [line(each, modules[function.name], function) for each in [symbol, *ALIASES.get(function.name, [])]]
    body = "\n".join(lines)
    return f"""\
//! The entry points that take their C function's arguments in its order.
//!
//! {NOTICE}

use super::{{Address, argument, read_text}};
use crate::capi::dot::*;
use crate::capi::egads::*;
use crate::capi::extras::*;
use handles::prelude::*;

entry_points! {{
{body}
}}
"""
