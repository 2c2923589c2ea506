//! Triangles without cracks for trimmed surfaces that meet.
//!
//! Faces that are sampled each on its own grid put different points on the curve between them. So they are sewn, and
//! meshed as a body is: each edge once, for both its faces.

use rustc_hash::FxHashMap;

use super::bodies::{all_of, bodies, require_near, sewing, whole_faces};
use super::trimmed::faces;
use crate::object::{Content, Fineness, Object, Polygon, SplineKind, Vertex};
use kernel::error::Result;
use kernel::math::Aabb;
use kernel::mesh::{BodyMesh, Controls, Limits, generate};
use kernel::topo::{Body, Face, History, Id, orient};

/// The bounds on a mesh that stand for a fineness, with the greatest that the leaves' attribute `resolution` makes of it.
fn limits<'a>(fineness: Fineness, leaves: impl Iterator<Item = &'a Object> + Clone) -> Limits {
    /// The angle in degrees between neighbouring triangles at a fineness of 1. A circle then gets about as many points as
    /// it does on a grid.
    const COARSEST_TURN: f64 = 360.0;
    let size = Aabb::around(leaves.clone().map(Object::bounds)).diagonal();
    let factors = leaves.map(|leaf| leaf.attributes.real("resolution").filter(|&own| own > 0.0).unwrap_or(1.0));
    let factor = factors.fold(0.0, f64::max);
    match fineness {
        Fineness::Even(fineness) => {
            // The sag is that of such steps on the largest circle that the leaves could hold.
            let turn = Limits::new([0.0, 0.0, COARSEST_TURN / (fineness * factor)]);
            Limits { sag: 0.5 * size * (1.0 - (0.5 * turn.angle).cos()), ..turn }
        }
        Fineness::Sag(sag) => Limits::new([0.0, sag / factor, 0.0]),
    }
}

/// The triangles of each face, with IRIT's normals.
fn triangles(faces: &[Face], limits: Limits) -> Result<Vec<Vec<Polygon>>> {
    let mut mesh =
        BodyMesh::empty(&Body::sheet(faces.iter().map(|face| face.flipped_if(face.is_reversed())).collect()));
    generate::complete(&mut mesh, &Controls::new(limits))?;
    Polygon::require_room(mesh.triangle_count(), 3);
    let of_face = |face: &Face| {
        let place = mesh.body.index().place(face.id());
        let own = mesh.faces[place].as_ref().expect("the mesh is complete");
        let normals = own.normals(&mesh.body.faces()[place]);
        let vertex = |corner: u32| Vertex::new(own.points[corner as usize], -normals[corner as usize]);
        // At the tip of a cusp, two corners may be one in the seven decimals of a file. The triangle is then only a side.
        let rounded = |corner: u32| (own.points[corner as usize] * 1e7).round();
        let has_area = |corners: &&[u32; 3]| (0..3).all(|i| rounded(corners[i]) != rounded(corners[(i + 1) % 3]));
        own.triangles.iter().filter(has_area).map(|&[a, c, b]| Polygon::new([a, b, c].map(vertex).into())).collect()
    };
    Ok(faces.iter().map(of_face).collect())
}

/// The triangles of a leaf that holds models; `None` for any other.
pub fn of_models(leaf: &Object, fineness: Fineness) -> Result<Option<Vec<Polygon>>> {
    let Content::Models(_) = leaf.content else { return Ok(None) };
    let faces: Vec<Face> = bodies(leaf)?.iter().flat_map(Body::faces).cloned().collect();
    let made = (!faces.is_empty()).then(|| triangles(&faces, limits(fineness, [leaf].into_iter())));
    Ok(made.transpose()?.map(|all| all.concat()))
}

/// The triangles of the leaves whose trimmed surfaces meet others, and of those whose surfaces they meet, by their places.
pub fn of_trimmed(leaves: &[Object], fineness: Fineness) -> Result<FxHashMap<usize, Vec<Polygon>>> {
    let is_trimmed = |leaf: usize| matches!(leaves[leaf].content, Content::Trimmed(_));
    let mut made: FxHashMap<usize, Vec<Polygon>> = FxHashMap::default();
    let has_surfaces = |&leaf: &usize| is_trimmed(leaf) || leaves[leaf].splines(SplineKind::Surface).is_ok();
    let places: Vec<usize> = (0..leaves.len()).filter(has_surfaces).collect();
    if !places.iter().any(|&leaf| is_trimmed(leaf)) {
        return Ok(made);
    }
    let bounds = Aabb::around(places.iter().map(|&leaf| leaves[leaf].bounds()));
    require_near(bounds)?;
    let given: Vec<(usize, Face)> = all_of(&places, |&leaf| {
        let own = match &leaves[leaf].content {
            Content::Trimmed(all) => all_of(all, faces)?,
            _ => all_of(leaves[leaf].splines(SplineKind::Surface)?, |own| whole_faces(own))?,
        };
        Ok(own.into_iter().map(|face| (leaf, face)).collect())
    })?;
    let (owners, mut history): (FxHashMap<Id, usize>, _) =
        (given.iter().map(|(leaf, face)| (face.id(), *leaf)).collect(), History::default());
    let sewn = sewing(bounds, 0.0).faces(&given.into_iter().map(|own| own.1).collect::<Vec<_>>(), &mut history)?;
    let owner = |face: &Face| owners[&history.sources(face.id())[0]];
    for group in orient::connected(&sewn) {
        if group.len() > 1 && group.iter().any(|face| is_trimmed(owner(face))) {
            made.extend(group.iter().map(|face| (owner(face), Vec::new())));
        }
    }
    let chosen: Vec<Face> = sewn.iter().filter(|face| made.contains_key(&owner(face))).cloned().collect();
    if !chosen.is_empty() {
        let all = triangles(&chosen, limits(fineness, made.keys().map(|&leaf| &leaves[leaf])))?;
        chosen.iter().zip(all).for_each(|(face, own)| made.entry(owner(face)).or_default().extend(own));
    }
    Ok(made)
}
