"""Unstructured grids."""

import ctypes as ct

import numpy as np
import pytest
from numpy.testing import assert_allclose

from lattices import CUBE, at, block, integral, refused
from loftsman import irit
from loftsman.irit import Out, c


def point(id, *place):
    return c.UserTopoUnstrctGeomPtStruct(ID=id, Pt=place)


def ids(function, *given):
    found = Out()
    count = function(*given, found)
    return found.value[:count] if count > 0 else []


def points(grid):
    return {each.ID: tuple(each.Pt) for each in grid.contents.PtsVec[: grid.contents.NumPts]}


def cells(grid):
    return {c.UserTopoObjectToId(grid, each): each for each in irit.borrow(grid.contents.CellList).items}


def grid_of(shapes):
    grid = c.UserTopoUnstrctGeomNew()
    for number, shape in enumerate(shapes):
        id = Out()
        assert [c.UserTopoAddNewCell, c.UserTopoAddNewCell2][number % 2](grid, irit.object_of(shape), True, id)
        assert id.value == number + 1
    return grid


@pytest.fixture
def row():
    """Three cubes along x on 16 points."""
    loose = grid_of(block([x, 0, 0], [x + 1, 1, 1]) for x in range(3))
    merged = c.UserTopoMergePoints(loose, 1e-9, False, None, None, None)
    yield c.UserTopoAssignSequentialPointIDs(merged)
    c.UserTopoUnstrctGeomFree(loose)
    with refused("has been freed"):
        c.UserTopoPurgeUnusedPts(loose)


def test_cells_stand_on_points():
    grid, id, real = c.UserTopoUnstrctGeomNew(), Out(), Out()
    assert not c.UserTopoSetPoints(grid, [point(5, 0, 0, 0), point(5, 1, 0, 0)], 2)
    assert c.UserTopoSetPoints(grid, [point(5, 0, 0, 0), point(7, 1, 0, 0), point(9, 4, 4, 4)], 3)
    cell = irit.object_of(irit.curve([[0, 0], [0, 0]]))
    assert c.UserTopoAddCell(grid, [7, 5], 2, cell, id) and c.UserTopoIdToObject(grid, id.value) is cell
    assert c.UserTopoModifyPoint(grid, 5, point(0, 0, 2, 0)) and not c.UserTopoModifyPoint(grid, 6, point(0, 0, 0, 0))
    assert_allclose(cell.items[0].points, [[1, 0, 0], [0, 2, 0]])
    assert ids(c.UserTopoPtsOfCell, grid, 1) == [7, 5] and c.UserTopoPtsOfCell(grid, 2, Out()) == -1
    assert list(points(c.UserTopoPurgeUnusedPts(grid))) == list(points(c.UserTopoCrvBndryFilter(grid))) == [5, 7]
    assert list(points(c.UserTopoAddPoints(grid, [point(7, 1, 1, 1), point(2)], 2, real))) == [5, 7, 9, 10, 2]
    assert real.value[:2] == [10, 2] and c.UserTopoObjectToId(grid, irit.object_of(1)) == -1
    with refused("no point 6"):
        c.UserTopoAddCell(grid, [7, 6], 2, cell.copy(), id)
    with refused("2 points, and 1"):
        c.UserTopoAddCell(grid, [7], 1, cell.copy(), id)
    copy = point(0)
    c.UserTopoSetPointIntAttr(grid, 7, "k", 3)
    c.UserTopoUnstrctGeomPtCopyData(copy, grid.contents.PtsVec[1])
    assert (copy.ID, copy.Pt[0], c.AttrGetIntAttrib(copy.Attr, "k")) == (7, 1, 3)


def test_merging_appending_and_adjacency(row):
    assert list(points(row)) == list(range(1, 17)) and ids(c.UserTopoAllEntitiesWithPoint, row, 2) == [1, 2]
    assert [ids(c.UserTopoCellsAdjacentToCell, row, id) for id in range(1, 5)] == [[2], [1, 3], [2], []]
    real, pairs, length = Out(), Out(), Out()
    both = c.UserTopoAppendUnstrctGeoms(row, grid_of([block([3.001, 0, 0], [4, 1, 1])]), 1e-6, real)
    assert real.value[:8] == list(range(17, 25)) and ids(c.UserTopoCellsAdjacentToCell, both, 4) == []
    c.UserTopoUnstrctGeomUpdate([both], 0.01)
    assert ids(c.UserTopoCellsAdjacentToCell, both, 4) == [3]
    assert len(points(c.UserTopoMergePoints(both, 0.01, True, [1] * 18 + [0] * 6, pairs, length))) == 24
    assert pairs.value[: length.value] == [17, 13]
    assert [c.UserTopoNumOfEntOfType(both, kind) for kind in (c.IP_OBJ_TRIVAR, c.IP_OBJ_CURVE)] == [4, 0]


@pytest.mark.parametrize(("kind", "values"), [("Int", [4, 9]), ("Real", [0.5, 2.0]), ("Str", ["a b", 'c"'])])
@pytest.mark.parametrize("holder", ["Point", "Cell"])
def test_attributes_survive_the_file(row, holder, kind, values, tmp_path):
    put, put_all, get, get_all = (
        getattr(c, f"UserTopo{way}{holder}{kind}Attr{many}") for way in ("Set", "Get") for many in ("", "Vec")
    )
    assert put_all(row, [1, 3], 2, "mark", values, 2) and put(
        row, 2 if holder == "Point" else cells(row)[2], "mark", values[1]
    )
    with refused(f"no {holder.lower()} 99"):
        put_all(row, [1, 99], 2, "mark", values[1:], 1)
    assert c.UserTopoAddObjectToField(row, irit.object_of(2.5)) and c.UserTopoWriteGridToFile(
        row, str(tmp_path / "grid.itd")
    )
    read, found = c.UserTopoReadGridFromFile(str(tmp_path / "grid.itd")), Out()
    assert [get(read, id, "mark") for id in (1, 2, 3)] == [values[0], values[1], values[1]]
    assert get_all(read, [3, 1], 2, "mark", found) and found.value[:2] == [
        each.encode() if kind == "Str" else each for each in values[::-1]
    ]
    assert get(read, 1, "other") in (c.IP_ATTR_BAD_INT, c.IP_ATTR_BAD_REAL, None)
    assert points(read) == points(row) and [each.value for each in c.UserTopoGetField(read).items] == [2.5]
    assert all(ids(c.UserTopoPtsOfCell, read, id) == ids(c.UserTopoPtsOfCell, row, id) for id in cells(row))
    assert_allclose(cells(read)[3].items[0].points, cells(row)[3].items[0].points)
    expected = {"Int": [1], "Real": [2, 3], "Str": []}[kind]
    assert ids(getattr(c, f"UserTopoGet{holder}AttrThreshold"), read, "mark", 1, 4) == expected


def test_filters(row):
    c.UserTopoSetCellIntAttrVec(row, [1, 2, 3], 3, "part", [7, 8, 9], 3)
    flags = Out()
    c.UserTopoPtsOfCellsWithAttrib(row, c.USER_UG_ATTR_INT_TYPE, 1, [2], ["part"], np.array([8, 9], np.intc), flags)
    assert flags.value[:16] == [each[0] > 0 for each in points(row).values()]
    c.UserTopoSetFilterGridCallBackFunc(lambda grid: flags.value)
    kept = c.UserTopoApplyFilterToGrid(row, True)
    assert (
        list(cells(kept)) == [2, 3]
        and len(points(kept)) == 12
        and list(cells(c.UserTopoAssignSequentialCellIDs(kept))) == [1, 2]
    )
    assert c.UserTopoSetFilterGridCallBackFunc(None) is not None
    outer = c.UserTopoTrivBndryFilter(row)
    assert [len(cells(each)) for each in (outer, outer.contents.PnextRetUd)] == [14, 2]
    assert (
        len(cells(c.UserTopoSrfBndryFilter(outer))) == 0
        and len(cells(c.UserTopoSrfBndryFilter(outer).contents.PnextRetUd)) == 28
    )
    finer = irit.surface([[[x, y, 0] for y in (0, 0.5, 1)] for x in (1, 2)])
    unlike = c.UserTopoSrfBndryFilter(
        grid_of([irit.surface(CUBE[:, :, 0]), finer])
    ).contents.PnextRetUd.contents.PnextRetUd
    assert sorted(each.items[0].orders for each in cells(unlike).values()) == [(2,), (3,)]
    data = c.UserTopoUnstrctGeomReturnStruct()
    c.UserTopoUDData(row, data)
    assert (data.NumPts, list(data.UGDataStruct.NumCells123D), data.UGDataStruct.NumCellAttr) == (16, [0, 0, 3], 1)


def test_selecting(row):
    face, edge, corner, ends = Out(), Out(), Out(), Out(3)
    assert c.UserTopoCellClosestToPoint(row, [1.8, 0.4, 1.2], c.USER_UG_CLOSE_FACE_TYPE, face, edge, corner, ends) == 2
    assert (face.value, edge.value, corner.value, list(ends.value)) == (6, 2, 6, [1, 0, 1])
    assert [c.UserTopoCellClosestToPoint(row, [2.1, 0.5, 0.5], kind, None, None, None, None) for kind in range(4)] == [
        3
    ] * 4
    for ring, wanted in [
        ([[1.4, 0.4], [1.6, 0.4], [1.5, 0.6]], [2]),
        ([[1.1, 2], [1.2, 2], [1.9, -1]], [2]),
        ([[-9, -1], [9, -1], [0, 9]], [1, 2, 3]),
    ]:
        assert ids(c.UserTopoPolylineSelector, row, irit.polygon([[*each, 5] for each in ring]), [0, 0, 1]) == wanted


def run(name, grid=0, given=(), values=None, **fields):
    param = c.UserTopoUnstrctGeomParamStruct(
        UdId=grid, IDSet=c.UserTopoIDSetStruct(IdVec=given, IdVecLen=len(given)), **fields
    )
    if values is not None:
        param.AttrParamStruct = c.UserTopoAttrParamStruct(
            NumAttr=1, AttrNames=["mark"], AttrValVec=values, AttrValVecLen=[len(values)]
        )
    made = c.UserTopoUnstrctGeomMain(getattr(c, f"USER_UG_{name}"), param).contents
    assert made.Success
    return made


def test_operations_by_id(tmp_path):
    grid, two = run("CREATE").UdId, c.UserTopoPointSetStruct(PtVec=[point(0, 0, 0, 0), point(0, 1, 0, 0)], PtVecLen=2)
    assert run("SET_POINTS", grid, [4, 6], PointSet=two).RealIDMap[:2] == [4, 6]
    line = lambda a, b: irit.object_of(irit.curve([[a, 0, 0], [b, 0, 0]]))  # noqa: E731
    assert (
        run("ADD_CELL", grid, [4, 6], Cell=line(0, 0)).Id == 1
        and run("ADD_NEW_CELL", grid, Cell=line(1, 2)).NumPts == 4
    )
    run("MODIFY_POINT", grid, Idx1=4, Pt=[-1, 0, 0])
    run("UPDATE", grid, Eps=1e-6)
    assert (
        run("GET_UG_POINT_LIST", grid).PointSet.PtVec[0].Pt[0] == -1
        and run("GET_ADJACENCY_LIST", grid, Idx1=1).CellIDVec[0] == 2
    )
    assert run("CELL_TO_ID", grid, Cell=run("ID_TO_CELL", grid, Idx1=2).Cell).Id == 2
    for holder, id in [("POINT", 6), ("CELL", 2)]:
        run(f"SET_{holder}_ATTR", grid, [id], np.array([5], np.intc))
        assert ct.cast(run(f"GET_{holder}_ATTR", grid, [id], np.zeros(1)).AttrValVec, ct.POINTER(ct.c_int))[0] == 5
    assert run("EXTRACT_POINTS", grid, values=np.array([5], np.intc)).CloneMap[:4] == [0, 0, 1, 1]
    merged = run("MERGE_POINTS", grid, Eps=1e-6)
    assert merged.CloneMap[: merged.Length] == [7, 6] and run("GET_CELL_PTID_LIST", merged.UdId, Idx1=2).RealIDMap[
        :2
    ] == [6, 8]
    assert run("GET_PTID_CELLID_LIST", run("SEQ_POINT_IDS", run("SEQ_CELL_IDS", grid).UdId).UdId).RealIDMap[:4] == [
        1,
        2,
        3,
        4,
    ]
    assert (
        run("PURGE_UNUSED", run("ADD_POINTS", grid, PointSet=two).UdId).NumPts
        == run("CRV_BNDRY_FILTER", grid).NumPts
        == 4
    )
    assert run("DATA", run("APPEND_UG", grid, UdId2=grid).UdId).UGDataStruct.NumCells == 4
    assert run("PT_CELL_SELECTOR", grid, Pt=[1.7, 1, 0], AttrMark=irit.object_of(["picked", 1])).Id == 2
    assert irit.borrow(run("ID_TO_CELL", grid, Idx1=2).Cell)["picked"] == 1
    assert (
        run("POLY_CELL_SELECTOR", grid, Poly=irit.polygon([[0, -1, 0], [0.5, -1, 0], [0, 1, 0]]), Pt=[0, 0, 1]).Length
        == 1
    )
    run("ADD_OBJECT_TO_FIELD", grid, Cell=irit.object_of("note"))
    run("WRITE_GRID_TO_FILE", grid, FileName=str(tmp_path / "grid.itd"))
    run("FREE", grid)
    read = run("READ_GRID_FROM_FILE", FileName=str(tmp_path / "grid.itd")).UdId
    assert irit.borrow(run("GET_FIELD", read).Cell).items[0].value == "note"
    with refused("no grid with the id"):
        run("DATA", grid)


def test_refinement_spreads_to_neighbours(row):
    grid = row.contents.UnstrctGeomID
    cell = lambda made, id: irit.borrow(run("ID_TO_CELL", made.UdId, Idx1=id).Cell).items[0]  # noqa: E731
    made = run("REFINE_CELLS", grid, values=np.array([0.25]), Idx1=1, Idx2=1, Idx3=1)
    assert made.NumPts == 24 and list(cell(made, 3).knots(1)) == [0, 0, 0.25, 1, 1]
    assert_allclose(at(cell(made, 3), [0.3, 0.6, 0.9]), [2.3, 0.6, 0.9])
    for name in ("GET_BEZIER_PATCHES", "GET_LINEAR_PATCHES"):
        patches = run(name, made.UdId)
        assert patches.NumPts == 24 and sum(integral(cell(patches, id)) for id in range(1, 7)) == pytest.approx(3)
    sides = run("TRIV_BNDRY_FILTER", made.UdId)
    assert [run("DATA", id).UGDataStruct.NumCells for id in (sides.UdId, sides.UdId2, sides.UdId3)] == [14, 2, 0]
    made = run("REFINE_CELLS_AT_PT", grid, Pt=[2.7, -0.1, 0], Idx1=2, Idx2=-1, RefineEdgeRatio=3, RefineDfltLength=0.5)
    assert list(cell(made, 3).knots(0)) == [0, 0, 0.75, 1, 1] and cell(made, 1).lengths == (2, 3, 3)
    assert run("REFINE_UNREF_CELLS", grid, RefineDfltLength=0.4).NumPts == 10 * 4 * 4
