//! What can be asked of an item's geometry: where a point is, normals and derivatives, and points at given distances.

use super::item::{Item, ItemKind, curve_of};
use kernel::error::Result;
use kernel::geom::{Curve, Foot};
use kernel::math::tolerance::{ANGULAR, LINEAR, PARAMETRIC};
use kernel::math::{DVec2, DVec3, Dir, Interval, Order, bracketed_root, least_by};
use kernel::topo::{Face, Place};

fn require_within(distance: f64, length: f64) -> Result<()> {
    let is_within = Interval::new(0.0, length).grown(LINEAR.max(PARAMETRIC * length)).contains(distance);
    ensure!(is_within, Range, "the distance {distance} is not between 0 and the length, {length}");
    Ok(())
}

/// The parameter at a distance along a curve from the start of `range`, or the nearer end.
fn parameter_at(curve: &Curve, range: Interval, mut distance: f64) -> f64 {
    for span in curve.spans(range) {
        let length = curve.length(span);
        if distance <= 0.0 {
            return span.lo;
        }
        if distance < length {
            let excess = |t: f64| curve.length(Interval::new(span.lo, t)) - distance;
            return bracketed_root(excess, (span.lo, -distance), (span.hi, length - distance));
        }
        distance -= length;
    }
    range.hi
}

/// The unit direction in which a curve bends. Where it does not, the level one to its left, or else x.
fn principal_normal(first: DVec3, second: DVec3, size: f64) -> DVec3 {
    let tangent = first.normalize_or(second.normalize_or(DVec3::X));
    let bend = second.reject_from_normalized(tangent);
    let is_bent = bend.length() > ANGULAR * second.length().max(first.length_squared() / size);
    if is_bent { bend.normalize() } else { DVec3::Z.cross(tangent).normalize_or(DVec3::X) }
}

impl Item {
    fn nearest_face(&self, point: DVec3) -> Result<(&Face, Foot)> {
        let mut faces: Vec<(f64, &Face)> =
            self.part.body.faces().iter().map(|face| (face.hull().distance_squared(point).sqrt(), face)).collect();
        faces.order_by(|own| own.0);
        let mut best: Option<(&Face, Foot)> = None;
        for (bound, face) in faces {
            if best.as_ref().is_some_and(|(_, foot)| foot.distance <= bound) {
                break;
            }
            best = least_by(best.into_iter().chain([(face, face.nearest(point)?)]), |(_, foot)| foot.distance);
        }
        best.ok_or_else(|| error!(NotGeometry, "the item is a {:?}, which has no surface", self.kind))
    }

    /// The nearest point of a surface, a shell or a body; and there the unit normal and the two derivatives.
    fn frame_near(&self, point: DVec3) -> Result<[DVec3; 4]> {
        let (face, Foot { uv, .. }) = self.nearest_face(point)?;
        let ([foot, du, dv], normal) = (face.surface().tangents(uv), face.normal(uv));
        Ok([foot, normal.ok_or_else(|| error!(Degenerate, "the surface has no normal at {foot}"))?, du, dv])
    }

    pub fn normal(&self, point: DVec3) -> Result<DVec3> {
        self.frame_near(point).map(|[_, normal, ..]| normal)
    }

    /// 0 on the item. 1 inside a Body or on the side of a Surface's normal, and -1 anywhere else.
    pub fn side_of(&self, point: DVec3) -> Result<i32> {
        let body = &self.part.body;
        Ok(match self.kind {
            ItemKind::Body => match Place::of(point, body.shells())? {
                Place::Inside => 1,
                Place::On => 0,
                Place::Outside => -1,
            },
            _ if body.faces().iter().any(|face| face.touches(point)) => 0,
            _ if body.is_wire() && body.index().edges.iter().any(|edge| edge.touches(point)) => 0,
            ItemKind::Surface => {
                let [foot, normal, ..] = self.frame_near(point)?;
                if (point - foot).dot(normal) > ANGULAR * point.distance(foot) { 1 } else { -1 }
            }
            _ => -1,
        })
    }

    /// At the item's nearest point: the unit normal, and the derivative by each parameter.
    pub fn derivatives(&self, point: DVec3) -> Result<Vec<DVec3>> {
        if !self.part.body.is_wire() {
            return Ok(self.frame_near(point)?[1..].to_vec());
        }
        let mut feet = Vec::new();
        for coedge in self.path()?.coedges() {
            let curve = curve_of(&coedge.edge)?;
            feet.push((coedge, curve.jet::<3>(curve.nearest(coedge.edge.range(), point)?)));
        }
        let (coedge, [_, first, second]) = least_by(feet, |own| own.1[0].distance(point)).expect("a path has edges");
        let first = coedge.sign() * first;
        Ok(vec![principal_normal(first, second, coedge.edge.bounds().diagonal()), first])
    }

    /// The point at a distance along a curve or a profile from its start.
    pub fn point_along(&self, distance: f64) -> Result<DVec3> {
        let coedges = self.path()?.coedges();
        let lengths: Vec<f64> = coedges.iter().map(|coedge| coedge.edge.length()).collect();
        require_within(distance, lengths.iter().sum())?;
        let (mut place, mut rest) = (0, distance);
        while place + 1 < coedges.len() && rest > lengths[place] {
            (place, rest) = (place + 1, rest - lengths[place]);
        }
        let (edge, from_lo) = (&coedges[place].edge, if coedges[place].forward { rest } else { lengths[place] - rest });
        Ok(edge.point(parameter_at(curve_of(edge)?, edge.range(), from_lo)))
    }

    /// The point that is reached from a surface's corner of least u and v, by given distances along u and then along v.
    /// From a pole, where u leads nowhere, v comes first.
    pub fn point_across(&self, distances: DVec2) -> Result<DVec3> {
        let [face] = self.part.body.faces() else { bail!(NotGeometry, "the item is not a surface of one face") };
        let (surface, rect) = (face.surface(), face.rect());
        let track = |dir: Dir, uv: DVec2| surface.iso(dir.other(), dir.other().of(uv), rect.along(dir));
        let mut uv = rect.at(DVec2::ZERO);
        let is_pole = track(Dir::U, uv)?.length(rect.along(Dir::U)) <= face.loosest();
        for dir in if is_pole { [Dir::V, Dir::U] } else { [Dir::U, Dir::V] } {
            let (curve, range) = (track(dir, uv)?, rect.along(dir));
            require_within(dir.of(distances), curve.length(range))
                .map_err(|own| own.within(format_args!("{dir:?}")))?;
            uv = dir.pair(parameter_at(&curve, range, dir.of(distances)), dir.other().of(uv));
        }
        Ok(surface.point(uv))
    }
}
