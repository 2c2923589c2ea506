//! Periodic tilings: one tile moved by whole steps along two or three vectors.

pub mod puzzle;
pub mod semiregular;

use super::{MOST_ITEMS, indices};
use formats::object::{Attributes, DMat4, Object, resolved};
use kernel::error::Result;
use kernel::math::{Aabb, DVec3};

/// The attributes of a tile that hold its vectors.
const VECTORS: [&str; 3] = ["vec1", "vec2", "vec3"];

/// The attribute that says at which sides of a tiling a tile stands.
const SIDES: &str = "TileBndryType";

const SIDE_NAMES: [&str; 6] = ["umin", "umax", "vmin", "vmax", "wmin", "wmax"];

/// The least and the greatest step along each vector.
pub type Steps = [[i32; 3]; 2];

#[derive(Clone, Debug)]
pub struct Pattern {
    /// Each with a bit for each side that it is meant for.
    tiles: Vec<(u32, Object)>,
    vectors: [DVec3; 3],
    skew: DVec3,
    dimension: usize,
    pub steps: Steps,
    /// Whether the steps were given, and not found from a domain.
    pub is_fixed: bool,
    /// Factors on the vectors.
    pub scales: DVec3,
}

/// Which tiles a domain keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Inclusion {
    Inside,
    Overlapping,
    /// Those whose unit cube is inside.
    UnitInside,
    All,
}

fn vector(attributes: &Attributes, name: &str) -> Result<Option<DVec3>> {
    if let Some(object) = attributes.object(name) {
        return object.point().map(Some);
    }
    let flat = || attributes.reals(name).map(|[x, y]| [x, y, 0.0]);
    let found = attributes.reals(name).or_else(flat).map(DVec3::from).filter(|own| own.is_finite());
    ensure!(found.is_some() || attributes.get(name).is_none(), Attribute, "the attribute {name} is not a vector");
    Ok(found)
}

/// The sides that an attribute names, or the one that it counts from 1.
fn sides(attributes: &Attributes) -> Option<u32> {
    let counted = attributes.real(SIDES).map(|number| (1u32 << (number as u32).min(7)) >> 1);
    let text = attributes.text(SIDES).map(str::to_ascii_lowercase);
    counted.or(text.map(|text| (0..6).filter(|&side| text.contains(SIDE_NAMES[side])).map(|side| 1 << side).sum()))
}

impl Pattern {
    pub fn new(tile: &Object, dimension: usize) -> Result<Self> {
        ensure!(matches!(dimension, 2 | 3), Range, "the dimension of a tile, {dimension}, is neither 2 nor 3");
        let tile = resolved(std::slice::from_ref(tile))?.remove(0);
        ensure!(tile.bounds() != Aabb::EMPTY, NoData, "the tile has no geometry");
        let tiles: Vec<(u32, Object)> = match tile.members() {
            Ok(all) if all.iter().any(|own| sides(&own.attributes).is_some()) => {
                all.iter().map(|own| (sides(&own.attributes).unwrap_or(0), own.clone())).collect()
            }
            _ => vec![(0, tile.clone())],
        };
        let inner = tiles.iter().find(|own| own.0 == 0);
        let inner = &inner.ok_or_else(|| error!(Attribute, "none of the tiles is for the interior"))?.1;
        let find = |name: &str| Ok(vector(&tile.attributes, name)?.or(vector(&inner.attributes, name)?));
        let mut vectors = DVec3::AXES;
        for (own, name) in vectors.iter_mut().zip(VECTORS).take(dimension) {
            *own = find(name)?.unwrap_or(*own);
        }
        let skew = find("SkewDir")?.unwrap_or_default();
        Ok(Self { tiles, vectors, skew, dimension, steps: [[0; 3]; 2], is_fixed: false, scales: DVec3::ONE })
    }

    /// The steps that move a box over all of a domain.
    fn covering(&self, frame: &glam::DMat3, tile: Aabb, domain: Aabb) -> Steps {
        let shifts = [domain.min - tile.max, domain.max - tile.min];
        let corner = |index: [usize; 3]| {
            DVec3::from([0, 1, 2].map(|axis| if axis < self.dimension { shifts[index[axis]][axis] } else { 0.0 }))
        };
        let reach = Aabb::of(indices([2; 3]).map(|index| frame.inverse() * corner(index)));
        [(reach.min + 1e-9).floor() + 1.0, (reach.max - 1e-9).ceil() - 1.0]
            .map(|own| own.to_array().map(|step| step as i32))
    }

    /// The tiles that a domain keeps, judged by their boxes. Steps that were not given are set to cover it.
    pub fn laid(&mut self, domain: Aabb, inclusion: Inclusion, skew: f64) -> Result<Vec<Object>> {
        let [a, b, c] = [0, 1, 2].map(|axis| self.vectors[axis] * self.scales[axis]);
        let frame = glam::DMat3::from_cols(a, b + skew * self.skew, if self.dimension == 2 { DVec3::Z } else { c });
        let sizes = frame.x_axis.length() * frame.y_axis.length() * frame.z_axis.length();
        ensure!(frame.determinant().abs() > 1e-9 * sizes, Degenerate, "the tile's vectors are not independent");
        let unit = Aabb { min: DVec3::ZERO, max: DVec3::ONE };
        let boxes: Vec<Aabb> = self
            .tiles
            .iter()
            .map(|own| if inclusion == Inclusion::UnitInside { unit } else { own.1.bounds() })
            .collect();
        if !self.is_fixed {
            self.steps = self.covering(&frame, Aabb::around(boxes.iter().copied()), domain);
        }
        self.steps.iter_mut().for_each(|own| own[self.dimension..].fill(0));
        let [least, most] = self.steps;
        let counts = [0, 1, 2].map(|axis| (f64::from(most[axis]) - f64::from(least[axis]) + 1.0).max(0.0));
        ensure!(
            counts.iter().product::<f64>() <= MOST_ITEMS as f64,
            Range,
            "the steps {least:?} to {most:?} give too many tiles"
        );
        let (counts, slack, mut all) = (counts.map(|own| own as usize), 1e-9 * domain.diagonal(), Vec::new());
        for index in indices(counts) {
            let at: u32 = (0..2 * self.dimension)
                .filter(|side| index[side / 2] == side % 2 * (counts[side / 2] - 1))
                .map(|side| 1 << side)
                .sum();
            let suited = (0..self.tiles.len()).rev().filter(|&i| self.tiles[i].0 & !at == 0);
            let chosen = suited.max_by_key(|&i| self.tiles[i].0.count_ones()).unwrap_or(0);
            let shift = frame * DVec3::from([0, 1, 2].map(|axis| f64::from(least[axis]) + index[axis] as f64));
            let (low, high) = (boxes[chosen].min + shift, boxes[chosen].max + shift);
            let is_kept = |axis: usize| {
                let is_inside = low[axis] >= domain.min[axis] - slack && high[axis] <= domain.max[axis] + slack;
                let overlaps = high[axis] > domain.min[axis] + slack && low[axis] < domain.max[axis] - slack;
                is_inside || inclusion == Inclusion::All || inclusion == Inclusion::Overlapping && overlaps
            };
            if (0..self.dimension).all(is_kept) {
                all.push(self.tiles[chosen].1.clone().transformed(&DMat4::from_translation(shift)));
            }
        }
        Ok(all)
    }
}
