//! Umbilics, lines of one principal curvature, and parabolic lines with the directions that are flat along them.

use super::contours::contour;
use super::forms::Forms;
use kernel::error::Result;
use kernel::geom::{Surface, Tensor};
use kernel::math::{DVec2, DVec3, Interval};
use kernel::zeros::{Accuracy, Field, Piece, Poly, points, welded};

/// How far from a pole, as a share of its piece, the curvatures are compared; and how well they must then agree.
const OFF_POLE: f64 = 1e-4;
const POLE_AGREEMENT: f64 = 1e-3;

pub fn gaussian_field(surface: &Tensor) -> Field {
    Field::over(surface, &|piece| Forms::of(piece).gaussian())
}

/// The curves on which the Gaussian curvature is zero, or jumps across zero.
pub fn parabolic_lines(surface: &Tensor, accuracy: Accuracy) -> Result<Vec<Vec<DVec2>>> {
    contour(surface, &gaussian_field(surface), accuracy)
}

/// The surface with its spans halved until the area of (u, v) is stretched about evenly over each.
///
/// The equation of a curvature grows with the eighth power of that stretch. Beside a side that is nearly a point, as the
/// tips of many models are, its values would be lost in the rounding of those at the other end of the piece. A true pole
/// is left as it is, since it is divided out of the equation.
fn evenly_stretched(surface: &Tensor) -> Tensor {
    const MOST_RATIO: f64 = 4.0;
    const AT_POLE: f64 = 1e-9;
    const MOST_HALVINGS: usize = 16;
    let mut made = surface.clone();
    for axis in 0..2 {
        let across: Vec<f64> = surface.spans(1 - axis, usize::MAX).iter().map(|span| span.at(0.4871)).collect();
        let is_uneven = |span: &Interval| {
            across.iter().any(|&other| {
                let [a, b] = [span.lo, span.hi.next_down()].map(|own| {
                    let (_, [u, v]) = surface.tangents(if axis == 0 { [own, other] } else { [other, own] });
                    u.cross(v).length()
                });
                (AT_POLE * a.max(b)..a.max(b) / MOST_RATIO).contains(&a.min(b))
            })
        };
        let (mut spans, mut knots) = (surface.spans(axis, usize::MAX), Vec::new());
        for _ in 0..MOST_HALVINGS {
            spans.retain(is_uneven);
            knots.extend(spans.iter().map(|span| span.mid()));
            spans = spans.iter().flat_map(|span| span.halves()).collect();
        }
        made = made.refined(axis, &knots);
    }
    made
}

/// The curves on which a principal curvature has the size of `k`.
pub fn curvature_lines(surface: &Tensor, k: f64, accuracy: Accuracy) -> Result<Vec<Vec<DVec2>>> {
    if k == 0.0 {
        return parabolic_lines(surface, accuracy);
    }
    contour(surface, &Field::over(&evenly_stretched(surface), &|piece| Forms::of(piece).of_curvature(k)), accuracy)
}

/// Along each parabolic line, the points with the unit direction in which the surface does not bend, all one way round.
pub fn flat_directions(surface: &Tensor, accuracy: Accuracy) -> Result<Vec<Vec<[DVec3; 2]>>> {
    let (kernel, mut lines) = (surface.to_surface()?, Vec::new());
    for curve in parabolic_lines(surface, accuracy)? {
        let mut line: Vec<[DVec3; 2]> = Vec::new();
        for (uv, [a, b]) in curve.iter().filter_map(|&uv| Some((uv, kernel.curvatures(uv).ok()?))) {
            let flat = if a.0.abs() < b.0.abs() { a.1 } else { b.1 };
            line.push([kernel.point(uv), flat * line.last().map_or(1.0, |last| last[1].dot(flat).signum())]);
        }
        lines.extend((line.len() > 1).then_some(line));
    }
    Ok(lines)
}

fn is_round(surface: &Surface, uv: DVec2, size: f64) -> bool {
    surface.curvatures(uv).is_ok_and(|[(a, _), (b, _)]| a - b <= POLE_AGREEMENT * (a.abs() + b.abs() + 1.0 / size))
}

/// The points at which the second fundamental form is a multiple of the first, once each in space. A piece of a
/// sphere or a plane, all of whose points are such, gives none.
pub fn umbilics(surface: &Tensor, tolerance: f64) -> Result<Vec<DVec2>> {
    let (kernel, size) = (surface.to_surface()?, surface.bounds().diagonal());
    let (mut pieces, mut found, mut poles) = (Vec::new(), Vec::new(), Vec::new());
    for piece in surface.pieces(usize::MAX) {
        let forms = Forms::of(&piece);
        let ([e, f, g], [l, m, n]) = (forms.first(), forms.second());
        let mut equations = [&e * m - f * &l, e * n - g * l];
        if equations.iter().all(Poly::vanishes) {
            continue;
        }
        for (axis, end) in forms.poles() {
            equations = equations.map(|own| if own.vanishes() { own } else { own.deflated(axis, end) });
            let at = |off: f64, along: f64| {
                let shares = [(end as f64 - off).abs(), along];
                DVec2::new(piece.range(0).at(shares[axis]), piece.range(1).at(shares[1 - axis]))
            };
            let is_umbilic = [0.1, 0.5, 0.9].iter().all(|&along| is_round(&kernel, at(OFF_POLE, along), size));
            found.extend(is_umbilic.then(|| at(0.0, 0.0)));
            poles.push(kernel.point(at(0.0, 0.0)));
        }
        pieces.push(Piece::new(piece.ranges(), equations.into()));
    }
    let is_regular = |uv: &DVec2| {
        poles.iter().all(|pole| pole.distance(kernel.point(*uv)) > OFF_POLE * size) && is_round(&kernel, *uv, size)
    };
    found.extend(
        points(&pieces, &surface.ranges(), tolerance)?.iter().map(|own| DVec2::from_slice(own)).filter(is_regular),
    );
    let firsts = welded(&found.iter().map(|&uv| kernel.point(uv).to_array().into()).collect::<Vec<_>>(), 1e-6 * size);
    Ok(found.into_iter().enumerate().filter(|(i, _)| firsts[*i] == *i).map(|own| own.1).collect())
}
