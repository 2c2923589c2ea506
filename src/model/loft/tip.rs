//! Rounded wing tips: half an ellipse from each point of the upper side to the opposite point of the lower.

use std::f64::consts::PI;

use super::across::Sampling;
use super::section::Section;
use crate::error::Result;
use crate::geom::interpolate::{End, Ends, cubic_basis, cubic_points, even_parameters};
use crate::geom::{Basis, Break, SplineCurve, SplineSurface};
use crate::math::{DVec2, DVec3, Dir, Interval, least_by};

/// The spans from side to side. There is a knot at the crest, and the half ellipse is followed to 5e-6 of its size.
const SPANS: usize = 16;

/// The strips of a wing. The upper one runs from the trailing edge to the leading edge, and the lower one back.
#[derive(Clone, Copy, Debug)]
pub struct Wing {
    pub upper: usize,
    pub lower: usize,
    /// A blunt trailing edge.
    pub trailing: Option<usize>,
}

impl Wing {
    pub fn of(sections: &[Section]) -> Result<Self> {
        let first = sections.iter().find(|own| !own.is_point()).unwrap_or(&sections[0]);
        let count = first.slots.len();
        ensure!(
            matches!(count, 2 | 3),
            Geometry,
            "a tip needs two or three Edges, and section {} has {count}",
            first.number
        );
        let trailing = least_by(0..count, |&strip| first.slots[strip].length()).filter(|_| count == 3);
        let upper = trailing.map_or(0, |strip| (strip + 1) % count);
        Ok(Self { upper, lower: (upper + 1) % count, trailing })
    }
}

pub struct Tip {
    pub wing: Wing,
    /// Over s from the upper side to the lower, and w from the trailing edge to the leading edge.
    pub surface: SplineSurface,
}

impl Tip {
    /// The tip at v = `end` of the upper and the lower surface, whose bases along u are each other's reverse.
    pub fn new(wing: Wing, sides: [&SplineSurface; 2], end: usize, ratio: f64) -> Result<Self> {
        ensure!(ratio > 0.0, Geometry, "the tip's ratio, {ratio}, is not positive");
        let (sampling, steps) = (Sampling::new(sides[0].basis(Dir::U).clone())?, even_parameters(SPANS + 1));
        let arch = |&w: &f64| {
            let [(p, a), (q, b)] = [(sides[0], w), (sides[1], 1.0 - w)].map(|(side, u)| {
                let partials = side.partials::<2>(DVec2::new(u, end as f64));
                (partials[0][0], partials[0][1].normalize_or_zero() * if end == 0 { -1.0 } else { 1.0 })
            });
            let (middle, half, lean) = (p.midpoint(q), 0.5 * (p - q), a.midpoint(b).length());
            ensure!(lean > 1e-6, Geometry, "the two sides leave no direction for a tip at {middle}");
            let [a, b] = [a, b].map(|outward| outward * (ratio * half.length() / lean));
            let points: Vec<DVec3> =
                steps.iter().map(|&s| middle + (PI * s).cos() * half + (PI * s).sin() * a.lerp(b, s)).collect();
            cubic_points(&steps, &points, Ends::Open([End::Slope(PI * a), End::Slope(-PI * b)]))
        };
        let rows = sampling.rows(&sampling.sites.iter().map(arch).collect::<Result<Vec<_>>>()?);
        let surface = SplineSurface::from_fn([cubic_basis(&steps), sampling.basis], |i, j| rows[i][j].extend(1.0));
        Ok(Self { wing, surface })
    }

    /// The open arch at a blunt trailing edge, from the upper side to the lower.
    pub fn arch(&self) -> SplineCurve {
        self.surface.iso(Dir::V, 0.0)
    }
}

/// The surface of a blunt trailing edge, run on at each end that has a tip to fill that tip's arch; and the range of v
/// that the strip itself then has.
pub fn filled(strip: &SplineSurface, tips: [Option<&Tip>; 2]) -> (SplineSurface, Interval) {
    /// The least range of v for an arch, which keeps its knots apart.
    const LEAST_SHARE: f64 = 1e-4;
    let (across, along) = (strip.basis(Dir::U), strip.basis(Dir::V));
    let mut rows: Vec<Vec<DVec3>> =
        (0..along.len()).map(|j| (0..across.len()).map(|i| strip.control(i, j).truncate()).collect()).collect();
    let (mut breaks, mut ends) = (along.breaks(Interval::UNIT), [0.0, 1.0]);
    for (end, arch) in tips.into_iter().enumerate().filter_map(|(end, tip)| Some((end, tip?.arch()))) {
        let half = Interval::new(0.0, 0.5);
        let [upper, lower] = [arch.piece(half), arch.reparametrized(-1.0, 1.0).piece(half)];
        let speed = strip.partials::<2>(DVec2::new(0.5, end as f64))[0][1].length();
        let share = (half.length() * upper.jet::<2>(0.0)[1].length() / speed).clamp(LEAST_SHARE, 1.0);
        let span = Interval::new(ends[end], ends[end] + if end == 0 { -share } else { share });
        let base = rows[end * (rows.len() - 1)].clone();
        for (m, height) in upper.basis().greville().into_iter().enumerate().skip(1) {
            // Straight from one half of the arch to the other, with the trailing edge's own bend fading out.
            let line = |m: usize, u: f64| lower.net()[m].lerp(upper.net()[m], u).truncate();
            let point = |(u, own): (f64, &DVec3)| line(m, u) + (own - line(0, u)) * (1.0 - half.fraction(height));
            rows.insert(end * rows.len(), across.greville().into_iter().zip(&base).map(point).collect());
        }
        breaks.push(Break { at: span.lo, continuity: 0 });
        breaks
            .extend(upper.basis().breaks(half).iter().map(|&own| Break { at: span.at(half.fraction(own.at)), ..own }));
        ends[end] = span.hi;
    }
    let whole = Interval::new(ends[0], ends[1]);
    breaks.iter_mut().for_each(|own| own.at = whole.fraction(own.at));
    breaks.sort_by(|a, b| a.at.total_cmp(&b.at));
    let bases = [across.clone(), Basis::clamped(3, Interval::UNIT, &breaks)];
    (
        SplineSurface::from_fn(bases, |i, j| rows[j][i].extend(1.0)),
        Interval::new(whole.fraction(0.0), whole.fraction(1.0)),
    )
}
