"""Lines, arcs, splines and helices as wire bodies, which `+` joins. A point has two coordinates or three."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from ._arrays import flat, vector
from ._bodies import Body
from ._fitting import interpolate_curve, interpolate_with_tangents
from ._geometry import Curve
from ._objects import Context, context_or_default
from ._topology import Edge, Loop, Node
from ._vectors import ORIGIN, TOLERANCE, Vector, Z, cross, in_space, norm, shown, unit


class Stroke(NamedTuple):
    """An edge that has no nodes yet. Its curve runs from 0 to `reach`."""

    curve: Curve
    reach: Any
    start: Vector
    end: Vector
    tangent: Vector
    """The direction at its end."""


def wire_of(strokes: Sequence[Stroke]) -> Body:
    """The wire of strokes that run head to tail. It is closed if it ends where it starts."""
    if not strokes:
        raise ValueError("nothing is drawn")
    context = strokes[0].curve.context
    nodes = [Node(stroke.start, context=context) for stroke in strokes]
    nodes.append(nodes[0] if is_same(strokes[0].start, strokes[-1].end) else Node(strokes[-1].end, context=context))
    ends = ([first] if first == second else [first, second] for first, second in pairwise(nodes))
    return Body.wire(Loop(Edge(own.curve, (0, own.reach), each) for own, each in zip(strokes, ends, strict=True)))


def is_same(first: Vector, second: Vector) -> bool:
    return bool((first - second) @ (first - second) <= TOLERANCE**2)


def chord(start: Vector, end: Vector) -> Vector:
    if is_same(start, end):
        raise ValueError(f"an edge starts and ends at {shown(start)}")
    return np.asarray(end - start)


def straight(start: Vector, end: Vector, context: Context | None) -> Stroke:
    step = chord(start, end)
    return Stroke(Curve.line(start, step, context=context), norm(step), start, end, unit(step))


def bent(start: Vector, tangent: Vector, end: Vector, context: Context | None) -> Stroke:
    """The arc that leaves a point in a unit direction; a line, if the end is straight ahead."""
    step = chord(start, end)
    ahead = step @ tangent
    aside = step - tangent * ahead
    if is_same(aside, ORIGIN):
        if ahead < 0:
            raise ValueError(f"no arc turns straight back to {shown(end)}")
        return straight(start, end, context)
    inward, radius = unit(aside), step @ step / (2 * norm(aside))
    # The chord makes half the arc's angle with the tangent.
    angle = 2 * np.arctan2(norm(aside), ahead)
    circle = Curve.circle(start + inward * radius, -inward, tangent, radius, context=context)
    return Stroke(circle, angle, start, end, tangent * np.cos(angle) + inward * np.sin(angle))


def through(start: Vector, via: Vector, end: Vector, context: Context | None) -> Stroke:
    # An inversion about the start makes the circle a line, which is parallel to its tangent there.
    near, far = chord(start, via), chord(start, end)
    return bent(start, unit(chord(far / (far @ far), near / (near @ near))), end, context)


def of_radius(start: Vector, end: Vector, radius: float, large: bool, context: Context | None) -> Stroke:
    step = chord(start, end)
    if abs(step[2]) > TOLERANCE:
        raise ValueError("an arc of a given radius must be level; draw it on XY and place it, or give it three points")
    sine = norm(step) / (2 * radius)
    if abs(sine) > 1 + TOLERANCE:
        raise ValueError(f"the radius {shown(radius)} does not reach from {shown(start)} to {shown(end)}")
    cosine = np.sqrt(1 - sine * sine) if abs(sine) < 1 - 1e-14 else 0
    return bent(start, unit(unit(step) * (-cosine if large else cosine) - cross(Z, unit(step)) * sine), end, context)


def smooth(points: list[Vector], tangents: Sequence[ArrayLike | None], context: Context | None) -> Stroke:
    if len(points) < 2:
        raise ValueError("a spline has two points or more")
    if all(each is None for each in tangents):
        curve = interpolate_curve(points, closed=is_same(points[0], points[-1]), context=context)
    else:
        # The library scales each by its end's knot span, so the end chord gives a curve that runs at a steady speed.
        spans = norm(points[1] - points[0]), norm(points[-1] - points[-2])
        first, last = (None if own is None else unit(own) * span for own, span in zip(tangents, spans, strict=True))
        curve = interpolate_with_tangents(points, first, last, context=context)
    return Stroke(
        curve, 1, points[0], points[-1], unit(curve.derivatives(1)[1] if tangents[1] is None else tangents[1])
    )


def points_of(given: Sequence[Any]) -> list[Vector]:
    """Points that are given one by one, or as one list."""
    own: Iterable[Any] = given[0] if len(given) == 1 else given
    return [in_space(point) for point in own]


def line(start: ArrayLike, end: ArrayLike, *, context: Context | None = None) -> Body:
    """The straight wire between two points."""
    return wire_of([straight(in_space(start), in_space(end), context)])


def polyline(*points: ArrayLike, radius: ArrayLike = 0, close: bool = False, context: Context | None = None) -> Body:
    """Lines through points, which may be one list. `radius` rounds the corners: all alike, or each by its own."""
    own = points_of(points)
    if close and own and not is_same(own[0], own[-1]):
        own.append(own[0])
    wire = wire_of([straight(start, end, context) for start, end in pairwise(own)])
    corners = own[:-1] if is_same(own[0], own[-1]) else own[1:-1]
    radii = np.asarray(radius)
    if radii.ndim and radii.shape != (len(corners),):
        raise ValueError(f"there are {len(corners)} corners and {len(radii)} radii")
    return with_rounds(wire, zip(corners, np.broadcast_to(radii, len(corners)), strict=True))


def node_at(wire: Body, point: Vector) -> Node:
    return next(node for node in wire.nodes if is_same(node.point, point))


def with_rounds(wire: Body, corners: Iterable[tuple[Vector, Any]]) -> Body:
    """A wire that is rounded at points, each with a radius that may be 0."""
    own = [(node_at(wire, point), radius) for point, radius in corners if radius != 0]
    if not own:
        return wire
    made = wire.fillet([node for node, _ in own], [radius for _, radius in own])
    assert isinstance(made, Body)
    return made


def arc(
    start: ArrayLike,
    *others: ArrayLike,
    radius: float | None = None,
    tangent: ArrayLike | None = None,
    center: ArrayLike | None = None,
    large: bool = False,
    context: Context | None = None,
) -> Body:
    """`arc(start, via, end)`; or `arc(start, end)` with a radius, the tangent at the start, or the center.

    Seen from above, a positive radius turns left and a negative one right; about a center it runs counterclockwise.
    With `large`, an arc of a radius goes the long way round.
    """
    first, rest = in_space(start), [in_space(point) for point in others]
    if len(rest) - 1 + sum(each is not None for each in (radius, tangent, center)) != 1 or not rest:
        raise TypeError("an arc has three points, or two and one of radius, tangent and center")
    if radius is not None:
        return wire_of([of_radius(first, rest[0], radius, large, context)])
    if center is not None:
        arm = first - in_space(center)
        if abs(norm(arm) - norm(rest[0] - in_space(center))) > TOLERANCE:
            raise ValueError("the ends of the arc are not equally far from its center")
        tangent = cross(Z, arm)
    return wire_of(
        [through(first, rest[0], rest[1], context) if tangent is None else bent(first, unit(tangent), rest[0], context)]
    )


def spline(
    *points: ArrayLike,
    tangents: tuple[ArrayLike | None, ArrayLike | None] = (None, None),
    context: Context | None = None,
) -> Body:
    """The cubic through points, which may be one list, with directions at its ends. A closed one is smooth."""
    return wire_of([smooth(points_of(points), tangents, context)])


def bezier(*points: ArrayLike, weights: ArrayLike | None = None, context: Context | None = None) -> Body:
    """The Bézier curve of control points, which may be one list."""
    own = points_of(points)
    return wire_of([Stroke(Curve.bezier(own, weights=weights, context=context), 1, own[0], own[-1], own[-1] - own[-2])])


def helix(
    radius: float, pitch: float, height: float, *, left_handed: bool = False, context: Context | None = None
) -> Body:
    """The helix about z from (radius, 0, 0). A sweep along it with `frame="frenet"` is a `screw`."""
    own, degrees = context_or_default(context), screw_angle(pitch, height, left_handed)
    return own._make(
        Body, lambda: c.LF_makeHelix(own._handle, vector((radius, 0, 0)), flat(ORIGIN, Z), degrees, height)
    )


def screw_angle(pitch: float, height: float, left_handed: bool) -> float:
    if not pitch > 0:
        raise ValueError(f"the pitch, {pitch}, is not positive")
    return (-360 if left_handed else 360) * height / pitch
