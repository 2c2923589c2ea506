"""Finds the shared library, and turns its C functions into Python ones."""

import ctypes as ct
import operator
import os
import threading
from collections.abc import Callable
from enum import Enum
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._constants import Code
from ._errors import Error

Reals = NDArray[np.float64]
Ints = NDArray[np.intc]
Handles = NDArray[np.uintp]
Bytes = NDArray[np.uint8]
# An int is an address that is passed in the place of the string.
Text = str | bytes | int | None

Role = Enum("Role", ["VALUE", "TEXT", "ARRAY", "OUTPUT"])
VALUE, TEXT, ARRAY, OUTPUT = Role.VALUE, Role.TEXT, Role.ARRAY, Role.OUTPUT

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


def bind(name: str, result: Any, *arguments: tuple[str, Role, Any]) -> Callable[..., Any]:
    """Makes a function that takes the C function's values, strings and arrays, and returns its other outputs.

    If there are none it returns the C result. A negative code is raised as an `Error`. Handles and addresses are
    integers, with 0 for NULL. The lengths of arrays are for the caller to check.
    """
    function = library[name]
    function.restype = result
    passers: dict[Role, Callable[..., Any]] = {VALUE: pass_value, TEXT: pass_text, ARRAY: pass_array}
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

    return call
