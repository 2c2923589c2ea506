/* Loftsman's additions to the EGADS 1.24 interface.
 * Part of Loftsman; MIT OR Apache-2.0. Written by `make generate` from src/capi/loftsman/mod.rs: do not edit. */

#ifndef LOFTSMAN_H
#define LOFTSMAN_H

#include "egads.h"

/**
 * An Edge's curve ends beyond the tolerance of its Node.
 */
#define LF_NODE_GAP 1

/**
 * An Edge is beyond its tolerance from a Face.
 */
#define LF_FACE_GAP 2

/**
 * A Loop of a Face does not close.
 */
#define LF_OPEN_LOOP 3

/**
 * The pcurves of a Loop do not meet.
 */
#define LF_PCURVE_JUMP 4

/**
 * A Loop runs the wrong way round, or encloses nothing.
 */
#define LF_WRONG_WAY 5

/**
 * An inner Loop lies outside its Face.
 */
#define LF_STRAY_HOLE 6

/**
 * The boundary of a Face crosses itself.
 */
#define LF_CROSSING 7

/**
 * An Edge of a solid has a Face on one side only.
 */
#define LF_FREE_EDGE 8

/**
 * The Faces at an Edge of a solid point to opposite sides.
 */
#define LF_DISAGREEMENT 9

/**
 * A Shell of a solid points into the material.
 */
#define LF_INSIDE_OUT 10

/**
 * A void lies outside its solid.
 */
#define LF_STRAY_VOID 11

/**
 * One thing that is wrong with topology.
 */
typedef struct lfFinding {
  /**
   * What is wrong: one of the constants above.
   */
  int defect;
  /**
   * The class of the entity at fault, and its index below the object that was checked.
   */
  int oclass;
  int index;
  /**
   * Where it is wrong.
   */
  double xyz[3];
  /**
   * By how much: a distance, or the volume of a Shell that is inside out; 0 if there is no such measure.
   */
  double size;
  /**
   * All of that in words.
   */
  char message[256];
} lfFinding;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Returns the message of the calling thread's last failure, or an empty string. It lasts until the next failure.
 */
const char *LF_lastError(void);

/**
 * Returns the calling thread's oldest unread warning, such as of what a file's reader left out; NULL if there is none.
 * It lasts until the next call of this function. The latest 100 are kept, whatever the out-level.
 */
const char *LF_nextWarning(void);

/**
 * As `EG_evaluate`, at `count` parameters or pairs of them. `order` is 0 for the points alone, and 2 for all of
 * `EG_evaluate`'s values at each.
 */
int LF_evaluatePoints(ego object, int count, const double *params, int order, double *values);

/**
 * As `EG_invEvaluate`, for `count` points, on the library's threads.
 */
int LF_invEvaluatePoints(ego object, int count, const double *xyz, double *params, double *points);

/**
 * Gives a closed tessellation as one mesh: the points of its global vertices; its triangles, as global numbers from 1;
 * and the index of each triangle's Face. Free the three lists.
 */
int LF_getTessMesh(ego tess, int *npoints, double **xyz, int *ntris, int **tris, int **faces);

/**
 * Checks topology from a Node to a Body, and lists what is wrong with it. Free the list, which is NULL if it is empty.
 * Returns `EGADS_SUCCESS` if the topology is valid, and `EGADS_OUTSIDE` if it is not.
 */
int LF_checkTopology(ego object, int *count, struct lfFinding **findings);

/**
 * Saves complete tessellations as one mesh file, in the format that the name's extension gives: `.stl`, `.obj`, `.glb`
 * or `.vtk`. A file is never overwritten. STL has no lines, so it leaves wire bodies out, with a warning.
 */
int LF_saveMesh(int count, const ego *tessellations, const char *path);

/**
 * Draws a Model, a Body or a complete tessellation, and gives the bytes of a PNG file. Free them.
 *
 * `eye` is the direction from the object to the viewer, or NULL for a view from above a corner. The sides are from 1 to
 * 8192 pixels. A Face or a Body is painted with its attribute `Color`, if that is three reals from 0 to 1.
 */
int LF_renderPicture(ego object, int width, int height, const double *eye, int *nbytes, void **png);

/**
 * Makes a Body in which neighbouring Faces on one surface are one Face, and neighbouring Edges on one curve are one
 * Edge. A merged Face or Edge has the attributes of the first of its sources that has any, or with full attribution
 * those of all.
 */
int LF_unifyBody(ego body, ego *result);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* LOFTSMAN_H */
