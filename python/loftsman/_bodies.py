"""Bodies, which own copies of their parts; and models, which take over bodies and what is made of them."""

from collections.abc import Callable, Iterable
from enum import IntEnum
from functools import cached_property
from typing import TYPE_CHECKING, Self, TypeVar

import numpy as np

from . import _c as c
from . import _constants as k
from ._arrays import taken
from ._errors import Error
from ._lifetime import KEEPERS
from ._objects import Context, Object, T, context_of, context_or_default, handle_of, handles_of
from ._pictures import Pictured
from ._topology import Edge, Face, Loop, Node, Part, Shape, Shell, Topology

if TYPE_CHECKING:
    from ._effective import EffectiveBody
    from ._tessellation import Tessellation

P = TypeVar("P", bound=Part)


class BodyType(IntEnum):
    WIRE = k.WIREBODY
    FACE = k.FACEBODY
    SHEET = k.SHEETBODY
    SOLID = k.SOLIDBODY


class Operand:
    """`a - b`, `a & b` and `a | b` give the body that is left, or a model if there are several."""

    def _combined(self, name: str, tool: object) -> "Body | Model":
        from . import _booleans

        if not isinstance(tool, Topology):
            return NotImplemented  # type: ignore[no-any-return]
        model: Model = getattr(_booleans, name)(self, tool)
        return model.bodies[0].copy() if len(model.bodies) == 1 else model

    def __sub__(self, tool: Topology) -> "Body | Model":
        return self._combined("subtract", tool)

    def __and__(self, tool: Topology) -> "Body | Model":
        return self._combined("intersect", tool)

    def __or__(self, tool: Topology) -> "Body | Model":
        return self._combined("fuse", tool)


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
    def nodes(self) -> tuple[Node, ...]:
        return self.parts(Node)

    @cached_property
    def edges(self) -> tuple[Edge, ...]:
        return self.parts(Edge)

    @cached_property
    def loops(self) -> tuple[Loop, ...]:
        return self.parts(Loop)

    @cached_property
    def faces(self) -> tuple[Face, ...]:
        return self.parts(Face)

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


class Model(Topology, Pictured, Operand, code=k.MODEL):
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
    def tessellations(self) -> tuple["Tessellation", ...]:
        from ._tessellation import Tessellation

        return self._children(Tessellation)

    @cached_property
    def effective_bodies(self) -> tuple["EffectiveBody", ...]:
        from ._effective import EffectiveBody

        return self._children(EffectiveBody)


def body_from_bytes(stream: bytes) -> Body:
    """The body of a pickle, free to go into a model. Pickles name this function, so it keeps its name and module."""
    return Model.from_bytes(stream).bodies[0].copy()
