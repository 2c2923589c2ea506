//! IRIT's basic types and constants.
//!
//! An enum is an `int` with constants, since a caller may pass any value. A struct without `repr(C)` is opaque.

use std::ffi::{c_int, c_uchar, c_void};

pub type RealType = f64;
pub type IrtRType = f64;
pub type CagdRType = f64;
pub type CagdBType = c_int;
pub type IrtBType = c_uchar;
pub type VoidPtr = *mut c_void;
pub type CagdUVType = [f64; 2];
pub type PointType = [f64; 3];
pub type VectorType = [f64; 3];
pub type IrtPtType = [f64; 3];
pub type IrtVecType = [f64; 3];
pub type CagdPType = [f64; 3];
pub type CagdVType = [f64; 3];
/// The a, b, c and d of ax + by + cz + d = 0.
pub type PlaneType = [f64; 4];
pub type IrtPlnType = [f64; 4];
/// A point is the row [x y z 1], and is multiplied by the matrix on its right.
pub type MatrixType = [[f64; 4]; 4];
pub type IrtHmgnMatType = [[f64; 4]; 4];
/// The least corner, and the greatest.
pub type IrtBboxType = [[f64; 3]; 2];

/// A name, attributes, and content of one of the kinds of `IPObjStructType`.
pub struct IPObjectStruct {}

/// A polygon, a polyline, a list of points or a strip: a plane and a chain of vertices.
pub struct IPPolygonStruct {}

/// A point and a normal.
pub struct IPVertexStruct {}

/// All the attributes of one thing. NULL is none.
pub struct IPAttributeStruct {}

/// A Bezier or B-spline curve.
pub struct CagdCrvStruct {}

/// A Bezier or B-spline surface.
pub struct CagdSrfStruct {}

/// A Bezier or B-spline of three parameters.
pub struct TrivTVStruct {}

/// A Bezier or B-spline of any number of parameters.
pub struct MvarMVStruct {}

/// A surface, and loops of curves in its parameters.
pub struct TrimSrfStruct {}

/// A triangular patch.
pub struct TrngTriangSrfStruct {}

/// Trimmed surfaces that share their borders.
pub struct MdlModelStruct {}

/// Cells, each of which is a trivariate, or the part of one that is inside a closed model.
pub struct VMdlVModelStruct {}

pub const IRIT_EPS: f64 = 1e-5;
pub const IRIT_UEPS: f64 = 1e-14;
pub const IRIT_INFNTY: f64 = 2.3197171528332553e25;
pub const IRIT_LINE_LEN: c_int = 256;
pub const IRIT_LINE_LEN_LONG: c_int = 512;
pub const CAGD_MAX_PT_SIZE: c_int = 19;
/// What a missing attribute reads as.
pub const IP_ATTR_BAD_INT: c_int = -2147182588;
pub const IP_ATTR_BAD_REAL: f64 = 1e30;
pub const IP_ATTR_NO_COLOR: c_int = 999;

/// What an object holds.
pub type IPObjStructType = c_int;
pub const IP_OBJ_ERROR: IPObjStructType = -1;
pub const IP_OBJ_UNDEF: IPObjStructType = 0;
pub const IP_OBJ_POLY: IPObjStructType = 1;
pub const IP_OBJ_NUMERIC: IPObjStructType = 2;
pub const IP_OBJ_POINT: IPObjStructType = 3;
pub const IP_OBJ_VECTOR: IPObjStructType = 4;
pub const IP_OBJ_PLANE: IPObjStructType = 5;
pub const IP_OBJ_MATRIX: IPObjStructType = 6;
pub const IP_OBJ_CURVE: IPObjStructType = 7;
pub const IP_OBJ_SURFACE: IPObjStructType = 8;
pub const IP_OBJ_STRING: IPObjStructType = 9;
pub const IP_OBJ_LIST_OBJ: IPObjStructType = 10;
pub const IP_OBJ_CTLPT: IPObjStructType = 11;
pub const IP_OBJ_TRIMSRF: IPObjStructType = 12;
pub const IP_OBJ_TRIVAR: IPObjStructType = 13;
pub const IP_OBJ_INSTANCE: IPObjStructType = 14;
pub const IP_OBJ_TRISRF: IPObjStructType = 15;
pub const IP_OBJ_MODEL: IPObjStructType = 16;
pub const IP_OBJ_MULTIVAR: IPObjStructType = 17;
pub const IP_OBJ_VMODEL: IPObjStructType = 18;
pub const IP_OBJ_VXL_VMDL: IPObjStructType = 19;
pub const IP_OBJ_ANY: IPObjStructType = 100;

/// What the rows of vertices of an `IP_OBJ_POLY` are.
pub type LF_IritPolyType = c_int;
pub const LF_IRIT_POLYGON: LF_IritPolyType = 0;
pub const LF_IRIT_POLYLINE: LF_IritPolyType = 1;
pub const LF_IRIT_POINTLIST: LF_IritPolyType = 2;
pub const LF_IRIT_POLYSTRIP: LF_IritPolyType = 3;

/// A parameter of a surface.
pub type CagdSrfDirType = c_int;
pub const CAGD_NO_DIR: CagdSrfDirType = 1300;
pub const CAGD_CONST_U_DIR: CagdSrfDirType = 1301;
pub const CAGD_CONST_V_DIR: CagdSrfDirType = 1302;
pub const CAGD_BOTH_DIR: CagdSrfDirType = 1303;

/// How the knots of a B-spline end.
pub type CagdEndConditionType = c_int;
pub const CAGD_END_COND_GENERAL: CagdEndConditionType = 0;
pub const CAGD_END_COND_OPEN: CagdEndConditionType = 1;
pub const CAGD_END_COND_FLOAT: CagdEndConditionType = 2;
pub const CAGD_END_COND_PERIODIC: CagdEndConditionType = 3;

/// A Boolean operation.
pub type BoolOperType = c_int;
pub const BOOL_OPER_OR: BoolOperType = 1;
pub const BOOL_OPER_AND: BoolOperType = 2;
pub const BOOL_OPER_SUB: BoolOperType = 3;
pub const BOOL_OPER_NEG: BoolOperType = 4;
pub const BOOL_OPER_CUT: BoolOperType = 5;
pub const BOOL_OPER_MERGE: BoolOperType = 6;
pub const BOOL_OPER_SELF: BoolOperType = 7;
pub const BOOL_OPER_CONTOUR: BoolOperType = 8;

/// A Boolean operation on volumetric models.
pub type VMdlBoolOpType = c_int;
pub const VMDL_BOOL_OP_INTERSECTION: VMdlBoolOpType = 0;
pub const VMDL_BOOL_OP_UNION: VMdlBoolOpType = 1;
pub const VMDL_BOOL_OP_SUBTRACTION: VMdlBoolOpType = 2;

/// En is n coordinates. Pn is a weight, and then n coordinates multiplied by it.
pub type CagdPointType = c_int;
pub const CAGD_PT_NONE: CagdPointType = 0;
pub const CAGD_PT_E1_TYPE: CagdPointType = 1100;
pub const CAGD_PT_P1_TYPE: CagdPointType = 1101;
pub const CAGD_PT_E2_TYPE: CagdPointType = 1102;
pub const CAGD_PT_P2_TYPE: CagdPointType = 1103;
pub const CAGD_PT_E3_TYPE: CagdPointType = 1104;
pub const CAGD_PT_P3_TYPE: CagdPointType = 1105;
pub const CAGD_PT_E4_TYPE: CagdPointType = 1106;
pub const CAGD_PT_P4_TYPE: CagdPointType = 1107;
pub const CAGD_PT_E5_TYPE: CagdPointType = 1108;
pub const CAGD_PT_P5_TYPE: CagdPointType = 1109;
pub const CAGD_PT_E6_TYPE: CagdPointType = 1110;
pub const CAGD_PT_P6_TYPE: CagdPointType = 1111;
pub const CAGD_PT_E7_TYPE: CagdPointType = 1112;
pub const CAGD_PT_P7_TYPE: CagdPointType = 1113;
pub const CAGD_PT_E8_TYPE: CagdPointType = 1114;
pub const CAGD_PT_P8_TYPE: CagdPointType = 1115;
pub const CAGD_PT_E9_TYPE: CagdPointType = 1116;
pub const CAGD_PT_P9_TYPE: CagdPointType = 1117;
pub const CAGD_PT_E10_TYPE: CagdPointType = 1118;
pub const CAGD_PT_P10_TYPE: CagdPointType = 1119;
pub const CAGD_PT_E11_TYPE: CagdPointType = 1120;
pub const CAGD_PT_P11_TYPE: CagdPointType = 1121;
pub const CAGD_PT_E12_TYPE: CagdPointType = 1122;
pub const CAGD_PT_P12_TYPE: CagdPointType = 1123;
pub const CAGD_PT_E13_TYPE: CagdPointType = 1124;
pub const CAGD_PT_P13_TYPE: CagdPointType = 1125;
pub const CAGD_PT_E14_TYPE: CagdPointType = 1126;
pub const CAGD_PT_P14_TYPE: CagdPointType = 1127;
pub const CAGD_PT_E15_TYPE: CagdPointType = 1128;
pub const CAGD_PT_P15_TYPE: CagdPointType = 1129;
pub const CAGD_PT_E16_TYPE: CagdPointType = 1130;
pub const CAGD_PT_P16_TYPE: CagdPointType = 1131;
pub const CAGD_PT_E17_TYPE: CagdPointType = 1132;
pub const CAGD_PT_P17_TYPE: CagdPointType = 1133;
pub const CAGD_PT_E18_TYPE: CagdPointType = 1134;
pub const CAGD_PT_P18_TYPE: CagdPointType = 1135;

/// As `CagdPointType`.
pub type MvarPointType = c_int;
pub const MVAR_PT_NONE: MvarPointType = 0;
pub const MVAR_PT_E1_TYPE: MvarPointType = 1100;
pub const MVAR_PT_P1_TYPE: MvarPointType = 1101;
pub const MVAR_PT_E2_TYPE: MvarPointType = 1102;
pub const MVAR_PT_P2_TYPE: MvarPointType = 1103;
pub const MVAR_PT_E3_TYPE: MvarPointType = 1104;
pub const MVAR_PT_P3_TYPE: MvarPointType = 1105;
pub const MVAR_PT_E4_TYPE: MvarPointType = 1106;
pub const MVAR_PT_P4_TYPE: MvarPointType = 1107;
pub const MVAR_PT_E5_TYPE: MvarPointType = 1108;
pub const MVAR_PT_P5_TYPE: MvarPointType = 1109;
pub const MVAR_PT_E6_TYPE: MvarPointType = 1110;
pub const MVAR_PT_P6_TYPE: MvarPointType = 1111;
pub const MVAR_PT_E7_TYPE: MvarPointType = 1112;
pub const MVAR_PT_P7_TYPE: MvarPointType = 1113;
pub const MVAR_PT_E8_TYPE: MvarPointType = 1114;
pub const MVAR_PT_P8_TYPE: MvarPointType = 1115;
pub const MVAR_PT_E9_TYPE: MvarPointType = 1116;
pub const MVAR_PT_P9_TYPE: MvarPointType = 1117;
pub const MVAR_PT_E10_TYPE: MvarPointType = 1118;
pub const MVAR_PT_P10_TYPE: MvarPointType = 1119;
pub const MVAR_PT_E11_TYPE: MvarPointType = 1120;
pub const MVAR_PT_P11_TYPE: MvarPointType = 1121;
pub const MVAR_PT_E12_TYPE: MvarPointType = 1122;
pub const MVAR_PT_P12_TYPE: MvarPointType = 1123;
pub const MVAR_PT_E13_TYPE: MvarPointType = 1124;
pub const MVAR_PT_P13_TYPE: MvarPointType = 1125;
pub const MVAR_PT_E14_TYPE: MvarPointType = 1126;
pub const MVAR_PT_P14_TYPE: MvarPointType = 1127;
pub const MVAR_PT_E15_TYPE: MvarPointType = 1128;
pub const MVAR_PT_P15_TYPE: MvarPointType = 1129;
pub const MVAR_PT_E16_TYPE: MvarPointType = 1130;
pub const MVAR_PT_P16_TYPE: MvarPointType = 1131;
pub const MVAR_PT_E17_TYPE: MvarPointType = 1132;
pub const MVAR_PT_P17_TYPE: MvarPointType = 1133;
pub const MVAR_PT_E18_TYPE: MvarPointType = 1134;
pub const MVAR_PT_P18_TYPE: MvarPointType = 1135;
