/* IRIT's manufacturing functions as a C client calls them. All that they give is freed. */

#include "check.h"
#include "irit.h"

static CagdCrvStruct *circle(double radius) {
    CagdPtStruct centre = {0};
    return BspCrvCreateCircle(&centre, radius);
}

static void check_pocket(void) {
    IPObjectStruct *outline = IPGenCRVObject(circle(2));
    IPObjectStruct *path = UserNCPocketToolPath(outline, 0.5, 0.1, 0.4, 1, USER_NC_GCODE_UNIT_MM, TRUE);
    double farthest = 0;
    for (IPPolygonStruct *row = LF_iritPart(path, 0); row; row = LF_iritNext(row)) {
        for (IPVertexStruct *vertex = LF_iritPart(row, 0); vertex; vertex = LF_iritNext(vertex)) {
            IrtPtType point;
            LF_iritGetVertex(vertex, point, NULL, NULL);
            farthest = fmax(farthest, hypot(point[0], point[1]));
        }
    }
    NEAR(farthest, 1.499, 0.001);
    IPFreeObject(path);
    IPFreeObject(outline);
}

/* One dexel of a block loses what a ball passes through. */
static void check_cut(void) {
    IrtRType origin[3] = {0, 0, 0}, end[3] = {2, 0, 0}, up[3] = {0, 0, 1};
    UserSwpGenInfoStruct *tool = UserSweepSectionInit(origin);
    UserSwpSecCnstrctToolSph(tool, origin, 0.5);
    CHECK(UserSwpSecToolMove(tool, origin, up) && UserSwpSecToolCut(tool, end, up));
    CagdPtStruct *points, *normals;
    CHECK(UserSwpSecGetLineEnvelope(tool, 0, 1, 1, 0.3, &points, &normals) && CagdListLength(points) == 2);
    NEAR(points->Pt[2], -0.4, 1e-9);

    UserDexelDxGridStruct *stock = UserDexelGridNew(2, 0.5, 1.5, -0.2, 0.8, 1, 1);
    UserDexelInitStock(stock, 0, -1);
    UserDexelDxGridFree(UserDexelGetDexelGridEnvelope0D(points, normals, stock));
    IPObjectStruct *left = IPGenPOLYObject(UserDexelTriangulateDxGrid(stock));
    NEAR(PolyObjectVolume(left), 0.6, 1e-9);
    IPFreeObject(left);
    UserDexelDxGridFree(stock);
    CagdPtFreeList(points);
    CagdPtFreeList(normals);
    CHECK(UserSweepSectionDone(tool));
}

static void check_access(void) {
    CagdSrfStruct *sheets[] = {CagdPrimPlaneSrf(0, 0, 1, 1, 0), CagdPrimPlaneSrf(-1, -1, 2, 2, 1)};
    UserPatchAccessSrfParamsStruct limits = {1, 0.1, 0.5};
    UserPatchAccessInfoStruct *patches = UserPatchAccessPrep(sheets, &limits, 2);
    IrtVecType up = {0, 0, 1};
    UserPatchAccessSetDir(patches, up, 0.1, 0);
    CHECK(UserPatchAccessGetNumOfPatches(patches) > 2);
    for (int i = 0; i < UserPatchAccessGetNumOfPatches(patches); i++) {
        UserPatchAccessPatchDataStruct data;
        UserPatchAccessGetPatchData(patches, i, &data);
        CHECK(UserPatchAccessGetPatchVisible(patches, i) == data.SrfId);
    }
    UserPatchAccessFree(patches);
    for (int i = 0; i < 2; i++) CagdSrfFree(sheets[i]);
}

static void check_fibres(void) {
    CagdCrvStruct *ring = circle(1);
    UserAMFiber3AxisTValListStruct *turns = UserAMFiber3AxisGetMonotoneTVals(ring);
    UserAMFiber3AxisFragStruct *fragments = UserAMFiber3AxisGetTValFragments(ring, turns);
    CagdCrvStruct *parts = UserAMFiber3AxisGetFragmentCrvs(fragments);
    CHECK(CagdListLength(parts) == 4);
    CagdCrvFreeList(parts);
    UserAMFiber3AxisFreeFragments(fragments);
    UserAMFiber3AxisFreeTValList(turns);
    CagdCrvFree(ring);
}

static void check_gears(void) {
    UserGr2DSwpParamStruct params = {0};
    params.FunctionSelect = USER_GEAR2D_SWEEP_UNIFORM_MOTION;
    params.GearDist = 3;
    UserGr2DSwpMain(&params);
    const MvarMVStruct *rows[2] = {params.Rot[0], params.Rot[1]};
    CagdSrfStruct *plane = CagdPrimPlaneSrf(-2, -2, 2, 2, 0);
    CagdCrvStruct *pitch = UserGr2DSwpComputeCentrode(rows, params.Trans, plane, 0.01);
    CagdRType point[CAGD_MAX_PT_SIZE];
    CagdCrvEvalToData(pitch, 0.3, point);
    NEAR(hypot(point[1], point[2]), 1.5, 1e-6);
    CagdCrvFreeList(pitch);
    CagdSrfFree(plane);
    for (int i = 0; i < 2; i++) MvarMVFree(params.Rot[i]);
    MvarMVFree(params.Trans);
}

/* The font's I is a rectangle of 202 by 1493, in an em of 2048. */
static void check_text(void) {
    const IrtRType setup[2] = {0, 0.5}, spaces[3] = {0, 0, 0};
    IPObjectStruct *text;
    char *message;
    CHECK(UserFontConvertTextToGeom("I", "DejaVu Sans", USER_FONT_STYLE_REGULAR, 1, 0, USER_FONT_3D_EDGE_NORMAL, setup,
                                    0.01, USER_FONT_OUTPUT_SOLID3D_POLYS, TRUE, NULL, &text, &message));
    NEAR(PolyObjectVolume(IPListObjectGet(text, 0)), 0.5 * 202 * 1493 / 2048 / 2048, 1e-9);
    IPFreeObject(text);

    CagdCrvStruct *ring = circle(3);
    IPPolygonStruct *page = UserFontBspCrv2Poly(ring, 0.01);
    UserFontDimInfoStruct sizes;
    UserFontWordLayoutStruct *words = UserFontLayoutOverShapeGenWords(
        "two words", "DejaVu Sans", USER_FONT_STYLE_REGULAR, 1, spaces, 0.01, USER_FONT_3D_EDGE_NORMAL, setup,
        USER_FONT_ALIGN_LEFT, page, USER_FONT_OUTPUT_BSPLINE_CRVS, FALSE, "WORD", &sizes, &message);
    CHECK(UserFontLayoutOverShapePlaceWords(words, 1, spaces, USER_FONT_ALIGN_LEFT, &sizes, page, &text));
    CHECK(message == NULL && IPListObjectLength(text) == 2 && words->Pnext->Y < words->Y);
    UserFontLayoutOverShapeFree(words);
    IPFreeObject(text);
    IPFreePolygonList(page);
    CagdCrvFree(ring);
}

static void check_images(void) {
    IrtImgPixelStruct pixels[2] = {{0, 0, 0}, {200, 100, 50}};
    IrtImgPixelStruct *wider = IrtImgScaleImage(pixels, 1, 0, FALSE, 2, 0, 2);
    CHECK(wider[1].r == 100 && wider[1].b == 25);
    IritFree(wider);

    float black[4 * 4 * 4] = {0};
    IritImgPrcssImgStruct image = {4, 4, black}, *shadow;
    IPObjectStruct *wires = UserWDDitherCombiBW(&image, NULL, 5, 2, 0.5f, &shadow, NULL, 1, 1, 0);
    CHECK(IPPolyListLen(LF_iritPart(wires, 0)) == 5 && shadow->Width == 4);
    IritFree(shadow->Data);
    IritFree(shadow);
    IPFreeObject(wires);
}

int main(void) {
    check_pocket();
    check_cut();
    check_access();
    check_fibres();
    check_gears();
    check_text();
    check_images();
    return finish();
}
