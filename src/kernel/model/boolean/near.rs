//! Operands that all but touch, and the gap below which they are taken to.
//!
//! Curved faces that cross while they keep within a few tolerances of each other have no intersection to speak of: a
//! change of one tolerance moves it across much of the face. Such faces are made one. Their edges and nodes must then
//! be made one too, and with those the faces next to them, however tight those are. So the gaps between the operands are
//! clustered transitively, as vertices are: from the gap of a doubtful contact, up through each that is not much wider,
//! to the first clear interval. Every later stage takes what is below that for contact, and so all agree.
//!
//! Tolerances grow only where entities are merged, and by the gaps that are measured there. If the cluster reaches past
//! what the tolerances can account for, the faces are apart by design, and are intersected as they are.

use super::scene::{NearEdge, Scene};
use crate::math::tolerance::LINEAR;
use crate::math::{Aabb, Interval, least_by, parallel, range_of};
use crate::topo::{Body, Coedge, Face};

/// The widest gap that is closed between faces of the least tolerance. An intersection is uncertain by about the face's
/// size over this factor, and what is built on it by more.
const TIGHT: f64 = 200.0 * LINEAR;

/// The widest that is closed between looser ones, in their tolerances.
const LOOSE: f64 = 4.0;

/// A gap that is within this factor of a narrower one is in its cluster.
const STEP: f64 = 4.0;

/// The factor by which the true gaps may exceed those at the samples.
const HEADROOM: f64 = 2.0;

/// The fewest and the most steps along an edge at which the gaps are read. Between those there is one for every other span, since
/// the gap between two fits swings with their knots.
const STEPS: [usize; 2] = [4, 64];

/// The widest gap that can be put down to a tolerance.
fn widest_gap(tolerance: f64) -> f64 {
    TIGHT.max(LOOSE * tolerance)
}

/// How far around an entity of some tolerance gaps must be looked for.
pub fn horizon(tolerance: f64) -> f64 {
    STEP * widest_gap(tolerance)
}

/// How the border of a face runs near a face of another operand.
struct Approach {
    /// The distances from its samples to the other face's surface and to its border, where they are within the horizon.
    gaps: Vec<f64>,
    doubt: Option<Doubt>,
    /// Whether the other face has the very same edge there.
    is_on_border: bool,
}

/// A contact that neither keeps within the tolerance nor comes clear of it.
#[derive(Clone, Copy)]
struct Doubt {
    /// The greatest that was seen.
    height: f64,
    /// The widest gap that the tolerances account for.
    allowed: f64,
}

/// The scene of some operands, made anew with a wider fuzz if some contact in it is in doubt.
pub fn widened(scene: Scene, sides: [&[Body]; 2]) -> Scene {
    let fuzz = fuzz(&scene);
    if fuzz > scene.fuzz { Scene::new(sides, fuzz) } else { scene }
}

/// The gap below which the operands of a scene are in contact.
fn fuzz(scene: &Scene) -> f64 {
    let horizon = horizon(scene.faces.iter().map(|near| near.loosest).fold(0.0, f64::max));
    let is_heavy = scene.edges.len() > 200;
    let approaches = parallel::map_if(is_heavy, &scene.edges, |edge| approaches(scene, edge, horizon));
    let doubts = || approaches.iter().flatten().filter_map(|approach| approach.doubt);
    let Some(doubtful) = doubts().map(|doubt| doubt.height).reduce(f64::max) else { return scene.fuzz };
    let allowed = doubts().map(|doubt| doubt.allowed).fold(0.0, f64::max);
    let mut gaps: Vec<f64> = approaches.iter().flatten().flat_map(|approach| &approach.gaps).copied().collect();
    gaps.sort_by(f64::total_cmp);
    let steps = gaps.iter().filter(|&&gap| gap > doubtful).chain([&f64::INFINITY]);
    let intervals = steps.scan(doubtful, |below, &gap| Some(Interval::new(std::mem::replace(below, gap), gap)));
    let intervals: Vec<Interval> = intervals.take_while(|interval| interval.lo <= allowed).collect();
    let ratio = |interval: &Interval| interval.hi / interval.lo;
    // Edges that meet at a cusp are every distance apart, so there may be no clear interval. The widest then serves.
    let clear = intervals.iter().find(|interval| ratio(interval) > STEP);
    let widest = || least_by(&intervals, |interval| -ratio(interval)).filter(|interval| ratio(interval) > HEADROOM);
    let end = |interval: &Interval| (HEADROOM * interval.lo).min((interval.lo * interval.hi).sqrt());
    clear.or_else(widest).map_or(scene.fuzz, |interval| scene.fuzz.max(end(interval)))
}

fn approaches(scene: &Scene, near: &NearEdge, horizon: f64) -> Vec<Approach> {
    let mut found = Vec::new();
    for other in scene.face_tree.overlapping(near.edge.bounds().grown(horizon)).map(|place| &scene.faces[place]) {
        for own in near.faces.iter().map(|&place| &scene.faces[place]).filter(|own| own.operand != other.operand) {
            let allowed = widest_gap(own.loosest.max(other.loosest));
            let mut uses = own.face.coedges_near(near.edge.point(near.edge.range().lo), near.edge.tolerance());
            let coedge = uses.find(|coedge| coedge.edge == near.edge);
            found.extend(coedge.and_then(|coedge| approach(scene, &own.face, coedge, &other.face, allowed, horizon)));
        }
    }
    // If both operands have this very edge, the gaps along it are those that each has within itself.
    if found.iter().any(|own| own.is_on_border) {
        found.iter_mut().for_each(|own| own.doubt = None);
    }
    found
}

fn approach(scene: &Scene, own: &Face, coedge: &Coedge, other: &Face, allowed: f64, horizon: f64) -> Option<Approach> {
    /// A height below this many times the reach of a contact is in doubt even if it does not vary.
    const FEW: f64 = 3.0;
    let (mut heights, mut gaps, mut off_border) = (Vec::new(), Vec::new(), 0.0_f64);
    let surroundings: Aabb = other.hull().grown(horizon);
    let spans = coedge.edge.segments().map_or(0, |(_, segments)| segments.list.len() / 2);
    for t in coedge.edge.range().steps(spans.clamp(STEPS[0], STEPS[1])) {
        let on_edge = coedge.edge.point(t);
        if !surroundings.contains(on_edge) {
            continue;
        }
        // The face's own point is taken, since a loose edge is off both faces even where they coincide exactly.
        let point = own.surface().point(coedge.pcurve().uv(t));
        let inside = other.nearest_inside(point, horizon).map(|foot| foot.uv);
        let border = other.nearest_on_border(on_edge, horizon);
        gaps.extend(border.map(|(_, _, distance)| distance));
        let Some(guess) = inside.or(border.map(|(theirs, t, _)| theirs.pcurve().uv(t))) else { continue };
        off_border = off_border.max(border.map_or(f64::INFINITY, |(_, _, distance)| distance));
        heights.push(other.sheet().probe(point, guess).height);
    }
    gaps.extend(heights.iter().map(|height| height.abs()));
    let (reach, span) = (scene.reach(own.tolerance(), other.tolerance()), range_of(heights.iter().copied()));
    let greatest = span.lo.abs().max(span.hi.abs());
    let is_flat = own.surface().as_plane().is_some() && other.surface().as_plane().is_some();
    let runs_along = heights.len() >= 3 && (0.25 * reach..=allowed).contains(&greatest);
    // Faces that keep their distance, as the walls of a thin tube do, are told apart with ease.
    let comes_to_it = Interval::grown(span, (FEW * reach).max(coedge.edge.tolerance())).contains(0.0);
    let is_exact = || greatest > 2.0 * reach && Face::pair([own, other], reach).has_closed_form() && allowed <= TIGHT;
    let doubt = (!is_flat && runs_along && comes_to_it && !is_exact()).then_some(Doubt { height: greatest, allowed });
    (!gaps.is_empty()).then_some(Approach { gaps, doubt, is_on_border: heights.len() >= 3 && off_border <= reach })
}
