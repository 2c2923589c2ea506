//! The ball-shaped corners of fillets, as EGADS lays them on their spheres.
//!
//! The kernel keeps a corner clear of its sphere's poles. EGADS puts a pole at one of its three Nodes, so the Face has a
//! fourth, degenerate Edge, which scripts count.

use std::f64::consts::FRAC_PI_2;

use kernel::error::Result;
use kernel::geom::{Surface, SurfaceKind, pcurve};
use kernel::math::tolerance::FIT;
use kernel::math::{DVec2, Dir, Frame, Interval};
use kernel::model::dress::{Origin, Record};
use kernel::topo::{Body, Coedge, Edge, Face, Loop};

use crate::capi::numbering::{blend_at, rearranged};

/// The filleted body with a pole in each corner that is a triangle on a sphere.
pub fn with_poles(body: &Body, record: &mut Record) -> Result<Body> {
    let mut changed = rustc_hash::FxHashMap::default();
    for face in body.faces() {
        let Origin::Node(_) = record.origin(face) else { continue };
        if let Some(made) = with_pole(face, |edge| blend_at(edge, body.index(), record))? {
            record.history.record(made.id(), face.id());
            changed.insert(face.id(), made);
        }
    }
    Ok(rearranged(body, |faces| faces.iter().map(|face| changed.get(&face.id()).unwrap_or(face).clone()).collect()))
}

/// `blend_at` gives the place of the edge whose fillet ends at a side.
fn with_pole(face: &Face, blend_at: impl Fn(&Edge) -> Option<usize>) -> Result<Option<Face>> {
    let (&SurfaceKind::Sphere { frame, radius }, [ring]) = (face.surface().kind(), face.loops()) else {
        return Ok(None);
    };
    let Ok(mut sides) = <[Coedge; 3]>::try_from(ring.coedges().to_vec()) else { return Ok(None) };
    if frame.hand() < 0.0 || sides.iter().any(|side| side.edge.is_degenerate()) {
        return Ok(None);
    }
    // The sides are arcs of great circles, so the two at the pole are meridians. The third is the equator if it can
    // be; and among those that can, it is the end of the first fillet. Rounding must not decide, or a body that is built
    // again with a slight change would be numbered anew.
    let arm = |point: kernel::math::DVec3| (point - frame.origin) / radius;
    let off_equator = |&i: &usize| {
        let (pole, opposite) = (arm(sides[i].start().point()), &sides[(i + 1) % 3]);
        pole.dot(arm(opposite.start().point())).abs() + pole.dot(arm(opposite.end().point())).abs()
    };
    let least = (0..3).map(|i| off_equator(&i)).fold(f64::INFINITY, f64::min);
    let choices = (0..3).filter(|i| off_equator(i) <= least + 1e-3);
    let at_pole = choices.min_by_key(|&i| blend_at(&sides[(i + 1) % 3].edge)).unwrap_or(0);
    sides.rotate_left(at_pole);
    let (pole, first) = (arm(sides[0].start().point()), arm(sides[0].end().point()));
    let y = pole.cross(first).normalize();
    let surface =
        Surface::checked(SurfaceKind::Sphere { frame: Frame::from_xy(frame.origin, y.cross(pole), y)?, radius })?;
    // Counterclockwise, the loop leaves the north pole along u = 0.
    let width = arm(sides[2].start().point()).dot(y).atan2(arm(sides[2].start().point()).dot(y.cross(pole)));
    let mut coedges = Vec::new();
    for (side, u) in sides.iter().zip([0.0, 0.5 * width, width]) {
        let Some(curve) = side.edge.curve() else { return Ok(None) };
        let (range, latitude) = (side.edge.range(), arm(side.point(0.5)).dot(pole).asin());
        let pcurve = pcurve::project_through(&surface, curve, range, (range.mid(), DVec2::new(u, latitude)), FIT)?;
        let laid = Coedge { pcurve: Some(pcurve), ..side.clone() };
        laid.edge.cover(laid.gap(&surface).width);
        coedges.push(laid);
    }
    let degenerate = Edge::degenerate(sides[0].start().clone(), Interval::new(0.0, width));
    coedges.push(Coedge::on(degenerate, false, pcurve::iso_line(Dir::V, FRAC_PI_2)));
    Ok((width > 0.0).then(|| Face::new(surface.clone(), vec![Loop::on(&surface, coedges)], face.is_reversed())))
}
