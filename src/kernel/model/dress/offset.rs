//! Offsets, and the walls that are made of them.

use rustc_hash::FxHashSet;

use super::course::{Course, Profile};
use super::graph::{Graph, Link};
use super::plan::Plan;
use super::support::Support;
use super::{Origin, Record, assemble, junction, shell, verify};
use crate::error::{Error, Result};
use crate::geom::SurfaceKind;
use crate::math::tolerance::LINEAR;
use crate::math::{Order, least_by, range_of};
use crate::model::boolean::{Operation, boolean};
use crate::topo::{Body, Face, Shell, build, mass};

/// What fills the gap between faces that move apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Join {
    Round,
    /// The faces are carried on until they meet.
    Sharp,
}

/// The body with every face moved along its normal.
pub fn offset(body: &Body, distance: f64, join: Join, record: &mut Record) -> Result<Body> {
    only(offset_parts(body, &vec![distance; body.faces().len()], join, record)?, "offset")
}

fn only(mut bodies: Vec<Body>, what: &str) -> Result<Body> {
    ensure!(bodies.len() == 1, Geometry, "the {what} would be in {} parts", bodies.len());
    Ok(bodies.remove(0))
}

/// The solid between a sheet and its offset.
pub fn thicken(sheet: &Body, distance: f64, join: Join, record: &mut Record) -> Result<Body> {
    let distances = vec![distance; sheet.faces().len()];
    require_distances(&distances)?;
    let stitched = |record: &mut Record| {
        let new = moved_faces(sheet, &distances, join, true, record)?.into_iter().map(|(face, _)| face);
        let faces: Vec<Face> = sheet.faces().iter().cloned().chain(new).collect();
        let mut shells: Vec<Shell> = crate::topo::orient::connected(&faces).into_iter().map(Shell::new).collect();
        shells.order_by(|own| -size(own));
        let made = build::solid(&shells)?;
        verify::require_sound(&made, sheet, record).map(|()| made)
    };
    record.attempt(stitched).or_else(|_| only(shell::solids(sheet, &distances, join, record)?, "solid"))
}

fn size(shell: &Shell) -> f64 {
    crate::math::Aabb::around(shell.faces().iter().map(Face::hull)).diagonal()
}

/// The wall between a solid's faces and their offsets. It is open at the faces whose distance is 0.
pub fn hollow(solid: &Body, distances: &[f64], join: Join, record: &mut Record) -> Result<Body> {
    only(walls(solid, distances, join, record)?, "wall")
}

/// The same, in all its parts, the largest first. The wall of a blind hole in an opening is joined to no other.
pub fn walls(solid: &Body, distances: &[f64], join: Join, record: &mut Record) -> Result<Vec<Body>> {
    let (own, others) = (vec![solid.clone()], offset_parts(solid, distances, join, record)?);
    let [outer, inner] = if distances.iter().any(|&distance| distance < 0.0) { [own, others] } else { [others, own] };
    let mut made = boolean(&outer, &inner, Operation::Cut, 0.0, &mut record.history)?;
    ensure!(!made.is_empty(), Geometry, "the size leaves nothing of the body");
    if made.len() > 1 {
        made.order_by(|wall| -wall.faces().iter().map(mass::rough_area).sum::<f64>());
    }
    // A face that is as loose as the wall is thick coincides with its offset, and is cut away with that.
    let stays = |face: &Face| {
        if let Origin::Kept(place) | Origin::Cut(place) = record.origin(face) { Some(place) } else { None }
    };
    let staying: FxHashSet<usize> = made.iter().flat_map(Body::faces).filter_map(stays).collect();
    if let Some(lost) = (0..distances.len()).find(|place| distances[*place] != 0.0 && !staying.contains(place)) {
        bail!(Geometry, "the wall at Face {} is too thin for the tolerances there", lost + 1);
    }
    for face in made.iter().flat_map(Body::faces) {
        let first = record.history.sources(face.id())[0];
        if let Origin::Cut(place) = record.origin(face)
            && distances[place] != 0.0
        {
            record.origins.insert(first, Origin::Kept(place));
        }
    }
    Ok(made)
}

/// The bodies within the faces of one, each moved along its normal by its distance.
///
/// Most offsets keep the body's topology, but for what shrinks away, and are stitched directly. Where faces meet that did
/// not, they are cut from an arrangement.
pub fn offset_parts(body: &Body, distances: &[f64], join: Join, record: &mut Record) -> Result<Vec<Body>> {
    require_distances(distances)?;
    let stitched = |record: &mut Record| Ok(vec![record.attempt(|record| stitched(body, distances, join, record))?]);
    match body.is_solid() {
        true if shell::is_needed(body, distances) => {
            shell::solids(body, distances, join, record).or_else(|error| stitched(record).map_err(|_: Error| error))
        }
        true => stitched(record).or_else(|_| shell::solids(body, distances, join, record)),
        false => stitched(record),
    }
}

fn require_distances(distances: &[f64]) -> Result<()> {
    let mut moving = distances.iter().copied().filter(|&distance| distance != 0.0);
    let Some(first) = moving.clone().next() else { bail!(Geometry, "no face is to move") };
    ensure!(moving.clone().all(|distance| distance * first > 0.0), Range, "the distances do not all have one sign");
    match moving.find(|distance| distance.abs() <= LINEAR) {
        Some(distance) => bail!(Geometry, "the offset, {distance}, is within the tolerance of {LINEAR:e}"),
        None => Ok(()),
    }
}

fn stitched(body: &Body, distances: &[f64], join: Join, record: &mut Record) -> Result<Body> {
    let made = verify::body(body, moved_faces(body, distances, join, false, record)?)?;
    let moved: Vec<&Face> = body.faces().iter().zip(distances).filter(|own| *own.1 != 0.0).map(|own| own.0).collect();
    let sizes = range_of(distances.iter().map(|distance| distance.abs()).filter(|&size| size > 0.0));
    verify::require_sound(&made, body, record)?;
    verify::require_splines_untangled(&made, body)?;
    if join == Join::Round && moved.len() == distances.len() && sizes.length() == 0.0 {
        verify::require_reach(&made, body.faces(), sizes.hi, record)?;
    }
    verify::require_clearance(&made, &moved, sizes.lo, record).map(|()| made)
}

/// The offset faces, less those that vanish on the way, and the joins between them.
fn moved_faces(
    body: &Body,
    distances: &[f64],
    join: Join,
    walls: bool,
    record: &mut Record,
) -> Result<Vec<(Face, usize)>> {
    /// How far a spline is carried on, in offsets. It is enough for faces that meet at 15 degrees.
    const MARGIN: f64 = 8.0;
    let distance = least_by(distances.iter().copied(), |own| -own.abs()).unwrap_or(0.0);
    let support = |(face, &own): (&Face, &f64)| Support::new(face, own, MARGIN * distance.abs());
    let supports = body.faces().iter().zip(distances).map(support).collect::<Result<Vec<_>>>()?;
    on_supports(body, &supports, distance, join, walls, record)
}

/// The faces of a body on supports that have moved by about `distance`, stitched along the old edges.
pub fn on_supports(
    body: &Body,
    supports: &[Support],
    distance: f64,
    join: Join,
    walls: bool,
    record: &mut Record,
) -> Result<Vec<(Face, usize)>> {
    let mut graph = Graph::new(body)?;
    let mut vanishing: FxHashSet<usize> =
        (0..graph.links.len()).filter(|&link| shrinks_away(&graph.links[link], supports)).collect();
    // The round on the rim of a bore outlasts the bore, and would have to be cut off at its axis.
    let opens = |course: &Course| {
        join == Join::Round
            && course.turn * distance > 0.0
            && course.supports[0].distance != 0.0
            && course.supports[0].distance == course.supports[1].distance
    };
    let mut rims = (0..graph.links.len())
        .filter(|link| vanishing.contains(link))
        .filter_map(|link| Course::new(link, &graph.links[link], supports));
    if let Some(rim) = rims.find(opens) {
        return Err(rim.misfit("its round would close on itself"));
    }
    loop {
        graph.collapse(&vanishing)?;
        let course = |(place, link)| {
            let mut course = Course::new(place, link, supports)?;

            course.profile = if opens(&course) && !course.link.is_merged { Profile::Round } else { Profile::Sharp };
            Some(course)
        };
        let (mut plan, mut fans) =
            (Plan::new(&graph, graph.links.iter().enumerate().map(course).collect(), distance.abs()), graph.fans());
        // Faces that have passed through each other, as the sides of a rib do, go with all their height.
        let has_passed = |link: usize| {
            plan.courses[link]
                .as_ref()
                .is_some_and(|own| own.link.is_merged && own.cut(own.link.edge.range().mid()).is_none())
        };
        let beside = graph.corners().flat_map(|[a, b]| [(a.link, b.link), (b.link, a.link)]);
        vanishing = beside.filter(|&(own, _)| has_passed(own)).map(|(_, other)| other).collect();
        if !vanishing.is_empty() {
            continue;
        }
        for fan in &mut fans {
            junction::start_at_band(&plan, fan);
            junction::place_stops(&mut plan, fan, join == Join::Round)?;
        }
        for [own, _] in graph.corners() {
            vanishing.extend(plan.is_inverted(own)?.then_some(own.link));
        }
        if vanishing.is_empty() {
            return assemble::faces(plan, &fans, supports, walls, record);
        }
    }
}

/// Whether an edge goes round a cylinder, a sphere or the tube of a torus whose radius the offset uses up.
fn shrinks_away(link: &Link, supports: &[Support]) -> bool {
    link.sides.iter().flatten().filter(|side| supports[side.face].moved.is_none()).any(|side| {
        let step = (side.pcurve.uv(link.edge.range().hi) - side.pcurve.uv(link.edge.range().lo)).abs();
        match supports[side.face].face.surface().bare().kind() {
            SurfaceKind::Cylinder { .. } => step.x > 1e-6,
            SurfaceKind::Torus { .. } => step.y > 1e-6,
            _ => true,
        }
    })
}
