"""Bodies from a moving profile, or through sections. Faces give solids, and loops and wires give sheets."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from ._dual import real
from ._arrays import flat, vector
from ._bodies import Body
from ._fitting import choice
from ._library import Reals
from ._objects import context_of, handle_of, handles_of
from ._topology import Edge, Face, Loop, Node

Profile = Face | Loop | Body
FRAMES = {"untwisted": 0, "fixed": 1, "frenet": 2}
SOLID, STRAIGHT = 1, 2


def extrude(profile: Profile, length: float, direction: ArrayLike, *, taper: float = 0) -> Body:
    """Moves a profile straight. The sides of a planar face may have a `taper` in degrees, which narrows the solid."""
    if taper:
        way = vector(direction)
        return profile.context._make(Body, lambda: c.LF_extrudeTapered(profile._handle, length, way, taper))
    return profile.context._make(Body, lambda: c.EG_extrude(profile._handle, length, vector(direction)))


def revolve(profile: Profile, origin: ArrayLike, axis: ArrayLike, degrees: float = 360) -> Body:
    """Turns a profile right-handed about an axis, which it may touch but not cross."""
    line = flat(vector(origin), vector(axis))
    return profile.context._make(Body, lambda: c.EG_rotate(profile._handle, degrees, line))


def sweep(
    profile: Profile, spine: Edge | Loop | Body, *, frame: Literal["untwisted", "fixed", "frenet"] = "untwisted"
) -> Body:
    """Carries a profile from where it stands along a spine, turning it with the `frame`."""
    return profile.context._make(Body, lambda: c.EG_sweep(profile._handle, handle_of(spine), choice(FRAMES, frame)))


def ruled(sections: Iterable[Profile | Node]) -> Body:
    """Joins each edge of a section by straight lines to the edge in the same place in the next."""
    own = list(sections)
    return context_of(own)._make(Body, lambda: c.EG_ruled(len(own), handles_of(own)))


def loft(sections: Iterable[Loop | Body | Node], *, solid: bool = True, smooth: bool = True) -> Body:
    """Joins sections without a twist. They may start anywhere, run either way and differ in their numbers of edges."""
    own, options = list(sections), (SOLID if solid else 0) | (0 if smooth else STRAIGHT)
    return context_of(own)._make(Body, lambda: c.EG_loft(len(own), handles_of(own), options))


class Tangent(NamedTuple):
    """An end of a blend that leaves its section in a direction."""

    magnitude: float
    direction: ArrayLike


class Tip(NamedTuple):
    """A rounded end on a face of two or three edges, with the ratio of its length to half its thickness."""

    ratio: float


class Nose(NamedTuple):
    """A rounded end at a node, with its radii of curvature in two perpendicular directions."""

    first_radius: float
    first_direction: ArrayLike
    second_radius: float
    second_direction: ArrayLike


def end_values(end: Tangent | Tip | Nose | None, sections: list[Profile | Node]) -> Reals | None:
    """The library reads these as a nose or not according to the section, which is the only one in the list."""
    if end is None or not sections:
        return None
    if isinstance(end, Nose) != isinstance(sections[0], Node):
        raise TypeError("an end at a Node is a Nose, and any other is a Tangent or a Tip")
    if isinstance(end, Nose):
        return flat(real(end[0]), vector(end[1]), real(end[2]), vector(end[3]))
    if isinstance(end, Tip):
        return flat(0, real(end.ratio), np.zeros(2))
    if end.magnitude == 0:
        raise ValueError("a Tangent's magnitude cannot be 0")
    return flat(real(end.magnitude), vector(end.direction))


def blend(
    sections: Iterable[Profile | Node],
    *,
    first: Tangent | Tip | Nose | None = None,
    last: Tangent | Tip | Nose | None = None,
    split_creases: bool = True,
) -> Body:
    """As `ruled`, with C2 cubics. They are only C1 at a section that is given twice, and creased at a triple one."""
    own = list(sections)
    count, ends = len(own) if split_creases else -len(own), (end_values(first, own[:1]), end_values(last, own[-1:]))
    return context_of(own)._make(Body, lambda: c.EG_blend(count, handles_of(own), *ends))
