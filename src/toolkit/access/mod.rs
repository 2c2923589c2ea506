//! Which parts of some surfaces a tool can reach: from one direction, or as a wire that lies along them.
//!
//! The surfaces are divided into small, nearly flat patches. Each has a grid of nine points, whose triangles stand for
//! it both as what is tested and as what is in the way.

mod lines;
mod view;
pub mod wire;

pub use lines::{LineAccess, LineTest};
pub use view::{Survey, View};

use crate::error::Result;
use crate::geom::Tensor;
use crate::math::{Aabb, DVec2, DVec3, Rect, angle_between};
use crate::object::{Spline, normal};

const MOST_PATCHES: usize = 500_000;

/// So many are made first, to know hopeless limits at once.
const TRIAL_PATCHES: usize = 256;

/// A fold keeps its length however often it is halved.
const DEEPEST: usize = 30;

/// No patch is halved below this share of its surface's size, whatever its normals do.
const SMALLEST: f64 = 1e-4;

/// The triangles over a patch's points.
const TRIANGLES: [[usize; 3]; 8] =
    [[0, 1, 4], [0, 4, 3], [1, 2, 4], [2, 5, 4], [3, 4, 6], [4, 7, 6], [4, 5, 8], [4, 8, 7]];

/// A patch is halved while its box's diagonal exceeds `largest` or its normal turns by more than `turn`, unless that
/// diagonal is down to `smallest`.
#[derive(Clone, Copy)]
pub struct Limits {
    pub largest: f64,
    pub smallest: f64,
    pub turn: f64,
}

pub struct Patch {
    pub surface: usize,
    pub rect: Rect,
    pub bounds: Aabb,
    /// The axis and the half angle of a cone around IRIT's normals.
    pub axis: DVec3,
    pub spread: f64,
    /// u runs fastest.
    points: [DVec3; 9],
    normals: [DVec3; 9],
    /// How far the triangles are from the surface.
    sag: f64,
}

/// Where one of the nine points is in the unit square.
fn share(index: usize) -> DVec2 {
    DVec2::new((index % 3) as f64, (index / 3) as f64) / 2.0
}

impl Patch {
    fn new(surface: usize, piece: &Tensor) -> Self {
        let rect = Rect::new(piece.range(0), piece.range(1));
        let points: [DVec3; 9] = std::array::from_fn(|i| piece.point(&rect.at(share(i)).to_array()));
        let normals: [DVec3; 9] = std::array::from_fn(|i| normal(piece, rect.at(share(i))));
        let axis = normals.iter().sum::<DVec3>().normalize_or(DVec3::Z);
        let (mut spread, mut sag) = (normals.iter().map(|&own| angle_between(own, axis)).fold(0.0, f64::max), 0.0f64);
        for corner in [0, 2, 6, 8] {
            let uv = rect.at(share(corner).midpoint(share(4)));
            let (point, own) = (piece.point(&uv.to_array()), normal(piece, uv));
            spread = spread.max(angle_between(own, axis));
            // The sags along u and along v cancel in the middle of a saddle, but not between the two sides' middles.
            let sides = [corner / 3 * 3 + 1, corner % 3 + 3];
            for (a, b) in [(corner, 4), (sides[0], sides[1])] {
                sag = sag.max((point - points[a].midpoint(points[b])).dot(own).abs());
            }
            for side in sides {
                sag = sag.max(0.125 * (normals[side] - normals[4]).dot(points[side] - points[4]).abs());
            }
        }
        Self { surface, rect, bounds: piece.bounds(), axis, spread, points, normals, sag }
    }

    /// The parameter along which it is the longer, or along which its normal turns the more.
    fn worse_axis(&self, by_turn: bool) -> usize {
        let values = if by_turn { &self.normals } else { &self.points };
        let change = |step: usize, firsts: [usize; 3]| {
            firsts
                .map(|i| values[i].distance(values[i + step]) + values[i + step].distance(values[i + 2 * step]))
                .into_iter()
                .fold(0.0, f64::max)
        };
        usize::from(change(3, [0, 1, 2]) > change(1, [0, 3, 6]))
    }

    /// The halves of its piece, unless it keeps to the limits.
    fn halves(&self, piece: &Tensor, limits: Limits) -> Option<[Tensor; 2]> {
        let size = self.bounds.diagonal();
        (size > limits.smallest && (size > limits.largest || 2.0 * self.spread > limits.turn)).then(|| {
            let axis = self.worse_axis(size <= limits.largest);
            piece.range(axis).halves().map(|half| piece.part(axis, half))
        })
    }

    /// A low estimate of the number of patches that it makes. One covers at most half the square of its diagonal, and
    /// its normals at most the square of its turn.
    fn fewest_parts(&self, limits: Limits) -> f64 {
        let area = |corners: &[DVec3; 9]| {
            let triangles = TRIANGLES.iter().map(|own| own.map(|corner| corners[corner]));
            triangles.map(|[a, b, c]| 0.5 * (b - a).cross(c - a).length()).sum::<f64>()
        };
        let of_size = |diagonal: f64| 2.0 * area(&self.points) / diagonal / diagonal;
        let of_turn = (area(&self.normals) / limits.turn).max(self.spread) / limits.turn;
        of_size(limits.largest).max(of_turn).min(of_size(limits.smallest))
    }

    fn triangle(&self, index: usize) -> [DVec3; 3] {
        TRIANGLES[index].map(|corner| self.points[corner])
    }
}

/// A low estimate of the patches of a piece, from its parts after so many halvings.
fn fewest(piece: &Tensor, limits: Limits, halvings: u32) -> f64 {
    let patch = Patch::new(0, piece);
    match patch.halves(piece, limits) {
        None => 1.0,
        Some(_) if halvings == 0 => patch.fewest_parts(limits),
        Some(halves) => halves.iter().map(|half| fewest(half, limits, halvings - 1)).sum(),
    }
}

pub fn divided(surfaces: &[Spline], limits: Limits) -> Result<Vec<Patch>> {
    ensure!(!surfaces.is_empty(), NullObject, "there are no surfaces");
    ensure!(limits.largest > 0.0 && limits.turn > 0.0, Range, "the size and the angle of a patch must be positive");
    let mut open = Vec::new();
    for (index, surface) in surfaces.iter().enumerate().rev() {
        ensure!(
            surface.controls().all(|own| own.1 > 0.0),
            Geometry,
            "surface {index} has a weight that is not positive"
        );
        let limits = Limits { smallest: limits.smallest.max(SMALLEST * surface.bounds().diagonal()), ..limits };
        open.extend(surface.pieces(usize::MAX).into_iter().rev().map(|piece| (index, piece, limits, 0)));
    }
    let too_many = || error!(Range, "the size and the angle make over {MOST_PATCHES} patches");
    let halvings = (TRIAL_PATCHES / open.len().max(1)).max(1).ilog2();
    if open.iter().map(|(_, piece, limits, _)| fewest(piece, *limits, halvings)).sum::<f64>() > MOST_PATCHES as f64 {
        return Err(too_many());
    }
    let mut all = Vec::new();
    while let Some((index, piece, limits, depth)) = open.pop() {
        let patch = Patch::new(index, &piece);
        match patch.halves(&piece, limits).filter(|_| depth < DEEPEST) {
            Some(halves) => open.extend(halves.into_iter().rev().map(|half| (index, half, limits, depth + 1))),
            None if all.len() < MOST_PATCHES => all.push(patch),
            None => return Err(too_many()),
        }
    }
    Ok(all)
}

/// For each patch, how far its points must rise to clear its own triangles and those of its neighbours.
fn clearances(patches: &[Patch]) -> Vec<f64> {
    let tree = crate::math::BoxTree::new(patches.iter().map(|own| own.bounds));
    let noise = 1e-7 * tree.bounds().diagonal();
    let worst = |own: &Patch| tree.overlapping(own.bounds.grown(noise)).map(|i| patches[i].sag).fold(0.0, f64::max);
    patches.iter().map(|own| 2.0 * worst(own) + noise).collect()
}
