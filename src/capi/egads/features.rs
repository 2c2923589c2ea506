//! Fillets, chamfers, offsets and hollowing.

use super::booleans::parts;
use super::topology::place_in;
use crate::capi::habits::corners;
use crate::capi::numbering;
use formats::io::Part;
use handles::object::Value;
use handles::prelude::*;
use kernel::model::dress::{self, Join, Origin, Record, planar};
use kernel::topo::{Body, Carry, Face, History, Index, Labels, Shape};

/// The places in `index` of the handles, which are all of one class.
unsafe fn places(index: &Index, class: c_int, count: c_int, list: *const ego, what: &str) -> Result<Vec<usize>> {
    let place = |handle: Handle| {
        if handle.class() != class {
            return Err(handle.is_not(Kind::NotTopology, if class == EDGE { "an Edge" } else { "a Face" }));
        }
        place_in(index, handle).map(|(_, place)| place).map_err(|error| error.with_kind(Kind::NotBody))
    };
    Handle::list(list, raw::count(count, what)?)?.into_iter().map(place).collect()
}

/// A solid or a sheet, and the places of some of its edges.
unsafe fn chosen_edges(body: ego, count: c_int, edges: *const ego) -> Result<(Handle, Body, Vec<usize>)> {
    let source = Handle::get(body)?;
    let body = source.body()?.clone();
    source.workplace([])?;
    ensure!(body.rank() >= 2, NotTopology, "the Body is not a solid or a sheet");
    ensure!(count > 0, NoData, "no Edges are given");
    let places = places(body.index(), EDGE, count, edges, "Edges")?;
    Ok((source, body, places))
}

/// Publishes the result, and gives its face map unless `map` is null. It has attributes only if it `inherits`.
unsafe fn publish(source: Handle, made: Body, record: &Record, inherits: bool, map: *mut *mut c_int) -> Result<Handle> {
    let entry = |face: &Face| match record.origin(face) {
        Origin::Node(place) => [NODEOFF, place as c_int + 1],
        Origin::Edge(place) => [EDGEOFF, place as c_int + 1],
        Origin::Kept(place) => [FACEDUP, place as c_int + 1],
        Origin::Cut(place) => [FACECUT, place as c_int + 1],
        Origin::Offset(place) => [FACEOFF, place as c_int + 1],
    };
    if !map.is_null() {
        raw::put_block(map, &made.faces().iter().flat_map(entry).collect::<Vec<_>>())?;
    }
    let Part { body, labels } = parts(&[source], vec![made], &record.history).remove(0);
    source.context.publish_body(body, if inherits { labels } else { Labels::default() })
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
        let (source, body, edges) = chosen_edges(body, nedges, edges)?;
        let mut record = Record::new(&body);
        let mut made = dress::fillet(&body, &edges, raw::real(radius, "the radius")?, &mut record)?;
        if source.settings().has_egads_habits() {
            made = corners::with_poles(&made, &mut record)?;
        }
        publish(source, numbering::after_blending(&made, &body, &record)?, &record, true, map)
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
        let (source, body, edges) = chosen_edges(body, nedges, edges)?;
        let pairs: Vec<_> = edges.into_iter().zip(places(body.index(), FACE, nedges, faces, "Faces")?).collect();
        let (setbacks, mut record) =
            ([raw::real(first, "the first distance")?, raw::real(second, "the second distance")?], Record::new(&body));
        let made = dress::chamfer(&body, &pairs, setbacks, &mut record)?;
        publish(source, numbering::after_blending(&made, &body, &record)?, &record, true, map)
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
            return context.publish(
                Value::Shape(Shape::Face(planar::band(face, &open, offset, join)?)),
                Labels::default(),
                &[source],
            );
        }
        let (body, mut record) = source.body().map(|body| (body, Record::new(body)))?;
        ensure!(!body.is_wire(), NotTopology, "a wire body has no Faces");
        ensure!(body.is_solid() || nfaces == 0, NoData, "Faces can be removed from a solid only");
        let removed = listed(body.index(), FACE)?;
        let (made, inherits) = match body.rank() {
            2 => (dress::thicken(body, -offset, join, &mut record)?, true),
            _ if removed.is_empty() => (dress::offset(body, offset, join, &mut record)?, false),
            _ => (dress::hollow(body, &removed, -offset, join, &mut record)?, true),
        };
        publish(source, numbering::after_offsetting(&made, body, &removed, &record)?, &record, inherits, map)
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
