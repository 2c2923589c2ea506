/* Composes tiles into a curved trivariate, and prints the seconds that took, a checksum and the number of tiles.
 *
 * Usage: tiles COUNT, where COUNT is a multiple of 100. Each tile is a cross of seven trivariates, and the map is a
 * twisted, bent tricubic. The checksum is the mean of x + 2y + 3z over one inner point of every trivariate. */

#define _POSIX_C_SOURCE 199309L

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "irit.h"

enum { ORDER = 4, ACROSS = 10 };

static void fail(UserFatalErrorType code) {
    fprintf(stderr, "tiles: error %d: %s\n", code, LF_lastError());
    exit(1);
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static MvarMVStruct *bent_block(void) {
    double points[ORDER * ORDER * ORDER][3];
    for (int i = 0; i < ORDER * ORDER * ORDER; i++) {
        double u = i % ORDER - 1.5, v = i / ORDER % ORDER - 1.5, w = i / (ORDER * ORDER), turn = 0.4 * w;
        points[i][0] = u * cos(turn) - v * sin(turn) + 0.3 * w * w;
        points[i][1] = u * sin(turn) + v * cos(turn);
        points[i][2] = 2 * w + 0.1 * u * v;
    }
    TrivTVStruct *block = TrivBzrTVNew(ORDER, ORDER, ORDER, CAGD_PT_E3_TYPE);
    LF_iritSetPoints(block, points[0]);
    MvarMVStruct *map = MvarCnvrtTVToMV(block);
    TrivTVFree(block);
    return map;
}

static double checksum(IPObjectStruct *tiles) {
    double sum = 0, point[CAGD_MAX_PT_SIZE];
    int parts = 0;
    IPObjectStruct *tile, *part;
    for (int i = 0; (tile = IPListObjectGet(tiles, i)) != NULL; i++) {
        for (int j = 0; (part = IPListObjectGet(tile, j)) != NULL; j++, parts++) {
            TrivTVEvalToData(LF_iritPart(part, 0), 0.3, 0.6, 0.8, point);
            sum += point[1] + 2 * point[2] + 3 * point[3];
        }
    }
    return sum / parts;
}

int main(int argc, char **argv) {
    int count = argc == 2 ? atoi(argv[1]) : 0;
    if (count <= 0 || count % (ACROSS * ACROSS) != 0) {
        fprintf(stderr, "usage: tiles COUNT, a multiple of %d such as 1000 or 10000\n", ACROSS * ACROSS);
        return 2;
    }
    UserSetFatalErrorFunc(fail);

    UserMicroTileBndryPrmStruct arm = {.OuterRadius = 0.15};
    double across[] = {2, ACROSS}, along[] = {2, count / (ACROSS * ACROSS)};
    UserMicroParamStruct param = {.DeformMV = bent_block(), .TilingType = USER_MICRO_TILE_REGULAR};
    param.U.RegularParam = (UserMicroRegularParamStruct){
        .Tile = UserMicroTileNew(UserMicro3DCrossTile(&arm, &arm, &arm, &arm, &arm, &arm)),
        .TilingStepMode = TRUE,
        .TilingSteps = {across, across, along},
    };

    double start = now();
    IPObjectStruct *tiles = UserMicroStructComposition(&param);
    double seconds = now() - start;
    printf("%.6f %.12g %d\n", seconds, checksum(tiles), IPListObjectLength(tiles));

    IPFreeObject(tiles);
    UserMicroTileFree(param.U.RegularParam.Tile);
    MvarMVFree(param.DeformMV);
    return 0;
}
