//! IGES's transformation matrices and curves.

use std::f64::consts::TAU;

use glam::{DAffine3, DMat3};

use super::syntax::{Entry, File, Params, Pointer};
use crate::io::mend::splines::{self, Net};
use crate::io::mend::{Stretch, blame};
use kernel::error::Result;
use kernel::geom::{Curve, CurveKind};
use kernel::math::tolerance::{LINEAR, PARAMETRIC};
use kernel::math::{DVec2, DVec3, Frame, Interval, Transform};

/// The most entities that may be defined one by another. It ends pointers that go round in a circle.
const DEEPEST: usize = 16;

/// The most segments of a composite curve, those of the composite curves in it included.
const MOST_SEGMENTS: usize = 100_000;

#[derive(Clone, Copy)]
pub struct Geometry<'a> {
    pub file: &'a File<'a>,
    /// The distance within which the file takes points to be the same.
    pub precision: f64,
    depth: usize,
}

pub fn similarity(map: &DAffine3) -> Result<Transform> {
    let columns = map.to_cols_array_2d();
    Transform::from_rows(&std::array::from_fn(|k| columns[k % 4][k / 4]))
}

/// The rotation that a matrix was before it was rounded to a few digits; or the matrix, if it was none or needs no help.
fn without_rounding(map: DAffine3) -> DAffine3 {
    /// How far three digits leave the products of a rotation's columns from 0 and 1.
    const ROUNDED: f64 = 2e-3;
    let is_rounded = (map.matrix3.transpose() * map.matrix3).abs_diff_eq(DMat3::IDENTITY, ROUNDED);
    if !is_rounded || similarity(&map).is_ok() {
        return map;
    }
    // Each mean with the inverse transpose doubles the digits of the nearest rotation.
    DAffine3 { matrix3: (0..3).fold(map.matrix3, |own, _| 0.5 * (own + own.inverse().transpose())), ..map }
}

/// The image of a stretch under any affine map.
pub fn mapped(stretch: &Stretch, map: &DAffine3) -> Result<Stretch> {
    if *map == DAffine3::IDENTITY {
        return Ok(stretch.clone());
    }
    let image = |point| map.transform_point3(point);
    match (stretch.curve.bare().kind(), similarity(map)) {
        (CurveKind::Line { .. }, _) => Ok(Stretch::line(image(stretch.ends()[0]), image(stretch.ends()[1]))),
        (CurveKind::Spline(spline), _) => Ok(Stretch { curve: spline.mapped(image).into(), range: stretch.range }),
        (_, Ok(by)) => Ok(stretch.transformed(&by)),
        _ => Ok(Stretch::whole(stretch.curve.to_spline(stretch.range)?.mapped(image).into())),
    }
}

/// The control points of the cubic with the given coefficients, over 0 to `length`.
pub fn bernstein([a, b, c, d]: [DVec3; 4], length: f64) -> [DVec3; 4] {
    let (b, c, d) = (b * length, c * length.powi(2), d * length.powi(3));
    [a, a + b / 3.0, a + (2.0 * b + c) / 3.0, a + b + c + d]
}

/// The knots of cubics that are only joined at the given parameters.
pub fn cubic_knots(breaks: &[f64]) -> Vec<f64> {
    let repeats = |i: usize| if i == 0 || i + 1 == breaks.len() { 4 } else { 3 };
    breaks.iter().enumerate().flat_map(|(i, &at)| std::iter::repeat_n(at, repeats(i))).collect()
}

/// The part of a spline's range that a file asks for; all of it if that makes no sense.
pub fn asked(whole: Interval, lo: f64, hi: f64) -> Interval {
    let snapped =
        |at: f64| whole.ends().into_iter().find(|end| (end - at).abs() <= 1e-7 * whole.length()).unwrap_or(at);
    Some(Interval::new(snapped(lo), snapped(hi)).meet(whole)).filter(|part| part.lo < part.hi).unwrap_or(whole)
}

/// The range of angles that runs counterclockwise between two, all the way round if `is_closed`.
fn sweep(from: f64, to: f64, is_closed: bool) -> Interval {
    let from = if from < -PARAMETRIC { from + TAU } else { from };
    let length = (to - from).rem_euclid(TAU);
    Interval::new(from, from + if is_closed || length == 0.0 { TAU } else { length })
}

impl<'a> Geometry<'a> {
    pub fn new(file: &'a File<'a>, precision: f64) -> Self {
        Self { file, precision, depth: 0 }
    }

    pub fn nested(&self) -> Result<Self> {
        ensure!(self.depth < DEEPEST, Geometry, "it is defined by itself, or nested over {DEEPEST} deep");
        Ok(Self { depth: self.depth + 1, ..*self })
    }

    /// What takes an entity from the space in which it is defined to its parent's.
    pub fn matrix(&self, entry: &Entry) -> Result<DAffine3> {
        if entry.matrix == 0 {
            return Ok(DAffine3::IDENTITY);
        }
        let (own, mut params) = self.file.open(entry.matrix, 124)?;
        let rows = params.list(12, Params::real)?;
        let map = DAffine3::from_cols_array(&std::array::from_fn(|k| rows[k % 3 * 4 + k / 3]));
        Ok(self.nested()?.matrix(own)? * without_rounding(map))
    }

    /// The pieces of a curve, each with the parameter that IGES gives it, except that a line's is its length.
    pub fn stretches(&self, id: Pointer) -> Result<Vec<Stretch>> {
        let entry = self.file.get(id)?;
        let read = || {
            let (own, map) = (self.nested()?.defined(entry)?, self.matrix(entry)?);
            kernel::math::effort::spend(4 * own.len());
            own.iter().map(|stretch| mapped(stretch, &map)).collect::<Result<Vec<_>>>()
        };
        read().map_err(|error| blame(entry, error))
    }

    /// A curve in one piece.
    pub fn curve(&self, id: Pointer) -> Result<Stretch> {
        let stretches = self.stretches(id)?;
        if let [only] = &stretches[..] {
            return Ok(only.clone());
        }
        let over_unit = |own: &Stretch| match own.curve.is_line() {
            true => Ok(Stretch::whole(splines::polyline(own.ends().to_vec())?)),
            false => Ok(own.clone()),
        };
        Ok(Stretch::whole(splines::concatenated(&stretches.iter().map(over_unit).collect::<Result<Vec<_>>>()?)?))
    }

    fn defined(&self, entry: &Entry) -> Result<Vec<Stretch>> {
        let mut params = self.file.params(entry)?;
        Ok(vec![match entry.kind {
            100 => self.arc(&mut params)?,
            102 => {
                let mut all = Vec::new();
                for id in params.counted(Params::pointer)? {
                    // Points may stand between the segments.
                    if !matches!(self.file.get(id)?.kind, 116 | 132) {
                        all.extend(self.stretches(id)?);
                    }
                    ensure!(all.len() <= MOST_SEGMENTS, Geometry, "it has over {MOST_SEGMENTS} segments");
                }
                return Ok(all);
            }
            104 => conic(&mut params)?,
            106 => return polyline(entry, &mut params),
            110 => Stretch::line(params.point()?, params.point()?),
            112 => cubics(&mut params)?,
            126 => spline(&mut params)?,
            130 => {
                let (base, is_uniform) = (self.curve(params.pointer()?)?, params.integer()? == 1);
                ensure!(is_uniform, Geometry, "an offset that varies along its curve is not supported");
                params.skip(3)?;
                let distance = params.real()?;
                params.skip(3)?;
                let (axis, lo, hi) = (params.point()?, params.real()?, params.real()?);
                let scale = if base.curve.is_line() { base.range.length() } else { 1.0 };
                let curve = Curve::checked(CurveKind::Offset { base: base.curve, axis, distance: -distance })?;
                Stretch { curve, range: asked(base.range, scale * lo, scale * hi) }
            }
            142 => {
                params.skip(1)?;
                let (surface, flat, own) = (params.pointer()?, params.pointer()?, params.pointer()?);
                return if own != 0 {
                    self.stretches(own)
                } else {
                    self.surface(surface)?.lifted(&self.stretches(flat)?)
                };
            }
            _ => bail!(NotGeometry, "it is not a supported curve"),
        }])
    }

    fn arc(&self, params: &mut Params) -> Result<Stretch> {
        let z = params.real()?;
        let points = params.list(3, |params| Ok(DVec2::new(params.real()?, params.real()?)))?;
        let (start, end) = (points[1] - points[0], points[2] - points[0]);
        let frame = Frame::WORLD.at(points[0].extend(z));
        // An end that is just after the start is a whole turn only if the two differ by rounding alone.
        let is_closed = start.distance(end) <= LINEAR.max(1e-7 * start.length()).min(self.precision);
        let curve = CurveKind::Circle { frame, radius: start.length() }.into();
        Ok(Stretch { curve, range: sweep(start.to_angle(), end.to_angle(), is_closed) })
    }
}

fn conic(params: &mut Params) -> Result<Stretch> {
    let given = params.list(11, Params::real)?;
    let (ends, linear) = ([7, 9].map(|i| DVec3::new(given[i], given[i + 1], given[6])), DVec2::from_slice(&given[3..]));
    // In axes turned to remove the mixed term, the conic is a x² + c y² + d x + e y + f = 0.
    let [a, b, c, f] = [0, 1, 2, 5].map(|i| given[i]);
    let x = DVec2::from_angle(if b == 0.0 { 0.0 } else { 0.5 * b.atan2(a - c) });
    let axes = [x, x.perp()];
    let squares = axes.map(|axis| a * axis.x * axis.x + b * axis.x * axis.y + c * axis.y * axis.y);
    let slopes = axes.map(|axis| linear.dot(axis));
    let framed = |centre: DVec2, x: DVec2| Frame::from_xy(centre.extend(given[6]), x.extend(0.0), x.perp().extend(0.0));
    let open = |kind: CurveKind, ts: [f64; 2]| {
        let stretch = Stretch { curve: Curve::checked(kind)?, range: Interval::between(ts[0], ts[1]) };
        Ok(if ts[0] <= ts[1] { stretch } else { stretch.reversed() })
    };
    if let Some(flat) = (0..2).find(|&k| squares[k].abs() <= 1e-12 * squares[1 - k].abs()) {
        let (square, slope) = (squares[1 - flat], slopes[1 - flat]);
        let (across, focus) = (-slope / (2.0 * square), -slopes[flat] / (4.0 * square));
        let along = -(f + 0.5 * slope * across) / slopes[flat];
        ensure!(along.is_finite() && focus.is_finite(), Geometry, "the conic is degenerate");
        let frame = framed(along * axes[flat] + across * axes[1 - flat], focus.signum() * axes[flat])?;
        return open(CurveKind::Parabola { frame, focus: focus.abs() }, ends.map(|end| frame.local(end).y));
    }
    let centre = [0, 1].map(|k| -slopes[k] / (2.0 * squares[k]));
    let level = -(f + 0.5 * (slopes[0] * centre[0] + slopes[1] * centre[1]));
    let (centre, radii) = (centre[0] * axes[0] + centre[1] * axes[1], squares.map(|square| level / square));
    let long = usize::from(radii[1] > radii[0]);
    ensure!(radii[long] > 0.0 && radii[long].is_finite(), Geometry, "the conic has no points");
    let (major, minor) = (radii[long].sqrt(), radii[1 - long].abs().sqrt());
    if radii[1 - long] < 0.0 {
        let frame = framed(centre, axes[long] * (ends[0].truncate() - centre).dot(axes[long]).signum())?;
        return open(
            CurveKind::Hyperbola { frame, major, minor },
            ends.map(|end| (frame.local(end).y / minor).asinh()),
        );
    }
    let frame = framed(centre, axes[long])?;
    let [from, to] = ends.map(|end| (frame.local(end).truncate() / DVec2::new(major, minor)).to_angle());
    let curve = Curve::checked(CurveKind::Ellipse { frame, major, minor })?;
    Ok(Stretch { curve, range: sweep(from, to, ends[0].distance(ends[1]) <= 1e-7 * major) })
}

fn polyline(entry: &Entry, params: &mut Params) -> Result<Vec<Stretch>> {
    let (layout, count) = (params.integer()?, params.count()?);
    let z = if layout == 1 { params.real()? } else { 0.0 };
    let mut points = params.list(count, |params| {
        let point = DVec3::new(params.real()?, params.real()?, if layout == 1 { z } else { params.real()? });
        params.skip(if layout == 3 { 3 } else { 0 }).map(|()| point)
    })?;
    if entry.form == 63 {
        points.extend(points.first().copied());
    }
    points.dedup();
    Ok(points.windows(2).map(|pair| Stretch::line(pair[0], pair[1])).collect())
}

fn cubics(params: &mut Params) -> Result<Stretch> {
    params.skip(3)?;
    let count = params.count()?;
    let (breaks, mut points) = (params.list(count + 1, Params::real)?, Vec::new());
    for span in breaks.windows(2) {
        let given = params.list(12, Params::real)?;
        let terms = std::array::from_fn(|k| DVec3::new(given[k], given[4 + k], given[8 + k]));
        points.extend(&bernstein(terms, span[1] - span[0])[usize::from(!points.is_empty())..]);
    }
    Ok(Stretch::whole(splines::curve(3, &cubic_knots(&breaks), &Net { points, weights: None })?))
}

fn spline(params: &mut Params) -> Result<Stretch> {
    let (count, degree) = (params.count()? + 1, params.count()?);
    params.skip(4)?;
    let (knots, weights) = (params.list(count + degree + 1, Params::real)?, params.list(count, Params::real)?);
    let curve =
        splines::curve(degree, &knots, &Net { points: params.list(count, Params::point)?, weights: Some(weights) })?;
    Ok(Stretch { range: asked(curve.range(), params.real()?, params.real()?), curve })
}
