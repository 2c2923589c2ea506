"""IRIT's handles as Python objects, which free them when they are no longer used."""

import ctypes as ct
import weakref
from collections.abc import Iterable
from typing import Any, NoReturn

from .._library import library

identify = ct.CFUNCTYPE(ct.c_char_p, *[ct.c_void_p] * 3)(("LF_iritIdentify", library))
release = ct.CFUNCTYPE(None, ct.c_void_p, ct.c_size_t)(("LF_iritRelease", library))

# The class for each C type, and the one wrapper of each handle by its serial number.
CLASSES: dict[str, type["Handle"]] = {}
WRAPPERS: "weakref.WeakValueDictionary[int, Handle]" = weakref.WeakValueDictionary()


def identity(address: int) -> tuple[str, int, bool]:
    """A handle's C type, its serial number, and whether another owns it. The serial is 0 if it is no live handle."""
    serial, is_held = ct.c_size_t(), ct.c_int()
    name = identify(address, ct.byref(serial), ct.byref(is_held))
    return (name or b"").decode(), serial.value, bool(is_held.value)


class Handle:
    """Any handle. It is freed with its followers when this goes, unless C has freed it or taken it over by then."""

    _address: int
    _serial: int
    _finalizer: "weakref.finalize[Any, Any] | None"
    _owners: tuple["Handle", ...]

    def __init_subclass__(cls, name: str | None = None) -> None:
        if name is not None:
            CLASSES[name] = cls

    def __init__(self) -> None:
        raise TypeError(f"a {type(self).__name__} is not made by calling its class")

    def __repr__(self) -> str:
        return f"<loftsman.irit {identity(self._address)[0] or 'freed handle'} at {self._address:#x}>"

    def __reduce__(self) -> NoReturn:
        raise TypeError("a handle cannot be pickled; the text of an Object can")

    @property
    def address(self) -> int:
        if identity(self._address)[1] != self._serial:
            raise ValueError("the handle has been freed, by itself or with what took it over")
        return self._address

    def disown(self) -> int:
        """Leaves the freeing to C, and returns the address."""
        if self._finalizer is not None:
            self._finalizer.detach()
        return self.address


def wrap(address: int | None, owns: bool, sources: Iterable[object] = ()) -> Any:
    """The wrapper of a handle; None for NULL, and the address itself if it is something else.

    One that another handle owns keeps the handles among `sources` alive.
    """
    name, serial, is_held = identity(address or 0)
    if not address or not serial:
        return address or None
    made = WRAPPERS.get(serial)
    if made is None:
        made = WRAPPERS[serial] = object.__new__(CLASSES.get(name, Handle))
        made._address, made._serial, made._finalizer, made._owners = address, serial, None, ()
    if owns and not (made._finalizer and made._finalizer.alive):
        made._finalizer = weakref.finalize(made, release, address, serial)
    if is_held:
        others = [each for each in sources if isinstance(each, Handle) and each is not made]
        made._owners = tuple({own: None for each in others for own in each._owners or (each,)}) or made._owners
    return made


def borrow(address: int | None) -> Any:
    """The wrapper of a handle that was read from a struct, and stays that struct's to free."""
    return wrap(address, owns=False)


def adopt(address: int | None) -> Any:
    """The wrapper of a handle that was read from a struct, and is now Python's to free."""
    return wrap(address, owns=True)
