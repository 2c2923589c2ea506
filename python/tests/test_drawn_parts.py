"""Parts from the practice drawings of Too Tall Toby (tootalltoby.com), against their published masses."""

from math import cos, radians, sin, sqrt, tan

import pytest

import loftsman as lf
from loftsman import XY, XZ, YZ, Pen, X, Y, Z, at, circle, extrude, polygon, rectangle, rod, slot

STEEL, ALUMINIUM, ABS = 7800e-6, 2700e-6, 1020e-6
STEEL_IN_POUNDS = STEEL * 25.4**3 / 453.59237


def bearing_bracket():
    side = Pen().right(115).up(15).to(x=52).round(9).to(y=42).turn(180, 26).close()
    part = extrude(XZ * side, 25, both=True) & extrude(at(57.5) * rectangle(115, 50, 6) - at(60) * slot(90, 12), 70)
    part -= at(z=15) * lf.block(115, 26, 60, align="-x-z")
    part -= extrude(YZ * Pen((-9, 0)).right(18).angled(60, y=8).to(x=-9 - 8 / sqrt(3)).close(), 115)
    return part.drill([lf.Plane((26, 25 * way, 42), way * Y) for way in (1, -1)], 24, counterbore=(34, 4))


def post_cap():
    outline = rectangle(24.5, 40, align="-x-y") + rectangle(4.5, 48, align="-x-y")
    outline += at(4.5, 40) * (lf.ellipse(20, 8) & rectangle(20, 8, align="-x-y"))
    part = lf.revolve(XZ * outline) + lf.revolve(at(-32, 0, 20) * lf.ellipse(2, 5), (-15, 0, 20), Y)
    return part.edges.concave().fillet(1) - lf.revolve(XZ * Pen().right(21).angled(94, y=37).round(3).to(x=0).close())


def clamp_base():
    frame = polygon(
        (0, 0), (0, -34), (95, -34), (95, 0), (77, 0), (77, -18), (14, -18), (14, 0), radius=[0, 18, 18, 0, 0, 7, 7, 0]
    )
    part = extrude(XZ * frame, 8, both=True) + [extrude(YZ.offset(x) * circle(8), n) for x, n in ((-9, 23), (77, 18))]
    return part.drill(YZ.offset(-9).flipped(), 5.5, countersink=11.2)


def angle_bracket():
    side = Pen().right(51).round(5).down(23).right(10).up(30).round(10).to(x=0).close()
    part = extrude(XZ * side, 19, both=True) + rod(19, 20, align="-z")
    part = part.edges.concave().of_radius(19).fillet(4) + rod(13, 28, align="-z")
    notches = [
        extrude(YZ.offset(61) * at(0, -23) * slot(2 * r + 16, 2 * r).rotated(90), -n) for r, n in ((6, 10), (9, 5))
    ]
    return part.drill(at(z=28), 16) - notches


def paste_sleeve():
    openings = [slot(45, 38), at(z=30) * slot(45, 38), at(z=133) * slot(60, 4)]
    return lf.loft([each.offset(3) - each for each in openings], smooth=False)


def bearing_jig():
    half = Pen((0, 54)).right(22).turn(-135, 10).forward(x=15).round(12).to(y=0).turn(-90, 15).close()
    part = extrude(half + half.mirrored(X), 22) + rod(15, 36, align="-z")
    part = part.edges.concave().of_radius(15).fillet(6) - at(0, 12, 6) * lf.block(70, 42, 10, align="-y-z")
    return part - extrude(circle(6) + rectangle(4, 9, align="-y") + at(0, 44) * lf.grid(44, 0, 2, 1) * circle(6.5), 36)


def flanged_hub():
    wall = Pen((36.5, 0)).to(65).up(8).round(3).to(42).round(3).to(y=25).round(3).to(17.5).round(3).to(y=52).to(10)
    part = lf.revolve(XZ * wall.to(y=18).to(36.5).round(3).close())
    slope, foot = lf.Plane((34, 0, 25), (-1, 0, 1), x=Y), 1.5 + 20 * tan(radians(10))
    rib = extrude(slope * polygon((1.5, 0), (-1.5, 0), (-foot, 20), (foot, 20)), 30).above(XY.offset(25)) - rod(12, 200)
    return (part + lf.polar(3) * rib).drill(at(z=8) * lf.polar(6, 107.95 / 2), 6, counterbore=(13, 4))


def tie_plate():
    outline = rectangle(122, 162) + lf.grid(122, 0, 2, 1) * slot(190, 66).rotated(90)
    plate = extrude(outline - circle(42) - lf.grid(122, 124) * circle(14.5), 16)
    lug = extrude(XZ * (at(105, -4) * rectangle(40, 30) - at(111, -5) * circle(5.5)), 10, both=True)
    return plate + lf.polar(2) * (lug + extrude(XZ * polygon((45, 0), (85, 0), (85, -19)), 4, both=True))


def corner_tie():
    part = extrude(rectangle(69, 75, [0, 17, 17, 0], align="+x"), 13)
    half = Pen((0, 60)).turn(-52.5, 15).forward(x=37.5).to(y=0).to(0).close()
    part += extrude(YZ * (half + half.mirrored(X) - at(0, 45) * circle(6)), -13)
    reach = 45 * sqrt(2) - 37.5
    tab = Pen((-6, -37.5)).to(reach).turn(180, 37.5).to(-6).close() - at(reach) * circle(16.5)
    part += extrude(lf.turn(y=45) * tab, 6).above(YZ)
    part = part.edges.concave().at(x=0).max(Z).fillet(16)
    return part.drill(at(-52, 0, 13) * lf.grid(0, 41, 1, 2), 8, counterbore=(15, 4))


def light_cap():
    half = XZ * (lf.hull((42, 0), (0, 6, 40)) & rectangle(50, 50, align="-x-y"))
    dome = lf.union(lf.polar(2) * [extrude(half, 50, both=True), at(0, 50) * lf.revolve(half, degrees=180)])
    cavity = (dome - dome.faces.min(Z).hollow(8)).below(XY.offset(30))
    return dome - cavity.faces.max(Z).fillet(8)


def hanger():
    path = Pen((0, 65)).to(85).round(8).angled(-60, y=0).round(8).to(85).wire()
    part = extrude(XZ * lf.stroke(path, 4, side="right"), 56.26, both=True)
    part = part.edges.at(x=85).parallel_to(Z).fillet(7)
    part &= extrude(YZ * polygon((0, 0), (56.26, 0), (56.26, 4), (40, 61), (40, 65), (0, 65)), 130)
    part -= [at(67, 0, 8) * extrude(slot(80, 20, align="-x"), 60), at(93) * extrude(slot(80, 20, align="-x"), 8)]
    part -= at(20, 0, 60) * extrude(rectangle(30, 30, [7, 0, 0, 7], align="-x"), 6)
    skirt = extrude(YZ * lf.stroke(Pen((40, 65)).turn(-75, 8).forward(15).wire(), 4, side="right"), 55)
    tab = extrude(XZ * lf.stroke(Pen((20, 61)).turn(90, 8).to(y=88).wire(), 4, side="left"), -13)
    tab = tab.edges.at(y=13, z=88).fillet(5) - extrude(YZ * at(0, 80) * circle(5), 30)
    part += [skirt.edges.at(x=55).min(Z).fillet(7), tab]
    part += part.mirrored(X)
    return part + part.mirrored(Y)


def curved_support():
    fall = tan(radians(8))
    rib = lf.hull((0, 0), (0, 50 + 27.5 * fall), (49.5, 50 - 22 * fall - 30 / cos(radians(8)), 30))
    rib = (rib + rectangle(125, 32, align="-x-y")) & rectangle(125, 60, align="-x-y")
    part = extrude(lf.hull((0, 0, 27.5), (125, 0, 15)), 11) + extrude(
        XZ * rib.nodes.concave().fillet(66), 5.5, both=True
    )
    part += [rod(27.5, 60, align="-z"), at(125) * rod(15, 32, align="-z")]
    return part.drill(at(z=60), 35).drill(at(125, 0, 32), 20)


def buffer_stand():
    eye, crest = (
        (w * cos(radians(a)) - h * sin(radians(a))) / (1 - sin(radians(a))) for w, h, a in ((1.25, 4, 6), (0.25, 1, 8))
    )
    end = lf.arc((2.5, -1.25), (2.75, 0), (2.5, 1.25))
    plan = lf.face(end + lf.line((2.5, 1.25), (-2.5, 1.25)) + end.mirrored(X))
    part = extrude(YZ * lf.hull((-1.25, 0), (1.25, 0), (0, 4 - eye, eye)), 3, both=True) & extrude(plan, 4)
    part -= extrude(XZ * at(0, 0.25) * rectangle(4.25, 5, 0.5, align="-y"), 2, both=True)
    part += extrude(YZ * lf.hull((-0.25, 0.25), (0.25, 0.25), (0, 1.25 - crest, crest)), 2.2, both=True)
    bosses = lf.polar(2) * YZ * at(0, 4 - eye, 1.75)
    part += bosses * rod(eye, 0.5, align="-z")
    return part.drill(bosses * lf.turn(180), 0.625, counterbore=(1.25, 0.5))


# The mass, and how far off it may be: the drawing's own tolerance, or less.
PARTS = [
    (bearing_bracket, STEEL, 797.15, 0.01),
    (post_cap, ABS, 43.09, 0.01),
    (clamp_base, ALUMINIUM, 96.13, 0.01),
    (angle_bracket, STEEL, 310.00, 0.01),
    (paste_sleeve, ABS, 57.08, 1),
    (bearing_jig, STEEL, 328.02, 0.01),
    (flanged_hub, ALUMINIUM, 372.99, 0.01),
    (tie_plate, STEEL, 3387.06, 0.01),
    # This drawing names steel, but the published mass is that of aluminium.
    (corner_tie, ALUMINIUM, 307.23, 0.01),
    (light_cap, ABS, 211.30, 0.01),
    (hanger, STEEL, 1028, 10),
    (curved_support, STEEL, 1294, 3),
    (buffer_stand, STEEL_IN_POUNDS, 3.92, 0.02),
]


@pytest.mark.parametrize(("model", "density", "mass", "within"), PARTS, ids=[each[0].__name__ for each in PARTS])
def test_the_mass_is_that_which_is_published(model, density, mass, within):
    part = model()
    assert part.type == lf.BodyType.SOLID and part.check() == []
    assert part.volume * density == pytest.approx(mass, abs=within)
