//! Reading objects, their attributes and their polygons. `records` reads what is made of splines.

use super::syntax::{Scanner, parse_real};
use crate::io::text::parse_integer;
use crate::io::unicode;
use crate::object::{
    Attribute, Attributes, Content, DMat4, DVec4, MOST_DEPTH, Object, PolyKind, Polygon, SplineKind, Vertex,
};
use kernel::error::Result;
use kernel::math::DVec3;

/// The most attributes on one thing. They are searched one by one.
const MOST_ATTRIBUTES: usize = 1000;

pub const POLY_KINDS: [(&str, PolyKind); 4] = [
    ("POLYGON", PolyKind::Polygon),
    ("POLYLINE", PolyKind::Polyline),
    ("POINTLIST", PolyKind::Points),
    ("POLYSTRIP", PolyKind::Strip),
];

pub const SPLINE_KINDS: [(&str, SplineKind); 4] = [
    ("CURVE", SplineKind::Curve),
    ("SURFACE", SplineKind::Surface),
    ("TRIVAR", SplineKind::Trivariate),
    ("MULTIVAR", SplineKind::Multivariate),
];

pub struct Reader<'a> {
    pub text: Scanner<'a>,
    depth: usize,
}

pub fn objects(text: &[u8]) -> Result<Vec<Object>> {
    let mut reader = Reader { text: Scanner::new(text), depth: 0 };
    let read = reader.members().and_then(|contents| match reader.text.peek() {
        Some(_) => bail!(Read, "a bracket closes that was never opened"),
        None => Ok(contents),
    });
    let mut objects: Vec<Object> =
        read.map_err(|error| reader.text.locate(error))?.into_iter().map(|own| own.0).collect();
    objects.iter_mut().try_for_each(Object::pass_down)?;
    Ok(objects)
}

/// Adds a record to those before it if they are of one kind, and otherwise gives it back.
fn merged(all: &mut Content, record: Content) -> Option<Content> {
    match (all, record) {
        (Content::Polygons(kind, all), Content::Polygons(other, more)) if *kind == other => all.extend(more),
        (Content::Splines(kind, all), Content::Splines(other, more)) if *kind == other => all.extend(more),
        (Content::Trimmed(all), Content::Trimmed(more)) => all.extend(more),
        (Content::Triangles(all), Content::Triangles(more)) => all.extend(more),
        (Content::Models(all), Content::Models(more)) => all.extend(more),
        (_, record) => return Some(record),
    }
    None
}

impl Reader<'_> {
    /// The objects and the runs of records up to a closing bracket, and for each whether it is records.
    fn members(&mut self) -> Result<Vec<(Object, bool)>> {
        let mut members: Vec<(Object, bool)> = Vec::new();
        loop {
            self.text.skip_comment();
            if self.text.opens("OBJECT") {
                members.extend(self.object()?.map(|own| (own, false)));
            } else if self.text.accept(b'[') {
                let record = self.record()?;
                let apart = match members.last_mut() {
                    Some((last, true)) => merged(&mut last.content, record),
                    _ => Some(record),
                };
                members.extend(apart.map(|content| (content.into(), true)));
            } else {
                return Ok(members);
            }
        }
    }

    /// What follows `[OBJECT`; nothing if it is empty.
    fn object(&mut self) -> Result<Option<Object>> {
        self.depth += 1;
        ensure!(self.depth <= MOST_DEPTH, Read, "objects are nested more than {MOST_DEPTH} deep");
        let attributes = self.attributes()?;
        let name = self.text.string("the object's name")?.to_ascii_uppercase();
        let mut members = self.members()?;
        self.text.expect(b']')?;
        self.depth -= 1;
        let content = match members[..] {
            [] => return Ok(None),
            [(_, true)] => members.remove(0).0.content,
            _ => Content::List(members.into_iter().map(|own| own.0).collect()),
        };
        Ok(Some(Object { name: if name == "NONE" { String::new() } else { name }, attributes, content }))
    }

    pub fn attributes(&mut self) -> Result<Attributes> {
        let mut all = Attributes::default();
        while self.text.peek() == Some(b'[') {
            self.attribute(&mut all)?;
        }
        Ok(all)
    }

    pub fn attribute(&mut self, all: &mut Attributes) -> Result<()> {
        ensure!(all.iter().len() < MOST_ATTRIBUTES, Read, "there are more than {MOST_ATTRIBUTES} attributes");
        self.text.expect(b'[')?;
        let name = self.text.string("an attribute's name")?;
        let value = if self.text.opens("OBJECT") {
            self.object()?.unwrap_or_else(|| Object::list([])).into()
        } else if self.text.peek() == Some(b'"') {
            Attribute::Text(self.text.string("a string")?)
        } else {
            let words: Vec<&[u8]> =
                std::iter::repeat_with(|| self.text.word()).take_while(|own| !own.is_empty()).collect();
            let word = words.join(&b' ');
            let integer = parse_integer(&word).and_then(|value| i32::try_from(value).ok()).map(Attribute::Integer);
            integer.or_else(|| parse_real(&word).map(Attribute::Real)).unwrap_or_else(|| (*unicode(&word)).into())
        };
        all.set(&name, value);
        self.text.expect(b']')
    }

    /// What follows the opening bracket of a record.
    fn record(&mut self) -> Result<Content> {
        let content = if let Some(place) = self.text.keyword(&POLY_KINDS.map(|own| own.0)) {
            Content::Polygons(POLY_KINDS[place].1, vec![self.polygon(POLY_KINDS[place].1)?])
        } else if let Some(place) = self.text.keyword(&SPLINE_KINDS.map(|own| own.0)) {
            Content::Splines(SPLINE_KINDS[place].1, vec![self.spline(SPLINE_KINDS[place].1)?])
        } else {
            let mut before = self.text.clone();
            match &self.text.word().to_ascii_uppercase()[..] {
                b"NUMBER" => Content::Number(self.text.real()?),
                b"STRING" => Content::Text(self.text.string("a string")?),
                b"POINT" => Content::Point(self.text.point()?),
                b"VECTOR" => Content::Vector(self.text.point()?),
                b"PLANE" => Content::Plane(self.plane()?),
                b"MATRIX" => Content::Matrix(self.matrix()?),
                b"INSTANCE" => Content::Instance(self.text.string("a name")?.to_ascii_uppercase(), self.matrix()?),
                b"CTLPT" => {
                    let (dimension, rational) = self.point_type()?;
                    Content::ControlPoint(rational.then(|| self.text.real()).transpose()?, self.text.reals(dimension)?)
                }
                b"TRIMSRF" => Content::Trimmed(vec![self.trimmed()?]),
                b"TRISRF" => Content::Triangles(vec![self.triangle()?]),
                b"MODEL" => Content::Models(vec![self.model()?]),
                _ => return Err(before.unexpected("OBJECT or the name of a record")),
            }
        };
        self.text.expect(b']').map(|()| content)
    }

    fn plane(&mut self) -> Result<DVec4> {
        Ok(self.text.point()?.extend(self.text.real()?))
    }

    fn matrix(&mut self) -> Result<Box<DMat4>> {
        Ok(Box::new(DMat4::from_cols_slice(&self.text.reals(16)?)))
    }

    fn polygon(&mut self, kind: PolyKind) -> Result<Polygon> {
        let mut made = Polygon::default();
        while self.text.peek() == Some(b'[') {
            if self.text.opens("PLANE") {
                let plane = self.plane()?;
                made.plane = Some(plane / scale_of(plane.truncate())).filter(|own| own.is_finite()).unwrap_or_default();
                self.text.expect(b']')?;
            } else {
                self.attribute(&mut made.attributes)?;
            }
        }
        made.vertices = (0..self.text.count()?).map(|_| self.vertex()).collect::<Result<_>>()?;
        if kind == PolyKind::Polygon {
            made.complete();
        }
        Ok(made)
    }

    fn vertex(&mut self) -> Result<Vertex> {
        let mut made = Vertex::default();
        self.text.expect(b'[')?;
        while self.text.peek() == Some(b'[') {
            if self.text.opens("NORMAL") {
                let normal = self.text.point()?;
                made.normal = Some(normal / scale_of(normal)).filter(|own| own.is_finite()).unwrap_or_default();
            } else if self.text.opens("INTERNAL") {
                made.is_internal = true;
            } else {
                self.attribute(&mut made.attributes)?;
                continue;
            }
            self.text.expect(b']')?;
        }
        made.point = self.text.point()?;
        self.text.expect(b']').map(|()| made)
    }
}

/// The length of a normal; 1 if it is that but for rounding, so that writing and reading changes no digit.
fn scale_of(normal: DVec3) -> f64 {
    if (normal.length() - 1.0).abs() <= kernel::math::tolerance::ROUNDING { 1.0 } else { normal.length() }
}
