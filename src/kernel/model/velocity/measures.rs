//! The rates of the mass properties, by the transport theorems.
//!
//! With s the speed along the normal n, the integral of f over a solid changes by that of f s over its faces. Over
//! faces it changes by that of s (df/dn + f div n), and by what their moving borders sweep in. Along a wire likewise.

use glam::DMat3;

use super::{Probe, Velocities};
use crate::error::Result;
use crate::math::{DVec2, DVec3, Dir, parallel};
use crate::topo::mass::many::Lists;
use crate::topo::mass::{self, Mass};
use crate::topo::{Edge, Face, Index, Shape};

/// Which rates are wanted besides those of the volume, the centroid and the inertia. A solid's area can lack a
/// derivative where its moments have one, and takes longer.
#[derive(Clone, Copy)]
pub struct Wanted {
    /// The area, or the length of a wire.
    pub extent: bool,
}

/// For each parameter: the rates of the integrals of 1, x, y, z, xx, yy, zz, xy, yz and zx; that of the extent; and a
/// size to judge their errors by.
const WIDTH: usize = 12;
const EXTENT: usize = 10;

/// Velocities below this are noise, and no work is spent on their digits.
const NOISE: f64 = 1e-5;

struct Integrals<'a> {
    velocities: &'a Velocities,
    index: &'a Index,
    is_solid: bool,
    wanted: Wanted,
    /// Positions are taken from the centroid, and in units of `size`.
    centroid: DVec3,
    size: f64,
}

fn monomials(r: DVec3) -> [f64; 10] {
    [1.0, r.x, r.y, r.z, r.x * r.x, r.y * r.y, r.z * r.z, r.x * r.y, r.y * r.z, r.z * r.x]
}

/// Their derivatives along `v`.
fn monomial_rates(r: DVec3, v: DVec3) -> [f64; 10] {
    let [square, mixed] = [2.0 * r * v, r * DVec3::new(v.y, v.z, v.x) + v * DVec3::new(r.y, r.z, r.x)];
    [0.0, v.x, v.y, v.z, square.x, square.y, square.z, mixed.x, mixed.y, mixed.z]
}

/// One element of an integral. Each vector is dotted with a velocity.
struct Element {
    point: DVec3,
    /// Its length or area.
    measure: f64,
    /// For the volume that it sweeps.
    sweep: DVec3,
    /// For the growth of the length or the area.
    growth: DVec3,
}

impl Integrals<'_> {
    fn lists(&self) -> Lists {
        Lists { count: self.velocities.count, width: WIDTH }
    }

    /// What an element adds for each parameter. `shift` gives the part of a velocity that carries its mass along.
    fn terms(&self, element: &Element, velocities: &[DVec3], shift: impl Fn(DVec3) -> DVec3) -> Result<Vec<f64>> {
        let r = (element.point - self.centroid) / self.size;
        let (powers, mut terms) = (monomials(r), vec![0.0; WIDTH * velocities.len()]);
        for (own, &velocity) in terms.chunks_exact_mut(WIDTH).zip(velocities) {
            ensure!(velocity.is_finite(), Degenerate, "there is no derivative at {:.6}", element.point);
            own[WIDTH - 1] = (velocity.length() + NOISE) * (element.measure / self.size + element.growth.length());
            if velocity == DVec3::ZERO {
                continue;
            }
            own[EXTENT] = element.growth.dot(velocity);
            let gain = if self.is_solid { element.sweep.dot(velocity) / self.size } else { own[EXTENT] };
            own.iter_mut().zip(powers).for_each(|(term, power)| *term = gain * power);
            if !self.is_solid {
                let carried = monomial_rates(r, shift(velocity) * element.measure / self.size);
                own.iter_mut().zip(carried).for_each(|(term, rate)| *term += rate);
            }
        }
        Ok(terms)
    }

    fn has_border_terms(&self) -> bool {
        self.wanted.extent || !self.is_solid
    }

    fn over_face(&self, face: &Face, probe: &mut Probe) -> Result<Vec<f64>> {
        let field = self.velocities.of_face(face);
        if field.is_still() {
            return Ok(self.lists().zeros());
        }
        // What a ball has left is smooth, whatever slight kinks its fit may have.
        if self.has_border_terms() && field.radius().is_none() {
            require_smooth(face)?;
        }
        self.lists().over_face(face, &mut |uv: DVec2| {
            let jet = face.surface().bare().jet(uv);
            let sweep = face.sign() * jet.du.cross(jet.dv);
            let (normal, measure) = (sweep.normalize_or_zero(), sweep.length());
            let ([e, f, g], [l, m, n]) = (jet.first_form(), jet.second_form(normal));
            let spread =
                if self.has_border_terms() && measure > 0.0 { (2.0 * f * m - e * n - g * l) / measure } else { 0.0 };
            field.suggest(uv, probe);
            let element = Element { point: jet.point, measure, sweep, growth: spread * normal };
            self.terms(&element, &field.velocities(jet.point, probe)?, |own| normal * normal.dot(own))
        })
    }

    /// What an edge adds as the border of its faces.
    fn along_border(&self, place: usize, probe: &mut Probe) -> Result<Vec<f64>> {
        let edge = &self.index.edges[place];
        let field = self.velocities.of_edge(edge);
        let Some(curve) = edge.curve().filter(|_| !field.is_still()) else { return Ok(self.lists().zeros()) };
        let faces = self.index.faces_at(place).into_iter().map(|face| &self.index.faces[face]);
        let uses: Vec<_> = faces.flat_map(|face| face.uses(edge).map(move |coedge| (face, coedge))).collect();
        self.lists().along(&curve.spans(edge.range()), &mut |t: f64| {
            let [point, tangent] = curve.jet(t);
            let mut growth = DVec3::ZERO;
            for (face, coedge) in &uses {
                let outward = tangent.cross(face.normal(coedge.pcurve().uv(t)).unwrap_or_default());
                growth += if face.runs_forward(coedge) { outward } else { -outward };
            }
            let element = Element { point, measure: tangent.length() * self.size, sweep: DVec3::ZERO, growth };
            self.terms(&element, &field.velocities(point, probe)?, |_| DVec3::ZERO)
        })
    }

    /// What an edge of a wire adds, with its ends.
    fn along_wire(&self, edge: &Edge, probe: &mut Probe) -> Result<Vec<f64>> {
        let Some(curve) = edge.curve() else { return Ok(self.lists().zeros()) };
        let field = self.velocities.of_edge(edge);
        let mut sum = self.lists().zeros();
        // A spline may have corners, so each span is closed with the terms of its own two ends.
        for span in curve.spans(edge.range()) {
            let mut parts = vec![self.lists().along(&[span], &mut |t: f64| {
                let [point, tangent, second] = curve.jet(t);
                let (measure, growth) = (tangent.length(), -second.reject_from(tangent) / tangent.length());
                let element = Element { point, measure, sweep: DVec3::ZERO, growth };
                self.terms(&element, &field.velocities(point, probe)?, |own| own.reject_from(tangent))
            })?];
            for (end, sign) in [(0, -1.0), (1, 1.0)] {
                let point = curve.point(span.ends()[end]);
                let tangent = curve.jet::<2>(span.grown(-1e-12 * span.length()).ends()[end])[1];
                let is_node = span.ends()[end] == edge.range().ends()[end];
                let mover = if is_node { self.velocities.of_node(&edge.nodes()[end]) } else { field.clone() };
                let element =
                    Element { point, measure: 0.0, sweep: DVec3::ZERO, growth: sign * tangent.normalize_or_zero() };
                parts.push(self.terms(&element, &mover.velocities(point, probe)?, |own| own)?);
            }
            parts.iter().for_each(|part| Lists::add(&mut sum, part, 1.0));
        }
        Ok(sum)
    }

    fn sums(&self) -> Result<Vec<f64>> {
        let index = self.index;
        let edges = match () {
            // An edge that a loop runs along twice counts twice, as it does in the length.
            () if index.faces.is_empty() && !index.loops.is_empty() => {
                index.loops.iter().flat_map(|ring| ring.coedges()).map(|coedge| index.place(coedge.edge.id())).collect()
            }
            () if self.has_border_terms() => (0..index.edges.len()).collect(),
            () => Vec::new(),
        };
        // A face that has no rates is reported before the others are integrated.
        for (place, face) in index.faces.iter().enumerate() {
            if let Some(why) = self.velocities.of_face(face).why_unknown() {
                return Err(why.within(format_args!("Face {}", place + 1)));
            }
        }
        let tasks: Vec<usize> = (0..index.faces.len() + edges.len()).collect();
        let parts = parallel::map(&tasks, |&task| {
            let mut probe = self.velocities.probe();
            let Some(edge) = task.checked_sub(index.faces.len()).map(|place| edges[place]) else {
                let part = self.over_face(&index.faces[task], &mut probe);
                return part.map_err(|error| error.within(format_args!("Face {}", task + 1)));
            };
            match index.faces.is_empty() {
                true => self.along_wire(&index.edges[edge], &mut probe),
                false => self.along_border(edge, &mut probe),
            }
            .map_err(|error| error.within(format_args!("Edge {}", edge + 1)))
        });
        let mut sum = self.lists().zeros();
        for part in parts {
            Lists::add(&mut sum, &part?, 1.0);
        }
        Ok(sum)
    }
}

/// An error if a face has a crease inside it, whose curvature no quadrature can see.
fn require_smooth(face: &Face) -> Result<()> {
    /// In radians.
    const KINK: f64 = 1e-4;
    let rect = face.rect();
    for dir in Dir::BOTH {
        let step = 1e-9 * rect.along(dir).length();
        let corners = face.surface().bare().breaks(dir, rect.along(dir)).into_iter().filter(|own| own.continuity == 0);
        for (at, other) in
            corners.flat_map(|own| rect.along(dir.other()).parts(4).map(move |part| (own.at, part.mid())))
        {
            let [before, after] = [-step, step].map(|step| face.normal(dir.pair(at + step, other)).unwrap_or_default());
            let point = face.surface().point(dir.pair(at, other));
            ensure!(before.distance(after) <= KINK, NoData, "its area has no rates, since it is creased at {point:.6}");
        }
    }
    Ok(())
}

impl Velocities {
    /// For each parameter, the rates of [`mass::of`]. Those that are not wanted have no meaning.
    pub fn mass_rates(&self, shape: &Shape, wanted: Wanted) -> Result<Vec<Mass>> {
        let (plain, size) = (mass::of(shape), shape.bounds().diagonal().max(crate::math::tolerance::LINEAR));
        let is_solid = matches!(shape, Shape::Body(body) if body.is_solid());
        let sums = shape.with_index(|index| {
            Integrals { velocities: self, index, is_solid, wanted, centroid: plain.centroid, size }.sums()
        })?;
        let (unit, amount) = if is_solid { (size, plain.volume) } else { (1.0, plain.extent) };
        let rates = |m: &[f64]| {
            // The first moments about the centroid are zero, so its moving does not change the second.
            let second = DMat3::from_cols_array(&[m[4], m[7], m[9], m[7], m[5], m[8], m[9], m[8], m[6]]);
            Mass {
                volume: if is_solid { unit * m[0] } else { 0.0 },
                extent: m[EXTENT],
                centroid: if amount == 0.0 { DVec3::ZERO } else { DVec3::from_slice(&m[1..]) * unit * size / amount },
                inertia: ((m[4] + m[5] + m[6]) * DMat3::IDENTITY - second) * unit * size * size,
            }
        };
        Ok(sums.chunks_exact(WIDTH).map(rates).collect())
    }
}
