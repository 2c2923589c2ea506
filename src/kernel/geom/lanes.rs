//! Spline evaluation on vectors of four doubles, with the instructions chosen at run time.
//!
//! One vector holds either four basis functions or one homogeneous control point. Nothing here allocates or locks.
//! `N` is the number of derivatives wanted, the value counting as the first.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f64x4};
use glam::{DVec2, DVec4};

use super::basis::{Basis, MAX_DEGREE, Span};

/// One group of four basis functions and their derivatives, by Horner's rule.
#[inline(always)]
fn functions<S: Simd, const N: usize>(simd: S, span: &Span, order: usize, group: usize) -> [[f64; 4]; N] {
    let (x, mut sums) = (f64x4::splat(simd, span.x), [f64x4::splat(simd, 0.0); N]);
    let coefficients = &span.coefficients[group * order..][..order];
    sums[0] = f64x4::simd_from(simd, coefficients[0]);
    for &coefficient in &coefficients[1..] {
        for k in (1..N).rev() {
            sums[k] = sums[k].mul_add(x, sums[k - 1]);
        }
        sums[0] = sums[0].mul_add(x, f64x4::simd_from(simd, coefficient));
    }
    let (mut factor, mut values) = (1.0, [[0.0; 4]; N]);
    for k in 0..N {
        values[k] = (sums[k] * factor).into();
        factor *= span.rate * (k + 1) as f64;
    }
    values
}

/// Adds up to four control points, weighted by one group of functions.
#[inline(always)]
fn gather<S: Simd, const N: usize>(simd: S, sums: &mut [f64x4<S>; N], factors: &[[f64; 4]; N], points: &[DVec4]) {
    for (lane, point) in points.iter().take(4).enumerate() {
        let point = f64x4::simd_from(simd, point.to_array());
        for k in 0..N {
            sums[k] = point.mul_add(f64x4::splat(simd, factors[k][lane]), sums[k]);
        }
    }
}

#[inline(always)]
fn curve_sums<S: Simd, const N: usize>(simd: S, span: &Span, order: usize, net: &[DVec4]) -> [DVec4; N] {
    let (mut sums, mut values) = ([f64x4::splat(simd, 0.0); N], [DVec4::ZERO; N]);
    for group in 0..order.div_ceil(4) {
        let points = &net[span.first + 4 * group..][..(order - 4 * group).min(4)];
        gather(simd, &mut sums, &functions(simd, span, order, group), points);
    }
    for k in 0..N {
        values[k] = DVec4::from_array(sums[k].into());
    }
    values
}

#[inline(always)]
fn grid_sums<S: Simd, const N: usize>(
    simd: S,
    [u, v]: &[Span; 2],
    steps: &[[f64; N]; 2],
    [u_order, v_order]: [usize; 2],
    (net, stride): (&[DVec4], usize),
) -> [[DVec4; N]; N] {
    let zero = f64x4::splat(simd, 0.0);
    let (mut sums, mut values) = ([[zero; N]; N], [[DVec4::ZERO; N]; N]);
    let (mut along, mut across) = ([[0.0; 4]; N], [[0.0; 4]; N]);
    for v_group in 0..v_order.div_ceil(4) {
        for u_group in 0..u_order.div_ceil(4) {
            for k in 0..N {
                [along[k]] = functions(simd, &u.moved(steps[0][k]), u_order, u_group);
                [across[k]] = functions(simd, &v.moved(steps[1][k]), v_order, v_group);
            }
            #[expect(clippy::needless_range_loop, reason = "it indexes a lane of each of the rows")]
            for lane in 0..(v_order - 4 * v_group).min(4) {
                let (start, mut row) = ((v.first + 4 * v_group + lane) * stride + u.first + 4 * u_group, [zero; N]);
                gather(simd, &mut row, &along, &net[start..][..(u_order - 4 * u_group).min(4)]);
                for j in 0..N {
                    for i in 0..N {
                        sums[j][i] = row[i].mul_add(f64x4::splat(simd, across[j][lane]), sums[j][i]);
                    }
                }
            }
        }
    }
    for j in 0..N {
        for i in 0..N {
            values[j][i] = DVec4::from_array(sums[j][i].into());
        }
    }
    values
}

/// Adds up to four columns of control points to the partial derivatives of a surface. Each column is summed by the
/// functions `across` first. A constant `WIDTH` keeps those sums in registers, whatever the degrees are.
#[inline(always)]
fn add_columns<S: Simd, const N: usize, const WIDTH: usize>(
    simd: S,
    sums: &mut [[f64x4<S>; N]; N],
    along: &[[f64; 4]; N],
    across: &[[f64; N]],
    (net, stride): (&[DVec4], usize),
) {
    let mut columns = [[f64x4::splat(simd, 0.0); N]; WIDTH];
    for (row, factors) in across.iter().enumerate() {
        let points = &net[row * stride..row * stride + WIDTH];
        for lane in 0..WIDTH {
            let point = f64x4::simd_from(simd, points[lane].to_array());
            for j in 0..N {
                columns[lane][j] = point.mul_add(f64x4::splat(simd, factors[j]), columns[lane][j]);
            }
        }
    }
    for lane in 0..WIDTH {
        for i in 0..N {
            for j in 0..N - i {
                sums[i][j] = columns[lane][j].mul_add(f64x4::splat(simd, along[i][lane]), sums[i][j]);
            }
        }
    }
}

/// As [`functions`] for a cubic, in fewer steps that wait for each other. Such waits are most of the time of an evaluation.
#[inline(always)]
fn cubics<S: Simd, const N: usize>(simd: S, span: &Span) -> [[f64; 4]; N] {
    let (x, rate, coefficients) = (f64x4::splat(simd, span.x), f64x4::splat(simd, span.rate), &span.coefficients[..4]);
    let (a, b) = (f64x4::simd_from(simd, coefficients[0]), f64x4::simd_from(simd, coefficients[1]));
    let (c, d) = (f64x4::simd_from(simd, coefficients[2]), f64x4::simd_from(simd, coefficients[3]));
    // The coefficients and the rate are known well before x is.
    let (slope, bend) = (rate * 3.0 * a, rate * 2.0 * b);
    let derivatives = [
        a.mul_add(x, b).mul_add(x * x, c.mul_add(x, d)),
        slope.mul_add(x, bend).mul_add(x, rate * c),
        (slope + slope).mul_add(x, bend) * rate,
        (slope + slope) * rate * rate,
    ];
    let mut values = [[0.0; 4]; N];
    for (value, derivative) in values.iter_mut().zip(derivatives) {
        *value = derivative.into();
    }
    values
}

/// The sum of four vectors, weighted by one group of functions.
#[inline(always)]
fn blend<S: Simd>(simd: S, [a, b, c, d]: [f64x4<S>; 4], factors: &[f64; 4]) -> f64x4<S> {
    let first = b.mul_add(f64x4::splat(simd, factors[1]), a * factors[0]);
    d.mul_add(f64x4::splat(simd, factors[3]), c.mul_add(f64x4::splat(simd, factors[2]), first))
}

/// As [`surface_sums`], for the commonest surfaces.
#[inline(always)]
fn bicubic_sums<S: Simd, const N: usize>(simd: S, bases: &[Basis; 2], net: &[DVec4], at: DVec2) -> [[DVec4; N]; N] {
    let (u, v, stride) = (bases[0].span_of_order(4, at.x), bases[1].span_of_order(4, at.y), bases[0].len());
    let (along, across) = (cubics::<S, N>(simd, &u), cubics::<S, N>(simd, &v));
    let zero = f64x4::splat(simd, 0.0);
    let (mut rows, mut rest) = ([[zero; 4]; N], &net[v.first * stride + u.first..]);
    #[expect(clippy::needless_range_loop, reason = "it indexes a lane of each of the derivatives")]
    for row in 0..4 {
        let mut points = [zero; 4];
        rest = if row == 0 { rest } else { &rest[stride..] };
        for (point, given) in points.iter_mut().zip(&rest[..4]) {
            *point = f64x4::simd_from(simd, given.to_array());
        }
        for i in 0..N {
            rows[i][row] = blend(simd, points, &along[i]);
        }
    }
    let mut values = [[DVec4::ZERO; N]; N];
    for i in 0..N {
        for j in 0..N - i {
            values[i][j] = DVec4::from_array(blend(simd, rows[i], &across[j]).into());
        }
    }
    values
}

/// `ROOM` is a multiple of four, and at least the order along v.
#[inline(always)]
fn surface_sums<S: Simd, const N: usize, const ROOM: usize>(
    simd: S,
    [u, v]: &[Span; 2],
    [u_order, v_order]: [usize; 2],
    (net, stride): (&[DVec4], usize),
) -> [[DVec4; N]; N] {
    let mut across = [[0.0; N]; ROOM];
    for (group, rows) in across.as_chunks_mut::<4>().0.iter_mut().enumerate().take(v_order.div_ceil(4)) {
        let values = functions::<S, N>(simd, v, v_order, group);
        for lane in 0..4 {
            for k in 0..N {
                rows[lane][k] = values[k][lane];
            }
        }
    }
    let (mut sums, mut values) = ([[f64x4::splat(simd, 0.0); N]; N], [[DVec4::ZERO; N]; N]);
    for group in 0..u_order.div_ceil(4) {
        let (along, across) = (functions(simd, u, u_order, group), &across[..v_order]);
        let columns = (&net[v.first * stride + u.first + 4 * group..], stride);
        match u_order - 4 * group {
            1 => add_columns::<S, N, 1>(simd, &mut sums, &along, across, columns),
            2 => add_columns::<S, N, 2>(simd, &mut sums, &along, across, columns),
            3 => add_columns::<S, N, 3>(simd, &mut sums, &along, across, columns),
            _ => add_columns::<S, N, 4>(simd, &mut sums, &along, across, columns),
        }
    }
    for i in 0..N {
        for j in 0..N - i {
            values[i][j] = DVec4::from_array(sums[i][j].into());
        }
    }
    values
}

/// The homogeneous point of a spline curve and its derivatives.
#[inline]
pub fn curve<const N: usize>(basis: &Basis, net: &[DVec4], t: f64) -> [DVec4; N] {
    let given = (basis, net, t);
    // Cubics, the quintics of fits and the septics of sections are the common cases, and a constant order lets the compiler
    // unroll their loops.
    dispatch!(Level::new(), simd => {
        let (basis, net, t) = given;
        match basis.degree() + 1 {
            4 => curve_sums(simd, &basis.span_of_order(4, t), 4, net),
            6 => curve_sums(simd, &basis.span_of_order(6, t), 6, net),
            8 => curve_sums(simd, &basis.span_of_order(8, t), 8, net),
            order => curve_sums(simd, &basis.span(t), order, net),
        }
    })
}

/// The homogeneous partial derivatives of a spline surface: `[i][j]` is taken i times by u and j times by v.
#[inline(always)]
pub fn surface<const N: usize>(bases: &[Basis; 2], net: &[DVec4], at: DVec2) -> [[DVec4; N]; N] {
    if bases[0].degree() != 3 || bases[1].degree() != 3 {
        return any_surface(bases, net, at);
    }
    // The usual instructions are tried first, so that the caller needs no room for the code of the others.
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = Level::new().as_avx2() {
        return simd.vectorize(
            #[inline(always)]
            move || bicubic_sums(simd, bases, net, at),
        );
    }
    any_bicubic(bases, net, at)
}

#[inline(never)]
fn any_bicubic<const N: usize>(bases: &[Basis; 2], net: &[DVec4], at: DVec2) -> [[DVec4; N]; N] {
    dispatch!(Level::new(), simd => bicubic_sums(simd, bases, net, at))
}

/// It is kept apart so that bicubics do not pay for its registers and its stack.
#[inline(never)]
fn any_surface<const N: usize>([u, v]: &[Basis; 2], net: &[DVec4], at: DVec2) -> [[DVec4; N]; N] {
    const MOST_ROOM: usize = (MAX_DEGREE + 1).next_multiple_of(4);
    let (orders, net) = ([u.degree() + 1, v.degree() + 1], (net, u.len()));
    dispatch!(Level::new(), simd => {
        let spans = [u.span(at.x), v.span(at.y)];
        match orders[1] {
            ..=12 => surface_sums::<_, N, 12>(simd, &spans, orders, net),
            _ => surface_sums::<_, N, MOST_ROOM>(simd, &spans, orders, net),
        }
    })
}

/// The homogeneous points, in rows along u, that are at `N` steps in each parameter from `at` and in its span.
pub fn grid<const N: usize>([u, v]: &[Basis; 2], net: &[DVec4], at: DVec2, steps: &[[f64; N]; 2]) -> [[DVec4; N]; N] {
    let (spans, orders) = ([u.span(at.x), v.span(at.y)], [u.degree() + 1, v.degree() + 1]);
    dispatch!(Level::new(), simd => grid_sums(simd, &spans, steps, orders, (net, u.len())))
}
