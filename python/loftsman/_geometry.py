"""Curves in space, curves in a surface's (u, v), and surfaces. Directions need not be of unit length."""

from enum import IntEnum
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from . import _constants as k
from . import _splines as splines
from ._arrays import ANY, flat, ints, reals, taken, vector
from ._dimensions import Dimensioned
from ._library import Ints, Reals
from ._objects import Context, Flippable, context_or_default, handle_of
from ._parametric import CurveLike, Parametric, SurfaceLike


class CurveType(IntEnum):
    LINE = k.LINE
    CIRCLE = k.CIRCLE
    ELLIPSE = k.ELLIPSE
    PARABOLA = k.PARABOLA
    HYPERBOLA = k.HYPERBOLA
    TRIMMED = k.TRIMMED
    BEZIER = k.BEZIER
    BSPLINE = k.BSPLINE
    OFFSET = k.OFFSET


class SurfaceType(IntEnum):
    PLANE = k.PLANE
    SPHERICAL = k.SPHERICAL
    CYLINDRICAL = k.CYLINDRICAL
    REVOLUTION = k.REVOLUTION
    TOROIDAL = k.TOROIDAL
    TRIMMED = k.TRIMMED
    BEZIER = k.BEZIER
    BSPLINE = k.BSPLINE
    OFFSET = k.OFFSET
    CONICAL = k.CONICAL
    EXTRUSION = k.EXTRUSION


# The lengths of the lists of a pcurve that has no base, where they are fixed.
INTEGER_COUNTS = {k.BEZIER: 3, k.BSPLINE: 4}
REAL_COUNTS = {k.LINE: 4, k.CIRCLE: 7, k.ELLIPSE: 8, k.PARABOLA: 7, k.HYPERBOLA: 8}


class GeometryData(NamedTuple):
    """The two lists that define geometry in the C interface."""

    ints: Ints
    reals: Reals


class Geometry(Parametric, Flippable, Dimensioned):
    def _geometry(self) -> "Geometry":
        return self

    def _bare(self) -> "Geometry":
        base = self.base if self._type == k.TRIMMED else None
        return self if base is None else base._bare()

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {', '.join(self._dimensions())}>"

    @classmethod
    def _create(
        cls, mtype: int, context: Context, data: Reals, header: ArrayLike = (), base: "Geometry | None" = None
    ) -> Self:
        own = ints(header, (ANY,), "a spline's degrees and counts")
        return context._make(
            cls, lambda: c.EG_makeGeometry(context._handle, cls._class, mtype, handle_of(base), own, data), [base]
        )

    @classmethod
    def _analytic(cls, mtype: int, context: Context | None, vectors: list[ArrayLike], *scalars: float) -> Self:
        data = flat(*(vector(each, cls._dimension) for each in vectors), *map(float, scalars))
        return cls._create(mtype, context_or_default(context), data)

    @classmethod
    def _spline(cls, mtype: int, context: Context | None, header: list[int], data: Reals) -> Self:
        return cls._create(mtype, context_or_default(context), data, header)

    def _derive(self, mtype: int, *data: ArrayLike) -> Self:
        return self._create(mtype, self.context, flat(*data), base=self)

    @property
    def base(self) -> "Geometry | None":
        """What is trimmed, offset, revolved or extruded."""
        _, _, base, own_ints, own_reals = c.EG_getGeometry(self._handle)
        c.EG_free(own_ints)
        c.EG_free(own_reals)
        return self._borrow(Geometry, base) if base else None

    @property
    def data(self) -> GeometryData:
        int_count, real_count = c.EG_getGeometryLen(self._handle)
        *_, own_ints, own_reals = c.EG_getGeometry(self._handle)
        return GeometryData(taken(own_ints, np.intc, int_count), taken(own_reals, np.float64, real_count))

    @property
    def spline(self) -> splines.Spline | None:
        """The definition of a Bézier or a B-spline."""
        header, data = self.data
        return splines.unpack(header.tolist(), data, self._dimension, self._type == k.BEZIER) if len(header) else None


class AnyCurve(Geometry, CurveLike):
    """What a `Curve` and a `PCurve` share. Points have three coordinates for the one, and two for the other."""

    @classmethod
    def line(cls, origin: ArrayLike, direction: ArrayLike, *, context: Context | None = None) -> Self:
        return cls._analytic(k.LINE, context, [origin, direction])

    @classmethod
    def circle(
        cls, center: ArrayLike, x_axis: ArrayLike, y_axis: ArrayLike, radius: float, *, context: Context | None = None
    ) -> Self:
        return cls._analytic(k.CIRCLE, context, [center, x_axis, y_axis], radius)

    @classmethod
    def ellipse(
        cls,
        center: ArrayLike,
        x_axis: ArrayLike,
        y_axis: ArrayLike,
        major: float,
        minor: float,
        *,
        context: Context | None = None,
    ) -> Self:
        return cls._analytic(k.ELLIPSE, context, [center, x_axis, y_axis], major, minor)

    @classmethod
    def parabola(
        cls, vertex: ArrayLike, x_axis: ArrayLike, y_axis: ArrayLike, focus: float, *, context: Context | None = None
    ) -> Self:
        return cls._analytic(k.PARABOLA, context, [vertex, x_axis, y_axis], focus)

    @classmethod
    def hyperbola(
        cls,
        center: ArrayLike,
        x_axis: ArrayLike,
        y_axis: ArrayLike,
        major: float,
        minor: float,
        *,
        context: Context | None = None,
    ) -> Self:
        return cls._analytic(k.HYPERBOLA, context, [center, x_axis, y_axis], major, minor)

    @classmethod
    def bezier(cls, points: ArrayLike, *, weights: ArrayLike | None = None, context: Context | None = None) -> Self:
        return cls._spline(k.BEZIER, context, *splines.pack(cls._dimension, points, weights, [None]))

    @classmethod
    def bspline(
        cls,
        degree: int,
        knots: ArrayLike,
        points: ArrayLike,
        *,
        weights: ArrayLike | None = None,
        periodic: bool = False,
        context: Context | None = None,
    ) -> Self:
        """`knots` are listed with repeats. A periodic spline lists one period of them, and repeats no point."""
        return cls._spline(
            k.BSPLINE, context, *splines.pack(cls._dimension, points, weights, [(degree, knots, periodic)])
        )

    def trimmed(self, range: ArrayLike) -> Self:
        return self._derive(k.TRIMMED, reals(range, (2,), "the range"))

    @property
    def type(self) -> CurveType:
        return CurveType(self._type)


class Curve(AnyCurve, code=k.CURVE):
    """A curve in space."""

    def offset(self, distance: float, direction: ArrayLike) -> Self:
        """The curve that lies `distance` away along the cross product of the tangent and `direction`."""
        return self._derive(k.OFFSET, vector(direction), float(distance))


class PCurve(AnyCurve, code=k.PCURVE):
    """A curve in the (u, v) of a surface."""

    _dimension = 2

    @classmethod
    def _from_blocks(cls, context: Context, mtype: int, header: int, data: int) -> Self:
        """From the two lists of a pcurve that has no base, which the library handed over."""
        own = taken(header, np.intc, INTEGER_COUNTS.get(mtype, 0))
        count = REAL_COUNTS.get(mtype) or splines.curve_real_count(own.tolist(), cls._dimension)
        return cls._create(mtype, context, taken(data, np.float64, count), own)

    def offset(self, distance: float) -> Self:
        """The curve that lies `distance` to the right."""
        return self._derive(k.OFFSET, float(distance))


class Surface(Geometry, SurfaceLike, code=k.SURFACE):
    """On the round surfaces u is the angle from `x_axis` towards `y_axis`, in radians."""

    @classmethod
    def plane(cls, origin: ArrayLike, x_axis: ArrayLike, y_axis: ArrayLike, *, context: Context | None = None) -> Self:
        """The plane whose u and v are distances along the two axes."""
        return cls._analytic(k.PLANE, context, [origin, x_axis, y_axis])

    @classmethod
    def sphere(
        cls, center: ArrayLike, x_axis: ArrayLike, y_axis: ArrayLike, radius: float, *, context: Context | None = None
    ) -> Self:
        """The sphere whose u is the longitude from `x_axis`, and v the latitude."""
        return cls._analytic(k.SPHERICAL, context, [center, x_axis, y_axis], radius)

    @classmethod
    def cylinder(
        cls,
        origin: ArrayLike,
        x_axis: ArrayLike,
        y_axis: ArrayLike,
        z_axis: ArrayLike,
        radius: float,
        *,
        context: Context | None = None,
    ) -> Self:
        """The cylinder whose u is the angle about `z_axis`, and v the height."""
        return cls._analytic(k.CYLINDRICAL, context, [origin, x_axis, y_axis, z_axis], radius)

    @classmethod
    def cone(
        cls,
        origin: ArrayLike,
        x_axis: ArrayLike,
        y_axis: ArrayLike,
        z_axis: ArrayLike,
        half_angle: float,
        radius: float,
        *,
        context: Context | None = None,
    ) -> Self:
        """`radius` is that at the origin, and `half_angle` is in radians."""
        return cls._analytic(k.CONICAL, context, [origin, x_axis, y_axis, z_axis], half_angle, radius)

    @classmethod
    def torus(
        cls,
        center: ArrayLike,
        x_axis: ArrayLike,
        y_axis: ArrayLike,
        z_axis: ArrayLike,
        major: float,
        minor: float,
        *,
        context: Context | None = None,
    ) -> Self:
        """The torus whose u is the angle about `z_axis`, and v that around the tube."""
        return cls._analytic(k.TOROIDAL, context, [center, x_axis, y_axis, z_axis], major, minor)

    @classmethod
    def revolution(cls, profile: Curve, origin: ArrayLike, axis: ArrayLike) -> Self:
        """A curve turned about an axis. Its u is the angle, and its v the curve's parameter."""
        return cls._create(k.REVOLUTION, profile.context, flat(vector(origin), vector(axis)), base=profile)

    @classmethod
    def extrusion(cls, profile: Curve, direction: ArrayLike) -> Self:
        """A curve swept along a direction. Its u is the curve's parameter, and its v the distance."""
        return cls._create(k.EXTRUSION, profile.context, vector(direction), base=profile)

    @classmethod
    def bezier(cls, points: ArrayLike, *, weights: ArrayLike | None = None, context: Context | None = None) -> Self:
        """`points` and `weights` are indexed [u, v]."""
        return cls._spline(k.BEZIER, context, *splines.pack(3, points, weights, [None, None]))

    @classmethod
    def bspline(
        cls,
        degrees: tuple[int, int],
        knots: tuple[ArrayLike, ArrayLike],
        points: ArrayLike,
        *,
        weights: ArrayLike | None = None,
        periodic: tuple[bool, bool] = (False, False),
        context: Context | None = None,
    ) -> Self:
        """`points` and `weights` are indexed [u, v], and the pairs are for u and for v."""
        u_basis, v_basis = zip(degrees, knots, periodic, strict=True)
        return cls._spline(k.BSPLINE, context, *splines.pack(3, points, weights, [u_basis, v_basis]))

    def trimmed(self, range: ArrayLike) -> Self:
        """The part within the ends of u and the ends of v."""
        return self._derive(k.TRIMMED, reals(range, (2, 2), "the range"))

    def offset(self, distance: float) -> Self:
        """The surface that lies `distance` along the normal."""
        return self._derive(k.OFFSET, float(distance))

    def curve_at_u(self, u: float) -> Curve:
        """The curve on which u is constant. Its t is v."""
        return self.context._make(Curve, lambda: c.EG_isoCline(self._handle, k.UISO, u))

    def curve_at_v(self, v: float) -> Curve:
        """The curve on which v is constant. Its t is u."""
        return self.context._make(Curve, lambda: c.EG_isoCline(self._handle, k.VISO, v))

    @property
    def type(self) -> SurfaceType:
        return SurfaceType(self._type)
