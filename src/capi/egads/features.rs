//! Fillets, chamfers, offsets and hollowing.

use super::booleans::{parts, restored_part};
use super::topology::place_in;
use crate::capi::carrying;
use crate::capi::habits::corners;
use crate::capi::numbering;
use formats::io::Part;
use handles::object::Value;
use handles::prelude::*;
use handles::velocities::{Inputs, is_moving};
use kernel::model::dress::{self, Join, Origin, Profile, Record, planar};
use kernel::model::velocity::BlendRates;
use kernel::topo::{Body, BodyKind, Carry, Class, Excerpt, Face, History, HoleOrder, Index, Labels, Shape};

/// The places in `index` of the handles, which are all of one class.
pub unsafe fn places(index: &Index, class: c_int, count: c_int, list: *const ego, what: &str) -> Result<Vec<usize>> {
    let place = |handle: Handle| {
        if handle.class() != class {
            return Err(handle.is_not(Kind::NotTopology, if class == EDGE { "an Edge" } else { "a Face" }));
        }
        place_in(index, handle).map(|(_, place)| place).map_err(|error| error.with_kind(Kind::NotBody))
    };
    Handle::list(list, raw::count(count, what)?)?.into_iter().map(place).collect()
}

/// A solid or a sheet, and the places of some of its edges.
pub unsafe fn chosen_edges(body: ego, count: c_int, edges: *const ego) -> Result<(Handle, Vec<usize>)> {
    let source = Handle::get(body)?;
    let body = source.body()?;
    source.workplace([])?;
    ensure!(body.rank() >= 2, NotTopology, "the Body is not a solid or a sheet");
    ensure!(count > 0, NoData, "no Edges are given");
    let places = places(body.index(), EDGE, count, edges, "Edges")?;
    Ok((source, places))
}

/// An entry of a face map.
fn entry_of(origin: Origin, index_of: impl Fn(Class, usize) -> usize) -> [c_int; 2] {
    let (code, class, place) = match origin {
        Origin::Node(place) => (NODEOFF, Class::Node, place),
        Origin::Edge(place) => (EDGEOFF, Class::Edge, place),
        Origin::Kept(place) => (FACEDUP, Class::Face, place),
        Origin::Cut(place) => (FACECUT, Class::Face, place),
        Origin::Offset(place) => (FACEOFF, Class::Face, place),
    };
    [code, index_of(class, place) as c_int + 1]
}

/// Publishes the result, and gives its face map unless `map` is null. It has attributes only if it `inherits`.
pub unsafe fn publish(
    source: Handle,
    made: Body,
    record: &Record,
    inherits: bool,
    map: *mut *mut c_int,
) -> Result<Handle> {
    if !map.is_null() {
        let entries = made.faces().iter().flat_map(|face| entry_of(record.origin(face), |_, place| place));
        raw::put_block(map, &entries.collect::<Vec<_>>())?;
    }
    let Part { body, labels } = parts(&[source], vec![made], &record.history).remove(0);
    source.context.publish_body(body, if inherits { labels } else { Labels::default() })
}

/// Publishes a body with blends on the edges at the given places.
///
/// They are tried on an excerpt first, if the source is large. A refusal comes from the whole, which has the numbers that
/// it must give, and so do velocities, for which `rates` gives the sizes of each edge.
pub unsafe fn blended(
    source: Handle,
    edges: &[(usize, Profile)],
    map: *mut *mut c_int,
    rates: impl Fn(&Inputs) -> Vec<BlendRates>,
) -> Result<Handle> {
    let (body, index) = source.body().map(|body| (body, body.index()))?;
    edges.iter().try_for_each(|(_, profile)| profile.require_valid())?;
    let on = |part: &Body| {
        let in_part =
            |(edge, profile): &(usize, Profile)| Some((part.index().find(index.edges[*edge].id())?, profile.clone()));
        let mut record = Record::new(part);
        record.wants_poles = source.settings().has_egads_habits();
        let mut made = dress::blend(part, &edges.iter().filter_map(in_part).collect::<Vec<_>>(), &mut record)?;
        if record.wants_poles {
            made = corners::with_poles(&made, &mut record)?;
        }
        Ok((numbering::after_blending(&made, part, &record)?, record))
    };
    let in_place = |excerpt: Excerpt| {
        let (edited, record) = on(&Body::from(BodyKind::Sheet(vec![excerpt.shell.clone()]))).ok()?;
        let is_clear = |face: &Face| match record.origin(face) {
            Origin::Kept(_) | Origin::Cut(_) => true,
            _ => excerpt.covers(&face.hull()),
        };
        let made = edited
            .faces()
            .iter()
            .all(is_clear)
            .then(|| excerpt.restored(&edited, &record.history, HoleOrder::InPlace))??;
        Some((restored_part(&[source], &excerpt, edited, made, &record.history), record))
    };
    let size = edges.iter().map(|(_, profile)| profile.size()).fold(0.0, f64::max);
    let excerpt = dress::excerpt(body, &edges.iter().map(|own| own.0).collect::<Vec<_>>(), size);
    let Some((Part { body: made, labels }, record)) = excerpt.filter(|_| !is_moving()).and_then(in_place) else {
        let (made, record) = on(body).map_err(|error| dress::explained(error, body, edges))?;
        return Ok(carrying::shape(publish(source, made, &record, true, map)?, |inputs, index| {
            inputs.known.blended(index, &record, &edges.iter().map(|own| own.0).zip(rates(inputs)).collect::<Vec<_>>())
        }));
    };
    if !map.is_null() {
        let in_whole = |class: Class, place: usize| index.place(record.source().index().shape(class, place).id());
        let entry = |face: &Face| match index.find(face.id()) {
            Some(place) => [FACEDUP, place as c_int + 1],
            None => entry_of(record.origin(face), in_whole),
        };
        raw::put_block(map, &made.shells()[0].faces().iter().flat_map(entry).collect::<Vec<_>>())?;
    }
    source.context.publish_body(made, labels)
}

/// Rounds Edges of a solid or a sheet, and the tangent Edges that they run on into. A radius that does not fit is
/// `EGADS_GEOMERR`.
///
/// Unless it is NULL, `map` gets two numbers for each Face of the result: `NODEOFF`, `EDGEOFF`, `FACEDUP`, `FACECUT` or
/// `FACEOFF`, and the index in the source of what it comes from. Free the list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_filletBody(
    body: ego,
    nedges: c_int,
    edges: *const ego,
    radius: f64,
    result: *mut ego,
    map: *mut *mut c_int,
) -> c_int {
    making("EG_filletBody", body, result, || {
        raw::offer(map, null_mut());
        let ((source, edges), radius) = (chosen_edges(body, nedges, edges)?, raw::real(radius, "the radius")?);
        let rates = |inputs: &Inputs| vec![BlendRates::round(inputs.size(4, radius)); edges.len()];
        blended(source, &edges.iter().map(|&edge| (edge, Profile::round(radius))).collect::<Vec<_>>(), map, rates)
    })
}

/// Bevels Edges, as `EG_filletBody` rounds them. Each is set back by `first` on the Face that is given with it, and by
/// `second` on its other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_chamferBody(
    body: ego,
    nedges: c_int,
    edges: *const ego,
    faces: *const ego,
    first: f64,
    second: f64,
    result: *mut ego,
    map: *mut *mut c_int,
) -> c_int {
    making("EG_chamferBody", body, result, || {
        raw::offer(map, null_mut());
        let (source, edges) = chosen_edges(body, nedges, edges)?;
        let faces = places(source.body()?.index(), FACE, nedges, faces, "Faces")?;
        let setbacks = [raw::real(first, "the first distance")?, raw::real(second, "the second distance")?];
        let (body, bevel) = (source.body()?, Profile::Bevel(setbacks));
        let sided = |(edge, face)| Ok((edge, dress::sided(body, edge, face, &bevel)?));
        let rates = |inputs: &Inputs| {
            let distances = [inputs.size(5, first), inputs.size(6, second)];
            faces.iter().map(|&face| BlendRates::Bevel { face, distances: distances.clone() }).collect()
        };
        blended(
            source,
            &edges.into_iter().zip(faces.iter().copied()).map(sided).collect::<Result<Vec<_>>>()?,
            map,
            rates,
        )
    })
}

/// Hollows a solid, leaving it open at the given Faces; a positive `offset` puts the wall inside. With no Faces, it grows
/// a solid, moves a face body along its normal, or thickens a sheet against its normal. Faces that move apart are
/// joined by rounds if `join` is 0, and otherwise carried on until they meet. `map` is as for `EG_filletBody`.
///
/// Of a planar Face, it makes the band along the border, inside if `offset` is positive. The list then holds the Edges
/// at which the band is open, and `map` gets NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_hollowBody(
    from: ego,
    nfaces: c_int,
    faces: *const ego,
    offset: f64,
    join: c_int,
    result: *mut ego,
    map: *mut *mut c_int,
) -> c_int {
    making("EG_hollowBody", from, result, || {
        raw::offer(map, null_mut());
        let (source, offset) = (Handle::get(from)?, raw::real(offset, "the offset")?);
        let (context, join) = (source.workplace([])?, if join == 0 { Join::Round } else { Join::Sharp });
        let listed = |index: &Index, class: c_int| {
            if nfaces == 0 { Ok(Vec::new()) } else { places(index, class, nfaces, faces, "Faces or Edges") }
        };
        if let Ok(face) = source.face() {
            let index = Index::of_faces([face]);
            let open: Vec<_> = listed(&index, EDGE)?.into_iter().map(|place| index.edges[place].clone()).collect();
            let made = context.publish(
                Value::Shape(Shape::Face(planar::band(face, &open, offset, join)?)),
                Labels::default(),
                &[source],
            )?;
            return Ok(carrying::operations::offset_in_plane(made, face, |inputs| inputs.size(4, offset)));
        }
        let (body, mut record) = source.body().map(|body| (body, Record::new(body)))?;
        ensure!(!body.is_wire(), NotTopology, "a wire body has no Faces");
        ensure!(body.is_solid() || nfaces == 0, NoData, "Faces can be removed from a solid only");
        let removed = listed(body.index(), FACE)?;
        let (made, inherits) = match body.rank() {
            2 => (dress::thicken(body, -offset, join, &mut record)?, true),
            _ if removed.is_empty() => (dress::offset(body, offset, join, &mut record)?, false),
            _ => {
                let distance = |place: usize| if removed.contains(&place) { 0.0 } else { -offset };
                (
                    dress::hollow(body, &(0..body.faces().len()).map(distance).collect::<Vec<_>>(), join, &mut record)?,
                    true,
                )
            }
        };
        let made =
            publish(source, numbering::after_offsetting(&made, body, &removed, &record)?, &record, inherits, map)?;
        let sign = if body.rank() != 2 && removed.is_empty() { 1.0 } else { -1.0 };
        Ok(carrying::operations::offset(made, &record, |inputs| {
            carrying::operations::hollow_distances(inputs, body, &removed, offset, sign)
        }))
    })
}

/// The Face with a hole cut out of it, as `EG_makeFace` makes it; `None` if there is no room for the hole.
pub unsafe fn cut_out(source: Handle, sizes: *const f64) -> Result<Option<Handle>> {
    let (sizes, mut history) = (raw::reals(sizes, 2, "the distance and the radius")?, History::default());
    let made = planar::cut_out(source.face()?, sizes[0], sizes[1], &mut history)?.map(Shape::Face);
    let publish = |shape: Shape| {
        let labels = history.carry(&source.labels(), &shape, Carry::Faces);
        source.context.publish(Value::Shape(shape), labels, &[source])
    };
    made.map(publish).transpose()
}
