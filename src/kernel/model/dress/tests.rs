use std::f64::consts::{PI, TAU};

use super::*;
use crate::math::{DVec3, Transform};
use crate::model::boolean::{Operation, boolean};
use crate::model::primitives::{cone, cuboid, cylinder};
use crate::model::sweep::{self, Profile};
use crate::testing::figures::*;
use crate::testing::{assert_close, assert_solid, assert_valid, moved, volume};
use crate::topo::{Shape, mass};

/// The area between a square corner and its fillet of radius 1.
const CORNER: f64 = 1.0 - PI / 4.0;

fn block(low: [f64; 3], size: [f64; 3]) -> Body {
    cuboid(low.into(), size.into()).unwrap()
}

fn post(radius: f64, bottom: f64, top: f64) -> Body {
    cylinder(bottom * DVec3::Z, top * DVec3::Z, radius, true).unwrap()
}

fn combined(a: Body, b: Body, operation: Operation) -> Body {
    boolean(&[a], &[b], operation, 0.0, &mut History::default()).unwrap().remove(0)
}

fn prism(corners: &[[f64; 2]], height: f64) -> Body {
    let profile = Profile::new(&Shape::Face(cap(&polygon(&Transform::IDENTITY, 0.0, corners)))).unwrap();
    sweep::extrude(&profile, height, DVec3::Z, &mut History::default()).unwrap()
}

fn ell() -> Body {
    prism(&[[0.0, 0.0], [4.0, 0.0], [4.0, 2.0], [2.0, 2.0], [2.0, 4.0], [0.0, 4.0]], 2.0)
}

/// The places of the edges whose points all pass a test.
fn edges(body: &Body, test: impl Fn(DVec3) -> bool) -> Vec<usize> {
    let all = body.index().edges.iter().enumerate();
    all.filter(|(_, edge)| edge.range().steps(3).all(|t| test(edge.point(t)))).map(|(place, _)| place).collect()
}

fn level(z: f64) -> impl Fn(DVec3) -> bool {
    move |point| (point.z - z).abs() < 1e-9
}

fn rounded(body: &Body, radius: f64, test: impl Fn(DVec3) -> bool) -> crate::error::Result<Body> {
    fillet(body, &edges(body, test), radius, &mut Record::new(body))
}

fn grown(body: &Body, distance: f64, join: Join) -> crate::error::Result<Body> {
    offset(body, distance, join, &mut Record::new(body))
}

/// The volume within `radius` of a box.
fn around_box([a, b, c]: [f64; 3], radius: f64) -> f64 {
    a * b * c
        + 2.0 * (a * b + b * c + c * a) * radius
        + PI * (a + b + c) * radius * radius
        + 4.0 * PI * radius.powi(3) / 3.0
}

#[test]
fn a_box_rounded_all_over_is_analytic_in_any_pose() {
    for pose in poses(1) {
        let body = rounded(&moved(&block([0.0; 3], [2.0, 3.0, 4.0]), &pose), 0.5, |_| true).unwrap();
        assert_eq!(body.faces().iter().filter(|face| face.surface().is_analytic()).count(), 26);
        assert_solid(&body, around_box([1.0, 2.0, 3.0], 0.5), 1e-7);
    }
}

#[test]
fn a_fillet_uses_up_faces_but_no_more() {
    let (cube, is_chosen) = (block([0.0; 3], [10.0; 3]), |point: DVec3| point.truncate().length() == 0.0);
    let body = rounded(&cube, 10.0, is_chosen).unwrap();
    assert_eq!(body.faces().len(), 5);
    assert_solid(&body, 250.0 * PI, 1e-9);
    assert!(rounded(&cube, 10.1, is_chosen).unwrap_err().message.contains("would touch neither of its faces"));
    assert_solid(&rounded(&post(1.0, 0.0, 2.0), 1.0, level(2.0)).unwrap(), 5.0 * PI / 3.0, 1e-9);
}

#[test]
fn a_thin_fillet_on_a_wide_rim() {
    let (radius, lever) = (0.002, 2.0 - 0.002 * (5.0 / 6.0 - PI / 4.0) / CORNER);
    let body = rounded(&post(2.0, 0.0, 1.0), radius, level(1.0)).unwrap();
    assert_close(4.0 * PI - volume(&body), TAU * lever * CORNER * radius * radius, 1e-4);
}

#[test]
fn mitres_and_mixed_corners_close() {
    // Along the top, four convex corners more than concave ones each take back the overlap of two fillets.
    let (radius, overlap) = (0.5f64, 5.0 / 3.0 - PI / 2.0);
    let wanted = 24.0 - 16.0 * CORNER * radius * radius + 4.0 * overlap * radius.powi(3);
    assert_solid(&rounded(&ell(), radius, level(2.0)).unwrap(), wanted, 1e-7);
    let all = rounded(&ell(), radius, |_| true).unwrap();
    assert_solid(&all, volume(&all), 1e-9);
    assert_eq!(all.faces().len(), 8 + 18 + 12);
}

#[test]
fn a_ball_rolls_across_the_borders_of_coplanar_faces() {
    let plate = combined(
        block([-3.0, -3.0, -1.0], [4.1, 6.0, 1.0]),
        block([1.1, -3.0, -1.0], [2.0, 6.0, 1.0]),
        Operation::Fuse,
    );
    let (body, radius) = (combined(plate, post(1.0, 0.0, 2.0), Operation::Fuse), 0.4);
    let mut record = Record::new(&body);
    let made = fillet(&body, &edges(&body, |at| at.z == 0.0 && at.length() < 1.01), radius, &mut record).unwrap();
    let centroid = 1.0 + radius * (5.0 / 6.0 - PI / 4.0) / CORNER;
    assert_solid(&made, 36.6 + TAU + TAU * centroid * CORNER * radius * radius, 1e-8);
    let origins: Vec<Origin> = made.faces().iter().map(|face| record.origin(face)).collect();
    let is_left = |place: usize| origins.contains(&Origin::Cut(place)) || origins.contains(&Origin::Kept(place));
    assert!((0..body.faces().len()).all(is_left));
}

#[test]
fn a_fillet_on_a_spline_edge_can_be_cut_again() {
    let pipe = cylinder(-3.0 * DVec3::X, 3.0 * DVec3::X, 2.0, true).unwrap();
    let tee = combined(pipe, post(1.0, 0.0, 4.0), Operation::Fuse);
    let body = rounded(&tee, 0.4, |at| (at.truncate().length() - 1.0).abs() < 1e-6 && at.z < 3.0).unwrap();
    assert_valid(&body);
    assert!(volume(&body) > volume(&tee));
    let half = combined(body.clone(), block([-5.0, -5.0, -5.0], [5.0, 10.0, 10.0]), Operation::Cut);
    assert_solid(&half, 0.5 * volume(&body), 1e-6);
}

#[test]
fn a_fillet_may_break_into_a_void() {
    let body = combined(block([0.0; 3], [4.0; 3]), block([0.2; 3], [3.6; 3]), Operation::Cut);
    // The part of the fillet's corner that the void has taken already.
    let overlap = 0.8 * 0.2 - 0.5 * (0.8_f64.asin() - 0.6_f64.asin());
    let made = rounded(&body, 1.0, |at| at.x.min(at.y) == 4.0).unwrap();
    assert_solid(&made, 64.0 - 3.6_f64.powi(3) - 4.0 * CORNER + 3.6 * overlap, 1e-9);
}

#[test]
fn the_first_setback_is_on_the_given_face_all_round_a_rim() {
    let body = post(2.0, 0.0, 3.0);
    let (rim, top) =
        (edges(&body, level(3.0))[0], body.faces().iter().position(|face| level(3.0)(face.hull().min)).unwrap());
    let made = blend(
        &body,
        &[(rim, sided(&body, rim, top, &super::Profile::Bevel([0.5, 1.0])).unwrap())],
        &mut Record::new(&body),
    )
    .unwrap();
    assert_solid(&made, 12.0 * PI - TAU * (2.0 - 0.5 / 3.0) * 0.25, 1e-9);
}

#[test]
fn offsets_are_round_or_sharp() {
    for pose in poses(2) {
        let body = moved(&block([0.0; 3], [1.0, 2.0, 3.0]), &pose);
        assert_solid(&grown(&body, 0.5, Join::Round).unwrap(), around_box([1.0, 2.0, 3.0], 0.5), 1e-7);
        assert_solid(&grown(&body, 0.5, Join::Sharp).unwrap(), 24.0, 1e-9);
        assert!(grown(&body, -0.6, Join::Sharp).is_err());
        let tip = moved(&cone(4.0 * DVec3::Z, DVec3::ZERO, 3.0, false).unwrap(), &pose);
        assert_solid(&grown(&tip, -0.75, Join::Sharp).unwrap(), 1.5 * PI, 1e-8);
    }
}

#[test]
fn features_vanish_from_an_offset() {
    let body = rounded(&block([0.0; 3], [4.0; 3]), 0.3, |_| true).unwrap();
    let core = grown(&body, -0.5, Join::Round).unwrap();
    assert_eq!(core.faces().len(), 6);
    assert_solid(&core, 27.0, 1e-9);
    let ribbed = combined(block([0.0; 3], [6.0, 4.0, 3.0]), block([2.0, 0.0, 3.0], [0.5, 4.0, 1.0]), Operation::Fuse);
    assert_solid(&grown(&ribbed, -0.5, Join::Sharp).unwrap(), 30.0, 1e-9);
}

#[test]
fn a_bore_that_grows_shut_under_rounds_leaves_two_dimples() {
    let ring = combined(post(2.0, 0.0, 1.0), post(0.2, 0.0, 1.0), Operation::Cut);
    let (bore, round) = (0.2_f64, 0.5_f64);
    let whole = PI * (4.0 + 2.5 * 2.5) + PI * PI * round * round * (2.0 + 4.0 * round / (3.0 * PI));
    // The moment about the axis of the part of a round's quarter circle that is short of that.
    let depth = (round * round - bore * bore).sqrt();
    let moment =
        0.5 * bore * (bore * depth + round * round * (bore / round).asin()) - (round.powi(3) - depth.powi(3)) / 3.0;
    let dimple = PI * bore * bore * round - TAU * moment;
    assert_solid(&grown(&ring, round, Join::Round).unwrap(), whole - 2.0 * dimple, 1e-9);
    assert_solid(&grown(&ring, 0.5, Join::Sharp).unwrap(), 12.5 * PI, 1e-9);
}

#[test]
fn a_wall_lies_inside_or_outside() {
    let body = post(1.0, 0.0, 2.0);
    let top = body.faces().iter().position(|face| level(2.0)(face.hull().min)).unwrap();
    for (distance, wanted) in [(-0.25, 2.0 - 0.5625 * 1.75), (0.25, 1.5625 * 2.25 - 2.0)] {
        assert_solid(
            &hollow(
                &body,
                &(0..body.faces().len()).map(|face| if face == top { 0.0 } else { distance }).collect::<Vec<_>>(),
                Join::Sharp,
                &mut Record::new(&body),
            )
            .unwrap(),
            wanted * PI,
            1e-9,
        );
    }
}

#[test]
fn a_sheet_thickens_and_a_face_leaves_a_band() {
    let tube = Body::sheet(post(1.0, 0.0, 2.0).faces()[..2].to_vec());
    assert_solid(&thicken(&tube, 0.5, Join::Sharp, &mut Record::new(&tube)).unwrap(), 2.5 * PI, 1e-9);
    let face = cap(&square(&Transform::IDENTITY, 2.0, 0.0));
    assert_close(mass::area(&planar::band(&face, &[], -1.0, Join::Round).unwrap()), 16.0 + PI, 1e-9);
    let holed = planar::cut_out(&face, 1.0, 0.5, &mut History::default()).unwrap().unwrap();
    assert_close(mass::area(&holed), 12.0 + CORNER, 1e-9);
}
