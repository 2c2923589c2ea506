//! Regular microstructures: a grid of cells over the domain of a map, with a tile composed into each.
//!
//! A shell is one more layer of cells beyond a side of the domain, where the map carries on.

use super::super::compose::{Accuracy, Map, limited_sides, samples};
use super::super::{MOST_ITEMS, indices};
use super::rims::{self, Form};
use super::{Closure, block, jacobian, onto, require_trivariate};
use formats::object::{DMat4, Object, SplineKind};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::tolerance::PARAMETRIC;
use kernel::math::{DVec3, Interval, parallel, shares};

/// The attributes of a tile that give its indices, and the numbers of tiles along the parameters.
pub const INDEX: &str = "MSIndex";
pub const COUNTS: &str = "MSCounts";

#[derive(Clone, Debug, Default)]
pub struct Regular {
    /// One for all cells, one for each layer along w, or three: for the first layer, the inner ones and the last.
    pub tiles: Vec<Object>,
    /// For each parameter, a value for each span in turn.
    pub steps: Vec<Vec<f64>>,
    /// Whether the steps are numbers of tiles, and not their greatest lengths.
    pub is_counted: bool,
    /// Whether the whole domain counts as one span.
    pub is_global: bool,
    pub accuracy: Accuracy,
    /// The longest side of a polygon in the unit cube.
    pub longest_side: Option<f64>,
    pub closures: [Closure; 6],
    pub thickness: f64,
    /// Whether openings that do not close are left uncovered.
    pub allows_open: bool,
    /// Whether caps and shells are trimmed by polylines.
    pub has_polygonal_rims: bool,
    /// The length along w of the tiles at a jump of the map, over that of the others in their span.
    pub jump_scale: Option<f64>,
}

/// Where a tile goes.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub index: [usize; 3],
    pub counts: [usize; 3],
    /// The span of the map, and the cell's share of that.
    pub piece: [Interval; 3],
    pub local: [Interval; 3],
}

impl Cell {
    /// From the unit cube to the cell's share of its span.
    pub fn matrix(&self) -> DMat4 {
        onto(self.local)
    }

    pub fn ranges(&self) -> [Interval; 3] {
        [0, 1, 2].map(|axis| {
            Interval::new(self.piece[axis].at(self.local[axis].lo), self.piece[axis].at(self.local[axis].hi))
        })
    }

    pub fn touches(&self, side: usize) -> bool {
        self.index[side / 2] == side % 2 * (self.counts[side / 2] - 1)
    }
}

/// Changes a tile, or drops it.
pub type Edit<'a> = &'a dyn Fn(Option<Object>, &Cell) -> Result<Option<Object>>;

/// What sees each tile in its share of a span, and after it is mapped.
#[derive(Clone, Copy, Default)]
pub struct Edits<'a> {
    pub before: Option<Edit<'a>>,
    pub after: Option<Edit<'a>>,
    /// Which cells are tiled, if not all.
    pub wanted: Option<&'a dyn Fn(&Cell) -> bool>,
}

pub fn text_of(index: [usize; 3]) -> String {
    index.map(|own| own.to_string()).join(",")
}

/// Whether a map is torn at a level of w: it jumps there at a knot of u or v.
fn is_torn(map: &Tensor, w: f64) -> bool {
    let slack = PARAMETRIC * map.bounds().magnitude();
    (0..2).any(|axis| {
        let jumps = |knot: f64, other: f64| {
            let at = |own: f64| map.point(&if axis == 0 { [own, other, w] } else { [other, own, w] });
            at(knot.next_down()).distance(at(knot)) > slack
        };
        map.spans(axis, 1)[1..].iter().any(|span| map.range(1 - axis).steps(4).any(|other| jumps(span.lo, other)))
    })
}

/// Shares out each span of the layers along w again, with `scale` times as much for those at a jump: the two beside a knot
/// at which the map jumps along w, and the last whole one before it tears into branches.
fn scale_at_jumps(map: &Tensor, layers: &mut [[Interval; 2]], scale: f64) {
    let jumps: Vec<f64> = map.spans(2, 1)[1..].iter().map(|span| span.lo).collect();
    let torn: Vec<bool> = layers.iter().map(|[span, share]| is_torn(map, span.at(share.mid()))).collect();
    let weight = |(place, [span, share]): (usize, &[Interval; 2])| {
        let is_beside = share.lo == 0.0 && jumps.contains(&span.lo) || share.hi == 1.0 && jumps.contains(&span.hi);
        let forks =
            !torn[place] && [place.wrapping_sub(1), place + 1].iter().any(|&next| torn.get(next) == Some(&true));
        if is_beside || forks { scale } else { 1.0 }
    };
    let mut weights = layers.iter().enumerate().map(weight).collect::<Vec<_>>().into_iter();
    for span in layers.chunk_by_mut(|a, b| a[0] == b[0]) {
        let ends = shares(weights.by_ref().take(span.len()));
        span.iter_mut().zip(ends.windows(2)).for_each(|(layer, ends)| layer[1] = Interval::new(ends[0], ends[1]));
    }
}

impl Regular {
    /// The span of each cell along one parameter, and its share of that.
    fn row(&self, map: &Tensor, axis: usize) -> Result<Vec<[Interval; 2]>> {
        if axis >= map.parameters() {
            return Ok(vec![[Interval::UNIT; 2]]);
        }
        let steps = self.steps.get(axis).filter(|steps| !steps.is_empty());
        let steps = steps.ok_or_else(|| error!(Range, "there are no tiling steps along parameter {axis}"))?;
        let (spans, mut row) = (map.spans(axis, if self.is_global { 0 } else { usize::MAX }), Vec::new());
        for (span, &step) in spans.into_iter().zip(steps.iter().cycle()) {
            let count = if self.is_counted { step } else { (span.length() / step * (1.0 - PARAMETRIC)).ceil() };
            let fits = count >= 1.0 && count.fract() == 0.0 && (count + row.len() as f64) <= MOST_ITEMS as f64;
            ensure!(fits, Range, "the tiling step {step} does not give a whole number of 1 to {MOST_ITEMS} tiles");
            row.extend(Interval::UNIT.parts(count as usize).map(|share| [span, share]));
        }
        if let Some(scale) = self.jump_scale.filter(|_| axis == 2) {
            scale_at_jumps(map, &mut row, scale);
        }
        Ok(row)
    }

    pub fn cells(&self, map: &Tensor) -> Result<Vec<Cell>> {
        let rows = [self.row(map, 0)?, self.row(map, 1)?, self.row(map, 2)?];
        let counts = rows.each_ref().map(Vec::len);
        ensure!(counts.iter().product::<usize>() <= MOST_ITEMS, Range, "{counts:?} tiles are more than {MOST_ITEMS}");
        let (given, layers) = (self.tiles.len(), counts[2]);
        ensure!(
            given <= 1 || given == 3 || given == layers,
            Range,
            "{given} tiles do not suit {layers} layers along w"
        );
        let cell = |index: [usize; 3]| {
            let [piece, local] = [0, 1].map(|which| [0, 1, 2].map(|axis| rows[axis][index[axis]][which]));
            Cell { index, counts, piece, local }
        };
        Ok(indices(counts).map(cell).collect())
    }

    pub fn tile(&self, cell: &Cell) -> Option<&Object> {
        self.tiles.get(match self.tiles.len() {
            given if given == cell.counts[2] => cell.index[2],
            3 if cell.touches(4) => 0,
            3 => 1 + usize::from(cell.touches(5)),
            _ => 0,
        })
    }

    fn mapped(&self, map: &Map, mut tile: Object, ranges: [Interval; 3]) -> Result<Object> {
        self.longest_side.map_or(Ok(()), |longest| limited_sides(&mut tile, longest))?;
        let accuracy = self.accuracy.closing(&tile, self.closures != [Closure::Open; 6]);
        map.object(tile.transformed(&onto(ranges)), accuracy)
    }

    /// The image of a tile, with what closes it.
    pub(super) fn covered(&self, map: &Map, tile: Object, cell: &Cell) -> Result<Object> {
        let mut covers = Vec::new();
        for side in (0..6).filter(|&side| self.closures[side] != Closure::Open && cell.touches(side)) {
            covers.extend(
                rims::cover(&tile, side, self).map_err(|error| error.within(format!("tile {:?}", cell.index)))?,
            );
        }
        let whole = if covers.is_empty() { tile } else { Object::list([tile].into_iter().chain(covers)) };
        self.mapped(map, whole, cell.ranges())
    }

    /// As [`Self::covered`], with the cell's place in its attributes.
    pub fn composed(&self, map: &Map, tile: Object, cell: &Cell) -> Result<Object> {
        let made = self.covered(map, tile, cell)?;
        Ok(made.with(INDEX, text_of(cell.index).as_str()).with(COUNTS, text_of(cell.counts).as_str()))
    }

    /// The tiles, with u running fastest, and then the parts of the shells.
    pub fn build(&self, map: &Tensor, edits: Edits) -> Result<Vec<Object>> {
        ensure!(
            !self.tiles.is_empty() || edits.before.is_some(),
            NoData,
            "there is no tile, and no callback to make one"
        );
        if self.closures != [Closure::Open; 6] {
            require_trivariate(map, "a shell or a cap")?;
        }
        let (mut cells, map, mut made) = (self.cells(map)?, Map::new(map)?, Vec::new());
        cells.retain(|cell| edits.wanted.is_none_or(|wanted| wanted(cell)));
        let mut form = self.tiles.first().map(Form::of);
        if edits.before.is_none() && edits.after.is_none() {
            let all = parallel::map(&cells, |cell| self.tile(cell).map(|own| self.composed(&map, own.clone(), cell)));
            made = all.into_iter().flatten().collect::<Result<_>>()?;
        }
        for cell in cells.iter().filter(|_| edits.before.is_some() || edits.after.is_some()) {
            let mut tile = self.tile(cell).cloned();
            if let Some(before) = edits.before {
                let edited = before(tile.map(|own| own.transformed(&cell.matrix())), cell)?;
                tile = edited.map(|own| own.transformed(&cell.matrix().inverse()));
            }
            let Some(tile) = tile else { continue };
            form = Some(Form::of(&tile));
            let image = Some(self.composed(&map, tile, cell)?);
            made.extend(if let Some(after) = edits.after { after(image, cell)? } else { image });
        }
        if let Some(form) = form.filter(|_| self.has_shell()) {
            let ranges = |axis: usize| -> Result<Vec<Interval>> {
                let row = self.row(&map.tensor, axis)?.into_iter();
                Ok(row.map(|[span, own]| Interval::new(span.at(own.lo), span.at(own.hi))).collect())
            };
            made.extend(self.shells(&map, form, [ranges(0)?, ranges(1)?, ranges(2)?], [true; 6])?);
        }
        Ok(made)
    }

    pub(super) fn has_shell(&self) -> bool {
        self.thickness > 0.0 && self.closures.contains(&Closure::Shell)
    }

    /// The cells beyond a side, which are as thick as asked on average.
    fn margin(&self, map: &Tensor, side: usize) -> Result<Interval> {
        let (axis, end) = (side / 2, map.range(side / 2).ends()[side % 2]);
        let (mut volume, mut area) = (0.0, 0.0);
        for mut at in samples(map, 4) {
            at[axis] = end;
            let (_, rates) = map.tangents(at);
            volume += jacobian(map, at).abs();
            area += rates[(axis + 1) % 3].cross(rates[(axis + 2) % 3]).length();
        }
        ensure!(volume > 0.0, Degenerate, "side {side} of the map is collapsed, so it cannot have a shell");
        Ok(Interval::between(end, end + [-1.0, 1.0][side % 2] * self.thickness * area / volume))
    }

    /// The cells of the shells around a grid of cells, as trivariates or else as their outer faces. `is_outer` says
    /// which sides of the grid are the map's.
    pub(super) fn shells(
        &self,
        map: &Map,
        form: Form,
        mut rows: [Vec<Interval>; 3],
        is_outer: [bool; 6],
    ) -> Result<Vec<Object>> {
        let has = |side: usize| is_outer[side] && self.closures[side] == Closure::Shell;
        for side in (0..6).filter(|&side| has(side)) {
            let row = &mut rows[side / 2];
            row.insert(side % 2 * row.len(), self.margin(&map.tensor, side)?);
        }
        let (counts, mut made) = (rows.each_ref().map(Vec::len), Vec::new());
        for index in indices(counts) {
            let outer: Vec<usize> =
                (0..6).filter(|&side| is_outer[side] && index[side / 2] == side % 2 * (counts[side / 2] - 1)).collect();
            if outer.iter().any(|&side| has(side)) {
                let part = match form {
                    Form::Solid => Object::from_splines(SplineKind::Trivariate, [block(DVec3::ZERO, DVec3::ONE)?]),
                    _ => Object::list(outer.iter().map(|&side| rims::lid(side, form)).collect::<Result<Vec<_>>>()?),
                };
                made.push(self.mapped(map, part, [0, 1, 2].map(|axis| rows[axis][index[axis]]))?.named("SHELL"));
            }
        }
        Ok(made)
    }
}

/// The indices of the tiles beyond each side of one, from its attributes.
pub fn neighbours(index: [f64; 3], counts: [f64; 3], periodic: [bool; 3]) -> [Option<[f64; 3]>; 6] {
    std::array::from_fn(|side| {
        let (axis, mut other) = (side / 2, index);
        other[axis] += [-1.0, 1.0][side % 2];
        if periodic[axis] {
            other[axis] = other[axis].rem_euclid(counts[axis]);
        }
        (0.0..counts[axis]).contains(&other[axis]).then_some(other)
    })
}
