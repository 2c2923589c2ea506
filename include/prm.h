/* Parameters for points and triangles that have none, and grids of splines that fit values at them.
 * Part of Loftsman; MIT OR Apache-2.0. Written by `make generate` from src/capi/prm/mod.rs: do not edit. */

#ifndef PRM_H
#define PRM_H

/**
 * Successes.
 */
#define PRM_OK_ONEFACE 1

#define PRM_OK_SIMPLE 2

#define PRM_OK_JONES 3

#define PRM_OK_AXIAL 4

#define PRM_OK_PLANAR 5

#define PRM_OK_FLOATER 6

#define PRM_OK_UNROLLING 7

/**
 * Failures.
 */
#define PRM_NOTCONVERGED -401

#define PRM_BADNUMVERTICES -402

#define PRM_ZEROPIVOT -403

#define PRM_NEGATIVEAREAS -404

#define PRM_TOLERANCEUNMET -405

#define PRM_NOGLOBALUV -406

#define PRM_BADPARAM -407

#define PRM_BADDIVISION -408

#define PRM_CANNOTFORMLOOP -409

#define PRM_WIGGLEDETECTED -410

#define PRM_INTERNAL -499

typedef struct prmTri {
  /**
   * Its vertices, from 1.
   */
  int indices[3];
  /**
   * Its neighbours, which are not read.
   */
  int neigh[3];
  /**
   * The Face that it is of.
   */
  int own;
} prmTri;

/**
 * The parameters of a triangle's corners on its own Face.
 */
typedef struct prmUVF {
  double u0;
  double v0;
  double u1;
  double v1;
  double u2;
  double v2;
} prmUVF;

typedef struct prmUV {
  double u;
  double v;
} prmUV;

typedef struct prmXYZ {
  double x;
  double y;
  double z;
} prmXYZ;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Gives each vertex of a connected mesh parameters, in which no triangles overlap.
 *
 * If all the triangles are of one Face and `uvf` is not NULL, they are that Face's, and it returns `PRM_OK_ONEFACE`.
 * Otherwise the mesh is laid flat, and it returns `PRM_OK_FLOATER`. It returns 0 if that cannot be done, as with a closed
 * mesh. `method` is 0, or the one of those two codes that is wanted.
 *
 * A tube is laid out as a ring, so `periodic` is set to 0 and `ppnts` to NULL. `ptype` and `pindex` are not read.
 */
int prm_CreateUV(int method,
                 int ntri,
                 struct prmTri *tris,
                 struct prmUVF *uvf,
                 int nvrt,
                 int *ptype,
                 int *pindex,
                 struct prmUV *uv,
                 struct prmXYZ *xyz,
                 int *periodic,
                 int **ppnts);

/**
 * Moves parameters so that their spacing follows that of `values`, of which each vertex has `nvar`.
 *
 * `which` is 1 for the vertices on the border, which slide between its corners; 2 for the others; or 3 for all. If a
 * triangle would fold, nothing moves and it returns `PRM_NOTCONVERGED`. `periodic` must be 0, and `ppnts` is not read.
 */
int prm_SmoothUV(int which,
                 int periodic,
                 int *ppnts,
                 int ntri,
                 struct prmTri *tris,
                 int nvrt,
                 int nvar,
                 struct prmUV *uv,
                 double *values);

/**
 * Scales and shifts parameters to run from `halo` to 1 - `halo`; or from 0 to 1, if `periodic` is 1.
 */
int prm_NormalizeU(double halo, int periodic, int nvrt, double *u);

/**
 * `prm_NormalizeU` of u and of v. `periodic` is 0, or 1 for u, or 2 for v.
 */
int prm_NormalizeUV(double halo, int periodic, int nvrt, struct prmUV *uv);

/**
 * Fits a cubic spline with evenly spaced knots to `nvar` values at each of the parameters `u`, which are from 0 to 1.
 * Its ends have no second derivative; or, if `periodic` is 1, it is closed.
 *
 * The spans are halved until no vertex is out by more than `tolerance`, or there would be more than `nu` knots, if that is
 * positive. It gives their number in `nu` and the values at them in `knots`, to free, even with `PRM_TOLERANCEUNMET`.
 */
int prm_BestCfit(int nvrt,
                 int nvar,
                 double *u,
                 double *values,
                 double tolerance,
                 int periodic,
                 int *nu,
                 double **knots,
                 double *rms_error,
                 double *max_error);

/**
 * As `prm_BestCfit`, over the unit square, with u running fastest in `knots`. `periodic` is 0, or 1 for u, or 2 for v.
 * If `nu` is positive and `nv` is 0, `nu` limits the number of all the knots.
 *
 * If there are triangles and `nvar` is 3, `least_cosine` is the least between the normal of one and that of the fit at its
 * middle; otherwise it is 1. `ppnts` is not read.
 */
int prm_BestGrid(int nvrt,
                 int nvar,
                 struct prmUV *uv,
                 double *values,
                 int ntri,
                 struct prmTri *tris,
                 double tolerance,
                 int periodic,
                 int *ppnts,
                 int *nu,
                 int *nv,
                 double **knots,
                 double *rms_error,
                 double *max_error,
                 double *least_cosine);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* PRM_H */
