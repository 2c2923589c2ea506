//! A drafted face.
//!
//! It is the envelope of planes, each of which touches the old face's section with the neutral plane and makes the
//! angle of the draft with the pull. An envelope moves as the plane that touches it does.

use super::field::Law;
use super::touch::{Touch, solve};
use super::{Field, Probe, Size};
use crate::error::Result;
use crate::math::{DVec3, Dual3, Scalar, Vector};
use crate::topo::Face;

/// The numbers of a draft, as they are for each parameter.
#[derive(Clone)]
pub struct DraftRates {
    /// In radians.
    pub angle: Size,
    /// A unit vector.
    pub pull: Vec<Dual3>,
    /// A point of the neutral plane, and its unit normal.
    pub origin: Vec<Dual3>,
    pub normal: Vec<Dual3>,
}

impl DraftRates {
    /// A draft from the plane of a face that has the given field.
    pub fn from_plane(angle: Size, pull: Vec<Dual3>, face: &Face, field: &Field, probe: &mut Probe) -> Result<Self> {
        let (point, normal) = super::inner_point(face);
        let touch = Touch::new(field, point, normal, probe)?;
        let origin = touch.speeds.iter().map(|speed| Dual3::new(point, speed * normal)).collect();
        Ok(Self { angle, pull, origin, normal: (0..probe.count).map(|k| touch.turning(k, DVec3::ZERO)).collect() })
    }

    /// The field of a face that is drafted from one with the field `source`.
    pub(super) fn field(&self, source: &Field, face: &Face) -> Field {
        Field::new(face, Drafted { source: source.clone(), draft: self.clone(), sign: face.sign() })
    }
}

struct Drafted {
    source: Field,
    draft: DraftRates,
    /// From the normal of the carrier to that of the face.
    sign: f64,
}

impl Law for Drafted {
    fn velocities(&self, own: &Field, point: DVec3, probe: &mut Probe) -> Result<Vec<DVec3>> {
        let DraftRates { angle, pull, origin, normal: neutral } = &self.draft;
        let normal = self.sign * own.locate(point, 0.0, probe).direction;
        // The plane touches the face all along its steepest line, which leads down to the section.
        let steepest = pull[0].value.reject_from_normalized(normal);
        let base = point + steepest * (origin[0].value - point).dot(neutral[0].value) / steepest.dot(neutral[0].value);
        let old = Touch::new(&self.source, base, normal, probe)?;
        let velocity = |k: usize| {
            let hinge = old.normal.cross(neutral[k].value);
            let lift = neutral[k].dot(origin[k] - base.into()).rate;
            let slide = solve([old.normal, neutral[k].value, hinge], [old.speeds[k], lift, 0.0]);
            // The new normal stays square to the hinge, and at the angle to the pull.
            let hinge = old.turning(k, slide).cross(neutral[k]);
            let lean = angle.dual(k).sin_cos().0.rate - normal.dot(pull[k].rate);
            let turn = solve([normal, hinge.value, pull[k].value], [0.0, -normal.dot(hinge.rate), lean]);
            slide - normal * turn.dot(point - base)
        };
        Ok((0..probe.count).map(velocity).collect())
    }
}
