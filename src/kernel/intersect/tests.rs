//! The intersector against answers that are worked out here, from Bernstein's formula alone.
//!
//! The surfaces are height fields, so whether a point of one is above another is a comparison of two numbers. Their
//! borders are kept low, and every section is then a closed loop: the kind that no edge leads to, and that sampling misses.

use super::curves::{self, Manner};
use super::section::{Borders, Side, sections};
use crate::geom::{Basis, Curve, SplineCurve, SplineSurface, Surface, SurfaceKind};
use crate::math::{Aabb, DVec2, DVec3, Frame, Interval, Rect, Transform};
use crate::testing::Dice;
use crate::topo::{Face, build};

/// Bernstein's polynomials of one order at a place, from their closed form.
fn bernstein(order: usize, t: f64) -> Vec<f64> {
    let choose = |k: usize| (0..k).map(|i| (order - 1 - i) as f64 / (i + 1) as f64).product::<f64>();
    (0..order).map(|k| choose(k) * t.powi(k as i32) * (1.0 - t).powi((order - 1 - k) as i32)).collect()
}

/// A rational Bézier patch over about the unit square, with hills and hollows inside a border at z = 0.
struct Landscape {
    orders: [usize; 2],
    /// Each with its weight; u runs fastest.
    points: Vec<(DVec3, f64)>,
}

impl Landscape {
    /// With `has_pole`, the side v = 0 is drawn together into a point.
    fn new(dice: &mut Dice, is_rational: bool, has_pole: bool) -> Self {
        let orders = [0, 1].map(|_| dice.between(4.0, 9.0) as usize);
        let point = |k: usize| {
            let place = DVec2::new((k % orders[0]) as f64, (k / orders[0]) as f64);
            let at = place / DVec2::new((orders[0] - 1) as f64, (orders[1] - 1) as f64);
            let is_border = at.min_element() == 0.0 || at.max_element() == 1.0;
            let x = if has_pole { 0.5 + (at.x - 0.5) * at.y } else { at.x };
            let z = if is_border { 0.0 } else { dice.between(-0.2, 0.2) };
            (DVec3::new(x, at.y, z), if is_rational { dice.between(0.6, 1.7) } else { 1.0 })
        };
        Self { orders, points: (0..orders[0] * orders[1]).map(point).collect() }
    }

    fn point(&self, uv: DVec2) -> DVec3 {
        let (by_u, by_v) = (bernstein(self.orders[0], uv.x), bernstein(self.orders[1], uv.y));
        let factor = |k: usize| self.points[k].1 * by_u[k % self.orders[0]] * by_v[k / self.orders[0]];
        let all = || 0..self.points.len();
        all().map(|k| factor(k) * self.points[k].0).sum::<DVec3>() / all().map(factor).sum::<f64>()
    }

    fn face(&self, pose: &Transform) -> Face {
        let bases = self.orders.map(|order| Basis::bezier(order).unwrap());
        let control = |i: usize, j: usize| {
            let (point, weight) = self.points[i + j * self.orders[0]];
            weight * pose.point(point).extend(1.0)
        };
        build::patch(&SplineSurface::from_fn(bases, control).into(), Rect::UNIT, false).unwrap()
    }
}

/// What cuts a landscape: a sheet that is nowhere below z = 0 over it.
#[derive(Clone, Copy, Debug)]
enum Lid {
    Plane,
    Sphere,
    /// The paraboloid z = `BOWL` r², as a spline.
    Spline,
}

const RADIUS: f64 = 20.0;
const BOWL: f64 = 0.02;

impl Lid {
    /// How high it is over a point, when its lowest point is at z = 0.
    fn rise(self, point: DVec3) -> f64 {
        let squared = (point.truncate() - 0.5).length_squared();
        match self {
            Self::Plane => 0.0,
            Self::Sphere => RADIUS - (RADIUS * RADIUS - squared).sqrt(),
            Self::Spline => BOWL * squared,
        }
    }

    fn face(self, level: f64, pose: &Transform) -> Face {
        let lowest = DVec3::new(0.5, 0.5, level);
        let around = |half: f64| Rect::from_fn(|_| Interval::new(-half, half));
        let (surface, rect): (Surface, Rect) = match self {
            Self::Plane => (SurfaceKind::Plane(pose.frame(&Frame::WORLD.at(lowest))).into(), around(pose.scale())),
            Self::Sphere => {
                let frame = pose.frame(&Frame::from_xy(lowest + RADIUS * DVec3::Z, -DVec3::Z, DVec3::X).unwrap());
                (SurfaceKind::Sphere { frame, radius: RADIUS * pose.scale() }.into(), around(1.0 / RADIUS))
            }
            Self::Spline => {
                // Over -1 to 1, the square has the Bernstein coefficients 1, -1, 1.
                let square = [1.0, -1.0, 1.0];
                let control = |i: usize, j: usize| {
                    let offset = DVec3::new(i as f64 - 1.0, j as f64 - 1.0, BOWL * (square[i] + square[j]));
                    pose.point(lowest + offset).extend(1.0)
                };
                (SplineSurface::from_fn([3, 3].map(|order| Basis::bezier(order).unwrap()), control).into(), Rect::UNIT)
            }
        };
        build::patch(&surface, rect, false).unwrap()
    }
}

fn grid(steps: usize) -> impl Iterator<Item = DVec2> {
    (0..steps * steps).map(move |k| (DVec2::new((k % steps) as f64, (k / steps) as f64) + 0.5) / steps as f64)
}

/// Whether a point is inside an odd number of polygons.
fn is_within(polygons: &[Vec<DVec2>], at: DVec2) -> bool {
    let is_crossed = |side: &&[DVec2]| {
        let (a, b) = (side[0], side[1]);
        (a.y > at.y) != (b.y > at.y) && at.x < a.x + (b.x - a.x) * (at.y - a.y) / (b.y - a.y)
    };
    polygons.iter().flat_map(|polygon| polygon.windows(2)).filter(is_crossed).count() % 2 == 1
}

#[test]
fn the_sections_of_a_height_field_part_what_is_above_from_what_is_below() {
    const SCALES: [f64; 4] = [1e-2, 1.0, 40.0, 1e4];
    /// Where the lid is, as a share of the highest point. The last leaves a loop of a hundredth of the face.
    const LEVELS: [f64; 5] = [0.05, 0.3, 0.6, 0.9, 0.999];
    let mut loops = 0;
    for seed in 0..120 {
        let mut dice = Dice::new(seed as u64);
        let (land, lid) =
            (Landscape::new(&mut dice, seed % 2 == 1, seed % 7 < 2), [Lid::Plane, Lid::Sphere, Lid::Spline][seed % 3]);
        let pose = dice.pose().then(&Transform::scaling(SCALES[seed / 3 % 4]));
        let height = |uv: DVec2| land.point(uv).z - lid.rise(land.point(uv));
        let readings: Vec<(DVec2, f64)> = grid(40).map(|uv| (uv, height(uv))).collect();
        let top = readings.iter().map(|reading| reading.1).fold(0.0, f64::max);
        if top < 0.02 {
            continue;
        }
        let (level, tolerance) = (LEVELS[seed % 5] * top, 1e-7);
        let faces = [land.face(&pose), lid.face(level, &pose)];
        let side = |k: usize, uv: DVec2, _| if faces[k].encloses(uv) { Side::Inside } else { Side::Outside };
        let borders = Borders { points: &[], known: &[], side: &side };
        let found = sections(&Face::pair(faces.each_ref(), tolerance), &borders).unwrap();
        let mut polygons = Vec::new();
        for path in found.list.iter().map(|section| &section.path) {
            let polygon: Vec<DVec2> = path.range.steps(400).map(|t| path.pcurves[0].uv(t)).collect();
            for (t, &uv) in path.range.steps(400).zip(&polygon).step_by(7) {
                assert!((height(uv) - level).abs() * pose.scale() <= 2.0 * tolerance, "{seed}: off the lid at {uv}");
                assert!(pose.point(land.point(uv)).distance(path.curve.point(t)) <= tolerance, "{seed}: off at {uv}");
            }
            assert!(polygon[0].distance(polygon[400]) < 1e-6, "{seed}: a section is open");
            polygons.push([&polygon[..400], &polygon[..1]].concat());
        }
        // A polygon is not quite its curve, so a point that is right beside one proves nothing.
        let is_beside = |uv: DVec2| {
            let mut sides = polygons.iter().flat_map(|polygon| polygon.windows(2));
            sides.any(|side| uv.distance(side[0]) + uv.distance(side[1]) < 1.01 * side[0].distance(side[1]))
        };
        for &(uv, height) in &readings {
            assert!(
                is_within(&polygons, uv) == (height > level) || is_beside(uv),
                "{seed}, {lid:?}: at {uv}, {height} {level}"
            );
        }
        loops += polygons.len();
    }
    assert!(loops > 60, "only {loops} loops were put to the test");
}

#[test]
fn the_box_of_a_height_field_holds_its_crest_and_no_more() {
    for seed in 0..40 {
        let land = Landscape::new(&mut Dice::new(500 + seed), seed % 2 == 1, seed % 3 == 0);
        let sampled = Aabb::of(grid(100).map(|uv| land.point(uv)).chain([land.point(DVec2::ZERO)]));
        let bounds = land.face(&Transform::IDENTITY).bounds();
        for excess in [bounds.max.z - sampled.max.z, sampled.min.z - bounds.min.z] {
            assert!((-1e-12..3e-4).contains(&excess), "{seed}: {excess:e} beyond the samples");
        }
    }
}

#[test]
fn a_curve_meets_a_sheet_at_each_root_of_its_height_however_close() {
    for seed in 0..60 {
        let mut dice = Dice::new(900 + seed as u64);
        let (first, apart) = (dice.between(0.1, 0.3), [1e-1, 1e-2, 3e-3][seed % 3]);
        let roots = [first, first + apart, dice.between(0.55, 0.65), dice.between(0.8, 0.9)];
        // Each factor (t - root) raises the degree by one, and has the coefficients -root and 1 - root.
        let heights = roots.iter().fold(vec![30.0], |old: Vec<f64>, root| {
            let (count, term) = (old.len(), |k: Option<usize>| k.and_then(|k| old.get(k)).copied().unwrap_or(0.0));
            let new = |k: usize| {
                (k as f64 * (1.0 - root) * term(k.checked_sub(1)) - (count - k) as f64 * root * term(Some(k)))
                    / count as f64
            };
            (0..=count).map(new).collect()
        });
        // The curve runs over the middle of the lid, where the bowl's rise has these coefficients of degree 4.
        let (lid, pose) = ([Lid::Plane, Lid::Spline][seed % 2], dice.pose());
        let rises = [0.25, 0.0, -1.0 / 12.0, 0.0, 0.25].map(|square| square * lid.rise(DVec3::new(1.5, 0.5, 0.0)));
        let point = |k: usize| pose.point(DVec3::new(0.25 * k as f64, 0.5, heights[k] + rises[k]));
        let curve = Curve::from(SplineCurve::polynomial(Basis::bezier(5).unwrap(), (0..5).map(point)));
        let face = lid.face(0.0, &pose);
        let found = curves::with_sheet((&curve, &curve.segments(Interval::UNIT)), &face.sheet(), face.hull(), 1e-7);
        let crossings: Vec<f64> = found.iter().filter(|own| own.manner == Manner::Crosses).map(|own| own.t).collect();
        let is_among = |t: &f64, others: &[f64]| others.iter().any(|other| (other - t).abs() < 1e-8);
        assert!(roots.iter().all(|root| is_among(root, &crossings)), "{seed}: {crossings:?}, not {roots:?}");
        assert!(crossings.iter().all(|t| is_among(t, &roots)), "{seed}: {crossings:?}, not {roots:?}");
    }
}
