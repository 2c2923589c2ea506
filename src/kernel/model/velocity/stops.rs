//! The flat face that stops a blend short.
//!
//! It goes through the two ends of one cross-section, and through a node or the section's centre. A section has one
//! freedom, which is to slide along the blend; the condition that has placed the stop takes that up.

use glam::DMat3;

use super::bend::Bend;
use super::field::Law;
use super::meeting::{Row, System, TANGENT};
use super::touch::{Touch, solve};
use super::{Field, Probe, Size, Velocities};
use crate::error::Result;
use crate::math::{DVec3, Dual, Dual3, Vector};
use crate::model::dress::{Placement, StopSite};
use crate::topo::{Face, Id};

/// The two ends of a cross-section and then its centre, or their velocities. A chamfer's centre is on its crease.
pub type Points = [DVec3; 3];

/// How a cross-section of a blend moves.
pub struct SectionMotion {
    /// For each parameter, while the centre moves square to the blend.
    pub rates: Vec<Points>,
    /// While the centre slides along the blend, and nothing else changes.
    pub slide: Points,
}

impl SectionMotion {
    /// That of a ball between the surfaces of two fields.
    pub fn of_ball(site: &StopSite, supports: &[Field; 2], radius: &Size, probe: &mut Probe) -> Result<Self> {
        let mut touches = Vec::new();
        for support in supports {
            let foot = support.locate(site.centre, radius.value, probe).point;
            touches.push((foot, Touch::new(support, foot, site.centre - foot, probe)?));
        }
        if touches[0].0.distance(site.ends[0]) > touches[1].0.distance(site.ends[0]) {
            touches.reverse();
        }
        let touches = [&touches[0].1, &touches[1].1];
        let rows = touches.map(|touch| {
            let speeds = touch.speeds.iter().zip(&radius.rates);
            Row { direction: touch.normal, velocities: speeds.map(|(own, rate)| (own + rate) * touch.normal).collect() }
        });
        let mut centres = probe.zeros();
        System::new(&rows, TANGENT).correct(&mut centres);
        // The centre is the contact plus the radius times the normal there, which turns as the contact moves.
        let contact = |touch: &Touch, rest: DVec3| (DMat3::IDENTITY + touch.bend * radius.value).inverse() * rest;
        let rates = |(k, centre): (usize, DVec3)| {
            let [left, right] = touches
                .map(|touch| contact(touch, centre - radius.rates[k] * touch.normal + radius.value * touch.slopes[k]));
            [left, right, centre]
        };
        let heading = touches[0].normal.cross(touches[1].normal);
        let [left, right] = touches.map(|touch| contact(touch, heading));
        Ok(Self { rates: centres.into_iter().enumerate().map(rates).collect(), slide: [left, right, heading] })
    }
}

/// The plane through three moving points.
struct Triangle {
    corners: Points,
    /// For each parameter.
    rates: Vec<Points>,
}

impl Law for Triangle {
    fn velocities(&self, _: &Field, point: DVec3, _: &mut Probe) -> Result<Vec<DVec3>> {
        let [first, second] = [1, 2].map(|corner| self.corners[corner] - self.corners[0]);
        let sides = [first, second, first.cross(second)];
        let [along_first, along_second] =
            [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0]].map(|unit| solve(sides, unit).dot(point - self.corners[0]));
        Ok(self.rates.iter().map(|&[a, b, c]| a + along_first * (b - a) + along_second * (c - a)).collect())
    }
}

impl Velocities {
    /// The field of a stop, whose section has the given motion. These are the velocities of the body of its site.
    pub(super) fn stop(&self, face: &Face, site: &StopSite, motion: &SectionMotion) -> Result<Field> {
        let known = |id: Id| self.get(id).ok_or_else(|| error!(NoData, "the edge that places it has none"));
        let (mut probe, node_point) = (self.probe(), site.node.point());
        let node = self.of_node(&site.node).velocities(node_point, &mut probe)?;
        let points = [site.ends[0], site.ends[1], site.centre];
        let moving = |rates: Points| [0, 1, 2].map(|own| Dual3::new(points[own], rates[own]));
        // For each parameter, the slide that keeps a condition at zero. That is asked with no parameter about the slide.
        let held = |condition: &dyn Fn([Dual3; 3], Option<usize>) -> Dual| -> Vec<Points> {
            let per_slide = condition(moving(motion.slide), None).rate;
            let slid = |(k, rates): (usize, &Points)| {
                let slide = -condition(moving(*rates), Some(k)).rate / per_slide;
                [0, 1, 2].map(|own| rates[own] + slide * motion.slide[own])
            };
            motion.rates.iter().enumerate().map(slid).collect()
        };
        let with_rates =
            |value: DVec3, rates: &[DVec3], k: Option<usize>| Dual3::new(value, k.map_or(DVec3::ZERO, |k| rates[k]));
        let triangle = match site.placement {
            Placement::Abreast { edge } => {
                let bend = Bend::new(known(edge)?, node_point, &mut probe)?;
                let turn = |(turn, node): (&DVec3, &DVec3)| turn + bend.curvature * bend.tangent.dot(*node);
                let turns: Vec<DVec3> = bend.turns.iter().zip(&node).map(turn).collect();
                let rates = held(&|[left, right, centre], k| {
                    let arc_middle = || centre + (left + right - centre * 2.0).unit() * (left - centre).length();
                    let middle = if site.is_round { arc_middle() } else { centre };
                    (middle - with_rates(node_point, &node, k)).dot(with_rates(bend.tangent, &turns, k))
                });
                Triangle { corners: points, rates }
            }
            Placement::Leaning { side, border, clearance } => {
                let foot =
                    known(border)?.locate(site.ends[side], clearance * points[0].distance(points[1]), &mut probe);
                let border = known(border)?.velocities(foot.point, &mut probe)?;
                let rates = held(&|section, k| {
                    (section[side] - with_rates(foot.point, &border, k)).length()
                        - (section[0] - section[1]).length() * clearance
                });
                let rates = rates.iter().zip(&node).map(|(&[left, right, _], &apex)| [left, right, apex]).collect();
                Triangle { corners: [points[0], points[1], node_point], rates }
            }
            Placement::Free => bail!(NoData, "it stops a blend where no node or border places it"),
        };
        Ok(Field::new(face, triangle))
    }
}
