//! Shells and bodies.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::{Face, Id, Index, Loop, Shape};
use crate::math::BoxTree;

#[derive(Debug)]
struct ShellData {
    id: Id,
    faces: Vec<Face>,
    tree: OnceLock<(BoxTree, f64)>,
}

/// Faces that belong together.
#[derive(Clone, Debug)]
pub struct Shell(Arc<ShellData>);

impl Shell {
    pub fn new(faces: Vec<Face>) -> Self {
        Self::with_id(Id::fresh(), faces)
    }

    pub fn with_id(id: Id, faces: Vec<Face>) -> Self {
        Self(Arc::new(ShellData { id, faces, tree: OnceLock::new() }))
    }

    pub fn id(&self) -> Id {
        self.0.id
    }

    pub fn faces(&self) -> &[Face] {
        &self.0.faces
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

#[derive(Clone, Debug)]
pub enum BodyKind {
    Wire(Loop),
    Face(Face),
    Sheet(Vec<Shell>),
    /// Closed shells whose normals point out of the material. All but the one at `outer` are voids.
    Solid {
        shells: Vec<Shell>,
        outer: usize,
    },
}

#[derive(Debug)]
struct BodyData {
    id: Id,
    kind: BodyKind,
    index: OnceLock<Index>,
}

#[derive(Clone, Debug)]
pub struct Body(Arc<BodyData>);

impl From<BodyKind> for Body {
    fn from(kind: BodyKind) -> Self {
        Self::with_id(Id::fresh(), kind)
    }
}

impl Body {
    pub fn with_id(id: Id, kind: BodyKind) -> Self {
        Self(Arc::new(BodyData { id, kind, index: OnceLock::new() }))
    }

    /// The solid within one shell that is closed and faces outward.
    pub fn solid(shell: Shell) -> Self {
        BodyKind::Solid { shells: vec![shell], outer: 0 }.into()
    }

    /// A body whose parts are numbered as in `index`, which has them all, rather than in the order of its topology.
    pub fn numbered(kind: BodyKind, index: Index) -> Self {
        Self(Arc::new(BodyData { id: Id::fresh(), kind, index: index.into() }))
    }

    pub fn sheet(faces: Vec<Face>) -> Self {
        BodyKind::Sheet(vec![Shell::new(faces)]).into()
    }

    pub fn id(&self) -> Id {
        self.0.id
    }

    pub fn kind(&self) -> &BodyKind {
        &self.0.kind
    }

    pub fn is_solid(&self) -> bool {
        matches!(self.kind(), BodyKind::Solid { .. })
    }

    pub fn is_wire(&self) -> bool {
        matches!(self.kind(), BodyKind::Wire(_))
    }

    /// Wires, face bodies, sheets and solids are listed in this order in a model.
    pub fn rank(&self) -> usize {
        match self.kind() {
            BodyKind::Wire(_) => 0,
            BodyKind::Face(_) => 1,
            BodyKind::Sheet(_) => 2,
            BodyKind::Solid { .. } => 3,
        }
    }

    pub fn shells(&self) -> &[Shell] {
        match self.kind() {
            BodyKind::Sheet(shells) | BodyKind::Solid { shells, .. } => shells,
            _ => &[],
        }
    }

    /// The numbering of the body's parts.
    pub fn index(&self) -> &Index {
        self.0.index.get_or_init(|| Index::of(&Shape::Body(self.clone())))
    }

    pub fn faces(&self) -> &[Face] {
        &self.index().faces
    }
}
