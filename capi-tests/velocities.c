/* The rates of a whole model: a plate whose thickness and fillet change, with a bore whose radius does. */

#include "check.h"
#include "egads_dot.h"

enum { THICKNESS, BORE, FILLET, PARAMETERS };

int main(void) {
    const double plate_data[] = {0, 0, 0, 4, 3, 1}, bore_data[] = {2, 1.5, -1, 2, 1.5, 2, 0.5};
    double plate_rates[6][PARAMETERS] = {{0}}, bore_rates[7][PARAMETERS] = {{0}}, radius_rates[PARAMETERS] = {0};
    double moments[PARAMETERS][13], areas[PARAMETERS], gradient[PARAMETERS], sizes[] = {0.5, 0.01, 20}, box[6];
    ego context = quiet_context(), plate, bore, cut, *bodies, *edges, upright = NULL, part, still, tess;
    int count, vertices;

    plate_rates[5][THICKNESS] = bore_rates[6][BORE] = radius_rates[FILLET] = 1;
    OK(LF_beginRates(PARAMETERS));
    OK(LF_setRates(3, 6, plate_rates[0]));
    OK(EG_makeSolidBody(context, BOX, plate_data, &plate));
    OK(LF_setRates(3, 7, bore_rates[0]));
    OK(EG_makeSolidBody(context, CYLINDER, bore_data, &bore));
    OK(EG_makeSolidBody(context, BOX, plate_data, &still));
    OK(EG_generalBoolean(plate, bore, SUBTRACTION, 0, &cut));
    OK(EG_getTopology(cut, NULL, NULL, NULL, NULL, &count, &bodies, NULL));
    OK(EG_getBodyTopos(bodies[0], NULL, EDGE, &count, &edges));
    for (int i = 0; i < count; i++) {
        OK(EG_getBoundingBox(edges[i], box));
        if (box[3] < 1e-6 && box[4] < 1e-6) upright = edges[i];
    }
    EG_free(edges);
    OK(LF_setRates(4, 1, radius_rates));
    OK(EG_filletBody(bodies[0], 1, &upright, 0.4, &part, NULL));
    CHECK(LF_hasRates(part) == EGADS_SUCCESS && LF_hasRates(still) == EGADS_OUTSIDE);
    OK(LF_endRates());

    OK(LF_getMassProperties_dot(part, PARAMETERS, moments[0], areas));
    NEAR(moments[THICKNESS][0], 12 - PI * 0.25 - (1 - PI / 4) * 0.16, 1e-9);
    NEAR(moments[BORE][0], -PI, 1e-9);
    NEAR(moments[FILLET][0], -(1 - PI / 4) * 0.8, 1e-9);
    NEAR(moments[THICKNESS][3], 0.5, 1e-9);
    NEAR(areas[BORE], 0, 1e-9);
    CHECK(LF_getMassProperties_dot(part, 2, moments[0], NULL) == EGADS_RANGERR);
    CHECK(LF_getMassProperties_dot(still, PARAMETERS, moments[0], NULL) == EGADS_NODATA);
    /* The rates of EGADS' own functions are another matter, and are not touched. */
    CHECK(EG_hasGeometry_dot(part) == EGADS_NOTFOUND);

    OK(EG_makeTessBody(part, sizes, &tess));
    OK(EG_statusTessBody(tess, &still, &count, &vertices));
    double *velocities = calloc(3 * vertices * PARAMETERS, sizeof(double)), squares = 0;
    OK(LF_getTessMesh_dot(tess, PARAMETERS, velocities));
    for (int i = 0; i < vertices; i++) {
        double point[3];
        OK(EG_getGlobal(tess, i + 1, &count, &count, point));
        if (point[2] < 1e-9 || point[2] > 1 - 1e-9) NEAR(velocities[3 * i + 2], point[2], 1e-9);
        for (int k = 0; k < 3; k++) squares += velocities[3 * i + k] * velocities[3 * i + k];
    }
    OK(LF_getTessGradient(tess, PARAMETERS, velocities, gradient));
    NEAR(gradient[THICKNESS], squares, 1e-9);
    free(velocities);
    OK(EG_close(context));
    return finish();
}
