//! Planes that follow moving points, and offsets within a plane.

use glam::{DMat2, DVec2};

use super::carrier::Carrier;
use super::field::Law;
use super::inherit::Descent;
use super::meeting::{Meeting, require_alike};
use super::offset::offset_field;
use super::touch::Touch;
use super::{Field, Probe, Size, Velocities, edge_point};
use crate::error::Result;
use crate::geom::SurfaceKind;
use crate::geom::moving::Definition;
use crate::math::{DVec3, Dual3, Frame, least_by};
use crate::topo::{Face, History, Index};

/// A plane whose speed along its normal is linear in the position.
struct Tilting {
    frame: Frame,
    /// For each parameter, the speed's slopes along x and y, and its value at the origin.
    speeds: Vec<DVec3>,
}

impl Law for Tilting {
    fn velocities(&self, _: &Field, point: DVec3, _: &mut Probe) -> Result<Vec<DVec3>> {
        let place = self.frame.local(point).with_z(1.0);
        Ok(self.speeds.iter().map(|speed| self.frame.z * speed.dot(place)).collect())
    }
}

/// The field of a flat face that stays with some moving points. It is an error if they do not stay in one plane.
pub fn plane_through(face: &Face, points: &[(DVec3, Field)], probe: &mut Probe) -> Result<Field> {
    let Some(frame) = face.surface().as_plane() else { bail!(NoData, "a face that is fitted to a loop is not flat") };
    if points.iter().all(|own| own.1.is_still()) {
        return Ok(Field::still(face));
    }
    let frame = frame.at(points.iter().map(|own| own.0).sum::<DVec3>() / points.len() as f64);
    // About the mean of the points, the least squares for the speed and for its slopes are apart.
    let (mut form, mut sums) = (DMat2::ZERO, probe.zeros());
    for (point, field) in points {
        let arm: DVec2 = frame.local(*point).truncate();
        form += DMat2::from_cols(arm * arm.x, arm * arm.y);
        let speeds = field.speeds(*point, frame.z, probe)?;
        sums.iter_mut().zip(speeds).for_each(|(sum, speed)| *sum += speed * arm.extend(1.0));
    }
    let fitted = |sum: &DVec3| (form.inverse() * sum.truncate()).extend(sum.z / points.len() as f64);
    let made = Field::new(face, Tilting { frame, speeds: sums.iter().map(fitted).collect() });
    for (point, field) in points {
        require_alike(&[made.clone(), field.clone()], *point, "a flat face and its border", probe)?;
    }
    Ok(made)
}

impl Velocities {
    /// For each parameter, the definition of a face's surface. A plane that an operation has made is given one in which
    /// it neither slides nor spins.
    pub fn face_definitions(&self, face: &Face) -> Result<Vec<Definition>> {
        let field = self.of_face(face);
        let known = field.surface_definitions(face.surface(), self.count);
        let SurfaceKind::Plane(frame) = face.surface().kind() else { return known };
        known.or_else(|_| {
            let point = super::inner_point(face).0;
            let touch = Touch::new(&field, point, frame.z, &mut self.probe())?;
            let lifted = |value: DVec3, rate: f64| Dual3::new(value, rate * frame.z);
            let definition = |(speed, slope): (&f64, &DVec3)| {
                let origin = lifted(frame.origin, speed + slope.dot(frame.origin - point));
                Definition::new(
                    &[origin, lifted(frame.x, slope.dot(frame.x)), lifted(frame.y, slope.dot(frame.y))],
                    &[],
                )
            };
            Ok(touch.speeds.iter().zip(&touch.slopes).map(definition).collect())
        })
    }

    /// The field of the plane that was fitted to a face's edges.
    pub fn fitted_plane(&self, face: &Face) -> Result<Field> {
        /// Points on each edge.
        const SAMPLES: usize = 4;
        let edges = face.coedges().map(|coedge| &coedge.edge).filter(|edge| !edge.is_degenerate());
        let points =
            edges.flat_map(|edge| edge.range().parts(SAMPLES).map(|part| (edge.point(part.mid()), self.of_edge(edge))));
        plane_through(face, &points.collect::<Vec<_>>(), &mut self.probe())
    }

    /// Those of faces or wires in the plane of `source`, each of whose edges is on one of that face's or is offset from
    /// an edge or a node of it by `distance`. `plane` is the field of that face.
    pub fn offset_in_plane(&self, source: &Face, plane: &Field, index: &Index, distance: &Size) -> Result<Self> {
        let (old, mut own) = (Index::of_faces([source]), Self::new(self.count));
        let edges = old.edges.iter().map(|edge| (self.of_edge(edge), Some(edge)));
        let parts: Vec<_> = edges.chain(old.nodes.iter().map(|node| (self.of_node(node), None))).collect();
        for edge in &index.edges {
            let (middle, size) = (edge_point(edge), distance.value.abs());
            let miss = |field: &Field, height: f64| {
                edge.range().parts(3).map(|part| field.miss(edge.point(part.mid()), height)).fold(0.0, f64::max)
            };
            let choices = parts.iter().flat_map(|(field, old)| [0.0, size].map(|height| (field, old, height)));
            let fitting = choices.filter(|&(field, _, height)| miss(field, height) <= 100.0 * edge.tolerance());
            // Several edges may be on one line or circle, and it is then the nearest.
            let found = least_by(fitting, |&(_, old, height)| {
                old.and_then(|old| old.nearest(middle, f64::INFINITY)).map_or(0.0, |foot| (foot.1 - height).abs())
            });
            let Some((field, _, height)) = found else {
                bail!(NoData, "the edge through {middle:.6} is no offset of an edge or a node")
            };
            let within = match height == 0.0 {
                true => field.clone(),
                false => offset_field(field, Carrier::from(edge), distance, None),
            };
            // An offset says nothing of how the plane tilts.
            let meeting = Meeting { parts: vec![plane.clone()], guides: Vec::new(), own: Some(within) };
            own.insert(edge.id(), meeting.field(edge));
        }
        let descent = Descent { inputs: &own, history: &History::default(), cutters: &Index::default() };
        descent.joined(index, &vec![plane.clone(); index.faces.len()], |_| false)
    }
}
