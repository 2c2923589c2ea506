//! Which parts of some surfaces a tool can reach: from one direction, or as a wire that lies along them.
//!
//! The surfaces are divided into small, nearly flat patches. Each has a grid of nine points, whose triangles stand for
//! it both as what is tested and as what is in the way.

mod lines;
mod view;
pub mod wire;

pub use lines::{LineAccess, LineTest};
pub use view::{Survey, View};

use formats::object::{Spline, normal};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{Aabb, DVec2, DVec3, Rect, angle_between, forecast, memory};

const MOST_PATCHES: usize = 500_000;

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

    fn triangle(&self, index: usize) -> [DVec3; 3] {
        TRIANGLES[index].map(|corner| self.points[corner])
    }
}

/// A part of a surface that is yet to be judged.
#[derive(Clone)]
struct Part {
    surface: usize,
    piece: Tensor,
    limits: Limits,
    depth: usize,
}

impl Part {
    /// Its patch, and its halves unless that is final.
    fn judged(&self) -> (Patch, Option<[Self; 2]>) {
        let patch = Patch::new(self.surface, &self.piece);
        let halves = patch.halves(&self.piece, self.limits).filter(|_| self.depth < DEEPEST);
        (patch, halves.map(|halves| halves.map(|piece| Self { piece, depth: self.depth + 1, ..*self })))
    }
}

fn require_room(count: f64) -> Result<()> {
    ensure!(count <= MOST_PATCHES as f64, Range, "the size and the angle make over {MOST_PATCHES} patches");
    Ok(())
}

/// The surfaces' polynomial pieces, the first last; and about how many patches they make.
fn pieces(surfaces: &[Spline], limits: Limits) -> Result<(Vec<Part>, f64)> {
    ensure!(!surfaces.is_empty(), NullObject, "there are no surfaces");
    ensure!(limits.largest > 0.0 && limits.turn > 0.0, Range, "the size and the angle of a patch must be positive");
    let spans = |own: &Spline| [0, 1].map(|axis| own.spans(axis, usize::MAX).len() as f64).into_iter().product::<f64>();
    require_room(surfaces.iter().map(spans).sum())?;
    let mut open = Vec::new();
    for (index, surface) in surfaces.iter().enumerate().rev() {
        ensure!(
            surface.controls().all(|own| own.1 > 0.0),
            Geometry,
            "surface {index} has a weight that is not positive"
        );
        let limits = Limits { smallest: limits.smallest.max(SMALLEST * surface.bounds().diagonal()), ..limits };
        let pieces = surface.pieces(usize::MAX).into_iter().rev();
        open.extend(pieces.map(|piece| Part { surface: index, piece, limits, depth: 0 }));
    }
    let expected = forecast::parts(&open, |part| part.judged().1.map(Vec::from), require_room)?;
    Ok((open, expected))
}

pub fn divided(surfaces: &[Spline], limits: Limits) -> Result<Vec<Patch>> {
    let ((mut open, expected), mut all) = (pieces(surfaces, limits)?, Vec::new());
    memory::require(2 * expected as usize * size_of::<Patch>(), "dividing the surfaces")?;
    while let Some(part) = open.pop() {
        match part.judged() {
            (_, Some(halves)) => open.extend(halves.into_iter().rev()),
            (patch, None) => all.push(patch),
        }
        require_room(all.len() as f64 / forecast::SLACK)?;
    }
    Ok(all)
}

/// For each patch, how far its points must rise to clear its own triangles and those of its neighbours.
fn clearances(patches: &[Patch]) -> Vec<f64> {
    let tree = kernel::math::BoxTree::new(patches.iter().map(|own| own.bounds));
    let noise = 1e-7 * tree.bounds().diagonal();
    let worst = |own: &Patch| tree.overlapping(own.bounds.grown(noise)).map(|i| patches[i].sag).fold(0.0, f64::max);
    patches.iter().map(|own| 2.0 * worst(own) + noise).collect()
}
