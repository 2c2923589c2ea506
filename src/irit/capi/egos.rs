//! Between IRIT's objects and EGADS'.

use super::prelude::*;
use formats::io::{LoadOptions, itd};
use handles::object::{Handle, Value};
use handles::types::ego;
use kernel::topo::{BodyKind, Shape};

fn object_of(handle: Handle) -> Result<Object> {
    let curve = |curve, range| Ok(Object::from_splines(SplineKind::Curve, [Tensor::from_curve(curve, range)?]));
    let model = |faces| Ok(Content::Models(vec![itd::from_faces(faces)?]).into());
    match &handle.object().value {
        Value::Curve(own) | Value::Pcurve(own) => curve(own, own.range()),
        Value::Surface(own) => Ok(Object::from_splines(SplineKind::Surface, [Tensor::from_surface(own, own.range())?])),
        Value::Shape(Shape::Node(node)) => Ok(Content::Point(node.point()).into()),
        Value::Shape(Shape::Edge(edge)) => {
            curve(edge.curve().ok_or_else(|| error!(Degenerate, "the edge is degenerate"))?, edge.range())
        }
        Value::Shape(Shape::Loop(ring)) => itd::from_body(&BodyKind::Wire(ring.clone()).into()),
        Value::Shape(Shape::Face(face)) => model(std::slice::from_ref(face)),
        Value::Shape(Shape::Shell(shell)) => model(shell.faces()),
        Value::Shape(Shape::Body(_)) => itd::from_part(&handle.to_model()?.parts[0]),
        Value::Model(_) => {
            Ok(Object::list(handle.to_model()?.parts.iter().map(itd::from_part).collect::<Result<Vec<_>>>()?))
        }
        _ => Err(handle.is_not(kernel::error::Kind::NotTopology, "geometry, topology or a Model")),
    }
}

/// Returns an object with the points of an EGADS object. A Face, a Shell or a Body with faces gives a model; a curve,
/// an Edge, a Loop or a wire gives curves; a surface gives a surface, a Node a point, and a Model a list.
#[unsafe(no_mangle)]
pub extern "C" fn LF_iritFromEgo(Object: ego) -> *mut IPObjectStruct {
    call("LF_iritFromEgo", || give(object_of(Handle::get(Object)?)?))
}

/// Returns a new Model in a context, with the bodies that `EG_loadModel` would find in a file of the object.
/// What has to be left out is told by `LF_nextWarning`.
#[unsafe(no_mangle)]
pub extern "C" fn LF_iritToEgo(Context: ego, PObj: *const IPObjectStruct) -> ego {
    call("LF_iritToEgo", || {
        let context = Handle::get(Context)?.context()?.workplace([])?;
        let model = itd::to_model(&[PObj.value()?], LoadOptions::default())?;
        ensure!(!model.parts.is_empty(), NoData, "the object has no visible surface or curve");
        model.warnings.iter().for_each(|warning| handles::entry::print(Context, "Warning", warning));
        context.publish_model(model).map(Handle::ego)
    })
}
