"""The operators of bodies and models, and the questions that a Boolean answers."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from . import _booleans as booleans
from ._bodies import Body, BodyType, Model, Shapes, bodies_of, gathered, in_one_piece
from ._constants import Code
from ._errors import Error
from ._joining import chain, sew, unify
from ._placing import Plane
from ._primitives import box
from ._topology import Topology


def made_from(result: Body | Model, *operands: Body | Model) -> Body | Model:
    """Notes the operands of a result. Those do not keep their own, so a long chain of operations frees its steps."""
    result._operands = tuple(each._twin(()) for each in operands)
    return result


def tidied(body: Body) -> Body:
    """A body with its faces and edges merged. A sheet that is then one face becomes a face body, like any sketch."""
    merged = unify(body)
    return Body.face(merged.faces[0]) if merged.type == BodyType.SHEET and len(merged.faces) == 1 else merged


def combined(name: str, source: Body | Model, tools: Any) -> Body | Model:
    if not isinstance(tools, Topology):
        tools = bodies_of(tools)
        if not tools and name != "intersect":
            return source.copy()
    tool: Topology = tools if isinstance(tools, Topology) else in_one_piece(tools)
    if name != "add":
        model: Model = getattr(booleans, name)(source, tool)
        result = model.bodies[0].copy() if len(model.bodies) == 1 else model
    elif all(body.type == BodyType.WIRE for body in bodies_of([source, tool])):
        edges = [edge for body in bodies_of([source, tool]) for edge in body.edges]
        result = gathered(map(Body.wire, chain(edges)))
    else:
        pieces = booleans.fuse(source, tool).bodies
        # A fusion of faces leaves them in pieces.
        if len(pieces) > 1 and pieces[0].type != BodyType.SOLID:
            pieces = sew(pieces).bodies
        result = gathered(map(tidied, pieces))
    return made_from(result, source, tool if isinstance(tool, Body | Model) else in_one_piece(tool))


def union(shapes: Shapes) -> Body | Model:
    """The sum, as by `+`, of all the bodies in a list or a model."""
    bodies = bodies_of(shapes)
    if not bodies:
        raise ValueError("there is nothing to add up")
    return bodies[0] + bodies[1:]


def half_space(plane: Plane, shape: Body | Model) -> Body:
    """A block that stands on a plane, and holds all of a shape that is above that."""
    bounds = shape.bounding_box()
    size = 2 * np.linalg.norm(np.abs(bounds - np.asarray(plane.origin, float)).max(axis=0)) + 1
    return plane * box((-size, -size, 0), (2 * size, 2 * size, size), context=shape.context)


def halved(shape: Body | Model, plane: Plane) -> Body | Model:
    return shape & half_space(plane, shape)


def common(first: Shapes, second: Shapes) -> Iterable[Body]:
    try:
        return booleans.intersect(in_one_piece(first), in_one_piece(second)).bodies
    except Error as error:
        if error.code != Code.NODATA:
            raise
        return ()


def interference(first: Shapes, second: Shapes) -> Body | Model | None:
    """The solid that two shapes share. It is `None` if they are apart or only touch, and so serves as a condition."""
    solids = [body.copy() for body in common(first, second) if body.type == BodyType.SOLID]
    return gathered(solids) if solids else None
