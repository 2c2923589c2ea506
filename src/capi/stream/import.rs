//! Reading a model from a stream. Its parts keep their indices, tolerances and attributes.

use super::bytes::Input;
use super::{MAJOR, geometry};
use formats::io::effective::{self, Source};
use formats::io::{Extra, Model, Part, StoredEffective, StoredMesh};
use handles::prelude::*;
use kernel::geom::{Curve, Surface, pcurve};
use kernel::math::tolerance::FIT;
use kernel::math::{Interval, Order, memory};
use kernel::mesh::BodyMesh;
use kernel::topo::{Body, BodyKind, Coedge, Edge, Face, Id, Labels, Loop, Node, Shell, chain};

const BOX: usize = 6;

pub fn import(bytes: &[u8]) -> Result<Model> {
    /// More than for a text, since the numbers are already as short as they will be.
    const MEMORY_PER_BYTE: usize = 5;
    let mut from = Input::new(bytes)?;
    memory::require(bytes.len().saturating_mul(MEMORY_PER_BYTE), "reading the stream")?;
    let model = formats::io::limits::reading(bytes.len(), || read_model(&mut from));
    model.map_err(|error| error.with_kind(Kind::Read).within(format_args!("byte {}", from.at)))
}

fn read_model(from: &mut Input) -> Result<Model> {
    let (major, minor) = (from.int()?, from.int()?);
    ensure!(major == MAJOR, Read, "the stream is of revision {major}, not {MAJOR}");
    from.skip_reals(BOX)?;
    let (count, attributes) = (from.take_count()?, from.attributes()?);
    ensure!(count > 0, Read, "the model has no bodies");
    let body = |from: &mut Input| Tables::default().body(from);
    let mut model = Model { parts: from.many(count, body)?, attributes, ..Model::default() };
    let total = if minor > 0 { from.int()?.max(0) as usize } else { 0 };
    for earlier in count..total {
        let extra = match (from.int()?, from.take_place(earlier, "the source of an object")?) {
            (TESSELLATION, parent) => {
                let mesh = read_mesh(from, model.meshed_body(parent)?)?;
                Extra::Mesh(StoredMesh { parent, mesh, attributes: from.attributes()? })
            }
            (EBODY, parent) if parent < count => {
                let (view, labels) = effective::read(from, &model.parts[parent].body)?;
                Extra::Effective(Box::new(StoredEffective { parent, view, labels }))
            }
            (class, parent) => bail!(Read, "a model holds no object of class {class} on its child {}", parent + 1),
        };
        model.extras.push(extra);
    }
    Ok(model)
}

fn pick<'a, T>(from: &mut Input, table: &'a [T], what: &str) -> Result<&'a T> {
    Ok(&table[from.take_place(table.len(), what)?])
}

/// The entry of a table that a number from 1 names; none for 0.
fn optional<'a, T>(from: &mut Input, table: &'a [T], what: &str) -> Result<Option<&'a T>> {
    let number = from.int()?;
    ensure!(
        (0..=table.len() as i64).contains(&number.into()),
        Read,
        "{what} is {number}, but there are {}",
        table.len()
    );
    Ok((number as usize).checked_sub(1).map(|place| &table[place]))
}

fn tolerance(from: &mut Input) -> Result<f64> {
    let tolerance = from.take_real()?;
    ensure!(tolerance > 0.0, Read, "the tolerance {tolerance} is not positive");
    Ok(tolerance)
}

/// What has been read of one body.
#[derive(Default)]
struct Tables {
    pcurves: Vec<Curve>,
    curves: Vec<Curve>,
    surfaces: Vec<Surface>,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    /// Each loop, and whether a face has it yet.
    loops: Vec<(Loop, bool)>,
    faces: Vec<Face>,
    labels: Labels,
}

impl Tables {
    fn body(mut self, from: &mut Input) -> Result<Part> {
        let (mtype, counts) = (from.int()?, from.many(8, Input::take_count)?);
        self.pcurves = geometry::curves(from, PCURVE, counts[0])?;
        self.curves = geometry::curves(from, CURVE, counts[1])?;
        self.surfaces = geometry::surfaces(from, counts[2], &self.curves)?;
        self.nodes = from.many(counts[3], |from| self.node(from))?;
        self.edges = from.many(counts[4], |from| self.edge(from))?;
        self.loops = from.many(counts[5], |from| Ok((self.ring(from)?, false)))?;
        self.faces = from.many(counts[6], |from| self.face(from))?;
        let shells = from.many(counts[7], |from| self.shell(from))?;
        let outer = from.many(shells.len(), Input::int)?.iter().position(|&sense| sense == SOUTER);
        let body: Body = match (mtype, &self.loops[..], &self.faces[..], outer) {
            (WIREBODY, [(ring, _)], [], _) => BodyKind::Wire(ring.clone()),
            (FACEBODY, _, [face], _) => BodyKind::Face(face.clone()),
            (SHEETBODY, ..) if !shells.is_empty() => BodyKind::Sheet(shells),
            (SOLIDBODY, _, _, Some(outer)) if shells.iter().all(Shell::is_closed) => BodyKind::Solid { shells, outer },
            _ => bail!(Read, "the parts do not make a body of type {mtype}"),
        }
        .into();
        let index = body.index();
        let is_in_order = index.nodes == self.nodes
            && index.edges == self.edges
            && index.faces.iter().map(Face::id).eq(self.faces.iter().map(Face::id));
        ensure!(is_in_order, Read, "the parts of a body are not in the order in which its topology lists them");
        from.skip_reals(BOX)?;
        self.label(from, body.id())?;
        Ok(Part { body, labels: self.labels })
    }

    fn label(&mut self, from: &mut Input, id: Id) -> Result<()> {
        self.labels.extend(Some((id, from.attributes()?)).filter(|(_, own)| !own.is_empty()));
        Ok(())
    }

    fn node(&mut self, from: &mut Input) -> Result<Node> {
        let node = Node::with_tolerance(from.take_point()?, tolerance(from)?);
        self.label(from, node.id()).map(|()| node)
    }

    fn edge(&mut self, from: &mut Input) -> Result<Edge> {
        let (mtype, curve) = (from.int()?, optional(from, &self.curves, "a curve")?.cloned());
        let ends = from.many(2, |from| from.take_place(self.nodes.len(), "a node"))?;
        let range = Interval::new(from.take_real()?, from.take_real()?);
        ensure!(range.lo < range.hi, Read, "the range of an edge, {} to {}, is empty", range.lo, range.hi);
        let is_sound = if mtype == DEGENERATE { ends[0] == ends[1] } else { curve.is_some() };
        ensure!(is_sound, Read, "an edge between two nodes has no curve");
        curve.iter().try_for_each(|curve| formats::io::limits::require_tame(curve, range))?;
        from.skip_reals(BOX)?;
        let nodes = [0, 1].map(|end| self.nodes[ends[end]].clone());
        let edge =
            Edge::from_parts(curve.filter(|_| mtype != DEGENERATE), range, nodes, tolerance(from)?, ends[1] < ends[0]);
        self.label(from, edge.id()).map(|()| edge)
    }

    fn ring(&mut self, from: &mut Input) -> Result<Loop> {
        let (_, count, surface) =
            (from.int()?, from.take_count()?, optional(from, &self.surfaces, "a surface")?.cloned());
        ensure!(count > 0, Read, "a loop has no edges");
        from.skip_reals(BOX)?;
        let senses = from.many(count, Input::take_sense)?;
        let places = from.many(count, |from| from.take_place(self.edges.len(), "an edge"))?;
        let coedge = |(&place, forward): (&usize, bool)| {
            let pcurve = surface.is_some().then(|| pick(from, &self.pcurves, "a pcurve").cloned()).transpose()?;
            Ok(Coedge { edge: self.edges[place].clone(), forward, pcurve })
        };
        let coedges = places.iter().zip(senses).map(coedge).collect::<Result<_>>()?;
        let mut listing: Vec<u32> = (0..count as u32).collect();
        listing.order_by(|&i| places[i as usize]);
        let ring = Loop::from_parts(Id::fresh(), coedges, listing, surface);
        self.label(from, ring.id()).map(|()| ring)
    }

    fn face(&mut self, from: &mut Input) -> Result<Face> {
        let (is_forward, count) = (from.take_sense()?, from.take_count()?);
        let surface = pick(from, &self.surfaces, "a surface")?.clone();
        from.skip_reals(4 + BOX)?;
        let (tolerance, senses) = (tolerance(from)?, from.many(count, Input::take_sense)?);
        let Some(outer) = senses.iter().position(|&is_outer| is_outer) else { bail!(Read, "a face has no outer loop") };
        let mut loops = Vec::new();
        for is_outer in senses {
            let place = from.take_place(self.loops.len(), "a loop")?;
            let (ring, is_taken) = &mut self.loops[place];
            ensure!(ring.is_closed(), Read, "a loop of a face is open");
            let ring = laid_on(ring, &surface)?;
            // A loop is stored as it runs in its first face. Any other may have it the other way.
            let is_turned =
                if std::mem::replace(is_taken, true) { (ring.trim().area() > 0.0) != is_outer } else { !is_forward };
            loops.push(if is_turned { ring.reversed() } else { ring });
        }
        let face = Face::from_parts(surface, loops, outer, !is_forward, tolerance);
        self.label(from, face.id()).map(|()| face)
    }

    fn shell(&mut self, from: &mut Input) -> Result<Shell> {
        let (_, count, ()) = (from.int()?, from.take_count()?, from.skip_reals(BOX)?);
        ensure!(count > 0, Read, "a shell has no faces");
        let shell = Shell::new(from.many(count, |from| pick(from, &self.faces, "a face").cloned())?);
        shell.faces().iter().for_each(|face| kernel::math::effort::spend(face.coedges().count()));
        self.label(from, shell.id()).map(|()| shell)
    }
}

/// A loop with pcurves on the surface of its face. Those on planes are not stored.
fn laid_on(ring: &Loop, surface: &Surface) -> Result<Loop> {
    kernel::math::effort::spend(16 * ring.coedges().len());
    let Some(frame) = surface.as_plane() else {
        if ring.surface().is_some_and(|own| own.address() == surface.address()) {
            return Ok(ring.clone());
        }
        let bare = ring.coedges().iter().map(|own| Coedge::new(own.edge.clone(), own.forward)).collect();
        return chain::project_loop(&ring.like(ring.id(), bare, None), surface);
    };
    let coedge = |own: &Coedge| {
        let range = own.edge.range();
        let pcurve = match own.edge.curve() {
            Some(curve) => pcurve::project(surface, curve, range, FIT)?,
            None => Curve::straight(range, [frame.local(own.point(0.0)).with_z(0.0); 2]),
        };
        Ok(Coedge::on(own.edge.clone(), own.forward, pcurve))
    };
    Ok(ring.like(ring.id(), ring.coedges().iter().map(coedge).collect::<Result<_>>()?, Some(surface.clone())))
}

fn read_mesh(from: &mut Input, body: &Body) -> Result<BodyMesh> {
    let (mut mesh, counts) = (BodyMesh::empty(body), from.many(2, Input::take_count)?);
    ensure!(
        counts == [mesh.edges.len(), mesh.faces.len()],
        Read,
        "a tessellation has other edges or faces than its body"
    );
    for place in 0..mesh.edges.len() {
        let count = from.take_count()?;
        let (points, ts) = (from.many(count, Input::take_point)?, from.many(count, Input::take_real)?);
        if count > 0 {
            mesh.set_edge(place, &ts, &points)?;
        }
    }
    for place in 0..mesh.faces.len() {
        let (count, triangles) = (from.take_count()?, from.take_count()?);
        if count > 0 && triangles > 0 {
            let (points, uvs) = (from.many(count, Input::take_point)?, from.many(count, Input::take_uv)?);
            mesh.set_face(place, &points, &uvs, &from.many(triangles, |from| from.take_triangle(count))?)?;
        }
    }
    Ok(mesh)
}
