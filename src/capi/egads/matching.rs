//! Comparing topology, and mapping one body's numbering onto another's.

use super::copy::copy_shape;
use handles::prelude::*;
use kernel::math::Transform;
use kernel::topo::matching::{Likeness, Mapping};
use kernel::topo::{self, Body, Labels};

/// The attributes that hold a mapping's nodes, edges and faces.
pub const MAP_NAMES: [&str; 3] = [".nMap", ".eMap", ".fMap"];

/// Tells whether two pieces of topology of one class lie in the same place, whatever their directions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_isEquivalent(first: ego, second: ego) -> c_int {
    entry("EG_isEquivalent", first, || {
        let (first, second) = (Handle::get(first)?, Handle::get(second)?);
        if first == second {
            return Ok(true);
        }
        let (a, b) = (first.shapes()?, second.shapes()?);
        ensure!(first.class() == second.class(), NotTopology, "the objects are of different classes");
        Ok(a.len() == b.len() && a.into_iter().zip(b).all(|(a, b)| Likeness::EXACT.shapes(a, b)))
    })
}

type Matcher = fn(Likeness, &Body, &Body) -> Vec<[usize; 2]>;

unsafe fn put_matches(
    matcher: Matcher,
    [first, second]: [ego; 2],
    tolerance: f64,
    count: *mut c_int,
    pairs: *mut *mut c_int,
) -> Result<()> {
    raw::put(count, 0)?;
    raw::put(pairs, null_mut())?;
    let (first, tolerance) = (Handle::get(first)?, raw::size(tolerance, "the tolerance")?);
    let likeness = Likeness { tolerance, by_size: first.settings().has_egads_habits() };
    let found = matcher(likeness, first.body()?, Handle::get(second)?.body()?);
    raw::put_block(pairs, &found.as_flattened().iter().map(|&place| place as c_int + 1).collect::<Vec<_>>())?;
    raw::put(count, found.len() as c_int)
}

/// Lists the pairs of indices of the Faces of two Bodies whose Edges match within `tolerance` or their own. Free the list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_matchBodyFaces(
    first: ego,
    second: ego,
    tolerance: f64,
    count: *mut c_int,
    pairs: *mut *mut c_int,
) -> c_int {
    entry("EG_matchBodyFaces", first, || put_matches(Likeness::face_pairs, [first, second], tolerance, count, pairs))
}

/// Lists the pairs of indices of the Edges of two Bodies that match within `tolerance` or their own: in their Nodes,
/// boxes and lengths; or, after `LF_setNative`, all along. Free the list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_matchBodyEdges(
    first: ego,
    second: ego,
    tolerance: f64,
    count: *mut c_int,
    pairs: *mut *mut c_int,
) -> c_int {
    entry("EG_matchBodyEdges", first, || put_matches(Likeness::edge_pairs, [first, second], tolerance, count, pairs))
}

/// The mapping that pairs faces, and edges if there is a key for them, by equal values of an attribute.
pub fn find_mapping(source: Handle, target: Handle, face_key: &[u8], edge_key: Option<&[u8]>) -> Result<Mapping> {
    let (bodies, labels) = ([source.body()?, target.body()?], [source.labels(), target.labels()]);
    Mapping::require_alike(bodies[0], bodies[1])?;
    let value = |labels: &Labels, id: topo::Id, key: &[u8]| labels.get(&id)?.get(key).cloned();
    let [own, mut theirs] =
        [0, 1].map(|k| bodies[k].faces().iter().map(|face| value(&labels[k], face.id(), face_key)).collect::<Vec<_>>());
    let (mut faces, key) = (Vec::new(), String::from_utf8_lossy(face_key));
    for (place, own) in own.iter().enumerate() {
        ensure!(own.is_some(), NotFound, "Face {} has no attribute {key:?}", place + 1);
        let partner = (place..theirs.len()).chain(0..place).find(|&other| theirs[other] == *own);
        let Some(partner) = partner else {
            bail!(NotFound, "no Face of the target has the {key:?} of Face {}", place + 1)
        };
        theirs[partner] = None;
        faces.push(partner);
    }
    let edge_value = |k: usize, place: usize| value(&labels[k], bodies[k].index().edges[place].id(), edge_key?);
    Mapping::from_faces(bodies[0], bodies[1], faces, |a, b| {
        edge_value(0, a).zip(edge_value(1, b)).is_none_or(|(a, b)| a == b)
    })
}

/// Puts a mapping on a body, or takes an old one off if the new one changes nothing.
fn store_mapping(body: Handle, mapping: &Mapping) {
    let mut attributes = body.attributes_mut();
    for (name, map) in MAP_NAMES.into_iter().zip([&mapping.nodes, &mapping.edges, &mapping.faces]) {
        attributes.remove(name);
        if !mapping.is_identity() && !map.is_empty() {
            attributes.put(name, topo::Value::Ints(map.iter().map(|&place| place as c_int + 1).collect()));
        }
    }
}

/// Pairs the Faces of two Bodies of one structure by equal values of an attribute.
///
/// If they are numbered alike, `mapped` is NULL. Otherwise it is a copy of `target` whose attributes `.nMap`, `.eMap` and
/// `.fMap` give, for each Node, Edge and Face of `source`, its index in the copy.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_mapBody(source: ego, target: ego, faceKey: *const c_char, mapped: *mut ego) -> c_int {
    entry("EG_mapBody", source, || {
        raw::put(mapped, null_mut())?;
        let (source, target) = (Handle::get(source)?, Handle::get(target)?);
        let (mapping, context) = (find_mapping(source, target, raw::name(faceKey)?, None)?, target.workplace([])?);
        if mapping.is_identity() {
            return Ok(());
        }
        let copy = copy_shape(context, target.shape()?, &target.labels(), &Transform::IDENTITY)?;
        store_mapping(copy, &mapping);
        raw::put(mapped, copy.ego())
    })
}

/// As `EG_mapBody`, but pairs Edges by an attribute too, and puts the maps on `target` itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_mapBody2(
    source: *const egObject,
    faceKey: *const c_char,
    edgeKey: *const c_char,
    target: ego,
) -> c_int {
    entry("EG_mapBody2", target, || {
        let (source, target) = (Handle::get(source.cast_mut())?, Handle::get(target)?);
        let (mapping, _) =
            (find_mapping(source, target, raw::name(faceKey)?, Some(raw::name(edgeKey)?))?, target.workplace([])?);
        store_mapping(target, &mapping);
        Ok(())
    })
}
