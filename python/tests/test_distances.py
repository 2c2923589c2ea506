"""The least and greatest distance between every pair of kinds, in seeded random poses, against brute force."""

import itertools
import os

import numpy as np
import pytest
from pytest import approx

import loftsman as lf

KINDS = ["point", "ray", "curve", "surface", "edge", "face", "body"]
POSES = int(os.environ.get("POSES", "2"))


def pose(dice):
    axes, _ = np.linalg.qr(dice.normal(size=(3, 3)))
    return lf.placement([dice.uniform(-2, 2, 3), axes[0], axes[1]])


def knots(degree, count, dice):
    """Sometimes with one that is repeated enough to make a crease."""
    inner = np.sort(dice.uniform(0.1, 0.9, count - degree - 1))
    if dice.random() < 0.4:
        inner[:degree] = inner[0]
    return [0] * (degree + 1) + list(inner) + [1] * (degree + 1)


def curve(dice):
    if dice.random() < 0.25:
        return lf.Curve.ellipse([0, 0, 0], [1, 0, 0], [0, 1, 0], 1, dice.uniform(0.3, 1))
    return lf.Curve.bspline(3, knots(3, 8, dice), dice.uniform(-1, 1, (8, 3)), weights=dice.uniform(0.5, 2, 8))


def surface(dice):
    frame = np.eye(4, 3, -1)
    if (draw := dice.random()) < 0.4:
        return lf.Surface.sphere(*frame[:3], 0.8) if draw < 0.2 else lf.Surface.torus(*frame, 0.8, 0.3)
    grid = np.stack(np.meshgrid(np.linspace(-1, 1, 6), np.linspace(-1, 1, 5), [0], indexing="ij"), -1)[:, :, 0]
    points = grid + dice.uniform(-1, 1, grid.shape) * [0.05, 0.05, 0.4]
    return lf.Surface.bspline((3, 2), (knots(3, 6, dice), knots(2, 5, dice)), points)


def body(dice):
    blanks = [
        lambda: lf.sphere([0, 0, 0], 0.9),
        lambda: lf.box([-0.7, -0.6, -0.5], [1.4, 1.2, 1]),
        lambda: lf.cone([0, 0, 1], [0, 0, -0.8], 0.9),
    ]
    return blanks[dice.integers(3)]() - lf.cylinder([0.13, -2, -0.1], [0.05, 2, 0], 0.25)


def samples(own):
    if isinstance(own, lf.Curve | lf.Edge):
        return own.evaluate(np.linspace(*own.range, 500))
    if isinstance(own, lf.Surface):
        return own.evaluate(np.stack(np.meshgrid(*(np.linspace(*ends, 36) for ends in own.range)), -1).reshape(-1, 2))
    return lf.tessellate(own if isinstance(own, lf.Body) else lf.Body.face(own), max_length=0.12).mesh().points


def made(kind, dice):
    """An object, and points all over it."""
    if kind == "point":
        return (point := dice.uniform(-2, 2, 3)), point[None]
    if kind == "ray":
        origin, heading = dice.uniform(-2, 2, 3), dice.normal(size=3)
        return lf.Ray(origin, heading), origin + np.outer(np.linspace(0, 12, 900), heading / np.linalg.norm(heading))
    own = {"curve": curve, "edge": curve, "surface": surface}.get(kind, body)(dice).transformed(pose(dice))
    if kind == "edge":
        own = lf.Edge(own, [0.1, 0.9], [lf.Node(own.evaluate(t)) for t in (0.1, 0.9)])
    elif kind == "face":
        own = own.faces[dice.integers(len(own.faces))]
    return own, samples(own)


def gap(own, point):
    """How far a point is from an object, by means other than the solver."""
    if isinstance(own, lf.Ray):
        heading = own.direction / np.linalg.norm(own.direction)
        return np.linalg.norm(own.origin + max(0, (point - own.origin) @ heading) * heading - point)
    if isinstance(own, lf.Body):
        return min(gap(face, point) for face in own.faces)
    return np.linalg.norm((own if isinstance(own, np.ndarray) else own.project(point)[1]) - point)


@pytest.mark.parametrize("seed", range(POSES))
@pytest.mark.parametrize("kinds", list(itertools.combinations_with_replacement(KINDS, 2)), ids="-".join)
def test_no_pair_of_samples_does_better(kinds, seed):
    dice = np.random.default_rng([seed, *map(KINDS.index, kinds)])
    (first, own), (second, other) = (made(kind, dice) for kind in (kinds[::-1] if seed % 2 else kinds))
    squares = (own**2).sum(1)[:, None] + (other**2).sum(1) - 2 * own @ other.T
    goals = [(lf.nearest, 1, squares.min())] + [(lf.farthest, -1, squares.max())] * ("ray" not in kinds)
    for goal, sign, square in goals:
        found = goal(first, second)
        assert found
        for each in found:
            # The points are on the objects, so the distance is one that they have; and no sample beats it.
            assert [gap(first, each.points[0]), gap(second, each.points[1])] == approx([0, 0], abs=1e-6)
            assert each.distance == approx(np.linalg.norm(np.subtract(*each.points)), abs=1e-6)
            assert sign * (each.distance - np.sqrt(max(square, 0))) <= 1e-6
        if found[0].distance > 1e-6:
            assert [each.extent for each in found] == [lf.Extent.POINT]
