"""Choosing nodes, edges and faces by what a drawing would say of them."""

from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import TYPE_CHECKING, Any, Generic, Self, SupportsIndex, TypeVar, overload

import numpy as np
from numpy.typing import ArrayLike

from ._dimensions import CURVE_KINDS, SURFACE_KINDS
from ._topology import Edge, Face, Node, Part
from ._vectors import in_space, unit

if TYPE_CHECKING:
    from ._bodies import Body, Model
    from ._dressing import Radii
    from ._features import Join
    from ._operand import BodyOrModel

P = TypeVar("P", bound=Part, covariant=True)
Q = TypeVar("Q", bound=Part)

Bound = float | tuple[float, float] | None
Key = ArrayLike | str | Callable[[Any], float]

NEAR = 1e-5
"""Lengths that differ by less are the same to a selection, and so are angles in radians."""

SMOOTH = 0.1
"""Faces that meet within so many degrees are tangent."""


def is_within(values: ArrayLike, bound: Bound) -> bool:
    low, high = (-np.inf, np.inf) if bound is None else np.sort(np.broadcast_to(bound, 2))
    return bool(low - NEAR <= np.min(values) and np.max(values) <= high + NEAR)


def measure(key: Key) -> Callable[[Any], float]:
    if isinstance(key, str):
        return lambda part: own() if callable(own := getattr(part, key)) else own
    if callable(key):
        return key
    direction = unit(key)
    return lambda part: part.centroid @ direction


def probes(part: Part) -> Any:
    """A few points that are on a part, and clear of its border."""
    if isinstance(part, Edge):
        return part.evaluate(np.interp([0.31, 0.73], [0, 1], part.range))
    if isinstance(part, Face):
        for count in (3, 9, 27, 81):
            us, vs = (np.interp((np.arange(count) + 0.47) / count, [0, 1], ends) for ends in part.range)
            if inner := [(u, v) for u in us for v in vs if part.contains_uv((u, v))]:
                return part.evaluate([inner[0], inner[-1]])
    return part.centroid[np.newaxis]


def boxed(parts: "Selection[Part]") -> list[tuple[Any, Any]]:
    return [(part, part.bounding_box()) for part in parts.filter(lambda _: True)]


def lies_on(part: Part, others: list[tuple[Any, Any]]) -> bool:
    """Whether a part is a piece of some others, which come with their boxes."""

    def is_on(point: Any, other: Any, box: Any) -> bool:
        reach = max(NEAR, 2 * part.tolerance)
        if (point < box[0] - reach).any() or (point > box[1] + reach).any():
            return False
        return isinstance(other, Node) or bool(np.linalg.norm(other.project(point).points - point) <= reach)

    return all(any(is_on(point, *other) for other in others) for point in probes(part))


class Selection(tuple[P, ...], Generic[P]):
    """A tuple of the nodes, edges or faces of a body or a model. Its methods give narrower ones, and so can be chained.

    `a | b`, `a & b` and `a - b` are the union, the common parts and the difference. A key is a direction, along which
    centroids are compared; or the name of a property, such as "radius", "length" or "area"; or a function of a part.
    """

    _owner: "Body | Model | None" = None

    def _like(self, parts: Iterable[Q]) -> "Selection[Q]":
        made = Selection(parts)
        made._owner = self._owner
        return made

    @overload
    def __getitem__(self, index: SupportsIndex) -> P: ...
    @overload
    def __getitem__(self, index: slice) -> "Selection[P]": ...
    def __getitem__(self, index: Any) -> Any:
        found = super().__getitem__(index)
        return self._like(found) if isinstance(index, slice) else found

    def __add__(self, other: Any) -> "Selection[Any]":
        return self._like([*self, *other])

    def __or__(self, other: Iterable[Q]) -> "Selection[P | Q]":
        return self._like(dict.fromkeys([*self, *other]))

    def __and__(self, other: Iterable[Part]) -> "Selection[P]":
        return self.filter(set(other).__contains__)

    def __sub__(self, other: Iterable[Part]) -> "Selection[P]":
        unwanted = set(other)
        return self.filter(lambda part: part not in unwanted)

    def filter(self, test: Callable[[P], object]) -> "Selection[P]":
        """Those that pass a test. The degenerate edges at poles are in no narrower selection."""
        return self._like(part for part in self if not (isinstance(part, Edge) and part.is_degenerate) and test(part))

    def sort_by(self, key: Key) -> "Selection[P]":
        """In rising order, without those that do not have the property."""
        return self._like(part for group in self.group_by(key) for part in group)

    def group_by(self, key: Key) -> "list[Selection[P]]":
        """Those that have the same value together, in rising order."""
        value = measure(key)
        pairs = [(value(part), part) for part in self.filter(lambda _: True)]
        pairs = sorted((pair for pair in pairs if pair[0] is not None), key=lambda pair: pair[0])
        starts = [i + 1 for i, (a, b) in enumerate(pairwise(pairs)) if b[0] - a[0] > NEAR]
        return [self._like(part for _, part in pairs[a:b]) for a, b in pairwise([0, *starts, len(pairs)]) if a < b]

    def max(self, key: Key) -> "Selection[P]":
        """All that have the greatest value: `faces.max(Z)` is the top."""
        return (self.group_by(key) or [self._like([])])[-1]

    def min(self, key: Key) -> "Selection[P]":
        """All that have the least value."""
        return (self.group_by(key) or [self._like([])])[0]

    def at(self, x: Bound = None, y: Bound = None, z: Bound = None) -> "Selection[P]":
        """Those that lie wholly at a coordinate, or between two: `edges.at(z=5, x=(0, 20))`."""
        return self.filter(lambda part: all(map(is_within, part.bounding_box().T, (x, y, z))))

    def nearest(self, *points: ArrayLike) -> "Selection[P]":
        """For each point, those that come nearest to it."""

        def nearest_to(point: Any) -> Selection[P]:
            def distance(part: Any) -> Any:
                return np.linalg.norm((part.point if isinstance(part, Node) else part.project(point).points) - point)

            return self.min(distance)

        return self._like(dict.fromkeys(part for point in points for part in nearest_to(in_space(point))))

    def along(self, direction: ArrayLike) -> "Selection[P]":
        """Straight edges that run in a direction or against it; and round edges and faces whose axes do."""
        wanted = unit(direction)

        def is_along(part: Any) -> bool:
            own = part.direction if isinstance(part, Edge) and part.kind == "line" else getattr(part, "axis", None)
            return own is not None and bool(np.linalg.norm(np.cross(own, wanted)) <= NEAR)

        return self.filter(is_along)

    def parallel_to(self, direction: ArrayLike) -> "Selection[P]":
        """The straight edges of `along`."""
        return self.of_kind("line").along(direction)

    def facing(self, direction: ArrayLike) -> "Selection[P]":
        """Planar faces whose outward normal is a direction."""
        wanted = unit(direction)
        planar = self.of_kind("plane")
        return planar.filter(lambda face: np.linalg.norm(getattr(face, "normal", 0) - wanted) <= NEAR)

    def of_kind(self, *kinds: str) -> "Selection[P]":
        """Those whose `kind` is one of these, such as "line", "circle", "plane" or "cylinder"."""
        known = dict.fromkeys([*CURVE_KINDS.values(), *SURFACE_KINDS.values()])
        if unknown := [kind for kind in kinds if kind not in known]:
            raise ValueError(f"{unknown[0]!r} is not one of {', '.join(known)}")
        return self.filter(lambda part: getattr(part, "kind", None) in kinds)

    def of_radius(self, radius: float | tuple[float, float]) -> "Selection[P]":
        """Those that have a `radius`, or one between two."""
        return self.filter(lambda part: (own := getattr(part, "radius", None)) is not None and is_within(own, radius))

    def _bending(self, test: Callable[[float], bool]) -> "Selection[P]":
        return self.filter(lambda part: (bend := part._bend()) is not None and test(bend))

    def convex(self) -> "Selection[P]":
        """Edges that are ridges, faces that bulge, and the outer corners of a sketch."""
        return self._bending(lambda bend: bend > SMOOTH)

    def concave(self) -> "Selection[P]":
        """Edges that are valleys, hollow faces such as those of holes, and the inner corners of a sketch."""
        return self._bending(lambda bend: bend < -SMOOTH)

    def sharp(self) -> "Selection[P]":
        """Edges and corners that are convex or concave: not seams, nor those between tangent faces."""
        return self._bending(lambda bend: abs(bend) > SMOOTH)

    def with_attribute(self, name: str, value: object = None) -> "Selection[P]":
        """Those that have an attribute, or have it with a value."""
        return self.filter(lambda part: name in part.attributes and (value is None or part.attributes[name] == value))

    def tag(self, name: str, value: Any = 1) -> Self:
        """Gives each an attribute. Operations pass on those of faces, and of the edges that they leave alone."""
        for part in self:
            part.attributes[name] = value
        return self

    def new(self) -> "Selection[P]":
        """Those that were made by the operator or the feature method that gave this body.

        Faces are new if the first operand did not have them: those of the tool, or of a fillet. So are edges and nodes,
        except for those of the tool that are clear of the first operand: the new ones are where the two meet.
        """
        operands = self._whole()._operands
        if not operands:
            raise ValueError("new() is for the result of +, -, &, | or a method such as fillet()")
        source, *tools = operands
        name = (
            "faces"
            if self and isinstance(self[0], Face)
            else "edges"
            if self and isinstance(self[0], Edge)
            else "nodes"
        )
        old = boxed(getattr(source, name))
        made = self.filter(lambda part: not lies_on(part, old))
        if name == "faces" or not tools:
            return made
        brought, skin = boxed(getattr(tools[0], name)), boxed(source.faces)
        return made.filter(lambda part: not lies_on(part, brought) or lies_on(part, skin))

    def _related(self, kind: type[Q]) -> "Selection[Q]":
        def of(part: Part) -> Iterable[Q]:
            return [part] if isinstance(part, kind) else part._body().parts(kind, touching=part)

        return self._like(dict.fromkeys(other for part in self for other in of(part)))

    @property
    def nodes(self) -> "Selection[Node]":
        """The nodes of these edges or faces."""
        return self._related(Node)

    @property
    def edges(self) -> "Selection[Edge]":
        """The edges of these faces, or at these nodes."""
        return self._related(Edge)

    @property
    def faces(self) -> "Selection[Face]":
        """The faces at these edges or nodes."""
        return self._related(Face)

    def _whole(self) -> "Body | Model":
        if self._owner is None and not self:
            raise ValueError("nothing is selected")
        return self[0]._body() if self._owner is None else self._owner

    def fillet(self, radius: "Radii") -> "BodyOrModel":
        """Their body, with these rounded: see `Body.fillet`."""
        return self._whole().fillet(self, radius)

    def chamfer(
        self, size: float, second: float | None = None, *, angle: float | None = None, on: Iterable[Face] | Face = ()
    ) -> "BodyOrModel":
        """Their body, with these bevelled: see `Body.chamfer`."""
        return self._whole().chamfer(self, size, second, angle=angle, on=on)

    def hollow(self, thickness: float, *, join: "Join" = "round") -> "BodyOrModel":
        """Their body as a wall that is open at these faces: see `Body.hollow`."""
        return self._whole().hollow(self, thickness, join=join)


def selected(parts: Iterable[Q], owner: "Body | Model | None") -> Selection[Q]:
    made = Selection(parts)
    made._owner = owner
    return made
