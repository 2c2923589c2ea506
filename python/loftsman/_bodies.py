"""Bodies, which own copies of their parts; and models, which take over bodies and what is made of them."""

import builtins
from collections.abc import Callable, Iterable
from enum import IntEnum
from functools import cached_property
from typing import TYPE_CHECKING, Self, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from . import _constants as k
from . import _measures as measures
from ._arrays import reals, taken
from ._errors import Error
from ._library import Reals
from ._lifetime import KEEPERS
from ._objects import Context, Object, T, context_of, context_or_default, handle_of, handles_of
from ._operand import Operand
from ._pictures import Pictured
from ._selection import Selection, selected
from ._topology import Edge, Face, Loop, Node, Part, Shape, Shell, Topology, counted
from ._vectors import shown

if TYPE_CHECKING:
    from ._effective import EffectiveBody
    from ._placing import Plane
    from ._tessellation import Tessellation

P = TypeVar("P", bound=Part)


class BodyType(IntEnum):
    WIRE = k.WIREBODY
    FACE = k.FACEBODY
    SHEET = k.SHEETBODY
    SOLID = k.SOLIDBODY


class Body(Shape, Pictured, Operand, code=k.BODY):
    """A wire, a face, a sheet or a solid. Its parts are in the order of their indices in the C interface."""

    @classmethod
    def wire(cls, loop: Loop) -> Self:
        """The wire body of a loop."""
        return cls._create(k.WIREBODY, [loop])

    @classmethod
    def branching_wire(cls, edges: Iterable[Edge], *, tolerance: float = 0) -> Self:
        """A wire of two or more connected edges, with any number at a node. A positive `tolerance` merges nodes."""
        own = list(edges)
        return context_of(own)._make(cls, lambda: c.EG_makeNmWireBody(len(own), handles_of(own), tolerance))

    @classmethod
    def face(cls, face: Face) -> Self:
        """The body of one face."""
        return cls._create(k.FACEBODY, [face])

    @classmethod
    def sheet(cls, shells: Iterable[Shell]) -> Self:
        """The sheet of shells, open or closed."""
        return cls._create(k.SHEETBODY, list(shells))

    @classmethod
    def solid(cls, outer: Shell, voids: Iterable[Shell] = ()) -> Self:
        """The solid within a closed shell, less the voids within others."""
        return cls._create(k.SOLIDBODY, [outer, *voids])

    def __reduce__(self) -> tuple[Callable[..., "Body"], tuple[object, ...]]:
        if self._class != k.BODY:
            raise TypeError(f"a {type(self).__name__} is pickled only within a Model")
        return body_from_bytes, (Model([self.copy()]).to_bytes(),)

    def _code(self, kind: type[Part]) -> int:
        """The class, in the C interface, of this body's parts of a kind."""
        return kind._class

    def parts(self, kind: type[P], *, touching: Part | None = None) -> tuple[P, ...]:
        """The parts of one class: all of them, or those that are above or below another part."""
        count, found = c.EG_getBodyTopos(self._handle, handle_of(touching), self._code(kind))
        return self._borrow_all(kind, taken(found, np.uintp, count))

    @cached_property
    def nodes(self) -> Selection[Node]:
        return selected(self.parts(Node), self._twin(self._operands))

    @cached_property
    def edges(self) -> Selection[Edge]:
        return selected(self.parts(Edge), self._twin(self._operands))

    @cached_property
    def loops(self) -> tuple[Loop, ...]:
        return self.parts(Loop)

    @cached_property
    def faces(self) -> Selection[Face]:
        return selected(self.parts(Face), self._twin(self._operands))

    @cached_property
    def shells(self) -> tuple[Shell, ...]:
        return self.parts(Shell)

    def index(self, part: Part) -> int:
        """The place, from 0, of a part or of what it was made from. Raises ValueError if it is not in the body."""
        try:
            return c.EG_indexBodyTopo(self._handle, handle_of(part)) - 1
        except Error as error:
            if error.code == k.Code.NOTFOUND:
                raise ValueError(error.message) from None
            raise

    def _part(self, kind: type[P], number: int) -> P:
        """The part of an index of the C interface."""
        return self._borrow(kind, c.EG_objectBodyTopo(self._handle, self._code(kind), number))

    @property
    def type(self) -> BodyType:
        return BodyType(self._type)

    @property
    def volume(self) -> float:
        """0 for anything but a solid."""
        return self.mass_properties().volume

    @property
    def area(self) -> float:
        """That of its faces."""
        return 0.0 if self.type == BodyType.WIRE else self.mass_properties().area

    @property
    def length(self) -> float:
        """That of its edges."""
        return sum(edge.length for edge in self.edges)

    def _edge_at(self, share: float) -> tuple[Edge, int, float]:
        """The edge at a share of a wire's length, its sense, and the share of its own length."""
        if self.type != BodyType.WIRE or not 0 <= share <= 1:
            raise ValueError("a place along a body is a share, from 0 to 1, of the length of a wire")
        (loop,) = self.loops
        lengths = np.array([edge.length for edge in loop.edges])
        ends = np.cumsum(lengths)
        place = int(np.searchsorted(ends, share * ends[-1]))
        own = share if share in (0, 1) else float(np.clip(1 - (ends[place] - share * ends[-1]) / lengths[place], 0, 1))
        return loop.edges[place], loop.senses[place], own if loop.senses[place] > 0 else 1 - own

    def point_at(self, share: float) -> Reals:
        """The point at a share of a wire's length: 0 is the start, and 1 the end."""
        edge, _, own = self._edge_at(share)
        return edge.point_at(own)

    def tangent_at(self, share: float) -> Reals:
        """The unit tangent at a share of a wire's length."""
        edge, sense, own = self._edge_at(share)
        return edge.tangent_at(own) * sense

    def plane_at(self, share: float) -> "Plane":
        """The plane that is square to a wire at a share of its length, on which to put a profile to be swept."""
        from ._placing import Plane

        return Plane(self.point_at(share), self.tangent_at(share))

    def _distorted(self, matrix: ArrayLike) -> Self:
        rows = reals(matrix, (3, 4), "the matrix")
        return self.context._make(type(self), lambda: c.LF_distortBody(self._handle, rows))

    def __repr__(self) -> str:
        counts = ", ".join(
            counted(self._count(kind), kind.__name__.lower()) for kind in (Face, Edge) if self._count(kind)
        )
        low, high = map(shown, self.bounding_box())
        return f"<{type(self).__name__}: {self.type.name.lower()} of {counts}, from {low} to {high}>"

    def _count(self, kind: "builtins.type[Part]") -> int:
        count, found = c.EG_getBodyTopos(self._handle, 0, self._code(kind))
        c.EG_free(found)
        return count


class Model(Operand, Pictured, code=k.MODEL):
    """Bodies, and closed tessellations and finished effective bodies of them.

    They are not copied, and each can be in one model only.
    """

    def __new__(
        cls,
        bodies: Iterable[Body],
        tessellations: Iterable["Tessellation"] = (),
        *,
        effective_bodies: Iterable["EffectiveBody"] = (),
    ) -> Self:
        own = list(bodies)
        children = [*own, *effective_bodies, *tessellations]
        model = cls._create(len(children) if len(children) > len(own) else 0, children, count=len(own))
        for child in children:
            KEEPERS[child._handle].hand_over(model._keeper)
        return model

    @classmethod
    def from_bytes(cls, stream: bytes | bytearray | memoryview, *, context: Context | None = None) -> Self:
        """The model that `to_bytes` or `EG_exportModel` gave, in any process."""
        own, data = context_or_default(context), np.frombuffer(stream, np.uint8)
        return own._make(cls, lambda: c.EG_importModel(own._handle, data.size, data.ctypes.data))

    def to_bytes(self) -> bytes:
        """The model with its attributes, tessellations and effective bodies."""
        with self.context._claim():
            count, stream = c.EG_exportModel(self._handle)
        return taken(stream, np.uint8, count).tobytes()

    def __reduce__(self) -> tuple[Callable[..., "Model"], tuple[object, ...]]:
        return Model.from_bytes, (self.to_bytes(),)

    def _children(self, kind: type[T]) -> tuple[T, ...]:
        return tuple(each for each in self._borrow_all(Object, self._links().children) if isinstance(each, kind))

    @cached_property
    def bodies(self) -> tuple[Body, ...]:
        count = c.EG_getTopology(self._handle, None)[3]
        return self._borrow_all(Body, self._links().children[:count])

    @cached_property
    def nodes(self) -> Selection[Node]:
        """Those of each body in turn."""
        return selected((part for body in self.bodies for part in body.nodes), self._twin(self._operands))

    @cached_property
    def edges(self) -> Selection[Edge]:
        """Those of each body in turn."""
        return selected((part for body in self.bodies for part in body.edges), self._twin(self._operands))

    @cached_property
    def faces(self) -> Selection[Face]:
        """Those of each body in turn."""
        return selected((part for body in self.bodies for part in body.faces), self._twin(self._operands))

    def mass_properties(self) -> measures.MassProperties:
        """Of the solids together; or if there are none, of the faces, or else of the wires. Overlaps count twice."""
        solids = [body for body in self.bodies if body.type == BodyType.SOLID]
        sheets = [body for body in self.bodies if body.type != BodyType.WIRE]
        return measures.combined([body.mass_properties() for body in solids or sheets or self.bodies])

    @property
    def volume(self) -> float:
        return sum(body.volume for body in self.bodies)

    @property
    def area(self) -> float:
        return sum(body.area for body in self.bodies)

    @property
    def length(self) -> float:
        return sum(body.length for body in self.bodies)

    @property
    def centroid(self) -> Reals:
        return self.mass_properties().centroid

    def contains(self, point: ArrayLike) -> bool:
        """Whether any of its bodies does."""
        return any(body.contains(point) for body in self.bodies)

    def check(self) -> list[measures.Finding]:
        """What is wrong with each body in turn."""
        return [finding for body in self.bodies for finding in body.check()]

    def _distorted(self, matrix: ArrayLike) -> Self:
        return type(self)([body._distorted(matrix) for body in self.bodies])

    def __repr__(self) -> str:
        low, high = map(shown, self.bounding_box())
        return f"<Model: {counted(len(self.bodies), 'body')}, from {low} to {high}>"

    @cached_property
    def tessellations(self) -> tuple["Tessellation", ...]:
        from ._tessellation import Tessellation

        return self._children(Tessellation)

    @cached_property
    def effective_bodies(self) -> tuple["EffectiveBody", ...]:
        from ._effective import EffectiveBody

        return self._children(EffectiveBody)


Shapes: TypeAlias = Topology | Iterable["Shapes"]
"""A body, a model, a part of one, or a list of any of those."""


def bodies_of(shapes: Shapes) -> list[Body]:
    """The bodies of shapes. A shell, a face, a loop or an edge is made into one."""
    match shapes:
        case Body():
            return [shapes]
        case Model():
            return list(shapes.bodies)
        case Shell():
            return [Body.sheet([shapes])]
        case Face():
            return [Body.face(shapes)]
        case Loop():
            return [Body.wire(shapes)]
        case Edge():
            return [Body.wire(Loop([shapes]))]
        case Iterable() if not isinstance(shapes, str):
            return [body for each in shapes for body in bodies_of(each)]
    raise TypeError(f"a body, a model or a list of them is wanted, not {type(shapes).__name__}")


def gathered(new_bodies: Iterable[Body]) -> Body | Model:
    """The one body, or else a model that takes them over."""
    own = list(new_bodies)
    return own[0] if len(own) == 1 else Model(own)


def in_one_piece(shapes: Shapes) -> Body | Model:
    """A body or a model as it is, and anything else as a model of copies."""
    if isinstance(shapes, Body | Model):
        return shapes
    own = bodies_of(shapes)
    return own[0] if len(own) == 1 else Model([body.copy() for body in own])


def body_from_bytes(stream: bytes) -> Body:
    """The body of a pickle, free to go into a model. Pickles name this function, so it keeps its name and module."""
    return Model.from_bytes(stream).bodies[0].copy()
