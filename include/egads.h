/* The functions of the EGADS 1.24 interface.
 * Part of Loftsman; MIT OR Apache-2.0. Written by `make generate` from src/capi/egads/mod.rs: do not edit. */

#ifndef EGADS_H
#define EGADS_H

#include <stdio.h>
#include <stdlib.h>

#include "egadsTypes.h"

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * With 1, operations carry the attributes of edges and nodes too, and merge them as sequences. Returns the old value.
 */
int EG_setFullAttrs(ego context, int on);

/**
 * Sets an attribute. A name has no spaces. Of `ints`, `reals` and `text`, only the one that suits `atype` is read.
 */
int EG_attributeAdd(ego object,
                    const char *name,
                    int atype,
                    int length,
                    const int *ints,
                    const double *reals,
                    const char *text);

/**
 * Adds a value under a name unless it is there already. Returns its number if that makes a sequence, else 0.
 */
int EG_attributeAddSeq(ego object,
                       const char *name,
                       int atype,
                       int length,
                       const int *ints,
                       const double *reals,
                       const char *text);

/**
 * Deletes an attribute, a sequence or one of its members; or all attributes, if `name` is NULL.
 */
int EG_attributeDel(ego object, const char *name);

/**
 * Gives the number of an object's attributes.
 */
int EG_attributeNum(ego object, int *count);

/**
 * Gives the number of members of a sequence; 0 for a plain attribute or none.
 */
int EG_attributeNumSeq(ego object, const char *root, int *count);

/**
 * Gives the name and value of the attribute at an index. A coordinate system has 12 reals after its `length`.
 */
int EG_attributeGet(ego object,
                    int index,
                    const char **name,
                    int *atype,
                    int *length,
                    const int **ints,
                    const double **reals,
                    const char **text);

/**
 * Gives the value of the attribute of a name, or returns `EGADS_NOTFOUND`.
 */
int EG_attributeRet(ego object,
                    const char *name,
                    int *atype,
                    int *length,
                    const int **ints,
                    const double **reals,
                    const char **text);

/**
 * Gives one member of a sequence. Index 1 also finds a plain attribute.
 */
int EG_attributeRetSeq(ego object,
                       const char *root,
                       int index,
                       int *atype,
                       int *length,
                       const int **ints,
                       const double **reals,
                       const char **text);

/**
 * Replaces the attributes of `to` with those of `from`; under `EG_setFullAttrs`, adds them as sequences.
 */
int EG_attributeDup(ego from, ego to);

/**
 * Subtracts, intersects, fuses or splits. The source is a Body or a Model, and the tool any topology.
 * Gaps below `tolerance` count as contact. An empty result is `EGADS_NODATA`.
 *
 * A subtraction needs a tool of at least the source's dimension, and a fusion one of the same.
 */
int EG_generalBoolean(ego source, ego tool, int operation, double tolerance, ego *model);

/**
 * Subtracts, intersects or fuses solids. An empty result is `EGADS_NOTFOUND`, and solids that do not fuse into one are
 * `EGADS_EMPTY`.
 *
 * Subtracting a Face or a face body splits the solid with it. The source may also be a Model, whose bodies are trimmed
 * by a solid, or fused with a Face into a sheet.
 */
int EG_solidBoolean(ego source, ego tool, int operation, ego *model);

/**
 * Makes one sheet of two sheets or face bodies, cut where they meet. It may be non-manifold.
 *
 * If a cut would end inside a Face, and one of the two is a single flat Face, the other is cut right across by its plane,
 * except after `LF_setNative`.
 */
int EG_fuseSheets(ego source,
                  ego tool,
                  ego *sheet);

/**
 * Makes a Model of the wires in which a Body meets a Face or another Body. Each Edge has the attributes of the tool's
 * Face. If there are none, returns `EGADS_CONSTERR`.
 *
 * Unless it is NULL, `pairs` gets each of the `count` Edges after the source's Face that it lies on. Free the list.
 */
int EG_intersection(ego source, ego tool, int *count, ego **pairs, ego *model);

/**
 * Makes a copy of a Body whose Faces are split along Edges. Each pair is one of its Faces, and an Edge or a Loop that
 * lies on it. A chain that ends inside a Face is left out.
 */
int EG_imprintBody(ego body, int npairs, const ego *pairs, ego *result);

/**
 * Makes topology from its geometry, limits, children and senses, as `EG_getTopology` gives them.
 *
 * An Edge, Loop, Face or Shell uses its inputs. A Body copies them. A Model takes over its `count` Bodies, and, if
 * `mtype` is larger, the tessellations and effective bodies that follow them up to that total.
 */
int EG_makeTopology(ego context,
                    ego geometry,
                    int oclass,
                    int mtype,
                    double *limits,
                    int count,
                    ego *children,
                    int *senses,
                    ego *made);

/**
 * Makes the Loop that runs forward through the first Edge of a list, joining Nodes within `tolerance` or their own.
 *
 * The Edges that it takes are set to NULL in the list, and the number that are left is returned. With a surface, the
 * Loop gets pcurves on it. One that would pass a point twice is `EGADS_CONSTERR`, except after `LF_setNative`.
 */
int EG_makeLoop(int count, ego *edges, ego surface, double tolerance, ego *ring);

/**
 * Makes a Face of the sense `SFORWARD` or `SREVERSE`: within a closed Loop, on its surface or on a plane that is fitted
 * to it; or over the four `limits` of a surface.
 *
 * From a planar Face of one Loop, it cuts out a hole that is `limits[0]` inside the border, with corners of the radius
 * `limits[1]`. If there is no room for that, it gives the Face itself and returns `EGADS_OUTSIDE`.
 */
int EG_makeFace(ego from, int sense, const double *limits, ego *face);

/**
 * Makes a primitive solid. Its closed faces are cut in two, unless `kind` is negated. Each part is on a
 * `TRIMMED` surface, except after `LF_setNative`.
 *
 * `data` is, for a `BOX`, a corner and three sizes; for a `SPHERE`, the centre and radius; for a `CONE`, the apex, the
 * centre of the base and its radius; for a `CYLINDER`, the centres of its ends and the radius; and for a `TORUS`, the
 * centre, the axis, and the major and minor radii.
 */
int EG_makeSolidBody(ego context, int kind, const double *data, ego *body);

/**
 * Makes a wire body of two or more connected Edges, with any number at a Node. A positive `tolerance` merges Nodes.
 */
int EG_makeNmWireBody(int count, const ego *edges, double tolerance, ego *body);

/**
 * Copies an object with its attributes.
 *
 * `how` is NULL, a transform to apply, or another context to copy into. For a tessellation it is NULL, a body of the
 * same structure to attach the copy to, or three doubles of displacement for each global vertex. For a
 * finished effective body it is NULL, or a copy of its Body to attach it to.
 */
int EG_copyObject(ego object, void *how, ego *copy);

/**
 * Copies an object of any context into one that belongs to the calling thread.
 * For a tessellation, `context` is the body to attach the copy to.
 */
int EG_contextCopy(ego context, ego object, ego *copy);

/**
 * Makes a reversed copy: of a curve, a pcurve, the u of a surface, a Loop, a Face or a Shell.
 */
int EG_flipObject(ego object, ego *flipped);

/**
 * Gives the curve in space of a pcurve on a surface or a Face; or the pcurve of a curve or an Edge. The t is the same.
 */
int EG_otherCurve(ego surface, ego curve, double tolerance, ego *other);

/**
 * Tells whether two curves or Edges, two surfaces or Faces, or two Nodes have the same type and data, trims aside.
 */
int EG_isSame(ego first, ego second);

/**
 * Gives the curve of a surface on which u (`UISO`) or v (`VISO`) is `value`. Its t is the other parameter.
 *
 * Given a closed Loop of three or four Edges, gives a spline surface that fills it within the tolerance `value`:
 * rounded if `which` is negative, and otherwise Coons' patch. After `LF_setNative`, 0 gives a flatter one.
 */
int EG_isoCline(ego surface, int which, double value, ego *curve);

/**
 * Gives the B-spline of the same shape and range. For a B-spline, or a Face that spans all of one, that is the
 * geometry's own handle. A conic is fitted by a polynomial one; after `LF_setNative`, it is rational and exact.
 */
int EG_convertToBSpline(ego object, ego *spline);

/**
 * Makes a new B-spline of the same shape over the given range: two values for a curve, four for a surface.
 */
int EG_convertToBSplineRange(ego object, const double *range, ego *spline);

/**
 * Starts an effective body: a view of the tessellated sheet or solid in which Faces can be merged. Two Edges are joined
 * wherever they alone meet, unless they or the Node have the attribute `.Keep`.
 *
 * `angle`, from 0 to 90 degrees, is the sharpest bend that may vanish between Faces, or in the free border of a sheet.
 */
int EG_initEBody(ego tess, double angle, ego *ebody);

/**
 * Merges real Faces of an open effective body into one effective face, which has a new (u, v) within the unit square.
 *
 * An Edge between two of them goes unless it has `.Keep`, has a third Face, or bends by more than the body's angle.
 * Faces that close up or form a handle give `EGADS_UVMAP`. The handles of the parts that are replaced give
 * `EGADS_EMPTY` from then on.
 */
int EG_makeEFace(ego ebody, int count, ego *faces, ego *eface);

/**
 * Merges each set of two or more unmerged Faces that have equal values of an attribute, and lists the new effective
 * faces. Free the list, unless `efaces` is NULL. A set that cannot be merged is left, with a warning; if none is merged
 * the code is `EGADS_NOTFOUND`.
 */
int EG_makeAttrEFaces(ego ebody, const char *name, int *count, ego **efaces);

/**
 * Ends merging. The effective body then uses its Body, and no longer the tessellation that it was made from.
 */
int EG_finishEBody(ego ebody);

/**
 * Gives the real Edge and t, or Face and (u, v), beneath a point of an effective edge or face. A joint belongs to the
 * earlier Edge.
 */
int EG_effectiveMap(ego object, double *params, ego *real, double *results);

/**
 * Lists the real Edges of an effective edge in order, their senses, and the effective t at which each starts. Free the
 * three lists.
 */
int EG_effectiveEdgeList(ego eedge, int *count, ego **edges, int **senses, double **starts);

/**
 * Gives the index of the real Face beneath a point of an effective face, the triangle that holds the point in the
 * tessellation that the effective body was made from, and the three weights of its vertices.
 */
int EG_effectiveTri(ego eface, double *uv, int *face, int *triangle, double *weights);

/**
 * As `EG_effectiveMap`, for each vertex of a face of an effective body's tessellation.
 */
int EG_getTessEFace(ego tess, int eface, ego *faces, double *uvs);

/**
 * Gives the range of t, or of u and then v, with 2e100 for infinity. `periodic` is 1 for t or u, plus 2 for v.
 */
int EG_getRange(ego object, double *range, int *periodic);

/**
 * Gives the point and its first and second derivatives: 6 values for a pcurve, 9 for a curve or an Edge, and 18 for a
 * surface or a Face (by u, v, uu, uv and vv). A Node gives its 3 coordinates, and needs no parameters.
 */
int EG_evaluate(ego object, const double *params, double *values);

/**
 * Finds the nearest point within an object's range, or within a Face's loops, and its parameters.
 */
int EG_invEvaluate(ego object, double *xyz, double *params, double *point);

/**
 * Finds the minimum of distance that lies downhill from `params`, and updates them. It ignores a Face's loops.
 */
int EG_invEvaluateGuess(ego object, double *xyz, double *params, double *point);

/**
 * Gives the length of a pcurve, a curve or an Edge between two parameters, in either order.
 */
int EG_arcLength(ego curve, double t1, double t2, double *length);

/**
 * Gives a curve's curvature and unit tangent; or a surface's two principal curvatures, each with its direction.
 * Those are positive where the surface bends towards its normal, and the greater is first. A reversed Face negates them.
 */
int EG_curvature(ego object,
                 const double *params,
                 double *values);

/**
 * Tells, exactly, whether a point in the plane is in a triangle or on its border, and gives its three weights.
 */
int EG_inTriExact(double *first, double *second, double *third, double *point, double *weights);

/**
 * Rounds Edges of a solid or a sheet, and the tangent Edges that they run on into. A radius that does not fit is
 * `EGADS_GEOMERR`.
 *
 * Unless it is NULL, `map` gets two numbers for each Face of the result: `NODEOFF`, `EDGEOFF`, `FACEDUP`, `FACECUT` or
 * `FACEOFF`, and the index in the source of what it comes from. Free the list.
 */
int EG_filletBody(ego body, int nedges, const ego *edges, double radius, ego *result, int **map);

/**
 * Bevels Edges, as `EG_filletBody` rounds them. Each is set back by `first` on the Face that is given with it, and by
 * `second` on its other.
 */
int EG_chamferBody(ego body,
                   int nedges,
                   const ego *edges,
                   const ego *faces,
                   double first,
                   double second,
                   ego *result,
                   int **map);

/**
 * Hollows a solid, leaving it open at the given Faces; a positive `offset` puts the wall inside. With no Faces, it grows
 * a solid, moves a face body along its normal, or thickens a sheet against its normal. Faces that move apart are
 * joined by rounds if `join` is 0, and otherwise carried on until they meet. `map` is as for `EG_filletBody`.
 *
 * Of a planar Face, it makes the band along the border, inside if `offset` is positive. The list then holds the Edges
 * at which the band is open, and `map` gets NULL.
 */
int EG_hollowBody(ego from,
                  int nfaces,
                  const ego *faces,
                  double offset,
                  int join,
                  ego *result,
                  int **map);

/**
 * Loads a model, in the format that the extension gives: `.step`, `.stp`, `.stpZ`, `.iges`, `.igs`, `.brep` or
 * `.egads`. An assembly is flattened, and its Bodies and Faces get the attributes `Name`, `Color` and `Layer`.
 *
 * `flags` is a sum of 1, to keep closed faces and edges whole, and 2, to split splines where they are only C0. For
 * STEP and IGES it may also hold 4, to convert to millimetres; 8, to merge faces on one surface and edges on one
 * curve; and 16, to keep loose edges as wires and neither split nor check.
 * An `.egads` file is taken as it stands. A body of another file that is not valid gets the attribute `.invalid`.
 */
int EG_loadModel(ego context, int flags, const char *path, ego *model);

/**
 * Saves a model or one body, in the format that the name's extension gives. A file is never overwritten.
 * Bodies whose `.lengthUnits` differ are converted to one unit, except in an `.egads` file.
 */
int EG_saveModel(ego model, const char *path);

/**
 * Saves a complete tessellation and its attributes as an `.eto` file. A file is never overwritten.
 */
int EG_saveTess(ego tess, const char *path);

/**
 * Loads a tessellation of `body` from an `.eto` file.
 */
int EG_loadTess(ego body, const char *path, ego *tess);

/**
 * Fits a cubic B-spline over 0 to 1. `sizes` is {n, 0} for a curve, {n, -1} for one with even parameters, or {nu, nv}
 * for a grid whose u runs fastest.
 *
 * Modes 0, 1 and 2 pass through the points, with no second derivative, the end chord's slope, or the end parabola's at
 * the ends. Modes -1, -2 and -3 do the same, closed in t or u. Modes 3 to 8 keep within `tolerance` with fewer knots.
 */
int EG_approximate(ego context, int mode, double tolerance, const int *sizes, const double *points, ego *spline);

/**
 * Fits a B-spline surface over the unit square within `tolerance` of the vertices of a triangulation.
 * The neighbours are worked out from the triangles, so `neighbours` is not read.
 */
int EG_fitTriangles(ego context,
                    int npoints,
                    double *points,
                    int ntris,
                    const int *tris,
                    const int *neighbours,
                    double tolerance,
                    ego *surface);

/**
 * Makes the B-spline surface through B-spline curves, which become its lines of constant v from 0 to 1.
 * Its degree in v is `degree`, or `count` - 1 if that is less.
 */
int EG_skinning(int count, ego *curves, int degree, ego *surface);

/**
 * Makes a pcurve, a curve or a surface. `base` is read only for the types that have one, and `ivec` only for splines.
 */
int EG_makeGeometry(ego context, int oclass, int mtype, ego base, const int *ivec, const double *rvec, ego *geometry);

/**
 * Gives the class, type, base and data of geometry. Free `ivec` and `rvec`; if either is NULL, neither is filled.
 */
int EG_getGeometry(ego geometry, int *oclass, int *mtype, ego *base, int **ivec, double **rvec);

/**
 * Gives the lengths of the lists of `EG_getGeometry`; zeros for anything but geometry.
 */
void EG_getGeometryLen(ego geometry, int *nints, int *nreals);

/**
 * Joins Edge j of each section to Edge j of the next by straight lines. A section is a Loop, a Face of one Loop, a wire
 * body or a face body; the first and last may be Nodes, or all may be, which makes a wire body.
 *
 * The result is a solid if the sections are closed, and both ends are Faces or Nodes or the last section is the first
 * again. The Faces are those of each strip in turn, and then the caps, which have their sections' attributes.
 *
 * Sections that run opposite ways, or start half a turn apart, give a body that passes through itself. After
 * `LF_setNative` they are refused.
 */
int EG_ruled(int count, const ego *sections, ego *result);

/**
 * As `EG_ruled`, with C2 cubics through the sections. They are only C1 at a section that is given twice, and have a
 * crease at one that is given three times. The Faces are cut at creases, unless `count` is negative.
 *
 * `first` and `last` may be NULL. At a Node each is a nose: a radius and a direction, and another at right angles to it.
 * Elsewhere it is a magnitude and a direction into the surface; or, on a Face of two or three Edges, 0 and the ratio of
 * a rounded tip's length to half its thickness. Every Face has the attribute `.blendStrip`.
 */
int EG_blend(int count,
             const ego *sections,
             double *first,
             double *last,
             ego *result);

/**
 * Joins Loops or wire bodies, of which the first and last may be Nodes, without a twist. They may start anywhere, run
 * either way and differ in their numbers of Edges. `options` is the sum of 1 for a solid with caps rather than a
 * sheet, and 2 for straight lines between the sections rather than a smooth surface.
 */
int EG_loft(int count, const ego *sections, int options, ego *result);

/**
 * Tells whether two pieces of topology of one class lie in the same place, whatever their directions.
 */
int EG_isEquivalent(ego first, ego second);

/**
 * Lists the pairs of indices of the Faces of two Bodies whose Edges match within `tolerance` or their own. Free the list.
 */
int EG_matchBodyFaces(ego first,
                      ego second,
                      double tolerance,
                      int *count,
                      int **pairs);

/**
 * Lists the pairs of indices of the Edges of two Bodies that match within `tolerance` or their own: in their Nodes,
 * boxes and lengths; or, after `LF_setNative`, all along. Free the list.
 */
int EG_matchBodyEdges(ego first, ego second, double tolerance, int *count, int **pairs);

/**
 * Pairs the Faces of two Bodies of one structure by equal values of an attribute.
 *
 * If they are numbered alike, `mapped` is NULL. Otherwise it is a copy of `target` whose attributes `.nMap`, `.eMap` and
 * `.fMap` give, for each Node, Edge and Face of `source`, its index in the copy.
 */
int EG_mapBody(ego source,
               ego target,
               const char *faceKey,
               ego *mapped);

/**
 * As `EG_mapBody`, but pairs Edges by an attribute too, and puts the maps on `target` itself.
 */
int EG_mapBody2(const struct egObject *source, const char *faceKey, const char *edgeKey, ego target);

/**
 * Gives the tolerance of a Node, an Edge or a Face; for anything above, the greatest of its Faces', or else its Edges'.
 */
int EG_getTolerance(ego object, double *tolerance);

/**
 * Gives the greatest tolerance of topology and all below it.
 */
int EG_tolerance(ego object, double *tolerance);

/**
 * Sets the tolerance of topology and all below it. In a Body, that changes no other Body. Topology that was made by
 * itself changes wherever it is used.
 */
int EG_setTolerance(ego object, double tolerance);

/**
 * Gives the area of a Face, of a surface over four `limits`, or within a closed Loop.
 * That of a Loop which runs clockwise on its surface is negative.
 */
int EG_getArea(ego object, const double *limits, double *area);

/**
 * Gives the tight box around topology: the least x, y and z, then the greatest.
 */
int EG_getBoundingBox(ego object, double *bounds);

/**
 * Gives 14 values, for unit density: the volume; the area, or the length if there are no Faces; the centroid; and the
 * inertia matrix about it. Only a solid has a volume.
 */
int EG_getMassProperties(ego object, double *values);

/**
 * Tells whether a point is on an Edge or a Face, or in or on a closed Shell or a solid, within the tolerances.
 */
int EG_inTopology(ego object, const double *xyz);

/**
 * Tells whether (u, v) is in a Face or on its border.
 */
int EG_inFace(ego face, const double *uv);

/**
 * Allocates a block, as `malloc` does.
 */
void *EG_alloc(size_t bytes);

/**
 * Allocates a block of zeros, as `calloc` does.
 */
void *EG_calloc(size_t count, size_t size);

/**
 * Changes the size of a block, which may be NULL, as `realloc` does.
 */
void *EG_reall(void *block, size_t bytes);

/**
 * Copies a string into a new block. NULL gives NULL.
 */
char *EG_strdup(const char *text);

/**
 * Frees a block that the library handed over. It may be NULL.
 */
void EG_free(void *block);

/**
 * Gives the release of the interface, 1 and 24, and a static text that names the library and its version.
 */
void EG_revision(int *major, int *minor, const char **kernel);

/**
 * Opens a context, which belongs to the calling thread.
 */
int EG_open(ego *context);

/**
 * Closes a context and frees everything in it, in use or not.
 */
int EG_close(ego context);

/**
 * Makes the calling thread the owner of a context.
 */
int EG_updateThread(ego context);

/**
 * Sets how much is printed, from 0 for nothing to 3. Returns the old level, which is 1 at first.
 */
int EG_setOutLevel(ego context, int level);

/**
 * Stores one pointer of the caller's with a context. It is never followed.
 */
int EG_setUserPointer(ego context, void *pointer);

/**
 * Gives the pointer that `EG_setUserPointer` stored; NULL at first.
 */
int EG_getUserPointer(ego context, void **pointer);

/**
 * Gives the context of an object. A context gives itself.
 */
int EG_getContext(ego object, ego *context);

/**
 * Gives an object's class and type, its owner, and its neighbours in the context's list. Any output may be NULL.
 */
int EG_getInfo(ego object, int *oclass, int *mtype, ego *top, ego *prev, ego *next);

/**
 * Deletes an object and its parts. If others use it, returns the number of uses and deletes nothing.
 *
 * Given a context, deletes its loose geometry, and its loose topology below a body.
 */
int EG_deleteObject(ego object);

/**
 * Makes a transform from three rows of four, each ending in its translation. It may mirror, and scale evenly.
 */
int EG_makeTransform(ego context, const double *matrix, ego *transform);

/**
 * Gives the 12 values that a transform was made from.
 */
int EG_getTransformation(ego transform, double *matrix);

/**
 * Sews two or more Faces, Shells or Bodies wherever they are within `tolerance` or their own. With `nonmanifold`, more
 * than two Faces may share an Edge, and each keeps its normal. The Model has the face bodies, then the sheets, then
 * the solids that result.
 *
 * Edges that share both ends are joined even if they stray apart by 2% of their length, and the tolerance grows to
 * cover that. After `LF_setNative` they are not, and `nonmanifold` makes no solid.
 */
int EG_sewFaces(int count, const ego *objects, double tolerance, int nonmanifold, ego *model);

/**
 * Makes a Body from a sheet or a solid. Each pair is one of its Faces, and a Face to take its place and
 * index, or NULL to remove it. The result is a solid if the Body was one, no Face is removed and it still closes.
 * Its parts keep their rates. A Shell that falls apart is `EGADS_CONSTERR`, except after `LF_setNative`.
 */
int EG_replaceFaces(ego body, int npairs, ego *pairs, ego *result);

/**
 * Gives a Model, with its attributes, tessellations and effective bodies, as `nbytes` bytes that `EG_importModel` and
 * EGADSlite read. Free the stream.
 */
int EG_exportModel(ego model, size_t *nbytes, char **stream);

/**
 * Makes a Model from the bytes of `EG_exportModel`, in either byte order. Bytes that are not such a stream, or are cut
 * short, give `EGADS_READERR`.
 */
int EG_importModel(ego context, size_t nbytes, const char *stream, ego *model);

/**
 * Moves a Face or face body into a solid, or a Loop or wire body into a sheet. `direction` is normalised, and `length`
 * may be negative. The Faces are one side for each Edge, with that Edge's attributes, and then the two caps.
 */
int EG_extrude(ego source, double length, const double *direction, ego *result);

/**
 * As `EG_extrude`, turning right-handed about `axis`, which is a point and a direction. 360 degrees or more either way
 * is one whole turn, which has no caps. The profile may touch the axis, but not cross it.
 */
int EG_rotate(ego source, double degrees, const double *axis, ego *result);

/**
 * As `EG_extrude`, carrying the profile from where it stands along an Edge, a Loop or a wire body. The Faces are the
 * first cap, for each Edge of the profile one side for each Edge of the spine, and the last cap.
 *
 * In `mode` 1 the profile does not turn, and in mode 2 it turns with the Frenet frame. In modes 0 and 3 to 9 it turns
 * with the tangent and does not twist about it. A sweep that runs through itself is `EGADS_GEOMERR`.
 * The profile does not turn at a kink, of which a native context warns; see `LF_sweepCorners`.
 */
int EG_sweep(ego source, ego spine, int mode, ego *result);

/**
 * Opens a closed tessellation again, and removes its attributes `.tessType` and `.mixed`.
 */
int EG_openTessBody(ego tess);

/**
 * Gives a tessellation's Body, its state (0 open, 1 closed, 2 displaced) and its number of global vertices.
 *
 * An open one is closed if all of it is set, and otherwise `EGADS_OUTSIDE` is returned. The state is -1 if it was closed
 * with an attribute `.mixed` that does not fit its triangles.
 */
int EG_statusTessBody(ego tess,
                      ego *body,
                      int *state,
                      int *npoints);

/**
 * Sets the points of an Edge in an open tessellation, in rising t from Node to Node. None of its Faces may be set.
 */
int EG_setTessEdge(ego tess, int edge, int count, const double *xyz, const double *ts);

/**
 * Sets the vertices and triangles of a Face in an open tessellation, whose Edges must be set.
 * The vertices on its border are found by their coordinates, and moved to the front.
 */
int EG_setTessFace(ego tess, int face, int count, const double *xyz, const double *uv, int ntris, const int *tris);

/**
 * Meshes what an open tessellation still lacks, with the `params` of `EG_makeTessBody`, and closes it.
 */
int EG_finishTess(ego tess, double *params);

/**
 * Meshes the listed Edges anew with the `params` of `EG_makeTessBody`, and then the listed Faces and those beside the
 * listed Edges. The rest stays as it is.
 */
int EG_remakeTess(ego tess, int count, ego *parts, double *params);

/**
 * Moves an inner point of an Edge to `t`, which lies between those of its neighbours. The Faces beside the Edge keep
 * the triangles that stay valid, and lose their quad patches; so too in the next two calls.
 */
int EG_moveEdgeVert(ego tess, int edge, int vertex, double t);

/**
 * Adds points to an Edge between the point `after` and the next, at rising `ts`.
 */
int EG_insertEdgeVerts(ego tess, int edge, int after, int count, double *ts);

/**
 * Removes an inner point of an Edge. Its triangles go to the next point if `direction` is 1, or the one before if -1.
 */
int EG_deleteEdgeVert(ego tess, int edge, int vertex, int direction);

/**
 * Sets, for a context, 1: the shortest side that is worth splitting, or 2: the most vertices on a Face (if negative, the
 * most inside it). 0 is no limit. Gives the old value.
 */
int EG_setTessParam(ego context,
                    int which,
                    double value,
                    double *old);

/**
 * Meshes a Body or a finished effective body.
 *
 * `params` are upper bounds, each of which holds by itself and is no bound if it is 0: the length of a
 * side, the distance from a side or triangle to the geometry, and the angle in degrees between neighbouring ones.
 *
 * A negative side asks for the Edges alone, and a negative distance ignores the attributes that steer the mesh.
 */
int EG_makeTessBody(ego body, double *params, ego *tess);

/**
 * Makes an open tessellation with nothing in it, for `EG_setTessEdge`, `EG_setTessFace` and `EG_finishTess` to fill.
 */
int EG_initTessBody(ego body, ego *tess);

/**
 * Samples a curve or a surface at even steps over `limits`, with u running fastest. `sizes` has the numbers of points,
 * of which a curve uses the first. A negative one runs backwards.
 */
int EG_makeTessGeom(ego geometry, double *limits, int *sizes, ego *tess);

/**
 * Makes a tessellation of `body` that has the same triangles. The Bodies must have the same topology, numbered alike or
 * paired by `EG_mapBody`. Points keep their shares of the lengths of Edges, and their places among those on a Face.
 */
int EG_mapTessBody(ego tess, ego body, ego *mapped);

/**
 * For each pair of a Face and (u, v), gives the triangle there and the three weights of its vertices. Outside the mesh
 * it is the nearest triangle, and some weights are negative. If `tris` is NULL, `results` gets the Faces' points instead.
 * A negative Face index is looked up in the Body's `.fMap`.
 */
int EG_locateTessBody(const struct egObject *tess,
                      int count,
                      const int *faces,
                      const double *uvs,
                      int *tris,
                      double *results);

/**
 * Makes a new tessellation of quadrilaterals alone, each as the triangles (a, b, c) and (a, c, d). Every segment of an
 * Edge is halved, and each Face is filled with structured blocks or with rows that follow its border. If `tess` has the
 * attribute `.qRegular` = "Off", every triangle is cut in three instead, and every quadrilateral in four.
 */
int EG_quadTess(ego tess, ego *result);

/**
 * Gives a Face of one Loop and four sides structured patches, beside its triangles and on the same points of its Edges.
 *
 * `params`, each 0 for its default, are: how far from 1 the cosine between two Edges of one side may be (0.05), the
 * greatest ratio of the numbers of points on opposite sides (3), and the rounds of smoothing (0).
 */
int EG_makeQuads(ego tess, double *params, int face);

/**
 * Lists the indices of the Faces that have quad patches. Free the list.
 */
int EG_getTessQuads(ego tess, int *count, int **faces);

/**
 * Gives the vertices of a Face's quad patches, as `EG_getTessFace` does, and the number of patches, which may be 0.
 */
int EG_getQuads(ego tess,
                int face,
                int *count,
                const double **xyz,
                const double **uv,
                const int **ptype,
                const int **pindex,
                int *npatches);

/**
 * Gives one quad patch: its numbers of points along i and j, and its vertices with i running fastest. `bounds` has what
 * lies beyond each segment of its bottom, right, top and left, going round: another patch, or minus an Edge.
 */
int EG_getPatch(ego tess, int face, int patch, int *n1, int *n2, const int **points, const int **bounds);

/**
 * Gives the sizes and points of a tessellation of geometry. The second size is 0 for a curve.
 */
int EG_getTessGeom(ego tess, int *sizes, double **xyz);

/**
 * Gives the points of an Edge and their t, which rises. A degenerate Edge has two.
 */
int EG_getTessEdge(ego tess, int edge, int *count, const double **xyz, const double **ts);

/**
 * Gives the vertices and triangles of a Face. Those on its border come first.
 *
 * `ptype` and `pindex` are 0 and the Node, the place along an Edge and that Edge, or both -1. Triangles run
 * counterclockwise about the Face's normal. Neighbour k is across from vertex k: a triangle, or minus an Edge.
 */
int EG_getTessFace(ego tess,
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
 * Gives, for each Loop of a Face, the index of its last vertex. The outer one runs counterclockwise in (u, v).
 */
int EG_getTessLoops(ego tess, int face, int *count, const int **ends);

/**
 * Gives the global number of a vertex of a Face (`index` above 0) or of an Edge (below 0), or of the Node `local` (0).
 */
int EG_localToGlobal(ego tess, int index, int local, int *global);

/**
 * Tells what a global vertex is, as `EG_getTessFace` does; inside a Face, as minus its local index and the Face.
 * `xyz` may be NULL.
 */
int EG_getGlobal(ego tess, int global, int *ptype, int *pindex, double *xyz);

/**
 * Gives the 14 values of `EG_getMassProperties` for the mesh.
 */
int EG_tessMassProps(ego tess, double *values);

/**
 * Gives topology's geometry, class, type, limits, children and senses. The two lists are borrowed.
 *
 * The limits are a Node's position, an Edge's range or a Face's (u, v) box. A Loop with a surface has `count` pcurves
 * after its Edges. An Edge with one Node has a `count` of 1, and that Node twice in the list.
 * A Model's `count` is that of its Bodies, and its type is 0 or the number of all its children.
 * The geometry of an effective body is its Body, and while it is open the code is `EGADS_OUTSIDE`.
 */
int EG_getTopology(ego object,
                   ego *geometry,
                   int *oclass,
                   int *mtype,
                   double *limits,
                   int *count,
                   ego **children,
                   int **senses);

/**
 * Lists a Body's parts of one class: all of them, or those above or below the part `from`. Free the list.
 * If `found` is NULL they are only counted.
 */
int EG_getBodyTopos(ego body, ego from, int oclass, int *count, ego **found);

/**
 * Returns the index of a part in a Body, or `EGADS_NOTFOUND`. What the Body was made from is found too.
 */
int EG_indexBodyTopo(ego body, ego part);

/**
 * Gives the part of a Body that has a class and an index.
 */
int EG_objectBodyTopo(ego body, int oclass, int index, ego *part);

/**
 * Gives the Body that an object is part of, or NULL.
 */
int EG_getBody(ego part, ego *body);

/**
 * Gives the (u, v) on a Face of an Edge's point at t. `sense` picks the side of a seam, and may otherwise be 0.
 */
int EG_getEdgeUV(ego face, ego edge, int sense, double t, double *uv);

/**
 * As `EG_getEdgeUV`, for `count` values of t.
 */
int EG_getEdgeUVs(ego face, ego edge, int sense, int count, const double *ts, double *uvs);

/**
 * As `EG_getEdgeUV`, with the first and second derivatives: 6 values.
 */
int EG_getEdgeUVeval(ego face, ego edge, int sense, double t, double *values);

/**
 * Gives the type and data, as `EG_getGeometry` does, of an Edge's pcurve on a Face. Free both lists.
 * It needs no base: a trim is left out, and an offset is given as a B-spline.
 */
int EG_getPCurve(ego face, ego edge, int sense, int *mtype, int **ivec, double **rvec);

/**
 * Gives the angle in degrees between the two Faces at a point of a Body's Edge, through the outside.
 * It is 180 where they are smooth or there is one Face, and 270 on a box.
 */
int EG_getWindingAngle(ego edge, double t, double *degrees);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* EGADS_H */
