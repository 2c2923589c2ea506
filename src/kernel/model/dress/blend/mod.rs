//! Fillets and chamfers of any edges, trimmed by whatever they meet.
//!
//! 1. [`chain`] gathers the edges into chains, and [`stage`] says which of those go in together.
//! 2. [`march`] rolls a [`section`] along each, from face to face or along a [`cliff`], and has it [`overrun`] its ends,
//!    or [`fade`] out at them. A chamfer goes round a tight bend as a [`fan`].
//! 3. [`corner`] ends the runs that meet at a node on a patch, and [`surface`] gives each stretch a face.
//!    A fillet that folds in a [`crotch`] gets two there, which meet in a crease.
//!    An end that nothing may close is offered a flat [`stop`].
//! 4. [`trim`] arranges those faces with the body, and empties or fills the cells between them and their edges.

mod chain;
mod cliff;
mod corner;
mod crotch;
mod fade;
mod fan;
mod march;
mod overrun;
mod profile;
mod section;
mod setback;
mod stage;
mod stop;
mod surface;
mod trim;

pub use chain::{Choice, KINK, spread};
pub use profile::{Profile, Station};
pub use stage::blended;
pub use stop::{Placement, StopSite};
