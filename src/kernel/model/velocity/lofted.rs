//! Bodies through sections. Their surfaces depend on how the sections are parametrised, and not only on their shapes.

use super::carrier::Carrier;
use super::defined::{moving_points, rising};
use super::meeting::require_alike;
use super::touch::solve;
use super::{Field, Probe, Velocities, edge_point};
use crate::error::Result;
use crate::geom::CurveKind;
use crate::geom::moving::Definition;
use crate::math::{DVec3, Dual, Dual3, Vector, parallel};
use crate::model::loft::{Role, moving};
use crate::topo::{Body, Edge, EdgeMotion, Index, Motion, Node};

/// The motion of some sections by one parameter.
pub struct SectionMotions<'a> {
    pub parameter: usize,
    sections: &'a [Index],
    motion: Motion,
}

impl<'a> SectionMotions<'a> {
    pub(super) fn motion(&self) -> &Motion {
        &self.motion
    }

    pub(super) fn with(&self, motion: Motion) -> Self {
        Self { motion, ..*self }
    }
}

impl moving::Velocities for SectionMotions<'_> {
    fn node(&self, number: usize, of: Option<(&Node, &Edge)>) -> Result<Dual3> {
        Ok(self.motion.nodes[&of.map_or(&self.sections[number - 1].nodes[0], |of| of.0).id()])
    }

    fn stops(&self, _: usize, edge: &Edge) -> Result<Vec<Dual>> {
        let own = &self.motion.edges[&edge.id()];
        let has_remainder =
            own.curve.as_ref().zip(edge.curve()).is_some_and(|(own, curve)| own.bare(curve).remainder.is_some());
        Ok(if has_remainder { own.range.to_vec() } else { own.stops(edge) })
    }

    fn points(&self, _: usize, edge: &Edge, ts: &[Dual]) -> Result<Vec<Dual3>> {
        Ok(self.motion.edges[&edge.id()].points(edge, ts))
    }

    /// A cap takes the field of its section's face.
    fn surface(&self, _: usize) -> Option<Definition> {
        None
    }
}

/// The definitions of a line or a circle that an operation has found, from the velocities of a few of its points. They
/// leave it no slide along itself, so that is all in the rates of the edge's range.
fn recovered(edge: &Edge, field: &Field, probe: &mut Probe) -> Result<Option<Vec<Definition>>> {
    let Some(curve) = edge.curve() else { return Ok(None) };
    let ts = [0.1, 0.5, 0.8].map(|fraction| edge.range().at(fraction));
    let points = ts.map(|t| edge.point(t));
    let velocities = points.iter().map(|&point| field.velocities(point, probe)).collect::<Result<Vec<_>>>()?;
    let definition = |k: usize| match *curve.kind() {
        CurveKind::Line { origin, direction } => {
            let [first, last] = [0, 2].map(|i| velocities[i][k].reject_from_normalized(direction));
            let turn = (last - first) / (ts[2] - ts[0]);
            Some(Definition::new(&[Dual3::new(origin, first - ts[0] * turn), Dual3::new(direction, turn)], &[]))
        }
        CurveKind::Circle { frame, radius } => {
            // Both the radial and the axial speed are a cos t + b sin t + c.
            let rows = ts.map(|t| DVec3::new(t.cos(), t.sin(), 1.0));
            let radial = solve(rows, [0, 1, 2].map(|i| velocities[i][k].dot(frame.radial(ts[i]).0)));
            let axial = solve(rows, [0, 1, 2].map(|i| velocities[i][k].dot(frame.z)));
            let centre = Dual3::new(frame.origin, radial.x * frame.x + radial.y * frame.y + axial.z * frame.z);
            let [x, y] =
                [(frame.x, axial.x), (frame.y, axial.y)].map(|(axis, rate)| Dual3::new(axis, frame.z * rate / radius));
            Some(Definition::new(&[centre, x, y], &[Dual::new(radius, radial.z)]))
        }
        _ => None,
    };
    Ok((0..probe.count).map(definition).collect())
}

impl Velocities {
    /// For each parameter, the motion of an edge's curve, range and nodes.
    pub fn edge_motions(&self, edge: &Edge) -> Result<Vec<EdgeMotion>> {
        let (field, mut probe) = (self.of_edge(edge), self.probe());
        let mut ends = |end: usize| -> Result<Vec<Dual3>> {
            let node = &edge.nodes()[end];
            Ok(moving_points(node.point(), &self.of_node(node).velocities(node.point(), &mut probe)?))
        };
        let (starts, ends, range) = (ends(0)?, ends(1)?, edge.range().ends().map(Dual::from));
        let Some(curve) = edge.curve() else {
            return Ok(starts.iter().map(|&end| EdgeMotion { curve: None, range, ends: [end; 2] }).collect());
        };
        // The edge may have kept a curve whose rates are no longer its own, since its faces move in another way.
        let mut is_current = |own: &Vec<Definition>| {
            let former = Field::defined(Carrier::from(edge), own.iter().cloned().enumerate().collect());
            require_alike(&[former, field.clone()], edge_point(edge), "", &mut probe).is_ok()
        };
        let definitions = match field.curve_definitions(curve, self.count).ok().filter(&mut is_current) {
            Some(known) => Some(known),
            None => recovered(edge, &field, &mut probe)?,
        };
        let Some(definitions) = definitions else {
            bail!(
                NoData,
                "the curve through {:.6} was fitted by an operation, and its parameter has no rates",
                edge_point(edge)
            )
        };
        let motion = |(k, own): (usize, Definition)| {
            let ends = [starts[k], ends[k]];
            let slide = |end: usize| {
                let [point, tangent] = own.jet::<2>(curve, range[end]);
                let rate = (ends[end] - point).rate.dot(tangent.value) / tangent.dot(tangent).value;
                // Rounding must not set a whole spline's ends sliding off its knots.
                let is_real =
                    rate.abs() * tangent.value.length() > 1e-11 * ends[end].rate.length().max(point.rate.length());
                range[end] + rising(if is_real { rate } else { 0.0 })
            };
            EdgeMotion { range: [slide(0), slide(1)], curve: Some(own), ends }
        };
        Ok(definitions.into_iter().enumerate().map(motion).collect())
    }

    /// The motions of sections, by each parameter that moves one of them or is among the `others`.
    pub(super) fn section_motions<'a>(
        &self,
        sections: &'a [Index],
        others: impl Fn(usize) -> bool,
    ) -> Result<Vec<SectionMotions<'a>>> {
        let mut motions = vec![Motion::default(); self.count];
        for (section, number) in sections.iter().zip(1..) {
            for edge in &section.edges {
                let own = self.edge_motions(edge).map_err(|error| error.within(format_args!("section {number}")))?;
                motions.iter_mut().zip(own).for_each(|(motion, own)| motion.put(edge, own));
            }
            for node in section.nodes.iter().filter(|_| section.edges.is_empty()) {
                let points =
                    moving_points(node.point(), &self.of_node(node).velocities(node.point(), &mut self.probe())?);
                motions.iter_mut().zip(points).for_each(|(motion, point)| _ = motion.nodes.insert(node.id(), point));
            }
        }
        let moves = |motion: &Motion| {
            motion.nodes.values().any(|node| node.rate != DVec3::ZERO)
                || motion.edges.values().any(|edge| edge.curve.as_ref().is_some_and(|curve| !curve.is_still()))
        };
        let moving = motions.into_iter().enumerate().filter(|(parameter, motion)| moves(motion) || others(*parameter));
        Ok(moving.map(|(parameter, motion)| SectionMotions { parameter, sections, motion }).collect())
    }

    /// Those of a body through sections, whose faces have the `roles`. `motion` gives its motion for one parameter, and
    /// is called for those that move a section, and for the `others`.
    pub fn lofted(
        &self,
        (body, roles): (&Body, &[Role]),
        sections: &[Index],
        others: impl Fn(usize) -> bool,
        motion: impl Fn(&SectionMotions) -> Result<Motion> + Sync + Send,
    ) -> Result<Self> {
        let given = self.section_motions(sections, others)?;
        let motions = parallel::map(&given, |own| Ok((own.parameter, motion(own)?)));
        let motions = motions.into_iter().collect::<Result<Vec<_>>>()?;
        let mut made = Self::of_motions(body.index(), body.index(), &motions, self.count);
        for (face, role) in body.faces().iter().zip(roles) {
            if let Role::Cap(end) = role
                && let Some(own) = sections[end * (sections.len() - 1)].faces.first()
            {
                made.insert(face.id(), self.of_face(own));
            }
        }
        Ok(made)
    }
}
