"""Fillets, chamfers, offsets and hollowing. A size that does not fit is an `Error` of the code GEOMERR."""

import warnings
import weakref
from collections.abc import Callable, Iterable, Iterator, Mapping
from enum import IntEnum
from typing import Any, Literal, NamedTuple, cast

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from . import _constants as k
from ._arrays import any_reals, copied, reals
from ._bodies import Body, BodyType, Model
from ._constants import Code
from ._dual import real
from ._errors import Error, blaming
from ._fitting import choice
from ._interrupts import interruptible
from ._objects import handles_of
from ._topology import Edge, Face, Node

Join = Literal["round", "sharp"]
Radius = float | Mapping[float, float]
JOINS = {"round": 0, "sharp": 1}


class OriginType(IntEnum):
    NODE = k.NODEOFF
    EDGE = k.EDGEOFF
    KEPT = k.FACEDUP
    CUT = k.FACECUT
    OFFSET = k.FACEOFF


class Origin(NamedTuple):
    type: OriginType
    part: Node | Edge | Face


class BodyAndOrigins(NamedTuple):
    body: Body
    origins: list[Origin]


class Modified(BodyAndOrigins):
    """A feature's `body`, and its `origins`: for each face, the part of the source that it comes from."""

    detached: tuple[Body, ...] = ()
    """The parts of a wall that are not joined to `body`."""

    # The list is filled when it is first handed out, so that a feature on a large body need not wrap all its faces.
    _unread: Iterator[Origin]

    def _filled(self) -> tuple[Any, ...]:
        body, origins = super().__iter__()
        cast(list[Origin], origins).extend(self.__dict__.pop("_unread", ()))
        return body, origins

    @property
    def origins(self) -> list[Origin]:
        return cast(list[Origin], self._filled()[1])

    def __iter__(self) -> Iterator[Any]:
        return iter(self._filled())

    def __getitem__(self, index: Any) -> Any:
        return self._filled()[index]

    def __add__(self, other: Any) -> Any:
        return self._filled() + other

    def __radd__(self, other: Any) -> Any:
        return other + self._filled()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, tuple) and self._filled() == tuple(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __repr__(self) -> str:
        return f"Modified(body={self.body!r}, origins={self.origins!r})"


def modified(source: Body, call: Callable[[], tuple[int, int]]) -> Modified:
    def origins() -> Iterator[Origin]:
        rows = copied(address, np.intc, len(body.faces), 2).tolist()
        parts: dict[int, tuple[Node | Edge | Face, ...]] = {k.NODEOFF: source.nodes, k.EDGEOFF: source.edges}
        yield from (Origin(OriginType(code), parts.get(code, source.faces)[index - 1]) for code, index in rows)

    unread = origins()
    with source.context._claim(), interruptible(), blaming(source=source):
        handle, address = call()
        body = source.context._own(Body, handle)
        weakref.finalize(unread, c.EG_free, address)
    result = Modified(body, [])
    result._unread = unread
    return result


def stations_of(radius: ArrayLike | Mapping[float, float]) -> list[tuple[float, float]]:
    """One edge's radius, as pairs of a fraction of its length and the radius there."""
    if isinstance(radius, Mapping):
        return sorted(radius.items())
    return [(0.0, real(reals(radius, (), "a radius")))]


def fillet(body: Body, edges: Iterable[Edge], radius: Radius | Iterable[Radius]) -> Modified:
    """Rounds edges of a solid or a sheet, and the tangent edges that they run on into.

    `radius` is one for all the edges, or a list of one for each. A radius that varies is a dict from fractions of the
    edge's length to the radii there, such as `{0: 1, 0.5: 3, 1: 1}`.
    """
    own = list(edges)
    if not isinstance(radius, Iterable) or (isinstance(radius, np.ndarray) and radius.ndim == 0):
        size = cast(float, radius)
        return modified(body, lambda: c.EG_filletBody(body._handle, len(own), handles_of(own), size))
    laws = [stations_of(each) for each in ([radius] * len(own) if isinstance(radius, Mapping) else radius)]
    if len(laws) != len(own):
        raise ValueError(f"there are {len(own)} edges and {len(laws)} radii")
    counts = np.array([len(law) for law in laws], np.intc)
    stations = any_reals([pair for law in laws for pair in law])
    return modified(body, lambda: c.LF_fillet(body._handle, len(own), handles_of(own), counts, stations))


def chamfer(
    body: Body,
    pairs: Iterable[tuple[Edge, Face]],
    first: float,
    second: float | None = None,
    *,
    angle: float | None = None,
) -> Modified:
    """Bevels edges: by `first` on the face that is given with each, and by `second`, or the same, on its other.

    In the place of `second`, `angle` is that in degrees at which the chamfer leaves the given face.
    """
    own, other = list(pairs), first if second is None else second
    edges, faces = handles_of([edge for edge, _ in own]), handles_of([face for _, face in own])
    if angle is None:
        return modified(body, lambda: c.EG_chamferBody(body._handle, len(own), edges, faces, first, other))
    if second is not None:
        raise ValueError("a chamfer has a second distance or an angle, not both")
    distances, angles = any_reals([first] * len(own)), any_reals([angle] * len(own))
    return modified(body, lambda: c.LF_chamfer(body._handle, len(own), edges, faces, distances, angles))


def hollow(
    solid: Body,
    openings: Iterable[Face],
    thickness: float,
    *,
    join: Join = "round",
    thicknesses: Mapping[Face, float] | None = None,
) -> Modified:
    """A wall on the faces of a solid, but for one or more openings. It lies inside if `thickness` is positive.

    `thicknesses` gives some faces their own, of the same sign. If the wall is in several parts, as it is where a blind
    hole starts from an opening, there is a warning, and the result's `detached` has all but the largest. The method
    `Body.hollow` gives them all as a model. See `LF_hollow`.
    """
    result = wall(solid, openings, thickness, join, thicknesses or {})
    if result.detached:
        text = f"the wall is in {len(result.detached) + 1} parts: `body` is the largest, and `detached` has the others"
        warnings.warn(text, RuntimeWarning, stacklevel=2)
    return result


def wall(
    solid: Body, openings: Iterable[Face], thickness: float, join: Join, thicknesses: Mapping[Face, float]
) -> Modified:
    own, code = list(openings), choice(JOINS, join)
    if not own:
        raise ValueError("no opening is given; for a closed wall, subtract an offset")
    each = [thickness] * len(solid.faces)
    for face, value in {**thicknesses, **dict.fromkeys(own, 0.0)}.items():
        each[solid.index(face)] = value
    others: list[Model] = []

    def call() -> tuple[int, int]:
        handle, address, detached = c.LF_hollow(solid._handle, any_reals(each), code)
        others.extend([solid.context._own(Model, detached)] if detached else [])
        return handle, address

    result = modified(solid, call)
    if others:
        result.detached = tuple(others[0].bodies)
    return result


def offset_parts(body: Body, distance: float, *, join: Join = "round") -> Model:
    """All the bodies into which an offset parts a solid; or, within its plane, a face body or a closed wire."""
    code = choice(JOINS, join)
    return body.context._make(Model, lambda: c.LF_offset(body._handle, distance, code))


def offset(body: Body, distance: float, *, join: Join = "round") -> Modified:
    """A solid or a face body with its faces moved along their normals."""
    code = choice(JOINS, join)
    if body.type == BodyType.SHEET:
        raise ValueError("a sheet cannot be offset, only thickened")
    return modified(body, lambda: c.EG_hollowBody(body._handle, 0, None, distance, code))


def thicken(sheet: Body, thickness: float, *, join: Join = "round") -> Modified:
    """The solid behind a sheet, or in front of it if `thickness` is negative."""
    code = choice(JOINS, join)
    if sheet.type != BodyType.SHEET:
        raise ValueError("only a sheet can be thickened")
    return modified(sheet, lambda: c.EG_hollowBody(sheet._handle, 0, None, thickness, code))


def border_band(face: Face, width: float, *, openings: Iterable[Edge] = (), join: Join = "round") -> Face:
    """The band along the border of a planar face, inside it if `width` is positive."""
    own, code = list(openings), choice(JOINS, join)
    return face.context._make(
        Face, lambda: c.EG_hollowBody(face._handle, len(own), handles_of(own), width, code)[0], uses=[face]
    )


def cut_out(face: Face, width: float, *, radius: float = 0) -> Face:
    """A planar face of one loop, with a hole that is `width` inside its border and has corners of the `radius`."""

    def make() -> int:
        handle = c.EG_makeFace(face._handle, k.SFORWARD, reals([width, radius], (2,), "the sizes"))
        if handle == face._handle:
            raise Error(Code.GEOMERR, "the face has no room for the hole")
        return handle

    return face.context._make(Face, make, uses=[face])
