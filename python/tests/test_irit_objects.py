"""IRIT's handles, splines, attributes and files."""

import ctypes as ct
import gc
import math
import re
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

import loftsman as lf
from irit_bindings import Header
from irit_figures import EVERYTHING, PLANE
from loftsman import irit
from loftsman._library import last_error, library
from loftsman.irit import Out, c

SQUARE = [[0, 0, 0], [2, 0, 0], [2, 2, 0], [0, 2, 0]]


def point(*coordinates):
    return c.CagdPtStruct(Pt=coordinates)


def cylinder():
    return c.CagdExtrudeSrf(c.BspCrvCreateCircle(point(), 2), c.CagdVecStruct(Vec=[0, 0, 3]))


def area(polygons):
    return sum(np.linalg.norm(np.cross(each, np.roll(each, -1, 0)).sum(0)) / 2 for each in polygons)


def test_a_text_of_every_record_reads_and_survives_a_file(tmp_path):
    data = irit.parse(EVERYTHING)
    named = {each.name: each for each in data.items}
    assert (data.name, len(data.items), data["RGB"], data["flag"], data["held"].value) == (
        "ALL",
        14,
        "255,128,0",
        "",
        3,
    )
    assert (named["P"]["width"], named["RING"]["width"], data.items[4].value) == (2, 0.5, 'a "b" ]')
    assert_allclose(named["P"].items[0].plane, [0, 0, 1, 0])
    assert_allclose(data.items[7].value, [2, 3])
    assert named["RING"].items[0].domain == [(2, 6)]
    assert_allclose([named["RING"].items[0](t) for t in (2, 6)], [[1, 0]] * 2, atol=1e-15)
    assert_allclose(named["POWERS"].items[0](0.5), 1 + 1 + 0.75)
    assert_allclose([named["STEPS"].items[0](u, 0.5) for u in (0.5, 1.5)], [[5], [7]])
    data.save(tmp_path / "all.itd")
    assert irit.load(tmp_path / "all.itd").text() == data.text()
    assert "]]" not in data.text()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_any_attribute_survives_any_encoding(tmp_path, encoding):
    values = {"note": 'say "hi" \\ [é] 日本', "odd name]": "12", "PLANE": 2.0, "whole": 7}
    made = irit.object_of(1.5, "N")
    for name, value in values.items():
        made[name] = value
    (tmp_path / "a.dat").write_text(made.text(), encoding, newline="\r\n")
    back = irit.load(tmp_path / "a.dat")
    assert {name: back[name] for name in values} == values
    made["lines"] = "one\ntwo\r\n"
    assert irit.parse(made.text())["lines"] == "one\ntwo\r\n"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[OBJECT A\n[POINT 1 2\nx]]", 'line 3: expected a number, found "x"'),
        ("[OBJECT A\n[POINT 1 2 3]", "line 2: the file ends"),
        ("\n\n[OBJECT A [WHAT]]", "line 3: expected OBJECT or"),
        ("[POLYGON 999999999999 [0 0 0]]", "line 1: the count"),
        ("[CURVE BSPLINE 2 2 E1 [KV 0 1 0 1] [0] [1]]", "below the one before"),
        ('[STRING "open]', "no closing quote"),
        ("[NUMBER nan]", "expected a number"),
        ("[NUMBER 1]]", "never opened"),
        ("[OBJECT A " * 100_000, "nested more than"),
        (f"[MODEL 1 0 [MDLTSRF 1 {PLANE} [MDLLOOP 1]]]", "names segment 1"),
    ],
    ids=lambda each: each[:20],
)
def test_a_malformed_text_gets_its_line(text, words):
    with pytest.raises(irit.Error, match=words):
        irit.parse(text)


def test_streams_flatten_and_instances_resolve(tmp_path):
    name = str(tmp_path / "s.itd")
    stream = c.IPOpenDataFile(name, False, True)
    c.IPPutObjectToHandler(stream, irit.parse(EVERYTHING))
    c.IPPutObjectToHandler(stream, irit.object_of(4.0, "last"))
    c.IPCloseStream(stream, True)
    stream = c.IPOpenDataFile(name, True, True)
    leaves = c.IPGetObjects(stream)
    c.IPCloseStream(stream, True)
    assert c.IPObjListLen(leaves) == 15 == c.CagdListLength(c.IPGetDataFiles([name], 1, True, False))
    assert c.IPGetObjectByName("Last", leaves, True).value == 4
    assert c.IPResolveInstances(leaves) is leaves
    assert_allclose(list(leaves.chain())[8].polygons(), [[[0, 0, 5], [1, 0, 5], [0, 1, 5]]])
    assert c.IPOpenDataFile(name + "x", True, False) == -1
    with pytest.raises(irit.Error, match="holds itself"):
        c.IPResolveInstances(irit.parse(f"[OBJECT A [OBJECT B [INSTANCE A {'1 ' * 16}]]]"))


def test_constructors_have_their_points():
    tube = cylinder()
    assert_allclose([np.hypot(*tube(u, 0.3)[:2]) for u in (0.3, 2.7)], 2)
    assert_allclose(tube.normal(0, 0.5), [-1, 0, 0], atol=1e-15)
    arc = c.CagdCrvCreateArc(point(1, 1, 1), 2, 200, 90)
    assert_allclose(arc(1), [1, 3, 1])
    assert_allclose(c.CagdCrvDerive(arc)(0.3), (arc(0.3 + 1e-6) - arc(0.3 - 1e-6)) / 2e-6, atol=1e-7)
    line = c.CagdMergePtPt(point(1, 0, 0), point(0, 0, 2))
    assert_allclose(c.CagdSurfaceRev(line)(1, 0.5), [0, 0.5, 1], atol=1e-15)
    assert_allclose(c.CagdSurfaceRev(line).normal(0, 1), np.array([-2, 0, -1]) / 5**0.5, atol=1e-5)
    ruled = c.CagdRuledSrf(arc, line, 3, 5)
    assert (ruled.orders, ruled.lengths[1]) == ((3, 3), 5)
    assert_allclose([ruled(0.3, 0), ruled(0.3, 1)], [arc(0.3), line(0.3)], atol=1e-14)
    flat = c.CagdPrimPlaneSrf(0, 0, 2, 3, 1)
    assert_allclose(c.CagdSrfDerive(flat, c.CAGD_CONST_V_DIR)(0.2, 0.2), [0, 3, 0], atol=1e-15)
    block = c.TrivExtrudeTV(flat, c.CagdVecStruct(Vec=[0, 0, 4]))
    assert_allclose([block(0.5, 1, 0.25), c.MvarCnvrtTVToMV(block)(0.5, 1, 0.25)], [[1, 3, 2]] * 2)
    assert_allclose(c.TrivRuledTV(flat, c.CagdPrimPlaneSrf(0, 0, 2, 3, 5), 2, 2).points, block.points)
    with pytest.raises(irit.Error, match="not between 0 and 1"):
        line(1.1)


def test_control_points_are_read_and_edited():
    net = np.arange(36.0).reshape(4, 3, 3)
    sheet, control = (
        irit.surface(net, (3, 2), [[0, 0, 0, 1, 4, 4, 4], None], periodic=(False, True)),
        c.CagdCtlPtStruct(),
    )
    assert c.CagdEditSingleSrfPt(sheet, control, 2, 1, False) is None
    assert (control.PtType, control.Coords[1:4]) == (c.CAGD_PT_E3_TYPE, [21, 22, 23])
    net[3, 0] = net[2, 1]
    edited = c.CagdEditSingleSrfPt(sheet, control, 3, 0, True)
    assert_allclose(edited.points, net)
    assert_allclose([edited(4, 0), edited(4, 1)], [net[3, 0]] * 2)
    ends = [Out() for _ in range(4)]
    c.CagdSrfDomain(sheet, *ends)
    assert [each.value for each in ends] == [0, 4, 0, 1]


@pytest.mark.parametrize("sag", [0.1, 0.003])
def test_polygons_keep_within_their_sag_and_point_inward(sag):
    for each in c.IPSurface2Polygons(cylinder(), False, sag, True, True, True).chain():
        middle = each.points.mean(0)
        assert 2 - sag <= np.hypot(*middle[:2]) <= 2
        assert each.plane[:2] @ middle[:2] < 0 < each.plane[:3] @ each.vertices[0].normal


def test_matrices():
    shift, scale, inverse, image = np.empty((4, 4)), np.empty((4, 4)), Out(), Out()
    c.MatGenMatTrans(1, 2, 3, shift)
    c.MatGenMatScale(2, 2, 2, scale)
    c.MatMultTwo4by4(shift, shift, scale)
    c.MatMultPtby4by4(image, [1, 1, 1], shift)
    assert list(image.value) == [4, 6, 8]
    assert c.MatInverseMatrix(shift, inverse) and not c.MatInverseMatrix(np.arange(16) / 10, Out())
    assert_allclose(inverse.value @ shift, np.eye(4))


def test_a_part_belongs_to_its_holder():
    outer, inner, polygon = c.IPGenLISTObject(None), c.IPGenLISTObject(None), irit.polygon(SQUARE)
    c.IPListObjectAppend(outer, inner)
    c.IPListObjectAppend(inner, c.IPGenPOLYObject(polygon))
    for misuse in [
        lambda: c.IPFreeObject(inner),
        lambda: c.IPListObjectAppend(outer, inner),
        lambda: c.IPListObjectAppend(inner, outer),
        lambda: c.AttrSetObjectObjAttrib(inner, "up", outer, False),
        lambda: c.IPFreeVertexList(polygon.vertices[2]),
        lambda: c.IPAllocPolygon(0, polygon.vertices[0], None),
    ]:
        with pytest.raises(irit.Error, match=r"owns it|hold itself"):
            misuse()
    c.LF_iritSetNext(polygon.vertices[3], irit.vertex([-1, 1]))
    c.LF_iritSetNext(polygon.vertices[4], polygon.vertices[0])
    gc.collect()
    assert len(outer.copy().polygons()[0]) == 5
    address = polygon.address
    outer = None
    with pytest.raises(irit.Error, match="has been freed"):
        c.IPPolyListLen(address)


HEADER = Header((Path(__file__).parents[2] / "include/irit.h").read_text())
HANDLES = re.compile(r"IP(Object|Polygon|Vertex)Struct|Cagd(Crv|Srf)Struct|(TrimSrf|TrivTV|MvarMV|MdlModel)Struct")


def is_handle(kind):
    return kind.form == "pointer" and HANDLES.fullmatch(kind.of.name)


def test_no_function_takes_a_bad_handle(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    foreign, other, stale = ct.create_string_buffer(64), Out(), c.BzrCrvNew(2, c.CAGD_PT_E2_TYPE).address
    c.AttrSetIntAttrib(other, "a", 1)
    for name, function in HEADER.functions.items():
        if not name.startswith("User") and any(is_handle(kind) for _, kind in function.arguments):
            for bad in (ct.addressof(foreign), stale, other.value.address):
                plain = {"double": ct.c_double(1), "int": 1, "unsigned char": 1}
                passed = [
                    ct.c_void_p(bad) if is_handle(kind) else plain.get(kind.name) or (ct.c_double * 99)()
                    for _, kind in function.arguments
                ]
                library[name](*passed)
                assert c.LF_iritStatus() not in (c.LF_IRIT_OK, c.USER_ERR_UNDEFINE_ERR), name
                assert last_error().decode().startswith(f"{name}: ")


def test_handlers_get_the_code_and_the_cause():
    seen = []
    quiet = c.LF_iritSetErrorFunc(lambda code, message: seen.append(message))
    assert c.UserSetFatalErrorFunc(seen.append) is None
    try:
        for fail in (lambda: c.UserFatalError(c.USER_ERR_WRONG_ANGLE), lambda: c.BzrCrvNew(3, 7)):
            with pytest.raises(irit.Error):
                fail()
    finally:
        c.UserSetFatalErrorFunc(None)
        c.LF_iritSetErrorFunc(quiet)
    assert seen == [c.USER_ERR_WRONG_ANGLE, "BzrCrvNew: 7 is not a point type"]
    assert "angle" in c.UserDescribeError(c.USER_ERR_WRONG_ANGLE)


def test_a_trimmed_surface_is_a_face_with_its_hole():
    hole = c.BspCrvCreateCircle(point(0.5, 0.5), 0.25)
    face = c.TrimSrfNew2(c.CagdPrimPlaneSrf(0, 0, 4, 4, 0), hole, False)
    for each in (face, c.MdlCnvrtTrimmedSrf2Mdl(face, True).faces()[0]):
        (body,) = irit.object_of(each).to_model().bodies
        assert body.mass_properties().area == pytest.approx(16 - math.pi, abs=1e-6)
    assert irit.object_of(c.MdlCnvrtSrf2Mdl(cylinder(), True)).text().count("MDLTSEG") == 3


SOLIDS = {
    "sphere": lambda: lf.sphere([1, 2, 3], 2),
    "torus": lambda: lf.torus([0, 0, 0], [1, 1, 0], 3, 1),
    "drilled": lambda: lf.box([0, 0, 0], [3, 3, 3]) - lf.cylinder([0.5, 1, -1], [2, 2, 4], 0.5),
}


@pytest.mark.parametrize("name", SOLIDS)
def test_a_solid_goes_to_irit_and_back(name, tmp_path):
    solid = SOLIDS[name]()
    irit.object_of(solid).save(tmp_path / "solid.itd")
    (back,) = lf.load(tmp_path / "solid.itd").bodies
    assert back.mass_properties().volume == pytest.approx(solid.mass_properties().volume, rel=1e-6)


def test_polygons_and_trivariates_become_solids():
    block = c.TrivExtrudeTV(c.CagdPrimPlaneSrf(0, 0, 2, 3, 1), c.CagdVecStruct(Vec=[0, 0, -4]))
    corners = np.vstack([np.zeros(3), np.eye(3)])
    tetrahedron = irit.polygons(corners[[[0, 1, 2], [0, 2, 3], [0, 3, 1], [1, 3, 2]]])
    bodies = irit.object_of([block, tetrahedron, c.LF_iritNewVModel(block, None)]).to_model().bodies
    assert [each.mass_properties().volume for each in bodies] == pytest.approx([24, 1 / 6, 24])


def test_the_example_of_the_manual_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    manual = (Path(__file__).parents[2] / "docs/irit.md").read_text()
    exec(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1], {})
    assert capsys.readouterr().out.endswith("1.0\n2\n")


def test_a_pole_that_a_file_has_rounded_is_a_pole():
    cone = c.CagdSurfaceRev(irit.curve([[0, 0, 0], [1, 0, 0], [0, 0, 3]], order=2))
    moved = c.GMTransformObject(irit.object_of(cone), c.GMGenMatObjectTrans([3.2, 1.5, -0.7]).value)
    rounded = re.sub(r"-?\d+\.\d+(e-\d+)?", lambda own: f"{float(own[0]):.6g}", moved.text())
    (body,) = irit.parse(rounded).to_model().bodies
    assert body.mass_properties().volume == pytest.approx(math.pi, rel=1e-4)


@pytest.mark.parametrize(("corner", "u", "words"), [(1e40, 1, "further than"), (4, 9, "leaves its surface")])
def test_a_face_that_cannot_be_fitted_is_refused(corner, u, words):
    loop = irit.curve([[0, 0], [u, 0], [0, 1], [0, 0]], order=2)
    with pytest.raises(irit.Error, match=words):
        irit.object_of(c.TrimSrfNew2(c.CagdPrimPlaneSrf(0, 0, corner, 4, 0), loop, True)).to_model()
