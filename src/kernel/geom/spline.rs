//! B-spline curves and surfaces, rational or not. Control points are kept homogeneous: (w x, w y, w z, w).

use glam::{DVec2, DVec3, DVec4};

use super::basis::Basis;
use super::bezier::cartesian;
use super::surface::table;
use super::{fit, lanes};
use crate::error::Result;
use crate::math::tolerance::ROUNDING;
use crate::math::{Bernstein, Dir, Interval, Rect, Vector};

/// The binomial coefficient, for the small arguments of Leibniz's rule.
pub(super) const fn choose(n: usize, k: usize) -> f64 {
    let (mut value, mut i) = (1, 0);
    while i < k {
        value = value * (n - i) / (i + 1);
        i += 1;
    }
    value as f64
}

/// The derivatives of a rational curve, from those of its weighted points and of its weight.
#[inline]
pub(super) fn divided_jet<V: Vector, const N: usize>(mut jet: [V; N], weights: [V::Scalar; N]) -> [V; N] {
    let inverse = V::Scalar::from(1.0) / weights[0];
    for k in 0..N {
        for i in 1..k + 1 {
            jet[k] = jet[k] - jet[k - i] * (weights[i] * choose(k, i));
        }
        jet[k] = jet[k] * inverse;
    }
    jet
}

/// The same for the partial derivatives of a rational surface.
///
/// The loops have constant bounds and skip what they do not need, which lets the compiler unroll them all.
#[inline(always)]
pub(super) fn divided<V: Vector, const N: usize>(
    point: impl Fn(usize, usize) -> V,
    weight: impl Fn(usize, usize) -> V::Scalar,
) -> [[V; N]; N] {
    let (mut partials, inverse) = ([[V::ZERO; N]; N], V::Scalar::from(1.0) / weight(0, 0));
    for i in 0..N {
        for j in 0..N {
            if i + j >= N {
                continue;
            }
            let mut rest = point(i, j);
            for a in 0..N {
                for b in 0..N {
                    if a <= i && b <= j && a + b > 0 {
                        rest = rest - partials[i - a][j - b] * (weight(a, b) * (choose(i, a) * choose(j, b)));
                    }
                }
            }
            partials[i][j] = rest * inverse;
        }
    }
    partials
}

fn homogeneous(points: &[DVec3], weights: Option<&[f64]>) -> Result<Vec<DVec4>> {
    let Some(weights) = weights else { return Ok(points.iter().map(|point| point.extend(1.0)).collect()) };
    if let Some(i) = weights.iter().position(|&weight| weight <= 0.0) {
        bail!(Geometry, "weight {} ({}) is not positive", i + 1, weights[i]);
    }
    Ok(points.iter().zip(weights).map(|(point, &weight)| weight * point.extend(1.0)).collect())
}

/// Says whether the weights differ, and makes them all 1 if they do not.
fn settle_weights(net: &mut [DVec4]) -> bool {
    crate::math::effort::spend(net.len() / 2);
    let common = net[0].w;
    let rational = net.iter().any(|point| (point.w - common).abs() > ROUNDING * common);
    if !rational {
        net.iter_mut().for_each(|point| *point = cartesian(*point).extend(1.0));
    }
    rational
}

fn map_points(net: &[DVec4], map: impl Fn(DVec3) -> DVec3) -> Vec<DVec4> {
    crate::math::effort::spend(net.len() / 2);
    net.iter().map(|&point| point.w * map(cartesian(point)).extend(1.0)).collect()
}

#[derive(Clone, Debug)]
pub struct SplineCurve {
    basis: Basis,
    net: Vec<DVec4>,
    rational: bool,
    /// Whether it was defined as a Bézier, and is reported as one.
    pub is_bezier: bool,
}

impl SplineCurve {
    /// From `basis.given_len()` points, and as many weights if it is rational.
    pub fn new(basis: Basis, points: &[DVec3], weights: Option<&[f64]>) -> Result<Self> {
        let net = homogeneous(points, weights)?.into_iter().cycle().take(basis.len()).collect();
        Ok(Self::from_net(basis, net))
    }

    pub fn from_net(basis: Basis, mut net: Vec<DVec4>) -> Self {
        assert_eq!(net.len(), basis.len());
        Self { rational: settle_weights(&mut net), basis, net, is_bezier: false }
    }

    pub fn polynomial(basis: Basis, points: impl IntoIterator<Item = DVec3>) -> Self {
        Self::from_net(basis, points.into_iter().map(|point| point.extend(1.0)).collect())
    }

    /// The straight line that passes two points at the ends of `range`.
    pub fn straight(range: Interval, ends: [DVec3; 2]) -> Self {
        Self::polynomial(Basis::clamped(1, range, &[]), ends)
    }

    pub fn basis(&self) -> &Basis {
        &self.basis
    }

    pub fn net(&self) -> &[DVec4] {
        &self.net
    }

    pub fn is_rational(&self) -> bool {
        self.rational
    }

    /// The control points and weights, as [`SplineCurve::new`] takes them.
    pub fn given_points(&self) -> impl Iterator<Item = (DVec3, f64)> {
        self.net[..self.basis.given_len()].iter().map(|&point| (cartesian(point), point.w))
    }

    #[inline]
    pub fn jet<const N: usize>(&self, t: f64) -> [DVec3; N] {
        let sums = lanes::curve::<N>(&self.basis, &self.net, t);
        let (mut jet, mut weights) = ([DVec3::ZERO; N], [0.0; N]);
        for k in 0..N {
            (jet[k], weights[k]) = (sums[k].truncate(), sums[k].w);
        }
        if self.rational { divided_jet(jet, weights) } else { jet }
    }

    /// The image under an affine map.
    pub fn mapped(&self, map: impl Fn(DVec3) -> DVec3) -> Self {
        Self { basis: self.basis.clone(), net: map_points(&self.net, map), ..*self }
    }

    /// The same points over the parameter `scale * t + shift`.
    pub fn reparametrized(&self, scale: f64, shift: f64) -> Self {
        crate::math::effort::spend(self.net.len() / 2);
        let (basis, mut net) = (self.basis.reparametrized(scale, shift), self.net.clone());
        if scale < 0.0 {
            net.reverse();
        }
        Self { is_bezier: self.is_bezier && basis.range() == Interval::UNIT, basis, net, ..*self }
    }

    /// The same curve on `target`, a basis that can hold it: of at least its degree, and nowhere smoother.
    pub fn on_basis(&self, target: &Basis) -> Result<Self> {
        if target.degree() == self.basis.degree() {
            return Ok(self.refined(target.clone()));
        }
        let sites = target.greville();
        let mut net: Vec<_> = sites.iter().map(|&t| lanes::curve::<1>(&self.basis, &self.net, t)[0]).collect();
        fit::collocation(target, &sites)?.solve(&mut net);
        Ok(Self::from_net(target.clone(), net))
    }

    fn refined(&self, target: Basis) -> Self {
        let net = self.basis.transfer(&target).iter().map(|blend| Basis::blend(blend, |i| self.net[i])).collect();
        Self::from_net(target, net)
    }

    /// The control points of the Bézier over a range that crosses no knot.
    pub(super) fn bezier_points(&self, range: Interval) -> Vec<DVec4> {
        let (first, convert) = self.basis.bezier_form(range);
        let mut points = self.net[first..=first + self.basis.degree()].to_vec();
        convert(&mut points, 1);
        points
    }

    /// Exactly the part over `range`, clamped and not periodic.
    pub fn piece(&self, range: Interval) -> Self {
        self.refined(Basis::clamped(self.basis.degree(), range, &self.basis.breaks(range)))
    }
}

#[derive(Clone, Debug)]
pub struct SplineSurface {
    bases: [Basis; 2],
    /// The u index runs fastest.
    net: Vec<DVec4>,
    rational: bool,
    /// Whether it was defined as a Bézier, and is reported as one.
    pub is_bezier: bool,
}

impl SplineSurface {
    /// From a grid of points with u running fastest, and as many weights if it is rational.
    pub fn new(bases: [Basis; 2], points: &[DVec3], weights: Option<&[f64]>) -> Result<Self> {
        super::require_few_points(bases[0].len() * bases[1].len())?;
        let (given, [nu, nv]) = (homogeneous(points, weights)?, bases.each_ref().map(Basis::given_len));
        Ok(Self::from_fn(bases, |i, j| given[j % nv * nu + i % nu]))
    }

    pub fn from_fn(bases: [Basis; 2], mut point: impl FnMut(usize, usize) -> DVec4) -> Self {
        let [nu, nv] = bases.each_ref().map(Basis::len);
        let mut net: Vec<DVec4> = (0..nu * nv).map(|k| point(k % nu, k / nu)).collect();
        Self { rational: settle_weights(&mut net), bases, net, is_bezier: false }
    }

    pub fn basis(&self, dir: Dir) -> &Basis {
        &self.bases[dir as usize]
    }

    pub fn control(&self, i: usize, j: usize) -> DVec4 {
        self.net[j * self.bases[0].len() + i]
    }

    pub fn is_rational(&self) -> bool {
        self.rational
    }

    /// The control points and weights, as [`SplineSurface::new`] takes them.
    pub fn given_points(&self) -> impl Iterator<Item = (DVec3, f64)> {
        let [nu, nv] = self.bases.each_ref().map(Basis::given_len);
        (0..nu * nv).map(move |k| self.given_point(k % nu, k / nu))
    }

    pub fn given_point(&self, i: usize, j: usize) -> (DVec3, f64) {
        let point = self.control(i, j);
        (cartesian(point), point.w)
    }

    /// The partial derivatives of the homogeneous point.
    #[inline(never)]
    pub(super) fn sums<const N: usize>(&self, uv: DVec2) -> [[DVec4; N]; N] {
        lanes::surface(&self.bases, &self.net, uv)
    }

    #[inline]
    pub fn partials<const N: usize>(&self, uv: DVec2) -> [[DVec3; N]; N] {
        let sums = self.sums::<N>(uv);
        let point = |i: usize, j: usize| sums[i][j].truncate();
        if self.rational { divided(point, |i, j| sums[i][j].w) } else { table(point) }
    }

    /// As [`super::Surface::grid`].
    pub(super) fn grid<const N: usize>(&self, cell: Rect, shares: [f64; N]) -> [[DVec3; N]; N] {
        let steps = [cell.u.length(), cell.v.length()].map(|length| shares.map(|share| (share - 0.5) * length));
        let (sums, mut points) = (lanes::grid(&self.bases, &self.net, cell.mid(), &steps), [[DVec3::ZERO; N]; N]);
        for (point, &sum) in points.as_flattened_mut().iter_mut().zip(sums.as_flattened()) {
            *point = if self.rational { cartesian(sum) } else { sum.truncate() };
        }
        points
    }

    /// The image under an affine map.
    pub fn mapped(&self, map: impl Fn(DVec3) -> DVec3) -> Self {
        Self { bases: self.bases.clone(), net: map_points(&self.net, map), ..*self }
    }

    /// The same points with u running the other way over its range.
    pub fn reversed(&self) -> Self {
        let [u, v] = &self.bases;
        let bases = [u.reparametrized(-1.0, u.range().lo + u.range().hi), v.clone()];
        Self { is_bezier: self.is_bezier, ..Self::from_fn(bases, |i, j| self.control(u.len() - 1 - i, j)) }
    }

    /// The curve along which the parameter `held` has the given value.
    pub fn iso(&self, held: Dir, value: f64) -> SplineCurve {
        let (blend, free) = (self.basis(held).values(value), self.basis(held.other()));
        let point = |k| Basis::blend(&blend, |i| if held == Dir::U { self.control(i, k) } else { self.control(k, i) });
        SplineCurve::from_net(free.clone(), (0..free.len()).map(point).collect())
    }

    /// The control points of the Bézier over a cell that crosses no knot.
    pub(super) fn bezier_net(&self, cell: Rect) -> Bernstein<DVec4> {
        let ((column, along), (row, across)) = (self.bases[0].bezier_form(cell.u), self.bases[1].bezier_form(cell.v));
        let orders @ [width, height] = self.bases.each_ref().map(|basis| basis.degree() + 1);
        let mut points = Vec::with_capacity(width * height);
        (row..row + height)
            .for_each(|j| points.extend_from_slice(&self.net[j * self.bases[0].len() + column..][..width]));
        points.chunks_mut(width).for_each(|row| along(row, 1));
        (0..width).for_each(|i| across(&mut points[i..], width));
        Bernstein::new(orders, points)
    }

    /// Exactly the part over `rect`, clamped and not periodic.
    pub fn piece(&self, rect: Rect) -> Self {
        let bases = Dir::BOTH.map(|dir| {
            Basis::clamped(self.basis(dir).degree(), rect.along(dir), &self.basis(dir).breaks(rect.along(dir)))
        });
        crate::math::effort::spend(bases.iter().map(|own| own.len() * own.degree()).product::<usize>() / 16);
        let [along, across] = [0, 1].map(|k| self.bases[k].transfer(&bases[k]));
        Self::from_fn(bases, |i, j| Basis::blend(&across[j], |row| Basis::blend(&along[i], |k| self.control(k, row))))
    }
}
