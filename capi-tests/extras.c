/* The helpers of EGADS' examples: lines of a control net, and the stack of handles. */

#include "check.h"
#include "egadsExtras.h"
#include "egadsStack.h"

/* A rational surface of 3 by 2 points. */
static const int header[] = {2, 2, 3, 6, 1, 2, 4};
static const double net[] = {0, 0, 0, 1, 1, 1, 0, 0, 2, 2,                         /* knots */
                             1, 0, 0, 1, 1, 0, 0, 1, 0, 2, 0, 3, 2, 2, 3, 0, 2, 3, /* points */
                             1, 0.5, 1, 1, 0.7, 1};

static void check_border(ego context, ego surface, int i, int j, double u, double v) {
    int sizes[4];
    double *data, uv[] = {u, v}, on_curve[9], on_surface[18];
    ego curve;
    OK(EG_isoCurve(header, net, i, j, sizes, &data));
    OK(EG_makeGeometry(context, CURVE, BSPLINE, NULL, sizes, data, &curve));
    EG_free(data);
    OK(EG_evaluate(curve, j < 0 ? &v : &u, on_curve));
    OK(EG_evaluate(surface, uv, on_surface));
    for (int k = 0; k < 3; k++) NEAR(on_curve[k], on_surface[k], 1e-14);
}

static void check_lines(ego context) {
    int sizes[4];
    double *data;
    ego surface;
    OK(EG_makeGeometry(context, SURFACE, BSPLINE, NULL, header, net, &surface));
    check_border(context, surface, 0, -1, 0, 0.7);
    check_border(context, surface, 2, -1, 1, 1.3);
    check_border(context, surface, -1, 0, 0.3, 0);
    check_border(context, surface, -1, 1, 0.6, 2);
    CODE(EG_isoCurve(header, net, 3, -1, sizes, &data), EGADS_INDEXERR);
    CODE(EG_isoCurve(header, net, -1, 2, sizes, &data), EGADS_INDEXERR);
    CODE(EG_isoCurve(header, net, 0, 0, sizes, &data), EGADS_RANGERR);
    CHECK(data == NULL);
}

static void check_stack(ego context) {
    objStack stack, spoilt = {5, 2, NULL};
    ego nodes[100], top;
    OK(EG_stackInit(&stack));
    for (int i = 0; i < 100; i++) {
        double xyz[] = {i, 0, 0};
        OK(EG_makeTopology(context, NULL, NODE, 0, xyz, 0, NULL, NULL, &nodes[i]));
        OK(EG_stackPush(&stack, nodes[i]));
    }
    for (int i = 99; i >= -1; i--) {
        EG_stackPop(&stack, &top);
        CHECK(top == (i < 0 ? NULL : nodes[i]));
    }
    OK(EG_stackPush(&stack, nodes[0]));
    EG_stackFree(&stack);
    CHECK(stack.top == 0 && stack.items == NULL);
    OK(EG_deleteObject(nodes[0]));
    CODE(EG_stackPush(&spoilt, nodes[1]), EGADS_RANGERR);
    CHECK(EG_stackPush(NULL, nodes[1]) < 0 && EG_stackInit(NULL) < 0);
}

int main(void) {
    ego context = quiet_context();
    check_lines(context);
    check_stack(context);
    OK(EG_close(context));
    return finish();
}
