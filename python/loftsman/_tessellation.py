"""Meshes of bodies. Arrays are copies, and every index starts at 0."""

import ctypes as ct
from collections.abc import Iterable
from functools import cached_property
from typing import Any, Literal, NamedTuple, Self, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from . import _constants as k
from . import _measures as measures
from ._arrays import ANY, copied, flat, ints, reals, taken
from ._bodies import Body, Model, bodies_of
from ._callbacks import SizeFunction, for_sizes
from ._errors import Error
from ._fitting import choice
from ._geometry import Curve, Surface
from ._library import Ints, Reals
from ._mesh_quality import MeshQuality
from ._objects import Object, handle_of, handles_of
from ._pictures import Pictured
from ._topology import Edge, Face, Node

# A bound that no model reaches. It stands for 0, which is no bound, where the sign of a bound carries a flag.
UNBOUNDED = 1e30


class Mesh(NamedTuple):
    """A whole body's vertices, each once; its triangles; and the index of each triangle's face."""

    points: Reals
    triangles: Ints
    faces: Ints


class EdgeMesh(NamedTuple):
    points: Reals
    parameters: Reals


class FaceMesh(NamedTuple):
    """The vertices on the border come first, loop by loop. Triangles run counterclockwise about the face's normal."""

    points: Reals
    uvs: Reals
    triangles: Ints
    neighbors: Ints
    """The triangle across from each corner, or -1 at the border."""
    loop_ends: Ints
    """For each loop, the place after its last vertex."""


class FaceFrame(NamedTuple):
    """Triangles of the vertices on a face's border alone, over which the border's velocities can be spread."""

    triangles: Ints
    holders: Ints
    """For each vertex of the face, the triangle that holds its (u, v)."""
    weights: Reals
    """For each vertex, those of its triangle's three corners."""


class Vertex(NamedTuple):
    """A vertex of a whole mesh: the part that it is inside, and its place among the vertices of that part."""

    part: Node | Edge | Face
    place: int
    point: Reals


class Location(NamedTuple):
    """For each of some points, a triangle of a face's mesh and the weights of its corners."""

    triangles: Ints
    weights: Reals


class Patches(NamedTuple):
    """The structured patches of a face. Each grid holds vertices at [i, j], and i cross j is the face's normal."""

    points: Reals
    uvs: Reals
    grids: list[Ints]


def bounds(length: float, sag: float, angle: float, *, edges_only: bool = False, use_attributes: bool = True) -> Reals:
    if min(length, sag, angle) < 0:
        raise ValueError("max_length, max_sag and max_angle cannot be negative")
    return flat(
        -float(length or UNBOUNDED) if edges_only else float(length),
        float(sag) if use_attributes else -float(sag or UNBOUNDED),
        float(angle),
    )


class Tessellation(Pictured, code=k.TESSELLATION):
    """A body's mesh. `tessellate` makes a whole one. Calling the class makes an open, empty one to be filled."""

    def __new__(cls, body: Body) -> Self:
        made = body.context._make(cls, lambda: c.EG_initTessBody(body._handle), [body])
        made.body = body
        return made

    @cached_property
    def body(self) -> Body:
        # This query closes an open tessellation that is complete, so the answer is stored before one is open.
        with self.context._claim():
            return self._borrow(Body, c.EG_statusTessBody(self._handle)[0])

    def _number(self, kind: type[Object], part: Node | Edge | Face) -> int:
        if not isinstance(part, kind):
            raise TypeError(f"a {kind.__name__} is wanted, not {type(part).__name__}")
        return self.body.index(part) + 1

    def mesh(self) -> Mesh:
        """All of a closed tessellation. That of a solid is watertight."""
        count, xyz, triangle_count, triangles, faces = c.LF_getTessMesh(self._handle)
        return Mesh(
            taken(xyz, np.float64, count, 3),
            taken(triangles, np.intc, triangle_count, 3) - 1,
            taken(faces, np.intc, triangle_count) - 1,
        )

    def edge_mesh(self, edge: Edge) -> EdgeMesh:
        with self.context._claim():
            count, xyz, ts = c.EG_getTessEdge(self._handle, self._number(Edge, edge))
            return EdgeMesh(copied(xyz, np.float64, count, 3), copied(ts, np.float64, count))

    def face_mesh(self, face: Face) -> FaceMesh:
        with self.context._claim():
            number = self._number(Face, face)
            count, xyz, uvs, _, _, triangle_count, triangles, neighbors = c.EG_getTessFace(self._handle, number)
            loop_count, ends = c.EG_getTessLoops(self._handle, number)
            return FaceMesh(
                copied(xyz, np.float64, count, 3),
                copied(uvs, np.float64, count, 2),
                copied(triangles, np.intc, triangle_count, 3) - 1,
                np.maximum(copied(neighbors, np.intc, triangle_count, 3), 0) - 1,
                copied(ends, np.intc, loop_count),
            )

    def face_frame(self, face: Face) -> FaceFrame:
        with self.context._claim():
            number = self._number(Face, face)
            address, triangle_count, triangles = c.EG_getTessFrame(self._handle, number)
            places = list((c.egBary * c.EG_getTessFace(self._handle, number)[0]).from_address(address))
            return FaceFrame(
                copied(triangles, np.intc, triangle_count, 3) - 1,
                np.array([each.tri - 1 for each in places], np.intc),
                np.array([[*each.w, 1 - sum(each.w)] for each in places]),
            )

    def vertex(self, index: int) -> Vertex:
        """What a vertex of `mesh()` is."""
        point = np.empty(3)
        place, number = c.EG_getGlobal(self._handle, index + 1, point)
        if place == 0:
            return Vertex(self.body._part(Node, number), 0, point)
        part = self.body._part(Edge, number) if place > 0 else self.body._part(Face, number)
        return Vertex(part, abs(place) - 1, point)

    def vertex_index(self, part: Node | Edge | Face, place: int = 0) -> int:
        """The index in `mesh()` of a node, or of the vertex at a place in the mesh of an edge or a face."""
        if isinstance(part, Node):
            return c.EG_localToGlobal(self._handle, 0, self._number(Node, part)) - 1
        number = -self._number(Edge, part) if isinstance(part, Edge) else self._number(Face, part)
        return c.EG_localToGlobal(self._handle, number, place + 1) - 1

    def quality(self) -> MeshQuality:
        """The shape of each cell. Printing the result gives a report."""
        count, faces, corners, values = c.LF_getTessQuality(self._handle)
        shapes = taken(values, np.float64, count, 3)
        return MeshQuality(taken(faces, np.intc, count) - 1, taken(corners, np.intc, count), *shapes.T)

    def mass_properties(self) -> measures.MassProperties:
        return measures.mass_properties(c.EG_tessMassProps, self._handle)

    def copy(self, *, body: Body | None = None) -> Self:
        """A copy of a closed tessellation, for its own body or another of the same structure."""
        own = self.body if body is None else body
        return own.context._make(type(self), lambda: c.EG_contextCopy(own._handle, self._handle), [own])

    def displaced(self, offsets: ArrayLike) -> Self:
        """A copy in which each vertex of `mesh()` is moved by a row of `offsets`."""
        with self.context._claim():
            own = reals(offsets, (len(self.mesh().points), 3), "the offsets")
            return self.context._make(type(self), lambda: c.EG_copyObject(self._handle, own.ctypes.data), [self.body])

    def reopen(self) -> None:
        """Opens a closed tessellation to `set_edge` and `set_face`."""
        with self.body.context._claim():
            c.EG_openTessBody(self._handle)

    def set_edge(self, edge: Edge, points: ArrayLike, parameters: ArrayLike) -> None:
        """Sets the points of an edge, in rising t from node to node. None of its faces may be set."""
        xyz = reals(points, (ANY, 3), "the points")
        ts = reals(parameters, (len(xyz),), "the parameters")
        with self.context._claim():
            c.EG_setTessEdge(self._handle, self._number(Edge, edge), len(xyz), xyz, ts)

    def set_face(self, face: Face, points: ArrayLike, uvs: ArrayLike, triangles: ArrayLike) -> None:
        """Sets the mesh of a face whose edges are set. Its border is found by coordinates, and moved to the front."""
        xyz, tris = reals(points, (ANY, 3), "the points"), ints(triangles, (ANY, 3), "the triangles", offset=1)
        uv = reals(uvs, (len(xyz), 2), "the uvs")
        with self.context._claim():
            c.EG_setTessFace(self._handle, self._number(Face, face), len(xyz), xyz, uv, len(tris), tris)

    def close(self) -> None:
        """Closes an open tessellation of which everything is set."""
        with self.context._claim():
            if c.EG_statusTessBody(self._handle)[1] == 0:
                raise Error(k.Code.TESSTATE, "some edges or faces are not set; finish() meshes them")

    def finish(self, *, max_length: float = 0, max_sag: float = 0, max_angle: float = 15) -> None:
        """Meshes what an open tessellation lacks, as `tessellate` would, and closes it."""
        with self.context._claim():
            c.EG_finishTess(self._handle, bounds(max_length, max_sag, max_angle))

    def remake(
        self, parts: Iterable[Edge | Face], *, max_length: float = 0, max_sag: float = 0, max_angle: float = 15
    ) -> None:
        """Meshes some edges anew, and then some faces and those beside those edges."""
        own = list(parts)
        with self.context._claim():
            c.EG_remakeTess(self._handle, len(own), handles_of(own), bounds(max_length, max_sag, max_angle))

    def move_edge_point(self, edge: Edge, place: int, parameter: float) -> None:
        """Moves an inner point of an edge to a t between those of its neighbors."""
        with self.context._claim():
            c.EG_moveEdgeVert(self._handle, self._number(Edge, edge), place + 1, parameter)

    def insert_edge_points(self, edge: Edge, after: int, parameters: ArrayLike) -> None:
        """Adds points to an edge, at rising t between the point at `after` and the next."""
        ts = reals(parameters, (ANY,), "the parameters")
        with self.context._claim():
            c.EG_insertEdgeVerts(self._handle, self._number(Edge, edge), after + 1, len(ts), ts)

    def delete_edge_point(self, edge: Edge, place: int, *, toward: Literal["next", "previous"] = "next") -> None:
        """Removes an inner point of an edge. Its triangles go to one of its neighbors."""
        direction = choice({"next": 1, "previous": -1}, toward)
        with self.context._claim():
            c.EG_deleteEdgeVert(self._handle, self._number(Edge, edge), place + 1, direction)

    def mapped(self, body: Body) -> Self:
        """The same triangles on a body of the same topology, numbered alike or paired by `map_body`."""
        return body.context._make(type(self), lambda: c.EG_mapTessBody(self._handle, handle_of(body)), [body])

    def locate(self, face: Face, uvs: ArrayLike) -> Location:
        """Finds rows of (u, v) in the mesh of a face. Outside it, the nearest triangle has negative weights."""
        own = reals(uvs, (ANY, 2), "the uvs")
        faces, triangles = np.full(len(own), self._number(Face, face), np.intc), np.empty(len(own), np.intc)
        weights = np.empty((len(own), 3))
        c.EG_locateTessBody(self._handle, len(own), faces, own, triangles, weights)
        return Location(triangles - 1, weights)

    def quadded(self) -> Self:
        """Regular quadrilaterals on edges twice as fine, each as the triangles (a, b, c) and (a, c, d)."""
        return self.context._make(type(self), lambda: c.EG_quadTess(self._handle), [self.body])

    def make_patches(self, face: Face, *, alignment: float = 0.05, max_ratio: float = 3, smoothing: int = 0) -> None:
        """Gives a face of one loop and four sides structured patches, on the points of its edges.

        Two edges are one side if the cosine between them is within `alignment` of 1. `max_ratio` bounds the numbers of
        points on opposite sides, and `smoothing` is a number of rounds.
        """
        with self.context._claim():
            c.EG_makeQuads(self._handle, flat(alignment, max_ratio, smoothing), self._number(Face, face))

    def patched_faces(self) -> list[Face]:
        count, numbers = c.EG_getTessQuads(self._handle)
        return [self.body._part(Face, number) for number in taken(numbers, np.intc, count).tolist()]

    def patches(self, face: Face) -> Patches:
        """What `make_patches` made. A change to the points of one of the face's edges removes it."""
        with self.context._claim():
            number = self._number(Face, face)
            count, xyz, uvs, _, _, patch_count = c.EG_getQuads(self._handle, number)
            found = [c.EG_getPatch(self._handle, number, patch + 1) for patch in range(patch_count)]
            grids = [copied(vertices, np.intc, n2, n1).T - 1 for n1, n2, vertices, _ in found]
            return Patches(copied(xyz, np.float64, count, 3), copied(uvs, np.float64, count, 2), grids)


class Tessellations(tuple[Tessellation, ...]):
    """The tessellations of the bodies of a model."""

    def mesh(self) -> Mesh:
        """All of them as one. Its faces are counted as those of the model are."""
        meshes = [each.mesh() for each in self]
        points = np.cumsum([0, *(len(mesh.points) for mesh in meshes)], dtype=np.intc)
        faces = np.cumsum([0, *(len(each.body.faces) for each in self)], dtype=np.intc)
        return Mesh(
            np.concatenate([mesh.points for mesh in meshes]),
            np.concatenate([mesh.triangles + first for mesh, first in zip(meshes, points, strict=False)]),
            np.concatenate([mesh.faces + first for mesh, first in zip(meshes, faces, strict=False)]),
        )


@overload
def tessellate(body: Body, **bounds: Any) -> Tessellation: ...
@overload
def tessellate(body: Model | Iterable[Body], **bounds: Any) -> Tessellations: ...
def tessellate(  # type: ignore[misc]
    body: Body | Model | Iterable[Body],
    *,
    max_length: float = 0,
    max_sag: float = 0,
    max_angle: float = 15,
    edges_only: bool = False,
    use_attributes: bool = True,
    min_angle: float = 0,
    growth: float | None = None,
    proximity: float | None = None,
    size: SizeFunction | None = None,
) -> Tessellation | Tessellations:
    """Meshes a body, or each body of a model or a list. Each bound holds by itself, and is no bound if it is 0.

    They are on the length of a side, its distance from the geometry, and the angle in degrees between neighbors.
    With `use_attributes`, those such as `.tParams` steer the mesh too.

    A `min_angle` in degrees, of at most 30, asks for a quality mesh of nearly equilateral triangles. Its sizes change
    by the factor `growth` (1.2) from one triangle to the next, and `proximity` (0.5) sides span a gap between faces.
    `size` is given rows of points, and returns the greatest size that is wanted at each.
    """
    if isinstance(body, Model | Iterable):
        usual = {"max_length": max_length, "max_sag": max_sag, "max_angle": max_angle, "edges_only": edges_only}
        graded = {"min_angle": min_angle, "growth": growth, "proximity": proximity, "size": size}
        return Tessellations(
            tessellate(each, use_attributes=use_attributes, **usual, **graded) for each in bodies_of(body)
        )
    params = bounds(max_length, max_sag, max_angle, edges_only=edges_only, use_attributes=use_attributes)
    if min_angle == 0:
        if not (growth is None and proximity is None and size is None):
            raise ValueError("growth, proximity and size are for a quality mesh, which min_angle asks for")
        return body.context._make(Tessellation, lambda: c.EG_makeTessBody(body._handle, params), [body])
    quality = min_angle, 1.2 if growth is None else growth, 0.5 if proximity is None else proximity
    callback = ct.c_void_p() if size is None else for_sizes(size)
    return body.context._make(
        Tessellation, lambda: c.LF_makeQualityTess(body._handle, params, *quality, callback.value or 0, 0), [body]
    )


def sample(geometry: Curve | Surface, counts: int | tuple[int, int], range: ArrayLike | None = None) -> Reals:
    """Points at even steps over a range, or all of the geometry. A surface has two counts, and gives [u, v]."""
    limits = reals(geometry.range if range is None else range, (*geometry._parameter, 2), "the range")
    sizes = ints(counts, geometry._parameter, "the counts")
    grid = geometry.context._make(Tessellation, lambda: c.EG_makeTessGeom(geometry._handle, limits, sizes), [geometry])
    made = np.empty(2, np.intc)
    address = c.EG_getTessGeom(grid._handle, made)
    return np.swapaxes(copied(address, np.float64, *made[: sizes.size][::-1].tolist(), 3), 0, -2)
