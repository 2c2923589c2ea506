//! The chamfered or rounded edge of a letter, as trimmed surfaces.
//!
//! The edge's profile is swept along each curve of the outline, and turned about each hollow corner. A point of such a
//! strip counts only while no other part of the outline is nearer than its own, so each strip is trimmed at the medial
//! axis. That mitres the corners, and puts a ridge on a stroke that is too thin to have a flat top.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_4, FRAC_PI_8};
use std::sync::Arc;

use super::Relief;
use super::letter::Part;
use crate::toolkit::shop::sweeps::{Corner, corner_frames, heading, level_frames, swept};
use crate::toolkit::shop::{ends, loops};
use formats::object::{Region, Trimmed};
use kernel::error::Result;
use kernel::geom::{Curve, Segments, Tensor};
use kernel::math::{BoxTree, DVec2, DVec3, Interval, Order, polygon};

/// The trimming curves are within this share of the letter's size, at which its faces can be sewn into a body.
const SEWN: f64 = 4e-7;

/// The coarsest and the finest that they are made, as shares of the offset.
const LIMITS: (f64, f64) = (1e-3, 1e-7);

/// A strip is first looked at this many times for each offset's length of it, and the steps are halved this often.
const SAMPLES: f64 = 2.0;
const DEEPEST: usize = 24;

pub struct Bevel<'a> {
    part: &'a Part,
    curves: Vec<(Curve, Arc<Segments>)>,
    tree: BoxTree,
    /// Inward and upward from the outline.
    profile: Tensor,
    offset: f64,
    accuracy: f64,
}

/// The frames of a strip, and its exact point on the outline and inward normal.
struct Strip<'a> {
    frames: Tensor,
    spine: &'a dyn Fn(f64) -> [DVec3; 2],
}

impl<'a> Bevel<'a> {
    pub fn new(part: &'a Part, relief: &Relief, tolerance: f64) -> Result<Self> {
        let (offset, mut curves) = (relief.offset, Vec::new());
        for curve in part.iter().flatten() {
            let own = curve.to_curve()?;
            curves.push((own.clone(), own.segments(own.range())));
        }
        let (low, high, weight) = (relief.height - offset, relief.height, FRAC_1_SQRT_2);
        let profile = match relief.corner {
            Corner::Round => {
                let net = vec![0.0, low, 1.0, 0.0, weight * high, weight, offset, high, 1.0];
                Tensor::new(vec![Tensor::open_basis(3, 3)?], 2, true, net)
            }
            _ => Tensor::new(vec![Tensor::open_basis(2, 2)?], 2, false, vec![0.0, low, offset, high]),
        };
        let tree = BoxTree::new(curves.iter().map(|own| own.1.tree.bounds()));
        let accuracy = tolerance.min(SEWN * tree.bounds().diagonal()).clamp(LIMITS.1 * offset, LIMITS.0 * offset);
        Ok(Self { part, curves, tree, profile, offset, accuracy })
    }

    /// The faces of the edge, and the parts of the flat top that it leaves.
    pub fn faces(&self) -> Result<(Vec<Trimmed>, Vec<Part>)> {
        let (mut faces, mut rims) = (Vec::new(), Vec::new());
        for own in self.part {
            for (curve, next) in own.iter().zip(own.iter().cycle().skip(1)) {
                let frames = level_frames(curve, 0.1 * self.accuracy / self.offset)?;
                let spine = |t: f64| [curve.point(&[t]), DVec3::Z.cross(heading(curve, t))];
                faces.extend(self.trimmed(&Strip { frames, spine: &spine }, &mut rims)?);
                let headings = [heading(curve, curve.range(0).hi), heading(next, next.range(0).lo)];
                let is_bent = headings[0].distance(headings[1]) * self.offset > self.accuracy;
                if is_bent && headings[0].cross(headings[1]).z < 0.0 {
                    let frames = corner_frames(ends(curve)[1], headings, Corner::Round)?;
                    let spine = |t: f64| [ends(curve)[1], DVec3::from_slice(&frames.values(&[t])[3..])];
                    faces.extend(self.trimmed(&Strip { frames: frames.clone(), spine: &spine }, &mut rims)?);
                }
            }
        }
        Ok((faces, self.tops(&rims)?))
    }

    /// The radius of the largest disc in the letter that touches the outline at a point, up to the offset. A disc that
    /// holds another point of the outline is shrunk until that is on its border.
    fn room(&self, [point, inward]: [DVec3; 2]) -> f64 {
        const MOST_SHRINKS: usize = 40;
        let mut radius = self.offset;
        for _ in 0..MOST_SHRINKS {
            let (centre, mut reach, mut other) = (point + radius * inward, radius - 1e-9 * self.offset, None);
            self.tree.nearest(centre, reach, |i| {
                let (curve, segments) = &self.curves[i];
                if let Some((t, distance)) = segments.nearest(curve, centre, reach) {
                    (reach, other) = (distance, Some(curve.point(t) - point));
                }
                reach
            });
            let Some(other) = other else { break };
            radius = (0.5 * other.length_squared() / other.dot(inward)).clamp(0.0, radius);
            if radius <= 0.1 * self.accuracy * self.accuracy / self.offset {
                return 0.0;
            }
        }
        radius
    }

    /// The profile's parameter at which it is so far inward.
    fn parameter(&self, depth: f64) -> f64 {
        let share = depth / self.offset;
        if !self.profile.is_rational() || share == 0.0 || share == 1.0 {
            return share;
        }
        0.5 + 0.5 * (0.5 * ((1.0 - share).acos() - FRAC_PI_4)).tan() / FRAC_PI_8.tan()
    }

    /// The face of a strip, unless nothing is left of it. The curves along which it reaches the top go to `rims`.
    fn trimmed(&self, strip: &Strip, rims: &mut Vec<Tensor>) -> Result<Option<Trimmed>> {
        let (surface, range) = (swept(&strip.frames, &self.profile), strip.frames.range(0));
        let limit = |t: f64| DVec2::new(t, self.parameter(self.room((strip.spine)(t))));
        let count = (SAMPLES * surface.bounds().diagonal() / self.offset).clamp(4.0, 1000.0) as usize;
        let mut border = vec![limit(range.lo)];
        for part in range.parts(count) {
            self.follow(&surface, &limit, &mut border, limit(part.hi), 0);
        }
        for run in border.chunk_by(|a, b| a.y == 1.0 && b.y == 1.0).filter(|run| run.len() > 1) {
            let rim = surface.slice(1, 1.0).part(0, Interval::new(run[0].x, run[run.len() - 1].x));
            rims.extend((rim.bounds().diagonal() > 0.01 * self.accuracy).then_some(rim));
        }
        let is_flat = |i: usize| {
            i > 0 && border.get(i + 1).is_some_and(|next| next.y == border[i].y && border[i - 1].y == next.y)
        };
        let mut ring: Vec<DVec2> = range.ends().map(|t| DVec2::new(t, 0.0)).into();
        ring.extend((0..border.len()).rev().filter(|&i| !is_flat(i)).map(|i| border[i]));
        ring.push(ring[0]);
        ring.dedup();
        if polygon::area(&ring) <= 0.0 {
            return Ok(None);
        }
        // Each corner of the domain, and each end of a rim, starts a curve, so that faces meet curve to curve.
        let sort = |pair: &[DVec2]| (pair[0].x == pair[1].x, pair[0].y == pair[1].y);
        let (sides, mut curves) = (ring.windows(2).collect::<Vec<_>>(), Vec::new());
        for run in sides.chunk_by(|a, b| sort(a) == sort(b)) {
            let points: Vec<DVec3> =
                [run[0][0]].into_iter().chain(run.iter().map(|side| side[1])).map(|own| own.extend(0.0)).collect();
            curves.push(Tensor::polyline(&points)?.coerced(2, false).into());
        }
        Ok(Some(Trimmed::new(surface.into(), vec![curves])))
    }

    /// Adds a point of the trimming border, after as many others as keep the chords to it accurate.
    fn follow(&self, surface: &Tensor, limit: &dyn Fn(f64) -> DVec2, border: &mut Vec<DVec2>, to: DVec2, depth: usize) {
        let (from, point) = (border[border.len() - 1], |uv: DVec2| surface.point(&uv.to_array()));
        let middle = limit(0.5 * (from.x + to.x));
        let is_apart = point(from).distance(point(to)) > 0.1 * self.accuracy;
        let leaves_top = (from.y == 1.0) != (to.y == 1.0);
        let strays = point(middle).distance(point(from.midpoint(to))) > 0.5 * self.accuracy;
        if depth < DEEPEST && is_apart && (strays || leaves_top) {
            self.follow(surface, limit, border, middle, depth + 1);
            return self.follow(surface, limit, border, to, depth + 1);
        }
        border.push(to);
    }

    /// The rims as loops, with each hole given to the outer loop around it.
    fn tops(&self, rims: &[Tensor]) -> Result<Vec<Part>> {
        let (mut outer, mut holes) = (Vec::new(), Vec::new());
        for own in loops::closed_within(rims, self.offset)? {
            let mut curves = Vec::new();
            for (curve, next) in own.iter().zip(own.iter().cycle().skip(1)) {
                let gap = [ends(curve)[1], ends(next)[0]];
                curves.push(curve.clone());
                if gap[0].distance(gap[1]) > 1e-9 * self.offset {
                    curves.push(Tensor::polyline(&gap)?);
                }
            }
            let ring = loops::ring(&curves, LIMITS.0 * self.offset)?;
            match polygon::area(&ring) {
                area if area > 0.0 => outer.push((area, Region::new(&[ring]), vec![curves])),
                area if area < 0.0 => holes.push((ring[0], curves)),
                _ => {}
            }
        }
        outer.order_by(|own| own.0);
        for (point, hole) in holes {
            outer.iter_mut().find(|own| own.1.contains(point)).into_iter().for_each(|own| own.2.push(hole.clone()));
        }
        Ok(outer.into_iter().map(|own| own.2).collect())
    }
}
