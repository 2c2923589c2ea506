"""The shapes of a mesh's cells, and a report of them."""

from typing import NamedTuple

import numpy as np

from ._library import Ints, Reals

# For each kind of cell: its corners, its name, and the angles in degrees between which solvers want its own.
KINDS = ((3, "triangles", 20, 160), (4, "quadrilaterals", 45, 135))


class MeshQuality(NamedTuple):
    """One entry for each cell: each quadrilateral of a mesh that has nothing else, or else each triangle."""

    faces: Ints
    corners: Ints
    """3 or 4."""
    min_angles: Reals
    """In degrees."""
    max_angles: Reals
    aspects: Reals
    """The longest side times the perimeter over the area, scaled to be 1 for an equilateral triangle or a square."""

    def __str__(self) -> str:
        lines = []
        for corners, name, low, high in KINDS:
            least, most, aspects = (values[self.corners == corners] for values in self[2:])
            if len(least):
                lines += [
                    f"{len(least)} {name}",
                    f"  angles from {least.min():.1f} to {most.max():.1f} degrees; "
                    f"{np.mean(least < low):.2%} have one under {low}, and {np.mean(most > high):.2%} one over {high}",
                    f"  aspect {np.median(aspects):.2f} at the median, and {aspects.max():.2f} at most",
                ]
        return "\n".join(lines) or "no cells"
