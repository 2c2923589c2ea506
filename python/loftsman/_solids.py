"""Solids by their sizes, about the origin; and holes. `align` is as for sketches: "-z" stands a solid on XY."""

from typing import Any

import numpy as np

from ._bodies import Body, Model
from ._objects import Context
from ._placing import XZ, Pattern, Plane
from ._primitives import box, cylinder, sphere
from ._sketches import polygon, require_positive, shift_for
from ._sweeps import revolve
from ._vectors import DEGREE, ORIGIN, Z, in_space


def block(length: float, width: float, height: float, *, align: str = "", context: Context | None = None) -> Body:
    """A box with these sizes along x, y and z."""
    require_positive(length=length, width=width, height=height)
    half = in_space((length, width, height)) / 2
    return box(shift_for(align, -half, half) - half, (length, width, height), context=context)


def rod(
    radius: float, height: float, *, top_radius: float | None = None, align: str = "", context: Context | None = None
) -> Body:
    """A cylinder about z with one round face; or with a `top_radius`, which may be 0, a cone."""
    require_positive(radius=radius, height=height)
    reach = radius if top_radius is None else max(radius, top_radius)
    half = in_space((reach, reach, height / 2))
    base = shift_for(align, -half, half) - Z * half
    if top_radius is None:
        return cylinder(base, base + Z * height, radius, split=False, context=context)
    return lathed([(radius, 0), (top_radius, height)], context).translated(base)


def ball(radius: float, *, align: str = "", context: Context | None = None) -> Body:
    """A sphere with one face."""
    require_positive(radius=radius)
    half = in_space((radius, radius, radius))
    return sphere(shift_for(align, -half, half), radius, split=False, context=context)


def lathed(outline: list[tuple[Any, Any]], context: Context | None) -> Body:
    """The solid about z within pairs of a radius and a height."""
    first, last = ([(0, end[1])] if end[0] != 0 else [] for end in (outline[0], outline[-1]))
    return revolve(XZ * polygon([*first, *outline, *last], context=context), ORIGIN, Z)


def hole(
    diameter: float,
    depth: float,
    *,
    counterbore: tuple[float, float] | None = None,
    countersink: float | tuple[float, float] | None = None,
    tip: float = 180,
    context: Context | None = None,
) -> Body:
    """What a drill takes away, from the origin down z. `Body.drill` places and subtracts it.

    `counterbore` is a diameter and a depth. `countersink` is a diameter, or that and an included angle other than 90
    degrees; with both, it is in the floor of the counterbore. `tip` is the angle, such as 118, of a drill's point
    beyond the depth.
    """
    require_positive(diameter=diameter, depth=depth, tip=tip)
    outline: list[tuple[Any, Any]] = []
    level: Any = 0
    if counterbore is not None:
        require_positive(**{"counterbore's excess over the diameter": counterbore[0] - diameter})
        require_positive(**{"counterbore's depth": counterbore[1]})
        level = -counterbore[1]
        outline += [(counterbore[0] / 2, 0), (counterbore[0] / 2, level)]
    if countersink is not None:
        mouth, angle = countersink if isinstance(countersink, tuple | list) else (countersink, 90)
        require_positive(**{"countersink's excess over the diameter": mouth - diameter})
        if (mouth / 2, level) not in outline:
            outline.append((mouth / 2, level))
        level = level - (mouth - diameter) / 2 / np.tan(angle * DEGREE / 2)
    require_positive(**{"depth below the counterbore or countersink": depth + level})
    outline += [(diameter / 2, level), (diameter / 2, -depth)]
    if tip != 180:
        outline.append((0, -depth - diameter / 2 / np.tan(tip * DEGREE / 2)))
    return lathed(outline, context)


def drilled(
    shape: Body | Model, where: Plane | Pattern, diameter: float, depth: float | None, **form: Any
) -> Body | Model:
    planes = Pattern([where] if isinstance(where, Plane) else where)
    if depth is None:
        origins = np.array([plane.origin for plane in planes], float)
        depth = float(1.1 * np.linalg.norm(np.ptp([*shape.bounding_box(), *origins], axis=0)))
    return shape - planes * hole(diameter, depth, context=shape.context, **form)
