"""Solids on their way to and from IRIT's objects: cavities, seams, and sheets that close together."""

from math import pi

import numpy as np
import pytest
from pytest import approx

import loftsman as lf
import meshing
from lattices import CUBE, block
from loftsman import irit, lattice
from loftsman.irit import c

SIDES = [np.moveaxis(CUBE, axis, 0)[end].reshape(4, 3)[[0, 1, 3, 2]] for axis in range(3) for end in (0, 1)]


def cube(low, size, is_cavity=False):
    """Its polygons, which turn about normals into the material."""
    points_in = [np.cross(own[1] - own[0], own[2] - own[1]) @ (0.5 - own[0]) > 0 for own in SIDES]
    return [low + size * own[:: 1 if way != is_cavity else -1] for own, way in zip(SIDES, points_in, strict=True)]


def volumes(thing):
    bodies = irit.object_of(thing).to_model().bodies
    assert all(body.type == lf.BodyType.SOLID and body.check() == [] for body in bodies)
    return [body.mass_properties().volume for body in bodies]


def test_cavities_and_what_is_in_them():
    nested = cube(0, 10) + cube(1, 6, is_cavity=True) + cube(2, 2) + cube(2.5, 1, is_cavity=True)
    assert volumes(irit.polygons(nested + cube(8, 1, is_cavity=True))) == approx([1000 - 216 - 1, 8 - 1])
    # Shells that face alike each have their own material, as they do for IRIT's volume.
    assert volumes(irit.polygons(cube(0, 10) + cube(1, 6))) == approx([1000, 216])
    hollow = lf.cylinder([0, 0, 0], [0, 0, 4], 2) - lf.sphere([0, 0, 2], 1)
    assert volumes(hollow) == approx([16 * pi - 4 / 3 * pi])


def test_a_trivariate_that_closes_has_no_wall_inside():
    ring = lattice.revolved(lf.box([2, 0, 0], [1, 1, 1]).faces[2], [0, 0, 0], [0, 0, 1])
    assert volumes(ring) == approx([5 * pi])


def tiles(tile, deform, counts, **more):
    param = c.UserMicroParamStruct(DeformMV=deform, TilingType=c.USER_MICRO_TILE_REGULAR, **more)
    param.U.RegularParam.Tile, param.U.RegularParam.TilingStepMode = c.UserMicroParseTileFromObj(tile), True
    param.U.RegularParam.TilingSteps = [[2, count] for count in counts]
    return c.UserMicroStructComposition(param)


@pytest.mark.parametrize("order", [3, 4])
def test_a_tile_of_low_order_stays_closed(order):
    # The map takes x to x squared plus x, so it multiplies the volume about x = 0.5 by 2.
    deform = irit.multivariate([[[[x, y, z] for z in (0, 1)] for y in (0, 1)] for x in (0, 0.5, 2)])
    tile = irit.object_of(lf.cylinder([0.5, 0.5, 0.1], [0.5, 0.5, 0.9], 0.3))
    assert volumes(tiles(tile, deform, [1, 1, 1], ApproxLowOrder=order)) == approx([2 * pi * 0.072], rel=1e-3)


def test_sheets_of_several_objects_close_together():
    sheets = [irit.polygons([side]) for side in cube(0, 3) + cube(1, 1, is_cavity=True)]
    sheets[2]["rgb"] = "255,0,0"
    assert volumes(sheets) == approx([26])
    (body,) = irit.object_of(sheets).to_model().bodies
    assert sum("Color" in face.attributes for face in body.faces) == 1
    assert len(irit.object_of(sheets[:5]).to_model().bodies) == 5


def test_a_model_closes_by_its_seams():
    # Faces that are 1e-3 apart, as those of IRIT's own Booleans are, go there and back.
    faces = list(lf.box([0, 0, 0], [1, 2, 3]).faces)
    (loose,) = lf.sew(
        [faces[0].transformed(lf.Transform(np.c_[np.eye(3), [-1e-3, 0, 0]])), *faces[1:]], tolerance=2e-3
    ).bodies
    assert volumes(loose) == approx([loose.mass_properties().volume], rel=2e-3)


def test_letters_are_watertight():
    made, form = irit.Out(), c.USER_FONT_OUTPUT_SOLID3D_TSRFS
    edge = c.USER_FONT_3D_EDGE_CHAMFER
    c.UserFontConvertTextToGeom("g@", "DejaVu Serif", 0, 1, 0, edge, [0.02, 0.15], 0.002, form, True, None, made, None)
    bodies = made.value.to_model().bodies
    assert len(bodies) == 2 and all(meshing.is_watertight(lf.tessellate(body).mesh().triangles) for body in bodies)


def test_a_loop_as_one_curve():
    (model,) = irit.object_of(block([0, 0, 0], [1, 2, 3])).to_model().bodies
    (model,) = irit.object_of(model).items
    apart, stitched = (c.MdlCnvrtMdl2TrimmedSrfs(model, tolerance) for tolerance in (0, 1e-9))
    assert [len(apart.loops[0]), len(stitched.loops[0])] == [4, 1] and volumes(stitched) == approx([6])
    assert [len(c.MdlCnvrtTrimmedSrf2Mdl(apart, merges).faces()[0].loops[0]) for merges in (0, 1)] == [4, 1]
