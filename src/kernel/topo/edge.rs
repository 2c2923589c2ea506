//! Nodes and edges, and the identity and tolerance that entities carry.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use crate::geom::{Curve, Segments};
use crate::math::tolerance::{LINEAR, MARGIN};
use crate::math::{Aabb, DVec3, Interval};

/// What makes an entity the same topology as another. It says nothing about order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Id(u64);

impl Id {
    pub fn fresh() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(1, Relaxed))
    }
}

/// The one thing about an entity that can change. Clients set it, and it grows while the entity's users are built.
#[derive(Debug)]
pub(super) struct Tolerance(AtomicU64);

impl Tolerance {
    pub fn new(value: f64) -> Self {
        Self(AtomicU64::new(value.to_bits()))
    }

    pub fn get(&self) -> f64 {
        f64::from_bits(self.0.load(Relaxed))
    }

    pub fn set(&self, value: f64) {
        self.0.store(value.to_bits(), Relaxed);
    }

    /// Grows to at least `value`. Positive numbers are in the order of their bits.
    fn raise(&self, value: f64) {
        self.0.fetch_max(value.to_bits(), Relaxed);
    }

    /// Grows, if it has to, to cover a gap that was measured.
    pub fn cover(&self, gap: f64) {
        if gap > self.get() {
            self.set(MARGIN * gap);
        }
    }
}

#[derive(Debug)]
struct NodeData {
    id: Id,
    point: DVec3,
    tolerance: Tolerance,
}

#[derive(Clone, Debug)]
pub struct Node(Arc<NodeData>);

impl PartialEq for Node {
    fn eq(&self, other: &Self) -> bool {
        self.id() == other.id()
    }
}

impl Node {
    pub fn new(point: DVec3) -> Self {
        Self::with_tolerance(point, LINEAR)
    }

    pub fn with_tolerance(point: DVec3, tolerance: f64) -> Self {
        Self::with_id(Id::fresh(), point, tolerance)
    }

    pub(super) fn with_id(id: Id, point: DVec3, tolerance: f64) -> Self {
        Self(Arc::new(NodeData { id, point, tolerance: Tolerance::new(tolerance) }))
    }

    pub fn id(&self) -> Id {
        self.0.id
    }

    pub fn point(&self) -> DVec3 {
        self.0.point
    }

    pub fn tolerance(&self) -> f64 {
        self.0.tolerance.get()
    }

    pub fn set_tolerance(&self, tolerance: f64) {
        self.0.tolerance.set(tolerance);
    }

    /// Grows the tolerance, if it has to, to reach `point`.
    pub fn cover(&self, point: DVec3) {
        self.0.tolerance.cover(point.distance(self.point()));
    }

    /// Whether two nodes are in one place, within the larger of their tolerances.
    pub fn coincides(&self, other: &Self) -> bool {
        self.point().distance(other.point()) <= self.tolerance().max(other.tolerance())
    }
}

/// What is worked out from an edge's curve and range on first use.
#[derive(Debug, Default)]
struct Cache {
    segments: OnceLock<Arc<Segments>>,
    bounds: OnceLock<Aabb>,
}

#[derive(Debug)]
struct EdgeData {
    id: Id,
    curve: Option<Curve>,
    range: Interval,
    nodes: [Node; 2],
    lists_end_first: bool,
    tolerance: Tolerance,
    cache: Arc<Cache>,
}

/// A stretch of a curve between two nodes, which may be one. A degenerate edge has no curve: it is a face's pole.
#[derive(Clone, Debug)]
pub struct Edge(Arc<EdgeData>);

impl PartialEq for Edge {
    fn eq(&self, other: &Self) -> bool {
        self.id() == other.id()
    }
}

impl Edge {
    /// An edge whose nodes grow their tolerances to reach the ends of its curve.
    pub fn new(curve: Curve, range: Interval, nodes: [Node; 2]) -> Self {
        nodes.iter().zip(range.ends()).for_each(|(node, t)| node.cover(curve.point(t)));
        Self::from_parts(Some(curve), range, nodes, LINEAR, false)
    }

    pub fn degenerate(node: Node, range: Interval) -> Self {
        Self::from_parts(None, range, [node.clone(), node], LINEAR, false)
    }

    /// An edge exactly as given. `lists_end_first` has its end node numbered before its start node.
    pub fn from_parts(
        curve: Option<Curve>,
        range: Interval,
        nodes: [Node; 2],
        tolerance: f64,
        lists_end_first: bool,
    ) -> Self {
        let (id, tolerance) = (Id::fresh(), Tolerance::new(tolerance));
        Self(Arc::new(EdgeData { id, curve, range, nodes, lists_end_first, tolerance, cache: Arc::default() }))
    }

    /// A new edge on the same stretch of curve, between other nodes.
    pub fn between(&self, nodes: [Node; 2]) -> Self {
        self.twin(Id::fresh(), nodes)
    }

    pub(super) fn twin(&self, id: Id, nodes: [Node; 2]) -> Self {
        let tolerance = Tolerance::new(self.tolerance());
        Self(Arc::new(EdgeData {
            id,
            nodes,
            tolerance,
            curve: self.0.curve.clone(),
            cache: self.0.cache.clone(),
            ..*self.0
        }))
    }

    /// A new edge on a part of the same curve. Its nodes grow their tolerances to reach it.
    pub fn part(&self, range: Interval, nodes: [Node; 2]) -> Self {
        nodes.iter().zip(range.ends()).for_each(|(node, t)| node.cover(self.point(t)));
        Self::from_parts(self.0.curve.clone(), range, nodes, self.tolerance(), false)
    }

    /// The same edge, to take this one's place before anything else has it: run the other way if `backwards`, and with
    /// the node that is then its end numbered first or not.
    pub fn relisted(&self, backwards: bool, lists_end_first: bool) -> Self {
        let (mut curve, mut range, mut nodes) = (self.0.curve.clone(), self.range(), self.nodes().clone());
        let mut cache = self.0.cache.clone();
        if let Some(own) = curve.as_mut().filter(|_| backwards) {
            range = range.mapped(-1.0, own.reversal_sum());
            *own = own.reversed();
            nodes.reverse();
            cache = Arc::default();
        }
        let tolerance = Tolerance::new(self.tolerance());
        Self(Arc::new(EdgeData { id: self.id(), curve, range, nodes, lists_end_first, tolerance, cache }))
    }

    pub fn id(&self) -> Id {
        self.0.id
    }

    pub fn curve(&self) -> Option<&Curve> {
        self.0.curve.as_ref()
    }

    pub fn range(&self) -> Interval {
        self.0.range
    }

    /// The nodes at the start and at the end of the range.
    pub fn nodes(&self) -> &[Node; 2] {
        &self.0.nodes
    }

    /// The nodes in the order in which they are numbered.
    pub fn listed_nodes(&self) -> [&Node; 2] {
        let first = usize::from(self.0.lists_end_first);
        [&self.0.nodes[first], &self.0.nodes[1 - first]]
    }

    pub fn lists_end_first(&self) -> bool {
        self.0.lists_end_first
    }

    pub fn is_degenerate(&self) -> bool {
        self.0.curve.is_none()
    }

    pub fn is_closed(&self) -> bool {
        self.0.nodes[0] == self.0.nodes[1]
    }

    pub fn tolerance(&self) -> f64 {
        self.0.tolerance.get()
    }

    pub fn set_tolerance(&self, tolerance: f64) {
        self.0.tolerance.set(tolerance);
    }

    /// Grows the tolerance, and those of the nodes, to cover a gap that was measured between the edge and a face.
    pub fn cover(&self, gap: f64) {
        if gap > self.tolerance() {
            self.0.tolerance.cover(gap);
            self.nodes().iter().for_each(|node| node.set_tolerance(node.tolerance().max(self.tolerance())));
        }
    }

    /// As [`Edge::cover`], for threads that each measure a face of the edge: it does not matter which comes first.
    pub fn cover_in_any_order(&self, gap: f64) {
        if gap > LINEAR {
            self.0.tolerance.raise(MARGIN * gap);
            self.nodes().iter().for_each(|node| node.0.tolerance.raise(MARGIN * gap));
        }
    }

    pub fn point(&self, t: f64) -> DVec3 {
        self.curve().map_or(self.0.nodes[0].point(), |curve| curve.point(t))
    }

    pub fn length(&self) -> f64 {
        self.curve().map_or(0.0, |curve| curve.length(self.range()))
    }

    /// The curve and its segments, unless the edge is degenerate.
    pub fn segments(&self) -> Option<(&Curve, &Segments)> {
        self.curve().map(|curve| (curve, &**self.0.cache.segments.get_or_init(|| curve.segments(self.range()))))
    }

    /// The tight box around the curve.
    pub fn bounds(&self) -> Aabb {
        *self.0.cache.bounds.get_or_init(|| {
            let exact = self.curve().and_then(|curve| curve.exact_bounds(self.range()));
            let searched = || self.segments().map(|(curve, segments)| segments.bounds(curve));
            exact.or_else(searched).unwrap_or_else(|| Aabb::point(self.nodes()[0].point()))
        })
    }

    /// Parameters, from end to end, that are dense enough to measure a gap along the edge by.
    pub fn samples(&self) -> Vec<f64> {
        const FEWEST: usize = 12;
        const PER_SPAN: usize = 3;
        let spans = self.curve().map_or(vec![self.range()], |curve| curve.spans(self.range()));
        let steps = FEWEST.div_ceil(spans.len()).max(PER_SPAN);
        spans.iter().flat_map(|span| span.parts(steps)).map(|part| part.lo).chain([self.range().hi]).collect()
    }
}
