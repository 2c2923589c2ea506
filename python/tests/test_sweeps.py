from math import pi

import numpy as np
import pytest
from pytest import approx

import loftsman as lf

ORIGIN, X, Y, Z = np.zeros(3), *np.eye(3)


def disc(height):
    circle = lf.Curve.circle(height * Z, X, Y, 1)
    a, b = lf.Node(height * Z + X), lf.Node(height * Z - X)
    return lf.Face.from_loop(lf.Loop([lf.Edge(circle, [0, pi], [a, b]), lf.Edge(circle, [pi, 2 * pi], [b, a])]))


def volume(body):
    return body.mass_properties().volume


def test_moving_a_profile():
    spine = lf.Edge(lf.Curve.line(ORIGIN, Z), [0, 2], [lf.Node(ORIGIN), lf.Node(2 * Z)])
    assert [volume(lf.extrude(disc(0), 2, Z)), volume(lf.sweep(disc(0), spine))] == approx([2 * pi] * 2)
    assert volume(lf.revolve(disc(0), 3 * X, Y, 90)) == approx(1.5 * pi**2)


def test_joining_sections():
    discs = [disc(0), disc(1), disc(2)]
    for body in (lf.ruled(discs), lf.blend(discs), lf.loft(own.outer_loop for own in discs)):
        assert volume(body) == approx(2 * pi, 1e-3)
    assert lf.loft((own.outer_loop for own in discs), solid=False).type is lf.BodyType.SHEET


def test_the_ends_of_a_blend():
    discs, apex = [disc(0), disc(1), disc(2)], lf.Node(3 * Z)
    assert lf.blend(discs, last=lf.Tip(2)).bounding_box()[1, 2] == approx(4, 0.01)
    side = lf.blend(discs, first=lf.Tangent(2, X + Z)).faces[0]
    assert side.derivatives([0.5, 0])[2] == approx(2 * (X + Z))
    assert lf.blend([*discs, apex], last=lf.Nose(0.5, X, 0.5, Y)).contains([0.2, 0, 2.9])
    with pytest.raises(TypeError, match="Nose"):
        lf.blend([*discs, apex], last=lf.Tip(1))
