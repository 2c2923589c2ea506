//! Offsets, and the walls that close a thickened sheet.
//!
//! A point at a distance from a face, an edge or a node moves as its foot does, and besides with the distance. The line
//! between them also turns, but that moves the point along the offset.

use super::carrier::Carrier;
use super::field::Law;
use super::inherit::{Descent, unknown};
use super::touch::Touch;
use super::{Field, Probe, Size, Velocities, inner_point};
use crate::error::Result;
use crate::math::{DVec3, least_by};
use crate::model::dress::{Origin, Record};
use crate::topo::{Class, Face, Index};

struct Offset {
    source: Field,
    distance: Size,
    /// For the offset of a face, the sign that makes the normal of its own carrier that along which it has moved. Such a
    /// distance may be zero.
    sign: Option<f64>,
}

impl Law for Offset {
    fn velocities(&self, own: &Field, point: DVec3, probe: &mut Probe) -> Result<Vec<DVec3>> {
        let distance = self.distance.value;
        let foot = self.source.locate(point, distance.abs(), probe).point;
        let away = match self.sign {
            Some(sign) if distance == 0.0 => sign * own.locate(point, 0.0, probe).direction,
            _ => (point - foot).normalize_or_zero() * distance.signum(),
        };
        let mut velocities = self.source.velocities(foot, probe)?;
        velocities.iter_mut().zip(&self.distance.rates).for_each(|(velocity, rate)| *velocity += rate * away);
        Ok(velocities)
    }
}

/// The field of what is at a distance from the carrier of `source`. `sign` is as in [`Offset`].
pub fn offset_field(source: &Field, carrier: Carrier, distance: &Size, sign: Option<f64>) -> Field {
    match source.is_still() && distance.is_still() {
        true => Field::still(carrier),
        false => Field::new(carrier, Offset { source: source.clone(), distance: distance.clone(), sign }),
    }
}

/// The same for a face of a result, which is tested for being where that says.
pub fn offset_face(source: &Field, face: &Face, distance: &Size) -> Field {
    /// The share of the distance by which a fitted offset may be out.
    const SLACK: f64 = 1e-4;
    let height = distance.value.abs();
    match source.miss(inner_point(face).0, height) <= SLACK * height + 100.0 * face.loosest() {
        true => offset_field(source, face.into(), distance, Some(face.sign())),
        false => unknown(face, "it is not at the distance of the offset from what it comes from"),
    }
}

/// The surface of a face's normals along one of its edges.
struct Wall {
    edge: Field,
    face: Field,
}

impl Law for Wall {
    fn velocities(&self, _: &Field, point: DVec3, probe: &mut Probe) -> Result<Vec<DVec3>> {
        let foot = self.edge.carrier().locate(point, 0.0, None).point;
        let touch = Touch::new(&self.face, foot, point - foot, probe)?;
        let height = touch.normal.dot(point - foot);
        let raised = |(parameter, base): (usize, DVec3)| base + height * touch.turning(parameter, base).rate;
        Ok(self.edge.velocities(foot, probe)?.into_iter().enumerate().map(raised).collect())
    }
}

impl Velocities {
    /// Those of an offset, a hollowed solid or a thickened sheet. Each face of the source has moved by its distance.
    pub fn offset(&self, index: &Index, record: &Record, distances: &[Size]) -> Result<Self> {
        let descent = Descent { inputs: self, history: &record.history, cutters: &Index::default() };
        let source = record.source().index();
        // A round join has the distance of the faces that it joins.
        let joined = |face: &Face, around: Vec<usize>, field: &Field| {
            let reach = field.carrier().locate(inner_point(face).0, 0.0, None).point.distance(inner_point(face).0);
            let nearest = least_by(around, |&place| (distances[place].value.abs() - reach).abs());
            nearest
                .map_or_else(|| unknown(face, "it joins no faces"), |place| offset_face(field, face, &distances[place]))
        };
        let field = |face: &Face| {
            Ok(match record.origin(face) {
                Origin::Kept(_) | Origin::Cut(_) => descent.face(face)?,
                Origin::Offset(place) => offset_face(&self.of_face(&source.faces[place]), face, &distances[place]),
                Origin::Node(place) => {
                    joined(face, source.above(Class::Node, place, Class::Face), &self.of_node(&source.nodes[place]))
                }
                Origin::Edge(place) => {
                    let (edge, (point, normal)) = (self.of_edge(&source.edges[place]), inner_point(face));
                    let arm = (point - edge.carrier().locate(point, 0.0, None).point).normalize_or_zero();
                    let around = source.faces_at(place);
                    match arm.dot(normal).abs() > 0.5 {
                        true => joined(face, around, &edge),
                        false => Field::new(face, Wall { edge, face: self.of_face(&source.faces[around[0]]) }),
                    }
                }
            })
        };
        let faces = index.faces.iter().map(field).collect::<Result<Vec<_>>>()?;
        descent.joined(index, &faces, |place| {
            !matches!(record.origin(&index.faces[place]), Origin::Kept(_) | Origin::Cut(_))
        })
    }
}
