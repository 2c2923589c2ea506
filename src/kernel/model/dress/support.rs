//! The surface under a face, carried on past its border, and the same surface once it has been offset.

use std::sync::{Arc, OnceLock};

use crate::error::Result;
use crate::geom::{Patches, Surface, SurfaceKind};
use crate::intersect::{Covered, Sheet};
use crate::math::tolerance::LINEAR;
use crate::math::{DVec2, DVec3, Rect};
use crate::topo::Face;

/// A surface, and roughly the part of it that a face will have.
pub struct Skin {
    pub surface: Surface,
    rect: Rect,
    patches: OnceLock<Arc<Patches>>,
}

impl Covered for Skin {
    fn patches(&self) -> &Patches {
        self.patches.get_or_init(|| self.surface.bare().patches(self.rect))
    }
}

impl Skin {
    pub fn new(surface: Surface, rect: Rect) -> Self {
        Self { surface, rect, patches: OnceLock::new() }
    }

    /// For an analytic surface, whose part is on the near side of its axis.
    pub fn analytic(kind: SurfaceKind) -> Result<Self> {
        let none = crate::math::Interval::new(0.0, 0.0);
        Ok(Self::new(Surface::checked(kind)?, Rect::new(none, none)))
    }

    pub fn sheet(&self) -> Sheet<'_> {
        Sheet::new(&self.surface, self.rect, self)
    }
}

/// A point's foot on a support, and the face's own normal there.
#[derive(Clone, Copy, Debug)]
pub struct Touch {
    pub uv: DVec2,
    pub point: DVec3,
    pub normal: DVec3,
}

pub struct Support {
    pub face: Face,
    /// How far it moves along its normal.
    pub distance: f64,
    /// Whether it has been given another surface.
    pub is_replaced: bool,
    base: Skin,
    /// `None` if the offset is more than its radius.
    pub moved: Option<Skin>,
    /// From the normal of a probe to the face's.
    sign: f64,
}

impl Support {
    /// A spline is carried on for the length `margin`.
    pub fn new(face: &Face, distance: f64, margin: f64) -> Result<Self> {
        let (surface, mut rect) = (face.surface(), face.rect());
        let surface =
            if margin > 0.0 && !surface.is_analytic() { surface.extended(rect, margin)? } else { surface.clone() };
        if margin > 0.0 && matches!(surface.kind(), SurfaceKind::Revolution { .. }) {
            rect.v = rect.v.grown(0.25 * rect.v.length()).meet(surface.search_range().v);
        }
        let moved = offset(&surface, face.sign() * distance).map(|moved| Skin::new(moved, rect));
        let (base, uv) = (Skin::new(surface, rect), face.rect().at(DVec2::new(0.4871, 0.4713)));
        let probed = base.sheet().probe(face.surface().point(uv), uv).normal;
        let sign = face.normal(uv).map_or(face.sign(), |normal| normal.dot(probed).signum());
        Ok(Self { face: face.clone(), distance, is_replaced: false, base, moved, sign })
    }

    /// The face on another surface, whose normal points the way of its own surface's.
    pub fn replaced(face: &Face, surface: &Surface, margin: f64) -> Result<Self> {
        let (uv, rect) = (face.rect().at(DVec2::new(0.4871, 0.4713)), face.rect());
        let whole = if surface.is_analytic() { rect } else { surface.range() };
        let surface = if surface.is_analytic() { surface.clone() } else { surface.extended(whole, margin)? };
        let base = Skin::new(surface.clone(), if whole.is_bounded() { whole } else { rect });
        let probed = base.sheet().locate(face.surface().point(uv)).normal;
        let sign = face.normal(uv).map_or(face.sign(), |normal| normal.dot(probed).signum());
        let moved = Some(Skin::new(surface, base.rect));
        Ok(Self { face: face.clone(), distance: 0.0, is_replaced: true, base, moved, sign })
    }

    /// The foot that is reached from `guess`. Past the end of the surface it is on the tangent plane.
    pub fn touch(&self, point: DVec3, guess: DVec2) -> Touch {
        let found = self.base.sheet().probe(point, guess);
        Touch { uv: found.uv, point: point - found.height * found.normal, normal: self.sign * found.normal }
    }
}

/// The surface moved along its own normal, unless that leaves nothing of it. An analytic one stays analytic.
fn offset(surface: &Surface, distance: f64) -> Option<Surface> {
    use SurfaceKind::*;
    let grown = |radius: f64, hand: f64| Some(radius + distance * hand).filter(|&radius| radius > LINEAR);
    let kind = match *surface.bare().kind() {
        _ if distance == 0.0 => return Some(surface.clone()),
        Plane(frame) => Plane(frame.at(frame.origin + distance * frame.hand() * frame.z)),
        Sphere { frame, radius } => Sphere { frame, radius: grown(radius, frame.hand())? },
        Cylinder { frame, radius } => Cylinder { frame, radius: grown(radius, frame.hand())? },
        Torus { frame, major, minor } => Torus { frame, major, minor: grown(minor, frame.hand())? },
        Cone { frame, angle, radius } => {
            Cone { frame: frame.at(frame.origin - distance * frame.hand() / angle.sin() * frame.z), angle, radius }
        }
        Offset { ref base, distance: first } if first + distance == 0.0 => return Some(base.clone()),
        Offset { ref base, distance: first } => Offset { base: base.clone(), distance: first + distance },
        _ => Offset { base: surface.bare().clone(), distance },
    };
    Surface::checked(kind).ok()
}
