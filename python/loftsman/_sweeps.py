"""Bodies from a moving profile, or through sections. Faces give solids, and loops and wires give sheets."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from ._arrays import flat, vector
from ._bodies import Body, BodyType, Model, Shapes, bodies_of, in_one_piece
from ._dual import real, value_of
from ._errors import blaming
from ._fitting import choice
from ._library import Reals
from ._objects import Context, context_of, handle_of, handles_of
from ._selection import Selection
from ._topology import Edge, Face, Loop, Node, Topology
from ._vectors import ORIGIN, Z, unit
from ._wires import screw_angle

if TYPE_CHECKING:
    from ._operand import BodyOrModel

Profile = Face | Loop | Body
Profiles = Model | Iterable[Profile | Model | Selection[Face]]
Sections = Model | Iterable[Profile | Model | Node | Selection[Face] | Selection[Node]]
CORNERS = {"mitre": 0, "round": 1}
FRAMES = {"untwisted": 0, "fixed": 1, "frenet": 2}
SOLID, STRAIGHT = 1, 2


def each_profile(profiles: Shapes, make: Callable[[Any], Body]) -> Any:
    """What is made of one profile; or the sum of what is made of each face or wire of several."""

    def made(profile: Any) -> Body:
        with blaming(profile=profile):
            return make(profile)

    if isinstance(profiles, Topology) and not (isinstance(profiles, Model | Edge) or is_sheet(profiles)):
        return made(profiles)
    own = [made(each) for body in bodies_of(profiles) for each in (body.faces if is_sheet(body) else [body])]
    if not own:
        raise ValueError("there is no profile")
    return own[0] + own[1:] if len(own) > 1 else own[0]


def is_sheet(shape: Topology) -> bool:
    return isinstance(shape, Body) and shape.type == BodyType.SHEET


def normal_of(profile: Any) -> Any:
    faces = bodies_of(profile)[0].faces
    if len(faces) != 1 or faces[0].normal is None:
        raise ValueError("only a planar face can be extruded without a direction")
    return faces[0].normal


@overload
def extrude(
    profile: Profile,
    length: float,
    direction: ArrayLike | None = ...,
    *,
    taper: float = ...,
    twist: float = ...,
    both: bool = ...,
) -> Body: ...
@overload
def extrude(
    profile: Profiles,
    length: float,
    direction: ArrayLike | None = ...,
    *,
    taper: float = ...,
    twist: float = ...,
    both: bool = ...,
) -> Body | Model: ...
def extrude(
    profile: Shapes,
    length: float,
    direction: ArrayLike | None = None,
    *,
    taper: float = 0,
    twist: float = 0,
    both: bool = False,
) -> Any:
    """Moves a profile straight: along its normal, unless there is a direction. With `both`, it goes so far each way.

    The sides of a planar face may have a `taper` in degrees, which narrows the solid. Or the profile may `twist`
    right-handed by so many degrees over `length`, about its centroid; `screw` turns it about any axis.
    """
    if taper and twist:
        raise ValueError("an extrusion has a taper or a twist, not both")
    center = in_one_piece(profile).centroid if twist else ORIGIN

    def make(own: Any) -> Body:
        way = normal_of(own) if direction is None else direction
        if both and not (taper or twist):
            start: Profile = own.translated(unit(way) * -length)
            return extrude(start, 2 * length, way)
        if both:
            halves = [
                extrude(own, sign * length, way, taper=taper)
                if taper
                else screwed(own, center, way, sign * twist * np.sign(length), sign * length)
                for sign in (1, -1)
            ]
            return bodies_of(halves[0] + halves[1])[0]
        if twist:
            return screwed(own, center, way, twist * np.sign(length), length)
        context: Context = own.context
        if taper:
            return context._make(Body, lambda: c.LF_extrudeTapered(own._handle, length, vector(way), taper))
        return context._make(Body, lambda: c.EG_extrude(own._handle, length, vector(way)))

    return each_profile(profile, make)


def extrude_to(profile: Shapes, target: Shapes, direction: ArrayLike | None = None) -> Body | Model:
    """Extrudes faces until they meet solids, as a rib or a boss does. All of each face must meet them."""
    stop = in_one_piece(target)

    def make(own: Any) -> Body:
        way = unit(normal_of(own) if direction is None else direction)
        reach = 2 * float(np.linalg.norm(np.ptp(value_of([*own.bounding_box(), *stop.bounding_box()]), axis=0)))
        pieces = bodies_of(extrude(own, reach, way) - stop)
        depths = [value_of(np.array([node.point - own.centroid for node in piece.nodes]) @ way) for piece in pieces]
        nearest = int(np.argmin([each.min() for each in depths]))
        if depths[nearest].max() > 0.75 * reach:
            raise ValueError("a part of the profile passes the target by")
        return pieces[nearest].copy()

    made: Body | Model = each_profile(profile, make)
    return made


@overload
def revolve(profile: Profile, origin: ArrayLike = ..., axis: ArrayLike = ..., degrees: float = ...) -> Body: ...
@overload
def revolve(
    profile: Profiles, origin: ArrayLike = ..., axis: ArrayLike = ..., degrees: float = ...
) -> Body | Model: ...
def revolve(profile: Shapes, origin: ArrayLike = ORIGIN, axis: ArrayLike = Z, degrees: float = 360) -> Any:
    """Turns a profile right-handed about an axis, which it may touch but not cross."""
    line = flat(vector(origin), vector(axis))
    return each_profile(profile, lambda own: own.context._make(Body, lambda: c.EG_rotate(own._handle, degrees, line)))


def screwed(profile: Topology, origin: ArrayLike, axis: ArrayLike, degrees: float, rise: float) -> Body:
    line = flat(vector(origin), vector(axis))
    return profile.context._make(Body, lambda: c.LF_screw(profile._handle, line, degrees, rise))


def screw(
    profile: Shapes,
    pitch: float,
    height: float,
    *,
    origin: ArrayLike = ORIGIN,
    axis: ArrayLike = Z,
    left_handed: bool = False,
) -> Body | Model:
    """Turns a profile about an axis while it advances by `pitch` a turn, as far as `height`: a thread or a spring.

    Lines that are parallel to the axis make true cylinders, so a thread fuses with its core.
    """
    degrees = screw_angle(pitch, height, left_handed)
    made: Body | Model = each_profile(profile, lambda own: screwed(own, origin, axis, degrees, height))
    return made


def the_one(given: Any) -> Any:
    """The part of a selection that has just one, as `faces.max(Z)` may; and anything else as it is."""
    if not isinstance(given, Selection):
        return given
    if len(given) != 1:
        raise ValueError(f"a section or a spine is one part, and {len(given)} are selected")
    return given[0]


def sections_of(sections: Sections) -> list[Any]:
    return list(sections.bodies) if isinstance(sections, Model) else [the_one(each) for each in sections]


def sweep(
    profile: Profile | Edge | Profiles,
    spine: Edge | Loop | Body | Model | Selection[Edge],
    *,
    frame: Literal["untwisted", "fixed", "frenet"] = "untwisted",
    corners: Literal["mitre", "round"] | None = None,
    guides: Shapes = (),
) -> "BodyOrModel":
    """Carries a profile from where it stands along a spine, turning it with the `frame`.

    `corners` keeps the section through the kinks of the spine, which otherwise thin it and are warned of. On a smooth
    spine the profile may be a list of sections in the spine's order, and `guides` may steer it. A model, such as a
    pattern or a text, is swept piece by piece.
    """
    mode, rails, path = choice(FRAMES, frame), bodies_of(guides), the_one(spine)

    def through(sections: list[Any]) -> Body:
        context = context_of(sections)
        with blaming(profile=sections and sections[0], spine=path, sections=sections):
            if rails or len(sections) != 1:
                way = handle_of(path), len(rails), handles_of(rails)
                return context._make(Body, lambda: c.LF_sweepSections(len(sections), handles_of(sections), *way, mode))
            if corners is None:
                return context._make(Body, lambda: c.EG_sweep(handle_of(sections[0]), handle_of(path), mode))
            kind = choice(CORNERS, corners)
            return context._make(Body, lambda: c.LF_sweepCorners(handle_of(sections[0]), handle_of(path), mode, kind))

    if isinstance(profile, Topology):
        return each_profile(profile, lambda own: through([own]))
    return through(sections_of(profile) if isinstance(profile, Iterable) else [profile])


def ruled(sections: Sections) -> Body:
    """Joins each edge of a section by straight lines to the edge in the same place in the next."""
    own = sections_of(sections)
    with blaming(sections=own):
        return context_of(own)._make(Body, lambda: c.EG_ruled(len(own), handles_of(own)))


def loft(sections: Sections, *, solid: bool = True, smooth: bool = True) -> Body:
    """Joins sections without a twist. They may start anywhere, run either way and differ in their numbers of edges.

    They need not be flat. Faces may have holes, as many in each, which are paired by where they lie.
    """
    given = sections_of(sections)
    faces = [each.faces[0] if isinstance(each, Body) and len(each.faces) == 1 else each for each in given]
    with blaming(sections=given):
        if any(isinstance(each, Face) and len(each.loops) > 1 for each in faces):
            if not solid:
                raise ValueError("sections with holes make a solid")
            return context_of(faces)._make(Body, lambda: c.LF_loftFaces(len(faces), handles_of(faces), not smooth))
        own = [each.outer_loop if isinstance(each, Face) else each for each in faces]
        options = (SOLID if solid else 0) | (0 if smooth else STRAIGHT)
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
    sections: Sections,
    *,
    first: Tangent | Tip | Nose | None = None,
    last: Tangent | Tip | Nose | None = None,
    split_creases: bool = True,
) -> Body:
    """As `ruled`, with C2 cubics. They are only C1 at a section that is given twice, and creased at a triple one."""
    own = sections_of(sections)
    count, ends = len(own) if split_creases else -len(own), (end_values(first, own[:1]), end_values(last, own[-1:]))
    with blaming(sections=own):
        return context_of(own)._make(Body, lambda: c.EG_blend(count, handles_of(own), *ends))
