//! The images of objects under affine and projective maps, and their boxes.

use super::{Content, DMat4, DVec4, Model, Object, PolyKind, Polygon, Spline};
use kernel::math::{Aabb, DVec3};

impl Polygon {
    /// The image. Under a mirror a polygon's vertices are reversed, so that it still turns about its normal.
    pub fn transformed(&self, kind: PolyKind, by: &DMat4) -> Self {
        let (mut made, planes) = (self.clone(), by.inverse_or_zero().transpose());
        let image = |plane: DVec4, at: DVec3| {
            let image = planes * plane * (*by * at.extend(1.0)).w.signum();
            Some(image / image.truncate().length()).filter(|own| own.is_finite()).unwrap_or_default()
        };
        for vertex in &mut made.vertices {
            vertex.normal = image(vertex.normal.extend(-vertex.normal.dot(vertex.point)), vertex.point).truncate();
            vertex.point = by.project_point3(vertex.point);
        }
        made.plane = image(self.plane, self.points().next().unwrap_or_default());
        if kind == PolyKind::Polygon && by.determinant() < 0.0 {
            made.reverse();
        }
        if kind == PolyKind::Polygon && planes == DMat4::ZERO {
            made.complete();
        }
        made
    }
}

impl Spline {
    fn move_by(&mut self, by: &DMat4) {
        *self = self.reshaped(self.transformed(by));
    }
}

impl Model {
    fn move_by(&mut self, by: &DMat4) {
        self.faces.iter_mut().for_each(|face| face.surface.move_by(by));
        self.seams.iter_mut().flat_map(|seam| &mut seam.spatial).for_each(|curve| curve.move_by(by));
    }

    fn bounds(&self) -> Aabb {
        Aabb::around(self.faces.iter().map(|face| face.surface.bounds()))
    }
}

impl Object {
    /// The image. As in IRIT, a vector moves like a point, and planes and matrices stay as they are.
    pub fn transformed(mut self, by: &DMat4) -> Self {
        let point = self.point().unwrap_or_default();
        match &mut self.content {
            Content::Empty | Content::Number(_) | Content::Text(_) | Content::Plane(_) | Content::Matrix(_) => {}
            Content::Point(own) | Content::Vector(own) => *own = by.project_point3(point),
            Content::ControlPoint(weight, own) => {
                own.resize(own.len().max(3), 0.0);
                let image = *by * DVec3::from_slice(own).extend(weight.unwrap_or(1.0));
                image.truncate().write_to_slice(own);
                *weight = (weight.is_some() || image.w != 1.0).then_some(image.w);
            }
            Content::Instance(_, matrix) => **matrix = *by * **matrix,
            Content::List(members) => *members = members.drain(..).map(|own| own.transformed(by)).collect(),
            Content::Polygons(kind, all) => all.iter_mut().for_each(|own| *own = own.transformed(*kind, by)),
            Content::Splines(_, all) => all.iter_mut().for_each(|own| own.move_by(by)),
            Content::Trimmed(all) => all.iter_mut().for_each(|own| own.surface.move_by(by)),
            Content::Triangles(all) => all.iter_mut().for_each(|own| own.net = own.net.transformed(by)),
            Content::Models(all) => all.iter_mut().for_each(|own| own.move_by(by)),
            Content::Volumes(all) => {
                for (trivariate, model) in all.iter_mut().flat_map(|own| &mut own.cells) {
                    trivariate.move_by(by);
                    model.iter_mut().for_each(|own| own.move_by(by));
                }
            }
        }
        self
    }

    /// The box of its vertices and control points. An instance counts only once it is resolved.
    pub fn bounds(&self) -> Aabb {
        match &self.content {
            Content::List(members) => Aabb::around(members.iter().map(Self::bounds)),
            Content::Polygons(_, all) => Aabb::around(all.iter().map(Polygon::bounds)),
            Content::Splines(_, all) => Aabb::around(all.iter().map(|own| own.bounds())),
            Content::Trimmed(all) => Aabb::around(all.iter().map(|own| own.surface.bounds())),
            Content::Triangles(all) => Aabb::around(all.iter().map(|own| own.net.bounds())),
            Content::Models(all) => Aabb::around(all.iter().map(Model::bounds)),
            Content::Volumes(all) => Aabb::around(all.iter().flat_map(|own| &own.cells).map(|cell| cell.0.bounds())),
            _ => Aabb::of(self.point().ok().filter(|point| point.is_finite())),
        }
    }
}

/// The images of objects. An instance whose original is among them moves once, as all else does, and not twice.
pub fn transformed_together(objects: Vec<Object>, by: &DMat4) -> Vec<Object> {
    let named = objects.iter().flat_map(Object::descendants).filter(|own| !own.name.is_empty());
    let names: rustc_hash::FxHashSet<String> = named.map(|own| own.name.to_ascii_uppercase()).collect();
    let mut images: Vec<Object> = objects.into_iter().map(|own| own.transformed(by)).collect();
    let (back, mut pending) = (by.try_inverse().unwrap_or_default(), images.iter_mut().collect::<Vec<_>>());
    while let Some(own) = pending.pop() {
        match &mut own.content {
            Content::List(members) => pending.extend(members),
            Content::Instance(name, matrix) if names.contains(&name.to_ascii_uppercase()) => **matrix *= back,
            _ => {}
        }
    }
    images
}
