//! The nearest point of an edge or a face, and whether a point lies on one.

use super::{Coedge, Edge, Face, Index};
use crate::error::Result;
use crate::geom::Foot;
use crate::math::tolerance::PARAMETRIC;
use crate::math::{DVec2, DVec3, Dir, Order, least_by};

impl Edge {
    /// The parameter of the nearest point and its distance, if that is within `reach`.
    pub fn nearest(&self, target: DVec3, reach: f64) -> Option<(f64, f64)> {
        let exact = match self.curve() {
            Some(curve) => curve.exact_nearest(self.range(), target),
            None => Some(self.range().lo),
        };
        match exact {
            Some(t) => Some((t, self.point(t).distance(target))).filter(|found| found.1 <= reach),
            None => self.segments().and_then(|(curve, segments)| segments.nearest(curve, target, reach)),
        }
    }

    /// Whether a point is within the tolerance of the edge, or of one of its nodes.
    pub fn touches(&self, point: DVec3) -> bool {
        let at_node = self.nodes().iter().any(|node| node.point().distance(point) <= node.tolerance());
        at_node || self.nearest(point, self.tolerance()).is_some()
    }
}

impl Face {
    /// `uv` moved by whole periods into the face's rectangle, or as near to it as it can be. A face may wind round more
    /// than once, as the crest of a thread does, and the lap is then the one on which its loops enclose the point.
    pub fn wrap(&self, uv: DVec2) -> DVec2 {
        /// No thread has so many turns. Only an absurd file gives a face more.
        const MOST_LAPS: usize = 10_000;
        let (surface, rect) = (self.surface(), self.rect());
        let home = surface.wrap(uv, rect);
        let laps = |dir: Dir| {
            let period =
                surface.period(dir).filter(|&period| rect.along(dir).length() > (1.0 + PARAMETRIC) * period)?;
            let [first, last] = rect.along(dir).ends().map(|end| (end - dir.of(home)) / period);
            let shifts =
                (first.ceil() as i32..=last.floor() as i32).map(move |lap| dir.pair(f64::from(lap) * period, 0.0));
            Some(shifts.take(MOST_LAPS).map(move |shift| home + shift))
        };
        let mut candidates = Dir::BOTH.into_iter().filter_map(laps).flatten();
        candidates.find(|&uv| self.encloses(uv)).unwrap_or(home)
    }

    /// The nearest point that lies inside the loops and is a local minimum of distance, if one is within `reach`.
    pub fn nearest_inside(&self, target: DVec3, reach: f64) -> Option<Foot> {
        let surface = self.surface();
        let Some(feet) = surface.exact_feet(target) else {
            return self.patches().nearest(surface, target, reach, |uv| self.encloses(uv));
        };
        let feet = feet.map(|uv| surface.foot_at(self.wrap(uv), target));
        least_by(feet.filter(|foot| foot.distance <= reach && self.encloses(foot.uv)), |foot| foot.distance)
    }

    /// The nearest point of the loops, as a coedge, its t and the distance, if that is within `reach`.
    pub fn nearest_on_border(&self, target: DVec3, reach: f64) -> Option<(&Coedge, f64, f64)> {
        let (reach, mut best) = (std::cell::Cell::new(reach), None);
        for coedge in self.coedges_where(|bounds| bounds.distance_squared(target) <= reach.get().powi(2)) {
            if let Some((t, distance)) =
                coedge.edge.nearest(target, reach.get()).filter(|found| best.is_none() || found.1 < reach.get())
            {
                reach.set(distance);
                best = Some((coedge, t, distance));
            }
        }
        best
    }

    /// The nearest point of the face.
    pub fn nearest(&self, target: DVec3) -> Result<Foot> {
        let inside = self.nearest_inside(target, f64::INFINITY);
        let border = self.nearest_on_border(target, inside.map_or(f64::INFINITY, |foot| foot.distance));
        let border = border.map(|(coedge, t, _)| self.surface().foot_at(coedge.pcurve().uv(t), target));
        least_by(inside.into_iter().chain(border), |foot| foot.distance)
            .ok_or_else(|| error!(Degenerate, "the face has no points"))
    }

    /// Whether a point is within the tolerance of the face, or of its edges.
    pub fn touches(&self, point: DVec3) -> bool {
        self.touches_within(point, self.loosest())
    }

    /// As [`Face::touches`], for a caller who knows that no tolerance is above `loosest`.
    pub(super) fn touches_within(&self, point: DVec3, loosest: f64) -> bool {
        self.nearest_inside(point, self.tolerance()).is_some()
            || self.coedges_near(point, loosest).any(|coedge| coedge.edge.touches(point))
    }

    /// Whether parameters are those of a point of the face, its border included. Periods are allowed for.
    pub fn contains(&self, uv: DVec2) -> bool {
        /// How far outside the face's rectangle, as a share of it, parameters can be and still be on the border.
        /// Further out, a closed surface or a pole may bring them back to it in space.
        const BORDER: f64 = 0.01;
        let uv = self.wrap(uv);
        self.encloses(uv) || {
            let point = self.surface().point(uv);
            self.rect().widened(BORDER).contains(uv)
                && self.coedges_near(point, self.loosest()).any(|coedge| coedge.edge.touches(point))
        }
    }

    /// The stretches inside the face of the line on which a parameter has the given value, as the other parameter.
    pub fn chords(&self, held: Dir, value: f64) -> Vec<crate::math::Interval> {
        let arcs = self.loops().iter().flat_map(|ring| ring.trim().passing(held, value));
        let mut stops: Vec<f64> = arcs.map(|arc| held.other().of(arc.pcurve.uv(arc.reach(held, value)))).collect();
        stops.sort_by(f64::total_cmp);
        stops.chunks_exact(2).map(|pair| crate::math::Interval::new(pair[0], pair[1])).collect()
    }

    /// Parameters inside the face, each in the middle of a long chord, with its distance from the border.
    fn chord_middles(&self) -> impl Iterator<Item = (f64, DVec2)> {
        /// Irregular, so that the lines miss the nodes and the symmetries of designed shapes.
        const LEVELS: [f64; 3] = [0.4871, 0.2113, 0.7729];
        LEVELS.into_iter().flat_map(|level| Dir::BOTH.map(|held| (held, level))).filter_map(|(held, level)| {
            let value = self.rect().along(held).at(level);
            let uv = held.pair(value, least_by(self.chords(held, value), |chord| -chord.length())?.at(0.5093));
            Some((self.nearest_on_border(self.surface().point(uv), f64::INFINITY).map_or(0.0, |found| found.2), uv))
        })
    }

    /// Some parameters inside the face; those furthest from the border come first.
    pub fn inner_points(&self) -> Vec<DVec2> {
        let mut points: Vec<_> = self.chord_middles().collect();
        points.order_by(|own| -own.0);
        points.into_iter().map(|(_, uv)| uv).collect()
    }

    /// The first of those that is found to be well clear of the border, unless the face is a sliver.
    pub fn clear_point(&self) -> Option<DVec2> {
        /// As a share of the face's size, and in its tolerances.
        const CLEARANCE: [f64; 2] = [0.01, 1000.0];
        let least = (CLEARANCE[0] * self.hull().diagonal()).max(CLEARANCE[1] * self.loosest());
        self.chord_middles().find(|&(clearance, _)| clearance > least).map(|(_, uv)| uv)
    }
}

impl Index {
    /// The angle in radians between the two faces at a point of an edge, measured through the outside.
    /// It is π where they are smooth, and at an edge that has one face.
    pub fn winding_angle(&self, edge: &Edge, t: f64) -> Result<f64> {
        let Some(curve) = edge.curve() else { bail!(Degenerate, "a degenerate edge has no angle") };
        let faces = self.faces_at(self.place(edge.id())).into_iter().map(|place| &self.faces[place]);
        let uses: Vec<_> = faces.flat_map(|face| face.uses(edge).map(move |coedge| (face, coedge))).collect();
        let [first, second] = match uses[..] {
            [_] => return Ok(std::f64::consts::PI),
            [first, second] => [first, second],
            _ => bail!(Topology, "the edge has {} faces, not one or two", uses.len()),
        };
        let normal = |(face, coedge): (&Face, &Coedge)| {
            face.normal(coedge.pcurve().uv(t)).ok_or_else(|| error!(Degenerate, "a face has no normal at t = {t}"))
        };
        let [forward, other_forward] = [first, second].map(|(face, coedge)| face.runs_forward(coedge));
        let (from, to) = (normal(first)?, normal(second)? * if forward == other_forward { -1.0 } else { 1.0 });
        let tangent = curve.jet::<2>(t)[1].normalize_or_zero() * if forward { 1.0 } else { -1.0 };
        Ok(std::f64::consts::PI + from.cross(to).dot(tangent).atan2(from.dot(to)))
    }
}
