/* Builds a wing and a fuselage, fuses them, and rounds the junction.
 * Usage: aircraft aircraft.step */

#include "airframe.h"

/* Marks a body's faces, so that their pieces can be told from the other's after the fusion. */
static ego marked(ego body, int part) {
    int count;
    ego *faces;
    require(EG_getBodyTopos(body, NULL, FACE, &count, &faces));
    for (int i = 0; i < count; i++) require(EG_attributeAdd(faces[i], "part", ATTRINT, 1, &part, NULL, NULL));
    EG_free(faces);
    return body;
}

static int is_between_parts(ego body, ego edge) {
    const int *parts[2];
    int count, type, length;
    ego *faces;
    require(EG_getBodyTopos(body, edge, FACE, &count, &faces));
    for (int i = 0; i < count; i++) require(EG_attributeRet(faces[i], "part", &type, &length, &parts[i], NULL, NULL));
    EG_free(faces);
    return count == 2 && *parts[0] != *parts[1];
}

int main(int argc, char **argv) {
    ego context, fused, *bodies, *edges, aircraft;
    int count, chosen = 0;

    if (argc != 2) return fputs("Usage: aircraft aircraft.step\n", stderr), EXIT_FAILURE;
    require(EG_open(&context));
    require(EG_generalBoolean(marked(fuselage(context), 1), marked(wing(context), 2), FUSION, 0, &fused));
    require(EG_getTopology(fused, NULL, NULL, NULL, NULL, &count, &bodies, NULL));

    require(EG_getBodyTopos(bodies[0], NULL, EDGE, &count, &edges));
    for (int i = 0; i < count; i++) {
        if (is_between_parts(bodies[0], edges[i])) edges[chosen++] = edges[i];
    }
    require(EG_filletBody(bodies[0], chosen, edges, 0.08, &aircraft, NULL));
    EG_free(edges);

    require(EG_saveModel(aircraft, argv[1]));
    require(EG_close(context));
    return EXIT_SUCCESS;
}
