/* Loftsman's additions to the EGADS 1.24 interface.
 * Part of Loftsman; MIT OR Apache-2.0. Written by `make generate` from src/capi/loftsman/mod.rs: do not edit. */

#ifndef LOFTSMAN_H
#define LOFTSMAN_H

#include "egads.h"

/**
 * The flag of `LF_loadAssembly` that sews faces.
 */
#define LF_SEW 32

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
 * A spline is periodic, or its end knots are not repeated once more than its degree.
 */
#define LF_UNCLAMPED 12

/**
 * Neighbouring control points coincide.
 */
#define LF_REPEATED_POINTS 13

/**
 * A curve or a surface is not in one piece.
 */
#define LF_BROKEN 14

/**
 * A curve or a surface is not G1.
 */
#define LF_CREASE 15

/**
 * An Edge is a polyline.
 */
#define LF_POLYLINE 16

/**
 * Two Edges of a Face meet, other than end to end in one Loop.
 */
#define LF_EDGES_MEET 17

/**
 * An Edge meets itself, other than by closing.
 */
#define LF_SELF_CONTACT 18

/**
 * A Face passes through another, or cannot be shown not to.
 */
#define LF_PENETRATION 19

/**
 * A Face passes through itself, or lies on itself.
 */
#define LF_SELF_PENETRATION 20

/**
 * Within the boundary.
 */
#define LF_INSIDE 1

/**
 * On the boundary, within the tolerance.
 */
#define LF_ON 0

/**
 * Neither inside nor on the boundary.
 */
#define LF_OUTSIDE 2

/**
 * Equal first derivatives.
 */
#define LF_C1 1

/**
 * Equal first and second derivatives.
 */
#define LF_C2 2

/**
 * Equal tangents, or tangent planes.
 */
#define LF_G1 11

/**
 * Equal tangents and curvatures.
 */
#define LF_G2 12

/**
 * The goal of finding where two objects meet.
 */
#define LF_INTERSECT 1

/**
 * The goal of finding where they are nearest. If they meet, that is `LF_INTERSECT`.
 */
#define LF_NEAREST 2

/**
 * The goal of finding where they are farthest apart.
 */
#define LF_FARTHEST 3

/**
 * A solution that is one point of each object.
 */
#define LF_POINT 0

/**
 * A curve of solutions, given by its start, a place on the way and its end.
 */
#define LF_RANGE 1

/**
 * An area of solutions, given by one place inside it.
 */
#define LF_REGION 2

/**
 * The class of an assembly, as `EG_getInfo` gives it.
 */
#define LF_ASSEMBLY 100

/**
 * The return code of a call that the progress callback cancelled.
 */
#define LF_CANCELLED -100

/**
 * A message about a call that failed.
 */
#define LF_ERROR 1

/**
 * A message about a call that went on.
 */
#define LF_WARNING 2

/**
 * Returns a block of so many bytes whose address is a multiple of `alignment`, a power of two; or NULL if there is none.
 */
typedef void *(*lfAllocateCallback)(size_t bytes, size_t alignment);

/**
 * Takes back a block, with the size and the alignment that it was asked for with.
 */
typedef void (*lfReleaseCallback)(void *block, size_t bytes, size_t alignment);

/**
 * One thing that is wrong with topology.
 */
typedef struct lfFinding {
  /**
   * What is wrong: one of the constants above.
   */
  int defect;
  /**
   * The class of the entity at fault, and its index below the object that was checked; 0 for geometry itself.
   */
  int oclass;
  int index;
  /**
   * Where it is wrong.
   */
  double xyz[3];
  /**
   * By how much: a distance, an angle, or the volume of a Shell that is inside out; 0 if there is no such measure.
   */
  double size;
  /**
   * All of that in words.
   */
  char message[256];
} lfFinding;

/**
 * A stretch of a curve that has one place against a Face.
 */
typedef struct lfStretch {
  /**
   * `LF_INSIDE`, `LF_ON` or `LF_OUTSIDE`.
   */
  int place;
  /**
   * The curve's parameters at its ends. They are equal where the curve only touches the boundary or pierces the Face.
   */
  double range[2];
} lfStretch;

/**
 * Receives `LF_ERROR` or `LF_WARNING`, and a text that lasts until it returns.
 */
typedef void (*lfMessageCallback)(int severity, const char *text, void *data);

/**
 * Receives the name of the function at work, the number of its stage, and the share of that stage that is done.
 * Stages count up from 0, and their number is not known ahead. It returns 0 to go on, and anything else to cancel.
 */
typedef int (*lfProgressCallback)(const char *function, int stage, double share, void *data);

/**
 * Receives `count` points, as three coordinates each, and writes the size of triangle that is wanted at each into
 * `sizes`. An infinite size asks for nothing. It returns 0 to go on, and anything else to cancel.
 */
typedef int (*lfSizeCallback)(int count, const double *xyz, double *sizes, void *data);

/**
 * How smooth a curve or a surface is at a knot.
 */
typedef struct lfKnot {
  /**
   * 0 for a knot in t or u, and 1 for one in v.
   */
  int direction;
  /**
   * The n of Cn: what the knot's multiplicity ensures, or what is measured, up to 3, if that is more. -1 at a gap.
   */
  int parametric;
  /**
   * The n of Gn, up to 2. 0 is a crease, and -1 a gap.
   */
  int geometric;
  double param;
  /**
   * The greatest angle between the tangents or normals of the two sides, in radians.
   */
  double angle;
} lfKnot;

/**
 * One solution. Each array holds the values for the first object, and then those for the second.
 */
typedef struct lfSolution {
  /**
   * `LF_POINT`, `LF_RANGE` or `LF_REGION`.
   */
  int extent;
  /**
   * The distance between the two points.
   */
  double distance;
  /**
   * The objects as they were given; but for a Loop, a Shell or a Body, its Node, Edge or Face that has the solution.
   * A point or a ray that was given by its coordinates is NULL.
   */
  ego objects[2];
  /**
   * Two parameters on each of those: u and v, or t and 0. For a range, those of its start.
   */
  double params[4];
  double xyz[6];
  /**
   * A place on the way along a range; otherwise the same as `params` and `xyz`.
   */
  double midParams[4];
  double midXyz[6];
  /**
   * The end of a range; otherwise the same as `params` and `xyz`.
   */
  double endParams[4];
  double endXyz[6];
  /**
   * Where two surfaces or Faces cross, a new curve from the start to the end, which the caller deletes. Else NULL.
   */
  ego curve;
} lfSolution;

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
 * Has the library take all the memory of its objects and its work from the host, for the rest of the process. It must be
 * the first call of the library; a later one gets `EGADS_SEQUERR`. Any thread may call the two functions, several at
 * once, and they must not call the library.
 *
 * Blocks that are handed to the caller stay on the C heap, for `EG_free` or `free`.
 */
int LF_setAllocator(lfAllocateCallback allocate,
                    lfReleaseCallback release);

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
 * Loads a file as an assembly: products that have Bodies, and occurrences that place one product in another.
 *
 * Products count from 1, and the first is the whole. If the file has no single product at its top, that one has no
 * name. `flags` are those of `EG_loadModel`, and `LF_SEW`, which sews the faces and sheets of each product within
 * `tolerance` or, if that is 0, within the file's own resolution. The attribute `.lengthUnits` of the assembly is the
 * unit of its placements. `EG_deleteObject` deletes it with all its Bodies.
 */
int LF_loadAssembly(ego context, int flags, double tolerance, const char *path, ego *assembly);

/**
 * Makes an assembly whose one product is empty and has the given name, which may be NULL.
 */
int LF_makeAssembly(ego context, const char *name, ego *assembly);

/**
 * Saves the first product of an assembly, and all that occur in it, in the format that the name's extension gives.
 *
 * STEP keeps the products and the occurrences. So does `.glb`, whose meshes have a sag of a thousandth of each Body's
 * diagonal and an angle of 15 degrees. The other formats of `EG_saveModel` get the Bodies of `LF_flattenAssembly`.
 * A file is never overwritten.
 */
int LF_saveAssembly(ego assembly, const char *path);

/**
 * Makes a Model with a copy of each Body wherever it occurs, as `EG_loadModel` would give it.
 *
 * A Body without the attribute `Name` gets the name of its product. The colour of an occurrence replaces the `Color`
 * of the Bodies below it, but not of their Faces.
 */
int LF_flattenAssembly(ego assembly, ego *model);

/**
 * Gives the number of an assembly's products. It never falls, and each product keeps its number.
 */
int LF_countProducts(ego assembly, int *nproducts);

/**
 * Adds a product with copies of some Bodies, or with none, and gives its number. It is saved only once it occurs.
 *
 * The copies are converted to the assembly's unit. An assembly without one takes that of the first Body that has one.
 */
int LF_addProduct(ego assembly, const char *name, int nbodies, const ego *bodies, int *product);

/**
 * Gives a product's name in UTF-8, its Bodies, and the number of the occurrences in it. Any output may be NULL.
 *
 * Free the name and the list. The Bodies are the assembly's own: they last as long as it does, and the attributes
 * `Name`, `Color` and `Layer` that are set on them and their Faces are saved with it.
 */
int LF_getProduct(ego assembly, int product, char **name, int *nbodies, ego **bodies, int *noccurrences);

/**
 * Renames a product.
 */
int LF_setProductName(ego assembly, int product, const char *name);

/**
 * Replaces a product's Bodies, wherever it occurs, by copies as `LF_addProduct` makes them.
 * The old ones last until the assembly is deleted.
 */
int LF_setProductBodies(ego assembly, int product, int nbodies, const ego *bodies);

/**
 * Places `product` in the product `parent`, and gives the number of that occurrence there, from 1.
 *
 * `placement` is the 12 reals of `EG_makeTransform`, from the product's coordinates to its parent's. `color` is red,
 * green and blue from 0 to 1, or three times -1 for none. They and `name` may be NULL. A product cannot come to occur
 * in itself.
 */
int LF_addOccurrence(ego assembly,
                     int parent,
                     int product,
                     const char *name,
                     const double *placement,
                     const double *color,
                     int *occurrence);

/**
 * Gives one of the occurrences in the product `parent`, as `LF_addOccurrence` takes it. Any output may be NULL.
 * Free the name.
 */
int LF_getOccurrence(ego assembly,
                     int parent,
                     int occurrence,
                     int *product,
                     char **name,
                     double *placement,
                     double *color);

/**
 * Replaces one of the occurrences in the product `parent` by another, as `LF_addOccurrence` takes it.
 */
int LF_setOccurrence(ego assembly,
                     int parent,
                     int occurrence,
                     int product,
                     const char *name,
                     const double *placement,
                     const double *color);

/**
 * Removes one of the occurrences in the product `parent`. The numbers of the later ones fall by one.
 */
int LF_removeOccurrence(ego assembly, int parent, int occurrence);

/**
 * Makes a copy of a Body, a Model or an assembly that is the same size in another unit, and has that as its
 * `.lengthUnits`.
 *
 * `unit` is `mm`, `cm`, `m`, `in` or `ft`, or the name in full. A Body without a unit is `EGADS_NODATA`. The copy of a
 * Model has its Bodies alone.
 */
int LF_convertUnits(ego object, const char *unit, ego *result);

/**
 * Rounds Edges as `EG_filletBody` does, each by its own radius. Edge i has `counts[i]` pairs in `stations`, each a fraction
 * of its length, in rising order, and the radius there. One pair is a constant radius. The radius runs smoothly through
 * the stations and never beyond them, and is constant before the first and after the last.
 *
 * Edges that run on into each other must have the same radius where they meet. Over an Edge between them that is not
 * listed, the radius passes from the one to the other.
 */
int LF_fillet(ego body,
              int nedges,
              const ego *edges,
              const int *counts,
              const double *stations,
              ego *result,
              int **map);

/**
 * Bevels Edges as `EG_chamferBody` does, each by a distance and an angle. Edge i is set back by `distances[i]` on
 * `faces[i]`, and the chamfer leaves that Face at `angles[i]`, in degrees.
 */
int LF_chamfer(ego body,
               int nedges,
               const ego *edges,
               const ego *faces,
               const double *distances,
               const double *angles,
               ego *result,
               int **map);

/**
 * Checks topology from a Node to a Body, and lists what is wrong with it. Free the list, which is NULL if it is empty.
 * Returns `EGADS_SUCCESS` if the topology is valid, and `EGADS_OUTSIDE` if it is not.
 */
int LF_checkTopology(ego object, int *count, struct lfFinding **findings);

/**
 * As `LF_checkTopology`, for geometry too, and with the stricter rules from `LF_UNCLAMPED` to `LF_SELF_CONTACT`. Other
 * systems may need those to be kept; this one does not.
 */
int LF_checkStrict(ego object, int *count, struct lfFinding **findings);

/**
 * Places parameters against the Loops of a Face. They are on them if their point is within `tolerance` of an Edge, or
 * within the Edge's own. A seam is an Edge like any other.
 */
int LF_classifyUV(ego face, const double *uv, double tolerance, int *place);

/**
 * Places a point against topology, within `tolerance` or the topology's own. Against a Face it is on an Edge, inside
 * if it is elsewhere on the Face, and otherwise outside. Against the rest it is on any Face, Edge or Node, and can be
 * inside only a solid or a closed Shell.
 */
int LF_classifyPoint(ego object, const double *xyz, double tolerance, int *place);

/**
 * Cuts a curve, an Edge or a pcurve into stretches by their place against a Face, in the order of its parameter.
 * `limits` is NULL or 2 parameters. What is off the Face's surface is outside. Free the list.
 */
int LF_classifyCurve(ego face,
                     ego curve,
                     const double *limits,
                     double tolerance,
                     int *count,
                     struct lfStretch **stretches);

/**
 * With `native` set, has a context's `EG_*` calls drop those habits of EGADS that give up exactness or validity: lofts
 * that pass through themselves are refused, sewing keeps to its tolerance, and a conic becomes an exact spline.
 * A new context has the habits. Returns the old setting.
 */
int LF_setNative(ego context, int native);

/**
 * Sends a context's errors and warnings to a callback, whatever the out-level, instead of printing them. It is called
 * on the thread whose call has the message, with `data`. NULL goes back to printing.
 */
int LF_setMessageCallback(ego context, lfMessageCallback callback, void *data);

/**
 * Has a context's Booleans, fillets, chamfers, offsets, `EG_makeTessBody`, `EG_loadModel` and solvers report to a
 * callback, on the calling thread: at each stage, and about every 20 ms within it. A call that it cancels
 * returns `LF_CANCELLED`, and has made and changed nothing. It must not change or delete what the call uses.
 * NULL ends the reports.
 */
int LF_setProgressCallback(ego context, lfProgressCallback callback, void *data);

/**
 * With `on` set, has SIGINT (Ctrl-C) cancel the calling thread's long calls, in the place of the host's own handler: those
 * that report progress, and sweeps, lofts, sewing, checks, mass properties and pictures. They return `LF_CANCELLED`.
 * With `on` clear, puts the host's handler back, and returns 1 if an interrupt came meanwhile. One thread can catch
 * interrupts at a time.
 */
int LF_catchInterrupts(int on);

/**
 * Limits the bytes of the search trees that a context's curves, pcurves and surfaces keep between calls. Those used
 * longest ago are freed, now and as each call ends, and are built again when needed. `(size_t)-1` is no limit.
 * A tree that an Edge or a Face has used stays with that Edge or Face, outside the limit, until it is deleted.
 */
int LF_setCacheLimit(ego context, size_t bytes);

/**
 * Gives the bytes that count against a context's cache limit.
 */
int LF_getCacheSize(ego context, size_t *bytes);

/**
 * Drafts Faces of a solid. Each turns about its section with its own neutral plane, which is six numbers of `planes`, a
 * point and a normal, until it makes its angle, in degrees, with `pull`. A positive angle takes material away on the side
 * to which `pull` points. Tangent Faces that carry on round the pull are drafted too, and other rounds are rolled again.
 * `map` is as for `EG_filletBody`.
 */
int LF_draft(ego body,
             int nfaces,
             const ego *faces,
             const double *angles,
             const double *pull,
             const double *planes,
             ego *result,
             int **map);

/**
 * Extrudes a planar Face or face body as `EG_extrude` does, with its sides drafted by `degrees` from the plane of the Face.
 * A positive angle narrows the solid.
 */
int LF_extrudeTapered(ego source,
                      double length,
                      const double *way,
                      double degrees,
                      ego *result);

/**
 * Shifts and turns Faces of a solid by a transform, and heals their neighbours. Rounds that are tangent to them are rolled
 * again. `map` is as for `EG_filletBody`.
 */
int LF_moveFaces(ego body,
                 int nfaces,
                 const ego *faces,
                 ego transform,
                 ego *result,
                 int **map);

/**
 * As `LF_moveFaces`, with each Face moved along its outward normal by its own distance.
 */
int LF_offsetFaces(ego body, int nfaces, const ego *faces, const double *distances, ego *result, int **map);

/**
 * As `LF_moveFaces`, with each Face put on its own of the `surfaces`, on the side that is nearest to the one it has.
 */
int LF_replaceSurfaces(ego body, int nfaces, const ego *faces, const ego *surfaces, ego *result, int **map);

/**
 * Removes Faces of a solid, such as those of a hole, a pocket, a boss, a fillet or a chamfer, and carries their neighbours
 * on until the wound is closed. If they never meet, that is `EGADS_GEOMERR`. `map` is as for `EG_filletBody`.
 */
int LF_removeFaces(ego body,
                   int nfaces,
                   const ego *faces,
                   ego *result,
                   int **map);

/**
 * Lists the Faces of a Body's cylindrical holes of at most a radius, with their floors, their countersinks and the rounds on
 * their rims. Free the list.
 */
int LF_findHoles(ego body,
                 double radius,
                 int *nfaces,
                 ego **faces);

/**
 * Lists the Faces of a Body's rounds and fillets of at most a radius, with the balls at their corners. Free the list.
 */
int LF_findRounds(ego body, double radius, int *nfaces, ego **faces);

/**
 * Hollows a solid as `EG_hollowBody` does, with one of the `thicknesses` for each of its Faces. They have one sign, and are
 * positive for a wall inside. A Face whose thickness is 0 is an opening, and there need be none.
 *
 * A wall may be in several parts, as it is if a blind hole starts from an opening. `result` is then the largest, and
 * `detached` gets a Model of the others. Otherwise it gets NULL. If `detached` itself is NULL, such a wall is refused.
 */
int LF_hollow(ego body,
              const double *thicknesses,
              int join,
              ego *result,
              int **map,
              ego *detached);

/**
 * Makes a Model of all the Bodies into which an offset parts its source. A solid grows by `distance`. A planar face body, or
 * a closed planar wire body, grows within its plane, and gives Bodies of its own kind. `join` is as for `EG_hollowBody`.
 */
int LF_offset(ego body,
              double distance,
              int join,
              ego *model);

/**
 * Saves complete tessellations as one mesh file, in the format that the name's extension gives: `.stl`, `.obj`, `.glb`,
 * `.vtk`, `.msh`, `.ugrid`, `.bdf` or `.3mf`. Boundaries are named by the attribute `Name`. A file is never overwritten.
 * A format that has no lines leaves wire bodies out, with a warning.
 */
int LF_saveMesh(int count,
                const ego *tessellations,
                const char *path);

/**
 * As `LF_saveMesh`, with the boundaries named by another `attribute` of the Faces, unless that is NULL. With `text` set,
 * an `.stl` file is text, and has a solid for each name.
 */
int LF_saveNamedMesh(int count,
                     const ego *tessellations,
                     const char *path,
                     const char *attribute,
                     int text);

/**
 * As `LF_renderPicture` for a complete tessellation, with the sides of its triangles or quadrilaterals drawn too.
 */
int LF_renderMesh(ego tess, int width, int height, const double *eye, int *nbytes, void **png);

/**
 * Draws a Model, a Body or a complete tessellation, and gives the bytes of a PNG file. Free them.
 *
 * `eye` is the direction from the object to the viewer, or NULL for a view from above a corner. The sides are from 1 to
 * 8192 pixels. A Face or a Body is painted with its attribute `Color`, if that is three reals from 0 to 1.
 */
int LF_renderPicture(ego object, int width, int height, const double *eye, int *nbytes, void **png);

/**
 * As `LF_renderPicture`, with some Faces, Edges or Nodes highlighted. If `numbered` is `FACE`, `EDGE` or `NODE` and not 0,
 * each of those that can be seen has its number, counting from `first` and on from each Body to the next.
 */
int LF_renderMarked(ego object,
                    int width,
                    int height,
                    const double *eye,
                    int nparts,
                    const ego *parts,
                    int numbered,
                    int first,
                    int *nbytes,
                    void **png);

/**
 * Gives a box around a bounded curve or surface, or topology, that is turned to be small and touches it on every
 * side. `limits` is as for `LF_solve`. `placement` gets 9 values: a corner, and the unit x and y of a right-handed
 * frame. `sizes` gets the lengths from that corner along x, y and z, the longest first.
 */
int LF_getOrientedBox(ego object, const double *limits, double *placement, double *sizes);

/**
 * Makes the rigid transform that carries one axis placement onto another. Each is 9 values: an origin, and
 * perpendicular x and y axes of any length. NULL is the world's own.
 */
int LF_makePlacement(ego context, const double *source, const double *target, ego *transform);

/**
 * Meshes a Body or a finished effective body with nearly equilateral triangles, whose sizes follow its curvature, its
 * short Edges and narrow Faces, and the attribute `.tSize`. `params` are as for `EG_makeTessBody`.
 *
 * `angle` is the least angle of a triangle in degrees, over 0 and at most 30. `growth` is the ratio of the sizes of
 * neighbouring triangles, over 1 and at most 2; 1.2 is usual. `proximity` is the number of sides that span a gap between
 * two Faces, or 0 to ignore gaps; 0.5 is usual.
 *
 * `callback`, unless NULL, can ask for smaller sizes. It is called with `data` on the calling thread, before anything is
 * meshed, and must not change or delete the body. If it cancels, the call returns `LF_CANCELLED`.
 */
int LF_makeQualityTess(ego body,
                       const double *params,
                       double angle,
                       double growth,
                       double proximity,
                       lfSizeCallback callback,
                       void *data,
                       ego *tess);

/**
 * Measures each cell of a closed tessellation, Face by Face: each quadrilateral if its `.tessType` is "Quad", and
 * otherwise each triangle. Gives the index of the cell's Face, its number of corners, and three `values`: its least and
 * greatest angles in degrees, and its aspect. That is its longest side times its perimeter over its area, scaled to be 1
 * for an equilateral triangle or a square. Free the three lists.
 */
int LF_getTessQuality(ego tess,
                      int *ncells,
                      int **faces,
                      int **corners,
                      double **values);

/**
 * Rounds the corners of a wire body, or of a body of one planar Face, at some Nodes, each with its own radius. A Node
 * that is no corner stays, and an Edge that the arcs use up exactly goes. A radius that does not fit is `EGADS_GEOMERR`.
 */
int LF_filletCorners(ego body,
                     int count,
                     const ego *nodes,
                     const double *radii,
                     ego *result);

/**
 * As `LF_filletCorners`, with straight cuts. Each Node has two `distances`: along the Edge before it in its Loop, and
 * along the Edge after it.
 */
int LF_chamferCorners(ego body, int count, const ego *nodes, const double *distances, ego *result);

/**
 * Makes the image of a Body, with its attributes, under any affine map: three rows of four that end in the translation.
 * Planes, lines, conics, cylinders, extrusions and B-splines have exact images, and other surfaces are fitted to 4e-8.
 */
int LF_distortBody(ego body, const double *matrix, ego *result);

/**
 * Makes a Model with a face body for each part of each character of UTF-8 text, in the plane z = 0. The first baseline
 * starts at the origin, and an em is `size` long. `font` is a TrueType or OpenType file, or the name of an installed
 * font. `style` is the sum of 1 for bold and 2 for italics.
 */
int LF_makeText(ego context, const char *text, const char *font, double size, int style, ego *model);

/**
 * Makes the hidden-line view of a Model or a Body from the direction `eye`, with z up as in `LF_renderPicture`: a Model
 * with a wire body for each line, in the plane z = 0. The attribute `Layer` of each is "Visible", "Hidden", or "Smooth"
 * for a visible Edge between tangent Faces. A line that lies under another is left out.
 */
int LF_makeView(ego object, const double *eye, ego *model);

/**
 * Lists the distinct knots strictly inside the range of a curve, a pcurve, a surface, an Edge or a Face, with the
 * continuity at each. Those in u come before those in v. Free the list, which is NULL if it is empty.
 */
int LF_getContinuity(ego object, int *count, struct lfKnot **knots);

/**
 * Splits a curve, a pcurve or a surface, or that of an Edge or a Face over its range, at the knots where it is not
 * `LF_G1`, `LF_C1`, `LF_G2` or `LF_C2`. The pieces are new geometry with exactly its points, in the order of its
 * parameters with u running fastest. Delete them, and free the list.
 */
int LF_splitAtBreaks(ego object, int smoothness, int *count, ego **pieces);

/**
 * Finds every solution of a goal between two objects: curves, surfaces, or topology from a Node to a Body, which
 * counts as its boundary. Limits are NULL, or 2 parameters for a curve or an Edge, or 4 (u-min, u-max, v-min, v-max)
 * for a surface or a Face; 2e100 is no limit, so a line with the limits 0 and 2e100 is a ray. Gaps within `tolerance`
 * or the objects' own are contact, and distances within it or 1e-7 are equal.
 * Free the list, which is NULL if it is empty.
 */
int LF_solve(int goal,
             ego first,
             const double *firstLimits,
             ego second,
             const double *secondLimits,
             double tolerance,
             int *count,
             struct lfSolution **solutions);

/**
 * As `LF_solve`, with a point as the first object.
 */
int LF_solvePoint(int goal,
                  const double *xyz,
                  ego object,
                  const double *limits,
                  double tolerance,
                  int *count,
                  struct lfSolution **solutions);

/**
 * As `LF_solve`, with a ray as the first object. Its parameter is the distance from its origin.
 */
int LF_solveRay(int goal,
                const double *origin,
                const double *heading,
                ego object,
                const double *limits,
                double tolerance,
                int *count,
                struct lfSolution **solutions);

/**
 * Makes the wire body of the helix on which `start` turns right-handed by `degrees` about `axis`, which is a point and a
 * direction, while it rises by `rise` along it. Either may be negative. Its one Edge is a B-spline within 4e-9 of the
 * helix, whose t is the angle in radians. `EG_sweep` along it in mode 2 is an exact screw motion.
 */
int LF_makeHelix(ego context,
                 const double *start,
                 const double *axis,
                 double degrees,
                 double rise,
                 ego *result);

/**
 * As `EG_rotate`, while the profile rises by `rise` along the axis: a thread, or a twisted extrusion. There may be many
 * turns, and each Edge makes a Face for each half turn. Lines that are parallel to the axis and arcs about it make true
 * cylinders, so a thread fuses with its core.
 */
int LF_screw(ego source, const double *axis, double degrees, double rise, ego *result);

/**
 * As `EG_sweep`, with the profile turned at each kink of the spine so that its section stays the same. The corners are
 * mitred if `corners` is 0, and round on the outside if it is 1. Unless all are mitres between straight Edges, the
 * profile must lie in the plane that is square to the start of the spine.
 */
int LF_sweepCorners(ego source, ego spine, int mode, int corners, ego *result);

/**
 * As `EG_loft` for a solid, through Faces or face bodies that may be curved and have holes: as many in each, which are
 * paired by where they lie. With `ruled` set, straight lines join the sections.
 */
int LF_loftFaces(int count, const ego *sections, int ruled, ego *result);

/**
 * Sweeps along a smooth, open spine through one section or more, in the spine's order, which are matched as by `EG_loft`.
 * One goes all along the spine, and several from the first to the last. Faces, which may have holes, make a solid.
 * `mode` is that of `EG_sweep`.
 *
 * There may be guides, each an Edge, a Loop or a wire body that runs beside the whole spine. The section keeps its place
 * beside each, so a point of it that is on a guide follows that. One guide turns and scales it about the spine. Two
 * stretch it each in its own direction or, if they are in line with the spine, turn, scale and move it. More warp it.
 */
int LF_sweepSections(int count,
                     const ego *sections,
                     ego spine,
                     int nguides,
                     const ego *guides,
                     int mode,
                     ego *result);

/**
 * Makes a Body in which neighbouring Faces on one surface are one Face, and neighbouring Edges on one curve are one
 * Edge. A merged Face or Edge has the attributes of the first of its sources that has any, or with full attribution
 * those of all.
 */
int LF_unifyBody(ego body, ego *result);

/**
 * Begins to differentiate by `nparams` design parameters. Until this thread calls `LF_endRates`, all that is made of
 * objects with rates, or of arguments that `LF_setRates` has given them, has rates too.
 *
 * A call that cannot carry rates, or that meets a shape with no derivative, still makes its object. Asking for the
 * rates of that, or of anything that is made of it, is then an error that names the call and the place.
 */
int LF_beginRates(int nparams);

/**
 * Ends what `LF_beginRates` began. The objects keep their rates to be read, but no longer pass them on.
 */
int LF_endRates(void);

/**
 * Gives rates to an argument of this thread's next call that makes an object, such as `EG_makeSolidBody` or
 * `EG_filletBody`. `argument` is its place in that call's prototype, from 1. `rates` has the derivatives of its first
 * value by each parameter, then those of its second, and so on for `nvalues`. Any further values are at rest, so an
 * `nvalues` of 0 takes back what was given.
 */
int LF_setRates(int argument, int nvalues, const double *rates);

/**
 * `EGADS_SUCCESS` if an object depends on parameters whose rates have been begun and not yet ended. Otherwise
 * `EGADS_OUTSIDE`.
 */
int LF_hasRates(ego object);

/**
 * The exact rates of `EG_getMassProperties`, for topology from an Edge to a Body. For each parameter in turn,
 * `moments` gets 13 values: those of the volume, the centroid and the inertia. `areas` gets that of the area, or of the
 * length if there are no Faces. Either may be NULL, and is then not worked out.
 *
 * Here and below, `nparams` is what `LF_beginRates` was given. An object that has no rates, or has lost them, is
 * `EGADS_NODATA`, and a derivative that does not exist is `EGADS_DEGEN`.
 */
int LF_getMassProperties_dot(ego object, int nparams, double *moments, double *areas);

/**
 * The velocities of a closed tessellation: for each parameter in turn, three values for each global vertex. A vertex
 * inside a Face moves along the normal. One on an Edge or at a Node moves so as to stay on all its Faces.
 */
int LF_getTessMesh_dot(ego tess, int nparams, double *velocities);

/**
 * For each parameter, the sum of those velocities times `weights`, which has three values for each global vertex, such
 * as an adjoint solver's derivatives of its objective by the vertex. The velocities are not stored.
 */
int LF_getTessGradient(ego tess, int nparams, const double *weights, double *gradient);

/**
 * The rates of `EG_evaluate` at `count` parameters or pairs of them, which are held still: for each design parameter in
 * turn, all its values at each. A Node has three values, and reads no `params`.
 *
 * It is `EGADS_NODATA` on what an operation has worked out, such as a fillet or a curved section, whose parameters
 * have no rates.
 */
int LF_evaluate_dot(ego object, int nparams, int count, const double *params, double *rates);

/**
 * For each parameter in turn, the rates of the reals that `EG_getGeometry` gives of a curve or a surface. It is
 * `EGADS_NODATA` where `LF_evaluate_dot` is, and for geometry that is changing into another type or gaining knots.
 */
int LF_getGeometry_dot(ego geometry, int nparams, double *rates);

/**
 * For each parameter, the rate of `EG_arcLength` between two values of t that are held still.
 */
int LF_arcLength_dot(ego object, int nparams, double t1, double t2, double *rates);

/**
 * For each parameter in turn, the velocity of the point of an Edge at `t`, if it keeps its share of the Edge's length.
 * That has a meaning on any Edge, however its curve is parametrised.
 */
int LF_edgePoint_dot(ego edge, int nparams, double t, double *velocities);

/**
 * For each parameter in turn, the rates of the two ends of an Edge's range, in the terms of `LF_evaluate_dot`.
 */
int LF_getRange_dot(ego edge, int nparams, double *rates);

/**
 * For each parameter in turn, the rates of the 12 values of a transform.
 */
int LF_getTransformation_dot(ego transform, int nparams, double *rates);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* LOFTSMAN_H */
