"""Units of length, through operations and files."""

import numpy as np
import pytest
from pytest import approx

import loftsman as lf
from loftsman import _c as c


@pytest.fixture
def inches(box):
    box.attributes[".lengthUnits"] = "INCH"
    return box


@pytest.fixture
def millimetres():
    cube = lf.box([0.5, 0.5, 0.5], [1, 1, 1])
    cube.attributes[".lengthUnits"] = "mm"
    return cube


OPERATIONS = {
    "cut": lambda body: body - lf.cylinder([0.5, 1, -1], [0.5, 1, 4], 0.1),
    "as the tool": lambda body: lf.subtract(lf.box([-1, -1, -1], [2, 2, 2]), body).bodies[0],
    "fillet": lambda body: lf.fillet(body, body.edges[:1], 0.1).body,
    "hollow": lambda body: lf.hollow(body, body.faces[:1], 0.1).body,
    "offset": lambda body: lf.offset(body, 0.1).body,
    "unify": lf.unify,
    "section": lambda body: lf.section(body, lf.sphere([0, 0, 0], 0.5)).wires.bodies[0],
    "sew": lambda body: lf.sew(body.faces).bodies[0],
    "a copied face, extruded": lambda body: lf.extrude(body.faces[0].copy(), 1, [-1, 0, 0]),
    "a face of a loop, extruded": lambda body: lf.extrude(lf.Face.from_loop(body.loops[0]), 1, [-1, 0, 0]),
    "ruled": lambda body: lf.ruled([body.faces[0], body.faces[1].flipped()]),
    "rebuilt": lambda body: lf.Body.solid(lf.Shell(body.faces)),
}


@pytest.mark.parametrize("name", OPERATIONS)
def test_the_unit_follows(inches, name):
    made = OPERATIONS[name](inches)
    assert made.attributes[".lengthUnits"] == "INCH"
    assert ".lengthUnits" not in made.edges[0].attributes
    assert ".lengthUnits" not in lf.box([0, 0, 0], [1, 1, 1]).attributes


def test_mixed_operands_are_refused_until_one_is_converted(inches, millimetres, refused):
    for combine in (lf.fuse, lf.subtract, lambda a, b: lf.sew([a.faces[0], b.faces[0].copy()])):
        with refused(lf.Code.BADSCALE, "inch and millimetre"):
            combine(inches, millimetres)
    rest = lf.convert_units(inches, "mm") - millimetres
    assert (rest.mass_properties().volume, rest.attributes[".lengthUnits"]) == (approx(6 * 25.4**3 - 1), "millimetre")
    with refused(lf.Code.NODATA, "no unit"):
        lf.convert_units(lf.sphere([0, 0, 0], 1), "mm")
    with refused(lf.Code.RANGERR, "furlong"):
        lf.convert_units(inches, "furlong")


def test_with_the_habits_of_egads_they_are_warned_of(inches, millimetres):
    context = lf.Context()
    c.LF_setNative(context._handle, 0)
    with pytest.warns(RuntimeWarning, match="different units"):
        rest = inches.copy(context=context) - millimetres.copy(context=context)
    assert rest.mass_properties().volume == approx(5.5)


@pytest.mark.parametrize("name", ["a.step", "a.igs", "a.brep"])
def test_bodies_are_converted_when_they_are_saved_together(inches, millimetres, tmp_path, name):
    lf.save(lf.Model([inches, millimetres]).copy(), tmp_path / name)
    tops = [body.bounding_box()[1] for body in lf.load(tmp_path / name).bodies]
    assert np.array(tops) == approx(np.array([[25.4, 50.8, 76.2], [1.5, 1.5, 1.5]]))


def test_what_is_read_in_millimetres_says_so(inches, tmp_path):
    lf.save(inches, tmp_path / "a.step")
    assert lf.load(tmp_path / "a.step", to_mm=True).bodies[0].attributes[".lengthUnits"] == "millimetre"
