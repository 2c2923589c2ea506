//! Grids with more knots in their cells, or with the cells cut at their knots.
//!
//! Knots that go into one cell spread to every cell that shares an edge along them, so that the grid keeps conforming.

use rustc_hash::FxHashMap;

use super::super::compose::samples;
use super::super::{MOST_ITEMS, welded};
use super::select::{Closest, Entity};
use super::{Cell, Grid, next_id};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{DVec3, Interval};

/// A cell's place, one of its parameters, and shares of that.
type Knots = (usize, usize, Vec<f64>);

/// What takes the place of the spline of the cell at a place, if anything does.
type Parts<'a> = &'a dyn Fn(usize, &Tensor) -> Result<Option<Vec<Tensor>>>;

/// The length of the longest edge of a spline along a parameter.
fn length(spline: &Tensor, axis: usize) -> f64 {
    const CHORDS: usize = 16;
    let edge = |corner: &[f64; 3]| {
        let point = |t: f64| spline.point(&[0, 1, 2].map(|own| if own == axis { t } else { corner[own] }));
        spline.range(axis).parts(CHORDS).map(|part| point(part.lo).distance(point(part.hi))).sum()
    };
    samples(spline, 1).iter().map(edge).fold(0.0, f64::max)
}

/// The inner ends of `count` parts of the unit interval, the last of which is `ratio` times the first.
fn divisions(count: f64, ratio: f64) -> Result<Vec<f64>> {
    const MOST: f64 = 10_000.0;
    ensure!(count <= MOST && ratio > 0.0, Range, "{count} divisions at the ratio {ratio} cannot be made");
    let sizes: Vec<f64> = (0..count as usize).map(|i| ratio.powf(i as f64 / (count - 1.0).max(1.0))).collect();
    let total: f64 = sizes.iter().sum();
    Ok((1..sizes.len()).map(|end| sizes[..end].iter().sum::<f64>() / total).collect())
}

impl Grid {
    /// The grid in which some splines are replaced, each by one or more. The first keeps the id of its cell.
    fn replaced(&self, parts: Parts) -> Result<Self> {
        let (mut made, mut objects) = (self.bare(), Vec::new());
        let mut greatest = self.cells.iter().map(|cell| cell.id).max().unwrap_or(0);
        for (place, cell) in self.cells.iter().enumerate() {
            let Some(all) = cell.spline().map_or(Ok(None), |own| parts(place, own))? else {
                made.cells.push(cell.clone());
                continue;
            };
            for (i, part) in all.into_iter().enumerate() {
                greatest = if i == 0 { greatest } else { next_id(greatest)? };
                objects.push((if i == 0 { cell.id } else { greatest }, cell.holding(part)));
            }
        }
        made.add_objects(objects)?;
        made.cells.sort_by_key(|cell: &Cell| cell.id);
        Ok(made.purged())
    }

    /// With each spline cut into its polynomial pieces, or into the multilinear ones through their corners.
    pub fn patches(&self, is_linear: bool) -> Result<Self> {
        let patch = |piece: Tensor| match is_linear {
            true => {
                let bases = vec![Tensor::open_basis(2, 2)?; piece.parameters()];
                Ok(Tensor::from_points(bases, samples(&piece, 1).iter().map(|at| piece.point(at))))
            }
            false => Ok((0..piece.parameters()).fold(piece, |own, axis| own.reparametrized(axis, Interval::UNIT))),
        };
        self.replaced(&|_, spline| spline.pieces(usize::MAX).into_iter().map(patch).collect::<Result<_>>().map(Some))
    }

    /// The ends of the edges along each parameter of each cell, numbered so that the same place has the same number.
    fn edges(&self) -> Vec<Vec<Vec<[usize; 2]>>> {
        let corners = |cell: &Cell| {
            cell.spline().map_or(Vec::new(), |own| samples(own, 1).iter().map(|at| own.point(at)).collect())
        };
        let all: Vec<Vec<DVec3>> = self.cells.iter().map(corners).collect();
        let mut numbers = welded(&all.concat(), self.tolerance).into_iter();
        let edges = |own: &Vec<DVec3>| {
            let ids: Vec<usize> = numbers.by_ref().take(own.len()).collect();
            let along = |bit: usize| {
                (0..ids.len())
                    .filter(|i| i & bit == 0)
                    .map(|i| [ids[i], ids[i | bit]])
                    .filter(|ends| ends[0] != ends[1])
                    .collect()
            };
            [1, 2, 4].into_iter().filter(|&bit| bit < ids.len()).map(along).collect()
        };
        all.iter().map(edges).collect()
    }

    /// With knots added. Where several requests reach the same parameter of a cell, the first holds.
    fn refined(&self, requests: Vec<Knots>) -> Result<Self> {
        let (edges, mut users) = (self.edges(), FxHashMap::<[usize; 2], Vec<(usize, usize)>>::default());
        for (cell, axes) in edges.iter().enumerate() {
            for (axis, own) in axes.iter().enumerate() {
                own.iter().for_each(|&edge| users.entry(edge).or_default().push((cell, axis)));
            }
        }
        let (mut pending, mut knots): (Vec<Knots>, _) = (requests.into_iter().rev().collect(), FxHashMap::default());
        while let Some((cell, axis, shares)) = pending.pop() {
            if knots.contains_key(&(cell, axis)) {
                continue;
            }
            let turned: Vec<f64> = shares.iter().map(|share| 1.0 - share).collect();
            for (edge, own) in edges[cell][axis].iter().flat_map(|&[a, b]| [([a, b], &shares), ([b, a], &turned)]) {
                pending.extend(users.remove(&edge).into_iter().flatten().map(|(cell, axis)| (cell, axis, own.clone())));
            }
            knots.insert((cell, axis), shares);
        }
        self.replaced(&|place, spline| {
            let mut made: Option<Tensor> = None;
            for (axis, shares) in
                (0..3).filter_map(|axis| Some((axis, knots.get(&(place, axis)).filter(|own| !own.is_empty())?)))
            {
                let own = made.as_ref().unwrap_or(spline);
                let count = own.controls().len() / own.bases()[axis].len() * shares.len();
                ensure!(count <= MOST_ITEMS, Range, "the refinement gives a cell too many control points");
                made =
                    Some(own.refined(axis, &shares.iter().map(|&share| own.range(axis).at(share)).collect::<Vec<_>>()));
            }
            Ok(made.map(|own| vec![own]))
        })
    }

    fn spline_at(&self, place: usize) -> Result<&Tensor> {
        let cell = &self.cells[place];
        cell.spline().map(|own| &**own).ok_or_else(|| cell.object.is_not("a spline"))
    }

    /// With knots at given values of one parameter of a cell.
    pub fn with_knots(&self, place: usize, axis: usize, values: &[f64]) -> Result<Self> {
        let spline = self.spline_at(place)?;
        ensure!(axis < spline.parameters(), Range, "the cell has no parameter {axis}");
        ensure!(
            values.iter().all(|&value| spline.range(axis).contains(value)),
            Range,
            "a knot is outside the cell's domain"
        );
        self.refined(vec![(place, axis, values.iter().map(|&value| spline.range(axis).fraction(value)).collect())])
    }

    /// With the edge, the face or the cell nearest to a point divided, as one, two or three counts are given. Parts
    /// grow by `ratio` away from the point. The cell's other parameters get parts of at most `size`, if it is positive.
    pub fn refined_near(&self, point: DVec3, counts: &[usize], ratio: f64, size: f64) -> Result<Self> {
        ensure!(!counts.is_empty(), Range, "the first number of divisions must be positive");
        let found: Closest = self.closest(point, [Entity::Edge, Entity::Face, Entity::Whole][counts.len() - 1])?;
        let spline = self.spline_at(found.place)?;
        let mut axes: Vec<usize> = (0..spline.parameters())
            .filter(|&axis| counts.len() == 3 || found.face.map(|face| face / 2) != Some(axis))
            .collect();
        if let Some(edge) = found.edge.filter(|_| counts.len() == 1) {
            axes.remove(edge / 2);
        }
        let mut requests = Vec::new();
        for axis in 0..spline.parameters() {
            let shares = match axes.iter().position(|&own| own == axis) {
                Some(rank) => {
                    divisions(counts[rank] as f64, if found.is_high()[axis] == 1 { 1.0 / ratio } else { ratio })?
                }
                None if size > 0.0 && spline.spans(axis, usize::MAX).len() == 1 => {
                    divisions((length(spline, axis) / size - 1e-9).ceil(), 1.0)?
                }
                None => continue,
            };
            requests.push((found.place, axis, shares));
        }
        self.refined(requests)
    }

    /// With every parameter that has no inner knots divided into parts of at most `size`. A negative size is a share of
    /// the grid's diagonal, and zero is 5 % of that.
    pub fn refined_to(&self, size: f64) -> Result<Self> {
        let size = if size > 0.0 { size } else { self.bounds().diagonal() * if size < 0.0 { -size } else { 0.05 } };
        let mut requests = Vec::new();
        for (place, spline) in self.cells.iter().enumerate().filter_map(|(place, cell)| Some((place, cell.spline()?))) {
            for axis in (0..spline.parameters()).filter(|&axis| spline.spans(axis, usize::MAX).len() == 1) {
                requests.push((place, axis, divisions((length(spline, axis) / size - 1e-9).ceil(), 1.0)?));
            }
        }
        requests.sort_by_key(|own| std::cmp::Reverse(own.2.len()));
        self.refined(requests)
    }
}
