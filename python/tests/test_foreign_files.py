"""Files as other systems write them, and bodies whose faces are hard to lay out again."""

import gzip
import os
import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import loftsman as lf

COMMAND = Path(os.environ["LOFTSMAN_LIBRARY"]).with_name("loftsman")
ORIGIN = [0, 0, 0]


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def solid_of(name, **options):
    (body,) = lf.load(name, **options).bodies
    assert body.type == lf.BodyType.SOLID and not body.check()
    return body


def ring_round_a_rod():
    """Turned so little that it leaves arcs no longer than their tolerances."""
    turn = 2.6e-7
    ring = lf.torus([0, 0, 1], [0, 0, 1], 1, 0.3).transformed(
        lf.Transform([[1, turn, 0, 0], [-turn, 1, 0, 0], [0, 0, 1, 0]])
    )
    return lf.cylinder(ORIGIN, [0, 0, 2], 1) & ring


def rounded_boxes():
    block = lf.box(ORIGIN, [2, 2, 1])
    rounded = lf.fillet(block, block.edges, 0.2).body
    return rounded - rounded.transformed(lf.Transform(np.c_[np.eye(3), [1, 0, 2.1e-4]]))


def touching_borders():
    """On the ball's face, the rim of the small rod touches the end of the large one where there is no node."""
    body = lf.box(ORIGIN, [3, 3, 2]) | lf.cone([0, 2, 0], [0, 2, 1], 1.5) | lf.cylinder([1, 2, 1], [1, 6, 1], 2)
    return (body | lf.cylinder([1, 1, 0], [1, 1, -1], 1)) - lf.sphere([0, 3, 1], 2)


def hollow_spike():
    spike = lf.cone([0, 0, 4], ORIGIN, 1)
    return lf.hollow(spike, [min(spike.faces, key=lambda face: face.bounding_box()[1, 2])], 0.1).body


HARD = {
    "a cusp at a pole": lambda: (
        lf.box(ORIGIN, [3, 3, 2]) - lf.sphere([1, 1, 2], 1) - lf.cylinder([0, 2, 1], [2, 2, 1], 1)
    ),
    "two cusps at one pole": lambda: (
        lf.box(ORIGIN, [8, 6, 4]) - lf.sphere([5, 0, 0], 2) - lf.cylinder([6, 1, 2], [2, 1, 2], 1)
    ),
    "offsets of a cone": hollow_spike,
    "tiny arcs": ring_round_a_rod,
    "a blurred cusp": rounded_boxes,
    "borders that touch": touching_borders,
}


@pytest.mark.parametrize("name", ["a.step", "a.igs"])
@pytest.mark.parametrize("kind", HARD)
def test_what_we_write_comes_back(kind, name):
    body = HARD[kind]()
    lf.save(body, name)
    assert solid_of(name).mass_properties().volume == approx(body.mass_properties().volume, rel=1e-6)


@pytest.mark.parametrize("width", [7, 72])
def test_step_may_be_wrapped_anywhere_and_compressed(box, width):
    lf.save(box, "a.step")
    text = Path("a.step").read_text().replace("\n", "")
    wrapped = "\r\n".join(text[at : at + width] for at in range(0, len(text), width))
    Path("b.stpZ").write_bytes(gzip.compress(wrapped.encode()))
    assert solid_of("b.stpZ").mass_properties().volume == approx(6)


@pytest.mark.parametrize(
    ("written", "name"),
    [(r"a\S\'b", "a§b"), (r"a\S\'", "a§"), (r"\PE\\S\4\S\P", "Да"), (r"ab\N\cd", "abcd"), ("NONE", "bracket")],
)
def test_names(box, written, name):
    box.attributes["Name"] = "bracket"
    lf.save(box, "a.step")
    Path("b.step").write_text(Path("a.step").read_text().replace("BREP('bracket'", f"BREP('{written}'"))
    assert solid_of("b.step").attributes["Name"] == name


def test_an_arc_whose_vertices_are_exchanged_is_not_the_rest_of_its_circle():
    lf.save(lf.cylinder(ORIGIN, [0, 0, 1], 1, split=False) & lf.box([0.1, 0.2, -1], [2, 2, 3]), "a.step")
    text = Path("a.step").read_text()
    circle = re.search(r"(#\d+)=CIRCLE", text)[1]
    exchanged = re.sub(rf"(#\d+),(#\d+),{circle},", rf"\2,\1,{circle},", text)
    Path("b.step").write_text(exchanged)
    assert exchanged != text
    assert solid_of("b.step").mass_properties().volume == approx(solid_of("a.step").mass_properties().volume)


def test_surfaces_are_sewn_on_request(box):
    box.faces[0].attributes["Color"] = [1.0, 0.0, 0.0]
    lf.save(lf.Model([lf.Body.face(face) for face in box.faces]), "a.igs")
    assert len(lf.load("a.igs").bodies) == 6
    sewn = solid_of("a.igs", sew=True)
    assert sewn.mass_properties().volume == approx(6)
    assert [face.area() for face in sewn.faces if "Color" in face.attributes] == approx([box.faces[0].area()])
    assert "Body 1: solid" in subprocess.check_output([COMMAND, "info", "--sew", "a.igs"], text=True)


def test_what_is_no_body_in_a_brep_file_is_named(box, refused):
    Path("a.brep").write_bytes(b"\nOpen CASCADE Topology V4, (c) Open Cascade\nLocations 0\n\x01\x00")
    with refused(lf.Code.NOLOAD, "binary"):
        lf.load("a.brep")
    lf.save(lf.Model([box, lf.Body.face(box.faces[0].copy())]), "b.brep")
    before, mark, after = Path("b.brep").read_text().rpartition("Fa\n0 1e-7 ")
    Path("c.brep").write_text(before + mark + "0" + after[1:])
    with pytest.warns(RuntimeWarning, match="only triangles"):
        assert solid_of("c.brep").mass_properties().volume == approx(6)


def test_force_writes_through_a_link_and_keeps_the_mode(box):
    lf.save(box, "a.step")
    Path("kept").mkdir()
    Path("kept/b.step").touch(mode=0o600)
    Path("link.step").symlink_to("kept/b.step")
    subprocess.run([COMMAND, "convert", "--force", "a.step", "link.step"], check=True)
    assert Path("link.step").is_symlink() and Path("kept/b.step").stat().st_mode & 0o777 == 0o600
    assert solid_of("kept/b.step").mass_properties().volume == approx(6)
