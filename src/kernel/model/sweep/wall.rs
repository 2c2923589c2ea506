//! The surface that one edge covers on one leg: a plane, cylinder, cone, sphere or torus wherever it is one.

use std::f64::consts::{PI, TAU};

use glam::{DAffine3, DMat3};

use super::Screw;
use super::leg::{Leg, about};
use crate::error::Result;
use crate::geom::{Break, Curve, CurveKind, Surface, SurfaceKind, fit, pcurve};
use crate::math::tolerance::{FIT, PARAMETRIC};
use crate::math::{DVec3, Dir, Frame, Interval, bracketed_root, least_by};
use crate::model::stretch::Stretch;

pub struct Wall {
    pub surface: Surface,
    /// Whether the surface's normal is opposite to the edge's tangent crossed with its motion.
    pub is_mirrored: bool,
    /// How the parameters follow from t and s. A plane has none: its pcurves are projections.
    pub chart: Option<Chart>,
}

/// Parameters that are those of the edge's pcurve at t, moved by s times a unit step.
pub struct Chart {
    start: Curve,
    step: DVec3,
}

impl Chart {
    /// The pcurve of the edge when it has come to `s`.
    pub fn edge_at(&self, s: f64) -> Curve {
        self.start.shifted(s * self.step)
    }

    /// The parameters of the edge's point at `t` when it has come to `s`.
    pub fn at(&self, t: f64, s: f64) -> DVec3 {
        self.start.point(t) + s * self.step
    }

    /// The pcurve of the track of the edge's point at `t`.
    pub fn rail_at(&self, t: f64) -> Curve {
        Curve::line(self.start.point(t), self.step)
    }
}

impl Wall {
    /// The wall of an edge that stands at the start of `leg`. It may be `slack` off, if that makes it analytic.
    pub fn new(edge: &Stretch, leg: &Leg, slack: f64) -> Result<Self> {
        match *leg {
            Leg::Shift { direction, length } => shifted(edge, direction, length, slack),
            Leg::Turn { origin, axis, .. } => turned(edge, origin, axis, slack),
            Leg::Glide(ref glide) => {
                if let Some(wall) = glide.screw.and_then(|screw| screwed(edge, &screw, slack)) {
                    return Ok(wall);
                }
                // The exact form of a conic has another parameter than its edge, so conics are fitted.
                let spline = match edge.curve.kind() {
                    CurveKind::Line { .. } | CurveKind::Parabola { .. } | CurveKind::Spline(_) => edge.curve.clone(),
                    _ => {
                        // A knot for each span keeps a curve that is not much larger than the tolerance in shape too.
                        let mut knots = edge.breaks();
                        knots.extend(
                            edge.curve.spans(edge.range)[1..].iter().map(|span| Break { at: span.lo, continuity: 4 }),
                        );
                        Break::merge(&mut knots, edge.range.length());
                        fit::curve(edge.range, &knots, FIT, |t| edge.curve.point(t))?
                    }
                };
                Ok(Self::along_u(glide.surface(&spline.to_spline(edge.range)?).into(), 1.0))
            }
        }
    }

    /// A wall on which u is t, and v is s times `sign`.
    fn along_u(surface: Surface, sign: f64) -> Self {
        let chart = Chart { start: pcurve::iso_line(Dir::V, 0.0), step: sign * DVec3::Y };
        Self { surface, is_mirrored: sign < 0.0, chart: Some(chart) }
    }

    /// A wall on which u is s, and the edge starts on the line u = 0 as `start`.
    fn lathed(kind: SurfaceKind, start: Curve, range: Interval) -> Result<Self> {
        let is_mirrored = start.uv(range.hi).y > start.uv(range.lo).y;
        Ok(Self { surface: Surface::checked(kind)?, is_mirrored, chart: Some(Chart { start, step: DVec3::X }) })
    }
}

/// On each kind of surface v falls from 0 as the edge moves, which is where clients expect it.
fn shifted(edge: &Stretch, direction: DVec3, length: f64, slack: f64) -> Result<Wall> {
    if let Some(along) = edge.straight_direction(slack) {
        let width = along.cross(direction).length() * length.min(edge.at(0.0).distance(edge.at(1.0)));
        ensure!(width > slack, Geometry, "it moves along itself, and covers no area");
        let origin = if edge.curve.is_line() { edge.curve.point(0.0) } else { edge.at(0.0) };
        let surface = Surface::plane(Frame::from_xy(origin, along, -direction)?);
        return Ok(Wall { surface, is_mirrored: true, chart: None });
    }
    Ok(match *edge.curve.kind() {
        CurveKind::Circle { frame, radius } if frame.z.cross(direction).length() * length <= slack => {
            let frame = Frame { z: -frame.z * frame.z.dot(direction).signum(), ..frame };
            Wall::along_u(Surface::checked(SurfaceKind::Cylinder { frame, radius })?, -1.0)
        }
        _ => {
            let kind = SurfaceKind::Extrusion { profile: edge.curve.clone(), direction: -direction };
            Wall::along_u(Surface::checked(kind)?, -1.0)
        }
    })
}

/// The cylinder of a line that is parallel to a screw's axis, or of an arc about it.
fn screwed(edge: &Stretch, screw: &Screw, slack: f64) -> Option<Wall> {
    let [start, end] = [0.0, 1.0].map(|end| edge.at(end));
    let (arm, height) = (screw.arm(start), (end - start).dot(screw.axis));
    // The end of the edge in the cylinder's (u, v), in which it starts at the origin.
    let reach = match *edge.curve.kind() {
        CurveKind::Line { .. } if screw.arm(end).distance(arm) <= slack => height * DVec3::Y,
        CurveKind::Circle { frame, radius }
            if screw.arm(frame.origin).length() + radius * frame.z.cross(screw.axis).length() <= slack =>
        {
            frame.x.cross(frame.y).dot(screw.axis).signum() * edge.range.length() * DVec3::X
        }
        _ => return None,
    };
    let kind = SurfaceKind::Cylinder { frame: about(start - arm, screw.axis, arm), radius: arm.length() };
    let step = DVec3::new(screw.angle, screw.rise, 0.0) / screw.range().length();
    let chart = Chart { start: Curve::straight(edge.range, [DVec3::ZERO, reach]), step };
    let surface = Surface::checked(kind).ok().filter(|_| arm.length() > slack)?;
    Some(Wall { surface, is_mirrored: reach.cross(step).z < 0.0, chart: Some(chart) })
}

fn turned(edge: &Stretch, origin: DVec3, axis: DVec3, slack: f64) -> Result<Wall> {
    let ts = edge.samples(4);
    let points: Vec<DVec3> = ts.iter().map(|&t| edge.curve.point(t)).collect();
    let furthest = least_by(&points, |point| -(*point - origin).cross(axis).length()).map_or(origin, |point| *point);
    let frame = about(origin, axis, furthest - origin);
    require_beside_axis(edge, &frame, &ts, slack)?;
    let local: Vec<DVec3> = points.iter().map(|&point| frame.local(point)).collect();
    if local.iter().all(|point| (point.z - local[0].z).abs() <= slack) {
        return flat(frame, &local, slack);
    }
    let is_meridian = local.iter().all(|point| point.y.abs() <= slack);
    match *edge.curve.kind() {
        _ if is_meridian && edge.straight_direction(slack).is_some() => conical(edge, frame, slack),
        CurveKind::Circle { frame: own, radius } if is_meridian && frame.local(own.origin).y.abs() <= slack => {
            round(edge, frame, (own.origin, radius), slack)
        }
        _ => {
            let kind = SurfaceKind::Revolution { profile: edge.curve.clone(), origin, axis };
            Wall::lathed(kind, pcurve::iso_line(Dir::U, 0.0), edge.range)
        }
    }
}

/// An error if the edge passes through the frame's z between two of the parameters `ts`. It may touch it.
fn require_beside_axis(edge: &Stretch, frame: &Frame, ts: &[f64], slack: f64) -> Result<()> {
    let arm = |t: f64| frame.local(edge.curve.point(t)).truncate();
    let clear: Vec<_> = ts.iter().map(|&t| (t, arm(t))).filter(|(_, arm)| arm.length() > 10.0 * slack).collect();
    for pair in clear.windows(2).filter(|pair| pair[0].1.dot(pair[1].1) < 0.0) {
        let side = |t: f64| arm(t).dot(pair[0].1);
        let t = bracketed_root(side, (pair[0].0, side(pair[0].0)), (pair[1].0, side(pair[1].0)));
        ensure!(arm(t).length() > slack, Geometry, "it crosses the axis at {}", edge.curve.point(t));
    }
    Ok(())
}

/// The wall of an edge that is square to the axis, given points along it in the frame.
fn flat(frame: Frame, local: &[DVec3], slack: f64) -> Result<Wall> {
    let radii: Vec<f64> = local.iter().map(|point| point.truncate().length()).collect();
    let growth = radii[radii.len() - 1] - radii[0];
    let is_monotone = growth.abs() > slack && radii.is_sorted_by(|a, b| (a - b) * growth.signum() <= slack);
    ensure!(is_monotone, Geometry, "it turns within its own plane, and passes over its own track");
    // As on the other walls, the normal is the motion crossed with the edge's tangent.
    let frame = if growth > 0.0 { Frame { x: -frame.x, z: -frame.z, ..frame } } else { frame };
    let height = local[0].z * -growth.signum();
    Ok(Wall { surface: Surface::plane(frame.at(frame.origin + height * frame.z)), is_mirrored: true, chart: None })
}

/// The cylinder or cone of a straight edge in the half plane of the frame's x. Its v rises as the edge's t does, and
/// is that t unless the edge's line has crossed the axis between there and 0.
fn conical(edge: &Stretch, frame: Frame, slack: f64) -> Result<Wall> {
    let [start, end] = [0.0, 1.0].map(|end| frame.local(edge.at(end)));
    let zero = edge.curve.is_line().then(|| frame.local(edge.curve.point(0.0)));
    let base = zero.filter(|zero| zero.x >= -slack).unwrap_or(start);
    let frame = Frame { z: (end.z - start.z).signum() * frame.z, ..frame.at(frame.origin + base.z * frame.z) };
    let (kind, angle) = if (end.x - start.x).abs() <= slack {
        (SurfaceKind::Cylinder { frame, radius: start.x.midpoint(end.x) }, 0.0)
    } else {
        let angle = (end.x - start.x).atan2((end.z - start.z).abs());
        (SurfaceKind::Cone { frame, angle, radius: base.x.max(0.0) }, angle)
    };
    let generator = angle.sin() * frame.x + angle.cos() * frame.z;
    let linear = DMat3::from_cols(DVec3::ZERO, generator, DVec3::ZERO).transpose();
    let to_v = DAffine3::from_mat3_translation(linear, -(linear * (frame.origin + base.x * frame.x)));
    Wall::lathed(kind, edge.curve.mapped(&to_v, edge.range)?, edge.range)
}

/// The sphere or torus of an arc in the half plane of the frame's x.
fn round(edge: &Stretch, frame: Frame, (centre, radius): (DVec3, f64), slack: f64) -> Result<Wall> {
    let offset = frame.local(centre);
    let is_sphere = offset.x.abs() <= slack;
    let mut frame = frame.at(frame.origin + offset.z * frame.z);
    if offset.x < -slack {
        // The arc makes the inner, lemon-shaped part of a torus that overlaps itself.
        (frame.x, frame.y) = (-frame.x, -frame.y);
    }
    let [middle, tangent] = edge.curve.jet(edge.range.mid());
    let (arm, tangent) = (frame.local_vector(middle - centre), frame.local_vector(tangent));
    let (mut v, sense) = (arm.z.atan2(arm.x), (arm.x * tangent.z - arm.z * tangent.x).signum());
    if !is_sphere && v - 0.5 * edge.range.length() < -PARAMETRIC * PI {
        v += TAU;
    }
    let kind = match is_sphere {
        true => SurfaceKind::Sphere { frame, radius },
        false => SurfaceKind::Torus { frame, major: offset.x.abs(), minor: radius },
    };
    Wall::lathed(kind, Curve::line((v - sense * edge.range.mid()) * DVec3::Y, sense * DVec3::Y), edge.range)
}
