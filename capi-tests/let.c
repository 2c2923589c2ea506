/* LET from C: values, errors, the host callback, and sessions that are not open. */

#include "eagleLet.h"

#include "check.h"

/* Knows `panel`, which it answers with the sum of its arguments, and counts its calls. */
static int host(void *user, const char *name, int wanted, int count, const lfLetValue *given, int *length,
                const lfLetValue **answers) {
    static lfLetValue answer = {LF_LET_NUMBER, {0}, NULL};
    ++*(int *)user;
    if (strcmp(name, "panel") != 0) return EGADS_NOTFOUND;
    CHECK(wanted == LF_LET_NUMBER && count == 2);
    answer.numbers[0] = given[0].numbers[0] + given[1].numbers[0];
    *length = 1;
    *answers = &answer;
    return EGADS_SUCCESS;
}

int main(void) {
    lfLet let = NULL;
    const lfLetValue *values = NULL, name = {LF_LET_STRING, {0}, "O'Neill"};
    const char *told = NULL;
    int count = 0, calls = 0, line = 0, column = 0;

    OK(LF_letOpen(LF_LET_NO_FILES, &let));
    OK(LF_letSetHost(let, host, &calls));
    OK(LF_letAssign(let, "s1", 1, &name));
    OK(LF_letRun(let, "v1 = (1,2,panel(3,4))\r\ntell upp(s1)"));
    OK(LF_letOutput(let, &told));
    CHECK(strcmp(told, "O'NEILL\n") == 0);

    CODE(LF_letRun(let, "v3 = 0, x = weas(1)"), EGADS_NODATA);
    OK(LF_letErrorPlace(let, &line, &column));
    CHECK(line == 1 && column == 13 && calls == 2);
    CODE(LF_letRun(let, "data(v1) = 1"), EGADS_SEQUERR);
    OK(LF_letEvaluate(let, "v1\\3", &count, &values));
    CHECK(count == 3 && values[2].kind == LF_LET_NUMBER && values[2].numbers[0] == 7);

    CODE(LF_letRun(let, NULL), EGADS_NONAME);
    OK(LF_letClose(let));
    CODE(LF_letRun(let, "x = 1"), EGADS_NOTOBJ);
    CODE(LF_letClose(NULL), EGADS_NULLOBJ);
    return finish();
}
