//! The division of a cell's height, which is a polynomial, until its coefficients show what each part holds.

use super::{Contact, Extent, Search, Seed, Witness};
use crate::error::Result;
use crate::intersect::cell::Cell;
use crate::intersect::height::Height;
use crate::math::{Bernstein, DVec2, Dir, Interval, Rect, bracketed_root, range_of};

/// Halvings of a height's polynomial, after which it varies by less than its rounding.
const DEEPEST: u32 = 60;

/// A valley is cut into lengths down to this fraction of its cell. What is left is a bend in it, where it leaves the cell.
const NARROWEST_VALLEY: f64 = 1e-4;

/// A cell of the base, and the cell of the other sheet that its height is taken above, if that sheet is divided.
#[derive(Clone, Copy)]
pub(super) struct Scope<'s, 'a> {
    pub cell: &'s Cell<'a>,
    pub other: Option<&'s Cell<'a>>,
}

/// A part of a cell, and polynomials over it.
pub(super) struct Part {
    /// In the cell's fractions.
    pub rect: Rect,
    pub height: Height,
    /// The fractions of its feet on the other cell, if there is one.
    pub feet: Option<Bernstein<DVec2>>,
    pub depth: u32,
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

impl Search<'_> {
    /// Divides a part of a cell until its height settles what it is.
    pub(super) fn part(&mut self, scope: Scope, part: &Part) -> Result<()> {
        self.spend(1, scope.cell)?;
        if self.settles(scope, part) {
            return Ok(());
        }
        let polynomial = &part.height.polynomial;
        if part.depth == DEEPEST || polynomial.hull().length() <= part.height.error.max(0.1 * self.pair.tolerance) {
            self.add_contact(scope, part);
            return Ok(());
        }
        if let Some((across, valley)) =
            Dir::BOTH.into_iter().find_map(|dir| Some((dir, part.height.valley(dir, self.pair.tolerance)?)))
        {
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
            degree * degree * most(&mut polynomial.bends(dir))
                + 0.25 * range_of(polynomial.slopes(dir)).length().max(0.0)
                + 1e-3 * most(&mut polynomial.slopes(dir))
        };
        let dir = if need(Dir::U) >= need(Dir::V) { Dir::U } else { Dir::V };
        part.halves(dir).iter().try_for_each(|half| self.part(scope, half))
    }

    /// Whether a part is clear, in contact or transversal. If so, what it holds is recorded.
    pub(super) fn settles(&mut self, scope: Scope, part: &Part) -> bool {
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
        (side * sense * probe.height > 0.5 * self.pair.tolerance && is_over).then_some(Witness {
            uv,
            other_uv: probe.uv,
            height: probe.height,
        })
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
        let mut readings: Vec<(DVec2, f64)> =
            grid.take(if is_flat { 1 } else { 9 }).map(|at| (at, polynomial.value(at))).collect();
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
        let nearest = self.seed_at(scope, part, readings[0].0);
        let is_ruled = self.base.surface.is_straight(Dir::V);
        let grain = if is_ruled { nearest.scale.min(scope.cell.widths().x) } else { nearest.scale };
        self.contacts.push(Contact { rect, nearest, extent, grain, witness });
    }
}
