//! The order of a body whose faces were split in place: by imprinted edges, or across a seam as a file is loaded.
//!
//! A face's pieces take its place. EGADS goes round the face's old border, and each new loop starts where that first
//! gives it a start. It is listed as it runs from there.

use rustc_hash::FxHashMap;

use super::pieces::{Border, along_border};
use super::walk::rearranged;
use kernel::error::Result;
use kernel::math::Order;
use kernel::topo::{Body, Coedge, Edge, Face, History, Id, Loop, divide};

/// The two ways of going round.
#[derive(Clone, Copy)]
enum Tracing<'a> {
    /// About the face's normal, and then along each imprinted edge, in the order of these places, forwards and backwards.
    /// Any edge can start a loop.
    Imprint(&'a FxHashMap<Id, usize>),
    /// Counterclockwise in (u, v). A loop starts where it leaves the cut.
    Halving,
}

/// The body that imprinting `edges` on `source` made, in EGADS' order.
pub fn after_imprint(made: &Body, source: &Body, edges: &[Edge], history: &History) -> Body {
    let given = edges.iter().enumerate().rev().map(|(place, edge)| (edge.id(), place)).collect();
    Tracing::Imprint(&given).body(made, source, history)
}

/// [`divide::halve_closed`], in EGADS' order.
pub fn halve_closed(body: &Body, history: &mut History) -> Result<Body> {
    let made = divide::halve_closed(body, history)?;
    Ok(if made.id() == body.id() { made } else { Tracing::Halving.body(&made, body, history) })
}

/// How early in the round a coedge is met: the place of an edge, and a measure along it.
type Meeting = (usize, f64);

fn earlier(a: &Meeting, b: &Meeting) -> std::cmp::Ordering {
    a.0.cmp(&b.0).then(a.1.total_cmp(&b.1))
}

impl Tracing<'_> {
    fn body(self, made: &Body, source: &Body, history: &History) -> Body {
        let origin = |face: &Face| history.sources(face.id())[0];
        let wholes: FxHashMap<Id, &Face> = source.faces().iter().map(|face| (origin(face), face)).collect();
        let in_order = |pieces: &[Face]| match wholes.get(&origin(&pieces[0])) {
            Some(whole) if whole.id() != pieces[0].id() => self.pieces(whole, pieces, history),
            _ => pieces.to_vec(),
        };
        rearranged(made, |faces| faces.chunk_by(|a, b| origin(a) == origin(b)).flat_map(in_order).collect())
    }

    fn pieces(self, whole: &Face, pieces: &[Face], history: &History) -> Vec<Face> {
        let is_clockwise = whole.is_reversed() && matches!(self, Self::Imprint(_));
        // The places of a loop's coedges as the round passes them, from `first`.
        let running = |ring: &Loop, first: usize| -> Vec<usize> {
            let count = ring.coedges().len();
            (0..count).map(|step| (if is_clockwise { first + count - step } else { first + step }) % count).collect()
        };
        let round = whole.loops().iter().flat_map(|ring| running(ring, 0).into_iter().map(|i| &ring.coedges()[i]));
        let round: Vec<&Coedge> = round.collect();
        let border = Border::new(round.clone(), history);
        let is_cut = pieces.iter().flat_map(Face::coedges).any(|coedge| border.station(coedge).is_none());
        if let (Self::Halving, false, [piece]) = (self, is_cut, pieces) {
            return vec![along_border(piece, &Border::of(whole, history))];
        }
        let meeting = |before: &Coedge, coedge: &Coedge| -> Option<Meeting> {
            match (border.station(coedge), self) {
                (Some(_), Self::Halving) if border.station(before).is_some() => None,
                (Some(at), _) => Some((at.coedge, if round[at.coedge].forward == is_clockwise { -at.t } else { at.t })),
                (None, Self::Halving) => None,
                (None, Self::Imprint(given)) => {
                    let pair = history.sources(coedge.edge.id()).iter().filter_map(|id| given.get(id)).min().copied();
                    let sense = usize::from(!whole.runs_forward(coedge));
                    Some((round.len() + 2 * pair.unwrap_or(given.len()) + sense, coedge.edge.range().mid()))
                }
            }
        };
        let relisted = |ring: &Loop| {
            let places = (1..ring.coedges().len()).chain([0]);
            let starts = ring.joints().zip(places).filter_map(|((before, own), i)| Some((meeting(before, own)?, i)));
            let (start, first) = starts.min_by(|a, b| earlier(&a.0, &b.0)).unwrap_or(((usize::MAX, 0.0), 0));
            let is_remade = is_cut || history.has_made(ring.id());
            (start, if is_remade { ring.relisted(&running(ring, first)) } else { ring.clone() })
        };
        let mut made = Vec::new();
        for piece in pieces {
            let mut loops: Vec<(Meeting, Loop)> = piece.loops().iter().map(relisted).collect();
            let (start, outer_id) = (loops[piece.outer()].0, piece.loops()[piece.outer()].id());
            if is_cut {
                loops.sort_by(|a, b| earlier(&a.0, &b.0));
                loops.order_by(|(_, ring)| ring.id() != outer_id);
            }
            let outer = if is_cut { 0 } else { piece.outer() };
            made.push((start, piece.relisted(loops.into_iter().map(|(_, ring)| ring).collect(), outer)));
        }
        made.sort_by(|a, b| earlier(&a.0, &b.0));
        made.into_iter().map(|(_, piece)| piece).collect()
    }
}
