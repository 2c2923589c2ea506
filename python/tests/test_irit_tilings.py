"""Periodic and semi-regular tilings, puzzles, and the examples of the lattices' manual."""

import math
import re
from collections import defaultdict
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

import loftsman as lf
from lattices import area, box_of, enclosed, integral, parts, refused
from loftsman import irit
from loftsman.irit import Out, c

FIGURES = {
    "12312": [12, 3, 12],
    "1246": [12, 4, 6],
    "33336": [3, 3, 3, 3, 6],
    "43433": [4, 3, 4, 3, 3],
    "4346": [4, 3, 4, 6],
    "44333": [4, 4, 3, 3, 3],
    "6363": [6, 3, 6, 3],
    "848": [8, 4, 8],
}
SQUARE = [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 0]]
JIGSAW = [
    (0, 0),
    (1, 0),
    (1, 0.4),
    (1.2, 0.3),
    (1.2, 0.7),
    (1, 0.6),
    (1, 1),
    (0, 1),
    (0, 0.6),
    (0.2, 0.7),
    (0.2, 0.3),
    (0, 0.4),
    (0, 0),
]


def laid(tile, reach):
    return c.UserPackTilesInDomain(
        c.UserPackTileCreateTileObject(tile, None, None, 2), box_of([-reach] * 2, [reach] * 2), 1, 0
    )


def period(tile):
    return np.cross(tile["vec1"].value, tile["vec2"].value)[2]


def coverings(rings, points):
    """How many of some convex rings hold each point."""
    sides = [(ring[:-1], np.diff(ring, axis=0)) for ring in rings]
    return {sum(bool((np.cross(ways, point - starts)[:, 2] > 0).all()) for starts, ways in sides) for point in points}


@pytest.mark.parametrize(("name", "figure"), FIGURES.items())
def test_a_tiling_has_its_vertex_figure_and_no_gaps(name, figure):
    make, probes = getattr(c, f"UserTile2DSemi{name}"), np.random.default_rng(0).uniform(-1, 1, (12, 3))
    rings, around = [each.points for each in parts(laid(make(0, 0.5), 1.1))], defaultdict(list)
    for ring in rings:
        assert_allclose(np.linalg.norm(np.diff(ring, axis=0), axis=1), 0.5)
        for corner in ring[:-1][np.abs(ring[:-1]).max(1) < 1.1]:
            x, y, _ = ring[:-1].mean(0) - corner
            around[tuple(corner.round(6))].append((math.atan2(y, x), len(ring) - 1))
    turns = [(way * 2)[i : i + len(figure)] for way in (figure, figure[::-1]) for i in range(len(figure))]
    assert len(around) > 5 and all([sides for _, sides in sorted(each)] in turns for each in around.values())
    assert coverings(rings, probes) == {1}
    for form, height in [(1, 1), (2, 0.5)]:
        assert sum(integral(each, 2) for each in parts(make(form, 0.5))) == pytest.approx(
            period(make(form, 0.5)) * height
        )


@pytest.mark.parametrize(("name", "figure"), FIGURES.items())
def test_a_dual_has_a_cell_about_each_vertex(name, figure):
    make, probes = getattr(c, f"UserTile2DSemi{name}D"), np.random.default_rng(0).uniform(-1, 1, (6, 3))
    cell = sum(0.25 / math.tan(math.pi / sides) for sides in figure)
    assert [area(each.points) for each in parts(make(0, 1, 0, 0))] == pytest.approx(
        [cell] * round(period(make(0, 1, 0, 0)) / cell)
    )
    assert coverings([each.points for each in parts(laid(make(0, 1, 0, 0), 1))], probes) == {1}
    assert len(parts(make(1, 1, 0.2, 0.5))) == len(figure) * len(parts(make(0, 1, 0.2, 0.5)))
    assert integral(parts(make(2, 1, 0.2, 0))[0], 2) == pytest.approx(0.64 * cell)
    corners = sum(math.sin(2 * math.pi / sides) / 8 / math.tan(math.pi / sides) ** 2 for sides in figure)
    assert integral(parts(make(3, 1, 0, 1))[0], 2) == pytest.approx(cell - corners / 3)


def test_a_domain_keeps_tiles_by_its_rule():
    tile = irit.polylines([np.array(SQUARE) * 0.5])
    pattern, domain = c.UserPackTileCreateTileObject(tile, None, None, 2), box_of([0, 0], [2.7, 2.2])
    assert [len(c.UserPackTilesInDomain(pattern, domain, rule, 0).items) for rule in range(4)] == [6, 9, 4, 9]
    least, most, sizes = Out(3), Out(3), Out(3)
    c.UserTileGetSteps(pattern, least, most, sizes)
    assert_allclose([least.value, most.value, sizes.value], [[0, 0, 0], [2, 2, 0], [1, 1, 1]])
    c.UserTileSetSteps(pattern, [-1, 0, 0], [0, 0, 0], [3, 1, 1])
    assert [each[0, 0] for each in c.UserPackTilesInDomain(pattern, domain, 3, 0).polygons()] == [-3, 0]
    c.UserPackTileFreeTileObject(pattern)
    assert "freed" in repr(pattern)
    with refused("neither 2 nor 3"):
        c.UserPackTileCreateTileObject(tile, None, None, 4)
    tiles = irit.object_of([irit.object_of(tile, "INNER"), irit.object_of(tile, "TOP")])
    tiles.items[1]["TileBndryType"], tiles["vec3"], tiles["SkewDir"] = "WMax", "0, 0, 2", "1, 0, 0"
    made = c.UserPackTilesInDomain(c.UserPackTileCreateTileObject(tiles, [0, 1, 0], [0, 1, 1], 3), domain, 3, 0.25)
    assert [(each.name, *each.polygons()[0][0]) for each in made.items] == [("INNER", 0.25, 1, 0), ("TOP", 0.25, 1, 2)]


def puzzle(surface, thickness, is_lifted=True, scales=None):
    c.AttrSetStrAttrib(c.LF_iritAttributes(surface), "Steps", "0, 0, 0, 2, 1, 0")
    tile = irit.object_of(irit.curve(JIGSAW, 2))
    return c.UserPuz3DComposeTileOverSrf(
        tile, box_of([0, 0], [1, 1]), [surface], is_lifted, [thickness, 0.01, 0], scales
    )


def test_a_puzzle_over_a_surface():
    net, scales = np.random.default_rng(0).random((5, 4, 3)), Out(3)
    flat = parts(puzzle(irit.surface(net, (3, 3)), 0, False, scales))
    assert_allclose(scales.value, [1 / 3, 1 / 2, 1])
    surface, original = irit.surface(net, (3, 3)), irit.surface(net, (3, 3))
    for ours, own in zip(parts(puzzle(surface, 0)), flat, strict=True):
        assert_allclose(ours.sample(23), [surface(*each[:2]) for each in own.sample(23)], atol=1e-12)
    assert surface.domain[0] == pytest.approx((0, 1 + 0.2 / 3))
    assert_allclose(surface(0.9, 0.3), original(0.9, 0.3))
    plane = lambda: c.CagdPrimPlaneSrf(0, 0, 6, 2, 0)  # noqa: E731
    assert [enclosed(each.polygons()) for each in puzzle(plane(), 0.1).items] == pytest.approx([0.2] * 6)
    assert abs(sum(map(area, puzzle(plane(), -1).polygons()))) == pytest.approx(12)
    assert [each.mass_properties().area for each in puzzle(plane(), -2).to_model().bodies] == pytest.approx([2] * 6)


def test_a_puzzle_over_a_model_covers_it():
    body, tile = lf.cylinder([0, 0, 0], [0, 0, 2], 1), irit.object_of(irit.curve(SQUARE, 2))
    model = irit.object_of(body).items[0]
    made = c.UserPuz3DComposeTileOverModel(tile, None, model, [-2, 0, 0], None, 0)
    assert len(made.items) == 16 * len(body.faces)
    assert sum(each.mass_properties().area for each in made.to_model().bodies) == pytest.approx(6 * math.pi, 1e-6)
    model = irit.object_of(lf.box([0, 0, 0], [1, 1, 1])).items[0]
    jigsaw = c.UserPuz3DComposeTileOverModel(
        irit.object_of(irit.curve(JIGSAW, 2)), box_of([0, 0], [1, 1]), model, [-1, 0.01, 0], None, 0
    )
    assert c.PolyObjectArea(irit.polygons(jigsaw.polygons())) == pytest.approx(6)
    apart, merged = (
        c.UserPuz3DComposeTileOverModel(tile, None, model, [0.1, 0.01, 0], [0, 1e-7, 0], share) for share in (0, 0.3)
    )
    assert len(apart.items) == 96 and 96 - 36 <= len(merged.items) <= 96 - 24
    assert sum(enclosed(each.polygons()) for each in merged.items) == pytest.approx(0.6)


def test_the_examples_of_the_manual(tmp_path, monkeypatch, capsys):
    """Each line that prints has its output in a comment."""
    monkeypatch.chdir(tmp_path)
    manual = (Path(__file__).parents[2] / "docs/irit-lattices.md").read_text()
    source = "\n".join(re.findall(r"```python\n(.*?)```", manual, re.DOTALL))
    exec(source, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"^print\(.*  # (.*)", source, re.MULTILINE)
