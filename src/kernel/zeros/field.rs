//! A scalar function of two parameters, polynomial on each cell of a grid, and its contour at zero.
//!
//! Zeros that fill a side of a cell, as they do at poles and in planes of symmetry, are divided out before the rest is
//! traced. Where the function jumps from one sign to the other at a line of the grid, that line is contour too.

use super::{Accuracy, Piece, Point, Poly, arcs, linked, roots};
use crate::error::Result;
use crate::geom::Tensor;
use crate::math::{DVec2, Interval, effort};

pub struct Field {
    spans: [Vec<Interval>; 2],
    /// The first parameter runs fastest.
    polys: Vec<Poly>,
}

impl Field {
    /// From a polynomial for each piece of a surface.
    pub fn over(surface: &Tensor, make: &dyn Fn(&Tensor) -> Poly) -> Self {
        let spans = [0, 1].map(|axis| surface.spans(axis, usize::MAX));
        Self { spans, polys: surface.pieces(usize::MAX).iter().map(make).collect() }
    }

    /// From a polynomial for each pair of pieces of two curves.
    pub fn of_pairs(curves: [&Tensor; 2], make: &dyn Fn(&Tensor, &Tensor) -> Poly) -> Self {
        const BYTES_PER_PAIR: usize = 512;
        let [first, second] = curves.map(|curve| curve.pieces(usize::MAX));
        effort::require_memory(
            (first.len() * second.len()).saturating_mul(BYTES_PER_PAIR),
            "pairing the curves' spans",
        );
        let polys = second.iter().flat_map(|b| first.iter().map(move |a| make(a, b))).collect();
        Self { spans: curves.map(|curve| curve.spans(0, usize::MAX)), polys }
    }

    fn domain(&self) -> [Interval; 2] {
        self.spans.each_ref().map(|spans| Interval::new(spans[0].lo, spans[spans.len() - 1].hi))
    }

    fn place(&self, [i, j]: [usize; 2]) -> usize {
        j * self.spans[0].len() + i
    }

    /// 1 or -1; or 0 where the function vanishes all around.
    pub fn sign(&self, uv: DVec2) -> f64 {
        let cell = [0, 1].map(|k| self.spans[k].partition_point(|own| own.hi <= uv[k]).min(self.spans[k].len() - 1));
        let (poly, local) = (&self.polys[self.place(cell)], [0, 1].map(|k| self.spans[k][cell[k]].fraction(uv[k])));
        if poly.vanishes() { 0.0 } else { poly.value(&local).signum() }
    }

    /// The curves on which it is zero, of the arcs that are `wanted`. A region of zeros gives its inner border.
    pub fn contour(&self, accuracy: Accuracy, wanted: &dyn Fn(&[Point]) -> bool) -> Result<Vec<Vec<DVec2>>> {
        let (domain, columns, mut pieces) = (self.domain(), self.spans[0].len(), Vec::new());
        for (k, poly) in self.polys.iter().enumerate().filter(|(_, poly)| !poly.vanishes() && poly.may_be_zero()) {
            let inner = (0..4).fold(poly.clone(), |own, side| own.deflated(side / 2, side % 2));
            pieces.push(Piece::new(vec![self.spans[0][k % columns], self.spans[1][k / columns]], vec![inner]));
        }
        let mut found = arcs(&pieces, &domain, accuracy)?;
        (0..2).for_each(|axis| found.extend(self.grid_arcs(axis, accuracy.step)));
        found.retain(|arc| wanted(arc));
        let flat = |curve: &Vec<Point>| curve.iter().map(|point| DVec2::from_slice(point)).collect();
        Ok(linked(found, &domain).iter().map(flat).collect())
    }

    /// The parts of the contour that lie on the grid's lines across one parameter.
    fn grid_arcs(&self, axis: usize, step: f64) -> Vec<Vec<Point>> {
        let (across, mut found) = (&self.spans[axis], Vec::new());
        let step = step * self.domain()[1 - axis].length().min(1.0);
        for line in 0..=across.len() {
            let level = across.get(line).map_or(across[across.len() - 1].hi, |span| span.lo);
            for (k, span) in self.spans[1 - axis].iter().enumerate() {
                let side = |i: usize, end: usize| {
                    (i < across.len()).then(|| (&self.polys[self.place(if axis == 0 { [i, k] } else { [k, i] })], end))
                };
                let sides: Vec<_> = [side(line.wrapping_sub(1), 1), side(line, 0)].into_iter().flatten().collect();
                for part in zero_parts(&sides, axis) {
                    let range = Interval::new(span.at(part.lo), span.at(part.hi));
                    let point = |t: f64| if axis == 0 { vec![level, t] } else { vec![t, level] };
                    found.push(
                        range.steps((range.length() / step).ceil().clamp(2.0, 1e6) as usize).map(point).collect(),
                    );
                }
            }
        }
        found
    }
}

/// The parts of one side of a cell that are contour, given the polynomials beside it and their ends there.
fn zero_parts(sides: &[(&Poly, usize)], axis: usize) -> Vec<Interval> {
    if sides.iter().all(|side| side.0.vanishes()) {
        return Vec::new();
    }
    let faces: Vec<Poly> = sides.iter().map(|(poly, end)| poly.face(axis, *end)).collect();
    if faces.iter().any(Poly::vanishes) {
        return vec![Interval::UNIT];
    }
    let [a, b] = &faces[..] else { return Vec::new() };
    let [a, b] = [a, b].map(|face| face.without(axis));
    let mut cuts = [vec![0.0, 1.0], roots(a.clone(), Interval::UNIT), roots(b.clone(), Interval::UNIT)].concat();
    cuts.sort_by(f64::total_cmp);
    let jumps = |part: &Interval| {
        let (own, other) = (a.value(&[part.mid()]), b.value(&[part.mid()]));
        own * other < 0.0 && own.abs() > a.noise() && other.abs() > b.noise()
    };
    cuts.windows(2).map(|pair| Interval::new(pair[0], pair[1])).filter(jumps).collect()
}
