"""An interactive view through PyVista, in which a click tells which face or edge is there."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._bodies import Shapes, bodies_of
from ._extras import optional
from ._tessellation import tessellate
from ._topology import Edge, Face

PALETTE = ("#8fadd1", "#e6b36b", "#8cc29e", "#d68f8a", "#b3a1d1", "#c2c2b8")
PICKED = "#ff8c26"

EDGE_REACH = 0.008
"""A click is on an edge within this share of the height of the view."""


class Viewer:
    """A scene of bodies. `show` makes one and opens it."""

    plotter: Any
    """PyVista's `Plotter`, to which more can be added."""
    picked: list[Face | Edge]
    """What has been clicked, in order."""

    def __init__(self, shapes: Shapes, *, highlight: Iterable[Face | Edge] = (), **options: Any) -> None:
        self._pyvista = optional("pyvista", "show")
        self._bodies, self.picked = bodies_of(shapes), []
        if not self._bodies:
            raise ValueError("there is nothing to show")
        size = np.linalg.norm(np.ptp(np.vstack([body.bounding_box() for body in self._bodies]), axis=0))
        self._meshes = [tessellate(body, max_sag=float(size) / 2000) for body in self._bodies]
        self.plotter = self._pyvista.Plotter(**options)
        for place, body in enumerate(self._bodies):
            if body.faces:
                paint = body.attributes.get("Color", PALETTE[place % len(PALETTE)])
                self.plotter.add_mesh(self._drawn(body.faces), color=paint, smooth_shading=True)
            self.plotter.add_mesh(self._drawn(body.edges.filter(lambda _: True)), color="black", line_width=1.5)
        for place, part in enumerate(highlight):
            self._mark(part, f"highlight {place}")
        self.plotter.enable_surface_point_picking(
            self.pick, left_clicking=True, show_point=False, show_message=False, tolerance=EDGE_REACH / 2
        )
        self.plotter.add_axes()
        self.plotter.view_vector((1, -1.3, 0.9), viewup=(0, 0, 1), render=False)

    def _drawn(self, parts: Iterable[Face | Edge]) -> Any:
        """The triangles of faces, or the lines of edges. No two share points, so that shading stops at edges."""
        points, cells, count, key = [], [], 0, "lines"
        for part in parts:
            mesh = self._meshes[self._bodies.index(part._body())]
            if isinstance(part, Face):
                own, key = mesh.face_mesh(part), "faces"
                points.append(own.points)
                cells.append(np.insert(own.triangles + count, 0, 3, axis=1).ravel())
            else:
                points.append(mesh.edge_mesh(part).points)
                cells.append(np.append(len(points[-1]), count + np.arange(len(points[-1]))))
            count += len(points[-1])
        return self._pyvista.PolyData(np.vstack(points), **{key: np.concatenate(cells)})

    def _mark(self, part: Face | Edge, name: str) -> None:
        actor = self.plotter.add_mesh(
            self._drawn([part]),
            color=PICKED,
            line_width=5,
            smooth_shading=isinstance(part, Face),
            name=name,
            pickable=False,
            reset_camera=False,
        )
        # It lies on what it marks, and must be drawn in front of that.
        actor.mapper.SetRelativeCoincidentTopologyPolygonOffsetParameters(-1, -1)

    def pick(self, point: ArrayLike) -> Face | Edge:
        """Marks and names the edge that is close by a point, or else the nearest face, as a click there does."""
        target, camera = np.asarray(point, float), self.plotter.camera
        depth = np.linalg.norm(target - camera.position) * np.tan(np.radians(camera.view_angle / 2))
        reach = EDGE_REACH * 2 * (camera.parallel_scale if camera.parallel_projection else depth)

        def distance(part: Face | Edge) -> float:
            return float(np.linalg.norm(part.project(target).points - target))

        edge = min((edge for body in self._bodies for edge in body.edges.nearest(target)), key=distance)
        faces = [face for body in self._bodies for face in body.faces.nearest(target)]
        near: list[Face | Edge] = [edge] if distance(edge) <= reach else [*faces, edge]
        part = min(near, key=distance)
        self.picked.append(part)
        self._mark(part, "picked")
        owner = f"Body {self._bodies.index(part._body())}: " if len(self._bodies) > 1 else ""
        self.plotter.add_text(f"{owner}{part!r}", name="description", font_size=10)
        return part


def show(*shapes: Shapes, highlight: Iterable[Face | Edge] = (), **options: Any) -> Viewer:
    """Shows bodies in a window until it is closed, or in a notebook's cell. It needs `pip install "loftsman[show]"`.

    A click marks a face or an edge and tells its index, kind and size. `options` are those of PyVista's `Plotter`.
    """
    viewer = Viewer(shapes, highlight=highlight, **options)
    # Clicks come back from a notebook only if the picture is drawn on this side.
    viewer.plotter.show(**({"jupyter_backend": "server"} if viewer.plotter.notebook else {}))
    return viewer
