//! The tangent directions along which an endless wire can lie on each patch without entering any surface.

use std::f64::consts::PI;

use super::{Limits, Patch, TRIANGLES, clearances, divided, pieces, share};
use formats::object::{Object, Polygon, Spline, normal};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{Aabb, BoxTree, DVec2, DVec3, Interval, Rect, forecast, parallel};

const MOST_DIRECTIONS: usize = 3600;

/// The most patches times directions.
const MOST_TRIALS: usize = 20_000_000;

pub struct LineTest {
    pub limits: Limits,
    /// Only this surface is analysed, and only this patch of those; the rest are still in the way.
    pub surface: Option<usize>,
    pub patch: Option<usize>,
    /// A wire may meet the surfaces this near to where it touches, and elsewhere cut this deep.
    pub nearby: f64,
    pub depth: f64,
    /// The number of directions in half a turn.
    pub directions: usize,
    /// Whether the patches are only listed.
    pub is_count: bool,
}

pub struct Tangents {
    pub rect: Rect,
    /// The point at the middle of `rect`, by which its surface is known.
    pub centre: DVec3,
    pub surface: usize,
    /// For each direction, whether it is free.
    pub free: Vec<bool>,
}

pub struct LineAccess(pub Vec<Tangents>);

/// A surface's point, and its unit tangent along u with that turned by a quarter towards v.
pub fn tangent_plane(surface: &Tensor, uv: DVec2) -> (DVec3, [DVec3; 2]) {
    let middle = DVec2::new(surface.range(0).mid(), surface.range(1).mid());
    let (outward, inner) = (-normal(surface, uv), uv.lerp(middle, 1e-7));
    let along = surface.tangents(inner.to_array()).1[0].reject_from_normalized(outward).normalize_or_zero();
    (surface.point(&uv.to_array()), [along, outward.cross(along)])
}

/// One of `count` directions in half a turn of a tangent plane.
pub fn direction([first, second]: [DVec3; 2], index: usize, count: usize) -> DVec3 {
    let (sine, cosine) = (PI * index as f64 / count as f64).sin_cos();
    cosine * first + sine * second
}

/// The distance along a line at which it passes through a triangle.
fn piercing(from: DVec3, way: DVec3, corners: [DVec3; 3]) -> Option<f64> {
    let [a, b, c] = corners.map(|corner| corner - from);
    let shares = DVec3::from([b.cross(c), c.cross(a), a.cross(b)].map(|own| own.dot(way)));
    let shares = shares / shares.element_sum();
    (shares.is_finite() && shares.min_element() >= -1e-9).then(|| (shares.x * a + shares.y * b + shares.z * c).dot(way))
}

/// 1, or -1 if the surfaces close around a volume and IRIT's normals point out of it.
fn outside(patches: &[Patch]) -> f64 {
    let (mut area, mut sum, mut volume) = (0.0, DVec3::ZERO, 0.0);
    for [a, b, c] in patches.iter().flat_map(|own| (0..TRIANGLES.len()).map(|i| own.triangle(i))) {
        let own = (b - a).cross(c - a);
        (area, sum, volume) = (area + own.length(), sum + own, volume + own.dot(a - patches[0].points[0]));
    }
    if sum.length() < 1e-3 * area && volume < 0.0 { -1.0 } else { 1.0 }
}

fn require_room(patches: f64, directions: usize) -> Result<()> {
    let trials = patches as usize * directions;
    ensure!(trials <= MOST_TRIALS, Range, "the patches have over {MOST_TRIALS} directions in all");
    Polygon::require_room(trials + 16 * patches as usize, 2);
    Ok(())
}

impl LineTest {
    /// The result, and the object that both shows and stores it.
    pub fn run(&self, surfaces: &[Spline]) -> Result<(LineAccess, Object)> {
        let count = if self.is_count { 0 } else { self.directions };
        let is_sound = self.is_count || (1..=MOST_DIRECTIONS).contains(&count);
        ensure!(is_sound, Range, "the number of directions, {count}, is not between 1 and {MOST_DIRECTIONS}");
        ensure!(self.surface.is_none_or(|own| own < surfaces.len()), Index, "there is no such surface to process");
        if self.patch.is_none() {
            let (_, expected) = pieces(self.surface.map_or(surfaces, |own| &surfaces[own..=own]), self.limits)?;
            require_room(expected, count)?;
        }
        let patches = divided(surfaces, self.limits)?;
        let mut chosen: Vec<usize> = (0..patches.len()).collect();
        chosen.retain(|&i| self.surface.is_none_or(|own| own == patches[i].surface));
        if let Some(only) = self.patch {
            ensure!(only < chosen.len(), Index, "there is no patch {only} among {}", chosen.len());
            chosen = vec![chosen[only]];
        }
        require_room(chosen.len() as f64 / forecast::SLACK, count)?;
        let triangle = |i: usize| patches[i / TRIANGLES.len()].triangle(i % TRIANGLES.len());
        let tree = BoxTree::new((0..patches.len() * TRIANGLES.len()).map(|i| Aabb::of(triangle(i))));
        let (clearances, side, span) = (clearances(&patches), outside(&patches), 2.0 * tree.bounds().diagonal());
        let is_free = |from: DVec3, way: DVec3| {
            let (start, inverse) = (from - span * way, way.recip());
            let mut met = tree.search(|bounds| bounds.meets_ray(start, inverse));
            !met.any(|i| piercing(from, way, triangle(i)).is_some_and(|at| at.abs() >= self.nearby))
        };
        let results = parallel::map(&chosen, |&index| {
            let (patch, rise) = (&patches[index], side * (clearances[index] + self.depth));
            // Just inside the patch, a crease beside it does not count.
            let at = |i: usize| patch.rect.at(share(i).lerp(share(4), 1e-6));
            let planes: [_; 9] = std::array::from_fn(|i| tangent_plane(&surfaces[patch.surface], at(i)));
            let all_free = |k: usize| {
                planes.iter().all(|&(point, [u, v])| is_free(point + rise * u.cross(v), direction([u, v], k, count)))
            };
            let free = (0..count).map(all_free).collect();
            let made = Tangents { rect: patch.rect, centre: patch.points[4], surface: patch.surface, free };
            let shown = made.shown(patch, planes[4].1);
            (made, shown)
        });
        let (all, shown): (Vec<_>, Vec<_>) = results.into_iter().unzip();
        Ok((LineAccess(all), Object::list(shown)))
    }
}

impl Tangents {
    /// The patch's outline and a stroke for each free direction, with the rest as attributes.
    fn shown(&self, patch: &Patch, plane: [DVec3; 2]) -> Object {
        let mut lines = vec![Polygon::open([0, 1, 2, 5, 8, 7, 6, 3, 0].map(|i| patch.points[i]))];
        for index in (0..self.free.len()).filter(|&index| self.free[index]) {
            let half = 0.25 * patch.bounds.diagonal() * direction(plane, index, self.free.len());
            lines.push(Polygon::open([self.centre - half, self.centre + half]));
        }
        let (Rect { u, v }, DVec3 { x, y, z }) = (self.rect, self.centre);
        let free: String = self.free.iter().map(|&is| if is { '+' } else { '-' }).collect();
        Object::from_polylines(lines)
            .with("SrfId", self.surface as i32)
            .with("Domain", &*format!("{} {} {} {}", u.lo, u.hi, v.lo, v.hi))
            .with("Center", &*format!("{x} {y} {z}"))
            .with("FreeDirs", &*free)
    }

    fn read(object: &Object) -> Option<Self> {
        let own = &object.attributes;
        let [u0, u1, v0, v1] = own.reals("Domain").filter(|all| all.iter().all(|value| value.is_finite()))?;
        Some(Self {
            rect: Rect::new(Interval::new(u0, u1), Interval::new(v0, v1)),
            centre: own.reals("Center")?.into(),
            surface: own.real("SrfId")? as usize,
            free: own
                .text("FreeDirs")
                .filter(|text| text.len() <= MOST_DIRECTIONS)?
                .chars()
                .map(|is| is == '+')
                .collect(),
        })
    }
}

impl LineAccess {
    /// From the object that [`LineTest::run`] gave.
    pub fn read(object: &Object) -> Result<Self> {
        let all: Option<Vec<Tangents>> = object.leaves().map(Tangents::read).collect();
        let is_sound =
            |all: &Vec<Tangents>| !all.is_empty() && all.iter().all(|own| own.free.len() == all[0].free.len());
        all.filter(is_sound).map(Self).ok_or_else(|| error!(Attribute, "the object is no result of line accessibility"))
    }
}
