//! The curves in which a surface meets a plane or another surface.

use crate::toolkit::planar::curves::distinct;
use formats::object::DVec4;
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::tolerance::{PARAMETRIC, ROUNDING};
use kernel::math::{BoxTree, DVec2, DVec3};
use kernel::zeros::{Accuracy, Field, Homogeneous, Piece, Point, Poly, Triple, arcs, cross, linked};

/// The points at which the sum of some coordinates, each times a factor, has a given value.
#[derive(Clone, Debug)]
pub struct Level {
    pub factors: Vec<f64>,
    pub value: f64,
}

impl Level {
    pub fn of_plane(plane: DVec4) -> Result<Self> {
        ensure!(plane.truncate() != DVec3::ZERO, Degenerate, "the plane has no normal");
        Ok(Self { factors: plane.truncate().to_array().into(), value: -plane.w })
    }

    pub fn of_coordinate(index: usize, value: f64) -> Self {
        Self { factors: (0..=index).map(|i| f64::from(i == index)).collect(), value }
    }

    /// The planes at the inner knots of a map from space.
    pub fn of_knots(map: &Tensor) -> Vec<Self> {
        let inner = |axis: usize| map.spans(axis, usize::MAX).into_iter().skip(1).map(move |span| (axis, span.lo));
        (0..map.parameters()).flat_map(inner).map(|(axis, knot)| Self::of_coordinate(axis, knot)).collect()
    }

    /// What has the sign of the height of one clamped piece above it.
    pub fn height(&self, piece: &Tensor) -> Poly {
        let (terms, weight) = (self.factors.iter().enumerate().filter(|own| *own.1 != 0.0), Poly::weight(piece));
        let sum = terms.fold(weight.scaled(-self.value), |sum, (i, &k)| sum + Poly::coordinate(piece, i).scaled(k));
        if weight.hull().hi < 0.0 { sum.scaled(-1.0) } else { sum }
    }

    pub fn field(&self, surface: &Tensor) -> Field {
        Field::over(surface, &|piece| self.height(piece))
    }

    /// A parameter, and a value inside its range, at which all of a spline lies on the level.
    pub fn iso(&self, spline: &Tensor) -> Option<(usize, f64)> {
        (0..spline.parameters()).find_map(|axis| {
            let others = (0..spline.parameters()).rev().filter(|&other| other != axis);
            let fibre = others.fold(spline.clone(), |own, other| own.slice(other, spline.range(other).at(0.43)));
            let pieces = fibre.pieces(usize::MAX);
            let mut found = pieces.iter().flat_map(|own| kernel::zeros::roots(self.height(own), own.range(0)));
            let is_level = |t: f64| {
                let slack =
                    PARAMETRIC * spline.bounds().magnitude() * self.factors.iter().map(|k| k.abs()).sum::<f64>();
                let height = |(own, weight): (&[f64], f64)| {
                    own.iter().zip(&self.factors).map(|(a, b)| a * b).sum::<f64>() / weight - self.value
                };
                spline.slice(axis, t).controls().all(|control| height(control).abs() <= slack)
            };
            let inner = spline.range(axis).grown(-1e-9 * spline.range(axis).length());
            found.find(|&t| inner.contains(t) && is_level(t)).map(|t| (axis, t))
        })
    }
}

/// A scalar surface as one in space, with its value as x and its parameters as y and z.
pub fn graph_of(scalar: &Tensor) -> Result<Tensor> {
    let (u, v) = (scalar.range(0), scalar.range(1));
    let corners = vec![u.lo, v.lo, u.hi, v.lo, u.lo, v.hi, u.hi, v.hi];
    Ok(scalar.joined(&Tensor::new(vec![Tensor::open_basis(2, 2)?; 2], 2, false, corners)))
}

fn rounding(surface: &Tensor) -> f64 {
    PARAMETRIC * surface.bounds().magnitude()
}

/// Whether an arc, whose parameters on a surface start at `first`, says nothing new in space: it lies in a pole, or on
/// the upper side of a seam.
pub fn is_idle(surface: &Tensor, arc: &[Point], first: usize) -> bool {
    let some = || [0, arc.len() / 2, arc.len() - 1].into_iter().map(|i| DVec2::from_slice(&arc[i][first..]));
    let is_same =
        |a: DVec2, b: DVec2| surface.point(&a.to_array()).distance(surface.point(&b.to_array())) <= rounding(surface);
    (0..2).any(|axis| {
        let (range, with) = (surface.range(axis), |mut uv: DVec2, k: usize, value: f64| {
            uv[k] = value;
            uv
        });
        let is_at = |end: f64| some().all(|uv| (uv[axis] - end).abs() <= 1e-9 * range.length());
        let is_pole = || some().all(|uv| is_same(uv, with(uv, 1 - axis, surface.range(1 - axis).at(0.37))));
        (is_at(range.hi) && some().all(|uv| is_same(uv, with(uv, axis, range.lo))))
            || ((is_at(range.lo) || is_at(range.hi)) && is_pole())
    })
}

/// The contour of a field over a surface, in its parameters, without what [`is_idle`].
pub fn contour(surface: &Tensor, field: &Field, accuracy: Accuracy) -> Result<Vec<Vec<DVec2>>> {
    field.contour(accuracy, &|arc| !is_idle(surface, arc, 0))
}

/// Curves of parameters as points: in space, or else as (u, v, 0).
pub fn placed(surface: &Tensor, curves: &[Vec<DVec2>], in_space: bool) -> Vec<Vec<DVec3>> {
    let point = |uv: &DVec2| if in_space { surface.point(&uv.to_array()) } else { uv.extend(0.0) };
    let line = |curve: &Vec<DVec2>| distinct(&curve.iter().map(point).collect::<Vec<_>>(), 0.0);
    curves.iter().map(line).filter(|line| line.len() > 1).collect()
}

/// Each side of a piece that is one point, with vectors from there towards the piece's points that do not vanish on it.
fn poles(piece: &Tensor) -> Vec<(DVec3, Triple)> {
    let pole = |(axis, end): (usize, usize)| {
        let side = piece.slice(axis, piece.range(axis).ends()[end]).bounds();
        let rays = || Homogeneous::of(piece).less(&Homogeneous::fixed(side.centre())).map(|own| own.divided(axis, end));
        (side.diagonal() <= ROUNDING * piece.bounds().magnitude()).then(|| (side.centre(), rays()))
    };
    [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter().filter_map(pole).collect()
}

/// What is zero where two pieces meet. At a pole that they share, all parameters of one meet all of the other; so their
/// points must also lie in one direction from it, which leaves only the ends of true curves.
fn meeting(a: &Tensor, b: &Tensor) -> Vec<Poly> {
    let mut equations = Vec::from(Homogeneous::of(a).less(&Homogeneous::of(b).shifted(2)));
    for (pole, rays) in poles(a) {
        for (_, other) in poles(b).into_iter().filter(|own| own.0.distance(pole) <= ROUNDING * a.bounds().magnitude()) {
            equations.extend(cross(&rays, &other.map(|own| own.shifted(2))));
        }
    }
    equations
}

/// The curves in which two surfaces meet, in the parameters of each, point for point.
pub fn intersection(surfaces: [&Tensor; 2], accuracy: Accuracy) -> Result<Vec<[Vec<DVec2>; 2]>> {
    let [first, second] = surfaces.map(|surface| surface.pieces(usize::MAX));
    let (tree, mut pieces) = (BoxTree::new(second.iter().map(Tensor::bounds)), Vec::new());
    for a in &first {
        for b in tree.overlapping(a.bounds().grown(rounding(a))).map(|i| &second[i]) {
            pieces.push(Piece::new([a.ranges(), b.ranges()].concat(), meeting(a, b)));
        }
    }
    let domain = [surfaces[0].ranges(), surfaces[1].ranges()].concat();
    let mut found = arcs(&pieces, &domain, accuracy)?;
    found.retain(|arc| !is_idle(surfaces[0], arc, 0) && !is_idle(surfaces[1], arc, 2));
    let both = |curve: &Vec<Point>| [0, 2].map(|k| curve.iter().map(|own| DVec2::from_slice(&own[k..])).collect());
    Ok(linked(found, &domain).iter().map(both).collect())
}
