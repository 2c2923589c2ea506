//! Bodies that a moving profile covers.
//!
//! A Face or a face body makes a solid, and a Loop or a wire body a sheet. Each side Face has the attributes of the
//! Edge that made it.

use handles::entry::print;
use handles::prelude::*;
use kernel::math::least_by;
use kernel::model::sweep::{self, Profile, Steering};
use kernel::topo::{Body, Carry, Coedge, History, Loop, Shape, check};

/// The angle in radians of a kink that thins a section by a twentieth of one per cent.
const NOTICED_KINK: f64 = 0.03;

pub fn spine_of(handle: Handle, what: &str) -> Result<Loop> {
    Ok(match handle.shape()? {
        Shape::Edge(edge) => Loop::new(vec![Coedge::new(edge.clone(), true)]),
        Shape::Loop(ring) => ring.clone(),
        Shape::Body(body) if body.is_wire() => body.index().loops[0].clone(),
        _ => bail!(NotTopology, "{what} is not an Edge, a Loop or a wire body"),
    })
}

pub fn steering_of(mode: c_int) -> Result<Steering> {
    Ok(match mode {
        1 => Steering::Fixed,
        2 => Steering::Frenet,
        0 | 3..=9 => Steering::Untwisted,
        _ => bail!(Index, "the mode {mode} is not between 0 and 9"),
    })
}

/// Publishes what `build` makes of a profile. `others` are the call's other objects.
pub fn swept(
    source: ego,
    others: &[Handle],
    build: impl FnOnce(&Profile, &mut History) -> Result<Body>,
) -> Result<Handle> {
    let handle = Handle::get(source)?;
    let (profile, context, mut history) =
        (Profile::new(handle.shape()?)?, handle.workplace(others)?, History::default());
    let body = build(&profile, &mut history)?;
    if !handle.settings().has_egads_habits() {
        check::require_untangled(&body)?;
    }
    let labels = history.carry(&handle.labels(), &Shape::Body(body.clone()), Carry::Faces);
    context.publish_body(body, labels)
}

/// Moves a Face or face body into a solid, or a Loop or wire body into a sheet. `direction` is normalised, and `length`
/// may be negative. The Faces are one side for each Edge, with that Edge's attributes, and then the two caps.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_extrude(source: ego, length: f64, direction: *const f64, result: *mut ego) -> c_int {
    making("EG_extrude", source, result, || {
        swept(source, &[], |profile, history| {
            sweep::extrude(profile, raw::real(length, "the length")?, raw::point(direction, "the direction")?, history)
        })
    })
}

/// As `EG_extrude`, turning right-handed about `axis`, which is a point and a direction. 360 degrees or more either way
/// is one whole turn, which has no caps. The profile may touch the axis, but not cross it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_rotate(source: ego, degrees: f64, axis: *const f64, result: *mut ego) -> c_int {
    making("EG_rotate", source, result, || {
        swept(source, &[], |profile, history| {
            let (angle, axis) = (raw::real(degrees, "the angle")?.to_radians(), raw::points(axis, 2, "the axis")?);
            sweep::rotate(profile, angle, axis[0], axis[1], history)
        })
    })
}

/// As `EG_extrude`, carrying the profile from where it stands along an Edge, a Loop or a wire body. The Faces are the
/// first cap, for each Edge of the profile one side for each Edge of the spine, and the last cap.
///
/// In `mode` 1 the profile does not turn, and in mode 2 it turns with the Frenet frame. In modes 0 and 3 to 9 it turns
/// with the tangent and does not twist about it. A sweep that runs through itself is `EGADS_GEOMERR`.
/// The profile does not turn at a kink, of which a native context warns; see `LF_sweepCorners`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_sweep(source: ego, spine: ego, mode: c_int, result: *mut ego) -> c_int {
    making("EG_sweep", source, result, || {
        let spine = Handle::get(spine)?;
        swept(source, &[spine], |profile, history| {
            let (path, steering) = (spine_of(spine, "the spine")?, steering_of(mode)?);
            let is_told = steering != Steering::Fixed && !spine.settings().has_egads_habits();
            let kinks = if is_told { sweep::kinks(&path)? } else { Vec::new() };
            let Some(kink) = least_by(kinks, |kink| -kink.angle()).filter(|kink| kink.angle() > NOTICED_KINK) else {
                return sweep::sweep(profile, &path, steering, history);
            };
            let fact = format!("the spine has a kink of {:.3} degrees at {}", kink.angle().to_degrees(), kink.point);
            let made = sweep::sweep(profile, &path, steering, history)
                .map_err(|error| error.within(format_args!("{fact}, which needs a mitred or round corner")))?;
            let text = format!("EG_sweep: {fact}, which thins the section; a mitred or round corner would keep it");
            print(source, "Warning", &text);
            Ok(made)
        })
    })
}
