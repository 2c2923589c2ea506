//! Questions about whole objects: where two meet, are nearest or are farthest, and how smooth, valid and large one is.
//!
//! The global solver works in three steps:
//!
//! 1. [`operand`] takes each object apart into corners, arcs and smooth faces, so that an answer on a boundary or a
//!    crease is an ordinary answer of a lower element.
//! 2. [`contacts`] or [`extreme`] finds *witnesses*: pairs of points that solve the problem, at least one in every
//!    connected set of such pairs.
//! 3. [`gather`] decides which witnesses belong together, and gives each set as one point, range or region.

pub mod classify;
mod contacts;
pub mod continuity;
mod element;
mod extreme;
mod gather;
mod local;
mod operand;
pub mod oriented;
mod piece;
mod regions;
mod report;
pub mod rules;
mod runs;
mod subject;
mod valleys;

pub use report::{Extent, Solution};
pub use subject::Subject;

use self::element::{Element, Spot};
use self::operand::Operand;
use crate::error::Result;
use crate::math::progress;
use crate::math::tolerance::LINEAR;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Meet,
    Nearest,
    Farthest,
}

impl Goal {
    /// The factor that makes a distance into a cost, of which less is better.
    fn sign(self) -> f64 {
        if self == Self::Farthest { -1.0 } else { 1.0 }
    }
}

/// A point of each operand, which together solve the problem.
#[derive(Clone, Copy, Debug)]
struct Witness {
    spots: [Spot; 2],
    /// Of the witnesses of one point, that with the least of this marks it best.
    doubt: f64,
}

fn apart(spots: &[Spot; 2]) -> f64 {
    spots[0].point.distance(spots[1].point)
}

#[derive(Clone, Copy)]
struct Problem<'a> {
    operands: [&'a Operand; 2],
    goal: Goal,
    /// The caller's tolerance.
    fuzz: f64,
}

impl<'a> Problem<'a> {
    fn elements(&self, pair: [usize; 2]) -> [&'a Element; 2] {
        [0, 1].map(|side| &self.operands[side].elements[pair[side]])
    }

    /// The gap within which two elements are in contact.
    fn reach(&self, pair: [usize; 2]) -> f64 {
        self.fuzz.max(self.elements(pair).map(Element::tolerance).iter().sum())
    }

    /// The difference within which two distances are equal.
    fn tie(&self) -> f64 {
        self.fuzz.max(LINEAR)
    }
}

/// Every solution, in the order of the first subject's entities and parameters.
///
/// Gaps below `fuzz` count as contact, as do those within the entities' own tolerances. The nearest points of subjects
/// that meet are their intersections.
pub fn solve(goal: Goal, subjects: [&Subject; 2], fuzz: f64) -> Result<Vec<Solution>> {
    progress::checkpoint();
    let [first, second] = subject::bounded(goal, subjects)?;
    let operands = [Operand::new(&first)?, Operand::new(&second)?];
    let problem = Problem { operands: operands.each_ref(), goal, fuzz };
    let meet = || {
        let problem = Problem { goal: Goal::Meet, ..problem };
        let sections = contacts::sections(&problem)?;
        Ok(gather::gather(&problem, 0.0, contacts::witnesses(&problem)?, sections))
    };
    let found = if goal == Goal::Meet {
        meet()?
    } else {
        let outcome = extreme::search(&problem)?;
        let met = if outcome.is_contact { meet()? } else { Vec::new() };
        // A gap on the very edge of the tolerance can be a contact to the one search and not to the other.
        if met.is_empty() { gather::gather(&problem, outcome.distance, outcome.witnesses, Vec::new()) } else { met }
    };
    Ok(report::solutions(&problem, subjects, [&first, &second], found))
}
