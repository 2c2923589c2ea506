"""Python functions as the library's callbacks. What one raises is raised again by the call that it came from."""

import ctypes as ct
from collections.abc import Callable
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _constants as k
from ._arrays import copied
from ._library import Reals, raised

MessageCallback = Callable[[Literal["error", "warning"], str], object]
ProgressCallback = Callable[[str, int, float], object]
SizeFunction = Callable[[Reals], ArrayLike]

MESSAGE = ct.CFUNCTYPE(None, ct.c_int, ct.c_char_p, ct.c_void_p)
PROGRESS = ct.CFUNCTYPE(ct.c_int, ct.c_char_p, ct.c_int, ct.c_double, ct.c_void_p)
SIZE = ct.CFUNCTYPE(ct.c_int, ct.c_int, ct.c_void_p, ct.POINTER(ct.c_double), ct.c_void_p)


def says_stop(call: Callable[[], object]) -> bool:
    try:
        return bool(call())
    except BaseException as error:
        raised.error = error
        return True


def for_messages(callback: MessageCallback) -> ct.c_void_p:
    """The address of a C function, which lasts as long as the result."""

    def receive(severity: int, text: bytes, _: int) -> None:
        says_stop(lambda: callback("warning" if severity == k.LF_WARNING else "error", text.decode(errors="replace")))

    return ct.cast(MESSAGE(receive), ct.c_void_p)


def for_progress(callback: ProgressCallback) -> ct.c_void_p:
    """As `for_messages`."""

    def receive(function: bytes, stage: int, share: float, _: int) -> bool:
        return says_stop(lambda: callback(function.decode(), stage, share))

    return ct.cast(PROGRESS(receive), ct.c_void_p)


def for_sizes(function: SizeFunction) -> ct.c_void_p:
    """As `for_messages`."""

    def receive(count: int, xyz: int, sizes: "ct._Pointer[ct.c_double]", _: int) -> bool:
        def fill() -> None:
            np.ctypeslib.as_array(sizes, (count,))[:] = function(copied(xyz, np.float64, count, 3))

        return says_stop(fill)

    return ct.cast(SIZE(receive), ct.c_void_p)
