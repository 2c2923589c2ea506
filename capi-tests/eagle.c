/* Eagle's NURBS calls: each builder against a closed form, and what is refused. */

#include "eagle.h"

#include "check.h"

#define P(x, y, z) ((double[]){x, y, z})
#define ORIGIN P(0, 0, 0)
#define UP P(0, 0, 1)
#define REFUSED(call, code) (CHECK(!(call)), NEAR(LF_eagleStatus(), code, 0))

static ego shape(Item item) {
    ego body = NULL;
    OCC_getShape(item, &body, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
    return body;
}

static int kind(Item item) {
    int found = 0;
    LF_getItemInfo(item, &found, NULL);
    return found;
}

/* A Body's volume, a curve's length, or else the area. */
static double measure(Item item) {
    double values[14] = {0};
    return EG_getMassProperties(shape(item), values) < 0 ? -1 : values[kind(item) != LF_ITEM_BODY];
}

#define MADE(call, wanted_kind, wanted)                                                                                \
    do {                                                                                                               \
        made = call;                                                                                                   \
        NEAR(kind(made), wanted_kind, 0);                                                                              \
        NEAR(measure(made), wanted, 1e-7 * (wanted));                                                                  \
    } while (0)

static Item made;

static int side(Item item, double *point) {
    int result = 9;
    CHECK(OCC_pointInShape(item, point, &result) == TRUE);
    return result;
}

static int count(void) {
    int found = 0;
    for (Item item = LF_nextItem(NULL); item; item = LF_nextItem(item)) found++;
    return found;
}

static Item polyline(int corners, double points[][3]) {
    OCC_initProfile();
    for (int i = 1; i < corners; i++) CHECK(OCC_addItemToProfile(LF_addLine(points[i - 1], points[i])));
    return OCC_terminateProfile(TRUE);
}

/* 1 by 2 in the plane y = 0, with its centre 2.5 from the z axis. */
static Item rectangle(void) { return polyline(5, (double[][3]){{2, 0, 0}, {3, 0, 0}, {3, 0, 2}, {2, 0, 2}, {2, 0, 0}}); }

static Item quarter(double r) { return LF_addArc(P(r, 0, 0), P(0.6 * r, 0.8 * r, 0), P(0, r, 0)); }

static void curves(void) {
    double h = sqrt(0.5), half[][3] = {{2, 0, 0}, {2, 2, 0}, {0, 2, 0}, {-2, 2, 0}, {-2, 0, 0}};
    double weights[] = {1, h, 1, h, 1}, knots[] = {0, 1, 2, 3, 4}, mults[] = {3, 2, 3}, ones[] = {1, 1, 1, 1, 1};
    double parabola[][3] = {{0, 0, 0}, {0.5, 0, 0}, {1, 1, 0}}, square[][3] = {{1, 1, 0}, {-1, 1, 0}, {-1, -1, 0}, {1, -1, 0}};

    MADE(OCC_addNurbsCurve(2, FALSE, 5, half, weights, 3, knots, mults), LF_ITEM_CURVE, 2 * PI);
    CHECK(side(made, P(-1.2, 1.6, 0)) == 0 && side(made, P(0, -2, 0)) == -1);
    CHECK(OCC_convert(made) == TRUE && kind(made) == LF_ITEM_ARC);
    NEAR(measure(made), 2 * PI, 1e-9);
    /* Four parabolas between the middles of a square's sides, which enclose 2 + 4/3. */
    MADE(OCC_addNurbsCurve(2, TRUE, 4, square, NULL, 5, knots, ones), LF_ITEM_CURVE, 4 + 2 * sqrt(2) * asinh(1));
    MADE(OCC_extrudeProfile(made, ORIGIN, P(0, 0, 3), TRUE), LF_ITEM_BODY, 10);
    MADE(OCC_addBezierCurve(TRUE, 3, half, weights), LF_ITEM_CURVE, PI);
    MADE(OCC_addBezierCurve(FALSE, 3, parabola, NULL), LF_ITEM_CURVE, sqrt(5) / 2 + asinh(2) / 4);
    REFUSED(OCC_convert(made), EGADS_GEOMERR);

    Item plain[] = {LF_addLine(ORIGIN, P(3, 4, 0)), quarter(2), LF_addCircle(UP, P(1, 1, 1), 2)};
    double lengths[] = {5, PI, 4 * PI};
    for (int i = 0; i < 6; i++) {
        CHECK(OCC_convert(plain[i % 3]));
        MADE(plain[i % 3], i < 3 ? LF_ITEM_CURVE : LF_ITEM_LINE + i % 3, lengths[i % 3]);
    }

    REFUSED(OCC_addNurbsCurve(2, FALSE, 4, half, NULL, 3, knots, mults), EGADS_GEOMERR);
    REFUSED(OCC_addNurbsCurve(2, FALSE, 5, half, NULL, 3, knots, P(3, 1.5, 3)), EGADS_RANGERR);
    REFUSED(OCC_addBezierCurve(TRUE, 3, half, P(1, -1, 1)), EGADS_GEOMERR);
    REFUSED(OCC_addBezierCurve(FALSE, 3, NULL, NULL), EGADS_NODATA);
    REFUSED(LF_addLine(UP, UP), EGADS_DEGEN);
    REFUSED(LF_addArc(ORIGIN, UP, P(0, 0, 2)), EGADS_DEGEN);
}

static void surfaces(void) {
    double normal[3], s[][3] = {{0, 0, 0}, {0, 0, 4}, {3, 0, 4}, {3, 3, 8}};
    Item circle = LF_addCircle(ORIGIN, UP, 0.25), spine = OCC_addBezierCurve(FALSE, 4, s, NULL);

    MADE(OCC_extrusion(quarter(2), P(5, 5, 1), P(5, 5, 4)), LF_ITEM_SURFACE, 3 * PI);
    CHECK(OCC_calcSurfaceNormal(made, P(1.2, 1.6, 1), normal) == TRUE);
    NEAR(fabs(0.6 * normal[0] + 0.8 * normal[1]), 1, 1e-12);
    for (int i = -1; i <= 1; i++) CHECK(side(made, P(1.2 + i * normal[0], 1.6 + i * normal[1], 1)) == i);
    MADE(OCC_extrusion(circle, ORIGIN, UP), LF_ITEM_SURFACE, PI / 2);
    MADE(OCC_revolution(LF_addArc(P(0, 0, -2), P(2, 0, 0), P(0, 0, 2)), ORIGIN, UP, 360), LF_ITEM_SURFACE, 16 * PI);
    CHECK(OCC_CalcSurfaceNormal(made, P(0, 0, 2), normal) && fabs(fabs(normal[2]) - 1) < 1e-9);
    MADE(OCC_revolution(LF_addLine(P(3, 0, 0), P(0, 0, 4)), ORIGIN, UP, -90), LF_ITEM_SURFACE, 15 * PI / 4);
    CHECK(side(made, P(0, -3, 0)) == 0 && side(made, P(0, 3, 0)) != 0);
    MADE(OCC_sweep(LF_addCircle(P(5, 0, 0), P(0, 1, 0), 1), quarter(5)), LF_ITEM_SURFACE, 5 * PI * PI);
    MADE(OCC_sweep(circle, spine), LF_ITEM_SURFACE, PI / 2 * measure(spine));

    REFUSED(OCC_extrusion(circle, UP, UP), EGADS_DEGEN);
    REFUSED(OCC_extrusion(made, ORIGIN, UP), EGADS_NOTGEOM);
    REFUSED(OCC_calcSurfaceNormal(circle, UP, normal), EGADS_NOTGEOM);
}

static void skins(void) {
    Item path = LF_addLine(ORIGIN, P(0, 0, 4)), base = LF_addCircle(ORIGIN, UP, 4);
    /* A frustum, whichever way its top and its path run. */
    MADE(OCC_skin(base, LF_addCircle(P(0, 0, 4), UP, 1), path), LF_ITEM_SHELL, 25 * PI);
    MADE(OCC_skin(LF_addCircle(P(0, 0, 4), P(0, 0, -1), 1), base, path), LF_ITEM_SHELL, 25 * PI);
    CHECK(side(made, P(1.5, 2, 2)) == 0 && side(made, UP) == -1);
    /* A strip on a cylinder that grows evenly from 1 to 3 high, and a quarter of a torus. */
    MADE(OCC_skin(LF_addLine(P(5, 0, 0), P(5, 0, 1)), LF_addLine(P(0, 5, 3), P(0, 5, 0)), quarter(5)), LF_ITEM_SHELL, 5 * PI);
    Item ends[] = {LF_addCircle(P(5, 0, 0), P(0, 1, 0), 1), LF_addCircle(P(0, 5, 0), P(1, 0, 0), 1)};
    MADE(OCC_skin(ends[0], ends[1], quarter(5)), LF_ITEM_SHELL, 5 * PI * PI);
    Item large = polyline(5, (double[][3]){{4, 4, 0}, {-4, 4, 0}, {-4, -4, 0}, {4, -4, 0}, {4, 4, 0}});
    Item small = polyline(5, (double[][3]){{-1, 1, 4}, {1, 1, 4}, {1, -1, 4}, {-1, -1, 4}, {-1, 1, 4}});
    MADE(OCC_skin(large, small, path), LF_ITEM_SHELL, 100);

    REFUSED(OCC_skin(base, LF_addLine(P(0, 0, 4), P(1, 0, 4)), path), EGADS_TOPOERR);
    REFUSED(OCC_skin(ends[0], LF_addCircle(P(0, 5, 0), P(1, 0, 0), 9), quarter(5)), EGADS_GEOMERR);
}

static void profiles(void) {
    int before = count();
    MADE(rectangle(), LF_ITEM_PROFILE, 6);
    Item box = made, bent = polyline(3, (double[][3]){{0, 0, 0}, {3, 0, 0}, {0, 0, 4}});
    CHECK(count() == before + 2);

    MADE(OCC_extrudeProfile(box, ORIGIN, P(1, 4, 0), TRUE), LF_ITEM_BODY, 8);
    CHECK(side(made, P(3, 2, 1)) == 1 && side(made, P(3, 2, 2)) == 0 && side(made, P(2, 2, 1)) == -1);
    MADE(OCC_extrudeProfile(box, ORIGIN, P(0, 4, 0), FALSE), LF_ITEM_SHELL, 24);
    CHECK(side(made, P(2.5, 2, 1)) == -1 && side(made, P(3, 2, 1)) == 0);
    MADE(OCC_revolveProfile(box, ORIGIN, UP, 360, TRUE), LF_ITEM_BODY, 10 * PI);
    MADE(OCC_revolveProfile(box, ORIGIN, UP, 90, FALSE), LF_ITEM_SHELL, 7.5 * PI);
    MADE(OCC_revolveProfile(bent, ORIGIN, UP, 360, TRUE), LF_ITEM_BODY, 12 * PI);
    REFUSED(OCC_extrudeProfile(bent, ORIGIN, P(0, 1, 0), TRUE), EGADS_CONSTERR);

    OCC_initProfile();
    CHECK(OCC_addItemToProfile(quarter(2.5)));
    REFUSED(OCC_addItemToProfile(LF_addLine(P(-4, 2.5, 0), P(0, 2.5, 0))), EGADS_CONSTERR);
    double twisted[][3] = {{0, 2.5, 0}, {1, 0, 0}, {1, 1, 0}, {1, 1, 1}};
    REFUSED(OCC_addItemToProfile(OCC_addBezierCurve(FALSE, 4, twisted, NULL)), EGADS_GEOMERR);
    CHECK(OCC_addItemToProfile(LF_addLine(P(0, 2.5, 0), P(-4, 2.5, 0))) == TRUE);
    Item spine = OCC_terminateProfile(FALSE);
    MADE(OCC_sweepProfile(box, spine, TRUE), LF_ITEM_BODY, 2 * (1.25 * PI + 4));
    MADE(OCC_sweepProfile(box, spine, FALSE), LF_ITEM_SHELL, 6 * (1.25 * PI + 4));
    REFUSED(OCC_terminateProfile(FALSE), EGADS_SEQUERR);

    /* A profile within a profile, closed across a gap. */
    Item last = LF_addLine(P(0, 0, 4.0001), ORIGIN);
    OCC_initProfile();
    CHECK(OCC_addItemToProfile(bent) && !OCC_addItemToProfile(last));
    OK(LF_setProfileTolerance(1e-3));
    CHECK(OCC_addItemToProfile(last));
    NEAR(measure(OCC_extrudeProfile(OCC_terminateProfile(TRUE), ORIGIN, P(0, 2, 0), TRUE)), 12, 1e-3);
    REFUSED(OCC_convert(bent), EGADS_EMPTY);
}

static void shapes_and_files(void) {
    ego context = quiet_context(), box = make_box(context), body = NULL;
    double pos[3], turn[9], max[3], min[3], stretch[3];
    int fill = 7, id, flag, pen, hatch, layer, error, length = 4;
    char name[16] = "hull????";
    Item first;

    OCC_init();
    OK(LF_setItemProperties(NULL, &(lfProperties){.pen = 3, .layer = 4}));
    CHECK(OCC_addShape(box, 1, 2, 5, &fill, &id) == TRUE);
    CHECK(OCC_addShape(part_of(box, FACE, 1), 0, 0, 0, NULL, NULL) && OCC_addShape(part_of(box, EDGE, 1), 0, 0, 0, NULL, NULL));
    REFUSED(OCC_addShape(context, 0, 0, 0, NULL, NULL), EGADS_NOTTOPO);
    OK(EG_close(context));
    MADE(LF_findItem(id), LF_ITEM_BODY, 6);
    CHECK(shape(made) == shape(made) && kind(LF_nextItem(made)) == LF_ITEM_SURFACE);

    OCC_open_model(name, &length, "w", &first, &error);
    CHECK(error == EGADS_SUCCESS && first == made && strcmp(name, "hull.egads") == 0);
    OK(LF_saveItems("hull.brep", FALSE));
    CODE(LF_saveItems("hull.brep", FALSE), EGADS_EXISTS);
    OCC_init();
    OCC_open_model(name, NULL, "w", &first, &error);
    CHECK(error == EGADS_EXISTS && shape(made) == NULL);
    OCC_open_model(name, NULL, "r", &first, &error);
    OCC_getShape(first, &body, pos, turn, max, min, &flag, stretch, &fill, &pen, &hatch, &layer);
    CHECK(error == EGADS_SUCCESS && count() == 3 && fill == 7 && pen == 3 && hatch == 5 && layer == 4 && flag == 0);
    for (int i = 0; i < 3; i++) CHECK(pos[i] == 0 && turn[4 * i] == 1 && stretch[i] == 1 && min[i] == 0 && max[i] == i + 1);
    NEAR(volume_of(body), 6, 1e-12);

    OCC_ImportBREP("hull", TRUE, &first, &error);
    CHECK(error == EGADS_SUCCESS && count() == 6 && kind(first) == LF_ITEM_CURVE);
    OCC_importIGES("absent.igs", FALSE, &first, &error);
    CHECK(error == EGADS_NOTFOUND && first == NULL && count() == 6);
    OCC_importBREP("hull.brep", FALSE, &first, &error);
    CHECK(error == EGADS_SUCCESS && count() == 3);
    OK(LF_deleteItem(LF_nextItem(first)));
    OK(LF_deleteItem(first));
    OK(LF_saveItems("hull.igs", FALSE));
    OCC_ImportIGES("hull.igs", FALSE, &first, &error);
    MADE(first, LF_ITEM_BODY, 6);
    CODE(LF_deleteItem(&error), EGADS_NOTOBJ);
}

int main(void) {
    ego context = NULL;
    OCC_init();
    OCC_libvers();
    OK(LF_eagleContext(&context));
    EG_setOutLevel(context, 0);
    curves();
    surfaces();
    skins();
    profiles();
    shapes_and_files();
    OCC_init();
    return finish();
}
