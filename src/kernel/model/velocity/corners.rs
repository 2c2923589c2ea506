//! The arcs and lines that take the places of a sketch's corners.

use super::bend::lengthening;
use super::field::Law;
use super::inherit::{Descent, is_on};
use super::touch::solve;
use super::{Field, Probe, Size, Velocities, edge_point};
use crate::error::Result;
use crate::geom::CurveKind;
use crate::math::{DVec3, Interval, least_by};
use crate::topo::{Coedge, Edge, History, Index, Node};

/// The sizes at one corner.
pub enum CornerRates {
    Fillet(Size),
    /// Along the edges before and after it.
    Chamfer([Size; 2]),
}

/// Velocities that are linear in the position within a plane, given those of three points of it.
struct Linear {
    points: [DVec3; 3],
    velocities: [Vec<DVec3>; 3],
}

impl Law for Linear {
    fn velocities(&self, _: &Field, point: DVec3, _: &mut Probe) -> Result<Vec<DVec3>> {
        let ([a, b, c], [first, second, third]) = (self.points.map(|own| own - point), &self.velocities);
        let areas = [b.cross(c), c.cross(a), a.cross(b)];
        let whole = areas[0] + areas[1] + areas[2];
        let [x, y, z] = areas.map(|area| area.dot(whole) / whole.length_squared());
        Ok((0..first.len()).map(|k| x * first[k] + y * second[k] + z * third[k]).collect())
    }
}

impl Velocities {
    /// The velocities of the point of an edge at `t`, if it keeps its share of the edge's length.
    pub fn keeping_share(&self, edge: &Edge, t: f64) -> Result<Vec<DVec3>> {
        let Some(curve) = edge.curve() else { bail!(Degenerate, "the Edge is degenerate") };
        let (mut probe, range) = (self.probe(), edge.range());
        let (share, held) = (
            curve.length(Interval::new(range.lo, range.clamp(t))) / edge.length(),
            Size { value: 0.0, rates: vec![0.0; self.count] },
        );
        // It is between the points that keep their distances from the two nodes.
        let (first, last) =
            (self.set_back(edge, 0, t, &held, &mut probe)?, self.set_back(edge, 1, t, &held, &mut probe)?);
        Ok(first.iter().zip(last).map(|(first, last)| first.lerp(last, share)).collect())
    }

    /// The velocities of the point of an edge at `t`, which keeps a distance along it from one of its nodes.
    fn set_back(&self, edge: &Edge, end: usize, t: f64, distance: &Size, probe: &mut Probe) -> Result<Vec<DVec3>> {
        let (field, node, from) = (self.of_edge(edge), &edge.nodes()[end], edge.range().ends()[end]);
        let point = edge.point(t);
        let [start, tangent] = [from, t].map(|t| {
            edge.curve().map_or(DVec3::ZERO, |curve| curve.jet::<2>(t)[1].normalize_or_zero()) * [1.0, -1.0][end]
        });
        let pushes = self.of_node(node).speeds(node.point(), start, probe)?;
        let (stretches, across) =
            (lengthening(edge, &field, Interval::between(from, t), probe)?, field.velocities(point, probe)?);
        let slide = |k: usize| tangent * (distance.rates[k] + pushes[k] - stretches[k]);
        Ok((0..self.count).map(|k| across[k].reject_from_normalized(tangent) + slide(k)).collect())
    }

    /// The field of the `bridge` that has taken the place of the node between two uses of edges.
    fn bridge(&self, bridge: &Edge, [before, after]: [&Coedge; 2], sizes: &CornerRates) -> Result<Field> {
        let (corner, mut probe) = (before.end(), self.probe());
        let (ends, tip) =
            (bridge.nodes().each_ref().map(Node::point), self.of_node(corner).velocities(corner.point(), &mut probe)?);
        let points = [ends[0], ends[1], corner.point()];
        let (radius, frame) = match (sizes, bridge.curve().map(|curve| curve.kind())) {
            (CornerRates::Fillet(radius), Some(CurveKind::Circle { frame, .. })) => (radius, frame),
            (CornerRates::Fillet(_), _) => bail!(NoData, "the fillet at {:.6} is no arc", corner.point()),
            (CornerRates::Chamfer([first, second]), _) => {
                let foot = |own: &Coedge, end: DVec3| own.edge.nearest(end, f64::INFINITY).map_or(0.0, |found| found.0);
                let start =
                    self.set_back(&before.edge, usize::from(before.forward), foot(before, ends[0]), first, &mut probe)?;
                let end =
                    self.set_back(&after.edge, usize::from(!after.forward), foot(after, ends[1]), second, &mut probe)?;
                return Ok(Field::new(bridge, Linear { points, velocities: [start, end, tip] }));
            }
        };
        // Within its plane the arc moves as a ball does. The plane stays with the two contacts and the old corner.
        let start = self.of_edge(&before.edge).velocities(ends[0], &mut probe)?;
        let end = self.of_edge(&after.edge).velocities(ends[1], &mut probe)?;
        let [first, second] = ends.map(|end| (end - frame.origin) / radius.value);
        let velocity = |k: usize, point: DVec3, given: DVec3| {
            let speeds =
                [first.dot(start[k]) - radius.rates[k], second.dot(end[k]) - radius.rates[k], given.dot(frame.z)];
            solve([first, second, frame.z], speeds) + (point - frame.origin) * radius.rates[k] / radius.value
        };
        let given = [&start, &end, &tip];
        let velocities = [0, 1, 2].map(|i| (0..self.count).map(|k| velocity(k, points[i], given[i][k])).collect());
        Ok(Field::new(bridge, Linear { points, velocities }))
    }

    /// Those of a wire or a flat face whose `corners` have been cut off. `source` has its parts as they were.
    pub fn relieved(
        &self,
        source: &Index,
        index: &Index,
        history: &History,
        corners: &[(Node, CornerRates)],
    ) -> Result<Self> {
        let mut known = self.clone();
        let joints: Vec<_> = source.loops.iter().flat_map(|ring| ring.joints()).collect();
        for edge in index.edges.iter().filter(|edge| !history.has_made(edge.id())) {
            let joins = |(before, after): &&(&Coedge, &Coedge)| {
                [before, after].iter().zip(edge.nodes()).all(|(own, node)| own.edge.touches(node.point()))
            };
            let chosen = joints.iter().filter(joins).filter_map(|&(before, after)| {
                corners.iter().find(|corner| corner.0 == *before.end()).map(|corner| ([before, after], corner))
            });
            let Some((uses, corner)) = least_by(chosen, |own| own.1.0.point().distance(edge_point(edge))) else {
                bail!(NoData, "the edge through {:.6} is at no corner", edge_point(edge))
            };
            known.insert(edge.id(), self.bridge(edge, uses, &corner.1)?);
        }
        // The nodes are all new, and those at the ends of an open wire are not where edges meet.
        for node in &index.nodes {
            let mut olds = source.nodes.iter().map(|old| self.of_node(old));
            let is_cut = corners.iter().any(|corner| corner.0.coincides(node));
            if let Some(old) = olds.find(|old| !is_cut && is_on(old, node.point(), node.tolerance())) {
                known.insert(node.id(), old);
            }
        }
        let faces: Vec<Field> = source.faces.iter().map(|face| self.of_face(face)).collect();
        Descent { inputs: &known, history, cutters: &Index::default() }.joined(index, &faces, |_| false)
    }
}
