"""Shaded pictures, made without a display."""

from collections.abc import Iterable
from typing import Any, Literal, cast

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from . import _constants as k
from ._arrays import taken, vector
from ._interrupts import interruptible
from ._objects import Object, handle_of, handles_of

NUMBERED = {"faces": k.FACE, "edges": k.EDGE, "nodes": k.NODE}


def render(
    thing: Object | Iterable[Object],
    *,
    size: tuple[int, int] = (1200, 900),
    eye: ArrayLike | None = None,
    cells: bool = False,
    highlight: Object | Iterable[Object] = (),
    number: Literal["faces", "edges", "nodes"] | None = None,
) -> bytes:
    """A picture of a model, a body, a list of them or a tessellation, as the bytes of a PNG file.

    `size` is the width and the height in pixels. `eye` is the direction from the thing to the viewer, with z up.
    With `cells`, the triangles or quadrilaterals of a tessellation are drawn. Otherwise the faces, edges and nodes in
    `highlight` stand out, and those that `number` names have their indices on them.
    """
    from ._bodies import in_one_piece
    from ._fitting import choice

    marked = [highlight] if isinstance(highlight, Object) else list(highlight)
    if (marked or number) and (cells or isinstance(thing, Iterable)):
        raise ValueError("parts are marked on a body or a model, without cells")
    own = in_one_piece(cast(Any, thing)) if isinstance(thing, Iterable) else thing
    view = handle_of(own), *size, None if eye is None else vector(eye)
    with own.context._claim(), interruptible():
        if marked or number:
            count, address = c.LF_renderMarked(
                *view, len(marked), handles_of(marked), choice(NUMBERED, number) if number else 0, 0
            )
        else:
            count, address = (c.LF_renderMesh if cells else c.LF_renderPicture)(*view)
        return taken(address, np.uint8, count).tobytes()


class Pictured(Object):
    """What a notebook shows as a picture."""

    def _repr_png_(self) -> bytes:
        return render(self, size=(640, 480))
