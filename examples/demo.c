/* Loads a model, prints the measures of its bodies, and writes their mesh as one STL file. */

#include <math.h>

#include "loftsman.h"

static void require(int code) {
    if (code >= EGADS_SUCCESS) return;
    fprintf(stderr, "%s (code %d)\n", LF_lastError(), code);
    exit(EXIT_FAILURE);
}

static int count_parts(ego body, int oclass) {
    int count;
    require(EG_getBodyTopos(body, NULL, oclass, &count, NULL));
    return count;
}

/* Prints what a body is, and returns the diagonal of its box. */
static double describe(ego body, int number) {
    static const char *const kinds[] = {"wire", "face", "sheet", "solid"};
    double mass[14], box[6];
    int count;
    lfFinding *findings;

    require(EG_getMassProperties(body, mass));
    require(EG_getBoundingBox(body, box));
    require(LF_checkTopology(body, &count, &findings));
    printf("Body %d: a %s of %d faces, %d edges and %d nodes, %s\n", number, kinds[body->mtype - WIREBODY],
           count_parts(body, FACE), count_parts(body, EDGE), count_parts(body, NODE), count ? "not valid" : "valid");
    for (int i = 0; i < count; i++) printf("  fault     %s\n", findings[i].message);
    EG_free(findings);
    printf("  volume    %.10g\n", mass[0]);
    printf("  %-9s %.10g\n", body->mtype == WIREBODY ? "length" : "area", mass[1]);
    printf("  centroid  %.6f %.6f %.6f\n", mass[2], mass[3], mass[4]);
    printf("  box       %.6f %.6f %.6f to %.6f %.6f %.6f\n", box[0], box[1], box[2], box[3], box[4], box[5]);
    return hypot(hypot(box[3] - box[0], box[4] - box[1]), box[5] - box[2]);
}

static void write_facet(FILE *file, const double *a, const double *b, const double *c) {
    const double *corners[] = {a, b, c};
    double normal[3];
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        normal[i] = (b[j] - a[j]) * (c[k] - a[k]) - (b[k] - a[k]) * (c[j] - a[j]);
    }
    double length = hypot(hypot(normal[0], normal[1]), normal[2]), scale = length > 0 ? 1 / length : 0;
    fprintf(file, "facet normal %.6g %.6g %.6g\nouter loop\n", scale * normal[0], scale * normal[1], scale * normal[2]);
    for (int i = 0; i < 3; i++) fprintf(file, "vertex %.10g %.10g %.10g\n", corners[i][0], corners[i][1], corners[i][2]);
    fputs("endloop\nendfacet\n", file);
}

static void write_facets(FILE *file, ego tess) {
    int npoints, ntris, *tris, *faces;
    double *xyz;
    require(LF_getTessMesh(tess, &npoints, &xyz, &ntris, &tris, &faces));
    for (int i = 0; i < ntris; i++) {
        const int *corners = &tris[3 * i];
        write_facet(file, &xyz[3 * (corners[0] - 1)], &xyz[3 * (corners[1] - 1)], &xyz[3 * (corners[2] - 1)]);
    }
    printf("Mesh: %d triangles on %d vertices\n", ntris, npoints);
    EG_free(xyz);
    EG_free(tris);
    EG_free(faces);
}

/* Writes beside `path` and then renames, so that a failure leaves no half of a file. Returns whether it succeeded. */
static int write_stl(const char *path, const ego *meshes, int count) {
    char draft[FILENAME_MAX];
    FILE *file = snprintf(draft, sizeof draft, "%s.part", path) < (int)sizeof draft ? fopen(draft, "w") : NULL;
    if (file == NULL) return 0;
    fputs("solid loftsman\n", file);
    for (int i = 0; i < count; i++) write_facets(file, meshes[i]);
    fputs("endsolid loftsman\n", file);
    int is_whole = !ferror(file);
    if (fclose(file) == 0 && is_whole && rename(draft, path) == 0) return 1;
    remove(draft);
    return 0;
}

int main(int argc, char **argv) {
    ego context, model, *bodies;
    int count;

    if (argc != 3) {
        fprintf(stderr, "usage: %s MODEL STL\n", argv[0]);
        return EXIT_FAILURE;
    }
    require(EG_open(&context));
    EG_setOutLevel(context, 0);
    require(EG_loadModel(context, 0, argv[1], &model));
    for (const char *warning; (warning = LF_nextWarning()) != NULL;) fprintf(stderr, "Warning: %s\n", warning);
    require(EG_getTopology(model, NULL, NULL, NULL, NULL, &count, &bodies, NULL));

    ego meshes[count];
    for (int i = 0; i < count; i++) {
        double size = describe(bodies[i], i + 1);
        double params[] = {0.05 * size, 0.0005 * size, 15.0}; /* The longest side, the sag, the angle in degrees. */
        require(EG_makeTessBody(bodies[i], params, &meshes[i]));
    }
    if (!write_stl(argv[2], meshes, count)) {
        perror(argv[2]);
        return EXIT_FAILURE;
    }
    printf("Wrote %s\n", argv[2]);
    return EG_close(context);
}
