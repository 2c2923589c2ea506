"""Handles as Python objects: what all have in common, contexts and transforms."""

import ctypes as ct
import threading
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import ClassVar, Self, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from . import _callbacks as callbacks
from . import _constants as k
from . import _lifetime as lifetime
from ._arrays import reals
from ._attributes import Attributes
from ._errors import for_python
from ._interrupts import interruptible
from ._library import Handles, Reals, decode

T = TypeVar("T", bound="Object")

# The wrapper for each class of the C interface.
CLASSES: dict[int, type["Object"]] = {}


class Object:
    """Anything that the library holds. Two are equal if they are the same handle."""

    _class: ClassVar[int]
    _handle: int
    _keeper: lifetime.Keeper
    _context: "Context"

    def __init_subclass__(cls, code: int | None = None) -> None:
        if code is not None:
            cls._class, CLASSES[code] = code, cls

    def __new__(cls) -> Self:
        raise TypeError(f"a {cls.__name__} is not made by calling its class")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Object) and other._handle == self._handle

    def __hash__(self) -> int:
        return hash(self._handle)

    def __repr__(self) -> str:
        return f"<loftsman.{type(self).__name__} at {self._handle:#x}>"

    def __reduce__(self) -> tuple[Callable[..., "Object"], tuple[object, ...]]:
        raise TypeError(f"a {type(self).__name__} cannot be pickled; a Body or a Model can")

    @property
    def context(self) -> "Context":
        return self._context

    @property
    def attributes(self) -> Attributes:
        return Attributes(self)

    @property
    def _type(self) -> int:
        return c.EG_getInfo(self._handle)[1]

    def _borrow(self, kind: type[T], handle: int) -> T:
        """Wraps a handle that lasts as long as this object. The library names its class, if that is narrower."""
        return self.context._wrap(kind, handle, lifetime.KEEPERS.get(handle, self._keeper))

    def _borrow_all(self, kind: type[T], handles: Handles) -> tuple[T, ...]:
        return tuple(self._borrow(kind, handle) for handle in handles.tolist())


class Context(Object, code=k.CONTXT):
    """A set of objects that can be combined. Any thread may use it; those that build in one context take turns."""

    _lock: threading.RLock
    _callbacks: dict[str, ct.c_void_p]

    def __new__(cls) -> Self:
        self = object.__new__(cls)
        self._handle = c.EG_open()
        self._keeper = lifetime.Keeper(self._handle, lifetime.close, ())
        self._lock, self._callbacks = threading.RLock(), {}
        # Errors are raised and warnings are issued, so neither is printed as well.
        c.EG_setOutLevel(self._handle, 0)
        c.LF_setNative(self._handle, 1)
        return self

    @property
    def context(self) -> "Context":
        return self

    @property
    def full_attributes(self) -> bool:
        """Whether operations carry the attributes of edges and nodes too, and merge them as sequences."""
        with self._claim():
            value = c.EG_setFullAttrs(self._handle, 0)
            c.EG_setFullAttrs(self._handle, value)
        return bool(value)

    @full_attributes.setter
    def full_attributes(self, on: bool) -> None:
        with self._claim():
            c.EG_setFullAttrs(self._handle, bool(on))

    def set_mesh_limits(self, *, min_length: float = 0, max_face_vertices: int = 0) -> None:
        """Sets the shortest side that is worth splitting, and the most vertices on a face. 0 is no limit."""
        with self._claim():
            c.EG_setTessParam(self._handle, 1, min_length)
            c.EG_setTessParam(self._handle, 2, max_face_vertices)

    def on_message(self, callback: callbacks.MessageCallback | None) -> None:
        """Gives `callback(severity, text)` each error and warning, before it is raised or issued. `None` ends that."""
        address = ct.c_void_p() if callback is None else callbacks.for_messages(callback)
        with self._claim():
            c.LF_setMessageCallback(self._handle, address.value or 0, 0)
            self._callbacks["message"] = address

    def on_progress(self, callback: callbacks.ProgressCallback | None) -> None:
        """Has long operations call `callback(function, stage, share)`. `None` ends that.

        If it returns a true value, the operation raises `Error` with `Code.CANCELLED`. If it raises, so does that.
        """
        address = ct.c_void_p() if callback is None else callbacks.for_progress(callback)
        with self._claim():
            c.LF_setProgressCallback(self._handle, address.value or 0, 0)
            self._callbacks["progress"] = address

    def set_cache_limit(self, size: int | None) -> None:
        """Limits the bytes of the search trees that curves and surfaces keep between calls. `None` is no limit."""
        c.LF_setCacheLimit(self._handle, ct.c_size_t(-1).value if size is None else size)

    @property
    def cache_size(self) -> int:
        """The bytes that count against the cache limit."""
        return c.LF_getCacheSize(self._handle)

    @contextmanager
    def _claim(self) -> Iterator[None]:
        """Makes the calling thread the only one that changes anything in the context."""
        with self._lock:
            c.EG_updateThread(self._handle)
            yield

    def _wrap(self, kind: type[T], handle: int, keeper: lifetime.Keeper) -> T:
        found = CLASSES[c.EG_getInfo(handle)[0]]
        made = object.__new__(kind if issubclass(kind, found) else found)
        made._handle, made._keeper, made._context = handle, keeper, self
        assert isinstance(made, kind)
        return made

    def _own(self, kind: type[T], handle: int, uses: Iterable[Object | None] = ()) -> T:
        """Wraps a new object, which is deleted before any of `uses`."""
        needs = [self._keeper, *(used._keeper for used in uses if used is not None)]
        return self._wrap(kind, handle, lifetime.Keeper(handle, lifetime.delete, needs))

    def _make(self, kind: type[T], call: Callable[[], int], uses: Iterable[Object | None] = ()) -> T:
        """Runs a call that gives a new object in this context, and issues its warnings."""
        with self._claim(), interruptible():
            made = self._own(kind, call(), uses)
        issue_warnings(stacklevel=3)
        return made


def issue_warnings(stacklevel: int) -> None:
    """Issues what the library has warned this thread of. `stacklevel` counts from the caller."""
    for text in [decode(address) for address in iter(c.LF_nextWarning, 0)]:
        warnings.warn(
            for_python(text) if text.startswith("EG_sweep") else text, RuntimeWarning, stacklevel=stacklevel + 1
        )


DEFAULT_CONTEXT = Context()


def default_context() -> Context:
    """The context of everything that is made without one being named."""
    return DEFAULT_CONTEXT


def context_or_default(context: Context | None) -> Context:
    return DEFAULT_CONTEXT if context is None else context


def context_of(objects: Sequence[Object]) -> Context:
    """The context for combining objects. The library refuses them if there are none, or not all are in it."""
    return objects[0].context if objects and handle_of(objects[0]) else DEFAULT_CONTEXT


def handle_of(given: Object | None) -> int:
    if given is not None and not isinstance(given, Object):
        raise TypeError(f"an object of loftsman is wanted, not {type(given).__name__}")
    return 0 if given is None else given._handle


def handles_of(objects: Sequence[Object | None]) -> Handles:
    """The handles of a list, which the caller holds until its call is over."""
    return np.array([handle_of(each) for each in objects], np.uintp)


class Transform(Object, code=k.TRANSFORM):
    """A rigid motion that may also mirror and scale evenly, from three rows of four that end in the translation."""

    def __new__(cls, matrix: ArrayLike, *, context: Context | None = None) -> Self:
        own, rows = context_or_default(context), reals(matrix, (3, 4), "the matrix")
        return own._make(cls, lambda: c.EG_makeTransform(own._handle, rows))

    @property
    def matrix(self) -> Reals:
        rows = np.empty((3, 4))
        c.EG_getTransformation(self._handle, rows)
        return rows


class Copyable(Object):
    def copy(self, *, context: Context | None = None) -> Self:
        """A copy with its attributes, in this context or another."""
        own = self.context if context is None else context
        return own._make(type(self), lambda: c.EG_contextCopy(own._handle, self._handle))

    def transformed(self, transform: Transform) -> Self:
        """A moved copy with its attributes."""
        if not isinstance(transform, Transform):
            raise TypeError(f"a Transform is wanted, not {type(transform).__name__}")
        return self.context._make(type(self), lambda: c.EG_copyObject(self._handle, transform._handle))


class Flippable(Copyable):
    def flipped(self) -> Self:
        """A copy that runs or faces the other way. On a surface it is u that is reversed."""
        return self.context._make(type(self), lambda: c.EG_flipObject(self._handle))
