/* IRIT's analysis of curves and surfaces as a C client calls it. Everything that it is given is freed. */

#include "check.h"
#include "irit.h"

static const char *const BOWL = /* z = x² + y² */
    "[OBJECT NONE [SURFACE BEZIER 3 3 E3 [-1 -1 2] [0 -1 0] [1 -1 2] [-1 0 0] [0 0 -2] [1 0 0] [-1 1 2] [0 1 0] [1 1 2] ] ]";

static CagdCrvStruct *circle(double x) {
    const CagdPtStruct centre = {.Pt = {x}};
    return BspCrvCreateCircle(&centre, 1);
}

static void arrange(void) {
    CagdCrvStruct *first = circle(0), *second = circle(1);
    int state = 9;
    IPObjectStruct *lens = UserCrvs2DBooleans(first, second, BOOL_OPER_AND, TRUE, &state, NULL, 0);
    CHECK(state == 0 && IPListObjectLength(lens) == 1);
    IPFreeObject(lens);

    IPObjectStruct *both = IPGenCRVObject(CagdListAppend(first, second));
    UserCrvArngmntStruct *given = UserCrvArngmntCreate(both, 1e-6, 1e-6, TRUE, 7);
    const double tolerance = 1e-8;
    const void *parameters[] = {&tolerance};
    UserCrvArngmntStruct *cut = UserCrvArngmnt(USER_CA_OPER_BREAK_INTER, given, parameters);
    CHECK(UserCrvArngmntPrepEval(cut) && UserCrvArngmntClassifyConnectedRegions(cut));
    CHECK(UserCrvArngmntOutput(cut, 2, 0, 0) && IPListObjectLength(cut->Output) == 4);
    CHECK(UserCrvArngmntFree(given) && UserCrvArngmntFree(cut));
    IPFreeObject(both);
}

static void edit(void) {
    VoidPtr editor = UserHCEditInit(0, 0, FALSE);
    CHECK(UserHCEditCreateAppendCtlpt(editor, 1, 1, 0) && UserHCEditCreateAppendCtlpt(editor, 1, 1, 2));
    CHECK(UserHCEditCreateDone(editor, 2, 0) && UserHCEditGetNumCtlPt(editor) == 3);
    CagdCrvStruct *curve = UserHCEditGetCrvRepresentation(editor, FALSE);
    double point[CAGD_MAX_PT_SIZE];
    CagdCrvEvalToData(curve, 0.5, point);
    NEAR(point[2], 1, 1e-12);
    CagdCrvFree(curve);
    UserHCEditDelete(editor);
}

static void cut_and_probe(const CagdSrfStruct *bowl) {
    const IrtPlnType plane = {0, 0, -1, 0.25};
    IPPolygonStruct *ring = UserCntrSrfWithPlane(bowl, plane, 0.05, TRUE, TRUE);
    CHECK(IPPolyListLen(ring) == 1);
    NEAR(BBComputePolyListBbox(ring)->Max[0], 0.5, 1e-3);
    IPFreePolygonList(ring);

    TrimSrfStruct *floor = UserClipSrfAtPlane(bowl, plane);
    CHECK(CagdListLength(floor) == 1);
    TrimSrfFreeList(floor);

    MvarPolylineStruct *section = UserInterSrfByAlignedHyperPlane2(bowl, 1, 0.5);
    NEAR(section->Pl->Pt[0], 0.75, 1e-12);
    MvarPolylineFreeList(section);

    MvarPtStruct *umbilic = UserSrfUmbilicalPts(bowl, 0.01, 1e-10);
    CHECK(umbilic->Dim == 2 && umbilic->Pnext == NULL);
    NEAR(umbilic->Pt[1], 0.5, 1e-5);
    MvarPtFreeList(umbilic);

    VoidPtr hierarchy = IntrSrfHierarchyPreprocessSrf(bowl, 4);
    CagdPType origin = {0.5, 0, 9};
    CagdVType down = {0, 0, -1};
    CagdUVType uv;
    CHECK(IntrSrfHierarchyTestRay(hierarchy, origin, down, uv));
    NEAR(uv[0], 0.75, 1e-12);
    IntrSrfHierarchyFreePreprocess(hierarchy);
}

static void turn_a_crank(void) {
    UserKnmtcsPtStruct tip = {.Type = USER_KNMTCS_PT_XY_PLANE, .Idx = 1};
    UserKnmtcsPtStruct pivot = {.Pnext = &tip, .Type = USER_KNMTCS_PT_FIXED};
    UserKnmtcsConstrStruct link = {.Type = USER_KNMTCS_CONSTR_DIST_PT_PT, .V.distance = 2, .C.DstPtPt = {&pivot, &tip}};
    const UserKnmtcsStruct crank = {.XMin = -3, .XMax = 3, .YMin = -3, .YMax = 3, .Pts = &pivot, .Constraints = &link};
    UserKnmtcsGenInfoStruct *solved;
    int freedoms;
    CHECK(UserKnmtcsSolveMotion(&solved, &crank, 1e-10, 0.01, 0.2, &freedoms, TRUE) == 1 && freedoms == 1);
    UserKnmtcsEvalAtParams(solved, 0, UserKnmtcsNumOfSolPts(solved, 0) / 2);
    NEAR(GMVecLength(tip.Pt), 2, 1e-12);
    CagdCrvFreeList(UserKnmtcsEvalCrvTraces(solved));
    UserKnmtcsFreeSol(solved);
    UserKnmtcsSolveDone(solved);
}

static void stiffen(void) {
    CagdPType corners[] = {{0, 0}, {1, 0}, {0, 1}, {1, 1}};
    int size;
    UserFEKElementStruct *stiffness = UserFEBuildKMat2(corners, 2, 2, 2, 2, CAGD_END_COND_OPEN, 2, 1, 0, &size);
    CHECK(size == 4);
    NEAR(stiffness[0].k[0][0], 0.5, 1e-12);
    IritFree(stiffness);
}

int main(void) {
    IPObjectStruct *bowl = LF_iritParse(BOWL);
    cut_and_probe(LF_iritPart(bowl, 0));
    IPFreeObject(bowl);
    arrange();
    edit();
    turn_a_crank();
    stiffen();
    return finish();
}
