//! The height of a piece of a curve or a surface above a sheet, as a polynomial.
//!
//! Above a plane, a sphere or a cylinder it is exact: the surface's equation, with the piece put in it. Above any other
//! surface the height is no polynomial, and is interpolated. The error of that is in proportion to the height itself,
//! so surfaces that all but coincide need no finer cells than any others.

use crate::geom::{Bezier, Surface, SurfaceKind};
use crate::math::tolerance::ROUNDING;
use crate::math::{Bernstein, DVec2, DVec3, Dir, Interpolant, Interval, bracketed_root, range_of, solve_symmetric};

/// A polynomial in a piece's fractions that has the sign of its height, and near zero the size too.
pub struct Height {
    pub polynomial: Bernstein<f64>,
    /// How far the polynomial may be from the truth, and how far its derivatives may be.
    pub error: f64,
    pub slope_error: f64,
}

/// Where surfaces touch along a curve, the height has a valley. Its coefficients would show that it keeps above zero only
/// in cells as small as the root of the tolerance. Following the valley's floor does so in cells of the fourth root.
pub struct Valley {
    /// Whether it is proved not to pass through zero by more than the tolerance.
    pub is_shallow: bool,
}

/// Whether [`Height::exact`] serves for a surface.
pub fn has_exact_height(surface: &Surface) -> bool {
    matches!(surface.kind(), SurfaceKind::Plane(_) | SurfaceKind::Sphere { .. } | SurfaceKind::Cylinder { .. })
}

impl Height {
    /// The height above a surface that [has it](has_exact_height). It is positive on the side of a probe's normal.
    ///
    /// For a rational piece it is magnified by the weight or its square, which is scaled to be about 1.
    pub fn exact(piece: &Bezier, surface: &Surface) -> Option<Self> {
        let (frame, radius, has_axis) = match *surface.kind() {
            SurfaceKind::Plane(ref frame) => (frame, None, false),
            SurfaceKind::Sphere { ref frame, radius } => (frame, Some(radius), false),
            SurfaceKind::Cylinder { ref frame, radius } => (frame, Some(radius), true),
            _ => return None,
        };
        let scale = range_of(piece.net.terms().iter().map(|point| point.w)).mid().recip();
        let local = piece.net.map(|point| {
            let seen = frame.local_vector(point.truncate() - point.w * frame.origin);
            scale * seen.with_z(if has_axis { 0.0 } else { seen.z }).extend(point.w)
        });
        let magnitude =
            piece.control_points().fold(frame.origin.abs(), |most, point| most.max(point.abs())).max_element();
        let (polynomial, magnification) = match radius {
            None => (local.map(|point| point.z), 1.0),
            Some(radius) => {
                // (distance² - radius²) / (2 radius) is the height but for its square.
                let form = |a: glam::DVec4, b: glam::DVec4| {
                    0.5 * (a.truncate().dot(b.truncate()) / radius - radius * a.w * b.w)
                };
                let farthest = local.terms().iter().map(|point| point.truncate().length()).fold(radius, f64::max);
                (local.product(&local, form), farthest / radius)
            }
        };
        let error = magnification * (piece.slack + 0.1 * ROUNDING * magnitude);
        Some(Self { polynomial, error, slope_error: Interpolant::<f64>::SLOPE_FACTOR * error })
    }

    /// A range that holds the height.
    pub fn range(&self) -> Interval {
        self.polynomial.hull().grown(self.error)
    }

    /// Whether the height rises or falls all the way along a parameter. Its zeros are then a graph over the other, which
    /// has no loop and no crossing.
    pub fn is_monotone(&self, dir: Dir) -> bool {
        self.polynomial.order(dir) > 1 && !range_of(self.polynomial.slopes(dir)).grown(self.slope_error).contains(0.0)
    }

    pub fn halves(&self, dir: Dir) -> [Self; 2] {
        self.polynomial.halves(dir).map(|polynomial| Self {
            polynomial,
            error: self.error,
            slope_error: 0.5 * self.slope_error,
        })
    }

    /// The valley or the ridge that the height has across a parameter, if it bends one way along that throughout, and is
    /// not seen to pass through zero by more than the tolerance.
    pub fn valley(&self, dir: Dir, tolerance: f64) -> Option<Valley> {
        let degree = (self.polynomial.order(dir) - 1) as f64;
        let bends = range_of(self.polynomial.bends(dir).map(|bend| degree * (degree - 1.0) * bend));
        (degree > 1.0 && !bends.contains(0.0)).then_some(())?;
        let (side, least_bend) = (bends.lo.signum(), bends.lo.abs().min(bends.hi.abs()));
        let (height, slope) =
            (self.polynomial.map(|term| side * term), self.polynomial.derivative(dir).map(|term| side * term));
        let lowest = |along: f64| {
            let slope = |across: f64| slope.value(dir.pair(across, along));
            let across = match [slope(0.0), slope(1.0)] {
                [first, _] if first >= 0.0 => 0.0,
                [_, last] if last <= 0.0 => 1.0,
                [first, last] => bracketed_root(slope, (0.0, first), (1.0, last)),
            };
            (height.value(dir.pair(across, along)) - self.error >= -tolerance).then_some(across)
        };
        let ends = [lowest(0.0)?, lowest(1.0)?];
        lowest(0.5)?;
        // The height lies above the parabola that has its value and its slope on the line, and its least curvature.
        let slopes = slope.along_line(dir, ends).hull();
        let floor =
            height.along_line(dir, ends).hull().lo - slopes.lo.abs().max(slopes.hi.abs()).powi(2) / (2.0 * least_bend);
        Some(Valley { is_shallow: floor - self.error >= -tolerance })
    }

    /// For a curve, the fractions between which the height is monotone, unless it keeps clear of zero or within the
    /// tolerance of it throughout.
    pub fn turns(&self, tolerance: f64) -> Vec<f64> {
        let range = self.range();
        if !range.grown(tolerance).contains(0.0) || range.lo.abs().max(range.hi.abs()) <= tolerance {
            return Vec::new();
        }
        self.polynomial.derivative(Dir::U).sign_changes(0.01 * tolerance)
    }
}

impl From<Interpolant<f64>> for Height {
    fn from(made: Interpolant<f64>) -> Self {
        let error = made.error();
        Self { polynomial: made.polynomial, error, slope_error: Interpolant::<f64>::SLOPE_FACTOR * error }
    }
}

/// Parameters, in rising order, that cut a range into stretches over each of which a height that is known only by its
/// values is monotone, or clear of zero, or within the tolerance of it.
pub fn turns_of_values(range: Interval, tolerance: f64, value: &mut impl FnMut(f64) -> f64) -> Vec<f64> {
    let mut found = Vec::new();
    /// Enough to follow several kinks to the bottom. A height that takes more is noise, from feet that do not settle.
    const MOST_HALVINGS: usize = 64;
    add_turns_of_values(range, tolerance, (0, &mut { MOST_HALVINGS }), value, &mut found);
    found
}

fn add_turns_of_values(
    range: Interval,
    tolerance: f64,
    (depth, halvings_left): (u32, &mut usize),
    value: &mut impl FnMut(f64) -> f64,
    found: &mut Vec<f64>,
) {
    /// Only a kink or a jump is left unresolved by so many halvings, as where a foot runs off its surface.
    const DEEPEST: u32 = 10;
    let finite = |at: DVec2| Some(value(range.at(at.x))).filter(|value| value.is_finite());
    let Some(height) = Interpolant::new(1, finite, f64::abs).map(Height::from) else { return };
    let (values, is_resolved) = (height.range(), height.error <= 0.1 * tolerance);
    let is_plain = !values.grown(tolerance).contains(0.0) || values.lo.abs().max(values.hi.abs()) <= tolerance;
    if is_plain || height.is_monotone(Dir::U) {
        return;
    }
    if is_resolved || depth == DEEPEST || *halvings_left == 0 {
        return found.extend(height.turns(tolerance).into_iter().map(|fraction| range.at(fraction)));
    }
    *halvings_left -= 1;
    let [low, high] = range.halves();
    add_turns_of_values(low, tolerance, (depth + 1, halvings_left), value, found);
    found.push(range.mid());
    add_turns_of_values(high, tolerance, (depth + 1, halvings_left), value, found);
}

/// The feet of one piece of a surface on the polynomial of another, carried on past its cell: the fractions there (x and
/// y) and the height (z). That polynomial has no knots and no border, so all three are smooth.
///
/// `None` if a foot cannot be found near the cell.
pub fn feet(piece: &Bezier, other: &Bezier) -> Option<Interpolant<DVec3>> {
    /// How far from the middle of its cell a polynomial is trusted not to turn back on itself, in widths of the cell.
    const FARTHEST: f64 = 3.0;
    const MOST_STEPS: usize = 16;
    /// The error of a height is the square of a step times the curvature, so a step of this share of the cell's
    /// narrower side leaves none.
    const SETTLED: f64 = 1e-6;
    let mut at = DVec2::splat(0.5);
    let mut jet = other.tangents(at);
    let foot = |fractions: DVec2| {
        let target = piece.point(fractions);
        for _ in 0..MOST_STEPS {
            let [point, by_u, by_v] = jet;
            let metric = [by_u.length_squared(), by_u.dot(by_v), by_v.length_squared()];
            let step = solve_symmetric(metric, DVec2::new(by_u.dot(target - point), by_v.dot(target - point)))?;
            let settled = SETTLED * metric[0].min(metric[2]).sqrt() + ROUNDING * point.abs().max_element();
            if (step.x * by_u + step.y * by_v).length() <= settled {
                return Some((at + step).extend((target - point).dot(by_u.cross(by_v).normalize())));
            }
            at += step.clamp_length_max(1.0);
            ((at - 0.5).abs().max_element() <= FARTHEST).then_some(())?;
            jet = other.tangents(at);
        }
        None
    };
    crate::math::effort::spend(200);
    Interpolant::new(2, foot, |foot| foot.z.abs())
}

/// A bound on the rounding in some [`feet`]. Past its cell a polynomial magnifies it, by a power as high as its degree.
pub fn rounding_of_feet(feet: &Bernstein<DVec3>, other: &Bezier) -> f64 {
    let magnification = |dir: Dir| {
        let farthest = feet.corners().iter().map(|(_, foot)| (dir.of(foot.truncate()) - 0.5).abs()).fold(0.5, f64::max);
        (2.0 * farthest).powi(other.net.order(dir) as i32 - 1)
    };
    ROUNDING * other.point(DVec2::splat(0.5)).abs().max_element() * magnification(Dir::U) * magnification(Dir::V)
}
