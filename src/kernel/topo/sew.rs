//! Sewing: making faces share the edges along which they meet.
//!
//! Nodes within the tolerance are merged, edges are cut where another's node lies on them, and then edges between the
//! same nodes are made one if they also agree in between.

use rustc_hash::FxHashMap;

use super::{Body, BodyKind, Edge, Editor, Face, History, Id, Index, Node, Piece, Shape, Shell, orient};
use crate::error::Result;
use crate::math::{Aabb, BoxTree, DisjointSets, Order};

#[derive(Clone, Copy, Debug)]
pub struct Sewing {
    /// The widest gap to close. Entities' own tolerances count if they are larger.
    pub tolerance: f64,
    /// Whether more than two faces may share an edge. Each then keeps its side, and even a closed shell is a sheet.
    pub non_manifold: bool,
    /// How far edges that share both their ends may stray apart between them and still be joined, as a share of their
    /// length. The tolerance of the one edge that is left covers the gap.
    pub stray: f64,
}

impl Sewing {
    /// Joins faces two at an edge, and only where they are within the tolerance.
    pub fn within(tolerance: f64) -> Self {
        Self { tolerance, non_manifold: false, stray: 0.0 }
    }

    /// The bodies that faces make once sewn: face bodies, then sheets, then solids.
    pub fn bodies(&self, faces: &[Face], history: &mut History) -> Result<Vec<Body>> {
        let body = |group: Vec<Face>| match self.non_manifold {
            true if group.len() == 1 => BodyKind::Face(group[0].clone()).into(),
            true => Body::sheet(group),
            false => orient::natural_body(orient::agreeing(&group)),
        };
        let mut bodies: Vec<Body> = orient::connected(&self.faces(faces, history)?).into_iter().map(body).collect();
        bodies.order_by(Body::rank);
        Ok(bodies)
    }

    /// The faces, in order and on the same sides, with shared edges wherever they meet.
    pub fn faces(&self, faces: &[Face], history: &mut History) -> Result<Vec<Face>> {
        let mut editor = Editor::after(std::mem::take(history));
        let edges: Vec<Edge> = self.open_edges(faces).into_iter().map(|(edge, _)| edge).collect();
        let corners = self.merge_nodes(&edges, &mut editor);
        self.cut_at_corners(&edges, &corners, &mut editor);
        let faces = editor.faces(faces)?;
        let mut editor = Editor::after(editor.history);
        self.merge_edges(&self.open_edges(&faces), &mut editor);
        let faces = editor.faces(&faces);
        *history = editor.history;
        faces
    }

    /// The edges that can take another face, each with the id of a face that it has.
    fn open_edges(&self, faces: &[Face]) -> Vec<(Edge, Id)> {
        let uses = || faces.iter().flat_map(|face| face.coedges().map(move |coedge| (&coedge.edge, face.id())));
        let mut counts: FxHashMap<Id, usize> = FxHashMap::default();
        uses().for_each(|(edge, _)| *counts.entry(edge.id()).or_default() += 1);
        let mut is_open = |edge: &Edge| counts.remove(&edge.id()).is_some_and(|count| count == 1 || self.non_manifold);
        uses()
            .filter(|(edge, _)| !edge.is_degenerate() && is_open(edge))
            .map(|(edge, face)| (edge.clone(), face))
            .collect()
    }

    fn reach(&self, a: f64, b: f64) -> f64 {
        self.tolerance.max(a + b)
    }

    /// Merges the edges' nodes. Returns each node that is left, with the places of the edges that end at it.
    fn merge_nodes(&self, edges: &[Edge], editor: &mut Editor) -> Vec<(Node, Vec<usize>)> {
        let ends: Vec<&Node> = edges.iter().flat_map(Edge::nodes).collect();
        let ball = |node: &Node| Aabb::point(node.point()).grown(node.tolerance().max(0.5 * self.tolerance));
        let tree = BoxTree::new(ends.iter().map(|node| ball(node)));
        let mut pairs = Vec::new();
        for (i, node) in ends.iter().enumerate() {
            for j in tree.overlapping(ball(node).grown(0.5 * self.tolerance)).filter(|&j| j < i) {
                let distance = if ends[j] == *node { -1.0 } else { node.point().distance(ends[j].point()) };
                if distance <= self.reach(node.tolerance(), ends[j].tolerance()) {
                    pairs.push((distance, j, i));
                }
            }
        }
        pairs.sort_by(|a, b| a.0.total_cmp(&b.0).then((a.1, a.2).cmp(&(b.1, b.2))));
        // The nearest join first. Once an edge has neighbours at both ends, a looser join does not shrink it to a point.
        let (mut sets, mut members) =
            (DisjointSets::new(ends.len()), (0..ends.len()).map(|i| vec![i]).collect::<Vec<_>>());
        for (distance, j, i) in pairs {
            let (a, b) = (sets.find(i), sets.find(j));
            let is_sewn = |set: usize| members[set].iter().any(|&end| ends[end] != ends[set]);
            let mut spans = |end: &usize| sets.find(end ^ 1) == b && edges[end / 2].length() < 2.0 * distance;
            if a != b && !(is_sewn(a) && is_sewn(b) && members[a].iter().any(&mut spans)) {
                sets.join(a, b);
                let moved = std::mem::take(&mut members[a.max(b)]);
                members[a.min(b)].extend(moved);
            }
        }
        let corner = |group: Vec<usize>| {
            let mut nodes: Vec<Node> = Vec::new();
            for &end in &group {
                if !nodes.contains(ends[end]) {
                    nodes.push(ends[end].clone());
                }
            }
            (editor.merge_nodes(&nodes), group.into_iter().map(|end| end / 2).collect())
        };
        sets.groups().into_iter().map(corner).collect()
    }

    /// Cuts each edge at the nodes that lie on it and from which another edge runs along it.
    /// An edge that has shrunk to a point is dropped.
    fn cut_at_corners(&self, edges: &[Edge], corners: &[(Node, Vec<usize>)], editor: &mut Editor) {
        let tree = BoxTree::new(corners.iter().map(|(node, _)| Aabb::point(node.point()).grown(node.tolerance())));
        for edge in edges {
            let ends = edge.nodes().each_ref().map(|node| editor.node(node));
            if ends[0] == ends[1] && !edge.is_closed() && edge.length() <= 2.0 * ends[0].tolerance() {
                editor.replace_edge(edge, Vec::new());
                continue;
            }
            let cut = |i: usize| {
                let (node, leaving) = &corners[i];
                let reach = self.reach(node.tolerance(), edge.tolerance());
                let (t, _) = ends
                    .iter()
                    .all(|end| end.point().distance(node.point()) > reach)
                    .then(|| edge.nearest(node.point(), reach))??;
                let runs_along = |other: &Edge| {
                    let near = [0.02, 0.98].map(|share| other.point(other.range().at(share)));
                    near.iter()
                        .any(|&point| point.distance(node.point()) > reach && edge.nearest(point, reach).is_some())
                        || other.nodes().iter().all(|end| edge.nearest(end.point(), reach).is_some())
                            && edge.nearest(other.point(other.range().mid()), reach).is_some()
                };
                leaving.iter().any(|&other| runs_along(&edges[other])).then(|| (t, node.clone()))
            };
            let cuts: Vec<_> =
                tree.overlapping(edge.bounds().grown(self.tolerance.max(edge.tolerance()))).filter_map(cut).collect();
            if !cuts.is_empty() {
                editor.split_edge(edge, cuts);
            }
        }
    }

    /// Makes one edge of those that run between the same nodes within the tolerance, the closest pairs first.
    fn merge_edges(&self, edges: &[(Edge, Id)], editor: &mut Editor) {
        let mut between: FxHashMap<[Id; 2], Vec<usize>> = FxHashMap::default();
        let mut pairs = Vec::new();
        for (i, (edge, face)) in edges.iter().enumerate() {
            let [start, end] = edge.nodes().each_ref().map(Node::id);
            let keys = if start == end { &[[start, end]][..] } else { &[[start, end], [end, start]] };
            for &j in keys.iter().filter_map(|key| between.get(key)).flatten() {
                let other = &edges[j].0;
                let may_stray = self.stray > 0.0 && *face != edges[j].1;
                let strayed = if may_stray { self.stray * edge.length() } else { 0.0 };
                let reach = self.reach(edge.tolerance(), other.tolerance()).max(strayed);
                // The two sides of a narrow face are joined to their neighbours rather than to each other.
                pairs.extend(distance_between(edge, other, reach).map(|gap| (*face == edges[j].1, gap, j, i)));
            }
            between.entry([start, end]).or_default().push(i);
        }
        pairs.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let (mut sets, mut is_taken) = (DisjointSets::new(edges.len()), vec![false; edges.len()]);
        for (_, _, j, i) in pairs {
            if self.non_manifold || !(is_taken[i] || is_taken[j]) {
                sets.join(i, j);
                (is_taken[i], is_taken[j]) = (true, true);
            }
        }
        for group in sets.groups().into_iter().filter(|group| group.len() > 1) {
            let kept = edges[group[0]].0.between(edges[group[0]].0.nodes().clone());
            for old in group.into_iter().map(|i| &edges[i].0) {
                editor.replace_edge(
                    old,
                    vec![Piece { backwards: runs_against(old, &kept), edge: kept.clone(), covers: old.range() }],
                );
            }
        }
    }
}

/// The greatest distance found from either edge to the other, if it is within `reach`.
pub fn distance_between(a: &Edge, b: &Edge, reach: f64) -> Option<f64> {
    if a.range() == b.range() && a.curve().zip(b.curve()).is_some_and(|(a, b)| a.address() == b.address()) {
        return Some(0.0);
    }
    let shares = [0.5, 0.21, 0.79, 0.07, 0.36, 0.64, 0.93];
    let gaps = shares
        .into_iter()
        .flat_map(|share| [(a, b), (b, a)].map(|(from, to)| (from.point(from.range().at(share)), to)));
    gaps.map(|(point, to)| to.nearest(point, reach)).try_fold(0.0, |most: f64, found| Some(most.max(found?.1)))
}

/// Whether two edges along one path run opposite ways.
pub fn runs_against(a: &Edge, b: &Edge) -> bool {
    if !a.is_closed() && b.nodes().contains(&a.nodes()[0]) {
        return a.nodes()[0] != b.nodes()[0];
    }
    let [first, second] =
        [0.3, 0.7].map(|share| b.nearest(a.point(a.range().at(share)), f64::INFINITY).map_or(0.0, |found| found.0));
    first > second
}

/// The body with some faces, given by their places, replaced or removed. It is a solid if it was one, has lost no face
/// and still closes.
pub fn replace_faces(body: &Body, changes: &[(usize, Option<Face>)], history: &mut History) -> Result<Body> {
    ensure!(!body.shells().is_empty(), Topology, "the body must be a sheet or a solid");
    let mut slots: Vec<Option<Face>> = body.faces().iter().cloned().map(Some).collect();
    changes.iter().for_each(|(place, face)| slots[*place] = face.clone());
    let is_new: Vec<bool> = slots.iter().flatten().map(|face| body.index().find(face.id()).is_none()).collect();
    let faces: Vec<Face> = slots.into_iter().flatten().collect();
    ensure!(!faces.is_empty(), Empty, "no face would be left");
    ensure!(Index::of_faces(&faces).faces.len() == faces.len(), Topology, "a face would be in the body twice");
    if !is_new.contains(&true) && faces.len() < body.faces().len() {
        return Ok(BodyKind::Sheet(orient::connected(&faces).into_iter().map(Shell::new).collect()).into());
    }
    let tolerance = Shape::Body(body.clone()).greatest_tolerance();
    let sewn = Sewing::within(tolerance).faces(&faces, history)?;
    // The new faces turn to agree with the old, not the old with the new.
    let is_old = |face: &Face| body.index().find(history.sources(face.id())[0]).is_some();
    let shell = |given: Vec<Face>| {
        let agreed = orient::agreeing(&given);
        let old = given.iter().position(is_old);
        let has_turned = old.is_some_and(|old| agreed[old].is_reversed() != given[old].is_reversed());
        Shell::new(agreed.iter().map(|face| face.flipped_if(has_turned)).collect())
    };
    let shells: Vec<Shell> = orient::connected(&sewn).into_iter().map(shell).collect();
    let is_closed = shells.len() == body.shells().len() && shells.iter().all(|own| orient::is_watertight(own.faces()));
    Ok(Body::from(match *body.kind() {
        BodyKind::Solid { outer, .. } if is_closed => {
            let turned = shells.iter().enumerate().map(|(place, shell)| orient::facing(shell, place == outer));
            BodyKind::Solid { shells: turned.collect(), outer }
        }
        _ => BodyKind::Sheet(shells),
    }))
}
