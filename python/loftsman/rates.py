"""Sensitivities: how shapes change with one design parameter.

Make an object as usual. Then call the function of the same name here, with the object and the same inputs, of which
those that change are `Moving`. It stores the rates on the object, and `evaluate` reads them.
"""

from collections.abc import Callable, Iterable
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from . import _constants as k
from ._arrays import ANY, flat, ints, reals, taken
from ._bodies import Body
from ._errors import Error
from ._fitting import END_MODES, Ends, choice
from ._geometry import Curve, Surface
from ._library import Reals
from ._measures import MassProperties
from ._measures import mass_properties as read_mass
from ._objects import Object, handle_of, handles_of
from ._sweeps import Nose, Profile, Tangent, Tip, end_values
from ._tessellation import Tessellation
from ._topology import Edge, Face, Loop, Node

__all__ = [
    "Moving",
    "blend",
    "box",
    "clear",
    "cone",
    "copy",
    "cylinder",
    "edge_range",
    "evaluate",
    "extrude",
    "face_from_loop",
    "face_from_surface",
    "get",
    "has",
    "interpolate_curve",
    "interpolate_surface",
    "interpolate_with_tangents",
    "mass_properties",
    "put",
    "revolve",
    "ruled",
    "skin",
    "sphere",
    "torus",
]

_T = TypeVar("_T", covariant=True)


class Moving(NamedTuple, Generic[_T]):
    """A value, and its derivative by the design parameter."""

    value: _T
    rate: _T


_Input = Moving[ArrayLike] | ArrayLike
_End = Moving[Tangent] | Moving[Tip] | Moving[Nose] | Tangent | Tip | Nose | None


def _pair(given: _Input, *shape: int) -> Moving[Reals]:
    """The values and the rates, which are zeros unless it is `Moving`."""
    value = reals(given.value if isinstance(given, Moving) else given, shape, "a value")
    return Moving(
        value, reals(given.rate, value.shape, "a rate") if isinstance(given, Moving) else np.zeros_like(value)
    )


def _optional(given: _Input | None, *shape: int) -> tuple[Reals | None, Reals | None]:
    return (None, None) if given is None else _pair(given, *shape)


def _joined(vectors: list[_Input], *scalars: _Input) -> Moving[Reals]:
    pairs = [*(_pair(each, 3) for each in vectors), *(_pair(each) for each in scalars)]
    return Moving(flat(*(each.value for each in pairs)), flat(*(each.rate for each in pairs)))


def _change(function: Callable[..., int], target: Object, *arguments: Any) -> None:
    handle = handle_of(target)
    with target.context._claim():
        function(handle, *arguments)


def put(target: Node | Edge | Curve | Surface, rates: ArrayLike) -> None:
    """Sets the rates of a node's point, of an edge's range, or of the reals in the `data` of a curve or a surface.

    The directions in `data` have unit length, whatever those that made the geometry had.
    """
    if isinstance(target, Node):
        _change(c.EG_setGeometry_dot, target, k.NODE, 0, None, target.point, reals(rates, (3,), "the rates"))
    elif isinstance(target, Edge):
        _change(c.EG_setRange_dot, target, k.EDGE, flat(target.range), reals(rates, (2,), "the rates"))
    else:
        header, data = target.data
        _change(
            c.EG_setGeometry_dot,
            target,
            target._class,
            target._type,
            header,
            data,
            reals(rates, data.shape, "the rates"),
        )


def get(source: Node | Curve | Surface) -> Moving[Reals]:
    """A node's point, or the reals of a curve or a surface, with their rates."""
    count = 3 if isinstance(source, Node) else c.EG_getGeometryLen(handle_of(source))[1]
    values, rates = c.EG_getGeometry_dot(source._handle)
    return Moving(taken(values, np.float64, count), taken(rates, np.float64, count))


def edge_range(edge: Edge) -> Moving[Reals]:
    values, rates = np.zeros(4), np.zeros(4)
    c.EG_getRange_dot(handle_of(edge), values, rates)
    return Moving(values[:2], rates[:2])


def has(source: Object) -> bool:
    """Whether all the nodes, edge ranges, curves and surfaces at and below an object have rates."""
    try:
        c.EG_hasGeometry_dot(handle_of(source))
    except Error as error:
        if error.code != k.Code.NOTFOUND:
            raise
        return False
    return True


def clear(target: Object) -> None:
    """Removes the rates of an object and of all below it."""
    _change(c.EG_setGeometry_dot, target, 0, 0, None, None, None)


def evaluate(source: Node | Edge | Face | Curve | Surface, parameters: _Input = ()) -> Moving[Reals]:
    """The rows of `derivatives` at one t or (u, v), of which the point is the first, with their whole rates.

    A node has one row, and takes no parameters.
    """
    rows, shape = (
        (1, (0,)) if isinstance(source, Node) else (6, (2,)) if isinstance(source, Face | Surface) else (3, ())
    )
    values, rates = np.empty((6, 3)), np.empty((6, 3))
    c.EG_evaluate_dot(handle_of(source), *_pair(parameters, *shape), values, rates)
    return Moving(values[:rows], rates[:rows])


def copy(target: Object, source: Object, matrix: _Input | None = None) -> None:
    """For a copy of `source`, under the `matrix` of a `Transform` or none."""
    with target.context._claim():
        c.EG_copyGeometry_dot(handle_of(source), *_optional(matrix, 3, 4), handle_of(target))


def face_from_loop(face: Face, loop: Loop) -> None:
    _change(c.EG_makeFace_dot, face, handle_of(loop), None, None)


def face_from_surface(face: Face, surface: Surface, range: _Input) -> None:
    _change(c.EG_makeFace_dot, face, handle_of(surface), *_pair(range, 2, 2))


def box(body: Body, corner: _Input, sizes: _Input) -> None:
    _change(c.EG_makeSolidBody_dot, body, k.BOX, *_joined([corner, sizes]))


def sphere(body: Body, center: _Input, radius: _Input) -> None:
    _change(c.EG_makeSolidBody_dot, body, k.SPHERE, *_joined([center], radius))


def cone(body: Body, apex: _Input, base: _Input, radius: _Input) -> None:
    _change(c.EG_makeSolidBody_dot, body, k.CONE, *_joined([apex, base], radius))


def cylinder(body: Body, start: _Input, end: _Input, radius: _Input) -> None:
    _change(c.EG_makeSolidBody_dot, body, k.CYLINDER, *_joined([start, end], radius))


def torus(body: Body, center: _Input, axis: _Input, major: _Input, minor: _Input) -> None:
    _change(c.EG_makeSolidBody_dot, body, k.TORUS, *_joined([center, axis], major, minor))


def interpolate_curve(
    curve: Curve, points: _Input, *, ends: Ends = "natural", closed: bool = False, even: bool = False
) -> None:
    own, mode = _pair(points, ANY, 3), -1 if closed else choice(END_MODES, ends)
    _change(c.EG_approximate_dot, curve, mode, 0, ints([len(own.value), -1 if even else 0], (2,), "sizes"), *own)


def interpolate_surface(surface: Surface, points: _Input, *, ends: Ends = "natural", closed: bool = False) -> None:
    own, mode = _pair(points, ANY, ANY, 3), choice(END_MODES, ends)
    if min(own.value.shape[:2]) < 2:
        raise ValueError(f"a grid has two points or more each way, not {own.value.shape[:2]}")
    sizes, grids = ints(own.value.shape[:2], (2,), "sizes"), (np.ascontiguousarray(each.swapaxes(0, 1)) for each in own)
    _change(c.EG_approximate_dot, surface, -1 - mode if closed else mode, 0, sizes, *grids)


def interpolate_with_tangents(
    curve: Curve, points: _Input, first: _Input | None, last: _Input | None, *, knots: _Input | None = None
) -> None:
    (xyz, xyz_rates), sizes = _pair(points, ANY, 3), np.zeros(4, np.intc)
    start, end, at = _optional(first, 3), _optional(last, 3), _optional(knots, len(xyz))
    blocks = c.EG_spline1dTan_dot(len(xyz), *start, xyz, xyz_rates, *end, *at, 0, sizes)
    lists = [taken(each, np.float64, 3 * sizes[2] + sizes[3]) for each in blocks]
    _change(c.EG_setGeometry_dot, curve, k.CURVE, k.BSPLINE, sizes, *lists)


def skin(surface: Surface, sections: Iterable[Curve]) -> None:
    own = list(sections)
    _change(c.EG_skinning_dot, surface, len(own), handles_of(own))


def extrude(body: Body, profile: Profile, length: _Input, direction: _Input) -> None:
    _change(c.EG_extrude_dot, body, handle_of(profile), *map(float, _pair(length)), *_pair(direction, 3))


def revolve(body: Body, profile: Profile, origin: _Input, axis: _Input, degrees: _Input = 360) -> None:
    _change(c.EG_rotate_dot, body, handle_of(profile), *map(float, _pair(degrees)), *_joined([origin, axis]))


def ruled(body: Body, sections: Iterable[Profile | Node]) -> None:
    own = list(sections)
    _change(c.EG_ruled_dot, body, len(own), handles_of(own))


def _end(given: _End, sections: list[Profile | Node]) -> tuple[Reals | None, Reals | None]:
    values = end_values(given.value if isinstance(given, Moving) else given, sections)
    if values is None or not isinstance(given, Moving):
        return values, None if values is None else np.zeros_like(values)
    if type(given.rate) is not type(given.value):
        raise TypeError("the rate of an end is of the same class as the end")
    return values, reals(
        flat(0, *given.rate, 0, 0) if isinstance(given.rate, Tip) else flat(*given.rate),
        values.shape,
        "the rate of an end",
    )


def blend(
    body: Body, sections: Iterable[Profile | Node], *, first: _End = None, last: _End = None, split_creases: bool = True
) -> None:
    """An end that changes is, for example, `Moving(Tip(4), Tip(0.5))`."""
    own = list(sections)
    count = len(own) if split_creases else -len(own)
    _change(c.EG_blend_dot, body, count, handles_of(own), *_end(first, own[:1]), *_end(last, own[-1:]))


def mass_properties(tessellation: Tessellation, velocities: ArrayLike) -> Moving[MassProperties]:
    """Those of a tessellation, given the velocity of each point of its `mesh()`."""
    handle, rates = handle_of(tessellation), np.empty(14)
    with tessellation.context._claim():
        own = reals(velocities, (len(tessellation.mesh().points), 3), "the velocities")
        values = read_mass(lambda _, out: c.EG_tessMassProps_dot(handle, own, out, rates), handle)
    return Moving(values, MassProperties(float(rates[0]), float(rates[1]), rates[2:5], rates[5:].reshape(3, 3)))
