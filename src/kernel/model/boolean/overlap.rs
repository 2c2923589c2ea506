//! Faces that coincide in part, and leave each other smoothly.
//!
//! Two polynomial pieces that agree on some area lie on one algebraic surface. So a region in which two faces overlap
//! can end, inside both, only along knot lines of one or the other. The faces are cut along those lines first. Every
//! region of overlap is then bounded by edges, and is found as any face is that lies on another.

use rustc_hash::FxHashMap;

use super::scene::Scene;
use crate::error::Result;
use crate::geom::Patch;
use crate::math::tolerance::PARAMETRIC;
use crate::math::{DVec2, Dir, Interval, parallel};
use crate::topo::{Body, Face, History, Id, divide};

/// The line of a face on which a parameter has the value of a knot.
#[derive(Clone, Copy, PartialEq)]
pub struct KnotLine {
    held: Dir,
    at: f64,
}

/// The lines along which each face of a scene leaves another that it has lain on.
pub fn borders(scene: &Scene) -> FxHashMap<Id, Vec<KnotLine>> {
    let has_knots =
        |face: &Face| Dir::BOTH.iter().any(|&dir| !face.surface().breaks(dir, face.rect().along(dir)).is_empty());
    let knotted: Vec<_> = scene.faces.iter().filter(|near| has_knots(&near.face)).collect();
    let found = parallel::map_if(knotted.len() > 8, &knotted, |near| {
        let mut lines = Vec::new();
        for other in scene.face_tree.overlapping(near.face.hull()).map(|place| &scene.faces[place]) {
            let (surface, reach) = (near.face.surface(), scene.reach(near.face.tolerance(), other.face.tolerance()));
            let is_copy = || surface.is_same(other.face.surface()) || surface.is_near_copy(other.face.surface(), reach);
            if other.operand != near.operand && !is_copy() {
                add_borders(&near.face, &other.face, reach, &mut lines);
            }
        }
        (near.face.id(), lines)
    });
    found.into_iter().filter(|(_, lines)| !lines.is_empty()).collect()
}

/// The body with its faces cut along their borders of overlap.
pub fn divided(body: &Body, borders: &FxHashMap<Id, Vec<KnotLine>>, history: &mut History) -> Result<Body> {
    // A piece of a face has the face's lines. Its own record of that is kept apart from what went before.
    let mut own = History::default();
    let mut body = body.clone();
    for dir in Dir::BOTH {
        let origins: FxHashMap<Id, Id> =
            body.faces().iter().map(|face| (face.id(), own.sources(face.id())[0])).collect();
        let values = |face: &Face, held: Dir| {
            let lines = borders.get(&origins[&face.id()]).into_iter().flatten();
            lines.filter(|line| line.held == held).map(|line| line.at).collect()
        };
        body = divide::cut_faces(&body, dir, values, &mut own)?;
    }
    history.append(own);
    Ok(body)
}

fn add_borders(face: &Face, other: &Face, reach: f64, lines: &mut Vec<KnotLine>) {
    /// A span has left the other face if it is so many times the reach away. Two fits of one surface never are.
    const GONE: f64 = 100.0;
    /// Fractions of a patch that are on no line and no conic together, so that a curve of contact cannot hold them all.
    const SPOTS: [[f64; 2]; 6] = [[0.47, 0.53], [0.2, 0.25], [0.8, 0.15], [0.85, 0.8], [0.15, 0.75], [0.6, 0.35]];
    let (surface, sheet, patches) = (face.surface(), other.sheet(), face.patches());
    let foot = |uv: DVec2| other.nearest_inside(surface.point(uv), reach);
    let lies_on_other = |patch: &&Patch| {
        let mut points = SPOTS.iter().map(|&spot| surface.point(patch.cell.at(spot.into())));
        let is_on = |point| sheet.nearest_within(point, reach).is_some();
        points.all(is_on)
    };
    for patch in patches.tree.overlapping(other.hull().grown(reach)).map(|i| &patches.list[i]).filter(lies_on_other) {
        for held in Dir::BOTH {
            let (whole, own, along) = (face.rect().along(held), patch.cell.along(held), patch.cell.along(held.other()));
            let knots = surface.breaks(held, whole);
            let spans = crate::geom::Break::pieces(&knots, whole);
            for (i, knot) in knots.iter().enumerate() {
                let is_at = |end: f64| (end - knot.at).abs() <= PARAMETRIC * whole.length();
                let beyond = match (is_at(own.lo), is_at(own.hi)) {
                    (true, _) => Interval::new(knot.at, spans[i].lo),
                    (_, true) => spans[i + 1],
                    _ => continue,
                };
                let leaves_at = |place: f64| {
                    let start = held.pair(knot.at, place);
                    let Some(foot) = foot(start).filter(|_| face.encloses(start)) else { return false };
                    let height = |share: f64| sheet.probe(surface.point(held.pair(beyond.at(share), place)), foot.uv);
                    // Past the end of the other surface there is nothing to leave.
                    let is_over = |uv: DVec2| other.encloses(other.wrap(uv));
                    [0.1, 0.5, 1.0]
                        .map(height)
                        .iter()
                        .any(|probe| probe.height.abs() > GONE * reach && is_over(probe.uv))
                };
                let line = KnotLine { held, at: knot.at };
                if !lines.contains(&line) && [0.13, 0.47, 0.89].into_iter().any(|share| leaves_at(along.at(share))) {
                    lines.push(line);
                }
            }
        }
    }
}
