//! The ways in which the sheets of an offset may be made, and the order in which those are tried.

use super::joins;
use crate::model::dress::course::SMOOTH;
use crate::model::dress::crease::Crease;
use crate::model::dress::folds::Folds;
use crate::topo::Body;

/// Ways to close an offset that differ only within a small share of its distance, or in what is thrown away.
#[derive(Clone, Copy)]
pub struct Manner {
    /// The angle up to which faces count as tangent, and are mitred.
    pub slack: f64,
    /// Whether lips are offered at the rims of openings.
    pub has_lips: bool,
    pub cut: Cut,
}

/// How the folds of splines are cut out, where no nose covers them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cut {
    /// In strips from end to end. That is right for deep folds, whose two sides cross. Faint ones are widened.
    Strips,
    /// In strips that go no further along than the folds do.
    Shortened,
    /// In strips with a wide margin.
    Widened,
}

/// The kinks, in radians, up to which offsets may be mitred. A mitre is outside a round join by an eighth of the square of that.
const SLIGHT: [f64; 2] = [0.02, 0.08];

pub const PLAIN: Manner = Manner { slack: SMOOTH, has_lips: true, cut: Cut::Strips };

/// What is tried if sheets cannot be cut as they are, because some cross within a few tolerances of each other. At a slight
/// kink the two offsets do, and can be mitred instead. At a rim that is nearly square, the lip and the extension do.
/// Beside a faint fold, the two parts of one offset do.
pub fn other_manners(body: &Body, distances: &[f64]) -> Vec<Manner> {
    let index = body.index();
    let creases: Vec<Crease> = (0..index.edges.len()).filter_map(|edge| Crease::new(index, edge)).collect();
    let inward = distances.iter().any(|&distance| distance < 0.0);
    let smooth_count =
        |slack: f64| creases.iter().filter(|&own| joins::slackened(own.clone(), slack, inward).is_smooth()).count();
    let slacks = [SMOOTH, SLIGHT[0], SLIGHT[1]];
    let wider = slacks.windows(2).filter(|pair| smooth_count(pair[1]) > smooth_count(pair[0])).map(|pair| pair[1]);
    let mut manners: Vec<Manner> = wider.map(|slack| Manner { slack, ..PLAIN }).collect();
    if has_folds(body, distances) {
        let first = *manners.first().unwrap_or(&PLAIN);
        manners.extend([Cut::Shortened, Cut::Widened].map(|cut| Manner { cut, ..first }));
    }
    if creases.iter().any(|crease| joins::lipped(crease, distances).is_some()) {
        // Lips may be the only trouble, or one beside the folds.
        let [mitred, widened] =
            [Cut::Strips, Cut::Widened].map(|cut| manners.iter().rfind(|own| own.cut == cut).copied());
        manners
            .extend([mitred.unwrap_or(PLAIN)].into_iter().chain(widened).map(|own| Manner { has_lips: false, ..own }));
    }
    manners
}

/// Whether the offset of some spline folds over a part of it.
pub fn has_folds(body: &Body, distances: &[f64]) -> bool {
    let mut splines = body.faces().iter().zip(distances).filter(|own| !own.0.surface().is_analytic());
    splines.any(|(face, &distance)| Folds::of(face, distance).ends_within(face))
}
