"""Builds the part that is kept as duct.egads: a dome, a barrel, and a spline that bends away to an elliptic end.

Usage: PYTHONPATH=python python3 examples/duct.py new.egads
"""

import sys
from math import pi, sqrt

import numpy as np

import loftsman as lf

RADIUS, BARREL, BEND = 1.0, 1.5, 3.0
END_AXES, END_SHIFT = (1.6, 0.5), 1.2
ORIGIN, X, Y, Z = np.zeros(3), *np.eye(3)


def bend(side: float) -> lf.Face:
    """Half of the bend: a rational half circle in u, which a cubic in v carries to a half ellipse."""
    arc = side * np.array([[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0]])
    circle, ellipse = RADIUS * arc, END_AXES * arc + [0, END_SHIFT]
    rows = [np.c_[row, np.full(5, BEND * i / 3)] for i, row in enumerate([circle, circle, ellipse, ellipse])]
    weights = np.outer([1, sqrt(0.5), 1, sqrt(0.5), 1], np.ones(4))
    knots = [0, 0, 0, 0.5, 0.5, 1, 1, 1], [0, 0, 0, 0, 1, 1, 1, 1]
    return lf.Face.from_surface(lf.Surface.bspline((2, 3), knots, np.stack(rows, axis=1), weights=weights))


def duct() -> lf.Model:
    sphere = lf.Surface.sphere(-BARREL * Z, X, Y, RADIUS)
    cylinder = lf.Surface.cylinder(ORIGIN, X, Y, Z, RADIUS)
    halves, bends = [(0, pi), (pi, 2 * pi)], [bend(1), bend(-1)]
    rim = [max(face.outer_loop.edges, key=lambda edge: edge.bounding_box()[0, 2]) for face in bends]
    faces = {
        "dome": [lf.Face.from_surface(sphere, [half, (-pi / 2, 0)]) for half in halves],
        "barrel": [lf.Face.from_surface(cylinder, [half, (-BARREL, 0)]) for half in halves],
        "bend": bends,
        "outlet": [lf.Face.from_loop(lf.chain(rim)[0])],
    }
    for name, own in faces.items():
        for face in own:
            face.attributes["name"] = name
    model = lf.sew([face for own in faces.values() for face in own])
    model.bodies[0].attributes["name"] = "duct"
    return model


if __name__ == "__main__":
    lf.save(duct(), sys.argv[1])
