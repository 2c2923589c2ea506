//! A field under a transform that may itself move.

use glam::{DAffine3, DMat3};

use super::carrier::Carrier;
use super::field::Law;
use super::{Field, Numbers, Probe, Size, Sparse, Velocities};
use crate::error::Result;
use crate::geom::moving::{Definition, Pose};
use crate::math::{DVec3, Dual, Transform};
use crate::topo::Index;

/// A transform with its rates.
#[derive(Clone)]
pub struct Movement(std::sync::Arc<Data>);

struct Data {
    by: Transform,
    back: Transform,
    poses: Sparse<Pose>,
    /// The map from a point to the velocity of its image.
    rates: Sparse<DAffine3>,
}

impl Movement {
    pub fn new(by: Transform, poses: Sparse<Pose>) -> Self {
        let rate = |pose: &Pose| {
            let shift = pose.point(DVec3::ZERO.into()).rate;
            let [x, y, z] = DVec3::AXES.map(|axis| pose.point(axis.into()).rate - shift);
            DAffine3::from_mat3_translation(DMat3::from_cols(x, y, z), shift)
        };
        let rates = poses.iter().map(|(parameter, pose)| (*parameter, rate(pose))).collect();
        Self(Data { by, back: by.inverse(), poses, rates }.into())
    }

    pub fn at_rest(by: Transform) -> Self {
        Self::new(by, Vec::new())
    }

    /// From the three rows of four that made a transform. Their rates must keep it from shearing.
    pub fn of_rows(by: Transform, rows: &Numbers) -> Result<Self> {
        /// The share of the rates that rounding may account for.
        const SLACK: f64 = 1e-8;
        let made = Self::new(by, rows.each(|rows| Ok(Pose::from_rows(rows)))?);
        for ((parameter, given), (_, kept)) in rows.rates.iter().zip(made.rows().rates) {
            let size = given.iter().fold(by.scale(), |most, rate| most.max(rate.abs()));
            ensure!(
                given.iter().zip(kept).all(|(given, kept)| (given - kept).abs() <= SLACK * size),
                NotOrthogonal,
                "parameter {} would shear the transform, or scale it unevenly",
                parameter + 1
            );
        }
        Ok(made)
    }

    pub fn rows(&self) -> Numbers {
        let rows = |rate: &DAffine3| (0..12).map(|k| rate.to_cols_array_2d()[k % 4][k / 4]).collect();
        let rates = self.0.rates.iter().map(|(parameter, rate)| (*parameter, rows(rate))).collect();
        Numbers { values: self.0.by.rows().to_vec(), rates }
    }

    pub(super) fn back(&self, point: DVec3) -> DVec3 {
        self.0.back.point(point)
    }

    /// The field of the `image` of what has the field `source`.
    pub fn field(&self, source: &Field, image: impl Into<Carrier>) -> Field {
        match self.0.poses.is_empty() {
            true if self.0.by.is_identity() => source.clone(),
            true if source.is_still() => Field::still(image),
            _ => Field::new(image, Moved { source: source.clone(), movement: self.clone() }),
        }
    }
}

struct Moved {
    source: Field,
    movement: Movement,
}

impl Law for Moved {
    fn velocities(&self, _: &Field, point: DVec3, probe: &mut Probe) -> Result<Vec<DVec3>> {
        let Data { by, back, rates, .. } = &*self.movement.0;
        let original = back.point(point);
        let mut velocities = self.source.velocities(original, probe)?;
        velocities.iter_mut().for_each(|velocity| *velocity = by.scale() * by.direction(*velocity));
        rates.iter().for_each(|(parameter, rate)| velocities[*parameter] += rate.transform_point3(original));
        Ok(velocities)
    }

    fn definitions(&self) -> Option<Sparse<Definition>> {
        let (sources, Data { by, poses, .. }) = (self.source.definitions()?, &*self.movement.0);
        let still = Pose::from_rows(&by.rows().map(Dual::from));
        let mut parameters: Vec<usize> = sources.iter().map(|own| own.0).chain(poses.iter().map(|own| own.0)).collect();
        parameters.sort_unstable();
        parameters.dedup();
        let moved = |parameter: usize| {
            let pose = poses.iter().find(|own| own.0 == parameter).map_or(&still, |own| &own.1);
            let source = sources.iter().find(|own| own.0 == parameter).map(|own| own.1.clone());
            let definition = match self.source.carrier() {
                Carrier::Curve(own) => {
                    source.unwrap_or_else(|| Definition::of_curve(&own.curve)).moved_curve(&own.curve, pose)
                }
                Carrier::Surface(own) => {
                    source.unwrap_or_else(|| Definition::of_surface(&own.surface)).moved_surface(&own.surface, pose)
                }
                Carrier::Point(_) => return None,
            };
            Some((parameter, definition))
        };
        parameters.into_iter().map(moved).collect()
    }

    fn radius(&self) -> Option<Size> {
        let (source, Data { by, poses, .. }) = (self.source.radius()?, &*self.movement.0);
        let mut radius = source.scaled(by.scale());
        poses.iter().for_each(|(parameter, pose)| radius.rates[*parameter] += source.value * pose.scale().rate);
        Some(radius)
    }
}

impl Velocities {
    /// Those of a copy, which is numbered as its original is.
    pub fn copied(&self, from: &Index, to: &Index, movement: &Movement) -> Self {
        let mut made = Self::new(self.count);
        for (node, copy) in from.nodes.iter().zip(&to.nodes) {
            made.insert(copy.id(), movement.field(&self.of_node(node), copy));
        }
        for (edge, copy) in from.edges.iter().zip(&to.edges) {
            made.insert(copy.id(), movement.field(&self.of_edge(edge), copy));
        }
        for (face, copy) in from.faces.iter().zip(&to.faces) {
            made.insert(copy.id(), movement.field(&self.of_face(face), copy));
        }
        made
    }
}
