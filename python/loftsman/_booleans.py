"""Boolean operations, sections and imprints. The operands are never changed, and may be lists of bodies."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

import numpy as np

from . import _c as c
from . import _constants as k
from ._arrays import taken
from ._bodies import Body, Model, Shapes, in_one_piece
from ._errors import Error, blaming
from ._fitting import choice
from ._interrupts import interruptible
from ._objects import handle_of, handles_of
from ._topology import Edge, Face, Loop, Topology

MISSED = k.Code.CONSTERR
"""The code of a section in which nothing meets."""

SOLID_OPERATIONS = {"subtract": k.SUBTRACTION, "intersect": k.INTERSECTION, "fuse": k.FUSION}


def whole(shapes: Shapes) -> Topology:
    return in_one_piece(shapes) if isinstance(shapes, Iterable) else shapes


def boolean(operation: int, source: Shapes, tool: Shapes, tolerance: float) -> Model:
    own, other = whole(source), whole(tool)
    with blaming(source=own, tool=other):
        return own.context._make(
            Model, lambda: c.EG_generalBoolean(own._handle, handle_of(other), operation, tolerance)
        )


def subtract(source: Shapes, tool: Shapes, *, tolerance: float = 0) -> Model:
    """What is in the source and not in the tool. Gaps below `tolerance` count as contact.

    As with `intersect`, an empty result is an `Error` of the code NODATA.
    """
    return boolean(k.SUBTRACTION, source, tool, tolerance)


def intersect(source: Shapes, tool: Shapes, *, tolerance: float = 0) -> Model:
    """What is in both."""
    return boolean(k.INTERSECTION, source, tool, tolerance)


def fuse(source: Shapes, tool: Shapes, *, tolerance: float = 0) -> Model:
    """What is in either. They must be of one dimension."""
    return boolean(k.FUSION, source, tool, tolerance)


def split(source: Shapes, tool: Shapes, *, tolerance: float = 0) -> Model:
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


def section(source: Body | Model, tool: Body | Face) -> Section:
    """The wires in which the faces of the two meet. `cross_section` gives what is within them, on a plane."""
    if isinstance(source, Model):
        return model_section(source, tool)
    with source.context._claim(), interruptible(), blaming(source=source, tool=tool):
        count, address, handle = c.EG_intersection(source._handle, handle_of(tool))
        wires, pairs = source.context._own(Model, handle), taken(address, np.uintp, count, 2).tolist()
    return Section(wires, [(source._borrow(Face, face), wires._borrow(Edge, edge)) for face, edge in pairs])


def model_section(source: Model, tool: Body | Face) -> Section:
    wires: list[Body] = []
    pairs: list[tuple[Face, Edge]] = []
    misses = []
    for body in source.bodies:
        try:
            own = section(body, tool)
        except Error as error:
            if error.code != MISSED:
                raise
            misses.append(error)
            continue
        copies = {wire: wire.copy() for wire in own.wires.bodies}
        wires += copies.values()
        pairs += [(face, copies[edge._body()].edges[edge._body().index(edge)]) for face, edge in own.pairs]
    if not wires:
        raise misses[0]
    return Section(Model(wires), pairs)


def imprint(body: Body, pairs: Iterable[tuple[Face, Edge | Loop]]) -> Body:
    """A copy of a body whose faces are split along edges that lie on them."""
    parts = [part for face, cut in pairs for part in (face, cut)]
    return body.context._make(Body, lambda: c.EG_imprintBody(body._handle, len(parts) // 2, handles_of(parts)))
