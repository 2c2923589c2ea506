/* Fills a wing with crosses under a skin and meshes it. Prints the seconds that took, the mesh's volume over the solid's,
 * and the number of cells. It fails unless the mesh is watertight and the volumes agree.
 *
 * Usage: lattice COUNT. The cells are cubes, of which so many have the wing's volume; more than that meet it. */

#define _POSIX_C_SOURCE 199309L

#include <time.h>

#include "../examples/airfoil.h"
#include "irit.h"

/* The sag of the mesh, in mm, and the relative agreement that is asked of the volumes. */
static const double SAG = 0.01, AGREEMENT = 0.005;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* Swept and tapered, with a span of 500 mm. */
static ego wing(ego context) {
    const Station stations[] = {{0, 0, 200, 2415}, {500, 100, 120, 2412}};
    ego sections[2], body;
    for (int i = 0; i < 2; i++) require(EG_makeFace(section(context, stations[i]), SFORWARD, NULL, &sections[i]));
    require(EG_ruled(2, sections, &body));
    return body;
}

static double volume_of(ego body) {
    double mass[14];
    require(EG_getMassProperties(body, mass));
    return mass[0];
}

static int by_value(const void *a, const void *b) {
    long long first = *(const long long *)a, second = *(const long long *)b;
    return (first > second) - (first < second);
}

/* Whether each side of a triangle is run once each way. */
static int is_watertight(int count, const int *triangles) {
    long long *sides = malloc(3 * (size_t)count * sizeof *sides);
    int holds = sides != NULL;
    for (int i = 0; holds && i < 3 * count; i++) {
        long long from = triangles[i], to = triangles[i - i % 3 + (i + 1) % 3];
        sides[i] = from < to ? from << 33 | to << 1 : to << 33 | from << 1 | 1;
    }
    if (holds) qsort(sides, 3 * (size_t)count, sizeof *sides, by_value);
    for (int i = 0; holds && i < 3 * count; i += 2) {
        holds = i + 1 < 3 * count && sides[i] % 2 == 0 && sides[i + 1] == sides[i] + 1;
    }
    free(sides);
    return holds;
}

static double enclosed(int count, const int *triangles, const double *xyz) {
    double sum = 0;
    for (const int *own = triangles; own < triangles + 3 * count; own += 3) {
        const double *a = xyz + 3 * (own[0] - 1), *b = xyz + 3 * (own[1] - 1), *c = xyz + 3 * (own[2] - 1);
        for (int k = 0; k < 3; k++) sum += a[k] * (b[(k + 1) % 3] * c[(k + 2) % 3] - b[(k + 2) % 3] * c[(k + 1) % 3]);
    }
    return sum / 6;
}

int main(int argc, char **argv) {
    int cells = argc == 2 ? atoi(argv[1]) : 0, points, count, *triangles, *faces;
    if (cells <= 0) return fputs("usage: lattice COUNT, such as 1000 or 10000\n", stderr), 2;
    ego context, tess;
    require(EG_open(&context));
    ego solid = wing(context);
    double side = cbrt(volume_of(solid) / cells), bounds[] = {0, SAG, 0}, *xyz;
    LF_IritLatticeStruct lattice = {.Cell = {side, side, side}, .Thickness = 0.15 * side, .Skin = 1};

    double start = now();
    ego part = LF_iritFillLattice(solid, &lattice);
    if (part == NULL) return EXIT_FAILURE;
    require(EG_makeTessBody(part, bounds, &tess));
    require(LF_getTessMesh(tess, &points, &xyz, &count, &triangles, &faces));
    double seconds = now() - start, ratio = enclosed(count, triangles, xyz) / volume_of(part);

    if (!is_watertight(count, triangles)) return fputs("the mesh is not watertight\n", stderr), EXIT_FAILURE;
    if (fabs(ratio - 1) > AGREEMENT) return fprintf(stderr, "the mesh has %g of the volume\n", ratio), EXIT_FAILURE;
    printf("%.6f %.12g %d\n", seconds, ratio, cells);
    EG_free(xyz);
    EG_free(triangles);
    EG_free(faces);
    return EG_close(context);
}
