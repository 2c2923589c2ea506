//! A section as a row of slots, one for each strip, and the rules that a list of sections must keep.

use glam::DAffine3;

use crate::error::Result;
use crate::geom::Break;
use crate::math::{DVec3, Interval};
use crate::model::stretch::Stretch;
use crate::topo::{Coedge, Face, Labels, Loop, Node, Shape, Value};

/// What a section gives to one strip: a stretch of curve, or a point.
#[derive(Clone, Debug)]
pub struct Slot {
    pub stretch: Option<Stretch>,
    pub ends: [DVec3; 2],
    /// From the ends of the curve to `ends`. These gaps are spread over the slot, so that neighbours meet exactly.
    gaps: [DVec3; 2],
}

impl Slot {
    fn point(point: DVec3) -> Self {
        Self { stretch: None, ends: [point; 2], gaps: [DVec3::ZERO; 2] }
    }

    fn new(stretch: Stretch, ends: [DVec3; 2]) -> Self {
        Self { gaps: [ends[0] - stretch.at(0.0), ends[1] - stretch.at(1.0)], stretch: Some(stretch), ends }
    }

    pub(super) fn whole(stretch: Stretch) -> Self {
        Self { ends: [stretch.at(0.0), stretch.at(1.0)], stretch: Some(stretch), gaps: [DVec3::ZERO; 2] }
    }

    pub(super) fn mapped(&self, map: &DAffine3) -> Result<Self> {
        let ends = self.ends.map(|end| map.transform_point3(end));
        self.stretch.as_ref().map_or(Ok(Self::point(ends[0])), |own| Ok(Self::new(own.image(map)?, ends)))
    }

    /// The breaks of the curve, by their fractions.
    pub(super) fn breaks(&self) -> Vec<Break> {
        let Some(own) = &self.stretch else { return Vec::new() };
        own.breaks().into_iter().map(|knot| Break { at: own.range.fraction(knot.at), ..knot }).collect()
    }

    pub fn at(&self, fraction: f64) -> DVec3 {
        match &self.stretch {
            Some(own) if 0.0 < fraction && fraction < 1.0 => {
                own.at(fraction) + self.gaps[0].lerp(self.gaps[1], fraction)
            }
            _ => self.ends[usize::from(fraction > 0.5)],
        }
    }

    pub fn length(&self) -> f64 {
        self.stretch.as_ref().map_or(0.0, Stretch::length)
    }

    pub fn reversed(&self) -> Self {
        let ([start, end], [first, second]) = (self.ends, self.gaps);
        Self { stretch: self.stretch.as_ref().map(Stretch::reversed), ends: [end, start], gaps: [second, first] }
    }

    /// The part between two fractions.
    pub fn part(&self, fractions: Interval) -> Self {
        let Some(own) = &self.stretch else { return self.clone() };
        let range = Interval::new(own.range.at(fractions.lo), own.range.at(fractions.hi));
        Self::new(own.part(range), fractions.ends().map(|fraction| self.at(fraction)))
    }
}

/// The bay whose chord gives the slope at a section that is given twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Before,
    After,
}

#[derive(Clone)]
pub struct Section {
    /// The place in the client's list, from 1.
    pub number: usize,
    pub side: Option<Side>,
    pub(super) slots: Vec<Slot>,
    pub(super) ring: Option<Loop>,
    pub(super) face: Option<Face>,
    pub(super) tolerance: f64,
    /// The values of `.multiNode` at the start of each slot, and at the end of the last.
    stand_ins: Vec<Vec<i32>>,
}

impl Section {
    pub fn point(number: usize, node: &Node) -> Self {
        let (slots, tolerance) = (vec![Slot::point(node.point())], node.tolerance());
        Self { number, side: None, slots, ring: None, face: None, tolerance, stand_ins: Vec::new() }
    }

    /// A loop, which may be the one loop of `face`. `labels` has the attributes of its nodes.
    pub fn new(number: usize, ring: &Loop, face: Option<&Face>, labels: &Labels) -> Result<Self> {
        let is_chain = ring.coedges().windows(2).all(|pair| pair[0].end() == pair[1].start());
        ensure!(is_chain, Topology, "section {number} branches");
        ensure!(face.is_none_or(|face| face.loops().len() == 1), Topology, "section {number} has a hole");
        let coedges: Vec<&Coedge> = ring.coedges().iter().filter(|coedge| !coedge.edge.is_degenerate()).collect();
        let Some(last) = coedges.last() else { return Ok(Self::point(number, ring.coedges()[0].start())) };
        let slot = |own: &&Coedge| Some(Slot::new(Stretch::along(own)?, [own.start().point(), own.end().point()]));
        let stand_in = |node: &Node| match labels.get(&node.id()).and_then(|own| own.get(".multiNode")) {
            Some(Value::Ints(counts)) => counts.clone(),
            Some(Value::Reals(counts)) => counts.iter().map(|count| count.round() as i32).collect(),
            _ => Vec::new(),
        };
        Ok(Self {
            number,
            side: None,
            slots: coedges.iter().filter_map(slot).collect(),
            ring: Some(ring.clone()),
            face: face.cloned(),
            tolerance: Shape::Loop(ring.clone()).greatest_tolerance(),
            stand_ins: coedges.iter().map(|own| own.start()).chain([last.end()]).map(stand_in).collect(),
        })
    }

    /// A section of other slots, which lies on no surface, and is open or closed as this one is.
    pub(super) fn with_slots(&self, slots: Vec<Slot>) -> Result<Self> {
        let Some(ring) = &self.ring else { bail!(NotTopology, "section {} is a Node", self.number) };
        let bare = Loop::new(ring.coedges().iter().map(|own| Coedge::new(own.edge.clone(), own.forward)).collect());
        Ok(Self { slots, ring: Some(bare), face: None, ..self.clone() })
    }

    pub fn is_point(&self) -> bool {
        self.ring.is_none()
    }

    pub(super) fn is_closed(&self) -> bool {
        self.ring.as_ref().is_none_or(Loop::is_closed)
    }

    /// The section with a slot for each edge that one of its nodes stands in for.
    pub(super) fn with_stand_ins(&self) -> Result<Self> {
        const MOST: i32 = 10_000;
        let mut counts: Vec<i32> = self.stand_ins.iter().map(|own| own.first().copied().unwrap_or(0)).collect();
        if self.is_closed() && counts.first().is_some_and(|&count| count != 0) {
            let Some(&at_end) = self.stand_ins[0].get(1) else {
                bail!(
                    Attribute,
                    "section {}: .multiNode on the first Node of a closed Loop needs two values",
                    self.number
                )
            };
            (counts[0], counts[self.slots.len()]) = (counts[0].saturating_sub(at_end), at_end);
        }
        let fits = counts.iter().all(|count| (0..=MOST).contains(count));
        ensure!(fits, Attribute, "section {}: a count in .multiNode is not between 0 and {MOST}", self.number);
        let mut slots = self.slots.clone();
        for (i, &count) in counts.iter().enumerate().rev() {
            let point = self.slots.get(i).map_or_else(|| self.slots[i - 1].ends[1], |slot| slot.ends[0]);
            slots.splice(i..i, std::iter::repeat_n(Slot::point(point), count as usize));
        }
        Ok(Self { slots, ..self.clone() })
    }

    /// Whether two sections have the same points, slot for slot.
    fn coincides(&self, other: &Self) -> bool {
        let reach = self.tolerance.max(other.tolerance);
        let is_same = |(a, b): (&Slot, &Slot)| Interval::UNIT.steps(7).all(|at| a.at(at).distance(b.at(at)) <= reach);
        self.slots.len() == other.slots.len() && self.slots.iter().zip(&other.slots).all(is_same)
    }
}

/// The sections without repeats, and the number of times that each was given in a row.
pub fn distinct(given: &[Section]) -> Result<(Vec<Section>, Vec<usize>)> {
    let runs: Vec<&[Section]> = given.chunk_by(Section::coincides).collect();
    ensure!(runs.len() >= 2, Degenerate, "all the sections are the same");
    let merged = |run: &&[Section]| Section {
        side: run.iter().find_map(|own| own.side),
        ..run.iter().find(|own| own.face.is_some()).unwrap_or(&run[0]).clone()
    };
    let sections: Vec<Section> = runs.iter().map(merged).collect();
    if let Some(inner) = sections[1..sections.len() - 1].iter().find(|own| own.is_point()) {
        let is_wire = sections.iter().all(Section::is_point);
        ensure!(is_wire, NotTopology, "section {} is a Node, which only the first and last may be", inner.number);
    }
    Ok((sections, runs.iter().map(|run| run.len()).collect()))
}

/// The area of a closed row of points, along the normal about which it runs counterclockwise.
fn area(points: &[DVec3]) -> DVec3 {
    points.windows(2).map(|pair| 0.5 * (pair[0] - points[0]).cross(pair[1] - points[0])).sum()
}

/// The unit normal about which a closed row of points runs counterclockwise.
pub fn normal(points: &[DVec3]) -> DVec3 {
    area(points).normalize_or_zero()
}

/// An error if two closed sections that follow each other lie roughly parallel, one beyond the other, but run opposite
/// ways or start half a turn apart. Any surface that joins them point to point then passes through itself.
pub fn require_untangled(sections: &[Section]) -> Result<()> {
    /// Sections within 60 degrees of each other are roughly parallel.
    const LEAST_COSINE: f64 = 0.5;
    /// The share of the smaller section's area below which the body between the two is pinched off.
    const LEAST_WAIST: f64 = 1e-6;
    let outline = |own: &Section| -> Vec<DVec3> {
        own.slots.iter().flat_map(|slot| Interval::UNIT.parts(8).map(|part| slot.at(part.lo))).collect()
    };
    let closed: Vec<&Section> = sections.iter().filter(|own| !own.is_point() && own.is_closed()).collect();
    for pair in closed.windows(2) {
        let ([near, far], [from, to]) = ([pair[0], pair[1]].map(outline), [pair[0].number, pair[1].number]);
        let facing = normal(&near).dot(normal(&far));
        // In a sharp bend of a tube the sections face opposite ways too, but then neither lies ahead of the other.
        let axis = normal(&near) + facing.signum() * normal(&far);
        let is_ahead = |sense: f64| far.iter().zip(&near).all(|(b, a)| sense * (b - a).dot(axis) > pair[0].tolerance);
        if facing.abs() < LEAST_COSINE || !(is_ahead(1.0) || is_ahead(-1.0)) {
            continue;
        }
        ensure!(facing > 0.0, Topology, "sections {from} and {to} run opposite ways");
        // The area on the way from one to the other is a quadratic.
        let halfway: Vec<DVec3> = near.iter().zip(&far).map(|(a, b)| a.midpoint(*b)).collect();
        let [first, middle, last] = [&near, &halfway, &far].map(|points| area(points).dot(axis));
        let mixed = 2.0 * middle - 0.5 * (first + last);
        let waist = (first * last - mixed * mixed) / (first + last - 2.0 * mixed);
        let is_pinched = mixed < 0.0 && waist < LEAST_WAIST * first.min(last);
        ensure!(!is_pinched, Topology, "sections {from} and {to} start half a turn apart");
    }
    Ok(())
}

/// Whether the last section is the first again.
pub fn is_ring(sections: &[Section]) -> bool {
    sections.len() > 2 && sections[0].coincides(&sections[sections.len() - 1])
}

/// The sections with one slot for each strip; an error if they differ in their numbers of edges or their directions.
pub fn matched(mut sections: Vec<Section>) -> Result<Vec<Section>> {
    let Some(first) = sections.iter().find(|own| !own.is_point()) else { return Ok(sections) };
    let (number, count) = (first.number, first.slots.len());
    for own in &mut sections {
        if own.is_point() {
            own.slots = vec![own.slots[0].clone(); count];
        }
        let found = own.slots.len();
        ensure!(found == count, Topology, "section {} has {found} Edges, and section {number} has {count}", own.number);
    }
    if is_ring(&sections) {
        let last = sections.len() - 1;
        sections[last].slots = sections[0].slots.clone();
    }
    Ok(sections)
}
