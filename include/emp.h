/* The threads and locks of the EGADS 1.24 interface.
 * Part of Loftsman; MIT OR Apache-2.0. Written by `make generate` from src/capi/emp.rs: do not edit. */

#ifndef EMP_H
#define EMP_H

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Gives the number of threads to use: the environment's `EMPnumProc`, or else the processors available.
 * Stores the time in seconds, unless `start` is NULL.
 */
int EMP_Init(long *start);

/**
 * Gives the seconds since the time that `EMP_Init` stored.
 */
long EMP_Done(long *start);

/**
 * Starts a thread; NULL if that fails.
 */
void *EMP_ThreadCreate(void (*entry)(void *argument), void *argument);

/**
 * Ends the calling thread, from within its entry.
 */
void EMP_ThreadExit(void);

/**
 * Waits for a thread to end.
 */
void EMP_ThreadWait(void *thread);

/**
 * Frees the handle of a thread. One that has not been waited for runs on.
 */
void EMP_ThreadDestroy(void *thread);

/**
 * Gives a number that tells the calling thread from the others that are running.
 */
long EMP_ThreadID(void);

/**
 * Makes a lock that is not held.
 */
void *EMP_LockCreate(void);

/**
 * Waits for a lock, and takes it.
 */
void EMP_LockSet(void *lock);

/**
 * Gives 1 if a lock is held, else 0. It does not take it.
 */
int EMP_LockTest(void *lock);

/**
 * Releases a lock.
 */
void EMP_LockRelease(void *lock);

/**
 * Frees a lock that no thread is waiting for.
 */
void EMP_LockDestroy(void *lock);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* EMP_H */
