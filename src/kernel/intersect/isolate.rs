//! Subdivision of two sheets until nothing about their intersection is left to chance.
//!
//! Sampling can find a branch, but cannot show that there is none. So the first sheet, the *base*, is divided until each
//! part is one of these:
//!
//! - **Clear** of the other sheet by more than the tolerance, as the hulls of the control points show.
//! - **Transversal.** No normal of it is parallel to one of the other sheet there. A closed loop surrounds a pair of
//!   parallel normals, and branches cross only at one (Sederberg and Meyers, "Loop detection in surface patch
//!   intersection", 1988), so the intersection just passes through. The part gives a point of it: a *seed*.
//! - **In contact:** on one side of the other sheet but for the tolerance, or within the tolerance throughout. A branch
//!   that runs between such parts has a part above the sheet on one hand and one below it on the other, and is seeded
//!   between those.
//!
//! A plane, a sphere or a cylinder needs no dividing, since the [`Height`] above it is a polynomial. Any other sheet is
//! divided too, and where two cells are near parallel their height is interpolated.

use std::cell::OnceCell;

use glam::DMat3;

use super::cell::Cell;
use super::height::{self, Height, has_exact_height};
use super::{Pair, Sheet};
use crate::error::Result;
use crate::geom::Patch;
use crate::math::{Aabb, Bernstein, BoxTree, DVec2, DVec3, Dir, DisjointSets, Interval, Rect};
use crate::math::{bracketed_root, least_by, progress, range_of};

/// The most parts that a pair of sheets may be divided into, and what each of their patches adds. A curve of tangency
/// that runs askew to the parameters takes some thousands.
const MOST_PARTS: usize = 2_000_000;
const PARTS_PER_PATCH: usize = 2_000;

/// A cell that is smaller than this share of the pair is not divided. It holds a pole or a cusp.
const SMALLEST: f64 = 1e-5;

/// Halvings of a height's polynomial, after which it varies by less than its rounding.
const DEEPEST: u32 = 60;

/// A valley is cut into lengths down to this fraction of its cell. What is left is a bend in it, where it leaves the cell.
const NARROWEST_VALLEY: f64 = 1e-4;

/// Cells are near parallel if the axes of their normals are within this angle, and each cone is narrower than that.
/// One is then a graph over the other.
const NEAR_PARALLEL: f64 = 0.4;

/// A point of the intersection, to about the tolerance.
#[derive(Clone, Copy, Debug)]
pub struct Seed {
    pub point: DVec3,
    pub uvs: [DVec2; 2],
    /// The size of the cell that it was found in.
    pub scale: f64,
}

/// A point of the base that is above or below the other sheet by more than the tolerance.
#[derive(Clone, Copy, Debug)]
struct Witness {
    uv: DVec2,
    other_uv: DVec2,
    height: f64,
}

/// A part of the base that comes within the tolerance of the other sheet, and does not pass through it.
#[derive(Clone, Copy, Debug)]
pub struct Contact {
    /// Its parameters on the base.
    pub rect: Rect,
    /// About where the sheets are nearest to touching.
    pub nearest: Seed,
    pub extent: Extent,
    /// `None` if it is within the tolerance throughout.
    witness: Option<Witness>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// It slopes away from the other sheet, and holds no tangency.
    Flank,
    /// It may hold a point or a curve at which the sheets are tangent.
    Tangency,
    /// A whole cell of the base lies on the other sheet.
    Overlap,
}

pub struct Isolated {
    /// The place in the pair of the sheet that was divided.
    pub base: usize,
    /// At least one on each branch that parts what is above the other sheet from what is below it.
    pub seeds: Vec<Seed>,
    pub contacts: Vec<Contact>,
}

pub fn isolate(pair: &Pair) -> Result<Isolated> {
    // The sheet that is not divided should be the simplest. Of two that must be, the one with the smaller patches is
    // the base. If it is a blend, its curves of tangency then run along its parameters.
    let width = |patch: &Patch| patch.local_bounds.max.y - patch.local_bounds.min.y;
    let simplicity = |sheet: &Sheet| match sheet.surface.as_plane() {
        Some(_) => (2, 0.0),
        None if has_exact_height(sheet.surface) => (1, 0.0),
        None => (0, sheet.patches().list.iter().map(width).sum::<f64>() / sheet.patches().list.len() as f64),
    };
    let mut search = Search::new(pair, usize::from(simplicity(&pair.sheets[0]) > simplicity(&pair.sheets[1])));
    let (base, other) = (search.base, search.other);
    let theirs = (!has_exact_height(other.surface)).then(|| Cells::new(other));
    for patch in base.patches().tree.overlapping(pair.region).map(|i| &base.patches().list[i]) {
        let near: Vec<usize> = match theirs {
            Some(_) => other.patches().tree.overlapping(patch.bounds().grown(pair.tolerance)).collect(),
            None => Vec::new(),
        };
        let Some(cell) = (theirs.is_none() || !near.is_empty()).then(|| cell_within(base, patch.cell)).flatten() else {
            continue;
        };
        match &theirs {
            Some(theirs) => near.into_iter().filter_map(|i| theirs.get(i)).try_for_each(|theirs| search.pair(&cell, theirs))?,
            None => search.alone(&cell)?,
        }
    }
    Ok(search.finish())
}

/// The same for a sheet against itself, which is both sheets of the pair. What is found may still be one point of the
/// sheet that has two sets of parameters, on a seam or a crease.
pub fn isolate_itself(pair: &Pair) -> Result<Isolated> {
    let mut search = Search { is_itself: true, ..Search::new(pair, 0) };
    let (patches, cells) = (search.base.patches(), Cells::new(search.base));
    for (i, patch) in patches.list.iter().enumerate() {
        let Some(cell) = cells.get(i) else { continue };
        search.fold(cell)?;
        let earlier = patches.tree.overlapping(patch.bounds().grown(pair.tolerance)).filter(|&j| j < i);
        earlier.filter_map(|j| cells.get(j)).try_for_each(|other| search.pair(cell, other))?;
    }
    Ok(Isolated { base: 0, seeds: search.seeds, contacts: search.contacts })
}

/// The cell of what a patch has of a sheet's region, if it has any.
fn cell_within<'a>(sheet: &Sheet<'a>, patch: Rect) -> Option<Cell<'a>> {
    /// A strip that is narrower than this share of its patch is due to rounding.
    const SLIVER: f64 = 1e-9;
    let rect = Rect::from_fn(|dir| patch.along(dir).meet(sheet.rect.along(dir)));
    let least = SLIVER * patch.size().min(sheet.rect.size());
    (rect.size().cmpgt(least).all() && sheet.may_cover(rect)).then(|| Cell::new(sheet.surface, rect))
}

/// The cells of a sheet's patches, each made when it is first asked for.
struct Cells<'a> {
    sheet: &'a Sheet<'a>,
    made: Vec<OnceCell<Option<Box<Cell<'a>>>>>,
}

impl<'a> Cells<'a> {
    fn new(sheet: &'a Sheet<'a>) -> Self {
        Self { sheet, made: sheet.patches().list.iter().map(|_| OnceCell::new()).collect() }
    }

    fn get(&self, patch: usize) -> Option<&Cell<'a>> {
        self.made[patch].get_or_init(|| cell_within(self.sheet, self.sheet.patches().list[patch].cell).map(Box::new)).as_deref()
    }
}

/// A cell of the base, and the cell of the other sheet that its height is taken above, if that sheet is divided.
#[derive(Clone, Copy)]
struct Scope<'s, 'a> {
    cell: &'s Cell<'a>,
    other: Option<&'s Cell<'a>>,
}

/// A part of a cell, and polynomials over it.
struct Part {
    /// In the cell's fractions.
    rect: Rect,
    height: Height,
    /// The fractions of its feet on the other cell, if there is one.
    feet: Option<Bernstein<DVec2>>,
    depth: u32,
}

impl Part {
    fn halves(&self, dir: Dir) -> [Self; 2] {
        let (mut ranges, mut feet) =
            (self.rect.along(dir).halves().into_iter(), self.feet.iter().flat_map(|feet| feet.halves(dir)));
        self.height.halves(dir).map(|height| {
            let rect = ranges.next().map_or(self.rect, |range| self.rect.with(dir, range));
            Self { rect, height, feet: feet.next(), depth: self.depth + 1 }
        })
    }

    /// Whether its feet are all beyond the other cell or on its border. What it finds is then not about that cell.
    fn is_beside(&self) -> bool {
        /// The error of an interpolated foot.
        const FRINGE: f64 = 1e-4;
        let misses = |feet: &Bernstein<DVec2>, dir: Dir| {
            let range = range_of(feet.terms().iter().map(|&foot| dir.of(foot)));
            let fringe = FRINGE * range.length().min(1.0);
            range.hi <= fringe || range.lo >= 1.0 - fringe
        };
        self.feet.as_ref().is_some_and(|feet| Dir::BOTH.into_iter().any(|dir| misses(feet, dir)))
    }
}

struct Search<'a> {
    pair: &'a Pair<'a>,
    place_of_base: usize,
    base: &'a Sheet<'a>,
    other: &'a Sheet<'a>,
    is_itself: bool,
    stats: [usize; 4], //DBG
    parts_left: usize,
    seeds: Vec<Seed>,
    contacts: Vec<Contact>,
}

impl<'a> Search<'a> {
    fn new(pair: &'a Pair<'a>, place_of_base: usize) -> Self {
        let (base, other) = (&pair.sheets[place_of_base], &pair.sheets[1 - place_of_base]);
        let parts_left = MOST_PARTS + PARTS_PER_PATCH * base.patches().list.len();
        Self {
stats: [0; 4], //DBG
 pair, place_of_base, base, other, is_itself: false, parts_left, seeds: Vec::new(), contacts: Vec::new() }
    }

    /// Counts work, as so many parts. The error is the refusal to guess.
    fn spend(&mut self, parts: usize, cell: &Cell) -> Result<()> {
        progress::checkpoint();
        ensure!(self.parts_left >= parts, Geometry, "whether they cross near {} cannot be decided", cell.bounds.centre());
        self.parts_left -= parts;
        Ok(())
    }

    fn seed(&self, point: DVec3, on_base: DVec2, on_other: DVec2, scale: f64) -> Seed {
        Seed { point, uvs: if self.place_of_base == 0 { [on_base, on_other] } else { [on_other, on_base] }, scale }
    }

    fn is_smallest(&self, cell: &Cell) -> bool {
        // Negated, so that a cell whose points are not numbers ends the division too.
        !cell.size().gt(&(SMALLEST * self.pair.size).max(4.0 * self.pair.tolerance))
    }

    /// Whether a cell is a strip too narrow to bend by the tolerance, as between knots that all but coincide. The height
    /// has no room to turn across it, so a branch cannot close there, and goes on to wider cells or to a border.
    fn is_sliver(&self, cell: &Cell) -> bool {
        let width = cell.widths().min_element();
        let is_strip = width < SMALLEST * self.pair.size && width < 0.01 * cell.size();
        is_strip && width * cell.normals().spread <= self.pair.tolerance
    }

    /// Examines a cell against a sheet that is not divided.
    fn alone(&mut self, cell: &Cell<'a>) -> Result<()> {
        /// The most that the weights in a cell may differ by, since they magnify its height.
        const EVEN_WEIGHTS: f64 = 1.3;
        /// How many times the size of the region a cell may be. More of it would only be examined in vain.
        const WIDEST: f64 = 4.0;
        self.spend(4, cell)?;
        if !cell.bounds.overlaps(&self.pair.region) {
            return Ok(());
        }
        let Some(height) = Height::exact(&cell.bezier, self.other.surface) else { return Ok(()) };
        let weights = range_of(cell.bezier.net.terms().iter().map(|point| point.w));
        let spread = (weights.hi / weights.lo).powi(2);
        if !height.range().grown(spread * self.pair.tolerance).contains(0.0) {
            return Ok(());
        }
        let unevenness = |dir: Dir| cell.bezier.net.slopes(dir).map(|slope| slope.w.abs()).fold(0.0, f64::max);
        let to_halve = match cell.size() > WIDEST * self.pair.region.diagonal() {
            true => Some(cell.longer_side()),
            false if weights.hi > EVEN_WEIGHTS * weights.lo => least_by(Dir::BOTH, |&dir| -unevenness(dir)),
            false => self.is_too_rough(cell).then(|| cell.most_bent_side()),
        };
        match to_halve.filter(|_| !self.is_smallest(cell)) {
            Some(dir) => cell.halves(dir).iter().try_for_each(|half| self.alone(half)),
            None => self.part(Scope { cell, other: None }, &Part { rect: Rect::UNIT, height, feet: None, depth: 0 }),
        }
    }

    /// Whether a cell of an offset is too far from its Bézier for a height to be read from that.
    fn is_too_rough(&self, cell: &Cell) -> bool {
        cell.bezier.slack > 0.2 * self.pair.tolerance
    }

    /// Examines a cell of a sheet against itself. While its normals keep near one axis, it is a graph across that axis.
    fn fold(&mut self, cell: &Cell<'a>) -> Result<()> {
        if cell.normals().spread < std::f64::consts::FRAC_PI_2 || self.is_smallest(cell) {
            return Ok(());
        }
        let [low, high] = cell.halves(cell.longer_side());
        self.pair(low, high)?;
        self.fold(low)?;
        self.fold(high)
    }

    /// Examines a cell of the base against one of the other sheet.
    fn pair(&mut self, cell: &Cell<'a>, other: &Cell<'a>) -> Result<()> {
        /// Newton's method needs the cones to be apart by this many times their spreads.
        const WELL_APART: f64 = 1.3;
        /// Cells whose heights differ by so many tolerances do more than touch.
        const DEEP: f64 = 8.0;
        self.spend(4, cell)?;
        if !cell.bounds.overlaps(&self.pair.region) || cell.is_clear_of(other, self.pair.tolerance) {
            return Ok(());
        }
        self.stats[3] += 1; if self.stats[3] % 5000 == 0 && crate::error::lfd().contains('t') { eprintln!("  stats models/fails/parts/pairs {:?} seeds {} contacts {}\n    {:?} w {:.1e} sp {:.1e} sl {:.1e}\n    {:?} w {:.1e} sp {:.1e} tilt {:.1e} tol {:.1e}", self.stats, self.seeds.len(), self.contacts.len(), cell.rect(), cell.widths().min_element(), cell.normals().spread, cell.slack, other.rect(), other.widths().min_element(), other.normals().spread, cell.normals().tilt(&other.normals()), self.pair.tolerance); } //DBG
        let (ours, theirs) = (cell.normals(), other.normals());
        if self.is_itself && are_neighbours(cell, other) && ours.axis.dot(theirs.axis) > 0.0 && ours.is_oblique_to(&theirs) {
            return Ok(());
        }
        // Cells with no normal in common cannot touch, so the tolerance matters only at borders, which are not our affair.
        if ours.is_apart_from(&theirs) && cell.is_clear_of(other, 0.0) {
            return Ok(());
        }
        if self.is_smallest(cell) && self.is_smallest(other) {
            let nearest = self.seed(cell.bounds.centre(), cell.rect().mid(), other.rect().mid(), cell.size());
            self.contacts.push(Contact { rect: cell.rect(), nearest, extent: Extent::Flank, witness: None });
            return Ok(());
        }
        let (tilt, spreads) = (ours.tilt(&theirs), ours.spread + theirs.spread);
        let is_parallel = tilt.max(ours.spread).max(theirs.spread) < NEAR_PARALLEL;
        let narrowest = cell.widths().min(other.widths()).min_element();
        let is_deep = !is_parallel || (tilt - spreads) * narrowest > DEEP * self.pair.tolerance;
        let larger = usize::from(other.size() > cell.size());
        let cells = [cell, other];
        let (which, dir) = if tilt > WELL_APART * spreads && is_deep {
            if let Some([on_base, on_other]) = common_point(cell, other, 4.0 * self.pair.tolerance / tilt.sin()) {
                let (uv, other_uv) = (cell.bezier.parameters(on_base), other.bezier.parameters(on_other));
                self.seeds.push(self.seed(cell.bezier.point(on_base), uv, other_uv, cell.size().min(other.size())));
                return Ok(());
            }
            (larger, cells[larger].longer_side())
        } else if is_parallel {
            match self.parallel_pair(cell, other)? {
                Some(to_halve) => to_halve,
                None => return Ok(()),
            }
        } else {
            let wider = usize::from(theirs.spread > ours.spread);
            (wider, cells[wider].most_bent_side())
        };
        let (which, dir) =
            if self.is_smallest(cells[which]) { (1 - which, cells[1 - which].longer_side()) } else { (which, dir) };
        for half in cells[which].halves(dir) {
            match which {
                0 if self.base.may_cover(half.rect()) => self.pair(half, other)?,
                1 if self.other.may_cover(half.rect()) => self.pair(cell, half)?,
                _ => {}
            }
        }
        Ok(())
    }

    /// Examines two cells that are near parallel. If they are too large for that, says which to halve and how.
    fn parallel_pair(&mut self, cell: &Cell<'a>, other: &Cell<'a>) -> Result<Option<(usize, Dir)>> {
        /// The most widths of the other cell that this one may span.
        const WIDEST: f64 = 1.6;
        /// A cell that spans less than this is not to blame if its feet cannot be found.
        const NARROW: f64 = 0.3;
        // Where a branch runs between two cells that are side by side, each also lies over a neighbour of the other.
        if cell.is_beside(other, 0.1 * self.pair.tolerance) || self.is_sliver(cell) || self.is_sliver(other) {
            return Ok(None);
        }
        let spans = spans_over(cell, other);
        let wider = (0, Dir::BOTH[spans.max_position()]);
        if spans.max_element() > WIDEST && !self.is_smallest(cell) {
            return Ok(Some(wider));
        }
        self.stats[0] += 1; //DBG
        let Some(feet) = height::feet(&cell.bezier, &other.bezier) else {
            self.stats[1] += 1; //DBG
            // A long and narrow cell bends out of any tight box, and so seems near to much that is far to its side.
            let is_to_blame = spans.max_element() > NARROW && 2.0 * cell.size() > other.size();
            return Ok(Some(if is_to_blame { wider } else { (1, other.longer_side()) }));
        };
        self.spend(100, cell)?;
        // Only a cell that overhangs the other less is rid of the rounding out there.
        let is_noise = feet.error() < height::rounding_of_feet(&feet.polynomial, &other.bezier);
        let roughest = if is_noise { wider.1 } else { feet.roughest() };
        let error = feet.error() + cell.slack + other.slack;
        let slope_error = crate::math::Interpolant::<f64>::SLOPE_FACTOR * error;
        let height = Height { polynomial: feet.polynomial.map(|foot| foot.z), error, slope_error };
        let part = Part { rect: Rect::UNIT, height, feet: Some(feet.polynomial.map(DVec3::truncate)), depth: 0 };
        let scope = Scope { cell, other: Some(other) };
        if feet.error() <= 0.25 * self.pair.tolerance && !self.is_too_rough(cell) && !self.is_too_rough(other) {
            return self.part(scope, &part).map(|()| None);
        }
        Ok((!self.settles(scope, &part)).then(|| match other.bezier.slack > feet.error().max(cell.bezier.slack) {
            true => (1, other.most_bent_side()),
            false if cell.bezier.slack > feet.error() => (0, cell.most_bent_side()),
            false => (0, roughest),
        }))
    }

    /// Divides a part of a cell until its height settles what it is.
    fn part(&mut self, scope: Scope, part: &Part) -> Result<()> {
        self.spend(1, scope.cell)?;
        self.stats[2] += 1; //DBG
        if self.settles(scope, part) {
            return Ok(());
        }
        let polynomial = &part.height.polynomial;
        if part.depth == DEEPEST || polynomial.hull().length() <= part.height.error.max(0.1 * self.pair.tolerance) {
            self.add_contact(scope, part);
            return Ok(());
        }
        if let Some((across, valley)) = Dir::BOTH.into_iter().find_map(|dir| Some((dir, part.height.valley(dir, self.pair.tolerance)?))) {
            if valley.is_shallow {
                self.add_contact(scope, part);
                return Ok(());
            }
            if part.depth < DEEPEST / 2 && part.rect.along(across.other()).length() > NARROWEST_VALLEY {
                return part.halves(across.other()).iter().try_for_each(|half| self.part(scope, half));
            }
        }
        // Bends keep the coefficients from the values. A twist has none, and is lessened by halving the steeper side.
        let need = |dir: Dir| {
            let most = |values: &mut dyn Iterator<Item = f64>| values.map(f64::abs).fold(0.0, f64::max);
            let degree = (polynomial.order(dir) - 1) as f64;
            degree * degree * most(&mut polynomial.bends(dir)) + 0.25 * range_of(polynomial.slopes(dir)).length().max(0.0)
                + 1e-3 * most(&mut polynomial.slopes(dir))
        };
        let dir = if need(Dir::U) >= need(Dir::V) { Dir::U } else { Dir::V };
        part.halves(dir).iter().try_for_each(|half| self.part(scope, half))
    }

    /// Whether a part is clear, in contact or transversal. If so, what it holds is recorded.
    fn settles(&mut self, scope: Scope, part: &Part) -> bool {
        let (range, tolerance) = (part.height.range(), self.pair.tolerance);
        if !range.grown(tolerance).contains(0.0) || part.is_beside() {
            return true;
        }
        if range.lo >= -tolerance || range.hi <= tolerance {
            self.add_contact(scope, part);
            return true;
        }
        Dir::BOTH.into_iter().any(|dir| part.height.is_monotone(dir)) && self.seed_border(scope, part)
    }

    /// The point of the base at some fractions of a part, if its true height has the sign of `side` and is beyond the
    /// tolerance. A polynomial that is carried on past the other cell may say so where it is not.
    fn witness(&self, scope: Scope, part: &Part, at: DVec2, side: f64) -> Option<Witness> {
        let seed = self.seed_at(scope, part, at);
        let [uv, guess] = [self.place_of_base, 1 - self.place_of_base].map(|k| seed.uvs[k]);
        let probe = self.other.probe(seed.point, guess);
        // A probe's normal keeps to one side of the sheet, but that need not be the side of the other cell's normals.
        let sense = scope.other.map_or(1.0, |other| other.normals().axis.dot(probe.normal).signum());
        let is_over = (seed.point - probe.foot).reject_from_normalized(probe.normal).length() <= probe.height.abs();
        (side * sense * probe.height > 0.5 * self.pair.tolerance && is_over)
            .then_some(Witness { uv, other_uv: probe.uv, height: probe.height })
    }

    fn seed_at(&self, scope: Scope, part: &Part, at: DVec2) -> Seed {
        let fractions = part.rect.at(at);
        let other_uv = match scope.other.zip(part.feet.as_ref()) {
            Some((other, feet)) => other.bezier.parameters(feet.value(at).clamp(DVec2::ZERO, DVec2::ONE)),
            None => self.other.rect.mid(),
        };
        let scale = scope.cell.size().min(self.pair.size);
        self.seed(scope.cell.bezier.point(fractions), scope.cell.bezier.parameters(fractions), other_uv, scale)
    }

    /// Seeds the branches in a part whose height is monotone. Each crosses the part's border, on its way from a stretch of
    /// that border which is above the other sheet to one which is below. Says whether that has settled the part.
    fn seed_border(&mut self, scope: Scope, part: &Part) -> bool {
        let (polynomial, tolerance) = (&part.height.polynomial, self.pair.tolerance + part.height.error);
        // The way round the border is counted in sides, from 0 to 4.
        let corners = polynomial.corners().map(|(corner, _)| corner);
        let place = |way: f64| corners[way as usize % 4].lerp(corners[(way as usize + 1) % 4], way.fract());
        let mut ways = Vec::new();
        for (side, (held, end)) in [(Dir::V, 0), (Dir::U, 1), (Dir::V, 1), (Dir::U, 0)].into_iter().enumerate() {
            let along = Bernstein::univariate(polynomial.side(held, end).terms().to_vec());
            let turns = along.derivative(Dir::U).sign_changes(0.01 * tolerance).into_iter();
            ways.push(side as f64);
            ways.extend(turns.map(|turn| side as f64 + if side < 2 { turn } else { 1.0 - turn }));
        }
        ways.sort_by(f64::total_cmp);
        let value = |way: f64| polynomial.value(place(way));
        let mut telling: Vec<(f64, f64)> = ways.into_iter().map(|way| (way, value(way))).collect();
        telling.retain(|&(_, height)| height.abs() > tolerance);
        telling.extend(telling.first().map(|&(way, height)| (way + 4.0, height)));
        let changes: Vec<&[(f64, f64)]> = telling.windows(2).filter(|ends| ends[0].1 * ends[1].1 < 0.0).collect();
        if changes.is_empty() {
            // The extremes of a monotone height are on the border, so it keeps to one side after all.
            let is_exact = part.height.error <= 0.5 * self.pair.tolerance;
            is_exact.then(|| self.add_contact(scope, part));
            return is_exact;
        }
        let is_true = |&(way, height): &(f64, f64)| self.witness(scope, part, place(way), height.signum()).is_some();
        if scope.other.is_some() && !changes.iter().all(|ends| ends.iter().all(is_true)) {
            return false;
        }
        for ends in changes {
            self.seeds.push(self.seed_at(scope, part, place(bracketed_root(value, ends[0], ends[1]))));
        }
        true
    }

    fn add_contact(&mut self, scope: Scope, part: &Part) {
        let (polynomial, range) = (&part.height.polynomial, part.height.range());
        let is_flat = range.lo.abs().max(range.hi.abs()) <= self.pair.tolerance;
        // The middle comes first, so that it wins a tie.
        let grid = [0.5, 0.0, 1.0].into_iter().flat_map(|v| [0.5, 0.0, 1.0].map(|u| DVec2::new(u, v)));
        let mut readings: Vec<(DVec2, f64)> = grid.take(if is_flat { 1 } else { 9 }).map(|at| (at, polynomial.value(at))).collect();
        readings.sort_by(|a, b| a.1.abs().total_cmp(&b.1.abs()));
        let farthest = readings.iter().rev().take_while(|(_, height)| height.abs() > self.pair.tolerance);
        let witness = farthest.into_iter().find_map(|&(at, height)| self.witness(scope, part, at, height.signum()));
        let extent = match is_flat && part.depth == 0 {
            true => Extent::Overlap,
            false if Dir::BOTH.into_iter().any(|dir| part.height.is_monotone(dir)) => Extent::Flank,
            false => Extent::Tangency,
        };
        let [low, high] = [DVec2::ZERO, DVec2::ONE].map(|corner| scope.cell.bezier.parameters(part.rect.at(corner)));
        let rect = Rect::from_fn(|dir| Interval::new(dir.of(low), dir.of(high)));
        self.contacts.push(Contact { rect, nearest: self.seed_at(scope, part, readings[0].0), extent, witness });
    }

    /// Seeds the branches that run between parts in contact: where one that is above the other sheet lies against one
    /// that is below it, or both lie against one stretch of parts that are within the tolerance.
    fn finish(mut self) -> Isolated {
        let contacts = std::mem::take(&mut self.contacts);
        let has_side = |side: f64| contacts.iter().any(|own| own.witness.is_some_and(|own| side * own.height > 0.0));
        if has_side(1.0) && has_side(-1.0) {
            let flat_box = |rect: Rect| Aabb::of([0.0, 1.0].map(|end| rect.widened(1e-6).at(DVec2::splat(end)).extend(0.0)));
            let tree = BoxTree::new(contacts.iter().map(|contact| flat_box(contact.rect)));
            let neighbours = |i: usize| tree.overlapping(flat_box(contacts[i].rect));
            let mut stretches = DisjointSets::new(contacts.len());
            for i in (0..contacts.len()).filter(|&i| contacts[i].witness.is_none()) {
                neighbours(i).filter(|&j| contacts[j].witness.is_none()).for_each(|j| stretches.join(i, j));
            }
            for stretch in stretches.groups() {
                let first = &contacts[stretch[0]];
                let around: Vec<Witness> = stretch.iter().flat_map(|&i| neighbours(i)).filter_map(|j| contacts[j].witness).collect();
                let on_side = |side: f64| around.iter().copied().filter(move |own| side * own.height > 0.0);
                // A part that is above is paired with each of its neighbours, and a stretch has one pair.
                let (above, count) = match first.witness {
                    Some(own) => (Some(own).filter(|own| own.height > 0.0), usize::MAX),
                    None => (on_side(1.0).next(), 1),
                };
                for (above, below) in on_side(-1.0).take(count).filter_map(|below| Some((above?, below))) {
                    self.seeds.extend(self.seed_between(above, below, first.nearest.scale));
                }
            }
        }
        Isolated { base: self.place_of_base, seeds: self.seeds, contacts }
    }

    /// The zero of the height between two witnesses, unless they are over different parts of the other sheet.
    fn seed_between(&self, from: Witness, to: Witness, scale: f64) -> Option<Seed> {
        let read = |fraction: f64| {
            let uv = from.uv.lerp(to.uv, fraction);
            let point = self.base.surface.point(uv);
            (uv, point, self.other.probe(point, if fraction < 0.5 { from.other_uv } else { to.other_uv }))
        };
        let (uv, point, probe) = read(bracketed_root(|fraction| read(fraction).2.height, (0.0, from.height), (1.0, to.height)));
        (probe.foot.distance(point) <= self.pair.tolerance).then(|| self.seed(point, uv, probe.uv, scale))
    }
}

/// Whether two cells of one sheet have parameters in common.
fn are_neighbours(cell: &Cell, other: &Cell) -> bool {
    Dir::BOTH.into_iter().all(|dir| cell.rect().along(dir).meet(other.rect().along(dir)).length() >= 0.0)
}

/// Roughly how many widths of another cell a cell spans, along each of its own parameters.
fn spans_over(cell: &Cell, other: &Cell) -> DVec2 {
    let ([_, by_u, by_v], [a, b, c, d]) = (other.bezier.tangents(DVec2::splat(0.5)), cell.corners());
    let metric = [by_u.length_squared(), by_u.dot(by_v), by_v.length_squared()];
    let span = |chord: DVec3| {
        let step = crate::math::solve_symmetric(metric, DVec2::new(by_u.dot(chord), by_v.dot(chord)));
        step.map_or(0.0, |step| step.abs().max_element())
    };
    DVec2::new(span(b - a).max(span(c - d)), span(d - a).max(span(c - b)))
}

/// The fractions on each of two transversal cells of a point that they share, if Newton's method finds one.
///
/// There are three equations in four unknowns, and each step is the shortest in fractions. So it starts from the middles,
/// and moves along a long and narrow cell rather than across it. The point may be `margin` beyond either, so that cells
/// which abut within the tolerance are not divided all along their border.
fn common_point(cell: &Cell, other: &Cell, margin: f64) -> Option<[DVec2; 2]> {
    const MOST_STEPS: usize = 10;
    /// How far beyond a cell the point may be, in fractions. The marcher's own solver settles it further.
    const FRINGE: f64 = 0.02;
    const SETTLED: f64 = 1e-5;
    let mut fractions = [DVec2::splat(0.5); 2];
    let fringes = [cell.widths(), other.widths()].map(|widths| (margin / widths).min(DVec2::splat(0.5)) + FRINGE);
    for _ in 0..MOST_STEPS {
        let ([own, own_u, own_v], [theirs, their_u, their_v]) =
            (cell.bezier.tangents(fractions[0]), other.bezier.tangents(fractions[1]));
        let outer = |column: DVec3| DMat3::from_cols(column * column.x, column * column.y, column * column.z);
        let pull = (outer(own_u) + outer(own_v) + outer(their_u) + outer(their_v)).inverse() * (theirs - own);
        let steps = [DVec2::new(own_u.dot(pull), own_v.dot(pull)), -DVec2::new(their_u.dot(pull), their_v.dot(pull))];
        fractions = [fractions[0] + steps[0], fractions[1] + steps[1]];
        let beyond = |k: usize| ((fractions[k] - 0.5).abs() - 0.5 - fringes[k]).max_element();
        let farthest = beyond(0).max(beyond(1));
        (fractions[0].is_finite() && fractions[1].is_finite() && farthest < 1.0).then_some(())?;
        if steps[0].abs().max(steps[1].abs()).max_element() < SETTLED {
            return (farthest <= 0.0).then_some(fractions);
        }
    }
    None
}
