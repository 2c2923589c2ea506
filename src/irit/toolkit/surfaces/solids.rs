//! Cutting models, volumes and trivariates at planes. Closed models stay closed, by the kernel's Booleans.

use super::contours::Level;
use formats::io::itd;
use formats::object::{Content, Model, Object, Spline, Volume};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::tolerance::LINEAR;
use kernel::math::{Aabb, DVec3, Frame, Transform};
use kernel::model::boolean::{Operation, boolean};
use kernel::model::primitives::cuboid;
use kernel::topo::{Body, Copier, History};

/// A trivariate, or a part of one that is none itself.
pub enum Solid {
    Trivariate(Spline),
    Volume(Volume),
}

/// The unit normal of a level, and its height along that. `None` for a level in a coordinate beyond z.
fn plane_of(level: &Level) -> Option<(DVec3, f64)> {
    let normal = DVec3::from(std::array::from_fn(|i| level.factors.get(i).copied().unwrap_or(0.0)));
    normal.try_normalize().map(|unit| (unit, level.value / normal.length()))
}

/// Whether a spline may lie on both sides of a level.
fn straddles(spline: &Tensor, level: &Level) -> bool {
    let side = |sign: f64| {
        let reaches =
            |piece: &Tensor| Some(level.height(piece).scaled(sign)).is_some_and(|own| own.hull().hi > own.noise());
        spline.pieces(usize::MAX).iter().any(reaches)
    };
    side(1.0) && side(-1.0)
}

/// A block that holds all of a box that is below a plane.
fn block_below(bounds: Aabb, (normal, height): (DVec3, f64)) -> Result<Body> {
    let (size, centre) = (bounds.diagonal(), bounds.centre());
    let Frame { origin, x, y, z } = Frame::around(centre + (height - centre.dot(normal)) * normal, normal);
    let rows: Vec<f64> = (0..3).flat_map(|i| [x[i], y[i], z[i], origin[i]]).collect();
    let block = cuboid(DVec3::new(-size, -size, -2.0 * size), DVec3::splat(2.0 * size))?;
    Copier::new(Transform::from_rows(&std::array::from_fn(|i| rows[i]))?).body(&block)
}

/// The connected parts of a model between levels.
pub fn model_parts(model: &Model, levels: &[Level]) -> Result<Vec<Model>> {
    let object = Object::from(Content::Models(vec![model.clone()]));
    let crosses = |level: &&Level| {
        let heights = model.faces.iter().flat_map(|face| face.surface.points());
        plane_of(level).is_some_and(|(normal, height)| {
            heights.clone().any(|own| own.dot(normal) > height + LINEAR)
                && heights.clone().any(|own| own.dot(normal) < height - LINEAR)
        })
    };
    let planes: Vec<(DVec3, f64)> = levels.iter().filter(crosses).filter_map(plane_of).collect();
    if planes.is_empty() {
        return Ok(vec![model.clone()]);
    }
    let mut parts = itd::bodies(&object)?;
    for plane in planes {
        let block = [block_below(object.bounds(), plane)?];
        let side = |operation| boolean(&parts, &block, operation, 0.0, &mut History::default());
        parts = [side(Operation::Common)?, side(Operation::Cut)?].concat();
    }
    let part = |body: &Body| Ok(Model { attributes: model.attributes.clone(), ..itd::from_faces(body.faces())? });
    parts.iter().map(part).collect()
}

/// The parts of a volume between levels, each with the cells that lie there.
pub fn volume_parts(volume: &Volume, levels: &[Level]) -> Result<Vec<Volume>> {
    let planes: Vec<(DVec3, f64)> = levels.iter().filter_map(plane_of).collect();
    let mut found: Vec<(Vec<bool>, Volume)> = Vec::new();
    for (cell, shell) in volume.cells.iter().zip(volume.shells()?) {
        let parts = model_parts(&shell, levels)?;
        for part in &parts {
            let centre = middle(part)?;
            let sides: Vec<bool> = planes.iter().map(|(normal, height)| centre.dot(*normal) > *height).collect();
            let place = found.iter().position(|own| own.0 == sides).unwrap_or_else(|| {
                found.push((sides, Volume { cells: Vec::new(), attributes: volume.attributes.clone() }));
                found.len() - 1
            });
            found[place].1.cells.push(if parts.len() == 1 {
                cell.clone()
            } else {
                (cell.0.clone(), Some(part.clone()))
            });
        }
    }
    Ok(found.into_iter().map(|own| own.1).collect())
}

/// The mean of a point inside each face. It is on the same side of a plane as a model that does not cross it.
fn middle(model: &Model) -> Result<DVec3> {
    let faces = model.trimmed()?;
    let points = faces.iter().map(|face| face.surface.point(&super::regions::inner_point(face).to_array()));
    Ok(points.sum::<DVec3>() / faces.len() as f64)
}

/// The parts of a trivariate between levels. Where a level is a surface of one parameter, they are trivariates.
pub fn trivariate_parts(trivariate: &Spline, levels: &[Level]) -> Result<Vec<Solid>> {
    let (mut pending, mut found) = (vec![trivariate.clone()], Vec::new());
    while let Some(own) = pending.pop() {
        let crossing: Vec<Level> = levels.iter().filter(|level| straddles(&own, level)).cloned().collect();
        if let Some((axis, t)) = crossing.iter().find_map(|level| level.iso(&own)) {
            let range = own.range(axis);
            let halves = [(t, range.hi), (range.lo, t)].map(|(lo, hi)| kernel::math::Interval::new(lo, hi));
            pending.extend(halves.map(|half| own.reshaped(own.part(axis, half))));
            continue;
        }
        let whole = Volume { cells: vec![(own.clone(), None)], attributes: own.attributes.clone() };
        let parts = if crossing.is_empty() { Vec::new() } else { volume_parts(&whole, &crossing)? };
        match &parts[..] {
            [] | [_] => found.push(Solid::Trivariate(own)),
            _ => found.extend(parts.into_iter().map(Solid::Volume)),
        }
    }
    Ok(found)
}
