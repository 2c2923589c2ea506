//! Implicit microstructures: the material is where a scalar spline on the unit cube is positive.
//!
//! Each tile is an open B-spline, and neighbours share the control points of their common face. For a smooth tiling
//! those points are left out, and a knot with them. Material is joined up by raising control points along paths.
//! A tiling of fewer than three parameters has one control point, of order 1, along each of the others.

use super::super::compose::Map;
use super::super::{indices, place_of};
use super::{Closure, branching, onto};
use formats::object::DMat4;
use kernel::error::Result;
use kernel::geom::{Basis, Break, Tensor};
use kernel::math::{Aabb, BoxTree, DVec3, DisjointSets, Interval, Order, Random, memory, parallel};

/// The most control points of a tiling, and the most samples of it.
const MOST_CONTROLS: usize = 20_000_000;
pub(super) const MOST_SAMPLES: usize = 200_000_000;

/// The splines of the tiles.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    /// How many parameters it has. The arrays hold 1 for the rest.
    pub parameters: usize,
    pub cells: [usize; 3],
    pub orders: [usize; 3],
    /// The control points of one tile.
    pub lengths: [usize; 3],
    pub is_smooth: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub layout: Layout,
    /// The values that control points may have.
    pub limits: Interval,
    pub closures: [Closure; 6],
    /// The depth of shells and caps in the unit cube.
    pub border: f64,
    pub is_connected: bool,
}

/// The value of a control point, from its tile's index, its own among all, and its own in the tile.
pub type Values<'a> = &'a mut dyn FnMut([[usize; 3]; 3]) -> Result<f64>;

#[derive(Clone, Debug)]
pub struct Tiling {
    pub(super) field: Tensor,
    /// The map, and the matrix from the unit cube to its domain.
    pub(super) map: Option<(Map, DMat4)>,
    pub parameters: usize,
    /// The steps between control points along each parameter.
    pub(super) steps: [usize; 3],
}

/// A field that is being made.
struct Net {
    bases: [Basis; 3],
    values: Vec<f64>,
    /// Whether a cap holds each control point.
    is_pinned: Vec<bool>,
    highest: f64,
}

impl Layout {
    fn check(&self) -> Result<()> {
        for (&order, &length) in self.orders.iter().zip(&self.lengths).take(self.parameters) {
            let least = 2 + usize::from(self.is_smooth);
            ensure!((least..=16).contains(&order), Range, "the order {order} is not between {least} and 16");
            ensure!(length >= order, Range, "{length} control points in a tile are fewer than the order, {order}");
        }
        let total: f64 = (0..3).map(|axis| self.cells[axis] as f64 * self.lengths[axis] as f64).product();
        ensure!((1.0..=MOST_CONTROLS as f64).contains(&total), Range, "the tiles would have {total} control points");
        Ok(())
    }

    fn basis(&self, axis: usize, tiles: &[Interval]) -> Basis {
        let degree = self.orders[axis] - 1;
        let spans = tiles.iter().flat_map(|tile| tile.parts(self.lengths[axis] - degree).enumerate()).skip(1);
        let joint = |(i, span): (usize, Interval)| Break {
            at: span.lo,
            continuity: if i == 0 { usize::from(self.is_smooth) } else { degree },
        };
        Basis::clamped(degree, Interval::UNIT, &spans.map(joint).collect::<Vec<_>>())
    }

    fn even_basis(&self, axis: usize) -> Basis {
        self.basis(axis, &Interval::UNIT.parts(self.cells[axis]).collect::<Vec<_>>())
    }

    fn steps(&self) -> [usize; 3] {
        [0, 1, 2].map(|axis| self.cells[axis] * (self.lengths[axis] - 1))
    }

    /// For each control point along a parameter: its tile, its index among all, and its index in the tile.
    fn row(&self, axis: usize) -> Vec<[usize; 3]> {
        let (step, last) = ((self.lengths[axis] - 1).max(1), self.steps()[axis]);
        let kept = (0..=last).filter(|&i| !self.is_smooth || i % step != 0 || i == 0 || i == last);
        kept.map(|i| (i, (i / step).min(self.cells[axis] - 1))).map(|(i, tile)| [tile, i, i - tile * step]).collect()
    }
}

impl Net {
    fn lengths(&self) -> [usize; 3] {
        self.bases.each_ref().map(Basis::len)
    }

    fn field(&self) -> Tensor {
        Tensor::new(self.bases.to_vec(), 1, false, self.values.clone())
    }

    /// Sets the control points at the closed sides to `outside`, as deep as `border` under a cap. A shell has its
    /// material behind them.
    fn close(&mut self, closures: [Closure; 6], border: f64, outside: f64) {
        let lengths = self.lengths();
        let sites = self.bases.each_ref().map(|own| if own.len() > 1 { own.greville() } else { Vec::new() });
        for (place, index) in indices(lengths).enumerate() {
            for side in (0..6).filter(|&side| closures[side] != Closure::Open && lengths[side / 2] > 1) {
                let (axis, end) = (side / 2, side % 2);
                let rank = index[axis].abs_diff(end * (lengths[axis] - 1));
                let is_near = (sites[axis][index[axis]] - end as f64).abs() <= border;
                if rank == 0 || is_near && closures[side] == Closure::Cap {
                    (self.values[place], self.is_pinned[place]) = (outside, true);
                } else if (is_near || rank <= 2) && closures[side] == Closure::Shell && !self.is_pinned[place] {
                    self.values[place] = self.highest;
                }
            }
        }
    }

    /// Raises the control points about a point, each by its influence, until the field is clearly positive there.
    fn raise(&mut self, at: DVec3) {
        /// The least value on a path, as a share of the highest.
        const CLEAR: f64 = 0.1;
        const MOST_ROUNDS: usize = 8;
        let (live, lengths) = ([0, 1, 2].map(|axis| self.bases[axis].values(at[axis])), self.lengths());
        let term = |index: [usize; 3]| {
            let place = place_of([0, 1, 2].map(|axis| live[axis].0 + index[axis]), lengths);
            (place, (0..3).map(|axis| live[axis].1[index[axis]]).product::<f64>())
        };
        let mut terms: Vec<(usize, f64)> = indices(live.each_ref().map(|own| own.1.len())).map(term).collect();
        let mut lack =
            CLEAR * self.highest - terms.iter().map(|&(place, share)| share * self.values[place]).sum::<f64>();
        for _ in 0..MOST_ROUNDS {
            terms.retain(|&(place, share)| share > 0.0 && !self.is_pinned[place] && self.values[place] < self.highest);
            let step = lack.max(0.0) / terms.iter().map(|term| term.1 * term.1).sum::<f64>();
            for &(place, share) in &terms {
                let rise = (step * share).min(self.highest - self.values[place]);
                self.values[place] += rise;
                lack -= share * rise;
            }
        }
    }

    fn raise_along(&mut self, [from, to]: [DVec3; 2]) {
        let steps = 3.0 * ((to - from).abs() * DVec3::from(self.lengths().map(|own| own as f64))).max_element();
        Interval::UNIT.steps(1 + steps as usize).for_each(|share| self.raise(from.lerp(to, share)));
    }

    /// The highest sample of each separate lump of material, and its number of samples.
    fn lumps(&self, steps: [usize; 3]) -> Vec<(DVec3, usize)> {
        let (counts, field) = (steps.map(|own| own + 1), self.field());
        let at = |index: [usize; 3]| DVec3::from([0, 1, 2].map(|axis| index[axis] as f64 / steps[axis].max(1) as f64));
        let all: Vec<[usize; 3]> = indices(counts).collect();
        let values = parallel::map(&all, |&index| field.values(&at(index).to_array())[0]);
        let mut sets = DisjointSets::new(all.len());
        for (place, index) in all.iter().enumerate().filter(|own| values[own.0] > 0.0) {
            for (axis, step) in [1, counts[0], counts[0] * counts[1]].into_iter().enumerate() {
                if index[axis] > 0 && values[place - step] > 0.0 {
                    sets.join(place, place - step);
                }
            }
        }
        let top = |group: &Vec<usize>| {
            Some((at(all[kernel::math::least_by(group, |&&i| -values[i]).copied()?]), group.len()))
        };
        sets.groups().iter().filter(|group| values[group[0]] > 0.0).filter_map(top).collect()
    }

    /// Joins the middles of all tiles by a random spanning tree, and every other lump to the middle of its tile.
    fn connect(&mut self, layout: &Layout, random: &mut Random) -> Result<()> {
        const MOST_ROUNDS: usize = 30;
        /// The samples between two control points at which lumps are told apart.
        const FINENESS: usize = 4;
        ensure!(self.highest > 0.0, Range, "tiles cannot be connected unless the greatest value is positive");
        let (cells, mut links) = (layout.cells, Vec::new());
        let counts = DVec3::from(cells.map(|own| own as f64));
        let middle = |index: [usize; 3]| (DVec3::from(index.map(|own| own as f64)) + 0.5) / counts;
        for index in indices(cells) {
            self.raise(middle(index));
            for axis in (0..3).filter(|&axis| index[axis] > 0) {
                links.push((random.share(), index, [0, 1, 2].map(|own| index[own] - usize::from(own == axis))));
            }
        }
        links.order_by(|own| own.0);
        let mut sets = DisjointSets::new(cells.iter().product());
        for (_, a, b) in links {
            if sets.find(place_of(a, cells)) != sets.find(place_of(b, cells)) {
                sets.join(place_of(a, cells), place_of(b, cells));
                self.raise_along([middle(a), middle(b)]);
            }
        }
        let steps = layout.steps().map(|own| FINENESS * own);
        ensure!(
            steps[..layout.parameters].iter().product::<usize>() <= MOST_CONTROLS,
            Range,
            "the tiling is too large to be connected"
        );
        for _ in 0..MOST_ROUNDS {
            let mut lumps = self.lumps(steps);
            lumps.order_by(|lump| lump.1);
            if lumps.pop().is_some() && lumps.is_empty() {
                return Ok(());
            }
            for (top, _) in lumps {
                // The path follows the axes, as the samples' neighbours do.
                let to = ((top * counts).floor().min(counts - 1.0) + 0.5) / counts;
                let path = [top, top.with_x(to.x), to.with_z(top.z), to];
                path.windows(2).for_each(|leg| self.raise_along([leg[0], leg[1]]));
            }
        }
        bail!(Construction, "the tiles cannot be connected within the limits of the values and the caps")
    }
}

impl Tiling {
    fn of(net: &Net, layout: &Layout, map: Option<&Tensor>) -> Result<Self> {
        let domain = |map: &Tensor| [0, 1, 2].map(|axis| map.ranges().get(axis).copied().unwrap_or(Interval::UNIT));
        let map = map.map(|map| Map::new(map).map(|own| (own, onto(domain(map))))).transpose()?;
        Ok(Self { field: net.field(), map, parameters: layout.parameters, steps: layout.steps() })
    }

    /// The tiling of given values, or else of random ones.
    pub fn new(map: Option<&Tensor>, settings: &Settings, mut given: Option<Values>) -> Result<Self> {
        let (layout, limits, mut random) = (&settings.layout, settings.limits, Random::default());
        layout.check()?;
        ensure!(limits.lo <= limits.hi, Range, "the least value, {}, is above the greatest, {}", limits.lo, limits.hi);
        let is_open = settings.closures == [Closure::Open; 6];
        ensure!(is_open || limits.lo < 0.0, Range, "sides cannot be closed unless the least value is negative");
        let (rows, mut values) = ([0, 1, 2].map(|axis| layout.row(axis)), Vec::new());
        for index in indices(rows.each_ref().map(Vec::len)) {
            values.push(match &mut given {
                Some(value) => {
                    limits.clamp(value([0, 1, 2].map(|kind| [0, 1, 2].map(|axis| rows[axis][index[axis]][kind])))?)
                }
                None => limits.at(random.share()),
            });
        }
        let bases = [0, 1, 2].map(|axis| layout.even_basis(axis));
        let mut net = Net { bases, is_pinned: vec![false; values.len()], values, highest: limits.hi };
        net.close(settings.closures, settings.border, limits.lo);
        if settings.is_connected {
            net.connect(layout, &mut random)?;
        }
        Self::of(&net, layout, map)
    }

    /// A lattice of struts that fork along w, blended with random values by `disorder`. The layout's cells are
    /// replaced by the finest that the threshold asks for. `outside` is the value at closed sides.
    pub fn branching(
        map: &Tensor,
        layout: Layout,
        threshold: f64,
        disorder: f64,
        (closures, outside): ([Closure; 6], f64),
    ) -> Result<Self> {
        /// The radius of a strut, as a share of its cell.
        const RADIUS: f64 = 0.25;
        /// For six struts or more, and their part of a tree.
        const BYTES_PER_TILE: usize = 2400;
        ensure!((0.0..=1.0).contains(&disorder), Range, "the random factor, {disorder}, is not between 0 and 1");
        Layout { cells: [1; 3], ..layout }.check()?;
        let layers = branching::layers(map, 2, threshold)?;
        let finest = |way: usize| layers.iter().map(|layer| layer.counts[way]).max().unwrap_or(1);
        let layout = Layout { cells: [finest(0), finest(1), layers.len()], ..layout };
        layout.check()?;
        let tiles: usize = layers.iter().map(|layer| layer.counts[0] * layer.counts[1]).sum();
        memory::require(tiles * BYTES_PER_TILE, "the struts")?;
        let slabs: Vec<Interval> = layers.iter().map(|layer| layer.range).collect();
        let bases = [layout.even_basis(0), layout.even_basis(1), layout.basis(2, &slabs)];
        let (sites, struts) = (bases.each_ref().map(Basis::greville), branching::struts(&layers));
        let reach = |(ends, size): &([DVec3; 2], DVec3)| {
            Aabb::of(ends.iter().flat_map(|&end| [-2.0, 2.0].map(|way| end + way * RADIUS * size)))
        };
        let (tree, mut random) = (BoxTree::new(struts.iter().map(reach)), Random::default());
        let value = |index: [usize; 3]| {
            let at = DVec3::from([0, 1, 2].map(|axis| sites[axis][index[axis]]));
            let depth = |&([from, to], size): &([DVec3; 2], DVec3)| {
                let (offset, way) = ((at - from) / size, (to - from) / size);
                1.0 - offset.distance(way * (offset.dot(way) / way.length_squared()).clamp(0.0, 1.0)) / RADIUS
            };
            let ordered = tree.overlapping(Aabb::point(at)).map(|i| depth(&struts[i])).fold(-1.0, f64::max);
            (1.0 - disorder) * ordered + disorder * (2.0 * random.share() - 1.0)
        };
        let values: Vec<f64> = indices(bases.each_ref().map(Basis::len)).map(value).collect();
        let mut net = Net { bases, is_pinned: vec![false; values.len()], values, highest: 1.0 };
        net.close(closures, 0.0, outside);
        let is_inner = |end: DVec3| end.min_element() > 0.0 && end.max_element() < 1.0;
        struts.iter().filter(|strut| is_inner(strut.0[1])).for_each(|strut| net.raise_along(strut.0));
        Self::of(&net, &layout, Some(map))
    }

    /// The value at a point of the unit cube.
    pub fn value(&self, at: DVec3) -> Option<f64> {
        Aabb::of([DVec3::ZERO, DVec3::ONE]).grown(1e-12).contains(at).then(|| self.field.values(&at.to_array())[0])
    }

    /// The number of coordinates of a point in space.
    pub fn dimension(&self) -> usize {
        self.map.as_ref().map_or(3, |own| own.0.tensor.dimension().min(3))
    }

    /// The value at a point of the map's image.
    pub fn value_in_space(&self, point: DVec3) -> Option<f64> {
        let Some((map, domain)) = &self.map else { return self.value(point) };
        self.value(domain.inverse().transform_point3(map.inverse(point)?))
    }

    /// The volume in space of the cubes, of at most this size in the unit cube, whose middles have the given sign.
    /// For fewer parameters it is an area or a length.
    pub fn volume(&self, size: f64, is_positive: bool) -> Result<f64> {
        let count = (1.0 / size - 1e-9).ceil().max(1.0);
        let total = count.powi(self.parameters as i32);
        ensure!(size > 0.0 && total <= MOST_SAMPLES as f64, Range, "the size of the cubes, {size}, is too small");
        let counts = [0, 1, 2].map(|axis| if axis < self.parameters { count as usize } else { 1 });
        let stretch = |at: DVec3| match &self.map {
            Some((map, domain)) => map.stretch(domain.transform_point3(at)) * domain.determinant(),
            None => 1.0,
        };
        let layer = |&k: &usize| {
            let middles = indices([counts[0], counts[1], 1])
                .map(|[i, j, _]| (DVec3::from([i, j, k].map(|own| own as f64)) + 0.5) / count);
            middles.filter(|at| (self.field.values(&at.to_array())[0] > 0.0) == is_positive).map(stretch).sum::<f64>()
        };
        Ok(parallel::map(&(0..counts[2]).collect::<Vec<_>>(), layer).iter().sum::<f64>() / total)
    }
}
