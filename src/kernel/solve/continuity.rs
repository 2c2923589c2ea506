//! How smooth a curve or surface really is at each knot, and splitting it where it is not smooth enough.
//!
//! A knot's multiplicity gives the least continuity there. The rest is measured, from the derivatives on its two sides.

use crate::error::Result;
use crate::geom::{Break, Curve, CurveKind, Surface, SurfaceKind};
use crate::math::tolerance::{LINEAR, ROUNDING};
use crate::math::{DVec3, Dir, Interval, Rect, angle_between};

/// Tangents and normals within this angle agree, and so do derivatives and curvatures within this share of their size.
const AGREEMENT: f64 = 1e-6;

/// The places in each span of the other parameter at which a surface's knot line is measured.
const SAMPLES: usize = 4;

#[derive(Clone, Copy, Debug)]
pub struct Knot {
    pub at: f64,
    /// The highest order up to which the derivatives agree; -1 at a gap.
    pub parametric: i32,
    /// 0 at a crease, 1 if the tangents agree and 2 if the curvatures do too; -1 at a gap.
    pub geometric: i32,
    /// The greatest angle between the tangents or the normals of the two sides.
    pub angle: f64,
    /// Where the knot is roughest.
    pub point: DVec3,
}

/// A continuity that is asked for.
#[derive(Clone, Copy, Debug)]
pub enum Smoothness {
    Parametric(i32),
    Geometric(i32),
}

impl Knot {
    fn has(&self, wanted: Smoothness) -> bool {
        match wanted {
            Smoothness::Parametric(order) => self.parametric >= order,
            Smoothness::Geometric(order) => self.geometric >= order,
        }
    }
}

/// The point and three derivatives on one side of a knot, with the tangent or normal and the curvature vector there.
struct Side {
    jet: [DVec3; 4],
    heading: Option<DVec3>,
    bend: DVec3,
}

/// A parameter just before a knot and one just after it, and the length of the shorter span beside it.
fn beside(breaks: &[Break], place: usize, range: Interval) -> ([f64; 2], f64) {
    let (at, before) = (breaks[place].at, place.checked_sub(1).map_or(range.lo, |i| breaks[i].at));
    let span = (at - before).min(breaks.get(place + 1).map_or(range.hi, |next| next.at) - at);
    // Wrapping by a period rounds, so a knot itself may fall on either side.
    let step = 0.1 * ROUNDING * range.lo.abs().max(range.hi.abs());
    ([at - step, at + step], span)
}

fn compared(knot: &Break, [a, b]: [Side; 2], span: f64) -> Knot {
    let reach = |side: &Side| (1..4).map(|k| side.jet[k].length() * span.powi(k as i32)).fold(0.0, f64::max);
    let (size, noise) = (reach(&a).max(reach(&b)), 1e3 * ROUNDING * a.jet[0].abs().max_element());
    let agrees = |&k: &usize| match k {
        0 => a.jet[0].distance(b.jet[0]) <= LINEAR,
        _ => a.jet[k].distance(b.jet[k]) * span.powi(k as i32) <= AGREEMENT * size + noise,
    };
    let measured = (0..4).take_while(agrees).count() as i32 - 1;
    let angle = a.heading.zip(b.heading).map_or(0.0, |(a, b)| angle_between(a, b));
    let bends_alike = a.bend.distance(b.bend) <= AGREEMENT * (a.bend.length() + 1.0 / size) + noise / (size * size);
    let geometric = if measured < 0 {
        -1
    } else if angle > AGREEMENT {
        0
    } else {
        1 + i32::from(bends_alike)
    };
    let parametric = if measured < 0 { -1 } else { measured.max(knot.continuity as i32) };
    Knot { at: knot.at, parametric, geometric, angle, point: b.jet[0] }
}

/// The part of a second derivative that is across the first, per unit of length squared.
fn curvature(first: DVec3, second: DVec3) -> DVec3 {
    second.reject_from(first) / first.length_squared()
}

/// The knots strictly inside a range of a curve.
pub fn curve_knots(curve: &Curve, range: Interval) -> Vec<Knot> {
    let breaks = curve.breaks(range);
    let knot = |place: usize| {
        let (ts, span) = beside(&breaks, place, range);
        let side = |k: usize| {
            let (jet, way) = (curve.jet::<4>(ts[k]), [-1.0, 1.0][k]);
            let sizes = [1, 2, 3].map(|order| jet[order].length() * span.powi(order as i32));
            // Where control points repeat the curve stands still, and leaves along its first derivative that is not 0.
            let order = sizes.iter().position(|&own| own > AGREEMENT * sizes.iter().sum::<f64>());
            let heading = match order {
                Some(order) => (f64::powi(way, order as i32) * jet[order + 1]).try_normalize(),
                None => (way * (curve.point(ts[k] + 0.01 * way * span) - jet[0])).try_normalize(),
            };
            let [_, first, second] =
                if order == Some(0) { [jet[0], jet[1], jet[2]] } else { curve.jet(ts[k] + 1e-3 * way * span) };
            Side { jet, heading, bend: curvature(first, second) }
        };
        compared(&breaks[place], [side(0), side(1)], span)
    };
    (0..breaks.len()).map(knot).collect()
}

/// The knot at a place among `breaks`, at the roughest of some points along its line.
fn knot_line(surface: &Surface, dir: Dir, rect: Rect, breaks: &[Break], place: usize) -> Knot {
    let (ts, span) = beside(breaks, place, rect.along(dir));
    let across = rect.along(dir.other());
    let across =
        if across.is_bounded() { across } else { Interval::new(0.0, 0.0).grown(1.0).mapped(1.0, across.clamp(0.0)) };
    let at = |other: f64| {
        let side = |k: usize| {
            let (uv, inward) = (dir.pair(ts[k], other), dir.pair(ts[k] + [-span, span][k], other));
            let partials = surface.partials::<4>(uv);
            let jet: [DVec3; 4] = std::array::from_fn(|i| if dir == Dir::U { partials[i][0] } else { partials[0][i] });
            let heading = surface.normal(uv, inward);
            // The two sides share the knot line, so their curvatures agree if they do in one direction across it.
            let along = if dir == Dir::U { partials[0][1] } else { partials[1][0] };
            let step = dir.pair(1.0, -jet[1].dot(along) / along.length_squared());
            let second = partials[2][0] * step.x * step.x
                + 2.0 * partials[1][1] * step.x * step.y
                + partials[0][2] * step.y * step.y;
            let bend = second.project_onto_normalized(heading.unwrap_or_default())
                / jet[1].reject_from(along).length_squared();
            Side { jet, heading, bend }
        };
        compared(&breaks[place], [side(0), side(1)], span)
    };
    let samples =
        surface.spans(dir.other(), across).into_iter().flat_map(|span| span.parts(SAMPLES)).map(|part| at(part.mid()));
    let rougher = |a: Knot, b: Knot| Knot {
        parametric: a.parametric.min(b.parametric),
        geometric: a.geometric.min(b.geometric),
        ..if b.angle > a.angle { b } else { a }
    };
    samples.reduce(rougher).expect("a range has a span")
}

/// The knots of one parameter that are strictly inside a rectangle of a surface.
pub fn surface_knots(surface: &Surface, dir: Dir, rect: Rect) -> Vec<Knot> {
    let breaks = surface.breaks(dir, rect.along(dir));
    (0..breaks.len()).map(|place| knot_line(surface, dir, rect, &breaks, place)).collect()
}

/// The values of a parameter at which repeated knots make a crease.
pub fn surface_creases(surface: &Surface, dir: Dir, rect: Rect) -> Vec<f64> {
    let breaks = surface.breaks(dir, rect.along(dir));
    let rough = (0..breaks.len()).filter(|&place| breaks[place].continuity == 0);
    rough
        .map(|place| knot_line(surface, dir, rect, &breaks, place))
        .filter(|knot| knot.geometric < 1)
        .map(|knot| knot.at)
        .collect()
}

fn pieces(knots: Vec<Knot>, wanted: Smoothness, range: Interval) -> Vec<Interval> {
    let cuts: Vec<Break> =
        knots.iter().filter(|knot| !knot.has(wanted)).map(|knot| Break { at: knot.at, continuity: 0 }).collect();
    Break::pieces(&cuts, range)
}

/// The pieces of a curve between the knots at which it is less smooth than is wanted. They keep its parameter.
pub fn split_curve(curve: &Curve, range: Interval, wanted: Smoothness) -> Result<Vec<Curve>> {
    let piece = |range: Interval| match curve.bare().kind() {
        CurveKind::Spline(spline) => Ok(spline.piece(range).into()),
        kind if range == curve.bare().range() => Curve::checked(kind.clone()),
        _ => Curve::checked(CurveKind::Trimmed { base: curve.bare().clone(), range }),
    };
    pieces(curve_knots(curve, range), wanted, range).into_iter().map(piece).collect()
}

/// As [`split_curve`], with u running fastest through the pieces.
pub fn split_surface(surface: &Surface, rect: Rect, wanted: Smoothness) -> Result<Vec<Surface>> {
    let [columns, rows] = Dir::BOTH.map(|dir| pieces(surface_knots(surface, dir, rect), wanted, rect.along(dir)));
    let piece = |range: Rect| match surface.bare().kind() {
        SurfaceKind::Spline(spline) => Ok(spline.piece(range).into()),
        kind if range == surface.bare().range() => Surface::checked(kind.clone()),
        SurfaceKind::Extrusion { profile, direction } if range.v == Interval::ALL => {
            let profile = Curve::checked(CurveKind::Trimmed { base: profile.bare().clone(), range: range.u })?;
            Surface::checked(SurfaceKind::Extrusion { profile, direction: *direction })
        }
        _ => Surface::checked(SurfaceKind::Trimmed { base: surface.bare().clone(), range }),
    };
    rows.iter().flat_map(|&v| columns.iter().map(move |&u| Rect::new(u, v))).map(piece).collect()
}
