//! Microstructures within microstructures, and their slices.
//!
//! Each trivariate of one level is the map of the next. A slice builds only the tiles that its plane may meet, traces
//! the plane over the faces of each of the last level's trivariates, and unites the regions.

use std::rc::Rc;

use i_overlay::core::fill_rule::FillRule;
use i_overlay::float::simplify::SimplifyShape;
use rustc_hash::FxHashMap;

use super::super::compose::Map;
use super::super::{MOST_ITEMS, indices, welded};
use super::regular::{Cell, Edits, Regular};
use super::require_trivariate;
use formats::object::{Object, Spline, SplineKind, boundary};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{DVec2, DVec3, Interval, angle_between, bracketed_root, parallel, polygon};

pub type KeptEdit = Rc<dyn Fn(Option<Object>, &Cell) -> Result<Option<Object>>>;

#[derive(Clone)]
pub struct Level {
    pub regular: Regular,
    pub before: Option<KeptEdit>,
    pub after: Option<KeptEdit>,
}

#[derive(Clone, Copy)]
pub struct Tolerances {
    /// The distance within which points of an outline are the same.
    pub same: f64,
    /// The step of the grid on a face, as a share of each of its spans.
    pub step: f64,
    /// The least turn of an outline at a vertex, in radians.
    pub turn: f64,
}

impl Default for Tolerances {
    fn default() -> Self {
        Self { same: 1e-9, step: 0.05, turn: 1e-6 }
    }
}

pub struct Slicer {
    pub map: Spline,
    pub levels: Vec<Level>,
    pub tolerances: Tolerances,
}

fn reaches(solid: &Tensor, height: Option<f64>) -> bool {
    height.is_none_or(|z| solid.bounds().min.z <= z && z <= solid.bounds().max.z)
}

fn cell_reaches(map: &Tensor, cell: &Cell, height: Option<f64>) -> bool {
    height.is_none() || reaches(&map.region(&cell.ranges()), height)
}

/// The trivariates of some tiles; with a height, only those that may reach it.
fn reaching(tiles: &[Object], height: Option<f64>) -> Result<Vec<Spline>> {
    let mut all = Vec::new();
    for leaf in tiles.iter().flat_map(Object::leaves) {
        let parts = leaf.splines(SplineKind::Trivariate).map_err(|error| error.within("a slicer's tile"))?;
        all.extend(parts.iter().filter(|own| reaches(own, height)).cloned());
    }
    Ok(all)
}

fn require_room(trivariates: usize) -> Result<()> {
    ensure!(trivariates <= MOST_ITEMS, Range, "the levels make more than {MOST_ITEMS} trivariates");
    Ok(())
}

impl Slicer {
    /// Refuses levels that multiply past the limit, going by one tile of each. It stops at a level with a callback,
    /// which must see each tile once.
    fn require_few(&self, height: Option<f64>) -> Result<()> {
        let (mut maps, mut count) = (vec![self.map.clone()], 1_usize);
        for Level { regular, .. } in self.levels.iter().take_while(|own| own.before.is_none() && own.after.is_none()) {
            let mut options = Vec::new();
            for map in maps {
                require_trivariate(&map, "a slicer")?;
                let mut cells = regular.cells(&map)?;
                cells.retain(|cell| cell_reaches(&map, cell, height));
                options.extend(cells.get(cells.len() / 2).map(|&middle| (cells.len(), middle, map)));
            }
            let Some((cells, middle, map)) = options.into_iter().min_by_key(|own| own.0) else { break };
            let Some(tile) = regular.tile(&middle) else { break };
            maps = reaching(&[regular.composed(&Map::new(&map)?, tile.clone(), &middle)?], height)?;
            count = count.saturating_mul(cells * maps.len());
            require_room(count)?;
        }
        Ok(())
    }

    /// The trivariates of the last level; with a height, only those that may reach it.
    pub fn trivariates(&self, height: Option<f64>) -> Result<Vec<Spline>> {
        self.require_few(height)?;
        let mut maps = vec![self.map.clone()];
        for level in &self.levels {
            let mut next = Vec::new();
            for map in &maps {
                require_trivariate(map, "a slicer")?;
                let wanted = |cell: &Cell| cell_reaches(map, cell, height);
                let edits =
                    Edits { before: level.before.as_deref(), after: level.after.as_deref(), wanted: Some(&wanted) };
                next.extend(reaching(&level.regular.build(map, edits)?, height)?);
                require_room(next.len())?;
            }
            maps = next;
        }
        Ok(maps)
    }

    /// The loops around the material at a height, with the material on their left.
    pub fn outline(&self, z: f64) -> Result<Vec<Vec<DVec2>>> {
        /// The share of the map's size by which the plane is raised, so that no face lies in it.
        const LIFT: f64 = 1e-11;
        /// The polygons are united on a grid of about this share of the map's size.
        const GRAIN: f64 = 1e-8;
        let (bounds, Tolerances { same, step, turn }) = (self.map.bounds(), self.tolerances);
        let level = z + LIFT * bounds.diagonal().max(bounds.magnitude());
        let steps = (1.0 / step).ceil() as usize;
        let traces = |own: &Spline| boundary(own).iter().flat_map(|face| trace(face, level, steps)).collect::<Vec<_>>();
        let ends: Vec<DVec3> = parallel::map(&self.trivariates(Some(level))?, traces).concat().concat();
        let rings = rings(&ends, same.max(LIFT * bounds.diagonal()))?;
        let united = rings.simplify_shape(FillRule::NonZero).into_iter().flatten();
        let all = united.map(|ring| straightened(ring.into_iter().map(DVec2::from).collect(), turn));
        let is_wide = |ring: &Vec<DVec2>| {
            let length: f64 = ring.windows(2).map(|side| side[0].distance(side[1])).sum();
            ring.len() > 2 && polygon::area(ring).abs() > GRAIN * bounds.diagonal() * length
        };
        Ok(all.filter(is_wide).collect())
    }
}

/// The chords of the curves in which a face meets a plane, by marching squares. The solid is on their left.
fn trace(face: &Tensor, level: f64, steps: usize) -> Vec<[DVec3; 2]> {
    if !face.hull(2).contains(level) {
        return Vec::new();
    }
    let [us, vs] = [0, 1].map(|axis| {
        let lines = face.spans(axis, usize::MAX).into_iter().flat_map(|span: Interval| span.steps(steps).skip(1));
        [face.range(axis).lo].into_iter().chain(lines).collect::<Vec<f64>>()
    });
    let height = |uv: DVec2| face.point(&uv.to_array()).z - level;
    let sites = indices([us.len(), vs.len(), 1]).map(|[i, j, _]| DVec2::new(us[i], vs[j]));
    let samples: Vec<(DVec2, f64)> = sites.map(|uv| (uv, height(uv))).collect();
    let mut chords = Vec::new();
    for [i, j, _] in indices([us.len() - 1, vs.len() - 1, 1]) {
        let corners = [0, 1, us.len() + 1, us.len(), 0].map(|step| samples[i + j * us.len() + step]);
        let crossing = |side: &[(DVec2, f64)]| {
            let (from, to) = (side[0], side[1]);
            let share = bracketed_root(|share| height(from.0.lerp(to.0, share)), (0.0, from.1), (1.0, to.1));
            (from.1 > 0.0, face.point(&from.0.lerp(to.0, share).to_array()))
        };
        let found: Vec<_> =
            corners.windows(2).filter(|side| (side[0].1 > 0.0) != (side[1].1 > 0.0)).map(crossing).collect();
        // At a saddle, the middle says which corners are joined.
        let is_joined = found.len() == 4 && height(corners[0].0.midpoint(corners[2].0)) > 0.0;
        for (k, own) in found.iter().enumerate().filter(|own| own.1.0) {
            chords.push([own.1, found[(k + if is_joined { 1 } else { found.len() - 1 }) % found.len()].1]);
        }
    }
    chords
}

/// The loops that chords make. Each chord is two of `ends` in a row.
fn rings(ends: &[DVec3], tolerance: f64) -> Result<Vec<Vec<[f64; 2]>>> {
    let (corners, mut leaving) = (welded(ends, tolerance), FxHashMap::<usize, Vec<usize>>::default());
    corners.chunks(2).filter(|own| own[0] != own[1]).for_each(|own| leaving.entry(own[0]).or_default().push(own[1]));
    let mut all = Vec::new();
    for &start in &corners {
        let (mut ring, mut at) = (Vec::new(), start);
        while let Some(next) = leaving.get_mut(&at).and_then(Vec::pop) {
            ring.push(ends[next].truncate().to_array());
            at = next;
        }
        ensure!(at == start, Topology, "the slice of a trivariate does not close at {}; it may be folded", ends[at]);
        all.extend((ring.len() > 2).then_some(ring));
    }
    Ok(all)
}

/// A ring without the vertices at which it turns by less than an angle.
fn straightened(ring: Vec<DVec2>, least: f64) -> Vec<DVec2> {
    let turn = |a: DVec2, b: DVec2, c: DVec2| angle_between((b - a).extend(0.0), (c - b).extend(0.0));
    let mut kept: Vec<DVec2> = Vec::new();
    for (i, &point) in ring.iter().enumerate() {
        let before = kept.last().copied().unwrap_or(ring[(i + ring.len() - 1) % ring.len()]);
        let after = ring.get(i + 1).or(kept.first()).copied().unwrap_or(ring[0]);
        kept.extend((turn(before, point, after) >= least).then_some(point));
    }
    kept
}
