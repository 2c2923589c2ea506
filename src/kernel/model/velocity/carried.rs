//! Sweeps along a spine, and screw motions.
//!
//! On each leg the profile rides in a frame. When a parameter changes, the frame at each place moves a little, rigidly:
//! by a *twist*. A point of the result has the velocity of the profile's own point, turned with the frame; and the twist
//! of the frame there, less that at the start of the leg, plus the one that the legs before have given the profile.

use std::sync::Arc;

use glam::DAffine3;

use super::carrier::Carrier;
use super::field::Law;
use super::inherit::{Descent, unknown};
use super::{Field, Movement, Probe, Size, Velocities, edge_point, inner_point};
use crate::error::Result;
use crate::geom::moving::Pose;
use crate::geom::{Curve, CurveKind};
use crate::math::quadrature::integrate_by;
use crate::math::tolerance::{LINEAR, ROUNDING};
use crate::math::{DVec2, DVec3, Dual, Dual3, Interval, Order, Transform, Vector, least_by, solve_symmetric};
use crate::model::sweep::{self, Leg, Profile, Screw, Steering};
use crate::topo::{Edge, EdgeMotion, History, Index, Loop};

/// The velocities of a rigid motion.
#[derive(Clone, Copy, Default)]
struct Twist {
    spin: DVec3,
    /// The velocity at the origin.
    drift: DVec3,
}

impl Twist {
    fn about(point: Dual3, spin: DVec3) -> Self {
        Self { spin, drift: point.rate - spin.cross(point.value) }
    }

    /// That of the axes of a frame, and of a point that goes with them.
    fn of_frame(point: Dual3, axes: [Dual3; 3]) -> Self {
        Self::about(point, 0.5 * axes.iter().map(|axis| axis.value.cross(axis.rate)).sum::<DVec3>())
    }

    fn of_pose(pose: &Pose) -> Self {
        Self::of_frame(pose.point(Dual3::ZERO), DVec3::AXES.map(|axis| pose.direction(axis.into())))
    }

    fn at(self, point: DVec3) -> DVec3 {
        self.drift + self.spin.cross(point)
    }

    fn plus(self, factor: f64, other: Self) -> Self {
        Self { spin: self.spin + factor * other.spin, drift: self.drift + factor * other.drift }
    }

    /// The same motion, of what a map has moved.
    fn mapped(self, map: &DAffine3) -> Self {
        Self::about(Dual3::new(map.translation, map.transform_vector3(self.drift)), map.transform_vector3(self.spin))
    }
}

/// The frame along one edge of a spine.
struct Rail {
    edge: Edge,
    forward: bool,
    steering: Steering,
    /// For each parameter.
    motions: Vec<EdgeMotion>,
    /// Values of t, each with the spin about the tangent that an untwisted frame has gathered up to it.
    rolls: Vec<(f64, Vec<f64>)>,
}

impl Rail {
    fn new(edge: &Edge, forward: bool, steering: Steering, motions: Vec<EdgeMotion>) -> Self {
        let curve = edge.curve().expect("a leg has a curve");
        // A plane curve is followed without a twist, whatever was asked for.
        let is_flat = |&t: &f64| {
            let [_, first, second, third] = curve.jet(t);
            first.cross(second).dot(third).abs() <= 1e-9 * first.length() * second.length() * third.length()
        };
        let is_untwisted = steering == Steering::Frenet && edge.samples().iter().all(is_flat);
        let steering = if is_untwisted { Steering::Untwisted } else { steering };
        let rolls = vec![(edge.range().lo, vec![0.0; motions.len()])];
        let mut rail = Self { edge: edge.clone(), forward, steering, motions, rolls };
        for t in edge.samples().into_iter().skip(1).filter(|_| steering == Steering::Untwisted) {
            rail.rolls.push((t, (0..rail.motions.len()).map(|k| rail.roll(k, t)).collect()));
        }
        rail
    }

    fn curve(&self) -> &Curve {
        self.edge.curve().expect("a leg has a curve")
    }

    fn jet(&self, parameter: usize, t: Dual) -> [Dual3; 3] {
        self.motions[parameter].curve.as_ref().expect("a leg has a curve").jet(self.curve(), t)
    }

    /// A frame that does not turn about the tangent T is the parallel transport of the first one. When the curve changes,
    /// it rolls by the area that T sweeps on the unit sphere: the integral of (dT/dp x dT/dt) . T.
    fn roll(&self, parameter: usize, t: f64) -> f64 {
        let (from, before) = &self.rolls[self.rolls.partition_point(|own| own.0 <= t).max(1) - 1];
        if self.curve().is_line() || self.motions[parameter].curve.as_ref().is_some_and(|own| own.is_still()) {
            return 0.0;
        }
        let swept = |t: f64| {
            let [_, first, second] = self.jet(parameter, t.into());
            [first.rate.cross(second.value).dot(first.value) / first.value.length().powi(3)]
        };
        before[parameter]
            + integrate_by(Interval::new(*from, t), (1e-5, 1e-9), true, |rule, piece| rule.apply(piece, swept))[0]
    }

    fn twist(&self, parameter: usize, t: Dual) -> Twist {
        let [point, first, second] = self.jet(parameter, t);
        let tangent = first.unit();
        match self.steering {
            Steering::Fixed => Twist::about(point, DVec3::ZERO),
            Steering::Untwisted => {
                Twist::about(point, tangent.value.cross(tangent.rate) + tangent.value * self.roll(parameter, t.value))
            }
            Steering::Frenet => {
                let normal = second.across(tangent).unit();
                Twist::of_frame(point, [tangent, normal, tangent.cross(normal)])
            }
        }
    }

    /// The t at its start, 0, or at its end, 1, in the direction of the spine.
    fn end(&self, parameter: usize, end: usize) -> Dual {
        self.motions[parameter].range[if self.forward { end } else { 1 - end }]
    }

    fn heading(&self, parameter: usize, end: usize) -> [Dual3; 2] {
        let [point, first, _] = self.jet(parameter, self.end(parameter, end));
        [point, first.unit() * if self.forward { 1.0 } else { -1.0 }]
    }
}

/// The numbers of a screw motion, as they are for each parameter.
#[derive(Clone)]
pub struct ScrewRates {
    pub origin: Vec<Dual3>,
    /// A unit vector.
    pub axis: Vec<Dual3>,
    /// In radians.
    pub angle: Size,
    pub rise: Size,
}

impl ScrewRates {
    /// Where a share of the motion leaves a point.
    fn point(&self, parameter: usize, share: Dual, point: Dual3) -> Dual3 {
        let (origin, axis) = (self.origin[parameter], self.axis[parameter]);
        Pose::rotation(origin, axis, self.angle.dual(parameter) * share).point(point)
            + axis * (self.rise.dual(parameter) * share)
    }

    fn twist(&self, parameter: usize, share: f64) -> Twist {
        let origin = self.point(parameter, share.into(), Dual3::ZERO);
        Twist::of_frame(origin, DVec3::AXES.map(|axis| self.point(parameter, share.into(), axis.into()) - origin))
    }
}

/// What moves the frames of a leg.
enum Frames {
    Spine {
        rail: Rail,
        start: DVec3,
    },
    /// About the corner's axis at a kink: for each parameter, the point, the axis and the whole angle.
    Corner(Vec<(Dual3, Dual3, Dual)>),
    /// Straight on from the end of a leg, with the frame there.
    Straight(Vec<Twist>),
    /// Over a range of the shares of the whole motion.
    Screw(ScrewRates, Interval),
}

/// A leg, with all that is needed for the velocities on it.
struct Stage {
    leg: Leg,
    /// Where the profile is at its start.
    pose: Transform,
    frames: Frames,
    /// For each parameter, the profile's twist at the start, less the frame's.
    rests: Vec<Twist>,
}

impl Stage {
    /// `before` has the profile's twists at the start.
    fn new(leg: Leg, pose: Transform, frames: Frames, before: &[Twist]) -> Self {
        let mut stage = Self { leg, pose, frames, rests: Vec::new() };
        stage.rests = before.iter().enumerate().map(|(k, own)| own.plus(-1.0, stage.frame_at_end(k, 0))).collect();
        stage
    }

    fn frame_at_end(&self, parameter: usize, end: usize) -> Twist {
        match &self.frames {
            Frames::Spine { rail, .. } => rail.twist(parameter, rail.end(parameter, end)),
            Frames::Corner(corners) => {
                let (point, axis, angle) = corners[parameter];
                Twist::of_pose(&Pose::rotation(point, axis, angle * end as f64))
            }
            Frames::Straight(twists) => twists[parameter],
            Frames::Screw(screw, shares) => screw.twist(parameter, shares.ends()[end]),
        }
    }

    /// The profile's twists at the end.
    fn after(&self) -> Vec<Twist> {
        let map = self.leg.maps(self.leg.range().hi)[0];
        self.rests.iter().enumerate().map(|(k, rest)| self.frame_at_end(k, 1).plus(1.0, rest.mapped(&map))).collect()
    }

    /// The profile's twists at `s`. They may leave out a slide along the leg, which changes no shape.
    fn twists(&self, s: f64) -> Vec<Twist> {
        let map = self.leg.maps(s)[0];
        let frames: Vec<Twist> = match &self.frames {
            Frames::Spine { rail, start } => {
                // At a mitre a straight leg is longer than its edge.
                let point = map.transform_point3(*start);
                let t = Carrier::from(&rail.edge).locate(point, 0.0, None).uv.x;
                (0..self.rests.len()).map(|k| rail.twist(k, t.into())).collect()
            }
            Frames::Corner(corners) => {
                corners.iter().map(|own| Twist::of_pose(&Pose::rotation(own.0, own.1, s.into()))).collect()
            }
            Frames::Straight(twists) => twists.clone(),
            Frames::Screw(screw, shares) => {
                (0..self.rests.len()).map(|k| screw.twist(k, shares.at(self.leg.range().fraction(s)))).collect()
            }
        };
        frames.iter().zip(&self.rests).map(|(frame, rest)| frame.plus(1.0, rest.mapped(&map))).collect()
    }
}

/// What an edge or a node of the profile covers on one leg.
struct Carried {
    source: Field,
    stage: Arc<Stage>,
    /// The t's of the edge to start a search from.
    samples: Vec<f64>,
}

impl Carried {
    fn new(source: Field, edge: Option<&Edge>, stage: &Arc<Stage>) -> Self {
        Self { source, stage: stage.clone(), samples: edge.map_or(vec![0.0], Edge::samples) }
    }

    /// The point of the profile at t, and the derivative.
    fn source_jet(&self, t: f64) -> [DVec3; 2] {
        match self.source.carrier() {
            Carrier::Curve(strand) => strand.jet(t),
            other => [other.locate(DVec3::ZERO, 0.0, None).point, DVec3::ZERO],
        }
    }

    /// From a start, the (t, s) that is nearest to a point, and by how much it misses.
    fn descend(&self, mut at: DVec2, point: DVec3) -> (DVec2, f64) {
        const MOST_STEPS: usize = 30;
        let (Stage { leg, pose, .. }, mut miss) = (&*self.stage, f64::INFINITY);
        let limits = if let Leg::Glide(_) = leg { leg.range() } else { Interval::ALL };
        for _ in 0..MOST_STEPS {
            let ([own, tangent], [map, pace]) = (self.source_jet(at.x), leg.maps(at.y));
            let (gap, by_s) = (point - map.transform_point3(pose.point(own)), pace.transform_point3(pose.point(own)));
            let by_t = map.transform_vector3(pose.direction(tangent));
            let form = [by_t.length_squared(), by_t.dot(by_s), by_s.length_squared()];
            let step = solve_symmetric(form, DVec2::new(by_t.dot(gap), by_s.dot(gap)));
            let step = step.unwrap_or(DVec2::Y * by_s.dot(gap) / by_s.length_squared());
            miss = gap.length();
            if !step.is_finite()
                || (step.x * by_t + step.y * by_s).length() <= ROUNDING * (point.length() + own.length())
            {
                break;
            }
            at = DVec2::new(at.x + step.x, limits.clamp(at.y + step.y));
        }
        (at, miss)
    }

    fn search(&self, point: DVec3) -> (DVec2, f64) {
        const MOST_STARTS: usize = 6;
        let Stage { leg, pose, .. } = &*self.stage;
        let points: Vec<DVec3> = self.samples.iter().map(|&t| pose.point(self.source_jet(t)[0])).collect();
        let mut starts = Vec::new();
        for s in leg.stations() {
            let back = leg.maps(s)[0].inverse().transform_point3(point);
            let gap = |own: DVec3| match leg {
                Leg::Shift { direction, .. } => (own - back).reject_from_normalized(*direction).length(),
                _ => own.distance(back),
            };
            starts.extend(self.samples.iter().zip(&points).map(|(&t, &own)| (DVec2::new(t, s), gap(own))));
        }
        starts.order_by(|start| start.1);
        let mut best = (DVec2::ZERO, f64::INFINITY);
        for found in starts.iter().take(MOST_STARTS).map(|start| self.descend(start.0, point)) {
            best = if found.1 < best.1 { found } else { best };
            if best.1 <= NEAR {
                break;
            }
        }
        best
    }

    /// How ill it fits a point: by its distance, and far less by being beyond the leg or the edge. A flat wall
    /// may be in one plane with those of other legs.
    fn misfit(&self, point: DVec3) -> f64 {
        let ((at, miss), range) = (self.search(point), self.stage.leg.range());
        let is_filler = matches!(self.stage.frames, Frames::Straight(_));
        let is_beside = at.x < self.samples[0] || at.x > self.samples[self.samples.len() - 1];
        let beyond = if is_filler { 0.5 } else { f64::from(!range.contains(at.y)) } + 0.75 * f64::from(is_beside);
        miss.max(NEAR) + beyond * NEAR
    }
}

/// A point that is this near to what is swept is on it.
const NEAR: f64 = 100.0 * LINEAR;

impl Law for Carried {
    fn velocities(&self, _: &Field, point: DVec3, probe: &mut Probe) -> Result<Vec<DVec3>> {
        let again = probe.recall(self).map(|last| self.descend(last, point));
        let range = Interval::new(self.samples[0], self.samples[self.samples.len() - 1]);
        let is_own = |at: DVec2| range.contains(at.x) && self.stage.leg.range().contains(at.y);
        let at = again.filter(|found| found.1 <= NEAR && is_own(found.0)).unwrap_or_else(|| self.search(point)).0;
        probe.memory(self).insert_entry(at);
        self.source.suggest(at.with_y(0.0), probe);
        let (map, own) = (self.stage.leg.maps(at.y)[0], self.source.velocities(self.source_jet(at.x)[0], probe)?);
        let carried =
            |(own, twist): (DVec3, Twist)| map.transform_vector3(self.stage.pose.direction(own)) + twist.at(point);
        Ok(own.into_iter().zip(self.stage.twists(at.y)).map(carried).collect())
    }
}

/// The place of a profile, with the twists that it has there.
fn movement(pose: Transform, twists: &[Twist]) -> Movement {
    let moving = |twist: &Twist| {
        let columns = DVec3::AXES.map(|axis| pose.direction(axis)).map(|own| Dual3::new(own, twist.spin.cross(own)));
        let shift = Dual3::new(pose.point(DVec3::ZERO), twist.at(pose.point(DVec3::ZERO)));
        let rows: Vec<Dual> = (0..12).map(|k| columns.get(k % 4).unwrap_or(&shift).parts()[k / 4]).collect();
        Pose::from_rows(&rows)
    };
    Movement::new(pose, twists.iter().map(moving).enumerate().collect())
}

impl Velocities {
    /// Those of a profile that was swept along a spine. With `has_corners` it was turned at each kink.
    pub fn swept_along(
        &self,
        (profile, spine, steering): (&Profile, &Loop, Steering),
        has_corners: bool,
        index: &Index,
        history: &History,
    ) -> Result<Self> {
        let has_corners = has_corners && steering != Steering::Fixed;
        let coedges: Vec<_> = spine.coedges().iter().filter(|coedge| !coedge.edge.is_degenerate()).collect();
        let legs = sweep::legs(spine, steering, profile, has_corners)?;
        ensure!(legs.len() == coedges.len(), NoData, "the spine has a kink inside an edge");
        let rail = |place: usize| {
            let own = coedges[place % coedges.len()];
            self.edge_motions(&own.edge).map(|motions| Rail::new(&own.edge, own.forward, steering, motions))
        };
        let (mut stages, mut twists, mut pose) = (Vec::new(), vec![Twist::default(); self.count], Transform::IDENTITY);
        for (place, (leg, kink)) in legs.into_iter().enumerate() {
            let (own, end) = (rail(place)?, pose.then(&leg.end()));
            let arrivals: Vec<_> = (0..self.count).map(|k| own.heading(k, 1)).collect();
            stages.push(Stage::new(leg, pose, Frames::Spine { rail: own, start: coedges[place].point(0.0) }, &twists));
            (twists, pose) = (stages[stages.len() - 1].after(), end);
            if !has_corners || place + 1 == coedges.len() && !spine.is_closed() {
                continue;
            }
            let next = rail(place + 1)?;
            let corner = |(k, [point, before]): (usize, &[Dual3; 2])| {
                let axis = before.cross(next.heading(k, 0)[1]);
                (*point, axis, axis.length().atan2(before.dot(next.heading(k, 0)[1])))
            };
            let corners: Vec<_> = arrivals.iter().enumerate().map(corner).collect();
            let Some(kink) = kink else {
                let turning = corners.iter().position(|own| own.1.rate.length() > 1e-7 * (1.0 + own.0.rate.length()));
                let Some(k) = turning else { continue };
                bail!(
                    Degenerate,
                    "there is no derivative by parameter {}: the spine gets a kink at {:.6}",
                    k + 1,
                    corners[k].0.value
                )
            };
            let straight = |side: usize, pose: Transform, twists: &[Twist]| {
                let leg = Leg::Shift { direction: kink.tangents[side], length: 1.0 };
                Stage::new(leg, pose, Frames::Straight(twists.to_vec()), twists)
            };
            stages.push(straight(0, pose, &twists));
            let turn = Leg::Turn { origin: kink.point, axis: corners[0].1.value.normalize(), angle: kink.angle() };
            let (end, frames) =
                (pose.then(&turn.end()), corners.iter().map(|own| (own.0, own.1.unit(), own.2)).collect());
            stages.push(Stage::new(turn, pose, Frames::Corner(frames), &twists));
            (twists, pose) = (stages[stages.len() - 1].after(), end);
            stages.push(straight(1, pose, &twists));
        }
        // The sweep undoes the roll that a closed spine leaves, by an amount that has no rate here.
        let rolled = twists.iter().position(|twist| spine.is_closed() && twist.spin.length() > 1e-6);
        ensure!(rolled.is_none(), NoData, "parameter {} twists a closed spine", rolled.unwrap_or(0) + 1);
        self.staged(profile.parts(), stages, &movement(pose, &twists), index, history)
    }

    /// Those of a profile that was moved by a screw.
    pub fn screwed(
        &self,
        profile: &Profile,
        motion: Screw,
        rates: &ScrewRates,
        index: &Index,
        history: &History,
    ) -> Result<Self> {
        let (mut stages, mut twists, mut pose) = (Vec::new(), vec![Twist::default(); self.count], Transform::IDENTITY);
        let legs = sweep::screw_legs(profile, motion)?;
        let shares = crate::math::shares(legs.iter().map(|leg| leg.range().length()));
        for (leg, ends) in legs.into_iter().zip(shares.windows(2)) {
            let end = pose.then(&leg.end());
            stages.push(Stage::new(leg, pose, Frames::Screw(rates.clone(), Interval::new(ends[0], ends[1])), &twists));
            (twists, pose) = (stages[stages.len() - 1].after(), end);
        }
        self.staged(profile.parts(), stages, &movement(pose, &twists), index, history)
    }

    /// Those of a helix from a point, whose t is the angle. The curve is a fit, so its velocities are fitted too.
    pub fn of_helix(edge: &Edge, start: &[Dual3], screw: &ScrewRates) -> Result<Self> {
        let curve = edge.curve().expect("a helix has a curve");
        let CurveKind::Spline(spline) = curve.kind() else { bail!(NoData, "the helix is not a spline") };
        let knots = crate::geom::moving::Knots::new(spline.basis(), &[]);
        let (sites, mut made) = (knots.greville(), Self::new(start.len()));
        let factors = knots.collocation(&sites)?;
        let definition = |(k, &start): (usize, &Dual3)| {
            let mut control: Vec<Dual3> =
                sites.iter().map(|&t| screw.point(k, t / screw.angle.dual(k).abs(), start)).collect();
            factors.solve(&mut control);
            let control = control.iter().zip(spline.given_points()).map(|(own, given)| Dual3::new(given.0, own.rate));
            (k, crate::geom::moving::Definition::spline(&knots, control.collect()))
        };
        made.insert(edge.id(), Field::defined(edge, start.iter().enumerate().map(definition).collect()));
        for (node, share) in edge.nodes().iter().zip([0.0, 1.0]) {
            let velocities = start.iter().enumerate().map(|(k, &start)| screw.point(k, share.into(), start).rate);
            made.insert(node.id(), Field::of_point(node.point(), velocities.collect()));
        }
        Ok(made)
    }

    /// `far` is the place of the profile at the end.
    fn staged(
        &self,
        profile: &Index,
        stages: Vec<Stage>,
        far: &Movement,
        index: &Index,
        history: &History,
    ) -> Result<Self> {
        let stages: Vec<Arc<Stage>> = stages.into_iter().map(Arc::new).collect();
        let best = |sources: Vec<(Field, Option<&Edge>)>, point: DVec3| {
            let laws =
                stages.iter().flat_map(|stage| sources.iter().map(|own| Carried::new(own.0.clone(), own.1, stage)));
            least_by(laws.map(|law| (law.misfit(point), law)), |own| own.0)
                .filter(|own| own.0 <= 3.0 * NEAR)
                .map(|own| own.1)
        };
        let (mut faces, mut borders) = (Vec::new(), Self::new(self.count));
        for face in &index.faces {
            let point = inner_point(face).0;
            let Some(edge) = profile.find(history.sources(face.id())[0]).map(|place| &profile.edges[place]) else {
                let own = self.of_face(&profile.faces[0]);
                faces.push(if profile.faces[0].touches(point) { own } else { far.field(&own, face) });
                continue;
            };
            let law = best(vec![(self.of_edge(edge), Some(edge))], point);
            faces.push(law.map_or_else(|| unknown(face, "it is on no leg of the sweep"), |law| Field::new(face, law)));
            // The edges of a solid are where its faces meet.
            for own in face.coedges().map(|coedge| &coedge.edge).filter(|_| profile.faces.is_empty()) {
                let point = edge_point(own);
                let field = match () {
                    () if edge.touches(point) => Some(self.of_edge(edge)),
                    () if edge.touches(far.back(point)) => Some(far.field(&self.of_edge(edge), own)),
                    () => best(edge.nodes().iter().map(|node| (self.of_node(node), None)).collect(), point)
                        .map(|law| Field::new(own, law)),
                };
                field.into_iter().for_each(|field| borders.insert(own.id(), field));
            }
        }
        Descent { inputs: &borders, history: &History::default(), cutters: &Index::default() }.joined(
            index,
            &faces,
            |_| false,
        )
    }
}
