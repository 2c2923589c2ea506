//! Meshing an effective body. The mesh is one of its stand-in, and takes no notice of the nodes and edges that have gone.

use super::refine::Draft;
use super::{Effective, EffectiveFace};
use crate::error::Result;
use crate::geom::SurfaceJet;
use crate::math::{DVec2, DVec3, Rect, parallel};
use crate::mesh::quality::{self, Quality, SizeField, SizeFunction, Subject};
use crate::mesh::{BodyMesh, Controls, FaceMesh, Ground, Merged, Outline, feasible, generate};
use crate::topo::{Body, BodyKind, Class, Face, Labels, Shell};

impl Ground for EffectiveFace {
    fn jet(&self, uv: DVec2) -> Option<SurfaceJet> {
        self.jet(uv).ok()
    }

    fn rect(&self) -> Rect {
        self.rect()
    }

    fn search(&self, target: DVec3) -> Option<DVec2> {
        self.nearest(target).ok()
    }

    fn is_kinked(&self) -> bool {
        self.flat.is_some()
    }
}

impl Effective {
    /// Meshes what is not set of a mesh of the stand-in, or only its edges. The labels of `controls` are this body's.
    pub fn complete(&self, mesh: &mut BodyMesh, controls: &Controls, with_faces: bool) -> Result<()> {
        let whole = self.stand_in()?;
        let (merged, plain): (Vec<usize>, Vec<usize>) =
            (0..self.faces.len()).partition(|&i| self.faces[i].flat.is_some());
        // The mesher is shown all the edges, but only the faces whose stand-ins have their true shapes.
        let faces: Vec<Face> = plain.iter().map(|&place| whole.faces()[place].clone()).collect();
        let index = self.index_of(&whole.index().edges, &faces);
        let body = Body::numbered(BodyKind::Sheet(vec![Shell::new(faces)]), index);
        let controls = Controls { labels: self.stand_in_labels(&controls.labels, &body)?, ..controls.clone() };
        let faces = plain.iter().map(|&place| mesh.faces[place].clone()).collect();
        let wanted: Vec<usize> =
            merged.into_iter().filter(|&place| with_faces && mesh.faces[place].is_none()).collect();
        let fewest = |&place: &usize| {
            let (limits, patches) = (controls.face_limits(&body, &whole.faces()[place]), &self.faces[place].patches);
            (place, patches.iter().map(|patch| feasible::fewest_vertices(&patch.face, limits)).sum())
        };
        feasible::require_vertices(wanted.iter().map(fewest), controls.vertex_cap(&body, 0))?;
        let mut part = BodyMesh { body, edges: mesh.edges.clone(), faces };
        match with_faces {
            true => generate::complete(&mut part, &controls)?,
            false => drop(generate::complete_edges(&mut part, &controls)?),
        }
        mesh.edges = part.edges;
        plain.iter().zip(part.faces).for_each(|(&place, face)| mesh.faces[place] = face);
        let made = parallel::map(&wanted, |&place| {
            let (face, stand_in) = (&self.faces[place], &whole.faces()[place]);
            let border = self.border(place, &Outline::new(whole.index(), stand_in, &mesh.edges, true)?)?;
            let cap = controls.vertex_cap(&part.body, border.points.len());
            if let Some(sizes) = &controls.sizes {
                let goal = sizes.goal(&part.body, stand_in, &controls, cap.unwrap_or(usize::MAX));
                let limits = goal.limits;
                return quality::fill_mesh(Draft::new(face, border, limits)?.into_mesh(), face, &goal);
            }
            let draft = Draft::new(face, border, controls.face_limits(&part.body, stand_in))?;
            draft.refined(controls.least_side, cap)
        });
        for (place, face) in wanted.into_iter().zip(made) {
            mesh.faces[place] = Some(face.map_err(|error| error.within(format_args!("effective face {}", place + 1)))?);
        }
        Ok(())
    }

    /// The sizes of a quality mesh of this body, whose labels `controls` has.
    pub fn size_field(
        &self,
        controls: &Controls,
        quality: Quality,
        function: Option<SizeFunction>,
    ) -> Result<SizeField> {
        let body = self.stand_in()?;
        let mut owners = vec![0; self.body.faces().len()];
        for (place, face) in self.faces.iter().enumerate() {
            face.patches.iter().for_each(|patch| owners[patch.place] = place);
        }
        let controls = Controls { labels: self.stand_in_labels(&controls.labels, body)?, ..controls.clone() };
        SizeField::new(&Subject { body, real: &self.body, owners }, &controls, quality, function)
    }

    /// The attributes of the effective parts, on their stand-ins. Those of the body go to `body`.
    pub fn stand_in_labels(&self, labels: &Labels, body: &Body) -> Result<Labels> {
        let index = self.stand_in()?.index();
        let parts = [Class::Node, Class::Edge, Class::Face]
            .into_iter()
            .flat_map(|class| self.ids(class).iter().zip(index.ids(class)));
        Ok(parts.chain([(&self.id, body.id())]).filter_map(|(own, id)| Some((id, labels.get(own)?.clone()))).collect())
    }
}

impl Merged for Effective {
    fn ground(&self, place: usize) -> Option<&dyn Ground> {
        self.faces[place].flat.is_some().then(|| &self.faces[place] as &dyn Ground)
    }

    fn border(&self, place: usize, outline: &Outline) -> Result<FaceMesh> {
        let (face, mut mesh) = (&self.faces[place], outline.to_mesh());
        for (uv, corner) in mesh.uvs.iter_mut().zip(&outline.corners) {
            *uv = face.edge_uv(&self.edges[corner.edge], outline.runs[corner.run].coedge.forward, corner.ts[0])?;
        }
        Ok(mesh)
    }
}
