//! The zigzag of a ball over a shape.
//!
//! The ball is dropped on the shape's triangles, which gives its height exactly. A move between two such places is
//! halved until it neither cuts into a triangle nor leaves material, beyond the tolerance.

use super::{MOST_ROWS, require_rows, rows, tolerance};
use crate::toolkit::shop::{corners, gap, positive};
use formats::object::{Facets, Fineness, Object};
use kernel::error::Result;
use kernel::math::polygon::corner_areas;
use kernel::math::{Aabb, BoxTree, DVec2, DVec3, Interval, parallel};

/// The most moves into which a row is first divided.
const MOST_MOVES: f64 = 2000.0;

struct Ball {
    triangles: Vec<[DVec3; 3]>,
    tree: BoxTree,
    radius: f64,
    /// The least height of its centre.
    floor: f64,
    tolerance: f64,
}

/// The rows that the tip of a ball follows, along x and back. None goes below `base`.
pub fn contour(shape: &Object, radius: f64, base: f64, space: f64, resolution: f64) -> Result<Vec<Vec<DVec3>>> {
    let (space, size) = (positive(space, "the space between paths")?, shape.bounds().diagonal());
    ensure!(size > 0.0 && size.is_finite(), NotGeometry, "the object has no polygons or surfaces");
    // A space that is hopeless for the shape's box is refused before any polygons are made.
    require_rows(space, (shape.bounds().rect().v.length() + 2.0 * radius) / space)?;
    let tolerance = 0.5 * tolerance(resolution, 0.01 * space, size);
    let triangles = corners(&Facets { is_linear: true, ..Facets::new(Fineness::Sag(tolerance))? }.object(shape)?);
    ensure!(!triangles.is_empty(), NotGeometry, "the object has no polygons or surfaces");
    let (tree, radius) = (BoxTree::new(triangles.iter().map(|own| Aabb::of(*own))), radius.max(2.0 * tolerance));
    let rect = tree.bounds().grown(radius).rect();
    let ball = Ball { triangles, tree, radius, floor: base + radius, tolerance };
    let ys = rows(rect.v, space, (rect.v.length() / space - 1.0 / MOST_ROWS).ceil() + 1.0)?;
    let moves = (rect.u.length() / space.min(radius)).ceil().min(MOST_MOVES) as usize;
    let mut paths = parallel::map(&ys, |&y| ball.row(rect.u.grown(tolerance), y, moves));
    paths.iter_mut().skip(1).step_by(2).for_each(|path| path.reverse());
    paths.iter_mut().flatten().for_each(|point| point.z = (point.z - radius).max(base));
    Ok(paths)
}

impl Ball {
    /// The centre of the ball when it rests above a point.
    fn dropped(&self, at: DVec2) -> DVec3 {
        let height = std::cell::Cell::new(self.floor);
        let may_lift = |bounds: &Aabb| {
            let aside = bounds.distance_squared(at.extend(bounds.max.z));
            bounds.max.z + (self.radius * self.radius - aside).sqrt() > height.get()
        };
        for i in self.tree.search(may_lift) {
            height.set(height.get().max(self.height_on(self.triangles[i], at)));
        }
        at.extend(height.get())
    }

    /// The height of the centre on the face, the sides or the corners of one triangle. A miss makes a NaN, which
    /// `max` passes over.
    fn height_on(&self, [a, b, c]: [DVec3; 3], at: DVec2) -> f64 {
        let normal = (b - a).cross(c - a).normalize();
        let up = normal * normal.z.signum() * self.radius;
        let shares = corner_areas([a, b, c].map(DVec3::truncate), at - up.truncate());
        let shares = DVec3::from(shares) / shares.iter().sum::<f64>();
        if shares.cmpge(DVec3::ZERO).all() && shares.is_finite() {
            return shares.dot(DVec3::new(a.z, b.z, c.z)) + up.z;
        }
        let (squared, mut height) = (self.radius * self.radius, f64::NEG_INFINITY);
        for (from, to) in [(a, b), (b, c), (c, a)] {
            let (offset, side) = (at - from.truncate(), to - from);
            height = height.max(from.z + (squared - offset.length_squared()).sqrt());
            // The upright plane through the side cuts a disc from the ball, and that rests on the side.
            let (run, length) = (side.truncate().length(), side.length());
            let disc = (squared - (offset.perp_dot(side.truncate()) / run).powi(2)).sqrt();
            let share = (offset.dot(side.truncate()) / run + disc * side.z / length) / run;
            if (0.0..=1.0).contains(&share) {
                height = height.max(from.z + share * side.z + disc * run / length);
            }
        }
        height
    }

    fn gouges(&self, ends: [DVec3; 2]) -> bool {
        let (reach, region) = (self.radius - self.tolerance, Aabb::of(ends));
        let is_near = |bounds: &Aabb| {
            (bounds.min - region.max).max(region.min - bounds.max).max(DVec3::ZERO).length_squared() <= reach * reach
        };
        self.tree.search(is_near).map(|i| &self.triangles[i]).any(|own| {
            gap::is_within(&|way| gap::farthest(&ends, way), &|way| gap::farthest(own, way), ends[0] - own[0], reach)
        })
    }

    fn row(&self, xs: Interval, y: f64, moves: usize) -> Vec<DVec3> {
        let mut path = vec![self.dropped(DVec2::new(xs.lo, y))];
        for part in xs.parts(moves) {
            self.extend(&mut path, self.dropped(DVec2::new(part.hi, y)));
        }
        path
    }

    fn extend(&self, path: &mut Vec<DVec3>, to: DVec3) {
        let from = path[path.len() - 1];
        let middle = self.dropped(from.midpoint(to).truncate());
        let stray = (middle - from).cross((to - from).normalize_or_zero()).length();
        if stray > self.tolerance || self.gouges([from, to]) {
            if to.x - from.x > self.tolerance && middle.x != from.x && middle.x != to.x {
                self.extend(path, middle);
                return self.extend(path, to);
            }
            // At a cliff the ball crosses at the higher level.
            push(path, if to.z > from.z { from.with_z(to.z) } else { to.with_z(from.z) });
        }
        push(path, to);
    }
}

/// Adds a point. A level move takes the place of one that it continues.
fn push(path: &mut Vec<DVec3>, point: DVec3) {
    if matches!(path[..], [.., a, b] if a.z == point.z && b.z == point.z) {
        path.pop();
    }
    path.push(point);
}
