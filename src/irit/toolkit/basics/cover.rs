//! Points that are spread evenly over polygons, or over a hemisphere. The same input always gives the same points.

use std::f64::consts::{FRAC_PI_2, GOLDEN_RATIO, PI};

use formats::object::Polygon;
use kernel::error::Result;
use kernel::math::{DVec2, DVec3};

const MOST_POINTS: usize = 20_000_000;

/// `count` points by area. With a unit vector to look along, the density is scaled by how squarely a polygon's
/// outside faces the viewer, so the points are even in the view, and those that face away get none.
pub fn on_polygons(polygons: &[Polygon], count: usize, view: Option<DVec3>) -> Result<Vec<DVec3>> {
    ensure!(count <= MOST_POINTS, Range, "{count} points are more than {MOST_POINTS}");
    let area = super::measures::area(polygons);
    ensure!(area > 0.0, Degenerate, "the polygons have no area");
    // The points that are due so far. One is placed each time that this passes a half.
    let (mut points, mut due) = (Vec::new(), 0.0);
    for polygon in polygons {
        let density = count as f64 / area * view.map_or(1.0, |view| view.dot(polygon.normal()).max(0.0));
        for [a, b, c] in polygon.triangle_corners().iter().map(|own| own.map(|i| polygon.vertices[i].point)) {
            let share = 0.5 * density * (b - a).cross(c - a).length();
            while points.len() as f64 + 0.5 < due + share {
                // A Fibonacci lattice on the square, which the root maps to the triangle with its area kept.
                let out = ((points.len() as f64 + 0.5 - due) / share).sqrt();
                points.push(a.lerp(b.lerp(c, ((points.len() as f64 + 0.5) * GOLDEN_RATIO).fract()), out));
            }
            due += share;
        }
    }
    Ok(points)
}

/// Unit vectors above the plane z = 0: a honeycomb whose sides are chords of `size`, wrapped on the sphere so that each
/// point keeps its distance and its bearing from the pole. Along the equator they close up to 2 / pi of that.
pub fn on_hemisphere(size: f64) -> Result<Vec<DVec3>> {
    let step = 2.0 * (0.5 * size).min(1.0).asin();
    let rise = step * 3f64.sqrt() / 2.0;
    let is_sane = size > 0.0 && PI * FRAC_PI_2.powi(2) / (step * rise) <= MOST_POINTS as f64;
    ensure!(is_sane, Range, "the size {size} is not positive, or gives more than {MOST_POINTS} points");
    let (reach, mut points) = ((FRAC_PI_2 / rise).ceil() as i32, Vec::new());
    for row in -reach..=reach {
        let flat = |i: i32| DVec2::new((f64::from(i) + 0.5 * f64::from(row & 1)) * step, f64::from(row) * rise);
        for flat in (-reach..=reach).map(flat).filter(|flat| flat.length() < FRAC_PI_2) {
            let (radius, height) = flat.length().sin_cos();
            points.push((radius * flat.normalize_or_zero()).extend(height));
        }
    }
    Ok(points)
}
