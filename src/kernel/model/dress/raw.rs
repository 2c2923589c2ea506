//! The raw offset of a face: each of its points moved along the normal, whatever that runs into.
//! Its [`Folds`] are cut out first.

use rustc_hash::FxHashMap;

use super::folds::Folds;
use super::mitre::{self, Mitre};
use crate::error::Result;
use crate::geom::{Surface, SurfaceKind, fit, line_or_circle, pcurve};
use crate::math::DVec3;
use crate::math::tolerance::{FIT, LINEAR};
use crate::topo::{Coedge, Edge, Face, History, Id, Loop, Node};

/// The offset of a face's surface, with the same parameters.
pub fn surface(face: &Face, distance: f64) -> Result<Surface> {
    let (base, distance) = match *face.surface().bare().kind() {
        SurfaceKind::Offset { ref base, distance: first } => (base.bare(), first + face.sign() * distance),
        _ => (face.surface().bare(), face.sign() * distance),
    };
    Ok(if distance == 0.0 {
        base.clone()
    } else {
        Surface::checked(SurfaceKind::Offset { base: base.clone(), distance })?.bare().clone()
    })
}

/// The same, carried on far enough for a mitre.
pub fn carried_on(face: &Face, distance: f64) -> Result<Surface> {
    let moved = surface(face, distance)?;
    if moved.is_analytic() { Ok(moved) } else { moved.extended(face.rect(), distance.abs()) }
}

/// How the offset of a face is to meet its neighbours', by the ids of its edges and nodes.
#[derive(Default)]
pub struct Seams {
    /// The tolerances that they need, where faces are only nearly tangent.
    pub looseness: FxHashMap<Id, f64>,
    pub mitres: FxHashMap<Id, Mitre>,
}

/// The offsets of the parts of a face that are outside its `folds`.
pub fn faces(face: &Face, distance: f64, folds: &Folds, seams: &Seams) -> Result<Vec<Face>> {
    let mut history = History::default();
    let parts = folds.parts_outside(face, &mut history)?;
    if parts.is_empty() {
        return Ok(Vec::new());
    }
    let is_mitred = face.coedges().any(|coedge| seams.mitres.contains_key(&coedge.edge.id()));
    let moved = if is_mitred { carried_on(face, distance)? } else { surface(face, distance)? };
    let mitre_at = |coedge: &Coedge| seams.mitres.get(&history.sources(coedge.edge.id())[0]);
    let looseness = |id: Id| seams.looseness.get(&history.sources(id)[0]).copied().unwrap_or(0.0);
    let of_part = |part: &Face| {
        let rings =
            part.loops().iter().map(|ring| mitre::moved(part, ring, &moved, &mitre_at)).collect::<Result<_>>()?;
        lifted(part, rings, &moved, distance, &looseness)
    };
    parts.iter().map(of_part).collect()
}

/// The face on `surface` that has `rings` in the place of another's loops. Each coedge comes with a tolerance to add.
fn lifted(
    face: &Face,
    rings: Vec<Vec<(Coedge, f64)>>,
    surface: &Surface,
    distance: f64,
    looseness: &dyn Fn(Id) -> f64,
) -> Result<Face> {
    let (mut nodes, mut edges) = (Vec::<(Id, Node)>::new(), FxHashMap::<Id, (Edge, bool)>::default());
    let mut node = |old: &Node, point: DVec3| {
        // One node may become several, as the apex of a cone does; and several one, where an edge shrinks to a pole.
        let tolerance = looseness(old.id()).max(old.tolerance());
        let is_same = |own: &&(Id, Node)| {
            own.1.point().distance(point) <= if own.0 == old.id() { 4.0 * tolerance } else { LINEAR }
        };
        let found = nodes.iter().find(is_same).map(|own| own.1.clone());
        let made = found.unwrap_or_else(|| Node::with_tolerance(point, tolerance));
        nodes.push((old.id(), made.clone()));
        made
    };
    let mut lifted = |(coedge, strays): &(Coedge, f64)| {
        let (old, range) = (&coedge.edge, coedge.edge.range());
        let point = |t: f64| surface.point(coedge.pcurve().uv(t));
        let steps = if old.curve().is_some_and(|curve| curve.is_line() || curve.period().is_some()) { 6 } else { 24 };
        let points: Vec<DVec3> = range.steps(steps).map(point).collect();
        let ends = [node(&old.nodes()[0], points[0]), node(&old.nodes()[1], points[steps])];
        if points.iter().all(|own| own.distance(points[0]) <= 2.0 * LINEAR.max(old.tolerance())) && ends[0] == ends[1] {
            points.iter().for_each(|&own| ends[0].cover(own));
            return Ok(Coedge::on(Edge::degenerate(ends[0].clone(), range), coedge.forward, coedge.pcurve().clone()));
        }
        let slack = 0.25 * FIT.max(old.tolerance() - LINEAR);
        let image = |edge: &Edge| {
            let curve = edge.curve()?;
            let (middle, uv) = (curve.nearest(edge.range(), points[steps / 2]).ok()?, coedge.pcurve().uv(range.mid()));
            pcurve::project_through(surface, curve, edge.range(), (middle, uv), FIT.max(slack)).ok()
        };
        let seam = edges.get(&old.id());
        let simple = match seam {
            Some((edge, is_simple)) => is_simple.then(|| edge.clone()),
            None => line_or_circle(&points, slack, 1e4 * points[0].distance(points[steps / 2]))
                .map(|(curve, range)| Edge::new(curve, range, ends.clone())),
        };
        let (edge, own_pcurve) = match (simple.and_then(|edge| Some((image(&edge)?, edge))), seam) {
            (Some((pcurve, edge)), _) => (edge, Some(pcurve)),
            (None, Some((edge, false))) => (edge.clone(), None),
            (None, Some(_)) => bail!(Geometry, "its seam cannot be laid on its offset"),
            (None, None) => {
                let wanted = FIT.max(if surface.is_analytic() { slack } else { 2e-6 * distance.abs() });
                let breaks: Vec<_> =
                    coedge.pcurve().breaks(range).into_iter().filter(|knot| knot.continuity < 3).collect();
                let (spline, _) = fit::best_curve(range, &breaks, wanted, point, DVec3::distance)?;
                (Edge::new(spline.into(), range, ends), None)
            }
        };
        edges.insert(old.id(), (edge.clone(), own_pcurve.is_some()));
        let pcurve = own_pcurve.unwrap_or_else(|| coedge.pcurve().clone());
        let made = Coedge::on(edge, coedge.forward, pcurve);
        made.edge.cover(made.gap(surface).width);
        made.edge.cover(looseness(old.id()) + strays);
        Ok(made)
    };
    let ring = |ring: &Vec<_>| Ok(Loop::on(surface, ring.iter().map(&mut lifted).collect::<Result<_>>()?));
    let loops = rings.iter().map(ring).collect::<Result<_>>()?;
    Ok(Face::from_parts(surface.clone(), loops, face.outer(), face.is_reversed(), face.tolerance()))
}
