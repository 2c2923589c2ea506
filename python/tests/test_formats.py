"""STEP, IGES, mesh files and pictures. OpenCASCADE is the judge of what is written."""

import json
import os
import struct
import subprocess
from math import pi

import numpy as np
import pytest
from pytest import approx

import loftsman as lf

X, Y, Z = np.eye(3)
ORIGIN = np.zeros(3)


def blended():
    """A cubic tube through three circles. Its ends are the tops of cylinders."""

    def disc(radius, height):
        faces = lf.cylinder((height - 1) * Z, height * Z, radius).faces
        return max(faces, key=lambda face: face.mass_properties().centroid[2])

    return lf.blend([disc(1, 0), disc(1.5, 1), disc(0.8, 3)])


def drilled():
    block = lf.subtract(lf.box([-2, -2, -2], [4, 4, 4]), lf.sphere([2, 2, 2], 1.5))
    return lf.subtract(block, lf.cylinder([-0.5, 0, -3], [0, -0.5, 3], 0.7)).bodies[0]


SOLIDS = {
    "box": lambda: lf.box([1, 1, 1], [1, 2, 3]),
    "sphere": lambda: lf.sphere(X, 2),
    "cone": lambda: lf.cone(3 * Z, X, 2),
    "cylinder": lambda: lf.cylinder(X, Y + Z, 2),
    "torus": lambda: lf.torus(X, Y + Z, 3, 1),
    "whole sphere": lambda: lf.sphere(X, 2, split=False),
    "whole cone": lambda: lf.cone(3 * Z, X, 2, split=False),
    "whole cylinder": lambda: lf.cylinder(X, Y + Z, 2, split=False),
    "whole torus": lambda: lf.torus(X, Y + Z, 3, 1, split=False),
    "blend": blended,
    "drilled": drilled,
    "hollow": lambda: lf.subtract(lf.box([-2, -2, -2], [4, 4, 4]), lf.sphere(ORIGIN, 1)).bodies[0],
    "crossed": lambda: lf.fuse(blended(), lf.cylinder([-3, 0.2, 1.5], [3, 0.1, 1.4], 0.4)).bodies[0],
}


@pytest.mark.parametrize("extension", ["step", "iges", "brep"])
@pytest.mark.parametrize("name", SOLIDS)
def test_opencascade_reads_what_is_written(name, extension, tmp_path):
    body, path = SOLIDS[name](), tmp_path / f"part.{extension}"
    lf.save(body, path)
    line = subprocess.run([os.environ["OPENCASCADE"], path], check=True, capture_output=True, text=True).stdout
    is_valid, solids, faces, volume, area = map(float, line.split())
    assert (is_valid, solids, faces) == (1, 1, len(body.faces))
    wanted = body.mass_properties()
    assert (volume, area) == approx((wanted.volume, wanted.area), rel=1e-5)


@pytest.mark.parametrize("extension", ["STP", "igs"])
def test_the_options_of_load(extension, tmp_path):
    can, path = lf.cylinder(ORIGIN, Z, 1), tmp_path / f"can.{extension}"
    can.attributes.update({"Name": "can", ".lengthUnits": "cm"})
    lf.save(can, path)
    (body,) = lf.load(path, to_mm=True, unify=True, split_closed=False).bodies
    assert dict(body.attributes) == {"Name": "can", ".lengthUnits": "millimetre"}
    assert (len(body.faces), body.mass_properties().volume) == (3, approx(1000 * pi))


def test_unify_merges_faces_and_keeps_their_attributes():
    first = lf.box(ORIGIN, [1, 1, 1])
    for face in first.faces:
        face.attributes["from"] = "first"
    (fused,) = lf.fuse(first, lf.box(0.5 * X, [1, 1, 1])).bodies
    body = lf.unify(fused)
    assert (len(body.faces), len(body.edges), len(body.nodes)) == (6, 12, 8)
    assert sum("from" in face.attributes for face in body.faces) == 5
    assert len(fused.faces) > 6


def enclosed(corners):
    return np.linalg.det(np.asarray(corners, float)).sum() / 6


@pytest.fixture
def meshes(box):
    box.attributes.update({"Name": "my box\n#", ".lengthUnits": "mm"})
    return [lf.tessellate(box, max_length=1.5), lf.tessellate(lf.box([5, 0, 0], [1, 1, 1]))]


def test_stl(meshes, tmp_path, refused):
    lf.save_mesh(meshes, tmp_path / "a.STL")
    records = np.frombuffer((tmp_path / "a.STL").read_bytes()[84:], [("vectors", "<f4", (4, 3)), ("spare", "<u2")])
    assert enclosed(records["vectors"][:, 1:]) == approx(7)
    with refused(lf.Code.EXISTS):
        lf.save_mesh(meshes[0], tmp_path / "a.STL")
    with refused(lf.Code.NODATA, ".vtk"):
        lf.save_mesh(meshes[0], tmp_path / "a.ply")
    with refused(lf.Code.TESSTATE):
        lf.save_mesh(lf.Tessellation(lf.sphere(ORIGIN, 1)), tmp_path / "b.stl")


def test_stl_says_that_it_leaves_wires_out(meshes, box, tmp_path):
    wire = lf.tessellate(lf.Body.wire(box.loops[0]))
    with pytest.warns(RuntimeWarning, match="1 of the 3 bodies"):
        lf.save_mesh([*meshes, wire], tmp_path / "a.stl")
    lf.save_mesh(wire, tmp_path / "a.obj")
    assert (tmp_path / "a.obj").read_text().count("\nl ") == 4


def test_obj(meshes, tmp_path):
    lf.save_mesh(meshes, tmp_path / "a.obj")
    lines = [line.split() for line in (tmp_path / "a.obj").read_text().splitlines()]
    of = {mark: [line[1:] for line in lines if line[0] == mark] for mark in "ogvf"}
    assert enclosed(np.array(of["v"])[np.array(of["f"], int) - 1]) == approx(7)
    assert (of["o"], len(of["g"])) == ([["my_box__"], ["body2"]], 12)


def test_vtk(meshes, tmp_path):
    lf.save_mesh(meshes, tmp_path / "a.vtk")
    words, (first, second) = (tmp_path / "a.vtk").read_text().split(), [each.mesh() for each in meshes]
    count = len(first.triangles) + len(second.triangles)

    def table(heading, skipped, rows, columns):
        return np.array(words[words.index(heading) + skipped :][: rows * columns], float).reshape(rows, columns)

    points = table("POINTS", 3, len(first.points) + len(second.points), 3)
    assert enclosed(points[table("CELLS", 3, count, 4)[:, 1:].astype(int)]) == approx(7)
    assert list(table("face_id", 5, count, 1).ravel() - 1) == [*first.faces, *second.faces]
    assert table("body_id", 4, count, 1).sum() == count + len(second.triangles)


def test_gltf(meshes, tmp_path):
    lf.save_mesh(meshes, tmp_path / "a.glb")
    data = (tmp_path / "a.glb").read_bytes()
    magic, version, size, length = struct.unpack_from("<4sIII", data)
    assert (magic, version, size) == (b"glTF", 2, len(data))
    document = json.loads(data[20 : 20 + length])

    def array(index, dtype):
        view = document["bufferViews"][document["accessors"][index]["bufferView"]]
        return np.frombuffer(data[28 + length + view["byteOffset"] :][: view["byteLength"]], dtype)

    (primitive,) = document["meshes"][0]["primitives"]
    points = array(primitive["attributes"]["POSITION"], "<f4").reshape(-1, 3)
    assert enclosed(points[array(primitive["indices"], "<u4").reshape(-1, 3)]) == approx(6)
    assert set(array(primitive["attributes"]["_FACE_ID"], "<f4")) == {1, 2, 3, 4, 5, 6}
    assert [(node["name"], node["scale"][0]) for node in document["nodes"]] == [("my box\n#", 0.001), ("body2", 1)]


def test_pictures(box, refused):
    picture = lf.render(box, size=(64, 48))
    assert (picture[:4], struct.unpack_from(">II", picture, 16)) == (b"\x89PNG", (64, 48))
    assert picture != lf.render(box, size=(64, 48), eye=Z)
    assert box._repr_png_() == lf.render(box, size=(640, 480)) == lf.Model([box.copy()])._repr_png_()
    assert lf.tessellate(box)._repr_png_().startswith(b"\x89PNG")
    with refused(lf.Code.RANGERR, "8192"):
        lf.render(box, size=(9000, 10))
    with refused(lf.Code.RANGERR, "no length"):
        lf.render(box, eye=ORIGIN)


@pytest.mark.parametrize("extension", ["step", "iges"])
@pytest.mark.parametrize("corners", [[(1, 0), (2, 0), (2, 1), (1.5, 0.5)], [(1, 0), (2, 0), (2, 1), (1, 1), (1, 0)]])
def test_faces_swept_from_a_kinked_spline_reopen(corners, extension, tmp_path):
    points, last = [[x, 0, z] for x, z in corners], len(corners) - 1
    nodes = [lf.Node(point) for point in ([points[0]] if points[0] == points[-1] else [points[0], points[-1]])]
    curve = lf.Curve.bspline(1, [0, *range(last + 1), last], points)
    wire = lf.Body.wire(lf.Loop([lf.Edge(curve, (0, last), nodes)]))
    for name, sheet in [
        ("extruded", lf.extrude(wire, 1, [0, 1, 0])),
        ("turned", lf.revolve(wire, [0, 0, 0], [0, 0, 1], 120)),
    ]:
        lf.save(sheet, tmp_path / f"{name}.{extension}")
        (back,) = lf.load(tmp_path / f"{name}.{extension}").bodies
        assert back.check() == []
        assert back.mass_properties().area == approx(sheet.mass_properties().area)
