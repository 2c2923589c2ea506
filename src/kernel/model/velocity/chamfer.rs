//! A chamfer: straight lines between two contact curves.
//!
//! Each line is in a plane that is square to the crease of the two faces. Its ends are on the faces, at their distances
//! from the crease; or one is, and the line leaves it at an angle. Those are three conditions for each end, and their
//! derivatives are three linear equations for its velocity.

use super::field::Law;
use super::stops::{Points, SectionMotion};
use super::touch::{Touch, solve};
use super::{Field, Probe, Size};
use crate::error::Result;
use crate::math::tolerance::ROUNDING;
use crate::math::{DVec3, Dual3, Scalar, Vector};

const MOST_STEPS: usize = 60;

/// What places the second end of a chamfer's line.
#[derive(Clone, PartialEq)]
pub enum Second {
    Distance(Size),
    /// In radians, at the first end, from the way back to the crease.
    Angle(Size),
}

#[derive(Clone)]
pub struct Chamfer {
    /// The faces that meet at the crease.
    pub flanks: [Field; 2],
    /// The faces that the ends are on, which may be beyond those.
    pub landings: [Field; 2],
    pub first: Size,
    pub second: Second,
    /// The crease's edge, from which the search for a section starts.
    pub edge: Field,
    /// For each end, the sign that makes the first normal times the second, crossed with its own flank's, lead to it.
    pub senses: [f64; 2],
}

/// One line of a chamfer, and the point of the crease that is in its plane.
pub struct Section {
    crease: DVec3,
    normals: [DVec3; 2],
    pub ends: [DVec3; 2],
}

impl Chamfer {
    /// The point of the crease that is abreast of a point, and the normals there. It may be past the end of the edge.
    pub fn crease(&self, point: DVec3, probe: &mut Probe) -> (DVec3, [DVec3; 2]) {
        let mut crease = self.edge.carrier().locate(point, 0.0, None).point;
        let mut normals = [DVec3::ZERO; 2];
        // The last slide along the crease, and how far ahead the point was before it.
        let mut last: Option<(f64, f64)> = None;
        for _ in 0..MOST_STEPS {
            let feet = self.flanks.each_ref().map(|flank| flank.locate(crease, 0.0, probe));
            normals = feet.map(|foot| foot.direction);
            let heading = normals[0].cross(normals[1]).normalize_or_zero();
            let [a, b] = feet.map(|foot| foot.direction.dot(foot.point - crease));
            // Outside a tight bend, the plane swings past the point by more than the crease slides. The secant allows for that.
            let ahead = heading.dot(point - crease);
            let gain = last.map(|(slide, before)| (before - ahead) / slide).filter(|gain| (0.05..1e3).contains(gain));
            let slide = ahead / gain.unwrap_or(1.0);
            let step = solve([normals[0], normals[1], heading], [a, b, slide]);
            if !step.is_finite() || is_settled(step, crease, self.first.value) {
                break;
            }
            crease += step;
            last = Some((slide, ahead));
        }
        (crease, normals)
    }

    pub fn section(&self, point: DVec3, probe: &mut Probe) -> Section {
        let (crease, normals) = self.crease(point, probe);
        let heading = normals[0].cross(normals[1]).normalize_or_zero();
        let inward = [0, 1].map(|side| self.senses[side] * heading.cross(normals[side]));
        // Newton's method for a point of a landing, in the plane, at which a function with a gradient is zero.
        let mut land = |side: usize, mut end: DVec3, condition: &dyn Fn(DVec3) -> (f64, DVec3)| {
            for _ in 0..MOST_STEPS {
                let (foot, (excess, gradient)) = (self.landings[side].locate(end, 0.0, probe), condition(end));
                let step =
                    solve([foot.direction, heading, gradient], [foot.direction.dot(foot.point - end), 0.0, -excess]);
                if !step.is_finite() || is_settled(step, end, self.first.value) {
                    break;
                }
                end += step;
            }
            end
        };
        let at_distance =
            |size: f64| move |end: DVec3| (end.distance(crease) - size, (end - crease).normalize_or_zero());
        let first = land(0, crease + self.first.value * inward[0], &at_distance(self.first.value));
        let second = match &self.second {
            Second::Distance(size) => land(1, crease + size.value * inward[1], &at_distance(size.value)),
            Second::Angle(angle) => {
                let back = (crease - first).normalize_or_zero();
                let aside = inward[1].reject_from_normalized(back).normalize_or_zero();
                let across = angle.value.cos() * aside - angle.value.sin() * back;
                land(1, crease, &|end: DVec3| (across.dot(end - first), across))
            }
        };
        Section { crease, normals, ends: [first, second] }
    }

    /// How far a point is from the chamfer.
    pub fn miss(&self, point: DVec3, probe: &mut Probe) -> f64 {
        let [first, second] = self.section(point, probe).ends;
        (point - first).reject_from(second - first).length()
    }
}

fn is_settled(step: DVec3, point: DVec3, size: f64) -> bool {
    step.length() <= 100.0 * ROUNDING * (point.length() + size)
}

impl Law for Chamfer {
    fn velocities(&self, _: &Field, point: DVec3, probe: &mut Probe) -> Result<Vec<DVec3>> {
        let section = self.section(point, probe);
        let [first, second] = section.ends;
        let share = (point - first).dot(second - first) / first.distance_squared(second);
        Ok(self.rates(&section, probe)?.into_iter().map(|[first, second, _]| first.lerp(second, share)).collect())
    }
}

impl Chamfer {
    /// That of the line between two ends, which may be given in either order.
    pub fn motion(&self, ends: [DVec3; 2], probe: &mut Probe) -> Result<SectionMotion> {
        /// Of the central difference for the slide, in sizes of the chamfer. Its error is about the square of this.
        const STEP: f64 = 1e-4;
        let section = self.section(ends[0].midpoint(ends[1]), probe);
        let step = STEP * self.first.value * section.normals[0].cross(section.normals[1]).normalize();
        let [ahead, behind] = [step, -step].map(|step| self.section(section.crease + step, probe));
        let slide = [ahead.ends[0] - behind.ends[0], ahead.ends[1] - behind.ends[1], ahead.crease - behind.crease];
        let is_turned = section.ends[0].distance(ends[0]) > section.ends[0].distance(ends[1]);
        let in_order =
            |[first, second, crease]: Points| if is_turned { [second, first, crease] } else { [first, second, crease] };
        Ok(SectionMotion {
            rates: self.rates(&section, probe)?.into_iter().map(in_order).collect(),
            slide: in_order(slide),
        })
    }

    /// For each parameter, the velocities of a section whose crease moves square to itself.
    fn rates(&self, section: &Section, probe: &mut Probe) -> Result<Vec<Points>> {
        let &Section { crease, normals, ends } = section;
        let left = Touch::new(&self.flanks[0], crease, normals[0], probe)?;
        let right = Touch::new(&self.flanks[1], crease, normals[1], probe)?;
        let landings = [0, 1].map(|side| self.landings[side].locate(ends[side], 0.0, probe).direction);
        let speeds = [
            self.landings[0].speeds(ends[0], landings[0], probe)?,
            self.landings[1].speeds(ends[1], landings[1], probe)?,
        ];
        let velocity = |k: usize| {
            let along = left.normal.cross(right.normal);
            let base = solve([left.normal, right.normal, along], [left.speeds[k], right.speeds[k], 0.0]);
            let (heading, crease) = (left.turning(k, base).cross(right.turning(k, base)), Dual3::new(crease, base));
            // An end stays on its landing and in the plane, and has the speed `rate` along `direction`.
            let end = |side: usize, direction: DVec3, rate: f64| {
                let in_plane = heading.dot(crease - ends[side].into()).rate;
                solve([landings[side], heading.value, direction], [speeds[side][k], in_plane, rate])
            };
            let at_distance = |side: usize, size: &Size| {
                let arm = (ends[side] - crease.value).normalize_or_zero();
                end(side, arm, arm.dot(base) + size.rates[k])
            };
            let first = Dual3::new(ends[0], at_distance(0, &self.first));
            let second = match &self.second {
                Second::Distance(size) => at_distance(1, size),
                Second::Angle(angle) => {
                    let (back, (sine, cosine)) = ((crease - first).unit(), angle.dual(k).sin_cos());
                    let aside = heading.cross(back).unit();
                    let across = aside * aside.value.dot(ends[1] - ends[0]).signum() * cosine - back * sine;
                    end(1, across.value, across.dot(first - ends[1].into()).rate)
                }
            };
            [first.rate, second, base]
        };
        Ok((0..probe.count).map(velocity).collect())
    }
}
