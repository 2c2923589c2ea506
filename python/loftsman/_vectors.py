"""Points and directions as users write them. This is plain arithmetic, which any kind of number passes through."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Vector = NDArray[Any]

DEGREE = np.pi / 180

TOLERANCE = 1e-7
"""That of new topology: points that are closer are one point."""


def constant(*values: float) -> Vector:
    array = np.array(values, float)
    array.flags.writeable = False
    return array


ORIGIN = constant(0, 0, 0)
"""The point (0, 0, 0)."""
X = constant(1, 0, 0)
"""The direction (1, 0, 0)."""
Y = constant(0, 1, 0)
"""The direction (0, 1, 0)."""
Z = constant(0, 0, 1)
"""The direction (0, 0, 1)."""


def in_space(given: ArrayLike) -> Vector:
    """Three coordinates, from three or from two."""
    own = np.asarray(given) * 1.0
    if np.shape(own) not in ((2,), (3,)):
        raise ValueError(f"a point or a direction has two or three coordinates, not the shape {np.shape(own)}")
    return own if len(own) == 3 else np.append(own, 0.0)


def norm(vector: Vector) -> Any:
    return np.sqrt(vector @ vector)


def unit(given: ArrayLike) -> Vector:
    own = in_space(given)
    if not own @ own > 0:
        raise ValueError("a direction has no length")
    return np.asarray(own / norm(own))


def cross(a: Vector, b: Vector) -> Vector:
    return np.array([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]])


def heading(degrees: float) -> Vector:
    """The direction in the plane z = 0 at an angle from x."""
    return np.array([np.cos(degrees * DEGREE), np.sin(degrees * DEGREE), 0.0])


def rotation(axis: ArrayLike, degrees: float) -> Vector:
    """The matrix of a right-handed turn."""
    own, cos, sin = unit(axis), np.cos(degrees * DEGREE), np.sin(degrees * DEGREE)
    across = np.array([cross(own, each) for each in (X, Y, Z)]).T
    return np.asarray(np.eye(3) * cos + across * sin + np.outer(own, own) * (1 - cos))


def about(linear: Vector, fixed: ArrayLike) -> Vector:
    """The three rows of four of a linear map that leaves a point where it is."""
    point = in_space(fixed)
    return np.column_stack([linear, point - linear @ point])


def shown(values: ArrayLike) -> str:
    """Numbers to six figures, without the noise of rounding."""
    own = np.round(np.asarray(values, float), 9) + 0.0
    return f"{own:.6g}" if own.ndim == 0 else "(" + ", ".join(f"{each:.6g}" for each in own) + ")"
