/* The structs that CAPS takes from EGADS 1.24, which no function has as an argument.
 * Part of Loftsman; MIT OR Apache-2.0. Written by `make generate` from src/handles/structs.rs: do not edit. */

#ifndef EGADSSTRUCTS_H
#define EGADSSTRUCTS_H

#include "egadsTypes.h"

/**
 * The value of an attribute. One number is held in place, and several in a list.
 */
typedef union egAttrValue {
  int integer;
  int *integers;
  double real;
  double *reals;
  char *string;
} egAttrValue;

/**
 * An attribute, as CAPS keeps those of its own objects. Those of a handle are reached by `EG_attributeRet` alone.
 */
typedef struct egAttr {
  char *name;
  int type;
  int length;
  union egAttrValue vals;
} egAttr;

/**
 * The indices of the attributes that share a name.
 */
typedef struct egAttrSeq {
  char *root;
  int nSeq;
  int *attrSeq;
} egAttrSeq;

typedef struct egAttrs {
  int nattrs;
  struct egAttr *attrs;
  int nseqs;
  struct egAttrSeq *seqs;
} egAttrs;

/**
 * The mesh of a Face. Only `npts`, `ntris` and `tfi` are set; `EG_getTessFace` gives the lists.
 */
typedef struct egTess2D {
  ego mKnots;
  double *xyz;
  double *uv;
  int *global;
  int *ptype;
  int *pindex;
  egBary *bary;
  int *frame;
  int *frlps;
  int *tris;
  int *tric;
  void *patch;
  int npts;
  int nframe;
  int nfrlps;
  int ntris;
  int npatch;
  /**
   * 1 if all the triangles are halves of quadrilaterals, as those of a grid are.
   */
  int tfi;
} egTess2D;

/**
 * What the `blind` of a Body's tessellation points to, for reading. Only `src`, `tess2d`, `nEdge` and `nFace` are set.
 */
typedef struct egTessel {
  /**
   * The Body.
   */
  ego src;
  double *xyzs;
  void *tess1d;
  /**
   * One for each Face.
   */
  struct egTess2D *tess2d;
  int *globals;
  double params[6];
  double tparam[2];
  int nGlobal;
  int nEdge;
  int nFace;
  int nu;
  int nv;
  int done;
} egTessel;

#endif  /* EGADSSTRUCTS_H */
