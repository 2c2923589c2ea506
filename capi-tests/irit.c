/* IRIT's functions as a C client calls them: building by hand, the handlers, and several threads at once. */

#include <pthread.h>
#include <setjmp.h>

#include "check.h"
#include "irit.h"

static int reports;
static jmp_buf escape;

static void count(UserFatalErrorType code, const char *message) {
    CHECK(code == USER_ERR_INVALID_OPERATION && strstr(message, "has been freed"));
    reports++;
}

static void leave(UserFatalErrorType code) { longjmp(escape, code); }

static void *measure(void *shared) {
    for (int i = 1; i <= 50; i++) {
        MatrixType scale;
        MatGenMatScale(i, 1, 1, scale);
        IPObjectStruct *image = GMTransformObject(shared, scale);
        BBBboxStruct *box = BBComputeBboxObject(image);
        NEAR(PolyObjectVolume(image), 1.5 * i, 1e-12);
        NEAR(box->Max[0], i, 0);
        IPFreeObject(image);
    }
    return NULL;
}

int main(void) {
    const IrtPtType corners[] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}};
    IPVertexStruct *first = NULL;
    for (int i = 0; i < 3; i++) CHECK(LF_iritSetVertex(first = IPAllocVertex2(first), corners[i], NULL, NULL));
    IPObjectStruct *base = IPGenPOLYObject(IPAllocPolygon(0, first, NULL));
    VectorType up = {0, 0, 3};
    IPObjectStruct *prism = PrimGenEXTRUDEObject(base, up);

    pthread_t threads[4];
    for (int i = 0; i < 4; i++) pthread_create(&threads[i], NULL, measure, prism);
    for (int i = 0; i < 4; i++) pthread_join(threads[i], NULL);

    int red, green, blue;
    AttrSetObjectRGBColor(prism, 1, 2, 3);
    AttrSetObjectColor(prism, 4);
    FILE *file = fopen("prism.itd", "w");
    IPPutObjectToFile(file, prism, FALSE);
    fclose(file);
    const char *names[] = {"prism.itd"};
    IPObjectStruct *back = IPGetDataFiles(names, 1, TRUE, FALSE);
    CHECK(IPPolyListLen(LF_iritPart(back, 0)) == 5 && AttrGetObjectColor(back) == 4);
    CHECK(AttrGetObjectRGBColor(back, &red, &green, &blue) && red == 1 && blue == 3);
    AttrFreeObjectAttribute(back, "COLOR");
    CHECK(AttrGetObjectColor(back) == IP_ATTR_NO_COLOR);

    ego context = quiet_context();
    IPObjectStruct *model = LF_iritFromEgo(make_box(context));
    TrimSrfStruct *faces = MdlCnvrtMdl2TrimmedSrfs(LF_iritPart(model, 0), 0);
    CHECK(CagdListLength(faces) == 6 && LF_iritToEgo(context, back) != NULL);
    TrimSrfFreeList(faces);
    IPFreeObjectList(CagdListAppend(model, back));
    OK(EG_close(context));

    CagdPtStruct *points = CagdListAppend(calloc(1, sizeof *points), calloc(1, sizeof *points));
    AttrSetRealAttrib(&points->Pnext->Attr, "t", 2.5);
    CHECK(CagdListLength(points) == 2 && AttrGetRealAttrib(points->Pnext->Attr, "T") == 2.5);
    CagdPtFreeList(points);

    IPFreeObject(base);
    IPFreeObject(prism);
    LF_iritSetErrorFunc(count);
    CHECK(IPVrtxListLen(first) == 0 && isnan(PolyObjectArea(back)) && reports == 2);
    UserSetFatalErrorFunc(leave);
    if (setjmp(escape) == 0) {
        UserFatalError(USER_ERR_INVALID_DIR);
        CHECK(!"the handler returned");
    }
    CHECK(LF_iritStatus() == USER_ERR_INVALID_DIR);
    return finish();
}
