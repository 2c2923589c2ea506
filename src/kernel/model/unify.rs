//! Merging neighbouring faces that lie on one surface, and neighbouring edges that lie on one curve.
//!
//! Faces are laid side by side in the parameters of the first, and the edges that then have the same pcurve on both
//! sides are taken out. An edge whose sides come to lie a period apart stays, as a seam. No face's tolerance grows: what
//! does not fit within those that it has is left as it is.

use std::collections::VecDeque;
use std::mem::discriminant;

use glam::{DAffine2, DAffine3, DMat2};
use rustc_hash::FxHashMap;

use crate::error::Result;
use crate::geom::{Curve, CurveKind, Surface, pcurve};
use crate::math::tolerance::{FIT, MARGIN, PARAMETRIC};
use crate::math::{DVec2, DVec3, Dir, Interval, Order, least_by, solve_symmetric};
use crate::topo::{Body, BodyKind, Coedge, Edge, Face, History, Id, Loop, Node, Shape, Shell, check};

/// The body with as few faces and edges as its surfaces and curves allow. A merged entity's sources are all that it
/// was merged from, in the body's order.
pub fn unify(body: &Body, history: &mut History) -> Result<Body> {
    let merged = with_faces(body, history, |faces, history| Ok(merge_faces(faces, &|_, _| true, history)))?;
    let made = join_edges(&merged, &|_| true, history)?;
    match check::require_valid(&made) {
        Err(error) if check::local_findings(&Shape::Body(body.clone())).is_empty() => Err(error),
        _ => Ok(made),
    }
}

/// The body with one edge for each run of them that lie on one curve and meet at nodes that `may_go`.
pub fn join_edges(body: &Body, may_go: &dyn Fn(&Node) -> bool, history: &mut History) -> Result<Body> {
    let joined = joined_edges(body, may_go, history);
    if let BodyKind::Wire(wire) = body.kind() {
        let made = Body::from(BodyKind::Wire(rejoined(wire, &joined, history)?));
        history.keep(made.id(), body.id());
        return Ok(made);
    }
    with_faces(body, history, |faces, history| faces.iter().map(|face| rejoined_face(face, &joined, history)).collect())
}

/// The body with what `change` makes of the faces of each shell.
fn with_faces(
    body: &Body,
    history: &mut History,
    mut change: impl FnMut(&[Face], &mut History) -> Result<Vec<Face>>,
) -> Result<Body> {
    let mut shells = Vec::new();
    for shell in body.shells() {
        shells.push(Shell::new(change(shell.faces(), history)?));
        history.keep(shells[shells.len() - 1].id(), shell.id());
    }
    let made = Body::from(match body.kind() {
        BodyKind::Wire(_) => return Ok(body.clone()),
        BodyKind::Face(face) => BodyKind::Face(change(std::slice::from_ref(face), history)?.remove(0)),
        BodyKind::Sheet(_) => BodyKind::Sheet(shells),
        &BodyKind::Solid { outer, .. } => BodyKind::Solid { shells, outer },
    });
    history.keep(made.id(), body.id());
    Ok(made)
}

/// The map from a face's parameters to those of `surface`, if it lies on that within `tolerance`.
fn chart_change(face: &Face, surface: &Surface, tolerance: f64) -> Option<DAffine2> {
    let (own, rect) = (face.surface().bare(), face.rect());
    (discriminant(own.kind()) == discriminant(surface.bare().kind())).then_some(())?;
    let [point, du, dv] = own.tangents(rect.mid());
    let map = match surface.exact_feet(point) {
        None => own.is_same(surface.bare()).then_some(DAffine2::IDENTITY)?,
        Some(feet) => {
            let foot = least_by(feet, |&uv| surface.point(uv).distance(point))?;
            let (jet, is_plane) = (surface.jet(foot), surface.as_plane().is_some());
            // The parameters of two round surfaces that coincide differ only by their signs and origins.
            let column = |tangent| {
                solve_symmetric(jet.first_form(), jet.pull(tangent)).map(|own| if is_plane { own } else { own.round() })
            };
            let turn = DMat2::from_cols(column(du)?, column(dv)?);
            DAffine2::from_mat2_translation(turn, foot - turn * rect.mid())
        }
    };
    let mut grid = rect.u.steps(3).flat_map(|u| rect.v.steps(3).map(move |v| DVec2::new(u, v)));
    grid.all(|uv| surface.point(map.transform_point2(uv)).distance(own.point(uv)) <= tolerance).then_some(map)
}

/// A face's loops in the parameters of `first`, placed to meet `side` along its edge; `None` if it cannot join `first`.
fn laid_beside(face: &Face, first: &Face, side: &Coedge) -> Option<Vec<Vec<Coedge>>> {
    let (surface, middle) = (first.surface(), side.edge.range().mid());
    let mut map = chart_change(face, surface, side.edge.tolerance().max(face.tolerance()))?;
    let is_mirrored = map.matrix2.determinant() < 0.0;
    ((face.is_reversed() != is_mirrored) == first.is_reversed()).then_some(())?;
    let step = side.pcurve().uv(middle) - map.transform_point2(face.uses(&side.edge).next()?.pcurve().uv(middle));
    let periods =
        Dir::BOTH.map(|dir| surface.period(dir).map_or(0.0, |period| period * (dir.of(step) / period).round()));
    map.translation += DVec2::from(periods);
    let [x, y, shift] = [map.x_axis, map.y_axis, map.translation].map(|column| column.extend(0.0));
    let laid = |coedge: &Coedge| {
        let pcurve = coedge.pcurve().mapped(&DAffine3::from_cols(x, y, DVec3::Z, shift), coedge.edge.range()).ok()?;
        let laid = Coedge::on(coedge.edge.clone(), coedge.forward, pcurve);
        let reach =
            coedge.edge.tolerance().max(if coedge.edge.is_degenerate() { coedge.start().tolerance() } else { 0.0 });
        (laid.gap(surface).width <= reach.max(first.tolerance())).then_some(laid)
    };
    let turned = |ring: &Loop| if is_mirrored { ring.reversed() } else { ring.clone() };
    let loops: Vec<Vec<Coedge>> =
        face.loops().iter().map(|ring| turned(ring).coedges().iter().map(laid).collect()).collect::<Option<_>>()?;
    loops.iter().flatten().any(|own| are_twins(own, side, surface)).then_some(loops)
}

/// Whether two coedges are the two sides of one edge, in one place in (u, v).
fn are_twins(a: &Coedge, b: &Coedge, surface: &Surface) -> bool {
    let t = a.edge.range().at(0.4871);
    let between = |share: f64| surface.point(a.pcurve().uv(t).lerp(b.pcurve().uv(t), share));
    a.edge == b.edge
        && a.forward != b.forward
        && [0.31, 0.5].iter().all(|&share| between(share).distance(a.edge.point(t)) <= 4.0 * a.edge.tolerance())
}

/// The faces, with one for each set of neighbours on one surface that, by their places, `may_merge`.
pub fn merge_faces(faces: &[Face], may_merge: &dyn Fn(usize, usize) -> bool, history: &mut History) -> Vec<Face> {
    let mut users: FxHashMap<Id, Vec<usize>> = FxHashMap::default();
    for (place, face) in faces.iter().enumerate() {
        face.coedges().for_each(|coedge| users.entry(coedge.edge.id()).or_default().push(place));
    }
    users.retain(|_, list| list.len() == 2);
    let (mut is_taken, mut made) = (vec![false; faces.len()], Vec::new());
    for (place, first) in faces.iter().enumerate() {
        if std::mem::replace(&mut is_taken[place], true) {
            continue;
        }
        let mut loops: Vec<Vec<Coedge>> = first.loops().iter().map(|ring| ring.coedges().to_vec()).collect();
        let (mut members, mut border) = (vec![place], VecDeque::from(loops.concat()));
        while let Some(side) = border.pop_front() {
            let neighbour = users.get(&side.edge.id()).and_then(|pair| pair.iter().copied().find(|&i| !is_taken[i]));
            let laid = neighbour
                .filter(|&i| !side.edge.is_degenerate() && may_merge(place, i))
                .and_then(|i| Some((i, laid_beside(&faces[i], first, &side)?)));
            if let Some((i, own)) = laid {
                is_taken[i] = true;
                members.push(i);
                border.extend(own.concat());
                loops.extend(own);
            }
        }
        members.sort_unstable();
        match (members.len() > 1).then(|| merged(first, &loops, |edge| users.contains_key(&edge.id()))).flatten() {
            Some(face) => {
                members.iter().for_each(|&i| history.record(face.id(), faces[i].id()));
                made.push((place, face));
            }
            None => made.extend(members.into_iter().map(|i| (i, faces[i].clone()))),
        }
    }
    made.order_by(|own| own.0);
    made.into_iter().map(|own| own.1).collect()
}

/// The face without the edges that run into it and have it on both sides, among those that `may_go`.
pub fn without_slits(face: &Face, may_go: impl Fn(&Edge) -> bool, history: &mut History) -> Face {
    let mut seen = rustc_hash::FxHashSet::default();
    let has_slit = face.coedges().any(|coedge| !seen.insert(coedge.edge.id()) && may_go(&coedge.edge));
    let loops = || face.loops().iter().map(|ring| ring.coedges().to_vec()).collect::<Vec<_>>();
    let Some(made) = has_slit.then(|| merged(face, &loops(), may_go)).flatten() else { return face.clone() };
    history.record(made.id(), face.id());
    made
}

/// The face that loops bound once the twin coedges among them are taken out, if that is one valid face.
fn merged(first: &Face, loops: &[Vec<Coedge>], is_manifold: impl Fn(&Edge) -> bool) -> Option<Face> {
    let (surface, sides, mut next) = (first.surface(), loops.concat(), Vec::new());
    for ring in loops {
        let start = next.len();
        next.extend((1..=ring.len()).map(|i| start + i % ring.len()));
    }
    let (mut twins, mut seen) = (vec![None; sides.len()], FxHashMap::default());
    for (i, side) in sides.iter().enumerate().filter(|(_, side)| is_manifold(&side.edge) && !side.edge.is_degenerate())
    {
        if let Some(j) = seen.insert(side.edge.id(), i).filter(|&j| are_twins(side, &sides[j], surface)) {
            (twins[i], twins[j]) = (Some(j), Some(i));
        }
    }
    let (mut is_used, mut made) = (twins.iter().map(Option::is_some).collect::<Vec<_>>(), Vec::new());
    for start in 0..sides.len() {
        let (mut path, mut at) = (Vec::new(), start);
        while !std::mem::replace(&mut is_used[at], true) {
            path.push(sides[at].clone());
            at = next[at];
            while let Some(twin) = twins[at] {
                at = next[twin];
            }
        }
        made.extend((!path.is_empty()).then(|| Loop::on(surface, with_whole_poles(path))));
    }
    let outer = least_by(0..made.len(), |&i| -made[i].trim().area())?;
    made[..=outer].rotate_right(1);
    Some(first.with_loops(made, 0)).filter(|face| check::loop_defects(face).is_empty())
}

/// The path with one degenerate edge wherever it has several in a row.
fn with_whole_poles(mut path: Vec<Coedge>) -> Vec<Coedge> {
    let start = path.iter().position(|coedge| !coedge.edge.is_degenerate()).unwrap_or(0);
    path.rotate_left(start);
    let whole = |run: &[Coedge]| {
        let ends = [run[0].uv(0.0), run[run.len() - 1].uv(1.0)].map(|uv| uv.extend(0.0));
        let range = Interval::new(0.0, ends[0].distance(ends[1]));
        let edge = Edge::degenerate(run[0].start().clone(), range);
        edge.set_tolerance(run[0].edge.tolerance());
        Coedge::on(edge, true, Curve::straight(range, ends))
    };
    let runs = path.chunk_by(|a, b| a.edge.is_degenerate() && b.edge.is_degenerate());
    runs.map(|run| if run.len() == 1 { run[0].clone() } else { whole(run) }).collect()
}

/// The end of the range of `curve` that takes in `edge` as well, if that carries on from `node` at `t`.
/// `heading` is 1 if the range grows upwards, else -1.
fn extended(curve: &Curve, t: f64, heading: f64, edge: &Edge, node: &Node, tolerance: f64) -> Option<f64> {
    let own = edge.curve()?.bare();
    let is_free_form = matches!(own.kind(), CurveKind::Spline(_) | CurveKind::Offset { .. });
    (discriminant(own.kind()) == discriminant(curve.kind()) && (!is_free_form || own.is_same(curve))).then_some(())?;
    let (way, limits) =
        (Coedge::new(edge.clone(), edge.nodes()[0] == *node), curve.period().map_or(curve.range(), |_| Interval::ALL));
    let count = edge.samples().len();
    Interval::UNIT.steps(count).skip(1).try_fold(t, |t, share| {
        let point = way.point(share);
        let reached = curve.nearest_from(limits, point, t);
        (heading * (reached - t) > 0.0 && curve.point(reached).distance(point) <= tolerance).then_some(reached)
    })
}

/// For each edge that is merged with others, the edge that takes over from it; `None` for all of a run but the first.
type Joined = FxHashMap<Id, Option<Edge>>;

fn joined_edges(body: &Body, may_go: &dyn Fn(&Node) -> bool, history: &mut History) -> Joined {
    let index = body.index();
    let mut at_node: FxHashMap<Id, Vec<usize>> = FxHashMap::default();
    for (place, edge) in index.edges.iter().enumerate() {
        edge.nodes().iter().for_each(|node| at_node.entry(node.id()).or_default().push(place));
    }
    let (mut joined, mut is_taken) = (Joined::default(), vec![false; index.edges.len()]);
    for (place, first) in index.edges.iter().enumerate() {
        let Some(curve) = first.curve().map(Curve::bare).filter(|_| !std::mem::replace(&mut is_taken[place], true))
        else {
            continue;
        };
        let (mut ends, mut nodes, mut members) = (first.range().ends(), first.nodes().clone(), vec![place]);
        let mut tolerance = first.tolerance();
        for (end, heading) in [(1, 1.0), (0, -1.0)] {
            while let &[a, b] = &at_node[&nodes[end].id()][..]
                && may_go(&nodes[end])
                && let Some(other) =
                    [a, b].into_iter().find(|&i| !is_taken[i] && index.faces_at(i) == index.faces_at(place))
                && let edge = &index.edges[other]
                && let Some(t) = extended(curve, ends[end], heading, edge, &nodes[end], tolerance.max(edge.tolerance()))
            {
                (ends[end], nodes[end]) = (t, edge.nodes()[usize::from(edge.nodes()[0] == nodes[end])].clone());
                (is_taken[other], tolerance) = (true, tolerance.max(edge.tolerance()));
                members.push(other);
            }
        }
        if members.len() > 1 {
            if let Some(period) = curve.period().filter(|_| nodes[0] == nodes[1]) {
                let start =
                    ends[0] - period * ((ends[0] - first.range().lo) / period + 1.0 - PARAMETRIC).floor().max(0.0);
                ends = [start, start + period];
            }
            let misses = [0, 1].map(|end| curve.point(ends[end]).distance(nodes[end].point()));
            let tolerance = (0..2)
                .filter(|&end| misses[end] > nodes[end].tolerance())
                .fold(tolerance, |most, end| most.max(MARGIN * misses[end]));
            let edge = Edge::from_parts(Some(curve.clone()), Interval::new(ends[0], ends[1]), nodes, tolerance, false);
            members.sort_unstable();
            for own in members.into_iter().map(|i| &index.edges[i]) {
                history.record(edge.id(), own.id());
                joined.insert(own.id(), (own == first).then(|| edge.clone()));
            }
        }
    }
    joined
}

/// The use of a merged edge that takes over from the use of the first of its run.
fn lengthened(old: &Coedge, edge: &Edge, surface: Option<&Surface>) -> Result<Coedge> {
    let mut made = Coedge { edge: edge.clone(), ..old.clone() };
    let Some((surface, curve)) = surface.zip(edge.curve()) else { return Ok(made) };
    let (own, middle) = (old.pcurve().bare(), old.edge.range().mid());
    made.pcurve = Some(own.clone());
    let reaches = own.period().is_some() || edge.range().ends().iter().all(|&t| own.range().contains(t));
    if !reaches || made.gap(surface).width > edge.tolerance() {
        made.pcurve = Some(match surface.as_plane() {
            Some(_) => pcurve::project(surface, curve, edge.range(), FIT)?,
            None => pcurve::project_through(
                surface,
                curve,
                edge.range(),
                (middle, own.uv(middle)),
                FIT.max(0.1 * edge.tolerance()),
            )?,
        });
        // Only the new edge's tolerance may grow. Its nodes are the input's.
        edge.set_tolerance(edge.tolerance().max(MARGIN * made.gap(surface).width));
    }
    Ok(made)
}

fn rejoined(ring: &Loop, joined: &Joined, history: &mut History) -> Result<Loop> {
    if !ring.coedges().iter().any(|coedge| joined.contains_key(&coedge.edge.id())) {
        return Ok(ring.clone());
    }
    let replaced = |coedge: &Coedge| match joined.get(&coedge.edge.id()) {
        Some(edge) => edge.as_ref().map(|edge| lengthened(coedge, edge, ring.surface())),
        None => Some(Ok(coedge.clone())),
    };
    let coedges = ring.coedges().iter().filter_map(replaced).collect::<Result<Vec<_>>>()?;
    let made = Loop::from_parts(Id::fresh(), coedges, Vec::new(), ring.surface().cloned());
    history.keep(made.id(), ring.id());
    Ok(made)
}

fn rejoined_face(face: &Face, joined: &Joined, history: &mut History) -> Result<Face> {
    if !face.coedges().any(|coedge| joined.contains_key(&coedge.edge.id())) {
        return Ok(face.clone());
    }
    let loops = face.loops().iter().map(|ring| rejoined(ring, joined, history)).collect::<Result<_>>()?;
    let made = face.with_loops(loops, face.outer());
    history.record(made.id(), face.id());
    Ok(made)
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;
    use crate::model::boolean::{Operation, boolean};
    use crate::model::primitives::{cone, cuboid, cylinder, sphere, torus};
    use crate::testing::{Dice, assert_solid, moved};
    use crate::topo::{Carry, Labels, Value};

    fn counts(body: &Body) -> [usize; 3] {
        [body.faces().len(), body.index().edges.len(), body.index().nodes.len()]
    }

    #[test]
    fn split_primitives_become_whole() {
        let mut dice = Dice::new(5);
        let shapes = |split: bool| {
            [
                (cylinder(DVec3::ZERO, DVec3::Z, 2.0, split), 4.0 * PI),
                (cone(DVec3::Z, DVec3::ZERO, 3.0, split), 3.0 * PI),
                (sphere(DVec3::ZERO, 1.0, split), 4.0 * PI / 3.0),
                (torus(DVec3::ZERO, DVec3::Z, 2.0, 1.0, split), 4.0 * PI * PI),
            ]
        };
        for ((halved, volume), (whole, _)) in shapes(true).into_iter().zip(shapes(false)) {
            let made = unify(&moved(&halved.unwrap(), &dice.pose()), &mut History::default()).unwrap();
            assert_solid(&made, volume, 1e-9);
            assert_eq!(counts(&made), counts(&whole.unwrap()));
        }
    }

    #[test]
    fn two_fused_boxes_become_one_and_keep_the_first_name() {
        let [a, b] = [0.0, 0.5].map(|x| cuboid(x * DVec3::X, DVec3::ONE).unwrap());
        let fused = boolean(&[a], &[b], Operation::Fuse, 0.0, &mut History::default()).unwrap().remove(0);
        assert!(fused.faces().len() > 6);
        let (mut labels, mut history) = (Labels::default(), History::default());
        for (place, face) in fused.faces().iter().enumerate() {
            labels.entry(face.id()).or_default().put("place", Value::Ints(vec![place as i32]));
        }
        let made = unify(&fused, &mut history).unwrap();
        assert_solid(&made, 1.5, 1e-12);
        assert_eq!(counts(&made), [6, 12, 8]);
        let carried = history.carry(&labels, &Shape::Body(made.clone()), Carry::Faces);
        assert_eq!(carried.len(), 6);
        assert_eq!(carried[&made.faces()[0].id()].get("place"), Some(&Value::Ints(vec![0])));
    }
}
