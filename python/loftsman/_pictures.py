"""Shaded pictures, made without a display."""

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from ._arrays import taken, vector
from ._objects import Object, handle_of


def render(
    thing: Object, *, size: tuple[int, int] = (1200, 900), eye: ArrayLike | None = None, cells: bool = False
) -> bytes:
    """A picture of a model, a body or a tessellation, as the bytes of a PNG file.

    `size` is the width and the height in pixels. `eye` is the direction from the thing to the viewer, with z up.
    With `cells`, the triangles or quadrilaterals of a tessellation are drawn.
    """
    handle, (width, height) = handle_of(thing), size
    with thing.context._claim():
        draw = c.LF_renderMesh if cells else c.LF_renderPicture
        count, address = draw(handle, width, height, None if eye is None else vector(eye))
    return taken(address, np.uint8, count).tobytes()


class Pictured(Object):
    """What a notebook shows as a picture."""

    def _repr_png_(self) -> bytes:
        return render(self, size=(640, 480))
