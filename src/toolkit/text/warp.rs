//! Text bent onto a surface, exactly: each curve is cut at the surface's knots, and each part composed with its patch.

use super::Lettering;
use crate::error::Result;
use crate::geom::Tensor;
use crate::math::{DVec3, Interval, bracketed_root};
use crate::object::{DMat4, Object, SplineKind};
use crate::toolkit::shop::sweeps::creases;
use crate::toolkit::shop::{flattened, listed, loops};

/// The heights at which the gap between two characters is measured.
const BANDS: usize = 64;

pub struct Warp {
    /// Between characters, in u.
    pub space: f64,
    /// The shares of the range of v between which an A stands.
    pub heights: Interval,
    /// The share of the slack between two characters' shapes that is taken up.
    pub contraction: f64,
}

/// For each band of heights, how far a character stays from the left and from the right side of its box.
type Margins = Vec<[f64; 2]>;

impl Warp {
    /// A list with a list of Bézier curves for each character that fits along u. Both parameters are scaled alike.
    pub fn apply(&self, font: &Lettering, text: &str, surface: &Tensor) -> Result<Object> {
        ensure!(self.heights.lo < self.heights.hi, Range, "the top of the text is not above its base");
        let (model, us, vs) = (font.letter('A')?.1, surface.range(0), surface.range(1));
        let scale = self.heights.length() * vs.length() / (model.max.y - model.min.y);
        ensure!(scale.is_finite() && scale > 0.0, Degenerate, "the font's A has no height");
        let (mut u, mut before, mut all) = (us.lo, Margins::new(), Vec::new());
        let bands = Interval::new(2.0 * model.min.y - model.max.y, 2.0 * model.max.y - model.min.y);
        for letter in text.chars() {
            let (own, bounds) = font.letter(letter)?;
            let curves = if letter == ' ' { Vec::new() } else { loops::curves_of(own)? };
            let margins = if self.contraction == 0.0 { Margins::new() } else { margins(&curves, bands)? };
            let slack =
                before.iter().zip(&margins).map(|(left, right)| left[1] + right[0]).fold(f64::INFINITY, f64::min);
            u -= if slack.is_finite() { self.contraction * scale * slack } else { 0.0 };
            let width = scale * (bounds.max.x - bounds.min.x);
            if u + width > us.hi + 1e-9 * us.length() {
                break;
            }
            let corner = DVec3::new(u - scale * bounds.min.x, vs.at(self.heights.lo) - scale * model.min.y, 0.0);
            let (placement, mut made) =
                (DMat4::from_translation(corner) * DMat4::from_scale(DVec3::splat(scale)), Vec::new());
            for piece in curves.iter().flat_map(|own| own.transformed(&placement).pieces(usize::MAX)) {
                made.extend(cut(&piece, surface).iter().map(|part| composed(surface, part)));
            }
            all.extend((!made.is_empty()).then(|| listed(SplineKind::Curve, made)));
            (u, before) = (u + width + self.space, margins);
        }
        Ok(Object::list(all))
    }
}

fn margins(curves: &[Tensor], heights: Interval) -> Result<Margins> {
    let (bounds, step) = (loops::bounds(curves), 0.5 * heights.length() / BANDS as f64);
    let mut all = vec![[f64::INFINITY; 2]; BANDS];
    for curve in curves {
        for pair in flattened(curve, 0.1 * step)?.windows(2) {
            let count = (pair[0].distance(pair[1]) / step).clamp(1.0, 1000.0) as usize;
            for point in Interval::UNIT.steps(count).map(|share| pair[0].lerp(pair[1], share)) {
                let [left, right] = &mut all[((heights.fraction(point.y) * BANDS as f64) as usize).min(BANDS - 1)];
                (*left, *right) = (left.min(point.x - bounds.min.x), right.min(bounds.max.x - point.x));
            }
        }
    }
    Ok(all)
}

/// The parts of a Bézier curve in (u, v) between the lines of a surface's knots.
fn cut(curve: &Tensor, surface: &Tensor) -> Vec<Tensor> {
    const SAMPLES: usize = 32;
    let (range, mut places) = (curve.range(0), Vec::new());
    for axis in 0..2 {
        let lines = creases(&surface.slice(1 - axis, surface.range(1 - axis).lo), usize::MAX);
        for line in lines.into_iter().filter(|&line| curve.hull(axis).contains(line)) {
            let excess = |t: f64| curve.point(&[t])[axis] - line;
            let values: Vec<(f64, f64)> = range.steps(SAMPLES).map(|t| (t, excess(t))).collect();
            let changes = values.windows(2).filter(|pair| (pair[0].1 > 0.0) != (pair[1].1 > 0.0));
            places.extend(changes.map(|pair| bracketed_root(excess, pair[0], pair[1])));
        }
    }
    places.retain(|&t| range.grown(-1e-9 * range.length()).contains(t));
    places.extend(range.ends());
    places.sort_by(f64::total_cmp);
    places.dedup_by(|a, b| *a - *b < 1e-10 * range.length());
    places
        .windows(2)
        .map(|pair| curve.part(0, Interval::new(pair[0], pair[1])).reparametrized(0, Interval::UNIT))
        .collect()
}

/// The image of a Bézier curve that keeps to one patch, by de Casteljau's steps with polynomials for shares.
fn composed(surface: &Tensor, curve: &Tensor) -> Tensor {
    let middle = curve.point(&[0.5]);
    let spans = [0, 1].map(|axis| {
        let all = surface.spans(axis, usize::MAX);
        all[all.partition_point(|span| span.hi < middle[axis]).min(all.len() - 1)]
    });
    let patch = surface.region(&spans);
    // A polynomial is the coefficients of tᵏ(1 - t)ⁿ⁻ᵏ, so that a product is a convolution.
    let binomials = |degree: usize| {
        (0..=degree).scan(1.0, move |own, k| Some(std::mem::replace(own, *own * (degree - k) as f64 / (k + 1) as f64)))
    };
    let reduced = |mut row: Vec<Vec<f64>>, axis: usize| {
        let scaled = curve.controls().zip(binomials(curve.bases()[0].degree()));
        let shares: Vec<[f64; 2]> = scaled
            .map(|((point, weight), factor)| {
                let share = spans[axis].fraction(point[axis] / weight);
                [1.0 - share, share].map(|own| own * weight * factor)
            })
            .collect();
        while row.len() > 1 {
            let blend = |pair: &[Vec<f64>]| {
                let mut sums = vec![0.0; pair[0].len() + shares.len() - 1];
                for (i, j) in (0..pair[0].len()).flat_map(|i| (0..shares.len()).map(move |j| (i, j))) {
                    sums[i + j] += pair[0][i] * shares[j][0] + pair[1][i] * shares[j][1];
                }
                sums
            };
            row = row.windows(2).map(blend).collect();
        }
        row.swap_remove(0)
    };
    let patch = patch.coerced(patch.dimension(), curve.is_rational());
    let coordinate = |index: usize| {
        let values: Vec<Vec<f64>> = patch.net().chunks(patch.stride()).map(|point| vec![point[index]]).collect();
        reduced(values.chunks(patch.bases()[0].len()).map(|row| reduced(row.to_vec(), 0)).collect(), 1)
    };
    let columns: Vec<Vec<f64>> = (0..patch.stride()).map(coordinate).collect();
    let degree = columns[0].len() - 1;
    let net =
        binomials(degree).enumerate().flat_map(|(k, factor)| columns.iter().map(move |own| own[k] / factor)).collect();
    let basis = crate::geom::Basis::clamped(degree, Interval::UNIT, &[]);
    Tensor::new(vec![basis], patch.dimension(), patch.is_rational(), net)
}
