"""Booleans whose faces graze, coincide in part or all but coincide, against closed forms and integrals done here."""

from math import acos, comb, pi, sqrt, tan

import numpy as np
import pytest
from pytest import approx

import loftsman as lf

X, Y, Z = np.eye(3)
ORIGIN = np.zeros(3)


def volume(shape):
    bodies = shape.bodies if isinstance(shape, lf.Model) else [shape]
    assert not [finding.message for body in bodies for finding in body.check()]
    return sum(body.mass_properties().volume for body in bodies)


def moved(body, shift=ORIGIN, axis=Z, angle=0.0):
    cross = np.cross(np.eye(3), axis / np.linalg.norm(axis))
    turn = np.eye(3) + np.sin(angle) * cross + (1 - np.cos(angle)) * cross @ cross
    return body.transformed(lf.Transform(np.c_[turn, shift]))


def ring(centre, first, second):
    """An ellipse of two edges, given its half axes."""
    major, minor = np.linalg.norm(first), np.linalg.norm(second)
    curve = lf.Curve.ellipse(centre, first / major, second / minor, major, minor)
    nodes = [lf.Node(curve.evaluate(t)) for t in (0, pi)]
    return lf.Loop([lf.Edge(curve, (0, pi), nodes), lf.Edge(curve, (pi, 2 * pi), nodes[::-1])])


def hull():
    rings = [ring(x * X, size * Y, 0.7 * size * Z) for x, size in [(-1, 0.4), (1, 1), (3, 0.9), (4, 0.5)]]
    return lf.blend([lf.Face.from_loop(rings[0]), *rings[1:-1], lf.Face.from_loop(rings[-1])])


@pytest.mark.parametrize("order", [4, 5, 7])
@pytest.mark.parametrize("share", [0.4, 0.95])
def test_a_shaved_crest_has_the_volume_of_its_integral(order, share):
    net, steps = np.zeros((order, order, 3)), np.linspace(0, 10, order)
    net[..., 0], net[..., 1] = steps[:, None], steps
    net[1:-1, 1:-1, 2] = np.random.default_rng(order).uniform(-0.5, 1, (order - 2, order - 2))
    t = (np.arange(1000) + 0.5) / 1000
    basis = np.array([comb(order - 1, k) * t**k * (1 - t) ** (order - 1 - k) for k in range(order)])
    heights = basis.T @ net[..., 2] @ basis
    level = share * heights.max()
    block = lf.extrude(lf.Face.from_surface(lf.Surface.bezier(net)), 3, -Z)
    cap = lf.intersect(block, lf.box([-1, -1, level], [12, 12, 5]))
    assert volume(cap) == approx(100 * np.maximum(heights - level, 0).mean(), rel=1e-3)


@pytest.mark.parametrize("gap", [1e-8, 3e-7, 4e-6, 5e-5, 4e-4])
def test_a_body_and_its_near_copy(gap):
    block = lf.box(ORIGIN, [2, 3, 1])
    for body in hull(), lf.fillet(block, block.edges, 0.3).body:
        whole = body.mass_properties()
        for copy in moved(body, gap * np.array([0.6, 0.64, 0.48])), moved(body, axis=X + 2 * Y + 3 * Z, angle=gap):
            fused, common = body | copy, body & copy
            assert volume(fused) + volume(common) == approx(2 * whole.volume, abs=whole.area * fused.max_tolerance)
            assert volume(fused) == approx(whole.volume, abs=2 * whole.area * gap + 1e-7)
            assert fused.max_tolerance < 5e-5


def test_a_rod_just_off_centre_leaves_an_exact_crescent():
    shift = 3e-5
    rod = lf.cylinder(ORIGIN, Z, 1)
    lens = 2 * acos(shift / 2) - shift / 2 * sqrt(4 - shift**2)
    crescent = lf.subtract(rod, moved(rod, shift * (0.6 * X + 0.8 * Y)))
    assert volume(crescent) == approx(pi - lens, rel=1e-5)
    assert max(body.max_tolerance for body in crescent.bodies) < 1e-6


def test_faces_that_coincide_in_part_and_leave_each_other_smoothly():
    def slab(last_height):
        """Its top is level from x = 0 to 1, and bends away after that knot, with (x - 1)³ times the height."""
        net = np.zeros((5, 2, 3))
        net[..., 0], net[..., 1], net[4, :, 2] = np.array([0, 1 / 3, 1, 5 / 3, 2])[:, None], [0, 1], last_height
        top = lf.Surface.bspline((3, 1), ([0, 0, 0, 0, 1, 2, 2, 2, 2], [0, 0, 1, 1]), net)
        return lf.extrude(lf.Face.from_surface(top), 2, -Z) & lf.box([-1, -1, -1], [4, 3, 3])

    rising, falling = slab(0.4), slab(-0.2)
    assert volume(rising) == approx(2.1)
    assert volume(lf.subtract(rising, falling)) == approx(0.15)
    assert volume(rising | falling) == approx(2.1)
    assert volume(rising & falling) == approx(1.95)


def test_tools_that_cross_each_other_are_cut_at_once():
    bores = lf.Model([lf.cylinder(-3 * axis, 3 * axis, 1) for axis in (X, Y, Z)])
    three_rods = 12 * pi - 3 * 16 / 3 + 8 * (2 - sqrt(2))
    cube = lf.box([-2, -2, -2], [4, 4, 4])
    assert volume(lf.subtract(cube, bores)) == approx(64 - three_rods)
    assert volume(lf.intersect(cube, bores)) == approx(three_rods)


def test_a_tool_passes_through_the_point_where_a_border_touches_itself():
    """The top of the slab is one face around a boss that touches both its sides, with no node at either place."""
    outline = lf.Face.from_surface(lf.Surface.plane(Z, X, Y), ((-2, 2), (-1, 1)))
    boss = lf.cylinder(Z, 2 * Z, 1)
    lid, rim = (next(face for face in boss.faces if np.allclose(face.bounding_box()[:, 2], z)) for z in (2, 1))
    floor = lf.Face(outline.surface, outline.loops[0], [rim.loops[0]])
    walls = [
        face for face in [*lf.box([-2, -1, 0], [4, 2, 1]).faces, *boss.faces] if np.ptp(face.bounding_box()[:, 2]) > 0.5
    ]
    base = lf.Face.from_surface(lf.Surface.plane(ORIGIN, X, Y), ((-2, 2), (-1, 1)))
    (body,) = lf.sew([floor, lid, base, *walls]).bodies
    assert volume(body) == approx(8 + pi)
    assert volume(lf.subtract(body, lf.box([0, -1, 0.5], [3, 2, 3]))) == approx(6 + pi / 2)
    # A rod along the floor takes half of itself from the slab, and a quarter of Steinmetz's solid from the boss.
    assert volume(lf.subtract(body, lf.cylinder(Z, Z + 3 * X, 1))) == approx(8 + pi - pi - 4 / 3)


@pytest.mark.parametrize(("tilt", "kind"), [(0.3, "ELLIPSE"), (pi / 4, "PARABOLA"), (1.2, "HYPERBOLA")])
def test_a_plane_cuts_a_cone_in_a_conic(tilt, kind):
    cone = lf.cone(ORIGIN, 3 * Z, 3)
    tip = cone & moved(lf.box([-20, -20, -20], [40, 40, 20]), Z, Y, tilt)
    assert {edge.curve.type.name for edge in tip.edges if not edge.is_degenerate} - {"LINE", "CIRCLE"} == {kind}
    z = (np.arange(200_000) + 0.5) * 3 / 200_000
    cosine = np.clip((1 - z) / tan(tilt) / z, -1, 1)
    areas = z**2 * (pi - np.arccos(cosine) + cosine * np.sqrt(1 - cosine**2))
    assert volume(tip) == approx(3 * areas.mean(), rel=1e-6)


def test_a_section_through_a_saddle_is_meshed_closed():
    body = lf.torus(ORIGIN, Z, 4, 1) - lf.box([-9, 3, -9], [18, 9, 18])
    for sag in 0.02, 0.004, 0.001:
        _, triangles, _ = lf.tessellate(body, max_sag=sag).mesh()
        sides = triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
        assert set(np.unique(np.sort(sides), axis=0, return_counts=True)[1]) == {2}


def test_the_volume_is_right_across_loose_edges():
    """A rod whose lid stands off its wall. Open, the gap would leave out a share of it that is far from the truth."""
    gap, rod = 1e-3, lf.cylinder(ORIGIN, Z, 1)
    faces = [moved(face, gap * Z) if face.bounding_box()[0, 2] > 0.9 else face for face in rod.faces]
    (loose,) = lf.sew(faces, tolerance=3 * gap).bodies
    assert loose.mass_properties().volume == approx(pi * (1 + gap), rel=1e-8)


def test_faces_that_pass_through_each_other_are_found_and_refused(refused):
    rings = [ring(ORIGIN, 1.1 * X, Y), ring(0.3 * Z, 0.8 * X + 0.75 * Z, Y), ring(2 * Z, 1.1 * X, Y)]
    with refused(lf.Code.CONSTERR):
        lf.ruled([lf.Face.from_loop(rings[0]), rings[1], lf.Face.from_loop(rings[2])])
    net = np.zeros((3, 3, 3))
    net[..., 0], net[..., 1], net[..., 2] = np.array([0, 0.5, 1])[:, None], [0, 0.5, 1], 1
    for depth, defects in (-2, set()), (-3.1, {lf.Defect.PENETRATION}):
        net[1, 1, 2] = depth  # The middle of the lid is a quarter of the way there, and the floor is at z = 0.
        sides = [face for face in lf.box(ORIGIN, [1, 1, 1]).faces if face.bounding_box()[0, 2] < 0.5]
        (dented,) = lf.sew([*sides, lf.Face.from_surface(lf.Surface.bezier(net))]).bodies
        assert {finding.defect for finding in dented.check()} == defects


def test_struts_that_meet_end_to_end_and_square_are_fused_at_once():
    struts = [lf.cylinder([0, 0, 0], end, 0.1) for end in ([1, 0, 0], [-1, 0, 0], [0, 0, -1])]
    (tee,) = lf.fuse(struts[0], lf.Model(struts[1:])).bodies
    assert not tee.check()
    # The upright shares half a Steinmetz solid with the bar.
    assert tee.mass_properties().volume == approx(3 * pi * 0.01 - 8 / 3 * 0.001, rel=1e-9)


def test_an_offset_that_closes_a_slot_does_not_cover_the_valley_between_its_rounds():
    slotted = lf.box(ORIGIN, [4, 3, 2]) - lf.box([2, -1, 1], [0.5, 5, 2])
    grown = lf.offset(slotted, 0.3).body
    # The rounds of the slot's two lips cross over its middle.
    floor = 2 + np.sqrt(0.3**2 - 0.25**2)
    places = [lf.classify_point(grown, [2.25, 1.5, floor + by]) for by in (-1e-4, 1e-4)]
    assert places == [lf.Place.INSIDE, lf.Place.OUTSIDE]


def test_the_slivers_between_a_cone_and_its_nudged_copy_are_meshed():
    cone = lf.cone(100 * Z, ORIGIN, 40)
    fused = cone | moved(cone, np.array([-6.9e-6, 1.7e-5, 1.3e-5]), Z, 0.5)
    points, triangles, _ = lf.tessellate(fused, max_sag=0.2, max_angle=25).mesh()
    assert np.linalg.det(points[triangles]).sum() / 6 == approx(100 * pi * 40**2 / 3, rel=0.01)


def test_a_loop_that_all_but_touches_a_common_border_leaves_no_slit():
    """Two walls rise from one line. Their difference is 0.02 y (0.01 - (x - 0.5)^2 - (y - 0.1 - gap)^2)."""

    def wall(height):
        steps = np.linspace(0, 1, 4)
        grid = [[(x, y, height(x, y)) for x in steps] for y in steps]
        inverse = np.linalg.inv([[comb(3, k) * t**k * (1 - t) ** (3 - k) for k in range(4)] for t in steps])
        net = np.einsum("ai,bj,ijk->abk", inverse, inverse, grid)
        return lf.Body.face(lf.Face.from_surface(lf.Surface.bezier(net)))

    for gap in (2e-3, 5e-3):
        bulge = wall(lambda x, y, gap=gap: 0.02 * y * (0.01 - (x - 0.5) ** 2 - (y - 0.1 - gap) ** 2))
        pieces = lf.split(wall(lambda x, y: 0), bulge).bodies
        faces = [face for piece in pieces for face in piece.faces]
        assert sorted(sum(len(loop.edges) for loop in face.loops) for face in faces) == [1, 5]
        assert sum(face.area() for face in faces) == approx(1)
