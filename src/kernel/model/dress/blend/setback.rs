//! The patch of a corner that no one ball fits.
//!
//! Its border is the end arc of each fillet, and between them a bend on each face from one contact curve into the next. One
//! spline is fitted by least squares to that border and to the tangent planes along it, with a weak penalty on third
//! differences to fill the inside, and is trimmed to the border. Its parameters are the stereographic image of the
//! directions from the middle of the balls. That map keeps angles, so it also gives the speed across the border.

use super::section::{Section, Supports};
use crate::error::Result;
use crate::geom::{Basis, Curve, CurveKind, SplineSurface, Surface, fit};
use crate::math::tolerance::FIT;
use crate::math::{Aabb, Banded, DVec2, DVec3, Frame, Interval, Rect, angle_between};
use crate::topo::{Coedge, Edge, Face, Loop, Node};

/// A fillet's end, and what follows it counterclockwise.
pub struct Side {
    pub section: Section,
    /// The side of the section that is towards the next fillet.
    pub left: usize,
    /// Where its contact would have crossed that one's.
    pub crossing: DVec3,
}

/// A curve of the border, and the normal out of the material at each of its points.
struct Border<'a> {
    curve: Curve,
    range: Interval,
    normal: Box<dyn Fn(DVec3) -> DVec3 + 'a>,
}

/// Control points each way, and their degree.
const COUNT: usize = 24;
const DEGREE: usize = 3;

/// `sign` is 1 for a convex corner, and -1 for a concave one.
pub fn patch(supports: &Supports, sides: &[Side], sign: f64) -> Result<Face> {
    let mut borders = Vec::new();
    for (side, next) in sides.iter().zip(sides.iter().cycle().skip(1)) {
        let (centre, contacts) = (side.section.centre, side.section.contacts);
        let [from, to] = [1 - side.left, side.left].map(|own| contacts[own].point - centre);
        borders.push(Border {
            curve: CurveKind::Circle { frame: Frame::from_xy(centre, from, to)?, radius: from.length() }.into(),
            range: Interval::new(0.0, angle_between(from, to)),
            normal: Box::new(move |point| sign * (point - centre).normalize()),
        });
        let (start, end) = (contacts[side.left], next.section.contacts[1 - next.left].point);
        let foot = move |point: DVec3| supports.contact(start.face, point, start.uv);
        let bend = |t: f64| {
            let point = start.point.lerp(side.crossing, t).lerp(side.crossing.lerp(end, t), t);
            foot(point).map_or(DVec3::NAN, |contact| contact.point)
        };
        let curve = fit::curve(Interval::UNIT, &[], FIT.max(1e-6 * from.length()), bend)?;
        let normal = Box::new(move |point| foot(point).map_or(start.normal, |contact| contact.normal));
        borders.push(Border { curve, range: Interval::UNIT, normal });
    }
    let outward: DVec3 = sides.iter().map(|side| side.section.normal()).sum::<DVec3>().normalize_or(DVec3::Z);
    let centre = sides.iter().map(|side| side.section.centre).sum::<DVec3>() / sides.len() as f64;
    let frame = Frame::around(centre, outward);
    let chart = |point: DVec3| {
        let way = frame.local(point).normalize();
        way.truncate() / (1.0 + sign * way.z)
    };
    let surface = Surface::from(fitted(&borders, &chart)?);
    let nodes: Vec<Node> = borders.iter().map(|border| Node::new(border.curve.point(border.range.lo))).collect();
    let coedge = |(i, border): (usize, &Border)| {
        let pcurve = fit::curve(border.range, &[], 1e-8, |t| chart(border.curve.point(t)).extend(0.0))?;
        let ends = [nodes[i].clone(), nodes[(i + 1) % nodes.len()].clone()];
        let coedge = Coedge::on(Edge::new(border.curve.clone(), border.range, ends), true, pcurve);
        coedge.edge.cover(coedge.gap(&surface).width);
        Ok(coedge)
    };
    let ring = Loop::on(&surface, borders.iter().enumerate().map(coedge).collect::<Result<_>>()?);
    let face = Face::new(surface, vec![ring], false);
    let size = face.rough_size();
    ensure!(face.loosest() <= 1e-3 * size, Geometry, "no patch follows its border closer than {:.1e}", face.loosest());
    ensure!(crate::topo::check::loop_defects(&face).is_empty(), Geometry, "its border winds too much for one patch");
    Ok(face)
}

fn fitted(borders: &[Border], chart: &dyn Fn(DVec3) -> DVec2) -> Result<SplineSurface> {
    const SAMPLES: usize = 40;
    /// The weights, beside that of a point, of a derivative over one span and of a third difference.
    const SLOPE: f64 = 0.05;
    const FAIRNESS: f64 = 1e-4;
    let points = borders.iter().flat_map(|border| border.range.steps(SAMPLES).map(|t| border.curve.point(t)));
    let rect: Rect = Aabb::of(points.map(|point| chart(point).extend(0.0))).rect().widened(0.02);
    let bases = [rect.u, rect.v].map(|range| {
        let inner =
            range.parts(COUNT - DEGREE).skip(1).map(|part| crate::geom::Break { at: part.lo, continuity: DEGREE });
        Basis::clamped(DEGREE, range, &inner.collect::<Vec<_>>())
    });
    let row = |uv: DVec2| -> Vec<(usize, f64)> {
        let ((i, us), (j, vs)) = (bases[0].values(uv.x), bases[1].values(uv.y));
        let products = vs
            .iter()
            .enumerate()
            .flat_map(|(b, v)| us.iter().enumerate().map(move |(a, u)| (i + a + COUNT * (j + b), u * v)));
        products.collect()
    };
    let (mut matrix, mut values) =
        (Banded::<f64>::zeros(COUNT * COUNT, (DEGREE + 1) * (COUNT + 1)), vec![DVec3::ZERO; COUNT * COUNT]);
    let mut require = |row: &[(usize, f64)], value: DVec3, weight: f64| {
        for &(i, own) in row {
            row.iter().for_each(|&(j, theirs)| matrix.add(i, j, weight * weight * own * theirs));
            values[i] += weight * weight * own * value;
        }
    };
    let span = rect.size().max_element() / (COUNT - DEGREE) as f64;
    for (border, t) in borders.iter().flat_map(|border| border.range.steps(SAMPLES).map(move |t| (border, t))) {
        /// The step of the differences that stand for derivatives, as a share of a span or of a tangent.
        const STEP: f64 = 1e-4;
        let [point, velocity] = border.curve.jet(t);
        require(&row(chart(point)), point, 1.0);
        // The chart sees a small step across the border, in the tangent plane, as this step of the parameters.
        let across = (border.normal)(point).cross(velocity).normalize_or_zero()
            * STEP
            * velocity.length()
            * border.range.length();
        let [ahead, behind] = [chart(point + across), chart(point - across)];
        let difference: Vec<(usize, f64)> =
            row(ahead).into_iter().chain(row(behind).into_iter().map(|(i, own)| (i, -own))).collect();
        require(&difference, 2.0 * across, SLOPE * span / ahead.distance(behind));
    }
    // The differences are divided, since the control points are closer together at the ends of a clamped basis.
    let sites = bases.each_ref().map(Basis::greville);
    let divided = |dir: usize, first: usize, order: usize| -> Vec<f64> {
        let own = &sites[dir][first..=first + order];
        let factor = |k: usize| (0..=order).filter(|&l| l != k).map(|l| span / (own[k] - own[l])).product::<f64>();
        (0..=order).map(|k| factor(k) * (1..=order).product::<usize>() as f64).collect()
    };
    for (by_u, by_v, weight) in [(3, 0, 1.0), (2, 1, 3.0), (1, 2, 3.0), (0, 3, 1.0_f64)] {
        for (i, j) in (0..COUNT - by_u).flat_map(|i| (0..COUNT - by_v).map(move |j| (i, j))) {
            let (us, vs) = (divided(0, i, by_u), divided(1, j, by_v));
            let row: Vec<(usize, f64)> = vs
                .iter()
                .enumerate()
                .flat_map(|(b, v)| us.iter().enumerate().map(move |(a, u)| (i + a + COUNT * (j + b), u * v)))
                .collect();
            require(&row, DVec3::ZERO, FAIRNESS * weight.sqrt());
        }
    }
    matrix.factor()?.solve(&mut values);
    Ok(SplineSurface::from_fn(bases, |i, j| values[i + COUNT * j].extend(1.0)))
}
