//! The rates of a surface through moving spline curves.

use super::{Definition, Knots, Net, Remainder};
use crate::error::Result;
use crate::geom::interpolate::{chord_parameters, transposed};
use crate::geom::{Curve, CurveKind, SplineSurface};
use crate::math::tolerance::PARAMETRIC;
use crate::math::{Dir, Dual, Dual3};

/// The definition of `surface`, which [`crate::geom::skin::skin`] made of the curves.
pub fn skin(sections: &[(&Curve, Definition)], surface: &SplineSurface) -> Result<Definition> {
    let mut knots = Vec::new();
    for (curve, own) in sections {
        let CurveKind::Spline(spline) = curve.kind() else { bail!(NotGeometry, "a section is not a B-spline curve") };
        knots.push(Knots::new(spline.basis(), &own.knots));
    }
    let [along, across] = Dir::BOTH.map(|dir| surface.basis(dir));
    let is_skin = across.len() == sections.len() && along.range() == knots[0].basis.range();
    ensure!(is_skin && !along.is_periodic(), Geometry, "the surface was not made of these curves");
    let stretched =
        |t: Dual, from: [Dual; 2], to: [Dual; 2]| to[0] + (t - from[0]) * ((to[1] - to[0]) / (from[1] - from[0]));
    let (range, mut stops) = (knots[0].range(), Vec::new());
    for ((curve, own), knots) in sections.iter().zip(&knots) {
        stops.extend(own.stops(curve, knots.range()).into_iter().map(|t| stretched(t, knots.range(), range)));
    }
    let near = PARAMETRIC * along.range().length();
    let along = Knots::following(along.clone(), &stops, near);
    let sums_at = |place: usize, sites: &[Dual]| -> (Vec<Dual3>, Vec<Dual>) {
        let (own, knots) = (&sections[place].1, &knots[place]);
        sites.iter().map(|&t| own.sums::<1>(knots, stretched(t, range, knots.range()))[0]).unzip()
    };
    let sites = along.greville();
    let (factors, mut points, mut weights) = (along.collocation(&sites)?, Vec::new(), Vec::new());
    for place in 0..sections.len() {
        let (mut row, mut row_weights) = sums_at(place, &sites);
        factors.solve(&mut row);
        factors.solve(&mut row_weights);
        points.push(row);
        weights.push(row_weights);
    }
    let rows = points;
    let (mut points, mut weights) = (transposed(&rows), transposed(&weights));
    let divided = |points: &[Dual3], weights: &[Dual]| -> Vec<Dual3> {
        points.iter().zip(weights).map(|(&point, &weight)| point / weight).collect()
    };
    let levels =
        chord_parameters(&points.iter().zip(&weights).map(|(own, weights)| divided(own, weights)).collect::<Vec<_>>())?;
    let degree = across.degree();
    let means =
        levels[1..levels.len() - 1].windows(degree).map(|run| run.iter().copied().sum::<Dual>() / degree as f64);
    let ends = |end: f64| std::iter::repeat_n(Dual::from(end), degree + 1);
    let given: Vec<Dual> = ends(0.0).chain(means).chain(ends(1.0)).collect();
    let plain = Knots::new(across, &[]).given;
    ensure!(super::agree(&given, &plain), Geometry, "the surface was not made of these curves");
    let across = Knots::new(across, &given);
    let factors = across.collocation(&levels)?;
    points.iter_mut().for_each(|column| factors.solve(column));
    weights.iter_mut().for_each(|column| factors.solve(column));
    let (points, weights) = (transposed(&points).concat(), transposed(&weights).concat());
    let is_rational = sections.iter().any(|(_, own)| !own.scalars.is_empty());
    let mut made = Definition::new(&divided(&points, &weights), if is_rational { &weights } else { &[] });
    if along.is_torn(&stops, near)? || sections.iter().any(|(_, own)| own.remainder.is_some()) {
        ensure!(!is_rational, Geometry, "rational sections share a knot, and move it apart");
        let fine = along.doubled();
        let sites = fine.greville();
        let fit = fine.collocation(&sites)?;
        let net = |mut rows: Vec<Vec<Dual3>>| {
            rows.iter_mut().for_each(|row| fit.solve(row));
            let mut columns = transposed(&rows);
            columns.iter_mut().for_each(|column| factors.solve(column));
            Net { knots: [fine.clone(), across.clone()], rows: transposed(&columns) }
        };
        let whole = net((0..sections.len()).map(|place| sums_at(place, &sites).0).collect());
        made.remainder =
            Remainder::of_nets(&whole, &net(rows.into_iter().map(|row| along.points(row, &sites)).collect()));
    }
    Ok(Definition { knots: [along.given, given].concat(), ..made })
}
