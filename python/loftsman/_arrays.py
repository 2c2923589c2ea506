"""Arrays on their way to and from the library. It takes their lengths on trust, so each is checked here."""

import ctypes as ct
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _c as c
from ._dual import DualArray, has_duals, lose, parts_of, state
from ._library import Ints, Reals

Item = TypeVar("Item", bound=np.generic)

ANY = -1
"""In a shape, any length."""


def shaped(array: NDArray[Item], shape: tuple[int, ...], what: str) -> NDArray[Item]:
    if array.ndim != len(shape) or any(want not in (ANY, got) for want, got in zip(shape, array.shape, strict=True)):
        raise ValueError(f"{what} must have the shape {str(shape).replace(str(ANY), 'n')}, not {array.shape}")
    return array


def any_reals(values: ArrayLike) -> Reals:
    """An array of floats; or, if some of the numbers carry derivatives, one of `Dual`s that passes for that."""
    array = np.asarray(values)
    if np.iscomplexobj(array):
        raise TypeError("complex numbers are not accepted")
    if has_duals(array):
        parts = parts_of(array)
        if parts.rates is not None and state.dropped is None:
            return cast(Reals, np.require(array, object, "C").view(DualArray))
        if parts.rates is not None:
            lose("an argument")
        values = parts.values
    return np.require(values, np.float64, ["C", "A", "E"])


def reals(values: ArrayLike, shape: tuple[int, ...], what: str) -> Reals:
    return shaped(any_reals(values), shape, what)


def vector(values: ArrayLike, dimension: int = 3) -> Reals:
    return reals(values, (dimension,), "a point or a direction")


def ints(values: ArrayLike, shape: tuple[int, ...], what: str, offset: int = 0) -> Ints:
    """The integers, each with `offset` added."""
    given = np.asarray(values)
    if given.size and given.dtype.kind not in "iub":
        raise TypeError(f"{what} must be integers, not {given.dtype}")
    limits = np.iinfo(np.intc)
    if given.size and not (limits.min <= int(given.min()) + offset and int(given.max()) + offset <= limits.max):
        raise OverflowError(f"{what} must fit in {limits.bits} bits")
    return shaped(np.array(given.astype(np.int64) + offset, np.intc, order="C"), shape, what)


def flat(*parts: ArrayLike) -> Reals:
    """Numbers and arrays, one after another."""
    return np.concatenate([any_reals(part).ravel() for part in parts])


def filled(shape: tuple[int, ...], fill: Callable[[Reals], object]) -> Reals:
    """A new array that a call has filled."""
    array = np.empty(shape)
    fill(array)
    return array


def copied(address: int, dtype: type[Item], *shape: int) -> NDArray[Item]:
    """A copy of a list that the library lent."""
    array: NDArray[Any] = np.empty(shape, dtype)
    if array.size:
        ct.memmove(array.ctypes.data, address, array.nbytes)
    return array


def taken(address: int, dtype: type[Item], *shape: int) -> NDArray[Item]:
    """A copy of a list that the library handed over, which is then freed."""
    try:
        return copied(address, dtype, *shape)
    finally:
        c.EG_free(address)
