//! The region that an outline fills, as connected parts with exact borders.
//!
//! Loops that keep apart fill by nesting, whatever their directions. Loops that cross or touch, as the strokes of many
//! fonts do, fill wherever they wind around. They are untangled as fine polygons, and the sides of the result are then
//! traced back to the curves that they came from.

use crate::toolkit::shop::regions::{self, FillRule, Ring};
use crate::toolkit::shop::{ends, flattened, loops};
use formats::object::Region;
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{Aabb, BoxTree, DVec2, Interval, least_by, polygon};

/// The polygons are within this share of a loop's size. A curve's end moves by as much where another crosses it.
const SAG: f64 = 1e-5;

/// Loops of Bézier curves, with the region on their left: the outer one, and then the holes.
pub type Part = Vec<Vec<Tensor>>;

/// One B-spline for each loop.
pub fn merged(curves: &[Tensor]) -> Result<Vec<Tensor>> {
    loops::closed(curves)?.iter().map(|own| loops::joined(own)).collect()
}

/// Whether one of some closed curves lies inside another.
pub fn has_holes(curves: &[Tensor]) -> Result<bool> {
    Ok(parts(curves)?.iter().any(|part| part.len() > 1))
}

/// A side of a polygon: its ends, its curve and its loop.
type Side = ([DVec2; 2], usize, usize);

pub fn parts(curves: &[Tensor]) -> Result<Vec<Part>> {
    let (mut pieces, mut rings, mut sides) = (Vec::new(), Vec::<Ring>::new(), Vec::<Side>::new());
    for own in loops::closed(curves)? {
        let (size, mut ring, mut sources) = (loops::bounds(&own).diagonal(), Vec::new(), Vec::new());
        for piece in
            own.iter().flat_map(|curve| curve.pieces(usize::MAX)).filter(|own| own.bounds().diagonal() > 1e-9 * size)
        {
            let piece = straightened(piece.coerced(3, false))?;
            ring.extend(flattened(&piece, SAG * size)?.iter().map(|point| point.truncate()));
            ring.pop();
            sources.resize(ring.len(), pieces.len());
            pieces.push(piece);
        }
        sides.extend(regions::sides(&ring).zip(sources).map(|(ends, piece)| (ends, piece, rings.len())));
        rings.push(ring);
    }
    let noise = 1e-9 * loops::bounds(curves).diagonal();
    let tree = BoxTree::new(sides.iter().map(|side| around(side.0).grown(noise)));
    let rule = if is_tangled(&sides, &tree, noise) { FillRule::NonZero } else { FillRule::EvenOdd };
    let source = |ends: [DVec2; 2]| {
        // Sides in one line have become one, so the point that is asked about is not the middle, where two may meet.
        let point = ends[0].lerp(ends[1], 0.4142);
        let near = tree.overlapping(around([point; 2]).grown(100.0 * noise));
        least_by(near, |&i| regions::nearest_on(sides[i].0, point).1).map(|i| sides[i].1)
    };
    let part = |rings: &Vec<Ring>| rings.iter().map(|ring| traced(ring, &pieces, &source, noise)).collect();
    let is_solid = |ring: &Ring| polygon::area(ring).abs() > 1e6 * noise * noise;
    let mut all = regions::untangled(&rings, rule);
    all.retain(|part| is_solid(&part[0]));
    all.iter_mut().for_each(|part| part.retain(is_solid));
    all.iter().map(part).collect()
}

fn around(ends: [DVec2; 2]) -> Aabb {
    Aabb::of(ends.map(|end| end.extend(0.0)))
}

/// A Bézier curve, of degree 1 if it is straight.
fn straightened(piece: Tensor) -> Result<Tensor> {
    let [from, to] = ends(&piece);
    let is_on = |point: glam::DVec3| {
        regions::nearest_on([from.truncate(), to.truncate()], point.truncate()).1 <= 1e-9 * from.distance(to)
    };
    if piece.points().all(is_on) { Tensor::polyline(&[from, to]) } else { Ok(piece) }
}

fn is_tangled(sides: &[Side], tree: &BoxTree, noise: f64) -> bool {
    sides.iter().any(|&(own, _, ring)| {
        tree.overlapping(around(own)).map(|i| sides[i]).any(|(other, _, other_ring)| {
            polygon::crossing(own, other).is_some()
                || ring != other_ring && regions::nearest_on(other, own[0]).1 <= noise
        })
    })
}

/// The parts of `pieces` that a ring follows.
fn traced(
    ring: &Ring,
    pieces: &[Tensor],
    source: &dyn Fn([DVec2; 2]) -> Option<usize>,
    noise: f64,
) -> Result<Vec<Tensor>> {
    let mut sides: Vec<_> =
        regions::sides(ring).filter(|own| own[0].distance(own[1]) > noise).map(|own| (own, source(own))).collect();
    let first = sides.iter().position(|side| side.1 != sides[0].1).unwrap_or(0);
    sides.rotate_left(first);
    let runs: Vec<_> = sides.chunk_by(|a, b| a.1 == b.1).collect();
    let (level, mut curves) = (ends(&pieces[0])[0].z, Vec::new());
    for (i, run) in runs.iter().enumerate() {
        let [from, to] = [run[0].0[0], runs[(i + 1) % runs.len()][0].0[0]].map(|end| end.extend(level));
        let Some(piece) = run[0].1.map(|index| &pieces[index]).filter(|own| own.bases()[0].degree() > 1) else {
            curves.push(Tensor::polyline(&[from, to])?);
            continue;
        };
        let (curve, range) = (piece.to_curve()?, piece.range(0));
        let [start, end] =
            if runs.len() == 1 { range.ends() } else { [curve.nearest(range, from)?, curve.nearest(range, to)?] };
        if start == end {
            curves.push(Tensor::polyline(&[from, to])?);
            continue;
        }
        let part = piece.part(0, Interval::between(start, end)).reparametrized(0, Interval::UNIT);
        curves.push(if runs.len() == 1 {
            turned_like(part, ring)?
        } else {
            pinned(if start < end { part } else { part.reversed(0) }, [from, to])
        });
    }
    Ok(curves)
}

/// A curve that is a loop by itself, in the direction of a ring.
fn turned_like(curve: Tensor, ring: &Ring) -> Result<Tensor> {
    let own = loops::ring(std::slice::from_ref(&curve), 1e-3 * curve.bounds().diagonal())?;
    Ok(if polygon::area(&own) * polygon::area(ring) > 0.0 { curve } else { curve.reversed(0) })
}

/// A clamped curve in space with its ends moved.
fn pinned(curve: Tensor, ends: [glam::DVec3; 2]) -> Tensor {
    let mut net = curve.net().to_vec();
    for (start, end) in [0, net.len() - curve.stride()].into_iter().zip(ends) {
        let weight = if curve.is_rational() { net[start + 3] } else { 1.0 };
        net[start..start + 3].copy_from_slice(&(end * weight).to_array());
    }
    Tensor::new(curve.bases().to_vec(), 3, curve.is_rational(), net)
}

/// Counterclockwise triangles over what an odd number of rings surround, as places among their points.
pub fn triangles(rings: &[Ring]) -> Vec<[usize; 3]> {
    if rings.is_empty() { Vec::new() } else { Region::new(rings).triangles(&[], &[]) }
}
