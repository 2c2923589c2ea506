//! The motions of primitive solids, and of faces that were made of a loop or of a surface.

use crate::error::Result;
use crate::geom::moving::{Axes, Definition};
use crate::geom::{Curve, SurfaceKind};
use crate::math::{DVec3, Dir, Dual, Dual3, Frame, Vector, polygon};
use crate::topo::{Body, EdgeMotion, Face, Loop, Motion, build};

/// The motion of what [`super::primitives::cuboid`] made. Each coordinate is that of one of two corners.
pub fn cuboid(body: &Body, corner: Dual3, size: Dual3) -> Motion {
    let carried = |point: DVec3| {
        let is_far = (point - corner.value).abs().cmpgt(0.5 * size.value.abs());
        Dual3::new(point, corner.rate + DVec3::select(is_far, size.rate, DVec3::ZERO))
    };
    let placed = |mut own: Definition| {
        own.vectors[0] = carried(own.vectors[0].value);
        own
    };
    let mut motion = Motion::default();
    for edge in &body.index().edges {
        let (curve, ends) =
            (edge.curve().map(Definition::of_curve), edge.nodes().each_ref().map(|node| carried(node.point())));
        motion.put(
            edge,
            EdgeMotion { curve: curve.map(placed), range: [0.0.into(), (ends[1] - ends[0]).length()], ends },
        );
    }
    for face in body.faces() {
        motion.surfaces.insert(face.id(), placed(Definition::of_surface(face.surface())));
    }
    motion
}

pub fn sphere(body: &Body, centre: Dual3, radius: Dual) -> Result<Motion> {
    let axes = Axes::from_xy(centre, DVec3::X.into(), DVec3::Y.into());
    round(body, axes, Definition::new(&axes.flat(), &[radius]), None)
}

pub fn cone(body: &Body, apex: Dual3, base: Dual3, radius: Dual) -> Result<Motion> {
    let (axes, height) = (Axes::around(apex, (base - apex).unit()), (base - apex).length());
    let surface = Definition::new(&axes.full(), &[radius.atan2(height), 0.0.into()]);
    round(body, axes, surface, Some((base, (base - apex + axes.x * radius).length())))
}

pub fn cylinder(body: &Body, start: Dual3, end: Dual3, radius: Dual) -> Result<Motion> {
    let axes = Axes::around(start, (end - start).unit());
    round(body, axes, Definition::new(&axes.full(), &[radius]), Some((end, (end - start).length())))
}

pub fn torus(body: &Body, centre: Dual3, axis: Dual3, major: Dual, minor: Dual) -> Result<Motion> {
    let axes = Axes::around(centre, axis.unit());
    round(body, axes, Definition::new(&axes.full(), &[major, minor]), None)
}

/// A solid on one round surface. `top` is the centre and the v of a far end that is flat.
fn round(body: &Body, axes: Axes, surface: Definition, top: Option<(Dual3, Dual)>) -> Result<Motion> {
    let mut motion = Motion::default();
    for face in body.faces() {
        match (face.surface().kind(), top) {
            (SurfaceKind::Plane(frame), Some((centre, _))) => {
                let is_top = frame.origin.distance(centre.value) < frame.origin.distance(axes.origin.value);
                motion
                    .surfaces
                    .insert(face.id(), Definition::new(&if is_top { axes.at(centre) } else { axes }.flat(), &[]));
            }
            _ => {
                let limits = face.rect().v.ends().map(Dual::from);
                let v = top.map_or(limits, |(_, v)| [limits[0], v]);
                patch(&mut motion, face, &surface, [face.rect().u.ends().map(Dual::from), v])?;
            }
        }
    }
    Ok(motion)
}

/// Adds a face over a rectangle of a surface, given the limits of u and of v.
pub fn patch(motion: &mut Motion, face: &Face, surface: &Definition, limits: [[Dual; 2]; 2]) -> Result<()> {
    for coedge in face.coedges() {
        let middle = face.rect().mid();
        let side = (coedge.pcurve().uv(coedge.edge.range().mid()) - middle) / face.rect().size();
        let held = if side.x.abs() > side.y.abs() { Dir::U } else { Dir::V };
        let (value, range) = (limits[held as usize][usize::from(held.of(side) > 0.0)], limits[held.other() as usize]);
        let curve = coedge.edge.curve().map(|curve| surface.iso(face.surface(), held, value, curve)).transpose()?;
        let end =
            |t: Dual| surface.partials::<1>(face.surface(), if held == Dir::U { [value, t] } else { [t, value] })[0][0];
        motion.put(&coedge.edge, EdgeMotion { curve, range, ends: range.map(end) });
    }
    motion.surfaces.insert(face.id(), surface.clone());
    Ok(())
}

/// The plane that [`build::plane_of`] fits to a loop.
pub fn fitted_plane(ring: &Loop, motion: &Motion) -> Axes {
    let mut points = Vec::new();
    for coedge in ring.coedges() {
        let (first, edge) = (points.len(), &coedge.edge);
        let ts = if edge.curve().is_none_or(Curve::is_line) { edge.range().ends().to_vec() } else { edge.samples() };
        points.extend(motion.edges[&edge.id()].carried_points(edge, &ts));
        if !coedge.forward {
            points[first..].reverse();
        }
    }
    let (centre, area) = polygon::centre_and_area(&points);
    let normal = polygon::unit_normal(area);
    Axes::square_to(centre, normal, build::plane_guide(normal.value))
}

/// A given plane, moving no more than it must to stay with a loop in it.
pub fn following_plane(frame: &Frame, ring: &Loop, motion: &Motion) -> Axes {
    let fitted = fitted_plane(ring, motion);
    // The plane keeps its own values, since the loop is in it only within a tolerance.
    let z = Dual3::new(frame.z, fitted.z.rate * fitted.z.value.dot(frame.z).signum());
    let lift = z.dot(fitted.origin - frame.origin.into()).rate;
    let [x, y] = [frame.x, frame.y].map(|axis| Dual3::from(axis).across(z));
    Axes::from_xy(Dual3::new(frame.origin, lift * frame.z), x, y)
}
