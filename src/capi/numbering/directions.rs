//! Which way new edges run, and which of their nodes is numbered first.

use rustc_hash::FxHashMap;

use kernel::error::Result;
use kernel::geom::{CurveKind, SurfaceKind};
use kernel::math::DVec3;
use kernel::topo::{Coedge, Edge, Face, Id, Loop};

/// Whether an edge along which two faces cross runs against EGADS'. The first face is the first operand's.
pub fn is_backwards(edge: &Edge, faces: [&Face; 2]) -> bool {
    let Some(curve) = edge.curve() else { return false };
    let [point, tangent] = curve.jet(edge.range().mid());
    let normal = |face: &Face| match face.surface().as_plane() {
        Some(plane) => plane.z,
        None => face.nearest(point).ok().and_then(|foot| face.normal(foot.uv)).unwrap_or(DVec3::ZERO) * face.sign(),
    };
    // A section runs along the normal of the simpler surface crossed with that of the other.
    let mut faces = faces;
    faces.sort_by_key(|face| face.surface().complexity());
    let crossed = || normal(faces[0]).cross(normal(faces[1]));
    let heading = match (curve.bare().kind(), faces[1].surface().bare().kind()) {
        // A parallel turns about its surface's axis, even if that surface is left-handed.
        (
            CurveKind::Circle { frame: own, .. },
            SurfaceKind::Cylinder { frame, .. } | SurfaceKind::Cone { frame, .. },
        ) => frame.z.cross(point - own.origin),
        (CurveKind::Circle { frame: own, .. }, SurfaceKind::Sphere { frame, .. }) => {
            let is_parallel = own.z.cross(frame.z).length() < kernel::math::tolerance::ANGULAR;
            let plane = faces[0].surface().as_plane().filter(|_| !is_parallel);
            plane.map_or(tangent, |plane| plane.z.cross(point - own.origin))
        }
        (CurveKind::Line { .. }, SurfaceKind::Plane(_)) | (CurveKind::Spline(_), _) => crossed(),
        // Rulings and ellipses run as the kernel has them.
        _ => tangent,
    };
    tangent.dot(heading) < 0.0
}

/// New edges as EGADS has them, where that differs from how the kernel made them. They keep their ids.
#[derive(Default)]
pub struct Directions(FxHashMap<Id, Directed>);

struct Directed {
    edge: Edge,
    is_reversed: bool,
}

impl Directions {
    /// Has an edge reversed or not, and then list its end node first or not. The first word on an edge counts.
    pub fn set(&mut self, edge: &Edge, is_reversed: bool, lists_end_first: bool) {
        if is_reversed || lists_end_first != edge.lists_end_first() {
            let directed = || Directed { edge: edge.relisted(is_reversed, lists_end_first), is_reversed };
            self.0.entry(edge.id()).or_insert_with(directed);
        }
    }

    /// The same face, with the edges as they were set.
    pub fn put_in(&self, face: &Face) -> Result<Face> {
        let is_reached = |ring: &Loop| ring.coedges().iter().any(|coedge| self.0.contains_key(&coedge.edge.id()));
        if self.0.is_empty() || !face.loops().iter().any(is_reached) {
            return Ok(face.clone());
        }
        let mut loops = face.loops().to_vec();
        for ring in loops.iter_mut().filter(|ring| is_reached(ring)) {
            let coedges = ring.coedges().iter().map(|coedge| self.coedge(coedge)).collect::<Result<_>>()?;
            *ring = ring.like(ring.id(), coedges, ring.surface().cloned());
        }
        Ok(face.relisted(loops, face.outer()))
    }

    fn coedge(&self, old: &Coedge) -> Result<Coedge> {
        let Some(Directed { edge, is_reversed }) = self.0.get(&old.edge.id()) else { return Ok(old.clone()) };
        let pcurve = old.pcurve().reparametrized(old.edge.range(), edge.range(), *is_reversed)?;
        Ok(Coedge::on(edge.clone(), old.forward != *is_reversed, pcurve))
    }
}
