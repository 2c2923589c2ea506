//! The joint of a beam with the surface around a lattice: a hole in the surface, and a fillet that is tangent to both.

use super::faces::{TURN, outward, quarters};
use super::profile::Profile;
use formats::object::Spline;
use kernel::error::Result;
use kernel::geom::{Basis, Tensor, fit};
use kernel::math::tolerance::FIT;
use kernel::math::{DVec2, DVec3, Frame, Interval, Rect, least_by};

/// Where a beam meets the surface.
#[derive(Clone, Copy, Debug)]
pub struct Landing {
    pub uv: DVec2,
    /// The radius of the hole, seen along the beam.
    pub radius: f64,
}

/// The same surface, with each seam along which it closes moved to where it keeps furthest from some of its points.
pub fn clear_of_seams(surface: &Spline, feet: &[DVec3]) -> Result<Spline> {
    /// The places in each span that are tried for a seam.
    const TRIES: usize = 12;
    let (mut made, size) = (surface.clone(), surface.bounds().diagonal());
    for axis in 0..2 {
        let (range, own) = (made.range(axis), made.clamped());
        let [low, high] = range.ends().map(|end| own.slice(axis, end));
        if feet.is_empty() || low.net().iter().zip(high.net()).any(|(a, b)| (a - b).abs() > FIT) {
            continue;
        }
        let room = |t: f64| {
            let seam = own.slice(axis, t).to_curve()?;
            let gap = |&foot: &DVec3| Ok(seam.point(seam.nearest(seam.range(), foot)?).distance(foot));
            // A foot at a pole adds the same to every seam, and must not drown the others.
            let crowding = |gap: Result<f64>| gap.map(|own| own.max(1e-2 * size).powi(-4));
            Ok((t, feet.iter().map(gap).map(crowding).sum::<Result<f64>>()?))
        };
        let tries = own.spans(axis, usize::MAX).into_iter().flat_map(|span| span.parts(TRIES)).map(Interval::mid);
        let best = least_by(tries.map(room).collect::<Result<Vec<_>>>()?, |own| own.1);
        if let Some((t, _)) = best {
            made = made.reshaped(rolled(&own.swapped(axis, 1), t).swapped(axis, 1));
        }
    }
    Ok(made)
}

/// A surface that is closed along v, starting at another value of it.
fn rolled(surface: &Tensor, start: f64) -> Tensor {
    let (range, degree) = (surface.range(1), surface.bases()[1].degree());
    let [first, second] =
        [Interval::new(start, range.hi), Interval::new(range.lo, start)].map(|own| surface.part(1, own));
    let (before, after) = (first.bases()[1].given_knots(), second.bases()[1].given_knots());
    let later = after[degree + 1..].iter().map(|knot| knot - range.lo + range.hi);
    let basis = Basis::from_knots(degree, before[..before.len() - 1].iter().copied().chain(later).collect());
    let net = [first.net(), &second.net()[second.stride() * second.bases()[0].len()..]].concat();
    Tensor::new(vec![first.bases()[0].clone(), basis], first.dimension(), first.is_rational(), net)
}

impl Landing {
    /// The parameters of the rim of the hole, in a unit direction from the beam's axis.
    fn rim(&self, surface: &Tensor, frame: &Frame, out: DVec3) -> Option<DVec2> {
        const MOST_STEPS: usize = 30;
        let (mut uv, wanted) = (self.uv, self.radius * frame.local_vector(out).truncate());
        for _ in 0..MOST_STEPS {
            let (point, rates) = surface.tangents(uv.to_array());
            let [u, v] = rates.map(|rate| frame.local_vector(rate).truncate());
            let gap = wanted - frame.local(point).truncate();
            uv += DVec2::new(gap.perp_dot(v), u.perp_dot(gap)) / u.perp_dot(v);
            if gap.length() <= 1e-9 * self.radius {
                return uv.is_finite().then_some(uv);
            }
        }
        None
    }

    /// The control points of the fillet's parabola in one direction: at the beam's end, at the corner, and on the rim.
    fn section(&self, surface: &Tensor, frame: &Frame, profile: &Profile, out: DVec3) -> Option<[DVec3; 3]> {
        let (rim, [u, v]) = surface.tangents(self.rim(surface, frame, out)?.to_array());
        let end = frame.origin + profile.radius() * out + profile.length * frame.z;
        let rise = (rim - end).dot(u.cross(v)) / frame.z.dot(u.cross(v));
        let is_sharp = self.radius <= profile.radius();
        (rise > 0.0).then_some([end, end + if is_sharp { 0.5 } else { 1.0 } * rise * frame.z, rim])
    }

    /// Whether the hole lies within one smooth part of the surface, and beyond the end of the beam.
    pub fn fits(&self, surface: &Spline, frame: &Frame, profile: &Profile) -> bool {
        const SAMPLES: usize = 48;
        let way = |uv: DVec2| {
            let (_, [u, v]) = surface.tangents(uv.to_array());
            u.cross(v).normalize()
        };
        let (mut rims, room) = (Vec::new(), surface.rect().widened(-1e-3));
        for out in TURN.steps(SAMPLES).map(|u| outward(frame, u)) {
            let rim = self.rim(surface, frame, out).filter(|&uv| room.contains(uv));
            let Some(uv) = rim.filter(|_| self.section(surface, frame, profile, out).is_some()) else { return false };
            rims.push(uv);
        }
        // Even a slight crease would break the fillet.
        (0..2).all(|axis| {
            let is_crossed =
                |knot: &f64| rims.iter().any(|uv| uv[axis] < *knot) && rims.iter().any(|uv| uv[axis] > *knot);
            surface.spans(axis, 2).iter().map(|span| span.hi).filter(is_crossed).all(|knot| {
                let [before, after] =
                    [knot.next_down(), knot].map(|t| if axis == 0 { self.uv.with_x(t) } else { self.uv.with_y(t) });
                way(before).distance(way(after)) < 1e-7
            })
        })
    }

    /// The rim in the surface's parameters, and the fillet.
    pub fn joint(&self, surface: &Spline, frame: &Frame, profile: &Profile) -> Result<(Tensor, Tensor)> {
        let rim = |u: f64| self.rim(surface, frame, outward(frame, u)).unwrap_or(DVec2::NAN).extend(0.0);
        let point = |uv: DVec2| {
            let [a, b, c] = self.section(surface, frame, profile, outward(frame, uv.x)).unwrap_or([DVec3::NAN; 3]);
            a.lerp(b, uv.y).lerp(b.lerp(c, uv.y), uv.y)
        };
        let (_, rates) = surface.tangents(self.uv.to_array());
        let (rect, tolerance) = (Rect::new(TURN, Interval::UNIT), FIT * surface.bounds().diagonal().max(1.0));
        let hole = fit::curve(TURN, &quarters(TURN), tolerance / rates[0].length().max(rates[1].length()), rim)?;
        let fillet = fit::surface(rect, [&quarters(TURN), &[]], tolerance, point)?;
        Ok((Tensor::from_curve(&hole, TURN)?.coerced(2, false), Tensor::from_surface(&fillet.into(), rect)?))
    }
}
