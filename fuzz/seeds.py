"""Writes small files for the fuzzers to start from, into a folder for each target below the one that is given."""

import math
import sys
import warnings
from collections.abc import Iterator
from pathlib import Path

import loftsman as lf
from foreign import brep, iges, step

ORIGIN, X, Y, Z = [0.0, 0, 0], [1.0, 0, 0], [0.0, 1, 0], [0.0, 0, 1]


def bodies() -> Iterator[lf.Body]:
    """Each kind of curve, surface and body, with seams and poles."""
    ring = [[math.cos(a), math.sin(a), 0] for a in (0, 2, 4)]
    closed = lf.Curve.bspline(2, [0, 1, 2, 3], ring, periodic=True)
    arc = lf.Curve.bezier([[1, 0, 0], [2, 0, 1], [1, 0, 2]], weights=[1, 2, 1])
    net = [[[x, y, x * y] for y in (0, 1)] for x in (0, 1, 2)]
    patch = lf.Surface.bspline((1, 1), ([0, 0, 1, 2, 2], [0, 0, 1, 1]), net)
    tube = lf.Surface.bspline(
        (2, 1), ([0, 1, 2, 3], [0, 0, 1, 1]), [[p, [*p[:2], 1]] for p in ring], periodic=(True, False)
    )
    yield lf.sphere(ORIGIN, 1, split=False)
    yield lf.cone(ORIGIN, Z, 1, split=False)
    yield lf.cylinder(ORIGIN, Z, 1, split=False)
    yield lf.torus(ORIGIN, Z, 2, 1, split=False)
    for surface in (patch, tube, patch.offset(0.1), lf.Surface.revolution(arc, ORIGIN, Z)):
        yield lf.Body.face(lf.Face.from_surface(surface))
    for surface in (lf.Surface.plane(ORIGIN, X, Y), lf.Surface.extrusion(closed, Z).trimmed([[0, 2], [0, 2]])):
        yield lf.Body.sheet([lf.Shell([lf.Face.from_surface(surface, [[0, 1], [0, 1]])])])
    conics = [
        lf.Curve.ellipse(ORIGIN, X, Y, 2, 1),
        lf.Curve.parabola(ORIGIN, X, Y, 1),
        lf.Curve.hyperbola(ORIGIN, X, Y, 2, 1),
    ]
    for curve in (*conics, closed, arc.trimmed([0, 1]).offset(0.1, Y)):
        yield lf.Body.wire(lf.Loop([lf.Edge(curve, [0, 1], [lf.Node(curve.evaluate(t)) for t in (0, 1)])]))


def labelled(thing: lf.Object) -> None:
    thing.attributes.update({"Name": "it's\n\u00e9", "ints": [1, 2], "reals": [0.5]})


def models() -> Iterator[lf.Model]:
    for body in bodies():
        labelled(body)
        labelled(body.edges[0])
        yield lf.Model([body])
    square = lf.Body.face(lf.Face.from_surface(lf.Surface.plane(ORIGIN, X, Y), [[0, 1], [0, 1]]))
    square.attributes["frame"] = lf.CoordinateSystem((*ORIGIN, *X, *Y))
    yield lf.Model([square], [lf.tessellate(square)])
    plane = lf.Surface.plane(ORIGIN, X, Y)
    pair = lf.sew([lf.Face.from_surface(plane, [[u, u + 1], [0, 1]]) for u in (0, 1)]).bodies[0].copy()
    view = lf.EffectiveBody(lf.tessellate(pair))
    view.merge(pair.faces)
    view.finish()
    yield lf.Model([pair], [lf.tessellate(view)], effective_bodies=[view])


POINTS = "\n".join(
    f"#{81 + i}=CARTESIAN_POINT('',({own}));" for i, own in enumerate(["1.,0.,0.", "0.,1.,0.", "0.,0.,1."])
)
RIM = f"""{POINTS}
#20=CIRCLE('',#5,1.);
#21=VERTEX_POINT('',#81);
#22=EDGE_CURVE('',#21,#21,#20,.T.);
#23=ORIENTED_EDGE('',*,*,#22,.T.);
#24=EDGE_LOOP('',(#23));
#25=FACE_BOUND('',#24,.T.);
#26=VERTEX_POINT('',#83);
#27=VERTEX_LOOP('',#26);
#28=FACE_BOUND('',#27,.T.);
#29=PLANE('',#5);
"""
OPERATOR = "#39=CARTESIAN_TRANSFORMATION_OPERATOR_3D('',#7,#6,#81,2.,#8);"
STEP_ENTITIES = [
    f"""{RIM}#100=MANIFOLD_SOLID_BREP('',#30);\n#30=CLOSED_SHELL('',(#31,#33));\n#31=ADVANCED_FACE('',(#25,#28),#32,.T.);
#32=SPHERICAL_SURFACE('',#5,1.);\n#33=ORIENTED_FACE('',*,#34,.F.);\n#34=FACE_SURFACE('',(#25),#29,.T.);""",
    f"{RIM}#100=ADVANCED_FACE('',(#25,#30),#31,.T.);\n#30=FACE_BOUND('',#24,.F.);\n#31=TOROIDAL_SURFACE('',#5,0.75,0.25);",
    f"""{RIM}#100=ADVANCED_FACE('',(#25),#31,.T.);\n#31=CONICAL_SURFACE('',#5,1.,45.);""",
    f"""{POINTS}\n{OPERATOR}\n#100=MAPPED_ITEM('',#30,#39);\n#30=REPRESENTATION_MAP(#5,#31);
#31=SHAPE_REPRESENTATION('',(#5,#32),#3);\n#32=OPEN_SHELL('\\X2\\00E9\\X0\\\\S\\a',(#33));\n#33=FACE('',(#34));
#34=FACE_OUTER_BOUND('',#35,.T.);\n#35=POLY_LOOP('',(#81,#82,#83));\n#36=ITEM_DEFINED_TRANSFORMATION('','',#5,#5);
#37=REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION('','',#31,#9,#36);
#38=SHAPE_REPRESENTATION_RELATIONSHIP('','',#31,#40);\n#40=SHAPE_REPRESENTATION('',(#5),#3);""",
    f"""{RIM}{OPERATOR}\n#100=GEOMETRIC_SET('',(#30,#35,#36,#37));\n#30=COMPOSITE_CURVE('',(#31,#32),.F.);
#31=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#33);\n#32=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.F.,#34);
#33=TRIMMED_CURVE('',#20,(#81,PARAMETER_VALUE(0.)),(PARAMETER_VALUE(90.)),.T.,.PARAMETER.);
#34=POLYLINE('',(#81,#83,#82));\n#35=RECTANGULAR_TRIMMED_SURFACE('',#40,0.,1.,0.,1.,.T.,.T.);
#40=SURFACE_OF_LINEAR_EXTRUSION('',#30,#41);\n#41=VECTOR('',#8,2.);\n#36=SURFACE_REPLICA('',#42,#39);
#42=SURFACE_OF_REVOLUTION('',#37,#5);\n#37=CURVE_REPLICA('',#43,#39);
#43=QUASI_UNIFORM_CURVE('',2,(#81,#82,#83),.UNSPECIFIED.,.F.,.F.);""",
    f"""{RIM}#100=CURVE_BOUNDED_SURFACE('',#29,(#30),.F.);\n#30=OUTER_BOUNDARY_CURVE('',(#31),.F.);
#31=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#32);\n#32=PCURVE('',#29,#33);
#33=DEFINITIONAL_REPRESENTATION('',(#34),#3);\n#34=OFFSET_CURVE_3D('',#20,0.1,.F.,#8);""",
]

AXIS, ARC, CIRCLE = "110,0,0,0,0,0,1", "100,0,0,0,2,0,0,2", "100,0,2,2,3,2,3,2"
SQUARE = "128,1,1,1,1,0,0,1,0,0,0,0,1,1,0,0,1,1,1,1,1,1,0,0,0,4,0,0,0,4,0,4,4,0,0,1,0,1"
FLAT_CIRCLE = "100,0,0.5,0.5,0.75,0.5,0.75,0.5"
IGES_RECORDS = [
    ["104,1,0,1,-2,0,-3,0,3,0,1,2", "104,1,0,0,0,-1,0,0,1,1,0,0", "12/0:106,2,3,0,0,0,3,4,0,3,4,1"],
    ["112,3,1,3,1,0,2,0,0,0,1,0,0,0,0,5,0,0,0", ARC, "130,3,1,0,0,0,1,0,1,0,0,0,1,0,1.5"],
    [AXIS, "110,0,0,4,3,0,0", f"120,1,3,0,{math.tau}"],
    [ARC, "110,0,2,0,-1,2,0", "102,2,1,3", "122,5,2,0,3", "140,0,1,0,1,7"],
    [ARC, "126,2,1,0,0,1,0,0,0,1,2,2,1,1,1,2,0,1,1,1,1,0,2,1,0,2", "118,1,3,0,0"],
    [CIRCLE, "1/5:108,0,0,1,0,1,0,0,0,0", "124,0,1,0,1,1,0,0,2,0,0,1,3"],
    [SQUARE, CIRCLE, FLAT_CIRCLE, "142,0,1,5,3,0", "144,1,0,1,0,7"],
    [SQUARE, CIRCLE, FLAT_CIRCLE, "141,1,0,1,1,3,1,1,5", "143,1,1,1,7"],
    ["114,3,1,1,1,0,1,0,1," + ",".join("1" if i in (1, 20, 37) else "0" for i in range(48))],
    [SQUARE, "308,0,1Ha,1,1", "408,3,1,2,3,2", "408,3,0,0,0,1", "7/0:402,2,5,7"],
    ["116,0,0,0", "123,0,0,1", "123,1,0,0", "1/0:198,1,3,3,1,5", "1/0:196,1,2,3,5"],
]

PATCH = "[SURFACE BSPLINE 2 2 2 2 E3\n[KV 0 0 1 1]\n[KV 0 0 1 1]\n[0 0 0] [1 0 0]\n[0 1 0] [1 1 1]]"
RING = "[CURVE BSPLINE 3 3 P2\n[KVP 0 1 2 3 4 5 6 7]\n[1 0.2 0.2]\n[1 0.8 0.2]\n[2 1 1.6]]"
IRIT_OBJECTS = [
    """[OBJECT [color 4] [rgb "1,2,3"] [animation [OBJECT MOV_X [CURVE BEZIER 2 E1 [0] [1]]]] ALL
[OBJECT [invisible] A [POLYGON [PLANE 0 0 1 0] 5\n[[NORMAL 0 0 1] 0 0 0]\n[2 0 0]\n[[INTERNAL] 2 2 0]\n[1 1 0]\n[0 2 0]]
[POLYGON 3 [0 0 0] [0 0 1] [2 0 0]]]
[OBJECT B [INSTANCE A 1 0 0 0 0 1 0 0 0 0 2 0 3 0 0 1]]
[OBJECT C [POLYSTRIP 4 [0 0 0] [1 0 0] [0 1 0] [1 1 1]]]]""",
    """[OBJECT A [POLYLINE 3 [0 0 0] [1 0 0] [1 1 0]]]\n[OBJECT B [CURVE POWER 3 E2 [0 0] [1 0] [0 1]]]
[OBJECT C [NUMBER 1] [STRING "a\\"b"] [POINT 1 2 3] [VECTOR 1 0 0] [PLANE 0 0 1 2] [CTLPT P2 1 2 3]]
[OBJECT D [MULTIVAR BEZIER 2 2 1 E1 [0] [1]]]""",
    f"[OBJECT A [TRIMSRF\n{PATCH}\n[TRIMCRV [TRIMCRVSEG\n{RING}]]]]\n[OBJECT B\n{PATCH}]",
    "[OBJECT A [TRIVAR BEZIER 2 2 2 E3\n[0 0 0] [1 0 0]\n[0 1 0] [1 1 0]\n[0 0 1] [1 0 1]\n[0 1 1] [1 1 2]]]",
    "[OBJECT A [TRISRF BEZIER 3 E3\n[0 0 0] [1 0 1] [2 0 0]\n[0 1 1] [1 1 1]\n[0 2 0]]]",
]

# The lines of each script are parted by semicolons here. An `iferr` after each lets the next run even if it fails.
LET_SETUP = "numerics a[3], v1\\3\ns1='1+\u00e9', p0=(0,0,0), p1=(1,0,0), p2=(0,1,0), p3=(0,0,1)\n"
LET_SCRIPTS = [
    "let a[1\\2]=5, v1\\v3=p1; tell -2**3/4*(1+a[1]); p4=p1&e2&n(3)&u-1.5; s2=s1(1:2)//<v1>//'2'; x=^s2; points q[2]",
    "abs(1); acos(1); asin(0); atan(1); cos(1); exp(1); hint(1); int(1); log(1); max(a,1); min(v1\\3); nint(1)",
    "logx(2); nval(5,2); rand(1); rem(5,2); sin(30); sqrt(2); tan(1); decl(a); pi; c; d; t; m; $; %; vb; select 1",
    "ang(p0,p1); ang3(p0,p1,p2); cros(p1,p2); dirc(p0,p1); dist(p0,p1); dot(p1,p2); drop(p0,p1,p2,p3); frst(p0,p1,p2)",
    "hang(p0,p3); midp(p0,p1); norm(p0,p1,p2); nrst(p0,p1,p2); onit(p0,p1,p2); perp((o)p0,p1,p2); crud(p0,p1,p2,p3)",
    "crux(op0,p1,op1,p2); crux(p0,p1,(o)p0,p2); crux(p0,p1,p1,p2); plax(p0,p3,p1,p2,p3); surx(p0,p1,p2,p0,p1,p3)",
    "cpos(s1,+); file('a/b'); path('a/b'); fmt(1.5,2); isnum(s1); len(s1); low(s1); upp(s1); trim(s1); param(x)",
    "data(a[1],f)=1; x=data(k); data f; env(x); size(f); att(1); upos(1); text(1); stat(1); mess(a,b); polling on",
]


def main(folder: Path) -> None:
    def fresh(target: str, name: object) -> Path:
        path = folder / target / f"seed-{name}.{target}"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.unlink(missing_ok=True)
        return path

    for place, model in enumerate(models()):
        for target in ("step", "iges", "brep", "egads", "itd"):
            lf.save(model, fresh(target, place))
        fresh("stream", place).write_bytes(model.to_bytes())
    mesh = lf.tessellate(lf.cylinder(ORIGIN, [0, 0, 2], 1), max_angle=30)
    labelled(mesh)
    lf.save_tessellation(mesh, fresh("eto", 0))
    for place, entities in enumerate(STEP_ENTITIES):
        fresh("step", f"foreign-{place}").write_text(step(entities))
    for place, records in enumerate(IGES_RECORDS):
        fresh("iges", f"foreign-{place}").write_text(iges(*records))
    for place, text in enumerate(IRIT_OBJECTS):
        fresh("itd", f"foreign-{place}").write_text(text)
    for place, script in enumerate(LET_SCRIPTS):
        fresh("let", place).write_text(LET_SETUP + "".join(f"{line}\niferr\n" for line in script.split("; ")))
    locations = ("1 0 1 0 1 1 0 0 2 0 0 1 3", "2 1 2 0")
    placed = brep("1 0 0 0 1 0 0", ["Wi +1 0", "Co +1 1 +1 2", "Co +1 0 +1 1"], locations=locations)
    fresh("brep", "placed").write_text(placed)


if __name__ == "__main__":
    warnings.simplefilter("error")
    main(Path(sys.argv[1]))
