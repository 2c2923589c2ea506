//! One period of each of the eight semi-regular tilings of the plane, and of their duals.
//!
//! In each, the copies of one regular polygon hold all the vertices. The edges are then the pairs of vertices at unit
//! distance, and the faces follow by walking around them.

use std::f64::consts::{PI, SQRT_2, TAU};

use super::super::{indices, welded};
use super::VECTORS;
use formats::object::{Content, Object, SplineKind};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{DVec2, DVec3, Interval, Order};

/// A tiling, by the polygons around each of its vertices.
#[derive(Clone, Copy)]
pub enum Figure {
    T3_12_12,
    T4_6_12,
    T3_3_3_3_6,
    T3_3_4_3_4,
    T3_4_6_4,
    T3_3_3_4_4,
    T3_6_3_6,
    T4_8_8,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Outlines,
    /// For a dual, one curve across each polygon about a vertex.
    Arcs,
    Surfaces,
    /// As high as an edge is long.
    Prisms,
}

/// The vertices of a few periods about the origin, with edges of unit length.
struct Patch {
    periods: [DVec2; 2],
    vertices: Vec<DVec2>,
}

impl Patch {
    fn new(figure: Figure) -> Self {
        /// The periods each way that hold all faces which touch the middle one.
        const REACH: usize = 3;
        let root3 = 3f64.sqrt();
        let turned = |first: DVec2, angle: f64| [first, DVec2::from_angle(angle).rotate(first)];
        let (sides, phase, periods) = match figure {
            Figure::T3_12_12 => (12, PI / 12.0, turned((2.0 + root3) * DVec2::X, PI / 3.0)),
            Figure::T4_6_12 => (12, PI / 12.0, turned((3.0 + root3) * DVec2::X, PI / 3.0)),
            Figure::T3_3_3_3_6 => (6, 0.0, turned(DVec2::new(2.5, 0.5 * root3), PI / 3.0)),
            Figure::T3_3_4_3_4 => (4, PI / 3.0, turned((2.0 + root3).sqrt() * DVec2::X, PI / 2.0)),
            Figure::T3_4_6_4 => (6, PI / 6.0, turned((1.0 + root3) * DVec2::X, PI / 3.0)),
            Figure::T3_3_3_4_4 => (4, PI / 4.0, [DVec2::X, DVec2::new(0.5, 1.0 + 0.5 * root3)]),
            Figure::T3_6_3_6 => (6, 0.0, turned(2.0 * DVec2::X, PI / 3.0)),
            Figure::T4_8_8 => (8, PI / 8.0, turned((1.0 + SQRT_2) * DVec2::X, PI / 2.0)),
        };
        let vertex = |[corner, i, j]: [usize; 3]| {
            let own = DVec2::from_angle(phase + TAU * corner as f64 / sides as f64) * 0.5 / (PI / sides as f64).sin();
            (own + (i as f64 - REACH as f64) * periods[0] + (j as f64 - REACH as f64) * periods[1]).extend(0.0)
        };
        let all: Vec<DVec3> = indices([sides, 2 * REACH + 1, 2 * REACH + 1]).map(vertex).collect();
        let firsts = welded(&all, 1e-9).into_iter().enumerate().filter(|(i, first)| i == first);
        Self { periods, vertices: firsts.map(|(i, _)| all[i].truncate()).collect() }
    }

    /// Whether a point is in the middle period. That is moved a little, so that no vertex or centre is on its border.
    fn is_central(&self, point: DVec2) -> bool {
        let shares = glam::DMat2::from_cols(self.periods[0], self.periods[1]).inverse() * point;
        (shares + 0.499).floor() == DVec2::ZERO
    }

    /// The neighbours of a vertex, counterclockwise.
    fn around(&self, vertex: DVec2) -> Vec<DVec2> {
        let mut all: Vec<DVec2> =
            self.vertices.iter().copied().filter(|own| (own.distance(vertex) - 1.0).abs() < 1e-9).collect();
        all.order_by(|own| (*own - vertex).to_angle());
        all
    }

    /// For each edge from a vertex: its far end, and the centre and the number of sides of the face on its left.
    fn fan(&self, vertex: DVec2) -> Vec<(DVec2, DVec2, usize)> {
        let ends = self.around(vertex);
        let face = |i: usize| {
            let (way, next) = (ends[i] - vertex, ends[(i + 1) % ends.len()] - vertex);
            let angle = way.angle_to(next).rem_euclid(TAU);
            let centre = vertex + 0.5 * (way + way.perp() * (0.5 * angle).tan());
            (ends[i], centre, (TAU / (PI - angle)).round() as usize)
        };
        (0..ends.len()).map(face).collect()
    }

    fn central_vertices(&self) -> impl Iterator<Item = DVec2> {
        self.vertices.iter().copied().filter(|&own| self.is_central(own))
    }

    /// The corners of each face of one period, counterclockwise.
    fn faces(&self) -> Vec<Vec<DVec3>> {
        let (mut centres, mut all) = (Vec::<DVec2>::new(), Vec::new());
        let inverse = glam::DMat2::from_cols(self.periods[0], self.periods[1]).inverse();
        for (end, centre, sides) in self.central_vertices().flat_map(|vertex| self.fan(vertex)) {
            let steps = (inverse * centre + 0.499).floor();
            let home = centre - steps.x * self.periods[0] - steps.y * self.periods[1];
            if centres.iter().all(|own| own.distance(home) > 1e-6) {
                centres.push(home);
                let corner = |i: usize| home + DVec2::from_angle(TAU * i as f64 / sides as f64).rotate(end - centre);
                all.push((0..sides).map(|i| corner(i).extend(0.0)).collect());
            }
        }
        all
    }

    fn tile(&self, shapes: Vec<Tensor>, form: Form, size: f64) -> Result<Object> {
        ensure!(size > 0.0, Range, "the size of a tile, {size}, is not positive");
        let part = |shape: Tensor| match (form, shape.scaled(size, &[])) {
            (Form::Prisms, own) => Object::from_splines(SplineKind::Trivariate, [own.extruded(size * DVec3::Z)]),
            (Form::Surfaces, own) => Object::from_splines(SplineKind::Surface, [own]),
            (_, own) => Object::from_splines(SplineKind::Curve, [own]),
        };
        let vectors = [self.periods[0].extend(0.0), self.periods[1].extend(0.0), DVec3::Z];
        let with =
            |own: Object, (name, vector): (&str, DVec3)| own.with(name, Object::from(Content::Vector(size * vector)));
        Ok(VECTORS.into_iter().zip(vectors).fold(Object::list(shapes.into_iter().map(part)), with))
    }
}

/// The polygons of one period, whose edges have the length `size`. The tile carries its vectors.
pub fn primal(figure: Figure, form: Form, size: f64) -> Result<Object> {
    let patch = Patch::new(figure);
    let shape = |corners: &Vec<DVec3>| {
        if form == Form::Outlines {
            return Tensor::polyline(&[corners, &corners[..1]].concat());
        }
        let half = corners.len().div_ceil(2);
        let far: Vec<DVec3> = corners.iter().rev().take(half).copied().collect();
        let far = if corners.len() == 3 { vec![corners[2]; 2] } else { far };
        Ok(Tensor::polyline(&corners[..half])?.ruled(&Tensor::polyline(&far)?))
    };
    patch.tile(patch.faces().iter().map(shape).collect::<Result<_>>()?, form, size)
}

/// The cells about the vertices of one period. They leave the share `indent` of each edge between them, and the share
/// `rounding` of their sides curves around their corners.
pub fn dual(figure: Figure, form: Form, size: f64, indent: f64, rounding: f64) -> Result<Object> {
    ensure!((0.0..1.0).contains(&indent), Range, "the indent, {indent}, is not from 0 up to 1");
    ensure!((0.0..=1.0).contains(&rounding), Range, "the amount of curving, {rounding}, is not between 0 and 1");
    let (patch, mut shapes) = (Patch::new(figure), Vec::new());
    for vertex in patch.central_vertices() {
        let (fan, shrunk) = (patch.fan(vertex), |point: DVec2| point.lerp(vertex, indent).extend(0.0));
        let mut controls = vec![shrunk(fan[0].0.midpoint(vertex))];
        for (i, &(_, centre, _)) in fan.iter().enumerate() {
            let (from, corner, to) =
                (controls[controls.len() - 1], shrunk(centre), shrunk(fan[(i + 1) % fan.len()].0.midpoint(vertex)));
            let [near, far] = [from, to].map(|end| corner.lerp(end, rounding));
            controls.extend([from.midpoint(near), near].into_iter().filter(|_| rounding < 1.0));
            controls.extend([corner, far].into_iter().filter(|_| rounding > 0.0));
            controls.extend([far.midpoint(to), to].into_iter().filter(|_| rounding < 1.0));
        }
        let spans = controls.len() / 2;
        let knots = (0..2 * spans + 4).map(|i| (i.saturating_sub(1) / 2).min(spans) as f64 / spans as f64).collect();
        let outline = Tensor::from_points(vec![Tensor::checked_basis(3, knots)?], controls);
        let arc = |i: usize| {
            Interval::new(
                (i * spans / fan.len()) as f64 / spans as f64,
                ((i + 1) * spans / fan.len()) as f64 / spans as f64,
            )
        };
        match form {
            Form::Outlines => shapes.push(outline),
            Form::Arcs => shapes.extend((0..fan.len()).map(|i| outline.part(0, arc(i)))),
            _ => shapes.push(outline.ruled(&outline.scaled(0.0, &vertex.to_array()))),
        }
    }
    patch.tile(shapes, form, size)
}
