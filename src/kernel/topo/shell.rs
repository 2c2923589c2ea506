//! Shells.
//!
//! A shell has its faces as a list, or in a tree of boxes that it shares with the shell that it was edited from. Each
//! form is made from the other on first use, so a run of edits never lists the faces that it leaves alone.

use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};

use super::order::breadth_first;
use super::{Edge, Face, Id, Loop};
use crate::math::{Aabb, BoxTree, SharedTree};

#[derive(Debug)]
struct ShellData {
    id: Id,
    first: Option<Face>,
    list: OnceLock<Vec<Face>>,
    shared: OnceLock<SharedTree<Face>>,
    tree: OnceLock<(BoxTree, f64)>,
}

/// Faces that belong together.
#[derive(Clone, Debug)]
pub struct Shell(Arc<ShellData>);

/// A box around all that may touch a face.
pub(super) fn surroundings(face: &Face) -> Aabb {
    face.hull().grown(face.loops().iter().map(Loop::berth).fold(face.tolerance(), f64::max))
}

impl Shell {
    pub fn new(faces: Vec<Face>) -> Self {
        Self::with_id(Id::fresh(), faces)
    }

    pub fn with_id(id: Id, faces: Vec<Face>) -> Self {
        let (first, shared, tree) = (faces.first().cloned(), OnceLock::new(), OnceLock::new());
        Self(Arc::new(ShellData { id, first, list: faces.into(), shared, tree }))
    }

    /// The shell of the faces in a tree, which are numbered breadth first from one of them.
    pub(super) fn from_tree(faces: SharedTree<Face>, first: Face) -> Self {
        let (id, list, tree) = (Id::fresh(), OnceLock::new(), OnceLock::new());
        Self(Arc::new(ShellData { id, first: Some(first), list, shared: faces.into(), tree }))
    }

    pub fn id(&self) -> Id {
        self.0.id
    }

    pub fn faces(&self) -> &[Face] {
        self.0.list.get_or_init(|| {
            let others = self.shared().search(|_| true).into_iter().filter(|face| !self.starts_with(face));
            breadth_first(&self.0.first.iter().chain(others).collect::<Vec<_>>())
        })
    }

    /// It does not list them.
    pub fn face_count(&self) -> usize {
        self.0.list.get().map_or_else(|| self.shared().count(), Vec::len)
    }

    pub(super) fn first(&self) -> Option<&Face> {
        self.0.first.as_ref()
    }

    fn starts_with(&self, face: &Face) -> bool {
        self.first().is_some_and(|first| first.address() == face.address())
    }

    /// The faces, each in the box of its [`surroundings`].
    pub(super) fn shared(&self) -> &SharedTree<Face> {
        self.0
            .shared
            .get_or_init(|| SharedTree::new(self.faces().iter().map(|face| (surroundings(face), face.clone()))))
    }

    /// That tree, if it is there and the shell's own [`Shell::tree`] is not.
    pub(super) fn shared_if_cheaper(&self) -> Option<&SharedTree<Face>> {
        self.0.shared.get().filter(|_| self.0.tree.get().is_none())
    }

    /// The first face and some others, in the order of the shell.
    pub(super) fn in_order(&self, mut others: Vec<&Face>) -> Vec<Face> {
        others.retain(|face| !self.starts_with(face));
        let mut found: Vec<Face> = self.0.first.iter().cloned().collect();
        // The neighbours of the first come next. If that leaves no more than one, the shell need not be listed.
        if let Some(first) = self.first().filter(|first| self.0.list.get().is_none() && first.outer() == 0) {
            for edge in first.outer_loop().listed().map(|coedge| &coedge.edge) {
                found.extend(others.extract_if(.., |face| has_edge(face, edge)).cloned());
            }
        }
        if others.len() <= 1 {
            return found.into_iter().chain(others.into_iter().cloned()).collect();
        }
        let wanted: FxHashSet<usize> = found.iter().chain(others).map(Face::address).collect();
        self.faces().iter().filter(|face| wanted.contains(&face.address())).cloned().collect()
    }

    /// A box around the faces that is quick to find.
    pub fn hull(&self) -> Aabb {
        self.0.shared.get().map_or_else(|| Aabb::around(self.faces().iter().map(Face::hull)), SharedTree::bounds)
    }

    /// The same shell with every face turned over.
    pub fn flipped(&self) -> Self {
        Self::with_id(self.id(), self.faces().iter().map(Face::flipped).collect())
    }

    /// Whether every edge that is not degenerate is used an even number of times: twice, but where a solid touches
    /// itself.
    pub fn is_closed(&self) -> bool {
        let mut is_odd = FxHashMap::default();
        for coedge in self.faces().iter().flat_map(Face::coedges).filter(|coedge| !coedge.edge.is_degenerate()) {
            *is_odd.entry(coedge.edge.id()).or_insert(false) ^= true;
        }
        !is_odd.values().any(|&odd| odd)
    }

    /// A tree of the faces' hulls, and the largest tolerance of a face or edge when it was built.
    pub fn tree(&self) -> (&BoxTree, f64) {
        let (tree, loosest) = self.0.tree.get_or_init(|| {
            (
                BoxTree::new(self.faces().iter().map(Face::hull)),
                self.faces().iter().map(Face::loosest).fold(0.0, f64::max),
            )
        });
        (tree, *loosest)
    }
}

fn has_edge(face: &Face, edge: &Edge) -> bool {
    let bounds = edge.bounds();
    face.hull().overlaps(&bounds) && face.part_where(|hole| hole.holds(&bounds)).uses(edge).next().is_some()
}
