/* Eight threads that query one body, and eight contexts that load and build at once, get the answers of one. */

#define _POSIX_C_SOURCE 200809L

#include <pthread.h>
#include <unistd.h>

#include "check.h"

enum { THREADS = 8, MOST_ANSWERS = 4000, SECONDS_TO_HANG = 1200 };

typedef struct {
    int number, count;
    double values[MOST_ANSWERS];
} Answers;

static const char *const EXTENSIONS[] = {"step", "iges", "brep", "egads"};

static pthread_barrier_t start;
static ego shared_body, shared_mesh;

/* Room for so many more answers. */
static double *more(Answers *answers, int count) {
    if (answers->count + count > MOST_ANSWERS) abort();
    return answers->values + (answers->count += count) - count;
}

static ego first_body(ego model) {
    ego *bodies = NULL;
    OK(EG_getTopology(model, NULL, NULL, NULL, NULL, NULL, &bodies, NULL));
    if (bodies == NULL) abort();
    return bodies[0];
}

/* A torus with a slanting hole, whose edges are splines. */
static ego make_drilled(ego context) {
    const double data[] = {3, 0.1, -2, 3.1, 0, 2, 0.4};
    ego drill, model;
    OK(EG_makeSolidBody(context, CYLINDER, data, &drill));
    OK(EG_generalBoolean(make_torus(context), drill, SUBTRACTION, 0, &model));
    return first_body(model);
}

/* Nothing has been asked of the body or its mesh yet, so the threads race to fill every cache. */
static void query(Answers *answers) {
    int faces = 0;
    OK(EG_getBodyTopos(shared_body, NULL, FACE, &faces, NULL));
    for (int index = 1; index <= faces; index++) {
        ego face = part_of(shared_body, FACE, index), edge = part_of(shared_body, EDGE, index);
        double point[] = {index - 3.0, 2.5, 0.3}, *uv = more(answers, 2);
        int triangles = 0, count, global;
        const double *xyz, *uvs;
        const int *types, *indices, *corners, *neighbours;
        OK(EG_invEvaluate(face, point, uv, more(answers, 3)));
        OK(EG_evaluate(face, uv, more(answers, 18)));
        OK(EG_invEvaluate(edge, point, more(answers, 1), more(answers, 3)));
        OK(EG_getBoundingBox(face, more(answers, 6)));
        *more(answers, 1) = EG_inTopology(shared_body, point);
        *more(answers, 1) = EG_inFace(face, uv);
        OK(EG_getTessFace(shared_mesh, index, &count, &xyz, &uvs, &types, &indices, &triangles, &corners, &neighbours));
        OK(EG_localToGlobal(shared_mesh, index, count, &global));
        *more(answers, 1) = global + 1e6 * neighbours[3 * triangles - 1];
    }
    OK(EG_getMassProperties(shared_body, more(answers, 14)));
    OK(LF_checkTopology(shared_body, NULL, NULL));
}

static void load_and_build(Answers *answers) {
    ego context = quiet_context(), body = make_drilled(context), model;
    for (int i = 0; i < 4; i++) {
        char path[40];
        snprintf(path, sizeof path, "%d.%s", answers->number, EXTENSIONS[i]);
        OK(EG_saveModel(body, path));
        OK(EG_loadModel(context, 0, path, &model));
        OK(EG_getMassProperties(first_body(model), more(answers, 14)));
    }
    OK(EG_tessMassProps(make_mesh(first_body(model)), more(answers, 14)));
    OK(EG_close(context));
}

static void *run_query(void *answers) {
    pthread_barrier_wait(&start);
    query(answers);
    return NULL;
}

static void *run_load_and_build(void *answers) {
    pthread_barrier_wait(&start);
    load_and_build(answers);
    return NULL;
}

static void compare(void *(*work)(void *), const Answers *wanted) {
    static Answers answers[THREADS];
    pthread_t threads[THREADS];
    memset(answers, 0, sizeof answers);
    for (int i = 0; i < THREADS; i++) {
        answers[i].number = i + 1;
        CHECK(pthread_create(&threads[i], NULL, work, &answers[i]) == 0);
    }
    for (int i = 0; i < THREADS; i++) {
        CHECK(pthread_join(threads[i], NULL) == 0);
        CHECK(answers[i].count == wanted->count && memcmp(answers[i].values, wanted->values, sizeof wanted->values) == 0);
    }
}

/* The body comes from a stream, which leaves its caches empty. */
static void share_afresh(ego context, size_t size, const char *stream) {
    ego model, *children;
    OK(EG_importModel(context, size, stream, &model));
    OK(EG_getTopology(model, NULL, NULL, NULL, NULL, NULL, &children, NULL));
    shared_body = children[0], shared_mesh = children[1];
}

int main(void) {
    static Answers queried, built;
    alarm(SECONDS_TO_HANG);
    setenv("EMPnumProc", "3", 1);
    pthread_barrier_init(&start, NULL, THREADS);
    ego context = quiet_context(), children[2], model;
    size_t size;
    char *stream;
    OK(EG_copyObject(make_drilled(context), NULL, &children[0]));
    children[1] = make_mesh(children[0]);
    OK(EG_makeTopology(context, NULL, MODEL, 2, NULL, 1, children, NULL, &model));
    OK(EG_exportModel(model, &size, &stream));

    share_afresh(context, size, stream);
    query(&queried);
    for (int round = 0; round < 3; round++) {
        share_afresh(context, size, stream);
        compare(run_query, &queried);
    }
    load_and_build(&built);
    compare(run_load_and_build, &built);

    EG_free(stream);
    OK(EG_close(context));
    return finish();
}
