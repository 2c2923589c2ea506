/* Files that the library wrote, now and in the past; and the same files cut short or spoilt. */

#include "check.h"

static const double WEIGHTS[] = {0.1, -1e-300, 1.0 / 3.0};

/* A box and a torus, with attributes at each level and a tessellation of the torus. data/sample.* hold the same. */
static ego make_sample(ego context) {
    ego children[] = {make_box(context), make_torus(context), NULL}, model = NULL;
    const int id = 7;
    children[2] = make_mesh(children[1]);
    OK(EG_attributeAdd(children[0], "name", ATTRSTRING, 0, NULL, NULL, "a small box"));
    OK(EG_attributeAdd(part_of(children[0], FACE, 3), "weights", ATTRREAL, 3, NULL, WEIGHTS, NULL));
    OK(EG_attributeAdd(children[2], "id", ATTRINT, 1, &id, NULL, NULL));
    OK(EG_makeTopology(context, NULL, MODEL, 3, NULL, 2, children, NULL, &model));
    OK(EG_attributeAdd(model, "id", ATTRINT, 1, &id, NULL, NULL));
    return model;
}

static int id_of(ego object) {
    const int *ints = NULL;
    OK(EG_attributeRet(object, "id", NULL, NULL, &ints, NULL, NULL));
    return ints ? *ints : 0;
}

/* Checks a file of the sample, and returns the volume of its tessellation if it keeps one. */
static double check_sample(ego context, const char *path, int is_egads) {
    ego model, *children;
    int total = 0, count = 0, length;
    const char *text = NULL;
    const double *reals = NULL;
    OK(EG_loadModel(context, 0, path, &model));
    OK(EG_getTopology(model, NULL, NULL, &total, NULL, &count, &children, NULL));
    CHECK(count == 2 && total == (is_egads ? 3 : 0));
    if (count != 2) return 0;
    NEAR(volume_of(children[0]), 6, 1e-12);
    NEAR(volume_of(children[1]), 6 * PI * PI, 1e-9);
    OK(LF_checkTopology(children[1], NULL, NULL));
    CHECK(LF_nextWarning() == NULL);
    if (total != 3) return 0;
    OK(EG_attributeRet(children[0], "name", NULL, NULL, NULL, NULL, &text));
    CHECK(text && strcmp(text, "a small box") == 0);
    OK(EG_attributeRet(part_of(children[0], FACE, 3), "weights", NULL, &length, NULL, &reals, NULL));
    CHECK(length == 3 && memcmp(reals, WEIGHTS, sizeof WEIGHTS) == 0);
    CHECK(id_of(model) == 7 && id_of(children[2]) == 7);
    NEAR(mesh_volume_of(children[2]), 6 * PI * PI, 0.05 * 12 * PI * PI); /* The sag times the area. */
    return mesh_volume_of(children[2]);
}

static char *read_file(const char *path, long *size) {
    FILE *file = fopen(path, "rb");
    if (file == NULL) exit(EXIT_FAILURE);
    fseek(file, 0, SEEK_END);
    char *bytes = malloc(*size = ftell(file));
    rewind(file);
    CHECK(fread(bytes, 1, *size, file) == (size_t)*size);
    fclose(file);
    return bytes;
}

static void write_file(const char *path, const char *bytes, long size) {
    FILE *file = fopen(path, "wb");
    CHECK(fwrite(bytes, 1, size, file) == (size_t)size);
    fclose(file);
}

/* Loads a model; or a tessellation, if there is a body. */
static int load(ego context, ego body, const char *path) {
    ego made;
    int code = body ? EG_loadTess(body, path, &made) : EG_loadModel(context, 0, path, &made);
    if (code == EGADS_SUCCESS) OK(EG_deleteObject(made));
    else CHECK(made == NULL && strstr(LF_lastError(), path));
    while (LF_nextWarning() != NULL) continue;
    return code;
}

static void damage(ego context, ego body, const char *whole, const char *path, int refusal) {
    long size;
    char *bytes = read_file(whole, &size);
    for (int step = 0; step < 100; step++) {
        write_file(path, bytes, size * step / 100);
        NEAR(load(context, body, path), refusal, 0);
    }
    /* A changed byte may leave a file that is sound, but must never be a fault inside the library. */
    unsigned random = 1;
    for (int step = 0; step < 400; step++) {
        random = random * 1664525u + 1013904223u;
        long at = (random >> 8) % size;
        char old = bytes[at];
        bytes[at] = "-90e x\n\377"[step % 8];
        write_file(path, bytes, size);
        int code = load(context, body, path);
        expect(code == EGADS_SUCCESS || code == refusal || (body && code == EGADS_INDEXERR), path, (int)at, "load", code);
        bytes[at] = old;
    }
    free(bytes);
}

int main(int argc, char **argv) {
    char stored[FILENAME_MAX];
    ego context = quiet_context(), model = make_sample(context), *children, tess;
    if (argc != 2) return EXIT_FAILURE;

    OK(EG_getTopology(model, NULL, NULL, NULL, NULL, NULL, &children, NULL));
    OK(EG_saveModel(model, "sample.egads"));
    OK(EG_saveModel(model, "sample.brep"));
    OK(EG_saveTess(children[2], "sample.eto"));
    NEAR(check_sample(context, "sample.egads", 1), mesh_volume_of(children[2]), 1e-12);
    check_sample(context, "sample.brep", 0);
    OK(EG_loadTess(children[1], "sample.eto", &tess));
    CHECK(id_of(tess) == 7 && mesh_volume_of(tess) == mesh_volume_of(children[2]));

    snprintf(stored, sizeof stored, "%s/capi-tests/data/sample.egads", argv[1]);
    check_sample(context, stored, 1);
    damage(context, NULL, stored, "damaged.egads", EGADS_NOLOAD);
    snprintf(stored, sizeof stored, "%s/capi-tests/data/sample.brep", argv[1]);
    check_sample(context, stored, 0);
    damage(context, NULL, stored, "damaged.brep", EGADS_NOLOAD);
    damage(context, children[1], "sample.eto", "damaged.eto", EGADS_READERR);

    CODE(EG_saveModel(model, "sample.egads"), EGADS_EXISTS);
    CODE(EG_saveModel(model, "absent/sample.egads"), EGADS_WRITERR);
    CODE(EG_saveModel(model, "sample.unknown"), EGADS_NODATA);
    CODE(EG_loadModel(context, 0, "absent.egads", &model), EGADS_NOTFOUND);
    CODE(EG_loadTess(children[0], "sample.eto", &tess), EGADS_INDEXERR);
    OK(EG_close(context));
    return finish();
}
