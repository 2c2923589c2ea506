/* Handles that are null, deleted, foreign or of the wrong class; and who may delete what. */

#include "check.h"

static void refuses(ego bad, int code) {
    double values[18], params[] = {1, 1, 15};
    int count;
    ego made = (ego)values;
    CODE(EG_getInfo(bad, NULL, NULL, NULL, NULL, NULL), code);
    CODE(EG_deleteObject(bad), code);
    CODE(EG_close(bad), code);
    CODE(EG_attributeNum(bad, &count), code);
    CODE(EG_evaluate(bad, params, values), code);
    CODE(EG_getMassProperties(bad, values), code);
    CODE(EG_saveModel(bad, "never.egads"), code);
    CODE(LF_checkTopology(bad, &count, NULL), code);
    CODE(EG_makeTessBody(bad, params, &made), code);
    CHECK(made == NULL);
    ego list[] = {bad, bad};
    CODE(EG_sewFaces(2, list, 0, 0, &made), code);
}

static void bad_handles(ego context) {
    ego body = make_box(context), face = part_of(body, FACE, 1);
    egObject forged = *body;
    refuses(NULL, EGADS_NULLOBJ);
    refuses(&forged, EGADS_NOTOBJ);
    refuses((ego)((char *)body + 8), EGADS_NOTOBJ);
    refuses((ego)16, EGADS_NOTOBJ);
    OK(EG_deleteObject(body));
    CHECK(body->magicnumber == MAGIC && body->oclass == EMPTY);
    refuses(body, EGADS_EMPTY);
    refuses(face, EGADS_EMPTY);

    ego closed = quiet_context(), orphan = make_box(closed);
    OK(EG_close(closed));
    refuses(closed, EGADS_EMPTY);
    refuses(orphan, EGADS_EMPTY);
}

static void wrong_classes(ego context) {
    ego body = make_box(context), face = part_of(body, FACE, 1), made;
    double values[18] = {1, 1, 1, 1, 1, 1};
    int count;
    CODE(EG_makeSolidBody(body, BOX, values, &made), EGADS_NOTCNTX);
    CODE(EG_getTransformation(body, values), EGADS_NOTXFORM);
    CODE(EG_copyObject(body, face, &made), EGADS_NOTXFORM);
    CODE(EG_evaluate(body, values, values), EGADS_NOTGEOM);
    CODE(EG_getMassProperties(context, values), EGADS_NOTTOPO);
    CODE(EG_makeTessBody(face, values, &made), EGADS_NOTBODY);
    CODE(EG_saveModel(face, "never.egads"), EGADS_NOTMODEL);
    CODE(EG_getTessEdge(body, 1, &count, NULL, NULL), EGADS_NOTTESS);
    CHECK(strstr(LF_lastError(), "a Body, not a tessellation"));
}

static void two_contexts(ego context) {
    ego other = quiet_context(), faces[] = {part_of(make_box(context), FACE, 1), part_of(make_box(other), FACE, 3)}, made;
    CODE(EG_sewFaces(2, faces, 0, 0, &made), EGADS_MIXCNTX);
    OK(EG_contextCopy(context, make_torus(other), &made));
    OK(EG_close(other));
    NEAR(volume_of(made), 6 * PI * PI, 1e-9);
}

static void ownership(ego context) {
    ego body = make_box(context), tess = make_mesh(body), model, second;
    CODE(EG_deleteObject(part_of(body, EDGE, 1)), EGADS_NOTFOUND);
    CODE(EG_deleteObject(body), 1);
    OK(EG_makeTopology(context, NULL, MODEL, 0, NULL, 1, &body, NULL, &model));
    CODE(EG_makeTopology(context, NULL, MODEL, 0, NULL, 1, &body, NULL, &second), EGADS_REFERCE);
    CODE(EG_deleteObject(model), 1);
    OK(EG_deleteObject(tess));
    CODE(EG_deleteObject(body), 1);
    NEAR(volume_of(body), 6, 1e-12);
    OK(EG_deleteObject(model));
    CHECK(body->oclass == EMPTY);
}

int main(void) {
    /* A failure without a context is printed, and there are many here. */
    CHECK(freopen("messages.txt", "w", stdout));
    ego context = quiet_context();
    bad_handles(context);
    wrong_classes(context);
    two_contexts(context);
    ownership(context);
    OK(EG_close(context));
    return finish();
}
