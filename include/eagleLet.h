/* Eagle's LET language.
 * Part of Loftsman; MIT OR Apache-2.0. Written by `make generate` from src/eagle/capi/language.rs: do not edit. */

#ifndef EAGLELET_H
#define EAGLELET_H

#include "loftsman.h"

/**
 * The types of value, numbered as by `decl`.
 */
#define LF_LET_NUMBER 1

#define LF_LET_POINT 2

#define LF_LET_STRING 3

/**
 * The flags of `LF_letOpen`, which switch off the functions that use files and those that read the environment.
 */
#define LF_LET_NO_FILES 1

#define LF_LET_NO_ENVIRONMENT 2

/**
 * A set of variables. Any thread may use it, one at a time. Its calls return EGADS codes, keep the message of a
 * failure for `LF_lastError`, and print nothing.
 */
typedef void *lfLet;

typedef struct lfLetValue {
  /**
   * `LF_LET_NUMBER`, `LF_LET_POINT` or `LF_LET_STRING`.
   */
  int kind;
  /**
   * A number in the first, or a point in all three.
   */
  double numbers[3];
  /**
   * A string, in UTF-8.
   */
  const char *text;
} lfLetValue;

/**
 * Answers what only a user interface knows. `name` is in lower case, and `wanted` is a type, or 0 for any.
 * It lends its answers, which are copied on its return, and returns `EGADS_SUCCESS`; or `EGADS_NOTFOUND` if it does
 * not know the name. Any other code fails the line. It may call anything but the session that is asking.
 */
typedef int (*lfLetHost)(void *user,
                         const char *name,
                         int wanted,
                         int narguments,
                         const struct lfLetValue *arguments,
                         int *nanswers,
                         const struct lfLetValue **answers);

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Opens a session without variables, on the workspace of `eagle.h`. `flags` is a sum of `LF_LET_NO_*`.
 */
int LF_letOpen(int flags, lfLet *session);

/**
 * Closes a session, and frees all that it has lent.
 */
int LF_letClose(lfLet session);

/**
 * Runs one or more lines, up to the first that fails and is not followed by `iferr`.
 * The line that fails changes no variable and no file; the lines before it stay done.
 */
int LF_letRun(lfLet session, const char *script);

/**
 * As `LF_letRun`, for the bytes of a file: UTF-8, Latin-1, or UTF-16 with a byte-order mark.
 */
int LF_letRunBytes(lfLet session, const void *script, size_t size);

/**
 * Lends the lines that `tell` and lone expressions gave in the last run, until the next.
 */
int LF_letOutput(lfLet session, const char **text);

/**
 * Gives the line and the column, from 1, at which the last run, evaluation or assignment failed; zeros if it did not.
 * A column counts characters, not bytes.
 */
int LF_letErrorPlace(lfLet session, int *line, int *column);

/**
 * Lends the values of a variable, a range, an array or any expression, until the next such call or `LF_letNames`.
 */
int LF_letEvaluate(lfLet session, const char *expression, int *nvalues, const struct lfLetValue **values);

/**
 * Lends the names of the variables as strings, in alphabetical order and for as long as `LF_letEvaluate` does.
 */
int LF_letNames(lfLet session, int *nnames, const struct lfLetValue **names);

/**
 * Assigns values to a target as a line would, with no need to quote them. The target "c" is the current control.
 */
int LF_letAssign(lfLet session, const char *target, int nvalues, const struct lfLetValue *values);

/**
 * Sets the command line that `param` reads, of words such as "-mode=virtual". It is empty at first.
 */
int LF_letSetParameters(lfLet session, int argc, char *const *argv);

/**
 * Sets the host callback, or with NULL removes it. `user` is passed to it, and never followed.
 */
int LF_letSetHost(lfLet session, lfLetHost host, void *user);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* EAGLELET_H */
