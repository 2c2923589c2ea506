"""Finds the shared library, and turns its C functions into Python ones."""

import ctypes as ct
import operator
import os
import re
import threading
from collections.abc import Callable
from enum import Enum
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._constants import Code
from ._dual import Dual, Parts, Study, lose, parts_of, state
from ._errors import Error

Reals = NDArray[np.float64]
Ints = NDArray[np.intc]
Handles = NDArray[np.uintp]
Bytes = NDArray[np.uint8]
# An int is an address that is passed in the place of the string.
Text = str | bytes | int | None

# FILLED is an array of reals that the function may write to.
Role = Enum("Role", ["VALUE", "TEXT", "ARRAY", "FILLED", "OUTPUT"])
VALUE, TEXT, ARRAY, FILLED, OUTPUT = Role.VALUE, Role.TEXT, Role.ARRAY, Role.FILLED, Role.OUTPUT

DTYPES = {ct.c_double: np.float64, ct.c_int: np.intc, ct.c_void_p: np.uintp, ct.c_char: np.uint8}


def find() -> Path:
    """The library that LOFTSMAN_LIBRARY names, or else the one in the package, or else that of its checkout."""
    if chosen := os.environ.get("LOFTSMAN_LIBRARY"):
        return Path(chosen)
    package = Path(__file__).resolve().parent
    for path in (package / "libegads.so", package.parent.parent / "target/release/libegads.so"):
        if path.exists():
            return path
    raise ImportError("libegads.so is not found: run `make` in the checkout, or set LOFTSMAN_LIBRARY to its path")


library = ct.CDLL(str(find()))
last_error = ct.CFUNCTYPE(ct.c_char_p)(("LF_lastError", library))
has_rates = ct.CFUNCTYPE(ct.c_int, ct.c_void_p)(("LF_hasRates", library))
set_rates = ct.CFUNCTYPE(ct.c_int, ct.c_int, ct.c_int, ct.c_void_p)(("LF_setRates", library))

# Functions that give out the numbers of a shape in lists of their own, or in files; and those whose numbers are no
# part of a shape.
GIVE_NUMBERS = re.compile(
    r"EG_(getGeometry|getPCurve|getTess(Edge|Face|Geom)|spline1d...|exportModel|saveModel)|LF_(solve.*|getTessMesh)"
    r"|LF_(addProduct|setProductBodies|addOccurrence|setOccurrence)"
)
GIVE_NONE = re.compile(r".*(_dot|[tT]olerance|[aA]ttribute.*)")


class Raised(threading.local):
    """What a callback has raised during this thread's call."""

    error: BaseException | None = None


raised = Raised()


def encode(text: str) -> bytes:
    return text.encode(errors="surrogateescape")


def decode(address: int) -> str:
    return ct.string_at(address).decode(errors="surrogateescape")


def pass_value(name: str, ctype: Any, value: Any) -> Any:
    if ctype is ct.c_double:
        return ctype(value)
    # ctypes would keep the low bits of an integer that is too large.
    passed = ctype(operator.index(value))
    if (passed.value or 0) != value:
        raise OverflowError(f"{name}, {value}, is out of the library's range")
    return passed


def pass_text(name: str, _: Any, text: Text) -> ct.c_char_p:
    data = encode(text) if isinstance(text, str) else text
    if isinstance(data, bytes) and b"\0" in data:
        raise ValueError(f"{name} holds a NUL character")
    return ct.c_char_p(data)


def pass_array(name: str, ctype: Any, array: NDArray[Any] | None) -> ct.c_void_p:
    if array is not None and not (array.dtype == DTYPES[ctype] and array.flags.c_contiguous and array.flags.aligned):
        raise TypeError(f"{name} is not a contiguous array of {DTYPES[ctype].__name__}")
    return ct.c_void_p(None if array is None else array.ctypes.data)


def moves(handle: int) -> bool:
    """Whether an object depends on the parameters of a model that is being differentiated."""
    return bool(has_rates(handle) == Code.SUCCESS)


def warn_if_moving(handle: int, taker: str) -> None:
    """For the libraries that have no derivatives, and keep only an object's shape."""
    if state.study is not None and handle and moves(handle):
        lose(f"{taker} takes only the shape of what depends on the parameters, so derivatives are lost")


def rates_of(name: str, argument: str, parts: Parts) -> Reals | None:
    """The rates that go to the library with an argument, if there are any."""
    if parts.rates is None or argument == "tolerance":
        return None
    if parts.study is not state.study:
        raise RuntimeError(f"{name}: numbers carry derivatives only in the thread that called `differentiate`")
    if not np.isfinite(parts.rates).all():
        why = parts.unknown or "they are not finite"
        raise Error(Code.NODATA, f"{name}: the derivatives of its argument `{argument}` are not known: {why}")
    return np.ascontiguousarray(parts.rates)


def differentiated(name: str, arguments: tuple[tuple[str, Role, Any], ...], call: Callable[..., Any]) -> Any:
    """The same function for arguments that may be `Dual`s. This is where derivatives pass into the library.

    One that makes an object is given their rates. One that gives out plain numbers of something that moves warns.
    """
    inputs = [(number, *each) for number, each in enumerate(arguments, 1) if each[1] is not OUTPUT]
    gives_address = any(role is OUTPUT and ctype is ct.c_void_p for _, role, ctype in arguments)
    gives_reals = any(role in (FILLED, OUTPUT) and ctype is ct.c_double for _, role, ctype in arguments)
    is_query = GIVE_NUMBERS.fullmatch(name) or (gives_reals and not gives_address and not GIVE_NONE.fullmatch(name))

    def run(*given: Any) -> Any:
        plain, staged, is_moving = list(given), {}, False
        for place, ((number, argument, role, ctype), value) in enumerate(zip(inputs, given, strict=True)):
            if ctype is ct.c_double and (isinstance(value, Dual) or getattr(value, "dtype", None) == np.object_):
                parts = parts_of(value)
                plain[place] = float(parts.values) if role is VALUE else np.ascontiguousarray(parts.values)
                is_moving |= parts.rates is not None
                if gives_address and not is_query and state.dropped is None:
                    staged[number] = rates_of(name, argument, parts)
            elif is_query and ctype is ct.c_void_p and value is not None and state.study is not None:
                is_moving |= any(moves(handle) for handle in np.ravel(value).tolist() if handle)
        if is_moving and (is_query or state.dropped is not None):
            lose(f"{name} keeps or gives only the values of what depends on the parameters, so derivatives are lost")
        moving = {number: rates for number, rates in staged.items() if rates is not None}
        try:
            for number, rates in moving.items():
                set_rates(number, rates.size // rates.shape[-1], rates.ctypes.data)
            return call(*plain)
        finally:
            # A call that has made nothing has not taken them.
            for number in moving:
                set_rates(number, 0, None)

    return run


def bind(name: str, result: Any, *arguments: tuple[str, Role, Any]) -> Callable[..., Any]:
    """Makes a function that takes the C function's values, strings and arrays, and returns its other outputs.

    If there are none it returns the C result. A negative code is raised as an `Error`. Handles and addresses are
    integers, with 0 for NULL. The lengths of arrays are for the caller to check.
    """
    function = library[name]
    function.restype = result
    passers: dict[Role, Callable[..., Any]] = {VALUE: pass_value, TEXT: pass_text, ARRAY: pass_array}
    passers[FILLED] = pass_array
    inputs = [partial(passers[role], own, ctype) for own, role, ctype in arguments if role is not OUTPUT]
    outputs = [(place, ctype) for place, (_, role, ctype) in enumerate(arguments) if role is OUTPUT]

    def call(*given: Any) -> Any:
        passed = [convert(value) for convert, value in zip(inputs, given, strict=True)]
        slots = []
        for place, ctype in outputs:
            slots.append(ctype())
            passed.insert(place, ct.byref(slots[-1]))
        code = function(*passed)
        if raised.error is not None:
            error, raised.error = raised.error, None
            raise error
        if result is ct.c_int and code < 0:
            raise Error(Code(code), last_error().decode(errors="replace"))
        if not slots:
            return code or 0 if result is ct.c_void_p else code
        values = tuple(0 if slot.value is None else slot.value for slot in slots)
        return values if len(values) > 1 else values[0]

    if not any(ctype is ct.c_double for _, _, ctype in arguments) and not GIVE_NUMBERS.fullmatch(name):
        return call
    with_duals = differentiated(name, arguments, call)
    return lambda *given: with_duals(*given) if Study.any_begun else call(*given)
