"""Joining edges into loops and faces into bodies, and exchanging a body's faces."""

from collections.abc import Iterable, Mapping

from . import _c as c
from ._bodies import Body, Model
from ._geometry import Surface
from ._objects import context_of, handle_of, handles_of
from ._topology import Edge, Face, Loop, Shell


def chain(edges: Iterable[Edge], *, surface: Surface | None = None, tolerance: float = 0) -> list[Loop]:
    """The loops that edges in any order form, joined within `tolerance` or their own. A surface gives them pcurves."""
    own = list(edges)
    left, loops = handles_of(own), []
    while left.any():
        before = left.copy()
        with own[0].context._claim():
            handle = c.EG_makeLoop(len(left), left, handle_of(surface), tolerance)
        used = [own[place] for place in (left != before).nonzero()[0]]
        loops.append(used[0].context._own(Loop, handle, [surface, *used]))
    return loops


def sew(pieces: Iterable[Face | Shell | Body], *, tolerance: float = 0, non_manifold: bool = False) -> Model:
    """Sews two or more pieces wherever they are within `tolerance` or their own. Each closed shell becomes a solid."""
    own = list(pieces)
    return context_of(own)._make(Model, lambda: c.EG_sewFaces(len(own), handles_of(own), tolerance, non_manifold))


def replace_faces(body: Body, changes: Mapping[Face, Face | None]) -> Body:
    """A new body in which some faces have others in their places, or are left out."""
    pairs = [face for pair in changes.items() for face in pair]
    return body.context._make(Body, lambda: c.EG_replaceFaces(body._handle, len(pairs) // 2, handles_of(pairs)))


def unify(body: Body) -> Body:
    """A new body in which neighbouring faces on one surface are one face, and edges on one curve are one edge."""
    return body.context._make(Body, lambda: c.LF_unifyBody(body._handle))
