/* The threads and locks of emp.h. */

#include "emp.h"

#include "check.h"

enum { THREADS = 4, ROUNDS = 2000 };

static void *lock;
static long total, main_id;

static void work(void *step) {
    CHECK(EMP_ThreadID() != main_id);
    for (int i = 0; i < ROUNDS; i++) {
        EMP_LockSet(lock);
        total += *(int *)step;
        EMP_LockRelease(lock);
    }
    EMP_ThreadExit();
    CHECK(!"the thread went on after its exit");
}

int main(void) {
    void *threads[THREADS];
    long start = 0;
    int step = 3;
    CHECK(EMP_Init(&start) >= 1 && start > 0 && EMP_Done(&start) < start);
    CHECK(EMP_ThreadCreate(NULL, NULL) == NULL);
    main_id = EMP_ThreadID();
    lock = EMP_LockCreate();
    CHECK(EMP_LockTest(lock) == 0);
    EMP_LockSet(lock);
    for (int i = 0; i < THREADS; i++) threads[i] = EMP_ThreadCreate(work, &step);
    CHECK(EMP_LockTest(lock) == 1 && total == 0);
    EMP_LockRelease(lock);
    for (int i = 0; i < THREADS; i++) {
        EMP_ThreadWait(threads[i]);
        EMP_ThreadDestroy(threads[i]);
    }
    CHECK(total == THREADS * ROUNDS * step);
    EMP_LockDestroy(lock);
    return finish();
}
