"""The radii, axes and normals of curves and surfaces, by name."""

from typing import TYPE_CHECKING

import numpy as np

from . import _constants as k
from ._library import Reals
from ._vectors import shown

if TYPE_CHECKING:
    from ._geometry import Geometry

FREE_FORM = {k.BEZIER: "spline", k.BSPLINE: "spline", k.OFFSET: "offset"}
CURVE_KINDS = {
    k.LINE: "line",
    k.CIRCLE: "circle",
    k.ELLIPSE: "ellipse",
    k.PARABOLA: "parabola",
    k.HYPERBOLA: "hyperbola",
    **FREE_FORM,
}
SURFACE_KINDS = {
    k.PLANE: "plane",
    k.CYLINDRICAL: "cylinder",
    k.CONICAL: "cone",
    k.SPHERICAL: "sphere",
    k.TOROIDAL: "torus",
    k.REVOLUTION: "revolution",
    k.EXTRUSION: "extrusion",
    **FREE_FORM,
}


class Dimensioned:
    """The dimensions of a curve or a surface, or of that of an edge or a face. Each is `None` where there is none."""

    def _geometry(self) -> "Geometry | None":
        raise NotImplementedError

    def _values(self, *kinds: str) -> Reals | None:
        own = self._geometry()
        return own._bare().data.reals if own is not None and self.kind in kinds else None

    def _width(self) -> int:
        """The number of coordinates of a point."""
        return int(getattr(self, "_dimension", 3))

    @property
    def kind(self) -> str:
        """Such as "line", "circle", "ellipse", "spline", "plane", "cylinder", "cone", "sphere" or "torus"."""
        own = self._geometry()
        if own is None:
            return "pole" if getattr(self, "is_degenerate", False) else "effective"
        return (SURFACE_KINDS if own._class == k.SURFACE else CURVE_KINDS)[own._bare()._type]

    @property
    def radius(self) -> float | None:
        """Of a circle, a cylinder or a sphere; or of the tube of a torus, which is that of a fillet."""
        values = self._values("circle", "cylinder", "sphere", "torus")
        return None if values is None else abs(float(values[-1]))

    @property
    def radii(self) -> tuple[float, float] | None:
        """The major and the minor radius of an ellipse or a torus."""
        values = self._values("ellipse", "torus")
        return None if values is None else (float(values[-2]), float(values[-1]))

    @property
    def half_angle(self) -> float | None:
        """Of a cone, in degrees."""
        values = self._values("cone")
        return None if values is None else abs(float(np.degrees(values[-2])))

    @property
    def center(self) -> Reals | None:
        """Of a circle, an ellipse, a sphere or a torus; or a point on the axis of any other round surface."""
        values = self._values("circle", "ellipse", "sphere", "torus", "cylinder", "cone", "revolution")
        return None if values is None else values[: self._width()]

    @property
    def axis(self) -> Reals | None:
        """The direction of the axis of a circle, an ellipse, or a round surface other than a sphere."""
        if (values := self._values("revolution")) is not None:
            return values[3:6]
        if (values := self._values("cylinder", "cone", "torus")) is not None:
            return values[9:12]
        values = self._values("circle", "ellipse")
        return None if values is None or self._width() == 2 else np.cross(values[3:6], values[6:9])

    @property
    def direction(self) -> Reals | None:
        """Of a line, or of an extrusion."""
        values = self._values("line", "extrusion")
        return None if values is None else values[-self._width() :]

    @property
    def normal(self) -> Reals | None:
        """Of a plane. That of a face points out of the material."""
        values = self._values("plane")
        sign = -1 if getattr(self, "is_reversed", False) else 1
        return None if values is None else sign * np.cross(values[3:6], values[6:9]) + 0.0

    def _dimensions(self) -> list[str]:
        names = ("radii" if self.radii else "radius", "half_angle", "center", "axis", "direction", "normal")
        return [self.kind, *(f"{name} {shown(value)}" for name in names if (value := getattr(self, name)) is not None)]
