"""Contours, intersections, division, curvature, visibility and walks of surfaces."""

import math

import numpy as np
import pytest
from numpy.linalg import norm
from numpy.testing import assert_allclose

from irit_figures import (
    ROOT,
    bowl,
    chain,
    ellipse,
    ellipsoid,
    graph,
    grid,
    length,
    lines,
    path,
    revolved,
    torus,
    uv_area,
)
from loftsman import irit
from loftsman.irit import Out, c


def tube():
    return revolved([[1, 0], [1, 0.5], [1, 1]], [1, 1, 1], [0, 0, 0, 1, 1, 1])


def saddle():
    return graph(lambda x, y: x * x - y * y)


def cubic():
    return graph(lambda x, y: x**3 + y * y, 4)


@pytest.mark.parametrize(
    ("surface", "plane", "count", "total"),
    [
        (bowl, [0, 0, 1, -0.25], 1, math.pi),
        (bowl, [0, 0, 1, -1e-6], 1, math.tau * 1e-3),
        (bowl, [0, 0, 1, -1], None, math.tau),
        (bowl, [0, 0, 1, 0], 0, 0),
        (saddle, [0, 0, 1, 0], 4, 4 * math.sqrt(2)),
        (lambda: graph(lambda x, y: (x - 0.3 * y) ** 2), [0, 0, 1, 0], 1, 2 * math.hypot(1, 0.3)),
        (ellipsoid, [0, 0, 1, 0], 1, math.tau),
        (ellipsoid, [0, 1, 0, 0], 2, math.tau),
        (ellipsoid, [1, 2, 0, 0], 2, math.tau),
        (lambda: torus(2, 1), [0, 0, 1, -1], 1, 2 * math.tau),
        (lambda: torus(2, 1), [0.5, 0, math.sqrt(0.75), 0], None, 4 * math.tau),
    ],
)
def test_contours(surface, plane, count, total):
    found = lines(c.UserCntrSrfWithPlane(surface(), plane, 0.02, 1, 1))
    assert count in (None, len(found))
    assert sum(map(length, found)) == pytest.approx(total, rel=0.05 if total < 0.01 else 1e-3)
    assert all(np.abs(each @ plane[:3] + plane[3]).max() < 1e-9 for each in found)


def test_contours_of_scalars_are_mapped_and_broken():
    scalar = irit.surface(bowl().points[..., 2:], (3, 3))
    found = c.UserCntrSrfWithPlane(scalar, [1, 0, 0, -0.25], 50, 0, 0)
    assert_allclose(norm(found.points[:, 1:] - 0.5, axis=1), 0.25)
    arcs = lines(c.UserCntrEvalToE3(bowl(), found, lambda surface, u, v: abs(u - 0.5) > 0.1))
    assert len(arcs) in (2, 3) and np.abs(np.vstack(arcs)[:, 0]).min() > 0.2
    assert_allclose(np.vstack(arcs)[:, 2], 0.25)
    assert_allclose(norm(c.UserInterSrfByAlignedHyperPlane(bowl(), 3, 0.25).points - 0.5, axis=1), 0.25)
    listed = c.UserInterSrfByAlignedHyperPlane2(bowl(), 1, 0.5)
    assert_allclose([each.Pt[0] for each in irit.walk(listed.contents.Pl)], 0.75)
    c.MvarPolylineFreeList(listed)
    with pytest.raises(irit.Error, match="no normal"):
        c.UserCntrSrfWithPlane(bowl(), [0, 0, 0, 1], 0.1, 1, 1)


@pytest.mark.parametrize(
    ("first", "second", "total"),
    [
        (bowl, lambda: graph(lambda x, y: 0.5 - x * x - y * y), math.pi),
        (ellipsoid, lambda: ellipsoid(centre=(0.6, 0.48, 0.64)), math.tau * math.sqrt(0.75)),
        (lambda: ellipsoid(0.5, 0.5, 0.5), lambda: graph(lambda x, y: 0), math.pi),
        (saddle, lambda: graph(lambda x, y: 0), 4 * math.sqrt(2)),
        (bowl, lambda: graph(lambda x, y: -1), 0),
        (ellipsoid, lambda: revolved([[2, -1], [1, 0], [0, 1]], [1, 1, 1], [0, 0, 0, 1, 1, 1]), math.tau),
        (ellipsoid, tube, math.tau),
    ],
)
def test_surfaces_meet(first, second, total):
    a, b = Out(), Out()
    assert c.UserSrfSrfInter(first(), second(), 1, 1e-3, 0, a, b) == (total > 0)
    assert sum(map(length, lines(a.value))) == pytest.approx(total, rel=1e-3)
    for own, other in zip(lines(a.value), lines(b.value), strict=True):
        assert_allclose(own, other, atol=1e-8)


@pytest.mark.parametrize("make", [lambda: graph(lambda x, y: 0, 2), lambda: torus(2, 1)], ids=["flat", "many pieces"])
def test_surfaces_that_overlap_are_refused(make):
    with pytest.raises(irit.Error, match="overlap"):
        c.UserSrfSrfInter(make(), make(), 1, 1e-3, 0, Out(), Out())


def test_branches_meet_in_one_point_where_rounding_blurs_it():
    points = grid(np.linspace(-1, 1, 6), np.linspace(-1, 1, 6), [0])[:, :, 0]
    points[..., 2] = 0.4 * np.random.default_rng(0).normal(size=(6, 6))
    found = [
        each.points for each in c.UserSrfFixedCurvatureLines(irit.surface(points, (3, 3)), 1, 0.1, 0.01, 0, 0).items
    ]
    ends = [tuple(end) for line in found for end in line[[0, -1], :2] if end.min() > 0 and end.max() < 1]
    assert min(map(length, found)) > 1e-4 and {ends.count(end) for end in ends} <= {2, 4}


def test_clipping_and_dividing():
    assert uv_area(c.UserClipSrfAtPlane(bowl(), [0, 0, -1, 0.25])) == pytest.approx(math.pi / 16, abs=1e-5)
    assert uv_area(c.UserClipSrfAtPlane(bowl(), [0, 0, 1, -0.25])) == pytest.approx(1 - math.pi / 16, abs=1e-5)
    assert [uv_area(each) for each in chain(c.UserClipSrfAtPlane(ellipsoid(), [0, 1, 0, 0]))] == pytest.approx([4])
    assert (
        c.UserClipSrfAtPlane(bowl(), [0, 0, -1, -1]) is c.UserConservativeClipSrfByPlane(bowl(), [0, 0, -1, -1]) is None
    )
    assert_allclose(c.UserConservativeClipSrfByPlane(bowl(), [0, 0, -1, 0.25]).domain, [[0.25, 0.75]] * 2, atol=1e-8)
    cuts = irit.link([path([0.5, 0.01], [0.5, 0.98]), ellipse(0.25, 0.25, (0.5, 0.5))])
    c.UserSnapInterCrvs2Bndry(cuts, 0, 1, 0, 1)
    areas = sorted(map(uv_area, chain(c.UserDivideSrfAtInterCrvs(bowl(), cuts))))
    assert_allclose(areas, [math.pi / 32] * 2 + [0.5 - math.pi / 32] * 2, atol=1e-5)
    assert uv_area(c.UserDivideSrfAtInterCrvs(bowl(), None)) == 1


KNOTS = [[-3, -3, 0.5, 3, 3], [-3, -3, 3, 3], [-3, -3, 0.25, 3, 3]]
CELLS = grid([0, 1, 2], [0, 1], [0, 1, 2])


def test_surfaces_are_divided_at_knots():
    tv, mv = irit.trivariate(CELLS, (2, 2, 2), KNOTS), irit.multivariate(CELLS, (2, 2, 2), KNOTS)
    whole = c.UserDivideSrfAtInterCrvs(bowl(), None)
    for parts in [
        c.UserDivideOneSrfAtAllTVInteriorKnot(bowl(), tv),
        c.UserDivideSrfsAtAllTVInteriorKnot(bowl(), tv),
        c.UserDivideOneSrfAtAllMVInteriorKnot(bowl(), mv),
        c.UserDivideSrfsAtAllMVInteriorKnot(bowl(), mv),
        c.UserDivideOneTSrfAtAllMVInteriorKnot(whole, mv),
        c.UserDivideTSrfsAtAllMVInteriorKnot(whole, mv),
    ]:
        assert_allclose(sorted(map(uv_area, chain(parts))), [math.pi / 16, 0.25, 0.75 - math.pi / 16], atol=1e-5)
    at, surface = Out(), bowl()
    parts = c.UserDivideTSrfAtAllKnots(whole, [0, 2, 0, 0], 0, [-9, -1, 1, 9], 1, 3, at)
    assert_allclose([*sorted(map(uv_area, chain(parts))), at.value], [0.25, 0.25, 0.5, 0.25])
    assert c.UserInterSrfAtAllKnots(surface, None, 3, [0.25, 0.5], 0, 2, at) == c.CAGD_NO_DIR
    assert c.UserInterSrfAtAllKnots(surface, None, 1, [0.5], 0, 1, at) == c.CAGD_CONST_U_DIR
    assert at.value == pytest.approx(0.75)
    assert len(c.AttrGetObjAttrib(c.LF_iritAttributes(surface)[0], "intercrvs").items) == 3


def volumes(handles):
    return sorted(
        sum(body.mass_properties().volume for body in irit.object_of(each).to_model().bodies) for each in handles
    )


def apart(first):
    """Each handle of a chain, by itself."""
    found = chain(first)
    for each in reversed(found):
        c.LF_iritSetNext(each, None)
    return found


def test_solids_are_divided_at_knots():
    mv = irit.multivariate(CELLS, (2, 2, 2), KNOTS)
    ball = c.MdlCnvrtSrf2Mdl(ellipsoid(), 1)
    cap = math.pi * 0.25 * (3 - 0.5) / 3
    halves = c.UserDivideMdlAtAllKnots(ball, [0.6, 0, 0.8, 0], 0, [0.5], 0, 1, None)
    assert_allclose(volumes(apart(halves)), [cap, 4 * math.pi / 3 - cap], rtol=1e-5)
    box = irit.trivariate(grid([0, 1], [0, 1], [0, 1]), (2, 2, 2))
    model = irit.object_of(irit.object_of(box).to_model().bodies[0]).items[0]
    volume, quarters = c.LF_iritNewVModel(irit.trivariate(box.points, (2, 2, 2)), None), [0.125, 0.125, 0.375, 0.375]
    for parts in [
        c.UserDivideOneMdlAtAllMVInteriorKnot(model, mv),
        c.UserDivideMdlsAtAllMVInteriorKnot(model, mv),
        c.UserDivideOneVMdlAtAllMVInteriorKnot(volume, mv),
        c.UserDivideVMdlsAtAllMVInteriorKnot(volume, mv),
    ]:
        assert_allclose(volumes(apart(parts)), quarters)
    assert_allclose(volumes(apart(c.UserDivideVMdlAtAllKnots(volume, None, 2, [0.2], 0, 1, None))), [0.2, 0.8])

    def solids(first):
        return [(each.IsVMdl, irit.adopt(each.U.TV)) for each in irit.walk(first)]

    kinds, parts = zip(*solids(c.UserDivideOneTVAtAllMVInteriorKnot(box, mv)), strict=True)
    assert kinds == (0,) * 4 and volumes(parts) == pytest.approx(quarters)
    leaning = irit.trivariate(box.points @ [[1, 0, 0], [0.5, 1, 0], [0, 0, 1]], (2, 2, 2))
    kinds, parts = zip(*solids(c.UserDivideTVsAtAllMVInteriorKnot(leaning, mv)), strict=True)
    assert kinds == (1,) * 4 and volumes(parts) == pytest.approx([1 / 16, 3 / 16, 3 / 16, 9 / 16])
    given, at = c.MvarComposedTrivStruct(), Out()
    given.U.TV = box
    assert volumes(each for _, each in solids(c.UserDivideTVAtAllKnots(given, 1, [0.3], 0, 1, at))) == pytest.approx(
        [0.3, 0.7]
    )
    assert at.value == pytest.approx(0.3)


def umbilics(surface):
    found = c.UserSrfUmbilicalPts(surface, 0.01, 1e-10)
    points = [surface(*each.Pt[:2]) for each in irit.walk(found)]
    c.MvarPtFreeList(found)
    return np.array(points)


def test_umbilics():
    wanted = [3 * math.sqrt(5 / 8), 0, math.sqrt(3 / 8)]
    assert_allclose(np.abs(umbilics(ellipsoid(3, 2, 1))), [wanted] * 4, atol=1e-8)
    assert_allclose(np.abs(umbilics(ellipsoid(3, 1, 2))), [np.array(wanted)[[0, 2, 1]]] * 4, atol=1e-8)
    assert_allclose(np.abs(umbilics(ellipsoid(1, 1, 2))), [[0, 0, 2]] * 2, atol=1e-8)
    assert_allclose(umbilics(bowl()), [[0, 0, 0]], atol=1e-5)
    assert len(umbilics(ellipsoid())) == len(umbilics(saddle())) == len(umbilics(torus(3, 1))) == 0


def test_parabolic_lines():
    found = c.UserSrfParabolicLines(torus(2, 1), 0.02, 0.01, 1e-10, 1, 0).polygons()
    assert_allclose([length(each) for each in found], [2 * math.tau] * 2, rtol=1e-3)
    for surface in ellipsoid(3, 2, 1), graph(lambda x, y: (x + 0.3 * y) ** 2):
        assert c.UserSrfParabolicLines(surface, 0.02, 0.01, 1e-10, 1, 0) is None
    # The curvature of a quadratic spline changes sign at a knot without passing zero.
    points = grid([0, 1, 2, 3], [-1, 0, 1], [0])[:, :, 0]
    points[..., 2] = np.add.outer([0, 1, -1, 0], [1, -1, 1])
    (line,) = c.UserSrfParabolicLines(irit.surface(points, (3, 3)), 0.1, 0.01, 1e-10, 0, 0).polygons()
    assert_allclose(line[:, 0], 0.5)
    parts = c.UserSrfParabolicLines(cubic(), 0.1, 0.01, 1e-10, 1, 1).items
    assert sorted((each["GaussianSign"], round(uv_area(each.items[0]), 9)) for each in parts) == [(-1, 0.5), (1, 0.5)]
    (sheet,) = c.UserSrfParabolicSheets(cubic(), 0.1, 0.01, 1e-10, 0.3).items
    assert_allclose(np.abs(sheet.points[..., 0]), 0.3)
    views = np.vstack(lines(c.UserSrfTopoAspectGraph(cubic(), 0.1)))
    assert_allclose(np.abs(views), np.tile([1, 0, 0], (len(views), 1)), atol=1e-8)
    assert views.sum() == pytest.approx(0, abs=1e-8)


def test_lines_of_one_curvature():
    # Along a parallel of the torus it is (r - 2) / r, and on the bowl 2 / sqrt(1 + 4 r^2) and that cubed over 4.
    points = np.vstack(
        [each.points for each in c.UserSrfFixedCurvatureLines(torus(2, 1), 0.2, 0.1, 0.01, 1e-10, 1).items]
    )
    assert set(np.round(norm(points[:, :2], axis=1), 5)) == {2.5, round(2 / 1.2, 5)}
    rings = c.UserSrfFixedCurvatureLines(bowl(), 1.5, 0.05, 0.01, 1e-10, 0).items
    wanted = [math.sqrt((4 / 3) ** power - 1) / 4 for power in (2 / 3, 2)]
    assert_allclose(sorted(norm(each.points[:, :2] - 0.5, axis=1).mean() for each in rings), wanted)


def test_kernels():
    corners = np.vstack(c.UserSrfKernel(ellipsoid(), 0.05, 1).polygons())
    assert norm(corners, axis=1).min() >= 1 - 1e-9 and norm(corners, axis=1).max() < 1.04
    assert c.UserSrfKernel(torus(2, 1), 0.1, 1) is None
    profile = [[0, -2], [1.5, -2], [1.2, -1], [0.8, 0], [1.2, 1], [1.5, 2], [0, 2]]
    peanut = revolved(profile, np.ones(7), None)
    corners = np.vstack(c.UserSrfKernel(peanut, 0.05, 1).polygons())
    rooms = [
        ((corners - peanut(u, v)) @ peanut.normal(u, v)).min() for u in (0.3, 1.7) for v in np.linspace(0.02, 0.98, 30)
    ]
    assert -0.02 < min(rooms) < 0.02
    for surface in bowl(), tube():
        with pytest.raises(irit.Error, match="not closed"):
            c.UserSrfKernel(surface, 0.1, 1)


def test_cones_of_normals():
    disc = math.pi / 48
    for more, wanted in (0, disc), (1, 1 - disc):
        assert uv_area(c.UserMoldReliefAngle2Srf(bowl(), [0, 0, 1], 30, more, 0.01)) == pytest.approx(wanted, abs=1e-4)
    with pytest.raises(irit.Error, match="lost in rounding"):
        c.UserMoldReliefAngle2Srf(bowl(), [0, 0, 1], 30, 0, 1e-300)
    wall = c.UserMoldRuledRelief2Srf(bowl(), [0, 0, 1], 30, 0.05).points.reshape(-1, 3)
    assert_allclose(wall[:, 2], norm(wall[:, :2], axis=1) / math.sqrt(3) - 1 / 12, atol=1e-9)
    assert wall[:, 2].min() == pytest.approx(1 / 12)
    ball, up = ellipsoid(), irit.polygon([[0, 0, 1], [0.6, 0, 0.8]])
    for cone in c.UserViewingConeSrfDomains(ball, None, up, 0.05, 0.5, 1).items:
        assert_allclose(np.vstack(cone.polygons()) @ cone["ViewDir"].value, -math.cos(0.5))
    cone = c.UserViewingConeSrfDomains(ball, None, up, 0.05, math.pi / 4, 0).items[0]
    (cap,) = chain(c.UserVisibilityClassify(cone["SclrSrf"], c.UserMoldReliefAngle2Srf(ball, [0, 0, 1], 45, 0, 0.05)))
    assert uv_area(cap) == pytest.approx(2) and max(each.points[:, 1].max() for each in cap.loops[0]) < 1
    surface, parts = bowl(), c.UserSrfVisibConeDecomp(bowl(), 20, 0.8).items
    assert sum(uv_area(each.items[0]) for each in parts) > 1
    for each in parts:
        border = np.vstack([curve.points[::4] for curve in each.items[0].loops[0]])
        assert min(surface.normal(*np.clip(uv, 0, 1)) @ each["ViewDir"].value for uv in border) > math.cos(0.8) - 1e-6


def test_walks_on_surfaces():
    def walk(kind, surface, uv, way, distance, closed=0):
        return c.UserMarchOnSurface(kind, uv, way, surface, None, None, None, distance, 50, closed, 0).points

    points = walk(c.USER_SRF_MARCH_ISO_PARAM, ellipsoid(), [3, 1], [1, 0, 0], math.pi, 1)
    assert len(points) == 51 and np.allclose(points[-1], [0, 1, 0], atol=1e-4)
    assert_allclose(walk(c.USER_SRF_MARCH_ISO_PARAM, ellipsoid(), [3, 1], [1, 0, 0], math.pi)[-1], [1, 0, 0], atol=1e-9)
    points = walk(c.USER_SRF_MARCH_ISOCLINES, bowl(), [0.75, 0.5], [0, 0, 1], math.pi / 2)
    assert_allclose(points[-1], [-0.5, 0, 0.25], atol=1e-6)
    points = walk(c.USER_SRF_MARCH_ORTHOCLINES, bowl(), [0.6, 0.6], [0, 0, 1], 0.5)
    assert np.allclose(points[:, 0], points[:, 1]) and length(points) == pytest.approx(0.5, abs=1e-4)
    points = walk(c.USER_SRF_MARCH_PRIN_CRVTR, torus(2, 1), [0, 0.5], [0.1, 1, 0.2], 5, 1)
    assert_allclose(points[:, 2], ROOT, atol=1e-6)


def test_rays_and_points():
    ball, uv = ellipsoid(3, 2, 1), np.empty(2)
    tree = c.IntrSrfHierarchyPreprocessSrf(ball, 10)
    for origin, way, wanted in ([9, 0, 0], [-1, 0, 0], [3, 0, 0]), ([0, 0, 0], [0, 0, 2], [0, 0, 1]):
        assert c.IntrSrfHierarchyTestRay(tree, origin, way, uv) and np.allclose(ball(*uv), wanted)
    assert not c.IntrSrfHierarchyTestRay(tree, [9, 0, 0], [1, 0, 0], uv)
    assert c.IntrSrfHierarchyTestPt(tree, [0, 5, 0], 1, uv) and np.allclose(ball(*uv), [0, 2, 0])
    assert c.IntrSrfHierarchyTestPt(tree, [0, 0, 1], 0, uv) and ball(*uv)[2] == pytest.approx(-1 / 8, abs=1e-5)
    c.IntrSrfHierarchyFreePreprocess(tree.disown())


def test_a_ray_that_lies_in_a_surface_hits_where_it_enters():
    saddle, uv = graph(lambda x, y: x * y), np.empty(2)
    tree = c.IntrSrfHierarchyPreprocessSrf(saddle, 3)
    for start, wanted in (-3, -1), (0.123, 0.123):
        assert c.IntrSrfHierarchyTestRay(tree, [start, 0.5, 0.5 * start], [1, 0, 0.5], uv)
        assert_allclose(saddle(*uv), [wanted, 0.5, 0.5 * wanted], atol=1e-9)


def test_ruled_fits():
    mean, most = Out(), Out()
    fit = c.UserRuledSrfFit(graph(lambda x, y: x * x), c.CAGD_CONST_V_DIR, 0, 20, mean, most)
    assert most.value < 1e-9 and np.allclose(fit(0.25, 0.5), [-0.5, 0, 0.25])
    c.UserRuledSrfFit(graph(lambda x, y: x * x), c.CAGD_CONST_U_DIR, 0, 20, mean, most)
    assert 0 < mean.value < most.value and most.value > 0.8
    # The rulings of this sheet lean, and the fit must do better than those of its parameters.
    leaning = graph(lambda x, y: 0.2 * (x + 0.3 * y) ** 2)
    assert np.allclose(
        np.abs(np.subtract(*c.UserRuledSrfFit(leaning, c.CAGD_CONST_V_DIR, 0, 21, mean, most).points[2])),
        [0.6, 2, 0],
        atol=0.11,
    )
    assert mean.value < 0.009


def test_curvature_lines_beside_a_tip_that_is_nearly_a_pole():
    # The paraboloid z = r² around a tiny hole. Its curvature round the axis is 2 / √(1 + 4 r²).
    hole = 2e-4
    profile = irit.curve([[hole, 0, hole**2], [(1 + hole) / 2, 0, hole], [1, 0, 1]])
    found = c.UserSrfFixedCurvatureLines(c.CagdSurfaceRev(profile), 1.9, 0.01, 0.01, 1e-10, True)
    radii = np.hypot(*np.vstack([own.points for leaf in found.leaves() for own in leaf.items]).T[:2])
    wanted = [math.sqrt(((2 / 1.9) ** power - 1) / 4) for power in (2 / 3, 2)]
    assert_allclose(np.unique(radii.round(4)), wanted, atol=1e-4)
