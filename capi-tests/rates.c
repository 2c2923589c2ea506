/* What Python does not reach: velocities from callbacks, making with rates, and splines as data. */

#include "egadsExtras.h"
#include "egadsSplineVels.h"
#include "egads_dot.h"
#include "shapes.h"

/* Every section grows about the z axis, at a rate of 1. */
static void grow(const double *xyz, double *rates) {
    rates[0] = xyz[0], rates[1] = xyz[1], rates[2] = 0;
}

static int of_node(void *user, const ego *sections, int section, ego node, ego edge, double *xyz, double *rates) {
    (void)sections, (void)section, (void)edge;
    OK(EG_evaluate(node, NULL, xyz));
    grow(xyz, rates);
    return *(int *)user;
}

static int of_edge(void *user, const ego *sections, int section, ego edge, int count, const double *ts,
                   const double *t_rates, double *xyz, double *rates, double *a, double *b, double *c, double *d) {
    (void)user, (void)sections, (void)section, (void)a, (void)b, (void)c, (void)d;
    for (int i = 0; i < count; i++) {
        double values[9];
        OK(EG_evaluate(edge, &ts[i], values));
        memcpy(&xyz[3 * i], values, 3 * sizeof(double));
        grow(values, &rates[3 * i]);
        for (int k = 0; k < 3; k++) rates[3 * i + k] += values[3 + k] * t_rates[i];
    }
    return EGADS_SUCCESS;
}

static int splines_asked;

static int of_spline(void *user, const ego *sections, int section, ego edge, ego curve, int **ivec, double **rvec,
                     double **rates) {
    (void)user, (void)sections, (void)section, (void)edge;
    OK(EG_getGeometry(curve, NULL, NULL, NULL, ivec, rvec));
    // Only the knots' rates are read. OpenCSM gives zeros for the points' too.
    *rates = EG_calloc((*ivec)[3] + 3 * (*ivec)[2], sizeof(double));
    splines_asked++;
    return EGADS_SUCCESS;
}

/* A face within one closed spline at a height. */
static ego section_at(ego context, double z) {
    double xyz[] = {1, 0, z, 0, 2, z, -1, 0, z, 0, -1, z, 1, 0, z}, range[] = {0, 1}, *data;
    int sizes[4], sense = SFORWARD;
    ego curve, node, edge, loop, face;
    OK(EG_spline1dFit(-1, 5, xyz, NULL, 1e-8, sizes, &data));
    CHECK(sizes[0] == 0 && sizes[1] == 3 && sizes[2] == 7 && sizes[3] == 11);
    OK(EG_makeGeometry(context, CURVE, BSPLINE, NULL, sizes, data, &curve));
    EG_free(data);
    OK(EG_makeTopology(context, NULL, NODE, 0, xyz, 0, NULL, NULL, &node));
    OK(EG_makeTopology(context, curve, EDGE, ONENODE, range, 1, &node, NULL, &edge));
    OK(EG_makeTopology(context, NULL, LOOP, CLOSED, NULL, 1, &edge, &sense, &loop));
    OK(EG_makeFace(loop, SFORWARD, NULL, &face));
    return face;
}

static void check_growing(ego body) {
    double uv[] = {0.3, 0.6}, values[18], rates[18];
    ego side;
    OK(EG_hasGeometry_dot(body));
    OK(EG_objectBodyTopo(body, FACE, 1, &side));
    OK(EG_evaluate_dot(side, uv, NULL, values, rates));
    for (int k = 0; k < 18; k++) NEAR(rates[k], k % 3 == 2 ? 0 : values[k], 1e-10);
    OK(EG_setGeometry_dot(body, 0, 0, NULL, NULL, NULL));
}

static void by_callbacks(ego context) {
    ego sections[] = {section_at(context, 0), section_at(context, 1), section_at(context, 3)}, ruled, blend;
    int answer = EGADS_EXTRAPOL;
    egadsSplineVels vels = {&answer, NULL, of_node, of_edge, NULL};
    OK(EG_ruled(3, sections, &ruled));
    OK(EG_blend(3, sections, NULL, NULL, &blend));
    CODE(EG_ruled_vels(3, sections, &vels, ruled), EGADS_EXTRAPOL);
    CODE(EG_ruled_vels(3, sections, NULL, ruled), EGADS_NODATA);
    CODE(EG_ruled_vels(3, sections, &vels, NULL), EGADS_NULLOBJ);
    CODE(EG_hasGeometry_dot(ruled), EGADS_NOTFOUND);
    answer = EGADS_SUCCESS;
    OK(EG_ruled_vels(3, sections, &vels, ruled));
    check_growing(ruled);
    vels.velocityOfBspline = of_spline;
    OK(EG_blend_vels(3, sections, NULL, NULL, NULL, NULL, &vels, blend));
    check_growing(blend);
    CHECK(splines_asked == 3);
}

/* The end of an arc slides along its circle, which stays where it is. */
static int of_sliding_node(void *user, const ego *sections, int section, ego node, ego edge, double *xyz, double *rates) {
    (void)user, (void)sections, (void)section, (void)edge;
    OK(EG_evaluate(node, NULL, xyz));
    rates[0] = -xyz[1], rates[1] = xyz[1] == 0 ? 0 : xyz[0], rates[2] = 0;
    return EGADS_SUCCESS;
}

static int of_still_edge(void *user, const ego *sections, int section, ego edge, int count, const double *ts,
                         const double *t_rates, double *xyz, double *rates, double *a, double *b, double *c, double *d) {
    const int code = of_edge(user, sections, section, edge, count, ts, t_rates, xyz, rates, a, b, c, d);
    memset(rates, 0, 3 * count * sizeof(double));
    return code;
}

static void sliding_ends(ego context) {
    ego arcs[] = {arc_at(context, 0, 1.3), arc_at(context, 1, 1.3)}, ruled;
    ego sections[] = {loop_of(context, OPEN, 1, &arcs[0]), loop_of(context, OPEN, 1, &arcs[1])};
    egadsSplineVels vels = {NULL, NULL, of_sliding_node, of_still_edge, NULL};
    double uv[] = {0.5, 0.5}, values[18], rates[18];
    OK(EG_ruled(2, sections, &ruled));
    OK(EG_ruled_vels(2, sections, &vels, ruled));
    OK(EG_evaluate_dot(part_of(ruled, FACE, 1), uv, NULL, values, rates));
    NEAR(rates[0], -0.5 * sin(0.65), 1e-6);
    NEAR(rates[1], 0.5 * cos(0.65), 1e-6);
}

static void making_with_rates(ego context) {
    double circle[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 2}, growth[10] = {[9] = 1}, range[] = {0, 2 * PI}, still[2] = {0};
    double xyz[] = {2, 0, 0}, outward[] = {1, 0, 0}, t = PI / 2, values[9], rates[9];
    ego curve, node, bare, edge;
    CODE(EG_makeGeometry_dot(context, CURVE, CIRCLE, NULL, NULL, circle, NULL, &curve), EGADS_NODATA);
    OK(EG_makeGeometry_dot(context, CURVE, CIRCLE, NULL, NULL, circle, growth, &curve));
    OK(EG_makeTopology_dot(context, NULL, NODE, 0, xyz, outward, 0, NULL, NULL, &node));
    OK(EG_makeTopology(context, NULL, NODE, 0, xyz, 0, NULL, NULL, &bare));
    CODE(EG_makeTopology_dot(context, curve, EDGE, ONENODE, range, still, 1, &bare, NULL, &edge), EGADS_NODATA);
    CHECK(edge == NULL);
    OK(EG_makeTopology_dot(context, curve, EDGE, ONENODE, range, still, 1, &node, NULL, &edge));
    OK(EG_hasGeometry_dot(edge));
    OK(EG_evaluate_dot(edge, &t, NULL, values, rates));
    NEAR(rates[1], 1, 1e-14);
}

/* Weights that are all 1 make a polynomial, but their rates still move it. */
static void changing_weights(ego context) {
    double data[] = {0, 0, 0, 1, 2, 0, 2, 0, 0, 1, 1, 1}, change[12] = {[10] = 1}, t = 0.5, values[9], rates[9];
    int sizes[] = {2, 2, 3};
    ego curve;
    OK(EG_makeGeometry_dot(context, CURVE, BEZIER, NULL, sizes, data, change, &curve));
    OK(EG_evaluate_dot(curve, &t, NULL, values, rates));
    NEAR(rates[1], 0.5, 1e-14);
}

int main(void) {
    ego context = quiet_context();
    by_callbacks(context);
    sliding_ends(context);
    making_with_rates(context);
    changing_weights(context);
    OK(EG_close(context));
    return finish();
}
