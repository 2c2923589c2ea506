//! Bodies from the items of a shape representation.
//!
//! The topology is walked first, which is quick. The curves and surfaces that it names are then read on all threads.

use std::f64::consts::TAU;

use rustc_hash::FxHashMap;

use super::geometry::{Geometry, is_composite};
use super::products::Item;
use super::styles::Styles;
use super::syntax::{Entity, Ref};
use crate::io::appearance::Appearance;
use crate::io::mend::{self, Bound, Draft, Form, Found, Sketch, Stretch};
use crate::io::mend::{blame, unless_damaged};
use kernel::error::Result;
use kernel::geom::{Curve, Surface, SurfaceKind};
use kernel::math::tolerance::LINEAR;
use kernel::math::{DVec3, Interval, Rect, parallel};
use kernel::topo::{Coedge, Edge, Id, Labels, Loop, Node, build};

/// What an item of a representation, or a member of a set in one, can become.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Solid,
    Sheet,
    Face,
    Surface,
    Wire,
    /// A single curve or edge, which is a body only in some files.
    Loose,
}

const SHELLS: [&[u8]; 5] =
    [b"CLOSED_SHELL", b"OPEN_SHELL", b"ORIENTED_CLOSED_SHELL", b"ORIENTED_OPEN_SHELL", b"CONNECTED_FACE_SET"];

/// The role of an item; `None` if it is no shape, as a point or a placement is none.
pub fn role(item: &Entity) -> Result<Option<Role>> {
    let has = |kind: &str| Ok::<_, kernel::error::Error>(item.part(kind)?.is_some());
    let ends_with = |ends: &[&str]| ends.iter().any(|end| item.kind.ends_with(end.as_bytes()));
    Ok(Some(match item.kind {
        b"FACETED_BREP" | b"BREP_WITH_VOIDS" => Role::Solid,
        b"ADVANCED_FACE" | b"FACE_SURFACE" | b"FACE" | b"ORIENTED_FACE" => Role::Face,
        b"EDGE_LOOP" | b"CONNECTED_EDGE_SET" => Role::Wire,
        b"LINE" | b"PLANE" | b"POINT_ON_CURVE" | b"POINT_ON_SURFACE" => return Ok(None),
        b"CIRCLE" | b"ELLIPSE" | b"POLYLINE" => Role::Loose,
        kind if SHELLS.contains(&kind) => Role::Sheet,
        _ if has("MANIFOLD_SOLID_BREP")? => Role::Solid,
        _ if is_composite(item)? => Role::Wire,
        _ if ends_with(&["_CURVE", "_CURVE_WITH_KNOTS", "_CURVE_3D", "CURVE_REPLICA"]) || has("CURVE")? => Role::Loose,
        _ if item.kind.starts_with(b"SURFACE_OF") || has("SURFACE")? => Role::Surface,
        _ if ends_with(&["_SURFACE", "_SURFACE_WITH_KNOTS", "SURFACE_REPLICA"]) => Role::Surface,
        _ => return Ok(None),
    }))
}

/// The bodies of one item. Only damage to the file is an error; what cannot be converted is reported in the result.
pub fn convert(geometry: Geometry, styles: &Styles, item: &Item) -> Result<Vec<Found>> {
    let (mut walk, entity) = (Walk::new(geometry, styles), &item.entity);
    let made = match item.role {
        Role::Solid | Role::Sheet | Role::Face => walk.sketch(entity, item.role).map(|sketch| vec![sketch.build()]),
        Role::Surface => free_surface(geometry, entity).map(|sketch| sketch.map(Sketch::build).into_iter().collect()),
        Role::Wire | Role::Loose => walk.wires(entity),
    };
    let mut bodies = unless_damaged(made)?.unwrap_or_else(|error| vec![Found::lost(entity.to_string(), &error)]);
    // Some exporters paint the shell of a solid instead of the solid.
    let shell = (item.role == Role::Solid).then(|| Walk::shells(entity).ok()).flatten();
    let appearance =
        shell.map_or_else(Appearance::default, |shells| styles.of(shells[0], false)).within(&item.appearance);
    bodies.iter_mut().for_each(|found| found.show(&appearance));
    Ok(bodies)
}

/// A name as an entity has it, unless that is only the word that many exporters write for having none.
fn name(entity: &Entity) -> Result<String> {
    Ok(Some(entity.name()?).filter(|name| name != "NONE" && !name.trim().is_empty()).unwrap_or_default())
}

/// The face of a surface that stands by itself; `None` if it has no extent, as the unused caps of OpenVSP have none.
fn free_surface(geometry: Geometry, item: &Entity) -> Result<Option<Sketch>> {
    let ((mut surface, reversed), mut bounds) = (geometry.sided_surface(item.id)?, Vec::new());
    let mut has_own_border = true;
    if let Some(mut args) = item.part("CURVE_BOUNDED_SURFACE")? {
        args.skip(2)?;
        for id in args.references()? {
            let edges = geometry.stretches(id)?.into_iter().filter_map(|own| own.edge(LINEAR).transpose());
            let coedges = edges.map(|edge| Ok(Coedge::new(edge?, true))).collect::<Result<_>>()?;
            bounds.push(Bound { id: Id::fresh(), coedges });
        }
        has_own_border = args.flag()? && surface.range().is_bounded();
    }
    if has_own_border && bounds.is_empty() {
        let Some(extended) = mend::splines::without_collapsed_ends(&surface) else { return Ok(None) };
        surface = extended;
    }
    if has_own_border {
        bounds.insert(0, Bound::around(&surface, surface.range())?);
    }
    let mut sketch = Sketch::new(item.to_string(), Form::Face, geometry.precision);
    let (id, surface) = (Id::fresh(), surface.bare().clone());
    mend::name(&mut sketch.labels, id, &name(item)?);
    let draft = Draft {
        id,
        origin: item.to_string(),
        surface,
        reversed,
        bounds,
        apexes: Vec::new(),
        is_directed: false,
        has_outer: true,
    };
    sketch.shells.push((Id::fresh(), vec![draft]));
    Ok(Some(sketch))
}

/// A whole surface; or, of a torus that crosses its axis, the outer part or else the inner.
fn one_lobe(surface: Surface, is_inner: bool) -> Result<Surface> {
    let SurfaceKind::Torus { major, minor, .. } = *surface.kind() else { return Ok(surface) };
    if major >= minor {
        return Ok(surface);
    }
    let crossing = (-major / minor).acos();
    let v = if is_inner { Interval::new(crossing, TAU - crossing) } else { Interval::new(-crossing, crossing) };
    Surface::checked(SurfaceKind::Trimmed { range: Rect::new(surface.range().u, v), base: surface })
}

/// An edge whose curve is still to be read.
struct EdgePlan {
    id: Ref,
    /// `None` for a side of a polygon.
    curve: Option<Ref>,
    nodes: [Node; 2],
    is_along: bool,
    name: String,
}

/// The place of an edge's plan, and whether the use runs from its first vertex.
type Use = (usize, bool);

struct FacePlan<'a> {
    entity: Entity<'a>,
    id: Id,
    surface: Option<Ref>,
    /// Whether the face's normal is the surface's.
    is_along: bool,
    /// Whether the shell uses the face from the other side.
    is_flipped: bool,
    has_outer: bool,
    /// Each has the face on its left, seen against the face's normal.
    bounds: Vec<(Id, Vec<Use>)>,
    apexes: Vec<Node>,
}

struct Walk<'a> {
    geometry: Geometry<'a>,
    styles: &'a Styles,
    labels: Labels,
    nodes: FxHashMap<Ref, Node>,
    /// The corners of polygons, by their coordinates, since a file may give one corner as several points.
    corners: FxHashMap<[u64; 3], Node>,
    edges: Vec<EdgePlan>,
    places: FxHashMap<Ref, usize>,
    sides: FxHashMap<[Id; 2], Use>,
}

impl<'a> Walk<'a> {
    fn new(geometry: Geometry<'a>, styles: &'a Styles) -> Self {
        let (labels, nodes, corners, edges, places, sides) = Default::default();
        Self { geometry, styles, labels, nodes, corners, edges, places, sides }
    }

    /// A new id, with the entity's name.
    fn named(&mut self, entity: &Entity) -> Result<Id> {
        let id = Id::fresh();
        mend::name(&mut self.labels, id, &name(entity)?);
        Ok(id)
    }

    /// The entity that oriented ones of a type refer to in the end, and whether it is taken as it is.
    /// `derived` is the number of parameters between the name and the reference.
    fn oriented(&self, id: Ref, derived: usize) -> Result<(Entity<'a>, bool)> {
        const DEEPEST: usize = 8;
        let (mut entity, mut is_along) = (self.geometry.file.get(id)?, true);
        for _ in 0..DEEPEST {
            if !entity.kind.starts_with(b"ORIENTED_") {
                return Ok((entity, is_along));
            }
            let mut args = entity.fields()?;
            args.skip(derived)?;
            entity = self.geometry.file.get(args.reference()?)?;
            is_along = is_along == args.flag()?;
        }
        bail!(Topology, "{entity} refers to itself")
    }

    fn node(&mut self, id: Ref) -> Result<Node> {
        if let Some(node) = self.nodes.get(&id) {
            return Ok(node.clone());
        }
        let node = Node::new(self.geometry.point(self.geometry.file.open(id, &["VERTEX_POINT"])?.reference()?)?);
        mend::name(&mut self.labels, node.id(), &name(&self.geometry.file.get(id)?)?);
        Ok(self.nodes.entry(id).or_insert(node).clone())
    }

    fn edge(&mut self, id: Ref) -> Result<Use> {
        let (entity, forward) = self.oriented(id, 2)?;
        if let Some(&place) = self.places.get(&entity.id) {
            return Ok((place, forward));
        }
        let mut args = self.geometry.file.open(entity.id, &["EDGE_CURVE"])?;
        let nodes = [self.node(args.reference()?)?, self.node(args.reference()?)?];
        let (curve, is_along) = (Some(args.reference()?), args.flag()?);
        self.places.insert(entity.id, self.edges.len());
        self.edges.push(EdgePlan { id: entity.id, curve, nodes, is_along, name: name(&entity)? });
        Ok((self.edges.len() - 1, forward))
    }

    fn polygon(&mut self, id: Ref, points: &[Ref]) -> Result<Vec<Use>> {
        let mut nodes = Vec::new();
        for &point in points {
            let point = self.geometry.point(point)? + DVec3::ZERO;
            nodes.push(
                self.corners.entry(point.to_array().map(f64::to_bits)).or_insert_with(|| Node::new(point)).clone(),
            );
        }
        let side = |(from, to): (&Node, &Node)| {
            if !self.sides.contains_key(&[from.id(), to.id()]) {
                self.sides.insert([to.id(), from.id()], (self.edges.len(), false));
                self.sides.insert([from.id(), to.id()], (self.edges.len(), true));
                let nodes = [from.clone(), to.clone()];
                self.edges.push(EdgePlan { id, curve: None, nodes, is_along: true, name: String::new() });
            }
            self.sides[&[from.id(), to.id()]]
        };
        Ok(nodes.iter().zip(nodes.iter().cycle().skip(1)).map(side).collect())
    }

    fn face(&mut self, id: Ref, is_flipped: bool) -> Result<FacePlan<'a>> {
        let (entity, as_it_is) = self.oriented(id, 1)?;
        let file = self.geometry.file;
        let mut args = file.open(entity.id, &["ADVANCED_FACE", "FACE_SURFACE", "FACE"])?;
        let (mut bounds, mut apexes, mut has_outer) = (Vec::new(), Vec::new(), false);
        for bound in args.references()? {
            let mut own = file.open(bound, &["FACE_BOUND", "FACE_OUTER_BOUND"])?;
            let (ring, is_along) = (file.get(own.reference()?)?, own.flag()?);
            let mut uses = match ring.kind {
                b"VERTEX_LOOP" => {
                    apexes.push(self.node(ring.fields()?.reference()?)?);
                    continue;
                }
                b"POLY_LOOP" => self.polygon(ring.id, &ring.fields()?.references()?)?,
                _ => file.open(ring.id, &["EDGE_LOOP"])?.list(|args| self.edge(args.reference()?))?,
            };
            if !is_along {
                uses = uses.into_iter().rev().map(|(place, forward)| (place, !forward)).collect();
            }
            has_outer |= file.get(bound)?.kind == b"FACE_OUTER_BOUND";
            bounds.push((self.named(&ring)?, uses));
        }
        let (surface, is_along) =
            if entity.kind == b"FACE" { (None, true) } else { (Some(args.reference()?), args.flag()?) };
        let is_flipped = is_flipped == as_it_is;
        let own = self.named(&entity)?;
        self.styles.of(id, false).within(&self.styles.of(entity.id, false)).label(&mut self.labels, own);
        Ok(FacePlan { entity, id: own, surface, is_along, is_flipped, has_outer, bounds, apexes })
    }

    /// The shells of a solid: the outer, and then the voids.
    fn shells(item: &Entity) -> Result<Vec<Ref>> {
        let (mut outer, voids) = match item.part("MANIFOLD_SOLID_BREP")?.filter(|_| item.kind.is_empty()) {
            Some(outer) => (outer, item.part("BREP_WITH_VOIDS")?),
            None => (item.fields()?, None),
        };
        let mut shells = vec![outer.reference()?];
        if let Some(mut voids) = voids.or((item.kind == b"BREP_WITH_VOIDS").then_some(outer)) {
            shells.extend(voids.references()?);
        }
        Ok(shells)
    }

    fn sketch(&mut self, item: &Entity<'a>, role: Role) -> Result<Sketch> {
        let (form, shells) = match role {
            Role::Solid => (Form::Solid, Self::shells(item)?),
            Role::Sheet => (Form::Sheet, vec![item.id]),
            _ => (Form::Face, Vec::new()),
        };
        let mut sketch = Sketch::new(item.to_string(), form, self.geometry.precision);
        mend::name(&mut self.labels, sketch.id, &name(item)?);
        let mut plans = Vec::new();
        if form == Form::Face {
            plans.push((0, self.face(item.id, false)?));
            sketch.shells.push((Id::fresh(), Vec::new()));
        }
        for (place, id) in shells.into_iter().enumerate() {
            let (shell, as_it_is) = self.oriented(id, 1)?;
            ensure!(SHELLS.contains(&shell.kind), Topology, "{shell} is not a shell");
            sketch.shells.push((self.named(&shell)?, Vec::new()));
            for face in shell.fields()?.references()? {
                match unless_damaged(self.face(face, !as_it_is))? {
                    Ok(plan) => plans.push((place, plan)),
                    Err(error) => sketch.losses.push(format!("face #{face}: {error}")),
                }
            }
        }
        self.exchange_misplaced_vertices(plans.iter().flat_map(|(_, plan)| &plan.bounds).map(|bound| &bound.1[..]));
        let edges = self.built_edges();
        let mut ids: Vec<Ref> = plans.iter().filter_map(|(_, plan)| plan.surface).collect();
        ids.sort_unstable();
        ids.dedup();
        let read = parallel::map(&ids, |&id| self.geometry.sided_surface(id));
        let surfaces: FxHashMap<Ref, _> = ids.into_iter().zip(read).collect();
        let drafts = parallel::map(&plans, |(_, plan)| {
            self.draft(plan, plan.surface.map(|id| surfaces[&id].clone()).transpose()?, &edges)
        });
        for ((place, plan), draft) in plans.iter().zip(drafts) {
            match unless_damaged(draft)? {
                Ok(draft) => sketch.shells[*place].1.push(draft),
                Err(error) => sketch.losses.push(format!("{}: {error}", plan.entity)),
            }
        }
        sketch.labels = std::mem::take(&mut self.labels);
        Ok(sketch)
    }

    /// Exchanges the vertices of each edge that both its loops enter at the wrong end. That is one fault rather than two,
    /// and on a closed curve it decides which of two arcs is meant.
    fn exchange_misplaced_vertices<'u>(&mut self, loops: impl Iterator<Item = &'u [Use]>) {
        let mut misfits = vec![0; self.edges.len()];
        let ends = |&(place, forward): &Use| [!forward, forward].map(|end| &self.edges[place].nodes[usize::from(end)]);
        for uses in loops.filter(|uses| uses.len() > 2) {
            for (i, own) in uses.iter().enumerate() {
                let (arrival, [start, end]) = (ends(&uses[(i + uses.len() - 1) % uses.len()])[1], ends(own));
                let departure = ends(&uses[(i + 1) % uses.len()])[0];
                misfits[own.0] += usize::from(start != end && end == arrival && start == departure);
            }
        }
        let misplaced = self.edges.iter_mut().zip(misfits).filter(|(plan, misfits)| *misfits == 2 && plan.is_along);
        misplaced.for_each(|(plan, _)| plan.nodes.reverse());
    }

    /// For each plan, the use of its edge from the first vertex to the second; `None` if it has no length.
    fn built_edges(&mut self) -> Vec<Result<Option<Coedge>>> {
        let edges = parallel::map(&self.edges, |plan| {
            let [start, end] = plan.nodes.each_ref().map(Node::point);
            let curve = plan.curve.map_or_else(|| Ok(Stretch::line(start, end).curve), |id| self.geometry.curve(id));
            let between =
                |curve: Curve| mend::coedge_between(&curve, plan.nodes.clone(), plan.is_along, self.geometry.precision);
            curve.and_then(between).map_err(|error| blame(&format_args!("edge #{}", plan.id), error))
        });
        for (plan, coedge) in self.edges.iter().zip(&edges) {
            coedge.iter().flatten().for_each(|coedge| mend::name(&mut self.labels, coedge.edge.id(), &plan.name));
        }
        edges
    }

    fn draft(
        &self,
        plan: &FacePlan,
        surface: Option<(Surface, bool)>,
        edges: &[Result<Option<Coedge>>],
    ) -> Result<Draft> {
        let is_spline = surface.as_ref().is_some_and(|own| matches!(own.0.bare().kind(), SurfaceKind::Spline(_)));
        let is_along = plan.is_along != surface.as_ref().is_some_and(|own| own.1);
        let mut bounds = Vec::new();
        for (id, uses) in &plan.bounds {
            let mut coedges = Vec::with_capacity(uses.len());
            kernel::math::effort::spend(2 * uses.len());
            for &(place, forward) in uses {
                let Some(own) = edges[place].clone()? else { continue };
                // On other surfaces a projection is quick, and the file's parameters are not ours.
                let given = self.edges[place].curve.zip(plan.surface).filter(|_| is_spline);
                let pcurve = given.and_then(|(curve, surface)| self.geometry.hint(curve, surface, own.edge.range()));
                coedges.push(Coedge { forward: own.forward == forward, pcurve, edge: own.edge });
            }
            bounds.push(Bound { id: *id, coedges: if is_along { coedges } else { mend::turned_round(&coedges) } });
        }
        let surface = match surface {
            Some((surface, is_turned)) if bounds.is_empty() => one_lobe(surface, is_turned)?,
            Some((surface, _)) => surface.bare().clone(),
            None => {
                let size = |bound: &&Bound| -mend::rough_bounds(&bound.coedges).diagonal();
                let outer = kernel::math::least_by(bounds.iter().filter(|bound| !bound.coedges.is_empty()), size);
                let Some(outer) = outer else { bail!(Topology, "the face has neither a surface nor a boundary") };
                Surface::plane(build::plane_of(&Loop::new(outer.coedges.clone()))?)
            }
        };
        let (origin, apexes) = (plan.entity.to_string(), plan.apexes.clone());
        Ok(Draft {
            id: plan.id,
            origin,
            surface,
            reversed: is_along == plan.is_flipped,
            bounds,
            apexes,
            is_directed: true,
            has_outer: plan.has_outer,
        })
    }

    fn wires(&mut self, item: &Entity) -> Result<Vec<Found>> {
        let stretches = match item.kind {
            b"EDGE_LOOP" | b"CONNECTED_EDGE_SET" | b"EDGE_CURVE" => {
                let ids = if item.kind == b"EDGE_CURVE" { vec![item.id] } else { item.fields()?.references()? };
                let uses = ids.into_iter().map(|id| self.edge(id)).collect::<Result<Vec<_>>>()?;
                let edges = self.built_edges().into_iter().collect::<Result<Vec<_>>>()?;
                let stretch = |edge: &Edge| Some(Stretch { curve: edge.curve()?.clone(), range: edge.range() });
                uses.into_iter().filter_map(|(place, _)| stretch(&edges[place].as_ref()?.edge)).collect()
            }
            _ => self.geometry.stretches(item.id)?,
        };
        let (wires, name) = (mend::wires(&stretches, self.geometry.precision)?, name(item)?);
        Ok(wires.into_iter().map(|wire| Found::whole(item.to_string(), wire, &name)).collect())
    }
}
