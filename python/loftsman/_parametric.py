"""Evaluation and projection, for all that has parameters: curves and edges, surfaces and faces."""

from contextlib import nullcontext
from typing import ClassVar, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from ._arrays import any_reals, flat, reals, vector
from ._constants import Code
from ._interrupts import interruptible
from ._library import Reals
from ._objects import Object, handle_of

MANY_COORDINATES = 300
"""Fewer are projected too soon for it to be worth catching Ctrl-C."""


class Projection(NamedTuple):
    parameters: Reals
    points: Reals


class Curvature(NamedTuple):
    """A curve's curvature and unit tangent; or a surface's two principal curvatures and their directions."""

    values: Reals
    directions: Reals


def leading(array: Reals, item: tuple[int, ...], what: str) -> tuple[int, ...]:
    """The shape of an array of items."""
    split = array.ndim - len(item)
    if split < 0 or array.shape[split:] != item:
        raise ValueError(f"the last axis of {what} must have the length {item[0]}, but the shape is {array.shape}")
    return array.shape[:split]


class Parametric(Object):
    """A parameter is a number t on a curve and a pair (u, v) on a surface. Arrays of them may have any shape."""

    _parameter: ClassVar[tuple[int, ...]]
    _dimension: ClassVar[int] = 3

    def _limits(self) -> tuple[list[float], int]:
        ends = np.zeros(4)
        periodic = c.EG_getRange(self._handle, ends)
        return np.where(np.abs(ends) >= 2e100, np.copysign(np.inf, ends), ends).tolist(), periodic

    def _evaluate(self, parameters: ArrayLike, order: int, item: tuple[int, ...]) -> Reals:
        at = any_reals(parameters)
        shape = leading(at, self._parameter, "the parameters")
        values = np.empty(shape + item)
        c.LF_evaluatePoints(self._handle, int(np.prod(shape)), at, order, values)
        return values

    def evaluate(self, parameters: ArrayLike) -> Reals:
        """The point at each parameter."""
        return self._evaluate(parameters, 0, (self._dimension,))

    def derivatives(self, parameters: ArrayLike) -> Reals:
        """For each parameter, rows of the point and its derivatives: by t and tt, or by u, v, uu, uv and vv."""
        return self._evaluate(parameters, 2, (6 if self._parameter else 3, self._dimension))

    def project(self, points: ArrayLike) -> Projection:
        """The nearest point to each, within the range or within a face's loops, found on the library's threads."""
        targets = any_reals(points)
        shape = leading(targets, (self._dimension,), "the points")
        found = Projection(np.empty(shape + self._parameter), np.empty_like(targets))
        with interruptible() if targets.size > MANY_COORDINATES else nullcontext():
            c.LF_invEvaluatePoints(self._handle, int(np.prod(shape)), targets, *found)
        return found

    def project_from(self, point: ArrayLike, guess: ArrayLike) -> Projection:
        """The minimum of distance to one point that lies downhill from `guess`. It ignores a face's loops."""
        found = Projection(reals(guess, self._parameter, "the guess").copy(), np.empty(self._dimension))
        c.EG_invEvaluateGuess(self._handle, vector(point, self._dimension), *found)
        return found

    def curvature(self, parameter: ArrayLike) -> Curvature:
        """The curvature at one parameter. A surface's is positive where it bends towards its normal."""
        values = np.empty((*self._parameter, 1 + self._dimension))
        c.EG_curvature(self._handle, flat(reals(parameter, self._parameter, "the parameter")), values)
        return Curvature(values[..., 0], values[..., 1:])

    def is_same(self, other: "Parametric") -> bool:
        """Whether the two have geometry of the same type and data, trims aside."""
        return c.EG_isSame(self._handle, handle_of(other)) == Code.SUCCESS


class CurveLike(Parametric):
    _parameter = ()

    @property
    def range(self) -> tuple[float, float]:
        (low, high, _, _), _ = self._limits()
        return low, high

    @property
    def is_periodic(self) -> bool:
        return bool(self._limits()[1])

    def arc_length(self, start: float, end: float) -> float:
        """The length between two parameters, in either order."""
        return c.EG_arcLength(self._handle, start, end)


class SurfaceLike(Parametric):
    _parameter = (2,)

    @property
    def range(self) -> tuple[tuple[float, float], tuple[float, float]]:
        """The ends of u, and those of v."""
        (u0, u1, v0, v1), _ = self._limits()
        return (u0, u1), (v0, v1)

    @property
    def periodic(self) -> tuple[bool, bool]:
        """Whether u is periodic, and whether v is."""
        flags = self._limits()[1]
        return bool(flags & 1), bool(flags & 2)


def locate_in_triangle(corners: ArrayLike, point: ArrayLike) -> tuple[bool, Reals]:
    """Whether a point in the plane is in a triangle or on its border, decided exactly; and its three weights."""
    (first, second, third), weights = reals(corners, (3, 2), "the corners"), np.empty(3)
    return c.EG_inTriExact(first, second, third, vector(point, 2), weights) == Code.SUCCESS, weights
