//! The Neutral File Format of ray tracers: a fixed view, and triangles with normals under surface properties.
//!
//! For the C preprocessor, the triangles go in a file of their own, and name their properties by macros.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use super::outgoing::SYSTEM;
use crate::object::{Object, Polygon};
use kernel::math::{DVec3, effort};

const VIEW: &str =
    "v\nfrom   0  0 10\nat     0  0  0\nup     0  1  0\nangle  12\nhither 0\nresolution 512 512\n\nl      1 1 1\n\n";

const PROPERTIES: [(&str, f64); 5] = [("kd", 1.0), ("ks", 0.0), ("shine", 0.0), ("trans", 0.0), ("index", 0.0)];

pub struct Nff {
    is_for_cpp: bool,
    definitions: String,
    geometry: String,
    /// The properties that each macro stands for.
    macros: FxHashMap<String, String>,
    objects: usize,
    pub triangles: usize,
}

impl Nff {
    pub fn new(is_for_cpp: bool) -> Self {
        let (definitions, geometry, macros) = Default::default();
        Self { is_for_cpp, definitions, geometry, macros, objects: 0, triangles: 0 }
    }

    /// A comment that no text can end early.
    fn comment(&self, text: &str) -> String {
        let line = text.replace(|own: char| own.is_control() || own == '*' || own == '\\', "_");
        if self.is_for_cpp { format!("/*\n#\n# {line}\n#\n*/\n") } else { format!("#\n# {line}\n#\n") }
    }

    /// The name of a macro for some properties, which no other properties have.
    fn define(&mut self, name: &str, properties: String) -> String {
        let mut word = name.replace(|own: char| !own.is_ascii_alphanumeric(), "_");
        if word.starts_with(|own: char| own.is_ascii_digit()) {
            word.insert(0, '_');
        }
        while self.macros.get(&word).is_some_and(|known| *known != properties) {
            word = format!("{word}_{}", self.objects);
        }
        if self.macros.insert(word.clone(), properties.clone()).is_none() {
            self.definitions += &format!("#define {word}_SRF_PROP {properties}\n");
        }
        word + "_SRF_PROP"
    }

    /// Adds the triangles of a leaf, unless there are none.
    pub fn add(&mut self, leaf: &Object, triangles: &[Polygon]) {
        if triangles.is_empty() {
            return;
        }
        (self.objects, self.triangles) = (self.objects + 1, self.triangles + triangles.len());
        let name = if leaf.name.is_empty() { format!("ObjSeq{}", self.objects) } else { leaf.name.clone() };
        let colour = leaf.attributes.colour().unwrap_or([255.0; 3]).map(|part| format!("{:.6}", part / 255.0));
        let rest = PROPERTIES.map(|(name, usual)| format!("{:?}", leaf.attributes.real(name).unwrap_or(usual)));
        let properties = [colour.join(" "), rest.join(" ")].join(" ");
        let properties = if self.is_for_cpp { self.define(&name, properties) } else { properties };
        self.geometry += &format!("{}f {properties}\n\n", self.comment(&name));
        for own in triangles {
            let normals: DVec3 = own.vertices.iter().map(|vertex| vertex.normal).sum();
            let before = self.geometry.len();
            self.geometry += "pp 3\n";
            for corner in if normals.dot(own.area_vector()) < 0.0 { [0, 2, 1] } else { [0, 1, 2] } {
                let (DVec3 { x, y, z }, n) = (own.vertices[corner].point, own.vertices[corner].normal + DVec3::ZERO);
                // Writing to a string cannot fail.
                let _ = writeln!(self.geometry, "  {x:10.7} {y:10.7} {z:10.7}  {:9.6} {:9.6} {:9.6}", n.x, n.y, n.z);
            }
            effort::watch_output(before, self.geometry.len());
        }
        self.geometry.push('\n');
    }

    fn heading(&self) -> String {
        self.comment(&format!("Written by irit2nff, of {SYSTEM}")) + "\n"
    }

    /// The `.nff` file. For the preprocessor, it includes the file `geometry`.
    pub fn scene(&self, geometry: &str) -> String {
        match self.is_for_cpp {
            true => format!("{}{VIEW}{}\n#include \"{geometry}\"\n", self.heading(), self.definitions),
            false => [&self.heading(), VIEW, &self.geometry].concat(),
        }
    }

    /// The `.geom` file.
    pub fn geometry(&self) -> String {
        self.heading() + &self.geometry
    }
}
