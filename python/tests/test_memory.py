"""A call on a large model or mesh says so when memory is short, leaves no file, and works once there is more."""

import os
import resource
from pathlib import Path

import numpy as np
import pytest

import confined
import loftsman as lf
from loftsman import irit
from loftsman.irit import c


def refuse(function, *arguments):
    """Calls it with 40 MB to spare."""
    limits, files = resource.getrlimit(resource.RLIMIT_AS), os.listdir()
    used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (used + (40 << 20), limits[1]))
    with pytest.raises((lf.Error, irit.Error), match="not enough memory"):
        function(*arguments)
    resource.setrlimit(resource.RLIMIT_AS, limits)
    assert os.listdir() == files


def models():
    u, v = np.mgrid[0:1:1000j, 0:1:1000j]
    sheet = irit.object_of(irit.surface(np.dstack([u, v, np.sin(u + v)]), (4, 4)))
    refuse(sheet.save, "a.itd")
    refuse(c.LF_iritFormat, sheet)
    sheet.save("a.itd")
    model = lf.load("a.itd")
    for extension in ("step", "iges", "brep", "egads", "itd"):
        refuse(lf.save, model, f"b.{extension}")
    refuse(model.to_bytes)
    refuse(lf.Model.from_bytes, stream := model.to_bytes())
    assert len(lf.Model.from_bytes(stream).bodies) == 1


def meshes():
    ball = lf.sphere([0, 0, 0], 1)
    mesh, face = lf.tessellate(ball, max_sag=8e-6), ball.faces[0]
    for extension in ("stl", "obj", "glb", "vtk"):
        refuse(lf.save_mesh, mesh, f"a.{extension}")
    refuse(lf.save_tessellation, mesh, "a.eto")
    for function, *arguments in [[mesh.mesh], [mesh.copy], [mesh.quadded], [mesh.face_mesh, face], [lf.render, mesh]]:
        refuse(function, *arguments)
    refuse(mesh.locate, face, [[1, 0.2]])
    assert len(mesh.face_mesh(face).triangles) == np.count_nonzero(mesh.mesh().faces == 0)


@pytest.mark.parametrize("case", [models, meshes], ids=lambda case: case.__name__)
def test_with_little_to_spare(case, tmp_path):
    # The C library would otherwise keep room in reserve for each thread, and some of what is freed.
    confined.run(case, folder=tmp_path, MALLOC_ARENA_MAX="1", MALLOC_MMAP_THRESHOLD_="131072")
