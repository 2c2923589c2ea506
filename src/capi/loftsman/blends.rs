//! Fillets and chamfers whose sizes differ from edge to edge.

use crate::capi::carrying;
use crate::capi::egads::features::{blended, chosen_edges, places};
use handles::prelude::*;
use handles::velocities::Inputs;
use kernel::model::dress::{self, Profile, Station};
use kernel::model::velocity::BlendRates;

/// Rounds Edges as `EG_filletBody` does, each by its own radius. Edge i has `counts[i]` pairs in `stations`, each a fraction
/// of its length, in rising order, and the radius there. One pair is a constant radius. The radius runs smoothly through
/// the stations and never beyond them, and is constant before the first and after the last.
///
/// Edges that run on into each other must have the same radius where they meet. Over an Edge between them that is not
/// listed, the radius passes from the one to the other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_fillet(
    body: ego,
    nedges: c_int,
    edges: *const ego,
    counts: *const c_int,
    stations: *const f64,
    result: *mut ego,
    map: *mut *mut c_int,
) -> c_int {
    making("LF_fillet", body, result, || {
        raw::offer(map, null_mut());
        let (source, edges) = chosen_edges(body, nedges, edges)?;
        let counts = raw::slice(counts, edges.len(), "the counts")?.iter().map(|&count| raw::count(count, "stations"));
        let counts = counts.collect::<Result<Vec<_>>>()?;
        let stations = raw::reals(stations, 2 * counts.iter().sum::<usize>(), "the stations")?;
        let rates = |inputs: &Inputs| {
            let sizes = inputs.sizes(5, stations);
            let mut pairs = sizes.chunks_exact(2).map(|pair| [pair[0].clone(), pair[1].clone()]);
            counts.iter().map(|&count| BlendRates::Round(pairs.by_ref().take(count).collect())).collect()
        };
        let mut pairs = stations.chunks_exact(2);
        let mut round = |count: usize| {
            Profile::Round(
                pairs.by_ref().take(count).map(|pair| Station { fraction: pair[0], radius: pair[1] }).collect(),
            )
        };
        blended(
            source,
            &edges.into_iter().zip(&counts).map(|(edge, &count)| (edge, round(count))).collect::<Vec<_>>(),
            map,
            rates,
        )
    })
}

/// Bevels Edges as `EG_chamferBody` does, each by a distance and an angle. Edge i is set back by `distances[i]` on
/// `faces[i]`, and the chamfer leaves that Face at `angles[i]`, in degrees.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_chamfer(
    body: ego,
    nedges: c_int,
    edges: *const ego,
    faces: *const ego,
    distances: *const f64,
    angles: *const f64,
    result: *mut ego,
    map: *mut *mut c_int,
) -> c_int {
    making("LF_chamfer", body, result, || {
        raw::offer(map, null_mut());
        let (source, edges) = chosen_edges(body, nedges, edges)?;
        let (body, count) = (source.body()?, edges.len());
        let faces = places(body.index(), FACE, nedges, faces, "Faces")?;
        let (distances, angles) =
            (raw::reals(distances, count, "the distances")?, raw::reals(angles, count, "the angles")?);
        let sided = |i: usize| {
            let slope = Profile::Slope { side: 0, distance: distances[i], angle: angles[i].to_radians() };
            Ok((edges[i], dress::sided(body, edges[i], faces[i], &slope)?))
        };
        let rates = |inputs: &Inputs| {
            let angles = inputs.sizes(6, angles).into_iter().map(|angle| angle.scaled(carrying::operations::DEGREE));
            let sizes = inputs.sizes(5, distances).into_iter().zip(angles);
            faces
                .iter()
                .zip(sizes)
                .map(|(&face, (distance, angle))| BlendRates::Slope { face, distance, angle })
                .collect()
        };
        blended(source, &(0..count).map(sided).collect::<Result<Vec<_>>>()?, map, rates)
    })
}
