//! The regions of an [`Arrangement`], and the forms in which they are given out.

use super::Strokes;
use super::arrangement::Arrangement;
use super::curves::{ends, joined, ranges_between, with_ends};
use super::graph::{Graph, directed};
use super::overlay::cycle_area;
use formats::io::itd;
use formats::object::{Content, Object, SplineKind};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::DVec3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// A list of curves for each region.
    Curves,
    /// One curve for each region.
    Merged,
    /// A list of all curves, and a list of their signed numbers for each region.
    Topology,
}

#[derive(Clone, Copy)]
pub struct Format {
    pub style: Style,
    /// Whether the curves stay in the plane's own x and y.
    pub is_flat: bool,
    /// How far each region, or each curve of a topology, is lifted above the one before.
    pub lift: f64,
    /// Whether each curve is in a list with a point near its start.
    pub is_marked: bool,
}

/// The share of a curve's range at which it is marked.
const MARK: f64 = 1.0 / 13.0;

/// A half's curve, counted from 1; negative if it runs backwards.
fn number(half: usize) -> isize {
    (half / 2 + 1) as isize * [1, -1][half % 2]
}

fn reversed(cycle: &[usize]) -> Vec<usize> {
    cycle.iter().rev().map(|half| half ^ 1).collect()
}

impl Arrangement {
    /// Finds which ends are one, and makes them equal.
    pub fn evaluate(&mut self) -> Graph {
        if self.graph.is_none() {
            let rough = Graph::unordered(&self.curves, self.tolerance);
            self.curves = self.curves.iter().enumerate().map(|(i, curve)| with_ends(curve, rough.ends(i))).collect();
        }
        self.graph.get_or_insert_with(|| Graph::new(&self.curves, self.tolerance)).clone()
    }

    /// Finds the clockwise border of each face and of each connected piece, and then each chain that bounds nothing.
    /// A piece that is a single loop gives it once.
    pub fn classify(&mut self) {
        let graph = self.evaluate();
        let (hanging, mut regions) = (graph.hanging(), Vec::new());
        for cycle in graph.cycles(&|half| !(self.ignores_hanging && hanging[half / 2])) {
            let is_face = cycle_area(&self.curves, &graph, &cycle) > 0.0;
            let is_lone = cycle.iter().all(|&half| graph.around[graph.starts[half]].len() == 2);
            if cycle.iter().any(|half| !hanging[half / 2]) && (is_face || !is_lone) {
                regions.push(if is_face { reversed(&cycle) } else { cycle });
            }
        }
        let follows = |half: usize| match graph.around[graph.starts[half ^ 1]][..] {
            [a, b] => Some(a + b - (half ^ 1)),
            _ => None,
        };
        regions.extend(graph.chains(&|curve| hanging[curve], &follows));
        self.regions = Some(regions);
    }

    pub fn output(&self, format: Format) -> Result<Object> {
        let Some(regions) = &self.regions else { bail!(Sequence, "the arrangement has not been classified") };
        let object = |curve: &Tensor, place: usize| {
            let curve = self.placed(curve, format.is_flat, place as f64 * format.lift.max(0.0));
            let mark = Content::Point(curve.point(&[curve.range(0).at(MARK)]));
            let own = Object::from_splines(SplineKind::Curve, [curve]);
            if format.is_marked { Object::list([own, mark.into()]) } else { own }
        };
        let region = |(place, halves): (usize, &Vec<usize>)| {
            let curves = || halves.iter().map(|&half| directed(&self.curves, half));
            match format.style {
                Style::Curves => Object::list(curves().map(|curve| object(&curve, place))),
                Style::Merged => object(&joined(&curves().collect::<Vec<_>>()), place),
                Style::Topology => Object::list(halves.iter().map(|&half| Content::Number(number(half) as f64).into())),
            }
        };
        let all = Object::list(regions.iter().enumerate().map(region));
        let curves = || Object::list(self.curves.iter().enumerate().map(|(place, curve)| object(curve, place)));
        Ok(if format.style == Style::Topology { Object::list([curves(), all]) } else { all })
    }

    /// A text about it. A `detail` of 1 gives a line for each curve, and one of 2 its data too.
    pub fn report(&self, detail: usize, points: bool, regions: bool, is_flat: bool) -> Result<Vec<u8>> {
        let mut text =
            format!("An arrangement of {} curves, with the tolerance {:e}\n", self.curves.len(), self.tolerance);
        for (i, curve) in self.curves.iter().enumerate().filter(|_| detail > 0) {
            let (own, order) = (self.placed(curve, is_flat, 0.0), curve.bases()[0].degree() + 1);
            text += &format!("Curve {}: order {order}, from {} to {}\n", i + 1, ends(&own)[0], ends(&own)[1]);
            if detail > 1 {
                text += &String::from_utf8_lossy(&itd::write(&[Object::from_splines(SplineKind::Curve, [own])], 0)?);
            }
        }
        let numbers = |halves: &[usize]| halves.iter().map(|&half| number(half)).collect::<Vec<_>>();
        for graph in self.graph.iter().filter(|_| points) {
            for (i, (&node, halves)) in graph.nodes.iter().zip(&graph.around).enumerate() {
                let point = if is_flat { node } else { self.plane.to_world().transform_point3(node) };
                text += &format!("Point {}: {point}, left by curves {:?}\n", i + 1, numbers(halves));
            }
        }
        for (i, halves) in self.regions.iter().flatten().enumerate().filter(|_| regions) {
            text += &format!("Region {}: curves {:?}\n", i + 1, numbers(halves));
        }
        Ok(text.into_bytes())
    }

    /// Whether points of the plane are all within a closed curve of it or on it, and one is within.
    pub fn contains(&self, ring: &Tensor, points: &[DVec3]) -> bool {
        let strokes = Strokes::new(std::slice::from_ref(ring));
        let mut clear = points.iter().filter(|&&point| strokes.nearest(point).1 > self.tolerance).peekable();
        clear.peek().is_some() && clear.all(|&point| strokes.winding(point) != 0)
    }

    /// As [`Arrangement::contains`], for all of a curve.
    pub fn encloses(&self, ring: &Tensor, curve: &Tensor) -> Result<bool> {
        let both = [curve.clone(), ring.clone()];
        let cuts = Strokes::new(&both).cuts(&both, self.tolerance)?.swap_remove(0);
        let parts = ranges_between(curve, cuts, self.tolerance);
        Ok(self.contains(ring, &parts.iter().map(|part| curve.point(&[part.at(0.47)])).collect::<Vec<_>>()))
    }
}
