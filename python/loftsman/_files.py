"""Models and tessellations in files. The extension chooses the format, and a file is never overwritten."""

import os
from collections.abc import Iterable

from . import _c as c
from . import _constants as k
from ._assemblies import Assembly
from ._bodies import Body, Model
from ._objects import Context, context_of, context_or_default, handle_of, handles_of, issue_warnings
from ._tessellation import Tessellation

Path = str | os.PathLike[str]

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


def save(model: Model | Body | Assembly, path: Path) -> None:
    """Saves a model, one body or an assembly. Bodies of different units are converted to one.

    An `.egads` file keeps attributes, tessellations and effective bodies. An assembly keeps its products and
    occurrences in STEP and in `.glb`, and is flattened in the other formats.
    """
    write = c.LF_saveAssembly if isinstance(model, Assembly) else c.EG_saveModel
    write(handle_of(model), os.fsencode(path))


def save_mesh(
    tessellations: Tessellation | Iterable[Tessellation], path: Path, *, names: str = "Name", text: bool = False
) -> None:
    """Saves complete tessellations as `.stl`, `.obj`, `.glb`, `.vtk`, `.msh`, `.ugrid`, `.bdf` or `.3mf`.

    `names` is the attribute of the faces that names the boundaries. With `text`, STL is text, and has those names.
    """
    own = [tessellations] if isinstance(tessellations, Tessellation) else list(tessellations)
    handles = handles_of(own)
    with context_of(own)._claim():
        if names == "Name" and not text:
            c.LF_saveMesh(len(own), handles, os.fsencode(path))
        else:
            c.LF_saveNamedMesh(len(own), handles, os.fsencode(path), names, text)
    issue_warnings(stacklevel=2)


def load_tessellation(path: Path, body: Body) -> Tessellation:
    """Loads a tessellation of `body` from an `.eto` file."""
    return body.context._make(Tessellation, lambda: c.EG_loadTess(body._handle, os.fsencode(path)), [body])


def save_tessellation(tessellation: Tessellation, path: Path) -> None:
    """Saves a complete tessellation and its attributes as an `.eto` file."""
    c.EG_saveTess(handle_of(tessellation), os.fsencode(path))
