from math import pi

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx

import loftsman as lf

ORIGIN, X, Y, Z = np.zeros(3), *np.eye(3)


def polygon(*corners):
    nodes = [lf.Node(corner) for corner in corners]
    pairs = zip(nodes, nodes[1:] + nodes[:1], strict=True)
    return [lf.Edge(lf.Curve.bezier([a.point, b.point]), [0, 1], [a, b]) for a, b in pairs]


def test_primitives():
    for body, volume in [
        (lf.sphere(X, 2), 32 * pi / 3),
        (lf.cone(ORIGIN, 3 * Y, 2), 4 * pi),
        (lf.cylinder(ORIGIN, 3 * X, 2, split=False), 12 * pi),
        (lf.torus(ORIGIN, Z, 3, 1), 6 * pi**2),
    ]:
        assert (body.type, body.check(), body.mass_properties().volume) == (lf.BodyType.SOLID, [], approx(volume, 1e-9))
    assert len(lf.sphere(X, 2, split=False).faces) == 1


def test_measures(box):
    mass = box.mass_properties()
    assert (mass.volume, mass.area, *mass.centroid) == approx([6, 22, 0.5, 1, 1.5])
    assert_allclose(mass.inertia, np.diag([13, 10, 5]) / 2, atol=1e-12)
    assert_allclose(box.bounding_box(), [[0, 0, 0], [1, 2, 3]], atol=1e-12)
    assert box.contains([1, 2, 3]) and not box.contains([1, 2, 3.001])
    assert box.edges[0].winding_angle(1) == approx(270)
    box.nodes[0].set_tolerance(1e-3)
    assert (box.tolerance, box.max_tolerance) == (1e-7, 1e-3)


def test_finding_ones_way(box):
    top = box.faces[5]
    assert [len(parts) for parts in (box.nodes, box.edges, box.loops, box.faces, box.shells)] == [8, 12, 6, 6, 1]
    assert (box.index(top), top.body, box.shells[0].faces, box.shells[0].is_closed) == (5, box, box.faces, True)
    assert [box.index(edge) for edge in top.outer_loop.edges] == [1, 9, 5, 11]
    assert (top.outer_loop.senses, top.is_reversed, top.surface.type) == ((-1, 1, 1, -1), False, lf.SurfaceType.PLANE)
    assert box.parts(lf.Face, touching=box.edges[1]) == (box.faces[0], top)
    assert [node.point.tolist() for node in box.edges[1].nodes] == [[0, 0, 3], [0, 2, 3]]
    with pytest.raises(ValueError, match="not in the Body"):
        box.copy().index(top)


def test_a_plate_with_a_hole():
    outer = lf.Loop(polygon(-2 * X - 2 * Y, 2 * X - 2 * Y, 2 * X + 2 * Y, 2 * Y - 2 * X))
    hole = lf.Loop([lf.Edge(lf.Curve.circle(ORIGIN, X, Y, 1), [0, 2 * pi], [lf.Node(X)])])
    face = lf.Face(lf.Surface.plane(ORIGIN, X, Y), outer, [hole])
    assert (face.area(), outer.area(), lf.Face.from_loop(hole).area()) == approx([16 - pi, 16, pi])
    assert (face.loops, face.body, outer.surface, outer.is_closed) == ((outer, hole), None, None, True)
    assert face.contains_uv([1.5, 0]) and not face.contains_uv([0.5, 0])
    assert_allclose(face.project(0.5 * Y + Z).points, Y, atol=1e-9)
    assert lf.Body.face(face.flipped()).faces[0].is_reversed
    assert lf.Body.wire(outer).mass_properties().area == approx(16)
    assert lf.Body.branching_wire(outer.edges[:3]).mass_properties().area == approx(12)


def test_pcurves_and_seams():
    side = lf.cylinder(ORIGIN, 3 * Z, 2, split=False).faces[0]
    ring = side.outer_loop
    seam = next(edge for edge in ring.edges if ring.edges.count(edge) == 2)
    assert sorted(side.edge_uv(seam, [1, 2], sense=sense)[0, 0] for sense in (1, -1)) == approx([0, 2 * pi])
    assert_allclose(side.edge_uv_derivatives(seam, 1, sense=1), side.pcurve(seam, sense=1).derivatives(1))
    again = lf.Loop(ring.edges, ring.senses, surface=ring.surface, pcurves=ring.pcurves)
    assert lf.Face(ring.surface, again).area() == approx(12 * pi)
    with pytest.raises(ValueError, match="pcurves"):
        lf.Loop(ring.edges, ring.senses, surface=ring.surface)
    assert lf.sphere(ORIGIN, 1).edges[0].curve is None


def test_joining(box):
    first, second = polygon(ORIGIN, X, Y), polygon(Z, Z + 2 * X, Z + 2 * Y)
    assert [ring.area() for ring in lf.chain(first[::2] + second + first[1:2])] == approx([0.5, 2])
    (sewn,) = lf.sew(face.copy() for face in box.faces).bodies
    assert (sewn.type, len(sewn.edges), sewn.mass_properties().volume) == (lf.BodyType.SOLID, 12, approx(6))
    cup = lf.replace_faces(box, {box.faces[5]: None})
    assert (cup.type, cup.mass_properties().area) == (lf.BodyType.SHEET, approx(20))
    assert lf.Body.sheet([lf.Shell(box.faces[:5])]).mass_properties().area == approx(20)
    hollow = lf.Body.solid(lf.Shell(box.faces), lf.sphere([0.5, 1, 1], 0.25).shells)
    assert hollow.mass_properties().volume == approx(6 - pi / 48)


def test_matching_and_mapping(box):
    shift = lf.Transform(np.c_[np.eye(3), X])
    beside = box.transformed(shift)
    assert shift.matrix[0].tolist() == [1, 0, 0, 1]
    assert lf.match_faces(box, beside) == [(box.faces[1], beside.faces[0])]
    assert len(lf.match_edges(box, beside)) == 4
    assert box.faces[1].is_equivalent(beside.faces[0]) and box.nodes[4].is_same(beside.nodes[0])
    for place, face in enumerate(box.faces):
        face.attributes["id"] = place
    assert lf.map_body(box, box, "id") == box
    backwards = lf.Body.solid(lf.Shell(box.faces[::-1]))
    assert lf.map_body(box, backwards, "id").attributes[".fMap"] == (6, 5, 4, 3, 2, 1)
    assert lf.has_same_topology(box, backwards, "id") and lf.has_same_topology(box, lf.box(X, [3, 1, 2]))
    assert not lf.has_same_topology(box, lf.sphere(X, 1))
    assert not lf.has_same_topology(box, lf.Body.solid(lf.Shell([*box.faces[1:], box.faces[0]])))
    with pytest.raises(lf.Error, match="no attribute"):
        lf.has_same_topology(box, box, "none")
    lf.map_body_in_place(box, backwards, "id", "none")
    assert backwards.attributes[".fMap"] == (6, 5, 4, 3, 2, 1)


def test_the_checker_says_what_where_and_by_how_much():
    edge = lf.Edge(lf.Curve.line(ORIGIN, X), [0, 1], [lf.Node(ORIGIN), lf.Node(X + Y / 100)])
    assert edge.check() == []
    edge.set_tolerance(1e-7)
    (finding,) = edge.check()
    assert (finding.defect, finding.kind, finding.index, finding.size) == (lf.Defect.NODE_GAP, lf.Edge, 0, approx(0.01))
    assert finding.point == approx(X, abs=0.011) and "Edge 1" in finding.message


def test_bad_input(box, refused):
    with refused(lf.Code.MIXCNTX):
        lf.sew([box, box.copy(context=lf.Context())])
    with refused(lf.Code.NOTTOPO, "an Edge, not a Face"):
        lf.Shell(box.edges)
    with refused(lf.Code.EMPTY):
        lf.sew([])
    for call in (lambda: lf.Shell([1]), lambda: box.transformed(box.context), lf.Body):
        with pytest.raises(TypeError):
            call()
