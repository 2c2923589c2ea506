/* Eagle's NURBS calls, and the workspace of items that they act on.
 * Part of Loftsman; MIT OR Apache-2.0. Written by `make generate` from src/eagle/capi/nurbs/mod.rs: do not edit. */

#ifndef EAGLE_H
#define EAGLE_H

#include "loftsman.h"

#ifndef TRUE
#define TRUE 1
#endif
#ifndef FALSE
#define FALSE 0
#endif

/**
 * The kinds of item.
 */
#define LF_ITEM_LINE 1

#define LF_ITEM_ARC 2

#define LF_ITEM_CIRCLE 3

#define LF_ITEM_CURVE 4

#define LF_ITEM_PROFILE 5

#define LF_ITEM_SURFACE 6

#define LF_ITEM_SHELL 7

#define LF_ITEM_BODY 8

/**
 * The families of an item's texts, which LET reads with `att`, `ind` and `text`.
 */
#define LF_TEXT_ATTRIBUTE 1

#define LF_TEXT_INDEX 2

#define LF_TEXT_ANNOTATION 3

/**
 * An item of the workspace. It is valid until the item is deleted; a stale one is an error, never a crash.
 */
typedef void *Item;

/**
 * How an item is drawn. The library keeps these, and gives them no meaning.
 */
typedef struct lfProperties {
  int pen;
  int layer;
  int fragment;
  /**
   * The dash pattern.
   */
  int style;
  int hatch;
  int fill;
  double thickness;
} lfProperties;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Empties the workspace, and sets the current properties and the profile tolerance to their defaults.
 * The other calls work without it. Each keeps the message of its failure for `LF_lastError`.
 */
void OCC_init(void);

/**
 * Prints the library's name and version on standard output.
 */
void OCC_libvers(void);

/**
 * Returns the EGADS code of the calling thread's last call of this header: why it gave NULL or FALSE.
 */
int LF_eagleStatus(void);

/**
 * Gives the context of the shapes that `OCC_getShape` lends, and makes the calling thread its owner.
 * `EG_setOutLevel(context, 0)` keeps the calls of this header from printing their failures.
 */
int LF_eagleContext(ego *context);

/**
 * Returns a new Line, or NULL.
 */
Item LF_addLine(const double *start, const double *end);

/**
 * Returns a new Arc through three points, or NULL.
 */
Item LF_addArc(const double *start, const double *through, const double *end);

/**
 * Returns a new Circle, or NULL. It runs right-handed about `normal` from its point of greatest x; or of greatest y,
 * if the normal is along x.
 */
Item LF_addCircle(const double *centre, const double *normal, double radius);

/**
 * Returns a new Curve, or NULL. The knots are distinct, and each has a whole multiplicity in `mults`.
 * Those add up to `numCpts + degree + 1`; on a periodic curve, all but the last add up to `numCpts`.
 * `weights` may be NULL.
 */
Item OCC_addNurbsCurve(int degree,
                       int periodic,
                       int numCpts,
                       const double (*cPts)[3],
                       const double *weights,
                       int numKnots,
                       const double *knots,
                       const double *mults);

/**
 * Returns a new Curve of degree `numCpts - 1`, or NULL. `weights` is read only if `rational` is set.
 */
Item OCC_addBezierCurve(int rational, int numCpts, const double (*cPts)[3], const double *weights);

/**
 * Starts a Profile, and drops one that was not terminated.
 */
void OCC_initProfile(void);

/**
 * Adds a planar Line, Arc, Circle, Curve or Profile, which must start where the Profile ends.
 * Returns TRUE, or FALSE with the Profile as it was.
 */
int OCC_addItemToProfile(Item itemPointer);

/**
 * Returns the new Profile, or NULL. With `erase`, the items that were added to it are deleted.
 */
Item OCC_terminateProfile(int erase);

/**
 * Sets the widest gap between the items of a Profile, which is 1e-6 at first. Returns an EGADS code.
 */
int LF_setProfileTolerance(double tolerance);

/**
 * Makes a Line, an Arc or a Circle into exactly the same Curve; or a Curve into the one of those that it is.
 * The item keeps its pointer and its properties. Returns TRUE, or FALSE with the item as it was.
 */
int OCC_convert(Item itemPointer);

/**
 * Returns the Surface that a curve covers as it moves by the vector from `p1` to `p2`, or NULL.
 * Here and below, a result of several faces is a Shell.
 */
Item OCC_extrusion(Item pointer, const double *p1, const double *p2);

/**
 * Returns the Surface that a curve covers as it turns by `angle` degrees, right-handed about the axis from `p1` to
 * `p2`; or NULL.
 */
Item OCC_revolution(Item pointer, const double *p1, const double *p2, double angle);

/**
 * Returns the Surface that a curve covers as it is carried, from where it stands, along a spine; or NULL.
 * It turns with the spine's tangent, does not twist about it, and is mitred at kinks.
 */
Item OCC_sweep(Item curvePointer, Item spinePointer);

/**
 * As `OCC_extrusion`, for a Shell, or with `solid` for a Body. That needs a closed Profile in one plane.
 */
Item OCC_extrudeProfile(Item itemPointer, const double *p1, const double *p2, int solid);

/**
 * As `OCC_revolution`, for a Shell, or with `solid` for a Body. That needs a Profile in one plane which is closed, or
 * has both ends on the axis.
 */
Item OCC_revolveProfile(Item itemPointer, const double *p1, const double *p2, double angle, int solid);

/**
 * As `OCC_sweep`, for a Shell, or with `solid` for a Body. That needs a closed Profile in one plane.
 */
Item OCC_sweepProfile(Item itemPointer, Item spinePointer, int solid);

/**
 * Returns the Shell that `pStart` covers as it is carried along `pPath` and changes into `pEnd`, or NULL.
 * The two are both open or both closed. Along a closed path it goes on, and changes back into `pStart`.
 */
Item OCC_skin(Item pStart, Item pEnd, Item pPath);

/**
 * With `read_write` "r", reads an `.egads` file in the place of the workspace's items. With "w", writes the items to
 * one; it replaces a file that is there, unless the workspace is empty. `error` gets an EGADS code.
 *
 * The name is the first `*length` characters of `cname`, less blanks at the end; all of it if `length` is NULL.
 * A name without an extension gets ".egads" and a NUL written after it, so it needs room for 7 more characters.
 */
void OCC_open_model(char *cname, const int *length, const char *read_write, Item *firstit, int *error);

/**
 * Reads each body of a BREP file as an item: after the workspace's items if `append` is set, or else in their place.
 * The name may lack its extension. `error` gets an EGADS code.
 */
void OCC_ImportBREP(const char *fname, int append, Item *firstItem, int *error);

/**
 * As `OCC_ImportBREP`, for an IGES file.
 */
void OCC_ImportIGES(const char *fname, int append, Item *firstItem, int *error);

/**
 * The manual's other spelling of `OCC_ImportBREP`.
 */
void OCC_importBREP(const char *fname, int append, Item *firstItem, int *error);

/**
 * The manual's other spelling of `OCC_ImportIGES`.
 */
void OCC_importIGES(const char *fname, int append, Item *firstItem, int *error);

/**
 * Saves all items in the format that the extension gives; only `.egads` keeps their properties. A file that is there
 * is `EGADS_EXISTS`, unless `replace` is set and there are items. Returns an EGADS code.
 */
int LF_saveItems(const char *path, int replace);

/**
 * Returns the item that was made next after `item`, which may have been deleted; NULL after the last.
 * Given NULL, it returns the first.
 */
Item LF_nextItem(Item item);

/**
 * Returns the item of a number, or NULL.
 */
Item LF_findItem(int id);

/**
 * Gives an item's kind, one of `LF_ITEM_*`, and its number. Either output may be NULL.
 */
int LF_getItemInfo(Item item, int *kind, int *id);

/**
 * Deletes an item. What was built from it stays.
 */
int LF_deleteItem(Item item);

/**
 * Selects the item that LET's `upos`, `uvpos`, `derivatives`, `att`, `ind` and `text` ask about; NULL selects none.
 */
int LF_selectItem(Item item);

/**
 * Returns the selected item, or NULL.
 */
Item LF_selectedItem(void);

/**
 * Names the item that LET's `atti`, `indi` and `texi` ask about; NULL names none.
 */
int LF_identifyItem(Item item);

/**
 * Gives an item's properties; or for NULL the current ones, which new items get.
 */
int LF_getItemProperties(Item item, struct lfProperties *properties);

/**
 * Sets an item's properties; or for NULL the current ones.
 */
int LF_setItemProperties(Item item, const struct lfProperties *properties);

/**
 * Sets one of an item's texts, or with NULL removes it. `family` is one of `LF_TEXT_*`. `number` is from 1 to 11 for
 * an attribute, where 11 is the location code, and otherwise from 1 to 1000.
 */
int LF_setItemText(Item item, int family, int number, const char *text);

/**
 * Gives one of an item's texts as LET does, in UTF-8. Free it with `EG_free`.
 */
int LF_getItemText(Item item, int family, int number, char **text);

/**
 * Adds a copy of an Edge, a Loop, a Face, a Shell or a Body as an item, or of each Body of a Model.
 * `fill` points at one colour, or is NULL for the current one. `id` gets the first item's number; see `LF_findItem`.
 * Returns TRUE or FALSE.
 */
int OCC_addShape(ego ptr, int frag, int style, int hatch, const int *fill, int *id);

/**
 * Lends an item's Body until the item is deleted or converted; `ptr` is NULL on failure. Any output may be NULL.
 *
 * The Body is where the item is. So `pos` is 3 zeros, `rotmat` the 3 by 3 identity, `rotflag` 0 and `strfac` 3 ones.
 * `max` and `min` are the corners of its box.
 */
void OCC_getShape(Item item_ptr,
                  ego *ptr,
                  double *pos,
                  double *rotmat,
                  double *max,
                  double *min,
                  int *rotflag,
                  double *strfac,
                  int *colfill,
                  int *pen,
                  int *hatch,
                  int *layer);

/**
 * Sets `result` to 0 if the point is on the item. Otherwise it is 1 inside a Body, or on the side of a Surface's
 * normal at its nearest point; and -1 in all other cases. Returns TRUE or FALSE.
 */
int OCC_pointInShape(Item itemPointer, const double *pt, int *result);

/**
 * Gives the unit normal of a Surface, a Shell or a Body at its point nearest to `pt`. Returns TRUE or FALSE.
 */
int OCC_calcSurfaceNormal(Item itemPointer, const double *pt, double *normal);

/**
 * The manual's other spelling of `OCC_calcSurfaceNormal`.
 */
int OCC_CalcSurfaceNormal(Item itemPointer, const double *pt, double *normal);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* EAGLE_H */
