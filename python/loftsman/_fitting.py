"""Splines through or near points and curves, and geometry that is derived from other geometry."""

from collections.abc import Iterable
from typing import Any, Literal, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from . import _constants as k
from ._arrays import ANY, ints, reals, taken, vector
from ._dual import parts_of
from ._geometry import Curve, Geometry, PCurve, Surface
from ._library import Reals
from ._objects import Context, T, context_of, context_or_default, handle_of, handles_of
from ._parametric import Parametric
from ._readings import on_values
from ._topology import Edge, Face, Loop

Ends = Literal["natural", "chord", "parabola"]
END_MODES = {"natural": 0, "chord": 1, "parabola": 2}
FILLINGS = {"rounded": -1, "flat": 0, "coons": 1}
CUBIC = 3


def choice(table: dict[str, int], name: str) -> int:
    if name not in table:
        raise ValueError(f"{name!r} is not one of {', '.join(table)}")
    return table[name]


def fit(kind: type[T], context: Context | None, mode: int, tolerance: float, sizes: list[int], points: Reals) -> T:
    own = context_or_default(context)
    return own._make(kind, lambda: c.EG_approximate(own._handle, mode, tolerance, ints(sizes, (2,), "sizes"), points))


def fit_grid(context: Context | None, mode: int, tolerance: float, points: ArrayLike) -> Surface:
    grid = reals(points, (ANY, ANY, 3), "the grid")
    if min(grid.shape[:2]) < 2:
        raise ValueError(f"a grid has two points or more each way, not {grid.shape[:2]}")
    return fit(Surface, context, mode, tolerance, list(grid.shape[:2]), np.ascontiguousarray(grid.swapaxes(0, 1)))


def interpolate_curve(
    points: ArrayLike,
    *,
    ends: Ends = "natural",
    closed: bool = False,
    even: bool = False,
    context: Context | None = None,
) -> Curve:
    """The C2 cubic through the points, over 0 to 1, with parameters by chord length unless `even` or `closed`.

    At the ends it has no second derivative, the slope of the end chord, or that of the end parabola. If it is `closed`,
    the last point must repeat the first.
    """
    own = reals(points, (ANY, 3), "the points")
    return fit(Curve, context, -1 if closed else choice(END_MODES, ends), 0, [len(own), -1 if even else 0], own)


def interpolate_surface(
    points: ArrayLike, *, ends: Ends = "natural", closed: bool = False, context: Context | None = None
) -> Surface:
    """As `interpolate_curve`, for a grid that is indexed [u, v]. It is u that may be closed."""
    mode = choice(END_MODES, ends)
    return fit_grid(context, -1 - mode if closed else mode, 0, points)


def interpolate_with_tangents(
    points: ArrayLike,
    first: ArrayLike | None,
    last: ArrayLike | None,
    *,
    knots: ArrayLike | None = None,
    context: Context | None = None,
) -> Curve:
    """The C2 cubic through the points, at `knots` or by chord length over 0 to 1.

    A tangent is the derivative at an end times that end's knot span. With `None` there is no second derivative.
    """
    own, sizes = reals(points, (ANY, 3), "the points"), np.zeros(4, np.intc)
    start, end = (None if each is None else vector(each) for each in (first, last))
    at = None if knots is None else reals(knots, (len(own),), "the knots")
    with on_values():
        data = taken(c.EG_spline1dTan(len(own), start, own, end, at, 0, sizes), np.float64, 3 * sizes[2] + sizes[3])
    given = [None if each is None else parts_of(each) for each in (start, own, end, at)]
    if moving := [each for each in given if each is not None and each.study is not None]:
        rates = np.zeros((len(data), moving[0].parameter_count))
        for parameter in {int(place) for each in moving for place in each.parameters}:
            arrays = [array for each in given for array in ((None, None) if each is None else each.by(parameter))]
            arguments: list[Any] = [len(own), *arrays, 0, sizes]
            blocks = c.EG_spline1dTan_dot(*arguments)
            rates[:, parameter] = [taken(block, np.float64, len(data)) for block in blocks][1]
        data = moving[0].like(data, rates)
    return Curve._spline(k.BSPLINE, context, sizes.tolist(), data)


def interpolate_with_slopes(
    points: ArrayLike,
    first: ArrayLike | None,
    last: ArrayLike | None,
    *,
    ends: Ends = "natural",
    context: Context | None = None,
) -> Surface:
    """As `interpolate_surface`, with the derivatives by u at the first and the last point of each row of constant v."""
    grid, own = reals(points, (ANY, ANY, 3), "the grid"), context_or_default(context)
    nu, nv, _ = grid.shape
    west, east = (
        None if each is None else sign * reals(each, (nv, 3), "the slopes") for each, sign in ((first, 1), (last, -1))
    )
    mode, xyz = choice(END_MODES, ends), np.ascontiguousarray(grid.swapaxes(0, 1))
    return own._make(
        Surface,
        lambda: c.EG_spline2dAppx(
            own._handle, mode, None, None, None, west, east, None, None, None, None, nu, nv, xyz, 0
        ),
    )


def approximate_curve(points: ArrayLike, tolerance: float, *, context: Context | None = None) -> Curve:
    """A cubic with few knots that keeps within `tolerance` of the points."""
    own = reals(points, (ANY, 3), "the points")
    return fit(Curve, context, CUBIC, tolerance, [len(own), 0], own)


def approximate_surface(points: ArrayLike, tolerance: float, *, context: Context | None = None) -> Surface:
    """As `approximate_curve`, for a grid that is indexed [u, v]."""
    return fit_grid(context, CUBIC, tolerance, points)


def fit_triangles(
    points: ArrayLike, triangles: ArrayLike, tolerance: float, *, context: Context | None = None
) -> Surface:
    """A surface over the unit square that keeps within `tolerance` of the vertices of a triangulation."""
    own, xyz = context_or_default(context), reals(points, (ANY, 3), "the points")
    tris = ints(triangles, (ANY, 3), "the triangles", offset=1)
    return own._make(Surface, lambda: c.EG_fitTriangles(own._handle, len(xyz), xyz, len(tris), tris, None, tolerance))


def skin(sections: Iterable[Curve], degree: int = 3) -> Surface:
    """The surface through B-spline curves, which become its lines of constant v from 0 to 1."""
    own = list(sections)
    return context_of(own)._make(Surface, lambda: c.EG_skinning(len(own), handles_of(own), degree))


def fill(loop: Loop, *, style: Literal["coons", "flat", "rounded"] = "coons", tolerance: float = 0) -> Surface:
    """A spline surface that fills a closed loop of three or four edges."""
    if not isinstance(loop, Loop):
        raise TypeError(f"a Loop is wanted, not {type(loop).__name__}")
    return loop.context._make(Surface, lambda: c.EG_isoCline(loop._handle, choice(FILLINGS, style), tolerance))


@overload
def other_curve(surface: Surface | Face, curve: PCurve, *, tolerance: float = 0) -> Curve: ...
@overload
def other_curve(surface: Surface | Face, curve: Curve | Edge, *, tolerance: float = 0) -> PCurve: ...
def other_curve(surface: Surface | Face, curve: PCurve | Curve | Edge, *, tolerance: float = 0) -> Geometry:
    """The curve in space of a pcurve on a surface; or the pcurve of a curve or an edge. The t is the same."""
    return surface.context._make(Geometry, lambda: c.EG_otherCurve(surface._handle, handle_of(curve), tolerance))


@overload
def to_bspline(source: PCurve, range: ArrayLike | None = None) -> PCurve: ...
@overload
def to_bspline(source: Curve | Edge, range: ArrayLike | None = None) -> Curve: ...
@overload
def to_bspline(source: Surface | Face, range: ArrayLike | None = None) -> Surface: ...
def to_bspline(source: Parametric, range: ArrayLike | None = None) -> Geometry:
    """The B-spline of the same shape, over a range or all of its own. Without a range, a B-spline gives itself."""
    if range is not None:
        ends = reals(range, (*source._parameter, 2), "the range")
        return source.context._make(Geometry, lambda: c.EG_convertToBSplineRange(source._handle, ends))
    with source.context._claim():
        handle = c.EG_convertToBSpline(source._handle)
    is_old = handle == (source.surface if isinstance(source, Face) else source)._handle
    return source._borrow(Geometry, handle) if is_old else source.context._own(Geometry, handle)
