/* What the tests share. A failed check is reported and counted, and `main` returns `finish()`. */

#ifndef CHECK_H
#define CHECK_H

#include <math.h>
#include <string.h>

#include "loftsman.h"

#define PI 3.14159265358979323846

static int failures;

static inline void expect(int holds, const char *file, int line, const char *text, double got) {
    if (holds) return;
    fprintf(stderr, "%s:%d: %s gave %.17g; the last message is \"%s\"\n", file, line, text, got, LF_lastError());
    __atomic_add_fetch(&failures, 1, __ATOMIC_RELAXED);
}

static inline void expect_near(double got, double wanted, double tolerance, const char *file, int line, const char *text) {
    expect(fabs(got - wanted) <= tolerance, file, line, text, got);
}

/* A failure must also leave a message that starts with the name of the function. */
static inline void expect_code(int got, int wanted, const char *file, int line, const char *text) {
    expect(got == wanted, file, line, text, got);
    if (got < 0) expect(strncmp(LF_lastError(), text, strcspn(text, "(")) == 0, file, line, text, got);
}

#define CHECK(condition) expect(!!(condition), __FILE__, __LINE__, #condition, 0)
#define NEAR(value, wanted, tolerance) expect_near(value, wanted, tolerance, __FILE__, __LINE__, #value)
#define CODE(call, wanted) expect_code(call, wanted, __FILE__, __LINE__, #call)
#define OK(call) expect_code(call, EGADS_SUCCESS, __FILE__, __LINE__, #call)

static inline int finish(void) { return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE; }

static inline ego quiet_context(void) {
    ego context = NULL;
    OK(EG_open(&context));
    CODE(EG_setOutLevel(context, 0), 1);
    return context;
}

/* A box of 1 by 2 by 3 at the origin. */
static inline ego make_box(ego context) {
    const double data[] = {0, 0, 0, 1, 2, 3};
    ego body = NULL;
    OK(EG_makeSolidBody(context, BOX, data, &body));
    return body;
}

/* A torus of radii 3 and 1 about z. */
static inline ego make_torus(ego context) {
    const double data[] = {0, 0, 0, 0, 0, 1, 3, 1};
    ego body = NULL;
    OK(EG_makeSolidBody(context, TORUS, data, &body));
    return body;
}

static inline ego make_mesh(ego body) {
    double params[] = {0, 0.05, 30};
    ego tess = NULL;
    OK(EG_makeTessBody(body, params, &tess));
    return tess;
}

static inline ego part_of(ego body, int oclass, int index) {
    ego part = NULL;
    OK(EG_objectBodyTopo(body, oclass, index, &part));
    return part;
}

static inline double volume_of(ego body) {
    double values[14] = {0};
    OK(EG_getMassProperties(body, values));
    return values[0];
}

static inline double mesh_volume_of(ego tess) {
    double values[14] = {0};
    OK(EG_tessMassProps(tess, values));
    return values[0];
}

#endif
