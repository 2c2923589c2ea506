"""Builds the shared library with cargo, and puts it in the wheel beside the package that loads it."""

import json
import os
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

OLDEST_GLIBC = 17
"""Rust itself needs glibc 2.17."""


def built_library(root: str) -> str:
    cargo = shutil.which("cargo") or shutil.which("cargo", path=Path.home() / ".cargo/bin")
    if cargo is None:
        raise RuntimeError("Rust is not installed: see https://rustup.rs")
    command = [cargo, "build", "--release", "--lib", "--locked", "--message-format=json-render-diagnostics"]
    lines = subprocess.run(command, cwd=root, stdout=subprocess.PIPE, text=True, check=True).stdout.splitlines()
    files: list[str] = [name for line in lines for name in json.loads(line).get("filenames", [])]
    return next(name for name in files if os.path.basename(name) == "libegads.so")


def platform_tag(library: str) -> str:
    """The manylinux tag of the newest glibc that the library has a symbol of. It links only what that tag allows."""
    platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
    versions = [int(minor) for minor in re.findall(rb"\0GLIBC_2\.(\d+)", Path(library).read_bytes())]
    return platform.replace("linux", f"manylinux_2_{max(OLDEST_GLIBC, *versions)}") if versions else platform


class LibraryHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        library = built_library(self.root)
        # An editable install finds the library in its checkout.
        if version != "editable":
            build_data["force_include"][library] = "loftsman/libegads.so"
        # The package calls the library through ctypes, so one wheel serves every Python on its platform.
        build_data["pure_python"] = False
        build_data["tag"] = f"py3-none-{platform_tag(library)}"
