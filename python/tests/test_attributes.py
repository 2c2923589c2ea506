import numpy as np
import pytest

import loftsman as lf


def test_they_are_a_mapping(box):
    values = {"n": 3, "x": 0.5, "ns": (1, 2), "xs": (1.0, 2.5), "text": "côté 1", "empty": "", "at": lf.Pointer(64)}
    box.attributes.update(values)
    assert list(box.attributes.items()) == list(values.items())
    box.attributes["n"] = np.arange(6)[::2]
    assert box.attributes.pop("n") == (0, 2, 4) and "n" not in box.attributes and 1 not in box.attributes
    box.attributes.clear()
    assert len(box.attributes) == 0
    with pytest.raises(KeyError):
        del box.attributes["x"]


def test_sequences():
    context = lf.Context()
    first, second = lf.Node([0, 0, 0], context=context), lf.Node([1, 0, 0], context=context)
    first.attributes["id"], second.attributes["id"] = 1, "two"
    assert (first.attributes.sequence("id"), first.attributes.sequence("none")) == ([1], [])
    context.full_attributes = True
    first.attributes.copy_from(second)
    first.attributes.append("id", 3.0)
    assert context.full_attributes and first.attributes.sequence("id") == [1, "two", 3.0]
    assert list(first.attributes) == ["id 1", "id 2", "id 3"]


def test_a_coordinate_system_moves_with_its_object(box):
    box.attributes["frame"] = lf.CoordinateSystem((0, 0, 0, 2, 0, 0, 0, 1, 0))
    moved = box.transformed(lf.Transform([[0, -1, 0, 5], [1, 0, 0, 0], [0, 0, 1, 0]]))
    assert moved.attributes["frame"].frame.tolist() == [[5, 0, 0], [0, 1, 0], [-1, 0, 0], [0, 0, 1]]


def test_what_cannot_be_stored_is_refused(box, refused):
    for name, value, error in [
        ("a", 2**31, OverflowError),
        ("a", None, TypeError),
        (1, 1, TypeError),
        ("a", "b\0c", ValueError),
        ("a", [[1]], ValueError),
    ]:
        with pytest.raises(error):
            box.attributes[name] = value
    with refused(lf.Code.INDEXERR):
        box.attributes["two words"] = 1
    assert not box.attributes
