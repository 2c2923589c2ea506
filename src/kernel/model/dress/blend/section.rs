//! One cross-section of a blend.
//!
//! A fillet's section is the arc between the two points at which a ball touches its faces. The ball's centre is on both
//! offset surfaces, and is found in a plane across the blend by Newton's method. A chamfer is set back from the crease of its
//! faces, which is the path of a ball of no radius, and is found in the same way: so it too goes on past the end of its edge.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::chain::Chain;
use super::profile::Profile;
use crate::geom::SurfaceKind;
use crate::math::tolerance::{LINEAR, ROUNDING};
use crate::math::{DVec2, DVec3, Frame, Interval, angle_between, solve_symmetric};
use crate::model::dress::ribbon::Rung;
use crate::model::dress::support::{Support, Touch};
use crate::topo::{Body, Face, Id, Node};

/// The faces of a body, with their surfaces carried on as they come to be needed.
pub struct Supports<'a> {
    pub body: &'a Body,
    margin: f64,
    made: Vec<OnceLock<Option<Support>>>,
    /// For each node at which several chains end, the largest setback among them.
    meetings: FxHashMap<Id, f64>,
}

impl<'a> Supports<'a> {
    pub fn new(body: &'a Body, chains: &[&Chain]) -> Self {
        /// How far splines are carried on, in setbacks.
        const MARGIN: f64 = 4.0;
        let setback = |chain: &Chain, end: usize| {
            let [left, right] = chain.end_leg(end).normals(end as f64);
            chain.size() * if chain.is_round() { (0.5 * angle_between(left, right)).tan().clamp(1.0, 5.0) } else { 1.0 }
        };
        let mut ends: FxHashMap<Id, Vec<f64>> = FxHashMap::default();
        for (chain, end) in chains.iter().filter(|chain| !chain.is_closed).flat_map(|chain| [(chain, 0), (chain, 1)]) {
            chain
                .end_leg(end)
                .node(end)
                .into_iter()
                .for_each(|node| ends.entry(node.id()).or_default().push(setback(chain, end)));
        }
        ends.retain(|_, setbacks| setbacks.len() > 1);
        let meetings =
            ends.into_iter().map(|(node, setbacks)| (node, setbacks.into_iter().fold(0.0, f64::max))).collect();
        let margin = MARGIN * chains.iter().map(|chain| setback(chain, 0).max(setback(chain, 1))).fold(0.0, f64::max);
        Self { body, margin, made: body.faces().iter().map(|_| OnceLock::new()).collect(), meetings }
    }

    /// How far behind the faces at a node the blends of other chains may lie.
    pub fn depth_at(&self, node: Option<&Node>) -> f64 {
        node.and_then(|node| self.meetings.get(&node.id())).map_or(0.0, |setback| 1.15 * setback)
    }

    pub fn face(&self, place: usize) -> &'a Face {
        &self.body.faces()[place]
    }

    /// The foot of a point on a face's surface that is reached from the parameters `guess`.
    pub fn contact(&self, face: usize, point: DVec3, guess: DVec2) -> Option<Contact> {
        let support = self.made[face].get_or_init(|| Support::new(self.face(face), 0.0, self.margin).ok()).as_ref()?;
        let Touch { uv, point, normal } = support.touch(point, guess);
        (point.is_finite() && normal.is_finite()).then_some(Contact { face, cliff: None, uv, point, normal })
    }
}

/// A point of a face's surface, and the face's normal there.
#[derive(Clone, Copy, Debug)]
pub struct Contact {
    pub face: usize,
    /// The place of the edge of that face which the ball rolls along, if it is at a cliff. `uv.x` is then the edge's parameter.
    pub cliff: Option<usize>,
    pub uv: DVec2,
    pub point: DVec3,
    pub normal: DVec3,
}

/// Pairs are of the left side and the right one, looking along the chain.
#[derive(Clone, Copy, Debug)]
pub struct Section {
    /// The centre of the ball, or the point of the crease.
    pub centre: DVec3,
    /// The feet of that on the two faces.
    pub feet: [Contact; 2],
    /// The ends of the section. A fillet's are its feet.
    pub contacts: [Contact; 2],
    /// The unit direction in which the blend runs.
    pub heading: DVec3,
    /// Where it is along the chain.
    pub position: f64,
    pub is_round: bool,
    /// Whether it is only slid on from the last that could be solved, and so need not be on its faces.
    pub is_carried: bool,
    /// The side whose contact is held where it is, as the hub of a fan.
    pub hub: Option<usize>,
}

impl Section {
    pub fn ends(&self) -> [DVec3; 2] {
        self.contacts.map(|contact| contact.point)
    }

    /// The angle between the normals at its feet.
    pub fn angle(&self) -> f64 {
        angle_between(self.feet[0].normal, self.feet[1].normal)
    }

    /// The unit vector out of the material at the middle.
    pub fn normal(&self) -> DVec3 {
        let [left, right] = self.ends();
        let across = (right - left).cross(self.heading).try_normalize().filter(|_| left.distance(right) > LINEAR);
        let sum = self.feet[0].normal + self.feet[1].normal;
        if self.is_round && sum.length() > 1e-3 { sum.normalize() } else { across.unwrap_or(self.feet[0].normal) }
    }

    pub fn middle(&self) -> DVec3 {
        let [left, right] = self.ends();
        match self.is_round {
            true => self.centre + (left - self.centre).dot(self.feet[0].normal) * self.normal(),
            false => left.midpoint(right),
        }
    }

    pub fn rung(&self) -> Rung {
        Rung {
            centre: self.centre,
            ends: self.ends(),
            middle: self.middle(),
            normal: self.normal(),
            is_round: self.is_round,
        }
    }

    /// Its ends and its middle.
    pub fn points(&self) -> [DVec3; 3] {
        [self.contacts[0].point, self.middle(), self.contacts[1].point]
    }

    /// How far its ends are from the crease that it takes the place of, were the faces flat.
    pub fn setback(&self) -> f64 {
        /// For faces that all but fold back on each other.
        const MOST: f64 = 100.0;
        let [left, right] = self.ends().map(|end| end.distance(self.centre));
        match self.is_round {
            true => left * (0.5 * self.angle()).tan().min(MOST),
            false => left.max(right),
        }
    }

    /// How far the crease is from its middle, were the faces flat.
    pub fn depth(&self) -> f64 {
        let radius = self.centre.distance(self.middle());
        if self.is_round { self.setback().hypot(radius) - radius } else { radius }
    }

    pub fn faces(&self) -> [usize; 4] {
        [self.feet[0].face, self.feet[1].face, self.contacts[0].face, self.contacts[1].face]
    }

    pub fn distance(&self, other: &Self) -> f64 {
        self.points().into_iter().zip(other.points()).map(|(own, theirs)| own.distance(theirs)).fold(0.0, f64::max)
    }
}

/// Finds the sections of one chain.
#[derive(Clone, Copy)]
pub struct Solver<'a> {
    pub supports: &'a Supports<'a>,
    pub chain: &'a Chain,
    /// The share of the full size, by which a first section is grown out of the edge.
    pub share: f64,
    /// Where the faces meet at less than this angle, the centre keeps to where it is put, and not to both offsets.
    pub damping: f64,
}

impl<'a> Solver<'a> {
    pub fn new(supports: &'a Supports<'a>, chain: &'a Chain) -> Self {
        Self { supports, chain, share: 1.0, damping: 1e-6 }
    }

    /// The height of the centre above both faces.
    pub fn height(&self, position: f64) -> f64 {
        if self.chain.is_round() { -self.chain.sign() * self.share * self.chain.radius(position) } else { 0.0 }
    }

    /// The section of no size at a position of the chain.
    pub fn on_edge(&self, position: f64, (leg, share): (&super::chain::Leg, f64)) -> Option<Section> {
        let (point, faces, uvs, normals) = (leg.point(share), leg.faces(), leg.uvs(share), leg.normals(share));
        let feet =
            [0, 1].map(|side| Contact { face: faces[side], cliff: None, uv: uvs[side], point, normal: normals[side] });
        let (heading, is_round) = (leg.tangent(share), self.chain.is_round());
        (heading != DVec3::ZERO).then_some(Section {
            centre: point,
            feet,
            contacts: feet,
            heading,
            position,
            is_round,
            is_carried: false,
            hub: None,
        })
    }

    /// A guess at the ball in a cusp, whose faces fold back on each other: as far in as they are its diameter apart.
    pub fn in_cusp(&self, edge: &Section) -> Option<Section> {
        const MOST_STEPS: usize = 40;
        let (radius, mut section) = (self.height(edge.position).abs(), *edge);
        for depth in std::iter::successors(Some(radius), |depth| Some(1.2 * depth)).take(MOST_STEPS) {
            let full = Self { share: 1.0, ..*self };
            section.contacts = [full.set_back(&section, 0, depth)?, full.set_back(&section, 1, depth)?];
            let [left, right] = section.ends();
            if left.distance(right) >= 2.0 * radius {
                return Some(Section { centre: left.midpoint(right), feet: section.contacts, ..section });
            }
        }
        None
    }

    /// The section that is a distance further on, on the same faces.
    pub fn advance(&self, from: &Section, distance: f64) -> Option<Section> {
        match self.pivot(from) {
            Some((side, axis)) => self.pivoted(from, side, axis, distance),
            None => self.solve(from, from.centre + distance * from.heading, from.heading),
        }
    }

    /// The section whose centre is in the plane through `origin` that is square to `across`.
    pub fn solve(&self, guess: &Section, origin: DVec3, across: DVec3) -> Option<Section> {
        const MOST_STEPS: usize = 20;
        let mut tried = self.height(guess.position);
        let mut section = self.settled(guess, origin, across, tried)?;
        if !self.chain.is_round() || self.chain.constant_radius().is_some() {
            return Some(section);
        }
        // A radius that varies depends on where the ball comes to be, and is found by the secant method.
        let (mut miss, mut slope) = (self.height(section.position) - tried, -1.0);
        for _ in 0..MOST_STEPS {
            if miss.abs() <= 1e-11 * tried.abs() {
                return Some(section);
            }
            let step = -miss / slope;
            tried += step;
            section = self.settled(&section, origin, across, tried)?;
            let before = std::mem::replace(&mut miss, self.height(section.position) - tried);
            slope = (miss - before) / step;
        }
        None
    }

    /// The same, for a centre at a given height above the faces.
    fn settled(&self, guess: &Section, origin: DVec3, across: DVec3, height: f64) -> Option<Section> {
        const MOST_STEPS: usize = 40;
        /// Feet are taken from just short of the centre, which may be on a face's axis.
        const SHORT: f64 = 1e-4;
        let (plane, mut section, mut shift) = (Frame::around(origin, across), *guess, DVec2::ZERO);
        let noise = 100.0 * ROUNDING * (origin.abs().max_element() + self.chain.size());
        // The feet go along with the centre, which is a far better start on a curved face than where they were.
        for foot in &mut section.feet {
            *foot = self.foot(foot, foot.point + (origin - guess.centre).reject_from(foot.normal), origin)?;
        }
        section.centre = origin;
        for attempt in 0..MOST_STEPS {
            // Least squares for both heights, and weakly for staying put, which decides only where the faces are tangent.
            let rows = section.feet.map(|foot| plane.local_vector(foot.normal).truncate());
            let wanted = section.feet.map(|foot| height + (foot.point - origin).dot(foot.normal));
            let next = damped_solution(rows, wanted, self.damping)?;
            section.centre = origin + next.x * plane.x + next.y * plane.y;
            let moved =
                std::mem::replace(&mut shift, next).distance(next) * rows[0].perp_dot(rows[1]).abs().max(self.damping);
            let lean = |foot: &Contact| (section.centre - foot.point).reject_from_normalized(foot.normal).length();
            let allowed = noise * if attempt < 8 { 1.0 } else { 1e3 };
            if section.feet.iter().all(|foot| lean(foot) <= allowed) || attempt > 8 && moved <= noise {
                let is_at_height = |foot: &Contact| {
                    ((section.centre - foot.point).dot(foot.normal) - height).abs() <= 1e-3 * self.chain.size()
                };
                return section.feet.iter().all(is_at_height).then(|| self.finished(section, guess))?;
            }
            for foot in &mut section.feet {
                *foot = self.foot(foot, section.centre - SHORT * height * foot.normal, section.centre)?;
            }
        }
        None
    }

    /// Where a foot moves to: on a face, that of a point `above` it; and on a cliff, that of the ball's centre.
    fn foot(&self, foot: &Contact, above: DVec3, centre: DVec3) -> Option<Contact> {
        let Some(cliff) = foot.cliff else { return self.supports.contact(foot.face, above, foot.uv) };
        let curve = self.supports.body.index().edges[cliff].curve()?.bare();
        let t =
            curve.nearest_from(if curve.period().is_some() { Interval::ALL } else { curve.range() }, centre, foot.uv.x);
        // Past the end of a spline, the cliff goes straight on.
        let [point, velocity] = curve.jet(t);
        let point = point + (centre - point).project_onto(velocity);
        Some(Contact {
            uv: t * DVec2::X,
            point,
            normal: self.chain.sign() * (point - centre).try_normalize()?,
            ..*foot
        })
    }

    /// A section whose centre has settled, with its ends and its heading; `None` if it has leapt from the guess to another
    /// branch, as a ball does that is too large for a round.
    fn finished(&self, mut section: Section, guess: &Section) -> Option<Section> {
        /// Below this sine between the normals, their cross product is not trusted for a direction.
        const LEAST_SINE: f64 = 1e-3;
        (0..2).all(|side| section.feet[side].normal.dot(guess.feet[side].normal) > 0.3).then_some(())?;
        let cross = self.chain.sign() * section.feet[0].normal.cross(section.feet[1].normal);
        if cross.length() > LEAST_SINE {
            section.heading = cross.normalize();
        } else if !section.is_round {
            // Faces that are tangent do not say where their crease is, but its edge does.
            let (leg, share) = self.chain.leg_at(self.chain.locate(section.centre, section.position));
            section.heading = leg.tangent(share);
            section.centre =
                leg.point(share) + (section.centre - leg.point(share)).project_onto_normalized(section.heading);
        }
        let on_chain = if section.is_round {
            section.contacts = section.feet;
            section.middle()
        } else {
            section.centre
        };
        section.position = self.chain.locate(on_chain, section.position);
        let narrowing = self.chain.narrowing(section.position, section.angle());
        section.contacts = match *self.chain.profile() {
            Profile::Round(_) => section.feet,
            Profile::Bevel(setbacks) => [
                self.set_back(&section, 0, narrowing * setbacks[0])?,
                self.set_back(&section, 1, narrowing * setbacks[1])?,
            ],
            Profile::Slope { side, distance, angle } => {
                let near = self.set_back(&section, side, narrowing * distance)?;
                let far = self.sloped(&section, side, &near, angle)?;
                if side == 0 { [near, far] } else { [far, near] }
            }
        };
        guess.hub.into_iter().for_each(|side| section.contacts[side] = guess.contacts[side]);
        Some(section)
    }

    /// The point of a face, in the plane across the crease, that is at a distance from the crease.
    fn set_back(&self, section: &Section, side: usize, distance: f64) -> Option<Contact> {
        const MOST_STEPS: usize = 200;
        let (distance, mut contact) = (self.share * distance, section.contacts[side]);
        let inward = section.feet[side].normal.cross(section.heading) * if side == 0 { 1.0 } else { -1.0 };
        // Where the contact has rolled on, its face may be square to that way, which then says nothing of the side to go to.
        let before = (contact.point - section.centre).reject_from_normalized(section.heading);
        let has_rolled = contact.face != section.feet[side].face && before.length() > 0.1 * distance;
        let mut arm = if has_rolled { before } else { inward }.try_normalize()? * distance;
        for _ in 0..MOST_STEPS {
            contact = self.supports.contact(contact.face, section.centre + arm, contact.uv)?;
            let next =
                (contact.point - section.centre).reject_from_normalized(section.heading).try_normalize()? * distance;
            if std::mem::replace(&mut arm, next).distance(next)
                <= 100.0 * ROUNDING * (contact.point.abs().max_element() + distance)
            {
                return (contact.point.distance(section.centre + arm) <= 0.5 * LINEAR.max(1e-6 * distance))
                    .then_some(contact);
            }
        }
        None
    }

    /// Where the other face is met by the line that leaves the contact `near` at an angle to its way back to the crease.
    fn sloped(&self, section: &Section, side: usize, near: &Contact, angle: f64) -> Option<Contact> {
        const MOST_STEPS: usize = 40;
        let back = (section.centre - near.point).try_normalize()?;
        let downward = section.heading.cross(back);
        let way = angle.cos() * back - angle.sin() * self.chain.sign() * downward * downward.dot(near.normal).signum();
        let (mut contact, mut length) = (section.contacts[1 - side], section.centre.distance(near.point));
        for _ in 0..MOST_STEPS {
            contact = self.supports.contact(contact.face, near.point + length * way, contact.uv)?;
            let step = (contact.point - near.point).dot(contact.normal) / way.dot(contact.normal) - length;
            length += step;
            if step.abs() <= 100.0 * ROUNDING * (near.point.abs().max_element() + length) {
                return (length > 0.0).then_some(contact);
            }
        }
        None
    }

    /// If a side's face is a round that fits the ball exactly, that side and the round's axis. The centre then stays where
    /// it is, and only the contact moves round it.
    pub fn pivot(&self, section: &Section) -> Option<(usize, DVec3)> {
        let radius = self.share * self.chain.constant_radius()?;
        let axis = |side: usize| {
            let face =
                Some(self.supports.face(section.feet[side].face)).filter(|_| section.feet[side].cliff.is_none())?;
            let fits = |own: f64, frame: &Frame| {
                (own - radius).abs() <= face.tolerance() && frame.hand() * face.sign() == self.chain.sign()
            };
            let axis = match face.surface().bare().kind() {
                SurfaceKind::Cylinder { frame, radius } if fits(*radius, frame) => frame.z,
                SurfaceKind::Torus { frame, minor, .. } if fits(*minor, frame) => {
                    frame.z.cross(section.centre - frame.origin).try_normalize()?
                }
                _ => return None,
            };
            (axis.dot(section.feet[1 - side].normal).abs() > 1e-3).then_some((side, axis))
        };
        axis(0).or_else(|| axis(1))
    }

    fn pivoted(&self, from: &Section, side: usize, axis: DVec3, distance: f64) -> Option<Section> {
        let (mut section, height) = (*from, self.height(from.position));
        let normal = from.feet[side].normal.reject_from_normalized(axis).try_normalize()?;
        let onward = axis.cross(normal) * axis.cross(normal).dot(from.heading).signum();
        let (sine, cosine) = (distance / height.abs()).sin_cos();
        let point = from.centre - height * cosine * normal + height.abs() * sine * onward;
        section.feet[side] = self.supports.contact(from.feet[side].face, point, from.feet[side].uv)?;
        self.finished(section, from)
    }
}

/// The `x` that makes the least of the squares of `rows[k] . x - wanted[k]` and of `damping * x`.
fn damped_solution(rows: [DVec2; 2], wanted: [f64; 2], damping: f64) -> Option<DVec2> {
    let sine = rows[0].perp_dot(rows[1]);
    // Cramer's rule keeps the digits that the normal equations would lose at a small angle.
    if sine.abs() > 1e4 * damping {
        return Some((wanted[1] * rows[0].perp() - wanted[0] * rows[1].perp()) / sine);
    }
    let [a, b] = rows;
    let form =
        [a.x * a.x + b.x * b.x + damping * damping, a.x * a.y + b.x * b.y, a.y * a.y + b.y * b.y + damping * damping];
    solve_symmetric(form, wanted[0] * a + wanted[1] * b)
}
