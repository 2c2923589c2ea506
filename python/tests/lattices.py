"""Shapes and measures that the tests of the lattices share. The measures use nothing but evaluation."""

import itertools
from collections import Counter

import numpy as np
import pytest

from loftsman import irit
from loftsman.irit import c

CUBE = np.array(list(itertools.product([0.0, 1.0], repeat=3))).reshape(2, 2, 2, 3)


def refused(words):
    return pytest.raises(irit.Error, match=words)


def block(low, high):
    return irit.trivariate(np.asarray(low) + CUBE * (np.asarray(high) - np.asarray(low)))


def ball(radius):
    half = c.CagdCrvCreateArc(c.CagdPtStruct(), radius, -90, 90)
    return c.CagdSurfaceRev(irit.curve(half.points[:, [0, 2, 1]], 3, half.knots(), half.weights))


def parts(thing):
    return [each for leaf in thing.leaves() for each in leaf.items]


def at(spline, shares):
    return spline(*(low + share * (high - low) for (low, high), share in zip(spline.domain, shares, strict=False)))


def integral(spline, count=3):
    """The signed volume of a trivariate, or the signed area in x and y of a surface."""
    nodes, weights = np.polynomial.legendre.leggauss(count)
    size, rows, total = len(spline.domain), [], 0.0
    for axis in range(size):
        spans = itertools.pairwise(np.unique(spline.knots(axis)))
        rule = list(zip(nodes, weights, strict=True))
        rows.append([(a + (x + 1) * (b - a) / 2, w * (b - a) / 2) for a, b in spans for x, w in rule])
    for row in itertools.product(*rows):
        place, weight = np.array(row).T
        rates = [(spline(*place + step) - spline(*place - step))[:size] / 2e-6 for step in 1e-6 * np.eye(size)]
        total += np.linalg.det(rates) * weight.prod()
    return total


def area(ring):
    x, y = np.asarray(ring)[:, :2].T
    return (x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2


def enclosed(triangles):
    """The volume within triangles that turn about their inward normals, which must leave no gap."""
    triangles = np.asarray(triangles, float)
    corners = [list(map(tuple, own)) for own in np.round(triangles + 0.123456789e-3, 8)]
    sides = Counter((own[i], own[i - 1]) for own in corners for i in range(3))
    assert all(sides[b, a] == count for (a, b), count in sides.items())
    return -np.linalg.det(triangles).sum() / 6


def box_of(low, high):
    return c.GMBBBboxStruct(Min=low, Max=high, Dim=len(low))
