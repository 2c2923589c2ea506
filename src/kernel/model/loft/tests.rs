use std::f64::consts::{PI, TAU};

use super::*;
use crate::geom::SurfaceKind;
use crate::math::{DVec2, Transform};
use crate::testing::figures::*;
use crate::testing::{assert_close, assert_solid, assert_valid, volume};
use crate::topo::Labels;

/// Sections of loops, of which the first and the last are faces if `is_capped`.
fn sections(rings: &[Loop], is_capped: bool) -> Vec<Section> {
    let section = |(i, ring): (usize, &Loop)| {
        let face = (is_capped && (i == 0 || i + 1 == rings.len())).then(|| cap(ring));
        Section::new(i + 1, ring, face.as_ref(), &Labels::default()).unwrap()
    };
    rings.iter().enumerate().map(section).collect()
}

fn point(pose: &Transform, z: f64) -> Section {
    Section::point(0, &Node::new(pose.point(z * DVec3::Z)))
}

#[track_caller]
fn assert_refused(result: Result<Lofted>, words: &str) {
    let message = result.err().expect("it should be refused").message;
    assert!(message.contains(words), "{message}");
}

/// A NACA four-digit section with no camber: its upper side, its lower side, and a trailing edge if it is `blunt`.
fn airfoil(pose: &Transform, (chord, thickness): (f64, f64), z: f64, is_blunt: bool) -> Loop {
    let side = |t: f64, sign: f64| {
        let x = 0.5 - 0.5 * (PI * t).cos();
        let last = if is_blunt { 0.1015 } else { 0.1036 };
        let half = 0.2969 * x.sqrt() - x * (0.126 + x * (0.3516 - x * (0.2843 - x * last)));
        DVec3::new(chord * x, sign * 5.0 * chord * thickness * half, z)
    };
    let mut pieces = vec![spline(20, false, |t| side(1.0 - t, 1.0)), spline(20, false, |t| side(t, -1.0))];
    pieces.extend(is_blunt.then(|| line(side(1.0, -1.0).into(), side(1.0, 1.0).into())));
    chain(pose, &pieces)
}

#[test]
fn ruled_frustums_and_cones_have_their_volumes() {
    for pose in poses(1) {
        let rings = [(2.0, 0.0), (1.0, 3.0)].map(|(radius, z)| circle(&pose, [0.0, 0.0, z], radius));
        assert_solid(&ruled(&sections(&rings, true), Leniency::default()).unwrap().body, 7.0 * PI, 1e-7);
        let spindle = [vec![point(&pose, 3.0)], sections(&rings[..1], false), vec![point(&pose, -1.5)]].concat();
        assert_solid(&ruled(&spindle, Leniency::default()).unwrap().body, 6.0 * PI, 1e-7);
    }
}

#[test]
fn a_blend_of_similar_sections_on_a_cone_is_that_cone() {
    for pose in poses(2) {
        let rings = [0.0, 0.4, 1.0, 1.0, 2.2, 2.2, 2.2, 3.0].map(|z| square(&pose, 1.0 + z, z));
        for (cuts_creases, faces) in [(true, 10), (false, 6)] {
            let body =
                blend(&sections(&rings, true), [Finish::Plain; 2], cuts_creases, Leniency::default()).unwrap().body;
            assert_solid(&body, 84.0, 1e-9);
            assert_eq!(body.faces().len(), faces);
        }
    }
}

#[test]
fn a_ring_of_sections_closes_without_caps() {
    for pose in poses(3) {
        let at = |step: f64| Transform::rotation(-3.0 * DVec3::X, DVec3::Y, step * TAU / 12.0).then(&pose);
        let rings: Vec<Loop> = (0..=12).map(|step| circle(&at(step.into()), [0.0; 3], 1.0)).collect();
        assert_solid(&ruled(&sections(&rings, false), Leniency::default()).unwrap().body, 18.0 * PI, 1e-7);
        let smooth = blend(&sections(&rings, false), [Finish::Plain; 2], true, Leniency::default()).unwrap().body;
        assert_solid(&smooth, 6.0 * PI * PI, 0.01);
        assert_eq!(smooth.faces().len(), 1);
    }
}

#[test]
fn noses_have_their_radii() {
    for pose in poses(4) {
        let rings = [1.0, 3.0].map(|z| circle(&pose, [0.0, 0.0, z], 1.0));
        let all = [vec![point(&pose, 0.0)], sections(&rings, false), vec![point(&pose, 5.0)]].concat();
        let nose = |radius: f64| Nose::new([radius; 2], [DVec3::X, DVec3::Y].map(|own| pose.direction(own))).unwrap();
        let body =
            blend(&all, [0.7, 0.2].map(|radius| Finish::Nose(nose(radius))), true, Leniency::default()).unwrap().body;
        assert_solid(&body, volume(&body), 0.0);
        for (v, radius) in [(0.0, 0.7), (1.0, 0.2)] {
            let jet = body.faces()[0].surface().jet(DVec2::new(0.37, v));
            assert_close(jet.dv.length().powi(3) / jet.dv.cross(jet.dvv).length(), radius, 1e-6);
        }
    }
}

#[test]
fn tips_add_half_an_ellipse_to_each_chordwise_station() {
    for (pose, is_blunt) in poses(5).zip([true, false, true, false]) {
        let rings = [0.0, 2.0].map(|z| airfoil(&pose, (1.0, 0.12), z, is_blunt));
        let plain =
            volume(&blend(&sections(&rings, true), [Finish::Plain; 2], true, Leniency::default()).unwrap().body);
        let side = &rings[0].coedges()[0].edge;
        let [half_discs] = crate::math::quadrature::integrate(Interval::UNIT, (1e-9, 0.0), |t| {
            let [point, velocity] = side.curve().unwrap().jet(t);
            [-0.5 * PI * pose.inverse().point(point).y.powi(2) * pose.inverse().direction(velocity).x]
        });
        let body = blend(&sections(&rings, true), [Finish::Tip(1.0), Finish::Tip(3.0)], true, Leniency::default())
            .unwrap()
            .body;
        assert_solid(&body, plain + 4.0 * half_discs, 1e-5);
    }
}

#[test]
fn sections_whose_knots_nearly_agree_are_followed() {
    let pose = Transform::IDENTITY;
    let section = |z: f64, lo: f64| {
        let (curve, _) = spline(8, false, |t| DVec3::new((3.0 * t).cos(), (3.0 * t).sin(), z));
        chain(&pose, &[(curve, Interval::new(lo, 1.0))])
    };
    let bow = chain(&pose, &[arc([0.0, 0.0, 2.0], [5.0, 0.0, 2.0], DVec3::Z, 3.0)]);
    let body = ruled(&sections(&[section(0.0, 0.0), section(1.0, 6e-9), bow.clone()], false), Leniency::default())
        .unwrap()
        .body;
    for u in Interval::UNIT.steps(97) {
        assert!(body.faces()[1].surface().point(DVec2::new(u, 1.0)).distance(bow.coedges()[0].point(u)) < 1e-7);
    }
}

#[test]
fn a_loft_undoes_other_starts_and_directions() {
    for pose in poses(6) {
        let turned = |angle: f64| Transform::rotation(DVec3::ZERO, DVec3::Z, angle).then(&pose);
        let squares =
            [square(&pose, 1.0, 0.0), square(&turned(PI), 2.0, 1.0).reversed(), square(&turned(-0.5 * PI), 1.0, 2.0)];
        let body = loft(&sections(&squares, false), true, true, Leniency::default()).unwrap().body;
        assert_solid(&body, 56.0 / 3.0, 1e-9);
        assert!(body.faces().iter().all(|face| face.surface().as_plane().is_some()));
        let circles = [circle(&pose, [0.0; 3], 2.0), circle(&turned(2.0), [0.0, 0.0, 3.0], 1.0).reversed()];
        assert_solid(&loft(&sections(&circles, false), true, true, Leniency::default()).unwrap().body, 7.0 * PI, 1e-7);
    }
}

#[test]
fn a_loft_between_coaxial_circles_has_cones_and_cylinders() {
    for pose in poses(7) {
        let rings = [(2.0, 0.0), (1.0, 3.0), (1.0, 4.0)].map(|(radius, z)| circle(&pose, [0.0, 0.0, z], radius));
        let body = loft(&[sections(&rings, false), vec![point(&pose, 7.0)]].concat(), true, true, Leniency::default())
            .unwrap()
            .body;
        assert_solid(&body, 9.0 * PI, 1e-9);
        assert!(!body.faces().iter().any(|face| matches!(face.surface().kind(), SurfaceKind::Spline(_))));
    }
}

#[test]
fn a_loft_from_a_square_to_a_circle_joins_corners_to_diagonals() {
    for pose in poses(8) {
        let rings = [square(&pose, 1.0, 0.0), circle(&pose, [0.0, 0.0, 2.0], 1.0)];
        let body = loft(&sections(&rings, false), true, false, Leniency::default()).unwrap().body;
        assert_valid(&body);
        let on_diagonals = body.index().nodes.iter().map(|node| pose.inverse().point(node.point()).abs());
        assert_eq!(on_diagonals.filter(|point| (point.x - point.y).abs() < 1e-6).count(), 8);
        assert!((2.0 * PI..8.0).contains(&volume(&body)));
    }
}

#[test]
fn faults_name_their_sections() {
    let pose = Transform::IDENTITY;
    let [low, high] = [0.0, 1.0].map(|z| square(&pose, 1.0, z));
    let mixed = sections(&[low.clone(), high.clone(), circle(&pose, [0.0, 0.0, 2.0], 1.0)], false);
    assert_refused(ruled(&mixed, Leniency::default()), "section 3 has 1 Edges, and section 1 has 4");
    assert_refused(ruled(&sections(&[low.clone(), square(&pose, 2.0, 0.0)], true), Leniency::default()), "no volume");
    let sliding = [polyline(&pose, &[[0.0; 3], [1.0, 0.0, 0.0]]), polyline(&pose, &[[3.0, 0.0, 0.0], [5.0, 0.0, 0.0]])];
    assert_refused(ruled(&sections(&sliding, false), Leniency::default()), "strip 1 from section 1 to section 2");
    assert_refused(
        blend(&sections(&[low, high], true), [Finish::Tip(1.0); 2], true, Leniency::default()),
        "section 1 has 4",
    );
}

#[test]
fn sections_that_would_tangle_are_refused() {
    for pose in poses(9) {
        let rings = [square(&pose, 1.0, 0.0), square(&pose, 2.0, 1.0).reversed()];
        assert_refused(ruled(&sections(&rings, true), Leniency::default()), "sections 1 and 2 run opposite ways");
        let turned = |angle: f64| Transform::rotation(DVec3::ZERO, DVec3::Z, angle).then(&pose);
        let twisted = |angle: f64| {
            ruled(&sections(&[rings[0].clone(), square(&turned(angle), 2.0, 1.0)], true), Leniency::default())
        };
        assert_refused(twisted(PI), "sections 1 and 2 start half a turn apart");
        assert_solid(&twisted(2.0).unwrap().body, (20.0 + 8.0 * 2f64.cos()) / 3.0, 1e-9);
    }
}
