"""Boolean operations, sections and imprints. The operands are never changed."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

import numpy as np

from . import _c as c
from . import _constants as k
from ._arrays import taken
from ._bodies import Body, Model
from ._fitting import choice
from ._objects import handle_of, handles_of
from ._topology import Edge, Face, Loop, Topology

SOLID_OPERATIONS = {"subtract": k.SUBTRACTION, "intersect": k.INTERSECTION, "fuse": k.FUSION}


def boolean(operation: int, source: Body | Model, tool: Topology, tolerance: float) -> Model:
    return source.context._make(
        Model, lambda: c.EG_generalBoolean(source._handle, handle_of(tool), operation, tolerance)
    )


def subtract(source: Body | Model, tool: Topology, *, tolerance: float = 0) -> Model:
    """What is in the source and not in the tool. Gaps below `tolerance` count as contact.

    As with `intersect`, an empty result is an `Error` of the code NODATA.
    """
    return boolean(k.SUBTRACTION, source, tool, tolerance)


def intersect(source: Body | Model, tool: Topology, *, tolerance: float = 0) -> Model:
    """What is in both."""
    return boolean(k.INTERSECTION, source, tool, tolerance)


def fuse(source: Body | Model, tool: Topology, *, tolerance: float = 0) -> Model:
    """What is in either. They must be of one dimension."""
    return boolean(k.FUSION, source, tool, tolerance)


def split(source: Body | Model, tool: Topology, *, tolerance: float = 0) -> Model:
    """The pieces into which the tool cuts the source."""
    return boolean(k.SPLITTER, source, tool, tolerance)


def solid_boolean(
    source: Body | Model, tool: Body | Face, operation: Literal["subtract", "intersect", "fuse"]
) -> Model:
    """The operation under the rules of `EG_solidBoolean`, by which solids that do not fuse into one are an error."""
    code = choice(SOLID_OPERATIONS, operation)
    return source.context._make(Model, lambda: c.EG_solidBoolean(source._handle, handle_of(tool), code))


def fuse_sheets(source: Body, tool: Body) -> Body:
    """One sheet from two sheets or face bodies, cut where they meet. It may be non-manifold."""
    return source.context._make(Body, lambda: c.EG_fuseSheets(source._handle, handle_of(tool)))


class Section(NamedTuple):
    wires: Model
    pairs: list[tuple[Face, Edge]]
    """Each edge of the wires, after the source's face that it lies on: what `imprint` takes."""


def section(source: Body, tool: Body | Face) -> Section:
    """The wires in which the faces of the two meet."""
    with source.context._claim():
        count, address, handle = c.EG_intersection(source._handle, handle_of(tool))
    wires, pairs = source.context._own(Model, handle), taken(address, np.uintp, count, 2).tolist()
    return Section(wires, [(source._borrow(Face, face), wires._borrow(Edge, edge)) for face, edge in pairs])


def imprint(body: Body, pairs: Iterable[tuple[Face, Edge | Loop]]) -> Body:
    """A copy of a body whose faces are split along edges that lie on them."""
    parts = [part for face, cut in pairs for part in (face, cut)]
    return body.context._make(Body, lambda: c.EG_imprintBody(body._handle, len(parts) // 2, handles_of(parts)))
