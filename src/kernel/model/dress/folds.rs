//! Where a surface bends more tightly than an offset, and its image folds over.
//!
//! That part is nearer to the face than the distance, and so is never wanted. It is cut out, along lines of a parameter.

use super::raw::surface;
use crate::error::Result;
use crate::geom::SurfaceKind;
use crate::math::tolerance::{LINEAR, PARAMETRIC};
use crate::math::{DVec2, DVec3, Dir, Interval, Order, Rect, angle_between, bracketed_root, least_by};
use crate::topo::{Body, BodyKind, Face, History, divide};

/// The [`stretch`] at which a spline is left, well short of its fold, where it has no normal.
const LEAST_STRETCH: f64 = 0.03;

/// Where the offset of a face folds: in strips that run right along it.
#[derive(Clone)]
pub struct Folds {
    /// The parameter that runs across the strips.
    pub across: Dir,
    /// Its ranges. One that reaches a side of the face has no end there.
    pub strips: Vec<Interval>,
    /// Rectangles that are left out too, where a strip is wider over a part of its length.
    pub notches: Vec<Rect>,
}

/// The least factor by which the offset stretches the surface at a point. It folds where that is not positive.
pub fn stretch(face: &Face, distance: f64, uv: DVec2) -> f64 {
    stretches(face, distance, uv).into_iter().fold(f64::INFINITY, f64::min)
}

/// The factors along the two directions of curvature.
fn stretches(face: &Face, distance: f64, uv: DVec2) -> [f64; 2] {
    let factor = |(curvature, _): (f64, DVec3)| 1.0 - face.sign() * distance * curvature;
    face.surface().curvatures(uv).map_or([1.0; 2], |both| both.map(factor))
}

/// The values of each parameter at which a face is searched for folds.
fn grid(face: &Face) -> [Vec<f64>; 2] {
    Dir::BOTH.map(|dir| {
        let range = face.rect().along(dir);
        let (spans, inside) = (face.surface().spans(dir, range), range.grown(-1e-7 * range.length()));
        let parts = (24 / spans.len()).max(3);
        let steps = spans.iter().flat_map(|span| span.parts(parts)).map(|part| part.lo).chain([inside.hi]);
        steps.map(|at| inside.clamp(at)).collect()
    })
}

/// The parameter that runs across the deepest fold at the crossings of some lines.
fn most_bent(face: &Face, distance: f64, [us, vs]: &[Vec<f64>; 2]) -> Option<Dir> {
    let points = us.iter().flat_map(|&u| vs.iter().map(move |&v| DVec2::new(u, v))).filter(|&uv| face.encloses(uv));
    let uv = least_by(points, |&uv| stretch(face, distance, uv))?;
    let (_, way) = least_by(face.surface().curvatures(uv).ok()?, |own| -face.sign() * distance * own.0)?;
    let tangents = face.surface().tangents(uv);
    least_by(Dir::BOTH, |dir| tangents[1 + dir.other() as usize].normalize_or_zero().dot(way).abs())
}

impl Folds {
    /// In the strips that take least of the face.
    pub fn of(face: &Face, distance: f64) -> Self {
        Self::new(face, distance, false)
    }

    /// In strips that run along the deepest fold. They take all of a blend that tapers to less than the distance.
    pub fn aligned(face: &Face, distance: f64) -> Self {
        Self::new(face, distance, true)
    }

    fn new(face: &Face, distance: f64, is_aligned: bool) -> Self {
        let (surface, rect) = (face.surface(), face.rect());
        let none = Self { across: Dir::V, strips: Vec::new(), notches: Vec::new() };
        if distance == 0.0 || surface.as_plane().is_some() {
            return none;
        }
        // An analytic surface comes to its axis in a pole.
        let least = if surface.is_analytic() { LINEAR / distance.abs() } else { LEAST_STRETCH };
        let lines = grid(face);
        let spare = |uv: DVec2| match *surface.bare().kind() {
            // So does any surface of revolution, unless its meridian folds first.
            SurfaceKind::Revolution { origin, axis, .. } => {
                let arm = (surface.point(uv) - origin).reject_from_normalized(axis);
                let around =
                    face.normal(uv).map_or(1.0, |normal| 1.0 + distance * normal.dot(arm) / arm.length_squared());
                let both: f64 = stretches(face, distance, uv).iter().sum();
                around.min(both - around - least)
            }
            _ => stretch(face, distance, uv) - least,
        };
        // Along a line of one parameter, by how much the offset is clear of folding within the face.
        let margin = |dir: Dir, at: f64| {
            let others = &lines[dir.other() as usize]
                [..if surface.is_analytic() { 1 } else { lines[dir.other() as usize].len() }];
            let points = others
                .iter()
                .map(|&other| dir.pair(at, other))
                .filter(|&uv| surface.is_analytic() || face.encloses(uv));
            points.map(&spare).fold(1.0, f64::min)
        };
        let readings = |dir: Dir| lines[dir as usize].iter().map(|&at| (at, margin(dir, at))).collect::<Vec<_>>();
        let across_v = readings(Dir::V);
        if across_v.iter().all(|reading| reading.1 > 0.0) {
            return none;
        }
        let folded = |own: &(Dir, Vec<(f64, f64)>)| {
            own.1.iter().filter(|reading| reading.1 <= 0.0).count() as f64 / own.1.len() as f64
        };
        let across_u = (!surface.is_analytic()).then(|| (Dir::U, readings(Dir::U)));
        let bent = (is_aligned && across_u.is_some()).then(|| most_bent(face, distance, &lines)).flatten();
        let cost = |own: &(Dir, Vec<(f64, f64)>)| if bent == Some(own.0) { 0.0 } else { folded(own) };
        let (across, readings) =
            least_by([(Dir::V, across_v)].into_iter().chain(across_u), cost).expect("there is one at least");
        let border = |pair: &[(f64, f64)]| {
            // A cone's curvature has a pole at its apex, so it is the margin's share of its own size that is followed.
            let tamed = |margin: f64| margin / (1.0 + margin.abs());
            let shift = if surface.is_analytic() { least } else { 0.0 };
            let ends = [pair[0], pair[1]].map(|(at, margin)| (at, tamed(margin + shift)));
            (ends[0].1 * ends[1].1 < 0.0)
                .then(|| bracketed_root(|at| tamed(margin(across, at) + shift), ends[0], ends[1]))
        };
        let changes = readings.windows(2).filter(|pair| (pair[0].1 > 0.0) != (pair[1].1 > 0.0));
        let stops: Vec<f64> = [f64::MIN].into_iter().chain(changes.filter_map(border)).chain([f64::MAX]).collect();
        let strips = stops.windows(2).map(|pair| Interval::new(pair[0], pair[1]));
        Self {
            across,
            strips: strips.filter(|strip| margin(across, strip.meet(rect.along(across)).mid()) <= 0.0).collect(),
            notches: Vec::new(),
        }
    }

    /// Whether a strip of a spline ends within its face.
    pub fn ends_within(&self, face: &Face) -> bool {
        let mut ends = self.strips.iter().flat_map(|strip| strip.ends());
        !face.surface().is_analytic() && ends.any(|end| face.rect().along(self.across).contains(end))
    }

    /// Whether the normal hardly turns across the strips. They are then ripples of a fit, and no features of the design.
    pub fn is_faint(&self, face: &Face) -> bool {
        /// In radians.
        const MOST_TURN: f64 = 0.1;
        let (rect, across) = (face.rect(), self.across);
        let turn = |strip: &Interval, other: f64| {
            let [from, to] = strip.meet(rect.along(across)).ends().map(|at| face.normal(across.pair(at, other)));
            from.zip(to).map_or(0.0, |(from, to)| angle_between(from, to))
        };
        let is_faint =
            |strip: &Interval| rect.along(across.other()).steps(16).all(|other| turn(strip, other) < MOST_TURN);
        self.strips.iter().all(is_faint) && !matches!(face.surface().bare().kind(), SurfaceKind::Revolution { .. })
    }

    /// Moves the borders of the strips outward, until those of the raw offsets are well apart. Beside a faint fold they
    /// touch, or cross too flatly to be intersected; and the hole between wider ones is simple to fill.
    pub fn widen(&mut self, face: &Face, distance: f64) {
        /// In distances.
        const MARGIN: f64 = 0.3;
        let shares = (0..28).map(|step| 1e-3 * 1.25f64.powi(step));
        let (Ok(offset), rect, across) = (surface(face, distance), face.rect(), self.across) else { return };
        let moved = |strip: Interval, end: usize| {
            let (from, side) = (strip.ends()[end], rect.along(across).ends()[end]);
            let is_clear = |&to: &f64| {
                let others = rect.along(across.other()).steps(16);
                let others = others.filter(|&other| face.encloses(across.pair(from.midpoint(to), other)));
                let point = |at: f64, other: f64| offset.point(across.pair(at, other));
                others.into_iter().all(|other| point(from, other).distance(point(to, other)) >= MARGIN * distance.abs())
            };
            // A sliver that would be left at the side of the face goes too.
            match rect.along(across).contains(from) {
                true if !is_clear(&side) && (side - from).abs() < 0.25 * rect.along(across).length() => {
                    [f64::MIN, f64::MAX][end]
                }
                true => shares.clone().map(|share| from + share * (side - from)).find(is_clear).unwrap_or(from),
                false => from,
            }
        };
        for strip in self.strips.clone() {
            self.add(Interval::new(moved(strip, 0), moved(strip, 1)));
        }
    }

    /// Makes notches of the strips that fold over only a part of their length. What else they took is then not missed.
    pub fn shorten(&mut self, face: &Face, distance: f64) {
        let (rect, across) = (face.rect(), self.across);
        let lines = grid(face);
        let is_folded = |uv: DVec2| face.encloses(uv) && stretch(face, distance, uv) <= 2.0 * LEAST_STRETCH;
        let along = &lines[across.other() as usize];
        for strip in std::mem::take(&mut self.strips) {
            let folds_at = |&other: &f64| {
                lines[across as usize].iter().any(|&at| strip.contains(at) && is_folded(across.pair(at, other)))
            };
            let (first, last) = (along.iter().position(folds_at), along.iter().rposition(folds_at));
            let from = first.filter(|&first| first > 1).map_or(f64::MIN, |first| along[first - 1]);
            let to = last.filter(|&last| last + 2 < along.len()).map_or(f64::MAX, |last| along[last + 1]);
            match (from, to) == (f64::MIN, f64::MAX) {
                true => self.strips.push(strip),
                false => self.notches.push(rect.with(across, strip).with(across.other(), Interval::new(from, to))),
            }
        }
    }

    /// Adds a strip, which takes in those that it overlaps.
    pub fn add(&mut self, mut strip: Interval) {
        for other in self.strips.extract_if(.., move |other| other.lo <= strip.hi && strip.lo <= other.hi) {
            strip = Interval::new(strip.lo.min(other.lo), strip.hi.max(other.hi));
        }
        self.strips.push(strip);
        self.strips.order_by(|own| own.lo);
    }

    pub fn contains(&self, uv: DVec2) -> bool {
        self.strips.iter().any(|strip| strip.contains(self.across.of(uv)))
            || self.notches.iter().any(|notch| notch.contains(uv))
    }

    /// The parts of a rectangle that are outside the strips, and beside the notches that reach into it.
    pub fn rects_outside(&self, rect: Rect) -> Vec<Rect> {
        let (mut whole, along) = (self.clone(), self.across.other());
        let reaching = self.notches.iter().filter(|notch| notch.along(along).meet(rect.along(along)).length() > 0.0);
        reaching.for_each(|notch| whole.add(notch.along(self.across)));
        let stops: Vec<f64> =
            [f64::MIN].into_iter().chain(whole.strips.iter().flat_map(|own| own.ends())).chain([f64::MAX]).collect();
        let ranges = stops.chunks(2).map(|pair| Interval::new(pair[0], pair[1]).meet(rect.along(self.across)));
        ranges.filter(|range| range.lo < range.hi).map(|range| rect.with(self.across, range)).collect()
    }

    pub fn parts_outside(&self, face: &Face, history: &mut History) -> Result<Vec<Face>> {
        if self.strips.is_empty() && self.notches.is_empty() {
            return Ok(vec![face.clone()]);
        }
        // Every cut goes right across, since the intersector searches the whole rectangle of a part.
        let mut cut = Body::from(BodyKind::Face(face.clone()));
        for held in Dir::BOTH {
            let strips = self.strips.iter().copied().filter(|_| held == self.across);
            let mut stops: Vec<f64> =
                strips.chain(self.notches.iter().map(|notch| notch.along(held))).flat_map(Interval::ends).collect();
            stops.order_by(|&at| at);
            let within = |part: &Face, held: Dir| {
                let inside = part.rect().along(held).grown(-PARAMETRIC * part.rect().along(held).length());
                stops.iter().copied().filter(|&at| inside.contains(at)).collect()
            };
            cut = divide::cut_faces(&cut, held, within, history)?;
        }
        let is_outside =
            |part: &&Face| !self.contains(part.inner_points().first().copied().unwrap_or(part.rect().mid()));
        Ok(cut.faces().iter().filter(is_outside).cloned().collect())
    }
}
