//! Trivariates from faces: between two, through several, and by turning one about an axis.

use formats::object::{DMat4, circle, turned};
use kernel::error::Result;
use kernel::geom::{Basis, Tensor, fit};
use kernel::math::tolerance::{FIT, LINEAR};
use kernel::math::{DVec3, Frame, Interval, Rect, angle_between, direction, least_by, shares};
use kernel::model::stretch::Stretch;
use kernel::topo::Face;

fn on_unit(spline: Tensor) -> Tensor {
    (0..spline.parameters()).fold(spline, |own, axis| own.reparametrized(axis, Interval::UNIT))
}

/// A side of a section as a polynomial spline, so that it can be blended with others point for point.
fn side(edge: &Stretch) -> Result<Tensor> {
    let exact = Tensor::from_curve(&edge.curve, edge.range)?;
    let fitted =
        || Tensor::from_curve(&fit::curve(edge.range, &edge.breaks(), FIT, |t| edge.curve.point(t))?, edge.range);
    Ok(on_unit(if exact.is_rational() { fitted()? } else { exact }))
}

/// The four sides of a flat face, head to tail. Where it has corners for fewer, some are points.
fn four_sides(face: &Face) -> Result<[Tensor; 4]> {
    /// Edges that meet at less than this angle, in radians, run on into each other.
    const SMOOTH: f64 = 1e-3;
    let mut edges: Vec<Stretch> = face.coedges().filter_map(Stretch::along).collect();
    let count = edges.len();
    ensure!(
        face.loops().len() == 1 && (1..=4).contains(&count),
        TopologyCount,
        "a flat face needs one loop of 1 to 4 edges"
    );
    let heading = |edge: &Stretch, end: usize| edge.curve.jet::<2>(edge.range.ends()[end])[1];
    let is_round =
        (0..count).all(|i| angle_between(heading(&edges[i], 1), heading(&edges[(i + 1) % count], 0)) < SMOOTH);
    if count == 1 || count == 2 && is_round {
        edges = edges.iter().flat_map(|edge| edge.range.parts(4 / count).map(|part| edge.part(part))).collect();
    }
    if count == 3 {
        // The shortest comes last, as the blunt trailing edge of an airfoil must, opposite the leading edge.
        let shortest = least_by(0..3, |&i| edges[i].length()).unwrap_or(0);
        edges.rotate_left((shortest + 1) % 3);
    }
    let end = |edge: &Stretch| Tensor::polyline(&[edge.at(1.0); 2]);
    Ok(match &edges[..] {
        [a, b] => [side(a)?, end(a)?, side(b)?, end(b)?],
        [a, b, c] => [side(a)?, end(a)?, side(b)?, side(c)?],
        _ => [side(&edges[0])?, side(&edges[1])?, side(&edges[2])?, side(&edges[3])?],
    })
}

/// A surface on the unit square for a face: Coons' patch of its edges if it is flat, and otherwise its own surface over the
/// box of its parameters.
fn patch(face: &Face) -> Result<Tensor> {
    let surface = face.surface();
    if surface.as_plane().is_none() {
        let (used, whole) = (face.rect(), surface.bare().range());
        let rect = Rect::from_fn(|dir| {
            if surface.is_periodic(dir) { used.along(dir) } else { used.along(dir).meet(whole.along(dir)) }
        });
        return Ok(on_unit(Tensor::from_surface(surface, rect)?));
    }
    let [south, east, north, west] = four_sides(face)?;
    let (north, west) = (north.reversed(0), west.reversed(0));
    let chord = |side: &Tensor| Tensor::polyline(&[0.0, 1.0].map(|t| side.point(&[t])));
    let corners = chord(&south)?.ruled(&chord(&north)?);
    Ok(south.ruled(&north).plus(1.0, &west.ruled(&east).swapped(0, 1)).plus(-1.0, &corners))
}

fn probes(patch: &Tensor) -> Vec<DVec3> {
    Interval::UNIT.steps(4).flat_map(|u| Interval::UNIT.steps(4).map(move |v| patch.point(&[u, v]))).collect()
}

/// The sum of the squares of the distances between like points. A shift of one patch adds the same however it is turned.
fn spread(a: &Tensor, b: &Tensor) -> f64 {
    probes(a).iter().zip(probes(b)).map(|(a, b)| a.distance_squared(b)).sum()
}

/// The trivariate whose w runs through some faces in their order: straight between two, and otherwise as a cubic or a
/// parabola. It has the u and v of the first, and each of the others is turned to give the least twist.
pub fn through(faces: &[Face]) -> Result<Tensor> {
    ensure!(faces.len() >= 2, Range, "a trivariate needs at least two faces, not {}", faces.len());
    let mut sections: Vec<Tensor> = Vec::new();
    for (number, face) in (1..).zip(faces) {
        let own = patch(face).map_err(|error| error.within(format_args!("face {number}")))?;
        let best =
            sections.last().and_then(|last| least_by((0..8).map(|turn| turned(&own, turn)), |own| spread(last, own)));
        sections.push(best.unwrap_or(own));
    }
    let steps: Vec<f64> = sections.windows(2).map(|pair| spread(&pair[0], &pair[1]).sqrt()).collect();
    ensure!(steps.iter().all(|&step| step > LINEAR), Degenerate, "two faces in a row are in one place");
    let (levels, is_rational) = (shares(steps.into_iter()), sections.iter().any(Tensor::is_rational));
    let common = sections.iter().fold(sections[0].clone(), |common, own| common.matched(own)[0].clone());
    let layers: Vec<Tensor> = sections.iter().map(|own| common.matched(own)[1].coerced(3, is_rational)).collect();
    ensure!(
        layers.iter().all(|own| own.net().len() == layers[0].net().len()),
        Geometry,
        "the faces' knots do not combine"
    );

    // Knots at the means of the levels keep the interpolation regular, however uneven those are.
    let degree = (faces.len() - 1).min(3);
    let inner = levels[1..levels.len() - 1].windows(degree).map(|own| own.iter().sum::<f64>() / degree as f64);
    let knots = std::iter::repeat_n(0.0, degree + 1).chain(inner).chain(std::iter::repeat_n(1.0, degree + 1));
    let basis = Basis::from_knots(degree, knots.collect());
    let (equations, size) = (fit::collocation(&basis, &levels)?, layers[0].net().len());
    let mut net = vec![0.0; size * layers.len()];
    for place in 0..size {
        let mut values: Vec<f64> = layers.iter().map(|own| own.net()[place]).collect();
        equations.solve(&mut values);
        values.into_iter().enumerate().for_each(|(layer, value)| net[layer * size + place] = value);
    }
    Ok(Tensor::new([layers[0].bases(), &[basis]].concat(), 3, is_rational, net))
}

/// The trivariate that a face sweeps as it turns right-handed about an axis, by at most a whole turn. Its w is the turn.
pub fn revolved(face: &Face, origin: DVec3, axis: DVec3, degrees: f64) -> Result<Tensor> {
    ensure!(degrees > 0.0 && degrees <= 360.0, Range, "the angle, {degrees}, is not above 0 and at most 360");
    let to_world = DMat4::from(Frame::around(origin, direction(axis)?).to_world());
    let turn = circle(DVec3::ZERO, 1.0, Interval::new(0.0, degrees.to_radians()))?;
    let made = patch(face)?.transformed(&to_world.inverse()).revolved(&turn).transformed(&to_world);
    Ok(on_unit(made.swapped(0, 1).swapped(1, 2)))
}
