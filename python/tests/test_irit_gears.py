"""Gears and their motions."""

import numpy as np
import pytest

from figures import circle, curves, distances, line, plane_area, sheet
from loftsman import irit
from loftsman.irit import Out, c

PRESSURE = np.radians(20)


def motion(function, *before, after=()):
    rot, trans = Out(2), Out()
    function(*before, rot, trans, *after)
    return rot.value, trans.value


def moved(rot, trans, t, points):
    return np.asarray(points) @ np.array([row(t) for row in rot]).T + trans(t)


def half_thickness(radius, teeth):
    """The angle from the middle of an involute tooth to its flank, on a gear with the pitch radius 1."""
    angle = np.arccos(np.minimum(np.cos(PRESSURE) / radius, 1))
    return np.pi / (2 * teeth) + np.tan(PRESSURE) - PRESSURE - np.tan(angle) + angle


def involute_gear(teeth):
    radii, pieces = np.cos(PRESSURE) + (1 + 2 / teeth - np.cos(PRESSURE)) * np.linspace(0, 1, 30) ** 2, []
    radii = np.concatenate([[1 - 2.5 / teeth], radii])
    for middle in 2 * np.pi * np.arange(teeth) / teeth:
        angles = middle + np.concatenate([-half_thickness(radii, teeth), half_thickness(radii[::-1], teeth)])
        pieces.append(np.concatenate([radii, radii[::-1]])[:, None] * np.c_[np.cos(angles), np.sin(angles)])
    return irit.polygons([np.concatenate(pieces)])


def test_the_conjugate_of_an_involute_is_an_involute():
    rot, trans = motion(c.UserGr2DSwpGenUniformMotion, after=[2])
    pieces = [own.points[:, :2] for own in curves(c.UserGr2DSwpConjugateShape(involute_gear(20), rot, trans, 0.02))]
    assert all((a[-1] == b[0]).all() for a, b in zip(pieces, pieces[1:] + pieces[:1], strict=True))
    points = np.concatenate(pieces)
    radii, angles = np.hypot(*points.T), np.arctan2(points[:, 1], points[:, 0])
    on_flank = (radii > 0.96) & (radii < 1.09)
    assert on_flank.sum() > 400
    assert abs(abs(angles % (np.pi / 10) - np.pi / 20) - half_thickness(radii, 20))[on_flank].max() < 1e-4
    assert radii.min() == pytest.approx(0.9, abs=2e-3)


def test_a_circle_leaves_a_circle_or_nothing():
    rot, trans = motion(c.UserGr2DSwpGenUniformMotion, after=[3])
    [ring] = curves(c.UserGr2DSwpConjugateShape(irit.object_of(circle(1)), rot, trans, 0.05))
    assert np.linalg.norm(ring.points, axis=1) == pytest.approx(2, abs=1e-4)
    with pytest.raises(irit.Error, match="surrounds no part"):
        c.UserGr2DSwpConjugateShape(irit.object_of(circle(3.5)), rot, trans, 0.05)


def test_motions_and_their_inverses():
    profile = irit.curve([[0], [1], [2 * np.pi]])
    rot, trans = motion(c.UserGr2DSwpGenNonUniformMotion, after=[2, profile])
    back = motion(c.UserGr2DSwpGenInverseMotion, rot, trans)
    for t in 0, 0.37, 0.9:
        orbit = profile(t)[0]
        wanted = 2 * np.exp(1j * orbit) + (0.3 + 0.4j) * np.exp(1j * (orbit + 2 * np.pi * t))
        assert moved(rot, trans, t, [0.3, 0.4]) == pytest.approx([wanted.real, wanted.imag], abs=1e-9)
        assert moved(*back, t, [wanted.real, wanted.imag]) == pytest.approx([0.3, 0.4], abs=1e-9)
        assert c.UserGr2DSwpMatVecMult(rot, trans)(t) == pytest.approx(moved(rot, trans, t, trans(t)) - trans(t))
    pitch = c.UserGr2DSwpComputeCentrode(rot, trans, sheet([-3, -3], [3, 3]), 0.01)
    rate = 2 + (4 * np.pi - 4) * 0.37
    assert np.linalg.norm(pitch(0.37)) == pytest.approx(2 * rate / (rate + 2 * np.pi), abs=1e-5)


def test_a_centrode_keeps_to_its_plane():
    rot, trans = motion(c.UserGr2DSwpGenUniformMotion, after=[2])
    [arc] = c.UserGr2DSwpComputeCentrode(rot, trans, sheet([0.5, -3], [3, 3]), 0.01).chain()
    assert np.linalg.norm(arc.sample(9), axis=1) == pytest.approx(1, abs=1e-6)
    assert arc.sample(2)[:, 0] == pytest.approx(0.5, abs=1e-6)


def test_a_gear_rolls_around_an_oblong():
    plane = sheet([-9, -9], [9, 9])
    gear = c.UserGr2DSwpComputeCentrode(*motion(c.UserGr2DSwpGenMotionOblong, 0.5, 8, 12, 10, False), plane, 0.01)
    assert np.linalg.norm(gear.sample(40), axis=1) == pytest.approx(2 / np.pi, abs=1e-5)
    oblong = c.UserGr2DSwpComputeCentrode(*motion(c.UserGr2DSwpGenMotionOblong, 0.5, 8, 12, 10, True), plane, 0.01)
    spine = np.array([[-1.25, 0, 0], [1.25, 0, 0]])
    assert distances(oblong.sample(40), [spine]) == pytest.approx(3 / np.pi, abs=1e-5)


def test_teeth_go_round_a_circle(tmp_path):
    pitch = 2 * np.pi / 10
    tooth = line([0, 0], [pitch / 2, 0.2], [pitch, 0])
    c.UserGr2DSwpArrangeTeeth(circle(1), tooth, pitch, 10).save(tmp_path / "gear.itd")
    teeth = [own.points for own in curves(c.UserGr2DSwpReadCrvFromFile(str(tmp_path / "gear.itd")))]
    chord = 2 * np.sin(pitch / 2)
    assert plane_area(np.concatenate(teeth)) == pytest.approx(5 * np.sin(pitch) + chord**2 / pitch)
    with pytest.raises(irit.Error, match="do not fit"):
        c.UserGr2DSwpArrangeTeeth(circle(1), tooth, pitch, 11)


def test_one_function_does_them_all():
    def run(function, **fields):
        for name, value in {"FunctionSelect": getattr(c, f"USER_GEAR2D_SWEEP_{function}"), **fields}.items():
            setattr(params, name, value)
        c.UserGr2DSwpMain(params)

    params = c.UserGr2DSwpParamStruct(GearDist=2, SolverStepSize=0.05, ToothLen=np.pi / 4, NumTeeth=8)
    run("OBLONG_MOTION", NumTeethCirc=8, NumTeethLin=4)
    assert irit.adopt(params.Trans)(0) == pytest.approx([2 + np.pi / 4, 0])
    run("NON_UNIFORM_MOTION", Crv1=irit.object_of(irit.curve([[0], [2 * np.pi]])))
    assert irit.adopt(params.Trans)(0.25) == pytest.approx([0, 2], abs=1e-9)
    run("UNIFORM_MOTION")
    run("INVERSE_MOTION")
    assert irit.adopt(params.TransInv)(0.25) == pytest.approx([0, 2], abs=1e-9)
    run("CENTRODE", CrvSrf=irit.object_of(sheet([-3, -3], [3, 3])))
    run("ARRANGE_TEETH", Crv2=irit.object_of(irit.curve([[0, 0], [0.3, 0.3], [0.5, -0.3], [np.pi / 4, 0]])))
    run("CONJUGATE", Crv1=params.CrvSrf)
    mate = np.concatenate([own.points for own in curves(irit.adopt(params.Crv2))])
    assert plane_area(mate) == pytest.approx(np.pi, rel=0.12)
