//! The surface that cuts sweep out: a plane, cylinder, cone, sphere or torus wherever it is one.

use super::course::{Course, Cut, remembered};
use super::support::Skin;
use crate::error::Result;
use crate::geom::{CurveKind, SurfaceKind, fit, line_or_circle};
use crate::math::tolerance::FIT;
use crate::math::{Aabb, DVec3, Frame, Interval, Rect, least_by};

const SLACK: f64 = 0.25 * FIT;

/// The surface of `cut` over a range of a course. If it is a spline, its parameters are t and the share across.
/// A spline runs on for the `margins`, where the faces allow that.
pub fn surface(
    course: &Course,
    cut: impl Fn(f64) -> Option<Cut>,
    range: Interval,
    margins: [f64; 2],
    size: f64,
) -> Result<Skin> {
    let samples: Option<Vec<Cut>> = range.steps(course.steps()).map(&cut).collect();
    if samples.is_none() {
        course.cuts(range)?;
    }
    if let Some(kind) = samples.and_then(|cuts| if cuts[0].centre.is_some() { rolled(&cuts) } else { ruled(&cuts) }) {
        return Skin::analytic(kind);
    }
    let cut = remembered(cut);
    let point = |t: f64, share: f64| cut(t).map_or(DVec3::NAN, |cut| cut.at(share));
    let fitted = |share: f64| {
        let rect =
            Rect::new(Interval::new(range.lo - share * margins[0], range.hi + share * margins[1]), Interval::UNIT);
        let spline = course
            .fitted(size, |error| fit::surface(rect, [&course.breaks(rect.u), &[]], error, |uv| point(uv.x, uv.y)))?;
        Ok(Skin::new(spline.into(), rect))
    };
    fitted(1.0).or_else(|error| if margins == [0.0; 2] { Err(error) } else { fitted(0.0) })
}

fn simple(points: &[DVec3]) -> Option<CurveKind> {
    let size = Aabb::of(points.iter().copied()).diagonal();
    line_or_circle(points, SLACK, 1e4 * size).filter(|_| size > SLACK).map(|(curve, _)| curve.kind().clone())
}

/// The surface of a ball whose centre stands still, or runs along a line or a circle.
fn rolled(cuts: &[Cut]) -> Option<SurfaceKind> {
    let centres: Vec<DVec3> = cuts.iter().map(|cut| cut.centre).collect::<Option<_>>()?;
    let (middle, centre) = (cuts[cuts.len() / 2], centres[cuts.len() / 2]);
    let (radius, outward) = (middle.points[0].distance(centre), middle.at(0.5) - centre);
    // The seam is put opposite the band.
    let about = |axis: DVec3| Frame::from_xy(centre, -outward.reject_from(axis), outward.cross(axis)).ok();
    Some(match simple(&centres) {
        Some(CurveKind::Line { direction, .. }) => SurfaceKind::Cylinder { frame: about(direction)?, radius },
        Some(CurveKind::Circle { frame, radius: major }) => SurfaceKind::Torus { frame, major, minor: radius },
        _ if centres.iter().all(|own| own.distance(centre) <= SLACK) => {
            let Some(CurveKind::Circle { frame, .. }) = simple(&cuts.iter().map(|cut| cut.at(0.5)).collect::<Vec<_>>())
            else {
                return None;
            };
            SurfaceKind::Sphere { frame: about(frame.z)?, radius }
        }
        _ => return None,
    })
}

/// The surface of a line that stays in a plane, or turns about an axis that it meets.
fn ruled(cuts: &[Cut]) -> Option<SurfaceKind> {
    if let Some(frame) = plane_through(&cuts.iter().flat_map(|cut| cut.points).collect::<Vec<_>>(), SLACK) {
        return Some(SurfaceKind::Plane(frame));
    }
    let Some(CurveKind::Circle { frame, radius }) = simple(&cuts.iter().map(|cut| cut.at(0.5)).collect::<Vec<_>>())
    else {
        return None;
    };
    let meridian = |cut: &Cut| {
        let own = Frame::from_xy(frame.origin, cut.at(0.5) - frame.origin, frame.z).ok()?;
        Some(own.local_vector(cut.points[1] - cut.points[0]))
    };
    let step = meridian(&cuts[0])?;
    cuts.iter().all(|cut| meridian(cut).is_some_and(|own| own.distance(step.with_z(0.0)) <= SLACK)).then(|| {
        match step.x.abs() <= SLACK {
            true => SurfaceKind::Cylinder { frame, radius },
            false => SurfaceKind::Cone { frame, angle: (step.x / step.y).atan(), radius },
        }
    })
}

/// The plane that holds points within `slack`, if they span one.
pub fn plane_through(points: &[DVec3], slack: f64) -> Option<Frame> {
    let arms = || points.iter().map(|point| point - points[0]);
    let x = least_by(arms(), |arm| -arm.length_squared())?;
    let y = least_by(arms(), |arm| -arm.cross(x).length_squared())?;
    let frame = Frame::from_xy(points[0], x, y.reject_from(x)).ok()?;
    arms().all(|arm| arm.dot(frame.z).abs() <= slack).then_some(frame)
}
