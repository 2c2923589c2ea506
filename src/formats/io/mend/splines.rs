//! B-splines as exporters write them: with knots repeated too often, and closed without being periodic.

use kernel::error::Result;
use kernel::geom::{Basis, Curve, CurveKind, SplineCurve, SplineSurface, Surface, SurfaceKind};
use kernel::math::tolerance::{KNOT, LINEAR};
use kernel::math::{Aabb, DVec3, Dir, Interval, Rect};

/// Control points closer than this share of their net's size, or weights this close, were meant to be the same.
const SAME: f64 = 1e-6;

/// No unit makes sense of a coordinate beyond this, and its rounding error would swamp the rest of a spline.
const FURTHEST: f64 = 1e13;

/// A basis for a file's knots, and which of the file's control points it keeps.
struct Tidied {
    basis: Basis,
    kept: Vec<usize>,
    /// The control points on the two sides of a knot at which the spline could jump.
    joints: Vec<[usize; 2]>,
}

fn tidied(degree: usize, count: usize, knots: &[f64]) -> Result<Tidied> {
    if knots.len() != count + degree + 1 {
        let basis = Basis::new(degree, count, knots, true).or_else(|_| Basis::new(degree, count, knots, false))?;
        return Ok(Tidied { basis, kept: (0..count).collect(), joints: Vec::new() });
    }
    let (mut is_kept, mut joints, mut first) = (vec![true; knots.len()], Vec::new(), 0);
    for run in knots.chunk_by(|a, b| (b - a).abs() <= KNOT).map(<[f64]>::len) {
        let is_end = first == 0 || first + run == knots.len();
        let surplus = run.saturating_sub(degree + usize::from(is_end));
        is_kept[first..first + surplus].fill(false);
        if surplus > 0 && !is_end {
            joints.push([first - 1, (first + surplus - 1).min(count - 1)]);
        }
        first += run;
    }
    let kept: Vec<usize> = (0..count).filter(|&i| is_kept[i]).collect();
    let knots: Vec<f64> = (0..knots.len()).filter(|&i| is_kept[i]).map(|i| knots[i]).collect();
    Ok(Tidied { basis: Basis::new(degree, kept.len(), &knots, false)?, kept, joints })
}

/// Control points, and a weight for each if the spline is rational.
pub struct Net {
    pub points: Vec<DVec3>,
    pub weights: Option<Vec<f64>>,
}

impl Net {
    fn of(given: impl Iterator<Item = (DVec3, f64)>) -> Self {
        let (points, weights) = given.unzip();
        Self { points, weights: Some(weights) }
    }

    fn require_sound(&self, count: usize) -> Result<()> {
        let fits = self.points.len() == count && self.weights.as_ref().is_none_or(|list| list.len() == count);
        ensure!(fits && count > 0, Geometry, "the control points and weights do not fill a grid");
        let magnitude = Aabb::of(self.points.iter().copied()).magnitude();
        ensure!(magnitude <= FURTHEST, Geometry, "a control point has a coordinate of {magnitude:.1e}");
        Ok(())
    }

    /// Whether the two control points of each pair are the same.
    fn repeats(&self, pairs: impl IntoIterator<Item = [usize; 2]>) -> bool {
        let mut reach = None;
        pairs.into_iter().all(|[a, b]| {
            let reach =
                reach.get_or_insert_with(|| LINEAR.max(SAME * Aabb::of(self.points.iter().copied()).diagonal()));
            self.points[a].distance(self.points[b]) <= *reach
                && self.weights.as_ref().is_none_or(|list| (list[a] - list[b]).abs() <= SAME * list[a])
        })
    }

    fn picked(&self, places: &[usize]) -> Self {
        Self {
            points: places.iter().map(|&i| self.points[i]).collect(),
            weights: self.weights.as_ref().map(|list| places.iter().map(|&i| list[i]).collect()),
        }
    }
}

/// `knots` are listed with their repeats.
pub fn curve(degree: usize, knots: &[f64], net: &Net) -> Result<Curve> {
    net.require_sound(net.points.len())?;
    let Tidied { basis, kept, joints } = tidied(degree, net.points.len(), knots)?;
    ensure!(net.repeats(joints), Geometry, "the B-spline jumps at a knot");
    let net = net.picked(&kept);
    Ok(SplineCurve::new(basis, &net.points, net.weights.as_deref())?.into())
}

/// In `net`, u runs fastest.
pub fn surface(degrees: [usize; 2], [nu, nv]: [usize; 2], knots: [&[f64]; 2], net: &Net) -> Result<Surface> {
    net.require_sound(nu * nv)?;
    let (u, v) = (tidied(degrees[0], nu, knots[0])?, tidied(degrees[1], nv, knots[1])?);
    let columns = u.joints.iter().flat_map(|pair| (0..nv).map(|j| pair.map(|i| j * nu + i)));
    let rows = v.joints.iter().flat_map(|pair| (0..nu).map(|i| pair.map(|j| j * nu + i)));
    ensure!(net.repeats(columns.chain(rows)), Geometry, "the B-spline jumps at a knot");
    let net = net.picked(&v.kept.iter().flat_map(|j| u.kept.iter().map(move |i| j * nu + i)).collect::<Vec<_>>());
    Ok(SplineSurface::new([u.basis, v.basis], &net.points, net.weights.as_deref())?.into())
}

/// The periodic basis that has the functions of a clamped one, with its first and last joined.
fn joined(clamped: &Basis) -> Option<Basis> {
    let knots = clamped.given_knots();
    Basis::new(clamped.degree(), clamped.len() - 1, &knots[1..knots.len() - 1], true).ok()
}

/// Whether the first and last of some points are so close, beside their spread, that a closer look is worth while.
fn may_close(points: [DVec3; 4]) -> bool {
    points[0].distance(points[3]) < 1e-2 * Aabb::of(points).diagonal()
}

/// A closed spline that is not periodic, as a periodic one with the same points at the same parameters.
pub fn rolled_curve(curve: &Curve) -> Option<Curve> {
    let CurveKind::Spline(spline) = curve.bare().kind() else { return None };
    let range = spline.basis().range();
    (!spline.basis().is_periodic() && may_close([0.0, 0.3, 0.6, 1.0].map(|s| curve.point(range.at(s)))))
        .then_some(())?;
    let clamped = spline.piece(range);
    let (net, last) = (Net::of(clamped.given_points()), clamped.basis().len() - 1);
    net.repeats([[0, last]]).then_some(())?;
    let net = net.picked(&(0..last).collect::<Vec<_>>());
    Some(SplineCurve::new(joined(clamped.basis())?, &net.points, net.weights.as_deref()).ok()?.into())
}

/// As [`rolled_curve`], in each direction in which a surface is closed.
pub fn rolled_surface(surface: &Surface) -> Option<Surface> {
    use SurfaceKind::*;
    let kind = match *surface.bare().kind() {
        Extrusion { ref profile, direction } => Extrusion { profile: rolled_curve(profile)?, direction },
        Revolution { ref profile, origin, axis } => Revolution { profile: rolled_curve(profile)?, origin, axis },
        Offset { ref base, distance } => Offset { base: rolled_surface(base)?, distance },
        Spline(ref spline) => Spline(rolled_spline(surface.bare(), spline)?),
        _ => return None,
    };
    Some(kind.into())
}

fn rolled_spline(surface: &Surface, spline: &SplineSurface) -> Option<SplineSurface> {
    let rect = surface.range();
    let is_candidate = Dir::BOTH.map(|dir| {
        let across = [0.0, 0.3, 0.6, 1.0].map(|s| surface.point(rect.at(dir.pair(s, 0.43))));
        !spline.basis(dir).is_periodic() && may_close(across)
    });
    is_candidate.contains(&true).then_some(())?;
    let clamped = spline.piece(rect);
    let (net, [nu, nv]) = (Net::of(clamped.given_points()), Dir::BOTH.map(|dir| clamped.basis(dir).len()));
    let closes =
        [net.repeats((0..nv).map(|j| [j * nu, j * nu + nu - 1])), net.repeats((0..nu).map(|i| [i, (nv - 1) * nu + i]))];
    let bases = Dir::BOTH.map(|dir| closes[dir as usize].then(|| joined(clamped.basis(dir))).flatten());
    bases.iter().any(Option::is_some).then_some(())?;
    let bases = Dir::BOTH.map(|dir| bases[dir as usize].as_ref().unwrap_or(clamped.basis(dir)).clone());
    let [columns, rows] = bases.each_ref().map(Basis::given_len);
    let net = net.picked(&(0..rows).flat_map(|j| (0..columns).map(move |i| j * nu + i)).collect::<Vec<_>>());
    SplineSurface::new(bases, &net.points, net.weights.as_deref()).ok()
}

/// A spline without the spans at the ends of its ranges over which it does not move; `None` if those are all of it.
///
/// OpenVSP keeps such spans for caps and blunt edges that a wing does not have. Other surfaces are given as they are.
pub fn without_collapsed_ends(surface: &Surface) -> Option<Surface> {
    const SAMPLES: usize = 4;
    let (SurfaceKind::Spline(spline), whole) = (surface.kind(), surface.range()) else { return Some(surface.clone()) };
    let spans = Dir::BOTH.map(|dir| {
        let range = whole.along(dir);
        let knots = surface.breaks(dir, range).into_iter().map(|knot| knot.at);
        let ends: Vec<f64> = [range.lo].into_iter().chain(knots).chain([range.hi]).collect();
        ends.windows(2).map(|pair| Interval::new(pair[0], pair[1])).collect::<Vec<_>>()
    });
    let [u, v] = Dir::BOTH.map(|dir| {
        let moves = |span: &&Interval| {
            let mut lines = spans[dir.other() as usize].iter().flat_map(|across| across.steps(SAMPLES));
            lines.any(|at| Aabb::of(span.steps(SAMPLES).map(|t| surface.point(dir.pair(t, at)))).diagonal() > LINEAR)
        };
        let own = &spans[dir as usize];
        Some(Interval::new(own.iter().find(moves)?.lo, own.iter().rfind(moves)?.hi))
    });
    let kept = Rect::new(u?, v?);
    Some(if kept == whole { surface.clone() } else { spline.piece(kept).into() })
}

/// The spline of degree 1 through points, with its knots at 0, 1, 2 and so on.
pub fn polyline(points: Vec<DVec3>) -> Result<Curve> {
    let last = points.len().saturating_sub(1);
    let knots: Vec<f64> = [0].into_iter().chain(0..=last).chain([last]).map(|i| i as f64).collect();
    curve(1, &knots, &Net { points, weights: None })
}

/// One spline along stretches of curves that are head to tail. Each keeps the length of its range.
pub fn concatenated(stretches: &[super::Stretch]) -> Result<Curve> {
    let pieces = stretches.iter().map(|own| own.curve.to_spline(own.range)).collect::<Result<Vec<_>>>()?;
    let Some(degree) = pieces.iter().map(|piece| piece.basis().degree()).max() else {
        bail!(Geometry, "the composite curve has no segments")
    };
    let (mut knots, mut net, mut start) = (vec![0.0], Vec::<glam::DVec4>::new(), 0.0);
    for piece in pieces {
        let range = piece.basis().range();
        let raised = piece.on_basis(&Basis::clamped(degree, range, &piece.basis().breaks(range)))?;
        let own = raised.basis().given_knots();
        knots.extend(own[1..own.len() - degree - 1].iter().map(|knot| knot - range.lo + start));
        // Scaling all its weights leaves a piece as it is, and lets it share a control point with the one before.
        let scale = net.last().map_or(1.0, |last| last.w / raised.net()[0].w);
        let shared = usize::from(!net.is_empty());
        net.extend(raised.net()[shared..].iter().map(|&point| scale * point));
        start += range.length();
    }
    knots.extend(std::iter::repeat_n(start, degree + 1));
    Ok(SplineCurve::from_net(Basis::new(degree, net.len(), &knots, false)?, net).into())
}
