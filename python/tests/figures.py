"""Shapes for the tests of IRIT's manufacturing functions, and measures that use nothing of the library."""

from collections import Counter

import numpy as np

from loftsman import irit
from loftsman.irit import c

ROOT = np.sqrt(0.5)
RING = np.array([[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1], [1, 0]], float)
RING_WEIGHTS = np.array([1, ROOT] * 4 + [1])
RING_KNOTS = [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4]


def circle(radius, centre=(0, 0, 0)):
    return irit.curve(np.pad(radius * RING, [(0, 0), (0, 1)]) + centre, 3, RING_KNOTS, RING_WEIGHTS)


def sphere(radius, centre=(0, 0, 0)):
    points = [[[r * x, r * y, z] for r, z in RING[[6, 7, 0, 1, 2]]] for x, y in RING]
    weights = np.outer(RING_WEIGHTS, RING_WEIGHTS[:5])
    return irit.surface(radius * np.array(points) + centre, (3, 3), [RING_KNOTS, [*RING_KNOTS[:7], 2]], weights)


def sheet(low, high, z=0.0):
    return irit.surface([[[x, y, z] for y in (low[1], high[1])] for x in (low[0], high[0])])


def line(*points):
    return irit.curve(np.array(points, float), 2)


def rows(first):
    """The points of each polygon of a chain."""
    return [each.points for each in first.chain()]


def fans(polygons):
    return np.array([[own[0], own[i - 1], own[i]] for own in polygons for i in range(2, len(own))])


def volume(polygons):
    """Positive if the polygons turn clockwise from outside, as IRIT's do."""
    return -np.linalg.det(fans(polygons)).sum() / 6


def area(polygons):
    a, b, d = fans(polygons).transpose(1, 0, 2)
    return np.linalg.norm(np.cross(b - a, d - a), axis=1).sum() / 2


def plane_area(points):
    x, y = np.asarray(points)[:, :2].T
    return (x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2


def is_watertight(polygons):
    """Whether each side is used once in each direction."""
    corners = [[tuple(point) for point in own.tolist()] for own in polygons]
    sides = Counter(side for own in corners for side in zip(own, own[1:] + own[:1], strict=True))
    return bool(sides) and all(count == 1 and sides.get((b, a)) == 1 for (a, b), count in sides.items())


def distances(points, polylines):
    """From each point to the nearest of some polylines."""
    starts = np.concatenate([own[:-1] for own in polylines])
    ways = np.concatenate([np.diff(own, axis=0) for own in polylines])
    offsets = np.asarray(points)[:, None] - starts
    shares = np.clip((offsets * ways).sum(2) / np.maximum((ways * ways).sum(1), 1e-300), 0, 1)
    return np.linalg.norm(offsets - shares[..., None] * ways, axis=2).min(1)


def along(polyline, count=5):
    """Points on each side of a polyline."""
    return np.linspace(polyline[:-1], polyline[1:], count).reshape(-1, polyline.shape[1])


def curves(thing):
    return [each for leaf in thing.leaves() if leaf.type == c.IP_OBJ_CURVE for each in leaf.items]
