/* IRIT's microstructures, trusses, packings, tilings and grids as a C client calls them, freeing all that it gets. */

#include "check.h"
#include "irit.h"

/* The box from (x, 0, 0) to (x + 2, 1, 3). */
static TrivTVStruct *block(double x) {
    CagdVecStruct up = {.Vec = {0, 0, 3}};
    CagdSrfStruct *base = CagdPrimPlaneSrf(x, 0, x + 2, 1, 0);
    TrivTVStruct *made = TrivExtrudeTV(base, &up);
    CagdSrfFree(base);
    return made;
}

static IPObjectStruct *count_tile(IPObjectStruct *tile, UserMicroPostProcessTileCBStruct *place) {
    ++*(int *)place->CBFuncData;
    return tile;
}

static void microstructure(MvarMVStruct *map) {
    int seen = 0;
    UserMicroTileBndryPrmStruct arm = {.OuterRadius = 0.2};
    UserMicroParamStruct param = {.DeformMV = map, .TilingType = USER_MICRO_TILE_REGULAR};
    UserMicroRegularParamStruct *own = &param.U.RegularParam;
    own->Tile = UserMicroTileNew(UserMicro3DCrossTile(&arm, &arm, &arm, &arm, &arm, &arm));
    own->TilingStepMode = TRUE;
    own->PostProcessCBFunc = count_tile;
    own->CBFuncData = &seen;
    for (int i = 0; i < 3; i++) {
        own->TilingSteps[i] = malloc(2 * sizeof(CagdRType));
        own->TilingSteps[i][0] = 2;
        own->TilingSteps[i][1] = i == 0 ? 2 : 1;
    }
    IPObjectStruct *tiles = UserMicroStructComposition(&param), *beside[6];
    CHECK(IPListObjectLength(tiles) == 2 && seen == 2);
    UserMicroTileFindNeighbors(IPListObjectGet(tiles, 0), tiles, map, NULL, beside);
    CHECK(beside[0] == NULL && beside[1] == IPListObjectGet(tiles, 1));
    UserMicroSlicerInfoStruct *slicer = UserMicroSlicerInit(&param, 1);
    IPPolygonStruct *outline = UserMicroSlicerGetOutline(slicer, 0.1);
    CHECK(IPPolyListLen(outline) == 2);
    IPFreePolygonList(outline);
    UserMicroSlicerFree(slicer);
    IPFreeObject(tiles);
    UserMicroStructParamFree(&param, FALSE);
}

static CagdRType ramp(UserMicro2TilingStructPtr tiling, const int *tile, const int *among_all, const int *in_tile) {
    CHECK(tiling != NULL && among_all[0] == tile[0] + in_tile[0]);
    return among_all[0] - 0.5;
}

static void implicit_tiling(const MvarMVStruct *map) {
    const int two[] = {2, 2, 2};
    const CagdRType point[] = {1.5, 0.5, 1};
    CagdRType value = 0;
    UserMicro2TilingStructPtr tiling = UserMicroFunctionalTiling(map, two, two, two, -2, 2, 0, 0, FALSE, FALSE, ramp);
    CHECK(UserMicroFunctionalEvaluateEucl(tiling, point, &value));
    NEAR(value, 1, 1e-9);
    NEAR(UserMicroFunctionalTilingVolume(tiling, 0.125, TRUE), 4.5, 1e-9);
    IPObjectStruct *wall = UserMicroFunctionalTilingIsoSurface(tiling, 1);
    NEAR(PolyObjectArea(wall), 3, 1e-9);
    IPFreeObject(wall);
    UserMicroFunctionalFreeTiling(tiling);
}

static void truss(void) {
    const CagdPType points[] = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}};
    UserTrussConstBeamWidthStruct sizes = {.SphereR = 0.2, .BeamR = 0.06, .FilletR = 0.09, .FilletH = 0.05};
    UserTrussNodeDefCallbacksStruct callbacks;
    UserTrussTolerancesStruct tolerances;
    UserTrussDefaultTol(&tolerances);
    UserTrussSetConstBeamCallbacks(&sizes, &callbacks);
    IPObjectStruct *nodes = UserTrussTrimmedLattice(points, 3, 1.1, &callbacks, TRUE, TRUE, &tolerances);
    CHECK(IPListObjectLength(nodes) == 3);
    IPFreeObject(nodes);
}

static void packing(void) {
    PointType corner = {0, 0, 0};
    IPObjectStruct *box = PrimGenBOXObject(corner, 2.01, 2.01, 1.01);
    UserSpkBorderStructPtr border = UserSpkPolyObjBorderNew(box, 1, 0.5);
    IPFreeObject(box);
    UserSpkSolvingSettingsStruct settings = UserSpkSolvingSettingsGetDefault(0.5);
    UserSpkSolvingStatus status;
    UserSpkSolvingProcessStructPtr process = UserSpkSolvingProcessNew(&settings, border, &status);
    UserSpkSolvingProcessRunRepulsionsAttempt(process, &status);
    CHECK(status.AttemptsTotal == 1 && status.LatestSuccess.NumSpheres == 4);
    NEAR(status.LatestSuccess.SphereCenters[3].V[2], 0.505, 0.006);
    UserSpkSolvingProcessDelete(process);
    UserSpkPolyObjBorderDelete(border);
}

static void tiling(void) {
    const int least[] = {0, 0}, most[] = {2, 1};
    GMBBBboxStruct floor = {.Min = {-20, -20}, .Max = {20, 20}, .Dim = 2};
    IPObjectStruct *tile = UserTile2DSemi848(USER_TILE_SEM_REG_UNIVARIATE, 1);
    struct UserTilePackInfoStruct *pattern = UserPackTileCreateTileObject(tile, least, most, 2);
    IPFreeObject(tile);
    IPObjectStruct *laid = UserPackTilesInDomain(pattern, &floor, 0, 0);
    CHECK(IPListObjectLength(laid) == 6);
    IPFreeObject(laid);
    UserPackTileFreeTileObject(pattern);
}

static void grid(void) {
    UserTopoUnstrctGeomStruct *loose = UserTopoUnstrctGeomNew();
    int ids[2], *found = NULL, count = 0;
    for (int i = 0; i < 2; i++) {
        IPObjectStruct *cell = IPGenTRIVARObject(block(2 * i));
        CHECK(UserTopoAddNewCell(loose, cell, TRUE, &ids[i]));
        IPFreeObject(cell);
    }
    UserTopoUnstrctGeomStruct *merged = UserTopoMergePoints(loose, 1e-9, FALSE, NULL, &found, &count);
    CHECK(merged->NumPts == 12 && count == 8);
    IritFree(found);
    CHECK(UserTopoSetCellStrAttr(merged, UserTopoIdToObject(merged, ids[1]), "part", "steel"));
    CHECK(UserTopoWriteGridToFile(merged, "grid.itd"));
    UserTopoUnstrctGeomStruct *back = UserTopoReadGridFromFile("grid.itd");
    CHECK(UserTopoCellsAdjacentToCell(back, ids[0], &found) == 1 && found[0] == ids[1]);
    CHECK(strcmp(UserTopoGetCellStrAttr(back, ids[1], "part"), "steel") == 0);
    IritFree(found);
    UserTopoUnstrctGeomFree(loose);
    UserTopoUnstrctGeomFree(merged);
    UserTopoUnstrctGeomFree(back);
}

int main(void) {
    TrivTVStruct *box = block(0);
    MvarMVStruct *map = MvarCnvrtTVToMV(box);
    TrivTVFree(box);
    implicit_tiling(map);
    microstructure(map);
    truss();
    packing();
    tiling();
    grid();
    return finish();
}
