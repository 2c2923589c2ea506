"""The examples of the README and of every page run as they stand, and the pages' links lead somewhere."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import loftsman as lf
from loftsman import eagle, irit, lattice, rates

ROOT = Path(__file__).parents[2]
BUILT = Path(os.environ["LOFTSMAN_LIBRARY"]).parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]

# This page quotes the source, and tests/install follows that one.
QUOTING, INSTALLING = "adding-a-function.md", "installing.md"

# What the fragments take for granted.
PYTHON_OPENING = "import numpy as np\nimport loftsman as lf\n"
C_HEADERS = {"eagle.md": "eagle.h", "irit": "irit.h"}
C_OPENING = """ego context, body;
double six[] = {0, 0, 0, 1, 2, 3};
EG_open(&context);
EG_makeSolidBody(context, BOX, six, &body);
"""


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


def pages_with(language):
    found = [page for page in PAGES if blocks(page, language) and page.name not in (QUOTING, INSTALLING)]
    return pytest.mark.parametrize("page", found, ids=lambda page: page.name)


@pytest.fixture
def run(tmp_path):
    """Runs a command in a folder that looks like the checkout, and asserts that it succeeds in silence."""
    for name in ("examples", "fortran", "include"):
        (tmp_path / name).symlink_to(ROOT / name)
    (tmp_path / "target").mkdir()
    (tmp_path / "target/release").symlink_to(BUILT)
    environment = os.environ | {"PYTHONPATH": str(ROOT / "python"), "PATH": f"{BUILT}:{os.environ['PATH']}"}

    def run(command):
        shell = ["bash", "-eo", "pipefail", "-c", command]
        done = subprocess.run(
            shell, cwd=tmp_path, env=environment, input="", capture_output=True, text=True, check=False
        )
        assert done.returncode == 0, f"{command}\n{done.stdout}{done.stderr}"
        assert not re.search(r"EGADS Error|IRIT error", done.stdout + done.stderr), done.stdout + done.stderr
        return done.stdout

    return run


@pages_with("python")
def test_python(page, run, tmp_path):
    (tmp_path / "page.py").write_text(PYTHON_OPENING + "\n".join(blocks(page, "python")))
    run(f"{sys.executable} -W error page.py")


@pages_with("c")
def test_c(page, run, tmp_path):
    (build,) = [block for block in blocks(ROOT / "docs/c-interface.md", "sh") if block.startswith("cc ")]
    header = next((name for start, name in C_HEADERS.items() if page.name.startswith(start)), "loftsman.h")
    for block in blocks(page, "c"):
        includes = "\n".join([f'#include "{header}"', *re.findall(r"(?m)^#include.*", block)])
        statements = (C_OPENING if header == "loftsman.h" else "") + re.sub(r"(?m)^#include.*", "", block)
        (tmp_path / "program.c").write_text(f"{includes}\nint main(void) {{\n{statements}\nreturn 0;\n}}\n")
        run(f"{build.strip()} -Werror=implicit-function-declaration && ./a.out")


def test_fortran(run, tmp_path):
    page = ROOT / "docs/fortran.md"
    (tmp_path / "ball.f90").write_text(blocks(page, "fortran")[0])
    assert float(run(f"{blocks(page, 'sh')[0].strip()} && ./a.out")) == pytest.approx(32 / 3 * 3.141592653589793)


def commands():
    lines = [line for page in PAGES for block in blocks(page, "sh") for line in block.splitlines()]
    return [line for line in lines if line.startswith(("loftsman ", "irit2nff "))]


@pytest.mark.parametrize("command", commands())
def test_commands(command, run, tmp_path):
    part = lf.cylinder([0, 0, 0], [0, 0, 2], 1)
    inputs = re.sub(r"convert (\S+) \S+", r"\1", command)
    for name in set(re.findall(r"\w+\.(?:step|igs)\b", inputs)):
        lf.save(lf.Body.face(part.faces[0]) if name == "wing.step" else part, tmp_path / name)
    irit.object_of([part]).save(tmp_path / "plane.itd")
    (tmp_path / "view.imd").write_text("[OBJECT VIEW_MAT [MATRIX 1 0 0 0  0 1 0 0  0 0 1 0  0 0 0 1] ]")
    shutil.copy(ROOT / "examples/belt.let", tmp_path / "script.let")
    run(command)


def test_quotations_are_in_the_source():
    sources = "".join(
        path.read_text() for pattern in ("python/**/*.py", "src/**/capi/**/*.rs") for path in ROOT.glob(pattern)
    )
    for block in blocks(ROOT / "docs" / QUOTING, "(?:python|rust)"):
        assert [line for line in block.splitlines() if line not in sources] == []


@pytest.mark.parametrize("page", [*PAGES, *sorted((ROOT / "docs/reference").glob("*.md"))], ids=lambda page: page.name)
def test_links(page):
    prose = re.sub(r"^```.*?^```|`[^`\n]*`", "", page.read_text(), flags=re.DOTALL | re.MULTILINE)
    for path, anchor in set(re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose)):
        target = page.parent / path if path else page
        assert target.exists(), path
        headings = re.findall(r"(?m)^#+ (.*)", target.read_text()) if anchor else [""]
        assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings], anchor


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in PAGES[0].read_text()] == []


@pytest.mark.parametrize("module", [lf, eagle, irit, lattice, rates], ids=lambda module: module.__name__)
def test_the_reference_has_every_public_python_name(module):
    page = (ROOT / "docs/reference/python.md").read_text().split(f"\n## {module.__name__}\n")[1].split("\n## ")[0]
    entries = {re.match(r"(?:class )?(\w+)", entry)[1]: entry for entry in page.split("\n- `")[1:]}
    assert sorted(set(module.__all__) - set(entries) - {"c", "eagle", "rates"}) == []
    for name in entries:
        bases = getattr(getattr(module, name), "__mro__", ())
        owners = [own for own in bases if own.__module__.startswith("loftsman")]
        members = [member for own in owners for member in vars(own) if not member.startswith("_")]
        assert [member for member in members if not re.search(rf"`{member}\b", entries[name])] == [], name
