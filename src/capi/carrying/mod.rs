//! Giving what a call has made its velocities. Each function takes the result and returns it, and does nothing unless
//! an operand or an argument moves. The numbers of arguments are their places in the C prototypes.

pub mod geometry;
pub mod operations;
pub mod topology;

use handles::prelude::*;
use handles::velocities::{Carried, Inputs};
use kernel::model::velocity::Velocities;
use kernel::topo::Index;

/// For topology, or each body of a model. `work` is given its parts.
pub fn shape(made: Handle, work: impl Fn(&Inputs, &Index) -> Result<Velocities>) -> Handle {
    made.carry(|inputs, own| own.shape()?.with_index(|index| work(inputs, index)).map(Carried::Shape))
}
