//! The cells of a lattice, and where they are. In the grid's own coordinates each is a unit cube, whose least corner is
//! its index.

use rustc_hash::FxHashMap;

use super::super::compose::Map;
use super::super::container::Container;
use super::super::{MOST_ITEMS, indices};
use formats::object::{appended, closes};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::tolerance::LINEAR;
use kernel::math::{DVec3, Interval, memory, parallel};
use kernel::topo::Body;

pub type Index = [usize; 3];

/// A lower bound on what the faces of one cell take.
const BYTES_PER_CELL: usize = 32 << 10;

pub enum Placement {
    /// The least corner of the first cell, and the sides of each.
    Boxes { origin: DVec3, sides: DVec3 },
    /// Its parameters are the grid's coordinates. Along one that wraps it goes round twice, so that a strut can cross the seam.
    Map(Box<Map>),
}

pub struct Grid {
    pub placement: Placement,
    counts: Index,
    /// Whether the last cell along each axis is followed by the first.
    wraps: [bool; 3],
    /// Whether each side of the map is only a curve or a point. They are the least and the greatest u, then v, then w.
    pub collapsed: [bool; 6],
    pub cells: Vec<Index>,
    places: FxHashMap<Index, usize>,
}

pub fn corner(index: Index) -> DVec3 {
    DVec3::from(index.map(|own| own as f64))
}

/// A block of cells, from one index up to another.
#[derive(Clone, Copy)]
struct Block {
    from: Index,
    to: Index,
}

impl Block {
    fn counts(self) -> Index {
        [0, 1, 2].map(|axis| self.to[axis] - self.from[axis])
    }

    fn halves(self) -> [Self; 2] {
        let axis = (0..3).max_by_key(|&axis| self.counts()[axis]).unwrap_or(0);
        let (mut low, mut high) = (self, self);
        low.to[axis] = self.from[axis].midpoint(self.to[axis]);
        high.from[axis] = low.to[axis];
        [low, high]
    }
}

impl Grid {
    fn new(placement: Placement, counts: Index, cells: Vec<Index>) -> Result<Self> {
        memory::require(cells.len() * BYTES_PER_CELL, "the lattice")?;
        let places = cells.iter().copied().zip(0..).collect();
        Ok(Self { placement, counts, wraps: [false; 3], collapsed: [false; 6], cells, places })
    }

    /// The boxes that may meet some rooms, of a grid about the middle of the solids that those are in. Where the lattice ends,
    /// it is therefore clear of the rooms. `bulges` says that what is in a cell may reach a little beyond it.
    pub fn over(rooms: &[Body], solids: &[Body], sides: DVec3, bulges: bool) -> Result<Self> {
        ensure!(sides.min_element() > 0.0, Range, "the sides of a cell, {sides}, are not all positive");
        let (bounds, rooms) = (Container::within(solids).bounds, Container::within(rooms));
        // A solid that is a whole number of cells long, but for rounding, has just so many; and one more at each end.
        let counts = ((bounds.max - bounds.min) / sides - 1e-6).ceil().max(DVec3::ONE) + 2.0;
        let too_many = || error!(Range, "cells of the size {sides} would be more than {MOST_ITEMS}");
        ensure!(counts.max_element() <= MOST_ITEMS as f64, Range, "{}", too_many());
        let (origin, counts) = (bounds.centre() - 0.5 * counts * sides, counts.to_array().map(|own| own as usize));
        let margin = if bulges { 0.25 } else { 0.001 } * sides.min_element();
        // A block that is clear of the walls is all inside or all outside, so only those at the walls are halved.
        let (mut blocks, mut cells) = (vec![Block { from: [0; 3], to: counts }], Vec::new());
        while !blocks.is_empty() {
            let is_inside = parallel::map(&blocks, |block| {
                let [low, high] = [block.from, block.to].map(|own| origin + corner(own) * sides);
                let (centre, reach) = (low.midpoint(high), 0.5 * low.distance(high) + margin);
                rooms.nearest(centre, reach).is_none().then(|| rooms.contains(centre)).transpose()
            });
            let mut halves = Vec::new();
            for (block, is_inside) in blocks.into_iter().zip(is_inside) {
                match is_inside? {
                    None if block.counts() != [1; 3] => halves.extend(block.halves()),
                    Some(false) => {}
                    _ => {
                        (cells.len() as f64 + corner(block.counts()).element_product() <= MOST_ITEMS as f64)
                            .then_some(())
                            .ok_or_else(too_many)?;
                        cells.extend(
                            indices(block.counts()).map(|own| [0, 1, 2].map(|axis| block.from[axis] + own[axis])),
                        );
                    }
                }
            }
            ensure!(halves.len() <= MOST_ITEMS / 2, Range, "{}", too_many());
            blocks = halves;
        }
        cells.sort_unstable();
        Self::new(Placement::Boxes { origin, sides }, counts, cells)
    }

    /// Cells of equal steps in each parameter of a trivariate.
    pub fn in_map(map: &Tensor, counts: Index) -> Result<Self> {
        /// Fewer cells round a map that closes would be each other's neighbours twice.
        const FEWEST_ROUND: usize = 3;
        ensure!(map.parameters() == 3 && map.dimension() >= 3, Geometry, "the map is not a trivariate in space");
        let total = corner(counts).element_product();
        ensure!((1.0..=MOST_ITEMS as f64).contains(&total), Range, "{counts:?} are not 1 to {MOST_ITEMS} cells");
        let stretched = |own: Tensor, axis: usize| own.reparametrized(axis, Interval::new(0.0, counts[axis] as f64));
        let mut map = (0..3).fold(map.coerced(3, false).clamped(), stretched);
        let collapsed: [bool; 6] = std::array::from_fn(|side| is_collapsed(&map, side));
        let wraps = [0, 1, 2].map(|axis| !collapsed[2 * axis] && closes(&map, axis, 0));
        for axis in (0..3).filter(|&axis| wraps[axis]) {
            ensure!(
                counts[axis] >= FEWEST_ROUND,
                Range,
                "a map that closes needs at least {FEWEST_ROUND} cells round it"
            );
            let last = map.swapped(axis, 2);
            map = appended(&last, &last).swapped(axis, 2);
        }
        let grid = Self::new(Placement::Map(Box::new(Map::new(&map)?)), counts, indices(counts).collect())?;
        let volume = |&index: &Index| grid.frame(corner(index) + 0.5).determinant();
        let (volumes, first) = (parallel::map(&grid.cells, volume), volume(&[0; 3]));
        if let Some(place) =
            volumes.iter().position(|own| (own * first).partial_cmp(&0.0).is_none_or(|order| order.is_le()))
        {
            bail!(Geometry, "the map is flat or folds over, near {}", grid.point(corner(grid.cells[place]) + 0.5));
        }
        Ok(Self { wraps, collapsed, ..grid })
    }

    /// The point in space that has some of the grid's coordinates.
    pub fn point(&self, at: DVec3) -> DVec3 {
        match &self.placement {
            Placement::Boxes { origin, sides } => origin + at * sides,
            Placement::Map(map) => map.point(at),
        }
    }

    /// The derivatives of [`Self::point`].
    pub fn frame(&self, at: DVec3) -> glam::DMat3 {
        match &self.placement {
            Placement::Boxes { sides, .. } => glam::DMat3::from_diagonal(*sides),
            Placement::Map(map) => {
                let (_, [u, v, w]) = map.tensor.tangents(at.to_array());
                glam::DMat3::from_cols(u, v, w)
            }
        }
    }

    /// The placement as a map, even if it is one of boxes.
    pub fn map(&self) -> Result<Map> {
        if let Placement::Map(map) = &self.placement {
            return Ok(Map::clone(map));
        }
        let basis = |count: usize| Tensor::checked_basis(2, vec![0.0, 0.0, count as f64, count as f64]);
        let corners = indices([2; 3]).map(|own| self.point(corner(own) * corner(self.counts)));
        Map::new(&Tensor::from_points(self.counts.into_iter().map(basis).collect::<Result<_>>()?, corners))
    }

    /// An index moved by 0 or 1 along each axis. Past the seam of a map that closes, it starts again.
    pub fn shifted(&self, index: Index, by: Index) -> Index {
        [0, 1, 2].map(|axis| {
            Some(index[axis] + by[axis]).filter(|&own| !self.wraps[axis] || own < self.counts[axis]).unwrap_or(0)
        })
    }

    /// The place among the cells of the one beyond a side of another, if there is one.
    pub fn neighbour(&self, mut index: Index, side: usize) -> Option<usize> {
        let (axis, count) = (side / 2, self.counts[side / 2]);
        let next = index[axis] + count + 2 * (side % 2) - 1;
        (self.wraps[axis] || (count..2 * count).contains(&next)).then_some(())?;
        index[axis] = next % count;
        self.places.get(&index).copied()
    }
}

/// Whether a side of a trivariate has no area.
fn is_collapsed(map: &Tensor, side: usize) -> bool {
    let face = map.slice(side / 2, map.range(side / 2).ends()[side % 2]);
    let (domain, size) = (face.range(0).length() * face.range(1).length(), map.bounds().diagonal());
    let samples = face.range(0).parts(5).flat_map(|u| face.range(1).parts(5).map(move |v| [u.mid(), v.mid()]));
    samples.map(|uv| face.tangents(uv).1).all(|[u, v]| u.cross(v).length() * domain <= LINEAR * size)
}
