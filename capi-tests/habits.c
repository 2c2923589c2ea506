/* What the clients of EGADS rely on, beyond what its manual says; and what LF_setNative does in its place. */

#include "egads_dot.h"
#include "shapes.h"

static const double SQUARE[] = {-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0};

static void an_edge_of_one_node_lists_it_twice(ego context) {
    const double data[] = {0, 0, 0, 1};
    ego ball = NULL;
    OK(EG_makeSolidBody(context, SPHERE, data, &ball));
    for (int index = 1; index <= count_of(ball, EDGE); index++) {
        const Topology edge = topology_of(part_of(ball, EDGE, index));
        if (edge.mtype == DEGENERATE) CHECK(edge.count == 1 && edge.children[1] == edge.children[0]);
    }
}

static void an_edge_covers_the_gap_to_its_node(ego context) {
    const double data[] = {0, 0, 0, 1, 0, 0};
    double own = 0, all = 0;
    ego line = NULL;
    OK(EG_makeGeometry(context, CURVE, LINE, NULL, NULL, data, &line));
    ego edge = edge_on(context, line, 0, 1, node_at(context, 0, 0, 0), node_at(context, 1.0001, 0, 0));
    OK(EG_getTolerance(edge, &own));
    OK(EG_tolerance(edge, &all));
    CHECK(own == all && own >= 0.999e-4 && own < 2e-4);
}

static void the_second_half_of_a_cylinder_has_its_own_seam(ego context) {
    ego half = part_of(rod(context, 0, 0, 1, 1), FACE, 2), pcurve = NULL;
    const Topology face = topology_of(half), loop = topology_of(face.children[0]);
    double greatest = 0, values[9];
    CHECK(face.geometry->mtype == TRIMMED);
    for (int i = 0; i < loop.count; i++) {
        const Topology edge = topology_of(loop.children[i]);
        if (edge.geometry->mtype != LINE) continue;
        OK(EG_otherCurve(face.geometry, loop.children[i], 0, &pcurve));
        OK(EG_evaluate(pcurve, edge.limits, values));
        CHECK(values[0] > PI - 1e-9);
        greatest = fmax(greatest, values[0]);
    }
    NEAR(greatest, 2 * PI, 1e-9);
}

static void twisted_sections_are_built(ego context, int code) {
    const double turned[] = {1, 1, 1, -1, 1, 1, -1, -1, 1, 1, -1, 1};
    ego sections[] = {polygon(context, CLOSED, 4, SQUARE), polygon(context, CLOSED, 4, turned)}, body = NULL;
    CODE(EG_ruled(2, sections, &body), code);
    if (code != EGADS_SUCCESS) return;
    // Each line goes from a corner to the opposite one, so all four cross on the axis.
    CHECK(count_of(body, FACE) == 4);
    expect_point(part_of(body, FACE, 1), 0, 0.5, 0, 0, 0.5, 1e-12);
}

static void an_open_blend_between_nodes_is_a_sheet(ego context) {
    ego arc = arc_at(context, 1, 1), body = NULL;
    ego sections[] = {node_at(context, 0, 0, 0), loop_of(context, OPEN, 1, &arc), node_at(context, 0, 0, 2)};
    OK(EG_blend(3, sections, NULL, NULL, &body));
    CHECK(body != NULL && body->mtype != SOLIDBODY && count_of(body, FACE) == 1);
}

/* The surface of the blend from one edge to another. */
static ego blended(ego context, ego from, ego to) {
    ego sections[] = {loop_of(context, OPEN, 1, &from), loop_of(context, OPEN, 1, &to)}, body = NULL;
    OK(EG_blend(2, sections, NULL, NULL, &body));
    return topology_of(part_of(body, FACE, 1)).geometry;
}

static void blends_have_fixed_nets(ego context) {
    ego low = line_between(context, node_at(context, 0, 0, 0), node_at(context, 1, 0, 0));
    ego flat = blended(context, low, line_between(context, node_at(context, 0, 0, 1), node_at(context, 1, 0, 1)));
    ego curved = blended(context, arc_at(context, 0, PI / 2), arc_at(context, 1, PI / 2));
    CHECK(header_of(flat, 2) == 5 && header_of(flat, 5) == 4);
    CHECK(header_of(curved, 2) == 14 && header_of(curved, 5) == 4);
    for (int i = 0; i <= 100; i++) expect_point(curved, i / 100.0, 0, cos(i * PI / 200), sin(i * PI / 200), 0, 2e-6);
}

static void a_loft_cuts_each_section_at_the_nodes_of_the_others(ego context) {
    const double triangle[] = {2, 0, 1, -1, 2, 1, -1, -2, 1};
    ego sections[] = {polygon(context, CLOSED, 4, SQUARE), polygon(context, CLOSED, 3, triangle)}, body = NULL;
    OK(EG_loft(2, sections, 3, &body));
    CHECK(count_of(body, FACE) == 4 + 3 + 2);
}

/* A face in the plane z = 0, between a bow along the x axis from 0 to 1 and a point. */
static ego fan(ego context, double rise, double apex_y) {
    ego a = node_at(context, 0, 0, 0), b = node_at(context, 1, 0, 0), c = node_at(context, 0.5, apex_y, 0);
    ego edges[] = {bow_between(context, a, b, rise), line_between(context, b, c), line_between(context, c, a)};
    return face_in(loop_of(context, CLOSED, 3, edges));
}

static void sewing_joins_edges_that_stray_between_their_ends(ego context, int bodies) {
    ego faces[] = {fan(context, 2.4e-4, 1), fan(context, 0, -1)}, model = NULL;
    OK(EG_sewFaces(2, faces, 1e-6, 0, &model));
    const Topology made = topology_of(model);
    CHECK(made.count == bodies && count_of(made.children[0], EDGE) == (bodies == 1 ? 5 : 3));
}

static void sewing_that_may_branch_still_closes_a_solid(ego context) {
    ego box = make_box(context), faces[6], model = NULL;
    for (int i = 0; i < 6; i++) OK(EG_copyObject(part_of(box, FACE, i + 1), NULL, &faces[i]));
    OK(EG_sewFaces(6, faces, 0, 1, &model));
    CHECK(body_in(model)->mtype == SOLIDBODY);
    NEAR(volume_of(body_in(model)), 6, 1e-12);
}

static void a_chain_through_one_point_twice_is_no_loop(ego context) {
    const double xyz[] = {1, 0, 0, 2, 1, 0, 2, -1, 0, 1, 0, 0, 0, 0, 0};
    ego edges[4], loop = NULL;
    memcpy(edges, topology_of(polygon(context, OPEN, 5, xyz)).children, sizeof edges);
    CODE(EG_makeLoop(4, edges, NULL, 0, &loop), EGADS_CONSTERR);
}

static void faces_of_planes(ego context) {
    const double plane[] = {0, 0, 0, 1, 0, 0, 0, 1, 0}, falling[] = {2, 0, 3, 0}, corners[] = {1, 1, 0, 6, 1, 0, 4, 2, 0};
    ego surface = NULL, face = NULL;
    OK(EG_makeGeometry(context, SURFACE, PLANE, NULL, NULL, plane, &surface));
    OK(EG_makeFace(surface, SFORWARD, falling, &face));
    const Topology made = topology_of(face);
    CHECK(made.limits[0] == 0 && made.limits[1] == 2 && made.limits[2] == 0 && made.limits[3] == 3);
    // The origin is the first Node, and u runs from there to the furthest point.
    expect_point(face_in(polygon(context, CLOSED, 3, corners)), 2, 0.5, 3, 1.5, 0, 1e-12);
}

static void the_shell_that_is_left_of_two_is_a_sheet(ego context) {
    ego hollow = combined(box_from(context, 0, 0, 0, 3, 3, 3), box_from(context, 1, 1, 1, 1, 1, 1), SUBTRACTION);
    ego pairs[12] = {0}, left = NULL;
    for (int i = 0; i < 6; i++) pairs[2 * i] = part_of(hollow, FACE, 1 + i);
    OK(EG_replaceFaces(hollow, 6, pairs, &left));
    CHECK(left->mtype == SHEETBODY && count_of(left, FACE) == 6);
}

/* Two bows with the same ends, box and length: one leans to the left as the other does to the right. */
static void edges_match_by_their_sizes(ego context, int matches) {
    const int header[] = {0, 2, 3, 6};
    ego wires[2];
    int count = -1, *pairs = NULL;
    for (int i = 0; i < 2; i++) {
        const double data[] = {0, 0, 0, 1, 1, 1, 0, 0, 0, 0.3 + 0.4 * i, 1, 0, 1, 0, 0};
        ego curve = NULL;
        OK(EG_makeGeometry(context, CURVE, BSPLINE, NULL, header, data, &curve));
        ego edge = edge_on(context, curve, 0, 1, node_at(context, 0, 0, 0), node_at(context, 1, 0, 0));
        wires[i] = body_of(context, loop_of(context, OPEN, 1, &edge));
    }
    OK(EG_matchBodyEdges(wires[0], wires[1], 1e-5, &count, &pairs));
    CHECK(count == matches);
    EG_free(pairs);
}

static void an_arc_converts_to_a_spline(ego context, int flags) {
    ego spline = NULL;
    double range[2], values[9];
    int periodic;
    OK(EG_convertToBSpline(arc_at(context, 0, 2), &spline));
    OK(EG_getRange(spline, range, &periodic));
    const double t = range[0] + 0.37 * (range[1] - range[0]);
    OK(EG_evaluate(spline, &t, values));
    CHECK(header_of(spline, 0) == flags);
    NEAR(hypot(values[0], values[1]), 1, 1e-6);
}

static void a_filling_runs_between_opposite_sides(ego context) {
    ego a = node_at(context, 0, 0, 0), b = node_at(context, 1, 0, 0);
    ego c = node_at(context, 1, 0, 1), d = node_at(context, 0, 0, 1);
    ego edges[] = {bow_between(context, a, b, 0.5), line_between(context, b, c), bow_between(context, c, d, 0.3),
                   line_between(context, d, a)};
    ego surface = NULL;
    OK(EG_isoCline(loop_of(context, CLOSED, 4, edges), 0, 0, &surface));
    expect_point(surface, 0.5, 0.5, 0.5, 0.4, 0.5, 1e-4);
}

static void a_slight_overlap_is_empty(ego context) {
    const double own[] = {0, 0, 0, 1}, nudged[] = {1e-6, 0, 0, 1};
    ego balls[2];
    OK(EG_makeSolidBody(context, SPHERE, own, &balls[0]));
    OK(EG_makeSolidBody(context, SPHERE, nudged, &balls[1]));
    NEAR(volume_of(combined(balls[0], balls[1], INTERSECTION)), 4 * PI / 3, 1e-5);
    ego model = NULL, block = box_from(context, 0, 0, 0, 1, 1, 1), next = box_from(context, 1 - 2e-7, 0, 0, 1, 1, 1);
    CHECK(EG_generalBoolean(block, next, INTERSECTION, 0, &model) != EGADS_SUCCESS || topology_of(model).count == 0);
}

/* The caps touch the other cylinder along lines, at which its halves are cut. */
static void crossed_cylinders_meet_in_ellipses_and_lines(ego context, int faces) {
    ego common = combined(rod(context, 1, 0, 0, 1), rod(context, 0, 1, 0, 1), INTERSECTION);
    CHECK(count_of(common, FACE) == faces);
    NEAR(volume_of(common), 16.0 / 3, 1e-6);
    for (int index = 1; index <= count_of(common, EDGE); index++) {
        const int mtype = topology_of(part_of(common, EDGE, index)).geometry->mtype;
        CHECK(mtype == ELLIPSE || mtype == LINE);
    }
}

static void a_sheet_is_cut_right_across(ego context, int faces) {
    const double upright[] = {0, 0, -1, 0, 0, 1, 2, 0, 1, 2, 0, -1};
    ego flat = face_in(polygon(context, CLOSED, 4, SQUARE)), fin = face_in(polygon(context, CLOSED, 4, upright));
    ego sheet = NULL;
    OK(EG_fuseSheets(body_of(context, flat), body_of(context, fin), &sheet));
    CHECK(count_of(sheet, FACE) == faces);
}

static void a_rounded_corner_has_a_pole(ego context, int edges) {
    ego box = box_from(context, 0, 0, 0, 3, 3, 3), made = NULL;
    ego meeting[] = {part_of(box, EDGE, 1), part_of(box, EDGE, 4), part_of(box, EDGE, 9)};
    OK(EG_filletBody(box, 3, meeting, 1, &made, NULL));
    CHECK(count_of(made, EDGE) == edges);
    NEAR(volume_of(made), 27 - 6 * (1 - PI / 4) - (1 - PI / 6), 1e-6);
}

static void swept_surfaces_follow_their_edges(ego context) {
    const double falling[] = {2, 0, 4, 5, 0, 0}, axis[] = {0, 0, 0, 0, 0, 1}, up[] = {0, 0, 1};
    ego cone = NULL, wall = NULL, bow = bow_between(context, node_at(context, 0, 0, 0), node_at(context, 1, 0, 0), 1);
    OK(EG_rotate(body_of(context, polygon(context, OPEN, 2, falling)), 90, axis, &cone));
    const Topology face = topology_of(part_of(cone, FACE, 1));
    double values[18];
    const double start[] = {face.limits[0], face.limits[2]};
    OK(EG_evaluate(face.geometry, start, values));
    NEAR(values[2], 4, 1e-6);
    // An extrusion's v runs against the motion, and ends at the Edge.
    OK(EG_extrude(body_of(context, loop_of(context, OPEN, 1, &bow)), 3, up, &wall));
    expect_point(part_of(wall, FACE, 1), 0.5, -3, 0.5, 1, 3, 1e-12);
}

static void an_imprint_takes_no_attributes_from_its_edges(ego context) {
    const double ends[] = {0, 0, 1, 0, 2, 1};
    ego box = make_box(context), made = NULL;
    ego pair[] = {part_of(box, FACE, 1), topology_of(polygon(context, OPEN, 2, ends)).children[0]};
    OK(EG_attributeAdd(pair[1], "name", ATTRSTRING, 1, NULL, NULL, "scribe"));
    OK(EG_imprintBody(box, 1, pair, &made));
    for (int index = 1, count = -1; index <= count_of(made, EDGE); index++) {
        OK(EG_attributeNum(part_of(made, EDGE, index), &count));
        CHECK(count == 0);
    }
}

static void faces_that_stay_keep_their_rates(ego context) {
    const double data[] = {0, 0, 0, 1, 2, 3}, rates[] = {0, 0, 0, 0, 0, 1};
    ego box = make_box(context), pair[] = {part_of(box, FACE, 1), NULL}, open = NULL;
    double uv[] = {0.5, 0.5}, values[18], velocity[18];
    OK(EG_makeSolidBody_dot(box, BOX, data, rates));
    OK(EG_replaceFaces(box, 1, pair, &open));
    for (int index = 1, tops = 0; index <= 5; index++) {
        OK(EG_evaluate_dot(part_of(open, FACE, index), uv, NULL, values, velocity));
        if (values[2] == 3 && values[5] == 0 && values[8] == 0 && ++tops) NEAR(velocity[2], 1, 1e-12);
        CHECK(index < 5 || tops == 1);
    }
}

static void small_answers(ego context) {
    const double data[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 1}, uv[] = {0, 0};
    double values[8];
    ego cylinder = NULL;
    OK(EG_makeGeometry(context, SURFACE, CYLINDRICAL, NULL, NULL, data, &cylinder));
    OK(EG_curvature(cylinder, uv, values));
    CHECK(values[5] == 0 && values[6] == 1 && values[7] == 0);
    OK(EG_isSame(context, context));
    OK(EG_isEquivalent(cylinder, cylinder));
    // pyOCSM compares a centroid with a whole number, after weighing it by this area.
    double mass[14];
    OK(EG_getMassProperties(part_of(box_from(context, 1, 0, 0, 5, 3, 1), FACE, 2), mass));
    CHECK(mass[1] == 3 && mass[2] == 6);
}

int main(void) {
    ego context = quiet_context();
    an_edge_of_one_node_lists_it_twice(context);
    an_edge_covers_the_gap_to_its_node(context);
    the_second_half_of_a_cylinder_has_its_own_seam(context);
    twisted_sections_are_built(context, EGADS_SUCCESS);
    an_open_blend_between_nodes_is_a_sheet(context);
    blends_have_fixed_nets(context);
    a_loft_cuts_each_section_at_the_nodes_of_the_others(context);
    sewing_joins_edges_that_stray_between_their_ends(context, 1);
    sewing_that_may_branch_still_closes_a_solid(context);
    a_chain_through_one_point_twice_is_no_loop(context);
    faces_of_planes(context);
    the_shell_that_is_left_of_two_is_a_sheet(context);
    edges_match_by_their_sizes(context, 1);
    an_arc_converts_to_a_spline(context, 0);
    a_filling_runs_between_opposite_sides(context);
    a_slight_overlap_is_empty(context);
    crossed_cylinders_meet_in_ellipses_and_lines(context, 8);
    a_sheet_is_cut_right_across(context, 3);
    a_rounded_corner_has_a_pole(context, 22);
    swept_surfaces_follow_their_edges(context);
    an_imprint_takes_no_attributes_from_its_edges(context);
    faces_that_stay_keep_their_rates(context);
    small_answers(context);

    CODE(LF_setNative(context, 1), 0);
    twisted_sections_are_built(context, EGADS_TOPOERR);
    sewing_joins_edges_that_stray_between_their_ends(context, 2);
    edges_match_by_their_sizes(context, 0);
    an_arc_converts_to_a_spline(context, 2);
    crossed_cylinders_meet_in_ellipses_and_lines(context, 4);
    a_sheet_is_cut_right_across(context, 2);
    a_rounded_corner_has_a_pole(context, 21);
    OK(EG_close(context));
    return finish();
}
