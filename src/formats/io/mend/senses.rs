//! Faces whose bounds run against those of their neighbours.
//!
//! On most surfaces that is harmless, since only one side of a loop is bounded. On a sphere or a torus both are: either
//! the file has turned the whole face over, and its bounds are right about the region, or it has only turned the bounds,
//! and the face is the rest of the surface. Both shells close, but the wrong one mostly passes through itself.

use rustc_hash::{FxHashMap, FxHashSet};

use super::chart::Chart;
use super::edges::{rough_bounds, turned_round};
use super::{Draft, Found, Sketch};
use kernel::math::{DisjointSets, effort};
use kernel::topo::{Id, Shape, check, mass};

/// The body of a sketch, under the reading of its contradictions that leaves fewer faults.
pub fn reconciled(sketch: Sketch) -> Found {
    let contrary = sketch.shells.iter().flat_map(|shell| outvoted(&shell.1));
    let doubtful: Vec<&Draft> = contrary.filter(|draft| has_two_readings(draft, sketch.precision)).collect();
    let Some(first) = doubtful.first().map(|draft| draft.origin.clone()) else { return sketch.build_as_stated() };
    let ids: FxHashSet<Id> = doubtful.iter().map(|draft| draft.id).collect();
    let mut other = sketch.clone();
    let drafts = other.shells.iter_mut().flat_map(|shell| &mut shell.1).filter(|draft| ids.contains(&draft.id));
    drafts.flat_map(|draft| &mut draft.bounds).for_each(|bound| bound.coedges = turned_round(&bound.coedges));
    let (mut stated, turned) = (sketch.build_as_stated(), other.build_as_stated());
    // Intersecting faces has an allowance of its own, which may be more than a small file accounts for.
    let [as_stated, as_turned] = [&stated, &turned].map(|found| effort::limited(usize::MAX, || Ok(judged(found))));
    match (as_stated, as_turned) {
        (Ok(own), Ok(other)) if other.faults < own.faults => return turned,
        (Ok(own), Ok(other)) if own.faults < other.faults || (own.area - other.area).abs() <= 1e-6 * own.area => {}
        _ => stated.warnings.push(format!(
            "{first}: its bounds run against those of its neighbours, so the face may be the rest of its surface instead"
        )),
    }
    stated
}

struct Verdict {
    faults: usize,
    area: f64,
}

fn judged(found: &Found) -> Verdict {
    match found.body.clone().filter(|_| found.is_whole).map(Shape::Body) {
        Some(shape) => Verdict { faults: check::findings(&shape).len(), area: mass::of(&shape).extent },
        None => Verdict { faults: usize::MAX, area: 0.0 },
    }
}

/// The fewest faces of a shell that must be turned for each edge to be used once each way.
fn outvoted(drafts: &[Draft]) -> Vec<&Draft> {
    // Member 2 i stands for face i as it is stated, and 2 i + 1 for it turned. A set is a choice of sides that agree.
    let (mut sides, mut first_uses, mut agree) = (DisjointSets::new(2 * drafts.len()), FxHashMap::default(), true);
    for (place, draft) in drafts.iter().enumerate().filter(|(_, draft)| draft.is_directed) {
        for coedge in draft.bounds.iter().flat_map(|bound| &bound.coedges) {
            let runs_forward = coedge.forward != draft.reversed;
            let (neighbour, its_way) = *first_uses.entry(coedge.edge.id()).or_insert((place, runs_forward));
            if neighbour != place {
                let clash = usize::from(its_way == runs_forward);
                agree &= clash == 0;
                sides.join(2 * place, 2 * neighbour + clash);
                sides.join(2 * place + 1, 2 * neighbour + 1 - clash);
            }
        }
    }
    if agree {
        return Vec::new();
    }
    let mut votes = vec![0_usize; 2 * drafts.len()];
    (0..drafts.len()).for_each(|place| votes[sides.find(2 * place)] += 1);
    let is_outvoted = |&place: &usize| {
        let [stated, turned] = [2 * place, 2 * place + 1].map(|member| sides.find(member));
        stated != turned && votes[stated] <= votes[turned]
    };
    (0..drafts.len()).filter(is_outvoted).map(|place| &drafts[place]).collect()
}

/// Whether the surface has no border, so that there is a face on either side of the bounds.
fn has_two_readings(draft: &Draft, precision: f64) -> bool {
    let coedges = || draft.bounds.iter().flat_map(|bound| &bound.coedges);
    let size = rough_bounds(coedges()).diagonal();
    coedges()
        .next()
        .is_some_and(|first| Chart::new(&draft.surface, first.point(0.5), size, precision).closed_along().is_some())
}
