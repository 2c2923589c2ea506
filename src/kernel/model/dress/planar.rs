//! Offsets of the border of a planar face. They are those of a prism on it, whose ends stay where they are.

use super::offset::offset_parts;
use super::{Join, Record, fillet};
use crate::error::Result;
use crate::math::tolerance::LINEAR;
use crate::model::boolean::{Operation, boolean};
use crate::model::sweep::{self, Profile};
use crate::topo::{Body, BodyKind, Edge, Face, History, Shape};

/// The faces that one makes with its border moved outward, except along the edges that are `staying`, and its corners rounded.
fn grown(face: &Face, staying: &[Edge], distance: f64, join: Join, radius: f64) -> Result<Vec<Face>> {
    let Some(frame) = face.surface().as_plane() else { bail!(Geometry, "the face is not planar") };
    let (normal, mut history) = (face.sign() * frame.z, History::default());
    let prism = sweep::extrude(&Profile::new(&Shape::Face(face.clone()))?, face.rough_size(), -normal, &mut history)?;
    let facing = |own: &Face| own.surface().as_plane().map_or(0.0, |plane| own.sign() * plane.z.dot(normal));
    let stays = |own: &Face| {
        facing(own).abs() > 0.5 || staying.iter().any(|edge| history.sources(own.id()).contains(&edge.id()))
    };
    let distances: Vec<f64> = prism.faces().iter().map(|own| if stays(own) { 0.0 } else { distance }).collect();
    let mut caps = Vec::new();
    for mut made in offset_parts(&prism, &distances, join, &mut Record::new(&prism))? {
        let (index, is_cap) = (made.index(), |place: usize| facing(&made.faces()[place]).abs() > 0.5);
        let upright: Vec<usize> =
            (0..index.edges.len()).filter(|&edge| !index.faces_at(edge).into_iter().any(is_cap)).collect();
        let has_corner = |&edge: &usize| {
            index
                .winding_angle(&index.edges[edge], index.edges[edge].range().mid())
                .is_ok_and(|angle| angle.sin().abs() > 0.01)
        };
        if radius > LINEAR && upright.iter().any(has_corner) {
            made = fillet(&made, &upright, radius, &mut Record::new(&made))?;
        }
        caps.extend(made.faces().iter().filter(|own| facing(own) > 0.5).cloned());
    }
    ensure!(!caps.is_empty(), Geometry, "the offset leaves nothing of the face");
    Ok(caps)
}

/// The faces that a planar one makes with its border moved outward by a distance.
pub fn offset(face: &Face, distance: f64, join: Join) -> Result<Vec<Face>> {
    grown(face, &[], distance, join, 0.0)
}

/// What is left of some faces without others, in one piece.
fn without(outer: &[Face], inner: &[Face], history: &mut History) -> Result<Face> {
    let [outer, inner]: [Vec<Body>; 2] =
        [outer, inner].map(|faces| faces.iter().map(|face| BodyKind::Face(face.clone()).into()).collect());
    let left = boolean(&outer, &inner, Operation::Cut, 0.0, history)?;
    ensure!(left.len() == 1, Geometry, "the band would be in {} parts", left.len());
    Ok(left[0].faces()[0].clone())
}

/// The band of a width along a face's border, inside it if the width is positive. It is open at the `open` edges.
pub fn band(face: &Face, open: &[Edge], width: f64, join: Join) -> Result<Face> {
    let other = grown(face, open, -width, join, 0.0)?;
    let own = std::slice::from_ref(face);
    let [outer, inner] = if width > 0.0 { [own, &other] } else { [&other, own] };
    without(outer, inner, &mut History::default())
}

/// The face with a hole that leaves a band of a width, and has corners of a radius. `None` if there is no room for it.
pub fn cut_out(face: &Face, width: f64, radius: f64, history: &mut History) -> Result<Option<Face>> {
    ensure!(face.surface().as_plane().is_some(), Geometry, "the face is not planar");
    ensure!(face.loops().len() == 1, Geometry, "the face has a hole already");
    ensure!(width > LINEAR, Geometry, "the distance, {width}, is not above the tolerance of {LINEAR:e}");
    grown(face, &[], -width, Join::Round, radius)
        .ok()
        .map(|holes| without(std::slice::from_ref(face), &holes, history))
        .transpose()
}
