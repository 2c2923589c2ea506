"""Text from the fonts of Debian's fonts-dejavu-core."""

from pathlib import Path

import numpy as np
import pytest

from figures import area, circle, curves, distances, is_watertight, plane_area, volume
from loftsman import irit
from loftsman.irit import Out, c

SANS, EM = "DejaVu Sans", 2048
# The font's I is a rectangle, in its own units.
LEFT, WIDTH, HEIGHT, ADVANCE = 201 / EM, 202 / EM, 1493 / EM, 604 / EM
NORMAL, CHAMFER, ROUND = c.USER_FONT_3D_EDGE_NORMAL, c.USER_FONT_3D_EDGE_CHAMFER, c.USER_FONT_3D_EDGE_ROUND


def outline(text, font=SANS, style=0, merged=True):
    return c.UserFontConvertFontToBezier(text, font, style, 0, merged, None)


def points_of(thing):
    return np.concatenate([own.points for own in curves(thing)] + thing.polygons())


def outline_area(thing):
    return abs(sum(plane_area(own.sample(1 + 60 * round(own.domain[0][1]))) for own in curves(thing)))


def converted(text, output, edge=NORMAL, setup=(0.02, 0.3), compact=False):
    made, message = Out(), Out()
    assert c.UserFontConvertTextToGeom(text, SANS, 0, 2, 0, edge, setup, 0.001, output, compact, "T", made, message)
    assert message.value is None
    return made.value


def measured(thing, measure):
    """The area or the volume of trimmed surfaces, once they are sewn. What is not closed has no volume."""
    return sum(getattr(body.mass_properties(), measure) for body in thing.to_model().bodies)


def test_outlines_are_the_fonts_own():
    path = str(next(Path("/usr/share/fonts").rglob("DejaVuSans.ttf")))
    text = c.UserFontFTStringOutline2BezierCurves("I I", path, 0.25, False, "WORD", Out())
    assert (text.name, [len(own.items) for own in text.items]) == ("WORD", [4, 4])
    assert points_of(text.items[0]).max(0) == pytest.approx([LEFT + WIDTH, HEIGHT, 0])
    assert points_of(text.items[1]).min(0)[0] == pytest.approx(ADVANCE + 651 / EM + 0.5 + LEFT)
    for letter, count, has_holes in ("B", 3, True), ("i", 2, False), ("é", 3, True):
        loops = list(c.UserFontBzrList2BspList(outline(letter, merged=False), holes := Out()).chain())
        assert (len(loops), holes.value) == (count, has_holes)
        assert all(own.points[0] == pytest.approx(own.points[-1]) for own in loops)


def test_fonts_are_found_by_name_and_style():
    bold = outline_area(outline("I", "dejavusans-bold"))
    assert outline_area(outline("I", style=c.USER_FONT_STYLE_BOLD)) == bold > 1.5 * WIDTH * HEIGHT
    assert np.ptp(points_of(outline("I", style=c.USER_FONT_STYLE_ITALICS))[:, 0]) > 2 * WIDTH
    for words, arguments in {
        "no installed font": ("I", "Nonesuch"),
        "no TrueType": ("I", __file__),
        "no character": ("漢",),
    }.items():
        with pytest.raises(irit.Error, match=words):
            outline(*arguments)


def test_outlines_are_filled():
    assert area([c.UserFontBspCrv2Poly(circle(1), 1e-4).points]) == pytest.approx(np.pi, rel=2e-4)
    text = outline("B%")
    assert area(c.UserFontBspList2Plgns(text, 1e-5, "A").polygons()) == pytest.approx(outline_area(text), rel=2e-4)
    faces = c.UserFontBspList2TrimSrfs(text, 1e-3, None)
    assert sorted(len(own.items[0].loops) for own in faces.items) == [1, 2, 2, 3]
    assert measured(faces, "area") == pytest.approx(outline_area(text), rel=2e-4)


def test_a_hopeless_tolerance_is_refused():
    with pytest.raises(irit.Error, match="too fine"):
        c.UserFontBspCrv2Poly(circle(1), 1e-30)
    with pytest.raises(irit.Error, match="too fine"):
        c.UserFontBspList2Plgns(outline("O"), 1e-30, None)
    assert len(c.UserFontBspList2Plgns(outline("I"), 1e-30, None).polygons()) == 2


def test_loops_that_cross_fill_their_union_and_others_nest():
    lens = 2 * np.pi / 3 - np.sqrt(3) / 2
    for other, wanted in (circle(1, (1, 0, 0)), 2 * np.pi - lens), (circle(0.5), 0.75 * np.pi):
        both = irit.object_of([circle(1), other])
        assert measured(c.UserFontBspList2TrimSrfs(both, 1e-3, None), "area") == pytest.approx(wanted, rel=1e-4)


@pytest.mark.parametrize(("edge", "offset"), [(NORMAL, 0), (CHAMFER, 0.02), (ROUND, 0.02), (CHAMFER, 0.048)])
def test_raised_text_is_watertight(edge, offset):
    text = outline("R&ç")
    polygons = c.UserFontBspList2Solids(text, edge, offset, 0.2, 5e-4, False, None).polygons()
    assert is_watertight(polygons)
    assert 1 - 3.5 * offset - 0.01 < volume(polygons) / (0.2 * outline_area(outline("R&c"))) < 1.06


@pytest.mark.parametrize("edge", [NORMAL, CHAMFER, ROUND])
def test_an_edge_takes_its_volume_from_a_bar(edge):
    first, second = {NORMAL: (0, 0), CHAMFER: (1 / 2, 1 / 3), ROUND: (1 - np.pi / 4, 5 / 3 - np.pi / 2)}[edge]
    wanted = 0.2 * WIDTH * HEIGHT - 2 * (WIDTH + HEIGHT) * first * 0.03**2 + 4 * second * 0.03**3
    polygons, faces = (c.UserFontBspList2Solids(outline("I"), edge, 0.03, 0.2, 1e-5, own, None) for own in (0, 1))
    assert volume(polygons.polygons()) == pytest.approx(wanted, rel=2e-4)
    assert measured(faces, "volume") == pytest.approx(wanted, rel=1e-6)
    for face in faces.items[0].items:
        middle = np.mean(face.surface.domain, axis=1)
        assert face.surface.normal(*middle) @ ([LEFT + WIDTH / 2, HEIGHT / 2, 0.1] - face.surface(*middle)) > 0


@pytest.mark.parametrize("offset", [0.02, 0.047])
def test_trimmed_surfaces_close_around_a_letter(offset):
    polygons, faces = (c.UserFontBspList2Solids(outline("P"), CHAMFER, offset, 0.2, 1e-4, own, None) for own in (0, 1))
    assert measured(faces, "volume") == pytest.approx(volume(polygons.polygons()), rel=0.03 if offset > 0.04 else 2e-3)


@pytest.mark.parametrize("corner", [NORMAL, CHAMFER, ROUND])
def test_tubes_follow_an_outline(corner):
    text = outline("D")
    paths = [own.sample(1 + 40 * round(own.domain[0][1])) for own in curves(text)]
    tubes = [own.items[0] for own in c.UserFontBspList2SweptTubes(text, corner, circle(0.01), 1e-6, None).items]
    points = [own(u, v) for own in tubes for u in np.linspace(*own.domain[0], 5) for v in (0, 0.7, 2)]
    assert distances(points, paths).max() == pytest.approx(0.01 * (np.sqrt(2) if corner == NORMAL else 1), rel=0.01)


def test_text_takes_every_form():
    filled = 8 * WIDTH * HEIGHT
    assert len(curves(converted("II", c.USER_FONT_OUTPUT_BEZIER_CRVS))) == 8
    assert outline_area(converted("II", c.USER_FONT_OUTPUT_BSPLINE_CRVS)) == pytest.approx(filled)
    assert area(converted("II", c.USER_FONT_OUTPUT_FILLED2D_POLYS).polygons()) == pytest.approx(filled)
    both = converted("II", c.USER_FONT_OUTPUT_OUTLINE_FILLED2D_POLYS, compact=True)
    assert (len(both.items), area(both.polygons()), outline_area(both)) == pytest.approx((3, filled, filled))
    assert volume(converted("II", c.USER_FONT_OUTPUT_SOLID3D_POLYS).polygons()) == pytest.approx(0.3 * filled)
    assert measured(converted("II", c.USER_FONT_OUTPUT_FILLED2D_TSRFS, compact=True), "area") == pytest.approx(filled)
    solid = converted("o", c.USER_FONT_OUTPUT_SOLID3D_TSRFS)
    assert measured(solid, "volume") == pytest.approx(1.2 * outline_area(outline("o")), rel=1e-4)
    assert len(list(converted("I", c.USER_FONT_OUTPUT_SWEPT_TUBES).leaves())) == 8


@pytest.mark.parametrize("alignment", range(4))
def test_words_are_laid_out(alignment):
    page, made = irit.polygon([[0, 0], [5, 0], [5, 6], [0, 6]]), Out()
    style = (SANS, 0, 1, [0, 0, 1.5], 0.01, NORMAL, None, alignment)
    assert c.UserFontLayoutOverShape("HI HI HI HI HI HI\n\nHI", *style, page, 1, made, None)
    places = [(own["TextLineCnt"], own["TextWordCnt"]) for own in made.value.items]
    assert places == [(0, 0), (0, 1), (0, 2), (0, 3), (1, 0), (1, 1), (3, 0)]
    first = np.concatenate([points_of(own) for own in made.value.items[:4]])
    left, right = first[:, 0].min(), 5 - first[:, 0].max()
    assert [left, left - right, right, left + right][alignment] == pytest.approx(0, abs=1e-9)
    assert first[:, 1].min() - points_of(made.value.items[-1])[:, 1].min() == pytest.approx(4.5)
    assert not c.UserFontLayoutOverShape2("HI " * 40, *style, circle(3), 1, made, None)
    on_baselines = np.concatenate([own[own[:, 1] == own[:, 1].min()] for own in map(points_of, made.value.items)])
    assert 2.5 < np.linalg.norm(on_baselines, axis=1).max() <= 3


def test_words_are_made_and_then_placed():
    page, sizes, made = irit.polygon([[0, 0], [9, 0], [9, 6], [0, 6]]), c.UserFontDimInfoStruct(), Out()
    words = c.UserFontLayoutOverShapeGenWords(
        "I am\nhere", SANS, 0, 2, [0, 0, 0], 0.01, 0, None, 0, page, 2, True, "W", sizes, None
    )
    assert (sizes.BBox.Max[1], sizes.SpaceWidth) == pytest.approx((2 * HEIGHT, 2 * 651 / EM))
    assert c.UserFontLayoutOverShapePlaceWords(words, 2, [0, 0, 0], c.USER_FONT_ALIGN_LEFT, sizes, page, made)
    assert [(own.Word, own.NewLine) for own in irit.walk(words)] == [(b"I", 0), (b"am", 1), (b"here", 0)]
    assert pytest.approx((-2 * LEFT, 6 - sizes.AscentLineHeight)) == (words.contents.X, words.contents.Y)
    c.UserFontLayoutOverShapeFree(words)
    assert points_of(made.value)[:, 0].min() == pytest.approx(0)


def test_a_loaded_font_is_set_and_warped(tmp_path):
    irit.object_of([outline(chr(code)) for code in range(32, 127)]).save(tmp_path / "font.itd")
    assert len(c.UserText2OutlineCurves2DInit(str(tmp_path / "font.itd")).items) == 95
    text = c.UserText2OutlineCurves2D("II", 0.1, 3, height := Out())
    assert (height.value, points_of(text)[:, 0].max()) == pytest.approx((3 * HEIGHT, 6 * WIDTH + 0.3))
    # The surface is z = u², with x = u and y = v, and has a knot at u = 1.
    net = [[[x, y, z] for y in (0, 1)] for x, z in [(0, 0), (0.5, 0), (1.5, 2), (2, 4)]]
    surface = irit.surface(net, (3, 2), [[0, 0, 0, 1, 2, 2, 2], None])
    plain, tight = (c.UserWarpTextOnSurface(surface, "AVOO and more", 0.02, 0.25, 0.75, own) for own in (0, 1))
    points = np.concatenate([own.sample(7) for own in curves(plain)])
    assert len(plain.items) == 4
    assert points[:, 2] == pytest.approx(points[:, 0] ** 2)
    assert points_of(plain.items[0])[:, 1].min() == pytest.approx(0.25)
    assert points_of(plain.items[0])[:, 1].max() == pytest.approx(0.75)
    assert points_of(tight.items[1])[:, 0].min() < points_of(plain.items[1])[:, 0].min() - 0.1
