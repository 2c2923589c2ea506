"""The constants, structs and functions of irit.h. Written by `make generate` from the C headers: do not edit."""

# ruff: noqa: E501, UP034
# fmt: off

import ctypes as ct

from ._calls import Struct, Union, bind

TRUE = 1
FALSE = 0
LF_IRIT_OK = -1
USER_MICRO_BIT_SHELL_UMIN = 1
USER_MICRO_BIT_SHELL_UMAX = 2
USER_MICRO_BIT_SHELL_VMIN = 4
USER_MICRO_BIT_SHELL_VMAX = 8
USER_MICRO_BIT_SHELL_WMIN = 16
USER_MICRO_BIT_SHELL_WMAX = 32
USER_MICRO_BIT_SHELL_ALL = 63
USER_MICRO_BIT_CAP_UMIN = 64
USER_MICRO_BIT_CAP_UMAX = 128
USER_MICRO_BIT_CAP_VMIN = 256
USER_MICRO_BIT_CAP_VMAX = 512
USER_MICRO_BIT_CAP_WMIN = 1024
USER_MICRO_BIT_CAP_WMAX = 2048
USER_MICRO_BIT_CAP_ALL = 4032
USER_MICRO_BIT_ALLOW_OPEN_BNDRY = 4096
USER_PACK_TILE_MAX_SPACE_DIM = 3
USER_PATCH_ACCESS_NO_TEST = 0
USER_PATCH_ACCESS_TEST = 1
USER_PATCH_ACCESS_ALL = -1
IRIT_EPS = 1e-5
IRIT_UEPS = 1e-14
IRIT_INFNTY = 2.3197171528332553e25
IRIT_LINE_LEN = 256
IRIT_LINE_LEN_LONG = 512
CAGD_MAX_PT_SIZE = 19
IP_ATTR_BAD_INT = -2147182588
IP_ATTR_BAD_REAL = 1e30
IP_ATTR_NO_COLOR = 999
USER_CA_OPER_NONE = 0
USER_CA_OPER_CREATE = 1
USER_CA_OPER_COPY = 2
USER_CA_OPER_FILTER_DUP = 3
USER_CA_OPER_FILTER_TAN = 4
USER_CA_OPER_SPLIT_CRV = 5
USER_CA_OPER_BREAK_LIN = 6
USER_CA_OPER_BREAK_INTER = 7
USER_CA_OPER_BREAK_NEAR_PTS = 8
USER_CA_OPER_UNION_CRV = 9
USER_CA_OPER_LSTSQR_CRV = 10
USER_CA_OPER_EVAL_CA = 11
USER_CA_OPER_CLASSIFY = 12
USER_CA_OPER_REPORT = 13
USER_CA_OPER_OUTPUT = 14
USER_CA_OPER_FREE = 15
USER_CA_SPLIT_NONE = 0
USER_CA_SPLIT_INFLECTION_PTS = 1
USER_CA_SPLIT_MAX_CRVTR_PTS = 2
USER_CA_SPLIT_C1DISCONT_PTS = 4
USER_CA_SPLIT_REAL_C1DISCONT_PTS = 8
USER_SRF_MARCH_ISO_PARAM = 0
USER_SRF_MARCH_ISOCLINES = 1
USER_SRF_MARCH_ORTHOCLINES = 2
USER_SRF_MARCH_PRIN_CRVTR = 3
USER_KNMTCS_PT_NONE = 0
USER_KNMTCS_PT_FIXED = 1
USER_KNMTCS_PT_XY_PLANE = 2
USER_KNMTCS_PT_X_DIRECTION = 3
USER_KNMTCS_PT_Y_DIRECTION = 4
USER_KNMTCS_PT_Z_DIRECTION = 5
USER_KNMTCS_PT_MOVES_ALONG_CURVE = 6
USER_KNMTCS_PT_MOVES_ALONG_SURFACE = 7
USER_KNMTCS_PT_MOVES_ALONG_ROT_CURVE = 8
USER_KNMTCS_CONSTR_NONE = 0
USER_KNMTCS_CONSTR_DIST_PT_PT = 1
USER_KNMTCS_CONSTR_DIST_PT_BAR = 2
USER_KNMTCS_CONSTR_DIST_PT_CRV = 3
USER_KNMTCS_CONSTR_DIST_PT_SRF = 4
USER_KNMTCS_CONSTR_DIST_BAR_BAR = 5
USER_KNMTCS_CONSTR_DIST_BAR_CRV = 6
USER_KNMTCS_CONSTR_DIST_BAR_SRF = 7
USER_KNMTCS_CONSTR_ANGLE = 8
USER_KNMTCS_CONSTR_ORTHOGONALITY = 9
USER_KNMTCS_CONSTR_TANGENCY = 10
USER_KNMTCS_CONSTR_PARALLEL = 11
USER_KNMTCS_CONSTR_ROT_CRV = 12
USER_KNMTCS_CONSTR_MIN_DIST_PT_PT = 13
USER_KNMTCS_CONSTR_MAX_DIST_PT_PT = 14
USER_KNMTCS_CONSTR_XDIFF_POS = 15
USER_KNMTCS_CONSTR_YDIFF_POS = 16
USER_KNMTCS_CONSTR_ZDIFF_POS = 17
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
LF_IRIT_LATTICE_CROSS = 0
LF_IRIT_LATTICE_CUBIC = 1
LF_IRIT_LATTICE_BCC = 2
LF_IRIT_LATTICE_OCTET = 3
LF_IRIT_LATTICE_BEAMS = 4
LF_IRIT_LATTICE_TILE = 5
USER_UG_ATTR_INT_TYPE = 0
USER_UG_ATTR_REAL_TYPE = 1
USER_UG_ATTR_STR_TYPE = 2
USER_UG_CLOSE_NONE_TYPE = 0
USER_UG_CLOSE_FACE_TYPE = 1
USER_UG_CLOSE_EDGE_TYPE = 2
USER_UG_CLOSE_CORNER_TYPE = 3
USER_UG_CREATE = 0
USER_UG_FREE = 1
USER_UG_SET_POINTS = 2
USER_UG_ADD_POINTS = 3
USER_UG_EXTRACT_POINTS = 4
USER_UG_MERGE_POINTS = 5
USER_UG_MODIFY_POINT = 6
USER_UG_ADD_CELL = 7
USER_UG_APPEND_UG = 8
USER_UG_UPDATE = 9
USER_UG_PURGE_UNUSED = 10
USER_UG_ID_TO_CELL = 11
USER_UG_CELL_TO_ID = 12
USER_UG_SET_FILTER_CB_FUNC = 13
USER_UG_FILTER_GRID = 14
USER_UG_DATA = 15
USER_UG_CRV_BNDRY_FILTER = 16
USER_UG_SRF_BNDRY_FILTER = 17
USER_UG_TRIV_BNDRY_FILTER = 18
USER_UG_SET_POINT_ATTR = 19
USER_UG_GET_POINT_ATTR = 20
USER_UG_SET_CELL_ATTR = 21
USER_UG_GET_CELL_ATTR = 22
USER_UG_GET_ADJACENCY_LIST = 23
USER_UG_GET_PTID_CELLID_LIST = 24
USER_UG_GET_CELL_PTID_LIST = 25
USER_UG_GET_UG_POINT_LIST = 26
USER_UG_SEQ_POINT_IDS = 27
USER_UG_SEQ_CELL_IDS = 28
USER_UG_ADD_OBJECT_TO_FIELD = 29
USER_UG_GET_FIELD = 30
USER_UG_ADD_NEW_CELL = 31
USER_UG_GET_BEZIER_PATCHES = 32
USER_UG_REFINE_CELLS = 33
USER_UG_PT_CELL_SELECTOR = 34
USER_UG_POLY_CELL_SELECTOR = 35
USER_UG_REFINE_CELLS_AT_PT = 36
USER_UG_REFINE_UNREF_CELLS = 37
USER_UG_WRITE_GRID_TO_FILE = 38
USER_UG_READ_GRID_FROM_FILE = 39
USER_UG_GET_LINEAR_PATCHES = 40
USER_MICRO_TILE_REGULAR = 1
USER_MICRO_TILE_FUNCTIONAL = 2
USER_MICRO_TILE_RANDOM = 3
USER_MICRO_TILE_BIFURCATION_RANDOM = 4
USER_MICRO_TILE_BIFURCATION_REGULAR = 5
USER_MICRO_TILE_FORCE_POLY = 256
USER_MICRO_TILE_FORCE_QUADRATIC = 512
USER_MICRO_TILE_FORCE_CUBIC = 1024
USER_TILE_SEM_REG_UNIVARIATE = 0
USER_TILE_SEM_REG_BIVARIATE = 1
USER_TILE_SEM_REG_TRIVARIATE = 2
USER_TILE_SEM_REG_UNIVARIATE_CLOSED = 0
USER_TILE_SEM_REG_UNIVARIATE_OPEN = 1
USER_TILE_SEM_REG_BIVARIATE_SURF = 2
USER_TILE_SEM_REG_TRVARIATE_EXTRUDE = 3
USER_SPK_ALG_HONEYCOMB = 0
USER_SPK_ALG_REPULSION = 1
USER_SPK_ALG_REPULSION_PARALLEL = 2
USER_SPK_ALG_GRAVITY = 3
USER_SPK_ALG_GRAVITY_LOCALLY_DISTRIBUTED = 4
USER_TRUSS_OUTPUT_TRIM_SRFS = 0
USER_TRUSS_OUTPUT_TRIVARS = 1
USER_TRUSS_OUTPUT_MDLS = 2
USER_FONT_STYLE_REGULAR = 0
USER_FONT_STYLE_ITALICS = 1
USER_FONT_STYLE_BOLD = 2
USER_FONT_STYLE_BOLD_ITALICS = 3
USER_FONT_3D_EDGE_NORMAL = 0
USER_FONT_3D_EDGE_CHAMFER = 1
USER_FONT_3D_EDGE_ROUND = 2
USER_FONT_OUTPUT_BEZIER_CRVS = 0
USER_FONT_OUTPUT_BSPLINE_CRVS = 1
USER_FONT_OUTPUT_FILLED2D_POLYS = 2
USER_FONT_OUTPUT_OUTLINE_FILLED2D_POLYS = 3
USER_FONT_OUTPUT_SOLID3D_POLYS = 4
USER_FONT_OUTPUT_FILLED2D_TSRFS = 5
USER_FONT_OUTPUT_SOLID3D_TSRFS = 6
USER_FONT_OUTPUT_SWEPT_TUBES = 7
USER_GEAR2D_SWEEP_CONJUGATE = 1
USER_GEAR2D_SWEEP_ARRANGE_TEETH = 2
USER_GEAR2D_SWEEP_CENTRODE = 3
USER_GEAR2D_SWEEP_UNIFORM_MOTION = 4
USER_GEAR2D_SWEEP_NON_UNIFORM_MOTION = 5
USER_GEAR2D_SWEEP_OBLONG_MOTION = 6
USER_GEAR2D_SWEEP_INVERSE_MOTION = 7
USER_3D_SPREAD_RANDOM = 0
USER_3D_SPREAD_DIAG_PLANE = 1
USER_3D_SPREAD_DIAG_PLANE2 = 2
USER_3D_SPREAD_ANTI_DIAG_PLANE = 3
USER_3D_SPREAD_ANTI_DIAG_PLANE2 = 4
USER_3D_SPREAD_ANTI_DIAG_PLANE3 = 5
USER_3D_SPREAD_DISCONT2PLANE = 6
USER_3D_SPREAD_DISCONT4PLANE = 7
USER_IMG_SHD_3D_BLOB_NO_COLOR = 0
USER_IMG_SHD_3D_BLOB_GRAY_LEVEL = 1
USER_IMG_SHD_3D_BLOB_COLOR = 2
USER_FONT_ALIGN_LEFT = 0
USER_FONT_ALIGN_CENTER = 1
USER_FONT_ALIGN_RIGHT = 2
USER_FONT_ALIGN_WIDE = 3
USER_NC_GCODE_UNIT_INCHES = 0
USER_NC_GCODE_UNIT_MM = 1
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


class UserCrvArngmntStruct(Struct):
    pass


class MvarPtStruct(Struct):
    pass


class MvarPolylineStruct(Struct):
    pass


class CagdPolylnStruct(Struct):
    pass


class CagdPolylineStruct(Struct):
    pass


class MvarComposedTrivUnion(Union):
    pass


class MvarComposedTrivStruct(Struct):
    pass


class UserFEKElementStruct(Struct):
    pass


class UserFEInterIntervalStruct(Struct):
    pass


class UserFECElementStruct(Struct):
    pass


class UserKnmtcsGuideUnion(Union):
    pass


class CagdPtStruct(Struct):
    pass


class UserKnmtcsPtStruct(Struct):
    pass


class UserKnmtcsBarStruct(Struct):
    pass


class UserKnmtcsValueUnion(Union):
    pass


class UserKnmtcsPtPtStruct(Struct):
    pass


class UserKnmtcsPtBarStruct(Struct):
    pass


class UserKnmtcsPtCrvStruct(Struct):
    pass


class UserKnmtcsPtSrfStruct(Struct):
    pass


class UserKnmtcsBarBarStruct(Struct):
    pass


class UserKnmtcsBarCrvStruct(Struct):
    pass


class UserKnmtcsBarPtStruct(Struct):
    pass


class UserKnmtcsBarSrfStruct(Struct):
    pass


class UserKnmtcsPartsUnion(Union):
    pass


class UserKnmtcsConstrStruct(Struct):
    pass


class UserKnmtcsStruct(Struct):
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


class LF_IritLatticeStruct(Struct):
    pass


class UserTopoUnstrctGeomPtStruct(Struct):
    pass


class UserTopoUnstrctGeomStruct(Struct):
    pass


class UserTopoUGDataStruct(Struct):
    pass


class UserTopoPointSetStruct(Struct):
    pass


class UserTopoUnstrctGeomReturnStruct(Struct):
    pass


class UserTopoIDSetStruct(Struct):
    pass


class UserTopoAttrParamStruct(Struct):
    pass


class UserTopoUnstrctGeomParamStruct(Struct):
    pass


class UserMJTileStrctStruct(Struct):
    pass


class UserMJTileJointSrfStruct(Struct):
    pass


class UserMJJoinInterSrfStruct(Struct):
    pass


class VMdlParamsStruct(Struct):
    pass


class UserMicroTileStruct(Struct):
    pass


class UserMicroPreProcessTileCBStruct(Struct):
    pass


class UserMicroPostProcessTileCBStruct(Struct):
    pass


class UserMicroRegularParamStruct(Struct):
    pass


class UserMicroImplicitParamStruct(Struct):
    pass


class UserMicroRandomParamStruct(Struct):
    pass


class UserMicroFunctionalParamStruct(Struct):
    pass


class UserMicroRandomBiFurcationParamStruct(Struct):
    pass


class UserMicroRegularBiFurcationParamStruct(Struct):
    pass


class UserMicroParamUnion(Union):
    pass


class UserMicroParamStruct(Struct):
    pass


class UserSpkSolvingSettingsStruct(Struct):
    pass


class UserSpkVectorStruct(Struct):
    pass


class UserSpkConnectivityPairStruct(Struct):
    pass


class UserSpkSphereConfigurationStruct(Struct):
    pass


class UserSpkSolvingStatus(Struct):
    pass


class UserMicroTileBndryPrmStruct(Struct):
    pass


class GMBBBboxStruct(Struct):
    pass


class UserTrussTolerancesStruct(Struct):
    pass


class UserTrussNodeDefStruct(Struct):
    pass


class UserTrussNodeDefCallbacksStruct(Struct):
    pass


class UserTrussSpherePackParamsStruct(Struct):
    pass


class UserTrussLatticeParamsStruct(Struct):
    pass


class UserTrussConstBeamWidthStruct(Struct):
    pass


class UserTrussGradedBeamWidthStruct(Struct):
    pass


class UserPatchAccessSrfParamsStruct(Struct):
    pass


class UserPatchAccessPatchDataStruct(Struct):
    pass


class UserLineAccessParamsStruct(Struct):
    pass


class UserAMFiber3AxisTValListStruct(Struct):
    pass


class UserAMFiber3AxisFragStruct(Struct):
    pass


class UserAMFiber3AxisCrvOrderStruct(Struct):
    pass


class UserGr2DSwpParamStruct(Struct):
    pass


class IrtImgPixelStruct(Struct):
    pass


class UserFontWordLayoutStruct(Struct):
    pass


class UserFontDimInfoStruct(Struct):
    pass


class LF_IritGCodeStruct(Struct):
    pass


class IritImgPrcssImgStruct(Struct):
    pass


class CagdVecStruct(Struct):
    pass


class UserMJJoinInterSrfRefStruct(Struct):
    pass


class UserMicroParamTileBndryPrmStruct(Struct):
    pass


class IrtImgRGBAPxlStruct(Struct):
    pass


UserCrvArngmntStruct._fields_ = [('Output', ct.c_void_p)]
MvarPtStruct._fields_ = [('Pnext', ct.POINTER(MvarPtStruct)), ('Attr', ct.c_void_p), ('Dim', ct.c_int), ('Pt', ct.POINTER(ct.c_double))]
MvarPolylineStruct._fields_ = [('Pnext', ct.POINTER(MvarPolylineStruct)), ('Attr', ct.c_void_p), ('Pl', ct.POINTER(MvarPtStruct)), ('PAux', ct.c_void_p)]
CagdPolylnStruct._fields_ = [('Pt', (ct.c_double * 6))]
CagdPolylineStruct._fields_ = [('Pnext', ct.POINTER(CagdPolylineStruct)), ('Attr', ct.c_void_p), ('Polyline', ct.POINTER(CagdPolylnStruct)), ('Length', ct.c_int), ('PtDim', ct.c_int)]
MvarComposedTrivUnion._fields_ = [('TV', ct.c_void_p), ('VMdl', ct.c_void_p)]
MvarComposedTrivStruct._fields_ = [('Pnext', ct.POINTER(MvarComposedTrivStruct)), ('Attr', ct.c_void_p), ('IsVMdl', ct.c_int), ('U', MvarComposedTrivUnion)]
UserFEKElementStruct._fields_ = [('k', ((ct.c_double * 2) * 2))]
UserFEInterIntervalStruct._fields_ = [('Pnext', ct.POINTER(UserFEInterIntervalStruct)), ('T1Min', ct.c_double), ('T1Max', ct.c_double), ('T2Min', ct.c_double), ('T2Max', ct.c_double), ('Antipodal1', ct.c_double), ('Antipodal2', ct.c_double), ('ProjNrml', (ct.c_double * 3))]
UserFECElementStruct._fields_ = [('c', (ct.c_double * 2))]
UserKnmtcsGuideUnion._fields_ = [('Crv', ct.c_void_p), ('Srf', ct.c_void_p)]
CagdPtStruct._fields_ = [('Pnext', ct.POINTER(CagdPtStruct)), ('Attr', ct.c_void_p), ('Pt', (ct.c_double * 19))]
UserKnmtcsPtStruct._fields_ = [('Pnext', ct.POINTER(UserKnmtcsPtStruct)), ('Type', ct.c_int), ('Idx', ct.c_int), ('Pt', (ct.c_double * 3)), ('U', UserKnmtcsGuideUnion), ('Center', CagdPtStruct)]
UserKnmtcsBarStruct._fields_ = [('Pnext', ct.POINTER(UserKnmtcsBarStruct)), ('P1', ct.POINTER(UserKnmtcsPtStruct)), ('P2', ct.POINTER(UserKnmtcsPtStruct))]
UserKnmtcsValueUnion._fields_ = [('distance', ct.c_double), ('angle', ct.c_double)]
UserKnmtcsPtPtStruct._fields_ = [('Pt1', ct.POINTER(UserKnmtcsPtStruct)), ('Pt2', ct.POINTER(UserKnmtcsPtStruct))]
UserKnmtcsPtBarStruct._fields_ = [('Pt', ct.POINTER(UserKnmtcsPtStruct)), ('Bar', ct.POINTER(UserKnmtcsBarStruct))]
UserKnmtcsPtCrvStruct._fields_ = [('Pt', ct.POINTER(UserKnmtcsPtStruct)), ('CrvPt', ct.POINTER(UserKnmtcsPtStruct))]
UserKnmtcsPtSrfStruct._fields_ = [('Pt', ct.POINTER(UserKnmtcsPtStruct)), ('SrfPt', ct.POINTER(UserKnmtcsPtStruct))]
UserKnmtcsBarBarStruct._fields_ = [('Bar1', ct.POINTER(UserKnmtcsBarStruct)), ('Bar2', ct.POINTER(UserKnmtcsBarStruct))]
UserKnmtcsBarCrvStruct._fields_ = [('Bar', ct.POINTER(UserKnmtcsBarStruct)), ('Crv', ct.c_void_p)]
UserKnmtcsBarPtStruct._fields_ = [('Bar', ct.POINTER(UserKnmtcsBarStruct)), ('Pt', ct.POINTER(UserKnmtcsPtStruct))]
UserKnmtcsBarSrfStruct._fields_ = [('Bar', ct.POINTER(UserKnmtcsBarStruct)), ('Srf', ct.c_void_p), ('Pt', ct.POINTER(UserKnmtcsPtStruct))]
UserKnmtcsPartsUnion._fields_ = [('DstPtPt', UserKnmtcsPtPtStruct), ('DstPtBar', UserKnmtcsPtBarStruct), ('DstPtCrv', UserKnmtcsPtCrvStruct), ('DstPtSrf', UserKnmtcsPtSrfStruct), ('DstBarBar', UserKnmtcsBarBarStruct), ('DstBarCrv', UserKnmtcsBarCrvStruct), ('Angle', UserKnmtcsBarBarStruct), ('Tan', UserKnmtcsBarPtStruct), ('TanSrf', UserKnmtcsBarSrfStruct), ('Par', UserKnmtcsBarBarStruct)]
UserKnmtcsConstrStruct._fields_ = [('Pnext', ct.POINTER(UserKnmtcsConstrStruct)), ('Type', ct.c_int), ('V', UserKnmtcsValueUnion), ('C', UserKnmtcsPartsUnion)]
UserKnmtcsStruct._fields_ = [('XMin', ct.c_double), ('XMax', ct.c_double), ('YMin', ct.c_double), ('YMax', ct.c_double), ('ZMin', ct.c_double), ('ZMax', ct.c_double), ('PtsNum', ct.c_int), ('BarsNum', ct.c_int), ('ConstraintsNum', ct.c_int), ('Pts', ct.POINTER(UserKnmtcsPtStruct)), ('Bars', ct.POINTER(UserKnmtcsBarStruct)), ('Constraints', ct.POINTER(UserKnmtcsConstrStruct))]
CagdCtlPtStruct._fields_ = [('Pnext', ct.POINTER(CagdCtlPtStruct)), ('Attr', ct.c_void_p), ('Coords', (ct.c_double * 19)), ('PtType', ct.c_int)]
AnimationStruct._fields_ = [('StartT', ct.c_double), ('FinalT', ct.c_double), ('Dt', ct.c_double), ('RunTime', ct.c_double), ('TwoWaysAnimation', ct.c_int), ('SaveAnimationGeom', ct.c_int), ('SaveAnimationImage', ct.c_int), ('BackToOrigin', ct.c_int), ('NumOfRepeat', ct.c_int), ('StopAnim', ct.c_int), ('SingleStep', ct.c_int), ('TextInterface', ct.c_int), ('MiliSecSleep', ct.c_int), ('ExecEachStep', ct.c_char_p), ('BaseFileName', (ct.c_char * 256))]
BBBboxStruct._fields_ = [('Min', (ct.c_double * 3)), ('Max', (ct.c_double * 3))]
LsIntersectStruct._fields_ = [('Pnext', ct.POINTER(LsIntersectStruct)), ('t', ct.c_double), ('OtherT', ct.c_double), ('OtherSeg', ct.POINTER(LsLineSegStruct)), ('Id', ct.c_long)]
LsLineSegStruct._fields_ = [('Pnext', ct.POINTER(LsLineSegStruct)), ('Pts', ((ct.c_double * 3) * 2)), ('Id', ct.c_long), ('PAux', ct.c_void_p), ('Inters', ct.POINTER(LsIntersectStruct))]
LF_IritLatticeStruct._fields_ = [('Kind', ct.c_int), ('Cell', (ct.c_double * 3)), ('Map', ct.c_void_p), ('Counts', (ct.c_int * 3)), ('Thickness', ct.c_double), ('ThicknessFunc', ct.CFUNCTYPE(ct.c_int, ct.c_int, ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.c_void_p)), ('Data', ct.c_void_p), ('Skin', ct.c_double), ('Skins', ct.POINTER(ct.c_double)), ('Beams', ct.POINTER(ct.c_double)), ('NumBeams', ct.c_int), ('Tile', ct.c_void_p)]
UserTopoUnstrctGeomPtStruct._fields_ = [('Attr', ct.c_void_p), ('Pt', (ct.c_double * 3)), ('ID', ct.c_int)]
UserTopoUnstrctGeomStruct._fields_ = [('Pnext', ct.POINTER(UserTopoUnstrctGeomStruct)), ('Attr', ct.c_void_p), ('PnextRetUd', ct.POINTER(UserTopoUnstrctGeomStruct)), ('PtsVec', ct.POINTER(UserTopoUnstrctGeomPtStruct)), ('NumPts', ct.c_int), ('UnstrctGeomID', ct.c_int), ('CellList', ct.c_void_p)]
UserTopoUGDataStruct._fields_ = [('NumCells', ct.c_int), ('NumCells123D', (ct.c_int * 3)), ('NumPtAttr', ct.c_int), ('NumCellAttr', ct.c_int)]
UserTopoPointSetStruct._fields_ = [('PtVec', ct.POINTER(UserTopoUnstrctGeomPtStruct)), ('PtVecLen', ct.c_int)]
UserTopoUnstrctGeomReturnStruct._fields_ = [('Success', ct.c_int), ('UdId', ct.c_int), ('UdId2', ct.c_int), ('UdId3', ct.c_int), ('Id', ct.c_int), ('FaceIdx', ct.c_int), ('EdgeIdx', ct.c_int), ('CrnrIdx', ct.c_int), ('UVWMax', (ct.c_int * 3)), ('Length', ct.c_int), ('NumPts', ct.c_int), ('Type', ct.c_int), ('CloneMap', ct.POINTER(ct.c_int)), ('RealIDMap', ct.POINTER(ct.c_int)), ('CellIDVec', ct.POINTER(ct.c_int)), ('AttrValVec', ct.POINTER(ct.c_void_p)), ('Cell', ct.c_void_p), ('UGDataStruct', UserTopoUGDataStruct), ('PointSet', UserTopoPointSetStruct), ('FilterCBFunc', ct.CFUNCTYPE(ct.c_void_p, ct.POINTER(UserTopoUnstrctGeomStruct)))]
UserTopoIDSetStruct._fields_ = [('IdVec', ct.POINTER(ct.c_int)), ('IdVecLen', ct.c_int)]
UserTopoAttrParamStruct._fields_ = [('NumAttr', ct.c_int), ('AttrNames', ct.POINTER(ct.c_char_p)), ('AttrValVec', ct.c_void_p), ('AttrValVecLen', ct.POINTER(ct.c_int)), ('AttrType', ct.c_int)]
UserTopoUnstrctGeomParamStruct._fields_ = [('UdId', ct.c_int), ('UdId2', ct.c_int), ('Idx1', ct.c_int), ('Idx2', ct.c_int), ('Idx3', ct.c_int), ('PointSet', UserTopoPointSetStruct), ('IDSet', UserTopoIDSetStruct), ('IdentifyPtsNoMerge', ct.c_int), ('Cell', ct.c_void_p), ('FilterCBFunc', ct.CFUNCTYPE(ct.c_void_p, ct.POINTER(UserTopoUnstrctGeomStruct))), ('AttrParamStruct', UserTopoAttrParamStruct), ('UpdateGeom', ct.c_int), ('ClosestEntity', ct.c_int), ('RefineDfltLength', ct.c_double), ('RefineEdgeRatio', ct.c_double), ('Eps', ct.c_double), ('Pt', (ct.c_double * 3)), ('Poly', ct.c_void_p), ('AttrMark', ct.c_void_p), ('FileName', (ct.c_char * 512))]
UserMJTileStrctStruct._fields_ = [('Pnext', ct.POINTER(UserMJTileStrctStruct)), ('TileGeoms', ct.c_void_p), ('BaseTVRef', ct.c_void_p), ('UVWPeriodic', (ct.c_int * 3)), ('TVMapPriority', ct.c_double)]
UserMJTileJointSrfStruct._fields_ = [('Pnext', ct.POINTER(UserMJTileJointSrfStruct)), ('JointSrf', ct.c_void_p), ('JointTVRef', ct.c_void_p), ('JointSrfType', ct.c_int), ('JointTileRef', ct.c_void_p)]
UserMJJoinInterSrfStruct._fields_ = [('Pnext', ct.POINTER(UserMJJoinInterSrfStruct)), ('InterSrf', ct.c_void_p), ('InterSrfDistPrep', ct.c_void_p), ('OppoVolElem', ct.c_void_p), ('TileCreated', ct.c_ubyte), ('TouchingSrfs', ct.POINTER(UserMJTileJointSrfStruct)), ('InteriorSrfs', ct.POINTER(UserMJTileJointSrfStruct))]
VMdlParamsStruct._fields_ = [('Obj1', ct.c_void_p), ('Obj2', ct.c_void_p)]
UserMicroTileStruct._fields_ = [('Pnext', ct.POINTER(UserMicroTileStruct)), ('Attr', ct.c_void_p), ('Geom', ct.c_void_p)]
UserMicroPreProcessTileCBStruct._fields_ = [('TileLclDmnMin', (ct.c_double * 19)), ('TileLclDmnMax', (ct.c_double * 19)), ('DefMapDmnMin', (ct.c_double * 19)), ('DefMapDmnMax', (ct.c_double * 19)), ('TileIdxs', (ct.c_int * 19)), ('NumOfTiles', (ct.c_int * 19)), ('NumBranchesUV', (ct.c_int * 2)), ('Mat', ((ct.c_double * 4) * 4)), ('CBFuncData', ct.c_void_p)]
UserMicroPostProcessTileCBStruct._fields_ = [('TileLclDmnMin', (ct.c_double * 19)), ('TileLclDmnMax', (ct.c_double * 19)), ('DefMapDmnMin', (ct.c_double * 19)), ('DefMapDmnMax', (ct.c_double * 19)), ('TileIdxs', (ct.c_int * 19)), ('NumOfTiles', (ct.c_int * 19)), ('NumBranchesUV', (ct.c_int * 2)), ('Mat', ((ct.c_double * 4) * 4)), ('CBFuncData', ct.c_void_p)]
UserMicroRegularParamStruct._fields_ = [('Tile', ct.POINTER(UserMicroTileStruct)), ('FFDeformApprox', ct.c_int), ('TilingStepMode', ct.c_int), ('TilingSteps', (ct.POINTER(ct.c_double) * 19)), ('ApprxTrimCrvsInShell', ct.c_int), ('C0DiscontWScale', ct.c_double), ('MaxPolyEdgeLen', ct.c_double), ('GlobalPlacement', ct.c_int), ('PreProcessCBFunc', ct.CFUNCTYPE(ct.c_void_p, ct.c_void_p, ct.POINTER(UserMicroPreProcessTileCBStruct))), ('PostProcessCBFunc', ct.CFUNCTYPE(ct.c_void_p, ct.c_void_p, ct.POINTER(UserMicroPostProcessTileCBStruct))), ('CBFuncData', ct.c_void_p), ('ParamTilePrm', ct.c_void_p), ('HasParamTilePrm', ct.c_int)]
UserMicroImplicitParamStruct._fields_ = [('NumCells', (ct.c_int * 3)), ('Orders', (ct.c_int * 3)), ('NumCPInTile', (ct.c_int * 3)), ('MinCPValue', ct.c_double), ('MaxCPValue', ct.c_double), ('IsC1', ct.c_int)]
UserMicroRandomParamStruct._fields_ = [('TilesParams', UserMicroImplicitParamStruct), ('UseConnectivityGraph', ct.c_int)]
UserMicroFunctionalParamStruct._fields_ = [('TilesParams', UserMicroImplicitParamStruct), ('CBValueFunc', ct.CFUNCTYPE(ct.c_double, ct.c_void_p, ct.POINTER(ct.c_int), ct.POINTER(ct.c_int), ct.POINTER(ct.c_int)))]
UserMicroRandomBiFurcationParamStruct._fields_ = [('Orders', (ct.c_int * 3)), ('NumCPInTile', (ct.c_int * 3)), ('SubdThreshold', ct.c_double), ('RandomFactor', ct.c_double)]
UserMicroRegularBiFurcationParamStruct._fields_ = [('TileTopologies', (ct.c_void_p * 4)), ('SubdDir', ct.c_int), ('FFDeformApprox', ct.c_int), ('SubdThreshold', ct.c_double)]
UserMicroParamUnion._fields_ = [('RegularParam', UserMicroRegularParamStruct), ('RandomParam', UserMicroRandomParamStruct), ('FunctionalParam', UserMicroFunctionalParamStruct), ('RandomBiFurcationParam', UserMicroRandomBiFurcationParamStruct), ('RegularBiFurcationParam', UserMicroRegularBiFurcationParamStruct)]
UserMicroParamStruct._fields_ = [('DeformMV', ct.c_void_p), ('TilingType', ct.c_int), ('ShellCapBits', ct.c_int), ('ShellThickness', ct.c_double), ('ApproxLowOrder', ct.c_int), ('U', UserMicroParamUnion)]
UserSpkSolvingSettingsStruct._fields_ = [('SphereRadius', ct.c_double), ('PenetrationTolerance', ct.c_double), ('ConnectivityTolerance', ct.c_double), ('MaxIterationsPerAttempt', ct.c_int), ('MinCostDecrease', ct.c_double), ('CostDecreaseGracePeriod', ct.c_int), ('StartSphereCount', ct.c_int), ('RandomNumberPoolCapacity', ct.c_int), ('SingleThreadedRepulsion', ct.c_ubyte)]
UserSpkVectorStruct._fields_ = [('V', (ct.c_double * 3))]
UserSpkConnectivityPairStruct._fields_ = [('SphereIndices', (ct.c_int * 2))]
UserSpkSphereConfigurationStruct._fields_ = [('NumSpheres', ct.c_int), ('SphereCenters', ct.POINTER(UserSpkVectorStruct)), ('NumConnectivityPairs', ct.c_int), ('ConnectivityPairs', ct.POINTER(UserSpkConnectivityPairStruct))]
UserSpkSolvingStatus._fields_ = [('LatestSuccess', UserSpkSphereConfigurationStruct), ('AttemptsSinceLatestSuccess', ct.c_int), ('SecondsSinceLatestSuccess', ct.c_double), ('AttemptsForLatestSuccess', ct.c_int), ('SecondsForLatestSuccess', ct.c_double), ('AttemptsTotal', ct.c_int), ('SecondsTotal', ct.c_double)]
UserMicroTileBndryPrmStruct._fields_ = [('OuterRadius', ct.c_double), ('InnerRadius', ct.c_double), ('YScale', ct.c_double), ('Circular', ct.c_int), ('Bndry', (ct.c_double * 4)), ('BndryShape', ct.c_double), ('FaceCenter', (ct.c_double * 3))]
GMBBBboxStruct._fields_ = [('Min', (ct.c_double * 19)), ('Max', (ct.c_double * 19)), ('Dim', ct.c_int)]
UserTrussTolerancesStruct._fields_ = [('CrvArngmntTol', ct.c_double), ('CrvArngmntInterTol', ct.c_double), ('BeamBisectPlnTol', ct.c_double), ('BeamBisectDbgTol', ct.c_double), ('CloseLoopTestTol', ct.c_double), ('CloseLoopOffset', ct.c_double), ('CrvMergeEps', ct.c_double), ('ContourSubdivTol', ct.c_double), ('ContourNumTol', ct.c_double), ('ContourTraceTol', ct.c_double), ('ContourFilterTol', ct.c_double), ('MdlSmallLoopTol', ct.c_double), ('MdlBackProjSrfSubdivTol', ct.c_double), ('MdlBackProjSrfNumTol', ct.c_double), ('MdlBackProjCrvNumTol', ct.c_double), ('MdlBackProjTestTol', ct.c_double), ('MdlBackProjCrvEndTol', ct.c_double), ('MdlBackProjBndryTol', ct.c_double), ('PtOutsideSrfTol', ct.c_double), ('ShellPtDistSubdivTol', ct.c_double), ('ShellPtDistNumTol', ct.c_double)]
UserTrussNodeDefStruct._fields_ = [('Center', (ct.c_double * 3)), ('NumBeams', ct.c_int), ('BeamVectors', ct.POINTER((ct.c_double * 3))), ('Neighbors', ct.POINTER(ct.c_int))]
UserTrussNodeDefCallbacksStruct._fields_ = [('PrepCallback', ct.CFUNCTYPE(ct.c_void_p, ct.POINTER(UserTrussNodeDefStruct), ct.c_int, ct.c_void_p, ct.c_void_p)), ('SetDataCallback', ct.CFUNCTYPE(None, ct.POINTER(UserTrussNodeDefStruct), ct.c_int, ct.c_void_p, ct.c_int, ct.c_int, ct.c_void_p, ct.POINTER(ct.c_double), ct.c_double, ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.POINTER(ct.c_double))), ('CleanupCallback', ct.CFUNCTYPE(None, ct.POINTER(UserTrussNodeDefStruct), ct.c_int, ct.c_void_p)), ('ExtraData', ct.c_void_p)]
UserTrussSpherePackParamsStruct._fields_ = [('SphereRadius', ct.c_double), ('SpherePackTime', ct.c_double), ('SubdivTol', ct.c_double), ('NumericTol', ct.c_double), ('SpherePackAlg', ct.c_int)]
UserTrussLatticeParamsStruct._fields_ = [('ConnectDist', ct.c_double), ('Callbacks', ct.POINTER(UserTrussNodeDefCallbacksStruct)), ('SphereRadius', ct.c_double), ('BeamRadius', ct.c_double), ('FilletRadius', ct.c_double), ('FilletHeight', ct.c_double), ('ShellObj', ct.c_void_p), ('ShellPruneOnly', ct.c_int), ('OutputType', ct.c_int)]
UserTrussConstBeamWidthStruct._fields_ = [('SphereR', ct.c_double), ('BeamR', ct.c_double), ('FilletR', ct.c_double), ('FilletH', ct.c_double)]
UserTrussGradedBeamWidthStruct._fields_ = [('GradientVec', (ct.c_double * 3)), ('SphereR', ct.c_double), ('BeamRStartEnd', (ct.c_double * 2)), ('FilletRStartEnd', (ct.c_double * 2)), ('FilletHStartEnd', (ct.c_double * 2)), ('GMinMax', (ct.c_double * 2))]
UserPatchAccessSrfParamsStruct._fields_ = [('ReqSize', ct.c_double), ('MinSize', ct.c_double), ('Angle', ct.c_double)]
UserPatchAccessPatchDataStruct._fields_ = [('PMax', (ct.c_double * 2)), ('PMin', (ct.c_double * 2)), ('EMax', (ct.c_double * 3)), ('EMin', (ct.c_double * 3)), ('Dir', (ct.c_double * 3)), ('Srf', ct.c_void_p), ('Angle', ct.c_double), ('SrfId', ct.c_int)]
UserLineAccessParamsStruct._fields_ = [('SrfToProcess', ct.c_int), ('PatchToProcess', ct.c_int), ('PatchAdjacencyTolerance', ct.c_double), ('TangentIntersectionTolerance', ct.c_double), ('CountOnly', ct.c_int), ('NumDirectionFrustums', ct.c_int), ('SubdivParams', UserPatchAccessSrfParamsStruct)]
UserAMFiber3AxisTValListStruct._fields_ = [('Pnext', ct.POINTER(UserAMFiber3AxisTValListStruct)), ('TVal', ct.c_double)]
UserAMFiber3AxisFragStruct._fields_ = [('Crv', ct.c_void_p), ('Num', ct.c_int), ('TVals', ct.POINTER(ct.c_double))]
UserAMFiber3AxisCrvOrderStruct._fields_ = [('Crv', ct.c_void_p), ('Val', ct.c_double)]
UserGr2DSwpParamStruct._fields_ = [('FunctionSelect', ct.c_int), ('Crv1', ct.c_void_p), ('Crv2', ct.c_void_p), ('CrvSrf', ct.c_void_p), ('Rot', (ct.c_void_p * 2)), ('Trans', ct.c_void_p), ('RotInv', (ct.c_void_p * 2)), ('TransInv', ct.c_void_p), ('SolverStepSize', ct.c_double), ('ToothLen', ct.c_double), ('GearDist', ct.c_double), ('NumTeeth', ct.c_int), ('NumTeethCirc', ct.c_int), ('NumTeethLin', ct.c_int), ('InverseMotion', ct.c_int)]
IrtImgPixelStruct._fields_ = [('r', ct.c_ubyte), ('g', ct.c_ubyte), ('b', ct.c_ubyte)]
UserFontWordLayoutStruct._fields_ = [('Pnext', ct.POINTER(UserFontWordLayoutStruct)), ('Word', ct.c_char_p), ('FontName', ct.c_char_p), ('FontStyle', ct.c_int), ('RelSize', ct.c_double), ('Font3DEdge', ct.c_int), ('Font3DOptions', (ct.c_double * 3)), ('FontAlignment', ct.c_int), ('Geom', ct.c_void_p), ('BBox', GMBBBboxStruct), ('X', ct.c_double), ('Y', ct.c_double), ('LeftOverSpace', ct.c_double), ('NewLine', ct.c_ubyte)]
UserFontDimInfoStruct._fields_ = [('DescentLineHeight', ct.c_double), ('BaseLineHeight', ct.c_double), ('MeanLineHeight', ct.c_double), ('AscentLineHeight', ct.c_double), ('SpaceWidth', ct.c_double), ('BBox', GMBBBboxStruct)]
LF_IritGCodeStruct._fields_ = [('Units', ct.c_int), ('SafeZ', ct.c_double), ('Feed', ct.c_double), ('PlungeFeed', ct.c_double), ('SpindleSpeed', ct.c_double), ('Tool', ct.c_int), ('Depth', ct.c_double), ('StepDown', ct.c_double)]
IritImgPrcssImgStruct._fields_ = [('Height', ct.c_uint), ('Width', ct.c_uint), ('Data', ct.POINTER(ct.c_float))]
CagdVecStruct._fields_ = [('Pnext', ct.POINTER(CagdVecStruct)), ('Attr', ct.c_void_p), ('Vec', (ct.c_double * 19))]
UserMJJoinInterSrfRefStruct._fields_ = [('Pnext', ct.POINTER(UserMJJoinInterSrfRefStruct)), ('Obj', ct.POINTER(UserMJJoinInterSrfStruct))]
UserMicroParamTileBndryPrmStruct._fields_ = [('OuterRadius', ct.c_void_p), ('InnerRadius', ct.c_void_p), ('Circular', ct.c_void_p), ('BndryShape', ct.c_void_p), ('StaticTileParam', UserMicroTileBndryPrmStruct)]
IrtImgRGBAPxlStruct._fields_ = [('r', ct.c_ubyte), ('g', ct.c_ubyte), ('b', ct.c_ubyte), ('a', ct.c_ubyte)]
UserCntrIsValidCntrPtFuncType = ct.CFUNCTYPE(ct.c_int, ct.c_void_p, ct.c_double, ct.c_double)
CagdPType = ct.c_double * 3
CagdVType = ct.c_double * 3
UserHCEditDrawCtlPtFuncType = ct.CFUNCTYPE(None, ct.c_int, ct.c_int, ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.c_void_p)
IrtPtType = ct.c_double * 3
UserRegisterTestConverganceFuncType = ct.CFUNCTYPE(ct.c_int, ct.c_double, ct.c_int)
LF_IritErrorFuncType = ct.CFUNCTYPE(None, ct.c_int, ct.c_char_p)
UserSetErrorFuncType = ct.CFUNCTYPE(None, ct.c_int)
PointType = ct.c_double * 3
GMPolyOffsetAmountFuncType = ct.CFUNCTYPE(ct.c_double, ct.POINTER(ct.c_double))
LF_IritThicknessFuncType = ct.CFUNCTYPE(ct.c_int, ct.c_int, ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.c_void_p)
UserRocketFuelThrustProfileFuncType = ct.CFUNCTYPE(ct.c_double, ct.c_void_p, ct.c_double)
UserRocketFuelEvalLclFuelThrustFuncType = ct.CFUNCTYPE(ct.c_double, ct.c_void_p, ct.c_void_p, ct.c_double, ct.c_void_p, ct.POINTER(ct.c_int), ct.POINTER(ct.c_int), ct.c_double)
UserRocketFuelAccelerantRatioFuncType = ct.CFUNCTYPE(ct.c_double, ct.c_void_p, ct.c_double)
UserRocketFuelDeformElementFuncType = ct.CFUNCTYPE(ct.c_int, ct.c_void_p, ct.POINTER(ct.c_void_p), ct.POINTER(ct.c_double), ct.POINTER(ct.c_double))
UserRocketFuelElementCBFuncType = ct.CFUNCTYPE(None, ct.c_int, ct.POINTER(ct.c_int), ct.c_int, ct.c_int, ct.c_double, ct.c_double, ct.c_double)
UserTopoFilterGridCBFuncType = ct.CFUNCTYPE(ct.c_void_p, ct.POINTER(UserTopoUnstrctGeomStruct))
UserMicroFunctionalTileCBFuncType = ct.CFUNCTYPE(ct.c_double, ct.c_void_p, ct.POINTER(ct.c_int), ct.POINTER(ct.c_int), ct.POINTER(ct.c_int))
IrtHmgnMatType = (ct.c_double * 4) * 4
UserMicroPreProcessTileCBFuncType = ct.CFUNCTYPE(ct.c_void_p, ct.c_void_p, ct.POINTER(UserMicroPreProcessTileCBStruct))
UserMicroPostProcessTileCBFuncType = ct.CFUNCTYPE(ct.c_void_p, ct.c_void_p, ct.POINTER(UserMicroPostProcessTileCBStruct))
UserTrussBeamInfoPrepFuncType = ct.CFUNCTYPE(ct.c_void_p, ct.POINTER(UserTrussNodeDefStruct), ct.c_int, ct.c_void_p, ct.c_void_p)
UserTrussBeamInfoFuncType = ct.CFUNCTYPE(None, ct.POINTER(UserTrussNodeDefStruct), ct.c_int, ct.c_void_p, ct.c_int, ct.c_int, ct.c_void_p, ct.POINTER(ct.c_double), ct.c_double, ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.POINTER(ct.c_double))
UserTrussBeamInfoCleanFuncType = ct.CFUNCTYPE(None, ct.POINTER(UserTrussNodeDefStruct), ct.c_int, ct.c_void_p)
UserSpkSolvingStatusStruct = UserSpkSolvingStatus
CagdUVType = ct.c_double * 2
VectorType = ct.c_double * 3
IrtVecType = ct.c_double * 3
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
AttrGetObjAttrib = bind("AttrGetObjAttrib", ct.c_void_p, ("Attrs", ct.c_void_p), ("Name", ct.c_char_p))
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
IntrSrfHierarchyFreePreprocess = bind("IntrSrfHierarchyFreePreprocess", None, ("Handle", ct.c_void_p))
IntrSrfHierarchyPreprocessSrf = bind("IntrSrfHierarchyPreprocessSrf", ct.c_void_p, ("Srf", ct.c_void_p), ("FineNess", ct.c_double))
IntrSrfHierarchyTestPt = bind("IntrSrfHierarchyTestPt", ct.c_int, ("Handle", ct.c_void_p), ("Pt", (ct.c_double * 3)), ("Nearest", ct.c_int), ("InterUV", (ct.c_double * 2)))
IntrSrfHierarchyTestRay = bind("IntrSrfHierarchyTestRay", ct.c_int, ("Handle", ct.c_void_p), ("RayOrigin", (ct.c_double * 3)), ("RayDir", (ct.c_double * 3)), ("InterUV", (ct.c_double * 2)))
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
IrtImgScaleImage = bind("IrtImgScaleImage", ct.POINTER(IrtImgPixelStruct), ("InImage", ct.POINTER(IrtImgPixelStruct)), ("InMaxX", ct.c_int), ("InMaxY", ct.c_int), ("InAlpha", ct.c_int), ("OutMaxX", ct.c_int), ("OutMaxY", ct.c_int), ("Order", ct.c_int))
LF_iritAttributes = bind("LF_iritAttributes", ct.POINTER(ct.c_void_p), ("Handle", ct.c_void_p))
LF_iritFillLattice = bind("LF_iritFillLattice", ct.c_void_p, ("Solid", ct.c_void_p), ("Lattice", ct.POINTER(LF_IritLatticeStruct)))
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
LF_iritSaveGCode = bind("LF_iritSaveGCode", ct.c_int, ("Paths", ct.c_void_p), ("FileName", ct.c_char_p), ("Params", ct.POINTER(LF_IritGCodeStruct)))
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
LF_iritTVBetween = bind("LF_iritTVBetween", ct.c_void_p, ("First", ct.c_void_p), ("Second", ct.c_void_p))
LF_iritTVRevolved = bind("LF_iritTVRevolved", ct.c_void_p, ("Section", ct.c_void_p), ("Origin", (ct.c_double * 3)), ("Axis", (ct.c_double * 3)), ("Degrees", ct.c_double))
LF_iritTVThrough = bind("LF_iritTVThrough", ct.c_void_p, ("Sections", ct.POINTER(ct.c_void_p)), ("NumSections", ct.c_int))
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
User2PolyMeshRoundEdge = bind("User2PolyMeshRoundEdge", ct.c_int, ("Pl1", ct.c_void_p), ("Pl2", ct.c_void_p), ("Edge12", ct.c_void_p), ("RoundRadius", ct.c_double), ("RoundShape", ct.c_double))
User3DDither2Images = bind("User3DDither2Images", ct.c_void_p, ("Image1Name", ct.c_char_p), ("Image2Name", ct.c_char_p), ("DitherSize", ct.c_int), ("MatchWidth", ct.c_int), ("Negate", ct.c_int), ("AugmentContrast", ct.c_int), ("SpreadMethod", ct.c_int), ("SphereRad", ct.c_double), ("AccumPenalty", ct.POINTER(ct.c_double)))
User3DDither3Images = bind("User3DDither3Images", ct.c_void_p, ("Image1Name", ct.c_char_p), ("Image2Name", ct.c_char_p), ("Image3Name", ct.c_char_p), ("DitherSize", ct.c_int), ("MatchWidth", ct.c_int), ("Negate", ct.c_int), ("AugmentContrast", ct.c_int), ("SpreadMethod", ct.c_int), ("SphereRad", ct.c_double), ("AccumPenalty", ct.POINTER(ct.c_double)))
User3DDither3Images2 = bind("User3DDither3Images2", ct.c_void_p, ("Image1Name", ct.c_char_p), ("Image2Name", ct.c_char_p), ("Image3Name", ct.c_char_p), ("DitherSize", ct.c_int), ("MatchWidth", ct.c_int), ("Negate", ct.c_int), ("AugmentContrast", ct.c_int), ("SpreadMethod", ct.c_int), ("SphereRad", ct.c_double), ("AccumPenalty", ct.POINTER(ct.c_double)))
User3DDitherSetXYTranslations = bind("User3DDitherSetXYTranslations", ct.c_void_p, ("Vrtcs", ct.c_void_p))
User3DMicroBlobsCreateRandomMatrix = bind("User3DMicroBlobsCreateRandomMatrix", ct.POINTER(ct.POINTER(ct.c_int)), ("Size", ct.c_int), ("BlobSpreadMethod", ct.c_int))
User3DMicroBlobsCreateRandomVector = bind("User3DMicroBlobsCreateRandomVector", ct.POINTER(ct.c_int), ("Size", ct.c_int), ("BlobSpreadMethod", ct.c_int), ("FirstVec", ct.c_ubyte))
User3DMicroBlobsFrom3Images = bind("User3DMicroBlobsFrom3Images", ct.c_void_p, ("Image1Name", ct.c_char_p), ("Image2Name", ct.c_char_p), ("Image3Name", ct.c_char_p), ("BlobSpreadMethod", ct.c_int), ("Intensity", ct.c_double), ("MicroBlobSpacing", (ct.c_double * 3)), ("RandomFactors", (ct.c_double * 3)), ("Resolution", ct.c_int), ("Negative", ct.c_int), ("CubeSize", ct.c_double), ("MergePts", ct.c_int))
User3DMicroBlobsTiling = bind("User3DMicroBlobsTiling", ct.c_void_p, ("XZIntensity", ct.c_double), ("YZIntensity", ct.c_double), ("XYIntensity", ct.c_double), ("MicroBlobSpacing", (ct.c_double * 3)), ("RandomFactors", (ct.c_double * 3)))
User3DMicroBlobsTiling2 = bind("User3DMicroBlobsTiling2", ct.c_void_p, ("XZIntensity", ct.c_double), ("YZIntensity", ct.c_double), ("XYIntensity", ct.c_double), ("MicroBlobSpacing", (ct.c_double * 3)), ("RandomFactors", (ct.c_double * 3)))
UserAMFiber3AxisFreeFragments = bind("UserAMFiber3AxisFreeFragments", None, ("Fragments", ct.POINTER(UserAMFiber3AxisFragStruct)))
UserAMFiber3AxisFreeTValList = bind("UserAMFiber3AxisFreeTValList", None, ("List", ct.POINTER(UserAMFiber3AxisTValListStruct)))
UserAMFiber3AxisGetBBoxMaxTVals = bind("UserAMFiber3AxisGetBBoxMaxTVals", ct.POINTER(UserAMFiber3AxisTValListStruct), ("Crv", ct.c_void_p), ("Size", ct.c_double))
UserAMFiber3AxisGetCrvsFromTValArray = bind("UserAMFiber3AxisGetCrvsFromTValArray", None, ("Crv", ct.c_void_p), ("CrvArray", ct.POINTER(ct.c_void_p)), ("TVals", ct.POINTER(ct.c_double)), ("First", ct.c_int), ("Last", ct.c_int))
UserAMFiber3AxisGetFragmentCrvs = bind("UserAMFiber3AxisGetFragmentCrvs", ct.c_void_p, ("Fragments", ct.POINTER(UserAMFiber3AxisFragStruct)))
UserAMFiber3AxisGetKnotsTVals = bind("UserAMFiber3AxisGetKnotsTVals", ct.POINTER(UserAMFiber3AxisTValListStruct), ("Crv", ct.c_void_p))
UserAMFiber3AxisGetMonotoneTVals = bind("UserAMFiber3AxisGetMonotoneTVals", ct.POINTER(UserAMFiber3AxisTValListStruct), ("Crv", ct.c_void_p))
UserAMFiber3AxisGetTValFragments = bind("UserAMFiber3AxisGetTValFragments", ct.POINTER(UserAMFiber3AxisFragStruct), ("Crv", ct.c_void_p), ("List", ct.POINTER(UserAMFiber3AxisTValListStruct)))
UserAMFiber3AxisMergeTValLists = bind("UserAMFiber3AxisMergeTValLists", ct.POINTER(UserAMFiber3AxisTValListStruct), ("List1", ct.POINTER(UserAMFiber3AxisTValListStruct)), ("List2", ct.POINTER(UserAMFiber3AxisTValListStruct)))
UserAMFiber3AxisOrderCrvs = bind("UserAMFiber3AxisOrderCrvs", ct.c_void_p, ("Crvs", ct.POINTER(UserAMFiber3AxisCrvOrderStruct)), ("Num", ct.c_int), ("Radius", ct.c_double), ("XYRadius", ct.c_double), ("Angle", ct.c_double), ("ZOffs", ct.c_double), ("Accuracy", ct.c_double))
UserAMFiber3AxisSaveCrvsAsSweeps = bind("UserAMFiber3AxisSaveCrvsAsSweeps", None, ("Crvs", ct.c_void_p), ("FileName", ct.c_char_p))
UserAMFiber3AxisSubCrvs = bind("UserAMFiber3AxisSubCrvs", ct.c_void_p, ("SubCrvs", ct.c_void_p), ("FromCrvs", ct.c_void_p), ("Dist", ct.c_double), ("Accuracy", ct.c_double), ("Invert", ct.c_ubyte))
UserBeltCreate = bind("UserBeltCreate", ct.c_void_p, ("Circs", ct.c_void_p), ("BeltThickness", ct.c_double), ("BoundingArcs", ct.c_double), ("ReturnCrvs", ct.c_int), ("Intersects", ct.POINTER(ct.c_int)), ("Error", ct.POINTER(ct.c_char_p)))
UserCABreakLiNCrvsAtAngularDev = bind("UserCABreakLiNCrvsAtAngularDev", ct.c_int, ("CA", ct.POINTER(UserCrvArngmntStruct)), ("AngularDeviation", ct.c_double))
UserCAMergeCrvsAtAngularDev = bind("UserCAMergeCrvsAtAngularDev", ct.c_int, ("CA", ct.POINTER(UserCrvArngmntStruct)), ("AngularDeviation", ct.c_double), ("PtPtEps", ct.c_double))
UserClipSrfAtPlane = bind("UserClipSrfAtPlane", ct.c_void_p, ("Srf", ct.c_void_p), ("Pln", (ct.c_double * 4)))
UserCntrEvalToE3 = bind("UserCntrEvalToE3", ct.c_void_p, ("Srf", ct.c_void_p), ("Cntrs", ct.c_void_p), ("ValidCntrPtFunc", ct.CFUNCTYPE(ct.c_int, ct.c_void_p, ct.c_double, ct.c_double)))
UserCntrSrfWithPlane = bind("UserCntrSrfWithPlane", ct.c_void_p, ("Srf", ct.c_void_p), ("Plane", (ct.c_double * 4)), ("SubdivTol", ct.c_double), ("UseSSI", ct.c_int), ("Euclidean", ct.c_int))
UserCnvrtCagdPolyline2IritPolyline = bind("UserCnvrtCagdPolyline2IritPolyline", ct.c_void_p, ("Poly", ct.POINTER(CagdPolylineStruct)))
UserCnvrtCagdPolylines2IritPolylines = bind("UserCnvrtCagdPolylines2IritPolylines", ct.c_void_p, ("Polys", ct.POINTER(CagdPolylineStruct)))
UserCnvrtIritPolyline2CagdPolyline = bind("UserCnvrtIritPolyline2CagdPolyline", ct.POINTER(CagdPolylineStruct), ("Plln", ct.c_void_p))
UserCnvrtLinBspCrv2IritPolyline = bind("UserCnvrtLinBspCrv2IritPolyline", ct.c_void_p, ("Crv", ct.c_void_p), ("FilterIdentical", ct.c_int))
UserCnvrtLinBspCrvs2IritPolylines = bind("UserCnvrtLinBspCrvs2IritPolylines", ct.c_void_p, ("Crvs", ct.c_void_p), ("FilterIdentical", ct.c_int))
UserCnvrtObjApproxLowOrderBzr = bind("UserCnvrtObjApproxLowOrderBzr", None, ("Obj", ct.c_void_p), ("ApproxLowOrder", ct.c_int))
UserConservativeClipSrfByPlane = bind("UserConservativeClipSrfByPlane", ct.c_void_p, ("Srf", ct.c_void_p), ("Pln", (ct.c_double * 4)))
UserCrvAngleMap = bind("UserCrvAngleMap", ct.c_void_p, ("Crv", ct.c_void_p), ("SubdivTol", ct.c_double), ("Angle", ct.c_double))
UserCrvArngmnt = bind("UserCrvArngmnt", ct.POINTER(UserCrvArngmntStruct), ("Operation", ct.c_int), ("CA", ct.POINTER(UserCrvArngmntStruct)), ("Params", ct.POINTER(ct.c_void_p)))
UserCrvArngmntClassifyConnectedRegions = bind("UserCrvArngmntClassifyConnectedRegions", ct.c_int, ("CA", ct.POINTER(UserCrvArngmntStruct)))
UserCrvArngmntCopy = bind("UserCrvArngmntCopy", ct.POINTER(UserCrvArngmntStruct), ("CA", ct.POINTER(UserCrvArngmntStruct)))
UserCrvArngmntCreate = bind("UserCrvArngmntCreate", ct.POINTER(UserCrvArngmntStruct), ("PCrvs", ct.c_void_p), ("EndPtEndPtTol", ct.c_double), ("PlanarityTol", ct.c_double), ("ProjectOnPlane", ct.c_int), ("InputMaskType", ct.c_int))
UserCrvArngmntFilterDups = bind("UserCrvArngmntFilterDups", ct.c_int, ("CA", ct.POINTER(UserCrvArngmntStruct)), ("UpdateEndPts", ct.c_int), ("EndPtEndPtTol", ct.c_double), ("Eps", ct.c_double))
UserCrvArngmntFilterTans = bind("UserCrvArngmntFilterTans", ct.c_int, ("CA", ct.POINTER(UserCrvArngmntStruct)), ("FilterTans", ct.c_double))
UserCrvArngmntFree = bind("UserCrvArngmntFree", ct.c_int, ("CA", ct.POINTER(UserCrvArngmntStruct)))
UserCrvArngmntGetCurves = bind("UserCrvArngmntGetCurves", ct.c_void_p, ("CA", ct.POINTER(UserCrvArngmntStruct)), ("XYCurves", ct.c_int))
UserCrvArngmntIsContained = bind("UserCrvArngmntIsContained", ct.c_int, ("CA", ct.POINTER(UserCrvArngmntStruct)), ("InnerShape", ct.c_void_p), ("OuterLoop", ct.c_void_p))
UserCrvArngmntIsContained2 = bind("UserCrvArngmntIsContained2", ct.c_int, ("CA", ct.POINTER(UserCrvArngmntStruct)), ("Pt", (ct.c_double * 3)), ("Loop", ct.c_void_p))
UserCrvArngmntLinearCrvsFitC1 = bind("UserCrvArngmntLinearCrvsFitC1", ct.c_int, ("CA", ct.POINTER(UserCrvArngmntStruct)), ("FitSize", ct.c_int))
UserCrvArngmntOutput = bind("UserCrvArngmntOutput", ct.c_int, ("CA", ct.POINTER(UserCrvArngmntStruct)), ("OutputStyle", ct.c_int), ("Tolerance", ct.c_double), ("ZOffset", ct.c_double))
UserCrvArngmntPrepEval = bind("UserCrvArngmntPrepEval", ct.c_int, ("CA", ct.POINTER(UserCrvArngmntStruct)))
UserCrvArngmntProcessEndPts = bind("UserCrvArngmntProcessEndPts", ct.c_int, ("CA", ct.POINTER(UserCrvArngmntStruct)))
UserCrvArngmntProcessIntersections = bind("UserCrvArngmntProcessIntersections", ct.c_int, ("CA", ct.POINTER(UserCrvArngmntStruct)), ("Tolerance", ct.c_double))
UserCrvArngmntProcessSpecialPts = bind("UserCrvArngmntProcessSpecialPts", ct.c_int, ("CA", ct.POINTER(UserCrvArngmntStruct)), ("Tolerance", ct.c_double), ("CrvSplit", ct.c_int))
UserCrvArngmntRegions2Curves = bind("UserCrvArngmntRegions2Curves", ct.c_int, ("CA", ct.POINTER(UserCrvArngmntStruct)), ("Merge", ct.c_int), ("XYCurves", ct.c_int), ("ZOffset", ct.c_double))
UserCrvArngmntRegionsTopology = bind("UserCrvArngmntRegionsTopology", ct.c_int, ("CA", ct.POINTER(UserCrvArngmntStruct)), ("XYCurves", ct.c_int), ("ZOffset", ct.c_double))
UserCrvArngmntReport = bind("UserCrvArngmntReport", None, ("CA", ct.POINTER(UserCrvArngmntStruct)), ("DumpCurves", ct.c_int), ("DumpPts", ct.c_int), ("DumpRegions", ct.c_int), ("DumpXYData", ct.c_int))
UserCrvArngmntSplitAtPts = bind("UserCrvArngmntSplitAtPts", ct.c_int, ("CA", ct.POINTER(UserCrvArngmntStruct)), ("PtsObj", ct.c_void_p), ("Eps", ct.c_double))
UserCrvCrvtrByOneCtlPt = bind("UserCrvCrvtrByOneCtlPt", ct.c_void_p, ("Crv", ct.c_void_p), ("CtlPtIdx", ct.c_int), ("Min", ct.c_double), ("Max", ct.c_double), ("SubdivTol", ct.c_double), ("NumerTol", ct.c_double), ("Operation", ct.c_int))
UserCrvOMDiagExtreme = bind("UserCrvOMDiagExtreme", ct.c_void_p, ("Crv", ct.c_void_p), ("OM", ct.c_void_p), ("DiagExtRes", ct.c_int))
UserCrvs2DBooleans = bind("UserCrvs2DBooleans", ct.c_void_p, ("Crvs1", ct.c_void_p), ("Crvs2", ct.c_void_p), ("BoolOper", ct.c_int), ("MergeLoops", ct.c_int), ("ResultState", ct.POINTER(ct.c_int)), ("Tols", ct.POINTER(ct.c_double)), ("ZOffset", ct.c_double))
UserCrvViewMap = bind("UserCrvViewMap", ct.c_void_p, ("Crv", ct.c_void_p), ("ViewCrv", ct.c_void_p), ("SubTol", ct.c_double), ("NumTol", ct.c_double), ("TrimInvisible", ct.c_int))
UserCrvVisibleRegions = bind("UserCrvVisibleRegions", ct.c_void_p, ("CCrv", ct.c_void_p), ("View", ct.POINTER(ct.c_double)), ("Tolerance", ct.c_double))
UserDDMPolysOverPolys = bind("UserDDMPolysOverPolys", ct.c_void_p, ("PlSrf", ct.c_void_p), ("Texture", ct.c_void_p), ("UDup", ct.c_double), ("VDup", ct.c_double), ("LclUV", ct.c_int))
UserDDMPolysOverSrf = bind("UserDDMPolysOverSrf", ct.c_void_p, ("Srf", ct.c_void_p), ("Texture", ct.c_void_p), ("UDup", ct.c_double), ("VDup", ct.c_double), ("LclUV", ct.c_int), ("Random", ct.c_int))
UserDDMPolysOverTrimmedSrf = bind("UserDDMPolysOverTrimmedSrf", ct.c_void_p, ("TSrf", ct.c_void_p), ("Texture", ct.c_void_p), ("UDup", ct.c_double), ("VDup", ct.c_double), ("LclUV", ct.c_int), ("Random", ct.c_int))
UserDescribeError = bind("UserDescribeError", ct.c_char_p, ("ErrorNum", ct.c_int))
UserDexelColorTriangles = bind("UserDexelColorTriangles", ct.c_void_p, ("PolyList", ct.c_void_p))
UserDexelDxClearGrid = bind("UserDexelDxClearGrid", None, ("DxGrid", ct.c_void_p))
UserDexelDxGridCopy = bind("UserDexelDxGridCopy", None, ("Dest", ct.c_void_p), ("Src", ct.c_void_p))
UserDexelDxGridFree = bind("UserDexelDxGridFree", None, ("DxGrid", ct.c_void_p))
UserDexelDxGridSubtract = bind("UserDexelDxGridSubtract", None, ("GridA", ct.c_void_p), ("GridB", ct.c_void_p))
UserDexelDxGridUnion = bind("UserDexelDxGridUnion", None, ("GridA", ct.c_void_p), ("GridB", ct.c_void_p))
UserDexelGetDexelGridEnvelope0D = bind("UserDexelGetDexelGridEnvelope0D", ct.c_void_p, ("EnvlPts", ct.POINTER(CagdPtStruct)), ("EnvlNrmls", ct.POINTER(CagdPtStruct)), ("Stock", ct.c_void_p))
UserDexelGetDexelGridEnvelope1D = bind("UserDexelGetDexelGridEnvelope1D", ct.c_void_p, ("PlaneEnvelope", ct.POINTER(CagdPolylineStruct)), ("EnvlNrmls", ct.POINTER(CagdPolylineStruct)), ("Stock", ct.c_void_p))
UserDexelGridNew = bind("UserDexelGridNew", ct.c_void_p, ("GridType", ct.c_int), ("Ori0", ct.c_double), ("End0", ct.c_double), ("Ori1", ct.c_double), ("End1", ct.c_double), ("NumDx0", ct.c_int), ("NumDx1", ct.c_int))
UserDexelInitStock = bind("UserDexelInitStock", None, ("DxGrid", ct.c_void_p), ("Top", ct.c_double), ("Btm", ct.c_double))
UserDexelInitStockSrf = bind("UserDexelInitStockSrf", None, ("DxGrid", ct.c_void_p), ("Srf", ct.c_void_p))
UserDexelInitStockSrf2 = bind("UserDexelInitStockSrf2", None, ("DxGrid", ct.c_void_p), ("SrfList", ct.c_void_p), ("BtmLevel", ct.c_double))
UserDexelReadDexelGridFromFile = bind("UserDexelReadDexelGridFromFile", ct.c_void_p, ("FileName", ct.c_char_p))
UserDexelTriangulateDxGrid = bind("UserDexelTriangulateDxGrid", ct.c_void_p, ("DxGrid", ct.c_void_p))
UserDexelWriteDexelGridToFile = bind("UserDexelWriteDexelGridToFile", None, ("FileName", ct.c_char_p), ("DxGrid", ct.c_void_p))
UserDivideMdlAtAllKnots = bind("UserDivideMdlAtAllKnots", ct.c_void_p, ("Model", ct.c_void_p), ("Pln", (ct.c_double * 4)), ("Axis", ct.c_int), ("KV", ct.POINTER(ct.c_double)), ("MinKV", ct.c_int), ("MaxKV", ct.c_int), ("Param", ct.POINTER(ct.c_double)))
UserDivideMdlsAtAllMVInteriorKnot = bind("UserDivideMdlsAtAllMVInteriorKnot", ct.c_void_p, ("Models", ct.c_void_p), ("MV", ct.c_void_p))
UserDivideOneMdlAtAllMVInteriorKnot = bind("UserDivideOneMdlAtAllMVInteriorKnot", ct.c_void_p, ("Model", ct.c_void_p), ("MV", ct.c_void_p))
UserDivideOneSrfAtAllMVInteriorKnot = bind("UserDivideOneSrfAtAllMVInteriorKnot", ct.c_void_p, ("Srf", ct.c_void_p), ("MV", ct.c_void_p))
UserDivideOneSrfAtAllTVInteriorKnot = bind("UserDivideOneSrfAtAllTVInteriorKnot", ct.c_void_p, ("Srf", ct.c_void_p), ("TV", ct.c_void_p))
UserDivideOneTSrfAtAllMVInteriorKnot = bind("UserDivideOneTSrfAtAllMVInteriorKnot", ct.c_void_p, ("TSrf", ct.c_void_p), ("MV", ct.c_void_p))
UserDivideOneTVAtAllMVInteriorKnot = bind("UserDivideOneTVAtAllMVInteriorKnot", ct.POINTER(MvarComposedTrivStruct), ("TV", ct.c_void_p), ("MV", ct.c_void_p))
UserDivideOneVMdlAtAllMVInteriorKnot = bind("UserDivideOneVMdlAtAllMVInteriorKnot", ct.c_void_p, ("VModel", ct.c_void_p), ("MV", ct.c_void_p))
UserDivideSrfAtInterCrvs = bind("UserDivideSrfAtInterCrvs", ct.c_void_p, ("Srf", ct.c_void_p), ("ICrvs", ct.c_void_p))
UserDivideSrfsAtAllMVInteriorKnot = bind("UserDivideSrfsAtAllMVInteriorKnot", ct.c_void_p, ("Srfs", ct.c_void_p), ("MV", ct.c_void_p))
UserDivideSrfsAtAllTVInteriorKnot = bind("UserDivideSrfsAtAllTVInteriorKnot", ct.c_void_p, ("Srfs", ct.c_void_p), ("TV", ct.c_void_p))
UserDivideTSrfAtAllKnots = bind("UserDivideTSrfAtAllKnots", ct.c_void_p, ("TSrf", ct.c_void_p), ("Pln", (ct.c_double * 4)), ("Axis", ct.c_int), ("KV", ct.POINTER(ct.c_double)), ("MinKV", ct.c_int), ("MaxKV", ct.c_int), ("Param", ct.POINTER(ct.c_double)))
UserDivideTSrfsAtAllMVInteriorKnot = bind("UserDivideTSrfsAtAllMVInteriorKnot", ct.c_void_p, ("TSrfs", ct.c_void_p), ("MV", ct.c_void_p))
UserDivideTVAtAllKnots = bind("UserDivideTVAtAllKnots", ct.POINTER(MvarComposedTrivStruct), ("CTV", ct.POINTER(MvarComposedTrivStruct)), ("Axis", ct.c_int), ("KV", ct.POINTER(ct.c_double)), ("MinKV", ct.c_int), ("MaxKV", ct.c_int), ("Param", ct.POINTER(ct.c_double)))
UserDivideTVsAtAllMVInteriorKnot = bind("UserDivideTVsAtAllMVInteriorKnot", ct.POINTER(MvarComposedTrivStruct), ("TVs", ct.c_void_p), ("MV", ct.c_void_p))
UserDivideVMdlAtAllKnots = bind("UserDivideVMdlAtAllKnots", ct.c_void_p, ("VModel", ct.c_void_p), ("Pln", (ct.c_double * 4)), ("Axis", ct.c_int), ("KV", ct.POINTER(ct.c_double)), ("MinKV", ct.c_int), ("MaxKV", ct.c_int), ("Param", ct.POINTER(ct.c_double)))
UserDivideVMdlsAtAllMVInteriorKnot = bind("UserDivideVMdlsAtAllMVInteriorKnot", ct.c_void_p, ("VModels", ct.c_void_p), ("MV", ct.c_void_p))
UserFatalError = bind("UserFatalError", None, ("ErrID", ct.c_int))
UserFEBuildC1Mat = bind("UserFEBuildC1Mat", ct.POINTER(UserFECElementStruct), ("Crv1", ct.c_void_p), ("Srf1", ct.c_void_p), ("Crv2", ct.c_void_p), ("Srf2", ct.c_void_p), ("IntegRes", ct.c_int))
UserFEBuildC1Mat2 = bind("UserFEBuildC1Mat2", ct.POINTER(UserFECElementStruct), ("Crv1Pts", ct.POINTER((ct.c_double * 3))), ("Crv1Length", ct.c_int), ("Crv1Order", ct.c_int), ("Srf1Pts", ct.POINTER((ct.c_double * 3))), ("Srf1ULength", ct.c_int), ("Srf1VLength", ct.c_int), ("Srf1UOrder", ct.c_int), ("Srf1VOrder", ct.c_int), ("Crv2Pts", ct.POINTER((ct.c_double * 3))), ("Crv2Length", ct.c_int), ("Crv2Order", ct.c_int), ("Srf2Pts", ct.POINTER((ct.c_double * 3))), ("Srf2ULength", ct.c_int), ("Srf2VLength", ct.c_int), ("Srf2UOrder", ct.c_int), ("Srf2VOrder", ct.c_int), ("EndCond", ct.c_int), ("IntegRes", ct.c_int))
UserFEBuildC2Mat = bind("UserFEBuildC2Mat", ct.POINTER(UserFECElementStruct), ("Crv1", ct.c_void_p), ("Srf1", ct.c_void_p), ("Crv2", ct.c_void_p), ("Srf2", ct.c_void_p), ("IntegRes", ct.c_int))
UserFEBuildC2Mat2 = bind("UserFEBuildC2Mat2", ct.POINTER(UserFECElementStruct), ("Crv1Pts", ct.POINTER((ct.c_double * 3))), ("Crv1Length", ct.c_int), ("Crv1Order", ct.c_int), ("Srf1Pts", ct.POINTER((ct.c_double * 3))), ("Srf1ULength", ct.c_int), ("Srf1VLength", ct.c_int), ("Srf1UOrder", ct.c_int), ("Srf1VOrder", ct.c_int), ("Crv2Pts", ct.POINTER((ct.c_double * 3))), ("Crv2Length", ct.c_int), ("Crv2Order", ct.c_int), ("Srf2Pts", ct.POINTER((ct.c_double * 3))), ("Srf2ULength", ct.c_int), ("Srf2VLength", ct.c_int), ("Srf2UOrder", ct.c_int), ("Srf2VOrder", ct.c_int), ("EndCond", ct.c_int), ("IntegRes", ct.c_int))
UserFEBuildKMat = bind("UserFEBuildKMat", ct.POINTER(UserFEKElementStruct), ("Srf", ct.c_void_p), ("IntegRes", ct.c_int), ("E", ct.c_double), ("Nu", ct.c_double), ("Size", ct.POINTER(ct.c_int)))
UserFEBuildKMat2 = bind("UserFEBuildKMat2", ct.POINTER(UserFEKElementStruct), ("Points", ct.POINTER((ct.c_double * 3))), ("ULength", ct.c_int), ("VLength", ct.c_int), ("UOrder", ct.c_int), ("VOrder", ct.c_int), ("EndCond", ct.c_int), ("IntegRes", ct.c_int), ("E", ct.c_double), ("Nu", ct.c_double), ("Size", ct.POINTER(ct.c_int)))
UserFEEvalRHSC = bind("UserFEEvalRHSC", ct.c_double, ("C", ct.POINTER(UserFECElementStruct)), ("Crv1", ct.c_void_p), ("Crv2", ct.c_void_p))
UserFEGetInterInterval = bind("UserFEGetInterInterval", ct.POINTER(UserFEInterIntervalStruct), ("Crv1", ct.c_void_p), ("Srf1", ct.c_void_p), ("Crv2", ct.c_void_p), ("Srf2", ct.c_void_p))
UserFEPointInsideSrf = bind("UserFEPointInsideSrf", ct.c_int, ("Srf", ct.c_void_p), ("Pt", (ct.c_double * 3)))
UserFontBspCrv2Poly = bind("UserFontBspCrv2Poly", ct.c_void_p, ("BspCrv", ct.c_void_p), ("Tolerance", ct.c_double))
UserFontBspList2Plgns = bind("UserFontBspList2Plgns", ct.c_void_p, ("BspListObj", ct.c_void_p), ("Tol", ct.c_double), ("Name", ct.c_char_p))
UserFontBspList2Solids = bind("UserFontBspList2Solids", ct.c_void_p, ("BspListObj", ct.c_void_p), ("ExtStyle", ct.c_int), ("ExtOffset", ct.c_double), ("ExtHeight", ct.c_double), ("Tol", ct.c_double), ("GenTrimSrfs", ct.c_int), ("Name", ct.c_char_p))
UserFontBspList2SweptTubes = bind("UserFontBspList2SweptTubes", ct.c_void_p, ("BspListObj", ct.c_void_p), ("CornerStyle", ct.c_int), ("CrossSection", ct.c_void_p), ("Tol", ct.c_double), ("Name", ct.c_char_p))
UserFontBspList2TrimSrfs = bind("UserFontBspList2TrimSrfs", ct.c_void_p, ("BspListObj", ct.c_void_p), ("Tol", ct.c_double), ("Name", ct.c_char_p))
UserFontBzrList2BspList = bind("UserFontBzrList2BspList", ct.c_void_p, ("BzrListObj", ct.c_void_p), ("HaveHoles", ct.POINTER(ct.c_ubyte)))
UserFontConvertFontToBezier = bind("UserFontConvertFontToBezier", ct.c_void_p, ("Text", ct.c_char_p), ("FontName", ct.c_char_p), ("FontStyle", ct.c_int), ("SpaceWidth", ct.c_double), ("MergeToBsp", ct.c_int), ("RootObjName", ct.c_char_p))
UserFontConvertTextToGeom = bind("UserFontConvertTextToGeom", ct.c_int, ("Text", ct.c_char_p), ("FontName", ct.c_char_p), ("FontStyle", ct.c_int), ("FontSize", ct.c_double), ("TextSpace", ct.c_double), ("Text3DEdgeType", ct.c_int), ("Text3DSetup", ct.POINTER(ct.c_double)), ("Tolerance", ct.c_double), ("OutputType", ct.c_int), ("CompactOutput", ct.c_ubyte), ("PlacedTextBaseName", ct.c_char_p), ("PlacedTextGeom", ct.POINTER(ct.c_void_p)), ("ErrorStr", ct.POINTER(ct.c_char_p)))
UserFontFTStringOutline2BezierCurves = bind("UserFontFTStringOutline2BezierCurves", ct.c_void_p, ("Text", ct.c_char_p), ("FontName", ct.c_char_p), ("Spacing", ct.c_double), ("MergeToBsp", ct.c_int), ("RootObjName", ct.c_char_p), ("ErrStr", ct.POINTER(ct.c_char_p)))
UserFontLayoutOverShape = bind("UserFontLayoutOverShape", ct.c_int, ("Text", ct.c_char_p), ("FontName", ct.c_char_p), ("FontStyle", ct.c_int), ("FontSize", ct.c_double), ("FontSpace", ct.POINTER(ct.c_double)), ("Tolerance", ct.c_double), ("Text3DEdge", ct.c_int), ("Text3DSetup", ct.POINTER(ct.c_double)), ("Alignment", ct.c_int), ("BoundingPoly", ct.c_void_p), ("OutputType", ct.c_int), ("PlacedTextGeom", ct.POINTER(ct.c_void_p)), ("ErrorStr", ct.POINTER(ct.c_char_p)))
UserFontLayoutOverShape2 = bind("UserFontLayoutOverShape2", ct.c_int, ("Text", ct.c_char_p), ("FontName", ct.c_char_p), ("FontStyle", ct.c_int), ("FontSize", ct.c_double), ("FontSpace", ct.POINTER(ct.c_double)), ("Tolerance", ct.c_double), ("Text3DEdge", ct.c_int), ("Text3DSetup", ct.POINTER(ct.c_double)), ("Alignment", ct.c_int), ("BoundingCrv", ct.c_void_p), ("OutputType", ct.c_int), ("PlacedTextGeom", ct.POINTER(ct.c_void_p)), ("ErrorStr", ct.POINTER(ct.c_char_p)))
UserFontLayoutOverShapeFree = bind("UserFontLayoutOverShapeFree", None, ("Words", ct.POINTER(UserFontWordLayoutStruct)))
UserFontLayoutOverShapeGenWords = bind("UserFontLayoutOverShapeGenWords", ct.POINTER(UserFontWordLayoutStruct), ("Text", ct.c_char_p), ("FontName", ct.c_char_p), ("FontStyle", ct.c_int), ("FontSize", ct.c_double), ("FontSpace", ct.POINTER(ct.c_double)), ("Tolerance", ct.c_double), ("Text3DEdge", ct.c_int), ("Text3DSetup", ct.POINTER(ct.c_double)), ("Alignment", ct.c_int), ("BoundingPoly", ct.c_void_p), ("OutputType", ct.c_int), ("CompactOutput", ct.c_ubyte), ("OutputBaseName", ct.c_char_p), ("FontDims", ct.POINTER(UserFontDimInfoStruct)), ("ErrorStr", ct.POINTER(ct.c_char_p)))
UserFontLayoutOverShapePlaceWords = bind("UserFontLayoutOverShapePlaceWords", ct.c_int, ("Words", ct.POINTER(UserFontWordLayoutStruct)), ("FontSize", ct.c_double), ("FontSpace", ct.POINTER(ct.c_double)), ("Alignment", ct.c_int), ("FontDims", ct.POINTER(UserFontDimInfoStruct)), ("BoundingPoly", ct.c_void_p), ("PlacedTextGeom", ct.POINTER(ct.c_void_p)))
UserGr2DSwpArrangeTeeth = bind("UserGr2DSwpArrangeTeeth", ct.c_void_p, ("Centrode", ct.c_void_p), ("Tooth", ct.c_void_p), ("ToothLen", ct.c_double), ("NTeeth", ct.c_int))
UserGr2DSwpComputeCentrode = bind("UserGr2DSwpComputeCentrode", ct.c_void_p, ("Rot", ct.POINTER(ct.c_void_p)), ("Trans", ct.c_void_p), ("Plane", ct.c_void_p), ("SolverStepSize", ct.c_double))
UserGr2DSwpConjugateShape = bind("UserGr2DSwpConjugateShape", ct.c_void_p, ("CrvSegList", ct.c_void_p), ("Rot", ct.POINTER(ct.c_void_p)), ("Trans", ct.c_void_p), ("SolverStepSize", ct.c_double))
UserGr2DSwpGenInverseMotion = bind("UserGr2DSwpGenInverseMotion", None, ("Rot", ct.POINTER(ct.c_void_p)), ("Trans", ct.c_void_p), ("InvRot", ct.POINTER(ct.c_void_p)), ("InvTrans", ct.POINTER(ct.c_void_p)))
UserGr2DSwpGenMotionOblong = bind("UserGr2DSwpGenMotionOblong", None, ("ToothLen", ct.c_double), ("NumTeethSrc", ct.c_int), ("NumTeethCirc", ct.c_int), ("NumTeethLin", ct.c_int), ("InverseMotion", ct.c_int), ("Rot", ct.POINTER(ct.c_void_p)), ("Trans", ct.POINTER(ct.c_void_p)))
UserGr2DSwpGenNonUniformMotion = bind("UserGr2DSwpGenNonUniformMotion", None, ("Rot", ct.POINTER(ct.c_void_p)), ("Trans", ct.POINTER(ct.c_void_p)), ("GearDist", ct.c_double), ("RelVeloFn", ct.c_void_p))
UserGr2DSwpGenUniformMotion = bind("UserGr2DSwpGenUniformMotion", None, ("Rot", ct.POINTER(ct.c_void_p)), ("Trans", ct.POINTER(ct.c_void_p)), ("GearDist", ct.c_double))
UserGr2DSwpMain = bind("UserGr2DSwpMain", None, ("Params", ct.POINTER(UserGr2DSwpParamStruct)))
UserGr2DSwpMatVecMult = bind("UserGr2DSwpMatVecMult", ct.c_void_p, ("Mat", ct.POINTER(ct.c_void_p)), ("Vec", ct.c_void_p))
UserGr2DSwpReadCrvFromFile = bind("UserGr2DSwpReadCrvFromFile", ct.c_void_p, ("Filename", ct.c_char_p))
UserHCEditCopy = bind("UserHCEditCopy", ct.c_void_p, ("HC", ct.c_void_p))
UserHCEditCreateAppendCtlpt = bind("UserHCEditCreateAppendCtlpt", ct.c_int, ("HC", ct.c_void_p), ("x", ct.c_double), ("y", ct.c_double), ("MouseMode", ct.c_int))
UserHCEditCreateDone = bind("UserHCEditCreateDone", ct.c_int, ("HC", ct.c_void_p), ("LastX", ct.c_double), ("LastY", ct.c_double))
UserHCEditDelete = bind("UserHCEditDelete", None, ("HC", ct.c_void_p))
UserHCEditDeleteCtlpt = bind("UserHCEditDeleteCtlpt", ct.c_int, ("HC", ct.c_void_p), ("x", ct.c_double), ("y", ct.c_double))
UserHCEditDrawCtlpts = bind("UserHCEditDrawCtlpts", ct.c_int, ("HC", ct.c_void_p), ("DrawTans", ct.c_int))
UserHCEditEvalDefTans = bind("UserHCEditEvalDefTans", ct.c_int, ("HC", ct.c_void_p), ("Index", ct.c_int))
UserHCEditFromCurve = bind("UserHCEditFromCurve", ct.c_void_p, ("Crv", ct.c_void_p), ("Tol", ct.c_double))
UserHCEditGetCrvRepresentation = bind("UserHCEditGetCrvRepresentation", ct.c_void_p, ("HC", ct.c_void_p), ("ArcLen", ct.c_int))
UserHCEditGetCtlPtCont = bind("UserHCEditGetCtlPtCont", ct.c_int, ("HC", ct.c_void_p), ("Index", ct.c_int))
UserHCEditGetCtlPtTan = bind("UserHCEditGetCtlPtTan", ct.c_int, ("HC", ct.c_void_p), ("Index", ct.c_int), ("Pos", (ct.c_double * 3)), ("Tan", (ct.c_double * 3)))
UserHCEditGetNumCtlPt = bind("UserHCEditGetNumCtlPt", ct.c_int, ("HC", ct.c_void_p))
UserHCEditInit = bind("UserHCEditInit", ct.c_void_p, ("StartX", ct.c_double), ("StartY", ct.c_double), ("Periodic", ct.c_int))
UserHCEditInsertCtlpt = bind("UserHCEditInsertCtlpt", ct.c_int, ("HC", ct.c_void_p), ("x", ct.c_double), ("y", ct.c_double), ("t", ct.c_double))
UserHCEditIsNearCrv = bind("UserHCEditIsNearCrv", ct.c_int, ("HC", ct.c_void_p), ("x", ct.c_double), ("y", ct.c_double), ("t", ct.POINTER(ct.c_double)), ("Eps", ct.c_double), ("NormalizeZeroOne", ct.c_int))
UserHCEditIsNearCtlPt = bind("UserHCEditIsNearCtlPt", ct.c_int, ("HC", ct.c_void_p), ("x", ct.POINTER(ct.c_double)), ("y", ct.POINTER(ct.c_double)), ("Index", ct.POINTER(ct.c_int)), ("UniqueID", ct.POINTER(ct.c_int)), ("Eps", ct.c_double))
UserHCEditIsNearCtlTan = bind("UserHCEditIsNearCtlTan", ct.c_int, ("HC", ct.c_void_p), ("x", ct.POINTER(ct.c_double)), ("y", ct.POINTER(ct.c_double)), ("Index", ct.POINTER(ct.c_int)), ("UniqueID", ct.POINTER(ct.c_int)), ("Forward", ct.POINTER(ct.c_int)), ("Eps", ct.c_double))
UserHCEditIsPeriodic = bind("UserHCEditIsPeriodic", ct.c_int, ("HC", ct.c_void_p))
UserHCEditMatTrans = bind("UserHCEditMatTrans", ct.c_int, ("HC", ct.c_void_p), ("Mat", ((ct.c_double * 4) * 4)))
UserHCEditMoveCtl = bind("UserHCEditMoveCtl", ct.c_int, ("HC", ct.c_void_p), ("OldX", ct.c_double), ("OldY", ct.c_double), ("NewX", ct.c_double), ("NewY", ct.c_double), ("MouseMode", ct.c_int), ("MinDist", ct.POINTER(ct.c_double)))
UserHCEditMoveCtlPt = bind("UserHCEditMoveCtlPt", ct.c_int, ("HC", ct.c_void_p), ("OldX", ct.c_double), ("OldY", ct.c_double), ("NewX", ct.c_double), ("NewY", ct.c_double), ("MouseMode", ct.c_int))
UserHCEditMoveCtlTan = bind("UserHCEditMoveCtlTan", ct.c_int, ("HC", ct.c_void_p), ("OldX", ct.c_double), ("OldY", ct.c_double), ("NewX", ct.c_double), ("NewY", ct.c_double), ("MouseMode", ct.c_int))
UserHCEditRelativeTranslate = bind("UserHCEditRelativeTranslate", ct.c_int, ("HC", ct.c_void_p), ("Dir", ct.POINTER(ct.c_double)))
UserHCEditSetCtlPtCont = bind("UserHCEditSetCtlPtCont", None, ("HC", ct.c_void_p), ("Index", ct.c_int), ("Cont", ct.c_int))
UserHCEditSetDrawCtlptFunc = bind("UserHCEditSetDrawCtlptFunc", None, ("HC", ct.c_void_p), ("CtlPtDrawFunc", ct.CFUNCTYPE(None, ct.c_int, ct.c_int, ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.c_void_p)), ("FuncData", ct.c_void_p))
UserHCEditSetPeriodic = bind("UserHCEditSetPeriodic", None, ("HC", ct.c_void_p), ("Periodic", ct.c_int))
UserHCEditTransform = bind("UserHCEditTransform", ct.c_int, ("HC", ct.c_void_p), ("Dir", ct.POINTER(ct.c_double)), ("Scl", ct.c_double))
UserHCEditUpdateCtl = bind("UserHCEditUpdateCtl", ct.c_int, ("HC", ct.c_void_p), ("CtlIndex", ct.c_int), ("IsPosition", ct.c_int), ("NewX", ct.c_double), ("NewY", ct.c_double))
UserInterSrfAtAllKnots = bind("UserInterSrfAtAllKnots", ct.c_int, ("Srf", ct.c_void_p), ("Pln", (ct.c_double * 4)), ("Axis", ct.c_int), ("KV", ct.POINTER(ct.c_double)), ("MinKV", ct.c_int), ("MaxKV", ct.c_int), ("Param", ct.POINTER(ct.c_double)))
UserInterSrfByAlignedHyperPlane = bind("UserInterSrfByAlignedHyperPlane", ct.c_void_p, ("Srf", ct.c_void_p), ("Axis", ct.c_int), ("t", ct.c_double))
UserInterSrfByAlignedHyperPlane2 = bind("UserInterSrfByAlignedHyperPlane2", ct.POINTER(MvarPolylineStruct), ("Srf", ct.c_void_p), ("Axis", ct.c_int), ("t", ct.c_double))
UserKnmtcsEvalAtParams = bind("UserKnmtcsEvalAtParams", None, ("GI", ct.c_void_p), ("PolyIdx", ct.c_int), ("PtIdx", ct.c_int))
UserKnmtcsEvalCrvTraces = bind("UserKnmtcsEvalCrvTraces", ct.c_void_p, ("GI", ct.c_void_p))
UserKnmtcsFreeSol = bind("UserKnmtcsFreeSol", None, ("GI", ct.c_void_p))
UserKnmtcsNumOfSolPts = bind("UserKnmtcsNumOfSolPts", ct.c_int, ("GI", ct.c_void_p), ("PolyIdx", ct.c_int))
UserKnmtcsSolveDone = bind("UserKnmtcsSolveDone", None, ("GI", ct.c_void_p))
UserKnmtcsSolveMotion = bind("UserKnmtcsSolveMotion", ct.c_int, ("GI", ct.POINTER(ct.c_void_p)), ("System", ct.POINTER(UserKnmtcsStruct)), ("NumTol", ct.c_double), ("SubTol", ct.c_double), ("Step", ct.c_double), ("SolDim", ct.POINTER(ct.c_int)), ("FilterSols", ct.c_int))
UserLineAcccessSrfLineAccessFromObject = bind("UserLineAcccessSrfLineAccessFromObject", ct.c_void_p, ("Obj", ct.c_void_p))
UserLineAccessSrfLineAccessibility = bind("UserLineAccessSrfLineAccessibility", ct.c_void_p, ("InSrfs", ct.c_void_p), ("Params", ct.POINTER(UserLineAccessParamsStruct)), ("ExtraOutObjs", ct.POINTER(ct.c_void_p)))
UserLineAccessSrfLineAccessResFree = bind("UserLineAccessSrfLineAccessResFree", None, ("SrfLineAccess", ct.c_void_p))
UserLineAccessSrfPreProcess = bind("UserLineAccessSrfPreProcess", ct.c_void_p, ("Srf", ct.POINTER(ct.c_void_p)))
UserLineCutPathToCutDirs = bind("UserLineCutPathToCutDirs", ct.c_void_p, ("Srf", ct.c_void_p), ("SrfAccessibility", ct.c_void_p), ("CuttingCrv", ct.c_void_p), ("MinAngleFromPathTan", ct.c_double), ("NumSamples", ct.c_int))
UserLineCutRobotPathToRuledSrf = bind("UserLineCutRobotPathToRuledSrf", ct.c_void_p, ("CutPath", ct.c_void_p), ("HalfWidth", ct.c_double))
UserMake3DStatueFrom2Images = bind("UserMake3DStatueFrom2Images", ct.c_void_p, ("Image1Name", ct.c_char_p), ("Image2Name", ct.c_char_p), ("DoTexture", ct.c_int), ("Blob", ct.c_void_p), ("BlobSpreadMethod", ct.c_int), ("BlobColorMethod", ct.c_int), ("Resolution", ct.c_int), ("Negative", ct.c_int), ("Intensity", ct.c_double), ("MinIntensity", ct.c_double), ("MergePolys", ct.c_int))
UserMake3DStatueFrom3Images = bind("UserMake3DStatueFrom3Images", ct.c_void_p, ("Image1Name", ct.c_char_p), ("Image2Name", ct.c_char_p), ("Image3Name", ct.c_char_p), ("DoTexture", ct.c_int), ("Blob", ct.c_void_p), ("BlobSpreadMethod", ct.c_int), ("BlobColorMethod", ct.c_int), ("Resolution", ct.c_int), ("Negative", ct.c_int), ("Intensity", ct.c_double), ("MinIntensity", ct.c_double), ("MergePolys", ct.c_int))
UserMarchOnPolygons = bind("UserMarchOnPolygons", ct.c_void_p, ("PObj", ct.c_void_p), ("MarchType", ct.c_int), ("PlHead", ct.c_void_p), ("VHead", ct.c_void_p), ("Length", ct.c_double))
UserMarchOnSurface = bind("UserMarchOnSurface", ct.c_void_p, ("MarchType", ct.c_int), ("UVOrig", (ct.c_double * 2)), ("DirOrig", (ct.c_double * 3)), ("Srf", ct.c_void_p), ("NSrf", ct.c_void_p), ("DuSrf", ct.c_void_p), ("DvSrf", ct.c_void_p), ("Length", ct.c_double), ("FineNess", ct.c_double), ("ClosedInU", ct.c_int), ("ClosedInV", ct.c_int))
UserMicro3DCrossTile = bind("UserMicro3DCrossTile", ct.c_void_p, ("UMinPrms", ct.POINTER(UserMicroTileBndryPrmStruct)), ("UMaxPrms", ct.POINTER(UserMicroTileBndryPrmStruct)), ("VMinPrms", ct.POINTER(UserMicroTileBndryPrmStruct)), ("VMaxPrms", ct.POINTER(UserMicroTileBndryPrmStruct)), ("WMinPrms", ct.POINTER(UserMicroTileBndryPrmStruct)), ("WMaxPrms", ct.POINTER(UserMicroTileBndryPrmStruct)))
UserMicroBifurcate1to2Tile = bind("UserMicroBifurcate1to2Tile", ct.c_void_p, ("WMinPrms", ct.POINTER(UserMicroTileBndryPrmStruct)), ("WMax1Prms", ct.POINTER(UserMicroTileBndryPrmStruct)), ("WMax2Prms", ct.POINTER(UserMicroTileBndryPrmStruct)), ("SeparationGap", ct.c_double), ("SaddleSize", ct.c_double), ("Trivars", ct.c_int))
UserMicroFunctionalEvaluateEucl = bind("UserMicroFunctionalEvaluateEucl", ct.c_int, ("Tiling", ct.c_void_p), ("EuclideanPnt", ct.POINTER(ct.c_double)), ("ResValue", ct.POINTER(ct.c_double)))
UserMicroFunctionalEvaluateUV = bind("UserMicroFunctionalEvaluateUV", ct.c_int, ("Tiling", ct.c_void_p), ("UVPnt", ct.POINTER(ct.c_double)), ("ResValue", ct.POINTER(ct.c_double)))
UserMicroFunctionalFreeTiling = bind("UserMicroFunctionalFreeTiling", None, ("Tiling", ct.c_void_p))
UserMicroFunctionalRandomTiling = bind("UserMicroFunctionalRandomTiling", ct.c_void_p, ("DeformMV", ct.c_void_p), ("NumCells", ct.POINTER(ct.c_int)), ("Orders", ct.POINTER(ct.c_int)), ("NumCPInTile", ct.POINTER(ct.c_int)), ("MinCPValue", ct.c_double), ("MaxCPValue", ct.c_double), ("Capping", ct.c_double), ("CappingBits", ct.c_int), ("IsC1", ct.c_int), ("UseConnectivityGraph", ct.c_int))
UserMicroFunctionalTiling = bind("UserMicroFunctionalTiling", ct.c_void_p, ("DeformMV", ct.c_void_p), ("NumCells", ct.POINTER(ct.c_int)), ("Orders", ct.POINTER(ct.c_int)), ("NumCPInTile", ct.POINTER(ct.c_int)), ("MinCPValue", ct.c_double), ("MaxCPValue", ct.c_double), ("Capping", ct.c_double), ("CappingBits", ct.c_int), ("IsC1", ct.c_int), ("UseConnectivityGraph", ct.c_int), ("CPValueFunc", ct.CFUNCTYPE(ct.c_double, ct.c_void_p, ct.POINTER(ct.c_int), ct.POINTER(ct.c_int), ct.POINTER(ct.c_int))))
UserMicroFunctionalTilingIsoSurface = bind("UserMicroFunctionalTilingIsoSurface", ct.c_void_p, ("Tiling", ct.c_void_p), ("SamplingFactor", ct.c_int))
UserMicroFunctionalTilingVolume = bind("UserMicroFunctionalTilingVolume", ct.c_double, ("Tiling", ct.c_void_p), ("CubeSize", ct.c_double), ("PositiveVol", ct.c_int))
UserMicroParseTileFromObj = bind("UserMicroParseTileFromObj", ct.POINTER(UserMicroTileStruct), ("IPObject", ct.c_void_p))
UserMicroRandomBifurcationTiling = bind("UserMicroRandomBifurcationTiling", ct.c_void_p, ("DeformMV", ct.c_void_p), ("Orders", ct.POINTER(ct.c_int)), ("NumCPInTile", ct.POINTER(ct.c_int)), ("SubdivTol", ct.c_double), ("RandomFactor", ct.c_double), ("CapBits", ct.c_int), ("CappingValue", ct.c_double))
UserMicroReadTileFromFile = bind("UserMicroReadTileFromFile", ct.POINTER(UserMicroTileStruct), ("FileName", ct.c_char_p), ("Messages", ct.c_int), ("MoreMessages", ct.c_int))
UserMicroRegularBifurcationTiling = bind("UserMicroRegularBifurcationTiling", ct.c_void_p, ("Param", ct.POINTER(UserMicroParamStruct)))
UserMicroSlicerCreateAll = bind("UserMicroSlicerCreateAll", ct.c_void_p, ("Slicer", ct.c_void_p))
UserMicroSlicerFree = bind("UserMicroSlicerFree", None, ("Slicer", ct.c_void_p))
UserMicroSlicerGetOutline = bind("UserMicroSlicerGetOutline", ct.c_void_p, ("Slicer", ct.c_void_p), ("z", ct.c_double))
UserMicroSlicerInit = bind("UserMicroSlicerInit", ct.c_void_p, ("MSParam", ct.POINTER(UserMicroParamStruct)), ("Levels", ct.c_int))
UserMicroSlicerSetLevel = bind("UserMicroSlicerSetLevel", None, ("Slicer", ct.c_void_p), ("MSParam", ct.POINTER(UserMicroParamStruct)), ("Level", ct.c_int))
UserMicroSlicerSetTolerances = bind("UserMicroSlicerSetTolerances", None, ("Slicer", ct.c_void_p), ("NumericTol", ct.c_double), ("SubdivTol", ct.c_double), ("TraceTol", ct.c_double), ("SlopeTol", ct.c_double))
UserMicroStructComposition = bind("UserMicroStructComposition", ct.c_void_p, ("Param", ct.POINTER(UserMicroParamStruct)))
UserMicroStructComposition2 = bind("UserMicroStructComposition2", ct.c_void_p, ("Param", ct.POINTER(UserMicroParamStruct)), ("DeformMVs", ct.c_void_p))
UserMicroStructParamFree = bind("UserMicroStructParamFree", None, ("MSParam", ct.POINTER(UserMicroParamStruct)), ("FreeSelf", ct.c_int))
UserMicroTileCopy = bind("UserMicroTileCopy", ct.POINTER(UserMicroTileStruct), ("Tile", ct.POINTER(UserMicroTileStruct)))
UserMicroTileCopyList = bind("UserMicroTileCopyList", ct.POINTER(UserMicroTileStruct), ("Tile", ct.POINTER(UserMicroTileStruct)))
UserMicroTileFindNeighbors = bind("UserMicroTileFindNeighbors", ct.POINTER(ct.c_void_p), ("Tile", ct.c_void_p), ("TileList", ct.c_void_p), ("DeformMV", ct.c_void_p), ("DeformMVPeriodic", ct.POINTER(ct.c_int)), ("Neighbors", ct.POINTER(ct.c_void_p)))
UserMicroTileFree = bind("UserMicroTileFree", None, ("Tile", ct.POINTER(UserMicroTileStruct)))
UserMicroTileFreeList = bind("UserMicroTileFreeList", None, ("Tile", ct.POINTER(UserMicroTileStruct)))
UserMicroTileNew = bind("UserMicroTileNew", ct.POINTER(UserMicroTileStruct), ("Geom", ct.c_void_p))
UserMicroTileTransform = bind("UserMicroTileTransform", ct.POINTER(UserMicroTileStruct), ("Tile", ct.POINTER(UserMicroTileStruct)), ("Mat", ((ct.c_double * 4) * 4)))
UserMicroZSpringTile = bind("UserMicroZSpringTile", ct.c_void_p, ("SpringOrder", ct.c_int), ("SpringParams", ct.POINTER(ct.c_double)), ("BotTopCrossWidth", ct.POINTER(ct.c_double)), ("BotTopCrossHeight", ct.c_double))
UserMinDistLineBBox = bind("UserMinDistLineBBox", ct.c_double, ("LinePos", (ct.c_double * 3)), ("LineDir", (ct.c_double * 3)), ("BBox", ((ct.c_double * 3) * 2)))
UserMinDistLinePolygonList = bind("UserMinDistLinePolygonList", ct.c_double, ("LinePos", (ct.c_double * 3)), ("LineDir", (ct.c_double * 3)), ("Pls", ct.c_void_p), ("MinPl", ct.POINTER(ct.c_void_p)), ("MinPt", (ct.c_double * 3)), ("HitDepth", ct.POINTER(ct.c_double)), ("IndexFrac", ct.POINTER(ct.c_double)))
UserMinDistLinePolylineList = bind("UserMinDistLinePolylineList", ct.c_double, ("LinePos", (ct.c_double * 3)), ("LineDir", (ct.c_double * 3)), ("Pls", ct.c_void_p), ("PolyClosed", ct.c_int), ("MinPl", ct.POINTER(ct.c_void_p)), ("MinPt", (ct.c_double * 3)), ("HitDepth", ct.POINTER(ct.c_double)), ("IndexFrac", ct.POINTER(ct.c_double)))
UserMinDistPointPolylineList = bind("UserMinDistPointPolylineList", ct.c_double, ("Pt", (ct.c_double * 3)), ("Pls", ct.c_void_p), ("MinPl", ct.POINTER(ct.c_void_p)), ("MinV", ct.POINTER(ct.c_void_p)), ("Index", ct.POINTER(ct.c_int)))
UserMJJoinInterSrfFree = bind("UserMJJoinInterSrfFree", None, ("JISrf", ct.POINTER(UserMJJoinInterSrfStruct)))
UserMJJoinInterSrfListFree = bind("UserMJJoinInterSrfListFree", None, ("JISrfList", ct.POINTER(UserMJJoinInterSrfStruct)))
UserMJMicroJoinSynthesize = bind("UserMJMicroJoinSynthesize", ct.c_void_p, ("VMdlOrig", ct.c_void_p), ("NrmScale", ct.c_double), ("NrmBlendingRatio", ct.c_double), ("SaddleRatio", ct.c_double), ("BndTileMargin", ct.c_double), ("CheckJacobian", ct.c_int))
UserMJTileJointSrfFree = bind("UserMJTileJointSrfFree", None, ("TileJSrf", ct.POINTER(UserMJTileJointSrfStruct)))
UserMJTileStrctFree = bind("UserMJTileStrctFree", None, ("MJT", ct.POINTER(UserMJTileStrctStruct)))
UserMJTileStrctListFree = bind("UserMJTileStrctListFree", None, ("MJTList", ct.POINTER(UserMJTileStrctStruct)))
UserMJTileStrctNew = bind("UserMJTileStrctNew", ct.POINTER(UserMJTileStrctStruct), ("BaseMap", ct.c_void_p), ("MicroTiles", ct.c_void_p))
UserMJVMdlBooleanCallBack = bind("UserMJVMdlBooleanCallBack", None, ("Params", ct.POINTER(VMdlParamsStruct)), ("VMdl1", ct.c_void_p), ("VMdl2", ct.c_void_p), ("ResVMdl", ct.c_void_p), ("BoolOp", ct.c_int), ("AuxData", ct.c_void_p))
UserMoldReliefAngle2Srf = bind("UserMoldReliefAngle2Srf", ct.c_void_p, ("Srf", ct.c_void_p), ("VDir", (ct.c_double * 3)), ("Theta", ct.c_double), ("MoreThanTheta", ct.c_int), ("SubdivTol", ct.c_double))
UserMoldRuledRelief2Srf = bind("UserMoldRuledRelief2Srf", ct.c_void_p, ("Srf", ct.c_void_p), ("VDir", (ct.c_double * 3)), ("Theta", ct.c_double), ("SubdivTol", ct.c_double))
UserNCContourToolPath = bind("UserNCContourToolPath", ct.c_void_p, ("PObj", ct.c_void_p), ("Offset", ct.c_double), ("ZBaseLevel", ct.c_double), ("TPathSpace", ct.c_double), ("Units", ct.c_int))
UserNCPocketToolPath = bind("UserNCPocketToolPath", ct.c_void_p, ("PObj", ct.c_void_p), ("ToolRadius", ct.c_double), ("RoughOffset", ct.c_double), ("TPathSpace", ct.c_double), ("TPathJoin", ct.c_double), ("Units", ct.c_int), ("TrimSelfInters", ct.c_int))
UserPackTileCreateTileObject = bind("UserPackTileCreateTileObject", ct.c_void_p, ("TileObj", ct.c_void_p), ("StepsMin", ct.POINTER(ct.c_int)), ("StepsMax", ct.POINTER(ct.c_int)), ("Dim", ct.c_int))
UserPackTileFreeTileObject = bind("UserPackTileFreeTileObject", None, ("Tile", ct.c_void_p))
UserPackTilesInDomain = bind("UserPackTilesInDomain", ct.c_void_p, ("PackTileInfo", ct.c_void_p), ("TilingDomain", ct.POINTER(GMBBBboxStruct)), ("TileInclusion", ct.c_int), ("SkewFactor", ct.c_double))
UserPatchAccessFree = bind("UserPatchAccessFree", None, ("Patches", ct.c_void_p))
UserPatchAccessGetNumOfPatches = bind("UserPatchAccessGetNumOfPatches", ct.c_int, ("Patches", ct.c_void_p))
UserPatchAccessGetNumOfSrfs = bind("UserPatchAccessGetNumOfSrfs", ct.c_int, ("Patches", ct.c_void_p))
UserPatchAccessGetPatchData = bind("UserPatchAccessGetPatchData", None, ("Patches", ct.c_void_p), ("PatchId", ct.c_int), ("Data", ct.POINTER(UserPatchAccessPatchDataStruct)))
UserPatchAccessGetPatchVisible = bind("UserPatchAccessGetPatchVisible", ct.c_int, ("Patches", ct.c_void_p), ("PatchId", ct.c_int))
UserPatchAccessGetSrf = bind("UserPatchAccessGetSrf", ct.c_void_p, ("Patches", ct.c_void_p), ("SrfId", ct.c_int))
UserPatchAccessPrep = bind("UserPatchAccessPrep", ct.c_void_p, ("Srfs", ct.POINTER(ct.c_void_p)), ("SrfParams", ct.POINTER(UserPatchAccessSrfParamsStruct)), ("SrfNum", ct.c_int))
UserPatchAccessSetDir = bind("UserPatchAccessSetDir", None, ("Patches", ct.c_void_p), ("Dir", ct.POINTER(ct.c_double)), ("AccessAngle", ct.c_double), ("ExtraRadius", ct.c_double))
UserPatchAccessSetPatchTest = bind("UserPatchAccessSetPatchTest", None, ("Patches", ct.c_void_p), ("PatchId", ct.c_int), ("SrfId", ct.c_int), ("Test", ct.c_int))
UserPkPackCircles = bind("UserPkPackCircles", ct.c_void_p, ("Bndry", ct.c_void_p), ("Radius", ct.c_double), ("NumIter", ct.c_int), ("NumericTol", ct.c_double), ("SubdivTol", ct.c_double))
UserPolyline2LinBsplineCrv = bind("UserPolyline2LinBsplineCrv", ct.c_void_p, ("Poly", ct.c_void_p), ("FilterDups", ct.c_int))
UserPolylines2LinBsplineCrvs = bind("UserPolylines2LinBsplineCrvs", ct.c_void_p, ("Polys", ct.c_void_p), ("FilterDups", ct.c_int))
UserPuz3DComposeTileOverModel = bind("UserPuz3DComposeTileOverModel", ct.c_void_p, ("InputTile", ct.c_void_p), ("TileBBox", ct.POINTER(GMBBBboxStruct)), ("Mdl", ct.c_void_p), ("PolyApproxInfo", (ct.c_double * 3)), ("BoolTols", ct.POINTER(ct.c_double)), ("MergeStitchedTrimmedTiles", ct.c_double))
UserPuz3DComposeTileOverSrf = bind("UserPuz3DComposeTileOverSrf", ct.c_void_p, ("InputTile", ct.c_void_p), ("TileBBox", ct.POINTER(GMBBBboxStruct)), ("Srf", ct.POINTER(ct.c_void_p)), ("MapTo3D", ct.c_int), ("PolyApproxInfo", (ct.c_double * 3)), ("TileXYZScale", ct.POINTER(ct.c_double)))
UserRegisterPointSetSrf = bind("UserRegisterPointSetSrf", ct.c_double, ("n", ct.c_int), ("PtsSet", ct.POINTER((ct.c_double * 3))), ("Srf", ct.c_void_p), ("AlphaConverge", ct.c_double), ("Tolerance", ct.c_double), ("RegisterTestConvergance", ct.CFUNCTYPE(ct.c_int, ct.c_double, ct.c_int)), ("RegMat", ((ct.c_double * 4) * 4)))
UserRegisterTestConvergance = bind("UserRegisterTestConvergance", ct.c_int, ("Dist", ct.c_double), ("i", ct.c_int))
UserRegisterTestSrfConvergance = bind("UserRegisterTestSrfConvergance", ct.c_int, ("Dist", ct.c_double), ("i", ct.c_int))
UserRegisterTwoPointSets = bind("UserRegisterTwoPointSets", ct.c_double, ("n1", ct.c_int), ("PtsSet1", ct.POINTER((ct.c_double * 3))), ("n2", ct.c_int), ("PtsSet2", ct.POINTER((ct.c_double * 3))), ("AlphaConverge", ct.c_double), ("Tolerance", ct.c_double), ("RegisterTestConvergance", ct.CFUNCTYPE(ct.c_int, ct.c_double, ct.c_int)), ("RegMat", ((ct.c_double * 4) * 4)))
UserRocketFuelDesign3D = bind("UserRocketFuelDesign3D", ct.c_void_p, ("FuelTV", ct.c_void_p), ("NumLayers", ct.c_int), ("NumElements", ct.POINTER(ct.c_int)), ("SliceThrough", ct.c_int), ("BndrySrfs", ct.c_int), ("ApplyRGB", ct.POINTER(ct.c_double)), ("ThrustProfileFunc", ct.CFUNCTYPE(ct.c_double, ct.c_void_p, ct.c_double)), ("EvalLclFuelThrustFunc", ct.CFUNCTYPE(ct.c_double, ct.c_void_p, ct.c_void_p, ct.c_double, ct.c_void_p, ct.POINTER(ct.c_int), ct.POINTER(ct.c_int), ct.c_double)), ("AccelerantRatioFunc", ct.CFUNCTYPE(ct.c_double, ct.c_void_p, ct.c_double)), ("DeformElementFunc", ct.CFUNCTYPE(ct.c_int, ct.c_void_p, ct.POINTER(ct.c_void_p), ct.POINTER(ct.c_double), ct.POINTER(ct.c_double))), ("ElementCBFunc", ct.CFUNCTYPE(None, ct.c_int, ct.POINTER(ct.c_int), ct.c_int, ct.c_int, ct.c_double, ct.c_double, ct.c_double)), ("CBData", ct.c_void_p))
UserRuledSrfFit = bind("UserRuledSrfFit", ct.c_void_p, ("Srf", ct.c_void_p), ("RulingDir", ct.c_int), ("ExtndDmn", ct.c_double), ("Samples", ct.c_int), ("Error", ct.POINTER(ct.c_double)), ("MaxError", ct.POINTER(ct.c_double)))
UserSCvrCoverSrf = bind("UserSCvrCoverSrf", ct.c_void_p, ("DomainBndry", ct.c_void_p), ("CovrCrv", ct.c_void_p), ("CoverEps", ct.c_double), ("NumericTol", ct.c_double), ("SubdivTol", ct.c_double), ("TopK", ct.c_int), ("TopEps", ct.c_double), ("IntrpBlndRatio", ct.c_double))
UserSetFatalErrorFunc = bind("UserSetFatalErrorFunc", ct.CFUNCTYPE(None, ct.c_int), ("ErrorFunc", ct.CFUNCTYPE(None, ct.c_int)))
UserSnapInterCrvs2Bndry = bind("UserSnapInterCrvs2Bndry", None, ("Crvs", ct.c_void_p), ("UMin", ct.c_double), ("UMax", ct.c_double), ("VMin", ct.c_double), ("VMax", ct.c_double))
UserSpkPolyObjBorderDelete = bind("UserSpkPolyObjBorderDelete", None, ("Border", ct.c_void_p))
UserSpkPolyObjBorderNew = bind("UserSpkPolyObjBorderNew", ct.c_void_p, ("PObj", ct.c_void_p), ("GridCellSize", ct.c_double), ("MaxSphereRadius", ct.c_double))
UserSpkSolvingProcessDelete = bind("UserSpkSolvingProcessDelete", None, ("Process", ct.c_void_p))
UserSpkSolvingProcessFork = bind("UserSpkSolvingProcessFork", ct.c_void_p, ("Parent", ct.c_void_p))
UserSpkSolvingProcessNew = bind("UserSpkSolvingProcessNew", ct.c_void_p, ("Settings", ct.POINTER(UserSpkSolvingSettingsStruct)), ("Border", ct.c_void_p), ("Status", ct.POINTER(UserSpkSolvingStatus)))
UserSpkSolvingProcessRunGravityAttempt = bind("UserSpkSolvingProcessRunGravityAttempt", None, ("Process", ct.c_void_p), ("Status", ct.POINTER(UserSpkSolvingStatus)))
UserSpkSolvingProcessRunRepulsionsAttempt = bind("UserSpkSolvingProcessRunRepulsionsAttempt", None, ("Process", ct.c_void_p), ("Status", ct.POINTER(UserSpkSolvingStatus)))
UserSpkSolvingSettingsGetDefault = bind("UserSpkSolvingSettingsGetDefault", UserSpkSolvingSettingsStruct, ("SphereRadius", ct.c_double))
UserSpkSurfObjBorderDelete = bind("UserSpkSurfObjBorderDelete", None, ("Border", ct.c_void_p))
UserSpkSurfObjBorderNew = bind("UserSpkSurfObjBorderNew", ct.c_void_p, ("PObj", ct.c_void_p), ("SubdivTol", ct.c_double), ("NumerTol", ct.c_double))
UserSrfFixedCurvatureLines = bind("UserSrfFixedCurvatureLines", ct.c_void_p, ("Srf", ct.c_void_p), ("k1", ct.c_double), ("Step", ct.c_double), ("SubdivTol", ct.c_double), ("NumericTol", ct.c_double), ("Euclidean", ct.c_int))
UserSrfKernel = bind("UserSrfKernel", ct.c_void_p, ("Srf", ct.c_void_p), ("SubdivTol", ct.c_double), ("SkipRate", ct.c_int))
UserSrfParabolicLines = bind("UserSrfParabolicLines", ct.c_void_p, ("Srf", ct.c_void_p), ("Step", ct.c_double), ("SubdivTol", ct.c_double), ("NumericTol", ct.c_double), ("Euclidean", ct.c_int), ("DecompSrfs", ct.c_int))
UserSrfParabolicSheets = bind("UserSrfParabolicSheets", ct.c_void_p, ("Srf", ct.c_void_p), ("Step", ct.c_double), ("SubdivTol", ct.c_double), ("NumericTol", ct.c_double), ("SheetExtent", ct.c_double))
UserSrfSrfInter = bind("UserSrfSrfInter", ct.c_int, ("CSrf1", ct.c_void_p), ("CSrf2", ct.c_void_p), ("Euclidean", ct.c_int), ("Eps", ct.c_double), ("AlignSrfs", ct.c_int), ("Crvs1", ct.POINTER(ct.c_void_p)), ("Crvs2", ct.POINTER(ct.c_void_p)))
UserSrfTopoAspectGraph = bind("UserSrfTopoAspectGraph", ct.c_void_p, ("PSrf", ct.c_void_p), ("SubdivTol", ct.c_double))
UserSrfUmbilicalPts = bind("UserSrfUmbilicalPts", ct.POINTER(MvarPtStruct), ("Srf", ct.c_void_p), ("SubTol", ct.c_double), ("NumTol", ct.c_double))
UserSrfVisibConeDecomp = bind("UserSrfVisibConeDecomp", ct.c_void_p, ("Srf", ct.c_void_p), ("Resolution", ct.c_double), ("ConeAngle", ct.c_double))
UserSweepSectionDone = bind("UserSweepSectionDone", ct.c_int, ("GI", ct.c_void_p))
UserSweepSectionInit = bind("UserSweepSectionInit", ct.c_void_p, ("ToolOrigin", ct.POINTER(ct.c_double)))
UserSwpSecCnstrctToolCone = bind("UserSwpSecCnstrctToolCone", None, ("GI", ct.c_void_p), ("Center", ct.POINTER(ct.c_double)), ("MajorRadius", ct.c_double), ("MinorRadius", ct.c_double), ("Height", ct.c_double))
UserSwpSecCnstrctToolCyl = bind("UserSwpSecCnstrctToolCyl", None, ("GI", ct.c_void_p), ("Center", ct.POINTER(ct.c_double)), ("Radius", ct.c_double), ("Height", ct.c_double))
UserSwpSecCnstrctToolGnrl = bind("UserSwpSecCnstrctToolGnrl", None, ("GI", ct.c_void_p), ("Profile", ct.c_void_p))
UserSwpSecCnstrctToolSph = bind("UserSwpSecCnstrctToolSph", None, ("GI", ct.c_void_p), ("Center", ct.POINTER(ct.c_double)), ("Radius", ct.c_double))
UserSwpSecElimRedundantToolShapes = bind("UserSwpSecElimRedundantToolShapes", None, ("GI", ct.c_void_p))
UserSwpSecGetLineEnvelope = bind("UserSwpSecGetLineEnvelope", ct.c_int, ("GI", ct.c_void_p), ("PlnNrmlDir1", ct.c_int), ("PlnValue1", ct.c_double), ("PlnNrmlDir2", ct.c_int), ("PlnValue2", ct.c_double), ("EnvlPts", ct.POINTER(ct.POINTER(CagdPtStruct))), ("Nrmls", ct.POINTER(ct.POINTER(CagdPtStruct))))
UserSwpSecGetPlaneEnvelope = bind("UserSwpSecGetPlaneEnvelope", ct.c_int, ("GI", ct.c_void_p), ("PlnNrmlDir", ct.c_int), ("PlnValue", ct.c_double), ("PlnEnvl", ct.POINTER(ct.POINTER(CagdPolylineStruct))), ("Nrmls", ct.POINTER(ct.POINTER(CagdPolylineStruct))))
UserSwpSecGetSrfEnvelope = bind("UserSwpSecGetSrfEnvelope", ct.c_void_p, ("GI", ct.c_void_p))
UserSwpSecMachiningSimulation = bind("UserSwpSecMachiningSimulation", ct.c_void_p, ("ToolProfile", ct.c_void_p), ("ToolOrigin", (ct.c_double * 3)), ("MotionData", ct.c_void_p), ("DexelGridType", ct.c_int), ("GridOrigin", (ct.c_double * 3)), ("GridEnd", (ct.c_double * 3)), ("NumDexel0", ct.c_int), ("NumDexel1", ct.c_int), ("StockSrf", ct.c_void_p), ("RectStockTopLevel", ct.c_double), ("RectStockBtmLevel", ct.c_double), ("OutputSavePath", ct.c_char_p))
UserSwpSecRenderTool = bind("UserSwpSecRenderTool", ct.c_void_p, ("GI", ct.c_void_p))
UserSwpSecToolCut = bind("UserSwpSecToolCut", ct.c_int, ("GI", ct.c_void_p), ("Position", ct.POINTER(ct.c_double)), ("Orientation", ct.POINTER(ct.c_double)))
UserSwpSecToolMove = bind("UserSwpSecToolMove", ct.c_int, ("GI", ct.c_void_p), ("Position", ct.POINTER(ct.c_double)), ("Orientation", ct.POINTER(ct.c_double)))
UserText2OutlineCurves2D = bind("UserText2OutlineCurves2D", ct.c_void_p, ("Str", ct.c_char_p), ("Space", ct.c_double), ("ScaleFactor", ct.c_double), ("Height", ct.POINTER(ct.c_double)))
UserText2OutlineCurves2DInit = bind("UserText2OutlineCurves2DInit", ct.c_void_p, ("FName", ct.c_char_p))
UserTile2DSemi12312 = bind("UserTile2DSemi12312", ct.c_void_p, ("TileType", ct.c_int), ("TileSize", ct.c_double))
UserTile2DSemi12312D = bind("UserTile2DSemi12312D", ct.c_void_p, ("TileType", ct.c_int), ("TileSize", ct.c_double), ("Indent", ct.c_double), ("CrvAmt", ct.c_double))
UserTile2DSemi1246 = bind("UserTile2DSemi1246", ct.c_void_p, ("TileType", ct.c_int), ("TileSize", ct.c_double))
UserTile2DSemi1246D = bind("UserTile2DSemi1246D", ct.c_void_p, ("TileType", ct.c_int), ("TileSize", ct.c_double), ("Indent", ct.c_double), ("CrvAmt", ct.c_double))
UserTile2DSemi33336 = bind("UserTile2DSemi33336", ct.c_void_p, ("TileType", ct.c_int), ("TileSize", ct.c_double))
UserTile2DSemi33336D = bind("UserTile2DSemi33336D", ct.c_void_p, ("TileType", ct.c_int), ("TileSize", ct.c_double), ("Indent", ct.c_double), ("CrvAmt", ct.c_double))
UserTile2DSemi43433 = bind("UserTile2DSemi43433", ct.c_void_p, ("TileType", ct.c_int), ("TileSize", ct.c_double))
UserTile2DSemi43433D = bind("UserTile2DSemi43433D", ct.c_void_p, ("TileType", ct.c_int), ("TileSize", ct.c_double), ("Indent", ct.c_double), ("CrvAmt", ct.c_double))
UserTile2DSemi4346 = bind("UserTile2DSemi4346", ct.c_void_p, ("TileType", ct.c_int), ("TileSize", ct.c_double))
UserTile2DSemi4346D = bind("UserTile2DSemi4346D", ct.c_void_p, ("TileType", ct.c_int), ("TileSize", ct.c_double), ("Indent", ct.c_double), ("CrvAmt", ct.c_double))
UserTile2DSemi44333 = bind("UserTile2DSemi44333", ct.c_void_p, ("TileType", ct.c_int), ("TileSize", ct.c_double))
UserTile2DSemi44333D = bind("UserTile2DSemi44333D", ct.c_void_p, ("TileType", ct.c_int), ("TileSize", ct.c_double), ("Indent", ct.c_double), ("CrvAmt", ct.c_double))
UserTile2DSemi6363 = bind("UserTile2DSemi6363", ct.c_void_p, ("TileType", ct.c_int), ("TileSize", ct.c_double))
UserTile2DSemi6363D = bind("UserTile2DSemi6363D", ct.c_void_p, ("TileType", ct.c_int), ("TileSize", ct.c_double), ("Indent", ct.c_double), ("CrvAmt", ct.c_double))
UserTile2DSemi848 = bind("UserTile2DSemi848", ct.c_void_p, ("TileType", ct.c_int), ("TileSize", ct.c_double))
UserTile2DSemi848D = bind("UserTile2DSemi848D", ct.c_void_p, ("TileType", ct.c_int), ("TileSize", ct.c_double), ("Indent", ct.c_double), ("CrvAmt", ct.c_double))
UserTileGetSteps = bind("UserTileGetSteps", None, ("TilePackInfo", ct.c_void_p), ("StepsMin", ct.POINTER(ct.c_int)), ("StepsMax", ct.POINTER(ct.c_int)), ("RelStepsSize", ct.POINTER(ct.c_double)))
UserTileSetSteps = bind("UserTileSetSteps", None, ("TilePackInfo", ct.c_void_p), ("StepsMin", ct.POINTER(ct.c_int)), ("StepsMax", ct.POINTER(ct.c_int)), ("RelStepsSize", ct.POINTER(ct.c_double)))
UserTopoAddCell = bind("UserTopoAddCell", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("PtIdVec", ct.POINTER(ct.c_int)), ("PtIdVecLen", ct.c_int), ("Cell", ct.c_void_p), ("CellID", ct.POINTER(ct.c_int)))
UserTopoAddNewCell = bind("UserTopoAddNewCell", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("Cell", ct.c_void_p), ("UpdateGeom", ct.c_int), ("CellID", ct.POINTER(ct.c_int)))
UserTopoAddNewCell2 = bind("UserTopoAddNewCell2", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("Cell", ct.c_void_p), ("UpdateGeom", ct.c_int), ("CellID", ct.POINTER(ct.c_int)))
UserTopoAddObjectToField = bind("UserTopoAddObjectToField", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("IPObj", ct.c_void_p))
UserTopoAddPoints = bind("UserTopoAddPoints", ct.POINTER(UserTopoUnstrctGeomStruct), ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("Pts", ct.POINTER(UserTopoUnstrctGeomPtStruct)), ("NumPt", ct.c_int), ("RealIDMap", ct.POINTER(ct.POINTER(ct.c_int))))
UserTopoAllEntitiesWithPoint = bind("UserTopoAllEntitiesWithPoint", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("PtId", ct.c_int), ("EntIds", ct.POINTER(ct.POINTER(ct.c_int))))
UserTopoAppendUnstrctGeoms = bind("UserTopoAppendUnstrctGeoms", ct.POINTER(UserTopoUnstrctGeomStruct), ("UdA", ct.POINTER(UserTopoUnstrctGeomStruct)), ("UdB", ct.POINTER(UserTopoUnstrctGeomStruct)), ("Eps", ct.c_double), ("RealIDMap", ct.POINTER(ct.POINTER(ct.c_int))))
UserTopoApplyFilterToGrid = bind("UserTopoApplyFilterToGrid", ct.POINTER(UserTopoUnstrctGeomStruct), ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("PurgeUnusedPts", ct.c_int))
UserTopoAssignSequentialCellIDs = bind("UserTopoAssignSequentialCellIDs", ct.POINTER(UserTopoUnstrctGeomStruct), ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)))
UserTopoAssignSequentialPointIDs = bind("UserTopoAssignSequentialPointIDs", ct.POINTER(UserTopoUnstrctGeomStruct), ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)))
UserTopoCellClosestToPoint = bind("UserTopoCellClosestToPoint", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("Pt", (ct.c_double * 3)), ("ClosestEntity", ct.c_int), ("FaceIdx", ct.POINTER(ct.c_int)), ("EdgeIdx", ct.POINTER(ct.c_int)), ("CrnrIdx", ct.POINTER(ct.c_int)), ("UVWMax", ct.POINTER(ct.c_int)))
UserTopoCellsAdjacentToCell = bind("UserTopoCellsAdjacentToCell", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("CellID", ct.c_int), ("EntIDs", ct.POINTER(ct.POINTER(ct.c_int))))
UserTopoCrvBndryFilter = bind("UserTopoCrvBndryFilter", ct.POINTER(UserTopoUnstrctGeomStruct), ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)))
UserTopoGetCellAttrThreshold = bind("UserTopoGetCellAttrThreshold", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("AttrName", ct.c_char_p), ("AttrMinVal", ct.c_int), ("AttrMaxVal", ct.c_int), ("EntIDs", ct.POINTER(ct.POINTER(ct.c_int))))
UserTopoGetCellIntAttr = bind("UserTopoGetCellIntAttr", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("CellID", ct.c_int), ("AttrName", ct.c_char_p))
UserTopoGetCellIntAttrVec = bind("UserTopoGetCellIntAttrVec", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("CellIDVec", ct.POINTER(ct.c_int)), ("NumCellID", ct.c_int), ("AttrName", ct.c_char_p), ("AttrValueVec", ct.POINTER(ct.POINTER(ct.c_int))))
UserTopoGetCellRealAttr = bind("UserTopoGetCellRealAttr", ct.c_double, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("CellID", ct.c_int), ("AttrName", ct.c_char_p))
UserTopoGetCellRealAttrVec = bind("UserTopoGetCellRealAttrVec", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("CellIDVec", ct.POINTER(ct.c_int)), ("NumCellID", ct.c_int), ("AttrName", ct.c_char_p), ("AttrValueVec", ct.POINTER(ct.POINTER(ct.c_double))))
UserTopoGetCellStrAttr = bind("UserTopoGetCellStrAttr", ct.c_char_p, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("CellID", ct.c_int), ("AttrName", ct.c_char_p))
UserTopoGetCellStrAttrVec = bind("UserTopoGetCellStrAttrVec", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("CellIDVec", ct.POINTER(ct.c_int)), ("NumCellID", ct.c_int), ("AttrName", ct.c_char_p), ("AttrValueVec", ct.POINTER(ct.POINTER(ct.c_char_p))))
UserTopoGetField = bind("UserTopoGetField", ct.c_void_p, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)))
UserTopoGetPointAttrThreshold = bind("UserTopoGetPointAttrThreshold", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("AttrName", ct.c_char_p), ("AttrMinVal", ct.c_int), ("AttrMaxVal", ct.c_int), ("PtIDs", ct.POINTER(ct.POINTER(ct.c_int))))
UserTopoGetPointIntAttr = bind("UserTopoGetPointIntAttr", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("PtId", ct.c_int), ("AttrName", ct.c_char_p))
UserTopoGetPointIntAttrVec = bind("UserTopoGetPointIntAttrVec", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("PtIdVec", ct.POINTER(ct.c_int)), ("NumPtId", ct.c_int), ("AttrName", ct.c_char_p), ("AttrValueVec", ct.POINTER(ct.POINTER(ct.c_int))))
UserTopoGetPointRealAttr = bind("UserTopoGetPointRealAttr", ct.c_double, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("PtId", ct.c_int), ("AttrName", ct.c_char_p))
UserTopoGetPointRealAttrVec = bind("UserTopoGetPointRealAttrVec", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("PtIdVec", ct.POINTER(ct.c_int)), ("NumPtId", ct.c_int), ("AttrName", ct.c_char_p), ("AttrValueVec", ct.POINTER(ct.POINTER(ct.c_double))))
UserTopoGetPointStrAttr = bind("UserTopoGetPointStrAttr", ct.c_char_p, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("PtId", ct.c_int), ("AttrName", ct.c_char_p))
UserTopoGetPointStrAttrVec = bind("UserTopoGetPointStrAttrVec", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("PtIdVec", ct.POINTER(ct.c_int)), ("NumPtId", ct.c_int), ("AttrName", ct.c_char_p), ("AttrValueVec", ct.POINTER(ct.POINTER(ct.c_char_p))))
UserTopoIdToObject = bind("UserTopoIdToObject", ct.c_void_p, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("Id", ct.c_int))
UserTopoMergePoints = bind("UserTopoMergePoints", ct.POINTER(UserTopoUnstrctGeomStruct), ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("Eps", ct.c_double), ("IdentifyNoMerge", ct.c_int), ("MergePtIndices", ct.POINTER(ct.c_int)), ("MergedIDMap", ct.POINTER(ct.POINTER(ct.c_int))), ("MergeIDMapLen", ct.POINTER(ct.c_int)))
UserTopoModifyPoint = bind("UserTopoModifyPoint", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("PtId", ct.c_int), ("Pt", ct.POINTER(UserTopoUnstrctGeomPtStruct)))
UserTopoNumOfEntOfType = bind("UserTopoNumOfEntOfType", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("Type", ct.c_int))
UserTopoObjectToId = bind("UserTopoObjectToId", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("Cell", ct.c_void_p))
UserTopoPolylineSelector = bind("UserTopoPolylineSelector", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("Poly", ct.c_void_p), ("Dir", (ct.c_double * 3)), ("CellIDVec", ct.POINTER(ct.POINTER(ct.c_int))))
UserTopoPtsOfCell = bind("UserTopoPtsOfCell", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("EntId", ct.c_int), ("PtIds", ct.POINTER(ct.POINTER(ct.c_int))))
UserTopoPtsOfCellsWithAttrib = bind("UserTopoPtsOfCellsWithAttrib", None, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("AttrType", ct.c_int), ("NumAttr", ct.c_int), ("NumAttrVals", ct.POINTER(ct.c_int)), ("AttrNames", ct.POINTER(ct.c_char_p)), ("AttrVals", ct.c_void_p), ("PtIndxVec", ct.POINTER(ct.POINTER(ct.c_int))))
UserTopoPurgeUnusedPts = bind("UserTopoPurgeUnusedPts", ct.POINTER(UserTopoUnstrctGeomStruct), ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)))
UserTopoReadGridFromFile = bind("UserTopoReadGridFromFile", ct.POINTER(UserTopoUnstrctGeomStruct), ("FileName", ct.c_char_p))
UserTopoSetCellIntAttr = bind("UserTopoSetCellIntAttr", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("Cell", ct.c_void_p), ("AttrName", ct.c_char_p), ("AttrValue", ct.c_int))
UserTopoSetCellIntAttrVec = bind("UserTopoSetCellIntAttrVec", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("CellIDVec", ct.POINTER(ct.c_int)), ("NumCellID", ct.c_int), ("AttrName", ct.c_char_p), ("AttrValueVec", ct.POINTER(ct.c_int)), ("NumVals", ct.c_int))
UserTopoSetCellRealAttr = bind("UserTopoSetCellRealAttr", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("Cell", ct.c_void_p), ("AttrName", ct.c_char_p), ("AttrValue", ct.c_double))
UserTopoSetCellRealAttrVec = bind("UserTopoSetCellRealAttrVec", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("CellIDVec", ct.POINTER(ct.c_int)), ("NumCellID", ct.c_int), ("AttrName", ct.c_char_p), ("AttrValueVec", ct.POINTER(ct.c_double)), ("NumVals", ct.c_int))
UserTopoSetCellStrAttr = bind("UserTopoSetCellStrAttr", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("Cell", ct.c_void_p), ("AttrName", ct.c_char_p), ("AttrValue", ct.c_char_p))
UserTopoSetCellStrAttrVec = bind("UserTopoSetCellStrAttrVec", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("CellIDVec", ct.POINTER(ct.c_int)), ("NumCellID", ct.c_int), ("AttrName", ct.c_char_p), ("AttrValueVec", ct.POINTER(ct.c_char_p)), ("NumVals", ct.c_int))
UserTopoSetFilterGridCallBackFunc = bind("UserTopoSetFilterGridCallBackFunc", ct.CFUNCTYPE(ct.c_void_p, ct.POINTER(UserTopoUnstrctGeomStruct)), ("NewFunc", ct.CFUNCTYPE(ct.c_void_p, ct.POINTER(UserTopoUnstrctGeomStruct))))
UserTopoSetPointIntAttr = bind("UserTopoSetPointIntAttr", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("PtId", ct.c_int), ("AttrName", ct.c_char_p), ("AttrValue", ct.c_int))
UserTopoSetPointIntAttrVec = bind("UserTopoSetPointIntAttrVec", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("PtIdVec", ct.POINTER(ct.c_int)), ("NumPtId", ct.c_int), ("AttrName", ct.c_char_p), ("AttrValueVec", ct.POINTER(ct.c_int)), ("NumVals", ct.c_int))
UserTopoSetPointRealAttr = bind("UserTopoSetPointRealAttr", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("PtId", ct.c_int), ("AttrName", ct.c_char_p), ("AttrValue", ct.c_double))
UserTopoSetPointRealAttrVec = bind("UserTopoSetPointRealAttrVec", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("PtIdVec", ct.POINTER(ct.c_int)), ("NumPtId", ct.c_int), ("AttrName", ct.c_char_p), ("AttrValueVec", ct.POINTER(ct.c_double)), ("NumVals", ct.c_int))
UserTopoSetPoints = bind("UserTopoSetPoints", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("Pts", ct.POINTER(UserTopoUnstrctGeomPtStruct)), ("NumPt", ct.c_int))
UserTopoSetPointStrAttr = bind("UserTopoSetPointStrAttr", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("PtId", ct.c_int), ("AttrName", ct.c_char_p), ("AttrValue", ct.c_char_p))
UserTopoSetPointStrAttrVec = bind("UserTopoSetPointStrAttrVec", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("PtIdVec", ct.POINTER(ct.c_int)), ("NumPtId", ct.c_int), ("AttrName", ct.c_char_p), ("AttrValueVec", ct.POINTER(ct.c_char_p)), ("NumVals", ct.c_int))
UserTopoSrfBndryFilter = bind("UserTopoSrfBndryFilter", ct.POINTER(UserTopoUnstrctGeomStruct), ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)))
UserTopoTrivBndryFilter = bind("UserTopoTrivBndryFilter", ct.POINTER(UserTopoUnstrctGeomStruct), ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)))
UserTopoUDData = bind("UserTopoUDData", None, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("Data", ct.POINTER(UserTopoUnstrctGeomReturnStruct)))
UserTopoUnstrctGeomFree = bind("UserTopoUnstrctGeomFree", None, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)))
UserTopoUnstrctGeomMain = bind("UserTopoUnstrctGeomMain", ct.POINTER(UserTopoUnstrctGeomReturnStruct), ("OperationID", ct.c_int), ("Params", ct.POINTER(UserTopoUnstrctGeomParamStruct)))
UserTopoUnstrctGeomNew = bind("UserTopoUnstrctGeomNew", ct.POINTER(UserTopoUnstrctGeomStruct))
UserTopoUnstrctGeomPtCopyData = bind("UserTopoUnstrctGeomPtCopyData", None, ("Dest", ct.POINTER(UserTopoUnstrctGeomPtStruct)), ("Src", ct.POINTER(UserTopoUnstrctGeomPtStruct)))
UserTopoUnstrctGeomUpdate = bind("UserTopoUnstrctGeomUpdate", None, ("Ud", ct.POINTER(ct.POINTER(UserTopoUnstrctGeomStruct))), ("Eps", ct.c_double))
UserTopoWriteGridToFile = bind("UserTopoWriteGridToFile", ct.c_int, ("Ud", ct.POINTER(UserTopoUnstrctGeomStruct)), ("FileName", ct.c_char_p))
UserTrivarZeros = bind("UserTrivarZeros", ct.c_void_p, ("TV", ct.c_void_p), ("TVEuclidean", ct.c_void_p), ("SkipRate", ct.c_int), ("Fineness", ct.POINTER(ct.c_double)))
UserTrussConstructLatticeMain = bind("UserTrussConstructLatticeMain", ct.c_void_p, ("InObj", ct.c_void_p), ("SpherePackParams", ct.POINTER(UserTrussSpherePackParamsStruct)), ("TrussParams", ct.POINTER(UserTrussLatticeParamsStruct)), ("Tol", ct.POINTER(UserTrussTolerancesStruct)))
UserTrussDefaultTol = bind("UserTrussDefaultTol", None, ("Tol", ct.POINTER(UserTrussTolerancesStruct)))
UserTrussLatticeWithQualityInfo = bind("UserTrussLatticeWithQualityInfo", ct.c_void_p, ("Pts", ct.POINTER((ct.c_double * 3))), ("NumPts", ct.c_int), ("DistToConnect", ct.c_double), ("Callbacks", ct.POINTER(UserTrussNodeDefCallbacksStruct)), ("QuantizationVector", ct.POINTER(ct.c_double)), ("Tol", ct.POINTER(UserTrussTolerancesStruct)))
UserTrussSetConstBeamCallbacks = bind("UserTrussSetConstBeamCallbacks", None, ("BeamData", ct.POINTER(UserTrussConstBeamWidthStruct)), ("Callbacks", ct.POINTER(UserTrussNodeDefCallbacksStruct)))
UserTrussSetCustomBeamCallbacks = bind("UserTrussSetCustomBeamCallbacks", None, ("PrepCallback", ct.CFUNCTYPE(ct.c_void_p, ct.POINTER(UserTrussNodeDefStruct), ct.c_int, ct.c_void_p, ct.c_void_p)), ("SetDataCallback", ct.CFUNCTYPE(None, ct.POINTER(UserTrussNodeDefStruct), ct.c_int, ct.c_void_p, ct.c_int, ct.c_int, ct.c_void_p, ct.POINTER(ct.c_double), ct.c_double, ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.POINTER(ct.c_double), ct.POINTER(ct.c_double))), ("CleanupCallback", ct.CFUNCTYPE(None, ct.POINTER(UserTrussNodeDefStruct), ct.c_int, ct.c_void_p)), ("ExtraData", ct.c_void_p), ("Callbacks", ct.POINTER(UserTrussNodeDefCallbacksStruct)))
UserTrussSetGradedBeamCallbacks = bind("UserTrussSetGradedBeamCallbacks", None, ("GradedBeamData", ct.POINTER(UserTrussGradedBeamWidthStruct)), ("Callbacks", ct.POINTER(UserTrussNodeDefCallbacksStruct)))
UserTrussTrimmedLattice = bind("UserTrussTrimmedLattice", ct.c_void_p, ("Pts", ct.POINTER((ct.c_double * 3))), ("NumPts", ct.c_int), ("DistToConnect", ct.c_double), ("Callbacks", ct.POINTER(UserTrussNodeDefCallbacksStruct)), ("PrepForMdl", ct.c_int), ("MultiObj", ct.c_int), ("Tol", ct.POINTER(UserTrussTolerancesStruct)))
UserTrussTrimmedLatticeWithShell = bind("UserTrussTrimmedLatticeWithShell", ct.c_void_p, ("Pts", ct.POINTER((ct.c_double * 3))), ("ShellPts", ct.POINTER((ct.c_double * 3))), ("ShellDists", ct.POINTER(ct.c_double)), ("NumPts", ct.c_int), ("DistToConnect", ct.c_double), ("Callbacks", ct.POINTER(UserTrussNodeDefCallbacksStruct)), ("PruneOnly", ct.c_int), ("ShellObj", ct.c_void_p), ("PrepForMdl", ct.c_int), ("Tol", ct.POINTER(UserTrussTolerancesStruct)))
UserTrussTrivLattice = bind("UserTrussTrivLattice", ct.c_void_p, ("Pts", ct.POINTER((ct.c_double * 3))), ("NumPts", ct.c_int), ("DistToConnect", ct.c_double), ("Callbacks", ct.POINTER(UserTrussNodeDefCallbacksStruct)), ("Tol", ct.POINTER(UserTrussTolerancesStruct)))
UserTrussTrivLatticeWithShell = bind("UserTrussTrivLatticeWithShell", ct.c_void_p, ("Pts", ct.POINTER((ct.c_double * 3))), ("ShellPts", ct.POINTER((ct.c_double * 3))), ("ShellDists", ct.POINTER(ct.c_double)), ("NumPts", ct.c_int), ("DistToConnect", ct.c_double), ("Callbacks", ct.POINTER(UserTrussNodeDefCallbacksStruct)), ("ShellObj", ct.c_void_p), ("Tol", ct.POINTER(UserTrussTolerancesStruct)))
UserTVZeroJacobian = bind("UserTVZeroJacobian", ct.c_void_p, ("TV", ct.c_void_p), ("Euclidean", ct.c_int), ("SkipRate", ct.c_int), ("Fineness", ct.POINTER(ct.c_double)))
UserTwoObjMaxZRelMotion = bind("UserTwoObjMaxZRelMotion", ct.c_double, ("PObj1", ct.c_void_p), ("PObj2", ct.c_void_p), ("FineNess", ct.c_double), ("NumIters", ct.c_int))
UserViewingConeSrfDomains = bind("UserViewingConeSrfDomains", ct.c_void_p, ("Srf", ct.c_void_p), ("NSrf", ct.c_void_p), ("ConeDirs", ct.c_void_p), ("SubdivTol", ct.c_double), ("ConeAngle", ct.c_double), ("Euclidean", ct.c_double))
UserVisibilityClassify = bind("UserVisibilityClassify", ct.c_void_p, ("SclrSrf", ct.c_void_p), ("TrimmedSrfs", ct.c_void_p))
UserWarpTextOnSurface = bind("UserWarpTextOnSurface", ct.c_void_p, ("Srf", ct.c_void_p), ("Txt", ct.c_char_p), ("HSpace", ct.c_double), ("VBase", ct.c_double), ("VTop", ct.c_double), ("Ligatures", ct.c_double))
UserWDDitherCombiBW = bind("UserWDDitherCombiBW", ct.c_void_p, ("Image0", ct.POINTER(IritImgPrcssImgStruct)), ("Image1", ct.POINTER(IritImgPrcssImgStruct)), ("NumberOfLines", ct.c_int), ("NumberOfPins", ct.c_int), ("LineIntensity", ct.c_float), ("Projection0", ct.POINTER(ct.POINTER(IritImgPrcssImgStruct))), ("Projection1", ct.POINTER(ct.POINTER(IritImgPrcssImgStruct))), ("Fairness0", ct.c_float), ("Fairness1", ct.c_float), ("FeatureImportance", ct.c_float))
UserWDDitherCombiRGB = bind("UserWDDitherCombiRGB", ct.c_void_p, ("Image0", ct.POINTER(IritImgPrcssImgStruct)), ("Image1", ct.POINTER(IritImgPrcssImgStruct)), ("NumberOfLines", ct.c_int), ("NumberOfPins", ct.c_int), ("LineIntensity", ct.c_float), ("Projection0", ct.POINTER(ct.POINTER(IritImgPrcssImgStruct))), ("Projection1", ct.POINTER(ct.POINTER(IritImgPrcssImgStruct))), ("Fairness0", ct.c_float), ("Fairness1", ct.c_float), ("FeatureImportance", ct.c_float))
UserWDDitherStochasticBW = bind("UserWDDitherStochasticBW", ct.c_void_p, ("Image0", ct.POINTER(IritImgPrcssImgStruct)), ("Image1", ct.POINTER(IritImgPrcssImgStruct)), ("NumberOfLines", ct.c_int), ("NumberOfPins", ct.c_int), ("NumberOfRandomTrials", ct.c_int), ("LineIntensity", ct.c_float), ("Projection0", ct.POINTER(ct.POINTER(IritImgPrcssImgStruct))), ("Projection1", ct.POINTER(ct.POINTER(IritImgPrcssImgStruct))), ("Fairness0", ct.c_float), ("Fairness1", ct.c_float), ("BoundWireLength", ct.c_int), ("FeatureImportance", ct.c_float))
UserWDDitherStochasticRGB = bind("UserWDDitherStochasticRGB", ct.c_void_p, ("Image0", ct.POINTER(IritImgPrcssImgStruct)), ("Image1", ct.POINTER(IritImgPrcssImgStruct)), ("NumberOfLines", ct.c_int), ("NumberOfPins", ct.c_int), ("NumberOfRandomTrials", ct.c_int), ("LineIntensity", ct.c_float), ("Projection0", ct.POINTER(ct.POINTER(IritImgPrcssImgStruct))), ("Projection1", ct.POINTER(ct.POINTER(IritImgPrcssImgStruct))), ("Fairness0", ct.c_float), ("Fairness1", ct.c_float), ("BoundWireLength", ct.c_int), ("FeatureImportance", ct.c_float))
VMdlVModelFree = bind("VMdlVModelFree", None, ("VMdl", ct.c_void_p))
