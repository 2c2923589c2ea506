"""Finds the lightest cantilever bracket whose tip deflects by no more than a limit, with exact gradients.

It needs scipy and matplotlib. Usage: PYTHONPATH=python python3 examples/lightest_bracket.py bracket.png
"""

import sys
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import CenteredNorm
from matplotlib.figure import Figure
from mpl_toolkits.mplot3d.art3d import Poly3DCollection  # type: ignore[import-untyped]
from scipy.optimize import minimize

import loftsman as lf

# Aluminium, in kilograms, millimetres and newtons.
DENSITY, STIFFNESS, LOAD, LENGTH = 2.7e-6, 70e3, 1500, 120
MOST_DEFLECTION = 0.25

NAMES = ["root height", "tip height", "width", "bore", "fillet"]
START = np.array([44.0, 36, 24, 10, 4])
BOUNDS = [(24, 56), (16, 40), (16, 30), (6, 12), (2, 5)]


def arm(root: float, tip: float, width: float, bore: float) -> Any:
    """A tapered arm along x, with a bore along it."""
    outline = lf.polygon((0, -root / 2), (LENGTH, -tip / 2), (LENGTH, tip / 2), (0, root / 2))
    body = lf.extrude(lf.XZ * outline, width / 2, both=True)
    return body - lf.YZ * lf.rod(bore / 2, 3 * LENGTH)


def bracket(root: float, tip: float, width: float, bore: float, radius: float) -> Any:
    body = lf.block(8, 50, 70, align="+x") + arm(root, tip, width, bore)
    return body.edges.at(x=0).concave().fillet(radius)


def deflection(root: Any, tip: Any, width: Any, bore: Any) -> Any:
    """That of the tip under the load, by beam theory."""
    x = (np.arange(40) + 0.5) / 40
    second_moments = width * (root + (tip - root) * x) ** 3 / 12 - np.pi * (bore / 2) ** 4 / 4
    return LOAD * LENGTH**3 / STIFFNESS * np.mean((1 - x) ** 2 / second_moments)


@lru_cache(maxsize=1)
def analysed(parameters: tuple[float, ...]) -> tuple[Any, lf.Rates, lf.Dual]:
    """The body, its rates, and the share of the deflection that is to spare."""
    margins = []

    def build(*own: float) -> Any:
        margins.append(1 - deflection(*own[:4]) / MOST_DEFLECTION)
        return bracket(*own)

    body, rates = lf.differentiate(build, parameters)
    return body, rates, margins[0]


def grams(parameters: Any) -> tuple[float, Any]:
    body, rates, _ = analysed(tuple(parameters))
    return 1000 * DENSITY * body.volume, 1000 * DENSITY * rates.volume


def optimised() -> tuple[Any, list[tuple[float, float]]]:
    """The result of the search, and the mass and the deflection at each of its steps."""
    history = []

    def note(xk: Any) -> None:
        history.append((grams(xk)[0], MOST_DEFLECTION * (1 - analysed(tuple(xk))[2].value)))

    constraint: Any = {
        "type": "ineq",
        "fun": lambda own: analysed(tuple(own))[2].value,
        "jac": lambda own: analysed(tuple(own))[2].rates,
    }
    note(START)
    search: dict[str, Any] = {"jac": True, "bounds": BOUNDS, "constraints": constraint, "callback": note}
    return minimize(grams, START, method="SLSQP", **search), history


def plot(parameters: Any, history: list[tuple[float, float]], path: str) -> None:
    """The history, and the speed of the surface along its normal as the root gets higher."""
    figure = Figure(figsize=(10, 4), layout="constrained")
    (masses, deflections), left = zip(*history, strict=True), figure.add_subplot(1, 2, 1)
    left.plot(masses, "o-", color="C0")
    left.set(xlabel="step", title="History")
    left.set_ylabel("mass, g", color="C0")
    right = left.twinx()
    right.plot(deflections, "s--", color="C1")
    right.axhline(MOST_DEFLECTION, color="C1", linewidth=0.5)
    right.set_ylabel("deflection, mm", color="C1")

    body, rates, _ = analysed(tuple(parameters))
    tessellation = lf.tessellate(body, max_length=4, max_angle=20)
    mesh = tessellation.mesh()
    corners = mesh.points[mesh.triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    speeds = np.sum(rates.points(tessellation)[0][mesh.triangles].mean(1) * normals, axis=1)
    surface = Poly3DCollection(
        corners, array=speeds, cmap=colormaps["coolwarm"], norm=CenteredNorm(), antialiased=False
    )
    view: Any = figure.add_subplot(1, 2, 2, projection="3d")
    view.add_collection3d(surface)
    for edge in body.edges:
        view.plot(*tessellation.edge_mesh(edge).points.T, color="black", linewidth=0.3, zorder=10)
    view.set(title=f"Normal velocity by the {NAMES[0]}", aspect="equal")
    view.set_axis_off()
    figure.colorbar(surface, ax=view, shrink=0.7)
    figure.savefig(path, dpi=90)


if __name__ == "__main__":
    found, steps = optimised()
    print(f"{steps[0][0]:.1f} g becomes {found.fun:.1f} g in {found.nit} steps: {found.message}")
    print(", ".join(f"{name} {value:.2f}" for name, value in zip(NAMES, found.x, strict=True)))
    plot(found.x, steps, sys.argv[1])
