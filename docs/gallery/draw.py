"""Makes the pictures in this folder from the examples, the README and the tutorial."""

import contextlib
import re
import runpy
import shutil
import tempfile
from pathlib import Path
from typing import Any

import loftsman as lf

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


def run_page(page: Path) -> dict[str, Any]:
    names: dict[str, Any] = {}
    exec("".join(re.findall(r"(?ms)^```python\n(.*?)^```", page.read_text())), names)
    return names


for name in ("bracket", "bottle", "bolt", "gear", "impeller", "aircraft"):
    made = runpy.run_path(str(ROOT / f"examples/{name}.py"))
    parts = [made[name], made["nut"]] if name == "bolt" else made[name]
    (HERE / f"{name}.png").write_bytes(lf.render(parts, size=(480, 360)))

with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
    (HERE / "housing.png").write_bytes(lf.render(run_page(ROOT / "README.md")["part"], size=(480, 300)))
    tessellation = run_page(ROOT / "docs/tutorial.md")["tessellation"]
    (HERE / "mesh.png").write_bytes(lf.render(tessellation, size=(720, 480), cells=True))
    shutil.copy("part.svg", HERE / "tutorial.svg")
