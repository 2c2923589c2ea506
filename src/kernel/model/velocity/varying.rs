//! A fillet whose radius varies.
//!
//! Each section is the arc between the contacts of a ball, whose radius is a law of the length along the chain up to
//! the foot of the arc's middle. So the rate of the radius has two terms: the law itself changes, and the section slides
//! along it. The face is not quite the envelope of the balls, so the turning of the contacts counts too.

use std::sync::Arc;

use glam::DMat3;

use super::ball::{Support, touched};
use super::bend::{Bend, lengthening};
use super::blends::{BlendRates, Link};
use super::field::Law;
use super::touch::{Touch, solve};
use super::{Field, Probe, Size, Velocities, inner_point};
use crate::error::Result;
use crate::math::tolerance::{LINEAR, ROUNDING};
use crate::math::{DVec3, Dual, Dual3, Interval, Vector, least_by};
use crate::topo::{Edge, Face, Index};

/// A radius as a function of a length: the monotone cubic that blends use, with the rates by one parameter.
struct Cubic {
    /// Lengths and radii.
    stations: Vec<[Dual; 2]>,
    slopes: Vec<Dual>,
}

impl Cubic {
    fn new(stations: Vec<[Dual; 2]>, is_closed: bool) -> Result<Self> {
        let last = stations.len() - 1;
        let secant = |i: usize| (stations[i + 1][1] - stations[i][1]) / (stations[i + 1][0] - stations[i][0]);
        let mean = |a: Dual, b: Dual| if a.value * b.value > 0.0 { a * b * 2.0 / (a + b) } else { Dual::default() };
        let slope = |i: usize| {
            Ok(match i {
                _ if is_closed && (i == 0 || i == last) => Dual::default(),
                0 => secant(0),
                _ if i == last => secant(last - 1),
                _ => match [secant(i - 1), secant(i)] {
                    // On a level stretch the slope grows in proportion to the change.
                    [a, b] if a.value == 0.0 && b.value == 0.0 => {
                        Dual::new(0.0, mean(a.rate.into(), b.rate.into()).value)
                    }
                    both if both.iter().any(|own| own.value == 0.0 && own.rate != 0.0) => {
                        bail!(Degenerate, "there is no derivative: two radii of {} in a row part", stations[i][1].value)
                    }
                    [a, b] => mean(a, b),
                },
            })
        };
        Ok(Self { slopes: (0..=last).map(slope).collect::<Result<_>>()?, stations })
    }

    fn at(&self, length: Dual) -> Dual {
        let (last, one) = (self.stations.len() - 1, Dual::from(1.0));
        let after = self.stations.partition_point(|own| own[0].value <= length.value);
        if after == 0 || after > last {
            let [end, radius] = self.stations[after.min(last)];
            let change = self.slopes[after.min(last)] * (length - end) / radius * 2.0;
            let levelled = change.value.tanh();
            return radius * (one + Dual::new(levelled, (1.0 - levelled * levelled) * change.rate) * 0.5);
        }
        let ([from, first], [to, second]) = (self.stations[after - 1], self.stations[after]);
        let s = (length - from) / (to - from);
        let bulge = s * (one - s) * (to - from) * ((one - s) * self.slopes[after - 1] - s * self.slopes[after]);
        first + (second - first) * s * s * (Dual::from(3.0) - s * 2.0) + bulge
    }
}

/// A short piece of a chain, with the length up to its start.
struct Piece {
    edge: Edge,
    field: Field,
    /// The edge's parameters at its start and its end.
    way: Interval,
    /// For a point there that moves square to the edge.
    length: Size,
}

/// A chain of edges, and the law of the radius along it.
pub struct Course {
    pieces: Vec<Piece>,
    /// For each parameter.
    laws: Vec<Cubic>,
}

impl Course {
    /// Each link comes with its stations, if it was chosen.
    pub fn new(
        inputs: &Velocities,
        index: &Index,
        links: &[(Link, Option<&BlendRates>)],
        is_closed: bool,
    ) -> Result<Self> {
        let (mut pieces, mut probe, count) = (Vec::new(), inputs.probe(), inputs.count);
        let (mut length, mut stations) =
            (Size { value: 0.0, rates: vec![0.0; count] }, vec![Vec::<[Dual; 2]>::new(); count]);
        for (link, sizes) in links {
            let (edge, start) = (&index.edges[link.edge], length.clone());
            let (curve, field) = (edge.curve().expect("a blended edge has a curve"), inputs.of_edge(edge));
            let [first, last] = if link.is_backwards { [1, 0] } else { [0, 1] };
            let slide = |length: &mut Size, end: usize, probe: &mut Probe| -> Result<()> {
                let outward = curve.jet::<2>(edge.range().ends()[end])[1].normalize_or_zero() * [-1.0, 1.0][end];
                let speeds = inputs.of_node(&edge.nodes()[end]).speeds(edge.nodes()[end].point(), outward, probe)?;
                length.rates.iter_mut().zip(speeds).for_each(|(rate, speed)| *rate += speed);
                Ok(())
            };
            slide(&mut length, first, &mut probe)?;
            let mut spans = curve.spans(edge.range());
            if link.is_backwards {
                spans.reverse();
            }
            for span in spans {
                let way = Interval::new(span.ends()[first], span.ends()[last]);
                pieces.push(Piece { edge: edge.clone(), field: field.clone(), way, length: length.clone() });
                length.value += curve.length(span);
                length
                    .rates
                    .iter_mut()
                    .zip(lengthening(edge, &field, span, &mut probe)?)
                    .for_each(|(rate, more)| *rate += more);
            }
            slide(&mut length, last, &mut probe)?;
            let Some(BlendRates::Round(given)) = sizes else { continue };
            for (k, stations) in stations.iter_mut().enumerate() {
                let mut own: Vec<[Dual; 2]> = given.iter().map(|own| own.each_ref().map(|size| size.dual(k))).collect();
                let ends = [[0.0.into(), own[0][1]], [1.0.into(), own[own.len() - 1][1]]];
                own.retain(|own| 0.0 < own[0].value && own[0].value < 1.0);
                own = [&ends[..1], &own, &ends[1..]].concat();
                if link.is_backwards {
                    own = own.iter().rev().map(|own| [Dual::from(1.0) - own[0], own[1]]).collect();
                }
                let placed = own.iter().map(|own| [start.dual(k) + (length.dual(k) - start.dual(k)) * own[0], own[1]]);
                for station in placed {
                    match stations.last() {
                        Some(before) if before[0].value + LINEAR >= station[0].value => {
                            require_same(before[1], station[1], edge)?
                        }
                        _ => stations.push(station),
                    }
                }
            }
        }
        let law = |(k, mut stations): (usize, Vec<[Dual; 2]>)| {
            let (total, [first, last]) = (length.dual(k), [stations[0], stations[stations.len() - 1]]);
            let unnamed = first[0] + total - last[0];
            let [start, end] = match is_closed {
                true if unnamed.value <= LINEAR => {
                    require_same(first[1], last[1], &pieces[0].edge).map(|()| [first[1]; 2])?
                }
                true => [first[1] + (last[1] - first[1]) * first[0] / unnamed; 2],
                false => [first[1], last[1]],
            };
            stations.splice(..0, (first[0].value > LINEAR).then_some([0.0.into(), start]));
            stations.extend((last[0].value + LINEAR < total.value).then_some([total, end]));
            Cubic::new(stations, is_closed)
        };
        Ok(Self { laws: stations.into_iter().enumerate().map(law).collect::<Result<_>>()?, pieces })
    }

    /// The piece that is abreast of a point, the t of the foot, and the length up to that. It may be past an end.
    fn locate(&self, point: DVec3) -> (&Piece, f64, f64) {
        let runs = self.pieces.chunk_by(|a, b| a.edge == b.edge);
        let feet = runs.filter_map(|run| Some((run, run[0].edge.nearest(point, f64::INFINITY)?)));
        let (run, (t, _)) = least_by(feet, |own| own.1.1).expect("a chain has an edge");
        let piece = run.iter().find(|own| Interval::between(own.way.lo, own.way.hi).contains(t)).unwrap_or(&run[0]);
        let curve = piece.edge.curve().expect("a blended edge has a curve");
        let [foot, tangent] = curve.jet(t);
        let beyond = (point - foot).dot(tangent.normalize_or_zero()) * piece.way.length().signum();
        (piece, t, piece.length.value + curve.length(Interval::between(piece.way.lo, t)) + beyond)
    }

    fn radius(&self, point: DVec3) -> f64 {
        self.laws[0].at(self.locate(point).2.into()).value
    }
}

fn require_same(before: Dual, after: Dual, edge: &Edge) -> Result<()> {
    let is_same = (before.rate - after.rate).abs() <= 1e-6 * before.rate.abs().max(after.rate.abs()) + ROUNDING;
    ensure!(
        is_same,
        Degenerate,
        "there is no derivative: the radius would jump at an end of the edge through {:.6}",
        super::edge_point(edge)
    );
    Ok(())
}

struct Varying {
    supports: [Field; 2],
    course: Arc<Course>,
    /// The side of the carrier that the centres are on.
    side: f64,
}

/// One ball.
struct Section {
    centre: DVec3,
    radius: f64,
    /// The unit vectors to its contacts.
    arms: [DVec3; 2],
}

impl Varying {
    /// The ball whose arc is in one plane with a point, which has the normal `normal`.
    fn section(&self, point: DVec3, normal: DVec3, probe: &mut Probe) -> Section {
        const MOST_STEPS: usize = 60;
        let mut radius = self.course.radius(point);
        let (mut centre, mut arms) = (point + self.side * radius * normal, [DVec3::ZERO; 2]);
        for _ in 0..MOST_STEPS {
            let feet = self.supports.each_ref().map(|own| own.locate(centre, radius, probe).point - centre);
            arms = feet.map(DVec3::normalize_or_zero);
            let wanted = self.course.radius(centre + radius * (arms[0] + arms[1]).normalize_or_zero());
            let heading = arms[0].cross(arms[1]);
            let gaps = [feet[0].length() - wanted, feet[1].length() - wanted, heading.dot(point - centre)];
            let step = solve([arms[0], arms[1], heading], gaps);
            radius = wanted;
            if !step.is_finite() || step.length() <= 1e-9 * radius {
                break;
            }
            centre += step;
        }
        Section { centre, radius, arms }
    }
}

impl Law for Varying {
    fn velocities(&self, own: &Field, point: DVec3, probe: &mut Probe) -> Result<Vec<DVec3>> {
        let Section { centre, radius, arms } = self.section(point, own.locate(point, 0.0, probe).direction, probe);
        let touch = |side: usize| Touch::new(&self.supports[side], centre + radius * arms[side], arms[side], probe);
        let touches = (0..2).map(touch).collect::<Result<Vec<_>>>()?;
        let middle = centre + radius * (arms[0] + arms[1]).normalize();
        let (piece, t, length) = self.course.locate(middle);
        let foot = Bend::new(&piece.field, piece.edge.point(t), probe)?;
        let stretches = lengthening(&piece.edge, &piece.field, Interval::between(piece.way.lo, t), probe)?;
        let (rows, arm) = ([arms[0], arms[1], arms[0].cross(arms[1])], middle - foot.point);
        let is_past = arm.dot(foot.tangent).abs() > 1e-6 * radius;
        let spread = if is_past { 1.0 } else { 1.0 - arm.dot(foot.curvature) };
        let shares = [arms[1].cross(rows[2]), rows[2].cross(arms[0])].map(|own| own.dot(point - centre));
        let velocity = |k: usize| {
            // The velocities of the ball's points, if its radius grows at a rate.
            let ball = |rate: f64| {
                let base = solve(rows, [touches[0].speeds[k] - rate, touches[1].speeds[k] - rate, 0.0]);
                let [a, b] = [0, 1].map(|side| {
                    // The contact slides as the arm turns, and the arm is the normal there.
                    let follows = (DMat3::IDENTITY - radius * touches[side].bend).inverse();
                    Dual3::new(arms[side], follows * touches[side].turning(k, base).rate)
                });
                move |[first, second]: [f64; 2]| base + ((a * first + b * second).unit() * Dual::new(radius, rate)).rate
            };
            // What the law then makes of that rate. It is linear in it.
            let lawful = |rate: f64| {
                let slide =
                    ((ball(rate)([1.0; 2]) - foot.velocities[k]).dot(foot.tangent) + arm.dot(foot.turns[k])) / spread;
                let onward = piece.length.rates[k] + stretches[k] + slide * piece.way.length().signum();
                self.course.laws[k].at(Dual::new(length, onward)).rate
            };
            let (at_rest, at_one) = (lawful(0.0), lawful(1.0));
            ball(at_rest / (1.0 + at_rest - at_one))(shares)
        };
        Ok((0..probe.count).map(velocity).collect())
    }
}

/// The field of a face of a fillet along a course, if its balls touch two of the supports.
pub fn rolling(face: &Face, course: &Arc<Course>, supports: &[Support]) -> Option<Field> {
    let ((point, normal), uv) = (inner_point(face), face.inner_points().first().copied()?);
    let radius = course.radius(point);
    let (bend, _) = least_by(face.surface().curvatures(uv).ok()?, |bend| (bend.0.abs() * radius - 1.0).abs())?;
    let (side, normal) = (bend.signum(), face.sign() * normal);
    // The face leans along the spine, so this centre is only rough. Each pair of supports near it is tried in full.
    let law = |supports: [Field; 2]| Varying { supports, course: course.clone(), side };
    let fit = |pair: &[Field; 2]| {
        let Section { centre, radius, .. } = law(pair.clone()).section(point, normal, &mut Probe::new(0));
        let is_on = (point.distance(centre) - radius).abs() <= 1e-5 * radius + 10.0 * face.loosest();
        is_on.then_some((centre, radius))
    };
    let rough = point + side * radius * normal;
    let is_near =
        |own: &&Support| own.is_face() && own.is_near(rough, radius) && own.field.miss(rough, radius) <= 0.3 * radius;
    let near: Vec<Support> = supports.iter().filter(is_near).cloned().collect();
    let mut pairs = near
        .iter()
        .enumerate()
        .flat_map(|(i, a)| near[i + 1..].iter().map(move |b| [a.field.clone(), b.field.clone()]));
    let (centre, radius) = pairs.find_map(|pair| fit(&pair))?;
    Some(Field::new(face, law(touched(&near, centre, radius, (point - centre) / radius)?)))
}
