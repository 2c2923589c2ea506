//! A real body that stands in for an effective one in its tessellations, part for part and in the same order.
//!
//! A joined edge is a spline with the same points and parameter, so the mesher can take all but the merged faces. One of
//! those stands in as its region of the plane of (u, v), which gives its border but not its shape.

use super::{Effective, EffectiveEdge, EffectiveFace, Segment, Use};
use crate::error::Result;
use crate::geom::{Basis, Break, Curve, SplineCurve, Surface, fit};
use crate::math::tolerance::FIT;
use crate::math::{DVec3, Frame, Interval};
use crate::topo::{Body, BodyKind, Class, Coedge, Edge, Face, Index, Loop, Shape, Shell};

/// Where the real edges of an effective one meet, and where the curves that `own` gives for them are not smooth.
fn breaks(edge: &EffectiveEdge, own: impl Fn(usize) -> Vec<Break>) -> Vec<Break> {
    let mut all = Vec::new();
    for (i, segment) in edge.segments.iter().enumerate() {
        all.extend((i > 0).then_some(Break { at: segment.range.lo, continuity: 0 }));
        all.extend(own(i).into_iter().map(|knot| Break { at: segment.effective(knot.at), ..knot }));
    }
    Break::merge(&mut all, edge.range().length());
    all
}

impl Effective {
    pub fn stand_in(&self) -> Result<&Body> {
        self.stand_in.get_or_init(|| self.make_stand_in()).as_ref().map_err(Clone::clone)
    }

    fn make_stand_in(&self) -> Result<Body> {
        let edges = self.edges.iter().map(|edge| self.edge_stand_in(edge)).collect::<Result<Vec<_>>>()?;
        let faces = self.faces.iter().map(|face| self.face_stand_in(face, &edges)).collect::<Result<Vec<_>>>()?;
        let shell =
            |place: usize| Shell::new(self.children(Class::Shell, place).iter().map(|&i| faces[i].clone()).collect());
        let shells: Vec<Shell> = (0..self.shells.len()).map(shell).collect();
        let mut index = self.index_of(&edges, &faces);
        shells.iter().for_each(|shell| index.add(&Shape::Shell(shell.clone())));
        let kind = match *self.body.kind() {
            BodyKind::Solid { outer, .. } => BodyKind::Solid { shells, outer },
            _ => BodyKind::Sheet(shells),
        };
        Ok(Body::numbered(kind, index))
    }

    /// Numbers the nodes that are in use, and then the given edges and faces in their order.
    pub(super) fn index_of(&self, edges: &[Edge], faces: &[Face]) -> Index {
        let mut index = Index::default();
        let nodes = self.in_use(Class::Node).into_iter().map(|place| self.body.index().shape(Class::Node, place));
        let shapes = nodes.chain(edges.iter().cloned().map(Shape::Edge)).chain(faces.iter().cloned().map(Shape::Face));
        shapes.for_each(|shape| index.add(&shape));
        index
    }

    fn edge_stand_in(&self, edge: &EffectiveEdge) -> Result<Edge> {
        if let Some(real) = edge.as_real() {
            return Ok(real.clone());
        }
        let reals = || edge.segments.iter().map(|segment| &segment.edge);
        let own = |i: usize| {
            edge.segments[i].edge.curve().map_or(Vec::new(), |own| own.breaks(edge.segments[i].edge.range()))
        };
        let curve = fit::curve(edge.range(), &breaks(edge, own), FIT, |t| edge.jet(edge.range().clamp(t))[0])?;
        let tolerance = reals().map(|real| Shape::Edge(real.clone()).greatest_tolerance()).fold(0.0, f64::max);
        let nodes = edge.nodes.map(|node| self.body.index().nodes[node].clone());
        Ok(Edge::from_parts(Some(curve).filter(|_| !edge.is_degenerate()), edge.range(), nodes, tolerance, false))
    }

    fn face_stand_in(&self, face: &EffectiveFace, edges: &[Edge]) -> Result<Face> {
        let real = &face.patches[0].face;
        let surface = if face.flat.is_some() { Surface::plane(Frame::WORLD) } else { real.surface().clone() };
        let coedge = |&used: &Use| Ok(Coedge::on(edges[used.edge].clone(), used.forward, self.pcurve(face, used)?));
        let ring = |uses: &[Use]| {
            let ring = Loop::on(&surface, uses.iter().map(coedge).collect::<Result<_>>()?);
            Ok(if face.is_reversed() { ring.reversed() } else { ring })
        };
        let loops = face.loops.iter().map(|own| ring(&own.uses)).collect::<Result<_>>()?;
        Ok(Face::from_parts(surface, loops, face.outer, face.is_reversed(), real.tolerance()))
    }

    fn pcurve(&self, face: &EffectiveFace, used: Use) -> Result<Curve> {
        let edge = &self.edges[used.edge];
        if face.flat.is_some() {
            let inner = |segment: &Segment| -> Vec<f64> {
                self.ts[segment.used.edge].iter().map(|&t| segment.effective(t)).collect()
            };
            let mut knots: Vec<Break> =
                edge.segments.iter().flat_map(inner).map(|at| Break { at, continuity: 0 }).collect();
            Break::merge(&mut knots, edge.range().length());
            knots.retain(|knot| edge.range().grown(-1e-9 * edge.range().length()).contains(knot.at));
            let basis = Basis::clamped(1, edge.range(), &knots);
            let points = basis.greville().into_iter().map(|t| Ok(face.edge_uv(edge, used.forward, t)?.extend(0.0)));
            return Ok(SplineCurve::polynomial(basis, points.collect::<Result<Vec<_>>>()?).into());
        }
        let pcurves =
            edge.segments.iter().map(|own| Ok(face.coedge(&own.edge, own.used.forward == used.forward)?.1.pcurve()));
        let pcurves = pcurves.collect::<Result<Vec<&Curve>>>()?;
        if edge.as_real().is_some() {
            return Ok(pcurves[0].clone());
        }
        // Each pcurve is drawn onto the start of the next, so that the whole has no jumps.
        let at = |i: usize, t: f64| pcurves[i].point(edge.segments[i].real(t));
        let point = |t: f64| {
            let i = edge.segments.partition_point(|own| own.range.hi < t).min(pcurves.len() - 1);
            let range: Interval = edge.segments[i].range;
            let jump = if i + 1 < pcurves.len() { at(i + 1, range.hi) - at(i, range.hi) } else { DVec3::ZERO };
            at(i, t) + range.fraction(t) * jump
        };
        fit::curve(edge.range(), &breaks(edge, |i| pcurves[i].breaks(edge.segments[i].edge.range())), FIT, point)
    }
}
