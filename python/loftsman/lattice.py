"""Filling a solid with a lattice, and trivariates for its cells to follow. docs/lattices.md is the manual."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ._bodies import Body, Model
from ._library import Reals
from ._objects import Context, context_or_default
from ._topology import Face
from .irit import Object, Trivariate, c

__all__ = ["between", "fill", "revolved", "through"]

Kind = Literal["cross", "cubic", "bcc", "octet"]
Thickness = float | Callable[[Reals], ArrayLike]

KINDS = {
    "cross": c.LF_IRIT_LATTICE_CROSS,
    "cubic": c.LF_IRIT_LATTICE_CUBIC,
    "bcc": c.LF_IRIT_LATTICE_BCC,
    "octet": c.LF_IRIT_LATTICE_OCTET,
}


def between(first: Face | Body, second: Face | Body) -> Trivariate:
    """The trivariate whose w runs straight from one face to another. Its u and v are those of the first."""
    made: Trivariate = c.LF_iritTVBetween(first, second)
    return made


def through(sections: Iterable[Face | Body]) -> Trivariate:
    """The trivariate whose w runs smoothly through faces. A flat one has at most four edges."""
    own = list(sections)
    made: Trivariate = c.LF_iritTVThrough(own, len(own))
    return made


def revolved(section: Face | Body, origin: ArrayLike, axis: ArrayLike, degrees: float = 360) -> Trivariate:
    """The trivariate whose w turns a face right-handed about an axis."""
    made: Trivariate = c.LF_iritTVRevolved(section, origin, axis, degrees)
    return made


def _set_pattern(given: Any, pattern: Kind | Body | Model | Object | ArrayLike, context: Context) -> None:
    if isinstance(pattern, str):
        if pattern not in KINDS:
            raise ValueError(f"the pattern {pattern!r} is none of {', '.join(KINDS)}")
        given.Kind = KINDS[pattern]
    elif isinstance(pattern, Body | Model | Object):
        given.Kind = c.LF_IRIT_LATTICE_TILE
        given.Tile = pattern.to_model(context) if isinstance(pattern, Object) else pattern
    else:
        beams = np.asarray(pattern, float)
        if beams.shape[1:] != (2, 3):
            raise ValueError(f"beams are pairs of points, and not an array of the shape {beams.shape}")
        given.Kind, given.Beams, given.NumBeams = c.LF_IRIT_LATTICE_BEAMS, beams, len(beams)


def _set_thickness(given: Any, thickness: Thickness | None) -> None:
    if (thickness is None) != (given.Kind == c.LF_IRIT_LATTICE_TILE):
        raise TypeError("struts and beams need a thickness, and a tile has its own")

    def write(count: int, points: Any, widths: Any, _: Any) -> bool:
        assert callable(thickness)
        np.ctypeslib.as_array(widths, (count,))[:] = thickness(np.ctypeslib.as_array(points, (count, 3)).copy())
        return True

    if callable(thickness):
        given.ThicknessFunc = write
    else:
        given.Thickness = thickness or 0


def fill(
    solid: Body | Trivariate,
    pattern: Kind | Body | Model | Object | ArrayLike = "cross",
    *,
    cell: ArrayLike | None = None,
    counts: Sequence[int] | None = None,
    follow: Trivariate | None = None,
    thickness: Thickness | None = None,
    skin: float = 0,
    skins: Mapping[Face, float] | None = None,
    context: Context | None = None,
) -> Body:
    """One solid: the part of a lattice that is in a solid or a trivariate, with a skin if one is asked for.

    `pattern` is the name of a kind; or beams, as pairs of points in the unit cube; or a tile of solids in that cube.
    The cells are boxes with one or three sides, `cell`; or `counts` of them along the parameters of a trivariate, which
    is `follow` or what is filled. `thickness` is the width of the struts, or a function that gives it for rows of
    points. `skins` has the faces whose skin is not `skin`; one with 0 is left open.
    """
    mapping = solid if isinstance(solid, Trivariate) else follow
    if (cell is None) == (counts is None) or (counts is None) != (mapping is None):
        raise TypeError("give either `cell`, or `counts` and a trivariate")
    own = solid.context if isinstance(solid, Body) else context_or_default(context)
    given = c.LF_IritLatticeStruct(Map=mapping, Skin=skin)
    if cell is not None:
        given.Cell = np.broadcast_to(np.asarray(cell, float), 3)
    else:
        given.Counts = counts
    _set_pattern(given, pattern, own)
    _set_thickness(given, thickness)
    if skins:
        if not isinstance(solid, Body) or not set(skins) <= set(solid.faces):
            raise ValueError("`skins` has a face that is not the solid's")
        given.Skins = [skins.get(face, skin) for face in solid.faces]
    return own._make(Body, lambda: c.LF_iritFillLattice(solid if isinstance(solid, Body) else own, given))
