/* Numbers that are not finite, bad counts and indices, and lists that are missing. */

#include <limits.h>

#include "check.h"

static void not_a_number(ego context, double bad) {
    ego body = make_box(context), face = part_of(body, FACE, 1), edge = part_of(body, EDGE, 1), made;
    double out[18], at[2];
    for (int i = 0; i < 6; i++) {
        double data[] = {0, 0, 0, 1, 1, 1};
        data[i] = bad;
        CODE(EG_makeSolidBody(context, BOX, data, &made), EGADS_RANGERR);
        CODE(EG_makeGeometry(context, CURVE, LINE, NULL, NULL, data, &made), EGADS_RANGERR);
    }
    double list[12] = {1, bad, 1};
    CODE(EG_makeTransform(context, list, &made), EGADS_RANGERR);
    CODE(EG_makeTopology(context, NULL, NODE, 0, list, 0, NULL, NULL, &made), EGADS_RANGERR);
    CODE(EG_makeTessBody(body, list, &made), EGADS_RANGERR);
    CODE(EG_evaluate(face, list, out), EGADS_RANGERR);
    CODE(EG_curvature(face, list, out), EGADS_RANGERR);
    CODE(EG_invEvaluate(face, list, at, out), EGADS_RANGERR);
    CODE(EG_inTopology(body, list), EGADS_RANGERR);
    CODE(EG_inFace(face, list), EGADS_RANGERR);
    CODE(EG_arcLength(edge, 0, bad, out), EGADS_RANGERR);
    CODE(EG_setTolerance(body, bad), EGADS_RANGERR);
    CODE(LF_evaluatePoints(edge, 3, list, 0, out), EGADS_RANGERR);
    CODE(LF_invEvaluatePoints(face, 1, list, at, out), EGADS_RANGERR);
}

static void indices(ego context) {
    ego body = make_box(context), tess = make_mesh(body), made;
    const int bad[] = {0, 100000, -100000, INT_MAX, INT_MIN};
    int count;
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        CODE(EG_objectBodyTopo(body, FACE, bad[i], &made), EGADS_INDEXERR);
        CODE(EG_attributeGet(body, bad[i], NULL, NULL, NULL, NULL, NULL, NULL), EGADS_INDEXERR);
        CODE(EG_getTessEdge(tess, bad[i], &count, NULL, NULL), EGADS_INDEXERR);
        CODE(EG_getTessFace(tess, bad[i], &count, NULL, NULL, NULL, NULL, NULL, NULL, NULL), EGADS_INDEXERR);
        CODE(EG_getGlobal(tess, bad[i], NULL, NULL, NULL), EGADS_INDEXERR);
        CODE(EG_localToGlobal(tess, 1, bad[i], &count), EGADS_RANGERR);
    }
}

static void counts(ego context) {
    ego body = make_box(context), face = part_of(body, FACE, 1), edge = part_of(body, EDGE, 1), made;
    double values[18] = {0};
    const int bad[] = {-1, INT_MAX, INT_MIN}, one = 1;
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        const int sizes[] = {bad[i], 0}, spline[] = {0, 3, bad[i], 8};
        ego none = NULL;
        CODE(EG_makeTopology(context, NULL, SHELL, OPEN, NULL, bad[i], &face, NULL, &made), EGADS_RANGERR);
        CODE(EG_makeLoop(bad[i], &none, NULL, 0, &made), bad[i] < 0 ? EGADS_EMPTY : EGADS_RANGERR);
        CODE(EG_approximate(context, 0, 0, sizes, values, &made), EGADS_RANGERR);
        CODE(EG_makeGeometry(context, CURVE, BSPLINE, NULL, spline, values, &made), EGADS_GEOMERR);
        CODE(EG_getEdgeUVs(face, edge, 0, bad[i], values, values), EGADS_RANGERR);
        CODE(LF_evaluatePoints(face, bad[i], values, 0, values), EGADS_RANGERR);
    }
    CODE(EG_attributeAdd(body, "a", ATTRINT, 0, &one, NULL, NULL), EGADS_INDEXERR);
    CODE(EG_attributeAdd(body, "a b", ATTRINT, 1, &one, NULL, NULL), EGADS_INDEXERR);
}

static void missing_lists(ego context) {
    ego body = make_box(context), face = part_of(body, FACE, 1), made;
    double values[18] = {0, 0, 0, 1, 1, 1};
    CODE(EG_makeSolidBody(context, BOX, NULL, &made), EGADS_NODATA);
    CODE(EG_makeSolidBody(context, BOX, values, NULL), EGADS_NODATA);
    CODE(EG_evaluate(face, NULL, values), EGADS_NODATA);
    CODE(EG_evaluate(face, values, NULL), EGADS_NODATA);
    CODE(EG_getBoundingBox(body, NULL), EGADS_NODATA);
    CODE(EG_attributeAdd(body, "a", ATTRREAL, 1, NULL, NULL, NULL), EGADS_NODATA);
    CODE(EG_attributeAdd(body, NULL, ATTRREAL, 1, NULL, values, NULL), EGADS_NONAME);
    CODE(EG_loadModel(context, 0, NULL, &made), EGADS_NONAME);
    CODE(EG_makeTopology(context, NULL, SHELL, OPEN, NULL, 1, NULL, NULL, &made), EGADS_NULLOBJ);
}

static void degenerate_triangle(void) {
    double a[] = {0, 0}, b[] = {1, 1}, c[] = {2, 2}, weights[3];
    CODE(EG_inTriExact(a, b, c, b, weights), EGADS_DEGEN);
}

int main(void) {
    CHECK(freopen("messages.txt", "w", stdout));
    ego context = quiet_context();
    not_a_number(context, NAN);
    not_a_number(context, INFINITY);
    not_a_number(context, -1e300);
    indices(context);
    counts(context);
    missing_lists(context);
    degenerate_triangle();
    OK(EG_close(context));
    return finish();
}
