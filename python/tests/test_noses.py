"""Offsets of splines that bend more tightly than the distance, against distances that are found without the kernel."""

from itertools import pairwise

import numpy as np
import pytest

import loftsman as lf


def elliptic(stations):
    """A ruled solid through ellipses, each given by its height, the x of its centre and its two radii."""
    return lf.loft([lf.at(x, 0, z) * lf.ellipse(a, b) for z, x, a, b in stations], smooth=False)


def depths(points, stations):
    """The distances from points to the side of such a solid: to the nearest of very many of its rulings."""
    angles = np.linspace(0, 2 * np.pi, 20001)
    rings = [np.c_[x + a * np.cos(angles), b * np.sin(angles), z + 0 * angles] for z, x, a, b in stations]

    def depth(point, start, end):
        along = end - start
        share = np.clip(np.sum((point - start) * along, axis=1) / np.sum(along**2, axis=1), 0, 1)
        return np.linalg.norm(start + share[:, None] * along - point, axis=1).min()

    return np.array([min(depth(point, *pair) for pair in pairwise(rings)) for point in points])


def points_of_sides(body):
    """Of each face that is not flat, points along its edges and some from inside it."""
    sides = [face for face in body.faces if face.kind != "plane"]
    edges = {edge for face in sides for edge in face.edges if not edge.is_degenerate}
    inside = [face.project(face.evaluate(np.mean(face.range, axis=1))).points for face in sides]
    return np.vstack([*(edge.evaluate(np.linspace(*edge.range, 7)) for edge in edges), *inside])


# The radius of the noses is b * b / a: 0.08 at the root, and 0.04 at the tip.
TAPERED = [(0, 0, 2, 0.4), (5, 0.6, 1, 0.2)]


@pytest.mark.parametrize("distance", [0.05, 0.075, 0.13])
def test_a_crease_fades_out_along_a_tapered_nose(distance):
    made = lf.offset(elliptic(TAPERED), -distance).body
    assert made.check() == [] and made.max_tolerance < 1e-3 * distance
    assert depths(points_of_sides(made), TAPERED) == pytest.approx(distance, rel=1e-4)
    # Near the tip the crease is about where the centre of a circle stops in the ellipse there.
    a, b = 1.05, 0.21
    crease = np.sqrt((a * a - b * b) * (1 - distance**2 / b**2))
    places = [lf.classify_point(made, [0.57 + crease + by, 0, 4.75]) for by in (-0.01, 0.01)]
    assert places == [lf.Place.INSIDE, lf.Place.OUTSIDE]


def test_a_wall_is_thicker_than_the_nose_of_an_airfoil_that_is_one_curve():
    section, wall = lf.naca("0012", 100), 3
    hollow = lf.extrude(section, 50).faces.max(lf.Z).hollow(wall)
    # The cavity's half thickness is the lowest point, over each x, of the circles about the upper side.
    share = np.linspace(0, 1, 4001) ** 2
    half = 60 * (0.2969 * np.sqrt(share) - share * (0.126 + share * (0.3516 - share * (0.2843 - share * 0.1036))))
    xs = np.linspace(wall, 95, 1000)
    reach = wall**2 - (xs[:, None] - 100 * share) ** 2
    heights = np.where(reach > 0, half - np.sqrt(np.abs(reach)), np.inf).min(axis=1).clip(0)
    cavity = 2 * heights.sum() * (xs[1] - xs[0])
    assert hollow.check() == []
    assert 50 * section.area - hollow.volume == pytest.approx(cavity * (50 - wall), rel=2e-4)


def test_a_slight_kink_is_mitred_and_leaves_the_offset_tight():
    # The kink is 0.1 at one end of the ellipses, and next to nothing at their sides.
    stations = [(0, 0, 2, 0.4), (2, 0, 2, 0.4), (5, 0.15, 1.85, 0.4)]
    made = lf.offset(elliptic(stations), -0.1).body
    assert made.check() == [] and made.max_tolerance < 1e-4
    assert depths(points_of_sides(made), stations) == pytest.approx(0.1, rel=1e-4)
