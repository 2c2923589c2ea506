//! Small parts of elements, each within a known distance of the hull of a few control points.

use super::Goal;
use super::element::{Form, strip};
use super::local::{Pose, settle};
use crate::geom::{Patch, Segment};
use crate::math::{Aabb, BoxTree, DVec2, DVec3, Dir, Interval, Order, Rect, least_by};
use crate::topo::{Face, Node};

pub struct Piece {
    pub cell: Rect,
    /// One point, a row of four, or four rows of four along u.
    net: Vec<DVec3>,
    slack: f64,
}

impl From<&Segment> for Piece {
    fn from(segment: &Segment) -> Self {
        Self { cell: strip(segment.range), net: segment.hull.to_vec(), slack: segment.slack }
    }
}

/// No point of one box and of the other have a lower cost than this.
pub fn box_bound(goal: Goal, a: &Aabb, b: &Aabb) -> f64 {
    match goal {
        Goal::Farthest => -(a.max - b.min).max(b.max - a.min).length(),
        _ => (a.min - b.max).max(b.min - a.max).max(DVec3::ZERO).length(),
    }
}

impl Piece {
    fn of_patch(patch: &Patch, face: &Face) -> Self {
        Self { cell: patch.cell, net: patch.net(face.surface()).as_flattened().to_vec(), slack: patch.slack }
    }

    fn at(point: DVec3) -> Self {
        Self { cell: strip(Interval::new(0.0, 0.0)), net: vec![point], slack: 0.0 }
    }

    pub fn bounds(&self) -> Aabb {
        Aabb::of(self.net.iter().copied()).grown(self.slack)
    }

    /// No point of this piece and of the other have a lower cost than this. It is tightest if the nearest of them are
    /// apart by a multiple of `gap`, which leads from this to the other.
    pub fn bound(&self, other: &Self, goal: Goal, gap: DVec3) -> f64 {
        let slack = self.slack + other.slack;
        if goal == Goal::Farthest {
            let squares = self.net.iter().flat_map(|a| other.net.iter().map(|b| a.distance_squared(*b)));
            return -squares.fold(0.0, f64::max).sqrt() - slack;
        }
        let (axis, origin) = (gap.normalize_or_zero(), self.net[0]);
        let top = self.net.iter().map(|point| (point - origin).dot(axis)).fold(f64::NEG_INFINITY, f64::max);
        other.net.iter().map(|point| (point - origin).dot(axis)).fold(f64::INFINITY, f64::min) - top - slack
    }

    /// The extreme of the distance between two pieces, from the best start that their control points show.
    pub fn settle(goal: Goal, forms: [&Form; 2], [a, b]: [&Self; 2]) -> Pose {
        let start = |piece: &Self, k: usize| piece.cell.at(DVec2::new((k % 4) as f64, (k / 4) as f64) / 3.0);
        let pairs = (0..a.net.len()).flat_map(|i| (0..b.net.len()).map(move |j| (i, j)));
        let (i, j) = least_by(pairs, |&(i, j)| goal.sign() * a.net[i].distance_squared(b.net[j])).unwrap_or_default();
        // A start that is a little way in is off any pole, where one parameter would have no effect.
        let starts = [(a, i), (b, j)].map(|(piece, k)| start(piece, k).lerp(piece.cell.mid(), 0.1));
        settle(goal, forms, [a.cell, b.cell], starts)
    }

    /// How much halving across a parameter stands to tighten a bound along a unit axis.
    pub fn looseness(&self, dir: Dir, axis: DVec3) -> f64 {
        let (rows, [stride, step]) = (self.net.len() / 4, if dir == Dir::U { [4, 1] } else { [1, 4] });
        if rows == 0 || rows == 1 && dir == Dir::V {
            return 0.0;
        }
        let line = |row: usize| -> [DVec3; 4] { std::array::from_fn(|k| self.net[row * stride + k * step]) };
        let bends = (0..rows).map(line).flat_map(|[a, b, c, d]| [a - 2.0 * b + c, b - 2.0 * c + d]);
        let bend = bends.map(|bend| bend.dot(axis).abs() + 0.02 * bend.length()).fold(0.0, f64::max);
        let [first, last] = [0, rows - 1].map(|row| line(row)[3] - line(row)[0]);
        // A twist is shared between the parameters by their widths.
        let width = first.length().max(last.length());
        bend + 0.2 * (last - first).dot(axis).abs() * width / self.bounds().diagonal() + 1e-9 * width
    }

    /// The halves across a parameter, but for one that is outside a face's loops.
    pub fn halves(&self, form: &Form, dir: Dir) -> Vec<Self> {
        let half = |range: Interval| match form {
            Form::Corner(_) => None,
            Form::Arc(edge) => edge.curve().map(|curve| Self::from(&Segment::new(curve, range))),
            Form::Face(face) => Some(self.cell.with(dir, range))
                .filter(|&cell| form.may_enter(cell))
                .map(|cell| Self::of_patch(&Patch::new(face.surface(), cell), face)),
        };
        self.cell.along(dir).halves().into_iter().filter_map(half).collect()
    }
}

impl Form {
    /// Whether some of a cell may be inside a face's loops.
    fn may_enter(&self, cell: Rect) -> bool {
        let Self::Face(face) = self else { return true };
        let region = Aabb::of([DVec2::ZERO, DVec2::ONE].map(|corner| cell.at(corner).extend(0.0)));
        face.loops().iter().any(|ring| ring.trim().tree.overlapping(region).next().is_some())
            || face.encloses(cell.mid())
    }

    fn tree(&self) -> Option<&BoxTree> {
        match self {
            Self::Corner(_) => None,
            Self::Arc(edge) => edge.segments().map(|(_, segments)| &segments.tree),
            Self::Face(face) => Some(&face.patches().tree),
        }
    }

    /// The places of the pieces whose boxes pass a test, as in [`BoxTree::search`].
    pub fn pieces_where(&self, mut test: impl FnMut(&Aabb) -> bool) -> Vec<usize> {
        match self.tree() {
            Some(tree) => tree.search(test).collect(),
            None => Vec::from_iter(test(&self.hull()).then_some(0)),
        }
    }

    /// The piece at a place, unless it is outside a face's loops.
    pub fn piece(&self, place: usize) -> Option<Piece> {
        match self {
            Self::Corner(node) => Some(Piece::at(node.point())),
            Self::Arc(edge) => edge.segments().map(|(_, segments)| Piece::from(&segments.list[place])),
            Self::Face(face) => Some(&face.patches().list[place])
                .filter(|own| self.may_enter(own.cell))
                .map(|own| Piece::of_patch(own, face)),
        }
    }

    /// The parameters of the point that is nearest to `target`, or farthest if that is the goal. Boundaries count.
    pub fn reply(&self, goal: Goal, target: DVec3) -> Option<DVec2> {
        match self {
            Self::Corner(_) => Some(DVec2::ZERO),
            _ if goal == Goal::Farthest => self.farthest(target),
            Self::Arc(edge) => edge.nearest(target, f64::INFINITY).map(|(t, _)| DVec2::new(t, 0.0)),
            Self::Face(face) => face.nearest(target).ok().map(|foot| foot.uv),
        }
    }

    fn farthest(&self, target: DVec3) -> Option<DVec2> {
        let (from, own) = (Self::Corner(Node::new(target)), Piece::at(target));
        let mut found: Vec<DVec2> = Vec::new();
        if let Self::Face(face) = self {
            for coedge in face.coedges().filter(|coedge| !coedge.edge.is_degenerate()) {
                found.extend(Self::Arc(coedge.edge.clone()).farthest(target).map(|at| coedge.pcurve().uv(at.x)));
            }
        }
        let cost = |at: &DVec2| -self.point(*at).distance(target);
        let mut best = least_by(found, cost).map(|at| (cost(&at), at));
        let pieces = self.pieces_where(|_| true).into_iter().filter_map(|place| self.piece(place));
        let mut pieces: Vec<(f64, Piece)> =
            pieces.map(|piece| (own.bound(&piece, Goal::Farthest, DVec3::X), piece)).collect();
        pieces.order_by(|own| own.0);
        for (bound, piece) in pieces {
            if best.is_some_and(|best| best.0 <= bound) {
                break;
            }
            let at = Piece::settle(Goal::Farthest, [&from, self], [&own, &piece]).ats[1];
            if self.encloses(at) && best.is_none_or(|best| cost(&at) < best.0) {
                best = Some((cost(&at), at));
            }
        }
        best.map(|(_, at)| at)
    }
}
