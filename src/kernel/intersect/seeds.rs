//! The search for what the borders of two sheets do not show: closed loops, and points at which the sheets are tangent.
//!
//! The height above one sheet is read on a grid over each patch of the other that comes near it. A change of sign is a
//! point of some branch. A loop too small for the grid surrounds an extreme of the height, where the normals are
//! parallel; so those are sought too, and the height's curvature there says where the loop is.

use super::Sheet;
use super::pair::{Pair, Station};
use super::sheet::Probe;
use crate::geom::Patch;
use crate::math::{Aabb, DVec2, DVec3, Dir, Frame, least_by};

/// The points along each side of a patch's grid.
const GRID: usize = 4;

/// Halvings of a patch, to bring it down to the size of the other sheet's.
const DEEPEST: u32 = 14;

#[derive(Default)]
pub struct Seeds {
    /// Points of branches, as they were estimated.
    pub crossings: Vec<(DVec3, [DVec2; 2], f64)>,
    /// Points at which the sheets are tangent and may cross.
    pub tangencies: Vec<Station>,
    /// The parameters of all the points found at which they are tangent, whether they cross, touch or coincide.
    pub touches: Vec<[DVec2; 2]>,
}

struct Search<'a> {
    pair: &'a Pair<'a>,
    /// The place in the pair of the sheet whose patches are read.
    own: usize,
    extremes: Vec<DVec3>,
    seeds: Seeds,
}

pub fn search(pair: &Pair) -> Seeds {
    // The sheet that is probed should be the one that is cheap to probe, and the flatter.
    let cost = |sheet: &Sheet| match sheet.surface.as_plane() {
        Some(_) => (0, 0.0),
        None => (1 + usize::from(!sheet.surface.is_analytic()), -sheet.patches().tree.bounds().diagonal()),
    };
    let own = usize::from(cost(&pair.sheets[0]) < cost(&pair.sheets[1]));
    let mut search = Search { pair, own, extremes: Vec::new(), seeds: Seeds::default() };
    let patches = pair.sheets[own].patches();
    patches.tree.overlapping(pair.region).for_each(|i| search.visit(&patches.list[i], 0));
    search.seeds
}

/// Whether two patches may come within `margin`, as far as the box along the first can tell.
fn may_meet(a: &Patch, b: &Patch, margin: f64) -> bool {
    Aabb::of(b.net.as_flattened().iter().map(|&point| a.frame.local(point)))
        .grown(b.slack + margin)
        .overlaps(&a.local_bounds)
}

impl<'a> Search<'a> {
    fn sheets(&self) -> (&'a Sheet<'a>, &'a Sheet<'a>) {
        (&self.pair.sheets[self.own], &self.pair.sheets[1 - self.own])
    }

    fn uvs(&self, own: DVec2, other: DVec2) -> [DVec2; 2] {
        if self.own == 0 { [own, other] } else { [other, own] }
    }

    fn visit(&mut self, patch: &Patch, depth: u32) {
        let ((sheet, other), margin) = (self.sheets(), self.pair.tolerance);
        let near = other.patches().tree.overlapping(patch.bounds().grown(margin)).map(|i| &other.patches().list[i]);
        // The length over which a patch of the other sheet bends.
        let scale = |theirs: &Patch| match (other.surface.is_straight(Dir::U), other.surface.is_straight(Dir::V)) {
            (true, _) => f64::INFINITY,
            (_, true) => theirs.net[0][0].distance(theirs.net[0][3]).max(theirs.net[3][0].distance(theirs.net[3][3])),
            _ => theirs.local_bounds.diagonal(),
        };
        let Some(finest) = near
            .filter(|theirs| may_meet(theirs, patch, margin) && may_meet(patch, theirs, margin))
            .map(scale)
            .reduce(f64::min)
        else {
            return;
        };
        let widths = [patch.net[1][0].distance(patch.net[1][3]), patch.net[0][1].distance(patch.net[3][1])];
        if depth < DEEPEST && widths[0].max(widths[1]) > 3.0 * finest {
            let longer = if widths[0] >= widths[1] { Dir::U } else { Dir::V };
            return patch.halves(sheet.surface, longer).iter().for_each(|half| self.visit(half, depth + 1));
        }
        self.read(patch);
    }

    fn read(&mut self, patch: &Patch) {
        let ((sheet, other), tolerance, size) = (self.sheets(), self.pair.tolerance, patch.local_bounds.diagonal());
        let mut guess = other.locate(sheet.surface.point(patch.cell.mid())).uv;
        let grid: [(DVec2, DVec3, DVec3, Probe); GRID * GRID] = std::array::from_fn(|k| {
            // Rows are read back and forth, so that each foot is a good guess for the next.
            let (row, column) = (k / GRID, if (k / GRID).is_multiple_of(2) { k % GRID } else { GRID - 1 - k % GRID });
            let uv = patch.cell.widened(-1e-6).at(DVec2::new(column as f64, row as f64) / (GRID - 1) as f64);
            let [point, du, dv] = sheet.surface.tangents(uv);
            let found = other.probe(point, guess);
            guess = found.uv;
            (uv, point, du.cross(dv).normalize_or_zero().cross(found.normal), found)
        });
        if grid.iter().all(|sample| sample.3.height.abs() <= tolerance) {
            self.seeds.touches.push(self.uvs(grid[GRID + 1].0, grid[GRID + 1].3.uv));
            return;
        }
        let neighbours = (1..GRID * GRID)
            .map(|k| (k - 1, k))
            .chain((GRID..GRID * GRID).map(|k| (k / GRID * GRID - 1 - k % GRID, k)));
        for (a, b) in neighbours.map(|(a, b)| (&grid[a], &grid[b])) {
            if a.3.height * b.3.height < 0.0 && a.3.height.abs().min(b.3.height.abs()) > tolerance {
                let share = a.3.height / (a.3.height - b.3.height);
                let uv = a.0.lerp(b.0, share);
                self.seeds.crossings.push((sheet.surface.point(uv), self.uvs(uv, a.3.uv.lerp(b.3.uv, share)), size));
            }
        }
        let spread = Aabb::of(grid.iter().map(|sample| sample.2)).diagonal();
        let level = || grid.iter().filter(|sample| sample.2.length() <= 0.5 * spread);
        let flattest = least_by(level(), |sample| sample.2.length());
        // A bump may rise towards the other sheet from a patch that is flatter still at its corners.
        let closest = least_by(level(), |sample| sample.3.height.abs())
            .filter(|own| flattest.is_some_and(|other| own.3.height.abs() < 0.5 * other.3.height.abs()));
        for start in flattest.into_iter().chain(closest) {
            if start.3.height.abs() <= 0.5 * spread * size + tolerance {
                self.examine_extreme(start.1, [start.0, start.3.uv], size);
            }
        }
    }

    /// Finds the nearby point at which the normals are parallel, by Newton's method on differences, and files it.
    fn examine_extreme(&mut self, start: DVec3, [mut uv, mut guess]: [DVec2; 2], size: f64) -> Option<()> {
        /// A curvature below this share of the other is taken for none.
        const FLAT: f64 = 1e-6;
        let ((sheet, other), step, mut point) = (self.sheets(), 1e-4 * size, start);
        for attempt in 0.. {
            let here = sheet.probe(point, uv);
            let (frame, there) =
                (Frame::around(here.foot, here.normal.try_normalize()?), other.probe(here.foot, guess));
            (uv, guess) = (here.uv, there.uv);
            let slope = |offset: DVec3| {
                let own = sheet.probe(frame.origin + offset, uv);
                frame.local_vector(other.probe(own.foot, guess).normal.reject_from_normalized(own.normal)).truncate()
            };
            let [x, y] = [frame.x, frame.y].map(|axis| (slope(step * axis) - slope(-step * axis)) / (2.0 * step));
            let (mean, spread) = (0.5 * (x.x + y.y), 0.5 * DVec2::new(x.x - y.y, x.y + y.x));
            let first = DVec2::from_angle(0.5 * spread.to_angle());
            let bends = [(mean + spread.length(), first), (mean - spread.length(), first.perp())];
            let is_curved = |bend: &&(f64, DVec2)| bend.0.abs() > FLAT * (mean.abs() + spread.length());
            let gradient = frame.local_vector(there.normal).truncate();
            let shift: DVec2 =
                bends.iter().filter(is_curved).map(|&(bend, axis)| -axis * (gradient.dot(axis) / bend)).sum();
            let in_space = |flat: DVec2| frame.origin + flat.x * frame.x + flat.y * frame.y;
            if shift.length() > 1e-9 * size && attempt < 40 {
                point = in_space(shift.clamp_length_max(0.5 * size));
                (point.distance(start) <= size && self.extremes.iter().all(|known| known.distance(point) > step))
                    .then_some(())?;
                continue;
            }
            self.extremes.push(frame.origin);
            if there.height.abs() <= self.pair.tolerance && gradient.length() < 1e-5 {
                self.seeds.touches.push(self.uvs(uv, guess));
            }
            if there.height.abs() > self.pair.tolerance {
                let reaches = bends
                    .iter()
                    .filter(|bend| bend.0 * there.height < 0.0)
                    .map(|&(bend, axis)| axis * (-2.0 * there.height / bend).sqrt());
                for reach in reaches.filter(|reach| reach.length() < size).flat_map(|reach| [reach, -reach]) {
                    self.seeds.crossings.push((in_space(reach), self.uvs(uv, guess), reach.length()));
                }
            } else if bends[0].0 * bends[1].0 < (1e-3 * (mean.abs() + spread.length())).powi(2)
                && gradient.length() < 1e-5
            {
                self.seeds.tangencies.push(self.pair.amid(frame.origin, self.uvs(uv, guess)));
            }
            break;
        }
        Some(())
    }
}
