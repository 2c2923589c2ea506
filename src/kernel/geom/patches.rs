//! A rectangle of any surface as small, nearly flat patches in a box tree.
//!
//! It is the two-parameter form of [`super::Segments`]: each patch is enclosed by way of the bicubic through sixteen of
//! its points, and no patch crosses a knot. On an offset the distance from that bicubic is estimated; on all other kinds
//! it is a bound.

use std::sync::OnceLock;

use glam::{DVec2, DVec3};

use super::convexity::{Bowl, Convexity};
use super::segments::{DEEPEST, MOST_SLACK, MOST_TURN, SLACK_FACTOR, cubic_point, cubic_through, swing, turn};
use super::{Bezier, Segment, Surface, SurfaceKind, peaks};
use crate::math::tolerance::ROUNDING;
use crate::math::{Aabb, Bernstein, BoxTree, Cone, Dir, Frame, Rect, WideTree, effort};

type Net = [[DVec3; 4]; 4];

fn transposed(net: Net) -> Net {
    std::array::from_fn(|i| std::array::from_fn(|j| net[j][i]))
}

/// The control points of the bicubic through a grid of points at even steps.
fn bicubic_through(mut net: Net) -> Net {
    net.iter_mut().for_each(|row| *row = cubic_through(*row));
    let [a, b, c, d] = &mut net;
    for i in 0..4 {
        [_, b[i], c[i], _] = cubic_through([a[i], b[i], c[i], d[i]]);
    }
    net
}

fn is_bicubic(spline: &super::SplineSurface) -> bool {
    !spline.is_rational() && Dir::BOTH.iter().all(|&dir| spline.basis(dir).degree() <= 3)
}

/// The most that a cell of a surface is seen to be off the bicubic through its points.
fn stray(surface: &Surface, cell: Rect, net: &Net) -> f64 {
    const PROBES: [f64; 3] = [0.13, 0.5, 0.87];
    if let SurfaceKind::Spline(spline) = surface.bare().kind()
        && is_bicubic(spline)
    {
        return 0.0;
    }
    let (points, columns) = (surface.grid(cell, PROBES), PROBES.map(|s| net.map(|row| cubic_point(row, s))));
    let probes = [(0, 0), (2, 0), (0, 2), (2, 2), (1, 1)].into_iter();
    probes.map(|(i, j)| points[j][i].distance(cubic_point(columns[i], PROBES[j]))).fold(0.0, f64::max)
}

/// The control points of the bicubic through a cell of a surface.
fn net_of(surface: &Surface, cell: Rect) -> Net {
    bicubic_through(surface.grid(cell, [0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0]))
}

/// What is worked out for a patch on first use. It is kept apart, since most patches are only ever passed by.
#[derive(Clone, Debug, Default)]
struct Details {
    net: OnceLock<Net>,
    normals: OnceLock<Cone>,
    focal_distances: OnceLock<[f64; 2]>,
}

#[derive(Clone, Debug)]
pub struct Patch {
    pub cell: Rect,
    /// The surface is within this distance of the bicubic, point for point.
    pub slack: f64,
    /// A frame that lies along the patch, and the patch's box in it.
    pub frame: Frame,
    pub local_bounds: Aabb,
    bounds: Aabb,
    /// For a polynomial surface.
    convexity: Option<Convexity>,
    details: OnceLock<Box<Details>>,
}

impl Patch {
    /// For a cell that crosses no knot.
    pub fn new(surface: &Surface, cell: Rect) -> Self {
        let draft = Draft::new(surface, cell);
        draft.certified(surface).with_net(&draft.net)
    }

    fn details(&self) -> &Details {
        self.details.get_or_init(Box::default)
    }

    fn with_net(self, net: &Net) -> Self {
        self.details().net.get_or_init(|| *net);
        self
    }

    /// The bicubic's Bézier control points, in rows along u.
    pub fn net(&self, surface: &Surface) -> &Net {
        self.details().net.get_or_init(|| net_of(surface, self.cell))
    }

    /// A cone around the normals of `surface` over the patch.
    pub fn normals(&self, surface: &Surface) -> Cone {
        *self.details().normals.get_or_init(|| Bezier::of_surface(surface, self.cell).normals())
    }

    /// The distance from a point in the patch's frame, if it is sure to be convex over the patch.
    #[inline]
    pub(super) fn bowl(&self, local: DVec3) -> Option<Bowl> {
        self.convexity.as_ref()?.bowl(&Aabb { min: self.local_bounds.min - local, max: self.local_bounds.max - local })
    }

    /// The quarters of a bicubic patch that are within `reach` of a point, if the distance is convex over each of them.
    /// Their bounds are tighter, and far cheaper than a search for peaks.
    pub(super) fn convex_quarters(&self, surface: &Surface, point: DVec3, reach: f64) -> Option<Vec<(Self, Bowl)>> {
        matches!(surface.bare().kind(), SurfaceKind::Spline(spline) if is_bicubic(spline)).then_some(())?;
        let cells = self.cell.u.halves().into_iter().flat_map(|u| self.cell.v.halves().map(|v| Rect::new(u, v)));
        let near = cells
            .map(|cell| Draft::new(surface, cell).certified(surface))
            .filter(|own| own.least_distance(point) <= reach);
        near.map(|own| own.bowl(own.frame.local(point)).map(|bowl| (own, bowl))).collect()
    }

    /// Whether a point, at a distance from the patch, is sure to have at most one foot on it that is so near.
    pub(super) fn has_one_foot(&self, surface: &Surface, point: DVec3, distance: f64) -> bool {
        let [above, below] = *self.details().focal_distances.get_or_init(|| {
            let net = match surface.bare().kind() {
                SurfaceKind::Spline(spline) if is_bicubic(spline) => {
                    let net = self.net(surface);
                    Bernstein::from_fn([4, 4], |i, j| net[j][i].extend(1.0))
                }
                _ => Bezier::of_surface(surface, self.cell).net,
            };
            peaks::focal_distances(&net, &self.frame)
        });
        let height = self.frame.local(point).z;
        (distance < above || height < self.local_bounds.min.z) && (distance < below || height > self.local_bounds.max.z)
    }

    pub fn bounds(&self) -> Aabb {
        self.bounds
    }

    /// No point of the patch is nearer to `point` than this.
    #[inline]
    pub fn least_distance(&self, point: DVec3) -> f64 {
        self.local_bounds.distance_squared(self.frame.local(point)).sqrt()
    }

    /// The parameters that go with the control point that is nearest to `target`.
    pub fn start(&self, surface: &Surface, target: DVec3) -> DVec2 {
        let (mut best, mut least) = (0, f64::INFINITY);
        for (k, &point) in self.net(surface).as_flattened().iter().enumerate() {
            let own = point.distance_squared(target);
            (best, least) = (std::hint::select_unpredictable(own < least, k, best), own.min(least));
        }
        self.cell.at(DVec2::new((best % 4) as f64, (best / 4) as f64) / 3.0)
    }

    /// The two halves of the patch across a parameter.
    pub fn halves(&self, surface: &Surface, dir: Dir) -> [Self; 2] {
        self.cell.along(dir).halves().map(|half| Self::new(surface, self.cell.with(dir, half)))
    }
}

/// A patch with a slack that is only seen, which is enough to tell whether it must be halved.
struct Draft {
    cell: Rect,
    net: Net,
    slack: f64,
    frame: Frame,
    /// The net in that frame.
    local_net: Net,
    local_bounds: Aabb,
}

impl Draft {
    #[inline]
    fn new(surface: &Surface, cell: Rect) -> Self {
        effort::spend(50);
        let net = net_of(surface, cell);
        let noise = 10.0 * ROUNDING * net[0][0].abs().max(net[3][3].abs()).max_element();
        let slack = SLACK_FACTOR * stray(surface, cell, &net) + noise;
        let along = net[0][3] - net[0][0] + net[3][3] - net[3][0];
        let across = net[3][0] - net[0][0] + net[3][3] - net[0][3];
        let (long, short) =
            if along.length_squared() > across.length_squared() { (along, across) } else { (across, along) };
        let axes = long.try_normalize().zip(long.cross(short).try_normalize());
        let frame = axes.map_or(Frame::WORLD, |(x, z)| {
            let y = z.cross(x).normalize_or(x.any_orthonormal_vector());
            Frame { origin: net[0][0], x, y, z: x.cross(y) }
        });
        let mut local_net = net;
        local_net.as_flattened_mut().iter_mut().for_each(|point| *point = frame.local(*point));
        let local_bounds = Aabb::of(local_net.as_flattened().iter().copied()).grown(slack);
        Self { cell, net, slack, frame, local_net, local_bounds }
    }

    /// The patch with a slack that is a bound. Samples are enough for the analytic kinds, whose fourth derivatives hardly
    /// vary over a patch.
    fn certified(&self, surface: &Surface) -> Patch {
        /// Interpolation at four even steps magnifies an error by less than this, its Lebesgue constant.
        const MAGNIFICATION: f64 = 1.7;
        let (cell, frame, kind) = (self.cell, self.frame, surface.bare().kind());
        let piece = matches!(kind, SurfaceKind::Spline(spline) if !is_bicubic(spline))
            .then(|| Bezier::of_surface(surface, cell));
        let bound = match (kind, &piece) {
            (_, Some(piece)) => piece.distance_from(&Bernstein::new([4, 4], self.net.as_flattened().to_vec())),
            (SurfaceKind::Extrusion { profile, .. }, _) => Segment::new(profile, cell.u).slack,
            (SurfaceKind::Revolution { profile, .. }, _) => {
                self.slack + MAGNIFICATION * Segment::new(profile, cell.v).slack
            }
            _ => self.slack,
        };
        let added = (bound - self.slack).max(0.0);
        let (slack, local_bounds) = (self.slack + added, self.local_bounds.grown(added));
        let bounds = Aabb::of(self.net.as_flattened().iter().copied()).grown(slack);
        let is_polynomial = matches!(kind, SurfaceKind::Spline(spline) if !spline.is_rational());
        let noise = 10.0 * ROUNDING * bounds.magnitude();
        let convexity = is_polynomial.then(|| match &piece {
            None => Convexity::new(self.local_net.as_flattened(), [4, 4], noise),
            Some(piece) => {
                let net = piece.net.map(|point| frame.local(point.truncate()));
                Convexity::new(net.terms(), Dir::BOTH.map(|dir| net.order(dir)), noise)
            }
        });
        Patch { cell, slack, frame, local_bounds, bounds, convexity, details: OnceLock::new() }
    }

    /// The parameter to halve, if the patch bends or strays too much.
    fn roughness(&self, depths: [u32; 2]) -> Option<Dir> {
        let least_split = if depths[0] <= depths[1] { Dir::U } else { Dir::V };
        let strays = (self.slack > 4.0 * MOST_SLACK * self.local_bounds.diagonal()).then_some(least_split);
        if self.is_plainly_flat() {
            return strays;
        }
        let lines = [&self.net, &transposed(self.net)];
        let mut least = [self.slack; 2];
        for (least, rows) in least.iter_mut().zip(lines) {
            *least += MOST_SLACK * rows.iter().fold(0.0, |most, row| Aabb::of(*row).diagonal().max(most));
        }
        let bends: [f64; 2] = std::array::from_fn(|k| {
            let own = lines[k].iter().fold(0.0, |most, row| turn(*row, least[k]).max(most));
            // How far the other parameter's direction swings along this one.
            let (first, last) = (lines[1 - k][0][3] - lines[1 - k][0][0], lines[1 - k][3][3] - lines[1 - k][3][0]);
            let swings = first.length().min(last.length()) > least[1 - k];
            own.max(if swings { swing(first, last) } else { 0.0 })
        });
        let worst = if bends[0] >= bends[1] { Dir::U } else { Dir::V };
        (bends[worst as usize] > MOST_TURN).then_some(worst).or(strays)
    }

    /// Whether no corner of the net takes half of the turn that is allowed, nor its opposite sides all of it. Most patches
    /// are so, and that takes no square roots to see.
    fn is_plainly_flat(&self) -> bool {
        let swings_less = |a: DVec3, b: DVec3, most: f64| {
            a.dot(b) * a.dot(b).abs() > (1.0 - 0.5 * most * most).powi(2) * a.length_squared() * b.length_squared()
        };
        let is_gentle = |[a, b, c, d]: [DVec3; 4]| {
            swings_less(b - a, c - b, 0.5 * MOST_TURN) && swings_less(c - b, d - c, 0.5 * MOST_TURN)
        };
        let [a, b, c, d] = &self.net;
        (0..4).all(|i| is_gentle(self.net[i]) && is_gentle([a[i], b[i], c[i], d[i]]))
            && swings_less(a[3] - a[0], d[3] - d[0], MOST_TURN)
            && swings_less(d[0] - a[0], d[3] - a[3], MOST_TURN)
    }
}

#[derive(Debug)]
pub struct Patches {
    pub list: Vec<Patch>,
    pub tree: BoxTree,
    /// The same tree, for nearest points.
    pub(super) wide_tree: WideTree,
}

impl Patches {
    /// The memory that they take once all have been looked into.
    pub(super) fn bytes(&self) -> usize {
        self.list.capacity() * (size_of::<Patch>() + size_of::<Details>()) + self.tree.bytes() + self.wide_tree.bytes()
    }

    pub(super) fn new(surface: &Surface, rect: Rect) -> Self {
        Self::where_wanted(surface, rect, &|_| true)
    }

    /// Those of the patches over a rectangle whose cells are wanted.
    pub fn where_wanted(surface: &Surface, rect: Rect, is_wanted: &dyn Fn(Rect) -> bool) -> Self {
        /// The units of effort that any surface may take, and that each control point adds: 400 patches.
        const LEAST_EFFORT: usize = 4_000_000;
        const EFFORT_PER_POINT: usize = 20_000;
        /// Room for up to so many is made at once. More than that may yet be refused.
        const MOST_RESERVED: usize = 1 << 14;
        let mut list = Vec::new();
        effort::bounded(LEAST_EFFORT + EFFORT_PER_POINT * surface.control_points(), || {
            let [columns, rows] = Dir::BOTH.map(|dir| surface.spans(dir, rect.along(dir)));
            list.reserve_exact((columns.len() * rows.len()).min(MOST_RESERVED));
            for v in rows {
                for &u in &columns {
                    flatten(surface, Rect::new(u, v), [0, 0], is_wanted, &mut list);
                }
            }
        });
        let tree = BoxTree::new(list.iter().map(Patch::bounds));
        Self { wide_tree: WideTree::new(&tree), tree, list }
    }
}

fn flatten(
    surface: &Surface,
    cell: Rect,
    mut depths: [u32; 2],
    is_wanted: &dyn Fn(Rect) -> bool,
    list: &mut Vec<Patch>,
) {
    if !is_wanted(cell) {
        return;
    }
    let draft = Draft::new(surface, cell);
    match draft.roughness(depths).filter(|_| depths[0] + depths[1] < DEEPEST) {
        Some(dir) => {
            depths[dir as usize] += 1;
            cell.along(dir)
                .halves()
                .into_iter()
                .for_each(|half| flatten(surface, cell.with(dir, half), depths, is_wanted, list));
        }
        None => list.push(draft.certified(surface)),
    }
}
