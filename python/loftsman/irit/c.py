"""The constants, structs and functions of irit.h. Written by `make generate` from the C headers: do not edit."""

# ruff: noqa: E501, F401, UP034
# fmt: off

import ctypes as ct

from ._calls import Struct, Union, bind

TRUE = 1
FALSE = 0
LF_IRIT_OK = -1
IRIT_EPS = 1e-5
IRIT_UEPS = 1e-14
IRIT_INFNTY = 2.3197171528332553e25
IRIT_LINE_LEN = 256
IRIT_LINE_LEN_LONG = 512
CAGD_MAX_PT_SIZE = 19
IP_ATTR_BAD_INT = -2147182588
IP_ATTR_BAD_REAL = 1e30
IP_ATTR_NO_COLOR = 999
USER_ERR_WRONG_SRF = 0
USER_ERR_MISSING_ATTRIB = 1
USER_ERR_WRONG_ANGLE = 2
USER_ERR_INVALID_PLANE = 3
USER_ERR_RATIONAL_NO_SUPPORT = 4
USER_ERR_INVALID_TEXT = 5
USER_ERR_INVALID_FONT = 6
USER_ERR_NON_CRV_OBJ_IN_FONT = 7
USER_ERR_NO_ADJ_INFO = 8
USER_ERR_NO_NRML_INFO = 9
USER_ERR_NO_CRVTR_INFO = 10
USER_ERR_NO_INTERSECTION = 11
USER_ERR_EXPCT_REG_TRIANG = 12
USER_ERR_EXPCT_POLY_OBJ = 13
USER_ERR_EXPCT_CRV_OBJ = 14
USER_ERR_EXPCT_SRF_OBJ = 15
USER_ERR_EXPCT_VRTX_NRMLS = 16
USER_ERR_EXPCT_VRTX_UVS = 17
USER_ERR_UNDEFINE_ERR = 18
USER_ERR_WRONG_CTLPT_INDEX = 19
USER_ERR_INVALID_SIZE = 20
USER_ERR_INVALID_CURVE = 21
USER_ERR_INVALID_SURFACE = 22
USER_ERR_INVALID_TRIM_SRF = 23
USER_ERR_INVALID_DIR = 24
USER_ERR_INVALID_IMAGE_SIZE = 25
USER_ERR_INVALID_KV_END_COND = 26
USER_ERR_INVALID_OPERATION = 27
USER_ERR_TRIVAR_UNSUPPORTED = 28
USER_ERR_EXPECTED_POLY_OR_ONE_SRF = 29
USER_ERR_NON_UNIFORM_BEAMS_UNSUPPORTED = 30
USER_ERR_XRANGE_EMPTY = 31
USER_ERR_YRANGE_EMPTY = 32
USER_ERR_ZRANGE_EMPTY = 33
USER_ERR_NC_INVALID_PARAM = 34
USER_ERR_NC_INVALID_INTER = 35
USER_ERR_NC_NO_POLYLINES = 36
USER_ERR_EXPCT_C1_GEOM = 37
USER_ERR_NC_MIX_CRVS_PLLNS = 38
IP_OBJ_ERROR = -1
IP_OBJ_UNDEF = 0
IP_OBJ_POLY = 1
IP_OBJ_NUMERIC = 2
IP_OBJ_POINT = 3
IP_OBJ_VECTOR = 4
IP_OBJ_PLANE = 5
IP_OBJ_MATRIX = 6
IP_OBJ_CURVE = 7
IP_OBJ_SURFACE = 8
IP_OBJ_STRING = 9
IP_OBJ_LIST_OBJ = 10
IP_OBJ_CTLPT = 11
IP_OBJ_TRIMSRF = 12
IP_OBJ_TRIVAR = 13
IP_OBJ_INSTANCE = 14
IP_OBJ_TRISRF = 15
IP_OBJ_MODEL = 16
IP_OBJ_MULTIVAR = 17
IP_OBJ_VMODEL = 18
IP_OBJ_VXL_VMDL = 19
IP_OBJ_ANY = 100
LF_IRIT_POLYGON = 0
LF_IRIT_POLYLINE = 1
LF_IRIT_POINTLIST = 2
LF_IRIT_POLYSTRIP = 3
CAGD_NO_DIR = 1300
CAGD_CONST_U_DIR = 1301
CAGD_CONST_V_DIR = 1302
CAGD_BOTH_DIR = 1303
CAGD_END_COND_GENERAL = 0
CAGD_END_COND_OPEN = 1
CAGD_END_COND_FLOAT = 2
CAGD_END_COND_PERIODIC = 3
BOOL_OPER_OR = 1
BOOL_OPER_AND = 2
BOOL_OPER_SUB = 3
BOOL_OPER_NEG = 4
BOOL_OPER_CUT = 5
BOOL_OPER_MERGE = 6
BOOL_OPER_SELF = 7
BOOL_OPER_CONTOUR = 8
VMDL_BOOL_OP_INTERSECTION = 0
VMDL_BOOL_OP_UNION = 1
VMDL_BOOL_OP_SUBTRACTION = 2
CAGD_PT_NONE = 0
CAGD_PT_E1_TYPE = 1100
CAGD_PT_P1_TYPE = 1101
CAGD_PT_E2_TYPE = 1102
CAGD_PT_P2_TYPE = 1103
CAGD_PT_E3_TYPE = 1104
CAGD_PT_P3_TYPE = 1105
CAGD_PT_E4_TYPE = 1106
CAGD_PT_P4_TYPE = 1107
CAGD_PT_E5_TYPE = 1108
CAGD_PT_P5_TYPE = 1109
CAGD_PT_E6_TYPE = 1110
CAGD_PT_P6_TYPE = 1111
CAGD_PT_E7_TYPE = 1112
CAGD_PT_P7_TYPE = 1113
CAGD_PT_E8_TYPE = 1114
CAGD_PT_P8_TYPE = 1115
CAGD_PT_E9_TYPE = 1116
CAGD_PT_P9_TYPE = 1117
CAGD_PT_E10_TYPE = 1118
CAGD_PT_P10_TYPE = 1119
CAGD_PT_E11_TYPE = 1120
CAGD_PT_P11_TYPE = 1121
CAGD_PT_E12_TYPE = 1122
CAGD_PT_P12_TYPE = 1123
CAGD_PT_E13_TYPE = 1124
CAGD_PT_P13_TYPE = 1125
CAGD_PT_E14_TYPE = 1126
CAGD_PT_P14_TYPE = 1127
CAGD_PT_E15_TYPE = 1128
CAGD_PT_P15_TYPE = 1129
CAGD_PT_E16_TYPE = 1130
CAGD_PT_P16_TYPE = 1131
CAGD_PT_E17_TYPE = 1132
CAGD_PT_P17_TYPE = 1133
CAGD_PT_E18_TYPE = 1134
CAGD_PT_P18_TYPE = 1135
MVAR_PT_NONE = 0
MVAR_PT_E1_TYPE = 1100
MVAR_PT_P1_TYPE = 1101
MVAR_PT_E2_TYPE = 1102
MVAR_PT_P2_TYPE = 1103
MVAR_PT_E3_TYPE = 1104
MVAR_PT_P3_TYPE = 1105
MVAR_PT_E4_TYPE = 1106
MVAR_PT_P4_TYPE = 1107
MVAR_PT_E5_TYPE = 1108
MVAR_PT_P5_TYPE = 1109
MVAR_PT_E6_TYPE = 1110
MVAR_PT_P6_TYPE = 1111
MVAR_PT_E7_TYPE = 1112
MVAR_PT_P7_TYPE = 1113
MVAR_PT_E8_TYPE = 1114
MVAR_PT_P8_TYPE = 1115
MVAR_PT_E9_TYPE = 1116
MVAR_PT_P9_TYPE = 1117
MVAR_PT_E10_TYPE = 1118
MVAR_PT_P10_TYPE = 1119
MVAR_PT_E11_TYPE = 1120
MVAR_PT_P11_TYPE = 1121
MVAR_PT_E12_TYPE = 1122
MVAR_PT_P12_TYPE = 1123
MVAR_PT_E13_TYPE = 1124
MVAR_PT_P13_TYPE = 1125
MVAR_PT_E14_TYPE = 1126
MVAR_PT_P14_TYPE = 1127
MVAR_PT_E15_TYPE = 1128
MVAR_PT_P15_TYPE = 1129
MVAR_PT_E16_TYPE = 1130
MVAR_PT_P16_TYPE = 1131
MVAR_PT_E17_TYPE = 1132
MVAR_PT_P17_TYPE = 1133
MVAR_PT_E18_TYPE = 1134
MVAR_PT_P18_TYPE = 1135


class CagdPtStruct(Struct):
    pass


class CagdCtlPtStruct(Struct):
    pass


class AnimationStruct(Struct):
    pass


class BBBboxStruct(Struct):
    pass


class LsIntersectStruct(Struct):
    pass


class LsLineSegStruct(Struct):
    pass


class CagdPolylnStruct(Struct):
    pass


class CagdPolylineStruct(Struct):
    pass


class MvarPtStruct(Struct):
    pass


class MvarPolylineStruct(Struct):
    pass


class CagdVecStruct(Struct):
    pass


class GMBBBboxStruct(Struct):
    pass


CagdPtStruct._fields_ = [('Pnext', ct.POINTER(CagdPtStruct)), ('Attr', ct.c_void_p), ('Pt', (ct.c_double * 19))]
CagdCtlPtStruct._fields_ = [('Pnext', ct.POINTER(CagdCtlPtStruct)), ('Attr', ct.c_void_p), ('Coords', (ct.c_double * 19)), ('PtType', ct.c_int)]
AnimationStruct._fields_ = [('StartT', ct.c_double), ('FinalT', ct.c_double), ('Dt', ct.c_double), ('RunTime', ct.c_double), ('TwoWaysAnimation', ct.c_int), ('SaveAnimationGeom', ct.c_int), ('SaveAnimationImage', ct.c_int), ('BackToOrigin', ct.c_int), ('NumOfRepeat', ct.c_int), ('StopAnim', ct.c_int), ('SingleStep', ct.c_int), ('TextInterface', ct.c_int), ('MiliSecSleep', ct.c_int), ('ExecEachStep', ct.c_char_p), ('BaseFileName', (ct.c_char * 256))]
BBBboxStruct._fields_ = [('Min', (ct.c_double * 3)), ('Max', (ct.c_double * 3))]
LsIntersectStruct._fields_ = [('Pnext', ct.POINTER(LsIntersectStruct)), ('t', ct.c_double), ('OtherT', ct.c_double), ('OtherSeg', ct.POINTER(LsLineSegStruct)), ('Id', ct.c_long)]
LsLineSegStruct._fields_ = [('Pnext', ct.POINTER(LsLineSegStruct)), ('Pts', ((ct.c_double * 3) * 2)), ('Id', ct.c_long), ('PAux', ct.c_void_p), ('Inters', ct.POINTER(LsIntersectStruct))]
CagdPolylnStruct._fields_ = [('Pt', (ct.c_double * 6))]
CagdPolylineStruct._fields_ = [('Pnext', ct.POINTER(CagdPolylineStruct)), ('Attr', ct.c_void_p), ('Polyline', ct.POINTER(CagdPolylnStruct)), ('Length', ct.c_int), ('PtDim', ct.c_int)]
MvarPtStruct._fields_ = [('Pnext', ct.POINTER(MvarPtStruct)), ('Attr', ct.c_void_p), ('Dim', ct.c_int), ('Pt', ct.POINTER(ct.c_double))]
MvarPolylineStruct._fields_ = [('Pnext', ct.POINTER(MvarPolylineStruct)), ('Attr', ct.c_void_p), ('Pl', ct.POINTER(MvarPtStruct)), ('PAux', ct.c_void_p)]
CagdVecStruct._fields_ = [('Pnext', ct.POINTER(CagdVecStruct)), ('Attr', ct.c_void_p), ('Vec', (ct.c_double * 19))]
GMBBBboxStruct._fields_ = [('Min', (ct.c_double * 19)), ('Max', (ct.c_double * 19)), ('Dim', ct.c_int)]
LF_IritErrorFuncType = ct.CFUNCTYPE(None, ct.c_int, ct.c_char_p)
UserSetErrorFuncType = ct.CFUNCTYPE(None, ct.c_int)
PointType = ct.c_double * 3
GMPolyOffsetAmountFuncType = ct.CFUNCTYPE(ct.c_double, ct.POINTER(ct.c_double))
IrtHmgnMatType = (ct.c_double * 4) * 4
CagdUVType = ct.c_double * 2
VectorType = ct.c_double * 3
IrtPtType = ct.c_double * 3
IrtVecType = ct.c_double * 3
CagdPType = ct.c_double * 3
CagdVType = ct.c_double * 3
PlaneType = ct.c_double * 4
IrtPlnType = ct.c_double * 4
MatrixType = (ct.c_double * 4) * 4
IrtBboxType = (ct.c_double * 3) * 2

AnimDoAnimation = bind("AnimDoAnimation", None, ("Anim", ct.POINTER(AnimationStruct)), ("PObjs", ct.c_void_p))
AnimDoSingleStep = bind("AnimDoSingleStep", None, ("Anim", ct.POINTER(AnimationStruct)), ("PObjs", ct.c_void_p))
AnimEvalAnimation = bind("AnimEvalAnimation", None, ("t", ct.c_double), ("PObjs", ct.c_void_p))
AnimFindAnimationTime = bind("AnimFindAnimationTime", None, ("Anim", ct.POINTER(AnimationStruct)), ("PObjs", ct.c_void_p))
AnimGetAnimInfoText = bind("AnimGetAnimInfoText", None, ("Anim", ct.POINTER(AnimationStruct)))
AnimResetAnimStruct = bind("AnimResetAnimStruct", None, ("Anim", ct.POINTER(AnimationStruct)))
AnimSaveIterationsToFiles = bind("AnimSaveIterationsToFiles", None, ("Anim", ct.POINTER(AnimationStruct)), ("PObjs", ct.c_void_p))
AttrFreeAttributes = bind("AttrFreeAttributes", None, ("Attrs", ct.POINTER(ct.c_void_p)))
AttrFreeObjectAttribute = bind("AttrFreeObjectAttribute", None, ("PObj", ct.c_void_p), ("Name", ct.c_char_p))
AttrGetIntAttrib = bind("AttrGetIntAttrib", ct.c_int, ("Attrs", ct.c_void_p), ("Name", ct.c_char_p))
AttrGetObjectColor = bind("AttrGetObjectColor", ct.c_int, ("PObj", ct.c_void_p))
AttrGetObjectIntAttrib = bind("AttrGetObjectIntAttrib", ct.c_int, ("PObj", ct.c_void_p), ("Name", ct.c_char_p))
AttrGetObjectObjAttrib = bind("AttrGetObjectObjAttrib", ct.c_void_p, ("PObj", ct.c_void_p), ("Name", ct.c_char_p))
AttrGetObjectRealAttrib = bind("AttrGetObjectRealAttrib", ct.c_double, ("PObj", ct.c_void_p), ("Name", ct.c_char_p))
AttrGetObjectRGBColor = bind("AttrGetObjectRGBColor", ct.c_int, ("PObj", ct.c_void_p), ("Red", ct.POINTER(ct.c_int)), ("Green", ct.POINTER(ct.c_int)), ("Blue", ct.POINTER(ct.c_int)))
AttrGetObjectStrAttrib = bind("AttrGetObjectStrAttrib", ct.c_char_p, ("PObj", ct.c_void_p), ("Name", ct.c_char_p))
AttrGetRealAttrib = bind("AttrGetRealAttrib", ct.c_double, ("Attrs", ct.c_void_p), ("Name", ct.c_char_p))
AttrGetStrAttrib = bind("AttrGetStrAttrib", ct.c_char_p, ("Attrs", ct.c_void_p), ("Name", ct.c_char_p))
AttrSetIntAttrib = bind("AttrSetIntAttrib", None, ("Attrs", ct.POINTER(ct.c_void_p)), ("Name", ct.c_char_p), ("Data", ct.c_int))
AttrSetObjectColor = bind("AttrSetObjectColor", None, ("PObj", ct.c_void_p), ("Color", ct.c_int))
AttrSetObjectIntAttrib = bind("AttrSetObjectIntAttrib", None, ("PObj", ct.c_void_p), ("Name", ct.c_char_p), ("Data", ct.c_int))
AttrSetObjectObjAttrib = bind("AttrSetObjectObjAttrib", None, ("PObj", ct.c_void_p), ("Name", ct.c_char_p), ("Data", ct.c_void_p), ("CopyData", ct.c_int))
AttrSetObjectRealAttrib = bind("AttrSetObjectRealAttrib", None, ("PObj", ct.c_void_p), ("Name", ct.c_char_p), ("Data", ct.c_double))
AttrSetObjectRGBColor = bind("AttrSetObjectRGBColor", None, ("PObj", ct.c_void_p), ("Red", ct.c_int), ("Green", ct.c_int), ("Blue", ct.c_int))
AttrSetObjectStrAttrib = bind("AttrSetObjectStrAttrib", None, ("PObj", ct.c_void_p), ("Name", ct.c_char_p), ("Data", ct.c_char_p))
AttrSetRealAttrib = bind("AttrSetRealAttrib", None, ("Attrs", ct.POINTER(ct.c_void_p)), ("Name", ct.c_char_p), ("Data", ct.c_double))
AttrSetStrAttrib = bind("AttrSetStrAttrib", None, ("Attrs", ct.POINTER(ct.c_void_p)), ("Name", ct.c_char_p), ("Data", ct.c_char_p))
BBComputeBboxObject = bind("BBComputeBboxObject", ct.POINTER(BBBboxStruct), ("PObj", ct.c_void_p))
BBComputeBboxObjectList = bind("BBComputeBboxObjectList", ct.POINTER(BBBboxStruct), ("PObj", ct.c_void_p))
BBComputeOnePolyBbox = bind("BBComputeOnePolyBbox", ct.POINTER(BBBboxStruct), ("PPoly", ct.c_void_p))
BBComputePointBbox = bind("BBComputePointBbox", ct.POINTER(BBBboxStruct), ("Pt", ct.POINTER(ct.c_double)))
BBComputePolyListBbox = bind("BBComputePolyListBbox", ct.POINTER(BBBboxStruct), ("PPoly", ct.c_void_p))
BBMergeBbox = bind("BBMergeBbox", ct.POINTER(BBBboxStruct), ("Bbox1", ct.POINTER(BBBboxStruct)), ("Bbox2", ct.POINTER(BBBboxStruct)))
BspCrvCreateCircle = bind("BspCrvCreateCircle", ct.c_void_p, ("Center", ct.POINTER(CagdPtStruct)), ("Radius", ct.c_double))
BspCrvNew = bind("BspCrvNew", ct.c_void_p, ("Length", ct.c_int), ("Order", ct.c_int), ("PType", ct.c_int))
BspPeriodicCrvNew = bind("BspPeriodicCrvNew", ct.c_void_p, ("Length", ct.c_int), ("Order", ct.c_int), ("Periodic", ct.c_int), ("PType", ct.c_int))
BspSrfNew = bind("BspSrfNew", ct.c_void_p, ("ULength", ct.c_int), ("VLength", ct.c_int), ("UOrder", ct.c_int), ("VOrder", ct.c_int), ("PType", ct.c_int))
BzrCrvNew = bind("BzrCrvNew", ct.c_void_p, ("Length", ct.c_int), ("PType", ct.c_int))
BzrSrfNew = bind("BzrSrfNew", ct.c_void_p, ("ULength", ct.c_int), ("VLength", ct.c_int), ("PType", ct.c_int))
CagdCrvCopy = bind("CagdCrvCopy", ct.c_void_p, ("Crv", ct.c_void_p))
CagdCrvCreateArc = bind("CagdCrvCreateArc", ct.c_void_p, ("Center", ct.POINTER(CagdPtStruct)), ("Radius", ct.c_double), ("StartAngle", ct.c_double), ("EndAngle", ct.c_double))
CagdCrvDerive = bind("CagdCrvDerive", ct.c_void_p, ("Crv", ct.c_void_p))
CagdCrvDomain = bind("CagdCrvDomain", None, ("Crv", ct.c_void_p), ("TMin", ct.POINTER(ct.c_double)), ("TMax", ct.POINTER(ct.c_double)))
CagdCrvEvalToData = bind("CagdCrvEvalToData", None, ("Crv", ct.c_void_p), ("t", ct.c_double), ("R", ct.POINTER(ct.c_double)))
CagdCrvFree = bind("CagdCrvFree", None, ("Crv", ct.c_void_p))
CagdCrvFreeList = bind("CagdCrvFreeList", None, ("CrvList", ct.c_void_p))
CagdEditSingleCrvPt = bind("CagdEditSingleCrvPt", ct.c_void_p, ("Crv", ct.c_void_p), ("CtlPt", ct.POINTER(CagdCtlPtStruct)), ("Index", ct.c_int), ("Write", ct.c_int))
CagdEditSingleSrfPt = bind("CagdEditSingleSrfPt", ct.c_void_p, ("Srf", ct.c_void_p), ("CtlPt", ct.POINTER(CagdCtlPtStruct)), ("UIndex", ct.c_int), ("VIndex", ct.c_int), ("Write", ct.c_int))
CagdExtrudeSrf = bind("CagdExtrudeSrf", ct.c_void_p, ("Crv", ct.c_void_p), ("Vec", ct.POINTER(CagdVecStruct)))
CagdListAppend = bind("CagdListAppend", ct.c_void_p, ("List1", ct.c_void_p), ("List2", ct.c_void_p))
CagdListLength = bind("CagdListLength", ct.c_int, ("List", ct.c_void_p))
CagdMergePtPt = bind("CagdMergePtPt", ct.c_void_p, ("Pt1", ct.POINTER(CagdPtStruct)), ("Pt2", ct.POINTER(CagdPtStruct)))
CagdPolylineFreeList = bind("CagdPolylineFreeList", None, ("PolyList", ct.POINTER(CagdPolylineStruct)))
CagdPrimPlaneSrf = bind("CagdPrimPlaneSrf", ct.c_void_p, ("MinX", ct.c_double), ("MinY", ct.c_double), ("MaxX", ct.c_double), ("MaxY", ct.c_double), ("ZLevel", ct.c_double))
CagdPtFreeList = bind("CagdPtFreeList", None, ("PtList", ct.POINTER(CagdPtStruct)))
CagdRuledSrf = bind("CagdRuledSrf", ct.c_void_p, ("Crv1", ct.c_void_p), ("Crv2", ct.c_void_p), ("OtherOrder", ct.c_int), ("OtherLen", ct.c_int))
CagdSrfCopy = bind("CagdSrfCopy", ct.c_void_p, ("Srf", ct.c_void_p))
CagdSrfDerive = bind("CagdSrfDerive", ct.c_void_p, ("Srf", ct.c_void_p), ("Dir", ct.c_int))
CagdSrfDomain = bind("CagdSrfDomain", None, ("Srf", ct.c_void_p), ("UMin", ct.POINTER(ct.c_double)), ("UMax", ct.POINTER(ct.c_double)), ("VMin", ct.POINTER(ct.c_double)), ("VMax", ct.POINTER(ct.c_double)))
CagdSrfEvalToData = bind("CagdSrfEvalToData", None, ("Srf", ct.c_void_p), ("u", ct.c_double), ("v", ct.c_double), ("R", ct.POINTER(ct.c_double)))
CagdSrfFree = bind("CagdSrfFree", None, ("Srf", ct.c_void_p))
CagdSrfFreeList = bind("CagdSrfFreeList", None, ("SrfList", ct.c_void_p))
CagdSrfNormalToData = bind("CagdSrfNormalToData", ct.POINTER(CagdVecStruct), ("Srf", ct.c_void_p), ("u", ct.c_double), ("v", ct.c_double), ("Normalize", ct.c_int), ("Normal", ct.POINTER(CagdVecStruct)))
CagdSurfaceRev = bind("CagdSurfaceRev", ct.c_void_p, ("Crv", ct.c_void_p))
CG2PointsFromLineLine = bind("CG2PointsFromLineLine", ct.c_int, ("Pl1", (ct.c_double * 3)), ("Vl1", (ct.c_double * 3)), ("Pl2", (ct.c_double * 3)), ("Vl2", (ct.c_double * 3)), ("Pt1", (ct.c_double * 3)), ("t1", ct.POINTER(ct.c_double)), ("Pt2", (ct.c_double * 3)), ("t2", ct.POINTER(ct.c_double)))
CGBaryCentric3Pts = bind("CGBaryCentric3Pts", ct.POINTER(ct.c_double), ("Pt1", (ct.c_double * 3)), ("Pt2", (ct.c_double * 3)), ("Pt3", (ct.c_double * 3)), ("Pt", (ct.c_double * 3)))
CGConvertPolysToTriangles = bind("CGConvertPolysToTriangles", ct.c_void_p, ("PolyObj", ct.c_void_p))
CGDistLineLine = bind("CGDistLineLine", ct.c_double, ("Pl1", (ct.c_double * 3)), ("Vl1", (ct.c_double * 3)), ("Pl2", (ct.c_double * 3)), ("Vl2", (ct.c_double * 3)))
CGDistPointLine = bind("CGDistPointLine", ct.c_double, ("Point", (ct.c_double * 3)), ("Pl", (ct.c_double * 3)), ("Vl", (ct.c_double * 3)))
CGDistPointPlane = bind("CGDistPointPlane", ct.c_double, ("Point", (ct.c_double * 3)), ("Plane", (ct.c_double * 4)))
CGDistPointPoint = bind("CGDistPointPoint", ct.c_double, ("P1", (ct.c_double * 3)), ("P2", (ct.c_double * 3)))
CGGenMatrixRotVec = bind("CGGenMatrixRotVec", None, ("Mat", ((ct.c_double * 4) * 4)), ("Vec", (ct.c_double * 3)), ("Degrees", ct.c_double))
CGGenMatrixZ2Dir = bind("CGGenMatrixZ2Dir", None, ("Mat", ((ct.c_double * 4) * 4)), ("Dir", (ct.c_double * 3)))
CGGenMatrixZ2Dir2 = bind("CGGenMatrixZ2Dir2", None, ("Mat", ((ct.c_double * 4) * 4)), ("Dir", (ct.c_double * 3)), ("Dir2", (ct.c_double * 3)))
CGGenTransMatrixZ2Dir = bind("CGGenTransMatrixZ2Dir", None, ("Mat", ((ct.c_double * 4) * 4)), ("Trans", (ct.c_double * 3)), ("Dir", (ct.c_double * 3)), ("Scale", ct.c_double))
CGGenTransMatrixZ2Dir2 = bind("CGGenTransMatrixZ2Dir2", None, ("Mat", ((ct.c_double * 4) * 4)), ("Trans", (ct.c_double * 3)), ("Dir", (ct.c_double * 3)), ("Dir2", (ct.c_double * 3)), ("Scale", ct.c_double))
CGPlaneFrom3Points = bind("CGPlaneFrom3Points", ct.c_int, ("Plane", (ct.c_double * 4)), ("Pt1", (ct.c_double * 3)), ("Pt2", (ct.c_double * 3)), ("Pt3", (ct.c_double * 3)))
CGPointCoverOfPolyObj = bind("CGPointCoverOfPolyObj", ct.c_void_p, ("PolyObj", ct.c_void_p), ("n", ct.c_int), ("Dir", ct.POINTER(ct.c_double)))
CGPointCoverOfUnitHemiSphere = bind("CGPointCoverOfUnitHemiSphere", ct.c_void_p, ("HoneyCombSize", ct.c_double))
CGPointFromLinePlane = bind("CGPointFromLinePlane", ct.c_int, ("Pl", (ct.c_double * 3)), ("Vl", (ct.c_double * 3)), ("Plane", (ct.c_double * 4)), ("InterPoint", (ct.c_double * 3)), ("t", ct.POINTER(ct.c_double)))
CGPointFromLinePlane01 = bind("CGPointFromLinePlane01", ct.c_int, ("Pl", (ct.c_double * 3)), ("Vl", (ct.c_double * 3)), ("Plane", (ct.c_double * 4)), ("InterPoint", (ct.c_double * 3)), ("t", ct.POINTER(ct.c_double)))
CGPointFromPointLine = bind("CGPointFromPointLine", None, ("Point", (ct.c_double * 3)), ("Pl", (ct.c_double * 3)), ("Vl", (ct.c_double * 3)), ("ClosestPoint", (ct.c_double * 3)))
CGPolygonRayInter = bind("CGPolygonRayInter", ct.c_int, ("Pl", ct.c_void_p), ("PtRay", (ct.c_double * 3)), ("RayAxes", ct.c_int))
CGPolygonRayInter3D = bind("CGPolygonRayInter3D", ct.c_int, ("Pl", ct.c_void_p), ("PtRay", (ct.c_double * 3)), ("RayAxes", ct.c_int))
CleanUpPolygonList = bind("CleanUpPolygonList", None, ("PPolygons", ct.POINTER(ct.c_void_p)))
CleanUpPolylineList = bind("CleanUpPolylineList", None, ("PPolylines", ct.POINTER(ct.c_void_p)))
Colinear3Vertices = bind("Colinear3Vertices", ct.c_int, ("V1", ct.c_void_p), ("V2", ct.c_void_p), ("V3", ct.c_void_p))
ConvexPolygon = bind("ConvexPolygon", ct.c_int, ("Pl", ct.c_void_p))
ConvexPolyObject = bind("ConvexPolyObject", None, ("PObj", ct.c_void_p))
ConvexPolyObjectN = bind("ConvexPolyObjectN", ct.c_void_p, ("PObj", ct.c_void_p))
DecimateObject = bind("DecimateObject", ct.c_void_p, ("IPObj", ct.c_void_p))
DecimateObjSetDcmRatioParam = bind("DecimateObjSetDcmRatioParam", None, ("DcmRatio", ct.c_int))
DecimateObjSetDistParam = bind("DecimateObjSetDistParam", None, ("Dist", ct.c_double))
DecimateObjSetMinAspRatioParam = bind("DecimateObjSetMinAspRatioParam", None, ("MinAspRatio", ct.c_double))
DecimateObjSetPassNumParam = bind("DecimateObjSetPassNumParam", None, ("PassNum", ct.c_int))
GenRotateMatrix = bind("GenRotateMatrix", None, ("Mat", ((ct.c_double * 4) * 4)), ("Dir", (ct.c_double * 3)))
GMColinear3Pts = bind("GMColinear3Pts", ct.c_int, ("Pt1", (ct.c_double * 3)), ("Pt2", (ct.c_double * 3)), ("Pt3", (ct.c_double * 3)))
GMGenMatObjectRotVec = bind("GMGenMatObjectRotVec", ct.c_void_p, ("Vec", (ct.c_double * 3)), ("Degree", ct.POINTER(ct.c_double)))
GMGenMatObjectRotX = bind("GMGenMatObjectRotX", ct.c_void_p, ("Degree", ct.POINTER(ct.c_double)))
GMGenMatObjectRotY = bind("GMGenMatObjectRotY", ct.c_void_p, ("Degree", ct.POINTER(ct.c_double)))
GMGenMatObjectRotZ = bind("GMGenMatObjectRotZ", ct.c_void_p, ("Degree", ct.POINTER(ct.c_double)))
GMGenMatObjectScale = bind("GMGenMatObjectScale", ct.c_void_p, ("Vec", (ct.c_double * 3)))
GMGenMatObjectTrans = bind("GMGenMatObjectTrans", ct.c_void_p, ("Vec", (ct.c_double * 3)))
GMGenMatObjectZ2Dir = bind("GMGenMatObjectZ2Dir", ct.c_void_p, ("Dir", (ct.c_double * 3)))
GMGenMatObjectZ2Dir2 = bind("GMGenMatObjectZ2Dir2", ct.c_void_p, ("Dir", (ct.c_double * 3)), ("Dir2", (ct.c_double * 3)))
GMGetMatTransPortion = bind("GMGetMatTransPortion", ct.c_void_p, ("MatObj", ct.c_void_p), ("TransPortion", ct.POINTER(ct.c_int)))
GMPolyOffset = bind("GMPolyOffset", ct.c_void_p, ("Poly", ct.c_void_p), ("IsPolygon", ct.c_int), ("Ofst", ct.c_double), ("AmountFunc", ct.CFUNCTYPE(ct.c_double, ct.POINTER(ct.c_double))))
GMPolyOffsetAmountDepth = bind("GMPolyOffsetAmountDepth", ct.c_double, ("Coord", ct.POINTER(ct.c_double)))
GMTransformObject = bind("GMTransformObject", ct.c_void_p, ("PObj", ct.c_void_p), ("Mat", ((ct.c_double * 4) * 4)))
GMTransformObjectList = bind("GMTransformObjectList", ct.c_void_p, ("PObj", ct.c_void_p), ("Mat", ((ct.c_double * 4) * 4)))
GMVecCopy = bind("GMVecCopy", None, ("Vdst", (ct.c_double * 3)), ("Vsrc", (ct.c_double * 3)))
GMVecCrossProd = bind("GMVecCrossProd", None, ("Vres", (ct.c_double * 3)), ("V1", (ct.c_double * 3)), ("V2", (ct.c_double * 3)))
GMVecDotProd = bind("GMVecDotProd", ct.c_double, ("V1", (ct.c_double * 3)), ("V2", (ct.c_double * 3)))
GMVecLength = bind("GMVecLength", ct.c_double, ("V", (ct.c_double * 3)))
GMVecNormalize = bind("GMVecNormalize", None, ("V", (ct.c_double * 3)))
InterpNrmlBetweenTwo = bind("InterpNrmlBetweenTwo", None, ("V", ct.c_void_p), ("V1", ct.c_void_p), ("V2", ct.c_void_p))
InterpNrmlBetweenTwo2 = bind("InterpNrmlBetweenTwo2", None, ("Pt", (ct.c_double * 3)), ("Normal", (ct.c_double * 3)), ("V1", ct.c_void_p), ("V2", ct.c_void_p))
IPAllocPolygon = bind("IPAllocPolygon", ct.c_void_p, ("Tags", ct.c_ubyte), ("V", ct.c_void_p), ("Pnext", ct.c_void_p))
IPAllocVertex2 = bind("IPAllocVertex2", ct.c_void_p, ("Pnext", ct.c_void_p))
IPCloseStream = bind("IPCloseStream", None, ("Handler", ct.c_int), ("Free", ct.c_int))
IPCopyObject = bind("IPCopyObject", ct.c_void_p, ("Dest", ct.c_void_p), ("Src", ct.c_void_p), ("CopyAll", ct.c_int))
IPCopyPolygonList = bind("IPCopyPolygonList", ct.c_void_p, ("Src", ct.c_void_p))
IPFreeObject = bind("IPFreeObject", None, ("O", ct.c_void_p))
IPFreeObjectList = bind("IPFreeObjectList", None, ("O", ct.c_void_p))
IPFreePolygonList = bind("IPFreePolygonList", None, ("PPoly", ct.c_void_p))
IPFreeVertexList = bind("IPFreeVertexList", None, ("VFirst", ct.c_void_p))
IPGenCRVObject = bind("IPGenCRVObject", ct.c_void_p, ("Crv", ct.c_void_p))
IPGenCTLPTObject = bind("IPGenCTLPTObject", ct.c_void_p, ("PtType", ct.c_int), ("Coords", ct.POINTER(ct.c_double)))
IPGenINSTNCObject = bind("IPGenINSTNCObject", ct.c_void_p, ("InstncName", ct.c_char_p), ("Mat", ct.POINTER(((ct.c_double * 4) * 4))))
IPGenLISTObject = bind("IPGenLISTObject", ct.c_void_p, ("First", ct.c_void_p))
IPGenMATObject = bind("IPGenMATObject", ct.c_void_p, ("Mat", ((ct.c_double * 4) * 4)))
IPGenMODELObject = bind("IPGenMODELObject", ct.c_void_p, ("Model", ct.c_void_p))
IPGenMULTIVARObject = bind("IPGenMULTIVARObject", ct.c_void_p, ("MultiVar", ct.c_void_p))
IPGenNUMValObject = bind("IPGenNUMValObject", ct.c_void_p, ("R", ct.c_double))
IPGenPLANEObject = bind("IPGenPLANEObject", ct.c_void_p, ("Plane0", ct.POINTER(ct.c_double)), ("Plane1", ct.POINTER(ct.c_double)), ("Plane2", ct.POINTER(ct.c_double)), ("Plane3", ct.POINTER(ct.c_double)))
IPGenPOINTLISTObject = bind("IPGenPOINTLISTObject", ct.c_void_p, ("Pl", ct.c_void_p))
IPGenPOLYLINEObject = bind("IPGenPOLYLINEObject", ct.c_void_p, ("Pl", ct.c_void_p))
IPGenPOLYObject = bind("IPGenPOLYObject", ct.c_void_p, ("Pl", ct.c_void_p))
IPGenPTObject = bind("IPGenPTObject", ct.c_void_p, ("Pt0", ct.POINTER(ct.c_double)), ("Pt1", ct.POINTER(ct.c_double)), ("Pt2", ct.POINTER(ct.c_double)))
IPGenSRFObject = bind("IPGenSRFObject", ct.c_void_p, ("Srf", ct.c_void_p))
IPGenSTRObject = bind("IPGenSTRObject", ct.c_void_p, ("Str", ct.c_char_p))
IPGenTRIMSRFObject = bind("IPGenTRIMSRFObject", ct.c_void_p, ("TrimSrf", ct.c_void_p))
IPGenTRIVARObject = bind("IPGenTRIVARObject", ct.c_void_p, ("Triv", ct.c_void_p))
IPGenVECObject = bind("IPGenVECObject", ct.c_void_p, ("Vec0", ct.POINTER(ct.c_double)), ("Vec1", ct.POINTER(ct.c_double)), ("Vec2", ct.POINTER(ct.c_double)))
IPGenVMODELObject = bind("IPGenVMODELObject", ct.c_void_p, ("VModel", ct.c_void_p))
IPGetDataFiles = bind("IPGetDataFiles", ct.c_void_p, ("DataFileNames", ct.POINTER(ct.c_char_p)), ("NumOfDataFiles", ct.c_int), ("Messages", ct.c_int), ("MoreMessages", ct.c_int))
IPGetObjectByName = bind("IPGetObjectByName", ct.c_void_p, ("Name", ct.c_char_p), ("PObjList", ct.c_void_p), ("TopLevel", ct.c_int))
IPGetObjects = bind("IPGetObjects", ct.c_void_p, ("Handler", ct.c_int))
IPListObjectAppend = bind("IPListObjectAppend", None, ("PObjList", ct.c_void_p), ("PObjItem", ct.c_void_p))
IPListObjectGet = bind("IPListObjectGet", ct.c_void_p, ("PObj", ct.c_void_p), ("Index", ct.c_int))
IPListObjectLength = bind("IPListObjectLength", ct.c_int, ("PObj", ct.c_void_p))
IPObjListLen = bind("IPObjListLen", ct.c_int, ("O", ct.c_void_p))
IPOpenDataFile = bind("IPOpenDataFile", ct.c_int, ("FileName", ct.c_char_p), ("Read", ct.c_int), ("Messages", ct.c_int))
IPPolyListLen = bind("IPPolyListLen", ct.c_int, ("P", ct.c_void_p))
IPPutObjectToFile = bind("IPPutObjectToFile", None, ("f", ct.c_void_p), ("PObj", ct.c_void_p), ("IsBinary", ct.c_int))
IPPutObjectToFile3 = bind("IPPutObjectToFile3", None, ("FName", ct.c_char_p), ("PObj", ct.c_void_p), ("Indent", ct.c_int))
IPPutObjectToHandler = bind("IPPutObjectToHandler", None, ("Handler", ct.c_int), ("PObj", ct.c_void_p))
IPResolveInstances = bind("IPResolveInstances", ct.c_void_p, ("PObjects", ct.c_void_p))
IPSetFlattenObjects = bind("IPSetFlattenObjects", ct.c_int, ("Flatten", ct.c_int))
IPSurface2Polygons = bind("IPSurface2Polygons", ct.c_void_p, ("Srf", ct.c_void_p), ("FourPerFlat", ct.c_int), ("FineNess", ct.c_double), ("ComputeUV", ct.c_int), ("ComputeNrml", ct.c_int), ("Optimal", ct.c_int))
IPUpdatePolyPlane = bind("IPUpdatePolyPlane", ct.c_int, ("PPoly", ct.c_void_p))
IPVrtxListLen = bind("IPVrtxListLen", ct.c_int, ("V", ct.c_void_p))
IritFree = bind("IritFree", None, ("p", ct.c_void_p))
LF_iritAttributes = bind("LF_iritAttributes", ct.POINTER(ct.c_void_p), ("Handle", ct.c_void_p))
LF_iritFormat = bind("LF_iritFormat", ct.c_void_p, ("PObj", ct.c_void_p))
LF_iritFromEgo = bind("LF_iritFromEgo", ct.c_void_p, ("Object", ct.c_void_p))
LF_iritGetKnots = bind("LF_iritGetKnots", ct.c_int, ("Spline", ct.c_void_p), ("Axis", ct.c_int), ("Knots", ct.POINTER(ct.c_double)))
LF_iritGetPlane = bind("LF_iritGetPlane", ct.c_int, ("Pl", ct.c_void_p), ("Plane", (ct.c_double * 4)))
LF_iritGetPoints = bind("LF_iritGetPoints", ct.c_int, ("Spline", ct.c_void_p), ("Points", ct.POINTER(ct.c_double)))
LF_iritGetReals = bind("LF_iritGetReals", ct.c_int, ("PObj", ct.c_void_p), ("Reals", ct.POINTER(ct.c_double)))
LF_iritGetSpline = bind("LF_iritGetSpline", ct.c_int, ("Spline", ct.c_void_p), ("IsBezier", ct.POINTER(ct.c_int)), ("Lengths", ct.POINTER(ct.c_int)), ("Orders", ct.POINTER(ct.c_int)), ("Periodic", ct.POINTER(ct.c_int)))
LF_iritGetVertex = bind("LF_iritGetVertex", ct.c_int, ("V", ct.c_void_p), ("Coord", (ct.c_double * 3)), ("Normal", (ct.c_double * 3)), ("Internal", ct.POINTER(ct.c_int)))
LF_iritIdentify = bind("LF_iritIdentify", ct.c_char_p, ("Handle", ct.c_void_p), ("Serial", ct.POINTER(ct.c_size_t)), ("IsHeld", ct.POINTER(ct.c_int)))
LF_iritName = bind("LF_iritName", ct.c_char_p, ("PObj", ct.c_void_p))
LF_iritNewSpline = bind("LF_iritNewSpline", ct.c_void_p, ("Type", ct.c_int), ("Dim", ct.c_int), ("Lengths", ct.POINTER(ct.c_int)), ("Orders", ct.POINTER(ct.c_int)), ("Periodic", ct.POINTER(ct.c_int)), ("PType", ct.c_int))
LF_iritNewVModel = bind("LF_iritNewVModel", ct.c_void_p, ("TVs", ct.c_void_p), ("Models", ct.c_void_p))
LF_iritNext = bind("LF_iritNext", ct.c_void_p, ("Handle", ct.c_void_p))
LF_iritObjectType = bind("LF_iritObjectType", ct.c_int, ("PObj", ct.c_void_p))
LF_iritParse = bind("LF_iritParse", ct.c_void_p, ("Text", ct.c_char_p))
LF_iritPart = bind("LF_iritPart", ct.c_void_p, ("Handle", ct.c_void_p), ("Index", ct.c_int))
LF_iritPointType = bind("LF_iritPointType", ct.c_int, ("Handle", ct.c_void_p))
LF_iritPolyType = bind("LF_iritPolyType", ct.c_int, ("PObj", ct.c_void_p))
LF_iritRelease = bind("LF_iritRelease", None, ("Handle", ct.c_void_p), ("Serial", ct.c_size_t))
LF_iritSetErrorFunc = bind("LF_iritSetErrorFunc", ct.CFUNCTYPE(None, ct.c_int, ct.c_char_p), ("ErrorFunc", ct.CFUNCTYPE(None, ct.c_int, ct.c_char_p)))
LF_iritSetKnots = bind("LF_iritSetKnots", ct.c_int, ("Spline", ct.c_void_p), ("Axis", ct.c_int), ("Knots", ct.POINTER(ct.c_double)))
LF_iritSetName = bind("LF_iritSetName", ct.c_int, ("PObj", ct.c_void_p), ("Name", ct.c_char_p))
LF_iritSetNext = bind("LF_iritSetNext", ct.c_int, ("Handle", ct.c_void_p), ("Next", ct.c_void_p))
LF_iritSetPlane = bind("LF_iritSetPlane", ct.c_int, ("Pl", ct.c_void_p), ("Plane", (ct.c_double * 4)))
LF_iritSetPoints = bind("LF_iritSetPoints", ct.c_int, ("Spline", ct.c_void_p), ("Points", ct.POINTER(ct.c_double)))
LF_iritSetVertex = bind("LF_iritSetVertex", ct.c_int, ("V", ct.c_void_p), ("Coord", (ct.c_double * 3)), ("Normal", (ct.c_double * 3)), ("Internal", ct.POINTER(ct.c_int)))
LF_iritStatus = bind("LF_iritStatus", ct.c_int)
LF_iritString = bind("LF_iritString", ct.c_char_p, ("PObj", ct.c_void_p))
LF_iritSwapPart = bind("LF_iritSwapPart", ct.c_void_p, ("Handle", ct.c_void_p), ("Index", ct.c_int), ("Part", ct.c_void_p))
LF_iritToEgo = bind("LF_iritToEgo", ct.c_void_p, ("Context", ct.c_void_p), ("PObj", ct.c_void_p))
LineSweep = bind("LineSweep", None, ("Lines", ct.POINTER(ct.POINTER(LsLineSegStruct))))
MatGenMatScale = bind("MatGenMatScale", None, ("Sx", ct.c_double), ("Sy", ct.c_double), ("Sz", ct.c_double), ("Mat", ((ct.c_double * 4) * 4)))
MatGenMatTrans = bind("MatGenMatTrans", None, ("Tx", ct.c_double), ("Ty", ct.c_double), ("Tz", ct.c_double), ("Mat", ((ct.c_double * 4) * 4)))
MatGenUnitMat = bind("MatGenUnitMat", None, ("Mat", ((ct.c_double * 4) * 4)))
MatInverseMatrix = bind("MatInverseMatrix", ct.c_int, ("M", ((ct.c_double * 4) * 4)), ("InvM", ((ct.c_double * 4) * 4)))
MatMultPtby4by4 = bind("MatMultPtby4by4", None, ("PtRes", (ct.c_double * 3)), ("Pt", (ct.c_double * 3)), ("Mat", ((ct.c_double * 4) * 4)))
MatMultTwo4by4 = bind("MatMultTwo4by4", None, ("MatRes", ((ct.c_double * 4) * 4)), ("Mat1", ((ct.c_double * 4) * 4)), ("Mat2", ((ct.c_double * 4) * 4)))
MdlCnvrtMdl2TrimmedSrfs = bind("MdlCnvrtMdl2TrimmedSrfs", ct.c_void_p, ("Model", ct.c_void_p), ("TrimCrvStitchTol", ct.c_double))
MdlCnvrtSrf2Mdl = bind("MdlCnvrtSrf2Mdl", ct.c_void_p, ("Srf", ct.c_void_p), ("StitchModel", ct.c_int))
MdlCnvrtTrimmedSrf2Mdl = bind("MdlCnvrtTrimmedSrf2Mdl", ct.c_void_p, ("TSrf", ct.c_void_p), ("MergeTCrvsIntoLoops", ct.c_int))
MdlModelFree = bind("MdlModelFree", None, ("Model", ct.c_void_p))
MvarCnvrtCrvToMV = bind("MvarCnvrtCrvToMV", ct.c_void_p, ("Crv", ct.c_void_p))
MvarCnvrtSrfToMV = bind("MvarCnvrtSrfToMV", ct.c_void_p, ("Srf", ct.c_void_p))
MvarCnvrtTVToMV = bind("MvarCnvrtTVToMV", ct.c_void_p, ("TV", ct.c_void_p))
MvarMVEvalToData = bind("MvarMVEvalToData", None, ("MV", ct.c_void_p), ("Params", ct.POINTER(ct.c_double)), ("R", ct.POINTER(ct.c_double)))
MvarMVFree = bind("MvarMVFree", None, ("MV", ct.c_void_p))
MvarPolylineFreeList = bind("MvarPolylineFreeList", None, ("PolyList", ct.POINTER(MvarPolylineStruct)))
MvarPtFreeList = bind("MvarPtFreeList", None, ("PtList", ct.POINTER(MvarPtStruct)))
PolyCountPolys = bind("PolyCountPolys", ct.c_double, ("PObj", ct.c_void_p))
PolyObjectArea = bind("PolyObjectArea", ct.c_double, ("PObj", ct.c_void_p))
PolyObjectVolume = bind("PolyObjectVolume", ct.c_double, ("PObj", ct.c_void_p))
PolyOnePolyArea = bind("PolyOnePolyArea", ct.c_double, ("Pl", ct.c_void_p))
PrimGenBOXObject = bind("PrimGenBOXObject", ct.c_void_p, ("Pt", (ct.c_double * 3)), ("WidthX", ct.c_double), ("WidthY", ct.c_double), ("WidthZ", ct.c_double))
PrimGenCONE2Object = bind("PrimGenCONE2Object", ct.c_void_p, ("Pt", (ct.c_double * 3)), ("Dir", (ct.c_double * 3)), ("R1", ct.c_double), ("R2", ct.c_double))
PrimGenCONEObject = bind("PrimGenCONEObject", ct.c_void_p, ("Pt", (ct.c_double * 3)), ("Dir", (ct.c_double * 3)), ("R", ct.c_double))
PrimGenCYLINObject = bind("PrimGenCYLINObject", ct.c_void_p, ("Pt", (ct.c_double * 3)), ("Dir", (ct.c_double * 3)), ("R", ct.c_double))
PrimGenEXTRUDEObject = bind("PrimGenEXTRUDEObject", ct.c_void_p, ("Cross", ct.c_void_p), ("Dir", (ct.c_double * 3)))
PrimGenGBOXObject = bind("PrimGenGBOXObject", ct.c_void_p, ("Pt", (ct.c_double * 3)), ("Dir1", (ct.c_double * 3)), ("Dir2", (ct.c_double * 3)), ("Dir3", (ct.c_double * 3)))
PrimGenObjectFromPolyList = bind("PrimGenObjectFromPolyList", ct.c_void_p, ("PObjList", ct.c_void_p))
PrimGenPOLYDISKObject = bind("PrimGenPOLYDISKObject", ct.c_void_p, ("N", (ct.c_double * 3)), ("T", (ct.c_double * 3)), ("R", ct.c_double))
PrimGenPOLYGONObject = bind("PrimGenPOLYGONObject", ct.c_void_p, ("PObjList", ct.c_void_p), ("IsPolyline", ct.c_int))
PrimGenRULEDObject = bind("PrimGenRULEDObject", ct.c_void_p, ("Cross1", ct.c_void_p), ("Cross2", ct.c_void_p))
PrimGenSPHEREObject = bind("PrimGenSPHEREObject", ct.c_void_p, ("Center", (ct.c_double * 3)), ("R", ct.c_double))
PrimGenSURFREVObject = bind("PrimGenSURFREVObject", ct.c_void_p, ("Cross", ct.c_void_p))
PrimGenTORUSObject = bind("PrimGenTORUSObject", ct.c_void_p, ("Center", (ct.c_double * 3)), ("Normal", (ct.c_double * 3)), ("Rmajor", ct.c_double), ("Rminor", ct.c_double))
PrimSetPolygonalPrimitives = bind("PrimSetPolygonalPrimitives", ct.c_int, ("PolygonalPrimitive", ct.c_int))
PrimSetResolution = bind("PrimSetResolution", None, ("Resolution", ct.c_int))
PrimSetSurfacePrimitiveRational = bind("PrimSetSurfacePrimitiveRational", ct.c_int, ("SurfaceRational", ct.c_int))
SplitNonConvexPoly = bind("SplitNonConvexPoly", ct.c_void_p, ("Pl", ct.c_void_p))
TrimSrfFree = bind("TrimSrfFree", None, ("TrimSrf", ct.c_void_p))
TrimSrfFreeList = bind("TrimSrfFreeList", None, ("TrimSrfList", ct.c_void_p))
TrimSrfNew2 = bind("TrimSrfNew2", ct.c_void_p, ("Srf", ct.c_void_p), ("TrimCrvList", ct.c_void_p), ("HasTopLvlTrim", ct.c_int))
TrivBspTVNew = bind("TrivBspTVNew", ct.c_void_p, ("ULength", ct.c_int), ("VLength", ct.c_int), ("WLength", ct.c_int), ("UOrder", ct.c_int), ("VOrder", ct.c_int), ("WOrder", ct.c_int), ("PType", ct.c_int))
TrivBzrTVNew = bind("TrivBzrTVNew", ct.c_void_p, ("ULength", ct.c_int), ("VLength", ct.c_int), ("WLength", ct.c_int), ("PType", ct.c_int))
TrivExtrudeTV = bind("TrivExtrudeTV", ct.c_void_p, ("Srf", ct.c_void_p), ("Vec", ct.POINTER(CagdVecStruct)))
TrivRuledTV = bind("TrivRuledTV", ct.c_void_p, ("Srf1", ct.c_void_p), ("Srf2", ct.c_void_p), ("OtherOrder", ct.c_int), ("OtherLen", ct.c_int))
TrivTVDomain = bind("TrivTVDomain", None, ("TV", ct.c_void_p), ("UMin", ct.POINTER(ct.c_double)), ("UMax", ct.POINTER(ct.c_double)), ("VMin", ct.POINTER(ct.c_double)), ("VMax", ct.POINTER(ct.c_double)), ("WMin", ct.POINTER(ct.c_double)), ("WMax", ct.POINTER(ct.c_double)))
TrivTVEvalToData = bind("TrivTVEvalToData", None, ("TV", ct.c_void_p), ("u", ct.c_double), ("v", ct.c_double), ("w", ct.c_double), ("R", ct.POINTER(ct.c_double)))
TrivTVFree = bind("TrivTVFree", None, ("TV", ct.c_void_p))
UpdateVerticesNormals = bind("UpdateVerticesNormals", None, ("PlList", ct.c_void_p), ("OriginalPl", ct.c_void_p))
UserDescribeError = bind("UserDescribeError", ct.c_char_p, ("ErrorNum", ct.c_int))
UserFatalError = bind("UserFatalError", None, ("ErrID", ct.c_int))
UserSetFatalErrorFunc = bind("UserSetFatalErrorFunc", ct.CFUNCTYPE(None, ct.c_int), ("ErrorFunc", ct.CFUNCTYPE(None, ct.c_int)))
VMdlVModelFree = bind("VMdlVModelFree", None, ("VMdl", ct.c_void_p))
