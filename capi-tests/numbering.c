/* The order of the parts of a result. Each list is that of EGADS 1.24 on OpenCASCADE 7.6.3. */

#include "shapes.h"

/* Compares the centroids of the Faces or Edges, or the places of the Nodes, to a tenth, with a list in which commas part them. */
static void expect_order(ego body, int oclass, const char *wanted, int line) {
    char text[2000] = "", *end = text;
    for (int index = 1; index <= count_of(body, oclass); index++) {
        double values[14] = {0};
        ego part = part_of(body, oclass, index);
        if (oclass == NODE) OK(EG_evaluate(part, NULL, values + 2));
        if (oclass != NODE) OK(EG_getMassProperties(part, values));
        for (int k = 0; k < 3; k++) {
            const char *before = k > 0 ? " " : index > 1 ? ", " : "";
            end += sprintf(end, "%s%g", before, floor(10 * values[2 + k] + 0.501) / 10);
        }
    }
    expect(strcmp(text, wanted) == 0, __FILE__, line, text, 0);
}

#define ORDER(body, oclass, wanted) expect_order(body, oclass, wanted, __LINE__)

static void booleans(ego context) {
    ego block = box_from(context, 0, 0, 0, 2, 2, 2), corner = box_from(context, 1, 1, 1, 2, 2, 2);
    ego cut = combined(block, corner, SUBTRACTION);
    ORDER(cut, FACE, "0 1 1, 1 0 1, 0.8 0.8 2, 0.8 2 0.8, 1 1 0, 2 0.8 0.8, 1 1.5 1.5, 1.5 1 1.5, 1.5 1.5 1");
    ORDER(cut, NODE,
          "0 0 2, 0 0 0, 0 2 2, 0 2 0, 2 0 0, 2 0 2, 1 2 2, 1 1 2, 2 1 2, 2 2 0, 2 2 1, 1 2 1, 2 1 1, 1 1 1");
    ORDER(combined(block, corner, INTERSECTION), EDGE,
          "1.5 2 2, 2 1.5 2, 1.5 1 2, 1 1.5 2, 2 2 1.5, 1 2 1.5, 1.5 2 1, 2 1.5 1, 2 1 1.5, 1.5 1 1, 1 1 1.5, "
          "1 1.5 1");
    ORDER(combined(block, corner, FUSION), FACE,
          "0 1 1, 1 0 1, 0.8 0.8 2, 0.8 2 0.8, 1 1 0, 2 0.8 0.8, 1 2.2 2.2, 2.2 1 2.2, 2.2 2.2 1, 2 2 3, 2 3 2, "
          "3 2 2");
    ORDER(combined(box_from(context, -2, -2, 0, 4, 4, 1), rod(context, 0, 0, 3, 1), SUBTRACTION), FACE,
          "-2 0 0.5, 0 -2 0.5, 0 0 1, 0 2 0.5, 0 0 0, 2 0 0.5, 0 0.6 0.5, 0 -0.6 0.5");
}

/* The Edges of a wire keep the order of those that they are pieces of, though its Loop starts elsewhere. */
static void wires(ego context) {
    const double square[] = {0, 0, 0, 2, 0, 0, 2, 2, 0, 0, 2, 0};
    ego wire = body_of(context, polygon(context, CLOSED, 4, square));
    ORDER(combined(wire, box_from(context, -1, -1, -1, 2, 2, 2), INTERSECTION), EDGE, "0.5 0 0, 0 0.5 0");
}

static void sewing(ego context) {
    ego box = box_from(context, 0, 0, 0, 2, 4, 6), faces[6], model = NULL;
    for (int i = 0; i < 6; i++) OK(EG_copyObject(part_of(box, FACE, i + 1), NULL, &faces[i]));
    OK(EG_sewFaces(6, faces, 0, 0, &model));
    ORDER(body_in(model), FACE, "2 2 3, 1 0 3, 0 2 3, 1 4 3, 1 2 0, 1 2 6");
}

static void imprint(ego context) {
    const double ends[] = {0, 0, 2, 0, 4, 2};
    ego box = box_from(context, 0, 0, 0, 2, 4, 6), made = NULL;
    ego pair[] = {part_of(box, FACE, 1), topology_of(polygon(context, OPEN, 2, ends)).children[0]};
    OK(EG_imprintBody(box, 1, pair, &made));
    ORDER(made, FACE, "0 2 1, 0 2 4, 2 2 3, 1 0 3, 1 4 3, 1 2 0, 1 2 6");
}

static ego rounded(ego context, double height) {
    ego box = box_from(context, 0, 0, 0, 4, height, 4), edges[12], made = NULL;
    for (int i = 0; i < 12; i++) edges[i] = part_of(box, EDGE, i + 1);
    OK(EG_filletBody(box, 12, edges, 1, &made, NULL));
    return made;
}

static void fillets(ego context) {
    ego box = box_from(context, 0, 0, 0, 4, 4, 4), edge = part_of(box, EDGE, 1), made = NULL;
    OK(EG_filletBody(box, 1, &edge, 1, &made, NULL));
    ORDER(made, FACE, "0 2.5 2, 2 2 4, 0.4 0.4 2, 2 4 2, 2 2 0, 2.5 0 2, 4 2 2");
    ORDER(rounded(context, 4), FACE,
          "0 2 2, 0.4 0.4 2, 0.4 2 0.4, 0.4 2 3.6, 0.4 3.6 2, 0.5 0.5 0.5, 0.5 0.5 3.5, 2 0 2, 2 2 0, 0.5 3.5 0.5, "
          "2 2 4, 0.5 3.5 3.5, 2 4 2, 2 0.4 0.4, 2 0.4 3.6, 3.6 0.4 2, 2 3.6 0.4, 3.6 2 0.4, 2 3.6 3.6, 3.6 2 3.6, "
          "3.6 3.6 2, 3.5 0.5 0.5, 3.5 0.5 3.5, 4 2 2, 3.5 3.5 0.5, 3.5 3.5 3.5");
}

/* Finite differences build a body twice, and pair its parts by their indices. */
static void expect_same_order(ego body, ego nudged) {
    for (int index = 1; index <= count_of(body, EDGE); index++) {
        double own[6], other[6];
        OK(EG_getBoundingBox(part_of(body, EDGE, index), own));
        OK(EG_getBoundingBox(part_of(nudged, EDGE, index), other));
        for (int k = 0; k < 6; k++) NEAR(own[k], other[k], 1e-3);
    }
}

static ego drilled(ego context, double width) {
    ego plate = box_from(context, 0, -width / 2, 0, 4, width, 1);
    for (int i = 1; i <= 3; i++) {
        const double data[] = {i, 0, -1, i, 0, 2, 0.3};
        ego drill = NULL;
        OK(EG_makeSolidBody(context, CYLINDER, data, &drill));
        plate = combined(plate, drill, SUBTRACTION);
    }
    return plate;
}

static void steadiness(ego context) {
    for (int i = 1; i <= 8; i++) {
        expect_same_order(rounded(context, 4), rounded(context, 4 + i * 1e-5));
        expect_same_order(drilled(context, 2), drilled(context, 2 + i * 1e-5));
    }
}

static void closed_faces_on_loading(ego context) {
    const double data[] = {0, 0, 0, 0, 0, 2, 1};
    ego whole = NULL, saved = NULL, loaded = NULL;
    OK(EG_makeSolidBody(context, -CYLINDER, data, &whole));
    OK(EG_makeTopology(context, NULL, MODEL, 0, NULL, 1, &whole, NULL, &saved));
    OK(EG_saveModel(saved, "whole.brep"));
    OK(EG_loadModel(context, 0, "whole.brep", &loaded));
    ORDER(body_in(loaded), FACE, "0 0.6 1, 0 -0.6 1, 0 0 2, 0 0 0");
    ORDER(body_in(loaded), EDGE, "0 0.6 2, 1 0 1, 0 0.6 0, -1 0 1, 0 -0.6 0, 0 -0.6 2");
}

int main(void) {
    ego context = quiet_context();
    booleans(context);
    wires(context);
    sewing(context);
    imprint(context);
    fillets(context);
    steadiness(context);
    closed_faces_on_loading(context);
    OK(EG_close(context));
    return finish();
}
