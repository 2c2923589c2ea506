//! Numbers below geometry: extents, frames, box trees, quadrature and small solvers.

mod banded;
mod bernstein;
mod box_tree;
mod chebyshev;
mod cone;
mod dual;
pub mod effort;
mod extent;
pub mod forecast;
mod frame;
pub mod memory;
pub mod min_cut;
mod order;
pub mod parallel;
pub mod polygon;
pub mod progress;
pub mod quadrature;
mod random;
mod roots;
mod sets;
mod shared_tree;
mod sine;
pub mod springs;
pub mod tolerance;
mod wide_tree;

pub use banded::{Banded, Factored};
pub use bernstein::{Bernstein, range_of};
pub use box_tree::BoxTree;
pub use chebyshev::Interpolant;
pub use cone::Cone;
pub use dual::{Dual, Dual3, Scalar, Vector};
pub use extent::{Aabb, Dir, Interval, Rect};
pub use frame::{Frame, Transform, direction};
pub use glam::{DVec2, DVec3};
pub use order::Order;
pub use random::Random;
pub use roots::{bracketed_root, quadratic_roots, solve_symmetric};
pub use sets::DisjointSets;
pub use shared_tree::SharedTree;
pub use sine::sin_cos;
pub use wide_tree::WideTree;

/// Adding this rounds a number to a whole one, which is then in the lowest bits of the sum. That is quicker than a cast.
pub const ROUNDER: f64 = (3_u64 << 51) as f64;

/// The angle between two vectors, accurate near 0 and π too.
pub fn angle_between(a: DVec3, b: DVec3) -> f64 {
    a.cross(b).length().atan2(a.dot(b))
}

/// The item with the least key; the first of them on a tie.
pub fn least_by<T>(items: impl IntoIterator<Item = T>, mut key: impl FnMut(&T) -> f64) -> Option<T> {
    items.into_iter().map(|item| (key(&item), item)).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, item)| item)
}

/// The share of the sum of some steps that has been covered before each, and after the last.
pub fn shares(steps: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut covered = vec![0.0];
    steps.for_each(|step| covered.push(covered[covered.len() - 1] + step));
    covered.iter().map(|own| own / covered[covered.len() - 1]).collect()
}
