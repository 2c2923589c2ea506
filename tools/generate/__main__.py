"""Refreshes include/ and all that is derived from it. With --check, only reports which derived files are stale."""

import argparse
import json
import subprocess
import sys
from pathlib import Path

import fortran_includes
import fortran_module
import fortran_shims
import headers
import irit_bindings
import python_bindings
import reference

ROOT = Path(__file__).resolve().parents[2]


def built_headers() -> list[Path]:
    """The headers that src/headers makes. The library need not compile, as it does not while its shims are stale."""
    command = ["cargo", "check", "--package", "loftsman-headers", "--message-format=json"]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    for line in run.stdout.splitlines():
        message = json.loads(line)
        if message["reason"] == "build-script-executed" and message["package_id"].startswith("path+"):
            found = sorted(Path(message["out_dir"]).glob("*.h"))
            if not any(path.read_text().startswith("#error") for path in found):
                return found
    sys.exit(f"{run.stderr}The headers could not be made: see what `cargo check` says.")


def derived_files() -> dict[str, str]:
    interface = headers.read(ROOT / "include")
    return {
        "include/egads.inc": fortran_includes.fixed_form(interface),
        "include/egadsf90.inc": fortran_includes.free_form(interface),
        "fortran/loftsman.f90": fortran_module.source(interface),
        "src/capi/fortran/plain.rs": fortran_shims.source(interface, ROOT / "src/capi"),
        "python/loftsman/_constants.py": python_bindings.constants(interface),
        "python/loftsman/_c.py": python_bindings.prototypes(interface),
        "python/loftsman/irit/c.py": irit_bindings.source((ROOT / "include" / headers.IRIT).read_text()),
        **{f"docs/reference/{name}": text for name, text in reference.pages(ROOT).items()},
    }


def is_current(name: str, text: str) -> bool:
    return (ROOT / name).exists() and (ROOT / name).read_text() == text


def refresh(files: dict[str, str]) -> None:
    for name, text in files.items():
        if not is_current(name, text):
            (ROOT / name).write_text(text)
            print("wrote", name)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    if not parser.parse_args().check:
        refresh({f"include/{path.name}": path.read_text() for path in built_headers()})
        refresh(derived_files())
    elif stale := [name for name, text in derived_files().items() if not is_current(name, text)]:
        sys.exit(f"Stale: {', '.join(stale)}. Run `make generate`.")


try:
    main()
except headers.UnsupportedError as error:
    sys.exit(str(error))
