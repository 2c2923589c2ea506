//! What is done to the bodies of a foreign file: small faults are mended, closed faces split, and the rest reported.

pub mod assembly;
mod chart;
mod edges;
mod lay;
mod layout;
mod seam;
mod sketch;
pub mod splines;

use std::os::unix::ffi::OsStrExt;
use std::path::Path;

pub use edges::{Stretch, coedge_between, rough_bounds, turned_round};
pub use sketch::{Bound, Draft, Form, Sketch, wires};

use super::{LoadOptions, Model, Part, limits, units};
use kernel::error::{Error, Kind, Result};
use kernel::geom::Curve;
use kernel::math::{Aabb, Order, Transform, effort, parallel};
use kernel::topo::{
    Body, BodyKind, Copier, Edge, Face, History, Id, Labels, Shape, Shell, Value, check, divide, orient,
};

/// The widest gap that a tolerance is grown to cover, as a share of the body's size.
const WIDEST: f64 = 1e-3;

/// The attribute that STEP and IGES carry.
pub const NAME: &str = "Name";

/// Gives an entity a name, unless the name is empty.
pub fn name(labels: &mut Labels, id: Id, name: &str) {
    if !name.is_empty() {
        labels.entry(id).or_default().put(NAME, Value::text(name.as_bytes()));
    }
}

/// Damage to a file, which is of the kind [`Kind::Read`], ends its reading. Other faults cost only their entity.
pub fn unless_damaged<T>(outcome: Result<T>) -> Result<Result<T>> {
    /// A message takes about as much memory as this much other work leaves behind.
    const EFFORT_OF_A_FAULT: usize = 50;
    match outcome {
        Err(error) if error.kind == Kind::Read => Err(error),
        other => Ok(other.inspect_err(|_| effort::spend(EFFORT_OF_A_FAULT))),
    }
}

/// The error with an entity named in front. A report of damage names its own line and entity.
pub fn blame(entity: &impl std::fmt::Display, error: Error) -> Error {
    if error.kind == Kind::Read { error } else { error.within(entity) }
}

/// What came of one of a file's shapes.
#[derive(Default)]
pub struct Found {
    /// The file's entity, as messages name it.
    pub origin: String,
    pub body: Option<Body>,
    pub labels: Labels,
    /// Whether the body has all that the file gives it.
    pub is_whole: bool,
    pub warnings: Vec<String>,
}

impl Found {
    pub fn whole(origin: String, body: Body, own_name: &str) -> Self {
        let mut labels = Labels::default();
        name(&mut labels, body.id(), own_name);
        Self { origin, body: Some(body), labels, is_whole: true, warnings: Vec::new() }
    }

    pub fn lost(origin: String, error: &Error) -> Self {
        Self { warnings: vec![format!("{origin}: {error}; it is left out")], origin, ..Self::default() }
    }
}

/// What a reader has made of a file.
#[derive(Default)]
pub struct Import {
    /// The bodies of each shape that the file defines.
    pub shapes: Vec<Vec<Found>>,
    /// Which shape is put where, in the order of the file.
    pub instances: Vec<(usize, Transform)>,
    /// The name of the unit of length, if the bodies are to have it.
    pub unit: Option<String>,
    pub warnings: Vec<String>,
}

impl Import {
    /// For bodies that stand where they belong, and have their pcurves and seams.
    pub fn of(bodies: Vec<Body>) -> Self {
        let found = |(place, body): (usize, Body)| {
            cover_gaps(&body, |_| true);
            Found::whole(format!("body {}", place + 1), turned(&body), "")
        };
        let shapes = vec![bodies.into_iter().enumerate().map(found).collect()];
        Self { shapes, instances: vec![(0, Transform::IDENTITY)], ..Self::default() }
    }

    /// Makes a shape of each of a file's items. Loose edges are left out, unless they are asked for or all there is.
    pub fn convert<T: Sync>(
        &mut self,
        items: &[T],
        options: LoadOptions,
        is_loose: impl Fn(&T) -> bool + Sync,
        convert: impl Fn(&T) -> Result<Vec<Found>> + Sync,
    ) -> Result<()> {
        let pass = |loose: bool| {
            let own = |item: &T| if is_loose(item) == loose { convert(item) } else { Ok(Vec::new()) };
            parallel::map(items, own).into_iter().collect::<Result<Vec<_>>>()
        };
        self.shapes = pass(false)?;
        if options.keep_loose || self.shapes.iter().flatten().all(|found| found.body.is_none()) {
            self.shapes.iter_mut().zip(pass(true)?).for_each(|(shape, loose)| shape.extend(loose));
        }
        Ok(())
    }

    /// Splits and checks each shape once, and then puts a copy of it at each of its places.
    pub fn into_model(mut self, path: &Path, options: LoadOptions) -> Result<Model> {
        let all: Vec<&Found> = self.shapes.iter().flatten().collect();
        // The bodies of one shape may share nodes, whose tolerances must grow in one order.
        let mut finished =
            parallel::map_if(self.shapes.len() > 1, &all, |found| finished(found, path, options)).into_iter();
        let mut shapes = Vec::new();
        for shape in &self.shapes {
            let mut parts = Vec::new();
            for (found, (part, warnings)) in shape.iter().zip(&mut finished) {
                self.warnings.extend(found.warnings.iter().cloned().chain(warnings));
                parts.extend(found.body.as_ref().map(Body::rank).zip(part));
            }
            shapes.push(parts);
        }
        self.require_room(&shapes)?;
        let mut is_placed = vec![false; shapes.len()];
        let mut jobs = Vec::new();
        for (shape, by) in &self.instances {
            let is_original = by.is_identity() && !std::mem::replace(&mut is_placed[*shape], true);
            jobs.extend(shapes[*shape].iter().map(|(rank, part)| (*rank, part, (!is_original).then_some(by))));
        }
        jobs.order_by(|job| job.0);
        let place =
            |&(_, part, by): &(_, &Part, _)| Option::map_or_else(by, || Ok(part.clone()), |by| placed(part, by));
        // The size of the copies has been checked, and may well be more than that of the file accounts for.
        let mut parts: Vec<Part> = effort::limited(usize::MAX, || parallel::map(&jobs, place).into_iter().collect())?;
        if let Some(unit) = &self.unit {
            for part in &mut parts {
                part.labels.entry(part.body.id()).or_default().put(units::ATTRIBUTE, Value::text(unit.as_bytes()));
            }
        }
        if let (true, Some(first)) = (parts.is_empty(), self.warnings.first()) {
            bail!(Load, "nothing in the file could be converted: {first}");
        }
        let warnings = self.warnings.iter().map(|warning| format!("{}: {warning}", path.display())).collect();
        Ok(Model { parts, warnings, ..Model::default() })
    }

    /// An error unless each instance of the shapes can be placed, and there is room for the copies.
    fn require_room(&self, shapes: &[Vec<(usize, Part)>]) -> Result<()> {
        let mut counts = vec![0_usize; shapes.len()];
        for (shape, by) in &self.instances {
            limits::require_usable(by)?;
            counts[*shape] += 1;
        }
        let (mut parts, mut control_points) = (0, 0);
        for (shape, count) in shapes.iter().zip(counts).filter(|(_, count)| *count > 1) {
            for index in shape.iter().map(|(_, part)| part.body.index()) {
                let of_faces = index.faces.iter().map(|face| face.surface().control_points());
                let of_edges = index.edges.iter().filter_map(Edge::curve).map(Curve::control_points);
                parts += count * (index.faces.len() + index.edges.len());
                control_points += count * of_faces.chain(of_edges).sum::<usize>();
            }
        }
        limits::require_placeable(parts, control_points)
    }
}

fn placed(part: &Part, by: &Transform) -> Result<Part> {
    let mut copier = Copier::new(*by);
    let body = copier.body(&part.body)?;
    if by.scale() != 1.0 {
        cover_gaps(&body, |_| true);
    }
    Ok(Part { body, labels: copier.labels(&part.labels) })
}

/// The most that a gap may exceed a file's tolerance by, as a factor, for the tolerance to be raised without a word.
const SAMPLED: f64 = 2.0;

/// The body split as the options ask, and marked if it is not valid; and what there is to say about it.
fn finished(found: &Found, path: &Path, options: LoadOptions) -> (Option<Part>, Vec<String>) {
    let (Some(original), mut warnings) = (&found.body, Vec::new()) else { return (None, Vec::new()) };
    let (mut body, mut history, mut is_valid) = (original.clone(), History::default(), found.is_whole);
    let is_checked = !options.keep_loose;
    let steps: [(bool, &str, super::Step); 3] = [
        (options.unify, "unified", kernel::model::unify::unify),
        (is_checked && !options.keep_closed, "split", options.halve_closed.unwrap_or(divide::halve_closed)),
        (is_checked && options.cut_creases, "split", divide::cut_at_creases),
    ];
    for (_, verb, step) in steps.into_iter().filter(|step| step.0) {
        match step(&body, &mut history) {
            Ok(changed) => body = changed,
            Err(error) => warnings.push(format!("{}: it could not be {verb}: {error}", found.origin)),
        }
    }
    let mut labels = match body.id() == original.id() {
        true => found.labels.clone(),
        false => {
            cover_gaps(&body, |edge| original.index().find(edge.id()).is_none());
            history.inherit(&found.labels, &body)
        }
    };
    let mut findings = if is_checked { check::local_findings(&Shape::Body(body.clone())) } else { Vec::new() };
    // A tolerance that a writer took from samples of a gap falls a little short of it.
    findings.retain(|finding| match finding.defect {
        check::Defect::FaceGap { distance, allowed, .. } if distance <= SAMPLED * allowed => {
            body.index().edges[finding.place].cover(distance);
            false
        }
        _ => true,
    });
    if let Some(first) = findings.first() {
        warnings.push(format!("{}: it is not valid ({} faults): {first}", found.origin, findings.len()));
        is_valid = false;
    }
    if !is_valid {
        labels.entry(body.id()).or_default().put(".invalid", Value::text(path.as_os_str().as_bytes()));
    }
    (Some(Part { body, labels }), warnings)
}

/// Grows the tolerances of the edges that `is_wanted` takes to the gaps that are there, up to a share of the body's size.
fn cover_gaps(body: &Body, is_wanted: impl Fn(&Edge) -> bool + Sync) {
    let index = body.index();
    let widest = WIDEST
        * Aabb::around(index.edges.iter().map(|edge| Aabb::of(edge.range().steps(3).map(|t| edge.point(t)))))
            .diagonal();
    let gaps = parallel::map(&index.faces, |face| {
        let wanted = face.coedges().filter(|coedge| is_wanted(&coedge.edge));
        wanted.map(|coedge| (coedge.edge.clone(), coedge.gap(face.surface()).width)).collect::<Vec<_>>()
    });
    gaps.into_iter().flatten().filter(|(_, gap)| *gap <= widest).for_each(|(edge, gap)| edge.cover(gap));
    index.edges.iter().filter(|edge| is_wanted(edge)).for_each(|edge| cover_ends(edge, widest));
}

/// Grows the tolerances of an edge's nodes to reach its curve, unless that is further than `widest`.
fn cover_ends(edge: &Edge, widest: f64) {
    let ends = edge.nodes().iter().zip(edge.range().ends().map(|t| edge.point(t)));
    ends.filter(|(node, end)| node.point().distance(*end) <= widest).for_each(|(node, end)| node.cover(end));
}

/// The body with its loops running the right way round, and a solid's faces pointing out of its material.
fn turned(body: &Body) -> Body {
    let face = |face: &Face| {
        let is_wrong = |place: usize| {
            (face.loops()[place].trim().area() > 0.0) != (place == face.outer())
                && !kernel::topo::split::is_slit(&face.loops()[place])
        };
        if !(0..face.loops().len()).any(is_wrong) {
            return face.clone();
        }
        let loops = face
            .loops()
            .iter()
            .enumerate()
            .map(|(place, ring)| if is_wrong(place) { ring.reversed() } else { ring.clone() });
        face.with_loops(loops.collect(), face.outer())
    };
    let shells = body.shells().iter().map(|shell| Shell::new(shell.faces().iter().map(face).collect()));
    Body::from(match body.kind() {
        BodyKind::Wire(_) => return body.clone(),
        BodyKind::Face(own) => BodyKind::Face(face(own)),
        BodyKind::Sheet(_) => BodyKind::Sheet(shells.collect()),
        &BodyKind::Solid { outer, .. } => {
            let outward = |(place, shell): (usize, Shell)| match shell.is_closed() {
                true => orient::facing(&Shell::new(orient::agreeing(shell.faces())), place == outer),
                false => shell,
            };
            BodyKind::Solid { shells: shells.enumerate().map(outward).collect(), outer }
        }
    })
}
