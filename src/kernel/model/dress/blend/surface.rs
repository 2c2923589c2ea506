//! The face that the sections of a stretch sweep out.
//!
//! It is a plane, a cylinder, a cone, a sphere or a torus wherever the sections are copies of one another. Otherwise it is a
//! spline that is fitted along the blend and exact across it: a line, or the rational cubic of a circular arc.

use std::cell::RefCell;
use std::f64::consts::PI;

use glam::DVec4;
use rustc_hash::FxHashMap;

use super::march::{Run, Stretch};
use super::section::{Section, Solver};
use crate::error::Result;
use crate::geom::interpolate::{self, End, Ends};
use crate::geom::{Basis, Break, CurveKind, SplineCurve, SplineSurface, Surface, SurfaceKind, fit, line_or_circle};
use crate::math::tolerance::{FIT, LINEAR};
use crate::math::{DVec2, DVec3, Frame, Interval, Rect, angle_between, shares};
use crate::model::dress::course::SMOOTH;
use crate::model::dress::sphere;
use crate::topo::{Face, build};

/// The stretch in parts that each turn by no more than `most`.
fn parts(stretch: Stretch, most: f64) -> Vec<Stretch> {
    let turn: f64 = stretch.windows(2).map(|pair| angle_between(pair[0].heading, pair[1].heading)).sum();
    if turn <= most || stretch.len() < 3 {
        return vec![stretch];
    }
    let middle = stretch.len() / 2;
    [&stretch[..=middle], &stretch[middle..]].into_iter().flat_map(|half| parts(half.to_vec(), most)).collect()
}

/// The stretches of a run that each get a face.
///
/// No face may come round to itself. Nor are neighbours intersected, so where a run's ends may cross, as at the trailing
/// edge of a wing, there must be a face between those that have them.
pub fn pieces(solver: Solver, run: &Run) -> Vec<Stretch> {
    let most = |stretch: &Stretch| if solver.pivot(&stretch[0]).is_some() { 0.75 * PI } else { 1.6 * PI };
    let mut pieces: Vec<Stretch> =
        run.stretches.iter().flat_map(|stretch| parts(stretch.clone(), most(stretch))).collect();
    let turns_back = !run.is_closed && run.sections().any(|section| section.heading.dot(run.end(0).heading) < 0.0);
    let nodes = [0, 1].map(|end| solver.chain.end_leg(end).point(end as f64));
    let may_cross = turns_back && nodes[0].distance(nodes[1]) < 4.0 * run.end(0).setback().max(run.end(1).setback());
    while may_cross
        && (1..3).contains(&pieces.len())
        && let Some(longest) = (0..pieces.len()).max_by_key(|&i| pieces[i].len()).filter(|&i| pieces[i].len() > 2)
    {
        let (whole, middle) = (pieces[longest].clone(), pieces[longest].len() / 2);
        pieces.splice(longest..=longest, [whole[..=middle].to_vec(), whole[middle..].to_vec()]);
    }
    pieces
}

/// A flat face across the end of a run, which faces away from it if the blend is concave.
pub fn stop(section: &Section, end: usize, sign: f64) -> Result<Face> {
    let [left, right] = section.ends();
    let frame = Frame::from_xy(left.midpoint(right), right - left, sign * section.normal())?;
    let (half, height) = (0.5 * left.distance(right), section.middle().distance(frame.origin) + section.depth());
    let rect = Rect::new(Interval::new(-half, half), Interval::new(0.0, height)).widened(0.31);
    let outward = sign * [1.0, -1.0][end] * section.heading;
    build::patch(&Surface::plane(frame), rect, frame.z.dot(outward) < 0.0)
}

pub fn face(solver: Solver, stretch: &[Section]) -> Result<Face> {
    let (first, last) = (&stretch[0], &stretch[stretch.len() - 1]);
    if first.is_carried {
        let Some((kind, rect)) = slid(stretch, 1e-2 * solver.chain.size()) else {
            bail!(Geometry, "it cannot be followed past {}", first.middle())
        };
        return facing(build::patch(&Surface::checked(kind)?, rect, false)?, first);
    }
    if let Some((side, _)) = solver.pivot(first) {
        let corners = [first.contacts[1 - side].point, first.contacts[side].point, last.contacts[side].point];
        return sphere::polygon(first.centre, &corners, solver.chain.sign() > 0.0);
    }
    let sweep = Sweep::new(solver, stretch)?;
    let samples: Option<Vec<Section>> = Interval::UNIT.steps(8).map(|t| sweep.section(t)).collect();
    let faces = first.faces().map(|face| solver.supports.face(face));
    // Faces that were meant to be parallel or coaxial are so only within the tolerance of their edges.
    let slack = (0.25 * FIT).max(0.25 * (solver.chain.leg_at(first.position).0.crease.edge.tolerance() - LINEAR));
    let exact = samples.and_then(|samples| {
        let all: Vec<Section> = if stretch.len() > samples.len() { stretch.to_vec() } else { samples };
        slid(&all, slack).or_else(|| turned(&all, slack))
    });
    let (surface, rect, error) = match exact {
        Some((kind, rect)) => {
            let surface = Surface::checked(kind)?;
            let miss = |point: DVec3| surface.nearest(point).map_or(slack, |foot| foot.distance);
            let error = stretch.iter().flat_map(Section::ends).map(miss).fold(0.0, f64::max);
            (surface, rect, error.min(2.0 * slack))
        }
        None => {
            // The normals of a spline are too rough for the tolerance of new topology.
            let share = if faces.iter().all(|face| face.surface().is_analytic()) { 2e-8 } else { 2e-6 };
            let (spline, error) = sweep.fitted(FIT.max(share * solver.chain.size()))?;
            (spline.into(), Rect::UNIT, error)
        }
    };
    let Some(middle) = sweep.section(0.5) else { bail!(Geometry, "it has no section near {}", first.middle()) };
    let made = build::patch(&surface, rect, false)?;
    made.coedges().for_each(|coedge| coedge.edge.cover(2.0 * error));
    facing(made, &middle)
}

/// The face, turned to point out of the material at one of its sections.
fn facing(face: Face, section: &Section) -> Result<Face> {
    let normal = face.normal(face.sheet().probe(section.middle(), face.rect().mid()).uv);
    let Some(normal) = normal else { bail!(Geometry, "it has no normal at {}", section.middle()) };
    Ok(face.flipped_if(normal.dot(section.normal()) < 0.0))
}

/// The sections of a stretch as a function of a parameter from 0 to 1. A cubic through the marched centres only places the
/// planes, in which each section is solved exactly.
struct Sweep<'a> {
    solver: Solver<'a>,
    stations: Vec<Section>,
    parameters: Vec<f64>,
    guide: SplineCurve,
    known: RefCell<FxHashMap<u64, Option<Section>>>,
}

impl<'a> Sweep<'a> {
    fn new(mut solver: Solver<'a>, stretch: &[Section]) -> Result<Self> {
        /// A step that is shorter than this share of the one before or after it would make the cubic swing.
        const UNEVEN: f64 = 0.2;
        let gap = |pair: &[Section]| pair[0].centre.distance(pair[1].centre);
        let mut stations = stretch.to_vec();
        while let Some(short) = (0..stations.len() - 1).find(|&i| {
            let beside =
                [i.wrapping_sub(1), i + 1].into_iter().filter_map(|other| stations.get(other..other.wrapping_add(2)));
            beside.map(gap).any(|other| gap(&stations[i..]) < UNEVEN * other) && (i == 0 || i + 2 == stations.len())
        }) {
            stations.remove(short.max(1));
        }
        if let [first, last] = stations[..] {
            stations.splice(
                1..1,
                solver.solve(&first, first.centre.midpoint(last.centre), (last.centre - first.centre).normalize()),
            );
        }
        let is_tip = |section: &Section| angle_between(section.feet[0].normal, section.feet[1].normal) <= SMOOTH;
        if stations.iter().any(is_tip) {
            // Near a tip the two offsets cross at next to no angle, and any gap between the faces would throw the centre far.
            let loosest =
                stations[0].faces().map(|face| solver.supports.face(face).loosest()).into_iter().fold(0.0, f64::max);
            solver.damping = (loosest / solver.chain.size()).sqrt().min(SMOOTH);
        }
        let parameters = shares(stations.windows(2).map(gap));
        let centres: Vec<DVec3> = stations.iter().map(|station| station.centre).collect();
        let end = if centres.len() > 2 { End::Parabola } else { End::Chord };
        let guide = interpolate::cubic(&parameters, &centres, Ends::Open([end; 2]))?;
        Ok(Self { solver, stations, parameters, guide, known: RefCell::default() })
    }

    fn section(&self, t: f64) -> Option<Section> {
        if t <= 0.0 || t >= 1.0 {
            return Some(self.stations[if t <= 0.0 { 0 } else { self.stations.len() - 1 }]);
        }
        *self.known.borrow_mut().entry(t.to_bits()).or_insert_with(|| {
            let after = self.parameters.partition_point(|&own| own < t);
            let nearer = if t - self.parameters[after - 1] < self.parameters[after] - t { after - 1 } else { after };
            let [origin, velocity] = self.guide.jet(t);
            self.solver.solve(&self.stations[nearer], origin, velocity.try_normalize()?)
        })
    }

    /// The spline over the unit square, with u along the blend, and its error.
    fn fitted(&self, tolerance: f64) -> Result<(SplineSurface, f64)> {
        /// Where the curvature of a face jumps, the contact has a kink. The fit may be out by this share of the size there.
        const WORST: f64 = 3e-4;
        let (spline, error) = match self.stations[0].is_round {
            true => self.fitted_rows(tolerance, arc)?,
            false => self.fitted_rows(tolerance, |section| section.ends().map(|end| end.extend(1.0)))?,
        };
        ensure!(
            error <= tolerance.max(WORST * self.solver.chain.size()),
            Geometry,
            "no spline follows it closer than {error:.1e}"
        );
        Ok((spline, error))
    }

    /// `net` gives the homogeneous control points of the Bezier curve across a section.
    fn fitted_rows<const N: usize>(
        &self,
        tolerance: f64,
        net: impl Fn(&Section) -> [DVec4; N],
    ) -> Result<(SplineSurface, f64)> {
        let inner = &self.parameters[1..self.parameters.len() - 1];
        let breaks: Vec<Break> = inner.iter().map(|&at| Break { at, continuity: 2 }).collect();
        let rows = |t: f64| self.section(t).map_or([DVec4::NAN; N], |section| net(&section));
        let distance = |own: &[DVec4; N], theirs: &[DVec4; N]| {
            let gaps = own.iter().zip(theirs).map(|(a, b)| (a.truncate() / a.w).distance(b.truncate() / b.w));
            gaps.fold(0.0, |worst: f64, gap| if gap.is_nan() { f64::INFINITY } else { worst.max(gap) })
        };
        let (basis, mut rows, error) = fit::best_rows(Interval::UNIT, &breaks, tolerance, rows, distance)?;
        // The contact curves are polynomial, and rounding must not make them look otherwise.
        [0, N - 1].into_iter().for_each(|k| rows[k].iter_mut().for_each(|point| point.w = 1.0));
        Ok((SplineSurface::from_fn([basis, Basis::bezier(N)?], |i, j| rows[j][i]), error))
    }
}

/// The arc of a section as a rational cubic. Its weights, unlike the quadratic's, stay well above 0 up to a half turn.
fn arc(section: &Section) -> [DVec4; 4] {
    let [left, right] = section.ends();
    let weight = (0.5 * angle_between(left - section.centre, right - section.centre)).cos();
    // This is the corner of the tangents, times its weight. It is written from the chord so that it closes up at a tip.
    let bulge = (1.0 + weight) * (section.middle() - left.midpoint(right));
    let apex = (weight * left.midpoint(right) + bulge).extend(weight);
    let [left, right] = [left, right].map(|end| end.extend(1.0));
    [left, (left + 2.0 * apex) / 3.0, (2.0 * apex + right) / 3.0, right]
}

/// The cylinder or the plane of sections that slide along a line.
fn slid(sections: &[Section], slack: f64) -> Option<(SurfaceKind, Rect)> {
    let (first, last) = (&sections[0], &sections[sections.len() - 1]);
    let (way, length) = (last.centre - first.centre).normalize_and_length();
    let is_copy = |section: &Section| {
        let shift = (section.centre - first.centre).project_onto_normalized(way);
        section.points().into_iter().zip(first.points()).all(|(own, theirs)| own.distance(theirs + shift) <= slack)
    };
    let [left, right] = first.ends();
    (sections.iter().all(is_copy) && (right - left).dot(way).abs() <= slack).then_some(())?;
    if !first.is_round {
        let frame = Frame::from_xy(left, way, right - left).ok()?;
        return Some((
            SurfaceKind::Plane(frame),
            Rect::new(Interval::new(0.0, length), Interval::new(0.0, left.distance(right))),
        ));
    }
    let [from, to] = [left, right].map(|end| end - first.centre);
    let axis = way * from.cross(first.middle() - first.centre).dot(way).signum();
    let frame = Frame::from_xy(first.centre, from.reject_from_normalized(axis), axis.cross(from)).ok()?;
    let rect = Rect::new(Interval::new(0.0, angle_between(from, to)), Interval::between(0.0, length * axis.dot(way)));
    Some((SurfaceKind::Cylinder { frame, radius: from.length() }, rect))
}

/// The torus, the cone or the cylinder of sections that turn about an axis in their planes.
fn turned(sections: &[Section], slack: f64) -> Option<(SurfaceKind, Rect)> {
    let centres: Vec<DVec3> = sections.iter().map(|section| section.centre).collect();
    let largest = 1e4 * centres[0].distance(centres[centres.len() / 2]);
    let (circle, sweep) = line_or_circle(&centres, slack, largest).filter(|_| centres.len() >= 4)?;
    let &CurveKind::Circle { frame, radius: major } = circle.kind() else { return None };
    // In the plane of a meridian: x is the distance from the axis, and y the height along it.
    let in_meridian = |section: &Section| {
        let meridian =
            Frame::from_xy(frame.origin, (section.centre - frame.origin).reject_from_normalized(frame.z), frame.z)
                .ok()?;
        Some(section.points().map(|point| meridian.local(point)))
    };
    let profile = in_meridian(&sections[0])?.map(|point| point.with_z(0.0));
    let is_copy =
        |points: [DVec3; 3]| points.into_iter().zip(profile).all(|(own, theirs)| own.distance(theirs) <= slack);
    sections.iter().all(|section| in_meridian(section).is_some_and(is_copy)).then_some(())?;
    let [left, middle, right] = profile.map(DVec3::truncate);
    if sections[0].is_round {
        let [left, middle] = [left, middle].map(|point| point - major * DVec2::X);
        let (centre, half) = (middle.to_angle().rem_euclid(2.0 * PI), left.angle_to(middle).abs());
        let across = Interval::new(centre - half, centre + half);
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
