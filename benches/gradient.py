"""Times the gradient of the aircraft's mesh by its 100 parameters, beside central differences."""

import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import loftsman as lf

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "examples"))
import aircraft_gradient as example


def seconds(work: Callable[[], Any]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def rebuild() -> None:
    example.meshed(example.aircraft(*example.PARAMETERS)).mesh()


def differentiate() -> None:
    body, rates = lf.differentiate(example.aircraft, example.PARAMETERS)
    tessellation = example.meshed(body)
    rates.gradient(tessellation, example.drag_sensitivities(tessellation.mesh()))


def compare(repeats: int) -> tuple[int, float, float]:
    """The number of parameters, and the median seconds of one rebuild and remeshing, and of the whole gradient.

    The gradient's time has its own build and mesh in it. The two take turns, so that a drift falls on both alike.
    """
    rounds = [(seconds(rebuild), seconds(differentiate)) for _ in range(repeats)]
    one, whole = map(statistics.median, zip(*rounds, strict=True))
    return len(example.PARAMETERS), one, whole
