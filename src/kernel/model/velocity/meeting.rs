//! The velocity of a point that stays on several moving carriers: an edge on its faces, or a node on its faces and edges.
//!
//! Each carrier fixes the velocity along its normals. What they leave free is taken from what else is known of the
//! entity, and is otherwise zero. Carriers that are tangent, or are more than enough, must agree: if they do not, they
//! are parting, the topology is about to change, and there is no derivative.

use super::bend::Bend;
use super::carrier::Carrier;
use super::field::Law;
use super::touch::Touch;
use super::{Field, Probe, Sparse};
use crate::error::Result;
use crate::geom::SurfaceKind;
use crate::geom::moving::Definition;
use crate::math::tolerance::LINEAR;
use crate::math::{DVec2, DVec3, least_by};

/// Normals between which the sine is below this count as one. Blends take the same angle for tangency.
pub const TANGENT: f64 = 5e-3;

/// Curvatures that differ by a smaller share of themselves do not say where tangent things meet.
const DISTINCT: f64 = 0.02;

/// One equation for a velocity: its part along a unit direction is that of the velocity given.
pub struct Row {
    pub direction: DVec3,
    pub velocities: Vec<DVec3>,
}

impl Row {
    /// The equations that keep a point on the carriers of some fields.
    pub fn all(fields: &[Field], point: DVec3, probe: &mut Probe) -> Result<Vec<Self>> {
        let mut rows = Vec::new();
        for field in fields {
            let spot = field.locate(point, 0.0, probe);
            if let Some(row) = Self::at_apex(field, spot.point, probe)? {
                rows.push(row);
                continue;
            }
            let velocities = field.velocities(spot.point, probe)?;
            let row = |direction| Self { direction, velocities: velocities.clone() };
            rows.extend(field.carrier().normals(&spot).into_iter().map(row));
        }
        Ok(rows)
    }

    /// The equation for a point that is the apex of a cone. There is no one normal there, and a law gives only the speed along
    /// the normal that it happens to take. Along a line of the cone the normal is fixed, and the speed is linear.
    fn at_apex(field: &Field, point: DVec3, probe: &mut Probe) -> Result<Option<Self>> {
        let Carrier::Surface(skin) = field.carrier() else { return Ok(None) };
        let SurfaceKind::Cone { frame, .. } = skin.surface.bare().kind() else { return Ok(None) };
        if frame.local(point).truncate().length() > 10.0 * skin.tolerance() || field.definitions().is_some() {
            return Ok(None);
        }
        let spot = skin.spot(skin.bounded_rect().mid());
        let (far, near) = (field.velocities(spot.point, probe)?, field.velocities(spot.point.midpoint(point), probe)?);
        let velocities = near.iter().zip(far).map(|(&near, far)| 2.0 * near - far).collect();
        Ok(Some(Self { direction: spot.direction, velocities }))
    }
}

/// Equations, with an independent set of them chosen.
pub struct System<'a> {
    rows: &'a [Row],
    /// The place of each chosen row, and the part of its direction that is square to those before it.
    pivots: Vec<(usize, DVec3)>,
}

impl<'a> System<'a> {
    /// Chooses by Gram and Schmidt's method, the most independent row first. Rows whose sine with those that are chosen
    /// is below `least` are left out.
    pub fn new(rows: &'a [Row], least: f64) -> Self {
        let (mut rests, mut pivots): (Vec<DVec3>, _) = (rows.iter().map(|row| row.direction).collect(), Vec::new());
        while let Some(best) = least_by(0..rests.len(), |&place| -rests[place].length())
            && rests[best].length() > least
        {
            let pivot = rests[best];
            rests.iter_mut().for_each(|rest| *rest = rest.reject_from(pivot));
            pivots.push((best, pivot));
        }
        Self { rows, pivots }
    }

    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// Makes the least change to the velocities that satisfies the chosen rows.
    pub fn correct(&self, velocities: &mut [DVec3]) {
        for &(place, pivot) in &self.pivots {
            let (row, step) = (&self.rows[place], pivot / pivot.length_squared());
            for (velocity, wanted) in velocities.iter_mut().zip(&row.velocities) {
                *velocity += step * row.direction.dot(*wanted - *velocity);
            }
        }
    }

    /// An error unless the velocities satisfy the other rows too. `what` names the things that would part.
    pub fn require_met(&self, velocities: &[DVec3], point: DVec3, what: &str) -> Result<()> {
        self.require_met_within(velocities, &[], point, what)
    }

    /// The same, with a further allowance for each parameter.
    fn require_met_within(&self, velocities: &[DVec3], allowed: &[f64], point: DVec3, what: &str) -> Result<()> {
        /// The share of a velocity by which fitted surfaces may seem to disagree.
        const SLACK: f64 = 1e-3;
        /// A speed that is no more than noise: the gap of a tolerance, times the steep slope that a field may have.
        const NOISE: f64 = 1e-5;
        for row in self.rows {
            // A row that is only nearly dependent is out by its sine times a velocity that no row has fixed.
            let sine = self.pivots.iter().fold(row.direction, |rest, pivot| rest.reject_from(pivot.1)).length();
            for (parameter, (velocity, wanted)) in velocities.iter().zip(&row.velocities).enumerate() {
                let gap = row.direction.dot(*wanted - *velocity).abs();
                let pace = || self.rows.iter().map(|own| own.velocities[parameter].length()).fold(0.0, f64::max);
                ensure!(
                    gap <= NOISE + allowed.get(parameter).unwrap_or(&0.0)
                        || gap <= (SLACK + 10.0 * sine) * pace().max(velocity.length()),
                    Degenerate,
                    "there is no derivative by parameter {}: {what} at {point:.6} part at a rate of {gap:.3e}",
                    parameter + 1
                );
            }
        }
        Ok(())
    }
}

/// An error unless fields whose carriers all pass through a point move alike there.
pub fn require_alike(fields: &[Field], point: DVec3, what: &str, probe: &mut Probe) -> Result<()> {
    let (rows, mut velocities) = (Row::all(fields, point, probe)?, probe.zeros());
    let system = System::new(&rows, TANGENT);
    system.correct(&mut velocities);
    system.require_met(&velocities, point, what)
}

#[derive(Default)]
pub struct Meeting {
    /// What the entity stays on.
    pub parts: Vec<Field>,
    /// For a node, its edges, which fix what its faces leave free.
    pub guides: Vec<Field>,
    /// The field that the entity had before, which fixes what is still free then.
    pub own: Option<Field>,
}

impl Meeting {
    pub fn of(parts: Vec<Field>) -> Self {
        Self { parts, ..Self::default() }
    }

    pub fn field(mut self, carrier: impl Into<Carrier>) -> Field {
        let mut distinct: Vec<Field> = Vec::new();
        for part in self.parts {
            if !distinct.iter().any(|known| known.is(&part)) {
                distinct.push(part);
            }
        }
        self.parts = distinct;
        match self.parts.iter().chain(&self.guides).chain(&self.own).all(Field::is_still) {
            true => Field::still(carrier),
            false => Field::new(carrier, self),
        }
    }

    /// By how much spline faces may disagree, for each parameter. They count as tangent across a slight kink, which
    /// changes with the whole of each face, and so even where the parameter hardly moves it.
    fn allowances(&self, probe: &mut Probe) -> Vec<f64> {
        const GRID: usize = 3;
        let mut allowed = vec![0.0; probe.zeros().len()];
        for part in &self.parts {
            let Carrier::Surface(skin) = part.carrier() else { continue };
            if !matches!(skin.surface.bare().kind(), SurfaceKind::Spline(..)) {
                continue;
            }
            for cell in 0..GRID * GRID {
                let shares = (DVec2::new((cell / GRID) as f64, (cell % GRID) as f64) + 0.5) / GRID as f64;
                let uv = skin.rect().at(shares);
                part.suggest(uv, probe);
                // A sample may be off the face, where its field need not be defined.
                let velocities = part.velocities(skin.surface.point(uv), probe).unwrap_or_default();
                allowed
                    .iter_mut()
                    .zip(velocities)
                    .for_each(|(most, own)| *most = f64::max(*most, TANGENT * own.length()));
            }
        }
        allowed
    }

    /// The velocities across an edge with which its two faces stay tangent on it, if they bend differently there.
    fn slide(&self, own: &Field, point: DVec3, normal: DVec3, probe: &mut Probe) -> Option<Vec<DVec3>> {
        let ([first, second], Carrier::Curve(_)) = (&self.parts[..], own.carrier()) else { return None };
        let across = normal.cross(own.locate(point, 0.0, probe).direction).try_normalize()?;
        let (first, second) =
            (Touch::new(first, point, normal, probe).ok()?, Touch::new(second, point, normal, probe).ok()?);
        let [a, b] = [&first, &second].map(|touch| across.dot(touch.bend * across));
        let slide = |(own, other): (&DVec3, &DVec3)| across * across.dot(own - other) / (a - b);
        ((a - b).abs() > DISTINCT * a.abs().max(b.abs()) + LINEAR)
            .then(|| first.slopes.iter().zip(&second.slopes).map(slide).collect())
    }

    /// The same for a node between two edges that are tangent there.
    fn slide_along(&self, point: DVec3, probe: &mut Probe) -> Option<Vec<DVec3>> {
        let is_curve = |own: &&Field| matches!(own.carrier(), Carrier::Curve(_));
        let [first, second] = self.parts.iter().chain(&self.guides).filter(is_curve).collect::<Vec<_>>()[..] else {
            return None;
        };
        let (first, second) = (Bend::new(first, point, probe).ok()?, Bend::new(second, point, probe).ok()?);
        let (sense, gap) = (first.tangent.dot(second.tangent).signum(), first.curvature - second.curvature);
        let slide =
            |(own, other): (&DVec3, &DVec3)| first.tangent * gap.dot(sense * other - own) / gap.length_squared();
        let is_placed = gap.length() > DISTINCT * first.curvature.length().max(second.curvature.length()) + LINEAR;
        (is_placed && first.tangent.cross(second.tangent).length() <= TANGENT)
            .then(|| first.turns.iter().zip(&second.turns).map(slide).collect())
    }
}

impl Law for Meeting {
    fn velocities(&self, own: &Field, point: DVec3, probe: &mut Probe) -> Result<Vec<DVec3>> {
        let rows = Row::all(&self.parts, point, probe)?;
        let system = System::new(&rows, TANGENT);
        let mut velocities = probe.zeros();
        let is_node = matches!(own.carrier(), Carrier::Point(_));
        if system.rank() < if is_node { 3 } else { 2 } {
            let known = match &self.own {
                Some(before) => Some(before.velocities(point, probe)?),
                None if is_node => self.slide_along(point, probe),
                None => rows.first().and_then(|row| self.slide(own, point, row.direction, probe)),
            };
            velocities = known.unwrap_or(velocities);
            System::new(&Row::all(&self.guides, point, probe)?, TANGENT).correct(&mut velocities);
        }
        system.correct(&mut velocities);
        let is_of_faces = self.parts.iter().any(|part| matches!(part.carrier(), Carrier::Surface(_)));
        let what = if is_of_faces { "the faces that meet" } else { "the edges that meet" };
        if system.require_met(&velocities, point, what).is_err() {
            system.require_met_within(&velocities, &self.allowances(probe), point, what)?;
        }
        Ok(velocities)
    }

    fn definitions(&self) -> Option<Sparse<Definition>> {
        self.own.as_ref()?.definitions()
    }
}
