"""Microstructures: regular, branching and implicit, their tiles, their slices and their joins."""

import ctypes as ct
import itertools
import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

import loftsman as lf
from lattices import CUBE, area, at, block, enclosed, integral, parts, refused
from loftsman import irit
from loftsman.irit import Out, c

RANDOM = np.random.default_rng(3)
SHARES = [*RANDOM.random((3, 3)), [0, 1, 0]]
BOX = irit.multivariate(CUBE * [2, 1, 3])
malloc = ct.CFUNCTYPE(ct.c_void_p, ct.c_size_t, ct.c_size_t)(("calloc", ct.CDLL(None)))


def bent(lengths=(3, 3, 3), is_rational=False):
    grid = np.stack(np.meshgrid(*(np.linspace(0, 2, n) for n in lengths), indexing="ij"), -1)
    random = np.random.default_rng(1)
    weights = random.uniform(0.8, 1.2, lengths) if is_rational else None
    return irit.multivariate(grid + random.uniform(-0.1, 0.1, grid.shape), [3] * len(lengths), weights=weights)


def arm(radius=0.2, **more):
    return c.UserMicroTileBndryPrmStruct(OuterRadius=radius, **more)


def cross(**more):
    return c.UserMicro3DCrossTile(*[arm(**more)] * 6)


def regular(deform, tile, counts, own=None, **more):
    param = c.UserMicroParamStruct(**{"DeformMV": deform, "TilingType": c.USER_MICRO_TILE_REGULAR, **more})
    steps = [[1 + np.size(each), *np.ravel(each)] for each in counts]
    fields = {"Tile": tile and c.UserMicroParseTileFromObj(tile), "TilingStepMode": True, "TilingSteps": steps}
    for name, value in {**fields, **(own or {})}.items():
        setattr(param.U.RegularParam, name, value)
    return param


def worst_gap(made, deform, tile, counts):
    """How far the images are from the deformed tiles, where the cells are even."""
    gaps = []
    for image, index in zip(made.items, itertools.product(*map(range, counts[::-1])), strict=True):
        assert image["MSIndex"].startswith(",".join(map(str, index[::-1])))
        for ours, unit in zip(parts(image), parts(tile), strict=True):
            places = [(at(unit, each)[: len(counts)] + index[::-1]) / counts for each in SHARES]
            gaps += [np.abs(at(ours, s) - deform(*place)).max() for s, place in zip(SHARES, places, strict=True)]
    return max(gaps)


def mixed_tile():
    curve = irit.curve(RANDOM.random((6, 3)), 3, weights=RANDOM.uniform(0.5, 2, 6))
    solid = irit.trivariate(0.2 + 0.6 * CUBE + RANDOM.uniform(-0.1, 0.1, CUBE.shape))
    return irit.object_of([curve, irit.surface(RANDOM.random((4, 3, 3)), (3, 2)), solid])


@pytest.mark.parametrize("is_rational", [False, True])
def test_a_composed_tile_is_the_deformed_tile(is_rational):
    deform, tile = bent((4, 3, 3), is_rational), mixed_tile()
    assert worst_gap(c.UserMicroStructComposition(regular(deform, tile, [1, 2, 2])), deform, tile, [2, 2, 2]) < 1e-12
    param = regular(deform, tile, [0.25, 1, 0.6], {"TilingStepMode": False})
    assert worst_gap(c.UserMicroStructComposition(param), deform, tile, [4, 1, 2]) < 1e-12
    assert len(c.UserMicroStructComposition(regular(deform, tile, [[1, 3], 1, 1])).items) == 4


def test_tiles_may_cross_the_knots_of_the_map():
    deform, whole = bent((4, 5, 3)), {"GlobalPlacement": True}
    exact = irit.object_of([cross(), irit.curve(RANDOM.random((5, 3)), 4)])
    assert (
        worst_gap(c.UserMicroStructComposition(regular(deform, exact, [3, 2, 1], whole)), deform, exact, [3, 2, 1])
        < 1e-12
    )
    oblique = irit.object_of(irit.surface([[[0.1, 0.4, 0], [0.6, 0.5, 0]], [[0.4, 0.4, 1], [0.9, 0.6, 1]]]))
    made = c.UserMicroStructComposition(regular(deform, oblique, [1, 1, 1], whole))
    assert worst_gap(made, deform, oblique, [1, 1, 1]) < 4e-6


def test_a_surface_is_a_map_too():
    deform, tile = irit.multivariate(RANDOM.random((3, 4, 3))), irit.object_of(irit.curve(RANDOM.random((4, 2))))
    assert worst_gap(c.UserMicroStructComposition(regular(deform, tile, [2, 3])), deform, tile, [2, 3]) < 1e-12


def test_approximations_have_the_order_that_is_asked():
    deform, tile = bent(is_rational=True), mixed_tile()
    poly, cubic = (
        c.USER_MICRO_TILE_REGULAR | flag for flag in (c.USER_MICRO_TILE_FORCE_POLY, c.USER_MICRO_TILE_FORCE_CUBIC)
    )
    for more, order in [({"ApproxLowOrder": 3}, 3), ({"TilingType": cubic}, 4), ({"TilingType": poly}, 6)]:
        made = c.UserMicroStructComposition(regular(deform, tile, [3, 2, 2], **more))
        assert all(set(each.orders) == {order} and each.weights is None for each in parts(made))
        assert worst_gap(made, deform, tile, [3, 2, 2]) < 0.1
    made = c.UserMicroStructComposition(regular(deform, tile, [1, 1, 1], {"FFDeformApprox": True}))
    assert_allclose(parts(made)[0].points, [deform(*each) for each in parts(tile)[0].points])


def test_callbacks_and_layers_choose_the_tiles():
    def before(tile, place):
        own = place.contents
        assert tile is None and list(own.NumOfTiles[:3]) == [2, 1, 2] and own.TileLclDmnMin[0] == own.TileIdxs[0] / 2
        return c.GMTransformObject(cross(radius=0.1 + 0.1 * own.TileIdxs[0]), np.array(own.Mat))

    after = lambda tile, place: None if place.contents.TileIdxs[2] else tile  # noqa: E731
    made = c.UserMicroStructComposition(
        regular(BOX, None, [2, 1, 2], {"PreProcessCBFunc": before, "PostProcessCBFunc": after})
    )
    assert_allclose([integral(parts(each)[0]) for each in made.items], [1.5 * 0.2**3, 1.5 * 0.4**3])
    layers = irit.object_of([3, *(np.array([x, 0.0, 0.0]) for x in (0.1, 0.2, 0.3))])
    made = c.UserMicroStructComposition(regular(BOX, layers, [1, 1, 4]))
    assert_allclose([each.value[0] for each in made.items], [0.2, 0.4, 0.4, 0.6])
    maps = irit.object_of([block([0, 0, 0], [1, 1, 1]), [block([5, 0, 0], [6, 1, 1])]])
    made = c.UserMicroStructComposition2(regular(None, layers, [1, 1, 3]), maps)
    assert_allclose(made.items[1].items[0].items[2].value, [5.3, 0, 2 / 3])


def tube_faces(low=0.3, high=0.7):
    ring = [(low, low), (high, low), (high, high), (low, high)]
    return [[(*a, 0), (*a, 1), (*b, 1), (*b, 0)] for a, b in zip(ring, ring[1:] + ring[:1], strict=True)]


def test_caps_and_shells_close_polygons():
    tile, ends = irit.polygons(tube_faces()), c.USER_MICRO_BIT_CAP_WMIN | c.USER_MICRO_BIT_CAP_WMAX
    made = c.UserMicroStructComposition(regular(BOX, tile, [2, 1, 2], {"MaxPolyEdgeLen": 0.5}, ShellCapBits=ends))
    assert enclosed(made.polygons()) == pytest.approx(0.16 * 6)
    assert max(np.ptp(each[:, 2]) for each in made.polygons()) < 0.751
    param = regular(BOX, tile, [2, 1, 2], ShellCapBits=c.USER_MICRO_BIT_SHELL_ALL, ShellThickness=0.1)
    assert enclosed(c.UserMicroStructComposition(param).polygons()) == pytest.approx(2.2 * 1.2 * 3.2 - 0.84 * 6)
    wall = irit.polygons([[(0.25, 0, 0), (0.25, 0, 1), (0.25, 1, 1), (0.25, 1, 0)]])
    made = c.UserMicroStructComposition(regular(BOX, wall, [1, 1, 1], ShellCapBits=c.USER_MICRO_BIT_CAP_WMIN))
    assert sum(area(each) for each in made.polygons()) == pytest.approx(0.5)
    loose = irit.polygons(tube_faces()[:2])
    with refused("rim on side 4 is open"):
        c.UserMicroStructComposition(regular(BOX, loose, [1, 1, 1], ShellCapBits=ends))
    param = regular(BOX, loose, [1, 1, 1], ShellCapBits=ends | c.USER_MICRO_BIT_ALLOW_OPEN_BNDRY)
    assert len(c.UserMicroStructComposition(param).polygons()) == 4


def sewn(thing):
    (body,) = lf.sew([face for body in thing.to_model().bodies for face in body.faces], tolerance=1e-6).bodies
    assert body.type == lf.BodyType.SOLID and not body.check()
    return body


def test_caps_and_shells_close_surfaces_into_a_solid():
    circle = c.BspCrvCreateCircle(c.CagdPtStruct(Pt=[0.5, 0.5, 0]), 0.25)
    tile = irit.object_of(c.CagdExtrudeSrf(circle, c.CagdVecStruct(Vec=[0, 0, 1])))
    bits = c.USER_MICRO_BIT_SHELL_WMIN | c.USER_MICRO_BIT_CAP_WMAX
    made = c.UserMicroStructComposition(regular(BOX, tile, [2, 1, 2], ShellCapBits=bits, ShellThickness=0.2))
    assert sewn(made).mass_properties().volume == pytest.approx(6 * math.pi / 16 + 0.4)
    param = regular(BOX, tile, [1, 1, 1], {"ApprxTrimCrvsInShell": True}, ShellCapBits=c.USER_MICRO_BIT_CAP_WMAX)
    assert {each.orders for each in parts(c.UserMicroStructComposition(param))[1].loops[0]} == {(2,)}
    made = c.UserMicroStructComposition(regular(BOX, cross(), [1, 1, 1], ShellCapBits=3, ShellThickness=0.2))
    assert_allclose([integral(each.items[0]) for each in made.items if each.name == "SHELL"], [0.6, 0.6])


def volume(tile, count=2):
    volumes = [integral(each, count) for each in parts(tile)]
    assert min(volumes) > 0
    return sum(volumes)


def test_the_ready_made_tiles():
    solid = lambda r: 8 * r**3 + 24 * r**2 * (0.5 - r)  # noqa: E731
    assert volume(cross()) == pytest.approx(solid(0.2))
    assert volume(cross(InnerRadius=0.1)) == pytest.approx(solid(0.2) - solid(0.1))
    lone = parts(c.UserMicro3DCrossTile(None, arm(Circular=True, YScale=0.5, FaceCenter=[0, 0.1, 0]), *[None] * 4))[1]
    x, y, z = at(lone, [0.3, 0, 1])
    assert (x, math.hypot((y - 0.6) / 0.2, (z - 0.5) / 0.1)) == pytest.approx((1, 1))
    skinned = c.UserMicro3DCrossTile(arm(Bndry=[0.05] * 4), *[arm()] * 5)
    assert volume(skinned) == pytest.approx(solid(0.2) + 0.05 * (1 - 0.16))
    spring = c.UserMicroZSpringTile(2, [0.1, 0.2, 1], [0.2, 0.2, 0, 0.1], 0.05)
    assert volume(spring) == pytest.approx(4 * 0.01 * 0.9 + 0.1 * (0.09 + 0.35 * 0.5))
    assert volume(c.UserMicroZSpringTile(3, [0.1, 0.2, 1], None, 0)) == pytest.approx(0.04)
    with refused("does not fit"):
        cross(radius=0.6)


@pytest.mark.parametrize("bore", [0, 0.5])
def test_a_fork_is_the_same_as_trivariates_and_as_surfaces(bore):
    mouths = [arm(radius, InnerRadius=bore * radius, Circular=not bore) for radius in (0.2, 0.1, 0.12)]
    solid, skin = (c.UserMicroBifurcate1to2Tile(*mouths, 0.5, 0.1, each) for each in (True, False))
    made = c.UserMicroStructComposition(
        regular(irit.multivariate(CUBE), skin, [1, 1, 1], ShellCapBits=c.USER_MICRO_BIT_CAP_ALL)
    )
    assert sewn(made).mass_properties().volume == pytest.approx(volume(solid, 4), 1e-3)


@pytest.mark.parametrize("bore", [0, 0.5])
def test_a_fork_has_skins(bore):
    skins = {0.2: [0.05] * 4, 0.1: [0.02, 0.06, 0.02, 0.06], 0.12: [0] * 4}
    mouths = [arm(radius, InnerRadius=bore * radius, Bndry=skin) for radius, skin in skins.items()]
    solid, sheets = (c.UserMicroBifurcate1to2Tile(*mouths, 0.5, 0.1, each) for each in (True, False))
    for z, radii in [(0, [0.2]), (1, [0.1, 0.12])]:
        slicer = c.UserMicroSlicerInit(regular(irit.multivariate(CUBE), solid, [1, 1, 1]), 1)
        c.UserMicroSlicerSetTolerances(slicer, 1e-9, 0.5, 0.5, 1e-6)
        rings = c.UserMicroSlicerGetOutline(slicer, abs(z - 0.01)).chain()
        assert sum(area(each.points) for each in rings) == pytest.approx(1 - sum((2 * bore * r) ** 2 for r in radii))
    param = regular(irit.multivariate(CUBE), sheets, [1, 1, 1], ShellCapBits=c.USER_MICRO_BIT_CAP_ALL)
    assert sewn(c.UserMicroStructComposition(param)).mass_properties().volume == pytest.approx(volume(solid, 4), 1e-3)


def test_tiles_are_copied_read_and_freed(tmp_path):
    irit.object_of([2, np.array([0.1, 0, 0]), np.array([0.2, 0, 0])]).save(tmp_path / "tiles.itd")
    read = c.UserMicroReadTileFromFile(str(tmp_path / "tiles.itd"), False, False)
    xs = lambda first: [irit.borrow(each.Geom).value[0] for each in irit.walk(first)]  # noqa: E731
    one, both, moved = (
        c.UserMicroTileCopy(read),
        c.UserMicroTileCopyList(read),
        c.UserMicroTileTransform(read, np.diag([3.0, 1, 1, 1])),
    )
    held = irit.borrow(read.contents.Pnext.contents.Geom)
    c.UserMicroTileFreeList(read)
    assert "freed" in repr(held) and xs(one) + xs(both) + xs(moved) == pytest.approx([0.1, 0.1, 0.2, 0.3])
    tile, deform = cross(), bent()
    c.UserMicroTileFree(c.UserMicroTileNew(tile))
    param = regular(deform, None, [], {"Tile": both, "TilingSteps": [ct.c_void_p(malloc(2, 8))]})
    c.UserMicroStructParamFree(param, False)
    assert "freed" in repr(tile) and "freed" in repr(deform) and not param.U.RegularParam.Tile


def test_neighbours_of_a_tile():
    made, found = c.UserMicroStructComposition(regular(BOX, cross(), [3, 2, 2])), Out(6)
    c.UserMicroTileFindNeighbors(made.items[3], made, BOX, [True, False, False], found)
    assert [each and each["MSIndex"] for each in found.value] == ["2,1,0", "1,1,0", "0,0,0", None, None, "0,1,1"]


def test_tiles_at_a_jump_are_scaled_along_w():
    def heights(deform, counts):
        param = regular(deform, irit.object_of(block([0] * 3, [1] * 3)), counts, {"C0DiscontWScale": 0.5})
        return [np.ptp(tile.items[0].points[..., 2]) for tile in c.UserMicroStructComposition(param).items]

    points = np.concatenate([CUBE, np.add(CUBE, [0, 0, 2])], 2)
    assert_allclose(heights(irit.multivariate(points, [2] * 3), [1, 1, 2]), [0.5] * 6)
    broken = irit.multivariate(points, [2] * 3, [[0, 0, 1, 1], [0, 0, 1, 1], [0, 0, 1, 1, 2, 2]])
    assert_allclose(heights(broken, [1, 1, 2]), np.array([2, 1, 1, 2]) / 3)
    # Two branches that are one up to z = 1, and then part.
    xs = [(0, 0, -1), (1, 1, 0), (1, 1, 2), (2, 2, 3)]
    fork = [[[[x, y, z] for z, x in enumerate(row)] for y in (0, 1)] for row in xs]
    forked = irit.multivariate(fork, [2] * 3, [[0, 0, 1, 1, 2, 2], None, None])
    assert_allclose(heights(forked, [1, 1, 2])[::2], [2 / 3, 1 / 3, 0.5, 0.5])


def test_tiles_whose_tubes_vary():
    radius = irit.multivariate(0.1 + 0.2 * CUBE[..., :1])
    graded = c.UserMicroParamTileBndryPrmStruct(OuterRadius=radius, StaticTileParam=arm())
    made = c.UserMicroStructComposition(regular(BOX, None, [2, 1, 1], {"ParamTilePrm": graded, "HasParamTilePrm": 1}))
    for tile, ends in zip(made.items, [{0: 0.2, 1: 0.4}, {1: 0.4, 2: 0.6}], strict=True):
        points = np.vstack([own.points.reshape(-1, 3) for own in parts(tile)])
        assert {x: np.ptp(points[abs(points[:, 0] - x) < 1e-9, 1]) for x in ends} == pytest.approx(ends)


def test_bad_parameters_are_named():
    for words, counts, own, more in [
        ("whole number", [0, 1, 1], {}, {}),
        ("more than", [1000, 1000, 1000], {}, {}),
        ("not a number", [math.nan, 1, 1], {}, {}),
        ("is NULL", [1, 1], {}, {}),
        ("ParamTilePrm", [1, 1, 1], {"HasParamTilePrm": 1}, {}),
        ("both a shell and a cap", [1, 1, 1], {}, {"ShellCapBits": 65}),
        ("type of tiling", [1, 1, 1], {}, {"TilingType": 9}),
    ]:
        with refused(words):
            c.UserMicroStructComposition(regular(BOX, cross(), counts, own, **more))


def funnel(top):
    return irit.multivariate((CUBE - [0.5, 0.5, 0]) * [1, 1, 4] * np.array([[0.9, 0.9, 1], [*top, 1]]))


@pytest.mark.parametrize("top", [(3.5, 0.9), (0.9, 3.5), (3.5, 3.5), (0.2, 2.5)])
def test_forking_tiles_meet_end_to_end(top):
    def tree(ends):
        return irit.polylines([[(0.5, 0.5, 0), (0.5, 0.5, 0.5)], *([(0.5, 0.5, 0.5), (*end, 1)] for end in ends)])

    param = c.UserMicroParamStruct(DeformMV=funnel(top), TilingType=c.USER_MICRO_TILE_BIFURCATION_REGULAR)
    tiles = [tree([(0.5, 0.5)]), tree([(0.25, 0.5), (0.75, 0.5)]), tree(itertools.product([0.25, 0.75], repeat=2))]
    param.U.RegularBiFurcationParam = c.UserMicroRegularBiFurcationParamStruct(
        TileTopologies=tiles, SubdDir=2, SubdThreshold=1.2
    )
    made = c.UserMicroRegularBifurcationTiling(param)
    assert made.text() == c.UserMicroStructComposition(param).text() and any(each["MSTopology"] for each in made.items)
    ends, uses = np.unique(np.round(np.concatenate(made.polygons()), 9) + 0.0, axis=0, return_counts=True)
    assert set(ends[uses == 1][:, 2]) == {0, 4}


def forking(tiles, axis, bits):
    """In a funnel whose volume is 4 * 0.9 * 1.4, and which widens along the given parameter."""
    points = (CUBE - [0.5, 0.5, 0]) * [1, 1, 4] * np.array([[0.9, 0.9, 1], [1.9, 0.9, 1]])
    deform = irit.multivariate(np.transpose(points, [*np.roll(range(3), axis + 1), 3]))
    param = c.UserMicroParamStruct(DeformMV=deform, ShellCapBits=bits, ShellThickness=0.1)
    param.U.RegularBiFurcationParam = c.UserMicroRegularBiFurcationParamStruct(
        TileTopologies=tiles, SubdDir=axis, SubdThreshold=1.2
    )
    return c.UserMicroRegularBifurcationTiling(param)


@pytest.mark.parametrize("axis", range(3))
def test_forking_tiles_have_caps_and_shells(axis):
    tubes = [irit.polygons(tube_faces())] * 2
    with refused("not of polygons"):
        forking(tubes, axis, c.USER_MICRO_BIT_SHELL_ALL)
    shell = forking([irit.object_of(block([0.4] * 3, [0.6] * 3))] * 2, axis, c.USER_MICRO_BIT_SHELL_ALL).items
    heights = np.array([-0.1, 4.1])
    widths = (0.9 + heights / 4) * (1 + 0.2 / 1.4)
    assert sum(volume(each) for each in shell if each.name == "SHELL") == pytest.approx(
        widths.mean() * 1.1 * 4.2 - 4 * 0.9 * 1.4, 0.01
    )
    plain = irit.object_of([irit.surface([[a, d], [b, e]]) for a, b, e, d in tube_faces()])
    fork = c.UserMicroBifurcate1to2Tile(arm(), *[arm(0.1, YScale=2)] * 2, 0.5, 0.1, False)
    low, high = c.USER_MICRO_BIT_SHELL_UMIN << 2 * axis, c.USER_MICRO_BIT_CAP_UMAX << 2 * axis
    capped, shelled = (sewn(forking([plain, fork], axis, bits | high)) for bits in (low << 6, low))
    assert shelled.mass_properties().volume - capped.mass_properties().volume == pytest.approx(0.09 * (0.9 - 0.0125))


def functional(deform, values, is_smooth=False, bits=0, cells=(2, 2, 2)):
    return c.UserMicroFunctionalTiling(deform, cells, [3] * 3, [3] * 3, -9, 9, 0, bits, is_smooth, False, values)


def value(tiling, point, function=c.UserMicroFunctionalEvaluateUV):
    found = Out()
    return found.value if function(tiling, point, found) else None


def sphere_values(tiling, tile, index, local):
    """The Bernstein coefficients of 0.16 less the squared distance from the middle."""
    assert all(index[i] == 2 * tile[i] + local[i] for i in range(3))
    return 0.16 - sum([0.25, 0, 0, 0, 0.25][index[i]] for i in range(3))


@pytest.mark.parametrize("is_smooth", [False, True])
def test_an_implicit_sphere(is_smooth):
    tiling = functional(BOX, sphere_values, is_smooth)
    assert value(tiling, [0.1, 0.7, 0.5]) == pytest.approx(-0.04) and value(tiling, [0, 0, 1.1]) is None
    exact = 6 * 4 / 3 * math.pi * 0.4**3
    assert [c.UserMicroFunctionalTilingVolume(tiling, 0.025, sign) for sign in (1, 0)] == pytest.approx(
        [exact, 6 - exact], 0.02
    )
    triangles = c.UserMicroFunctionalTilingIsoSurface(tiling, 3).polygons()
    assert_allclose(np.linalg.norm(np.concatenate(triangles) / [2, 1, 3] - 0.5, axis=1), 0.4)
    assert enclosed(triangles) == pytest.approx(exact, 0.04)
    c.UserMicroFunctionalFreeTiling(tiling)
    deform = bent((4, 3, 3), True)
    found = [
        value(functional(deform, sphere_values), each, c.UserMicroFunctionalEvaluateEucl)
        for each in (deform(0.1, 0.7, 0.5), [9, 0, 0])
    ]
    assert found == [pytest.approx(-0.04), None]


def test_implicit_tilings_of_a_surface_and_of_a_curve():
    def values(count):
        return lambda tiling, tile, index, local: 0.16 - sum([0.25, 0, 0, 0, 0.25][index[i]] for i in range(count))

    sheet = irit.multivariate([[[0, 0, 0], [0, 3, 4]], [[2, 0, 0], [2, 3, 4]]])
    disc = c.UserMicroFunctionalTiling(sheet, [2, 2], [3, 3], [3, 3], -9, 9, 0, 0, False, False, values(2))
    assert value(disc, [0.1, 0.7]) == pytest.approx(-0.04)
    found = [value(disc, each, c.UserMicroFunctionalEvaluateEucl) for each in (sheet(0.1, 0.7), [1, 1, 0])]
    assert found == [pytest.approx(-0.04), None]
    assert c.UserMicroFunctionalTilingVolume(disc, 0.01, True) == pytest.approx(10 * math.pi * 0.16, 0.01)
    (ring,) = (each[:, :2] / [2, 3] - 0.5 for each in c.UserMicroFunctionalTilingIsoSurface(disc, 6).polygons())
    assert_allclose(np.linalg.norm(ring, axis=1), 0.4)
    assert np.array_equal(ring[0], ring[-1]) and area(ring) == pytest.approx(math.pi * 0.16, 0.01)
    caps = c.USER_MICRO_BIT_CAP_ALL
    foam = c.UserMicroFunctionalRandomTiling(sheet, [3, 2], [3, 3], [5, 5], -2, 1, 0, caps, True, True)
    assert sum(area(each) > 0 for each in c.UserMicroFunctionalTilingIsoSurface(foam, 8).polygons()) == 1
    line = irit.multivariate([[0, 0, 0], [3, 4, 0]])
    dash = c.UserMicroFunctionalTiling(line, [2], [3], [3], -9, 9, 0, 0, False, False, values(1))
    assert c.UserMicroFunctionalTilingVolume(dash, 0.01, True) == pytest.approx(4)
    assert_allclose(c.UserMicroFunctionalTilingIsoSurface(dash, 2).items[0].points, [line(0.1), line(0.9)])


def lumps(tiling, steps):
    """The number of separate parts of the material, from samples."""
    left = {each for each in itertools.product(range(steps + 1), repeat=3) if value(tiling, np.array(each) / steps) > 0}
    count = 0
    while left:
        count, pending = count + 1, [left.pop()]
        while pending:
            i, j, k = pending.pop()
            near = left & {(i + a, j + b, k + d) for a, b, d in itertools.product([-1, 0, 1], repeat=3)}
            left -= near
            pending += near
    return count


def test_random_tilings_are_capped_and_connected():
    make = lambda graph: c.UserMicroFunctionalRandomTiling(None, [2] * 3, [2] * 3, [3] * 3, -3, 1, 0, 0, False, graph)  # noqa: E731
    assert lumps(make(False), 16) > 1 and lumps(make(True), 16) == 1
    param = c.UserMicroParamStruct(
        DeformMV=bent(), TilingType=c.USER_MICRO_TILE_RANDOM, ShellCapBits=c.USER_MICRO_BIT_CAP_ALL
    )
    own = c.UserMicroImplicitParamStruct(
        NumCells=[2, 1, 1], Orders=[3] * 3, NumCPInTile=[4] * 3, MinCPValue=-1, MaxCPValue=1, IsC1=True
    )
    param.U.RandomParam = c.UserMicroRandomParamStruct(TilesParams=own, UseConnectivityGraph=True)
    assert enclosed(c.UserMicroStructComposition(param).polygons()) > 0
    shelled = functional(None, lambda *_: -1, bits=c.USER_MICRO_BIT_SHELL_UMIN, cells=[4, 1, 1])
    assert [np.sign(value(shelled, [x, 0.5, 0.5])) for x in (0, 0.2, 0.8)] == [-1, 1, -1]


def test_implicit_struts_fork():
    tiling = c.UserMicroRandomBifurcationTiling(funnel((1.9, 0.9)), [3] * 3, [6] * 3, 1.2, 0.1, 0, -1)
    signs = lambda z: [value(tiling, [x, 0.5, z]) > 0 for x in (0.25, 0.5, 0.75)]  # noqa: E731
    assert signs(0) == [False, True, False] and signs(1) == [True, False, True]
    capped = c.UserMicroRandomBifurcationTiling(
        funnel((1.9, 0.9)), [3] * 3, [4] * 3, 1.2, 0.3, c.USER_MICRO_BIT_CAP_ALL, -1
    )
    assert enclosed(c.UserMicroFunctionalTilingIsoSurface(capped, 1).polygons()) > 0


def test_slices_of_tiles_within_tiles():
    slicer = c.UserMicroSlicerInit(regular(BOX, cross(), [2, 2, 1]), 1)
    areas = lambda z: sorted(area(each.points) for each in c.UserMicroSlicerGetOutline(slicer, z).chain())  # noqa: E731
    assert areas(0) == pytest.approx([0.08] * 4) and areas(1.5) == pytest.approx([-0.18, 2 * 0.64 + 0.18])
    assert c.UserMicroSlicerGetOutline(slicer, 4) is None
    slicer = c.UserMicroSlicerInit(regular(BOX, cross(), [1, 1, 1]), 2)
    c.UserMicroSlicerSetLevel(slicer, regular(None, irit.object_of(block([0, 0, 0], [0.5, 1, 1])), [2, 1, 1]), 1)
    assert sum(map(integral, c.UserMicroSlicerCreateAll(slicer).chain())) == pytest.approx(3 * volume(cross()))
    assert sum(areas(0.1)) == pytest.approx(0.16)
    slicer = c.UserMicroSlicerInit(regular(BOX, cross(Circular=True), [1, 1, 1]), 1)
    c.UserMicroSlicerSetTolerances(slicer, 1e-10, 0.1, 0.02, 1e-4)
    assert areas(0) == pytest.approx([2 * math.pi * 0.04], 1e-3)
    c.UserMicroSlicerFree(slicer)
    assert "freed" in repr(slicer)


def test_levels_that_multiply_past_the_limit_are_refused():
    slicer = c.UserMicroSlicerInit(regular(BOX, cross(), [20, 20, 20]), 3)
    for function, *more in [[c.UserMicroSlicerCreateAll], [c.UserMicroSlicerGetOutline, 1.01]]:
        with pytest.raises(irit.Error, match="more than 2000000 trivariates"):
            function(slicer, *more)


def tiled(trivariate, counts, priority, model=None):
    """A volumetric model of one cell, with its tiling."""
    marked, made = irit.object_of(0), c.LF_iritNewVModel(trivariate, model)
    marked["MVMSInfo"] = irit.object_of([cross(radius=0.1), *counts, priority])
    c.UserMJVMdlBooleanCallBack(c.VMdlParamsStruct(Obj1=marked), None, None, made, c.VMDL_BOOL_OP_UNION, None)
    return made


def test_tiles_of_two_cells_are_bridged():
    boxes = [([0, 0, 0], [1, 1, 1]), ([0.9, 0, 0], [2.9, 1, 1])]
    both = c.LF_iritNewVModel(irit.link(block(*each) for each in boxes), None)
    first, second = tiled(block(*boxes[0]), [1, 1, 1], 2), tiled(block(*boxes[1]), [4, 2, 1], 1)
    c.UserMJVMdlBooleanCallBack(None, first, second, both, c.VMDL_BOOL_OP_UNION, None)
    made = c.UserMJMicroJoinSynthesize(both, 1, 0.5, 0.2, 0, True).items
    assert [each["VMdlTVId"] for each in made] == [0, *[1] * 6, -1]
    trunk, *branches = made[-1].items
    assert_allclose(at(trunk, [0.5, 0.5, 0]), [1, 0.5, 0.5])
    assert_allclose(
        sorted(tuple(at(each, [0.5, 0.5, 1]).round(9)) for each in branches), [[1.4, 0.25, 0.5], [1.4, 0.75, 0.5]]
    )
    assert volume(made[-1]) > 0


def test_tiles_of_a_trimmed_cell_are_bridged_to_its_wall():
    wall = irit.object_of(lf.box([0, 0, 0], [2.3, 1, 1])).items[0]
    made = c.UserMJMicroJoinSynthesize(
        tiled(block([0, 0, 0], [3, 1, 1]), [3, 1, 1], 0, wall), 1, 1, 0.2, 0, False
    ).items
    assert [each["VMdlTVId"] for each in made] == [0, 0, -1] and volume(made[-1]) == pytest.approx(0.3 * 0.04)
    with refused("MVMSInfo"):
        c.UserMJMicroJoinSynthesize(c.LF_iritNewVModel(block([0, 0, 0], [1, 1, 1]), None), 1, 1, 0.2, 0, False)


def test_the_structs_of_joins_free_what_they_own():
    base = block([0, 0, 0], [1, 1, 1])
    first, second, third = (c.UserMJTileStrctNew(base, cross()) for _ in range(3))
    assert first.contents.BaseTVRef == base.address and not any(first.contents.UVWPeriodic)
    held = [irit.borrow(each.contents.TileGeoms) for each in (first, second, third)]
    first.contents.Pnext = second
    c.UserMJTileStrctListFree(first)
    c.UserMJTileStrctFree(third)

    def new(kind, **fields):
        made = ct.cast(malloc(1, ct.sizeof(kind)), ct.POINTER(kind))
        made[0] = kind(**fields)
        return made

    def joint():
        held.append(cross())
        return new(c.UserMJTileJointSrfStruct, JointSrf=held[-1])

    c.UserMJTileJointSrfFree(joint())
    c.UserMJJoinInterSrfFree(new(c.UserMJJoinInterSrfStruct, TouchingSrfs=joint()))
    c.UserMJJoinInterSrfListFree(
        new(c.UserMJJoinInterSrfStruct, Pnext=new(c.UserMJJoinInterSrfStruct, InteriorSrfs=joint()))
    )
    assert all("freed" in repr(each) for each in held) and base.address


def test_fuel_gives_the_thrust_that_is_asked():
    fuel, heard = irit.trivariate(CUBE * np.array([[1, 1, 1], [2, 1, 1]])), []
    plain = lambda data, patch, *_: abs(integral(patch))  # noqa: E731
    report = lambda layer, counts, x, y, *rest: heard.append((layer, x, y, *rest))  # noqa: E731
    made = c.UserRocketFuelDesign3D(
        fuel, 2, [2, 1], False, False, [-1], lambda _, t: 1 + 3 * t, plain, lambda _, b: b - 1, None, report, None
    )
    corners = np.array(made.items[2]["AccelerantCorners"].split(","), float)
    assert_allclose(corners[[0, 1, 4]] + 1, [2.5 / 1.5, 2.5 / 1.5 * math.hypot(0.5, 1), 4 / 2])
    assert heard[3] == pytest.approx((1, 1, 0, 1.5, 0.75, made.items[3]["Accelerant"]))
    assert volume(made) == pytest.approx(1.5) and made.items[3]["rgb"] == "255,0,0"

    def double(data, element, front, back):
        front[0] = back[0] = 2
        return True

    skin = c.UserRocketFuelDesign3D(
        block([0, 0, 0], [1, 1, 1]), 1, [4, 1], True, True, None, None, None, None, double, None, None
    )
    assert [each["Accelerant"] for each in skin.items] == pytest.approx([2] * 14)
