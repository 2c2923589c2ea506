/* IRIT's objects and libraries. A handle's fields are reached through the LF_irit functions.
 * Part of Loftsman; MIT OR Apache-2.0. Written by `make generate` from src/capi/irit/mod.rs: do not edit. */

#ifndef IRIT_H
#define IRIT_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#ifndef TRUE
#define TRUE 1
#endif
#ifndef FALSE
#define FALSE 0
#endif

#ifdef __cplusplus
extern "C"
#endif
const char *LF_lastError(void);

struct egObject;
struct AnimationStruct;
struct BBBboxStruct;
struct LsLineSegStruct;
struct LsIntersectStruct;
struct CagdPtStruct;
struct CagdVecStruct;
struct CagdCtlPtStruct;
struct CagdPolylnStruct;
struct CagdPolylineStruct;
struct MvarPtStruct;
struct MvarPolylineStruct;
struct GMBBBboxStruct;
struct IPObjectStruct;
struct IPPolygonStruct;
struct IPVertexStruct;
struct IPAttributeStruct;
struct CagdCrvStruct;
struct CagdSrfStruct;
struct TrivTVStruct;
struct MvarMVStruct;
struct TrimSrfStruct;
struct TrngTriangSrfStruct;
struct MdlModelStruct;
struct VMdlVModelStruct;

/**
 * What `LF_iritStatus` gives after a success.
 */
#define LF_IRIT_OK -1

#define IRIT_EPS 1e-5

#define IRIT_UEPS 1e-14

#define IRIT_INFNTY 2.3197171528332553e25

#define IRIT_LINE_LEN 256

#define IRIT_LINE_LEN_LONG 512

#define CAGD_MAX_PT_SIZE 19

/**
 * What a missing attribute reads as.
 */
#define IP_ATTR_BAD_INT -2147182588

#define IP_ATTR_BAD_REAL 1e30

#define IP_ATTR_NO_COLOR 999

/**
 * A Bezier or B-spline curve.
 */
typedef struct CagdCrvStruct CagdCrvStruct;

/**
 * A Bezier or B-spline surface.
 */
typedef struct CagdSrfStruct CagdSrfStruct;

/**
 * All the attributes of one thing. NULL is none.
 */
typedef struct IPAttributeStruct IPAttributeStruct;

/**
 * A name, attributes, and content of one of the kinds of `IPObjStructType`.
 */
typedef struct IPObjectStruct IPObjectStruct;

/**
 * A polygon, a polyline, a list of points or a strip: a plane and a chain of vertices.
 */
typedef struct IPPolygonStruct IPPolygonStruct;

/**
 * A point and a normal.
 */
typedef struct IPVertexStruct IPVertexStruct;

/**
 * Trimmed surfaces that share their borders.
 */
typedef struct MdlModelStruct MdlModelStruct;

/**
 * A Bezier or B-spline of any number of parameters.
 */
typedef struct MvarMVStruct MvarMVStruct;

/**
 * A surface, and loops of curves in its parameters.
 */
typedef struct TrimSrfStruct TrimSrfStruct;

/**
 * A Bezier or B-spline of three parameters.
 */
typedef struct TrivTVStruct TrivTVStruct;

/**
 * A triangular patch.
 */
typedef struct TrngTriangSrfStruct TrngTriangSrfStruct;

/**
 * Cells, each of which is a trivariate, or the part of one that is inside a closed model.
 */
typedef struct VMdlVModelStruct VMdlVModelStruct;

/**
 * What an object holds.
 */
typedef int IPObjStructType;

/**
 * What the rows of vertices of an `IP_OBJ_POLY` are.
 */
typedef int LF_IritPolyType;

typedef double IrtRType;

/**
 * En is n coordinates. Pn is a weight, and then n coordinates multiplied by it.
 */
typedef int CagdPointType;

typedef int CagdBType;

typedef struct CagdPtStruct {
  struct CagdPtStruct *Pnext;
  struct IPAttributeStruct *Attr;
  double Pt[19];
} CagdPtStruct;

typedef double CagdRType;

typedef struct CagdCtlPtStruct {
  struct CagdCtlPtStruct *Pnext;
  struct IPAttributeStruct *Attr;
  /**
   * The weight, and then the coordinates multiplied by it.
   */
  double Coords[19];
  CagdPointType PtType;
} CagdCtlPtStruct;

/**
 * The sort of a failure. `LF_lastError` names its cause.
 */
typedef int UserFatalErrorType;

typedef void (*LF_IritErrorFuncType)(UserFatalErrorType Code, const char *Message);

typedef void (*UserSetErrorFuncType)(UserFatalErrorType ErrID);

typedef double RealType;

typedef struct AnimationStruct {
  RealType StartT;
  RealType FinalT;
  RealType Dt;
  /**
   * The time of the current frame.
   */
  RealType RunTime;
  /**
   * Whether each run goes there and back.
   */
  int TwoWaysAnimation;
  /**
   * Whether each frame is saved as a .dat file.
   */
  int SaveAnimationGeom;
  /**
   * Whether each frame is drawn as a .png file.
   */
  int SaveAnimationImage;
  /**
   * Whether the objects are left as they are at `StartT`.
   */
  int BackToOrigin;
  int NumOfRepeat;
  /**
   * Set by another thread, it ends `AnimDoAnimation` after the current frame.
   */
  int StopAnim;
  /**
   * Whether `AnimDoAnimation` only does the frame at `RunTime`, and adds `Dt` to that.
   */
  int SingleStep;
  /**
   * Whether `AnimDoAnimation` says on standard error what it runs.
   */
  int TextInterface;
  /**
   * The pause after each frame of `AnimDoAnimation`.
   */
  int MiliSecSleep;
  /**
   * A shell command that is run after each frame, or NULL.
   */
  const char *ExecEachStep;
  /**
   * A frame's file is this, its number from 001, and the extension.
   */
  char BaseFileName[256];
} AnimationStruct;

/**
 * A box. Each thread has one that the `BB` functions fill and return. An empty one has `IRIT_INFNTY` for `Min`, and
 * its negative for `Max`.
 */
typedef struct BBBboxStruct {
  RealType Min[3];
  RealType Max[3];
} BBBboxStruct;

typedef double PointType[3];

typedef struct LsIntersectStruct {
  struct LsIntersectStruct *Pnext;
  /**
   * The share of this segment, and of the other, from 0 to 1.
   */
  RealType t;
  RealType OtherT;
  struct LsLineSegStruct *OtherSeg;
  /**
   * The same in the two records of one crossing.
   */
  long Id;
} LsIntersectStruct;

/**
 * A segment for `LineSweep`.
 */
typedef struct LsLineSegStruct {
  struct LsLineSegStruct *Pnext;
  /**
   * Its ends. Their z is not read.
   */
  PointType Pts[2];
  /**
   * Segments of one `Id` are not met with each other.
   */
  long Id;
  /**
   * The caller's.
   */
  void *PAux;
  struct LsIntersectStruct *Inters;
} LsLineSegStruct;

/**
 * Returns the factor on an offset at a vertex, given its three coordinates.
 */
typedef RealType (*GMPolyOffsetAmountFuncType)(RealType *Coord);

typedef double IrtHmgnMatType[4][4];

typedef struct CagdPolylnStruct {
  double Pt[6];
} CagdPolylnStruct;

typedef struct CagdPolylineStruct {
  struct CagdPolylineStruct *Pnext;
  struct IPAttributeStruct *Attr;
  /**
   * An array of `Length` points, each with `PtDim` coordinates.
   */
  struct CagdPolylnStruct *Polyline;
  int Length;
  int PtDim;
} CagdPolylineStruct;

typedef struct MvarPtStruct {
  struct MvarPtStruct *Pnext;
  struct IPAttributeStruct *Attr;
  int Dim;
  double *Pt;
} MvarPtStruct;

typedef struct MvarPolylineStruct {
  struct MvarPolylineStruct *Pnext;
  struct IPAttributeStruct *Attr;
  struct MvarPtStruct *Pl;
  /**
   * The caller's.
   */
  void *PAux;
} MvarPolylineStruct;

typedef unsigned char IrtBType;

typedef struct CagdVecStruct {
  struct CagdVecStruct *Pnext;
  struct IPAttributeStruct *Attr;
  double Vec[19];
} CagdVecStruct;

/**
 * A parameter of a surface.
 */
typedef int CagdSrfDirType;

/**
 * How the knots of a B-spline end.
 */
typedef int CagdEndConditionType;

/**
 * A Boolean operation.
 */
typedef int BoolOperType;

/**
 * A Boolean operation on volumetric models.
 */
typedef int VMdlBoolOpType;

/**
 * As `CagdPointType`.
 */
typedef int MvarPointType;

typedef struct GMBBBboxStruct {
  double Min[19];
  double Max[19];
  /**
   * The number of coordinates in use.
   */
  int Dim;
} GMBBBboxStruct;

typedef void *VoidPtr;

typedef double CagdUVType[2];

typedef double VectorType[3];

typedef double IrtPtType[3];

typedef double IrtVecType[3];

typedef double CagdPType[3];

typedef double CagdVType[3];

/**
 * The a, b, c and d of ax + by + cz + d = 0.
 */
typedef double PlaneType[4];

typedef double IrtPlnType[4];

/**
 * A point is the row [x y z 1], and is multiplied by the matrix on its right.
 */
typedef double MatrixType[4][4];

/**
 * The least corner, and the greatest.
 */
typedef double IrtBboxType[2][3];

#define USER_ERR_WRONG_SRF 0

#define USER_ERR_MISSING_ATTRIB 1

#define USER_ERR_WRONG_ANGLE 2

#define USER_ERR_INVALID_PLANE 3

#define USER_ERR_RATIONAL_NO_SUPPORT 4

#define USER_ERR_INVALID_TEXT 5

#define USER_ERR_INVALID_FONT 6

#define USER_ERR_NON_CRV_OBJ_IN_FONT 7

#define USER_ERR_NO_ADJ_INFO 8

#define USER_ERR_NO_NRML_INFO 9

#define USER_ERR_NO_CRVTR_INFO 10

#define USER_ERR_NO_INTERSECTION 11

#define USER_ERR_EXPCT_REG_TRIANG 12

#define USER_ERR_EXPCT_POLY_OBJ 13

#define USER_ERR_EXPCT_CRV_OBJ 14

#define USER_ERR_EXPCT_SRF_OBJ 15

#define USER_ERR_EXPCT_VRTX_NRMLS 16

#define USER_ERR_EXPCT_VRTX_UVS 17

#define USER_ERR_UNDEFINE_ERR 18

#define USER_ERR_WRONG_CTLPT_INDEX 19

#define USER_ERR_INVALID_SIZE 20

#define USER_ERR_INVALID_CURVE 21

#define USER_ERR_INVALID_SURFACE 22

#define USER_ERR_INVALID_TRIM_SRF 23

#define USER_ERR_INVALID_DIR 24

#define USER_ERR_INVALID_IMAGE_SIZE 25

#define USER_ERR_INVALID_KV_END_COND 26

#define USER_ERR_INVALID_OPERATION 27

#define USER_ERR_TRIVAR_UNSUPPORTED 28

#define USER_ERR_EXPECTED_POLY_OR_ONE_SRF 29

#define USER_ERR_NON_UNIFORM_BEAMS_UNSUPPORTED 30

#define USER_ERR_XRANGE_EMPTY 31

#define USER_ERR_YRANGE_EMPTY 32

#define USER_ERR_ZRANGE_EMPTY 33

#define USER_ERR_NC_INVALID_PARAM 34

#define USER_ERR_NC_INVALID_INTER 35

#define USER_ERR_NC_NO_POLYLINES 36

#define USER_ERR_EXPCT_C1_GEOM 37

#define USER_ERR_NC_MIX_CRVS_PLLNS 38

#define IP_OBJ_ERROR -1

#define IP_OBJ_UNDEF 0

#define IP_OBJ_POLY 1

#define IP_OBJ_NUMERIC 2

#define IP_OBJ_POINT 3

#define IP_OBJ_VECTOR 4

#define IP_OBJ_PLANE 5

#define IP_OBJ_MATRIX 6

#define IP_OBJ_CURVE 7

#define IP_OBJ_SURFACE 8

#define IP_OBJ_STRING 9

#define IP_OBJ_LIST_OBJ 10

#define IP_OBJ_CTLPT 11

#define IP_OBJ_TRIMSRF 12

#define IP_OBJ_TRIVAR 13

#define IP_OBJ_INSTANCE 14

#define IP_OBJ_TRISRF 15

#define IP_OBJ_MODEL 16

#define IP_OBJ_MULTIVAR 17

#define IP_OBJ_VMODEL 18

#define IP_OBJ_VXL_VMDL 19

#define IP_OBJ_ANY 100

#define LF_IRIT_POLYGON 0

#define LF_IRIT_POLYLINE 1

#define LF_IRIT_POINTLIST 2

#define LF_IRIT_POLYSTRIP 3

#define CAGD_NO_DIR 1300

#define CAGD_CONST_U_DIR 1301

#define CAGD_CONST_V_DIR 1302

#define CAGD_BOTH_DIR 1303

#define CAGD_END_COND_GENERAL 0

#define CAGD_END_COND_OPEN 1

#define CAGD_END_COND_FLOAT 2

#define CAGD_END_COND_PERIODIC 3

#define BOOL_OPER_OR 1

#define BOOL_OPER_AND 2

#define BOOL_OPER_SUB 3

#define BOOL_OPER_NEG 4

#define BOOL_OPER_CUT 5

#define BOOL_OPER_MERGE 6

#define BOOL_OPER_SELF 7

#define BOOL_OPER_CONTOUR 8

#define VMDL_BOOL_OP_INTERSECTION 0

#define VMDL_BOOL_OP_UNION 1

#define VMDL_BOOL_OP_SUBTRACTION 2

#define CAGD_PT_NONE 0

#define CAGD_PT_E1_TYPE 1100

#define CAGD_PT_P1_TYPE 1101

#define CAGD_PT_E2_TYPE 1102

#define CAGD_PT_P2_TYPE 1103

#define CAGD_PT_E3_TYPE 1104

#define CAGD_PT_P3_TYPE 1105

#define CAGD_PT_E4_TYPE 1106

#define CAGD_PT_P4_TYPE 1107

#define CAGD_PT_E5_TYPE 1108

#define CAGD_PT_P5_TYPE 1109

#define CAGD_PT_E6_TYPE 1110

#define CAGD_PT_P6_TYPE 1111

#define CAGD_PT_E7_TYPE 1112

#define CAGD_PT_P7_TYPE 1113

#define CAGD_PT_E8_TYPE 1114

#define CAGD_PT_P8_TYPE 1115

#define CAGD_PT_E9_TYPE 1116

#define CAGD_PT_P9_TYPE 1117

#define CAGD_PT_E10_TYPE 1118

#define CAGD_PT_P10_TYPE 1119

#define CAGD_PT_E11_TYPE 1120

#define CAGD_PT_P11_TYPE 1121

#define CAGD_PT_E12_TYPE 1122

#define CAGD_PT_P12_TYPE 1123

#define CAGD_PT_E13_TYPE 1124

#define CAGD_PT_P13_TYPE 1125

#define CAGD_PT_E14_TYPE 1126

#define CAGD_PT_P14_TYPE 1127

#define CAGD_PT_E15_TYPE 1128

#define CAGD_PT_P15_TYPE 1129

#define CAGD_PT_E16_TYPE 1130

#define CAGD_PT_P16_TYPE 1131

#define CAGD_PT_E17_TYPE 1132

#define CAGD_PT_P17_TYPE 1133

#define CAGD_PT_E18_TYPE 1134

#define CAGD_PT_P18_TYPE 1135

#define MVAR_PT_NONE 0

#define MVAR_PT_E1_TYPE 1100

#define MVAR_PT_P1_TYPE 1101

#define MVAR_PT_E2_TYPE 1102

#define MVAR_PT_P2_TYPE 1103

#define MVAR_PT_E3_TYPE 1104

#define MVAR_PT_P3_TYPE 1105

#define MVAR_PT_E4_TYPE 1106

#define MVAR_PT_P4_TYPE 1107

#define MVAR_PT_E5_TYPE 1108

#define MVAR_PT_P5_TYPE 1109

#define MVAR_PT_E6_TYPE 1110

#define MVAR_PT_P6_TYPE 1111

#define MVAR_PT_E7_TYPE 1112

#define MVAR_PT_P7_TYPE 1113

#define MVAR_PT_E8_TYPE 1114

#define MVAR_PT_P8_TYPE 1115

#define MVAR_PT_E9_TYPE 1116

#define MVAR_PT_P9_TYPE 1117

#define MVAR_PT_E10_TYPE 1118

#define MVAR_PT_P10_TYPE 1119

#define MVAR_PT_E11_TYPE 1120

#define MVAR_PT_P11_TYPE 1121

#define MVAR_PT_E12_TYPE 1122

#define MVAR_PT_P12_TYPE 1123

#define MVAR_PT_E13_TYPE 1124

#define MVAR_PT_P13_TYPE 1125

#define MVAR_PT_E14_TYPE 1126

#define MVAR_PT_P14_TYPE 1127

#define MVAR_PT_E15_TYPE 1128

#define MVAR_PT_P15_TYPE 1129

#define MVAR_PT_E16_TYPE 1130

#define MVAR_PT_P16_TYPE 1131

#define MVAR_PT_E17_TYPE 1132

#define MVAR_PT_P17_TYPE 1133

#define MVAR_PT_E18_TYPE 1134

#define MVAR_PT_P18_TYPE 1135

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Returns the `Pnext` of any handle.
 */
void *LF_iritNext(const void *Handle);

/**
 * Sets the `Pnext` of any handle to one of its type, or to NULL. If the handle is part of another, that one takes over
 * the new followers, and the old ones become the caller's. Returns TRUE if it succeeds, as every setter does.
 */
int LF_iritSetNext(void *Handle, void *Next);

/**
 * Returns the address of the `Attr` of any handle.
 */
struct IPAttributeStruct **LF_iritAttributes(const void *Handle);

/**
 * Lends a part of a handle, or returns NULL if it has none at that index. The parts of a list are its members. Any
 * other object has one: the chain of its polygons, curves or other items. A polygon has its chain of vertices. A
 * trimmed surface has its surface, and then a chain of curves for each loop. A volumetric model has for each cell a
 * trivariate, and a model or NULL.
 */
void *LF_iritPart(const void *Handle, int Index);

/**
 * Takes over `Part` in the place of one that `LF_iritPart` gives, or just after the last, and returns the old one,
 * which is then the caller's. With NULL, a member, a loop or a chain is only taken out.
 */
void *LF_iritSwapPart(void *Handle, int Index, void *Part);

/**
 * Returns what an object holds, or `IP_OBJ_ERROR`.
 */
IPObjStructType LF_iritObjectType(const struct IPObjectStruct *PObj);

/**
 * Returns what the rows of vertices of an `IP_OBJ_POLY` are, or -1.
 */
LF_IritPolyType LF_iritPolyType(const struct IPObjectStruct *PObj);

/**
 * Lends an object's name, which is empty if it has none.
 */
const char *LF_iritName(const struct IPObjectStruct *PObj);

/**
 * Sets an object's name.
 */
int LF_iritSetName(struct IPObjectStruct *PObj, const char *Name);

/**
 * Lends the text of a string, or the name that an instance refers to.
 */
const char *LF_iritString(const struct IPObjectStruct *PObj);

/**
 * Gives the reals of an object, and returns their number: 1 for a number, 3 for a point or a vector, 4 for a plane, 16
 * for a matrix or an instance. A control point gives its weight, or 1, and then its coordinates, so 19 always suffice.
 */
int LF_iritGetReals(const struct IPObjectStruct *PObj, double *Reals);

/**
 * Returns the name of a handle's type, or NULL if the pointer is no live handle. `Serial` gets a number that no other
 * handle ever has, and `IsHeld` whether it is the part or the follower of another. Either may be NULL.
 * This never fails, and leaves `LF_iritStatus` as it is.
 */
const char *LF_iritIdentify(const void *Handle, size_t *Serial, int *IsHeld);

/**
 * For garbage collectors: frees a handle of any type and its followers, unless it has been freed already, or has
 * become the part or the follower of another. This never fails, and leaves `LF_iritStatus` as it is.
 */
void LF_iritRelease(void *Handle, size_t Serial);

/**
 * Sets an attribute of an `Attr` field to an integer.
 */
void AttrSetIntAttrib(struct IPAttributeStruct **Attrs, const char *Name, int Data);

/**
 * Sets an attribute of an `Attr` field to a real.
 */
void AttrSetRealAttrib(struct IPAttributeStruct **Attrs, const char *Name, IrtRType Data);

/**
 * Sets an attribute of an `Attr` field to a copy of a string.
 */
void AttrSetStrAttrib(struct IPAttributeStruct **Attrs, const char *Name, const char *Data);

/**
 * Returns an attribute that is a number, or a string that is one, without its fraction; or else `IP_ATTR_BAD_INT`.
 */
int AttrGetIntAttrib(const struct IPAttributeStruct *Attrs, const char *Name);

/**
 * Returns an attribute that is a number, or a string that is one; or else `IP_ATTR_BAD_REAL`.
 */
IrtRType AttrGetRealAttrib(const struct IPAttributeStruct *Attrs, const char *Name);

/**
 * Lends an attribute that is a string, or else returns NULL.
 */
const char *AttrGetStrAttrib(const struct IPAttributeStruct *Attrs, const char *Name);

/**
 * Frees all the attributes of an `Attr` field, and sets it to NULL.
 */
void AttrFreeAttributes(struct IPAttributeStruct **Attrs);

/**
 * Sets an object's attribute to an integer.
 */
void AttrSetObjectIntAttrib(struct IPObjectStruct *PObj, const char *Name, int Data);

/**
 * Sets an object's attribute to a real.
 */
void AttrSetObjectRealAttrib(struct IPObjectStruct *PObj, const char *Name, IrtRType Data);

/**
 * Sets an object's attribute to a copy of a string.
 */
void AttrSetObjectStrAttrib(struct IPObjectStruct *PObj, const char *Name, const char *Data);

/**
 * Sets an attribute to a copy of an object, or without `CopyData` takes the object over.
 */
void AttrSetObjectObjAttrib(struct IPObjectStruct *PObj, const char *Name, struct IPObjectStruct *Data, int CopyData);

/**
 * As `AttrGetIntAttrib`, for an object's attributes.
 */
int AttrGetObjectIntAttrib(const struct IPObjectStruct *PObj, const char *Name);

/**
 * As `AttrGetRealAttrib`, for an object's attributes.
 */
IrtRType AttrGetObjectRealAttrib(const struct IPObjectStruct *PObj, const char *Name);

/**
 * As `AttrGetStrAttrib`, for an object's attributes.
 */
const char *AttrGetObjectStrAttrib(const struct IPObjectStruct *PObj, const char *Name);

/**
 * Lends an attribute that is an object, or else returns NULL.
 */
struct IPObjectStruct *AttrGetObjectObjAttrib(const struct IPObjectStruct *PObj, const char *Name);

/**
 * Sets the integer attribute `color`.
 */
void AttrSetObjectColor(struct IPObjectStruct *PObj, int Color);

/**
 * Returns the attribute `color`, or `IP_ATTR_NO_COLOR`.
 */
int AttrGetObjectColor(const struct IPObjectStruct *PObj);

/**
 * Sets the string attribute `rgb`. Each part is from 0 to 255.
 */
void AttrSetObjectRGBColor(struct IPObjectStruct *PObj, int Red, int Green, int Blue);

/**
 * Gives the parts of the attribute `rgb`, or returns FALSE if there is none.
 */
int AttrGetObjectRGBColor(const struct IPObjectStruct *PObj, int *Red, int *Green, int *Blue);

/**
 * Removes an attribute from an object, if it has it; or with NULL for the name, all of them.
 */
void AttrFreeObjectAttribute(struct IPObjectStruct *PObj, const char *Name);

/**
 * Makes a Bezier curve with its control points at the origin, and its weights 1.
 */
struct CagdCrvStruct *BzrCrvNew(int Length, CagdPointType PType);

/**
 * As `BzrCrvNew`, for a B-spline. Its knots are even and clamped, from 0 to 1.
 */
struct CagdCrvStruct *BspCrvNew(int Length, int Order, CagdPointType PType);

/**
 * As `BspCrvNew`; with `Periodic`, the curve closes smoothly on `Length` distinct control points.
 */
struct CagdCrvStruct *BspPeriodicCrvNew(int Length, int Order, CagdBType Periodic, CagdPointType PType);

/**
 * Makes an exact circle parallel to the XY plane, counterclockwise from its +X side. Its domain is 0 to 4.
 */
struct CagdCrvStruct *BspCrvCreateCircle(const struct CagdPtStruct *Center, CagdRType Radius);

/**
 * Makes an exact arc parallel to the XY plane, from one angle to another in degrees. Its domain is 0 to 1.
 */
struct CagdCrvStruct *CagdCrvCreateArc(const struct CagdPtStruct *Center,
                                       CagdRType Radius,
                                       CagdRType StartAngle,
                                       CagdRType EndAngle);

/**
 * Makes the segment between two points.
 */
struct CagdCrvStruct *CagdMergePtPt(const struct CagdPtStruct *Pt1, const struct CagdPtStruct *Pt2);

/**
 * Returns the curve of the derivative.
 */
struct CagdCrvStruct *CagdCrvDerive(const struct CagdCrvStruct *Crv);

/**
 * With `Write`, returns a copy of the curve that has `CtlPt` at `Index`, counted from 0. Otherwise reads that control
 * point into `CtlPt`, and returns NULL.
 */
struct CagdCrvStruct *CagdEditSingleCrvPt(const struct CagdCrvStruct *Crv,
                                          struct CagdCtlPtStruct *CtlPt,
                                          int Index,
                                          CagdBType Write);

/**
 * Gives the range of a curve's parameter.
 */
void CagdCrvDomain(const struct CagdCrvStruct *Crv, CagdRType *TMin, CagdRType *TMax);

/**
 * Gives the weight at a parameter in the domain, or 1, and then the coordinates multiplied by it.
 */
void CagdCrvEvalToData(const struct CagdCrvStruct *Crv, CagdRType t, CagdRType *R);

/**
 * Returns a copy of one curve.
 */
struct CagdCrvStruct *CagdCrvCopy(const struct CagdCrvStruct *Crv);

/**
 * Frees one curve.
 */
void CagdCrvFree(struct CagdCrvStruct *Crv);

/**
 * Frees a chain of curves.
 */
void CagdCrvFreeList(struct CagdCrvStruct *CrvList);

/**
 * Returns an object with the points of an EGADS object. A Face, a Shell or a Body with faces gives a model; a curve,
 * an Edge, a Loop or a wire gives curves; a surface gives a surface, a Node a point, and a Model a list.
 */
struct IPObjectStruct *LF_iritFromEgo(struct egObject * Object);

/**
 * Returns a new Model in a context, with the bodies that `EG_loadModel` would find in a file of the object.
 * What has to be left out is told by `LF_nextWarning`.
 */
struct egObject * LF_iritToEgo(struct egObject * Context, const struct IPObjectStruct *PObj);

/**
 * Sets the handler of the failures of every function in this header, for all threads, and returns the one before.
 * With NULL they are printed to standard error. Once the handler returns, the call returns NULL, FALSE or NaN.
 */
LF_IritErrorFuncType LF_iritSetErrorFunc(LF_IritErrorFuncType ErrorFunc);

/**
 * Sets a handler that takes the place of the general one for the user library's functions, and returns the one before.
 */
UserSetErrorFuncType UserSetFatalErrorFunc(UserSetErrorFuncType ErrorFunc);

/**
 * Returns the code with which the calling thread's last call to this header failed, or `LF_IRIT_OK`. It tells a
 * failure from a result that is NULL or FALSE.
 */
int LF_iritStatus(void);

/**
 * Reports a failure to the handler, as a function of the user library does.
 */
void UserFatalError(UserFatalErrorType ErrID);

/**
 * Returns a few words on a code. They are never freed.
 */
const char *UserDescribeError(UserFatalErrorType ErrorNum);

/**
 * Sets whether reading gives a chain of leaves, as it does at first, or keeps the lists. Returns the old setting.
 */
int IPSetFlattenObjects(int Flatten);

/**
 * Reads files into one chain; NULL if they hold nothing. With `MoreMessages`, each is named on standard error.
 * Failures go to the handler whatever `Messages` is.
 */
struct IPObjectStruct *IPGetDataFiles(const char *const *DataFileNames,
                                      int NumOfDataFiles,
                                      int Messages,
                                      int MoreMessages);

/**
 * Opens a file for reading, or else for writing, and returns the number of its stream, or -1. Without `Messages`, a
 * file that cannot be opened is not reported to the handler. A written file appears when its stream is closed.
 */
int IPOpenDataFile(const char *FileName, int Read, int Messages);

/**
 * Reads all that a stream holds, as `IPGetDataFiles` does.
 */
struct IPObjectStruct *IPGetObjects(int Handler);

/**
 * Writes one object to a stream, without those that follow it.
 */
void IPPutObjectToHandler(int Handler, const struct IPObjectStruct *PObj);

/**
 * Closes a stream, whatever `Free` is. A file that was written replaces any of its name.
 */
void IPCloseStream(int Handler, int Free);

/**
 * Writes one object as text. `IsBinary` must be FALSE.
 */
void IPPutObjectToFile(FILE *f, const struct IPObjectStruct *PObj, int IsBinary);

/**
 * Writes one object as a file, whole or not at all, which replaces any of its name. Lines start with `Indent` blanks.
 */
void IPPutObjectToFile3(const char *FName, const struct IPObjectStruct *PObj, int Indent);

/**
 * Reads the objects of a text: the one that it holds, or else a list. Lists are never flattened.
 */
struct IPObjectStruct *LF_iritParse(const char *Text);

/**
 * Returns the text of an object, for the caller to free with `IritFree`.
 */
char *LF_iritFormat(const struct IPObjectStruct *PObj);

/**
 * Sets the times to 0 to 1 in steps of 0.01, with one run, the text interface, pauses of 30 ms and the base name
 * IAnim. The rest is 0, and the thread's next saved frame is the first.
 */
void AnimResetAnimStruct(struct AnimationStruct *Anim);

/**
 * Asks on standard error and input for the start, the end, the step, whether to go there and back, the number of runs,
 * whether to return to the start, whether to save the frames and, if so, their base name.
 */
void AnimGetAnimInfoText(struct AnimationStruct *Anim);

/**
 * Sets `StartT` and `FinalT` to span the curves of motion in a chain of objects, if it has any.
 */
void AnimFindAnimationTime(struct AnimationStruct *Anim, struct IPObjectStruct *PObjs);

/**
 * Stores on each leaf that moves, in a chain of objects, its matrix at a time as the attribute `_animation_mat`, and
 * any visibility as `_isvisible`.
 */
void AnimEvalAnimation(RealType t, struct IPObjectStruct *PObjs);

/**
 * Does the frame at `RunTime`: evaluates it, saves it if that is asked for, and runs the command.
 */
void AnimDoSingleStep(struct AnimationStruct *Anim, struct IPObjectStruct *PObjs);

/**
 * Does every frame from `StartT` to `FinalT`, as the other fields ask.
 */
void AnimDoAnimation(struct AnimationStruct *Anim, struct IPObjectStruct *PObjs);

/**
 * Saves the visible leaves, moved by their `_animation_mat`, as the thread's next frame. A file of that name is replaced.
 */
void AnimSaveIterationsToFiles(struct AnimationStruct *Anim,
                               struct IPObjectStruct *PObjs);

/**
 * Returns the box of an object's vertices and control points. The originals of its instances must be in it.
 */
struct BBBboxStruct *BBComputeBboxObject(struct IPObjectStruct *PObj);

/**
 * As `BBComputeBboxObject`, for a chain.
 */
struct BBBboxStruct *BBComputeBboxObjectList(struct IPObjectStruct *PObj);

/**
 * As `BBComputeBboxObject`, for one polygon.
 */
struct BBBboxStruct *BBComputeOnePolyBbox(struct IPPolygonStruct *PPoly);

/**
 * As `BBComputeBboxObject`, for a chain of polygons.
 */
struct BBBboxStruct *BBComputePolyListBbox(struct IPPolygonStruct *PPoly);

/**
 * As `BBComputeBboxObject`, for a point.
 */
struct BBBboxStruct *BBComputePointBbox(RealType *Pt);

/**
 * Returns the box around two, either of which may be the thread's own.
 */
struct BBBboxStruct *BBMergeBbox(struct BBBboxStruct *Bbox1, struct BBBboxStruct *Bbox2);

/**
 * Copies `Vsrc` to `Vdst`.
 */
void GMVecCopy(VectorType Vdst, VectorType Vsrc);

/**
 * Scales a vector to length 1. One of no length is a failure.
 */
void GMVecNormalize(VectorType V);

/**
 * Returns the length of a vector.
 */
RealType GMVecLength(VectorType V);

/**
 * Gives `V1` x `V2`. The result may be either of them.
 */
void GMVecCrossProd(VectorType Vres, VectorType V1, VectorType V2);

/**
 * Returns the dot product of two vectors.
 */
RealType GMVecDotProd(VectorType V1, VectorType V2);

/**
 * Returns whether three points are on one line, to an angle of `IRIT_EPS`.
 */
int GMColinear3Pts(PointType Pt1, PointType Pt2, PointType Pt3);

/**
 * As `GMColinear3Pts`.
 */
int Colinear3Vertices(struct IPVertexStruct *V1, struct IPVertexStruct *V2, struct IPVertexStruct *V3);

/**
 * Returns the distance between two points.
 */
RealType CGDistPointPoint(PointType P1, PointType P2);

/**
 * Gives the plane about whose unit normal three points turn counterclockwise. Returns FALSE if they are on one line.
 */
int CGPlaneFrom3Points(PlaneType Plane, PointType Pt1, PointType Pt2, PointType Pt3);

/**
 * Gives the point nearest to `Point` on the line through `Pl` along `Vl`.
 */
void CGPointFromPointLine(PointType Point, PointType Pl, PointType Vl, PointType ClosestPoint);

/**
 * Returns the distance from `Point` to the line through `Pl` along `Vl`.
 */
RealType CGDistPointLine(PointType Point, PointType Pl, PointType Vl);

/**
 * Returns the distance from a plane, which is negative behind its normal.
 */
RealType CGDistPointPlane(PointType Point, PlaneType Plane);

/**
 * Gives the point `Pl` + t `Vl` that is on a plane, and its t. Returns FALSE if the line is parallel to the plane.
 */
int CGPointFromLinePlane(PointType Pl, PointType Vl, PlaneType Plane, PointType InterPoint, RealType *t);

/**
 * As `CGPointFromLinePlane`, but FALSE unless t is from 0 to 1.
 */
int CGPointFromLinePlane01(PointType Pl, PointType Vl, PlaneType Plane, PointType InterPoint, RealType *t);

/**
 * Gives the nearest points of two lines, with their parameters. Returns FALSE if the lines are parallel.
 */
int CG2PointsFromLineLine(PointType Pl1,
                          PointType Vl1,
                          PointType Pl2,
                          PointType Vl2,
                          PointType Pt1,
                          RealType *t1,
                          PointType Pt2,
                          RealType *t2);

/**
 * Returns the distance between two lines, each given by a point and a direction.
 */
RealType CGDistLineLine(PointType Pl1, PointType Vl1, PointType Pl2, PointType Vl2);

/**
 * Returns the three weights of a triangle's corners that give `Pt`, or NULL if that is outside it. They last until
 * the thread's next call of this function.
 */
RealType *CGBaryCentric3Pts(PointType Pt1, PointType Pt2, PointType Pt3, PointType Pt);

/**
 * Returns how often a polygon or a closed polyline, seen along Z, crosses the ray from a point along X (0) or Y (1).
 */
int CGPolygonRayInter(struct IPPolygonStruct *Pl, PointType PtRay, int RayAxes);

/**
 * As `CGPolygonRayInter`, once the polygon and the point are turned by `GenRotateMatrix` of its normal.
 */
int CGPolygonRayInter3D(struct IPPolygonStruct *Pl, PointType PtRay, int RayAxes);

/**
 * Sets the `Inters` of each segment to a new list of where others cross or touch it, by rising t. The caller frees
 * each record with `IritFree`. The segments keep their order.
 */
void LineSweep(struct LsLineSegStruct **Lines);

/**
 * Returns the area of an object of polygons, or of a list of such.
 */
double PolyObjectArea(struct IPObjectStruct *PObj);

/**
 * Returns the volume that polygons enclose, which is positive if their planes' normals point into it.
 */
double PolyObjectVolume(struct IPObjectStruct *PObj);

/**
 * Returns the number of polygons, polylines, lists of points or strips in an object or a list.
 */
double PolyCountPolys(struct IPObjectStruct *PObj);

/**
 * Returns a copy of an object or a list in which each polygon is split as by `SplitNonConvexPoly`.
 */
struct IPObjectStruct *ConvexPolyObjectN(struct IPObjectStruct *PObj);

/**
 * As `ConvexPolyObjectN`, in place. Handles of the polygons of an object that changes are freed.
 */
void ConvexPolyObject(struct IPObjectStruct *PObj);

/**
 * Returns a copy of an object or a list with triangles for its polygons. Those of no area are left out.
 */
struct IPObjectStruct *CGConvertPolysToTriangles(struct IPObjectStruct *PolyObj);

/**
 * Returns a list of `n` points spread evenly over polygons. Unless `Dir` is NULL, there are fewer: only on the polygons
 * whose outside is seen when looking along it, and even in that view.
 */
struct IPObjectStruct *CGPointCoverOfPolyObj(struct IPObjectStruct *PolyObj, int n, RealType *Dir);

/**
 * Returns a list of points on the unit sphere above the XY plane, about `HoneyCombSize` apart.
 */
struct IPObjectStruct *CGPointCoverOfUnitHemiSphere(RealType HoneyCombSize);

/**
 * Sets how far a removed vertex may be from the mean plane of its neighbours; 0.01 at first. As every setting of this
 * header, it holds for all threads.
 */
void DecimateObjSetDistParam(RealType Dist);

/**
 * Sets the most passes over the vertices; 4 at first.
 */
void DecimateObjSetPassNumParam(int PassNum);

/**
 * Sets how many neighbours a vertex may lose in one pass; 3 at first.
 */
void DecimateObjSetDcmRatioParam(int DcmRatio);

/**
 * Sets the least ratio of a hole's clearance from a new side to the length of that; 0.05 at first.
 */
void DecimateObjSetMinAspRatioParam(RealType MinAspRatio);

/**
 * Returns fewer triangles for the polygons of an object. Borders, creases and corners are kept.
 */
struct IPObjectStruct *DecimateObject(struct IPObjectStruct *IPObj);

/**
 * Returns whether a polygon turns the same way at every vertex. It may also run straight on.
 */
int ConvexPolygon(struct IPPolygonStruct *Pl);

/**
 * Returns a new chain of convex polygons that cover one, on its own vertices. The new sides are marked as internal.
 */
struct IPPolygonStruct *SplitNonConvexPoly(struct IPPolygonStruct *Pl);

/**
 * Returns the area of one polygon.
 */
double PolyOnePolyArea(struct IPPolygonStruct *Pl);

/**
 * Removes the sides of no length from a chain of polygons, and frees those that are left with under three vertices.
 */
void CleanUpPolygonList(struct IPPolygonStruct **PPolygons);

/**
 * Removes the sides of no length from a chain of polylines, and frees those that are left with none.
 */
void CleanUpPolylineList(struct IPPolygonStruct **PPolylines);

/**
 * Sets the normal of `V` to a blend of those of two vertices, by its distances from them.
 */
void InterpNrmlBetweenTwo(struct IPVertexStruct *V, struct IPVertexStruct *V1, struct IPVertexStruct *V2);

/**
 * As `InterpNrmlBetweenTwo`, for a point.
 */
void InterpNrmlBetweenTwo2(PointType Pt, VectorType Normal, struct IPVertexStruct *V1, struct IPVertexStruct *V2);

/**
 * Gives each vertex of a chain of polygons that has no normal a blend of those of the polygon that it lies in.
 */
void UpdateVerticesNormals(struct IPPolygonStruct *PlList, struct IPPolygonStruct *OriginalPl);

/**
 * Returns the offset of a polygon or a polyline in the XY plane, with mitred corners. `Ofst` is positive to the right
 * of its direction, and is scaled at each vertex by `AmountFunc` unless that is NULL.
 */
struct IPPolygonStruct *GMPolyOffset(struct IPPolygonStruct *Poly,
                                     int IsPolygon,
                                     RealType Ofst,
                                     GMPolyOffsetAmountFuncType AmountFunc);

/**
 * An `AmountFunc` that falls with depth: 1 / (`IRIT_EPS` + |z + 10|).
 */
RealType GMPolyOffsetAmountDepth(RealType *Coord);

/**
 * Sets the number of sides of a polygonal circle: 16 at first, at most 4096, and 4 if it is less.
 */
void PrimSetResolution(int Resolution);

/**
 * Sets whether solids are made of polygons, as at first, or of surfaces. Returns the old setting.
 */
int PrimSetPolygonalPrimitives(int PolygonalPrimitive);

/**
 * Sets whether the circles of surfaces are exact, as at first, or cubics within 0.03 %. Returns the old setting.
 */
int PrimSetSurfacePrimitiveRational(int SurfaceRational);

/**
 * Returns a box from a corner. A width may be negative, but not 0.
 */
struct IPObjectStruct *PrimGenBOXObject(VectorType Pt, RealType WidthX, RealType WidthY, RealType WidthZ);

/**
 * Returns the parallelepiped on three sides from a corner.
 */
struct IPObjectStruct *PrimGenGBOXObject(VectorType Pt, VectorType Dir1, VectorType Dir2, VectorType Dir3);

/**
 * Returns a capped cone. `Dir` leads from the centre of its base to its apex.
 */
struct IPObjectStruct *PrimGenCONEObject(VectorType Pt, VectorType Dir, RealType R);

/**
 * Returns a capped cone with the radius `R1` at `Pt`, and `R2` at the other end of `Dir`.
 */
struct IPObjectStruct *PrimGenCONE2Object(VectorType Pt, VectorType Dir, RealType R1, RealType R2);

/**
 * Returns a capped cylinder. `Dir` leads from the centre of one end to that of the other.
 */
struct IPObjectStruct *PrimGenCYLINObject(VectorType Pt, VectorType Dir, RealType R);

/**
 * Returns a sphere.
 */
struct IPObjectStruct *PrimGenSPHEREObject(VectorType Center, RealType R);

/**
 * Returns a torus about the axis `Normal`.
 */
struct IPObjectStruct *PrimGenTORUSObject(VectorType Center, VectorType Normal, RealType Rmajor, RealType Rminor);

/**
 * Returns one polygon, with the normal `N` and the centre `T`.
 */
struct IPObjectStruct *PrimGenPOLYDISKObject(VectorType N, VectorType T, RealType R);

/**
 * Returns the polygon or the polyline through a list of points, vectors or control points.
 */
struct IPObjectStruct *PrimGenPOLYGONObject(struct IPObjectStruct *PObjList, int IsPolyline);

/**
 * Returns one object with copies of all the polygons, or all the polylines, of a list of objects.
 */
struct IPObjectStruct *PrimGenObjectFromPolyList(struct IPObjectStruct *PObjList);

/**
 * Turns polygons or polylines about Z into polygons, or curves into surfaces.
 */
struct IPObjectStruct *PrimGenSURFREVObject(struct IPObjectStruct *Cross);

/**
 * Extrudes polygons into capped prisms, polylines into polygons, or curves into surfaces.
 */
struct IPObjectStruct *PrimGenEXTRUDEObject(struct IPObjectStruct *Cross, VectorType Dir);

/**
 * Returns the polygons between two polylines of equally many sides; one polygon if both are in the XY plane, whatever
 * their sides; or the surface between two curves. A polygon that would be bent is two triangles.
 */
struct IPObjectStruct *PrimGenRULEDObject(struct IPObjectStruct *Cross1, struct IPObjectStruct *Cross2);

/**
 * Gives the rotation that takes Z to `Dir`. X goes as near as it can to the first axis that has least of `Dir`.
 */
void CGGenMatrixZ2Dir(MatrixType Mat, VectorType Dir);

/**
 * Gives the matrix that takes Z to `Dir` and X to `Dir2`, both as unit vectors, and Y to their cross product.
 */
void CGGenMatrixZ2Dir2(MatrixType Mat, VectorType Dir, VectorType Dir2);

/**
 * Gives the matrix that scales, then turns as `CGGenMatrixZ2Dir` does, and then shifts.
 */
void CGGenTransMatrixZ2Dir(MatrixType Mat, VectorType Trans, VectorType Dir, RealType Scale);

/**
 * Gives the matrix that scales, then turns as `CGGenMatrixZ2Dir2` does, and then shifts.
 */
void CGGenTransMatrixZ2Dir2(MatrixType Mat, VectorType Trans, VectorType Dir, VectorType Dir2, RealType Scale);

/**
 * Gives the rotation about `Vec`, counterclockwise as all are.
 */
void CGGenMatrixRotVec(MatrixType Mat, VectorType Vec, RealType Degrees);

/**
 * Gives the rotation that takes `Dir` to Z: the inverse of `CGGenMatrixZ2Dir`.
 */
void GenRotateMatrix(MatrixType Mat, VectorType Dir);

/**
 * Returns the matrix of a counterclockwise turn about X, in degrees, as an object.
 */
struct IPObjectStruct *GMGenMatObjectRotX(RealType *Degree);

/**
 * Returns the matrix of a counterclockwise turn about Y, in degrees, as an object.
 */
struct IPObjectStruct *GMGenMatObjectRotY(RealType *Degree);

/**
 * Returns the matrix of a counterclockwise turn about Z, in degrees, as an object.
 */
struct IPObjectStruct *GMGenMatObjectRotZ(RealType *Degree);

/**
 * Returns the matrix of a counterclockwise turn about `Vec`, in degrees, as an object.
 */
struct IPObjectStruct *GMGenMatObjectRotVec(VectorType Vec, RealType *Degree);

/**
 * Returns the matrix of `CGGenMatrixZ2Dir` as an object.
 */
struct IPObjectStruct *GMGenMatObjectZ2Dir(VectorType Dir);

/**
 * Returns the matrix of `CGGenMatrixZ2Dir2` as an object.
 */
struct IPObjectStruct *GMGenMatObjectZ2Dir2(VectorType Dir, VectorType Dir2);

/**
 * Returns the matrix of a translation as an object.
 */
struct IPObjectStruct *GMGenMatObjectTrans(VectorType Vec);

/**
 * Returns the matrix of a scaling along each axis as an object.
 */
struct IPObjectStruct *GMGenMatObjectScale(VectorType Vec);

/**
 * Returns a matrix's translation alone if `*TransPortion`, and otherwise all of it but that.
 */
struct IPObjectStruct *GMGetMatTransPortion(struct IPObjectStruct *MatObj, int *TransPortion);

/**
 * Returns a transformed copy of an object. A vector moves like a point, and planes and matrices stay as they are.
 */
struct IPObjectStruct *GMTransformObject(struct IPObjectStruct *PObj, MatrixType Mat);

/**
 * As `GMTransformObject`, for a chain.
 */
struct IPObjectStruct *GMTransformObjectList(struct IPObjectStruct *PObj, MatrixType Mat);

/**
 * Gives the identity matrix.
 */
void MatGenUnitMat(IrtHmgnMatType Mat);

/**
 * Gives the matrix of a translation.
 */
void MatGenMatTrans(IrtRType Tx, IrtRType Ty, IrtRType Tz, IrtHmgnMatType Mat);

/**
 * Gives the matrix of a scaling along each axis.
 */
void MatGenMatScale(IrtRType Sx, IrtRType Sy, IrtRType Sz, IrtHmgnMatType Mat);

/**
 * Gives the matrix that does `Mat1` first, and then `Mat2`.
 */
void MatMultTwo4by4(IrtHmgnMatType MatRes, IrtHmgnMatType Mat1, IrtHmgnMatType Mat2);

/**
 * Gives the image of a point, divided by its weight.
 */
void MatMultPtby4by4(IrtPtType PtRes, const IrtPtType Pt, IrtHmgnMatType Mat);

/**
 * Gives the inverse, or returns FALSE if there is none.
 */
int MatInverseMatrix(IrtHmgnMatType M, IrtHmgnMatType InvM);

/**
 * Makes a trimmed surface that takes over a surface and a chain of closed curves in its parameters, which may be NULL.
 * Unless `HasTopLvlTrim`, the border of the domain is added as a loop.
 */
struct TrimSrfStruct *TrimSrfNew2(struct CagdSrfStruct *Srf,
                                  struct CagdCrvStruct *TrimCrvList,
                                  CagdBType HasTopLvlTrim);

/**
 * Frees one trimmed surface.
 */
void TrimSrfFree(struct TrimSrfStruct *TrimSrf);

/**
 * Frees a chain of trimmed surfaces.
 */
void TrimSrfFreeList(struct TrimSrfStruct *TrimSrfList);

/**
 * Returns the model of one face. With `StitchModel`, opposite sides that coincide are one segment.
 */
struct MdlModelStruct *MdlCnvrtSrf2Mdl(const struct CagdSrfStruct *Srf, int StitchModel);

/**
 * Returns the model of one face. Its curves form loops already, whatever `MergeTCrvsIntoLoops` is.
 */
struct MdlModelStruct *MdlCnvrtTrimmedSrf2Mdl(const struct TrimSrfStruct *TSrf, int MergeTCrvsIntoLoops);

/**
 * Returns the faces of a model as a chain. Their curves form loops already, whatever `TrimCrvStitchTol` is.
 */
struct TrimSrfStruct *MdlCnvrtMdl2TrimmedSrfs(const struct MdlModelStruct *Model, CagdRType TrimCrvStitchTol);

/**
 * Frees one model.
 */
void MdlModelFree(struct MdlModelStruct *Model);

/**
 * Makes a volumetric model with a cell for each of a chain of trivariates, which are copied. Each is bounded by the
 * model at its place in a second chain, if that has one.
 */
struct VMdlVModelStruct *LF_iritNewVModel(const struct TrivTVStruct *TVs, const struct MdlModelStruct *Models);

/**
 * Frees one volumetric model.
 */
void VMdlVModelFree(struct VMdlVModelStruct *VMdl);

/**
 * Wraps a chain of polygons in an object, which takes it over. So do the other `IPGen` functions that take a handle.
 */
struct IPObjectStruct *IPGenPOLYObject(struct IPPolygonStruct *Pl);

/**
 * As `IPGenPOLYObject`, for polylines.
 */
struct IPObjectStruct *IPGenPOLYLINEObject(struct IPPolygonStruct *Pl);

/**
 * As `IPGenPOLYObject`, for lists of points.
 */
struct IPObjectStruct *IPGenPOINTLISTObject(struct IPPolygonStruct *Pl);

/**
 * As `IPGenPOLYObject`, for curves.
 */
struct IPObjectStruct *IPGenCRVObject(struct CagdCrvStruct *Crv);

/**
 * As `IPGenPOLYObject`, for surfaces.
 */
struct IPObjectStruct *IPGenSRFObject(struct CagdSrfStruct *Srf);

/**
 * As `IPGenPOLYObject`, for trivariates.
 */
struct IPObjectStruct *IPGenTRIVARObject(struct TrivTVStruct *Triv);

/**
 * As `IPGenPOLYObject`, for multivariates.
 */
struct IPObjectStruct *IPGenMULTIVARObject(struct MvarMVStruct *MultiVar);

/**
 * As `IPGenPOLYObject`, for trimmed surfaces.
 */
struct IPObjectStruct *IPGenTRIMSRFObject(struct TrimSrfStruct *TrimSrf);

/**
 * As `IPGenPOLYObject`, for models.
 */
struct IPObjectStruct *IPGenMODELObject(struct MdlModelStruct *Model);

/**
 * As `IPGenPOLYObject`, for volumetric models.
 */
struct IPObjectStruct *IPGenVMODELObject(struct VMdlVModelStruct *VModel);

/**
 * Makes a list, with `First` in it unless that is NULL.
 */
struct IPObjectStruct *IPGenLISTObject(struct IPObjectStruct *First);

/**
 * Makes an object of a matrix.
 */
struct IPObjectStruct *IPGenMATObject(IrtHmgnMatType Mat);

/**
 * Makes an object of a number.
 */
struct IPObjectStruct *IPGenNUMValObject(IrtRType R);

/**
 * Makes an object of a copy of a string.
 */
struct IPObjectStruct *IPGenSTRObject(const char *Str);

/**
 * Makes a point of three coordinates.
 */
struct IPObjectStruct *IPGenPTObject(const IrtRType *Pt0, const IrtRType *Pt1, const IrtRType *Pt2);

/**
 * Makes a vector of three coordinates.
 */
struct IPObjectStruct *IPGenVECObject(const IrtRType *Vec0, const IrtRType *Vec1, const IrtRType *Vec2);

/**
 * Makes the plane ax + by + cz + d = 0 of its four coefficients.
 */
struct IPObjectStruct *IPGenPLANEObject(const IrtRType *Plane0,
                                        const IrtRType *Plane1,
                                        const IrtRType *Plane2,
                                        const IrtRType *Plane3);

/**
 * Makes a control point. `Coords[0]` is the weight, which is not read for a type without one.
 */
struct IPObjectStruct *IPGenCTLPTObject(CagdPointType PtType, const IrtRType *Coords);

/**
 * Makes an instance of the object of a name. A NULL matrix is the identity.
 */
struct IPObjectStruct *IPGenINSTNCObject(const char *InstncName, const IrtHmgnMatType *Mat);

/**
 * Puts an object at the end of a list, which takes it over.
 */
void IPListObjectAppend(struct IPObjectStruct *PObjList, struct IPObjectStruct *PObjItem);

/**
 * Lends a member of a list, counting from 0. Returns NULL beyond the last.
 */
struct IPObjectStruct *IPListObjectGet(const struct IPObjectStruct *PObj, int Index);

/**
 * Returns the number of members of a list.
 */
int IPListObjectLength(const struct IPObjectStruct *PObj);

/**
 * Returns the length of a chain of objects.
 */
int IPObjListLen(const struct IPObjectStruct *O);

/**
 * Lends the first object of a name, in any case, from a chain. Unless `TopLevel`, lists are searched too, depth first.
 */
struct IPObjectStruct *IPGetObjectByName(const char *Name, struct IPObjectStruct *PObjList, int TopLevel);

/**
 * Turns each instance in a chain of objects into a transformed copy of its original, in place, and returns the chain.
 */
struct IPObjectStruct *IPResolveInstances(struct IPObjectStruct *PObjects);

/**
 * Copies an object, with its attributes, into `Dest`, or into a new one if that is NULL. With `CopyAll` it also gets
 * the name; otherwise it keeps its own.
 */
struct IPObjectStruct *IPCopyObject(struct IPObjectStruct *Dest, const struct IPObjectStruct *Src, int CopyAll);

/**
 * Frees an object and all that it holds, but not those that follow it. Every function that frees accepts NULL.
 */
void IPFreeObject(struct IPObjectStruct *O);

/**
 * Frees a chain of objects.
 */
void IPFreeObjectList(struct IPObjectStruct *O);

/**
 * Returns the length of a chain of handles, or of a list of structs.
 */
int CagdListLength(const void *List);

/**
 * Puts a chain or a list after another of its type, and returns the head. Either may be NULL.
 */
void *CagdListAppend(void *List1, void *List2);

/**
 * Frees a chain of points.
 */
void CagdPtFreeList(struct CagdPtStruct *PtList);

/**
 * Frees a chain of polylines.
 */
void CagdPolylineFreeList(struct CagdPolylineStruct *PolyList);

/**
 * Frees a chain of points.
 */
void MvarPtFreeList(struct MvarPtStruct *PtList);

/**
 * Frees a chain of polylines.
 */
void MvarPolylineFreeList(struct MvarPolylineStruct *PolyList);

/**
 * Frees an array that a function returned. It is `free`, but refuses a handle.
 */
void IritFree(void *p);

/**
 * Makes a vertex at the origin, without a normal, in front of a chain, which may be NULL.
 */
struct IPVertexStruct *IPAllocVertex2(struct IPVertexStruct *Pnext);

/**
 * Makes a polygon that takes over a chain of vertices, in front of a chain of polygons. Either may be NULL. `Tags`
 * only records what is known of a polygon, which is found out here when it is needed.
 */
struct IPPolygonStruct *IPAllocPolygon(IrtBType Tags, struct IPVertexStruct *V, struct IPPolygonStruct *Pnext);

/**
 * Sets a polygon's plane from its vertices. Returns FALSE if they have no area.
 */
int IPUpdatePolyPlane(struct IPPolygonStruct *PPoly);

/**
 * Gives a polygon's plane, which is zero until it is set.
 */
int LF_iritGetPlane(const struct IPPolygonStruct *Pl, IrtPlnType Plane);

/**
 * Sets a polygon's plane, scaled so that its normal is a unit vector.
 */
int LF_iritSetPlane(struct IPPolygonStruct *Pl, const IrtPlnType Plane);

/**
 * Gives a vertex's point, its normal, and whether the side that starts at it is internal. Each may be NULL.
 */
int LF_iritGetVertex(const struct IPVertexStruct *V, IrtPtType Coord, IrtVecType Normal, int *Internal);

/**
 * Sets those of a vertex's point, normal and internal mark that are not NULL.
 */
int LF_iritSetVertex(struct IPVertexStruct *V, const IrtPtType Coord, const IrtVecType Normal, const int *Internal);

/**
 * Returns the triangles of a surface. With `Optimal`, `FineNess` is the greatest distance from it; otherwise 10 gives
 * about one sample for each control point. With `ComputeUV` each vertex has the string attribute `uvvals`. Without
 * `ComputeNrml`, its normal is that of its triangle.
 */
struct IPPolygonStruct *IPSurface2Polygons(struct CagdSrfStruct *Srf,
                                           int FourPerFlat,
                                           IrtRType FineNess,
                                           int ComputeUV,
                                           int ComputeNrml,
                                           int Optimal);

/**
 * Returns the length of a chain of polygons.
 */
int IPPolyListLen(const struct IPPolygonStruct *P);

/**
 * Returns the length of a chain of vertices, which may end at NULL or close on its first.
 */
int IPVrtxListLen(const struct IPVertexStruct *V);

/**
 * Returns a copy of a chain of polygons.
 */
struct IPPolygonStruct *IPCopyPolygonList(const struct IPPolygonStruct *Src);

/**
 * Frees a chain of polygons.
 */
void IPFreePolygonList(struct IPPolygonStruct *PPoly);

/**
 * Frees a chain of vertices.
 */
void IPFreeVertexList(struct IPVertexStruct *VFirst);

/**
 * Makes an `IP_OBJ_CURVE`, `IP_OBJ_SURFACE`, `IP_OBJ_TRIVAR` or `IP_OBJ_MULTIVAR` spline (not an object) of `Dim`
 * parameters, as `BspCrvNew` does. With NULL for `Orders` it is a Bezier, and with NULL for `Periodic` it is not.
 */
void *LF_iritNewSpline(IPObjStructType Type,
                       int Dim,
                       const int *Lengths,
                       const int *Orders,
                       const int *Periodic,
                       CagdPointType PType);

/**
 * Returns the point type of a spline, or of an object that is a control point.
 */
CagdPointType LF_iritPointType(const void *Handle);

/**
 * Returns the number of a spline's parameters, and gives whether it is a Bezier. For each parameter it gives the number
 * of control points, the order, and whether it is periodic. Each output may be NULL.
 */
int LF_iritGetSpline(const void *Spline, int *IsBezier, int *Lengths, int *Orders, int *Periodic);

/**
 * Gives the knots along a parameter, counted from 0, unless `Knots` is NULL. Returns their number: the length plus the
 * order, and the order less 1 more if it is periodic.
 */
int LF_iritGetKnots(const void *Spline, int Axis, double *Knots);

/**
 * Sets the knots along a parameter, in the form of `LF_iritGetKnots`.
 */
int LF_iritSetKnots(void *Spline, int Axis, const double *Knots);

/**
 * Gives the control points as a file lists them, unless `Points` is NULL: the first parameter runs fastest, and a
 * weight comes before the coordinates that it multiplies. Returns the number of reals.
 */
int LF_iritGetPoints(const void *Spline, double *Points);

/**
 * Sets all the control points, in the form of `LF_iritGetPoints`.
 */
int LF_iritSetPoints(void *Spline, const double *Points);

/**
 * As `BzrCrvNew`.
 */
struct CagdSrfStruct *BzrSrfNew(int ULength, int VLength, CagdPointType PType);

/**
 * As `BspCrvNew`.
 */
struct CagdSrfStruct *BspSrfNew(int ULength, int VLength, int UOrder, int VOrder, CagdPointType PType);

/**
 * Makes the straight lines between two curves. Its u is the first curve's parameter, and its v runs from 0 to 1 with
 * the given order and number of control points.
 */
struct CagdSrfStruct *CagdRuledSrf(const struct CagdCrvStruct *Crv1,
                                   const struct CagdCrvStruct *Crv2,
                                   int OtherOrder,
                                   int OtherLen);

/**
 * Sweeps a curve along a vector, over v from 0 to 1.
 */
struct CagdSrfStruct *CagdExtrudeSrf(const struct CagdCrvStruct *Crv, const struct CagdVecStruct *Vec);

/**
 * Turns a curve once about Z, exactly. Its u runs from 0 to 4 around the axis, and its v is the curve's parameter.
 */
struct CagdSrfStruct *CagdSurfaceRev(const struct CagdCrvStruct *Crv);

/**
 * Makes a rectangle at the height `ZLevel`, with u along X and v along Y.
 */
struct CagdSrfStruct *CagdPrimPlaneSrf(CagdRType MinX,
                                       CagdRType MinY,
                                       CagdRType MaxX,
                                       CagdRType MaxY,
                                       CagdRType ZLevel);

/**
 * Returns the surface of the derivative by u for `CAGD_CONST_U_DIR`, or by v for `CAGD_CONST_V_DIR`.
 */
struct CagdSrfStruct *CagdSrfDerive(const struct CagdSrfStruct *Srf, CagdSrfDirType Dir);

/**
 * As `CagdEditSingleCrvPt`.
 */
struct CagdSrfStruct *CagdEditSingleSrfPt(const struct CagdSrfStruct *Srf,
                                          struct CagdCtlPtStruct *CtlPt,
                                          int UIndex,
                                          int VIndex,
                                          CagdBType Write);

/**
 * Gives the ranges of a surface's parameters.
 */
void CagdSrfDomain(const struct CagdSrfStruct *Srf, CagdRType *UMin, CagdRType *UMax, CagdRType *VMin, CagdRType *VMax);

/**
 * As `CagdCrvEvalToData`.
 */
void CagdSrfEvalToData(const struct CagdSrfStruct *Srf, CagdRType u, CagdRType v, CagdRType *R);

/**
 * Puts dS/dv x dS/du in `Normal`, and returns that. At a pole, the unit normal is the limit from inside the domain.
 */
struct CagdVecStruct *CagdSrfNormalToData(const struct CagdSrfStruct *Srf,
                                          CagdRType u,
                                          CagdRType v,
                                          CagdBType Normalize,
                                          struct CagdVecStruct *Normal);

/**
 * Returns a copy of one surface.
 */
struct CagdSrfStruct *CagdSrfCopy(const struct CagdSrfStruct *Srf);

/**
 * Frees one surface.
 */
void CagdSrfFree(struct CagdSrfStruct *Srf);

/**
 * Frees a chain of surfaces.
 */
void CagdSrfFreeList(struct CagdSrfStruct *SrfList);

/**
 * As `BzrCrvNew`.
 */
struct TrivTVStruct *TrivBzrTVNew(int ULength, int VLength, int WLength, CagdPointType PType);

/**
 * As `BspCrvNew`.
 */
struct TrivTVStruct *TrivBspTVNew(int ULength,
                                  int VLength,
                                  int WLength,
                                  int UOrder,
                                  int VOrder,
                                  int WOrder,
                                  CagdPointType PType);

/**
 * Sweeps a surface along a vector, over w from 0 to 1.
 */
struct TrivTVStruct *TrivExtrudeTV(const struct CagdSrfStruct *Srf, const struct CagdVecStruct *Vec);

/**
 * As `CagdRuledSrf`, along w.
 */
struct TrivTVStruct *TrivRuledTV(const struct CagdSrfStruct *Srf1,
                                 const struct CagdSrfStruct *Srf2,
                                 int OtherOrder,
                                 int OtherLen);

/**
 * Gives the ranges of a trivariate's parameters.
 */
void TrivTVDomain(const struct TrivTVStruct *TV,
                  CagdRType *UMin,
                  CagdRType *UMax,
                  CagdRType *VMin,
                  CagdRType *VMax,
                  CagdRType *WMin,
                  CagdRType *WMax);

/**
 * As `CagdCrvEvalToData`.
 */
void TrivTVEvalToData(const struct TrivTVStruct *TV, CagdRType u, CagdRType v, CagdRType w, CagdRType *R);

/**
 * Frees one trivariate.
 */
void TrivTVFree(struct TrivTVStruct *TV);

/**
 * Returns a copy of a curve as a multivariate.
 */
struct MvarMVStruct *MvarCnvrtCrvToMV(const struct CagdCrvStruct *Crv);

/**
 * Returns a copy of a surface as a multivariate.
 */
struct MvarMVStruct *MvarCnvrtSrfToMV(const struct CagdSrfStruct *Srf);

/**
 * Returns a copy of a trivariate as a multivariate.
 */
struct MvarMVStruct *MvarCnvrtTVToMV(const struct TrivTVStruct *TV);

/**
 * As `CagdCrvEvalToData`.
 */
void MvarMVEvalToData(const struct MvarMVStruct *MV, const CagdRType *Params, CagdRType *R);

/**
 * Frees one multivariate.
 */
void MvarMVFree(struct MvarMVStruct *MV);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* IRIT_H */
