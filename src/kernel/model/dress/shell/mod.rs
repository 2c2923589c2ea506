//! Offsets in which faces vanish, nodes split, walls merge, and the body divides or joins.
//!
//! There is no case for any of that. The offset is the set of points at the distance from the faces, so it is part of their
//! raw offsets and the [`joins`] between them. Those are arranged, and the cells are chosen whose walls are no nearer to the
//! source than the distance (Rossignac and Requicha, "Offsetting operations in solid modelling", 1986).

mod clearance;
mod holes;
mod joins;
mod judge;
mod manner;
mod nose;
mod outline;
mod patch;
mod tighten;

use clearance::Clearance;
use joins::{Role, Sheets};
use judge::Judge;
use manner::{Manner, PLAIN, has_folds, other_manners};
use rustc_hash::FxHashMap;

use super::{Join, Origin, Record, rebuild};
use crate::error::{Kind, Result};
use crate::math::tolerance::PARAMETRIC;
use crate::math::{Dir, Rect, Transform, least_by};
use crate::model::boolean::Cells;
use crate::topo::{Body, BodyKind, Copier, Face, History, Node, check, mass};

/// The solids within the faces of a solid, each moved along its normal by its distance; or, of a sheet, those between it
/// and its offset. The distances have one sign, or are 0.
pub fn solids(body: &Body, distances: &[f64], join: Join, record: &mut Record) -> Result<Vec<Body>> {
    let tight = tighten::tightened(body, largest(distances));
    let tight = tight.as_ref().unwrap_or(body);
    let mut attempt =
        |manner: Manner| record.attempt(|record| arranged([body, tight], distances, join, manner, record));
    attempt(PLAIN).or_else(|error| {
        other_manners(tight, distances).into_iter().find_map(|manner| attempt(manner).ok()).ok_or(error)
    })
}

/// Whether an offset had better be arranged than stitched. Stitching would keep a fold within a spline, and it takes long to
/// prove that such a face crosses itself. And it could miss what is smaller than the tolerance of a loose edge.
pub fn is_needed(body: &Body, distances: &[f64]) -> bool {
    has_folds(body, distances) || !tighten::loose_edges(body.index(), largest(distances)).is_empty()
}

fn largest(distances: &[f64]) -> f64 {
    distances.iter().fold(0.0, |most: f64, distance| most.max(distance.abs()))
}

/// `tight` is the body with any edges found again that were too loose.
fn arranged(
    [body, tight]: [&Body; 2],
    distances: &[f64],
    join: Join,
    manner: Manner,
    record: &mut Record,
) -> Result<Vec<Body>> {
    let (mut sheets, mut history) = (joins::sheets(tight, distances, join, manner)?, History::default());
    note_origins(body, distances, &sheets.list, record, &mut history);
    if !body.is_solid() {
        add_source(body, distances, &mut sheets, &mut history)?;
    }
    let Sheets { mut list, tangent, failures } = sheets;
    let kins: Vec<Role> = list.iter().map(|own| own.1.kin()).collect();
    let mut firsts = FxHashMap::default();
    let number = |(i, &kin): (usize, &Role)| if let Role::Raw(_) = kin { *firsts.entry(kin).or_insert(i) } else { i };
    let numbers: Vec<usize> = kins.iter().enumerate().map(number).collect();
    // The parts of a spline that a fold has parted do cross.
    let spline_rect = |(face, role): &(Face, Role)| {
        (matches!(role.kin(), Role::Raw(_)) && !face.surface().is_analytic()).then(|| face.rect())
    };
    let rects: Vec<Option<Rect>> = list.iter().map(spline_rect).collect();
    let are_apart =
        |(a, b): (Rect, Rect)| Dir::BOTH.iter().any(|&dir| a.along(dir).meet(b.along(dir)).length() < -PARAMETRIC);
    let are_tangent = move |a: usize, b: usize| match kins[a] == kins[b] {
        true => !rects[a].zip(rects[b]).is_some_and(are_apart),
        false => tangent.contains(&[kins[a], kins[b]]),
    };
    let bodies: Vec<Body> = list.iter().map(|own| BodyKind::Face(own.0.clone()).into()).collect();
    let mut cells = Cells::new(None, &bodies, Box::new(are_tangent), &mut history)
        .map_err(|error| error.within("trimming the offset"))?;
    cells.failures.splice(..0, failures);
    let clearance = Clearance::new(tight, distances);
    let judge = Judge { list: &list, distances, cells: &cells, clearance: &clearance };
    let mut kept = judge.surface();
    if let Err(error) = kept {
        let (patched, patches) = judge.patched(&mut history)?;
        note_origins(body, distances, &patches, record, &mut history);
        let has_patches = !patches.is_empty();
        list.extend(patches);
        cells = patched;
        kept = Judge { list: &list, distances, cells: &cells, clearance: &clearance }.surface();
        kept = kept.map_err(|later| if has_patches { later } else { error });
    }
    let kept = kept.map_err(|error| cells.cause(error))?;
    let kin = |parent: usize| numbers.get(parent).copied().unwrap_or(parent);
    let made = rebuild::bodies(body, true, &cells, &kept.iter().collect::<Vec<_>>(), kin, &mut history)?;
    made.iter().try_for_each(|own| require_tight(own, body, clearance.size))?;
    // Sheets that were taken to be tangent have not been intersected, and nor has any with itself.
    for own in made.iter().filter(|own| own.faces().iter().any(|face| !face.surface().is_analytic())) {
        check::require_untangled(own).map_err(|error| error.with_kind(Kind::Geometry))?;
    }
    record.history.append(history);
    Ok(made)
}

/// Fails if gaps between loose sheets have piled up in a node, which then no longer says where the corner is.
fn require_tight(made: &Body, source: &Body, size: f64) -> Result<()> {
    let inherited = source.index().nodes.iter().map(Node::tolerance).fold(0.0, f64::max);
    let Some(node) = least_by(&made.index().nodes, |node| -node.tolerance()) else { return Ok(()) };
    let growth = node.tolerance() - 10.0 * inherited;
    let extent = || source.faces().iter().map(mass::rough_area).sum::<f64>().sqrt();
    let is_tight = growth <= 1e-3 * size || growth <= (0.1 * size).min(8e-4 * extent());
    ensure!(is_tight, Geometry, "a tolerance would have to grow to {:.1e}, at {}", node.tolerance(), node.point());
    Ok(())
}

fn note_origins(body: &Body, distances: &[f64], sheets: &[(Face, Role)], record: &mut Record, history: &mut History) {
    let index = body.index();
    for (face, role) in sheets {
        let origin = match *role {
            Role::Raw(place) | Role::Extension(place) | Role::Source(place) if distances[place] == 0.0 => {
                history.record(face.id(), index.faces[place].id());
                continue;
            }
            Role::Raw(place)
            | Role::Extension(place)
            | Role::Nose(place)
            | Role::Patch(place)
            | Role::Source(place) => Origin::Offset(record.place_of(&index.faces[place])),
            Role::Pipe(edge) | Role::Step(edge) | Role::Lip(edge) => record.origin_of(index.edges[edge].id()),
            Role::Ball(node) | Role::LipBall(node) => record.origin_of(index.nodes[node].id()),
        };
        record.origins.insert(face.id(), origin);
    }
}

/// A sheet that is thickened is one side of its solid. Whichever side is behind faces backwards.
fn add_source(sheet: &Body, distances: &[f64], sheets: &mut Sheets, history: &mut History) -> Result<()> {
    let is_inward = distances.iter().any(|&distance| distance < 0.0);
    let offsets = sheets.list.iter_mut().filter(|own| !matches!(own.1, Role::Step(_)));
    offsets.for_each(|own| own.0 = own.0.flipped_if(is_inward));
    for (place, face) in sheet.faces().iter().enumerate() {
        let mut copier = Copier::new(Transform::IDENTITY);
        sheets.list.push((copier.face(face)?.flipped_if(!is_inward), Role::Source(place)));
        copier.record(history);
    }
    Ok(())
}
