//! A piece of a sheet with the bounds that subdivision asks of it: boxes around its points and a cone around its normals.

use std::cell::OnceCell;

use crate::geom::{Bezier, Surface};
use crate::math::tolerance::ROUNDING;
use crate::math::{Aabb, Cone, DVec2, DVec3, Dir, Frame, Rect, angle_between, range_of};

/// A cell meets many of the other sheet's, so what is worked out for it is kept, its halves too.
pub struct Cell<'a> {
    surface: &'a Surface,
    pub bezier: Bezier,
    /// The control points. The surface is in their hull but for `slack`, which covers rounding.
    points: Vec<DVec3>,
    pub slack: f64,
    pub bounds: Aabb,
    /// A frame that lies along the cell, and the cell's box in it.
    frame: Frame,
    local_bounds: Aabb,
    normals: OnceCell<Cone>,
    halves: [OnceCell<Box<[Cell<'a>; 2]>>; 2],
    /// How often its patch was halved along each parameter to make it.
    halvings: [u32; 2],
}

impl<'a> Cell<'a> {
    /// For a rectangle within one patch of the surface.
    pub fn new(surface: &'a Surface, rect: Rect) -> Self {
        let bezier = Bezier::of_surface(surface, rect);
        let points: Vec<DVec3> = bezier.control_points().collect();
        let bounds = Aabb::of(points.iter().copied());
        let slack = bezier.slack + ROUNDING * bounds.magnitude();
        let [a, b, c, d] = corners(&bezier);
        let (along, across) = (b - a + c - d, d - a + c - b);
        let (long, short) = if along.length() > across.length() { (along, across) } else { (across, along) };
        let frame = Frame::from_xy(a, long, long.cross(short).cross(long)).unwrap_or(Frame::WORLD);
        let local_bounds = Aabb::of(points.iter().map(|&point| frame.local(point))).grown(slack);
        let (normals, halves, halvings) = Default::default();
        Self {
            surface,
            bezier,
            points,
            slack,
            bounds: bounds.grown(slack),
            frame,
            local_bounds,
            normals,
            halves,
            halvings,
        }
    }

    pub fn rect(&self) -> Rect {
        self.bezier.cell
    }

    pub fn size(&self) -> f64 {
        self.local_bounds.diagonal()
    }

    pub fn corners(&self) -> [DVec3; 4] {
        corners(&self.bezier)
    }

    /// The longer of its two chords along each parameter.
    pub fn widths(&self) -> DVec2 {
        let [a, b, c, d] = self.corners();
        DVec2::new(a.distance(b).max(d.distance(c)), a.distance(d).max(b.distance(c)))
    }

    pub fn longer_side(&self) -> Dir {
        Dir::BOTH[self.widths().max_position()]
    }

    /// The parameter whose halving narrows the cone of normals most.
    pub fn most_bent_side(&self) -> Dir {
        /// If the normal turns along the middle lines by less than this share of the cone's spread, the spread is due to
        /// a corner or a pole, which only smaller cells can fence in.
        const TELLING: f64 = 0.3;
        let normal = |at: DVec2| {
            let [_, by_u, by_v] = self.bezier.tangents(at);
            by_u.cross(by_v)
        };
        let turn = |dir: Dir| angle_between(normal(dir.pair(0.05, 0.5)), normal(dir.pair(0.95, 0.5)));
        let turns = DVec2::from(Dir::BOTH.map(turn));
        if turns.max_element() > TELLING * self.normals().spread {
            Dir::BOTH[turns.max_position()]
        } else {
            self.longer_side()
        }
    }

    pub fn normals(&self) -> Cone {
        *self.normals.get_or_init(|| self.bezier.normals())
    }

    /// Whether halving along a parameter can do no more. Across a jump or a fold of an offset, the bounds never shrink.
    pub fn is_spent(&self, dir: Dir) -> bool {
        const MOST_HALVINGS: u32 = 30;
        self.halvings[dir as usize] >= MOST_HALVINGS
    }

    /// Its halves along a parameter; or along the other, if the first [is spent](Self::is_spent).
    pub fn halves(&self, dir: Dir) -> &[Self; 2] {
        let (dir, mut halvings) = (if self.is_spent(dir) { dir.other() } else { dir }, self.halvings);
        halvings[dir as usize] += 1;
        let half = |range| Self { halvings, ..Self::new(self.surface, self.rect().with(dir, range)) };
        self.halves[dir as usize].get_or_init(|| Box::new(self.rect().along(dir).halves().map(half)))
    }

    /// Whether the cells are proved to be more than `margin` apart, by the axes of the model or those of either cell.
    pub fn is_clear_of(&self, other: &Self, margin: f64) -> bool {
        let misses = |own: &Self, theirs: &Self| {
            let seen = Aabb::of(theirs.points.iter().map(|&point| own.frame.local(point)));
            !seen.grown(theirs.slack + margin).overlaps(&own.local_bounds)
        };
        !self.bounds.grown(margin).overlaps(&other.bounds) || misses(self, other) || misses(other, self)
    }

    /// Whether two cells that face the same way lie side by side: seen along their normals, they overlap by no more than
    /// `margin`. The lines that may part them are their chords.
    pub fn is_beside(&self, other: &Self, margin: f64) -> bool {
        let parts = |cell: &Self| {
            let corners = cell.corners();
            let across =
                |side: usize| (corners[(side + 1) % 4] - corners[side]).cross(cell.normals().axis).try_normalize();
            (0..4).filter_map(across).any(|axis| {
                let [own, theirs] = [self, other].map(|cell| range_of(cell.points.iter().map(|point| point.dot(axis))));
                own.hi <= theirs.lo + margin || theirs.hi <= own.lo + margin
            })
        };
        parts(self) || parts(other)
    }
}

/// Counterclockwise in (u, v), from the lowest.
fn corners(bezier: &Bezier) -> [DVec3; 4] {
    bezier.net.corners().map(|(_, point)| point.truncate() / point.w)
}
