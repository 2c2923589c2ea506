//! One microstructure through the cells of a volumetric model, each of which has its own map and tile.
//!
//! Cells are tiled by falling priority. A tile is kept if it lies in its cell and in none that came before. The faces
//! by which it would have met a tile that is gone are anchors, from which [`bridges`](super::bridges) lead on.

use super::super::compose::{Map, samples};
use super::super::container::Container;
use super::super::place_of;
pub use super::bridges::Shaping;
use super::bridges::{self, Anchor};
use super::regular::{Cell, Regular};
use super::require_trivariate;
use formats::object::{Content, Object, Spline, SplineKind, Volume, resolved};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::tolerance::LINEAR;
use kernel::math::{DVec3, Order, parallel};

/// The attribute of a cell's trivariate: a list of the tile, the three numbers of tiles, and optionally a priority.
pub const TILING: &str = "MVMSInfo";

/// The distance in the unit cube within which a face lies in a side.
const FLUSH: f64 = 1e-6;

struct Part {
    /// Its place in the model.
    number: usize,
    map: Map,
    regular: Regular,
    priority: f64,
    solid: Container,
    is_trimmed: bool,
}

fn trivariates(object: &Object) -> Result<Vec<Spline>> {
    Ok(object.leaves().map(|leaf| leaf.splines(SplineKind::Trivariate)).collect::<Result<Vec<_>>>()?.concat())
}

/// The priority in a trivariate's tiling, or 0.
pub fn priority(map: &Spline) -> f64 {
    let given = map.attributes.object(TILING).and_then(|own| own.members().ok()?.get(4));
    if let Some(Object { content: Content::Number(value), .. }) = given { *value } else { 0.0 }
}

/// Whether the two sides of a map along a parameter are the same.
pub fn is_closed(map: &Tensor, axis: usize) -> bool {
    let [low, high] = map.range(axis).ends().map(|end| map.slice(axis, end));
    low.points().zip(high.points()).all(|(a, b)| a.distance(b) <= LINEAR)
}

impl Part {
    fn new(number: usize, volume: &Volume, tiling: &Object) -> Result<Self> {
        let ((trivariate, model), members) = (&volume.cells[number], resolved(tiling.members()?)?);
        require_trivariate(trivariate, "a cell")?;
        let value = |own: &Object| {
            if let Content::Number(value) = own.content { Ok(value) } else { Err(own.is_not("a number")) }
        };
        let values = members.iter().skip(1).map(value).collect::<Result<Vec<f64>>>()?;
        ensure!(
            matches!(values.len(), 3 | 4),
            Attribute,
            "{TILING} must list a tile, three counts and perhaps a priority"
        );
        let tile = Object::from_splines(SplineKind::Trivariate, trivariates(&members[0])?);
        let steps = values[..3].iter().map(|&count| vec![count]).collect();
        let regular = Regular { tiles: vec![tile], steps, is_counted: true, is_global: true, ..Regular::default() };
        let solid = Container::solid(&match model {
            Some(model) => Content::Models(vec![model.clone()]).into(),
            None => Object::from_splines(SplineKind::Trivariate, [trivariate.clone()]),
        })?;
        let priority = priority(trivariate);
        Ok(Self { number, map: Map::new(trivariate)?, regular, priority, solid, is_trimmed: model.is_some() })
    }

    /// Whether a point is on a side of the map, which trims nothing.
    fn is_at_side(&self, point: DVec3) -> bool {
        let is_inner = |at: DVec3| {
            (0..3).all(|axis| (FLUSH..1.0 - FLUSH).contains(&self.map.tensor.range(axis).fraction(at[axis])))
        };
        !self.map.inverse(point).is_some_and(is_inner)
    }

    /// Whether a point is in the cell and in no earlier one, and at least `margin` from what trims it.
    fn holds(&self, earlier: &[Part], point: DVec3, margin: f64) -> Result<bool> {
        let slack = 10.0 * LINEAR;
        if self.is_trimmed {
            let is_near = self.solid.nearest(point, margin).is_some_and(|foot| !self.is_at_side(foot));
            if margin > 0.0 && is_near || self.solid.depth(point)? < -slack {
                return Ok(false);
            }
        }
        for other in earlier.iter().filter(|other| other.solid.bounds.grown(margin).contains(point)) {
            if other.solid.depth(point)? > slack - margin {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The tile of a cell, if it is kept.
    fn kept(&self, earlier: &[Part], cell: &Cell, margin: f64) -> Result<Option<Object>> {
        let tile = self.regular.composed(&self.map, self.regular.tiles[0].clone(), cell)?;
        let bounds = tile.bounds();
        let reach = (0.5 + margin) * bounds.diagonal();
        let mut solids = earlier.iter().chain(self.is_trimmed.then_some(self)).map(|part| &part.solid);
        if solids.all(|solid| solid.nearest(bounds.centre(), reach).is_none()) {
            return Ok(self.holds(earlier, bounds.centre(), 0.0)?.then_some(tile));
        }
        for part in trivariates(&tile)? {
            for at in samples(&part, 3) {
                if !self.holds(earlier, part.point(&at), margin * part.bounds().diagonal())? {
                    return Ok(None);
                }
            }
        }
        Ok(Some(tile))
    }

    /// The anchors of a tile at one side of its cell.
    fn anchors(&self, tile: &Object, cell: &Cell, side: usize, blend: f64) -> Result<Vec<Anchor>> {
        let is_flush = |face: &Tensor| face.points().all(|point| (point[side / 2] - (side % 2) as f64).abs() <= FLUSH);
        let (mut all, size) = (Vec::new(), self.map.tensor.region(&cell.ranges()).bounds().diagonal());
        for (unit, image) in trivariates(&self.regular.tiles[0])?.iter().zip(trivariates(tile)?) {
            for (axis, end) in (0..6).map(|own| (own / 2, own % 2)) {
                let level = unit.range(axis).ends()[end];
                if is_flush(&unit.slice(axis, level)) {
                    let at = [0, 1, 2].map(|own| if own == axis { level } else { unit.range(own).mid() });
                    let (centre, rates) = image.tangents(at);
                    let onward = (rates[axis] * [-1.0, 1.0][end]).normalize_or_zero();
                    let square = rates[(axis + 1) % 3].cross(rates[(axis + 2) % 3]).normalize_or_zero();
                    let way = onward.lerp(square * square.dot(onward).signum(), blend).normalize_or_zero();
                    all.push(Anchor { face: image.slice(axis, level), centre, way, owner: self.number, size });
                }
            }
        }
        Ok(all)
    }
}

/// The tiles that are kept, and then the bridges. Each has the number of its cell as `VMdlTVId`, and a bridge -1.
pub fn synthesize(volume: &Volume, shaping: Shaping, blend: f64, margin: f64) -> Result<Vec<Object>> {
    ensure!((0.0..=1.0).contains(&blend), Range, "the blending ratio, {blend}, is not between 0 and 1");
    let tilings = volume.cells.iter().enumerate().filter_map(|(i, cell)| Some((i, cell.0.attributes.object(TILING)?)));
    let mut parts = tilings.map(|(i, tiling)| Part::new(i, volume, tiling)).collect::<Result<Vec<_>>>()?;
    ensure!(!parts.is_empty(), Attribute, "no trivariate of the model has the object attribute {TILING}");
    parts.order_by(|own| -own.priority);
    let (mut made, mut anchors, mut landings) = (Vec::new(), Vec::new(), Vec::new());
    for (rank, part) in parts.iter().enumerate() {
        let cells = part.regular.cells(&part.map.tensor)?;
        let tiles = parallel::map(&cells, |cell| part.kept(&parts[..rank], cell, margin));
        let tiles = tiles.into_iter().collect::<Result<Vec<_>>>()?;
        for (cell, tile) in cells.iter().zip(&tiles).filter_map(|(cell, tile)| Some((cell, tile.as_ref()?))) {
            for side in 0..6 {
                let mut beyond = cell.index;
                beyond[side / 2] = beyond[side / 2].wrapping_add_signed([-1, 1][side % 2]);
                let is_inner = beyond[side / 2] < cell.counts[side / 2];
                if !is_inner || tiles[place_of(beyond, cell.counts)].is_none() {
                    anchors.extend(part.anchors(tile, cell, side, blend)?);
                    landings.resize(anchors.len(), (is_inner && part.is_trimmed).then_some(part));
                }
            }
            made.push(tile.clone().with("VMdlTVId", part.number as i32));
        }
    }
    let wall = |place: usize| {
        let own = landings[place]?;
        let foot = own.solid.nearest(anchors[place].centre, f64::INFINITY)?;
        let beyond = foot + 1e-3 * (foot - anchors[place].centre);
        let is_covered = |other: &Part| other.number != own.number && other.solid.contains(beyond).unwrap_or(true);
        (!parts.iter().any(is_covered)).then_some(&own.solid)
    };
    let bridge =
        |parts: Vec<Tensor>| Object::from_splines(SplineKind::Trivariate, parts).named("BRIDGE").with("VMdlTVId", -1);
    made.extend(bridges::all(&anchors, &wall, shaping)?.into_iter().map(bridge));
    Ok(made)
}

/// Gives each trivariate of a Boolean's result the tiling of the same trivariate in an operand. An operand's second
/// part is the tiling of those of its trivariates that have none. Without its first part, that holds for all the rest.
pub fn hand_down(operands: &[(Option<Volume>, Option<Object>)], result: &mut Volume) {
    for (trivariate, _) in &mut result.cells {
        let own = |(volume, general): &(Option<Volume>, Option<Object>)| {
            let source = volume.as_ref()?.cells.iter().find(|cell| cell.0.net() == trivariate.net())?;
            source.0.attributes.object(TILING).or(general.as_ref()).cloned()
        };
        let rest = || operands.iter().filter(|operand| operand.0.is_none()).find_map(|operand| operand.1.clone());
        if let Some(tiling) = operands.iter().find_map(own).or_else(rest) {
            trivariate.attributes.set(TILING, tiling);
        }
    }
}
