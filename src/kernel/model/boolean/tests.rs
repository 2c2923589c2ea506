use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::*;
use crate::math::{DVec3, Rect, Transform};
use crate::model::primitives::{cone, cuboid, cylinder, sphere, torus};
use crate::model::sweep::{self, Profile};
use crate::testing::figures::*;
use crate::testing::{Dice, area, assert_close, assert_solid, assert_valid, moved, volume};
use crate::topo::{BodyKind, Loop, Place, Shape, build};
use Operation::*;

fn apply(a: &Body, b: &Body, operation: Operation) -> Vec<Body> {
    boolean(std::slice::from_ref(a), std::slice::from_ref(b), operation, 0.0, &mut History::default()).unwrap()
}

fn one(a: &Body, b: &Body, operation: Operation) -> Body {
    let mut made = apply(a, b, operation);
    assert_eq!(made.len(), 1);
    made.remove(0)
}

fn block(low: [f64; 3], size: [f64; 3]) -> Body {
    cuboid(low.into(), size.into()).unwrap()
}

fn rod(from: [f64; 3], to: [f64; 3], radius: f64) -> Body {
    cylinder(from.into(), to.into(), radius, true).unwrap()
}

/// The face that a loop in the plane z = 0 bounds, turned about the parallel to y through `x`.
fn turned(ring: &Loop, x: f64, angle: f64) -> Body {
    let profile = Profile::new(&Shape::Face(cap(ring))).unwrap();
    sweep::rotate(&profile, angle, x * DVec3::X, DVec3::Y, &mut History::default()).unwrap()
}

/// The same solid with every face on a B-spline surface. Its faces must cover their rectangles.
fn as_splines(body: &Body) -> Body {
    let convert = |face: &Face| {
        let surface = crate::geom::Surface::from(face.surface().to_spline(face.rect()).unwrap());
        let rect: Rect = surface.range();
        build::patch(&surface, rect, face.is_reversed()).unwrap()
    };
    let faces: Vec<Face> = body.faces().iter().map(convert).collect();
    let sewing = crate::topo::sew::Sewing::within(1e-7);
    sewing.bodies(&faces, &mut History::default()).unwrap().remove(0)
}

fn primitive(kind: usize, mut length: impl FnMut() -> f64) -> Body {
    let (size, up) = (DVec3::new(length(), length(), length()), DVec3::Z);
    match kind % 5 {
        0 => cuboid(-size, 2.0 * size),
        1 => sphere(DVec3::ZERO, size.x, true),
        2 => cylinder(-size.y * up, size.y * up, size.x, true),
        3 => cone(size.y * up, -size.y * up, size.x, true),
        _ => torus(DVec3::ZERO, up, size.x.max(size.y), 0.5 * size.x.min(size.y), true),
    }
    .unwrap()
}

/// The three results are valid, their volumes add up, and they hold the points that they should.
#[track_caller]
fn assert_identities(a: &Body, b: &Body, dice: &mut Dice) {
    let results = [Fuse, Common, Cut].map(|operation| apply(a, b, operation));
    results.iter().flatten().for_each(assert_valid);
    let [fused, common, cut] = results.each_ref().map(|bodies| bodies.iter().map(volume).sum::<f64>());
    assert_close(fused + common, volume(a) + volume(b), 1e-7);
    assert_close(cut + common, volume(a), 1e-7);
    for point in (0..20).map(|_| dice.point(1.5)) {
        let holds = |body: &Body| Place::of(point, body.shells()).unwrap() == Place::Inside;
        let (in_a, in_b) = (holds(a), holds(b));
        let counts = results.each_ref().map(|bodies| bodies.iter().filter(|body| holds(body)).count());
        assert_eq!(counts, [in_a || in_b, in_a && in_b, in_a && !in_b].map(usize::from), "at {point}");
    }
}

#[test]
fn volumes_add_up_in_general_position() {
    for seed in 0..50 {
        let mut dice = Dice::new(seed as u64);
        let [a, b] = [seed, seed / 5].map(|kind| {
            let body = primitive(kind, || dice.between(0.5, 1.5));
            moved(&body, &Transform::rotation(dice.point(0.6), dice.point(1.0).normalize(), dice.between(0.0, 6.0)))
        });
        assert_identities(&a, &b, &mut dice);
    }
}

#[test]
fn volumes_add_up_on_a_lattice_where_faces_touch_and_coincide() {
    for seed in 0..100 {
        let mut dice = Dice::new(1000 + seed as u64);
        let [a, b] = [seed, seed / 5].map(|kind| {
            let body = primitive(kind, || 0.5 * dice.between(1.0, 4.0).floor());
            let turn = Transform::rotation(DVec3::ZERO, DVec3::AXES[dice.between(0.0, 3.0) as usize], FRAC_PI_2);
            moved(&body, &turn.then(&Transform::translation(0.5 * dice.point(1.6).round())))
        });
        assert_identities(&a, &b, &mut dice);
    }
}

#[test]
fn volumes_add_up_on_splines() {
    for seed in 0..8 {
        let mut dice = Dice::new(2000 + seed as u64);
        let spline = as_splines(&primitive([1, 4][seed % 2], || dice.between(0.7, 1.3)));
        let other = primitive(seed, || dice.between(0.5, 1.5));
        let pose = Transform::rotation(dice.point(0.6), dice.point(1.0).normalize(), 2.0);
        assert_identities(&spline, &moved(&other, &pose), &mut dice);
    }
}

#[test]
fn equal_cylinders_cross_at_their_tangent_points() {
    for pose in poses(1) {
        let [a, b] =
            [DVec3::X, DVec3::Y].map(|axis| moved(&rod((-2.0 * axis).into(), (2.0 * axis).into(), 1.0), &pose));
        assert_solid(&one(&a, &b, Common), 16.0 / 3.0, 1e-8);
    }
}

#[test]
fn a_body_cut_by_itself_leaves_nothing_and_a_void_is_a_second_shell() {
    let ball = sphere(DVec3::ZERO, 1.0, true).unwrap();
    assert!(apply(&ball, &ball, Cut).is_empty());
    let hollow = one(&block([-2.0; 3], [4.0; 3]), &ball, Cut);
    assert_eq!(hollow.shells().len(), 2);
    assert_solid(&hollow, 64.0 - 4.0 * PI / 3.0, 1e-9);
}

#[test]
fn the_operands_stay_as_they_were() {
    let (a, b) = (block([0.0; 3], [1.0; 3]), block([1.0 + 3e-5, 0.0, 0.0], [1.0; 3]));
    let fused =
        boolean(std::slice::from_ref(&a), std::slice::from_ref(&b), Fuse, 1e-4, &mut History::default()).unwrap();
    assert_eq!(fused.len(), 1);
    assert!([a, b].into_iter().all(|body| Shape::Body(body).greatest_tolerance() <= 1e-7));
}

#[test]
fn a_section_passes_close_by_a_pole() {
    let egg = chain(
        &Transform::IDENTITY,
        &[arc([-1.0, 0.0, 0.0], [0.0, -1.0, 0.0], DVec3::Z, FRAC_PI_2), line([0.0, 1.0, 0.0], [0.0, -1.0, 0.0])],
    );
    for body in [as_splines(&sphere(DVec3::ZERO, 1.0, true).unwrap()), turned(&egg, 0.0, TAU)] {
        for aside in [3e-5, 2e-3] {
            assert_identities(&body, &block([aside, -2.0, -2.0], [4.0; 3]), &mut Dice::new(1));
        }
    }
}

/// Its pcurve turns half way round the sphere in a tiny part of its length.
#[test]
fn a_marched_section_just_misses_the_pole_of_a_sphere() {
    let (mut dice, radius) = (Dice::new(5), 0.4);
    for case in 0..30 {
        let normal = (dice.point(1.0) * DVec3::new(1.0, 1.0, 0.5)).normalize();
        let miss = dice.point(8.0).x.abs().max(1.0).copysign(dice.point(1.0).x) * 0.1f64.powi(2 + case % 5);
        let (centre, axis) = (DVec3::Z + (radius + miss) * normal, 3.0 * normal.cross(dice.point(1.0)).normalize());
        let tool = rod((centre - axis).into(), (centre + axis).into(), radius);
        assert_identities(&sphere(DVec3::ZERO, 1.0, case % 2 == 0).unwrap(), &tool, &mut Dice::new(1));
    }
}

#[test]
fn a_branch_leaves_an_edge_along_which_the_faces_are_tangent() {
    let ring = circle(&Transform::IDENTITY, [0.0; 3], 0.3);
    assert_identities(&turned(&ring, 1.0, 2.0), &turned(&ring, -1.0, -2.0), &mut Dice::new(2));
}

#[test]
fn cones_that_cross_at_a_very_small_angle() {
    let body = cone(DVec3::X, DVec3::ZERO, 0.13, true).unwrap();
    for shift in [DVec3::Y, DVec3::Z] {
        assert_identities(&body, &moved(&body, &Transform::translation(1e-4 * shift)), &mut Dice::new(3));
    }
}

#[test]
fn a_tool_passes_through_a_line_where_two_faces_touch() {
    let plate = one(&block([-2.0, -1.0, 0.0], [4.0, 3.0, 1.0]), &rod([0.0, 0.0, -1.0], [0.0, 0.0, 2.0], 1.0), Cut);
    let turned = moved(&rod([0.0, 0.0, -1.0], [0.0, 0.0, 2.0], 1.0), &Transform::rotation(DVec3::ZERO, DVec3::Z, 1.0));
    let unmarked = one(&block([-2.0, -1.0, 0.0], [4.0, 3.0, 1.0]), &turned, Cut);
    for body in [plate, unmarked] {
        assert_solid(&body, 12.0 - PI, 1e-9);
        assert_identities(&body, &block([0.0, -3.0, 0.2], [5.0, 6.0, 0.5]), &mut Dice::new(4));
    }
}

#[test]
fn a_face_splits_a_solid_and_is_trimmed_by_it() {
    let (ball, plane) = (sphere(DVec3::ZERO, 1.0, true).unwrap(), cap(&square(&Transform::IDENTITY, 2.0, 0.6)));
    let plane = Body::from(BodyKind::Face(plane));
    let pieces = apply(&ball, &plane, Split);
    assert_eq!(pieces.len(), 2);
    assert_close(pieces.iter().map(volume).fold(f64::INFINITY, f64::min), PI * 0.16 * (1.0 - 0.4 / 3.0), 1e-9);
    assert_close(apply(&plane, &ball, Common).iter().map(area).sum(), PI * 0.64, 1e-9);
    assert_close(apply(&plane, &ball, Cut).iter().map(area).sum(), 16.0 - PI * 0.64, 1e-9);
}

#[test]
fn a_section_can_be_imprinted() {
    let (post, slab) = (rod([0.0; 3], [0.0, 0.0, 2.0], 1.0), block([-2.0, -2.0, 1.0], [4.0; 3]));
    let found = section(&post, &slab).unwrap();
    assert_close(found.edges.iter().map(|edge| edge.length()).sum(), TAU, 1e-9);
    let edges = found.edges.iter();
    let pairs: Vec<_> = edges.map(|edge| (found.faces[&edge.id()][0], edge.clone())).collect();
    let imprinted = imprint(&post, &pairs, &mut History::default()).unwrap();
    assert_eq!(imprinted.faces().len(), 6);
    assert_solid(&imprinted, TAU, 1e-9);
}

#[test]
fn a_tool_may_pass_where_a_bore_touches_a_wall() {
    // The second wall is touched by an edge of the bore, and the first between its edges.
    for size in [[4.0, 3.0, 2.0], [3.0, 4.0, 2.0]] {
        let bored = one(&block([-2.0, -2.0, 0.0], size), &rod([0.0, 0.0, 0.25], [0.0, 0.0, 3.0], 1.0), Cut);
        let tools = [
            (block([-0.5, 0.0, 0.5], [1.0; 3]), 1.0 - 0.25 * 3f64.sqrt() - PI / 6.0),
            (block([0.0, 0.0, 0.1], [2.0, 2.0, 1.0]), 2.0 - 0.85 * PI / 4.0),
        ];
        for (tool, shared) in tools {
            let [common, cut] = [Common, Cut].map(|operation| apply(&bored, &tool, operation));
            common.iter().chain(&cut).for_each(assert_valid);
            assert_close(common.iter().map(volume).sum(), shared, 1e-9);
            assert_close(cut.iter().map(volume).sum(), volume(&bored) - shared, 1e-9);
        }
    }
}
