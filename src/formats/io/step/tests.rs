//! Files as other systems write them, with the faults that they leave.

use std::f64::consts::PI;

use crate::io::tests::{WHOLE, only_body, read, text_of};
use crate::io::{Format, LoadOptions};
use kernel::math::DVec3;
use kernel::testing::{area, assert_close, assert_solid, assert_valid};
use kernel::topo::Shape;

/// A file in millimetres and degrees whose one product has the item #100. #5 is the world's frame, #6 to #8 its axes.
fn file(entities: &str) -> String {
    format!(
        "ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;
        #1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.)); /* a comment; with 'marks' = # */
        #2=(CONVERSION_BASED_UNIT('DEGREE',#13)NAMED_UNIT(*)PLANE_ANGLE_UNIT());
        #3=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#1,#2))REPRESENTATION_CONTEXT('',''));
        #4=CARTESIAN_POINT('',(0.,0.,0.)); #5=AXIS2_PLACEMENT_3D('',#4,$,$);
        #6=DIRECTION('',(1.,0.,0.)); #7=DIRECTION('',(0.,1.,0.)); #8=DIRECTION('',(0.,0.,1.));
        #9=SHAPE_REPRESENTATION('',(#5,#100),#3); #10=PRODUCT_DEFINITION('','',$,$);
        #11=PRODUCT_DEFINITION_SHAPE('','',#10); #12=SHAPE_DEFINITION_REPRESENTATION(#11,#9);
        #13=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.01745329),#14);
        #14=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
        {entities}\nENDSEC;\nEND-ISO-10303-21;\n"
    )
}

/// From `id` on: the loop of a circle about z, with its vertex at an angle; its bound forwards (+1) and backwards (+2);
/// and the disc that faces up (+3) and down (+4).
fn ring(id: usize, radius: f64, z: f64, angle: f64) -> String {
    let n = |k: usize| format!("#{}", id + k);
    let [ring, up, down, top, bottom, centre, frame, circle, point, vertex, edge, way, plane] = std::array::from_fn(n);
    let (x, y) = (radius * angle.cos(), radius * angle.sin());
    format!(
        "{centre}=CARTESIAN_POINT('',(0.,0.,{z:?})); {frame}=AXIS2_PLACEMENT_3D('',{centre},#8,#6);
        {circle}=CIRCLE('',{frame},{radius:?}); {point}=CARTESIAN_POINT('',({x:?},{y:?},{z:?}));
        {vertex}=VERTEX_POINT('',{point}); {edge}=EDGE_CURVE('rim',{vertex},{vertex},{circle},.T.);
        {way}=ORIENTED_EDGE('',*,*,{edge},.T.); {ring}=EDGE_LOOP('',({way})); {plane}=PLANE('',{frame});
        {up}=FACE_BOUND('',{ring},.T.); {down}=FACE_BOUND('',{ring},.F.);
        {top}=ADVANCED_FACE('',({up}),{plane},.T.); {bottom}=ADVANCED_FACE('',({down}),{plane},.F.);"
    )
}

/// A solid of one curved face, given by its bounds and its surface, and other faces.
fn solid(bounds: &str, surface: &str, others: &str, rings: &str) -> String {
    file(&format!(
        "#100=MANIFOLD_SOLID_BREP('',#101); #101=CLOSED_SHELL('',(#102{others}));
        #102=ADVANCED_FACE('',({bounds}),#103,.T.); #103={surface};\n{rings}"
    ))
}

fn can(bounds: &str) -> String {
    solid(
        bounds,
        "CYLINDRICAL_SURFACE('',#5,2.)",
        ",#204,#303",
        &(ring(200, 2.0, 0.0, 1.0) + &ring(300, 2.0, 3.0, 4.0)),
    )
}

#[test]
fn a_seam_is_made_between_rings_whichever_way_they_run() {
    for bounds in ["#201,#302", "#302,#201", "#202,#301", "#201,#301"] {
        let part = read(Format::Step, can(bounds), WHOLE).unwrap().parts.remove(0);
        assert_solid(&part.body, 12.0 * PI, 1e-9);
        let rims =
            part.body.index().edges.iter().filter(|edge| text_of(&part, edge.id(), "Name").as_deref() == Some("rim"));
        assert_eq!((rims.count(), part.body.index().edges.len()), (3, 4));
    }
}

#[test]
fn poles_get_degenerate_edges() {
    let tip = "#400=FACE_BOUND('',#401,.T.); #401=VERTEX_LOOP('',#402); #402=VERTEX_POINT('',#4);";
    for bounds in ["#202", "#201", "#202,#400"] {
        let cone = solid(bounds, "CONICAL_SURFACE('',#5,0.,45.)", ",#203", &(ring(200, 2.0, 2.0, 1.0) + tip));
        assert_solid(&only_body(Format::Step, cone), 8.0 * PI / 3.0, 1e-9);
    }
    let ball = |bounds, others| solid(bounds, "SPHERICAL_SURFACE('',#5,5.)", others, &ring(200, 4.0, 3.0, 2.0));
    let (whole, cap) = (500.0 * PI / 3.0, 52.0 * PI / 3.0);
    assert_solid(&only_body(Format::Step, ball("#201", ",#204")), cap, 1e-9);
    assert_solid(&only_body(Format::Step, ball("#202", ",#203")), whole - cap, 1e-9);
    assert_solid(&only_body(Format::Step, ball("", "")), whole, 1e-9);
}

#[test]
fn a_sphere_may_be_bounded_by_a_hole_or_through_its_poles() {
    let sideways = "#104=AXIS2_PLACEMENT_3D('',#4,#7,#8);";
    let ball =
        |radius, z| solid("#202", "SPHERICAL_SURFACE('',#104,5.)", ",#203", &(ring(200, radius, z, 0.5) + sideways));
    assert_solid(&only_body(Format::Step, ball(4.0, 3.0)), 448.0 * PI / 3.0, 1e-7);
    assert_solid(&only_body(Format::Step, ball(5.0, 0.0)), 250.0 * PI / 3.0, 1e-7);
}

#[test]
fn the_directions_of_its_rings_choose_the_band_of_a_torus() {
    let rings = ring(200, 3.0, -1.0, 0.0) + &ring(300, 3.0, 1.0, 2.0);
    let band = |bounds: &str| {
        let face = format!("#100=ADVANCED_FACE('',({bounds}),#103,.T.); #103=TOROIDAL_SURFACE('',#5,3.,1.); {rings}");
        area(&only_body(Format::Step, file(&face)))
    };
    assert_close(band("#201,#302"), 2.0 * PI * (3.0 * PI + 2.0), 1e-9);
    assert_close(band("#202,#301"), 2.0 * PI * (3.0 * PI - 2.0), 1e-9);
}

#[test]
fn a_loop_is_put_in_order_and_its_gaps_are_closed() {
    let corners = [(0.0, 0.0), (2.0, 0.0), (2.0, 1.0), (0.0, 1.0)];
    let mut text =
        String::from("#100=ADVANCED_FACE('',(#101),#102,.T.); #101=FACE_BOUND('',#103,.T.); #102=PLANE('',#5);");
    text += "#103=EDGE_LOOP('',(#200,#220,#210,#230));";
    for (i, is_along) in [".T.", ".F.", ".T.", ".T."].into_iter().enumerate() {
        let ((x, y), (to_x, to_y), k) = (corners[i], corners[(i + 1) % 4], 20 + i);
        text += &format!(
            "#{k}0=ORIENTED_EDGE('',*,*,#{k}1,{is_along}); #{k}1=EDGE_CURVE('',#{k}2,#{k}3,#{k}6,.T.);
            #{k}2=VERTEX_POINT('',#{k}4); #{k}3=VERTEX_POINT('',#{k}5); #{k}6=POLYLINE('',(#{k}4,#{k}5));
            #{k}4=CARTESIAN_POINT('',({x:?},{y:?},0.)); #{k}5=CARTESIAN_POINT('',({to_x:?},{to_y:?},1.E-5));"
        );
    }
    let face = only_body(Format::Step, file(&text));
    assert_valid(&face);
    assert_close(area(&face), 2.0, 1e-12);
    assert_eq!(face.index().nodes.len(), 4);
}

const TETRAHEDRON: &str = "#50=FACETED_BREP('',#51); #51=CLOSED_SHELL('',(#52,#53,#54,#55));
    #52=FACE('',(#62)); #53=FACE('',(#63)); #54=FACE('',(#64)); #55=FACE('',(#65));
    #62=FACE_BOUND('',#72,.T.); #63=FACE_BOUND('',#73,.T.); #64=FACE_BOUND('',#74,.T.); #65=FACE_BOUND('',#75,.T.);
    #72=POLY_LOOP('',(#4,#82,#81)); #73=POLY_LOOP('',(#4,#81,#83)); #74=POLY_LOOP('',(#4,#83,#82));
    #75=POLY_LOOP('',(#81,#82,#83));
    #81=CARTESIAN_POINT('',(1.,0.,0.)); #82=CARTESIAN_POINT('',(0.,1.,0.)); #83=CARTESIAN_POINT('',(0.,0.,1.));";

#[test]
fn instances_are_placed_and_converted_to_the_first_unit() {
    let text = file(&format!(
        "{TETRAHEDRON} #20=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.CENTI.,.METRE.));
        #21=(GLOBAL_UNIT_ASSIGNED_CONTEXT((#20))REPRESENTATION_CONTEXT('',''));
        #22=FACETED_BREP_SHAPE_REPRESENTATION('',(#5,#50),#21); #23=REPRESENTATION_MAP(#5,#22);
        #24=CARTESIAN_POINT('',(100.,0.,0.)); #25=AXIS2_PLACEMENT_3D('',#24,#8,#7); #100=MAPPED_ITEM('',#23,#25);
        #26=ITEM_DEFINED_TRANSFORMATION('','',#27,#5); #27=AXIS2_PLACEMENT_3D('',#83,$,$);
        #28=(REPRESENTATION_RELATIONSHIP('','',#22,#9)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#26)
        SHAPE_REPRESENTATION_RELATIONSHIP());"
    ));
    let parts = read(Format::Step, text, WHOLE).unwrap().parts;
    assert_eq!(parts.len(), 2);
    for (part, corner) in parts.iter().zip([DVec3::new(0.0, 0.0, -10.0), DVec3::new(90.0, 0.0, 0.0)]) {
        assert_solid(&part.body, 1000.0 / 6.0, 1e-12);
        assert!(Shape::Body(part.body.clone()).bounds().min.abs_diff_eq(corner, 1e-12));
        assert_eq!(text_of(part, part.body.id(), ".lengthUnits").as_deref(), Some("millimetre"));
    }
}

#[test]
fn loose_curves_are_kept_alone_or_on_request() {
    let arc =
        "#40=CIRCLE('',#5,2.); #41=TRIMMED_CURVE('',#40,(PARAMETER_VALUE(90.)),(PARAMETER_VALUE(0.)),.F.,.PARAMETER.);";
    assert_close(area(&only_body(Format::Step, file(&format!("#100=GEOMETRIC_SET('',(#41,#4)); {arc}")))), PI, 1e-12);
    let mixed = file(&format!("#100=GEOMETRIC_SET('',(#41,#50)); {arc} {TETRAHEDRON}"));
    assert!(only_body(Format::Step, &mixed).is_solid());
    let parts = read(Format::Step, &mixed, LoadOptions { keep_loose: true, ..WHOLE }).unwrap().parts;
    assert_eq!(parts.iter().map(|part| part.body.rank()).collect::<Vec<_>>(), [0, 3]);
}

#[test]
fn a_face_that_cannot_be_converted_is_reported_and_its_solid_marked() {
    let model = read(Format::Step, can("#201,#302").replace("CYLINDRICAL_", "DUPIN_CYCLIDE_"), WHOLE).unwrap();
    assert!(model.warnings[0].contains("#102 (ADVANCED_FACE): #103 (DUPIN_CYCLIDE_SURFACE)"), "{:?}", model.warnings);
    let part = &model.parts[0];
    assert!(!part.body.is_solid() && text_of(part, part.body.id(), ".invalid").is_some());
}

#[test]
fn damage_is_reported_with_its_line_and_entity() {
    let clean = can("#201,#302");
    let line = 1 + clean[..clean.find("#103=").unwrap()].matches('\n').count();
    for (old, new) in [("#5,2.)", "#5,2.x)"), ("#5,2.);", "#5,2.)"), ("#5,2.)", "#5,1.E999)"), ("#5,2.)", "5,2.)")] {
        let message = read(Format::Step, clean.replace(old, new), WHOLE).unwrap_err().message;
        assert!(message.starts_with(&format!("line {line}, entity #103: ")), "{message}");
    }
    let astray = clean.replace("#5,2.)", "#5,9.)");
    assert!(read(Format::Step, astray, WHOLE).unwrap().warnings[0].contains("7.000e0 off the surface"));
    let circular = clean.replace("CYLINDRICAL_SURFACE('',#5,2.)", "OFFSET_SURFACE('',#103,1.,.F.)");
    assert!(read(Format::Step, circular, WHOLE).unwrap().warnings[0].contains("defined by itself"));
}

#[test]
fn a_loop_with_its_own_seam_may_be_out_of_order_or_have_a_circle_reversed() {
    let seam = "#400=FACE_BOUND('',#401,.T.); #402=ORIENTED_EDGE('',*,*,#404,.T.); #403=ORIENTED_EDGE('',*,*,#404,.F.);
        #404=EDGE_CURVE('',#209,#309,#405,.T.); #405=POLYLINE('',(#208,#308)); #406=ORIENTED_EDGE('',*,*,#310,.F.);";
    for order in ["#211,#402,#406,#403", "#211,#402,#403,#406", "#402,#403,#211,#406", "#211,#402,#311,#403"] {
        let rest =
            format!("{}{}{seam} #401=EDGE_LOOP('',({order}));", ring(200, 2.0, 0.0, 0.0), ring(300, 2.0, 3.0, 0.0));
        let body = only_body(Format::Step, solid("#400", "CYLINDRICAL_SURFACE('',#5,2.)", ",#204,#303", &rest));
        assert_solid(&body, 12.0 * PI, 1e-9);
        assert_eq!(body.index().edges.len(), 3);
    }
}

#[test]
fn the_four_sides_of_a_whole_torus_may_come_in_any_order() {
    let meridian =
        "#400=FACE_BOUND('',#401,.T.); #402=ORIENTED_EDGE('',*,*,#404,.T.); #403=ORIENTED_EDGE('',*,*,#404,.F.);
        #404=EDGE_CURVE('',#209,#209,#405,.T.); #405=CIRCLE('',#407,1.); #406=ORIENTED_EDGE('',*,*,#210,.F.);
        #407=AXIS2_PLACEMENT_3D('',#408,#7,#6); #408=CARTESIAN_POINT('',(3.,0.,0.));";
    for order in ["#211,#402,#406,#403", "#406,#402,#211,#403", "#211,#406,#402,#403", "#402,#211,#406,#403"] {
        let rest = format!("{}{meridian} #401=EDGE_LOOP('',({order}));", ring(200, 4.0, 0.0, 0.0));
        assert_solid(
            &only_body(Format::Step, solid("#400", "TOROIDAL_SURFACE('',#5,3.,1.)", "", &rest)),
            6.0 * PI * PI,
            1e-9,
        );
    }
}

#[test]
fn an_apostrophe_in_the_header_does_no_harm() {
    let text = can("#201,#302").replace("HEADER;", "HEADER;\nFILE_NAME('O'Brien.stp');");
    assert_solid(&only_body(Format::Step, text), 12.0 * PI, 1e-9);
}

#[test]
fn a_bound_that_runs_against_its_neighbours_does_not_take_the_rest_of_a_ball() {
    // A rod with a shallow cap. The rest of the cap's ball would pass through the rod's bottom.
    let (height, centre) = (2.0, 2.0 - 3_f64.sqrt());
    for (bound, sense) in [("#301", ".T."), ("#302", ".T."), ("#302", ".F.")] {
        let cap = format!(
            "#110=CARTESIAN_POINT('',(0.,0.,{centre:?})); #111=AXIS2_PLACEMENT_3D('',#110,#8,#6);
            #112=SPHERICAL_SURFACE('',#111,2.); #113=FACE_BOUND('',#300,{});
            #114=ADVANCED_FACE('',(#113),#112,{sense});
            #115=CONICAL_SURFACE('',#5,3.,-45.);",
            if bound == "#301" { ".T." } else { ".F." }
        );
        let rings = ring(200, 3.0, 0.0, 0.0) + &ring(300, 1.0, height, 0.0) + &cap;
        let text = solid("#201,#302", "SURFACE_REPLICA('',#115,#5)", ",#204,#114", &rings);
        let depth = 2.0 - 3_f64.sqrt();
        let wanted = PI * height * 13.0 / 3.0 + PI * depth * depth * (2.0 - depth / 3.0);
        assert_solid(&only_body(Format::Step, text), wanted, 1e-6);
    }
}

#[test]
fn a_torus_that_crosses_its_axis_is_an_apple_or_a_lemon() {
    let pole = "#110=CARTESIAN_POINT('',(0.,0.,1.7320508075688772)); #111=VERTEX_POINT('',#110);
        #112=VERTEX_LOOP('',#111); #113=FACE_BOUND('',#112,.T.);";
    // By Pappus, from the two parts into which the axis cuts a disc of radius 2 whose centre is 1 from it.
    let root = 3_f64.sqrt();
    for (is_outer, wanted) in [(".T.", 3.0 * root + 8.0 * PI / 3.0), (".F.", 3.0 * root - 4.0 * PI / 3.0)] {
        let text = solid("#113", &format!("DEGENERATE_TOROIDAL_SURFACE('',#5,1.,2.,{is_outer})"), "", pole);
        assert_solid(&only_body(Format::Step, text), 2.0 * PI * wanted, 1e-8);
    }
}

#[test]
fn a_face_of_no_area_does_not_cost_its_solid() {
    // The top has a rim of its own, and a band of no height lies between that and the wall's.
    let band = "#110=ADVANCED_FACE('',(#301,#402),#103,.T.);";
    let rings = ring(200, 2.0, 0.0, 0.0)
        + &ring(300, 2.0, 3.0, 0.0)
        + &ring(400, 2.0, 3.0, 0.0).replace("#409,#409", "#309,#309");
    let text = solid("#201,#302", "CYLINDRICAL_SURFACE('',#5,2.)", ",#204,#403,#110", &(rings + band));
    assert_solid(&only_body(Format::Step, text), 12.0 * PI, 1e-8);
}

#[test]
fn triangles_are_warned_of_unless_they_stand_beside_an_exact_shape() {
    let mesh =
        "#500=TRIANGULATED_SURFACE_SET('',$,3,(),(),((1,2,3))); #501=TESSELLATED_SHAPE_REPRESENTATION('',(#500),#3);";
    let beside = |link: &str| can("#201,#302").replace("\nENDSEC;\nEND", &format!("{mesh}{link}\nENDSEC;\nEND"));
    only_body(Format::Step, beside("#502=SHAPE_REPRESENTATION_RELATIONSHIP('','',#9,#501);"));
    let product = "#502=PRODUCT_DEFINITION('','',$,$); #503=PRODUCT_DEFINITION_SHAPE('','',#502);
        #504=SHAPE_DEFINITION_REPRESENTATION(#503,#501);";
    assert!(read(Format::Step, beside(product), WHOLE).unwrap().warnings[0].contains("triangles"));
}
