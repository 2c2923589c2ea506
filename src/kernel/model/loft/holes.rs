//! Solids through sections that have holes. Each hole is joined up as a solid of its own, whose sides then line it.

use glam::DQuat;

use super::{Lofted, Role, section};
use crate::error::Result;
use crate::math::{DVec3, Interval, Order};
use crate::topo::{Body, Face, Loop, Shell, build, check, orient};

fn outline(ring: &Loop) -> Vec<DVec3> {
    const STEPS: usize = 16;
    ring.coedges().iter().flat_map(|own| Interval::UNIT.parts(STEPS).map(|part| own.point(part.lo))).collect()
}

/// The centre of a loop's length, and its root mean square distance from there.
fn centre_and_size(ring: &Loop) -> (DVec3, f64) {
    let points = outline(ring);
    let sides = || (0..points.len()).map(|i| (points[i], points[(i + 1) % points.len()]));
    let length: f64 = sides().map(|(a, b)| a.distance(b)).sum();
    let centre = sides().map(|(a, b)| a.distance(b) * a.midpoint(b)).sum::<DVec3>() / length;
    let spread: f64 = sides().map(|(a, b)| a.distance(b) * a.midpoint(b).distance_squared(centre)).sum();
    (centre, (spread / length).sqrt())
}

/// Puts the holes of each section, which follow its outer loop, in the order of those of the section before it.
/// Holes are paired by where they lie within their outer loops, nearest first.
pub fn pair_holes(sections: &mut [Vec<Loop>]) -> Result<()> {
    let places = |loops: &[Loop]| -> Vec<DVec3> {
        let (centre, size) = centre_and_size(&loops[0]);
        loops[1..].iter().map(|hole| (centre_and_size(hole).0 - centre) / size).collect()
    };
    for i in 1..sections.len() {
        let [count, found] = [i - 1, i].map(|own| sections[own].len() - 1);
        ensure!(count == found, Topology, "section {} has {found} holes, and section {i} has {count}", i + 1);
        let [facing, own] = [i - 1, i].map(|own| section::normal(&outline(&sections[own][0])));
        let turn = DQuat::from_rotation_arc(own * own.dot(facing).signum(), facing);
        let (wanted, given) = (places(&sections[i - 1]), places(&sections[i]));
        let mut pairs: Vec<(usize, usize)> = (0..count).flat_map(|a| (0..count).map(move |b| (a, b))).collect();
        pairs.order_by(|&(a, b)| wanted[a].distance(turn * given[b]));
        let mut partners = vec![None; count];
        for (a, b) in pairs {
            if partners[a].is_none() && !partners.contains(&Some(b)) {
                partners[a] = Some(b);
            }
        }
        let holes = partners.into_iter().flatten().map(|b| sections[i][1 + b].clone());
        sections[i] = std::iter::once(sections[i][0].clone()).chain(holes).collect();
    }
    Ok(())
}

impl Lofted {
    fn faces_with(&self, is_wanted: impl Fn(Role) -> bool) -> Vec<&Face> {
        self.body.faces().iter().zip(&self.roles).filter(|(_, role)| is_wanted(**role)).map(|(face, _)| face).collect()
    }
}

/// The first solid, with the others as holes from cap to cap.
pub fn pierced(solids: &[Lofted]) -> Result<Body> {
    let [outer, holes @ ..] = solids else { bail!(Empty, "there is no outer loop") };
    if holes.is_empty() {
        return Ok(outer.body.clone());
    }
    let is_side = |role: Role| matches!(role, Role::Strip(_));
    let mut faces: Vec<Face> = outer.faces_with(is_side).into_iter().cloned().collect();
    faces.extend(holes.iter().flat_map(|hole| hole.faces_with(is_side)).map(Face::flipped));
    for end in [0, 1] {
        let caps: Vec<&Face> =
            solids.iter().flat_map(|solid| solid.faces_with(|role| role == Role::Cap(end))).collect();
        ensure!(caps.len() == solids.len(), Topology, "sections with holes must end in two Faces");
        let loops: Vec<Loop> = caps.iter().map(|cap| cap.loops()[0].clone()).collect();
        faces.push(build::face(caps[0].surface(), &loops, 0, caps[0].is_reversed())?);
    }
    let body = Body::solid(Shell::new(orient::agreeing(&faces)));
    check::require_valid(&body)?;
    check::require_untangled(&body).map(|()| body)
}
