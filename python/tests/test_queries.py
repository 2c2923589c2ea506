"""Continuity, classification, the strict rules, oriented boxes and placements."""

import numpy as np
from pytest import approx

import loftsman as lf

X, Y, Z = np.eye(3)
ZERO = np.zeros(3)
ON, INSIDE, OUTSIDE = lf.Place


def arcs(*points):
    """Quadratic pieces that are joined at double knots."""
    count = len(points) // 2
    return lf.Curve.bspline(2, [0, *np.repeat(range(count + 1), 2), count], [[x, y, 0] for x, y in points])


def orders(own):
    return [(knot.parametric, knot.geometric) for knot in lf.continuity(own)]


def defects(own):
    return [finding.defect for finding in lf.check_strict(own)]


def plate():
    """The square from -2 to 2 in x and y, with a hole of radius 1."""
    body = lf.box([-2, -2, -1], [4, 4, 1]) - lf.cylinder(-2 * Z, Z, 1)
    return next(face for face in body.faces if face.bounding_box()[0, 2] > -0.5)


def ring(curve, *cuts):
    nodes = [lf.Node(curve.evaluate(t)) for t in cuts[:-1]]
    edges = [lf.Edge(curve, cuts[i : i + 2], [node, nodes[(i + 1) % len(nodes)]]) for i, node in enumerate(nodes)]
    return lf.Loop(edges, [1] * len(edges))


def test_continuity_is_measured_not_read_off_the_knots():
    start = [(0, 0), (1, 0), (2, 0)]
    assert orders(arcs(*start, (2, 1), (2, 2))) == [(0, 0)]
    assert orders(arcs(*start, (4, 0), (5, 1))) == [(0, 1)]
    assert orders(arcs(*start, (3, 0), (4, 1))) == [(1, 1)]
    assert orders(arcs(*start, (3, 0), (4, 0))) == [(3, 2)]
    assert [own[1] for own in orders(lf.to_bspline(lf.Curve.circle(ZERO, X, Y, 2)))] == [2] * 3
    assert {own[1] for own in orders(lf.to_bspline(lf.Surface.torus(ZERO, X, Y, Z, 3, 1)))} == {2}
    assert orders(arcs(*start, (2, 1), (2, 2)).offset(0.1, Z)) == [(-1, -1)]
    assert lf.continuity(lf.Curve.line(ZERO, X)) == []


def test_repeated_control_points_make_a_corner():
    curve = lf.Curve.bspline(2, [0, 0, 0, 1, 2, 2, 2], [X, ZERO, ZERO, Y])
    assert lf.continuity(curve) == [lf.Knot(0, 1, 1, 0, approx(np.pi / 2))]
    assert defects(curve) == [lf.Defect.REPEATED_POINTS, lf.Defect.CREASE]


def test_splitting_keeps_the_points():
    curve = arcs((0, 0), (1, 0), (2, 0), (4, 0), (5, 1), (5, 2), (5, 3))
    assert [piece.range for piece in lf.split_at_breaks(curve)] == [(0, 2), (2, 3)]
    assert len(lf.split_at_breaks(curve, "C1")) == 3
    wall = lf.Surface.extrusion(curve, Z)
    for surface in (wall, lf.to_bspline(wall, [[0, 3], [0, 1]])):
        assert orders(surface) == [(0, 1), (0, 0)]
        _, second = lf.split_at_breaks(surface)
        assert second.evaluate([2.5, 0.5]) == approx(surface.evaluate([2.5, 0.5])) and not lf.continuity(second)


def test_points_are_placed(box):
    face, points = plate(), [[1.5, 0, 0], [0, 1, 0], [2, 2, 0], [0.5, 0, 0], [3, 0, 0]]
    places = [INSIDE, ON, ON, OUTSIDE, OUTSIDE]
    assert [lf.classify_point(face, point) for point in points] == places
    assert [lf.classify_uv(face, face.surface.project(point)[0]) for point in points] == places
    assert [lf.classify_point(face, [1.5, 0, 0.01], tolerance=own) for own in (0, 0.1)] == [OUTSIDE, INSIDE]
    assert [lf.classify_point(box, [x, 1, 1]) for x in (0.5, 1, 1.01)] == [INSIDE, ON, OUTSIDE]
    assert lf.classify_point(box, [1.01, 1, 1], tolerance=0.1) == ON


def test_curves_are_placed():
    face = plate()

    def stretches(curve):
        found = lf.classify_curve(face, curve)
        return [own.place for own in found], [own.end for own in found[:-1]]

    for y, places, cuts in [
        (0, [OUTSIDE, INSIDE, OUTSIDE, INSIDE, OUTSIDE], [-2, -1, 1, 2]),
        (1, [OUTSIDE, INSIDE, ON, INSIDE, OUTSIDE], [-2, 0, 0, 2]),
        (2, [OUTSIDE, ON, OUTSIDE], [-2, 2]),
        (3, [OUTSIDE], []),
    ]:
        start, ahead = face.surface.project([y * Y, y * Y + X])[0]
        for line in (lf.Curve.line(y * Y, X), lf.PCurve.line(start, ahead - start)):
            assert stretches(line) == (places, approx(cuts, abs=1e-7))
    assert stretches(lf.Curve.line([1.5, 0, -1], Z)) == ([OUTSIDE, INSIDE, OUTSIDE], approx([1, 1]))
    assert stretches(face.loops[1].edges[0]) == ([ON], [])


def test_each_strict_rule_is_checked(box):
    assert defects(box) == defects(plate()) == defects(lf.sphere(ZERO, 1)) == []
    assert defects(lf.Curve.bspline(2, range(6), [X, Y, Z])) == [lf.Defect.UNCLAMPED]
    corner = arcs((0, 0), (1, 0), (2, 0), (2, 1), (2, 2))
    assert defects(lf.Surface.extrusion(corner, Z)) == [lf.Defect.CREASE]
    assert defects(corner.offset(0.1, Z)) == [lf.Defect.BROKEN]
    triangle = lf.Curve.bspline(1, [0, 0, 1, 2, 3, 3], [ZERO, X, Y, ZERO])
    assert defects(lf.Face.from_loop(ring(triangle, 0, 0.5, 3))) == [lf.Defect.POLYLINE]
    bow = lf.Curve.bezier([ZERO, [3, 2, 0], [-2, 2, 0], X])
    assert defects(lf.Edge(bow, [0, 1], [lf.Node(ZERO), lf.Node(X)])) == [lf.Defect.SELF_CONTACT]
    outer, hole = (
        ring(lf.Curve.circle(y * Y, X, way * Y, r), 0, np.pi, 2 * np.pi) for y, way, r in [(0, 1, 2), (1, -1, 1)]
    )
    (finding,) = lf.check_strict(lf.Face(lf.Surface.plane(ZERO, X, Y), outer, [hole]))
    assert finding.defect == lf.Defect.EDGES_MEET and finding.point == approx(2 * Y, abs=1e-6)


def test_an_oriented_box_follows_its_object(box):
    motion = lf.placement([[5, 6, 7], [1, 2, 2], [2, 1, -2]])
    shapes = [box, lf.cylinder(ZERO, 5 * Z, 1), lf.Curve.ellipse(ZERO, X, Y, 2, 1), lf.torus(ZERO, Z, 3, 1)]
    for own, sizes in zip(shapes, [[3, 2, 1], [5, 2, 2], [4, 2, 0], [8, 8, 2]], strict=True):
        moved = own.transformed(motion)
        corner, axes, found = lf.oriented_box(moved)
        assert found == approx(sizes, abs=0.02 if isinstance(own, lf.Curve) else 1e-6)
        if isinstance(own, lf.Body):
            home = moved.transformed(lf.placement([ZERO, X, Y], [corner, *axes[:2]]))
            assert home.bounding_box() == approx(np.array([ZERO, found]), abs=1e-6)


def test_a_placement_needs_square_axes(refused):
    assert lf.placement([Z, 2 * Y, -X]).matrix == approx(np.array([[0, -1, 0, 0], [1, 0, 0, 0], [0, 0, 1, 1]]))
    with refused(lf.Code.NOTORTHO, "not perpendicular"):
        lf.placement([ZERO, X, X + Y])
