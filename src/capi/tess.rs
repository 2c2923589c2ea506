//! A tessellation object: a body's mesh, whether it is open to changes, and the tables that are lent out of it.

use std::sync::OnceLock;

use crate::error::Result;
use crate::io::eto::FaceTables;
use crate::mesh::{BodyMesh, EdgeMesh, FaceMesh, Numbering};
use crate::topo::{Attributes, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    Open = 0,
    Closed = 1,
    /// Closed, with its points moved off the body.
    Displaced = 2,
}

pub struct Tess {
    mesh: BodyMesh,
    pub state: State,
    numbering: OnceLock<Numbering>,
    tables: Vec<OnceLock<FaceTables>>,
}

impl Tess {
    pub fn new(mesh: BodyMesh, state: State) -> Self {
        Self { tables: mesh.faces.iter().map(|_| OnceLock::new()).collect(), mesh, state, numbering: OnceLock::new() }
    }

    /// A closed tessellation from a file, with the quadrilaterals that its attributes declare.
    pub fn stored(mesh: BodyMesh, attributes: &mut Attributes) -> Self {
        let mut tess = Self::new(mesh, State::Closed);
        if !tess.take_quads(attributes) {
            forget_quads(attributes);
        }
        tess
    }

    pub fn mesh(&self) -> &BodyMesh {
        &self.mesh
    }

    /// Takes the edges and faces of `made` that differ. The lists that were lent out of the others stay valid.
    pub fn replace(&mut self, made: BodyMesh) {
        self.numbering.take();
        self.mesh.edges.iter_mut().zip(made.edges).filter(|(old, new)| *old != new).for_each(|(old, new)| *old = new);
        for ((old, new), tables) in
            self.mesh.faces.iter_mut().zip(made.faces).zip(&mut self.tables).filter(|((old, new), _)| *old != new)
        {
            (*old, *tables) = (new, OnceLock::new());
        }
    }

    /// Changes the mesh in place. `change` may touch no faces but those at `faces`, and nothing if it fails.
    pub fn edit<T>(&mut self, faces: &[usize], change: impl FnOnce(&mut BodyMesh) -> Result<T>) -> Result<T> {
        self.numbering.take();
        faces.iter().for_each(|&face| drop(self.tables[face].take()));
        change(&mut self.mesh)
    }

    pub fn edge(&self, place: usize) -> Result<&EdgeMesh> {
        self.mesh.edges[place].as_ref().ok_or_else(|| error!(NoData, "Edge {} has no points", place + 1))
    }

    pub fn face(&self, place: usize) -> Result<&FaceMesh> {
        self.mesh.faces[place].as_ref().ok_or_else(|| error!(NoData, "Face {} has no triangles", place + 1))
    }

    pub fn tables(&self, place: usize) -> Result<&FaceTables> {
        let face = self.face(place)?;
        Ok(self.tables[place].get_or_init(|| FaceTables::new(face, self.mesh.body.faces()[place].is_reversed())))
    }

    pub fn require_closed(&self) -> Result<()> {
        ensure!(self.state != State::Open, TessellationState, "the tessellation is open; EG_statusTessBody closes it");
        Ok(())
    }

    pub fn numbering(&self) -> Result<&Numbering> {
        self.require_closed()?;
        Ok(self.numbering.get_or_init(|| Numbering::new(&self.mesh)))
    }

    /// Takes over the numbers of quadrilaterals in `.mixed`, if the triangles are paired as it says.
    pub fn take_quads(&mut self, attributes: &Attributes) -> bool {
        let counts = match attributes.get(".mixed") {
            Some(Value::Ints(counts)) => {
                counts.iter().map(|&count| usize::try_from(count).unwrap_or(usize::MAX)).collect()
            }
            _ => vec![0; self.mesh.faces.len()],
        };
        let is_paired = |(face, &count): (&Option<FaceMesh>, &usize)| {
            let pairs = face.iter().flat_map(|face| face.triangles.rchunks_exact(2)).take(count);
            pairs.filter(|pair| pair[0][0] == pair[1][0] && pair[0][2] == pair[1][1]).count() == count
        };
        let holds = counts.len() == self.mesh.faces.len() && self.mesh.faces.iter().zip(&counts).all(is_paired);
        for (face, count) in self.mesh.faces.iter_mut().zip(counts.into_iter().chain(std::iter::repeat(0))) {
            face.iter_mut().for_each(|face| face.quads = if holds { count } else { 0 });
        }
        holds
    }

    /// Writes `.mixed` and `.tessType`, or removes them if there are no quadrilaterals.
    /// The type is "Quad" only if `may_be_quad` and there is nothing else.
    pub fn declare_quads(&self, attributes: &mut Attributes, may_be_quad: bool) {
        let counts: Vec<i32> =
            self.mesh.faces.iter().map(|face| face.as_ref().map_or(0, |face| face.quads as i32)).collect();
        if counts.iter().all(|&count| count == 0) {
            return forget_quads(attributes);
        }
        let is_quad =
            may_be_quad && self.mesh.faces.iter().flatten().all(|face| 2 * face.quads == face.triangles.len());
        attributes.put(".tessType", Value::text(if is_quad { b"Quad" } else { b"Mixed" }));
        attributes.put(".mixed", Value::Ints(counts));
    }
}

pub fn forget_quads(attributes: &mut Attributes) {
    attributes.remove(".tessType");
    attributes.remove(".mixed");
}
