"""Turns the functions of irit.h into Python ones, which take the same arguments in the same order."""

import ctypes as ct
import threading
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from .._library import last_error, library, pass_text, pass_value, warn_if_moving
from ._handles import Handle, wrap

status = ct.CFUNCTYPE(ct.c_int)(("LF_iritStatus", library))

CData: Any = ct.c_int.__mro__[-2]
FunctionPointer: Any = ct.CFUNCTYPE(None).__mro__[1]

# For each thread, the first exception that a callback raised during the running call.
pending = threading.local()

# Failures are raised, so the library need not print them.
QUIET = ct.CFUNCTYPE(None, ct.c_int, ct.c_char_p)(lambda code, message: None)
library.LF_iritSetErrorFunc(QUIET)


class Error(Exception):
    """A failure of the library: its `code`, one of `c.USER_ERR_*`, and a `message` that names the cause."""

    def __init__(self, code: int, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return self.message


class Out:
    """Stands for an output argument, and has its `value` after the call.

    With a `count`, that is an array of so many. A `value` that is given is what the function finds there.
    """

    def __init__(self, count: int | None = None, value: Any = None) -> None:
        self.count = count
        self.value: Any = value


def address_of(value: Any, keep: list[Any]) -> int | None:
    """What stands for a `void *` or a handle."""
    keep.append(value)
    if isinstance(value, Handle):
        return value.address
    if isinstance(value, str | bytes):
        return address_of(ct.create_string_buffer(pass_text("a string", None, value).value or b""), keep)
    if isinstance(value, np.ndarray):
        return int(value.ctypes.data)
    if isinstance(value, ct._Pointer | ct.c_void_p | FunctionPointer):
        return ct.cast(value, ct.c_void_p).value
    if isinstance(value, CData):
        return ct.addressof(value)
    if value is None or isinstance(value, int):
        return value
    if hasattr(value, "_handle"):
        warn_if_moving(value._handle, "a lattice, or any other call of irit.h,")
        return int(value._handle)
    raise TypeError(f"a {type(value).__name__} cannot be passed as a pointer")


def received(ctype: Any, value: Any, owns: bool, sources: Any = ()) -> Any:
    """A value from C as Python has it."""
    if ctype is ct.c_void_p:
        return wrap(value, owns, sources)
    if ctype is ct.c_char_p and value is not None:
        return value.decode(errors="replace")
    return (value or None) if isinstance(value, ct._Pointer | FunctionPointer) else value


def callback(ctype: Any, function: Callable[..., Any]) -> Any:
    """A C function that calls a Python one. It is lent the handles that it gets, and gives up one that it returns."""

    def guarded(*given: Any) -> Any:
        try:
            result = function(*(received(own, each, False) for own, each in zip(ctype._argtypes_, given, strict=True)))
            if ctype._restype_ is ct.c_void_p:
                return result.disown() if isinstance(result, Handle) else address_of(result, results)
            return ctype._restype_ and ctype._restype_(result).value
        except BaseException as error:
            pending.__dict__.setdefault("error", error)
            return ctype._restype_ and 0

    results: list[Any] = []
    return ctype(guarded)


def innermost(ctype: Any) -> tuple[Any, int]:
    """The items of an array of any depth, and their number."""
    count = 1
    while issubclass(ctype, ct.Array):
        ctype, count = ctype._type_, count * ctype._length_
    return ctype, count


def is_number(ctype: Any) -> bool:
    return issubclass(ctype, ct._SimpleCData) and ctype._type_ not in "PzZ"


def array_of(name: str, ctype: Any, value: Any, keep: list[Any]) -> Any:
    """Memory that holds one item or a sequence of them, for a pointer or an array type."""
    item, least = innermost(ctype if issubclass(ctype, ct.Array) else ctype._type_)
    if is_number(item):
        array = np.require(value, item, ["C", "A", "W"])
        if array.size < least and (array.size or issubclass(ctype, ct.Array)):
            raise ValueError(f"{name} needs {least} numbers, not {array.size}")
        return array
    items = value if isinstance(value, list | tuple) else [value]
    return (item * max(len(items), least))(*(converted(name, item, each, keep) for each in items))


def converted(name: str, ctype: Any, value: Any, keep: list[Any]) -> Any:
    """A value as an instance of a C type. What it points to is put in `keep`."""
    if isinstance(value, ctype):
        keep.append(value)
        return value
    if issubclass(ctype, FunctionPointer):
        keep.append(callback(ctype, value) if callable(value) else ctype())
        return keep[-1]
    if ctype in (ct.c_double, ct.c_float, ct.c_char, ct.c_wchar, ct.c_wchar_p):
        return ctype(value)
    if is_number(ctype):
        return pass_value(name, ctype, value)
    if issubclass(ctype, ct.Structure | ct.Union):
        raise TypeError(f"{name} must be a {ctype.__name__}")
    if issubclass(ctype, ct._Pointer | ct.Array) and not (value is None or isinstance(value, CData)):
        value = array_of(name, ctype, value, keep)
    return ct.cast(ct.c_void_p(address_of(value, keep)), ct.c_void_p if issubclass(ctype, ct.Array) else ctype)


def assign(record: Any, name: str, value: Any) -> Any:
    """What to store in a field. The outermost struct keeps alive what that points to."""
    ctype, root = dict(record._fields_).get(name), record
    if ctype is None:
        raise AttributeError(f"{type(record).__name__} has no field {name}")
    while root._b_base_ is not None:
        root = root._b_base_
    keep = root.__dict__.setdefault("_keep", [])
    if not issubclass(ctype, ct.Array) or isinstance(value, ctype):
        return converted(name, ctype, value, keep)
    if ctype._type_ is ct.c_char:
        return pass_text(name, None, value).value
    item, given = innermost(ctype)[0], value
    if is_number(item):
        given = np.ascontiguousarray(value, item).tobytes()
        return ctype.from_buffer_copy(given.ljust(ct.sizeof(ctype), b"\0"))
    return ctype(*(converted(name, item, each, keep) for each in given))


class Struct(ct.Structure):
    """A field takes what an argument of its type takes. An array may be given short, and is filled with zeros."""

    def __setattr__(self, name: str, value: Any) -> None:
        super().__setattr__(name, assign(self, name, value))


class Union(ct.Union):
    def __setattr__(self, name: str, value: Any) -> None:
        super().__setattr__(name, assign(self, name, value))


def walk(first: Any) -> Iterator[Any]:
    """The structs of a list, from a pointer to the first, which may be None."""
    while first:
        yield first.contents
        first = first.contents.Pnext


def output(name: str, ctype: Any, out: Out, keep: list[Any]) -> tuple[Any, Callable[[Any], None]]:
    """Memory for an output, and what sets its value once that is filled."""
    is_whole = issubclass(ctype, ct.Array) and out.count is None
    item = ctype if is_whole else ct.c_char if ctype is ct.c_char_p else ctype._type_
    slots = (item * (out.count or 1))()
    if out.value is not None and out.count is None and not is_whole:
        slots[0] = converted(name, item, out.value, keep)

    def finish(sources: Any) -> None:
        if item is ct.c_char:
            out.value = slots.value.decode(errors="replace")
        elif is_number(innermost(item)[0]) and (out.count is not None or issubclass(item, ct.Array)):
            out.value = np.array(slots if out.count is not None else slots[0])
        else:
            values = [received(item, each, True, sources) for each in slots]
            out.value = values if out.count is not None else values[0]

    return slots, finish


def bind(name: str, result: Any, *arguments: tuple[str, Any]) -> Callable[..., Any]:
    """Makes a function that converts its arguments and its result, and raises a failure as an `Error`."""
    function = library[name]
    function.restype = result
    # The library may keep a callback, so the last ones that it was given stay alive.
    callbacks: dict[str, Any] = {}

    def call(*given: Any) -> Any:
        if len(given) != len(arguments):
            raise TypeError(f"{name} takes ({', '.join(own for own, _ in arguments)}), not {len(given)} arguments")
        passed, finishers, keep, before = [], [], list[Any](), dict(callbacks)
        for (own, ctype), value in zip(arguments, given, strict=True):
            if isinstance(value, Out):
                value, finish = output(own, ctype, value, keep)
                finishers.append(finish)
            passed.append(converted(own, ctype, value, keep))
            if issubclass(ctype, FunctionPointer):
                callbacks[own] = passed[-1]
        returned = function(*passed)
        failure = Error(status(), last_error().decode(errors="replace")) if status() >= 0 else None
        returned = received(result, returned, True, given)
        if isinstance(returned, FunctionPointer):
            returned = next(
                (own for own in [*before.values(), QUIET] if address_of(own, []) == address_of(returned, [])), returned
            )
        if name != "LF_iritStatus" and (error := pending.__dict__.pop("error", failure)):
            raise error
        for finish in finishers:
            finish(given)
        return returned

    call.__name__ = call.__qualname__ = name
    call.__doc__ = f"{name}({', '.join(own for own, _ in arguments)}): see irit.h."
    return call
