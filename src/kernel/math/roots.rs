//! Equations in one and two unknowns.

use glam::DVec2;

/// The root of `f` between two arguments at which its values, which are given, differ in sign.
///
/// This is Anderson and Björck's false position, with a bisection whenever it stalls. The root is good to rounding.
pub fn bracketed_root(mut f: impl FnMut(f64) -> f64, (mut a, mut fa): (f64, f64), (mut b, mut fb): (f64, f64)) -> f64 {
    super::effort::spend(8);
    let resolution = 2.0 * f64::EPSILON * (a.abs().max(b.abs()));
    let mut width = (b - a).abs();
    for step in 1..200 {
        if fa == 0.0 {
            return a;
        }
        if fb == 0.0 || (b - a).abs() <= resolution {
            break;
        }
        let stalled = step % 5 == 0 && (b - a).abs() > 0.25 * std::mem::replace(&mut width, (b - a).abs());
        let shift = if stalled { 0.5 * (a - b) } else { (a - b) * (fb / (fb - fa)) };
        // A step of at least the resolution carries a converged end across the root, which closes the bracket.
        let t = b + shift.abs().max(0.5 * resolution).copysign(a - b);
        let ft = f(t);
        if (ft > 0.0) == (fb > 0.0) {
            let shrink = 1.0 - ft / fb;
            fa *= if shrink > 0.0 { shrink } else { 0.5 };
        } else {
            (a, fa) = (b, fb);
        }
        (b, fb) = (t, ft);
    }
    b
}

/// The real roots of `a t² + b t + c`, free of cancellation.
pub fn quadratic_roots(a: f64, b: f64, c: f64) -> impl Iterator<Item = f64> {
    let q = -0.5 * (b + (b * b - 4.0 * a * c).sqrt().copysign(b));
    [q / a, c / q].into_iter().filter(|root| root.is_finite())
}

/// Solves `[[a, b], [b, c]] x = rhs` if the matrix is positive definite beyond rounding.
pub fn solve_symmetric([a, b, c]: [f64; 3], rhs: DVec2) -> Option<DVec2> {
    let determinant = a * c - b * b;
    (a > 0.0 && determinant > super::tolerance::ROUNDING * a * c)
        .then(|| DVec2::new(c * rhs.x - b * rhs.y, a * rhs.y - b * rhs.x) / determinant)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_simple_and_flat_roots() {
        let simple = bracketed_root(|t| t * t - 2.0, (0.0, -2.0), (3.0, 7.0));
        assert!((simple - 2f64.sqrt()).abs() < 2e-15);
        let flat = bracketed_root(|t| (t - 1.0).powi(5), (0.0, -1.0), (3.0, 32.0));
        assert!((flat - 1.0).abs() < 1e-10);
    }

    #[test]
    fn a_small_root_beside_a_large_one_is_accurate() {
        assert!(quadratic_roots(1.0, -1e9, 1.0).any(|root| (root / 1e-9 - 1.0).abs() < 1e-15));
        assert_eq!(quadratic_roots(1.0, 0.0, 1.0).count(), 0);
    }
}
