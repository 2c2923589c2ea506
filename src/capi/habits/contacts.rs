//! The Nodes and Edges that EGADS has, or lacks, where the operands of a Boolean meet. They change no shape, but scripts
//! count them and pick by their indices.

use kernel::error::Result;
use kernel::geom::SurfaceKind;
use kernel::math::tolerance::ANGULAR;
use kernel::math::{Aabb, BoxTree, DVec2, Dir, Frame, Order, Rect};
use kernel::model::unify;
use kernel::topo::{Body, Class, Edge, Face, History, Loop, Node, Shape, build, divide};

/// A Boolean's result without the Nodes of an operand that a section only passes through, as it may through a pole.
/// EGADS makes one Edge of the two that meet there.
pub fn without_passed_nodes(body: &Body, history: &mut History) -> Result<Body> {
    let Some(cutting) = history.cuttings().iter().rfind(|cutting| cutting.made.contains(&body.id())) else {
        return Ok(body.clone());
    };
    let crossings = || cutting.crossings.iter().map(|(edge, _)| edge);
    // The index is made on first use, and most results never need it here.
    let is_between_crossings = |node: &Node| {
        let index = body.index();
        let edges = index.find(node.id()).map(|place| index.above(Class::Node, place, Class::Edge)).unwrap_or_default();
        edges.len() == 2 && edges.iter().all(|&place| crossings().any(|edge| *edge == index.edges[place]))
    };
    let is_passed = |node: &&Node| history.has_made(node.id()) && is_between_crossings(node);
    let passed: Vec<Node> = crossings().flat_map(Edge::nodes).filter(is_passed).cloned().collect();
    if passed.is_empty() { Ok(body.clone()) } else { unify::join_edges(body, &|node| passed.contains(node), history) }
}

/// A Boolean's result with each cylinder cut where a flat face of an operand touches it, within `fuzz`, from end to end.
pub fn cut_at_tangent_planes(body: &Body, operands: [&[Body]; 2], fuzz: f64, history: &mut History) -> Result<Body> {
    let faces = operands.into_iter().flatten().flat_map(Body::faces);
    let flats: Vec<(&Face, &Frame)> = faces.filter_map(|face| Some((face, face.surface().as_plane()?))).collect();
    // A face that is touched so has had its edges cut at the ends of the line.
    let changed = body.faces().iter().filter(|face| history.has_made(face.id()));
    let tree = BoxTree::new(flats.iter().map(|(flat, _)| flat.hull().grown(fuzz + flat.loosest())));
    let lines_of = |face: &Face| tangent_lines(face, tree.overlapping(face.hull()).map(|place| flats[place]), fuzz);
    let lines: rustc_hash::FxHashMap<_, _> = changed.map(|face| (face.id(), lines_of(face))).collect();
    if lines.values().all(Vec::is_empty) {
        return Ok(body.clone());
    }
    divide::cut_faces(body, Dir::U, |face, _| lines.get(&face.id()).cloned().unwrap_or_default(), history)
}

/// The values of u inside a cylindrical face at which it lies on one of `flats` from end to end.
fn tangent_lines<'a>(face: &Face, flats: impl Iterator<Item = (&'a Face, &'a Frame)>, fuzz: f64) -> Vec<f64> {
    /// A line that is nearer than this angle to a side of the face, or to another line, is that one.
    const APART: f64 = 1e-3;
    let SurfaceKind::Cylinder { frame, radius } = face.surface().bare().kind() else { return Vec::new() };
    let (surface, rect) = (face.surface(), face.rect());
    let line = |(flat, plane): (&Face, &Frame)| {
        let to_plane = plane.z * (plane.origin - frame.origin).dot(plane.z);
        (plane.z.dot(frame.z).abs() <= ANGULAR && (to_plane.length() - radius).abs() <= fuzz).then_some(())?;
        let u = surface.wrap(DVec2::new(to_plane.dot(frame.y).atan2(to_plane.dot(frame.x)), rect.v.mid()), rect).x;
        let chords = rect.u.grown(-APART).contains(u).then(|| face.chords(Dir::U, u))?;
        let mut points = chords.iter().flat_map(|chord| chord.steps(4)).map(|v| surface.point(DVec2::new(u, v)));
        (!chords.is_empty() && points.all(|point| flat.touches(point))).then_some(u)
    };
    let mut lines: Vec<f64> = flats.filter_map(line).collect();
    lines.order_by(|&u| u);
    lines.dedup_by(|next, kept| *next - *kept < APART);
    lines
}

/// Whether an edge ends inside a face, which then runs along both sides of it.
pub fn has_slit(body: &Body) -> bool {
    let turns_back = |ring: &Loop| ring.joints().any(|(before, own)| before.edge == own.edge && !own.edge.is_closed());
    body.faces().iter().flat_map(Face::loops).any(turns_back)
}

/// A piece of the plane of a face, if it is flat, that reaches past `body` on every side.
pub fn plane_across(face: &Face, body: &Body) -> Result<Option<Body>> {
    let reach = Aabb::around([face.bounds(), Shape::Body(body.clone()).bounds()]).diagonal();
    let rect = Rect::new(face.rect().u.grown(reach), face.rect().v.grown(reach));
    let patch = face.surface().as_plane().map(|_| build::patch(face.surface(), rect, false)).transpose()?;
    Ok(patch.map(|patch| Body::sheet(vec![patch])))
}
