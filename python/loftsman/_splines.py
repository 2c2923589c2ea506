"""Splines to and from the lists of integers and reals of the C interface."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import ANY, flat, reals
from ._library import Reals

RATIONAL = 2
PERIODIC = 4


class Spline(NamedTuple):
    """A spline's definition. The tuples have one entry for a curve; and two for a surface, whose points are [u, v]."""

    degrees: tuple[int, ...]
    knots: tuple[Reals, ...]
    """With repeats. A Bézier has none."""
    periodic: tuple[bool, ...]
    points: Reals
    weights: Reals | None


def curve_real_count(header: Sequence[int], dimension: int) -> int:
    flags, _, points, *knots = header
    return sum(knots) + points * (dimension + bool(flags & RATIONAL))


def pack(
    dimension: int,
    points: ArrayLike,
    weights: ArrayLike | None,
    bases: Sequence[tuple[int, ArrayLike, bool] | None],
) -> tuple[list[int], Reals]:
    """The two lists of a spline. Each basis is a degree, knots and whether it is periodic; or None, for a Bézier."""
    net = reals(points, (ANY,) * len(bases) + (dimension,), "the control points")
    header, lists = [0 if weights is None else RATIONAL], []
    for axis, (basis, count) in enumerate(zip(bases, net.shape, strict=False)):
        if basis is None:
            header += [max(count - 1, 0), count]
        else:
            lists.append(reals(basis[1], (ANY,), "the knots"))
            header += [basis[0], count, len(lists[-1])]
            header[0] |= PERIODIC << axis if basis[2] else 0
    lists.append(np.swapaxes(net, 0, -2))
    if weights is not None:
        lists.append(reals(weights, net.shape[:-1], "the weights").T)
    return header, flat(*lists)


def unpack(header: Sequence[int], data: Reals, dimension: int, is_bezier: bool) -> Spline:
    each = 2 if is_bezier else 3
    counts = header[2::each]
    sizes = [0] * len(counts) if is_bezier else header[3::each]
    *knots, points, weights = np.split(data, np.cumsum([*sizes, math.prod(counts) * dimension]))
    return Spline(
        tuple(header[1::each]),
        tuple(knots),
        tuple(bool(header[0] & PERIODIC << axis) for axis in range(len(counts))),
        np.swapaxes(points.reshape(*counts[::-1], dimension), 0, -2),
        weights.reshape(counts[::-1]).T if header[0] & RATIONAL else None,
    )
