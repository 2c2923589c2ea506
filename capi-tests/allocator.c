/* A host supplies the allocator, and gets back all that a model took. */

#include <stdint.h>

#include "check.h"

static long blocks, bytes, wrong;

/* Each block follows a header with its size, which also keeps it from being the C library's to free. */
static size_t header(size_t alignment) { return alignment > 16 ? alignment : 16; }

static void *allocate(size_t size, size_t alignment) {
    char *start = malloc(size + 2 * header(alignment));
    if (start == NULL) return NULL;
    size_t offset = 2 * header(alignment) - (uintptr_t)start % header(alignment), *block = (size_t *)(start + offset);
    block[-1] = size;
    block[-2] = offset;
    __atomic_add_fetch(&blocks, 1, __ATOMIC_RELAXED);
    __atomic_add_fetch(&bytes, (long)size, __ATOMIC_RELAXED);
    return block;
}

static void release(void *block, size_t size, size_t alignment) {
    size_t *own = block;
    __atomic_add_fetch(&wrong, own[-1] != size || (uintptr_t)block % alignment != 0, __ATOMIC_RELAXED);
    __atomic_sub_fetch(&bytes, (long)size, __ATOMIC_RELAXED);
    free((char *)block - own[-2]);
}

static long held(void) { return __atomic_load_n(&bytes, __ATOMIC_RELAXED); }

int main(void) {
    /* Valgrind would take the blocks that last as long as the process for lost, since no pointer leads to their starts. */
    if (getenv("UNDER_VALGRIND") != NULL) return EXIT_SUCCESS;
    OK(LF_setAllocator(allocate, release));
    ego context = quiet_context(), ball, tess, *faces;
    double sphere[] = {0, 0, 0, 1}, bounds[] = {0.02, 0, 0};
    int count;
    OK(EG_makeSolidBody(context, SPHERE, sphere, &ball));
    long before = held();
    OK(EG_makeTessBody(ball, bounds, &tess));
    /* The mesh has over 30,000 points, of 40 bytes each. */
    long taken = held() - before;
    CHECK(taken > 1000000);
    OK(EG_deleteObject(tess));
    CHECK(held() - before < taken / 4);

    OK(EG_getBodyTopos(ball, NULL, FACE, &count, &faces));
    free(faces);
    CODE(LF_setAllocator(allocate, release), EGADS_SEQUERR);
    CODE(LF_setAllocator(allocate, NULL), EGADS_NODATA);
    OK(EG_close(context));
    CHECK(blocks > 0 && wrong == 0);
    return finish();
}
