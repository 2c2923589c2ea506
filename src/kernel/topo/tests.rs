//! Mass properties, classification, the checker, and the edits that other layers build on.

use std::f64::consts::PI;

use super::check::Defect;
use super::*;
use crate::math::{DVec3, Transform};
use crate::model::primitives::{cone, cuboid, cylinder, sphere, torus};
use crate::testing::figures::*;
use crate::testing::{Dice, area, assert_close, assert_solid, moved};

/// A solid with its volume, its area, and a function that is negative inside it.
type Known = (Body, f64, f64, fn(DVec3) -> f64);

fn primitives(split: bool) -> [Known; 5] {
    let (zero, up) = (DVec3::ZERO, DVec3::Z);
    [
        (cuboid(-DVec3::ONE, 2.0 * DVec3::ONE).unwrap(), 8.0, 24.0, |p| p.abs().max_element() - 1.0),
        (sphere(zero, 1.0, split).unwrap(), 4.0 * PI / 3.0, 4.0 * PI, |p| p.length() - 1.0),
        (cylinder(-up, up, 1.0, split).unwrap(), 2.0 * PI, 6.0 * PI, |p| p.truncate().length().max(p.z.abs()) - 1.0),
        (cone(zero, up, 1.0, split).unwrap(), PI / 3.0, PI * (1.0 + 2f64.sqrt()), |p| {
            (p.truncate().length() - p.z).max(p.z - 1.0)
        }),
        (torus(zero, up, 1.0, 0.5, split).unwrap(), 0.5 * PI * PI, 2.0 * PI * PI, |p| {
            (p.truncate().length() - 1.0).hypot(p.z) - 0.5
        }),
    ]
}

fn defects(shape: Shape) -> Vec<Defect> {
    check::findings(&shape).into_iter().map(|finding| finding.defect).collect()
}

#[test]
fn primitives_have_their_measures_in_any_pose() {
    for (pose, split) in poses(1).zip([true, false, true, false]) {
        for (body, volume, surface, _) in primitives(split) {
            assert_solid(&moved(&body, &pose), volume, 1e-9);
            assert_close(area(&moved(&body, &pose)), surface, 1e-9);
        }
    }
}

#[test]
fn a_box_has_its_centroid_and_inertia_far_from_the_origin() {
    let corner = DVec3::splat(1e5);
    let found = mass::of(&Shape::Body(cuboid(corner, DVec3::new(1.0, 2.0, 3.0)).unwrap()));
    assert!(found.centroid.distance(corner + DVec3::new(0.5, 1.0, 1.5)) < 1e-9);
    assert_close(found.inertia.x_axis.x, 6.0 * 13.0 / 12.0, 1e-9);
}

#[test]
fn points_are_classified_even_in_line_with_seams_and_poles() {
    let mut dice = Dice::new(2);
    for (body, .., level) in primitives(true).into_iter().chain(primitives(false)) {
        for point in (0..200).map(|i| if i < 100 { dice.point(1.6) } else { 0.5 * dice.point(3.2).round() }) {
            let wanted = match level(point) {
                height if height.abs() < 1e-12 => Place::On,
                height if height < 0.0 => Place::Inside,
                _ => Place::Outside,
            };
            assert_eq!(Place::of(point, body.shells()).unwrap(), wanted, "at {point}");
        }
    }
}

#[test]
fn the_checker_names_what_is_wrong_with_a_shell() {
    let faces = cuboid(DVec3::ZERO, DVec3::ONE).unwrap().faces().to_vec();
    let of = |faces: Vec<Face>| defects(Shape::Body(Body::solid(Shell::new(faces))));
    assert!(matches!(of(faces[1..].to_vec())[..], [Defect::FreeEdge { .. }, _, _, _]));
    assert!(matches!(of([&[faces[0].flipped()], &faces[1..]].concat())[0], Defect::Disagreement { .. }));
    assert!(matches!(of(faces.iter().map(Face::flipped).collect())[..], [Defect::InsideOut { .. }]));
}

#[test]
fn loops_that_cross_or_stray_make_no_face() {
    let pose = Transform::IDENTITY;
    let (outer, plane) = (square(&pose, 2.0, 0.0), cap(&square(&pose, 2.0, 0.0)).surface().clone());
    let refusal = |x: f64| build::face(&plane, &[outer.clone(), circle(&pose, [x, 0.0, 0.0], 0.5)], 0, false).err();
    assert!(refusal(0.0).is_none());
    assert!(refusal(1.9).unwrap().message.contains("crosses itself"));
    assert!(refusal(5.0).unwrap().message.contains("outside the face"));
}

#[test]
fn loose_faces_sew_into_a_solid_across_gaps() {
    let mut dice = Dice::new(3);
    let loose = |face: &Face| {
        let body = Body::from(BodyKind::Face(face.clone()));
        moved(&body, &Transform::translation(dice.point(1e-5))).faces()[0].clone()
    };
    let faces: Vec<Face> = cuboid(DVec3::ZERO, DVec3::ONE).unwrap().faces().iter().map(loose).collect();
    let sewn = |tolerance| sew::Sewing::within(tolerance).bodies(&faces, &mut History::default());
    assert_eq!(sewn(1e-7).unwrap().len(), 6);
    assert_solid(&sewn(1e-4).unwrap()[0], 1.0, 1e-4);
}

#[test]
fn closed_faces_are_halved() {
    for ((whole, volume, ..), (split, ..)) in primitives(false).into_iter().zip(primitives(true)) {
        let halved = divide::halve_closed(&whole, &mut History::default()).unwrap();
        assert_eq!(halved.faces().len(), split.faces().len());
        assert_solid(&halved, volume, 1e-9);
    }
}

#[test]
fn the_rough_volume_of_a_ball_or_a_ring_is_near_in_any_pose() {
    let mirror = Transform::from_rows(&[0.0, 0.6, 0.8, 1.0, 0.0, 0.8, -0.6, 2.0, 1.0, 0.0, 0.0, 3.0]).unwrap();
    for (body, volume, ..) in primitives(true).into_iter().chain(primitives(false)) {
        assert_close(orient::rough_volume(body.faces()), volume, 1e-3);
        assert_close(orient::rough_volume(moved(&body, &mirror).faces()), volume, 1e-3);
    }
}
