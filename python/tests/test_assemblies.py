"""Assemblies: built, saved, read again, edited and drawn."""

import json
import os
import re
import struct
import subprocess
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import loftsman as lf

COMMAND = Path(os.environ["LOFTSMAN_LIBRARY"]).with_name("loftsman")
RED, GREEN, BLUE = (1.0, 0.0, 0.0), (0.0, 0.5, 0.0), (0.25, 0.25, 1.0)
QUARTER = np.array([[0.0, -1, 0, 0], [1, 0, 0, 0], [0, 0, 1, 5]])


def shifted(x, y=0):
    return np.c_[np.eye(3), [x, y, 0]]


@pytest.fixture
def cart(box, tmp_path, monkeypatch):
    """A deck in inches, and two axles of two wheels each. The second axle is turned and blue."""
    monkeypatch.chdir(tmp_path)
    box.attributes.update({".lengthUnits": "inch", "Color": RED, "Layer": "steel"})
    box.faces[2].attributes.update({"Color": GREEN, "Layer": "paint"})
    made = lf.Assembly("cart")
    wheel, axle = made.add_product("wheel", box), made.add_product("Achse ø")
    axle.place(wheel, name="left")
    axle.place(wheel, shifted(10), name="right")
    made.root.set_bodies(lf.box([0, 0, -2], [1, 1, 1]))
    made.root.place(axle, shifted(0, 20), name="front")
    made.root.place(axle, lf.Transform(QUARTER), name="rear", color=BLUE)
    return made


def tree(assembly):
    return [
        ([(own.name, own.product.name, own.color) for own in chain], at.round(9).tolist())
        for chain, at in assembly.walk()
    ]


def centres(model):
    return np.array([body.mass_properties().centroid for body in model.bodies])


def colour(part):
    return tuple(part.attributes["Color"]) if "Color" in part.attributes else None


CENTRES = np.array([[0.5, 0.5, -1.5], [0.5, 21, 1.5], [10.5, 21, 1.5], [-1, 0.5, 6.5], [-1, 10.5, 6.5]])


@pytest.mark.parametrize("name", ["cart.step", "cart.stpZ"])
def test_step_keeps_the_tree_and_shares_the_bodies(cart, name):
    lf.save(cart, name)
    back = lf.load_assembly(name)
    assert tree(back) == tree(cart) and back.root.name == "cart" and len(back.products) == 3
    (wheel,) = back.root.occurrences[0].product.occurrences[0].product.bodies
    assert (colour(wheel), colour(wheel.faces[2]), colour(wheel.faces[1])) == (RED, GREEN, None)
    assert (wheel.attributes["Layer"], wheel.faces[2].attributes["Layer"]) == ("steel", "paint")
    assert Path(name).read_bytes().count(b"MANIFOLD_SOLID_BREP") == (2 if name == "cart.step" else 0)


@pytest.mark.parametrize("name", ["cart.step", "cart.igs"])
def test_loading_flattens_with_names_and_colours(cart, name):
    lf.save(cart, name)
    for model in (lf.load(name), cart.flatten()):
        assert centres(model) == approx(CENTRES)
        assert [body.attributes["Name"] for body in model.bodies] == ["cart", *["wheel"] * 4]
        assert [colour(body) for body in model.bodies] == [None, RED, RED, BLUE, BLUE]
        assert colour(model.bodies[4].faces[2]) == GREEN
    assert centres(lf.load(name, to_mm=True)) == approx(25.4 * CENTRES)
    assert centres(lf.convert_units(cart, "ft").flatten()) == approx(CENTRES / 12)


def test_edits_reach_every_occurrence(cart, refused):
    wheel, axle = cart.products[1:]
    wheel.set_bodies(lf.convert_units(wheel.bodies[0], "mm"))
    wheel.bodies[0].attributes["Color"] = GREEN
    wheel.rename("tyre")
    axle.remove_occurrence(0)
    cart.root.set_occurrence(1, cart.root.occurrences[1]._replace(color=None))
    model = cart.flatten()
    assert centres(model) == approx(CENTRES[::2])
    assert [(body.attributes["Name"], colour(body)) for body in model.bodies[1:]] == [("tyre", GREEN)] * 2
    with refused(lf.Code.REFERCE, "part of itself"):
        wheel.place(cart.root)
    with refused(lf.Code.INDEXERR):
        axle.remove_occurrence(1)
    with refused(lf.Code.RANGERR, "colour"):
        axle.place(wheel, color=(255, 0, 0))
    with refused(lf.Code.EMPTY):
        lf.save(lf.Assembly("nothing"), "nothing.step")


def test_mirrored_and_scaled_occurrences_keep_their_shapes(cart):
    cart.root.place(cart.products[2], np.c_[np.diag([2, -2, 2]), [0, 0, 30]])
    lf.save(cart, "cart.step")
    model = lf.load("cart.step")
    assert centres(model)[5:] == approx(np.array([[1, -2, 33], [21, -2, 33]]))
    assert [body.mass_properties().volume for body in model.bodies] == approx([1, 6, 6, 6, 6, 48, 48])


def test_gltf_has_a_node_for_each_occurrence_and_the_arrays_once(cart):
    lf.save(cart, "cart.glb")
    data = Path("cart.glb").read_bytes()
    scene = json.loads(data[20 : 20 + struct.unpack_from("<I", data, 12)[0]])

    def corners(number, matrix):
        node = scene["nodes"][number]
        matrix = matrix @ np.reshape(node.get("matrix", np.eye(4)), (4, 4)).T
        for primitive in scene["meshes"][node["mesh"]]["primitives"][:1] if "mesh" in node else []:
            own = scene["accessors"][primitive["attributes"]["POSITION"]]
            yield matrix[:3] @ [*np.mean([own["min"], own["max"]], axis=0), 1]
        for child in node.get("children", []):
            yield from corners(child, matrix)

    (top,) = scene["scenes"][0]["nodes"]
    assert np.array(list(corners(top, np.eye(4)))) == approx(CENTRES)
    assert scene["nodes"][top]["scale"] == approx([0.0254] * 3)
    assert sum("min" in own for own in scene["accessors"]) == 3
    colours = [own["pbrMetallicRoughness"]["baseColorFactor"][:3] for own in scene["materials"]]
    assert approx([0, 0.21404114, 0]) in colours and approx([0.05087609, 0.05087609, 1]) in colours


def test_the_command_shows_and_keeps_the_tree(cart):
    lf.save(cart, "cart.step")
    subprocess.run([COMMAND, "convert", "cart.step", "copy.step"], check=True)
    assert tree(lf.load_assembly("copy.step")) == tree(cart)
    text = subprocess.check_output([COMMAND, "info", "copy.step"], text=True)
    assert "3 products and 4 occurrences\n  cart: 1 body\n    Achse ø x 2\n      wheel x 2: 1 body\n" in text
    products = json.loads(subprocess.check_output([COMMAND, "info", "copy.step", "--json"]))["products"]
    assert products[0]["occurrences"][1] == {
        "product": 3,
        "name": "rear",
        "placement": QUARTER.tolist(),
        "color": [*BLUE],
    }


def referring(path, name):
    """Writes an assembly in millimetres of a cube and of a motor at x = 100, which is in the file `name`."""
    made = lf.Assembly("rig")
    made.root.set_bodies(lf.box([0, 0, 0], [1, 1, 1]))
    made.root.place(made.add_product("motor"), shifted(100))
    lf.save(made, path)
    text = Path(path).read_text()
    definition = re.search(r"(#\d+)=PRODUCT_DEFINITION\(", text)[1]
    extra = f"#9001=DOCUMENT_FILE('{name}','',$,$,'',$);#9002=APPLIED_DOCUMENT_REFERENCE(#9001,'',({definition}));"
    Path(path).write_text(text.replace("ENDSEC;\nEND", f"{extra}ENDSEC;\nEND"))


def test_a_file_is_followed_only_within_its_folder(cart):
    Path("rig/parts").mkdir(parents=True)
    lf.save(cart, "rig/parts/cart.step")
    lf.save(cart, "outside.step")
    Path("rig/link.step").symlink_to("../outside.step")
    referring("rig/a.step", "parts/cart.step")
    assert centres(lf.load("rig/a.step"))[1:] == approx(25.4 * CENTRES + [100, 0, 0])
    for number, name in enumerate(
        ["../outside.step", Path("outside.step").resolve(), "link.step", "no.step", "4.step"]
    ):
        referring(f"rig/{number}.step", name)
        with pytest.warns(RuntimeWarning, match='product "motor" is in .*left out'):
            assert len(lf.load(f"rig/{number}.step").bodies) == 1
