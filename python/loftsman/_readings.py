"""Numbers that are read from objects while a model is being differentiated.

Those of an object that moves depend on the parameters too, and so are `Dual`s. Where the library has no rates for them
they are marked as unknown: they serve to compare and to select by, and it is an error to build with them.
"""

import dataclasses
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any, ParamSpec, TypeVar, cast

import numpy as np

from ._dual import Reals, joined, state
from ._errors import Error
from ._library import moves

P = ParamSpec("P")
T = TypeVar("T")


@contextmanager
def on_values() -> Iterator[list[str]]:
    """Drops derivatives without a warning, for work whose result has none. Gives a list of what has been dropped."""
    outer, state.dropped = state.dropped, []
    try:
        yield state.dropped
    finally:
        if outer is not None:
            outer.extend(state.dropped)
        state.dropped = outer


def unknown(result: T, why: str) -> T:
    """A result with each of its real numbers marked as having derivatives that are not known."""
    own: Any = result
    if state.study is None:
        return result
    if isinstance(own, float) or (isinstance(own, np.ndarray) and own.dtype == np.float64):
        own = joined(own, np.full((*np.shape(own), state.study.count), np.nan), state.study, why)
    elif isinstance(own, tuple | list):
        items = [unknown(each, why) for each in own]
        own = cast(Any, own)._make(items) if hasattr(own, "_make") else type(own)(items)
    elif dataclasses.is_dataclass(own) and not isinstance(own, type):
        own = dataclasses.replace(own, **{f.name: unknown(getattr(own, f.name), why) for f in dataclasses.fields(own)})
    return cast(T, own)


def reading(function: Callable[P, T]) -> Callable[P, T]:
    """Marks a query whose results have no rates."""

    @wraps(function)
    def read(*arguments: P.args, **options: P.kwargs) -> T:
        if state.study is None or state.dropped is not None:
            return function(*arguments, **options)
        with on_values() as dropped:
            result = function(*arguments, **options)
        return unknown(result, f"`{function.__name__}` gives no derivatives") if dropped else result

    return read


def with_rates(handle: int, values: Callable[[], Reals], rates: Callable[[int, Reals], object]) -> Reals:
    """The `values` of a query; with the `rates` that it fills in, for each parameter in turn, if the object moves."""
    if state.study is None or state.dropped is not None or not moves(handle):
        return values()
    with on_values():
        own = values()
        filled = np.zeros((state.study.count, *own.shape))
        try:
            rates(state.study.count, filled)
        except Error as error:
            why = error.message
        else:
            return cast(Reals, joined(own, np.moveaxis(filled, 0, -1), state.study))
    return unknown(own, why)
