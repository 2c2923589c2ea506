"""Fillets and chamfers that meet other features, against closed forms and integrals done here."""

import re
import runpy
from math import pi, radians, sqrt, tan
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


def rounded(body, radius, *points):
    return lf.fillet(body, at(body.edges, *points), radius).body


def integral(function, low, high, count=200_000):
    return function(low + (high - low) * (np.arange(count) + 0.5) / count).mean() * (high - low)


def depth(inset, radius):
    """How far a fillet of a square edge has sunk below one face, at a distance from the other."""
    return radius - np.sqrt(radius**2 - (radius - inset).clip(0) ** 2)


def sharpest(body):
    edges = [edge for edge in body.edges if not edge.is_degenerate]
    return max(abs(edge.winding_angle(t) - 180) for edge in edges for t in np.linspace(*edge.range, 7)[1:-1])


def test_a_fillet_runs_into_a_hole():
    plate = lf.box(ORIGIN, [40, 20, 10]) - lf.cylinder([20, 4, -1], [20, 4, 11], 2)
    spared = integral(lambda y: depth(y, 3) * 2 * np.sqrt(4 - (y - 4) ** 2), 2, 3)
    assert volume(rounded(plate, 3, [5, 0, 10])) == approx(8000 - 40 * pi - 360 * SPANDREL + spared, rel=1e-9)


def test_a_boss_in_the_way_is_carried_down_to_the_fillet():
    body = lf.box(ORIGIN, [40, 20, 10]) | lf.cylinder([20, 3, 10], [20, 3, 14], 2)
    spared = integral(lambda y: depth(y, 3) * 2 * np.sqrt(4 - (y - 3) ** 2), 1, 3)
    assert volume(rounded(body, 3, [5, 0, 10])) == approx(8000 + 16 * pi - 360 * SPANDREL + spared, rel=1e-9)


def test_a_fillet_is_deeper_than_its_plate():
    removed = integral(lambda z: depth(z, 3), 0, 1)
    assert volume(rounded(lf.box(ORIGIN, [10, 8, 1]), 3, [5, 0, 1])) == approx(80 - 10 * removed)


def test_a_fillet_rolls_onto_an_earlier_round():
    plate = rounded(lf.box(ORIGIN, [10, 8, 3]), 2, [5, 0, 0])
    made = rounded(plate, 1.5, [5, 0, 3])
    # The ball touches the top, and the inside of the round: its centre is 0.5 from that one's axis.
    centre = 2.0, 1.5

    def width(z):
        lower = 2 - np.sqrt(4 - (2 - z).clip(0) ** 2)
        return np.where(z < 0, lower, np.maximum(lower, centre[0] - np.sqrt((2.25 - (z - centre[1]) ** 2).clip(0))))

    assert volume(made) == approx(10 * (24 - integral(width, 0, 3)), rel=1e-6)


def test_a_fillet_rolls_along_the_cliff_of_a_low_step():
    step = lf.box(ORIGIN, [10, 8, 2]) | lf.box([0, 0, 2], [10, 3, 0.5])
    foot = sqrt(4 - 1.5**2)
    added = integral(lambda y: 2 - np.sqrt(4 - y**2), 0, foot)
    assert volume(rounded(step, 2, [5, 3, 2])) == approx(175 + 10 * added)


def test_the_fillets_of_two_bosses_overlap():
    body = lf.box(ORIGIN, [30, 20, 5]) | lf.cylinder([10, 10, 5], [10, 10, 15], 4)
    body = body | lf.cylinder([20, 10, 5], [20, 10, 15], 4)
    x, y = np.meshgrid((np.arange(3000) + 0.5) / 200, (np.arange(2000) + 0.5) / 200)
    inset = np.hypot(x - 10, y) - 4
    added = 4 * np.where(inset > 0, depth(inset.clip(0), 2), 0).sum() / 200**2
    made = rounded(body, 2, [10, 6, 5], [20, 6, 5])
    assert volume(made) - 3000 - 320 * pi == approx(added, rel=2e-3)


def test_a_fillet_ends_where_its_edge_changes_convexity():
    body = lf.unify(lf.box(ORIGIN, [20, 10, 10]) | lf.box([0, 10, 0], [10, 10, 20]))
    assert volume(rounded(body, 1, [10, 10, 15])) == approx(4000 - 10 * SPANDREL)


def test_a_fillet_fades_out_between_equal_rods():
    body = lf.cylinder(-4 * X, 4 * X, 1) | lf.cylinder(ORIGIN, 4 * Z, 1)
    made = lf.fillet(body, [edge for edge in body.edges if edge.winding_angle(np.mean(edge.range)) < 179], 0.3).body
    assert 0 < volume(made) - volume(body) < 2 * 3.83 * 0.09 * SPANDREL
    assert min(edge.winding_angle(np.mean(edge.range)) for edge in made.edges if not edge.is_degenerate) > 179.9


def test_a_convex_and_a_concave_edge_meet():
    bracket = lf.box(ORIGIN, [4, 3, 3]) - lf.box([1, -1, 1], [4, 5, 3])
    assert volume(rounded(bracket, 0.2, [1, 1.5, 1], [2.5, 0, 1])) == approx(18, abs=0.2**3)


def test_an_edge_of_four_faces_elsewhere_is_no_hindrance():
    body = lf.box(ORIGIN, [6, 4, 2]) - lf.box([1, 1, 1], [1, 1, 2]) - lf.box([2, 2, 1], [1, 1, 2])
    assert volume(rounded(body, 0.2, [6, 2, 2])) == approx(46 - 0.16 * SPANDREL)


def test_three_radii_at_each_corner_are_joined_smoothly():
    block = lf.box(ORIGIN, [10, 10, 10])
    radii = [[1, 1.5, 2][np.argmax(np.ptp(edge.bounding_box(), axis=0))] for edge in block.edges]
    made = lf.fillet(block, block.edges, radii).body
    assert len(made.faces) == 26 and sharpest(made) < 0.5
    assert 0.7 < (1000 - volume(made)) / (40 * SPANDREL * (1 + 2.25 + 4)) < 1


def test_the_apex_of_a_pyramid_that_no_ball_fits():
    base = lf.box([-6, -4, -1], [12, 8, 1]).faces
    pyramid = lf.ruled([*at(base, ORIGIN), lf.Node(6 * Z)])
    made = lf.fillet(pyramid, pyramid.edges, 0.7).body
    assert sharpest(made) < 0.5 and 0.9 < volume(made) / 192 < 1


def test_a_radius_varies_along_its_edge():
    block = lf.box(ORIGIN, [40, 10, 10])
    (edge,) = at(block.edges, [20, 0, 10])
    made = lf.fillet(block, [edge], {0: 1, 1: 3}).body
    start, end = (edge.evaluate(t)[0] for t in edge.range)
    (top,) = at(made.faces, [20, 5, 10])
    borders = {round(node.point[0]): node.point[1] for node in made.parts(lf.Node, touching=top) if node.point[1] < 5}
    assert borders == approx({round(start): 1, round(end): 3})
    assert volume(made) == approx(4000 - 40 * SPANDREL * 13 / 3)


def test_radii_are_checked():
    block = lf.box(ORIGIN, [4, 4, 4])
    with pytest.raises(ValueError, match="1 radii"):
        lf.fillet(block, block.edges, [1])
    with pytest.raises(lf.Error, match="from 0 to 1"):
        lf.fillet(block, block.edges[:1], {0: 1, 2: 1})
    rod = lf.cylinder(ORIGIN, 4 * Z, 3)
    with pytest.raises(lf.Error, match="would jump"):
        lf.fillet(rod, at(rod.edges, [0, 3, 4], [0, -3, 4]), [1, 0.5])


def test_a_chamfer_by_a_distance_and_an_angle():
    rod = lf.cylinder(ORIGIN, 4 * Z, 3)
    made = lf.chamfer(rod, [(*at(rod.edges, [0, 3, 4]), *at(rod.faces, 4 * Z))], 1, angle=30).body
    assert volume(made) == approx(36 * pi - 2 * pi * (3 - 1 / 3) * tan(radians(30)) / 2)
    assert {face.surface.type for face in made.faces} == {
        *(face.surface.type for face in rod.faces),
        lf.SurfaceType.CONICAL,
    }


def test_a_chamfer_is_wider_than_the_round_that_it_follows():
    block = rounded(lf.box(ORIGIN, [10, 10, 10]), 1, [0, 0, 5])
    made = lf.chamfer(block, [(*at(block.edges, [5, 0, 10]), *at(block.faces, [5, 5, 10]))], 2).body
    kept = integral(lambda inset: (10 - inset) ** 2 - SPANDREL * (1 - inset).clip(0) ** 2, 0, 2)
    assert volume(made) == approx(8 * (100 - SPANDREL) + kept)


def test_a_refusal_gives_a_size_that_fits():
    rod = lf.cylinder(ORIGIN, 10 * Z, 2)
    with pytest.raises(lf.Error, match="Edge") as refusal:
        rounded(rod, 3, [0, 2, 10])
    largest = float(re.search(r"to fit is ([\d.]+)", str(refusal.value))[1])
    assert 1.8 < largest <= 2 and volume(rounded(rod, largest, [0, 2, 10])) < 40 * pi


def test_a_fillet_that_would_touch_neither_face_is_refused(refused):
    cube = lf.box(ORIGIN, [2, 2, 2])
    with refused(lf.Code.GEOMERR):
        rounded(cube, 5, Z)


def test_a_chamfer_narrows_to_a_point_where_its_edge_fades_out():
    tee = lf.cylinder(-3 * X, 3 * X, 1) | lf.cylinder(ORIGIN, 3 * Z, 1)
    (edge,) = at(tee.edges, [0.7, 0.7, 0.7])
    made, origins = lf.chamfer(tee, [(edge, tee.parts(lf.Face, touching=edge)[0])], 0.1)
    # The crotch is half an ellipse, 3.82 long, and its angle is a right one at most.
    assert 0 < volume(made) - volume(tee) < 3.82 * 0.1**2 / 2
    bevels = [face for face, origin in zip(made.faces, origins, strict=True) if origin.type == lf.OriginType.EDGE]
    # It has its whole size where the rods are square to each other, and none where they are tangent.
    nodes = np.array([node.point for face in bevels for node in made.parts(lf.Node, touching=face)])
    for point in ([1.1, 0, 1], [1, 0, 1.1], Y, -Y):
        assert np.linalg.norm(nodes - point, axis=1).min() < 1e-6


def test_a_chamfer_goes_round_a_tight_oblique_bend_as_a_fan():
    block = rounded(lf.box(ORIGIN, [6, 4, 5]), 0.2, Z)
    turn = radians(20)
    matrix = np.array([[1, 0, 0], [0, np.cos(turn), -np.sin(turn)], [0, np.sin(turn), np.cos(turn)]])
    block -= lf.box([-9, -9, 0], [20, 20, 9]).transformed(lf.Transform(np.c_[matrix, 2 * Z]))
    (edge,), (top,) = at(block.edges, [3, 0, 2]), at(block.faces, [3, 2, 2 + 2 * tan(turn)])
    made = lf.chamfer(block, [(edge, top)], 0.5).body
    assert volume(made) < volume(block)
    # The top keeps just the corner at which the two straight chamfers meet.
    hub = [0.5, 0.5 * np.cos(turn), 2 + 0.5 * np.sin(turn)]
    assert min(np.linalg.norm(node.point - hub) for node in made.nodes) < 1e-6
    assert len(at(made.faces, [3, 2, 2 + 2 * tan(turn)])[0].loops[0].edges) == 4


def test_a_part_in_metres_has_fillets_of_microns():
    scale = 1e-3
    block = lf.box(ORIGIN, scale * np.array([6, 4, 3]))
    block = rounded(block, scale, scale * Z) - lf.cylinder(
        scale * np.array([3, 0.22, 1]), scale * np.array([3, 0.22, 4]), 0.2 * scale
    )
    made = rounded(block, 0.04 * scale, scale * np.array([1.5, 0, 3]))
    spandrel, length = SPANDREL * 0.04**2, 8 + pi / 2
    assert (volume(block) - volume(made)) / scale**3 == approx(spandrel * length, rel=0.01)


def test_the_pictures_of_the_manual_are_of_sound_bodies():
    for build in runpy.run_path(str(Path(__file__).parents[2] / "examples/blends.py"))["KINDS"].values():
        assert volume(build().body) > 0


def test_a_mitre_of_almost_equal_angles():
    """The two fillets' contacts end 7e-6 apart on the flat."""
    half = lf.cylinder(ORIGIN, 10 * Z, 36) & lf.box([-40, -50, -1], [80, 49.9, 12])
    made = rounded(half, 0.3, [0, -36, 0], [36, -0.1, 5], [-36, -0.1, 5])
    assert volume(half) - volume(made) == approx(SPANDREL * 0.3**2 * (36 * pi + 20), rel=0.01)


def test_fillets_meet_behind_a_trailing_edge_after_rolling_onto_another_face():
    floor = lf.box([-1, -1, -1], [2.05, 2, 1]) | lf.box([1.05, -1, -1], [2, 2, 1])
    made = (floor | lf.extrude(lf.naca("0012", 1), 1)).edges.concave().fillet(0.05)
    assert made.check() == []
    # Each side leaves the edge at 0.145 to the chord, and the fillets' feet are a radius out from the sides.
    tail = max(face.bounding_box()[1, 0] for face in made.faces if face.kind != "plane")
    assert tail == pytest.approx(1 + 0.05 / np.sin(np.arctan(0.1454)), abs=5e-3)


def test_a_chamfer_goes_straight_through_rounds_that_are_smaller():
    radius, setback = 0.1, 0.25
    block = lf.box(ORIGIN, [4, 4, 2]).edges.max(Z).fillet(radius)
    made = block.edges.parallel_to(Z).nearest([0, 0, 1]).chamfer(setback)
    # At each height it takes a triangle, whose legs are shorter by twice what the rounds have taken.
    heights = (np.arange(2000) + 0.5) * radius / 2000
    legs = setback - 2 * (radius - np.sqrt(radius**2 - heights**2))
    taken = (2 - radius) * setback**2 / 2 + radius * np.mean(legs**2 / 2)
    assert volume(block) - volume(made) == pytest.approx(taken, rel=1e-6)


def test_a_chamfer_keeps_to_its_side_where_it_rolls_onto_a_face_that_is_square_to_the_last():
    block = (lf.box(ORIGIN, [4, 4, 2]) - lf.box([2, 2, -1], [3, 3, 4])).edges.max(Z).fillet(0.1)
    made = block.edges.concave().parallel_to(Z).chamfer(0.25)
    # The prism below the rounds, and at most as much again over their height.
    assert 1.9 * 0.25**2 / 2 < volume(made) - volume(block) < 2.1 * 0.25**2 / 2


def test_a_fillet_that_ends_on_a_corner_of_its_face_parts_the_face():
    outline = [(2, 1), (3, 1), (3, 4), (2.25, 4), (2.25, 4.75), (3, 4.75), (3, 5), (2, 5), (2, 4.25), (1.75, 4), (2, 4)]
    prism = lf.extrude(lf.polygon([(x, y, 0) for x, y in outline]), 2)
    made = rounded(prism, 0.25, [2, 2.5, 2])
    assert volume(made) == approx(volume(prism) - 3 * SPANDREL * 0.25**2)
    assert sum(face.bounding_box()[0, 2] > 1.99 for face in made.faces) == 2
    assert len(lf.tessellate(made).mesh()[1]) > 0
