from collections import Counter
from math import pi

import pytest
from pytest import approx

import loftsman as lf


def volume(body):
    assert body.check() == []
    return body.mass_properties().volume


def test_a_fillet_says_where_its_faces_come_from(box, refused):
    edge = box.edges[0]
    for number, face in enumerate(box.faces):
        face.attributes["number"] = number
    body, origins = lf.fillet(box, [edge], 0.5)
    assert volume(body) == approx(6 - 3 * 0.25 * (1 - pi / 4))
    assert Counter(origin.type.name for origin in origins) == {"EDGE": 1, "CUT": 4, "KEPT": 2}
    for face, (kind, part) in zip(body.faces, origins, strict=True):
        assert part == edge if kind == lf.OriginType.EDGE else face.attributes["number"] == part.attributes["number"]
    with refused(lf.Code.GEOMERR):
        lf.fillet(box, [edge], 2.5)


def test_a_chamfer(box):
    assert volume(lf.chamfer(box, [(box.edges[0], box.faces[0])], 0.5, 0.2).body) == approx(6 - 3 * 0.05)


def test_offsets_and_walls(box):
    assert volume(lf.offset(box, 0.5, join="sharp").body) == approx(24)
    assert volume(lf.hollow(box, [box.faces[5]], 0.25).body) == approx(6 - 0.5 * 1.5 * 2.75)
    assert volume(lf.thicken(lf.Body.sheet([lf.Shell([box.faces[5]])]), 0.1).body) == approx(0.2)
    with pytest.raises(ValueError, match="no opening"):
        lf.hollow(box, [], 0.25)


def test_bands_and_holes_in_a_face(box, refused):
    face = box.faces[5]
    assert lf.border_band(face, 0.25).mass_properties().area == approx(2 - 0.75)
    assert lf.cut_out(face, 0.25, radius=0.1).mass_properties().area == approx(1.25 + 0.01 * (4 - pi))
    with refused(lf.Code.GEOMERR):
        lf.cut_out(face, 0.6)
