"""Filling solids with lattices. The volumes are closed forms, or those of meshes that are measured here."""

import os
import subprocess
from math import asin, pi, sin, sqrt
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import loftsman as lf
import meshing
from lattices import block, integral, refused
from loftsman import irit, lattice
from loftsman.irit import c

COMMAND = Path(os.environ["LOFTSMAN_LIBRARY"]).with_name("loftsman")


def brick():
    """Twelve cells of the side 10."""
    return lf.box([1, 2, 3], [30, 20, 20])


def volume(body):
    assert body.type == lf.BodyType.SOLID and body.check() == []
    return body.mass_properties().volume


def meshed_volume(body, sag):
    mesh = lf.tessellate(body, max_sag=sag).mesh()
    assert meshing.is_watertight(mesh.triangles)
    return meshing.enclosed(mesh.points, mesh.triangles)


def cross_volume(width, side=10):
    return 3 * width**2 * side - 2 * width**3


def polygon(*corners):
    nodes = [lf.Node(corner) for corner in corners]
    lines = [lf.interpolate_curve([corners[i - 1], corners[i]]) for i in range(len(nodes))]
    return lf.Face.from_loop(lf.Loop(lf.Edge(own, (0, 1), (nodes[i - 1], nodes[i])) for i, own in enumerate(lines)))


def test_crosses_in_a_brick():
    assert volume(lattice.fill(brick(), cell=10, thickness=2)) == approx(12 * cross_volume(2))
    assert volume(lattice.fill(brick(), cell=[10, 20, 5], thickness=2)) == approx(12 * (4 * 35 - 16))


def test_a_skin_closed_and_open():
    solid = brick()
    solid.attributes["Name"], solid.faces[1].attributes["Name"] = "brick", "lid"
    # Each of the 32 struts that reach the wall has its last unit of length in the skin.
    closed = lattice.fill(solid, cell=10, thickness=2, skin=1)
    assert volume(closed) == approx(12000 - 28 * 18 * 18 + 12 * cross_volume(2) - 32 * 4) and len(closed.shells) == 2
    assert [own.attributes["Name"] for own in (closed, *closed.faces) if "Name" in own.attributes] == ["brick", "lid"]
    end = min(solid.faces, key=lambda face: face.bounding_box()[1, 0])
    opened = lattice.fill(solid, cell=10, thickness=2, skin=1, skins={end: 0})
    assert volume(opened) == approx(12000 - 29 * 18 * 18 + 12 * cross_volume(2) - 28 * 4) and len(opened.shells) == 1


def test_a_thickness_that_varies():
    made = lattice.fill(block([0, 0, 0], [20, 10, 10]), counts=[2, 1, 1], thickness=lambda points: points[:, 0] / 5)
    free = sum(width**3 + 5 * width**2 * (5 - width / 2) for width in (1, 3))
    assert volume(made) == approx(free + 8 * (1 + 3 + 9) / 3)


@pytest.mark.parametrize(
    "kind, angle, balls, beams, length",
    [("cubic", pi / 2, 1, 3, 10), ("bcc", 2 * asin(3**-0.5), 2, 8, sqrt(75)), ("octet", pi / 3, 4, 24, sqrt(50))],
)
def test_trusses_in_a_brick(kind, angle, balls, beams, length):
    ball = 0.5 / sin(0.45 * angle)
    setback = sqrt(ball**2 - 0.25)
    cap = pi * (ball - setback) ** 2 * (2 * ball + setback) / 3
    cell = balls * 4 / 3 * pi * ball**3 + beams * (pi * 0.25 * (length - 2 * setback) - 2 * cap)
    assert volume(lattice.fill(lf.box([0, 0, 0], [10, 10, 10]), kind, cell=10, thickness=1)) == approx(cell)


def test_beams_that_cross_are_joined():
    diagonals = [[[x, y, 0], [1 - x, 1 - y, 1]] for x in (0, 1) for y in (0, 1)]
    made = lattice.fill(block([0, 0, 0], [10] * 3), diagonals, counts=[1] * 3, thickness=lambda at: 1 + at[:, 2] / 20)
    assert meshed_volume(made, 0.002) == approx(volume(made), rel=0.01)
    assert made.contains([5, 5, 5.9]) and made.contains([2.5, 7.5, 7.5])


def test_tiles_of_both_kinds():
    arm = c.UserMicroTileBndryPrmStruct(OuterRadius=0.1)
    assert volume(lattice.fill(brick(), c.UserMicro3DCrossTile(*[arm] * 6), cell=10)) == approx(12 * cross_volume(2))
    # A ball that is too large for its cube is cut off at the ports.
    ball, cut = lf.sphere([0.5] * 3, 0.6), 4 / 3 * pi * 0.216 - 2 * pi * 0.01 * 1.7
    assert volume(lattice.fill(block([0, 0, 0], [2, 4, 1]), ball, counts=[2, 2, 1])) == approx(8 * cut, rel=1e-5)
    assert volume(lattice.fill(lf.box([0, 0, 0], [20, 10, 10]), ball, cell=10)) == approx(2000 * cut)


def test_a_ring_has_no_seam():
    ring = lattice.revolved(polygon([2, 0, 0], [3, 0, 0], [3, 0, 1], [2, 0, 1]), [0, 0, 0], [0, 0, 1])
    full = lattice.fill(ring, lf.box([0, 0, 0], [1, 1, 1]), counts=[2, 1, 5])
    assert volume(full) == approx(5 * pi) and len(full.faces) == 30
    for kind in ("cross", "cubic"):
        made = lattice.fill(ring, kind, counts=[1, 1, 6], thickness=0.2)
        assert meshed_volume(made, 0.001) == approx(volume(made), rel=0.02)
        # The genus: cells in a ring close one loop more than they would in a row.
        mesh = lf.tessellate(made).mesh()
        assert 1 - (len(mesh.points) - len(mesh.triangles) / 2) / 2 == {"cross": 1, "cubic": 25}[kind]


def test_trivariates_between_and_through_faces():
    squares = [
        polygon(*[[s * x, s * y, z] for x, y in [(-1, -1), (1, -1), (1, 1), (-1, 1)]]) for s, z in [(1, 0), (2, 3)]
    ]
    turned = polygon([2, 2, 3], [2, -2, 3], [-2, -2, 3], [-2, 2, 3])
    for top in (squares[1], turned):
        assert abs(integral(lattice.between(squares[0], top))) == approx(4 + 8 + 16)
    sections = [meshing.section(chord, [0, y, 0]) for chord, y in [(1, 0), (0.9, 1), (0.5, 2)]]
    wing = lattice.through(sections)
    ends = [wing(u, v, w) for u in (0, 0.3, 1) for v in (0, 1) for w in (0, 1)]
    assert all(min(lf.nearest(point, sections[i])[0].distance for i in (0, 2)) < 1e-7 for point in ends)
    made = lattice.fill(wing, counts=[4, 1, 3], thickness=0.02)
    assert meshed_volume(made, 1e-4) == approx(volume(made), rel=0.01)


def test_a_wing_with_a_skin():
    wing = meshing.wing()
    upper, lower = (face for face in wing.faces if face.surface.type != lf.SurfaceType.PLANE)
    whole, room = (own.mass_properties().volume for own in (wing, lf.offset(wing, -0.004).body))
    for cells in ({"cell": 0.12}, {"follow": lattice.between(upper, lower), "counts": [3, 3, 1]}):
        made = lattice.fill(wing, thickness=0.012, skin=0.004, **cells)
        own = made.mass_properties().volume
        assert whole - room < own < 0.5 * whole and meshed_volume(made, 2e-5) == approx(own, rel=0.005)


def test_what_cannot_be_made_is_named():
    for words, pattern, more in [
        ("more than 0.9 of a cell", "cross", {"cell": 2, "thickness": 2}),
        ("too thick", "octet", {"cell": 10, "thickness": 4}),
        ("thickness at", "cross", {"cell": 10, "thickness": lambda points: points[:, 0] - 10}),
        ("more than 2000000", "cross", {"cell": 1e-6, "thickness": 1e-4}),
        ("leaves the unit cube", [[[0, 0, 0], [2, 0, 0]]], {"cell": 10, "thickness": 1}),
        ("falls into", [[[0, 0.5, 0.5], [1, 0.5, 0.5]]], {"cell": 10, "thickness": 1}),
        ("no like on the opposite side", lf.box([0, 0.2, 0.2], [0.5] * 3), {"cell": 10}),
        ("would not meet", lf.sphere([0.5] * 3, 0.3), {"cell": 10}),
        ("the skin", "cross", {"cell": 10, "thickness": 1, "skin": 11}),
    ]:
        with refused(words):
            lattice.fill(brick(), pattern, **more)
    with refused("folds over"):
        folded = irit.trivariate([[[[x, y, z] for z in (0, 1)] for y in (0, 1)] for x in (0, 2, 1)], (2, 2, 2))
        lattice.fill(folded, counts=[2, 1, 1], thickness=0.1)
    with pytest.raises(ZeroDivisionError):
        lattice.fill(brick(), cell=10, thickness=lambda _: 1 / 0)


def test_the_command(tmp_path):
    def run(*arguments, code=0):
        command = [COMMAND, "lattice", "brick.step", *arguments]
        assert subprocess.run(command, cwd=tmp_path, capture_output=True, check=False).returncode == code

    lf.save(brick(), tmp_path / "brick.step")
    run("part.stl", "--cell", "10", "--thickness", "2", "--skin", "1")
    corners = np.fromfile(tmp_path / "part.stl", [("rows", "<f4", (4, 3)), ("", "<u2")], offset=84)["rows"][:, 1:]
    points, triangles = np.unique(corners.reshape(-1, 3).astype(float), axis=0, return_inverse=True)
    assert meshing.is_watertight(triangles.reshape(-1, 3))
    assert meshing.enclosed(points, triangles.reshape(-1, 3)) == approx(12000 - 28 * 18 * 18 + 12 * 104 - 128)
    run("part.stl", "--cell", "10", "--thickness", "2", code=4)
    run("part.step", "--cell", "10", "--thickness", "1,3", "--along", "z")
    (graded,) = lf.load(tmp_path / "part.step").bodies
    assert graded.contains([7.2, 8.2, 18]) and not graded.contains([7.2, 8.2, 8])
    run("other.step", "--between", "1,9", "--counts", "1,1,1", "--thickness", "1", code=2)
