//! What is swept: a face, which makes a solid, or a loop, which makes a sheet.

use crate::error::Result;
use crate::geom::Curve;
use crate::math::tolerance::FIT;
use crate::math::{Aabb, DVec3, bracketed_root};
use crate::model::stretch::Stretch;
use crate::topo::{BodyKind, Coedge, Edge, Editor, Face, History, Index, Loop, Node, Piece, Shape};

/// A profile is only read: the result is built of copies.
pub struct Profile {
    pub(super) face: Option<Face>,
    pub(super) index: Index,
    /// The uses of the edges that make side faces, in the order of their numbers.
    pub(super) sides: Vec<Coedge>,
    pub(super) bounds: Aabb,
    pub(super) tolerance: f64,
}

impl Profile {
    pub fn new(shape: &Shape) -> Result<Self> {
        let face = match shape {
            Shape::Face(face) => Some(face.clone()),
            Shape::Loop(_) => None,
            Shape::Body(body) if body.is_wire() => None,
            Shape::Body(body) if matches!(body.kind(), BodyKind::Face(_)) => Some(body.faces()[0].clone()),
            _ => bail!(NotTopology, "the profile is not a Face, a Loop, a face body or a wire body"),
        };
        let index = Index::of(shape);
        let mut uses = vec![Vec::new(); index.edges.len()];
        for coedge in index.loops.iter().flat_map(Loop::coedges) {
            uses[index.place(coedge.edge.id())].push(coedge);
        }
        // A seam is inside the face, and a pole has no length.
        let is_side = |uses: &&Vec<&Coedge>| !uses[0].edge.is_degenerate() && (uses.len() == 1 || face.is_none());
        let sides: Vec<Coedge> = uses.iter().filter(is_side).map(|uses| uses[0].clone()).collect();
        ensure!(!sides.is_empty(), Degenerate, "the profile has no Edge that would make a Face");
        let bounds = Aabb::around(index.edges.iter().map(Edge::bounds));
        Ok(Self { face, index, sides, bounds, tolerance: shape.greatest_tolerance() })
    }

    /// A distance from `point` beyond which there is nothing of the profile's edges.
    pub(super) fn reach_from(&self, point: DVec3) -> f64 {
        self.bounds.centre().distance(point) + 0.5 * self.bounds.diagonal()
    }

    /// The number by which clients know an edge.
    pub(super) fn number(&self, edge: &Edge) -> usize {
        self.index.place(edge.id()) + 1
    }

    /// The same profile, with the lines that run against `axis` turned round.
    ///
    /// This is how clients find the edges of a cylinder in a sweep that starts on an arc.
    pub(super) fn with_lines_along(&self, axis: DVec3, history: &mut History) -> Result<Self> {
        let mut editor = Editor::after(std::mem::take(history));
        for edge in &self.index.edges {
            let Some(line) = edge.curve().filter(|curve| curve.is_line()).map(Curve::bare) else { continue };
            let ([start, end], range) = (edge.nodes().clone(), edge.range());
            if (line.jet::<2>(0.0)[1] + axis).length() * range.length() <= FIT {
                let (curve, nodes) = (Some(line.reversed()), [end, start]);
                let turned = Edge::from_parts(curve, range.mapped(-1.0, 0.0), nodes, edge.tolerance(), true);
                editor.replace_edge(edge, vec![Piece { edge: turned, covers: range, backwards: true }]);
            }
        }
        self.edited(editor, history)
    }

    /// The same profile, with a node wherever one of some functions of a point changes its sign.
    pub(super) fn cut_at_zeros<F: Fn(DVec3) -> f64>(
        &self,
        functions: impl Iterator<Item = F> + Clone,
        history: &mut History,
    ) -> Result<Self> {
        let mut editor = Editor::after(std::mem::take(history));
        for edge in self.sides.iter().map(|side| &side.edge) {
            let (samples, mut cuts) = (Stretch::of(edge).map_or(Vec::new(), |own| own.samples(8)), Vec::new());
            for function in functions.clone() {
                let value = |t: f64| function(edge.point(t));
                let clear: Vec<(f64, f64)> =
                    samples.iter().map(|&t| (t, value(t))).filter(|own| own.1.abs() > edge.tolerance()).collect();
                let changes = clear.windows(2).filter(|pair| pair[0].1 * pair[1].1 < 0.0);
                cuts.extend(changes.map(|pair| bracketed_root(value, pair[0], pair[1])));
            }
            cuts.sort_by(f64::total_cmp);
            cuts.dedup_by(|t, kept| edge.point(*t).distance(edge.point(*kept)) <= edge.tolerance());
            if !cuts.is_empty() {
                editor.split_edge(edge, cuts.into_iter().map(|t| (t, Node::new(edge.point(t)))).collect());
            }
        }
        self.edited(editor, history)
    }

    fn edited(&self, mut editor: Editor, history: &mut History) -> Result<Self> {
        let shape = match &self.face {
            Some(face) => editor.face(face)?.map(Shape::Face),
            None => editor.ring(&self.index.loops[0])?.map(Shape::Loop),
        };
        *history = editor.history;
        Self::new(&shape.expect("no edge was removed"))
    }
}
