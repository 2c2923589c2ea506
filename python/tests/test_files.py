import os
import re
import subprocess
import sys
from math import pi
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import loftsman as lf

EXAMPLES = Path(__file__).parents[2] / "examples"


def duct_volume():
    """The dome, the barrel, and the bend, whose half axes go from 1 to 1.6 and 0.5 by a cubic step."""
    step = np.polynomial.Polynomial([0, 0, 3, -2])
    return 2 * pi / 3 + 1.5 * pi + 3 * pi * ((1 + 0.6 * step) * (1 - 0.5 * step)).integ()(1)


def test_a_model_reopens_with_its_attributes_and_meshes(box, tmp_path, refused):
    tess = lf.tessellate(box, max_length=0.7)
    box.faces[2].attributes["wall"] = tess.attributes["level"] = 2
    lf.save(lf.Model([box], [tess]), tmp_path / "box.egads")
    lf.save_tessellation(tess, tmp_path / "box.eto")
    model = lf.load(tmp_path / "box.egads")
    (body,), (stored,) = model.bodies, model.tessellations
    assert (body.faces[2].attributes["wall"], stored.body) == (2, body)
    for own in (stored, lf.load_tessellation(tmp_path / "box.eto", body)):
        assert own.attributes["level"] == 2 and (own.mesh().points == tess.mesh().points).all()
    with refused(lf.Code.EXISTS, "box.egads"):
        lf.save(box, tmp_path / "box.egads")
    with refused(lf.Code.NOTFOUND, "absent.brep"):
        lf.load(tmp_path / "absent.brep")


def test_closed_faces_are_split_unless_asked(tmp_path):
    lf.save(lf.sphere([0, 0, 0], 1, split=False), tmp_path / "ball.brep")
    assert [len(lf.load(tmp_path / "ball.brep", split_closed=on).bodies[0].faces) for on in (True, False)] == [2, 1]


def test_a_body_that_is_not_valid_is_a_warning(box, tmp_path):
    lf.save(box, tmp_path / "box.brep")
    # The first surface is moved off its edges.
    text, count = re.subn(r"(Surfaces 6\s+1 )\S+", r"\g<1>0.25", (tmp_path / "box.brep").read_text())
    (tmp_path / "bad.brep").write_text(text)
    with pytest.warns(RuntimeWarning, match="Face"):
        (body,) = lf.load(tmp_path / "bad.brep").bodies
    assert count == 1 and ".invalid" in body.attributes and body.check()


def test_the_example_part_is_what_its_script_builds(tmp_path):
    subprocess.run([sys.executable, EXAMPLES / "duct.py", tmp_path / "duct.egads"], check=True)
    for folder in (EXAMPLES, tmp_path):
        (body,) = lf.load(folder / "duct.egads").bodies
        assert (body.check(), body.mass_properties().volume) == ([], approx(duct_volume(), 1e-9))
        assert {face.attributes["name"] for face in body.faces} == {"dome", "barrel", "bend", "outlet"}


@pytest.mark.skipif("DEMO" not in os.environ, reason="`make test-python` builds the demo and names it")
def test_the_demo(tmp_path):
    def run(model):
        return subprocess.run([os.environ["DEMO"], model, tmp_path / "out.stl"], capture_output=True, text=True)

    failed = run(tmp_path / "absent.egads")
    assert failed.returncode == 1 and "no such file" in failed.stderr and not list(tmp_path.iterdir())
    assert float(re.search(r"volume +(\S+)", run(EXAMPLES / "duct.egads").stdout)[1]) == approx(duct_volume(), 1e-9)
    corners = np.array(re.findall(r"vertex (\S+) (\S+) (\S+)", (tmp_path / "out.stl").read_text()), float)
    assert np.linalg.det(corners.reshape(-1, 3, 3)).sum() / 6 == approx(duct_volume(), 0.01)
