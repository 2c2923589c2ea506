"""Meshes for solvers: no flat triangles, the quality mode, and regular quadrilaterals."""

import hashlib
import os
import subprocess
import sys
import threading
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import loftsman as lf
from meshing import angles, directed_sides, enclosed, is_watertight, quadrilaterals, rooted_wing, side_lengths, wing

ORIGIN, Z = [0, 0, 0], [0, 0, 1]


def plate():
    return lf.box(ORIGIN, [4, 4, 1]) - lf.cylinder([2, 2, -1], [2, 2, 2], 0.7)


# Each with its volume, if that has a closed form.
SOLIDS = {
    "ball with a seam": (lambda: lf.sphere(ORIGIN, 1, split=False), 4 * np.pi / 3),
    "cone": (lambda: lf.cone(ORIGIN, [0, 0, 2], 1), 2 * np.pi / 3),
    "ring": (lambda: lf.torus(ORIGIN, Z, 1, 0.3, split=False), 2 * np.pi**2 * 0.09),
    "plate": (plate, 16 - np.pi * 0.49),
    "foil": (lambda: lf.box(ORIGIN, [2, 1, 0.004]), 0.008),
    "hole beside an edge": (
        lambda: lf.box(ORIGIN, [2, 2, 1]) - lf.cylinder([0.501, 1, -1], [0.501, 1, 2], 0.5),
        4 - np.pi / 4,
    ),
    "wing": (wing, None),
    "rooted wing": (rooted_wing, None),
}


def merged_view(name):
    cut = lf.box([-2, -2, -2], [4, 4, 1.7])
    body = lf.cylinder(ORIGIN, [0, 0, 2], 1) if name == "tube" else lf.sphere(ORIGIN, 1) - cut
    view = lf.EffectiveBody(lf.tessellate(body, max_angle=10), max_angle=10)
    view.merge([face for face in body.faces if face.surface.type != lf.SurfaceType.PLANE])
    view.finish()
    return view, 2 * np.pi if name == "tube" else np.pi * 1.3**2 * (3 - 1.3) / 3


def sizes_at(tess):
    """The middle of each triangle, and the mean of its sides."""
    points, triangles, _ = tess.mesh()
    return points[triangles].mean(axis=1), side_lengths(points[triangles]).mean(axis=1)


@pytest.mark.parametrize("build", [wing, rooted_wing])
def test_a_bound_on_the_side_leaves_no_flat_triangles(build):
    points, triangles, _ = lf.tessellate(build(), max_length=0.05, max_sag=0.002).mesh()
    assert np.mean(angles(points[triangles]).max(axis=1) > 160) < 0.002
    assert side_lengths(points[triangles]).max() <= 0.05 * (1 + 1e-9) and is_watertight(triangles)


@pytest.mark.parametrize("name", SOLIDS)
def test_quality_triangles_keep_their_angles_and_bounds(name):
    build, volume = SOLIDS[name]
    points, triangles, _ = lf.tessellate(build(), max_length=0.15, max_sag=0.002, min_angle=25).mesh()
    least = angles(points[triangles]).min(axis=1)
    assert np.mean(least < 25) < 0.002 and least.mean() > 45
    assert side_lengths(points[triangles]).max() <= 0.15 and is_watertight(triangles)
    assert volume is None or enclosed(points, triangles) == approx(volume, rel=0.02)


def test_quality_triangles_keep_the_sag():
    points, triangles, _ = lf.tessellate(lf.sphere(ORIGIN, 2), max_sag=0.002, max_angle=30, min_angle=20).mesh()
    assert 0.0005 < (2 - np.linalg.norm(points[triangles].mean(axis=1), axis=1)).max() <= 0.002


def test_a_crease_within_a_face_is_followed():
    roof = [[[x, y, 1 - abs(x)] for y in (0, 2)] for x in (-1, 0, 1)]
    sheet = lf.Body.face(lf.Face.from_surface(lf.Surface.bspline((1, 1), ([0, 0, 1, 2, 2], [0, 0, 1, 1]), roof)))
    points, triangles, _ = lf.tessellate(sheet, max_length=0.2, min_angle=20).mesh()
    x, _, z = points[triangles].mean(axis=1).T
    assert z == approx(1 - abs(x)) and angles(points[triangles]).min() > 20


@pytest.mark.parametrize("growth", [1.1, 1.4])
def test_sizes_grow_at_the_stated_rate_from_an_attribute(growth):
    cube = lf.box(ORIGIN, [1, 1, 1])
    cube.nodes[0].attributes[".tSize"] = 0.002
    middles, sizes = sizes_at(lf.tessellate(cube, max_length=1, min_angle=20, growth=growth))
    distances = np.linalg.norm(middles - cube.nodes[0].point, axis=1)
    assert np.median((sizes / (0.002 + (growth - 1) * distances))[distances < 0.5]) == approx(1, abs=0.15)


def test_a_face_has_its_own_size(box):
    box.faces[2].attributes[".tSize"] = 0.05
    tess = lf.tessellate(box, min_angle=20)
    sizes, faces = sizes_at(tess)[1], tess.mesh().faces
    assert np.median(sizes[faces == 2]) == approx(0.05, rel=0.1) and sizes.max() > 0.2


def test_the_callers_function_gives_sizes_on_the_callers_thread(box):
    threads = set()

    def size(points):
        threads.add(threading.get_ident())
        return 0.03 + 0.05 * points[:, 2]

    middles, sizes = sizes_at(lf.tessellate(box, min_angle=20, size=size))
    assert np.median(sizes / size(middles)) == approx(1, abs=0.15) and threads == {threading.get_ident()}


def test_a_near_face_makes_triangles_smaller():
    cavity = lf.box([-2, -2, -2], [4, 4, 4]) - lf.sphere([0, 0, 0.98], 1)

    def above_the_ball(proximity):
        middles, sizes = sizes_at(lf.tessellate(cavity, min_angle=20, proximity=proximity))
        return sizes[np.linalg.norm(middles - [0, 0, 2], axis=1).argmin()]

    assert above_the_ball(0) > 0.15 and above_the_ball(0.5) == approx(0.04, rel=0.4)


def test_bad_requests_are_refused(box, refused):
    for options, words in [
        ({"min_angle": 31}, "least angle"),
        ({"min_angle": float("nan")}, "least angle"),
        ({"min_angle": 20, "growth": 1}, "growth"),
        ({"min_angle": 20, "proximity": -1}, "proximity"),
        ({"min_angle": 20, "size": lambda points: 0}, "size function"),
        ({"min_angle": 20, "max_length": 1e-6}, "vertices"),
    ]:
        with refused(lf.Code.RANGERR, words):
            lf.tessellate(box, **options)
    with pytest.raises(ZeroDivisionError):
        lf.tessellate(box, min_angle=20, size=lambda points: 1 / 0)
    with pytest.raises(ValueError, match="min_angle"):
        lf.tessellate(box, growth=1.1)


@pytest.mark.parametrize("name", ["tube", "dome"])
def test_effective_faces_get_quality_triangles_and_quadrilaterals(name):
    view, volume = merged_view(name)
    points, triangles, faces = lf.tessellate(view, max_length=0.2, min_angle=25).mesh()
    assert angles(points[triangles]).min() > 25 and is_watertight(triangles) and faces.max() == len(view.faces) - 1
    assert enclosed(points, triangles) == approx(volume, rel=0.02)
    points, triangles, _ = lf.tessellate(view, max_length=0.2).quadded().mesh()
    quads = quadrilaterals(triangles)
    assert np.mean(abs(angles(points[quads]) - 90) > 45) < 0.02 and is_watertight(quads)
    assert np.mean(np.bincount(quads.ravel()) != 4) < 0.1 and enclosed(points, triangles) == approx(volume, rel=0.01)


def digest():
    tess = lf.tessellate(rooted_wing(), max_length=0.1, max_angle=30, min_angle=20)
    return hashlib.sha256(b"".join(own.tobytes() for own in (*tess.mesh(), *tess.quadded().mesh()))).hexdigest()


@pytest.mark.parametrize("threads", ["1", "3"])
def test_the_mesh_does_not_depend_on_the_threads(threads):
    script = (
        f"import sys; sys.path.append({str(Path(__file__).parent)!r}); import {__name__} as own; print(own.digest())"
    )
    done = subprocess.run(
        [sys.executable, "-c", script], env=os.environ | {"EMPnumProc": threads}, capture_output=True, text=True
    )
    assert done.stdout.strip() == digest(), done.stderr


@pytest.mark.parametrize(
    ("build", "length", "irregular"), [(plate, 0.25, 0.04), (wing, 0.05, 0.02), (rooted_wing, 0.05, 0.06)]
)
def test_quadrilaterals_are_regular(build, length, irregular):
    points, triangles, _ = lf.tessellate(build(), max_length=length, max_sag=length / 25).quadded().mesh()
    quads = quadrilaterals(triangles)
    assert np.mean(abs(angles(points[quads]) - 90) > 45) < 0.03 and is_watertight(quads)
    assert np.mean(np.bincount(quads.ravel()) != 4) < irregular


def test_ribs_spars_and_skin_share_one_structured_mesh():
    def corner(i, j, k):
        return np.array([(1 - 0.15 * j) * i / 2 + 0.2 * j, j, 0.2 * k])

    def panel(*places):
        a, b, c, d = (corner(*place) for place in places)
        return lf.Face.from_surface(lf.Surface.bezier([[a, d], [b, c]]))

    skins = [
        panel((i, j, k), (i + 1, j, k), (i + 1, j + 1, k), (i, j + 1, k))
        for i in (0, 1)
        for j in (0, 1)
        for k in (0, 1)
    ]
    ribs = [panel((i, j, 0), (i + 1, j, 0), (i + 1, j, 1), (i, j, 1)) for i in (0, 1) for j in (0, 1, 2)]
    spars = [panel((i, j, 0), (i, j + 1, 0), (i, j + 1, 1), (i, j, 1)) for i in (0, 1, 2) for j in (0, 1)]
    (sheet,) = lf.sew(skins + ribs + spars, non_manifold=True).bodies
    quadded = lf.tessellate(sheet, max_length=0.1).quadded()
    points, triangles, _ = quadded.mesh()
    sides = np.sort(directed_sides(quadrilaterals(triangles)), axis=1)
    assert set(np.unique(sides, axis=0, return_counts=True)[1]) == {2, 3, 4}
    assert len(np.unique(points.round(9), axis=0)) == len(points)
    for own in map(quadded.face_mesh, sheet.faces):
        assert set(np.bincount(quadrilaterals(own.triangles).ravel())[own.loop_ends[-1] :]) == {4}


def test_the_report_measures_each_cell(box):
    tess = lf.tessellate(plate(), max_length=0.5, min_angle=20)
    (points, triangles, faces), quality = tess.mesh(), tess.quality()
    assert quality.min_angles == approx(angles(points[triangles]).min(axis=1))
    assert quality.max_angles == approx(angles(points[triangles]).max(axis=1))
    assert np.array_equal(quality.faces, faces) and set(quality.corners) == {3}
    assert str(lf.tessellate(box).quadded().quality()).splitlines() == [
        "24 quadrilaterals",
        "  angles from 90.0 to 90.0 degrees; 0.00% have one under 45, and 0.00% one over 135",
        "  aspect 1.50 at the median, and 2.00 at most",
    ]


def test_a_picture_can_show_the_cells(box, refused):
    coarse, fine = (lf.tessellate(box, max_length=length) for length in (1, 0.3))
    plain, few, many = (
        len(lf.render(tess, size=(300, 300), cells=cells))
        for tess, cells in [(fine, False), (coarse, True), (fine, True)]
    )
    assert plain < few < many
    with refused(lf.Code.NOTTESS):
        lf.render(box, cells=True)
