"""Blends and offsets that fold in places, or start from loose edges, against answers found without the kernel."""

from math import pi, radians

import numpy as np
import pytest

import loftsman as lf

X, Y, Z = np.eye(3)


def points_of(faces):
    """Points along the edges of some faces, and from inside them."""
    edges = {edge for face in faces for edge in face.edges if not edge.is_degenerate}
    shares = np.array([[0.5, 0.5], [0.1, 0.3], [0.8, 0.9], [0.02, 0.6]])
    uvs = [np.min(face.range, axis=1) + shares * np.ptp(face.range, axis=1) for face in faces]
    inside = [face.project(face.evaluate(own)).points for face, own in zip(faces, uvs, strict=True)]
    return np.vstack([*(edge.evaluate(np.linspace(*edge.range, 5)) for edge in edges), *inside])


def distances(points, starts, ends):
    """From each point to the nearest of many straight lines."""
    along = ends - starts
    lengths = np.maximum(np.sum(along**2, axis=1), 1e-300)

    def distance(point):
        share = np.clip(np.sum((point - starts) * along, axis=1) / lengths, 0, 1)
        return np.linalg.norm(starts + share[:, None] * along - point, axis=1).min()

    return np.array([distance(point) for point in points])


def branched(run, branch, degrees, aside, radius):
    """A pipe with a slanting branch and a fillet between them, and the path of the fillet's ball."""
    way = np.array([np.cos(radians(degrees)), 0, np.sin(radians(degrees))])
    body = lf.cylinder(-60 * X, 80 * X, run) | lf.cylinder(aside * Y, aside * Y + 70 * way, branch)
    edges = [edge for edge in body.edges if edge.winding_angle(np.mean(edge.range)) < 175]
    angles = np.linspace(0, 2 * pi, 20001)[:, None]
    ring = aside * Y + (branch + radius) * (np.cos(angles) * Y + np.sin(angles) * np.cross(way, Y))
    rise = np.sqrt((run + radius) ** 2 - ring[:, 1] ** 2) - ring[:, 2]
    return lf.fillet(body, edges, radius).body, ring + rise[:, None] / way[2] * way


@pytest.mark.parametrize(("degrees", "aside"), [(42, 0), (36, 1.2)])
def test_a_fillet_has_a_crease_in_a_sharp_crotch(degrees, aside):
    made, path = branched(10, 4, degrees, aside, 4.5)
    blends = [face for face in made.faces if face.kind not in ("plane", "cylinder")]
    assert made.check() == []
    assert distances(points_of(blends), path[:-1], path[1:]) == pytest.approx(4.5, rel=3e-4)
    angles = [edge.winding_angle(np.mean(edge.range)) for edge in {edge for face in blends for edge in face.edges}]
    assert sum(abs(angle - 180) > 10 for angle in angles) == 1


def test_the_wall_behind_a_fillet_has_a_crease_that_the_fillet_has_not():
    body, path = branched(10, 6, 45, 0, 3)
    inner = lf.offset(body, -1.5).body
    blends = [face for face in inner.faces if face.kind not in ("plane", "cylinder")]
    assert inner.check() == []
    assert distances(points_of(blends), path[:-1], path[1:]) == pytest.approx(4.5, abs=1e-3)


def blade_section(z, nose, tail):
    """A face whose round ends, 6 apart, are joined by their tangents; and many points round it."""
    turn = np.arccos((nose - tail) / 6)
    front, back = (
        z * Z
        - 3 * X
        - nose * np.c_[np.cos(angles := np.linspace(-1, 1, 1501) * (pi - turn)), np.sin(angles), 0 * angles],
        z * Z + 3 * X + tail * np.c_[np.cos(angles := np.linspace(-1, 1, 1501) * turn), np.sin(angles), 0 * angles],
    )
    wires = [lf.arc(*front[::750]), lf.line(front[-1], back[0]), lf.arc(*back[::750]), lf.line(back[-1], front[0])]
    outline = np.vstack([front, np.linspace(front[-1], back[0], 3000), back, np.linspace(back[-1], front[0], 3000)])
    return lf.face(*wires), outline


@pytest.mark.parametrize("tip", [0.2, 0.4])
def test_a_blade_with_edges_thinner_than_the_wall_stands_on_a_platform(tip):
    # One end tapers to less than the distance. The other is less all the way, so the round at its foot folds.
    (foot, starts), (top, ends) = blade_section(0, 1.2, 0.35), blade_section(8, tip, 0.3)
    inner = lf.offset(lf.box([-6, -3, -2], [12, 6, 2]) | lf.ruled([foot, top]), -0.5).body
    assert inner.check() == []
    points = points_of([face for face in inner.faces if face.kind != "plane"])
    assert distances(points, starts, ends) == pytest.approx(0.5, rel=5e-3)


def test_the_wall_of_half_a_spindle_comes_to_a_point_on_its_axis():
    xs = np.linspace(-5, 5, 9)
    profile = lf.spline(np.c_[xs, 0 * xs, 1 - xs**2 / 25])
    spindle = lf.revolve(lf.face(profile), axis=X, degrees=180)
    flats = [face for face in spindle.faces if face.is_planar()]
    wall = lf.hollow(spindle, flats, 0.2).body
    # The cavity's radius is the lowest point, over each x, of the circles about the profile.
    along = profile.edges[0].evaluate(np.linspace(*profile.edges[0].range, 4001))
    xs = np.linspace(-4.8, 4.8, 1000)
    reach = 0.2**2 - (xs[:, None] - along[:, 0]) ** 2
    radii = np.where(reach > 0, along[:, 2] - np.sqrt(np.abs(reach)), np.inf).min(axis=1).clip(0)
    assert wall.check() == []
    assert spindle.volume - wall.volume == pytest.approx(pi / 2 * np.sum(radii**2) * (xs[1] - xs[0]), rel=1e-4)


def test_a_loose_edge_is_found_again_where_its_faces_cross():
    # The rib is thinner than two walls, and the edge at its foot bows away from the floor by a third of one.
    corners = [(0, 0), (4, 0), (4, 2), (2.1, 2), (2.1, 3), (2, 3), (2, 2), (0, 2)]
    body = lf.extrude(lf.polygon([(x, y, 0) for x, y in corners]), 5)
    floor = min(body.faces, key=lambda face: np.linalg.norm(face.centroid - [1, 2, 2.5]))
    ends = np.array([[2, 2, 0], [2, 2, 5], [0, 2, 5], [0, 2, 0]], float)
    wires = [lf.arc(ends[0], [1.97, 2, 2.5], ends[1]), *(lf.line(ends[i], ends[(i + 1) % 4]) for i in (1, 2, 3))]
    bowed = lf.face(*wires).faces[0]
    (loose,) = lf.sew([bowed, *(face.copy() for face in body.faces if face != floor)], tolerance=0.05).bodies
    assert loose.max_tolerance > 0.025
    inner = lf.offset(loose, -0.1).body
    # Under the rib, the rounds about its two feet meet at 30 degrees from upright.
    peak = 2 * (0.05 * 0.1 - 0.01 * pi / 12 - 0.05 * 0.1 * np.cos(pi / 6) / 2)
    assert inner.check() == [] and inner.max_tolerance < 1e-5
    assert inner.volume == pytest.approx((3.8 * 1.8 + peak) * 4.8, rel=1e-7)


def test_an_offset_keeps_to_its_side_just_past_a_pole():
    dome = lf.Surface.bezier([[[0, 0, 1]] * 3, [[1, 0, 1], [1, 1, 1], [0, 1, 1]], [[2, 0, 0], [2, 2, 0], [0, 2, 0]]])
    offset = lf.Surface.offset(dome, 0.5)
    along = int(np.linalg.norm(dome.evaluate([0, 1]) - Z) > 0)
    before, past = (offset.evaluate(np.roll([share, 0.5], along)) for share in (1e-5, -1e-8))
    assert abs(before[2] - 1) == pytest.approx(0.5) and past == pytest.approx(before, abs=1e-4)


def test_a_wall_that_is_no_thicker_than_its_tolerances_is_refused():
    cup = lf.sphere([0, 0, 0], 2) & lf.box([-3, -3, 0], [6, 6, 3])
    loose = cup.copy()
    loose.set_tolerance(0.02)
    with pytest.raises(lf.Error):
        lf.hollow(loose, [face for face in loose.faces if face.is_planar()], 0.005)


def test_a_wall_is_thicker_than_the_fitted_round_at_its_opening():
    drum = lf.extrude(lf.ellipse(4, 3), 5)
    rounded = lf.fillet(drum, drum.faces.max(lf.Z).edges, 0.2).body
    wall = lf.hollow(rounded, rounded.faces.of_kind("plane").max(lf.Z), 0.25).body
    assert wall.check() == []
    # Below the round the cavity is a prism, on the ellipse less its band (Steiner's formula).
    angles = np.linspace(0, 2 * pi, 100001)
    perimeter = np.hypot(4 * np.diff(np.cos(angles)), 3 * np.diff(np.sin(angles))).sum()
    cavity = 12 * pi - 0.25 * perimeter + pi * 0.25**2
    assert (wall & lf.box([-5, -5, 1], [10, 10, 3])).volume == pytest.approx(3 * (12 * pi - cavity), rel=1e-6)
    places = [lf.classify_point(wall, [x, 0, 4.95]) for x in (3.5, 3.78)]
    assert places == [lf.Place.OUTSIDE, lf.Place.INSIDE]
