"""STEP, IGES and BREP texts from a few entities each, for what this library reads but never writes."""


def step(entities: str) -> str:
    """A file whose one product has the item #100. #4 is the origin, #5 the world's frame, and #6 to #8 are its axes."""
    return f"""ISO-10303-21;
HEADER;
ENDSEC;
DATA;
#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
#2=(CONVERSION_BASED_UNIT('DEGREE',#13)NAMED_UNIT(*)PLANE_ANGLE_UNIT());
#3=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#1,#2))REPRESENTATION_CONTEXT('',''));
#4=CARTESIAN_POINT('',(0.,0.,0.));
#5=AXIS2_PLACEMENT_3D('',#4,$,$);
#6=DIRECTION('',(1.,0.,0.));
#7=DIRECTION('',(0.,1.,0.));
#8=DIRECTION('',(0.,0.,1.));
#9=SHAPE_REPRESENTATION('',(#5,#100),#3);
#10=PRODUCT_DEFINITION('','',$,$);
#11=PRODUCT_DEFINITION_SHAPE('','',#10);
#12=SHAPE_DEFINITION_REPRESENTATION(#11,#9);
#13=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.01745329),#14);
#14=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
{entities}
ENDSEC;
END-ISO-10303-21;
"""


def iges(*records: str) -> str:
    """A file of records such as `110,0,0,0,1,0,0`, numbered 1, 3, 5 and so on. `form/matrix:` may precede one."""
    directory: list[str] = []
    parameters: list[str] = []
    for place, given in enumerate(records):
        head, _, record = given.rpartition(":")
        form, matrix = (head or "0/0").split("/")
        lines = [""]
        for word in f"{record};".replace(",", ",\0").split("\0"):
            lines[-1:] = [lines[-1] + word] if len(lines[-1] + word) <= 64 else [lines[-1], word]
        directory.append(f"{record[:3]:>8}{len(parameters) + 1:8}{'':32}{matrix:>8}{'':8}00000000")
        directory.append(f"{record[:3]:>8}{'':16}{len(lines):8}{form:>8}")
        parameters += [f"{line:64}{2 * place + 1:8}" for line in lines]
    sections = {"G": [",,,,,,,,,,,,1.,2,2HMM;"], "D": directory, "P": parameters, "T": [""]}
    return "".join(f"{line:72}{key}{i:7}\n" for key, own in sections.items() for i, line in enumerate(own, 1))


def brep(curve: str, parents: list[str], *, locations: tuple[str, ...] = (), range: str = "0 1") -> str:
    """A file of one edge on `curve`, and shapes above it such as `Co +1 0 +1 0`, in which 1 is the shape before."""
    shapes = [f"Ed\n1e-7 1 1 0\n1 1 0 {range}\n0\n\n0101000\n*"]
    for place, parent in enumerate(parents):
        children = parent[3:].replace("+1 ", f"+{len(parents) + 1 - place} ")
        shapes.append(f"{parent[:2]}\n\n0101000\n{children} *")
    tables = {"Locations": locations, "Curve2ds": (), "Curves": (curve,), "Surfaces": (), "TShapes": tuple(shapes)}
    lines = [line for name, own in tables.items() for line in (f"{name} {len(own)}", *own)]
    return "\n".join(["CASCADE Topology V1, (c) Matra-Datavision", *lines, "+1 0\n"])
