//! Faces: a region of a surface's parameters, and the side that its normal points to.

mod holes;

use std::sync::{Arc, OnceLock};

use holes::Holes;

use super::edge::Tolerance;
use super::{Coedge, Edge, Id, Loop};
use crate::geom::{Patches, Surface, SurfaceKind};
use crate::intersect::{Covered, Pair, Sheet};
use crate::math::tolerance::{LINEAR, PARAMETRIC};
use crate::math::{Aabb, BoxTree, DVec2, DVec3, Dir, Rect};

/// What is worked out from a face's surface and loops on first use.
#[derive(Debug, Default)]
struct Cache {
    rect: OnceLock<Rect>,
    patches: OnceLock<Arc<Patches>>,
    hull: OnceLock<Aabb>,
    bounds: OnceLock<Aabb>,
    /// A tree of the loops' boxes in (u, v).
    rings: OnceLock<BoxTree>,
    /// A tree of the coedges' boxes, and the loop and place of each.
    border: OnceLock<(BoxTree, Vec<(usize, usize)>)>,
}

#[derive(Debug)]
struct FaceData {
    id: Id,
    surface: Surface,
    /// One of these two is set from the start, and the other is made from it on first use.
    loops: OnceLock<Vec<Loop>>,
    holes: OnceLock<Box<Holes>>,
    outer: usize,
    tolerance: Tolerance,
    cache: Arc<Cache>,
}

/// A face, seen from one side. Its loops keep the face on their left in (u, v), whichever side that is.
#[derive(Clone, Debug)]
pub struct Face {
    data: Arc<FaceData>,
    reversed: bool,
}

impl Covered for Face {
    fn patches(&self) -> &Patches {
        self.patches()
    }

    fn wrap(&self, uv: DVec2) -> Option<DVec2> {
        Some(self.wrap(uv))
    }

    fn may_cover(&self, rect: Rect) -> bool {
        let region = Aabb::of([DVec2::ZERO, DVec2::ONE].map(|corner| rect.at(corner).extend(0.0)));
        let is_crossed = |ring: usize| self.loops()[ring].trim().tree.overlapping(region).next().is_some();
        self.loops_over(region).any(is_crossed) || self.encloses(rect.mid())
    }
}

impl Face {
    /// A face whose first loop is the outer one.
    pub fn new(surface: Surface, loops: Vec<Loop>, reversed: bool) -> Self {
        Self::from_parts(surface, loops, 0, reversed, LINEAR)
    }

    pub fn from_parts(surface: Surface, loops: Vec<Loop>, outer: usize, reversed: bool, tolerance: f64) -> Self {
        assert!(outer < loops.len(), "a face has an outer loop");
        let (id, tolerance, cache) = (Id::fresh(), Tolerance::new(tolerance), Arc::default());
        let data = FaceData { id, surface, loops: loops.into(), holes: OnceLock::new(), outer, tolerance, cache };
        Self { data: Arc::new(data), reversed }
    }

    /// What a face would hold that has this one's id, surface, tolerance and outer loop, and so its boxes. It has no
    /// loops yet.
    fn outline(&self) -> FaceData {
        let Cache { rect, patches, hull, bounds, .. } = &*self.data.cache;
        let (rect, patches, hull, bounds) = (rect.clone(), patches.clone(), hull.clone(), bounds.clone());
        FaceData { cache: Arc::new(Cache { rect, patches, hull, bounds, ..Cache::default() }), ..self.blank() }
    }

    /// The same, which shares all that has been worked out.
    fn blank(&self) -> FaceData {
        let FaceData { id, ref surface, outer, ref cache, .. } = *self.data;
        let (loops, holes, tolerance) = (OnceLock::new(), OnceLock::new(), Tolerance::new(self.tolerance()));
        FaceData { id, surface: surface.clone(), loops, holes, outer, tolerance, cache: cache.clone() }
    }

    fn on_same_side(&self, data: FaceData) -> Self {
        Self { data: Arc::new(data), reversed: self.reversed }
    }

    /// A new face on the same surface and side, with other loops of which the one at `outer` is the outer.
    pub fn with_loops(&self, loops: Vec<Loop>, outer: usize) -> Self {
        Self::from_parts(self.surface().clone(), loops, outer, self.reversed, self.tolerance())
    }

    /// The same face, to take this one's place before anything else has it, with its loops in another order or listed
    /// in other ways. They keep their ids.
    pub fn relisted(&self, loops: Vec<Loop>, outer: usize) -> Self {
        let data = self.outline();
        if let Some(tree) = self.data.cache.rings.get().filter(|_| loops.len() > 1) {
            let places: rustc_hash::FxHashMap<Id, usize> = loops.iter().map(Loop::id).zip(0..).collect();
            data.cache.rings.get_or_init(|| tree.reordered(|old| places[&self.loops()[old].id()]));
        }
        self.on_same_side(FaceData { loops: loops.into(), outer, ..data })
    }

    /// A face of loops that are twins of this one's.
    pub(super) fn twin(&self, id: Id, loops: Vec<Loop>) -> Self {
        self.on_same_side(FaceData { id, loops: loops.into(), ..self.blank() })
    }

    pub fn id(&self) -> Id {
        self.data.id
    }

    /// It tells the faces of one shell apart as their ids do, without a look at each.
    pub(super) fn address(&self) -> usize {
        Arc::as_ptr(&self.data).addr()
    }

    pub fn surface(&self) -> &Surface {
        &self.data.surface
    }

    pub fn loops(&self) -> &[Loop] {
        self.data.loops.get_or_init(|| self.holes().listed())
    }

    /// The loops as they run about the face's own normal.
    pub fn oriented_loops(&self) -> impl Iterator<Item = Loop> {
        self.loops().iter().map(|ring| if self.reversed { ring.reversed() } else { ring.clone() })
    }

    /// The place of the outer loop.
    pub fn outer(&self) -> usize {
        self.data.outer
    }

    pub fn coedges(&self) -> impl Iterator<Item = &Coedge> {
        self.loops().iter().flat_map(Loop::coedges)
    }

    /// The uses of one edge: two if it is a seam.
    pub fn uses(&self, edge: &Edge) -> impl Iterator<Item = &Coedge> {
        self.coedges().filter(move |coedge| coedge.edge == *edge)
    }

    /// Whether a coedge of this face runs with its edge, going about the face's own normal.
    pub fn runs_forward(&self, coedge: &Coedge) -> bool {
        coedge.forward != self.reversed
    }

    /// Whether the normal is opposite to the surface's.
    pub fn is_reversed(&self) -> bool {
        self.reversed
    }

    /// 1 if the normal is the surface's, else -1.
    pub fn sign(&self) -> f64 {
        if self.reversed { -1.0 } else { 1.0 }
    }

    /// The same face, seen from the other side if `flip` is set.
    pub fn flipped_if(&self, flip: bool) -> Self {
        Self { data: self.data.clone(), reversed: self.reversed != flip }
    }

    pub fn flipped(&self) -> Self {
        self.flipped_if(true)
    }

    pub fn tolerance(&self) -> f64 {
        self.data.tolerance.get()
    }

    pub fn set_tolerance(&self, tolerance: f64) {
        self.data.tolerance.set(tolerance);
    }

    /// The largest tolerance of the face and its edges.
    pub fn loosest(&self) -> f64 {
        self.coedges().map(|coedge| coedge.edge.tolerance()).fold(self.tolerance(), f64::max)
    }

    /// The unit normal; at a pole, its limit from within the face.
    pub fn normal(&self, uv: DVec2) -> Option<DVec3> {
        self.surface().normal(uv, self.rect().mid()).map(|normal| self.sign() * normal)
    }

    /// The tight rectangle around the face's parameters.
    pub fn rect(&self) -> Rect {
        *self.data.cache.rect.get_or_init(|| Aabb::around(self.loops().iter().map(|ring| ring.trim().bounds())).rect())
    }

    /// Patches that cover the face. Except on an offset, they cover all of [`Face::rect`].
    pub fn patches(&self) -> &Patches {
        self.data.cache.patches.get_or_init(|| {
            let (rect, surface) = (self.rect(), self.surface().bare());
            // An offset may fold just outside the face, and would take thousands of patches there.
            if matches!(surface.kind(), SurfaceKind::Offset { .. }) {
                let trim = self.outer_loop().trim();
                let is_wanted = |cell: Rect| {
                    let region =
                        Aabb::of([DVec2::ZERO, DVec2::ONE].map(|corner| cell.widened(0.01).at(corner).extend(0.0)));
                    trim.tree.overlapping(region).next().is_some() || trim.encloses(cell.mid())
                };
                return Arc::new(Patches::where_wanted(surface, rect, &is_wanted));
            }
            let whole = surface.range();
            // A face that has most of its surface shares the surface's patches with its fellows.
            let is_most = |dir: Dir| {
                let (own, all) = (rect.along(dir), whole.along(dir));
                own.length() > 0.5 * all.length()
                    && own.ends().iter().all(|&end| all.grown(PARAMETRIC * all.length()).contains(end))
            };
            surface.patches(if Dir::BOTH.into_iter().all(is_most) { whole } else { rect })
        })
    }

    pub fn sheet(&self) -> Sheet<'_> {
        Sheet::new(self.surface(), self.rect(), self)
    }

    /// Two faces as sheets, which are in contact within `tolerance`.
    pub fn pair(faces: [&Self; 2], tolerance: f64) -> Pair<'_> {
        let [a, b] = faces.map(Self::hull);
        let region = Aabb { min: a.min.max(b.min), max: a.max.min(b.max) }.grown(2.0 * tolerance);
        Pair { sheets: faces.map(Self::sheet), tolerance, region, size: a.diagonal().min(b.diagonal()) }
    }

    /// Whether the surface is ruled, so that the face lies in the hull of its edges.
    fn is_ruled(&self) -> bool {
        self.surface().is_straight(Dir::V)
    }

    fn edge_bounds(&self) -> Aabb {
        Aabb::around(self.coedges().map(|coedge| coedge.edge.bounds()))
    }

    /// A box around the face that is quick to find, and may be loose.
    pub fn hull(&self) -> Aabb {
        *self.data.cache.hull.get_or_init(|| match self.is_ruled() {
            true => self.edge_bounds(),
            false => {
                let exact = self.surface().exact_bounds(self.rect());
                self.edge_bounds().join(exact.unwrap_or_else(|| self.patches().tree.bounds()))
            }
        })
    }

    /// Whether [`Face::hull`] has patches to make.
    pub fn hull_takes_work(&self) -> bool {
        self.data.cache.hull.get().is_none() && !self.is_ruled() && !self.surface().is_analytic()
    }

    /// Roughly the face's size, from a few points over its rectangle.
    pub fn rough_size(&self) -> f64 {
        let rect = self.rect();
        Aabb::of(rect.u.steps(3).flat_map(|u| rect.v.steps(3).map(move |v| self.surface().point(DVec2::new(u, v)))))
            .diagonal()
    }

    /// The tight box around the face.
    pub fn bounds(&self) -> Aabb {
        *self.data.cache.bounds.get_or_init(|| match self.is_ruled() {
            true => self.edge_bounds(),
            false => self.patches().extend_bounds(self.surface(), self.edge_bounds(), |uv| self.encloses(uv)),
        })
    }

    /// The coedges whose edges' boxes come within `reach` of `point`.
    pub fn coedges_near(&self, point: DVec3, reach: f64) -> impl Iterator<Item = &Coedge> {
        self.coedges_where(move |bounds| bounds.distance_squared(point) <= reach * reach)
    }

    /// The coedges whose edges' boxes pass a test, as in [`BoxTree::search`].
    pub fn coedges_where(&self, test: impl FnMut(&Aabb) -> bool) -> impl Iterator<Item = &Coedge> {
        let (tree, places) = self.data.cache.border.get_or_init(|| {
            let places =
                self.loops().iter().enumerate().flat_map(|(i, ring)| (0..ring.coedges().len()).map(move |j| (i, j)));
            (BoxTree::new(self.coedges().map(|coedge| coedge.edge.bounds())), places.collect())
        });
        tree.search(test).map(|i| &self.loops()[places[i].0].coedges()[places[i].1])
    }

    /// The places of the loops whose boxes in (u, v) overlap a region.
    pub fn loops_over(&self, region: Aabb) -> impl Iterator<Item = usize> {
        let boxes = || BoxTree::new(self.loops().iter().map(|ring| ring.trim().bounds()));
        self.data.cache.rings.get_or_init(boxes).overlapping(region)
    }

    /// Whether the loops enclose the parameters, as they are and with no tolerance.
    pub fn encloses(&self, uv: DVec2) -> bool {
        let is_around = |place: usize| self.loops()[place].trim().encloses(uv);
        let in_hole =
            || self.loops_over(Aabb::point(uv.extend(0.0))).any(|place| place != self.outer() && is_around(place));
        is_around(self.outer()) && (self.loops().len() == 1 || !in_hole())
    }
}
