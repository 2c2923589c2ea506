//! Where two operands meet, from the kernel's intersector: witnesses for each pair of elements, and the sections of faces.

use super::element::{Form, Spot};
use super::gather::Found;

use super::{Extent, Goal, Problem, Witness, apart};
use crate::error::Result;
use crate::intersect::curves::{self, Manner};
use crate::intersect::section::touches;
use crate::math::{DVec2, parallel};
use crate::model::boolean::crossings;
use crate::topo::{Body, Edge, Face};

/// The pairs of elements that repay waking the worker threads.
const MANY_PAIRS: usize = 200;

/// Parameters on two elements, and how poorly they mark a contact.
type Contact = ([DVec2; 2], f64);

/// The doubts of contacts. A corner or a knot is exact, and a turn marks a tangency better than the crossings beside it.
const AT_CORNER: f64 = 0.0;
const AT_KNOT: f64 = 1.0;
const OF_ARCS: f64 = 2.0;
const AT_TURN: f64 = 3.0;
const ELSEWHERE: f64 = 4.0;

fn on_arc(t: f64) -> DVec2 {
    DVec2::new(t, 0.0)
}

pub fn witnesses(problem: &Problem) -> Result<Vec<Witness>> {
    let [first, second] = problem.operands;
    let mut pairs = Vec::new();
    for a in first.tree.overlapping(second.tree.bounds().grown(problem.fuzz)) {
        let own = first.elements[a].form.hull().grown(problem.fuzz.max(first.elements[a].tolerance()));
        pairs.extend(second.tree.overlapping(own).map(|b| [a, b]));
    }
    pairs.sort_unstable();
    let found = parallel::map_if(pairs.len() > MANY_PAIRS, &pairs, |&pair| of_pair(problem, pair));
    Ok(found.into_iter().collect::<Result<Vec<_>>>()?.concat())
}

fn of_pair(problem: &Problem, pair: [usize; 2]) -> Result<Vec<Witness>> {
    let (forms, reach) = (problem.elements(pair).map(|element| &element.form), problem.reach(pair));
    let low = usize::from(forms[1].dimension() < forms[0].dimension());
    let (own, other) = (forms[low], forms[1 - low]);
    let contacts: Vec<Contact> = match (own, other) {
        (Form::Corner(node), _) => {
            Vec::from_iter(other.reply(Goal::Meet, node.point()).map(|at| ([DVec2::ZERO, at], AT_CORNER)))
        }
        (Form::Arc(a), Form::Arc(b)) => {
            let found = a.segments().zip(b.segments()).map(|(a, b)| curves::with_curve(a, b, reach));
            let theirs = knots_on(b, own, reach).into_iter().map(|([b, a], doubt)| ([a, b], doubt));
            let found = found.into_iter().flatten().map(|ts| ts.map(on_arc));

            found.map(|ats| (ats, OF_ARCS)).chain(knots_on(a, other, reach)).chain(theirs).collect()
        }
        (Form::Arc(edge), Form::Face(face)) => [piercings(edge, face, reach), knots_on(edge, other, reach)].concat(),
        (Form::Face(a), Form::Face(b)) => tangencies([a, b], reach)?,
        _ => Vec::new(),
    };
    let witness = |(ats, doubt): Contact| {
        let spots = [0, 1].map(|side| problem.operands[side].spot(pair[side], ats[side ^ low]));
        // The gap decides among contacts of one sort.
        (apart(&spots) <= reach).then(|| Witness { spots, doubt: doubt + 0.5 * apart(&spots) / reach })
    };
    Ok(contacts.into_iter().filter_map(witness).collect())
}

/// The knots of an edge with their feet on an element. Only at a knot can a curve leave what it has run along.
fn knots_on(edge: &Edge, other: &Form, reach: f64) -> Vec<Contact> {
    let (knots, near) = (edge.curve().map(|curve| curve.breaks(edge.range())), other.hull().grown(reach));
    let foot = |t: f64| {
        let point = Some(edge.point(t)).filter(|&point| near.contains(point))?;
        let at = match other {
            Form::Arc(other) => on_arc(other.nearest(point, reach)?.0),
            Form::Face(face) => face.nearest_inside(point, reach)?.uv,
            Form::Corner(_) => return None,
        };
        Some(([on_arc(t), at], AT_KNOT))
    };
    knots.into_iter().flatten().filter_map(|knot| foot(knot.at)).collect()
}

fn piercings(edge: &Edge, face: &Face, reach: f64) -> Vec<Contact> {
    let found = edge.segments().map(|segments| curves::with_sheet(segments, &face.sheet(), face.hull(), reach));
    let inside = |contact: curves::Contact| {
        let uv = face.wrap(contact.uv);
        let doubt = if contact.manner == Manner::Touches { AT_TURN } else { ELSEWHERE };
        face.encloses(uv).then_some(([on_arc(contact.t), uv], doubt))
    };
    found.into_iter().flatten().filter_map(inside).collect()
}

fn tangencies(faces: [&Face; 2], reach: f64) -> Result<Vec<Contact>> {
    let touches = touches(&Face::pair(faces, reach))?;
    let wrapped = touches.into_iter().map(|uvs| [0, 1].map(|k| faces[k].wrap(uvs[k])));
    // What is on a border is for the edges to find.
    let is_clear =
        |face: &Face, uv| face.encloses(uv) && face.nearest_on_border(face.surface().point(uv), reach).is_none();
    Ok(wrapped.filter(|uvs| (0..2).all(|k| is_clear(faces[k], uvs[k]))).map(|uvs| (uvs, AT_TURN)).collect())
}

/// The curves along which faces cross, each as a range.
pub fn sections(problem: &Problem) -> Result<Vec<Found>> {
    let faces = problem.operands.map(|operand| &operand.faces);
    if faces.iter().any(|own| own.is_empty()) {
        return Ok(Vec::new());
    }
    let [source, tool] = faces.map(|own| Body::sheet(own.clone()));
    let range = |(edge, pair): (Edge, [usize; 2])| {
        let spot = |side: usize, t: f64| {
            let (face, point) = (&faces[side][pair[side]], edge.point(t));
            // The foot is reached from a point further in, so that an end on a seam or a pole has its own side's uv.
            let inner = face.sheet().locate(edge.point(t + 1e-4 * (edge.range().mid() - t))).uv;
            let at = face.sheet().probe(point, face.wrap(inner)).uv;
            Spot { element: pair[side], at, point: face.surface().point(at) }
        };
        let stations = [0.0, 0.5, 1.0].map(|share| [0, 1].map(|side| spot(side, edge.range().at(share))));
        Found { extent: Extent::Range, stations, path: Some(edge) }
    };
    Ok(crossings(&source, &tool, problem.fuzz)?.into_iter().map(range).collect())
}
