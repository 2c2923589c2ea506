//! The surface that a face has once it is drafted: turned about its section with a neutral plane, until it makes an angle
//! with the direction of the pull.

use crate::error::Result;
use crate::geom::{Surface, SurfaceKind, fit};
use crate::math::tolerance::{ANGULAR, FIT};
use crate::math::{DVec2, DVec3, Dir, Frame, Rect, Transform};
use crate::topo::Face;

#[derive(Clone, Copy)]
pub struct Draft {
    /// In radians. A positive one takes material away on the side that the pull points to.
    pub angle: f64,
    /// A unit vector.
    pub pull: DVec3,
    /// A point of the neutral plane, and its unit normal.
    pub origin: DVec3,
    pub normal: DVec3,
}

impl Draft {
    /// It has nearly the parameters of the face's own.
    pub fn surface(&self, face: &Face) -> Result<Surface> {
        let is_square =
            |axis: DVec3| axis.cross(self.pull).length() <= 1e-9 && axis.cross(self.normal).length() <= 1e-9;
        match *face.surface().bare().kind() {
            SurfaceKind::Plane(frame) => self.plane(face, frame),
            SurfaceKind::Cylinder { frame, radius } if is_square(frame.z) => self.cone(face, frame, radius, 0.0),
            SurfaceKind::Cone { frame, radius, angle } if is_square(frame.z) => self.cone(face, frame, radius, angle),
            _ => self.ruled(face),
        }
    }

    fn plane(&self, face: &Face, frame: Frame) -> Result<Surface> {
        let normal = face.normal(face.rect().mid()).unwrap_or_default();
        let Some(hinge) = Some(normal.cross(self.normal)).filter(|own| own.length() > ANGULAR).map(DVec3::normalize)
        else {
            bail!(Geometry, "it is parallel to the neutral plane")
        };
        let across = hinge.cross(normal);
        let pivot = frame.origin + across * (self.origin - frame.origin).dot(self.normal) / across.dot(self.normal);
        Ok(face.surface().bare().transformed(&Transform::rotation(pivot, hinge, self.turn(normal, hinge)?)))
    }

    /// The least turn about a hinge that leaves a normal at the angle to the plane that is square to the pull.
    fn turn(&self, normal: DVec3, hinge: DVec3) -> Result<f64> {
        let pull = DVec2::new(self.pull.dot(normal), self.pull.dot(hinge.cross(normal)));
        ensure!(
            pull.length() > self.angle.sin().abs(),
            Geometry,
            "no turn about the neutral plane gives it that angle"
        );
        let (middle, half) = (pull.to_angle(), (self.angle.sin() / pull.length()).acos());
        Ok(middle - half.copysign(middle))
    }

    /// `old` is the half angle that the face has.
    fn cone(&self, face: &Face, frame: Frame, radius: f64, old: f64) -> Result<Surface> {
        let level = frame.local(self.origin).z;
        let neutral = radius + level * old.tan();
        let outward =
            face.normal(face.rect().mid()).unwrap_or_default().dot(frame.radial(face.rect().u.mid()).0).signum();
        let angle = -self.angle * outward * frame.z.dot(self.pull).signum();
        if angle.abs() <= ANGULAR {
            return Surface::checked(SurfaceKind::Cylinder { frame, radius: neutral });
        }
        // The origin stays, and so the parameters, unless the apex has passed it.
        let at_origin = neutral - level * angle.tan();
        let (frame, radius) =
            if at_origin >= 0.0 { (frame, at_origin) } else { (frame.at(frame.origin + level * frame.z), neutral) };
        Surface::checked(SurfaceKind::Cone { frame, angle, radius })
    }

    /// The lines that leave a swept face's section with the neutral plane, each in the plane that is square to that.
    fn ruled(&self, face: &Face) -> Result<Surface> {
        let (surface, rect) = (face.surface().bare(), face.rect());
        ensure!(surface.is_straight(Dir::V), Geometry, "it is not a plane, or swept along straight lines");
        let line = |u: f64| {
            let [start, _, way] = surface.tangents(DVec2::new(u, rect.v.mid()));
            let level = rect.v.mid() + (self.origin - start).dot(self.normal) / way.dot(self.normal);
            let normal = face.normal(DVec2::new(u, level))?;
            let hinge = normal.cross(self.normal).try_normalize()?;
            let turned = Transform::rotation(DVec3::ZERO, hinge, self.turn(normal, hinge).ok()?).direction(normal);
            // Of the lines in the new tangent plane, the steepest makes a developable surface.
            let steepest = self.pull.reject_from(turned).try_normalize()? * way.dot(self.pull).signum();
            Some((level, surface.point(DVec2::new(u, level)), steepest * way.length()))
        };
        let point = |uv: DVec2| line(uv.x).map_or(DVec3::NAN, |(level, start, way)| start + (uv.y - level) * way);
        let wide = Rect::new(rect.u, rect.v.grown(0.2 * rect.v.length()));
        let breaks: Vec<_> = surface
            .breaks(Dir::U, wide.u)
            .into_iter()
            .map(|knot| crate::geom::Break { continuity: knot.continuity.saturating_sub(1), ..knot })
            .collect();
        Ok(fit::surface(wide, [&breaks, &[]], FIT.max(1e-8 * face.rough_size()), point)?.into())
    }
}
