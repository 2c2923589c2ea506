"""Arrangements, Booleans, belts, Hermite editing, views and conversions of plane curves."""

import itertools
import math

import numpy as np
import pytest
from numpy.linalg import norm
from numpy.testing import assert_allclose

from irit_figures import RING, area, bowl, chain, curves_of, ellipse, graph, length, outline, path, rectangle
from loftsman import irit
from loftsman.irit import Out, c

LENS = 2 * math.pi / 3 - math.sqrt(3) / 2
WAVE = [[0, 0], [1, 2], [2, -2], [3, 0]]


@pytest.fixture
def arranged():
    made = []
    yield (
        lambda *curves: made.append(c.UserCrvArngmntCreate(irit.object_of(list(curves)), 1e-6, 1e-6, 0, 7)) or made[-1]
    )
    assert all(c.UserCrvArngmntFree(each) for each in made)


def pieces(ca):
    return chain(c.UserCrvArngmntGetCurves(ca, 0))


def output(ca):
    return irit.borrow(ca.contents.Output)


def region_areas(ca):
    c.UserCrvArngmntProcessIntersections(ca, 1e-9)
    assert c.UserCrvArngmntPrepEval(ca) and c.UserCrvArngmntProcessEndPts(ca)
    assert c.UserCrvArngmntClassifyConnectedRegions(ca) and c.UserCrvArngmntRegions2Curves(ca, 1, 1, 0)
    return sorted(-area(outline(curve)) for curve in curves_of(output(ca)))


@pytest.mark.parametrize(
    ("curves", "areas"),
    [
        (lambda: [ellipse(1), ellipse(1, 1, (1, 0))], [LENS, math.pi - LENS, math.pi - LENS, 2 * math.pi - LENS]),
        (lambda: [ellipse(1), ellipse(1, 1, (1.2, 1.6))], [math.pi, math.pi, 2 * math.pi]),
        (lambda: [ellipse(2), ellipse(1, 1, (1, 0))], [math.pi, 3 * math.pi, 4 * math.pi]),
        (lambda: [ellipse(1), rectangle(-1, -1, 1, 1)], [1 - math.pi / 4] * 4 + [math.pi, 4]),
        (lambda: [path([0, 0], [2, 2], [2, 0], [0, 2], [0, 0])], [1, 1, 2]),
        (lambda: [rectangle(0, 0, 2, 2), path([1, 1], [1, 3])], [0, 0, 4, 4]),
    ],
)
def test_regions_of_arrangements(arranged, curves, areas):
    assert_allclose(region_areas(arranged(*curves())), areas, atol=2e-3)


def test_a_cubic_is_cut_where_it_crosses_itself(arranged):
    ca = arranged(irit.curve([[0, 0], [3, 2], [-1, 2], [2, 0]], 4))
    assert c.UserCrvArngmntProcessIntersections(ca, 1e-9) and not c.UserCrvArngmntProcessIntersections(ca, 1e-9)
    assert_allclose(pieces(ca)[1].sample(2)[:, 0], [1, 1], atol=1e-9)


def test_an_arrangement_keeps_its_plane_and_reports(arranged, capfd):
    corners = np.array([[0, 0, 1], [2, 0, 3], [2, 1, 3], [0, 1, 1], [0, 0, 1]], float)
    ca = arranged(*(path(a, b) for a, b in itertools.pairwise(corners)))
    assert_allclose(region_areas(ca), [math.sqrt(8)])
    assert c.UserCrvArngmntRegionsTopology(ca, 0, 0)
    curves, (region,) = (each.items for each in output(ca).items)
    ends = [curves[abs(int(n.value)) - 1].items[0].points[:: int(np.sign(n.value))] for n in region.items]
    assert_allclose([each[1] for each in ends], np.roll([each[0] for each in ends], -1, 0), atol=1e-12)
    assert c.UserCrvArngmntOutput(ca, 102, 1e-6, 0)
    ring, mark = output(ca).items[0].items
    assert_allclose(mark.value[2], mark.value[0] + 1)
    ring = ring.items[0]
    assert [c.UserCrvArngmntIsContained2(ca, [x, 0.5, x + 1], ring) for x in (1, 3)] == [1, 0]
    assert [c.UserCrvArngmntIsContained(ca, path([1, 0.5, 2], [x, 0.5, x + 1]), ring) for x in (2, 2.1)] == [1, 0]
    c.UserCrvArngmntReport(ca, 2, 1, 1, 0)
    text = capfd.readouterr().out
    assert text.count("[CURVE") == 4 and "Point 4" in text and "Region 1" in text
    with pytest.raises(irit.Error, match="leave their plane"):
        arranged(path([0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 1]))


def test_tidying(arranged):
    ca = arranged(path([0, 0], [2, 0]), path([3, 0], [1, 0]), ellipse(1, 1, (9, 9)), ellipse(1, 1, (9, 9)))
    assert c.UserCrvArngmntFilterDups(ca, 1, 1e-6, 1e-6)
    assert_allclose(sum(length(outline(each)) for each in pieces(ca)), 3 + math.tau, atol=1e-3)
    assert c.UserCAMergeCrvsAtAngularDev(ca, 1, 1e-6) and len(pieces(ca)) == 2
    assert c.UserCrvArngmntSplitAtPts(ca, irit.object_of([np.array([0.5, 1e-4, 0]), np.array([1.0, 1, 0])]), 1e-3)
    assert len(pieces(ca)) == 3
    ca = arranged(path([0, 0], [1, 0], [2, 0.1], [2, 1]))
    assert c.UserCABreakLiNCrvsAtAngularDev(ca, 30) and [len(each.points) for each in pieces(ca)] == [3, 2]
    ca = arranged(irit.curve([[0, 0], [1, 0], [2, 1]], 3), path([0, 0], [2, 0]))
    assert c.UserCrvArngmntFilterTans(ca, 2)
    above, below = (math.degrees(math.atan2(*each.points[1, 1::-1])) for each in pieces(ca))
    assert above - below == pytest.approx(4)
    ca = arranged(irit.curve(ellipse(1).sample(61)[:31], 2))
    assert c.UserCrvArngmntLinearCrvsFitC1(ca, -8)
    (fit,) = pieces(ca)
    assert (fit.lengths, fit.orders) == ((8,), (3,)) and np.abs(norm(fit.sample(50), axis=1) - 1).max() < 5e-3


@pytest.mark.parametrize(
    ("curve", "mask", "cuts"),
    [
        (lambda: irit.curve(WAVE, 4), c.USER_CA_SPLIT_INFLECTION_PTS, [[1.5, 0]]),
        (lambda: irit.curve([[-1, 1], [0.5, -2], [2, 4]], 3), c.USER_CA_SPLIT_MAX_CRVTR_PTS, [[0, 0]]),
        (lambda: ellipse(2, 1), c.USER_CA_SPLIT_MAX_CRVTR_PTS, [[-2, 0]]),
        (lambda: ellipse(1), c.USER_CA_SPLIT_C1DISCONT_PTS, RING[2:8:2]),
        (lambda: path([0, 0], [1, 0], [3, 0], [3, 1]), c.USER_CA_SPLIT_REAL_C1DISCONT_PTS, [[3, 0]]),
    ],
)
def test_special_points(arranged, curve, mask, cuts):
    ca = arranged(curve())
    assert c.UserCrvArngmntProcessSpecialPts(ca, 1e-6, mask)
    assert_allclose([each.sample(2)[0, :2] for each in pieces(ca)[1:]], cuts, atol=1e-9)


def test_the_steps_of_one_entry_point():
    def step(operation, ca, *given):
        params = [each if isinstance(each, irit.Object) else np.array([float(each)]) for each in given]
        return c.UserCrvArngmnt(operation, ca, params or None)

    made = [
        step(
            c.USER_CA_OPER_CREATE, None, irit.object_of([rectangle(0, 0, 2, 2), path([1, 0], [1, 2])]), 1e-6, 1e-6, 1, 7
        )
    ]
    point = irit.object_of([np.array([0.0, 1, 0])])
    for operation, given, count in [
        (c.USER_CA_OPER_COPY, [], 2),
        (c.USER_CA_OPER_BREAK_LIN, [10], 5),
        (c.USER_CA_OPER_BREAK_NEAR_PTS, [point, 1e-6], 6),
        (c.USER_CA_OPER_UNION_CRV, [1], 5),
        (c.USER_CA_OPER_BREAK_NEAR_PTS, [1, point, 1e-6], 6),
        (c.USER_CA_OPER_FILTER_DUP, [1e-6, 1], 6),
        (c.USER_CA_OPER_BREAK_INTER, [1e-8], 8),
        (c.USER_CA_OPER_EVAL_CA, [1], 8),
    ]:
        made.append(step(operation, made[-1], *given))
        assert len(pieces(made[-1])) == count
    made.append(step(c.USER_CA_OPER_OUTPUT, step(c.USER_CA_OPER_CLASSIFY, made[-1]), 2, 1e-6, 0.5))
    made.append(c.UserCrvArngmntCopy(made[-1]))
    assert_allclose(sorted(area(each.points) for each in curves_of(output(made[-1]))), [-4, -2, -2])
    assert_allclose([each.points[0, 2] for each in curves_of(output(made[-1]))], [0, 0.5, 1])
    assert not any(step(c.USER_CA_OPER_FREE, each) for each in made)
    with pytest.raises(irit.Error, match="freed"):
        c.UserCrvArngmntFree(made[0])


@pytest.mark.parametrize(
    ("first", "second", "state", "areas"),
    [
        (lambda: ellipse(1), lambda: ellipse(1, 1, (1, 0)), 0, [2 * math.pi - LENS, LENS, math.pi - LENS]),
        (lambda: rectangle(0, 0, 2, 2), lambda: rectangle(1, 0, 3, 2), 0, [6, 2, 2]),
        (lambda: ellipse(1), lambda: ellipse(1), 0, [math.pi, math.pi, 0]),
        (lambda: rectangle(-2, -2, 2, 2), lambda: ellipse(1), 2, [16, math.pi, 16 - math.pi]),
        (lambda: ellipse(1), lambda: rectangle(-2, -2, 2, 2), 1, [16, math.pi, 0]),
        (
            lambda: irit.link([rectangle(-3, -3, 3, 3), rectangle(-2, -2, 2, 2)]),
            lambda: ellipse(1),
            -1,
            [20 + math.pi, 0, 20],
        ),
    ],
)
def test_booleans(first, second, state, areas):
    for operation, wanted in zip([c.BOOL_OPER_OR, c.BOOL_OPER_AND, c.BOOL_OPER_SUB], areas, strict=True):
        found = Out()
        loops = c.UserCrvs2DBooleans(first(), second(), operation, 1, found, None, 0)
        assert found.value == state
        assert -sum(area(outline(each)) for each in curves_of(loops)) == pytest.approx(wanted, abs=2e-3)


def test_booleans_name_their_sources_and_refuse_open_curves():
    (ring,) = c.UserCrvs2DBooleans(rectangle(0, 0, 2, 2), rectangle(1, 0, 3, 2), c.BOOL_OPER_OR, 0, None, None, 0).items
    totals = [sum(length(each.items[0].points) for each in ring.items if each["CrvSourceID"] == k) for k in (1, 2, 3)]
    assert_allclose(totals, [4, 4, 2])
    with pytest.raises(irit.Error, match="not closed"):
        c.UserCrvs2DBooleans(path([0, 0], [1, 1]), ellipse(1), c.BOOL_OPER_OR, 0, None, None, 0)


def test_belts():
    def belt(pulleys, bounding=0, whole=1):
        crosses = Out()
        return c.UserBeltCreate(
            irit.link(map(irit.vertex, pulleys)), 0.1, bounding, whole, crosses, None
        ), crosses.value

    sides, crosses = belt([[0, 0, 2], [5, 0, 1]])
    inner = 2 * math.sqrt(24) + 3 * math.pi + 2 * math.asin(0.2)
    assert not crosses
    assert_allclose(
        [length(each.sample(2000)) for each in curves_of(sides)], [inner + 0.1 * math.tau, inner], atol=2e-3
    )
    assert belt([[0, 0, 1], [4, 0, -1]])[1]
    left, _, over, under = belt([[0, 0, 1], [4, 0, 1]], 0.25, 0)[0].items
    assert left.items[0]["Radius"] == pytest.approx(1.1)
    assert_allclose([each.items[0].items[0].sample(3)[1] for each in (over, under)], [[2, 1.35, 0], [2, 0.75, 0]])
    with pytest.raises(irit.Error, match="too close"):
        belt([[0, 0, 1], [1, 0, -1]])


def joint(editor, index):
    point, tangent = np.empty(3), np.empty(3)
    assert c.UserHCEditGetCtlPtTan(editor, index, point, tangent)
    return [*point[:2], *tangent[:2]]


def test_hermite_curves_follow_others():
    editor = c.UserHCEditFromCurve(ellipse(1), 1e-4)
    assert c.UserHCEditIsPeriodic(editor)
    assert np.abs(norm(c.UserHCEditGetCrvRepresentation(editor, 1).sample(99), axis=1) - 1).max() < 1e-4
    wave = irit.curve(WAVE, 4)
    editor = c.UserHCEditFromCurve(wave, 1e-4)
    assert c.UserHCEditInsertCtlpt(editor, *wave(0.25), 0.25) and c.UserHCEditGetNumCtlPt(editor) == 3
    t = Out()
    assert c.UserHCEditIsNearCrv(editor, *wave(0.625), t, 1e-9, 0) and t.value == pytest.approx(1.5)
    assert c.UserHCEditIsNearCrv(editor, *wave(0.625), t, 1e-9, 1) and t.value == pytest.approx(0.75)
    assert not c.UserHCEditIsNearCrv(editor, 9, 9, t, 1, 0)
    assert c.UserHCEditDeleteCtlpt(editor, *wave(0.25)) and joint(editor, 1)[:2] == [3, 0]


def test_hermite_editing():
    editor = c.UserHCEditInit(0, 0, 0)
    assert all(c.UserHCEditCreateAppendCtlpt(editor, 1, y, mode) for mode, y in enumerate([0, 0.5, 1]))
    assert c.UserHCEditCreateDone(editor, 2, 0) and joint(editor, 1) == [1, 1, 1, 0]
    before, gap = c.UserHCEditCopy(editor), Out()
    assert c.UserHCEditMoveCtl(editor, 1, 1.1, 1, 1.1, 0, gap) and gap.value == pytest.approx(0.1)
    assert c.UserHCEditMoveCtl(editor, 9, 9, 1, 2, 2, None) and c.UserHCEditMoveCtlPt(editor, 2, 0, 3, 0, 2)
    assert c.UserHCEditMoveCtlTan(editor, 1.3, 2, 2, 2, 2)
    assert [joint(editor, -1), joint(editor, 2)[:2], joint(before, 1)] == [[1, 2, 3, 0], [3, 0], [1, 1, 1, 0]]
    x, y, index, forward = Out(value=0.1), Out(value=2), Out(), Out()
    assert c.UserHCEditIsNearCtlTan(editor, x, y, index, None, forward, 0.2)
    assert (x.value, index.value, forward.value) == (0, 1, 0)
    assert not c.UserHCEditIsNearCtlPt(editor, x, y, index, None, 0.5)
    assert c.UserHCEditIsNearCtlPt(editor, x, y, index, None, 1.5) and (x.value, y.value) == (1, 2)
    c.UserHCEditSetCtlPtCont(editor, 1, 0)
    assert c.UserHCEditUpdateCtl(editor, -1, 0, 0, 1) and not c.UserHCEditGetCtlPtCont(editor, 1)
    assert [joint(editor, -1)[2:], joint(editor, 1)[2:]] == [[0, 1], [3, 0]]
    assert c.UserHCEditEvalDefTans(editor, 1) and joint(editor, 1)[2:] == [2, -2]
    assert c.UserHCEditRelativeTranslate(editor, [2, 0]) and c.UserHCEditTransform(editor, [1, 0], 2)
    assert c.UserHCEditMatTrans(editor, np.diag([1.0, -1, 1, 1]))
    assert_allclose(joint(editor, 1), [6, -4, 4, 4])
    drawn = []
    assert not c.UserHCEditDrawCtlpts(editor, 1)
    c.UserHCEditSetDrawCtlptFunc(editor, lambda i, _, point, back, forward, data: drawn.append(point[0]), None)
    assert c.UserHCEditDrawCtlpts(editor, 1) and drawn == [2, 6, 12]
    c.UserHCEditSetPeriodic(editor, 1)
    assert_allclose(*c.UserHCEditGetCrvRepresentation(editor, 0).sample(2), atol=1e-14)
    with pytest.raises(irit.Error, match="point 3"):
        joint(editor, 3)
    address = editor.disown()
    c.UserHCEditDelete(address)
    with pytest.raises(irit.Error):
        c.UserHCEditGetNumCtlPt(address)


def test_visible_parts():
    def seen(curve, view):
        return sum(length(outline(each)) for each in chain(c.UserCrvVisibleRegions(curve, view, 1e-6)))

    assert [seen(ellipse(1), view) for view in ([2, 0, 1], [0, 1, 0], [0.3, 0, 1])] == pytest.approx(
        [math.tau / 3, math.pi, math.tau], abs=1e-4
    )
    assert seen(path([-4, 0], [4, 0], [4, 1], [3, 1]), [3, 2, 1]) == pytest.approx(8)


@pytest.mark.parametrize(("angle", "wanted"), [(90, 0), (60, 0.5), (0, 1)])
def test_angle_maps(angle, wanted):
    circle = ellipse(1)
    found = c.UserCrvAngleMap(circle, 0.1, angle).polygons()
    assert sum(np.abs(np.diff(line[:, 0])).sum() for line in found) == pytest.approx(8, abs=1e-4)
    pairs, (function,) = np.vstack(found)[::5, :2], c.UserCrvAngleMap(circle, -1, angle).items
    assert_allclose([abs(circle(r) @ circle(t)) for r, t in pairs], wanted, atol=1e-8)
    assert_allclose([function(*each) for each in pairs], 0, atol=1e-8)
    assert abs(function(0.1, 0.5)[0]) > 0.1


def test_diagonal_extremes_and_view_maps():
    circle = ellipse(1)
    upper, lower = c.UserCrvOMDiagExtreme(circle, c.UserCrvAngleMap(circle, 0.1, 90), 20).polygons()
    assert_allclose([upper[:, 1] - upper[:, 0], lower[:, 0] - lower[:, 1]], np.ones((2, 15)), atol=1e-6)
    points, (function,) = (
        np.vstack(c.UserCrvViewMap(circle, circle, 0.1, 1e-9, 0).polygons()),
        c.UserCrvViewMap(circle, circle, 0.1, -1, 0).items,
    )
    assert_allclose([[circle(a) @ circle(t), function(a, t)[0]] for a, t, _ in points[::5]], 0, atol=1e-8)
    # Looking along x, the wave's own rise hides its trough from the left.
    wave, views = irit.curve([[0, -2], [1, 4], [2, -3], [3, 0.5]], 4), path([-1, -0.01], [-1, 0.01])
    assert len(c.UserCrvViewMap(wave, views, 0.1, 1e-9, 0).polygons()) == 2
    (visible,) = c.UserCrvViewMap(wave, views, 0.1, 1e-9, 1).polygons()
    assert visible[:, 1].max() < 0.5


def test_curvature_by_one_control_point():
    def bending(t, x, y):
        points = np.array([WAVE[0], [x, y], *WAVE[2:]], float)
        (a, b, d), (e, f) = 3 * np.diff(points, 1, 0), 6 * np.diff(points, 2, 0)
        first, second = (1 - t) ** 2 * a + 2 * t * (1 - t) * b + t * t * d, (1 - t) * e + t * f
        return first[0] * second[1] - first[1] * second[0]

    found = [
        c.UserCrvCrvtrByOneCtlPt(irit.curve(WAVE, 4), 1, -5, 5, 0.05, 1e-9, operation) for operation in (1, 2, 3, 4)
    ]
    assert found[0].items[0](0.3, 1, -2)[0] == pytest.approx(bending(0.3, 1, -2))
    assert_allclose([bending(*each.points[0]) for each in found[1].items[::100]], 0, atol=1e-8)
    folds = np.vstack(found[2].polygons())
    assert_allclose([[bending(t + h, x, y) for h in (0, 1e-6)] for t, x, y in folds], 0, atol=1e-8)
    assert_allclose(np.vstack(found[3].polygons())[:, :2], folds[:, 1:])


@pytest.mark.parametrize(("most", "ratio"), [(1, 1), (-1, 0), (5, -1)])
def test_a_curve_covers_a_disc(most, ratio):
    points = c.UserSCvrCoverSrf(ellipse(1), path([-0.2, 0], [0.2, 0]), 0.3, 1e-9, 1e-2, most, 0.3, ratio).sample(1500)
    probes = np.random.default_rng(1).normal(size=(400, 2))
    probes /= np.maximum(1, norm(probes, axis=1))[:, None]
    assert norm(probes[:, None] - points, axis=2).min(1).max() < 0.3 and norm(points, axis=1).max() <= 1 + 1e-9


def test_a_fine_cover_takes_many_points_a_round():
    cover = c.UserSCvrCoverSrf(ellipse(1), None, 0.06, 1e-9, 1e-2, 1, 0, 1)
    probes = np.random.default_rng(1).uniform(-0.7, 0.7, (100, 2))
    assert norm(probes[:, None] - cover.sample(20_000), axis=2).min(1).max() < 0.06


def test_a_curve_that_is_one_point_surrounds_nothing(arranged):
    dot = irit.curve(np.zeros((4, 2)), 4)
    assert not c.UserFEPointInsideSrf(irit.surface(np.zeros((3, 3, 2)), (3, 3)), [0, 0, 0])
    assert not c.UserCrvArngmntIsContained2(arranged(ellipse(1)), [0, 0, 0], dot)
    with pytest.raises(irit.Error, match="no area"):
        c.UserSCvrCoverSrf(dot, None, 0.1, 0, 0, 1, 0, 1)


def test_conversions():
    points = np.array([[0, 0, 0], [1, 0, 0], [1, 0, 0], [1, 3, 2]], float)
    both = irit.link([irit.polygon(points), irit.polygon(points + 1)])
    assert_allclose(c.UserPolyline2LinBsplineCrv(both, 1).knots(), [0, 0, 0.5, 1, 1])
    curves = c.UserPolylines2LinBsplineCrvs(both, 0)
    assert_allclose(c.UserCnvrtLinBspCrv2IritPolyline(curves, 1).points, points[[0, 1, 3]])
    assert_allclose(
        [each.points for each in chain(c.UserCnvrtLinBspCrvs2IritPolylines(curves, 0))], [points, points + 1]
    )
    listed = c.UserCnvrtIritPolyline2CagdPolyline(both)
    c.CagdListAppend(listed, c.UserCnvrtIritPolyline2CagdPolyline(chain(both)[1]))
    assert_allclose(c.UserCnvrtCagdPolyline2IritPolyline(listed).points, points)
    assert_allclose(chain(c.UserCnvrtCagdPolylines2IritPolylines(listed))[1].points, points + 1)
    c.CagdPolylineFreeList(listed)
    with pytest.raises(irit.Error, match="degree 1"):
        c.UserCnvrtLinBspCrv2IritPolyline(ellipse(1), 0)
    shapes = irit.object_of([graph(lambda x, y: x * x + y * y, 6), ellipse(1)])
    c.UserCnvrtObjApproxLowOrderBzr(shapes, 3)
    assert_allclose(shapes.items[0].items[0].points, bowl().points, atol=1e-10)
    assert [each.domain for each in shapes.items[1].items] == [[(0, 1)]] * 4
