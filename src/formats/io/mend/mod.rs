//! What is done to the bodies of a foreign file: small faults are mended, closed faces split, and the rest reported.

pub mod assembly;
mod chart;
mod edges;
mod finish;
mod import;
mod lay;
mod layout;
mod seam;
mod senses;
mod sewing;
mod sketch;
pub mod splines;

pub use edges::{Stretch, coedge_between, rough_bounds, turned_round};
pub use import::Import;
pub use sketch::{Bound, Draft, Form, Sketch, wires};

use super::Part;
use super::appearance::{Appearance, NAME};
use kernel::error::{Error, Kind, Result};
use kernel::geom::{Surface, SurfaceKind};
use kernel::math::{Aabb, Transform, effort, parallel};
use kernel::topo::{Body, BodyKind, Copier, Edge, Face, Id, Labels, Shell, Value, orient};

/// The widest gap that a tolerance is grown to cover, as a share of the body's size.
const WIDEST: f64 = 1e-3;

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
    /// Whether each shell of a solid has been measured, and turned to face out of the material.
    pub is_turned: bool,
    pub warnings: Vec<String>,
}

impl Found {
    pub fn whole(origin: String, body: Body, own_name: &str) -> Self {
        let mut labels = Labels::default();
        name(&mut labels, body.id(), own_name);
        Self { origin, body: Some(body), labels, is_whole: true, is_turned: false, warnings: Vec::new() }
    }

    /// Gives the body a colour and layers.
    pub fn show(&mut self, appearance: &Appearance) {
        self.body.iter().for_each(|body| appearance.label(&mut self.labels, body.id()));
    }

    pub fn lost(origin: String, error: &Error) -> Self {
        Self { warnings: vec![format!("{origin}: {error}; it is left out")], origin, ..Self::default() }
    }
}

impl Part {
    /// A copy with its attributes. Where it is made larger, tolerances grow with the gaps that they must cover.
    pub fn transformed(&self, by: &Transform) -> Result<Self> {
        let mut copier = Copier::new(*by);
        let body = copier.body(&self.body)?;
        if by.scale() != 1.0 {
            cover_gaps(&body, |_| true);
        }
        Ok(Self { body, labels: copier.labels(&self.labels) })
    }
}

/// The offset of a cone as the cone that it is, and what that adds to v; `None` for any other surface.
///
/// An offset surface would have no normal, and so no points, at the apex, which every search of it meets.
pub fn offset_cone(base: &Surface, distance: f64) -> Option<(Surface, f64)> {
    let SurfaceKind::Cone { frame, angle, radius } = *base.kind() else { return None };
    let (sin, cos) = angle.sin_cos();
    let outwards = frame.hand() * distance;
    // A cone's radius cannot be negative where v is 0, so then v starts at the apex.
    let start = (radius + outwards * cos).min(0.0) / -sin;
    let frame = frame.at(frame.origin + (start * cos - outwards * sin) * frame.z);
    Some((SurfaceKind::Cone { frame, angle, radius: (radius + outwards * cos).max(0.0) }.into(), -start))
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
