//! [`Tensor`]s from powers, from samples and from one another, and to and from the kernel's curves and surfaces.

use glam::{DVec3, DVec4};

use super::refine::{clamped, joints};
use super::{Basis, Blend, Tensor, binomial, spatial};
use crate::error::Result;
use crate::geom::basis::MAX_DEGREE;
use crate::geom::{Curve, SplineCurve, SplineSurface, Surface, fit};
use crate::math::tolerance::FIT;
use crate::math::{Dir, Interval, Rect};

impl Tensor {
    /// The Bézier form of a spline whose net, on Bézier bases, holds the coefficients of 1, t, t² and so on.
    pub fn powers_to_bezier(&self) -> Self {
        self.bases.iter().enumerate().fold(self.clone(), |own, (axis, basis)| {
            let blend = |i| (0, (0..=i).map(|j| binomial(i, j) / binomial(basis.degree(), j)).collect());
            own.blended(axis, basis.clone(), &(0..basis.len()).map(blend).collect::<Vec<Blend>>())
        })
    }

    /// The polynomial spline on clamped, continuous bases that agrees with `f` at their Greville sites.
    pub fn interpolating(bases: Vec<Basis>, dimension: usize, f: &mut dyn FnMut(&[f64]) -> Vec<f64>) -> Result<Self> {
        let sites = |basis: &Basis| match basis.degree() {
            0 => basis.given_knots().windows(2).map(|pair| 0.5 * (pair[0] + pair[1])).collect(),
            _ => basis.greville(),
        };
        let sites: Vec<Vec<f64>> = bases.iter().map(sites).collect();
        let mut net = Vec::new();
        for mut place in 0..Self::checked_count(&sites.iter().map(Vec::len).collect::<Vec<_>>())? {
            let site = |own: &Vec<f64>| {
                let index = place % own.len();
                place /= own.len();
                own[index]
            };
            net.extend(f(&sites.iter().map(site).collect::<Vec<_>>()));
        }
        let mut row = dimension;
        for (basis, sites) in bases.iter().zip(&sites) {
            let (equations, length) = (fit::collocation(basis, sites)?, basis.len());
            for start in (0..net.len() / length).map(|fibre| fibre / row * row * length + fibre % row) {
                let mut values: Vec<f64> = (0..length).map(|i| net[start + i * row]).collect();
                equations.solve(&mut values);
                values.into_iter().enumerate().for_each(|(i, value)| net[start + i * row] = value);
            }
            row *= length;
        }
        Ok(Self::new(bases, dimension, false, net))
    }

    /// The straight lines from it to another, along one more parameter, which is the last and runs from 0 to 1.
    pub fn ruled(&self, other: &Self) -> Self {
        let (dimension, rational) = (self.dimension.max(other.dimension), self.rational || other.rational);
        let [mut a, b] = self.coerced(dimension, rational).matched(&other.coerced(dimension, rational));
        a.bases.push(clamped(1, Interval::UNIT, &[]));
        a.net.extend(b.net);
        Self { periodic: a.periodic & b.periodic, ..a }
    }

    pub fn extruded(&self, by: DVec3) -> Self {
        let own = self.coerced(self.dimension.max(3), false);
        own.ruled(&own.scaled(1.0, &by.to_array()))
    }

    /// What it sweeps as it is turned and scaled about z by the points of `turn`, a curve in the plane z = 0. The
    /// parameter of `turn` comes first.
    pub fn revolved(&self, turn: &Self) -> Self {
        let (rational, mut net) = (self.rational || turn.rational, Vec::new());
        for (point, weight) in self.controls().map(|(point, weight)| (spatial(point), weight)) {
            for (around, share) in turn.controls() {
                net.extend(spatial(around).truncate().rotate(point.truncate()).extend(share * point.z).to_array());
                net.extend(rational.then_some(share * weight));
            }
        }
        let made = Self::new([&turn.bases[..], &self.bases].concat(), 3, rational, net);
        Self { periodic: turn.periodic | self.periodic << 1, ..made }
    }

    /// Conics keep their points exactly, but their parameters only at the knots. Offsets are fitted.
    pub fn from_curve(curve: &Curve, range: Interval) -> Result<Self> {
        let spline = curve.to_spline(range)?;
        Ok(Self::from_homogeneous(vec![spline.basis().clone()], spline.is_rational(), spline.net()))
    }

    /// As [`Tensor::from_curve`].
    pub fn from_surface(surface: &Surface, rect: Rect) -> Result<Self> {
        let spline = surface.to_spline(rect)?;
        let [u, v] = Dir::BOTH.map(|dir| spline.basis(dir).clone());
        let net: Vec<DVec4> = (0..u.len() * v.len()).map(|k| spline.control(k % u.len(), k / u.len())).collect();
        Ok(Self::from_homogeneous(vec![u, v], spline.is_rational(), &net))
    }

    fn from_homogeneous(bases: Vec<Basis>, rational: bool, net: &[DVec4]) -> Self {
        let reals = net.iter().flat_map(|point| point.to_array().into_iter().take(3 + usize::from(rational)));
        Self::new(bases, 3, rational, reals.collect())
    }

    /// The kernel's curve with the same parameter. A spline that jumps must first be cut by [`Tensor::pieces`].
    pub fn to_curve(&self) -> Result<Curve> {
        let ([basis], net) = self.for_kernel()?;
        Ok(SplineCurve::from_net(basis, net).into())
    }

    /// As [`Tensor::to_curve`]. The normal of the kernel's surface is ∂S/∂u × ∂S/∂v.
    pub fn to_surface(&self) -> Result<Surface> {
        let (bases, net) = self.for_kernel::<2>()?;
        let row = bases[0].len();
        Ok(SplineSurface::from_fn(bases, |i, j| net[j * row + i]).into())
    }

    /// Clamped and continuous bases, and a net with positive weights.
    fn for_kernel<const N: usize>(&self) -> Result<([Basis; N], Vec<DVec4>)> {
        /// How often the spans are halved to bring the weights to one sign.
        const MOST_HALVINGS: usize = 4;
        ensure!(self.parameters() == N, Geometry, "the spline has {} parameters, not {N}", self.parameters());
        let mut own = (0..N).try_fold(self.clone(), |own, axis| own.raised(axis, 1).welded(axis))?;
        let sign = own.controls().next().map_or(1.0, |control| control.1.signum());
        for halvings in 0.. {
            if own.controls().all(|control| control.1 * sign > 0.0) {
                break;
            }
            ensure!(halvings < MOST_HALVINGS, Geometry, "the spline's weight passes through zero");
            for axis in 0..N {
                own = own.refined(axis, &own.spans(axis, usize::MAX).iter().map(|span| span.mid()).collect::<Vec<_>>());
            }
        }
        let net = own.controls().map(|(point, weight)| sign * spatial(point).extend(weight)).collect();
        Ok((std::array::from_fn(|axis| own.bases[axis].clone()), net))
    }

    /// A clamped spline on a basis that cannot jump, if it does not.
    fn welded(self, axis: usize) -> Result<Self> {
        let (basis, degree) = (&self.bases[axis], self.bases[axis].degree());
        ensure!(degree <= MAX_DEGREE, Geometry, "the degree {degree} is above {MAX_DEGREE}");
        let mut joints = joints(basis, basis.range());
        let Some(&(at, _)) = joints.iter().find(|joint| joint.1 == 0) else { return Ok(self) };
        joints.iter_mut().for_each(|joint| joint.1 = joint.1.max(1));
        let made = self.on_basis(axis, clamped(degree, basis.range(), &joints));
        let is_same = made.on_basis(axis, basis.clone()).net.iter().zip(&self.net).all(|(a, b)| (a - b).abs() <= FIT);
        ensure!(is_same, Geometry, "the spline jumps, at the knot {at} or a later one");
        Ok(made)
    }
}
