/* What CAPS and PETSc use: grids of given counts, the struct behind a tessellation, the prm functions and the lite names. */

#include "egadsExtras.h"
#include "egadsTris.h"
#include "egads_lite.h"
#include "prm.h"
#include "shapes.h"

/* The counts on the Edges give each Face a grid, though its diagonals are longer than the side that is asked for. */
static void patches_are_numbered_as_their_faces(ego context) {
    double params[] = {0.3, 0.01, 15}, defaults[] = {0, 0, 0};
    const int inner = 3, *mixed = NULL;
    int type, length = 0;
    ego box = box_from(context, 0, 0, 0, 1, 1, 1), tess = NULL;
    for (int index = 1; index <= 12; index++) {
        OK(EG_attributeAdd(part_of(box, EDGE, index), ".nPos", ATTRINT, 1, &inner, NULL, NULL));
    }
    OK(EG_makeTessBody(box, params, &tess));
    OK(EG_attributeRet(tess, ".mixed", &type, &length, &mixed, NULL, NULL));
    const egTessel *shown = tess->blind;
    CHECK(length == 6 && shown->src == box && shown->nFace == 6 && shown->nEdge == 12);
    for (int face = 1; face <= length; face++) {
        const double *xyz, *uv;
        const int *ptype, *pindex, *vertices, *bounds;
        int count = 0, patches = 0, n1 = 0, n2 = 0, global;
        CHECK(mixed[face - 1] == 16 && shown->tess2d[face - 1].tfi == 1);
        OK(EG_makeQuads(tess, defaults, face));
        OK(EG_getQuads(tess, face, &count, &xyz, &uv, &ptype, &pindex, &patches));
        OK(EG_getPatch(tess, face, 1, &n1, &n2, &vertices, &bounds));
        CHECK(patches == 1 && n1 == 5 && n2 == 5);
        for (int i = 0; i < n1 * n2; i++) {
            double point[3];
            int point_type, point_index;
            OK(EG_localToGlobal(tess, face, vertices[i], &global));
            OK(EG_getGlobal(tess, global, &point_type, &point_index, point));
            for (int k = 0; k < 3; k++) NEAR(point[k], xyz[3 * (vertices[i] - 1) + k], 1e-9);
        }
    }
    // The caps of a cylinder have no grids.
    shown = make_mesh(rod(context, 0, 0, 1, 1))->blind;
    CHECK(shown->tess2d[2].tfi == 0 && shown->tess2d[3].tfi == 0);
}

static void a_mesh_keeps_its_parameters_on_a_nudged_body(ego context) {
    ego wires[2], mapped = NULL;
    const double *xyz, *before, *after;
    int count = 0;
    for (int i = 0; i < 2; i++) {
        ego bow = bow_between(context, node_at(context, 0, 0, 0), node_at(context, 1, 0, 0), 1 + 1e-7 * i);
        wires[i] = body_of(context, loop_of(context, OPEN, 1, &bow));
    }
    ego tess = make_mesh(wires[0]);
    OK(EG_mapTessBody(tess, wires[1], &mapped));
    OK(EG_getTessEdge(tess, 1, &count, &xyz, &before));
    OK(EG_getTessEdge(mapped, 1, &count, &xyz, &after));
    CHECK(count > 3);
    for (int i = 0; i < count; i++) NEAR(after[i], before[i], 1e-15);
}

static void neighbours(void) {
    const int corners[2][3] = {{1, 2, 3}, {3, 2, 4}};
    int across[2][3] = {{1, 1, 1}, {2, 2, 2}}, firsts[] = {NOTFILLED, NOTFILLED, NOTFILLED, NOTFILLED}, last = NOTFILLED;
    connect sides[6];
    for (int i = 0; i < 6; i++) {
        const int *own = corners[i / 3];
        EG_makeConnect(own[(i + 1) % 3], own[(i + 2) % 3], &across[i / 3][i % 3], &last, firsts, sides, 0);
    }
    for (int i = 0; i <= last; i++) {
        if (sides[i].tri != NULL) *sides[i].tri = 0;
    }
    const int wanted[2][3] = {{2, 0, 0}, {0, 0, 1}};
    CHECK(last == 4 && memcmp(across, wanted, sizeof wanted) == 0);
}

static void planes_and_borders(ego context) {
    const double clockwise[] = {0, 0, 5, 0, 1, 5, 3, 0, 5};
    ego loop = polygon(context, CLOSED, 3, clockwise), plane = NULL;
    double origin[] = {0, 0}, values[18];
    OK(EG_getPlane(loop, &plane));
    OK(EG_evaluate(plane, origin, values));
    NEAR(values[2], 5, 1e-12);
    NEAR(values[3] * values[7] - values[4] * values[6], -1, 1e-12);

    ego face = part_of(make_box(context), FACE, 1);
    const Topology own = topology_of(face);
    const double beside[] = {own.limits[1] + 1e-3, (own.limits[2] + own.limits[3]) / 2};
    OK(EG_inFaceOCC(face, 2e-3, beside));
    CODE(EG_inFaceOCC(face, 5e-4, beside), EGADS_OUTSIDE);
    CODE(EG_outLevel(face), 0);
}

static void fits_of_curves(int periodic) {
    double u[200], values[400], *knots = NULL, rms, most;
    int count = 200;
    for (int i = 0; i < 200; i++) u[i] = 3 + 5 * pow(i / 199.0, 1.2);
    OK(prm_NormalizeU(0, periodic, 200, u));
    CHECK(u[0] == 0 && u[199] == 1);
    for (int i = 0; i < 200; i++) values[2 * i] = sin(2 * PI * u[i]), values[2 * i + 1] = periodic ? cos(2 * PI * u[i]) : u[i];
    OK(prm_BestCfit(200, 2, u, values, 1e-4, periodic, &count, &knots, &rms, &most));
    CHECK(count == 17 && rms < most && most <= 1e-4);
    for (int i = 0; i < count; i++) NEAR(knots[2 * i], sin(2 * PI * i / (count - 1)), 1e-4);
    EG_free(knots);
    count = 5;
    CODE(prm_BestCfit(200, 2, u, values, 1e-4, periodic, &count, &knots, &rms, &most), PRM_TOLERANCEUNMET);
    CHECK(count == 5 && most > 1e-4);
    EG_free(knots);
}

enum { SIDE = 13, POINTS = SIDE * SIDE, TRIANGLES = 2 * (SIDE - 1) * (SIDE - 1) };

static void grid_triangles(prmTri *tris) {
    for (int cell = 0; cell < TRIANGLES / 2; cell++) {
        const int first = 1 + cell + cell / (SIDE - 1), own = 1 + cell % 2;
        tris[2 * cell] = (prmTri){{first, first + 1, first + SIDE + 1}, {0}, own};
        tris[2 * cell + 1] = (prmTri){{first, first + SIDE + 1, first + SIDE}, {0}, own};
    }
}

/* Even parameters on an unevenly spaced flat square come to be its coordinates. */
static void smoothing(void) {
    prmTri tris[TRIANGLES];
    prmUV uv[POINTS];
    double xy[2 * POINTS];
    grid_triangles(tris);
    for (int i = 0; i < POINTS; i++) {
        uv[i] = (prmUV){i % SIDE / (SIDE - 1.0), i / SIDE / (SIDE - 1.0)};
        xy[2 * i] = (uv[i].u + uv[i].u * uv[i].u) / 2, xy[2 * i + 1] = uv[i].v;
    }
    OK(prm_SmoothUV(3, 0, NULL, TRIANGLES, tris, POINTS, 2, uv, xy));
    for (int i = 0; i < POINTS; i++) NEAR(hypot(uv[i].u - xy[2 * i], uv[i].v - xy[2 * i + 1]), 0, 2e-3);
}

/* The steps by which CAPS gives one surface to the triangles of several Faces, here on a quarter of a cylinder. */
static void a_quilt(void) {
    prmTri tris[TRIANGLES];
    prmXYZ xyz[POINTS];
    prmUV uv[POINTS];
    int periodic = -1, *pairs = NULL, nu = 2 * POINTS, nv = 0;
    double *grid = NULL, rms, most, cosine = 0;
    grid_triangles(tris);
    for (int i = 0; i < POINTS; i++) {
        const double angle = i % SIDE * PI / 2 / (SIDE - 1);
        xyz[i] = (prmXYZ){cos(angle), sin(angle), i / SIDE / (SIDE - 1.0)};
    }
    CODE(prm_CreateUV(0, TRIANGLES, tris, NULL, POINTS, NULL, NULL, uv, xyz, &periodic, &pairs), PRM_OK_FLOATER);
    OK(prm_SmoothUV(3, periodic, pairs, TRIANGLES, tris, POINTS, 3, uv, &xyz->x));
    OK(prm_NormalizeUV(0.05, periodic, POINTS, uv));
    OK(prm_BestGrid(POINTS, 3, uv, &xyz->x, TRIANGLES, tris, 1e-3, periodic, pairs, &nu, &nv, &grid, &rms, &most, &cosine));
    CHECK(nu * nv <= 2 * POINTS && cosine > 0.99);
    const double *middle = grid + 3 * (nv / 2 * nu + nu / 2);
    CHECK(nu > 2 && nv > 1 && fabs(hypot(middle[0], middle[1]) - 1) < 2e-3);
    EG_free(grid);
    tris[0].indices[0] = POINTS + 1;
    CODE(prm_CreateUV(0, TRIANGLES, tris, NULL, POINTS, NULL, NULL, uv, xyz, &periodic, &pairs), PRM_BADPARAM);
}

static void lite_names(ego full) {
    ego box = make_box(full), model = NULL, context = NULL, face = NULL;
    size_t size = 0;
    char *stream = NULL;
    double bounds[6];
    OK(EG_makeTopology(full, NULL, MODEL, 0, NULL, 1, &box, NULL, &model));
    OK(EG_exportModel(model, &size, &stream));
    FILE *file = fopen("box.egadslite", "wb");
    CHECK(file != NULL && fwrite(stream, 1, size, file) == size && fclose(file) == 0);
    EGlite_free(stream);
    OK(EGlite_open(&context));
    OK(EGlite_loadModel(context, 0, "box.egadslite", &model));
    OK(EGlite_objectBodyTopo(body_in(model), FACE, 6, &face));
    OK(EGlite_getBoundingBox(face, bounds));
    CHECK(EGlite_indexBodyTopo(body_in(model), face) == 6 && bounds[2] == 3 && bounds[4] == 2);
    OK(EGlite_close(context));
}

int main(void) {
    ego context = quiet_context();
    patches_are_numbered_as_their_faces(context);
    a_mesh_keeps_its_parameters_on_a_nudged_body(context);
    neighbours();
    planes_and_borders(context);
    fits_of_curves(0);
    fits_of_curves(1);
    smoothing();
    a_quilt();
    lite_names(context);
    OK(EG_close(context));
    return finish();
}
