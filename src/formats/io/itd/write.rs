//! Writing objects as IRIT's text. Reals get the fewest digits that read back exactly.

use super::read::{POLY_KINDS, SPLINE_KINDS};
use super::syntax::ends_word;
use crate::io::text::Writer;
use crate::object::{
    Attribute, Attributes, Content, DMat4, Model, Object, PolyKind, Polygon, Spline, SplineKind, TriangleForm,
    TrianglePatch, Trimmed,
};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::DVec3;
use kernel::math::tolerance::LARGEST;

/// The names that an attribute has only in quotes, since they would be read as something else.
const RESERVED: [&str; 4] = ["PLANE", "NORMAL", "INTERNAL", "SURFACE"];

const INDENT: usize = 4;

struct Text {
    out: Writer,
    indent: usize,
    /// Why the text would not read back.
    fault: Option<&'static str>,
}

/// The text of objects, with each line indented by at least `indent` blanks.
pub fn write(objects: &[Object], indent: usize) -> Result<Vec<u8>> {
    let mut text = Text { out: Writer::default(), indent, fault: None };
    objects.iter().for_each(|object| text.object(object));
    text.out.end_line();
    text.fault.map_or(Ok(text.out.0), |fault| Err(error!(Write, "{fault}")))
}

impl Text {
    /// Starts a line with an opening bracket.
    fn open(&mut self, keyword: &str) -> &mut Self {
        if !self.out.0.is_empty() {
            self.out.end_line();
        }
        self.out.blanks(self.indent).append(b"[").append(keyword.as_bytes());
        self.indent += INDENT;
        self
    }

    /// Closes a bracket on the same line. IRIT does not read two that touch.
    fn close(&mut self) {
        self.indent -= INDENT;
        self.out.append(if self.out.0.ends_with(b"]") { b" ]" } else { b"]" });
    }

    /// Closes a bracket on a line of its own.
    fn close_below(&mut self) {
        self.indent -= INDENT;
        self.out.end_line().blanks(self.indent).append(b"]");
    }

    fn reals(&mut self, values: &[f64]) -> &mut Self {
        if !values.iter().all(|value| value.abs() <= LARGEST) {
            self.fault = Some("a number is not finite, or is too large");
        }
        self.out.reals(values.iter().copied());
        self
    }

    fn quoted(&mut self, text: &str) -> &mut Self {
        self.out.word(format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"")));
        self
    }

    fn name(&mut self, name: &str) -> &mut Self {
        if name.is_empty() || name.bytes().any(ends_word) {
            return self.quoted(name);
        }
        self.out.word(name);
        self
    }

    fn attributes(&mut self, all: &Attributes) -> &mut Self {
        for (name, value) in all.iter() {
            let bracket = self.out.word("[").0.len();
            if RESERVED.iter().any(|own| own.eq_ignore_ascii_case(name)) {
                self.quoted(name)
            } else {
                self.name(name)
            };
            self.out.0.remove(bracket);
            self.indent += INDENT;
            match value {
                Attribute::Integer(value) => _ = self.out.integers([value]),
                // The digits keep their point, so that it reads back as a real.
                Attribute::Real(value) => _ = self.out.word(zmij::Buffer::new().format(*value)),
                Attribute::Text(text) if text.is_empty() => {}
                Attribute::Text(text) => _ = self.quoted(text),
                Attribute::Object(object) => self.object(object),
            }
            self.close();
        }
        self
    }

    fn object(&mut self, object: &Object) {
        self.open("OBJECT").attributes(&object.attributes).name(if object.name.is_empty() {
            "NONE"
        } else {
            &object.name
        });
        match &object.content {
            Content::Empty => {}
            Content::Number(value) => self.open("NUMBER").reals(&[*value]).close(),
            Content::Text(text) => self.open("STRING").quoted(text).close(),
            Content::Point(point) => self.open("POINT").reals(&point.to_array()).close(),
            Content::Vector(vector) => self.open("VECTOR").reals(&vector.to_array()).close(),
            Content::Plane(plane) => self.open("PLANE").reals(&plane.to_array()).close(),
            Content::Matrix(matrix) => self.open("MATRIX").matrix(matrix),
            Content::Instance(name, matrix) => self.open("INSTANCE").name(name).matrix(matrix),
            Content::ControlPoint(weight, own) => {
                self.open("CTLPT").point_type(own.len(), weight.is_some()).reals(weight.as_slice()).reals(own).close();
            }
            Content::List(members) => members.iter().for_each(|own| self.object(own)),
            Content::Polygons(kind, all) => all.iter().for_each(|own| self.polygon(*kind, own)),
            Content::Splines(kind, all) => all.iter().for_each(|own| self.spline(*kind, own)),
            Content::Trimmed(all) => all.iter().for_each(|own| self.trimmed(own)),
            Content::Triangles(all) => all.iter().for_each(|own| self.triangle(own)),
            Content::Models(all) => all.iter().for_each(|own| self.model(own)),
            Content::Volumes(_) => self.fault = Some("the format has no record for a volumetric model"),
        }
        self.close_below();
    }

    fn matrix(&mut self, matrix: &DMat4) {
        for row in matrix.to_cols_array_2d() {
            self.out.end_line().blanks(self.indent - 1);
            self.reals(&row);
        }
        self.close_below();
    }

    /// A keyword and numbers in brackets, within a line.
    fn tag(&mut self, keyword: &str, values: &[f64]) {
        self.out.word(format!("[{keyword}"));
        self.reals(values).out.append(b"]");
    }

    fn polygon(&mut self, kind: PolyKind, polygon: &Polygon) {
        self.open(POLY_KINDS[kind as usize].0);
        if polygon.normal() != DVec3::ZERO {
            self.tag("PLANE", &polygon.plane.to_array());
        }
        self.attributes(&polygon.attributes).out.integers([polygon.vertices.len()]);
        for vertex in &polygon.vertices {
            self.open("");
            if vertex.normal != DVec3::ZERO {
                self.tag("NORMAL", &vertex.normal.to_array());
            }
            if vertex.is_internal {
                self.tag("INTERNAL", &[]);
            }
            self.attributes(&vertex.attributes).reals(&vertex.point.to_array()).close();
        }
        self.close_below();
    }

    fn point_type(&mut self, dimension: usize, rational: bool) -> &mut Self {
        self.out.word(format!("{}{dimension}", if rational { 'P' } else { 'E' }));
        self
    }

    /// The control points, which end a record.
    fn net(&mut self, tensor: &Tensor) {
        for point in tensor.given_net().chunks(tensor.stride()) {
            let (coordinates, weight) = point.split_at(tensor.dimension());
            self.open("").reals(weight).reals(coordinates).close();
        }
        self.close_below();
    }

    fn spline(&mut self, kind: SplineKind, spline: &Spline) {
        self.open(SPLINE_KINDS[kind as usize].0).out.word(if spline.is_bezier { "BEZIER" } else { "BSPLINE" });
        self.attributes(&spline.attributes).out.integers(kind.parameters().is_none().then_some(spline.parameters()));
        let bases = if spline.is_bezier { &[] } else { spline.bases() };
        self.out.integers((0..spline.parameters()).map(|axis| spline.given_len(axis)));
        self.out.integers(bases.iter().map(|basis| basis.degree() + 1));
        self.point_type(spline.dimension(), spline.is_rational());
        for (axis, basis) in bases.iter().enumerate() {
            self.open(if spline.is_periodic(axis) { "KVP" } else { "KV" }).reals(basis.given_knots()).close();
        }
        self.net(spline);
    }

    fn trimmed(&mut self, face: &Trimmed) {
        self.open("TRIMSRF").attributes(&face.attributes).spline(SplineKind::Surface, &face.surface);
        for ring in &face.loops {
            self.open("TRIMCRV");
            for curve in ring {
                self.open("TRIMCRVSEG").spline(SplineKind::Curve, curve);
                self.close_below();
            }
            self.close_below();
        }
        self.close_below();
    }

    fn triangle(&mut self, patch: &TrianglePatch) {
        let (form, knots) = match &patch.form {
            TriangleForm::Bezier => ("TRISRF BEZIER", None),
            TriangleForm::Gregory => ("TRISRF GREGORY", None),
            TriangleForm::BSpline(order, knots) => ("TRISRF BSPLINE", Some((*order, knots))),
        };
        self.open(form).attributes(&patch.attributes).out.integers([patch.length]).integers(knots.map(|own| own.0));
        self.point_type(patch.net.dimension(), patch.net.is_rational());
        knots.into_iter().for_each(|(_, knots)| self.open("KV").reals(knots).close());
        self.net(&patch.net);
    }

    fn model(&mut self, model: &Model) {
        self.open("MODEL").attributes(&model.attributes).out.integers([model.faces.len(), model.seams.len()]);
        for face in &model.faces {
            self.open("MDLTSRF").out.integers([face.loops.len()]);
            self.spline(SplineKind::Surface, &face.surface);
            for ring in &face.loops {
                let numbers = ring.iter().map(|&(place, forward)| (place as i64 + 1) * if forward { 1 } else { -1 });
                self.open("MDLLOOP").out.integers(numbers);
                self.close();
            }
            self.close_below();
        }
        for seam in &model.seams {
            let curves = [&seam.flat[0], &seam.flat[1], &seam.spatial];
            let mask: usize = (0..3).map(|bit| usize::from(curves[bit].is_some()) << bit).sum();
            self.open("MDLTSEG")
                .out
                .integers([mask])
                .integers(seam.faces.map(|face| face.map_or(0, |place| place + 1)));
            curves.into_iter().flatten().for_each(|curve| self.spline(SplineKind::Curve, curve));
            self.close_below();
        }
        self.close_below();
    }
}
