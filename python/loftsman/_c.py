"""The structs and functions of the C interface. Written by `make generate` from the C headers: do not edit."""

# ruff: noqa: E501, F401
# fmt: off

import ctypes as ct
from collections.abc import Callable

from ._library import ARRAY, FILLED, OUTPUT, TEXT, VALUE, Bytes, Handles, Ints, Reals, Text, bind


class egObject(ct.Structure):
    _fields_ = (
        ("magicnumber", ct.c_int),
        ("oclass", ct.c_short),
        ("mtype", ct.c_short),
        ("attrs", ct.c_void_p),
        ("blind", ct.c_void_p),
        ("topObj", ct.c_void_p),
        ("tref", ct.c_void_p),
        ("prev", ct.c_void_p),
        ("next", ct.c_void_p),
    )


class egBary(ct.Structure):
    _fields_ = (
        ("tri", ct.c_int),
        ("w", ct.c_double * 2),
    )


class lfFinding(ct.Structure):
    _fields_ = (
        ("defect", ct.c_int),
        ("oclass", ct.c_int),
        ("index", ct.c_int),
        ("xyz", ct.c_double * 3),
        ("size", ct.c_double),
        ("message", ct.c_char * 256),
    )


class lfStretch(ct.Structure):
    _fields_ = (
        ("place", ct.c_int),
        ("range", ct.c_double * 2),
    )


class lfKnot(ct.Structure):
    _fields_ = (
        ("direction", ct.c_int),
        ("parametric", ct.c_int),
        ("geometric", ct.c_int),
        ("param", ct.c_double),
        ("angle", ct.c_double),
    )


class lfSolution(ct.Structure):
    _fields_ = (
        ("extent", ct.c_int),
        ("distance", ct.c_double),
        ("objects", ct.c_void_p * 2),
        ("params", ct.c_double * 4),
        ("xyz", ct.c_double * 6),
        ("midParams", ct.c_double * 4),
        ("midXyz", ct.c_double * 6),
        ("endParams", ct.c_double * 4),
        ("endXyz", ct.c_double * 6),
        ("curve", ct.c_void_p),
    )


EG_alloc: Callable[[int], int] = bind("EG_alloc", ct.c_void_p, ("bytes", VALUE, ct.c_size_t))
EG_approximate: Callable[[int, int, float, Ints | None, Reals | None], int] = bind("EG_approximate", ct.c_int, ("context", VALUE, ct.c_void_p), ("mode", VALUE, ct.c_int), ("tolerance", VALUE, ct.c_double), ("sizes", ARRAY, ct.c_int), ("points", ARRAY, ct.c_double), ("spline", OUTPUT, ct.c_void_p))
EG_approximate_dot: Callable[[int, int, float, Ints | None, Reals | None, Reals | None], int] = bind("EG_approximate_dot", ct.c_int, ("spline", VALUE, ct.c_void_p), ("mode", VALUE, ct.c_int), ("tolerance", VALUE, ct.c_double), ("sizes", ARRAY, ct.c_int), ("xyz", ARRAY, ct.c_double), ("rates", ARRAY, ct.c_double))
EG_arcLength: Callable[[int, float, float], float] = bind("EG_arcLength", ct.c_int, ("curve", VALUE, ct.c_void_p), ("t1", VALUE, ct.c_double), ("t2", VALUE, ct.c_double), ("length", OUTPUT, ct.c_double))
EG_attributeAdd: Callable[[int, Text, int, int, Ints | None, Reals | None, Text], int] = bind("EG_attributeAdd", ct.c_int, ("object", VALUE, ct.c_void_p), ("name", TEXT, ct.c_char), ("atype", VALUE, ct.c_int), ("length", VALUE, ct.c_int), ("ints", ARRAY, ct.c_int), ("reals", ARRAY, ct.c_double), ("text", TEXT, ct.c_char))
EG_attributeAddSeq: Callable[[int, Text, int, int, Ints | None, Reals | None, Text], int] = bind("EG_attributeAddSeq", ct.c_int, ("object", VALUE, ct.c_void_p), ("name", TEXT, ct.c_char), ("atype", VALUE, ct.c_int), ("length", VALUE, ct.c_int), ("ints", ARRAY, ct.c_int), ("reals", ARRAY, ct.c_double), ("text", TEXT, ct.c_char))
EG_attributeDel: Callable[[int, Text], int] = bind("EG_attributeDel", ct.c_int, ("object", VALUE, ct.c_void_p), ("name", TEXT, ct.c_char))
EG_attributeDup: Callable[[int, int], int] = bind("EG_attributeDup", ct.c_int, ("from", VALUE, ct.c_void_p), ("to", VALUE, ct.c_void_p))
EG_attributeGet: Callable[[int, int], tuple[int, int, int, int, int, int]] = bind("EG_attributeGet", ct.c_int, ("object", VALUE, ct.c_void_p), ("index", VALUE, ct.c_int), ("name", OUTPUT, ct.c_void_p), ("atype", OUTPUT, ct.c_int), ("length", OUTPUT, ct.c_int), ("ints", OUTPUT, ct.c_void_p), ("reals", OUTPUT, ct.c_void_p), ("text", OUTPUT, ct.c_void_p))
EG_attributeNum: Callable[[int], int] = bind("EG_attributeNum", ct.c_int, ("object", VALUE, ct.c_void_p), ("count", OUTPUT, ct.c_int))
EG_attributeNumSeq: Callable[[int, Text], int] = bind("EG_attributeNumSeq", ct.c_int, ("object", VALUE, ct.c_void_p), ("root", TEXT, ct.c_char), ("count", OUTPUT, ct.c_int))
EG_attributeRet: Callable[[int, Text], tuple[int, int, int, int, int]] = bind("EG_attributeRet", ct.c_int, ("object", VALUE, ct.c_void_p), ("name", TEXT, ct.c_char), ("atype", OUTPUT, ct.c_int), ("length", OUTPUT, ct.c_int), ("ints", OUTPUT, ct.c_void_p), ("reals", OUTPUT, ct.c_void_p), ("text", OUTPUT, ct.c_void_p))
EG_attributeRetSeq: Callable[[int, Text, int], tuple[int, int, int, int, int]] = bind("EG_attributeRetSeq", ct.c_int, ("object", VALUE, ct.c_void_p), ("root", TEXT, ct.c_char), ("index", VALUE, ct.c_int), ("atype", OUTPUT, ct.c_int), ("length", OUTPUT, ct.c_int), ("ints", OUTPUT, ct.c_void_p), ("reals", OUTPUT, ct.c_void_p), ("text", OUTPUT, ct.c_void_p))
EG_blend: Callable[[int, Handles | None, Reals | None, Reals | None], int] = bind("EG_blend", ct.c_int, ("count", VALUE, ct.c_int), ("sections", ARRAY, ct.c_void_p), ("first", FILLED, ct.c_double), ("last", FILLED, ct.c_double), ("result", OUTPUT, ct.c_void_p))
EG_blend_dot: Callable[[int, int, Handles | None, Reals | None, Reals | None, Reals | None, Reals | None], int] = bind("EG_blend_dot", ct.c_int, ("body", VALUE, ct.c_void_p), ("count", VALUE, ct.c_int), ("sections", ARRAY, ct.c_void_p), ("first", FILLED, ct.c_double), ("first_rates", FILLED, ct.c_double), ("last", FILLED, ct.c_double), ("last_rates", FILLED, ct.c_double))
EG_calloc: Callable[[int, int], int] = bind("EG_calloc", ct.c_void_p, ("count", VALUE, ct.c_size_t), ("size", VALUE, ct.c_size_t))
EG_chamferBody: Callable[[int, int, Handles | None, Handles | None, float, float], tuple[int, int]] = bind("EG_chamferBody", ct.c_int, ("body", VALUE, ct.c_void_p), ("nedges", VALUE, ct.c_int), ("edges", ARRAY, ct.c_void_p), ("faces", ARRAY, ct.c_void_p), ("first", VALUE, ct.c_double), ("second", VALUE, ct.c_double), ("result", OUTPUT, ct.c_void_p), ("map", OUTPUT, ct.c_void_p))
EG_close: Callable[[int], int] = bind("EG_close", ct.c_int, ("context", VALUE, ct.c_void_p))
EG_contextCopy: Callable[[int, int], int] = bind("EG_contextCopy", ct.c_int, ("context", VALUE, ct.c_void_p), ("object", VALUE, ct.c_void_p), ("copy", OUTPUT, ct.c_void_p))
EG_convertToBSpline: Callable[[int], int] = bind("EG_convertToBSpline", ct.c_int, ("object", VALUE, ct.c_void_p), ("spline", OUTPUT, ct.c_void_p))
EG_convertToBSplineRange: Callable[[int, Reals | None], int] = bind("EG_convertToBSplineRange", ct.c_int, ("object", VALUE, ct.c_void_p), ("range", ARRAY, ct.c_double), ("spline", OUTPUT, ct.c_void_p))
EG_copyGeometry_dot: Callable[[int, Reals | None, Reals | None, int], int] = bind("EG_copyGeometry_dot", ct.c_int, ("source", VALUE, ct.c_void_p), ("matrix", ARRAY, ct.c_double), ("matrix_rates", ARRAY, ct.c_double), ("copy", VALUE, ct.c_void_p))
EG_copyObject: Callable[[int, int], int] = bind("EG_copyObject", ct.c_int, ("object", VALUE, ct.c_void_p), ("how", VALUE, ct.c_void_p), ("copy", OUTPUT, ct.c_void_p))
EG_curvature: Callable[[int, Reals | None, Reals | None], int] = bind("EG_curvature", ct.c_int, ("object", VALUE, ct.c_void_p), ("params", ARRAY, ct.c_double), ("values", FILLED, ct.c_double))
EG_deleteEdgeVert: Callable[[int, int, int, int], int] = bind("EG_deleteEdgeVert", ct.c_int, ("tess", VALUE, ct.c_void_p), ("edge", VALUE, ct.c_int), ("vertex", VALUE, ct.c_int), ("direction", VALUE, ct.c_int))
EG_deleteObject: Callable[[int], int] = bind("EG_deleteObject", ct.c_int, ("object", VALUE, ct.c_void_p))
EG_effectiveEdgeList: Callable[[int], tuple[int, int, int, int]] = bind("EG_effectiveEdgeList", ct.c_int, ("eedge", VALUE, ct.c_void_p), ("count", OUTPUT, ct.c_int), ("edges", OUTPUT, ct.c_void_p), ("senses", OUTPUT, ct.c_void_p), ("starts", OUTPUT, ct.c_void_p))
EG_effectiveMap: Callable[[int, Reals | None, Reals | None], int] = bind("EG_effectiveMap", ct.c_int, ("object", VALUE, ct.c_void_p), ("params", FILLED, ct.c_double), ("real", OUTPUT, ct.c_void_p), ("results", FILLED, ct.c_double))
EG_effectiveTri: Callable[[int, Reals | None, Reals | None], tuple[int, int]] = bind("EG_effectiveTri", ct.c_int, ("eface", VALUE, ct.c_void_p), ("uv", FILLED, ct.c_double), ("face", OUTPUT, ct.c_int), ("triangle", OUTPUT, ct.c_int), ("weights", FILLED, ct.c_double))
EG_evaluate: Callable[[int, Reals | None, Reals | None], int] = bind("EG_evaluate", ct.c_int, ("object", VALUE, ct.c_void_p), ("params", ARRAY, ct.c_double), ("values", FILLED, ct.c_double))
EG_evaluate_dot: Callable[[int, Reals | None, Reals | None, Reals | None, Reals | None], int] = bind("EG_evaluate_dot", ct.c_int, ("object", VALUE, ct.c_void_p), ("params", ARRAY, ct.c_double), ("param_rates", ARRAY, ct.c_double), ("values", FILLED, ct.c_double), ("rates", FILLED, ct.c_double))
EG_exportModel: Callable[[int], tuple[int, int]] = bind("EG_exportModel", ct.c_int, ("model", VALUE, ct.c_void_p), ("nbytes", OUTPUT, ct.c_size_t), ("stream", OUTPUT, ct.c_void_p))
EG_extrude: Callable[[int, float, Reals | None], int] = bind("EG_extrude", ct.c_int, ("source", VALUE, ct.c_void_p), ("length", VALUE, ct.c_double), ("direction", ARRAY, ct.c_double), ("result", OUTPUT, ct.c_void_p))
EG_extrude_dot: Callable[[int, int, float, float, Reals | None, Reals | None], int] = bind("EG_extrude_dot", ct.c_int, ("body", VALUE, ct.c_void_p), ("source", VALUE, ct.c_void_p), ("length", VALUE, ct.c_double), ("length_rate", VALUE, ct.c_double), ("direction", ARRAY, ct.c_double), ("direction_rates", ARRAY, ct.c_double))
EG_filletBody: Callable[[int, int, Handles | None, float], tuple[int, int]] = bind("EG_filletBody", ct.c_int, ("body", VALUE, ct.c_void_p), ("nedges", VALUE, ct.c_int), ("edges", ARRAY, ct.c_void_p), ("radius", VALUE, ct.c_double), ("result", OUTPUT, ct.c_void_p), ("map", OUTPUT, ct.c_void_p))
EG_finishEBody: Callable[[int], int] = bind("EG_finishEBody", ct.c_int, ("ebody", VALUE, ct.c_void_p))
EG_finishTess: Callable[[int, Reals | None], int] = bind("EG_finishTess", ct.c_int, ("tess", VALUE, ct.c_void_p), ("params", FILLED, ct.c_double))
EG_fitTriangles: Callable[[int, int, Reals | None, int, Ints | None, Ints | None, float], int] = bind("EG_fitTriangles", ct.c_int, ("context", VALUE, ct.c_void_p), ("npoints", VALUE, ct.c_int), ("points", FILLED, ct.c_double), ("ntris", VALUE, ct.c_int), ("tris", ARRAY, ct.c_int), ("neighbours", ARRAY, ct.c_int), ("tolerance", VALUE, ct.c_double), ("surface", OUTPUT, ct.c_void_p))
EG_flipObject: Callable[[int], int] = bind("EG_flipObject", ct.c_int, ("object", VALUE, ct.c_void_p), ("flipped", OUTPUT, ct.c_void_p))
EG_free: Callable[[int], None] = bind("EG_free", None, ("block", VALUE, ct.c_void_p))
EG_fuseSheets: Callable[[int, int], int] = bind("EG_fuseSheets", ct.c_int, ("source", VALUE, ct.c_void_p), ("tool", VALUE, ct.c_void_p), ("sheet", OUTPUT, ct.c_void_p))
EG_generalBoolean: Callable[[int, int, int, float], int] = bind("EG_generalBoolean", ct.c_int, ("source", VALUE, ct.c_void_p), ("tool", VALUE, ct.c_void_p), ("operation", VALUE, ct.c_int), ("tolerance", VALUE, ct.c_double), ("model", OUTPUT, ct.c_void_p))
EG_getArea: Callable[[int, Reals | None], float] = bind("EG_getArea", ct.c_int, ("object", VALUE, ct.c_void_p), ("limits", ARRAY, ct.c_double), ("area", OUTPUT, ct.c_double))
EG_getBody: Callable[[int], int] = bind("EG_getBody", ct.c_int, ("part", VALUE, ct.c_void_p), ("body", OUTPUT, ct.c_void_p))
EG_getBodyTopos: Callable[[int, int, int], tuple[int, int]] = bind("EG_getBodyTopos", ct.c_int, ("body", VALUE, ct.c_void_p), ("from", VALUE, ct.c_void_p), ("oclass", VALUE, ct.c_int), ("count", OUTPUT, ct.c_int), ("found", OUTPUT, ct.c_void_p))
EG_getBoundingBox: Callable[[int, Reals | None], int] = bind("EG_getBoundingBox", ct.c_int, ("object", VALUE, ct.c_void_p), ("bounds", FILLED, ct.c_double))
EG_getContext: Callable[[int], int] = bind("EG_getContext", ct.c_int, ("object", VALUE, ct.c_void_p), ("context", OUTPUT, ct.c_void_p))
EG_getEdgeUV: Callable[[int, int, int, float, Reals | None], int] = bind("EG_getEdgeUV", ct.c_int, ("face", VALUE, ct.c_void_p), ("edge", VALUE, ct.c_void_p), ("sense", VALUE, ct.c_int), ("t", VALUE, ct.c_double), ("uv", FILLED, ct.c_double))
EG_getEdgeUVeval: Callable[[int, int, int, float, Reals | None], int] = bind("EG_getEdgeUVeval", ct.c_int, ("face", VALUE, ct.c_void_p), ("edge", VALUE, ct.c_void_p), ("sense", VALUE, ct.c_int), ("t", VALUE, ct.c_double), ("values", FILLED, ct.c_double))
EG_getEdgeUVs: Callable[[int, int, int, int, Reals | None, Reals | None], int] = bind("EG_getEdgeUVs", ct.c_int, ("face", VALUE, ct.c_void_p), ("edge", VALUE, ct.c_void_p), ("sense", VALUE, ct.c_int), ("count", VALUE, ct.c_int), ("ts", ARRAY, ct.c_double), ("uvs", FILLED, ct.c_double))
EG_getGeometry: Callable[[int], tuple[int, int, int, int, int]] = bind("EG_getGeometry", ct.c_int, ("geometry", VALUE, ct.c_void_p), ("oclass", OUTPUT, ct.c_int), ("mtype", OUTPUT, ct.c_int), ("base", OUTPUT, ct.c_void_p), ("ivec", OUTPUT, ct.c_void_p), ("rvec", OUTPUT, ct.c_void_p))
EG_getGeometry_dot: Callable[[int], tuple[int, int]] = bind("EG_getGeometry_dot", ct.c_int, ("object", VALUE, ct.c_void_p), ("rvec", OUTPUT, ct.c_void_p), ("rates", OUTPUT, ct.c_void_p))
EG_getGeometryLen: Callable[[int], tuple[int, int]] = bind("EG_getGeometryLen", None, ("geometry", VALUE, ct.c_void_p), ("nints", OUTPUT, ct.c_int), ("nreals", OUTPUT, ct.c_int))
EG_getGlobal: Callable[[int, int, Reals | None], tuple[int, int]] = bind("EG_getGlobal", ct.c_int, ("tess", VALUE, ct.c_void_p), ("global", VALUE, ct.c_int), ("ptype", OUTPUT, ct.c_int), ("pindex", OUTPUT, ct.c_int), ("xyz", FILLED, ct.c_double))
EG_getInfo: Callable[[int], tuple[int, int, int, int, int]] = bind("EG_getInfo", ct.c_int, ("object", VALUE, ct.c_void_p), ("oclass", OUTPUT, ct.c_int), ("mtype", OUTPUT, ct.c_int), ("top", OUTPUT, ct.c_void_p), ("prev", OUTPUT, ct.c_void_p), ("next", OUTPUT, ct.c_void_p))
EG_getMassProperties: Callable[[int, Reals | None], int] = bind("EG_getMassProperties", ct.c_int, ("object", VALUE, ct.c_void_p), ("values", FILLED, ct.c_double))
EG_getPatch: Callable[[int, int, int], tuple[int, int, int, int]] = bind("EG_getPatch", ct.c_int, ("tess", VALUE, ct.c_void_p), ("face", VALUE, ct.c_int), ("patch", VALUE, ct.c_int), ("n1", OUTPUT, ct.c_int), ("n2", OUTPUT, ct.c_int), ("points", OUTPUT, ct.c_void_p), ("bounds", OUTPUT, ct.c_void_p))
EG_getPCurve: Callable[[int, int, int], tuple[int, int, int]] = bind("EG_getPCurve", ct.c_int, ("face", VALUE, ct.c_void_p), ("edge", VALUE, ct.c_void_p), ("sense", VALUE, ct.c_int), ("mtype", OUTPUT, ct.c_int), ("ivec", OUTPUT, ct.c_void_p), ("rvec", OUTPUT, ct.c_void_p))
EG_getPlane: Callable[[int], int] = bind("EG_getPlane", ct.c_int, ("object", VALUE, ct.c_void_p), ("plane", OUTPUT, ct.c_void_p))
EG_getQuads: Callable[[int, int], tuple[int, int, int, int, int, int]] = bind("EG_getQuads", ct.c_int, ("tess", VALUE, ct.c_void_p), ("face", VALUE, ct.c_int), ("count", OUTPUT, ct.c_int), ("xyz", OUTPUT, ct.c_void_p), ("uv", OUTPUT, ct.c_void_p), ("ptype", OUTPUT, ct.c_void_p), ("pindex", OUTPUT, ct.c_void_p), ("npatches", OUTPUT, ct.c_int))
EG_getRange: Callable[[int, Reals | None], int] = bind("EG_getRange", ct.c_int, ("object", VALUE, ct.c_void_p), ("range", FILLED, ct.c_double), ("periodic", OUTPUT, ct.c_int))
EG_getRange_dot: Callable[[int, Reals | None, Reals | None], int] = bind("EG_getRange_dot", ct.c_int, ("object", VALUE, ct.c_void_p), ("range", FILLED, ct.c_double), ("rates", FILLED, ct.c_double), ("periodic", OUTPUT, ct.c_int))
EG_getTessEdge: Callable[[int, int], tuple[int, int, int]] = bind("EG_getTessEdge", ct.c_int, ("tess", VALUE, ct.c_void_p), ("edge", VALUE, ct.c_int), ("count", OUTPUT, ct.c_int), ("xyz", OUTPUT, ct.c_void_p), ("ts", OUTPUT, ct.c_void_p))
EG_getTessEFace: Callable[[int, int, Handles | None, Reals | None], int] = bind("EG_getTessEFace", ct.c_int, ("tess", VALUE, ct.c_void_p), ("eface", VALUE, ct.c_int), ("faces", ARRAY, ct.c_void_p), ("uvs", FILLED, ct.c_double))
EG_getTessFace: Callable[[int, int], tuple[int, int, int, int, int, int, int, int]] = bind("EG_getTessFace", ct.c_int, ("tess", VALUE, ct.c_void_p), ("face", VALUE, ct.c_int), ("count", OUTPUT, ct.c_int), ("xyz", OUTPUT, ct.c_void_p), ("uv", OUTPUT, ct.c_void_p), ("ptype", OUTPUT, ct.c_void_p), ("pindex", OUTPUT, ct.c_void_p), ("ntris", OUTPUT, ct.c_int), ("tris", OUTPUT, ct.c_void_p), ("neighbours", OUTPUT, ct.c_void_p))
EG_getTessFrame: Callable[[int, int], tuple[int, int, int]] = bind("EG_getTessFrame", ct.c_int, ("tess", VALUE, ct.c_void_p), ("face", VALUE, ct.c_int), ("bary", OUTPUT, ct.c_void_p), ("ntris", OUTPUT, ct.c_int), ("tris", OUTPUT, ct.c_void_p))
EG_getTessGeom: Callable[[int, Ints | None], int] = bind("EG_getTessGeom", ct.c_int, ("tess", VALUE, ct.c_void_p), ("sizes", ARRAY, ct.c_int), ("xyz", OUTPUT, ct.c_void_p))
EG_getTessLoops: Callable[[int, int], tuple[int, int]] = bind("EG_getTessLoops", ct.c_int, ("tess", VALUE, ct.c_void_p), ("face", VALUE, ct.c_int), ("count", OUTPUT, ct.c_int), ("ends", OUTPUT, ct.c_void_p))
EG_getTessQuads: Callable[[int], tuple[int, int]] = bind("EG_getTessQuads", ct.c_int, ("tess", VALUE, ct.c_void_p), ("count", OUTPUT, ct.c_int), ("faces", OUTPUT, ct.c_void_p))
EG_getTolerance: Callable[[int], float] = bind("EG_getTolerance", ct.c_int, ("object", VALUE, ct.c_void_p), ("tolerance", OUTPUT, ct.c_double))
EG_getTopology: Callable[[int, Reals | None], tuple[int, int, int, int, int, int]] = bind("EG_getTopology", ct.c_int, ("object", VALUE, ct.c_void_p), ("geometry", OUTPUT, ct.c_void_p), ("oclass", OUTPUT, ct.c_int), ("mtype", OUTPUT, ct.c_int), ("limits", FILLED, ct.c_double), ("count", OUTPUT, ct.c_int), ("children", OUTPUT, ct.c_void_p), ("senses", OUTPUT, ct.c_void_p))
EG_getTransformation: Callable[[int, Reals | None], int] = bind("EG_getTransformation", ct.c_int, ("transform", VALUE, ct.c_void_p), ("matrix", FILLED, ct.c_double))
EG_getUserPointer: Callable[[int], int] = bind("EG_getUserPointer", ct.c_int, ("context", VALUE, ct.c_void_p), ("pointer", OUTPUT, ct.c_void_p))
EG_getWindingAngle: Callable[[int, float], float] = bind("EG_getWindingAngle", ct.c_int, ("edge", VALUE, ct.c_void_p), ("t", VALUE, ct.c_double), ("degrees", OUTPUT, ct.c_double))
EG_hasGeometry_dot: Callable[[int], int] = bind("EG_hasGeometry_dot", ct.c_int, ("object", VALUE, ct.c_void_p))
EG_hollowBody: Callable[[int, int, Handles | None, float, int], tuple[int, int]] = bind("EG_hollowBody", ct.c_int, ("from", VALUE, ct.c_void_p), ("nfaces", VALUE, ct.c_int), ("faces", ARRAY, ct.c_void_p), ("offset", VALUE, ct.c_double), ("join", VALUE, ct.c_int), ("result", OUTPUT, ct.c_void_p), ("map", OUTPUT, ct.c_void_p))
EG_importModel: Callable[[int, int, Text], int] = bind("EG_importModel", ct.c_int, ("context", VALUE, ct.c_void_p), ("nbytes", VALUE, ct.c_size_t), ("stream", TEXT, ct.c_char), ("model", OUTPUT, ct.c_void_p))
EG_imprintBody: Callable[[int, int, Handles | None], int] = bind("EG_imprintBody", ct.c_int, ("body", VALUE, ct.c_void_p), ("npairs", VALUE, ct.c_int), ("pairs", ARRAY, ct.c_void_p), ("result", OUTPUT, ct.c_void_p))
EG_indexBodyTopo: Callable[[int, int], int] = bind("EG_indexBodyTopo", ct.c_int, ("body", VALUE, ct.c_void_p), ("part", VALUE, ct.c_void_p))
EG_inFace: Callable[[int, Reals | None], int] = bind("EG_inFace", ct.c_int, ("face", VALUE, ct.c_void_p), ("uv", ARRAY, ct.c_double))
EG_inFaceOCC: Callable[[int, float, Reals | None], int] = bind("EG_inFaceOCC", ct.c_int, ("face", VALUE, ct.c_void_p), ("tolerance", VALUE, ct.c_double), ("uv", ARRAY, ct.c_double))
EG_initEBody: Callable[[int, float], int] = bind("EG_initEBody", ct.c_int, ("tess", VALUE, ct.c_void_p), ("angle", VALUE, ct.c_double), ("ebody", OUTPUT, ct.c_void_p))
EG_initTessBody: Callable[[int], int] = bind("EG_initTessBody", ct.c_int, ("body", VALUE, ct.c_void_p), ("tess", OUTPUT, ct.c_void_p))
EG_insertEdgeVerts: Callable[[int, int, int, int, Reals | None], int] = bind("EG_insertEdgeVerts", ct.c_int, ("tess", VALUE, ct.c_void_p), ("edge", VALUE, ct.c_int), ("after", VALUE, ct.c_int), ("count", VALUE, ct.c_int), ("ts", FILLED, ct.c_double))
EG_intersection: Callable[[int, int], tuple[int, int, int]] = bind("EG_intersection", ct.c_int, ("source", VALUE, ct.c_void_p), ("tool", VALUE, ct.c_void_p), ("count", OUTPUT, ct.c_int), ("pairs", OUTPUT, ct.c_void_p), ("model", OUTPUT, ct.c_void_p))
EG_inTopology: Callable[[int, Reals | None], int] = bind("EG_inTopology", ct.c_int, ("object", VALUE, ct.c_void_p), ("xyz", ARRAY, ct.c_double))
EG_inTriExact: Callable[[Reals | None, Reals | None, Reals | None, Reals | None, Reals | None], int] = bind("EG_inTriExact", ct.c_int, ("first", FILLED, ct.c_double), ("second", FILLED, ct.c_double), ("third", FILLED, ct.c_double), ("point", FILLED, ct.c_double), ("weights", FILLED, ct.c_double))
EG_invEvaluate: Callable[[int, Reals | None, Reals | None, Reals | None], int] = bind("EG_invEvaluate", ct.c_int, ("object", VALUE, ct.c_void_p), ("xyz", FILLED, ct.c_double), ("params", FILLED, ct.c_double), ("point", FILLED, ct.c_double))
EG_invEvaluateGuess: Callable[[int, Reals | None, Reals | None, Reals | None], int] = bind("EG_invEvaluateGuess", ct.c_int, ("object", VALUE, ct.c_void_p), ("xyz", FILLED, ct.c_double), ("params", FILLED, ct.c_double), ("point", FILLED, ct.c_double))
EG_isEquivalent: Callable[[int, int], int] = bind("EG_isEquivalent", ct.c_int, ("first", VALUE, ct.c_void_p), ("second", VALUE, ct.c_void_p))
EG_isoCline: Callable[[int, int, float], int] = bind("EG_isoCline", ct.c_int, ("surface", VALUE, ct.c_void_p), ("which", VALUE, ct.c_int), ("value", VALUE, ct.c_double), ("curve", OUTPUT, ct.c_void_p))
EG_isoCurve: Callable[[Ints | None, Reals | None, int, int, Ints | None], int] = bind("EG_isoCurve", ct.c_int, ("ivec", ARRAY, ct.c_int), ("net", ARRAY, ct.c_double), ("i", VALUE, ct.c_int), ("j", VALUE, ct.c_int), ("sizes", ARRAY, ct.c_int), ("rvec", OUTPUT, ct.c_void_p))
EG_isoCurve_dot: Callable[[Ints | None, Reals | None, Reals | None, int, int, Ints | None], tuple[int, int]] = bind("EG_isoCurve_dot", ct.c_int, ("ivec", ARRAY, ct.c_int), ("net", ARRAY, ct.c_double), ("net_rates", ARRAY, ct.c_double), ("i", VALUE, ct.c_int), ("j", VALUE, ct.c_int), ("sizes", ARRAY, ct.c_int), ("rvec", OUTPUT, ct.c_void_p), ("rates", OUTPUT, ct.c_void_p))
EG_isPlanar: Callable[[int], int] = bind("EG_isPlanar", ct.c_int, ("object", VALUE, ct.c_void_p))
EG_isSame: Callable[[int, int], int] = bind("EG_isSame", ct.c_int, ("first", VALUE, ct.c_void_p), ("second", VALUE, ct.c_void_p))
EG_loadModel: Callable[[int, int, Text], int] = bind("EG_loadModel", ct.c_int, ("context", VALUE, ct.c_void_p), ("flags", VALUE, ct.c_int), ("path", TEXT, ct.c_char), ("model", OUTPUT, ct.c_void_p))
EG_loadTess: Callable[[int, Text], int] = bind("EG_loadTess", ct.c_int, ("body", VALUE, ct.c_void_p), ("path", TEXT, ct.c_char), ("tess", OUTPUT, ct.c_void_p))
EG_localToGlobal: Callable[[int, int, int], int] = bind("EG_localToGlobal", ct.c_int, ("tess", VALUE, ct.c_void_p), ("index", VALUE, ct.c_int), ("local", VALUE, ct.c_int), ("global", OUTPUT, ct.c_int))
EG_locateTessBody: Callable[[int, int, Ints | None, Reals | None, Ints | None, Reals | None], int] = bind("EG_locateTessBody", ct.c_int, ("tess", VALUE, ct.c_void_p), ("count", VALUE, ct.c_int), ("faces", ARRAY, ct.c_int), ("uvs", ARRAY, ct.c_double), ("tris", ARRAY, ct.c_int), ("results", FILLED, ct.c_double))
EG_loft: Callable[[int, Handles | None, int], int] = bind("EG_loft", ct.c_int, ("count", VALUE, ct.c_int), ("sections", ARRAY, ct.c_void_p), ("options", VALUE, ct.c_int), ("result", OUTPUT, ct.c_void_p))
EG_makeAttrEFaces: Callable[[int, Text], tuple[int, int]] = bind("EG_makeAttrEFaces", ct.c_int, ("ebody", VALUE, ct.c_void_p), ("name", TEXT, ct.c_char), ("count", OUTPUT, ct.c_int), ("efaces", OUTPUT, ct.c_void_p))
EG_makeEFace: Callable[[int, int, Handles | None], int] = bind("EG_makeEFace", ct.c_int, ("ebody", VALUE, ct.c_void_p), ("count", VALUE, ct.c_int), ("faces", ARRAY, ct.c_void_p), ("eface", OUTPUT, ct.c_void_p))
EG_makeFace: Callable[[int, int, Reals | None], int] = bind("EG_makeFace", ct.c_int, ("from", VALUE, ct.c_void_p), ("sense", VALUE, ct.c_int), ("limits", ARRAY, ct.c_double), ("face", OUTPUT, ct.c_void_p))
EG_makeFace_dot: Callable[[int, int, Reals | None, Reals | None], int] = bind("EG_makeFace_dot", ct.c_int, ("face", VALUE, ct.c_void_p), ("source", VALUE, ct.c_void_p), ("limits", ARRAY, ct.c_double), ("limit_rates", ARRAY, ct.c_double))
EG_makeGeometry: Callable[[int, int, int, int, Ints | None, Reals | None], int] = bind("EG_makeGeometry", ct.c_int, ("context", VALUE, ct.c_void_p), ("oclass", VALUE, ct.c_int), ("mtype", VALUE, ct.c_int), ("base", VALUE, ct.c_void_p), ("ivec", ARRAY, ct.c_int), ("rvec", ARRAY, ct.c_double), ("geometry", OUTPUT, ct.c_void_p))
EG_makeGeometry_dot: Callable[[int, int, int, int, Ints | None, Reals | None, Reals | None], int] = bind("EG_makeGeometry_dot", ct.c_int, ("context", VALUE, ct.c_void_p), ("oclass", VALUE, ct.c_int), ("mtype", VALUE, ct.c_int), ("base", VALUE, ct.c_void_p), ("ivec", ARRAY, ct.c_int), ("rvec", ARRAY, ct.c_double), ("rates", ARRAY, ct.c_double), ("geometry", OUTPUT, ct.c_void_p))
EG_makeLoop: Callable[[int, Handles | None, int, float], int] = bind("EG_makeLoop", ct.c_int, ("count", VALUE, ct.c_int), ("edges", ARRAY, ct.c_void_p), ("surface", VALUE, ct.c_void_p), ("tolerance", VALUE, ct.c_double), ("ring", OUTPUT, ct.c_void_p))
EG_makeNmWireBody: Callable[[int, Handles | None, float], int] = bind("EG_makeNmWireBody", ct.c_int, ("count", VALUE, ct.c_int), ("edges", ARRAY, ct.c_void_p), ("tolerance", VALUE, ct.c_double), ("body", OUTPUT, ct.c_void_p))
EG_makeQuads: Callable[[int, Reals | None, int], int] = bind("EG_makeQuads", ct.c_int, ("tess", VALUE, ct.c_void_p), ("params", FILLED, ct.c_double), ("face", VALUE, ct.c_int))
EG_makeSolidBody: Callable[[int, int, Reals | None], int] = bind("EG_makeSolidBody", ct.c_int, ("context", VALUE, ct.c_void_p), ("kind", VALUE, ct.c_int), ("data", ARRAY, ct.c_double), ("body", OUTPUT, ct.c_void_p))
EG_makeSolidBody_dot: Callable[[int, int, Reals | None, Reals | None], int] = bind("EG_makeSolidBody_dot", ct.c_int, ("body", VALUE, ct.c_void_p), ("kind", VALUE, ct.c_int), ("data", ARRAY, ct.c_double), ("rates", ARRAY, ct.c_double))
EG_makeTessBody: Callable[[int, Reals | None], int] = bind("EG_makeTessBody", ct.c_int, ("body", VALUE, ct.c_void_p), ("params", FILLED, ct.c_double), ("tess", OUTPUT, ct.c_void_p))
EG_makeTessGeom: Callable[[int, Reals | None, Ints | None], int] = bind("EG_makeTessGeom", ct.c_int, ("geometry", VALUE, ct.c_void_p), ("limits", FILLED, ct.c_double), ("sizes", ARRAY, ct.c_int), ("tess", OUTPUT, ct.c_void_p))
EG_makeTopology: Callable[[int, int, int, int, Reals | None, int, Handles | None, Ints | None], int] = bind("EG_makeTopology", ct.c_int, ("context", VALUE, ct.c_void_p), ("geometry", VALUE, ct.c_void_p), ("oclass", VALUE, ct.c_int), ("mtype", VALUE, ct.c_int), ("limits", FILLED, ct.c_double), ("count", VALUE, ct.c_int), ("children", ARRAY, ct.c_void_p), ("senses", ARRAY, ct.c_int), ("made", OUTPUT, ct.c_void_p))
EG_makeTopology_dot: Callable[[int, int, int, int, Reals | None, Reals | None, int, Handles | None, Ints | None], int] = bind("EG_makeTopology_dot", ct.c_int, ("context", VALUE, ct.c_void_p), ("geometry", VALUE, ct.c_void_p), ("oclass", VALUE, ct.c_int), ("mtype", VALUE, ct.c_int), ("limits", FILLED, ct.c_double), ("limit_rates", FILLED, ct.c_double), ("count", VALUE, ct.c_int), ("children", ARRAY, ct.c_void_p), ("senses", ARRAY, ct.c_int), ("made", OUTPUT, ct.c_void_p))
EG_makeTransform: Callable[[int, Reals | None], int] = bind("EG_makeTransform", ct.c_int, ("context", VALUE, ct.c_void_p), ("matrix", ARRAY, ct.c_double), ("transform", OUTPUT, ct.c_void_p))
EG_mapBody: Callable[[int, int, Text], int] = bind("EG_mapBody", ct.c_int, ("source", VALUE, ct.c_void_p), ("target", VALUE, ct.c_void_p), ("faceKey", TEXT, ct.c_char), ("mapped", OUTPUT, ct.c_void_p))
EG_mapBody2: Callable[[int, Text, Text, int], int] = bind("EG_mapBody2", ct.c_int, ("source", VALUE, ct.c_void_p), ("faceKey", TEXT, ct.c_char), ("edgeKey", TEXT, ct.c_char), ("target", VALUE, ct.c_void_p))
EG_mapTessBody: Callable[[int, int], int] = bind("EG_mapTessBody", ct.c_int, ("tess", VALUE, ct.c_void_p), ("body", VALUE, ct.c_void_p), ("mapped", OUTPUT, ct.c_void_p))
EG_matchBodyEdges: Callable[[int, int, float], tuple[int, int]] = bind("EG_matchBodyEdges", ct.c_int, ("first", VALUE, ct.c_void_p), ("second", VALUE, ct.c_void_p), ("tolerance", VALUE, ct.c_double), ("count", OUTPUT, ct.c_int), ("pairs", OUTPUT, ct.c_void_p))
EG_matchBodyFaces: Callable[[int, int, float], tuple[int, int]] = bind("EG_matchBodyFaces", ct.c_int, ("first", VALUE, ct.c_void_p), ("second", VALUE, ct.c_void_p), ("tolerance", VALUE, ct.c_double), ("count", OUTPUT, ct.c_int), ("pairs", OUTPUT, ct.c_void_p))
EG_moveEdgeVert: Callable[[int, int, int, float], int] = bind("EG_moveEdgeVert", ct.c_int, ("tess", VALUE, ct.c_void_p), ("edge", VALUE, ct.c_int), ("vertex", VALUE, ct.c_int), ("t", VALUE, ct.c_double))
EG_objectBodyTopo: Callable[[int, int, int], int] = bind("EG_objectBodyTopo", ct.c_int, ("body", VALUE, ct.c_void_p), ("oclass", VALUE, ct.c_int), ("index", VALUE, ct.c_int), ("part", OUTPUT, ct.c_void_p))
EG_open: Callable[[], int] = bind("EG_open", ct.c_int, ("context", OUTPUT, ct.c_void_p))
EG_openTessBody: Callable[[int], int] = bind("EG_openTessBody", ct.c_int, ("tess", VALUE, ct.c_void_p))
EG_otherCurve: Callable[[int, int, float], int] = bind("EG_otherCurve", ct.c_int, ("surface", VALUE, ct.c_void_p), ("curve", VALUE, ct.c_void_p), ("tolerance", VALUE, ct.c_double), ("other", OUTPUT, ct.c_void_p))
EG_outLevel: Callable[[int], int] = bind("EG_outLevel", ct.c_int, ("object", VALUE, ct.c_void_p))
EG_quadTess: Callable[[int], int] = bind("EG_quadTess", ct.c_int, ("tess", VALUE, ct.c_void_p), ("result", OUTPUT, ct.c_void_p))
EG_reall: Callable[[int, int], int] = bind("EG_reall", ct.c_void_p, ("block", VALUE, ct.c_void_p), ("bytes", VALUE, ct.c_size_t))
EG_remakeTess: Callable[[int, int, Handles | None, Reals | None], int] = bind("EG_remakeTess", ct.c_int, ("tess", VALUE, ct.c_void_p), ("count", VALUE, ct.c_int), ("parts", ARRAY, ct.c_void_p), ("params", FILLED, ct.c_double))
EG_replaceFaces: Callable[[int, int, Handles | None], int] = bind("EG_replaceFaces", ct.c_int, ("body", VALUE, ct.c_void_p), ("npairs", VALUE, ct.c_int), ("pairs", ARRAY, ct.c_void_p), ("result", OUTPUT, ct.c_void_p))
EG_revision: Callable[[], tuple[int, int, int]] = bind("EG_revision", None, ("major", OUTPUT, ct.c_int), ("minor", OUTPUT, ct.c_int), ("kernel", OUTPUT, ct.c_void_p))
EG_rotate: Callable[[int, float, Reals | None], int] = bind("EG_rotate", ct.c_int, ("source", VALUE, ct.c_void_p), ("degrees", VALUE, ct.c_double), ("axis", ARRAY, ct.c_double), ("result", OUTPUT, ct.c_void_p))
EG_rotate_dot: Callable[[int, int, float, float, Reals | None, Reals | None], int] = bind("EG_rotate_dot", ct.c_int, ("body", VALUE, ct.c_void_p), ("source", VALUE, ct.c_void_p), ("degrees", VALUE, ct.c_double), ("degrees_rate", VALUE, ct.c_double), ("axis", ARRAY, ct.c_double), ("axis_rates", ARRAY, ct.c_double))
EG_ruled: Callable[[int, Handles | None], int] = bind("EG_ruled", ct.c_int, ("count", VALUE, ct.c_int), ("sections", ARRAY, ct.c_void_p), ("result", OUTPUT, ct.c_void_p))
EG_ruled_dot: Callable[[int, int, Handles | None], int] = bind("EG_ruled_dot", ct.c_int, ("body", VALUE, ct.c_void_p), ("count", VALUE, ct.c_int), ("sections", ARRAY, ct.c_void_p))
EG_sameBodyTopo: Callable[[int, int, Text], int] = bind("EG_sameBodyTopo", ct.c_int, ("first", VALUE, ct.c_void_p), ("second", VALUE, ct.c_void_p), ("faceKey", TEXT, ct.c_char))
EG_saveModel: Callable[[int, Text], int] = bind("EG_saveModel", ct.c_int, ("model", VALUE, ct.c_void_p), ("path", TEXT, ct.c_char))
EG_saveTess: Callable[[int, Text], int] = bind("EG_saveTess", ct.c_int, ("tess", VALUE, ct.c_void_p), ("path", TEXT, ct.c_char))
EG_setFullAttrs: Callable[[int, int], int] = bind("EG_setFullAttrs", ct.c_int, ("context", VALUE, ct.c_void_p), ("on", VALUE, ct.c_int))
EG_setGeometry_dot: Callable[[int, int, int, Ints | None, Reals | None, Reals | None], int] = bind("EG_setGeometry_dot", ct.c_int, ("object", VALUE, ct.c_void_p), ("oclass", VALUE, ct.c_int), ("mtype", VALUE, ct.c_int), ("ivec", ARRAY, ct.c_int), ("rvec", ARRAY, ct.c_double), ("rates", ARRAY, ct.c_double))
EG_setOutLevel: Callable[[int, int], int] = bind("EG_setOutLevel", ct.c_int, ("context", VALUE, ct.c_void_p), ("level", VALUE, ct.c_int))
EG_setRange_dot: Callable[[int, int, Reals | None, Reals | None], int] = bind("EG_setRange_dot", ct.c_int, ("edge", VALUE, ct.c_void_p), ("oclass", VALUE, ct.c_int), ("range", ARRAY, ct.c_double), ("rates", ARRAY, ct.c_double))
EG_setTessEdge: Callable[[int, int, int, Reals | None, Reals | None], int] = bind("EG_setTessEdge", ct.c_int, ("tess", VALUE, ct.c_void_p), ("edge", VALUE, ct.c_int), ("count", VALUE, ct.c_int), ("xyz", ARRAY, ct.c_double), ("ts", ARRAY, ct.c_double))
EG_setTessFace: Callable[[int, int, int, Reals | None, Reals | None, int, Ints | None], int] = bind("EG_setTessFace", ct.c_int, ("tess", VALUE, ct.c_void_p), ("face", VALUE, ct.c_int), ("count", VALUE, ct.c_int), ("xyz", ARRAY, ct.c_double), ("uv", ARRAY, ct.c_double), ("ntris", VALUE, ct.c_int), ("tris", ARRAY, ct.c_int))
EG_setTessParam: Callable[[int, int, float], float] = bind("EG_setTessParam", ct.c_int, ("context", VALUE, ct.c_void_p), ("which", VALUE, ct.c_int), ("value", VALUE, ct.c_double), ("old", OUTPUT, ct.c_double))
EG_setTolerance: Callable[[int, float], int] = bind("EG_setTolerance", ct.c_int, ("object", VALUE, ct.c_void_p), ("tolerance", VALUE, ct.c_double))
EG_setUserPointer: Callable[[int, int], int] = bind("EG_setUserPointer", ct.c_int, ("context", VALUE, ct.c_void_p), ("pointer", VALUE, ct.c_void_p))
EG_sewFaces: Callable[[int, Handles | None, float, int], int] = bind("EG_sewFaces", ct.c_int, ("count", VALUE, ct.c_int), ("objects", ARRAY, ct.c_void_p), ("tolerance", VALUE, ct.c_double), ("nonmanifold", VALUE, ct.c_int), ("model", OUTPUT, ct.c_void_p))
EG_skinning: Callable[[int, Handles | None, int], int] = bind("EG_skinning", ct.c_int, ("count", VALUE, ct.c_int), ("curves", ARRAY, ct.c_void_p), ("degree", VALUE, ct.c_int), ("surface", OUTPUT, ct.c_void_p))
EG_skinning_dot: Callable[[int, int, Handles | None], int] = bind("EG_skinning_dot", ct.c_int, ("surface", VALUE, ct.c_void_p), ("count", VALUE, ct.c_int), ("curves", ARRAY, ct.c_void_p))
EG_solidBoolean: Callable[[int, int, int], int] = bind("EG_solidBoolean", ct.c_int, ("source", VALUE, ct.c_void_p), ("tool", VALUE, ct.c_void_p), ("operation", VALUE, ct.c_int), ("model", OUTPUT, ct.c_void_p))
EG_spline1dFit: Callable[[int, int, Reals | None, Reals | None, float, Ints | None], int] = bind("EG_spline1dFit", ct.c_int, ("mode", VALUE, ct.c_int), ("count", VALUE, ct.c_int), ("xyz", ARRAY, ct.c_double), ("knots", ARRAY, ct.c_double), ("tolerance", VALUE, ct.c_double), ("sizes", ARRAY, ct.c_int), ("rvec", OUTPUT, ct.c_void_p))
EG_spline1dFit_dot: Callable[[int, int, Reals | None, Reals | None, Reals | None, Reals | None, float, Ints | None], tuple[int, int]] = bind("EG_spline1dFit_dot", ct.c_int, ("mode", VALUE, ct.c_int), ("count", VALUE, ct.c_int), ("xyz", ARRAY, ct.c_double), ("xyz_rates", ARRAY, ct.c_double), ("knots", ARRAY, ct.c_double), ("knot_rates", ARRAY, ct.c_double), ("tolerance", VALUE, ct.c_double), ("sizes", ARRAY, ct.c_int), ("rvec", OUTPUT, ct.c_void_p), ("rates", OUTPUT, ct.c_void_p))
EG_spline1dTan: Callable[[int, Reals | None, Reals | None, Reals | None, Reals | None, float, Ints | None], int] = bind("EG_spline1dTan", ct.c_int, ("count", VALUE, ct.c_int), ("first", ARRAY, ct.c_double), ("xyz", ARRAY, ct.c_double), ("last", ARRAY, ct.c_double), ("knots", ARRAY, ct.c_double), ("tolerance", VALUE, ct.c_double), ("sizes", ARRAY, ct.c_int), ("rvec", OUTPUT, ct.c_void_p))
EG_spline1dTan_dot: Callable[[int, Reals | None, Reals | None, Reals | None, Reals | None, Reals | None, Reals | None, Reals | None, Reals | None, float, Ints | None], tuple[int, int]] = bind("EG_spline1dTan_dot", ct.c_int, ("count", VALUE, ct.c_int), ("first", ARRAY, ct.c_double), ("first_rates", ARRAY, ct.c_double), ("xyz", ARRAY, ct.c_double), ("xyz_rates", ARRAY, ct.c_double), ("last", ARRAY, ct.c_double), ("last_rates", ARRAY, ct.c_double), ("knots", ARRAY, ct.c_double), ("knot_rates", ARRAY, ct.c_double), ("tolerance", VALUE, ct.c_double), ("sizes", ARRAY, ct.c_int), ("rvec", OUTPUT, ct.c_void_p), ("rates", OUTPUT, ct.c_void_p))
EG_spline2dAppx: Callable[[int, int, Reals | None, Reals | None, Ints | None, Reals | None, Reals | None, Reals | None, Reals | None, Reals | None, Reals | None, int, int, Reals | None, float], int] = bind("EG_spline2dAppx", ct.c_int, ("context", VALUE, ct.c_void_p), ("mode", VALUE, ct.c_int), ("uknots", ARRAY, ct.c_double), ("vknots", ARRAY, ct.c_double), ("creases", ARRAY, ct.c_int), ("west", ARRAY, ct.c_double), ("east", ARRAY, ct.c_double), ("south_nose", ARRAY, ct.c_double), ("south", ARRAY, ct.c_double), ("north_nose", ARRAY, ct.c_double), ("north", ARRAY, ct.c_double), ("nu", VALUE, ct.c_int), ("nv", VALUE, ct.c_int), ("xyz", ARRAY, ct.c_double), ("tolerance", VALUE, ct.c_double), ("surface", OUTPUT, ct.c_void_p))
EG_statusTessBody: Callable[[int], tuple[int, int, int]] = bind("EG_statusTessBody", ct.c_int, ("tess", VALUE, ct.c_void_p), ("body", OUTPUT, ct.c_void_p), ("state", OUTPUT, ct.c_int), ("npoints", OUTPUT, ct.c_int))
EG_strdup: Callable[[Text], int] = bind("EG_strdup", ct.c_void_p, ("text", TEXT, ct.c_char))
EG_sweep: Callable[[int, int, int], int] = bind("EG_sweep", ct.c_int, ("source", VALUE, ct.c_void_p), ("spine", VALUE, ct.c_void_p), ("mode", VALUE, ct.c_int), ("result", OUTPUT, ct.c_void_p))
EG_tessMassProps: Callable[[int, Reals | None], int] = bind("EG_tessMassProps", ct.c_int, ("tess", VALUE, ct.c_void_p), ("values", FILLED, ct.c_double))
EG_tessMassProps_dot: Callable[[int, Reals | None, Reals | None, Reals | None], int] = bind("EG_tessMassProps_dot", ct.c_int, ("tess", VALUE, ct.c_void_p), ("xyz_rates", FILLED, ct.c_double), ("values", FILLED, ct.c_double), ("rates", FILLED, ct.c_double))
EG_tolerance: Callable[[int], float] = bind("EG_tolerance", ct.c_int, ("object", VALUE, ct.c_void_p), ("tolerance", OUTPUT, ct.c_double))
EG_updateThread: Callable[[int], int] = bind("EG_updateThread", ct.c_int, ("context", VALUE, ct.c_void_p))
LF_addOccurrence: Callable[[int, int, int, Text, Reals | None, Reals | None], int] = bind("LF_addOccurrence", ct.c_int, ("assembly", VALUE, ct.c_void_p), ("parent", VALUE, ct.c_int), ("product", VALUE, ct.c_int), ("name", TEXT, ct.c_char), ("placement", ARRAY, ct.c_double), ("color", ARRAY, ct.c_double), ("occurrence", OUTPUT, ct.c_int))
LF_addProduct: Callable[[int, Text, int, Handles | None], int] = bind("LF_addProduct", ct.c_int, ("assembly", VALUE, ct.c_void_p), ("name", TEXT, ct.c_char), ("nbodies", VALUE, ct.c_int), ("bodies", ARRAY, ct.c_void_p), ("product", OUTPUT, ct.c_int))
LF_arcLength_dot: Callable[[int, int, float, float, Reals | None], int] = bind("LF_arcLength_dot", ct.c_int, ("object", VALUE, ct.c_void_p), ("nparams", VALUE, ct.c_int), ("t1", VALUE, ct.c_double), ("t2", VALUE, ct.c_double), ("rates", FILLED, ct.c_double))
LF_beginRates: Callable[[int], int] = bind("LF_beginRates", ct.c_int, ("nparams", VALUE, ct.c_int))
LF_catchInterrupts: Callable[[int], int] = bind("LF_catchInterrupts", ct.c_int, ("on", VALUE, ct.c_int))
LF_chamfer: Callable[[int, int, Handles | None, Handles | None, Reals | None, Reals | None], tuple[int, int]] = bind("LF_chamfer", ct.c_int, ("body", VALUE, ct.c_void_p), ("nedges", VALUE, ct.c_int), ("edges", ARRAY, ct.c_void_p), ("faces", ARRAY, ct.c_void_p), ("distances", ARRAY, ct.c_double), ("angles", ARRAY, ct.c_double), ("result", OUTPUT, ct.c_void_p), ("map", OUTPUT, ct.c_void_p))
LF_chamferCorners: Callable[[int, int, Handles | None, Reals | None], int] = bind("LF_chamferCorners", ct.c_int, ("body", VALUE, ct.c_void_p), ("count", VALUE, ct.c_int), ("nodes", ARRAY, ct.c_void_p), ("distances", ARRAY, ct.c_double), ("result", OUTPUT, ct.c_void_p))
LF_checkStrict: Callable[[int], tuple[int, int]] = bind("LF_checkStrict", ct.c_int, ("object", VALUE, ct.c_void_p), ("count", OUTPUT, ct.c_int), ("findings", OUTPUT, ct.c_void_p))
LF_checkTopology: Callable[[int], tuple[int, int]] = bind("LF_checkTopology", ct.c_int, ("object", VALUE, ct.c_void_p), ("count", OUTPUT, ct.c_int), ("findings", OUTPUT, ct.c_void_p))
LF_classifyCurve: Callable[[int, int, Reals | None, float], tuple[int, int]] = bind("LF_classifyCurve", ct.c_int, ("face", VALUE, ct.c_void_p), ("curve", VALUE, ct.c_void_p), ("limits", ARRAY, ct.c_double), ("tolerance", VALUE, ct.c_double), ("count", OUTPUT, ct.c_int), ("stretches", OUTPUT, ct.c_void_p))
LF_classifyPoint: Callable[[int, Reals | None, float], int] = bind("LF_classifyPoint", ct.c_int, ("object", VALUE, ct.c_void_p), ("xyz", ARRAY, ct.c_double), ("tolerance", VALUE, ct.c_double), ("place", OUTPUT, ct.c_int))
LF_classifyUV: Callable[[int, Reals | None, float], int] = bind("LF_classifyUV", ct.c_int, ("face", VALUE, ct.c_void_p), ("uv", ARRAY, ct.c_double), ("tolerance", VALUE, ct.c_double), ("place", OUTPUT, ct.c_int))
LF_convertUnits: Callable[[int, Text], int] = bind("LF_convertUnits", ct.c_int, ("object", VALUE, ct.c_void_p), ("unit", TEXT, ct.c_char), ("result", OUTPUT, ct.c_void_p))
LF_countProducts: Callable[[int], int] = bind("LF_countProducts", ct.c_int, ("assembly", VALUE, ct.c_void_p), ("nproducts", OUTPUT, ct.c_int))
LF_distortBody: Callable[[int, Reals | None], int] = bind("LF_distortBody", ct.c_int, ("body", VALUE, ct.c_void_p), ("matrix", ARRAY, ct.c_double), ("result", OUTPUT, ct.c_void_p))
LF_draft: Callable[[int, int, Handles | None, Reals | None, Reals | None, Reals | None], tuple[int, int]] = bind("LF_draft", ct.c_int, ("body", VALUE, ct.c_void_p), ("nfaces", VALUE, ct.c_int), ("faces", ARRAY, ct.c_void_p), ("angles", ARRAY, ct.c_double), ("pull", ARRAY, ct.c_double), ("planes", ARRAY, ct.c_double), ("result", OUTPUT, ct.c_void_p), ("map", OUTPUT, ct.c_void_p))
LF_edgePoint_dot: Callable[[int, int, float, Reals | None], int] = bind("LF_edgePoint_dot", ct.c_int, ("edge", VALUE, ct.c_void_p), ("nparams", VALUE, ct.c_int), ("t", VALUE, ct.c_double), ("velocities", FILLED, ct.c_double))
LF_endRates: Callable[[], int] = bind("LF_endRates", ct.c_int)
LF_evaluate_dot: Callable[[int, int, int, Reals | None, Reals | None], int] = bind("LF_evaluate_dot", ct.c_int, ("object", VALUE, ct.c_void_p), ("nparams", VALUE, ct.c_int), ("count", VALUE, ct.c_int), ("params", ARRAY, ct.c_double), ("rates", FILLED, ct.c_double))
LF_evaluatePoints: Callable[[int, int, Reals | None, int, Reals | None], int] = bind("LF_evaluatePoints", ct.c_int, ("object", VALUE, ct.c_void_p), ("count", VALUE, ct.c_int), ("params", ARRAY, ct.c_double), ("order", VALUE, ct.c_int), ("values", FILLED, ct.c_double))
LF_extrudeTapered: Callable[[int, float, Reals | None, float], int] = bind("LF_extrudeTapered", ct.c_int, ("source", VALUE, ct.c_void_p), ("length", VALUE, ct.c_double), ("way", ARRAY, ct.c_double), ("degrees", VALUE, ct.c_double), ("result", OUTPUT, ct.c_void_p))
LF_fillet: Callable[[int, int, Handles | None, Ints | None, Reals | None], tuple[int, int]] = bind("LF_fillet", ct.c_int, ("body", VALUE, ct.c_void_p), ("nedges", VALUE, ct.c_int), ("edges", ARRAY, ct.c_void_p), ("counts", ARRAY, ct.c_int), ("stations", ARRAY, ct.c_double), ("result", OUTPUT, ct.c_void_p), ("map", OUTPUT, ct.c_void_p))
LF_filletCorners: Callable[[int, int, Handles | None, Reals | None], int] = bind("LF_filletCorners", ct.c_int, ("body", VALUE, ct.c_void_p), ("count", VALUE, ct.c_int), ("nodes", ARRAY, ct.c_void_p), ("radii", ARRAY, ct.c_double), ("result", OUTPUT, ct.c_void_p))
LF_findHoles: Callable[[int, float], tuple[int, int]] = bind("LF_findHoles", ct.c_int, ("body", VALUE, ct.c_void_p), ("radius", VALUE, ct.c_double), ("nfaces", OUTPUT, ct.c_int), ("faces", OUTPUT, ct.c_void_p))
LF_findRounds: Callable[[int, float], tuple[int, int]] = bind("LF_findRounds", ct.c_int, ("body", VALUE, ct.c_void_p), ("radius", VALUE, ct.c_double), ("nfaces", OUTPUT, ct.c_int), ("faces", OUTPUT, ct.c_void_p))
LF_flattenAssembly: Callable[[int], int] = bind("LF_flattenAssembly", ct.c_int, ("assembly", VALUE, ct.c_void_p), ("model", OUTPUT, ct.c_void_p))
LF_getCacheSize: Callable[[int], int] = bind("LF_getCacheSize", ct.c_int, ("context", VALUE, ct.c_void_p), ("bytes", OUTPUT, ct.c_size_t))
LF_getContinuity: Callable[[int], tuple[int, int]] = bind("LF_getContinuity", ct.c_int, ("object", VALUE, ct.c_void_p), ("count", OUTPUT, ct.c_int), ("knots", OUTPUT, ct.c_void_p))
LF_getGeometry_dot: Callable[[int, int, Reals | None], int] = bind("LF_getGeometry_dot", ct.c_int, ("geometry", VALUE, ct.c_void_p), ("nparams", VALUE, ct.c_int), ("rates", FILLED, ct.c_double))
LF_getMassProperties_dot: Callable[[int, int, Reals | None, Reals | None], int] = bind("LF_getMassProperties_dot", ct.c_int, ("object", VALUE, ct.c_void_p), ("nparams", VALUE, ct.c_int), ("moments", FILLED, ct.c_double), ("areas", FILLED, ct.c_double))
LF_getOccurrence: Callable[[int, int, int, Reals | None, Reals | None], tuple[int, int]] = bind("LF_getOccurrence", ct.c_int, ("assembly", VALUE, ct.c_void_p), ("parent", VALUE, ct.c_int), ("occurrence", VALUE, ct.c_int), ("product", OUTPUT, ct.c_int), ("name", OUTPUT, ct.c_void_p), ("placement", FILLED, ct.c_double), ("color", FILLED, ct.c_double))
LF_getOrientedBox: Callable[[int, Reals | None, Reals | None, Reals | None], int] = bind("LF_getOrientedBox", ct.c_int, ("object", VALUE, ct.c_void_p), ("limits", ARRAY, ct.c_double), ("placement", FILLED, ct.c_double), ("sizes", FILLED, ct.c_double))
LF_getProduct: Callable[[int, int], tuple[int, int, int, int]] = bind("LF_getProduct", ct.c_int, ("assembly", VALUE, ct.c_void_p), ("product", VALUE, ct.c_int), ("name", OUTPUT, ct.c_void_p), ("nbodies", OUTPUT, ct.c_int), ("bodies", OUTPUT, ct.c_void_p), ("noccurrences", OUTPUT, ct.c_int))
LF_getRange_dot: Callable[[int, int, Reals | None], int] = bind("LF_getRange_dot", ct.c_int, ("edge", VALUE, ct.c_void_p), ("nparams", VALUE, ct.c_int), ("rates", FILLED, ct.c_double))
LF_getTessGradient: Callable[[int, int, Reals | None, Reals | None], int] = bind("LF_getTessGradient", ct.c_int, ("tess", VALUE, ct.c_void_p), ("nparams", VALUE, ct.c_int), ("weights", ARRAY, ct.c_double), ("gradient", FILLED, ct.c_double))
LF_getTessMesh: Callable[[int], tuple[int, int, int, int, int]] = bind("LF_getTessMesh", ct.c_int, ("tess", VALUE, ct.c_void_p), ("npoints", OUTPUT, ct.c_int), ("xyz", OUTPUT, ct.c_void_p), ("ntris", OUTPUT, ct.c_int), ("tris", OUTPUT, ct.c_void_p), ("faces", OUTPUT, ct.c_void_p))
LF_getTessMesh_dot: Callable[[int, int, Reals | None], int] = bind("LF_getTessMesh_dot", ct.c_int, ("tess", VALUE, ct.c_void_p), ("nparams", VALUE, ct.c_int), ("velocities", FILLED, ct.c_double))
LF_getTessQuality: Callable[[int], tuple[int, int, int, int]] = bind("LF_getTessQuality", ct.c_int, ("tess", VALUE, ct.c_void_p), ("ncells", OUTPUT, ct.c_int), ("faces", OUTPUT, ct.c_void_p), ("corners", OUTPUT, ct.c_void_p), ("values", OUTPUT, ct.c_void_p))
LF_getTransformation_dot: Callable[[int, int, Reals | None], int] = bind("LF_getTransformation_dot", ct.c_int, ("transform", VALUE, ct.c_void_p), ("nparams", VALUE, ct.c_int), ("rates", FILLED, ct.c_double))
LF_hasRates: Callable[[int], int] = bind("LF_hasRates", ct.c_int, ("object", VALUE, ct.c_void_p))
LF_hollow: Callable[[int, Reals | None, int], tuple[int, int, int]] = bind("LF_hollow", ct.c_int, ("body", VALUE, ct.c_void_p), ("thicknesses", ARRAY, ct.c_double), ("join", VALUE, ct.c_int), ("result", OUTPUT, ct.c_void_p), ("map", OUTPUT, ct.c_void_p), ("detached", OUTPUT, ct.c_void_p))
LF_invEvaluatePoints: Callable[[int, int, Reals | None, Reals | None, Reals | None], int] = bind("LF_invEvaluatePoints", ct.c_int, ("object", VALUE, ct.c_void_p), ("count", VALUE, ct.c_int), ("xyz", ARRAY, ct.c_double), ("params", FILLED, ct.c_double), ("points", FILLED, ct.c_double))
LF_lastError: Callable[[], int] = bind("LF_lastError", ct.c_void_p)
LF_loadAssembly: Callable[[int, int, float, Text], int] = bind("LF_loadAssembly", ct.c_int, ("context", VALUE, ct.c_void_p), ("flags", VALUE, ct.c_int), ("tolerance", VALUE, ct.c_double), ("path", TEXT, ct.c_char), ("assembly", OUTPUT, ct.c_void_p))
LF_loftFaces: Callable[[int, Handles | None, int], int] = bind("LF_loftFaces", ct.c_int, ("count", VALUE, ct.c_int), ("sections", ARRAY, ct.c_void_p), ("ruled", VALUE, ct.c_int), ("result", OUTPUT, ct.c_void_p))
LF_makeAssembly: Callable[[int, Text], int] = bind("LF_makeAssembly", ct.c_int, ("context", VALUE, ct.c_void_p), ("name", TEXT, ct.c_char), ("assembly", OUTPUT, ct.c_void_p))
LF_makeHelix: Callable[[int, Reals | None, Reals | None, float, float], int] = bind("LF_makeHelix", ct.c_int, ("context", VALUE, ct.c_void_p), ("start", ARRAY, ct.c_double), ("axis", ARRAY, ct.c_double), ("degrees", VALUE, ct.c_double), ("rise", VALUE, ct.c_double), ("result", OUTPUT, ct.c_void_p))
LF_makePlacement: Callable[[int, Reals | None, Reals | None], int] = bind("LF_makePlacement", ct.c_int, ("context", VALUE, ct.c_void_p), ("source", ARRAY, ct.c_double), ("target", ARRAY, ct.c_double), ("transform", OUTPUT, ct.c_void_p))
LF_makeQualityTess: Callable[[int, Reals | None, float, float, float, int, int], int] = bind("LF_makeQualityTess", ct.c_int, ("body", VALUE, ct.c_void_p), ("params", ARRAY, ct.c_double), ("angle", VALUE, ct.c_double), ("growth", VALUE, ct.c_double), ("proximity", VALUE, ct.c_double), ("callback", VALUE, ct.c_void_p), ("data", VALUE, ct.c_void_p), ("tess", OUTPUT, ct.c_void_p))
LF_makeText: Callable[[int, Text, Text, float, int], int] = bind("LF_makeText", ct.c_int, ("context", VALUE, ct.c_void_p), ("text", TEXT, ct.c_char), ("font", TEXT, ct.c_char), ("size", VALUE, ct.c_double), ("style", VALUE, ct.c_int), ("model", OUTPUT, ct.c_void_p))
LF_makeView: Callable[[int, Reals | None], int] = bind("LF_makeView", ct.c_int, ("object", VALUE, ct.c_void_p), ("eye", ARRAY, ct.c_double), ("model", OUTPUT, ct.c_void_p))
LF_moveFaces: Callable[[int, int, Handles | None, int], tuple[int, int]] = bind("LF_moveFaces", ct.c_int, ("body", VALUE, ct.c_void_p), ("nfaces", VALUE, ct.c_int), ("faces", ARRAY, ct.c_void_p), ("transform", VALUE, ct.c_void_p), ("result", OUTPUT, ct.c_void_p), ("map", OUTPUT, ct.c_void_p))
LF_nextWarning: Callable[[], int] = bind("LF_nextWarning", ct.c_void_p)
LF_offset: Callable[[int, float, int], int] = bind("LF_offset", ct.c_int, ("body", VALUE, ct.c_void_p), ("distance", VALUE, ct.c_double), ("join", VALUE, ct.c_int), ("model", OUTPUT, ct.c_void_p))
LF_offsetFaces: Callable[[int, int, Handles | None, Reals | None], tuple[int, int]] = bind("LF_offsetFaces", ct.c_int, ("body", VALUE, ct.c_void_p), ("nfaces", VALUE, ct.c_int), ("faces", ARRAY, ct.c_void_p), ("distances", ARRAY, ct.c_double), ("result", OUTPUT, ct.c_void_p), ("map", OUTPUT, ct.c_void_p))
LF_removeFaces: Callable[[int, int, Handles | None], tuple[int, int]] = bind("LF_removeFaces", ct.c_int, ("body", VALUE, ct.c_void_p), ("nfaces", VALUE, ct.c_int), ("faces", ARRAY, ct.c_void_p), ("result", OUTPUT, ct.c_void_p), ("map", OUTPUT, ct.c_void_p))
LF_removeOccurrence: Callable[[int, int, int], int] = bind("LF_removeOccurrence", ct.c_int, ("assembly", VALUE, ct.c_void_p), ("parent", VALUE, ct.c_int), ("occurrence", VALUE, ct.c_int))
LF_renderMarked: Callable[[int, int, int, Reals | None, int, Handles | None, int, int], tuple[int, int]] = bind("LF_renderMarked", ct.c_int, ("object", VALUE, ct.c_void_p), ("width", VALUE, ct.c_int), ("height", VALUE, ct.c_int), ("eye", ARRAY, ct.c_double), ("nparts", VALUE, ct.c_int), ("parts", ARRAY, ct.c_void_p), ("numbered", VALUE, ct.c_int), ("first", VALUE, ct.c_int), ("nbytes", OUTPUT, ct.c_int), ("png", OUTPUT, ct.c_void_p))
LF_renderMesh: Callable[[int, int, int, Reals | None], tuple[int, int]] = bind("LF_renderMesh", ct.c_int, ("tess", VALUE, ct.c_void_p), ("width", VALUE, ct.c_int), ("height", VALUE, ct.c_int), ("eye", ARRAY, ct.c_double), ("nbytes", OUTPUT, ct.c_int), ("png", OUTPUT, ct.c_void_p))
LF_renderPicture: Callable[[int, int, int, Reals | None], tuple[int, int]] = bind("LF_renderPicture", ct.c_int, ("object", VALUE, ct.c_void_p), ("width", VALUE, ct.c_int), ("height", VALUE, ct.c_int), ("eye", ARRAY, ct.c_double), ("nbytes", OUTPUT, ct.c_int), ("png", OUTPUT, ct.c_void_p))
LF_replaceSurfaces: Callable[[int, int, Handles | None, Handles | None], tuple[int, int]] = bind("LF_replaceSurfaces", ct.c_int, ("body", VALUE, ct.c_void_p), ("nfaces", VALUE, ct.c_int), ("faces", ARRAY, ct.c_void_p), ("surfaces", ARRAY, ct.c_void_p), ("result", OUTPUT, ct.c_void_p), ("map", OUTPUT, ct.c_void_p))
LF_saveAssembly: Callable[[int, Text], int] = bind("LF_saveAssembly", ct.c_int, ("assembly", VALUE, ct.c_void_p), ("path", TEXT, ct.c_char))
LF_saveMesh: Callable[[int, Handles | None, Text], int] = bind("LF_saveMesh", ct.c_int, ("count", VALUE, ct.c_int), ("tessellations", ARRAY, ct.c_void_p), ("path", TEXT, ct.c_char))
LF_saveNamedMesh: Callable[[int, Handles | None, Text, Text, int], int] = bind("LF_saveNamedMesh", ct.c_int, ("count", VALUE, ct.c_int), ("tessellations", ARRAY, ct.c_void_p), ("path", TEXT, ct.c_char), ("attribute", TEXT, ct.c_char), ("text", VALUE, ct.c_int))
LF_screw: Callable[[int, Reals | None, float, float], int] = bind("LF_screw", ct.c_int, ("source", VALUE, ct.c_void_p), ("axis", ARRAY, ct.c_double), ("degrees", VALUE, ct.c_double), ("rise", VALUE, ct.c_double), ("result", OUTPUT, ct.c_void_p))
LF_setAllocator: Callable[[int, int], int] = bind("LF_setAllocator", ct.c_int, ("allocate", VALUE, ct.c_void_p), ("release", VALUE, ct.c_void_p))
LF_setCacheLimit: Callable[[int, int], int] = bind("LF_setCacheLimit", ct.c_int, ("context", VALUE, ct.c_void_p), ("bytes", VALUE, ct.c_size_t))
LF_setMessageCallback: Callable[[int, int, int], int] = bind("LF_setMessageCallback", ct.c_int, ("context", VALUE, ct.c_void_p), ("callback", VALUE, ct.c_void_p), ("data", VALUE, ct.c_void_p))
LF_setNative: Callable[[int, int], int] = bind("LF_setNative", ct.c_int, ("context", VALUE, ct.c_void_p), ("native", VALUE, ct.c_int))
LF_setOccurrence: Callable[[int, int, int, int, Text, Reals | None, Reals | None], int] = bind("LF_setOccurrence", ct.c_int, ("assembly", VALUE, ct.c_void_p), ("parent", VALUE, ct.c_int), ("occurrence", VALUE, ct.c_int), ("product", VALUE, ct.c_int), ("name", TEXT, ct.c_char), ("placement", ARRAY, ct.c_double), ("color", ARRAY, ct.c_double))
LF_setProductBodies: Callable[[int, int, int, Handles | None], int] = bind("LF_setProductBodies", ct.c_int, ("assembly", VALUE, ct.c_void_p), ("product", VALUE, ct.c_int), ("nbodies", VALUE, ct.c_int), ("bodies", ARRAY, ct.c_void_p))
LF_setProductName: Callable[[int, int, Text], int] = bind("LF_setProductName", ct.c_int, ("assembly", VALUE, ct.c_void_p), ("product", VALUE, ct.c_int), ("name", TEXT, ct.c_char))
LF_setProgressCallback: Callable[[int, int, int], int] = bind("LF_setProgressCallback", ct.c_int, ("context", VALUE, ct.c_void_p), ("callback", VALUE, ct.c_void_p), ("data", VALUE, ct.c_void_p))
LF_setRates: Callable[[int, int, Reals | None], int] = bind("LF_setRates", ct.c_int, ("argument", VALUE, ct.c_int), ("nvalues", VALUE, ct.c_int), ("rates", ARRAY, ct.c_double))
LF_solve: Callable[[int, int, Reals | None, int, Reals | None, float], tuple[int, int]] = bind("LF_solve", ct.c_int, ("goal", VALUE, ct.c_int), ("first", VALUE, ct.c_void_p), ("firstLimits", ARRAY, ct.c_double), ("second", VALUE, ct.c_void_p), ("secondLimits", ARRAY, ct.c_double), ("tolerance", VALUE, ct.c_double), ("count", OUTPUT, ct.c_int), ("solutions", OUTPUT, ct.c_void_p))
LF_solvePoint: Callable[[int, Reals | None, int, Reals | None, float], tuple[int, int]] = bind("LF_solvePoint", ct.c_int, ("goal", VALUE, ct.c_int), ("xyz", ARRAY, ct.c_double), ("object", VALUE, ct.c_void_p), ("limits", ARRAY, ct.c_double), ("tolerance", VALUE, ct.c_double), ("count", OUTPUT, ct.c_int), ("solutions", OUTPUT, ct.c_void_p))
LF_solveRay: Callable[[int, Reals | None, Reals | None, int, Reals | None, float], tuple[int, int]] = bind("LF_solveRay", ct.c_int, ("goal", VALUE, ct.c_int), ("origin", ARRAY, ct.c_double), ("heading", ARRAY, ct.c_double), ("object", VALUE, ct.c_void_p), ("limits", ARRAY, ct.c_double), ("tolerance", VALUE, ct.c_double), ("count", OUTPUT, ct.c_int), ("solutions", OUTPUT, ct.c_void_p))
LF_splitAtBreaks: Callable[[int, int], tuple[int, int]] = bind("LF_splitAtBreaks", ct.c_int, ("object", VALUE, ct.c_void_p), ("smoothness", VALUE, ct.c_int), ("count", OUTPUT, ct.c_int), ("pieces", OUTPUT, ct.c_void_p))
LF_sweepCorners: Callable[[int, int, int, int], int] = bind("LF_sweepCorners", ct.c_int, ("source", VALUE, ct.c_void_p), ("spine", VALUE, ct.c_void_p), ("mode", VALUE, ct.c_int), ("corners", VALUE, ct.c_int), ("result", OUTPUT, ct.c_void_p))
LF_sweepSections: Callable[[int, Handles | None, int, int, Handles | None, int], int] = bind("LF_sweepSections", ct.c_int, ("count", VALUE, ct.c_int), ("sections", ARRAY, ct.c_void_p), ("spine", VALUE, ct.c_void_p), ("nguides", VALUE, ct.c_int), ("guides", ARRAY, ct.c_void_p), ("mode", VALUE, ct.c_int), ("result", OUTPUT, ct.c_void_p))
LF_unifyBody: Callable[[int], int] = bind("LF_unifyBody", ct.c_int, ("body", VALUE, ct.c_void_p), ("result", OUTPUT, ct.c_void_p))
