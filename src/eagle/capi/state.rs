//! What Eagle's calls share: the workspace, the context in which items' shapes are lent, and each thread's last code.

use std::cell::Cell;
use std::ffi::{c_int, c_void};
use std::sync::{Arc, LazyLock};

use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use crate::script::workspace::{Item, Workspace};
use handles::codes::EGADS_SUCCESS;
use handles::entry::entry;
use handles::object::{Handle, ego_of};
use kernel::error::Result;
use kernel::topo::Id;

pub static WORKSPACE: LazyLock<Arc<Mutex<Workspace>>> = LazyLock::new(Arc::default);

/// Its lock is taken after the workspace's.
pub static LOANS: LazyLock<Mutex<Loans>> = LazyLock::new(Mutex::default);

thread_local! {
    pub static STATUS: Cell<c_int> = const { Cell::new(EGADS_SUCCESS) };
}

/// The handles of items' bodies. The caller may have closed their context, so each is checked before it is used.
#[derive(Default)]
pub struct Loans {
    context: Option<Handle>,
    /// By item: the handle, and the body that it was made for.
    bodies: FxHashMap<usize, (Handle, Id)>,
}

fn is_live(&(handle, id): &(Handle, Id)) -> bool {
    Handle::get(handle.ego()).and_then(Handle::body).is_ok_and(|body| body.id() == id)
}

impl Loans {
    /// The context, which now belongs to the calling thread.
    pub fn context(&mut self) -> Result<Handle> {
        let open = self.context.and_then(|own| Handle::get(own.ego()).and_then(Handle::context).ok());
        let context = *self.context.insert(open.map_or_else(Handle::open, Ok)?);
        context.settings().take_over();
        Ok(context)
    }

    pub fn lend(&mut self, id: usize, item: &Item) -> Result<Handle> {
        let (context, body) = (self.context()?, &item.part.body);
        if let Some(loan) = self.bodies.get(&id).filter(|loan| is_live(loan)) {
            return Ok(loan.0);
        }
        let handle = context.publish_body(body.clone(), item.part.labels.clone())?;
        self.bodies.insert(id, (handle, body.id()));
        Ok(handle)
    }

    /// Deletes an item's handle. One that the caller has put in a model or still uses stays until the context closes.
    pub fn recall(&mut self, id: usize) {
        if let Some((handle, _)) = self.bodies.remove(&id).filter(|loan| is_live(loan) && loan.0.owner().is_none()) {
            // SAFETY: the loan is over, and the workspace keeps nothing that the handle lent.
            unsafe { handle.delete() };
        }
    }

    /// Recalls the handles of the items that are gone.
    pub fn recall_stale(&mut self, workspace: &Workspace) {
        let stale: Vec<usize> = self.bodies.keys().copied().filter(|&id| workspace.get(id).is_err()).collect();
        stale.into_iter().for_each(|id| self.recall(id));
        self.bodies.shrink_to_fit();
    }
}

/// Runs a call on the workspace, and keeps its code for `LF_eagleStatus`.
pub fn working(name: &str, call: impl FnOnce(&mut Workspace) -> Result<()>) -> c_int {
    let context = ego_of(LOANS.lock().context);
    let code = entry(name, context, || call(&mut WORKSPACE.lock()));
    let _ = STATUS.try_with(|status| status.set(code));
    code
}

/// As [`working`], for a call that returns TRUE or FALSE.
pub fn trying(name: &str, call: impl FnOnce(&mut Workspace) -> Result<()>) -> c_int {
    (working(name, call) == EGADS_SUCCESS).into()
}

/// As [`working`], for a call that returns an item or NULL.
pub fn finding(name: &str, call: impl FnOnce(&mut Workspace) -> Result<Option<usize>>) -> *mut c_void {
    let mut found = None;
    working(name, |workspace| call(workspace).map(|id| found = id));
    pointer(found)
}

/// As [`finding`], for a call that makes a new item.
pub fn adding(name: &str, call: impl FnOnce(&Workspace) -> Result<Item>) -> *mut c_void {
    finding(name, |workspace| {
        kernel::math::effort::watched(|| call(workspace)).and_then(|item| workspace.add(item)).map(Some)
    })
}

/// An item's number is its pointer. It is never followed, so a stale or foreign one is only an error.
pub fn pointer(id: Option<usize>) -> *mut c_void {
    std::ptr::without_provenance_mut(id.unwrap_or(0))
}
