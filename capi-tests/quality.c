/* A quality mesh from C: its size callback, its measures, and its file. */

#include "check.h"

/* Asks for the size that `data` points to, or cancels if that is 0. */
static int even_sizes(int count, const double *xyz, double *sizes, void *data) {
    double size = *(double *)data;
    CHECK(count > 0 && xyz != NULL);
    for (int i = 0; i < count; i++) sizes[i] = size;
    return size == 0;
}

int main(void) {
    ego context = quiet_context(), ball, tess;
    double sphere[] = {0, 0, 0, 1}, params[] = {0, 0, 0}, size = 0.1, *values;
    int count, *faces, *corners;
    OK(EG_makeSolidBody(context, SPHERE, sphere, &ball));
    OK(LF_makeQualityTess(ball, params, 25, 1.2, 0.5, even_sizes, &size, &tess));
    OK(LF_getTessQuality(tess, &count, &faces, &corners, &values));
    /* The sphere's area over that of an equilateral triangle of side 0.1 is 2,902. */
    CHECK(count > 2700 && count < 3500);
    for (int i = 0; i < count; i++) CHECK(corners[i] == 3 && faces[i] >= 1 && values[3 * i] > 25);
    EG_free(faces);
    EG_free(corners);
    EG_free(values);
    OK(LF_saveNamedMesh(1, &tess, "ball.stl", NULL, 1));
    CODE(LF_saveNamedMesh(1, &tess, "ball.stl", "patch", 1), EGADS_EXISTS);

    size = 0;
    CODE(LF_makeQualityTess(ball, params, 25, 1.2, 0.5, even_sizes, &size, &tess), LF_CANCELLED);
    CHECK(tess == NULL);
    CODE(LF_makeQualityTess(ball, params, 0, 1.2, 0.5, NULL, NULL, &tess), EGADS_RANGERR);
    OK(EG_close(context));
    return finish();
}
