/* The names under which PETSc calls EGADSlite.
 * Part of Loftsman; MIT OR Apache-2.0. Written by `make generate` from src/capi/lite.rs: do not edit. */

#ifndef EGADS_LITE_H
#define EGADS_LITE_H

#include "egads.h"

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * `EG_close`.
 */
int EGlite_close(ego context);

/**
 * `EG_deleteObject`.
 */
int EGlite_deleteObject(ego object);

/**
 * `EG_evaluate`.
 */
int EGlite_evaluate(ego object, const double *params, double *values);

/**
 * `EG_free`.
 */
void EGlite_free(void *block);

/**
 * `EG_getBodyTopos`.
 */
int EGlite_getBodyTopos(ego body, ego from, int oclass, int *count, ego **found);

/**
 * `EG_getBoundingBox`.
 */
int EGlite_getBoundingBox(ego object, double *bounds);

/**
 * `EG_getGeometry`.
 */
int EGlite_getGeometry(ego geometry, int *oclass, int *mtype, ego *base, int **ivec, double **rvec);

/**
 * `EG_getInfo`.
 */
int EGlite_getInfo(ego object, int *oclass, int *mtype, ego *top, ego *prev, ego *next);

/**
 * `EG_getRange`.
 */
int EGlite_getRange(ego object, double *range, int *periodic);

/**
 * `EG_getTessFace`.
 */
int EGlite_getTessFace(ego tess,
                       int face,
                       int *count,
                       const double **xyz,
                       const double **uv,
                       const int **ptype,
                       const int **pindex,
                       int *ntris,
                       const int **tris,
                       const int **neighbours);

/**
 * `EG_getTopology`.
 */
int EGlite_getTopology(ego object,
                       ego *geometry,
                       int *oclass,
                       int *mtype,
                       double *limits,
                       int *count,
                       ego **children,
                       int **senses);

/**
 * `EG_inTopology`.
 */
int EGlite_inTopology(ego object, const double *xyz);

/**
 * `EG_indexBodyTopo`.
 */
int EGlite_indexBodyTopo(ego body, ego part);

/**
 * `EG_invEvaluate`.
 */
int EGlite_invEvaluate(ego object, double *xyz, double *params, double *point);

/**
 * `EG_loadModel`.
 */
int EGlite_loadModel(ego context, int flags, const char *path, ego *model);

/**
 * `EG_localToGlobal`.
 */
int EGlite_localToGlobal(ego tess, int index, int local, int *global);

/**
 * `EG_makeTessBody`.
 */
int EGlite_makeTessBody(ego body, double *params, ego *tess);

/**
 * `EG_objectBodyTopo`.
 */
int EGlite_objectBodyTopo(ego body, int oclass, int index, ego *part);

/**
 * `EG_open`.
 */
int EGlite_open(ego *context);

/**
 * `EG_setOutLevel`.
 */
int EGlite_setOutLevel(ego context, int level);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* EGADS_LITE_H */
