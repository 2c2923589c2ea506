"""Airfoils as sketches, with the leading edge at the origin and the chord along x.

Each has an upper edge from the trailing edge to the leading one, a lower edge back, and a line across a blunt trailing
edge. So any two with the same kind of trailing edge can be joined by `ruled` or `blend`.
"""

import os
import re
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._bodies import Body
from ._fitting import interpolate_curve
from ._objects import Context
from ._sketches import on_xy, require_positive
from ._topology import Edge, Loop, Node
from ._vectors import Vector, in_space
from ._wires import is_same, straight

# Of the five-digit mean lines with a design lift of 0.3, by the second digit: where the cubic ends, and its factor.
FIVE_DIGIT_LINES = {1: (0.058, 361.4), 2: (0.126, 51.64), 3: (0.2025, 15.957), 4: (0.29, 6.643), 5: (0.391, 3.23)}

POINTS_ON_A_SIDE = 60


def mean_line(digits: str, x: Vector) -> tuple[Any, Any]:
    """The height and the slope."""
    if len(digits) == 4:
        camber, crest = int(digits[0]) / 100, int(digits[1]) / 10
        if camber and not crest:
            raise ValueError(f"NACA {digits} has its camber at the leading edge")
        scale = camber / np.where(x < crest, crest, 1 - crest) ** 2
        return camber - scale * (x - crest) ** 2, 2 * scale * (crest - x)
    if digits[2] != "0" or int(digits[1]) not in FIVE_DIGIT_LINES:
        raise ValueError(f"NACA {digits} does not have one of the mean lines 210 to 250, scaled by its first digit")
    end, factor = FIVE_DIGIT_LINES[int(digits[1])]
    scale, front = factor / 6 * int(digits[0]) / 2, np.minimum(x - end, 0)
    return scale * (front**3 + end**3 * (1 - x)), scale * (3 * front**2 - end**3)


def naca(digits: str, chord: float = 1, *, blunt: bool = False, context: Context | None = None) -> Body:
    """A NACA airfoil of four or five digits, such as "2412". `blunt` keeps the original's open trailing edge."""
    own = re.sub(r"(?i)^naca[- ]*", "", digits.strip())
    if not re.fullmatch(r"[0-9]{4,5}", own) or own.endswith("00"):
        raise ValueError(f"{digits!r} is not a NACA airfoil of four or five digits")
    # The thickness is a polynomial in the root of x, so even steps of that crowd the points round the nose.
    root = np.linspace(1, -1, 2 * POINTS_ON_A_SIDE + 1)
    x = root**2
    shape = 0.2969 * np.abs(root) - x * (0.126 + x * (0.3516 - x * (0.2843 - x * (0.1015 if blunt else 0.1036))))
    half, (height, slope) = np.sign(root) * int(own[-2:]) / 20 * shape, mean_line(own, x)
    rise = half / np.hypot(1, slope)
    return outline(np.column_stack([x - rise * slope, height + rise]), POINTS_ON_A_SIDE, chord, context)


def read_table(path: str | os.PathLike[str]) -> Vector:
    rows: list[tuple[float, float]] = []
    for row in Path(path).read_text(encoding="utf-8-sig", errors="replace").splitlines():
        try:
            x, y = map(float, re.split(r"[\s,;]+", row.strip()))
        except ValueError:
            if rows and re.match(r"\s*[-+.\d]", row):
                raise ValueError(f"{path}: {row!r} is not an x and a y") from None
        else:
            rows.append((x, y))
    # Lednicer's form starts with the two counts, and has each side from the leading edge.
    if rows and min(rows[0]) > 1 and sum(rows[0]) == len(rows) - 1:
        count = int(rows[0][0])
        rows = rows[count:0:-1] + rows[count + 1 :]
    return np.array(rows)


def airfoil(table: ArrayLike | str | os.PathLike[str], chord: float = 1, *, context: Context | None = None) -> Body:
    """The airfoil through points (x, y) from the trailing edge round the nose and back, scaled to `chord` along x.

    `table` may be a file in Selig's form or Lednicer's, with blanks or commas between the numbers.
    """
    points = read_table(table) if isinstance(table, str | os.PathLike) else np.asarray(table)
    if points.ndim != 2 or points.shape[1] != 2 or len(points) < 5:
        raise ValueError("an airfoil needs five points (x, y) or more")
    points = points[[True, *(np.diff(points, axis=0) != 0).any(axis=1)]]
    if (points[1:, 0] * points[:-1, 1] - points[:-1, 0] * points[1:, 1]).sum() > 0:
        points = points[::-1]
    nose = int(np.argmin(points[:, 0]))
    if nose in (0, len(points) - 1):
        raise ValueError("the points of an airfoil run from its trailing edge, at the greatest x, round to it again")
    return outline((points - (points[nose, 0], 0)) / (points[:, 0].max() - points[nose, 0]), nose, chord, context)


def outline(table: Vector, nose: int, chord: float, context: Context | None) -> Body:
    require_positive(chord=chord)
    points = [in_space(point) * chord for point in table]
    is_sharp = is_same(in_space(table[0]), in_space(table[-1]))
    curve = interpolate_curve([*points[:-1], points[0 if is_sharp else -1]], ends="parabola", context=context)
    # The curve's parameter is the share of the length of its chords.
    lengths = np.sqrt((np.diff(table, axis=0) ** 2).sum(axis=1))
    middle = lengths[:nose].sum() / lengths.sum()
    upper, leading = Node(points[0], context=context), Node(points[nose], context=context)
    lower = upper if is_sharp else Node(points[-1], context=context)
    edges = [Edge(curve, (0, middle), [upper, leading]), Edge(curve, (middle, 1), [leading, lower])]
    if not is_sharp:
        base = straight(points[-1], points[0], context)
        edges.append(Edge(base.curve, (0, base.reach), [lower, upper]))
    return on_xy(Body.wire(Loop(edges)))
