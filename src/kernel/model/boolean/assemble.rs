//! Bodies from the pieces that an operation keeps.

use std::f64::consts::TAU;

use rustc_hash::{FxHashMap, FxHashSet};

use super::near;
use crate::error::Result;
use crate::math::tolerance::LINEAR;
use crate::math::{DVec2, DVec3, DisjointSets, Frame, Order, least_by, parallel, solve_symmetric};
use crate::topo::check::{self, Defect, Finding};
use crate::topo::{Body, BodyKind, Coedge, Face, History, Id, Loop, Shape, Shell, chain, mass, orient};

/// The solids that faces bound, each of which has the material behind it. `walls` have it on both sides, and count only
/// where they close off a cell.
pub fn solids(mut faces: Vec<Face>, mut walls: Vec<Face>) -> Result<Vec<Body>> {
    while !walls.is_empty() {
        let mut counts: FxHashMap<Id, usize> = FxHashMap::default();
        faces
            .iter()
            .chain(&walls)
            .flat_map(Face::coedges)
            .for_each(|coedge| *counts.entry(coedge.edge.id()).or_default() += 1);
        let before = walls.len();
        walls.retain(|wall| wall.coedges().all(|coedge| coedge.edge.is_degenerate() || counts[&coedge.edge.id()] > 1));
        if walls.len() == before {
            break;
        }
    }
    faces.extend(walls.iter().flat_map(|wall| [wall.clone(), wall.flipped()]));
    let mut shells = shells(&faces)?;
    if let [only] = &shells[..]
        && is_plainly_solid(only)
    {
        return Ok(vec![Body::solid(only.clone())]);
    }
    let mut points_outward: Vec<bool> = shells.iter().map(|shell| orient::points_outward(shell.faces())).collect();
    for place in (0..shells.len()).rev() {
        if !points_outward[place] && is_film(&shells[place]) {
            shells.remove(place);
            points_outward.remove(place);
        }
    }
    let (outers, voids): (Vec<usize>, Vec<usize>) = (0..shells.len()).partition(|&i| points_outward[i]);
    let mut solids: Vec<Vec<Shell>> = outers.iter().map(|&i| vec![shells[i].clone()]).collect();
    for void in voids.into_iter().map(|i| &shells[i]) {
        let points =
            || void.faces().iter().flat_map(|face| face.inner_points().into_iter().map(|uv| face.surface().point(uv)));
        let surrounds = |outer: &Shell| {
            points().find(|&point| !outer.touches(point)).is_some_and(|point| outer.surrounds(point).unwrap_or(false))
        };
        let owner = match (0..outers.len()).filter(|&k| surrounds(&shells[outers[k]])).collect::<Vec<_>>()[..] {
            [only] => Some(only),
            ref nested => least_by(nested.iter().copied(), |&k| mass::volume(shells[outers[k]].faces())),
        };
        let Some(owner) = owner else {
            bail!(
                Construction,
                "the result has a shell near {} that is inside out",
                points().next().unwrap_or_default()
            )
        };
        solids[owner].push(void.clone());
    }
    Ok(solids.into_iter().map(|shells| BodyKind::Solid { shells, outer: 0 }.into()).collect())
}

/// Whether a shell, which has the material behind each face, is seen to enclose some without integrating: a point well
/// behind one of its faces has all the others further away. Only a shell that is thin all over can be inside out.
fn is_plainly_solid(shell: &Shell) -> bool {
    /// Up to this many faces of lines and circles are integrated, which costs less than finding such a point.
    const FEW: usize = 8;
    /// How far behind the face the point is, in the shell's largest tolerances.
    const DEPTH: f64 = 100.0;
    let faces = shell.faces();
    let is_simple =
        |coedge: &Coedge| coedge.edge.curve().is_none_or(|curve| curve.is_line() || curve.period().is_some());
    if faces.len() <= FEW && faces.iter().flat_map(Face::coedges).all(is_simple) {
        return false;
    }
    let depth = DEPTH * faces.iter().map(Face::loosest).fold(0.0, f64::max);
    let is_thick_at = |face: &Face| {
        let behind = |uv: DVec2| Some(face.surface().point(uv) - depth * face.normal(uv)?);
        let is_clear = |point: DVec3| {
            let mut near = faces.iter().filter(|other| other.hull().grown(depth).contains(point));
            near.all(|other| {
                other.nearest_inside(point, 0.5 * depth).is_none()
                    && other.nearest_on_border(point, 0.5 * depth).is_none()
            })
        };
        face.clear_point().and_then(behind).is_some_and(is_clear)
    };
    faces.iter().filter(|face| face.loops().len() == 1).take(3).any(is_thick_at)
}

/// Whether a shell is on average thinner than its tolerances, so that the sign of its volume means nothing.
fn is_film(shell: &Shell) -> bool {
    let (mass, loosest) = (mass::of_shell(shell.faces()), shell.faces().iter().map(Face::loosest).fold(0.0, f64::max));
    mass.volume.abs() <= mass.extent * loosest
}

/// The closed shells that faces make. Where more than two meet at an edge, each joins the next one through the material.
fn shells(faces: &[Face]) -> Result<Vec<Shell>> {
    let (mut places, mut all) = (FxHashMap::<Id, usize>::default(), Vec::<(usize, (usize, &Coedge))>::new());
    places.reserve(2 * faces.len());
    for (place, face) in faces.iter().enumerate() {
        for coedge in face.coedges().filter(|coedge| !coedge.edge.is_degenerate()) {
            all.push((*places.entry(coedge.edge.id()).or_insert(all.len()), (place, coedge)));
        }
    }
    all.order_by(|own| own.0);
    let (mut sets, mut uses) = (DisjointSets::new(faces.len()), Vec::new());
    for of_edge in all.chunk_by(|a, b| a.0 == b.0) {
        uses.clear();
        uses.extend(of_edge.iter().map(|own| own.1));
        let is_forward = |&(place, coedge): &(usize, &Coedge)| faces[place].runs_forward(coedge);
        let is_even = 2 * uses.iter().filter(|own| is_forward(own)).count() == uses.len();
        ensure!(is_even, Construction, "the result would not close, at {}", uses[0].1.point(0.5));
        if let [(a, _), (b, _)] = uses[..] {
            sets.join(a, b);
            continue;
        }
        let bearings = bearings(faces, &uses);
        for (i, own) in uses.iter().enumerate().filter(|(_, own)| is_forward(own)) {
            // The material of a face that runs with the edge is clockwise from it. Its own other side is reached last.
            let turn = |&j: &usize| {
                Some((bearings[i] - bearings[j]).rem_euclid(TAU)).filter(|&turn| turn > 0.0).unwrap_or(TAU)
            };
            let next = least_by((0..uses.len()).filter(|&j| !is_forward(&uses[j])), turn).unwrap_or(i);
            sets.join(own.0, uses[next].0);
        }
    }
    Ok(sets
        .groups()
        .into_iter()
        .map(|group| Shell::new(group.into_iter().map(|place| faces[place].clone()).collect()))
        .collect())
}

/// The angle about an edge at which each of its uses leaves it. A small step is taken on each surface, so that faces
/// which are tangent there are told apart by how they bend.
fn bearings(faces: &[Face], uses: &[(usize, &Coedge)]) -> Vec<f64> {
    const STEP: f64 = 1e-4;
    let (edge, t) = (&uses[0].1.edge, uses[0].1.edge.range().at(0.4871));
    let tangent = edge.curve().and_then(|curve| curve.jet::<2>(t)[1].try_normalize()).unwrap_or(DVec3::Z);
    let (frame, step) = (
        Frame::around(DVec3::ZERO, tangent),
        STEP * uses.iter().map(|own| faces[own.0].rough_size()).fold(f64::INFINITY, f64::min),
    );
    let bearing = |&(place, coedge): &(usize, &Coedge)| {
        let (surface, uv) = (faces[place].surface(), coedge.pcurve().uv(t));
        let jet = surface.jet(uv);
        let inward = coedge.sign() * jet.du.cross(jet.dv).normalize_or_zero().cross(tangent);
        let shift: DVec2 = solve_symmetric(jet.first_form(), jet.pull(step * inward)).unwrap_or_default();
        frame.local(surface.point(uv + shift) - jet.point).truncate().to_angle()
    };
    uses.iter().map(bearing).collect()
}

/// A wire body for each connected set of coedges, head to tail where it does not branch.
pub fn wires(coedges: Vec<Coedge>) -> Vec<Body> {
    let wire = |group: Vec<usize>| {
        let own: Vec<Coedge> =
            group.into_iter().map(|i| Coedge::new(coedges[i].edge.clone(), coedges[i].forward)).collect();
        let ordered = chain::head_to_tail(&own).map(|order| order.into_iter().map(|i| own[i].clone()).collect());
        BodyKind::Wire(Loop::new(ordered.or_else(|| chain::turned_into_path(&own)).unwrap_or(own))).into()
    };
    chain::connected(&coedges).into_iter().map(wire).collect()
}

/// The body, once its new faces have passed the checker; or the operand that it is, if it came through untouched.
///
/// The gaps of the edges that were `measured` as they were made are not measured again.
pub fn checked(body: Body, operands: [&[Body]; 2], measured: &FxHashSet<Id>, history: &mut History) -> Result<Body> {
    /// The checker names one crossing of a face at a time. So many of them may be mended.
    const MOST_CUSPS: usize = 4;
    let (index, inputs) = (body.index(), || operands.into_iter().flatten());
    let is_same = |input: &&Body| {
        let (theirs, same_side) = (input.index(), |face: &Face| {
            input.faces()[input.index().place(face.id())].is_reversed() == face.is_reversed()
        });
        input.rank() == body.rank()
            && (theirs.faces.len(), theirs.edges.len()) == (index.faces.len(), index.edges.len())
            && index.edges.iter().all(|edge| theirs.find(edge.id()).is_some())
            && index.faces.iter().all(|face| theirs.find(face.id()).is_some() && same_side(face))
    };
    if let Some(input) = inputs().find(is_same) {
        let same = Body::from(input.kind().clone());
        history.keep(same.id(), input.id());
        return Ok(same);
    }
    let is_old = |id: Id| !history.has_made(id) && inputs().take(8).any(|input| input.index().find(id).is_some());
    let new: Vec<usize> = (0..index.faces.len()).filter(|&place| !is_old(index.faces[place].id())).collect();
    let is_heavy = new.iter().filter(|&&place| !index.faces[place].surface().is_analytic()).count() > 1;
    let examine = |&place: &usize| check::new_face_findings(index, place, |id| !measured.contains(&id) && !is_old(id));
    let mut findings = parallel::map_if(is_heavy, &new, examine).concat();
    // A section that leaves an edge at a tangent is only known to within the tolerance, and may start on its wrong side.
    let blurs_cusp = |finding: &mut Finding| {
        let Defect::Crossing { at } = finding.defect else { return false };
        let cusp = check::cusp_at(&index.faces[finding.place], at);
        let cusp = cusp.filter(|&(node, width)| !is_old(node.id()) && width <= near::horizon(LINEAR));
        cusp.map(|(node, width)| node.set_tolerance(width.max(node.tolerance()))).is_some()
    };
    for _ in 0..MOST_CUSPS {
        let blurred: Vec<usize> = findings.extract_if(.., blurs_cusp).map(|finding| finding.place).collect();
        findings.extend(blurred.iter().flat_map(examine));
    }
    // Files often understate how far an edge is from its face. A piece of such an edge is given the tolerance it needs.
    let gap = |finding: &Finding| if let Defect::FaceGap { distance, .. } = finding.defect { distance } else { 0.0 };
    if findings.iter().any(|finding| gap(finding) > 0.0) {
        let of_inputs = inputs().flat_map(|input| check::local_findings(&Shape::Body(input.clone())));
        let inherited = of_inputs.map(|finding| gap(&finding)).fold(0.0, f64::max);
        let may_cover = |finding: &Finding| gap(finding) <= 2.0 * inherited.max(index.edges[finding.place].tolerance());
        for finding in findings.extract_if(.., |finding| gap(finding) > 0.0 && may_cover(finding)) {
            index.edges[finding.place].cover(gap(&finding));
        }
    }
    match findings.first() {
        Some(finding) => bail!(Construction, "the result would not be valid: {finding}"),
        None => Ok(body),
    }
}
