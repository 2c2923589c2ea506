//! The kernel of a closed surface: the points from which all of it is seen, which are inside every tangent plane.
//!
//! The planes that bound it touch on parabolic lines and on convex parts, so a box is clipped by samples of both.

use super::curvature::parabolic_lines;
use crate::toolkit::planar::curves::distinct;
use formats::object::{Polygon, normal};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::polygon::centre_and_area;
use kernel::math::tolerance::PARAMETRIC;
use kernel::math::{Aabb, DVec2, DVec3, Frame, Order};
use kernel::zeros::Accuracy;

/// The most samples along one parameter, unless its spans need more.
const MOST_SAMPLES: f64 = 64.0;

/// Faces that turn counterclockwise about their inward normals.
type Polyhedron = Vec<Vec<DVec3>>;

fn block(bounds: Aabb) -> Polyhedron {
    let face = |side: usize| {
        let (axis, end) = (side / 2, side % 2);
        let corner = |[a, b]: [usize; 2]| {
            let mut ends = [end; 3];
            (ends[(axis + 1 + end) % 3], ends[(axis + 2 - end) % 3]) = (a, b);
            DVec3::select(ends.map(|own| own == 1).into(), bounds.max, bounds.min)
        };
        [[0, 0], [1, 0], [1, 1], [0, 1]].map(corner).to_vec()
    };
    (0..6).map(face).collect()
}

/// The part of a ring at which a linear `height` is not negative.
pub fn clipped_ring(ring: &[DVec3], height: &dyn Fn(DVec3) -> f64) -> Vec<DVec3> {
    let mut kept = Vec::new();
    for (&a, &b) in ring.iter().zip(ring.iter().cycle().skip(1)) {
        let (from, to) = (height(a), height(b));
        kept.extend((from >= 0.0).then_some(a));
        kept.extend((from * to < 0.0).then(|| a.lerp(b, from / (from - to))));
    }
    kept
}

fn clip(faces: &mut Polyhedron, origin: DVec3, inward: DVec3, slack: f64) {
    let height = |point: DVec3| Some((point - origin).dot(inward)).filter(|own| own.abs() > slack).unwrap_or(0.0);
    let mut cap = Vec::new();
    for face in faces.iter_mut().filter(|face| face.iter().any(|&point| height(point) < 0.0)) {
        *face = clipped_ring(face, &height);
        cap.extend(face.iter().filter(|&&point| height(point) == 0.0));
    }
    let frame = Frame::around(cap.iter().sum::<DVec3>() / cap.len() as f64, inward);
    let angle = |point: &DVec3| frame.local(*point).truncate().to_angle();
    cap.order_by(angle);
    let mut cap = distinct(&cap, slack);
    if cap.len() > 1 && cap[0].distance(cap[cap.len() - 1]) <= slack {
        cap.pop();
    }
    faces.push(cap);
    faces.retain(|face| face.len() > 2);
}

/// Whether each side of a surface meets the opposite one, or runs back along itself as a pole does.
fn is_closed(surface: &Tensor) -> bool {
    const WIDEST_GAP: f64 = 1e-3;
    let reach = WIDEST_GAP * surface.bounds().diagonal();
    let meet = |a: &[DVec3], b: &[DVec3]| a.iter().zip(b).all(|(a, b)| a.distance(*b) <= reach);
    (0..2).all(|held| {
        let sides = surface.range(held).ends().map(|end| {
            let side = surface.slice(held, end);
            side.range(0).steps(MOST_SAMPLES as usize).map(|t| side.point(&[t])).collect::<Vec<_>>()
        });
        let folds = |side: &Vec<DVec3>| meet(side, &side.iter().rev().copied().collect::<Vec<_>>());
        meet(&sides[0], &sides[1]) || sides.iter().all(folds)
    })
}

/// The faces of a convex polyhedron about the kernel, from every `skip`th parabolic point; none if it is empty.
pub fn kernel(surface: &Tensor, accuracy: Accuracy, skip: usize) -> Result<Vec<Polygon>> {
    let (bounds, wanted) = (surface.bounds(), (4.0 / accuracy.step.sqrt()).min(MOST_SAMPLES));
    let [columns, rows] = [0, 1].map(|axis| {
        let spans = surface.spans(axis, usize::MAX);
        let count = ((wanted / spans.len() as f64).ceil() as usize).max(2);
        spans.iter().flat_map(|span| span.parts(count)).collect::<Vec<_>>()
    });
    let (mut samples, mut volume) = (Vec::new(), 0.0);
    for (u, v) in rows.iter().flat_map(|v| columns.iter().map(move |u| (u, v))) {
        let corners = [[u.lo, v.lo], [u.hi, v.lo], [u.hi, v.hi], [u.lo, v.hi]].map(|uv| surface.point(&uv));
        let (centre, twice) = centre_and_area(&corners);
        volume += (centre - bounds.centre()).dot(twice);
        samples.push(DVec2::new(u.mid(), v.mid()));
    }
    ensure!(is_closed(surface) && volume != 0.0, Geometry, "the surface is not closed");
    let lines = parabolic_lines(surface, accuracy)?;
    let (mut faces, slack) = (block(bounds), 10.0 * PARAMETRIC * bounds.magnitude());
    for &uv in lines.iter().flat_map(|line| line.iter().step_by(skip)).chain(&samples) {
        clip(&mut faces, surface.point(&uv.to_array()), normal(surface, uv) * volume.signum(), slack);
    }
    Ok(faces.into_iter().map(Polygon::through).collect())
}
