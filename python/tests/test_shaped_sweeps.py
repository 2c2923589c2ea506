"""Screws, corners, guides, and lofts with holes or warped ends, against closed forms."""

from math import cos, hypot, pi, radians, sin, sqrt, tan

import numpy as np
import pytest
from pytest import approx

import loftsman as lf
from loftsman import XZ, YZ, Z, at

POSE = at(3, -20, 7) * lf.turn(20, 130, -40)


def volume(solid):
    assert solid.type == lf.BodyType.SOLID and solid.check() == []
    return solid.volume


@pytest.mark.parametrize("left_handed", [False, True])
def test_a_helix(left_handed):
    helix = lf.helix(5, 1.5, 9, left_handed=left_handed)
    t = np.linspace(0, 12 * pi, 1001)
    wanted = np.column_stack([5 * np.cos(t), (-5 if left_handed else 5) * np.sin(t), 1.5 * t / (2 * pi)])
    assert np.abs(helix.edges[0].evaluate(t) - wanted).max() < 4e-9
    assert helix.length == approx(6 * hypot(10 * pi, 1.5))


@pytest.mark.parametrize("left_handed", [False, True])
@pytest.mark.parametrize("by_sweep", [False, True])
def test_a_thread_fuses_with_its_core(left_handed, by_sweep):
    tooth = POSE * XZ * lf.polygon((4, 0), (5, 0.4), (5, 0.8), (4, 1.2))
    if by_sweep:
        thread = lf.sweep(tooth, POSE * lf.helix(4, 1.5, 3.9, left_handed=left_handed), frame="frenet")
    else:
        thread = lf.screw(tooth, 1.5, 3.9, origin=POSE.origin, axis=POSE.normal, left_handed=left_handed)
    assert sorted({round(face.radius, 7) for face in thread.faces.of_kind("cylinder")}) == [4, 5]
    screw = thread + POSE * at(z=2) * lf.rod(4, 8)
    assert volume(screw) == approx(128 * pi + 2.6 * 2 * pi * 0.8 * (4 + 5 / 12), rel=1e-8)
    assert screw.max_tolerance < 2e-7


def test_twisted_extrusion():
    bar = lf.extrude(at(5, 5) * (lf.rectangle(4, 2) - lf.circle(0.5)), 10, twist=450)
    assert volume(bar) == approx(80 - 2.5 * pi)
    assert bar.faces.max(Z)[0].size == approx([2, 4, 0], abs=1e-7)
    assert bar.contains((5 + 1.2, 5 + 1.2, 1)) and not bar.contains((5 + 1.2, 5 - 1.2, 1))


SPACE = [(0, 0, 0), (20, 0, 0), (20, 20, 0), (30, 20, 20), (50, 35, 20)]


@pytest.mark.parametrize(
    "section", [lambda: lf.circle(2), lambda: lf.rectangle(3, 2).rotated(20), lambda: lf.slot(5, 3) - lf.circle(1)]
)
def test_mitres_keep_the_section(section):
    for spine in (lf.polyline(SPACE), POSE * lf.polyline((0, 0), (30, 0), (0, 40), close=True)):
        assert volume(lf.sweep(spine.plane_at(0) * section(), spine, corners="mitre")) == approx(
            section().area * spine.length, rel=1e-8
        )


def test_a_closed_frame_in_space():
    spine = lf.polyline((0, 0, 0), (20, 0, 0), (20, 20, 5), (0, 20, -7), close=True)
    frame = lf.sweep(spine.plane_at(0) * lf.rectangle(2, 1), spine, corners="mitre")
    assert volume(frame) == approx(2 * spine.length, rel=1e-7)


def round_corner(radius, degrees):
    """What a round corner adds to a mitred pipe: a wedge of a ball, in the place of the mitre's tip."""
    return 2 / 3 * radius**3 * (radians(degrees) - 2 * tan(radians(degrees) / 2))


@pytest.mark.parametrize("degrees", [10, 90, 135])
def test_round_corners(degrees):
    spine = POSE * lf.Pen().forward(20).turn(degrees).forward(20).wire()
    pipe = lf.sweep(spine.plane_at(0) * lf.circle(2), spine, corners="round")
    assert volume(pipe) == approx(160 * pi + round_corner(2, degrees), rel=1e-8)
    assert {face.kind for face in pipe.faces} == {"plane", "cylinder", "sphere"}


def test_round_corners_in_space():
    spine = lf.polyline((0, 0, 0), (20, 0, 0), (20, 20, 0), (20, 20, 20))
    pipe = lf.sweep(YZ * (lf.circle(2) - lf.circle(1)), spine, corners="round")
    assert volume(pipe) == approx(180 * pi + 2 * (round_corner(2, 90) - round_corner(1, 90)), rel=1e-8)


@pytest.mark.parametrize("corners", ["mitre", "round"])
def test_corners_beside_an_arc(corners):
    spine = lf.Pen().right(20).arc((-20, 0), 20).wire() + lf.line((-20, 0), (0, 0))
    frame = lf.sweep(spine.plane_at(0) * lf.rectangle(2, 2), spine, corners=corners)
    outside = pi * 21**2 / 2 + 40 + (2 if corners == "mitre" else pi / 2)
    inside = 19**2 * np.arccos(1 / 19) - sqrt(19**2 - 1)
    assert volume(frame) == approx(2 * (outside - inside), rel=1e-8)


def test_a_kink_is_warned_of_or_refused():
    spine = lf.Pen().forward(20).turn(60).forward(20).wire()
    with pytest.warns(RuntimeWarning, match=r"kink of 60.* at \[20, 0, 0\], which thins"):
        assert lf.sweep(YZ * lf.circle(2), spine).volume == approx(120 * pi)
    with pytest.raises(lf.Error, match="too wide"):
        lf.sweep(YZ * lf.circle(2), lf.polyline((0, 0), (9, 0), (9, 3), (0, 3)), corners="mitre")


def test_several_sections():
    spine = POSE * lf.arc((10, 0), (0, 10), (-10, 0))
    horn = lf.sweep([spine.plane_at(share) * lf.circle(1 + 2 * share**2) for share in (0, 0.3, 1)], spine)
    assert volume(horn) == approx(10 * pi * pi * (1 + 4 / 3 + 4 / 5), rel=1e-7)
    bent = lf.Pen().forward(10).turn(90, 10).wire()
    tubes = [bent.plane_at(end) * (lf.rectangle(size, size) - lf.circle(0.5)) for end, size in ((0, 2), (1, 4))]
    assert volume(lf.sweep(tubes, bent)) == approx(bent.length * (28 / 3 - pi / 4), rel=1e-7)


def test_guides():
    spine = lf.line((0, 0, 0), (0, 0, 6))
    # At the share s of the height, the first is 1 + 4 s (1 - s) from the spine, and the second 1 + s.
    bulge, flare = lf.bezier((1, 0, 0), (3, 0, 3), (1, 0, 6)), lf.line((0, 1, 0), (0, 2, 6))
    assert volume(lf.sweep(lf.circle(1), spine, guides=bulge)) == approx(6 * pi * 43 / 15, rel=1e-7)
    assert volume(lf.sweep(lf.circle(1), spine, guides=[bulge, flare])) == approx(6 * pi * 2.5, rel=1e-7)
    rails = [bulge, flare, lf.line((-1, 0, 0), (-1, 0, 6)), lf.line((0, -1, 0), (0.3, -1, 6))]
    for count in (3, 4):
        (side,) = lf.sweep(lf.circle(1), spine, guides=rails[:count]).faces.of_kind("spline")
        points = [rail.point_at(share) for rail in rails[:count] for share in (0.2, 0.6, 1)]
        assert side.project(points).points == approx(np.array(points), abs=1e-7)
    assert volume(lf.sweep(lf.rectangle(2, 2), spine, guides=lf.helix(1, 12, 6))) == approx(24, rel=1e-7)
    with pytest.raises(lf.Error, match="guide 0 does not pass"):
        lf.sweep(lf.circle(1), spine, guides=lf.line((1, 0, 0), (1, 0, 3)))


def test_a_loft_with_holes():
    low = lf.rectangle(12, 5) - [at(-3) * lf.circle(1), at(3) * lf.rectangle(1, 1)]
    high = lf.rectangle(12, 5) - at(3) * lf.rectangle(2, 2) - at(-3) * lf.circle(2)
    assert volume(lf.loft([POSE * low, POSE * at(z=3) * high])) == approx(180 - 7 * pi - 7)


@pytest.mark.parametrize("corners", [1, 2, 4, 6])
def test_a_loft_with_warped_ends(corners):
    angles = np.linspace(0, 2 * pi, 49)
    if corners > 2:
        rim = lf.polyline(
            [(5 * cos(a), 5 * sin(a), i % 2) for i, a in enumerate(angles[: -1 : 48 // corners])], close=True
        )
        shadow = 12.5 * corners * sin(2 * pi / corners)
    else:
        points = np.column_stack([5 * np.cos(angles), 5 * np.sin(angles), np.cos(2 * angles)])
        rim = lf.spline([*points[:-1], points[0]]) if corners == 1 else lf.spline(points[:25]) + lf.spline(points[24:])
        shadow = 25 * pi
    assert volume(lf.loft([rim, at(z=4) * rim])) == approx(4 * shadow, rel=1e-7 if corners > 2 else 1e-3)
