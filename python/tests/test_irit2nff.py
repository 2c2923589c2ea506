"""The `irit2nff` command, and `loftsman` on IRIT's files."""

import json
import math
import os
import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx

import loftsman as lf
import meshing
from loftsman import irit
from loftsman.irit import c

PROGRAMS = Path(os.environ["LOFTSMAN_LIBRARY"]).parent
FLAT = "[SURFACE BEZIER 2 2 E3 [0 0 0] [4 0 0] [0 4 0] [4 4 0]]"
TRIANGLE = "[POLYGON 3 [0 0 1] [1 0 1] [0 1 1]]"


def matrix(name, rows):
    return f"[OBJECT {name} [MATRIX {' '.join(map(str, np.ravel(rows)))}]]"


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Writes `in.itd` and a plain view, runs the command, asserts its exit code, and returns its messages."""
    monkeypatch.chdir(tmp_path)
    Path("plain.mat").write_text(matrix("VIEW_MAT", np.eye(4)))

    def command(text, *arguments, code=0, files=("in.itd", "plain.mat")):
        Path("in.itd").write_text(text)
        done = subprocess.run([PROGRAMS / "irit2nff", *arguments, *files], capture_output=True, text=True, check=False)
        assert done.returncode == code, done.stderr
        return done.stderr

    return command


def triangles(name="in.nff"):
    """The point and the normal at each corner."""
    found = re.findall(r"^pp 3\n(.*\n.*\n.*\n)", Path(name).read_text(), re.MULTILINE)
    return np.array([each.split() for each in found], float).reshape(-1, 3, 6)


def area():
    own = triangles()
    products = np.cross(own[:, 1, :3] - own[:, 0, :3], own[:, 2, :3] - own[:, 0, :3])
    assert np.all(np.sum(products * own[..., 3:].sum(1), axis=1) > 0)
    return np.linalg.norm(products, axis=1).sum() / 2


def test_views_and_properties(run):
    text = f'[OBJECT [color 14] [kd 0.3] [shine "30"] NONE {TRIANGLE}] [OBJECT [color 1] [rgb "255,0,51"] B {TRIANGLE}]'
    assert run(text, files=["in.itd"]).endswith("Total number of polygons - 2\n")
    assert_allclose(triangles()[0, 0], [0, 0.816496, 0.57735] * 2, atol=1e-5)
    assert re.findall(r"# (\w+)\n#\nf (.*)", Path("in.nff").read_text()) == [
        ("ObjSeq1", "1.000000 1.000000 0.250980 0.3 0.0 30.0 0.0 0.0"),
        ("B", "1.000000 0.000000 0.200000 1.0 0.0 0.0 0.0 0.0"),
    ]
    perspective = np.eye(4)
    perspective[2, 3] = 1
    run(text + matrix("VIEW_MAT", 3 * np.eye(4)[::-1]) + matrix("PRSP_MAT1", perspective))
    assert_allclose(triangles()[0, :, :3], [[0, 0, 0.5], [0.5, 0, 0.5], [0, 0.5, 0.5]])


@pytest.mark.parametrize(
    ("attributes", "flags", "count"),
    [
        ("", "", 18),
        ("", "-4", 36),
        ("", "-l", 2),
        ("", "-F 0 30", 50),
        ("", "-F 1 0.01", 2),
        ("[twoperflat]", "-4", 18),
        ("[fourperflat]", "-l", 4),
        ("[resolution 2]", "", 98),
        ("[u_resolution 2]", "", 42),
        ("[invisible 0]", "", 0),
    ],
)
def test_flags_and_attributes_set_the_fineness(run, attributes, flags, count):
    assert run(f"[OBJECT {attributes} ALL [OBJECT A {FLAT}]]", *flags.split()).endswith(f" - {count}\n")
    assert area() == approx(16 * bool(count))


def test_each_kind_has_its_area(run):
    hole = c.BspCrvCreateCircle(c.CagdPtStruct(Pt=[0.5, 0.5]), 0.25)
    face = c.TrimSrfNew2(c.CagdPrimPlaneSrf(0, 0, 4, 4, 0), hole, False)
    block = c.TrivExtrudeTV(c.CagdPrimPlaneSrf(0, 0, 1, 2, 0), c.CagdVecStruct(Vec=[0, 0, 3]))
    shift = " ".join(map(str, np.diag([2, 2, 2, 1]).ravel()))
    for text, expected in [
        (irit.object_of(face).text(), 16 - math.pi),
        (irit.object_of(c.MdlCnvrtTrimmedSrf2Mdl(face, True)).text(), 16 - math.pi),
        (irit.object_of(c.MvarCnvrtTVToMV(block)).text(), 22),
        ("[TRISRF BEZIER 2 E2 [0 0] [2 0] [0 3]]", 3),
        ("[POLYSTRIP 4 [0 0 0] [1 0 0] [0 1 0] [1 1 0]]", 1),
        ("[POLYGON 4 [2 0 0] [1 1 0] [0 0 0] [1 3 0]]", 2),
        (f"[OBJECT [invisible] A {TRIANGLE}] [OBJECT B [INSTANCE A {shift}]]", 2),
        ("[CURVE BEZIER 2 E1 [0] [1]]", 0),
    ]:
        run(text, "-F", "0", "40")
        assert area() == approx(expected, rel=1e-3)


def test_a_sag_is_met_after_the_view(run):
    ball = c.CagdSurfaceRev(irit.curve([[0, 0, -1], [1, 0, -1], [1, 0, 0]], weights=[1, 0.5**0.5, 1]))
    run(irit.object_of(ball).text() + matrix("VIEW_MAT", np.diag([10, 10, 10, 1])), "-F", "1", "0.01", files=["in.itd"])
    own = triangles()
    assert 9.99 < np.linalg.norm(own[..., :3].mean(1), axis=1).min() < 9.999
    assert_allclose(own[..., 3:], -own[..., :3] / 10, atol=1e-4)


def test_only_a_fixed_or_a_given_time_animates(run):
    motion = "[animation [OBJECT MOV_Z [CURVE BEZIER 2 E1 [0] [10]]]]"
    text = f"[OBJECT {motion} A {TRIANGLE}] [OBJECT {motion} [animtime 0.5] B {TRIANGLE}]"
    for flags, heights in [([], [1, 6]), (["-t", "0.2"], [3, 6])]:
        run(text, *flags)
        assert_allclose(triangles()[:, 0, 2], heights)


def test_the_preprocessor_makes_the_same_scene(run):
    text = f'[OBJECT [kd 0.5] "1 */ x" {TRIANGLE}] [OBJECT "1 */ x" {TRIANGLE}]'
    run(text, "-o", "whole")
    assert "Converted" in run(text, "-c", "-T")
    expanded = subprocess.run(["cpp", "-P", "in.nff"], capture_output=True, text=True, check=True).stdout
    assert expanded.split() == re.sub("#.*", "", Path("whole.nff").read_text()).split()
    Path("in.nff").write_text("edited")
    run(FLAT, "-c", "-g")
    assert (Path("in.nff").read_text(), len(triangles("in.geom"))) == ("edited", 18)


def test_failures_have_their_codes(run):
    assert "Usage" in run("", "-z", files=[])
    for text, flags, code, words in [
        (FLAT, "-g", 1, "-g needs -c"),
        (FLAT, "-x", 1, "no option -x"),
        (FLAT, "-F 0 0", 1, "not a positive"),
        (FLAT, "-F 0 1e9", 1, "more than"),
        (FLAT, "-o no/where", 2, "cannot be written"),
        ("\n[POINT 1 2]", "", 1, "in.itd: line 2"),
        ("nothing", "", 1, "no objects"),
    ]:
        assert words in run(text, *flags.split(), code=code, files=["in.itd"])
    run(FLAT, code=1, files=[])
    assert not list(Path().glob("*.nff"))


def test_loftsman_takes_the_format(tmp_path):
    c.PrimGenBOXObject([0, 0, 0], 1, 2, 3).save(tmp_path / "box.itd")
    for words in (
        "convert box.itd box.step",
        "convert box.step back.itd",
        "mesh back.itd a.stl",
        "render box.itd a.png",
    ):
        subprocess.run([PROGRAMS / "loftsman", *words.split()], cwd=tmp_path, capture_output=True, check=True)
    report = subprocess.check_output([PROGRAMS / "loftsman", "info", "--json", tmp_path / "back.itd"])
    assert json.loads(report)["bodies"][0]["volume"] == approx(6)
    assert (tmp_path / "a.stl").stat().st_size == 84 + 50 * 12


@pytest.mark.parametrize("fineness", [("0", "20"), ("1", "0.002")])
def test_trimmed_surfaces_have_no_cracks(run, fineness):
    text, form, edge = irit.Out(), c.USER_FONT_OUTPUT_SOLID3D_TSRFS, c.USER_FONT_3D_EDGE_ROUND
    c.UserFontConvertTextToGeom("e", "DejaVu Sans", 0, 1, 0, edge, [0.01, 0.1], 0.002, form, True, None, text, None)
    drilled = irit.object_of(lf.sphere([0, 0, 0], 1) - lf.cylinder([0.2, 0, -2], [0.2, 0, 2], 0.5))
    faces = irit.object_of(c.MdlCnvrtMdl2TrimmedSrfs(next(drilled.leaves()).items[0], 0))
    for thing in (text.value, drilled, faces):
        run(thing.text(), "-F", *fineness)
        corners = np.unique(triangles()[..., :3].reshape(-1, 3) + 0.0, axis=0, return_inverse=True)[1]
        assert meshing.is_watertight(corners.reshape(-1, 3)) and area() > 0
