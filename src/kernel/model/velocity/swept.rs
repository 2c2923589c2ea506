//! Extrusions and rotations. A point of the result is the image of a point of the profile, some way along the motion.

use glam::DMat3;

use super::carrier::{Carrier, Strand};
use super::field::Law;
use super::{Field, Movement, Probe, Size, Velocities, edge_point, inner_point};
use crate::error::Result;
use crate::geom::moving::Pose;
use crate::math::tolerance::{LINEAR, ROUNDING};
use crate::math::{DVec2, DVec3, Dual, Dual3, Interval, Order, Transform, Vector, least_by};
use crate::topo::{Edge, History, Index};

/// A motion over a parameter s that starts at 0. Its vectors are given for each design parameter.
#[derive(Clone)]
enum Track {
    /// Along a unit direction; s is the distance.
    Shift { direction: Vec<Dual3> },
    /// About a unit axis; s is the angle, and is taken within half a turn of `middle`.
    Turn { origin: Vec<Dual3>, axis: Vec<Dual3>, middle: f64 },
}

impl Track {
    /// The s that brings `from` nearest to `to`, and the point that it would bring exactly there.
    fn undo(&self, from: DVec3, to: DVec3) -> (f64, DVec3) {
        match self {
            Self::Shift { direction } => {
                let s = (to - from).dot(direction[0].value);
                (s, to - s * direction[0].value)
            }
            Self::Turn { origin, axis, middle } => {
                let (origin, axis) = (origin[0].value, axis[0].value);
                let [start, end] = [from, to].map(|point| (point - origin).reject_from_normalized(axis));
                let angle = start.cross(end).dot(axis).atan2(start.dot(end));
                let s = Interval::new(*middle, *middle).grown(std::f64::consts::PI).wrap(angle, std::f64::consts::TAU);
                (s, origin + DMat3::from_axis_angle(axis, -s) * (to - origin))
            }
        }
    }

    /// The direction in which a point sets off; none on the axis of a turn.
    fn heading(&self, point: DVec3) -> DVec3 {
        match self {
            Self::Shift { direction } => direction[0].value,
            Self::Turn { origin, axis, .. } => axis[0].value.cross(point - origin[0].value).normalize_or_zero(),
        }
    }

    fn pose(&self, parameter: usize, s: Dual) -> Pose {
        match self {
            Self::Shift { direction } => Pose::translation(direction[parameter] * s),
            Self::Turn { origin, axis, .. } => Pose::rotation(origin[parameter], axis[parameter], s),
        }
    }

    fn moves_with(&self, parameter: usize) -> bool {
        match self {
            Self::Shift { direction } => direction[parameter].rate != DVec3::ZERO,
            Self::Turn { origin, axis, .. } => {
                origin[parameter].rate != DVec3::ZERO || axis[parameter].rate != DVec3::ZERO
            }
        }
    }

    fn transform(&self, s: f64) -> Transform {
        match self {
            Self::Shift { direction } => Transform::translation(s * direction[0].value),
            Self::Turn { origin, axis, .. } => Transform::rotation(origin[0].value, axis[0].value, s),
        }
    }
}

/// What an edge or a node of the profile covers.
struct Swept {
    source: Field,
    /// Points of the edge to start a search from, each with its t.
    samples: Vec<(f64, DVec3)>,
    track: std::sync::Arc<Track>,
}

impl Swept {
    /// From `t`, the parameter of the point of a curve whose track passes nearest to a point, and by how much it misses.
    fn descend(&self, strand: &Strand, mut t: f64, point: DVec3) -> (f64, f64) {
        const MOST_STEPS: usize = 30;
        let longest = strand.curve.bare().period().map_or(f64::INFINITY, |period| period / 8.0);
        let mut miss = f64::INFINITY;
        for _ in 0..MOST_STEPS {
            let [own, tangent] = strand.jet(t);
            let (gap, heading) = (self.track.undo(own, point).1 - own, self.track.heading(own));
            let across = tangent - heading * heading.dot(tangent);
            let step = gap.dot(across) / across.length_squared();
            miss = gap.length();
            if !step.is_finite() || (step * across).length() <= ROUNDING * point.length().max(own.length()) {
                break;
            }
            t += step.clamp(-longest, longest);
        }
        (t, miss)
    }

    /// The point of the profile whose track passes through a point.
    fn origin(&self, point: DVec3, probe: &mut Probe) -> DVec3 {
        /// The nearest sample may be on the other side of a thin profile.
        const MOST_STARTS: usize = 6;
        const NEAR: f64 = 30.0 * LINEAR;
        let strand = match self.source.carrier() {
            Carrier::Curve(strand) => strand,
            other => return other.locate(point, 0.0, None).point,
        };
        // Beyond its edge a line or a circle may cover the same surface again, from the other side of an axis.
        let range = Interval::new(self.samples[0].0, self.samples[self.samples.len() - 1].0);
        let again = probe.recall(self).map(|last| self.descend(strand, last.x, point));
        let t = again.filter(|found| found.1 <= NEAR && range.contains(found.0)).map_or_else(
            || {
                let mut starts: Vec<(f64, f64)> =
                    self.samples.iter().map(|&(t, own)| (t, self.track.undo(own, point).1.distance(own))).collect();
                starts.order_by(|start| start.1);
                let mut found = starts.iter().take(MOST_STARTS).map(|start| self.descend(strand, start.0, point));
                found
                    .clone()
                    .find(|own| own.1 <= NEAR)
                    .or_else(|| least_by(&mut found, |own| own.1))
                    .map_or(0.0, |own| own.0)
            },
            |found| found.0,
        );
        probe.memory(self).insert_entry(t * DVec2::X);
        self.source.suggest(t * DVec2::X, probe);
        strand.jet(t)[0]
    }
}

impl Law for Swept {
    fn velocities(&self, _: &Field, point: DVec3, probe: &mut Probe) -> Result<Vec<DVec3>> {
        let from = self.origin(point, probe);
        let s = self.track.undo(from, point).0;
        let turn = self.track.transform(s);
        let carried = |(parameter, velocity): (usize, DVec3)| match self.track.moves_with(parameter) {
            true => self.track.pose(parameter, s.into()).point(Dual3::new(from, velocity)).rate,
            false => turn.direction(velocity),
        };
        Ok(self.source.velocities(from, probe)?.into_iter().enumerate().map(carried).collect())
    }
}

impl Velocities {
    /// Those of a profile that was moved by `distance` along a direction, which is given for each parameter.
    pub fn extruded(&self, profile: &Index, made: &Index, history: &History, distance: &Size, along: &[Dual3]) -> Self {
        let sign = distance.value.signum();
        let track = Track::Shift { direction: along.iter().map(|own| own.unit() * sign).collect() };
        self.swept(profile, made, history, track, &distance.scaled(sign))
    }

    /// Those of a profile that was turned by `angle` radians. A whole turn stays whole.
    pub fn rotated(
        &self,
        profile: &Index,
        made: &Index,
        history: &History,
        angle: &Size,
        line: [Vec<Dual3>; 2],
    ) -> Self {
        let ([origin, axis], sign) = (line, angle.value.signum());
        let middle = 0.5 * angle.value.abs().min(std::f64::consts::TAU);
        let track = Track::Turn { origin, axis: axis.iter().map(|own| own.unit() * sign).collect(), middle };
        self.swept(profile, made, history, track, &angle.scaled(sign))
    }

    fn swept(&self, profile: &Index, index: &Index, history: &History, track: Track, end: &Size) -> Self {
        let moving = (0..self.count).filter(|&k| track.moves_with(k) || end.rates[k] != 0.0);
        let far = Movement::new(track.transform(end.value), moving.map(|k| (k, track.pose(k, end.dual(k)))).collect());
        let (is_steady, track) = (!(0..self.count).any(|k| track.moves_with(k)), std::sync::Arc::new(track));
        let covered = |source: Field, edge: Option<&Edge>, carrier: Carrier| {
            let samples = edge.iter().flat_map(|edge| edge.samples().into_iter().map(|t| (t, edge.point(t)))).collect();
            match is_steady && source.is_still() {
                true => Field::still(carrier),
                false => Field::new(carrier, Swept { source, samples, track: track.clone() }),
            }
        };
        let mut made = Self::new(self.count);
        for face in &index.faces {
            let Some(edge) = profile.find(history.sources(face.id())[0]).map(|place| &profile.edges[place]) else {
                let (own, point) = (self.of_face(&profile.faces[0]), inner_point(face).0);
                let is_near = profile.faces[0].touches(point);
                made.insert(face.id(), if is_near { own } else { far.field(&own, face) });
                continue;
            };
            made.insert(face.id(), covered(self.of_edge(edge), Some(edge), face.into()));
            // The border of a wall is its edge at the two ends of the motion, and the tracks of that edge's nodes.
            let node_at = |point: DVec3| {
                least_by(edge.nodes(), |node| track.undo(node.point(), point).1.distance(node.point()))
                    .expect("two nodes")
            };
            for own in face.coedges().map(|coedge| &coedge.edge) {
                let point = edge_point(own);
                let field = match () {
                    () if edge.touches(point) => self.of_edge(edge),
                    () if edge.touches(far.back(point)) => far.field(&self.of_edge(edge), own),
                    () => covered(self.of_node(node_at(point)), None, own.into()),
                };
                made.insert(own.id(), field);
                for node in own.nodes() {
                    let reach = |point: DVec3| {
                        least_by(edge.nodes().iter().map(|own| (own, own.point().distance(point))), |own| own.1)
                    };
                    let [near, far_end] =
                        [node.point(), far.back(node.point())].map(|point| reach(point).expect("two nodes"));
                    let is_near = near.1 <= node.tolerance().max(far_end.1);
                    made.insert(
                        node.id(),
                        if is_near { self.of_node(near.0) } else { far.field(&self.of_node(far_end.0), node) },
                    );
                }
            }
        }
        made
    }
}
