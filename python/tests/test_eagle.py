"""Eagle's workspace from Python, and what LET asks of its items."""

import itertools
import math
import os
import re
import subprocess
from pathlib import Path

import pytest
from pytest import approx

import loftsman as lf
from loftsman import _eagle_c, eagle
from loftsman.eagle import Kind, Properties, Text

ORIGIN, UP = [0, 0, 0], [0, 0, 1]


@pytest.fixture(autouse=True)
def let(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    eagle.reset()
    return eagle.Let()


def test_the_declarations_have_the_headers_arguments():
    text = "".join(path.read_text() for path in (Path(__file__).parents[2] / "include").glob("eagle*.h"))
    for name, letters in (_eagle_c.RETURNING_ITEMS | _eagle_c.OTHERS | _eagle_c.LET).items():
        arguments = re.search(rf"^\w+ {name}\(([^;]*)\);", text, re.MULTILINE)[1].split(",")
        by_value = [own.split()[0] for own in arguments if re.fullmatch(r"\s*(int|double) \w+", own)]
        assert len(letters) == len([own for own in arguments if own != "void"]), name
        assert [own for own in letters if own in "id"] == [own[0] for own in by_value], name


def test_builders(box, refused):
    half = eagle.profile([eagle.arc([1, 0, 0], [0, 1, 0], [-1, 0, 0]), eagle.line([-1, 0, 0], [1, 0, 0])], erase=True)
    assert eagle.items() == [half]
    assert half.extrude(ORIGIN, [0, 0, 2], solid=True).shape().mass_properties().volume == approx(math.pi)
    assert half.revolve(ORIGIN, [1, 0, 0], solid=True).shape().mass_properties().volume == approx(4 * math.pi / 3)
    path = eagle.nurbs(1, [ORIGIN, UP], [0, 1], [2, 2])
    assert half.sweep(path).kind is Kind.SHELL
    cone = eagle.circle(ORIGIN, UP, 2).skin(eagle.circle(UP, UP, 1), path)
    assert abs(cone.normal([1.5, 0, 0.5])) == approx([0.5**0.5, 0, 0.5**0.5], abs=1e-6)
    path.convert()
    assert path.kind is Kind.LINE
    assert [eagle.add_shape(box).side_of([0.5, 1, z]) for z in (1, 3, 4)] == [1, 0, -1]
    half.delete()
    with refused(lf.Code.EMPTY, "deleted"):
        half.extrude(ORIGIN, UP)


def test_a_model_keeps_its_items(box):
    eagle.save("empty.egads")
    box.attributes["Name"] = "crate"
    eagle.add_shape(box).set_properties(Properties(2, 3, 4, 5, 6, 7, 0.25))
    eagle.set_current_properties(Properties(layer=9))
    circle = eagle.circle(ORIGIN, UP, 1)
    circle.set_text(Text.ANNOTATION, 2, "two\nlines é")
    circle.extrude(ORIGIN, UP)
    eagle.profile([circle]).extrude(ORIGIN, UP)
    eagle.bezier([ORIGIN, UP, [1, 1, 1]], [1, 2, 1])
    before = [(item.kind, item.properties) for item in eagle.items()]
    eagle.save("all.egads")
    assert eagle.open_model("empty") == []
    found = eagle.open_model("all")
    assert [(item.kind, item.properties) for item in found] == before
    assert (found[1].text(Text.ANNOTATION, 2), dict(found[0].shape().attributes)) == ("two\nlines é", {"Name": "crate"})


def test_texts(let):
    first, second = eagle.line(ORIGIN, UP), eagle.line(UP, ORIGIN)
    for number, name in enumerate(["stern", "Bow"], 1):
        first.set_text(Text.INDEX, number, name)
    second.set_text(Text.ATTRIBUTE, 11, "deck")
    second.set_text(Text.ANNOTATION, 1, "!")
    second.identify()
    let.run(f"select {first.id}")
    assert (eagle.selected(), let["ind(1)//ind(2)//att(11)//atti(11)//texi(1)"]) == (first, "Bowsterndeck!")
    for expression in ("att(12)", "ind(3)", "indi(1)", "text(1)"):
        with pytest.raises(eagle.LetError):
            let.evaluate(expression)


def test_points_at_distances(let):
    arc = eagle.arc([2, 0, 0], [0, 2, 0], [-2, 0, 0])
    arc.convert()
    eagle.select(eagle.profile([eagle.line([2, -3, 0], [2, 0, 0]), arc]))
    assert (let["upos(1)"], let["upos(4)"]) == (approx((2, -2, 0)), approx((2 * math.cos(0.5), 2 * math.sin(0.5), 0)))
    assert let["derivatives((2,-1,0))"] == [approx((-1, 0, 0)), approx((0, 1, 0))]
    with pytest.raises(eagle.LetError, match="length"):
        let.evaluate("upos(10)")


@pytest.mark.parametrize("way", [1, -1])
def test_an_extrusion_is_measured_from_the_start_of_its_curve(let, way):
    circle = eagle.circle(ORIGIN, UP, 2)
    for tube in (circle.extrude(ORIGIN, [0, 0, 5 * way]), circle.sweep(eagle.line(ORIGIN, [0, 0, 5 * way]))):
        eagle.select(tube)
        let.run("p1=uvpos(0,0), p2=uvpos(pi,3), p3=derivatives(p2)")
        wanted = [(2, 0, 0), (0, 2, 3 * way), (0, way, 0), (-2, 0, 0), (0, 0, way)]
        assert let["p1\\5"] == [approx(each, abs=1e-9) for each in wanted]
        assert tube.side_of([0, 3, way]) == way
    for x, z in [(0, 1), (0.6, 0.8)]:
        eagle.select(eagle.line([1, 1, 1], [1 + 4 * way, 1, 1]).extrude(ORIGIN, [5 * x, 0, 5 * z]))
        assert let["uvpos(3,2)"] == approx((1 + 3 * way + 2 * x, 1, 1 + 2 * z))


@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize("degrees", [360, 200, -200])
def test_a_revolution_is_measured_from_the_start_of_its_curve(let, way, degrees):
    y, turn = math.copysign(1, degrees), math.radians(abs(degrees))
    for curve, expression, wanted, area in [
        (eagle.arc([0, 0, -2 * way], [2, 0, 0], [0, 0, 2 * way]), "uvpos(pi,pi)", (0, 2 * y, 0), 8),
        (eagle.line([2, 0, 0], [2, 0, 5 * way]), "uvpos(pi,3)", (0, 2 * y, 3 * way), 10),
        (eagle.line([2, 0, 0], [2 + 2 * way, 0, 0]), "uvpos(pi,1)", (0, (2 + way) * y, 0), 4 + 2 * way),
        (eagle.line(ORIGIN, [3, 0, 4 * way]), "uvpos(1.5*pi,5)", (0, 3 * y, 4 * way), 7.5),
        (eagle.circle([3, 0, 0], [0, way, 0], 1), "uvpos(2*pi,pi/2)", (0, 3 * y, -way), 6 * math.pi),
    ]:
        surface = curve.revolve(ORIGIN, UP, degrees)
        eagle.select(surface)
        assert let[expression] == approx(wanted, abs=1e-9)
        assert surface.shape().mass_properties().area == approx(area * turn)


def test_the_example():
    done = subprocess.run(
        [Path(os.environ["EXAMPLES"]) / "vase", "vase.step"], capture_output=True, text=True, check=True
    )
    # The radius is 2 + 12 t (1 - t) at the height 12 t.
    volume = 12 * math.pi * (4 + 48 / 6 + 144 / 30)
    assert done.stdout == f"flare 45.0\nvolume {volume:.6f}\n"
    assert lf.load("vase.step").bodies[0].mass_properties().volume == approx(volume)


def polygon(*corners):
    return eagle.profile([eagle.line(corners[i - 1], corners[i]) for i in range(len(corners))])


def test_a_skin_between_unlike_sections():
    # The square has a node in the middle of one side, and starts at another corner.
    square = polygon([-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0])
    pentagon = polygon([2, 2, 4], [2, 0, 4], [2, -2, 4], [-2, -2, 4], [-2, 2, 4])
    path = eagle.line(ORIGIN, [0, 0, 4])
    assert square.skin(pentagon, path).shape().mass_properties().area == approx(12 * math.sqrt(17))
    for ends in [(square, eagle.circle([0, 0, 4], UP, 1)), (eagle.circle([0, 0, 4], UP, 1), square)]:
        made = ends[0].skin(ends[1], path).shape()
        # The middles of the sides run straight up to the circle.
        assert made.check() == [] and lf.nearest([1, 0, 2], made)[0].distance < 1e-3
    arc = eagle.profile([eagle.line([0, 0, 4], [1, 0, 4]), eagle.line([1, 0, 4], [3, 0, 4])])
    assert eagle.line([3, 0, 0], ORIGIN).skin(arc, path).shape().mass_properties().area == approx(12)


def test_a_skin_round_a_closed_path():
    ring, across = eagle.circle(ORIGIN, UP, 5), [0, 1, 0]
    thin, thick = eagle.circle([5, 0, 0], across, 1), eagle.circle([-5, 0, 0], across, 2)
    assert thin.skin(thin, ring).shape().mass_properties().area == approx(20 * math.pi**2)
    square = polygon([-6, 0, -1], [-4, 0, -1], [-4, 0, 1], [-6, 0, 1])
    for other in (thick, square):
        (shell,) = thin.skin(other, ring).shape().shells
        assert shell.is_closed
    # By Pappus, with a radius that grows evenly from 1 to 2 and back.
    solid = lf.Body.solid(thin.skin(thick, ring).shape().shells[0])
    assert solid.mass_properties().volume == approx(10 * math.pi**2 * 7 / 3, rel=1e-6)


def test_a_sweep_is_mitred():
    # A mitred bar has the volume of its section along its middle line, be that open or closed.
    corners = [ORIGIN, [0, 0, 4], [3, 0, 8], [3, 5, 8]]
    bent = eagle.profile([eagle.line(a, b) for a, b in itertools.pairwise(corners)])
    section = polygon([-0.5, -0.5, 0], [0.5, -0.5, 0], [0.5, 0.5, 0], [-0.5, 0.5, 0])
    assert section.sweep(bent, solid=True).shape().mass_properties().volume == approx(14)
    frame = polygon([6, 0, 0], ORIGIN, [0, 0, 4], [6, 0, 4])
    rod = eagle.circle([6, 0, 4], UP, 0.5).sweep(frame, solid=True).shape()
    assert rod.check() == [] and rod.mass_properties().volume == approx(5 * math.pi)
