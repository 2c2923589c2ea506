//! What the STEP and IGES writers share: geometry in the forms that both formats have, names, numbers and the date.
//!
//! Neither format has left-handed frames, periodic splines or the far half of a cone. The forms that stand in for those
//! have exactly the same points.

use std::time::{SystemTime, UNIX_EPOCH};

use super::Part;
use super::appearance::NAME;
use super::mend::{Stretch, offset_cone, turned_round};
use super::unicode;
use kernel::error::Result;
use kernel::geom::{Basis, Curve, CurveKind, SplineCurve, Surface, SurfaceKind};
use kernel::math::tolerance::{LINEAR, PARAMETRIC};
use kernel::math::{DVec2, Dir, Frame, Interval, Rect};
use kernel::topo::{Coedge, Edge, Face, Id, Labels, Loop, Shape, Value};

/// The writing system, as headers name it.
pub const SYSTEM: &str = concat!("Loftsman ", env!("CARGO_PKG_VERSION"));

/// The surface of a face, ready to be written.
pub struct Support {
    /// Has no trims, except that the profile of a swept surface is trimmed to the face.
    pub surface: Surface,
    /// The face's part of it. That is only known for swept surfaces and splines.
    pub rect: Rect,
    /// Whether its normal is opposite to that of the face's own surface.
    pub is_turned: bool,
    /// Whether it is a spline that the face's pcurves lie on.
    pub takes_pcurves: bool,
}

fn is_clamped(basis: &Basis) -> bool {
    let knots = basis.given_knots();
    !basis.is_periodic() && [knots[0], knots[knots.len() - 1]] == basis.range().ends()
}

/// A line, a conic, or a clamped spline that is no longer than the range.
fn plain(curve: &Curve, range: Interval) -> Result<Stretch> {
    let curve = match curve.bare().kind() {
        CurveKind::Spline(spline) if is_clamped(spline.basis()) && spline.basis().range() == range => {
            curve.bare().clone()
        }
        CurveKind::Spline(_) | CurveKind::Offset { .. } => curve.to_spline(range)?.into(),
        _ => curve.bare().clone(),
    };
    Ok(Stretch { curve, range })
}

pub fn path(edge: &Edge) -> Result<Stretch> {
    /// Ends that are within so many of their tolerances, or this share of their distance from the origin, may be taken
    /// for one point by a reader.
    const TOLERANCES: f64 = 10.0;
    const SHARE: f64 = 1e-6;
    let Some(curve) = edge.curve() else { bail!(Degenerate, "a degenerate edge has no curve to write") };
    let [start, end] = edge.nodes();
    let blur = (TOLERANCES * start.tolerance().max(end.tolerance())).max(SHARE * start.point().length());
    // A file gives an edge by its curve and its ends. On a closed curve, a tiny arc would then be read as all of it.
    if curve.period().is_some() && !edge.is_closed() && start.point().distance(end.point()) <= blur {
        let spline = Curve::from(curve.to_spline(edge.range())?);
        return Ok(Stretch::whole(spline));
    }
    plain(curve, edge.range())
}

/// A coedge's pcurve as a spline with the edge's parameter, if it has such a form.
pub fn flat_path(coedge: &Coedge) -> Option<SplineCurve> {
    let is_exact = matches!(coedge.pcurve().bare().kind(), CurveKind::Line { .. } | CurveKind::Spline(_));
    is_exact.then(|| coedge.pcurve().to_spline(coedge.edge.range()).ok())?
}

/// A surface of revolution of any kind as that of its meridian over `rect`.
fn revolved(surface: &Surface, frame: &Frame, rect: Rect) -> Result<SurfaceKind> {
    let profile = CurveKind::Trimmed { base: surface.iso(Dir::U, 0.0, rect.v)?, range: rect.v }.into();
    Ok(SurfaceKind::Revolution { profile, origin: frame.origin, axis: frame.x.cross(frame.y) })
}

/// `surface` in a form that can be written, over at least `rect`; and whether that turns its normal over.
fn written(surface: &Surface, rect: Rect) -> Result<(Surface, bool)> {
    use SurfaceKind::*;
    let surface = surface.bare();
    let right = |frame: Frame, z| Frame { y: glam::DVec3::cross(z, frame.x), z, ..frame };
    let trimmed = |profile: &Curve, range: Interval| -> Result<Curve> {
        let own = profile.bare().range();
        let range = if profile.period().is_none() && own.is_bounded() { own } else { range };
        Ok(CurveKind::Trimmed { base: plain(profile, range)?.curve, range }.into())
    };
    let (kind, is_turned) = match *surface.kind() {
        Plane(frame) => (Plane(right(frame, frame.x.cross(frame.y))), false),
        Sphere { frame, radius } => (Sphere { frame: right(frame, frame.z), radius }, frame.hand() < 0.0),
        Cylinder { frame, radius } => (Cylinder { frame: right(frame, frame.z), radius }, frame.hand() < 0.0),
        Cone { frame, angle, radius } => {
            let is_beyond = radius + rect.v.mid() * angle.sin() < 0.0;
            let axis = if (angle < 0.0) == is_beyond { frame.z } else { -frame.z };
            let (origin, radius) =
                if is_beyond { (frame.origin - radius / angle.tan() * frame.z, 0.0) } else { (frame.origin, radius) };
            (Cone { frame: right(frame.at(origin), axis), angle: angle.abs(), radius }, frame.hand() < 0.0)
        }
        Torus { frame, major, minor } if major > minor => {
            (Torus { frame: right(frame, frame.z), major, minor }, frame.hand() < 0.0)
        }
        Torus { ref frame, .. } => (revolved(surface, frame, rect)?, false),
        Revolution { ref profile, origin, axis } => {
            (Revolution { profile: trimmed(profile, rect.v)?, origin, axis }, false)
        }
        Extrusion { ref profile, direction } => (Extrusion { profile: trimmed(profile, rect.u)?, direction }, false),
        Spline(ref spline) if Dir::BOTH.iter().all(|&dir| is_clamped(spline.basis(dir))) => {
            return Ok((surface.clone(), false));
        }
        Spline(ref spline) => {
            let part = |dir: Dir| {
                let (own, whole) = (rect.along(dir), spline.basis(dir).range());
                let fits = own.ends().iter().all(|&end| whole.grown(1e3 * PARAMETRIC * whole.length()).contains(end));
                if fits || surface.period(dir).is_none() { whole } else { own }
            };
            (Spline(spline.piece(Rect::from_fn(part))), false)
        }
        Offset { ref base, distance } => {
            let (base, is_turned) = written(base, rect)?;
            if let Some((cone, _)) = offset_cone(&base, if is_turned { -distance } else { distance }) {
                return Ok((cone, is_turned));
            }
            (Offset { base, distance: if is_turned { -distance } else { distance } }, is_turned)
        }
        Trimmed { ref base, .. } => return written(base, rect),
    };
    Ok((kind.into(), is_turned))
}

impl Support {
    pub fn of(face: &Face) -> Result<Self> {
        let (surface, is_turned) = written(face.surface(), face.rect())?;
        let takes_pcurves = matches!(surface.kind(), SurfaceKind::Spline(_));
        Ok(Self { surface, rect: face.rect(), is_turned, takes_pcurves })
    }

    /// The same points with the normal turned over.
    pub fn reversed(&self, face: &Face) -> Result<Self> {
        use SurfaceKind::*;
        let (own, mut rect, mut is_turned) = (face.surface().bare(), self.rect, !self.is_turned);
        let surface = match own.kind() {
            Sphere { frame, .. } | Cylinder { frame, .. } | Cone { frame, .. } | Torus { frame, .. } => {
                let same = Surface::from(revolved(own, frame, rect)?);
                if is_turned { same.reversed() } else { same }
            }
            _ => {
                is_turned = true;
                self.surface.reversed()
            }
        };
        rect.u = Some(surface.range().u).filter(|range| range.is_bounded()).unwrap_or(rect.u);
        Ok(Self { surface, rect, is_turned, takes_pcurves: false })
    }
}

/// The coedges of a loop that have curves, in its order or against it.
pub fn solid_coedges(ring: &Loop, is_turned: bool) -> Vec<Coedge> {
    let mut coedges = if is_turned { turned_round(ring.coedges()) } else { ring.coedges().to_vec() };
    coedges.retain(|coedge| !coedge.edge.is_degenerate());
    coedges
}

/// A wire as paths that are head to tail: one, unless it branches.
pub fn chains(wire: &Loop) -> Vec<Vec<Coedge>> {
    solid_coedges(wire, false).chunk_by(|before, after| before.end() == after.start()).map(<[_]>::to_vec).collect()
}

/// The places of a face's loops, the outer first.
pub fn outer_first(face: &Face) -> impl Iterator<Item = &Loop> {
    let others = face.loops().iter().enumerate().filter(|&(place, _)| place != face.outer());
    [&face.loops()[face.outer()]].into_iter().chain(others.map(|(_, ring)| ring))
}

/// The name of the first of some entities that has one; empty if none has.
pub fn name(labels: &Labels, ids: &[Id]) -> String {
    let own = |id: &Id| match labels.get(id)?.get(NAME)? {
        Value::Text(name) => Some(unicode(name.as_bytes()).into_owned()),
        _ => None,
    };
    ids.iter().find_map(own).unwrap_or_default()
}

/// The distance within which the parts' points are the same, and the greatest magnitude of a node's coordinate.
pub fn precision_and_reach<'a>(parts: impl IntoIterator<Item = &'a Part>) -> DVec2 {
    let own = |part: &Part| {
        let nodes = part.body.index().nodes.iter().map(|node| node.point().abs().max_element());
        let reach = nodes.fold(0.0, f64::max);
        DVec2::new(Shape::Body(part.body.clone()).greatest_tolerance().min(1e-5 * reach), reach)
    };
    parts.into_iter().map(own).fold(DVec2::new(LINEAR, 0.0), DVec2::max)
}

/// A real with the fewest digits that read back exactly, and the decimal point that both formats demand.
pub fn real(value: f64) -> String {
    let mut buffer = zmij::Buffer::new();
    let text = buffer.format(value + 0.0);
    match text.split_once('e') {
        Some((digits, exponent)) => format!("{digits}{}E{exponent}", if digits.contains('.') { "" } else { "." }),
        None => text.strip_suffix(".0").map_or_else(|| text.into(), |whole| format!("{whole}.")),
    }
}

/// The year, month, day, hour, minute and second, in UTC.
pub fn now() -> [u64; 6] {
    let seconds = SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |since| since.as_secs());
    let (mut year, mut month, mut days) = (1970_u64, 0, seconds / 86_400);
    loop {
        let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
        let length = [31, 28 + u64::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month];
        if days < length {
            return [year, month as u64 + 1, days + 1, seconds / 3600 % 24, seconds / 60 % 60, seconds % 60];
        }
        (days, month, year) = (days - length, (month + 1) % 12, year + u64::from(month == 11));
    }
}
