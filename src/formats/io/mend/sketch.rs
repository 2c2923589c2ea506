//! A body as STEP and IGES describe it, and the steps that make a valid one of it.
//!
//! These files need not give pcurves, seams or degenerate edges, and their loops need not be in order or closed.

use rustc_hash::FxHashMap;

use super::chart::Chart;
use super::edges::{self, Stretch, rough_bounds};
use super::lay::{self, Ring};
use super::layout::Layout;
use super::{Found, WIDEST, senses};
use kernel::error::{Kind, Result};
use kernel::geom::Surface;
use kernel::math::tolerance::LINEAR;
use kernel::math::{Aabb, Rect, effort, least_by, parallel};
use kernel::topo::sew::Sewing;
use kernel::topo::{Body, BodyKind, Coedge, Edge, Editor, Face, Id, Labels, Loop, Node, Shell, build, orient};

/// A boundary of a face, meant to have the face on its left in (u, v). Any pcurves in it are hints.
#[derive(Clone)]
pub struct Bound {
    pub id: Id,
    pub coedges: Vec<Coedge>,
}

impl Bound {
    /// The border of a rectangle of a surface.
    pub fn around(surface: &Surface, rect: Rect) -> Result<Self> {
        ensure!(rect.is_bounded(), Geometry, "the surface is unbounded");
        let patch = build::patch(surface, rect, false)?;
        let shortest = LINEAR.max(1e-6 * rough_bounds(patch.coedges()).diagonal());
        let coedges = patch.coedges().filter(|&coedge| rough_bounds([coedge]).diagonal() > shortest);
        Ok(Self { id: Id::fresh(), coedges: coedges.cloned().collect() })
    }
}

/// A face as a file gives it.
#[derive(Clone)]
pub struct Draft {
    /// Stands for the face among the labels.
    pub id: Id,
    /// The file's entity, as messages name it.
    pub origin: String,
    pub surface: Surface,
    pub reversed: bool,
    /// With none, the face is all of the surface.
    pub bounds: Vec<Bound>,
    /// Vertices that are boundaries by themselves.
    pub apexes: Vec<Node>,
    /// Whether the file vouches for the directions of the bounds.
    pub is_directed: bool,
    /// Whether the file calls one of the bounds the outer.
    pub has_outer: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Face,
    Sheet,
    Solid,
}

#[derive(Clone)]
pub struct Sketch {
    /// Stands for the body among the labels.
    pub id: Id,
    pub origin: String,
    pub form: Form,
    /// The id and the faces of each shell.
    pub shells: Vec<(Id, Vec<Draft>)>,
    pub labels: Labels,
    /// The distance within which the file takes points to be the same.
    pub precision: f64,
    /// Why each face that could not be read was left out.
    pub losses: Vec<String>,
}

impl Sketch {
    pub fn new(origin: String, form: Form, precision: f64) -> Self {
        let (shells, labels, losses) = Default::default();
        Self { id: Id::fresh(), origin, form, shells, labels, precision, losses }
    }

    pub fn build(self) -> Found {
        senses::reconciled(self)
    }

    /// The body, with the bounds of its faces believed wherever either direction would bound a face.
    pub(super) fn build_as_stated(mut self) -> Found {
        let mut editor = Editor::default();
        let drafts: Vec<&Draft> = self.shells.iter().flat_map(|shell| &shell.1).collect();
        effort::spend(100 * (1 + drafts.len()));
        let mut made = faces(&drafts, self.precision, &mut editor).into_iter();
        let (mut history, mut shells) = (editor.history, Vec::new());
        for (id, drafts) in &self.shells {
            let (mut own, mut slivers) = (Vec::new(), Vec::new());
            for (draft, outcome) in drafts.iter().zip(&mut made) {
                match outcome {
                    Ok(faces) => {
                        faces.iter().for_each(|face| history.record(face.id(), draft.id));
                        own.extend(faces);
                    }
                    Err(error) if error.kind == Kind::Degenerate => slivers.push(format!("{}: {error}", draft.origin)),
                    Err(error) => self.losses.push(format!("{}: {error}", draft.origin)),
                }
            }
            let is_closed = |faces: &[Face]| !faces.is_empty() && Shell::new(faces.to_vec()).is_closed();
            if self.form == Form::Solid && self.losses.is_empty() && !is_closed(&own) {
                let sewn = Sewing::within(10.0 * self.precision).faces(&own, &mut history);
                own = sewn.ok().filter(|sewn| orient::is_watertight(&orient::agreeing(sewn))).unwrap_or(own);
            }
            // Nothing is lost with a face of no area, if its neighbours close over it.
            if !slivers.is_empty() && !is_closed(&own) {
                self.losses.extend(slivers);
            }
            shells.extend((!own.is_empty()).then(|| Shell::with_id(*id, orient::agreeing(&own))));
        }
        let mut warnings: Vec<String> = self.losses.iter().map(|loss| format!("{loss}; it is left out")).collect();
        let is_open = self.form == Form::Solid && !shells.iter().all(Shell::is_closed);
        if is_open {
            warnings.push(format!("{}: the faces of the solid do not close, so it is a sheet", self.origin));
        }
        let mut is_turned = false;
        let body = (!shells.is_empty()).then(|| match (self.form, shells[0].faces()) {
            (Form::Face, [face]) => BodyKind::Face(face.clone()),
            (Form::Solid, _) if !is_open => solid(shells, &mut is_turned),
            _ => BodyKind::Sheet(shells),
        });
        let body = body.map(Body::from);
        let labels = body.as_ref().map_or_else(Labels::default, |body| {
            history.record(body.id(), self.id);
            history.inherit(&self.labels, body)
        });
        Found { origin: self.origin, body, labels, is_whole: warnings.is_empty(), is_turned, warnings }
    }
}

/// The solid within the largest of closed shells, with each turned to face out of the material. `is_turned` is set unless
/// one encloses nothing, and so has no such side.
fn solid(shells: Vec<Shell>, is_turned: &mut bool) -> BodyKind {
    let size = |shell: &Shell| rough_bounds(shell.faces().iter().flat_map(Face::coedges)).diagonal();
    let outer = if shells.len() == 1 { 0 } else { least_by(0..shells.len(), |&i| -size(&shells[i])).unwrap_or(0) };
    let volumes: Vec<f64> = shells.iter().map(|shell| orient::rough_volume(shell.faces())).collect();
    *is_turned = volumes.iter().all(|volume| volume.abs() > 0.0);
    let turned = |(place, shell): (usize, Shell)| {
        if (volumes[place] > 0.0) == (place == outer) { shell } else { shell.flipped() }
    };
    let shells = shells.into_iter().enumerate().map(turned).collect();
    BodyKind::Solid { shells, outer }
}

/// The wire along stretches that are head to tail. Where they are apart, another wire starts.
pub fn wires(stretches: &[Stretch], precision: f64) -> Result<Vec<Body>> {
    let edges = stretches.iter().filter_map(|own| own.edge(LINEAR).transpose()).collect::<Result<Vec<_>>>()?;
    let mut coedges: Vec<Coedge> = edges.into_iter().map(|edge| Coedge::new(edge, true)).collect();
    let reach = precision.max(WIDEST * rough_bounds(&coedges).diagonal());
    let gap = |a: &Node, b: &Node| a.point().distance(b.point());
    let meet = |before: &Coedge, after: &Coedge| gap(before.end(), after.start()) <= reach;
    for i in 1..coedges.len() {
        let ways = [(false, false), (false, true), (i == 1, false), (i == 1, true)].map(|(first, second)| {
            [(i - 1, first), (i, second)].map(|(k, turn)| if turn { coedges[k].reversed() } else { coedges[k].clone() })
        });
        if let Some(way) = ways.into_iter().find(|[before, after]| meet(before, after)) {
            coedges[i - 1..=i].clone_from_slice(&way);
        }
    }
    let wire = |path: &[Coedge]| {
        let mut editor = Editor::default();
        let closes = path.len() > 1 && gap(path[path.len() - 1].end(), path[0].start()) <= precision;
        let joints = path.iter().zip(path.iter().cycle().skip(1)).take(path.len() - usize::from(!closes));
        edges::merge_joints(joints.map(|(before, after)| (before.end(), after.start())), &mut editor);
        Body::from(BodyKind::Wire(Loop::new(edges::edited(path, &mut editor))))
    };
    Ok(coedges.chunk_by(meet).map(wire).collect())
}

/// A draft on its way to being a face.
struct Work {
    chart: Chart,
    bounds: Vec<Bound>,
}

/// The faces of each draft. Edges that the drafts share stay shared, whatever is done to them.
fn faces(drafts: &[&Draft], precision: f64, editor: &mut Editor) -> Vec<Result<Vec<Face>>> {
    let mut uses: FxHashMap<Id, u32> = FxHashMap::default();
    let coedges = || drafts.iter().flat_map(|draft| &draft.bounds).flat_map(|bound| &bound.coedges);
    let mut extent = Aabb::EMPTY;
    for coedge in coedges() {
        let count = uses.entry(coedge.edge.id()).or_default();
        *count += 1;
        extent = if *count == 1 { extent.join(rough_bounds([coedge])) } else { extent };
    }
    let widest = if uses.is_empty() { f64::INFINITY } else { precision.max(10.0 * WIDEST * extent.diagonal()) };
    coedges().for_each(|coedge| super::cover_ends(&coedge.edge, widest));

    let mut works = parallel::map(drafts, |draft| ordered(draft, precision, |edge| uses.get(&edge.id()) != Some(&2)));
    let paths = works.iter().flatten().flat_map(|work| &work.bounds).map(|bound| &bound.coedges[..]);
    edges::close_joints(paths, editor);
    cut(works.iter().flatten().flat_map(pole_crossings), editor);
    for bound in works.iter_mut().flatten().flat_map(|work| &mut work.bounds) {
        bound.coedges = edges::edited(&bound.coedges, editor);
    }

    let jobs: Vec<_> = drafts.iter().zip(works).collect();
    let laid = parallel::map(&jobs, |(draft, work)| laid(draft, work.as_ref().map_err(Clone::clone)?, precision));
    let covered = |(layout, gaps): (Layout, Vec<(Edge, f64)>)| {
        gaps.into_iter().filter(|(_, gap)| *gap <= widest).for_each(|(edge, gap)| edge.cover(gap));
        layout
    };
    let mut layouts: Vec<Result<Layout>> = laid.into_iter().map(|laid| laid.map(covered)).collect();
    if layouts.iter().flatten().any(|layout| !layout.cuts.is_empty()) {
        *editor = Editor::after(std::mem::take(&mut editor.history));
        cut(layouts.iter().flatten().flat_map(|layout| layout.cuts.iter().cloned()), editor);
        for ring in layouts.iter_mut().flatten().flat_map(|layout| &mut layout.rings) {
            ring.coedges = edges::edited(&ring.coedges, editor);
        }
    }

    let jobs: Vec<_> = drafts.iter().zip(layouts).collect();
    let made = parallel::map(&jobs, |(draft, layout)| layout.as_ref().map_err(Clone::clone)?.faces(draft.reversed));
    for face in made.iter().flatten().flatten() {
        for coedge in face.coedges().filter(|coedge| !uses.contains_key(&coedge.edge.id())) {
            super::cover_ends(&coedge.edge, widest);
            if coedge.edge.is_degenerate() {
                coedge.edge.cover(coedge.gap(face.surface()).width.min(widest));
            }
        }
    }
    made
}

/// The draft's chart, and its bounds as closed paths.
fn ordered(draft: &Draft, precision: f64, is_free: impl Fn(&Edge) -> bool) -> Result<Work> {
    let mut given: Vec<Bound> = draft.bounds.iter().filter(|bound| !bound.coedges.is_empty()).cloned().collect();
    if given.is_empty() {
        ensure!(draft.bounds.is_empty(), Degenerate, "the boundary has no length");
        given.push(Bound::around(&draft.surface, draft.surface.range())?);
        ensure!(!given[0].coedges.is_empty(), Degenerate, "the surface has no extent");
    }
    let size = rough_bounds(given.iter().flat_map(|bound| &bound.coedges)).diagonal();
    let chart = Chart::new(&draft.surface, given[0].coedges[0].point(0.4871), size, precision);
    let mut bounds = Vec::new();
    for Bound { id, mut coedges } in given {
        if chart.wraps() && chart.is_tight() {
            edges::join_twins(&mut coedges, precision, &is_free);
        }
        let paths = match &coedges[..] {
            // A closed edge there and back is the two borders of a band that covers a torus.
            [a, b] if a.edge == b.edge && a.edge.is_closed() => vec![vec![a.clone()], vec![b.clone()]],
            // Two closed edges there and back are the sides of a whole torus, and must take turns.
            [a, b, c, d]
                if coedges.iter().all(|own| own.edge.nodes() == a.edge.nodes() && own.edge.is_closed())
                    && (a.edge == b.edge || a.edge == d.edge) =>
            {
                vec![if a.edge == b.edge { [a, c, b, d] } else { [a, b, d, c] }.map(Coedge::clone).into()]
            }
            _ => edges::cycles(coedges, precision)?,
        };
        let ids = [id].into_iter().chain(std::iter::repeat_with(Id::fresh));
        bounds.extend(paths.into_iter().zip(ids).map(|(coedges, id)| Bound { id, coedges }));
    }
    Ok(Work { chart, bounds })
}

/// Where edges pass through a pole between their nodes. No pcurve can follow them there.
fn pole_crossings(work: &Work) -> Vec<(Edge, f64)> {
    let mut found = Vec::new();
    for pole in &work.chart.poles {
        let edges = work.bounds.iter().flat_map(|bound| &bound.coedges).map(|coedge| &coedge.edge);
        for edge in edges.filter(|edge| !edge.nodes().iter().any(|node| pole.holds(node))) {
            found.extend(edge.nearest(pole.point, pole.reach).map(|(t, _)| (edge.clone(), t)));
        }
    }
    found
}

/// Declares cuts of edges. Those that fall together make one node.
fn cut(cuts: impl Iterator<Item = (Edge, f64)>, editor: &mut Editor) {
    let (mut edges, mut places) = (Vec::<(Edge, Vec<(f64, Node)>)>::new(), FxHashMap::default());
    for (edge, t) in cuts {
        let (point, range) = (edge.point(t), edge.range());
        let place = *places.entry(edge.id()).or_insert(edges.len());
        if place == edges.len() {
            edges.push((edge.clone(), Vec::new()));
        }
        effort::spend(edges[place].1.len() / 4);
        let is_known = |(at, node): &(f64, Node)| {
            (at - t).abs() <= 1e-7 * range.length()
                || !edge.is_degenerate() && node.point().distance(point) <= 2.0 * node.tolerance()
        };
        if range.lo < t && t < range.hi && !edges[place].1.iter().any(is_known) {
            let own = edge.is_degenerate().then(|| edge.nodes()[0].clone());
            edges[place].1.push((t, own.unwrap_or_else(|| Node::with_tolerance(point, edge.tolerance()))));
        }
    }
    edges.into_iter().for_each(|(edge, cuts)| editor.split_edge(&edge, cuts));
}

/// The layout of a draft, and how far each of its edges is from its surface.
fn laid(draft: &Draft, work: &Work, precision: f64) -> Result<(Layout, Vec<(Edge, f64)>)> {
    let (mut rings, mut gaps) = (Vec::new(), Vec::new());
    for bound in &work.bounds {
        let mut coedges = Vec::with_capacity(bound.coedges.len());
        for coedge in &bound.coedges {
            let (laid, gap) = lay::with_pcurve(&work.chart, coedge, precision)?;
            ensure!(gap.is_finite(), Geometry, "the surface has no points along an edge");
            gaps.push((laid.edge.clone(), gap));
            coedges.push(laid);
        }
        rings.push(Ring::new(&work.chart, bound.id, &coedges));
    }
    Ok((Layout::new(work.chart.clone(), rings, draft)?, gaps))
}
