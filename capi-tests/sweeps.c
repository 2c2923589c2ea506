/* Screws, corners, guides and views from C, where a context has the habits of EGADS. */

#include "check.h"

/* A disc of radius 1 about a point, square to the y axis. */
static ego disc(ego context, double x, double y) {
    double circle[] = {x, y, 0, 0, 0, 1, 1, 0, 0, 1}, start[] = {x, y, 1}, range[] = {0, 2 * PI};
    int sense = SFORWARD;
    ego curve, node, edge, loop, face;
    OK(EG_makeGeometry(context, CURVE, CIRCLE, NULL, NULL, circle, &curve));
    OK(EG_makeTopology(context, NULL, NODE, 0, start, 0, NULL, NULL, &node));
    OK(EG_makeTopology(context, curve, EDGE, ONENODE, range, 1, &node, NULL, &edge));
    OK(EG_makeTopology(context, NULL, LOOP, CLOSED, NULL, 1, &edge, &sense, &loop));
    OK(EG_makeFace(loop, SFORWARD, NULL, &face));
    return face;
}

int main(void) {
    double axis[] = {0, 0, 0, 0, 0, 1}, start[] = {5, 0, 0}, stretch[] = {1, 0, 0, 0, 0, 2, 0, 0, 0, 0, 3, 0};
    ego context = quiet_context(), sections[] = {disc(context, 5, 0), disc(context, 5, 4)}, helix, body, view;
    int lines;

    OK(LF_screw(sections[0], axis, 180, 3, &body));
    NEAR(volume_of(body), 5 * PI * PI, 1e-6);
    OK(LF_makeHelix(context, start, axis, 180, 3, &helix));
    OK(LF_sweepCorners(sections[0], helix, 2, 0, &body));
    NEAR(volume_of(body), 5 * PI * PI, 1e-6);
    OK(LF_sweepSections(1, sections, helix, 0, NULL, 2, &body));
    NEAR(volume_of(body), 5 * PI * PI, 1e-5);
    CODE(LF_sweepCorners(sections[0], helix, 0, 2, &body), EGADS_INDEXERR);
    CODE(LF_screw(sections[0], axis, 1e9, 3, &body), EGADS_RANGERR);

    OK(LF_loftFaces(2, sections, 1, &body));
    OK(LF_distortBody(body, stretch, &body));
    NEAR(volume_of(body), 24 * PI, 1e-6);
    OK(LF_makeView(make_box(context), axis + 3, &view));
    OK(EG_getTopology(view, NULL, NULL, NULL, NULL, &lines, NULL, NULL));
    CHECK(lines == 4);

    OK(EG_close(context));
    return finish();
}
