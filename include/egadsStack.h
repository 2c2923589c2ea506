/* The stack of handles that the examples of EGADS 1.24 use.
 * Part of Loftsman; MIT OR Apache-2.0. Written by `make generate` from src/capi/stack.rs: do not edit. */

#ifndef EGADSSTACK_H
#define EGADSSTACK_H

#include "egads.h"

/**
 * A stack of handles, which it neither checks nor owns.
 */
typedef struct objStack {
  /**
   * The number of handles.
   */
  int top;
  /**
   * The number that there is room for.
   */
  int size;
  ego *items;
} objStack;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Prepares an empty stack.
 */
int EG_stackInit(struct objStack *stack);

/**
 * Puts a handle on the top of a stack.
 */
int EG_stackPush(struct objStack *stack, ego object);

/**
 * Takes the handle off the top of a stack. An empty stack gives NULL.
 */
void EG_stackPop(struct objStack *stack, ego *object);

/**
 * Frees a stack's memory, and leaves it empty. The objects on it are not deleted.
 */
void EG_stackFree(struct objStack *stack);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* EGADSSTACK_H */
