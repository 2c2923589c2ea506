"""Edits of a small part of a large solid, against closed forms and against edits of the whole."""

from math import pi

import numpy as np
import pytest
from pytest import approx

import loftsman as lf

SIDE, THICKNESS, RADIUS = 6, 0.5, 0.3
HOLE = pi * RADIUS**2 * THICKNESS


def drill(x, y, radius=RADIUS, bottom=-1):
    return lf.cylinder([x, y, bottom], [x, y, 1], radius)


def block():
    return lf.box([0, 0, 0], [SIDE, SIDE, THICKNESS])


def plate():
    body = block()
    for i, j in np.ndindex(SIDE, SIDE - 1):
        body = body - drill(i + 0.5, j + 0.5)
    return body


FULL = SIDE**2 * THICKNESS - SIDE * (SIDE - 1) * HOLE


def volume(body):
    assert not body.check()
    return body.mass_properties().volume


def numbering(body):
    edges = [edge for edge in body.edges if not edge.is_degenerate]
    middles = [edge.evaluate(edge.range[0] + 0.3 * np.ptp(edge.range)) for edge in edges]
    return np.array([*(face.mass_properties().centroid for face in body.faces), *middles])


EDITS = {
    "hole": ("subtract", lambda: drill(2.5, 5.5), -HOLE),
    "blind hole": ("subtract", lambda: drill(2.5, 5.5, bottom=0.25), -HOLE / 2),
    "wider hole": ("subtract", lambda: drill(2.5, 2.5, 0.4), HOLE - pi * 0.16 * THICKNESS),
    "corner": ("subtract", lambda: lf.box([-1, -1, -1], [1.1, 1.1, 3]), -0.01 * THICKNESS),
    "flush notch": ("subtract", lambda: lf.box([0, 5.2, 0.3], [1, 0.5, 0.2]), -0.1),
    "slot": ("subtract", lambda: lf.box([1.5, 2.2, -1], [1, 0.6, 3]), HOLE - 0.6 * THICKNESS),
    "boss": ("fuse", lambda: drill(2.5, 5.5, bottom=THICKNESS), HOLE),
    "plug": ("fuse", lambda: lf.cylinder([2.5, 2.5, 0], [2.5, 2.5, THICKNESS], RADIUS), HOLE),
    "void": ("subtract", lambda: lf.sphere([2.5, 5.5, 0.25], 0.1), -4 / 3 * pi * 0.001),
    "miss": ("subtract", lambda: drill(2.5, 2.5, 0.1), 0),
}


@pytest.mark.parametrize("name", EDITS)
def test_a_small_edit_has_the_volume_and_the_numbering_of_an_edit_of_the_whole(name):
    operation, tool, change = EDITS[name]
    (made,) = getattr(lf, operation)(plate(), tool()).bodies
    assert volume(made) == approx(FULL + change, rel=1e-9)
    # Only a source that is alone is edited in place.
    if operation == "subtract":
        far = lf.box([50, 50, 50], [1, 1, 1])
        whole = lf.subtract(lf.Model([plate(), far]), tool()).bodies[0]
        assert numbering(made) == approx(numbering(whole), abs=1e-9)


def test_a_cut_that_parts_the_solid_gives_both_parts():
    parts = lf.subtract(plate(), lf.box([-1, 5.2, -1], [9, 0.3, 3])).bodies
    assert sorted(map(volume, parts)) == approx([0.5 * SIDE * THICKNESS, FULL - 0.8 * SIDE * THICKNESS])


def test_the_source_stays_as_it_was_and_faces_keep_their_attributes():
    source = plate()
    for index, face in enumerate(source.faces):
        face.attributes["was"] = index
    made = source - drill(2.5, 5.5)
    kept = [(face, face.attributes["was"]) for face in made.faces if "was" in face.attributes]
    assert len(kept) == len(source.faces) and volume(source) == approx(FULL)
    for face, index in kept:
        assert face.bounding_box() == approx(source.faces[index].bounding_box())


def test_rims_are_rounded_one_at_a_time_and_every_face_has_its_origin():
    body, radius = plate(), 0.05
    for x in 0.5, 3.5:
        rim = min(body.edges, key=lambda edge: np.linalg.norm(edge.project([x, 2.8, THICKNESS]).points - [x, 2.8, 0.5]))
        source, (body, origins) = body, lf.fillet(body, [rim], radius)
    # Pappus: the spandrel's area times the path of its centroid.
    spandrel = (1 - pi / 4) * radius**2 * 2 * pi * (RADIUS + radius * (10 - 3 * pi) / (12 - 3 * pi))
    assert volume(body) == approx(FULL - 2 * spandrel, rel=1e-9)
    assert len(origins) == len(body.faces) == len(source.faces) + 2
    for face, origin in zip(body.faces, origins, strict=True):
        assert np.linalg.norm(face.bounding_box() - origin.part.bounding_box()) < 3 * radius


def test_a_copy_has_parts_of_its_own_whenever_it_is_first_looked_at():
    original = plate()
    copy = original.copy()
    original.set_tolerance(1e-3)
    assert copy.max_tolerance < 1e-6
    with pytest.raises(ValueError, match="not in the Body"):
        original.index(copy.faces[3])


def test_setting_a_tolerance_changes_no_other_body():
    source = block()
    (made,) = lf.subtract(source, drill(1, 1)).bodies
    side = made.faces[0]
    made.set_tolerance(1e-3)
    assert (source.max_tolerance, made.max_tolerance, side.tolerance) == (1e-7, 1e-3, 1e-3)
    source.faces[0].set_tolerance(1e-2)
    assert (source.max_tolerance, made.max_tolerance) == (1e-2, 1e-3)
