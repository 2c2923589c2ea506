/* The sensitivities of lofts, from callbacks.
 * Part of Loftsman; MIT OR Apache-2.0. Written by `make generate` from src/capi/vels.rs: do not edit. */

#ifndef EGADSSPLINEVELS_H
#define EGADSSPLINEVELS_H

#include "egads.h"

/**
 * The callbacks. Each is given `usrData`, the list of sections and the index of one of them, from 0. A result other than
 * 0 ends the call with that code.
 */
typedef struct egadsSplineVels {
  void *usrData;
  /**
   * Gives the range of an Edge and its rates. If it is NULL, the ranges are at rest.
   */
  int (*velocityOfRange)(void *user, const ego *sections, int section, ego edge, double *range, double *rates);
  /**
   * Gives the position of a Node and its rates. `edge` is NULL for a section that is a Node.
   */
  int (*velocityOfNode)(void *user, const ego *sections, int section, ego node, ego edge, double *xyz, double *rates);
  /**
   * Gives the points of an Edge, and their whole rates, at `count` moving parameters that run from end to end in the
   * Loop's direction. There is room for d/dt and its rates at the first and the last of them, which are not read.
   */
  int (*velocityOfEdge)(void *user,
                        const ego *sections,
                        int section,
                        ego edge,
                        int count,
                        const double *ts,
                        const double *t_rates,
                        double *xyz,
                        double *rates,
                        double *first,
                        double *first_rates,
                        double *last,
                        double *last_rates);
  /**
   * Gives the data of the B-spline under an Edge and its rates, in blocks from `EG_alloc` that the library frees.
   * Only the rates of the knots are taken from it. If it is NULL, they are unknown.
   */
  int (*velocityOfBspline)(void *user,
                           const ego *sections,
                           int section,
                           ego edge,
                           ego curve,
                           int **ivec,
                           double **rvec,
                           double **rates);
} egadsSplineVels;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * As `EG_ruled_dot`, with the velocities of the sections from callbacks. Rates on the sections are cleared afterwards.
 *
 * A cap has the rates of its section's surface if that has any. Otherwise a flat one follows its Edges, and a curved one
 * is left without.
 */
int EG_ruled_vels(int count,
                  const ego *sections,
                  struct egadsSplineVels *vels,
                  ego body);

/**
 * As `EG_blend_dot`, in the manner of `EG_ruled_vels`.
 */
int EG_blend_vels(int count,
                  const ego *sections,
                  double *first,
                  double *first_rates,
                  double *last,
                  double *last_rates,
                  struct egadsSplineVels *vels,
                  ego body);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* EGADSSPLINEVELS_H */
