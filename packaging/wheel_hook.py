"""Builds the shared library with cargo, and puts it in the wheel beside the package that loads it."""

import json
import os
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


def built_library(root: str) -> str:
    cargo = shutil.which("cargo") or shutil.which("cargo", path=Path.home() / ".cargo/bin")
    if cargo is None:
        raise RuntimeError("Rust is not installed: see https://rustup.rs")
    command = [cargo, "build", "--release", "--lib", "--locked", "--message-format=json-render-diagnostics"]
    lines = subprocess.run(command, cwd=root, stdout=subprocess.PIPE, text=True, check=True).stdout.splitlines()
    files: list[str] = [name for line in lines for name in json.loads(line).get("filenames", [])]
    return next(name for name in files if os.path.basename(name) == "libegads.so")


class LibraryHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        library = built_library(self.root)
        # An editable install finds the library in its checkout.
        if version != "editable":
            build_data["force_include"][library] = "loftsman/libegads.so"
        # The package calls the library through ctypes, so one wheel serves every Python on its platform.
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")
