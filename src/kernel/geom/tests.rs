//! Facts that hold for every kind of curve and surface.

use super::interpolate::{self, Ends};
use super::*;
use crate::math::{DVec2, DVec3, Dir, Frame, Interval, Rect};
use crate::testing::{Dice, assert_close};

fn frame() -> Frame {
    Frame::around(DVec3::new(1.0, 2.0, 3.0), DVec3::new(1.0, -2.0, 2.0) / 3.0)
}

/// A wavy spline on uneven knots.
fn spline(degree: usize, periodic: bool, rational: bool) -> SplineCurve {
    let (mut dice, count) = (Dice::new(degree as u64), degree + 4);
    let mut knots: Vec<f64> =
        (0..=if periodic { count } else { 4 }).map(|i| i as f64 + dice.between(0.0, 0.4)).collect();
    if !periodic {
        knots = [vec![knots[0]; degree], knots.clone(), vec![knots[4]; degree]].concat();
    }
    let around = |i: usize| frame().origin + 2.0 * frame().radial(5.5 * i as f64 / count as f64).0;
    let points: Vec<DVec3> = (0..count).map(|i| around(i) + dice.point(1.0 / count as f64)).collect();
    let weights: Vec<f64> = (0..count).map(|_| if rational { dice.between(0.8, 1.2) } else { 1.0 }).collect();
    SplineCurve::new(Basis::new(degree, count, &knots, periodic).unwrap(), &points, Some(&weights)).unwrap()
}

fn curves() -> Vec<(Curve, Interval)> {
    use CurveKind::*;
    let ellipse = Curve::from(Ellipse { frame: frame(), major: 3.0, minor: 2.0 });
    let offset = Curve::from(Offset { base: ellipse.clone(), axis: frame().z, distance: 0.3 });
    let mut all = vec![
        Curve::line(frame().origin, frame().x),
        Circle { frame: frame(), radius: 2.0 }.into(),
        Parabola { frame: frame(), focus: 0.7 }.into(),
        Hyperbola { frame: frame(), major: 2.0, minor: 1.0 }.into(),
        Offset { base: offset.clone(), axis: (frame().z + 0.3 * frame().x).normalize(), distance: 0.2 }.into(),
        ellipse,
        offset,
    ];
    all.extend(
        [(2, true, true), (3, false, false), (5, true, false), (9, false, true), (32, false, false)]
            .map(|(p, a, b)| spline(p, a, b).into()),
    );
    all.into_iter().map(|curve| (curve.clone(), curve.range().meet(Interval::new(-1.5, 2.5)))).collect()
}

fn sheet(degree: usize) -> Surface {
    let (along, across) = (spline(degree, false, true), spline(3, false, false));
    SplineSurface::from_fn([along.basis().clone(), across.basis().clone()], |i, j| {
        let weight = along.net()[i].w;
        along.net()[i] + (weight * (0.5 * j as f64 + 0.1 * ((i + j) as f64).sin()) * frame().z).extend(0.0)
    })
    .into()
}

fn surfaces() -> Vec<(Surface, Rect)> {
    use SurfaceKind::*;
    let (frame, profile) = (frame(), Curve::from(spline(4, false, true)));
    let all: [Surface; 10] = [
        Plane(frame).into(),
        Sphere { frame, radius: 2.0 }.into(),
        Cylinder { frame, radius: 2.0 }.into(),
        Cone { frame, angle: 0.4, radius: 2.0 }.into(),
        Torus { frame, major: 3.0, minor: 1.0 }.into(),
        Revolution { profile: profile.clone(), origin: frame.origin + 5.0 * frame.x, axis: frame.y }.into(),
        Extrusion { profile, direction: (frame.z + 0.2 * frame.x).normalize() }.into(),
        sheet(3),
        sheet(6),
        Offset { base: sheet(5), distance: 0.1 }.into(),
    ];
    all.map(|surface| (surface.clone(), Rect::from_fn(|dir| surface.range().along(dir).meet(Interval::new(-1.0, 1.4)))))
        .into()
}

const STEP: f64 = 1e-5;

#[test]
fn derivatives_are_those_of_the_points() {
    for (curve, range) in curves() {
        let t = range.at(0.37);
        let ([before, after], jet) = ([t - STEP, t + STEP].map(|t| curve.jet::<3>(t)), curve.jet::<3>(t));
        (0..2).for_each(|k| assert!(((after[k] - before[k]) / (2.0 * STEP)).distance(jet[k + 1]) < 1e-6, "{curve:?}"));
    }
    for (surface, rect) in surfaces() {
        let (uv, jet) = (rect.at(DVec2::new(0.37, 0.61)), surface.jet(rect.at(DVec2::new(0.37, 0.61))));
        for (dir, wanted) in [(Dir::U, [jet.du, jet.duu, jet.duv]), (Dir::V, [jet.dv, jet.duv, jet.dvv])] {
            let [before, after] = [-STEP, STEP].map(|step| surface.tangents(uv + dir.pair(step, 0.0)));
            (0..3).for_each(|k| {
                assert!(((after[k] - before[k]) / (2.0 * STEP)).distance(wanted[k]) < 1e-6, "{surface:?}")
            });
        }
    }
}

#[test]
fn no_sample_is_nearer_than_the_nearest_point() {
    let mut dice = Dice::new(3);
    for (curve, range) in curves() {
        for target in [0; 20].map(|_| frame().origin + dice.point(4.0)) {
            let found = curve.point(curve.nearest(curve.range(), target).unwrap()).distance(target);
            let range = if curve.range().is_bounded() { curve.range() } else { range };
            assert!(range.steps(500).all(|t| curve.point(t).distance(target) >= found - 1e-12), "{curve:?}");
        }
    }
    for (surface, rect) in surfaces() {
        let rect = Rect::from_fn(|dir| {
            if surface.range().along(dir).is_bounded() { surface.range() } else { rect }.along(dir)
        });
        let samples: Vec<DVec3> = rect
            .u
            .steps(80)
            .flat_map(|u| rect.v.steps(80).map(move |v| DVec2::new(u, v)))
            .map(|uv| surface.point(uv))
            .collect();
        for target in [0; 40].map(|_| frame().origin + dice.point(4.0)) {
            let found = surface.nearest(target).unwrap().distance;
            assert!(samples.iter().all(|point| point.distance(target) >= found - 1e-12), "{surface:?}");
        }
    }
}

#[test]
fn a_spline_form_has_the_same_points() {
    for (curve, range) in curves() {
        let spline = Curve::from(curve.to_spline(range).unwrap());
        for target in range.steps(9).map(|t| curve.point(t)) {
            assert!(spline.point(spline.nearest(range, target).unwrap()).distance(target) < 1e-7, "{curve:?}");
        }
    }
    for (surface, rect) in surfaces() {
        let spline = Surface::from(surface.to_spline(rect).unwrap());
        assert!(
            [0.0, 0.3, 0.8].iter().all(|&s| spline
                .nearest(surface.point(rect.at(DVec2::new(s, 1.0 - s))))
                .unwrap()
                .distance
                < 1e-7)
        );
    }
}

#[test]
fn a_piece_of_a_periodic_spline_may_cross_its_joint() {
    let whole = spline(3, true, true);
    let range = whole.basis().range().mapped(1.0, 2.6);
    let piece = whole.piece(range);
    assert!(range.steps(30).all(|t| piece.jet::<1>(t)[0].distance(whole.jet::<1>(t)[0]) < 1e-13));
}

#[test]
fn a_pcurve_survives_the_way_into_space_and_back() {
    for (surface, rect) in surfaces() {
        let corners = [(0.1, 0.2), (0.8, 0.3), (0.7, 0.9)].map(|at| rect.at(at.into()).extend(0.0));
        let path = Curve::from(SplineCurve::polynomial(Basis::bezier(3).unwrap(), corners));
        let lifted = pcurve::lift(&surface, &path, Interval::UNIT, 1e-8).unwrap();
        let back = pcurve::project(&surface, &lifted, Interval::UNIT, 1e-8).unwrap();
        assert!(
            Interval::UNIT.steps(17).all(|t| surface.point(back.uv(t)).distance(surface.point(path.uv(t))) < 1e-7),
            "{surface:?}"
        );
    }
}

#[test]
fn a_meridian_keeps_its_longitude_at_the_poles() {
    let sphere = &surfaces()[1].0;
    let range = sphere.range().v;
    let found = pcurve::project(sphere, &sphere.iso(Dir::U, 2.0, range).unwrap(), range, 1e-8).unwrap();
    assert!(range.steps(4).all(|t| found.uv(t).distance(DVec2::new(2.0, t)) < 1e-7));
}

#[test]
fn a_closed_cubic_passes_through_its_points_and_is_smooth_at_the_joint() {
    let points: Vec<DVec3> =
        (0..=5).map(|i| 2.0 * frame().radial(std::f64::consts::TAU * f64::from(i % 5) / 5.0).0).collect();
    let parameters = interpolate::even_parameters(6);
    let cubic = interpolate::cubic(&parameters, &points, Ends::Closed).unwrap();
    assert!(parameters.iter().zip(&points).all(|(&t, &point)| cubic.jet::<1>(t)[0].distance(point) < 1e-13));
    assert!(cubic.jet::<3>(0.0).iter().zip(cubic.jet::<3>(1.0)).all(|(start, end)| start.distance(end) < 1e-10));
}

#[test]
fn an_ellipse_has_its_known_perimeter() {
    assert_close(curves()[5].0.length(Interval::TURN), 15.865_439_589_290_59, 1e-13);
}

#[test]
fn a_cap_too_steep_to_see_from_above_is_fitted() {
    let (n, sphere) = (12, &surfaces()[1].0);
    let at = |k: usize| DVec2::new(4.5 * (k % n) as f64 / n as f64, (k / n) as f64 / n as f64 - 0.5);
    let points: Vec<DVec3> = (0..n * n).map(|k| sphere.point(at(k))).collect();
    let cells = (0..n * (n - 1)).filter(|k| k % n < n - 1);
    let triangles: Vec<[usize; 3]> = cells.flat_map(|k| [[k, k + 1, k + n + 1], [k, k + n + 1, k + n]]).collect();
    let fitted = scatter::fit_triangles(&points, &triangles, 1e-3).unwrap();
    assert!(points.iter().all(|&point| fitted.nearest(point).unwrap().distance <= 1e-3));
}

#[test]
fn a_surface_is_within_the_slack_of_each_of_its_patches() {
    use super::segments::cubic_point;
    let profile = spline(3, true, false);
    let bicubic = SplineSurface::from_fn([profile.basis().clone(), profile.basis().clone()], |i, j| {
        profile.net()[i] + (0.3 * profile.net()[j].truncate().cross(frame().x)).extend(0.0)
    });
    let beyond_a_period = Rect::new(Interval::new(5.0, 9.0), Interval::new(-2.0, 1.0));
    for (surface, rect) in surfaces().into_iter().chain([(bicubic.into(), beyond_a_period)]) {
        for patch in &surface.patches(rect).list {
            for at in [DVec2::ZERO, DVec2::new(0.2, 0.9), DVec2::ONE] {
                let near = cubic_point(patch.net(&surface).map(|row| cubic_point(row, at.x)), at.y);
                assert!(near.distance(surface.point(patch.cell.at(at))) <= patch.slack, "{surface:?}");
            }
        }
    }
}

#[test]
fn no_point_of_a_wavy_polynomial_is_nearer_than_its_foot() {
    let mut dice = crate::testing::Dice::new(3);
    for (degrees, height, skew) in [([3, 3], 0.3, 0.0), ([3, 3], 2.0, 0.8), ([1, 3], 0.5, 0.3), ([5, 2], 1.0, 0.0)] {
        let knots = [0.1, 0.3, 0.35, 0.6, 0.8].map(|at| Break { at, continuity: 4 });
        let bases = degrees.map(|degree| Basis::clamped(degree, Interval::UNIT, &knots));
        let mut point =
            |i: usize, j: usize| DVec3::new(i as f64 + skew * j as f64, j as f64, dice.between(0.0, height));
        let surface = Surface::from(SplineSurface::from_fn(bases, |i, j| point(i, j).extend(1.0)));
        let grid = Interval::UNIT.steps(100).flat_map(|u| Interval::UNIT.steps(100).map(move |v| DVec2::new(u, v)));
        let samples: Vec<(DVec2, DVec3)> = grid.map(|uv| (uv, surface.point(uv))).collect();
        for away in [0.0, 0.1, 1.0, 10.0].repeat(50) {
            let on = surface.point(DVec2::new(dice.between(0.0, 1.0), dice.between(0.0, 1.0)));
            let target = on + dice.point(away);
            let sample = crate::math::least_by(&samples, |sample| sample.1.distance_squared(target)).unwrap();
            let least = surface.nearest_from(surface.range(), target, sample.0).distance.min(on.distance(target));
            let foot = surface.nearest(target).unwrap();
            assert!(foot.distance <= least + 1e-11, "{degrees:?} {target}");
            assert!(foot.point.distance(surface.point(foot.uv)) < 1e-13, "{degrees:?} {target}");
        }
    }
}
