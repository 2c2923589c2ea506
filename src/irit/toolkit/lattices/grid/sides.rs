//! The sides of cells: which cells share one, and the grids that they make.
//!
//! Two sides are the same if their corners and their middles are, whatever their points' ids and their directions.

use rustc_hash::{FxHashMap, FxHashSet};

use super::super::compose::samples;
use super::super::{indices, welded};
use super::{Cell, Grid};
use formats::object::PolyKind;
use kernel::geom::Tensor;
use kernel::math::DVec3;

/// A face of a trivariate, an edge of a surface or a polygon, or an end of a curve.
struct Side {
    cell: usize,
    /// The number of its parameters.
    rank: usize,
    /// Its corners, and last its middle.
    marks: Vec<DVec3>,
    /// Of a spline: its place among the sides, and its shape.
    slice: Option<(usize, Tensor)>,
}

impl Cell {
    fn sides(&self, cell: usize) -> Vec<Side> {
        if let Some(spline) = self.spline() {
            let side = |side: usize| {
                let own = spline.slice(side / 2, spline.range(side / 2).ends()[side % 2]);
                let middle: Vec<f64> = own.ranges().iter().map(|range| range.mid()).collect();
                let marks = samples(&own, 1).iter().map(|at| own.point(at)).chain([own.point(&middle)]).collect();
                Side { cell, rank: own.parameters(), marks, slice: Some((side, own)) }
            };
            return (0..2 * spline.parameters()).map(side).collect();
        }
        let side = |rank: usize, marks: Vec<DVec3>| Side { cell, rank, marks, slice: None };
        match self.polygon() {
            Some((PolyKind::Polygon, own)) => own.sides().map(|[a, b]| side(1, vec![a, b, a.midpoint(b)])).collect(),
            Some((PolyKind::Polyline, own)) => {
                own.points().take(1).chain(own.points().last()).map(|end| side(0, vec![end; 2])).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The ids of the control points on one side, if those are the side's own.
    fn side_points(&self, side: usize) -> Option<Vec<i32>> {
        let (spline, axis) = (self.spline()?, side / 2);
        let (basis, lengths) =
            (&spline.bases()[axis], [0, 1, 2].map(|own| spline.bases().get(own).map_or(1, |basis| basis.len())));
        let end = basis.range().ends()[side % 2];
        let is_clamped = basis.given_knots().iter().filter(|&&knot| knot == end).count() > basis.degree();
        let on_side =
            indices(lengths).zip(&self.points).filter(|(index, _)| index[axis] == side % 2 * (lengths[axis] - 1));
        is_clamped.then(|| on_side.map(|own| *own.1).collect())
    }
}

/// The orders and lengths of a side, in an order that does not depend on its directions.
fn space(side: &Side) -> Vec<(usize, usize)> {
    let mut all: Vec<_> =
        side.slice.iter().flat_map(|own| own.1.bases()).map(|basis| (basis.degree(), basis.len())).collect();
    all.sort_unstable();
    all
}

impl Grid {
    /// The sides of all cells, in groups that are the same. Those that are collapsed are left out.
    fn shared_sides(&self) -> Vec<Vec<Side>> {
        let sides: Vec<Side> = self.cells.iter().enumerate().flat_map(|(place, cell)| cell.sides(place)).collect();
        let mut marks =
            welded(&sides.iter().flat_map(|side| side.marks.clone()).collect::<Vec<_>>(), self.tolerance).into_iter();
        let (mut places, mut groups) = (FxHashMap::default(), Vec::<Vec<Side>>::new());
        for side in sides {
            let mut key: Vec<usize> = marks.by_ref().take(side.marks.len()).collect();
            key.sort_unstable();
            let is_point = side.slice.as_ref().is_some_and(|own| own.1.bounds().diagonal() <= self.tolerance);
            if side.rank == 0 || !is_point {
                let place = *places.entry(key).or_insert(groups.len());
                groups.resize_with(groups.len().max(place + 1), Vec::new);
                groups[place].push(side);
            }
        }
        groups
    }

    /// For each cell, the rising ids of the others with which it shares a side.
    pub fn adjacency(&self) -> Vec<Vec<i32>> {
        let mut all = vec![Vec::new(); self.cells.len()];
        for group in self.shared_sides() {
            for own in &group {
                all[own.cell]
                    .extend(group.iter().filter(|other| other.cell != own.cell).map(|other| self.cells[other.cell].id));
            }
        }
        for own in &mut all {
            own.sort_unstable();
            own.dedup();
        }
        all
    }

    /// The grid of the points at the ends of the curves.
    pub fn curve_ends(&self) -> kernel::error::Result<Self> {
        let (mut made, mut ids, mut loose) = (self.bare(), FxHashSet::default(), Vec::new());
        for (cell, curve) in
            self.cells.iter().filter_map(|cell| Some((cell, cell.spline().filter(|own| own.parameters() == 1)?)))
        {
            for side in 0..2 {
                match cell.side_points(side) {
                    Some(own) => ids.extend(own),
                    None => loose.push(super::Point {
                        id: -1,
                        at: curve.point(&[curve.range(0).ends()[side]]),
                        attributes: Default::default(),
                    }),
                }
            }
        }
        ids.extend(made.add_points(loose)?);
        made.points.retain(|point| ids.contains(&point.id));
        Ok(made)
    }

    /// Three grids of the sides of the splines of so many parameters: the sides that one cell has, those that cells
    /// share, and those that they share with different orders or numbers of control points.
    pub fn boundaries(&self, parameters: usize) -> kernel::error::Result<Vec<Self>> {
        let (mut grids, mut loose) = (vec![self.bare(); 3], vec![Vec::new(); 3]);
        for mut group in self.shared_sides() {
            group.retain(|side| side.rank + 1 == parameters && side.slice.is_some());
            let kind =
                usize::from(group.len() > 1) + usize::from(group.iter().any(|side| space(side) != space(&group[0])));
            for side in group.into_iter().take(if kind == 2 { usize::MAX } else { 1 }) {
                let (cell, Some((place, shape))) = (&self.cells[side.cell], side.slice) else { continue };
                let (id, object) = ((grids[kind].cells.len() + loose[kind].len()) as i32 + 1, cell.holding(shape));
                match cell.side_points(place) {
                    Some(points) => grids[kind].cells.push(Cell { id, points, object }),
                    None => loose[kind].push((id, object)),
                }
            }
        }
        grids.into_iter().zip(loose).map(|(mut grid, loose)| grid.add_objects(loose).map(|()| grid.purged())).collect()
    }
}
