//! Cutting a surface, trimmed or not, into trimmed surfaces along curves of its parameters.

use super::contours::Level;
use crate::toolkit::planar::curves::{bounds_of, ends, flat, flat_polyline, with_ends};
use crate::toolkit::planar::{Overlay, Strokes};
use formats::object::{Spline, Trimmed};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{Aabb, DVec2, DVec3, Interval};
use kernel::zeros::{Accuracy, Field};

/// Points of a domain that are nearer than this share of it are one.
const SAME: f64 = 1e-6;

/// The curves of all loops, each made to start where the one before it ends.
fn border(face: &Trimmed) -> Vec<Tensor> {
    let mut curves = Vec::new();
    for ring in &face.loops {
        let starts = ring.iter().cycle().skip(ring.len().saturating_sub(1)).map(|curve| ends(curve)[1]);
        curves.extend(ring.iter().zip(starts).map(|(curve, start)| with_ends(&flat(curve), [start, ends(curve)[1]])));
    }
    curves
}

/// A point well inside a face.
pub fn inner_point(face: &Trimmed) -> DVec2 {
    Strokes::new(&border(face)).inner_point().truncate()
}

/// The regions into which curves cut a face, each with a point inside it.
pub fn divided(face: &Trimmed, cuts: &[Tensor]) -> Result<Vec<(Trimmed, DVec2)>> {
    let own = border(face);
    let overlay = Overlay::new(&[&own, cuts].concat(), SAME * face.surface.rect().size().min_element())?;
    let (region, mut found) = (Strokes::new(&own), Vec::new());
    for part in overlay.faces.iter().filter(|part| region.surrounds(part.inside)) {
        let loops = part.loops.iter().map(|ring| overlay.ring(ring).into_iter().map(Spline::from).collect()).collect();
        found.push((Trimmed { loops, ..face.clone() }, part.inside.truncate()));
    }
    Ok(found)
}

fn contour_curves(field: &Field, accuracy: Accuracy) -> Result<Vec<Tensor>> {
    field.contour(accuracy, &|_| true)?.into_iter().map(flat_polyline).collect()
}

/// The regions of a surface on which a field has one sign, each with a point inside it.
pub fn by_sign(surface: &Spline, field: &Field, accuracy: Accuracy) -> Result<Vec<(Trimmed, DVec2)>> {
    divided(&Trimmed::whole(surface.clone())?, &contour_curves(field, accuracy)?)
}

/// The parts of a surface that are above a level.
pub fn clipped(surface: &Spline, level: &Level) -> Result<Vec<Trimmed>> {
    let field = level.field(surface);
    let all = by_sign(surface, &field, Accuracy::USUAL)?;
    Ok(all.into_iter().filter(|own| field.sign(own.1) > 0.0).map(|own| own.0).collect())
}

fn region_within(surface: &Spline, bounds: Aabb) -> Spline {
    let ranges = [0, 1].map(|axis| Interval::new(bounds.min[axis], bounds.max[axis]).meet(surface.range(axis)));
    if ranges[..] == surface.ranges() { surface.clone() } else { surface.reshaped(surface.region(&ranges)) }
}

/// The least untrimmed part of a surface that holds all of it that is above a level.
pub fn boxed_above(surface: &Spline, level: &Level) -> Result<Option<Spline>> {
    let rough = bounds_of(&clipped(surface, level)?.iter().flat_map(border).collect::<Vec<_>>());
    if !rough.min.is_finite() {
        return Ok(None);
    }
    // The borders are chords of the contour, which may reach a little further.
    let near = rough.grown(4.0 * Accuracy::USUAL.sag * surface.rect().size().length());
    let fine = level.field(surface).contour(Accuracy { sag: 1e-9, ..Accuracy::USUAL }, &|_| true)?;
    let points = fine.iter().flatten().map(|uv| uv.extend(0.0)).filter(|&point| near.contains(point));
    Ok(Some(region_within(surface, points.fold(rough, Aabb::with))))
}

/// The curves in which a surface meets some levels, in its parameters.
pub fn level_curves(surface: &Tensor, levels: &[Level]) -> Result<Vec<Tensor>> {
    let all = levels.iter().map(|level| contour_curves(&level.field(surface), Accuracy::USUAL));
    Ok(all.collect::<Result<Vec<_>>>()?.concat())
}

/// The parts of a face between levels, each on no more of the surface than it needs.
pub fn between_levels(face: &Trimmed, levels: &[Level]) -> Result<Vec<Trimmed>> {
    let cuts = level_curves(&face.surface, levels)?;
    let parts = if cuts.is_empty() { Vec::new() } else { divided(face, &cuts)? };
    if parts.len() < 2 {
        return Ok(vec![face.clone()]);
    }
    let tightened = |own: Trimmed| Trimmed { surface: region_within(&own.surface, bounds_of(&border(&own))), ..own };
    Ok(parts.into_iter().map(|part| tightened(part.0)).collect())
}

/// An open curve with each end moved to the nearest side of a box. A closed one stays as it is.
pub fn snapped(curve: &Tensor, sides: [Interval; 2]) -> Tensor {
    let [start, end] = ends(curve);
    if start.distance(end) <= 10.0 * SAME * sides[0].length().max(sides[1].length()) {
        return curve.clone();
    }
    let snap = |point: DVec3| {
        let moves = (0..2).flat_map(|axis| sides[axis].ends().map(|end| (axis, end)));
        let (axis, end) = kernel::math::least_by(moves, |&(axis, end)| (point[axis] - end).abs()).unwrap_or_default();
        let mut moved = DVec3::new(sides[0].clamp(point.x), sides[1].clamp(point.y), point.z);
        moved[axis] = end;
        moved
    };
    with_ends(&curve.clamped(), [snap(start), snap(end)])
}
