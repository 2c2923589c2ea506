"""What bodies and models share: the operators, and features as methods that give the result alone.

The work is in modules that need `Body` and `Model`, and so is imported when it is called.
"""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, TypeAlias, cast

from numpy.typing import ArrayLike

from ._topology import Face, Part, Topology
from ._vectors import ORIGIN, Z

if TYPE_CHECKING:
    from ._bodies import Body, Model
    from ._dressing import Radii
    from ._features import Join
    from ._placing import Pattern, Plane

    # A result is nearly always a Body. With `Any` for the Model, a type checker allows `part -= tool`.
    BodyOrModel: TypeAlias = Body | Any

Tool: TypeAlias = Topology | Iterable["Tool"]
Parts: TypeAlias = Part | Iterable["Parts"]


class Operand(Topology):
    """A body or a model. Operators and methods give the body that is left, or a model if there are several.

    `a - b`, `a & b` and `a | b` subtract, intersect and fuse. `a + b` fuses and then merges the faces and edges that
    carry on from each other; wires it joins end to end. The tool may be a list.
    """

    _operands: "tuple[Body | Model, ...]" = ()
    """What it was made from, for `Selection.new`."""

    # This keeps numpy from taking `array + body` for its own.
    __array_ufunc__ = None

    @property
    def _whole(self) -> "Body | Model":
        return cast("Body | Model", self)

    def _twin(self, operands: "tuple[Body | Model, ...]") -> "Body | Model":
        """Another wrapper of the same handle, without this one's cached parts. So those can keep it without a cycle."""
        twin = object.__new__(type(self))
        twin._handle, twin._keeper, twin._context, twin._operands = self._handle, self._keeper, self._context, operands
        return twin._whole

    def _combined(self, name: str, tool: object) -> "BodyOrModel":
        from ._algebra import combined

        if not isinstance(tool, Topology | Iterable) or isinstance(tool, str):
            return NotImplemented
        return combined(name, self._whole, tool)

    def __sub__(self, tool: Tool) -> "BodyOrModel":
        return self._combined("subtract", tool)

    def __and__(self, tool: Tool) -> "BodyOrModel":
        return self._combined("intersect", tool)

    def __or__(self, tool: Tool) -> "BodyOrModel":
        return self._combined("fuse", tool)

    def __add__(self, tool: Tool) -> "BodyOrModel":
        return self._combined("add", tool)

    def __radd__(self, other: Any) -> "BodyOrModel":
        """`sum` starts from 0."""
        return self._whole if isinstance(other, int) and other == 0 else self._combined("add", other)

    def fillet(self, parts: Parts, radius: "Radii") -> "BodyOrModel":
        """Rounds edges, or the sharp edges of faces, as the function `fillet` does; or the nodes of a sketch or a wire.

        The radius may also be a function of a point, which is asked at nine places along each edge.
        """
        from ._dressing import rounded

        return rounded(self._whole, parts, radius)

    def chamfer(
        self,
        parts: Parts,
        size: float,
        second: float | None = None,
        *,
        angle: float | None = None,
        on: Iterable[Face] | Face = (),
    ) -> "BodyOrModel":
        """Bevels edges, the sharp edges of faces, or the nodes of a sketch or a wire.

        With a `second` size or an `angle`, `size` is measured on the faces `on`, or on the faces that are the parts.
        At a node it is along the edge that comes first in the loop.
        """
        from ._dressing import bevelled

        return bevelled(self._whole, parts, size, second, angle, on)

    def hollow(self, openings: Parts, thickness: float, *, join: "Join" = "round") -> "BodyOrModel":
        """A wall inside the faces, or outside if `thickness` is negative. With `[]` for the openings it is closed."""
        from ._dressing import hollowed

        return hollowed(self._whole, openings, thickness, join)

    def offset(self, distance: float, *, join: "Join" = "round") -> "BodyOrModel":
        """A solid grown by a distance all round; or a sketch or a closed wire, within its plane."""
        from ._dressing import grown

        return grown(self._whole, distance, join)

    def thicken(self, thickness: float, *, join: "Join" = "round") -> "BodyOrModel":
        """The solid behind a sheet or a face, or in front of it if `thickness` is negative."""
        from ._dressing import thickened

        return thickened(self._whole, thickness, join)

    def draft(self, faces: Parts, degrees: float, pull: ArrayLike = Z, neutral: ArrayLike = ORIGIN) -> "BodyOrModel":
        """Tilts faces, as the function `draft` does."""
        from ._dressing import drafted

        return drafted(self._whole, faces, degrees, pull, neutral)

    def drill(
        self,
        where: "Plane | Pattern",
        diameter: float,
        depth: float | None = None,
        *,
        counterbore: tuple[float, float] | None = None,
        countersink: float | tuple[float, float] | None = None,
        tip: float = 180,
    ) -> "BodyOrModel":
        """Takes a `hole` out at the origin of each plane, against its normal. Without a depth it goes right through."""
        from ._solids import drilled

        return drilled(self._whole, where, diameter, depth, counterbore=counterbore, countersink=countersink, tip=tip)

    def above(self, plane: "Plane") -> "BodyOrModel":
        """What is on the side of a plane that its normal points to."""
        from ._algebra import halved

        return halved(self._whole, plane)

    def below(self, plane: "Plane") -> "BodyOrModel":
        """What is on the other side."""
        return self.above(plane.flipped())
