"""Planes to sketch on, which are also placements; and patterns of them. `plane * shape` is a placed copy."""

from collections.abc import Iterable
from typing import Any, Self, TypeVar, cast, overload

import numpy as np
from numpy.typing import ArrayLike

from ._bodies import Body, Model, bodies_of
from ._objects import Transform
from ._topology import Face, Topology
from ._vectors import ORIGIN, Vector, X, Y, Z, cross, in_space, rotation, shown, unit

Placed = TypeVar("Placed", bound=Topology)


class Plane:
    """An origin and three axes. Sketches are drawn about the origin of x and y, and `plane * sketch` puts one here.

    `Plane(face)` is at the centroid of a planar face, and looks out of it. Unless `x` is given, it is as near to the
    world's x as it can be, or on a plane that is square to that, to the world's y. A product of planes is the second
    within the first, so `XZ * at(5, 2)` is 5 along and 2 up in XZ.
    """

    matrix: Vector
    """Three rows of four, whose columns are x, y, the normal and the origin."""

    def __init__(
        self,
        origin: ArrayLike | Face | Iterable[Face] = ORIGIN,
        normal: ArrayLike | None = None,
        x: ArrayLike | None = None,
    ) -> None:
        place: Any = origin
        if isinstance(place, tuple | list) and len(place) == 1 and isinstance(place[0], Face):
            place = place[0]
        elif isinstance(place, tuple | list) and (not place or isinstance(place[0], Face)):
            raise ValueError(f"a plane is on one face, not on {len(place)}")
        if isinstance(place, Face):
            if place.normal is None:
                raise ValueError(f"{place} is not planar")
            place, normal = place.centroid, place.normal if normal is None else normal
        z = unit(Z if normal is None else normal)
        y = unit(cross(z, in_space(x) if x is not None else X if abs(z[0]) < 1 - 1e-9 else Y * z[0]))
        self.matrix = np.column_stack([cross(y, z), y, z, in_space(place)])

    @classmethod
    def _of(cls, matrix: Vector) -> Self:
        made = object.__new__(cls)
        made.matrix = matrix
        return made

    @property
    def origin(self) -> Vector:
        return self.matrix[:, 3].copy()

    @property
    def x(self) -> Vector:
        return self.matrix[:, 0].copy()

    @property
    def y(self) -> Vector:
        return self.matrix[:, 1].copy()

    @property
    def normal(self) -> Vector:
        return self.matrix[:, 2].copy()

    def point(self, *coordinates: float) -> Vector:
        """The point in space that has two or three coordinates here."""
        return np.asarray(self.matrix[:, :3] @ in_space(coordinates) + self.origin)

    def offset(self, distance: float) -> "Plane":
        """The parallel plane at a distance along the normal."""
        return self * at(z=distance)

    def flipped(self) -> "Plane":
        """The plane seen from behind, with the same x."""
        return Plane._of(self.matrix * (1, -1, -1, 1))

    def inverse(self) -> "Plane":
        """The placement that brings what is on this plane back to XY."""
        back = self.matrix[:, :3].T
        return Plane._of(np.column_stack([back, -(back @ self.origin)]))

    @overload
    def __mul__(self, other: "Plane") -> "Plane": ...
    @overload
    def __mul__(self, other: "Pattern") -> "Pattern": ...
    @overload
    def __mul__(self, other: Placed) -> Placed: ...
    @overload
    def __mul__(self, other: Iterable[Placed]) -> list[Placed]: ...
    def __mul__(self, other: Any) -> Any:
        if isinstance(other, Plane):
            return Plane._of(self.matrix @ np.vstack([other.matrix, [0, 0, 0, 1]]))
        if isinstance(other, Topology):
            return other.transformed(Transform(self.matrix, context=other.context))
        if isinstance(other, Pattern):
            return Pattern(self * each for each in other)
        return [self * each for each in other] if isinstance(other, Iterable) else NotImplemented

    def __repr__(self) -> str:
        return f"Plane({shown(self.origin)}, normal={shown(self.normal)}, x={shown(self.x)})"


class Pattern(tuple[Plane, ...]):
    """Planes, or points that stand for planes parallel to XY. `pattern * shape` is a Model with a copy on each."""

    def __new__(cls, places: Iterable[Plane | ArrayLike]) -> Self:
        return super().__new__(cls, (each if isinstance(each, Plane) else Plane(each) for each in places))

    @overload  # type: ignore[override]
    def __mul__(self, other: "Plane | Pattern") -> "Pattern": ...
    @overload
    def __mul__(self, other: Body | Model | Iterable[Body | Model]) -> Model: ...
    def __mul__(self, other: Any) -> Any:
        if isinstance(other, Plane | Pattern):
            return Pattern(plane * each for plane in self for each in ([other] if isinstance(other, Plane) else other))
        bodies = bodies_of(other)
        return Model([plane * body for plane in self for body in bodies])

    def __add__(self, other: Any) -> "Pattern":
        return Pattern([*self, *other])


XY = Plane()
"""The plane z = 0, on which sketches are drawn: the view from above."""
XZ = Plane(normal=-Y)
"""The plane y = 0, whose y is the world's z and whose normal is -Y: the view from the front."""
YZ = Plane(normal=X)
"""The plane x = 0, whose x and y are the world's y and z: the view from the right."""


def at(x: float = 0, y: float = 0, z: float = 0) -> Plane:
    """The placement that shifts."""
    return Plane((x, y, z))


def turn(x: float = 0, y: float = 0, z: float = 0) -> Plane:
    """The placement that turns by so many degrees about the fixed x axis, then about y, and then about z."""
    return Plane._of(np.column_stack([rotation(Z, z) @ rotation(Y, y) @ rotation(X, x), ORIGIN]))


def counted(count: int) -> range:
    if count < 1:
        raise ValueError(f"a pattern has one place or more, not {count}")
    return range(count)


def row(count: int, step: ArrayLike) -> Pattern:
    """A linear pattern that starts at the origin, and goes on by a vector, or by a distance along x."""
    stride = in_space(step if np.iterable(step) else cast(ArrayLike, (step, 0)))
    return Pattern(stride * place for place in counted(count))


def grid(x_step: float, y_step: float, x_count: int = 2, y_count: int = 2) -> Pattern:
    """A rectangular pattern about the origin."""
    xs, ys = ([place - (count - 1) / 2 for place in counted(count)] for count in (x_count, y_count))
    return Pattern((x * x_step, y * y_step) for x in xs for y in ys)


def polar(count: int, radius: float = 0, *, start: float = 0, degrees: float = 360) -> Pattern:
    """A pattern about z, each of whose x axes points outward. Over less than a whole turn there is one at each end."""
    step = degrees / (count if abs(degrees) >= 360 or count == 1 else count - 1) if count else 0
    return Pattern(turn(z=start + step * place) * at(radius) for place in counted(count))
