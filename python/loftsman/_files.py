"""Models and tessellations in files. The extension chooses the format, and a file is kept unless `overwrite` is set."""

import os
import pathlib
import tempfile
from collections.abc import Callable, Iterable
from typing import Any

from . import _c as c
from . import _constants as k
from ._assemblies import Assembly
from ._bodies import Body, Model, Shapes, in_one_piece
from ._drawings import dxf, svg
from ._errors import Error
from ._objects import Context, context_of, context_or_default, handle_of, handles_of, issue_warnings
from ._pictures import render
from ._tessellation import Tessellation
from ._topology import Edge, Face, Loop, Shell

Path = str | os.PathLike[str]

PICTURES: dict[str, Callable[[Any], bytes]] = {".png": render, ".svg": svg, ".dxf": dxf}

KEEP_CLOSED = 1
SPLIT_CREASES = 2
TO_MM = 4
UNIFY = 8
LOOSE_EDGES = 16


def load(
    path: Path,
    *,
    split_closed: bool = True,
    split_creases: bool = False,
    to_mm: bool = False,
    unify: bool = False,
    loose_edges: bool = False,
    sew: bool | float = False,
    context: Context | None = None,
) -> Model:
    """Loads a model. What the reader left out or found wrong is issued as a RuntimeWarning.

    Unless it is an `.egads` file, closed faces and edges can be cut in two, and splines cut where they are only C0.
    STEP and IGES can be converted to millimetres, and have their faces and edges merged as by `unify`. `loose_edges`
    keeps their single curves as wires even beside other bodies, and then nothing is cut or checked. `sew` joins the
    faces and sheets of each product, as surfaces in IGES need: within a given distance, or the file's own resolution.

    An assembly is flattened. Bodies and faces have the attributes `Name`, `Color` and `Layer` that the file gives.
    """
    own, flags = context_or_default(context), flags_of(split_closed, split_creases, to_mm, unify, loose_edges)
    if sew is not False:
        return own._make(Assembly, lambda: read_assembly(own, flags, sew, path)).flatten()
    return own._make(Model, lambda: c.EG_loadModel(own._handle, flags, os.fsencode(path)))


def load_assembly(
    path: Path,
    *,
    split_closed: bool = True,
    split_creases: bool = False,
    to_mm: bool = False,
    unify: bool = False,
    loose_edges: bool = False,
    sew: bool | float = False,
    context: Context | None = None,
) -> Assembly:
    """Loads a file with its products and their occurrences. The options are those of `load`."""
    own, flags = context_or_default(context), flags_of(split_closed, split_creases, to_mm, unify, loose_edges)
    return own._make(Assembly, lambda: read_assembly(own, flags, sew, path))


def flags_of(split_closed: bool, split_creases: bool, to_mm: bool, unify: bool, loose_edges: bool) -> int:
    flags = (0 if split_closed else KEEP_CLOSED) | (SPLIT_CREASES if split_creases else 0)
    return flags | (TO_MM if to_mm else 0) | (UNIFY if unify else 0) | (LOOSE_EDGES if loose_edges else 0)


def read_assembly(context: Context, flags: int, sew: bool | float, path: Path) -> int:
    tolerance = 0.0 if isinstance(sew, bool) else sew
    return c.LF_loadAssembly(context._handle, flags | (0 if sew is False else k.LF_SEW), tolerance, os.fsencode(path))


def write(path: Path, overwrite: bool, create: Callable[[str], object]) -> None:
    """Has `create` make a file. To overwrite, it does so in a new folder, from which all that it made is then moved."""
    name = os.fsdecode(path)
    if not overwrite:
        try:
            create(name)
        except Error as error:
            if error.code != k.Code.EXISTS:
                raise
            raise Error(
                error.code, error.message.replace("never overwritten", "kept unless overwrite is set")
            ) from None
        return
    folder = os.path.dirname(name) or "."
    if not os.path.isdir(folder):
        raise Error(k.Code.WRITERR, f"the folder of {name} does not exist")
    with tempfile.TemporaryDirectory(dir=folder) as draft:
        drafted = os.path.join(draft, os.path.basename(name))
        try:
            create(drafted)
        except Error as error:
            raise Error(error.code, error.message.replace(drafted, name)) from None
        for made in os.listdir(draft):
            os.replace(os.path.join(draft, made), os.path.realpath(os.path.join(folder, made)))


def write_bytes(path: Path, overwrite: bool, data: bytes) -> None:
    if not overwrite and os.path.lexists(path):
        raise Error(k.Code.EXISTS, f"{os.fsdecode(path)} exists, and is kept unless overwrite is set")
    write(path, True, lambda name: pathlib.Path(name).write_bytes(data))


def save(model: Shapes | Assembly, path: Path, *, overwrite: bool = False) -> None:
    """Saves a model, a body, a list of them or an assembly. Bodies of different units are converted to one.

    An `.egads` file keeps attributes, tessellations and effective bodies. An assembly keeps its products and
    occurrences in STEP and in `.glb`, and is flattened in the other formats. `.png` is the picture that `render` gives.
    `.svg` and `.dxf` take what lies on XY: a sketch, a `view` or a `cross_section`; DXF needs `loftsman[dxf]`.
    With `overwrite`, a file that exists is replaced once the new one is whole.
    """
    if encode := PICTURES.get(os.path.splitext(os.fsdecode(path))[1].lower()):
        write_bytes(path, overwrite, encode(model.flatten() if isinstance(model, Assembly) else model))
        return
    own = in_one_piece(model) if isinstance(model, Iterable | Shell | Face | Loop | Edge) else model
    call = c.LF_saveAssembly if isinstance(own, Assembly) else c.EG_saveModel
    write(path, overwrite, lambda name: call(handle_of(own), os.fsencode(name)))


def save_mesh(
    tessellations: Tessellation | Iterable[Tessellation],
    path: Path,
    *,
    names: str = "Name",
    text: bool = False,
    overwrite: bool = False,
) -> None:
    """Saves complete tessellations as `.stl`, `.obj`, `.glb`, `.vtk`, `.msh`, `.ugrid`, `.bdf` or `.3mf`.

    `names` is the attribute of the faces that names the boundaries. With `text`, STL is text, and has those names.
    """
    if isinstance(tessellations, Body | Model):
        raise TypeError(f"a mesh is wanted, which tessellate() makes of a {type(tessellations).__name__}")
    own = [tessellations] if isinstance(tessellations, Tessellation) else list(tessellations)
    handles = handles_of(own)
    with context_of(own)._claim():
        if names == "Name" and not text:
            write(path, overwrite, lambda name: c.LF_saveMesh(len(own), handles, os.fsencode(name)))
        else:
            write(path, overwrite, lambda name: c.LF_saveNamedMesh(len(own), handles, os.fsencode(name), names, text))
    issue_warnings(stacklevel=2)


def load_tessellation(path: Path, body: Body) -> Tessellation:
    """Loads a tessellation of `body` from an `.eto` file."""
    return body.context._make(Tessellation, lambda: c.EG_loadTess(body._handle, os.fsencode(path)), [body])


def save_tessellation(tessellation: Tessellation, path: Path, *, overwrite: bool = False) -> None:
    """Saves a complete tessellation and its attributes as an `.eto` file."""
    write(path, overwrite, lambda name: c.EG_saveTess(handle_of(tessellation), os.fsencode(name)))
