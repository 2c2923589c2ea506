"""Editing, remaking, mapping and searching tessellations, and their quadrilaterals."""

import numpy as np
import pytest
from pytest import approx

import loftsman as lf


def test_points_of_an_edge_move_come_and_go(box, refused):
    edge = box.edges[1]
    edge.attributes[".nPos"] = 3
    tess = lf.tessellate(box)
    tess.move_edge_point(edge, 1, 0.4)
    tess.insert_edge_points(edge, 2, [1.1, 1.3])
    tess.delete_edge_point(edge, 3, toward="previous")
    assert tess.edge_mesh(edge).parameters == approx([0, 0.4, 1, 1.3, 1.5, 2])
    assert tess.mass_properties().volume == approx(6)
    with refused(lf.Code.RANGERR, "Edge 1"):
        tess.move_edge_point(edge, 1, 1.2)
    with refused(lf.Code.INDEXERR, "Nodes"):
        tess.delete_edge_point(edge, 0)
    assert tess.edge_mesh(edge).parameters[1] == 0.4


def test_remaking_an_edge_leaves_far_faces_alone(box):
    tess = lf.tessellate(box, max_length=1)
    far = tess.face_mesh(box.faces[1]).points
    tess.remake([box.edges[0]], max_length=0.1)
    assert np.diff(tess.edge_mesh(box.edges[0]).parameters).max() <= 0.1
    assert (tess.face_mesh(box.faces[1]).points == far).all()


def test_a_mapped_mesh_has_the_same_triangles(box, refused):
    tess = lf.tessellate(box, max_length=0.7)
    old, new = tess.mesh(), tess.mapped(lf.box([0, 0, 0], [2, 2, 6])).mesh()
    assert (old.triangles == new.triangles).all() and new.points == approx(old.points * [2, 1, 2])
    with refused(lf.Code.TOPOCNT):
        tess.mapped(lf.sphere([0, 0, 0], 1))


def test_located_weights_give_the_parameters(box):
    tess, face, uvs = lf.tessellate(box, max_length=0.7), box.faces[5], [[0.3, 1.2], [0.9, 0.1]]
    triangles, weights = tess.locate(face, uvs)
    own = tess.face_mesh(face)
    assert np.einsum("nk,nkd->nd", weights, own.uvs[own.triangles[triangles]]) == approx(np.array(uvs))


def test_quadrilaterals_cover_the_body():
    tess = lf.tessellate(lf.cylinder([0, 0, 0], [0, 0, 1], 1)).quadded()
    halves = tess.mesh().triangles.reshape(-1, 2, 3)
    assert (halves[:, 0, [0, 2]] == halves[:, 1, :2]).all() and tess.attributes[".tessType"] == "Quad"
    assert tess.mass_properties().volume == approx(np.pi, rel=0.01)


@pytest.mark.parametrize(("counts", "blocks"), [((3, 3, 3, 3), 1), ((3, 3, 7, 3), 4), ((3, 3, 5, 5), 3)])
def test_patches_cover_a_face(box, counts, blocks):
    face = box.faces[5]
    for edge, count in zip(face.outer_loop.edges, counts, strict=True):
        edge.attributes[".nPos"] = count
    tess = lf.tessellate(box)
    assert tess.patched_faces() == [] and tess.patches(face).grids == []
    tess.make_patches(face)
    points, _, grids = tess.patches(face)
    cells = [
        np.cross(at[1:, 1:] - at[:-1, :-1], at[:-1, 1:] - at[1:, :-1]) / 2 for at in (points[own] for own in grids)
    ]
    assert sum(own.sum(axis=(0, 1)) for own in cells) == approx([0, 0, 2])
    assert tess.patched_faces() == [face] and len(grids) == blocks
