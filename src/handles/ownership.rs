//! The life of an object: how it is made, what owns and uses it, and when it may be deleted.

use std::ffi::c_int;
use std::ptr::null_mut;

use super::classes;
use super::context::Context;
use super::object::{Handle, Links, Object, Value};
use super::slab::{self, Slot};
use super::types::*;
use kernel::error::Result;
use kernel::topo::Attributes;

#[derive(Default)]
pub struct Ties {
    /// The object that this one is deleted with; none if it is the caller's.
    owner: Option<Handle>,
    owned: Vec<Handle>,
    /// The objects that cannot be deleted before this one, once for each use.
    uses: Vec<Handle>,
    users: usize,
}

/// Fills a slot. A context is its own context.
fn occupy(context: Option<Handle>, value: Value, mut attributes: Attributes) -> Result<Handle> {
    let inherited_unit = super::units::bequeath(&value, &mut attributes);
    let (handle, (oclass, mtype)) = (Handle(slab::take()?), classes::of(&value));
    let (links, pending, ties) = Default::default();
    let object = Box::new(Object {
        value,
        context: context.unwrap_or(handle),
        attributes: attributes.into(),
        has_edited_parts: false.into(),
        links,
        pending,
        ties,
        rates: None.into(),
        velocities: Default::default(),
        inherited_unit,
    });
    let object = Box::into_raw(object);
    let header = egObject {
        magicnumber: MAGIC,
        oclass: oclass as i16,
        mtype: mtype as i16,
        attrs: null_mut(),
        blind: object.cast(),
        topObj: super::object::ego_of(context),
        tref: null_mut(),
        prev: null_mut(),
        next: null_mut(),
    };
    // SAFETY: the slot is ours alone.
    unsafe { handle.0.cast().write(Slot { header, object }) };
    Ok(handle)
}

impl Handle {
    pub fn open() -> Result<Self> {
        occupy(None, Value::Context(Box::new(Context::new())), Attributes::default())
    }

    /// A new object of the caller's, at the end of this context's list. It has no links yet.
    pub fn create(self, value: Value, attributes: Attributes) -> Result<Self> {
        let handle = occupy(Some(self), value, attributes)?;
        self.settings().objects_made.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
        let mut last = self.settings().last.lock();
        let before = last.replace(handle).unwrap_or(self);
        // SAFETY: both are live slots, and the list's lock is held.
        unsafe { ((*before.ego()).next, (*handle.ego()).prev) = (handle.ego(), before.ego()) };
        Ok(handle)
    }

    /// A new object of the caller's that refers to, and so uses, the caller's own handles.
    pub fn create_using(self, value: Value, links: Links) -> Result<Self> {
        let handle = self.create(value, Attributes::default())?;
        links.reference.iter().chain(&links.children).for_each(|&used| handle.add_use(used));
        handle.links.get_or_init(|| links);
        Ok(handle)
    }

    pub fn add_use(self, used: Self) {
        used.ties.lock().users += 1;
        self.ties.lock().uses.push(used);
    }

    pub fn drop_use(self, used: Self) {
        let mut ties = self.ties.lock();
        if let Some(place) = ties.uses.iter().position(|&own| own == used) {
            ties.uses.swap_remove(place).ties.lock().users -= 1;
        }
    }

    /// Makes `part` go with this object. `top` is what its header is to name, if that changes.
    pub fn adopt(self, part: Self, top: Option<Self>) {
        part.ties.lock().owner = Some(self);
        self.ties.lock().owned.push(part);
        if let Some(top) = top {
            // SAFETY: the part is new, so no other thread has it.
            unsafe { (*part.ego()).topObj = top.ego() };
        }
    }

    /// Sets a new object's type, where that depends on more than its value.
    pub fn set_type(self, mtype: i16) {
        // SAFETY: the object is new, so no other thread has it.
        unsafe { (*self.ego()).mtype = mtype };
    }

    /// Sets what clients find behind the `blind` of a new object. It must last as long as the object.
    pub fn set_blind<T>(self, shown: *const T) {
        // SAFETY: the object is new, so no other thread has it.
        unsafe { (*self.ego()).blind = shown.cast_mut().cast() };
    }

    /// Gives the object another value of the same class and type.
    ///
    /// # Safety
    ///
    /// Nothing that was lent of the old value is used afterwards.
    pub(super) unsafe fn replace_value(self, value: Value) {
        // SAFETY: the slot has the box that `occupy` leaked, and by the contract no other thread uses the object.
        unsafe { (*(*self.ego().cast::<Slot>()).object).value = value };
    }

    pub fn owner(self) -> Option<Self> {
        self.ties.lock().owner
    }

    fn root(self) -> Self {
        self.owner().map_or(self, Self::root)
    }

    /// This object and all that go with it.
    fn family(self) -> Vec<Self> {
        let (mut family, mut next) = (vec![self], 0);
        while let Some(&member) = family.get(next) {
            family.extend(&member.ties.lock().owned);
            next += 1;
        }
        family
    }

    /// Deletes an object of the caller's unless it is in use. Returns the number of uses.
    ///
    /// # Safety
    ///
    /// Nothing that the handles of the object and its parts have lent, and none of those handles, is used afterwards.
    pub unsafe fn delete(self) -> c_int {
        let family = self.family();
        let uses: Vec<Self> = family.iter().flat_map(|member| member.ties.lock().uses.clone()).collect();
        let users: usize = family.iter().map(|member| member.ties.lock().users).sum();
        let outside = users - uses.iter().filter(|used| used.root() == self).count();
        if outside == 0 {
            uses.iter().for_each(|used| used.ties.lock().users -= 1);
            self.context.release(&family);
        }
        outside as c_int
    }

    /// The objects in this context's list whose headers pass a test, in order.
    fn listed(self, test: impl Fn(&egObject) -> bool) -> Vec<Self> {
        let _list = self.settings().last.lock();
        let all = std::iter::successors(Some(self), |handle| std::ptr::NonNull::new(handle.header().next).map(Self));
        all.skip(1).filter(|handle| test(&handle.header())).collect()
    }

    /// Deletes the geometry and the topology below a body that this context owns and nothing else keeps.
    /// It is unsafe as [`Handle::delete`] is.
    pub unsafe fn delete_loose(self) {
        // Most objects are parts of bodies, which their headers show without a look at the objects themselves.
        let mut loose = self.listed(|own| (PCURVE..=SHELL).contains(&own.oclass.into()) && own.topObj == self.ego());
        loose.retain(|handle| handle.owner().is_none());
        // An object is newer than what it uses.
        for handle in loose.into_iter().rev() {
            handle.delete();
        }
    }

    /// Frees this context and all that is in it. It is unsafe as [`Handle::delete`] is.
    pub unsafe fn close(self) {
        self.release(&self.listed(|_| true));
        vacate(&[self]);
    }

    /// Takes objects out of this context's list, and frees them.
    unsafe fn release(self, handles: &[Self]) {
        let mut last = self.settings().last.lock();
        for handle in handles {
            let egObject { prev, next, .. } = handle.header();
            // SAFETY: the neighbours are live slots, and the list's lock is held.
            unsafe {
                (*prev).next = next;
                match next.is_null() {
                    true => *last = std::ptr::NonNull::new(prev).map(Self),
                    false => (*next).prev = prev,
                }
            }
        }
        drop(last);
        vacate(handles);
    }
}

unsafe fn vacate(handles: &[Handle]) {
    for handle in handles {
        let old = handle.header();
        let empty = egObject {
            oclass: EMPTY as i16,
            mtype: 0,
            blind: null_mut(),
            topObj: null_mut(),
            prev: null_mut(),
            next: null_mut(),
            ..old
        };
        // SAFETY: the slot has the box that `occupy` leaked, and once the header says so nothing reads it again.
        unsafe {
            let old = handle.0.cast().replace(Slot { header: empty, object: null_mut() });
            drop(Box::from_raw(old.object));
        }
    }
    slab::give_back(handles.iter().map(|handle| handle.0));
}
