//! A plane curve of cubic Hermite segments, as an editor changes it.
//!
//! A tangent is the derivative of its segment, whose parameter runs from 0 to 1. Its handle is the Bézier control
//! point, a third of the tangent from its joint.

use super::Strokes;
use super::curves::{flat, joined};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::tolerance::PARAMETRIC;
use kernel::math::{DVec2, Interval, least_by};

/// How often a piece of another curve may be halved to bring its cubic near enough.
const MOST_HALVINGS: usize = 12;

#[derive(Clone, Copy, Debug)]
pub struct Joint {
    pub point: DVec2,
    /// Arriving and leaving, both along the direction of travel.
    pub tangents: [DVec2; 2],
    /// Whether the two are kept equal.
    pub is_smooth: bool,
    pub id: i32,
}

/// A joint, or the handle of one of its tangents.
#[derive(Clone, Copy, Debug)]
pub struct Grip {
    pub joint: usize,
    pub tangent: Option<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct Hermite {
    /// Never empty. A closed curve does not repeat the first.
    pub joints: Vec<Joint>,
    pub is_closed: bool,
    /// What is being dragged.
    pub held: Option<Grip>,
    last_id: i32,
}

fn cubic([a, b]: [DVec2; 2], [leaving, arriving]: [DVec2; 2]) -> Result<Tensor> {
    let net = [a, a + leaving / 3.0, b - arriving / 3.0, b].iter().flat_map(DVec2::to_array).collect();
    Ok(Tensor::new(vec![Tensor::open_basis(4, 4)?], 2, false, net))
}

impl Hermite {
    pub fn new(start: DVec2, is_closed: bool) -> Self {
        let mut made = Self { is_closed, ..Self::default() };
        made.add(0, start, [DVec2::ZERO; 2]);
        made
    }

    /// Exact for a polynomial spline up to degree 3, and otherwise within `tolerance`.
    pub fn from_curve(curve: &Tensor, tolerance: f64) -> Result<Self> {
        let curve = flat(curve);
        let least = PARAMETRIC * curve.bounds().magnitude();
        let mut made = Self::new(curve.point(&[curve.range(0).lo]).truncate(), false);
        for piece in curve.pieces(usize::MAX) {
            made.follow(&piece, piece.range(0), tolerance.max(least), 0)?;
        }
        made.joints[0].tangents[0] = made.joints[0].tangents[1];
        if let [first, _, .., last] = &mut made.joints[..]
            && first.point.distance(last.point) <= least
        {
            (first.tangents[0], made.is_closed) = (last.tangents[0], true);
            made.joints.pop();
        }
        made.joints.iter_mut().for_each(|own| own.is_smooth = own.tangents[0].distance(own.tangents[1]) <= least);
        Ok(made)
    }

    fn follow(&mut self, piece: &Tensor, range: Interval, tolerance: f64, depth: usize) -> Result<()> {
        let ends = range.ends().map(|t| piece.tangents([t]));
        let (points, tangents) =
            (ends.map(|own| own.0.truncate()), ends.map(|own| own.1[0].truncate() * range.length()));
        let own = cubic(points, tangents)?;
        let is_near = |share: f64| own.point(&[share]).distance(piece.point(&[range.at(share)])) <= 0.9 * tolerance;
        if !Interval::UNIT.steps(16).all(is_near) {
            ensure!(depth < MOST_HALVINGS, Geometry, "cubics do not come within {tolerance:e} of the curve");
            return range.halves().into_iter().try_for_each(|half| self.follow(piece, half, tolerance, depth + 1));
        }
        let count = self.joints.len();
        self.joints[count - 1].tangents[1] = tangents[0];
        self.add(count, points[1], [tangents[1]; 2]);
        Ok(())
    }

    fn add(&mut self, place: usize, point: DVec2, tangents: [DVec2; 2]) {
        self.last_id += 1;
        self.joints.insert(place, Joint { point, tangents, is_smooth: true, id: self.last_id });
        self.held = None;
    }

    pub fn segment_count(&self) -> usize {
        self.joints.len() - usize::from(!self.is_closed)
    }

    fn segment(&self, place: usize) -> Result<Tensor> {
        let (a, b) = (self.joints[place], self.joints[(place + 1) % self.joints.len()]);
        cubic([a.point, b.point], [a.tangents[1], b.tangents[0]])
    }

    /// As one spline, each of whose segments takes 1 of the parameter, or else its length.
    pub fn curve(&self, by_length: bool) -> Result<Tensor> {
        ensure!(self.joints.len() > 1, Empty, "the curve has only one point");
        let mut segments = Vec::new();
        for place in 0..self.segment_count() {
            let own = self.segment(place)?;
            let length = if by_length { own.to_curve()?.length(Interval::UNIT) } else { 1.0 };
            segments.extend((length > 0.0).then(|| own.reparametrized(0, Interval::new(0.0, length))));
        }
        ensure!(!segments.is_empty(), Degenerate, "the curve has no length");
        Ok(joined(&segments))
    }

    /// The parameter of the nearest point, counted in segments, and its distance.
    pub fn nearest(&self, point: DVec2) -> Result<(f64, f64)> {
        if self.joints.len() == 1 {
            return Ok((0.0, self.joints[0].point.distance(point)));
        }
        let (spot, distance) = Strokes::new(&[self.curve(false)?]).nearest(point.extend(0.0));
        Ok((spot.t, distance))
    }

    /// Gives a joint the tangents that its neighbours suggest.
    pub fn suggest_tangents(&mut self, place: usize) {
        let (count, own) = (self.joints.len(), self.joints[place]);
        let before = (place > 0 || self.is_closed).then(|| own.point - self.joints[(place + count - 1) % count].point);
        let after = (place + 1 < count || self.is_closed).then(|| self.joints[(place + 1) % count].point - own.point);
        let chords = [before.or(after), after.or(before)].map(Option::unwrap_or_default);
        self.joints[place].tangents = if own.is_smooth { [chords[0].midpoint(chords[1]); 2] } else { chords };
    }

    /// Adds a joint at the end; or moves the one that is there, if that `is_dragged`.
    pub fn extend(&mut self, point: DVec2, is_dragged: bool) {
        let last = self.joints.len() - 1;
        if is_dragged {
            self.joints[last].point = point;
        } else if self.joints[last].point != point {
            self.add(last + 1, point, [DVec2::ZERO; 2]);
        }
        let last = self.joints.len() - 1;
        let changed = [last.saturating_sub(1), last, if self.is_closed { 0 } else { last }];
        changed.into_iter().for_each(|place| self.suggest_tangents(place));
    }

    /// Adds a joint at a parameter counted in segments. If `point` is the curve's own there, the shape stays.
    pub fn insert(&mut self, point: DVec2, t: f64) -> Result<()> {
        let count = self.segment_count();
        ensure!(t > 0.0 && t < count as f64 && t.fract() > 0.0, Range, "{t} is not inside one of {count} segments");
        let (place, share) = (t as usize, t.fract());
        let rate = self.segment(place)?.tangents([share]).1[0].truncate();
        let next = (place + 1) % self.joints.len();
        self.joints[place].tangents[1] *= share;
        self.joints[next].tangents[0] *= 1.0 - share;
        self.add(place + 1, point, [share * rate, (1.0 - share) * rate]);
        Ok(())
    }

    pub fn remove(&mut self, place: usize) -> Result<()> {
        ensure!(self.joints.len() > 2, Range, "the curve cannot have fewer than two points");
        self.joints.remove(place);
        self.held = None;
        Ok(())
    }

    pub fn position(&self, grip: Grip) -> DVec2 {
        let joint = self.joints[grip.joint];
        joint.point + grip.tangent.map_or(DVec2::ZERO, |side| joint.tangents[side] / [-3.0, 3.0][side])
    }

    /// The nearest of the joints, of the handles, or of both, and its distance.
    pub fn nearest_grip(&self, point: DVec2, joints: bool, handles: bool) -> Option<(Grip, f64)> {
        let count = self.joints.len();
        let is_wanted = |grip: &Grip| match grip.tangent {
            None => joints,
            Some(side) => handles && (self.is_closed || grip.joint != [0, count - 1][side]),
        };
        let all = [None, Some(1), Some(0)]
            .into_iter()
            .flat_map(|tangent| (0..count).map(move |joint| Grip { joint, tangent }));
        least_by(all.filter(is_wanted).map(|grip| (grip, self.position(grip).distance(point))), |own| own.1)
    }

    pub fn set_tangent(&mut self, place: usize, side: usize, tangent: DVec2) {
        let joint = &mut self.joints[place];
        joint.tangents[side] = tangent;
        if joint.is_smooth {
            joint.tangents[1 - side] = tangent;
        }
    }

    pub fn place(&mut self, grip: Grip, point: DVec2) {
        match grip.tangent {
            Some(side) => {
                self.set_tangent(grip.joint, side, (point - self.joints[grip.joint].point) * [-3.0, 3.0][side])
            }
            None => self.joints[grip.joint].point = point,
        }
    }

    pub fn set_smooth(&mut self, place: usize, is_smooth: bool) {
        let [arriving, leaving] = self.joints[place].tangents;
        self.joints[place].is_smooth = is_smooth;
        if is_smooth {
            self.set_tangent(place, 0, arriving.midpoint(leaving));
        }
    }

    /// Maps its Bézier control points.
    pub fn map(&mut self, image: &dyn Fn(DVec2) -> DVec2) {
        for joint in &mut self.joints {
            let point = image(joint.point);
            let tangent = |side: usize, by: f64| (image(joint.point + joint.tangents[side] / by) - point) * by;
            (joint.tangents, joint.point) = ([tangent(0, -3.0), tangent(1, 3.0)], point);
        }
    }

    /// Moves the last joint by `shift`, the first not at all, and the others by even shares of it.
    pub fn stretch(&mut self, shift: DVec2) {
        let step = shift / (self.joints.len() - 1).max(1) as f64;
        self.joints.iter_mut().enumerate().for_each(|(i, joint)| joint.point += i as f64 * step);
    }
}
