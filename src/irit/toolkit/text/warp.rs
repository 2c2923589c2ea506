//! Text bent onto a surface: characters are set along u, and their curves are composed with the surface.

use super::Lettering;
use crate::toolkit::lattices::compose::Map;
use crate::toolkit::shop::{flattened, listed, loops};
use formats::object::{DMat4, Object, SplineKind};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{DVec3, Interval};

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
        let map = Map::new(surface)?;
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
                let parts = map.spline(&piece)?.pieces(usize::MAX);
                made.extend(parts.iter().map(|part| part.reparametrized(0, Interval::UNIT)));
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
