"""An object's attributes, as a mapping."""

from collections.abc import Callable, Iterator, MutableMapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _c as c
from . import _constants as k
from ._arrays import ANY, copied, ints, reals
from ._errors import Error
from ._library import Ints, Reals, Text, decode

if TYPE_CHECKING:
    from ._objects import Object


@dataclass(frozen=True)
class CoordinateSystem:
    """An attribute that moves with its object. The simplest `definition` is nine reals: an origin and two axes."""

    definition: tuple[float, ...]
    frame: Reals | None = field(default=None, compare=False)
    """Once it is read from an object, four rows: the origin and the three unit axes."""


@dataclass(frozen=True)
class Pointer:
    """An attribute that is an address. It is never followed, copied to another object or saved."""

    address: int


Value = int | float | str | Sequence[int] | Sequence[float] | NDArray[Any] | CoordinateSystem | Pointer


def to_c(value: Value) -> tuple[int, int, Ints | None, Reals | None, Text]:
    if isinstance(value, str):
        return k.ATTRSTRING, 0, None, None, value
    if isinstance(value, Pointer):
        return k.ATTRPTR, 0, None, None, value.address
    if isinstance(value, CoordinateSystem):
        return k.ATTRCSYS, len(value.definition), None, reals(value.definition, (ANY,), "the definition"), None
    array = np.atleast_1d(value)
    if array.dtype.kind in "iub":
        return k.ATTRINT, len(array), ints(array, (ANY,), "an attribute's values"), None, None
    if array.dtype.kind == "f":
        return k.ATTRREAL, len(array), None, reals(array, (ANY,), "an attribute's values"), None
    raise TypeError(f"{value!r} cannot be an attribute")


def from_c(atype: int, length: int, own_ints: int, own_reals: int, text: int) -> Value:
    if atype == k.ATTRSTRING:
        return decode(text)
    if atype == k.ATTRPTR:
        return Pointer(text)
    if atype == k.ATTRCSYS:
        both = copied(own_reals, np.float64, length + 12)
        return CoordinateSystem(tuple(both[:length].tolist()), both[length:].reshape(4, 3))
    array = copied(own_ints, np.intc, length) if atype == k.ATTRINT else copied(own_reals, np.float64, length)
    return array.item() if length == 1 else tuple(array.tolist())


class Attributes(MutableMapping[str, Value]):
    """The attributes of an object, in the order in which they were added.

    One number is read back as a number, and several as a tuple. The members of a sequence are named "root 1", "root 2".
    """

    def __init__(self, owner: "Object") -> None:
        self._owner = owner

    def __len__(self) -> int:
        return c.EG_attributeNum(self._owner._handle)

    def __iter__(self) -> Iterator[str]:
        with self._owner.context._claim():
            return iter([decode(c.EG_attributeGet(self._owner._handle, i + 1)[0]) for i in range(len(self))])

    def __getitem__(self, name: str) -> Value:
        return self._find(name, lambda: from_c(*c.EG_attributeRet(self._owner._handle, name)))

    def __setitem__(self, name: str, value: Value) -> None:
        with self._owner.context._claim():
            c.EG_attributeAdd(self._owner._handle, checked(name), *to_c(value))

    def __delitem__(self, name: str) -> None:
        """Deletes an attribute, a member of a sequence, or a whole sequence by its root."""
        if not self:
            raise KeyError(name)
        self._find(name, lambda: c.EG_attributeDel(self._owner._handle, name))

    def __repr__(self) -> str:
        return f"Attributes({dict(self)!r})"

    def _find(self, name: str, call: Callable[[], Value]) -> Value:
        if not isinstance(name, str):
            raise KeyError(name)
        try:
            with self._owner.context._claim():
                return call()
        except Error as error:
            if error.code == k.Code.NOTFOUND:
                raise KeyError(name) from None
            raise

    def clear(self) -> None:
        with self._owner.context._claim():
            c.EG_attributeDel(self._owner._handle, None)

    def append(self, root: str, value: Value) -> None:
        """Adds a value under a name unless it is there already. A second value makes a sequence."""
        with self._owner.context._claim():
            c.EG_attributeAddSeq(self._owner._handle, checked(root), *to_c(value))

    def sequence(self, root: str) -> list[Value]:
        """All the values under a name: none, one, or the members of a sequence."""
        with self._owner.context._claim():
            count = c.EG_attributeNumSeq(self._owner._handle, checked(root)) or int(root in self)
            return [from_c(*c.EG_attributeRetSeq(self._owner._handle, root, i + 1)) for i in range(count)]

    def copy_from(self, source: "Object") -> None:
        """Replaces all with those of another object; under `Context.full_attributes`, appends those instead."""
        with self._owner.context._claim():
            c.EG_attributeDup(source._handle, self._owner._handle)


def checked(name: str) -> str:
    if not isinstance(name, str):
        raise TypeError(f"an attribute's name is a string, not {type(name).__name__}")
    return name
