//! The intersections of analytic surfaces that are lines, circles and ellipses.
//!
//! Surfaces about one axis, and surfaces along one direction, meet where their profiles do. Those are lines and circles
//! in a plane, so one small routine serves all such pairs. Profiles that only touch give nothing.

use super::conic;
use crate::geom::{Curve, CurveKind, Surface, SurfaceKind};
use crate::math::{Aabb, DVec2, DVec3, Frame};

#[derive(Clone, Copy, Debug)]
enum Profile {
    Line { through: DVec2, along: DVec2 },
    Circle { centre: DVec2, radius: f64 },
}

/// How closely a question must be answered, and over what region.
#[derive(Clone, Copy)]
struct Scope {
    tolerance: f64,
    centre: DVec3,
    size: f64,
}

impl Scope {
    /// How far a surface may be from an ideal position and still be taken to have it.
    fn slack(&self) -> f64 {
        0.25 * self.tolerance
    }

    fn are_parallel(&self, a: DVec3, b: DVec3) -> bool {
        a.cross(b).length() * self.size <= self.slack()
    }
}

impl Profile {
    fn mirrored(self) -> Self {
        let flip = |point: DVec2| point.with_x(-point.x);
        match self {
            Self::Line { through, along } => Self::Line { through: flip(through), along: flip(along) },
            Self::Circle { centre, radius } => Self::Circle { centre: flip(centre), radius },
        }
    }

    fn crossings(self, other: Self, scope: &Scope) -> Vec<DVec2> {
        let either_side = |middle: DVec2, along: DVec2, radius: f64, off: f64| {
            let half = ((radius - off) * (radius + off)).sqrt();
            vec![middle - half * along, middle + half * along]
        };
        match (self, other) {
            (Self::Line { through: p, along: a }, Self::Line { through: q, along: b }) => match a.perp_dot(b) {
                sine if sine.abs() * scope.size <= scope.slack() => Vec::new(),
                sine => vec![p + a * ((q - p).perp_dot(b) / sine)],
            },
            (Self::Line { through, along }, Self::Circle { centre, radius })
            | (Self::Circle { centre, radius }, Self::Line { through, along }) => {
                let middle = through + along * (centre - through).dot(along);
                let off = middle.distance(centre);
                if off < radius - scope.tolerance { either_side(middle, along, radius, off) } else { Vec::new() }
            }
            (Self::Circle { centre: p, radius: r }, Self::Circle { centre: q, radius: s }) => {
                let apart = p.distance(q);
                if apart >= r + s - scope.tolerance || apart <= (r - s).abs() + scope.tolerance {
                    return Vec::new();
                }
                let (towards, off) = ((q - p) / apart, 0.5 * (apart + (r - s) * (r + s) / apart));
                either_side(p + off * towards, towards.perp(), r, off.abs())
            }
        }
    }
}

fn frame_of(surface: &Surface) -> Option<&Frame> {
    use SurfaceKind::*;
    match surface.kind() {
        Plane(frame) | Sphere { frame, .. } | Cylinder { frame, .. } | Cone { frame, .. } | Torus { frame, .. } => {
            Some(frame)
        }
        _ => None,
    }
}

/// The meridian of a surface in (radius, height) about the z of `axis`, if it is a surface of revolution about that.
fn meridian(surface: &Surface, axis: &Frame, scope: &Scope) -> Option<Profile> {
    let frame = frame_of(surface)?;
    let (origin, up) = (axis.local(frame.origin), frame.z.dot(axis.z).signum());
    let is_parallel = scope.are_parallel(frame.z, axis.z);
    let near_region = axis.local(frame.origin + (scope.centre - frame.origin).project_onto_normalized(frame.z));
    let is_coaxial = is_parallel && near_region.truncate().length() <= scope.slack();
    match *surface.kind() {
        SurfaceKind::Plane(_) => is_parallel.then(|| Profile::Line {
            through: DVec2::Y * (axis.local(scope.centre).z - up * frame.local(scope.centre).z),
            along: DVec2::X,
        }),
        SurfaceKind::Sphere { radius, .. } => (origin.truncate().length() <= scope.slack())
            .then_some(Profile::Circle { centre: DVec2::Y * origin.z, radius }),
        SurfaceKind::Cylinder { radius, .. } => {
            is_coaxial.then_some(Profile::Line { through: DVec2::X * radius, along: DVec2::Y })
        }
        SurfaceKind::Cone { angle, radius, .. } => is_coaxial.then(|| Profile::Line {
            through: DVec2::new(radius, origin.z),
            along: DVec2::new(angle.sin(), up * angle.cos()),
        }),
        SurfaceKind::Torus { major, minor, .. } => {
            is_coaxial.then_some(Profile::Circle { centre: DVec2::new(major, origin.z), radius: minor })
        }
        _ => None,
    }
}

/// The circles in which two surfaces about one axis meet.
fn about_one_axis([a, b]: [&Surface; 2], scope: &Scope) -> Option<Vec<Curve>> {
    let is_sphere = |surface: &Surface| matches!(surface.kind(), SurfaceKind::Sphere { .. });
    let rank = |surface: &Surface| usize::from(is_sphere(surface)) + 2 * usize::from(surface.as_plane().is_some());
    let (lead, other) = if rank(a) <= rank(b) { (a, b) } else { (b, a) };
    // A sphere has any axis, but its own keeps the circles on its parallels.
    let (own, theirs) = (frame_of(lead)?, frame_of(other)?);
    let wanted =
        if is_sphere(other) { (theirs.origin - own.origin).try_normalize().unwrap_or(own.z) } else { theirs.z };
    let keeps_own = !is_sphere(lead) || wanted.cross(own.z).length() < crate::math::tolerance::ROUNDING;
    let axis = if keeps_own { Frame { z: own.x.cross(own.y), ..*own } } else { Frame::around(own.origin, wanted) };
    let (first, second) = (meridian(lead, &axis, scope)?, meridian(other, &axis, scope)?);
    let mut rims: Vec<DVec2> = Vec::new();
    for rim in [second, second.mirrored()]
        .into_iter()
        .flat_map(|second| first.crossings(second, scope))
        .map(|at| at.with_x(at.x.abs()))
    {
        if rim.x > scope.tolerance && rims.iter().all(|known| known.distance(rim) > scope.tolerance) {
            rims.push(rim);
        }
    }
    Some(
        rims.into_iter()
            .map(|rim| CurveKind::Circle { frame: axis.at(axis.origin + rim.y * axis.z), radius: rim.x }.into())
            .collect(),
    )
}

/// The lines in which a cylinder meets a plane or a cylinder that runs along it.
fn along_one_direction(frame: &Frame, radius: f64, other: &Surface, scope: &Scope) -> Option<Vec<Curve>> {
    let across = frame.at(frame.origin + (scope.centre - frame.origin).project_onto_normalized(frame.z));
    let theirs = frame_of(other)?;
    let profile = match *other.kind() {
        SurfaceKind::Plane(_) if theirs.z.dot(frame.z).abs() * scope.size <= scope.slack() => {
            let normal = across.local_vector(theirs.z).truncate().normalize();
            Profile::Line { through: -theirs.local(across.origin).z * normal, along: normal.perp() }
        }
        SurfaceKind::Cylinder { radius, .. } if scope.are_parallel(theirs.z, frame.z) => {
            let centre = theirs.origin + (across.origin - theirs.origin).project_onto_normalized(theirs.z);
            Profile::Circle { centre: across.local(centre).truncate(), radius }
        }
        _ => return None,
    };
    let crossings = Profile::Circle { centre: DVec2::ZERO, radius }.crossings(profile, scope);
    Some(
        crossings
            .into_iter()
            .map(|at| Curve::line(across.origin + at.x * across.x + at.y * across.y, frame.z))
            .collect(),
    )
}

fn two_planes(a: &Frame, b: &Frame, scope: &Scope) -> Vec<Curve> {
    let (along, heights) = (a.z.cross(b.z), [a, b].map(|plane| plane.local(scope.centre).z));
    let apart = (heights[0] - heights[1] * a.z.dot(b.z).signum()).abs();
    if 0.5 * along.length() * scope.size + apart.min(scope.slack()) <= scope.tolerance {
        return Vec::new();
    }
    let origin =
        scope.centre - (heights[0] * b.z.cross(along) + heights[1] * along.cross(a.z)) / along.length_squared();
    vec![Curve::line(origin, along.normalize())]
}

/// The two ellipses in which cylinders of one radius meet if their axes do. They lie in the planes that bisect the axes,
/// and cross each other at the two points where the cylinders touch.
fn equal_cylinders([a, b]: [&Surface; 2], scope: &Scope) -> Option<Crossings> {
    let (
        &SurfaceKind::Cylinder { frame: ref own, radius },
        &SurfaceKind::Cylinder { frame: ref theirs, radius: other },
    ) = (a.kind(), b.kind())
    else {
        return None;
    };
    let (skew, between) = (own.z.cross(theirs.z), theirs.origin - own.origin);
    let square = skew.try_normalize()?;
    // Near the points of contact, an error in either moves the true curves by the root of its product with the radius.
    // The ellipses stay within that error of both surfaces all the same.
    if (radius - other).abs().max(between.dot(square).abs()) > scope.slack() {
        return None;
    }
    let centre = own.origin + own.z * between.cross(theirs.z).dot(skew) / skew.length_squared();
    let mut curves = Vec::new();
    for normal in [own.z - theirs.z, own.z + theirs.z] {
        curves.push(conic::on_cylinder(own, radius, &Frame::around(centre, normal.try_normalize()?))?.into());
    }
    Some(Crossings { curves, branch_points: vec![centre + radius * square, centre - radius * square] })
}

/// Whole curves along which two surfaces cross.
pub struct Crossings {
    pub curves: Vec<Curve>,
    /// The points at which all the curves cross each other.
    pub branch_points: Vec<DVec3>,
}

/// The whole curves along which two surfaces cross within `region`, if the pair has a closed form.
pub fn crossings([a, b]: [&Surface; 2], region: Aabb, tolerance: f64) -> Option<Crossings> {
    let scope = Scope { tolerance, centre: region.centre(), size: region.diagonal() };
    let on_cylinder = |own: &Surface, other: &Surface| {
        let SurfaceKind::Cylinder { ref frame, radius } = *own.kind() else { return None };
        let slanting = || Some(vec![conic::on_cylinder(frame, radius, other.as_plane()?)?.into()]);
        along_one_direction(frame, radius, other, &scope).or_else(slanting)
    };
    let curves = match (a.as_plane(), b.as_plane()) {
        (Some(a), Some(b)) => Some(two_planes(a, b, &scope)),
        _ if a.is_same(b) || a.is_near_copy(b, tolerance) => Some(Vec::new()),
        _ => about_one_axis([a, b], &scope).or_else(|| on_cylinder(a, b)).or_else(|| on_cylinder(b, a)),
    };
    curves.map(|curves| Crossings { curves, branch_points: Vec::new() }).or_else(|| equal_cylinders([a, b], &scope))
}
