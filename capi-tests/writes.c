/* A write that fails is reported, and leaves nothing behind. */

#define _GNU_SOURCE

#include <dirent.h>
#include <errno.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "check.h"

/* These two take the place of the C library's for the library under test, and act out a disk that fills up. */
static long room = -1;
static int fails_late;

ssize_t write(int file, const void *bytes, size_t count) {
    if (file > STDERR_FILENO && room >= 0) {
        if (room == 0) return errno = ENOSPC, -1;
        if (count > (size_t)room) count = room;
        room -= count;
    }
    return syscall(SYS_write, file, bytes, count);
}

int fdatasync(int file) {
    (void)file;
    return fails_late ? (errno = EDQUOT, -1) : 0;
}

static int files_here(void) {
    int count = 0;
    DIR *folder = opendir(".");
    while (readdir(folder) != NULL) count++;
    closedir(folder);
    return count - 2;
}

static const char *const EXTENSIONS[] = {"step", "iges", "brep", "egads", "itd", "eto", "stl", "obj", "glb", "vtk"};
static ego body, tess;

/* Saves in each format, under a name that starts with `stem`. */
static void save_all(const char *stem, int wanted, const char *cause) {
    const int before = files_here(), limited = room >= 0;
    for (int i = 0; i < 10; i++) {
        char path[FILENAME_MAX];
        snprintf(path, sizeof path, "%s.%s", stem, EXTENSIONS[i]);
        if (limited) room = 100;
        int code = i < 5 ? EG_saveModel(body, path) : i == 5 ? EG_saveTess(tess, path) : LF_saveMesh(1, &tess, path);
        expect(code == wanted && (code == 0 || (strstr(LF_lastError(), path) && strstr(LF_lastError(), cause))), path,
               __LINE__, cause, code);
    }
    CHECK(files_here() == before + (wanted == EGADS_SUCCESS ? 10 : 0));
}

int main(void) {
    ego context = quiet_context();
    char name[300] = {0};
    body = make_box(context), tess = make_mesh(body);

    /* What an earlier process of the same number left behind is in nobody's way. */
    snprintf(name, sizeof name, ".loftsman-%d-0.part", (int)getpid());
    CHECK(mkdir(name, 0700) == 0);
    save_all("good", EGADS_SUCCESS, "");
    save_all("good", EGADS_EXISTS, "already there");
    save_all("absent/a", EGADS_WRITERR, "No such file");
    save_all("good.step/a", EGADS_WRITERR, "Not a directory");
    save_all(memset(name, 'a', sizeof name - 1), EGADS_WRITERR, "too long");

    room = 0;
    save_all("full", EGADS_WRITERR, "No space left");
    room = -1, fails_late = 1;
    save_all("late", EGADS_WRITERR, "uota");
    fails_late = 0;

    /* Writing past this limit would end the process by a signal. */
    struct rlimit usual;
    CHECK(getrlimit(RLIMIT_FSIZE, &usual) == 0 && setrlimit(RLIMIT_FSIZE, &(struct rlimit){100, usual.rlim_max}) == 0);
    save_all("large", EGADS_WRITERR, "limit of 100 bytes");
    CHECK(setrlimit(RLIMIT_FSIZE, &usual) == 0);

    OK(EG_close(context));
    return finish();
}
