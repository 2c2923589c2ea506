/* A context's callbacks: which thread they are called on, and what a cancelled call leaves behind. */

#include <pthread.h>

#include "check.h"

typedef struct {
    pthread_t thread;
    ego body;
    int reports, last, messages;
} Host;

static int on_progress(const char *function, int stage, double share, void *data) {
    Host *host = data;
    CHECK(pthread_equal(host->thread, pthread_self()) && function[2] == '_' && stage >= 0 && share >= 0 && share <= 1);
    /* A callback may ask the library things, and those calls do not report. */
    CHECK(volume_of(host->body) > 0);
    return ++host->reports >= host->last;
}

static void on_message(int severity, const char *text, void *data) {
    Host *host = data;
    CHECK(severity == LF_ERROR && strstr(text, "LF_solvePoint: the goal 9") == text);
    host->messages++;
}

static int objects_in(ego context) {
    int count = 0;
    for (ego next = context->next; next; next = next->next) count++;
    return count;
}

/* Another context works meanwhile, on the same worker threads, and is never cancelled. */
static void *bystander(void *unused) {
    ego context = quiet_context(), torus = make_torus(context);
    for (int i = 0; i < 20; i++) OK(EG_deleteObject(make_mesh(torus)));
    OK(EG_close(context));
    return unused;
}

int main(void) {
    ego context = quiet_context(), box = make_box(context), torus = make_torus(context), made;
    Host host = {pthread_self(), box, 0, 0, 0};
    double origin[] = {0, 0, 0}, params[] = {0, 0.02, 15};
    lfSolution *found = NULL;
    pthread_t other;
    int count = 0, code = 0;

    CHECK(pthread_create(&other, NULL, bystander, NULL) == 0);
    OK(LF_setProgressCallback(context, on_progress, &host));
    for (int call = 0; call < 3; call++) {
        int before = objects_in(context);
        for (host.last = 1;; host.last *= 2) {
            host.reports = 0;
            made = box;
            if (call == 0) code = EG_generalBoolean(torus, box, SUBTRACTION, 0, &made);
            if (call == 1) code = EG_makeTessBody(torus, params, &made);
            if (call == 2) code = LF_solve(LF_INTERSECT, torus, NULL, box, NULL, 0, &count, &found);
            if (code != LF_CANCELLED) break;
            CHECK(host.reports == host.last && objects_in(context) == before);
            CHECK(call == 2 ? count == 0 && found == NULL : made == NULL);
        }
        CHECK(code == EGADS_SUCCESS && host.last > 1);
    }
    EG_free(found);
    CHECK(pthread_join(other, NULL) == 0);

    OK(LF_setMessageCallback(context, on_message, &host));
    CODE(LF_solvePoint(9, origin, box, NULL, 0, &count, &found), EGADS_RANGERR);
    OK(LF_setMessageCallback(context, NULL, NULL));
    CODE(LF_solvePoint(9, origin, box, NULL, 0, &count, &found), EGADS_RANGERR);
    CHECK(host.messages == 1);
    OK(EG_close(context));
    return finish();
}
