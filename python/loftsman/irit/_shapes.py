"""Splines, trimmed surfaces and polygons: making them from arrays, and reading them as arrays."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from .._library import Reals
from . import c
from ._calls import Out
from ._handles import Handle


class Linked(Handle):
    """A handle of one of the basic types."""

    def chain(self) -> Iterator[Self]:
        """It and those that follow it."""
        own: Self | None = self
        while own is not None:
            yield own
            own = c.LF_iritNext(own)
            own = None if own is self else own

    def _chain_at(self, index: int) -> list[Any]:
        first = c.LF_iritPart(self, index)
        return [] if first is None else list(first.chain())


def link(handles: Iterable[Handle]) -> Any:
    """Chains handles, and returns the first, which then owns the others."""
    first = None
    for each in reversed(list(handles)):
        c.LF_iritSetNext(each, first)
        first = each
    return first


class Spline(Linked):
    """Calling it with its parameters gives the coordinates of a point."""

    def _layout(self) -> tuple[Any, ...]:
        lengths, orders, periodic = (Out(c.CAGD_MAX_PT_SIZE) for _ in range(3))
        count = c.LF_iritGetSpline(self, None, lengths, orders, periodic)
        return tuple(tuple(each.value[:count].tolist()) for each in (lengths, orders, periodic))

    def _point_type(self) -> tuple[int, int]:
        coordinates, weights = divmod(c.LF_iritPointType(self) - c.CAGD_PT_E1_TYPE, 2)
        return coordinates + 1, weights

    @property
    def lengths(self) -> tuple[int, ...]:
        return tuple(self._layout()[0])

    @property
    def orders(self) -> tuple[int, ...]:
        return tuple(self._layout()[1])

    def knots(self, axis: int = 0) -> Reals:
        values = np.empty(c.LF_iritGetKnots(self, axis, None))
        c.LF_iritGetKnots(self, axis, values)
        return values

    @property
    def domain(self) -> list[tuple[float, float]]:
        return [tuple(self.knots(axis)[[order - 1, -order]].tolist()) for axis, order in enumerate(self.orders)]

    def _net(self) -> Reals:
        values = np.empty(c.LF_iritGetPoints(self, None))
        c.LF_iritGetPoints(self, values)
        count = len(self.lengths)
        return values.reshape(*self.lengths[::-1], -1).transpose(*range(count)[::-1], count)

    @property
    def points(self) -> Reals:
        """The control points, indexed by u, v and so on, and not multiplied by their weights."""
        net = self._net()
        return net[..., 1:] / net[..., :1] if self._point_type()[1] else net

    @property
    def weights(self) -> Reals | None:
        return self._net()[..., 0] if self._point_type()[1] else None

    def _evaluate(self, at: Sequence[float], out: Reals) -> None:
        if len(at) != len(self.lengths):
            raise TypeError(f"the spline has {len(self.lengths)} parameters, not {len(at)}")
        c.MvarMVEvalToData(self, at, out)

    def __call__(self, *at: float) -> Reals:
        out = np.empty(1 + self._point_type()[0])
        self._evaluate(at, out)
        return np.asarray(out[1:] / out[0])


class Curve(Spline, name="CagdCrvStruct"):
    def _evaluate(self, at: Sequence[float], out: Reals) -> None:
        c.CagdCrvEvalToData(self, *at, out)

    def sample(self, count: int) -> Reals:
        """Points at even parameters from end to end."""
        return np.array([self(t) for t in np.linspace(*self.domain[0], count)])


class Surface(Spline, name="CagdSrfStruct"):
    def _evaluate(self, at: Sequence[float], out: Reals) -> None:
        c.CagdSrfEvalToData(self, *at, out)

    def normal(self, u: float, v: float) -> Reals:
        """IRIT's unit normal, along dS/dv x dS/du."""
        vector = c.CagdVecStruct()
        c.CagdSrfNormalToData(self, u, v, c.TRUE, vector)
        return np.array(vector.Vec[:3])


class Trivariate(Spline, name="TrivTVStruct"):
    def _evaluate(self, at: Sequence[float], out: Reals) -> None:
        c.TrivTVEvalToData(self, *at, out)


class Multivariate(Spline, name="MvarMVStruct"):
    pass


class TrimmedSurface(Linked, name="TrimSrfStruct"):
    @property
    def surface(self) -> Surface:
        own: Surface = c.LF_iritPart(self, 0)
        return own

    @property
    def loops(self) -> list[list[Curve]]:
        found: list[list[Curve]] = []
        while curves := self._chain_at(len(found) + 1):
            found.append(curves)
        return found


class Model(Linked, name="MdlModelStruct"):
    def faces(self) -> list[TrimmedSurface]:
        first = c.MdlCnvrtMdl2TrimmedSrfs(self, 0)
        return [] if first is None else list(first.chain())


class VolumetricModel(Linked, name="VMdlVModelStruct"):
    pass


class TrianglePatch(Linked, name="TrngTriangSrfStruct"):
    pass


class Vertex(Linked, name="IPVertexStruct"):
    def _read(self) -> Reals:
        both = np.empty((2, 3))
        c.LF_iritGetVertex(self, both[0], both[1], None)
        return both

    @property
    def point(self) -> Reals:
        return np.asarray(self._read()[0])

    @property
    def normal(self) -> Reals:
        return np.asarray(self._read()[1])


class Polygon(Linked, name="IPPolygonStruct"):
    """A polygon, a polyline, a list of points or a strip."""

    @property
    def vertices(self) -> list[Vertex]:
        return self._chain_at(0)

    @property
    def points(self) -> Reals:
        return np.array([each.point for each in self.vertices]).reshape(-1, 3)

    @property
    def plane(self) -> Reals:
        plane = np.empty(4)
        c.LF_iritGetPlane(self, plane)
        return plane


def vertex(point: ArrayLike, normal: ArrayLike | None = None) -> Vertex:
    made: Vertex = c.IPAllocVertex2(None)
    given = np.asarray(point, float)
    c.LF_iritSetVertex(made, np.append(given, 0) if given.shape == (2,) else given, normal, None)
    return made


def polygon(points: ArrayLike) -> Polygon:
    """A polygon or a polyline through points of two or three coordinates, with its plane if it has one."""
    made: Polygon = c.IPAllocPolygon(0, link(vertex(each) for each in np.asarray(points, float)), None)
    c.IPUpdatePolyPlane(made)
    return made


def spline(
    kind: int,
    points: ArrayLike,
    orders: Sequence[int] | None,
    knots: Sequence[ArrayLike | None] | None,
    weights: ArrayLike | None,
    periodic: Sequence[bool] | None,
) -> Any:
    net = np.asarray(points, float)
    *lengths, dimension = net.shape
    if any(each is not None and len(each) != len(lengths) for each in (orders, knots, periodic)):
        raise ValueError(f"the points are those of {len(lengths)} parameters, so each list needs that many entries")
    if weights is not None:
        factors = np.broadcast_to(np.asarray(weights, float), lengths)[..., None]
        net = np.concatenate([factors, factors * net], axis=-1)
    point_type = c.CAGD_PT_E1_TYPE + 2 * (dimension - 1) + (weights is not None)
    made = c.LF_iritNewSpline(kind, len(lengths), lengths, orders, periodic, point_type)
    c.LF_iritSetPoints(made, net.transpose(*range(len(lengths))[::-1], len(lengths)))
    for axis, own in enumerate(knots or []):
        if own is not None:
            if np.size(own) != (wanted := c.LF_iritGetKnots(made, axis, None)):
                raise ValueError(f"parameter {axis} needs {wanted} knots, not {np.size(own)}")
            c.LF_iritSetKnots(made, axis, own)
    return made


def curve(
    points: ArrayLike,
    order: int | None = None,
    knots: ArrayLike | None = None,
    weights: ArrayLike | None = None,
    periodic: bool = False,
) -> Curve:
    """A Bezier curve, or with an order a B-spline, whose knots are even from 0 to 1 unless they are given."""
    made: Curve = spline(c.IP_OBJ_CURVE, points, None if order is None else [order], [knots], weights, [periodic])
    return made


def surface(
    points: ArrayLike,
    orders: Sequence[int] | None = None,
    knots: Sequence[ArrayLike | None] | None = None,
    weights: ArrayLike | None = None,
    periodic: Sequence[bool] | None = None,
) -> Surface:
    """As `curve`, from `points[u][v]`."""
    made: Surface = spline(c.IP_OBJ_SURFACE, points, orders, knots, weights, periodic)
    return made


def trivariate(
    points: ArrayLike,
    orders: Sequence[int] | None = None,
    knots: Sequence[ArrayLike | None] | None = None,
    weights: ArrayLike | None = None,
) -> Trivariate:
    """As `curve`, from `points[u][v][w]`."""
    made: Trivariate = spline(c.IP_OBJ_TRIVAR, points, orders, knots, weights, None)
    return made


def multivariate(
    points: ArrayLike,
    orders: Sequence[int] | None = None,
    knots: Sequence[ArrayLike | None] | None = None,
    weights: ArrayLike | None = None,
) -> Multivariate:
    """As `curve`, with a parameter for each index of `points` but the last."""
    made: Multivariate = spline(c.IP_OBJ_MULTIVAR, points, orders, knots, weights, None)
    return made
