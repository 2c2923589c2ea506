"""Derivatives of whole models: against closed forms, and against central differences of rebuilt ones."""

import importlib.util
import math
import threading
from pathlib import Path

import numpy as np
import pytest

import loftsman as lf
from chains import measured
from designs import DESIGNS
from differences import errors
from loftsman import irit, lattice

# Differences of a fitted surface or edge carry its error of fit, divided by the step.
FITTED = {"tapered": 1e-5, "offset_sharply": 1e-5, "thickened": 3e-6, "square_to_round": 1e-5}
# The rate of an area is integrated less closely at a pole.
FITTED["blended"] = 1e-5


def example(name):
    spec = importlib.util.spec_from_file_location(name, Path(__file__).parents[2] / "examples" / f"{name}.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@pytest.mark.parametrize("name", DESIGNS)
def test_each_operation_agrees_with_differences(name):
    build, parameters = DESIGNS[name]
    way = np.random.default_rng(1).uniform(0.3, 1, len(parameters)) * np.maximum(1, np.abs(parameters) / 4)
    found = errors(build, parameters, along=[way], each=1)
    assert max(found.volume, found.area, found.moments, found.faces) < FITTED.get(name, 1e-6), found
    assert max(found.edges, found.nodes) < 1e-4, found


def test_a_seeded_chain_agrees_with_differences():
    names, found = measured(1)
    assert len(names) >= 3 and max(found.volume, found.faces) < 1e-6, (names, found)


def test_a_rounded_cube_has_the_rates_of_its_closed_forms():
    def build(side, radius):
        cube = lf.block(side, side, side)
        return lf.fillet(cube, cube.edges, radius)

    (body, _), rates = lf.differentiate(build, [2.0, 0.3])
    # By Steiner's formula, about a cube whose side is the flat part.
    flat, r = 1.4, 0.3
    by_flat = np.array([3 * flat**2 + 12 * flat * r + 3 * np.pi * r**2, 12 * flat + 6 * np.pi * r])
    by_radius = np.array([6 * flat**2 + 6 * np.pi * flat * r + 4 * np.pi * r**2, 6 * np.pi * flat + 8 * np.pi * r])
    assert np.c_[rates.volume, rates.area] == pytest.approx(np.array([by_flat, by_radius - 2 * by_flat]), rel=1e-9)
    assert rates.centroid == pytest.approx(np.zeros((2, 3)), abs=1e-10)
    # A corner of a flat face slides with both the rounds that it is on.
    tess = lf.tessellate(body, max_angle=30)
    corner = np.linalg.norm(tess.mesh().points - (0.7, 0.7, 1), axis=1).argmin()
    assert rates.points(tess)[:, corner] == pytest.approx(np.array([[0.5, 0.5, 0.5], [-1, -1, 0]]), abs=1e-6)


def test_a_model_has_the_rates_of_its_bodies_together():
    def build(radius, gap):
        return lf.Model([lf.ball(radius), lf.at(gap) * lf.ball(1), lf.at(y=5) * lf.block(1, 1, 1)])

    def measures(*parameters):
        own = build(*parameters).mass_properties()
        return np.r_[own.volume, own.area, own.centroid, own.inertia.ravel()]

    model, rates = lf.differentiate(build, [1.5, 4])
    wanted = [(measures(*(1.5, 4) + 1e-5 * way) - measures(*(1.5, 4) - 1e-5 * way)) / 2e-5 for way in np.eye(2)]
    found = np.c_[rates.volume, rates.area, rates.centroid, rates.inertia.reshape(2, 9)]
    assert found == pytest.approx(np.array(wanted), rel=1e-6, abs=1e-6)
    assert not rates.points(lf.tessellate(model.bodies[2])).any()


def test_a_wire_has_the_rates_of_its_length_and_centroid():
    _, rates = lf.differentiate(lambda radius: lf.arc((radius, 0), (0, radius), (-radius, 0)), [2])
    assert rates.area == pytest.approx([np.pi]) and rates.centroid == pytest.approx(np.array([[0, 2 / np.pi, 0]]))


def test_the_gradient_is_the_velocities_contracted():
    body, rates = lf.differentiate(*DESIGNS["filleted_boss"])
    tess = lf.tessellate(body, max_angle=20)
    velocities = rates.points(tess)
    weights = np.random.default_rng(0).normal(size=velocities.shape[1:])
    assert velocities.shape == (3, len(tess.mesh().points), 3)
    assert rates.gradient(tess, weights) == pytest.approx(np.einsum("pvk,vk->p", velocities, weights), rel=1e-8)
    with pytest.raises(ValueError, match="shape"):
        rates.gradient(tess, weights[1:])
    with pytest.raises(ValueError, match="not of a body"):
        rates.points(lf.tessellate(lf.ball(1)))


FUNCTIONS = [
    lambda a, b: a * b - a / b + 2 / a - (3 - b) + a**b + 2**a + abs(-a) + a % 0.3,
    lambda a, b: np.sin(a) * np.exp(b) + np.arctan2(a, b) + np.hypot(a, 2) + np.sqrt(b) + np.radians(a) + np.tanh(a),
    lambda a, b: np.log(np.array([a, b])).sum() + np.cos(a * np.arange(3)).mean() + max(a, b) + np.minimum(a, 5),
    lambda a, b: np.linalg.norm(np.cross([a, 1, 0], np.array([0, b, a]))) + np.array([a, 2]) @ np.array([b, b]),
    lambda a, b: np.linalg.solve(a * np.eye(2) + [[1, b], [0, 1]], [b, 1])[0] + np.linalg.det(b * np.eye(3) + a),
    lambda a, b: np.sqrt(np.linspace(a, b, 5)).sum() + np.interp(a, [0, 1, 2], [1, b, 0]) + np.clip(a, 0, 1),
    lambda a, b: np.sqrt(np.where([True, False], a * np.ones(2), 4.0)).sum() + np.polyval([a, b, 1], b),
]


@pytest.mark.parametrize("function", FUNCTIONS)
def test_numbers_carry_derivatives_through_numpy(function):
    at = np.array([0.7, 1.3])
    _, rates = lf.differentiate(lambda a, b: lf.block(function(a, b), 1, 1), at)
    wanted = [(function(*at + 1e-6 * way) - function(*at - 1e-6 * way)) / 2e-6 for way in np.eye(2)]
    assert rates.volume == pytest.approx(wanted, rel=1e-7)


def test_numbers_that_are_read_from_objects_carry_derivatives():
    def build(radius, height):
        rod = lf.rod(radius, height, align="-z")
        top, rim = rod.faces.max(lf.Z)[0], rod.edges.max(lf.Z)[0]
        return lf.block(rod.volume + top.area(), rim.length + rim.radius, top.centroid[2] + rim.point_at(0.5)[2])

    def volume(r, h):
        return np.pi * r**2 * (h + 1) * (2 * np.pi + 1) * r * 2 * h

    _, rates = lf.differentiate(build, [0.5, 2])
    assert rates.volume == pytest.approx([3 * volume(0.5, 2) / 0.5, volume(0.5, 2) * (1 / 3 + 1 / 2)])


@pytest.mark.parametrize("lose", [float, math.sqrt, lambda x: round(x, 3), lambda x: np.array([x], float)[0]])
def test_making_a_plain_float_warns_at_its_line(lose):
    with pytest.warns(lf.DerivativeWarning, match="plain float") as caught:
        lf.differentiate(lambda x: lf.block(lose(x), 1, 1), [4.0])
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "carry",
    [
        lambda body: lattice.fill(body, cell=2, thickness=0.5, skin=0.2),
        lambda body: irit.object_of(body).to_model(),
        lambda body: lf.eagle.add_shape(body).shape(),
    ],
)
def test_irit_and_eagle_warn_that_they_lose_derivatives(carry):
    with pytest.warns(lf.DerivativeWarning, match="takes only the shape") as caught:
        lf.differentiate(lambda x: carry(lf.block(x, 2, 2)), [2.0])
    assert caught[0].filename == __file__
    lf.differentiate(lambda x: carry(lf.block(2, 2, 2)).scaled(x), [2.0])


def test_derivatives_can_be_dropped_on_purpose():
    _, rates = lf.differentiate(lambda x: lf.block(lf.value_of(x), x, 1), [4.0])
    assert rates.volume == pytest.approx([4])


def test_a_tie_that_is_parting_warns():
    with pytest.warns(lf.DerivativeWarning, match="one-sided"):
        lf.differentiate(lambda a, b: lf.block(max(a, b), 1, 1), [1, 1])


def test_a_query_without_rates_can_be_compared_but_not_built_with():
    def build(size):
        top = lf.ball(size).bounding_box()[1, 2]
        assert top > 1
        return lf.block(top, 1, 1)

    with pytest.raises(lf.Error, match=r"EG_makeSolidBody.*`bounding_box` gives no derivatives"):
        lf.differentiate(build, [2])
    with pytest.raises(lf.Error, match="sqrt has no derivative at 0"):
        lf.differentiate(lambda x: lf.block(1 + np.sqrt(x), 1, 1), [0])
    with pytest.warns(lf.DerivativeWarning, match="LF_getTessMesh"):
        lf.differentiate(lambda x: lf.block(lf.tessellate(lf.ball(x)).mesh().points.max(), 1, 1), [2])


@pytest.mark.parametrize(
    "build",
    [
        lambda h: lf.box([0, 0, 0], [4, 4, h]) - lf.box([1, 1, 0.5], [1, 1, 0.5]),
        lambda h: lf.box([0, 0, 0], [4, 4, h]) | lf.box([1, 1, 1], [1, 1, 1]),
        lambda h: lf.box([0, 0, 0], [4, 4, h]) + lf.box([4, 0, 0], [1, 4, 1]),
    ],
)
def test_flush_faces_that_part_are_an_error_that_names_the_place(build):
    _, rates = lf.differentiate(lambda unused, h: build(h).translated((0, 0, 0)), [3, 1])
    with pytest.raises(lf.Error, match=r"made by .*by parameter 1: the .* at \[.*, 1\] part") as caught:
        _ = rates.volume
    assert caught.value.code == lf.Code.DEGEN


def test_flush_faces_that_stay_so_are_no_error():
    _, rates = lf.differentiate(lambda h: lf.box([0, 0, 0], [4, 4, h]) - lf.box([1, 1, 0.5], [1, 1, h - 0.5]), [1])
    assert rates.volume == pytest.approx([15])


def test_tangent_faces_that_part_have_a_volume_rate_but_no_velocity_on_their_edge():
    post = lf.cylinder([0, 0, 0], [0, 0, -2], 1)
    body, rates = lf.differentiate(lambda radius: lf.fuse(post, lf.sphere([0, 0, 0], radius)).bodies[0], [1])
    assert rates.volume == pytest.approx([2 * np.pi])
    with pytest.raises(lf.Error, match="the faces that meet"):
        rates.points(lf.tessellate(body))


def test_a_call_that_cannot_carry_rates_is_named():
    def build(height):
        curve = lf.approximate_curve([[x, height * np.sin(x), 0] for x in np.linspace(0, 3, 20)], 1e-3)
        return lf.Body.face(lf.Face.from_surface(lf.Surface.extrusion(curve, lf.Z), [[0, 1], [0, 1]]))

    with pytest.raises(lf.Error, match="made by EG_approximate"):
        _ = lf.differentiate(build, [1])[1].area
    with pytest.raises(lf.Error, match="made by LF_convertUnits: it does not carry rates"):
        _ = lf.differentiate(lambda x: lf.convert_units(in_inches(lf.ball(x)), "mm"), [1])[1].volume


def in_inches(body):
    body.attributes[".lengthUnits"] = "inch"
    return body


def test_what_an_earlier_run_made_is_at_rest_in_a_later_one():
    kept = []
    ball, first = lf.differentiate(lambda x: kept.append(x) or lf.ball(x), [1])
    _, second = lf.differentiate(lambda x: lf.Model([ball.copy(), lf.at(5) * lf.block(x, kept[0], 2)]), [3])
    assert first.volume == pytest.approx([4 * np.pi]) and second.volume == pytest.approx([2])
    assert float(kept[0]) == 1 and lf.ball(kept[0]).volume == pytest.approx(4 * np.pi / 3)


def test_a_failure_ends_the_run_and_other_threads_are_refused():
    with pytest.raises(lf.Error):
        lf.differentiate(lambda x: lf.sphere([0, 0, 0], -x), [1])

    def build(x):
        def attempt():
            with pytest.raises(RuntimeError, match="thread"):
                lf.ball(x)
            refused.append(True)

        worker = threading.Thread(target=attempt)
        worker.start()
        worker.join()
        return lf.ball(1)

    refused = []
    assert lf.differentiate(build, [1])[1].volume == [0] and refused


def test_the_lightest_bracket_is_at_its_limit(tmp_path):
    bracket = example("lightest_bracket")
    found, history = bracket.optimised()
    bracket.plot(found.x, history, tmp_path / "bracket.png")
    assert found.success and found.fun < 0.6 * history[0][0]
    assert bracket.deflection(*found.x[:4]) == pytest.approx(bracket.MOST_DEFLECTION, rel=1e-4)
    assert (tmp_path / "bracket.png").read_bytes().startswith(b"\x89PNG")


def test_the_aircraft_s_gradient_is_that_of_its_exact_area():
    aircraft = example("aircraft_gradient")
    # Two parameters, each of which moves all the aircraft's.
    ways = np.random.default_rng(1).uniform(-1, 1, (2, len(aircraft.PARAMETERS)))
    body, rates = lf.differentiate(
        lambda a, b: aircraft.aircraft(*(aircraft.PARAMETERS + (a * ways[0] + b * ways[1]))), [0, 0]
    )
    tess = aircraft.meshed(body)
    assert rates.gradient(tess, aircraft.drag_sensitivities(tess.mesh())) == pytest.approx(
        rates.area, rel=0.02, abs=0.01
    )
