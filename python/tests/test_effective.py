from collections import Counter
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

import loftsman as lf


def strip(points, width=1):
    """A sheet with a flat face along y for each side of a polyline in x and z."""
    nodes = [lf.Node([x, 0, z]) for x, z in points]
    steps = [(a, b, b.point - a.point) for a, b in pairwise(nodes)]
    edges = [lf.Edge(lf.Curve.line(a.point, step), [0, np.linalg.norm(step)], [a, b]) for a, b, step in steps]
    return lf.extrude(lf.Loop(edges), width, [0, 1, 0])


def curved(body):
    return [face for face in body.faces if face.surface.type != lf.SurfaceType.PLANE]


def merged(body, faces, angle=10):
    view = lf.EffectiveBody(lf.tessellate(body, max_angle=10), max_angle=angle)
    face = view.merge(faces)
    view.finish()
    return view, face


def counts(view):
    return [len(parts) for parts in (view.nodes, view.edges, view.loops, view.faces, view.shells)]


def cut(body, corner, sizes):
    return lf.subtract(body, lf.box(corner, sizes)).bodies[0].copy()


SOLIDS = {
    "tube": lambda: lf.cylinder([0, 0, 0], [0, 0, 2], 1),
    "long tube": lambda: lf.cylinder([0, 0, 0], [0, 0, 40], 1),
    "cone": lambda: lf.cone([0, 0, 2], [0, 0, 0], 1),
    "dome": lambda: cut(lf.sphere([0, 0, 0], 1), [-2, -2, -2], [4, 4, 1.7]),
    "pierced tube": lambda: lf.subtract(SOLIDS["tube"](), lf.cylinder([0, 0, 1], [2, 0.3, 1], 0.3)).bodies[0].copy(),
}


def wall(name):
    body = SOLIDS[name]()
    faces = [face for face in curved(body) if face.area() > 2]
    return body, *merged(body, faces)


@pytest.mark.parametrize("name", SOLIDS)
def test_a_merged_face_has_the_points_of_its_faces(name):
    _, _, face = wall(name)
    assert len(face.real_faces) == 2
    assert face.area() == approx(sum(real.area() for real in face.real_faces))
    for real in face.real_faces:
        lo, hi = np.transpose(real.range)
        for uv in filter(real.contains_uv, np.random.default_rng(0).uniform(lo, hi, (40, 2))):
            point = real.evaluate(uv)
            at, foot = face.project(point)
            assert foot == approx(point, abs=1e-6) and face.contains_uv(at)
            assert face.to_real(at) == (real, approx(uv, abs=1e-5))
    for edge in (edge for loop in face.loops for edge in loop.edges):
        ts = np.linspace(*edge.range, 23)
        assert face.evaluate(face.edge_uv(edge, ts)) == approx(edge.evaluate(ts), abs=1e-6)
    assert not face.contains_uv([1.2, 1.2])


@pytest.mark.parametrize("name", ["tube", "dome"])
def test_derivatives_are_those_of_the_points(name):
    _, _, face = wall(name)
    step = 1e-7
    for point in ([0.6, 0.8, 0.51], [0.02, 0.03, 0.999]):
        at = face.project(point).parameters
        jet, along_u, along_v = face.derivatives(at + step * np.array([[0, 0], [1, 0], [0, 1]]))
        assert (along_u - jet)[:3] / step == approx(jet[[1, 3, 4]], rel=1e-3, abs=1e-2)
        assert (along_v - jet)[[0, 2]] / step == approx(jet[[2, 5]], rel=1e-3, abs=1e-2)
        assert np.cross(jet[1], jet[2]) @ (jet[0] * [1, 1, name == "dome"]) > 0


FINE = [(name, {"max_length": 0.4, "max_sag": 0.004}) for name in SOLIDS]
# The tip of a cone needs a limit on length or sag.
COARSE = [(name, {"max_angle": 20}) for name in SOLIDS if name != "cone"]


@pytest.mark.parametrize(("name", "limits"), FINE + COARSE)
def test_a_mesh_is_watertight_and_within_its_limits(name, limits):
    body, view, face = wall(name)
    tess = lf.tessellate(view, **limits)
    points, triangles, _ = tess.mesh()
    sides = Counter((a, b) for corners in triangles.tolist() for a, b in zip(corners, np.roll(corners, 1), strict=True))
    assert all(count == 1 == sides[b, a] for (a, b), count in sides.items())
    assert np.linalg.det(points[triangles]).sum() / 6 == approx(body.mass_properties().volume, rel=0.05)
    own = tess.face_mesh(face)
    corners = own.points[own.triangles]
    if "max_sag" in limits:
        assert np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).max() <= 0.4 + 1e-9
        middles = corners.mean(axis=1)
        assert np.linalg.norm(face.project(middles).points - middles, axis=1).max() <= 0.004
    reals, uvs = face.real_vertices(tess)
    assert np.array([real.evaluate(uv) for real, uv in zip(reals, uvs, strict=True)]) == approx(own.points, abs=1e-6)


def test_a_sliver_leaves_no_trace_in_the_mesh():
    body = strip([(0, 0), (1, 0), (1.0001, 0), (2, 0)])
    view, _ = merged(body, body.faces)
    assert counts(view) == [4, 4, 1, 1, 1]
    points, triangles, _ = lf.tessellate(view, max_length=0.45).mesh()
    assert np.linalg.norm(points[triangles] - points[np.roll(triangles, 1, axis=1)], axis=2).min() > 0.1


def test_a_joined_edge_runs_through_its_edges():
    body = strip([(0, 0), (1, 0), (3, 0.1)])
    view, _ = merged(body, body.faces)
    edge = next(edge for edge in view.edges if len(edge.segments) == 2)
    assert edge.arc_length(*edge.range) == approx(1 + np.hypot(2, 0.1))
    for real, sense, start in edge.segments:
        found, t = edge.to_real(start + 0.25)
        assert (found, t) == (real, approx(real.range[0] + 0.25 if sense > 0 else real.range[1] - 0.25))
        assert edge.derivatives(start + 0.25)[:2] == approx(real.derivatives(t)[:2] * [[1], [sense]])


def test_a_triangle_is_one_of_the_source_tessellation():
    body = SOLIDS["tube"]()
    tess = lf.tessellate(body)
    face = lf.EffectiveBody(tess).merge(curved(body))
    at = face.project([0.6, -0.8, 0.7]).parameters
    index, triangle, weights = face.to_triangle(at)
    mesh = tess.face_mesh(body.faces[index])
    assert face.to_real(at) == (body.faces[index], approx(weights @ mesh.uvs[mesh.triangles[triangle]]))


def test_merging_by_attribute_keeps_what_the_faces_agree_on(refused):
    body = strip([(0, 0), (1, 0), (2, 0), (3, 0), (3, 1), (3, 2)])
    for number, face in enumerate(sorted(body.faces, key=lambda face: face.mass_properties().centroid.sum())):
        face.attributes.update(panel="aabbc"[number], number=number)
    view = lf.EffectiveBody(lf.tessellate(body))
    before = view.faces
    with pytest.warns(RuntimeWarning, match="bend by over 5 degrees"):
        (face,) = view.merge_by_attribute("panel")
    assert (dict(face.attributes), len(view.faces), len(set(before) & set(view.faces))) == ({"panel": "a"}, 4, 3)
    with refused(lf.Code.EMPTY, "replaced"):
        (set(before) - set(view.faces)).pop().area()


def test_keep_holds_nodes_and_edges(refused):
    body = strip([(0, 0), (1, 0), (2, 0)])
    next(node for node in body.nodes if node.point == approx([1, 0, 0])).attributes[".Keep"] = 1
    assert counts(merged(body, body.faces)[0]) == [5, 5, 1, 1, 1]
    next(edge for edge in body.edges if len(body.parts(lf.Face, touching=edge)) == 2).attributes[".Keep"] = 1
    with refused(lf.Code.TOPOERR, "Keep"):
        merged(body, body.faces)


def test_what_cannot_be_done_is_refused(refused):
    ball, body = lf.sphere([0, 0, 0], 1), SOLIDS["tube"]()
    with refused(lf.Code.UVMAP, "close up"):
        merged(ball, ball.faces)
    view = lf.EffectiveBody(lf.tessellate(body))
    with refused(lf.Code.TESSTATE, "open"):
        lf.tessellate(view)
    view.finish()
    with refused(lf.Code.EXISTS):
        view.merge(curved(body))
    with refused(lf.Code.EFFCTOBJ):
        lf.tessellate(view).mapped(body)
    with refused(lf.Code.EFFCTOBJ, "scaled"):
        lf.Model([body], effective_bodies=[view]).transformed(lf.Transform(2 * np.eye(3, 4)))


@pytest.mark.parametrize("name", ["tube", "dome"])
def test_files_and_copies_keep_the_parameters_and_attributes(name, tmp_path):
    body, view, face = wall(name)
    for number, part in enumerate((view, face, face.loops[0], view.edges[0], view.shells[0])):
        part.attributes["number"] = number
    tess, at = lf.tessellate(view), face.project([0.3, 0.8, 0.5]).parameters
    model = lf.Model([body], [tess], effective_bodies=[view])
    lf.save(model, tmp_path / "view.egads")
    shift = lf.Transform(np.eye(3, 4) + np.eye(3, 4, 3))
    loaded, moved = lf.load(tmp_path / "view.egads"), model.transformed(shift)
    copies = [(loaded.effective_bodies[0], 0), (moved.effective_bodies[0], 1), (view.copy_onto(body.copy()), 0)]
    for twin, offset in copies:
        own = twin.faces[view.index(face)]
        parts = (twin, own, own.loops[0], twin.edges[0], twin.shells[0])
        assert (counts(twin), [part.attributes["number"] for part in parts]) == (counts(view), [0, 1, 2, 3, 4])
        assert own.evaluate(at) == approx(np.add(face.evaluate(at), [offset, 0, 0]), abs=1e-12)
    assert np.array_equal(loaded.tessellations[0].mesh().triangles, tess.mesh().triangles)


@pytest.mark.parametrize("start", ["1e17", "9223372036854775807", "-1e40"])
def test_a_file_whose_parameters_are_lost_in_rounding_is_no_fault(start, tmp_path):
    body = strip([(0, 0), (1, 0), (2, 0)])
    view, _ = merged(body, body.faces)
    lf.save(lf.Model([body], [lf.tessellate(view)], effective_bodies=[view]), path := tmp_path / "a.egads")
    before, _, after = path.read_text().rpartition("\n0 0 2\n")
    path.write_text(f"{before}\n0 {start} 2\n{after}")
    with pytest.warns(RuntimeWarning, match="left out: .* lost in rounding"):
        assert not lf.load(path).tessellations


def test_a_merged_face_with_a_very_fine_border_needs_few_vertices_inside():
    can = lf.cylinder([0, 0, 0], [0, 0, 2], 1)
    view = lf.EffectiveBody(lf.tessellate(can, max_angle=10))
    view.merge([face for face in can.faces if face.surface.type != lf.SurfaceType.PLANE])
    view.finish()
    mesh = lf.tessellate(view, max_sag=2e-7)
    assert len(mesh.mesh().points) < 50_000
    assert mesh.mass_properties().volume == approx(2 * np.pi, rel=1e-6)
