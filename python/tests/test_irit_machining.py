"""Tool paths, dexel grids and swept tools, against closed forms."""

import numpy as np
import pytest

from figures import along, area, circle, distances, is_watertight, line, rows, sheet, sphere, volume
from loftsman import irit
from loftsman.irit import Out, c

MM, UP = c.USER_NC_GCODE_UNIT_MM, [0, 0, 1]


def test_a_ball_rides_on_a_sphere():
    paths = c.UserNCContourToolPath(irit.object_of(sphere(2)), 0.5, -0.25, 0.4, MM).polygons()
    ys = np.array([path[0, 1] for path in paths])
    assert np.allclose(np.diff(ys), 0.4)
    assert ys[0] <= -2.49 < 2.49 <= ys[-1]
    for index, path in enumerate(paths):
        assert (path[:, 1] == path[0, 1]).all()
        assert np.sign(path[-1, 0]) == (-1) ** index
        centres = along(path) + np.array([0, 0, 0.5])
        reach = np.linalg.norm(centres, axis=1)
        assert reach.min() > 2.5 - 0.005
        assert ((reach < 2.5 + 0.005) | (centres[:, 2] < 0.26)).all()
        assert path[:, 2].min() >= -0.25


def test_a_hopeless_space_is_refused():
    with pytest.raises(irit.Error, match="1e-30 between paths"):
        c.UserNCContourToolPath(irit.object_of(sphere(2)), 0.5, 0, 1e-30, MM)


def test_a_ball_does_not_cut_a_thin_wall_or_a_cliff():
    wall = irit.polygons([[[0.03, -1, 0], [0.03, 1, 0], [0.03, 1, 3], [0.03, -1, 3]]])
    paths = c.UserNCContourToolPath(wall, 0.2, 0, 0.17, c.USER_NC_GCODE_UNIT_INCHES).polygons()
    centres = np.concatenate([along(path, 20) for path in paths]) + np.array([0, 0, 0.2])
    assert np.linalg.norm(centres - np.clip(centres, [0.03, -1, 0], [0.03, 1, 3]), axis=1).min() > 0.2 - 5e-4
    assert centres[:, 2].max() == pytest.approx(3.2, abs=5e-4)


@pytest.mark.parametrize("allowance", [0.0, 0.1, 0.35])
def test_a_pocket_is_covered_and_not_gouged(allowance):
    wall = np.array([[0, 0], [6, 0], [6, 2], [3, 2], [3, 5], [0, 5], [0, 0]], float)
    outline = irit.object_of([irit.polylines([wall[::-1]]), circle(0.5, (1.5, 1.5, 0))])
    paths = [own[:, :2] for own in c.UserNCPocketToolPath(outline, 0.25, allowance, 0.4, 1.0, MM, True).polygons()]

    def room(points):
        x, y = points.T
        is_inside = (x > 0) & (y > 0) & (((x < 6) & (y < 2)) | ((x < 3) & (y < 5)))
        return np.minimum(distances(points, [wall]) * is_inside, np.hypot(x - 1.5, y - 1.5) - 0.5)

    assert room(np.concatenate([along(own) for own in paths])).min() >= 0.25 - 1e-9
    assert room(along(paths[0])).min() >= 0.25 + allowance - 1e-9
    assert room(along(paths[-1])).max() < 0.253
    points = np.random.default_rng(1).uniform(0, 6, (3000, 2))
    assert distances(points[room(points) > 0.08], paths).max() <= 0.25
    assert sum((path[0] != path[-1]).any() for path in paths) < 8


def test_a_pocket_without_rows_is_its_offset_and_parts_at_a_neck():
    bone = [[0, 0], [2, 0], [2, 0.9], [3, 0.9], [3, 0], [5, 0], [5, 2], [3, 2], [3, 1.1], [2, 1.1], [2, 2], [0, 2]]
    paths = c.UserNCPocketToolPath(irit.polygons([bone]), 0.3, 0, 0, 0, MM, True).polygons()
    assert [(path[0] == path[-1]).all() for path in paths] == [True, True]
    (whole,) = c.UserNCPocketToolPath(irit.polygons([bone]), 0.3, 0, 0, 0, MM, False).polygons()
    assert distances(np.array([[2.5, 1.2], [2.5, 0.8], [0.3, 0.3]]), [whole[:, :2]]).max() < 1e-6
    with pytest.raises(irit.Error, match="does not fit"):
        c.UserNCPocketToolPath(irit.polygons([bone]), 1.2, 0, 0.1, 0, MM, True)
    with pytest.raises(irit.Error, match="do not close"):
        c.UserNCPocketToolPath(irit.polylines([bone]), 0.3, 0, 0.1, 0, MM, True)


def test_paths_as_gcode(tmp_path):
    paths = irit.polylines([[[0, 0, 0], [10, 0, 0], [10, -2.5, -1e-9]], [[1, 1, -1], [2, 1, -1]]])
    paths.save_gcode(tmp_path / "a.nc", safe_z=5, feed=300, plunge_feed=50, spindle_speed=9000, tool=2)
    assert (tmp_path / "a.nc").read_text().splitlines() == [
        *["%", "G17 G21 G40 G90 G94", "T2 M6", "G43 H2", "G0 Z5.", "S9000 M3"],
        *["G0 X0. Y0.", "G1 Z0. F50.", "G1 X10. F300.", "G1 Y-2.5", "G0 Z5."],
        *["G0 X1. Y1.", "G1 Z-1. F50.", "G1 X2. F300.", "G0 Z5.", "M5", "M30", "%"],
    ]
    paths.save_gcode(tmp_path / "b.nc", safe_z=1, feed=9, depth=1, step_down=0.4, inches=True)
    lines = (tmp_path / "b.nc").read_text().splitlines()
    plunges = [float(line.split()[1][1:]) for line in lines if line.startswith("G1 Z")]
    assert "G20" in lines[1] and plunges == pytest.approx(np.array([-1, -4, -2, -5, -3, -6]) / 3, abs=1e-5)
    for name, height, words in [("a.nc", 5, "already"), ("c.nc", 0, "not above")]:
        with pytest.raises(irit.Error, match=words):
            paths.save_gcode(tmp_path / name, safe_z=height, feed=300)


def block(bottom, top, axis=2, counts=(4, 5)):
    grid = c.UserDexelGridNew(axis, 0, 2, 0, 3, *counts)
    c.UserDexelInitStock(grid, top, bottom)
    return grid


def solid_volume(grid):
    triangles = rows(c.UserDexelTriangulateDxGrid(grid))
    assert is_watertight(triangles)
    return volume(triangles)


@pytest.mark.parametrize("axis", [0, 1, 2])
def test_grids_combine(axis, tmp_path):
    grid, copy = block(0, 4, axis), c.UserDexelGridNew(0, 0, 1, 0, 1, 1, 1)
    assert solid_volume(grid) == pytest.approx(24)
    c.UserDexelDxGridSubtract(grid, block(1, 2, axis))
    c.UserDexelDxGridUnion(grid, block(3.5, 4.5, axis))
    c.UserDexelDxGridCopy(copy, grid)
    c.UserDexelDxClearGrid(grid)
    assert c.UserDexelTriangulateDxGrid(grid) is None
    c.UserDexelWriteDexelGridToFile(str(tmp_path / "a.dxl"), copy)
    c.UserDexelDxGridFree(copy)
    assert solid_volume(c.UserDexelReadDexelGridFromFile(str(tmp_path / "a.dxl"))) == pytest.approx(21)


def test_any_grid_has_a_closed_skin(tmp_path):
    dice = np.random.default_rng(2)
    tips = [np.sort(dice.random(2 * dice.integers(4))) for _ in range(64)]
    lines = [f"0 {len(own)} " + " ".join(f"{at} 0" for at in own) for own in tips]
    (tmp_path / "a.dxl").write_text("DEXELS 1\n2 0 1 0 1 8 8\n" + "\n".join(lines))
    assert solid_volume(c.UserDexelReadDexelGridFromFile(str(tmp_path / "a.dxl"))) > 0


def test_grids_refuse_what_is_wrong(tmp_path):
    (tmp_path / "short.dxl").write_text("DEXELS 1\n2 0 1 0 1 2 2\n0 2 0 0 1")
    for words, attempt in {
        "differ": lambda: c.UserDexelDxGridUnion(block(0, 1), block(0, 1, 1)),
        "not 1 to": lambda: c.UserDexelGridNew(2, 0, 1, 0, 1, 100000, 100000),
        "not closed": lambda: c.UserDexelInitStockSrf(block(0, 1), sheet([0, 0], [2, 3])),
        "ends before": lambda: c.UserDexelReadDexelGridFromFile(str(tmp_path / "short.dxl")),
    }.items():
        with pytest.raises(irit.Error, match=words):
            attempt()


def test_stocks_from_surfaces():
    grid = c.UserDexelGridNew(1, -1.1, 1.1, -1.1, 1.1, 31, 31)
    c.UserDexelInitStockSrf(grid, sphere(1))
    assert solid_volume(grid) == pytest.approx(4 / 3 * np.pi, rel=0.01)
    grid = c.UserDexelGridNew(2, -1.1, 1.1, -1.1, 1.1, 21, 21)
    c.UserDexelInitStockSrf(grid, sphere(1))
    assert solid_volume(grid) == pytest.approx(4 / 3 * np.pi, rel=0.02)
    grid = block(0, 1)
    c.UserDexelInitStockSrf2(grid, irit.surface([[[0, 0, 1], [0, 3, 1]], [[2, 0, 2], [2, 3, 3]]]), -1)
    assert solid_volume(grid) == pytest.approx(6 * 2.75, rel=0.01)


def ball_cut():
    tool = c.UserSweepSectionInit([0, 0, 1])
    c.UserSwpSecCnstrctToolSph(tool, [0, 0, 1], 0.5)
    assert c.UserSwpSecToolMove(tool, [0, 0, 0], UP)
    assert c.UserSwpSecToolCut(tool, [2, 1, 0.5], [0, 1, 1])
    return tool, [np.array([[0, 0, 0], [2, 1, 0.5]])]


def line_envelope(tool, *planes):
    points, normals = Out(), Out()
    assert c.UserSwpSecGetLineEnvelope(tool, *planes, points, normals)
    return [np.array([own.Pt[:3] for own in irit.walk(each.value)]) for each in (points, normals)]


def test_a_ball_sweeps_a_capsule():
    tool, path = ball_cut()
    points, normals = line_envelope(tool, 0, 1.0, 1, 0.7)
    assert distances(points, path) == pytest.approx([0.5, 0.5], abs=1e-9)
    assert distances(points + 0.1 * normals, path) == pytest.approx([0.6, 0.6], abs=1e-6)
    polylines, normals = Out(), Out()
    assert c.UserSwpSecGetPlaneEnvelope(tool, 2, 0.2, polylines, normals)
    [ring] = [np.array([own.Polyline[i].Pt[:3] for i in range(own.Length)]) for own in irit.walk(polylines.value)]
    assert (ring[0] == ring[-1]).all()
    assert abs(distances(along(ring), path) - 0.5).max() < 2e-3
    triangles = c.UserSwpSecGetSrfEnvelope(tool).polygons()
    assert is_watertight(triangles)
    assert volume(triangles) == pytest.approx(np.pi * (0.25 * np.sqrt(5.25) + 1 / 6), rel=0.01)
    assert c.UserSweepSectionDone(tool)


def test_the_rim_of_a_flat_tool_cuts_a_ramp():
    tool = c.UserSweepSectionInit([0, 0, 0])
    c.UserSwpSecCnstrctToolCyl(tool, [0, 0, 0], 1, 3)
    with pytest.raises(irit.Error, match="not a cut"):
        c.UserSwpSecGetSrfEnvelope(tool)
    c.UserSwpSecToolCut(tool, [10, 0, -1], UP)
    points, normals = line_envelope(tool, 0, 5.0, 1, 0.6)
    assert points[:, 2] == pytest.approx([-0.58, 2.58], abs=1e-6)
    assert normals[0] / normals[0, 2] == pytest.approx([0.1, -0.075, 1], abs=1e-5)


def test_a_tilting_cone_sweeps_a_fan():
    tool = c.UserSweepSectionInit([0, 0, 0])
    c.UserSwpSecCnstrctToolCone(tool, [0, 0, 0], 0.5, 0, 2)
    c.UserSwpSecToolCut(tool, [0, 0, 0], [1, 0, 0])
    assert line_envelope(tool, 0, 1.0, 1, 0.0)[0][:, 2] == pytest.approx([-0.25, np.sqrt(3)], abs=1e-4)


def test_a_tool_is_drawn_without_its_hidden_shapes():
    tool = c.UserSweepSectionInit([0, 0, 0])
    c.UserSwpSecCnstrctToolSph(tool, [0, 0, 2], 0.7)
    c.UserSwpSecCnstrctToolCyl(tool, [0, 0, 0], 1, 2)
    c.UserSwpSecCnstrctToolGnrl(tool, line([1, 0, 3], [1, 0, 2]))
    c.UserSwpSecElimRedundantToolShapes(tool)
    c.UserSwpSecToolMove(tool, [1, 0, 0], [1, 0, 0])
    surfaces = [leaf.items[0] for leaf in c.UserSwpSecRenderTool(tool).leaves()]
    polygons = [own for each in surfaces for own in rows(c.IPSurface2Polygons(each, False, 40, False, False, 0))]
    assert volume(polygons) == pytest.approx(3 * np.pi, rel=0.01)
    assert np.concatenate(polygons).max(0) == pytest.approx([4, 1, 1])


def test_envelopes_go_into_grids():
    tool, _ = ball_cut()
    stocks, removed = [c.UserDexelGridNew(2, -1, 3, -1, 2, 12, 9) for _ in range(2)], [0, 0]
    for stock in stocks:
        c.UserDexelInitStock(stock, 2, -2)
    for y in (np.arange(9) + 0.5) / 3 - 1:
        points, normals = Out(), Out()
        c.UserSwpSecGetPlaneEnvelope(tool, 1, y, points, normals)
        removed[0] += (
            c.UserDexelTriangulateDxGrid(c.UserDexelGetDexelGridEnvelope1D(points.value, normals.value, stocks[0]))
            is not None
        )
        for x in (np.arange(12) + 0.5) / 3 - 1:
            c.UserSwpSecGetLineEnvelope(tool, 0, x, 1, y, points := Out(), normals := Out())
            c.UserDexelGetDexelGridEnvelope0D(points.value, normals.value, stocks[1])
    assert removed[0] == 5
    assert solid_volume(stocks[0]) == pytest.approx(solid_volume(stocks[1]), abs=2e-3)
    assert 48 - solid_volume(stocks[0]) == pytest.approx(np.pi * (0.25 * np.sqrt(5.25) + 1 / 6), rel=0.15)


def test_a_slot_removes_its_volume(tmp_path):
    ball = irit.curve(
        [[0, 0, 0], [1, 0, 0], [1, 0, 1], [1, 0, 2], [1, 0, 3]], 3, [0, 0, 0, 1, 1, 2, 2, 2], [1, 0.5**0.5, 1, 1, 1]
    )
    motions = irit.object_of([[-2, 2, 1, *UP], [3, 2, 1, *UP], [8, 2, 1, *UP]])
    first = c.UserSwpSecMachiningSimulation(
        ball, [0, 0, 0], motions, 2, [0, 0, 0], [6, 4, 0], 6, 80, None, 2.5, 0, str(tmp_path / "s")
    )
    assert is_watertight(rows(first))
    assert 60 - volume(rows(first)) == pytest.approx(6 * (np.pi / 2 + 1), rel=2e-3)
    cut, uncut = (own.polygons() for own in c.UserDexelColorTriangles(first).items)
    assert area(cut) + area(uncut) == pytest.approx(area(rows(first)))
    assert abs(np.concatenate(cut)[:, 1] - 2).max() < 1.05
    saved = sorted(tmp_path.iterdir())
    assert [own.name for own in saved] == ["s000001.dxl", "s000002.dxl"]
    assert solid_volume(c.UserDexelReadDexelGridFromFile(str(saved[1]))) == pytest.approx(volume(rows(first)))


def test_a_sphere_is_drilled_by_motions_in_a_file(tmp_path):
    (tmp_path / "drill.txt").write_bytes(b"# in\r\n2 0 0  1 0 0\r\n-2, 0, 0, 1, 0, 0\r\n")
    drill, motions = line([0, 0, 0], [0.6, 0, 0], [0.6, 0, 1]), irit.object_of(str(tmp_path / "drill.txt"))
    first = c.UserSwpSecMachiningSimulation(
        drill, [0, 0, 0], motions, 2, [-1, -1, 0], [1, 1, 0], 40, 40, sphere(1), 0, 0, ""
    )
    assert volume(rows(first)) == pytest.approx(4 / 3 * np.pi * 0.8**3, rel=0.02)
