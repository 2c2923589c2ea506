//! Effective edges: real edges in turn, each over a stretch of t as long as its own range.

use crate::error::Result;
use crate::math::{DVec3, Interval, least_by};
use crate::topo::{Body, Edge, Id};

/// An edge by its place, and whether it is run along with its parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Use {
    pub edge: usize,
    pub forward: bool,
}

impl Use {
    pub fn reversed(self) -> Self {
        Self { forward: !self.forward, ..self }
    }
}

/// A real edge within an effective one.
#[derive(Clone, Debug)]
pub struct Segment {
    pub used: Use,
    pub edge: Edge,
    /// In the effective edge's parameter.
    pub range: Interval,
}

impl Segment {
    pub fn sign(&self) -> f64 {
        if self.used.forward { 1.0 } else { -1.0 }
    }

    /// The real edge's parameter at the effective one.
    pub fn real(&self, t: f64) -> f64 {
        let own = self.edge.range();
        if self.used.forward { t + (own.lo - self.range.lo) } else { own.hi - (t - self.range.lo) }
    }

    pub fn effective(&self, t: f64) -> f64 {
        let own = self.edge.range();
        self.range.clamp(self.range.lo + if self.used.forward { t - own.lo } else { own.hi - t })
    }

    /// From the curve to the node, at the start and at the end of the real edge.
    pub fn gaps(edge: &Edge) -> [DVec3; 2] {
        [0, 1].map(|end| edge.nodes()[end].point() - edge.point(edge.range().ends()[end]))
    }
}

#[derive(Clone, Debug)]
pub struct EffectiveEdge {
    pub id: Id,
    pub segments: Vec<Segment>,
    /// The real nodes at the start and at the end.
    pub nodes: [usize; 2],
}

impl EffectiveEdge {
    /// The edge through real ones that run head to tail, whose parameter begins at `start`.
    pub fn new(body: &Body, uses: &[Use], mut start: f64) -> Self {
        let index = body.index();
        let segment = |&used: &Use| {
            let edge = index.edges[used.edge].clone();
            let own = edge.range();
            let range = if start == own.lo { own } else { Interval::new(start, start + own.length()) };
            start = range.hi;
            Segment { used, edge, range }
        };
        let node = |used: Use| index.place(index.edges[used.edge].nodes()[usize::from(used.forward)].id());
        let nodes = [node(uses[0].reversed()), node(uses[uses.len() - 1])];
        Self { id: Id::fresh(), segments: uses.iter().map(segment).collect(), nodes }
    }

    pub fn uses(&self) -> impl DoubleEndedIterator<Item = Use> {
        self.segments.iter().map(|segment| segment.used)
    }

    /// The real edges as they are met in running along this one, or against it.
    pub fn run(&self, forward: bool) -> Vec<Use> {
        if forward { self.uses().collect() } else { self.uses().rev().map(Use::reversed).collect() }
    }

    pub fn range(&self) -> Interval {
        Interval::new(self.segments[0].range.lo, self.segments[self.segments.len() - 1].range.hi)
    }

    /// The real edge, if this is that edge with the same parameter.
    pub fn as_real(&self) -> Option<&Edge> {
        match &self.segments[..] {
            [only] if only.used.forward && only.range == only.edge.range() => Some(&only.edge),
            _ => None,
        }
    }

    pub fn is_closed(&self) -> bool {
        self.nodes[0] == self.nodes[1]
    }

    pub fn is_degenerate(&self) -> bool {
        self.segments[0].edge.is_degenerate()
    }

    /// The segment that holds a parameter. A joint belongs to the earlier one.
    pub fn segment_at(&self, t: f64) -> &Segment {
        &self.segments[self.segments.partition_point(|segment| segment.range.hi < t).min(self.segments.len() - 1)]
    }

    /// A parameter of a closed edge, brought into its range.
    pub fn wrapped(&self, t: f64) -> f64 {
        let range = self.range();
        if self.is_closed() && !range.contains(t) { range.lo + (t - range.lo).rem_euclid(range.length()) } else { t }
    }

    /// The point and two derivatives. Each curve of a joined edge is drawn onto its nodes, so that there are no jumps.
    pub fn jet(&self, t: f64) -> [DVec3; 3] {
        let t = self.wrapped(t);
        let segment = self.segment_at(t);
        let (edge, at) = (&segment.edge, segment.real(t));
        let Some(curve) = edge.curve() else { return [edge.point(at), DVec3::ZERO, DVec3::ZERO] };
        let [point, velocity, acceleration] = curve.jet(at);
        let [start, end] = if self.segments.len() > 1 { Segment::gaps(edge) } else { [DVec3::ZERO; 2] };
        let velocity = velocity + (end - start) / edge.range().length();
        [point + start.lerp(end, edge.range().fraction(at)), segment.sign() * velocity, acceleration]
    }

    /// The curvature of the real edge there, and the unit tangent.
    pub fn curvature(&self, t: f64) -> Result<(f64, DVec3)> {
        let (t, segment) = (self.wrapped(t), self.segment_at(self.wrapped(t)));
        let Some(curve) = segment.edge.curve() else { bail!(Degenerate, "the edge is degenerate") };
        curve.curvature(segment.real(t)).map(|(curvature, tangent)| (curvature, segment.sign() * tangent))
    }

    /// The parameter of the nearest point.
    pub fn nearest(&self, target: DVec3) -> Result<f64> {
        let feet = self.segments.iter().filter_map(|own| Some((own, own.edge.nearest(target, f64::INFINITY)?)));
        let found = least_by(feet, |(_, (_, distance))| *distance).map(|(segment, (t, _))| segment.effective(t));
        found.ok_or_else(|| error!(Degenerate, "the edge has no points"))
    }

    /// The length of the part that lies within a range.
    pub fn length(&self, range: Interval) -> f64 {
        let length = |segment: &Segment| {
            let [lo, hi] = range.ends().map(|t| segment.real(segment.range.clamp(t)));
            segment.edge.curve().filter(|_| lo != hi).map_or(0.0, |curve| curve.length(Interval::between(lo, hi)))
        };
        self.segments.iter().map(length).sum()
    }
}
