//! Writing IGES: solids, shells and faces as B-rep entities, and wires as composite curves.

use std::f64::consts::TAU;

use rustc_hash::FxHashMap;

use super::strings::encoded;
use super::syntax::Pointer;
use crate::io::Part;
use crate::io::appearance::{self, Colour};
use crate::io::mend::Stretch;
use crate::io::outgoing::{self, SYSTEM, Support, real};
use crate::io::units::Unit;
use kernel::error::Result;
use kernel::geom::{Curve, CurveKind, SplineCurve, SplineSurface, Surface, SurfaceKind};
use kernel::math::tolerance::LINEAR;
use kernel::math::{DVec2, DVec3, Dir, Frame, Rect, effort};
use kernel::topo::{BodyKind, Face, Id, Loop, Shell};

/// Sequence numbers have seven columns.
const MOST_LINES: usize = 9_999_999;

/// The status of an entity that stands alone, of one that is part of another, and of a curve in parameters.
const ROOT: &str = "00000000";
const PART: &str = "00010000";
const FLAT: &str = "00010500";
/// That of a colour.
const DEFINITION: &str = "00000200";

/// The parameters of an entity, or the global ones.
#[derive(Default)]
struct Record(Vec<String>);

impl Record {
    /// About the memory that it takes.
    fn bytes(&self) -> usize {
        const BYTES_PER_WORD: usize = 64;
        BYTES_PER_WORD * self.0.len()
    }

    fn word(mut self, word: String) -> Self {
        let before = self.bytes();
        self.0.push(word);
        effort::watch_output(before, self.bytes());
        self
    }

    fn integers(self, values: impl IntoIterator<Item = usize>) -> Self {
        values.into_iter().map(|value| value.to_string()).fold(self, Self::word)
    }

    fn reals(self, values: impl IntoIterator<Item = f64>) -> Self {
        values.into_iter().map(real).fold(self, Self::word)
    }

    fn points(self, points: impl IntoIterator<Item = DVec3>) -> Self {
        self.reals(points.into_iter().flat_map(|point| point.to_array()))
    }

    fn text(self, text: &str) -> Self {
        let text = encoded(text);
        self.word(if text.is_empty() { text } else { format!("{}H{text}", text.len()) })
    }

    /// Lines of `width` bytes. Only a string that is longer than a line is broken.
    fn lines(&self, width: usize) -> Vec<Vec<u8>> {
        let mut lines = vec![Vec::new()];
        for (i, word) in self.0.iter().enumerate() {
            let mut line = lines.pop().unwrap_or_default();
            if line.len() + word.len() >= width && word.len() < width {
                lines.push(std::mem::take(&mut line));
            }
            line.extend(word.bytes().chain([if i + 1 == self.0.len() { b';' } else { b',' }]));
            if line.len() <= width { lines.push(line) } else { lines.extend(line.chunks(width).map(<[u8]>::to_vec)) }
        }
        lines.iter_mut().for_each(|line| line.resize(width, b' '));
        lines
    }
}

fn integers(values: impl IntoIterator<Item = usize>) -> Record {
    Record::default().integers(values)
}

fn reals(values: impl IntoIterator<Item = f64>) -> Record {
    Record::default().reals(values)
}

struct Entity {
    kind: usize,
    form: usize,
    matrix: Pointer,
    colour: Pointer,
    status: &'static str,
    record: Record,
}

#[derive(Default)]
struct Writer {
    entities: Vec<Entity>,
    /// About the memory that they take.
    bytes: usize,
    colours: FxHashMap<[u64; 3], Pointer>,
}

pub fn write(parts: &[Part], unit: Option<Unit>, file_name: &str) -> Result<Vec<u8>> {
    let mut out = Writer::default();
    for (place, part) in parts.iter().enumerate() {
        out.body(part).map_err(|error| error.within(format_args!("body {}", place + 1)))?;
    }
    let [year, month, day, hour, minute, second] = outgoing::now();
    let date = format!("{year}{month:02}{day:02}.{hour:02}{minute:02}{second:02}");
    let (flag, unit) = match unit.unwrap_or(Unit::Millimetre) {
        Unit::Inch => (1, "INCH"),
        Unit::Millimetre => (2, "MM"),
        Unit::Foot => (4, "FT"),
        Unit::Metre => (6, "M"),
        Unit::Centimetre => (10, "CM"),
    };
    let global = [",", ";", file_name, file_name, SYSTEM, SYSTEM].into_iter().fold(Record::default(), Record::text);
    let global = global.integers([32, 38, 6, 308, 15]).text("").reals([1.0]).integers([flag]).text(unit).integers([1]);
    let global = global.reals([0.01]).text(&date).reals(outgoing::precision_and_reach(parts).to_array());
    let global = global.text("").text("").integers([11, 0]).text(&date);

    let (mut directory, mut parameters) = (Vec::new(), Vec::new());
    for (place, Entity { kind, form, matrix, colour, status, record }) in out.entities.iter().enumerate() {
        let (lines, start) = (record.lines(64), parameters.len() + 1);
        directory.push(format!("{kind:8}{start:8}{0:8}{0:8}{0:8}{0:8}{matrix:8}{0:8}{status}", 0).into_bytes());
        directory
            .push(format!("{kind:8}{0:8}{1:8}{2:8}{form:8}{0:32}", 0, -(*colour as i64), lines.len()).into_bytes());
        parameters.extend(lines.into_iter().map(|line| [line, format!("{:8}", 2 * place + 1).into_bytes()].concat()));
    }
    ensure!(parameters.len().max(directory.len()) <= MOST_LINES, Write, "the model is too large for an IGES file");
    let start = vec![format!("{:72}", format!("B-rep model from {SYSTEM}")).into_bytes()];
    let sections = [('S', start), ('G', global.lines(72)), ('D', directory), ('P', parameters)];
    let totals: String = sections.iter().map(|(letter, lines)| format!("{letter}{:7}", lines.len())).collect();
    let mut bytes = Vec::new();
    for (letter, lines) in sections.into_iter().chain([('T', vec![format!("{totals:72}").into_bytes()])]) {
        for (i, line) in lines.into_iter().enumerate() {
            bytes.extend(line);
            bytes.extend(format!("{letter}{:7}\n", i + 1).into_bytes());
        }
    }
    Ok(bytes)
}

impl Writer {
    fn add(&mut self, kind: usize, form: usize, mut record: Record) -> Pointer {
        record.0.insert(0, kind.to_string());
        effort::watch_output(self.bytes, self.bytes + record.bytes());
        self.bytes += record.bytes();
        self.entities.push(Entity { kind, form, matrix: 0, colour: 0, status: PART, record });
        2 * self.entities.len() - 1
    }

    fn marked(&mut self, id: Pointer, status: &'static str) -> Pointer {
        self.entities[id / 2].status = status;
        id
    }

    /// Gives an entity a name property, unless the name is empty.
    fn named(&mut self, id: Pointer, name: &str) -> Pointer {
        if !name.is_empty() {
            let property = self.add(406, 15, integers([1]).text(name));
            self.entities[id / 2].record.0.extend([0, 1, property].map(|value| value.to_string()));
        }
        id
    }

    fn paint(&mut self, id: Pointer, colour: Option<Colour>) {
        let Some(colour) = colour else { return };
        let key = colour.to_array().map(f64::to_bits);
        if !self.colours.contains_key(&key) {
            let definition = self.add(314, 0, Record::default().points([100.0 * colour]));
            self.marked(definition, DEFINITION);
            self.colours.insert(key, definition);
        }
        self.entities[id / 2].colour = self.colours[&key];
    }

    /// A plane curve that is defined in a frame's x and y.
    fn framed(&mut self, kind: usize, form: usize, frame: &Frame, record: Record) -> Pointer {
        let z = frame.x.cross(frame.y);
        let matrix = self.add(124, 0, reals((0..3).flat_map(|i| [frame.x[i], frame.y[i], z[i], frame.origin[i]])));
        self.marked(matrix, ROOT);
        let id = self.add(kind, form, record);
        self.entities[id / 2].matrix = matrix;
        id
    }

    fn spline_curve(&mut self, spline: &SplineCurve) -> Pointer {
        let (basis, given) = (spline.basis(), || spline.given_points());
        let [start, end] = basis.range().ends().map(|t| spline.jet::<1>(t)[0]);
        let flags = [false, start.distance(end) <= LINEAR, !spline.is_rational(), false].map(usize::from);
        let record = integers([basis.len() - 1, basis.degree()]).integers(flags).reals(basis.given_knots().to_vec());
        let record = record.reals(given().map(|own| own.1)).points(given().map(|own| own.0));
        self.add(126, 0, record.reals(basis.range().ends()).points([DVec3::ZERO]))
    }

    fn curve(&mut self, stretch: &Stretch) -> Result<Pointer> {
        let Stretch { curve, range } = stretch;
        let [start, end] = stretch.ends();
        let angles = if start.distance(end) <= LINEAR { [range.lo; 2] } else { range.ends() };
        let ends =
            |radii: DVec2| angles.into_iter().flat_map(move |angle| (radii * DVec2::from_angle(angle)).to_array());
        Ok(match *curve.bare().kind() {
            CurveKind::Line { .. } => self.add(110, 0, Record::default().points([start, end])),
            CurveKind::Circle { ref frame, radius } => {
                self.framed(100, 0, frame, reals([0.0; 3]).reals(ends(DVec2::splat(radius))))
            }
            CurveKind::Ellipse { ref frame, major, minor } => {
                let terms = [minor / major, 0.0, major / minor, 0.0, 0.0, -major * minor, 0.0];
                self.framed(104, 1, frame, reals(terms).reals(ends(DVec2::new(major, minor))))
            }
            _ => self.spline_curve(&curve.to_spline(*range)?),
        })
    }

    fn spline_surface(&mut self, spline: &SplineSurface) -> Pointer {
        let ([u, v], given) = (Dir::BOTH.map(|dir| spline.basis(dir)), || spline.given_points());
        let sizes = [u.len() - 1, v.len() - 1, u.degree(), v.degree(), 0, 0, usize::from(!spline.is_rational()), 0, 0];
        let record = integers(sizes).reals([u.given_knots(), v.given_knots()].concat()).reals(given().map(|own| own.1));
        self.add(128, 0, record.points(given().map(|own| own.0)).reals([u.range().ends(), v.range().ends()].concat()))
    }

    /// An analytic surface, whose axis comes before its sizes except in a sphere.
    fn analytic(&mut self, kind: usize, frame: &Frame, sizes: &[f64]) -> Pointer {
        let origin = self.add(116, 0, Record::default().points([frame.origin]).integers([0]));
        let [z, x] = [frame.z, frame.x].map(|axis| self.add(123, 0, Record::default().points([axis])));
        let (early, late) = if kind == 196 { (vec![origin], vec![z, x]) } else { (vec![origin, z], vec![x]) };
        self.add(kind, 1, integers(early).reals(sizes.to_vec()).integers(late))
    }

    /// A surface as [`outgoing`] gives it, over at least `rect`.
    fn surface(&mut self, surface: &Surface, rect: Rect) -> Result<Pointer> {
        use SurfaceKind::*;
        let whole = |profile: &Curve| Stretch::whole(profile.clone());
        Ok(match *surface.kind() {
            Plane(ref frame) => self.analytic(190, frame, &[]),
            Cylinder { ref frame, radius } => self.analytic(192, frame, &[radius]),
            Cone { ref frame, angle, radius } => self.analytic(194, frame, &[radius, angle.to_degrees()]),
            Sphere { ref frame, radius } => self.analytic(196, frame, &[radius]),
            Torus { ref frame, major, minor } => self.analytic(198, frame, &[major, minor]),
            Revolution { ref profile, origin, axis } => {
                // IGES has the angle as the second parameter, so the axis is turned round to keep the normal.
                let parts = [self.curve(&Stretch::line(origin, origin - axis))?, self.curve(&whole(profile))?];
                self.add(120, 0, integers(parts).reals([0.0, TAU]))
            }
            Extrusion { ref profile, direction } => {
                let start = whole(&profile.shifted(rect.v.lo * direction));
                let directrix = self.curve(&start)?;
                self.add(122, 0, integers([directrix]).points([start.ends()[0] + rect.v.length() * direction]))
            }
            Spline(ref spline) => self.spline_surface(spline),
            Trimmed { ref base, .. } => self.surface(base, rect)?,
            Offset { ref base, distance } => {
                let middle = Rect::from_fn(|dir| {
                    Some(base.range().along(dir)).filter(|own| own.is_bounded()).unwrap_or(rect.along(dir))
                })
                .mid();
                let (side, base) = (base.normal(middle, rect.mid()).unwrap_or(DVec3::ZERO), self.surface(base, rect)?);
                self.add(140, 0, Record::default().points([side]).reals([distance]).integers([base]))
            }
        })
    }

    fn body(&mut self, part: &Part) -> Result<()> {
        let (id, index) = (part.body.id(), part.body.index());
        if let BodyKind::Wire(wire) = part.body.kind() {
            return self.wire(
                wire,
                &outgoing::name(&part.labels, &[id, wire.id()]),
                appearance::colour(&part.labels, id),
            );
        }
        let vertices =
            self.add(502, 1, integers([index.nodes.len()]).points(index.nodes.iter().map(|node| node.point())));
        let (mut numbers, mut members) = (FxHashMap::default(), Vec::new());
        for edge in index.edges.iter().filter(|edge| !edge.is_degenerate()) {
            let curve = self.curve(&outgoing::path(edge)?)?;
            let [start, end] = edge.nodes().each_ref().map(|node| index.place(node.id()) + 1);
            members.extend([
                self.named(curve, &outgoing::name(&part.labels, &[edge.id()])),
                vertices,
                start,
                vertices,
                end,
            ]);
            numbers.insert(edge.id(), numbers.len() + 1);
        }
        let edges = self.add(504, 1, integers([numbers.len()]).integers(members));
        let mut own = BodyWriter { out: self, part, edges, numbers, surfaces: FxHashMap::default() };
        let roots = match part.body.kind() {
            BodyKind::Solid { shells, outer } => {
                let mut written = shells.iter().map(|shell| own.shell(shell, &[])).collect::<Result<Vec<_>>>()?;
                let record = integers([written.remove(*outer), 1, written.len()]);
                let solid = self.add(186, 0, record.integers(written.into_iter().flat_map(|void| [void, 1])));
                vec![self.named(solid, &outgoing::name(&part.labels, &[id]))]
            }
            BodyKind::Face(face) => {
                // Only a shell can turn a face over, so one that stands alone needs a surface with its own normal.
                let support = Support::of(face)?;
                let support = if support.is_turned == face.is_reversed() { support } else { support.reversed(face)? };
                vec![own.face(face, support, &[id])?]
            }
            _ => part.body.shells().iter().map(|shell| own.shell(shell, &[id])).collect::<Result<_>>()?,
        };
        for root in roots {
            self.marked(root, ROOT);
            if self.entities[root / 2].colour == 0 {
                self.paint(root, appearance::colour(&part.labels, id));
            }
        }
        Ok(())
    }

    fn wire(&mut self, wire: &Loop, name: &str, colour: Option<Colour>) -> Result<()> {
        for chain in outgoing::chains(wire) {
            let mut segments = Vec::new();
            for coedge in &chain {
                let path = outgoing::path(&coedge.edge)?;
                segments.push(self.curve(&if coedge.forward { path } else { path.reversed() })?);
            }
            let composite = self.add(102, 0, integers([segments.len()]).integers(segments));
            self.marked(composite, ROOT);
            self.named(composite, name);
            self.paint(composite, colour);
        }
        Ok(())
    }
}

struct BodyWriter<'a> {
    out: &'a mut Writer,
    part: &'a Part,
    /// The list of edges, and each edge's number in it.
    edges: Pointer,
    numbers: FxHashMap<Id, usize>,
    /// The surfaces that have been written, by their addresses.
    surfaces: FxHashMap<usize, (Surface, Pointer)>,
}

impl BodyWriter<'_> {
    /// `fallback` holds the entities whose name is used if the face has none.
    fn face(&mut self, face: &Face, support: Support, fallback: &[Id]) -> Result<Pointer> {
        let surface = match self.surfaces.get(&support.surface.address()) {
            Some(known) => known.1,
            None => self.out.surface(&support.surface, support.rect)?,
        };
        self.surfaces.insert(support.surface.address(), (support.surface, surface));
        let mut loops = Vec::new();
        for ring in outgoing::outer_first(face) {
            let coedges = outgoing::solid_coedges(ring, support.is_turned);
            let mut record = integers([coedges.len()]);
            for coedge in &coedges {
                record = record.integers([0, self.edges, self.numbers[&coedge.edge.id()], usize::from(coedge.forward)]);
                record = match support.takes_pcurves.then(|| outgoing::flat_path(coedge)).flatten() {
                    Some(spline) => {
                        let pcurve = self.out.spline_curve(&spline);
                        record.integers([1, 0, self.out.marked(pcurve, FLAT)])
                    }
                    None => record.integers([0]),
                };
            }
            if !coedges.is_empty() {
                let id = self.out.add(508, 1, record);
                loops.push(self.out.named(id, &outgoing::name(&self.part.labels, &[ring.id()])));
            }
        }
        let id = self.out.add(510, 1, integers([surface, loops.len(), 1]).integers(loops));
        self.out.paint(id, appearance::colour(&self.part.labels, face.id()));
        Ok(self.out.named(id, &outgoing::name(&self.part.labels, &[&[face.id()], fallback].concat())))
    }

    fn shell(&mut self, shell: &Shell, fallback: &[Id]) -> Result<Pointer> {
        let mut record = integers([shell.faces().len()]);
        for face in shell.faces() {
            let support = Support::of(face)?;
            let is_along = support.is_turned == face.is_reversed();
            record = record.integers([self.face(face, support, &[])?, usize::from(is_along)]);
        }
        let id = self.out.add(514, if shell.is_closed() { 1 } else { 2 }, record);
        Ok(self.out.named(id, &outgoing::name(&self.part.labels, &[&[shell.id()], fallback].concat())))
    }
}
