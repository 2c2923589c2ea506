"""Text in files: attributes that look like syntax, files as other systems save them, and the host's locale."""

import gzip
import locale
import re
import subprocess
from pathlib import Path

import pytest
from pytest import approx

import confined
import loftsman as lf
from loftsman import eagle, irit

EXTENSIONS = ["step", "iges", "brep", "egads", "itd"]
TEXTS = [
    "it's \"quoted\" ''twice''",
    "two\nlines\r\nand\rmore\t",
    " Flügel € 翼 \U0001f6e9 ",
    "\\X2\\00E9\\X0\\ \\X\\0A \\S\\a \\\\",
    "');\nENDSEC;\n#1=X(/*",
    ",3H;,;",
    "\n##EGADS HEADER FILE-EXT 1 ##\n0 0 0\n",
    "é" * 100 + " " * 200 + "'" * 99,
]


def reloaded(body, path):
    lf.save(body, path)
    return lf.load(path).bodies[0]


@pytest.mark.parametrize("text", TEXTS)
def test_names_survive_step_and_iges(text, box, tmp_path):
    box.attributes["Name"] = box.faces[0].attributes["Name"] = text
    for name in ("it's\n;é,.step", "it's\n;é,.iges"):
        twin = reloaded(box, tmp_path / name)
        assert [twin.attributes["Name"], twin.faces[0].attributes["Name"]] == [text, text]
        assert twin.mass_properties().volume == approx(6)


def test_attributes_survive_irit(tmp_path):
    point, wanted = irit.parse("[OBJECT P [POINT 1 2 3]]"), {f'a{i}] ["é': text for i, text in enumerate(TEXTS)}
    for name, text in wanted.items():
        point[name] = text
    point.save(tmp_path / "a.itd")
    twin = irit.load(tmp_path / "a.itd")
    assert {name: twin[name] for name in wanted} == wanted


def test_attributes_survive_egads_files_tessellations_and_streams(box, tmp_path):
    wanted = {f"#{i}'\"é翼": text for i, text in enumerate([*TEXTS, "", "\udcff\udcfe"])}
    mesh = lf.tessellate(box)
    model = lf.Model([box], [mesh])
    for each in (model, box, box.edges[3], mesh):
        each.attributes.update(wanted)
    lf.save(model, tmp_path / "a.egads")
    lf.save_tessellation(mesh, tmp_path / "a.eto")
    twins = [lf.load_tessellation(tmp_path / "a.eto", box)]
    for own in (lf.load(tmp_path / "a.egads"), lf.Model.from_bytes(model.to_bytes())):
        twins += [own, own.bodies[0], own.bodies[0].edges[3], own.tessellations[0]]
    for twin in twins:
        assert {name: twin.attributes[name] for name in wanted} == wanted


VARIATIONS = {
    **{
        own: lambda text, own=own: text.encode(own)
        for own in ("utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32")
    },
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "blank lines and a control-z": lambda text: f"\n\n{text}\n\n\x1a".encode(),
    "small letters": lambda text: text.lower().encode(),
    "capitals": lambda text: text.upper().encode(),
}


@pytest.mark.parametrize("variation", VARIATIONS)
@pytest.mark.parametrize("extension", EXTENSIONS)
def test_a_variation_reads_as_the_clean_file(extension, variation, tmp_path):
    can, path = lf.cylinder([0, 0, 0], [0, 0, 2], 1), tmp_path / f"a.{extension}"
    can.attributes["Name"] = "1\n2" if extension in ("egads", "itd") else "1 2"
    clean = reloaded(can, path)
    path.write_bytes(VARIATIONS[variation](path.read_text()))
    (body,) = lf.load(path).bodies
    assert body.mass_properties().volume == clean.mass_properties().volume
    assert str(list(body.attributes.values())).lower() == str(list(clean.attributes.values())).lower()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "utf-32-be", "cp1252"])
def test_a_let_script_and_its_data_file_in_any_encoding(encoding, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.var").write_bytes("old = 'Maß €'\r\n".encode(encoding))
    script = """data(new,a) = data(old,a) // ' "™''s"'\r\ntell data(new,a)"""
    assert eagle.Let().run(script.encode(encoding)).strip() == """Maß € "™'s\""""
    assert Path("a.var").read_bytes() == """old = 'Maß €'\r\nnew = 'Maß € "™''s"'\r\n""".encode(encoding)


def test_step_keeps_the_case_of_its_strings(box, tmp_path):
    box.attributes["Name"] = "Wing's Tip"
    lf.save(box, path := tmp_path / "a.step")
    path.write_text(path.read_text().replace("MANIFOLD_SOLID_BREP", "Manifold_Solid_Brep"))
    assert lf.load(path).bodies[0].attributes["Name"] == "Wing's Tip"


@pytest.mark.parametrize("extension", ["step", "iges"])
def test_a_name_in_a_code_page(extension, box, tmp_path):
    box.attributes["Name"] = "xxxxx"
    lf.save(box, path := tmp_path / f"a.{extension}")
    path.write_bytes(path.read_text().replace("xxxxx", "Maß €").encode("cp1252"))
    assert lf.load(path).bodies[0].attributes["Name"] == "Maß €"


def test_an_iges_file_that_was_moved_to_a_code_page(box, tmp_path):
    box.attributes["Name"] = "Flügel €"
    lf.save(box, path := tmp_path / "a.iges")
    path.write_bytes(path.read_bytes().decode().encode("cp1252"))
    assert lf.load(path).bodies[0].attributes["Name"] == "Flügel €"


def test_an_egads_file_in_another_code_page_is_refused(box, tmp_path, refused):
    box.attributes["Name"] = "Maß"
    lf.save(box, path := tmp_path / "a.egads")
    path.write_bytes(path.read_bytes().decode().encode("cp1252"))
    with refused(lf.Code.NOLOAD, "line .*recoded"):
        lf.load(path)


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_a_compressed_file_is_named_as_such(extension, tmp_path, refused):
    """STEP may be compressed, so the file is also cut short."""
    (path := tmp_path / f"a.{extension}").write_bytes(gzip.compress(b"text")[:-9])
    with refused(lf.Code.NOLOAD, "gzip"):
        lf.load(path)


def write_and_read(folder):
    Path(folder).mkdir()
    can = lf.cylinder([0.5, 0, 0], [0, 0, 2.5], 1234.5)
    volumes = [reloaded(can, Path(folder, f"a.{own}")).mass_properties().volume for own in EXTENSIONS]
    for own in ("obj", "vtk"):
        lf.save_mesh(lf.tessellate(can, max_angle=30), Path(folder, f"a.{own}"))
    dates = r"\d{4}-?\d\d-?\d\d[T.][\d:]+"
    return volumes, [re.sub(dates, "", path.read_text()) for path in sorted(Path(folder).iterdir())]


def compare_locales():
    plain = write_and_read("plain")
    locale.setlocale(locale.LC_NUMERIC, "commas")
    assert locale.str(0.5) == "0,5"
    assert write_and_read("local") == plain


def test_a_locale_with_decimal_commas_changes_nothing(tmp_path):
    definition = 'LC_NUMERIC\ndecimal_point ","\nthousands_sep "."\ngrouping 3\nEND LC_NUMERIC\n'
    letters = "".join(f"<U{i:04X}> /x{i:02x}\n" for i in range(128))
    (tmp_path / "ascii").write_text(f"<code_set_name> ASCII\n<escape_char> /\nCHARMAP\n{letters}END CHARMAP\n")
    # It complains of the categories that are left out, but writes the one that is there.
    command = ["localedef", "--force", "--charmap", tmp_path / "ascii", tmp_path / "commas"]
    subprocess.run(command, input=definition, text=True, capture_output=True)
    confined.run(compare_locales, folder=tmp_path, LOCPATH=str(tmp_path))
