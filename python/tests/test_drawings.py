"""Hidden-line views, sections, marked pictures and the interactive view."""

import re
from collections import Counter
from math import pi, sqrt
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
from pytest import approx

import loftsman as lf
from loftsman import XZ, X, Y, Z, at


def lengths(view):
    total = Counter()
    for wire in view.bodies:
        total[wire.attributes["Layer"]] += wire.length
    return dict(total)


@pytest.fixture
def plate():
    return lf.block(40, 20, 10, align="+z").drill(at(5), 6, counterbore=(10, 4))


def test_views_of_a_plate(plate):
    assert lengths(lf.view(plate, "top")) == approx({"Visible": 120 + 16 * pi})
    assert lengths(lf.view(plate, "bottom")) == approx({"Visible": 120 + 6 * pi, "Hidden": 10 * pi})
    assert lengths(lf.view(plate, "front")) == approx({"Visible": 100, "Hidden": 2 * 10 + 10})
    assert lengths(lf.view(plate, "front", hidden=False)) == approx({"Visible": 100})
    side = sqrt(2 / 3)
    assert lengths(lf.view(lf.block(1, 1, 1))) == approx({"Visible": 9 * side, "Hidden": 3 * side}, rel=1e-4)


def test_silhouettes():
    assert lengths(lf.view(lf.ball(2), (1, 2, 3))) == approx({"Visible": 4 * pi})
    assert lengths(lf.view(lf.rod(2, 5), "front")) == approx({"Visible": 18})
    assert lengths(lf.view(lf.torus((0, 0, 0), Z, 3, 1), "top")) == approx({"Visible": 12 * pi})
    # A ball covers a third of the outline of one behind it.
    pair = lf.view([lf.ball(2), at(2, 9) * lf.ball(2)], "front")
    assert lengths(pair) == approx({"Visible": 4 * pi * 5 / 3, "Hidden": 4 * pi / 3}, rel=1e-4)
    # The outline of an ellipsoid is an ellipse.
    outline = lf.view(lf.ball(1).scaled((3, 1, 2)), (1, -1, 0))
    x, y, _ = np.vstack([edge.evaluate(np.linspace(*edge.range, 50)) for edge in outline.edges]).T
    assert x**2 / 5 + y**2 / 4 == approx(1, abs=1e-4) and outline.size[:2] == approx([2 * sqrt(5), 4], rel=1e-4)


def test_the_swallowtails_of_a_torus():
    # Its outlines are a tube's radius from the picture of its middle circle. The near half of the inner one is seen as
    # far as its cusps, and the far half until it passes behind that.
    rise = 0.45 / np.hypot(1, 0.45)
    t = (np.arange(200_000) + 0.5) * (pi / 2) / 200_000
    speed = 3 * np.hypot(np.cos(t), rise * np.sin(t))
    turning = 9 * rise / speed**2
    is_clear = 3 * rise * np.cos(t) - 3 * np.cos(t) / speed > 0
    inner = (speed - turning) * (1.0 * (speed > turning) + is_clear)
    seen = lengths(lf.view(lf.torus((0, 0, 0), Z, 3, 1), (1, 0, 0.45)))["Visible"]
    assert seen == approx(2 * pi * (speed + turning).mean() + pi * inner.mean(), rel=1e-3)


def test_the_outline_of_a_rounded_disc():
    # It is that of the disc within, grown by the radius.
    view = lf.view(lf.rod(10, 8).edges.sharp().fillet(3), (1, 0, 1))
    angles = np.linspace(0, 2 * pi, 100_000, endpoint=False)
    ellipse = 2 * pi * np.hypot(7 * np.sin(angles), 7 * np.cos(angles) / sqrt(2)).mean()
    assert lengths(view)["Visible"] == approx(ellipse + 4 / sqrt(2) + 6 * pi, rel=1e-4)
    assert "Hidden" not in lengths(view)


def test_a_section(plate):
    cut = lf.cross_section(plate, XZ)
    assert len(cut.bodies) == 2 and cut.area == approx(400 - 40 - 36)
    assert cut.bounding_box() == approx(np.array([[-20, -10, 0], [20, 0, 0]]))
    with pytest.raises(ValueError, match="does not cut"):
        lf.cross_section(plate, at(z=1))


def curvy():
    return lf.slot(30, 12) - at(-8) * lf.ellipse(2, 3).mirrored(X) - at(2) * lf.naca("4420", 9) - at(-2) * lf.circle(1)


def test_svg(plate, tmp_path):
    lf.save(lf.view(plate, "front"), tmp_path / "view.svg")
    root = ElementTree.parse(tmp_path / "view.svg").getroot()
    assert root.get("width") == "42.4mm" and {group.get("id"): len(group) for group in root} == {
        "Hidden": 5,
        "Visible": 4,
    }
    lf.save(lf.face(lf.arc((0, 0), (2, 2), radius=2) + lf.bezier((2, 2), (1, 3), (0, 3), (0, 0))), tmp_path / "cut.svg")
    (path,) = re.findall(r' d="(.*?)"', (tmp_path / "cut.svg").read_text())
    assert re.match(r"M0 0A2 2 \S+ 0 0 2 -2", path) and "C1 -3 0 -3 0 0" in path and path.endswith("Z")
    with pytest.raises(ValueError, match="z = 0"):
        lf.save(plate, tmp_path / "solid.svg")


def test_dxf(tmp_path):
    sketch = curvy() - at(14) * lf.ellipse(3, 2).rotated(30).mirrored(Y)
    lf.save(sketch, tmp_path / "cut.dxf")
    document = ezdxf.readfile(tmp_path / "cut.dxf")
    entities = list(document.modelspace())
    assert not document.audit().has_errors
    assert {each.dxftype() for each in entities} == {"LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE"}
    length = 0
    for each in entities:
        points = np.array([each.dxf.start, each.dxf.end] if each.dxftype() == "LINE" else list(each.flattening(1e-4)))
        assert all(min(np.linalg.norm(e.project(p).points - p) for e in sketch.edges) < 1e-6 for p in points[::20])
        length += np.linalg.norm(np.diff(points, axis=0), axis=1).sum()
    assert length == approx(sketch.length, rel=1e-4)


def test_marked_pictures():
    cube = lf.block(1, 1, 1)

    def picture(**marks):
        return lf.render(cube, size=(200, 200), **marks)

    assert picture(highlight=cube.faces.min(Z)) == picture()
    assert len({picture(), picture(highlight=cube.faces.max(Z)), picture(highlight=cube.edges.max(Z))}) == 3
    assert len({picture(number=kind) for kind in (None, "faces", "edges", "nodes")}) == 4


def test_a_click_tells_the_face_or_the_edge(plate):
    viewer = lf.Viewer([plate, at(z=20) * lf.ball(3)], highlight=plate.faces.concave(), off_screen=True)
    (top,), (rim,) = plate.faces.max(Z), plate.edges.of_radius(5).max(Z)
    assert viewer.pick((-10, 0, 0)) == top and viewer.pick((5, 5.02, 0)) == rim and viewer.picked == [top, rim]
    assert viewer.plotter.actors["description"].GetText(2) == f"Body 0: {rim!r}"
    viewer.plotter.close()
