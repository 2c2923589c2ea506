"""Input past the limits of docs/limits.md is refused, and deep input is read, in 2 GB of memory and 1 MB of stack."""

import ctypes as ct
import os
import re
import struct
import warnings
from pathlib import Path

import pytest

import confined
import loftsman as lf
from foreign import brep, iges, step
from irit_figures import ellipse, grid, torus
from loftsman import irit
from loftsman._library import last_error, library
from loftsman.irit import c

ORIGIN, X, Y, Z = [0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]
STEP_CIRCLE, IGES_LINE, BREP_LINE = "CIRCLE('',#5,1.)", "110,0,0,0,1,0,0", "1 0 0 0 1 0 0"


def load(extension, content):
    Path(f"a.{extension}").write_bytes(content.encode() if isinstance(content, str) else content)
    return lf.load(f"a.{extension}")


def refuse(extension, content, words):
    with pytest.raises(lf.Error, match=words) as caught:
        load(extension, content)
    assert caught.value.code == lf.Code.NOLOAD


def assemblies(levels, each, last=STEP_CIRCLE):
    """Representations that each place the next so many times."""
    lines = ["#100=MAPPED_ITEM('',#1001,#5);"]
    for at in range(1000, 1000 + 10 * levels, 10):
        uses = range(at + 2, at + 2 + each)
        lines += [f"#{at}=SHAPE_REPRESENTATION('',({','.join(f'#{use}' for use in uses)}),#3);"]
        lines += [
            f"#{at + 1}=REPRESENTATION_MAP(#5,#{at});",
            *(f"#{use}=MAPPED_ITEM('',#{at + 11},#5);" for use in uses),
        ]
    at = 1000 + 10 * levels
    lines += [f"#{at}=SHAPE_REPRESENTATION('',(#99),#3); #{at + 1}=REPRESENTATION_MAP(#5,#{at}); #99={last};"]
    return step("\n".join(lines))


def groups(levels, each, last=IGES_LINE, kind="7/0:402"):
    return iges(last, *(f"{kind},{each}" + f",{2 * level + 1}" * each for level in range(levels)))


def file_sizes():
    for extension in ("step", "iges", "brep", "egads", "itd"):
        for size, words in [(9 << 30, "larger than 8 GiB"), (3 << 30, "memory")]:
            with open(f"large.{extension}", "wb") as file:
                file.truncate(size)
            with pytest.raises(lf.Error, match=words):
                lf.load(file.name)
            os.remove(file.name)
    os.mkfifo("pipe.step")
    with pytest.raises(lf.Error, match="not an ordinary file"):
        lf.load("pipe.step")


def entity_counts():
    refuse("step", step(";" * 50_000_001), "more than 50000000 entities")
    refuse("brep", brep(BREP_LINE, []).replace("Curves 1", "Curves 50000001") + " " * 50_000_001, "most is 50000000")


def counts_that_the_file_cannot_back():
    refuse("brep", brep(BREP_LINE, []).replace("TShapes 1", "TShapes 2000000000"), "rest of the file")
    refuse("brep", brep("7 0 0 3 2000000000 2", []), "rest of the file")
    refuse("egads", brep(BREP_LINE, []) + "##\n1\n2 1 2000000000\na\n", "rest of the file")
    refuse("iges", iges("126,2000000000,3"), "too short")
    refuse("iges", iges("102,2000000000,1"), "too short")
    refuse("iges", iges("114,3,1,1,0,0,1,0"), "no patches")
    knots = "#100=B_SPLINE_CURVE_WITH_KNOTS('',1,(#4,#4),.UNSPECIFIED.,.F.,.F.,(2000000000,2),(0.,1.),.UNSPECIFIED.);"
    refuse("step", step(knots), "whole number up to")
    box = lf.box(ORIGIN, [1, 1, 1])
    Path("a.eto").write_bytes(struct.pack("4i", 8, 12, 6, 2_000_000_000))
    with pytest.raises(lf.Error, match="ends too soon"):
        lf.load_tessellation("a.eto", box)
    stream = lf.Model([box]).to_bytes()
    with pytest.raises(lf.Error, match="a count is 2000000000"):
        lf.Model.from_bytes(stream[:60] + struct.pack("i", 2_000_000_000) + stream[64:])


def control_points():
    refuse("iges", iges("128,4000,4000,1,1" + ",0" * 5000), "at most 10000000 control points")
    surface = brep(BREP_LINE, []).replace("Surfaces 0", "Surfaces 1\n9 0 0 0 0 1 1 4000 4000 2 2") + " " * 5000
    refuse("brep", surface, "at most 10000000 control points")
    context, sizes = lf.Context(), (ct.c_int * 4)(0, 1, 10_000_001, 10_000_003)
    code = library.EG_makeGeometry(ct.c_void_p(context._handle), 11, 8, None, sizes, None, ct.byref(ct.c_void_p()))
    assert code == lf.Code.RANGERR and b"control points" in last_error()


def cycles():
    refuse("step", assemblies(3, 2, "MAPPED_ITEM('',#1011,#5)"), "a part of itself")
    refuse("step", step("#100=MAPPED_ITEM('',#20,#5); #20=REPRESENTATION_MAP(#5,#9);"), "a part of itself")
    refuse("step", step("#100=TRIMMED_CURVE('',#100,(0.),(1.),.T.,.PARAMETER.);"), "defined by itself")
    refuse("step", step("#100=ORIENTED_FACE('',*,#100,.T.);"), "refers to itself")
    refuse("iges", iges(IGES_LINE, "308,0,1Ha,2,1,5", "408,3,0,0,0,1", "408,3,0,0,0,1"), "a part of itself")
    refuse("iges", iges(IGES_LINE, "7/0:402,2,1,3"), "a part of itself")
    refuse("iges", iges("102,2,1,1", "102,1,1"), "defined by itself")
    refuse("iges", iges(f"0/3:{IGES_LINE}", "0/3:124,1,0,0,0,0,1,0,0,0,0,1,0"), "defined by itself")
    refuse("brep", brep(BREP_LINE, ["Co +1 0"]).replace("+2 0", "+1 0"), "an earlier shape")


def instances():
    assert len(load("step", assemblies(4, 5)).bodies) == len(load("iges", groups(4, 5)).bodies) == 625
    refuse("step", assemblies(60, 8), "more than 1000000 shapes")
    refuse("iges", groups(60, 8), "more than 1000000 shapes")
    refuse("brep", brep(BREP_LINE, ["Co +1 0 +1 0"] * 100), "more than 1000000 shapes")
    zigzag = "12/0:106,2,{}" + "".join(f",{i},{i % 2},0" for i in range(200))
    refuse("iges", groups(6, 10, zigzag.format(200)), "more than 50000000 faces and edges")
    refuse("iges", groups(6, 10, zigzag.format(20)), "not enough memory")
    scaled = [IGES_LINE, *(f"408,{2 * level + 1},0,0,0,1E40" for level in range(10))]
    refuse("iges", iges(*scaled), "scales by")


def geometry_that_is_used_over_and_over():
    refuse("iges", groups(14, 20, "102,0", kind="102"), "far more work")
    lines = []
    for at in range(100, 120, 2):
        lines += [f"#{at}=COMPOSITE_CURVE('',({','.join([f'#{at + 1}'] * 30)}),.F.);"]
        lines += [f"#{at + 1}=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#{at + 2});"]
    refuse("step", step("\n".join([*lines, "#120=COMPOSITE_CURVE('',(),.F.);"])), "far more work")


def depth():
    assert len(load("step", assemblies(98, 1)).bodies) == len(load("iges", groups(100, 1)).bodies) == 1
    refuse("step", assemblies(5000, 1), "nested over 100 deep")
    refuse("iges", groups(5000, 1), "nested over 100 deep")
    refuse("iges", groups(5000, 1, kind="102"), "nested over 16 deep")
    assert len(load("brep", brep(BREP_LINE, ["Co +1 0"] * 50_000)).bodies) == 1
    assert len(load("brep", brep("8 0 1 " * 31 + BREP_LINE, [])).bodies) == 1
    refuse("brep", brep("8 0 1 " * 100_000 + BREP_LINE, []), "nested over 32 deep")
    assert len(load("step", step(f"#100=CIRCLE('',#5,1.,{'(' * 1_000_000}{')' * 1_000_000});")).bodies) == 1
    sets = "".join(f"#{at}=GEOMETRIC_SET('',(#{at + 1}));\n" for at in range(100, 50_000))
    assert len(load("step", step(f"{sets}#50000={STEP_CIRCLE};")).bodies) == 1


def depth_of_calls():
    surface = lf.Surface.bezier([[[x, y, x * y] for y in (0, 1)] for x in (0, 1)])
    for level in range(31):
        surface = surface.offset(0.01) if level % 2 else surface.trimmed([[0, 1], [0, 1]])
    with pytest.raises(lf.Error, match="nested over 32 deep"):
        surface.offset(0.01)
    body = lf.Body.face(lf.Face.from_surface(surface))
    twin = lf.Model.from_bytes(lf.Model([body.copy()]).to_bytes()).bodies[0]
    assert len(lf.tessellate(twin).mesh().triangles) == len(lf.tessellate(body).mesh().triangles)


def mesh_sizes():
    ball, can = lf.sphere(ORIGIN, 1), lf.cylinder(ORIGIN, Z, 0.01)
    for body in (ball, can, lf.torus(ORIGIN, Z, 2, 1), lf.box(ORIGIN, [1, 1, 1]), lf.Body.wire(can.loops[0])):
        for limits in ({"max_sag": 1e-300}, {"max_length": 1e-300}):
            with pytest.raises(lf.Error, match="the limits ask for") as caught:
                lf.tessellate(body, **limits)
            assert caught.value.code == lf.Code.RANGERR
    for limits, words in [
        ({"max_sag": 1e-9}, "20000000"),
        ({"max_sag": 2e-7}, "memory"),
        ({"max_length": 1e-3}, "memory"),
    ]:
        with pytest.raises(lf.Error, match=words):
            lf.tessellate(ball, **limits)
    dome = ball - lf.box([-2, -2, -2], [4, 4, 1.7])
    view = lf.EffectiveBody(lf.tessellate(dome, max_angle=10))
    view.merge([face for face in dome.faces if face.surface.type == lf.SurfaceType.SPHERICAL])
    view.finish()
    with pytest.raises(lf.Error, match="20000000"):
        lf.tessellate(view, max_sag=1e-9)
    with pytest.raises(lf.Error, match="memory"):
        lf.sample(ball.faces[0].surface, [10_000, 10_000])


def irit_objects():
    line, matrix = "[POLYLINE 2 [0 0 0] [1 0 0]]", "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1"
    assert len(load("itd", "[OBJECT A " * 200 + line + "]" * 200).bodies) == 1
    assert len(load("itd", "[OBJECT [a " * 199 + f"[OBJECT A {line}]" + f"] A {line}]" * 199).bodies) == 1
    refuse("itd", "[OBJECT A " * 100_000, "nested more than 200 deep")
    refuse("itd", "[OBJECT A [POLYGON 2000000000 [0 0 0]]]", "rest of the file")
    refuse("itd", f"[OBJECT A [INSTANCE A {matrix}]]", "holds itself")

    def doubled(levels, first):
        twice = (f"[OBJECT A{i + 1} " + f"[OBJECT NONE [INSTANCE A{i} {matrix}]]" * 2 + "]" for i in range(levels))
        return first + "".join(twice)

    refuse("itd", doubled(60, f"[OBJECT A0 {line}]"), "more than 20000000 points")
    refuse("itd", doubled(16, f"[OBJECT [a {'x' * 100_000}] A0 {line}]"), "more than 20000000 points")
    inherited = f"[OBJECT [a {'x' * 500_000}] A {'[OBJECT B [NUMBER 1]]' * 20_000}]"
    refuse("itd", inherited, "far more work")
    refuse("itd", inherited.replace("[OBJECT B [NUMBER 1]]" * 12_000, "", 1), "not enough memory")


def irit_results():
    """They are within the limits, but not within the memory."""
    sheet = irit.surface([[[x, y, x * y] for y in (0, 1)] for x in (0, 1)], (2, 2))
    patches = c.UserPatchAccessSrfParamsStruct(ReqSize=0.03, Angle=1)
    wires = c.UserLineAccessParamsStruct(SubdivParams=patches, PatchToProcess=-1, NumDirectionFrustums=2400)
    c.PrimSetResolution(4096)
    for function, *arguments in [
        (c.PrimGenSPHEREObject, ORIGIN, 1),
        (c.PrimGenTORUSObject, ORIGIN, Z, 2, 1),
        (c.CGPointCoverOfUnitHemiSphere, 7e-4),
        (c.CGPointCoverOfPolyObj, c.PrimGenBOXObject(ORIGIN, 1, 1, 1), 7_000_000, None),
        (c.IPSurface2Polygons, sheet, 1, 9000, 0, 0, 0),
        (c.UserDDMPolysOverSrf, sheet, irit.polygons([[ORIGIN, X, Y]]), 4000, 4000, 1, 0),
        (c.BspSrfNew, 7000, 7000, 2, 2, c.CAGD_PT_P3_TYPE),
        (c.UserLineAccessSrfLineAccessibility, sheet, wires, None),
        (c.UserCrvViewMap, *[irit.curve([[x, x % 2] for x in range(3000)], 2)] * 2, 0.1, 0.1, 0),
    ]:
        with pytest.raises(irit.Error, match="not enough memory"):
            function(*arguments)


def counts_that_only_halving_finds():
    """Each is far past its limit, or only just. A count within it would be refused for its memory instead."""
    ring, net = torus(2, 1), grid([0, 1, 2], [0, 1, 2], [0])[:, :, 0]
    net[1, 1, 2] = 1
    weights = [[[1, 1, 1], [1, middle, 1], [1, 1, 1]] for middle in (-4, 1e3)]
    polar, steep = (irit.surface(net, (3, 3), None, own) for own in weights)
    for surface, sag in [(ring, 1e-300), (ring, 3e-6), (polar, 1e-2), (steep, 1e-7)]:
        with pytest.raises(irit.Error, match="more than 4000000 points"):
            c.IPSurface2Polygons(surface, 0, sag, 0, 0, 1)
    patches = c.UserPatchAccessSrfParamsStruct(ReqSize=0.018, Angle=1)
    wires = c.UserLineAccessParamsStruct(SubdivParams=patches, PatchToProcess=-1, NumDirectionFrustums=100)
    wires.SubdivParams.ReqSize = 0.03
    cube = irit.multivariate(grid([0, 1], [0, 1], [0, 1]))
    for words, function, *arguments in [
        ("over 500000 patches", c.UserPatchAccessPrep, [ring], patches, 1),
        ("over 20000000 directions", c.UserLineAccessSrfLineAccessibility, ring, wires, None),
        ("more than 2000000 fragments", c.UserAMFiber3AxisGetBBoxMaxTVals, ellipse(1), 3e-6),
        ("too many tiles", c.UserMicroRandomBifurcationTiling, cube, [3] * 3, [6] * 3, 0.01, 0.1, 0, -1),
    ]:
        with pytest.raises(irit.Error, match=words):
            function(*arguments)


def absurd_geometry():
    """What the fuzzers found, and its like."""
    circle, hyperbola = "2 0 0 0 0 0 1 1 0 0 0 1 0 1", "5 0 0 0 0 0 1 1 0 0 0 1 0 1 1"
    refuse("egads", brep(circle, ["Wi +1 0"], range="1 2147483647"), "goes round its curve")
    refuse("egads", brep(hyperbola, ["Wi +1 0"], range="0 1000"), "no point at an end")
    rail = "126,2,1,0,0,1,0,0,0,1,2,2,1,1E-12,1,2,0,1,1,5,1,0,2,1,0,2"
    refuse("iges", iges("100,0,0,0,2,0,0,2", rail, "118,1,3,0,0"), "far more work")
    needle = "[0 0 0] [1 0 0] [0.000001 0 1] [1 1 0] [0 -2 0] [1E6 0 1] [0 1 1] [0 1 2]"
    with warnings.catch_warnings(action="ignore"):
        assert load("itd", f"[OBJECT A [TRIVAR BEZIER 2 2 2 E3 {needle}]]").bodies
    far = 2.0**53
    wire = load("egads", brep(circle, ["Wi +1 0"], range=f"{far + 2} {far + 4}")).bodies[0]
    assert len(lf.tessellate(wire).mesh().points) >= 2


def a_wire_that_two_faces_read_differently():
    """Its circle of no radius has a place on the plane, and none on the cone."""
    tables = ["Locations 0", "Curve2ds 0", "Curves 2", "2 0 0 1 0 0 1 1 0 0 0 1 0 0", "2 0 0 1 0 0 1 1 0 0 0 1 0 1"]
    tables += ["Surfaces 2", "3 0 0 0 0 0 1 1 0 0 0 1 0 0 0.7853981633974483", "1 0 0 2 0 0 1 1 0 0 0 1 0", "TShapes 7"]
    edges = [f"Ed 1e-7 1 1 0 1 {curve} 0 0 6.283185307179586 0 0101000 +7 0 -7 0 *" for curve in (1, 2)]
    faces = [f"Fa 0 1e-7 {surface} 0 0101000 +4 0 *" for surface in (1, 2)]
    shapes = ["Ve 1e-7 1 0 1 0 0 0101101 *", *edges, "Wi 0101100 +6 0 +5 0 *", *faces, "Sh 0101100 +3 0 +2 0 *"]
    Path("a.brep").write_text("\n".join(["CASCADE Topology V1, (c) Matra-Datavision", *tables, *shapes, "+1 0\n"]))
    with pytest.warns(RuntimeWarning, match="not valid"):
        body = lf.load("a.brep", split_closed=False).bodies[0]
    assert sorted(len(ring.edges) for ring in body.loops) == [1, 2]


def outlines_that_bound_nothing():
    """A circle beside a cone, and a torus that passes through itself. Refining their edges never mends them."""
    ring = "#20=CIRCLE('',#5,2.); #21=VERTEX_POINT('',#81); #81=CARTESIAN_POINT('',(1.,0.,0.));"
    ring += "#22=EDGE_CURVE('',#21,#21,#20,.T.); #23=ORIENTED_EDGE('',*,*,#22,.T.); #24=EDGE_LOOP('',(#23));"
    cone = "#25=FACE_BOUND('',#24,.T.); #31=CONICAL_SURFACE('',#5,1.,45.); #100=ADVANCED_FACE('',(#25),#31,.T.);"
    with pytest.warns(RuntimeWarning, match="not valid"):
        beside = load("step", step(ring + cone)).bodies[0]
    assert len(lf.tessellate(beside, max_angle=30).mesh().triangles) < 100
    with pytest.warns(RuntimeWarning):
        crossed = load("step", step("#100=TOROIDAL_SURFACE('',#5,0.75,1.);")).bodies[0]
    with pytest.raises(lf.Error, match="runs along itself"):
        lf.tessellate(crossed, max_angle=30)


def faces_that_take_endless_work():
    """A torus whose pcurves run round it without end."""
    lf.save(lf.torus(ORIGIN, Z, 2, 1, split=False), "torus.brep")
    endless, count = re.subn(r"^(3 .* 0) 6\.28\d*$", r"\1 1e40", Path("torus.brep").read_text(), flags=re.MULTILINE)
    assert count == 2
    with pytest.warns(RuntimeWarning):
        (ring,) = load("brep", endless).bodies
    for measure in (ring.bounding_box, lambda: ring - lf.box(ORIGIN, [3, 3, 3])):
        with pytest.raises(lf.Error, match="far more work") as caught:
            measure()
        assert caught.value.code == lf.Code.RANGERR


def many_attributes():
    count, wire = 200_000, brep(BREP_LINE, ["Wi +1 0"])
    listed = "".join(f"1 1 1\na{i}\n{i}\n" for i in range(count))
    assert len(load("egads", f"{wire}##\n{count}\n{listed}0 0 0 1 1 2 0\n0 0 0\n").attributes) == count


CASES = [file_sizes, entity_counts, counts_that_the_file_cannot_back, control_points, cycles, instances]
CASES += [
    geometry_that_is_used_over_and_over,
    depth,
    depth_of_calls,
    mesh_sizes,
    irit_objects,
    irit_results,
    counts_that_only_halving_finds,
    absurd_geometry,
    a_wire_that_two_faces_read_differently,
    outlines_that_bound_nothing,
    faces_that_take_endless_work,
    many_attributes,
]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.__name__)
def test_in_little_memory_and_stack(case, tmp_path):
    confined.run(case, folder=tmp_path)
