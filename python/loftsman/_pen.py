"""An outline drawn step by step, in the way that a drawing gives its dimensions."""

import copy
from typing import Any, Self

from numpy.typing import ArrayLike

from ._bodies import Body
from ._objects import Context
from ._sketches import face
from ._topology import counted
from ._vectors import ORIGIN, Vector, Z, cross, heading, in_space, rotation, shown, unit
from ._wires import Stroke, bent, is_same, node_at, of_radius, smooth, straight, through, wire_of, with_rounds


class Pen:
    """Each step gives a new pen, so steps are chained; `close` then gives a sketch, and `wire` the path alone.

    `Pen().right(40).up(10).round(3).to(x=0).close()` is a plate with one round corner. Angles are in degrees,
    counterclockwise from x. `heading` is the direction of a first `forward`, `turn` or tangent `arc`.
    """

    point: Vector
    """Where the pen is."""
    tangent: Vector
    """The direction in which it came there."""

    def __init__(self, start: ArrayLike = ORIGIN, heading: float = 0, *, context: Context | None = None) -> None:
        self.point, self.tangent = in_space(start), rotation(Z, heading)[:, 0]
        self._context = context
        self._strokes: tuple[Stroke, ...] = ()
        self._rounds: tuple[tuple[Vector, Any], ...] = ()
        self._bevels: tuple[tuple[Vector, Any, Any], ...] = ()

    def __repr__(self) -> str:
        return f"<Pen: {counted(len(self._strokes), 'edge')}, at {shown(self.point)}, heading {shown(self.tangent)}>"

    def _with(self, **fields: Any) -> Self:
        made = copy.copy(self)
        vars(made).update(fields)
        return made

    def _then(self, stroke: Stroke) -> Self:
        return self._with(_strokes=(*self._strokes, stroke), point=stroke.end, tangent=stroke.tangent)

    def _line(self, step: Vector) -> Self:
        return self._then(straight(self.point, self.point + step, self._context))

    def to(self, x: float | None = None, y: float | None = None, z: float | None = None) -> Self:
        """A line to a point. A coordinate that is left out stays as it is."""
        end = [old if new is None else new for old, new in zip(self.point, (x, y, z), strict=True)]
        return self._then(straight(self.point, in_space(end), self._context))

    def by(self, x: float = 0, y: float = 0, z: float = 0) -> Self:
        """A line by a vector."""
        return self._line(in_space((x, y, z)))

    def right(self, length: float) -> Self:
        """A line along x."""
        return self.by(x=length)

    def left(self, length: float) -> Self:
        """A line against x."""
        return self.by(x=-length)

    def up(self, length: float) -> Self:
        """A line along y."""
        return self.by(y=length)

    def down(self, length: float) -> Self:
        """A line against y."""
        return self.by(y=-length)

    def forward(self, length: float | None = None, *, x: float | None = None, y: float | None = None) -> Self:
        """A line straight on: of a length, or as far as an x or a y."""
        if sum(each is not None for each in (length, x, y)) != 1:
            raise TypeError("a line has one of length, x and y")
        if length is not None:
            return self._line(self.tangent * length)
        axis, value = (0, x) if x is not None else (1, y)
        if abs(self.tangent[axis]) < 1e-9:
            raise ValueError(f"the line never comes to {'xy'[axis]} = {value}")
        return self._line(self.tangent * ((value - self.point[axis]) / self.tangent[axis]))

    def angled(
        self, degrees: float, length: float | None = None, *, x: float | None = None, y: float | None = None
    ) -> Self:
        """As `forward`, at an angle from x."""
        return self._with(tangent=heading(degrees)).forward(length, x=x, y=y)

    def turn(self, degrees: float, radius: float = 0) -> Self:
        """Turns left, or right if the angle is negative: on the spot, or on a tangent arc."""
        if radius == 0:
            return self._with(tangent=rotation(Z, degrees) @ self.tangent)
        if not (radius > 0 and 0 < abs(degrees) < 360):
            raise ValueError("an arc has a positive radius, and turns by less than 360 degrees")
        inward = unit(cross(Z, self.tangent)) * (radius if degrees > 0 else -radius)
        return self.arc(self.point + inward - rotation(Z, degrees) @ inward)

    def arc(
        self, end: ArrayLike, radius: float | None = None, *, via: ArrayLike | None = None, large: bool = False
    ) -> Self:
        """An arc to a point: tangent to the last step, or through `via`, or of a radius that turns left if positive."""
        if via is not None:
            return self._then(through(self.point, in_space(via), in_space(end), self._context))
        if radius is not None:
            return self._then(of_radius(self.point, in_space(end), radius, large, self._context))
        return self._then(bent(self.point, self.tangent, in_space(end), self._context))

    def spline(self, *points: ArrayLike, smoothly: bool = True, tangent: ArrayLike | None = None) -> Self:
        """A cubic through points, which ends along `tangent`. It leaves `smoothly` from the last step, if any."""
        first = self.tangent if smoothly and self._strokes else None
        return self._then(smooth([self.point, *map(in_space, points)], (first, tangent), self._context))

    def round(self, radius: float) -> Self:
        """Has the corner at the pen rounded."""
        return self._with(_rounds=(*self._rounds, (self.point, radius)))

    def chamfer(self, size: float, second: float | None = None) -> Self:
        """Has the corner at the pen cut off: by `size` before it, and by `second`, or the same, after it."""
        return self._with(_bevels=(*self._bevels, (self.point, size, second)))

    def wire(self) -> Body:
        """The path so far."""
        made: Any = wire_of(self._strokes)
        for point, size, second in self._bevels:
            made = made.chamfer(node_at(made, point), size, second)
        return with_rounds(made, self._rounds)

    def close(self) -> Body:
        """The sketch within the path, after a line back to its start if it needs one."""
        is_open = self._strokes and not is_same(self.point, self._strokes[0].start)
        return face((self.to(*self._strokes[0].start) if is_open else self).wire())
