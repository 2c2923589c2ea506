"""Accessibility, wire cutting and fibre paths."""

import numpy as np
import pytest

from figures import circle, distances, line, sheet, sphere
from loftsman import irit
from loftsman.irit import Out, c

ALL = c.USER_PATCH_ACCESS_ALL


def limits(size, angle=0.5):
    return c.UserPatchAccessSrfParamsStruct(ReqSize=size, MinSize=0.01, Angle=angle)


def survey(patches):
    for index in range(c.UserPatchAccessGetNumOfPatches(patches)):
        data = c.UserPatchAccessPatchDataStruct()
        c.UserPatchAccessGetPatchData(patches, index, data)
        yield data, c.UserPatchAccessGetPatchVisible(patches, index)


@pytest.mark.parametrize(("angle", "radius"), [(0, 0), (0.4, 0), (0, 0.3)])
def test_a_roof_shades_a_floor(angle, radius):
    patches = c.UserPatchAccessPrep([sheet([-2, -2], [2, 2]), sheet([-0.6, -0.6], [0.6, 0.6], 1)], limits(0.4), 2)
    assert c.UserPatchAccessGetNumOfSrfs(patches) == 2
    assert c.UserPatchAccessGetSrf(patches, 1)(0, 0) == pytest.approx([-0.6, -0.6, 1])
    c.UserPatchAccessSetDir(patches, [0, 0, 2], angle, radius)
    for data, is_seen in survey(patches):
        aside = np.maximum(np.maximum(np.array(data.EMin[:2]) - 0.6, -0.6 - np.array(data.EMax[:2])), 0)
        assert is_seen == (data.SrfId == 1 or np.linalg.norm(aside) > np.tan(angle) + radius)
    c.UserPatchAccessSetPatchTest(patches, ALL, 0, c.USER_PATCH_ACCESS_NO_TEST)
    c.UserPatchAccessSetPatchTest(patches, 0, ALL, c.USER_PATCH_ACCESS_TEST)
    c.UserPatchAccessSetDir(patches, [0, 0, 1], 0, 0)
    assert [i for i, (data, is_seen) in enumerate(survey(patches)) if is_seen and data.SrfId == 0] == [0]
    c.UserPatchAccessFree(patches)


@pytest.mark.parametrize("radius", [0, 3])
def test_half_of_a_sphere_is_seen(radius):
    patches, up = c.UserPatchAccessPrep([sphere(1)], limits(0.5), 1), np.array([1, 2, 2]) / 3
    c.UserPatchAccessSetDir(patches, up, 0.1, radius)
    for data, is_seen in survey(patches):
        tilt = np.arccos(-up @ data.Dir[:])
        assert data.Angle <= 0.25
        assert is_seen == (tilt + data.Angle + 0.1 < np.pi / 2)


def test_an_angle_that_is_too_wide_is_not_taken_for_a_few_degrees():
    patches = c.UserPatchAccessPrep([sheet([0, 0], [1, 1])], limits(2), 1)
    for angle in np.pi / 2, 2, np.pi, 2 * np.pi, 90, 120:
        with pytest.raises(irit.Error, match="quarter turn"):
            c.UserPatchAccessSetDir(patches, [0, 0, 1], angle, 0)
    for angle, is_seen in (0.7, True), (0.8, False), (40, True), (50, False):
        c.UserPatchAccessSetDir(patches, [1, 0, 1], angle, 0)
        assert c.UserPatchAccessGetPatchVisible(patches, 0) == is_seen


@pytest.mark.parametrize(("size", "angle"), [(1e-30, 0.5), (1, 1e-30), (4e-3, 0.5), (1, 3e-3)])
def test_hopeless_limits_are_refused(size, angle):
    with pytest.raises(irit.Error, match="make over"):
        c.UserPatchAccessPrep([sphere(1)], c.UserPatchAccessSrfParamsStruct(ReqSize=size, Angle=angle), 1)


def analysed(surfaces, **fields):
    fields = {"SrfToProcess": 0, "PatchToProcess": -1, "NumDirectionFrustums": 12, **fields}
    params, shown = c.UserLineAccessParamsStruct(SubdivParams=limits(0.5), **fields), Out()
    return c.UserLineAccessSrfLineAccessibility(surfaces, params, shown), shown.value


def test_a_wire_lies_on_a_saddle_only_where_it_bends_away():
    heights = [[(1, -1, 1)[i] - 0.5 * (1, -1, 1)[j] for j in range(3)] for i in range(3)]
    saddle = irit.surface([[[i - 1, j - 1, 0.2 * heights[i][j]] for j in range(3)] for i in range(3)])
    _, shown = analysed(saddle)
    middle = min(shown.items, key=lambda own: sum(float(word) ** 2 for word in own["Center"].split()))
    assert middle["FreeDirs"] in ("----+++++---", "-----+++----")
    assert {own["FreeDirs"] for own in analysed(sphere(1))[1].items} == {"+" * 12}
    assert len(analysed(saddle, CountOnly=True)[1].items) == len(shown.items)


def test_a_wire_follows_the_rulings_of_a_trough():
    trough = irit.surface([[[x, y, z] for y in (0, 1)] for x, z in [(-1, 1), (0, -1), (1, 1)]])
    result, shown = analysed(trough)
    c.UserLineAccessSrfLineAccessResFree(result)
    result = c.UserLineAcccessSrfLineAccessFromObject(irit.parse(shown.text()))
    path = c.UserLineCutPathToCutDirs(trough, result, line([0.2, 0.5], [0.8, 0.4]), 0.3, 9)
    for vertex, u in zip(path.chain(), np.linspace(0.2, 0.8, 9), strict=True):
        assert vertex.point[[0, 2]] == pytest.approx([2 * u - 1, (2 * u - 1) ** 2])
        assert abs(vertex.normal) == pytest.approx([0, 1, 0], abs=1e-6)
    ruled = c.UserLineCutRobotPathToRuledSrf(path, 2)
    assert ruled(0.5, 0.5) == pytest.approx([0, 0.45, 0])
    assert abs(ruled(0.5, 1) - ruled(0.5, 0)) == pytest.approx([0, 4, 0], abs=1e-6)
    with pytest.raises(irit.Error, match="the most is 100000"):
        c.UserLineCutPathToCutDirs(trough, result, line([0.2, 0.5], [0.8, 0.4]), 0.3, 100_001)
    with pytest.raises(irit.Error, match="no wire"):
        c.UserLineCutPathToCutDirs(trough, result, line([0.5, 0.1], [0.5, 0.9]), 0.3, 9)
    for words, fields in ("for the patch", {"PatchToProcess": 0}), ("only counted", {"CountOnly": True}):
        with pytest.raises(irit.Error, match=words):
            c.UserLineCutPathToCutDirs(trough, analysed(trough, **fields)[0], line([0.2, 0.5], [0.8, 0.4]), 0.3, 9)


def test_a_surface_is_prepared():
    made = irit.object_of(c.UserLineAccessSrfPreProcess(Out(value=sphere(1)))).items[0]
    names = ["PeriodicU", "PeriodicV", "CollapsedUMin", "CollapsedVMax"]
    assert [c.AttrGetIntAttrib(c.LF_iritAttributes(made)[0], name) for name in names] == [1, 0, 0, 1]


def values(first):
    return [own.TVal for own in irit.walk(first)]


def test_a_curve_is_cut_into_fragments():
    arch = irit.curve([[0, 0, 0], [1, 2, 0], [2, 2, 0], [3, -1, 0]], 3)
    knots, turns = c.UserAMFiber3AxisGetKnotsTVals(arch), c.UserAMFiber3AxisGetMonotoneTVals(circle(1))
    assert values(knots) == [0, 0.5, 1]
    assert values(turns) == pytest.approx([0, 1, 2, 3, 4])
    assert values(c.UserAMFiber3AxisGetMonotoneTVals(irit.curve([[0, 0, 0], [1, 1, 2], [2, 2, 1]]))) == pytest.approx(
        [0, 2 / 3, 1]
    )
    small = c.UserAMFiber3AxisGetBBoxMaxTVals(arch, 0.4)
    merged = c.UserAMFiber3AxisMergeTValLists(small, knots)
    assert values(merged) == sorted({*values(small), *values(knots)})
    fragments = c.UserAMFiber3AxisGetTValFragments(arch, merged)
    parts = list(c.UserAMFiber3AxisGetFragmentCrvs(fragments).chain())
    assert [part.domain[0][1] for part in parts] == values(merged)[1:]
    assert max(np.ptp(part.sample(9), axis=0).max() for part in parts) <= 0.4
    c.UserAMFiber3AxisFreeFragments(fragments)
    for each in knots, turns, small, merged:
        c.UserAMFiber3AxisFreeTValList(each)
    c.UserAMFiber3AxisGetCrvsFromTValArray(arch, parts := Out(4), [0, 0.2, 0.7, 1], 1, 3)
    assert [part and part.domain for part in parts.value] == [None, [(0.2, 0.7)], [(0.7, 1)], None]


def test_fibres_keep_apart():
    for is_inverse, ends in (False, [[-2, -0.4], [0.4, 2]]), (True, [[-0.4, 0.4]]):
        parts = c.UserAMFiber3AxisSubCrvs(
            line([0, -1, 0.3], [0, 1, 0.3]), line([-2, 0, 0], [2, 0, 0]), 0.5, 0.1, is_inverse
        )
        assert np.array([part.sample(2)[:, 0] for part in parts.chain()]) == pytest.approx(np.array(ends))


def test_the_nozzle_hits_nothing_that_is_printed(tmp_path):
    given = [line([-1, 0, 1], [1, 0, 1]), irit.curve([[0, -2, 0], [0, 0, 4], [0, 2, 0]]), line([-1, 1, 0], [1, 1, 0])]
    given += [line([9, 0, 0], [9, 1, 0])]
    order = [c.UserAMFiber3AxisCrvOrderStruct(Crv=own, Val=-(i == 3)) for i, own in enumerate(given)]
    first = c.UserAMFiber3AxisOrderCrvs(order, 4, 0.05, 0.2, np.pi / 4, 0.1, 0.02)
    parts = [part.sample(100) for part in first.chain()]
    assert parts[0][0] == pytest.approx([9, 0, 0])
    assert len(parts) < 12
    assert distances(np.concatenate([own.sample(30) for own in given]), parts).max() < 1e-3
    points = np.concatenate(parts)
    offsets = points[None] - points[:, None]
    is_hit = (offsets[..., 2] > 0.15) & (np.hypot(offsets[..., 0], offsets[..., 1]) < 0.1 + offsets[..., 2])
    assert not np.tril(is_hit).any()
    c.UserAMFiber3AxisSaveCrvsAsSweeps(first, str(tmp_path / "tubes.itd"))
    for part, leaf in zip(parts, irit.load(tmp_path / "tubes.itd").leaves(), strict=True):
        tube = leaf.items[0]
        points = [tube(u, v) for u in np.linspace(*tube.domain[0], 5) for v in (0.3, 1.7, 3.1)]
        assert distances(points, [part]) == pytest.approx(0.05, abs=5e-4)
