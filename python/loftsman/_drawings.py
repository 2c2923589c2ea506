"""Sections and hidden-line views, which are flat models on XY; and such models as SVG and DXF."""

import io
from collections.abc import Iterator
from itertools import pairwise
from typing import Any
from xml.sax.saxutils import quoteattr

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from ._algebra import common, half_space, tidied
from ._arrays import vector
from ._bodies import Body, BodyType, Model, Shapes, bodies_of, gathered, in_one_piece
from ._extras import optional
from ._fitting import to_bspline
from ._placing import Plane
from ._topology import Edge, Loop

EYES = {
    "front": (0, -1, 0),
    "back": (0, 1, 0),
    "right": (1, 0, 0),
    "left": (-1, 0, 0),
    "top": (0, 0, 1),
    "bottom": (0, 0, -1),
    "iso": (1, -1, 1),
}
UNITS = {"mm": ("mm", 4), "cm": ("cm", 5), "in": ("in", 1), "inch": ("in", 1), "m": (None, 6), "ft": (None, 2)}
"""For each unit of length, its name in SVG and its code in DXF."""


def view(shapes: Shapes, eye: ArrayLike | str = "iso", *, hidden: bool = True) -> Model:
    """The hidden-line view from a direction, with z up.

    `eye` may be "front", "back", "left", "right", "top", "bottom" or "iso".
    Each line is a wire whose attribute `Layer` is "Visible", "Smooth" (between tangent faces) or "Hidden".
    """
    shape = in_one_piece(shapes)
    if isinstance(eye, str) and eye not in EYES:
        raise ValueError(f"{eye!r} is not one of {', '.join(EYES)}")
    direction = vector(EYES[eye] if isinstance(eye, str) else eye)
    made = shape.context._make(Model, lambda: c.LF_makeView(shape._handle, direction))
    return made if hidden else Model(body.copy() for body in made.bodies if body.attributes["Layer"] != "Hidden")


def cross_section(shapes: Shapes, plane: Plane) -> Body | Model:
    """The sketch in which a plane cuts solids, brought to XY. `plane * sketch` is where it came from."""
    shape = in_one_piece(shapes)
    sheet = Body.face(half_space(plane, shape).faces.facing(-plane.normal)[0].flipped())
    faces = [plane.inverse() * tidied(body) for body in common(sheet, shape) if body.faces]
    if not faces:
        raise ValueError(f"{plane} does not cut the shape")
    return gathered(faces)


def flat_bodies(shapes: Shapes) -> list[Body]:
    bodies = bodies_of(shapes)
    if any(np.abs(body.bounding_box()[:, 2]).max() > 10 * body.max_tolerance for body in bodies):
        raise ValueError("a drawing must lie in the plane z = 0, as a view, a cross_section or a sketch does")
    return bodies


def layer_of(body: Body) -> str:
    return str(body.attributes.get("Layer", "Visible" if body.type == BodyType.WIRE else "Section"))


def unit_of(bodies: list[Body]) -> tuple[str | None, int]:
    return UNITS.get(str(bodies[0].attributes.get(".lengthUnits", "mm")).lower(), (None, 0))


def cubics(edge: Edge, start: float, end: float, tolerance: float, depth: int = 0) -> Iterator[Any]:
    """The last three control points of each of the cubic Béziers that follow a part of an edge."""
    # The slopes are taken just inside the ends, to be those on this side of a knot.
    ts = np.linspace(start, end, 5)
    points, slopes = edge.evaluate(ts), edge.derivatives(ts[::4] + (end - start) * np.array([1e-12, -1e-12]))[:, 1]
    controls = np.array(
        [points[0], points[0] + slopes[0] * (end - start) / 3, points[-1] - slopes[-1] * (end - start) / 3, points[-1]]
    )
    quarters = np.array([[27, 27, 9, 1], [8, 24, 24, 8], [1, 9, 27, 27]]) / 64 @ controls
    if depth < 20 and np.abs(quarters - points[1:-1]).max() > tolerance:
        for halves in pairwise([start, ts[2], end]):
            yield from cubics(edge, *halves, tolerance, depth + 1)
    else:
        yield controls[1:]


def svg_path(loop: Loop, tolerance: float) -> str:
    def place(point: Any) -> str:
        return f"{round(point[0], 9) + 0:.9g} {round(-point[1], 9) + 0:.9g}"

    steps, at = [], None
    for edge, sense in zip(loop.edges, loop.senses, strict=True):
        if edge.curve is None:
            continue
        start, end = edge.range[::sense]
        if at is None or np.abs(edge.evaluate(start) - at).max() > tolerance:
            steps.append(f"M{place(edge.evaluate(start))}")
        at = edge.evaluate(end)
        if edge.kind == "line":
            steps.append(f"L{place(at)}")
        elif edge.kind in ("circle", "ellipse"):
            data = edge.curve._bare().data.reals
            turns_left, tilt = np.cross(data[3:6], data[6:9])[2] * sense > 0, -np.degrees(np.arctan2(data[4], data[3]))
            # An arc of nearly half a turn is badly determined by its ends.
            stops = np.linspace(start, end, 1 + int(np.ceil(abs(end - start) / 2)))[1:]
            steps += [
                f"A{data[9]:.9g} {data[-1]:.9g} {tilt + 0:.9g} 0 {int(not turns_left)} {place(edge.evaluate(t))}"
                for t in stops
            ]
        else:
            steps += ["C" + " ".join(map(place, three)) for three in cubics(edge, start, end, tolerance)]
    return "".join(steps) + ("Z" if loop.is_closed else "")


def svg(shapes: Shapes) -> bytes:
    """To scale, with a group for each layer. Lines and conics are exact, and splines within 1e-6 of the size."""
    bodies = flat_bodies(shapes)
    boxes = np.vstack([body.bounding_box() for body in bodies])
    size = float(np.ptp(boxes, axis=0).max())
    low, high, pen = boxes.min(axis=0) - 0.03 * size, boxes.max(axis=0) + 0.03 * size, size / 400
    styles = {
        "Section": f'fill="#c9d6e6" fill-rule="evenodd" stroke-width="{pen:.3g}"',
        "Hidden": f'stroke="#667" stroke-width="{pen / 2:.3g}" stroke-dasharray="{4 * pen:.3g} {2 * pen:.3g}"',
        "Smooth": f'stroke="#889" stroke-width="{pen / 2:.3g}"',
    }
    layers: dict[str, list[str]] = {name: [] for name in styles}
    for body in bodies:
        outlines = [face.loops for face in body.faces] or [body.loops]
        paths = ("".join(svg_path(loop, 1e-6 * size) for loop in loops) for loops in outlines)
        layers.setdefault(layer_of(body), []).extend(f'<path d="{path}"/>' for path in paths)
    (width, height, _), unit = high - low, unit_of(bodies)[0] or ""
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.9g}{unit}" height="{height:.9g}{unit}" '
        f'viewBox="{low[0]:.9g} {-high[1]:.9g} {width:.9g} {height:.9g}" '
        'fill="none" stroke="#000" stroke-linecap="round">'
    ]
    for name, paths_of_layer in layers.items():
        style = styles.get(name, f'stroke-width="{pen:.3g}"')
        lines += [f"<g id={quoteattr(name)} {style}>", *paths_of_layer, "</g>"] if paths_of_layer else []
    return "\n".join([*lines, "</svg>\n"]).encode()


def add_edge(space: Any, edge: Edge, style: dict[str, str]) -> None:
    assert edge.curve is not None
    (start, end), data = edge.range, edge.curve._bare().data.reals
    if edge.kind == "line":
        space.add_line(*edge.evaluate([start, end])[:, :2], dxfattribs=style)
    elif edge.kind in ("circle", "ellipse"):
        # DXF's arcs run counterclockwise.
        start, end = (start, end) if np.cross(data[3:6], data[6:9])[2] > 0 else (-end, -start)
        start, end = (0, 2 * np.pi) if len(edge.nodes) == 1 else np.mod([start, end], 2 * np.pi)
        if edge.kind == "ellipse":
            space.add_ellipse(data[:2], data[3:5] * data[9], data[10] / data[9], start, end, dxfattribs=style)
        elif len(edge.nodes) == 1:
            space.add_circle(data[:2], data[9], dxfattribs=style)
        else:
            space.add_arc(
                data[:2], data[9], *np.degrees(np.arctan2(data[4], data[3]) + np.array([start, end])), dxfattribs=style
            )
    else:
        own = to_bspline(edge.curve, edge.range).spline
        assert own is not None
        points, degree, knots = own.points * (1, 1, 0), own.degrees[0], own.knots[0]
        if own.weights is None:
            space.add_open_spline(points, degree, knots, dxfattribs=style)
        else:
            space.add_rational_spline(points, own.weights, degree, knots, dxfattribs=style)


def dxf(shapes: Shapes) -> bytes:
    """With each edge as an exact line, arc, circle, ellipse or spline, on its layer."""
    bodies = flat_bodies(shapes)
    document = optional("ezdxf", "dxf").new("R2010", units=unit_of(bodies)[1])
    size = np.ptp(np.vstack([body.bounding_box() for body in bodies]), axis=0).max()
    document.linetypes.add("HIDDEN", [0.015 * size, 0.01 * size, -0.005 * size])
    for body in bodies:
        layer = layer_of(body)
        if layer not in document.layers:
            document.layers.add(layer, linetype="HIDDEN" if layer == "Hidden" else "Continuous")
        for edge in body.edges.filter(lambda _: True):
            add_edge(document.modelspace(), edge, {"layer": layer})
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode()
