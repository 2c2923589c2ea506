//! The shapes that are made of splines: trimmed surfaces, triangular patches, models and volumes.

use std::ops::Deref;
use std::sync::Arc;

use super::Attributes;
use kernel::error::Result;
use kernel::geom::{Basis, Curve, CurveKind, Tensor};
use kernel::math::{DVec2, DVec3, Frame, Interval, Rect};

/// A curve, a surface, a trivariate or a multivariate. A copy shares its control points.
#[derive(Clone, Debug)]
pub struct Spline {
    pub tensor: Arc<Tensor>,
    /// Whether it is reported and written as a Bézier. A B-spline of one piece need not be.
    pub is_bezier: bool,
    pub attributes: Attributes,
}

impl Deref for Spline {
    type Target = Tensor;

    fn deref(&self) -> &Tensor {
        &self.tensor
    }
}

impl From<Tensor> for Spline {
    fn from(tensor: Tensor) -> Self {
        Self { is_bezier: tensor.is_bezier(), tensor: Arc::new(tensor), attributes: Attributes::default() }
    }
}

impl Spline {
    /// Another shape with the same attributes, which is a Bézier only if this is.
    pub fn reshaped(&self, tensor: Tensor) -> Self {
        let is_bezier = self.is_bezier && tensor.is_bezier();
        Self { tensor: Arc::new(tensor), is_bezier, attributes: self.attributes.clone() }
    }

    /// The domain of a surface.
    pub fn rect(&self) -> Rect {
        Rect::new(self.range(0), self.range(1))
    }
}

/// An exact arc about z, between angles in radians. Its parameter grows by 1 over each quadratic piece.
pub fn circle(centre: DVec3, radius: f64, angles: Interval) -> Result<Tensor> {
    let arc = Tensor::from_curve(&Curve::from(CurveKind::Circle { frame: Frame::WORLD, radius: 1.0 }), angles)?;
    let pieces = arc.bases()[0].len() / 2;
    let knots = (0..2 * pieces + 4).map(|i| (i.saturating_sub(1) / 2).min(pieces) as f64).collect();
    let mut net = arc.coerced(3, true).net().to_vec();
    if angles.length() == Interval::TURN.length() {
        net.copy_within(..4, 8 * pieces);
    }
    Ok(Tensor::new(vec![Tensor::checked_basis(3, knots)?], 3, true, net).scaled(radius, &centre.to_array()))
}

/// The faces of a trivariate at the least and greatest u, v and w, with IRIT's normals pointing into it.
pub fn boundary(trivariate: &Tensor) -> [Tensor; 6] {
    let (_, [u, v, w]) = trivariate.tangents([0, 1, 2].map(|axis| trivariate.range(axis).mid()));
    let is_right_handed = u.cross(v).dot(w) >= 0.0;
    std::array::from_fn(|side| {
        let (axis, end) = (side / 2, side % 2);
        let face = trivariate.slice(axis, trivariate.range(axis).ends()[end]);
        if ((axis + end) % 2 == 1) == is_right_handed { face } else { face.swapped(0, 1) }
    })
}

/// Whether the two sides of a trivariate across a parameter are one, point for point, once the second is turned: the bits of
/// `turn` reverse its first parameter, reverse its second, and exchange the two.
pub fn closes(trivariate: &Tensor, axis: usize, turn: usize) -> bool {
    /// The widest gap, as a share of the trivariate's size. Files often have six digits.
    const ROUNDED: f64 = 2e-6;
    const SHARES: [f64; 5] = [0.0, 0.2113, 0.4871, 0.7629, 1.0];
    let [low, high] = trivariate.range(axis).ends().map(|end| trivariate.slice(axis, end));
    let (high, reach) = (turned(&high, turn), ROUNDED * trivariate.bounds().diagonal());
    let at = |side: &Tensor, [u, v]: [f64; 2]| side.point(&[side.range(0).at(u), side.range(1).at(v)]);
    SHARES.iter().all(|&u| SHARES.iter().all(|&v| at(&low, [u, v]).distance(at(&high, [u, v])) <= reach))
}

/// A surface under one of the eight symmetries of its domain, as for [`closes`].
pub fn turned(surface: &Tensor, turn: usize) -> Tensor {
    let own = (0..2).filter(|axis| turn >> axis & 1 == 1).fold(surface.clone(), |own, axis| own.reversed(axis));
    if turn & 4 == 0 { own } else { own.swapped(0, 1) }
}

/// The faces of [`boundary`] with their places, but for the two that are inside it wherever it closes on itself.
pub fn outer_sides(trivariate: &Tensor) -> Vec<(usize, Tensor)> {
    let is_closed = [0, 1, 2].map(|axis| (0..8).any(|turn| closes(trivariate, axis, turn)));
    boundary(trivariate).into_iter().enumerate().filter(|(side, _)| !is_closed[side / 2]).collect()
}

/// One spline and then another that starts where it ends, along their last parameter. They have the same other bases.
pub fn appended(first: &Tensor, second: &Tensor) -> Tensor {
    let (axis, is_rational) = (first.parameters() - 1, first.is_rational() || second.is_rational());
    let degree = first.bases()[axis].degree().max(second.bases()[axis].degree());
    let dimension = first.dimension().max(second.dimension());
    let [first, second] = [first, second].map(|own| own.coerced(dimension, is_rational).raised(axis, degree));
    let (before, after) = (first.bases()[axis].given_knots(), second.bases()[axis].given_knots());
    let later = after[degree + 1..].iter().map(|knot| knot - second.range(axis).lo + first.range(axis).hi);
    let mut bases = first.bases().to_vec();
    bases[axis] = Basis::from_knots(degree, before[..before.len() - 1].iter().copied().chain(later).collect());
    // The two share a layer of control points, so the weights of the second are scaled to agree there.
    let layer = second.net().len() / second.bases()[axis].len();
    let scale = if is_rational { first.net()[first.net().len() - 1] / second.net()[layer - 1] } else { 1.0 };
    let net = first.net().iter().copied().chain(second.net()[layer..].iter().map(|value| scale * value));
    Tensor::new(bases, dimension, is_rational, net.collect())
}

/// The part of a surface that an odd number of loops surround.
#[derive(Clone, Debug)]
pub struct Trimmed {
    pub surface: Spline,
    /// Each is curves in (u, v), head to tail.
    pub loops: Vec<Vec<Spline>>,
    pub attributes: Attributes,
}

impl Trimmed {
    pub fn new(surface: Spline, loops: Vec<Vec<Spline>>) -> Self {
        Self { surface, loops, attributes: Attributes::default() }
    }

    /// All of a surface.
    pub fn whole(surface: Spline) -> Result<Self> {
        let corners = [DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y, DVec2::ZERO];
        let rect = surface.rect();
        let at = |corner: DVec2| DVec3::new(rect.u.ends()[corner.x as usize], rect.v.ends()[corner.y as usize], 0.0);
        let border = Tensor::polyline(&corners.map(at))?.coerced(2, false);
        Ok(Self::new(surface, vec![vec![border.reparametrized(0, Interval::new(0.0, 4.0)).into()]]))
    }

    /// With the curves of each loop made one, wherever the next starts within `tolerance` of the end of the last.
    pub fn merged(mut self, tolerance: f64) -> Self {
        let meet = |before: &Spline, after: &Spline| {
            before.point(&[before.range(0).hi]).distance(after.point(&[after.range(0).lo])) <= tolerance
        };
        let whole =
            |run: &[Spline]| run[1..].iter().fold(run[0].clone(), |own, next| own.reshaped(appended(&own, next)));
        self.loops.iter_mut().for_each(|curves| *curves = curves.chunk_by(meet).map(whole).collect());
        self
    }

    /// Curves that follow each other, with each but the first turned round if its far end is the nearer.
    pub fn chained(mut curves: Vec<Spline>) -> Vec<Spline> {
        let ends = |curve: &Spline| curve.range(0).ends().map(|t| curve.point(&[t]));
        for i in 1..curves.len() {
            let ([first, last], [start, end]) = (ends(&curves[i - 1]), ends(&curves[i]));
            let gap = |from: DVec3| from.distance(start).min(from.distance(end));
            let turns_first = i == 1 && curves.len() > 2 && gap(first) < gap(last);
            let joint = if turns_first { first } else { last };
            for k in [turns_first.then_some(0), (joint.distance(end) < joint.distance(start)).then_some(i)] {
                k.into_iter().for_each(|k| curves[k] = curves[k].reshaped(curves[k].reversed(0)));
            }
        }
        curves
    }
}

#[derive(Clone, Debug)]
pub enum TriangleForm {
    Bezier,
    Gregory,
    /// An order and knots.
    BSpline(usize, Vec<f64>),
}

#[derive(Clone, Debug)]
pub struct TrianglePatch {
    pub form: TriangleForm,
    /// The number of control points along a side.
    pub length: usize,
    /// The control points, row after row, as those of a curve.
    pub net: Tensor,
    pub attributes: Attributes,
}

impl TrianglePatch {
    /// The same points as a surface on the unit square. Its u crosses the rows, and its side u = 1 is the last corner.
    pub fn surface(&self) -> Result<Tensor> {
        ensure!(matches!(self.form, TriangleForm::Bezier), Geometry, "only a Bézier triangular patch can be evaluated");
        let (length, dimension, rational) = (self.length, self.net.dimension(), self.net.is_rational());
        let (mut rest, mut net) = (self.net.net(), Vec::new());
        for count in (1..=length).rev() {
            let row;
            (row, rest) = rest.split_at(count * self.net.stride());
            let curve = Tensor::new(vec![Tensor::open_basis(count, count)?], dimension, rational, row.to_vec());
            net.extend(curve.raised(0, length - 1).net());
        }
        Ok(Tensor::new(vec![Tensor::open_basis(length, length)?; 2], dimension, rational, net).swapped(0, 1))
    }
}

/// Trimmed surfaces that share the curves along which they meet.
#[derive(Clone, Debug, Default)]
pub struct Model {
    pub faces: Vec<ModelFace>,
    pub seams: Vec<Seam>,
    pub attributes: Attributes,
}

#[derive(Clone, Debug)]
pub struct ModelFace {
    pub surface: Spline,
    /// The place of each seam, and whether it is run forwards.
    pub loops: Vec<Vec<(usize, bool)>>,
}

/// A curve of a model's boundary.
#[derive(Clone, Debug, Default)]
pub struct Seam {
    /// The places of the faces beside it.
    pub faces: [Option<usize>; 2],
    /// The curve in the (u, v) of each.
    pub flat: [Option<Spline>; 2],
    pub spatial: Option<Spline>,
}

impl Model {
    /// Faces that share no seam.
    pub fn from_faces(faces: &[Trimmed]) -> Self {
        let mut made = Self::default();
        for (place, face) in faces.iter().enumerate() {
            let mut seam = |curve: &Spline| {
                made.seams.push(Seam { faces: [Some(place), None], flat: [Some(curve.clone()), None], spatial: None });
                (made.seams.len() - 1, true)
            };
            let loops = face.loops.iter().map(|ring| ring.iter().map(&mut seam).collect()).collect();
            made.faces.push(ModelFace { surface: face.surface.clone(), loops });
        }
        made
    }

    /// One whole surface, with a seam for each side. If it is stitched, opposite sides that coincide share one.
    pub fn from_surface(surface: Spline, is_stitched: bool) -> Result<Self> {
        let border = Trimmed::whole(surface)?;
        let (surface, sides) = (border.surface, border.loops[0][0].pieces(2));
        let is_closed = |axis: usize| {
            let [low, high] = surface.range(axis).ends().map(|end| surface.slice(axis, end));
            is_stitched
                && low.points().zip(high.points()).all(|(a, b)| a.distance(b) <= kernel::math::tolerance::LINEAR)
        };
        let (mut seams, mut ring) = (Vec::<Seam>::new(), Vec::new());
        for (place, side) in sides.into_iter().enumerate() {
            if place >= 2 && is_closed(1 - place % 2) {
                let seam = &mut seams[place - 2];
                (seam.faces[1], seam.flat[1]) = (Some(0), Some(side.reversed(0).into()));
                ring.push((place - 2, false));
            } else {
                ring.push((seams.len(), true));
                seams.push(Seam { faces: [Some(0), None], flat: [Some(side.into()), None], spatial: None });
            }
        }
        Ok(Self { faces: vec![ModelFace { surface, loops: vec![ring] }], seams, ..Self::default() })
    }

    /// Each face by itself.
    pub fn trimmed(&self) -> Result<Vec<Trimmed>> {
        let mut is_used = vec![false; self.seams.len()];
        let mut curve = |face: usize, (place, forward): (usize, bool)| {
            let seam = &self.seams[place];
            // A face that meets itself has one side of the seam at its first use, and the other at its second.
            let is_second = seam.faces[0] != Some(face) || std::mem::replace(&mut is_used[place], true);
            let sides = [usize::from(is_second), usize::from(!is_second)].into_iter();
            let own = sides.filter(|&side| seam.faces[side] == Some(face)).find_map(|side| seam.flat[side].as_ref());
            let own = own.ok_or_else(|| error!(Topology, "segment {} has no curve on face {}", place + 1, face + 1))?;
            Ok(if forward { own.clone() } else { own.reshaped(own.reversed(0)) })
        };
        let mut faces = Vec::new();
        for (place, face) in self.faces.iter().enumerate() {
            let ring =
                |ring: &Vec<_>| ring.iter().map(|&own| curve(place, own)).collect::<Result<_>>().map(Trimmed::chained);
            faces.push(Trimmed::new(face.surface.clone(), face.loops.iter().map(ring).collect::<Result<_>>()?));
        }
        Ok(faces)
    }
}

/// A volumetric model: the union of cells, each of which is the part of a trivariate that lies inside a closed model,
/// or all of it if there is none.
#[derive(Clone, Debug, Default)]
pub struct Volume {
    pub cells: Vec<(Spline, Option<Model>)>,
    pub attributes: Attributes,
}

impl Volume {
    /// The boundary of each cell.
    pub fn shells(&self) -> Result<Vec<Model>> {
        let shell = |(trivariate, model): &(Spline, Option<Model>)| match model {
            Some(model) => Ok(model.clone()),
            None => {
                let faces = outer_sides(trivariate).into_iter().map(|(_, face)| Trimmed::whole(face.into()));
                Ok(Model::from_faces(&faces.collect::<Result<Vec<_>>>()?))
            }
        };
        self.cells.iter().map(shell).collect()
    }
}
