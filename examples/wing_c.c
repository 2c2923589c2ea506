/* Builds a tapered, swept wing from NACA four-digit sections, with a rounded tip, and meshes it.
 * Usage: wing_c wing.egads */

#include "airfoil.h"

enum { STATIONS = 3 };

int main(int argc, char **argv) {
    const Station stations[STATIONS] = {{0, 0, 2, 2415}, {2, 0.4, 1.6, 2412}, {5, 1.2, 0.8, 2410}};
    double tip[] = {0, 2}, bounds[] = {0.2, 0.002, 15}, mass[14];
    ego context, sections[STATIONS], wing, tess;
    int triangles = 0, faces;

    if (argc != 2) return fputs("Usage: wing_c wing.egads\n", stderr), EXIT_FAILURE;
    require(EG_open(&context));
    for (int i = 0; i < STATIONS; i++) {
        ego loop = sections[i] = section(context, stations[i]);
        /* With Faces at both ends, the blend is a solid. */
        if (i == 0 || i == STATIONS - 1) require(EG_makeFace(loop, SFORWARD, NULL, &sections[i]));
    }
    require(EG_blend(STATIONS, sections, NULL, tip, &wing));

    require(EG_getMassProperties(wing, mass));
    require(EG_makeTessBody(wing, bounds, &tess));
    require(EG_getBodyTopos(wing, NULL, FACE, &faces, NULL));
    for (int face = 1; face <= faces; face++) {
        int count;
        require(EG_getTessFace(tess, face, NULL, NULL, NULL, NULL, NULL, &count, NULL, NULL));
        triangles += count;
    }
    printf("volume %.8f in %d triangles\n", mass[0], triangles);
    require(EG_saveModel(wing, argv[1]));
    require(EG_close(context));
    return EXIT_SUCCESS;
}
