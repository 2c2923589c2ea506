//! A plane section swept along a curve.
//!
//! A row of frames is itself a curve, with nine coordinates: a point, and the section's two axes. The surface is
//! linear in those, so it is exact across, and along it only the frames are fitted.

use super::ends;
use kernel::error::Result;
use kernel::geom::{Basis, Break, Tensor};
use kernel::math::{DVec3, Frame, Interval, Order};

/// The degree of fitted curves.
const DEGREE: usize = 5;

/// The most spans that a fit adds, and the most times that it halves one.
const MOST_SPANS: usize = 20_000;
const MOST_HALVINGS: usize = 24;

/// A spline whose every coordinate is within `tolerance` of a continuous function, which is smooth between `creases`.
pub fn fitted(range: Interval, creases: &[f64], tolerance: f64, f: &dyn Fn(f64) -> Vec<f64>) -> Result<Tensor> {
    let inner = creases.iter().filter(|&&at| range.lo < at && at < range.hi);
    let mut breaks: Vec<Break> = inner.map(|&at| Break { at, continuity: 0 }).collect();
    let dimension = f(range.lo).len();
    for _ in 0..MOST_HALVINGS {
        let basis = Basis::clamped(DEGREE, range, &breaks);
        let made = Tensor::interpolating(vec![basis], dimension, &mut |at| f(at[0]))?;
        let is_near = |t: f64| made.values(&[t]).iter().zip(f(t)).all(|(a, b)| (a - b).abs() <= 0.5 * tolerance);
        let (spans, count) = (made.spans(0, usize::MAX), breaks.len());
        let strays = spans.iter().filter(|span| ![0.07, 0.31, 0.53, 0.71, 0.93].iter().all(|&s| is_near(span.at(s))));
        breaks.extend(strays.map(|span| Break { at: span.mid(), continuity: 2 }));
        if breaks.len() == count {
            return Ok(made);
        } else if breaks.len() > MOST_SPANS + creases.len() {
            break;
        }
        breaks.order_by(|own| own.at);
    }
    bail!(Geometry, "no spline follows the shape within {tolerance:.1e}: it has a cusp or a jump")
}

/// The inner parameters at which fewer than `smooth` of a curve's value and derivatives are sure to be continuous.
pub fn creases(curve: &Tensor, smooth: usize) -> Vec<f64> {
    curve.spans(0, smooth)[1..].iter().map(|span| span.lo).collect()
}

/// A curve's unit tangent. Where it stands still, as at a doubled control point, that is taken from close by.
pub fn heading(curve: &Tensor, t: f64) -> DVec3 {
    const STILL: f64 = 1e-9;
    let (range, rate) = (curve.range(0), curve.tangents([t]).1[0]);
    if rate.length() * range.length() > STILL * (ends(curve)[0].distance(curve.point(&[range.mid()]))) {
        return rate.normalize_or_zero();
    }
    curve.tangents([t + 1e-7 * (range.mid() - t)]).1[0].normalize_or_zero()
}

/// The smooth pieces of a curve that have a length.
pub fn smooth_pieces(curve: &Tensor) -> Vec<Tensor> {
    let least = 1e-9 * curve.bounds().diagonal();
    curve.pieces(2).into_iter().filter(|piece| piece.bounds().diagonal() > least).collect()
}

/// The frames along a smooth curve. The axes are fitted within `accuracy`, and the points are exact.
fn frames(path: &Tensor, accuracy: f64, axes: &dyn Fn(f64) -> [DVec3; 2]) -> Result<Tensor> {
    let flat = |t: f64| axes(t).iter().flat_map(DVec3::to_array).collect();
    let turning = match path.bases()[0].degree() {
        1 => Tensor::interpolating(path.bases().to_vec(), 6, &mut |at| flat(at[0]))?,
        _ => fitted(path.range(0), &creases(path, usize::MAX), accuracy, &flat)?,
    };
    Ok(path.coerced(3, false).joined(&turning))
}

/// The frames along a smooth level curve whose first axis points to its left, and whose second is z.
pub fn level_frames(path: &Tensor, accuracy: f64) -> Result<Tensor> {
    frames(path, accuracy, &|t| [DVec3::Z.cross(heading(path, t)), DVec3::Z])
}

/// The frames along a smooth curve that twist the least, by Wang, Jüttler, Zheng and Liu's double reflection.
pub fn untwisted_frames(path: &Tensor, accuracy: f64) -> Result<Tensor> {
    const STEPS: usize = 32;
    let carried = |(from, across): (f64, DVec3), to: f64| {
        let chord = (path.point(&[to]) - path.point(&[from])).normalize_or_zero();
        let (way, mirrored) = (heading(path, to), heading(path, from).reflect(chord));
        let across = if (to - from).abs() < 1e-7 * path.range(0).length() {
            across
        } else {
            across.reflect(chord).reflect((way - mirrored).normalize_or_zero())
        };
        (across - way * across.dot(way)).normalize_or_zero()
    };
    let start = path.range(0).lo;
    let mut table = vec![(start, Frame::around(DVec3::ZERO, heading(path, start)).x)];
    for part in path.spans(0, usize::MAX).into_iter().flat_map(|span| span.parts(STEPS)) {
        table.push((part.hi, carried(table[table.len() - 1], part.hi)));
    }
    frames(path, accuracy, &|t| {
        let across = carried(table[table.partition_point(|own| own.0 <= t).max(1) - 1], t);
        [across, heading(path, t).cross(across)]
    })
}

/// How the frames of a level curve get round one of its corners.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Corner {
    Sharp,
    Chamfered,
    Round,
}

/// The level frames that stay at a point and turn from one heading to another.
pub fn corner_frames(point: DVec3, headings: [DVec3; 2], manner: Corner) -> Result<Tensor> {
    /// The cosine of half the turn below which a mitre would be over four times as long as the section is wide.
    const SHARPEST: f64 = 0.25;
    let [from, to] = headings.map(|way| way.truncate().perp());
    let turn = from.angle_to(to);
    let at = |share: f64| kernel::math::DVec2::from_angle(share * turn).rotate(from);
    let (half, quarter) = ((0.5 * turn).cos(), (0.25 * turn).cos());
    let (order, knots, axes) = match manner {
        Corner::Round => {
            let axes = [(from, 1.0), (at(0.25) / quarter, quarter), (at(0.5), 1.0), (at(0.75) / quarter, quarter)];
            (3, vec![0.0, 0.0, 0.0, 0.5, 0.5, 1.0, 1.0, 1.0], axes.to_vec())
        }
        Corner::Sharp if half >= SHARPEST => {
            (2, vec![0.0, 0.0, 0.5, 1.0, 1.0], vec![(from, 1.0), (at(0.5) / half, 1.0)])
        }
        _ => (2, vec![0.0, 0.0, 1.0, 1.0], vec![(from, 1.0)]),
    };
    let mut net = Vec::new();
    for (axis, weight) in axes.into_iter().chain([(to, 1.0)]) {
        net.extend([point, axis.extend(0.0), DVec3::Z].iter().flat_map(|own| (*own * weight).to_array()));
        net.extend((order == 3).then_some(weight));
    }
    Ok(Tensor::new(vec![Tensor::checked_basis(order, knots)?], 9, order == 3, net))
}

/// The surface of a section's x and y in each frame. Its u runs along the frames.
pub fn swept(frames: &Tensor, section: &Tensor) -> Tensor {
    let (section, mut net) = (section.clamped().coerced(2, false), Vec::new());
    let rational = frames.is_rational() || section.is_rational();
    for (flat, share) in section.controls() {
        for (frame, weight) in frames.controls() {
            net.extend((0..3).map(|i| share * frame[i] + flat[0] * frame[3 + i] + flat[1] * frame[6 + i]));
            net.extend(rational.then_some(share * weight));
        }
    }
    Tensor::new([frames.bases(), section.bases()].concat(), 3, rational, net)
}
