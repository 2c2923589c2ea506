//! The offset of a nose that bends more tightly than the distance over only part of its length, as a tapered wing's does.
//!
//! There the offset has a crease that fades out, at a swallowtail. The two sides cross at an angle that falls to nothing, on
//! a surface that is singular, so no intersector can follow them. Instead the strip of the nose is left out of the raw
//! offsets, and is replaced by two splines that meet along its ridge. They are fitted to plane sections, in each of which the
//! trimming is easy: see [`Outline`]. They are longer than the nose, and are cut to length like any extension.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::outline::{Arc, Outline};
use crate::error::Result;
use crate::geom::{Break, Surface, fit};
use crate::math::tolerance::{FIT, LINEAR};
use crate::math::{DVec2, DVec3, Dir, Frame, Interval, Rect, angle_between, least_by, range_of};
use crate::model::dress::course::SMOOTH;
use crate::model::dress::crease::Crease;
use crate::model::dress::extension::side_of;
use crate::model::dress::folds::{self, Folds};
use crate::model::dress::raw;
use crate::topo::{Face, Index, build};

/// In radians: the most that the normal turns over one arc of a section, and over one side of a nose.
const ARC_TURN: f64 = 0.04;
const SIDE_TURN: f64 = 1.45;
/// The sections in which a nose is surveyed.
const STATIONS: usize = 16;
/// In steps: how far borders keep from folds, where an offset is all but singular, and from the crease.
const MARGIN: usize = 4;
/// In distances: how far the splines reach beyond the ends of the nose.
const OVERHANG: f64 = 2.5;

pub struct Nose {
    /// The two splines, each with the place of the face that it ends in.
    pub sides: [(Face, usize); 2],
    /// The faces that it lies over.
    pub places: Vec<usize>,
}

/// The noses of the spline faces that need them. The strips that they replace are added to `folds`.
pub fn sheets(index: &Index, distances: &[f64], folds: &mut [Folds]) -> Vec<Result<Nose>> {
    let aligned = |(place, own): (usize, &Folds)| match own.strips.is_empty() {
        true => own.clone(),
        false => Folds::aligned(&index.faces[place], distances[place]),
    };
    let mut aligned: Vec<Folds> = folds.iter().enumerate().map(aligned).collect();
    let noses = along_folds(index, distances, &mut aligned);
    // A face whose strips ran the other way keeps those, unless a nose covers it.
    for (place, (own, aligned)) in folds.iter_mut().zip(aligned).enumerate() {
        let is_covered = noses.iter().flatten().any(|nose| nose.places.contains(&place));
        if own.strips.is_empty() || own.across == aligned.across || is_covered {
            *own = aligned;
        }
    }
    noses
}

/// The same, for `folds` whose strips run along the noses.
fn along_folds(index: &Index, distances: &[f64], folds: &mut [Folds]) -> Vec<Result<Nose>> {
    let (mut noses, mut done) = (Vec::new(), Vec::<(usize, f64)>::new());
    let splines = (0..index.faces.len()).filter(|&place| !index.faces[place].surface().is_analytic());
    let seeds: Vec<(usize, Interval)> =
        splines.flat_map(|place| folds[place].strips.iter().map(move |&strip| (place, strip))).collect();
    for (place, seed) in seeds {
        if done.iter().any(|&(other, at)| other == place && seed.contains(at)) {
            continue;
        }
        let surveyed = |ridge: Ridge| {
            let mut strip = Strip::around(index, distances, folds, (place, seed), ridge)?;
            strip.survey(folds).map(|cover| (strip, cover))
        };
        let Some((mut strip, Cover { reach, mut left_out })) = surveyed(tightest).or_else(|| surveyed(halfway)) else {
            continue;
        };
        if let Some(reach) = reach {
            // The crease may stray further between the sections that were surveyed.
            let made = strip.fitted(reach).or_else(|_| {
                let is_whole = left_out == strip.counts;
                strip.counts = strip.widened(strip.counts, 2 * MARGIN);
                left_out = if is_whole { strip.counts } else { left_out };
                strip.fitted(reach)
            });
            match made {
                Ok(_) if left_out != strip.counts => strip.notch(reach, folds),
                Ok(_) => {}
                Err(_) => left_out = [0; 2],
            }
            noses.push(made.map_err(|error| error.within(format_args!("the nose of Face {}", place + 1))));
        }
        strip.leave_out(left_out, folds);
        done.extend(strip.steps(strip.counts).map(|step| (strip.lanes[step.lane].place, step.middle())));
    }
    noses
}

/// A face that a nose lies over.
struct Lane {
    place: usize,
    face: Face,
    /// The parameter that runs across the nose.
    across: Dir,
    /// Its offset, carried on.
    offset: Surface,
    /// Whether its other parameter runs against that of the first lane.
    is_opposed: bool,
}

impl Lane {
    fn width(&self) -> Interval {
        self.face.rect().along(self.across)
    }

    fn length(&self) -> Interval {
        self.face.rect().along(self.across.other())
    }

    /// The parameters at a place across, and a share of the way along the nose.
    fn uv(&self, at: f64, share: f64) -> DVec2 {
        self.across.pair(at, self.length().at(if self.is_opposed { 1.0 - share } else { share }))
    }

    fn normal(&self, at: f64, share: f64) -> DVec3 {
        self.face.normal(self.uv(at, share)).unwrap_or_default()
    }

    /// That of a step. It has no end at a side of the face.
    fn range_of(&self, step: &Step) -> Interval {
        let inside = self.width().grown(-1e-8 * self.width().length());
        let open = |at: f64| if inside.contains(at) { at } else { f64::MAX.copysign(at - inside.mid()) };
        Interval::between(open(step.from), open(step.to))
    }

    /// The places across from `from` to one end, close enough for arcs to follow the offset between them.
    fn stops(&self, from: f64, end: usize) -> Vec<f64> {
        let range = Interval::between(from, self.width().ends()[end]);
        if range.length() <= 1e-9 * self.width().length() {
            return vec![from];
        }
        let turn = |part: Interval| {
            let at = |share: f64| angle_between(self.normal(part.lo, share), self.normal(part.hi, share));
            Interval::UNIT.steps(2).map(at).fold(0.0, f64::max)
        };
        let spans = self.face.surface().spans(self.across, range);
        let (mut waiting, mut stops): (Vec<Interval>, _) =
            (spans.iter().flat_map(|span| span.halves()).collect(), vec![range.hi]);
        while let Some(part) = waiting.pop() {
            match turn(part) > ARC_TURN && part.length() > 1e-6 * range.length() {
                true => waiting.extend(part.halves()),
                false => stops.push(part.lo),
            }
        }
        if end == 1 {
            stops.reverse();
        }
        stops
    }

    /// The point of the offset in the xy plane of a frame, at a place across. `along` is the guess, and then the answer.
    fn section(&self, frame: &Frame, at: f64, along: &mut f64) -> Option<DVec2> {
        const MOST_STEPS: usize = 12;
        let limits = self.offset.search_range().along(self.across.other());
        for _ in 0..MOST_STEPS {
            let jet = self.offset.tangents(self.across.pair(at, *along));
            let (point, velocity) = (frame.local(jet[0]), frame.local_vector(jet[1 + self.across.other() as usize]));
            let step = -point.z / velocity.z;
            *along = limits.clamp(*along + step);
            if step.abs() <= 1e-6 * self.length().length() {
                return Some((point + step * velocity).truncate());
            }
        }
        None
    }
}

/// The range across a lane that makes one arc of each section.
#[derive(Clone, Copy)]
struct Step {
    lane: usize,
    from: f64,
    to: f64,
}

impl Step {
    fn middle(&self) -> f64 {
        0.5 * (self.from + self.to)
    }
}

/// The strip about a ridge, which may reach over several faces.
struct Strip {
    /// The ridge is a line of constant parameter of the first.
    lanes: Vec<Lane>,
    ridge: f64,
    /// The first lane's own surface, carried on.
    base: Surface,
    /// Where the ridge is a sharp edge, the tangent of the angle by which the nose points to the right of the first lane's normal.
    lean: f64,
    distance: f64,
    /// The steps that may be taken to the left and to the right of the ridge, and how many of them are in the strip.
    sides: [Vec<Step>; 2],
    counts: [usize; 2],
}

/// What is to be done about a nose.
struct Cover {
    /// The parameters along the ridge between which it needs splines, if it does anywhere.
    reach: Option<Interval>,
    /// The steps on each side that are to be left out of the raw offsets.
    left_out: [usize; 2],
}

/// The spline face with the same distance beyond a side of a lane, unless their offsets part there.
struct Neighbour {
    place: usize,
    across: Dir,
    /// The end of its range at which it is entered.
    end: usize,
    /// Whether it runs against the lane.
    is_opposed: bool,
    /// The angle of the edge between them.
    kink: f64,
}

impl Neighbour {
    fn beyond(index: &Index, distances: &[f64], (place, across): (usize, Dir), end: usize) -> Option<Self> {
        let face = &index.faces[place];
        let coedge = face.coedges().find(|own| side_of(face.rect(), own) == Some((across, end)))?;
        let crease = Crease::new(index, index.place(coedge.edge.id()))?;
        let (other, range) = (crease.beyond(face.runs_forward(coedge)), crease.edge.range());
        let theirs = other.face.uses(&crease.edge).find(|own| own.forward != coedge.forward || other.place != place)?;
        let (their_across, end) = side_of(other.face.rect(), theirs)?;
        let rises = |pcurve: &crate::geom::Curve, across: Dir| {
            across.other().of(pcurve.uv(range.hi) - pcurve.uv(range.lo)) > 0.0
        };
        let is_opposed = rises(coedge.pcurve(), across) != rises(theirs.pcurve(), their_across);
        let kink = -crease.turn(range.mid()) * distances[place].signum();
        let is_lane =
            distances[other.place] == distances[place] && !other.face.surface().is_analytic() && kink >= -SMOOTH;
        is_lane.then_some(Self { place: other.place, across: their_across, end, is_opposed, kink })
    }
}

impl Strip {
    /// About the fold of a face in the range `seed`. `None` if it has only one side.
    fn around(
        index: &Index,
        distances: &[f64],
        folds: &[Folds],
        (place, seed): (usize, Interval),
        ridge: Ridge,
    ) -> Option<Self> {
        let (face, distance, across) = (&index.faces[place], distances[place], folds[place].across);
        // The sections are square to the ridge, and the ends of a swept nose are not.
        let margin = 2.0 * OVERHANG * distance.abs() + 0.25 * face.rough_size();
        let lane = |place: usize, across: Dir, is_opposed: bool| {
            let face = index.faces[place].clone();
            let offset = raw::surface(&face, distance).and_then(|own| own.extended(face.rect(), margin)).ok()?;
            Some(Lane { place, face, across, offset, is_opposed })
        };
        let first = lane(place, across, false)?;
        let mut ridge = ridge(&first, seed, distance)?;
        // A sharp edge makes a crease all along, which soon swallows the folds beside it.
        let mut lean = 0.0;
        for end in 0..2 {
            let side = first.width().ends()[end];
            let is_near = angle_between(first.normal(ridge, 0.5), first.normal(side, 0.5)) < 0.5 * SIDE_TURN;
            let other = Neighbour::beyond(index, distances, (place, across), end);
            if let Some(other) = other.filter(|other| is_near && other.kink > SMOOTH) {
                (ridge, lean) = (side, (0.5 * other.kink).tan() * [-1.0, 1.0][end]);
            }
        }
        let base = face.surface().extended(face.rect(), margin).ok()?;
        let mut strip =
            Self { lanes: vec![first], ridge, base, lean, distance, sides: Default::default(), counts: [0; 2] };
        let ahead = strip.frame(strip.lanes[0].length().mid())?.y * -distance.signum();
        for side in 0..2 {
            let (mut at, mut from, mut end) = (0, ridge, side);
            loop {
                let own = &strip.lanes[at];
                let stops = own.stops(from, end);
                let steps = stops.windows(2).map(|pair| Step { lane: at, from: pair[0], to: pair[1] });
                let steps: Vec<Step> =
                    steps.take_while(|step| angle_between(own.normal(step.to, 0.5), ahead) < SIDE_TURN).collect();
                strip.sides[side].extend(&steps);
                let next = Neighbour::beyond(index, distances, (own.place, own.across), end).filter(|next| {
                    steps.len() + 1 == stops.len()
                        && (folds[next.place].strips.is_empty() || folds[next.place].across == next.across)
                });
                let Some(next) = next.filter(|_| strip.lanes.len() <= index.faces.len()) else { break };
                let entered = lane(next.place, next.across, next.is_opposed != own.is_opposed)?;
                (at, from, end) = (strip.lanes.len(), entered.width().ends()[next.end], 1 - next.end);
                strip.lanes.push(entered);
            }
        }
        strip.sides.iter().all(|side| !side.is_empty()).then_some(strip)
    }

    fn steps(&self, counts: [usize; 2]) -> impl Iterator<Item = &Step> {
        (0..2).flat_map(move |side| &self.sides[side][..counts[side]])
    }

    fn widened(&self, counts: [usize; 2], steps: usize) -> [usize; 2] {
        [0, 1].map(|side| (counts[side] + steps).min(self.sides[side].len()))
    }

    /// That of the section at a parameter along the ridge. Its y points out of the nose, against the offset.
    fn frame(&self, along: f64) -> Option<Frame> {
        let first = &self.lanes[0];
        let jet = self.base.tangents(first.across.pair(self.ridge, along));
        let z = jet[1 + first.across.other() as usize].try_normalize()?;
        let x = jet[1 + first.across as usize].reject_from_normalized(z).try_normalize()?;
        let y = jet[1].cross(jet[2]).try_normalize()? * -first.face.sign() * self.distance.signum();
        let (x, y) = ((x - self.lean * y).normalize(), (y + self.lean * x).normalize());
        Some(Frame { origin: jet[0], x, y, z })
    }

    fn outline(&self, along: f64) -> Option<(Frame, Outline)> {
        let (frame, share) = (self.frame(along)?, self.lanes[0].length().fraction(along));
        let mut sides: [Vec<Arc>; 2] = Default::default();
        for (side, arcs) in sides.iter_mut().enumerate() {
            let (mut at, mut guess) = (0, along);
            let mut last = self.lanes[0].section(&frame, self.ridge, &mut guess)?;
            for step in &self.sides[side][..self.counts[side]] {
                let lane = &self.lanes[step.lane];
                if step.lane != at {
                    (at, guess) = (step.lane, lane.across.other().of(lane.uv(step.from, share)));
                    // The offsets of faces that are only nearly tangent leave a slit.
                    let start = lane.section(&frame, step.from, &mut guess)?;
                    if (start.x - last.x) * [-1.0, 1.0][side] > 0.0 {
                        arcs.push(Arc([last, last.midpoint(start), start]));
                    }
                    last = start;
                }
                let middle = lane.section(&frame, step.middle(), &mut guess)?;
                let end = lane.section(&frame, step.to, &mut guess)?;
                arcs.push(Arc([std::mem::replace(&mut last, end), middle, end]));
            }
        }
        Some((frame, Outline::new(sides)?))
    }

    /// The parameters along the ridge of the sections that cover the strip, and overhang it.
    fn reach(&self) -> Interval {
        let first = &self.lanes[0];
        let ends = [0.0, 1.0].into_iter().flat_map(|share| {
            let along = first.length().at(share);
            let jet = self.base.tangents(first.across.pair(self.ridge, along));
            let velocity = jet[1 + first.across.other() as usize];
            let level = move |step: &Step| {
                let lane = &self.lanes[step.lane];
                let corner = lane.offset.point(lane.uv(step.to, share));
                let overhang = (2.0 * share - 1.0) * OVERHANG * self.distance.abs() * velocity.length();
                along + ((corner - jet[0]).dot(velocity) + overhang) / velocity.length_squared()
            };
            self.steps(self.counts).map(level)
        });
        range_of(ends)
    }

    /// Finds how much of the nose needs splines, and makes the strip wide enough for its folds and its crease there. None
    /// are needed where the crease is beyond the folds, since the raw offsets cross there.
    fn survey(&mut self, folds: &[Folds]) -> Option<Cover> {
        /// In distances. A fold that is further from the ridge is another nose's, as that of a blade's other edge is.
        const FURTHEST: f64 = 10.0;
        let middle = |lane: &Lane, at: f64| lane.face.surface().point(lane.uv(at, 0.5));
        let is_folded = |step: &Step| {
            let lane = &self.lanes[step.lane];
            middle(lane, step.from).distance(middle(&self.lanes[0], self.ridge)) <= FURTHEST * self.distance.abs()
                && [step.from, step.to].iter().any(|&at| folds[lane.place].contains(lane.uv(at, 0.5)))
        };
        let folded = self.sides.each_ref().map(|side| side.iter().rposition(is_folded).map_or(0, |last| last + 1));
        let (clear, most, length) =
            (self.widened(folded, MARGIN), self.widened(folded, usize::MAX / 2), self.lanes[0].length());
        self.counts = most;
        // In each section, the steps that the crease takes away. There is no outline if it takes all.
        let lost: Vec<Option<[usize; 2]>> =
            length.steps(STATIONS).map(|along| self.outline(along).map(|own| own.1.lost())).collect();
        let is_short = |own: &Option<[usize; 2]>| own.is_some_and(|own| (0..2).any(|side| own[side] <= clear[side]));
        let widest = |stations: &[Option<[usize; 2]>]| {
            stations.iter().try_fold(folded, |most, own| own.map(|own| [0, 1].map(|side| most[side].max(own[side]))))
        };
        let Some((first, last)) = lost.iter().position(is_short).zip(lost.iter().rposition(is_short)) else {
            self.counts = folded;
            return Some(Cover {
                reach: None,
                left_out: if lost.iter().any(Option::is_some) { clear } else { [0; 2] },
            });
        };
        // Splines that end within the nose overlap the raw offsets, which is best avoided. But a crease that goes far
        // beyond the folds moves too fast to be followed closely.
        let tame = self.widened(folded, 4 * MARGIN);
        let is_tame = |widest: &[usize; 2]| (0..2).all(|side| widest[side] + 1 < tame[side]);
        let stations = match widest(&lost).filter(is_tame) {
            Some(_) => 0..=STATIONS,
            None => first.saturating_sub(1)..=(last + 1).min(STATIONS),
        };
        self.counts = self.widened(widest(&lost[stations.clone()])?, MARGIN);
        let end = |station: usize| match station {
            0 => self.reach().lo,
            STATIONS => self.reach().hi,
            _ => length.at(station as f64 / STATIONS as f64),
        };
        let reach = Some(Interval::new(end(*stations.start()), end(*stations.end())));
        Some(Cover { reach, left_out: if stations == (0..=STATIONS) { self.counts } else { clear } })
    }

    fn leave_out(&self, counts: [usize; 2], folds: &mut [Folds]) {
        for step in self.steps(counts) {
            let lane = &self.lanes[step.lane];
            folds[lane.place].across = lane.across;
            folds[lane.place].add(lane.range_of(step));
        }
    }

    /// Leaves out of the raw offsets what splines cover that end within the nose, but for a little overlap there.
    fn notch(&self, reach: Interval, folds: &mut [Folds]) {
        for (place, lane) in self.lanes.iter().enumerate() {
            let steps: Vec<&Step> = self.steps(self.counts).filter(|step| step.lane == place).collect();
            let end = |end: usize| {
                let (along, share) = (reach.ends()[end], self.lanes[0].length().fraction(reach.ends()[end]));
                let outward = if (end == 1) != lane.is_opposed { 1.0 } else { -1.0 };
                let Some(frame) = self.frame(along).filter(|_| Interval::UNIT.contains(share)) else {
                    return outward * f64::MAX;
                };
                let level = |step: &&Step| {
                    let mut level = lane.across.other().of(lane.uv(step.to, share));
                    lane.section(&frame, step.to, &mut level).map(|_| outward * level)
                };
                let overlap = 0.1 * lane.length().length() / STATIONS as f64;
                outward * (steps.iter().filter_map(level).fold(f64::MAX, f64::min) - overlap)
            };
            if !steps.is_empty() {
                let width = range_of(steps.iter().flat_map(|step| lane.range_of(step).ends()));
                folds[lane.place]
                    .notches
                    .push(Rect::new(width, width).with(lane.across.other(), Interval::between(end(0), end(1))));
            }
        }
    }

    fn fitted(&self, reach: Interval) -> Result<Nose> {
        /// In distances: the error that is aimed at, and the most that is borne where a second crease runs beside the ridge.
        const WANTED: f64 = 1e-5;
        const WORST: f64 = 5e-3;
        /// A crease that crosses a kink between two faces makes edges about this short, which had better be points.
        const LEAST_TOLERANCE: f64 = 1e-4;
        const MOST_CONTROL_POINTS: usize = 3000;
        let outlines = RefCell::new(FxHashMap::default());
        let point = |uv: DVec2| {
            let mut outlines = outlines.borrow_mut();
            let found = outlines.entry(uv.y.to_bits()).or_insert_with(|| self.outline(uv.y));
            found.as_ref().map_or(DVec3::NAN, |(frame, outline)| {
                let own = outline.point(uv.x);
                frame.origin + own.x * frame.x + own.y * frame.y
            })
        };
        let size = self.distance.abs();
        let across = [(-0.5, 4), (0.0, 0), (0.5, 4)].map(|(at, continuity)| Break { at, continuity });
        // The sections turn with the normal, and so are less smooth than the surface.
        let knots = self.base.breaks(self.lanes[0].across.other(), reach.grown(-1e-4 * reach.length()));
        let along: Vec<Break> =
            knots.iter().map(|knot| Break { continuity: knot.continuity.saturating_sub(1), ..*knot }).collect();
        let (rect, limits) =
            (Rect::new(Interval::new(-1.0, 1.0), reach), (FIT.max(WANTED * size), MOST_CONTROL_POINTS));
        let (spline, error) = fit::best_surface(rect, [&across, &along], limits, point)?;
        ensure!(error <= WORST * size, Geometry, "no spline follows it; the best is {error:.1e} off");
        let side = |side: usize| {
            let half = rect.with(Dir::U, rect.u.halves()[side]);
            let (surface, outward) = (Surface::from(spline.piece(half)), self.lanes[0].normal(self.ridge, 0.5));
            let is_reversed = surface.normal(half.mid(), half.mid()).is_some_and(|normal| normal.dot(outward) < 0.0);
            let face = build::patch(&surface, half, is_reversed)?;
            // The offset has a kink where its base is carried on, and the fit is worst in that, on the border.
            let last = self.sides[side][self.counts[side] - 1];
            let lane = &self.lanes[last.lane];
            let corners = [0.0, 1.0].map(|share| lane.offset.point(lane.uv(last.to, share)));
            let gap = |&corner: &DVec3| face.nearest_on_border(corner, WORST * size).map(|found| found.2);
            let tolerance = 2.0 * corners.iter().filter_map(gap).fold(error, f64::max);
            let tolerance = tolerance.max(LEAST_TOLERANCE * size).max(LINEAR);
            face.set_tolerance(tolerance);
            face.coedges().for_each(|coedge| coedge.edge.cover(tolerance));
            Ok::<_, crate::error::Error>((face, lane.place))
        };
        let mut places: Vec<usize> = self.steps(self.counts).map(|step| self.lanes[step.lane].place).collect();
        places.dedup();
        Ok(Nose { sides: [side(0)?, side(1)?], places })
    }
}

/// A way to place the ridge across a lane, within the strip of a fold, for an offset by some distance.
type Ridge = fn(&Lane, Interval, f64) -> Option<f64>;

/// The place at which the normal has turned half of its way across `seed`. A round blend bends about as much all over.
fn halfway(lane: &Lane, seed: Interval, _: f64) -> Option<f64> {
    let stops: Vec<f64> = lane.stops(lane.width().lo, 1).into_iter().filter(|&at| seed.contains(at)).collect();
    let turn = |from: f64, to: f64| angle_between(lane.normal(from, 0.5), lane.normal(to, 0.5));
    let (first, last) = (*stops.first()?, *stops.last()?);
    least_by(stops, |&at| (turn(first, at) - turn(at, last)).abs())
}

/// The place across a lane, within `seed`, at which its fold begins: where it bends most, in the section that folds least.
fn tightest(lane: &Lane, seed: Interval, distance: f64) -> Option<f64> {
    let stops: Vec<f64> = lane.stops(lane.width().lo, 1).into_iter().filter(|&at| seed.contains(at)).collect();
    let inside = lane.width().grown(-1e-7 * lane.width().length());
    let in_section = |share: f64| {
        let readings =
            stops.iter().map(|&at| (at, folds::stretch(&lane.face, distance, lane.uv(inside.clamp(at), share))));
        least_by(readings, |reading| reading.1)
    };
    let found = least_by(Interval::UNIT.steps(STATIONS).filter_map(in_section), |reading| reading.1.abs());
    Some(found.map_or(seed.meet(lane.width()).mid(), |reading| reading.0))
}
