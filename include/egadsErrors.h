/* The return codes of the EGADS 1.24 interface.
 * Part of Loftsman; MIT OR Apache-2.0. Written by `make generate` from src/handles/codes.rs: do not edit. */

#ifndef EGADSERRORS_H
#define EGADSERRORS_H

/**
 * No: outside, or not the same.
 */
#define EGADS_OUTSIDE 1

/**
 * Done, or yes.
 */
#define EGADS_SUCCESS 0

/**
 * No such item or file.
 */
#define EGADS_NOTFOUND -1

/**
 * A handle is NULL.
 */
#define EGADS_NULLOBJ -2

/**
 * A pointer is not a handle.
 */
#define EGADS_NOTOBJ -3

/**
 * Out of memory.
 */
#define EGADS_MALLOC -4

/**
 * A bad index, name or length.
 */
#define EGADS_INDEXERR -5

/**
 * A name is NULL.
 */
#define EGADS_NONAME -6

/**
 * Data is missing, or an output pointer is NULL.
 */
#define EGADS_NODATA -7

/**
 * The objects are in different contexts.
 */
#define EGADS_MIXCNTX -8

/**
 * A context is wanted, or not allowed.
 */
#define EGADS_NOTCNTX -9

/**
 * A transform is wanted, or not allowed.
 */
#define EGADS_NOTXFORM -10

/**
 * The object already has an owner.
 */
#define EGADS_REFERCE -11

/**
 * Not the topology that is wanted.
 */
#define EGADS_NOTTOPO -12

/**
 * A deleted handle, or empty input.
 */
#define EGADS_EMPTY -13

/**
 * Not a tessellation.
 */
#define EGADS_NOTTESS -14

/**
 * Not the geometry that is wanted.
 */
#define EGADS_NOTGEOM -15

/**
 * A value is out of range, or not a number.
 */
#define EGADS_RANGERR -16

/**
 * The file did not load.
 */
#define EGADS_NOLOAD -17

/**
 * Not a model.
 */
#define EGADS_NOTMODEL -18

/**
 * The file could not be written.
 */
#define EGADS_WRITERR -19

/**
 * Not a body.
 */
#define EGADS_NOTBODY -20

/**
 * Invalid geometry.
 */
#define EGADS_GEOMERR -21

/**
 * Invalid topology.
 */
#define EGADS_TOPOERR -22

/**
 * A construction failed.
 */
#define EGADS_CONSTERR -23

/**
 * Degenerate geometry or topology.
 */
#define EGADS_DEGEN -24

/**
 * Axes are not perpendicular.
 */
#define EGADS_NOTORTHO -25

/**
 * A transform scales unevenly.
 */
#define EGADS_BADSCALE -26

/**
 * A fault inside the library, which was caught.
 */
#define EGADS_OCSEGFLT -27

/**
 * Counts do not match, or the object belongs to a model.
 */
#define EGADS_TOPOCNT -28

/**
 * An attribute cannot be used.
 */
#define EGADS_ATTRERR -29

/**
 * It is already there.
 */
#define EGADS_EXISTS -30

/**
 * The tessellation is open where it must be closed, or the reverse.
 */
#define EGADS_TESSTATE -31

/**
 * Data could not be read.
 */
#define EGADS_READERR -32

/**
 * The context belongs to another thread.
 */
#define EGADS_CNTXTHRD -33

/**
 * A sequence is misused, or points do not close.
 */
#define EGADS_SEQUERR -34

/**
 * An effective face has no map of parameters.
 */
#define EGADS_UVMAP -35

/**
 * An effective object is not allowed.
 */
#define EGADS_EFFCTOBJ -36

/**
 * The result is extrapolated.
 */
#define EGADS_EXTRAPOL -37

#endif  /* EGADSERRORS_H */
