"""Draft, direct edits, and offsets whose topology changes, against closed forms."""

import runpy
from math import acos, pi, radians, sqrt, tan
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import loftsman as lf

X, Y, Z = np.eye(3)
ORIGIN = np.zeros(3)
SPANDREL = 1 - pi / 4


def volume(body):
    assert not [finding.message for finding in body.check()]
    return body.mass_properties().volume


def at(parts, *points):
    proper = [part for part in parts if not getattr(part, "is_degenerate", False)]
    return [min(proper, key=lambda part: np.linalg.norm(part.project(point).points - point)) for point in points]


def sides(body):
    return [face for face in body.faces if np.ptp(face.bounding_box()[:, 2]) > 1e-6]


def shift(vector):
    return lf.Transform(np.c_[np.eye(3), vector])


def frustum(width, depth, height, slope):
    return width * depth * height - (width + depth) * slope * height**2 + 4 * slope**2 * height**3 / 3


def test_a_drafted_block_is_a_frustum_and_keeps_its_names():
    block = lf.box(ORIGIN, [8, 6, 4])
    for place, face in enumerate(block.faces):
        face.attributes["place"] = place
    made = lf.draft(block, sides(block), 5, Z, ORIGIN)
    assert volume(made.body) == approx(frustum(8, 6, 4, tan(radians(5))))
    assert [face.attributes["place"] for face in made.body.faces] == [block.index(own.part) for own in made.origins]


def test_a_drafted_boss_spreads_over_the_rod_that_it_stands_on():
    body = lf.cylinder(-10 * X, 10 * X, 10) | lf.cylinder(ORIGIN, 25 * Z, 5)
    made = lf.draft(body, at(body.faces, [0, 5, 20]), 10, Z, 25 * Z).body
    # The boss's height above the rod, integrated over the floor plan.
    slope, steps = tan(radians(10)), (np.arange(2000) + 0.5) / 100 - 10
    x, y = np.meshgrid(steps, steps)
    heights = np.minimum(25, 25 - (np.hypot(x, y) - 5) / slope) - np.sqrt(100 - y**2)
    assert volume(made) == approx(2000 * pi + heights.clip(0).sum() * 1e-4, rel=1e-5)


def test_a_draft_that_closes_a_wedge_loses_its_top():
    block = lf.box(ORIGIN, [2, 6, 4])
    made = lf.draft(block, at(block.faces, [0, 3, 2], [2, 3, 2]), 45, Z, ORIGIN).body
    assert (volume(made), len(made.faces)) == (approx(6), 5)


def test_rounds_follow_a_drafted_face():
    rod = lf.cylinder(ORIGIN, 4 * Z, 5)

    def rim(body):
        return [edge for edge in body.edges if edge.bounding_box()[0, 2] > 3.9]

    rounded = lf.fillet(rod, rim(rod), 1).body
    made = lf.draft(rounded, at(rounded.faces, [0, 5, 1]), 10, Z, ORIGIN).body
    cone = lf.draft(rod, sides(rod), 10, Z, ORIGIN).body
    top = 5 - 4 * tan(radians(10))
    assert volume(cone) == approx(4 * pi * (25 + 5 * top + top**2) / 3)
    assert volume(made) == approx(volume(lf.fillet(cone, rim(cone), 1).body))


def test_mitred_rounds_follow_a_face_and_stay_mitred():
    def tray(depth):
        return lf.box(ORIGIN, [3, depth, 2]).faces.min(Z).fillet(0.2)

    made = lf.offset_faces(body := tray(2), body.faces.max(Y), 0.5).body
    assert len(made.faces) == 10
    # Each mitre has a square's spandrels counted twice.
    assert volume(made) == approx(15 - 11 * SPANDREL * 0.2**2 + 4 * (5 / 3 - pi / 2) * 0.2**3)


def test_a_round_that_has_rolled_on_a_larger_one_does_so_again():
    def tray(depth):
        return lf.box(ORIGIN, [3, depth, 2]).edges.along(Z).fillet(0.5).faces.min(Z).fillet(0.2)

    made = lf.offset_faces(body := tray(2), body.faces.max(Y), 0.5).body
    assert len(made.faces.of_kind("torus")) == 4
    assert volume(made) - volume(body) == approx(0.5 * (6 - 2 * SPANDREL * 0.2**2))


def test_a_round_that_has_cut_through_smaller_ones_does_so_again():
    def block(height):
        return lf.box(ORIGIN, [3, 2, height]).faces.max(Z).fillet(0.15).edges.nearest((0, 0, 1)).fillet(0.2)

    made = lf.offset_faces(body := block(2), body.faces.max(Z), 0.5).body
    assert len(made.faces) == len(body.faces)
    assert volume(made) - volume(body) == approx(0.5 * (6 - SPANDREL * 0.2**2))


def test_only_the_edge_that_had_a_round_gets_one_again():
    half = lf.rod(1, 2) & lf.block(4, 4, 4, align="-y")
    body = half.edges.along(Z).max(X).fillet(0.1)
    assert len(lf.offset_faces(body, body.faces.min(Y), 0.1).body.faces) == len(body.faces)


def test_a_tapered_ellipse_keeps_its_distance():
    curve = lf.Curve.ellipse(ORIGIN, X, Y, 4, 3)
    face = lf.Face.from_loop(lf.Loop([lf.Edge(curve, (0, 2 * pi), [lf.Node(curve.evaluate(0))])]))
    perimeter, slope = 22.103492160709504, tan(radians(8))
    assert volume(lf.extrude(face, 2, Z, taper=8)) == approx(24 * pi - 2 * perimeter * slope + 8 * pi * slope**2 / 3)


def test_a_hole_moves_and_grows():
    plate = lf.box(ORIGIN, [10, 6, 2]) - lf.cylinder([3, 3, -1], [3, 3, 3], 1)
    bore = lf.find_holes(plate, 1)
    moved = lf.move_faces(plate, bore, shift([4, 0, 0])).body
    assert moved.mass_properties().centroid[0] == approx((600 - 14 * pi) / (120 - 2 * pi))
    assert volume(lf.offset_faces(plate, bore, -0.5).body) == approx(120 - 4.5 * pi)


def test_a_face_moves_past_the_chamfer_beside_it():
    block = lf.box(ORIGIN, [8, 6, 4])
    block = lf.chamfer(block, [(*at(block.edges, [4, 0, 4]), *at(block.faces, [4, 3, 4]))], 1).body
    assert volume(lf.offset_faces(block, at(block.faces, [4, 3, 4]), -2).body) == approx(96)


def test_a_top_is_put_on_a_sphere():
    rod = lf.cylinder(ORIGIN, 4 * Z, 3)
    made = lf.replace_surfaces(rod, [(*at(rod.faces, 4 * Z), lf.Surface.sphere(ORIGIN, X, Y, 5))]).body
    assert volume(made) == approx(36 * pi + pi * (15 - 1) / 3)


def test_holes_and_rounds_are_found_and_removed():
    block = lf.box(ORIGIN, [20, 12, 6])
    part = lf.fillet(block, block.edges, 1).body
    part = part - lf.cylinder([5, 6, -1], [5, 6, 7], 1) - lf.cone([5, 6, 4], [5, 6, 7], 3)
    part = part - lf.cylinder([10, 6, 3], [10, 6, 7], 0.8) - lf.cylinder([15, 6, -1], [15, 6, 7], 2)
    assert len(lf.find_rounds(part, 1)) == 20 and not lf.find_rounds(part, 0.9)
    made = lf.remove_faces(part, lf.find_holes(part, 1.5) + lf.find_rounds(part, 1)).body
    assert (volume(made), len(made.faces)) == (approx(1440 - 24 * pi), 8)


def test_a_boss_and_a_slot_are_removed():
    part = (lf.box(ORIGIN, [10, 6, 2]) | lf.cylinder([2, 3, 2], [2, 3, 4], 1)) - lf.box([6, -1, 1], [1, 8, 2])
    faces = at(part.faces, [2, 4, 3], [2, 2, 3], [2, 3, 4], [6, 3, 1.5], [7, 3, 1.5], [6.5, 3, 1])
    made = lf.remove_faces(part, faces).body
    assert (volume(made), len(made.faces)) == (approx(120), 6)


def test_a_short_round_on_a_sharp_wedge_is_removed():
    wedge = lf.extrude(lf.polygon((0, 0), (10, -2), (10, 2)), 0.1)
    blunt = wedge.edges.along(Z).min(X).fillet(0.5)
    assert volume(lf.remove_faces(blunt, lf.find_rounds(blunt, 1)).body) == approx(2)


def test_a_hole_through_the_rounded_corner_of_a_pocket_is_removed():
    body = lf.block(20, 20, 5, align="+z") - lf.block(10, 10, 6)
    body = body.edges.at(z=0, x=(-6, 6), y=(-6, 6)).fillet(0.5)
    drilled = body - lf.at(5.3, 5.1) * lf.rod(1.5, 20)
    walls = [face for face in drilled.faces.of_kind("cylinder") if face.radius > 1]
    assert volume(lf.remove_faces(drilled, walls).body) == approx(volume(body))


def test_the_patch_at_a_corner_goes_with_its_rounds():
    block = lf.box(ORIGIN, [4, 4, 4])
    edges = at(block.edges, [2, 0, 0], [0, 2, 0], [0, 0, 2])
    rounded = lf.fillet(block, edges, [0.3, 0.4, 0.5]).body
    assert len(found := lf.find_rounds(rounded, 1)) == 4
    assert volume(lf.remove_faces(rounded, found).body) == approx(64)


def test_the_end_of_a_slot_is_no_round_and_cannot_be_removed():
    slot = lf.block(2, 1, 3) + lf.at(1) * lf.rod(0.5, 3) + lf.at(-1) * lf.rod(0.5, 3)
    plate = lf.block(6, 3, 1) - slot
    assert not lf.find_rounds(plate, 1)
    with pytest.raises(lf.Error, match="do not meet"):
        lf.remove_faces(plate, plate.faces.of_kind("cylinder").at(x=(0, 2)))


def test_a_wound_that_cannot_heal_names_its_face():
    block = lf.box(ORIGIN, [8, 6, 4])
    with pytest.raises(lf.Error, match="Face 1 do not meet"):
        lf.remove_faces(block, [block.faces[1]])


def test_an_offset_parts_a_waisted_solid():
    body = lf.box(ORIGIN, [5, 2, 2]) - lf.box([2, -1, 0.5], [1, 5, 2])
    parts = lf.offset_parts(body, -0.3, join="sharp").bodies
    assert [volume(part) for part in parts] == approx([1.4**3] * 2)
    with pytest.raises(lf.Error, match="2 parts"):
        lf.offset(body, -0.3)


def test_an_offset_closes_a_bore():
    tube = lf.cylinder(ORIGIN, 4 * Z, 3) - lf.cylinder(-Z, 5 * Z, 0.5)
    # Each end is dimpled, by the torus about the bore's rim.
    radii = (np.arange(100_000) + 0.5) / 200_000
    dimple = (2 * pi * radii * (1 - np.sqrt(1 - (0.5 - radii) ** 2))).mean() * 0.5
    solid = 36 * pi + 42 * pi + pi * (4 + 3 * pi + 4 / 3)
    assert volume(lf.offset(tube, 1).body) == approx(solid - 2 * dimple)


def test_walls_merge_round_a_bore():
    body = lf.box(ORIGIN, [4, 3, 2]) - lf.cylinder([2, 0.45, -1], [2, 0.45, 3], 0.3)
    segment = 0.16 * acos(0.35 / 0.4) - 0.35 * sqrt(0.16 - 0.35**2)
    cavity = 1.9 * (3.8 * 2.8 - 0.16 * pi + segment)
    assert volume(lf.hollow(body, at(body.faces, [1, 2, 2]), 0.1).body) == approx(24 - 0.18 * pi - cavity)


def test_an_opening_may_be_tangent_to_the_wall():
    block = lf.box(ORIGIN, [10, 8, 6])
    body = lf.fillet(block, at(block.edges, [5, 0, 6]), 2).body
    cavity = 8 * (6 * 4 - SPANDREL + 5)
    assert volume(lf.hollow(body, at(body.faces, [5, 5, 6]), 1).body) == approx(480 - 40 * SPANDREL - cavity)


def test_each_face_may_have_its_own_thickness():
    block = lf.box(ORIGIN, [10, 8, 6])
    floor, top = at(block.faces, [5, 4, 0], [5, 4, 6])
    assert volume(lf.hollow(block, [top], 1, thicknesses={floor: 2.5}).body) == approx(480 - 8 * 6 * 3.5)


def test_a_planar_face_and_its_wire_divide():
    outline = (lf.box(ORIGIN, [5, 2, 1]) - lf.box([2, 0.5, -1], [1, 2, 3])).copy()
    (face,) = at(outline.faces, [1, 1, 0])
    faces = lf.offset_parts(lf.Body.face(face), -0.3, join="sharp").bodies
    assert [own.mass_properties().area for own in faces] == approx([1.96] * 2)
    wires = lf.offset_parts(lf.Body.wire(face.loops[0]), -0.3, join="sharp").bodies
    assert [own.mass_properties().area for own in wires] == approx([5.6] * 2)


def test_the_wall_of_a_blind_hole_in_an_opening_is_detached():
    block = lf.box(ORIGIN, [6, 6, 4]) - lf.cylinder([3, 3, 2], [3, 3, 5], 1)
    with pytest.warns(RuntimeWarning, match="2 parts"):
        made = lf.hollow(block, at(block.faces, [1, 1, 4]), 0.25, join="sharp")
    assert volume(made.body) == approx(144 - 5.5**2 * 3.75)
    assert [volume(part) for part in made.detached] == approx([pi * (1.25**2 * 2.25 - 2)])


def assert_is_offset(made, source, distance):
    for face in made.faces:
        point = face.project(face.evaluate(np.mean(face.range, axis=1))).points
        gaps = [np.linalg.norm(old.project(point).points - point) for old in source.faces]
        assert min(gaps) == approx(distance, abs=1e-6)


def test_a_peak_with_valleys_gets_a_ball():
    """Three planes cut a groove up one side of a pyramid, to its apex."""
    corners = [lf.Node([x, y, 0]) for x, y in [(-2, -2), (0, -1), (2, -2), (2, 2), (-2, 2)]]
    ends = list(zip(corners, [*corners[1:], corners[0]], strict=True))
    sides = [
        lf.Edge(lf.Curve.line(a.point, b.point - a.point), (0, np.linalg.norm(b.point - a.point)), (a, b))
        for a, b in ends
    ]
    peak = lf.ruled([lf.Face.from_loop(lf.Loop(sides)), lf.Node(3 * Z)])
    made = lf.offset(peak, 0.3).body
    assert volume(made) > volume(peak)
    assert made.bounding_box()[1, 2] == approx(3.3)
    assert_is_offset(made, peak, 0.3)


@pytest.mark.parametrize(
    "boss",
    [lambda: lf.cylinder([0, 2, 2], [-1, 2, 2], 2), lambda: lf.cone([0, 3, 2], [0, 3, 3], 1)],
    ids=["cusps", "apex"],
)
def test_a_round_join_crosses_what_it_is_tangent_to_at_a_node(boss):
    body = lf.box(ORIGIN, [5, 6, 4]) | boss()
    made = lf.offset(body, -0.25).body
    assert 0 < volume(made) < volume(body)
    assert_is_offset(made, body, 0.25)


def test_the_enclosure_of_the_examples_has_one_thickness():
    example = runpy.run_path(str(Path(__file__).parents[2] / "examples/enclosure.py"))
    outside, wall = example["outside"](), example["WALL"]
    part = example["enclosure"]()
    # A wall on a smooth skin has the volume of its area, to first order in its thickness.
    (bottom,) = at(outside.faces, [60, 40, 0])
    assert volume(part) == approx((outside.mass_properties().area - bottom.area()) * wall, rel=0.03)
    for depth, place in [(0.95, lf.Place.INSIDE), (1.05, lf.Place.OUTSIDE)]:
        for top in ([60, 40, 30], [60, 20, 22], [22, 60, 10]):
            assert lf.classify_point(part, top - depth * wall * Z) == place
