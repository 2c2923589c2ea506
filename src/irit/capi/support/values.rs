//! How each of IRIT's basic handles stands for a value of `object`.
//!
//! | Handle | State | Parts |
//! |---|---|---|
//! | object | its name, and its content without the items | the members of a list, or the chain of items |
//! | polygon | its plane | the chain of vertices |
//! | trimmed surface | | the surface, then a chain of curves for each loop |
//! | volumetric model | | for each cell a trivariate, and a model or none |
//! | attributes | names and plain values | for each name, its object or none |

use std::ffi::{CStr, CString};
use std::sync::Arc;

use super::node::Node;
use super::pointers::{Argument, Opaque, Valued};
use crate::capi::types::*;
use formats::object::{
    Attribute, Attributes, Content, DVec4, MOST_DEPTH, Model, Object, Polygon, Spline, SplineKind, TrianglePatch,
    Trimmed, Vertex, Volume,
};
use kernel::error::Result;
use kernel::geom::Tensor;

pub struct ObjectState {
    pub name: CString,
    /// Its lists are empty, since their items are parts.
    pub content: Content,
    /// The string, or the name that an instance refers to.
    pub text: CString,
}

pub struct SplineState {
    pub tensor: Arc<Tensor>,
    pub is_bezier: bool,
}

pub enum Stored {
    Integer(i32),
    Real(f64),
    Text(CString),
    Object,
}

pub fn c_text(text: &str) -> CString {
    CString::new(text.replace('\0', " ")).unwrap_or_default()
}

fn state_of<'a, T: Opaque>(node: Node) -> &'a T::State {
    node.state().expect("a handle has the state of its kind")
}

/// A node with attributes and parts.
fn assembled<T: Opaque>(state: T::State, attributes: &Attributes, parts: Vec<Option<Node>>) -> Result<Node> {
    let node = Node::new::<T>(state)?;
    node.attributes.set(give_attributes(attributes)?);
    Node::hold(node.attribute_node().as_slice(), Some(node));
    parts.into_iter().try_for_each(|part| node.push_part(part)).map(|()| node)
}

/// What one handle and its attributes count for.
fn with_attributes(attributes: &Attributes) -> usize {
    1 + attributes.iter().len()
}

fn chained<T: Valued>(values: Vec<T::Value>) -> Result<Option<Node>> {
    Ok(Node::link(&values.into_iter().map(T::make).collect::<Result<Vec<_>>>()?))
}

/// The values of the chain that a part heads.
fn items<T: Valued>(node: Node, index: usize, depth: usize) -> Result<Vec<T::Value>> {
    Node::pointer_or_null::<T>(node.part(index)).nodes()?.into_iter().map(|own| T::read(own, depth)).collect()
}

fn attributes_of(node: Node, depth: usize) -> Result<Attributes> {
    node.attributes.get().optional_node()?.map_or(Ok(Attributes::default()), |own| IPAttributeStruct::read(own, depth))
}

/// What an `Attr` field holds.
pub fn read_attributes(field: *const IPAttributeStruct) -> Result<Attributes> {
    field.optional().map(Option::unwrap_or_default)
}

/// The value for an `Attr` field; NULL if there are no attributes.
pub fn give_attributes(attributes: &Attributes) -> Result<*mut IPAttributeStruct> {
    (!attributes.is_empty()).then(|| IPAttributeStruct::make(attributes.clone())).transpose().map(Node::pointer_or_null)
}

/// Frees what an `Attr` field holds.
pub unsafe fn free_attributes(field: *mut IPAttributeStruct) -> Result<()> {
    field.optional_node().map(|node| Node::destroy(node.into_iter().collect()))
}

impl Opaque for IPAttributeStruct {
    const NAME: &'static CStr = c"IPAttributeStruct";
    type State = Vec<(String, Stored)>;
}

impl Valued for IPAttributeStruct {
    type Value = Attributes;

    fn read(node: Node, depth: usize) -> Result<Attributes> {
        let mut all = Attributes::default();
        for (place, (name, value)) in state_of::<Self>(node).iter().enumerate() {
            match (value, node.part(place)) {
                (Stored::Integer(value), _) => all.set(name, *value),
                (Stored::Real(value), _) => all.set(name, *value),
                (Stored::Text(text), _) => all.set(name, &*text.to_string_lossy()),
                (Stored::Object, Some(object)) => all.set(name, IPObjectStruct::read(object, depth + 1)?),
                (Stored::Object, None) => {}
            }
        }
        Ok(all)
    }

    fn make(all: Attributes) -> Result<Node> {
        let stored = |(name, value): (&str, &Attribute)| {
            let (value, part) = match value {
                Attribute::Integer(value) => (Stored::Integer(*value), None),
                Attribute::Real(value) => (Stored::Real(*value), None),
                Attribute::Text(text) => (Stored::Text(c_text(text)), None),
                Attribute::Object(object) => (Stored::Object, Some(IPObjectStruct::make(Object::clone(object))?)),
            };
            Ok(((name.to_owned(), value), part))
        };
        let (state, parts) = all.iter().map(stored).collect::<Result<_>>()?;
        assembled::<Self>(state, &Attributes::default(), parts)
    }
}

impl Opaque for IPObjectStruct {
    const NAME: &'static CStr = c"IPObjectStruct";
    type State = ObjectState;
}

/// The type of the handles that are the items of some content.
pub fn item_kind(content: &Content) -> Option<&'static CStr> {
    Some(match content {
        Content::List(_) => IPObjectStruct::NAME,
        Content::Polygons(..) => IPPolygonStruct::NAME,
        Content::Splines(kind, _) => {
            [CagdCrvStruct::NAME, CagdSrfStruct::NAME, TrivTVStruct::NAME, MvarMVStruct::NAME][*kind as usize]
        }
        Content::Trimmed(_) => TrimSrfStruct::NAME,
        Content::Triangles(_) => TrngTriangSrfStruct::NAME,
        Content::Models(_) => MdlModelStruct::NAME,
        Content::Volumes(_) => VMdlVModelStruct::NAME,
        _ => return None,
    })
}

impl Valued for IPObjectStruct {
    type Value = Object;

    fn read(node: Node, depth: usize) -> Result<Object> {
        ensure!(depth < MOST_DEPTH, Range, "objects are nested more than {MOST_DEPTH} deep");
        let state = state_of::<Self>(node);
        let mut content = state.content.clone();
        match &mut content {
            Content::List(all) => {
                *all =
                    node.parts().into_iter().flatten().map(|own| Self::read(own, depth + 1)).collect::<Result<_>>()?;
            }
            Content::Polygons(kind, all) => {
                *all = items::<IPPolygonStruct>(node, 0, depth)?;
                all.iter_mut().filter(|_| *kind == formats::object::PolyKind::Polygon).for_each(Polygon::complete);
            }
            Content::Splines(_, all) => {
                let nodes = node.part(0).map_or(Ok(Vec::new()), Node::chain)?;
                *all = nodes.into_iter().map(|own| read_spline(own, depth)).collect::<Result<_>>()?;
            }
            Content::Trimmed(all) => *all = items::<TrimSrfStruct>(node, 0, depth)?,
            Content::Triangles(all) => *all = items::<TrngTriangSrfStruct>(node, 0, depth)?,
            Content::Models(all) => *all = items::<MdlModelStruct>(node, 0, depth)?,
            Content::Volumes(all) => *all = items::<VMdlVModelStruct>(node, 0, depth)?,
            _ => {}
        }
        Ok(Object { name: state.name.to_string_lossy().into(), attributes: attributes_of(node, depth)?, content })
    }

    fn make(Object { name, attributes, mut content }: Object) -> Result<Node> {
        use std::mem::take;
        let parts = match &mut content {
            Content::List(all) => take(all).into_iter().map(|own| Self::make(own).map(Some)).collect::<Result<_>>()?,
            Content::Polygons(_, all) => vec![chained::<IPPolygonStruct>(take(all))?],
            Content::Splines(kind, all) => {
                vec![Node::link(&take(all).into_iter().map(|own| make_spline(*kind, own)).collect::<Result<Vec<_>>>()?)]
            }
            Content::Trimmed(all) => vec![chained::<TrimSrfStruct>(take(all))?],
            Content::Triangles(all) => vec![chained::<TrngTriangSrfStruct>(take(all))?],
            Content::Models(all) => vec![chained::<MdlModelStruct>(take(all))?],
            Content::Volumes(all) => vec![chained::<VMdlVModelStruct>(take(all))?],
            _ => Vec::new(),
        };
        let text = if let Content::Text(text) | Content::Instance(text, _) = &content {
            c_text(text)
        } else {
            CString::default()
        };
        assembled::<Self>(ObjectState { name: c_text(&name), content, text }, &attributes, parts)
    }

    fn handles(object: &Object) -> usize {
        let items = |own: &Object| match &own.content {
            Content::Polygons(_, all) => all.iter().map(IPPolygonStruct::handles).sum(),
            Content::Splines(_, all) => all.len(),
            Content::Trimmed(all) => all.iter().map(|own| 2 + own.loops.iter().map(Vec::len).sum::<usize>()).sum(),
            _ => 0,
        };
        object.descendants().map(|own| with_attributes(&own.attributes) + items(own)).sum()
    }
}

impl Opaque for IPPolygonStruct {
    const NAME: &'static CStr = c"IPPolygonStruct";
    type State = DVec4;
}

impl Valued for IPPolygonStruct {
    type Value = Polygon;

    fn read(node: Node, depth: usize) -> Result<Polygon> {
        let (vertices, attributes) = (items::<IPVertexStruct>(node, 0, depth)?, attributes_of(node, depth)?);
        Ok(Polygon { vertices, plane: *state_of::<Self>(node), attributes })
    }

    fn make(own: Polygon) -> Result<Node> {
        assembled::<Self>(own.plane, &own.attributes, vec![chained::<IPVertexStruct>(own.vertices)?])
    }

    fn handles(own: &Polygon) -> usize {
        own.vertices.iter().map(|vertex| &vertex.attributes).chain([&own.attributes]).map(with_attributes).sum()
    }
}

impl Opaque for IPVertexStruct {
    const NAME: &'static CStr = c"IPVertexStruct";
    /// Without its attributes.
    type State = Vertex;
}

impl Valued for IPVertexStruct {
    type Value = Vertex;

    fn read(node: Node, depth: usize) -> Result<Vertex> {
        kernel::math::effort::spend(Vertex::EFFORT);
        Ok(Vertex { attributes: attributes_of(node, depth)?, ..*state_of::<Self>(node) })
    }

    fn make(mut own: Vertex) -> Result<Node> {
        let attributes = std::mem::take(&mut own.attributes);
        assembled::<Self>(own, &attributes, Vec::new())
    }
}

/// A curve, a surface, a trivariate or a multivariate.
pub fn read_spline(node: Node, depth: usize) -> Result<Spline> {
    let Some(SplineState { tensor, is_bezier }) = node.state() else {
        bail!(NotGeometry, "the handle's type is {:?}, which is no spline", node.kind)
    };
    Ok(Spline { tensor: tensor.clone(), is_bezier: *is_bezier, attributes: attributes_of(node, depth)? })
}

pub fn make_spline(kind: SplineKind, own: Spline) -> Result<Node> {
    let (count, dimension) = (own.parameters(), own.dimension());
    ensure!(
        kind.parameters().is_none_or(|wanted| wanted == count),
        Geometry,
        "a {kind:?} cannot have {count} parameters"
    );
    ensure!(dimension <= formats::object::MOST_COORDINATES, Geometry, "a spline cannot have {dimension} coordinates");
    let make =
        [assembled::<CagdCrvStruct>, assembled::<CagdSrfStruct>, assembled::<TrivTVStruct>, assembled::<MvarMVStruct>];
    make[kind as usize](SplineState { tensor: own.tensor, is_bezier: own.is_bezier }, &own.attributes, Vec::new())
}

macro_rules! splines {
    ($($handle:ident $name:literal $kind:ident;)*) => {$(
        impl Opaque for $handle {
            const NAME: &'static CStr = $name;
            type State = SplineState;
        }

        impl Valued for $handle {
            type Value = Spline;

            fn read(node: Node, depth: usize) -> Result<Spline> {
                read_spline(node, depth)
            }

            fn make(own: Spline) -> Result<Node> {
                make_spline(SplineKind::$kind, own)
            }
        }
    )*};
}

splines! {
    CagdCrvStruct c"CagdCrvStruct" Curve;
    CagdSrfStruct c"CagdSrfStruct" Surface;
    TrivTVStruct c"TrivTVStruct" Trivariate;
    MvarMVStruct c"MvarMVStruct" Multivariate;
}

/// For values whose parts have no handles. The state is the value without its attributes.
macro_rules! wholes {
    ($($handle:ident $name:literal $value:ident;)*) => {$(
        impl Opaque for $handle {
            const NAME: &'static CStr = $name;
            type State = $value;
        }

        impl Valued for $handle {
            type Value = $value;

            fn read(node: Node, depth: usize) -> Result<$value> {
                Ok($value { attributes: attributes_of(node, depth)?, ..state_of::<Self>(node).clone() })
            }

            fn make(mut own: $value) -> Result<Node> {
                let attributes = std::mem::take(&mut own.attributes);
                assembled::<Self>(own, &attributes, Vec::new())
            }
        }
    )*};
}

wholes! {
    MdlModelStruct c"MdlModelStruct" Model;
    TrngTriangSrfStruct c"TrngTriangSrfStruct" TrianglePatch;
}

impl Opaque for TrimSrfStruct {
    const NAME: &'static CStr = c"TrimSrfStruct";
    type State = ();
}

impl Valued for TrimSrfStruct {
    type Value = Trimmed;

    fn read(node: Node, depth: usize) -> Result<Trimmed> {
        let surface = read_spline(Node::pointer_or_null::<CagdSrfStruct>(node.part(0)).node()?, depth)?;
        let loops = (1..node.part_count()).map(|index| items::<CagdCrvStruct>(node, index, depth));
        Ok(Trimmed { surface, loops: loops.collect::<Result<_>>()?, attributes: attributes_of(node, depth)? })
    }

    fn make(own: Trimmed) -> Result<Node> {
        let loops = own.loops.into_iter().filter(|ring| !ring.is_empty()).map(chained::<CagdCrvStruct>);
        let parts = [CagdSrfStruct::make(own.surface).map(Some)].into_iter().chain(loops).collect::<Result<_>>()?;
        assembled::<Self>((), &own.attributes, parts)
    }
}

impl Opaque for VMdlVModelStruct {
    const NAME: &'static CStr = c"VMdlVModelStruct";
    type State = ();
}

impl Valued for VMdlVModelStruct {
    type Value = Volume;

    fn read(node: Node, depth: usize) -> Result<Volume> {
        let cell = |first: usize| {
            let trivariate = read_spline(Node::pointer_or_null::<TrivTVStruct>(node.part(first)).node()?, depth)?;
            Ok((trivariate, items::<MdlModelStruct>(node, first + 1, depth)?.into_iter().next()))
        };
        let cells = (0..node.part_count()).step_by(2).map(cell).collect::<Result<_>>()?;
        Ok(Volume { cells, attributes: attributes_of(node, depth)? })
    }

    fn make(own: Volume) -> Result<Node> {
        let mut parts = Vec::new();
        for (trivariate, model) in own.cells {
            parts.extend([Some(TrivTVStruct::make(trivariate)?), model.map(MdlModelStruct::make).transpose()?]);
        }
        assembled::<Self>((), &own.attributes, parts)
    }
}
