//! The tables of a file, parsed but not yet placed or connected.

use super::geometry::Reader;
use super::locations::{Location, Locations};
use crate::io::limits::{self, MOST_INSTANCES};
use crate::io::text::{Tokens, parse_integer};
use kernel::error::Result;
use kernel::geom::{Curve, Surface};
use kernel::math::{DVec3, Interval};

/// How a parent uses a child.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sense {
    Forward,
    Reversed,
    /// With the parent on both sides.
    Internal,
    /// With the parent on neither side.
    External,
}

impl Sense {
    /// This sense as it is seen from above a parent that has the sense `outer`.
    pub fn within(self, outer: Self) -> Self {
        match (outer, self) {
            (Self::Reversed, Self::Forward) => Self::Reversed,
            (Self::Reversed, Self::Reversed) => Self::Forward,
            (Self::Forward | Self::Reversed, _) => self,
            _ => outer,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Reference {
    pub record: usize,
    pub sense: Sense,
    pub location: Location,
}

/// An edge's pcurves on one placed surface: that of its forward use, and that of its reversed use.
pub struct OnSurface {
    pub pcurves: [usize; 2],
    pub surface: usize,
    pub location: Location,
    pub range: Interval,
}

pub struct EdgeRecord {
    pub tolerance: f64,
    pub is_degenerate: bool,
    pub curve: Option<(usize, Location, Interval)>,
    pub on_surfaces: Vec<OnSurface>,
}

pub enum Kind {
    Vertex {
        tolerance: f64,
        point: DVec3,
    },
    Edge(EdgeRecord),
    Wire,
    /// One without a surface is only triangles.
    Face {
        tolerance: f64,
        surface: Option<usize>,
        location: Location,
    },
    Shell,
    Solid,
    Compound,
}

pub struct Record {
    pub kind: Kind,
    pub children: Vec<Reference>,
}

#[derive(Default)]
pub struct Tables {
    pub pcurves: Vec<Curve>,
    pub curves: Vec<Curve>,
    pub surfaces: Vec<Surface>,
    /// Children come before their parents.
    pub records: Vec<Record>,
}

pub struct File {
    pub locations: Locations,
    pub tables: Tables,
    pub root: Option<Reference>,
    version: usize,
    /// The number of shapes that the file declares.
    total: usize,
}

fn table<T>(tokens: &mut Tokens, name: &str, read: impl FnMut(&mut Tokens) -> Result<T>) -> Result<Vec<T>> {
    tokens.expect(name)?;
    let count = tokens.entities()?;
    tokens.list(count, read)
}

impl File {
    pub fn read(tokens: &mut Tokens, version: usize) -> Result<Self> {
        let locations = Locations::read(tokens)?;
        let pcurves = table(tokens, "Curve2ds", |tokens| Reader { tokens, is_flat: true }.curve(0))?;
        let curves = table(tokens, "Curves", |tokens| Reader { tokens, is_flat: false }.curve(0))?;
        // The polygons and triangulations are for display only.
        skip_to(tokens, "Surfaces")?;
        let surfaces = table(tokens, "Surfaces", |tokens| Reader { tokens, is_flat: false }.surface(0))?;
        skip_to(tokens, "TShapes")?;
        tokens.expect("TShapes")?;
        let tables = Tables { pcurves, curves, surfaces, records: Vec::new() };
        let mut file = Self { locations, tables, root: None, version, total: tokens.entities()? };
        for _ in 0..file.total {
            kernel::math::progress::checkpoint();
            let kind = file.kind(tokens)?;
            let flags = tokens.word();
            if flags.len() != 7 || !flags.iter().all(|digit| b"01".contains(digit)) {
                return Err(tokens.unexpected("a shape's seven flags", flags));
            }
            let children = std::iter::from_fn(|| file.reference(tokens).transpose()).collect::<Result<_>>()?;
            file.tables.records.push(Record { kind, children });
        }
        file.root = file.reference(tokens)?;
        Ok(file)
    }

    /// How many times over the root uses the records, on the whole. It is an error if they come to too many.
    pub fn repeats(&self) -> Result<usize> {
        // For each record: the shapes that stand by themselves in it, its faces, and the uses of edges.
        let (mut sizes, mut listed) = (Vec::<[usize; 3]>::with_capacity(self.total), 0);
        for Record { kind, children } in &self.tables.records {
            let below = |k: usize| children.iter().map(|child| sizes[child.record][k]).fold(0, usize::saturating_add);
            listed += if matches!(kind, Kind::Wire) { children.len() } else { 0 };
            sizes.push(match kind {
                Kind::Compound => [below(0).max(1), below(1), below(2)],
                Kind::Face { .. } => [1, 1, below(2)],
                Kind::Edge(_) => [1, 0, 1],
                _ => [1, below(1), below(2)],
            });
        }
        let [shapes, faces, uses] = self.root.map_or([0; 3], |root| sizes[root.record]);
        ensure!(shapes <= MOST_INSTANCES, Read, "the instances come to more than {MOST_INSTANCES} shapes");
        limits::require_placeable(faces.saturating_add(uses / 2), 0)?;
        Ok((uses / listed.max(1)).max(1))
    }

    /// A reference to an earlier record; `None` at the star that ends a list.
    fn reference(&self, tokens: &mut Tokens) -> Result<Option<Reference>> {
        let word = tokens.word();
        let sense = match word.first() {
            Some(b'*') => return Ok(None),
            Some(b'+') => Some(Sense::Forward),
            Some(b'-') => Some(Sense::Reversed),
            Some(b'i' | b'I') => Some(Sense::Internal),
            Some(b'e' | b'E') => Some(Sense::External),
            _ => None,
        };
        // Shapes are numbered from the last to the first.
        let record = || self.total.checked_sub(usize::try_from(parse_integer(&word[1..])?).ok()?);
        match sense.and_then(|sense| Some((sense, record()?))).filter(|&(_, record)| record < self.tables.records.len())
        {
            Some((sense, record)) => Ok(Some(Reference { record, sense, location: self.locations.next(tokens)? })),
            None => Err(tokens.unexpected("a reference to an earlier shape", word)),
        }
    }

    fn kind(&self, tokens: &mut Tokens) -> Result<Kind> {
        let word = tokens.word();
        Ok(match &<[u8; 2]>::try_from(word).unwrap_or_default().map(|letter| letter.to_ascii_lowercase()) {
            b"ve" => {
                let kind = Kind::Vertex { tolerance: tokens.real()?, point: tokens.point()? };
                // Its parameters on curves and surfaces follow, each after a value and a kind, until kind 0.
                while let (_, kind @ 1..) = (tokens.any_real()?, tokens.up_to(3, "the kind of a vertex's parameter")?) {
                    tokens.skip(if kind == 1 { 2 } else { 3 })?;
                }
                kind
            }
            b"ed" => Kind::Edge(self.edge(tokens)?),
            b"wi" => Kind::Wire,
            b"fa" => {
                tokens.skip(1)?;
                let tolerance = tokens.real()?;
                let surface = tokens.up_to(self.tables.surfaces.len(), "a face's surface")?.checked_sub(1);
                let location = self.locations.next(tokens)?;
                if tokens.accept("2") {
                    tokens.skip(1)?;
                }
                Kind::Face { tolerance, surface, location }
            }
            b"sh" => Kind::Shell,
            b"so" => Kind::Solid,
            b"cs" | b"co" => Kind::Compound,
            _ => return Err(tokens.unexpected("the kind of a shape", word)),
        })
    }

    fn edge(&self, tokens: &mut Tokens) -> Result<EdgeRecord> {
        let (tables, tolerance) = (&self.tables, tokens.real()?);
        tokens.skip(2)?;
        let mut edge = EdgeRecord { tolerance, is_degenerate: tokens.flag()?, curve: None, on_surfaces: Vec::new() };
        loop {
            match tokens.up_to(7, "the kind of an edge's curve")? {
                0 => return Ok(edge),
                1 => {
                    edge.curve = Some((
                        tokens.place(tables.curves.len(), "a curve")?,
                        self.locations.next(tokens)?,
                        tokens.interval()?,
                    ))
                }
                kind @ (2 | 3) => {
                    let mut pcurves = [tokens.place(tables.pcurves.len(), "a pcurve")?; 2];
                    if kind == 3 {
                        // The seam's continuity may be glued to this number.
                        let number = tokens.leading_integer()?;
                        let place = usize::try_from(number.saturating_sub(1))
                            .ok()
                            .filter(|&place| place < tables.pcurves.len());
                        pcurves[1] = place.ok_or_else(|| tokens.locate(error!(Read, "there is no pcurve {number}")))?;
                        tokens.skip(1)?;
                    }
                    let surface = tokens.place(tables.surfaces.len(), "a surface")?;
                    edge.on_surfaces.push(OnSurface {
                        pcurves,
                        surface,
                        location: self.locations.next(tokens)?,
                        range: tokens.interval()?,
                    });
                    tokens.skip(if self.version == 2 { 4 } else { 0 })?;
                }
                4 => tokens.skip(5)?,
                polygon => tokens.skip(polygon - 3)?,
            }
        }
    }
}

/// Moves to just before the given word.
fn skip_to(tokens: &mut Tokens, name: &str) -> Result<()> {
    loop {
        let before = tokens.clone();
        match tokens.word() {
            [] => return Err(tokens.unexpected(&format!("{name:?}"), &[])),
            word if word.eq_ignore_ascii_case(name.as_bytes()) => {
                *tokens = before;
                return Ok(());
            }
            _ => {}
        }
    }
}
