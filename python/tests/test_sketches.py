"""Sketches, placing and selecting, against closed forms."""

from math import acos, pi, sin, sqrt, tan

import numpy as np
import pytest
from pytest import approx

import loftsman as lf
from loftsman import XY, XZ, YZ, X, Y, Z, at

SPANDREL = 1 - pi / 4


def area(sketch):
    assert sketch.check() == []
    assert all(face.normal == approx(Z) for face in sketch.faces)
    return sketch.area


def volume(solid):
    assert solid.check() == []
    return solid.volume


SKETCHES = {
    "rectangle": (lambda: lf.rectangle(4, 3), 12),
    "rounded": (lambda: lf.rectangle(4, 3, [1, 0, 0.5, 0]), 12 - 1.25 * SPANDREL),
    "rounded until an edge goes": (lambda: lf.rectangle(4, 2, 1), 4 + pi),
    "circle": (lambda: lf.circle(2), 4 * pi),
    "tall ellipse": (lambda: lf.ellipse(2, 3), 6 * pi),
    "slot": (lambda: lf.slot(10, 4), 24 + 4 * pi),
    "hexagon": (lambda: lf.regular_polygon(6, across_flats=2), 2 * sqrt(3)),
    "clockwise": (lambda: lf.polygon((0, 0), (0, 3), (4, 0)), 6),
    "hull": (lambda: lf.hull((0, 0, 1), (2, 0)), sqrt(3) + 2 * pi / 3),
    "hull of a row": (lambda: lf.hull((0, 0, 1), (2, 0, 1), (5, 0, 1), (1, 0)), 10 + pi),
    "three-point arc": (lambda: lf.face(lf.arc((1, 0), (0, -1), (0, 1))), 0.75 * pi + 0.5),
    "arc of a radius": (lambda: lf.face(lf.arc((1, 0), (0, 1), radius=1)), pi / 4 - 0.5),
    "large arc": (lambda: lf.face(lf.arc((1, 0), (0, 1), radius=-1, large=True)), 0.75 * pi + 0.5),
    "arc about a center": (lambda: lf.face(lf.arc((0, 1), (1, 0), center=(0, 0))), 0.75 * pi + 0.5),
    "joined": (lambda: lf.face(lf.line((0, 0), (2, 0)) + lf.arc((2, 0), (2, 2), tangent=X)), 2 + pi / 2),
    "parabola": (lambda: lf.face(lf.bezier((0, 0), (1, 2), (2, 0))), 4 / 3),
    "pen": (lambda: lf.Pen().right(4).turn(180, 1).to(x=0).chamfer(0.5).close(), 8 + pi / 2 - 0.125),
    "pen at an angle": (lambda: lf.Pen().round(1).right(9).angled(135, x=0).close(), 40.5 - SPANDREL),
    "sum": (lambda: lf.rectangle(2, 2) + at(1) * lf.circle(1), 4 + pi / 2),
    "difference": (lambda: lf.rectangle(9, 9) - lf.grid(4, 4) * lf.circle(1), 81 - 4 * pi),
    "lens": (lambda: lf.circle(1) & at(1) * lf.circle(1), 2 * pi / 3 - sqrt(3) / 2),
    "offset": (lambda: lf.rectangle(4, 3).offset(1), 26 + pi),
    "inset": (lambda: lf.slot(10, 4).offset(-1), 12 + pi),
    "mirrored": (lambda: (half := lf.polygon((0, 0), (2, 0), (0, 3))) + half.mirrored(X), 6),
    "stroke": (lambda: lf.stroke(lf.polyline((0, 0), (5, 0), (5, 5)), 2), 20),
    "round stroke": (lambda: lf.stroke(lf.arc((5, 0), (0, 5), radius=5), 2, ends="round"), 6 * pi),
    "stroke beside": (lambda: lf.stroke(lf.polyline((0, 0), (5, 0), (5, 5), radius=2), 1, side="left"), 6 + 0.75 * pi),
    "stretched": (lambda: lf.slot(10, 4).rotated(30).scaled((2, 3)), 6 * (24 + 4 * pi)),
}


@pytest.mark.parametrize("name", SKETCHES)
def test_a_sketch_is_one_face_of_the_right_area(name):
    make, wanted = SKETCHES[name]
    sketch = make()
    assert sketch.type == lf.BodyType.FACE
    assert area(sketch) == approx(wanted, rel=1e-9)


def test_corners_between_arcs_and_lines_are_rounded():
    # The fillet's center is 1 above the diameter, and 4 from the middle.
    half = lf.face(lf.arc((5, 0), (0, 5), (-5, 0)))
    angle = pi / 2 - acos(1 / 4)
    lost = 12.5 * angle - sqrt(15) / 2 - (pi / 2 + angle) / 2
    assert area(half.nodes.fillet(1)) == approx(12.5 * pi - 2 * lost, rel=1e-9)
    ell = lf.polygon((0, 0), (6, 0), (6, 3), (3, 3), (3, 6), (0, 6))
    assert area(ell.nodes.concave().fillet(1)) == approx(27 + SPANDREL)
    assert area(ell.nodes.convex().chamfer(1, 0.5)) == approx(27 - 5 * 0.25)
    with pytest.raises(lf.Error, match="overlap"):
        ell.nodes.fillet(2)
    assert lf.polyline((0, 0, 0), (5, 0, 0), (5, 5, 0), (5, 5, 5), radius=1).length == approx(11 + pi)


def test_a_spline_has_its_points_and_tangents():
    wire = lf.spline((0, 0), (3, 2), (6, 0), tangents=(Y, (1, -1)))
    assert wire.edges[0].contains((3, 2, 0))
    assert wire.tangent_at(0) == approx(Y) and wire.tangent_at(1) == approx(np.array([1, -1, 0]) / sqrt(2))
    assert lf.spline((0, 0), (3, 2), (6, 0)).point_at(0.5) == approx([3, 2, 0])


@pytest.mark.parametrize("blunt", [False, True])
def test_naca_airfoils(blunt):
    last = 0.1015 if blunt else 0.1036
    wanted = 1.2 * (0.2969 * 2 / 3 - 0.126 / 2 - 0.3516 / 3 + 0.2843 / 4 - last / 5)
    assert area(lf.naca("0012", 2, blunt=blunt)) == approx(4 * wanted, rel=1e-5)
    # Stations of Abbott and von Doenhoff's tables, in per cent.
    for digits, x, y in [("2412", 30, 7.88), ("2412", 50, -3.34), ("23012", 30, 7.55), ("23012", 50, -4.17)]:
        points = [edge.project((x, y, 0)).points for edge in lf.naca(digits, 100, blunt=True).edges]
        assert np.linalg.norm(np.subtract(points, (x, y, 0)), axis=1).min() < 0.015


def test_airfoil_tables_as_they_are_saved(tmp_path):
    x = (1 - np.cos(np.linspace(0, pi, 41))) / 2
    upper = np.column_stack([x, 0.3 * np.sqrt(x) * (1 - x)])
    lower = upper * (1, -1)

    def rows(points, gap=" "):
        return "".join(f" {a:.8f}{gap}{b:.8f}\r\n" for a, b in points)

    files = {
        "selig": "DROP 12 AIRFOIL\r\n" + rows([*upper[::-1], *lower[1:]]),
        "lednicer": f"drop\n 41. 41.\n\n{rows(upper)}\n{rows(lower)}",
        "csv": "\ufeffx,y\n" + rows(100 * np.array([*lower[::-1], *upper]), ","),
    }
    for name, content in files.items():
        (tmp_path / name).write_text(content, encoding="utf-8")
        assert area(lf.airfoil(tmp_path / name, 2)) == approx(4 * 0.6 * 4 / 15, rel=1e-4), name


def test_text():
    # DejaVu Sans has 2048 units to the em, and its I is a bar of 202 by 1493.
    assert area(lf.text("I", 20.48)) == approx(2.02 * 14.93)
    word = lf.text("Bio", 10)
    assert [len(face.loops) for face in word.faces] == [3, 1, 1, 2]
    assert word.bounding_box().mean(axis=0) == approx([0, 0, 0], abs=1e-9)
    plate = lf.block(30, 14, 2, align="+z")
    assert volume(plate - lf.extrude(word, -0.5)) == approx(840 - 0.5 * word.area)


def test_planes_and_patterns():
    assert (XZ * at(1, 2, 3)).origin == approx([1, -3, 2]) and YZ.point(1, 2) == approx([0, 1, 2])
    assert (lf.turn(90, 0, 90) * lf.block(1, 2, 3)).size == approx([3, 1, 2])
    side = lf.Plane(lf.block(2, 4, 6).faces.max(X))
    assert (side * lf.rod(1, 2, align="-z")).centroid == approx([2, 0, 0])
    assert [each.origin[1] for each in lf.polar(3, 2, degrees=180)] == approx([0, 2, 0])
    assert (lf.row(3, (2, 0)) * lf.polar(4, 9) * lf.ball(0.5)).centroid == approx([2, 0, 0])
    cube = lf.block(2, 2, 2, align="-x-y-z")
    assert cube.mirrored(XY.offset(3)).centroid == approx([1, 1, 5])
    assert cube.rotated(90, Z, (2, 0)).centroid == approx([1, -1, 1])
    assert cube.above(XY.offset(0.5)).volume == approx(6)


@pytest.mark.parametrize("factors", [(-1, 2, 3), (2, 2, 0.5)])
def test_uneven_scaling(factors):
    shapes = [lf.ball(2), lf.rod(1, 3), lf.rod(2, 3, top_radius=0), lf.torus((0, 0, 0), Z, 3, 1)]
    shapes.append(lf.turn(20, 30) * lf.block(4, 5, 6).edges.fillet(1).drill(at(z=3), 1))
    for shape in shapes:
        assert volume(shape.scaled(factors)) == approx(shape.volume * abs(np.prod(factors)), rel=1e-7)
    assert lf.rod(1, 3).scaled((1, 2, 1)).edges.max(Z)[0].radii == approx((2, 1))


def test_holes():
    plate, top = lf.block(40, 40, 10, align="+z"), lf.grid(20, 20)
    assert 16000 - volume(plate.drill(top, 4)) == approx(160 * pi)
    assert 16000 - volume(plate.drill(top, 4, counterbore=(8, 3))) == approx(4 * (28 + 48) * pi)
    assert 16000 - volume(plate.drill(XY, 4, countersink=8)) == approx((32 + 56 / 3) * pi)
    assert lf.hole(4, 5, tip=118).volume == approx(20 * pi + 8 * pi / 3 / tan(59 * pi / 180))


def test_selecting():
    base = lf.block(20, 10, 4, align="+z")
    base.faces.min(Z).tag("Name", "foot")
    part = base + lf.rod(3, 5, align="-z")
    (root,) = part.edges.concave()
    assert (root.kind, root.radius, root.center[2], abs(root.axis[2])) == ("circle", 3, approx(0), approx(1))
    assert len(part.edges.convex()) == 13 and len(part.edges.sharp()) == 14
    assert len(part.edges.parallel_to(Z).at(z=(-4, 0))) == 4 and len(part.edges.of_radius(3)) == 2
    assert [face.kind for face in part.faces.new().sort_by(Z)] == ["cylinder", "plane"]
    assert part.faces.convex() == part.faces.of_kind("cylinder") == part.faces.along(Z)
    assert part.faces.with_attribute("Name", "foot") == part.faces.facing(-Z) == part.faces.max("area")
    assert part.edges.nearest((0, 3.5, 0)) == part.faces.at(z=0).edges & part.faces.convex().edges == (root,)
    assert [len(group) for group in part.faces.group_by(Z)] == [1, 4, 1, 1, 1]
    pierced = base - lf.rod(1, 20)
    assert len(pierced.edges.new().sharp()) == 2 and len(pierced.faces.concave()) == 1
    # Pappus: the spandrel's centroid is so far from the corner.
    arm = (10 - 3 * pi) / (12 - 3 * pi)
    rounded = part.edges.concave().fillet(1)
    assert volume(rounded) - part.volume == approx(2 * pi * (3 + arm) * SPANDREL)
    assert [face.radii for face in rounded.faces.new()] == [approx((4, 1))]
    with pytest.raises(ValueError, match="nothing is selected"):
        part.edges.of_radius(7).fillet(1)


def test_features_as_bodies():
    cube = lf.block(10, 10, 10)
    assert volume(cube.faces.max(Z).hollow(1)) == approx(1000 - 576)
    assert volume(cube.hollow([], 1)) == approx(1000 - 512)
    assert volume(cube.edges.parallel_to(Z).chamfer(1)) == approx(980)
    assert volume(cube.edges.at(x=5, z=5).chamfer(1, 2, on=cube.faces.max(Z))) == approx(990)
    assert volume(lf.circle(2).thicken(1)) == approx(4 * pi)
    assert volume(lf.extrude(lf.circle(2), 1, both=True)) == approx(8 * pi)
    rib = lf.extrude_to(at(z=-9) * lf.circle(3), lf.ball(5))
    assert volume(rib) == approx(9 * pi * 5 - pi * (15 - 1) / 3)


def test_repr_says_what_a_thing_is():
    rod = lf.rod(2, 3)
    assert repr(rod) == "<Body: solid of 3 faces, 3 edges, from (-2, -2, -1.5) to (2, 2, 1.5)>"
    (top,) = rod.faces.max(Z)
    assert repr(top) == f"<Face {rod.index(top)}: plane, normal (0, 0, 1), area 12.5664, centroid (0, 0, 1.5)>"
    assert "circle, radius 2, center (0, 0, 1.5)" in repr(top.edges[0])
    assert all(map(repr, [*lf.ball(1).edges, *rod.nodes, *rod.loops, *rod.shells, top.surface, lf.grid(9, 9) * rod]))
    merged = lf.EffectiveBody(lf.tessellate(rod))
    assert "effective, area 12.5664" in repr(merged.faces.max(Z))
    assert sin(np.radians(lf.rod(3, 4, top_radius=0).faces.of_kind("cone")[0].half_angle)) == approx(0.6)
