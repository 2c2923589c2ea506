/* The functions that EGADS 1.24 exports but does not declare.
 * Part of Loftsman; MIT OR Apache-2.0. Written by `make generate` from src/capi/extras/mod.rs: do not edit. */

#ifndef EGADSEXTRAS_H
#define EGADSEXTRAS_H

#include "egads.h"

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Gives one line of a B-spline surface's control net as a curve. Both are data for `EG_makeGeometry`: `ivec` and `net`
 * are the surface's, and the curve has four integers in `sizes`, and `rvec`, to free.
 *
 * The line is that of the index `i` along u, or `j` along v. They count from 0, and the other must be negative. The first
 * and the last line of a clamped surface are its borders; for a curve within it, see `EG_isoCline`.
 */
int EG_isoCurve(const int *ivec,
                const double *net,
                int i,
                int j,
                int *sizes,
                double **rvec);

/**
 * `EG_isoCurve` with rates, for a surface that is not periodic. Free `rvec` and `rates`.
 */
int EG_isoCurve_dot(const int *ivec,
                    const double *net,
                    const double *net_rates,
                    int i,
                    int j,
                    int *sizes,
                    double **rvec,
                    double **rates);

/**
 * Tells whether an Edge, or any topology above one, lies in one plane within its tolerance. What lies on one straight
 * line has no plane, and does not count.
 */
int EG_isPlanar(ego object);

/**
 * Returns the level that `EG_setOutLevel` gave the context of an object.
 */
int EG_outLevel(ego object);

/**
 * Makes the plane that `EG_makeFace` gives a flat Loop which is on no surface. The Loop runs counterclockwise in it.
 */
int EG_getPlane(ego object, ego *plane);

/**
 * Tells whether (u, v) is in a Face, or its point is within `tolerance` of the Face's border.
 */
int EG_inFaceOCC(ego face, double tolerance, const double *uv);

/**
 * Tells whether two Bodies have the same structure, whatever their geometry. Their Faces are paired by equal values of
 * the attribute `faceKey`, or by their indices if that is NULL. A Face that has no partner is `EGADS_NOTFOUND`.
 */
int EG_sameBodyTopo(ego first, ego second, const char *faceKey);

/**
 * Gives the frame of a Face: triangles of the vertices on its border alone. For every vertex of the Face, `bary` has
 * the triangle of the frame that holds its (u, v), or else the nearest. The tessellation owns both lists.
 */
int EG_getTessFrame(ego tess, int face, const egBary **bary, int *ntris, const int **tris);

/**
 * Gives the cubic through points as data for `EG_makeGeometry`: four integers in `sizes`, and `rvec`, to free.
 *
 * `mode` is from -1 to 2, as for `EG_approximate`. The points are at `knots`, if that is not NULL; or else over 0 to 1,
 * by chord length, or evenly if `count` is negated.
 */
int EG_spline1dFit(int mode,
                   int count,
                   const double *xyz,
                   const double *knots,
                   double tolerance,
                   int *sizes,
                   double **rvec);

/**
 * `EG_spline1dFit` with rates, which the knots need too unless they are NULL. Free `rvec` and `rates`.
 */
int EG_spline1dFit_dot(int mode,
                       int count,
                       const double *xyz,
                       const double *xyz_rates,
                       const double *knots,
                       const double *knot_rates,
                       double tolerance,
                       int *sizes,
                       double **rvec,
                       double **rates);

/**
 * As `EG_spline1dFit`, with a tangent at each end: the derivative along the curve times that end's knot span.
 * An end whose tangent is NULL has no second derivative.
 */
int EG_spline1dTan(int count,
                   const double *first,
                   const double *xyz,
                   const double *last,
                   const double *knots,
                   double tolerance,
                   int *sizes,
                   double **rvec);

/**
 * `EG_spline1dTan` with rates, which every input that is not NULL needs. Free `rvec` and `rates`.
 */
int EG_spline1dTan_dot(int count,
                       const double *first,
                       const double *first_rates,
                       const double *xyz,
                       const double *xyz_rates,
                       const double *last,
                       const double *last_rates,
                       const double *knots,
                       const double *knot_rates,
                       double tolerance,
                       int *sizes,
                       double **rvec,
                       double **rates);

/**
 * Makes the bicubic surface through a grid whose u runs fastest. `mode` is from 0 to 2, as for `EG_approximate`.
 *
 * The points are at `uknots` and `vknots`, or by chord length over 0 to 1 where those are NULL. `west` and `east` may
 * give, for each row, the derivative by u at its start and minus that at its end. The five arguments for creases and for
 * the ends of v are not supported: unless they are NULL, it is `EGADS_RANGERR`.
 */
int EG_spline2dAppx(ego context,
                    int mode,
                    const double *uknots,
                    const double *vknots,
                    const int *creases,
                    const double *west,
                    const double *east,
                    const double *south_nose,
                    const double *south,
                    const double *north_nose,
                    const double *north,
                    int nu,
                    int nv,
                    const double *xyz,
                    double tolerance,
                    ego *surface);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* EGADSEXTRAS_H */
