/* Contexts on several threads, queries from any, and a forked child. */

#define _POSIX_C_SOURCE 200809L

#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

enum { THREADS = 8, SECONDS_TO_HANG = 120 };

static ego shared_context, shared_torus;
static double shared_mesh_volume;

static void on_threads(void *(*work)(void *), int count) {
    pthread_t threads[THREADS];
    for (int i = 0; i < count; i++) CHECK(pthread_create(&threads[i], NULL, work, NULL) == 0);
    for (int i = 0; i < count; i++) CHECK(pthread_join(threads[i], NULL) == 0);
}

/* The body's parts have no handles yet, so the threads race to make them. */
static void *query(void *unused) {
    CHECK(*LF_lastError() == '\0');
    for (int i = 0; i < 200; i++) {
        ego face = part_of(shared_torus, FACE, i % 4 + 1);
        double range[4], values[18], uv[2], foot[3];
        OK(EG_getRange(face, range, NULL));
        const double at[] = {range[0] + (range[1] - range[0]) * (i + 1) / 202, (range[2] + range[3]) / 2};
        OK(EG_evaluate(face, at, values));
        NEAR(hypot(hypot(values[0], values[1]) - 3, values[2]), 1, 1e-12);
        OK(EG_invEvaluate(face, values, uv, foot));
        NEAR(uv[0], at[0], 1e-9);
        OK(EG_inTopology(shared_torus, values));
    }
    return unused;
}

static void *trespass(void *unused) {
    double params[] = {1, 1, 15};
    ego made;
    CODE(EG_makeTessBody(shared_torus, params, &made), EGADS_CNTXTHRD);
    CODE(EG_attributeAdd(shared_torus, "a", ATTRREAL, 1, NULL, params, NULL), EGADS_CNTXTHRD);
    CODE(EG_close(shared_context), EGADS_CNTXTHRD);
    return unused;
}

static void *build(void *unused) {
    for (int i = 0; i < 4; i++) {
        ego context = quiet_context(), copy;
        OK(EG_contextCopy(context, shared_torus, &copy));
        CHECK(mesh_volume_of(make_mesh(copy)) == shared_mesh_volume);
        OK(EG_close(context));
    }
    return unused;
}

static void *take_over(void *unused) {
    OK(EG_updateThread(shared_context));
    NEAR(volume_of(make_box(shared_context)), 6, 1e-12);
    return unused;
}

/* The child has none of the worker threads that the parent has started. */
static void fork_child(void) {
    int status = -1;
    pid_t child = fork();
    if (child == 0) {
        alarm(SECONDS_TO_HANG);
        CHECK(mesh_volume_of(make_mesh(shared_torus)) == shared_mesh_volume);
        OK(EG_close(shared_context));
        _exit(finish());
    }
    CHECK(waitpid(child, &status, 0) == child && status == 0);
}

int main(void) {
    alarm(2 * SECONDS_TO_HANG);
    setenv("EMPnumProc", "3", 1);
    shared_context = quiet_context();
    shared_torus = make_torus(shared_context);
    CODE(EG_setOutLevel(shared_context, 9), EGADS_RANGERR);
    on_threads(query, THREADS);
    shared_mesh_volume = mesh_volume_of(make_mesh(shared_torus));
    on_threads(trespass, THREADS);
    on_threads(build, THREADS);
    /* What the parent's worker threads hold is lost to a child, and Valgrind would say so. */
    if (getenv("UNDER_VALGRIND") == NULL) fork_child();
    on_threads(take_over, 1);
    CODE(EG_close(shared_context), EGADS_CNTXTHRD);
    OK(EG_updateThread(shared_context));
    OK(EG_close(shared_context));
    return finish();
}
