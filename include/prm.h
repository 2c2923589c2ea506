/* The codes of EGADS' parameterization routines.
 * Part of Loftsman; MIT OR Apache-2.0. Written by `make generate` from src/capi/egads/prm.rs: do not edit. */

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

#endif  /* PRM_H */
