/* A shaft through a ring: their clearance, where a ray meets the ring, and a Boolean that its callback cancels. */

#include "loftsman.h"

static void check(int code) {
    if (code >= 0) return;
    fprintf(stderr, "%s\n", LF_lastError());
    exit(EXIT_FAILURE);
}

/* Prints a list of solutions, and frees it. */
static void show(const char *title, int count, lfSolution *found) {
    static const char *const extents[] = {"point", "range", "region"};
    printf("%s: %d\n", title, count);
    for (int i = 0; i < count; i++) {
        const double *at = found[i].xyz + 3;
        printf("  %s at distance %.6f, from (%.3f, %.3f, %.3f)\n", extents[found[i].extent], found[i].distance, at[0],
               at[1], at[2]);
        if (found[i].curve) check(EG_deleteObject(found[i].curve));
    }
    EG_free(found);
}

static int stop_at_stage_two(const char *function, int stage, double share, void *data) {
    fprintf((FILE *)data, "  %s: stage %d, %.0f%%\n", function, stage, 100 * share);
    return stage >= 2;
}

int main(void) {
    const double ring_data[] = {0, 0, 0, 0, 0, 1, 3, 1}, shaft_data[] = {0.15, 0.2, -4, 0.15, 0.2, 4, 1.5};
    const double eye[] = {-9, 0.5, 0.25}, heading[] = {1, 0, 0};
    ego context, ring, shaft, cut;
    lfSolution *found;
    int count;

    check(EG_open(&context));
    check(EG_makeSolidBody(context, TORUS, ring_data, &ring));
    check(EG_makeSolidBody(context, CYLINDER, shaft_data, &shaft));

    check(LF_solve(LF_NEAREST, shaft, NULL, ring, NULL, 0, &count, &found));
    show("nearest", count, found);
    check(LF_solveRay(LF_INTERSECT, eye, heading, ring, NULL, 0, &count, &found));
    show("hits", count, found);

    check(LF_setProgressCallback(context, stop_at_stage_two, stdout));
    puts(EG_generalBoolean(ring, shaft, SUBTRACTION, 0, &cut) == LF_CANCELLED ? "cancelled" : "finished");
    check(EG_close(context));
    return EXIT_SUCCESS;
}
