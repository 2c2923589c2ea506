//! Curves: their definitions, ranges and derivatives.

use std::sync::Arc;

use glam::{DVec2, DVec3};

use super::kept::{Cache, Kept};
use super::spline::choose;
use super::{Break, Segments, SplineCurve};
use crate::error::Result;
use crate::math::tolerance::PARAMETRIC;
use crate::math::{Frame, Interval, Vector, direction, sin_cos};

/// The most geometry that may be built one upon another. It bounds the depth of every recursion.
pub(super) const DEEPEST_NESTING: usize = 32;

/// Each offset uses up one derivative of its base. With this many, three are left after four offsets.
pub(super) const OFFSET_TERMS: usize = 8;

#[derive(Clone, Debug)]
pub enum CurveKind {
    Line {
        origin: DVec3,
        direction: DVec3,
    },
    Circle {
        frame: Frame,
        radius: f64,
    },
    Ellipse {
        frame: Frame,
        major: f64,
        minor: f64,
    },
    Parabola {
        frame: Frame,
        focus: f64,
    },
    Hyperbola {
        frame: Frame,
        major: f64,
        minor: f64,
    },
    Spline(SplineCurve),
    Trimmed {
        base: Curve,
        range: Interval,
    },
    /// The base moved by `distance` along its tangent crossed with `axis`.
    Offset {
        base: Curve,
        axis: DVec3,
        distance: f64,
    },
}

#[derive(Debug)]
struct Data {
    kind: CurveKind,
    segments: Kept<Segments>,
}

/// An immutable, shared curve.
#[derive(Clone, Debug)]
pub struct Curve(Arc<Data>);

impl From<CurveKind> for Curve {
    fn from(kind: CurveKind) -> Self {
        Self(Arc::new(Data { kind, segments: Kept::new() }))
    }
}

impl From<SplineCurve> for Curve {
    fn from(spline: SplineCurve) -> Self {
        CurveKind::Spline(spline).into()
    }
}

/// Checks a trim of a parameter. On a periodic one it moves the start into the first period, and the end to within one
/// period after it.
pub(super) fn settle_trim(trim: Interval, whole: Interval, period: Option<f64>) -> Result<Interval> {
    let Interval { lo, hi } = trim;
    ensure!(lo != hi, Geometry, "the trim from {lo} to {hi} is empty");
    let slack = if whole.is_bounded() { PARAMETRIC * whole.length() } else { 0.0 };
    if let Some(period) = period {
        let start = lo - period * ((lo - whole.lo + slack) / period).floor();
        return Ok(Interval::new(start, hi - period * ((hi - start - slack) / period).floor()));
    }
    let inside = lo < hi && whole.grown(slack).contains(lo) && whole.grown(slack).contains(hi);
    ensure!(inside, Geometry, "the trim from {lo} to {hi} does not run within {} to {}", whole.lo, whole.hi);
    Ok(trim)
}

/// The `order`th derivatives of the cosine and the sine, given the two.
#[inline]
pub(super) fn turned(sin: f64, cos: f64, order: usize) -> DVec2 {
    [DVec2::new(cos, sin), DVec2::new(-sin, cos), DVec2::new(-cos, -sin), DVec2::new(sin, -cos)][order % 4]
}

#[inline]
pub(super) fn line_jet<const N: usize>(origin: DVec3, direction: DVec3, t: f64) -> [DVec3; N] {
    std::array::from_fn(|k| [origin + t * direction, direction, DVec3::ZERO][k.min(2)])
}

/// Places a plane curve, given its derivatives in the frame's x and y.
#[inline]
fn planar_jet<const N: usize>(frame: &Frame, local: impl Fn(usize) -> DVec2) -> [DVec3; N] {
    let mut jet = [DVec3::ZERO; N];
    jet[0] = frame.origin;
    for (k, term) in jet.iter_mut().enumerate() {
        *term = *term + local(k).x * frame.x + local(k).y * frame.y;
    }
    jet
}

impl Curve {
    /// A curve from a definition that may be invalid.
    pub fn checked(mut kind: CurveKind) -> Result<Self> {
        use CurveKind::*;
        match &mut kind {
            Line { direction: along, .. } => *along = direction(*along)?,
            Circle { radius, .. } => ensure!(*radius >= 0.0, Geometry, "the radius {radius} is negative"),
            Ellipse { major, minor, .. } => {
                ensure!(
                    *major >= *minor && *minor >= 0.0,
                    Geometry,
                    "an ellipse cannot have the radii {major}, {minor}"
                )
            }
            Parabola { focus, .. } => ensure!(*focus > 0.0, Geometry, "the focal length {focus} is not positive"),
            Hyperbola { major, minor, .. } => {
                ensure!(*major > 0.0 && *minor > 0.0, Geometry, "a hyperbola cannot have the radii {major}, {minor}")
            }
            Spline(_) => {}
            Trimmed { base, range } => *range = settle_trim(*range, base.bare().range(), base.period())?,
            Offset { base, axis, .. } => {
                *axis = direction(*axis)?;
                let offsets = base.chain().filter(|curve| matches!(curve.kind(), Offset { .. })).count();
                ensure!(offsets + 4 < OFFSET_TERMS, Geometry, "a curve may be offset at most four times over");
            }
        }
        let curve = Self::from(kind);
        ensure!(curve.chain().count() <= DEEPEST_NESTING, Geometry, "curves are nested over {DEEPEST_NESTING} deep");
        Ok(curve)
    }

    /// The line through `origin` along a unit direction.
    pub fn line(origin: DVec3, direction: DVec3) -> Self {
        CurveKind::Line { origin, direction }.into()
    }

    /// The curve that runs evenly between two points over `range`: a line if its speed is 1, else a spline.
    pub fn straight(range: Interval, [start, end]: [DVec3; 2]) -> Self {
        let velocity = (end - start) / range.length();
        match velocity.try_normalize() {
            Some(unit) if (velocity.length() - 1.0).abs() < 0.01 * PARAMETRIC => {
                Self::line(start - range.lo * unit, unit)
            }
            _ => SplineCurve::straight(range, [start, end]).into(),
        }
    }

    pub fn kind(&self) -> &CurveKind {
        &self.0.kind
    }

    /// Tells this curve from all others that are alive.
    pub fn address(&self) -> usize {
        Arc::as_ptr(&self.0) as usize
    }

    pub fn base(&self) -> Option<&Self> {
        match self.kind() {
            CurveKind::Trimmed { base, .. } | CurveKind::Offset { base, .. } => Some(base),
            _ => None,
        }
    }

    /// The number of control points in its definition.
    pub fn control_points(&self) -> usize {
        match self.kind() {
            CurveKind::Spline(spline) => spline.net().len(),
            _ => self.base().map_or(0, Self::control_points),
        }
    }

    /// This curve, its base, and so on.
    fn chain(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |curve| curve.base())
    }

    /// The curve without its trims.
    pub fn bare(&self) -> &Self {
        match self.kind() {
            CurveKind::Trimmed { base, .. } => base.bare(),
            _ => self,
        }
    }

    pub fn is_line(&self) -> bool {
        matches!(self.bare().kind(), CurveKind::Line { .. })
    }

    pub fn range(&self) -> Interval {
        use CurveKind::*;
        match self.kind() {
            Line { .. } | Parabola { .. } | Hyperbola { .. } => Interval::ALL,
            Circle { .. } | Ellipse { .. } => Interval::TURN,
            Spline(spline) => spline.basis().range(),
            Trimmed { range, .. } => *range,
            Offset { base, .. } => base.range(),
        }
    }

    /// The step of the parameter after which the points repeat, whatever the trims.
    pub fn period(&self) -> Option<f64> {
        match self.kind() {
            CurveKind::Circle { .. } | CurveKind::Ellipse { .. } => Some(std::f64::consts::TAU),
            CurveKind::Spline(spline) => spline.basis().period(),
            _ => self.base()?.period(),
        }
    }

    /// Whether the range is one whole period, and no trim.
    pub fn is_periodic(&self) -> bool {
        self.period().is_some() && !self.chain().any(|curve| matches!(curve.kind(), CurveKind::Trimmed { .. }))
    }

    /// Where the curve is less than perfectly smooth, strictly inside `range`.
    pub fn breaks(&self, range: Interval) -> Vec<Break> {
        match self.kind() {
            CurveKind::Spline(spline) => spline.basis().breaks(range),
            CurveKind::Trimmed { base, .. } => base.breaks(range),
            CurveKind::Offset { base, .. } => roughened(base.breaks(range)),
            _ => Vec::new(),
        }
    }

    /// Into how many parts a piece without breaks must be cut for a few samples of each to show its shape.
    pub fn parts(&self, piece: Interval) -> usize {
        match self.kind() {
            CurveKind::Line { .. } => 1,
            CurveKind::Parabola { .. } => 2,
            CurveKind::Spline(spline) => spline.basis().degree().div_ceil(3),
            CurveKind::Trimmed { base, .. } | CurveKind::Offset { base, .. } => base.parts(piece),
            _ => angular_parts(piece),
        }
    }

    /// `range` cut at the breaks, and further as [`Curve::parts`] asks.
    pub fn spans(&self, range: Interval) -> Vec<Interval> {
        let pieces = Break::pieces(&self.breaks(range), range);
        let spans: Vec<Interval> = pieces.into_iter().flat_map(|piece| piece.parts(self.parts(piece))).collect();
        // Whoever asks is about to sample each.
        crate::math::effort::spend(8 * spans.len());
        spans
    }

    /// The point and its first `N - 1` derivatives.
    pub fn jet<const N: usize>(&self, t: f64) -> [DVec3; N] {
        match self.kind() {
            CurveKind::Line { origin, direction } => line_jet(*origin, *direction, t),
            CurveKind::Circle { frame, radius } => {
                let (sin, cos) = sin_cos(t);
                planar_jet(frame, |k| turned(sin, cos, k) * radius)
            }
            CurveKind::Ellipse { frame, major, minor } => {
                let (sin, cos) = sin_cos(t);
                planar_jet(frame, |k| turned(sin, cos, k) * DVec2::new(*major, *minor))
            }
            CurveKind::Parabola { frame, focus } => {
                let terms = [(0.5 * t * t, t), (t, 1.0), (1.0, 0.0), (0.0, 0.0)];
                planar_jet(frame, |k| DVec2::from(terms[k.min(3)]) / DVec2::new(2.0 * focus, 1.0))
            }
            CurveKind::Hyperbola { frame, major, minor } => {
                let terms = [t.cosh(), t.sinh()];
                planar_jet(frame, |k| DVec2::new(major * terms[k % 2], minor * terms[1 - k % 2]))
            }
            CurveKind::Spline(spline) => spline.jet(t),
            CurveKind::Trimmed { base, .. } => base.jet(t),
            CurveKind::Offset { base, axis, distance } => offset_jet(base, *axis, *distance, t),
        }
    }

    pub fn point(&self, t: f64) -> DVec3 {
        self.jet::<1>(t)[0]
    }

    /// The point of a pcurve.
    pub fn uv(&self, t: f64) -> DVec2 {
        self.point(t).truncate()
    }

    /// The curve over `range` as nearly straight segments. Those of the whole range are kept.
    pub fn segments(&self, range: Interval) -> Arc<Segments> {
        let build = || Arc::new(Segments::new(self, range));
        if range == self.range() { self.0.segments.get_or_build(build, Segments::bytes) } else { build() }
    }

    /// Where the segments of the whole range are kept.
    pub fn cache(&self) -> &dyn Cache {
        &self.0.segments
    }
}

/// The breaks of an offset, given those of its base.
pub(super) fn roughened(mut breaks: Vec<Break>) -> Vec<Break> {
    breaks.iter_mut().for_each(|knot| knot.continuity = knot.continuity.saturating_sub(1));
    breaks
}

/// The number of parts of at most a sixteenth of a turn or so in a range of angles.
pub(super) fn angular_parts(piece: Interval) -> usize {
    const MOST: f64 = 10_000.0;
    (piece.length() / 0.4).ceil().clamp(1.0, MOST) as usize
}

#[inline(never)]
fn offset_jet<const N: usize>(base: &Curve, axis: DVec3, distance: f64, t: f64) -> [DVec3; N] {
    offset_terms(base.jet(t), axis, distance)
}

/// Differentiates `base + distance * side / |side|` by Leibniz's rule on `|side|²` and on `unit * |side|`.
pub(super) fn offset_terms<V: Vector, const N: usize>(jet: [V; OFFSET_TERMS], axis: V, distance: V::Scalar) -> [V; N] {
    let side: [V; N] = std::array::from_fn(|k| jet.get(k + 1).map_or(V::ZERO, |d| d.cross(axis)));
    let (mut length, mut unit) = ([side[0].length(); N], [V::ZERO; N]);
    for k in 0..N {
        if k > 0 {
            let square: V::Scalar = (0..=k).map(|i| side[i].dot(side[k - i]) * choose(k, i)).sum();
            let known: V::Scalar = (1..k).map(|i| length[i] * choose(k, i) * length[k - i]).sum();
            length[k] = (square - known) / (length[0] * 2.0);
        }
        unit[k] = (1..=k).fold(side[k], |rest, i| rest - unit[k - i] * (length[i] * choose(k, i))) / length[0];
    }
    std::array::from_fn(|k| jet[k] + unit[k] * distance)
}
