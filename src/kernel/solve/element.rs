//! The corners, arcs and faces that the solver works on, and points of them.

use crate::geom::{Curve, SurfaceJet};
use crate::math::{Aabb, DVec2, DVec3, Interval, Rect};
use crate::topo::{Edge, Face, Id, Node};

/// A point of an operand's element. An arc's t is the first parameter, and those that are not used are 0.
#[derive(Clone, Copy, Debug)]
pub struct Spot {
    pub element: usize,
    pub at: DVec2,
    pub point: DVec3,
}

#[derive(Clone)]
pub enum Form {
    Corner(Node),
    /// The edge is not degenerate.
    Arc(Edge),
    /// The face has no crease.
    Face(Face),
}

/// How an element bounds one of the next dimension, which is given by its place.
pub enum Bound {
    /// As the end of an arc that has this parameter.
    End(usize, f64),
    /// As a side of a face, with this pcurve.
    Side(usize, Curve),
}

pub struct Element {
    pub form: Form,
    /// The entity that solutions here are reported on. With none, they are reported on an element that this bounds.
    pub name: Option<Id>,
    pub bounds: Vec<Bound>,
}

impl Element {
    pub fn tolerance(&self) -> f64 {
        match &self.form {
            Form::Corner(node) => node.tolerance(),
            Form::Arc(edge) => edge.tolerance(),
            Form::Face(face) => face.tolerance(),
        }
    }
}

/// An arc's range as a rectangle of parameters.
pub fn strip(range: Interval) -> Rect {
    Rect::new(range, Interval::new(0.0, 0.0))
}

impl Form {
    pub fn dimension(&self) -> usize {
        match self {
            Self::Corner(_) => 0,
            Self::Arc(_) => 1,
            Self::Face(_) => 2,
        }
    }

    pub fn hull(&self) -> Aabb {
        match self {
            Self::Corner(node) => Aabb::point(node.point()),
            Self::Arc(edge) => edge.bounds(),
            Self::Face(face) => face.hull(),
        }
    }

    /// The parameters over which a local search may move, whatever a face's loops are.
    pub fn limits(&self) -> Rect {
        match self {
            Self::Corner(_) => strip(Interval::new(0.0, 0.0)),
            Self::Arc(edge) => strip(edge.range()),
            Self::Face(face) => face.surface().bare().search_range(),
        }
    }

    pub fn point(&self, at: DVec2) -> DVec3 {
        match self {
            Self::Corner(node) => node.point(),
            Self::Arc(edge) => edge.point(at.x),
            Self::Face(face) => face.surface().point(at),
        }
    }

    /// The derivatives by a parameter that is not used are zero.
    pub fn jet(&self, at: DVec2) -> SurfaceJet {
        let [point, du, duu] = match self {
            Self::Face(face) => return face.surface().jet(at),
            Self::Arc(edge) => edge.curve().map_or([DVec3::ZERO; 3], |curve| curve.jet(at.x)),
            Self::Corner(node) => [node.point(), DVec3::ZERO, DVec3::ZERO],
        };
        SurfaceJet { point, du, duu, dv: DVec3::ZERO, duv: DVec3::ZERO, dvv: DVec3::ZERO }
    }

    /// Whether a face's loops enclose the parameters. Other forms have all within their limits.
    pub fn encloses(&self, at: DVec2) -> bool {
        match self {
            Self::Face(face) => face.encloses(face.wrap(at)),
            _ => true,
        }
    }

    /// Whether a point of the element is further than `margin` from its boundary.
    pub fn is_clear(&self, spot: &Spot, margin: f64) -> bool {
        match self {
            Self::Corner(_) => true,
            Self::Arc(edge) => edge.nodes().iter().all(|node| node.point().distance(spot.point) > margin),
            Self::Face(face) => self.encloses(spot.at) && face.nearest_on_border(spot.point, margin).is_none(),
        }
    }

    /// The size of the nearly flat piece at a point of the element: the length over which its shape can change.
    pub fn grain(&self, point: DVec3) -> f64 {
        let near = Aabb::point(point).grown(crate::math::tolerance::LINEAR);
        let own = match self {
            Self::Corner(_) => return f64::INFINITY,
            Self::Arc(edge) => edge.segments().and_then(|(_, segments)| {
                segments.tree.overlapping(near).map(|i| segments.list[i].bounds().diagonal()).reduce(f64::max)
            }),
            Self::Face(face) => {
                let patches = face.patches();
                patches.tree.overlapping(near).map(|i| patches.list[i].local_bounds.diagonal()).reduce(f64::max)
            }
        };
        own.unwrap_or(f64::INFINITY).min(self.hull().diagonal())
    }
}
