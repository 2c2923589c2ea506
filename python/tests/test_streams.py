import multiprocessing
import pickle
import struct
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import loftsman as lf

DUCT = Path(__file__).parents[2] / "examples/duct.egads"
RING = [[np.cos(a), np.sin(a), 0] for a in np.linspace(0, 2 * np.pi, 7)[:-1]]


def periodic_curve():
    return lf.Curve.bspline(3, np.arange(7.0), RING, periodic=True)


def periodic_wire():
    """An edge that runs over the end of its curve's period."""
    curve = periodic_curve()
    return lf.Body.wire(lf.Loop([lf.Edge(curve, [4, 8], [lf.Node(curve.evaluate(t)) for t in (4, 8)])]))


def face_body(surface, limits=None):
    return lf.Body.face(lf.Face.from_surface(surface, limits))


def periodic_patch():
    net = [[[x, y, z] for z in (0, 1)] for x, y, _ in RING]
    return face_body(lf.Surface.bspline((3, 1), (np.arange(7.0), [0, 0, 1, 1]), net, periodic=(True, False)))


BODIES = {
    "box": lambda: lf.box([0, 0, 0], [1, 2, 3]),
    "sphere": lambda: lf.sphere([1, 2, 3], 2),
    "duct": lambda: lf.load(DUCT).bodies[0].copy(),
    "void": lambda: lf.subtract(lf.box([-2] * 3, [4] * 3), lf.sphere([0] * 3, 1)).bodies[0].copy(),
    "drilled": lambda: lf.subtract(lf.box([-2] * 3, [4] * 3), lf.cylinder([0, 0, -3], [1, 0, 3], 1)).bodies[0].copy(),
    "periodic wire": periodic_wire,
    "periodic patch": periodic_patch,
    "offset extrusion": lambda: face_body(
        lf.Surface.extrusion(periodic_curve(), [0, 0, 1]).offset(0.1), [[1, 3], [0, 1]]
    ),
}


def measures(body):
    sizes = [part.mass_properties() for part in (body, *body.edges, *body.faces)]
    return np.concatenate([[own.volume, *own.centroid, *own.inertia.ravel()] for own in sizes])


@pytest.mark.parametrize("name", BODIES)
def test_a_pickled_body_has_the_same_parts_in_the_same_order(name):
    body = BODIES[name]()
    for index, part in enumerate((body, *body.nodes, *body.edges, *body.loops, *body.faces, *body.shells)):
        part.attributes["index"] = index
    twin = pickle.loads(pickle.dumps(body))
    parts = (twin, *twin.nodes, *twin.edges, *twin.loops, *twin.faces, *twin.shells)
    assert [part.attributes["index"] for part in parts] == list(range(len(parts)))
    assert (twin.type, twin.check()) == (body.type, [])
    assert measures(twin) == approx(measures(body), abs=1e-9)
    assert [face.is_reversed for face in twin.faces] == [face.is_reversed for face in body.faces]
    assert [face.periodic for face in twin.faces] == [face.periodic for face in body.faces]
    assert lf.Model([twin]).bodies == (twin,)


def full_model():
    body = lf.cylinder([0, 0, 0], [0, 0, 2], 1)
    tess = lf.tessellate(body, max_angle=30)
    view = lf.EffectiveBody(tess)
    view.merge(face for face in body.faces if face.periodic[0]).attributes["name"] = "wall"
    view.finish()
    model = lf.Model([body], [tess, lf.tessellate(view, max_angle=30)], effective_bodies=[view])
    model.attributes["load"] = (1.5, -2.0)
    return model


def test_a_model_keeps_its_tessellations_and_effective_bodies():
    model = full_model()
    twin = pickle.loads(pickle.dumps(model))
    assert twin.attributes["load"] == (1.5, -2.0)
    assert [each.body for each in twin.tessellations] == [twin.bodies[0], twin.effective_bodies[0]]
    for old, new in zip(model.tessellations, twin.tessellations, strict=True):
        assert all(np.array_equal(a, b) for a, b in zip(old.mesh(), new.mesh(), strict=True))
    assert twin.to_bytes() == model.to_bytes()


def test_a_stream_of_the_other_byte_order():
    def stream(order):
        def pack(layout, *values):
            return struct.pack(order + layout, *values)

        box = pack("6d", 0, 0, 0, 2, 0, 0)
        head = pack("3i", 98789, 1, 0) + box + pack("2i", 1, 0) + pack("9i", 6, 0, 1, 0, 2, 1, 1, 0, 0)
        line = pack("2h3i6di", 1, 0, 0, 0, 6, 0, 0, 0, 1, 0, 0, 0)
        nodes = pack("4di", 0, 0, 0, 1e-7, 0) + pack("4di", 2, 0, 0, 1e-7, 0)
        edge = pack("4i2d", 2, 1, 1, 2, 0, 2) + box + pack("di", 1e-7, 0)
        return head + line + nodes + edge + pack("3i", 3, 1, 0) + box + pack("3i", 1, 1, 0) + box + pack("i", 0)

    for order in "<>":
        assert lf.Model.from_bytes(stream(order)).bodies[0].edges[0].evaluate(2) == approx([2, 0, 0])


def test_a_stream_that_is_cut_short_is_refused(refused):
    stream = full_model().to_bytes()
    for length in [1, 2, 3, *range(4, len(stream), 97)]:
        with refused(lf.Code.READERR, "cut short"):
            lf.Model.from_bytes(stream[:length])
    with refused(lf.Code.READERR, "not those of an exported model"):
        lf.Model.from_bytes(DUCT.read_bytes())


def test_a_spoilt_stream_is_read_or_refused():
    stream, random, codes = full_model().to_bytes(), np.random.default_rng(1), set()
    for place in random.integers(len(stream), size=1000):
        spoilt = bytearray(stream)
        spoilt[place] ^= 1 << random.integers(8)
        try:
            lf.Model.from_bytes(spoilt)
        except lf.Error as error:
            codes.add(error.code)
    assert codes == {lf.Code.READERR}


def doubled(body):
    """Meshes too, which takes the library's threads."""
    return body.transformed(lf.Transform(2 * np.eye(3, 4))), len(lf.tessellate(body).mesh().triangles)


@pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_bodies_go_to_other_processes_and_come_back(method):
    bodies = [BODIES["box"](), BODIES["sphere"]()]
    expected = [doubled(body) for body in bodies]
    with multiprocessing.get_context(method).Pool(1) as pool:
        results = pool.map(doubled, bodies)
    for (body, count), (wanted, wanted_count) in zip(results, expected, strict=True):
        assert (body.mass_properties().volume, count) == (approx(wanted.mass_properties().volume), wanted_count)
