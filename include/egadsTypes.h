/* The constants and structs of the EGADS 1.24 interface.
 * Part of Loftsman; MIT OR Apache-2.0. Written by `make generate` from src/handles/types.rs: do not edit. */

#ifndef EGADSTYPES_H
#define EGADSTYPES_H

#include "egadsErrors.h"

#define EGADSPROP EGADSprop: Revision 1.24

/**
 * The release of EGADS whose interface this is.
 */
#define EGADSMAJOR 1

#define EGADSMINOR 24

/**
 * The first field of every object.
 */
#define MAGIC 98789

/**
 * The number of settings of `EG_setTessParam`.
 */
#define MTESSPARAM 2

/**
 * Classes.
 */
#define CONTXT 0

#define TRANSFORM 1

#define TESSELLATION 2

#define NIL 3

#define EMPTY 4

#define REFERENCE 5

#define PCURVE 10

#define CURVE 11

#define SURFACE 12

#define NODE 20

#define EDGE 21

#define LOOP 22

#define FACE 23

#define SHELL 24

#define BODY 25

#define MODEL 26

#define EEDGE 31

#define ELOOPX 32

#define EFACE 33

#define ESHELL 34

#define EBODY 35

/**
 * Types of curve and pcurve. The last four are types of surface too.
 */
#define LINE 1

#define CIRCLE 2

#define ELLIPSE 3

#define PARABOLA 4

#define HYPERBOLA 5

#define TRIMMED 6

#define BEZIER 7

#define BSPLINE 8

#define OFFSET 9

/**
 * Types of surface.
 */
#define PLANE 1

#define SPHERICAL 2

#define CYLINDRICAL 3

#define REVOLUTION 4

#define TOROIDAL 5

#define CONICAL 10

#define EXTRUSION 11

/**
 * Senses.
 */
#define SREVERSE -1

#define SINNER -1

#define NOMTYPE 0

#define SFORWARD 1

#define SOUTER 1

/**
 * Types of topology.
 */
#define ONENODE 1

#define TWONODE 2

#define OPEN 3

#define CLOSED 4

#define DEGENERATE 5

#define WIREBODY 6

#define FACEBODY 7

#define SHEETBODY 8

#define SOLIDBODY 9

/**
 * Types of attribute.
 */
#define ATTRINT 1

#define ATTRREAL 2

#define ATTRSTRING 3

#define ATTRCSYS 12

#define ATTRPTR 13

/**
 * Boolean operations.
 */
#define SUBTRACTION 1

#define INTERSECTION 2

#define FUSION 3

#define SPLITTER 4

/**
 * Primitive solids.
 */
#define BOX 1

#define SPHERE 2

#define CONE 3

#define CYLINDER 4

#define TORUS 5

/**
 * The parameter that an isocline holds.
 */
#define UISO 0

#define VISO 1

/**
 * Where a face of a fillet, chamfer or hollow comes from.
 */
#define NODEOFF 1

#define EDGEOFF 2

#define FACEDUP 3

#define FACECUT 4

#define FACEOFF 5

/**
 * What a handle points to. It never moves, and stays readable after the object is deleted, with the class `EMPTY`.
 */
typedef struct egObject {
  int magicnumber;
  short oclass;
  short mtype;
  /**
   * Always NULL.
   */
  void *attrs;
  /**
   * Of the tessellation of a Body, an `egTessel`; otherwise private.
   */
  void *blind;
  /**
   * The context, body or model that owns the object.
   */
  struct egObject *topObj;
  /**
   * Always NULL.
   */
  struct egObject *tref;
  /**
   * The neighbours in the context's list.
   */
  struct egObject *prev;
  struct egObject *next;
} egObject;

/**
 * A handle.
 */
typedef struct egObject *ego;

/**
 * A place in a triangle: its index, and the weights of its first two corners.
 */
typedef struct egBary {
  int tri;
  double w[2];
} egBary;

#endif  /* EGADSTYPES_H */

#include "egadsStructs.h"
