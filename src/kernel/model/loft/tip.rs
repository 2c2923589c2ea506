//! Rounded wing tips: half an ellipse from each point of the upper side to the opposite point of the lower.

use std::f64::consts::PI;

use super::across::Sampling;
use super::section::Section;
use crate::error::Result;
use crate::geom::interpolate::{End, Ends, cubic_basis, cubic_points, even_parameters};
use crate::geom::{Basis, Break, SplineCurve, SplineSurface};
use crate::math::tolerance::ROUNDING;
use crate::math::{DVec2, DVec3, Dir, Interval, Order, Scalar, Vector, least_by};

/// The spans from side to side. There is a knot at the crest, and the half ellipse is followed to 5e-6 of its size.
const SPANS: usize = 16;

/// The parameters of an arch from a side up to the crest.
const RISE: Interval = Interval::new(0.0, 0.5);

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
        let sampling = Sampling::new(sides[0].basis(Dir::U).clone())?;
        let arch = |&w: &f64| {
            let partials =
                [(sides[0], w), (sides[1], 1.0 - w)].map(|(side, u)| side.partials::<2>(DVec2::new(u, end as f64)));
            arch(partials.map(|own| own[0]), end, ratio)
        };
        let rows = sampling.rows(&sampling.sites.iter().map(arch).collect::<Result<Vec<_>>>()?);
        let surface = SplineSurface::from_fn([arch_basis(), sampling.basis], |i, j| rows[i][j].extend(1.0));
        Ok(Self { wing, surface })
    }

    /// The open arch at a blunt trailing edge, from the upper side to the lower.
    pub fn arch(&self) -> SplineCurve {
        self.surface.iso(Dir::V, 0.0)
    }
}

pub fn arch_basis() -> Basis {
    cubic_basis(&even_parameters(SPANS + 1))
}

/// The control points of one arch, given the point and the derivative by v on the upper side and on the lower.
pub fn arch<V: Vector>(sides: [[V; 2]; 2], end: usize, ratio: V::Scalar) -> Result<Vec<V>> {
    let outward = |along: V| {
        if along.value() == DVec3::ZERO { V::ZERO } else { along.unit() * if end == 0 { -1.0 } else { 1.0 } }
    };
    let [(p, a), (q, b)] = sides.map(|[point, along]| (point, outward(along)));
    let (middle, half, lean) = ((p + q) * 0.5, (p - q) * 0.5, ((a + b) * 0.5).length());
    ensure!(lean.value() > 1e-6, Geometry, "the two sides leave no direction for a tip at {}", middle.value());
    // Where the sides meet, the direction of what rounding leaves between them means nothing.
    let height =
        if half.value().length() > 100.0 * ROUNDING * middle.value().length() { half.length() } else { 0.0.into() };
    let ([a, b], steps) = ([a, b].map(|outward| outward * (ratio * height / lean)), even_parameters(SPANS + 1));
    let points: Vec<V> =
        steps.iter().map(|&s| middle + half * (PI * s).cos() + (a + (b - a) * s) * (PI * s).sin()).collect();
    let steps: Vec<V::Scalar> = steps.into_iter().map(Into::into).collect();
    cubic_points(&steps, &points, Ends::Open([End::Slope(a * PI), End::Slope(-b * PI)]))
}

/// The first half of an arch, 0, or the second, 1, over 0 to 1.
pub fn half(arch: &SplineCurve, half: usize) -> SplineCurve {
    let range = Interval::UNIT.halves()[half];
    arch.piece(range).reparametrized(2.0, -2.0 * range.lo)
}

/// The half of an arch that rises from the upper side, 0, or from the lower, 1, over [`RISE`].
pub fn rising_half(arch: &SplineCurve, side: usize) -> SplineCurve {
    if side == 0 { arch.piece(RISE) } else { arch.reparametrized(-1.0, 1.0).piece(RISE) }
}

fn rise_basis() -> Basis {
    Basis::clamped(3, RISE, &arch_basis().breaks(RISE))
}

/// Adds the rows of control points that fill an arch at one end of a strip, and gives the range of v that they take.
/// `halves` are the control points of its rising halves, `sites` those of the strip along u, and `speed` is along v.
pub fn fill<V: Vector>(
    rows: &mut Vec<Vec<V>>,
    end: usize,
    [upper, lower]: &[Vec<V>; 2],
    sites: &[V::Scalar],
    speed: V::Scalar,
) -> V::Scalar {
    /// The least range of v for an arch, which keeps its knots apart.
    const LEAST_SHARE: f64 = 1e-4;
    let (base, heights) = (rows[end * (rows.len() - 1)].clone(), rise_basis().greville());
    for (m, &height) in heights.iter().enumerate().skip(1) {
        // Straight from one half of the arch to the other, with the trailing edge's own bend fading out.
        let line = |m: usize, u: V::Scalar| lower[m] + (upper[m] - lower[m]) * u;
        let point = |(&u, &own): (&V::Scalar, &V)| line(m, u) + (own - line(0, u)) * (1.0 - RISE.fraction(height));
        rows.insert(end * rows.len(), sites.iter().zip(&base).map(point).collect());
    }
    let share = (upper[1] - upper[0]).length() * (RISE.length() / heights[1]) / speed;
    if (LEAST_SHARE..=1.0).contains(&share.value()) { share } else { share.value().clamp(LEAST_SHARE, 1.0).into() }
}

/// The surface of a blunt trailing edge, run on at each end that has a tip to fill that tip's arch; and the range of v
/// that the strip itself then has.
pub fn filled(strip: &SplineSurface, tips: [Option<&Tip>; 2]) -> (SplineSurface, Interval) {
    let (across, along) = (strip.basis(Dir::U), strip.basis(Dir::V));
    let mut rows: Vec<Vec<DVec3>> =
        (0..along.len()).map(|j| (0..across.len()).map(|i| strip.control(i, j).truncate()).collect()).collect();
    let (mut breaks, mut ends) = (along.breaks(Interval::UNIT), [0.0, 1.0]);
    for (end, arch) in tips.into_iter().enumerate().filter_map(|(end, tip)| Some((end, tip?.arch()))) {
        let halves = [0, 1].map(|side| rising_half(&arch, side).given_points().map(|own| own.0).collect());
        let speed = strip.partials::<2>(DVec2::new(0.5, end as f64))[0][1].length();
        let share = fill(&mut rows, end, &halves, &across.greville(), speed);
        let span = Interval::new(ends[end], ends[end] + if end == 0 { -share } else { share });
        breaks.push(Break { at: span.lo, continuity: 0 });
        breaks.extend(rise_basis().breaks(RISE).iter().map(|&own| Break { at: span.at(RISE.fraction(own.at)), ..own }));
        ends[end] = span.hi;
    }
    let whole = Interval::new(ends[0], ends[1]);
    breaks.iter_mut().for_each(|own| own.at = whole.fraction(own.at));
    breaks.order_by(|own| own.at);
    let bases = [across.clone(), Basis::clamped(3, Interval::UNIT, &breaks)];
    (
        SplineSurface::from_fn(bases, |i, j| rows[j][i].extend(1.0)),
        Interval::new(whole.fraction(0.0), whole.fraction(1.0)),
    )
}
