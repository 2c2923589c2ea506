//! The images of whole objects under a map. Splines keep their parameters, so trimming curves stay as they are.

use super::{Map, padded, samples};
use formats::object::{Content, Model, Object, PolyKind, Polygon, Spline, SplineKind, Vertex};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{DVec3, least_by};

/// What may stand for an exact image.
#[derive(Clone, Copy, Debug, Default)]
pub struct Accuracy {
    /// Whether only the control points are mapped.
    pub is_by_controls: bool,
    /// The highest order. An image of a higher one is interpolated, span by span.
    pub order: Option<usize>,
    /// Whether a rational image is interpolated by polynomials.
    pub is_polynomial: bool,
    /// The greatest error of a surface, as a share of its size, if its neighbours must still meet it.
    pub gap: Option<f64>,
}

impl Accuracy {
    /// With the bound that keeps an object closed.
    ///
    /// Whole surfaces that share a side are approximated alike along it. Those that meet along a trimming curve are not,
    /// so they part by their errors. `is_covered` says that trimmed surfaces will be put on the object or its like.
    pub fn closing(self, object: &Object, is_covered: bool) -> Self {
        /// A model knows its neighbours, so its edges need only be near both their faces.
        const OF_MODELS: f64 = 1e-4;
        /// Loose faces are sewn by distance.
        const OF_LOOSE_FACES: f64 = 1e-6;
        let gap = |leaf: &Object| match leaf.content {
            Content::Trimmed(_) => Some(OF_LOOSE_FACES),
            Content::Splines(SplineKind::Surface, _) if is_covered => Some(OF_LOOSE_FACES),
            Content::Models(_) | Content::Volumes(_) => Some(OF_MODELS),
            _ => None,
        };
        Self { gap: object.leaves().filter_map(gap).reduce(f64::min), ..self }
    }
}

impl Map {
    pub fn point(&self, point: DVec3) -> DVec3 {
        self.tensor.point(&point.to_array())
    }

    fn image(&self, inner: &Spline, accuracy: Accuracy) -> Result<Spline> {
        /// The degree and the spans of the polynomials that follow one rational span.
        const FOLLOWING: (usize, usize) = (5, 2);
        let is_rational = inner.is_rational() || self.tensor.is_rational() && !accuracy.is_by_controls;
        let gap = accuracy.gap.filter(|_| inner.parameters() == 2);
        let interpolated = |degree: usize, parts: usize| {
            let (inner, made) = (inner.coerced(3, false), self.interpolated(&inner.coerced(3, false), degree, parts)?);
            gap.map_or(Ok(made.clone()), |share| {
                self.fitted(&self.cut(inner), degree, share * made.bounds().diagonal())
            })
        };
        let made = if let Some(order) = accuracy.order.filter(|_| inner.parameters() <= 3) {
            interpolated(order - 1, 1)?
        } else if accuracy.is_polynomial && is_rational && inner.parameters() <= 3 {
            interpolated(FOLLOWING.0, FOLLOWING.1)?
        } else if accuracy.is_by_controls && gap.is_none() {
            inner.coerced(3, false).mapped(self.tensor.dimension(), inner.is_rational(), &|point, weight, net| {
                let at = (DVec3::from_slice(point) / weight).to_array();
                net.extend(self.tensor.values(&at).iter().map(|value| value * weight));
                net.extend(inner.is_rational().then_some(weight));
            })
        } else {
            self.spline(inner)?
        };
        Ok(inner.reshaped(made))
    }

    /// A vertex whose normal stays on the same side of its surface, and whether the map mirrors there.
    pub fn vertex(&self, vertex: &Vertex) -> (Vertex, bool) {
        if self.tensor.parameters() < 3 {
            return (Vertex { point: self.point(vertex.point), normal: DVec3::ZERO, ..vertex.clone() }, false);
        }
        let (point, [u, v, w]) = self.tensor.tangents(vertex.point.to_array());
        let (own, hand) = (vertex.normal, u.cross(v).dot(w).signum());
        let normal = (hand * (own.x * v.cross(w) + own.y * w.cross(u) + own.z * u.cross(v))).normalize_or_zero();
        (Vertex { point, normal, ..vertex.clone() }, hand < 0.0)
    }

    fn polygon(&self, kind: PolyKind, polygon: &Polygon) -> Polygon {
        let (vertices, mirrors): (Vec<Vertex>, Vec<bool>) = polygon.vertices.iter().map(|own| self.vertex(own)).unzip();
        let mut made = Polygon { vertices, attributes: polygon.attributes.clone(), ..Polygon::default() };
        if kind == PolyKind::Polygon {
            if 2 * mirrors.iter().filter(|&&own| own).count() > mirrors.len() {
                made.reverse();
            }
            made.complete();
        }
        made
    }

    fn move_model(&self, model: &mut Model, accuracy: Accuracy) -> Result<()> {
        model.seams.iter_mut().for_each(|seam| seam.spatial = None);
        model.faces.iter_mut().try_for_each(|face| self.image(&face.surface, accuracy).map(|own| face.surface = own))
    }

    /// The image of an object without instances. Polygons become triangles, whose vertices are mapped.
    pub fn object(&self, mut object: Object, accuracy: Accuracy) -> Result<Object> {
        let moved = |spline: &mut Spline| self.image(spline, accuracy).map(|own| *spline = own);
        let point = object.point().map(|point| self.point(point)).unwrap_or_default();
        match &mut object.content {
            Content::List(all) => *all = all.drain(..).map(|own| self.object(own, accuracy)).collect::<Result<_>>()?,
            Content::Point(own) | Content::Vector(own) => *own = point,
            Content::ControlPoint(weight, own) => (*weight, *own) = (None, point.to_array().into()),
            Content::Polygons(kind, all) => {
                as_triangles(kind, all);
                all.iter_mut().for_each(|own| *own = self.polygon(*kind, own));
            }
            Content::Splines(_, all) => all.iter_mut().try_for_each(moved)?,
            Content::Trimmed(all) => all.iter_mut().try_for_each(|face| moved(&mut face.surface))?,
            Content::Triangles(all) => {
                let surfaces = all.iter().map(|own| self.image(&own.surface()?.into(), accuracy));
                object.content = Content::Splines(SplineKind::Surface, surfaces.collect::<Result<_>>()?);
            }
            Content::Models(all) => all.iter_mut().try_for_each(|own| self.move_model(own, accuracy))?,
            Content::Volumes(all) => {
                for (trivariate, model) in all.iter_mut().flat_map(|own| &mut own.cells) {
                    moved(trivariate)?;
                    model.iter_mut().try_for_each(|own| self.move_model(own, accuracy))?;
                }
            }
            Content::Instance(name, _) => bail!(NotGeometry, "the instance of {name} must be resolved to be mapped"),
            Content::Empty | Content::Number(_) | Content::Text(_) | Content::Plane(_) | Content::Matrix(_) => {}
        }
        Ok(object)
    }

    /// A point's image and its derivatives. Unit vectors across the image stand for the parameters that the map lacks.
    fn frame(piece: &Tensor, at: [f64; 3]) -> (DVec3, glam::DMat3) {
        let (point, [u, v, w]) = match piece.parameters() {
            1 => {
                let (point, [u]) = piece.tangents([at[0]]);
                let (v, w) = u.normalize_or(DVec3::X).any_orthonormal_pair();
                (point, [u, v, w])
            }
            2 => {
                let (point, [u, v]) = piece.tangents([at[0], at[1]]);
                (point, [u, v, u.cross(v).normalize_or_zero()])
            }
            _ => piece.tangents(at),
        };
        (point, glam::DMat3::from_cols(u, v, w))
    }

    /// The factor on volumes at a point, or on areas or lengths if the map has fewer parameters.
    pub fn stretch(&self, at: DVec3) -> f64 {
        Self::frame(&self.tensor, at.to_array()).1.determinant().abs()
    }

    /// The parameters at which the map reaches a point, if it does.
    pub fn inverse(&self, target: DVec3) -> Option<DVec3> {
        const MOST_STEPS: usize = 40;
        /// The gap that is left, as a share of the size of the map.
        const REACHED: f64 = 1e-10;
        let (tolerance, count) = (REACHED * self.tensor.bounds().diagonal(), self.tensor.parameters());
        let descend = |piece: &Tensor, mut at: [f64; 3]| {
            for _ in 0..MOST_STEPS {
                let (point, rates) = Self::frame(piece, at);
                if point.distance(target) <= tolerance {
                    return Some(DVec3::from(at));
                }
                let step = rates.inverse_or_zero() * (target - point);
                at = padded(count, 0.0, |axis| piece.range(axis).clamp(at[axis] + step[axis]));
            }
            None
        };
        self.pieces.iter().filter(|piece| piece.bounds().grown(tolerance).contains(target)).find_map(|piece| {
            // Starts lie off the border, where the map may be singular.
            let inset = |at: [f64; 3]| padded(count, 0.0, |axis| 0.9 * at[axis] + 0.1 * piece.range(axis).mid());
            let starts = [4, 9].map(|steps| samples(piece, steps).into_iter().map(inset));
            starts.into_iter().find_map(|all| descend(piece, least_by(all, |at| piece.point(at).distance(target))?))
        })
    }
}

fn as_triangles(kind: &mut PolyKind, all: &mut Vec<Polygon>) {
    match kind {
        PolyKind::Polygon if all.iter().any(|own| own.vertices.len() > 3) => {
            *all = all.iter().flat_map(Polygon::triangles).collect()
        }
        PolyKind::Strip => (*kind, *all) = (PolyKind::Polygon, all.iter().flat_map(Polygon::strip_triangles).collect()),
        _ => {}
    }
}

fn between(a: &Vertex, b: &Vertex) -> Vertex {
    Vertex::new(a.point.midpoint(b.point), (a.normal + b.normal).normalize_or_zero())
}

/// Halves the sides of polygons and polylines until none is longer than `longest`. Neighbours halve a side alike.
pub fn limited_sides(object: &mut Object, longest: f64) -> Result<()> {
    /// The most times that the limit may go into the size of an object.
    const FINEST: f64 = 1000.0;
    let size = object.bounds().diagonal();
    match &mut object.content {
        Content::List(members) => members.iter_mut().try_for_each(|own| limited_sides(own, longest))?,
        Content::Polygons(kind, all) if *kind != PolyKind::Points => {
            ensure!(size <= FINEST * longest, Range, "sides of at most {longest} would be too many");
            as_triangles(kind, all);
            if *kind == PolyKind::Polyline {
                all.iter_mut().for_each(|own| limit_polyline(own, longest));
            } else {
                *all = limited_triangles(std::mem::take(all), longest);
            }
        }
        _ => {}
    }
    Ok(())
}

fn limit_polyline(line: &mut Polygon, longest: f64) {
    let mut pending: Vec<Vertex> = line.vertices.drain(..).rev().collect();
    while let Some(next) = pending.pop() {
        match line.vertices.last().filter(|last| last.point.distance(next.point) > longest) {
            Some(last) => pending.extend([next.clone(), between(last, &next)]),
            None => line.vertices.push(next),
        }
    }
}

fn limited_triangles(mut pending: Vec<Polygon>, longest: f64) -> Vec<Polygon> {
    let mut done = Vec::new();
    while let Some(own) = pending.pop() {
        let side = least_by(own.sides().enumerate(), |(_, [a, b])| -a.distance(*b));
        let Some((first, _)) = side.filter(|(_, [a, b])| a.distance(*b) > longest && own.vertices.len() == 3) else {
            done.push(own);
            continue;
        };
        let middle = between(&own.vertices[first], &own.vertices[(first + 1) % 3]);
        for replaced in [first, (first + 1) % 3] {
            let mut half = own.clone();
            half.vertices[replaced] = middle.clone();
            pending.push(half);
        }
    }
    done
}
