use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::*;
use crate::geom::{Basis, SplineCurve, SurfaceKind};
use crate::math::{Interval, Transform};
use crate::model::primitives;
use crate::testing::figures::*;
use crate::testing::{area, assert_close, assert_solid, assert_valid, moved};
use crate::topo::{Face, Shape, build};

fn profile(face: &Face) -> Profile {
    Profile::new(&Shape::Face(face.clone())).unwrap()
}

fn extruded(face: &Face, pose: &Transform, along: DVec3) -> Result<Body> {
    extrude(&profile(face), along.length(), pose.direction(along), &mut History::default())
}

/// Turned about the pose's y.
fn turned(shape: Shape, pose: &Transform, angle: f64) -> Result<Body> {
    rotate(&Profile::new(&shape)?, angle, pose.point(DVec3::ZERO), pose.direction(DVec3::Y), &mut History::default())
}

fn swept(ring: &Loop, spine: &Loop, steering: Steering) -> Result<Body> {
    sweep(&profile(&cap(ring)), spine, steering, &mut History::default())
}

fn is_analytic(body: &Body) -> bool {
    use SurfaceKind::*;
    !body.faces().iter().any(|face| matches!(face.surface().kind(), Spline(_) | Revolution { .. } | Extrusion { .. }))
}

#[track_caller]
fn assert_refused(result: Result<Body>, words: &str) {
    let message = result.expect_err("it should be refused").message;
    assert!(message.contains(words), "{message}");
}

/// A circle that is square to the start of a spine.
fn pipe(spine: &Loop, radius: f64) -> Loop {
    let edge = &spine.coedges()[0].edge;
    let [start, tangent] = edge.curve().unwrap().jet(edge.range().lo);
    let axis = tangent.normalize();
    let from = start + radius * axis.any_orthonormal_vector();
    chain(&Transform::IDENTITY, &[arc(start.into(), from.into(), axis, TAU)])
}

fn helix(pose: &Transform, pitch: f64) -> Loop {
    let point = |t: f64| DVec3::new(2.0 * (2.0 * TAU * t).cos(), 2.0 * (2.0 * TAU * t).sin(), 2.0 * pitch * t);
    chain(pose, &[spline(24, false, point)])
}

#[test]
fn a_plate_with_a_hole_extrudes_either_way() {
    for pose in poses(1) {
        let loops = [square(&pose, 2.0, 0.0), circle(&pose, [0.3, 0.0, 0.0], 1.0)];
        let plate = build::face(cap(&loops[0]).surface(), &loops, 0, false).unwrap();
        for along in [DVec3::Z, DVec3::new(0.0, 0.0, -3.0), DVec3::new(2.0, 1.0, -0.5)] {
            let body = extruded(&plate, &pose, along).unwrap();
            assert_solid(&body, (16.0 - PI) * along.z.abs(), 1e-9);
            assert_eq!(is_analytic(&body), along.x == 0.0);
        }
    }
}

#[test]
fn a_curved_face_with_a_seam_and_a_pole_extrudes() {
    for pose in poses(2) {
        let cone = moved(&primitives::cone(DVec3::ZERO, DVec3::Z, 1.0, false).unwrap(), &pose);
        assert_solid(&extruded(&cone.faces()[0], &pose, 2.0 * DVec3::Z).unwrap(), TAU, 1e-9);
        assert_refused(extruded(&cone.faces()[0], &pose, DVec3::X), "runs through itself");
    }
}

#[test]
fn turned_profiles_are_analytic_and_follow_pappus() {
    for pose in poses(3) {
        let ball =
            chain(&pose, &[arc([0.0; 3], [0.0, -1.0, 0.0], DVec3::Z, PI), line([0.0, 1.0, 0.0], [0.0, -1.0, 0.0])]);
        let figures = [
            (polygon(&pose, 0.0, &[[0.0, 0.0], [1.0, 0.0], [0.0, 3.0]]), PI),
            (polygon(&pose, 0.0, &[[-1.0, 0.0], [-3.0, 0.0], [-3.0, 1.0], [-1.0, 1.0]]), 8.0 * PI),
            (circle(&pose, [3.0, 1.0, 0.0], 1.0), 6.0 * PI * PI),
            (ball, 4.0 * PI / 3.0),
        ];
        for (ring, whole) in figures {
            for angle in [1.0, -4.0, TAU, -9.0] {
                let body = turned(Shape::Face(cap(&ring)), &pose, angle).unwrap();
                assert_solid(&body, whole * (angle.abs() / TAU).min(1.0), 1e-9);
                assert!(is_analytic(&body));
            }
        }
    }
}

#[test]
fn a_hole_in_a_whole_turn_is_a_void() {
    for pose in poses(4) {
        let loops = [0.5, 1.0].map(|radius| circle(&pose, [3.0, 0.0, 0.0], radius));
        let ring = build::face(cap(&loops[1]).surface(), &loops, 1, false).unwrap();
        let body = turned(Shape::Face(ring), &pose, TAU).unwrap();
        assert_solid(&body, 4.5 * PI * PI, 1e-9);
        assert_eq!(body.shells().len(), 2);
    }
}

#[test]
fn a_skew_line_turns_into_a_hyperboloid() {
    for pose in poses(5) {
        let body = turned(Shape::Loop(polyline(&pose, &[[1.0, -1.0, -1.0], [1.0, 1.0, 1.0]])), &pose, TAU).unwrap();
        assert_valid(&body);
        assert_close(area(&body), TAU * (3f64.sqrt() + 2f64.sqrt().asinh() / 2f64.sqrt()), 1e-9);
    }
}

#[test]
fn a_profile_may_touch_the_axis_but_not_cross_it() {
    for pose in poses(6) {
        // The circle's nearest point to the axis is at no node or sample.
        let disc = |x: f64| Shape::Face(cap(&chain(&pose, &[arc([x, 0.0, 0.0], [x + 0.6, 0.8, 0.0], DVec3::Z, TAU)])));
        assert_valid(&turned(disc(1.0), &pose, 1.0).unwrap());
        assert_refused(turned(disc(0.9999), &pose, 1.0), "crosses the axis: Edge 1");
        let wire = polyline(&pose, &[[2.0, 0.0, 0.0], [1.0, 1.0, 0.0], [-1.0, 2.0, 0.0]]);
        assert_refused(turned(Shape::Loop(wire), &pose, 1.0), "Edge 2 of the profile: it crosses the axis");
    }
}

#[test]
fn a_profile_that_covers_nothing_is_refused() {
    for pose in poses(7) {
        assert_refused(extruded(&cap(&square(&pose, 1.0, 0.0)), &pose, DVec3::X), "covers no volume");
        let wire = Profile::new(&Shape::Loop(polyline(&pose, &[[0.0; 3], [1.0, 0.0, 1.0], [1.0, 1.0, 1.0]]))).unwrap();
        let along = pose.direction(DVec3::Y);
        assert_refused(extrude(&wire, 1.0, along, &mut History::default()), "Edge 2 of the profile");
    }
}

#[test]
fn a_closed_loop_whose_sheet_would_cover_itself_is_refused() {
    for pose in poses(13) {
        let diamond = Shape::Loop(polygon(&pose, 0.0, &[[0.0, -1.0], [1.0, 0.0], [0.0, 1.0], [-1.0, 0.0]]));
        assert_close(area(&turned(diamond.clone(), &pose, PI).unwrap()), TAU * 2f64.sqrt(), 1e-9);
        assert_refused(turned(diamond.clone(), &pose, TAU), "crosses the axis");
        let (wire, along) = (Profile::new(&diamond).unwrap(), pose.direction(DVec3::X));
        assert_refused(extrude(&wire, 1.0, along, &mut History::default()), "within its own surface");
    }
}

#[test]
fn a_tiny_pipe_keeps_its_shape() {
    let spine = chain(&Transform::IDENTITY, &[spline(4, false, |t| 2e-3 * DVec3::new(t * t, t * t * t, 2.0 * t))]);
    let body = swept(&pipe(&spine, 1e-4), &spine, Steering::Untwisted).unwrap();
    assert_solid(&body, 1e-8 * PI * spine.coedges()[0].edge.length(), 1e-4);
}

#[test]
fn a_duct_of_lines_and_arcs_is_analytic() {
    for pose in poses(8) {
        let bend = arc([2.0, 0.0, 1.0], [0.0, 0.0, 1.0], DVec3::Y, FRAC_PI_2);
        let spine = chain(&pose, &[line([0.0; 3], DVec3::Z.into()), bend, line([2.0, 0.0, 3.0], [5.0, 0.0, 3.0])]);
        for (ring, section) in [(square(&pose, 0.5, 0.0), 1.0), (circle(&pose, [0.0; 3], 1.0), PI)] {
            let body = swept(&ring, &spine, Steering::Untwisted).unwrap();
            assert_solid(&body, section * (4.0 + PI), 1e-9);
            assert!(is_analytic(&body));
        }
        assert_refused(swept(&square(&pose, 2.1, 0.0), &spine, Steering::Untwisted), "runs through itself");
    }
}

#[test]
fn a_spring_is_refused_once_its_coils_overlap() {
    for (pose, steering) in poses(9).zip([Steering::Untwisted, Steering::Frenet]) {
        let spine = helix(&pose, 0.85);
        let body = swept(&pipe(&spine, 0.4), &spine, steering).unwrap();
        assert_solid(&body, 0.16 * PI * spine.coedges()[0].edge.length(), 1e-6);
        let spine = helix(&pose, 0.77);
        assert_refused(swept(&pipe(&spine, 0.4), &spine, steering), "runs through itself");
    }
}

#[test]
fn a_spine_of_lines_and_arcs_that_crosses_itself_is_refused() {
    for pose in poses(10) {
        let bend = arc([2.0, 0.0, 5.0], [0.0, 0.0, 5.0], DVec3::Y, 1.5 * PI);
        let to = |x: f64| {
            chain(&pose, &[line([0.0; 3], [0.0, 0.0, 5.0]), bend.clone(), line([2.0, 0.0, 3.0], [x, 0.0, 3.0])])
        };
        for ring in [square(&pose, 0.5, 0.0), circle(&pose, [0.0; 3], 0.5)] {
            assert_valid(&swept(&ring, &to(0.6), Steering::Untwisted).unwrap());
            assert_refused(swept(&ring, &to(0.2), Steering::Untwisted), "runs through itself");
            assert_refused(swept(&ring, &to(-3.0), Steering::Untwisted), "runs through itself");
        }
    }
}

#[test]
fn a_closed_spine_in_space_closes_the_body() {
    for pose in poses(11).take(2) {
        let point = |t: f64| {
            let radius = 3.0 + (3.0 * TAU * t).cos();
            DVec3::new(radius * (2.0 * TAU * t).cos(), radius * (2.0 * TAU * t).sin(), (3.0 * TAU * t).sin())
        };
        let knot = chain(&pose, &[spline(36, true, point)]);
        let body = swept(&pipe(&knot, 0.3), &knot, Steering::Untwisted).unwrap();
        assert_solid(&body, 0.09 * PI * knot.coedges()[0].edge.length(), 1e-6);
        assert_eq!(body.faces().len(), 1);
    }
}

#[test]
fn a_fixed_profile_and_one_at_a_kink_do_not_turn() {
    for pose in poses(12) {
        let ring = square(&pose, 1.0, 0.0);
        let wave = chain(&pose, &[spline(6, false, |t| DVec3::new((6.0 * t).sin(), t * t, 3.0 * t))]);
        assert_solid(&swept(&ring, &wave, Steering::Fixed).unwrap(), 12.0, 1e-7);
        let corners = [DVec3::ZERO, DVec3::Z, DVec3::new(1.0, 0.0, 2.0)];
        let basis = Basis::new(1, 3, &[0.0, 0.0, 0.5, 1.0, 1.0], false).unwrap();
        let kinked = chain(&pose, &[(SplineCurve::polynomial(basis, corners).into(), Interval::UNIT)]);
        assert_solid(&swept(&ring, &kinked, Steering::Untwisted).unwrap(), 8.0, 1e-9);
    }
}

#[test]
fn the_profile_is_left_as_it_was() {
    let face = cap(&circle(&Transform::IDENTITY, [3.0, 0.0, 0.0], 1.0));
    let body = turned(Shape::Face(face.clone()), &Transform::IDENTITY, 1.0).unwrap();
    Shape::Body(body).set_tolerance(0.1);
    assert_eq!(Shape::Face(face).greatest_tolerance(), LINEAR);
}
