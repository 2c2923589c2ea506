"""IRIT's objects, their files, and the way to and from the rest of the package."""

import ctypes as ct
import numbers
import os
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _bodies as bodies
from .. import _objects as egads
from .._library import Reals
from . import _shapes as shapes
from . import c
from ._handles import Handle

Path = str | os.PathLike[str]

WRAPPERS: dict[type[Handle], Any] = {
    shapes.Polygon: c.IPGenPOLYObject,
    shapes.Curve: c.IPGenCRVObject,
    shapes.Surface: c.IPGenSRFObject,
    shapes.Trivariate: c.IPGenTRIVARObject,
    shapes.Multivariate: c.IPGenMULTIVARObject,
    shapes.TrimmedSurface: c.IPGenTRIMSRFObject,
    shapes.Model: c.IPGenMODELObject,
    shapes.VolumetricModel: c.IPGenVMODELObject,
}


class Object(shapes.Linked, name="IPObjectStruct"):
    """A name, attributes and content. Attributes are read and set by indexing with their names."""

    @property
    def type(self) -> int:
        """One of `c.IP_OBJ_*`."""
        return int(c.LF_iritObjectType(self))

    @property
    def name(self) -> str:
        return str(c.LF_iritName(self))

    @name.setter
    def name(self, name: str) -> None:
        c.LF_iritSetName(self, name)

    @property
    def items(self) -> list[Any]:
        """The members of a list, or the polygons, curves or other handles that it holds."""
        if self.type == c.IP_OBJ_LIST_OBJ:
            return [c.IPListObjectGet(self, index) for index in range(c.IPListObjectLength(self))]
        return self._chain_at(0)

    def leaves(self) -> Iterator["Object"]:
        """What its lists hold at any depth; or itself, if it is no list."""
        pending = [self]
        while pending:
            own = pending.pop()
            if own.type == c.IP_OBJ_LIST_OBJ:
                pending += own.items[::-1]
            else:
                yield own

    @property
    def value(self) -> Any:
        """A number, a string, or the array of a point, a vector, a plane or a matrix. A weight is divided out."""
        if self.type == c.IP_OBJ_STRING:
            return c.LF_iritString(self)
        values = np.empty(c.CAGD_MAX_PT_SIZE)
        values = values[: c.LF_iritGetReals(self, values)]
        if self.type == c.IP_OBJ_CTLPT:
            return values[1:] / values[0]
        return float(values[0]) if len(values) == 1 else values.reshape(4, 4) if len(values) == 16 else values

    def polygons(self) -> list[Reals]:
        """The points of each polygon, polyline or list of points among its leaves."""
        return [each.points for leaf in self.leaves() if leaf.type == c.IP_OBJ_POLY for each in leaf.items]

    def __getitem__(self, name: str) -> "Object | str | float":
        found: Object | str | None = c.AttrGetObjectObjAttrib(self, name) or c.AttrGetObjectStrAttrib(self, name)
        if found is not None:
            return found
        if (number := c.AttrGetObjectRealAttrib(self, name)) == c.IP_ATTR_BAD_REAL:
            raise KeyError(name)
        return float(number)

    def __setitem__(self, name: str, value: "Object | str | float") -> None:
        if isinstance(value, Object):
            c.AttrSetObjectObjAttrib(self, name, value, c.TRUE)
        elif isinstance(value, str):
            c.AttrSetObjectStrAttrib(self, name, value)
        else:
            is_whole = isinstance(value, numbers.Integral)
            (c.AttrSetObjectIntAttrib if is_whole else c.AttrSetObjectRealAttrib)(self, name, value)

    def __delitem__(self, name: str) -> None:
        c.AttrFreeObjectAttribute(self, name)

    def __contains__(self, name: str) -> bool:
        try:
            return self[name] is not None
        except KeyError:
            return False

    def copy(self) -> "Object":
        made: Object = c.IPCopyObject(None, self, c.TRUE)
        return made

    def text(self) -> str:
        """What a file of it holds."""
        address = c.LF_iritFormat(self)
        try:
            return ct.string_at(address).decode()
        finally:
            c.IritFree(address)

    def save(self, path: Path) -> None:
        """Writes it as an .itd file, which replaces any of that name."""
        c.IPPutObjectToFile3(os.fsencode(path), self, 0)

    def save_gcode(
        self,
        path: Path,
        *,
        safe_z: float,
        feed: float,
        plunge_feed: float = 0,
        spindle_speed: float = 0,
        tool: int = 0,
        depth: float = 0,
        step_down: float = 0,
        inches: bool = False,
    ) -> None:
        """Writes its polylines and curves as a program for a three-axis mill, as `c.LF_iritSaveGCode` does."""
        given = c.LF_IritGCodeStruct(SafeZ=safe_z, Feed=feed, PlungeFeed=plunge_feed, SpindleSpeed=spindle_speed)
        given.Units = c.USER_NC_GCODE_UNIT_INCHES if inches else c.USER_NC_GCODE_UNIT_MM
        given.Tool, given.Depth, given.StepDown = tool, depth, step_down
        c.LF_iritSaveGCode(self, os.fsencode(path), given)

    def to_model(self, context: egads.Context | None = None) -> bodies.Model:
        """Its surfaces and polygons as bodies of the kernel."""
        own = egads.context_or_default(context)
        return own._make(bodies.Model, lambda: c.LF_iritToEgo(own, self))


def object_of(value: Any, name: str = "") -> Object:
    """An object that holds a copy of a value: a number, a string, a chain of handles that is part of nothing else, a
    shape of the kernel, a numpy point or matrix, or a list of any of these."""
    made: Object
    if isinstance(value, Object):
        made = value.copy()
    elif isinstance(value, Handle):
        holder = WRAPPERS[type(value)](value)
        made = holder.copy()
        c.LF_iritSwapPart(holder, 0, None)
    elif isinstance(value, egads.Object):
        made = c.LF_iritFromEgo(value)
    elif isinstance(value, str):
        made = c.IPGenSTRObject(value)
    elif isinstance(value, numbers.Real):
        made = c.IPGenNUMValObject(value)
    elif isinstance(value, np.ndarray):
        made = c.IPGenMATObject(value) if value.shape == (4, 4) else c.IPGenPTObject(*value)
    else:
        made = c.IPGenLISTObject(None)
        for each in value:
            c.IPListObjectAppend(made, object_of(each))
    made.name = name or made.name
    return made


def polygons(rows: Iterable[ArrayLike]) -> Object:
    """An object with a polygon through each row of points."""
    made: Object = c.IPGenPOLYObject(shapes.link(map(shapes.polygon, rows)))
    return made


def polylines(rows: Iterable[ArrayLike]) -> Object:
    made: Object = c.IPGenPOLYLINEObject(shapes.link(map(shapes.polygon, rows)))
    return made


def parse(text: str | bytes) -> Object:
    """The one object of a text in IRIT's format, or else a list of its objects."""
    made: Object = c.LF_iritParse(text)
    return made


def load(path: Path) -> Object:
    """As `parse`, for a file."""
    flattens = c.IPSetFlattenObjects(c.FALSE)
    try:
        return c.IPGetDataFiles([os.fsencode(path)], 1, c.TRUE, c.FALSE) or object_of([])
    finally:
        c.IPSetFlattenObjects(flattens)
