//! The part of a large solid that is near an edit, and the solid with that part replaced.
//!
//! An operation works on the excerpt as it would on a whole body, and so costs what it touches. If its result fits the
//! rim that the excerpt left, and hangs together, it is put back into the solid's shared trees. Anything else, such as a
//! cut that parts the solid, shows only in the whole, and the operation must then be given that.

use rustc_hash::{FxHashMap, FxHashSet};

use super::shell::surroundings;
use super::{Body, Face, History, Id, Labels, Shell, orient};
use crate::math::Aabb;

pub struct Excerpt {
    pub whole: Body,
    /// An open shell of the faces that are near, each without its holes that are not. It starts with the solid's first
    /// face, wherever that is, and all its parts have their ids and their order in the solid.
    pub shell: Shell,
    /// The same faces with all their holes.
    originals: Vec<Face>,
    regions: Vec<Aabb>,
}

/// Where the holes of a changed face come, among those that the excerpt was without.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum HoleOrder {
    InPlace,
    /// All are put in Z order if the face has gained an edge that is no piece of an old one.
    SortedIfCut,
}

/// How the faces in a list use an edge.
#[derive(Clone, Copy, Default)]
struct Uses {
    count: usize,
    /// Those that run with it, less those that run against it.
    balance: i32,
}

fn uses<'a>(faces: impl IntoIterator<Item = &'a Face>) -> FxHashMap<Id, Uses> {
    let mut found: FxHashMap<Id, Uses> = FxHashMap::default();
    for face in faces {
        for coedge in face.coedges().filter(|coedge| !coedge.edge.is_degenerate()) {
            let own = found.entry(coedge.edge.id()).or_default();
            (own.count, own.balance) = (own.count + 1, own.balance + if face.runs_forward(coedge) { 1 } else { -1 });
        }
    }
    found
}

/// Whether new faces have just the rim that the old ones had, and no edge with other than two faces.
fn fills<'a>(old: impl IntoIterator<Item = &'a Face>, new: &[Face]) -> bool {
    let (mut rim, new) = (uses(old), uses(new));
    rim.retain(|_, own| own.balance != 0);
    let fits = |(id, own): (&Id, &Uses)| match rim.get(id) {
        Some(old) => own.count == 1 && own.balance == old.balance,
        None => own.count == 2 && own.balance == 0,
    };
    rim.keys().all(|id| new.contains_key(id)) && new.iter().all(fits)
}

impl Excerpt {
    /// A solid with fewer faces is as quick to work on whole.
    pub const FEWEST_FACES: usize = 16;

    /// The faces that may touch some regions. `None` unless the body is a solid with no voids, and most of it is left.
    pub fn new(body: &Body, regions: Vec<Aabb>) -> Option<Self> {
        let size = body.plain_solid_size().filter(|&size| size >= Self::FEWEST_FACES.max(4 * regions.len()))?;
        body.succeed_original();
        let (shell, all) = (&body.shells()[0], Aabb::around(regions.iter().copied()));
        let is_near = |bounds: &Aabb| bounds.overlaps(&all) && regions.iter().any(|region| region.overlaps(bounds));
        let near = Some(shell.shared().search(is_near)).filter(|near| 2 * near.len() <= size)?;
        let originals = shell.in_order(near);
        let shell = Shell::new(originals.iter().map(|face| face.listed_part_where(is_near)).collect());
        Some(Self { whole: body.clone(), shell, originals, regions })
    }

    /// Whether a box is within one of the regions, so that the excerpt has all that may touch it.
    pub fn covers(&self, bounds: &Aabb) -> bool {
        self.regions.iter().any(|region| region.holds(bounds))
    }

    /// The solid with the faces of `edited` for those of the excerpt, numbered breadth first from the first of them.
    /// `None` if they do not fit.
    pub fn restored(&self, edited: &Body, history: &History, order: HoleOrder) -> Option<Body> {
        let ([shell], parts) = (edited.shells(), self.shell.faces()) else { return None };
        let [old, new]: [FxHashSet<Id>; 2] = [parts, shell.faces()].map(|faces| faces.iter().map(Face::id).collect());
        let gone: Vec<usize> = (0..parts.len()).filter(|&place| !new.contains(&parts[place].id())).collect();
        let mut fresh: Vec<Face> = shell.faces().iter().filter(|face| !old.contains(&face.id())).cloned().collect();
        // Every face that is left had a way to one that has gone. So if the new ones hang together, the shell does.
        let fits = fills(gone.iter().map(|&place| &parts[place]), &fresh) && orient::connected(&fresh).len() == 1;
        (fits && !gone.is_empty()).then_some(())?;
        let (mut tree, boxes) = (self.whole.shells()[0].shared().clone(), fresh.iter().map(surroundings));
        let boxes: Vec<Aabb> = boxes.collect();
        for (whole, part) in gone.into_iter().map(|place| (&self.originals[place], &parts[place])) {
            tree.remove(whole.hull(), |face| face.id() == whole.id());
            if part.loop_count() < whole.loop_count() {
                let heir = self.heir(part, &fresh, history)?;
                let in_place = order == HoleOrder::InPlace || !is_cut(part, &fresh[heir], history);
                let is_alike = (part.loop_count(), part.outer()) == (fresh[heir].loop_count(), fresh[heir].outer());
                fresh[heir] = (is_alike || !in_place).then(|| fresh[heir].with_holes_of(whole, part, in_place))?;
            }
        }
        let first = fresh.iter().chain(&self.originals).find(|face| face.id() == shell.faces()[0].id())?.clone();
        boxes.into_iter().zip(fresh).for_each(|(bounds, face)| tree.insert(bounds, face));
        Some(Body::solid(Shell::from_tree(tree, first)))
    }

    /// The place among new faces of the one piece of an old one that reaches out to its far holes.
    fn heir(&self, old: &Face, fresh: &[Face], history: &History) -> Option<usize> {
        let is_heir = |face: &Face| history.sources(face.id())[0] == old.id() && !self.covers(&face.hull());
        let mut heirs = (0..fresh.len()).filter(|&place| is_heir(&fresh[place]));
        heirs.next().filter(|_| heirs.next().is_none())
    }

    /// Of the attributes of the solid and its parts, those of the parts that are not in the excerpt.
    pub fn labels_beyond(&self, mut labels: Labels) -> Labels {
        if !labels.is_empty() {
            let (index, own) =
                (super::Index::of_faces(self.shell.faces()), [self.whole.id(), self.whole.shells()[0].id()]);
            labels.retain(|id, _| index.find(*id).is_none() && !own.contains(id));
        }
        labels
    }
}

/// Whether a piece of a face has an edge that is no piece of one of that face's.
fn is_cut(old: &Face, piece: &Face, history: &History) -> bool {
    let border: FxHashSet<Id> = old.coedges().map(|coedge| coedge.edge.id()).collect();
    piece.coedges().any(|coedge| !history.sources(coedge.edge.id()).iter().any(|source| border.contains(source)))
}
