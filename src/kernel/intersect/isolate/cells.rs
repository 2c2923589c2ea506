//! The division of the sheets themselves, until a pair of cells is clear, is transversal, or has a height.

use glam::DMat3;

use super::parts::{Part, Scope};
use super::{Contact, Extent, Search};
use crate::error::Result;
use crate::intersect::cell::Cell;
use crate::intersect::height::{self, Height};
use crate::math::{DVec2, DVec3, Dir, Rect, least_by, range_of};

/// A cell that is smaller than this share of the pair is not divided. It holds a pole or a cusp.
const SMALLEST: f64 = 1e-5;

/// Cells are near parallel if the axes of their normals are within this angle, and each cone is narrower than that.
/// One is then a graph over the other.
const NEAR_PARALLEL: f64 = 0.4;

impl<'a> Search<'a> {
    fn is_smallest(&self, cell: &Cell) -> bool {
        // Negated, so that a cell whose points are not numbers ends the division too.
        !cell.size().gt(&(SMALLEST * self.pair.size).max(4.0 * self.pair.tolerance))
            || Dir::BOTH.iter().all(|&dir| cell.is_spent(dir))
    }

    /// Whether a cell is a strip too narrow to bend by the tolerance, as between knots that all but coincide. The height
    /// has no room to turn across it, so a branch cannot close there, and goes on to wider cells or to a border.
    fn is_sliver(&self, cell: &Cell) -> bool {
        let width = cell.widths().min_element();
        let is_strip = width < SMALLEST * self.pair.size && width < 0.01 * cell.size();
        is_strip && width * cell.normals().spread <= self.pair.tolerance
    }

    /// Examines a cell against a sheet that is not divided.
    pub(super) fn alone(&mut self, cell: &Cell<'a>) -> Result<()> {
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
    pub(super) fn fold(&mut self, cell: &Cell<'a>) -> Result<()> {
        if cell.normals().spread < std::f64::consts::FRAC_PI_2 || self.is_smallest(cell) {
            return Ok(());
        }
        let [low, high] = cell.halves(cell.longer_side());
        self.pair(low, high)?;
        self.fold(low)?;
        self.fold(high)
    }

    /// Examines a cell of the base against one of the other sheet.
    pub(super) fn pair(&mut self, cell: &Cell<'a>, other: &Cell<'a>) -> Result<()> {
        /// Newton's method needs the cones to be apart by this many times their spreads.
        const WELL_APART: f64 = 1.3;
        /// Cells whose heights differ by so many tolerances do more than touch.
        const DEEP: f64 = 8.0;
        self.spend(4, cell)?;
        if !cell.bounds.overlaps(&self.pair.region) || cell.is_clear_of(other, self.pair.tolerance) {
            return Ok(());
        }
        let (ours, theirs) = (cell.normals(), other.normals());
        if self.is_itself
            && are_neighbours(cell, other)
            && ours.axis.dot(theirs.axis) > 0.0
            && ours.is_oblique_to(&theirs)
        {
            return Ok(());
        }
        // Cells with no normal in common cannot touch, so the tolerance matters only at borders, which are not our affair.
        if ours.is_apart_from(&theirs) && cell.is_clear_of(other, 0.0) {
            return Ok(());
        }
        if self.is_smallest(cell) && self.is_smallest(other) {
            let nearest = self.seed(cell.bounds.centre(), cell.rect().mid(), other.rect().mid(), cell.size());
            self.contacts.push(Contact {
                rect: cell.rect(),
                nearest,
                extent: Extent::Flank,
                grain: cell.size(),
                witness: None,
            });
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
        // Beside a pole the normals swing across a strip however narrow it is. Only shorter cells fence that in.
        let dir = if dir.of(cells[which].widths()) < self.pair.tolerance { cells[which].longer_side() } else { dir };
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
        let Some(feet) = height::feet(&cell.bezier, &other.bezier) else {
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
