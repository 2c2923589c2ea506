/* NACA four-digit sections, for the examples that build wings. */

#include <math.h>

#include "loftsman.h"

enum { POINTS = 41 };

typedef struct {
    double span, leading, chord;
    int digits;
} Station;

static void require(int code) {
    if (code >= EGADS_SUCCESS) return;
    fprintf(stderr, "%s (code %d)\n", LF_lastError(), code);
    exit(EXIT_FAILURE);
}

/* The upper side (1) from the trailing edge forward, or the lower side (-1) from the leading edge back. */
static void side(Station at, int sign, double points[POINTS][3]) {
    double camber = at.digits / 1000 / 100.0, crest = at.digits / 100 % 10 / 10.0, thickness = at.digits % 100 / 100.0;
    for (int i = 0; i < POINTS; i++) {
        double x = 0.5 + 0.5 * sign * cos(acos(-1) * i / (POINTS - 1));
        double half = 5 * thickness * (0.2969 * sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 - x * 0.1015))));
        double reach = x < crest ? crest : 1 - crest;
        double mean = camber * (1 - pow((x - crest) / reach, 2)), lean = atan(2 * camber * (crest - x) / (reach * reach));
        points[i][0] = at.leading + at.chord * (x - sign * half * sin(lean));
        points[i][1] = at.span;
        points[i][2] = at.chord * (mean + sign * half * cos(lean));
    }
}

/* The Loop of the upper side, the lower side and the blunt trailing edge. */
static ego section(ego context, Station at) {
    double points[3][POINTS][3], range[] = {0, 1};
    int senses[] = {SFORWARD, SFORWARD, SFORWARD};
    ego nodes[4], edges[3], curve, loop;

    side(at, 1, points[0]);
    side(at, -1, points[1]);
    for (int k = 0; k < 3; k++) {
        points[2][0][k] = points[1][POINTS - 1][k];
        points[2][1][k] = points[0][0][k];
    }
    for (int i = 0; i < 3; i++) require(EG_makeTopology(context, NULL, NODE, 0, points[i][0], 0, NULL, NULL, &nodes[i]));
    nodes[3] = nodes[0];
    for (int i = 0; i < 3; i++) {
        int sizes[] = {i < 2 ? POINTS : 2, 0};
        require(EG_approximate(context, 2, 0, sizes, points[i][0], &curve));
        require(EG_makeTopology(context, curve, EDGE, TWONODE, range, 2, &nodes[i], NULL, &edges[i]));
    }
    require(EG_makeTopology(context, NULL, LOOP, CLOSED, NULL, 3, edges, senses, &loop));
    return loop;
}
