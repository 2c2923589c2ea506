"""The feature methods of bodies and models, which take selections of any class and give the result alone."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from . import _edits as edits
from . import _features as features
from ._algebra import made_from, tidied, union
from ._arrays import any_reals
from ._bodies import Body, BodyType, Model, bodies_of, gathered
from ._features import Join, Radius
from ._library import Reals
from ._objects import handles_of
from ._operand import Parts
from ._selection import Selection
from ._topology import Edge, Face, Node, Part, Shell

Radii = Radius | Iterable[Radius] | Callable[[Reals], float]

STATIONS = 9


def listed(parts: Parts) -> list[Any]:
    if isinstance(parts, Part):
        return [parts]
    if not isinstance(parts, Iterable) or isinstance(parts, str):
        raise TypeError(f"nodes, edges or faces are wanted, not {type(parts).__name__}")
    return [part for each in parts for part in listed(each)]


def changed(shape: Body | Model, parts: Parts, change: Callable[[Body, list[Any]], Body | Model]) -> Body | Model:
    """Changes each body that has some of the parts."""
    own = listed(parts)
    if not own:
        raise ValueError("nothing is selected")
    if isinstance(shape, Body):
        return made_from(change(shape, own), shape)
    shares: dict[Body | None, list[Part]] = {body: [] for body in shape.bodies}
    for part in own:
        if part.body not in shares:
            raise ValueError(f"{part} is not in the model")
        shares[part.body].append(part)
    results = [change(body, shares[body]) if shares[body] else body.copy() for body in shape.bodies]
    # A body can be in one model only.
    bodies = [body.copy() if isinstance(each, Model) else body for each in results for body in bodies_of(each)]
    return made_from(gathered(bodies), shape)


def edges_of(parts: list[Part]) -> list[Edge]:
    each = ([part] if isinstance(part, Edge) else Selection([part]).edges.sharp() for part in parts)
    return list(dict.fromkeys(edge for edges in each for edge in edges))


def are_corners(body: Body, parts: list[Part]) -> bool:
    is_flat = body.type == BodyType.WIRE or len(body.faces) == 1
    if is_flat != all(isinstance(part, Node) for part in parts) and (is_flat or body.type != BodyType.SOLID):
        raise TypeError("a wire or a sketch of one face is cut at its nodes, and any other body at its edges")
    return is_flat


def at_corners(
    call: Callable[..., int], body: Body, nodes: list[Node], sizes: ArrayLike, shape: tuple[int, ...]
) -> Body:
    each = np.ascontiguousarray(np.broadcast_to(any_reals(sizes), (len(nodes), *shape)))
    return body.context._make(Body, lambda: call(body._handle, len(nodes), handles_of(nodes), each))


def law_of(radius: Callable[[Reals], float], edge: Edge) -> dict[float, float]:
    # At its ends it is asked at the nodes, so that the edges that meet there agree.
    inner = np.linspace(0, 1, STATIONS)[1:-1].tolist()
    points = {0: edge.nodes[0].point, **{share: edge.point_at(share) for share in inner}, 1: edge.nodes[-1].point}
    return {share: radius(point) for share, point in points.items()}


def rounded(shape: Body | Model, parts: Parts, radius: Radii) -> Body | Model:
    own = listed(parts)
    radii = dict(zip(own, radius, strict=True)) if np.iterable(radius) and not isinstance(radius, Mapping) else None

    def change(body: Body, chosen: list[Any]) -> Body:
        sizes: Any = radius if radii is None else [radii[part] for part in chosen]
        if are_corners(body, chosen):
            each = [sizes(node.point) for node in chosen] if callable(sizes) else sizes
            return at_corners(c.LF_filletCorners, body, chosen, each, ())
        edges = edges_of(chosen)
        return features.fillet(body, edges, [law_of(sizes, edge) for edge in edges] if callable(sizes) else sizes).body

    return changed(shape, own, change)


def bevelled(
    shape: Body | Model, parts: Parts, size: float, second: float | None, angle: float | None, on: Parts
) -> Body | Model:
    def change(body: Body, chosen: list[Any]) -> Body:
        if are_corners(body, chosen):
            if angle is not None:
                raise ValueError("a corner is chamfered by two distances, not by an angle")
            return at_corners(c.LF_chamferCorners, body, chosen, [size, size if second is None else second], (2,))
        preferred = listed(on) or [part for part in chosen if isinstance(part, Face)]

        def face_at(edge: Edge) -> Face:
            faces = body.parts(Face, touching=edge)
            found = [face for face in faces if face in preferred]
            if not found and (second is not None or angle is not None):
                raise ValueError(f"an uneven chamfer needs `on` to have a face of {edge}")
            return (found or faces)[0]

        pairs = [(edge, face_at(edge)) for edge in edges_of(chosen)]
        return features.chamfer(body, pairs, size, second, angle=angle).body

    return changed(shape, parts, change)


def hollowed(shape: Body | Model, openings: Parts, thickness: float, join: Join) -> Body | Model:
    def change(body: Body, faces: list[Any]) -> Body | Model:
        made = features.wall(body, faces, thickness, join, {})
        return gathered([made.body, *(part.copy() for part in made.detached)])

    if isinstance(openings, Selection) or listed(openings):
        return changed(shape, openings, change)
    other = grown(shape, -thickness, join)
    return made_from(shape - other if thickness > 0 else other - shape, shape)


def grown(shape: Body | Model, distance: float, join: Join) -> Body | Model:
    sources = [tidied(body) if body.type == BodyType.SHEET else body for body in bodies_of(shape)]
    parts = [features.offset_parts(body, distance, join=join) for body in sources]
    # Bodies that grow may run into each other.
    may_meet = len(parts) > 1 and distance > 0 and sources[0].type != BodyType.WIRE
    return made_from(union(parts) if may_meet else gathered(body.copy() for body in bodies_of(parts)), shape)


def thickened(shape: Body | Model, thickness: float, join: Join) -> Body | Model:
    sheets = [Body.sheet([Shell(body.faces)]) if body.type == BodyType.FACE else body for body in bodies_of(shape)]
    return made_from(gathered(features.thicken(sheet, thickness, join=join).body for sheet in sheets), shape)


def drafted(shape: Body | Model, faces: Parts, degrees: float, pull: ArrayLike, neutral: ArrayLike) -> Body | Model:
    return changed(shape, faces, lambda body, own: edits.draft(body, own, degrees, pull, neutral).body)
