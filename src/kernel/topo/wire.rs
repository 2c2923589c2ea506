//! Loops: edges in order, each with a direction and, on a surface, a pcurve.

use std::sync::{Arc, OnceLock};

use super::trim::Trim;
use super::{Edge, Id, Node};
use crate::geom::{Curve, Surface};
use crate::math::{DVec2, DVec3, Order, least_by};

/// One use of an edge.
#[derive(Clone, Debug)]
pub struct Coedge {
    pub edge: Edge,
    /// Whether the use runs with the edge's parameter.
    pub forward: bool,
    /// The edge in the parameters of the loop's surface, over the edge's own t. Every use in a face has one.
    pub pcurve: Option<Curve>,
}

impl Coedge {
    pub fn new(edge: Edge, forward: bool) -> Self {
        Self { edge, forward, pcurve: None }
    }

    pub fn on(edge: Edge, forward: bool, pcurve: Curve) -> Self {
        Self { edge, forward, pcurve: Some(pcurve) }
    }

    pub fn pcurve(&self) -> &Curve {
        self.pcurve.as_ref().expect("every edge of a face has a pcurve")
    }

    pub fn start(&self) -> &Node {
        &self.edge.nodes()[usize::from(!self.forward)]
    }

    pub fn end(&self) -> &Node {
        &self.edge.nodes()[usize::from(self.forward)]
    }

    /// 1 if the use runs with the edge, else -1.
    pub fn sign(&self) -> f64 {
        if self.forward { 1.0 } else { -1.0 }
    }

    /// The edge's parameter at a fraction of the way along this use.
    pub fn parameter(&self, fraction: f64) -> f64 {
        self.edge.range().at(if self.forward { fraction } else { 1.0 - fraction })
    }

    pub fn point(&self, fraction: f64) -> DVec3 {
        self.edge.point(self.parameter(fraction))
    }

    pub fn uv(&self, fraction: f64) -> DVec2 {
        self.pcurve().uv(self.parameter(fraction))
    }

    pub fn reversed(&self) -> Self {
        Self { forward: !self.forward, ..self.clone() }
    }
}

#[derive(Debug)]
struct LoopData {
    id: Id,
    coedges: Vec<Coedge>,
    /// The places of the coedges in the order in which their edges are numbered; empty if that is their own order.
    listing: Vec<u32>,
    surface: Option<Surface>,
    trim: Arc<OnceLock<Trim>>,
}

/// Edges head to tail. In a wire body they may also branch.
#[derive(Clone, Debug)]
pub struct Loop(Arc<LoopData>);

fn is_on_one_node(coedges: &[Coedge]) -> bool {
    coedges.len() == 4 && coedges.iter().all(|coedge| coedge.edge.is_closed() && coedge.start() == coedges[0].start())
}

impl Loop {
    /// A loop in space, whose coedges have no pcurves.
    pub fn new(coedges: Vec<Coedge>) -> Self {
        Self::from_parts(Id::fresh(), coedges, Vec::new(), None)
    }

    /// A loop whose coedges have pcurves on `surface`.
    pub fn on(surface: &Surface, coedges: Vec<Coedge>) -> Self {
        Self::from_parts(Id::fresh(), coedges, Vec::new(), Some(surface.clone()))
    }

    /// As [`Loop::on`], for coedges in a client's order. If all are on one node, as those of a whole torus are, any order
    /// is head to tail; so they are put in the one in which their pcurves join, and keep the given one as their listing.
    pub fn joined_on(surface: &Surface, coedges: Vec<Coedge>) -> Self {
        if !is_on_one_node(&coedges) {
            return Self::on(surface, coedges);
        }
        let mut order = vec![0];
        while let Some(next) = least_by((0..coedges.len()).filter(|i| !order.contains(i)), |&i| {
            coedges[i].uv(0.0).distance(coedges[order[order.len() - 1]].uv(1.0))
        }) {
            order.push(next);
        }
        let mut listing: Vec<u32> = (0..order.len() as u32).collect();
        listing.order_by(|&place| order[place as usize]);
        Self::from_parts(
            Id::fresh(),
            order.iter().map(|&i| coedges[i].clone()).collect(),
            listing,
            Some(surface.clone()),
        )
    }

    /// The coedges in the order that clients see.
    pub fn shown(&self) -> Vec<&Coedge> {
        if is_on_one_node(self.coedges()) { self.listed().collect() } else { self.coedges().iter().collect() }
    }

    /// `listing` holds the places of the coedges in the order in which their edges are numbered, or nothing.
    pub fn from_parts(id: Id, coedges: Vec<Coedge>, listing: Vec<u32>, surface: Option<Surface>) -> Self {
        assert!(!coedges.is_empty(), "a loop has edges");
        Self(Arc::new(LoopData { id, coedges, listing, surface, trim: Arc::default() }))
    }

    /// A loop numbered like this one, of other coedges one for one.
    pub fn like(&self, id: Id, coedges: Vec<Coedge>, surface: Option<Surface>) -> Self {
        Self::from_parts(id, coedges, self.0.listing.clone(), surface)
    }

    /// The same closed loop with its edges numbered in the order of these places. It starts with the first of them.
    pub fn relisted(&self, listing: &[usize]) -> Self {
        let (count, first) = (self.coedges().len(), listing[0]);
        if first == 0 && self.listed().zip(listing).all(|(own, &place)| std::ptr::eq(own, &self.coedges()[place])) {
            return self.clone();
        }
        let mut coedges = self.coedges().to_vec();
        coedges.rotate_left(first);
        let listing = listing.iter().map(|place| ((place + count - first) % count) as u32).collect();
        let trim = if first == 0 { self.0.trim.clone() } else { Arc::default() };
        Self(Arc::new(LoopData { id: self.id(), coedges, listing, surface: self.0.surface.clone(), trim }))
    }

    /// As [`Loop::like`], for coedges that have the very same pcurves and ranges.
    pub(super) fn twin(&self, id: Id, coedges: Vec<Coedge>) -> Self {
        let LoopData { listing, surface, trim, .. } = &*self.0;
        Self(Arc::new(LoopData { id, coedges, listing: listing.clone(), surface: surface.clone(), trim: trim.clone() }))
    }

    pub fn id(&self) -> Id {
        self.0.id
    }

    pub fn coedges(&self) -> &[Coedge] {
        &self.0.coedges
    }

    /// The coedges in the order in which their edges are numbered.
    pub fn listed(&self) -> impl Iterator<Item = &Coedge> {
        (0..self.0.coedges.len()).map(|i| &self.0.coedges[self.0.listing.get(i).map_or(i, |&place| place as usize)])
    }

    /// Each coedge with the one after it, the last with the first.
    pub fn joints(&self) -> impl Iterator<Item = (&Coedge, &Coedge)> {
        self.coedges().iter().zip(self.coedges().iter().cycle().skip(1))
    }

    pub fn surface(&self) -> Option<&Surface> {
        self.0.surface.as_ref()
    }

    pub fn is_closed(&self) -> bool {
        self.joints().all(|(before, after)| before.end() == after.start())
    }

    /// The same loop run the other way. A closed one still starts with the same edge, and the numbering stays.
    pub fn reversed(&self) -> Self {
        let (count, keeps_first) = (self.coedges().len(), usize::from(self.is_closed()));
        let mirror = |i: usize| (count - 1 + keeps_first - i) % count;
        let coedges = (0..count).map(|i| self.coedges()[mirror(i)].reversed()).collect();
        let listing =
            (0..count).map(|i| mirror(self.0.listing.get(i).map_or(i, |&place| place as usize)) as u32).collect();
        Self::from_parts(self.id(), coedges, listing, self.0.surface.clone())
    }

    /// A distance from its edges beyond which no operation takes anything to touch them, or to be in doubt.
    pub(super) fn berth(&self) -> f64 {
        const TOLERANCES: f64 = 32.0;
        let tolerances = self.coedges().iter().map(|coedge| coedge.edge.tolerance().max(coedge.start().tolerance()));
        TOLERANCES * tolerances.fold(0.0, f64::max)
    }

    /// The closed path of the pcurves.
    pub fn trim(&self) -> &Trim {
        self.0.trim.get_or_init(|| Trim::new(self.coedges()))
    }
}
