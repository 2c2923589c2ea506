//! Helices and screw sweeps, corners, guide rails, and sections with holes.

use crate::capi::egads::sweeps::{spine_of, steering_of, swept};
use handles::prelude::*;
use kernel::model::loft::{self, Guidance, Leniency, Section};
use kernel::model::sweep::{self, Corners, Screw};
use kernel::topo::{BodyKind, Coedge, Labels, Loop};

unsafe fn screw_of(axis: *const f64, degrees: f64, rise: f64) -> Result<Screw> {
    let axis = raw::points(axis, 2, "the axis")?;
    Screw::new(axis[0], axis[1], raw::real(degrees, "the angle")?.to_radians(), raw::real(rise, "the rise")?)
}

/// Makes the wire body of the helix on which `start` turns right-handed by `degrees` about `axis`, which is a point and a
/// direction, while it rises by `rise` along it. Either may be negative. Its one Edge is a B-spline within 4e-9 of the
/// helix, whose t is the angle in radians. `EG_sweep` along it in mode 2 is an exact screw motion.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_makeHelix(
    context: ego,
    start: *const f64,
    axis: *const f64,
    degrees: f64,
    rise: f64,
    result: *mut ego,
) -> c_int {
    making("LF_makeHelix", context, result, || {
        let context = Handle::get(context)?.context()?.workplace([])?;
        let edge = screw_of(axis, degrees, rise)?.helix(raw::point(start, "the start")?)?;
        context.publish_body(BodyKind::Wire(Loop::new(vec![Coedge::new(edge, true)])).into(), Labels::default())
    })
}

/// As `EG_rotate`, while the profile rises by `rise` along the axis: a thread, or a twisted extrusion. There may be many
/// turns, and each Edge makes a Face for each half turn. Lines that are parallel to the axis and arcs about it make true
/// cylinders, so a thread fuses with its core.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_screw(source: ego, axis: *const f64, degrees: f64, rise: f64, result: *mut ego) -> c_int {
    making("LF_screw", source, result, || {
        swept(source, &[], |profile, history| sweep::screw(profile, screw_of(axis, degrees, rise)?, history))
    })
}

/// As `EG_sweep`, with the profile turned at each kink of the spine so that its section stays the same. The corners are
/// mitred if `corners` is 0, and round on the outside if it is 1. Unless all are mitres between straight Edges, the
/// profile must lie in the plane that is square to the start of the spine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_sweepCorners(
    source: ego,
    spine: ego,
    mode: c_int,
    corners: c_int,
    result: *mut ego,
) -> c_int {
    making("LF_sweepCorners", source, result, || {
        let spine = Handle::get(spine)?;
        swept(source, &[spine], |profile, history| {
            let corners = match corners {
                0 => Corners::Mitre,
                1 => Corners::Round,
                _ => bail!(Index, "the kind of corner, {corners}, is not 0 or 1"),
            };
            sweep::cornered(profile, &spine_of(spine, "the spine")?, steering_of(mode)?, corners, history)
        })
    })
}

/// The loops of each section, with the outer one first and the holes paired; and whether all are Faces.
fn loops_of(sections: &[Handle]) -> Result<(Vec<Vec<Loop>>, bool)> {
    let (mut all, mut are_faces) = (Vec::new(), true);
    for (handle, number) in sections.iter().zip(1..) {
        let (faces, loops) = handle.shape()?.with_index(|index| (index.faces.clone(), index.loops.clone()));
        are_faces &= !faces.is_empty();
        all.push(match (&faces[..], loops.len()) {
            ([face], _) => {
                let mut loops = face.loops().to_vec();
                loops.swap(0, face.outer());
                loops
            }
            ([], 1) => loops,
            _ => bail!(NotTopology, "section {number} is not a Loop, a Face, a wire body or a face body"),
        });
    }
    loft::pair_holes(&mut all).map(|()| (all, are_faces))
}

/// The sections through each loop in turn.
fn strands(sections: &[Vec<Loop>]) -> Result<Vec<Vec<Section>>> {
    let section =
        |(loops, number): (&Vec<Loop>, usize), k: usize| Section::new(number, &loops[k], None, &Labels::default());
    (0..sections[0].len()).map(|k| sections.iter().zip(1..).map(|own| section(own, k)).collect()).collect()
}

/// As `EG_loft` for a solid, through Faces or face bodies that may be curved and have holes: as many in each, which are
/// paired by where they lie. With `ruled` set, straight lines join the sections.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_loftFaces(count: c_int, sections: *const ego, ruled: c_int, result: *mut ego) -> c_int {
    making("LF_loftFaces", first_of(count, sections), result, || {
        ensure!(count >= 2, Empty, "there must be two sections or more");
        let handles = Handle::list(sections, raw::count(count, "sections")?)?;
        let context = handles[0].workplace(&handles)?;
        let solid = |strand: &Vec<Section>| loft::loft(strand, true, ruled != 0, Leniency::default());
        let solids = strands(&loops_of(&handles)?.0)?.iter().map(solid).collect::<Result<Vec<_>>>()?;
        context.publish_body(loft::pierced(&solids)?, Labels::default())
    })
}

/// Sweeps along a smooth, open spine through one section or more, in the spine's order, which are matched as by `EG_loft`.
/// One goes all along the spine, and several from the first to the last. Faces, which may have holes, make a solid.
/// `mode` is that of `EG_sweep`.
///
/// There may be guides, each an Edge, a Loop or a wire body that runs beside the whole spine. The section keeps its place
/// beside each, so a point of it that is on a guide follows that. One guide turns and scales it about the spine. Two
/// stretch it each in its own direction or, if they are in line with the spine, turn, scale and move it. More warp it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_sweepSections(
    count: c_int,
    sections: *const ego,
    spine: ego,
    nguides: c_int,
    guides: *const ego,
    mode: c_int,
    result: *mut ego,
) -> c_int {
    making("LF_sweepSections", first_of(count, sections), result, || {
        ensure!(count >= 1, Empty, "there are no sections");
        let handles = Handle::list(sections, raw::count(count, "sections")?)?;
        let (spine, guides) = (Handle::get(spine)?, Handle::list(guides, raw::count(nguides, "guides")?)?);
        let context = handles[0].workplace(handles.iter().chain(&guides).chain([&spine]))?;
        let guides = guides.into_iter().map(|guide| spine_of(guide, "a guide")).collect::<Result<Vec<_>>>()?;
        let (loops, is_solid) = loops_of(&handles)?;
        let outlines: Vec<&Loop> = loops.iter().map(|own| &own[0]).collect();
        let guidance = Guidance::new(&outlines, &spine_of(spine, "the spine")?, &guides, steering_of(mode)?)?;
        let bodies =
            strands(&loops)?.iter().map(|strand| guidance.body(strand, is_solid)).collect::<Result<Vec<_>>>()?;
        context.publish_body(loft::pierced(&bodies)?, Labels::default())
    })
}
