//! Structures that repeat: microstructures, trusses, packings, tilings and unstructured grids.

pub mod compose;
pub mod container;
pub mod fill;
pub mod fuel;
pub mod grid;
pub mod micro;
pub mod packing;
pub mod tiling;
pub mod truss;

use kernel::math::{Aabb, BoxTree, DVec3, DisjointSets};

/// The most tiles, spheres or cells that one call makes.
const MOST_ITEMS: usize = 2_000_000;

/// For each point, the place of the first that is joined to it by steps no longer than `tolerance`.
fn welded(points: &[DVec3], tolerance: f64) -> Vec<usize> {
    let mut sets = DisjointSets::new(points.len());
    close_pairs(points, tolerance).into_iter().for_each(|[a, b]| sets.join(a, b));
    (0..points.len()).map(|i| sets.find(i)).collect()
}

/// The pairs of points that are within `reach` of each other, each with its lower place first.
fn close_pairs(points: &[DVec3], reach: f64) -> Vec<[usize; 2]> {
    let (tree, mut pairs) = (BoxTree::new(points.iter().map(|&point| Aabb::point(point))), Vec::new());
    for (i, &point) in points.iter().enumerate() {
        let near = tree.search(|bounds| bounds.distance_squared(point) <= reach * reach);
        pairs.extend(near.filter(|&j| j > i).map(|j| [i, j]));
    }
    pairs.sort_unstable();
    pairs
}

/// The indices of a grid, the first running fastest.
fn indices([a, b, c]: [usize; 3]) -> impl Iterator<Item = [usize; 3]> + Clone {
    (0..a * b * c).map(move |place| [place % a, place / a % b, place / (a * b)])
}

/// The place of an index among [`indices`].
fn place_of([i, j, k]: [usize; 3], [a, b, _]: [usize; 3]) -> usize {
    i + a * (j + b * k)
}
