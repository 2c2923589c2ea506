//! Bodies from IGES's B-rep entities: solids (186), shells (514), faces (510), loops (508) and lists of edges (504)
//! and vertices (502).

use rustc_hash::FxHashMap;

use super::curves::Geometry;
use super::syntax::{Entry, Params, Pointer};
use super::trimmed::hint;
use crate::io::mend::{self, Bound, Draft, Form, Sketch, unless_damaged};
use kernel::error::Result;
use kernel::math::parallel;
use kernel::math::tolerance::LINEAR;
use kernel::topo::{Coedge, Edge, Id, Labels, Node};

/// A list, and a place in it from 1.
type Member = (Pointer, usize);

struct Use {
    /// The place of the edge among those of the body.
    edge: usize,
    forward: bool,
    pcurves: Vec<Pointer>,
}

struct FacePlan<'a> {
    entry: &'a Entry<'a>,
    id: Id,
    surface: Pointer,
    is_flipped: bool,
    has_outer: bool,
    bounds: Vec<(Id, Vec<Use>)>,
    apexes: Vec<Node>,
}

struct Walk<'a> {
    geometry: Geometry<'a>,
    labels: Labels,
    vertex_lists: FxHashMap<Pointer, Vec<Node>>,
    edge_lists: FxHashMap<Pointer, Vec<(Pointer, [Member; 2])>>,
    /// The curve and the nodes of each edge that is used, and where each member of a list is among them.
    edges: Vec<(Pointer, [Node; 2])>,
    places: FxHashMap<Member, usize>,
}

fn member(params: &mut Params) -> Result<Member> {
    Ok((params.pointer()?, params.pointer()?))
}

fn pick<T: Clone>(list: &[T], (id, number): Member) -> Result<T> {
    list.get(number.wrapping_sub(1)).cloned().ok_or_else(|| error!(Index, "the list {id} has no member {number}"))
}

/// The body of a solid, a shell or a face. Its own matrix is left to the caller.
pub fn sketch<'a>(geometry: Geometry<'a>, entry: &'a Entry<'a>) -> Result<Sketch> {
    let (labels, vertex_lists, edge_lists, edges, places) = Default::default();
    let mut walk = Walk { geometry, labels, vertex_lists, edge_lists, edges, places };
    let oriented = |params: &mut Params| Ok((params.pointer()?, params.flag()?));
    let (form, shells) = match entry.kind {
        186 => {
            let mut params = geometry.file.params(entry)?;
            (Form::Solid, [vec![oriented(&mut params)?], params.counted(oriented)?].concat())
        }
        514 => (Form::Sheet, vec![(entry.id, true)]),
        _ => (Form::Face, Vec::new()),
    };
    let (mut sketch, mut plans) = (Sketch::new(entry.to_string(), form, geometry.precision), Vec::new());
    mend::name(&mut walk.labels, sketch.id, &geometry.file.name(entry)?);
    if form == Form::Face {
        plans.push((0, walk.face(entry.id, false)?));
        sketch.shells.push((Id::fresh(), Vec::new()));
    }
    for (place, (id, as_it_is)) in shells.into_iter().enumerate() {
        let (shell, mut params) = geometry.file.open(id, 514)?;
        sketch.shells.push((walk.named(shell)?, Vec::new()));
        for (face, is_along) in params.counted(oriented)? {
            match unless_damaged(walk.face(face, is_along != as_it_is))? {
                Ok(plan) => plans.push((place, plan)),
                Err(error) => sketch.losses.push(format!("entity {face}: {error}")),
            }
        }
    }
    // A loop should run about its surface's normal. Some exporters make it run about the face's, as STEP does.
    if imbalance(&plans, walk.edges.len(), false) < imbalance(&plans, walk.edges.len(), true) {
        for (_, uses) in plans.iter_mut().filter(|own| own.1.is_flipped).flat_map(|own| &mut own.1.bounds) {
            uses.reverse();
            uses.iter_mut().for_each(|own| own.forward = !own.forward);
        }
    }
    let edges = parallel::map(&walk.edges, |(curve, nodes)| edge(geometry, *curve, nodes));
    for ((curve, _), made) in walk.edges.iter().zip(&edges) {
        if let Ok(Some(coedge)) = made {
            mend::name(&mut walk.labels, coedge.edge.id(), &geometry.file.name(geometry.file.get(*curve)?)?);
        }
    }
    for ((place, plan), draft) in plans.iter().zip(parallel::map(&plans, |(_, plan)| draft(geometry, plan, &edges))) {
        match unless_damaged(draft)? {
            Ok(draft) => sketch.shells[*place].1.push(draft),
            Err(error) => sketch.losses.push(format!("{}: {error}", plan.entry)),
        }
    }
    Ok(Sketch { labels: walk.labels, ..sketch })
}

/// How far the edges are from being used once each way, if the loops of flipped faces are turned round or not.
fn imbalance(plans: &[(usize, FacePlan)], edges: usize, turns_flipped: bool) -> i64 {
    let mut sums = vec![0_i64; edges];
    for (_, plan) in plans {
        for own in plan.bounds.iter().flat_map(|bound| &bound.1) {
            sums[own.edge] += if own.forward == (turns_flipped && plan.is_flipped) { -1 } else { 1 };
        }
    }
    sums.into_iter().map(i64::abs).sum()
}

impl<'a> Walk<'a> {
    fn named(&mut self, entry: &Entry) -> Result<Id> {
        let id = Id::fresh();
        mend::name(&mut self.labels, id, &self.geometry.file.name(entry)?);
        Ok(id)
    }

    fn node(&mut self, at: Member) -> Result<Node> {
        if !self.vertex_lists.contains_key(&at.0) {
            let points = self.geometry.file.open(at.0, 502)?.1.counted(Params::point)?;
            self.vertex_lists.insert(at.0, points.into_iter().map(Node::new).collect());
        }
        pick(&self.vertex_lists[&at.0], at)
    }

    fn edge(&mut self, at: Member) -> Result<usize> {
        if !self.edge_lists.contains_key(&at.0) {
            let read = |params: &mut Params| Ok((params.pointer()?, [member(params)?, member(params)?]));
            self.edge_lists.insert(at.0, self.geometry.file.open(at.0, 504)?.1.counted(read)?);
        }
        if !self.places.contains_key(&at) {
            let (curve, [start, end]) = pick(&self.edge_lists[&at.0], at)?;
            let nodes = [self.node(start)?, self.node(end)?];
            self.places.insert(at, self.edges.len());
            self.edges.push((curve, nodes));
        }
        Ok(self.places[&at])
    }

    fn face(&mut self, id: Pointer, is_flipped: bool) -> Result<FacePlan<'a>> {
        let file = self.geometry.file;
        let (entry, mut params) = file.open(id, 510)?;
        let (surface, count, has_outer) = (params.pointer()?, params.count()?, params.flag()?);
        let (mut bounds, mut apexes) = (Vec::new(), Vec::new());
        for ring in params.list(count, Params::pointer)? {
            let ((ring, mut params), mut uses) = (file.open(ring, 508)?, Vec::new());
            for _ in 0..params.count()? {
                let (is_vertex, at, forward) = (params.flag()?, member(&mut params)?, params.flag()?);
                let pcurves = params.counted(|params| Ok(member(params)?.1))?;
                if is_vertex {
                    apexes.push(self.node(at)?)
                } else {
                    uses.push(Use { edge: self.edge(at)?, forward, pcurves })
                }
            }
            if !uses.is_empty() {
                bounds.push((self.named(ring)?, uses));
            }
        }
        let id = self.named(entry)?;
        file.appearance(entry).label(&mut self.labels, id);
        Ok(FacePlan { entry, id, surface, is_flipped, has_outer, bounds, apexes })
    }
}

/// The use of a curve from one node to another; `None` if it has no length.
fn edge(geometry: Geometry, curve: Pointer, nodes: &[Node; 2]) -> Result<Option<Coedge>> {
    let stretch = geometry.curve(curve)?;
    let Some(own) = stretch.edge(LINEAR)? else { return Ok(None) };
    let reach = geometry.precision.max(1e-4 * own.point(own.range().mid()).distance(own.point(own.range().lo)));
    for (forward, nodes) in [(true, nodes.clone()), (false, [nodes[1].clone(), nodes[0].clone()])] {
        if nodes.iter().zip(stretch.ends()).all(|(node, end)| node.point().distance(end) <= reach) {
            return Ok(Some(Coedge::new(
                Edge::from_parts(own.curve().cloned(), own.range(), nodes, LINEAR, false),
                forward,
            )));
        }
    }
    mend::coedge_between(&stretch.curve, nodes.clone(), true, geometry.precision)
}

fn draft(geometry: Geometry, plan: &FacePlan, edges: &[Result<Option<Coedge>>]) -> Result<Draft> {
    let (sheet, mut bounds) = (geometry.surface(plan.surface)?, Vec::new());
    let wants_hints = sheet.surface.exact_feet(Default::default()).is_none();
    for (id, uses) in &plan.bounds {
        let mut coedges = Vec::with_capacity(uses.len());
        for given in uses {
            let Some(own) = edges[given.edge].clone()? else { continue };
            let pcurve = match given.pcurves[..] {
                [id] if wants_hints => unless_damaged(geometry.curve(id))?.and_then(|flat| sheet.pcurves(&[flat])).ok(),
                _ => None,
            };
            let pcurve = pcurve.and_then(|flat| hint(&sheet, &flat[0], &own.edge));
            coedges.push(Coedge { forward: own.forward == given.forward, pcurve, edge: own.edge });
        }
        bounds.push(Bound { id: *id, coedges: if sheet.is_turned() { mend::turned_round(&coedges) } else { coedges } });
    }
    if bounds.is_empty() {
        bounds.push(Bound::around(&sheet.surface, sheet.rect)?);
    }
    let (origin, reversed, apexes) =
        (plan.entry.to_string(), plan.is_flipped != sheet.is_turned(), plan.apexes.clone());
    Ok(Draft {
        id: plan.id,
        origin,
        surface: sheet.surface,
        reversed,
        bounds,
        apexes,
        is_directed: true,
        has_outer: plan.has_outer,
    })
}
