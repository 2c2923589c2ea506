"""Sketches: planar face bodies, drawn on XY about the origin. They have the operators and features of any body.

`align` names the sides of a shape that lie on the axes instead: with "-x-y" its lower left corner is at the origin.
"""

import os
import re
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from ._algebra import tidied
from ._bodies import Body, Model, Shapes, bodies_of
from ._geometry import Curve, Surface
from ._joining import chain
from ._objects import Context, context_or_default
from ._placing import Plane
from ._sweeps import sweep
from ._topology import Face, Loop
from ._vectors import ORIGIN, TOLERANCE, Vector, X, Y, Z, cross, heading, in_space, norm, unit
from ._wires import Stroke, bent, is_same, line, polyline, straight, wire_of

Whole = TypeVar("Whole", Body, Model)

BOLD, ITALIC = 1, 2


def shift_for(align: str, low: ArrayLike, high: ArrayLike) -> Vector:
    """What brings the named sides of a box onto the axes. An axis without a sign, as in "x", is centred."""
    if not re.fullmatch(r"([-+]?[xyz] *)*", align):
        raise ValueError(f'align names sides, as "-z" and "-x+y" do, and {align!r} does not')
    shift, ends = [0.0, 0.0, 0.0], (in_space(low), in_space(high))
    for sign, name in re.findall(r"([-+]?)([xyz])", align):
        least, greatest = (end["xyz".index(name)] for end in ends)
        shift["xyz".index(name)] = -{"-": least, "+": greatest, "": (least + greatest) / 2}[sign]
    return np.array(shift)


def aligned(shape: Whole, align: str, half_sizes: ArrayLike | None = None) -> Whole:
    if not align:
        return shape
    low, high = shape.bounding_box() if half_sizes is None else (-in_space(half_sizes), half_sizes)
    return shape.translated(shift_for(align, low, high))


def require_positive(**sizes: Any) -> None:
    for name, size in sizes.items():
        if not size > 0:
            raise ValueError(f"the {name}, {size}, is not positive")


def on_xy(wire: Body) -> Body:
    return Body.face(Face(Surface.plane(ORIGIN, X, Y, context=wire.context), wire.loops[0]))


def face(*outlines: Shapes) -> Body:
    """The sketch within flat wires or edges, which are joined end to end. One open path is closed by a line.

    Of several loops, the largest is the outline and the others are holes. The face looks the way of XY, XZ or YZ.
    """
    loops = chain(edge for body in bodies_of(outlines) for edge in body.edges)
    if len(loops) == 1 and not loops[0].is_closed:
        path = Body.wire(loops[0])
        loops = chain([*path.edges, *line(path.point_at(1), path.point_at(0), context=path.context).edges])
    if not loops or not all(loop.is_closed for loop in loops):
        raise ValueError(f"the edges make {sum(not loop.is_closed for loop in loops)} open paths, not an outline")
    outer: Loop = max(loops, key=lambda loop: abs(loop.area()))
    made = Face.from_loop(outer)
    normal: Any = made.normal
    is_reversed = next(lean for lean in (normal[2], -normal[1], normal[0]) if abs(lean) > 1e-6) < 0
    holes = [loop for loop in loops if loop != outer]
    return Body.face(Face(made.surface, outer, holes, reversed=is_reversed) if holes or is_reversed else made)


def polygon(*points: ArrayLike, radius: ArrayLike = 0, context: Context | None = None) -> Body:
    """The sketch with these corners, which may be one list. `radius` rounds them: all alike, or each by its own."""
    return face(polyline(*points, radius=radius, close=True, context=context))


def regular_polygon(
    sides: int, radius: float | None = None, *, across_flats: float | None = None, context: Context | None = None
) -> Body:
    """With a corner on x at `radius`; or of the size that has an inscribed circle of the diameter `across_flats`."""
    if sides < 3 or (radius is None) == (across_flats is None):
        raise ValueError("a regular polygon has three sides or more, and one of radius and across_flats")
    reach = radius if across_flats is None else across_flats / (2 * np.cos(np.pi / sides))
    require_positive(radius=reach)
    return on_xy(polyline([heading(360 * i / sides) * reach for i in range(sides)], close=True, context=context))


def rectangle(
    width: float, height: float, radius: ArrayLike = 0, *, align: str = "", context: Context | None = None
) -> Body:
    """`radius` rounds all the corners, or each: counterclockwise from the upper right."""
    require_positive(width=width, height=height)
    half = in_space((width / 2, height / 2))
    corners = [half * (x, y, 0) + shift_for(align, -half, half) for x, y in ((1, 1), (-1, 1), (-1, -1), (1, -1))]
    return on_xy(polyline(corners, radius=radius, close=True, context=context))


def whole(curve: Curve, start: Vector) -> Body:
    return on_xy(wire_of([Stroke(curve, 2 * np.pi, start, start, Y)]))


def circle(radius: float, *, align: str = "", context: Context | None = None) -> Body:
    """A disc with one edge."""
    require_positive(radius=radius)
    return aligned(whole(Curve.circle(ORIGIN, X, Y, radius, context=context), X * radius), align, (radius, radius))


def ellipse(x_radius: float, y_radius: float, *, align: str = "", context: Context | None = None) -> Body:
    """Either radius may be the longer."""
    require_positive(x_radius=x_radius, y_radius=y_radius)
    x, y, major, minor = (X, Y, x_radius, y_radius) if x_radius >= y_radius else (Y, -X, y_radius, x_radius)
    curve = Curve.ellipse(ORIGIN, x, y, major, minor, context=context)
    return aligned(whole(curve, x * major), align, (x_radius, y_radius))


def slot(length: float, width: float, *, align: str = "", context: Context | None = None) -> Body:
    """A slot along x with round ends. `length` is over all; `hull` makes one from its centers."""
    require_positive(width=width, **{"length less the width": length - width})
    reach = (length - width) / 2
    made = hull((-reach, 0, width / 2), (reach, 0, width / 2), context=context)
    return aligned(made, align, (length / 2, width / 2))


def hull(*discs: ArrayLike, context: Context | None = None) -> Body:
    """The sketch within a belt around discs (x, y, radius) and points (x, y), as of a link or a lug."""
    own = [(in_space(disc) * (1, 1, 0), in_space(disc)[2]) for disc in discs]
    # Each straight run of the belt is tangent to two discs, and has all of them on its left.
    runs: list[tuple[Any, Vector, Vector, Vector]] = []
    for first, first_radius in own:
        for second, second_radius in own:
            if is_same(first, second) or norm(second - first) <= abs(first_radius - second_radius) + TOLERANCE:
                continue
            along, sine = unit(second - first), (first_radius - second_radius) / norm(second - first)
            outward = along * sine + cross(along, Z) * np.sqrt(1 - sine * sine)
            if all((center - first) @ outward + radius - first_radius <= TOLERANCE for center, radius in own):
                angle = np.arctan2(outward[1], outward[0] + 0.0)
                runs.append(
                    (angle, first + outward * first_radius, second + outward * second_radius, cross(Z, outward))
                )
    # Of several runs in one line, the longest holds the others.
    runs.sort(key=lambda run: -norm(run[2] - run[1]))
    runs = [run for i, run in enumerate(runs) if not any(is_same(run[3], longer[3]) for longer in runs[:i])]
    if len(runs) < 2:
        raise ValueError("a hull needs two discs or more, of which none holds all the others")
    runs.sort(key=lambda run: run[0])
    strokes = []
    for (_, start, end, tangent), (_, following, _, _) in zip(runs, runs[1:] + runs[:1], strict=True):
        strokes.append(straight(start, end, context))
        if not is_same(end, following):
            strokes.append(bent(end, tangent, following, context))
    return on_xy(wire_of(strokes))


def stroke(path: Body, width: float, *, side: str = "both", ends: str = "flat", corners: Any = "mitre") -> Body:
    """The sketch of a width along a wire on XY: a rib, a curved slot or the section of a bent sheet.

    It lies on "both" sides of the path, or on its "left" or "right". `ends` are "flat" or "round", and `corners` are
    as for `sweep`.
    """
    require_positive(width=width)
    if side not in ("both", "left", "right") or ends not in ("flat", "round"):
        raise ValueError('side is "both", "left" or "right", and ends is "flat" or "round"')
    lean = {"both": 0, "left": width / 2, "right": -width / 2}[side]
    first, last = (Plane(path.point_at(end), Z, path.tangent_at(end)) for end in (0, 1))
    nib = line(first.point(0, lean + width / 2), first.point(0, lean - width / 2), context=path.context)
    band = tidied(sweep(nib, path, corners=corners))
    if ends == "round":
        band = bodies_of(
            band + [end * circle(width / 2, context=path.context).translated((0, lean)) for end in (first, last)]
        )[0]
    return face(band.edges)


def text(
    words: str,
    size: float,
    font: str | os.PathLike[str] = "DejaVu Sans",
    *,
    bold: bool = False,
    italic: bool = False,
    align: str = "xy",
    context: Context | None = None,
) -> Model:
    """A sketch for each part of each character. `size` is that of an em, and `font` a file or an installed font's name.

    It is centred on the origin. With `align=""` its first baseline starts there.
    """
    own, style = context_or_default(context), (BOLD if bold else 0) | (ITALIC if italic else 0)
    return aligned(own._make(Model, lambda: c.LF_makeText(own._handle, words, os.fspath(font), size, style)), align)
