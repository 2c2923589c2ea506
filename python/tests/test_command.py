"""The `loftsman` command."""

import json
import os
import pty
import re
import subprocess
from contextlib import suppress
from pathlib import Path

import pytest
from pytest import approx

import loftsman as lf

COMMAND = Path(os.environ["LOFTSMAN_LIBRARY"]).with_name("loftsman")


@pytest.fixture
def run(box, tmp_path, monkeypatch):
    """Runs the command beside `box.step`, and asserts its exit code."""
    monkeypatch.chdir(tmp_path)
    box.attributes["Name"], box.faces[1].attributes["Name"] = "crate\x1b[2J", "lid"
    lf.save(box, "box.step")

    def run(*arguments, code=0):
        done = subprocess.run([COMMAND, *arguments], capture_output=True, text=True)
        assert done.returncode == code, done.stderr
        return done

    return run


def test_info(run):
    (body,) = json.loads(run("info", "box.step", "--json").stdout)["bodies"]
    assert (body["type"], body["faces"], body["volume"], body["area"]) == ("solid", 6, approx(6), approx(22))
    assert body["parts"] == [{"class": "face", "index": 2, "attributes": {"Name": "lid"}}]
    done = run("info", "box.step")
    assert "volume     6\n" in done.stdout and "crate" in done.stdout and "\x1b" not in done.stdout
    assert not done.stderr


def test_check(run, box):
    assert run("check", "box.step").stdout == "box.step: 1 body, 0 faults, 0 warnings\n"
    lf.save(box, "box.brep")
    Path("bad.brep").write_text(re.sub(r"(Surfaces 6\s+1 )\S+", r"\g<1>0.25", Path("box.brep").read_text()))
    report = json.loads(run("check", "bad.brep", "--json", code=1).stdout)
    assert not report["valid"]
    assert {(each["body"], each["class"], each["size"]) for each in report["findings"]} == {(1, "edge", 0.25)}


def test_convert_replaces_a_file_only_if_told_to(run):
    Path("out.igs").write_text("precious")
    assert "--force" in run("convert", "box.step", "out.igs", code=4).stderr
    run("convert", "absent.step", "out.igs", "--force", code=3)
    assert Path("out.igs").read_text() == "precious"
    run("convert", "box.step", "out.igs", "--force")
    assert lf.load("out.igs").bodies[0].faces[1].attributes["Name"] == "lid"
    assert sorted(os.listdir()) == ["box.step", "out.igs"]


def test_mesh(run):
    assert run("mesh", "box.step", "a.obj").stdout == "a.obj: 8 vertices, 12 triangles\n"
    report = json.loads(run("mesh", "box.step", "a.stl", "--max-length", "0.5", "--json").stdout)
    assert Path("a.stl").stat().st_size == 84 + 50 * report["triangles"] > 5000


def test_mesh_for_a_solver(run):
    options = "--min-angle", "25", "--max-length", "0.3", "--max-sag", "0"
    tess = lf.tessellate(lf.load("box.step").bodies[0], min_angle=25, max_length=0.3)
    assert run("mesh", "box.step", "a.msh", *options, "--report").stdout.endswith(f" {tess.quality()}\n")
    assert '"lid"' in Path("a.msh").read_text()
    report = json.loads(run("mesh", "box.step", "a.bdf", "--quads", "--report", "--json").stdout)
    assert report["quadrilaterals"] == Path("a.bdf").read_text().count("CQUAD4") == 24
    assert report["quality"]["min_angle"] == approx(90)
    run("mesh", "box.step", "a.png", *options, "--size", "90x60")
    assert Path("a.png").read_bytes() == lf.render(tess, size=(90, 60), cells=True)
    assert "at most 30" in run("mesh", "box.step", "b.msh", "--min-angle", "45", code=2).stderr


def test_render_draws_what_python_draws(run):
    run("render", "box.step", "a.png", "--size", "90x60", "--eye", "-1,0,1")
    assert Path("a.png").read_bytes() == lf.render(lf.load("box.step"), size=(90, 60), eye=[-1, 0, 1])


def test_wrong_arguments_and_damaged_files(run):
    assert "Exit codes" in run("--help").stdout
    for arguments in ["mesh box.step a.ply", "mesh box.step a.stl --max-sag -1", "render box.step a.png --eye 0,0,0"]:
        assert "error" in run(*arguments.split(), code=2).stderr
    Path("cut.step").write_text(Path("box.step").read_text()[:2000])
    assert re.search(r"cut.step: line \d+", run("info", "cut.step", code=3).stderr)
    assert "cannot be written" in run("convert", "box.step", "absent/a.brep", code=4).stderr


def test_progress_shows_at_a_terminal(run):
    ours, theirs = pty.openpty()
    arguments = [COMMAND, "mesh", "box.step", "a.stl", "--max-length", "0.02"]
    with subprocess.Popen(arguments, stdout=subprocess.DEVNULL, stderr=theirs, env={"TERM": "xterm"}):
        os.close(theirs)
        shown = b""
        with suppress(OSError):
            while more := os.read(ours, 4096):
                shown += more
    os.close(ours)
    assert b"Meshing [" in shown
