//! Draft, walls and offsets in general, and changing chosen Faces of a solid.

use crate::capi::egads::booleans::parts;
use crate::capi::egads::features::{places, publish};
use crate::capi::numbering;
use formats::io::Model;
use handles::prelude::*;
use kernel::math::direction;
use kernel::model::dress::edit::{self, Draft};
use kernel::model::dress::{self, Join, Record, planar};
use kernel::model::sweep::{self, Profile};
use kernel::topo::{Body, BodyKind, History, Index, Loop, build};

/// Publishes what `change` makes of a solid, given the places of some of its Faces.
unsafe fn edited(
    body: ego,
    (nfaces, faces): (c_int, *const ego),
    map: *mut *mut c_int,
    change: impl FnOnce(&Body, &[usize], &mut Record) -> Result<Body>,
) -> Result<Handle> {
    raw::offer(map, null_mut());
    let source = Handle::get(body)?;
    let body = source.body()?;
    source.workplace([])?;
    ensure!(body.is_solid(), NotTopology, "the Body is not a solid");
    ensure!(nfaces > 0, NoData, "no Faces are given");
    let (places, mut record) = (places(body.index(), FACE, nfaces, faces, "Faces")?, Record::new(body));
    let mut seen = rustc_hash::FxHashSet::default();
    if let Some(twice) = places.iter().find(|&&place| !seen.insert(place)) {
        bail!(Index, "Face {} is given twice", twice + 1);
    }
    let made = change(body, &places, &mut record)?;
    publish(source, made, &record, true, map)
}

fn radians(degrees: f64) -> Result<f64> {
    ensure!(degrees.abs() < 90.0, Range, "the angle, {degrees}, is not between -90 and 90");
    Ok(degrees.to_radians())
}

/// Drafts Faces of a solid. Each turns about its section with its own neutral plane, which is six numbers of `planes`, a
/// point and a normal, until it makes its angle, in degrees, with `pull`. A positive angle takes material away on the side
/// to which `pull` points. Tangent Faces that carry on round the pull are drafted too, and other rounds are rolled again.
/// `map` is as for `EG_filletBody`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_draft(
    body: ego,
    nfaces: c_int,
    faces: *const ego,
    angles: *const f64,
    pull: *const f64,
    planes: *const f64,
    result: *mut ego,
    map: *mut *mut c_int,
) -> c_int {
    making("LF_draft", body, result, || {
        edited(body, (nfaces, faces), map, |body, places, record| {
            let (angles, planes) =
                (raw::reals(angles, places.len(), "the angles")?, raw::points(planes, 2 * places.len(), "the planes")?);
            let pull = direction(raw::point(pull, "the direction")?)?;
            let draft = |(i, &place): (usize, &usize)| {
                Ok((
                    place,
                    Draft {
                        angle: radians(angles[i])?,
                        pull,
                        origin: planes[2 * i],
                        normal: direction(planes[2 * i + 1])?,
                    },
                ))
            };
            edit::draft(body, &places.iter().enumerate().map(draft).collect::<Result<Vec<_>>>()?, record)
        })
    })
}

/// Extrudes a planar Face or face body as `EG_extrude` does, with its sides drafted by `degrees` from the plane of the Face.
/// A positive angle narrows the solid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_extrudeTapered(
    source: ego,
    length: f64,
    way: *const f64,
    degrees: f64,
    result: *mut ego,
) -> c_int {
    making("LF_extrudeTapered", source, result, || {
        let (source, mut history) = (Handle::get(source)?, History::default());
        let (context, shape) = (source.workplace([])?, source.shape()?);
        let frame = shape.with_index(|index| {
            index.faces.first().and_then(|face| face.surface().as_plane().copied()).filter(|_| index.faces.len() == 1)
        });
        let Some(frame) = frame else { bail!(Geometry, "only a planar Face can be extruded with a taper") };
        let (length, way) = (raw::real(length, "the length")?, raw::point(way, "the direction")?);
        let prism = sweep::extrude(&Profile::new(shape)?, length, way, &mut history)?;
        let draft =
            Draft { angle: radians(degrees)?, pull: direction(way * length)?, origin: frame.origin, normal: frame.z };
        // The caps come last.
        let (sides, mut record): (Vec<_>, _) =
            ((0..prism.faces().len() - 2).map(|side| (side, draft)).collect(), Record::new(&prism));
        let made = if degrees == 0.0 { prism } else { edit::draft(&prism, &sides, &mut record)? };
        history.append(record.history);
        let part = parts(&[source], vec![made], &history).remove(0);
        context.publish_body(part.body, part.labels)
    })
}

/// Shifts and turns Faces of a solid by a transform, and heals their neighbours. Rounds that are tangent to them are rolled
/// again. `map` is as for `EG_filletBody`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_moveFaces(
    body: ego,
    nfaces: c_int,
    faces: *const ego,
    transform: ego,
    result: *mut ego,
    map: *mut *mut c_int,
) -> c_int {
    making("LF_moveFaces", body, result, || {
        edited(body, (nfaces, faces), map, |body, places, record| {
            edit::move_faces(body, places, &Handle::get(transform)?.transform()?.0, record)
        })
    })
}

/// As `LF_moveFaces`, with each Face moved along its outward normal by its own distance.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_offsetFaces(
    body: ego,
    nfaces: c_int,
    faces: *const ego,
    distances: *const f64,
    result: *mut ego,
    map: *mut *mut c_int,
) -> c_int {
    making("LF_offsetFaces", body, result, || {
        edited(body, (nfaces, faces), map, |body, places, record| {
            let distances = raw::reals(distances, places.len(), "the distances")?;
            edit::offset_faces(body, &places.iter().copied().zip(distances.iter().copied()).collect::<Vec<_>>(), record)
        })
    })
}

/// As `LF_moveFaces`, with each Face put on its own of the `surfaces`, on the side that is nearest to the one it has.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_replaceSurfaces(
    body: ego,
    nfaces: c_int,
    faces: *const ego,
    surfaces: *const ego,
    result: *mut ego,
    map: *mut *mut c_int,
) -> c_int {
    making("LF_replaceSurfaces", body, result, || {
        edited(body, (nfaces, faces), map, |body, places, record| {
            let pair = |(&place, handle): (&usize, Handle)| Ok((place, handle.surface()?.clone()));
            let pairs =
                places.iter().zip(Handle::list(surfaces, places.len())?).map(pair).collect::<Result<Vec<_>>>()?;
            edit::replace_surfaces(body, &pairs, record)
        })
    })
}

/// Removes Faces of a solid, such as those of a hole, a pocket, a boss, a fillet or a chamfer, and carries their neighbours
/// on until the wound is closed. If they never meet, that is `EGADS_GEOMERR`. `map` is as for `EG_filletBody`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_removeFaces(
    body: ego,
    nfaces: c_int,
    faces: *const ego,
    result: *mut ego,
    map: *mut *mut c_int,
) -> c_int {
    making("LF_removeFaces", body, result, || edited(body, (nfaces, faces), map, edit::remove_faces))
}

/// Gives the caller the Faces that `find` picks, by their places.
unsafe fn found_faces(
    body: ego,
    radius: f64,
    nfaces: *mut c_int,
    faces: *mut *mut ego,
    find: fn(&Index, f64) -> Vec<usize>,
) -> Result<()> {
    super::clear_list(nfaces, faces);
    let handle = Handle::get(body)?;
    let places = find(handle.body()?.index(), raw::size(radius, "the radius")?);
    super::put_list(
        nfaces,
        faces,
        &places.into_iter().map(|place| handle.part(kernel::topo::Class::Face, place).ego()).collect::<Vec<_>>(),
    )
}

/// Lists the Faces of a Body's cylindrical holes of at most a radius, with their floors, their countersinks and the rounds on
/// their rims. Free the list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_findHoles(body: ego, radius: f64, nfaces: *mut c_int, faces: *mut *mut ego) -> c_int {
    entry("LF_findHoles", body, || found_faces(body, radius, nfaces, faces, edit::holes))
}

/// Lists the Faces of a Body's rounds and fillets of at most a radius, with the balls at their corners. Free the list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_findRounds(body: ego, radius: f64, nfaces: *mut c_int, faces: *mut *mut ego) -> c_int {
    entry("LF_findRounds", body, || found_faces(body, radius, nfaces, faces, edit::rounds))
}

fn join_of(code: c_int) -> Join {
    if code == 0 { Join::Round } else { Join::Sharp }
}

/// Hollows a solid as `EG_hollowBody` does, with one of the `thicknesses` for each of its Faces. They have one sign, and are
/// positive for a wall inside. A Face whose thickness is 0 is an opening, and there need be none.
///
/// A wall may be in several parts, as it is if a blind hole starts from an opening. `result` is then the largest, and
/// `detached` gets a Model of the others. Otherwise it gets NULL. If `detached` itself is NULL, such a wall is refused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_hollow(
    body: ego,
    thicknesses: *const f64,
    join: c_int,
    result: *mut ego,
    map: *mut *mut c_int,
    detached: *mut ego,
) -> c_int {
    making("LF_hollow", body, result, || {
        raw::offer(map, null_mut());
        raw::offer(detached, null_mut());
        let source = Handle::get(body)?;
        let (body, context) = (source.body()?, source.workplace([])?);
        ensure!(!body.is_wire(), NotTopology, "a wire body has no Faces");
        ensure!(body.is_solid(), NoData, "only a solid can be hollowed");
        let distances: Vec<f64> =
            raw::reals(thicknesses, body.faces().len(), "the thicknesses")?.iter().map(|own| -own).collect();
        let mut record = Record::new(body);
        let mut walls = dress::walls(body, &distances, join_of(join), &mut record)?;
        ensure!(walls.len() == 1 || !detached.is_null(), Geometry, "the wall would be in {} parts", walls.len());
        let openings: Vec<usize> = (0..distances.len()).filter(|&place| distances[place] == 0.0).collect();
        let largest = numbering::after_offsetting(&walls.remove(0), body, &openings, &record)?;
        if !walls.is_empty() {
            let others = Model { parts: parts(&[source], walls, &record.history), ..Model::default() };
            raw::put(detached, context.publish_model(others)?.ego())?;
        }
        publish(source, largest, &record, true, map)
    })
}

/// Makes a Model of all the Bodies into which an offset parts its source. A solid grows by `distance`. A planar face body, or
/// a closed planar wire body, grows within its plane, and gives Bodies of its own kind. `join` is as for `EG_hollowBody`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_offset(body: ego, distance: f64, join: c_int, model: *mut ego) -> c_int {
    making("LF_offset", body, model, || {
        let (source, distance, join) = (Handle::get(body)?, raw::real(distance, "the offset")?, join_of(join));
        let (body, context) = (source.body()?, source.workplace([])?);
        let made: Vec<Body> = match body.kind() {
            BodyKind::Solid { .. } => {
                dress::offset_parts(body, &vec![distance; body.faces().len()], join, &mut Record::new(body))?
            }
            BodyKind::Face(face) => {
                planar::offset(face, distance, join)?.into_iter().map(|face| BodyKind::Face(face).into()).collect()
            }
            BodyKind::Wire(wire) => {
                let faces = planar::offset(&build::cap(wire, false)?, distance, join)?;
                let bare = |ring: &Loop| {
                    Loop::new(
                        ring.coedges()
                            .iter()
                            .map(|own| kernel::topo::Coedge::new(own.edge.clone(), own.forward))
                            .collect(),
                    )
                };
                faces.iter().flat_map(|face| face.loops()).map(|ring| BodyKind::Wire(bare(ring)).into()).collect()
            }
            BodyKind::Sheet(_) => bail!(NotTopology, "a sheet cannot be offset, only thickened"),
        };
        context.publish_model(Model { parts: parts(&[source], made, &History::default()), ..Model::default() })
    })
}
