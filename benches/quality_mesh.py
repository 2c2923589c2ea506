"""Times the quality mesher beside Gmsh's default one for surfaces, frontal Delaunay, for a like number of triangles."""

import math
import os
import statistics
import time
from dataclasses import dataclass
from pathlib import Path

import gmsh  # type: ignore[import-untyped]
import numpy as np

import loftsman as lf

SAMPLE_PART = Path("/usr/share/opencascade/data/step/linkrods.step")

# The longest side as a share of the body's diagonal, and the angle in degrees between neighbouring triangles.
SIDE = 0.01
ANGLE = 15

# To find the scale of sizes at which Gmsh makes as many triangles, to within a tenth.
MOST_TRIALS = 5


@dataclass(frozen=True)
class Timing:
    seconds: float
    triangles: int


def ours(path: Path, side: float) -> Timing:
    """The body is loaded anew, so that nothing is cached from an earlier mesh."""
    body = lf.load(path).bodies[0]
    start = time.perf_counter()
    tess = lf.tessellate(body, max_length=side, max_angle=ANGLE, min_angle=20)
    return Timing(time.perf_counter() - start, len(tess.mesh().triangles))


def theirs(path: Path, side: float, scale: float) -> Timing:
    """Sized by curvature and by a longest side too, on all processors. `scale` multiplies every size."""
    gmsh.initialize(readConfigFiles=False)
    options = {
        "General.Terminal": 0,
        "General.NumThreads": os.cpu_count() or 1,
        "Mesh.MeshSizeMax": side,
        # Without a floor, the curvature at a pole has Gmsh fill the memory. Loftsman has one of its own, about as low.
        "Mesh.MeshSizeMin": side / 50,
        "Mesh.MeshSizeFromCurvature": 360 / ANGLE,
        "Mesh.MeshSizeFactor": scale,
    }
    for name, value in options.items():
        gmsh.option.setNumber(name, value)
    gmsh.open(str(path))
    start = time.perf_counter()
    gmsh.model.mesh.generate(2)
    timing = Timing(time.perf_counter() - start, len(gmsh.model.mesh.getElementsByType(2)[0]))
    gmsh.finalize()
    return timing


def compare(path: Path, repeats: int) -> tuple[Timing, Timing]:
    """The median timings of the two, which take turns once Gmsh's sizes have been scaled to give as many triangles."""
    side = SIDE * float(np.linalg.norm(np.ptp(lf.load(path).bodies[0].bounding_box(), axis=0)))
    wanted, scale = ours(path, side).triangles, 1.0
    for _ in range(MOST_TRIALS):
        excess = theirs(path, side, scale).triangles / wanted
        if abs(excess - 1) < 0.1:
            break
        scale *= math.sqrt(excess)
    rounds = [(ours(path, side), theirs(path, side, scale)) for _ in range(repeats)]
    own, peer = (
        Timing(statistics.median(run.seconds for run in runs), runs[0].triangles) for runs in zip(*rounds, strict=True)
    )
    return own, peer
