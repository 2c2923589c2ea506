"""The global solver, and other questions about whole objects: continuity, places, strict validity and boxes."""

import ctypes as ct
from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from typing import Any, Literal, NamedTuple, TypeVar, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from . import _constants as k
from ._arrays import reals, taken, vector
from ._bodies import Model
from ._fitting import choice
from ._geometry import Curve, Geometry, PCurve, Surface
from ._interrupts import interruptible
from ._library import Reals
from ._measures import Finding, findings
from ._objects import Context, Object, Transform, context_or_default, handle_of
from ._readings import reading
from ._topology import Edge, Face, Node, Shape
from ._vectors import TOLERANCE

T = TypeVar("T")
Smoothness = Literal["G1", "C1", "G2", "C2"]

SMOOTHNESS = {"G1": k.LF_G1, "C1": k.LF_C1, "G2": k.LF_G2, "C2": k.LF_C2}


@dataclass(frozen=True, eq=False)
class Ray:
    """A half line. Its parameter is the distance from `origin`."""

    origin: ArrayLike
    direction: ArrayLike


@dataclass(frozen=True, eq=False)
class Within:
    """A curve or an edge between two values of t, or a surface or a face within the ends of u and the ends of v."""

    object: Geometry | Edge | Face
    limits: ArrayLike


Subject = Geometry | Shape | Model | Within | Ray | ArrayLike


class Extent(IntEnum):
    POINT = k.LF_POINT
    RANGE = k.LF_RANGE
    REGION = k.LF_REGION


class Place(IntEnum):
    ON = k.LF_ON
    INSIDE = k.LF_INSIDE
    OUTSIDE = k.LF_OUTSIDE


class Station(NamedTuple):
    """A point of each of two objects, in rows."""

    parameters: Reals
    """u and v, or t and 0."""
    points: Reals


@dataclass(frozen=True, eq=False)
class Solution:
    extent: Extent
    distance: float
    objects: tuple[Object | None, Object | None]
    """The objects as they were given, or the parts of a loop, a shell or a body. A point or a ray is `None`."""
    start: Station
    middle: Station
    """A place on the way along a range. For a point or a region, all three stations are the same."""
    end: Station
    curve: Curve | None
    """Where two surfaces or faces cross, the curve from the start to the end."""

    @property
    def parameters(self) -> Reals:
        return self.start.parameters

    @property
    def points(self) -> Reals:
        return self.start.points


class Knot(NamedTuple):
    direction: int
    """0 for t or u, and 1 for v."""
    parameter: float
    parametric: int
    """The n of Cn; -1 at a gap."""
    geometric: int
    """The n of Gn, up to 2; -1 at a gap."""
    angle: float
    """The greatest angle between the tangents or normals of the two sides, in radians."""


class Stretch(NamedTuple):
    place: Place
    start: float
    end: float


class OrientedBox(NamedTuple):
    corner: Reals
    axes: Reals
    """The rows are a right-handed frame."""
    sizes: Reals
    """From the corner along each axis, the longest first."""


def listed(found: tuple[int, int], struct: type[ct.Structure], convert: Callable[[Any], T]) -> list[T]:
    """Converts a list of structs that the library handed over, which is then freed."""
    count, address = found
    try:
        return [convert(own) for own in ct.cast(address, ct.POINTER(struct))[:count]]
    finally:
        c.EG_free(address)


def unbounded(values: ArrayLike) -> Reals:
    own = np.array(values, np.float64)
    return np.where(np.abs(own) >= 2e100, np.copysign(np.inf, own), own)


def limited(subject: Object | Within) -> tuple[Object, Reals | None]:
    if not isinstance(subject, Within):
        return subject, None
    shape = (2, 2) if isinstance(subject.object, Surface | Face) else (2,)
    return subject.object, reals(subject.limits, shape, "the limits")


def as_object(subject: Subject, context: Context) -> tuple[Object, Reals | None]:
    if isinstance(subject, Object | Within):
        return limited(subject)
    if isinstance(subject, Ray):
        return Curve.line(subject.origin, subject.direction, context=context), np.array([0, np.inf])
    return Node(subject, context=context), None


def solve(goal: int, first: Subject, second: Subject, tolerance: float) -> list[Solution]:
    """The library solves for one body at a time, so the best is chosen here among those of a model."""
    firsts, seconds = (each.bodies if isinstance(each, Model) else [each] for each in (first, second))
    pairs = [own for a in firsts for b in seconds if (own := solve_pair(goal, a, b, tolerance))]
    if goal != k.LF_INTERSECT and pairs:
        best = (min if goal == k.LF_NEAREST else max)(own[0].distance for own in pairs)
        pairs = [own for own in pairs if abs(own[0].distance - best) <= max(tolerance, TOLERANCE)]
    return [solution for own in pairs for solution in own]


def solve_pair(goal: int, first: Subject, second: Subject, tolerance: float) -> list[Solution]:
    given = [limited(each)[0] if isinstance(each, Object | Within) else None for each in (first, second)]
    context = context_or_default(next((each.context for each in given if each is not None), None))
    other, limits = as_object(second, context)

    def converted(own: Any) -> Solution:
        a, b = (each and each._borrow(Object, handle) for each, handle in zip(given, own.objects, strict=True))
        pairs = [(own.params, own.xyz), (own.midParams, own.midXyz), (own.endParams, own.endXyz)]
        start, middle, end = (Station(unbounded(at).reshape(2, 2), np.array(xyz).reshape(2, 3)) for at, xyz in pairs)
        curve = context._own(Curve, own.curve) if own.curve else None
        return Solution(Extent(own.extent), own.distance, (a, b), start, middle, end, curve)

    with context._claim(), interruptible():
        rest = handle_of(other), limits, tolerance
        if isinstance(first, Object | Within):
            own, own_limits = limited(first)
            found = c.LF_solve(goal, handle_of(own), own_limits, *rest)
        elif isinstance(first, Ray):
            found = c.LF_solveRay(goal, vector(first.origin), vector(first.direction), *rest)
        else:
            found = c.LF_solvePoint(goal, vector(first), *rest)
        return listed(found, c.lfSolution, converted)


@reading
def intersections(first: Subject, second: Subject, *, tolerance: float = 0) -> list[Solution]:
    """Everywhere that two objects meet. Each is a point, a `Ray`, geometry, topology, or a part `Within` limits."""
    return solve(k.LF_INTERSECT, first, second, tolerance)


@reading
def nearest(first: Subject, second: Subject, *, tolerance: float = 0) -> list[Solution]:
    """Everywhere that two objects have their least distance. A body counts as its boundary."""
    return solve(k.LF_NEAREST, first, second, tolerance)


@reading
def farthest(first: Subject, second: Subject, *, tolerance: float = 0) -> list[Solution]:
    """Everywhere that two bounded objects have their greatest distance."""
    return solve(k.LF_FARTHEST, first, second, tolerance)


@reading
def continuity(source: Geometry | Edge | Face) -> list[Knot]:
    """The distinct knots inside the range, those in u before those in v."""
    found = c.LF_getContinuity(handle_of(source))
    return listed(found, c.lfKnot, lambda own: Knot(own.direction, own.param, own.parametric, own.geometric, own.angle))


@overload
def split_at_breaks(source: PCurve, smoothness: Smoothness = "G1") -> list[PCurve]: ...
@overload
def split_at_breaks(source: Curve | Edge, smoothness: Smoothness = "G1") -> list[Curve]: ...
@overload
def split_at_breaks(source: Surface | Face, smoothness: Smoothness = "G1") -> list[Surface]: ...
def split_at_breaks(source: Geometry | Edge | Face, smoothness: Smoothness = "G1") -> list[Any]:
    """The pieces of geometry between the knots at which it is less smooth than is asked, with u running fastest."""
    handle = handle_of(source)
    with source.context._claim():
        count, address = c.LF_splitAtBreaks(handle, choice(SMOOTHNESS, smoothness))
        return [source.context._own(Geometry, piece) for piece in taken(address, np.uintp, count).tolist()]


def classify_uv(face: Face, uv: ArrayLike, *, tolerance: float = 0) -> Place:
    """The place of parameters against a face's loops. `tolerance` is a distance in space."""
    return Place(c.LF_classifyUV(handle_of(face), vector(uv, 2), tolerance))


def classify_point(shape: Shape, point: ArrayLike, *, tolerance: float = 0) -> Place:
    """The place of a point against a face's edges, or against the boundary of anything else."""
    return Place(c.LF_classifyPoint(handle_of(shape), vector(point), tolerance))


@reading
def classify_curve(face: Face, curve: Curve | PCurve | Edge | Within, *, tolerance: float = 0) -> list[Stretch]:
    """A curve from end to end, by its place against a face. Where it only touches or pierces, a stretch is a point."""
    own, limits = limited(curve)
    with face.context._claim():
        found = c.LF_classifyCurve(handle_of(face), handle_of(own), limits, tolerance)
    return listed(found, c.lfStretch, lambda each: Stretch(Place(each.place), *unbounded(each.range).tolist()))


def check_strict(source: Geometry | Shape) -> list[Finding]:
    """What `check` finds, and the breaches of the stricter rules that other systems may have."""
    return findings(handle_of(source), c.LF_checkStrict)


@reading
def oriented_box(source: Geometry | Shape | Within) -> OrientedBox:
    """A box that is turned to be small, and touches the object on every side."""
    (own, limits), frame, sizes = limited(source), np.empty((3, 3)), np.empty(3)
    c.LF_getOrientedBox(handle_of(own), limits, frame, sizes)
    return OrientedBox(frame[0], np.array([frame[1], frame[2], np.cross(frame[1], frame[2])]), sizes)


def placement(target: ArrayLike, source: ArrayLike | None = None, *, context: Context | None = None) -> Transform:
    """The motion that carries `source`, or the world's axes, onto `target`. Each is rows of an origin, x and y."""
    own = context_or_default(context)
    start, end = (None if each is None else reals(each, (3, 3), "a placement") for each in (source, target))
    return own._make(Transform, lambda: c.LF_makePlacement(own._handle, start, end))
