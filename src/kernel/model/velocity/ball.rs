//! The face that a rolling ball of one radius leaves.
//!
//! The face is the envelope of the balls, so each of its points moves as the ball that touches it there does. With u
//! the unit vector from the centre c to a contact, and v the velocity of the support there, staying in contact is
//! u . c' + r' = u . v. Two contacts fix c' but for a slide along the spine, which changes nothing; three fix it at a
//! corner. A support may be a face, or the edge of a cliff.

use super::field::Law;
use super::meeting::{Row, System, TANGENT};
use super::{Field, Probe, Size, inner_point, varying};
use crate::error::Result;
use crate::geom::SurfaceKind;
use crate::math::{Aabb, DVec3, least_by};
use crate::topo::{Edge, Face, Index, Shape};

/// Contacts between whose normals the sine is below this are one: the ball is at the tip of a fillet that fades out.
const APART: f64 = 1e-4;

/// The radius of a round.
pub enum Radius {
    Constant(Size),
    Varying(std::sync::Arc<varying::Course>),
}

/// Something that a ball may roll on.
#[derive(Clone)]
pub struct Support {
    shape: Shape,
    bounds: Aabb,
    pub field: Field,
}

impl Support {
    pub fn face(face: &Face, field: Field) -> Self {
        Self { shape: Shape::Face(face.clone()), bounds: face.hull(), field }
    }

    pub fn edge(edge: &Edge, field: Field) -> Self {
        Self { shape: Shape::Edge(edge.clone()), bounds: edge.bounds(), field }
    }

    /// How far a point of its carrier is beyond its border. An edge yields to a face that has the point too.
    pub fn overshoot(&self, point: DVec3, size: f64) -> f64 {
        match &self.shape {
            Shape::Face(face) => face.nearest(point).map_or(f64::INFINITY, |foot| foot.distance),
            Shape::Edge(edge) => size + edge.nearest(point, f64::INFINITY).map_or(f64::INFINITY, |foot| foot.1),
            _ => f64::INFINITY,
        }
    }

    pub fn is_face(&self) -> bool {
        matches!(self.shape, Shape::Face(_))
    }

    pub fn is_near(&self, point: DVec3, size: f64) -> bool {
        /// How far a support is carried on past its border, in sizes of the blend.
        const REACH: f64 = 8.0;
        self.bounds.distance_squared(point) <= (REACH * size).powi(2)
    }
}

/// The equation for the velocity of a ball's centre that keeps it in contact with a field's carrier at a point.
fn contact_row(centre: DVec3, radius: &Size, field: &Field, contact: DVec3, probe: &mut Probe) -> Result<Row> {
    let (direction, mut velocities) = ((contact - centre).normalize_or_zero(), field.velocities(contact, probe)?);
    velocities.iter_mut().zip(&radius.rates).for_each(|(velocity, rate)| *velocity -= rate * direction);
    Ok(Row { direction, velocities })
}

/// The velocities of a point of a ball, given those of its centre.
fn on_ball(mut velocities: Vec<DVec3>, radius: &Size, outward: DVec3) -> Vec<DVec3> {
    velocities.iter_mut().zip(&radius.rates).for_each(|(velocity, rate)| *velocity += rate * outward);
    velocities
}

struct Rolling {
    supports: [Field; 2],
    radius: Size,
    /// The height of the centre along the normal of the carrier.
    height: f64,
}

impl Law for Rolling {
    fn velocities(&self, own: &Field, point: DVec3, probe: &mut Probe) -> Result<Vec<DVec3>> {
        let (spot, radius) = (own.locate(point, 0.0, probe), self.radius.value);
        let mut centre = spot.point + self.height * spot.direction;
        let mut feet =
            |centre: DVec3| self.supports.each_ref().map(|support| support.locate(centre, radius, probe).point);
        // The normal of a fitted face is less true than its points. A step of Newton's method puts the centre right.
        let gaps = feet(centre).map(|foot| {
            let (direction, distance) = (foot - centre).normalize_and_length();
            Row { direction, velocities: vec![(distance - radius) * direction] }
        });
        let mut shift = [DVec3::ZERO];
        System::new(&gaps, TANGENT).correct(&mut shift);
        centre += shift[0];
        let contacts = feet(centre);
        let row = |side: usize| contact_row(centre, &self.radius, &self.supports[side], contacts[side], probe);
        let (rows, mut velocities) = ((0..2).map(row).collect::<Result<Vec<_>>>()?, probe.zeros());
        System::new(&rows, APART).correct(&mut velocities);
        // Contacts that are opposite each other, as on a full round, do not say how far along between them the ball is.
        ensure!(
            rows[0].direction.distance(-rows[1].direction) > APART,
            Degenerate,
            "the round at {point:.6} has no derivative, since it is as wide as its faces are apart"
        );
        Ok(on_ball(velocities, &self.radius, (spot.point - centre).normalize_or_zero()))
    }

    fn radius(&self) -> Option<Size> {
        Some(self.radius.clone())
    }
}

/// The ball at a corner.
struct Resting {
    centre: DVec3,
    radius: Size,
    /// Points of its border, each with the field of the face that it is tangent to there.
    contacts: Vec<(DVec3, Field)>,
    rates: std::sync::OnceLock<Result<Vec<DVec3>>>,
}

impl Resting {
    fn centre_rates(&self, probe: &mut Probe) -> Result<Vec<DVec3>> {
        let row = |(point, field): &(DVec3, Field)| contact_row(self.centre, &self.radius, field, *point, probe);
        let (rows, mut velocities) = (self.contacts.iter().map(row).collect::<Result<Vec<_>>>()?, probe.zeros());
        let system = System::new(&rows, TANGENT);
        ensure!(system.rank() == 3, Degenerate, "the faces around the ball at {:.6} do not hold it", self.centre);
        system.correct(&mut velocities);
        system.require_met(&velocities, self.centre, "the rounds that end on one ball").map(|()| velocities)
    }
}

impl Law for Resting {
    fn velocities(&self, _: &Field, point: DVec3, probe: &mut Probe) -> Result<Vec<DVec3>> {
        let centre = self.rates.get_or_init(|| self.centre_rates(&mut Probe::new(probe.count))).clone()?;
        Ok(on_ball(centre, &self.radius, (point - self.centre).normalize_or_zero()))
    }

    fn radius(&self) -> Option<Size> {
        Some(self.radius.clone())
    }
}

/// The two supports that a ball touches, on either side of the unit direction `towards` from its centre.
pub fn touched(supports: &[Support], centre: DVec3, radius: f64, towards: DVec3) -> Option<[Field; 2]> {
    /// The share of the radius by which the ball of a fitted face may miss a support.
    const SLACK: f64 = 2e-3;
    /// What a miss counts for, beside the distance by which a contact is beyond a support's border.
    const MISS_WEIGHT: f64 = 1e4;
    struct Contact<'a> {
        field: &'a Field,
        direction: DVec3,
        cost: f64,
    }
    let contact = |support: &'_ Support| {
        let foot = support.field.carrier().locate(centre, radius, None).point;
        let (direction, miss) = ((foot - centre).normalize_or_zero(), (foot.distance(centre) - radius).abs());
        (miss <= SLACK * radius).then(|| (direction, MISS_WEIGHT * miss + support.overshoot(foot, radius)))
    };
    let near = supports.iter().filter(|support| support.is_near(centre, radius));
    let contacts: Vec<Contact> = near
        .filter_map(|own| contact(own).map(|(direction, cost)| Contact { field: &own.field, direction, cost }))
        .collect();
    let spans = |[a, b]: &[&Contact; 2]| {
        let [before, after] = [a.direction.cross(towards), towards.cross(b.direction)];
        before.dot(after) > 0.0
            && before.cross(after).length() <= TANGENT * (before.length() + after.length())
            && towards.dot(a.direction + b.direction) > -TANGENT
    };
    let pairs = contacts.iter().enumerate().flat_map(|(i, a)| contacts[i + 1..].iter().map(move |b| [a, b]));
    least_by(pairs.filter(spans), |[a, b]| a.cost + b.cost).map(|pair| pair.map(|own| own.field.clone()))
}

/// The field of a face that a ball has rolled along, if it touches two of the supports.
fn rolling(face: &Face, radius: &Size, supports: &[Support]) -> Option<Field> {
    let (point, normal) = inner_point(face);
    // The centre is on the side to which the face bends most.
    let uv = face.inner_points().first().copied().unwrap_or(face.rect().mid());
    let bends = face.surface().curvatures(uv).ok()?.map(|bend| bend.0);
    let height = radius.value.copysign(least_by(bends, |bend| (bend.abs() * radius.value - 1.0).abs())?);
    let centre = point + face.sign() * height * normal;
    let supports = touched(supports, centre, radius.value, (point - centre) / radius.value)?;
    Some(match supports.iter().all(Field::is_still) && radius.is_still() {
        true => Field::still(face),
        false => Field::new(face, Rolling { supports, radius: radius.clone(), height }),
    })
}

/// The field of a patch of a ball, from those of the faces that it is tangent to. `is_known` says which have theirs.
fn resting(index: &Index, place: usize, radius: &Size, fields: &[Field], is_known: &[bool]) -> Option<Field> {
    let face = &index.faces[place];
    let SurfaceKind::Sphere { frame, radius: own } = face.surface().bare().kind() else { return None };
    ((own - radius.value).abs() <= 1e-3 * own).then_some(())?;
    let mut contacts = Vec::new();
    for edge in face.coedges().map(|coedge| &coedge.edge).filter(|edge| !edge.is_degenerate()) {
        for other in index.faces_at(index.place(edge.id())).into_iter().filter(|&other| is_known[other]) {
            let is_tangent = |point: &DVec3| {
                let normal = fields[other].carrier().locate(*point, 0.0, None).direction;
                normal.cross(*point - frame.origin).length() <= TANGENT * own
            };
            let points = edge.range().parts(3).map(|part| edge.point(part.mid())).filter(is_tangent);
            contacts.extend(points.map(|point| (point, fields[other].clone())));
        }
    }
    let directions: Vec<Row> = contacts
        .iter()
        .map(|contact| Row { direction: (contact.0 - frame.origin) / own, velocities: Vec::new() })
        .collect();
    (System::new(&directions, TANGENT).rank() == 3).then_some(())?;
    Some(Field::new(
        face,
        Resting { centre: frame.origin, radius: radius.clone(), contacts, rates: Default::default() },
    ))
}

/// Finds the fields of the `rounds`, which are faces by their places with their radii. One that is not found keeps the
/// field that it has.
///
/// A ball may roll on a round that was made before it. So those that rest on the `supports` alone are found first, and
/// then join them. Corners come when nothing else can be found.
pub fn roll(index: &Index, fields: &mut [Field], mut rounds: Vec<(usize, Radius)>, supports: &mut Vec<Support>) {
    let mut is_known = vec![true; fields.len()];
    rounds.iter().for_each(|round| is_known[round.0] = false);
    loop {
        let is_ball = |place: usize| matches!(index.faces[place].surface().bare().kind(), SurfaceKind::Sphere { .. });
        let rolled = rounds.iter().filter(|round| !is_ball(round.0));
        let roll = |(place, radius): &(usize, Radius)| {
            let field = match radius {
                Radius::Constant(radius) => rolling(&index.faces[*place], radius, supports),
                Radius::Varying(course) => varying::rolling(&index.faces[*place], course, supports),
            };
            Some((*place, field?))
        };
        let mut found: Vec<(usize, Field)> = rolled.filter_map(roll).collect();
        if found.is_empty() {
            let corner = |(place, radius): &(usize, Radius)| match radius {
                Radius::Constant(radius) => Some((*place, resting(index, *place, radius, fields, &is_known)?)),
                Radius::Varying(_) => None,
            };
            found = rounds.iter().filter_map(corner).collect();
        }
        if found.is_empty() {
            return;
        }
        for (place, field) in found {
            supports.push(Support::face(&index.faces[place], field.clone()));
            (fields[place], is_known[place]) = (field, true);
        }
        rounds.retain(|round| !is_known[round.0]);
    }
}

/// The radius of a round, with its rates, however the face was made.
pub fn radius_of(face: &Face, field: &Field, value: f64, probe: &mut Probe) -> Result<Size> {
    /// In radians.
    const ANGLE: f64 = 0.1;
    if let Some(radius) = field.radius() {
        return Ok(Size { value, ..radius });
    }
    // On an arc across the round the speed is u . c' + r'. Three points of it tell r' from the rest.
    let uv = face.inner_points().first().copied().unwrap_or(face.rect().mid());
    let bends = face.surface().curvatures(uv)?;
    let (bend, across) = least_by(bends, |bend| (bend.0.abs() * value - 1.0).abs()).unwrap_or(bends[0]);
    let outward = -bend.signum() * face.sign() * face.normal(uv).unwrap_or_default();
    let centre = face.surface().point(uv) - value * outward;
    let mut speeds = |angle: f64| {
        let direction = angle.cos() * outward + angle.sin() * across;
        field.speeds(centre + value * direction, direction, probe)
    };
    let (before, middle, after) = (speeds(-ANGLE)?, speeds(0.0)?, speeds(ANGLE)?);
    let rate = |k: usize| (before[k] + after[k] - 2.0 * ANGLE.cos() * middle[k]) / (2.0 - 2.0 * ANGLE.cos());
    Ok(Size { value, rates: (0..middle.len()).map(rate).collect() })
}
