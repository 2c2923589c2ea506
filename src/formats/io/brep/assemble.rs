//! Bodies from a file's records. An entity is a record together with the placement under which it is reached.

use rustc_hash::FxHashMap;

use super::locations::{Location, Locations};
use super::records::{EdgeRecord, File, Kind, Reference, Sense, Tables};
use crate::io::mend::unless_damaged;
use kernel::error::{Error, Result};
use kernel::geom::{Curve, CurveKind, Surface, pcurve};
use kernel::math::tolerance::{FIT, LINEAR};
use kernel::math::{Aabb, Interval, Order, effort, least_by};
use kernel::topo::{Body, BodyKind, Coedge, Edge, Face, Id, Loop, Node, Shell, build, chain, scaled_pcurve};

type Key = (usize, Location);

struct Assembler<'a> {
    tables: &'a Tables,
    locations: Locations,
    nodes: FxHashMap<Key, Node>,
    edges: FxHashMap<Key, Edge>,
    loops: FxHashMap<Key, Id>,
    faces: FxHashMap<Key, Face>,
    curves: FxHashMap<Key, Curve>,
    surfaces: FxHashMap<Key, Surface>,
}

pub struct Bodies {
    pub made: Vec<Body>,
    /// Why each of the file's other shapes is no body.
    pub losses: Vec<Error>,
}

pub fn bodies(file: File) -> Result<Bodies> {
    let (nodes, edges, loops, faces, curves, surfaces) = Default::default();
    let mut assembler =
        Assembler { tables: &file.tables, locations: file.locations, nodes, edges, loops, faces, curves, surfaces };
    let (mut bodies, mut loose, mut pending) = (Vec::new(), Vec::new(), Vec::from_iter(file.root));
    let mut losses = Vec::new();
    while let Some(at) = pending.pop() {
        let made = match file.tables.records[at.record].kind {
            Kind::Compound => {
                pending.extend(assembler.children(at)?.into_iter().rev());
                continue;
            }
            Kind::Edge(_) => {
                loose.push(at);
                continue;
            }
            Kind::Vertex { .. } => continue,
            Kind::Solid => assembler.solid(at),
            Kind::Shell => assembler.shell(at).map(|shell| Some(BodyKind::Sheet(vec![shell?]).into())),
            Kind::Face { .. } => assembler.face(at).map(|face| Some(BodyKind::Face(face).into())),
            Kind::Wire => assembler.wire(at).map(|ring| Some(BodyKind::Wire(ring?).into())),
        };
        match unless_damaged(made)? {
            Ok(body) => bodies.extend(body),
            Err(error) => losses.push(error),
        }
    }
    if bodies.is_empty() {
        for at in loose {
            let edge = assembler.edge(at)?;
            bodies.extend(
                (edge.length() > LINEAR).then(|| BodyKind::Wire(Loop::new(vec![Coedge::new(edge, true)])).into()),
            );
        }
    }
    bodies.order_by(Body::rank);
    Ok(Bodies { made: bodies, losses })
}

impl<'a> Assembler<'a> {
    /// The error with the number that the file gives the shape.
    fn blame(&self, at: Reference, error: Error) -> Error {
        error.within(format_args!("shape {}", self.tables.records.len() - at.record))
    }

    /// The children of a shape that bound it, each with its whole placement and sense.
    fn children(&mut self, parent: Reference) -> Result<Vec<Reference>> {
        let children = &self.tables.records[parent.record].children;
        effort::spend(4 * children.len());
        let outer = if parent.sense == Sense::Reversed { Sense::Reversed } else { Sense::Forward };
        let placed = |child: &Reference| {
            Ok(Reference {
                location: self.locations.compose(child.location, parent.location)?,
                sense: child.sense.within(outer),
                ..*child
            })
        };
        children.iter().filter(|child| child.sense != Sense::External).map(placed).collect()
    }

    fn children_where(&mut self, parent: Reference, is_wanted: impl Fn(&Kind) -> bool) -> Result<Vec<Reference>> {
        let mut children = self.children(parent)?;
        children.retain(|child| is_wanted(&self.tables.records[child.record].kind));
        Ok(children)
    }

    fn tolerance(&self, stored: f64, at: Location) -> f64 {
        (stored * self.locations.transform(at).scale()).max(stored.min(LINEAR)).max(1e-3 * LINEAR)
    }

    fn surface(&mut self, place: usize, at: Location) -> Surface {
        self.surfaces
            .entry((place, at))
            .or_insert_with(|| self.tables.surfaces[place].transformed(self.locations.transform(at)))
            .clone()
    }

    fn edge_record(&self, at: Reference) -> &'a EdgeRecord {
        match &self.tables.records[at.record].kind {
            Kind::Edge(record) => record,
            _ => unreachable!("only edges are asked for"),
        }
    }

    /// An edge's curve and range. One that has only pcurves gets its curve from the first.
    fn path(&mut self, at: Reference) -> Result<(Option<Curve>, Interval)> {
        let record = self.edge_record(at);
        let range = record
            .curve
            .map(|curve| curve.2)
            .or(record.on_surfaces.first().map(|on| on.range))
            .unwrap_or(Interval::UNIT);
        ensure!(
            range.lo < range.hi && range.is_bounded(),
            Read,
            "its range, {} to {}, is empty or unbounded",
            range.lo,
            range.hi
        );
        let (curve, location) = match (record.curve, record.on_surfaces.first()) {
            _ if record.is_degenerate => return Ok((None, record.on_surfaces.first().map_or(range, |on| on.range))),
            (Some((place, location, _)), _) => {
                let location = self.locations.compose(location, at.location)?;
                let placed = || self.tables.curves[place].transformed(self.locations.transform(location));
                (self.curves.entry((place, location)).or_insert_with(placed).clone(), location)
            }
            (None, Some(on)) => {
                let lifted =
                    pcurve::lift(&self.tables.surfaces[on.surface], &self.tables.pcurves[on.pcurves[0]], range, FIT)?;
                let location = self.locations.compose(on.location, at.location)?;
                (lifted.transformed(self.locations.transform(location)), location)
            }
            (None, None) => bail!(Read, "the edge has no curve"),
        };
        let range = range.mapped(curve.parameter_scale(self.locations.transform(location).scale()), 0.0);
        crate::io::limits::require_tame(&curve, range)?;
        let is_point = matches!(curve.bare().kind(), CurveKind::Circle { radius, .. } if *radius < 1e-3 * LINEAR);
        Ok((Some(curve).filter(|_| !is_point), range))
    }

    fn edge(&mut self, at: Reference) -> Result<Edge> {
        if let Some(edge) = self.edges.get(&(at.record, at.location)) {
            return Ok(edge.clone());
        }
        let (curve, range) = self.path(at).map_err(|error| self.blame(at, error))?;
        let (mut ends, mut lists_end_first) = ([None, None], false);
        for child in self.children(Reference { sense: Sense::Forward, ..at })? {
            if let (&Kind::Vertex { tolerance, point }, Sense::Forward | Sense::Reversed) =
                (&self.tables.records[child.record].kind, child.sense)
            {
                let node = Node::with_tolerance(
                    self.locations.transform(child.location).point(point),
                    self.tolerance(tolerance, child.location),
                );
                let is_end = child.sense == Sense::Reversed;
                lists_end_first |= is_end && ends[0].is_none();
                ends[usize::from(is_end)] =
                    Some(self.nodes.entry((child.record, child.location)).or_insert(node).clone());
            }
        }
        let nodes = match (ends, &curve) {
            ([Some(node), _] | [_, Some(node)], None) => [node.clone(), node],
            ([start, end], Some(curve)) => {
                [(start, range.lo), (end, range.hi)].map(|(node, t)| node.unwrap_or_else(|| Node::new(curve.point(t))))
            }
            _ => return Err(self.blame(at, error!(Read, "the degenerate edge has no vertex"))),
        };
        let edge = Edge::from_parts(
            curve,
            range,
            nodes,
            self.tolerance(self.edge_record(at).tolerance, at.location),
            lists_end_first,
        );
        Ok(self.edges.entry((at.record, at.location)).or_insert(edge).clone())
    }

    /// The uses of a wire's edges, as listed. In a face, an internal edge is used both ways.
    fn uses(&mut self, wire: Reference, in_face: bool) -> Result<Vec<(Reference, Coedge)>> {
        let mut uses = Vec::new();
        for child in self.children_where(wire, |kind| matches!(kind, Kind::Edge(_)))? {
            let coedge = Coedge::new(self.edge(child)?, child.sense != Sense::Reversed);
            let is_slit = in_face && (child.sense == Sense::Internal || wire.sense == Sense::Internal);
            uses.extend(
                [Some((child, coedge.clone())), is_slit.then(|| (child, coedge.reversed()))].into_iter().flatten(),
            );
        }
        Ok(uses)
    }

    /// The loop of listed coedges: head to tail if they can be, and numbered as they are listed.
    fn ordered(id: Id, listed: Vec<Coedge>, surface: Option<&Surface>) -> Loop {
        let order = chain::head_to_tail(&listed).unwrap_or_else(|| (0..listed.len()).collect());
        let mut listing = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, &source)| listing[source] = place as u32);
        Loop::from_parts(
            id,
            order.into_iter().map(|source| listed[source].clone()).collect(),
            listing,
            surface.cloned(),
        )
    }

    fn loop_id(&mut self, at: Reference) -> Id {
        *self.loops.entry((at.record, at.location)).or_insert_with(Id::fresh)
    }

    fn wire(&mut self, at: Reference) -> Result<Option<Loop>> {
        let listed: Vec<Coedge> = self.uses(at, false)?.into_iter().map(|(_, coedge)| coedge).collect();
        Ok((!listed.is_empty()).then(|| Self::ordered(self.loop_id(at), listed, None)))
    }

    /// The pcurve that an edge holds for one use on the surface at `key`.
    fn stored_pcurve(&mut self, at: Reference, coedge: &Coedge, key: Key) -> Result<Option<Curve>> {
        effort::spend(self.edge_record(at).on_surfaces.len() / 16);
        for on in self.edge_record(at).on_surfaces.iter().filter(|on| on.surface == key.0 && on.range.lo < on.range.hi)
        {
            if self.locations.compose(on.location, at.location)? == key.1 {
                let scales = self.tables.surfaces[key.0].parameter_scales(self.locations.transform(key.1).scale());
                let stored = &self.tables.pcurves[on.pcurves[usize::from(!coedge.forward)]];
                return scaled_pcurve(stored, scales, on.range, coedge.edge.range()).map(Some);
            }
        }
        Ok(None)
    }

    /// The loops of one wire of a face: one, unless the wire falls into parts that do not touch.
    fn bounds(&mut self, wire: Reference, key: Key) -> Result<Vec<Loop>> {
        let (surface, mut listed) = (self.surface(key.0, key.1), Vec::new());
        for (at, mut coedge) in self.uses(wire, true)? {
            coedge.pcurve = match (self.stored_pcurve(at, &coedge, key)?, coedge.edge.curve()) {
                (None, Some(curve)) if surface.as_plane().is_some() => {
                    Some(pcurve::project(&surface, curve, coedge.edge.range(), FIT)?)
                }
                (None, None) => surface
                    .as_plane()
                    .map(|frame| Curve::straight(coedge.edge.range(), [frame.local(coedge.point(0.0)).with_z(0.0); 2])),
                (stored, _) => stored,
            };
            listed.push(coedge);
        }
        let mut loops = Vec::new();
        for group in chain::connected(&listed) {
            let id = if loops.is_empty() { self.loop_id(wire) } else { Id::fresh() };
            let mut coedges: Vec<Coedge> = group.into_iter().map(|i| listed[i].clone()).collect();
            loops.push(if coedges.iter().all(|coedge| coedge.pcurve.is_some()) {
                Self::ordered(id, coedges, Some(&surface))
            } else {
                // Another face may keep the degenerate edges of the same wire, and then has another loop.
                let id = if coedges.iter().any(|coedge| coedge.edge.is_degenerate()) { Id::fresh() } else { id };
                coedges.retain(|coedge| !coedge.edge.is_degenerate());
                ensure!(!coedges.is_empty(), Read, "a degenerate edge has no pcurve");
                chain::project_loop(
                    &Self::ordered(id, coedges.into_iter().map(|c| Coedge::new(c.edge, c.forward)).collect(), None),
                    &surface,
                )?
            });
        }
        Ok(loops)
    }

    fn face(&mut self, at: Reference) -> Result<Face> {
        if !self.faces.contains_key(&(at.record, at.location)) {
            let face =
                self.new_face(Reference { sense: Sense::Forward, ..at }).map_err(|error| self.blame(at, error))?;
            self.faces.insert((at.record, at.location), face);
        }
        let is_mirrored = self.locations.transform(at.location).hand() < 0.0;
        let face = &self.faces[&(at.record, at.location)];
        effort::spend(face.coedges().count());
        Ok(face.flipped_if((at.sense == Sense::Reversed) != is_mirrored))
    }

    fn new_face(&mut self, at: Reference) -> Result<Face> {
        let Kind::Face { tolerance, surface, location } = self.tables.records[at.record].kind else {
            unreachable!("only faces are asked for")
        };
        let Some(surface) = surface else { bail!(NotGeometry, "the face is only triangles") };
        let key = (surface, self.locations.compose(location, at.location)?);
        let (surface, mut loops) = (self.surface(key.0, key.1), Vec::new());
        for wire in self.children_where(at, |kind| matches!(kind, Kind::Wire))? {
            loops.extend(self.bounds(wire, key)?);
        }
        if loops.is_empty() {
            ensure!(surface.range().is_bounded(), Geometry, "the face has no edges, and its surface is unbounded");
            return build::patch(&surface, surface.range(), false);
        }
        let outer = if loops.len() == 1 { None } else { least_by(0..loops.len(), |&i| -loops[i].trim().area().abs()) };
        Ok(Face::from_parts(surface, loops, outer.unwrap_or(0), false, self.tolerance(tolerance, at.location)))
    }

    fn shell(&mut self, at: Reference) -> Result<Option<Shell>> {
        let faces = self.children_where(at, |kind| matches!(kind, Kind::Face { .. }))?;
        let faces = faces.into_iter().map(|face| self.face(face)).collect::<Result<Vec<_>>>()?;
        Ok((!faces.is_empty()).then(|| Shell::new(faces)))
    }

    fn solid(&mut self, at: Reference) -> Result<Option<Body>> {
        let shells = self.children_where(at, |kind| matches!(kind, Kind::Shell))?;
        let shells =
            shells.into_iter().filter_map(|shell| self.shell(shell).transpose()).collect::<Result<Vec<_>>>()?;
        let size = |shell: &Shell| {
            if shells.len() == 1 { 0.0 } else { Aabb::around(shell.faces().iter().map(Face::bounds)).diagonal() }
        };
        Ok(least_by(0..shells.len(), |&i| -size(&shells[i]))
            .map(|outer| BodyKind::Solid { shells: shells.clone(), outer }.into()))
    }
}
