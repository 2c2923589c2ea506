//! The velocities of what modelling operations make.

use super::shape;
use crate::capi::dot::building::moving_finish;
use crate::capi::egads::lofts::{has_nose, leniency};
use crate::capi::egads::sweeps::{spine_of, steering_of};
use handles::prelude::*;
use handles::velocities::{Carried, Inputs};
use kernel::math::{Dual3, Vector};
use kernel::model::dress::Record;
use kernel::model::loft::{self, Leniency, Role, Section};
use kernel::model::sweep::Profile;
use kernel::model::velocity::{DraftRates, Edit, Numbers, ScrewRates, Size};
use kernel::topo::{Body, Face, History, Index};

/// From degrees to radians.
pub const DEGREE: f64 = std::f64::consts::PI / 180.0;

/// For a result whose faces are all pieces of the operands'.
pub fn inherited(made: Handle, history: &History) -> Handle {
    shape(made, |inputs, index| inputs.known.inherited(index, history, &inputs.parts))
}

/// For `EG_extrude`.
pub fn extruded(made: Handle, history: &History, length: f64, direction: [f64; 3]) -> Handle {
    shape(made, |inputs, index| {
        let (length, direction) = (inputs.size(2, length), inputs.vectors(3, &direction).remove(0));
        Ok(inputs.known.extruded(&inputs.parts, index, history, &length, &direction))
    })
}

/// For `LF_extrudeTapered`, which has drafted the sides of a `prism`.
pub fn tapered(made: Handle, prism: &History, record: &Record, length: f64, way: [f64; 3], degrees: f64) -> Handle {
    shape(made, |inputs, index| {
        let (length, way, sides) = (inputs.size(2, length), inputs.vectors(3, &way).remove(0), record.source().index());
        let known = inputs.known.extruded(&inputs.parts, sides, prism, &length, &way);
        let (angle, face) = (inputs.size(4, degrees).scaled(DEGREE), &inputs.parts.faces[0]);
        let pull = way.iter().map(|own| own.unit() * length.value.signum()).collect();
        let draft = DraftRates::from_plane(angle, pull, face, &inputs.known.of_face(face), &mut known.probe())?;
        known.edited(
            index,
            record,
            (0..sides.faces.len() - 2).map(|side| (side, Edit::Drafted(draft.clone()))).collect(),
        )
    })
}

/// For `EG_rotate`.
pub fn rotated(made: Handle, history: &History, degrees: f64, axis: [f64; 6]) -> Handle {
    shape(made, |inputs, index| {
        let (angle, line) = (inputs.size(2, degrees).scaled(DEGREE), inputs.numbers(3, &axis));
        Ok(inputs.known.rotated(
            &inputs.parts,
            index,
            history,
            &angle,
            [0, 3].map(|first| line.vectors(first, inputs.count)),
        ))
    })
}

/// For `EG_sweep`, and with `has_corners` for `LF_sweepCorners`.
pub fn swept((made, history): (Handle, History), source: ego, spine: Handle, mode: c_int, has_corners: bool) -> Handle {
    shape(made, |inputs, index| {
        let (profile, spine) = (Profile::new(Handle::get(source)?.shape()?)?, spine_of(spine, "the spine")?);
        inputs.known.swept_along((&profile, &spine, steering_of(mode)?), has_corners, index, &history)
    })
}

/// The numbers of a screw, whose axis is the argument `first` and is followed by the angle and the rise.
pub fn screw_rates(inputs: &Inputs, first: usize, axis: &[f64], degrees: f64, rise: f64) -> ScrewRates {
    let line = inputs.numbers(first, axis);
    ScrewRates {
        origin: line.vectors(0, inputs.count),
        axis: line.vectors(3, inputs.count).iter().map(|own| own.unit()).collect(),
        angle: inputs.size(first + 1, degrees).scaled(DEGREE),
        rise: inputs.size(first + 2, rise),
    }
}

/// For `EG_loft` and `LF_loftFaces`, which have run a loft through each of the `strands`.
pub fn lofted(
    made: Handle,
    handles: &[Handle],
    strands: &[Vec<Section>],
    is_ruled: bool,
    leniency: Leniency,
) -> Handle {
    shape(made, |inputs, index| {
        let strands = strands.iter().map(|own| loft::moving::Lofting::loft(own, is_ruled, leniency));
        inputs.known.lofted_freely(index, &strands.collect::<Result<Vec<_>>>()?, &indices(handles)?)
    })
}

fn indices(sections: &[Handle]) -> Result<Vec<Index>> {
    sections.iter().map(|own| own.shape().map(Index::of)).collect()
}

/// For `EG_ruled`.
pub fn ruled(made: Handle, roles: &[Role], handles: &[Handle], sections: &[Section]) -> Handle {
    made.carry(|inputs, _| {
        let (body, plan) = (made.body()?, loft::moving::Lofting::ruled(sections)?);
        inputs
            .known
            .lofted((body, roles), &indices(handles)?, |_| false, |given| plan.ruled_motion(body, given))
            .map(Carried::Shape)
    })
}

/// For `EG_blend`. `ends` has the values of the treatments of its two ends.
pub unsafe fn blended(
    made: Handle,
    roles: &[Role],
    (handles, sections): (&[Handle], &[Section]),
    ends: [*const f64; 2],
    cuts_creases: bool,
) -> Handle {
    made.carry(|inputs, _| {
        let read = |end: usize| -> Result<Numbers> {
            let count = if ends[end].is_null() {
                0
            } else {
                crate::capi::dot::building::finish_size(sections, end, *ends[end])
            };
            Ok(inputs.numbers(3 + end, raw::reals(ends[end], count, "the treatment of an end")?))
        };
        let (body, ends) = (made.body()?, [read(0)?, read(1)?]);
        let finishes = |parameter: usize| -> Result<_> {
            let [first, last] = [0, 1].map(|end| moving_finish(&ends[end].duals(parameter), has_nose(sections, end)));
            Ok([first?, last?])
        };
        let plan = loft::moving::Lofting::blend(sections, &finishes(0)?, leniency(made))?;
        let others = |parameter: usize| ends.iter().any(|end| end.changes_with(parameter));
        let known = inputs.known.lofted((body, roles), &indices(handles)?, others, |given| {
            plan.blend_motion(body, finishes(given.parameter)?, cuts_creases, given)
        });
        known.map(Carried::Shape)
    })
}

/// For an offset, a hollowed solid or a thickened sheet. `distances` gives that of each face of the source.
pub fn offset(made: Handle, record: &Record, distances: impl Fn(&Inputs) -> Vec<Size>) -> Handle {
    shape(made, |inputs, index| inputs.known.offset(index, record, &distances(inputs)))
}

/// For what has been offset within the plane of a face, or of the face that a wire bounds.
pub fn offset_in_plane(made: Handle, source: &Face, distance: impl Fn(&Inputs) -> Size) -> Handle {
    shape(made, |inputs, index| {
        let plane = inputs.known.get(source.id()).cloned().map_or_else(|| inputs.known.fitted_plane(source), Ok)?;
        inputs.known.offset_in_plane(source, &plane, index, &distance(inputs))
    })
}

/// The edits of `LF_draft`.
pub fn drafts(inputs: &Inputs, angles: &[f64], pull: &[f64], planes: &[f64]) -> Vec<Edit> {
    let unit = |vectors: &[Dual3]| vectors.iter().map(|own| own.unit()).collect::<Vec<_>>();
    let (pull, planes) = (unit(&inputs.vectors(5, pull)[0]), inputs.vectors(6, planes));
    let draft = |(angle, plane): (Size, &[Vec<Dual3>])| DraftRates {
        angle: angle.scaled(DEGREE),
        pull: pull.clone(),
        origin: plane[0].clone(),
        normal: unit(&plane[1]),
    };
    inputs.sizes(4, angles).into_iter().zip(planes.chunks_exact(2)).map(draft).map(Edit::Drafted).collect()
}

/// The distances of `EG_hollowBody`, in which faces move along their normals by `sign` times the offset.
pub fn hollow_distances(inputs: &Inputs, body: &Body, removed: &[usize], offset: f64, sign: f64) -> Vec<Size> {
    let offset = inputs.size(4, offset);
    (0..body.faces().len()).map(|place| offset.scaled(if removed.contains(&place) { 0.0 } else { sign })).collect()
}
