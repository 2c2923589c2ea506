"""Truss lattices, and packings of circles and spheres."""

import itertools
import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

import loftsman as lf
from lattices import CUBE, at, ball, enclosed, parts, refused
from loftsman import irit
from loftsman.irit import c

CORNERS = CUBE.reshape(8, 3)
TETRAHEDRON = np.array([[0, 0, 0], [1, 1, 0], [1, 0, 1], [0, 1, 1]]) / math.sqrt(2)


def constant(sphere=0.2, beam=0.06, fillet=0.09, height=0.05):
    callbacks = c.UserTrussNodeDefCallbacksStruct()
    callbacks.__dict__["sizes"] = c.UserTrussConstBeamWidthStruct(
        SphereR=sphere, BeamR=beam, FilletR=fillet, FilletH=height
    )
    c.UserTrussSetConstBeamCallbacks(callbacks.sizes, callbacks)
    return callbacks


def trimmed(points, callbacks, reach=1.01, is_multiple=False):
    return c.UserTrussTrimmedLattice(points, len(points), reach, callbacks, True, is_multiple, None)


def solid(thing):
    bodies = thing.to_model().bodies
    (body,) = (
        bodies if len(bodies) == 1 else lf.sew([face for own in bodies for face in own.faces], tolerance=1e-6).bodies
    )
    assert body.type == lf.BodyType.SOLID and not body.check()
    return body


def exact_volume(nodes, beams, sphere=0.2, beam=0.06):
    """Of spheres that are 1 apart, and of beams without fillets that do not meet."""
    rise = sphere - math.sqrt(sphere**2 - beam**2)
    cap = math.pi * rise**2 * (sphere - rise / 3)
    return nodes * 4 / 3 * math.pi * sphere**3 + beams * (math.pi * beam**2 * (1 - 2 * (sphere - rise)) - 2 * cap)


@pytest.mark.parametrize(
    ("points", "beams"),
    [(CORNERS, 12), (CORNERS[:1], 0), (CORNERS[:2], 1), (CORNERS[:3], 2), (np.outer(range(3), [0.6, 0, 0.8]), 2)],
)
def test_a_lattice_has_the_volume_of_its_parts(points, beams):
    volume = solid(trimmed(points, constant(fillet=0))).mass_properties().volume
    assert volume == pytest.approx(exact_volume(len(points), beams), 1e-6)


@pytest.mark.parametrize(
    "sizes", [(0.2, 0.06, 0.09, 0.05), (0.2, 0.06, 0.1, 0.05), (0.2, 0.08, 0.13, 0.05), (0.15, 0.12, 0.13, 0.02)]
)
def test_a_lattice_is_a_valid_solid_and_a_watertight_stl(sizes, tmp_path):
    """The fillets stay apart, touch, cross, and give way to crossing beams."""
    body = solid(trimmed(TETRAHEDRON, constant(*sizes)))
    lf.save_mesh(lf.tessellate(body, max_angle=25), tmp_path / "truss.stl")
    records = np.frombuffer((tmp_path / "truss.stl").read_bytes(), [("reals", "<f4", (4, 3)), ("", "<u2")], offset=84)
    assert -enclosed(records["reals"][:, 1:]) == pytest.approx(body.mass_properties().volume, 0.05)


def cone_volume(cone):
    """Of the tetrahedra from its apex to a grid on its base."""
    us, vs, _ = cone.domain
    rim = np.array([[cone(u, v, 1) for v in np.linspace(*vs, 7)] for u in np.linspace(*us, 25)])
    a, b, d, e = (each - at(cone, [0.3, 0.7, 0]) for each in (rim[:-1, :-1], rim[1:, :-1], rim[1:, 1:], rim[:-1, 1:]))
    return np.sum(a * np.cross(b, d) + a * np.cross(d, e)) / 6


def test_trivariates_fill_the_same_solid():
    callbacks = constant(0.15, 0.1, 0.12, 0.03)
    made = c.UserTrussTrivLattice(TETRAHEDRON, 4, 1.01, callbacks, None)
    volumes = [cone_volume(each) for each in made.items[1].items]
    assert len(made.items) == 4 and min(volumes) > 0
    assert 4 * sum(volumes) == pytest.approx(solid(trimmed(TETRAHEDRON, callbacks)).mass_properties().volume, 0.02)


def test_graded_beams_of_different_sizes_meet():
    sizes = c.UserTrussGradedBeamWidthStruct(
        GradientVec=[2, 0, 0],
        SphereR=0.16,
        BeamRStartEnd=[0.08, 0.12],
        FilletRStartEnd=[0.1, 0.14],
        FilletHStartEnd=[0.03, 0.05],
    )
    callbacks = c.UserTrussNodeDefCallbacksStruct()
    c.UserTrussSetGradedBeamCallbacks(sizes, callbacks)
    body = solid(trimmed(TETRAHEDRON, callbacks))
    for ends, radius in [([0, 3], 0.08), ([1, 2], 0.12)]:
        assert [body.contains(TETRAHEDRON[ends].mean(0) + np.array([radius * k, 0, 0])) for k in (0.99, 1.01)] == [
            True,
            False,
        ]


def test_custom_beams():
    def sizes(nodes, count, data, node, beam, surface, foot, distance, radius, *rest):
        assert (count, data, nodes[node].Neighbors[beam]) == (2, 7, 1 - node)
        radius[0], rest[-1][0] = [0.05, 0.07][node], 0.2

    callbacks, cleaned = c.UserTrussNodeDefCallbacksStruct(), []
    c.UserTrussSetCustomBeamCallbacks(
        lambda *given: given[3] + 1, sizes, lambda *given: cleaned.append(given[2]), 6, callbacks
    )
    assert solid(trimmed(CORNERS[:2], callbacks)).mass_properties().volume == pytest.approx(
        exact_volume(2, 1)
    ) and cleaned == [7]


def test_beams_that_cross_are_joined():
    # A square with its diagonals: five spheres, four beams of 1, and four that are half a diagonal long.
    made = trimmed(CORNERS[:4], constant(fillet=0), 1.5)
    wanted = exact_volume(5, 8) - 4 * math.pi * 0.06**2 * (1 - 0.5**0.5)
    assert "OmittedBeams" not in made and solid(made).mass_properties().volume == pytest.approx(wanted)
    # These pass each other within their radii.
    skew = np.add(CORNERS[:4], [[0.08, 0, 0], [0, 0, 0], [0, 0, 0], [0.08, 0, 0]])
    assert len(trimmed(skew, constant(), 1.5, True).items) == 5 and solid(trimmed(skew, constant(), 1.5))
    # A sphere of this size has no room between the others.
    assert trimmed(CORNERS[:4], constant(0.36, fillet=0), 1.5)["OmittedBeams"] == 1
    # A beam through a node is there already, in two pieces.
    assert "OmittedBeams" not in trimmed([[x, 0, 0] for x in range(3)], constant(), 2.5)


def test_beams_are_graded_by_length():
    tolerances = c.UserTrussTolerancesStruct()
    c.UserTrussDefaultTol(tolerances)
    assert 0 < tolerances.CrvArngmntTol < tolerances.CrvMergeEps < tolerances.ContourFilterTol
    made = c.UserTrussLatticeWithQualityInfo(CORNERS[:4], 4, 1.5, constant(fillet=0), [0.3, 0.6, 1], tolerances)
    assert [len(each.items) for each in made.items[1:]] == [8, 0, 8]
    for words, callbacks in [
        ("overlap", constant(0.6)),
        ("sphere only", constant(beam=0.3)),
        ("too short", constant(height=0.4)),
    ]:
        with refused(words):
            trimmed(CORNERS, callbacks)


def test_a_shell_prunes_and_is_joined():
    points, callbacks = np.array([[0.5, 0, 0.4], [-0.5, 0, 0.4], [-0.5, 0, 1.4]]), constant()
    made = c.UserTrussTrimmedLatticeWithShell(
        points, None, None, 3, 1.01, callbacks, False, irit.object_of(ball(1.2)), True, None
    )
    assert [len(each.items) for each in made.items[:1]] == [3] and len(made.items) == 3
    free = solid(made).mass_properties().volume
    assert 4 / 3 * math.pi * 1.2**3 - free == pytest.approx(exact_volume(2, 1) + 2 * math.pi * 0.06**2 * 0.36, 0.04)
    polar = c.UserTrussTrimmedLatticeWithShell(
        [[0, 0, 0.5]], None, None, 1, 1, callbacks, False, irit.object_of(ball(1.2)), True, None
    )
    assert "UnjoinedNodes" not in polar and "UnjoinedNodes" not in made
    leaning = 4 / 3 * math.pi * 1.2**3 - solid(polar).mass_properties().volume
    assert leaning == pytest.approx(exact_volume(1, 0) + math.pi * 0.06**2 * 0.5, 0.04)
    close = c.UserTrussTrimmedLatticeWithShell(
        [[0, 0, 0.98]], None, None, 1, 1, callbacks, False, irit.object_of(ball(1.2)), True, None
    )
    assert close["UnjoinedNodes"] == 1
    bent = irit.object_of(lf.box([-0.5, -0.5, -0.5], [2, 2, 1]) - lf.box([0.4, 0.4, -1], [0.2, 2, 3]))
    square = CORNERS[::2]
    pruned = c.UserTrussTrimmedLatticeWithShell(square, None, None, 4, 1.01, constant(fillet=0), True, bent, True, None)
    assert solid(pruned).mass_properties().volume == pytest.approx(exact_volume(4, 3), 1e-6)
    made = c.UserTrussTrivLatticeWithShell(CORNERS[:2], None, None, 2, 1.01, callbacks, bent, None)
    assert np.linalg.norm(at(*parts(made), [0.3, 0.4, 1])) == pytest.approx(0.2)


def test_the_main_function_packs_and_makes_models():
    own = c.UserTrussLatticeParamsStruct(
        ConnectDist=1.01, SphereRadius=0.2, BeamRadius=0.06, OutputType=c.USER_TRUSS_OUTPUT_MDLS
    )
    made = c.UserTrussConstructLatticeMain(irit.object_of(list(CORNERS[:3])), None, own, None)
    assert made.type == c.IP_OBJ_MODEL and solid(made).mass_properties().volume == pytest.approx(
        exact_volume(3, 2), 1e-6
    )
    own.OutputType, box = c.USER_TRUSS_OUTPUT_TRIVARS, c.PrimGenBOXObject([0, 0, 0], 3, 1, 1)
    for algorithm in (c.USER_SPK_ALG_HONEYCOMB, c.USER_SPK_ALG_GRAVITY):
        packing = c.UserTrussSpherePackParamsStruct(SphereRadius=0.5, SpherePackTime=0.02, SpherePackAlg=algorithm)
        centres = [
            at(each.items[0], [0, 0, 0]) for each in c.UserTrussConstructLatticeMain(box, packing, own, None).items
        ]
        assert_allclose(centres, [[x, 0.5, 0.5] for x in (0.5, 1.5, 2.5)])


def gaps(centres, radius):
    return {(i, j): math.dist(a, b) - 2 * radius for (i, a), (j, b) in itertools.combinations(enumerate(centres), 2)}


def test_circles_fill_their_boundary():
    rim = c.BspCrvCreateCircle(c.CagdPtStruct(), 1)
    centres_of = lambda made: np.array([each.sample(5)[:4].mean(0) for each in made.chain()])  # noqa: E731
    # Five circles fit in one that is 2.7013 times as wide, though no lattice holds them.
    centres = centres_of(c.UserPkPackCircles(rim, 1 / 2.72, 20, 1e-8, 1e-3))
    assert len(centres) == 5 and min(gaps(centres, 1 / 2.72).values()) > -1e-9
    assert np.linalg.norm(centres, axis=1).max() < 1 - 1 / 2.72 + 1e-9
    ring = irit.link([c.BspCrvCreateCircle(c.CagdPtStruct(), radius) for radius in (1, 0.5)])
    centres = centres_of(c.UserPkPackCircles(ring, 0.2, 15, 1e-8, 1e-3))
    assert len(centres) >= 10 and np.abs(np.linalg.norm(centres, axis=1) - 0.75).max() < 0.05 + 1e-9
    assert len(centres_of(c.UserPkPackCircles(rim, 0.9, 100_000_000, 1e-8, 1e-3))) == 1
    assert c.UserPkPackCircles(rim, 1.1, 2, 1e-8, 1e-3) is None
    with refused("not closed"):
        c.UserPkPackCircles(irit.curve([[0, 0], [1, 0], [1, 1]]), 0.1, 1, 1e-8, 1e-3)


@pytest.mark.parametrize("is_round", [False, True])
def test_spheres_neither_overlap_nor_leave(is_round):
    if is_round:
        border, depth = c.UserSpkSurfObjBorderNew(irit.object_of(ball(1)), 1e-3, 1e-8), lambda p: 1 - np.linalg.norm(p)
    else:
        border, depth = (
            c.UserSpkPolyObjBorderNew(c.PrimGenBOXObject([-1, -1, -1], 2, 2, 2), 0.5, 1),
            lambda p: 1 - np.abs(p).max(),
        )
    settings, status = c.UserSpkSolvingSettingsGetDefault(0.33), c.UserSpkSolvingStatus()
    settings.StartSphereCount = 6
    parent = c.UserSpkSolvingProcessNew(settings, border, status)
    (c.UserSpkSurfObjBorderDelete if is_round else c.UserSpkPolyObjBorderDelete)(border)
    process = c.UserSpkSolvingProcessFork(parent)
    assert status.LatestSuccess.NumSpheres == 6
    c.UserSpkSolvingProcessDelete(parent)
    for attempt in [c.UserSpkSolvingProcessRunRepulsionsAttempt, c.UserSpkSolvingProcessRunGravityAttempt] * 3:
        attempt(process, status)
    found = status.LatestSuccess
    centres = [list(each.V) for each in found.SphereCenters[: found.NumSpheres]]
    assert len(centres) == 12 and status.AttemptsTotal == 6
    assert min(gaps(centres, 0.33).values()) > -1e-9 and min(map(depth, centres)) > 0.33 - 1e-9
    touching = {pair for pair, gap in gaps(centres, 0.33).items() if gap <= settings.ConnectivityTolerance}
    assert {tuple(each.SphereIndices) for each in found.ConnectivityPairs[: found.NumConnectivityPairs]} == touching


def test_an_open_border_is_refused():
    with refused("not closed"):
        c.UserSpkSurfObjBorderNew(irit.object_of(c.CagdPrimPlaneSrf(0, 0, 1, 1, 0)), 1e-3, 1e-8)
