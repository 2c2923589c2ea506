/* A lofted wing and a blended fuselage, which pass through each other. */

#include "airfoil.h"

enum { RIBS = 3, FRAMES = 7 };

static ego wing(ego context) {
    const Station stations[RIBS] = {{-5.5, 4.4, 0.9, 2410}, {0, 3.2, 2.2, 2415}, {5.5, 4.4, 0.9, 2410}};
    ego sections[RIBS], body;
    for (int i = 0; i < RIBS; i++) {
        ego loop = sections[i] = section(context, stations[i]);
        if (i != 1) require(EG_makeFace(loop, SFORWARD, NULL, &sections[i]));
    }
    require(EG_ruled(RIBS, sections, &body));
    return body;
}

/* A circle across the x axis, of a left and a right half; or a Node, if it has no radius. */
static ego frame(ego context, double x, double z, double radius) {
    double circle[] = {x, 0, z, 0, 0, 1, 0, -1, 0, radius}, ends[2][3] = {{x, 0, z + radius}, {x, 0, z - radius}};
    int senses[] = {SFORWARD, SFORWARD};
    ego nodes[3], edges[2], curve, loop;

    for (int i = 0; i < 2; i++) require(EG_makeTopology(context, NULL, NODE, 0, ends[i], 0, NULL, NULL, &nodes[i]));
    if (radius == 0) return nodes[0];
    nodes[2] = nodes[0];
    require(EG_makeGeometry(context, CURVE, CIRCLE, NULL, NULL, circle, &curve));
    for (int i = 0; i < 2; i++) {
        double range[] = {i * acos(-1), (i + 1) * acos(-1)};
        require(EG_makeTopology(context, curve, EDGE, TWONODE, range, 2, &nodes[i], NULL, &edges[i]));
    }
    require(EG_makeTopology(context, NULL, LOOP, CLOSED, NULL, 2, edges, senses, &loop));
    return loop;
}

static ego fuselage(ego context) {
    const double frames[FRAMES][3] = {{0, 0, 0},    {1, 0.1, 0.45}, {2.5, 0.2, 0.7}, {4.5, 0.2, 0.75},
                                      {6.5, 0.3, 0.6}, {8.5, 0.5, 0.32}, {10, 0.65, 0}};
    ego sections[FRAMES], body;
    for (int i = 0; i < FRAMES; i++) sections[i] = frame(context, frames[i][0], frames[i][1], frames[i][2]);
    require(EG_blend(FRAMES, sections, NULL, NULL, &body));
    return body;
}
