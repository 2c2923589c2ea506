//! Reading handles as safe values, and giving values back as handles.

use std::any::Any;
use std::ffi::CStr;
use std::marker::PhantomData;

use super::node::Node;
use kernel::error::Result;
use kernel::math::memory;

/// A type that C sees only through pointers.
pub trait Opaque {
    /// Its name in C.
    const NAME: &'static CStr;
    /// What each of its handles keeps.
    type State: Any;
}

/// A handle that, with its parts and attributes, stands for a value of the kernel.
pub trait Valued: Opaque {
    type Value;
    /// `depth` is the number of objects around it.
    fn read(node: Node, depth: usize) -> Result<Self::Value>;
    fn make(value: Self::Value) -> Result<Node>;

    /// About how many handles a value makes.
    fn handles(_: &Self::Value) -> usize {
        1
    }
}

pub const BYTES_PER_HANDLE: usize = 320;

/// Fails before any handle is made, if there is no memory for all of them.
fn require_room<T: Valued>(values: &[T::Value]) -> Result<()> {
    memory::require(values.iter().map(T::handles).sum::<usize>() * BYTES_PER_HANDLE, "the result")
}

fn made<T: Valued>(value: T::Value) -> Result<Node> {
    require_room::<T>(std::slice::from_ref(&value))?;
    T::make(value)
}

/// A pointer that a caller gave as a handle. Every method checks it.
pub trait Argument<T: Opaque>: Copy {
    fn address(self) -> *const T;

    fn node(self) -> Result<Node> {
        Node::of_kind(self.address().cast(), T::NAME)
    }

    fn optional_node(self) -> Result<Option<Node>> {
        (!self.address().is_null()).then(|| self.node()).transpose()
    }

    /// It and those that follow it; none for NULL.
    fn nodes(self) -> Result<Vec<Node>> {
        self.optional_node()?.map_or(Ok(Vec::new()), Node::chain)
    }

    /// A copy of what it holds now.
    fn value(self) -> Result<T::Value>
    where
        T: Valued,
    {
        T::read(self.node()?, 0)
    }

    /// As [`Argument::value`], for an argument that may be NULL.
    fn optional(self) -> Result<Option<T::Value>>
    where
        T: Valued,
    {
        self.optional_node()?.map(|node| T::read(node, 0)).transpose()
    }

    /// The values of it and of those that follow it; none for NULL.
    fn chain(self) -> Result<Vec<T::Value>>
    where
        T: Valued,
    {
        self.nodes()?.into_iter().map(|node| T::read(node, 0)).collect()
    }

    /// Changes it in place. The handles of its old parts are freed.
    unsafe fn assign(self, value: T::Value) -> Result<()>
    where
        T: Valued,
    {
        self.node()?.become_new(made::<T>(value)?)
    }

    /// What it keeps, for the length of the call.
    fn state<'a>(self) -> Result<&'a T::State> {
        Ok(self.node()?.state().expect("a handle has the state of its kind"))
    }

    /// As [`Argument::state`]. No other reference to that state may be in use.
    unsafe fn state_mut<'a>(self) -> Result<&'a mut T::State> {
        Ok(self.node()?.state_mut().expect("a handle has the state of its kind"))
    }

    /// Frees it alone, unless it is NULL.
    unsafe fn free(self) -> Result<()> {
        Node::free(self.optional_node()?.into_iter().collect())
    }

    unsafe fn free_chain(self) -> Result<()> {
        Node::free(self.nodes()?)
    }
}

impl<T: Opaque> Argument<T> for *const T {
    fn address(self) -> *const T {
        self
    }
}

impl<T: Opaque> Argument<T> for *mut T {
    fn address(self) -> *const T {
        self
    }
}

/// A new handle, for the caller to free.
pub fn give<T: Valued>(value: impl Into<T::Value>) -> Result<*mut T> {
    made::<T>(value.into()).map(Node::pointer)
}

/// A new chain; NULL if there are no values.
pub fn give_chain<T: Valued>(values: impl IntoIterator<Item = impl Into<T::Value>>) -> Result<*mut T> {
    let values: Vec<T::Value> = values.into_iter().map(Into::into).collect();
    require_room::<T>(&values)?;
    let nodes = values.into_iter().map(T::make).collect::<Result<Vec<_>>>()?;
    Ok(Node::pointer_or_null(Node::link(&nodes)))
}

/// A new handle of a type that keeps a state of its own.
pub fn give_state<T: Opaque>(state: T::State) -> Result<*mut T> {
    Node::new::<T>(state).map(Node::pointer)
}

/// A handle or a chain that a state owns and lends to callers, who cannot free it. It is freed with the state.
pub struct Owned<T>(Option<Node>, PhantomData<T>);

impl<T: Opaque> Owned<T> {
    /// Takes over a chain, which may be NULL.
    pub fn new(chain: *mut T) -> Result<Self> {
        let nodes = chain.nodes()?;
        Node::require_loose(&nodes)?;
        Node::hold(&nodes, nodes.first().copied());
        Ok(Self(nodes.first().copied(), PhantomData))
    }

    pub fn lend(&self) -> *mut T {
        Node::pointer_or_null(self.0)
    }
}

impl<T> Drop for Owned<T> {
    fn drop(&mut self) {
        let nodes = self.0.map_or_else(Vec::new, |head| head.chain().unwrap_or_else(|_| vec![head]));
        // SAFETY: they were lent for as long as the state that owns them lasts.
        unsafe { Node::destroy(nodes) };
    }
}
