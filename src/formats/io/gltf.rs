//! Binary glTF: a node for each occurrence, and the arrays of each body once however often it occurs.
//!
//! glTF is in metres with y up. The coordinates are the model's, and each node at the top turns and scales them.

use rustc_hash::FxHashMap;
use serde_json::{Value as Json, json};

use super::appearance::{self, Colour};
use super::meshes::{Item, name, singles, word};
use super::outgoing;
use super::units::Unit;
use super::{Document, Part};
use kernel::error::Result;
use kernel::math::{Aabb, DVec3, Transform, effort};
use kernel::mesh::{BodyMesh, Controls, Limits, generate, render};
use kernel::topo::{Labels, Shape};

/// The binary chunk of a glTF file, and the descriptions of the arrays in it.
#[derive(Default)]
struct Arrays {
    bytes: Vec<u8>,
    views: Vec<Json>,
    accessors: Vec<Json>,
}

impl Arrays {
    const FLOAT: u32 = 5126;
    const UNSIGNED: u32 = 5125;

    /// Adds an array of items that have `width` numbers each, and gives its index.
    fn add(&mut self, bytes: Vec<u8>, width: usize, component: u32) -> usize {
        let (place, target) = (self.views.len(), if component == Self::FLOAT { 34962 } else { 34963 });
        self.views
            .push(json!({"buffer": 0, "byteOffset": self.bytes.len(), "byteLength": bytes.len(), "target": target}));
        let (count, kind) = (bytes.len() / (4 * width), if width == 1 { "SCALAR" } else { "VEC3" });
        self.accessors.push(json!({"bufferView": place, "componentType": component, "count": count, "type": kind}));
        self.bytes.extend(bytes);
        place
    }

    /// The triangles of some of a body's faces, with vertices of their own for each face so that edges stay sharp; or
    /// a wire's segments.
    fn primitive(&mut self, mesh: &BodyMesh, places: &[usize]) -> Result<Json> {
        let (mut points, mut normals, mut faces, mut indices) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (place, own) in places.iter().filter_map(|&place| Some((place, mesh.faces[place].as_ref()?))) {
            indices.extend(own.triangles.as_flattened().iter().map(|&i| points.len() as u32 + i));
            points.extend(&own.points);
            normals.extend(own.normals(&mesh.body.faces()[place]));
            faces.resize(points.len(), (place + 1) as f32);
        }
        for edge in mesh.edges.iter().flatten().filter(|_| mesh.body.is_wire()) {
            indices.extend((1..edge.points.len()).flat_map(|i| [i - 1, i].map(|i| (points.len() + i) as u32)));
            points.extend(&edge.points);
        }
        let (bounds, position) = (Aabb::of(points.iter().copied()), self.add(singles(points)?, 3, Self::FLOAT));
        self.accessors[position]["min"] = json!(bounds.min.as_vec3().to_array());
        self.accessors[position]["max"] = json!(bounds.max.as_vec3().to_array());
        let mut attributes = json!({"POSITION": position});
        if !mesh.body.is_wire() {
            attributes["NORMAL"] = self.add(singles(normals)?, 3, Self::FLOAT).into();
            attributes["_FACE_ID"] =
                self.add(faces.into_iter().flat_map(f32::to_le_bytes).collect(), 1, Self::FLOAT).into();
        }
        let indices = self.add(indices.into_iter().flat_map(u32::to_le_bytes).collect(), 1, Self::UNSIGNED);
        Ok(json!({"attributes": attributes, "indices": indices, "mode": if mesh.body.is_wire() { 1 } else { 4 }}))
    }
}

/// A body whose arrays have been written.
struct Written {
    name: String,
    is_solid: bool,
    colour: Colour,
    /// One for the faces of each colour, and one for those that have the body's.
    primitives: Vec<(Option<Colour>, Json)>,
}

/// A colour as the key of a map.
type Bits = [u64; 3];

fn bits(colour: Colour) -> Bits {
    colour.to_array().map(f64::to_bits)
}

#[derive(Default)]
struct Scene {
    arrays: Arrays,
    bodies: Vec<Written>,
    /// The nodes as text, which takes a small part of the memory that values would.
    nodes: Vec<String>,
    meshes: Vec<Json>,
    materials: Vec<Json>,
    mesh_places: FxHashMap<(usize, Bits), usize>,
    material_places: FxHashMap<(Bits, bool), usize>,
}

impl Scene {
    /// Returns the place of the body.
    fn body(&mut self, mesh: &BodyMesh, labels: &Labels) -> Result<usize> {
        let (mut sets, mut places) = (Vec::<(Option<Colour>, Vec<usize>)>::new(), FxHashMap::default());
        for (place, face) in mesh.body.faces().iter().enumerate() {
            let colour = appearance::colour(labels, face.id());
            let set = *places.entry(colour.map(bits)).or_insert(sets.len());
            sets.extend((set == sets.len()).then_some((colour, Vec::new())));
            sets[set].1.push(place);
        }
        sets.extend(mesh.body.is_wire().then_some((None, Vec::new())));
        let primitives = sets.iter().map(|(colour, faces)| Ok((*colour, self.arrays.primitive(mesh, faces)?)));
        let (place, primitives) = (self.bodies.len(), primitives.collect::<Result<_>>()?);
        let colour = render::body_colour(labels, &mesh.body, place).as_dvec3();
        self.bodies.push(Written {
            name: name(&(mesh, labels), place),
            is_solid: mesh.body.is_solid(),
            colour,
            primitives,
        });
        Ok(place)
    }

    /// The mesh of a body, in its own colour or in another. Those of one body share their arrays.
    fn mesh(&mut self, body: usize, colour: Option<Colour>) -> usize {
        let Written { name, is_solid, colour: own, primitives } = &self.bodies[body];
        let colour = colour.unwrap_or(*own);
        *self.mesh_places.entry((body, bits(colour))).or_insert_with(|| {
            let mut painted = Vec::new();
            for (own, primitive) in primitives {
                let colour = own.unwrap_or(colour);
                let material = *self.material_places.entry((bits(colour), *is_solid)).or_insert_with(|| {
                    let factor = linear(colour).extend(1.0).to_array();
                    let finish = json!({"baseColorFactor": factor, "metallicFactor": 0.0, "roughnessFactor": 0.6});
                    self.materials.push(json!({"pbrMetallicRoughness": finish, "doubleSided": !is_solid}));
                    self.materials.len() - 1
                });
                let mut primitive = primitive.clone();
                primitive["material"] = material.into();
                painted.push(primitive);
            }
            self.meshes.push(json!({"name": name, "primitives": painted}));
            self.meshes.len() - 1
        })
    }

    fn node(&mut self, node: &Json) -> usize {
        const BYTES_PER_NODE: usize = 1000;
        effort::watch_output(BYTES_PER_NODE * self.nodes.len(), BYTES_PER_NODE * (self.nodes.len() + 1));
        self.nodes.push(node.to_string());
        self.nodes.len() - 1
    }

    fn top_node(&mut self, mut node: Json, unit: Option<Unit>) -> usize {
        let (turn, scale) = (std::f64::consts::FRAC_1_SQRT_2, unit.map_or(1.0, |unit| unit.millimetres() / 1e3));
        node["rotation"] = json!([-turn, 0, 0, turn]);
        node["scale"] = json!([scale, scale, scale]);
        self.node(&node)
    }

    /// The node of a product, still to be added and placed. Its children are added. Of the bodies of each product,
    /// `counts` has the number at all depths.
    fn product(&mut self, tree: &Document<usize>, counts: &[usize], place: usize, colour: Option<Colour>) -> Json {
        let product = &tree.products[place];
        let mut node = json!({"name": product.name});
        if let ([body], []) = (&product.parts[..], &product.occurrences[..]) {
            node["mesh"] = self.mesh(*body, colour).into();
            return node;
        }
        let mut children = Vec::new();
        for &body in &product.parts {
            let child = json!({"mesh": self.mesh(body, colour), "name": self.bodies[body].name});
            children.push(self.node(&child));
        }
        for occurrence in product.occurrences.iter().filter(|own| counts[own.product] > 0) {
            let mut child = self.product(tree, counts, occurrence.product, colour.or(occurrence.colour));
            if !occurrence.name.is_empty() {
                child["extras"] = json!({"occurrence": occurrence.name});
            }
            if !occurrence.placement.is_identity() {
                child["matrix"] = json!(columns(&occurrence.placement));
            }
            children.push(self.node(&child));
        }
        node["children"] = children.into();
        node
    }

    fn into_bytes(self, tops: Vec<usize>) -> Result<Vec<u8>> {
        let document = json!({
            "asset": {"version": "2.0", "generator": outgoing::SYSTEM},
            "scene": 0,
            "scenes": [{"nodes": tops}],
            "meshes": self.meshes,
            "materials": self.materials,
            "accessors": self.arrays.accessors,
            "bufferViews": self.arrays.views,
            "buffers": [{"byteLength": self.arrays.bytes.len()}],
        });
        let mut text = document.to_string();
        text.insert_str(text.len() - 1, &format!(",\"nodes\":[{}]", self.nodes.join(",")));
        let (mut text, arrays) = (text.into_bytes(), self.arrays.bytes);
        text.resize(text.len().next_multiple_of(4), b' ');
        let header = [*b"glTF", word(2)?, word(28 + text.len() + arrays.len())?, word(text.len())?, *b"JSON"];
        Ok([header.as_flattened(), &text, &word(arrays.len())?, b"BIN\0", &arrays].concat())
    }
}

/// The intensities that a colour of sRGB stands for.
fn linear(colour: Colour) -> DVec3 {
    colour.map(|part| if part <= 0.04045 { part / 12.92 } else { ((part + 0.055) / 1.055).powf(2.4).min(1.0) })
}

/// The four columns of a transform's homogeneous matrix.
fn columns(transform: &Transform) -> [f64; 16] {
    let rows = transform.rows();
    std::array::from_fn(|k| if k % 4 < 3 { rows[k % 4 * 4 + k / 4] } else { f64::from(k == 15) })
}

/// A file with a node for each mesh.
pub fn of_meshes(items: &[Item]) -> Result<Vec<u8>> {
    let (mut scene, mut tops) = (Scene::default(), Vec::new());
    for &(mesh, labels) in items {
        let body = scene.body(mesh, labels)?;
        let node = json!({"mesh": scene.mesh(body, None), "name": scene.bodies[body].name});
        tops.push(scene.top_node(node, labels.get(&mesh.body.id()).and_then(Unit::declared)));
    }
    scene.into_bytes(tops)
}

/// The mesh that a body gets unless another is asked for: within a thousandth of its diagonal, and 15 degrees.
pub fn usual_mesh(part: &Part) -> Result<BodyMesh> {
    let limits = Limits::new([0.0, 1e-3 * Shape::Body(part.body.clone()).bounds().diagonal(), 15.0]);
    let mut mesh = BodyMesh::empty(&part.body);
    generate::complete(&mut mesh, &Controls { labels: part.labels.clone(), ..Controls::new(limits) })?;
    Ok(mesh)
}

/// A file with the tree of a document. `meshes` has a complete one for each part, product after product.
pub fn of_document(document: &Document, meshes: &[BodyMesh]) -> Result<Vec<u8>> {
    let root = &document.products[document.root];
    if root.name.is_empty() && document.products.len() == 1 {
        return of_meshes(&meshes.iter().zip(root.parts.iter().map(|part| &part.labels)).collect::<Vec<_>>());
    }
    let (mut scene, counts) = (Scene::default(), document.body_counts()?);
    let tree = document.map_parts(|part| scene.body(&meshes[scene.bodies.len()], &part.labels))?;
    let top = scene.product(&tree, &counts, tree.root, None);
    let top = scene.top_node(top, document.unit());
    scene.into_bytes(vec![top])
}
