//! A surface made ready for many rays and points. The answers are on the surface itself, and not on facets of it.

use std::collections::BinaryHeap;

use formats::object::normal;
use kernel::error::Result;
use kernel::geom::{Surface, Tensor};
use kernel::math::tolerance::PARAMETRIC;
use kernel::math::{BoxTree, DVec2, DVec3, Dir, Frame};
use kernel::zeros::{Accuracy, Homogeneous, Piece, Point};

/// The most parts along one parameter. More would only take memory, since the hits are exact anyway.
const MOST_PARTS: f64 = 16.0;
/// The search for the farthest point ends when it is known to this share of its distance, or after so many divisions.
const FARTHEST: f64 = 1e-13;
const MOST_DIVISIONS: usize = 4_000;

/// The sine of the angle below which a ray may lie in the surface.
const GRAZING: f64 = 1e-4;

/// The parameters at which a polynomial piece of a curve or a surface is on the z axis of a frame.
fn on_line(piece: &Tensor, line: &Frame) -> Result<Vec<Point>> {
    let point = Homogeneous::of(piece);
    let across = vec![point.height(line.origin, line.x), point.height(line.origin, line.y)];
    Piece::new(piece.ranges(), across).points(Accuracy::USUAL.tolerance)
}

pub struct Hierarchy {
    surface: Surface,
    pieces: Vec<Tensor>,
    tree: BoxTree,
}

impl Hierarchy {
    /// With about `fineness` parts along each parameter.
    pub fn new(surface: &Tensor, fineness: f64) -> Result<Self> {
        let refined = (0..2).fold(surface.clone(), |own, axis| {
            let spans = own.spans(axis, usize::MAX);
            let count = (fineness.min(MOST_PARTS) / spans.len() as f64).ceil().max(1.0) as usize;
            own.refined(
                axis,
                &spans.iter().flat_map(|span| span.parts(count).skip(1)).map(|own| own.lo).collect::<Vec<_>>(),
            )
        });
        let (pieces, slack) = (refined.pieces(usize::MAX), PARAMETRIC * surface.bounds().magnitude());
        let tree = BoxTree::new(pieces.iter().map(|piece| piece.bounds().grown(slack)));
        Ok(Self { surface: surface.to_surface()?, pieces, tree })
    }

    /// The parameters of the first point on a ray.
    pub fn hit(&self, origin: DVec3, direction: DVec3) -> Result<Option<DVec2>> {
        let (ray, mut best) = (Frame::around(origin, kernel::math::direction(direction)?), (f64::INFINITY, None));
        for piece in self.tree.search(|bounds| bounds.meets_ray(origin, ray.z.recip())).map(|i| &self.pieces[i]) {
            let slack = PARAMETRIC * piece.bounds().magnitude();
            let mut found: Vec<DVec2> = on_line(piece, &ray)?.iter().map(|uv| DVec2::from_slice(uv)).collect();
            // A ray that lies in the surface gives only samples. It enters at a side, or starts within.
            if found.iter().any(|&uv| normal(piece, uv).dot(ray.z).abs() < GRAZING) {
                for (held, end) in
                    Dir::BOTH.into_iter().flat_map(|dir| piece.range(dir as usize).ends().map(|end| (dir, end)))
                {
                    found.extend(on_line(&piece.slice(held as usize, end), &ray)?.iter().map(|t| held.pair(end, t[0])));
                }
                if let Some(foot) = Some(self.surface.nearest(origin)?).filter(|foot| foot.distance <= slack) {
                    return Ok(Some(foot.uv));
                }
            }
            for uv in found {
                let depth = ray.local(piece.point(&uv.to_array())).z;
                best = if depth >= -slack && depth < best.0 { (depth, Some(uv)) } else { best };
            }
        }
        Ok(best.1)
    }

    pub fn nearest(&self, point: DVec3) -> Result<DVec2> {
        Ok(self.surface.nearest(point)?.uv)
    }

    /// The part whose control points reach furthest is divided, until none reaches beyond the best corner.
    pub fn farthest(&self, point: DVec3) -> DVec2 {
        let (mut parts, mut queue, mut best) = (Vec::new(), BinaryHeap::new(), (-1.0, DVec2::ZERO));
        let mut fresh = self.pieces.clone();
        for _ in 0..MOST_DIVISIONS {
            for part in fresh {
                for uv in part.range(0).ends().into_iter().flat_map(|u| part.range(1).ends().map(|v| DVec2::new(u, v)))
                {
                    let distance = part.point(&uv.to_array()).distance(point);
                    best = if distance > best.0 { (distance, uv) } else { best };
                }
                // Numbers that are not negative are ordered as their bits are.
                queue.push((part.points().map(|own| own.distance(point)).fold(0.0, f64::max).to_bits(), parts.len()));
                parts.push(part);
            }
            let Some((_, i)) = queue.pop().filter(|own| f64::from_bits(own.0) > best.0 * (1.0 + FARTHEST)) else {
                break;
            };
            let [us, vs] = [0, 1].map(|axis| parts[i].range(axis).halves());
            fresh = us.iter().flat_map(|&u| vs.map(|v| parts[i].region(&[u, v]))).collect();
        }
        best.1
    }
}
