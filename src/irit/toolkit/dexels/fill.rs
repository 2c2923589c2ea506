//! Filling a grid: with a block, from surfaces by exact rays, or from the points or the curves of an envelope.

use super::{Dexel, Grid, across, lifted};
use formats::object::Spline;
use kernel::error::Result;
use kernel::geom::Surface;
use kernel::intersect::ray::patch_hits;
use kernel::math::tolerance::LINEAR;
use kernel::math::{Aabb, DVec2, DVec3, Frame, Interval, Order, parallel};

/// A ray that grazes, or meets a pole or an edge, is moved aside by these shares of a cell in turn.
const NUDGES: [f64; 5] = [0.0, 1e-5, -1e-4, 1e-3, -1e-2];

impl Grid {
    pub fn fill_block(&mut self, heights: Interval) -> Result<()> {
        ensure!(heights.lo < heights.hi, Range, "the top, {}, is not above the bottom, {}", heights.hi, heights.lo);
        self.dexels.fill(Dexel::of([heights]));
        Ok(())
    }

    /// With what surfaces enclose; or, if there is a `bottom`, with what lies between them and that.
    pub fn fill_surfaces(&mut self, splines: &[Spline], bottom: Option<f64>) -> Result<()> {
        ensure!(!splines.is_empty(), NullObject, "the surface is NULL");
        let pieces = splines.iter().flat_map(|own| own.pieces(2));
        let surfaces = pieces.map(|piece| piece.to_surface()).collect::<Result<Vec<Surface>>>()?;
        let patches: Vec<_> = surfaces.iter().map(|own| own.patches(own.range())).collect();
        let bounds = Aabb::around(splines.iter().map(|own| own.bounds()));
        let (start, same) = (bounds.min[self.axis] - 0.1 * bounds.diagonal(), 1e-9 * bounds.diagonal());
        let heights = |place: DVec2| {
            let (ray, mut all) = (Frame::around(lifted(self.axis, place, start), DVec3::AXES[self.axis]), Vec::new());
            for (surface, patches) in surfaces.iter().zip(&patches) {
                all.extend(patch_hits(surface, patches, &ray, LINEAR)?.iter().map(|hit| start + hit.distance));
            }
            all.order_by(|own| -own);
            all.dedup_by(|a, b| *b - *a <= same);
            all.extend(bottom.filter(|_| all.len() % 2 == 1));
            all.iter_mut().for_each(|height| *height = height.max(bottom.unwrap_or(f64::NEG_INFINITY)));
            (all.len() % 2 == 0).then_some(all)
        };
        let cell = self.rect.size() / DVec2::from(self.counts.map(|count| count as f64)) * DVec2::new(0.8, 0.6);
        let made = parallel::map(&(0..self.dexels.len()).collect::<Vec<_>>(), |&index| {
            let place = self.place(index);
            let found = NUDGES.iter().find_map(|nudge| heights(place + cell * *nudge));
            let found = found.ok_or_else(|| error!(Geometry, "the stock is not closed along the dexel at {place}"))?;
            Ok(Dexel::of(found.chunks(2).map(|pair| Interval::new(pair[1], pair[0]))))
        });
        self.dexels = made.into_iter().collect::<Result<_>>()?;
        Ok(())
    }

    /// A grid like this one, from points at which its lines enter and leave a solid, each with its normal.
    pub fn of_points(&self, points: &[(DVec3, DVec3)]) -> Result<Self> {
        let mut changes = vec![Vec::new(); self.dexels.len()];
        for (point, normal) in points.iter().filter(|own| own.1[self.axis] != 0.0) {
            let [i, j] = [0, 1].map(|direction| self.cell_of(direction, *point));
            if let (Some(i), Some(j)) = (i, j) {
                changes[i + j * self.counts[0]].push((point[self.axis], -normal[self.axis].signum() as i32));
            }
        }
        self.of_changes(changes)
    }

    /// A grid like this one, from the sections of a solid by planes that hold rows of its lines. Each section is
    /// polylines, with a normal at each point.
    pub fn of_sections(&self, polylines: &[Vec<(DVec3, DVec3)>]) -> Result<Self> {
        let (mut changes, axes) = (vec![Vec::new(); self.dexels.len()], across(self.axis));
        for polyline in polylines.iter().filter(|own| own.len() > 1) {
            let bounds = Aabb::of(polyline.iter().map(|own| own.0));
            let widths = axes.map(|axis| (bounds.max - bounds.min)[axis]);
            let along = usize::from(widths[1] > widths[0]);
            ensure!(widths[1 - along] <= 1e-6 * bounds.diagonal(), Geometry, "a polyline is in no plane of dexels");
            let Some(row) = self.cell_of(1 - along, bounds.centre()) else { continue };
            for pair in polyline.windows(2) {
                let [from, to] = [pair[0].0, pair[1].0].map(|own| DVec2::new(own[axes[along]], own[self.axis]));
                let normal = pair[0].1 + pair[1].1;
                let side = (to - from).perp_dot(DVec2::new(normal[axes[along]], normal[self.axis])) * (to.x - from.x);
                for cell in self.cells(along, Interval::between(from.x, to.x)) {
                    let x = self.coordinate(along, cell as f64);
                    if (from.x > x) != (to.x > x) {
                        let [i, j] = if along == 0 { [cell, row] } else { [row, cell] };
                        let height = from.y + (to.y - from.y) * (x - from.x) / (to.x - from.x);
                        changes[i + j * self.counts[0]].push((height, -side.signum() as i32));
                    }
                }
            }
        }
        self.of_changes(changes)
    }

    fn cell_of(&self, direction: usize, point: DVec3) -> Option<usize> {
        let at = point[across(self.axis)[direction]];
        self.cells(direction, Interval::new(at, at)).next()
    }

    fn of_changes(&self, changes: Vec<Vec<(f64, i32)>>) -> Result<Self> {
        let dexels: Vec<Dexel> = changes.into_iter().map(Dexel::covered).collect();
        if let Some(open) = dexels.iter().position(|own| own.tips.len() % 2 == 1) {
            bail!(Geometry, "the envelope is not closed along the dexel at {}", self.place(open));
        }
        Ok(Self { dexels, ..*self })
    }
}
