"""Level sets, registration, mechanisms, finite elements, picking and meshes."""

import ctypes as ct
import itertools
import math
from collections import Counter

import numpy as np
import pytest
from numpy.linalg import norm
from numpy.testing import assert_allclose

from irit_figures import bowl, chain, ellipse, ellipsoid, graph, grid, length, path
from loftsman import irit
from loftsman.irit import Out, c


def is_watertight(polygons):
    sides = Counter(
        (*a, *b) for own in polygons for a, b in zip(own.round(9), np.roll(own.round(9), -1, 0), strict=True)
    )
    return all(sides[side[3:] + side[:3]] == count for side, count in sides.items())


def volume(polygons):
    return -sum(np.linalg.det([own[0], a, b]) for own in polygons for a, b in itertools.pairwise(own[1:])) / 6


def test_zeros_of_trivariates():
    square = np.array([1.0, -1, 1])
    values = square[:, None, None] + square[:, None] + square - 0.6
    cube = irit.trivariate(grid([-1, 1], [-1, 1], [-1, 1]), (2, 2, 2))
    ball = c.UserTrivarZeros(irit.trivariate(values[..., None], (3, 3, 3)), cube, 2, [0, 0, 0]).polygons()
    assert_allclose(norm(np.vstack(ball), axis=1), math.sqrt(0.6))
    assert is_watertight(ball) and volume(ball) == pytest.approx(4 / 3 * math.pi * 0.6**1.5, rel=0.15)
    folded = irit.trivariate(grid([0, 2, 1], [0, 1], [0, 1]), (3, 2, 2))
    for in_space, x in (0, 2 / 3), (1, 4 / 3):
        assert_allclose(np.vstack(c.UserTVZeroJacobian(folded, in_space, 3, [0, 0, 0]).polygons())[:, 0], x)
    assert c.UserTVZeroJacobian(cube, 0, 1, [0, 0, 0]) is None


def test_registration():
    cos, sin = math.cos(0.05), math.sin(0.05)
    motion = np.array([[cos, sin, 0, 0], [-sin, cos, 0, 0], [0, 0, 1, 0], [0.02, -0.03, 0.01, 1]])
    back, found, rng = np.linalg.inv(motion), np.empty((4, 4)), np.random.default_rng(2)
    surface = graph(lambda x, y: x**3 + 0.5 * y * y + 0.3 * x * y, 4)
    points = np.array([surface(*uv) for uv in rng.uniform(0.15, 0.85, (30, 2))])
    moved = points @ back[:3, :3] + back[3, :3]
    assert c.UserRegisterTwoPointSets(30, moved, 20, rng.permutation(points)[:20], 0.5, 1e-10, None, found) < 1e-10
    assert_allclose(found, motion, atol=1e-8)
    assert c.UserRegisterPointSetSrf(30, moved, surface, 1, 1e-10, c.UserRegisterTestSrfConvergance, found) < 1e-10
    assert_allclose(found, motion, atol=1e-7)
    assert c.UserRegisterTwoPointSets(30, moved, 30, points, 1, 0, lambda distance, i: 1, found) > 0.01
    assert [c.UserRegisterTestConvergance(*own) for own in [(0.1, 999), (0.1, 1000), (0, 0)]] == [0, 1, 1]


class Mechanism:
    def __init__(self):
        self.points, self.constraints = [], []

    def point(self, kind, at=(0, 0, 0), guide=None):
        own = c.UserKnmtcsPtStruct(Type=getattr(c, f"USER_KNMTCS_PT_{kind}"), Idx=len(self.points), Pt=at)
        own.U.Crv = guide
        self.points.append(own)
        return own

    def require(self, kind, member, value=0, **parts):
        own = c.UserKnmtcsConstrStruct(Type=getattr(c, f"USER_KNMTCS_CONSTR_{kind}"))
        own.V.distance = value
        for name, part in parts.items():
            setattr(getattr(own.C, member), name, part)
        self.constraints.append(own)

    def link(self, a, b, distance, kind="DIST_PT_PT"):
        self.require(kind, "DstPtPt", distance, Pt1=a, Pt2=b)

    def solve(self):
        """The freedoms, and for each motion the positions of each point."""
        for all_of in self.points, self.constraints:
            for own, following in reversed(list(itertools.pairwise(all_of))):
                own.Pnext = ct.pointer(following)
        system = c.UserKnmtcsStruct(XMin=-8, XMax=8, YMin=-8, YMax=8, ZMin=-8, ZMax=8)
        system.Pts, system.Constraints = ct.pointer(self.points[0]), ct.pointer(self.constraints[0])
        solved, freedoms = Out(), Out()
        count = c.UserKnmtcsSolveMotion(solved, system, 1e-10, 0.01, 0.1, freedoms, 1)
        self.solved, size = solved.value, len(self.points)
        traces = [each.points for each in chain(c.UserKnmtcsEvalCrvTraces(self.solved))]
        return freedoms.value, [np.array(traces[i * size : (i + 1) * size]) for i in range(count)]


def bar(a, b):
    return c.UserKnmtcsBarStruct(P1=ct.pointer(a), P2=ct.pointer(b))


def test_a_four_bars_coupler_curve():
    own = Mechanism()
    a, d = own.point("FIXED"), own.point("FIXED", (4, 0, 0))
    b, e, tip = (own.point("XY_PLANE") for _ in range(3))
    for first, second, distance in (a, b, 1), (b, e, 4), (e, d, 3), (b, tip, 3), (e, tip, 5):
        own.link(first, second, distance)
    freedoms, motions = own.solve()
    assert (freedoms, len(motions)) == (1, 4)
    for motion in motions:
        crank, rocker, coupler = motion[2:, :, 0] + 1j * motion[2:, :, 1]
        assert length(motion[2]) == pytest.approx(math.tau, abs=0.01) and crank[0] == crank[-1]
        reach = 4 - crank
        turn = np.exp(1j * np.arccos((7 + abs(reach) ** 2) / (8 * abs(reach))))
        ways = [reach / abs(reach) * each * side for each in (turn, 1 / turn) for side in (1j, -1j)]
        assert min(abs(crank + 3 * way - coupler).max() for way in ways) < 1e-7
        assert_allclose(abs(rocker - 4), 3)
    assert c.UserKnmtcsNumOfSolPts(own.solved, 1) == motions[1].shape[1]
    c.UserKnmtcsEvalAtParams(own.solved, 1, 7)
    assert_allclose(tip.Pt[:], motions[1][4, 7])
    c.UserKnmtcsFreeSol(own.solved)
    with pytest.raises(irit.Error, match="no motion 0"):
        c.UserKnmtcsNumOfSolPts(own.solved, 0)
    c.UserKnmtcsSolveDone(own.solved)


def test_a_ladder_stays_in_its_corner():
    own = Mechanism()
    corner, foot, top = own.point("FIXED"), own.point("X_DIRECTION"), own.point("Y_DIRECTION")
    own.link(foot, top, 5)
    own.link(foot, corner, 0, "XDIFF_POS")
    own.link(top, corner, 0, "YDIFF_POS")
    own.link(foot, corner, 4, "MAX_DIST_PT_PT")
    own.link(foot, corner, 3, "MIN_DIST_PT_PT")
    (motion,) = own.solve()[1]
    assert_allclose(sorted(motion[1, [0, -1], 0]), [3, 4])


def assemblies(own, index):
    freedoms, found = own.solve()
    assert freedoms == 0
    return sorted((each[index, 0].round(7) + 0).tolist() for each in found)


def test_rigid_mechanisms():
    own = Mechanism()
    eye, touch = own.point("FIXED", (2, 0, 0)), own.point("MOVES_ALONG_CURVE", guide=ellipse(1))
    own.require("TANGENCY", "Tan", Bar=bar(eye, touch), Pt=touch)
    assert_allclose(assemblies(own, 1), [[0.5, -math.sqrt(0.75), 0], [0.5, math.sqrt(0.75), 0]], atol=1e-7)
    for kind, member, value, heights in [
        ("ANGLE", "Angle", 45, [2]),
        ("PARALLEL", "Par", 0, [0]),
        ("DIST_PT_BAR", "DstPtBar", 3, [-3, 3]),
        ("DIST_BAR_CRV", "DstBarCrv", 0, [-2 / math.sqrt(15), 2 / math.sqrt(15)]),
    ]:
        own = Mechanism()
        a, b, slider = own.point("FIXED"), own.point("FIXED", (1, 0, 0)), own.point("Y_DIRECTION", (2, 0, 0))
        parts = {
            "DstPtBar": {"Pt": slider, "Bar": bar(a, b)},
            "DstBarCrv": {"Bar": bar(a, slider), "Crv": ellipse(1, 1, (4, 0))},
        }
        own.require(kind, member, value, **parts.get(member, {"Bar1": bar(a, b), "Bar2": bar(a, slider)}))
        own.link(slider, a, 0, "YDIFF_POS" if kind == "ANGLE" else "XDIFF_POS")
        assert_allclose([each[1] for each in assemblies(own, 2)], heights, atol=1e-7)
    own = Mechanism()
    probe, foot = own.point("Z_DIRECTION", (0.2, 0.1, 0)), own.point("MOVES_ALONG_SURFACE", guide=graph(lambda x, y: x))
    own.require("DIST_PT_SRF", "DstPtSrf", 0.5, Pt=probe, SrfPt=foot)
    assert_allclose([each[2] for each in assemblies(own, 0)], 0.2 + np.array([-1, 1]) * math.sqrt(0.5), atol=1e-7)


def test_constraints_that_repeat_others_take_no_freedom():
    own = Mechanism()
    a, d = own.point("FIXED"), own.point("FIXED", (4, 0, 0))
    b, e = own.point("XY_PLANE"), own.point("XY_PLANE")
    for first, second, distance in (a, b, 1), (b, e, 4), (e, d, 3), (d, a, 4), (b, a, 1):
        own.link(first, second, distance)
    freedoms, motions = own.solve()
    assert freedoms == 1
    assert_allclose([length(each[2]) for each in motions], [math.tau] * 2, atol=0.01)


def test_constraints_that_agree_by_chance_leave_a_motion():
    own = Mechanism()
    a, b, e, rider = (
        own.point("FIXED"),
        own.point("FIXED", (1, 0, 0)),
        own.point("FIXED", (1, 1, 0)),
        own.point("XY_PLANE"),
    )
    own.require("ANGLE", "Angle", 45, Bar1=bar(a, b), Bar2=bar(a, rider))
    own.require("DIST_PT_BAR", "DstPtBar", 0, Pt=rider, Bar=bar(a, e))
    own.link(rider, e, 0, "XDIFF_POS")
    freedoms, (motion,) = own.solve()
    assert (freedoms, length(motion[3])) == (1, pytest.approx(7 * math.sqrt(2)))


def test_a_bar_beside_a_surface():
    """The line from (0, 0, -1) to (2, 0, z) has the slope m, and is (1 - m² / 4) / √(1 + m²) below z = x²."""
    for kind, slope in ("DIST_BAR_SRF", 1), ("DIST_BAR_SRF", 1.5), ("TANGENCY", 1):
        own = Mechanism()
        depth, surface = 0.25 if kind == "TANGENCY" else 1, bowl()
        eye, slider = own.point("FIXED", (0, 0, -depth)), own.point("Z_DIRECTION", (2, 0, 0))
        touch = {"Pt": own.point("MOVES_ALONG_SURFACE", guide=surface)} if kind == "TANGENCY" else {}
        gap = (depth - slope**2 / 4) / math.hypot(1, slope)
        own.require(kind, "TanSrf", gap, Bar=bar(eye, slider), Srf=surface, **touch)
        own.link(slider, eye, 0, "ZDIFF_POS")
        assert any(each[2] == pytest.approx(2 * slope - depth) for each in assemblies(own, 1))


def test_bars_in_space():
    def rails(slides, at):
        own = Mechanism()
        a, b, e = (own.point("FIXED", each) for each in [(0, 0, 0), (1, 0, 0), (0, 0, 2)])
        return own, {"Bar1": bar(a, b), "Bar2": bar(e, own.point(slides, at))}

    own, bars = rails("Z_DIRECTION", (0, 1, 0))
    own.require("DIST_BAR_BAR", "DstBarBar", math.sqrt(2), **bars)
    assert_allclose([each[2] for each in assemblies(own, 3)], [1, 3])
    own, bars = rails("Y_DIRECTION", (1, 0, 2))  # Always 2 apart, and parallel once.
    own.require("DIST_BAR_BAR", "DstBarBar", 1, **bars)
    assert assemblies(own, 3) == []
    own, bars = rails("X_DIRECTION", (0, 1, 0))
    own.require("ORTHOGONALITY", "Angle", **bars)
    assert assemblies(own, 3) == [[0, 1, 0]]
    own, bars = rails("Y_DIRECTION", (2, 0, -2))  # It passes through z = 0 at half its end's x and y.
    own.require("DIST_BAR_CRV", "DstBarCrv", 0, Bar=bars["Bar2"], Crv=ellipse(math.sqrt(2)))
    assert_allclose([each[1] for each in assemblies(own, 3)], [-2, 2])


def test_parallel_bars_in_space_keep_their_distance():
    own = Mechanism()
    a, b = own.point("FIXED"), own.point("FIXED", (1, 0, 0))
    near, far = own.point("Y_DIRECTION", (0, 0, 3)), own.point("Y_DIRECTION", (1, 0, 3))
    own.require("PARALLEL", "Par", Bar1=bar(a, b), Bar2=bar(near, far))
    own.require("DIST_BAR_BAR", "DstBarBar", 5, Bar1=bar(a, b), Bar2=bar(near, far))
    assert assemblies(own, 3) == [[1, -4, 3], [1, 4, 3]]


def test_a_point_beside_a_curve():
    own = Mechanism()
    probe, foot = own.point("X_DIRECTION", (0, 0.3, 0)), own.point("MOVES_ALONG_CURVE", guide=ellipse(2))
    own.require("DIST_PT_CRV", "DstPtCrv", 0.5, Pt=probe, CrvPt=foot)
    assert_allclose(norm(assemblies(own, 0), axis=1), [2.5, 1.5, 1.5, 2.5])


def test_a_turning_guide_and_too_many_freedoms():
    own = Mechanism()
    pin, rider = own.point("FIXED", (2, 0, 0)), own.point("MOVES_ALONG_ROT_CURVE", guide=path([0.5, 0], [4, 0]))
    own.link(pin, rider, 1)
    assert sum(length(each[1]) for each in own.solve()[1]) == pytest.approx(math.tau, abs=0.02)
    own.point("XY_PLANE")
    with pytest.raises(irit.Error, match="3 freedoms"):
        own.solve()


def taken(pointer, *shape):
    values = np.ctypeslib.as_array(ct.cast(pointer, ct.POINTER(ct.c_double)), shape).copy()
    c.IritFree(pointer)
    return values


def test_the_patch_test():
    points, size = grid([0, 0.5, 1.5, 2], [0, 0.25, 0.75, 1], [0])[:, :, 0], Out()
    points[1:3, 1:3, :2] += np.random.default_rng(3).uniform(-0.1, 0.1, (2, 2, 2))
    listed = points.swapaxes(0, 1).reshape(16, 3)
    stiffness = taken(c.UserFEBuildKMat(irit.surface(points, (3, 3)), 3, 200, 0.3, size), 16, 16, 2, 2)
    assert size.value == 16
    assert_allclose(
        taken(c.UserFEBuildKMat2(listed, 4, 4, 3, 3, c.CAGD_END_COND_OPEN, 3, 200, 0.3, size), 16, 16, 2, 2), stiffness
    )
    forces = np.einsum("ijab,jb->ia", stiffness, listed[:, :2] @ [[0.01, 0.5], [-0.5, -0.003]]).reshape(4, 4, 2)
    assert_allclose(forces[1:3, 1:3], 0, atol=1e-10)
    assert_allclose(forces[:, 3].sum(0), [2, 0], atol=1e-10)


def test_contact():
    below, above = grid([-2, 0, 2], [-1, 0], [0])[:, :, 0], grid([-1, 0, 1], [0.75, 2], [0])[:, :, 0]
    above[1, 0, 1] = -1.25
    shapes = [
        irit.curve(above[:, 0], 3),
        irit.surface(above, (3, 2)),
        irit.curve(below[:, 1], 3),
        irit.surface(below, (3, 2)),
    ]
    assert [c.UserFEPointInsideSrf(shapes[1], [0, y, 0]) for y in (-0.2, -0.3)] == [1, 0]
    found = c.UserFEGetInterInterval(*shapes)
    (own,) = irit.walk(found)
    assert_allclose([own.T1Min, own.T1Max, own.T2Min, own.T2Max], [0.25, 0.75, 0.375, 0.625])
    assert_allclose([own.Antipodal1, own.Antipodal2, *own.ProjNrml], [0.5, 0.5, 0, 1, 0], atol=1e-6)
    c.IritFree(found)
    first, second = (taken(build(*shapes, 4), 3, 3, 2) for build in (c.UserFEBuildC1Mat, c.UserFEBuildC2Mat))
    x = np.linspace(-0.5, 0.5, 2001)
    assert first[..., 1].sum() == pytest.approx(length(np.c_[x, x * x]), rel=1e-3)
    gaps = np.einsum("ijk,jk->i", first, above[:, 0, :2]) - np.einsum("ijk,jk->i", second, below[:, 1, :2])
    rows = [
        c.UserFEEvalRHSC(row.ctypes.data_as(ct.POINTER(c.UserFECElementStruct)), shapes[0], shapes[2]) for row in first
    ]
    assert gaps.max() < 0 and np.allclose(rows, gaps)
    given = [above[:, 0], 3, 3, above.swapaxes(0, 1), 3, 2, 3, 2, below[:, 1], 3, 3, below.swapaxes(0, 1), 3, 2, 3, 2]
    for build, wanted in (c.UserFEBuildC1Mat2, first), (c.UserFEBuildC2Mat2, second):
        assert_allclose(taken(build(*given, c.CAGD_END_COND_OPEN, 4), 3, 3, 2), wanted)


def test_sheets_with_floating_ends():
    """A floating quadratic on a, b, c is the Bezier curve on (a + b) / 2, b, (b + c) / 2."""
    clamp, floats = np.array([[0.5, 0.5, 0], [0, 1, 0], [0, 0.5, 0.5]]), c.CAGD_END_COND_FLOAT
    below, above = grid([-2, 0, 2], [-1, 0], [0])[:, :, 0], grid([-1, 0, 1], [0.75, 2], [0])[:, :, 0]
    above[1, 0, 1] = -1.25
    clamped = [each.swapaxes(0, 1) for each in (above, below)]
    floating = [np.linalg.solve(clamp, each) for each in clamped]

    def matrices(sheets, ends):
        given = [sheets[0][0], 3, 3, sheets[0], 3, 2, 3, 2, sheets[1][1], 3, 3, sheets[1], 3, 2, 3, 2, ends, 4]
        stiffness = taken(c.UserFEBuildKMat2(sheets[0], 3, 2, 3, 2, ends, 3, 1, 0.3, None), 2, 3, 2, 3, 4)
        return stiffness, taken(c.UserFEBuildC1Mat2(*given), 3, 3, 2), taken(c.UserFEBuildC2Mat2(*given), 3, 3, 2)

    (stiffness, *mortars), (own, first, second) = matrices(clamped, c.CAGD_END_COND_OPEN), matrices(floating, floats)
    assert_allclose(own, np.einsum("ia,uivjk,jb->uavbk", clamp, stiffness, clamp), atol=1e-12)
    assert_allclose([first, second], np.einsum("ia,mijk,jb->mabk", clamp, mortars, clamp), atol=1e-7)
    sides = [floating[0][0], floating[1][1]]
    gaps = np.einsum("ijk,jk->i", first, sides[0][:, :2]) - np.einsum("ijk,jk->i", second, sides[1][:, :2])
    curves = [irit.curve(each, 3, range(6)) for each in sides]
    rows = [c.UserFEEvalRHSC(row.ctypes.data_as(ct.POINTER(c.UserFECElementStruct)), *curves) for row in first]
    assert_allclose(rows, gaps, atol=1e-7)
    with pytest.raises(irit.Error, match="neither open nor floating"):
        matrices(floating, c.CAGD_END_COND_PERIODIC)


def test_two_edges_of_one_polygon_are_rounded_apart():
    top = irit.polygon([[0, 0, 0], [0, 1, 0], [2, 1, 0], [2, 0, 0]])
    walls = irit.link(
        irit.polygon([[x, 0, 0], [x, 0, -1], [x, 1, -1], [x, 1, 0]][::way]) for x, way in [(0, 1), (2, -1)]
    )
    c.User2PolyMeshRoundEdge(top, walls, irit.link(irit.polygon([[x, 0, 0], [x, 1, 0]]) for x in (0, 2)), 0.5, 1)
    area = sum(c.PolyOnePolyArea(each) for each in chain(top))
    assert area == pytest.approx(1 + math.pi / 4, rel=2e-3)


def test_picking_and_resting():
    square = np.array([[0, 0, 0], [2, 0, 0], [2, 2, 0], [0, 2, 0]], float)
    both, which, point, depth, place = (
        irit.link(irit.polygon(np.add(square, [0, 0, z])) for z in (0, 1)),
        Out(),
        np.empty(3),
        Out(),
        Out(),
    )
    assert c.UserMinDistLinePolygonList([1, 1, 3], [0, 0, -2], both, which, point, depth, place) == 0
    assert (which.value.address, depth.value, *point) == (chain(both)[1].address, 1, 1, 1, 1)
    for closed, distance, index in (1, 1, 3.5), (0, math.sqrt(2), 0):
        found = c.UserMinDistLinePolylineList([-1, 1, 3], [0, 0, 1], both, closed, None, point, depth, place)
        assert (found, place.value) == pytest.approx((distance, index))
    place = Out()
    assert c.UserMinDistPointPolylineList([2, 2, 4], both, None, which, place) == 3
    assert (place.value, *which.value.point) == (2, 2, 2, 1)
    assert [c.UserMinDistLineBBox([x, 0, 0.5], [-1, 1, 0], [[0, 0, 0], [1, 1, 1]]) for x in (1, 4)] == pytest.approx(
        [0, math.sqrt(2)]
    )
    ball = irit.object_of(ellipsoid())
    drops = [c.UserTwoObjMaxZRelMotion(ball, irit.polygons([np.add(square, [x, -1, 3])]), 60, 10) for x in (0.6, 1.1)]
    assert drops == pytest.approx([-2.2, c.IRIT_INFNTY], abs=0.01)


def test_walks_on_meshes():
    mesh = c.IPGenPOLYObject(c.IPSurface2Polygons(bowl(), 0, 60, 1, 1, 0))
    start = [0.5, 0.01, 0]
    flat = irit.polygons([[[0, 0, 0], [2, 0, 0], [2, 2, 0]], [[0, 0, 0], [2, 2, 0], [0, 2, 0]]])
    for vertex in (each for polygon in flat.items for each in polygon.vertices):
        c.AttrSetStrAttrib(c.LF_iritAttributes(vertex), "D1", "0 1 0")
    found = c.UserMarchOnPolygons(flat, c.USER_SRF_MARCH_PRIN_CRVTR, flat.items[0], irit.vertex(start), 5)
    assert_allclose(found.points[:, 1], [0.01, 0.5, 2])
    polygon = min(mesh.items, key=lambda own: norm(own.points.mean(0)[:2] - start[:2]))
    start = polygon.points.mean(0)
    along, around, down = (
        c.UserMarchOnPolygons(mesh, kind, polygon, irit.vertex(start), 0.4).points for kind in range(3)
    )
    assert_allclose([length(along), length(around), length(down)], 0.4)
    assert np.ptp(along[:, 1]) < 1e-4 and np.ptp(around[:, 2]) < 0.02 and np.ptp(down[:, 2]) > 0.2


def test_rounding_an_edge():
    top, wall = (
        irit.polygon([[0, 0, 0], [0, 3, 0], [2, 3, 0], [2, 0, 0]]),
        irit.polygon([[0, 0, 0], [0, 0, -2], [0, 3, -2], [0, 3, 0]]),
    )
    assert c.User2PolyMeshRoundEdge(top, wall, irit.polygon([[0, 0, 0], [0, 3, 0]]), 0.25, 2)
    polygons = [each.points for each in chain(top) + chain(wall)]
    x, _, z = np.vstack(polygons).T
    assert_allclose(np.hypot(np.minimum(x - 0.5, 0), np.maximum(z + 0.5, 0)), 0.5)
    area = sum(norm(np.cross(own[1] - own[0], own[2] - own[0])) / 2 for own in polygons)
    assert area == pytest.approx(3 * (3 + math.pi / 4), abs=0.01)
    with pytest.raises(irit.Error, match="not on a side"):
        c.User2PolyMeshRoundEdge(top, wall, irit.polygon([[5, 0, 0], [5, 3, 0]]), 0.25, 1)


def test_a_rounded_rim_is_mitred_and_stays_closed():
    rim, down = np.array([[0, 0, 0], [2, 0, 0], [2, 2, 0], [0, 2, 0]], float), [0, 0, -2]
    top = irit.polygon(rim[::-1])
    walls = irit.link(irit.polygon([rim[i - 1], rim[i], rim[i] + down, rim[i - 1] + down]) for i in range(4))
    assert c.User2PolyMeshRoundEdge(top, walls, irit.polygon(rim[[0, 1, 2, 3, 0]]), 0.3, 1)
    polygons = [each.points for each in chain(top) + chain(walls)] + [rim + down]
    assert is_watertight(polygons) and volume(polygons) == pytest.approx(8 - 0.09 * (1 - math.pi / 4) * 7.73, abs=0.005)


def test_failures_reach_the_handler():
    codes = []
    before = c.UserSetFatalErrorFunc(codes.append)
    try:
        for fail in (
            lambda: c.UserFatalError(c.USER_ERR_WRONG_SRF),
            lambda: c.UserMoldRuledRelief2Srf(bowl(), [0, 0, 1], 95, 0.1),
        ):
            with pytest.raises(irit.Error):
                fail()
    finally:
        c.UserSetFatalErrorFunc(before)
    assert codes == [c.USER_ERR_WRONG_SRF, c.USER_ERR_WRONG_ANGLE] and "angle" in c.UserDescribeError(codes[1])
