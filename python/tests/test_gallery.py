"""The parts of the gallery, against closed forms and quadratures that do not use the kernel."""

import ast
import runpy
from math import pi, radians, sqrt, tan
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import loftsman as lf

ROOT = Path(__file__).parents[2]
NAMES = ["bracket", "bottle", "bolt", "gear", "impeller", "aircraft"]

# What a fillet of radius 1 takes from a square corner, and how far its centroid is from each side.
SPANDREL, ARM = 1 - pi / 4, (10 - 3 * pi) / (12 - 3 * pi)


def example(name):
    return runpy.run_path(ROOT / f"examples/{name}.py")


def volume(solid):
    assert solid.type == lf.BodyType.SOLID and solid.check() == []
    return solid.volume


def integral(function, low, high, count=200_000):
    return (high - low) * np.mean(function(low + (high - low) * (np.arange(count) + 0.5) / count))


def ring(radius, fillet, side):
    """A spandrel that is turned about an axis: outside a radius, or with a `side` of -1, inside it."""
    return 2 * pi * (radius + side * ARM * fillet) * SPANDREL * fillet**2


@pytest.mark.parametrize("name", NAMES)
def test_each_is_in_the_gallery_and_has_no_helper(name):
    tree = ast.parse((ROOT / f"examples/{name}.py").read_text())
    assert not any(isinstance(node, ast.FunctionDef | ast.ClassDef) for node in ast.walk(tree))
    page = (ROOT / "docs/gallery.md").read_text()
    assert f"examples/{name}.py" in page and f"gallery/{name}.png" in page


def test_the_bracket():
    angle = 50 * (80 * 8 + 52 * 8 - SPANDREL * (14**2 - 6**2)) - 2 * 8 * SPANDREL * (25**2 + 10**2)
    boss = pi * (16**2 * 4 - 10**2 * 12) + ring(16, 2, 1) - pi * (10 + 1 / 3)
    holes = 2 * pi * (5.5**2 * 3 + 3.3**2 * 5) + 8 * (21 * 9 + pi * 4.5**2)
    assert volume(example("bracket")["bracket"]) == approx(angle + boss - holes, rel=1e-9)


def test_the_bottle():
    def flask(inset):
        radius, corner, neck = 16 - inset, 6 - inset, 8 - inset
        body = (56 * radius + pi * radius**2) * (70 - 2 * inset) - 2 * (
            56 * SPANDREL * corner**2 + ring(radius, corner, -1)
        )
        return body + pi * neck**2 * (16 + inset) + ring(neck, 2 + inset, 1)

    thread = 2.5 * integral(lambda r: 2 * pi * r * (2 - 1.2 * (r - 8)), 8, 9)
    assert volume(example("bottle")["bottle"]) == approx(flask(0) - flask(1.5) + thread, rel=1e-8)


def test_the_bolt_screws_into_its_nut():
    parts = example("bolt")
    bolt, nut, minor = parts["bolt"], parts["nut"], 5 - 5 / 8 * 1.5 * sqrt(3) / 2

    # The share of the circle of each radius that is in a thread, or in the hexagon.
    def threaded(r):
        return np.where(r < minor, 1, np.where(r > 5, 0, np.interp(r, [minor, 5], [3 / 4, 1 / 8])))

    def hexagon(r):
        return np.maximum(1 - 6 / pi * np.arccos(8 / np.maximum(r, 8)), 0)

    shank = integral(lambda r: 2 * pi * r * threaded(r + 0.016) * (20 - np.maximum(r - 3.8, 0)), 0, 5)
    head = integral(lambda r: 2 * pi * r * hexagon(r) * (6.4 - np.maximum(r - 7.6, 0) * tan(radians(30))), 0, 10)
    body = integral(
        lambda r: 2 * pi * r * (hexagon(r) - threaded(r)) * (8.4 - np.maximum(r - 7.6, 0) * 2.8 / 2.4), 0, 10
    )
    assert (volume(bolt), volume(nut)) == approx((shank + head, body), rel=1e-5)
    assert max(bolt.max_tolerance, nut.max_tolerance) < 2e-7
    assert lf.interference(bolt, nut) is None
    assert lf.interference(bolt, lf.at(z=1.5 * 1.37) * lf.turn(z=360 * 1.37) * nut) is None
    # A nut that is pushed on, and not turned, bites into the flanks.
    depth, flanks = 0.2 - 0.016 * tan(radians(30)), 8.4 / 1.5 * pi * ((5 - 0.016) ** 2 - minor**2)
    assert lf.interference(bolt, nut.translated((0, 0, 0.2))).volume == approx(depth * flanks, rel=0.02)


def test_the_gear():
    gear, base = example("gear")["gear"], 20 * np.cos(radians(20))

    def half_tooth(r):
        pressure = np.arccos(base / np.maximum(r, base * np.hypot(1, 0.02)))
        return pi / 40 + tan(radians(20)) - radians(20) - (np.tan(pressure) - pressure)

    bore = 36 * pi + integral(lambda y: 7.8 - np.sqrt(36 - y * y), -2, 2)
    section = pi * 17.5**2 + 20 * integral(lambda r: 2 * r * half_tooth(r), 17.5, 22) - bore
    assert volume(gear) == approx(16 * section, rel=2e-5)
    # The middle of a tooth leans the same way on both sides.
    lean = 7 * tan(radians(30)) / 20
    assert [gear.contains((21.9 * np.cos(a), 21.9 * np.sin(a), z)) for a in (lean, 0) for z in (7, -7)] == [1, 1, 0, 0]


def naca_area(thickness, last=0.1036):
    return 10 * thickness * (0.2969 * 2 / 3 - 0.126 / 2 - 0.3516 / 3 + 0.2843 / 4 - last / 5)


def balls(fillet):
    """The centers and the radii of the balls that touch a concave fillet, along its middle."""
    us, vs = (np.linspace(*ends, 9)[1:-1] for ends in fillet.range)
    for uv in [(u, v) for u in us for v in vs if fillet.contains_uv((u, v))][::5]:
        point = fillet.evaluate(uv)
        radius = 1 / fillet.curvature(uv).values.max()
        yield point + radius * fillet.normal_at(point), radius


def distance(point, faces):
    return min(np.linalg.norm(face.project(point).points - point) for face in faces)


def test_the_impeller():
    parts = example("impeller")
    impeller, blades = parts["impeller"], lf.polar(5) * parts["blade"]
    hub = pi * (20**2 - 4**2) * 32 - ring(20, 2, -1) - ring(20, 8, -1)
    # The area of a blade's section is taken to be the parabola through those of its three airfoils.
    areas = [naca_area(thickness, 0.1015) * chord**2 for thickness, chord in ((0.18, 20), (0.12, 25), (0.09, 26))]
    blade = integral(np.poly1d(np.polyfit([15, 35, 55], areas, 2)), 19.8, 55)
    assert (impeller.volume - hub) / 5 == approx(blade + SPANDREL * 1.2**2 * 44, rel=0.01)
    fillets = impeller.faces.new().filter(lambda face: face.area() > 10)
    assert len(fillets) >= 10
    for center, radius in [ball for face in fillets[:3] for ball in balls(face)]:
        assert (radius, np.hypot(*center[:2]) - 20, distance(center, blades.faces)) == approx((1.2, 1.2, 1.2), rel=2e-3)


def test_the_aircraft():
    parts = example("aircraft")
    aircraft, wings = parts["aircraft"], lf.Model([parts["wing"].copy(), parts["wing"].mirrored(lf.Y)])
    nose = integral(
        lambda t: pi * (0.9 * t * (1 - t) ** 2 + 2.25 * t * t * (1 - t) + 0.75 * t**3) ** 2 * (6 * t - 1.8 * t * t),
        0,
        1,
    )
    fuselage = nose + pi * 0.75**2 * 3.6 + integral(lambda t: 4 * pi * (0.75 - 0.6 * t * t) ** 2, 0, 1)
    wing = 6 * integral(lambda s: (2.4 - 1.5 * s) * naca_area(0.15 * 2.4 * (1 - s) + 0.1 * 0.9 * s), 0.74 / 6, 1)
    fin = 2 * integral(lambda s: naca_area(0.1) * (1.2 - 0.65 * s) ** 2, 0.38 / 2, 1)
    assert volume(aircraft) == approx(fuselage + 2 * wing + 3 * fin, rel=2e-3)
    found = [
        ball
        for face in aircraft.faces.at(x=(3, 5.8), y=(-1, 1)).filter(lambda f: f.area() > 0.05)
        for ball in balls(face)
    ]
    for center, radius in found:
        assert (np.hypot(*center[1:]) - 0.75, distance(center, wings.faces)) == approx((radius, radius), rel=0.01)
        assert radius == approx(0.04 + 0.05 * (center[0] - 3.15), abs=0.003)
    assert min(radius for _, radius in found) < 0.06 and max(radius for _, radius in found) > 0.13
