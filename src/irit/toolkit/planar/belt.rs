//! A belt about pulleys, as exact arcs and lines.

use std::f64::consts::TAU;

use super::Strokes;
use super::curves::{bounds_of, ends, joined};
use super::strokes::Spot;
use formats::object::circle;
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::tolerance::{ANGULAR, PARAMETRIC};
use kernel::math::{DVec2, DVec3, Interval};

/// An arc about a pulley, or the line that leaves it.
pub struct Run {
    pub curve: Tensor,
    pub pulley: usize,
    /// Of an arc: positive if it runs clockwise.
    pub radius: Option<f64>,
}

/// The left and the right side. Each pulley is (x, y, radius), and turns clockwise if its radius is positive.
pub fn sides(pulleys: &[DVec3], thickness: f64) -> Result<[Vec<Run>; 2]> {
    let count = pulleys.len();
    ensure!(count >= 2, Range, "a belt needs two pulleys or more, not {count}");
    ensure!(pulleys.iter().all(|own| own.z != 0.0), Range, "a pulley has no radius");
    // How far the left side passes to the left of each centre.
    let left = |i: usize| pulleys[i % count].z + if pulleys[i % count].z > 0.0 { thickness } else { 0.0 };
    let centre = |i: usize| pulleys[i % count].truncate();
    let mut normals = Vec::new();
    for i in 0..count {
        let between = centre(i + 1) - centre(i);
        let cosine = (left(i) - left(i + 1)) / between.length();
        ensure!(cosine.abs() < 1.0, Geometry, "pulleys {i} and {} are too close for the belt", (i + 1) % count);
        normals.push(between.normalize().rotate(DVec2::new(cosine, (1.0 - cosine * cosine).sqrt())));
    }
    let side = |inset: f64| {
        let mut runs = Vec::new();
        for (i, &normal) in normals.iter().enumerate() {
            let (radius, before) = (left(i) - inset, normals[(i + count - 1) % count]);
            let [first, last] = if radius > 0.0 { [normal, before] } else { [-before, -normal] };
            let sweep = (first.angle_to(last) + ANGULAR).rem_euclid(TAU) - ANGULAR;
            if sweep > ANGULAR {
                let angles = Interval::new(first.to_angle(), first.to_angle() + sweep);
                let arc = circle(centre(i).extend(0.0), radius.abs(), angles)?;
                runs.push(Run {
                    curve: if radius > 0.0 { arc.reversed(0) } else { arc },
                    pulley: i,
                    radius: Some(radius),
                });
            }
            let line = [i, i + 1].map(|k| (centre(k) + (left(k) - inset) * normal).extend(0.0));
            runs.push(Run { curve: Tensor::polyline(&line)?, pulley: i, radius: None });
        }
        Ok(runs)
    };
    Ok([side(0.0)?, side(thickness)?])
}

pub fn whole(side: &[Run]) -> Tensor {
    joined(&side.iter().map(|run| run.curve.clone()).collect::<Vec<_>>())
}

/// Whether the belt runs into itself.
pub fn is_crossed(sides: &[Vec<Run>; 2], thickness: f64) -> Result<bool> {
    let curves: Vec<Tensor> = sides.iter().take(if thickness > 0.0 { 2 } else { 1 }).map(|side| whole(side)).collect();
    let tolerance = PARAMETRIC * bounds_of(&curves).magnitude();
    let meetings = Strokes::new(&curves).meetings(&curves, tolerance)?;
    let is_closing =
        |[a, b]: &[Spot; 2]| a.curve == b.curve && ends(&curves[a.curve])[0].distance(a.point) <= tolerance;
    Ok(!meetings.iter().all(is_closing))
}

/// The arc between the ends of a line that bulges to its left by `height`, or by half its length if that is less.
pub fn bulge(line: &Tensor, height: f64) -> Result<Tensor> {
    let [a, b] = ends(line);
    let half = 0.5 * a.distance(b);
    let (out, rise) = (DVec3::Z.cross(b - a).normalize() * height.signum(), height.abs().min(half));
    let (radius, turn) = (0.5 * (half * half / rise + rise), 2.0 * (rise / half).atan());
    let middle = out.truncate().to_angle();
    let arc = circle(a.midpoint(b) + (rise - radius) * out, radius, Interval::new(middle - turn, middle + turn))?;
    Ok(if height > 0.0 { arc.reversed(0) } else { arc })
}
