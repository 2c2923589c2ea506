//! Binary glTF.

use serde_json::{Value as Json, json};

use super::meshes::{Item, name, singles, word};
use super::outgoing;
use super::units::Unit;
use kernel::error::Result;
use kernel::math::Aabb;
use kernel::mesh::{BodyMesh, render};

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

    /// A body's triangles, with vertices of their own for each face so that edges stay sharp; or a wire's segments.
    fn primitive(&mut self, mesh: &BodyMesh) -> Result<Json> {
        let (mut points, mut normals, mut faces, mut indices) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (number, (face, own)) in (1_u32..).zip(mesh.body.faces().iter().zip(mesh.faces.iter().flatten())) {
            indices.extend(own.triangles.as_flattened().iter().map(|&i| points.len() as u32 + i));
            points.extend(&own.points);
            normals.extend(own.normals(face));
            faces.resize(points.len(), number as f32);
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

/// glTF is in metres with y up. The coordinates are the model's, and each node turns and scales them.
pub fn of_meshes(items: &[Item]) -> Result<Vec<u8>> {
    let (mut arrays, mut nodes, mut meshes, mut materials) = (Arrays::default(), Vec::new(), Vec::new(), Vec::new());
    for (place, item @ &(mesh, labels)) in items.iter().enumerate() {
        let mut primitive = arrays.primitive(mesh)?;
        primitive["material"] = place.into();
        meshes.push(json!({"primitives": [primitive]}));
        let colour = render::body_colour(labels, &mesh.body, place).powf(2.2).extend(1.0).to_array();
        let finish = json!({"baseColorFactor": colour, "metallicFactor": 0.0, "roughnessFactor": 0.6});
        materials.push(json!({"pbrMetallicRoughness": finish, "doubleSided": !mesh.body.is_solid()}));
        let scale = labels.get(&mesh.body.id()).and_then(Unit::declared).map_or(1.0, |unit| unit.millimetres() / 1e3);
        let (turn, scale) = (std::f64::consts::FRAC_1_SQRT_2, [scale; 3]);
        nodes.push(json!({"name": name(item, place), "mesh": place, "rotation": [-turn, 0, 0, turn], "scale": scale}));
    }
    let document = json!({
        "asset": {"version": "2.0", "generator": outgoing::SYSTEM},
        "scene": 0,
        "scenes": [{"nodes": Vec::from_iter(0..items.len())}],
        "nodes": nodes,
        "meshes": meshes,
        "materials": materials,
        "accessors": arrays.accessors,
        "bufferViews": arrays.views,
        "buffers": [{"byteLength": arrays.bytes.len()}],
    });
    let mut text = document.to_string().into_bytes();
    text.resize(text.len().next_multiple_of(4), b' ');
    let header = [*b"glTF", word(2)?, word(28 + text.len() + arrays.bytes.len())?, word(text.len())?, *b"JSON"];
    Ok([header.as_flattened(), &text, &word(arrays.bytes.len())?, b"BIN\0", &arrays.bytes].concat())
}
