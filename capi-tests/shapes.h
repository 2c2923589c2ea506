/* Small shapes, and the questions that tests ask of them. */

#ifndef SHAPES_H
#define SHAPES_H

#include "check.h"

/* What EG_getTopology gives. */
typedef struct {
    ego geometry, *children;
    int oclass, mtype, count, *senses;
    double limits[4];
} Topology;

static inline Topology topology_of(ego object) {
    Topology own;
    memset(&own, 0, sizeof own);
    OK(EG_getTopology(object, &own.geometry, &own.oclass, &own.mtype, own.limits, &own.count, &own.children, &own.senses));
    return own;
}

static inline int count_of(ego body, int oclass) {
    int count = -1;
    OK(EG_getBodyTopos(body, NULL, oclass, &count, NULL));
    return count;
}

/* The only body of a model. */
static inline ego body_in(ego model) {
    const Topology own = topology_of(model);
    CHECK(own.count == 1);
    return own.children[0];
}

/* Integer `place` of the header of a spline. */
static inline int header_of(ego spline, int place) {
    int oclass, mtype, *ints = NULL, value;
    double *reals = NULL;
    ego base;
    OK(EG_getGeometry(spline, &oclass, &mtype, &base, &ints, &reals));
    value = ints == NULL ? -1 : ints[place];
    EG_free(ints);
    EG_free(reals);
    return value;
}

static inline void expect_point(ego object, double u, double v, double x, double y, double z, double tolerance) {
    const double uv[] = {u, v};
    double values[18] = {0};
    OK(EG_evaluate(object, uv, values));
    NEAR(values[0], x, tolerance);
    NEAR(values[1], y, tolerance);
    NEAR(values[2], z, tolerance);
}

static inline ego node_at(ego context, double x, double y, double z) {
    double xyz[] = {x, y, z};
    ego node = NULL;
    OK(EG_makeTopology(context, NULL, NODE, 0, xyz, 0, NULL, NULL, &node));
    return node;
}

static inline ego edge_on(ego context, ego curve, double from, double to, ego start, ego end) {
    double range[] = {from, to};
    ego nodes[] = {start, end}, edge = NULL;
    OK(EG_makeTopology(context, curve, EDGE, TWONODE, range, 2, nodes, NULL, &edge));
    return edge;
}

static inline ego line_between(ego context, ego start, ego end) {
    const Topology a = topology_of(start), b = topology_of(end);
    double data[6];
    ego line = NULL;
    for (int k = 0; k < 3; k++) data[k] = a.limits[k], data[3 + k] = b.limits[k] - a.limits[k];
    OK(EG_makeGeometry(context, CURVE, LINE, NULL, NULL, data, &line));
    return edge_on(context, line, 0, hypot(hypot(data[3], data[4]), data[5]), start, end);
}

/* The parabola between two nodes whose middle is `rise` higher in y than that of their chord. */
static inline ego bow_between(ego context, ego start, ego end, double rise) {
    const Topology a = topology_of(start), b = topology_of(end);
    const int header[] = {0, 2, 3, 6};
    double data[15] = {0, 0, 0, 1, 1, 1};
    ego curve = NULL;
    for (int k = 0; k < 3; k++) {
        data[6 + k] = a.limits[k], data[12 + k] = b.limits[k];
        data[9 + k] = (a.limits[k] + b.limits[k]) / 2 + (k == 1 ? 2 * rise : 0);
    }
    OK(EG_makeGeometry(context, CURVE, BSPLINE, NULL, header, data, &curve));
    return edge_on(context, curve, 0, 1, start, end);
}

/* An arc of the unit circle about the z axis, from the angle 0, at a height. */
static inline ego arc_at(ego context, double z, double angle) {
    const double data[] = {0, 0, z, 1, 0, 0, 0, 1, 0, 1};
    ego circle = NULL;
    OK(EG_makeGeometry(context, CURVE, CIRCLE, NULL, NULL, data, &circle));
    return edge_on(context, circle, 0, angle, node_at(context, 1, 0, z), node_at(context, cos(angle), sin(angle), z));
}

/* A loop of up to eight edges that all run forward. */
static inline ego loop_of(ego context, int mtype, int count, ego *edges) {
    int senses[] = {1, 1, 1, 1, 1, 1, 1, 1};
    ego loop = NULL;
    OK(EG_makeTopology(context, NULL, LOOP, mtype, NULL, count, edges, senses, &loop));
    return loop;
}

/* A loop of lines through up to eight points. */
static inline ego polygon(ego context, int mtype, int count, const double *xyz) {
    const int sides = mtype == CLOSED ? count : count - 1;
    ego nodes[8], edges[8];
    for (int i = 0; i < count; i++) nodes[i] = node_at(context, xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]);
    for (int i = 0; i < sides; i++) edges[i] = line_between(context, nodes[i], nodes[(i + 1) % count]);
    return loop_of(context, mtype, sides, edges);
}

static inline ego face_in(ego loop) {
    ego face = NULL;
    OK(EG_makeFace(loop, SFORWARD, NULL, &face));
    return face;
}

/* The wire body of a loop, or the face body of a face. */
static inline ego body_of(ego context, ego part) {
    ego body = NULL;
    OK(EG_makeTopology(context, NULL, BODY, part->oclass == LOOP ? WIREBODY : FACEBODY, NULL, 1, &part, NULL, &body));
    return body;
}

static inline ego box_from(ego context, double x, double y, double z, double dx, double dy, double dz) {
    const double data[] = {x, y, z, dx, dy, dz};
    ego body = NULL;
    OK(EG_makeSolidBody(context, BOX, data, &body));
    return body;
}

/* A cylinder whose axis runs from minus this point to the point. */
static inline ego rod(ego context, double x, double y, double z, double radius) {
    const double data[] = {-x, -y, -z, x, y, z, radius};
    ego body = NULL;
    OK(EG_makeSolidBody(context, CYLINDER, data, &body));
    return body;
}

static inline ego combined(ego source, ego tool, int operation) {
    ego model = NULL;
    OK(EG_generalBoolean(source, tool, operation, 0, &model));
    return body_in(model);
}

#endif
