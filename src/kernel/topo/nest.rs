//! Which closed shells are the cavities of which others.

use super::{Body, BodyKind, Shell};
use crate::error::Result;
use crate::math::{Aabb, BoxTree, Order};

/// A closed shell, turned to face out of what it surrounds.
pub struct Enclosure {
    pub shell: Shell,
    /// Whether its faces pointed inward as they were given; `None` if they disagreed.
    pub was_inward: Option<bool>,
}

/// Whether one closed shell lies within another, judged at points all over it. They may touch.
fn lies_within(inner: &Shell, outer: &Shell) -> Result<bool> {
    /// So many faces are probed, so that a shell which sticks out is not taken for a cavity.
    const PROBES: usize = 12;
    let faces = inner.faces().iter().step_by(inner.faces().len().div_ceil(PROBES));
    let points = faces.flat_map(|face| face.inner_points().into_iter().take(1).map(|uv| face.surface().point(uv)));
    let mut is_within = false;
    for point in points.filter(|&point| !outer.touches(point)) {
        is_within = outer.surrounds(point)?;
        if !is_within {
            break;
        }
    }
    Ok(is_within)
}

/// The solids that shells bound, in the order of their outer shells.
///
/// A shell is a cavity of the least one around it, unless that is a cavity itself, or both were seen to face the same
/// way: then each has material of its own.
pub fn solids(all: Vec<Enclosure>) -> Result<Vec<Body>> {
    /// The share of its size by which a cavity's box may stick out, where it touches the outer shell.
    const SLACK: f64 = 1e-6;
    if all.len() < 2 {
        return Ok(all.into_iter().map(|own| Body::solid(own.shell)).collect());
    }
    let bounds = |own: &Enclosure| Aabb::around(own.shell.faces().iter().map(|face| face.bounds()));
    let boxes: Vec<Aabb> = all.iter().map(bounds).map(|own| own.grown(SLACK * own.diagonal())).collect();
    let tree = BoxTree::new(boxes.iter().copied());
    let mut largest_first: Vec<usize> = (0..all.len()).collect();
    largest_first.order_by(|&place| -boxes[place].diagonal());
    let mut owners: Vec<Option<usize>> = vec![None; all.len()];
    for inner in largest_first {
        let is_larger = |&outer: &usize| boxes[outer].diagonal() > boxes[inner].diagonal();
        let mut around: Vec<usize> = tree.search(|own| own.holds(&boxes[inner])).filter(is_larger).collect();
        around.order_by(|&outer| boxes[outer].diagonal());
        for outer in around {
            if lies_within(&all[inner].shell, &all[outer].shell)? {
                let is_alike = all[inner].was_inward.is_some() && all[inner].was_inward == all[outer].was_inward;
                owners[inner] = Some(outer).filter(|_| owners[outer].is_none() && !is_alike);
                break;
            }
        }
    }
    let mut shells: Vec<Vec<Shell>> = all.iter().map(|own| vec![own.shell.clone()]).collect();
    for (own, owner) in all.iter().zip(&owners) {
        owner.iter().for_each(|&owner| shells[owner].push(own.shell.flipped()));
    }
    let outers = shells.into_iter().zip(owners).filter(|(_, owner)| owner.is_none());
    Ok(outers.map(|(shells, _)| BodyKind::Solid { shells, outer: 0 }.into()).collect())
}
