//! Triangulating a region that paths across it cut into narrow strips, each of which is zipped up from one end.
//!
//! Nothing is tested for crossing. The triangles' sides add up to the region's rings, so as many of them cover a point as
//! the rings wind round it, provided that all run counterclockwise. If the rings have no conflicts, that one exact test of
//! each triangle therefore proves the whole.

use super::delaunay::{self, Extras};
use super::metric::Metric;
use super::triangulation::Sample;
use crate::math::polygon::orient;
use crate::math::{Dir, least_by};

/// One visit of a strip's outline to a vertex.
#[derive(Clone, Copy)]
struct Visit {
    vertex: u32,
    next: u32,
    previous: u32,
    /// Another visit to the same vertex of the rings, in a chain that starts at the visit with the vertex's own number.
    other: Option<u32>,
}

/// The outlines of the strips, each with its strip on the left.
pub struct Strips {
    visits: Vec<Visit>,
}

impl Strips {
    /// The uncut region within rings of the first so many `vertices`.
    pub fn new(rings: &[Vec<u32>], vertices: usize) -> Self {
        let alone = |vertex: u32| Visit { vertex, next: vertex, previous: vertex, other: None };
        let mut strips = Self { visits: (0..vertices as u32).map(alone).collect() };
        delaunay::sides_of(rings).into_iter().for_each(|[from, to]| strips.link(from, to));
        strips
    }

    fn link(&mut self, from: u32, to: u32) {
        self.visits[from as usize].next = to;
        self.visits[to as usize].previous = from;
    }

    /// Adds visits to some vertices, on the way from one visit to another.
    fn lead(&mut self, from: u32, through: impl Iterator<Item = u32>, to: u32) {
        let last = through.fold(from, |previous, vertex| {
            let visit = self.visits.len() as u32;
            self.visits[previous as usize].next = visit;
            self.visits.push(Visit { vertex, next: to, previous, other: None });
            visit
        });
        self.link(last, to);
    }

    /// Parts the visit to a vertex of the rings whose corner opens `towards` another vertex. Gives the visit that
    /// arrives there, and the one that leaves.
    fn part(&mut self, samples: &[Sample], vertex: u32, towards: u32) -> Option<[u32; 2]> {
        let uv = |visit: u32| samples[self.visits[visit as usize].vertex as usize].uv;
        let opens = |&visit: &u32| {
            let Visit { next, previous, .. } = self.visits[visit as usize];
            let ([before, at, after], target) = ([previous, visit, next].map(uv), samples[towards as usize].uv);
            let is_left = [orient(before, at, target) > 0.0, orient(at, after, target) > 0.0];
            if orient(before, at, after) > 0.0 { is_left == [true; 2] } else { is_left != [false; 2] }
        };
        let arriving = std::iter::successors(Some(vertex), |&visit| self.visits[visit as usize].other).find(opens)?;
        let (leaving, old) = (self.visits.len() as u32, self.visits[arriving as usize]);
        self.visits.push(old);
        self.visits[arriving as usize].other = Some(leaving);
        self.link(leaving, old.next);
        Some([arriving, leaving])
    }

    /// Cuts from one vertex of the rings to another, through some inner vertices. `None` if that leaves the region.
    pub fn cut(&mut self, samples: &[Sample], [start, end]: [u32; 2], inner: std::ops::Range<u32>) -> Option<()> {
        (start != end).then_some(())?;
        let [into_start, out_of_start] = self.part(samples, start, inner.start)?;
        let [into_end, out_of_end] = self.part(samples, end, inner.end - 1)?;
        self.lead(into_start, inner.clone(), out_of_end);
        self.lead(into_end, inner.rev(), out_of_start);
        Some(())
    }

    /// The triangles of all strips, which are long in the direction `along`. `None` if a cut has crossed something, or if
    /// a hole was reached by none.
    pub fn triangles(mut self, samples: &[Sample], along: Dir) -> Option<Vec<[u32; 3]>> {
        let (mut triangles, mut ring) = (Vec::with_capacity(self.visits.len()), Vec::new());
        for mut visit in 0..self.visits.len() {
            // A visit that leads to itself is done with, or is to a vertex that is in no ring.
            ring.clear();
            while self.visits[visit].next != visit as u32 {
                ring.push(self.visits[visit].vertex);
                visit = std::mem::replace(&mut self.visits[visit].next, visit as u32) as usize;
            }
            let done = triangles.len();
            if !ring.is_empty() && zip(samples, &mut ring, along, &mut triangles).is_none() {
                triangles.truncate(done);
                triangles.extend(triangulate_crooked(samples, &ring)?);
            }
        }
        Some(triangles)
    }
}

/// Adds the triangles of a strip. Each has the last one's open side, and whichever of the next vertices on the strip's
/// two banks sees that side under the greater angle, which is Delaunay's choice. `None` if neither will do.
fn zip(samples: &[Sample], ring: &mut [u32], along: Dir, triangles: &mut Vec<[u32; 3]>) -> Option<()> {
    let uv = |vertex: u32| samples[vertex as usize].uv;
    let before = |place: usize| ring[place.checked_sub(1).unwrap_or(ring.len() - 1)];
    let first = least_by(0..ring.len(), |&place| along.of(uv(before(place)) + uv(ring[place])))?;
    ring.rotate_left(first);
    let mut rest = &*ring;
    while let [to, ahead, .., from] = *rest {
        let (behind, metric) = (rest[rest.len() - 2], samples[to as usize].metric);
        let cotangent = |apex: u32| {
            let area = orient(uv(from), uv(to), uv(apex));
            if area > 0.0 { metric.product(uv(from) - uv(apex), uv(to) - uv(apex)) / area } else { f64::INFINITY }
        };
        let (of_ahead, of_behind) = (cotangent(ahead), cotangent(behind));
        (of_ahead.is_finite() || of_behind.is_finite()).then_some(())?;
        let takes_ahead = of_ahead.is_finite() && of_ahead <= of_behind;
        triangles.push([from, to, if takes_ahead { ahead } else { behind }]);
        rest = if takes_ahead { &rest[1..] } else { &rest[..rest.len() - 1] };
    }
    (ring.len() >= 3).then_some(())
}

/// The triangles of a strip that forks or doubles back, so that it cannot be zipped.
fn triangulate_crooked(samples: &[Sample], ring: &[u32]) -> Option<Vec<[u32; 3]>> {
    let uvs: Vec<_> = ring.iter().map(|&vertex| samples[vertex as usize].uv).collect();
    let rings = [(0..ring.len() as u32).collect()];
    let scale = Metric::mean_scale(ring.iter().map(|&vertex| samples[vertex as usize].metric));
    delaunay::conflicts(&uvs, &rings).is_empty().then_some(())?;
    let triangles = delaunay::triangulate(&uvs, &rings, &Extras::default(), scale)?;
    Some(triangles.into_iter().map(|own| own.map(|place| ring[place as usize])).collect())
}
