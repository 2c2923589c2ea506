"""Builds one of each kind of fillet, chamfer, wall and edit, and draws it with its new faces in orange.

python3 examples/blends.py docs/features
"""

import sys
from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

import loftsman as lf

Z = np.array([0.0, 0.0, 1.0])
KINDS: dict[str, Callable[[], lf.Modified]] = {}


def kind(build: Callable[[], lf.Modified]) -> Callable[[], lf.Modified]:
    KINDS[build.__name__.replace("_", "-")] = build
    return build


def distance(part: lf.Edge | lf.Face, point: ArrayLike) -> float:
    return float(np.linalg.norm(part.project(point).points - np.asarray(point)))


def edges(body: lf.Body, *points: ArrayLike) -> list[lf.Edge]:
    """The edges that are nearest to some points."""
    curved = [edge for edge in body.edges if not edge.is_degenerate]
    return [min(curved, key=lambda edge: distance(edge, point)) for point in points]


def faces(body: lf.Body, *points: ArrayLike) -> list[lf.Face]:
    return [min(body.faces, key=lambda face: distance(face, point)) for point in points]


def polygon(corners: list[lf.Node]) -> lf.Loop:
    def side(start: lf.Node, end: lf.Node) -> lf.Edge:
        way = end.point - start.point
        return lf.Edge(lf.Curve.line(start.point, way), (0, float(np.linalg.norm(way))), (start, end))

    return lf.Loop(map(side, corners, [*corners[1:], corners[0]]))


def block() -> lf.Body:
    return lf.box([0, 0, 0], [6, 4, 3])


def bracket() -> lf.Body:
    return block() - lf.box([2, -1, 1], [5, 6, 3])


def plate_and_boss() -> lf.Body:
    return lf.box([0, 0, 0], [6, 4, 1]) | lf.cylinder([3, 2, 0], [3, 2, 3], 1)


@kind
def from_face_to_face() -> lf.Modified:
    body = plate_and_boss()
    body = lf.fillet(body, edges(body, [3, 0, 1]), 0.8).body
    return lf.fillet(body, edges(body, [3, 1, 1]), 0.7)


@kind
def into_a_hole() -> lf.Modified:
    body = block() - lf.cylinder([3, 1.3, 1], [3, 1.3, 4], 0.8)
    return lf.fillet(body, edges(body, [1, 0, 3]), 1.2)


@kind
def along_a_cliff() -> lf.Modified:
    body = block() - lf.box([2, -1, 2.3], [5, 6, 3])
    return lf.fillet(body, edges(body, [2, 2, 2.3]), 2.5)


@kind
def using_up_faces() -> lf.Modified:
    body = lf.box([0, 0, 0], [6, 2, 3])
    return lf.fillet(body, edges(body, [3, 0, 3], [3, 2, 3]), 1)


@kind
def convex_and_concave() -> lf.Modified:
    body = bracket()
    return lf.fillet(body, body.edges, 0.4)


@kind
def fading_out() -> lf.Modified:
    body = lf.cylinder([-3, 0, 0], [3, 0, 0], 1.5) | lf.cylinder([0, 0, 0], [0, 0, 3], 1.5)
    return lf.fillet(body, edges(body, [1, -1, 1], [-1, -1, 1], [1, 1, 1], [-1, 1, 1]), 0.8)


@kind
def larger_than_a_round() -> lf.Modified:
    body = block()
    body = lf.fillet(body, edges(body, [6, 0, 1]), 0.5).body
    return lf.fillet(body, edges(body, [3, 0, 3]), 1.2)


@kind
def unlike_radii() -> lf.Modified:
    body = block()
    return lf.fillet(body, edges(body, [3, 0, 3], [6, 2, 3], [6, 0, 1]), [0.5, 1, 1.5])


@kind
def corner_of_five() -> lf.Modified:
    corners = [lf.Node([3 * np.cos(angle), 3 * np.sin(angle), 0]) for angle in np.radians([0, 60, 140, 220, 290])]
    body = lf.ruled([lf.Face.from_loop(polygon(corners)), lf.Node(4 * Z)])
    sloping = [edge for edge in body.edges if not edge.is_degenerate and edge.bounding_box()[1, 2] > 1]
    return lf.fillet(body, sloping, 0.6)


@kind
def trailing_edge() -> lf.Modified:
    lens = lf.cylinder([3, -1.6, 0], [3, -1.6, 3], 4) & lf.cylinder([3, 5.6, 0], [3, 5.6, 3], 4)
    body = lf.box([0, 0, 0], [6, 4, 1]) | lens
    return lf.fillet(body, edges(body, [3, 1.6, 1], [3, 2.4, 1]), 0.5)


@kind
def slight_kink() -> lf.Modified:
    corners = [lf.Node([x, y, 0]) for x, y in [(0, 0), (3, -0.05), (6, 0), (6, 4), (0, 4)]]
    body = lf.extrude(lf.Face.from_loop(polygon(corners)), 3, Z)
    return lf.fillet(body, edges(body, [1, 0, 3]), 1)


@kind
def varying_radius() -> lf.Modified:
    body = block()
    return lf.fillet(body, edges(body, [3, 0, 3]), {0: 0.4, 0.5: 1.6, 1: 0.4})


@kind
def chamfers() -> lf.Modified:
    body = bracket()
    return lf.chamfer(body, [(edge, body.parts(lf.Face, touching=edge)[0]) for edge in body.edges], 0.3)


@kind
def chamfer_by_angle() -> lf.Modified:
    body = lf.cylinder([0, 0, 0], [0, 0, 3], 2)
    return lf.chamfer(body, zip(edges(body, [0, 2, 3]), faces(body, [0, 0, 3]), strict=True), 0.6, angle=60)


@kind
def hollow() -> lf.Modified:
    body = bracket()
    return lf.hollow(body, faces(body, [1, 0, 2]), 0.3)


@kind
def draft() -> lf.Modified:
    body = plate_and_boss()
    body = lf.fillet(body, edges(body, [3, 1, 1], [3, 1, 3]), 0.3).body
    return lf.draft(body, faces(body, [3, 1, 2]), 12, Z, Z)


@kind
def removed_faces() -> lf.Modified:
    body = plate_and_boss() - lf.cylinder([1, 1, -1], [1, 1, 2], 0.4)
    body = lf.fillet(body, edges(body, [3, 1, 1]), 0.3).body
    return lf.remove_faces(body, [*lf.find_holes(body, 0.5), *lf.find_rounds(body, 0.5)])


def picture(made: lf.Modified) -> bytes:
    for face, origin in zip(made.body.faces, made.origins, strict=True):
        is_new = origin.type not in (lf.OriginType.KEPT, lf.OriginType.CUT)
        face.attributes["Color"] = [0.95, 0.55, 0.2] if is_new else [0.65, 0.7, 0.78]
    return lf.render(made.body, size=(300, 225), eye=[1, -1.4, 1])


if __name__ == "__main__":
    for name, build in KINDS.items():
        (Path(sys.argv[1]) / f"{name}.png").write_bytes(picture(build()))
