"""The wing that the Python, C and Fortran examples each build."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import loftsman as lf

SCRIPT = Path(__file__).parents[2] / "examples/wing.py"


def built(command, path):
    """Runs an example, and gives the body that it saved."""
    printed = subprocess.run([*command, path], capture_output=True, text=True, check=True).stdout.split()
    (body,) = lf.load(path).bodies
    assert float(printed[1]) == approx(body.mass_properties().volume, abs=1e-7) and int(printed[3]) > 1000
    return body


@pytest.fixture(scope="module")
def wing(tmp_path_factory):
    return built([sys.executable, SCRIPT], tmp_path_factory.mktemp("wing") / "wing.egads")


def test_the_wing_has_the_volume_of_its_sections(wing):
    span = np.linspace(0, 5, 1001)
    chord, depth = (np.interp(span, [0, 2, 5], own) for own in ([2, 1.6, 0.8], [0.3, 0.192, 0.08]))
    # A four-digit section covers 0.685 of its box.
    assert wing.mass_properties().volume == approx(5 * np.mean(0.685 * chord * depth), rel=0.02)
    assert wing.bounding_box()[1, 1] == approx(5 + 0.08, abs=0.005)
    assert not wing.check() and len(wing.faces) == 5


@pytest.mark.skipif("EXAMPLES" not in os.environ, reason="`make test-python` builds the examples and names the folder")
@pytest.mark.parametrize("name", ["wing_c", "wing_fortran"])
def test_each_language_builds_the_same_wing(wing, name, tmp_path):
    body = built([Path(os.environ["EXAMPLES"]) / name], tmp_path / "wing.egads")
    assert body.mass_properties().volume == approx(wing.mass_properties().volume, rel=1e-9)


@pytest.mark.skipif("EXAMPLES" not in os.environ, reason="`make test-python` builds the examples and names the folder")
def test_the_filleted_aircraft_can_be_cut_again(tmp_path):
    subprocess.run([Path(os.environ["EXAMPLES"]) / "aircraft", tmp_path / "aircraft.step"], check=True)
    (aircraft,) = lf.load(tmp_path / "aircraft.step").bodies
    ahead = aircraft - lf.box([4.1, -9, -9], [20, 20, 20])
    behind = aircraft - lf.box([-1, -9, -9], [5.1, 20, 20])
    assert aircraft.check() == ahead.check() == behind.check() == []
    lf.save(ahead, tmp_path / "ahead.step")
    (ahead,) = lf.load(tmp_path / "ahead.step").bodies
    volumes = [body.mass_properties().volume for body in (aircraft, ahead, behind)]
    assert volumes[0] == approx(volumes[1] + volumes[2], rel=1e-6)
