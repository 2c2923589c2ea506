//! Oriented boxes, and transforms between axis placements.

use super::solve::subject;
use handles::prelude::*;
use kernel::math::{DVec3, Frame, Transform, direction};
use kernel::solve::oriented::{OrientedBox, oriented_box};

/// Gives a box around a bounded curve or surface, or topology, that is turned to be small and touches it on every
/// side. `limits` is as for `LF_solve`. `placement` gets 9 values: a corner, and the unit x and y of a right-handed
/// frame. `sizes` gets the lengths from that corner along x, y and z, the longest first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_getOrientedBox(
    object: ego,
    limits: *const f64,
    placement: *mut f64,
    sizes: *mut f64,
) -> c_int {
    entry("LF_getOrientedBox", object, || {
        let OrientedBox { frame, sizes: lengths } = oriented_box(&subject(Handle::get(object)?, limits)?)?;
        raw::put_all(placement, [frame.origin, frame.x, frame.y].map(|own| own.to_array()).as_flattened())?;
        raw::put_all(sizes, &lengths.to_array())
    })
}

unsafe fn placement(pointer: *const f64, what: &str) -> Result<Frame> {
    /// The largest cosine between the axes: enough for ones computed in single precision.
    const MOST_SKEW: f64 = 1e-5;
    if pointer.is_null() {
        return Ok(Frame::WORLD);
    }
    let values: [f64; 9] = raw::array(pointer, what)?;
    let [origin, x, y] = [0, 3, 6].map(|i| DVec3::from_slice(&values[i..]));
    let skew = direction(x)?.dot(direction(y)?).abs();
    ensure!(skew <= MOST_SKEW, NotOrthogonal, "the axes of {what} are not perpendicular (cosine {skew:.3e})");
    Frame::from_xy(origin, x, y)
}

/// Makes the rigid transform that carries one axis placement onto another. Each is 9 values: an origin, and
/// perpendicular x and y axes of any length. NULL is the world's own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_makePlacement(
    context: ego,
    source: *const f64,
    target: *const f64,
    transform: *mut ego,
) -> c_int {
    making("LF_makePlacement", context, transform, || {
        let context = Handle::get(context)?.context()?;
        let map = placement(target, "the target")?.to_world() * placement(source, "the source")?.to_world().inverse();
        let columns = map.to_cols_array_2d();
        let rows: [f64; 12] = std::array::from_fn(|i| columns[i % 4][i / 4]);
        context.create_using(Value::Transform(Box::new((Transform::from_rows(&rows)?, rows))), Links::default())
    })
}
