"""Topology from a node to a shell: how each is made from its children, and what can be asked of it."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from . import _constants as k
from . import _measures as measures
from ._arrays import any_reals, copied, ints, reals, vector
from ._constants import Code
from ._dimensions import Dimensioned
from ._geometry import Curve, PCurve, Surface
from ._library import Handles, Reals
from ._objects import (
    Context,
    Copyable,
    Flippable,
    Object,
    Transform,
    context_of,
    context_or_default,
    handle_of,
    handles_of,
)
from ._parametric import CurveLike, SurfaceLike
from ._vectors import ORIGIN, X, Z, about, in_space, rotation, shown, unit

if TYPE_CHECKING:
    from ._bodies import Body
    from ._placing import Plane
    from ._selection import Selection


HALVINGS = 48


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun.replace('body', 'bodie')}s"


class Links(NamedTuple):
    geometry: int
    children: Handles
    senses: tuple[int, ...]


class Topology(Copyable):
    """Anything from a node to a model."""

    @classmethod
    def _create(
        cls,
        mtype: int,
        children: Sequence[Object],
        *,
        geometry: Object | None = None,
        limits: Reals | None = None,
        senses: Sequence[int] | None = None,
        count: int | None = None,
        context: Context | None = None,
    ) -> Self:
        own, handles = context or context_of(children), handles_of(children)
        count = len(children) if count is None else count
        signs = None if senses is None else ints(senses, (count,), "the senses")
        return own._make(
            cls,
            lambda: c.EG_makeTopology(
                own._handle, handle_of(geometry), cls._class, mtype, limits, count, handles, signs
            ),
            [geometry, *children] if cls._class < k.BODY else [],
        )

    def _links(self) -> Links:
        geometry, oclass, mtype, count, children, senses = c.EG_getTopology(self._handle, None)
        total = 2 * count if oclass == k.LOOP and geometry else max(count, mtype) if oclass == k.MODEL else count
        signs = copied(senses, np.intc, count if senses else 0)
        return Links(geometry, copied(children, np.uintp, total), tuple(signs.tolist()))

    @property
    def tolerance(self) -> float:
        """That of a node, an edge or a face; for anything above, the greatest of its faces', or else of its edges'."""
        return c.EG_getTolerance(self._handle)

    @property
    def max_tolerance(self) -> float:
        """The greatest of this and all below it."""
        return c.EG_tolerance(self._handle)

    def set_tolerance(self, tolerance: float) -> None:
        """Sets the tolerance of this and all below it, wherever that topology is used."""
        with self.context._claim():
            c.EG_setTolerance(self._handle, tolerance)

    def bounding_box(self) -> Reals:
        """The tight box, as two rows: the least x, y and z, and the greatest."""
        bounds = np.empty((2, 3))
        c.EG_getBoundingBox(self._handle, bounds)
        return bounds

    @property
    def size(self) -> Reals:
        """The lengths of the sides of the tight box."""
        return np.diff(self.bounding_box(), axis=0).ravel()

    def _moved(self, matrix: ArrayLike) -> Self:
        return self.transformed(Transform(matrix, context=self.context))

    def translated(self, by: ArrayLike) -> Self:
        """A copy that is shifted by a vector."""
        return self._moved(np.column_stack([np.eye(3), in_space(by)]))

    def rotated(self, degrees: float, axis: ArrayLike = Z, origin: ArrayLike = ORIGIN) -> Self:
        """A copy that is turned right-handed about the axis through a point."""
        return self._moved(about(rotation(axis, degrees), origin))

    def mirrored(self, plane: "Plane | ArrayLike" = X) -> Self:
        """The reflection in a plane, or in the one through the origin that is square to a direction."""
        normal, origin = unit(getattr(plane, "normal", plane)), getattr(plane, "origin", ORIGIN)  # type: ignore[arg-type]
        return self._moved(about(np.eye(3) - 2 * np.outer(normal, normal), origin))

    def scaled(self, factors: ArrayLike, origin: ArrayLike = ORIGIN) -> Self:
        """A copy that is scaled from a point. A body or a model may have a factor for each of two or three axes."""
        own = np.asarray(factors)
        if own.ndim == 0:
            return self._moved(about(np.eye(3) * own, origin))
        return self._distorted(about(np.diag(in_space(np.append(own, 1) if own.size == 2 else own)), origin))

    def _distorted(self, matrix: ArrayLike) -> Self:
        raise TypeError(f"a Body or a Model can be scaled unevenly, but not a {type(self).__name__}")

    def is_planar(self) -> bool:
        """Whether it lies in one plane, and not on one line."""
        return c.EG_isPlanar(self._handle) == 0

    def is_equivalent(self, other: Self) -> bool:
        """Whether the two lie in the same place, whatever their directions."""
        return c.EG_isEquivalent(self._handle, handle_of(other)) == Code.SUCCESS


class Shape(Topology):
    """Anything from a node to a body."""

    def mass_properties(self) -> measures.MassProperties:
        return measures.mass_properties(c.EG_getMassProperties, self._handle)

    @property
    def centroid(self) -> Reals:
        """That of the volume, or else of the area, or else of the length."""
        return self.mass_properties().centroid

    def contains(self, point: ArrayLike) -> bool:
        """Whether a point is on an edge or a face, or in or on a closed shell or a solid, within the tolerances."""
        return c.EG_inTopology(self._handle, vector(point)) == Code.SUCCESS

    def check(self) -> list[measures.Finding]:
        """What is wrong with it; nothing if it is valid."""
        return measures.findings(self._handle)


class Part(Shape):
    """Anything from a node to a shell."""

    @property
    def body(self) -> "Body | None":
        """The body that this is part of."""
        from ._bodies import Body

        handle = c.EG_getBody(self._handle)
        return self._borrow(Body, handle) if handle else None

    def _body(self) -> "Body":
        if (body := self.body) is None:
            raise ValueError(f"{self} is not part of a body")
        return body

    def _bend(self) -> float | None:
        """How convex it is, in degrees: negative if it is concave, and `None` if it is neither."""
        return None

    def _facts(self) -> list[str]:
        return []

    def __repr__(self) -> str:
        body, facts = self.body, self._facts()
        place = "" if body is None else f" {body.index(self)}"
        return f"<{type(self).__name__}{place}{': ' if facts else ''}{', '.join(facts)}>"


class Node(Part, code=k.NODE):
    def __new__(cls, point: ArrayLike, *, context: Context | None = None) -> Self:
        return cls._create(0, [], limits=vector(point), context=context_or_default(context))

    @property
    def point(self) -> Reals:
        point = np.empty(3)
        c.EG_evaluate(self._handle, None, point)
        return point

    @property
    def centroid(self) -> Reals:
        return self.point

    def _bend(self) -> float | None:
        """The turn of a planar face's outline here."""
        faces: Any = self._body().parts(Face, touching=self)
        if len(faces) != 1 or faces[0].normal is None:
            return None
        edges = [edge for edge in self._body().parts(Edge, touching=self) if not edge.is_degenerate]
        ends = [(edge, end) for edge in edges for end in (0, 1) if edge.nodes[-end] == self]
        first, second = (edge.tangent_at(end) * (1 - 2 * end) for edge, end in ends[:2])
        turn = 180 - np.degrees(np.arctan2(np.linalg.norm(np.cross(first, second)), first @ second))
        # The face fills the smaller angle between the edges at a convex corner.
        inside = self.point + (first + second) * 1e-3 * min(edge.length for edge in edges)
        return float(turn if faces[0].contains(inside) else -turn)

    def _facts(self) -> list[str]:
        return [shown(self.point)]

    def is_same(self, other: "Node") -> bool:
        """Whether the two are within the larger of their tolerances."""
        return c.EG_isSame(self._handle, handle_of(other)) == Code.SUCCESS


class Edge(Part, CurveLike, Dimensioned, code=k.EDGE):
    """A range of a curve between two nodes, or one if it is closed. Without a curve it is degenerate: a pole."""

    def __new__(cls, curve: Curve | None, range: ArrayLike, nodes: Iterable[Node]) -> Self:
        ends = list(nodes)
        mtype = k.DEGENERATE if curve is None else k.ONENODE if len(ends) == 1 else k.TWONODE
        return cls._create(mtype, ends, geometry=curve, limits=reals(range, (2,), "the range"))

    @property
    def curve(self) -> Curve | None:
        handle = self._links().geometry
        return self._borrow(Curve, handle) if handle else None

    @property
    def nodes(self) -> tuple[Node, ...]:
        """The start and the end, or the one node."""
        return self._borrow_all(Node, self._links().children)

    @property
    def is_degenerate(self) -> bool:
        return self._type == k.DEGENERATE

    def winding_angle(self, t: float) -> float:
        """The angle in degrees between a body's two faces here, through the outside: 270 on a box, 180 if smooth."""
        return c.EG_getWindingAngle(self._handle, t)

    @property
    def length(self) -> float:
        return 0.0 if self.is_degenerate else self.arc_length(*self.range)

    def _parameter_at(self, share: float) -> float:
        if not 0 <= share <= 1:
            raise ValueError(f"the share of the length, {share}, is not between 0 and 1")
        (low, high), wanted = self.range, share * self.length
        if share in (0, 1) or self.kind in ("line", "circle"):
            return low + share * (high - low)
        bracket = [low, high]
        for _ in range(HALVINGS):
            middle = sum(bracket) / 2
            bracket[self.arc_length(low, middle) > wanted] = middle
        return middle

    def point_at(self, share: float) -> Reals:
        """The point at a share of the length: 0 is the start, and 1 the end."""
        return self.evaluate(self._parameter_at(share))

    def tangent_at(self, share: float) -> Reals:
        """The unit tangent at a share of the length."""
        return unit(self.derivatives(self._parameter_at(share))[1])

    def _geometry(self) -> Curve | None:
        return self.curve

    def _bend(self) -> float | None:
        if len(self._body().parts(Face, touching=self)) != 2:
            return None
        # An edge may start or end between tangent faces, so its sharpest place counts.
        angles = [self.winding_angle(t) - 180 for t in np.interp([0.2, 0.5, 0.8], [0, 1], self.range)]
        return max(angles, key=abs)

    def _facts(self) -> list[str]:
        ends = " to ".join(shown(node.point) for node in self.nodes)
        dimensions = [self.kind] if self.kind == "line" else self._dimensions()
        return [*dimensions, f"length {shown(self.length)}", f"from {ends}"]


class Loop(Part, Flippable, code=k.LOOP):
    """Edges head to tail, each with a sense of 1 or -1. On a curved surface, give that and a pcurve for each."""

    def __new__(
        cls,
        edges: Iterable[Edge],
        senses: Iterable[int] | None = None,
        *,
        surface: Surface | None = None,
        pcurves: Iterable[PCurve] = (),
    ) -> Self:
        own, curves = list(edges), list(pcurves)
        wanted = 0 if surface is None else len(own)
        if len(curves) != wanted:
            raise ValueError(f"the loop needs {wanted} pcurves, not {len(curves)}")
        signs = [k.SFORWARD] * len(own) if senses is None else list(senses)
        return cls._create(k.CLOSED, [*own, *curves], geometry=surface, senses=signs, count=len(own))

    @property
    def edges(self) -> tuple[Edge, ...]:
        links = self._links()
        return self._borrow_all(Edge, links.children[: len(links.senses)])

    @property
    def senses(self) -> tuple[int, ...]:
        return self._links().senses

    @property
    def pcurves(self) -> tuple[PCurve, ...]:
        """One for each edge if the loop has a surface, and otherwise none."""
        links = self._links()
        return self._borrow_all(PCurve, links.children[len(links.senses) :])

    @property
    def surface(self) -> Surface | None:
        """The surface that the loop lies on, unless that is a plane."""
        handle = self._links().geometry
        return self._borrow(Surface, handle) if handle else None

    @property
    def is_closed(self) -> bool:
        return self._type == k.CLOSED

    def _facts(self) -> list[str]:
        return ["closed" if self.is_closed else "open", counted(len(self.edges), "edge")]

    def area(self) -> float:
        """The area within a closed loop. It is negative if the loop runs clockwise on its surface."""
        return c.EG_getArea(self._handle, None)


def sense_of(is_reversed: bool) -> int:
    return k.SREVERSE if is_reversed else k.SFORWARD


class Face(Part, SurfaceLike, Flippable, Dimensioned, code=k.FACE):
    """A surface within an outer loop and outside any holes. The loops may run either way."""

    def __new__(cls, surface: Surface, outer: Loop, holes: Iterable[Loop] = (), *, reversed: bool = False) -> Self:
        loops = [outer, *holes]
        return cls._create(
            sense_of(reversed), loops, geometry=surface, senses=[k.SOUTER] + [k.SINNER] * (len(loops) - 1)
        )

    @classmethod
    def from_loop(cls, loop: Loop, *, reversed: bool = False) -> Self:
        """The face within a closed loop, on the loop's surface or on a plane that is fitted to it."""
        return loop.context._make(cls, lambda: c.EG_makeFace(loop._handle, sense_of(reversed), None), [loop])

    @classmethod
    def from_surface(cls, surface: Surface, range: ArrayLike | None = None, *, reversed: bool = False) -> Self:
        """The face over the ends of u and the ends of v; by default, over all of the surface."""
        limits = reals(surface.range if range is None else range, (2, 2), "the range")
        return surface.context._make(cls, lambda: c.EG_makeFace(surface._handle, sense_of(reversed), limits), [surface])

    @property
    def surface(self) -> Surface:
        return self._borrow(Surface, self._links().geometry)

    @property
    def loops(self) -> tuple[Loop, ...]:
        return self._borrow_all(Loop, self._links().children)

    @property
    def outer_loop(self) -> Loop:
        return self.loops[self._links().senses.index(k.SOUTER)]

    @property
    def is_reversed(self) -> bool:
        """Whether the face's normal is against that of its surface."""
        return self._type == k.SREVERSE

    def area(self) -> float:
        return c.EG_getArea(self._handle, None)

    def normal_at(self, point: ArrayLike) -> Reals:
        """The unit normal out of the material, at the point of the face that is nearest to one in space."""
        _, along_u, along_v, *_ = self.derivatives(self.project(in_space(point)).parameters)
        return unit(np.cross(along_u, along_v)) * (-1 if self.is_reversed else 1)

    @property
    def edges(self) -> "Selection[Edge]":
        """Those of all its loops, each once."""
        from ._selection import selected

        return selected(dict.fromkeys(edge for loop in self.loops for edge in loop.edges), None)

    def _geometry(self) -> Surface | None:
        return self.surface if self._class == k.FACE else None

    def _bend(self) -> float | None:
        """A right angle for a face that bulges in the middle of its range, whatever its curvature."""
        curvatures = self.surface.curvature(np.mean(self.range, axis=1)).values * (1 if self.is_reversed else -1)
        strongest = max(curvatures, key=abs) * np.linalg.norm(self.size)
        return None if abs(strongest) < 1e-9 else float(90 * np.sign(strongest))

    def _facts(self) -> list[str]:
        mass = self.mass_properties()
        return [*self._dimensions(), f"area {shown(mass.area)}", f"centroid {shown(mass.centroid)}"]

    def contains_uv(self, uv: ArrayLike) -> bool:
        """Whether (u, v) is in the face or on its border."""
        return c.EG_inFace(self._handle, reals(uv, (2,), "(u, v)")) == Code.SUCCESS

    def edge_uv(self, edge: Edge, t: ArrayLike, *, sense: int = 0) -> Reals:
        """The (u, v) of an edge's point at each t. A `sense` of 1 or -1 picks the side of a seam."""
        ts = any_reals(t)
        uvs = np.empty((*ts.shape, 2))
        c.EG_getEdgeUVs(self._handle, handle_of(edge), sense, ts.size, ts, uvs)
        return uvs

    def edge_uv_derivatives(self, edge: Edge, t: float, *, sense: int = 0) -> Reals:
        """As `edge_uv` at one t, in three rows: the point, and its first and second derivatives."""
        values = np.empty((3, 2))
        c.EG_getEdgeUVeval(self._handle, handle_of(edge), sense, t, values)
        return values

    def pcurve(self, edge: Edge, *, sense: int = 0) -> PCurve:
        """A copy of an edge's pcurve, without its trim."""
        return PCurve._from_blocks(self.context, *c.EG_getPCurve(self._handle, handle_of(edge), sense))


class Shell(Part, Flippable, code=k.SHELL):
    """Faces that share their edges already; `sew` joins those that do not. With `orient`, they are turned to agree."""

    def __new__(cls, faces: Iterable[Face], *, orient: bool = True) -> Self:
        return cls._create(k.CLOSED if orient else k.OPEN, list(faces))

    @property
    def faces(self) -> tuple[Face, ...]:
        return self._borrow_all(Face, self._links().children)

    @property
    def is_closed(self) -> bool:
        return self._type == k.CLOSED

    def _facts(self) -> list[str]:
        return ["closed" if self.is_closed else "open", counted(len(self.faces), "face")]
