//! A plane section through the offset of a nose, and what is left of it when its loops are trimmed away.
//!
//! The nose points along y, and the offset has moved back from it. So of the arcs that pass over any x, the lowest is the one
//! that keeps the distance: every other is nearer than that to some point of the nose.

use crate::math::{DVec2, Interval, least_by, quadratic_roots};

/// Enough to place the peak to the rounding of the arcs.
const BISECTIONS: usize = 40;

/// A short piece of the section: the parabola through its start, its middle and its end.
#[derive(Clone, Copy)]
pub struct Arc(pub [DVec2; 3]);

impl Arc {
    /// The least y at which it passes over `x`.
    fn height(&self, x: f64) -> Option<f64> {
        /// So that no x falls between two arcs by rounding.
        const OVERLAP: f64 = 1e-6;
        let [start, middle, end] = self.0;
        let (slope, bend) = (4.0 * middle - 3.0 * start - end, 2.0 * (start + end) - 4.0 * middle);
        if (x - start.x).abs() > 2.0 * (slope.x.abs() + bend.x.abs()) {
            return None;
        }
        let shares = quadratic_roots(bend.x, slope.x, start.x - x).filter(|share| (share - 0.5).abs() <= 0.5 + OVERLAP);
        least_by(shares.map(|share| start.y + share * (slope.y + share * bend.y)), |&y| y)
    }
}

/// The lowest point of some arcs over an x.
struct Low {
    y: f64,
    /// The place of its arc.
    arc: usize,
}

fn lowest(arcs: &[Arc], x: f64) -> Option<Low> {
    least_by(arcs.iter().enumerate().filter_map(|(arc, own)| Some(Low { y: own.height(x)?, arc })), |low| low.y)
}

/// One side of the section, in a frame whose x runs along its chord from the peak. It is steep in the frame of the nose.
struct Side {
    arcs: Vec<Arc>,
    chord: DVec2,
    /// The unit vector square to the chord that points out of the nose.
    up: DVec2,
}

impl Side {
    fn new(arcs: &[Arc], peak: DVec2, border: DVec2) -> Self {
        let chord = border - peak;
        let up = chord.perp().normalize() * chord.x.signum();
        let local =
            |point: DVec2| DVec2::new((point - peak).dot(chord) / chord.length_squared(), (point - peak).dot(up));
        Self { arcs: arcs.iter().map(|arc| Arc(arc.0.map(local))).collect(), chord, up }
    }
}

pub struct Outline {
    /// Where the left side gives way to the right: in a crease if they have crossed, and otherwise at the ridge.
    peak: DVec2,
    sides: [Side; 2],
}

impl Outline {
    /// From the arcs of the left side and of the right, each from the ridge outward.
    ///
    /// `None` unless each side comes out from under the other before its end.
    pub fn new(sides: [Vec<Arc>; 2]) -> Option<Self> {
        let borders = [sides[0].last()?.0[2], sides[1].last()?.0[2]];
        let heights = |x: f64| sides.each_ref().map(|side| lowest(side, x).map_or(f64::INFINITY, |low| low.y));
        let is_left = |x: f64| heights(x)[0] < heights(x)[1];
        let mut bracket = Interval::new(borders[0].x, borders[1].x);
        if bracket.length() <= 0.0 || !is_left(bracket.lo) || is_left(bracket.hi) {
            return None;
        }
        for _ in 0..BISECTIONS {
            bracket = bracket.halves()[usize::from(is_left(bracket.mid()))];
        }
        let peak = DVec2::new(bracket.lo, heights(bracket.lo)[0]);
        Some(Self { peak, sides: [0, 1].map(|side| Side::new(&sides[side], peak, borders[side])) })
    }

    /// On each side, how many arcs are trimmed away whole.
    pub fn lost(&self) -> [usize; 2] {
        self.sides.each_ref().map(|side| lowest(&side.arcs, 1e-6).map_or(0, |low| low.arc))
    }

    /// The point at `share` of the way from the peak to the right border, or to the left if that is negative.
    pub fn point(&self, share: f64) -> DVec2 {
        let side = &self.sides[usize::from(share > 0.0)];
        let height = lowest(&side.arcs, share.abs()).filter(|_| share != 0.0).map_or(0.0, |low| low.y);
        self.peak + share.abs() * side.chord + height * side.up
    }
}
