"""Models and tessellations in files. The extension chooses the format, and a file is never overwritten."""

import os
from collections.abc import Iterable

from . import _c as c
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
    context: Context | None = None,
) -> Model:
    """Loads a model. What the reader left out or found wrong is issued as a RuntimeWarning.

    Unless it is an `.egads` file, closed faces and edges can be cut in two, and splines cut where they are only C0.
    STEP and IGES can be converted to millimetres, and have their faces and edges merged as by `unify`. `loose_edges`
    keeps their single curves as wires even beside other bodies, and then nothing is cut or checked.
    """
    own = context_or_default(context)
    flags = (0 if split_closed else KEEP_CLOSED) | (SPLIT_CREASES if split_creases else 0)
    flags |= (TO_MM if to_mm else 0) | (UNIFY if unify else 0) | (LOOSE_EDGES if loose_edges else 0)
    return own._make(Model, lambda: c.EG_loadModel(own._handle, flags, os.fsencode(path)))


def save(model: Model | Body, path: Path) -> None:
    """Saves a model or one body. An `.egads` file keeps attributes, tessellations and effective bodies."""
    c.EG_saveModel(handle_of(model), os.fsencode(path))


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
