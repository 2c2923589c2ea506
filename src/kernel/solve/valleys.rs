//! Solutions along a curve inside a face that is no edge: a torus lying on a plane, or two parallel cylinders.
//!
//! Near witnesses are linked, the nearest first, if solutions lead from one to the other. The longest path through a
//! tree of links is a range, or else the blur of one tangency.

use rustc_hash::{FxHashMap, FxHashSet};

use super::element::Spot;
use super::gather::{BLUR, Filed, Found, Gathering};
use super::local::settle;
use super::{Extent, Goal};
use crate::math::{Aabb, BoxTree, DVec3, DisjointSets, Order, least_by, progress};

/// Where a link is tested.
const SHARES: [f64; 3] = [0.4871, 0.2713, 0.7629];

/// How far a point of a link may move to reach the valley, across it and along it, as shares of its length.
const MOST_SAG: f64 = 0.2;
const MOST_SLIP: f64 = 0.03;

/// The tries at linking two trees, after which they are taken to be apart.
const MOST_TRIES: usize = 3;

/// One face of a pair of elements, and witnesses on it.
struct Floor<'a> {
    all: &'a Gathering<'a>,
    pair: [usize; 2],
    side: usize,
    list: &'a [Filed],
}

impl Floor<'_> {
    fn point(&self, place: usize) -> DVec3 {
        self.list[place].spots[self.side].point
    }

    fn is_on_face(&self, spot: &Spot, side: usize) -> bool {
        match self.all.forms(self.pair)[side] {
            super::element::Form::Face(face) => face.contains(spot.at),
            _ => true,
        }
    }

    /// The face's point at `target` with its answer, unless that is outside the face.
    fn at(&self, target: DVec3) -> Option<[Spot; 2]> {
        let foot = self.all.foot(self.pair, self.side, target).filter(|foot| self.is_on_face(foot, self.side))?;
        self.all.answered(self.pair, self.side, foot)
    }

    /// The solution at a share of the way between two witnesses, if the valley passes there.
    fn between(&self, [from, to]: [usize; 2], share: f64) -> Option<[Spot; 2]> {
        let (target, chord) = (self.point(from).lerp(self.point(to), share), self.point(to) - self.point(from));
        let (forms, allowance) = (self.all.forms(self.pair), self.all.allowance(self.pair));
        let mut spots = self.all.answered(self.pair, self.side, self.all.foot(self.pair, self.side, target)?)?;
        if self.all.excess(&spots) > allowance {
            let pose = settle(self.all.problem.goal, forms, forms.map(|form| form.limits()), spots.map(|spot| spot.at));
            spots = [0, 1].map(|k| Spot { at: pose.ats[k], point: pose.points[k], ..spots[k] });
        }
        let moved = spots[self.side].point - target;
        let is_near = moved.length() <= MOST_SAG * chord.length() + allowance
            && moved.dot(chord).abs() <= (MOST_SLIP * chord.length() + allowance) * chord.length();
        (is_near && self.all.excess(&spots) <= allowance && (0..2).all(|k| self.is_on_face(&spots[k], k)))
            .then_some(spots)
    }

    fn is_linked(&self, ends: [usize; 2]) -> bool {
        let gap = |k: usize| self.list[ends[0]].spots[k].point.distance(self.list[ends[1]].spots[k].point);
        let allowance = self.all.allowance(self.pair);
        // Partners in different places, as on two sides of a point, are different solutions.
        let is_abreast =
            gap(1 - self.side) <= 100.0 * gap(self.side) + 8.0 * (allowance * (self.all.level + allowance)).sqrt();
        is_abreast
            && (gap(self.side) <= 2.0 * allowance || SHARES.iter().all(|&share| self.between(ends, share).is_some()))
    }

    /// How far from a tangency the distance stays level.
    fn blur(&self) -> f64 {
        4.0 * (self.all.allowance(self.pair) * self.all.forms(self.pair)[self.side].hull().diagonal()).sqrt()
    }

    /// Whether a witness is in the blur of a range along an arc. Where two of those cross, the floor is too flat for
    /// Newton's method to take it all the way there.
    fn is_beside_run(&self, place: usize) -> bool {
        let mut paths = self.all.found.iter().filter_map(|found| found.path.as_ref());
        paths.any(|path| self.list[place].spots.iter().any(|spot| path.nearest(spot.point, self.blur()).is_some()))
    }

    /// For each witness, those that it is linked to; and the trees that the links make.
    fn links(&self) -> (Vec<Vec<usize>>, Vec<Vec<usize>>) {
        let (blur, count) = (self.blur(), self.list.len());
        // Subdivision leaves a witness somewhere in each piece of whichever face it has divided.
        let grain = |i: usize, k: usize| self.all.forms(self.pair)[k].grain(self.list[i].spots[k].point);
        let sides = || (0..2).filter(|&k| k == self.side || self.all.problem.goal == Goal::Meet);
        let spacing = |i: usize| sides().map(|k| grain(i, k)).fold(0.0, f64::max) * sides().count() as f64;
        let ball = |i: usize| Aabb::point(self.point(i)).grown(spacing(i).max(blur));
        let balls: Vec<Aabb> = (0..count).map(ball).collect();
        let (tree, mut near) = (BoxTree::new(balls.iter().copied()), Vec::new());
        for (i, &ball) in balls.iter().enumerate() {
            near.extend(
                tree.overlapping(ball).filter(|&j| j < i).map(|j| (self.point(i).distance(self.point(j)), [i, j])),
            );
        }
        near.order_by(|own| own.0);
        let (mut links, mut trees, mut tries) =
            (vec![Vec::new(); count], DisjointSets::new(count), FxHashMap::default());
        for (_, [i, j]) in near {
            progress::checkpoint();
            let (a, b) = (trees.find(i), trees.find(j));
            let tried: &mut usize = tries.entry([a.min(b), a.max(b)]).or_default();
            *tried += 1;
            if a != b && *tried <= MOST_TRIES && self.is_linked([i, j]) {
                trees.join(i, j);
                links[i].push(j);
                links[j].push(i);
            }
        }
        (links, trees.groups())
    }

    /// The longest path through a tree that ends at `root`, each witness with its distance from there.
    fn longest(&self, links: &[Vec<usize>], root: usize) -> Vec<(usize, f64)> {
        // Each witness, its distance, and the place here of the one before it.
        let (mut reached, mut next) = (vec![(root, 0.0, 0)], 0);
        while let Some(&(own, far, before)) = reached.get(next) {
            let back = reached[before].0;
            let onward = links[own].iter().filter(|&&other| other != back);
            reached.extend(onward.map(|&other| (other, far + self.point(own).distance(self.point(other)), next)));
            next += 1;
        }
        let end = least_by(0..reached.len(), |&i| -reached[i].1);
        let places = std::iter::successors(end, |&i| (i > 0).then_some(reached[i].2));
        places.map(|i| (reached[i].0, reached[i].1)).collect()
    }

    /// The range along a tree; `None` if it is one point.
    fn range(&self, links: &[Vec<usize>], root: usize) -> Option<Found> {
        let path = self.longest(links, self.longest(links, root)[0].0);
        let (ends, length) = ([path[0].0, path[path.len() - 1].0], path[0].1);
        let ([from, to], allowance) = (ends.map(|end| self.point(end)), self.all.allowance(self.pair));
        let is_loop = from.distance(to) < 0.5 * length;
        // A loop has no ends to look beyond, so it is looked at from its sides.
        let aside = || {
            let onward = path.iter().find(|step| step.1 <= 0.9 * length).map_or(to, |step| self.point(step.0)) - from;
            let normal = self.all.forms(self.pair)[self.side].jet(self.list[ends[0]].spots[self.side].at).normal();
            0.5 * length * normal.unwrap_or_default().cross(onward).normalize_or_zero()
        };
        let arms = if is_loop { [aside(), -aside()] } else { [from - to, to - from] };
        let beyond = [from + 0.5 * arms[0], to + 0.5 * arms[1]].into_iter().filter_map(|target| self.at(target));
        // A foot that has stayed at the end is on the surface's own border, and shows nothing.
        let is_past =
            |spots: &[Spot; 2]| [from, to].iter().all(|end| end.distance(spots[self.side].point) > 0.1 * length);
        let stay: Vec<bool> = beyond.filter(is_past).map(|spots| self.all.excess(&spots) <= BLUR * allowance).collect();
        let is_tiny = length <= 8.0 * (allowance * self.all.forms(self.pair)[self.side].grain(from)).sqrt();
        (!is_tiny && (stay.is_empty() || stay.contains(&false))).then_some(())?;
        let after = path.iter().position(|step| step.1 <= 0.5 * length)?.max(1);
        let (link, share) = (
            [path[after - 1].0, path[after].0],
            (path[after - 1].1 - 0.5 * length) / (path[after - 1].1 - path[after].1),
        );
        let middle = self.between(link, share).unwrap_or(self.list[link[1]].spots);
        let last = if is_loop && self.is_linked(ends) { ends[0] } else { ends[1] };
        Some(Found {
            extent: Extent::Range,
            stations: [self.list[ends[0]].spots, middle, self.list[last].spots],
            path: None,
        })
    }
}

impl Gathering<'_> {
    pub fn find_valleys(&mut self, pair: [usize; 2], list: &[Filed]) {
        let dimensions = self.forms(pair).map(|form| form.dimension());
        let Some(side) = dimensions.iter().position(|&dimension| dimension == 2) else { return };
        if self.problem.goal == Goal::Meet && dimensions != [2, 2] || list.iter().all(|own| self.is_taken[own.witness])
        {
            return;
        }
        let mut seen = FxHashSet::default();
        let is_kept = |own: &&Filed| self.is_square(pair, &own.spots) && seen.insert(own.witness);
        let list: Vec<Filed> = list.iter().filter(is_kept).copied().collect();
        let floor = Floor { all: self, pair, side, list: &list };
        let (links, trees) = floor.links();
        let has_region = self.regions.contains(&pair);
        let range = |tree: &Vec<usize>| {
            let taken = tree.iter().filter(|&&own| self.is_taken[list[own].witness]).count();
            let is_known = |&own: &usize| self.is_taken[list[own].witness] || floor.is_beside_run(own);
            // Witnesses that are linked to a region are on its border.
            (taken == 0 || !has_region && !tree.iter().all(is_known)).then(|| floor.range(&links, tree[0])).flatten()
        };
        let ranges: Vec<Option<Found>> = trees.iter().map(range).collect();
        for (tree, range) in trees.into_iter().zip(ranges) {
            for &own in &tree {
                self.same.join(list[own].witness, list[tree[0]].witness);
                self.is_taken[list[own].witness] |= range.is_some();
            }
            self.found.extend(range);
        }
    }
}
