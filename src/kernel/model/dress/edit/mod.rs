//! Draft, and moving, offsetting, replacing and removing faces. All are one operation, [`resurface`]: they differ in the
//! surfaces that they give it.
//!
//! A round that is tangent to a face which moves cannot stay as it is. It is removed first, and rolled again afterwards
//! ([`mod@rounds`]).

mod draft;
mod features;
mod resurface;
mod rounds;

pub use draft::Draft;
use features::smooth_neighbours;
pub use features::{holes, rounds};
use resurface::{Change, Changes, resurfaced};
use rounds::Followers;
pub use rounds::{RolledEdge, Rolling};

use super::{Record, raw};
use crate::error::Result;
use crate::geom::Surface;
use crate::math::Transform;
use crate::topo::{Body, Face};

/// Drafts faces, and the faces that carry on from them round the pull.
pub fn draft(body: &Body, faces: &[(usize, Draft)], record: &mut Record) -> Result<Body> {
    /// An edge is along the pull if their cosine is above this.
    const ALONG: f64 = 0.7;
    let (index, mut faces) = (body.index(), faces.to_vec());
    let mut next = 0;
    while let Some(&(place, draft)) = faces.get(next) {
        next += 1;
        for (crease, other) in smooth_neighbours(index, place) {
            let is_along = crease.tangent(crease.edge.range().mid()).dot(draft.pull).abs() > ALONG;
            let is_same = index.faces[other].surface().is_same(index.faces[place].surface());
            if (is_along || is_same) && faces.iter().all(|own| own.0 != other) {
                faces.push((other, draft));
                record.followers.push([other, place]);
            }
        }
    }
    with_rounds(body, &faces, |face, draft| draft.surface(face).map(Change::Deform), record)
}

/// Moves faces as one rigid whole.
pub fn move_faces(body: &Body, faces: &[usize], by: &Transform, record: &mut Record) -> Result<Body> {
    ensure!(
        by.hand() > 0.0 && (by.scale() - 1.0).abs() < 1e-12,
        BadScale,
        "faces can be shifted and turned, but not scaled or mirrored"
    );
    let faces: Vec<(usize, ())> = faces.iter().map(|&place| (place, ())).collect();
    with_rounds(body, &faces, |face, ()| Ok(Change::Deform(face.surface().bare().transformed(by))), record)
}

/// Moves each of some faces along its normal by its distance.
pub fn offset_faces(body: &Body, faces: &[(usize, f64)], record: &mut Record) -> Result<Body> {
    let change = |face: &Face, &distance: &f64| {
        ensure!(
            super::folds::Folds::of(face, distance).strips.is_empty(),
            Geometry,
            "it bends more tightly than the offset"
        );
        raw::surface(face, distance).map(Change::Deform)
    };
    with_rounds(body, faces, change, record)
}

pub fn replace_surfaces(body: &Body, faces: &[(usize, Surface)], record: &mut Record) -> Result<Body> {
    let change = |face: &Face, surface: &Surface| {
        let uv = face.inner_points().first().copied().unwrap_or(face.rect().mid());
        let foot = surface.nearest(face.surface().point(uv))?;
        let agreement =
            surface.normal(foot.uv, foot.uv).zip(face.surface().normal(uv, uv)).map_or(0.0, |(new, old)| new.dot(old));
        ensure!(agreement.abs() > 1e-3, Geometry, "the new surface is square to it");
        Ok(Change::Replace(if agreement > 0.0 { surface.bare().clone() } else { surface.bare().reversed() }))
    };
    with_rounds(body, faces, change, record)
}

pub fn remove_faces(body: &Body, faces: &[usize], record: &mut Record) -> Result<Body> {
    resurfaced(body, &faces.iter().map(|&place| (place, Change::Remove)).collect(), record)
}

/// The body with the changes that `change` makes of faces and what is given with each, and with their rounds following.
fn with_rounds<T>(
    body: &Body,
    faces: &[(usize, T)],
    change: impl Fn(&Face, &T) -> Result<Change>,
    record: &mut Record,
) -> Result<Body> {
    let index = body.index();
    let followers = Followers::of(index, &faces.iter().map(|own| own.0).collect::<Vec<_>>());
    let rounds = followers.places();
    let sharp = if rounds.is_empty() { body.clone() } else { remove_faces(body, &rounds, record)? };
    let olds = |face: &Face, record: &Record| -> Vec<usize> {
        record.history.sources(face.id()).into_iter().filter_map(|source| index.find(source)).collect()
    };
    let mut changes = Changes::new();
    for (place, face) in sharp.faces().iter().enumerate() {
        if let Some((old, given)) = faces.iter().find(|own| olds(face, record).contains(&own.0)) {
            changes.insert(place, change(face, given).map_err(|error| error.within(format_args!("Face {}", old + 1)))?);
        }
    }
    let moved = resurfaced(&sharp, &changes, record)?;
    followers.rolled_on(moved, record)
}
