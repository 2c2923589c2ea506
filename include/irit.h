/* IRIT's objects and libraries. A handle's fields are reached through the LF_irit functions.
 * Part of Loftsman; MIT OR Apache-2.0. Written by `make generate` from src/irit/capi/mod.rs: do not edit. */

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
struct UserCrvArngmntStruct;
union MvarComposedTrivUnion;
struct MvarComposedTrivStruct;
struct UserFEKElementStruct;
struct UserFECElementStruct;
struct UserFEInterIntervalStruct;
union UserKnmtcsGuideUnion;
struct UserKnmtcsPtStruct;
struct UserKnmtcsBarStruct;
struct UserKnmtcsPtPtStruct;
struct UserKnmtcsPtBarStruct;
struct UserKnmtcsPtCrvStruct;
struct UserKnmtcsPtSrfStruct;
struct UserKnmtcsBarBarStruct;
struct UserKnmtcsBarCrvStruct;
struct UserKnmtcsBarPtStruct;
struct UserKnmtcsBarSrfStruct;
union UserKnmtcsValueUnion;
union UserKnmtcsPartsUnion;
struct UserKnmtcsConstrStruct;
struct UserKnmtcsStruct;
struct UserKnmtcsGenInfoStruct;
struct AnimationStruct;
struct BBBboxStruct;
struct LsLineSegStruct;
struct LsIntersectStruct;
struct LF_IritLatticeStruct;
struct UserTopoUnstrctGeomPtStruct;
struct UserTopoUnstrctGeomStruct;
struct UserTopoPointSetStruct;
struct UserTopoIDSetStruct;
struct UserTopoAttrParamStruct;
struct UserTopoUGDataStruct;
struct UserTopoUnstrctGeomParamStruct;
struct UserTopoUnstrctGeomReturnStruct;
struct VMdlParamsStruct;
struct UserMJTileStrctStruct;
struct UserMJTileJointSrfStruct;
struct UserMJJoinInterSrfStruct;
struct UserMJJoinInterSrfRefStruct;
struct UserMicro2TilingStruct;
struct UserMicroTileStruct;
struct UserMicroPreProcessTileCBStruct;
struct UserMicroPostProcessTileCBStruct;
struct UserMicroRegularParamStruct;
struct UserMicroImplicitParamStruct;
struct UserMicroRandomParamStruct;
struct UserMicroFunctionalParamStruct;
struct UserMicroRandomBiFurcationParamStruct;
struct UserMicroRegularBiFurcationParamStruct;
union UserMicroParamUnion;
struct UserMicroParamStruct;
struct UserSpkBorderStruct;
struct UserSpkSolvingProcessStruct;
struct UserSpkSolvingSettingsStruct;
struct UserSpkVectorStruct;
struct UserSpkConnectivityPairStruct;
struct UserSpkSphereConfigurationStruct;
struct UserSpkSolvingStatus;
struct UserMicroSlicerInfoStruct;
struct UserMicroTileBndryPrmStruct;
struct UserMicroParamTileBndryPrmStruct;
struct UserTilePackInfoStruct;
struct UserTrussTolerancesStruct;
struct UserTrussLatticeParamsStruct;
struct UserTrussSpherePackParamsStruct;
struct UserTrussNodeDefStruct;
struct UserTrussNodeDefCallbacksStruct;
struct UserTrussConstBeamWidthStruct;
struct UserTrussGradedBeamWidthStruct;
struct UserPatchAccessSrfParamsStruct;
struct UserPatchAccessPatchDataStruct;
struct UserLineAccessParamsStruct;
struct UserPatchAccessInfoStruct;
struct UserLineAccessSrfLineAccessResStruct;
struct UserSwpGenInfoStruct;
struct UserDexelDxGridStruct;
struct UserAMFiber3AxisTValListStruct;
struct UserAMFiber3AxisFragStruct;
struct UserAMFiber3AxisCrvOrderStruct;
struct UserGr2DSwpParamStruct;
struct IrtImgPixelStruct;
struct IrtImgRGBAPxlStruct;
struct UserFontDimInfoStruct;
struct UserFontWordLayoutStruct;
struct LF_IritGCodeStruct;
struct IritImgPrcssImgStruct;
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

#define USER_MICRO_BIT_SHELL_UMIN 1

#define USER_MICRO_BIT_SHELL_UMAX 2

#define USER_MICRO_BIT_SHELL_VMIN 4

#define USER_MICRO_BIT_SHELL_VMAX 8

#define USER_MICRO_BIT_SHELL_WMIN 16

#define USER_MICRO_BIT_SHELL_WMAX 32

#define USER_MICRO_BIT_SHELL_ALL 63

#define USER_MICRO_BIT_CAP_UMIN 64

#define USER_MICRO_BIT_CAP_UMAX 128

#define USER_MICRO_BIT_CAP_VMIN 256

#define USER_MICRO_BIT_CAP_VMAX 512

#define USER_MICRO_BIT_CAP_WMIN 1024

#define USER_MICRO_BIT_CAP_WMAX 2048

#define USER_MICRO_BIT_CAP_ALL 4032

/**
 * A rim of a tile that does not close is left uncovered, and is no error.
 */
#define USER_MICRO_BIT_ALLOW_OPEN_BNDRY 4096

#define USER_PACK_TILE_MAX_SPACE_DIM 3

#define USER_PATCH_ACCESS_NO_TEST 0

#define USER_PATCH_ACCESS_TEST 1

#define USER_PATCH_ACCESS_ALL -1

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
 * A solid as spans on parallel lines. Its rectangle is divided into equal cells, with a line in the middle of each.
 */
typedef struct UserDexelDxGridStruct UserDexelDxGridStruct;

/**
 * A solved mechanism.
 */
typedef struct UserKnmtcsGenInfoStruct UserKnmtcsGenInfoStruct;

/**
 * The free tangent directions of each patch.
 */
typedef struct UserLineAccessSrfLineAccessResStruct UserLineAccessSrfLineAccessResStruct;

typedef struct UserMicro2TilingStruct UserMicro2TilingStruct;

typedef struct UserMicroSlicerInfoStruct UserMicroSlicerInfoStruct;

/**
 * Surfaces in patches, and which of those can be reached.
 */
typedef struct UserPatchAccessInfoStruct UserPatchAccessInfoStruct;

typedef struct UserSpkBorderStruct UserSpkBorderStruct;

typedef struct UserSpkSolvingProcessStruct UserSpkSolvingProcessStruct;

/**
 * A tool, where it is, and its last motion.
 */
typedef struct UserSwpGenInfoStruct UserSwpGenInfoStruct;

typedef struct UserTilePackInfoStruct UserTilePackInfoStruct;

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

/**
 * An arrangement of curves. Only the library makes one.
 */
typedef struct UserCrvArngmntStruct {
  /**
   * The last output, which is freed with the arrangement. To keep it, take it and set this to NULL.
   */
  struct IPObjectStruct *Output;
} UserCrvArngmntStruct;

typedef int UserCAOpType;

typedef double CagdRType;

typedef double IrtRType;

typedef int CagdBType;

typedef int UserCASplitType;

/**
 * A Boolean operation.
 */
typedef int BoolOperType;

/**
 * Returns whether a point of a contour is to be kept.
 */
typedef int (*UserCntrIsValidCntrPtFuncType)(const struct CagdSrfStruct *Srf, CagdRType U, CagdRType V);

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

/**
 * A parameter of a surface.
 */
typedef int CagdSrfDirType;

typedef union MvarComposedTrivUnion {
  struct TrivTVStruct *TV;
  struct VMdlVModelStruct *VMdl;
} MvarComposedTrivUnion;

/**
 * A trivariate or a volumetric model. The caller frees that, and then the struct with `IritFree`.
 */
typedef struct MvarComposedTrivStruct {
  struct MvarComposedTrivStruct *Pnext;
  struct IPAttributeStruct *Attr;
  CagdBType IsVMdl;
  union MvarComposedTrivUnion U;
} MvarComposedTrivStruct;

typedef struct UserFEKElementStruct {
  /**
   * The force along x and y, by the displacement along x and y.
   */
  IrtRType k[2][2];
} UserFEKElementStruct;

typedef double CagdPType[3];

/**
 * How the knots of a B-spline end.
 */
typedef int CagdEndConditionType;

typedef double CagdVType[3];

/**
 * Where one curve has sunk into the sheet of another.
 */
typedef struct UserFEInterIntervalStruct {
  struct UserFEInterIntervalStruct *Pnext;
  CagdRType T1Min;
  CagdRType T1Max;
  CagdRType T2Min;
  CagdRType T2Max;
  /**
   * The parameters of the deepest point of the first curve, and of the nearest to that of the second.
   */
  CagdRType Antipodal1;
  CagdRType Antipodal2;
  /**
   * The unit direction from the one to the other.
   */
  CagdVType ProjNrml;
} UserFEInterIntervalStruct;

typedef struct UserFECElementStruct {
  IrtRType c[2];
} UserFECElementStruct;

typedef void *VoidPtr;

/**
 * Gets a point and its two tangents, each as x and y. Tangents that are not to be drawn are NULL.
 */
typedef void (*UserHCEditDrawCtlPtFuncType)(int PtIndex,
                                            int PtUniqueID,
                                            CagdRType *Pos,
                                            CagdRType *TanBack,
                                            CagdRType *TanForward,
                                            void *FuncData);

typedef int UserSrfMarchType;

typedef int UserKnmtcsMovabilityPointType;

typedef union UserKnmtcsGuideUnion {
  struct CagdCrvStruct *Crv;
  struct CagdSrfStruct *Srf;
} UserKnmtcsGuideUnion;

typedef struct CagdPtStruct {
  struct CagdPtStruct *Pnext;
  struct IPAttributeStruct *Attr;
  double Pt[19];
} CagdPtStruct;

/**
 * `Pt` gives the coordinates that are not free. A turning curve turns about z through `Center`.
 */
typedef struct UserKnmtcsPtStruct {
  struct UserKnmtcsPtStruct *Pnext;
  UserKnmtcsMovabilityPointType Type;
  int Idx;
  CagdPType Pt;
  union UserKnmtcsGuideUnion U;
  struct CagdPtStruct Center;
} UserKnmtcsPtStruct;

typedef struct UserKnmtcsBarStruct {
  struct UserKnmtcsBarStruct *Pnext;
  struct UserKnmtcsPtStruct *P1;
  struct UserKnmtcsPtStruct *P2;
} UserKnmtcsBarStruct;

typedef int UserKnmtcsConstrType;

/**
 * An angle is in degrees.
 */
typedef union UserKnmtcsValueUnion {
  CagdRType distance;
  CagdRType angle;
} UserKnmtcsValueUnion;

typedef struct UserKnmtcsPtPtStruct {
  struct UserKnmtcsPtStruct *Pt1;
  struct UserKnmtcsPtStruct *Pt2;
} UserKnmtcsPtPtStruct;

typedef struct UserKnmtcsPtBarStruct {
  struct UserKnmtcsPtStruct *Pt;
  struct UserKnmtcsBarStruct *Bar;
} UserKnmtcsPtBarStruct;

typedef struct UserKnmtcsPtCrvStruct {
  struct UserKnmtcsPtStruct *Pt;
  struct UserKnmtcsPtStruct *CrvPt;
} UserKnmtcsPtCrvStruct;

typedef struct UserKnmtcsPtSrfStruct {
  struct UserKnmtcsPtStruct *Pt;
  struct UserKnmtcsPtStruct *SrfPt;
} UserKnmtcsPtSrfStruct;

typedef struct UserKnmtcsBarBarStruct {
  struct UserKnmtcsBarStruct *Bar1;
  struct UserKnmtcsBarStruct *Bar2;
} UserKnmtcsBarBarStruct;

typedef struct UserKnmtcsBarCrvStruct {
  struct UserKnmtcsBarStruct *Bar;
  struct CagdCrvStruct *Crv;
} UserKnmtcsBarCrvStruct;

typedef struct UserKnmtcsBarPtStruct {
  struct UserKnmtcsBarStruct *Bar;
  struct UserKnmtcsPtStruct *Pt;
} UserKnmtcsBarPtStruct;

typedef struct UserKnmtcsBarSrfStruct {
  struct UserKnmtcsBarStruct *Bar;
  struct CagdSrfStruct *Srf;
  struct UserKnmtcsPtStruct *Pt;
} UserKnmtcsBarSrfStruct;

typedef union UserKnmtcsPartsUnion {
  struct UserKnmtcsPtPtStruct DstPtPt;
  struct UserKnmtcsPtBarStruct DstPtBar;
  struct UserKnmtcsPtCrvStruct DstPtCrv;
  struct UserKnmtcsPtSrfStruct DstPtSrf;
  struct UserKnmtcsBarBarStruct DstBarBar;
  struct UserKnmtcsBarCrvStruct DstBarCrv;
  struct UserKnmtcsBarBarStruct Angle;
  struct UserKnmtcsBarPtStruct Tan;
  struct UserKnmtcsBarSrfStruct TanSrf;
  struct UserKnmtcsBarBarStruct Par;
} UserKnmtcsPartsUnion;

/**
 * A bar stands for its whole line. The `DIFF_POS` types keep a coordinate of `Pt1` no less than that of `Pt2`.
 * `DIST_BAR_SRF` reads `Bar` and `Srf` of `TanSrf`.
 */
typedef struct UserKnmtcsConstrStruct {
  struct UserKnmtcsConstrStruct *Pnext;
  UserKnmtcsConstrType Type;
  union UserKnmtcsValueUnion V;
  union UserKnmtcsPartsUnion C;
} UserKnmtcsConstrStruct;

/**
 * The box bounds the free coordinates. The lists end at NULL.
 */
typedef struct UserKnmtcsStruct {
  CagdRType XMin;
  CagdRType XMax;
  CagdRType YMin;
  CagdRType YMax;
  CagdRType ZMin;
  CagdRType ZMax;
  int PtsNum;
  int BarsNum;
  int ConstraintsNum;
  struct UserKnmtcsPtStruct *Pts;
  struct UserKnmtcsBarStruct *Bars;
  struct UserKnmtcsConstrStruct *Constraints;
} UserKnmtcsStruct;

typedef double IrtPtType[3];

/**
 * Gets the greatest distance and the round, from 0, and returns whether to stop.
 */
typedef int (*UserRegisterTestConverganceFuncType)(IrtRType CrntDist, int i);

/**
 * En is n coordinates. Pn is a weight, and then n coordinates multiplied by it.
 */
typedef int CagdPointType;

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

typedef int LF_IritLatticeKind;

/**
 * Writes the thickness at each of `Count` points, which are three coordinates each. It returns TRUE to go on.
 */
typedef int (*LF_IritThicknessFuncType)(int Count, const IrtRType *Points, IrtRType *Thicknesses, void *Data);

/**
 * What a solid is filled with. Fields that do not apply may be 0. Lengths are in the solid's unit.
 */
typedef struct LF_IritLatticeStruct {
  LF_IritLatticeKind Kind;
  /**
   * Without a `Map`, the sides of a cell along x, y and z.
   */
  IrtRType Cell[3];
  /**
   * A trivariate that the cells follow, with `Counts` of them along its parameters.
   */
  const struct TrivTVStruct *Map;
  int Counts[3];
  /**
   * The width of a strut or a beam.
   */
  IrtRType Thickness;
  /**
   * Unless it is NULL, it gives the width at each joint instead. It is called once, on the caller's thread, with `Data`.
   */
  LF_IritThicknessFuncType ThicknessFunc;
  void *Data;
  /**
   * The thickness of the skin; 0 for none.
   */
  IrtRType Skin;
  /**
   * Unless it is NULL, that of the skin on each Face of the solid instead. A Face with 0 is left open.
   */
  const IrtRType *Skins;
  /**
   * Six coordinates for each beam: its ends in the unit cube. Beams that cross are joined.
   */
  const IrtRType *Beams;
  int NumBeams;
  /**
   * A solid Body or a Model of them, of which the part in the unit cube counts. Its faces in opposite sides of the cube
   * must be alike.
   */
  void *Tile;
} LF_IritLatticeStruct;

typedef CagdRType (*UserRocketFuelThrustProfileFuncType)(void *CBData, CagdRType t);

/**
 * The surfaces are lent. `Indices` and `NumElements` have three entries, of which the last counts layers.
 */
typedef CagdRType (*UserRocketFuelEvalLclFuelThrustFuncType)(void *CBData,
                                                             struct CagdSrfStruct *LclElement,
                                                             CagdRType LclDepth,
                                                             struct CagdSrfStruct *GlblFront,
                                                             const int *Indices,
                                                             const int *NumElements,
                                                             CagdRType GlblFrontArea);

typedef CagdRType (*UserRocketFuelAccelerantRatioFuncType)(void *CBData, CagdRType DesiredBoost);

/**
 * May change the boosts, and change the trivariate or free it and put another in its place. Its result is not used.
 */
typedef int (*UserRocketFuelDeformElementFuncType)(void *CBData,
                                                   struct TrivTVStruct **MElemTV,
                                                   CagdRType *Layer1Boost,
                                                   CagdRType *Layer2Boost);

/**
 * `PatchDensity` is the element's mean accelerant.
 */
typedef void (*UserRocketFuelElementCBFuncType)(int LayerNum,
                                                const int *NumElements,
                                                int x,
                                                int y,
                                                CagdRType LayerArea,
                                                CagdRType PatchArea,
                                                CagdRType PatchDensity);

typedef struct UserTopoUnstrctGeomPtStruct {
  struct IPAttributeStruct *Attr;
  CagdPType Pt;
  int ID;
} UserTopoUnstrctGeomPtStruct;

/**
 * A grid is made only by the library. Its points and cells are read here, and changed through the functions.
 */
typedef struct UserTopoUnstrctGeomStruct {
  struct UserTopoUnstrctGeomStruct *Pnext;
  struct IPAttributeStruct *Attr;
  /**
   * A further result of the call that made it, which is freed by itself.
   */
  struct UserTopoUnstrctGeomStruct *PnextRetUd;
  struct UserTopoUnstrctGeomPtStruct *PtsVec;
  int NumPts;
  int UnstrctGeomID;
  /**
   * A list of the cells.
   */
  struct IPObjectStruct *CellList;
} UserTopoUnstrctGeomStruct;

typedef int UserTopoUnstrctGridAttrType;

typedef struct UserTopoUGDataStruct {
  int NumCells;
  /**
   * The curves, the surfaces and the trivariates.
   */
  int NumCells123D[3];
  /**
   * The numbers of distinct names of attributes.
   */
  int NumPtAttr;
  int NumCellAttr;
} UserTopoUGDataStruct;

typedef struct UserTopoPointSetStruct {
  struct UserTopoUnstrctGeomPtStruct *PtVec;
  int PtVecLen;
} UserTopoPointSetStruct;

/**
 * Returns a flag for each point of a grid. The array stays the callback's.
 */
typedef int *(*UserTopoFilterGridCBFuncType)(const struct UserTopoUnstrctGeomStruct *Ud);

typedef struct UserTopoUnstrctGeomReturnStruct {
  CagdBType Success;
  int UdId;
  int UdId2;
  int UdId3;
  int Id;
  int FaceIdx;
  int EdgeIdx;
  int CrnrIdx;
  int UVWMax[3];
  int Length;
  int NumPts;
  int Type;
  int *CloneMap;
  int *RealIDMap;
  int *CellIDVec;
  /**
   * An array of `int`, `double` or `char *`, to be cast.
   */
  void **AttrValVec;
  struct IPObjectStruct *Cell;
  struct UserTopoUGDataStruct UGDataStruct;
  struct UserTopoPointSetStruct PointSet;
  UserTopoFilterGridCBFuncType FilterCBFunc;
} UserTopoUnstrctGeomReturnStruct;

typedef int UserTopoUnstructGridOpType;

typedef struct UserTopoIDSetStruct {
  int *IdVec;
  int IdVecLen;
} UserTopoIDSetStruct;

typedef struct UserTopoAttrParamStruct {
  int NumAttr;
  char **AttrNames;
  /**
   * The values of each attribute in turn: `int`, `double` or `char *`.
   */
  void *AttrValVec;
  /**
   * The number of values of each attribute.
   */
  int *AttrValVecLen;
  UserTopoUnstrctGridAttrType AttrType;
} UserTopoAttrParamStruct;

typedef int UserTopoUnstrctGridClosestEntityType;

typedef struct UserTopoUnstrctGeomParamStruct {
  int UdId;
  int UdId2;
  int Idx1;
  int Idx2;
  int Idx3;
  struct UserTopoPointSetStruct PointSet;
  struct UserTopoIDSetStruct IDSet;
  CagdBType IdentifyPtsNoMerge;
  struct IPObjectStruct *Cell;
  UserTopoFilterGridCBFuncType FilterCBFunc;
  struct UserTopoAttrParamStruct AttrParamStruct;
  int UpdateGeom;
  UserTopoUnstrctGridClosestEntityType ClosestEntity;
  CagdRType RefineDfltLength;
  CagdRType RefineEdgeRatio;
  CagdRType Eps;
  CagdPType Pt;
  struct IPPolygonStruct *Poly;
  struct IPObjectStruct *AttrMark;
  char FileName[512];
} UserTopoUnstrctGeomParamStruct;

typedef struct UserMicro2TilingStruct *UserMicro2TilingStructPtr;

/**
 * Returns the value of one control point. One that two tiles share is asked for once, as the first of the later tile.
 */
typedef CagdRType (*UserMicroFunctionalTileCBFuncType)(UserMicro2TilingStructPtr Tiling,
                                                       const int *TileIndex,
                                                       const int *CPGlobalIndex,
                                                       const int *CPIndexInTile);

typedef struct UserMJTileStrctStruct {
  struct UserMJTileStrctStruct *Pnext;
  struct IPObjectStruct *TileGeoms;
  const struct TrivTVStruct *BaseTVRef;
  CagdBType UVWPeriodic[3];
  CagdRType TVMapPriority;
} UserMJTileStrctStruct;

typedef struct UserMJTileJointSrfStruct {
  struct UserMJTileJointSrfStruct *Pnext;
  struct IPObjectStruct *JointSrf;
  const struct TrivTVStruct *JointTVRef;
  int JointSrfType;
  const struct IPObjectStruct *JointTileRef;
} UserMJTileJointSrfStruct;

typedef unsigned char IrtBType;

typedef struct UserMJJoinInterSrfStruct {
  struct UserMJJoinInterSrfStruct *Pnext;
  struct TrimSrfStruct *InterSrf;
  void *InterSrfDistPrep;
  void *OppoVolElem;
  IrtBType TileCreated;
  struct UserMJTileJointSrfStruct *TouchingSrfs;
  struct UserMJTileJointSrfStruct *InteriorSrfs;
} UserMJJoinInterSrfStruct;

/**
 * The operands of a Boolean as objects, or NULL. The attribute `MVMSInfo` of each is the tiling of its trivariates.
 */
typedef struct VMdlParamsStruct {
  const struct IPObjectStruct *Obj1;
  const struct IPObjectStruct *Obj2;
} VMdlParamsStruct;

/**
 * A Boolean operation on volumetric models.
 */
typedef int VMdlBoolOpType;

typedef int UserMicroTilingType;

typedef struct UserMicroTileStruct {
  struct UserMicroTileStruct *Pnext;
  struct IPAttributeStruct *Attr;
  struct IPObjectStruct *Geom;
} UserMicroTileStruct;

typedef double IrtHmgnMatType[4][4];

/**
 * Where a tile is. Its piece of the map is a knot span, or the whole domain under `GlobalPlacement`.
 */
typedef struct UserMicroPreProcessTileCBStruct {
  /**
   * The tile's cell, in coordinates that run from 0 to 1 over its piece.
   */
  double TileLclDmnMin[19];
  double TileLclDmnMax[19];
  /**
   * The piece, in the map's parameters.
   */
  double DefMapDmnMin[19];
  double DefMapDmnMax[19];
  /**
   * Counted over the whole map.
   */
  int TileIdxs[19];
  int NumOfTiles[19];
  int NumBranchesUV[2];
  /**
   * From the unit cube to the cell.
   */
  IrtHmgnMatType Mat;
  void *CBFuncData;
} UserMicroPreProcessTileCBStruct;

/**
 * Gets a copy of the tile in its cell, or NULL if there is no tile, and returns what is to be mapped, or NULL for
 * nothing. A tile that it makes in the unit cube must be moved by `Mat`. It keeps neither object.
 */
typedef struct IPObjectStruct *(*UserMicroPreProcessTileCBFuncType)(struct IPObjectStruct *Tile,
                                                                    struct UserMicroPreProcessTileCBStruct *CBData);

/**
 * The same fields as before the tile is mapped.
 */
typedef struct UserMicroPostProcessTileCBStruct {
  double TileLclDmnMin[19];
  double TileLclDmnMax[19];
  double DefMapDmnMin[19];
  double DefMapDmnMax[19];
  int TileIdxs[19];
  int NumOfTiles[19];
  int NumBranchesUV[2];
  IrtHmgnMatType Mat;
  void *CBFuncData;
} UserMicroPostProcessTileCBStruct;

/**
 * Gets the mapped tile, and returns what takes its place, or NULL for nothing. It keeps neither object.
 */
typedef struct IPObjectStruct *(*UserMicroPostProcessTileCBFuncType)(struct IPObjectStruct *Tile,
                                                                     struct UserMicroPostProcessTileCBStruct *CBData);

typedef struct UserMicroRegularParamStruct {
  /**
   * A list of one tile, of one for each layer along w, or of three: for the first layer, the inner ones and the
   * last.
   */
  struct UserMicroTileStruct *Tile;
  /**
   * Whether only control points are mapped.
   */
  CagdBType FFDeformApprox;
  /**
   * TRUE if the steps are numbers of tiles; FALSE if they are their greatest lengths in the map's parameters.
   */
  CagdBType TilingStepMode;
  /**
   * For each parameter: the length of the array, and then a step for each knot span, used in turn.
   */
  CagdRType *TilingSteps[19];
  CagdBType ApprxTrimCrvsInShell;
  /**
   * The length along w of the tiles at a jump of the map, over that of the others in their knot span; 0 for 1. They are
   * those beside a jump along w, and the last layer before the map tears into branches along u or v.
   */
  CagdRType C0DiscontWScale;
  /**
   * The longest side of a polygon, measured in the unit cube; 0 for no limit.
   */
  CagdRType MaxPolyEdgeLen;
  CagdBType GlobalPlacement;
  UserMicroPreProcessTileCBFuncType PreProcessCBFunc;
  UserMicroPostProcessTileCBFuncType PostProcessCBFunc;
  void *CBFuncData;
  /**
   * With `HasParamTilePrm`, a `UserMicroParamTileBndryPrmStruct`: each cell gets a cross of its own, and `Tile` may be NULL.
   */
  void *ParamTilePrm;
  int HasParamTilePrm;
} UserMicroRegularParamStruct;

typedef struct UserMicroImplicitParamStruct {
  int NumCells[3];
  int Orders[3];
  int NumCPInTile[3];
  CagdRType MinCPValue;
  CagdRType MaxCPValue;
  CagdBType IsC1;
} UserMicroImplicitParamStruct;

typedef struct UserMicroRandomParamStruct {
  struct UserMicroImplicitParamStruct TilesParams;
  CagdBType UseConnectivityGraph;
} UserMicroRandomParamStruct;

typedef struct UserMicroFunctionalParamStruct {
  struct UserMicroImplicitParamStruct TilesParams;
  UserMicroFunctionalTileCBFuncType CBValueFunc;
} UserMicroFunctionalParamStruct;

typedef struct UserMicroRandomBiFurcationParamStruct {
  int Orders[3];
  int NumCPInTile[3];
  CagdRType SubdThreshold;
  CagdRType RandomFactor;
} UserMicroRandomBiFurcationParamStruct;

typedef struct UserMicroRegularBiFurcationParamStruct {
  /**
   * Tiles that run along z: plain, forking along x at the top, forking into four there, and forking along x at both
   * ends. Those that the map does not need may be NULL, and so may the last.
   */
  struct IPObjectStruct *TileTopologies[4];
  /**
   * The parameter along which the tiles run: 0, 1 or 2.
   */
  int SubdDir;
  int FFDeformApprox;
  /**
   * The longest side of a cell in space.
   */
  CagdRType SubdThreshold;
} UserMicroRegularBiFurcationParamStruct;

typedef union UserMicroParamUnion {
  struct UserMicroRegularParamStruct RegularParam;
  struct UserMicroRandomParamStruct RandomParam;
  struct UserMicroFunctionalParamStruct FunctionalParam;
  struct UserMicroRandomBiFurcationParamStruct RandomBiFurcationParam;
  struct UserMicroRegularBiFurcationParamStruct RegularBiFurcationParam;
} UserMicroParamUnion;

typedef struct UserMicroParamStruct {
  struct MvarMVStruct *DeformMV;
  UserMicroTilingType TilingType;
  int ShellCapBits;
  /**
   * In space for a regular tiling, and in the unit cube for an implicit one.
   */
  CagdRType ShellThickness;
  /**
   * 3 or 4 to interpolate each span of the result at that order; 0 for the exact result.
   */
  int ApproxLowOrder;
  union UserMicroParamUnion U;
} UserMicroParamStruct;

typedef struct UserSpkBorderStruct *UserSpkBorderStructPtr;

typedef struct UserSpkSolvingSettingsStruct {
  IrtRType SphereRadius;
  /**
   * The overlap that is allowed, between spheres and with the border.
   */
  IrtRType PenetrationTolerance;
  /**
   * The gap that counts as contact.
   */
  IrtRType ConnectivityTolerance;
  int MaxIterationsPerAttempt;
  /**
   * An iteration that lowers the sum of the squared overlaps by less than this share is a stall.
   */
  IrtRType MinCostDecrease;
  /**
   * The stalls in a row that an attempt survives.
   */
  int CostDecreaseGracePeriod;
  /**
   * The most spheres to start with; 0 for as many as a lattice fits.
   */
  int StartSphereCount;
  /**
   * Has no effect, since random numbers are made as they are needed.
   */
  int RandomNumberPoolCapacity;
  IrtBType SingleThreadedRepulsion;
} UserSpkSolvingSettingsStruct;

typedef struct UserSpkSolvingProcessStruct *UserSpkSolvingProcessStructPtr;

typedef struct UserSpkVectorStruct {
  IrtRType V[3];
} UserSpkVectorStruct;

typedef struct UserSpkConnectivityPairStruct {
  int SphereIndices[2];
} UserSpkConnectivityPairStruct;

/**
 * Its arrays are the process's, and last until its next attempt.
 */
typedef struct UserSpkSphereConfigurationStruct {
  int NumSpheres;
  struct UserSpkVectorStruct *SphereCenters;
  int NumConnectivityPairs;
  struct UserSpkConnectivityPairStruct *ConnectivityPairs;
} UserSpkSphereConfigurationStruct;

typedef struct UserSpkSolvingStatus {
  struct UserSpkSphereConfigurationStruct LatestSuccess;
  int AttemptsSinceLatestSuccess;
  IrtRType SecondsSinceLatestSuccess;
  int AttemptsForLatestSuccess;
  IrtRType SecondsForLatestSuccess;
  int AttemptsTotal;
  IrtRType SecondsTotal;
} UserSpkSolvingStatus;

/**
 * Each polygon of one period is a closed curve, a surface, or a trivariate as high as an edge is long. The tile is a
 * list of them with its vectors, for `UserPackTileCreateTileObject`.
 */
typedef int UserTileSemiRegType;

/**
 * A dual has a cell about each vertex: a closed curve, an open curve across each polygon, a surface or a trivariate.
 * `Indent` is the share of each edge that is left between two cells, and `CrvAmt` the share of their sides that curves
 * around their corners. With both 0 the cells are the dual tiling's polygons.
 */
typedef int UserTileSemiRegDualType;

/**
 * The tube at one face of a tile. The face's two directions are the other two axes, in order.
 */
typedef struct UserMicroTileBndryPrmStruct {
  /**
   * Half the width of the tube.
   */
  CagdRType OuterRadius;
  /**
   * That of its bore; 0 for none.
   */
  CagdRType InnerRadius;
  /**
   * A factor on the radii along the second direction; 0 for 1.
   */
  CagdRType YScale;
  CagdBType Circular;
  /**
   * If all are positive, the thickness of a skin over the face at its corners, the first direction running fastest.
   */
  CagdRType Bndry[4];
  /**
   * From 0 to 1: how much thicker the skin grows towards the tube.
   */
  CagdRType BndryShape;
  /**
   * The shift of the tube from the middle of the face. Its part across the face is not used.
   */
  CagdPType FaceCenter;
} UserMicroTileBndryPrmStruct;

typedef struct GMBBBboxStruct {
  double Min[19];
  double Max[19];
  /**
   * The number of coordinates in use.
   */
  int Dim;
} GMBBBboxStruct;

/**
 * None of these has an effect, and any function takes NULL for them: no surfaces are intersected, and trimming curves
 * are fitted to 1e-8 of their parameters.
 */
typedef struct UserTrussTolerancesStruct {
  CagdRType CrvArngmntTol;
  CagdRType CrvArngmntInterTol;
  CagdRType BeamBisectPlnTol;
  CagdRType BeamBisectDbgTol;
  CagdRType CloseLoopTestTol;
  CagdRType CloseLoopOffset;
  CagdRType CrvMergeEps;
  CagdRType ContourSubdivTol;
  CagdRType ContourNumTol;
  CagdRType ContourTraceTol;
  CagdRType ContourFilterTol;
  CagdRType MdlSmallLoopTol;
  CagdRType MdlBackProjSrfSubdivTol;
  CagdRType MdlBackProjSrfNumTol;
  CagdRType MdlBackProjCrvNumTol;
  CagdRType MdlBackProjTestTol;
  CagdRType MdlBackProjCrvEndTol;
  CagdRType MdlBackProjBndryTol;
  CagdRType PtOutsideSrfTol;
  CagdRType ShellPtDistSubdivTol;
  CagdRType ShellPtDistNumTol;
} UserTrussTolerancesStruct;

/**
 * A node with its candidate beams. Some of those may be left out once their sizes are known.
 */
typedef struct UserTrussNodeDefStruct {
  CagdPType Center;
  int NumBeams;
  /**
   * From the centre to the far end of each beam.
   */
  const CagdVType *BeamVectors;
  /**
   * The node at the far end of each beam, or -1 for the shell.
   */
  const int *Neighbors;
} UserTrussNodeDefStruct;

/**
 * Returns what the other two callbacks get as `PrepData`. Without it, that is `ExtraData`.
 */
typedef void *(*UserTrussBeamInfoPrepFuncType)(const struct UserTrussNodeDefStruct *NodeDefs,
                                               int NumNodes,
                                               const struct CagdSrfStruct *ShellSrf,
                                               void *ExtraData);

/**
 * Writes the sizes of one beam at one node; no pointer to them is NULL. `CurrBeam` is -1 at a node without beams. A
 * beam gets the mean of the radii at its two nodes, and a sphere the greatest of its own. A fillet's radius is that of
 * the circle in which it meets the sphere or the shell, and there is no fillet unless that exceeds the beam's.
 */
typedef void (*UserTrussBeamInfoFuncType)(const struct UserTrussNodeDefStruct *NodeDefs,
                                          int NumNodes,
                                          void *PrepData,
                                          int CurrNode,
                                          int CurrBeam,
                                          const struct CagdSrfStruct *ShellSrf,
                                          const CagdPType ShellPt,
                                          CagdRType ShellDist,
                                          CagdRType *BeamR,
                                          CagdRType *FilletR,
                                          CagdRType *FilletH,
                                          CagdRType *ShellFilletR,
                                          CagdRType *ShellFilletH,
                                          CagdRType *SphereR);

typedef void (*UserTrussBeamInfoCleanFuncType)(const struct UserTrussNodeDefStruct *NodeDefs,
                                               int NumNodes,
                                               void *PrepData);

typedef struct UserTrussNodeDefCallbacksStruct {
  UserTrussBeamInfoPrepFuncType PrepCallback;
  UserTrussBeamInfoFuncType SetDataCallback;
  UserTrussBeamInfoCleanFuncType CleanupCallback;
  void *ExtraData;
} UserTrussNodeDefCallbacksStruct;

typedef int UserSpkAlgorithmType;

typedef struct UserTrussSpherePackParamsStruct {
  CagdRType SphereRadius;
  /**
   * In seconds. The packing ends sooner after 100 failed attempts in a row.
   */
  CagdRType SpherePackTime;
  CagdRType SubdivTol;
  CagdRType NumericTol;
  UserSpkAlgorithmType SpherePackAlg;
} UserTrussSpherePackParamsStruct;

typedef int UserTrussOutputType;

typedef struct UserTrussLatticeParamsStruct {
  CagdRType ConnectDist;
  /**
   * NULL for the four sizes that follow.
   */
  struct UserTrussNodeDefCallbacksStruct *Callbacks;
  CagdRType SphereRadius;
  CagdRType BeamRadius;
  CagdRType FilletRadius;
  CagdRType FilletHeight;
  /**
   * May be NULL.
   */
  const struct IPObjectStruct *ShellObj;
  CagdBType ShellPruneOnly;
  UserTrussOutputType OutputType;
} UserTrussLatticeParamsStruct;

typedef struct UserTrussConstBeamWidthStruct {
  CagdRType SphereR;
  CagdRType BeamR;
  CagdRType FilletR;
  CagdRType FilletH;
} UserTrussConstBeamWidthStruct;

typedef struct UserTrussGradedBeamWidthStruct {
  CagdVType GradientVec;
  CagdRType SphereR;
  CagdRType BeamRStartEnd[2];
  CagdRType FilletRStartEnd[2];
  CagdRType FilletHStartEnd[2];
  /**
   * Set for each lattice, to the range of its nodes along the unit gradient.
   */
  CagdRType GMinMax[2];
} UserTrussGradedBeamWidthStruct;

/**
 * A patch is halved while the diagonal of its box exceeds `ReqSize` or its normal turns by more than `Angle`, unless
 * that diagonal is down to `MinSize`. `Angle` is in radians. Above π it would limit nothing, and is taken as degrees.
 */
typedef struct UserPatchAccessSrfParamsStruct {
  IrtRType ReqSize;
  IrtRType MinSize;
  IrtRType Angle;
} UserPatchAccessSrfParamsStruct;

/**
 * A patch: its domain on its surface, its box, and the axis and the half angle of a cone around its normals.
 */
typedef struct UserPatchAccessPatchDataStruct {
  IrtRType PMax[2];
  IrtRType PMin[2];
  IrtRType EMax[3];
  IrtRType EMin[3];
  IrtRType Dir[3];
  const struct CagdSrfStruct *Srf;
  IrtRType Angle;
  int SrfId;
} UserPatchAccessPatchDataStruct;

typedef struct UserLineAccessParamsStruct {
  /**
   * Counted from 0; negative for all. The others are still in the way.
   */
  int SrfToProcess;
  int PatchToProcess;
  /**
   * A wire may meet the surfaces this near to where it touches.
   */
  CagdRType PatchAdjacencyTolerance;
  /**
   * A wire may cut this deep.
   */
  CagdRType TangentIntersectionTolerance;
  /**
   * Whether the patches are only listed.
   */
  CagdBType CountOnly;
  /**
   * The number of directions that are tried in half a turn, the first along u.
   */
  int NumDirectionFrustums;
  struct UserPatchAccessSrfParamsStruct SubdivParams;
} UserLineAccessParamsStruct;

typedef struct UserAMFiber3AxisTValListStruct {
  struct UserAMFiber3AxisTValListStruct *Pnext;
  IrtRType TVal;
} UserAMFiber3AxisTValListStruct;

/**
 * A curve, which stays the caller's, and the `Num` parameters that bound its `Num` - 1 fragments.
 */
typedef struct UserAMFiber3AxisFragStruct {
  const struct CagdCrvStruct *Crv;
  int Num;
  IrtRType *TVals;
} UserAMFiber3AxisFragStruct;

typedef struct UserAMFiber3AxisCrvOrderStruct {
  struct CagdCrvStruct *Crv;
  /**
   * Where the order is free, the curve with the least is printed first.
   */
  IrtRType Val;
} UserAMFiber3AxisCrvOrderStruct;

typedef char *UserFontText;

typedef char *UserFontName;

typedef int UserFontStyleType;

typedef int UserFont3DEdgeType;

typedef int UserFontGeomOutputType;

typedef int UserGr2DSwpFunctionType;

/**
 * The arguments and the results of `UserGr2DSwpMain`. All are the caller's to free.
 */
typedef struct UserGr2DSwpParamStruct {
  UserGr2DSwpFunctionType FunctionSelect;
  /**
   * Gives the gear, the curve for teeth or the profile of a motion; gets the centrode.
   */
  struct IPObjectStruct *Crv1;
  /**
   * Gives the tooth; gets the conjugate.
   */
  struct IPObjectStruct *Crv2;
  /**
   * Gives the plane of the centrode; gets the teeth.
   */
  struct IPObjectStruct *CrvSrf;
  struct MvarMVStruct *Rot[2];
  struct MvarMVStruct *Trans;
  struct MvarMVStruct *RotInv[2];
  struct MvarMVStruct *TransInv;
  CagdRType SolverStepSize;
  CagdRType ToothLen;
  CagdRType GearDist;
  int NumTeeth;
  int NumTeethCirc;
  int NumTeethLin;
  CagdBType InverseMotion;
} UserGr2DSwpParamStruct;

typedef struct IrtImgPixelStruct {
  IrtBType r;
  IrtBType g;
  IrtBType b;
} IrtImgPixelStruct;

typedef int User3DSpreadType;

typedef int UserImgShd3dBlobColorType;

typedef int UserFontAlignmentType;

typedef struct UserFontWordLayoutStruct {
  struct UserFontWordLayoutStruct *Pnext;
  /**
   * Empty for an empty line.
   */
  UserFontText Word;
  UserFontName FontName;
  UserFontStyleType FontStyle;
  IrtRType RelSize;
  UserFont3DEdgeType Font3DEdge;
  IrtPtType Font3DOptions;
  UserFontAlignmentType FontAlignment;
  /**
   * The word at the origin, and its box there.
   */
  struct IPObjectStruct *Geom;
  struct GMBBBboxStruct BBox;
  /**
   * Where its origin is placed.
   */
  IrtRType X;
  IrtRType Y;
  /**
   * On the last word of a line, the width that the words do not need.
   */
  IrtRType LeftOverSpace;
  /**
   * Whether the text ends a line after it.
   */
  IrtBType NewLine;
} UserFontWordLayoutStruct;

/**
 * A font's measures at its size. Heights are from the baseline, and `BBox` is around an A.
 */
typedef struct UserFontDimInfoStruct {
  IrtRType DescentLineHeight;
  IrtRType BaseLineHeight;
  IrtRType MeanLineHeight;
  IrtRType AscentLineHeight;
  IrtRType SpaceWidth;
  struct GMBBBboxStruct BBox;
} UserFontDimInfoStruct;

typedef int UserNCGCodeUnitType;

/**
 * How tool paths are run. Lengths are in the `Units`, and feeds in those for each minute.
 */
typedef struct LF_IritGCodeStruct {
  UserNCGCodeUnitType Units;
  /**
   * The height at which the tool travels between paths. It must be above all of them.
   */
  IrtRType SafeZ;
  IrtRType Feed;
  /**
   * The feed on the way down to a path; 0 for `Feed`.
   */
  IrtRType PlungeFeed;
  /**
   * Clockwise turns for each minute; 0 to leave the spindle alone.
   */
  IrtRType SpindleSpeed;
  /**
   * The number of the tool to change to; 0 for no change.
   */
  int Tool;
  /**
   * How far below themselves the paths are cut, as those of a pocket must be; 0 to cut them where they are.
   */
  IrtRType Depth;
  /**
   * The most of `Depth` that one pass takes; 0 for all of it.
   */
  IrtRType StepDown;
} LF_IritGCodeStruct;

/**
 * `Data` is red, green, blue and opacity from 0 to 1 for each pixel, row by row from the top. Of an image that the
 * library gives, `Data` and the struct are each for `IritFree`.
 */
typedef struct IritImgPrcssImgStruct {
  unsigned int Height;
  unsigned int Width;
  float *Data;
} IritImgPrcssImgStruct;

typedef struct CagdVecStruct {
  struct CagdVecStruct *Pnext;
  struct IPAttributeStruct *Attr;
  double Vec[19];
} CagdVecStruct;

/**
 * As `CagdPointType`.
 */
typedef int MvarPointType;

typedef struct UserMJJoinInterSrfRefStruct {
  struct UserMJJoinInterSrfRefStruct *Pnext;
  struct UserMJJoinInterSrfStruct *Obj;
} UserMJJoinInterSrfRefStruct;

typedef struct UserSpkSolvingStatus UserSpkSolvingStatusStruct;

/**
 * Crosses whose tubes vary through a microstructure. Each spline has three parameters, and its domain is laid over the
 * grid of tiles. Its first coordinate, at the middle of a tile's face, takes the place of the field of that name in
 * `StaticTileParam`, so neighbours match. Any may be NULL.
 */
typedef struct UserMicroParamTileBndryPrmStruct {
  const struct MvarMVStruct *OuterRadius;
  const struct MvarMVStruct *InnerRadius;
  /**
   * A tube is round where this is positive.
   */
  const struct MvarMVStruct *Circular;
  const struct MvarMVStruct *BndryShape;
  /**
   * Its skin is put only on the faces at the border of the grid.
   */
  struct UserMicroTileBndryPrmStruct StaticTileParam;
} UserMicroParamTileBndryPrmStruct;

typedef struct IrtImgRGBAPxlStruct {
  IrtBType r;
  IrtBType g;
  IrtBType b;
  IrtBType a;
} IrtImgRGBAPxlStruct;

typedef double CagdUVType[2];

typedef double VectorType[3];

typedef double IrtVecType[3];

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

#define USER_CA_OPER_NONE 0

#define USER_CA_OPER_CREATE 1

#define USER_CA_OPER_COPY 2

#define USER_CA_OPER_FILTER_DUP 3

#define USER_CA_OPER_FILTER_TAN 4

#define USER_CA_OPER_SPLIT_CRV 5

#define USER_CA_OPER_BREAK_LIN 6

#define USER_CA_OPER_BREAK_INTER 7

#define USER_CA_OPER_BREAK_NEAR_PTS 8

#define USER_CA_OPER_UNION_CRV 9

#define USER_CA_OPER_LSTSQR_CRV 10

#define USER_CA_OPER_EVAL_CA 11

#define USER_CA_OPER_CLASSIFY 12

#define USER_CA_OPER_REPORT 13

#define USER_CA_OPER_OUTPUT 14

#define USER_CA_OPER_FREE 15

#define USER_CA_SPLIT_NONE 0

#define USER_CA_SPLIT_INFLECTION_PTS 1

#define USER_CA_SPLIT_MAX_CRVTR_PTS 2

#define USER_CA_SPLIT_C1DISCONT_PTS 4

#define USER_CA_SPLIT_REAL_C1DISCONT_PTS 8

#define USER_SRF_MARCH_ISO_PARAM 0

#define USER_SRF_MARCH_ISOCLINES 1

#define USER_SRF_MARCH_ORTHOCLINES 2

#define USER_SRF_MARCH_PRIN_CRVTR 3

#define USER_KNMTCS_PT_NONE 0

#define USER_KNMTCS_PT_FIXED 1

#define USER_KNMTCS_PT_XY_PLANE 2

#define USER_KNMTCS_PT_X_DIRECTION 3

#define USER_KNMTCS_PT_Y_DIRECTION 4

#define USER_KNMTCS_PT_Z_DIRECTION 5

#define USER_KNMTCS_PT_MOVES_ALONG_CURVE 6

#define USER_KNMTCS_PT_MOVES_ALONG_SURFACE 7

#define USER_KNMTCS_PT_MOVES_ALONG_ROT_CURVE 8

#define USER_KNMTCS_CONSTR_NONE 0

#define USER_KNMTCS_CONSTR_DIST_PT_PT 1

#define USER_KNMTCS_CONSTR_DIST_PT_BAR 2

#define USER_KNMTCS_CONSTR_DIST_PT_CRV 3

#define USER_KNMTCS_CONSTR_DIST_PT_SRF 4

#define USER_KNMTCS_CONSTR_DIST_BAR_BAR 5

#define USER_KNMTCS_CONSTR_DIST_BAR_CRV 6

#define USER_KNMTCS_CONSTR_DIST_BAR_SRF 7

#define USER_KNMTCS_CONSTR_ANGLE 8

#define USER_KNMTCS_CONSTR_ORTHOGONALITY 9

#define USER_KNMTCS_CONSTR_TANGENCY 10

#define USER_KNMTCS_CONSTR_PARALLEL 11

#define USER_KNMTCS_CONSTR_ROT_CRV 12

#define USER_KNMTCS_CONSTR_MIN_DIST_PT_PT 13

#define USER_KNMTCS_CONSTR_MAX_DIST_PT_PT 14

#define USER_KNMTCS_CONSTR_XDIFF_POS 15

#define USER_KNMTCS_CONSTR_YDIFF_POS 16

#define USER_KNMTCS_CONSTR_ZDIFF_POS 17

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

/**
 * Square struts along the axes, which meet in the middle of each cell.
 */
#define LF_IRIT_LATTICE_CROSS 0

/**
 * Round beams along the edges of the cells.
 */
#define LF_IRIT_LATTICE_CUBIC 1

/**
 * Round beams along the diagonals of the cells.
 */
#define LF_IRIT_LATTICE_BCC 2

/**
 * Round beams along the diagonals of the cells' sides, and between the middles of those.
 */
#define LF_IRIT_LATTICE_OCTET 3

/**
 * Round beams along `Beams`.
 */
#define LF_IRIT_LATTICE_BEAMS 4

/**
 * Copies of `Tile`.
 */
#define LF_IRIT_LATTICE_TILE 5

#define USER_UG_ATTR_INT_TYPE 0

#define USER_UG_ATTR_REAL_TYPE 1

#define USER_UG_ATTR_STR_TYPE 2

#define USER_UG_CLOSE_NONE_TYPE 0

#define USER_UG_CLOSE_FACE_TYPE 1

#define USER_UG_CLOSE_EDGE_TYPE 2

#define USER_UG_CLOSE_CORNER_TYPE 3

#define USER_UG_CREATE 0

#define USER_UG_FREE 1

#define USER_UG_SET_POINTS 2

#define USER_UG_ADD_POINTS 3

#define USER_UG_EXTRACT_POINTS 4

#define USER_UG_MERGE_POINTS 5

#define USER_UG_MODIFY_POINT 6

#define USER_UG_ADD_CELL 7

#define USER_UG_APPEND_UG 8

#define USER_UG_UPDATE 9

#define USER_UG_PURGE_UNUSED 10

#define USER_UG_ID_TO_CELL 11

#define USER_UG_CELL_TO_ID 12

#define USER_UG_SET_FILTER_CB_FUNC 13

#define USER_UG_FILTER_GRID 14

#define USER_UG_DATA 15

#define USER_UG_CRV_BNDRY_FILTER 16

#define USER_UG_SRF_BNDRY_FILTER 17

#define USER_UG_TRIV_BNDRY_FILTER 18

#define USER_UG_SET_POINT_ATTR 19

#define USER_UG_GET_POINT_ATTR 20

#define USER_UG_SET_CELL_ATTR 21

#define USER_UG_GET_CELL_ATTR 22

#define USER_UG_GET_ADJACENCY_LIST 23

#define USER_UG_GET_PTID_CELLID_LIST 24

#define USER_UG_GET_CELL_PTID_LIST 25

#define USER_UG_GET_UG_POINT_LIST 26

#define USER_UG_SEQ_POINT_IDS 27

#define USER_UG_SEQ_CELL_IDS 28

#define USER_UG_ADD_OBJECT_TO_FIELD 29

#define USER_UG_GET_FIELD 30

#define USER_UG_ADD_NEW_CELL 31

#define USER_UG_GET_BEZIER_PATCHES 32

#define USER_UG_REFINE_CELLS 33

#define USER_UG_PT_CELL_SELECTOR 34

#define USER_UG_POLY_CELL_SELECTOR 35

#define USER_UG_REFINE_CELLS_AT_PT 36

#define USER_UG_REFINE_UNREF_CELLS 37

#define USER_UG_WRITE_GRID_TO_FILE 38

#define USER_UG_READ_GRID_FROM_FILE 39

#define USER_UG_GET_LINEAR_PATCHES 40

#define USER_MICRO_TILE_REGULAR 1

#define USER_MICRO_TILE_FUNCTIONAL 2

#define USER_MICRO_TILE_RANDOM 3

#define USER_MICRO_TILE_BIFURCATION_RANDOM 4

#define USER_MICRO_TILE_BIFURCATION_REGULAR 5

/**
 * Added to a tiling's type: rational splines are interpolated by polynomial ones.
 */
#define USER_MICRO_TILE_FORCE_POLY 256

/**
 * Added to a tiling's type: as an `ApproxLowOrder` of 3.
 */
#define USER_MICRO_TILE_FORCE_QUADRATIC 512

/**
 * Added to a tiling's type: as an `ApproxLowOrder` of 4.
 */
#define USER_MICRO_TILE_FORCE_CUBIC 1024

#define USER_TILE_SEM_REG_UNIVARIATE 0

#define USER_TILE_SEM_REG_BIVARIATE 1

#define USER_TILE_SEM_REG_TRIVARIATE 2

#define USER_TILE_SEM_REG_UNIVARIATE_CLOSED 0

#define USER_TILE_SEM_REG_UNIVARIATE_OPEN 1

#define USER_TILE_SEM_REG_BIVARIATE_SURF 2

#define USER_TILE_SEM_REG_TRVARIATE_EXTRUDE 3

#define USER_SPK_ALG_HONEYCOMB 0

#define USER_SPK_ALG_REPULSION 1

#define USER_SPK_ALG_REPULSION_PARALLEL 2

#define USER_SPK_ALG_GRAVITY 3

/**
 * Attempts with and without gravity by turns.
 */
#define USER_SPK_ALG_GRAVITY_LOCALLY_DISTRIBUTED 4

#define USER_TRUSS_OUTPUT_TRIM_SRFS 0

#define USER_TRUSS_OUTPUT_TRIVARS 1

#define USER_TRUSS_OUTPUT_MDLS 2

#define USER_FONT_STYLE_REGULAR 0

#define USER_FONT_STYLE_ITALICS 1

#define USER_FONT_STYLE_BOLD 2

#define USER_FONT_STYLE_BOLD_ITALICS 3

#define USER_FONT_3D_EDGE_NORMAL 0

#define USER_FONT_3D_EDGE_CHAMFER 1

#define USER_FONT_3D_EDGE_ROUND 2

#define USER_FONT_OUTPUT_BEZIER_CRVS 0

#define USER_FONT_OUTPUT_BSPLINE_CRVS 1

#define USER_FONT_OUTPUT_FILLED2D_POLYS 2

#define USER_FONT_OUTPUT_OUTLINE_FILLED2D_POLYS 3

#define USER_FONT_OUTPUT_SOLID3D_POLYS 4

#define USER_FONT_OUTPUT_FILLED2D_TSRFS 5

#define USER_FONT_OUTPUT_SOLID3D_TSRFS 6

#define USER_FONT_OUTPUT_SWEPT_TUBES 7

#define USER_GEAR2D_SWEEP_CONJUGATE 1

#define USER_GEAR2D_SWEEP_ARRANGE_TEETH 2

#define USER_GEAR2D_SWEEP_CENTRODE 3

#define USER_GEAR2D_SWEEP_UNIFORM_MOTION 4

#define USER_GEAR2D_SWEEP_NON_UNIFORM_MOTION 5

#define USER_GEAR2D_SWEEP_OBLONG_MOTION 6

#define USER_GEAR2D_SWEEP_INVERSE_MOTION 7

#define USER_3D_SPREAD_RANDOM 0

#define USER_3D_SPREAD_DIAG_PLANE 1

#define USER_3D_SPREAD_DIAG_PLANE2 2

#define USER_3D_SPREAD_ANTI_DIAG_PLANE 3

#define USER_3D_SPREAD_ANTI_DIAG_PLANE2 4

#define USER_3D_SPREAD_ANTI_DIAG_PLANE3 5

#define USER_3D_SPREAD_DISCONT2PLANE 6

#define USER_3D_SPREAD_DISCONT4PLANE 7

#define USER_IMG_SHD_3D_BLOB_NO_COLOR 0

#define USER_IMG_SHD_3D_BLOB_GRAY_LEVEL 1

#define USER_IMG_SHD_3D_BLOB_COLOR 2

#define USER_FONT_ALIGN_LEFT 0

#define USER_FONT_ALIGN_CENTER 1

#define USER_FONT_ALIGN_RIGHT 2

#define USER_FONT_ALIGN_WIDE 3

#define USER_NC_GCODE_UNIT_INCHES 0

#define USER_NC_GCODE_UNIT_MM 1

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
 * Does one step on an arrangement. `Params` points to its arguments: objects as they are, and every number, flags and
 * masks too, as a `const double *`.
 *
 * CREATE takes the arguments of `UserCrvArngmntCreate`. These leave `CA` as it is, and return a new arrangement: COPY;
 * FILTER_DUP (tolerance, whether ends are moved); FILTER_TAN, BREAK_LIN and UNION_CRV (degrees); SPLIT_CRV (mask,
 * tolerance); BREAK_INTER (tolerance); BREAK_NEAR_PTS (points, tolerance, with or without their count in front);
 * LSTSQR_CRV (size). These change `CA`, and return a new copy of it: EVAL_CA (whether loops leave out hanging curves);
 * OUTPUT (style, tolerance, offset). CLASSIFY and REPORT (mask) return `CA` itself, and FREE returns NULL.
 */
struct UserCrvArngmntStruct *UserCrvArngmnt(UserCAOpType Operation,
                                            const struct UserCrvArngmntStruct *CA,
                                            const void **Params);

/**
 * Returns an arrangement of an object's polylines (bit 1 of the mask), curves (2) and trimming curves (4). They must
 * lie in one plane, unless they are to be projected onto the one that fits best.
 */
struct UserCrvArngmntStruct *UserCrvArngmntCreate(const struct IPObjectStruct *PCrvs,
                                                  CagdRType EndPtEndPtTol,
                                                  CagdRType PlanarityTol,
                                                  int ProjectOnPlane,
                                                  int InputMaskType);

/**
 * Returns a new arrangement with the same curves, regions and output.
 */
struct UserCrvArngmntStruct *UserCrvArngmntCopy(const struct UserCrvArngmntStruct *CA);

/**
 * Frees an arrangement and its output.
 */
int UserCrvArngmntFree(struct UserCrvArngmntStruct *CA);

/**
 * Joins two curves wherever they alone meet, and turn by at most so many degrees.
 */
int UserCAMergeCrvsAtAngularDev(struct UserCrvArngmntStruct *CA, IrtRType AngularDeviation, IrtRType PtPtEps);

/**
 * Cuts the curves of degree 1 where they turn by more than so many degrees.
 */
int UserCABreakLiNCrvsAtAngularDev(struct UserCrvArngmntStruct *CA, IrtRType AngularDeviation);

/**
 * Keeps one of all curves, and parts of curves, that are within `Eps` of each other.
 */
int UserCrvArngmntFilterDups(struct UserCrvArngmntStruct *CA,
                             CagdBType UpdateEndPts,
                             CagdRType EndPtEndPtTol,
                             CagdRType Eps);

/**
 * Bends the ends of curves that leave a point within so many degrees of each other, until they are twice that apart.
 */
int UserCrvArngmntFilterTans(struct UserCrvArngmntStruct *CA, CagdRType FilterTans);

/**
 * Cuts the curves where they pass within `Eps` of some points; with NULL, of the curves' ends.
 */
int UserCrvArngmntSplitAtPts(struct UserCrvArngmntStruct *CA, const struct IPObjectStruct *PtsObj, CagdRType Eps);

/**
 * Fits smooth quadratics to the curves of degree 1: with `FitSize` percent of their control points, or with
 * `-FitSize`.
 */
int UserCrvArngmntLinearCrvsFitC1(struct UserCrvArngmntStruct *CA, int FitSize);

/**
 * Cuts the curves where they cross or touch each other or themselves, and returns whether any was cut.
 */
int UserCrvArngmntProcessIntersections(struct UserCrvArngmntStruct *CA, CagdRType Tolerance);

/**
 * Cuts the curves at the kinds of point in a mask. A real corner turns by more than `Tolerance` radians.
 */
int UserCrvArngmntProcessSpecialPts(struct UserCrvArngmntStruct *CA, CagdRType Tolerance, UserCASplitType CrvSplit);

/**
 * Lists the curves' ends, and merges those that are within the tolerance.
 */
int UserCrvArngmntPrepEval(struct UserCrvArngmntStruct *CA);

/**
 * Merges the ends that are within the tolerance, if `UserCrvArngmntPrepEval` has not.
 */
int UserCrvArngmntProcessEndPts(struct UserCrvArngmntStruct *CA);

/**
 * Finds the regions: the clockwise border of each face and of each connected piece, and each hanging chain.
 */
int UserCrvArngmntClassifyConnectedRegions(struct UserCrvArngmntStruct *CA);

/**
 * Returns whether a curve is inside a closed one, which it may touch. Both are placed as the input was.
 */
int UserCrvArngmntIsContained(const struct UserCrvArngmntStruct *CA,
                              const struct CagdCrvStruct *InnerShape,
                              const struct CagdCrvStruct *OuterLoop);

/**
 * Returns whether a point is inside a closed curve, and not on it.
 */
int UserCrvArngmntIsContained2(const struct UserCrvArngmntStruct *CA,
                               const CagdPType Pt,
                               const struct CagdCrvStruct *Loop);

/**
 * Returns copies of the curves: in the plane z = 0, or else placed as the input was.
 */
struct CagdCrvStruct *UserCrvArngmntGetCurves(struct UserCrvArngmntStruct *CA, int XYCurves);

/**
 * Sets `Output` to a list of the regions, each one curve or else a list of curves.
 */
int UserCrvArngmntRegions2Curves(const struct UserCrvArngmntStruct *CA, int Merge, int XYCurves, IrtRType ZOffset);

/**
 * Sets `Output` to a list of all curves, and a list with the numbers of each region's curves. They count from 1, and
 * are negative for a curve that is run backwards.
 */
int UserCrvArngmntRegionsTopology(const struct UserCrvArngmntStruct *CA, int XYCurves, IrtRType ZOffset);

/**
 * Sets `Output` to lists of curves (1), merged curves (2) or the topology (3). With 100 more, each curve is in a list
 * with its point at 1/13 of its range. The topology is known already, so `Tolerance` is not needed.
 */
int UserCrvArngmntOutput(const struct UserCrvArngmntStruct *CA,
                         int OutputStyle,
                         CagdRType Tolerance,
                         CagdRType ZOffset);

/**
 * Prints the arrangement to standard output. With a `DumpCurves` of 2 the curves' data is printed too.
 */
void UserCrvArngmntReport(const struct UserCrvArngmntStruct *CA,
                          int DumpCurves,
                          int DumpPts,
                          int DumpRegions,
                          int DumpXYData);

/**
 * Returns the left and the right side of a belt about a chain of vertices, each (x, y, radius). The belt runs
 * clockwise about a positive radius. Each side is one curve, or a list of arcs and lines with the attribute "Pulley",
 * and on arcs "Center" and "Radius". With `BoundingArcs`, two more lists hold an arc over each line, bulging away from
 * the belt by that much. `Intersects` says whether the belt runs into itself. `Error` gets NULL, or `LF_lastError`.
 */
struct IPObjectStruct *UserBeltCreate(struct IPVertexStruct *Circs,
                                      IrtRType BeltThickness,
                                      IrtRType BoundingArcs,
                                      int ReturnCrvs,
                                      int *Intersects,
                                      const char **Error);

/**
 * Returns a cubic in a convex domain that passes within `CoverEps` of all of it. It is grown from `CovrCrv`, which may
 * be NULL and stays the caller's. Each round adds the `TopK` farthest points, or with a negative `TopK` those beyond
 * `TopEps`, but at least a sixteenth as many as the curve has. The cover is proved on samples with a margin, so the two
 * tolerances are not needed.
 * `NumericTol` and `SubdivTol` are only hints.
 */
struct CagdCrvStruct *UserSCvrCoverSrf(const struct CagdCrvStruct *DomainBndry,
                                       struct CagdCrvStruct *CovrCrv,
                                       CagdRType CoverEps,
                                       CagdRType NumericTol,
                                       CagdRType SubdivTol,
                                       int TopK,
                                       CagdRType TopEps,
                                       CagdRType IntrpBlndRatio);

/**
 * Returns the OR, AND or SUB of two regions as a list of clockwise loops, each one curve or a list of curves with the
 * attribute "CrvSourceID". A region is what an odd number of its loops surround. `ResultState` is 0 if the borders
 * meet, -1 if the regions are apart, 1 if the first is inside the second and 2 for the reverse; the result is right in
 * every case. `Tols` is NULL, or the last four arguments of `UserCrvArngmntCreate`.
 */
struct IPObjectStruct *UserCrvs2DBooleans(const struct CagdCrvStruct *Crvs1,
                                          const struct CagdCrvStruct *Crvs2,
                                          BoolOperType BoolOper,
                                          int MergeLoops,
                                          int *ResultState,
                                          const CagdRType *Tols,
                                          CagdRType ZOffset);

/**
 * Returns the polylines in which a surface meets a plane: as (u, v, 0) if `UseSSI` is set and `Euclidean` is not, and
 * otherwise in space. A scalar surface stands for the points (value, u, v). Every vertex is on both, either way.
 * Without `UseSSI`, a `SubdivTol` above 1 is a number of steps across the surface.
 */
struct IPPolygonStruct *UserCntrSrfWithPlane(const struct CagdSrfStruct *Srf,
                                             const IrtPlnType Plane,
                                             IrtRType SubdivTol,
                                             int UseSSI,
                                             int Euclidean);

/**
 * Maps polylines whose y and z are a surface's u and v onto it, in place, and breaks them at points that are not
 * valid. Returns `Cntrs`; or frees them and returns NULL, if nothing is left.
 */
struct IPPolygonStruct *UserCntrEvalToE3(const struct CagdSrfStruct *Srf,
                                         struct IPPolygonStruct *Cntrs,
                                         UserCntrIsValidCntrPtFuncType ValidCntrPtFunc);

/**
 * Returns the curves of (u, v), of degree 1, on which a coordinate of a surface is `t`. The axis x is 1.
 */
struct CagdCrvStruct *UserInterSrfByAlignedHyperPlane(const struct CagdSrfStruct *Srf, int Axis, CagdRType t);

/**
 * As `UserInterSrfByAlignedHyperPlane`, as lists of points.
 */
struct MvarPolylineStruct *UserInterSrfByAlignedHyperPlane2(const struct CagdSrfStruct *Srf, int Axis, CagdRType t);

/**
 * Gives the curves of degree 1 in which two surfaces meet, in space or in the (u, v) of each, and returns whether
 * there are any. The two chains match point for point. The search does not depend on the pose, so `AlignSrfs` changes
 * nothing.
 */
int UserSrfSrfInter(const struct CagdSrfStruct *CSrf1,
                    const struct CagdSrfStruct *CSrf2,
                    int Euclidean,
                    CagdRType Eps,
                    int AlignSrfs,
                    struct CagdCrvStruct **Crvs1,
                    struct CagdCrvStruct **Crvs2);

/**
 * Returns triangles on which the first coordinate of a trivariate is zero: in its parameters, or mapped by
 * `TVEuclidean`. NULL if there are none. Along each parameter the grid has 2 cells for each control point, at least
 * 12, times 1 + `Fineness`, at most 128, over `SkipRate`.
 */
struct IPObjectStruct *UserTrivarZeros(const struct TrivTVStruct *TV,
                                       const struct TrivTVStruct *TVEuclidean,
                                       int SkipRate,
                                       const CagdRType *Fineness);

/**
 * As `UserTrivarZeros`, for the determinant of a trivariate's derivatives, with 3 cells for each control point.
 */
struct IPObjectStruct *UserTVZeroJacobian(const struct TrivTVStruct *TV,
                                          CagdBType Euclidean,
                                          int SkipRate,
                                          const CagdRType *Fineness);

/**
 * Returns the B-spline of degree 1 through a polyline, with even knots from 0 to 1. The polyline stays as it is.
 */
struct CagdCrvStruct *UserPolyline2LinBsplineCrv(const struct IPPolygonStruct *Poly, CagdBType FilterDups);

/**
 * As `UserPolyline2LinBsplineCrv`, for a chain.
 */
struct CagdCrvStruct *UserPolylines2LinBsplineCrvs(const struct IPPolygonStruct *Polys, CagdBType FilterDups);

/**
 * Returns the polyline of a curve of degree 1, with or without points that repeat.
 */
struct IPPolygonStruct *UserCnvrtLinBspCrv2IritPolyline(const struct CagdCrvStruct *Crv, int FilterIdentical);

/**
 * As `UserCnvrtLinBspCrv2IritPolyline`, for a chain.
 */
struct IPPolygonStruct *UserCnvrtLinBspCrvs2IritPolylines(const struct CagdCrvStruct *Crvs, int FilterIdentical);

/**
 * Returns a polyline with the points of a struct.
 */
struct IPPolygonStruct *UserCnvrtCagdPolyline2IritPolyline(const struct CagdPolylineStruct *Poly);

/**
 * As `UserCnvrtCagdPolyline2IritPolyline`, for a list.
 */
struct IPPolygonStruct *UserCnvrtCagdPolylines2IritPolylines(const struct CagdPolylineStruct *Polys);

/**
 * Returns a struct with the points of a polyline, for `CagdPolylineFreeList` to free.
 */
struct CagdPolylineStruct *UserCnvrtIritPolyline2CagdPolyline(const struct IPPolygonStruct *Plln);

/**
 * Replaces the curves, surfaces and trivariates in an object by their Bézier pieces. Those of an order above 3 or 4
 * become polynomials of that order, which keep their corners and still meet.
 */
void UserCnvrtObjApproxLowOrderBzr(struct IPObjectStruct *Obj, int ApproxLowOrder);

/**
 * Returns the (u, v) of the points at which both principal curvatures are equal, once each in space. A curve of them
 * is sampled. Parts of a sphere or a plane give none.
 * `NumTol` is only a hint.
 */
struct MvarPtStruct *UserSrfUmbilicalPts(const struct CagdSrfStruct *Srf, CagdRType SubTol, CagdRType NumTol);

/**
 * Returns the curves of degree 1 on which a principal curvature is `k1` or `-k1`: in space, or as (u, v, 0). NULL if
 * there are none. A part on which it is so throughout gives none.
 * `NumericTol` is only a hint.
 */
struct IPObjectStruct *UserSrfFixedCurvatureLines(const struct CagdSrfStruct *Srf,
                                                  CagdRType k1,
                                                  CagdRType Step,
                                                  CagdRType SubdivTol,
                                                  CagdRType NumericTol,
                                                  int Euclidean);

/**
 * Returns the polylines on which the Gaussian curvature is zero or jumps across it: in space, or as (u, v, 0). NULL if
 * there are none. With `DecompSrfs`, returns a list of the trimmed surfaces between them, each with the sign of that
 * curvature in its attribute "GaussianSign".
 * `NumericTol` is only a hint.
 */
struct IPObjectStruct *UserSrfParabolicLines(const struct CagdSrfStruct *Srf,
                                             CagdRType Step,
                                             CagdRType SubdivTol,
                                             CagdRType NumericTol,
                                             int Euclidean,
                                             int DecompSrfs);

/**
 * Returns a ruled surface along each parabolic line, which reaches `SheetExtent` to both sides in the direction in
 * which the surface does not bend. NULL if there are none.
 * `NumericTol` is only a hint.
 */
struct IPObjectStruct *UserSrfParabolicSheets(const struct CagdSrfStruct *Srf,
                                              CagdRType Step,
                                              CagdRType SubdivTol,
                                              CagdRType NumericTol,
                                              CagdRType SheetExtent);

/**
 * Returns the polylines of the unit sphere across which the number of silhouettes changes: for each parabolic line,
 * its flat directions and their opposites.
 */
struct IPPolygonStruct *UserSrfTopoAspectGraph(struct CagdSrfStruct *PSrf, CagdRType SubdivTol);

/**
 * Returns a convex polyhedron about the points from which all of a closed surface is seen; NULL if there are none. Its
 * faces are tangent at every `SkipRate`th parabolic point, and at a grid of others.
 */
struct IPObjectStruct *UserSrfKernel(const struct CagdSrfStruct *Srf, CagdRType SubdivTol, int SkipRate);

/**
 * Returns the ruled surface between the two sides of constant u, or of constant v, that lies nearest to a surface,
 * with the root of the mean square of its distance, and the greatest. `Samples` is 3 to 2000, and `ExtndDmn` must be
 * 0.
 */
struct CagdSrfStruct *UserRuledSrfFit(const struct CagdSrfStruct *Srf,
                                      CagdSrfDirType RulingDir,
                                      CagdRType ExtndDmn,
                                      int Samples,
                                      CagdRType *Error,
                                      CagdRType *MaxError);

/**
 * Returns the parts of a surface on the positive side of a plane; NULL if there are none.
 */
struct TrimSrfStruct *UserClipSrfAtPlane(const struct CagdSrfStruct *Srf, const IrtPlnType Pln);

/**
 * Returns the least untrimmed part of a surface that holds all of it on the positive side of a plane, or NULL.
 */
struct CagdSrfStruct *UserConservativeClipSrfByPlane(const struct CagdSrfStruct *Srf, const IrtPlnType Pln);

/**
 * Moves the ends of each open curve of a chain to the nearest side of a domain.
 */
void UserSnapInterCrvs2Bndry(struct CagdCrvStruct *Crvs,
                             CagdRType UMin,
                             CagdRType UMax,
                             CagdRType VMin,
                             CagdRType VMax);

/**
 * Returns the regions into which a chain of curves of (u, v), which may cross or be NULL, cuts a surface.
 */
struct TrimSrfStruct *UserDivideSrfAtInterCrvs(const struct CagdSrfStruct *Srf, const struct CagdCrvStruct *ICrvs);

/**
 * Adds the curves of (u, v) in which a surface meets some planes to the object in its attribute "intercrvs". On each
 * plane the product with the first three numbers of `Pln`, or with NULL the coordinate `Axis` (x is 1), is one of
 * `KV[MinKV]` to `KV[MaxKV - 1]`. If a whole line of u or v lies in one, returns which, and sets `Param` to its value.
 */
CagdSrfDirType UserInterSrfAtAllKnots(struct CagdSrfStruct *Srf,
                                      IrtPlnType Pln,
                                      int Axis,
                                      const CagdRType *KV,
                                      int MinKV,
                                      int MaxKV,
                                      CagdRType *Param);

/**
 * Returns the parts of a trimmed surface between the planes of `UserInterSrfAtAllKnots`. The input stays the caller's.
 */
struct TrimSrfStruct *UserDivideTSrfAtAllKnots(struct TrimSrfStruct *TSrf,
                                               IrtPlnType Pln,
                                               int Axis,
                                               const CagdRType *KV,
                                               int MinKV,
                                               int MaxKV,
                                               CagdRType *Param);

/**
 * As `UserDivideTSrfAtAllKnots`, for a model. The parts of a closed one are closed.
 */
struct MdlModelStruct *UserDivideMdlAtAllKnots(struct MdlModelStruct *Model,
                                               IrtPlnType Pln,
                                               int Axis,
                                               const CagdRType *KV,
                                               int MinKV,
                                               int MaxKV,
                                               CagdRType *Param);

/**
 * As `UserDivideTSrfAtAllKnots`, for a volumetric model.
 */
struct VMdlVModelStruct *UserDivideVMdlAtAllKnots(struct VMdlVModelStruct *VModel,
                                                  IrtPlnType Pln,
                                                  int Axis,
                                                  const CagdRType *KV,
                                                  int MinKV,
                                                  int MaxKV,
                                                  CagdRType *Param);

/**
 * As `UserDivideTSrfAtAllKnots`, for each of a list. A trivariate that is cut along its parameters gives trivariates.
 */
struct MvarComposedTrivStruct *UserDivideTVAtAllKnots(struct MvarComposedTrivStruct *CTV,
                                                      int Axis,
                                                      const CagdRType *KV,
                                                      int MinKV,
                                                      int MaxKV,
                                                      CagdRType *Param);

/**
 * Returns the parts of a surface in the domain of a trivariate that lie in its cells between knots.
 */
struct TrimSrfStruct *UserDivideOneSrfAtAllTVInteriorKnot(struct CagdSrfStruct *Srf, const struct TrivTVStruct *TV);

/**
 * As `UserDivideOneSrfAtAllTVInteriorKnot`, for a chain.
 */
struct TrimSrfStruct *UserDivideSrfsAtAllTVInteriorKnot(struct CagdSrfStruct *Srfs, const struct TrivTVStruct *TV);

/**
 * Returns the parts of a surface in the domain of a multivariate that lie in its cells between knots.
 */
struct TrimSrfStruct *UserDivideOneSrfAtAllMVInteriorKnot(struct CagdSrfStruct *Srf, const struct MvarMVStruct *MV);

/**
 * As `UserDivideOneSrfAtAllMVInteriorKnot`, for a chain.
 */
struct TrimSrfStruct *UserDivideSrfsAtAllMVInteriorKnot(struct CagdSrfStruct *Srfs, const struct MvarMVStruct *MV);

/**
 * As `UserDivideOneSrfAtAllMVInteriorKnot`, for a trimmed surface.
 */
struct TrimSrfStruct *UserDivideOneTSrfAtAllMVInteriorKnot(const struct TrimSrfStruct *TSrf,
                                                           const struct MvarMVStruct *MV);

/**
 * As `UserDivideOneTSrfAtAllMVInteriorKnot`, for a chain.
 */
struct TrimSrfStruct *UserDivideTSrfsAtAllMVInteriorKnot(const struct TrimSrfStruct *TSrfs,
                                                         const struct MvarMVStruct *MV);

/**
 * As `UserDivideOneSrfAtAllMVInteriorKnot`, for a model. The parts of a closed one are closed.
 */
struct MdlModelStruct *UserDivideOneMdlAtAllMVInteriorKnot(const struct MdlModelStruct *Model,
                                                           const struct MvarMVStruct *MV);

/**
 * As `UserDivideOneMdlAtAllMVInteriorKnot`, for a chain.
 */
struct MdlModelStruct *UserDivideMdlsAtAllMVInteriorKnot(const struct MdlModelStruct *Models,
                                                         const struct MvarMVStruct *MV);

/**
 * As `UserDivideOneSrfAtAllMVInteriorKnot`, for a volumetric model.
 */
struct VMdlVModelStruct *UserDivideOneVMdlAtAllMVInteriorKnot(const struct VMdlVModelStruct *VModel,
                                                              const struct MvarMVStruct *MV);

/**
 * As `UserDivideOneVMdlAtAllMVInteriorKnot`, for a chain.
 */
struct VMdlVModelStruct *UserDivideVMdlsAtAllMVInteriorKnot(const struct VMdlVModelStruct *VModels,
                                                            const struct MvarMVStruct *MV);

/**
 * As `UserDivideOneSrfAtAllMVInteriorKnot`, for a trivariate. Cuts along its parameters leave trivariates.
 */
struct MvarComposedTrivStruct *UserDivideOneTVAtAllMVInteriorKnot(const struct TrivTVStruct *TV,
                                                                  const struct MvarMVStruct *MV);

/**
 * As `UserDivideOneTVAtAllMVInteriorKnot`, for a chain.
 */
struct MvarComposedTrivStruct *UserDivideTVsAtAllMVInteriorKnot(const struct TrivTVStruct *TVs,
                                                                const struct MvarMVStruct *MV);

/**
 * Returns the stiffness of a sheet in plane stress, row after row, with `IntegRes` Gauss points along each span.
 * `Size` gets the number of control points, which are counted with u running fastest.
 */
struct UserFEKElementStruct *UserFEBuildKMat(struct CagdSrfStruct *Srf,
                                             int IntegRes,
                                             IrtRType E,
                                             IrtRType Nu,
                                             int *Size);

/**
 * As `UserFEBuildKMat`, for control points on even knots, with open or floating ends.
 */
struct UserFEKElementStruct *UserFEBuildKMat2(CagdPType *Points,
                                              int ULength,
                                              int VLength,
                                              int UOrder,
                                              int VOrder,
                                              CagdEndConditionType EndCond,
                                              int IntegRes,
                                              IrtRType E,
                                              IrtRType Nu,
                                              int *Size);

/**
 * Returns whether the x and y of a point are inside a sheet or on its border.
 */
CagdBType UserFEPointInsideSrf(struct CagdSrfStruct *Srf, CagdPType Pt);

/**
 * Returns the stretches of the first curve that are inside the second sheet; NULL if there are none.
 * `Srf1` is only a hint.
 */
struct UserFEInterIntervalStruct *UserFEGetInterInterval(struct CagdCrvStruct *Crv1,
                                                         struct CagdSrfStruct *Srf1,
                                                         struct CagdCrvStruct *Crv2,
                                                         struct CagdSrfStruct *Srf2);

/**
 * Returns, row after row, the integrals by length over those stretches of `ProjNrml` times two basis functions of the
 * first curve. They are zero where there is no contact.
 */
struct UserFECElementStruct *UserFEBuildC1Mat(struct CagdCrvStruct *Crv1,
                                              struct CagdSrfStruct *Srf1,
                                              struct CagdCrvStruct *Crv2,
                                              struct CagdSrfStruct *Srf2,
                                              int IntegRes);

/**
 * As `UserFEBuildC1Mat`, with a column for each function of the second curve, taken where `ProjNrml` leads.
 */
struct UserFECElementStruct *UserFEBuildC2Mat(struct CagdCrvStruct *Crv1,
                                              struct CagdSrfStruct *Srf1,
                                              struct CagdCrvStruct *Crv2,
                                              struct CagdSrfStruct *Srf2,
                                              int IntegRes);

/**
 * As `UserFEBuildC1Mat`, for control points on even knots.
 */
struct UserFECElementStruct *UserFEBuildC1Mat2(CagdPType *Crv1Pts,
                                               int Crv1Length,
                                               int Crv1Order,
                                               CagdPType *Srf1Pts,
                                               int Srf1ULength,
                                               int Srf1VLength,
                                               int Srf1UOrder,
                                               int Srf1VOrder,
                                               CagdPType *Crv2Pts,
                                               int Crv2Length,
                                               int Crv2Order,
                                               CagdPType *Srf2Pts,
                                               int Srf2ULength,
                                               int Srf2VLength,
                                               int Srf2UOrder,
                                               int Srf2VOrder,
                                               CagdEndConditionType EndCond,
                                               int IntegRes);

/**
 * As `UserFEBuildC2Mat`, for control points on even knots.
 */
struct UserFECElementStruct *UserFEBuildC2Mat2(CagdPType *Crv1Pts,
                                               int Crv1Length,
                                               int Crv1Order,
                                               CagdPType *Srf1Pts,
                                               int Srf1ULength,
                                               int Srf1VLength,
                                               int Srf1UOrder,
                                               int Srf1VOrder,
                                               CagdPType *Crv2Pts,
                                               int Crv2Length,
                                               int Crv2Order,
                                               CagdPType *Srf2Pts,
                                               int Srf2ULength,
                                               int Srf2VLength,
                                               int Srf2UOrder,
                                               int Srf2VOrder,
                                               CagdEndConditionType EndCond,
                                               int IntegRes);

/**
 * Returns one row of the first matrix applied to the gap from the second curve to the first: 0 where they touch, and
 * negative where the first has sunk in.
 */
IrtRType UserFEEvalRHSC(struct UserFECElementStruct *C, struct CagdCrvStruct *Crv1, struct CagdCrvStruct *Crv2);

/**
 * Returns a new curve of one point, for `UserHCEditDelete` to free.
 */
VoidPtr UserHCEditInit(CagdRType StartX, CagdRType StartY, CagdBType Periodic);

/**
 * Returns a new curve that follows the x and y of another: exactly if that is a polynomial up to degree 3, and
 * otherwise within `Tol`. It is periodic if the other is closed.
 */
VoidPtr UserHCEditFromCurve(const struct CagdCrvStruct *Crv, CagdRType Tol);

/**
 * Returns a new curve with the same points and drawing function.
 */
VoidPtr UserHCEditCopy(VoidPtr HC);

/**
 * Frees a curve.
 */
void UserHCEditDelete(VoidPtr HC);

/**
 * Returns whether the curve is closed.
 */
int UserHCEditIsPeriodic(VoidPtr HC);

/**
 * A periodic curve has one more segment, from its last point to its first.
 */
void UserHCEditSetPeriodic(VoidPtr HC, CagdBType Periodic);

/**
 * Returns whether a point keeps its two tangents equal.
 */
CagdBType UserHCEditGetCtlPtCont(VoidPtr HC, int Index);

/**
 * A point that is made continuous gets the mean of its two tangents.
 */
void UserHCEditSetCtlPtCont(VoidPtr HC, int Index, CagdBType Cont);

/**
 * Sets the function that `UserHCEditDrawCtlpts` calls, and the data that it gets.
 */
void UserHCEditSetDrawCtlptFunc(VoidPtr HC, UserHCEditDrawCtlPtFuncType CtlPtDrawFunc, void *FuncData);

/**
 * Calls the drawing function for each point. Returns FALSE if there is no such function.
 */
int UserHCEditDrawCtlpts(VoidPtr HC, int DrawTans);

/**
 * Adds a point at a parameter that counts segments. If it is the curve's own point there, the shape does not change.
 */
int UserHCEditInsertCtlpt(VoidPtr HC, CagdRType x, CagdRType y, CagdRType t);

/**
 * Removes the nearest point. Two always stay.
 */
int UserHCEditDeleteCtlpt(VoidPtr HC, CagdRType x, CagdRType y);

/**
 * Sets a point, or its leaving tangent; with a negative index, its arriving one.
 */
int UserHCEditUpdateCtl(VoidPtr HC, int CtlIndex, CagdBType IsPosition, CagdRType NewX, CagdRType NewY);

/**
 * Returns a cubic B-spline from 0 to 1, in which the segments' shares are even or else those of their lengths.
 */
struct CagdCrvStruct *UserHCEditGetCrvRepresentation(VoidPtr HC, int ArcLen);

/**
 * Returns the number of points. A periodic curve does not count its first twice.
 */
int UserHCEditGetNumCtlPt(VoidPtr HC);

/**
 * Gives a point and its leaving tangent; with a negative index, its arriving one.
 */
int UserHCEditGetCtlPtTan(VoidPtr HC, int Index, CagdPType Pos, CagdPType Tan);

/**
 * Transforms the curve as it lies in the plane z = 0, and keeps x and y.
 */
int UserHCEditMatTrans(VoidPtr HC, IrtHmgnMatType Mat);

/**
 * Moves the curve by two numbers, and then scales it about the origin.
 */
int UserHCEditTransform(VoidPtr HC, CagdRType *Dir, CagdRType Scl);

/**
 * Moves the last point by two numbers, the first not at all, and those between by even shares.
 */
int UserHCEditRelativeTranslate(VoidPtr HC, CagdRType *Dir);

/**
 * Gives a point and the next the tangents that their neighbours suggest.
 */
int UserHCEditEvalDefTans(VoidPtr HC, int Index);

/**
 * Adds a point when the mouse goes down (0), and moves it with the mouse (1) until that goes up (2). Its tangents, and
 * its neighbours', follow.
 */
int UserHCEditCreateAppendCtlpt(VoidPtr HC, CagdRType x, CagdRType y, int MouseMode);

/**
 * Adds the last point, unless it is there already or is the first of a periodic curve.
 */
int UserHCEditCreateDone(VoidPtr HC, CagdRType LastX, CagdRType LastY);

/**
 * Drags the point or handle that is nearest to the old place when the mouse goes down (0), while it moves (1) and
 * until it goes up (2). Mode 3 lets go.
 */
int UserHCEditMoveCtl(VoidPtr HC,
                      CagdRType OldX,
                      CagdRType OldY,
                      CagdRType NewX,
                      CagdRType NewY,
                      int MouseMode,
                      CagdRType *MinDist);

/**
 * As `UserHCEditMoveCtl`, for points alone.
 */
int UserHCEditMoveCtlPt(VoidPtr HC, CagdRType OldX, CagdRType OldY, CagdRType NewX, CagdRType NewY, int MouseMode);

/**
 * As `UserHCEditMoveCtl`, for handles alone. A handle is a third of its tangent from its point.
 */
int UserHCEditMoveCtlTan(VoidPtr HC, CagdRType OldX, CagdRType OldY, CagdRType NewX, CagdRType NewY, int MouseMode);

/**
 * Returns whether the curve is within `Eps`. The nearest parameter counts segments, or runs from 0 to 1.
 */
int UserHCEditIsNearCrv(VoidPtr HC, CagdRType x, CagdRType y, CagdRType *t, CagdRType Eps, int NormalizeZeroOne);

/**
 * Returns whether a point of the curve's is within `Eps`, and then moves x and y onto it.
 */
int UserHCEditIsNearCtlPt(VoidPtr HC, CagdRType *x, CagdRType *y, int *Index, int *UniqueID, CagdRType Eps);

/**
 * As `UserHCEditIsNearCtlPt`, for the handles.
 */
int UserHCEditIsNearCtlTan(VoidPtr HC,
                           CagdRType *x,
                           CagdRType *y,
                           int *Index,
                           int *UniqueID,
                           CagdBType *Forward,
                           CagdRType Eps);

/**
 * Returns the polyline in space of a walk over a surface, in `FineNess` steps; it ends early at a side that is not
 * closed. It runs along `DirOrig` in (u, v); or keeps the normal's angle to `DirOrig`; or crosses such lines squarely;
 * or follows the line of curvature nearest to `DirOrig`. A negative length goes the other way. The three optional
 * surfaces are not needed.
 */
struct IPPolygonStruct *UserMarchOnSurface(UserSrfMarchType MarchType,
                                           const CagdUVType UVOrig,
                                           const CagdVType DirOrig,
                                           const struct CagdSrfStruct *Srf,
                                           const struct CagdSrfStruct *NSrf,
                                           const struct CagdSrfStruct *DuSrf,
                                           const struct CagdSrfStruct *DvSrf,
                                           CagdRType Length,
                                           CagdRType FineNess,
                                           CagdBType ClosedInU,
                                           CagdBType ClosedInV);

/**
 * Returns the polyline of a walk over a mesh from a point of it; a negative length goes the other way. It keeps the v
 * of the vertices' "uvvals"; or keeps the z of their normals; or climbs that; or follows their attribute "D1", a text
 * of three numbers. Neighbours are found by position.
 * `PlHead` is only a hint.
 */
struct IPPolygonStruct *UserMarchOnPolygons(const struct IPObjectStruct *PObj,
                                            UserSrfMarchType MarchType,
                                            const struct IPPolygonStruct *PlHead,
                                            struct IPVertexStruct *VHead,
                                            CagdRType Length);

/**
 * Rounds two chains of polygons, in place, along the polylines that they share, with the radius `RoundRadius` times
 * `RoundShape`. Polygons near the edge are cut into triangles, so the chains grow.
 */
int User2PolyMeshRoundEdge(struct IPPolygonStruct *Pl1,
                           struct IPPolygonStruct *Pl2,
                           const struct IPPolygonStruct *Edge12,
                           IrtRType RoundRadius,
                           IrtRType RoundShape);

/**
 * Finds all motions of a mechanism with one freedom, or all assemblies of a rigid one, and returns their number, or
 * -1. `GI` gets a handle for `UserKnmtcsSolveDone` to free, and `SolDim` the freedoms. Positions are at most `Step`
 * apart in each unknown. They always meet the constraints to rounding, whatever `NumTol` and `FilterSols` are.
 */
int UserKnmtcsSolveMotion(struct UserKnmtcsGenInfoStruct **GI,
                          const struct UserKnmtcsStruct *System,
                          CagdRType NumTol,
                          CagdRType SubTol,
                          CagdRType Step,
                          int *SolDim,
                          CagdBType FilterSols);

/**
 * Returns the number of positions of a motion, counted from 0.
 */
int UserKnmtcsNumOfSolPts(struct UserKnmtcsGenInfoStruct *GI, int PolyIdx);

/**
 * Writes one position of a motion into the `Pt` of each of the mechanism's points, which must still be there.
 */
void UserKnmtcsEvalAtParams(struct UserKnmtcsGenInfoStruct *GI, int PolyIdx, int PtIdx);

/**
 * Returns for each motion, and within it for each point, the curve of degree 1 through its positions.
 */
struct CagdCrvStruct *UserKnmtcsEvalCrvTraces(struct UserKnmtcsGenInfoStruct *GI);

/**
 * Frees the motions. The handle stays.
 */
void UserKnmtcsFreeSol(struct UserKnmtcsGenInfoStruct *GI);

/**
 * Frees the handle, with any motions.
 */
void UserKnmtcsSolveDone(struct UserKnmtcsGenInfoStruct *GI);

/**
 * Returns a handle for many tests against a surface. They are exact whatever `FineNess` is, which only sets their
 * speed.
 */
VoidPtr IntrSrfHierarchyPreprocessSrf(const struct CagdSrfStruct *Srf, IrtRType FineNess);

/**
 * Frees a handle from `IntrSrfHierarchyPreprocessSrf`.
 */
void IntrSrfHierarchyFreePreprocess(VoidPtr Handle);

/**
 * Returns whether a ray meets the surface, and gives the first point at which it does.
 */
CagdBType IntrSrfHierarchyTestRay(VoidPtr Handle, CagdPType RayOrigin, CagdVType RayDir, CagdUVType InterUV);

/**
 * Gives the point of the surface that is nearest to a point, or farthest from it.
 */
CagdBType IntrSrfHierarchyTestPt(VoidPtr Handle, CagdPType Pt, CagdBType Nearest, CagdUVType InterUV);

/**
 * Returns the distance from an endless line to a box, or 0 if it passes through.
 */
IrtRType UserMinDistLineBBox(const IrtPtType LinePos, const IrtVecType LineDir, const IrtBboxType BBox);

/**
 * Returns the distance from a line to a chain of polygons, or `IRIT_INFNTY` for none. Of several that it passes
 * through, the one of least depth is given. `MinPl` is one of the chain. Any output may be NULL.
 */
IrtRType UserMinDistLinePolygonList(const IrtPtType LinePos,
                                    const IrtVecType LineDir,
                                    struct IPPolygonStruct *Pls,
                                    struct IPPolygonStruct **MinPl,
                                    IrtPtType MinPt,
                                    IrtRType *HitDepth,
                                    IrtRType *IndexFrac);

/**
 * As `UserMinDistLinePolygonList`, for the sides alone.
 */
IrtRType UserMinDistLinePolylineList(const IrtPtType LinePos,
                                     const IrtVecType LineDir,
                                     struct IPPolygonStruct *Pls,
                                     int PolyClosed,
                                     struct IPPolygonStruct **MinPl,
                                     IrtPtType MinPt,
                                     IrtRType *HitDepth,
                                     IrtRType *IndexFrac);

/**
 * Returns the distance from a point to the nearest vertex of a chain, or `IRIT_INFNTY` for none.
 */
IrtRType UserMinDistPointPolylineList(const IrtPtType Pt,
                                      struct IPPolygonStruct *Pls,
                                      struct IPPolygonStruct **MinPl,
                                      struct IPVertexStruct **MinV,
                                      int *Index);

/**
 * Returns the motion along z, negative if downward, that rests the box of the second object on the polygons of the
 * first; or `IRIT_INFNTY` if it would fall past them. It is computed outright, so `NumIters` is not needed.
 */
IrtRType UserTwoObjMaxZRelMotion(struct IPObjectStruct *PObj1,
                                 struct IPObjectStruct *PObj2,
                                 IrtRType FineNess,
                                 int NumIters);

/**
 * Returns the parts of a curve that are seen from the point (x, y, 1), or from far away in the direction (x, y, 0).
 * Parts smaller than `Tolerance` go with their neighbours.
 */
struct CagdCrvStruct *UserCrvVisibleRegions(const struct CagdCrvStruct *CCrv,
                                            const CagdRType *View,
                                            CagdRType Tolerance);

/**
 * Returns the polylines of (r, t, 0) at which the normals of a curve are `Angle` degrees apart; for 0, parallel in
 * either sense. With a negative `SubdivTol`, returns a scalar surface that is zero there, and at the supplementary
 * angle.
 */
struct IPObjectStruct *UserCrvAngleMap(const struct CagdCrvStruct *Crv, CagdRType SubdivTol, CagdRType Angle);

/**
 * Returns two polylines: for `DiagExtRes` even values of r, the point of a map that is nearest above its diagonal, and
 * the one nearest below. A value that has no such point is left out.
 */
struct IPObjectStruct *UserCrvOMDiagExtreme(const struct CagdCrvStruct *Crv,
                                            const struct IPObjectStruct *OM,
                                            int DiagExtRes);

/**
 * Returns the polylines of (theta, t, 0) at which the direction `ViewCrv(theta)` grazes a curve at t, in steps of the
 * size of `SubTol`. `TrimInvisible` keeps what a viewer in that direction sees, as (theta, t, r): r is the point right
 * behind, or t if there is none. A negative `SubTol` then gives the points alone. A negative `NumTol` gives the scalar
 * surface whose zeros the map is.
 */
struct IPObjectStruct *UserCrvViewMap(const struct CagdCrvStruct *Crv,
                                      const struct CagdCrvStruct *ViewCrv,
                                      CagdRType SubTol,
                                      CagdRType NumTol,
                                      CagdBType TrimInvisible);

/**
 * Follows the sign of a curve's curvature, seen from +z, as the x and y of one control point run from `Min` to `Max`.
 * Operation 1 returns it as a multivariate of (t, x, y), and z for a curve in space; 2 returns triangles of its zeros;
 * 3 the polylines of (t, x, y) on which inflections appear in pairs; and 4 those as places (x, y, 0) of the point.
 * `NumerTol` is only a hint.
 */
struct IPObjectStruct *UserCrvCrvtrByOneCtlPt(const struct CagdCrvStruct *Crv,
                                              int CtlPtIdx,
                                              CagdRType Min,
                                              CagdRType Max,
                                              CagdRType SubdivTol,
                                              CagdRType NumerTol,
                                              int Operation);

/**
 * Stops once the distance is below 1e-14, or at round 1000.
 */
int UserRegisterTestConvergance(IrtRType Dist, int i);

/**
 * Stops once the distance is below 1e-14, or at round 20.
 */
int UserRegisterTestSrfConvergance(IrtRType Dist, int i);

/**
 * Gives the motion that takes the first set onto the second, which must be near it and may be in any order. Returns
 * the greatest distance that remains from a point of the smaller set. The sets stay as they are. The test may be NULL.
 */
IrtRType UserRegisterTwoPointSets(int n1,
                                  IrtPtType *PtsSet1,
                                  int n2,
                                  IrtPtType *PtsSet2,
                                  IrtRType AlphaConverge,
                                  IrtRType Tolerance,
                                  UserRegisterTestConverganceFuncType RegisterTestConvergance,
                                  IrtHmgnMatType RegMat);

/**
 * As `UserRegisterTwoPointSets`, onto a surface. Returns `IRIT_INFNTY` if the points end further off than they began.
 */
IrtRType UserRegisterPointSetSrf(int n,
                                 IrtPtType *PtsSet,
                                 const struct CagdSrfStruct *Srf,
                                 IrtRType AlphaConverge,
                                 IrtRType Tolerance,
                                 UserRegisterTestConverganceFuncType RegisterTestConvergance,
                                 IrtHmgnMatType RegMat);

/**
 * Returns a list of trimmed surfaces that together cover a surface. On each, the normals are within `ConeAngle`
 * radians of the vector in its attribute "ViewDir". `Resolution` is the steps across the surface, or below 1 their
 * length.
 */
struct IPObjectStruct *UserSrfVisibConeDecomp(const struct CagdSrfStruct *Srf,
                                              CagdRType Resolution,
                                              CagdRType ConeAngle);

/**
 * Returns a list with an object of polylines for each vertex of `ConeDirs`: where the normals are `ConeAngle` radians
 * from that direction, in space or as (u, v, 0). Each has the attributes "ViewDir", and "SclrSrf" for
 * `UserVisibilityClassify`. With NULL for `NSrf`, the normals are the surface's own.
 */
struct IPObjectStruct *UserViewingConeSrfDomains(const struct CagdSrfStruct *Srf,
                                                 const struct CagdSrfStruct *NSrf,
                                                 const struct IPPolygonStruct *ConeDirs,
                                                 CagdRType SubdivTol,
                                                 CagdRType ConeAngle,
                                                 CagdRType Euclidean);

/**
 * Takes over a chain of trimmed surfaces, and returns those on which a scalar surface is positive, as is any in its
 * attribute "Facing". `SclrSrf` holds that surface, or has it in its attribute "SclrSrf".
 */
struct TrimSrfStruct *UserVisibilityClassify(const struct IPObjectStruct *SclrSrf, struct TrimSrfStruct *TrimmedSrfs);

/**
 * Returns the parts of a surface whose normal lines are more than `Theta` degrees from the line of `VDir`, or less.
 */
struct TrimSrfStruct *UserMoldReliefAngle2Srf(const struct CagdSrfStruct *Srf,
                                              const CagdVType VDir,
                                              CagdRType Theta,
                                              int MoreThanTheta,
                                              CagdRType SubdivTol);

/**
 * Returns a ruled surface from each curve on which the normal lines are `Theta` degrees from the line of `VDir`. It is
 * tangent there, keeps that slope, and runs towards the steeper side for the length of the surface's diagonal.
 */
struct CagdSrfStruct *UserMoldRuledRelief2Srf(const struct CagdSrfStruct *Srf,
                                              const CagdVType VDir,
                                              CagdRType Theta,
                                              CagdRType SubdivTol);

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
 * As `AttrGetObjectObjAttrib`, for any `Attr` field.
 */
struct IPObjectStruct *AttrGetObjAttrib(const struct IPAttributeStruct *Attrs, const char *Name);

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
 * `Messages` is only a hint: failures go to the handler.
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
 * Closes a stream. `Free` is only a hint. A file that was written replaces any of its name.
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
 * Returns a list of points on the unit sphere above the XY plane: a honeycomb, whose points are `HoneyCombSize`
 * apart at the pole, and no nearer than 0.6 of that at the equator.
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
 * Returns a new solid Body: the part of a lattice that is in a solid Body, with its skin. The solid's Faces keep their
 * attributes. For a context in the place of the solid, all of the `Map` is filled. Loose ends that are left out are told by
 * `LF_nextWarning`.
 */
struct egObject * LF_iritFillLattice(struct egObject * Solid,
                                     const struct LF_IritLatticeStruct *Lattice);

/**
 * Returns the trivariate whose w runs straight from one Face or face body to another. Its u and v are those of the first,
 * and the second is turned for the least twist. A flat Face has one loop of at most four Edges, and is taken as it is. Any
 * other is taken over the box of its parameters.
 */
struct TrivTVStruct *LF_iritTVBetween(struct egObject * First,
                                      struct egObject * Second);

/**
 * As `LF_iritTVBetween`, with w running smoothly through two or more sections.
 */
struct TrivTVStruct *LF_iritTVThrough(const struct egObject * *Sections, int NumSections);

/**
 * Returns the trivariate whose w turns a Face, taken as by `LF_iritTVBetween`, right-handed about an axis, by at most 360
 * degrees.
 */
struct TrivTVStruct *LF_iritTVRevolved(struct egObject * Section,
                                       const IrtPtType Origin,
                                       const IrtPtType Axis,
                                       IrtRType Degrees);

/**
 * Returns the list of the elements of a fuel, layer after layer with u running fastest, or of their outer faces. Each
 * has the attributes `AccelerantCorners`, with eight values, and `Accelerant`, their mean. `SliceThrough` leaves out
 * the first quarter along u. Unless `ApplyRGB` is NULL or points to 0, accelerant is red and retardant blue; a
 * positive value there is the difference from plain fuel that gets the full colour.
 */
struct IPObjectStruct *UserRocketFuelDesign3D(const struct TrivTVStruct *FuelTV,
                                              int NumLayers,
                                              const int *NumElements,
                                              int SliceThrough,
                                              int BndrySrfs,
                                              const CagdRType *ApplyRGB,
                                              UserRocketFuelThrustProfileFuncType ThrustProfileFunc,
                                              UserRocketFuelEvalLclFuelThrustFuncType EvalLclFuelThrustFunc,
                                              UserRocketFuelAccelerantRatioFuncType AccelerantRatioFunc,
                                              UserRocketFuelDeformElementFuncType DeformElementFunc,
                                              UserRocketFuelElementCBFuncType ElementCBFunc,
                                              void *CBData);

/**
 * Flags the points of the cells that have one of some values. `AttrVals` holds those of each name in turn. The flags
 * go into `*PtIndxVec`, or if that is NULL, into a new array that is put there for the caller to free.
 */
void UserTopoPtsOfCellsWithAttrib(const struct UserTopoUnstrctGeomStruct *Ud,
                                  UserTopoUnstrctGridAttrType AttrType,
                                  int NumAttr,
                                  const int *NumAttrVals,
                                  const char **AttrNames,
                                  const void *AttrVals,
                                  CagdBType **PtIndxVec);

/**
 * Returns the number of the cells whose attribute is within two bounds, both included. The caller frees their ids.
 */
int UserTopoGetCellAttrThreshold(const struct UserTopoUnstrctGeomStruct *Ud,
                                 char *AttrName,
                                 int AttrMinVal,
                                 int AttrMaxVal,
                                 int **EntIDs);

/**
 * Returns an integer attribute of a cell, or `IP_ATTR_BAD_INT` if it has none.
 */
int UserTopoGetCellIntAttr(const struct UserTopoUnstrctGeomStruct *Ud, int CellID, char *AttrName);

/**
 * Gives an integer attribute of some cells, in an array for the caller to free.
 */
int UserTopoGetCellIntAttrVec(struct UserTopoUnstrctGeomStruct *Ud,
                              int *CellIDVec,
                              int NumCellID,
                              char *AttrName,
                              int **AttrValueVec);

/**
 * Sets an integer attribute of one of the grid's own cells.
 */
int UserTopoSetCellIntAttr(struct UserTopoUnstrctGeomStruct *Ud,
                           struct IPObjectStruct *Cell,
                           const char *AttrName,
                           int AttrValue);

/**
 * Sets an integer attribute of some cells, from a value for each or one for all.
 */
int UserTopoSetCellIntAttrVec(struct UserTopoUnstrctGeomStruct *Ud,
                              const int *CellIDVec,
                              int NumCellID,
                              const char *AttrName,
                              const int *AttrValueVec,
                              int NumVals);

/**
 * Returns a real attribute of a cell, or `IP_ATTR_BAD_REAL` if it has none.
 */
CagdRType UserTopoGetCellRealAttr(const struct UserTopoUnstrctGeomStruct *Ud, int CellID, char *AttrName);

/**
 * Gives a real attribute of some cells, in an array for the caller to free.
 */
int UserTopoGetCellRealAttrVec(struct UserTopoUnstrctGeomStruct *Ud,
                               int *CellIDVec,
                               int NumCellID,
                               char *AttrName,
                               CagdRType **AttrValueVec);

/**
 * Sets a real attribute of one of the grid's own cells.
 */
int UserTopoSetCellRealAttr(struct UserTopoUnstrctGeomStruct *Ud,
                            struct IPObjectStruct *Cell,
                            const char *AttrName,
                            CagdRType AttrValue);

/**
 * Sets a real attribute of some cells, from a value for each or one for all.
 */
int UserTopoSetCellRealAttrVec(struct UserTopoUnstrctGeomStruct *Ud,
                               const int *CellIDVec,
                               int NumCellID,
                               const char *AttrName,
                               const CagdRType *AttrValueVec,
                               int NumVals);

/**
 * Returns a string attribute of a cell, or NULL if it has none. The string stays the grid's.
 */
const char *UserTopoGetCellStrAttr(const struct UserTopoUnstrctGeomStruct *Ud, int CellID, char *AttrName);

/**
 * Gives a string attribute of some cells, in an array for the caller to free. The strings stay the grid's.
 */
int UserTopoGetCellStrAttrVec(struct UserTopoUnstrctGeomStruct *Ud,
                              int *CellIDVec,
                              int NumCellID,
                              char *AttrName,
                              const char ***AttrValueVec);

/**
 * Sets a string attribute of one of the grid's own cells.
 */
int UserTopoSetCellStrAttr(struct UserTopoUnstrctGeomStruct *Ud,
                           struct IPObjectStruct *Cell,
                           const char *AttrName,
                           const char *AttrValue);

/**
 * Sets a string attribute of some cells, from a value for each or one for all.
 */
int UserTopoSetCellStrAttrVec(struct UserTopoUnstrctGeomStruct *Ud,
                              const int *CellIDVec,
                              int NumCellID,
                              const char *AttrName,
                              const char **AttrValueVec,
                              int NumVals);

/**
 * Runs an operation on the grid `Params->UdId`. The result and its arrays of ids and values are the caller's to free,
 * and its `Cell` and `PointSet` stay the grid's. After a failure, `Success` is FALSE. `UdId` and `NumPts` are those of
 * the new grid, or else of the given one. The manual of the lattices lists the fields of each operation.
 */
struct UserTopoUnstrctGeomReturnStruct *UserTopoUnstrctGeomMain(UserTopoUnstructGridOpType OperationID,
                                                                struct UserTopoUnstrctGeomParamStruct *Params);

/**
 * Returns an empty grid with a new id.
 */
struct UserTopoUnstrctGeomStruct *UserTopoUnstrctGeomNew(void);

/**
 * Frees one grid with its points, cells and field.
 */
void UserTopoUnstrctGeomFree(struct UserTopoUnstrctGeomStruct *Ud);

/**
 * Copies the place, the id and the attributes. What `Dest` held is not freed.
 */
void UserTopoUnstrctGeomPtCopyData(struct UserTopoUnstrctGeomPtStruct *Dest,
                                   const struct UserTopoUnstrctGeomPtStruct *Src);

/**
 * Replaces the points by copies of the given ones, whose array stays the caller's. The cells move with their points.
 * Two points of one id give FALSE, and are no error.
 */
CagdBType UserTopoSetPoints(struct UserTopoUnstrctGeomStruct *Ud, struct UserTopoUnstrctGeomPtStruct *Pts, int NumPt);

/**
 * Returns a grid with more points, and their ids for the caller to free. A point whose id is taken gets a new one.
 */
struct UserTopoUnstrctGeomStruct *UserTopoAddPoints(const struct UserTopoUnstrctGeomStruct *Ud,
                                                    const struct UserTopoUnstrctGeomPtStruct *Pts,
                                                    int NumPt,
                                                    int **RealIDMap);

/**
 * Moves a point, and its cells with it. Its id and attributes stay.
 */
int UserTopoModifyPoint(struct UserTopoUnstrctGeomStruct *Ud, int PtId, const struct UserTopoUnstrctGeomPtStruct *Pt);

/**
 * Takes over one curve, surface, trivariate, polygon or point as a cell, and moves its points to those of the given
 * ids. Its attribute `UGPointIDs` lists them.
 */
CagdBType UserTopoAddCell(struct UserTopoUnstrctGeomStruct *Ud,
                          const int *PtIdVec,
                          int PtIdVecLen,
                          struct IPObjectStruct *Cell,
                          int *CellID);

/**
 * Adds a copy of a cell, with new points. Adjacency is found when it is asked for, so it is up to date whatever
 * `UpdateGeom` is.
 */
CagdBType UserTopoAddNewCell(struct UserTopoUnstrctGeomStruct *Ud,
                             const struct IPObjectStruct *Cell,
                             int UpdateGeom,
                             int *CellID);

/**
 * The same as `UserTopoAddNewCell`, whose time does not grow with the grid either.
 */
CagdBType UserTopoAddNewCell2(struct UserTopoUnstrctGeomStruct *Ud,
                              const struct IPObjectStruct *Cell,
                              int UpdateGeom,
                              int *CellID);

/**
 * Adds a copy of an object to the field.
 */
CagdBType UserTopoAddObjectToField(struct UserTopoUnstrctGeomStruct *Ud, struct IPObjectStruct *IPObj);

/**
 * Sets the distance within which the sides of cells are the same, which is 1e-5 at first. The grid stays in its place.
 */
void UserTopoUnstrctGeomUpdate(struct UserTopoUnstrctGeomStruct **Ud, CagdRType Eps);

/**
 * Returns a grid of the points and cells of two, and the ids that the second's points have in it, for the caller to
 * free. Cells whose sides are within `Eps` are adjacent; `UserTopoMergePoints` makes their points the same too.
 */
struct UserTopoUnstrctGeomStruct *UserTopoAppendUnstrctGeoms(const struct UserTopoUnstrctGeomStruct *UdA,
                                                             const struct UserTopoUnstrctGeomStruct *UdB,
                                                             CagdRType Eps,
                                                             int **RealIDMap);

/**
 * Returns a grid in which points within `Eps` are the first of them. The map, for the caller to free, has a pair of
 * ids for each point that goes: its own, and that of the one that stays.
 */
struct UserTopoUnstrctGeomStruct *UserTopoMergePoints(const struct UserTopoUnstrctGeomStruct *Ud,
                                                      CagdRType Eps,
                                                      CagdBType IdentifyNoMerge,
                                                      const CagdBType *MergePtIndices,
                                                      int **MergedIDMap,
                                                      int *MergeIDMapLen);

/**
 * Returns a grid without the points that no cell has.
 */
struct UserTopoUnstrctGeomStruct *UserTopoPurgeUnusedPts(const struct UserTopoUnstrctGeomStruct *Ud);

/**
 * Returns a grid whose points have the ids from 1, in their order.
 */
struct UserTopoUnstrctGeomStruct *UserTopoAssignSequentialPointIDs(const struct UserTopoUnstrctGeomStruct *Ud);

/**
 * Returns a grid whose cells have the ids from 1, in their order.
 */
struct UserTopoUnstrctGeomStruct *UserTopoAssignSequentialCellIDs(const struct UserTopoUnstrctGeomStruct *Ud);

/**
 * Sets the filter of all grids, and returns the one before.
 */
UserTopoFilterGridCBFuncType UserTopoSetFilterGridCallBackFunc(UserTopoFilterGridCBFuncType NewFunc);

/**
 * Returns a grid of the cells whose points all pass the filter.
 */
struct UserTopoUnstrctGeomStruct *UserTopoApplyFilterToGrid(const struct UserTopoUnstrctGeomStruct *Ud,
                                                            CagdBType PurgeUnusedPts);

/**
 * Returns a grid, without cells, of the points at the ends of the curves.
 */
struct UserTopoUnstrctGeomStruct *UserTopoCrvBndryFilter(const struct UserTopoUnstrctGeomStruct *Ud);

/**
 * Returns a grid of the edges that only one surface has. Its `PnextRetUd` is a grid of those that surfaces share, and
 * that one's is of those that they share with different orders or lengths. Each of the three is the caller's to free.
 */
struct UserTopoUnstrctGeomStruct *UserTopoSrfBndryFilter(const struct UserTopoUnstrctGeomStruct *Ud);

/**
 * As `UserTopoSrfBndryFilter`, for the faces of trivariates.
 */
struct UserTopoUnstrctGeomStruct *UserTopoTrivBndryFilter(const struct UserTopoUnstrctGeomStruct *Ud);

/**
 * Writes a grid in IRIT's text format, in the place of any file of that name.
 */
CagdBType UserTopoWriteGridToFile(const struct UserTopoUnstrctGeomStruct *Ud, const char *FileName);

/**
 * Reads what `UserTopoWriteGridToFile` wrote.
 */
struct UserTopoUnstrctGeomStruct *UserTopoReadGridFromFile(const char *FileName);

/**
 * Returns the number of the points whose attribute is within two bounds, both included. The caller frees their ids.
 */
int UserTopoGetPointAttrThreshold(const struct UserTopoUnstrctGeomStruct *Ud,
                                  char *AttrName,
                                  int AttrMinVal,
                                  int AttrMaxVal,
                                  int **PtIDs);

/**
 * Returns an integer attribute of a point, or `IP_ATTR_BAD_INT` if it has none.
 */
int UserTopoGetPointIntAttr(const struct UserTopoUnstrctGeomStruct *Ud, int PtId, char *AttrName);

/**
 * Gives an integer attribute of some points, in an array for the caller to free.
 */
int UserTopoGetPointIntAttrVec(struct UserTopoUnstrctGeomStruct *Ud,
                               int *PtIdVec,
                               int NumPtId,
                               char *AttrName,
                               int **AttrValueVec);

/**
 * Sets an integer attribute of a point.
 */
int UserTopoSetPointIntAttr(struct UserTopoUnstrctGeomStruct *Ud, int PtId, const char *AttrName, int AttrValue);

/**
 * Sets an integer attribute of some points, from a value for each or one for all.
 */
int UserTopoSetPointIntAttrVec(struct UserTopoUnstrctGeomStruct *Ud,
                               const int *PtIdVec,
                               int NumPtId,
                               const char *AttrName,
                               const int *AttrValueVec,
                               int NumVals);

/**
 * Returns a real attribute of a point, or `IP_ATTR_BAD_REAL` if it has none.
 */
CagdRType UserTopoGetPointRealAttr(const struct UserTopoUnstrctGeomStruct *Ud, int PtId, char *AttrName);

/**
 * Gives a real attribute of some points, in an array for the caller to free.
 */
int UserTopoGetPointRealAttrVec(struct UserTopoUnstrctGeomStruct *Ud,
                                int *PtIdVec,
                                int NumPtId,
                                char *AttrName,
                                CagdRType **AttrValueVec);

/**
 * Sets a real attribute of a point.
 */
int UserTopoSetPointRealAttr(struct UserTopoUnstrctGeomStruct *Ud, int PtId, const char *AttrName, CagdRType AttrValue);

/**
 * Sets a real attribute of some points, from a value for each or one for all.
 */
int UserTopoSetPointRealAttrVec(struct UserTopoUnstrctGeomStruct *Ud,
                                const int *PtIdVec,
                                int NumPtId,
                                const char *AttrName,
                                const CagdRType *AttrValueVec,
                                int NumVals);

/**
 * Returns a string attribute of a point, or NULL if it has none. The string stays the grid's.
 */
const char *UserTopoGetPointStrAttr(const struct UserTopoUnstrctGeomStruct *Ud, int PtId, char *AttrName);

/**
 * Gives a string attribute of some points, in an array for the caller to free. The strings stay the grid's.
 */
int UserTopoGetPointStrAttrVec(struct UserTopoUnstrctGeomStruct *Ud,
                               int *PtIdVec,
                               int NumPtId,
                               char *AttrName,
                               const char ***AttrValueVec);

/**
 * Sets a string attribute of a point.
 */
int UserTopoSetPointStrAttr(struct UserTopoUnstrctGeomStruct *Ud,
                            int PtId,
                            const char *AttrName,
                            const char *AttrValue);

/**
 * Sets a string attribute of some points, from a value for each or one for all.
 */
int UserTopoSetPointStrAttrVec(struct UserTopoUnstrctGeomStruct *Ud,
                               const int *PtIdVec,
                               int NumPtId,
                               const char *AttrName,
                               const char **AttrValueVec,
                               int NumVals);

/**
 * Returns a cell, which stays the grid's, or NULL if there is none of that id.
 */
struct IPObjectStruct *UserTopoIdToObject(const struct UserTopoUnstrctGeomStruct *Ud, int Id);

/**
 * Returns the id of one of the grid's own cells, or -1.
 */
int UserTopoObjectToId(const struct UserTopoUnstrctGeomStruct *Ud, const struct IPObjectStruct *Cell);

/**
 * Returns the field as a list, which stays the grid's.
 */
struct IPObjectStruct *UserTopoGetField(struct UserTopoUnstrctGeomStruct *Ud);

/**
 * Returns the number of the cells of a type. `IP_OBJ_ANY` counts all.
 */
int UserTopoNumOfEntOfType(const struct UserTopoUnstrctGeomStruct *Ud, IPObjStructType Type);

/**
 * Writes `Success`, `UdId`, `NumPts` and `UGDataStruct`.
 */
void UserTopoUDData(const struct UserTopoUnstrctGeomStruct *Ud, struct UserTopoUnstrctGeomReturnStruct *Data);

/**
 * Returns the number of points of a cell, or -1 if there is none of that id.
 */
int UserTopoPtsOfCell(const struct UserTopoUnstrctGeomStruct *Ud, int EntId, int **PtIds);

/**
 * Returns the number of the cells that have a point.
 */
int UserTopoAllEntitiesWithPoint(const struct UserTopoUnstrctGeomStruct *Ud, int PtId, int **EntIds);

/**
 * Returns the number of the cells that share a side with one: a face of a trivariate, an edge of a surface or a
 * polygon, or an end of a curve. Sides are the same if their corners and middles are, whatever their points' ids.
 */
int UserTopoCellsAdjacentToCell(const struct UserTopoUnstrctGeomStruct *Ud, int CellID, int **EntIDs);

/**
 * Returns the id of the cell with the nearest entity of a kind, or -1 on failure. The outputs may be NULL, and are 0
 * for parts that the cell lacks. The edge of a trivariate is counted on its nearest face, corners are counted with u
 * running fastest, and `UVWMax` says at which ends the nearest corner is.
 */
int UserTopoCellClosestToPoint(const struct UserTopoUnstrctGeomStruct *Ud,
                               const CagdPType Pt,
                               UserTopoUnstrctGridClosestEntityType ClosestEntity,
                               int *FaceIdx,
                               int *EdgeIdx,
                               int *CrnrIdx,
                               int *UVWMax);

/**
 * Returns the number of the cells that meet the endless prism of a polygon along a direction. Curved cells are
 * followed to 0.001 of their size.
 */
int UserTopoPolylineSelector(const struct UserTopoUnstrctGeomStruct *Ud,
                             const struct IPPolygonStruct *Poly,
                             const CagdPType Dir,
                             int **CellIDVec);

/**
 * Returns a tiling of the unit cube, which the map, if there is one, takes into space. With a map of one or two
 * parameters it is a tiling of the unit interval or square, and arrays and points have as many entries. The values of
 * `CPValueFunc` are kept within the limits. With `IsC1`, a control point on a face between tiles is not asked for, and
 * is the mean of its neighbours. A capped side is `MinCPValue` as deep as `Capping` in the unit cube; a shelled one is
 * that on its face, and `MaxCPValue` so deep behind it. The graph raises values until the material is one piece.
 */
UserMicro2TilingStructPtr UserMicroFunctionalTiling(const struct MvarMVStruct *DeformMV,
                                                    const int *NumCells,
                                                    const int *Orders,
                                                    const int *NumCPInTile,
                                                    CagdRType MinCPValue,
                                                    CagdRType MaxCPValue,
                                                    CagdRType Capping,
                                                    int CappingBits,
                                                    CagdBType IsC1,
                                                    CagdBType UseConnectivityGraph,
                                                    UserMicroFunctionalTileCBFuncType CPValueFunc);

/**
 * As `UserMicroFunctionalTiling`, with random values. They are the same on every run.
 */
UserMicro2TilingStructPtr UserMicroFunctionalRandomTiling(const struct MvarMVStruct *DeformMV,
                                                          const int *NumCells,
                                                          const int *Orders,
                                                          const int *NumCPInTile,
                                                          CagdRType MinCPValue,
                                                          CagdRType MaxCPValue,
                                                          CagdRType Capping,
                                                          int CappingBits,
                                                          CagdBType IsC1,
                                                          CagdBType UseConnectivityGraph);

/**
 * Returns a tiling of struts that fork along w wherever a cell would be longer than `SubdivTol` in space. Its values
 * run from -1 to 1, and the finest cells have `NumCPInTile` control points.
 */
UserMicro2TilingStructPtr UserMicroRandomBifurcationTiling(const struct MvarMVStruct *DeformMV,
                                                           const int *Orders,
                                                           const int *NumCPInTile,
                                                           CagdRType SubdivTol,
                                                           CagdRType RandomFactor,
                                                           int CapBits,
                                                           CagdRType CappingValue);

/**
 * Frees a tiling.
 */
void UserMicroFunctionalFreeTiling(UserMicro2TilingStructPtr Tiling);

/**
 * Writes the value at a point of the unit cube. A point outside it gives FALSE, and is no error.
 */
CagdBType UserMicroFunctionalEvaluateUV(UserMicro2TilingStructPtr Tiling, const CagdRType *UVPnt, CagdRType *ResValue);

/**
 * Writes the value at a point in space. A point outside the map gives FALSE, and is no error.
 */
CagdBType UserMicroFunctionalEvaluateEucl(UserMicro2TilingStructPtr Tiling,
                                          const CagdRType *EuclideanPnt,
                                          CagdRType *ResValue);

/**
 * Returns the zero set as triangles, from `SamplingFactor` steps between each two control points. Their vertices are
 * on it, and their normals point to the positive side. For two parameters it is polylines with that side on their
 * left, and for one it is points.
 */
struct IPObjectStruct *UserMicroFunctionalTilingIsoSurface(UserMicro2TilingStructPtr Tiling, int SamplingFactor);

/**
 * Returns the volume in space of the positive or the other part, or for fewer parameters its area or length.
 * `CubeSize` is measured in the unit cube.
 */
CagdRType UserMicroFunctionalTilingVolume(UserMicro2TilingStructPtr Tiling, CagdRType CubeSize, CagdBType PositiveVol);

/**
 * Returns a struct that refers to a map, and holds a copy of some tiles, which may be NULL. A parameter is periodic
 * if the map's two sides along it are the same.
 */
struct UserMJTileStrctStruct *UserMJTileStrctNew(const struct TrivTVStruct *BaseMap,
                                                 const struct IPObjectStruct *MicroTiles);

/**
 * Frees one struct with its tiles.
 */
void UserMJTileStrctFree(struct UserMJTileStrctStruct *MJT);

/**
 * Frees a list of structs with their tiles.
 */
void UserMJTileStrctListFree(struct UserMJTileStrctStruct *MJTList);

/**
 * Frees a list of structs from `malloc`, each with its `JointSrf`.
 */
void UserMJTileJointSrfFree(struct UserMJTileJointSrfStruct *TileJSrf);

/**
 * Frees one struct from `malloc`, with its surface and its two lists.
 */
void UserMJJoinInterSrfFree(struct UserMJJoinInterSrfStruct *JISrf);

/**
 * As `UserMJJoinInterSrfFree`, for a list.
 */
void UserMJJoinInterSrfListFree(struct UserMJJoinInterSrfStruct *JISrfList);

/**
 * Returns the list of the tiles that lie in the cells of a model, and then of the bridges between them and to the
 * model's walls. A trivariate is tiled if it has the object attribute `MVMSInfo`: a list of a tile of trivariates,
 * three numbers of tiles, and optionally a priority. The attribute `VMdlTVId` of a tile is its cell, and of a bridge
 * -1.
 */
struct IPObjectStruct *UserMJMicroJoinSynthesize(const struct VMdlVModelStruct *VMdlOrig,
                                                 CagdRType NrmScale,
                                                 CagdRType NrmBlendingRatio,
                                                 CagdRType SaddleRatio,
                                                 CagdRType BndTileMargin,
                                                 CagdBType CheckJacobian);

/**
 * Gives each trivariate of `ResVMdl` the attribute `MVMSInfo` of the same trivariate in an operand, or else that of
 * the operand's object in `Params`. An operand that is NULL stands for all the rest. A subtraction uses the first
 * operand only. Trivariates are matched by their control points, so `AuxData` is not read.
 */
void UserMJVMdlBooleanCallBack(const struct VMdlParamsStruct *Params,
                               const struct VMdlVModelStruct *VMdl1,
                               const struct VMdlVModelStruct *VMdl2,
                               struct VMdlVModelStruct *ResVMdl,
                               VMdlBoolOpType BoolOp,
                               void *AuxData);

/**
 * Returns a microstructure in `Param->DeformMV`. A regular one is a list of its tiles, with u running fastest, and
 * then of the parts of its shells, which are named SHELL. Each tile has its indices in the attribute `MSIndex`. The
 * image of a spline is exact and keeps its parameters. An implicit one is its zero set.
 */
struct IPObjectStruct *UserMicroStructComposition(struct UserMicroParamStruct *Param);

/**
 * As `UserMicroStructComposition`, in each spline of `DeformMVs`. The result has the same tree of lists. For NULL,
 * `Param->DeformMV` is the map.
 */
struct IPObjectStruct *UserMicroStructComposition2(struct UserMicroParamStruct *Param,
                                                   const struct IPObjectStruct *DeformMVs);

/**
 * Returns the list of the tiles of `Param->U.RegularBiFurcationParam`, layer after layer, and then of the parts of its
 * shells. The attribute `MSTopology` of a tile is the place of its kind. Tiles of polygons that fork can have a shell
 * only at the two ends of `SubdDir`.
 */
struct IPObjectStruct *UserMicroRegularBifurcationTiling(const struct UserMicroParamStruct *Param);

/**
 * Frees the map and the tiles of the parameters, and their arrays of steps, which must come from `malloc`.
 */
void UserMicroStructParamFree(struct UserMicroParamStruct *MSParam, int FreeSelf);

/**
 * Writes the tiles of a regular microstructure that lie beyond the least and the greatest u, v and w of one, or NULL,
 * and returns `Neighbors`. They stay the list's. `DeformMVPeriodic` may be NULL.
 */
struct IPObjectStruct **UserMicroTileFindNeighbors(const struct IPObjectStruct *Tile,
                                                   const struct IPObjectStruct *TileList,
                                                   const struct MvarMVStruct *DeformMV,
                                                   const CagdBType *DeformMVPeriodic,
                                                   struct IPObjectStruct **Neighbors);

/**
 * Returns the border of a closed polygonal object. It serves any radius and needs no grid, so the sizes have no
 * effect.
 */
UserSpkBorderStructPtr UserSpkPolyObjBorderNew(const struct IPObjectStruct *PObj,
                                               IrtRType GridCellSize,
                                               IrtRType MaxSphereRadius);

/**
 * Returns the border of surfaces that close. Distances are found to rounding, whatever the tolerances are.
 */
UserSpkBorderStructPtr UserSpkSurfObjBorderNew(const struct IPObjectStruct *PObj,
                                               IrtRType SubdivTol,
                                               IrtRType NumerTol);

/**
 * Frees a border. The processes that use it may go on.
 */
void UserSpkPolyObjBorderDelete(UserSpkBorderStructPtr Border);

/**
 * Frees a border. The processes that use it may go on.
 */
void UserSpkSurfObjBorderDelete(UserSpkBorderStructPtr Border);

/**
 * Returns settings that allow an overlap of 1e-9 radii, and count a gap of 0.05 radii as contact.
 */
struct UserSpkSolvingSettingsStruct UserSpkSolvingSettingsGetDefault(IrtRType SphereRadius);

/**
 * Returns a process whose first success is the best of some lattices. `Status` may be NULL.
 */
UserSpkSolvingProcessStructPtr UserSpkSolvingProcessNew(const struct UserSpkSolvingSettingsStruct *Settings,
                                                        UserSpkBorderStructPtr Border,
                                                        struct UserSpkSolvingStatus *Status);

/**
 * Returns a copy of a process that has random numbers of its own.
 */
UserSpkSolvingProcessStructPtr UserSpkSolvingProcessFork(UserSpkSolvingProcessStructPtr Parent);

/**
 * Tries to fit one more sphere in the largest hole, after letting the others sink along a random direction.
 */
void UserSpkSolvingProcessRunGravityAttempt(UserSpkSolvingProcessStructPtr Process,
                                            struct UserSpkSolvingStatus *Status);

/**
 * Tries to fit one more sphere by shaking all of them and letting them push each other apart.
 */
void UserSpkSolvingProcessRunRepulsionsAttempt(UserSpkSolvingProcessStructPtr Process,
                                               struct UserSpkSolvingStatus *Status);

/**
 * Frees a process, with the arrays of its status.
 */
void UserSpkSolvingProcessDelete(UserSpkSolvingProcessStructPtr Process);

/**
 * Returns a chain of circles inside a chain of closed curves in a plane of constant z; NULL if none fits. It starts
 * from a lattice, and makes `NumIter` attempts to add one, but stops after 500 failures in a row. Distances are found
 * to rounding, whatever the tolerances are.
 */
struct CagdCrvStruct *UserPkPackCircles(struct CagdCrvStruct *Bndry,
                                        CagdRType Radius,
                                        int NumIter,
                                        CagdRType NumericTol,
                                        CagdRType SubdivTol);

/**
 * Returns one period of the tiling 3.12.12.
 */
struct IPObjectStruct *UserTile2DSemi12312(UserTileSemiRegType TileType, CagdRType TileSize);

/**
 * Returns one period of the dual of the tiling 3.12.12.
 */
struct IPObjectStruct *UserTile2DSemi12312D(UserTileSemiRegDualType TileType,
                                            CagdRType TileSize,
                                            CagdRType Indent,
                                            CagdRType CrvAmt);

/**
 * Returns one period of the tiling 4.6.12.
 */
struct IPObjectStruct *UserTile2DSemi1246(UserTileSemiRegType TileType, CagdRType TileSize);

/**
 * Returns one period of the dual of the tiling 4.6.12.
 */
struct IPObjectStruct *UserTile2DSemi1246D(UserTileSemiRegDualType TileType,
                                           CagdRType TileSize,
                                           CagdRType Indent,
                                           CagdRType CrvAmt);

/**
 * Returns one period of the tiling 3.3.3.3.6.
 */
struct IPObjectStruct *UserTile2DSemi33336(UserTileSemiRegType TileType, CagdRType TileSize);

/**
 * Returns one period of the dual of the tiling 3.3.3.3.6.
 */
struct IPObjectStruct *UserTile2DSemi33336D(UserTileSemiRegDualType TileType,
                                            CagdRType TileSize,
                                            CagdRType Indent,
                                            CagdRType CrvAmt);

/**
 * Returns one period of the tiling 3.3.4.3.4.
 */
struct IPObjectStruct *UserTile2DSemi43433(UserTileSemiRegType TileType, CagdRType TileSize);

/**
 * Returns one period of the dual of the tiling 3.3.4.3.4.
 */
struct IPObjectStruct *UserTile2DSemi43433D(UserTileSemiRegDualType TileType,
                                            CagdRType TileSize,
                                            CagdRType Indent,
                                            CagdRType CrvAmt);

/**
 * Returns one period of the tiling 3.4.6.4.
 */
struct IPObjectStruct *UserTile2DSemi4346(UserTileSemiRegType TileType, CagdRType TileSize);

/**
 * Returns one period of the dual of the tiling 3.4.6.4.
 */
struct IPObjectStruct *UserTile2DSemi4346D(UserTileSemiRegDualType TileType,
                                           CagdRType TileSize,
                                           CagdRType Indent,
                                           CagdRType CrvAmt);

/**
 * Returns one period of the tiling 3.3.3.4.4.
 */
struct IPObjectStruct *UserTile2DSemi44333(UserTileSemiRegType TileType, CagdRType TileSize);

/**
 * Returns one period of the dual of the tiling 3.3.3.4.4.
 */
struct IPObjectStruct *UserTile2DSemi44333D(UserTileSemiRegDualType TileType,
                                            CagdRType TileSize,
                                            CagdRType Indent,
                                            CagdRType CrvAmt);

/**
 * Returns one period of the tiling 3.6.3.6.
 */
struct IPObjectStruct *UserTile2DSemi6363(UserTileSemiRegType TileType, CagdRType TileSize);

/**
 * Returns one period of the dual of the tiling 3.6.3.6.
 */
struct IPObjectStruct *UserTile2DSemi6363D(UserTileSemiRegDualType TileType,
                                           CagdRType TileSize,
                                           CagdRType Indent,
                                           CagdRType CrvAmt);

/**
 * Returns one period of the tiling 4.8.8.
 */
struct IPObjectStruct *UserTile2DSemi848(UserTileSemiRegType TileType, CagdRType TileSize);

/**
 * Returns one period of the dual of the tiling 4.8.8.
 */
struct IPObjectStruct *UserTile2DSemi848D(UserTileSemiRegDualType TileType,
                                          CagdRType TileSize,
                                          CagdRType Indent,
                                          CagdRType CrvAmt);

/**
 * Returns a slicer of 1 to 8 levels of a regular tiling of trivariates, each of which is a map of the next level. The
 * parameters are copied.
 */
struct UserMicroSlicerInfoStruct *UserMicroSlicerInit(const struct UserMicroParamStruct *MSParam, int Levels);

/**
 * Sets the parameters of one level, counted from 0. Only level 0 has a map of its own, which NULL leaves as it is.
 */
void UserMicroSlicerSetLevel(struct UserMicroSlicerInfoStruct *Slicer,
                             const struct UserMicroParamStruct *MSParam,
                             int Level);

/**
 * Points within `NumericTol` (1e-9 at first) are the same. Faces are searched on a grid whose step is the lesser of
 * `SubdivTol` and `TraceTol` (0.05), as a share of each span and at least 0.004. A vertex at which an outline turns
 * by less than `SlopeTol` (1e-6) is dropped.
 */
void UserMicroSlicerSetTolerances(struct UserMicroSlicerInfoStruct *Slicer,
                                  CagdRType NumericTol,
                                  CagdRType SubdivTol,
                                  CagdRType TraceTol,
                                  CagdRType SlopeTol);

/**
 * Returns the chain of the trivariates of the last level.
 */
struct TrivTVStruct *UserMicroSlicerCreateAll(const struct UserMicroSlicerInfoStruct *Slicer);

/**
 * Returns a chain of closed polylines around the material just above a height, which is on their left; or NULL if
 * there is none. Only the tiles that reach that height are built.
 */
struct IPPolygonStruct *UserMicroSlicerGetOutline(struct UserMicroSlicerInfoStruct *Slicer, CagdRType z);

/**
 * Frees a slicer.
 */
void UserMicroSlicerFree(struct UserMicroSlicerInfoStruct *Slicer);

/**
 * Returns a tile that takes over an object in the unit cube.
 */
struct UserMicroTileStruct *UserMicroTileNew(struct IPObjectStruct *Geom);

/**
 * Returns a copy of one tile.
 */
struct UserMicroTileStruct *UserMicroTileCopy(const struct UserMicroTileStruct *Tile);

/**
 * Returns a copy of a list of tiles.
 */
struct UserMicroTileStruct *UserMicroTileCopyList(const struct UserMicroTileStruct *Tile);

/**
 * Frees one tile with its object.
 */
void UserMicroTileFree(struct UserMicroTileStruct *Tile);

/**
 * Frees a list of tiles with their objects.
 */
void UserMicroTileFreeList(struct UserMicroTileStruct *Tile);

/**
 * Returns a transformed copy of one tile.
 */
struct UserMicroTileStruct *UserMicroTileTransform(const struct UserMicroTileStruct *Tile, IrtHmgnMatType Mat);

/**
 * Returns a tile that holds a copy of an object. A list of a number and of that many objects gives a list of tiles.
 */
struct UserMicroTileStruct *UserMicroParseTileFromObj(struct IPObjectStruct *IPObject);

/**
 * As `UserMicroParseTileFromObj`, for what a file holds. The two flags are only hints: failures go to the handler.
 */
struct UserMicroTileStruct *UserMicroReadTileFromFile(const char *FileName, int Messages, int MoreMessages);

/**
 * Returns a list of trivariates: a hub, and a tube to each face whose parameters are not NULL. Round tubes are exact.
 * The skins of neighbouring faces overlap along their common edge.
 */
struct IPObjectStruct *UserMicro3DCrossTile(const struct UserMicroTileBndryPrmStruct *UMinPrms,
                                            const struct UserMicroTileBndryPrmStruct *UMaxPrms,
                                            const struct UserMicroTileBndryPrmStruct *VMinPrms,
                                            const struct UserMicroTileBndryPrmStruct *VMaxPrms,
                                            const struct UserMicroTileBndryPrmStruct *WMinPrms,
                                            const struct UserMicroTileBndryPrmStruct *WMaxPrms);

/**
 * Returns a list of trivariates, or of surfaces that are open at the three mouths: a tube from the bottom that forks
 * along x. The mouths are all hollow or all solid. The top has one skin, the mean of those that its two mouths have.
 * As surfaces, a skin is closed at its edges.
 */
struct IPObjectStruct *UserMicroBifurcate1to2Tile(const struct UserMicroTileBndryPrmStruct *WMinPrms,
                                                  const struct UserMicroTileBndryPrmStruct *WMax1Prms,
                                                  const struct UserMicroTileBndryPrmStruct *WMax2Prms,
                                                  CagdRType SeparationGap,
                                                  CagdRType SaddleSize,
                                                  CagdBType Trivars);

/**
 * Returns a list of trivariates: four square bars along z, whose middles bow outward by the translation and are
 * scaled, and the crosses on which they stand. `BotTopCrossWidth` holds four widths, or is NULL for no arms.
 */
struct IPObjectStruct *UserMicroZSpringTile(int SpringOrder,
                                            const CagdRType *SpringParams,
                                            const CagdRType *BotTopCrossWidth,
                                            CagdRType BotTopCrossHeight);

/**
 * Returns a pattern of a copy of a tile. The attributes `vec1` to `vec3` and `SkewDir` are vectors or texts. If
 * members of a list have the attribute `TileBndryType`, they are tiles for the sides that it names, as in "UMin VMax",
 * or counts from 1; one that names none is for the interior. Both ends of the steps are included.
 */
struct UserTilePackInfoStruct *UserPackTileCreateTileObject(const struct IPObjectStruct *TileObj,
                                                            const int *StepsMin,
                                                            const int *StepsMax,
                                                            int Dim);

/**
 * Frees a pattern.
 */
void UserPackTileFreeTileObject(struct UserTilePackInfoStruct *Tile);

/**
 * Returns the list of the tiles that a box keeps, each judged by its own box: for 0 those inside, for 1 also those
 * partly inside, for 2 those whose unit cube is inside, and for 3 all. Each step along the second vector also moves
 * by `SkewFactor` times `SkewDir`.
 */
struct IPObjectStruct *UserPackTilesInDomain(struct UserTilePackInfoStruct *PackTileInfo,
                                             const struct GMBBBboxStruct *TilingDomain,
                                             int TileInclusion,
                                             CagdRType SkewFactor);

/**
 * Writes the three least and greatest steps and the three factors on the vectors, each unless it is NULL.
 */
void UserTileGetSteps(const struct UserTilePackInfoStruct *TilePackInfo,
                      int *StepsMin,
                      int *StepsMax,
                      CagdRType *RelStepsSize);

/**
 * Sets the three least and greatest steps and three factors on the tile's own vectors, each unless it is NULL.
 */
void UserTileSetSteps(struct UserTilePackInfoStruct *TilePackInfo,
                      const int *StepsMin,
                      const int *StepsMax,
                      const CagdRType *RelStepsSize);

/**
 * Returns the list of the pieces of a puzzle whose tile is closed curves in z = 0. `TileBBox` is the tile without its
 * joints, or NULL for its own box; the copies of that fill the domain. There are 4 by 4 unless the surface has the
 * attribute `Steps`. Thick pieces grow along the surface's normal, and `PlTolerance` is a distance from it. Where
 * joints leave the domain, `*Srf` is extended in place, by at least `ExtensionScale` of its domain.
 */
struct IPObjectStruct *UserPuz3DComposeTileOverSrf(const struct IPObjectStruct *InputTile,
                                                   const struct GMBBBboxStruct *TileBBox,
                                                   struct CagdSrfStruct **Srf,
                                                   CagdBType MapTo3D,
                                                   const CagdVType PolyApproxInfo,
                                                   IrtRType *TileXYZScale);

/**
 * As `UserPuz3DComposeTileOverSrf` on each face of a model, with the pieces cut by its trimming curves. Of `BoolTols`
 * only the second is used, as the gap that counts as contact. Pieces of two faces are merged in pairs where they share
 * more than `MergeStitchedTrimmedTiles` of the diagonal of a tile, if that is positive.
 */
struct IPObjectStruct *UserPuz3DComposeTileOverModel(const struct IPObjectStruct *InputTile,
                                                     const struct GMBBBboxStruct *TileBBox,
                                                     const struct MdlModelStruct *Mdl,
                                                     const CagdVType PolyApproxInfo,
                                                     const CagdRType *BoolTols,
                                                     CagdRType MergeStitchedTrimmedTiles);

/**
 * Writes a set of tolerances. None of them has an effect on a lattice.
 */
void UserTrussDefaultTol(struct UserTrussTolerancesStruct *Tol);

/**
 * Returns a lattice as trimmed surfaces: all in one object, or with `MultiObj` a list of one object for each node.
 * Beams that cross are joined by a further node. The attribute `OmittedBeams` counts those for which there was no room.
 * `PrepForMdl` and `Tol` are only hints: trimming curves always match their neighbours'.
 */
struct IPObjectStruct *UserTrussTrimmedLattice(const CagdPType *Pts,
                                               int NumPts,
                                               CagdRType DistToConnect,
                                               struct UserTrussNodeDefCallbacksStruct *Callbacks,
                                               CagdBType PrepForMdl,
                                               CagdBType MultiObj,
                                               const struct UserTrussTolerancesStruct *Tol);

/**
 * As `UserTrussTrimmedLattice` with `MultiObj`, without the spheres and beams that are not wholly inside a shell.
 * Unless `PruneOnly`, a shell of one surface is the list's first member, and each node within `DistToConnect` is
 * joined to it. Its seam is moved out of the way of the holes, and a beam leans to miss a pole or a crease. The
 * attribute `UnjoinedNodes` counts the nodes for which there was no room.
 * `ShellPts` and `ShellDists` may be NULL. `PrepForMdl` and `Tol` are only hints.
 */
struct IPObjectStruct *UserTrussTrimmedLatticeWithShell(const CagdPType *Pts,
                                                        const CagdPType *ShellPts,
                                                        CagdRType *ShellDists,
                                                        int NumPts,
                                                        CagdRType DistToConnect,
                                                        struct UserTrussNodeDefCallbacksStruct *Callbacks,
                                                        CagdBType PruneOnly,
                                                        const struct IPObjectStruct *ShellObj,
                                                        CagdBType PrepForMdl,
                                                        const struct UserTrussTolerancesStruct *Tol);

/**
 * Returns a list with an object of trivariates for each node. They fill it and its half-beams without overlap, and
 * the least w of each is the node's centre. `Tol` is only a hint.
 */
struct IPObjectStruct *UserTrussTrivLattice(const CagdPType *Pts,
                                            int NumPts,
                                            CagdRType DistToConnect,
                                            struct UserTrussNodeDefCallbacksStruct *Callbacks,
                                            const struct UserTrussTolerancesStruct *Tol);

/**
 * As `UserTrussTrivLattice`, without the spheres and beams that are not wholly inside a shell. `Tol` is only a hint.
 */
struct IPObjectStruct *UserTrussTrivLatticeWithShell(const CagdPType *Pts,
                                                     const CagdPType *ShellPts,
                                                     CagdRType *ShellDists,
                                                     int NumPts,
                                                     CagdRType DistToConnect,
                                                     struct UserTrussNodeDefCallbacksStruct *Callbacks,
                                                     const struct IPObjectStruct *ShellObj,
                                                     const struct UserTrussTolerancesStruct *Tol);

/**
 * Returns a list of objects of trimmed surfaces: the spheres, and then the beams of each level. The levels rise to 1,
 * and each is a share of the way from the shortest beam's length to the longest's. One without beams is an empty list.
 * `Tol` is only a hint.
 */
struct IPObjectStruct *UserTrussLatticeWithQualityInfo(const CagdPType *Pts,
                                                       int NumPts,
                                                       CagdRType DistToConnect,
                                                       struct UserTrussNodeDefCallbacksStruct *Callbacks,
                                                       const CagdRType *QuantizationVector,
                                                       const struct UserTrussTolerancesStruct *Tol);

/**
 * Returns the lattice on some points, or on the centres of spheres that are packed into a closed object. It is a list
 * with an object for each node, or an object with a closed model for each connected part. `Tol` is only a hint.
 */
struct IPObjectStruct *UserTrussConstructLatticeMain(const struct IPObjectStruct *InObj,
                                                     struct UserTrussSpherePackParamsStruct *SpherePackParams,
                                                     struct UserTrussLatticeParamsStruct *TrussParams,
                                                     const struct UserTrussTolerancesStruct *Tol);

/**
 * Sets callbacks that give every beam the same sizes. `BeamData` must outlive their use.
 */
void UserTrussSetConstBeamCallbacks(struct UserTrussConstBeamWidthStruct *BeamData,
                                    struct UserTrussNodeDefCallbacksStruct *Callbacks);

/**
 * Sets callbacks that grade the sizes by where the middle of each beam lies along a vector, between the first node and
 * the last. `GradedBeamData` must outlive their use.
 */
void UserTrussSetGradedBeamCallbacks(struct UserTrussGradedBeamWidthStruct *GradedBeamData,
                                     struct UserTrussNodeDefCallbacksStruct *Callbacks);

/**
 * Sets the caller's own callbacks. The first and the last may be NULL.
 */
void UserTrussSetCustomBeamCallbacks(UserTrussBeamInfoPrepFuncType PrepCallback,
                                     UserTrussBeamInfoFuncType SetDataCallback,
                                     UserTrussBeamInfoCleanFuncType CleanupCallback,
                                     void *ExtraData,
                                     struct UserTrussNodeDefCallbacksStruct *Callbacks);

/**
 * Divides copies of surfaces into patches. The one `SrfParams` holds for all of them.
 */
struct UserPatchAccessInfoStruct *UserPatchAccessPrep(struct CagdSrfStruct **Srfs,
                                                      const struct UserPatchAccessSrfParamsStruct *SrfParams,
                                                      int SrfNum);

/**
 * Frees the patches, and the surfaces that they lend.
 */
void UserPatchAccessFree(struct UserPatchAccessInfoStruct *Patches);

/**
 * Returns the number of patches of all the surfaces.
 */
int UserPatchAccessGetNumOfPatches(const struct UserPatchAccessInfoStruct *Patches);

/**
 * Returns the number of surfaces.
 */
int UserPatchAccessGetNumOfSrfs(const struct UserPatchAccessInfoStruct *Patches);

/**
 * Lends a surface, counted from 0.
 */
const struct CagdSrfStruct *UserPatchAccessGetSrf(const struct UserPatchAccessInfoStruct *Patches, int SrfId);

/**
 * Describes a patch, counted from 0. Its `Srf` is lent, and is the whole surface.
 */
void UserPatchAccessGetPatchData(const struct UserPatchAccessInfoStruct *Patches,
                                 int PatchId,
                                 struct UserPatchAccessPatchDataStruct *Data);

/**
 * Returns whether the last `UserPatchAccessSetDir` found that all of a patch can be reached.
 */
int UserPatchAccessGetPatchVisible(const struct UserPatchAccessInfoStruct *Patches, int PatchId);

/**
 * Finds the patches that a ball of `ExtraRadius` can touch everywhere, on either side, and leave along every
 * direction within `AccessAngle` of `Dir`. That is in radians, or in degrees if it is above 2π.
 */
void UserPatchAccessSetDir(struct UserPatchAccessInfoStruct *Patches,
                           const IrtRType *Dir,
                           IrtRType AccessAngle,
                           IrtRType ExtraRadius);

/**
 * Says whether the patches that have both ids are tested from now on. Either id may be `USER_PATCH_ACCESS_ALL`.
 */
void UserPatchAccessSetPatchTest(const struct UserPatchAccessInfoStruct *Patches, int PatchId, int SrfId, int Test);

/**
 * Makes a surface a clamped B-spline, in place, and returns it. Its attributes "PeriodicU" and "PeriodicV" then say
 * whether it closes, and "CollapsedUMin", "CollapsedUMax", "CollapsedVMin" and "CollapsedVMax" whether a side is a point.
 */
struct CagdSrfStruct *UserLineAccessSrfPreProcess(struct CagdSrfStruct **Srf);

/**
 * Finds, for each patch of a chain of surfaces, the tangent directions along which an endless wire can lie on it.
 * The wire is on the side away from IRIT's normal, or outside surfaces that close. `ExtraOutObjs` gets a list with an
 * object for each patch, which draws the directions and has them in its attribute "FreeDirs" as + and -.
 */
struct UserLineAccessSrfLineAccessResStruct *UserLineAccessSrfLineAccessibility(struct CagdSrfStruct *InSrfs,
                                                                                struct UserLineAccessParamsStruct *Params,
                                                                                struct IPObjectStruct **ExtraOutObjs);

/**
 * Returns the result whose `ExtraOutObjs` an object is, which may have been through a file.
 */
struct UserLineAccessSrfLineAccessResStruct *UserLineAcccessSrfLineAccessFromObject(const struct IPObjectStruct *Obj);

/**
 * Frees a result of line accessibility.
 */
void UserLineAccessSrfLineAccessResFree(struct UserLineAccessSrfLineAccessResStruct *SrfLineAccess);

/**
 * Returns a vertex at each of even parameters of a path in (u, v), whose normal is a free direction of the wire. The
 * directions turn as little as they can. It fails where there is none. `MinAngleFromPathTan` is in radians, or in
 * degrees if it is above 2π.
 */
struct IPVertexStruct *UserLineCutPathToCutDirs(const struct CagdSrfStruct *Srf,
                                                const struct UserLineAccessSrfLineAccessResStruct *SrfAccessibility,
                                                const struct CagdCrvStruct *CuttingCrv,
                                                CagdRType MinAngleFromPathTan,
                                                int NumSamples);

/**
 * Returns the surface that a wire sweeps from each vertex of a cut path straight to the next. Its v is along the wire.
 */
struct CagdSrfStruct *UserLineCutRobotPathToRuledSrf(const struct IPVertexStruct *CutPath, CagdRType HalfWidth);

/**
 * Returns a tool without a shape. Motions carry `ToolOrigin` to their positions, and z to their orientations.
 */
struct UserSwpGenInfoStruct *UserSweepSectionInit(const IrtRType *ToolOrigin);

/**
 * Frees a tool.
 */
int UserSweepSectionDone(struct UserSwpGenInfoStruct *GI);

/**
 * Adds a sphere to a tool.
 */
void UserSwpSecCnstrctToolSph(struct UserSwpGenInfoStruct *GI, IrtRType *Center, IrtRType Radius);

/**
 * Adds a cylinder that rises along z from `Center`, the middle of its bottom.
 */
void UserSwpSecCnstrctToolCyl(struct UserSwpGenInfoStruct *GI, IrtRType *Center, IrtRType Radius, IrtRType Height);

/**
 * Adds a cone that rises along z from `Center`, where it has the `MajorRadius`.
 */
void UserSwpSecCnstrctToolCone(struct UserSwpGenInfoStruct *GI,
                               IrtRType *Center,
                               IrtRType MajorRadius,
                               IrtRType MinorRadius,
                               IrtRType Height);

/**
 * Adds what a curve in the XZ plane sweeps about z. An end that is off the axis is closed flat.
 */
void UserSwpSecCnstrctToolGnrl(struct UserSwpGenInfoStruct *GI, const struct CagdCrvStruct *Profile);

/**
 * Drops each shape of a tool that those on the same axis cover.
 */
void UserSwpSecElimRedundantToolShapes(struct UserSwpGenInfoStruct *GI);

/**
 * Moves a tool without cutting. `Orientation` is the direction of its axis.
 */
int UserSwpSecToolMove(struct UserSwpGenInfoStruct *GI, IrtRType *Position, IrtRType *Orientation);

/**
 * Cuts straight to a position, while the axis turns evenly to `Orientation`. The envelope is then the whole border
 * of what the tool swept, with both ends.
 */
int UserSwpSecToolCut(struct UserSwpGenInfoStruct *GI, IrtRType *Position, IrtRType *Orientation);

/**
 * Gives the points at which the line of two planes enters and leaves the last cut, in order, and the outward normals
 * there. Both lists are NULL if it misses.
 */
CagdBType UserSwpSecGetLineEnvelope(struct UserSwpGenInfoStruct *GI,
                                    int PlnNrmlDir1,
                                    IrtRType PlnValue1,
                                    int PlnNrmlDir2,
                                    IrtRType PlnValue2,
                                    struct CagdPtStruct **EnvlPts,
                                    struct CagdPtStruct **Nrmls);

/**
 * Gives the closed polylines in which a plane meets the envelope of the last cut, and polylines of the outward
 * normals at their points. Both lists are NULL if it misses.
 */
CagdBType UserSwpSecGetPlaneEnvelope(struct UserSwpGenInfoStruct *GI,
                                     int PlnNrmlDir,
                                     IrtRType PlnValue,
                                     struct CagdPolylineStruct **PlnEnvl,
                                     struct CagdPolylineStruct **Nrmls);

/**
 * Returns the envelope of the last cut as closed triangles.
 */
struct IPObjectStruct *UserSwpSecGetSrfEnvelope(struct UserSwpGenInfoStruct *GI);

/**
 * Returns a list of a tool's exact surfaces, where it now is.
 */
struct IPObjectStruct *UserSwpSecRenderTool(struct UserSwpGenInfoStruct *GI);

/**
 * Cuts a stock with a tool that goes from each pose of `MotionData` to the next, and returns what is left as
 * `UserDexelTriangulateDxGrid` does. `MotionData` is a list of lists of a position and an orientation, or the name of
 * a file with six such numbers on each line. `GridOrigin` and `GridEnd` hold two coordinates. Unless `OutputSavePath`
 * is empty, up to 100 stocks are saved as grids, under that prefix, the number of cuts so far and ".dxl".
 */
struct IPPolygonStruct *UserSwpSecMachiningSimulation(const struct CagdCrvStruct *ToolProfile,
                                                      const CagdPType ToolOrigin,
                                                      const struct IPObjectStruct *MotionData,
                                                      int DexelGridType,
                                                      const CagdPType GridOrigin,
                                                      const CagdPType GridEnd,
                                                      int NumDexel0,
                                                      int NumDexel1,
                                                      const struct CagdSrfStruct *StockSrf,
                                                      CagdRType RectStockTopLevel,
                                                      CagdRType RectStockBtmLevel,
                                                      const char *OutputSavePath);

/**
 * Returns an empty grid whose dexels run along x, y or z, for a `GridType` of 0, 1 or 2. Its two directions are the
 * other axes, in their order.
 */
struct UserDexelDxGridStruct *UserDexelGridNew(int GridType,
                                               CagdRType Ori0,
                                               CagdRType End0,
                                               CagdRType Ori1,
                                               CagdRType End1,
                                               int NumDx0,
                                               int NumDx1);

/**
 * Frees a grid.
 */
void UserDexelDxGridFree(struct UserDexelDxGridStruct *DxGrid);

/**
 * Empties a grid.
 */
void UserDexelDxClearGrid(struct UserDexelDxGridStruct *DxGrid);

/**
 * Makes `Dest` the same as `Src`, in its layout and in all its spans.
 */
void UserDexelDxGridCopy(struct UserDexelDxGridStruct *Dest, const struct UserDexelDxGridStruct *Src);

/**
 * Takes `GridB` from `GridA`, which must have the same layout.
 */
void UserDexelDxGridSubtract(struct UserDexelDxGridStruct *GridA, const struct UserDexelDxGridStruct *GridB);

/**
 * Adds `GridB` to `GridA`, which must have the same layout.
 */
void UserDexelDxGridUnion(struct UserDexelDxGridStruct *GridA, const struct UserDexelDxGridStruct *GridB);

/**
 * Returns a new grid, laid out as `Stock`, of what lies inside an envelope, and takes that from `Stock`. Each point
 * is where the dexel of its cell enters or leaves, as its normal tells.
 */
struct UserDexelDxGridStruct *UserDexelGetDexelGridEnvelope0D(struct CagdPtStruct *EnvlPts,
                                                              struct CagdPtStruct *EnvlNrmls,
                                                              struct UserDexelDxGridStruct *Stock);

/**
 * As `UserDexelGetDexelGridEnvelope0D`, from the envelope's sections by planes along the dexels. Each polyline counts
 * for the row of cells that it is in.
 */
struct UserDexelDxGridStruct *UserDexelGetDexelGridEnvelope1D(struct CagdPolylineStruct *PlaneEnvelope,
                                                              struct CagdPolylineStruct *EnvlNrmls,
                                                              struct UserDexelDxGridStruct *Stock);

/**
 * Makes a grid a block.
 */
void UserDexelInitStock(struct UserDexelDxGridStruct *DxGrid, CagdRType Top, CagdRType Btm);

/**
 * Makes a grid what a surface encloses, together with any that follow it.
 */
void UserDexelInitStockSrf(struct UserDexelDxGridStruct *DxGrid, const struct CagdSrfStruct *Srf);

/**
 * Makes a grid what lies under a chain of surfaces and above `BtmLevel`.
 */
void UserDexelInitStockSrf2(struct UserDexelDxGridStruct *DxGrid, struct CagdSrfStruct *SrfList, CagdRType BtmLevel);

/**
 * Returns the grid in a file that `UserDexelWriteDexelGridToFile` wrote.
 */
struct UserDexelDxGridStruct *UserDexelReadDexelGridFromFile(char *FileName);

/**
 * Writes a grid as text, with all its digits.
 */
void UserDexelWriteDexelGridToFile(char *FileName, struct UserDexelDxGridStruct *DxGrid);

/**
 * Returns closed triangles around a grid's material; NULL if it has none. Their attribute "Cut" is 1 where a
 * subtraction exposed them.
 */
struct IPPolygonStruct *UserDexelTriangulateDxGrid(struct UserDexelDxGridStruct *DxGrid);

/**
 * Returns a list of two objects: copies of the triangles that were cut, in red, and of the others, in gray.
 */
struct IPObjectStruct *UserDexelColorTriangles(struct IPPolygonStruct *PolyList);

/**
 * Returns the distinct knots of a curve.
 */
struct UserAMFiber3AxisTValListStruct *UserAMFiber3AxisGetKnotsTVals(const struct CagdCrvStruct *Crv);

/**
 * Returns the parameters between which none of a curve's x, y and z turns back.
 */
struct UserAMFiber3AxisTValListStruct *UserAMFiber3AxisGetMonotoneTVals(const struct CagdCrvStruct *Crv);

/**
 * Returns parameters between which a curve's box is no larger than `Size` along any axis.
 */
struct UserAMFiber3AxisTValListStruct *UserAMFiber3AxisGetBBoxMaxTVals(const struct CagdCrvStruct *Crv, IrtRType Size);

/**
 * Returns a new list with each parameter of two lists once. Those stay the caller's.
 */
struct UserAMFiber3AxisTValListStruct *UserAMFiber3AxisMergeTValLists(struct UserAMFiber3AxisTValListStruct *List1,
                                                                      struct UserAMFiber3AxisTValListStruct *List2);

/**
 * Frees a list of parameters.
 */
void UserAMFiber3AxisFreeTValList(struct UserAMFiber3AxisTValListStruct *List);

/**
 * Returns the fragments of a curve between some parameters, to which the ends of its domain are added.
 */
struct UserAMFiber3AxisFragStruct *UserAMFiber3AxisGetTValFragments(const struct CagdCrvStruct *Crv,
                                                                    const struct UserAMFiber3AxisTValListStruct *List);

/**
 * Frees fragments, but not their curve.
 */
void UserAMFiber3AxisFreeFragments(struct UserAMFiber3AxisFragStruct *Fragments);

/**
 * Returns a chain with a curve for each fragment.
 */
struct CagdCrvStruct *UserAMFiber3AxisGetFragmentCrvs(const struct UserAMFiber3AxisFragStruct *Fragments);

/**
 * Sets `CrvArray[i]` to the part of a curve from `TVals[i]` to `TVals[i + 1]`, for i from `First` to `Last` - 1.
 */
void UserAMFiber3AxisGetCrvsFromTValArray(const struct CagdCrvStruct *Crv,
                                          struct CagdCrvStruct **CrvArray,
                                          IrtRType *TVals,
                                          int First,
                                          int Last);

/**
 * Returns the parts of the chain `FromCrvs` that are farther than `Dist` from the chain `SubCrvs`; with `Invert`, the
 * others. The cuts are exact, but a gap that is shorter than `Accuracy` may be missed.
 */
struct CagdCrvStruct *UserAMFiber3AxisSubCrvs(const struct CagdCrvStruct *SubCrvs,
                                              const struct CagdCrvStruct *FromCrvs,
                                              IrtRType Dist,
                                              IrtRType Accuracy,
                                              IrtBType Invert);

/**
 * Returns parts of curves, some reversed, in an order in which none is printed on nothing that is still to come, and
 * the extruder hits none that is there. The extruder is a frustum with a bottom of `XYRadius`, `ZOffs` above the
 * point that it prints, whose side leans out by `Angle`: in radians, or in degrees if that is above 2π. Each part
 * has the attribute "Radius".
 */
struct CagdCrvStruct *UserAMFiber3AxisOrderCrvs(const struct UserAMFiber3AxisCrvOrderStruct *Crvs,
                                                int Num,
                                                IrtRType Radius,
                                                IrtRType XYRadius,
                                                IrtRType Angle,
                                                IrtRType ZOffs,
                                                IrtRType Accuracy);

/**
 * Writes a data file with a tube around each curve of a chain. Its radius is the curve's attribute "Radius", or else
 * a hundredth of the size of them all.
 */
void UserAMFiber3AxisSaveCrvsAsSweeps(const struct CagdCrvStruct *Crvs, const char *FileName);

/**
 * Returns a list with a list of curves for each character that has an outline: the font's own Bézier curves, or one
 * B-spline for each loop.
 */
struct IPObjectStruct *UserFontFTStringOutline2BezierCurves(UserFontText Text,
                                                            UserFontName FontName,
                                                            IrtRType Spacing,
                                                            int MergeToBsp,
                                                            const char *RootObjName,
                                                            const char **ErrStr);

/**
 * As `UserFontFTStringOutline2BezierCurves`, in a style. Italics that the font's family lacks are made by slanting;
 * a bold that it lacks is refused.
 */
struct IPObjectStruct *UserFontConvertFontToBezier(UserFontText Text,
                                                   UserFontName FontName,
                                                   UserFontStyleType FontStyle,
                                                   IrtRType SpaceWidth,
                                                   int MergeToBsp,
                                                   const char *RootObjName);

/**
 * Gives a list with an object for each character that has an outline, or with `CompactOutput` one for all polygons
 * or trimmed surfaces. `Text3DSetup` is the edge's offset, or the tubes' radius, and the height. Like `Tolerance`,
 * they are not scaled by the size.
 */
int UserFontConvertTextToGeom(UserFontText Text,
                              UserFontName FontName,
                              UserFontStyleType FontStyle,
                              IrtRType FontSize,
                              IrtRType TextSpace,
                              UserFont3DEdgeType Text3DEdgeType,
                              const IrtRType *Text3DSetup,
                              IrtRType Tolerance,
                              UserFontGeomOutputType OutputType,
                              IrtBType CompactOutput,
                              const char *PlacedTextBaseName,
                              struct IPObjectStruct **PlacedTextGeom,
                              char **ErrorStr);

/**
 * Returns a chain with one closed B-spline for each loop that an object's curves make.
 */
struct CagdCrvStruct *UserFontBzrList2BspList(struct IPObjectStruct *BzrListObj, IrtBType *HaveHoles);

/**
 * Returns a polygon within `Tolerance` of a closed curve.
 */
struct IPPolygonStruct *UserFontBspCrv2Poly(struct CagdCrvStruct *BspCrv, IrtRType Tolerance);

/**
 * Returns triangles that fill closed curves, counterclockwise from above. Loops that keep apart fill by nesting; if
 * any cross or touch, all fill what they wind around.
 */
struct IPObjectStruct *UserFontBspList2Plgns(struct IPObjectStruct *BspListObj, IrtRType Tol, const char *Name);

/**
 * Returns a list with a trimmed plane for each connected part of what closed curves fill. The curves themselves trim
 * the planes, so every `Tol` is met.
 */
struct IPObjectStruct *UserFontBspList2TrimSrfs(struct IPObjectStruct *BspListObj, IrtRType Tol, const char *Name);

/**
 * Returns what closed curves fill, raised along z, as closed polygons or trimmed surfaces. A chamfer or a rounding
 * cuts the top edge back by `ExtOffset`, inward and downward.
 */
struct IPObjectStruct *UserFontBspList2Solids(struct IPObjectStruct *BspListObj,
                                              UserFont3DEdgeType ExtStyle,
                                              IrtRType ExtOffset,
                                              IrtRType ExtHeight,
                                              IrtRType Tol,
                                              CagdBType GenTrimSrfs,
                                              const char *Name);

/**
 * Returns a list of the surfaces that a section sweeps along closed curves, with its x to their left and its y along
 * z. Corners are mitred, cut straight across, or rounded.
 */
struct IPObjectStruct *UserFontBspList2SweptTubes(const struct IPObjectStruct *BspListObj,
                                                  UserFont3DEdgeType CornerStyle,
                                                  const struct CagdCrvStruct *CrossSection,
                                                  IrtRType Tol,
                                                  const char *Name);

/**
 * Loads the font of `UserText2OutlineCurves2D` and `UserWarpTextOnSurface`: a data file with an object for each ASCII
 * character from the space on, or a TrueType or OpenType file. Returns a copy of its list. Until one is loaded, an
 * installed sans-serif font is used.
 */
struct IPObjectStruct *UserText2OutlineCurves2DInit(const char *FName);

/**
 * Returns a list with an object for each character but the spaces, from x = 0 on. Their boxes are `Space` apart
 * before all is scaled. `Height` gets that of the whole.
 */
struct IPObjectStruct *UserText2OutlineCurves2D(const char *Str,
                                                IrtRType Space,
                                                IrtRType ScaleFactor,
                                                IrtRType *Height);

/**
 * Returns a list with a list of Bézier curves on a surface for each character that fits along u. The loaded font is
 * scaled alike in u and v, and `HSpace` is in u. `Ligatures` is the share that is taken up of the room that the
 * shapes of two neighbours leave between them when their boxes touch.
 */
struct IPObjectStruct *UserWarpTextOnSurface(struct CagdSrfStruct *Srf,
                                             const char *Txt,
                                             IrtRType HSpace,
                                             IrtRType VBase,
                                             IrtRType VTop,
                                             IrtRType Ligatures);

/**
 * Gives the motion of a gear as its mate of the same size sees it, over the time from 0 to 1. The gear's centre goes
 * once around the origin, counterclockwise from (`GearDist`, 0), while the gear turns once more about that centre.
 */
void UserGr2DSwpGenUniformMotion(struct MvarMVStruct **Rot, struct MvarMVStruct **Trans, CagdRType GearDist);

/**
 * As `UserGr2DSwpGenUniformMotion`, but the centre is at the angle that the scalar curve gives, from 0 to 2π.
 */
void UserGr2DSwpGenNonUniformMotion(struct MvarMVStruct **Rot,
                                    struct MvarMVStruct **Trans,
                                    CagdRType GearDist,
                                    const struct CagdCrvStruct *RelVeloFn);

/**
 * Gives the motion of a round gear that rolls once around an oblong, which lies along x about the origin. Both round
 * ends together have `NumTeethCirc` teeth, and both straight sides together `NumTeethLin`.
 */
void UserGr2DSwpGenMotionOblong(CagdRType ToothLen,
                                int NumTeethSrc,
                                int NumTeethCirc,
                                int NumTeethLin,
                                CagdBType InverseMotion,
                                struct MvarMVStruct **Rot,
                                struct MvarMVStruct **Trans);

/**
 * Gives the inverse of a rigid motion.
 */
void UserGr2DSwpGenInverseMotion(const struct MvarMVStruct **Rot,
                                 const struct MvarMVStruct *Trans,
                                 struct MvarMVStruct **InvRot,
                                 struct MvarMVStruct **InvTrans);

/**
 * Returns the exact product of a matrix of two rows and a vector, which have the same number of parameters.
 */
struct MvarMVStruct *UserGr2DSwpMatVecMult(const struct MvarMVStruct **Mat, const struct MvarMVStruct *Vec);

/**
 * Returns the pitch curve of the moving gear, in its own plane: the points that stand still in turn. It is a chain if
 * it leaves `Plane` and comes back, and NULL if it is never there. `SolverStepSize` is a share of the time.
 */
struct CagdCrvStruct *UserGr2DSwpComputeCentrode(const struct MvarMVStruct **Rot,
                                                 const struct MvarMVStruct *Trans,
                                                 const struct CagdSrfStruct *Plane,
                                                 CagdRType SolverStepSize);

/**
 * Returns a list of copies of a tooth, `ToothLen` apart along a curve. The tooth runs along x with y up. Each copy is
 * turned and scaled so that its ends are on the curve, and points outward, or to the left of an open curve.
 */
struct IPObjectStruct *UserGr2DSwpArrangeTeeth(const struct CagdCrvStruct *Centrode,
                                               const struct CagdCrvStruct *Tooth,
                                               CagdRType ToothLen,
                                               int NTeeth);

/**
 * Returns the border of the largest region that a moving shape surrounds and never enters: a list of curves of
 * degree 1 from corner to corner, counterclockwise. `SolverStepSize` is the length of the steps that trace it.
 */
struct IPObjectStruct *UserGr2DSwpConjugateShape(const struct IPObjectStruct *CrvSegList,
                                                 const struct MvarMVStruct **Rot,
                                                 const struct MvarMVStruct *Trans,
                                                 CagdRType SolverStepSize);

/**
 * Returns a list of the curves in a data file.
 */
struct IPObjectStruct *UserGr2DSwpReadCrvFromFile(char *Filename);

/**
 * Does what the function that `FunctionSelect` names does, with the fields as its arguments.
 */
void UserGr2DSwpMain(struct UserGr2DSwpParamStruct *Params);

/**
 * Returns a new image of (`OutMaxX` + 1) by (`OutMaxY` + 1) pixels, for `IritFree`. The old pixels are the control
 * points of a B-spline, which is sampled from corner to corner.
 */
struct IrtImgPixelStruct *IrtImgScaleImage(struct IrtImgPixelStruct *InImage,
                                           int InMaxX,
                                           int InMaxY,
                                           int InAlpha,
                                           int OutMaxX,
                                           int OutMaxY,
                                           int Order);

/**
 * Returns points whose shadows along y and x are two dithered images, in a cube of a unit for each pixel; or a list
 * of icosahedra about them. White is full, or with `Negate` black. A point's x and y differ by fewer than
 * `MatchWidth` pixels, unless that spans a row. `AccumPenalty` gets the sum of the gray that the shadows lack.
 */
struct IPObjectStruct *User3DDither2Images(const char *Image1Name,
                                           const char *Image2Name,
                                           int DitherSize,
                                           int MatchWidth,
                                           int Negate,
                                           int AugmentContrast,
                                           User3DSpreadType SpreadMethod,
                                           IrtRType SphereRad,
                                           IrtRType *AccumPenalty);

/**
 * As `User3DDither2Images`, with a third image if it is named. With three, `MatchWidth` is counted from the pixel
 * whose y is x + z, wrapped around the cube.
 */
struct IPObjectStruct *User3DDither3Images(const char *Image1Name,
                                           const char *Image2Name,
                                           const char *Image3Name,
                                           int DitherSize,
                                           int MatchWidth,
                                           int Negate,
                                           int AugmentContrast,
                                           User3DSpreadType SpreadMethod,
                                           IrtRType SphereRad,
                                           IrtRType *AccumPenalty);

/**
 * As `User3DDither3Images`, but the third image is needed.
 */
struct IPObjectStruct *User3DDither3Images2(const char *Image1Name,
                                            const char *Image2Name,
                                            const char *Image3Name,
                                            int DitherSize,
                                            int MatchWidth,
                                            int Negate,
                                            int AugmentContrast,
                                            User3DSpreadType SpreadMethod,
                                            IrtRType SphereRad,
                                            IrtRType *AccumPenalty);

/**
 * Moves each vertex of a chain at random along x and y, by less than a tenth of a pixel, and returns the chain.
 */
struct IPVertexStruct *User3DDitherSetXYTranslations(struct IPVertexStruct *Vrtcs);

/**
 * Returns the numbers from 0 to `Size` - 1 in the order of a spread, for `IritFree`.
 */
int *User3DMicroBlobsCreateRandomVector(int Size, User3DSpreadType BlobSpreadMethod, IrtBType FirstVec);

/**
 * Returns rows in which no row and no column has a number twice. Each row, and the array of them, is for `IritFree`.
 */
int **User3DMicroBlobsCreateRandomMatrix(int Size, User3DSpreadType BlobSpreadMethod);

/**
 * Returns the points of a lattice in an ellipsoid, each of whose shadows is that share of the unit sphere's. A
 * negative intensity leaves its shadow free. Each point is then moved at random, but stays within ±1.
 */
struct IPPolygonStruct *User3DMicroBlobsTiling(IrtRType XZIntensity,
                                               IrtRType YZIntensity,
                                               IrtRType XYIntensity,
                                               const IrtVecType MicroBlobSpacing,
                                               const IrtVecType RandomFactors);

/**
 * As `User3DMicroBlobsTiling`, in a box.
 */
struct IPPolygonStruct *User3DMicroBlobsTiling2(IrtRType XZIntensity,
                                                IrtRType YZIntensity,
                                                IrtRType XYIntensity,
                                                const IrtVecType MicroBlobSpacing,
                                                const IrtVecType RandomFactors);

/**
 * Returns an object of lists of points: one as `User3DMicroBlobsTiling` makes it for each pixel that is not empty, or
 * one of them all. The third image is optional.
 */
struct IPObjectStruct *User3DMicroBlobsFrom3Images(const char *Image1Name,
                                                   const char *Image2Name,
                                                   const char *Image3Name,
                                                   User3DSpreadType BlobSpreadMethod,
                                                   IrtRType Intensity,
                                                   const IrtVecType MicroBlobSpacing,
                                                   const IrtVecType RandomFactors,
                                                   int Resolution,
                                                   int Negative,
                                                   IrtRType CubeSize,
                                                   int MergePts);

/**
 * Returns a list of blobs in the unit cube, or one object of their polygons. Each is scaled along x and y so that it
 * covers its pixel of each image by that pixel's gray times `Intensity`. Vertices get "uvvals" in their image, or
 * else "rgb" if a colour is asked for.
 */
struct IPObjectStruct *UserMake3DStatueFrom2Images(const char *Image1Name,
                                                   const char *Image2Name,
                                                   int DoTexture,
                                                   const struct IPObjectStruct *Blob,
                                                   User3DSpreadType BlobSpreadMethod,
                                                   UserImgShd3dBlobColorType BlobColorMethod,
                                                   int Resolution,
                                                   int Negative,
                                                   IrtRType Intensity,
                                                   IrtRType MinIntensity,
                                                   int MergePolys);

/**
 * As `UserMake3DStatueFrom2Images`, for three images. Each of a blob's three polygons or objects is scaled for the
 * image that it faces.
 */
struct IPObjectStruct *UserMake3DStatueFrom3Images(const char *Image1Name,
                                                   const char *Image2Name,
                                                   const char *Image3Name,
                                                   int DoTexture,
                                                   const struct IPObjectStruct *Blob,
                                                   User3DSpreadType BlobSpreadMethod,
                                                   UserImgShd3dBlobColorType BlobColorMethod,
                                                   int Resolution,
                                                   int Negative,
                                                   IrtRType Intensity,
                                                   IrtRType MinIntensity,
                                                   int MergePolys);

/**
 * Sets words, as `UserFontConvertTextToGeom` makes them, on baselines inside a polygon, from its top. Gives those
 * that fit, as `UserFontLayoutOverShapePlaceWords` does, and returns whether all did.
 */
int UserFontLayoutOverShape(UserFontText Text,
                            UserFontName FontName,
                            UserFontStyleType FontStyle,
                            IrtRType FontSize,
                            const IrtRType *FontSpace,
                            IrtRType Tolerance,
                            UserFont3DEdgeType Text3DEdge,
                            const IrtRType *Text3DSetup,
                            UserFontAlignmentType Alignment,
                            const struct IPPolygonStruct *BoundingPoly,
                            UserFontGeomOutputType OutputType,
                            struct IPObjectStruct **PlacedTextGeom,
                            char **ErrorStr);

/**
 * As `UserFontLayoutOverShape`, inside a closed curve.
 */
int UserFontLayoutOverShape2(UserFontText Text,
                             UserFontName FontName,
                             UserFontStyleType FontStyle,
                             IrtRType FontSize,
                             const IrtRType *FontSpace,
                             IrtRType Tolerance,
                             UserFont3DEdgeType Text3DEdge,
                             const IrtRType *Text3DSetup,
                             UserFontAlignmentType Alignment,
                             const struct CagdCrvStruct *BoundingCrv,
                             UserFontGeomOutputType OutputType,
                             struct IPObjectStruct **PlacedTextGeom,
                             char **ErrorStr);

/**
 * Returns a list of a text's words, each at the origin, and gives the font's measures. Words do not depend on the
 * shape that they will go in, so `BoundingPoly` may be NULL.
 */
struct UserFontWordLayoutStruct *UserFontLayoutOverShapeGenWords(UserFontText Text,
                                                                 UserFontName FontName,
                                                                 UserFontStyleType FontStyle,
                                                                 IrtRType FontSize,
                                                                 const IrtRType *FontSpace,
                                                                 IrtRType Tolerance,
                                                                 UserFont3DEdgeType Text3DEdge,
                                                                 const IrtRType *Text3DSetup,
                                                                 UserFontAlignmentType Alignment,
                                                                 const struct IPPolygonStruct *BoundingPoly,
                                                                 UserFontGeomOutputType OutputType,
                                                                 IrtBType CompactOutput,
                                                                 const char *OutputBaseName,
                                                                 struct UserFontDimInfoStruct *FontDims,
                                                                 char **ErrorStr);

/**
 * Places words in a polygon, and returns whether all fit. Gives a list of copies of those that do, with the
 * attributes "TextLineCnt" and "TextWordCnt", which count from 0, and sets their `X`, `Y` and `LeftOverSpace`.
 */
int UserFontLayoutOverShapePlaceWords(struct UserFontWordLayoutStruct *Words,
                                      IrtRType FontSize,
                                      const IrtRType *FontSpace,
                                      UserFontAlignmentType Alignment,
                                      const struct UserFontDimInfoStruct *FontDims,
                                      const struct IPPolygonStruct *BoundingPoly,
                                      struct IPObjectStruct **PlacedTextGeom);

/**
 * Frees a list of words, with their strings and their geometry.
 */
void UserFontLayoutOverShapeFree(struct UserFontWordLayoutStruct *Words);

/**
 * Returns the polylines that the tip of a ball of the radius `Offset` follows over polygons or surfaces, from above.
 * Each has a constant y, and every other one runs back. They reach past the object by the radius, and stay at or
 * above `ZBaseLevel`.
 */
struct IPObjectStruct *UserNCContourToolPath(const struct IPObjectStruct *PObj,
                                             IrtRType Offset,
                                             IrtRType ZBaseLevel,
                                             IrtRType TPathSpace,
                                             UserNCGCodeUnitType Units);

/**
 * Returns the polylines that the centre of a tool follows to clear what closed curves or polylines surround, but for
 * islands: first rows of constant y that leave `RoughOffset` on the walls, and then closed passes along the walls.
 * With a `TPathSpace` of 0 there are only the latter. Unless `TrimSelfInters` is set, the last pass follows each wall
 * all the way, and so gouges wherever the tool does not fit.
 */
struct IPObjectStruct *UserNCPocketToolPath(const struct IPObjectStruct *PObj,
                                            IrtRType ToolRadius,
                                            IrtRType RoughOffset,
                                            IrtRType TPathSpace,
                                            IrtRType TPathJoin,
                                            UserNCGCodeUnitType Units,
                                            int TrimSelfInters);

/**
 * Writes the polylines and curves of an object, in their order, as a program of G-code for a three-axis mill. They are
 * the paths of the tool's tip. A file is never overwritten.
 */
int LF_iritSaveGCode(const struct IPObjectStruct *Paths, const char *FileName, const struct LF_IritGCodeStruct *Params);

/**
 * Returns copies of a tile, bent over a surface. The tile's x and y, from 0 to 1, go to a cell of the domain, and its
 * z goes along the unit dS/du x dS/dv. A fraction of a tile is cut off. Vertices get "uvvals". The result is one
 * object of polygons, or a list with one for each leaf of a list. `Random` scatters as many tiles, alike in each run.
 */
struct IPObjectStruct *UserDDMPolysOverSrf(const struct CagdSrfStruct *Srf,
                                           const struct IPObjectStruct *Texture,
                                           IrtRType UDup,
                                           IrtRType VDup,
                                           int LclUV,
                                           int Random);

/**
 * As `UserDDMPolysOverSrf`, with only the tiles whose cells are wholly on a trimmed surface.
 */
struct IPObjectStruct *UserDDMPolysOverTrimmedSrf(const struct TrimSrfStruct *TSrf,
                                                  const struct IPObjectStruct *Texture,
                                                  IrtRType UDup,
                                                  IrtRType VDup,
                                                  int LclUV,
                                                  int Random);

/**
 * As `UserDDMPolysOverSrf`, over polygons whose vertices have "uvvals". The tile's z goes along their normals, to the
 * side of dS/du x dS/dv. A tile with a vertex that is not over the mesh is left out.
 */
struct IPObjectStruct *UserDDMPolysOverPolys(const struct IPObjectStruct *PlSrf,
                                             const struct IPObjectStruct *Texture,
                                             IrtRType UDup,
                                             IrtRType VDup,
                                             int LclUV);

/**
 * Returns black wires between pins on the edges of the unit cube, whose shadows on the XY and the ZY plane look like
 * two images on white; `Image1` may be NULL. Each wire is the best of all pairs of pins, and darkens its pixels by
 * `LineIntensity`. The fairnesses weigh the images. The projections, which may be NULL, get the shadows.
 */
struct IPObjectStruct *UserWDDitherCombiBW(struct IritImgPrcssImgStruct *Image0,
                                           struct IritImgPrcssImgStruct *Image1,
                                           int NumberOfLines,
                                           int NumberOfPins,
                                           float LineIntensity,
                                           struct IritImgPrcssImgStruct **Projection0,
                                           struct IritImgPrcssImgStruct **Projection1,
                                           float Fairness0,
                                           float Fairness1,
                                           float FeatureImportance);

/**
 * As `UserWDDitherCombiBW`, with red, green and blue wires whose light adds up on black: a list with an object for
 * each colour that is used.
 */
struct IPObjectStruct *UserWDDitherCombiRGB(struct IritImgPrcssImgStruct *Image0,
                                            struct IritImgPrcssImgStruct *Image1,
                                            int NumberOfLines,
                                            int NumberOfPins,
                                            float LineIntensity,
                                            struct IritImgPrcssImgStruct **Projection0,
                                            struct IritImgPrcssImgStruct **Projection1,
                                            float Fairness0,
                                            float Fairness1,
                                            float FeatureImportance);

/**
 * As `UserWDDitherCombiBW`, but each wire is the best of some at random. With `BoundWireLength` their ends are
 * anywhere in the cube.
 */
struct IPObjectStruct *UserWDDitherStochasticBW(struct IritImgPrcssImgStruct *Image0,
                                                struct IritImgPrcssImgStruct *Image1,
                                                int NumberOfLines,
                                                int NumberOfPins,
                                                int NumberOfRandomTrials,
                                                float LineIntensity,
                                                struct IritImgPrcssImgStruct **Projection0,
                                                struct IritImgPrcssImgStruct **Projection1,
                                                float Fairness0,
                                                float Fairness1,
                                                int BoundWireLength,
                                                float FeatureImportance);

/**
 * As `UserWDDitherStochasticBW`, with the wires of `UserWDDitherCombiRGB`.
 */
struct IPObjectStruct *UserWDDitherStochasticRGB(struct IritImgPrcssImgStruct *Image0,
                                                 struct IritImgPrcssImgStruct *Image1,
                                                 int NumberOfLines,
                                                 int NumberOfPins,
                                                 int NumberOfRandomTrials,
                                                 float LineIntensity,
                                                 struct IritImgPrcssImgStruct **Projection0,
                                                 struct IritImgPrcssImgStruct **Projection1,
                                                 float Fairness0,
                                                 float Fairness1,
                                                 int BoundWireLength,
                                                 float FeatureImportance);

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
 * Returns the model of one face. With `MergeTCrvsIntoLoops` each loop is one segment, and otherwise each curve is.
 */
struct MdlModelStruct *MdlCnvrtTrimmedSrf2Mdl(const struct TrimSrfStruct *TSrf, int MergeTCrvsIntoLoops);

/**
 * Returns the faces of a model as a chain. If `TrimCrvStitchTol` is positive, the curves of a loop that meet
 * within it in (u, v) are made one; otherwise there is a curve for each segment.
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
