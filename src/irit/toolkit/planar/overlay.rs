//! The regions into which any curves cut the plane.

use rustc_hash::FxHashMap;

use super::curves::{cut, flat, swept_area, with_ends};
use super::graph::{Graph, directed};
use super::strokes::Strokes;
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{DVec3, least_by};

/// A bounded region.
pub struct Face {
    /// Cycles of halves with the region on their left: its border, and then those of its holes.
    pub loops: Vec<Vec<usize>>,
    /// A point well inside it.
    pub inside: DVec3,
}

pub struct Overlay {
    /// The parts of the given curves between their meetings. Of parts that coincide there is one.
    pub curves: Vec<Tensor>,
    /// The places of the given curves that each is part of.
    pub sources: Vec<Vec<usize>>,
    pub graph: Graph,
    pub faces: Vec<Face>,
}

/// For each of some curves that overlap only wholly, the first that is within `tolerance` of it all along.
pub fn originals(curves: &[Tensor], graph: &Graph, tolerance: f64) -> Vec<usize> {
    let (mut between, mut firsts) = (FxHashMap::<[usize; 2], Vec<usize>>::default(), Vec::new());
    for (place, curve) in curves.iter().enumerate() {
        let (a, b) = (graph.starts[2 * place], graph.starts[2 * place + 1]);
        let rivals = between.entry([a.min(b), a.max(b)]).or_default();
        let is_same = |&other: &usize| {
            let theirs = Strokes::new(&curves[other..=other]);
            curve.range(0).parts(7).all(|part| theirs.nearest(curve.point(&[part.mid()])).1 <= tolerance)
        };
        firsts.push(rivals.iter().copied().find(is_same).unwrap_or(place));
        rivals.extend((firsts[place] == place).then_some(place));
    }
    firsts
}

/// The area on the left of a cycle.
pub fn cycle_area(curves: &[Tensor], graph: &Graph, cycle: &[usize]) -> f64 {
    let centre = graph.nodes[graph.starts[cycle[0]]];
    cycle.iter().map(|&half| swept_area(&curves[half / 2], centre) * if half % 2 == 0 { 1.0 } else { -1.0 }).sum()
}

impl Overlay {
    /// Points within `tolerance` are one. Curves that bound nothing are in no face.
    pub fn new(given: &[Tensor], tolerance: f64) -> Result<Self> {
        let given: Vec<Tensor> = given.iter().map(flat).collect();
        let (mut parts, mut owners) = (Vec::new(), Vec::new());
        for (place, cuts) in Strokes::new(&given).cuts(&given, tolerance)?.into_iter().enumerate() {
            parts.extend(cut(&given[place], cuts, tolerance));
            owners.resize(parts.len(), place);
        }
        // Both ends of a meeting may have been moved, or passed over, by the tolerance.
        let reach = 3.0 * tolerance;
        let rough = Graph::unordered(&parts, reach);
        let (mut curves, mut sources, mut places) = (Vec::new(), Vec::<Vec<usize>>::new(), FxHashMap::default());
        for (part, first) in originals(&parts, &rough, reach).into_iter().enumerate() {
            let [start, end] = rough.ends(part);
            if start == end && parts[part].bounds().diagonal() <= 4.0 * reach {
                continue;
            }
            let place = *places.entry(first).or_insert_with(|| {
                curves.push(with_ends(&parts[part], [start, end]));
                sources.push(Vec::new());
                curves.len() - 1
            });
            sources[place].push(owners[part]);
        }
        let mut made = Self { graph: Graph::new(&curves, tolerance), curves, sources, faces: Vec::new() };
        made.faces = made.nested();
        Ok(made)
    }

    pub fn ring(&self, cycle: &[usize]) -> Vec<Tensor> {
        cycle.iter().map(|&half| directed(&self.curves, half)).collect()
    }

    /// Each cycle that runs counterclockwise, with those that run clockwise directly within it.
    fn nested(&self) -> Vec<Face> {
        let hanging = self.graph.hanging();
        let cycles = self.graph.cycles(&|half| !hanging[half / 2]).into_iter();
        let (borders, outlines): (Vec<_>, Vec<_>) =
            cycles.map(|own| (cycle_area(&self.curves, &self.graph, &own), own)).partition(|own| own.0 > 0.0);
        let strokes: Vec<Strokes> = borders.iter().map(|own| Strokes::new(&self.ring(&own.1))).collect();
        let mut loops: Vec<Vec<Vec<usize>>> = borders.iter().map(|own| vec![own.1.clone()]).collect();
        for (area, outline) in outlines {
            let curve = &self.curves[outline[0] / 2];
            let point = curve.point(&[curve.range(0).mid()]);
            let holds = |&i: &usize| {
                borders[i].0 > -area && !borders[i].1.contains(&(outline[0] ^ 1)) && strokes[i].surrounds(point)
            };
            if let Some(i) = least_by((0..borders.len()).filter(holds), |&i| borders[i].0) {
                loops[i].push(outline);
            }
        }
        let face = |(loops, border): (Vec<Vec<usize>>, Strokes)| {
            let all = if loops.len() == 1 { border } else { Strokes::new(&self.ring(&loops.concat())) };
            Face { inside: all.inner_point(), loops }
        };
        loops.into_iter().zip(strokes).map(face).collect()
    }
}
