//! Bodies.

use std::sync::{Arc, OnceLock};

use parking_lot::Mutex;

use super::{Copier, Face, Id, Index, Loop, Shape, Shell};
use crate::math::Transform;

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
    /// It is not set in a copy that has been put off, which has the solid to be copied instead.
    kind: OnceLock<BodyKind>,
    original: Mutex<Option<Body>>,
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
        Self(Arc::new(BodyData { id, kind: kind.into(), original: None.into(), index: OnceLock::new() }))
    }

    /// The solid within one shell that is closed and faces outward.
    pub fn solid(shell: Shell) -> Self {
        BodyKind::Solid { shells: vec![shell], outer: 0 }.into()
    }

    /// A body whose parts are numbered as in `index`, which has them all, rather than in the order of its topology.
    pub fn numbered(kind: BodyKind, index: Index) -> Self {
        Self(Arc::new(BodyData { id: Id::fresh(), kind: kind.into(), original: None.into(), index: index.into() }))
    }

    pub fn sheet(faces: Vec<Face>) -> Self {
        BodyKind::Sheet(vec![Shell::new(faces)]).into()
    }

    pub fn id(&self) -> Id {
        self.0.id
    }

    pub fn kind(&self) -> &BodyKind {
        self.0.kind.get_or_init(|| {
            let original = self.0.original.lock().clone().expect("a body has a kind or an original");
            let copy = Copier::new(Transform::IDENTITY).body(&original).expect("a copy in place fits nothing");
            *self.0.original.lock() = None;
            copy.kind().clone()
        })
    }

    /// The body that has this one's shape: itself, or what it is still to be copied from.
    fn source(&self) -> Self {
        self.0.original.lock().clone().unwrap_or_else(|| self.clone())
    }

    /// The number of faces of a solid that has no voids. It takes no work.
    pub fn plain_solid_size(&self) -> Option<usize> {
        match self.source().kind() {
            BodyKind::Solid { shells, .. } if shells.len() == 1 => Some(shells[0].face_count()),
            _ => None,
        }
    }

    /// A copy of a solid whose parts are made, with their new ids, only when they are first asked for.
    pub fn deferred_copy(&self) -> Self {
        assert!(self.is_solid());
        let (id, original) = (Id::fresh(), Some(self.source()).into());
        Self(Arc::new(BodyData { id, kind: OnceLock::new(), original, index: OnceLock::new() }))
    }

    /// Lets a copy that was put off take over the parts of its original, if nothing else has that any more.
    pub(super) fn succeed_original(&self) {
        let alone = self.0.original.lock().clone().filter(|original| Arc::strong_count(&original.0) == 2);
        if let Some(original) = alone {
            self.0.kind.get_or_init(|| original.kind().clone());
            *self.0.original.lock() = None;
        }
    }

    pub fn is_solid(&self) -> bool {
        self.rank() == 3
    }

    pub fn is_wire(&self) -> bool {
        self.rank() == 0
    }

    /// Wires, face bodies, sheets and solids are listed in this order in a model.
    pub fn rank(&self) -> usize {
        match self.0.kind.get() {
            Some(BodyKind::Wire(_)) => 0,
            Some(BodyKind::Face(_)) => 1,
            Some(BodyKind::Sheet(_)) => 2,
            Some(BodyKind::Solid { .. }) | None => 3,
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
