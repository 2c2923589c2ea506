//! What an IRIT handle points to, and who owns it.
//!
//! A handle is a slot of the slab, so any pointer can be checked without a lock. Handles form trees, as IRIT's structs
//! do: a node has a `next`, attributes, and parts. A part that is an object stands alone, and any other heads a chain.
//! A part has its holder as `parent`, and cannot be freed or given away until it is taken out.

use std::any::Any;
use std::cell::{Cell, RefCell, UnsafeCell};
use std::ffi::{CStr, c_void};
use std::ptr::{NonNull, null_mut};
use std::sync::atomic::{AtomicU32, AtomicU64, Ordering};

use super::pointers::Opaque;
use crate::capi::types::{IPAttributeStruct, IPObjectStruct};
use handles::slab;
use kernel::error::Result;

/// What stands where an `ego` has its magic number.
const LIVE: u32 = u32::from_be_bytes(*b"IRIT");
const FREED: u32 = u32::from_be_bytes(*b"irit");

#[repr(C)]
struct Slot {
    magic: AtomicU32,
    record: *mut Record,
}

pub struct Record {
    pub kind: &'static CStr,
    /// Tells it from others that have had its address.
    pub serial: u64,
    /// May be stale, since a chain's members are freed one by one.
    next: Cell<*mut c_void>,
    /// Whether it is the `next` of another.
    is_linked: Cell<bool>,
    parent: Cell<Option<Node>>,
    /// Callers get this field's address.
    pub attributes: Cell<*mut IPAttributeStruct>,
    parts: RefCell<Vec<Option<Node>>>,
    state: UnsafeCell<Box<dyn Any>>,
}

/// A live handle. By the contract in `handles`, no thread changes or frees it while another uses it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Node(NonNull<Slot>);

impl std::ops::Deref for Node {
    type Target = Record;

    fn deref(&self) -> &Record {
        // SAFETY: a live slot owns its record.
        unsafe { &*self.0.as_ref().record }
    }
}

fn magic(pointer: *const c_void) -> Option<u32> {
    // SAFETY: the slab is never given back, and every slot starts with a magic number.
    slab::holds(pointer.cast()).then(|| unsafe { (*pointer.cast::<Slot>()).magic.load(Ordering::Acquire) })
}

impl Node {
    pub fn new<T: Opaque>(state: T::State) -> Result<Self> {
        static SERIAL: AtomicU64 = AtomicU64::new(1);
        let slot = slab::take()?.cast::<Slot>();
        let record = Record {
            kind: T::NAME,
            serial: SERIAL.fetch_add(1, Ordering::Relaxed),
            next: Cell::new(null_mut()),
            is_linked: Cell::new(false),
            parent: Cell::new(None),
            attributes: Cell::new(null_mut()),
            parts: RefCell::default(),
            state: UnsafeCell::new(Box::new(state)),
        };
        // SAFETY: the slot is ours alone, and larger than a `Slot`.
        unsafe {
            (*slot.as_ptr()).record = Box::into_raw(Box::new(record));
            slot.as_ref().magic.store(LIVE, Ordering::Release);
        }
        Ok(Self(slot))
    }

    /// The node that a pointer is, if it is one.
    pub fn find(pointer: *const c_void) -> Option<Self> {
        NonNull::new(pointer.cast_mut().cast()).filter(|_| magic(pointer) == Some(LIVE)).map(Self)
    }

    /// A handle of any kind.
    pub fn any(pointer: *const c_void) -> Result<Self> {
        Self::find(pointer).ok_or_else(|| match magic(pointer) {
            _ if pointer.is_null() => error!(NullObject, "a handle is NULL"),
            Some(FREED) => error!(Empty, "the handle {pointer:p} has been freed"),
            _ => error!(NotObject, "{pointer:p} is not one of IRIT's handles"),
        })
    }

    pub fn of_kind(pointer: *const c_void, kind: &CStr) -> Result<Self> {
        let node = Self::any(pointer).map_err(|error| error.within(kind.to_string_lossy()))?;
        ensure!(node.kind == kind, NotObject, "the handle's type is {:?}, not {kind:?}", node.kind);
        Ok(node)
    }

    pub fn is<T: Opaque>(self) -> bool {
        self.kind == T::NAME
    }

    pub fn pointer<T>(self) -> *mut T {
        self.0.as_ptr().cast()
    }

    pub fn pointer_or_null<T>(node: Option<Self>) -> *mut T {
        node.map_or(null_mut(), Self::pointer)
    }

    /// Its state, if that is an `S`. It lasts until the node is freed or made new, both of which are unsafe.
    pub fn state<'a, S: Any>(self) -> Option<&'a S> {
        // SAFETY: by the contract, nothing changes it meanwhile.
        unsafe { (*self.state.get()).downcast_ref() }
    }

    pub unsafe fn state_mut<'a, S: Any>(self) -> Option<&'a mut S> {
        (*self.state.get()).downcast_mut()
    }

    /// A copy of the list of its parts.
    pub fn parts(self) -> Vec<Option<Self>> {
        self.parts.borrow().clone()
    }

    pub fn part_count(self) -> usize {
        self.parts.borrow().len()
    }

    pub fn part(self, index: usize) -> Option<Self> {
        self.parts.borrow().get(index).copied().flatten()
    }

    pub fn next(self) -> Result<Option<Self>> {
        let next = (!self.next.get().is_null()).then(|| Self::of_kind(self.next.get(), self.kind));
        next.transpose().map_err(|error| error.within("the next in a chain"))
    }

    /// It and those that follow, up to NULL or back to itself.
    pub fn chain(self) -> Result<Vec<Self>> {
        let (mut all, mut last) = (vec![self], self);
        while let Some(next) = last.next()?.filter(|&next| next != self) {
            ensure!(next != all[all.len() / 2], Topology, "a chain runs in a circle that misses its head");
            all.push(next);
            last = next;
        }
        Ok(all)
    }

    /// What goes with it when it is a part.
    fn as_part(self) -> Result<Vec<Self>> {
        if self.is::<IPObjectStruct>() { Ok(vec![self]) } else { self.chain() }
    }

    pub fn require_loose(nodes: &[Self]) -> Result<()> {
        let held = nodes.iter().find(|node| node.parent.get().is_some());
        held.map_or(Ok(()), |node| {
            Err(error!(Reference, "the {:?} is part of another handle, which owns it", node.kind))
        })
    }

    /// The node that it is a part of.
    pub fn holder(self) -> Option<Self> {
        self.parent.get()
    }

    /// Whether nothing else has it, as a part or as its next.
    pub fn is_root(self) -> bool {
        self.parent.get().is_none() && !self.is_linked.get()
    }

    /// Makes `holder` the parent of some nodes. A node that is its own holder is owned from outside the trees.
    pub fn hold(nodes: &[Self], holder: Option<Self>) {
        nodes.iter().for_each(|node| node.parent.set(holder));
    }

    /// Sets what follows it. In a chain that is a part, the holder gives up the old followers and takes the new.
    pub fn set_next(self, next: Option<Self>) -> Result<()> {
        let old = self.next().unwrap_or(None);
        if let Some(holder) = self.parent.get().filter(|_| !self.is::<IPObjectStruct>()) {
            let heads = holder.parts.borrow();
            let followers = |from: Option<Self>| -> Result<Vec<Self>> {
                let all = from.map_or(Ok(Vec::new()), Self::chain)?.into_iter();
                Ok(all.take_while(|&node| node != self && !heads.contains(&Some(node))).collect())
            };
            let (before, after) = (followers(old)?, followers(next)?);
            let joins = next.is_some_and(|next| next != self && heads.contains(&Some(next)) && after.is_empty());
            Self::hold(&before, None);
            let is_circle = joins && next.is_some_and(|head| head.chain().is_ok_and(|all| all.contains(&self)));
            let is_closed = next.is_none() || is_circle || after.last().is_some_and(|last| last.next.get().is_null());
            if let Err(error) = Self::require_loose(&after).and(match is_closed {
                true => Ok(()),
                false => Err(error!(Reference, "the chain would run into one that another handle owns")),
            }) {
                Self::hold(&before, Some(holder));
                return Err(error);
            }
            Self::hold(&after, Some(holder));
        } else if !self.is::<IPObjectStruct>() {
            Self::require_loose(next.as_slice())?;
        }
        old.inspect(|old| old.is_linked.set(false));
        next.inspect(|next| next.is_linked.set(true));
        self.next.set(Self::pointer_or_null(next));
        Ok(())
    }

    /// Chains new nodes, and gives the first.
    pub fn link(nodes: &[Self]) -> Option<Self> {
        for pair in nodes.windows(2) {
            pair[0].next.set(pair[1].pointer());
            pair[1].is_linked.set(true);
        }
        nodes.first().copied()
    }

    /// Takes over a part, and gives back the one that was in its place. The list of parts grows as needed.
    pub fn swap_part(self, index: usize, part: Option<Self>) -> Result<Option<Self>> {
        let new = part.map_or(Ok(Vec::new()), Self::as_part)?;
        Self::require_loose(&new)?;
        let mut above = std::iter::successors(Some(self), |node| node.parent.get().filter(|parent| parent != node));
        ensure!(!above.any(|node| Some(node) == part), Reference, "an object cannot hold itself");
        let old = self.part(index);
        Self::hold(&old.map_or(Ok(Vec::new()), Self::as_part)?, None);
        Self::hold(&new, Some(self));
        let (count, mut parts) = (self.part_count(), self.parts.borrow_mut());
        parts.resize(count.max(index + 1), None);
        parts[index] = part;
        Ok(old)
    }

    pub fn push_part(self, part: Option<Self>) -> Result<()> {
        self.swap_part(self.part_count(), part).map(drop)
    }

    /// Takes a part out, and closes the gap.
    pub fn remove_part(self, index: usize) -> Result<Option<Self>> {
        let old = self.swap_part(index, None)?;
        self.parts.borrow_mut().remove(index);
        Ok(old)
    }

    pub fn attribute_node(self) -> Option<Self> {
        Self::find(self.attributes.get().cast()).filter(|node| node.is::<IPAttributeStruct>())
    }

    /// Takes the state, parts and attributes of a new node of its kind, and frees its own. Its place stays the same.
    /// It is unsafe as [`Node::free`] is, for the old state and parts.
    pub unsafe fn become_new(self, new: Self) -> Result<()> {
        std::ptr::swap(self.state.get(), new.state.get());
        self.parts.swap(&new.parts);
        self.attributes.swap(&new.attributes);
        for part in self.parts().iter().flatten().chain(&self.attribute_node()) {
            Self::hold(&part.as_part()?, Some(self));
        }
        Self::destroy(vec![new]);
        Ok(())
    }

    /// Frees nodes that no other holds, with all that they hold. Those that follow them stay.
    ///
    /// # Safety
    ///
    /// None of those nodes, and no state that one has lent, is used afterwards.
    pub unsafe fn free(nodes: Vec<Self>) -> Result<()> {
        Self::require_loose(&nodes).map(|()| Self::destroy(nodes))
    }

    pub(super) unsafe fn destroy(mut pending: Vec<Self>) {
        let mut slots = Vec::new();
        while let Some(node) = pending.pop() {
            if Self::find(node.pointer()).is_none() {
                continue;
            }
            pending.extend(node.parts().iter().flatten().flat_map(|part| part.as_part().unwrap_or_default()));
            pending.extend(node.attribute_node());
            Self::find(node.next.get()).inspect(|next| next.is_linked.set(false));
            // SAFETY: the slot is live, and is marked as freed before its record goes.
            unsafe {
                node.0.as_ref().magic.store(FREED, Ordering::Release);
                drop(Box::from_raw(node.0.as_ref().record));
            }
            slots.push(node.0.cast());
        }
        slab::give_back(slots);
    }
}
