//! IRIT's objects as plain values: polygons, splines, trimmed surfaces, models, and lists of them with attributes.
//!
//! IRIT's normals point into a solid. A polygon turns counterclockwise about its normal, and that of a surface is
//! ∂S/∂v × ∂S/∂u. A matrix is a [`DMat4`] whose columns are IRIT's rows, so IRIT's A·B is `b * a`.

mod attributes;
mod facets;
mod fill;
mod freeform;
mod grid;
mod polygon;
mod transform;
mod tree;

pub use attributes::{Attribute, Attributes};
pub use facets::{Facets, Fineness, normal};
pub use fill::Region;
pub use freeform::{Model, ModelFace, Seam, Spline, TriangleForm, TrianglePatch, Trimmed, Volume};
pub use freeform::{appended, boundary, circle, closes, outer_sides, turned};
pub use glam::{DMat4, DVec4};
pub use polygon::{PolyKind, Polygon, Vertex};
pub use transform::transformed_together;
pub use tree::{ANIMATION, MOST_DEPTH, flattened, resolved};

use kernel::error::{Error, Result};
use kernel::math::DVec3;

/// The most coordinates of a control point.
pub const MOST_COORDINATES: usize = 18;

#[derive(Clone, Debug, Default)]
pub struct Object {
    /// Empty if it has none.
    pub name: String,
    pub attributes: Attributes,
    pub content: Content,
}

#[derive(Clone, Debug, Default)]
pub enum Content {
    #[default]
    Empty,
    Number(f64),
    Text(String),
    Point(DVec3),
    Vector(DVec3),
    Plane(DVec4),
    Matrix(Box<DMat4>),
    /// A weight if it is rational, and the coordinates multiplied by that.
    ControlPoint(Option<f64>, Vec<f64>),
    /// The object of this name, transformed.
    Instance(String, Box<DMat4>),
    List(Vec<Object>),
    Polygons(PolyKind, Vec<Polygon>),
    Splines(SplineKind, Vec<Spline>),
    Trimmed(Vec<Trimmed>),
    Triangles(Vec<TrianglePatch>),
    Models(Vec<Model>),
    Volumes(Vec<Volume>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SplineKind {
    Curve,
    Surface,
    Trivariate,
    Multivariate,
}

impl SplineKind {
    /// The number of its parameters, if that is fixed.
    pub fn parameters(self) -> Option<usize> {
        (self != Self::Multivariate).then_some(self as usize + 1)
    }
}

impl From<Content> for Object {
    fn from(content: Content) -> Self {
        Self { content, ..Self::default() }
    }
}

impl Object {
    pub fn list(members: impl IntoIterator<Item = Self>) -> Self {
        Content::List(members.into_iter().collect()).into()
    }

    pub fn matrix(matrix: DMat4) -> Self {
        Content::Matrix(Box::new(matrix)).into()
    }

    pub fn from_polygons(polygons: Vec<Polygon>) -> Self {
        Content::Polygons(PolyKind::Polygon, polygons).into()
    }

    pub fn from_polylines(polylines: Vec<Polygon>) -> Self {
        Content::Polygons(PolyKind::Polyline, polylines).into()
    }

    pub fn from_points(points: impl IntoIterator<Item = DVec3>) -> Self {
        Content::Polygons(PolyKind::Points, vec![Polygon::open(points)]).into()
    }

    pub fn from_splines<S: Into<Spline>>(kind: SplineKind, splines: impl IntoIterator<Item = S>) -> Self {
        Content::Splines(kind, splines.into_iter().map(Into::into).collect()).into()
    }

    pub fn named(self, name: &str) -> Self {
        Self { name: name.into(), ..self }
    }

    pub fn with(mut self, name: &str, value: impl Into<Attribute>) -> Self {
        self.attributes.set(name, value);
        self
    }

    /// The same name and attributes on other content.
    pub fn holding(&self, content: Content) -> Self {
        Self { name: self.name.clone(), attributes: self.attributes.clone(), content }
    }

    /// What it is, for a message.
    pub fn description(&self) -> &'static str {
        match &self.content {
            Content::Empty => "nothing",
            Content::Number(_) => "a number",
            Content::Text(_) => "a string",
            Content::Point(_) => "a point",
            Content::Vector(_) => "a vector",
            Content::Plane(_) => "a plane",
            Content::Matrix(_) => "a matrix",
            Content::ControlPoint(..) => "a control point",
            Content::Instance(..) => "an instance",
            Content::List(_) => "a list",
            Content::Polygons(kind, _) => ["polygons", "polylines", "lists of points", "strips"][*kind as usize],
            Content::Splines(kind, _) => ["curves", "surfaces", "trivariates", "multivariates"][*kind as usize],
            Content::Trimmed(_) => "trimmed surfaces",
            Content::Triangles(_) => "triangular patches",
            Content::Models(_) => "models",
            Content::Volumes(_) => "volumetric models",
        }
    }

    pub fn is_not(&self, wanted: &str) -> Error {
        error!(NotGeometry, "the object holds {}, not {wanted}", self.description())
    }

    pub fn members(&self) -> Result<&[Self]> {
        if let Content::List(members) = &self.content { Ok(members) } else { Err(self.is_not("a list")) }
    }

    /// Its polygons, polylines, lists of points or strips.
    pub fn polygons(&self) -> Result<(PolyKind, &[Polygon])> {
        if let Content::Polygons(kind, own) = &self.content { Ok((*kind, own)) } else { Err(self.is_not("polygons")) }
    }

    pub fn splines(&self, wanted: SplineKind) -> Result<&[Spline]> {
        match &self.content {
            Content::Splines(kind, own) if *kind == wanted => Ok(own),
            _ => Err(self.is_not(Self::from(Content::Splines(wanted, Vec::new())).description())),
        }
    }

    /// Where a point, a vector or a control point is.
    pub fn point(&self) -> Result<DVec3> {
        match &self.content {
            Content::Point(point) | Content::Vector(point) => Ok(*point),
            Content::ControlPoint(weight, own) => {
                Ok(DVec3::from(std::array::from_fn(|i| own.get(i).unwrap_or(&0.0) / weight.unwrap_or(1.0))))
            }
            _ => Err(self.is_not("a point")),
        }
    }
}
