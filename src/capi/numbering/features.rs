//! The order of a body that was filleted, chamfered, offset or hollowed.

use super::directions::{Directions, is_backwards};
use super::pieces::Border;
use super::sewing::quilted;
use super::walk::{Network, Ranking, breadth_first, rearranged};
use kernel::error::Result;
use kernel::math::{Order, least_by, parallel};
use kernel::model::dress::{Origin, Record};
use kernel::topo::{Body, Coedge, Edge, Face, Index, Loop, Node};

/// A feature's result, with what it was made of.
struct Feature<'a> {
    source: &'a Index,
    made: &'a Index,
    record: &'a Record,
}

/// A filleted or chamfered body in EGADS' order. Its faces are found breadth first from the first that was trimmed, and
/// the edges of each new loop breadth first too.
pub fn after_blending(made: &Body, source: &Body, record: &Record) -> Result<Body> {
    let feature = Feature { source: source.index(), made: made.index(), record };
    let (edges, is_heavy): (Vec<_>, _) = (feature.new_edges().collect(), made.faces().len() > 100);
    let are_reversed = parallel::map_if(is_heavy, &edges, |&(place, edge)| {
        !record.history.has_made(edge.id()) && feature.runs_against_blend(place)
    });
    let mut directions = Directions::default();
    for ((_, edge), is_reversed) in edges.into_iter().zip(are_reversed) {
        // An edge that was shortened lists its new node first.
        let [start, end] = edge.nodes();
        directions.set(
            edge,
            is_reversed,
            record.history.has_made(edge.id()) && feature.is_old(start) && !feature.is_old(end),
        );
    }
    let faces = parallel::map_if(is_heavy, made.faces(), |face| Ok(feature.relisted(&directions.put_in(face)?)));
    let mut faces = faces.into_iter().collect::<Result<Vec<_>>>()?;
    faces.order_by(|face| !matches!(record.origin(face), Origin::Cut(_)));
    let ranking: Ranking = faces.iter().collect();
    Ok(rearranged(made, |faces| breadth_first(&ranking.sorted(faces))))
}

/// An offset or hollowed body in EGADS' order. `removed` are the places in the source of the faces that became rims.
///
/// The rims and the offset faces are sewn into an inner skin first, and that is then sewn to the faces that stay.
pub fn after_offsetting(made: &Body, source: &Body, removed: &[usize], record: &Record) -> Result<Body> {
    let feature = Feature { source: source.index(), made: made.index(), record };
    let rank = |face: &Face| match record.origin(face) {
        Origin::Kept(place) | Origin::Cut(place) => {
            removed.iter().position(|&own| own == place).map_or((0, place), |i| (1, i))
        }
        Origin::Offset(place) => (2, place),
        Origin::Edge(place) => (3, place),
        Origin::Node(place) => (4, place),
    };
    let mut directions = Directions::default();
    for (place, edge) in feature.new_edges().filter(|(_, edge)| !record.history.has_made(edge.id())) {
        if let Some(mut faces) = feature.faces_at(place) {
            faces.sort_by_key(|face| rank(face));
            let are_blended = rank(faces[1]).0 > 2;
            directions.set(edge, !are_blended && is_backwards(edge, faces), false);
        }
    }
    let counterclockwise = |ring: &Loop| ring.relisted(&(0..ring.coedges().len()).collect::<Vec<_>>());
    let mut faces = made.faces().iter().map(|face| directions.put_in(face)).collect::<Result<Vec<_>>>()?;
    for face in faces.iter_mut().filter(|face| rank(face).0 >= 2) {
        *face = face.relisted(face.loops().iter().map(counterclockwise).collect(), face.outer());
    }
    faces.sort_by_key(rank);
    let ranking: Ranking = faces.iter().collect();
    Ok(rearranged(made, |faces| {
        let (stay, skin): (Vec<Face>, Vec<Face>) =
            ranking.sorted(faces).into_iter().partition(|face| rank(face).0 == 0);
        quilted(&[stay, quilted(&skin)].concat())
    }))
}

/// The place in the source of the edge whose blend has this edge of the result on its border, if one has.
pub fn blend_at(edge: &Edge, made: &Index, record: &Record) -> Option<usize> {
    made.faces_at(made.place(edge.id())).into_iter().find_map(|face| match record.origin(&made.faces[face]) {
        Origin::Edge(place) => Some(place),
        _ => None,
    })
}

impl Feature<'_> {
    fn new_edges(&self) -> impl Iterator<Item = (usize, &Edge)> {
        let is_new = |edge: &Edge| !edge.is_degenerate() && self.source.find(edge.id()).is_none();
        self.made.edges.iter().enumerate().filter(move |(_, edge)| is_new(edge))
    }

    fn is_old(&self, node: &Node) -> bool {
        self.source.find(node.id()).is_some()
    }

    /// The two faces at an edge of the result, if it has two.
    fn faces_at(&self, place: usize) -> Option<[&Face; 2]> {
        <[usize; 2]>::try_from(self.made.faces_at(place)).ok().map(|places| places.map(|place| &self.made.faces[place]))
    }

    /// The place in the source of the face that one of the result is, or is what is left of.
    fn old_place(&self, face: &Face) -> Option<usize> {
        match self.record.origin(face) {
            Origin::Kept(place) | Origin::Cut(place) => Some(place),
            _ => None,
        }
    }

    /// Whether an edge of a blend runs against EGADS'. A contact curve runs as the blended edge did, and an edge across
    /// the blend runs from the first of that one's faces to the second.
    fn runs_against_blend(&self, place: usize) -> bool {
        let (edge, faces) = (&self.made.edges[place], self.made.faces_at(place));
        let Some(blended) = blend_at(edge, self.made, self.record) else { return false };
        let sides = self.source.faces_at(blended);
        let is_side = |face: usize, side: &usize| self.old_place(&self.made.faces[face]) == Some(*side);
        if faces.iter().any(|&face| sides.iter().any(|side| is_side(face, side))) {
            let (Some(own), Some(old)) = (edge.curve(), self.source.edges[blended].curve()) else { return false };
            let [point, tangent] = own.jet(edge.range().mid());
            let foot = self.source.edges[blended].nearest(point, f64::INFINITY);
            return foot.is_some_and(|(t, _)| old.jet::<2>(t)[1].dot(tangent) < 0.0);
        }
        let side_of = |node: &Node| {
            let around =
                self.made.above(kernel::topo::Class::Node, self.made.place(node.id()), kernel::topo::Class::Face);
            sides.iter().position(|side| around.iter().any(|&face| is_side(face, side)))
        };
        matches!(edge.nodes().each_ref().map(side_of), [Some(1), Some(0) | None] | [None, Some(0)])
    }

    /// The faces of the result at an edge of it.
    fn faces_along(&self, edge: &Edge) -> impl Iterator<Item = &Face> {
        self.made.faces_at(self.made.place(edge.id())).into_iter().map(|place| &self.made.faces[place])
    }

    /// For each side of a corner patch at which a blend ends, the place of the blended edge and of the side; in order.
    fn blends_around(&self, corner: &Loop) -> Vec<(usize, usize)> {
        let blend = |(side, own): (usize, &Coedge)| Some((blend_at(&own.edge, self.made, self.record)?, side));
        let mut blends: Vec<(usize, usize)> = corner.coedges().iter().enumerate().filter_map(blend).collect();
        blends.sort_unstable();
        blends
    }

    /// The first side of the blend of the edge at `place`: the one across its start. But if it is the first of the blends
    /// around a corner patch there, it is its contact with the edge's first face.
    fn first_of_blend(&self, place: usize, coedges: &[Coedge], new: &[usize]) -> Option<usize> {
        let start = self.source.edges[place].nodes()[0].point();
        let across = least_by(new.iter().copied(), |&i| coedges[i].point(0.5).distance(start))?;
        let leads = |face: &Face| {
            matches!(self.record.origin(face), Origin::Node(_))
                && self.blends_around(&face.loops()[0]).first().is_some_and(|first| first.0 == place)
        };
        if !self.faces_along(&coedges[across].edge).any(leads) {
            return Some(across);
        }
        let first_face = self.source.faces_at(place).first().copied();
        let is_contact = |&i: &usize| self.faces_along(&coedges[i].edge).any(|face| self.old_place(face) == first_face);
        new.iter().copied().find(is_contact).or(Some(across))
    }

    /// A trimmed face starts each loop with the first of its edges that was shortened. A corner patch starts with the end
    /// of its second blend, and has its pole before the end of its third.
    fn relisted(&self, face: &Face) -> Face {
        let origin = self.record.origin(face);
        let border = match origin {
            Origin::Kept(_) => return face.clone(),
            Origin::Cut(place) => Some(Border::of(&self.source.faces[place], &self.record.history)),
            _ => None,
        };
        let relisted = |ring: &Loop| {
            let coedges = ring.coedges();
            let new: Vec<usize> =
                (0..coedges.len()).filter(|&i| self.source.find(coedges[i].edge.id()).is_none()).collect();
            if let (Origin::Node(_), 4) = (origin, coedges.len())
                && let Some(pole) = coedges.iter().position(|own| own.edge.is_degenerate())
                && let [(_, first), (_, second), (_, third)] = self.blends_around(ring)[..]
            {
                return ring.relisted(&[second, first, pole, third]);
            }
            let first = match (origin, &border) {
                (Origin::Edge(place), _) => self.first_of_blend(place, coedges, &new),
                (_, Some(border)) => {
                    new.iter().copied().min_by_key(|&i| border.station(&coedges[i]).map_or(usize::MAX, |at| at.coedge))
                }
                _ => new.first().copied(),
            };
            let Some(first) = first else { return ring.clone() };
            let network = Network::of_edges(coedges.iter().map(|coedge| &coedge.edge));
            ring.relisted(&network.spread(first, &mut vec![false; coedges.len()]))
        };
        face.relisted(face.loops().iter().map(relisted).collect(), face.outer())
    }
}
