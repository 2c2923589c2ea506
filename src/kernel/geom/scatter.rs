//! A spline surface through the vertices of a triangulation.
//!
//! The triangles are laid flat in the unit square, and a bicubic is fitted by least squares with a little smoothing,
//! on finer and finer knots until every vertex is within the tolerance.

use glam::{DVec2, DVec3};
use rustc_hash::FxHashMap;

use super::interpolate::{cubic_basis, even_parameters};
use super::{SplineSurface, Surface};
use crate::error::Result;
use crate::math::tolerance::PARAMETRIC;
use crate::math::{Aabb, Banded, Frame, Rect, springs};

/// The numbers of spans to try in each direction. The last bounds the cost at a few seconds.
const SPANS: [usize; 11] = [1, 2, 3, 4, 6, 9, 14, 21, 32, 48, 96];

/// The surface over the unit square that is within `tolerance` of every vertex of `triangles`.
pub fn fit_triangles(points: &[DVec3], triangles: &[[usize; 3]], tolerance: f64) -> Result<Surface> {
    let flat = match seen_from_above(points, triangles) {
        Some(flat) => flat,
        None => spread_in_a_disc(points, triangles)?,
    };
    let mut used: Vec<usize> = triangles.as_flattened().to_vec();
    used.sort_unstable();
    used.dedup();
    let extent = Aabb::of(used.iter().map(|&i| flat[i].extend(0.0))).rect();
    let unit = |at: DVec2| DVec2::new(extent.u.fraction(at.x), extent.v.fraction(at.y));
    let sites: Vec<(DVec2, DVec3)> = used.iter().map(|&i| (unit(flat[i]), points[i])).collect();
    let mut least = f64::INFINITY;
    for spans in SPANS {
        // Smoothing keeps the surface calm between the vertices; it is eased only when knots alone do not help.
        let smoothing = if (spans + 3).pow(2) < 2 * sites.len() { 1e-6 } else { 1e-11 };
        let surface = Surface::from(least_squares(&sites, spans, smoothing)?);
        let error =
            sites.iter().map(|&(uv, point)| surface.nearest_from(Rect::UNIT, point, uv).distance).fold(0.0, f64::max);
        if error <= tolerance {
            return Ok(surface);
        }
        least = least.min(error);
    }
    bail!(Geometry, "no surface is within {tolerance:.1e} of the vertices; the best is {least:.1e} off")
}

/// The vertices projected along the mean normal, if every triangle faces that way well.
fn seen_from_above(points: &[DVec3], triangles: &[[usize; 3]]) -> Option<Vec<DVec2>> {
    const STEEPEST_COSINE: f64 = 0.3;
    let normals = || triangles.iter().map(|&[a, b, c]| (points[b] - points[a]).cross(points[c] - points[a]));
    let up = normals().sum::<DVec3>().try_normalize()?;
    let frame = Frame::around(points[0], up);
    normals()
        .all(|n| n.dot(up) >= STEEPEST_COSINE * n.length())
        .then(|| points.iter().map(|&p| frame.local(p).truncate()).collect())
}

/// Tutte's embedding: the longest boundary on a circle, and every other vertex at a weighted mean of its neighbours.
fn spread_in_a_disc(points: &[DVec3], triangles: &[[usize; 3]]) -> Result<Vec<DVec2>> {
    let sides: Vec<(usize, usize)> = triangles.iter().flat_map(|&[a, b, c]| [(a, b), (b, c), (c, a)]).collect();
    let known: rustc_hash::FxHashSet<_> = sides.iter().copied().collect();
    let open: Vec<(usize, usize)> = sides.iter().copied().filter(|&(a, b)| !known.contains(&(b, a))).collect();
    let mut next: FxHashMap<usize, usize> = open.iter().copied().collect();
    let length = |ring: &Vec<usize>| ring.windows(2).map(|side| points[side[0]].distance(points[side[1]])).sum::<f64>();
    let rings =
        open.iter().map(|&(start, _)| std::iter::successors(Some(start), |at| next.remove(at)).collect::<Vec<_>>());
    let Some(rim) = crate::math::least_by(rings, |ring| -length(ring)).filter(|rim| rim.len() > 3) else {
        bail!(Geometry, "the triangles have no boundary, so no one surface covers them");
    };
    let (mut flat, mut is_fixed) = (vec![DVec2::ZERO; points.len()], vec![false; points.len()]);
    let (total, mut covered) = (length(&rim), 0.0);
    for side in rim.windows(2) {
        (flat[side[0]], is_fixed[side[0]]) = (DVec2::from_angle(std::f64::consts::TAU * covered / total), true);
        covered += points[side[0]].distance(points[side[1]]);
    }
    let spring = |&(a, b): &(usize, usize)| ([a, b], 1.0 / points[a].distance(points[b]).max(PARAMETRIC * total));
    springs::settle(&mut flat, &is_fixed, &sides.iter().map(spring).collect::<Vec<_>>());
    Ok(flat)
}

/// The bicubic on even knots that best fits `sites`, with `smoothing` times its net's second differences.
fn least_squares(sites: &[(DVec2, DVec3)], spans: usize, smoothing: f64) -> Result<SplineSurface> {
    let basis = cubic_basis(&even_parameters(spans + 1));
    let (n, at) = (basis.len(), basis.greville());
    let (mut matrix, mut control) = (Banded::zeros(n * n, 3 * n + 3), vec![DVec3::ZERO; n * n]);
    let mut require = |terms: &[(usize, f64)], value: DVec3, weight: f64| {
        for &(row, factor) in terms {
            control[row] += weight * factor * value;
            terms.iter().for_each(|&(column, other)| matrix.add(row, column, weight * factor * other));
        }
    };
    for &(uv, point) in sites {
        let ((i, along), (j, across)) = (basis.values(uv.x), basis.values(uv.y));
        let terms: [_; 16] = std::array::from_fn(|k| ((j + k / 4) * n + i + k % 4, along[k % 4] * across[k / 4]));
        require(&terms, point, 1.0);
    }
    for (line, k) in (0..n).flat_map(|line| (1..n).map(move |k| (line, k))) {
        if k + 1 < n {
            let share = (at[k] - at[k - 1]) / (at[k + 1] - at[k - 1]);
            let bend =
                |place: &dyn Fn(usize) -> usize| [(place(k - 1), 1.0 - share), (place(k), -1.0), (place(k + 1), share)];
            require(&bend(&|k| line * n + k), DVec3::ZERO, smoothing);
            require(&bend(&|k| k * n + line), DVec3::ZERO, smoothing);
        }
        if line > 0 {
            let corner = line * n + k;
            let twist = [(corner, 1.0), (corner - 1, -1.0), (corner - n, -1.0), (corner - n - 1, 1.0)];
            require(&twist, DVec3::ZERO, 0.01 * smoothing);
        }
    }
    matrix.factor()?.solve(&mut control);
    Ok(SplineSurface::from_fn([basis.clone(), basis], |i, j| control[j * n + i].extend(1.0)))
}
