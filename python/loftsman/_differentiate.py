"""The derivatives of a model by its design parameters."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _c as c
from ._arrays import ANY, reals
from ._bodies import Body, Model
from ._dual import Dual, Study, state, value_of
from ._features import Modified
from ._library import Reals, moves
from ._tessellation import Tessellation
from ._topology import Shape

Built = TypeVar("Built", bound=Shape | Model | Modified)

# The volume, the centroid and the inertia.
MOMENTS = 13


class Rates:
    """The derivatives of what `differentiate` has built. The first axis of each array is that of the parameters.

    Each is worked out when it is first asked for. One that does not exist, or that a call has lost, is an `Error` that
    names the place. The mass properties are for unit density, and those of a model are of all its bodies together.
    """

    def __init__(self, shapes: list[Shape], count: int) -> None:
        self._count = count
        self._moves = {shape: moves(shape._handle) for shape in shapes}

    @cached_property
    def _moments(self) -> Reals:
        moments = np.zeros((len(self._moves), self._count, MOMENTS))
        for own, (shape, is_moving) in zip(moments, self._moves.items(), strict=True):
            if is_moving:
                c.LF_getMassProperties_dot(shape._handle, self._count, own, None)
        return moments

    @cached_property
    def _areas(self) -> Reals:
        areas = np.zeros((len(self._moves), self._count))
        for own, (shape, is_moving) in zip(areas, self._moves.items(), strict=True):
            if is_moving:
                c.LF_getMassProperties_dot(shape._handle, self._count, None, own)
        return areas

    @property
    def volume(self) -> Reals:
        return np.array(self._moments[..., 0].sum(0))

    @property
    def area(self) -> Reals:
        """Of the length, if there are no faces."""
        return np.array(self._areas.sum(0))

    @cached_property
    def _combined(self) -> tuple[Reals, Reals]:
        """The rates of the centroid and the inertia. Several bodies are combined by the theorem of parallel axes."""
        shifts, turns = self._moments[..., 1:4], self._moments[..., 4:].reshape(len(self._moves), -1, 3, 3)
        if len(self._moves) == 1:
            return shifts[0], turns[0]
        each = [shape.mass_properties() for shape in self._moves]
        is_solid = any(own.volume for own in each)
        masses = np.array([own.volume if is_solid else own.area for own in each])
        gains = self._moments[..., 0] if is_solid else self._areas
        arms = np.array([own.centroid for own in each])
        arms -= masses @ arms / masses.sum()
        centroid = (np.einsum("bp,bi->pi", gains, arms) + np.einsum("b,bpi->pi", masses, shifts)) / masses.sum()
        mixed = np.einsum("b,bi,bpj->pij", masses, arms, shifts)
        second = np.einsum("bp,bi,bj->pij", gains, arms, arms) + mixed + mixed.swapaxes(1, 2)
        return centroid, turns[masses > 0].sum(0) + np.einsum("pkk,ij->pij", second, np.eye(3)) - second

    @property
    def centroid(self) -> Reals:
        """Of the shape (parameters, 3)."""
        return self._combined[0].copy()

    @property
    def inertia(self) -> Reals:
        """Of the matrix about the centroid, in the shape (parameters, 3, 3)."""
        return self._combined[1].copy()

    def _is_moving(self, tessellation: Tessellation) -> bool:
        if not isinstance(tessellation, Tessellation):
            raise TypeError(f"a Tessellation is wanted, not {type(tessellation).__name__}")
        if tessellation.body not in self._moves:
            raise ValueError("the tessellation is not of a body that these are the rates of")
        return self._moves[tessellation.body]

    def points(self, tessellation: Tessellation) -> Reals:
        """The velocity of each point of `tessellation.mesh()`, in the shape (parameters, vertices, 3).

        A point inside a face moves along the normal. One on an edge or at a node stays on all the faces that share it.
        """
        is_moving = self._is_moving(tessellation)
        with tessellation.context._claim():
            velocities = np.zeros((self._count, c.EG_statusTessBody(tessellation._handle)[2], 3))
            if is_moving:
                c.LF_getTessMesh_dot(tessellation._handle, self._count, velocities)
        return velocities

    def gradient(self, tessellation: Tessellation, weights: ArrayLike) -> Reals:
        """The sum of `points(tessellation)` times `weights`, for each parameter. The velocities are not stored.

        `weights` has the shape (vertices, 3), and is an objective's derivative by each point, as adjoint solvers give.
        """
        is_moving, gradient = self._is_moving(tessellation), np.zeros(self._count)
        with tessellation.context._claim():
            own = reals(weights, (c.EG_statusTessBody(tessellation._handle)[2], 3), "the weights")
            if is_moving:
                c.LF_getTessGradient(tessellation._handle, self._count, own, gradient)
        return gradient


def shapes_of(built: Any) -> list[Shape]:
    if isinstance(built, Modified):
        return [built.body]
    if isinstance(built, Model):
        return list(built.bodies)
    if not isinstance(built, Shape):
        raise TypeError(f"the function must return a {Body.__name__} or a {Model.__name__}, not {type(built).__name__}")
    return [built]


def differentiate(build: Callable[..., Built], parameters: ArrayLike) -> tuple[Built, Rates]:
    """What `build(*parameters)` returns, and its derivatives by those parameters.

    `build` is called once, with a `Dual` for each parameter. It returns a body or a model.
    """
    values = reals(value_of(parameters), (ANY,), "the parameters")
    if state.study is not None:
        raise RuntimeError("`differentiate` cannot be called from within a function that is being differentiated")
    if not values.size:
        raise ValueError("there are no parameters")
    c.LF_beginRates(values.size)
    study = state.study = Study(values.size)
    try:
        seeds = zip(values.tolist(), np.eye(values.size), strict=True)
        built = build(*(Dual(value, rates, study) for value, rates in seeds))
        return built, Rates(shapes_of(built), values.size)
    finally:
        study.is_open, state.study = False, None
        c.LF_endRates()
