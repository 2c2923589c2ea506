from math import pi

import pytest
from pytest import approx

import loftsman as lf


@pytest.fixture
def rod():
    """It passes through the box, and has 3/5 of its volume of 5 pi / 16 inside."""
    return lf.cylinder([0.5, 1, -1], [0.5, 1, 4], 0.25)


def volumes(model):
    return sorted(body.mass_properties().volume for body in model.bodies)


def test_volumes(box, rod, refused):
    common = 3 * pi / 16
    assert volumes(lf.subtract(box, rod)) == approx([6 - common])
    assert volumes(lf.intersect(box, rod)) == approx([common])
    assert volumes(lf.split(box, rod)) == approx([common, 6 - common])
    assert volumes(lf.fuse(box, rod)) == volumes(lf.solid_boolean(box, rod, "fuse")) == approx([6 + pi / 8])
    with refused(lf.Code.NODATA):
        lf.subtract(box, box.copy())


def test_operators_give_a_body_or_a_model(box, rod):
    common = 3 * pi / 16
    assert (box - rod).mass_properties().volume == approx(6 - common)
    assert (box & rod).mass_properties().volume == approx(common)
    assert volumes(rod - box) == approx([pi / 16, pi / 16])
    assert ((rod - box) | box).mass_properties().volume == approx(6 + pi / 8)
    with pytest.raises(TypeError):
        box - 1


def test_a_section_can_be_imprinted(box, rod):
    wires, pairs = lf.section(box, rod)
    assert [wire.mass_properties().area for wire in wires.bodies] == approx([pi / 2] * 2)
    del wires
    assert {face for face, _ in pairs} == set(box.faces[4:])
    assert len(lf.imprint(box, pairs).faces) == 8


def test_fused_sheets_share_their_edge(box):
    sheet = lf.fuse_sheets(*(lf.Body.face(box.faces[i].copy()) for i in (0, 2)))
    assert (len(sheet.edges), sheet.mass_properties().area) == (7, approx(9))
