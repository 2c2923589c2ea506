"""Nothing is freed too early, or never. A deletion out of order raises in its finalizer, which fails the test."""

import ctypes as ct
import gc
import itertools
import pickle
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from pytest import approx

import loftsman as lf
from loftsman._constants import EMPTY


def is_live(handle):
    return ct.c_short.from_address(handle + 4).value != EMPTY


def family():
    """Objects of every kind of dependence: part, use, model and context."""
    body = lf.box([0, 0, 0], [1, 2, 3], context=lf.Context())
    tess, shell = lf.tessellate(body), lf.Shell(body.faces)
    return [body.context, body.faces[0], tess, shell, lf.Model([tess.body], [tess.copy()])]


def test_any_order_of_release():
    for order in itertools.permutations(range(5)):
        objects = dict(enumerate(family()))
        handles = [each._handle for each in objects.values()]
        for place in order:
            del objects[place]
            assert all(is_live(each._handle) for each in objects.values())
        assert not any(map(is_live, handles))


def test_a_cycle_that_another_thread_collects():
    objects = family()
    handles = [each._handle for each in objects]
    for each in objects:
        each.cycle = objects
    del objects, each
    thread = threading.Thread(target=gc.collect)
    thread.start()
    thread.join()
    assert not any(map(is_live, handles))


def test_a_part_keeps_its_body_and_no_longer():
    face = lf.Model([lf.box([0, 0, 0], [1, 2, 3])]).bodies[0].faces[0]
    handle = face.body._handle
    assert face.body.mass_properties().volume == approx(6)
    del face
    assert not is_live(handle)


def test_a_refused_model_takes_nothing_over(box, refused):
    fresh, model = box.copy(), lf.Model([box])
    handle = fresh._handle
    with refused(lf.Code.REFERCE):
        lf.Model([fresh, box])
    del fresh
    gc.collect()
    assert not is_live(handle) and model.bodies == (box,)


def test_any_thread_may_use_any_object(box):
    def work(i):
        box.attributes["shared"] = [i] * (i + 2)
        assert len(set(box.attributes["shared"])) == 1
        return lf.tessellate(box.copy(context=lf.Context() if i % 2 else None)).mass_properties().volume

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, range(200))) == approx([6] * 200)


def test_errors_pickle_and_parts_do_not(box):
    error = pickle.loads(pickle.dumps(lf.Error(lf.Code.DEGEN, "flat")))
    assert (error.code, str(error)) == (-24, "flat (EGADS_DEGEN)")
    with pytest.raises(TypeError, match="pickled"):
        pickle.dumps(box.faces[0])


def test_the_revision():
    assert lf.revision()[:2] == (1, 24) and lf.default_context() == lf.Node([0, 0, 0]).context
