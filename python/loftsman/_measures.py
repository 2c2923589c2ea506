"""What is measured of topology, and what the checker finds wrong with it."""

import ctypes as ct
from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from . import _c as c
from . import _constants as k
from ._interrupts import interruptible
from ._library import Reals
from ._objects import CLASSES, Object


@dataclass(frozen=True, eq=False)
class MassProperties:
    """For unit density: over the volume of a solid, or else over the area, or else over the length."""

    volume: float
    """0 for anything but a solid."""
    area: float
    """The length, if there are no faces."""
    centroid: Reals
    inertia: Reals
    """The matrix about the centroid."""


def mass_properties(query: Callable[[int, Reals], int], handle: int) -> MassProperties:
    values = np.empty(14)
    with interruptible():
        query(handle, values)
    return MassProperties(float(values[0]), float(values[1]), values[2:5], values[5:].reshape(3, 3))


def combined(parts: list[MassProperties]) -> MassProperties:
    """Those of several bodies of one dimension together, by the parallel-axis theorem."""
    masses = np.array([part.volume or part.area for part in parts])
    centroid = masses @ [part.centroid for part in parts] / masses.sum()
    inertia = np.zeros((3, 3))
    for part, mass in zip(parts, masses, strict=True):
        arm = part.centroid - centroid
        inertia += part.inertia + mass * (arm @ arm * np.eye(3) - np.outer(arm, arm))
    return MassProperties(sum(part.volume for part in parts), sum(part.area for part in parts), centroid, inertia)


class Defect(IntEnum):
    """The kinds of fault, which `loftsman.h` describes."""

    NODE_GAP = k.LF_NODE_GAP
    FACE_GAP = k.LF_FACE_GAP
    OPEN_LOOP = k.LF_OPEN_LOOP
    PCURVE_JUMP = k.LF_PCURVE_JUMP
    WRONG_WAY = k.LF_WRONG_WAY
    STRAY_HOLE = k.LF_STRAY_HOLE
    CROSSING = k.LF_CROSSING
    FREE_EDGE = k.LF_FREE_EDGE
    DISAGREEMENT = k.LF_DISAGREEMENT
    INSIDE_OUT = k.LF_INSIDE_OUT
    STRAY_VOID = k.LF_STRAY_VOID
    UNCLAMPED = k.LF_UNCLAMPED
    REPEATED_POINTS = k.LF_REPEATED_POINTS
    BROKEN = k.LF_BROKEN
    CREASE = k.LF_CREASE
    POLYLINE = k.LF_POLYLINE
    EDGES_MEET = k.LF_EDGES_MEET
    SELF_CONTACT = k.LF_SELF_CONTACT
    PENETRATION = k.LF_PENETRATION
    SELF_PENETRATION = k.LF_SELF_PENETRATION


@dataclass(frozen=True, eq=False)
class Finding:
    """One thing that is wrong with topology."""

    defect: Defect
    kind: type[Object]
    """The class of the entity at fault."""
    index: int
    """Its place, from 0, among those of its class below the object that was checked; -1 for geometry itself."""
    point: Reals
    size: float
    """By how much: a distance, an angle, or the volume of a shell that is inside out; 0 if there is no such measure."""
    message: str


@interruptible()
def findings(handle: int, query: Callable[[int], tuple[int, int]] = c.LF_checkTopology) -> list[Finding]:
    count, address = query(handle)
    try:
        return [
            Finding(
                Defect(own.defect),
                CLASSES[own.oclass],
                own.index - 1,
                np.array(own.xyz),
                own.size,
                own.message.decode(errors="replace"),
            )
            for own in ct.cast(address, ct.POINTER(c.lfFinding))[:count]
        ]
    finally:
        c.EG_free(address)
