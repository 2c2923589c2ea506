"""Eagle's workspace of items, and its LET language. A process has one workspace, which C code shares."""

import ctypes as ct
import os
import threading
from collections.abc import Iterable
from dataclasses import asdict, astuple, dataclass
from enum import IntEnum
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from . import _eagle_c
from ._arrays import ANY, reals, vector
from ._bodies import Body
from ._eagle_c import lfProperties
from ._let import Let, LetError
from ._library import Reals, decode, warn_if_moving
from ._objects import Context, Object, context_or_default, handle_of, issue_warnings

__all__ = [
    "Item",
    "Kind",
    "Let",
    "LetError",
    "Properties",
    "Text",
    "add_shape",
    "arc",
    "bezier",
    "circle",
    "current_properties",
    "import_brep",
    "import_iges",
    "items",
    "line",
    "nurbs",
    "open_model",
    "profile",
    "reset",
    "save",
    "select",
    "selected",
    "set_current_properties",
    "set_profile_tolerance",
]

_Path = str | os.PathLike[str]

# Some operations are several calls, which another thread's must not come between.
_LOCK = threading.RLock()


def _call(name: str, *arguments: Any) -> Any:
    with _LOCK:
        return _eagle_c.call(name, *arguments)


# Errors are raised and warnings are issued, so neither is printed as well.
c.EG_setOutLevel(_call("LF_eagleContext"), 0)


class Kind(IntEnum):
    LINE = 1
    ARC = 2
    CIRCLE = 3
    CURVE = 4
    PROFILE = 5
    SURFACE = 6
    SHELL = 7
    BODY = 8


class Text(IntEnum):
    """The families of an item's texts, which LET reads with `att`, `ind` and `text`."""

    ATTRIBUTE = 1
    INDEX = 2
    ANNOTATION = 3


@dataclass(frozen=True)
class Properties:
    """How an item is drawn. `style` is its dash pattern."""

    pen: int = 1
    layer: int = 0
    fragment: int = 0
    style: int = 0
    hatch: int = 0
    fill: int = 0
    thickness: float = 0.0


def _properties(pointer: int) -> Properties:
    own = lfProperties()
    _call("LF_getItemProperties", pointer, ct.addressof(own))
    return Properties(**{name: getattr(own, name) for name in asdict(Properties())})


def _set_properties(pointer: int, properties: Properties) -> None:
    own = lfProperties(*astuple(properties))
    if any(getattr(own, name) != value for name, value in asdict(properties).items() if name != "thickness"):
        raise OverflowError("a property is out of the library's range")
    _call("LF_setItemProperties", pointer, ct.addressof(own))


@dataclass(frozen=True)
class Item:
    """An item of the workspace, by its number. It stays there until it is deleted."""

    id: int

    @property
    def _pointer(self) -> int:
        return int(_call("LF_findItem", self.id))

    @property
    def kind(self) -> Kind:
        return Kind(_call("LF_getItemInfo", self._pointer)[0])

    @property
    def properties(self) -> Properties:
        return _properties(self._pointer)

    def set_properties(self, properties: Properties) -> None:
        """Sets its pen, layer and other properties."""
        _set_properties(self._pointer, properties)

    def text(self, family: Text, number: int) -> str:
        address = _call("LF_getItemText", self._pointer, family, number)
        try:
            return decode(address)
        finally:
            c.EG_free(address)

    def set_text(self, family: Text, number: int, text: str | None) -> None:
        """Sets a text, or with None removes it."""
        _call("LF_setItemText", self._pointer, family, number, text)

    def shape(self, *, context: Context | None = None) -> Body:
        """A copy of the item as a body."""
        own = context_or_default(context)
        with _LOCK:
            lent = _call("OCC_getShape", self._pointer, *[None] * 4, *[0] * 6)
            return own._make(Body, lambda: c.EG_contextCopy(own._handle, lent))

    def delete(self) -> None:
        """Takes it out of the workspace."""
        _call("LF_deleteItem", self._pointer)

    def identify(self) -> None:
        """Makes this the item that LET's `atti`, `indi` and `texi` ask about."""
        _call("LF_identifyItem", self._pointer)

    def convert(self) -> None:
        """Makes a line, an arc or a circle into a curve; or a curve into the one of those that it is."""
        _call("OCC_convert", self._pointer)

    def side_of(self, point: ArrayLike) -> int:
        """0 on the item; 1 inside a body, or on the side of a surface's normal; and otherwise -1."""
        return int(_call("OCC_pointInShape", self._pointer, vector(point)))

    def normal(self, point: ArrayLike) -> Reals:
        """The unit normal at the item's nearest point."""
        normal = np.empty(3)
        _call("OCC_calcSurfaceNormal", self._pointer, vector(point), normal)
        return normal

    def extrude(self, start: ArrayLike, end: ArrayLike, *, solid: bool = False) -> "Item":
        """What the item covers as it moves by a vector. A curve gives a surface, and a profile a shell."""
        return self._swept(("OCC_extrusion", "OCC_extrudeProfile"), solid, vector(start), vector(end))

    def revolve(self, start: ArrayLike, end: ArrayLike, degrees: float = 360, *, solid: bool = False) -> "Item":
        """As `extrude`, turning right-handed about the axis from `start` to `end`."""
        return self._swept(("OCC_revolution", "OCC_revolveProfile"), solid, vector(start), vector(end), degrees)

    def sweep(self, spine: "Item", *, solid: bool = False) -> "Item":
        """As `extrude`, along a spine."""
        return self._swept(("OCC_sweep", "OCC_sweepProfile"), solid, spine._pointer)

    def skin(self, end: "Item", path: "Item") -> "Item":
        """The shell that the item covers as it moves along `path` and changes into `end`."""
        return _item(_call("OCC_skin", self._pointer, end._pointer, path._pointer))

    def _swept(self, names: tuple[str, str], solid: bool, *motion: Any) -> "Item":
        if solid or self.kind is Kind.PROFILE:
            return _item(_call(names[1], self._pointer, *motion, bool(solid)))
        return _item(_call(names[0], self._pointer, *motion))


def _item(pointer: int) -> Item:
    return Item(_call("LF_getItemInfo", pointer)[1])


def _items_from(pointer: int) -> list[Item]:
    found = []
    while pointer:
        found.append(_item(pointer))
        pointer = _call("LF_nextItem", pointer)
    return found


def reset() -> None:
    """Deletes all items, and restores the current properties."""
    _call("OCC_init")


def items() -> list[Item]:
    """All items, from the oldest."""
    with _LOCK:
        return _items_from(_call("LF_nextItem", 0))


def select(item: Item | None) -> None:
    """Chooses the item that LET asks about."""
    _call("LF_selectItem", 0 if item is None else item._pointer)


def selected() -> Item | None:
    """The item that is selected, if one is."""
    pointer = _call("LF_selectedItem")
    return _item(pointer) if pointer else None


def current_properties() -> Properties:
    """The properties that new items get."""
    return _properties(0)


def set_current_properties(properties: Properties) -> None:
    """Sets the properties that new items get."""
    _set_properties(0, properties)


def line(start: ArrayLike, end: ArrayLike) -> Item:
    """Adds a straight line between two points."""
    return _item(_call("LF_addLine", vector(start), vector(end)))


def arc(start: ArrayLike, through: ArrayLike, end: ArrayLike) -> Item:
    """Adds the arc of a circle through three points."""
    return _item(_call("LF_addArc", vector(start), vector(through), vector(end)))


def circle(centre: ArrayLike, normal: ArrayLike, radius: float) -> Item:
    """Adds a whole circle."""
    return _item(_call("LF_addCircle", vector(centre), vector(normal), radius))


def _net(points: ArrayLike, weights: ArrayLike | None) -> tuple[int, Reals, Reals | None]:
    net = reals(points, (ANY, 3), "the control points")
    return len(net), net, None if weights is None else reals(weights, (len(net),), "the weights")


def bezier(points: ArrayLike, weights: ArrayLike | None = None) -> Item:
    """Adds a Bézier curve of the given control points."""
    return _item(_call("OCC_addBezierCurve", weights is not None, *_net(points, weights)))


def nurbs(
    degree: int,
    points: ArrayLike,
    knots: ArrayLike,
    multiplicities: ArrayLike,
    weights: ArrayLike | None = None,
    *,
    periodic: bool = False,
) -> Item:
    """A curve from distinct knots, each with its multiplicity."""
    own = reals(knots, (ANY,), "the knots")
    repeats = reals(multiplicities, own.shape, "the multiplicities")
    return _item(_call("OCC_addNurbsCurve", degree, bool(periodic), *_net(points, weights), len(own), own, repeats))


def set_profile_tolerance(tolerance: float) -> None:
    """Sets the widest gap between the items of a profile."""
    _call("LF_setProfileTolerance", tolerance)


def profile(parts: Iterable[Item], *, erase: bool = False) -> Item:
    """A chain of planar items, each starting where the last ends. With `erase` they are deleted."""
    with _LOCK:
        pointers = [part._pointer for part in parts]
        _call("OCC_initProfile")
        for pointer in pointers:
            _call("OCC_addItemToProfile", pointer)
        return _item(_call("OCC_terminateProfile", bool(erase)))


def add_shape(shape: Object) -> Item:
    """A copy of an edge, a loop, a face, a shell or a body. Each body of a model is added, and the first returned."""
    warn_if_moving(handle_of(shape), "Eagle's workspace")
    usual = current_properties()
    return Item(_call("OCC_addShape", handle_of(shape), usual.fragment, usual.style, usual.hatch, 0))


def _read(name: str, *arguments: Any) -> list[Item]:
    with _LOCK:
        found = _items_from(_call(name, *arguments)[0])
    issue_warnings(stacklevel=3)
    return found


def open_model(path: _Path) -> list[Item]:
    """Reads an `.egads` file in the place of all items."""
    name = os.fsencode(path)
    if b"\0" in name:
        raise ValueError("the path holds a NUL character")
    buffer = ct.create_string_buffer(name, len(name) + len(".egads") + 1)
    return _read("OCC_open_model", ct.addressof(buffer), 0, "r")


def import_brep(path: _Path, *, append: bool = True) -> list[Item]:
    """Reads the shapes of a `.brep` file as items."""
    return _read("OCC_ImportBREP", os.fsencode(path), bool(append))


def import_iges(path: _Path, *, append: bool = True) -> list[Item]:
    """Reads the shapes of an IGES file as items."""
    return _read("OCC_ImportIGES", os.fsencode(path), bool(append))


def save(path: _Path, *, replace: bool = False) -> None:
    """Saves all items, in the format that the extension gives. Only `.egads` keeps their properties."""
    _call("LF_saveItems", os.fsencode(path), bool(replace))
