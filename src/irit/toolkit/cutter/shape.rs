//! One solid of revolution about an upright axis, and where a line passes through it.

use std::f64::consts::FRAC_PI_2;

use crate::toolkit::shop::regions::{self, FillRule, Ring};
use crate::toolkit::shop::{ends, flattened, positive};
use formats::object::{DMat4, Region, circle};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{Aabb, BoxTree, DVec2, DVec3, Interval, Order, polygon, quadratic_roots};

/// A curved profile is followed by cones, within this share of its size.
const SAG: f64 = 1e-5;

pub struct Shape {
    /// A point of the axis, from which the profile is measured.
    pub base: DVec3,
    /// In the plane y = 0.
    profile: Tensor,
    /// The radius, if it is a sphere about `base`.
    sphere: Option<f64>,
    /// The distance from the axis and the height, counterclockwise around half of its section.
    outline: Ring,
    /// Both halves of the section, so that the axis is inside.
    section: Region,
    /// Of the sides of `outline`.
    tree: BoxTree,
}

/// A point of a line, and the normal of the surface there, which may point either way.
#[derive(Clone, Copy)]
pub struct Hit {
    pub at: f64,
    pub normal: DVec3,
}

impl Shape {
    pub fn sphere(centre: DVec3, radius: f64) -> Result<Self> {
        let arc = circle(DVec3::ZERO, positive(radius, "the radius")?, Interval::new(-FRAC_PI_2, FRAC_PI_2))?;
        let upright = arc.mapped(3, true, &|point, weight, net| net.extend([point[0], 0.0, point[1], weight]));
        Ok(Self { sphere: Some(radius), ..Self::revolved(centre, &upright)? })
    }

    /// From the middle of its bottom, and the radii there and at its top.
    pub fn cone(base: DVec3, [bottom, top]: [f64; 2], height: f64) -> Result<Self> {
        positive(bottom.max(top), "the radius")?;
        let up = DVec3::Z * positive(height, "the height")?;
        let mut points = vec![DVec3::ZERO, DVec3::X * bottom, DVec3::X * top + up, up];
        points.dedup();
        Self::revolved(base, &Tensor::polyline(&points)?)
    }

    /// Flat ends close a profile that stops short of the axis.
    pub fn revolved(base: DVec3, profile: &Tensor) -> Result<Self> {
        let size = profile.bounds().diagonal();
        ensure!(size > 0.0 && size.is_finite(), Degenerate, "the tool's profile has no size");
        let points = flattened(profile, SAG * size)?;
        let (bounds, noise) = (Aabb::of(points.iter().copied()), 1e-7 * size);
        ensure!(bounds.max.y.max(-bounds.min.y) <= noise, Geometry, "the tool's profile is not in the plane y = 0");
        ensure!(bounds.max.x.min(-bounds.min.x) <= noise, Geometry, "the tool's profile crosses the z axis");
        let flat = |point: &DVec3| DVec2::new(if point.x.abs() <= noise { 0.0 } else { point.x.abs() }, point.z);
        let mut outline: Ring = points.iter().map(flat).collect();
        let [first, last] = [outline[0], outline[outline.len() - 1]];
        if first.distance(last) > noise {
            outline.extend([last.with_x(0.0), first.with_x(0.0)]);
        }
        let area = polygon::area(&outline);
        ensure!(area.abs() > noise * size, Degenerate, "the tool's profile encloses nothing");
        let mirror = DMat4::from_scale(DVec3::new(bounds.centre().x.signum(), 1.0, 1.0));
        let profile = if area > 0.0 { profile.transformed(&mirror) } else { profile.transformed(&mirror).reversed(0) };
        if area < 0.0 {
            outline.reverse();
        }
        let mirrored = outline.iter().map(|point| point.with_x(-point.x)).collect();
        let section = Region::new(&[outline.clone(), mirrored]);
        let tree =
            BoxTree::new(regions::sides(&outline).map(|side| Aabb::of(side.map(|end| end.extend(0.0))).grown(noise)));
        Ok(Self { base, profile, sphere: None, outline, section, tree })
    }

    pub fn radius(&self) -> f64 {
        self.tree.bounds().max.x
    }

    /// The heights that it spans, from `base`.
    pub fn heights(&self) -> Interval {
        self.tree.bounds().rect().v
    }

    /// Its exact surface and any flat ends, with IRIT's normals pointing inward.
    pub fn surfaces(&self) -> Result<Vec<Tensor>> {
        let ([first, last], noise) = (ends(&self.profile), 1e-7 * self.radius());
        let mut profiles = vec![self.profile.clone()];
        for [from, to] in [[first.with_x(0.0), first], [last, last.with_x(0.0)]] {
            if first.distance(last) > noise && from.distance(to) > noise {
                profiles.push(Tensor::polyline(&[from, to])?);
            }
        }
        let turn = circle(DVec3::ZERO, 1.0, Interval::TURN)?;
        Ok(profiles.iter().map(|own| own.revolved(&turn).scaled(1.0, &self.base.to_array())).collect())
    }

    /// Whether those of some others that share its axis cover it together.
    pub fn is_covered(&self, others: &[Self]) -> bool {
        let raised = |own: &Self| own.outline.iter().map(|point| point.with_y(point.y + own.base.z)).collect();
        let coaxial = others.iter().filter(|own| (own.base - self.base).truncate().length() <= 1e-9 * self.radius());
        let area = |rings: &[Ring]| -> f64 {
            regions::untangled(rings, FillRule::Positive).iter().flatten().map(|ring| polygon::area(ring)).sum()
        };
        let mut rings: Vec<Ring> = coaxial.map(raised).collect();
        let before = area(&rings);
        rings.push(raised(self));
        area(&rings) - before <= 1e-9 * polygon::area(&self.outline)
    }

    /// Sets `spans` to where a line, of unit direction and measured from `base`, enters and leaves.
    pub fn pierce(&self, from: DVec3, way: DVec3, spans: &mut Vec<[Hit; 2]>) {
        spans.clear();
        if let Some(radius) = self.sphere {
            let middle = -from.dot(way);
            let half = (radius * radius - (from + middle * way).length_squared()).sqrt();
            let hit = |at: f64| Hit { at, normal: from + at * way };
            return spans.extend((half > 0.0).then(|| [hit(middle - half), hit(middle + half)]));
        }
        let mut hits = self.hits(from, way);
        hits.order_by(|own| own.at);
        for pair in hits.windows(2).filter(|pair| pair[0].at < pair[1].at) {
            let middle = from + 0.5 * (pair[0].at + pair[1].at) * way;
            if self.section.contains(DVec2::new(middle.truncate().length(), middle.z)) {
                match spans.last_mut() {
                    Some(last) if pair[0].at - last[1].at <= 1e-9 * self.radius() => last[1] = pair[1],
                    _ => spans.push([pair[0], pair[1]]),
                }
            }
        }
    }

    /// Where a line meets the cone of each side, with some to spare: those at a rim may come twice.
    fn hits(&self, from: DVec3, way: DVec3) -> Vec<Hit> {
        const SPARE: f64 = 1e-7;
        let (flat, run) = (from.truncate(), way.truncate());
        let nearest = if run == DVec2::ZERO { 0.0 } else { -flat.dot(run) / run.length_squared() };
        // From the point that is nearest to the base, the quadratics lose no digits.
        let shift = -from.dot(way);
        let may_meet = |bounds: &Aabb| {
            let along = Interval::between((bounds.min.y - from.z) / way.z, (bounds.max.y - from.z) / way.z);
            let radius = |at: f64| (flat + at.clamp(-1e150, 1e150) * run).length();
            let is_level_miss = way.z == 0.0 && !(bounds.min.y..=bounds.max.y).contains(&from.z);
            !is_level_miss
                && radius(nearest.max(along.lo).min(along.hi)) <= bounds.max.x
                && radius(along.lo).max(radius(along.hi)) >= bounds.min.x
        };
        let (start, mut hits) = (from + shift * way, Vec::new());
        for side in self.tree.search(may_meet) {
            let (a, b) = (self.outline[side], self.outline[(side + 1) % self.outline.len()]);
            let slope = (b - a).normalize_or_zero();
            // On the cone, slope.y times the distance from the axis is `reach + at * rate`.
            let (reach, rate, squared) =
                (slope.y * a.x + slope.x * (start.z - a.y), slope.x * way.z, slope.y * slope.y);
            let roots = if slope.y.abs() < SPARE {
                quadratic_roots(0.0, way.z, start.z - a.y)
            } else {
                let linear = 2.0 * (squared * start.truncate().dot(run) - reach * rate);
                let constant = squared * start.truncate().length_squared() - reach * reach;
                quadratic_roots(squared * run.length_squared() - rate * rate, linear, constant)
            };
            for at in roots {
                let point = start + at * way;
                let (radial, radius) = (point.truncate().normalize_or_zero(), point.truncate().length());
                if a != b && regions::nearest_on([a, b], DVec2::new(radius, point.z)).1 <= SPARE * self.radius() {
                    hits.push(Hit { at: at + shift, normal: (radial * slope.y).extend(-slope.x) });
                }
            }
        }
        // A line through a point on the axis has a double root there, which rounding may lose.
        if (flat + nearest * run).length() <= SPARE * self.radius() && run == DVec2::ZERO {
            let tips = self.outline.iter().filter(|point| point.x == 0.0);
            hits.extend(tips.map(|tip| Hit { at: (tip.y - from.z) / way.z, normal: DVec3::Z }));
        }
        hits
    }
}
