from collections import Counter
from math import pi
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import confined
import loftsman as lf


def test_a_sphere_is_watertight_and_within_its_bounds():
    tess = lf.tessellate(lf.sphere([0, 0, 0], 2), max_length=0.5, max_sag=0.01)
    points, triangles, faces = tess.mesh()
    sides = Counter((a, b) for own in triangles.tolist() for a, b in zip(own, own[1:] + own[:1], strict=True))
    assert all(count == 1 and (b, a) in sides for (a, b), count in sides.items())
    corners = points[triangles]
    assert np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=-1).max() <= 0.5
    assert np.linalg.norm(corners.mean(axis=1), axis=-1).min() >= 2 - 0.01
    assert np.linalg.det(corners).sum() / 6 == approx(tess.mass_properties().volume)
    assert tess.mass_properties().volume == approx(32 * pi / 3, abs=0.01 * 16 * pi)
    assert set(faces.tolist()) == {0, 1}


def test_local_and_global_vertices_agree(box):
    tess = lf.tessellate(box, max_length=0.6)
    points = tess.mesh().points
    for index, point in enumerate(points):
        vertex = tess.vertex(index)
        assert tess.vertex_index(vertex.part, vertex.place) == index and (vertex.point == point).all()
    face, edge = tess.face_mesh(box.faces[0]), tess.edge_mesh(box.edges[0])
    assert box.faces[0].evaluate(face.uvs) == approx(face.points)
    assert box.edges[0].evaluate(edge.parameters) == approx(edge.points)
    assert (face.neighbors == -1).sum() == face.loop_ends[0] and face.triangles.min() == 0


def test_filling_one_by_hand(box, refused):
    whole, tess = lf.tessellate(box), lf.Tessellation(box)
    for edge in box.edges:
        tess.set_edge(edge, *whole.edge_mesh(edge))
    with refused(lf.Code.TESSTATE):
        tess.close()
    for face in box.faces:
        tess.set_face(face, *whole.face_mesh(face)[:3])
    with refused(lf.Code.TESSTATE):
        tess.mesh()
    tess.close()
    assert tess.mass_properties().volume == approx(6)
    tess.reopen()
    tess.finish()
    assert (tess.mesh().points == whole.mesh().points).all()


def test_copies(box):
    tess, other = lf.tessellate(box), box.copy()
    assert tess.copy(body=other).body == other and tess.copy().body == box
    assert tess.displaced(tess.mesh().points).mass_properties().volume == approx(48)
    with pytest.raises(ValueError, match="offsets"):
        tess.displaced(np.zeros((7, 3)))


def test_controls(box, refused):
    box.edges[0].attributes[".nPos"] = 5.0
    edges = lf.tessellate(box, edges_only=True)
    assert len(edges.edge_mesh(box.edges[0]).points) == 7
    assert len(lf.tessellate(box, use_attributes=False).mesh().points) == 8
    with refused(lf.Code.NODATA):
        edges.face_mesh(box.faces[0])
    with pytest.raises(ValueError, match="negative"):
        lf.tessellate(box, max_sag=-1)
    context = lf.Context()
    context.set_mesh_limits(max_face_vertices=200)
    ball = lf.sphere([0, 0, 0], 1, context=context)
    assert len(lf.tessellate(ball, max_length=0.05).face_mesh(ball.faces[0]).points) <= 200


def write_a_rounded_plate(name):
    pins = [lf.cylinder([x, y, -1], [x, y, 2], 0.5) for x in (1, 3, 5) for y in (1, 3, 5)]
    plate = lf.box([0, 0, 0], [6, 6, 1]) - lf.Model(pins)
    plate, _ = lf.fillet(plate, plate.edges, 0.1)
    Path(name).write_bytes(b"".join(own.tobytes() for own in lf.tessellate(plate, max_sag=2e-3).mesh()))


def test_the_bytes_do_not_depend_on_the_number_of_threads(tmp_path):
    for count in "123":
        confined.run(write_a_rounded_plate, count, folder=tmp_path, EMPnumProc=count)
    assert (tmp_path / "1").read_bytes() == (tmp_path / "2").read_bytes() == (tmp_path / "3").read_bytes()


def test_a_crescent_whose_edges_osculate():
    along, across = lf.cylinder([-2, 0, 0], [0, 0, 0], 1), lf.cylinder([0, -0.5, -1.5], [0, -0.5, 1.5], 1)
    body = (along & across) - lf.sphere([-1, 0, 0], 1)
    for sag in (1e-2, 1e-3, 2e-4):
        mesh = lf.tessellate(body, max_sag=sag)
        assert mesh.mass_properties().volume == approx(body.mass_properties().volume, abs=2 * sag)


def test_an_angle_alone_keeps_a_mesh_to_the_creases_of_its_face():
    """A channel of three flat sides, which is one spline of the first degree across."""
    net = np.array([[[x, y, z] for x in (0.0, 3.0)] for y, z in [(0, 0), (0, 1), (1, 1), (1, 0)]])
    surface = lf.Surface.bspline((1, 1), ([0, 0, 1, 2, 3, 3], [0, 0, 1, 1]), net)
    body = lf.Body.face(lf.Face.from_surface(surface))
    points, triangles, _ = lf.tessellate(body, max_sag=0, max_angle=6).mesh()
    a, b, c = points[triangles].transpose(1, 0, 2)
    assert np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2 == pytest.approx(9, rel=0.01)
