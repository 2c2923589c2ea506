"""Clients in each language are built and run outside the checkout, against what is installed and nothing else."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
LEAKS = ("LD_LIBRARY_PATH", "LOFTSMAN_LIBRARY", "PYTHONPATH", "MAKEFLAGS")


def run(*command: str | Path, cwd: Path, **settings: str) -> str:
    environment = {name: value for name, value in os.environ.items() if name not in LEAKS} | settings
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def take(folder: Path, *names: str) -> None:
    for name in names:
        shutil.copy(ROOT / name, folder)


@pytest.fixture(scope="module")
def prefix(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """An installation that was staged and then moved, as a package's is."""
    folder = tmp_path_factory.mktemp("installed")
    run("make", "install", f"DESTDIR={folder}/staged here", "PREFIX=/opt/loftsman", cwd=ROOT)
    return (folder / "staged here/opt/loftsman").rename(folder / "prefix")


def test_c_through_pkg_config(prefix: Path, tmp_path: Path) -> None:
    take(tmp_path, "examples/demo.c", "examples/duct.egads")
    flags = run("pkg-config", "--cflags", "--libs", "loftsman", cwd=tmp_path, PKG_CONFIG_PATH=f"{prefix}/lib/pkgconfig")
    run("cc", "demo.c", "-o", "demo", *shlex.split(flags), "-lm", cwd=tmp_path)
    assert "a solid" in run("./demo", "duct.egads", "duct.stl", cwd=tmp_path, LD_LIBRARY_PATH=f"{prefix}/lib")
    assert "facet normal" in (tmp_path / "duct.stl").read_text()


def test_cpp_through_cmake(prefix: Path, tmp_path: Path) -> None:
    take(tmp_path, "tests/install/CMakeLists.txt", "capi-tests/client.cpp", "capi-tests/check.h")
    run("cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}", cwd=tmp_path)
    run("cmake", "--build", "build", cwd=tmp_path)
    for program, is_shared in [("build/shared", True), ("build/static", False)]:
        run(program, cwd=tmp_path)
        assert (f"{prefix}/lib/libegads.so" in run("ldd", program, cwd=tmp_path)) == is_shared


def test_fixed_form_fortran(prefix: Path, tmp_path: Path) -> None:
    take(tmp_path, "fortran/tests/fixed_form.f")
    flags = ["-fcray-pointer", f"-I{prefix}/include", f"-L{prefix}/lib", "-lfgads", "-legads"]
    run("gfortran", "fixed_form.f", "-o", "client", *flags, cwd=tmp_path)
    run("./client", cwd=tmp_path, LD_LIBRARY_PATH=f"{prefix}/lib")


def test_the_program(prefix: Path, tmp_path: Path) -> None:
    version = run("pkg-config", "--modversion", "loftsman", cwd=tmp_path, PKG_CONFIG_PATH=f"{prefix}/lib/pkgconfig")
    assert version.strip() in run(prefix / "bin/loftsman", "--version", cwd=tmp_path)
    (tmp_path / "one.itd").write_text("[OBJECT ONE [POLYGON 3 [0 0 0] [1 0 0] [0 1 0] ] ]")
    run(prefix / "bin/irit2nff", "one.itd", cwd=tmp_path)
    assert (tmp_path / "one.nff").read_text().count("pp 3") == 1


def test_the_prefix_serves_as_esp_root(prefix: Path, tmp_path: Path) -> None:
    """pyEGADS takes its constants from the text of three headers, and loads the library by its path."""
    for name in ("egadsErrors.h", "egadsTypes.h", "prm.h"):
        lines = [line.split() for line in (prefix / "include" / name).read_text().splitlines()]
        values = [words[2] for words in lines if len(words) > 2 and words[0] == "#define" and words[1] != "EGADSPROP"]
        assert values and all(re.fullmatch(r"-?\d+", value) for value in values)
    needed = re.findall(r"NEEDED.*\[(.*?)\.so", run("readelf", "-d", prefix / "lib/libegads.so", cwd=tmp_path))
    assert "libc" in needed
    assert all(re.fullmatch(r"lib(c|m|dl|pthread|gcc_s)|ld-linux.*", name) for name in needed)


def test_a_makefile_in_the_manner_of_esp(prefix: Path, tmp_path: Path) -> None:
    take(tmp_path, "capi-tests/surreal.cpp", "capi-tests/shapes.h", "capi-tests/check.h")
    (tmp_path / "Makefile").write_text(
        "include $(ESP_ROOT)/include/$(ESP_ARCH) $(ESP_ROOT)/include/STANALYZER.make\n"
        "client: surreal.cpp $(ESP_ROOT)/lib/$(SHLIB)\n"
        "\t$(CXX) $(CPPOPT) $(DEFINE) -I$(ESP_ROOT)/include $< -o $@ $(LIBPATH) -legads $(RPATH) -lm\n"
    )
    run("make", cwd=tmp_path, ESP_ROOT=str(prefix), ESP_ARCH="LINUX64")
    run("./client", cwd=tmp_path)


@pytest.mark.parametrize("library", ["libegadslite.so", "libegadslite.a"])
def test_the_names_of_egadslite(prefix: Path, tmp_path: Path, library: str) -> None:
    take(tmp_path, "capi-tests/caps.c", "capi-tests/shapes.h", "capi-tests/check.h")
    run("cc", "caps.c", "-o", "client", f"-I{prefix}/include", prefix / "lib" / library, "-lm", cwd=tmp_path)
    run("./client", cwd=tmp_path, LD_LIBRARY_PATH=f"{prefix}/lib")


def test_python_in_a_new_environment(tmp_path: Path) -> None:
    run(sys.executable, "-m", "venv", "venv", cwd=tmp_path)
    run("venv/bin/pip", "wheel", "--quiet", "--no-deps", ROOT, cwd=tmp_path)
    (wheel,) = tmp_path.glob("loftsman-*.whl")
    run("venv/bin/pip", "install", "--quiet", "--no-compile", wheel, "auditwheel", cwd=tmp_path)
    report = " ".join(run("venv/bin/auditwheel", "show", wheel, cwd=tmp_path).split())
    audited = re.search(r'consistent with the following platform tag: "manylinux_2_(\d+)_', report)
    claimed = re.search(r"-py3-none-manylinux_2_(\d+)_", wheel.name)
    assert audited and claimed and audited[1] == claimed[1], report
    script = (
        "import loftsman as lf; print(lf._library.find()); print(lf.box([0] * 3, [1, 2, 3]).mass_properties().volume)"
    )
    library, volume = run("venv/bin/python", "-c", script, cwd=tmp_path).splitlines()
    assert Path(library).is_relative_to(tmp_path.resolve() / "venv")
    assert float(volume) == pytest.approx(6)
