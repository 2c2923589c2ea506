from math import inf, pi, sqrt

import numpy as np
import pytest
from numpy.testing import assert_allclose

import loftsman as lf

ORIGIN, X, Y, Z = np.zeros(3), *np.eye(3)
T = np.linspace(0.1, 0.9, 12).reshape(3, 4)
UV = np.stack([T, T**2], axis=-1)
U, V = UV[..., :1], UV[..., 1:]
RADIAL = np.cos(U) * X + np.sin(U) * Y


def close(got, wanted, tolerance=1e-12):
    assert np.shape(got) == np.shape(wanted)
    assert_allclose(got, wanted, rtol=0, atol=tolerance)


@pytest.mark.parametrize("kind", [lf.Curve, lf.PCurve])
def test_curves(kind):
    origin, x, y = (each[: 3 if kind is lf.Curve else 2] for each in (ORIGIN, X, Y))
    close(kind.line(origin, 5 * x).evaluate(T), U * x)
    close(kind.circle(origin, x, y, 2).evaluate(T), 2 * np.cos(U) * x + 2 * np.sin(U) * y)
    close(kind.ellipse(origin, x, y, 3, 2).evaluate(T), 3 * np.cos(U) * x + 2 * np.sin(U) * y)
    close(kind.parabola(origin, x, y, 2).evaluate(T), U**2 / 8 * x + U * y)
    close(kind.hyperbola(origin, x, y, 3, 2).evaluate(T), 3 * np.cosh(U) * x + 2 * np.sinh(U) * y)
    close(kind.bezier([origin, x / 2, x + y]).derivatives(0.5), [x / 2 + y / 4, x + y, 2 * y])
    arc = kind.bspline(2, [0, 0, 0, 1, 1, 1], [x, x + y, y], weights=[1, sqrt(0.5), 1])
    close(arc.arc_length(0, 1), pi / 2)
    close(arc.curvature(0).values, 1)
    close(arc.curvature(0).directions, y)
    close(arc.spline.points, [x, x + y, y])
    close(arc.flipped().evaluate(0), y)


def test_derived_curves():
    circle = lf.Curve.circle(ORIGIN, X, Y, 2)
    part = circle.trimmed([1, 2])
    assert (part.type, part.base, part.range, part.is_periodic) == (lf.CurveType.TRIMMED, circle, (1, 2), False)
    assert (circle.base, circle.spline, circle.is_periodic) == (None, None, True)
    assert circle.data.reals.tolist() == [0, 0, 0, 1, 0, 0, 0, 1, 0, 2]
    assert circle.is_same(circle.copy()) and not circle.is_same(circle.flipped())
    assert lf.Curve.line(ORIGIN, X).range == (-inf, inf)
    close(circle.offset(1, Z).evaluate(0), 3 * X)
    close(lf.PCurve.line([0, 0], [1, 0]).offset(1).evaluate(0), [0, -1])
    close(lf.sample(circle, 3, [0, pi]), [2 * X, 2 * Y, -2 * X])


def test_surfaces():
    line, circle = lf.Curve.line(2 * X, Z), lf.Curve.circle(ORIGIN, X, Y, 2)
    cylinder = lf.Surface.cylinder(ORIGIN, X, Y, Z, 2)
    for same in (cylinder, lf.Surface.revolution(line, ORIGIN, Z), lf.Surface.extrusion(circle, Z)):
        close(same.evaluate(UV), 2 * RADIAL + V * Z)
    close(cylinder.offset(1).evaluate(UV), 3 * RADIAL + V * Z)
    close(lf.Surface.plane(ORIGIN, X, Y).evaluate(UV), U * X + V * Y)
    close(lf.Surface.sphere(ORIGIN, X, Y, 2).evaluate(UV), 2 * np.cos(V) * RADIAL + 2 * np.sin(V) * Z)
    close(lf.Surface.cone(ORIGIN, X, Y, Z, pi / 6, 1).evaluate(UV), (1 + V / 2) * RADIAL + V * sqrt(0.75) * Z)
    close(lf.Surface.torus(ORIGIN, X, Y, Z, 3, 1).evaluate(UV), (3 + np.cos(V)) * RADIAL + np.sin(V) * Z)
    close(cylinder.curvature([0, 0]).values, [0, -0.5])
    close(cylinder.curve_at_u(0).evaluate(5), 2 * X + 5 * Z)
    close(cylinder.curve_at_v(5).evaluate(pi), -2 * X + 5 * Z)
    assert (cylinder.periodic, cylinder.trimmed([[0, 1], [2, 3]]).range) == ((True, False), ((0, 1), (2, 3)))


def test_spline_surfaces_are_indexed_by_u_and_then_v():
    points = np.array([[[u, v, u * v] for v in (0, 1)] for u in (0, 0.5, 1)])
    spline = lf.Surface.bspline((2, 1), ([0, 0, 0, 1, 1, 1], [0, 0, 1, 1]), points)
    for surface in (spline, lf.Surface.bezier(points)):
        close(surface.evaluate(UV), U * X + V * Y + U * V * Z)
        close(surface.derivatives([0.5, 0.25])[1:], [X + Z / 4, Y + Z / 2, ORIGIN, Z, ORIGIN])
        close(surface.spline.points, points)
        close(lf.sample(surface, (3, 2)), points)
    weights = [[1, 2], [3, 4], [5, 6]]
    rational = lf.Surface.bezier(points, weights=weights)
    close(rational.evaluate([1, 0.5]), (5 * points[2, 0] + 6 * points[2, 1]) / 11)
    close(rational.spline.weights, weights)
    assert spline.spline.degrees == (2, 1) and spline.spline.knots[1].tolist() == [0, 0, 1, 1]


def test_projection_of_whole_arrays():
    sphere, targets = lf.Surface.sphere(ORIGIN, X, Y, 2), np.random.default_rng(1).normal(size=(30, 40, 6))[..., ::2]
    found = sphere.project(targets)
    close(found.points, 2 * targets / np.linalg.norm(targets, axis=-1, keepdims=True))
    close(sphere.evaluate(found.parameters), found.points)
    close(sphere.project(np.empty((0, 3))).parameters, np.empty((0, 2)))
    guess = np.array([1.4, 0.1])
    close(sphere.project_from(5 * Y, guess).parameters, [pi / 2, 0], 1e-9)
    assert guess.tolist() == [1.4, 0.1]
    close(lf.Curve.line(ORIGIN, X).project([3, 4, 5]).parameters, 3)
    close(lf.PCurve.line([0, 0], [0, 1]).project_from([3, 4], 0).parameters, 4)


def test_fitting():
    grid = np.array([[[u, v, np.sin(u) * v] for v in np.linspace(0, 1, 5)] for u in np.linspace(0, 2, 9)])
    row, every = grid[:, -1], grid.reshape(-1, 3)
    close(lf.interpolate_curve(row, even=True, ends="parabola").evaluate(np.linspace(0, 1, 9)), row)
    close(lf.interpolate_curve(row).derivatives(0)[2], ORIGIN, 1e-10)
    close(*lf.interpolate_curve([X, Y, -X, -Y, X], closed=True).derivatives([0, 1]), 1e-10)
    close(lf.approximate_curve(row, 1e-3).project(row).points, row, 1e-3)
    close(lf.interpolate_surface(grid).project(grid).points, grid, 1e-9)
    close(lf.interpolate_surface(grid).evaluate([1, 0]), grid[-1, 0])
    close(lf.approximate_surface(grid, 1e-3).project(grid).points, grid, 1e-3)
    close(lf.skin(lf.interpolate_curve(own, even=True) for own in grid).project(grid).points, grid, 1e-9)
    corners = [5 * i + j for i in range(8) for j in range(4)]
    triangles = [own for a in corners for own in ([a, a + 5, a + 6], [a, a + 6, a + 1])]
    close(lf.fit_triangles(every, triangles, 1e-3).project(every).points, every, 1e-3)


def test_conversion(box):
    cylinder = lf.Surface.cylinder(ORIGIN, X, Y, Z, 2)
    helix = lf.other_curve(cylinder, lf.PCurve.bezier([[0, 0], [1, 1]]))
    close(helix.evaluate(T), 2 * RADIAL + U * Z, 1e-7)
    close(lf.other_curve(cylinder, helix).evaluate(0.5), [0.5, 0.5], 1e-7)
    spline = lf.to_bspline(cylinder, [[0, 1], [0, 1]])
    close(np.linalg.norm(spline.evaluate(UV)[..., :2], axis=-1), np.full(T.shape, 2), 1e-7)
    assert lf.to_bspline(spline) == spline == lf.to_bspline(lf.Face.from_surface(spline))
    assert lf.to_bspline(box.edges[0]).type is lf.CurveType.BSPLINE
    close(lf.fill(box.faces[5].outer_loop).evaluate([0.5, 0.5]), [0.5, 1, 3], 1e-7)


def test_a_point_in_a_triangle():
    inside, weights = lf.locate_in_triangle([[0, 0], [4, 0], [0, 4]], [1, 2])
    assert inside and weights.tolist() == [0.25, 0.25, 0.5]
    assert not lf.locate_in_triangle([[0, 0], [4, 0], [0, 4]], [3, 2])[0]


def test_bad_input(refused):
    plane = lf.Surface.plane(ORIGIN, X, Y)
    with refused(lf.Code.RANGERR, "NaN"):
        plane.evaluate([[0, 0], [0, np.nan]])
    with refused(lf.Code.GEOMERR, "EG_makeGeometry"):
        lf.Curve.circle(ORIGIN, X, Y, -1)
    with refused(lf.Code.GEOMERR):
        lf.Curve.bspline(1, [0, 1], [X, Y])
    for call in (
        lambda: plane.evaluate([1, 2, 3]),
        lambda: plane.project(1),
        lambda: lf.Curve.line([0, 0], X),
        lambda: lf.Curve.bezier([X, Y], weights=[1]),
        lambda: lf.interpolate_surface([[X], [Y]]),
        lambda: lf.interpolate_curve([X, Y], ends="loose"),
    ):
        with pytest.raises(ValueError):
            call()
    with pytest.raises(OverflowError):
        lf.skin([], 2**32 + 3)
