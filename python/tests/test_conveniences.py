"""Lists and models where a body would do, errors that point at their cause, and Ctrl-C."""

import os
import pickle
import signal
import threading
from math import pi

import numpy as np
import pytest
from pytest import approx

import loftsman as lf
from loftsman import XY, X, Z, at
from loftsman import _c as c


@pytest.fixture
def pair():
    return lf.row(2, 4 * X) * lf.block(2, 2, 2)


def test_a_model_is_measured_meshed_and_sectioned(pair):
    mass = pair.mass_properties()
    assert (mass.volume, mass.area, *mass.centroid) == approx((16, 48, 2, 0, 0))
    assert np.diag(mass.inertia) == approx([32 / 3, 32 / 3 + 64, 32 / 3 + 64])
    points, triangles, faces = lf.tessellate(pair).mesh()
    assert np.linalg.det(points[triangles]).sum() / 6 == approx(16) and set(faces) == set(range(12))
    wires, pairs = lf.section(pair, lf.rectangle(20, 20))
    assert wires.length == approx(16) and all(face.contains(edge.point_at(0.5)) for face, edge in pairs)
    assert lf.cross_section(pair, XY).area == approx(8)
    assert pair.edges.parallel_to(Z).max(X).chamfer(0.5).volume == approx(15.5)


def test_lists_are_tools_and_are_saved(pair, tmp_path):
    rods = [at(x) * lf.rod(0.5, 9) for x in (0, 4)]
    assert (pair - rods).volume == lf.subtract(pair, rods).volume == approx(16 - pi)
    assert sum([lf.block(2, 2, 2), *rods]).volume == approx(8 + 4 * pi)
    for name in ("rods.step", "rods.svg"):
        lf.save(lf.circle(1), tmp_path / name)
        with pytest.raises(lf.Error, check=lambda error: error.code == lf.Code.EXISTS):
            lf.save(lf.circle(2), tmp_path / name)
    lf.save(rods, tmp_path / "rods.step", overwrite=True)
    with pytest.raises(TypeError):
        lf.save([1], tmp_path / "rods.step", overwrite=True)
    assert lf.load(tmp_path / "rods.step").volume == approx(4.5 * pi)
    assert sorted(os.listdir(tmp_path)) == ["rods.step", "rods.svg"]


def test_interference():
    cube = lf.block(2, 2, 2)
    assert lf.interference(cube, at(1.5) * cube).volume == approx(2)
    assert lf.interference(cube, at(2) * cube) is None and lf.interference(cube, [at(3) * cube, at(6) * cube]) is None


def test_an_error_has_its_entity_and_its_point():
    profile = lf.XZ * lf.polygon((-1 / 3, 0), (2, 0), (2, 2))
    with pytest.raises(lf.Error) as caught:
        lf.revolve(profile)
    error = caught.value
    assert error.point == approx([-1 / 3, 0, 0]) and error.entity.contains(error.point)
    place = profile.index(error.entity)
    assert (
        f"Edge {place} " in str(error) and f"Edge {place + 1} " in error.message and "[-0.333333, 0, 0]" in str(error)
    )
    assert pickle.loads(pickle.dumps(error)).message == error.message


def object_count(context):
    count, handle = 0, context._handle
    while handle := c.EG_getInfo(handle)[4]:
        count += 1
    return count


@pytest.fixture
def interruptible():
    """A process that is started in the background ignores Ctrl-C."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.parametrize("is_watched", [False, True])
def test_ctrl_c_stops_a_long_call(is_watched, interruptible):
    context, reports = lf.Context(), []
    ball = lf.ball(1, context=context)
    context.on_progress((lambda *report: reports.append(report)) if is_watched else None)
    ball.faces  # noqa: B018
    before = object_count(context)
    timer = threading.Timer(0.05, os.kill, [os.getpid(), signal.SIGINT])
    with pytest.raises(KeyboardInterrupt) as caught:
        timer.start()
        lf.tessellate(ball, max_length=0.002)
    # The library gave the call up, and did not finish it first.
    assert caught.value.__context__.code == lf.Code.CANCELLED and bool(reports) == is_watched
    assert object_count(context) == before
    with pytest.raises(KeyboardInterrupt):
        signal.raise_signal(signal.SIGINT)
    assert lf.tessellate(ball).mesh().triangles.size


def test_distances_from_a_model(pair):
    (gap,) = lf.nearest(pair, [4, 0, 6])
    assert gap.distance == approx(5) and gap.objects[0].body == pair.bodies[1]
    assert [each.distance for each in lf.nearest([2, 0, 0], pair)] == approx([1, 1])
    assert lf.farthest(pair, at(20) * pair)[0].distance == approx(np.linalg.norm([26, 2, 2]))
    assert len(lf.intersections(lf.Ray([-9, 0, 0], X), pair)) == 4


def test_models_and_selections_are_swept_and_lofted():
    block = lf.block(2, 2, 2)
    top, lid = block.faces.max(Z), at(z=4) * lf.rectangle(2, 2)
    assert lf.sweep(lf.row(3, 4) * lf.circle(1), lf.line((0, 0, 0), (0, 0, 5))).volume == approx(15 * pi)
    assert lf.sweep(lf.circle(1).edges[0], block.edges.parallel_to(Z)[:1]).area == approx(4 * pi)
    assert lf.loft([top, lid]).volume == approx(12)
    for join in (lf.loft, lf.ruled, lf.blend):
        assert join(lf.row(3, 2 * Z) * lf.rectangle(2, 3)).volume == approx(24)
    with pytest.raises(ValueError, match="6 are selected"):
        lf.loft([block.faces, lid])


def test_a_product_is_placed_on_a_plane():
    whole = lf.Assembly("whole")
    whole.root.place(whole.add_product("pin", lf.rod(1, 4, align="-z")), lf.YZ.offset(5))
    assert whole.flatten().centroid == approx([7, 0, 0])


def test_saving_names_the_file_and_the_remedy(pair, tmp_path, refused):
    lf.save(pair.faces[0], tmp_path / "face.step")
    assert lf.load(tmp_path / "face.step").area == approx(4)
    with refused(lf.Code.EXISTS, "unless overwrite is set"):
        lf.save(pair, tmp_path / "face.step")
    with refused(lf.Code.NODATA, f"{tmp_path}/pair.xyz: "):
        lf.save(pair, tmp_path / "pair.xyz", overwrite=True)
    with refused(lf.Code.WRITERR, f"{tmp_path}/absent/pair.step"):
        lf.save(pair, tmp_path / "absent/pair.step", overwrite=True)
    with pytest.raises(TypeError, match="tessellate"):
        lf.save_mesh(pair, tmp_path / "pair.stl")


def test_a_pen_says_where_it_is():
    assert repr(lf.Pen().right(3).up(2)) == "<Pen: 2 edges, at (3, 2, 0), heading (0, 1, 0)>"


def test_hollowing_keeps_the_wall_of_a_blind_hole():
    cup = lf.block(10, 10, 10).drill(at(z=5), 2, 4)
    wanted = 1000 - 9 * 9 * 9.5 + pi * (1.5**2 * 4.5 - 4)
    for count, shape in ((1, cup), (2, lf.row(2, 20) * cup)):
        wall = shape.faces.max(Z).hollow(0.5, join="sharp")
        assert len(wall.bodies) == 2 * count and wall.volume == approx(count * wanted)
