//! The geometry that a field lives on, carried on past the border of its entity, and the feet of points on it.

use std::sync::OnceLock;

use crate::geom::{Curve, CurveKind, Surface};
use crate::math::tolerance::LINEAR;
use crate::math::{Aabb, DVec2, DVec3, Dir, Interval, Rect, least_by};
use crate::topo::{Edge, Face, Node};

/// Points come from other entities, which are on this one only within so many of its tolerances.
const TOLERANCES: f64 = 30.0;

pub enum Carrier {
    Point(DVec3),
    Curve(Strand),
    Surface(Skin),
}

/// A curve, and the edge on it if there is one.
pub struct Strand {
    pub curve: Curve,
    pub edge: Option<Edge>,
}

/// A surface, and the face on it if there is one.
pub struct Skin {
    pub surface: Surface,
    face: Option<Face>,
    size: OnceLock<f64>,
    extended: OnceLock<Surface>,
}

/// The foot of a point on a carrier.
#[derive(Clone, Copy, Debug)]
pub struct Spot {
    pub point: DVec3,
    /// On a curve, t is the first of these.
    pub uv: DVec2,
    /// The unit normal of a surface, or the unit tangent of a curve.
    pub direction: DVec3,
}

impl From<&Node> for Carrier {
    fn from(node: &Node) -> Self {
        Self::Point(node.point())
    }
}

impl From<&Edge> for Carrier {
    fn from(edge: &Edge) -> Self {
        match edge.curve() {
            Some(curve) => Self::Curve(Strand { curve: curve.clone(), edge: Some(edge.clone()) }),
            None => Self::from(&edge.nodes()[0]),
        }
    }
}

impl From<&Curve> for Carrier {
    fn from(curve: &Curve) -> Self {
        Self::Curve(Strand { curve: curve.clone(), edge: None })
    }
}

impl From<&Face> for Carrier {
    fn from(face: &Face) -> Self {
        Self::Surface(Skin::new(face.surface(), Some(face.clone())))
    }
}

impl From<&Surface> for Carrier {
    fn from(surface: &Surface) -> Self {
        Self::Surface(Skin::new(surface, None))
    }
}

impl Carrier {
    /// The foot of a point that should be at the distance `height`. `guess` is tried first.
    pub fn locate(&self, point: DVec3, height: f64, guess: Option<DVec2>) -> Spot {
        match self {
            Self::Point(own) => Spot { point: *own, uv: DVec2::ZERO, direction: DVec3::ZERO },
            Self::Curve(strand) => strand.locate(point, height, guess),
            Self::Surface(skin) => skin.locate(point, height, guess),
        }
    }

    /// Unit directions in which a point at a spot cannot move without leaving the carrier.
    pub fn normals(&self, spot: &Spot) -> Vec<DVec3> {
        match self {
            Self::Point(_) => DVec3::AXES.to_vec(),
            _ if spot.direction == DVec3::ZERO => Vec::new(),
            Self::Curve(_) => <[DVec3; 2]>::from(spot.direction.any_orthonormal_pair()).to_vec(),
            Self::Surface(_) => vec![spot.direction],
        }
    }
}

/// The first of some feet that is at the right distance from a point, or else the one that is most nearly so.
fn best_foot(point: DVec3, height: f64, tolerance: f64, feet: impl Iterator<Item = Spot>) -> Option<Spot> {
    /// A height is measured along the normal of a fitted surface, which is right to about this many radians.
    const NORMAL_ERROR: f64 = 1e-4;
    let miss = |spot: &Spot| (spot.point.distance(point) - height).abs();
    let mut misses = Vec::new();
    for spot in feet {
        if miss(&spot) <= TOLERANCES * tolerance + NORMAL_ERROR * height {
            return Some(spot);
        }
        misses.push(spot);
    }
    least_by(misses, miss)
}

impl Strand {
    /// The range of the curve itself, which has no end if it is periodic.
    pub fn range(&self) -> Interval {
        if self.curve.bare().period().is_some() { Interval::ALL } else { self.curve.bare().range() }
    }

    /// The point and the derivative. Past its end the curve goes straight on.
    pub fn jet(&self, t: f64) -> [DVec3; 2] {
        let inside = self.range().clamp(t);
        let [point, velocity] = self.curve.bare().jet(inside);
        [point + (t - inside) * velocity, velocity]
    }

    fn locate(&self, point: DVec3, height: f64, guess: Option<DVec2>) -> Spot {
        let curve = self.curve.bare();
        let descend = |start: f64| {
            let mut t = curve.nearest_from(self.range(), point, self.range().clamp(start));
            let [foot, velocity] = self.jet(t);
            if self.range().ends().contains(&t) && velocity != DVec3::ZERO {
                t += (point - foot).dot(velocity) / velocity.length_squared();
            }
            Spot { point: self.jet(t)[0], uv: t * DVec2::X, direction: velocity.normalize_or_zero() }
        };
        let searched = std::iter::once_with(|| match (&self.edge, curve.kind()) {
            (_, CurveKind::Line { origin, direction }) => (point - origin).dot(*direction),
            (Some(edge), _) => edge.nearest(point, f64::INFINITY).map_or(edge.range().lo, |found| found.0),
            (None, _) => curve.nearest(curve.range(), point).unwrap_or(0.0),
        });
        let starts = guess.map(|uv| uv.x).into_iter().chain(searched);
        let tolerance = self.edge.as_ref().map_or(LINEAR, Edge::tolerance);
        best_foot(point, height, tolerance, starts.map(descend)).expect("there is a start")
    }
}

impl Skin {
    fn new(surface: &Surface, face: Option<Face>) -> Self {
        Self { surface: surface.clone(), face, size: OnceLock::new(), extended: OnceLock::new() }
    }

    /// The parameters that matter. They have no end on a plane that is in no face.
    pub fn rect(&self) -> Rect {
        self.face.as_ref().map_or(self.surface.range(), Face::rect)
    }

    /// The same, with the unit range in the place of one that has no end.
    pub fn bounded_rect(&self) -> Rect {
        Rect::from_fn(|dir| Some(self.rect().along(dir)).filter(|own| own.is_bounded()).unwrap_or(Interval::UNIT))
    }

    pub fn size(&self) -> f64 {
        *self.size.get_or_init(|| {
            let Rect { u, v } = self.bounded_rect();
            Aabb::of(u.steps(3).flat_map(|u| v.steps(3).map(move |v| self.surface.point(DVec2::new(u, v))))).diagonal()
        })
    }

    /// The surface, carried on along its tangents as blends and offsets carry it on.
    pub fn extended(&self) -> &Surface {
        self.extended.get_or_init(|| {
            let bare = self.surface.bare();
            let whole = if bare.range().is_bounded() { bare.range() } else { self.bounded_rect() };
            let extended = (!bare.is_analytic()).then(|| bare.extended(whole, self.size()).ok());
            extended.flatten().unwrap_or_else(|| bare.clone())
        })
    }

    pub fn spot(&self, uv: DVec2) -> Spot {
        let surface = self.extended();
        let direction = surface.normal(uv, self.bounded_rect().mid()).unwrap_or_default();
        self.with_own_normal(Spot { point: surface.point(uv), uv, direction })
    }

    pub fn tolerance(&self) -> f64 {
        self.face.as_ref().map_or(LINEAR, Face::tolerance)
    }

    /// A spot that is on the end of a spline, within tolerance, gets the normal of the spline itself. The extension of a
    /// rational one holds the weights still, and so has a kink there.
    fn with_own_normal(&self, spot: Spot) -> Spot {
        let bare = self.surface.bare();
        let range = bare.search_range();
        if bare.is_analytic()
            || range.contains(spot.uv)
                && !Dir::BOTH.into_iter().any(|dir| range.along(dir).ends().contains(&dir.of(spot.uv)))
        {
            return spot;
        }
        let uv = range.clamp(spot.uv);
        let is_on_end = bare.point(uv).distance(spot.point) <= TOLERANCES * self.tolerance();
        let direction = bare.normal(uv, self.bounded_rect().mid()).filter(|_| is_on_end);
        Spot { direction: direction.unwrap_or(spot.direction), ..spot }
    }

    fn locate(&self, point: DVec3, height: f64, guess: Option<DVec2>) -> Spot {
        let (surface, tolerance) = (self.extended(), self.tolerance());
        if let Some(feet) = surface.exact_feet(point) {
            let feet = feet.map(|uv| self.spot(surface.wrap(uv, self.bounded_rect())));
            if let Some(spot) = least_by(feet, |spot| (spot.point.distance(point) - height).abs()) {
                return spot;
            }
        }
        let descend = |start: DVec2| {
            let (foot, jet) = surface.nearest_jet_from(surface.search_range(), point, start);
            jet.normal().map_or_else(
                || self.spot(foot.uv),
                |direction| self.with_own_normal(Spot { point: foot.point, uv: foot.uv, direction }),
            )
        };
        let on_face = self.face.iter().filter_map(|face| face.nearest(point).ok());
        let on_surface = std::iter::once_with(|| self.surface.bare().nearest(point).ok()).flatten();
        let starts = guess.into_iter().chain(on_face.chain(on_surface).map(|foot| foot.uv));
        best_foot(point, height, tolerance, starts.map(descend)).unwrap_or_else(|| self.spot(self.bounded_rect().mid()))
    }
}
