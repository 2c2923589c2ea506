"""Models and tessellations in files. The extension chooses the format, and a file is never overwritten."""

import os

from . import _c as c
from ._bodies import Body, Model
from ._objects import Context, context_or_default, handle_of
from ._tessellation import Tessellation

Path = str | os.PathLike[str]

KEEP_CLOSED = 1
SPLIT_CREASES = 2


def load(
    path: Path, *, split_closed: bool = True, split_creases: bool = False, context: Context | None = None
) -> Model:
    """Loads a model. What the reader left out or found wrong is issued as a RuntimeWarning.

    Unless it is an `.egads` file, closed faces and edges can be cut in two, and splines cut where they are only C0.
    """
    own = context_or_default(context)
    flags = (0 if split_closed else KEEP_CLOSED) | (SPLIT_CREASES if split_creases else 0)
    return own._make(Model, lambda: c.EG_loadModel(own._handle, flags, os.fsencode(path)))


def save(model: Model | Body, path: Path) -> None:
    """Saves a model or one body. An `.egads` file keeps attributes and tessellations."""
    c.EG_saveModel(handle_of(model), os.fsencode(path))


def load_tessellation(path: Path, body: Body) -> Tessellation:
    """Loads a tessellation of `body` from an `.eto` file."""
    return body.context._make(Tessellation, lambda: c.EG_loadTess(body._handle, os.fsencode(path)), [body])


def save_tessellation(tessellation: Tessellation, path: Path) -> None:
    """Saves a complete tessellation and its attributes as an `.eto` file."""
    c.EG_saveTess(handle_of(tessellation), os.fsencode(path))
