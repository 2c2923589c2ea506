//! The face that an arc or a line sweeps out: a fillet, a chamfer, or the join between two offset faces.
//!
//! It is a plane, a cylinder, a cone or a torus wherever the *rungs* are copies of one another. Otherwise it is a spline that
//! is fitted along the ribbon and exact across it: a line, or the rational cubic of a circular arc.

use std::f64::consts::PI;

use glam::DVec4;

use crate::error::Result;
use crate::geom::{Basis, Break, CurveKind, SplineSurface, Surface, SurfaceKind, fit, line_or_circle};
use crate::math::tolerance::{FIT, LINEAR};
use crate::math::{DVec2, DVec3, Frame, Interval, Rect, angle_between};
use crate::topo::{Face, build};

#[derive(Clone, Copy)]
pub struct Rung {
    /// The centre of an arc. For a line, any point that moves with it.
    pub centre: DVec3,
    pub ends: [DVec3; 2],
    pub middle: DVec3,
    /// At the middle, out of the material.
    pub normal: DVec3,
    pub is_round: bool,
}

impl Rung {
    fn points(&self) -> [DVec3; 3] {
        [self.ends[0], self.middle, self.ends[1]]
    }

    pub fn shifted(self, shift: DVec3) -> Self {
        Self {
            centre: self.centre + shift,
            ends: self.ends.map(|end| end + shift),
            middle: self.middle + shift,
            ..self
        }
    }
}

/// How far a ribbon may be from its rungs. The tolerances of its edges say how far it is.
#[derive(Clone, Copy)]
pub struct Accuracy {
    /// For an analytic surface.
    pub slack: f64,
    /// What a spline is fitted to, and what it is still taken at if it cannot keep to that.
    pub wanted: f64,
    pub worst: f64,
}

impl Accuracy {
    /// For a ribbon of some width, beside an edge of some tolerance between faces that are analytic or not.
    pub fn new(size: f64, tolerance: f64, is_analytic: bool) -> Self {
        // Faces that were meant to be parallel or coaxial are so only within the tolerance of their edges. The normals of a
        // spline are too rough for that of new topology, and where its curvature jumps, a ribbon's border has a kink.
        let wanted = FIT.max(size * if is_analytic { 2e-8 } else { 2e-6 });
        Self { slack: 0.25 * FIT.max(tolerance - LINEAR), wanted, worst: wanted.max(3e-4 * size) }
    }
}

/// The face of the rungs from 0 to 1, which are smooth but at `breaks`.
pub fn face(rung: &dyn Fn(f64) -> Option<Rung>, breaks: &[Break], accuracy: Accuracy) -> Result<Face> {
    const FEWEST_SAMPLES: usize = 8;
    let samples: Option<Vec<Rung>> = match breaks.len() < FEWEST_SAMPLES {
        true => Interval::UNIT.steps(FEWEST_SAMPLES).map(rung).collect(),
        false => [0.0].into_iter().chain(breaks.iter().map(|own| own.at)).chain([1.0]).map(rung).collect(),
    };
    let Some(samples) = samples else { bail!(Geometry, "it has no cross-section in places") };
    let middle = samples[samples.len() / 2];
    let (surface, rect, error) = match slid(&samples, accuracy.slack).or_else(|| turned(&samples, accuracy.slack)) {
        Some((kind, rect)) => {
            let surface = Surface::checked(kind)?;
            let miss = |point: DVec3| surface.nearest(point).map_or(accuracy.slack, |foot| foot.distance);
            let error = samples.iter().flat_map(|own| own.ends).map(miss).fold(0.0, f64::max);
            (surface, rect, error.min(2.0 * accuracy.slack))
        }
        None => {
            let (spline, error) = match middle.is_round {
                true => fitted(|t| rung(t).map(|own| arc(&own)), breaks, accuracy.wanted)?,
                false => fitted(|t| rung(t).map(|own| own.ends.map(|end| end.extend(1.0))), breaks, accuracy.wanted)?,
            };
            ensure!(error <= accuracy.worst, Geometry, "no spline follows it closer than {error:.1e}");
            (spline.into(), Rect::UNIT, error)
        }
    };
    let made = build::patch(&surface, rect, false)?;
    made.coedges().for_each(|coedge| coedge.edge.cover(2.0 * error));
    // A cone or a torus may end short of the middle of its rungs, but lies on one side of them all the same.
    let uv = if surface.is_analytic() { rect.mid() } else { made.sheet().locate(middle.middle).uv };
    let (point, nearest) = (surface.point(uv), |own: &&Rung| own.middle.distance(surface.point(uv)));
    let beside = crate::math::least_by(&samples, nearest).unwrap_or(&middle);
    let outward = match beside.is_round {
        true => (point - beside.centre) * beside.normal.dot(beside.middle - beside.centre),
        false => beside.normal,
    };
    let Some(normal) = made.normal(uv) else { bail!(Geometry, "it has no normal at {point}") };
    Ok(made.flipped_if(normal.dot(outward) < 0.0))
}

/// The spline over the unit square, with u along the ribbon, and its error. `net` gives the homogeneous control points of
/// the Bezier curve across it.
fn fitted<const N: usize>(
    net: impl Fn(f64) -> Option<[DVec4; N]>,
    breaks: &[Break],
    tolerance: f64,
) -> Result<(SplineSurface, f64)> {
    let distance = |own: &[DVec4; N], theirs: &[DVec4; N]| {
        let gaps = own.iter().zip(theirs).map(|(a, b)| (a.truncate() / a.w).distance(b.truncate() / b.w));
        gaps.fold(0.0, |worst: f64, gap| if gap.is_nan() { f64::INFINITY } else { worst.max(gap) })
    };
    let rows = |t: f64| net(t).unwrap_or([DVec4::NAN; N]);
    let (basis, mut rows, error) = fit::best_rows(Interval::UNIT, breaks, tolerance, rows, distance)
        .map_err(|_| error!(Geometry, "it has no cross-section in places"))?;
    // The borders are polynomial, and rounding must not make them look otherwise.
    [0, N - 1].into_iter().for_each(|k| rows[k].iter_mut().for_each(|point| point.w = 1.0));
    Ok((SplineSurface::from_fn([basis, Basis::bezier(N)?], |i, j| rows[j][i]), error))
}

/// The arc of a rung as a rational cubic. Its weights, unlike the quadratic's, stay well above 0 up to a half turn.
fn arc(rung: &Rung) -> [DVec4; 4] {
    let [left, right] = rung.ends;
    let weight = (0.5 * angle_between(left - rung.centre, right - rung.centre)).cos();
    // This is the corner of the tangents, times its weight. It is written from the chord so that it closes up at a tip.
    let bulge = (1.0 + weight) * (rung.middle - left.midpoint(right));
    let apex = (weight * left.midpoint(right) + bulge).extend(weight);
    let [left, right] = [left, right].map(|end| end.extend(1.0));
    [left, (left + 2.0 * apex) / 3.0, (2.0 * apex + right) / 3.0, right]
}

/// The cylinder or the plane of rungs that slide along a line.
fn slid(rungs: &[Rung], slack: f64) -> Option<(SurfaceKind, Rect)> {
    let (first, last) = (&rungs[0], &rungs[rungs.len() - 1]);
    let (way, length) = (last.centre - first.centre).normalize_and_length();
    let is_copy = |rung: &Rung| {
        let shift = (rung.centre - first.centre).project_onto_normalized(way);
        rung.points().into_iter().zip(first.points()).all(|(own, theirs)| own.distance(theirs + shift) <= slack)
    };
    let [left, right] = first.ends;
    (rungs.iter().all(is_copy) && (right - left).dot(way).abs() <= slack).then_some(())?;
    if !first.is_round {
        let frame = Frame::from_xy(left, way, right - left).ok()?;
        return Some((
            SurfaceKind::Plane(frame),
            Rect::new(Interval::new(0.0, length), Interval::new(0.0, left.distance(right))),
        ));
    }
    let [from, to] = [left, right].map(|end| end - first.centre);
    let axis = way * from.cross(first.middle - first.centre).dot(way).signum();
    let frame = Frame::from_xy(first.centre, from.reject_from_normalized(axis), axis.cross(from)).ok()?;
    let rect = Rect::new(Interval::new(0.0, angle_between(from, to)), Interval::between(0.0, length * axis.dot(way)));
    Some((SurfaceKind::Cylinder { frame, radius: from.length() }, rect))
}

/// The torus, the cone or the cylinder of rungs that turn about an axis in their planes.
fn turned(rungs: &[Rung], slack: f64) -> Option<(SurfaceKind, Rect)> {
    let centres: Vec<DVec3> = rungs.iter().map(|rung| rung.centre).collect();
    let largest = 1e4 * centres[0].distance(centres[centres.len() / 2]);
    let (circle, sweep) = line_or_circle(&centres, slack, largest).filter(|_| centres.len() >= 4)?;
    let &CurveKind::Circle { frame, radius: major } = circle.kind() else { return None };
    // In the plane of a meridian: x is the distance from the axis, and y the height along it.
    let in_meridian = |rung: &Rung| {
        let meridian =
            Frame::from_xy(frame.origin, (rung.centre - frame.origin).reject_from_normalized(frame.z), frame.z).ok()?;
        Some(rung.points().map(|point| meridian.local(point)))
    };
    let profile = in_meridian(&rungs[0])?.map(|point| point.with_z(0.0));
    let is_copy =
        |points: [DVec3; 3]| points.into_iter().zip(profile).all(|(own, theirs)| own.distance(theirs) <= slack);
    rungs.iter().all(|rung| in_meridian(rung).is_some_and(is_copy)).then_some(())?;
    let [left, middle, right] = profile.map(DVec3::truncate);
    if rungs[0].is_round {
        let [left, middle] = [left, middle].map(|point| point - major * DVec2::X);
        let (centre, half) = (middle.to_angle().rem_euclid(2.0 * PI), left.angle_to(middle).abs());
        let mut across = Interval::new(centre - half, centre + half);
        // A tube that reaches its axis ends there.
        if major < left.length() {
            let limit = (-major / left.length()).acos();
            let turns = 2.0 * PI * (centre / (2.0 * PI)).round();
            let outer = across.meet(Interval::new(turns - limit, turns + limit));
            across = if outer.length() > 1e-6 { outer } else { across };
        }
        return Some((SurfaceKind::Torus { frame, major, minor: left.length() }, Rect::new(sweep, across)));
    }
    let (wide, narrow) = if left.x > right.x { (left, right) } else { (right, left) };
    let (frame, step) = (frame.at(frame.origin + wide.y * frame.z), narrow - wide);
    if step.x.abs() <= slack {
        return Some((
            SurfaceKind::Cylinder { frame, radius: wide.x },
            Rect::new(sweep, Interval::between(0.0, step.y)),
        ));
    }
    // A chamfer that is wider than the round that it follows ends at the cone's apex, and its neighbours meet above that.
    let length = step.length().copysign(step.y) * (wide.x / -step.x).min(1.0);
    let cone = SurfaceKind::Cone { frame, angle: (step.x / step.y).atan(), radius: wide.x };
    (step.y.abs() > 1e-6 * step.length()).then_some((cone, Rect::new(sweep, Interval::between(0.0, length))))
}
