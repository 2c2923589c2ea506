//! Maps of a plane curve: the pairs of its points whose normals make an angle, and its silhouette points by view.

use super::Strokes;
use super::curves::flat;
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::tolerance::ANGULAR;
use kernel::math::{DVec2, DVec3, Interval, least_by};
use kernel::zeros::{Accuracy, Field, Homogeneous, Point, cross, dot};

/// A polynomial curve along the tangents of another.
fn tangents(curve: &Tensor) -> Tensor {
    flat(curve).derivative(0).numerator()
}

/// Two curves as functions of the parameters of both.
fn paired(first: &Tensor, second: &Tensor) -> [Tensor; 2] {
    [first.promoted(1, second.range(0)), second.promoted(0, first.range(0))]
}

/// The function of (r, t) that is zero where the normal lines at r and t make an angle.
pub fn angle_function(curve: &Tensor, angle: f64) -> Tensor {
    let ([a, b], (sine, cosine)) = (paired(&tangents(curve), &tangents(curve)), angle.sin_cos());
    let (along, across) = (a.dot(&b), a.cross(&b).coordinate(2));
    match (sine.abs() <= ANGULAR, cosine.abs() <= ANGULAR) {
        (true, _) => across,
        (_, true) => along,
        _ => along.times(&along).scaled(sine * sine, &[]).plus(-cosine * cosine, &across.times(&across)),
    }
}

/// The curves of (r, t) at which the normals make an angle. For 0 and π they are parallel in either sense.
pub fn angle_map(curve: &Tensor, angle: f64, accuracy: Accuracy) -> Result<Vec<Vec<DVec2>>> {
    let (curve, (sine, cosine)) = (flat(curve), angle.sin_cos());
    let is_special = sine.abs().min(cosine.abs()) <= ANGULAR;
    let is_wanted = |arc: &[Point]| {
        let middle = |axis: usize| 0.5 * (arc[0][axis] + arc[1][axis]);
        is_special || curve.tangents([middle(0)]).1[0].dot(curve.tangents([middle(1)]).1[0]) * cosine > 0.0
    };
    let mut found = Vec::new();
    for side in [1.0, -1.0].into_iter().take(if is_special { 1 } else { 2 }) {
        let field = Field::of_pairs([&curve; 2], &|a, b| {
            let (a, b) = (Homogeneous::of(a).tangent(0), Homogeneous::of(b).shifted(1).tangent(1));
            dot(&a, &b).scaled(side * sine) - cross(&a, &b)[2].scaled(cosine)
        });
        found.extend(field.contour(accuracy, &is_wanted)?);
    }
    Ok(found)
}

/// For even values of r, the points of a map that are nearest to its diagonal from above, and those from below.
pub fn diagonal_extremes(range: Interval, map: &[Vec<DVec3>], count: usize) -> [Vec<DVec3>; 2] {
    let (mut nearest, steps) = (vec![[None::<f64>; 2]; count], (count - 1) as f64);
    for pair in map.iter().flat_map(|line| line.windows(2)).filter(|pair| pair[0].x != pair[1].x) {
        let columns = Interval::between(range.fraction(pair[0].x), range.fraction(pair[1].x)).meet(Interval::UNIT);
        let (first, last) = ((columns.lo * steps).ceil() as usize, (columns.hi * steps).floor() as usize);
        for (i, column) in nearest.iter_mut().enumerate().take(last + 1).skip(first) {
            let r = range.at(i as f64 / steps);
            let offset = pair[0].lerp(pair[1], (r - pair[0].x) / (pair[1].x - pair[0].x)).y - r;
            let best = &mut column[usize::from(offset < 0.0)];
            *best = best.filter(|best| best.abs() <= offset.abs()).or(Some(offset));
        }
    }
    let point = |r: f64, offset: Option<f64>| offset.map(|offset| DVec3::new(r, r + offset, 0.0));
    [0, 1].map(|side| range.steps(count - 1).zip(&nearest).filter_map(|(r, own)| point(r, own[side])).collect())
}

/// The function of a view's parameter and the curve's that is zero where the view grazes the curve.
pub fn view_function(curve: &Tensor, views: &Tensor) -> Tensor {
    let [view, tangent] = paired(&flat(views).numerator(), &tangents(curve));
    view.cross(&tangent).coordinate(2)
}

/// The curves on which [`view_function`] is zero.
pub fn view_map(curve: &Tensor, views: &Tensor, accuracy: Accuracy) -> Result<Vec<Vec<DVec2>>> {
    let field = Field::of_pairs([&flat(views), &flat(curve)], &|view, own| {
        cross(&Homogeneous::of(view).top, &Homogeneous::of(own).shifted(1).tangent(1))[2].clone()
    });
    field.contour(accuracy, &|_| true)
}

/// The parts of a view map that nothing hides from a viewer along the view. Each point gains the parameter of the
/// point right behind it, or its own if there is none.
pub fn unhidden(curve: &Tensor, views: &Tensor, map: &[Vec<DVec2>]) -> Vec<Vec<DVec3>> {
    let (strokes, least) = (Strokes::new(std::slice::from_ref(curve)), 1e-4 * curve.bounds().diagonal());
    let seen = |own: &DVec2| {
        let (point, way) = (curve.point(&[own.y]).with_z(0.0), views.point(&[own.x]).with_z(0.0).normalize_or_zero());
        let hits = strokes.on_line(point, way).into_iter().map(|spot| ((spot.point - point).dot(way), spot.t));
        let first = least_by(hits.filter(|hit| hit.0.abs() > least), |hit| -hit.0).unwrap_or((0.0, own.y));
        (first.0 <= 0.0).then(|| own.extend(first.1))
    };
    let mut parts = Vec::new();
    for line in map {
        let all: Vec<Option<DVec3>> = line.iter().map(seen).collect();
        parts.extend(
            all.split(Option::is_none).filter(|run| run.len() > 1).map(|run| run.iter().flatten().copied().collect()),
        );
    }
    parts
}
