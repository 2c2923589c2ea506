"""Problems whose solutions are known: how many there are, of what extent, and where."""

import os
import subprocess

import numpy as np
import pytest
from pytest import approx

import loftsman as lf

X, Y, Z = np.eye(3)
ZERO = np.zeros(3)


def extents(found):
    """The numbers of points, of ranges and of regions."""
    return tuple(sum(each.extent == extent for each in found) for extent in lf.Extent)


def spans(found, side=0):
    return np.array([[each.start.parameters[side, 0], each.end.parameters[side, 0]] for each in found])


def polyline(*points):
    return lf.Curve.bspline(1, [0, *range(len(points)), len(points) - 1], points)


def circle(radius, center=ZERO):
    return lf.Curve.circle(center, X, Y, radius)


def sphere(radius, center=ZERO):
    return lf.Surface.sphere(center, X, Y, radius)


def chebyshev(degree):
    """The graph of the polynomial that swings between -1 and 1, as a Bézier curve over x from -1 to 1."""
    t = np.linspace(0, 1, degree + 1)
    basis = np.array([lf.Curve.bezier(np.outer(row, X)).evaluate(t)[:, 0] for row in np.eye(degree + 1)]).T
    heights = np.linalg.solve(basis, np.cos(degree * np.arccos(2 * t - 1)))
    return lf.Curve.bezier(np.c_[2 * t - 1, heights, 0 * t])


def roof():
    """Two flat slopes that meet in a ridge from (0, 0, 1) to (0, 2, 1)."""
    points = [[[x, y, z] for y in (0, 2)] for x, z in [(-1, 0), (0, 1), (1, 0)]]
    return lf.Surface.bspline((1, 1), ([0, 0, 1, 2, 2], [0, 0, 1, 1]), points)


def egg_box(height=0.25):
    """Four equal summits."""
    heights, knots = [0, 1, 0, 1, 0], [0, 0, 0, 1, 1, 2, 2, 2]
    points = [[[i, j, 4 * height * a * b] for j, b in enumerate(heights)] for i, a in enumerate(heights)]
    return lf.Surface.bspline((2, 2), (knots, knots), points)


def level(height):
    return lf.Surface.plane(height * Z, X, Y)


def torus():
    return lf.Surface.torus(ZERO, X, Y, Z, 3, 1)


def tube(origin, radius, length=4):
    return lf.Surface.cylinder(origin, Y, Z, X, radius).trimmed([[0, 2 * np.pi], [0, length]])


def cube(corner, size=1):
    return lf.box(corner, [size] * 3)


def ski():
    """Flat for x from 0 to 2, and then bending up."""
    points = [[[x, y, z] for y in (-1, 1)] for x, z in [(0, 0), (1, 0), (2, 0), (3, 0), (4, 1)]]
    return lf.Surface.bspline((2, 1), ([0, 0, 0, 1, 1, 2, 2, 2], [0, 0, 1, 1]), points)


MEET, NEAR, FAR = lf.intersections, lf.nearest, lf.farthest

# The goal, the two objects, the numbers of points, ranges and regions, and the distance.
CASES = {
    "seven crossings": lambda: (MEET, chebyshev(7), lf.Curve.line(ZERO, X), (7, 0, 0), 0),
    "three tangencies and an end": lambda: (MEET, chebyshev(7), lf.Curve.line(Y, X), (4, 0, 0), 0),
    "just below the tangencies": lambda: (MEET, chebyshev(7), lf.Curve.line((1 - 1e-5) * Y, X), (7, 0, 0), 0),
    "just above the tangencies": lambda: (NEAR, chebyshev(7), lf.Curve.line((1 + 1e-5) * Y, X), (4, 0, 0), 1e-5),
    "tangent circles": lambda: (MEET, circle(1), circle(2, [0.6, 0.8, 0]), (1, 0, 0), 0),
    "osculating curves": lambda: (MEET, lf.Curve.ellipse(ZERO, Y, X, 2, 1), circle(0.5, 1.5 * Y), (1, 0, 0), 0),
    "ellipse and circle": lambda: (MEET, lf.Curve.ellipse(ZERO, X, Y, 2, 1), circle(1.5), (4, 0, 0), 0),
    "crossing at a seam": lambda: (MEET, circle(1), lf.Curve.line(ZERO, X), (2, 0, 0), 0),
    "parabola": lambda: (MEET, lf.Curve.parabola(ZERO, X, Y, 1), circle(2), (2, 0, 0), 0),
    "corners on a line": lambda: (
        MEET,
        polyline(Y, X, 2 * X + Y, 3 * X, 4 * X - Y),
        lf.Curve.line(ZERO, X),
        (2, 0, 0),
        0,
    ),
    "overlap and crossing": lambda: (
        MEET,
        polyline(Y, X, 2 * X, 3 * X + Y, 4 * X - Y),
        lf.Curve.line(ZERO, X),
        (1, 1, 0),
        0,
    ),
    "one circle twice": lambda: (MEET, circle(1), lf.Curve.circle(ZERO, Y, X, 1), (0, 1, 0), 0),
    "circle and its spline": lambda: (MEET, lf.to_bspline(circle(1)), circle(1), (0, 1, 0), 0),
    "both passes of a loop": lambda: (MEET, polyline(-X, X, Y, -Y), lf.Curve.line(ZERO, Z), (2, 0, 0), 0),
    "ray through a torus": lambda: (MEET, lf.Ray([-9, 0.3, 0.2], X), torus(), (4, 0, 0), 0),
    "ray from the hole": lambda: (MEET, lf.Ray(ZERO, X), torus(), (2, 0, 0), 0),
    "ray on top of a torus": lambda: (MEET, lf.Ray([-9, 1, 1], X), torus(), (2, 0, 0), 0),
    "ray through the poles": lambda: (MEET, lf.Ray(-3 * Z, Z), sphere(1), (2, 0, 0), 0),
    "ray through two corners": lambda: (MEET, lf.Ray([-1, -1, -1], [1, 1, 1]), cube(ZERO), (2, 0, 0), 0),
    "ray along an edge": lambda: (MEET, lf.Ray(-X, X), cube(ZERO), (0, 1, 0), 0),
    "ray across a face": lambda: (MEET, lf.Ray([-1, 0.5, 1], X), cube(ZERO), (0, 1, 0), 0),
    "ray and double cone": lambda: (MEET, lf.Ray([1, 0, -9], Z), lf.Surface.cone(ZERO, X, Y, Z, 0.5, 0), (2, 0, 0), 0),
    "ray and plane": lambda: (MEET, lf.Ray(ZERO, [1, 2, 1e-3]), level(1), (1, 0, 0), 0),
    "line over a ridge": lambda: (MEET, lf.Curve.line([0, 1, 1], X), roof(), (1, 0, 0), 0),
    "line under a ridge": lambda: (MEET, lf.Curve.line([0, 1, 0.99999], X), roof(), (2, 0, 0), 0),
    "line along a ridge": lambda: (MEET, lf.Curve.line(Z, Y), roof(), (0, 1, 0), 0),
    "curve across a ridge": lambda: (MEET, roof().curve_at_v(0.4), roof(), (0, 1, 0), 0),
    "circle on a sphere": lambda: (MEET, circle(0.6, 0.8 * Z), sphere(1), (0, 1, 0), 0),
    "sphere on a plane": lambda: (MEET, sphere(1), lf.Surface.plane([0.6, 0.8, 0], Z, [0.8, -0.6, 0]), (1, 0, 0), 0),
    "sphere on its pole": lambda: (MEET, sphere(1), level(1), (1, 0, 0), 0),
    "sphere through a plane": lambda: (MEET, sphere(1), level(0.5), (0, 1, 0), 0),
    "torus through a plane": lambda: (MEET, torus(), level(0.5), (0, 2, 0), 0),
    "torus on a plane": lambda: (MEET, torus(), level(1), (0, 1, 0), 0),
    "tube on a plane": lambda: (MEET, tube(ZERO, 1), level(1), (0, 1, 0), 0),
    "ridge on a plane": lambda: (MEET, roof(), level(1), (0, 1, 0), 0),
    "roof through a plane": lambda: (MEET, roof(), level(0.5), (0, 2, 0), 0),
    "four summits touch": lambda: (MEET, egg_box(), level(0.25), (4, 0, 0), 0),
    "four small loops": lambda: (MEET, egg_box(), level(0.249), (0, 4, 0), 0),
    "four low summits touch": lambda: (MEET, egg_box(0.01), level(0.01), (4, 0, 0), 0),
    "four low loops": lambda: (MEET, egg_box(0.01), level(0.0099), (0, 4, 0), 0),
    "one sphere twice": lambda: (MEET, sphere(1), lf.Surface.sphere(ZERO, Y, Z, 1), (0, 0, 1), 0),
    "cubes face to face": lambda: (MEET, cube(ZERO), cube([0.5, 0.3, 1]), (0, 0, 1), 0),
    "cubes edge to edge": lambda: (MEET, cube(ZERO), cube([1, 0.5, 1]), (0, 1, 0), 0),
    "cubes corner to corner": lambda: (MEET, cube(ZERO), cube([1, 1, 1]), (1, 0, 0), 0),
    "cubes through each other": lambda: (NEAR, cube(ZERO), cube([0.5, 0.5, 0.5]), (0, 6, 0), 0),
    "cubes apart": lambda: (MEET, cube(ZERO), cube([2, 2, 2]), (0, 0, 0), 0),
    "cylinder lying on a cube": lambda: (MEET, lf.cylinder([-1, 0.4, 2], [3, 0.7, 2], 1), cube(ZERO), (0, 1, 0), 0),
    "cylinder standing on a cube": lambda: (MEET, lf.cylinder([1, 1, 2], [1, 1, 3], 0.5), cube(ZERO, 2), (0, 0, 1), 0),
    "ball in a cube": lambda: (MEET, lf.sphere([1, 1, 1], 1), cube(ZERO, 2), (6, 0, 0), 0),
    "ball in a tube": lambda: (MEET, sphere(1, 2 * X), tube(ZERO, 1), (0, 1, 0), 0),
    "tubes crossed at a point": lambda: (MEET, tube(-2 * X, 1), lf.Surface.cylinder(2 * Y, X, Y, Z, 1), (1, 0, 0), 0),
    "flat part on a plane": lambda: (MEET, ski(), level(0), (0, 0, 1), 0),
    "line on a flat part": lambda: (MEET, lf.Curve.line(ZERO, X), ski(), (0, 1, 0), 0),
    "ball loose in a cube": lambda: (NEAR, lf.sphere([1, 1, 1], 0.5), cube(ZERO, 2), (6, 0, 0), 0.5),
    "ball loose in a tube": lambda: (NEAR, sphere(0.5, 2 * X), tube(ZERO, 1), (0, 1, 0), 0.5),
    "line beside a tube": lambda: (NEAR, lf.Ray([-5, 3, 4], X), tube(ZERO, 1), (0, 1, 0), 4),
    "core of a torus": lambda: (NEAR, circle(3), torus(), (0, 0, 1), 1),
    "centre of a torus, far": lambda: (FAR, Z, torus(), (0, 1, 0), np.sqrt(10) + 1),
    "parallel segments": lambda: (NEAR, polyline(ZERO, 2 * X), polyline(X + Y, 3 * X + Y), (0, 1, 0), 1),
    "parallel lines": lambda: (NEAR, lf.Curve.line(ZERO, X), lf.Curve.line(Y, X), (0, 1, 0), 1),
    "skew rays": lambda: (NEAR, lf.Ray(ZERO, X), lf.Ray([50, -70, 2], Y), (1, 0, 0), 2),
    "concentric circles": lambda: (NEAR, circle(1), lf.Curve.circle(ZERO, Y, X, 3), (0, 1, 0), 2),
    "concentric circles, far": lambda: (FAR, circle(1), circle(3), (0, 1, 0), 4),
    "nearly concentric circles": lambda: (NEAR, circle(1), circle(3, [6e-4, 8e-4, 0]), (1, 0, 0), 1.999),
    "centre of a circle": lambda: (NEAR, Z, circle(1), (0, 1, 0), np.sqrt(2)),
    "axis of a circle": lambda: (NEAR, lf.Curve.line(ZERO, Z), circle(1), (0, 1, 0), 1),
    "centre of an ellipse": lambda: (NEAR, ZERO, lf.Curve.ellipse(ZERO, X, Y, 2, 1), (2, 0, 0), 1),
    "centre of a sphere": lambda: (NEAR, ZERO, sphere(2), (0, 0, 1), 2),
    "centre of a torus": lambda: (NEAR, Z, torus(), (0, 1, 0), np.sqrt(10) - 1),
    "centre of a cube": lambda: (NEAR, [0.5] * 3, cube(ZERO), (6, 0, 0), 0.5),
    "centre of a cube, far": lambda: (FAR, [0.5] * 3, cube(ZERO), (8, 0, 0), np.sqrt(0.75)),
    "axis of a tube": lambda: (NEAR, X, tube(ZERO, 1), (0, 1, 0), 1),
    "above a pole": lambda: (NEAR, 3 * Z, sphere(1), (1, 0, 0), 2),
    "above a ridge": lambda: (NEAR, [0.1, 1, 2], roof(), (1, 0, 0), np.sqrt(1.01)),
    "under a ridge": lambda: (NEAR, [0, 1, 0.5], roof(), (2, 0, 0), np.sqrt(0.125)),
    "ridge under a plane": lambda: (NEAR, roof(), level(3), (0, 1, 0), 2),
    "four summits": lambda: (NEAR, egg_box(), level(1), (4, 0, 0), 0.75),
    "torus under a plane": lambda: (NEAR, torus(), level(3), (0, 1, 0), 2),
    "parallel tubes": lambda: (NEAR, tube(ZERO, 1), tube([1, 3, 4], 2), (0, 1, 0), 2),
    "coaxial tubes": lambda: (NEAR, tube(ZERO, 1), tube(X, 2), (0, 0, 1), 1),
    "concentric spheres": lambda: (NEAR, sphere(1), lf.Surface.sphere(ZERO, Y, Z, 3), (0, 0, 1), 2),
    "concentric spheres, far": lambda: (FAR, sphere(1), sphere(3), (0, 0, 1), 4),
    "parallel faces": lambda: (NEAR, cube(ZERO), cube([0.5, 0.3, 3]), (0, 0, 1), 2),
    "parallel edges": lambda: (NEAR, cube(ZERO), cube([4, 0.5, 5]), (0, 1, 0), 5),
    "spline and its offset": lambda: (NEAR, ski(), ski().offset(-0.1), (0, 0, 1), 0.1),
    "flat part under a plane": lambda: (NEAR, ski(), level(-1), (0, 0, 1), 1),
}


def posed(own, seed):
    """The object in a random pose, or as it is for the seed 0."""
    if seed == 0:
        return own
    dice = np.random.default_rng(seed)
    axes, _ = np.linalg.qr(dice.normal(size=(3, 3)))
    motion = lf.placement([dice.uniform(-5, 5, 3), axes[0], axes[1]])
    if isinstance(own, lf.Ray):
        return lf.Ray(posed(own.origin, seed), motion.matrix[:, :3] @ own.direction)
    return own.transformed(motion) if isinstance(own, lf.Object) else motion.matrix @ [*own, 1]


@pytest.mark.parametrize("seed", range(int(os.environ.get("POSES", "2"))))
@pytest.mark.parametrize("name", CASES)
def test_every_solution_is_found_once(name, seed):
    goal, *objects, counts, distance = CASES[name]()
    first, second = (posed(own, seed) for own in objects)
    for found in (goal(first, second), goal(second, first)):
        assert extents(found) == counts
        for each in found:
            gaps = [np.linalg.norm(np.subtract(*at.points)) for at in (each.start, each.middle, each.end)]
            assert [each.distance, *gaps] == approx([distance] * 4, abs=2e-7)
            for own, at, point in zip(each.objects, each.middle.parameters, each.middle.points, strict=True):
                if isinstance(own, lf.Curve | lf.Edge | lf.Surface | lf.Face):
                    assert own.evaluate(at if isinstance(own, lf.Surface | lf.Face) else at[0]) == approx(
                        point, abs=1e-6
                    )


def test_crossings_are_exact_and_in_order():
    found = MEET(chebyshev(7), lf.Curve.line(ZERO, X))
    assert spans(found, 1)[:, 0] == approx(-np.cos((np.arange(7) + 0.5) * np.pi / 7), abs=1e-11)


def test_ranges_have_exact_ends():
    assert spans(NEAR(polyline(ZERO, 2 * X), polyline(X + Y, 3 * X + Y))) == approx(np.array([[0.5, 1]]))
    assert spans(MEET(circle(1).trimmed([1, 3]), circle(1).trimmed([2, 5]))) == approx(np.array([[2, 3]]))
    assert spans(MEET(lf.Curve.line(ZERO, X), ski())) == approx(np.array([[0, 2]]), abs=1e-5)
    assert spans(NEAR(lf.Ray(ZERO, X), lf.Ray(X + Y, X))).tolist() == [[approx(1), np.inf]]
    (own,) = NEAR(tube(ZERO, 1), tube([1, 3, 4], 2))
    assert sorted([own.start.points[0, 0], own.end.points[0, 0]]) == approx([1, 4])


def test_a_section_has_its_curve():
    (own,) = MEET(sphere(1), level(0.6))
    assert own.curve.arc_length(*own.curve.range) == approx(1.6 * np.pi)
    assert own.curve.evaluate(own.curve.range[0]) == approx(own.start.points[0])


def test_a_body_names_its_parts(box):
    found = [NEAR(point, box)[0].objects for point in ([-1, -1, -1], [0.5, -1, -1], [0.5, 1, -1])]
    assert [(none, type(part)) for none, part in found] == [(None, lf.Node), (None, lf.Edge), (None, lf.Face)]
    assert found[2][1] in box.faces


def test_a_body_meets_its_copy_in_one_region_for_each_face(box):
    rounded, _ = lf.fillet(box, box.edges, 0.2)
    assert extents(MEET(rounded, rounded.copy())) == (0, 0, len(rounded.faces))


def test_limits_and_trims_bound_the_answer():
    assert extents(MEET(lf.Within(circle(1), [-1, 1]), lf.Curve.line(ZERO, X))) == (1, 0, 0)
    assert NEAR(3 * Z, lf.Within(sphere(1), [[0, 1], [-1, 0]]))[0].distance == approx(np.sqrt(10))
    plate = lf.box([-2, -2, -1], [4, 4, 1]) - lf.cylinder(-2 * Z, Z, 1)
    (top,) = (face for face in plate.faces if face.bounding_box()[0, 2] > -0.5)
    assert NEAR([0.2, 0.1, 1], top)[0].distance == approx(np.hypot(1, 1 - np.hypot(0.2, 0.1)))
    assert MEET(lf.Ray(Z, -Z), top) == []
    (u, _), (v, _) = top.range
    (own,) = NEAR(top.evaluate([u + 4, v + 4]), lf.Within(top, [[u, u + 2], [v, v + 1.5]]))
    assert own.objects[1] == top and own.parameters[1] == approx([u + 2, v + 1])


def test_a_tolerance_widens_contact():
    assert [len(MEET(circle(1), circle(1, 2.001 * Y), tolerance=own)) for own in (0, 0.01)] == [0, 1]


def test_what_has_no_answer_is_refused(refused, box):
    with refused(lf.Code.RANGERR, "no greatest distance"):
        FAR(lf.Ray(ZERO, X), box)
    with refused(lf.Code.RANGERR, "both objects are unbounded"):
        MEET(level(0), level(1))
    with refused(lf.Code.RANGERR, "do not rise"):
        MEET(lf.Within(circle(1), [2, 1]), box)
    with refused(lf.Code.RANGERR, "not a number"):
        MEET(lf.Within(circle(1), [0, np.nan]), box)


@pytest.mark.skipif("EXAMPLES" not in os.environ, reason="`make test-python` builds the examples and names the folder")
def test_the_example():
    printed = subprocess.run([f"{os.environ['EXAMPLES']}/clearance"], capture_output=True, text=True, check=True).stdout
    assert printed.startswith("nearest: 1\n  point at distance 0.250000, from (1.200, 1.600, ")
    assert "hits: 4\n" in printed and printed.endswith("cancelled\n")


@pytest.mark.parametrize("scale", [1, 40])
def test_curves_of_solutions_that_cross_are_no_region(scale):
    # Each ring passes through the other's centre, so the inner equator of each is nearest to a meridian of the other.
    found = lf.nearest(lf.torus(ZERO, Z, 2 * scale, 0.5 * scale), lf.torus(2 * scale * X, Y, 2 * scale, 0.5 * scale))
    assert {own.extent.name for own in found} == {"RANGE"}
    # The seams cut one circle in four and the other in two.
    assert [own.distance for own in found] == approx([scale] * 6)
