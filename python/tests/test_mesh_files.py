"""Meshes with named boundaries, as Gmsh, meshio and an XML parser read them."""

import os
import zipfile
from collections import Counter
from xml.etree import ElementTree

import gmsh
import meshio
import numpy as np
import pytest
from pytest import approx

import loftsman as lf
from meshing import enclosed, named, quadrilaterals, rooted_wing

# Each would end a line, a word, a string or a section of some format.
AWKWARD = ['a "b"\n$EndPhysicalNames', "a 'b'\nENDDATA", "<x> & 50% #1\\", "Flügel", "in let", "in_let"]


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def duct(box):
    """Its groups are: inlet, of one face; wall, of four; and the body's, of one."""
    box.attributes["Name"] = "duct"
    for face, name in zip(box.faces, ["inlet", "wall", "wall", "wall", "wall"], strict=False):
        face.attributes["Name"] = name
    return box


GROUP_OF_FACE = np.array([1, 2, 2, 2, 2, 3])


@pytest.fixture
def session():
    gmsh.initialize(readConfigFiles=False, interruptible=False)
    gmsh.option.setNumber("General.Terminal", 0)
    yield gmsh.model
    gmsh.finalize()


def names_in(model):
    return {model.getPhysicalName(2, tag): tag for _, tag in model.getPhysicalGroups(2)}


def test_gmsh_fills_the_air_around_half_an_aircraft(session):
    farfield = named(lf.box([-6, 0, -6], [12, 6, 12]), "farfield")
    for face in farfield.faces:
        if face.bounding_box()[1, 1] < 1:
            face.attributes["Name"] = "symmetry"
    tess = lf.tessellate(farfield - named(rooted_wing(), "aircraft"), max_angle=30, min_angle=20, growth=1.4)
    points, triangles, faces = tess.mesh()
    lf.save_mesh(tess, "air.msh")
    gmsh.open("air.msh")
    shell = session.geo.addSurfaceLoop([tag for _, tag in session.getEntities(2)])
    air = session.geo.addVolume([shell])
    session.geo.synchronize()
    session.addPhysicalGroup(3, [air], name="air")
    session.mesh.generate(3)
    gmsh.write("filled.msh")
    filled = meshio.read("filled.msh")
    corners = filled.points[filled.cells_dict["tetra"]]
    volumes = np.linalg.det(corners[:, 1:] - corners[:, :1]) / 6
    assert volumes.min() > 0 and volumes.sum() == approx(enclosed(points, triangles), rel=1e-9)
    names = [face.attributes["Name"] for face in tess.body.faces]
    counts = {name: len(cells["triangle"]) for name, cells in filled.cell_sets_dict.items() if name in names}
    assert counts == Counter(names[face] for face in faces) and set(counts) == {"aircraft", "symmetry", "farfield"}


GROUP_ARRAYS = {
    "msh": "gmsh:physical",
    "ugrid": "ugrid:ref",
    "b8.ugrid": "ugrid:ref",
    "lb8.ugrid": "ugrid:ref",
    "bdf": "nastran:ref",
    "vtk": "group_id",
}


@pytest.mark.parametrize("extension", GROUP_ARRAYS)
@pytest.mark.parametrize("as_quads", [False, True])
def test_meshio_reads_the_cells_and_their_groups(duct, extension, as_quads):
    tess = lf.tessellate(duct.transformed(lf.Transform(np.eye(3, 4) * -np.pi / 1e4)), max_length=3e-4)
    tess = tess.quadded() if as_quads else tess
    points, cells, faces = tess.mesh()
    if as_quads and extension != "vtk":
        cells, faces = quadrilaterals(cells), faces[::2]
    lf.save_mesh(tess, f"a.{extension}")
    read = meshio.read(f"a.{extension}")
    # meshio reads the text form of UGRID in single precision.
    corners = read.points[np.concatenate([block.data for block in read.cells])]
    assert np.allclose(corners, points[cells], rtol=1e-7 if extension == "ugrid" else 1e-9, atol=0)
    assert len(read.points) == len(points)
    assert np.array_equal(np.concatenate(read.cell_data[GROUP_ARRAYS[extension]]).ravel(), GROUP_OF_FACE[faces])


@pytest.mark.filterwarnings("ignore:overflow")  # meshio first tries a text STL as a binary one.
@pytest.mark.parametrize(("name", "text"), [("a.obj", False), ("a.stl", False), ("a.stl", True)])
def test_meshio_reads_the_triangles(duct, name, text):
    lf.save_mesh(lf.tessellate(duct, max_length=1), name, text=text)
    read = meshio.read(name)
    assert enclosed(read.points, np.concatenate([block.data for block in read.cells])) == approx(6)


def lines(path, start):
    with open(path, encoding="utf-8") as file:
        return [line.rstrip("\n").removeprefix(start) for line in file if line.startswith(start)]


def model_of(path):
    with zipfile.ZipFile(path) as archive:
        target = ElementTree.fromstring(archive.read("_rels/.rels"))[0].get("Target")
        return ElementTree.fromstring(archive.read(target.lstrip("/")))


def test_names_stay_text_and_stay_apart(box, session):
    for face, name in zip(box.faces, AWKWARD, strict=True):
        face.attributes["patch"] = name
    tess = lf.tessellate(box)
    for extension in ("msh", "ugrid", "bdf", "3mf", "obj", "vtk", "stl"):
        lf.save_mesh(tess, f"a.{extension}", names="patch", text=True)
    gmsh.open("a.msh")
    assert list(names_in(session)) == ["a _b__$EndPhysicalNames", "a 'b'_ENDDATA", "<x> & 50% #1_", *AWKWARD[3:]]
    one_line = [name.replace("\n", "_") for name in AWKWARD]
    assert [base.get("name") for base in model_of("a.3mf").findall(".//{*}base")] == one_line
    assert [line.split('"')[1] for line in lines("a.bdf", "$HMNAME")] == [name.replace('"', "_") for name in one_line]
    words = ["Flügel", "in_let_2", "in_let"]
    assert lines("a.obj", "g ")[3:] == lines("a.stl", "solid ")[3:] == words
    assert [line.split() for line in lines("a.mapbc", "")[4:]] == [[f"{4 + i}", "0", words[i]] for i in range(3)]
    assert lines("a.vtk", "Fl%C3%BCgel") == lines("a.vtk", "in%20let") == [" 1 1 int"]
    for extension in ("msh", "bdf", "obj", "vtk"):
        assert sum(len(block) for block in meshio.read(f"a.{extension}").cells) == 12


def test_3mf_has_objects_groups_and_units(duct):
    duct.attributes[".lengthUnits"] = "in"
    lf.save_mesh(lf.tessellate(duct), "a.3mf")
    model = model_of("a.3mf")
    points = np.array([[own.get(axis) for axis in "xyz"] for own in model.findall(".//{*}vertex")], float)
    rows = np.array(
        [[own.get(key) for key in ("v1", "v2", "v3", "p1")] for own in model.findall(".//{*}triangle")], int
    )
    assert enclosed(points, rows[:, :3]) == approx(6) and list(rows[::2, 3] + 1) == list(GROUP_OF_FACE)
    assert [base.get("name") for base in model.findall(".//{*}base")] == ["inlet", "wall", "duct"]
    assert model.get("unit") == "millimeter" and model.find(".//{*}item").get("transform").startswith("25.4 0")


def test_the_map_of_a_ugrid_has_the_conditions_and_is_never_overwritten(duct, refused):
    duct.faces[0].attributes[".bcType"], duct.faces[1].attributes[".bcType"] = 7011, 4000
    tess = lf.tessellate(duct)
    lf.save_mesh(tess, "a.lb8.ugrid")
    assert lines("a.mapbc", "") == ["3", "1 7011 inlet", "2 4000 wall", "3 0 duct"]
    with refused(lf.Code.EXISTS, "a.mapbc"):
        lf.save_mesh(tess, "a.ugrid")
    with refused(lf.Code.NODATA, "r8"):
        lf.save_mesh(tess, "b.r8.ugrid")
    duct.faces[2].attributes[".bcType"] = 3000
    with refused(lf.Code.RANGERR, "wall"):
        lf.save_mesh(tess, "b.ugrid")
    assert sorted(os.listdir()) == ["a.lb8.ugrid", "a.mapbc"]


def test_wires_are_lines_or_are_left_out(duct):
    meshes = [lf.tessellate(lf.Body.wire(duct.loops[0])), lf.tessellate(duct)]
    for extension in ("msh", "bdf"):
        lf.save_mesh(meshes, f"a.{extension}")
        assert {kind: len(cells) for kind, cells in meshio.read(f"a.{extension}").cells_dict.items()} == {
            "line": 4,
            "triangle": 12,
        }
    with pytest.warns(RuntimeWarning, match="UGRID has no lines"):
        lf.save_mesh(meshes, "a.ugrid")
    read = meshio.read("a.ugrid")
    assert enclosed(read.points, read.cells_dict["triangle"]) == approx(6)
