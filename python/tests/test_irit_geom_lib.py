"""IRIT's geometry library, against closed forms and brute force."""

import collections
import itertools
import math
import subprocess
import sys
import threading

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx

from loftsman import irit
from loftsman.irit import Out, c

ORIGIN, X, Y, Z = np.vstack([np.zeros(3), np.eye(3)])
SQUARE = np.array([[0, 0, 0], [2, 0, 0], [2, 2, 0], [0, 2, 0.0]])
U_SHAPE = np.array([[0, 0, 0], [3, 0, 0], [3, 3, 0], [2, 3, 0], [2, 1, 0], [1, 1, 0], [1, 3, 0], [0, 3, 0.0]])
KEYHOLE = [[0, 0], [3, 0], [3, 3], [0, 3], [0, 0], [1, 1], [1, 2], [2, 2], [2, 1], [1, 1]]


@pytest.fixture(autouse=True)
def usual_settings():
    yield
    c.PrimSetResolution(16), c.PrimSetPolygonalPrimitives(True), c.PrimSetSurfacePrimitiveRational(True)
    c.DecimateObjSetDistParam(0.01), c.DecimateObjSetPassNumParam(4)
    c.DecimateObjSetDcmRatioParam(3), c.DecimateObjSetMinAspRatioParam(0.05)


def near(found, wanted, tolerance=1e-12):
    assert_allclose(found, wanted, atol=tolerance, rtol=0)


def given(function, *arguments):
    """What a function puts in its first argument."""
    out = Out()
    function(out, *arguments)
    return out.value


def is_closed(solid):
    rings = [list(map(tuple, each.round(9) + 0)) for each in solid.polygons()]
    sides = collections.Counter(side for ring in rings for side in itertools.pairwise([*ring, ring[0]]))
    return all(count == 1 == sides[b, a] for (a, b), count in list(sides.items()))


def test_vectors():
    own = np.array([3, 0, 4.0])
    assert (c.GMVecLength(own), c.GMVecDotProd(own, [1, 5, 2]), c.CGDistPointPoint(own, 4 * Z)) == (5, 11, 3)
    near(given(c.GMVecCopy, own), own)
    c.GMVecNormalize(own)
    c.GMVecCrossProd(own, own, Y)
    near(own, [-0.8, 0, 0.6])
    with pytest.raises(irit.Error, match="no length"):
        c.GMVecNormalize(ORIGIN)
    for last, expected in [([3e-8, 3e-8, 0], 1), ([3e-8, 4e-8, 0], 0)]:
        points = [ORIGIN, [1e-8, 1e-8, 0], last]
        assert c.GMColinear3Pts(*points) == expected == c.Colinear3Vertices(*map(irit.vertex, points))


def test_points_lines_and_planes():
    near(given(c.CGPlaneFrom3Points, X, Y, Z), np.array([1, 1, 1, -1]) / 3**0.5)
    assert not c.CGPlaneFrom3Points(Out(), X, 2 * X, 5 * X)
    assert c.CGDistPointPlane(ORIGIN, [0, 3, 4, -10]) == approx(-2)
    assert c.CGDistPointLine([5, 3, 4], X, 2 * X) == 5
    point, other, t, s = Out(), Out(), Out(), Out()
    c.CGPointFromPointLine([5, 3, 4], X, 2 * X, point)
    near(point.value, 5 * X)
    assert c.CGPointFromLinePlane(X, [0, 1, 2], [0, 0, 1, -3], point, t)
    near([*point.value, t.value], [1, 1.5, 3, 1.5])
    assert not c.CGPointFromLinePlane(X, Y, [0, 0, 1, -3], point, t)
    assert [c.CGPointFromLinePlane01(X, [0, 1, 2], [0, 0, 1, -z], point, t) for z in (-1, 3, 2)] == [0, 0, 1]
    assert c.CG2PointsFromLineLine(X, 2 * X, [5, 1, 3], [0, 4, 0], point, t, other, s)
    near([*point.value, t.value, *other.value, s.value], [5, 0, 0, 2, 5, 0, 3, -0.25])
    assert not c.CG2PointsFromLineLine(X, X, Y, -X, point, t, other, s)
    assert [c.CGDistLineLine(X, X, [5, 4, 3], way) for way in (Y, X)] == [3, 5]
    near(c.CGBaryCentric3Pts(X, Y, Z, [0.2, 0.3, 0.5])[:3], [0.2, 0.3, 0.5])
    assert c.CGBaryCentric3Pts(X, Y, Z, [-0.2, 0.7, 0.5]) is None


def test_rays_count_their_crossings():
    shape = irit.polygon(U_SHAPE)
    starts = [([0.5, 2, 0], 0), ([-1, 1, 0], 0), ([-1, 3, 0], 0), ([1, 2, 0], 0), ([1.5, 0.5, 9], 1)]
    assert [c.CGPolygonRayInter(shape, *each) for each in starts] == [3, 2, 0, 2, 1]
    turn = given(c.CGGenMatrixRotVec, [1, 2, 3], 70)[:3, :3]
    inside = [c.CGPolygonRayInter3D(irit.polygon(U_SHAPE @ turn), [x, 2, 0] @ turn, 0) % 2 for x in (0.5, 1.5, 2.5)]
    assert inside == [1, 0, 1]


def test_matrices_take_the_axes_where_they_should():
    way = np.array([2, -1, 2.0])
    turn = given(c.CGGenMatrixZ2Dir, way)
    near([*turn[2, :3], np.linalg.det(turn), turn[1, 1]], [*way / 3, 1, 0])
    near(given(c.GenRotateMatrix, way) @ turn, np.eye(4))
    near(c.GMGenMatObjectZ2Dir(way).value, turn)
    near([1, 1, 1, 1] @ given(c.CGGenTransMatrixZ2Dir, X, way, 2), [*(2 * turn[:3, :3].sum(0) + X), 1])
    cycle = np.eye(4)[[1, 2, 0, 3]]
    near([given(c.CGGenMatrixZ2Dir2, 2 * X, 3 * Y), c.GMGenMatObjectZ2Dir2(X, Y).value], [cycle] * 2)
    near([given(c.CGGenMatrixRotVec, [1, 1, 1], 120), c.GMGenMatObjectRotVec([2, 2, 2], 120).value], [cycle] * 2)
    both = given(c.CGGenTransMatrixZ2Dir2, [1, 2, 3], X, Y, 2)
    shift, rest = (c.GMGetMatTransPortion(irit.object_of(both), flag).value for flag in (1, 0))
    near([shift, rest], [c.GMGenMatObjectTrans([1, 2, 3]).value, cycle @ c.GMGenMatObjectScale([2, 2, 2]).value])
    near(rest @ shift, both)
    turns = [c.GMGenMatObjectRotX(90), c.GMGenMatObjectRotY(90), c.GMGenMatObjectRotZ(90)]
    near([axis @ each.value[:3, :3] for axis, each in zip([Y, Z, X], turns, strict=True)], [Z, X, Y])


def extent(box):
    return [box.contents.Min[:], box.contents.Max[:]]


def test_transforms_and_boxes():
    block, mirror = c.PrimGenBOXObject(X, 1, 2, 3), np.diag([-2, 1, 1, 1.0])
    block.name = "block"
    pair = irit.object_of([block, c.IPGenINSTNCObject("BLOCK", c.GMGenMatObjectTrans(3 * X).value)])
    image = c.GMTransformObject(pair, mirror)
    assert extent(c.BBComputeBboxObject(image)) == [[-10, 0, 0], [-2, 2, 3]]
    assert c.PolyObjectVolume(c.IPResolveInstances(image)) == approx(24) and is_closed(image)
    chain = c.GMTransformObjectList(
        irit.link([irit.object_of(Z), irit.object_of(irit.curve([[1, 5], [2, -1]]))]), mirror
    )
    assert extent(c.BBComputeBboxObjectList(chain)) == [[-4, -1, 0], [0, 5, 1]]
    polygons = irit.link([irit.polygon(SQUARE), irit.polygon(SQUARE - 1)])
    first = c.BBBboxStruct.from_buffer_copy(c.BBComputeOnePolyBbox(polygons).contents)
    assert extent(c.BBComputePolyListBbox(polygons)) == [[-1, -1, -1], [2, 2, 0]]
    merged = c.BBMergeBbox(first, c.BBComputePointBbox([5, 1, 1]))
    thread = threading.Thread(target=c.BBComputePointBbox, args=[ORIGIN])
    thread.start(), thread.join()
    assert extent(merged) == [[0, 0, 0], [5, 2, 1]]


def star(seed):
    radii, angles = np.random.default_rng(seed).uniform(0.2, 2, 30), np.linspace(0, 2 * math.pi, 30, endpoint=False)
    return np.c_[radii * np.cos(angles), radii * np.sin(angles), radii * np.cos(angles)]


@pytest.mark.parametrize("points", [U_SHAPE, U_SHAPE[::-1], KEYHOLE, star(1), star(2)])
def test_convex_parts_and_triangles_cover_a_polygon(points):
    shape = irit.polygons([points])
    (whole,) = shape.items
    area, plane, in_place = c.PolyOnePolyArea(whole), whole.plane, irit.object_of([shape, [shape]])
    assert not c.ConvexPolygon(whole)
    c.ConvexPolyObject(in_place)
    split, triangles = irit.object_of(c.SplitNonConvexPoly(whole)), c.CGConvertPolysToTriangles(shape)
    for parts in (split, c.ConvexPolyObjectN(shape), in_place.items[1].items[0], triangles):
        assert c.PolyObjectArea(parts) == approx(area)
        for each in parts.items:
            assert c.ConvexPolygon(each) and c.IPUpdatePolyPlane(each)
            near(each.plane, plane, 1e-9)
    assert c.PolyCountPolys(split) < c.PolyCountPolys(triangles) and {len(each) for each in triangles.polygons()} == {3}


def test_cleaning_works_on_a_chain_that_an_object_holds():
    rows = [[ORIGIN, X, X], [ORIGIN, X, X, Y, ORIGIN], [Z, Z], SQUARE]
    for shape, clean, lengths in [
        (irit.polygons(rows), c.CleanUpPolygonList, [3, 4]),
        (irit.polylines(rows), c.CleanUpPolylineList, [2, 4, 4]),
    ]:
        clean(first := Out(value=shape.items[0]))
        assert [len(each) for each in shape.polygons()] == lengths and first.value is shape.items[0]


def test_normals_are_blended():
    a, b, middle, normal = irit.vertex(ORIGIN, Z), irit.vertex(4 * X, Y), irit.vertex(X), Out()
    c.InterpNrmlBetweenTwo(middle, a, b)
    c.InterpNrmlBetweenTwo2(X, normal, a, b)
    near([middle.normal, normal.value], [np.array([0, 1, 3]) / 10**0.5] * 2)
    original = c.IPAllocPolygon(0, irit.link([a, b, irit.vertex(4 * Y, X)]), None)
    part = irit.polygon([X, [1, 1, 0], Y])
    c.LF_iritSetVertex(part.vertices[2], None, -Z, None)
    c.UpdateVerticesNormals(part, original)
    near([each.normal for each in part.vertices], [normal.value, np.array([1, 1, 2]) / 6**0.5, -Z])


def test_offsets_are_mitred():
    near(c.GMPolyOffset(irit.polygon(SQUARE), True, 1, None).points, 2 * SQUARE - [1, 1, 0])
    ring = SQUARE[[0, 1, 1, 2, 3, 0]]
    near(c.GMPolyOffset(irit.polygon(ring), False, -0.5, None).points, ring / 2 + [0.5, 0.5, 0])
    widening = c.GMPolyOffset(irit.polygon(SQUARE[:3]), False, 1, lambda point: 1 + point[1])
    near(widening.points, [[0, -1, 0], [3, -1, 0], [5, 2, 0]])
    assert c.GMPolyOffsetAmountDepth([7, 7, -6]) == approx(0.25, rel=1e-5)


def test_the_sweep_finds_what_brute_force_does():
    ends = np.random.default_rng(3).random((40, 2, 3))
    segments = [c.LsLineSegStruct(Pts=each, Id=place // 2) for place, each in enumerate(ends)]
    for own, following in itertools.pairwise(segments):
        own.Pnext = following
    c.LineSweep(Out(value=segments[0]))
    for place, (own, (a, b)) in enumerate(zip(segments, ends[..., :2], strict=True)):
        others = [each for other, each in enumerate(ends[..., :2]) if other // 2 != place // 2]
        shares = [np.linalg.solve(np.c_[b - a, p - q], p - a) for p, q in others]
        records = list(irit.walk(own.Inters))
        near([(x.t, x.OtherT) for x in records], sorted(tuple(x) for x in shares if 0 <= x.min() <= x.max() <= 1))
        assert all(x.Id in [y.Id for y in irit.walk(x.OtherSeg.contents.Inters)] for x in records)


def test_point_covers_are_even():
    block = c.PrimGenBOXObject(ORIGIN, 1, 2, 3)
    (points,) = c.CGPointCoverOfPolyObj(block, 2200, None).polygons()
    assert len(points) == 2200 and np.isclose(points[:, 0], 1).sum() == 600
    (seen,) = c.CGPointCoverOfPolyObj(block, 2200, -2 * Z).polygons()
    near(seen[:, 2], [3] * 200)
    near(np.histogram2d(*seen[:, :2].T, 2, [[0, 1], [0, 2]])[0], np.full((2, 2), 50), 4)
    (dome,) = c.CGPointCoverOfUnitHemiSphere(0.2).polygons()
    gaps = np.sort(np.linalg.norm(dome - dome[:, None], axis=2))[:, 1]
    assert dome[:, 2].min() > 0 and np.allclose(np.linalg.norm(dome, axis=1), 1)
    assert (
        min(gaps) > 0.12 and max(gaps) == approx(0.2) and np.isclose(np.linalg.norm(dome - Z, axis=1), 0.2).sum() == 6
    )


def test_decimation_keeps_the_shape():
    c.PrimSetPolygonalPrimitives(False)
    faces = [c.IPSurface2Polygons(each, 0, 30, 0, 1, 0) for each in c.PrimGenBOXObject(ORIGIN, 1, 2, 3).items]
    fine = c.PrimGenObjectFromPolyList(irit.object_of(faces))
    counts = [c.PolyCountPolys(fine)]
    for setter, value in [
        (c.DecimateObjSetPassNumParam, 1),
        (c.DecimateObjSetDcmRatioParam, 99),
        (c.DecimateObjSetPassNumParam, 30),
    ]:
        setter(value)
        coarse = c.DecimateObject(fine)
        counts.append(c.PolyCountPolys(coarse))
        assert is_closed(coarse) and (c.PolyObjectVolume(coarse), c.PolyObjectArea(coarse)) == approx((6, 22))
    assert counts[0] == 300 > counts[1] > counts[2] >= counts[3] and counts[3] <= 24
    c.DecimateObjSetMinAspRatioParam(9)
    assert c.PolyCountPolys(c.DecimateObject(fine)) > 200


def test_decimation_obeys_its_distance():
    c.PrimSetResolution(40)
    ball = c.PrimGenSPHEREObject(ORIGIN, 1)
    c.DecimateObjSetDistParam(1e-4)
    assert c.PolyCountPolys(c.DecimateObject(ball)) == 40 * 38
    c.DecimateObjSetDistParam(0.03)
    coarse = c.DecimateObject(ball)
    assert is_closed(coarse) and c.PolyCountPolys(coarse) < 700
    assert min(np.linalg.norm(each.mean(0)) for each in coarse.polygons()) > 1 - 3 * 0.03


SOLIDS = [
    (lambda: c.PrimGenBOXObject(X, 1, -2, 3), 6, 6),
    (lambda: c.PrimGenGBOXObject(X, [1, 1, 0], 2 * X, [0, 1, 3]), 6, 6),
    (lambda: c.PrimGenCYLINObject(X, [1, 2, 2], 2), 62, 12 * math.pi),
    (lambda: c.PrimGenCONEObject(X, [1, 2, -2], 2), 61, 4 * math.pi),
    (lambda: c.PrimGenCONE2Object(X, -3 * Y, 1, 2), 62, 7 * math.pi),
    (lambda: c.PrimGenSPHEREObject(X, 3), 1800, 36 * math.pi),
    (lambda: c.PrimGenTORUSObject(X, [1, 1, 1], 3, 1), 3600, 6 * math.pi**2),
]


@pytest.mark.parametrize(("make", "count", "volume"), SOLIDS)
def test_primitives_enclose_their_volume(make, count, volume):
    c.PrimSetResolution(60)
    solid = make()
    assert (c.PolyCountPolys(solid), c.PolyObjectVolume(solid)) == (count, approx(volume, rel=0.005))
    c.PrimSetResolution(7)
    assert is_closed(solid := make())
    assert all(each.plane[:3] @ vertex.normal > 0.5 for each in solid.items for vertex in each.vertices)
    assert c.PrimSetPolygonalPrimitives(False)
    for is_rational, tolerance in [(False, 2e-3), (True, 1e-8)]:
        assert c.PrimSetSurfacePrimitiveRational(is_rational) != is_rational
        surfaces = make()
        assert surfaces.to_model().bodies[0].mass_properties().volume == approx(volume, rel=tolerance)
        facets = irit.object_of([c.IPSurface2Polygons(each, 0, 10, 0, 1, 0) for each in surfaces.items])
        assert c.PolyObjectVolume(facets) > 0.5 * volume


def test_objects_from_cross_sections():
    c.PrimSetResolution(2)
    near(c.PrimGenPOLYDISKObject(Z, Z, 2).polygons(), [np.array([X, Y, -X, -Y]) * 2 + Z])
    for points in (U_SHAPE, U_SHAPE[::-1]):
        prism = c.PrimGenEXTRUDEObject(c.PrimGenPOLYGONObject(irit.object_of(list(points)), False), [1, 0, 2])
        ring = c.PrimGenSURFREVObject(irit.polygons([points[:, [0, 2, 1]] + X]))
        assert is_closed(prism) and is_closed(ring)
        assert (c.PolyObjectVolume(prism), c.PolyObjectVolume(ring)) == approx((14, 4 * 2.5 * 7))
    low, high = (c.PrimGenPOLYGONObject(irit.object_of(list(SQUARE + z * Z)), True) for z in (0, 3))
    assert [c.PolyObjectArea(each) for each in (c.PrimGenRULEDObject(low, high), c.PrimGenEXTRUDEObject(low, Z))] == [
        18,
        6,
    ]
    near(c.PrimGenRULEDObject(irit.polylines([SQUARE[:2]]), irit.polylines([SQUARE[:1:-1]])).polygons(), [SQUARE])
    line = irit.object_of(irit.curve([X, 2 * X + Z]))
    near(c.PrimGenSURFREVObject(line).items[0](1, 1), 2 * Y + Z)
    near(c.PrimGenEXTRUDEObject(line, Y).items[0](1, 1), [2, 1, 1])
    with pytest.raises(irit.Error, match="in the polygon's plane"):
        c.PrimGenEXTRUDEObject(irit.polygons([SQUARE]), X)
    with pytest.raises(irit.Error, match="no volume"):
        c.PrimGenGBOXObject(X, X, Y, X + Y)


MOVING = """[OBJECT [animation [OBJECT MOV_Y2 [CURVE BSPLINE 2 2 E1 [KV 1 1 2 2] [0] [10]]]] ALL
  [OBJECT [animation [OBJECT NONE [OBJECT SCL_X [CURVE BEZIER 1 E1 [2]]] [OBJECT ROT_Z [CURVE BEZIER 2 E1 [0] [90]]]]]
    A [POINT 1 0 0]]
  [OBJECT [animation [OBJECT VISIBLE [CURVE BEZIER 2 E1 [1] [-1]]]] B [POINT 0 0 0]]]"""


def test_animation_poses_members_before_their_lists(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # Spoilt, these calls save frames.
    scene, state = irit.parse(MOVING), c.AnimationStruct(StopAnim=1)
    c.AnimResetAnimStruct(state)
    assert (state.Dt, state.NumOfRepeat, state.StopAnim, state.BaseFileName) == (0.01, 1, 0, b"IAnim")
    c.AnimFindAnimationTime(state, scene)
    assert (state.StartT, state.FinalT) == (0, 2)
    c.AnimEvalAnimation(1.5, scene)
    near([1, 0, 0, 1] @ scene.items[0]["_animation_mat"].value, [0, 3, 0, 1])
    state.RunTime = 0.25
    c.AnimDoSingleStep(state, scene)
    assert scene.items[1]["_isvisible"] == 0.5


def test_animation_saves_its_frames(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    scene = irit.parse(MOVING)
    state = c.AnimationStruct(FinalT=2, Dt=1, NumOfRepeat=1, TwoWaysAnimation=1, SaveAnimationGeom=1, BaseFileName="f")
    state.ExecEachStep = "echo >> steps"
    c.AnimDoAnimation(state, scene)
    c.AnimEvalAnimation(2, scene)
    c.AnimSaveIterationsToFiles(state, scene)
    frames = [list(irit.load(path).leaves()) for path in sorted(tmp_path.glob("f00?.dat"))]
    near([each[0].value for each in frames], [2 * X, -2 * Y, 8 * Y, -2 * Y, 2 * X, 8 * Y])
    assert [len(each) for each in frames] == [2, 1, 1, 1, 2, 1] and (tmp_path / "steps").read_text() == "\n" * 5
    c.AnimDoSingleStep(c.AnimationStruct(SaveAnimationImage=1, BaseFileName="p"), c.PrimGenBOXObject(X, 1, 1, 1))
    assert (tmp_path / "p007.png").read_bytes()[1:4] == b"PNG"


def test_animation_asks_its_questions():
    script = """from loftsman.irit import c
c.AnimResetAnimStruct(a := c.AnimationStruct())
c.AnimGetAnimInfoText(a)
print(a.StartT, a.FinalT, a.Dt, a.TwoWaysAnimation, a.NumOfRepeat, a.BaseFileName)"""
    run = subprocess.run(
        [sys.executable, "-c", script], input=b"2\n5\n\ny\n3\nn\ny\nshot\n", capture_output=True, check=True
    )
    assert run.stdout == b"2.0 5.0 0.01 1 3 b'shot'\n"
