"""Files that a release wrote must open whole in every later one. A sample is never changed or removed."""

import shutil
from math import pi
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import loftsman as lf
from loftsman import eagle, irit

SAMPLES = Path(__file__).with_name("samples")

# A 4 x 3 x 1 block with a bore of radius 0.5, and a ruled solid between squares of sides 1 and 0.5 that are 1 apart.
VOLUMES = [12 - pi / 4, 7 / 12]
TRIANGLES = 72
NOTE = 'caf\u00e9 "au lait"\nsecond line'


def assert_solids(bodies):
    assert [body.mass_properties().volume for body in bodies] == approx(VOLUMES, rel=1e-6)
    assert [body.check() for body in bodies] == [[], []]


@pytest.mark.parametrize("extension", ["step", "iges", "brep"])
def test_exchange_files(extension):
    assert_solids(lf.load(SAMPLES / f"0.1-parts.{extension}").bodies)


@pytest.mark.parametrize("extension", ["stpZ", "iges"])
def test_an_assembly_with_names_and_colours(extension):
    left, right = lf.load(SAMPLES / f"0.2-assembly.{extension}", to_mm=True).bodies
    assert right.bounding_box() / 25.4 == approx(np.array([[3, 0, 0], [5, 1, 3]]))
    assert [each.attributes["Color"] for each in (left, right, right.faces[1])] == [(1, 0, 0), (0, 0, 1), (0, 0.5, 0)]
    assert left.attributes["Name"] == "block"


def test_the_tree_of_an_assembly():
    root = lf.load_assembly(SAMPLES / "0.2-assembly.stpZ").root
    assert [(own.name, own.product.name) for own in root.occurrences] == [("left", "block"), ("right", "block")]
    assert root.occurrences[0].product.bodies[0].attributes["Layer"] == "steel"


@pytest.mark.parametrize("extension", ["egads", "stream"])
def test_models_with_attributes(extension):
    path = SAMPLES / f"0.1-parts.{extension}"
    model = lf.load(path) if extension == "egads" else lf.Model.from_bytes(path.read_bytes())
    assert_solids(model.bodies)
    block = model.bodies[0]
    assert (block.attributes["note"], block.faces[0].attributes["load"]) == (NOTE, (1.5, -2.25))
    assert (block.edges[0].attributes["tag"], model.attributes["revision"]) == (7, 3)


def test_a_model_with_a_mesh_and_an_effective_body():
    model = lf.load(SAMPLES / "0.1-parts.egads")
    (tessellation,), (view,) = model.tessellations, model.effective_bodies
    assert len(tessellation.mesh().triangles) == TRIANGLES
    assert len(view.faces) == len(model.bodies[0].faces) - 1


def test_a_tessellation():
    body = lf.load(SAMPLES / "0.1-parts.egads").bodies[0]
    assert len(lf.load_tessellation(SAMPLES / "0.1-block.eto", body).mesh().triangles) == TRIANGLES


def test_irit_objects():
    scene = irit.load(SAMPLES / "0.1-parts.itd")
    assert scene["note"] == NOTE
    assert_solids(scene.to_model().bodies)


def test_a_design_data_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(SAMPLES / "0.1-design.var", "default.var")
    let = eagle.Let()
    let.run("v1=data(beam), s1=data(side), p1=data(corner)")
    assert (let["v1"], let["s1"]) == (0.1, "it's north")
    assert np.array_equal(let["p1"], [1, 0, 0.5])


def test_an_unstructured_grid():
    grid, ids = irit.c.UserTopoReadGridFromFile(str(SAMPLES / "0.1-grid.itd")), irit.Out()
    assert irit.c.UserTopoPtsOfCell(grid, 2, ids) == 2 and ids.value[:2] == [2, 4]
    assert irit.c.UserTopoGetPointRealAttr(grid, 4, "load") == 1.5
    assert irit.c.UserTopoGetCellStrAttr(grid, 2, "part") == "steel"
    assert [each.value for each in irit.c.UserTopoGetField(grid).items] == [7]


def test_a_dexel_grid():
    grid = irit.c.UserDexelReadDexelGridFromFile(str(SAMPLES / "0.1-stock.dxl"))
    cut, uncut = (
        own.polygons() for own in irit.c.UserDexelColorTriangles(irit.c.UserDexelTriangulateDxGrid(grid)).items
    )
    assert np.concatenate(cut)[:, 2].max() == 3
    assert -np.linalg.det(cut + uncut).sum() / 6 == approx(18)
