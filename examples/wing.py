"""Builds a tapered, swept wing from NACA four-digit sections, with a rounded tip, and meshes it.

Usage: PYTHONPATH=python python3 examples/wing.py wing.egads
"""

import sys
from math import pi

import numpy as np

import loftsman as lf

# Each station's place along the span, its leading edge's x, its chord, and its four digits.
STATIONS = [(0.0, 0.0, 2.0, 2415), (2.0, 0.4, 1.6, 2412), (5.0, 1.2, 0.8, 2410)]
POINTS = 41


def side(span: float, leading: float, chord: float, digits: int, sign: int) -> lf.Curve:
    """The upper side (1) from the trailing edge forward, or the lower side (-1) from the leading edge back."""
    camber, crest, thickness = digits // 1000 / 100, digits // 100 % 10 / 10, digits % 100 / 100
    x = 0.5 + 0.5 * sign * np.cos(np.linspace(0, pi, POINTS))
    half = 5 * thickness * (0.2969 * np.sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 - x * 0.1015))))
    reach = np.where(x < crest, crest, 1 - crest)
    mean, lean = camber * (1 - ((x - crest) / reach) ** 2), np.arctan(2 * camber * (crest - x) / reach**2)
    along, up = x - sign * half * np.sin(lean), mean + sign * half * np.cos(lean)
    return lf.interpolate_curve(np.c_[leading + chord * along, np.full(POINTS, span), chord * up], ends="parabola")


def section(span: float, leading: float, chord: float, digits: int) -> lf.Loop:
    """The upper side, the lower side and the blunt trailing edge."""
    upper, lower = (side(span, leading, chord, digits, sign) for sign in (1, -1))
    corners = [upper.evaluate(0), lower.evaluate(0), lower.evaluate(1)]
    curves = [upper, lower, lf.interpolate_curve([corners[2], corners[0]])]
    nodes = [lf.Node(corner) for corner in corners]
    return lf.Loop(lf.Edge(curve, (0, 1), (nodes[i], nodes[(i + 1) % 3])) for i, curve in enumerate(curves))


def wing() -> lf.Body:
    root, middle, tip = (section(*station) for station in STATIONS)
    return lf.blend([lf.Face.from_loop(root), middle, lf.Face.from_loop(tip)], last=lf.Tip(2))


if __name__ == "__main__":
    body = wing()
    triangles = lf.tessellate(body, max_length=0.2, max_sag=0.002).mesh().triangles
    print(f"volume {body.mass_properties().volume:.8f} in {len(triangles)} triangles")
    lf.save(body, sys.argv[1])
