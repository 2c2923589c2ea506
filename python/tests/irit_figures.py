"""Splines with known answers, and measures of what IRIT's functions return."""

import math

import numpy as np

from loftsman import irit
from loftsman.irit import c

ROOT = math.sqrt(0.5)
RING = np.array([[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1], [1, 0]], float)
RING_WEIGHTS = np.array([1, ROOT] * 4 + [1])
RING_KNOTS = [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4]

PLANE = "[SURFACE BEZIER 2 2 E3 [0 0 0] [4 0 0] [0 4 0] [4 4 0]]"
EVERYTHING = f"""A comment, with a " in it.
[OBJECT [rgb 255,128,0] [width 0,5] [flag] [held [OBJECT IN [NUMBER 3]]] All and a comment
  [OBJECT [width 2] P [POLYGON [tag 1] 3 [[INTERNAL] 0 0 0] [[NORMAL 0 0 2] 1 0 0] [0 1 0]]]
  [OBJECT NONE [POLYLINE 2 [0 0 0] [1 1 1]]] [OBJECT NONE [POINTLIST 1 [1 2 3]]] [OBJECT EMPTY]
  [OBJECT NONE [POLYSTRIP 4 [0 0 0] [1 0 0] [0 1 0] [1 1 0]]]
  [OBJECT NONE [STRING "a \\"b\\" ]"]] [OBJECT NONE [VECTOR 1 2 3]] [OBJECT NONE [PLANE 0 0 1 -2]]
  [OBJECT NONE [CTLPT P2 2 4 6]] [OBJECT NONE [INSTANCE p 1 0 0 0 0 1 0 0 0 0 1 0 0 0 5 1]]
  [OBJECT RING [CURVE BSPLINE 4 3 E2 [KVP 0 1 2 3 4 5 6 7 8] [0 0] [2 0] [2 2] [0 2]]]
  [OBJECT POWERS [CURVE POWER 3 E1 [1] [2] [3]]]
  [OBJECT STEPS [MULTIVAR BSPLINE 2 2 1 1 1 E1 [KV 0 1 2] [KV 0 1] [5] [7]]]
  [OBJECT NONE [TRISRF BEZIER 2 E3 [0 0 0] [1 0 0] [0 1 0]]]
  [OBJECT NONE [TRIMSRF {PLANE} [TRIMCRV [TRIMCRVSEG [CURVE BSPLINE 3 2 E2 [KVP 0 1 2 3 4 5] [0 0] [1 0] [0 1]]]]]]
]"""


def ellipse(a, b=None, centre=(0, 0)):
    return irit.curve(RING * [a, b or a] + centre, 3, RING_KNOTS, RING_WEIGHTS)


def path(*points):
    return irit.curve(np.array(points, float), 2)


def rectangle(x0, y0, x1, y1):
    return path([x0, y0], [x1, y0], [x1, y1], [x0, y1], [x0, y0])


def revolved(profile, weights, knots, scale=(1, 1, 1), centre=(0, 0, 0)):
    points = np.array([[[r * x, r * y, z] for r, z in profile] for x, y in RING]) * scale + centre
    return irit.surface(points, (3, 3), [RING_KNOTS, knots], np.outer(RING_WEIGHTS, weights))


def ellipsoid(a=1, b=1, z=1, centre=(0, 0, 0)):
    half = [[0, -1], [1, -1], [1, 0], [1, 1], [0, 1]]
    return revolved(half, RING_WEIGHTS[:5], [0, 0, 0, 1, 1, 2, 2, 2], (a, b, z), centre)


def torus(major, minor):
    return revolved(RING * minor + [major, 0], RING_WEIGHTS, RING_KNOTS)


def graph(height, order=3):
    """The Bezier surface z = height(x, y) over -1 to 1, for a polynomial of at most that order."""
    t = np.linspace(0, 1, order)
    basis = np.array([[math.comb(order - 1, i) * s**i * (1 - s) ** (order - 1 - i) for i in range(order)] for s in t])
    x, y = np.meshgrid(2 * t - 1, 2 * t - 1, indexing="ij")
    inverse = np.linalg.inv(basis)
    return irit.surface(np.stack([x, y, inverse @ (height(x, y) + 0 * x) @ inverse.T], -1), (order, order))


def bowl():
    return graph(lambda x, y: x * x + y * y)


def grid(*axes):
    return np.stack(np.meshgrid(*axes, indexing="ij"), -1).astype(float)


def chain(first):
    return list(first.chain()) if first else []


def lines(first):
    return [each.points for each in chain(first)]


def length(points):
    return np.linalg.norm(np.diff(points, axis=0), axis=1).sum()


def outline(curve):
    return curve.points if curve.orders == (2,) else curve.sample(601)


def area(points):
    x, y = np.asarray(points).T[:2]
    return 0.5 * np.sum(x * np.roll(y, -1) - y * np.roll(x, -1))


def uv_area(face):
    """For a face whose holes run against its border."""
    return abs(sum(area(np.vstack([outline(curve) for curve in ring])) for ring in face.loops))


def curves_of(thing):
    return [curve for leaf in thing.leaves() if leaf.type == c.IP_OBJ_CURVE for curve in leaf.items]
