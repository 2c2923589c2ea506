//! Offsets, and the walls that are made of them.

use rustc_hash::FxHashSet;

use super::course::{Course, Profile};
use super::graph::{Graph, Link};
use super::plan::Plan;
use super::support::Support;
use super::{Origin, Record, assemble, junction, merged, verify};
use crate::error::Result;
use crate::geom::SurfaceKind;
use crate::math::Order;
use crate::math::tolerance::LINEAR;
use crate::model::boolean::{Operation, boolean};
use crate::topo::{Body, Face, Shell, build};

/// What fills the gap between faces that move apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Join {
    Round,
    /// The faces are carried on until they meet.
    Sharp,
}

/// The body with every face moved along its normal.
pub fn offset(body: &Body, distance: f64, join: Join, record: &mut Record) -> Result<Body> {
    offset_except(body, &[], distance, join, record)
}

/// The solid between a sheet and its offset.
pub fn thicken(sheet: &Body, distance: f64, join: Join, record: &mut Record) -> Result<Body> {
    let new = moved_faces(sheet, &[], distance, join, true, record)?.into_iter().map(|(face, _)| face);
    let faces: Vec<Face> = sheet.faces().iter().cloned().chain(new).collect();
    let mut shells: Vec<Shell> = crate::topo::orient::connected(&faces).into_iter().map(Shell::new).collect();
    shells.order_by(|own| -size(own));
    let made = build::solid(&shells).map_err(|error| error.with_kind(crate::error::Kind::Geometry))?;
    verify::require_sound(&made, sheet, record).map(|()| made)
}

fn size(shell: &Shell) -> f64 {
    crate::math::Aabb::around(shell.faces().iter().map(Face::hull)).diagonal()
}

/// The wall between a solid's faces and their offsets, open at the faces that are `removed`.
pub fn hollow(solid: &Body, removed: &[usize], distance: f64, join: Join, record: &mut Record) -> Result<Body> {
    let other = offset_except(solid, removed, distance, join, record)?;
    let [outer, inner] = if distance < 0.0 { [solid.clone(), other] } else { [other, solid.clone()] };
    let mut made = boolean(&[outer], &[inner], Operation::Cut, 0.0, &mut record.history)?;
    ensure!(made.len() == 1, Geometry, "the wall would be in {} parts", made.len());
    for face in made[0].faces() {
        let first = record.history.sources(face.id())[0];
        if let Origin::Cut(place) = record.origin(face)
            && !removed.contains(&place)
        {
            record.origins.insert(first, Origin::Kept(place));
        }
    }
    Ok(made.remove(0))
}

pub(super) fn offset_except(
    body: &Body,
    staying: &[usize],
    distance: f64,
    join: Join,
    record: &mut Record,
) -> Result<Body> {
    offset_as_it_is(body, staying, distance, join, record).or_else(|error| {
        let on_merged = |whole: &Body, record: &mut Record| {
            let stays = |face: &Face| {
                merged::places(face.id(), body, record).iter().map(|old| staying.contains(old)).collect::<Vec<_>>()
            };
            let marks: Vec<Vec<bool>> = whole.faces().iter().map(stays).collect();
            ensure!(
                marks.iter().all(|own| own.iter().all(|&mark| mark == own[0])),
                Geometry,
                "a face is removed in part"
            );
            let staying: Vec<usize> = (0..marks.len()).filter(|&place| marks[place].contains(&true)).collect();
            offset_as_it_is(whole, &staying, distance, join, record)
        };
        merged::attempt(body, record, on_merged).ok_or(error)
    })
}

fn offset_as_it_is(body: &Body, staying: &[usize], distance: f64, join: Join, record: &mut Record) -> Result<Body> {
    let made = verify::body(body, moved_faces(body, staying, distance, join, false, record)?)?;
    let moved: Vec<&Face> =
        (0..body.faces().len()).filter(|place| !staying.contains(place)).map(|place| &body.faces()[place]).collect();
    verify::require_sound(&made, body, record)?;
    if join == Join::Round && staying.is_empty() {
        verify::require_reach(&made, body.faces(), distance.abs(), record)?;
    }
    verify::require_clearance(&made, &moved, distance.abs(), record).map(|()| made)
}

/// The offset faces, less those that vanish on the way, and the joins between them.
fn moved_faces(
    body: &Body,
    staying: &[usize],
    distance: f64,
    join: Join,
    walls: bool,
    record: &mut Record,
) -> Result<Vec<(Face, usize)>> {
    /// How far a spline is carried on, in offsets. It is enough for faces that meet at 15 degrees.
    const MARGIN: f64 = 8.0;
    ensure!(distance.abs() > LINEAR, Geometry, "the offset, {distance}, is within the tolerance of {LINEAR:e}");
    ensure!(
        (0..body.faces().len()).any(|place| !staying.contains(&place)),
        Geometry,
        "no face is left to make a wall of"
    );
    let support = |(place, face): (usize, &Face)| {
        Support::new(face, if staying.contains(&place) { 0.0 } else { distance }, MARGIN * distance.abs())
    };
    let supports = body.faces().iter().enumerate().map(support).collect::<Result<Vec<_>>>()?;
    let mut graph = Graph::new(body)?;
    let mut vanishing: FxHashSet<usize> =
        (0..graph.links.len()).filter(|&link| shrinks_away(&graph.links[link], &supports)).collect();
    // The round on the rim of a bore outlasts the bore, and would have to be cut off at its axis.
    let opens = |course: &Course| {
        join == Join::Round && course.turn * distance > 0.0 && course.supports.iter().all(|own| own.distance != 0.0)
    };
    let mut rims = (0..graph.links.len())
        .filter(|link| vanishing.contains(link))
        .filter_map(|link| Course::new(link, &graph.links[link], &supports));
    if let Some(rim) = rims.find(opens) {
        return Err(rim.misfit("its round would close on itself"));
    }
    loop {
        graph.collapse(&vanishing)?;
        let course = |(place, link)| {
            let mut course = Course::new(place, link, &supports)?;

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
            return assemble::faces(plan, &fans, &supports, walls, record);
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
