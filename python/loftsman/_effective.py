"""Effective topology: a coarser view of a body. Its parts answer as real ones do, but have no geometry of their own."""

from collections.abc import Iterable
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from . import _constants as k
from ._arrays import flat, reals, taken
from ._bodies import Body, P
from ._library import Reals, encode
from ._objects import handle_of, handles_of, issue_warnings
from ._tessellation import Tessellation
from ._topology import Edge, Face, Loop, Part, Shell


class Segment(NamedTuple):
    """A real edge within an effective one: its sense of 1 or -1, and the effective t at which it starts."""

    edge: Edge
    sense: int
    start: float


class EffectiveEdge(Edge, code=k.EEDGE):
    """Real edges in turn, each over a stretch of t as long as its own range."""

    @property
    def segments(self) -> list[Segment]:
        count, edges, senses, starts = c.EG_effectiveEdgeList(self._handle)
        own = self._borrow_all(Edge, taken(edges, np.uintp, count))
        return list(
            map(Segment, own, taken(senses, np.intc, count).tolist(), taken(starts, np.float64, count).tolist())
        )

    def to_real(self, t: float) -> tuple[Edge, float]:
        """The real edge and its parameter. A joint belongs to the earlier edge."""
        at = np.empty(1)
        return self._borrow(Edge, c.EG_effectiveMap(self._handle, flat(t), at)), float(at[0])


class EffectiveLoop(Loop, code=k.ELOOPX):
    """Effective edges head to tail."""


class EffectiveFace(Face, code=k.EFACE):
    """One real face with its own (u, v), or several with a new one within the unit square."""

    @property
    def real_faces(self) -> tuple[Face, ...]:
        count, found = c.EG_getBodyTopos(c.EG_getBody(self._handle), self._handle, k.FACE)
        return self._borrow_all(Face, taken(found, np.uintp, count))

    def to_real(self, uv: ArrayLike) -> tuple[Face, Reals]:
        """The real face and its (u, v)."""
        at = np.empty(2)
        return self._borrow(Face, c.EG_effectiveMap(self._handle, reals(uv, (2,), "(u, v)"), at)), at

    def to_triangle(self, uv: ArrayLike) -> tuple[int, int, Reals]:
        """The index of the real face, its triangle in the tessellation that this was made from, and three weights."""
        weights = np.empty(3)
        face, triangle = c.EG_effectiveTri(self._handle, reals(uv, (2,), "(u, v)"), weights)
        return face - 1, triangle - 1, weights

    def real_vertices(self, tessellation: Tessellation) -> tuple[tuple[Face, ...], Reals]:
        """As `to_real`, for each vertex of this face in a tessellation of its effective body."""
        with self.context._claim():
            count = len(tessellation.face_mesh(self).uvs)
            faces, uvs = np.empty(count, np.uintp), np.empty((count, 2))
            c.EG_getTessEFace(tessellation._handle, tessellation._number(Face, self), faces, uvs)
        return self._borrow_all(Face, faces), uvs


class EffectiveShell(Shell, code=k.ESHELL):
    """The effective faces of one real shell."""


EFFECTIVE_CLASSES = {k.EDGE: k.EEDGE, k.LOOP: k.ELOOPX, k.FACE: k.EFACE, k.SHELL: k.ESHELL}


class EffectiveBody(Body, code=k.EBODY):
    """A view of a tessellated sheet or solid, in which faces can be merged until it is finished.

    `max_angle` is the sharpest bend, in degrees, that may vanish. Nodes and edges with the attribute `.Keep` stay. The
    `edges`, `loops`, `faces` and `shells` are effective ones, and the `nodes` those of the body that are still in use.
    """

    def __new__(cls, tessellation: Tessellation, *, max_angle: float = 5) -> Self:
        handle = handle_of(tessellation)
        return tessellation.context._make(cls, lambda: c.EG_initEBody(handle, max_angle), [tessellation])

    @property
    def real_body(self) -> Body:
        return self._borrow(Body, self._links().geometry)

    def _repr_png_(self) -> bytes:
        return self.real_body._repr_png_()

    def _code(self, kind: type[Part]) -> int:
        return EFFECTIVE_CLASSES.get(kind._class, kind._class)

    def _forget_parts(self) -> None:
        for name in ("nodes", "edges", "loops", "faces", "shells"):
            self.__dict__.pop(name, None)

    def parts(self, kind: type[P], *, touching: Part | None = None) -> tuple[P, ...]:
        """As `Body.parts`, for the effective ones."""
        with self.context._claim():
            return super().parts(kind, touching=touching)

    def merge(self, faces: Iterable[Face]) -> EffectiveFace:
        """Makes one effective face of real ones. The effective parts that it replaces can no longer be used."""
        own = list(faces)
        with self.context._claim():
            self._forget_parts()
            return self._borrow(EffectiveFace, c.EG_makeEFace(self._handle, len(own), handles_of(own)))

    def merge_by_attribute(self, name: str) -> tuple[EffectiveFace, ...]:
        """Merges each set of faces that have equal values of an attribute. A set that cannot be is a RuntimeWarning."""
        with self.context._claim():
            self._forget_parts()
            try:
                count, found = c.EG_makeAttrEFaces(self._handle, encode(name))
            finally:
                issue_warnings(stacklevel=2)
        return self._borrow_all(EffectiveFace, taken(found, np.uintp, count))

    def finish(self) -> None:
        """Ends merging, so that the effective body can be tessellated, copied and put in a model."""
        with self.context._claim():
            c.EG_finishEBody(self._handle)

    def copy_onto(self, body: Body) -> Self:
        """A copy with its attributes, of its own body or of a copy of that."""
        return self.context._make(type(self), lambda: c.EG_copyObject(self._handle, handle_of(body)), [body])
