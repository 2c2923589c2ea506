//! A tessellation object: a body's mesh, whether it is open to changes, and the tables that are lent out of it.

use std::sync::OnceLock;

use super::object::Handle;
use super::structs::{egTess2D, egTessel};
use super::types::egBary;
use formats::io::eto::{FaceTables, site_codes};
use kernel::error::Result;
use kernel::math::{DVec2, DVec3};
use kernel::mesh::{Beyond, Blocks, BodyMesh, EdgeMesh, FaceMesh, Locator, Numbering};
use kernel::topo::{Attributes, Value};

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
    /// Whether the mesh is of the stand-in of an effective body.
    pub is_effective: bool,
    numbering: OnceLock<Numbering>,
    derived: Vec<Derived>,
    /// The quad patches of each face that has been given any.
    pub patches: Vec<Option<PatchTables>>,
    shown: Option<Shown>,
}

/// What clients read through the `blind` of the handle.
struct Shown {
    head: Box<egTessel>,
    faces: Vec<egTess2D>,
}

// SAFETY: the library never follows the pointers in it, and changes it only under the tessellation's lock.
unsafe impl Send for Shown {}
// SAFETY: as above.
unsafe impl Sync for Shown {}

/// What is worked out from the mesh of a face on first use.
#[derive(Default)]
struct Derived {
    tables: OnceLock<FaceTables>,
    locator: OnceLock<Locator>,
    frame: OnceLock<Option<Frame>>,
}

/// The place of each vertex of a face among triangles of its border alone, and those triangles; all 1-based.
pub type Frame = (Vec<egBary>, Vec<[i32; 3]>);

/// The quad patches of a face, in the 1-based tables in which EGADS gives them.
pub struct PatchTables {
    pub points: Vec<DVec3>,
    pub uvs: Vec<DVec2>,
    pub types: Vec<i32>,
    pub indices: Vec<i32>,
    pub list: Vec<PatchTable>,
}

pub struct PatchTable {
    pub size: [i32; 2],
    pub vertices: Vec<i32>,
    /// Beyond each side on its border: a patch, or minus an edge.
    pub bounds: Vec<i32>,
}

impl From<Blocks> for PatchTables {
    fn from(Blocks { mesh, blocks }: Blocks) -> Self {
        let (types, indices) = site_codes(&mesh.border, mesh.points.len());
        let code = |beyond: Beyond| match beyond {
            Beyond::Block(place) => place as i32 + 1,
            Beyond::Edge(place) => -(place as i32 + 1),
        };
        let list = blocks.into_iter().map(|(block, rim)| PatchTable {
            size: block.size.map(|count| count as i32),
            vertices: block.vertices.iter().map(|&vertex| vertex as i32 + 1).collect(),
            bounds: rim.into_iter().map(code).collect(),
        });
        Self { points: mesh.points, uvs: mesh.uvs, types, indices, list: list.collect() }
    }
}

impl Tess {
    pub fn new(mesh: BodyMesh, state: State) -> Self {
        let (derived, patches) = mesh.faces.iter().map(|_| Default::default()).unzip();
        Self { derived, patches, mesh, state, is_effective: false, numbering: OnceLock::new(), shown: None }
    }

    /// What clients are to find behind the handle of this tessellation of `body`. It is kept current from now on.
    pub fn show(&mut self, body: Handle) -> *const egTessel {
        let mut faces = vec![egTess2D::EMPTY; self.mesh.faces.len()];
        let head = egTessel {
            src: body.ego(),
            nEdge: self.mesh.edges.len() as i32,
            nFace: faces.len() as i32,
            tess2d: faces.as_mut_ptr(),
            ..egTessel::EMPTY
        };
        let head = &raw const *self.shown.insert(Shown { head: Box::new(head), faces }).head;
        self.refresh_shown(0..self.mesh.faces.len());
        head
    }

    fn refresh_shown(&mut self, places: impl IntoIterator<Item = usize>) {
        let Some(shown) = &mut self.shown else { return };
        for place in places {
            let (points, triangles, quads) = self.mesh.faces[place]
                .as_ref()
                .map_or((0, 0, 0), |own| (own.points.len(), own.triangles.len(), own.quads));
            shown.faces[place] = egTess2D {
                npts: points as i32,
                ntris: triangles as i32,
                tfi: (quads > 0 && 2 * quads == triangles).into(),
                ..egTess2D::EMPTY
            };
        }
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
        let border = |face: &Option<FaceMesh>| face.as_ref().map(|own| own.points[..own.border.len()].to_vec());
        for (place, (old, new)) in self.mesh.faces.iter_mut().zip(made.faces).enumerate() {
            if *old != new {
                // Patches share the points of the edges, and nothing else, with the triangles.
                self.patches[place].take_if(|_| border(old) != border(&new));
                (*old, self.derived[place]) = (new, Derived::default());
            }
        }
        self.refresh_shown(0..self.mesh.faces.len());
    }

    /// Changes the mesh in place. `change` may touch no faces but those at `faces`, and nothing if it fails.
    pub fn edit<T>(&mut self, faces: &[usize], change: impl FnOnce(&mut BodyMesh) -> Result<T>) -> Result<T> {
        self.numbering.take();
        faces.iter().for_each(|&face| self.derived[face] = Derived::default());
        change(&mut self.mesh).inspect(|_| self.refresh_shown(faces.iter().copied()))
    }

    pub fn edge(&self, place: usize) -> Result<&EdgeMesh> {
        self.mesh.edges[place].as_ref().ok_or_else(|| error!(NoData, "Edge {} has no points", place + 1))
    }

    pub fn face(&self, place: usize) -> Result<&FaceMesh> {
        self.mesh.faces[place].as_ref().ok_or_else(|| error!(NoData, "Face {} has no triangles", place + 1))
    }

    pub fn tables(&self, place: usize) -> Result<&FaceTables> {
        let face = self.face(place)?;
        Ok(self.derived[place]
            .tables
            .get_or_init(|| FaceTables::new(face, self.mesh.body.faces()[place].is_reversed())))
    }

    /// The triangle of a face that holds `uv`, or else the nearest, and the weights of its corners.
    pub fn locate(&self, place: usize, uv: DVec2) -> Result<(usize, [f64; 3])> {
        let FaceMesh { uvs, triangles, .. } = self.face(place)?;
        let locator = self.derived[place].locator.get_or_init(|| Locator::new(uvs, triangles));
        let found = locator.find(uvs, triangles, uv);
        found.ok_or_else(|| error!(Degenerate, "no triangle of Face {} has an area in (u, v)", place + 1))
    }

    pub fn frame(&self, place: usize) -> Result<&Frame> {
        let (face, is_reversed) = (self.face(place)?, self.mesh.body.faces()[place].is_reversed());
        let make = || {
            let mut triangles = face.frame()?;
            triangles.iter_mut().filter(|_| is_reversed).for_each(|own| own.swap(1, 2));
            let locator = Locator::new(&face.uvs, &triangles);
            let find = |&uv| {
                locator.find(&face.uvs, &triangles, uv).map(|(i, w)| egBary { tri: i as i32 + 1, w: [w[0], w[1]] })
            };
            let places = face.uvs.iter().map(find).collect::<Option<_>>()?;
            Some((places, triangles.iter().map(|own| own.map(|vertex| vertex as i32 + 1)).collect()))
        };
        let frame = self.derived[place].frame.get_or_init(make).as_ref();
        frame.ok_or_else(|| error!(NotFound, "the border of Face {} crosses itself in (u, v)", place + 1))
    }

    /// An error unless the tessellation is closed, and its points are on the body.
    pub fn require_in_place(&self) -> Result<()> {
        self.require_closed()?;
        ensure!(self.state == State::Closed, TessellationState, "the tessellation is displaced from its Body");
        Ok(())
    }

    /// An error if the tessellation is of an effective body, whose stand-in lacks the shapes of merged faces.
    pub fn require_real(&self) -> Result<()> {
        ensure!(!self.is_effective, Effective, "this cannot be done with the tessellation of an effective body");
        Ok(())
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
        self.refresh_shown(0..self.mesh.faces.len());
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

/// Whether a tessellation's attributes say that it is one of quadrilaterals, and not of triangles that may pair up.
pub fn is_all_quads(attributes: &Attributes) -> bool {
    matches!(attributes.get(".tessType"), Some(Value::Text(text)) if text.as_bytes() == b"Quad")
}
