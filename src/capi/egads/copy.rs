//! Copies and flips.

use super::effective_queries;
use crate::capi::carrying;
use formats::io::{Extra, Model, Part};
use handles::prelude::*;
use handles::tess::{State, Tess};
use kernel::math::Transform;
use kernel::mesh::BodyMesh;
use kernel::topo::matching::Mapping;
use kernel::topo::{Copier, Labels, Shape};

/// Copies an object with its attributes.
///
/// `how` is NULL, a transform to apply, or another context to copy into. For a tessellation it is NULL, a body of the
/// same structure to attach the copy to, or three doubles of displacement for each global vertex. For a
/// finished effective body it is NULL, or a copy of its Body to attach it to.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_copyObject(object: ego, how: *mut c_void, copy: *mut ego) -> c_int {
    making("EG_copyObject", object, copy, || {
        let source = copyable(Handle::get(object)?)?;
        if source.class() == TESSELLATION {
            source.workplace([])?;
            return copy_tess(source, how);
        }
        if source.is_effective() {
            return effective_queries::copy(source, Handle::optional(how.cast())?);
        }
        match Handle::optional(how.cast())? {
            None => copy_into(source.workplace([])?, source, None),
            Some(target) if target.class() == CONTXT => {
                ensure!(source.workplace([])? != target, MixedContexts, "the object is in that context already");
                copy_into(target, source, None)
            }
            Some(transform) => {
                transform.transform()?;
                ensure!(source.class() != PCURVE, Construction, "a pcurve cannot be transformed");
                copy_into(source.workplace([&transform])?, source, Some(transform))
            }
        }
    })
}

/// Copies an object of any context into one that belongs to the calling thread.
/// For a tessellation, `context` is the body to attach the copy to.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_contextCopy(context: ego, object: ego, copy: *mut ego) -> c_int {
    making("EG_contextCopy", context, copy, || {
        let (target, source) = (Handle::get(context)?, copyable(Handle::get(object)?)?);
        match source.class() {
            TESSELLATION => target.workplace([]).and_then(|_| attach(source, target)),
            _ => copy_into(target.context()?.workplace([])?, source, None),
        }
    })
}

/// Makes a reversed copy: of a curve, a pcurve, the u of a surface, a Loop, a Face or a Shell.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_flipObject(object: ego, flipped: *mut ego) -> c_int {
    making("EG_flipObject", object, flipped, || {
        let source = copyable(Handle::get(object)?)?;
        let context = source.workplace([])?;
        let reversed = |value: Value| {
            let made = publish_geometry(context, value, source, &Transform::IDENTITY)?;
            Ok(carrying::topology::copy(made, source, None, None))
        };
        let shape = match &source.value {
            Value::Pcurve(curve) => return reversed(Value::Pcurve(curve.reversed())),
            Value::Curve(curve) => return reversed(Value::Curve(curve.reversed())),
            Value::Surface(surface) => return reversed(Value::Surface(surface.reversed())),
            Value::Shape(Shape::Loop(ring)) => Shape::Loop(ring.reversed()),
            Value::Shape(Shape::Face(face)) => Shape::Face(face.flipped()),
            Value::Shape(Shape::Shell(shell)) => Shape::Shell(shell.flipped()),
            Value::Tess(_) | Value::Grid(..) => bail!(NotTessellation, "a tessellation cannot be flipped"),
            _ => return Err(source.is_not(Kind::NotTopology, "geometry, a Loop, a Face or a Shell")),
        };
        let made = copy_shape(context, &shape, &source.labels(), &Transform::IDENTITY)?;
        Ok(carrying::topology::copy(made, source, None, Some(&shape)))
    })
}

fn copyable(handle: Handle) -> Result<Handle> {
    ensure!(handle.class() != CONTXT, NotContext, "a context cannot be copied");
    ensure!(handle.class() != TRANSFORM, NotTransform, "a transform cannot be copied");
    Ok(handle)
}

fn publish_geometry(context: Handle, value: Value, source: Handle, by: &Transform) -> Result<Handle> {
    let copy = context.publish(value, Labels::default(), &[])?;
    *copy.attributes_mut() = source.attributes.read().transformed(by, false);
    Ok(copy)
}

pub fn copy_shape(context: Handle, shape: &Shape, labels: &Labels, by: &Transform) -> Result<Handle> {
    // A large solid is often copied only to get it out of its Model, and then edited in a small part.
    if let Shape::Body(body) = shape
        && by.is_identity()
        && body.plain_solid_size().is_some_and(|size| size >= kernel::topo::Excerpt::FEWEST_FACES)
        && labels.keys().all(|&id| id == body.id())
    {
        let copy = body.deferred_copy();
        let labels = labels.values().map(|own| (copy.id(), own.transformed(by, false))).collect();
        return context.publish_body(copy, labels);
    }
    let mut copier = Copier::new(*by);
    context.publish(Value::Shape(copier.shape(shape)?), copier.labels(labels), &[])
}

fn copy_into(context: Handle, source: Handle, transform: Option<Handle>) -> Result<Handle> {
    source.require_together([])?;
    let by = transform.map_or(Ok(&Transform::IDENTITY), |own| own.transform().map(|own| &own.0))?;
    match &source.value {
        Value::Pcurve(curve) => publish_geometry(context, Value::Pcurve(curve.clone()), source, by),
        Value::Curve(curve) => publish_geometry(context, Value::Curve(curve.transformed(by)), source, by),
        Value::Surface(surface) => publish_geometry(context, Value::Surface(surface.transformed(by)), source, by),
        Value::Shape(shape) => copy_shape(context, shape, &source.labels(), by),
        Value::Effective(..) | Value::EffectivePart(_) => bail!(Effective, "effective topology stays with its Body"),
        _ => context.publish_model(copy_model(source.to_model()?, by)?),
    }
    .map(|made| carrying::topology::copy(made, source, transform, None))
}

fn copy_model(mut model: Model, by: &Transform) -> Result<Model> {
    for part in &mut model.parts {
        let mut copier = Copier::new(*by);
        *part = Part { body: copier.body(&part.body)?, labels: copier.labels(&part.labels) };
    }
    for mut extra in std::mem::take(&mut model.extras) {
        match &mut extra {
            Extra::Mesh(own) => own.mesh = own.mesh.transformed(model.meshed_body(own.parent)?, by),
            Extra::Effective(own) => {
                own.view = own.view.moved(&model.parts[own.parent].body, by)?;
                own.labels.values_mut().for_each(|attributes| *attributes = attributes.transformed(by, false));
            }
        }
        model.extras.push(extra);
    }
    Ok(Model { attributes: model.attributes.transformed(by, false), ..model })
}

unsafe fn copy_tess(source: Handle, how: *mut c_void) -> Result<Handle> {
    let own_body = source.tess().map(|_| source.links().reference.expect("a tessellation has a body"))?;
    match Handle::optional(how.cast()) {
        Ok(body) => source.require_together(&body).and_then(|()| attach(source, body.unwrap_or(own_body))),
        Err(error) if error.kind == Kind::NotObject => {
            let tess = source.tess()?.read();
            let numbering = tess.numbering()?;
            let mesh = numbering
                .displaced(tess.mesh(), &raw::points(how.cast(), numbering.vertices.len(), "the displacement")?);
            own_body.publish_tess(Tess::new(mesh, State::Displaced), source.attributes.read().portable())
        }
        Err(error) => Err(error),
    }
}

/// A copy of a tessellation on a body of the same structure.
fn attach(source: Handle, body: Handle) -> Result<Handle> {
    let tess = source.tess()?.read();
    tess.require_closed()?;
    if source.links().reference != Some(body) {
        tess.require_real()?;
        Mapping::require_alike(&tess.mesh().body, body.body()?)?;
    }
    let mesh = BodyMesh { body: body.meshed_body()?.clone(), ..tess.mesh().clone() };
    body.publish_tess(Tess::new(mesh, tess.state), source.attributes.read().portable())
}
