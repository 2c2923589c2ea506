//! The `.egads` file: a brep text, then attributes, then tessellations and effective bodies.

use super::effective::{self, Sink, Source};
use super::text::{Tokens, Writer};
use super::{Extra, Model, Part, StoredEffective, StoredMesh, brep};
use kernel::error::{Kind, Result};
use kernel::math::Order;
use kernel::mesh::BodyMesh;
use kernel::topo::{Attributes, Body, BodyKind, Class, Labels, Value};

const ATTRIBUTES_HEADER: &str = "##EGADS HEADER FILE-REV 1 ##";
const EXTENSION_HEADER: &str = "##EGADS HEADER FILE-EXT 1 ##";

/// The classes in the order of their counts and of their codes, which start at 1.
const CLASSES: [Class; 5] = [Class::Shell, Class::Face, Class::Loop, Class::Edge, Class::Node];

const TESSELLATION: i64 = 2;
const EBODY: i64 = 35;

/// Stands for the space in the name of a sequence's member, so that a name is one token.
const SPACE: u8 = 127;

fn swapped(name: &[u8], from: u8, to: u8) -> Vec<u8> {
    name.iter().map(|&byte| if byte == from { to } else { byte }).collect()
}

/// A count, and that many attributes.
pub fn read_attributes(tokens: &mut Tokens) -> Result<Attributes> {
    tokens.count().and_then(|count| read_counted(tokens, count))
}

fn read_counted(tokens: &mut Tokens, count: usize) -> Result<Attributes> {
    let read = |_| {
        let (kind, _, length) = (tokens.integer()?, tokens.count()?, tokens.count()?);
        let name = swapped(tokens.word(), SPACE, b' ');
        let int = |tokens: &mut Tokens| {
            i32::try_from(tokens.integer()?).map_err(|_| tokens.locate(error!(Read, "an integer is too large")))
        };
        let value = match kind {
            1 => Some(Value::Ints(tokens.list(length, int)?)),
            2 => Some(Value::Reals(tokens.list(length, Tokens::any_real)?)),
            3 => Some(Value::text(tokens.marked_bytes(b'#', length)?)),
            12 => Value::stored_system(tokens.list(length, Tokens::any_real)?),
            _ => None,
        };
        let unknown = || tokens.locate(error!(Read, "no attribute has type {kind} and length {length}"));
        Ok((name, value.ok_or_else(unknown)?))
    };
    (0..count).map(read).collect()
}

/// Ends the line with the number of attributes that can be stored, and writes them.
pub fn write_attributes(out: &mut Writer, attributes: &Attributes) {
    let attributes = attributes.portable();
    write_counted(out.integers([attributes.len()]).end_line(), &attributes);
}

fn write_counted(out: &mut Writer, attributes: &Attributes) {
    for (name, value) in attributes.iter() {
        let mut head = |kind: usize, length: usize| {
            out.integers([kind, name.count_bytes(), length])
                .end_line()
                .word(swapped(name.to_bytes(), b' ', SPACE))
                .end_line();
        };
        match value {
            Value::Ints(ints) => head(1, ints.len()),
            Value::Reals(reals) => head(2, reals.len()),
            Value::Text(text) => head(3, text.count_bytes()),
            Value::System(reals) => head(12, reals.len()),
            Value::Pointer(_) => continue,
        }
        match value {
            Value::Ints(ints) => out.integers(ints),
            Value::Reals(reals) | Value::System(reals) => out.reals(reals.iter().copied()),
            Value::Text(text) => out.word([b"#", text.as_bytes()].concat()),
            Value::Pointer(_) => out,
        }
        .end_line();
    }
}

impl Sink for Writer {
    const IS_STREAM: bool = false;

    fn put_ints(&mut self, values: impl IntoIterator<Item = i32>) {
        self.integers(values).end_line();
    }

    fn put_reals(&mut self, values: impl IntoIterator<Item = f64>) {
        self.reals(values).end_line();
    }

    fn put_type(&mut self, mtype: i16) {
        self.integers([mtype]);
    }

    fn announce(&mut self, attributes: &Attributes) {
        self.integers([attributes.len()]);
    }

    fn put_attributes(&mut self, attributes: &Attributes) {
        write_counted(self, attributes);
    }
}

impl Source for Tokens<'_> {
    const IS_STREAM: bool = false;

    fn take_int(&mut self) -> Result<i64> {
        self.integer()
    }

    fn take_real(&mut self) -> Result<f64> {
        self.real()
    }

    fn take_count(&mut self) -> Result<usize> {
        self.count()
    }

    fn take_type(&mut self) -> Result<i64> {
        self.integer()
    }

    fn announced(&mut self) -> Result<usize> {
        self.count()
    }

    fn take_attributes(&mut self, announced: usize) -> Result<Attributes> {
        read_counted(self, announced)
    }
}

/// Whether a body is a solid, and its counts.
fn census(body: &Body) -> Vec<usize> {
    [usize::from(body.is_solid())].into_iter().chain(CLASSES.map(|class| body.index().count(class))).collect()
}

pub fn read(text: &[u8]) -> Result<Model> {
    let mut tokens = Tokens::new(text);
    let brep::Bodies { made: bodies, losses } = brep::read(&mut tokens)?;
    // The attributes that follow go by the places of the bodies, so none may be left out.
    losses.into_iter().next().map_or(Ok(()), Err)?;
    let mut model = Model {
        parts: bodies.into_iter().map(|body| Part { body, labels: Labels::default() }).collect(),
        ..Model::default()
    };
    if !std::iter::from_fn(|| tokens.line()).any(|line| line.starts_with(b"##")) {
        return Ok(model);
    }
    model.attributes = read_attributes(&mut tokens)?;
    let mut place = 0;
    while place < model.parts.len() {
        let counts = tokens.list(6, |tokens| tokens.up_to(usize::MAX, "a count"))?;
        gather_shells(&mut model.parts, place, &counts);
        let part = &mut model.parts[place];
        if census(&part.body) != counts {
            let found = census(&part.body);
            model.warnings.push(format!(
                "body {} has the counts {found:?}, not {counts:?}: the attributes from there on are left out",
                place + 1
            ));
            return Ok(model);
        }
        part.labels = read_labels(&mut tokens, &part.body)?;
        place += 1;
    }
    if tokens.line().is_some_and(|line| line.eq_ignore_ascii_case(EXTENSION_HEADER.as_bytes()))
        && let Err(error) = read_extension(&mut tokens, &mut model)
    {
        // An object that cannot be used is left out, but text that is cut short or spoilt is refused.
        ensure!(error.kind != Kind::Read, Read, "{error}");
        model
            .warnings
            .push(format!("the objects after number {} are left out: {error}", model.parts.len() + model.extras.len()));
    }
    Ok(model)
}

/// The brep text has each shell of a sheet on its own. Makes one body of as many as `counts` says that it has.
fn gather_shells(parts: &mut Vec<Part>, first: usize, counts: &[usize]) {
    let run = first..first.saturating_add(counts[1]);
    if let Some(sheets) = parts
        .get(run.clone())
        .filter(|sheets| counts[0] == 0 && sheets.len() > 1 && sheets.iter().all(|part| part.body.rank() == 2))
    {
        let shells = sheets.iter().flat_map(|part| part.body.shells()).cloned().collect();
        parts.splice(run, [Part { body: BodyKind::Sheet(shells).into(), labels: Labels::default() }]);
    }
}

fn read_labels(tokens: &mut Tokens, body: &Body) -> Result<Labels> {
    let mut labels = Labels::default();
    labels.insert(body.id(), read_attributes(tokens)?);
    while let Some(class) = tokens.up_to(CLASSES.len(), "a class")?.checked_sub(1).map(|code| CLASSES[code]) {
        let Some(last) = body.index().count(class).checked_sub(1) else {
            return Err(tokens.locate(error!(Read, "the body has no {class:?}")));
        };
        let place = tokens.up_to(last, "an index")?;
        labels.insert(body.index().shape(class, place).id(), read_attributes(tokens)?);
    }
    tokens.skip(2)?;
    Ok(labels)
}

fn read_extension(tokens: &mut Tokens, model: &mut Model) -> Result<()> {
    for earlier in model.parts.len()..tokens.count()? {
        let extra = match tokens.integer()? {
            TESSELLATION => {
                let parent = tokens.place(earlier, "a tessellation's body")?;
                let mesh = read_mesh(tokens, model.meshed_body(parent)?)?;
                Extra::Mesh(StoredMesh { parent, mesh, attributes: read_attributes(tokens)? })
            }
            EBODY => {
                let parent = tokens.place(model.parts.len(), "an effective body's body")?;
                let (view, labels) = effective::read(tokens, &model.parts[parent].body)?;
                Extra::Effective(Box::new(StoredEffective { parent, view, labels }))
            }
            class => bail!(NoData, "an object of class {class} cannot be read"),
        };
        model.extras.push(extra);
    }
    Ok(())
}

fn read_mesh(tokens: &mut Tokens, body: &Body) -> Result<BodyMesh> {
    let counts = tokens.list(3, Tokens::integer)?;
    let mut mesh = BodyMesh::empty(body);
    super::eto::require_counts(&mesh, &counts).map_err(|error| tokens.locate(error))?;
    for place in 0..mesh.edges.len() {
        let count = tokens.count()?;
        let (points, ts): (Vec<_>, Vec<_>) =
            tokens.list(count, |tokens| Ok((tokens.point()?, tokens.real()?)))?.into_iter().unzip();
        if count > 0 {
            mesh.set_edge(place, &ts, &points).map_err(|error| tokens.locate(error))?;
        }
    }
    for place in 0..mesh.faces.len() {
        let (count, triangles) = (tokens.count()?, tokens.count()?);
        if count > 0 && triangles > 0 {
            let vertex = |tokens: &mut Tokens| {
                Ok((tokens.point()?, tokens.uv()?)).and_then(|vertex| tokens.skip(2).map(|()| vertex))
            };
            let (points, uvs): (Vec<_>, Vec<_>) = tokens.list(count, vertex)?.into_iter().unzip();
            let triangles = tokens.list(triangles, |tokens| {
                let mut corner = || tokens.place(count, "a vertex").map(|vertex| vertex as u32);
                let corners = [corner()?, corner()?, corner()?];
                tokens.skip(3).map(|()| corners)
            })?;
            mesh.set_face(place, &points, &uvs, &triangles).map_err(|error| tokens.locate(error))?;
        }
    }
    Ok(mesh)
}

pub fn write(model: &Model) -> Vec<u8> {
    // A reader gets the bodies by type, so they are written that way.
    let mut order: Vec<usize> = (0..model.parts.len()).collect();
    order.order_by(|&place| model.parts[place].body.rank());
    let parts = order.iter().map(|&place| &model.parts[place]);
    let mut out = Writer(brep::write(parts.clone().map(|part| &part.body)));
    write_attributes(out.word(ATTRIBUTES_HEADER).end_line(), &model.attributes);
    for Part { body, labels } in parts {
        write_attributes(out.integers(census(body)), labels.get(&body.id()).unwrap_or(&Attributes::default()));
        for (code, class) in (1..).zip(CLASSES) {
            let labelled =
                body.index().ids(class).enumerate().filter_map(|(place, id)| Some((place, labels.get(&id)?)));
            labelled
                .filter(|(_, own)| !own.is_empty())
                .for_each(|(place, own)| write_attributes(out.integers([code, place]), own));
        }
        out.word("0 0 0").end_line();
    }
    if !model.extras.is_empty() {
        out.word(EXTENSION_HEADER).end_line().integers([model.parts.len() + model.extras.len()]).end_line();
    }
    let number = |child: usize| order.iter().position(|&place| place == child).unwrap_or(child) as i64 + 1;
    for extra in &model.extras {
        match extra {
            Extra::Mesh(own) => {
                write_mesh(out.integers([TESSELLATION, number(own.parent)]).end_line(), &own.mesh);
                write_attributes(&mut out, &own.attributes);
            }
            Extra::Effective(own) => {
                effective::write(out.integers([EBODY, number(own.parent)]).end_line(), &own.view, &own.labels);
            }
        }
    }
    out.0
}

fn write_mesh(out: &mut Writer, mesh: &BodyMesh) {
    out.integers(super::eto::counts(mesh)).end_line();
    for edge in &mesh.edges {
        out.integers([edge.as_ref().map_or(0, |edge| edge.ts.len())]).end_line();
        for (point, &t) in edge.iter().flat_map(|edge| edge.points.iter().zip(&edge.ts)) {
            out.reals(point.to_array()).reals([t]).end_line();
        }
    }
    for (own, face) in mesh.faces.iter().zip(mesh.body.faces()) {
        let Some(own) = own else {
            out.word("0 0").end_line();
            continue;
        };
        let tables = super::eto::FaceTables::new(own, face.is_reversed());
        out.integers([own.points.len(), own.triangles.len()]).end_line();
        for (i, (point, uv)) in own.points.iter().zip(&own.uvs).enumerate() {
            out.reals(point.to_array()).reals(uv.to_array()).integers([tables.types[i], tables.indices[i]]).end_line();
        }
        for (triangle, neighbours) in tables.triangles.iter().zip(&tables.neighbours) {
            out.integers(triangle).integers(neighbours).end_line();
        }
    }
}
