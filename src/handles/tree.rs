//! Between the kernel's values and trees of handles: giving a value its handles, and reading attributes back off them.

use std::ffi::c_int;
use std::sync::atomic::Ordering::Relaxed;

use rustc_hash::{FxHashMap, FxHashSet};

use super::object::{Handle, Links, Value};
use super::tess::Tess;
use super::types::{MODEL, SFORWARD, SINNER, SOUTER, SREVERSE};
use formats::io::{Extra, Model, Part, StoredEffective, StoredMesh};
use kernel::error::Result;
use kernel::geom::{Curve, Surface};
use kernel::topo::{Attributes, Body, BodyKind, Class, Copier, Id, Labels, Loop, Shape};

/// What makes two values one object.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Key {
    Topology(Id),
    Geometry(usize),
}

pub fn key_of(value: &Value) -> Option<Key> {
    match value {
        Value::Pcurve(curve) | Value::Curve(curve) => Some(Key::Geometry(curve.address())),
        Value::Surface(surface) => Some(Key::Geometry(surface.address())),
        Value::Shape(shape) => Some(Key::Topology(shape.id())),
        _ => None,
    }
}

/// The `mtype` of a model: the number of its children if they are not all bodies, else 0.
fn model_type(children: usize, bodies: usize) -> Result<i16> {
    let total = if children > bodies { i16::try_from(children) } else { Ok(0) };
    total.map_err(|_| error!(Range, "a Model with tessellations has at most {} children", i16::MAX))
}

/// Makes the handles below one object, which owns them.
struct Builder {
    root: Handle,
    labels: Labels,
    made: FxHashMap<Key, Handle>,
    /// The caller's handles, which are used rather than made again.
    given: FxHashMap<Key, Handle>,
}

impl Builder {
    fn handle(&mut self, value: Value) -> Result<Handle> {
        let key = key_of(&value).expect("only geometry and topology are parts");
        if let Some(given) = self.given.remove(&key) {
            self.root.add_use(given);
            self.made.insert(key, given);
        }
        if let Some(&known) = self.made.get(&key) {
            return Ok(known);
        }
        let attributes = if let Key::Topology(id) = key { self.labels.remove(&id) } else { None };
        let handle = self.root.context.create(value, attributes.unwrap_or_default())?;
        let in_model = Handle::get(self.root.header().topObj).ok().filter(|top| top.class() == MODEL);
        self.root.adopt(handle, in_model.or(Some(self.root)));
        self.made.insert(key, handle);
        let links = self.links(&handle.object().value)?;
        handle.links.get_or_init(|| links);
        Ok(handle)
    }

    fn all(&mut self, shapes: impl IntoIterator<Item = Shape>) -> Result<Vec<Handle>> {
        shapes.into_iter().map(|shape| self.handle(Value::Shape(shape))).collect()
    }

    fn optional(&mut self, value: Option<Value>) -> Result<Option<Handle>> {
        value.map(|value| self.handle(value)).transpose()
    }

    fn links(&mut self, value: &Value) -> Result<Links> {
        let base = match value {
            Value::Shape(shape) => return self.shape_links(shape),
            Value::Pcurve(curve) => curve.base().cloned().map(Value::Pcurve),
            Value::Curve(curve) => curve.base().cloned().map(Value::Curve),
            Value::Surface(surface) => {
                surface.base().cloned().map(Value::Surface).or(surface.profile().cloned().map(Value::Curve))
            }
            _ => None,
        };
        Ok(Links { reference: self.optional(base)?, ..Links::default() })
    }

    fn shape_links(&mut self, shape: &Shape) -> Result<Links> {
        let roles = |count: usize, outer: usize| (0..count).map(|i| if i == outer { SOUTER } else { SINNER }).collect();
        let (reference, children, senses): (Option<Value>, Vec<Shape>, Vec<c_int>) = match shape {
            Shape::Node(_) => Default::default(),
            Shape::Edge(edge) => {
                (edge.curve().cloned().map(Value::Curve), edge.nodes().clone().map(Shape::Node).to_vec(), Vec::new())
            }
            Shape::Loop(ring) => return self.loop_links(ring),
            Shape::Face(face) => {
                let loops = face.oriented_loops().map(Shape::Loop).collect();
                (Some(Value::Surface(face.surface().clone())), loops, roles(face.loops().len(), face.outer()))
            }
            Shape::Shell(shell) => (None, shell.faces().iter().cloned().map(Shape::Face).collect(), Vec::new()),
            Shape::Body(body) => match body.kind() {
                BodyKind::Wire(ring) => (None, vec![Shape::Loop(ring.clone())], Vec::new()),
                BodyKind::Face(face) => (None, vec![Shape::Face(face.clone())], Vec::new()),
                BodyKind::Sheet(shells) => (None, shells.iter().cloned().map(Shape::Shell).collect(), Vec::new()),
                BodyKind::Solid { shells, outer } => {
                    (None, shells.iter().cloned().map(Shape::Shell).collect(), roles(shells.len(), *outer))
                }
            },
        };
        Ok(Links { reference: self.optional(reference)?, children: self.all(children)?, senses, parts: Vec::new() })
    }

    /// A loop shows its surface and its pcurves unless the surface is a plane.
    fn loop_links(&mut self, ring: &Loop) -> Result<Links> {
        let surface = ring.surface().filter(|surface| surface.as_plane().is_none());
        let coedges = ring.shown();
        let mut children = self.all(coedges.iter().map(|coedge| Shape::Edge(coedge.edge.clone())))?;
        for coedge in coedges.iter().filter(|_| surface.is_some()) {
            children.push(self.handle(Value::Pcurve(coedge.pcurve().clone()))?);
        }
        let senses = coedges.iter().map(|coedge| if coedge.forward { SFORWARD } else { SREVERSE }).collect();
        Ok(Links {
            reference: self.optional(surface.cloned().map(Value::Surface))?,
            children,
            senses,
            parts: Vec::new(),
        })
    }
}

impl Handle {
    /// A new object in this context, which owns the handles of all that is below it.
    /// Whatever is at or below one of `given` keeps the caller's handle, and is used instead.
    pub fn publish(self, value: Value, mut labels: Labels, given: &[Self]) -> Result<Self> {
        kernel::math::progress::commit();
        let own = if let Value::Shape(shape) = &value { labels.remove(&shape.id()) } else { None };
        let root = self.create(value, own.unwrap_or_default())?;
        if root.body().is_ok() {
            *root.pending.lock() = labels;
            return Ok(root);
        }
        let below = given.iter().flat_map(|handle| handle.descendants(true));
        let given = below.filter_map(|handle| Some((key_of(&handle.value)?, handle))).collect();
        let links = Builder { root, labels, made: FxHashMap::default(), given }.links(&root.object().value)?;
        root.links.get_or_init(|| links);
        Ok(root)
    }

    pub fn publish_curve(self, curve: impl Into<Curve>) -> Result<Self> {
        self.publish(Value::Curve(curve.into()), Labels::default(), &[])
    }

    pub fn publish_surface(self, surface: impl Into<Surface>) -> Result<Self> {
        self.publish(Value::Surface(surface.into()), Labels::default(), &[])
    }

    pub fn publish_body(self, body: Body, labels: Labels) -> Result<Self> {
        self.publish(Value::Shape(Shape::Body(body)), labels, &[])
    }

    /// A new tessellation of the body behind this handle.
    pub fn publish_tess(self, mut tess: Tess, attributes: Attributes) -> Result<Self> {
        tess.is_effective = self.is_effective();
        let made = self
            .context
            .create_using(Value::Tess(Box::new(tess.into())), Links { reference: Some(self), ..Links::default() })?;
        *made.attributes_mut() = attributes;
        made.set_blind(made.tess()?.write().show(self));
        Ok(made)
    }

    /// A new model in this context, which takes over `children`: first `bodies` bodies, then the rest.
    /// If `is_top`, their headers name it.
    pub fn gather(self, children: Vec<Self>, bodies: usize, is_top: bool) -> Result<Self> {
        let total = model_type(children.len(), bodies)?;
        let model = self.create(Value::Model(bodies), Attributes::default())?;
        model.set_type(total);
        children.iter().for_each(|&child| model.adopt(child, is_top.then_some(model)));
        model.links.get_or_init(|| Links { children, ..Links::default() });
        Ok(model)
    }

    /// A new model in this context, with new children.
    pub fn publish_model(self, model: Model) -> Result<Self> {
        model_type(model.parts.len() + model.extras.len(), model.parts.len())?;
        let mut children = model
            .parts
            .into_iter()
            .map(|part| self.publish_body(part.body, part.labels))
            .collect::<Result<Vec<_>>>()?;
        let bodies = children.len();
        for extra in model.extras {
            children.push(match extra {
                Extra::Mesh(StoredMesh { parent, mesh, mut attributes }) => {
                    children[parent].publish_tess(Tess::stored(mesh, &mut attributes), attributes)?
                }
                Extra::Effective(own) => children[own.parent].publish_effective(own.view, &own.labels, None)?,
            });
        }
        let made = self.gather(children, bodies, true)?;
        *made.attributes_mut() = model.attributes;
        Ok(made)
    }

    /// The object's links. For a body, the first call makes the handles of its parts.
    pub fn links(self) -> &'static Links {
        self.object().links.get_or_init(|| {
            let Ok(body) = self.body() else { return Links::default() };
            let labels = self.pending.lock().clone();
            let mut builder = Builder { root: self, labels, made: FxHashMap::default(), given: FxHashMap::default() };
            let links = builder.links(&self.object().value).expect("there is memory for a body's handles");
            let parts =
                Class::PARTS.map(|class| body.index().ids(class).map(|id| builder.made[&Key::Topology(id)]).collect());
            Links { parts: parts.to_vec(), ..links }
        })
    }

    /// If this is a body or a part of one, gives the body topology that no other object has, with the same ids. Its
    /// tolerances can then be set without changing the results or the operands that it shared faces with.
    ///
    /// # Safety
    ///
    /// Nothing that the handles of the body and its parts have lent is used afterwards.
    pub unsafe fn unshare(self) -> Result<()> {
        let Some(top) = [Some(self), self.owner()].into_iter().flatten().find(|own| own.body().is_ok()) else {
            return Ok(());
        };
        // Topology comes to be shared only with a new object.
        let (settings, body) = (self.settings(), top.body()?.id());
        let state = Some((body, settings.objects_made.load(Relaxed)));
        if std::mem::replace(&mut *settings.last_unshared.lock(), state) == state {
            return Ok(());
        }
        let (mut copier, parts) = (Copier::keeping_ids(), top.object().links.get().map(|links| links.parts.concat()));
        for handle in [top].into_iter().chain(parts.into_iter().flatten()) {
            handle.replace_value(Value::Shape(copier.shape(handle.shape()?)?));
        }
        Ok(())
    }

    /// The handle of one of a body's parts.
    pub fn part(self, class: Class, place: usize) -> Self {
        self.links().parts[class as usize][place]
    }

    /// This object and the handles that exist below it, each once. Geometry is among them if asked for.
    fn descendants(self, with_geometry: bool) -> Vec<Self> {
        let (mut found, mut seen, mut next) = (vec![self], FxHashSet::default(), 0);
        while let Some(handle) = found.get(next) {
            let links = handle.object().links.get().into_iter();
            let below = links.flat_map(|links| links.children.iter().chain(&links.reference));
            found.extend(below.filter(|below| (with_geometry || below.shape().is_ok()) && seen.insert(**below)));
            next += 1;
        }
        found
    }

    /// The attributes that can pass on from this topology and all below it. Of two handles for one entity, the first
    /// that has any counts.
    pub fn labels(self) -> Labels {
        if let Some(labels) = self.effective_labels() {
            return labels;
        }
        let mut labels = Labels::default();
        // Until a part of a body is edited, all have the attributes that the body was made with.
        let is_as_made = self.body().is_ok() && !self.has_edited_parts.load(Relaxed);
        let parts = self.object().links.get().filter(|_| !is_as_made).map_or(&[][..], |links| &links.parts);
        let tree = if self.body().is_ok() { vec![self] } else { self.descendants(false) };
        for &handle in tree.iter().chain(parts.iter().flatten()) {
            let (Ok(shape), own) = (handle.shape(), handle.attributes.read()) else { continue };
            if !own.is_empty() {
                labels.entry(shape.id()).or_insert_with(|| own.portable());
            }
            if is_as_made || handle.links.get().is_none() {
                for (id, own) in handle.pending.lock().iter() {
                    labels.entry(*id).or_insert_with(|| own.clone());
                }
            }
        }
        labels
    }

    /// The [`Handle::labels`] of several objects together.
    pub fn labels_of(handles: &[Self]) -> Labels {
        handles.iter().rev().flat_map(|handle| handle.labels()).collect()
    }

    /// What a file would hold of this model, or of this one body.
    pub fn to_model(self) -> Result<Model> {
        let part = |handle: Self| Ok(Part { body: handle.body()?.clone(), labels: handle.labels() });
        let Value::Model(count) = self.value else { return Ok(Model { parts: vec![part(self)?], ..Model::default() }) };
        let (children, (bodies, extras)) = (&self.links().children, self.links().children.split_at(count));
        let stored = |extra: &Self| {
            let parent = children.iter().position(|&child| Some(child) == extra.links().reference).unwrap_or_default();
            Ok(match extra.member() {
                Ok(own) => Extra::Effective(Box::new(StoredEffective {
                    parent,
                    view: own.view().clone(),
                    labels: extra.labels(),
                })),
                Err(_) => Extra::Mesh(StoredMesh {
                    parent,
                    mesh: extra.tess()?.read().mesh().clone(),
                    attributes: extra.attributes.read().portable(),
                }),
            })
        };
        Ok(Model {
            parts: bodies.iter().copied().map(part).collect::<Result<_>>()?,
            extras: extras.iter().map(stored).collect::<Result<_>>()?,
            attributes: self.attributes.read().portable(),
            warnings: Vec::new(),
        })
    }
}
