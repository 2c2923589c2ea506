//! The motion of an extruded or rotated body, from those of its profile and of its one leg.
//!
//! The body has settled what kind of surface each wall is. A wall stays that kind, with an extra size where the motion
//! would open a cylinder or a plane into a cone, or a sphere into a torus.

use super::Profile;
use super::leg::about;
use crate::error::Result;
use crate::geom::moving::{Axes, Definition, Pose};
use crate::geom::{Curve, CurveKind, Surface, SurfaceKind};
use crate::math::tolerance::ROUNDING;
use crate::math::{Dual, Dual3, Vector, least_by};
use crate::model::stretch::Stretch;
use crate::topo::{Body, Edge, EdgeMotion, History, Motion};

/// The share of the profile's speed by which an edge may leave its wall, or an extra size change, and count as still.
const SLIP: f64 = 1e-6;

#[derive(Clone, Copy)]
enum Leg {
    Shift { direction: Dual3 },
    Turn { origin: Dual3, axis: Dual3 },
}

/// The body that [`super::extrude`] makes, and its motion.
pub fn extrude(profile: &Profile, source: &Motion, distance: Dual, along: Dual3) -> Result<(Body, Motion)> {
    let mut history = History::default();
    let body = super::extrude(profile, distance.value, along.value, &mut history)?;
    let leg = Leg::Shift { direction: along.unit() * distance.value.signum() };
    leg.motion(distance.abs(), profile, source, &body, &history).map(|motion| (body, motion))
}

/// The body that [`super::rotate`] makes, and its motion. A whole turn stays whole.
pub fn rotate(profile: &Profile, source: &Motion, angle: Dual, origin: Dual3, axis: Dual3) -> Result<(Body, Motion)> {
    let mut history = History::default();
    let body = super::rotate(profile, angle.value, origin.value, axis.value, &mut history)?;
    let leg = Leg::Turn { origin, axis: axis.unit() * angle.value.signum() };
    let is_whole = super::is_whole_turn(profile, angle.value, origin.value);
    let angle = if is_whole { std::f64::consts::TAU.into() } else { angle.abs() };
    leg.motion(angle, profile, source, &body, &history).map(|motion| (body, motion))
}

impl Leg {
    fn motion(self, end: Dual, profile: &Profile, source: &Motion, body: &Body, history: &History) -> Result<Motion> {
        let pose = match self {
            Self::Shift { direction } => Pose::translation(direction * end),
            Self::Turn { origin, axis } => Pose::rotation(origin, axis, end),
        };
        let (mut motion, mut caps) = (Motion::default(), Vec::new());
        for face in body.faces() {
            let Some(place) = profile.index.find(history.sources(face.id())[0]) else {
                caps.push(face);
                continue;
            };
            let edge = &profile.index.edges[place];
            let near = &source.edges[&edge.id()];
            let mut edges = vec![near.clone(), near.moved(edge, &pose)];
            for start in near.ends {
                let rail = EdgeMotion { curve: None, range: [0.0.into(), end], ends: [start, pose.point(start)] };
                edges.extend([EdgeMotion { curve: Some(self.track(start)), ..rail.clone() }, rail]);
            }
            let wall = self.wall(edge, near, face.surface());
            motion.put_face(
                face,
                wall.map_err(|error| error.within(format_args!("Edge {} of the profile", place + 1)))?,
                &edges,
            );
        }
        for (cap, is_far) in caps.into_iter().zip([false, true]) {
            let face = profile.face.as_ref().expect("only a face makes caps");
            let edge = |edge: &Edge| match &source.edges[&edge.id()] {
                near if is_far => near.moved(edge, &pose),
                near => near.clone(),
            };
            let near = &source.surfaces[&face.id()];
            let surface = if is_far { near.moved_surface(face.surface(), &pose) } else { near.clone() };
            motion.put_face(cap, surface, &profile.index.edges.iter().map(edge).collect::<Vec<_>>());
        }
        motion.complete(body.index())
    }

    fn track(self, point: Dual3) -> Definition {
        match self {
            Self::Shift { direction } => Definition::new(&[point, direction], &[]),
            Self::Turn { origin, axis } => {
                let arm = (point - origin).across(axis);
                Definition::from_jet(false, [point, axis.cross(arm), -arm])
            }
        }
    }

    fn wall(self, edge: &Edge, own: &EdgeMotion, surface: &Surface) -> Result<Definition> {
        let ((stretch, whole), curve) =
            Stretch::of(edge).zip(own.curve.as_ref()).zip(edge.curve()).expect("a side has a curve");
        let (bare, points) = (whole.bare(curve), own.carried_points(edge, &stretch.samples(4)));
        let wall = match (self, surface.kind()) {
            (Self::Shift { direction }, SurfaceKind::Extrusion { .. }) => {
                Definition::new(&[-direction], &[]).on(Some(bare.clone()))
            }
            (Self::Turn { origin, axis }, SurfaceKind::Revolution { .. }) => {
                Definition::new(&[origin, axis], &[]).on(Some(bare.clone()))
            }
            (Self::Shift { direction }, _) => shifted(&stretch.curve, bare, &points, direction),
            (Self::Turn { origin, axis }, _) => turned(surface, &stretch.curve, bare, &points, [origin, axis]),
        };
        if surface.is_analytic() {
            require_on(surface, &wall, &points)?;
        }
        Ok(wall)
    }
}

/// The plane of a straight edge, or the cylinder of an arc. A cylinder's axis leans with the direction.
fn shifted(curve: &Curve, own: &Definition, points: &[Dual3], direction: Dual3) -> Definition {
    let plane = |origin: Dual3, along: Dual3| Definition::new(&Axes::from_xy(origin, along, -direction).flat(), &[]);
    match *curve.kind() {
        CurveKind::Circle { frame, .. } => {
            let z = Dual3::new(-frame.z * frame.z.dot(direction.value).signum(), -direction.rate);
            Definition::new(&[&own.vectors[..], &[z]].concat(), &own.scalars)
        }
        CurveKind::Line { .. } => plane(own.vectors[0], own.vectors[1]),
        _ => plane(points[0], points[points.len() - 1] - points[0]),
    }
}

/// The analytic surface that an edge with the given points covers as it turns.
fn turned(
    surface: &Surface,
    curve: &Curve,
    own: &Definition,
    points: &[Dual3],
    [origin, axis]: [Dual3; 2],
) -> Definition {
    let reach = |point: Dual3| (point - origin).across(axis).length();
    let furthest =
        least_by(points, |point| -(point.value - origin.value).cross(axis.value).length()).map_or(origin, |own| *own);
    let axes = Axes::from_axes(
        origin,
        furthest - origin,
        about(origin.value, axis.value, (furthest - origin).value).y.into(),
        axis,
    );
    let (first, last) = (points[0], points[points.len() - 1]);
    let raised = |height: Dual| axes.at(origin + axis * height);
    let speed = points.iter().map(|point| point.rate.length()).fold(0.0, f64::max) + origin.rate.length();
    // A neutral size is listed only if it changes. `lever` is the length that it acts over.
    let extra =
        |size: Dual, lever: f64| (size.rate.abs() * lever > 1e-6 * SLIP * speed).then_some(Dual::new(0.0, size.rate));
    let chord = first.value.distance(last.value);
    match surface.kind() {
        SurfaceKind::Plane(frame) => {
            // A point on the axis leaves it towards the rest of the edge, or away from it.
            let radius =
                |point: Dual3| if reach(point).value <= SLIP * chord { axes.local(point)[0] } else { reach(point) };
            let slope = (axes.local(last)[2] - axes.local(first)[2]) / (radius(last) - radius(first));
            let height = axes.local(first)[2] - radius(first) * Dual::new(0.0, slope.rate);
            let (axes, side) = (raised(height), frame.z.dot(axis.value).signum());
            let axes = Axes { x: axes.x * side, z: axes.z * side, ..axes };
            Definition::new(&axes.flat(), extra(slope * side, chord).as_slice())
        }
        SurfaceKind::Cylinder { frame, .. } | SurfaceKind::Cone { frame, .. } => {
            let [start, end] = [first, last].map(|point| axes.local(point));
            // The surface's origin is level with the line's, or else with the start of the edge.
            let off_level = |point: Dual3| frame.local(point.value).z.abs();
            let is_lines = curve.is_line() && off_level(own.vectors[0]) <= off_level(first);
            let base = if is_lines { axes.local(own.vectors[0]) } else { start };
            let angle = (end[0] - start[0]).atan2((end[2] - start[2]).abs());
            let sizes = match *surface.kind() {
                SurfaceKind::Cylinder { radius, .. } => {
                    [Dual::new(radius, base[0].rate)].into_iter().chain(extra(angle, chord)).collect()
                }
                _ => vec![angle, Dual::new(base[0].value.max(0.0), base[0].rate)],
            };
            let axes = raised(base[2]);
            Definition::new(&Axes { z: axes.z * frame.z.dot(axis.value).signum(), ..axes }.full(), &sizes)
        }
        kind => {
            let ([offset, _, height], radius) = (axes.local(own.vectors[0]), own.scalars[0]);
            let axes = raised(height);
            match kind {
                SurfaceKind::Sphere { .. } => {
                    Definition::new(&axes.flat(), &[&[radius], extra(offset, 1.0).as_slice()].concat())
                }
                _ => {
                    let side = offset.value.signum();
                    Definition::new(
                        &Axes { x: axes.x * side, y: axes.y * side, ..axes }.full(),
                        &[offset.abs(), radius],
                    )
                }
            }
        }
    }
}

/// An error unless the points stay on the moving surface.
fn require_on(surface: &Surface, own: &Definition, points: &[Dual3]) -> Result<()> {
    let mut pairs = Vec::new();
    for point in &points[1..points.len() - 1] {
        let uv = surface.nearest(point.value)?.uv;
        let foot = own.partials::<1>(surface, [uv.x.into(), uv.y.into()])[0][0];
        pairs.extend(surface.jet(uv).normal().map(|normal| (normal, point.rate, foot.rate)));
    }
    let speed = pairs.iter().map(|(_, own, foot)| own.length().max(foot.length())).fold(0.0, f64::max);
    let slip = pairs.iter().map(|(normal, own, foot)| normal.dot(own - foot).abs()).fold(0.0, f64::max);
    ensure!(
        slip <= SLIP * speed + ROUNDING,
        Geometry,
        "it bends out of the analytic surface that it made, at a rate of {slip:.3e}"
    );
    Ok(())
}
