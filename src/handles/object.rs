//! Handles, and the objects behind them. Every handle that comes in is checked here.

use std::ffi::c_int;
use std::ptr::NonNull;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use parking_lot::{Mutex, RwLock, RwLockWriteGuard};

use super::context::Context;
use super::effective::{Piece, State};
use super::ownership::Ties;
use super::rates::Rates;
use super::tess::Tess;
use super::types::*;
use super::{raw, slab};
use kernel::error::{Error, Kind, Result};
use kernel::geom::{Curve, Surface};
use kernel::math::{DVec3, Transform};
use kernel::topo::{Attributes, Body, Edge, Face, Labels, Loop, Node, Shape, Shell};

pub enum Value {
    Context(Box<Context>),
    /// A transform, and the rows that it was given as.
    Transform(Box<(Transform, [f64; 12])>),
    Pcurve(Curve),
    Curve(Curve),
    Surface(Surface),
    Shape(Shape),
    /// The number of its children that are bodies. Tessellations and effective bodies follow them.
    Model(usize),
    Tess(Box<RwLock<Tess>>),
    /// A tessellation of geometry: its two sizes and its points.
    Grid([c_int; 2], Vec<DVec3>),
    /// An effective body, and the real one.
    Effective(Box<RwLock<State>>, Shape),
    EffectivePart(Box<Piece>),
    Assembly(Box<RwLock<formats::io::Document<Handle>>>),
}

/// The handles that an object's queries return.
#[derive(Default)]
pub struct Links {
    /// The geometry of topology, the base of geometry, or the body or geometry of a tessellation.
    pub reference: Option<Handle>,
    pub children: Vec<Handle>,
    pub senses: Vec<c_int>,
    /// For a body, all its parts by class and index.
    pub parts: Vec<Vec<Handle>>,
}

pub struct Object {
    pub value: Value,
    pub context: Handle,
    /// They are changed through [`Handle::attributes_mut`].
    pub attributes: RwLock<Attributes>,
    /// Whether any of the objects that it owns has ever had its attributes changed.
    pub has_edited_parts: AtomicBool,
    /// Set at once, except for a body, whose parts get their handles when the first is asked for.
    pub links: OnceLock<Links>,
    /// The attributes of a body's parts, until they have handles.
    pub pending: Mutex<Labels>,
    pub ties: Mutex<Ties>,
    pub rates: Mutex<Option<Rates>>,
    /// Set as it is made, if it depends on design parameters.
    pub velocities: OnceLock<Box<super::velocities::Attached>>,
    /// The unit of what it was made from, unless it is a Body, which has that as an attribute.
    pub inherited_unit: Option<super::units::Spelled>,
}

/// A pointer to a live object's header. It has the layout of an `ego`, so a list of them can be lent to C.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Handle(pub(super) NonNull<egObject>);

// SAFETY: an object's mutable state is behind locks, and the links of its header behind its context's.
unsafe impl Send for Handle {}
// SAFETY: as above.
unsafe impl Sync for Handle {}

impl std::ops::Deref for Handle {
    type Target = Object;

    #[inline]
    fn deref(&self) -> &Object {
        self.object()
    }
}

/// Defines a method that gives the kernel's value of one class of topology.
macro_rules! topology {
    ($method:ident, $class:ident, $kind:ident) => {
        pub fn $method(self) -> Result<&'static $class> {
            match &self.object().value {
                Value::Shape(Shape::$class(entity)) => Ok(entity),
                _ => Err(self.is_not(Kind::$kind, concat!("a ", stringify!($class)))),
            }
        }
    };
}

impl Handle {
    /// The handle that a pointer is, if it is a live object's.
    #[inline]
    #[allow(clippy::not_unsafe_ptr_arg_deref, reason = "any pointer may be given; see below")]
    pub fn get(pointer: ego) -> Result<Self> {
        // SAFETY: the pointer is read only once it is known to be a slot, and those stay readable.
        if slab::holds(pointer) && unsafe { (*pointer).magicnumber == MAGIC && c_int::from((*pointer).oclass) != EMPTY }
        {
            return NonNull::new(pointer).map(Self).ok_or_else(|| Self::refusal(pointer));
        }
        Err(Self::refusal(pointer))
    }

    #[cold]
    fn refusal(pointer: ego) -> Error {
        // SAFETY: as in `get`.
        match slab::holds(pointer) && unsafe { (*pointer).magicnumber == MAGIC } {
            _ if pointer.is_null() => error!(NullObject, "a handle is NULL"),
            true => error!(Empty, "the object has been deleted"),
            false => error!(NotObject, "{pointer:p} is not an object"),
        }
    }

    pub fn optional(pointer: ego) -> Result<Option<Self>> {
        (!pointer.is_null()).then(|| Self::get(pointer)).transpose()
    }

    /// A list of handles from the caller. An error names the entry at fault.
    pub unsafe fn list(pointer: *const ego, count: usize) -> Result<Vec<Self>> {
        let pointers =
            raw::slice(pointer, count, "the list of objects").map_err(|error| error.with_kind(Kind::NullObject))?;
        pointers
            .iter()
            .zip(1..)
            .map(|(&pointer, i)| Self::get(pointer).map_err(|error| error.within(format_args!("object {i}"))))
            .collect()
    }

    pub fn ego(self) -> ego {
        self.0.as_ptr()
    }

    pub fn header(self) -> egObject {
        // SAFETY: a slot is always readable.
        unsafe { self.0.read() }
    }

    /// The object. It is borrowed for the length of the call, in which by the contract it is not deleted.
    #[inline]
    pub fn object(self) -> &'static Object {
        // SAFETY: the slot of a live object has the box that `create` leaked.
        unsafe { &*(*self.ego().cast::<slab::Slot>()).object }
    }

    pub fn class(self) -> c_int {
        // SAFETY: a slot is always readable.
        unsafe { (*self.ego()).oclass.into() }
    }

    pub fn attributes_mut(self) -> RwLockWriteGuard<'static, Attributes> {
        self.owner().into_iter().for_each(|owner| owner.has_edited_parts.store(true, Relaxed));
        self.object().attributes.write()
    }

    /// The error for an object of the wrong class.
    #[cold]
    pub fn is_not(self, kind: Kind, wanted: &str) -> Error {
        Error { kind, message: format!("the object is {}, not {wanted}", class_name(self.class())) }
    }

    /// The settings of the object's context.
    pub fn settings(self) -> &'static Context {
        match &self.context.object().value {
            Value::Context(context) => context,
            _ => unreachable!("every object is in a context"),
        }
    }

    /// The handle, if it is a context's.
    pub fn context(self) -> Result<Self> {
        if self.class() == CONTXT { Ok(self) } else { Err(self.is_not(Kind::NotContext, "a context")) }
    }

    /// The object's context, if this thread may change it and `others` are in it too.
    pub fn workplace<'a>(self, others: impl IntoIterator<Item = &'a Self>) -> Result<Self> {
        self.settings().require_thread()?;
        self.require_together(others)?;
        Ok(self.context)
    }

    /// An error unless the operands of a call can be combined. What the call makes has their unit.
    pub fn require_together<'a>(self, others: impl IntoIterator<Item = &'a Self>) -> Result<()> {
        let others: Vec<Self> = others.into_iter().copied().collect();
        super::velocities::note([self].into_iter().chain(others.iter().copied()));
        self.require_same_context(&others).and_then(|()| self.combine_units(&others))
    }

    pub fn require_same_context(self, others: &[Self]) -> Result<()> {
        ensure!(
            others.iter().all(|other| other.context == self.context),
            MixedContexts,
            "the objects are in different contexts"
        );
        Ok(())
    }

    pub fn transform(self) -> Result<&'static (Transform, [f64; 12])> {
        match &self.object().value {
            Value::Transform(transform) => Ok(transform),
            _ => Err(self.is_not(Kind::NotTransform, "a transform")),
        }
    }

    pub fn pcurve(self) -> Result<&'static Curve> {
        match &self.object().value {
            Value::Pcurve(pcurve) => Ok(pcurve),
            _ => Err(self.is_not(Kind::NotGeometry, "a pcurve")),
        }
    }

    pub fn curve(self) -> Result<&'static Curve> {
        match &self.object().value {
            Value::Curve(curve) => Ok(curve),
            _ => Err(self.is_not(Kind::NotGeometry, "a curve")),
        }
    }

    pub fn surface(self) -> Result<&'static Surface> {
        match &self.object().value {
            Value::Surface(surface) => Ok(surface),
            _ => Err(self.is_not(Kind::NotGeometry, "a surface")),
        }
    }

    pub fn shape(self) -> Result<&'static Shape> {
        match &self.object().value {
            Value::Shape(shape) => Ok(shape),
            _ => Err(self.is_not(Kind::NotTopology, "topology from a Node to a Body")),
        }
    }

    /// The shape; or the bodies, of a model.
    pub fn shapes(self) -> Result<Vec<&'static Shape>> {
        match self.value {
            Value::Model(bodies) => self.links().children[..bodies].iter().map(|body| body.shape()).collect(),
            _ => Ok(vec![self.real_shape()?]),
        }
    }

    /// The shape; or, of effective topology, real topology that has the same points.
    pub fn real_shape(self) -> Result<&'static Shape> {
        match &self.object().value {
            Value::Effective(_, real) => Ok(real),
            Value::EffectivePart(piece) => self.member().map(|_| &piece.real),
            _ => self.shape(),
        }
    }

    topology!(node, Node, NotTopology);
    topology!(edge, Edge, NotTopology);
    topology!(ring, Loop, NotTopology);
    topology!(face, Face, NotTopology);
    topology!(shell, Shell, NotTopology);
    topology!(body, Body, NotBody);

    pub fn tess(self) -> Result<&'static RwLock<Tess>> {
        match &self.object().value {
            Value::Tess(tess) => Ok(tess),
            Value::Grid(..) => bail!(NotBody, "the tessellation is of geometry, not of a Body"),
            _ => Err(self.is_not(Kind::NotTessellation, "a tessellation")),
        }
    }
}

pub fn ego_of(handle: Option<Handle>) -> ego {
    handle.map_or(std::ptr::null_mut(), Handle::ego)
}

fn class_name(class: c_int) -> &'static str {
    match class {
        CONTXT => "a context",
        TRANSFORM => "a transform",
        TESSELLATION => "a tessellation",
        PCURVE => "a pcurve",
        CURVE => "a curve",
        SURFACE => "a surface",
        NODE => "a Node",
        EDGE => "an Edge",
        LOOP => "a Loop",
        FACE => "a Face",
        SHELL => "a Shell",
        BODY => "a Body",
        EEDGE => "an effective edge",
        ELOOPX => "an effective loop",
        EFACE => "an effective face",
        ESHELL => "an effective shell",
        EBODY => "an effective body",
        super::assembly::LF_ASSEMBLY => "an assembly",
        _ => "a Model",
    }
}
