//! Bodies from the walls that a feature has chosen, with no trace of the cuts that came to nothing.

use rustc_hash::FxHashMap;

use super::verify;
use crate::error::Result;
use crate::model::boolean::{self, Cells, Layer};
use crate::model::unify::{join_edges, merge_faces, without_slits};
use crate::topo::{Body, Class, Edge, Face, History, Id, Loop, Node, Shell, orient};

/// The solids that the `kept` layers bound; or, unless they `are_closed`, their sheet.
///
/// `kin` gives, for the parent of a layer, a number that it shares with those that it is one face with, as an extension is
/// with its face.
pub fn bodies(
    source: &Body,
    are_closed: bool,
    cells: &Cells,
    kept: &[&Layer],
    kin: impl Fn(usize) -> usize,
    history: &mut History,
) -> Result<Vec<Body>> {
    let index = source.index();
    let faces = on_common_surfaces(kept, &kin, history);
    let merged = merge_faces(&faces, &|a, b| kin(kept[a].parent) == kin(kept[b].parent), history);
    let mut uses: FxHashMap<Id, usize> = FxHashMap::default();
    merged.iter().flat_map(Face::coedges).for_each(|coedge| *uses.entry(coedge.edge.id()).or_default() += 1);
    let may_go = |edge: &Edge| uses[&edge.id()] == 2 && index.find(edge.id()).is_none();
    let faces: Vec<Face> = merged.iter().map(|face| without_slits(face, may_go, history)).collect();
    let bodies = match are_closed {
        true => boolean::solids(faces, Vec::new())?,
        false => {
            vec![crate::topo::BodyKind::Sheet(orient::connected(&faces).into_iter().map(Shell::new).collect()).into()]
        }
    };
    let tidied = |body: Body| {
        // A node that had just two edges to begin with is there by design.
        let was_plain = |node: &Node| {
            let mut olds = history.sources(node.id()).into_iter().filter_map(|old| index.find(old));
            olds.any(|place| index.above(Class::Node, place, Class::Edge).len() <= 2)
        };
        let staying: Vec<bool> =
            body.index().nodes.iter().map(|node| index.find(node.id()).is_some() || was_plain(node)).collect();
        let joined = join_edges(&body, &|node| !staying[body.index().place(node.id())], history)?;
        if !cells.failures.is_empty() {
            verify::require_untangled(&joined, source).map_err(|error| cells.cause(error))?;
        }
        boolean::checked(joined, [std::slice::from_ref(source), &[]], &cells.sections, history)
    };
    bodies.into_iter().map(tidied).collect()
}

/// The layers' faces. Those of one kin are put on the surface of the last, which a spline's extension has carried on.
fn on_common_surfaces(kept: &[&Layer], kin: impl Fn(usize) -> usize, history: &mut History) -> Vec<Face> {
    let lasts: FxHashMap<usize, &Layer> = kept.iter().map(|&layer| (kin(layer.parent), layer)).collect();
    let relaid = |layer: &&Layer| {
        let (face, surface) = (&layer.face, lasts[&kin(layer.parent)].face.surface());
        if surface.is_analytic() || surface.bare().address() == face.surface().bare().address() {
            return face.clone();
        }
        let loops = face.loops().iter().map(|ring| Loop::on(surface, ring.coedges().to_vec())).collect();
        let made = Face::from_parts(surface.clone(), loops, face.outer(), face.is_reversed(), face.tolerance());
        history.record(made.id(), face.id());
        made
    };
    kept.iter().map(relaid).collect()
}
