//! Carrying curves and surfaces on past their ends, along their tangents. The parameters that they had stay the same.

use glam::DVec4;

use super::{Basis, Curve, CurveKind, SplineCurve, SplineSurface, Surface, SurfaceKind};
use crate::error::Result;
use crate::math::tolerance::LINEAR;
use crate::math::{Dir, Rect};

/// The most that an end is carried on, in lengths of the range. A blunt trailing edge is far narrower than its fillet.
const LONGEST: f64 = 50.0;

/// Rows of control points on one clamped basis, with a straight span of about `length` added at each end. An end at
/// which the rows meet in a point, or meet their other end, stays as it is.
fn extended_rows(basis: &Basis, mut rows: Vec<Vec<DVec4>>, length: f64) -> (Basis, Vec<Vec<DVec4>>) {
    let (degree, mut knots) = (basis.degree(), basis.given_knots().to_vec());
    let point = |entry: DVec4| entry.truncate() / entry.w;
    if rows.iter().all(|row| point(row[0]).distance(point(row[row.len() - 1])) <= LINEAR) {
        return (basis.clone(), rows);
    }
    // The two ends are treated alike, by turning everything round after each.
    for _ in 0..2 {
        let (last, end) = (rows[0].len() - 1, knots[knots.len() - 1]);
        if rows.len() == 1 || rows.iter().any(|row| point(row[last]).distance(point(rows[0][last])) > LINEAR) {
            let rate = degree as f64 / (end - knots[last]);
            let velocity =
                |row: &[DVec4]| (point(row[last]) - point(row[last - 1])) * rate * row[last - 1].w / row[last].w;
            let speed = rows.iter().map(|row| velocity(row).length()).sum::<f64>() / rows.len() as f64;
            let span = (length / speed).min(LONGEST * basis.range().length());
            for row in &mut rows {
                let (from, step) = (row[last], velocity(row) * span / degree as f64);
                row.extend((1..=degree).map(|k| from + (k as f64 * from.w * step).extend(0.0)));
            }
            knots.pop();
            knots.extend(std::iter::repeat_n(end + span, degree + 1));
        }
        knots = knots.iter().rev().map(|knot| -knot).collect();
        rows.iter_mut().for_each(|row| row.reverse());
    }
    (Basis::from_knots(degree, knots), rows)
}

impl Curve {
    /// The curve, with about `length` more at each end if it is an open spline.
    pub fn extended(&self, length: f64) -> Self {
        match self.bare().kind() {
            CurveKind::Spline(spline) if !self.bare().is_periodic() => {
                let clamped = spline.piece(spline.basis().range());
                let (basis, mut rows) = extended_rows(clamped.basis(), vec![clamped.net().to_vec()], length);
                SplineCurve::from_net(basis, rows.remove(0)).into()
            }
            _ => self.bare().clone(),
        }
    }
}

impl Surface {
    /// The surface, with about `length` more wherever a spline ends. `rect` is the part that must be kept.
    pub fn extended(&self, rect: Rect, length: f64) -> Result<Self> {
        let bare = self.bare();
        Ok(match *bare.kind() {
            SurfaceKind::Spline(ref spline) => {
                let whole =
                    Rect::from_fn(|dir| if bare.is_periodic(dir) { rect.along(dir) } else { bare.range().along(dir) });
                let spline = spline.piece(whole);
                let [us, vs] = Dir::BOTH.map(|dir| spline.basis(dir));
                let rows = (0..vs.len()).map(|j| (0..us.len()).map(|i| spline.control(i, j)).collect()).collect();
                let (us, rows) = extended_rows(us, rows, length);
                let (vs, columns) = extended_rows(vs, super::interpolate::transposed(&rows), length);
                SplineSurface::from_fn([us, vs], |i, j| columns[i][j]).into()
            }
            SurfaceKind::Extrusion { ref profile, direction } => {
                SurfaceKind::Extrusion { profile: profile.extended(length), direction }.into()
            }
            SurfaceKind::Revolution { ref profile, origin, axis } => {
                SurfaceKind::Revolution { profile: profile.extended(length), origin, axis }.into()
            }
            SurfaceKind::Offset { ref base, distance } => {
                Self::checked(SurfaceKind::Offset { base: base.extended(rect, length)?, distance })?
            }
            _ => bare.clone(),
        })
    }
}
