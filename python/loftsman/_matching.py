"""Pairing the parts of two bodies."""

from collections.abc import Callable

import numpy as np

from . import _c as c
from ._arrays import taken
from ._attributes import checked
from ._bodies import Body, P
from ._objects import handle_of
from ._topology import Edge, Face


def match(
    kind: type[P], query: Callable[[int, int, float], tuple[int, int]], first: Body, second: Body, tolerance: float
) -> list[tuple[P, P]]:
    count, pairs = query(handle_of(first), handle_of(second), tolerance)
    return [(first._part(kind, a), second._part(kind, b)) for a, b in taken(pairs, np.intc, count, 2).tolist()]


def match_faces(first: Body, second: Body, *, tolerance: float = 0) -> list[tuple[Face, Face]]:
    """The pairs of faces whose edges match within `tolerance` or their own."""
    return match(Face, c.EG_matchBodyFaces, first, second, tolerance)


def match_edges(first: Body, second: Body, *, tolerance: float = 0) -> list[tuple[Edge, Edge]]:
    """The pairs of edges that match within `tolerance` or their own."""
    return match(Edge, c.EG_matchBodyEdges, first, second, tolerance)


def has_same_topology(first: Body, second: Body, face_key: str | None = None) -> bool:
    """Whether two bodies have one structure, with their faces paired by an attribute, or else by their order."""
    key = None if face_key is None else checked(face_key)
    return c.EG_sameBodyTopo(handle_of(first), handle_of(second), key) == 0


def map_body(source: Body, target: Body, face_key: str) -> Body:
    """Pairs the faces of two bodies of one structure by equal values of an attribute.

    Returns `target` if they are numbered alike. Otherwise returns a copy whose attributes `.nMap`, `.eMap` and `.fMap`
    give, for each node, edge and face of `source`, its index from 1 in the copy.
    """
    with target.context._claim():
        handle = c.EG_mapBody(handle_of(source), target._handle, checked(face_key))
    return target.context._own(Body, handle) if handle else target


def map_body_in_place(source: Body, target: Body, face_key: str, edge_key: str) -> None:
    """As `map_body`, but pairs edges by an attribute too, and puts the maps on `target` itself."""
    with target.context._claim():
        c.EG_mapBody2(handle_of(source), checked(face_key), checked(edge_key), target._handle)
