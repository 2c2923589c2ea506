"""Rates against central differences. Each builder makes its shape at a value `s` of the design parameter."""

from math import pi

import numpy as np
import pytest
from numpy.testing import assert_allclose

import loftsman as lf
from loftsman import rates
from loftsman.rates import Moving

STEP = 1e-6
ORIGIN, X, Y, Z = np.zeros(3), *np.eye(3)
FRAME = np.array([[2, 2, 1], [-2, 1, 2], [1, -2, 2]]) / 3


def moving(s, value, rate):
    return Moving(np.add(value, np.multiply(s, rate)), np.asarray(rate, float))


def drifting(s, value, phase=0):
    """A different rate for each number."""
    return moving(s, value, np.sin(1 + phase + 2.3 * np.arange(np.size(value))).reshape(np.shape(value)) / 2)


def make(function, *inputs, **options):
    """Calls a function of the package, and then the one of its name that sets the rates."""

    def plain(each):
        return each.value if isinstance(each, Moving) else each

    made = function(*map(plain, inputs), **{name: plain(each) for name, each in options.items()})
    options.pop("split", None)
    getattr(rates, function.__name__)(made, *inputs, **options)
    return made


def with_rates(made, *own):
    rates.put(made, np.concatenate([np.ravel(each) for each in own]))
    return made


def geometry(function, *inputs):
    return with_rates(function(*(each.value for each in inputs)), *(each.rate for each in inputs))


def node(point):
    return geometry(lf.Node, point)


def edge(curve, ends, nodes):
    return with_rates(lf.Edge(curve, ends.value, nodes), ends.rate)


def segment(start, end):
    a, b = rates.get(start), rates.get(end)
    length = np.linalg.norm(b.value - a.value)
    chord = Moving((b.value - a.value) / length, (b.rate - a.rate) / length)
    return edge(
        geometry(lf.Curve.line, a, chord), Moving([0, length], [0, chord.value @ chord.rate * length]), [start, end]
    )


def polygon(*corners):
    nodes = [node(each) for each in corners]
    return lf.Loop([segment(a, b) for a, b in zip(nodes, nodes[1:] + nodes[:1], strict=True)])


def capped(loop):
    face = lf.Face.from_loop(loop)
    rates.face_from_loop(face, loop)
    return face


def bow(curve, ends):
    """A stretch of a curve, closed by its chord."""
    points = [rates.evaluate(curve, Moving(*end)) for end in zip(*ends, strict=True)]
    a, b = (node(Moving(each.value[0], each.rate[0])) for each in points)
    return lf.Loop([edge(curve, ends, [a, b]), segment(b, a)])


def triangle(s, z=0, size=1):
    return polygon(*(drifting(s, own, z + i) for i, own in enumerate([(1, 0, z), (1 + size, 0.1, z), (1.2, size, z)])))


def airfoil(s, z, blunt):
    """Two fitted sides, the lower of which is used backwards. Their knots move."""
    x = np.linspace(1, 0, 7) ** 2
    half = (0.15 + z / 50) * np.sqrt(x) * (1 - x) + blunt * x
    sides = [
        moving(s, np.c_[x, sign * half, 0 * x + z], np.c_[x / 3 + z / 9, sign * half, 0 * x + z / 5])
        for sign in (1, -1)
    ]
    tail, nose, other = (
        node(Moving(side.value[i], side.rate[i])) for side, i in [(sides[0], 0), (sides[0], -1), (sides[1], 0)]
    )
    upper, lower = (
        edge(make(lf.interpolate_curve, side), Moving([0, 1], [0, 0]), [start, nose])
        for side, start in zip(sides, [tail, other if blunt else tail], strict=True)
    )
    return lf.Loop([upper, lower, segment(other, tail)], [1, -1, 1]) if blunt else lf.Loop([upper, lower], [1, -1])


def check_geometry(build, *parameters):
    """The point and its derivatives, with the parameters moving too."""
    at = [drifting(s, np.squeeze(parameters)) for s in (0, STEP, -STEP)]
    got, ahead, behind = rates.evaluate(build(0), at[0]), build(STEP), build(-STEP)
    wanted = (ahead.derivatives(at[1].value) - behind.derivatives(at[2].value)) / (2 * STEP)
    assert_allclose(got.value, build(0).derivatives(at[0].value))
    assert_allclose(got.rate, wanted, rtol=1e-6, atol=1e-6)


def check_body(build, tolerance=1e-6, *, along_normals=False):
    """Nodes, edges at a share of their ranges, and faces at a fixed (u, v); or only how fast they move outward."""
    bodies = build(0), build(STEP), build(-STEP)
    assert rates.has(bodies[0])

    def check(got, ahead, behind):
        assert_allclose(got, (ahead - behind) / (2 * STEP), atol=tolerance)

    for own, *others in zip(*(each.nodes for each in bodies), strict=True):
        check(rates.evaluate(own).rate[0], *(each.point for each in others))
    for own, *others in zip(*(each.edges for each in bodies), strict=True):
        if not own.is_degenerate:
            t = Moving(*(ends @ [0.7, 0.3] for ends in rates.edge_range(own)))
            check(rates.evaluate(own, t).rate[0], *(each.evaluate(np.dot(each.range, [0.7, 0.3])) for each in others))
    for own, *others in zip(*(each.faces for each in bodies), strict=True):
        uv = np.dot(own.range, [0.55, 0.45])
        (point, du, dv, *_), (velocity, *_) = rates.evaluate(own, uv)
        if along_normals:
            normal = np.cross(du, dv) / np.linalg.norm(np.cross(du, dv))
            check(velocity @ normal, *(each.project(point).points @ normal for each in others))
        else:
            check(velocity, *(each.evaluate(uv) for each in others))


def placed(s, axes, *sizes):
    return [
        drifting(s, [1, 2, 3]),
        *(drifting(s, axis, i) for i, axis in enumerate(FRAME[:axes])),
        *(drifting(s, size, size) for size in sizes),
    ]


def cubic(s):
    return make(lf.interpolate_curve, drifting(s, [[2, 0, 0], [3, 0.2, 1], [2.5, 0.5, 2], [2, 0, 4]]))


def periodic(s):
    knots, points = drifting(s, [0, 0.2, 0.3, 0.45, 0.5]), drifting(s, [[1, 0, 0], [0, 1, 1], [-1, 0, 0], [0, -1, 2]])
    weights = drifting(s, [1, 1, 1, 1])
    made = lf.Curve.bspline(3, knots.value, points.value, weights=weights.value + np.array([0, 1, 0, 0]), periodic=True)
    return with_rates(made, knots.rate, points.rate, weights.rate)


def offset_curve(s):
    distance, direction = drifting(s, 0.3), drifting(s, Y)
    return with_rates(cubic(s).offset(distance.value, direction.value), direction.rate, distance.rate)


def offset(s, surface):
    return with_rates(surface.offset(0.2 + s), 1)


def swept(function, s, *vectors):
    own = [drifting(s, each, 1) for each in vectors]
    return with_rates(function(cubic(s), *(each.value for each in own)), *(each.rate for each in own))


def grid(s):
    return drifting(s, [[[i, j + i / 9, np.sin(i + j) / 3] for j in range(4)] for i in range(5)])


def skinned(s):
    rows = [drifting(s, [[i, j + i * i * j / 30, np.sin(i + j)] for i in range(4 + j % 2)], j) for j in range(5)]
    return make(lf.skin, [make(lf.interpolate_curve, each) for each in rows])


def ring(s):
    own = drifting(s, [[1, 0, 0], [0, 2, 1], [-1, 0, 0], [0, -1, 1]])
    return make(lf.interpolate_curve, Moving(*(np.r_[each, each[:1]] for each in own)), closed=True)


CURVES = {
    "line": lambda s: geometry(lf.Curve.line, *placed(s, 1)),
    "circle": lambda s: geometry(lf.Curve.circle, *placed(s, 2, 2)),
    "ellipse": lambda s: geometry(lf.Curve.ellipse, *placed(s, 2, 3, 2)),
    "parabola": lambda s: geometry(lf.Curve.parabola, *placed(s, 2, 2)),
    "hyperbola": lambda s: geometry(lf.Curve.hyperbola, *placed(s, 2, 3, 2)),
    "fitted": cubic,
    "closed": ring,
    "periodic": periodic,
    "offset": offset_curve,
    "trimmed": lambda s: with_rates(cubic(s).trimmed([0.1, 0.9 + s]), 0, 1),
    "tangents": lambda s: make(
        lf.interpolate_with_tangents, drifting(s, FRAME), drifting(s, X), None, knots=drifting(s, [0, 0.4, 2])
    ),
}
SURFACES = {
    "plane": lambda s: geometry(lf.Surface.plane, *placed(s, 2)),
    "sphere": lambda s: geometry(lf.Surface.sphere, *placed(s, 2, 2)),
    "cylinder": lambda s: geometry(lf.Surface.cylinder, *placed(s, 3, 2)),
    "cone": lambda s: geometry(lf.Surface.cone, *placed(s, 3, 0.4, 2)),
    "torus": lambda s: geometry(lf.Surface.torus, *placed(s, 3, 3, 1)),
    "revolution": lambda s: swept(lf.Surface.revolution, s, ORIGIN, Z),
    "extrusion": lambda s: swept(lf.Surface.extrusion, s, Y),
    "fitted": lambda s: make(lf.interpolate_surface, grid(s), ends="parabola"),
    "skinned": skinned,
    "trimmed": lambda s: with_rates(SURFACES["cylinder"](s).trimmed([[0, 2], [0, 1 + s]]), 0, 0, 0, 1),
    "offset": lambda s: offset(s, offset(s, SURFACES["fitted"](s))),
    "offset cone": lambda s: offset(s, SURFACES["cone"](s)),
}


def mirrored(s, source):
    """A copy under a mirror that turns, grows and shifts."""
    cos, sin = np.cos(0.6 + s), np.sin(0.6 + s)
    turn, spin = (
        np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, -1]]),
        np.array([[-sin, -cos, 0], [cos, -sin, 0], ORIGIN]),
    )
    matrix = Moving(np.c_[(2 + s) * turn, X * s + Y], np.c_[turn + (2 + s) * spin, X])
    made = source.transformed(lf.Transform(matrix.value))
    assert not rates.has(made)
    rates.copy(made, source, matrix)
    return made


@pytest.mark.parametrize("name", CURVES)
def test_curves_and_their_copies(name):
    check_geometry(CURVES[name], 0.72)
    check_geometry(lambda s: mirrored(s, CURVES[name](s)), 0.72)


@pytest.mark.parametrize("name", SURFACES)
def test_surfaces_and_their_copies(name):
    check_geometry(SURFACES[name], 0.7, 0.4)
    check_geometry(lambda s: mirrored(s, SURFACES[name](s)), 0.7, 0.4)


@pytest.mark.parametrize("name", [name for name in SURFACES if name != "offset"])
def test_a_face_over_a_surface(name):
    def build(s):
        surface, limits = SURFACES[name](s), drifting(s, [[0.1, 0.8], [0.2, 0.7]])
        face = lf.Face.from_surface(surface, limits.value)
        rates.face_from_surface(face, surface, limits)
        return lf.Body.face(face)

    check_body(build)


@pytest.mark.parametrize("split", [True, False])
@pytest.mark.parametrize(
    ("function", "inputs"),
    [
        (lf.sphere, [[1, 2, 3], 2]),
        (lf.cone, [[1, 2, 3], [2, 4, 7], 1.5]),
        (lf.cylinder, [[1, 2, 3], [-2, 3, 1], 1.5]),
        (lf.torus, [[1, 2, 3], [4, 2, 1], 3, 1]),
    ],
)
def test_round_solids_and_their_copies(function, inputs, split):
    def build(s):
        return make(function, *(drifting(s, each, i) for i, each in enumerate(inputs)), split=split)

    check_body(build)
    check_body(lambda s: mirrored(s, build(s)))


def test_a_box_with_a_negative_size():
    check_body(lambda s: make(lf.box, drifting(s, [1, 2, 3]), drifting(s, [2, -3, 4], 1)))


def arc(s, center, radius=1, axes=(X, Z)):
    return bow(
        geometry(lf.Curve.circle, center, *(Moving(each, ORIGIN) for each in axes), drifting(s, radius)),
        drifting(s, [-0.8, 1]),
    )


def test_extrusions():
    check_body(lambda s: make(lf.extrude, capped(triangle(s)), drifting(s, -2), drifting(s, [0.3, 0.2, 2])))
    check_body(lambda s: make(lf.extrude, capped(airfoil(s, 0, 0.01)), drifting(s, 2), drifting(s, [0.3, 0.2, 2])))
    check_body(lambda s: make(lf.extrude, capped(arc(s, drifting(s, X))), drifting(s, 2), Y))


def test_an_extruded_arc_may_lean_over():
    check_body(lambda s: make(lf.extrude, arc(s, drifting(s, X)), 2, drifting(s, Y)), along_normals=True)


@pytest.mark.parametrize("degrees", [-70, 360])
def test_revolutions(degrees):
    def revolved(s, profile):
        return make(lf.revolve, profile, ORIGIN, Z, drifting(s, degrees) if degrees < 360 else degrees)

    def stepped(s):
        corners = [([0, 0, 0], Z), ([2, 0, 0], X + Z), ([2, 0, 1], X), ([1, 0, 2], Z - X), ([0, 0, 3], Z)]
        return polygon(*(moving(s, *each) for each in corners))

    check_body(lambda s: revolved(s, capped(stepped(s))))
    check_body(lambda s: revolved(s, capped(arc(s, moving(s, 3 * X, X + Z)))))
    check_body(lambda s: revolved(s, arc(s, moving(s, ORIGIN, Z))))


def test_a_revolution_about_a_moving_axis():
    check_body(
        lambda s: make(
            lf.revolve, capped(triangle(s)), drifting(s, [-1, 0, 0.2]), drifting(s, [0.1, 1, 0.3]), drifting(s, 70)
        )
    )


def test_turned_walls_may_change_their_type(refused):
    """The cylinders and the planes become cones, and the sphere a torus."""

    def tube(s):
        corners = [([1, 0, 0], Z), ([2, 0, 0], X), ([2, 0, 1], -Z), ([1, 0, 1], X)]
        return make(lf.revolve, polygon(*(moving(s, *each) for each in corners)), ORIGIN, Z, 90)

    check_body(tube, along_normals=True)
    check_body(lambda s: make(lf.revolve, arc(s, moving(s, ORIGIN, X)), ORIGIN, Z, 90), along_normals=True)
    with refused(lf.Code.GEOMERR, "another type"):
        rates.get(tube(0).faces[1].surface)


def test_a_flat_wall_that_would_bend_is_refused(refused):
    curve = make(lf.interpolate_curve, Moving([ORIGIN, X, 2 * X], [ORIGIN, Y, ORIGIN]))
    profile = lf.Loop([edge(curve, Moving([0, 1], [0, 0]), [node(Moving(each, ORIGIN)) for each in (ORIGIN, 2 * X)])])
    with refused(lf.Code.GEOMERR, "bends"):
        make(lf.extrude, profile, 1, Z)


def tower(s, repeats=1):
    return [capped(triangle(s)), triangle(s, 1, 2), *[triangle(s, 2, 1.2)] * repeats, capped(triangle(s, 3.5, 1.5))]


def test_ruled_bodies():
    check_body(lambda s: make(lf.ruled, [*tower(s)[:2], node(drifting(s, [1, 1, 3]))]))
    check_body(lambda s: make(lf.ruled, [node(drifting(s, each)) for each in FRAME]))
    check_body(lambda s: make(lf.ruled, [capped(airfoil(s, z, 0.01)) for z in (0, 2)]))


@pytest.mark.parametrize("repeats", [1, 2, 3])
@pytest.mark.parametrize("split", [True, False])
def test_blends_with_creases(repeats, split):
    check_body(lambda s: make(lf.blend, tower(s, repeats), split_creases=split))


def test_blends_with_noses_and_tangents():
    def nose(s):
        return Moving(lf.Nose(0.3 + s, X + s * Y, 0.2, Y - s * X), lf.Nose(1, Y, 0, -X))

    def points(s):
        return [node(drifting(s, [1.5, 0.4, z])) for z in (-1, 4.5)]

    def tangent(s):
        return Moving(lf.Tangent(2 + s, s * X - Z), lf.Tangent(1, X))

    check_body(lambda s: make(lf.blend, [points(s)[0], *tower(s)[1:]], first=nose(s), last=tangent(s)))
    check_body(lambda s: make(lf.blend, [points(s)[0], *tower(s)[1:3], points(s)[1]], first=nose(s), last=nose(s)))


@pytest.mark.parametrize("blunt", [0, 0.01])
def test_a_wing_with_tips(blunt):
    def build(s):
        sections, tip = [capped(airfoil(s, z, blunt)) for z in (0, 1, 3)], Moving(lf.Tip(2 + s), lf.Tip(1))
        return make(lf.blend, sections, first=tip, last=tip)

    check_body(build, 1e-5)


@pytest.mark.parametrize("function", [lf.ruled, lf.blend, lf.skin])
def test_sections_may_move_a_shared_knot_apart(function, refused):
    """The sections are alike, and only the first gets thicker. The surface must keep up with each."""
    x = np.linspace(1, 0, 7) ** 2
    half = 0.2 * np.sqrt(x) * (1 - x)
    curves = [
        make(lf.interpolate_curve, Moving(np.c_[x, half, 0 * x + z], np.outer(half * (z == 0), Y))) for z in (0, 1)
    ]
    if function is lf.skin:
        surface = make(lf.skin, curves)
    else:
        surface = make(function, [bow(each, Moving([0, 1], [0, 0])) for each in curves]).faces[0].surface
    image, twin = mirrored(0, surface), mirrored(0, curves[0])
    for u in np.linspace(0, 1, 23):
        for own, curve, v in [(surface, curves[0], 0), (surface, curves[1], 1), (image, twin, 0)]:
            assert_allclose(rates.evaluate(own, [u, v]).rate[:2], rates.evaluate(curve, u).rate[:2], atol=1e-9)
    with refused(lf.Code.GEOMERR, "gaining knots"):
        rates.get(surface)


def test_other_inputs_are_refused_and_change_nothing(refused):
    body, sections = lf.box(ORIGIN, [1, 2, 3]), tower(0)
    with refused(lf.Code.GEOMERR):
        rates.box(body, ORIGIN, [1, 2, 4])
    assert not any(rates.has(each) for each in body.nodes)
    with refused(lf.Code.GEOMERR):
        rates.ruled(lf.blend(sections), sections)
    with refused(lf.Code.GEOMERR):
        rates.extrude(lf.extrude(sections[0], 1, Z), sections[0], 2, Z)
    rates.clear(sections[1])
    with refused(lf.Code.NODATA, "section 1"):
        rates.blend(lf.blend(sections), sections)


@pytest.mark.parametrize(
    "build",
    [lambda: lf.cone(X, Y + Z, 1), lambda: lf.ruled([triangle(0), triangle(0, 1)]), lambda: lf.Body.wire(triangle(0))],
)
def test_mass_properties(build):
    tess = lf.tessellate(build(), max_angle=30)
    velocities = drifting(0, tess.mesh().points).rate
    got = rates.mass_properties(tess, velocities)
    ahead, behind = (tess.displaced(s * velocities).mass_properties() for s in (STEP, -STEP))
    assert got.value.area == tess.mass_properties().area
    for name in ("volume", "area", "centroid", "inertia"):
        assert_allclose(getattr(got.rate, name), (getattr(ahead, name) - getattr(behind, name)) / (2 * STEP), atol=1e-6)


@pytest.mark.parametrize(
    "build", [lambda: lf.sphere(X, 1, split=False), lambda: lf.cylinder(ORIGIN, Z, 1), lambda: lf.torus(X, Z, 3, 1)]
)
def test_a_frame_places_every_vertex(build):
    body = build()
    tess = lf.tessellate(body, max_length=0.5)
    for face in body.faces:
        mesh, frame = tess.face_mesh(face), tess.face_frame(face)
        assert frame.triangles.max() < mesh.loop_ends[-1] and frame.weights.min() > -1e-12
        assert_allclose(
            np.einsum("ij,ijk->ik", frame.weights, mesh.uvs[frame.triangles[frame.holders]]), mesh.uvs, atol=1e-12
        )


def test_what_is_planar():
    flat, dome = triangle(0), lf.Face.from_surface(lf.Surface.sphere(ORIGIN, X, Y, 1), [[0, 2 * pi], [1, pi / 2]])
    assert all(each.is_planar() for each in [flat, capped(flat), airfoil(0, 1, 0).edges[0]])
    assert not any(
        each.is_planar()
        for each in [flat.edges[0], dome, lf.box(ORIGIN, [1, 1, 1e-4]), bow(cubic(0), Moving([0, 1], [0, 0]))]
    )


def test_a_grid_with_slopes():
    points, first, last = grid(0).value, np.tile(4 * X + Z, (4, 1)), np.tile(3 * X - Z, (4, 1))
    surface = lf.interpolate_with_slopes(points, first, last)
    assert_allclose(surface.derivatives([0, 0])[:2], [points[0, 0], first[0]], atol=1e-12)
    assert_allclose(surface.derivatives([1, 1])[:2], [points[-1, -1], last[0]], atol=1e-12)
