/* A vase from Eagle's NURBS calls: a profile is revolved into a body, measured with LET, and saved.
 * Usage: vase FILE.step */

#include "eagle.h"
#include "eagleLet.h"

static int fail(void) {
    fprintf(stderr, "vase: %s\n", LF_lastError());
    return EXIT_FAILURE;
}

int main(int argc, char **argv) {
    double foot[] = {0, 0, 0}, top[] = {0, 0, 12}, side[][3] = {{2, 0, 0}, {8, 0, 6}, {2, 0, 12}}, mass[14];
    const char *told;
    ego body;
    lfLet let;
    if (argc != 2) return fputs("usage: vase FILE.step\n", stderr), EXIT_FAILURE;

    OCC_init();
    Item wall = OCC_addBezierCurve(FALSE, 3, side, NULL);
    Item parts[] = {LF_addLine(foot, side[0]), wall, LF_addLine(side[2], top)};

    /* LET asks about the selected item. */
    if (LF_selectItem(wall) < 0 || LF_letOpen(LF_LET_NO_FILES, &let) < 0) return fail();
    if (LF_letRun(let, "p1 = derivatives(upos(0))\ntell 'flare ' // fmt(hang(c,p2),1)") < 0) return fail();
    LF_letOutput(let, &told);
    fputs(told, stdout);
    LF_letClose(let);

    OCC_initProfile();
    for (int i = 0; i < 3; i++)
        if (!OCC_addItemToProfile(parts[i])) return fail();
    Item profile = OCC_terminateProfile(TRUE), vase = OCC_revolveProfile(profile, foot, top, 360, TRUE);
    if (vase == NULL || LF_deleteItem(profile) < 0) return fail();

    /* An item's shape is an ordinary Body. */
    OCC_getShape(vase, &body, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
    if (EG_getMassProperties(body, mass) < 0 || LF_saveItems(argv[1], FALSE) < 0) return fail();
    printf("volume %.6f\n", mass[0]);
    return EXIT_SUCCESS;
}
