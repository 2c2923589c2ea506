/* The sensitivities of the EGADS 1.24 interface.
 * Part of Loftsman; MIT OR Apache-2.0. Written by `make generate` from src/capi/dot/mod.rs: do not edit. */

#ifndef EGADS_DOT_H
#define EGADS_DOT_H

#include "egads.h"

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Sets the rates of the plane that `EG_makeFace` fitted to a Loop; or those of all of a Face that it made over the four
 * `limits` of a surface. NULL `limit_rates` are zeros.
 */
int EG_makeFace_dot(ego face, ego source, const double *limits, const double *limit_rates);

/**
 * Sets the rates of a Body from `EG_makeSolidBody`, whether or not its Faces are split.
 */
int EG_makeSolidBody_dot(ego body, int kind, const double *data, const double *rates);

/**
 * Sets the rates of a spline that `EG_approximate` passed through points, in a mode below 3. The knots move too.
 */
int EG_approximate_dot(ego spline,
                       int mode,
                       double tolerance,
                       const int *sizes,
                       const double *xyz,
                       const double *rates);

/**
 * Sets the rates of a surface from `EG_skinning`.
 */
int EG_skinning_dot(ego surface, int count, ego *curves);

/**
 * Sets the rates of a Body from `EG_extrude`.
 */
int EG_extrude_dot(ego body,
                   ego source,
                   double length,
                   double length_rate,
                   const double *direction,
                   const double *direction_rates);

/**
 * Sets the rates of a Body from `EG_rotate`. A whole turn stays whole.
 */
int EG_rotate_dot(ego body,
                  ego source,
                  double degrees,
                  double degrees_rate,
                  const double *axis,
                  const double *axis_rates);

/**
 * Sets the rates of a Body from `EG_ruled`.
 */
int EG_ruled_dot(ego body, int count, const ego *sections);

/**
 * Sets the rates of a Body from `EG_blend`. An end that has a treatment needs its rates.
 */
int EG_blend_dot(ego body,
                 int count,
                 const ego *sections,
                 double *first,
                 double *first_rates,
                 double *last,
                 double *last_rates);

/**
 * Sets the rates of a Node, a curve or a surface. The other arguments repeat those that made it; a Node's are `NODE`,
 * 0, NULL and its position. Directions are normalised as they were then, and their rates follow.
 *
 * If `rates` is NULL, it clears those of any geometry or topology, and of all below it.
 */
int EG_setGeometry_dot(ego object, int oclass, int mtype, const int *ivec, const double *rvec, const double *rates);

/**
 * `EG_makeGeometry` and then `EG_setGeometry_dot`.
 */
int EG_makeGeometry_dot(ego context,
                        int oclass,
                        int mtype,
                        ego base,
                        const int *ivec,
                        const double *rvec,
                        const double *rates,
                        ego *geometry);

/**
 * Gives the position of a Node, or the reals of a curve or a surface, and their rates. Free both.
 * It is `EGADS_GEOMERR` for geometry that is changing into another type or gaining knots, which no such rates describe.
 */
int EG_getGeometry_dot(ego object, double **rvec, double **rates);

/**
 * `EGADS_SUCCESS` if geometry and its bases have rates, or all the Nodes, Edge ranges, curves and surfaces of topology
 * do. Otherwise `EGADS_NOTFOUND`.
 */
int EG_hasGeometry_dot(ego object);

/**
 * Gives `copy` the rates of `source`, carried through the 12 values of the transform that made it.
 * A NULL `matrix` is the identity, and NULL `matrix_rates` are zeros.
 */
int EG_copyGeometry_dot(ego source, const double *matrix, const double *matrix_rates, ego copy);

/**
 * `EG_evaluate`, with the whole rate of each value. If `param_rates` is NULL, the parameters are held still.
 */
int EG_evaluate_dot(ego object, const double *params, const double *param_rates, double *values, double *rates);

/**
 * Sets the rates of the ends of an Edge's range, or clears them if `rates` is NULL. `oclass` is `EDGE`.
 */
int EG_setRange_dot(ego edge, int oclass, const double *range, const double *rates);

/**
 * `EG_getRange`, with the rates of the limits. Only those of an Edge are not zero.
 */
int EG_getRange_dot(ego object, double *range, double *rates, int *periodic);

/**
 * `EG_makeTopology` from geometry and children that all have rates. `limit_rates` are those of a Node's position or of
 * an Edge's range, and are not read for other classes.
 */
int EG_makeTopology_dot(ego context,
                        ego geometry,
                        int oclass,
                        int mtype,
                        double *limits,
                        double *limit_rates,
                        int count,
                        ego *children,
                        int *senses,
                        ego *made);

/**
 * `EG_tessMassProps`, with the rates of its 14 values, given three rates for each global vertex.
 */
int EG_tessMassProps_dot(ego tess, double *xyz_rates, double *values, double *rates);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* EGADS_DOT_H */

#ifdef __cplusplus
#include "Surreal/egadsSurreal.h"
#endif
