//! An effective body as an object: whether it is still open, and the handles of its parts, which merges change.

use std::ffi::c_int;

use parking_lot::RwLock;
use rustc_hash::FxHashMap;

use super::classes;
use super::object::{Handle, Links, Value};
use super::types::*;
use kernel::effective::{Effective, EffectiveEdge, EffectiveFace};
use kernel::error::{Kind, Result};
use kernel::topo::{Attributes, Body, BodyKind, Class, Id, Labels, Shape};

pub struct State {
    pub view: Effective,
    /// The tessellation that it was made from, until it is finished.
    pub source: Option<Handle>,
    /// Every part that there has been. The handle of one that is merged away stays, to be refused.
    handles: FxHashMap<Id, Handle>,
    /// The children and senses of the body and of each present part.
    lists: FxHashMap<Id, Links>,
}

/// What the handle of an effective edge, loop, face or shell holds.
pub struct Piece {
    pub class: Class,
    pub mtype: c_int,
    id: Id,
    /// Real topology with the same points.
    pub real: Shape,
}

/// An effective body, or a present part of one.
#[derive(Clone, Copy)]
pub struct Member {
    pub owner: Handle,
    pub state: &'static State,
    pub class: Class,
    pub place: usize,
}

/// The code of an effective class.
pub fn code(class: Class) -> c_int {
    classes::code(class) + EEDGE - EDGE
}

impl State {
    pub fn part(&self, class: Class, place: usize) -> Handle {
        self.handles[&self.view.ids(class)[place]]
    }

    fn piece(&self, class: Class, place: usize) -> Piece {
        let (view, real) = (&self.view, self.view.real_shape(class, place));
        let mtype = match class {
            Class::Edge if view.edges[place].is_degenerate() => DEGENERATE,
            Class::Edge if view.edges[place].is_closed() => ONENODE,
            Class::Edge => TWONODE,
            Class::Face if view.faces[place].is_reversed() => SREVERSE,
            Class::Face => SFORWARD,
            _ => classes::shape_type(&real),
        };
        Piece { class, mtype, id: view.ids(class)[place], real }
    }

    fn list(&self, body: Handle, class: Class, place: usize) -> Links {
        let roles = |count: usize, outer: usize| (0..count).map(|i| if i == outer { SOUTER } else { SINNER }).collect();
        let (view, below) = (&self.view, Class::PARTS[class as usize - 1]);
        let child = |place: usize| if below == Class::Node { body.part(below, place) } else { self.part(below, place) };
        let senses = match (class, view.body.kind()) {
            (Class::Loop, _) => {
                view.ring(place).uses.iter().map(|own| if own.forward { SFORWARD } else { SREVERSE }).collect()
            }
            (Class::Face, _) => roles(view.faces[place].loops.len(), view.faces[place].outer),
            (Class::Body, BodyKind::Solid { shells, outer }) => roles(shells.len(), *outer),
            _ => Vec::new(),
        };
        let children = view.children(class, place).into_iter().map(child).collect();
        Links { reference: (class == Class::Body).then_some(body), children, senses, parts: Vec::new() }
    }
}

impl Member {
    pub fn view(self) -> &'static Effective {
        &self.state.view
    }

    /// The real body.
    pub fn body(self) -> Handle {
        self.owner.links().reference.expect("an effective body has a body")
    }

    pub fn links(self) -> &'static Links {
        &self.state.lists
            [if self.class == Class::Body { &self.view().id } else { &self.view().ids(self.class)[self.place] }]
    }

    pub fn edge(self) -> Option<&'static EffectiveEdge> {
        (self.class == Class::Edge).then(|| &self.view().edges[self.place])
    }

    pub fn face(self) -> Option<&'static EffectiveFace> {
        (self.class == Class::Face).then(|| &self.view().faces[self.place])
    }

    /// The view, once merging has ended.
    pub fn finished(self) -> Result<&'static Effective> {
        ensure!(
            self.state.source.is_none(),
            TessellationState,
            "the effective body is open; EG_finishEBody ends merging"
        );
        Ok(self.view())
    }
}

impl Handle {
    pub fn is_effective(self) -> bool {
        (EEDGE..=EBODY).contains(&self.class())
    }

    pub fn effective_lock(self) -> Result<&'static RwLock<State>> {
        match &self.object().value {
            Value::Effective(lock, _) => Ok(lock),
            _ => Err(self.is_not(Kind::NotTessellation, "an effective body")),
        }
    }

    /// The effective body or part that this is. It is borrowed until that body next changes.
    pub fn member(self) -> Result<Member> {
        let (owner, piece) = match (&self.object().value, self.owner()) {
            (Value::Effective(..), _) => (self, None),
            (Value::EffectivePart(piece), Some(owner)) => (owner, Some(piece)),
            _ => return Err(self.is_not(Kind::NotTopology, "effective topology")),
        };
        // SAFETY: by the contract no other thread changes the object during the call, and this one does so only last.
        let state: &'static State = unsafe { &*owner.effective_lock()?.data_ptr() };
        let Some(piece) = piece else { return Ok(Member { owner, state, class: Class::Body, place: 0 }) };
        let place =
            state.view.find(piece.id).ok_or_else(|| error!(Empty, "a merge has replaced this effective part"))?;
        Ok(Member { owner, state, class: piece.class, place })
    }

    /// The body whose edges and faces a tessellation of this body, or finished effective body, has.
    pub fn meshed_body(self) -> Result<&'static Body> {
        if self.class() == EBODY { self.member()?.finished()?.stand_in() } else { self.body() }
    }

    /// A new effective body of this body. It is open if it has a `source`.
    pub fn publish_effective(self, view: Effective, labels: &Labels, source: Option<Self>) -> Result<Self> {
        let (own, real) = (labels.get(&view.id).cloned().unwrap_or_default(), Shape::Body(view.body.clone()));
        let state = State { view: view.clone(), source, handles: FxHashMap::default(), lists: FxHashMap::default() };
        let made = self.context.create(Value::Effective(Box::new(state.into()), real), own)?;
        made.links.get_or_init(|| Links { reference: Some(self), ..Links::default() });
        made.add_use(source.unwrap_or(self));
        made.revise_effective(view, labels).map(|()| made)
    }

    /// Puts a view in the place of this effective body's. Parts that are new get handles, and their `labels`.
    pub fn revise_effective(self, view: Effective, labels: &Labels) -> Result<()> {
        let (body, mut state) = (self.member()?.body(), self.effective_lock()?.write());
        state.view = view;
        state.lists.clear();
        for class in Class::PARTS.into_iter().skip(1) {
            for (place, id) in state.view.ids(class).to_vec().into_iter().enumerate() {
                if !state.handles.contains_key(&id) {
                    let value = Value::EffectivePart(Box::new(state.piece(class, place)));
                    let part = self.context.create(value, labels.get(&id).cloned().unwrap_or_default())?;
                    self.adopt(part, Some(self));
                    state.handles.insert(id, part);
                }
                let list = state.list(body, class, place);
                state.lists.insert(id, list);
            }
        }
        let (id, list) = (state.view.id, state.list(body, Class::Body, 0));
        state.lists.insert(id, list);
        Ok(())
    }

    /// The attributes that can pass on from an effective body and its parts.
    pub fn effective_labels(self) -> Option<Labels> {
        let state = self.effective_lock().ok()?.read();
        let parts = state.handles.iter().filter(|(id, _)| state.lists.contains_key(id));
        let own = |(&id, handle): (&Id, &Self)| (id, handle.attributes.read().portable());
        let has_any = |(_, own): &(Id, Attributes)| !own.is_empty();
        Some(parts.chain([(&state.view.id, &self)]).map(own).filter(has_any).collect())
    }
}
