//! The validity checker: what is wrong with a shape, where, and by how much.
//!
//! It checks edges against their nodes and faces, loops against each other, and shells for closure and direction.
//! If all that is sound, it intersects the faces with each other and with themselves.

use rustc_hash::FxHashMap;

use super::split::is_slit;
use super::trim::Arc;
use super::{Body, BodyKind, Class, Coedge, Edge, Face, Gap, Id, Index, Loop, Node, Shape, mass, penetration};
use crate::math::tolerance::ROUNDING;
use crate::math::{Aabb, BoxTree, DVec2, DVec3, Interval, least_by, parallel, polygon};

/// Numbers in these are the 1-based ones that clients see.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Defect {
    #[error("its curve ends {distance:.3e} from its node at {at}, whose tolerance is {allowed:.3e}")]
    NodeGap { at: DVec3, distance: f64, allowed: f64 },
    #[error("it is {distance:.3e} from Face {face} at {at}, and its tolerance is {allowed:.3e}")]
    FaceGap { face: usize, at: DVec3, distance: f64, allowed: f64 },
    #[error("its loop {ring} is not closed at {at}")]
    OpenLoop { ring: usize, at: DVec3, distance: f64 },
    #[error("the pcurves of its loop {ring} jump by {jump} in (u, v) at {at}")]
    Jump { ring: usize, at: DVec3, jump: DVec2, distance: f64 },
    #[error("its loop {ring} runs the wrong way round or encloses nothing")]
    WrongWay { ring: usize, at: DVec3 },
    #[error("its inner loop {ring} lies outside the face, at {at}")]
    StrayHole { ring: usize, at: DVec3 },
    #[error("its boundary crosses itself at {at}")]
    Crossing { at: DVec3 },
    #[error("it has a face on one side only, at {at}, in a shell that must be closed")]
    FreeEdge { at: DVec3 },
    #[error("its faces point to opposite sides, at {at}")]
    Disagreement { at: DVec3 },
    #[error("it is inside out: it encloses a volume of {volume:.6e}")]
    InsideOut { at: DVec3, volume: f64 },
    #[error("it is a void, but lies outside the solid, at {at}")]
    StrayVoid { at: DVec3 },
    #[error("it passes through Face {other}, at {at}")]
    Penetration { other: usize, at: DVec3 },
    #[error("it passes through itself or lies on itself, at {at}")]
    SelfPenetration { at: DVec3 },
    #[error("it may pass through Face {other}: {why}")]
    Undecided { other: usize, at: DVec3, why: String },
}

impl Defect {
    /// Where the defect is, and its size if it has one.
    pub fn place_and_size(&self) -> (DVec3, f64) {
        use Defect::*;
        match *self {
            NodeGap { at, distance, .. }
            | FaceGap { at, distance, .. }
            | OpenLoop { at, distance, .. }
            | Jump { at, distance, .. } => (at, distance),
            InsideOut { at, volume } => (at, volume),
            WrongWay { at, .. }
            | StrayHole { at, .. }
            | Crossing { at }
            | FreeEdge { at }
            | Disagreement { at }
            | Penetration { at, .. }
            | SelfPenetration { at }
            | Undecided { at, .. }
            | StrayVoid { at } => (at, 0.0),
        }
    }
}

/// A defect, and the entity that has it.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{class:?} {}: {defect}", place + 1)]
pub struct Finding {
    pub class: Class,
    pub place: usize,
    pub defect: Defect,
}

/// Everything that is wrong with a shape.
pub fn findings(shape: &Shape) -> Vec<Finding> {
    let found = local_findings(shape);
    // Faces whose borders are faulty have no inside to speak of. A shell that is inside out may be so for a tangle.
    let has_sound_faces = found.iter().all(|finding| finding.class == Class::Shell);
    if has_sound_faces { [found, shape.with_index(penetrations)].concat() } else { found }
}

/// The faces that pass through themselves or through others.
pub fn penetrations(index: &Index) -> Vec<Finding> {
    let faces = &index.faces;
    let tree = BoxTree::new(parallel::map(faces, Face::hull));
    let earlier = |place: usize| tree.overlapping(faces[place].hull()).filter(move |&other| other <= place);
    let mut pairs: Vec<[usize; 2]> =
        (0..faces.len()).flat_map(|place| earlier(place).map(move |other| [other, place])).collect();
    pairs.sort_unstable();
    let examine = |&[place, other]: &[usize; 2]| {
        let found = match place == other {
            true => penetration::within(&faces[place]).map(|at| Some(Defect::SelfPenetration { at: at? })),
            false => penetration::between([&faces[place], &faces[other]])
                .map(|at| Some(Defect::Penetration { other: other + 1, at: at? })),
        };
        let undecided = |why: String| Defect::Undecided { other: other + 1, at: faces[place].hull().centre(), why };
        let defect = found.unwrap_or_else(|error| Some(undecided(error.message)))?;
        Some(Finding { class: Class::Face, place, defect })
    };
    parallel::map(&pairs, examine).into_iter().flatten().collect()
}

/// An error if any face of a body that an operation has built passes through another, or through itself.
pub fn require_untangled(body: &Body) -> crate::error::Result<()> {
    match penetrations(body.index()).first() {
        Some(finding) => bail!(Construction, "the result would run through itself: {finding}"),
        None => Ok(()),
    }
}

/// What is wrong with a shape, short of intersecting its faces, which takes far longer than all the rest.
pub fn local_findings(shape: &Shape) -> Vec<Finding> {
    let mut found = shape.with_index(border_findings);
    if let Shape::Body(body) = shape {
        found.extend(shell_findings(body));
    }
    found
}

/// The same for a body whose shells have been turned by the signs of their volumes, which need not be measured again.
pub fn local_findings_of_turned(body: &Body) -> Vec<Finding> {
    [border_findings(body.index()), findings_of_shells(body, true)].concat()
}

/// What is wrong with the edges and the loops.
fn border_findings(index: &Index) -> Vec<Finding> {
    let places: Vec<usize> = (0..index.faces.len()).collect();
    [node_findings(index), parallel::map(&places, |&place| new_face_findings(index, place, |_| true)).concat()].concat()
}

/// An error that names the first of the [`local_findings`] in a body that an operation has built.
pub fn require_valid(body: &Body) -> crate::error::Result<()> {
    match local_findings(&Shape::Body(body.clone())).first() {
        Some(finding) => bail!(Construction, "the result would not be valid: {finding}"),
        None => Ok(()),
    }
}

/// Whether a gap is beyond a tolerance by more than the rounding of the point where it is. NaN is beyond any.
fn exceeds(distance: f64, allowed: f64, at: DVec3) -> bool {
    distance.is_nan() || distance > allowed + 10.0 * ROUNDING * at.abs().max_element()
}

fn node_findings(index: &Index) -> Vec<Finding> {
    let mut found = Vec::new();
    for (place, edge) in index.edges.iter().enumerate() {
        for (node, t) in edge.nodes().iter().zip(edge.range().ends()) {
            let (at, distance, allowed) =
                (node.point(), node.point().distance(edge.point(t)), node.tolerance().max(edge.tolerance()));
            if exceeds(distance, allowed, at) {
                found.push(Finding { class: Class::Edge, place, defect: Defect::NodeGap { at, distance, allowed } });
            }
        }
    }
    found
}

/// What is wrong with one face, as far as its new edges and loops have a part in it.
pub fn new_face_findings(index: &Index, place: usize, is_new: impl Fn(Id) -> bool) -> Vec<Finding> {
    let (face, mut found) = (&index.faces[place], Vec::new());
    let fresh: Vec<bool> = face.loops().iter().map(|ring| is_new(ring.id())).collect();
    let rings = face.loops().iter().zip(&fresh).filter(|(_, is_fresh)| **is_fresh);
    for coedge in rings.flat_map(|(ring, _)| ring.coedges()).filter(|coedge| is_new(coedge.edge.id())) {
        let edge = &coedge.edge;
        let allowed =
            edge.tolerance().max(if edge.is_degenerate() { coedge.start().tolerance() } else { face.tolerance() });
        let Gap { width: distance, t } = coedge.gap_against(face.surface(), allowed);
        if exceeds(distance, allowed, edge.point(t)) {
            let defect = Defect::FaceGap { face: place + 1, at: edge.point(t), distance, allowed };
            found.push(Finding { class: Class::Edge, place: index.place(edge.id()), defect });
        }
    }
    found.extend(new_loop_defects(face, &fresh).into_iter().map(|defect| Finding {
        class: Class::Face,
        place,
        defect,
    }));
    found
}

/// What is wrong with the way in which a face's loops bound it.
pub fn loop_defects(face: &Face) -> Vec<Defect> {
    new_loop_defects(face, &vec![true; face.loops().len()])
}

/// The same, where the loops that are not `fresh` come unchanged from one face, and so agree with each other.
fn new_loop_defects(face: &Face, fresh: &[bool]) -> Vec<Defect> {
    /// Two pcurves may each end a tolerance from their node, and a little more between the samples that set it.
    const TOLERANCES_IN_A_JUMP: f64 = 4.0;
    let (mut found, surface) = (Vec::new(), face.surface());
    for (place, wire) in face.loops().iter().enumerate().filter(|(place, _)| fresh[*place]) {
        let ring = place + 1;
        for (before, after) in wire.joints() {
            let (at, from, to) = (before.end().point(), before.uv(1.0), after.uv(0.0));
            let allowed = before.end().tolerance().max(before.edge.tolerance()).max(after.edge.tolerance());
            let distance = surface.point(from.midpoint(to)).distance(surface.point(from));
            if before.end() != after.start() {
                found.push(Defect::OpenLoop { ring, at, distance: at.distance(after.start().point()) });
            } else if exceeds(distance, TOLERANCES_IN_A_JUMP * allowed, at) {
                found.push(Defect::Jump { ring, at, jump: to - from, distance });
            }
        }
        let (first, area) = (&wire.coedges()[0], wire.trim().area());
        let is_right = if place == face.outer() { area > 0.0 } else { area < 0.0 || is_slit(wire) };
        if !is_right {
            found.push(Defect::WrongWay { ring, at: first.point(0.5) });
        }
    }
    if found.is_empty() {
        let near = |i: usize| face.loops_over(face.loops()[i].trim().bounds()).map(move |j| (i.max(j), i.min(j)));
        let mut pairs: Vec<_> = (0..fresh.len()).filter(|&i| fresh[i]).flat_map(near).collect();
        pairs.sort_unstable();
        pairs.dedup();
        let mut reached = vec![fresh[face.outer()]; fresh.len()];
        pairs.iter().for_each(|&(i, j)| (reached[i], reached[j]) = (true, true));
        found.extend(crossing(face, &pairs).map(|at| Defect::Crossing { at }).or_else(|| stray_hole(face, &reached)));
    }
    found
}

/// A hole, among those that are `wanted`, that is outside the outer loop or inside another hole.
fn stray_hole(face: &Face, wanted: &[bool]) -> Option<Defect> {
    let loops = face.loops();
    (0..loops.len()).filter(|&place| place != face.outer() && wanted[place]).find_map(|place| {
        let first = &loops[place].coedges()[0];
        let is_stray = |share: f64| {
            let uv = first.uv(share);
            let near = face.loops_over(Aabb::point(uv.extend(0.0)));
            !near.filter(|&other| other != place && loops[other].trim().encloses(uv)).eq([face.outer()])
        };
        (is_stray(0.3119) && is_stray(0.7243)).then(|| Defect::StrayHole { ring: place + 1, at: first.point(0.5) })
    })
}

/// A point, beyond the tolerances of the nodes, at which one of the given pairs of a face's loops crosses.
fn crossing(face: &Face, pairs: &[(usize, usize)]) -> Option<DVec3> {
    let loops = face.loops();
    for &(i, j) in pairs {
        let (own, other) = (loops[i].trim(), loops[j].trim());
        for (k, a) in own.arcs.iter().enumerate() {
            for b in other.tree.overlapping(a.bounds()).filter(|&l| i != j || l < k).map(|l| &other.arcs[l]) {
                let Some((first, second)) = a.coedge.zip(b.coedge) else { continue };
                let edges = [&loops[i].coedges()[first].edge, &loops[j].coedges()[second].edge];
                // Two straight arcs with an end in common cross nowhere else.
                let is_joint = a.ends.iter().any(|end| b.ends.contains(end))
                    && (edges[0] == edges[1] || a.pcurve.is_line() && b.pcurve.is_line());
                let Some(ts) = (!is_joint).then(|| arcs_cross(a, b)).flatten() else { continue };
                // Edges that keep within their tolerances of each other on one side of the crossing only touch.
                let (at, reach) = (edges[0].point(ts[0]), 2.0 * (edges[0].tolerance() + edges[1].tolerance()));
                let parts = |own: usize| {
                    edges[own].range().ends().iter().zip(edges[own].nodes()).all(|(&end, node)| {
                        // Edges that leave a loose node at a small angle may cross some way from it.
                        let is_shared = edges[1 - own].nodes().contains(node);
                        let reach = if is_shared { reach.max(2.0 * node.tolerance()) } else { reach };
                        let beyond = Interval::new(ts[own], end).steps(4).map(|t| edges[own].point(t));
                        node.point().distance(at) > 2.0 * node.tolerance()
                            && beyond.into_iter().any(|point| edges[1 - own].nearest(point, reach).is_none())
                    })
                };
                let is_at_node =
                    || edges[0].nodes().iter().any(|node| node.point().distance(at) <= 2.0 * node.tolerance());
                let loops_back = || !is_at_node() && edges[0].point(ts[0].midpoint(ts[1])).distance(at) > reach;
                let passes = || parts(0) && parts(1) && !only_touches([a, b], edges, ts[0], reach);
                if edges[0] == edges[1] && loops_back() || passes() {
                    return Some(at);
                }
            }
        }
    }
    None
}

/// Whether the first edge, which crosses the second at `t`, comes clear of it on the same side both ways. Edges that are
/// tangent between their nodes cross twice by the error of their fits, and are never more than `reach` beyond each other.
fn only_touches(arcs: [&Arc; 2], edges: [&Edge; 2], t: f64, reach: f64) -> bool {
    const DOUBLINGS: i32 = 30;
    let side_towards = |end: f64| {
        (-DOUBLINGS..=0).map(|power| t + (end - t) * 2_f64.powi(power)).find_map(|own| {
            let (foot, distance) = edges[1].nearest(edges[0].point(own), f64::INFINITY)?;
            let [base, tangent] = arcs[1].pcurve.jet(foot).map(DVec3::truncate);
            (distance > reach).then(|| tangent.perp_dot(arcs[0].pcurve.uv(own) - base) > 0.0)
        })
    };
    let [back, on] = edges[0].range().ends().map(side_towards);
    edges[0] != edges[1] && back.is_some() && back == on
}

/// If a face's boundary crosses itself at a point because two edges leave a node almost together, that node, and the
/// tolerance with which it would hold all that lies between them up to there.
pub fn cusp_at(face: &Face, at: DVec3) -> Option<(&Node, f64)> {
    let cusp = |before: &Coedge, after: &Coedge| {
        let foot = |own: &Coedge| own.edge.nearest(at, 2.0 * (before.edge.tolerance() + after.edge.tolerance()));
        let stub = foot(after).and(foot(before)).map(|(t, _)| Interval::new(t, before.parameter(1.0)))?;
        let widths = stub.steps(4).filter_map(|t| after.edge.nearest(before.edge.point(t), f64::INFINITY));
        Some(widths.map(|(_, width)| width).fold(0.0, f64::max))
    };
    let joints = face.loops().iter().flat_map(Loop::joints).filter(|(before, after)| before.edge != after.edge);
    least_by(joints.filter_map(|(before, after)| Some((before.end(), cusp(before, after)?))), |&(_, width)| width)
}

/// The parameters at which two arcs cross at an angle, found on their chords and confirmed on the curves.
fn arcs_cross(a: &Arc, b: &Arc) -> Option<[f64; 2]> {
    const CHORDS: usize = 3;
    const LEAST_SINE: f64 = 1e-4;
    crate::math::effort::spend(4 * CHORDS);
    let ranges = [a, b].map(|arc| Interval::between(arc.ts[0], arc.ts[1]));
    // The chords run a little past the arcs, so that a crossing at the joint of two arcs is inside one.
    let chords = |arc: &Arc, range: Interval| {
        let (mut chords, count) = ([(range, [DVec2::ZERO; 2]); CHORDS], if arc.pcurve.is_line() { 1 } else { CHORDS });
        for (chord, part) in chords.iter_mut().zip(range.parts(count).map(|part| part.grown(0.01 * part.length()))) {
            *chord = (part, [arc.pcurve.uv(part.lo), arc.pcurve.uv(part.hi)]);
        }
        chords.into_iter().take(count)
    };
    let (own, other) = (chords(a, ranges[0]), chords(b, ranges[1]));
    let seeds = own.flat_map(|p| {
        other.clone().filter_map(move |q| polygon::crossing(p.1, q.1).map(|[s, t]| [p.0.at(s), q.0.at(t)]))
    });
    seeds.into_iter().find_map(|mut ts| {
        for _ in 0..12 {
            let ([p, dp], [q, dq]) =
                (a.pcurve.jet(ts[0]).map(DVec3::truncate), b.pcurve.jet(ts[1]).map(DVec3::truncate));
            (dp.perp_dot(dq).abs() > LEAST_SINE * dp.length() * dq.length()).then_some(())?;
            let steps = [(q - p).perp_dot(dq), (q - p).perp_dot(dp)].map(|step| step / dp.perp_dot(dq));
            ts = [ts[0] + steps[0], ts[1] + steps[1]];
            if (0..2).all(|k| steps[k].abs() < 1e-9 * ranges[k].length()) {
                return (0..2).all(|k| ranges[k].grown(1e-9 * ranges[k].length()).contains(ts[k])).then_some(ts);
            }
        }
        None
    })
}

/// What is wrong with the way in which a solid's shells bound it.
pub fn shell_findings(body: &Body) -> Vec<Finding> {
    findings_of_shells(body, false)
}

fn findings_of_shells(body: &Body, are_turned: bool) -> Vec<Finding> {
    let BodyKind::Solid { shells, outer } = body.kind() else { return Vec::new() };
    let (index, mut found) = (body.index(), Vec::new());
    for (place, shell) in shells.iter().enumerate() {
        // For each edge, the number of its uses that run with it less the number that run against it.
        let mut balance: FxHashMap<Id, i32> = FxHashMap::default();
        for face in shell.faces() {
            for coedge in face.coedges().filter(|coedge| !coedge.edge.is_degenerate()) {
                *balance.entry(coedge.edge.id()).or_default() += if face.runs_forward(coedge) { 1 } else { -1 };
            }
        }
        let mut unbalanced: Vec<(usize, i32)> =
            balance.into_iter().filter(|&(_, sum)| sum != 0).map(|(id, sum)| (index.place(id), sum)).collect();
        unbalanced.sort_unstable();
        found.extend(unbalanced.iter().map(|&(place, sum)| {
            let at = index.edges[place].point(index.edges[place].range().mid());
            Finding {
                class: Class::Edge,
                place,
                defect: if sum % 2 == 0 { Defect::Disagreement { at } } else { Defect::FreeEdge { at } },
            }
        }));
        let Some(first) = shell.faces().iter().flat_map(Face::coedges).next().filter(|_| unbalanced.is_empty()) else {
            continue;
        };
        let at = first.point(0.4871);
        if !are_turned && super::orient::points_outward(shell.faces()) != (place == *outer) {
            let volume = mass::volume(shell.faces());
            found.push(Finding { class: Class::Shell, place, defect: Defect::InsideOut { at, volume } });
        } else if place != *outer && !shells[*outer].touches(at) && matches!(shells[*outer].surrounds(at), Ok(false)) {
            found.push(Finding { class: Class::Shell, place, defect: Defect::StrayVoid { at } });
        }
    }
    found
}
