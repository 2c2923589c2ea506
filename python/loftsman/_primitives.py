"""Primitive solids. With `split`, their closed faces are cut in two, so that there are no seams."""

from numpy.typing import ArrayLike

from . import _c as c
from . import _constants as k
from ._arrays import flat, vector
from ._bodies import Body
from ._dual import real
from ._objects import Context, context_or_default


def solid(kind: int, split: bool, context: Context | None, vectors: list[ArrayLike], *radii: float) -> Body:
    own, data = context_or_default(context), flat(*map(vector, vectors), *map(real, radii))
    return own._make(Body, lambda: c.EG_makeSolidBody(own._handle, kind if split else -kind, data))


def box(corner: ArrayLike, sizes: ArrayLike, *, context: Context | None = None) -> Body:
    """A solid block along the coordinate axes."""
    return solid(k.BOX, True, context, [corner, sizes])


def sphere(center: ArrayLike, radius: float, *, split: bool = True, context: Context | None = None) -> Body:
    """A solid ball. Unless `split` is off, it has two faces."""
    return solid(k.SPHERE, split, context, [center], radius)


def cone(
    apex: ArrayLike, base: ArrayLike, radius: float, *, split: bool = True, context: Context | None = None
) -> Body:
    """`base` is the center of the base."""
    return solid(k.CONE, split, context, [apex, base], radius)


def cylinder(
    start: ArrayLike, end: ArrayLike, radius: float, *, split: bool = True, context: Context | None = None
) -> Body:
    """`start` and `end` are the centers of the caps."""
    return solid(k.CYLINDER, split, context, [start, end], radius)


def torus(
    center: ArrayLike,
    axis: ArrayLike,
    major: float,
    minor: float,
    *,
    split: bool = True,
    context: Context | None = None,
) -> Body:
    """A solid ring about an axis. Unless `split` is off, it has four faces."""
    return solid(k.TORUS, split, context, [center, axis], major, minor)
