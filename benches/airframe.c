/* Writes wing.brep and fuselage.brep, which both kernels then read, into the current folder. */

#include "../examples/airframe.h"

static void save(ego body, const char *path) {
    remove(path);
    require(EG_saveModel(body, path));
}

int main(void) {
    ego context;
    require(EG_open(&context));
    save(wing(context), "wing.brep");
    save(fuselage(context), "fuselage.brep");
    return EG_close(context);
}
