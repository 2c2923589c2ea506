//! Making faces agree about their sides, and gathering them into shells and solids.

use rustc_hash::FxHashMap;

use super::{Body, BodyKind, Coedge, Face, Id, Shell, mass};
use crate::geom::{Curve, CurveKind, SurfaceKind};
use crate::math::quadrature::gauss3;
use crate::math::tolerance::{PARAMETRIC, ROUNDING};
use crate::math::{Aabb, DVec2, DVec3, Dir, DisjointSets, Frame, Interval, effort, parallel, sin_cos};

/// For each edge that is not degenerate, its uses: the face's place, and whether it runs with the edge.
fn edge_uses(faces: &[Face]) -> FxHashMap<Id, Vec<(usize, bool)>> {
    let mut uses: FxHashMap<Id, Vec<_>> = FxHashMap::default();
    for (place, face) in faces.iter().enumerate() {
        for coedge in face.coedges().filter(|coedge| !coedge.edge.is_degenerate()) {
            uses.entry(coedge.edge.id()).or_default().push((place, face.runs_forward(coedge)));
        }
    }
    uses
}

/// The faces, turned so that each edge between two of them is used once each way.
/// The first face of each connected part keeps its side.
pub fn agreeing(faces: &[Face]) -> Vec<Face> {
    let (uses, mut flips) = (edge_uses(faces), vec![None; faces.len()]);
    for first in 0..faces.len() {
        let mut pending = std::collections::VecDeque::from([(first, false)]);
        while let Some((place, flip)) = pending.pop_front() {
            if flips[place].is_some() {
                continue;
            }
            flips[place] = Some(flip);
            for list in faces[place].coedges().filter_map(|coedge| uses.get(&coedge.edge.id())) {
                if let [(a, a_forward), (b, b_forward)] = list[..] {
                    pending.push_back((if a == place { b } else { a }, flip != (a_forward == b_forward)));
                }
            }
        }
    }
    faces.iter().zip(flips).map(|(face, flip)| face.flipped_if(flip == Some(true))).collect()
}

/// The groups of faces that are joined by edges, each in the given order.
pub fn connected(faces: &[Face]) -> Vec<Vec<Face>> {
    let mut sets = DisjointSets::new(faces.len());
    edge_uses(faces).values().for_each(|list| list.iter().for_each(|&(place, _)| sets.join(list[0].0, place)));
    sets.groups().into_iter().map(|group| group.into_iter().map(|place| faces[place].clone()).collect()).collect()
}

/// Whether every edge is used exactly twice, once each way.
pub fn is_watertight(faces: &[Face]) -> bool {
    edge_uses(faces).values().all(|list| matches!(list[..], [(_, first), (_, second)] if first != second))
}

/// Whether closed faces that agree point out of the volume within them.
pub fn points_outward(faces: &[Face]) -> bool {
    rough_volume(faces) > 0.0
}

/// The volume that closed faces bound, to about a tenth: negative if they point inward.
///
/// Cheap rules, each twice as dense as the last, estimate it. It is integrated properly only if no two agree.
pub fn rough_volume(faces: &[Face]) -> f64 {
    const MOST_DOUBT: f64 = 0.1;
    /// The fluxes of a thin shell cancel to less than this share of their sizes, which the rules may agree to miss.
    const THIN: f64 = 0.02;
    let centre = Aabb::of(faces.iter().flat_map(Face::coedges).map(|coedge| coedge.start().point())).centre();
    let cost: usize = faces.iter().map(|face| if face.surface().is_analytic() { 1 } else { 40 }).sum();
    let fluxes =
        |density: usize| parallel::map_if(cost * density * density > 100, faces, |face| flux(face, centre, density));
    let mut coarse = fluxes(1);
    let scale = coarse.iter().map(|flux| flux.gross).sum::<f64>();
    for density in [2, 4, 8, 16] {
        let fine = fluxes(density);
        let sum: f64 = fine.iter().map(|flux| flux.net).sum();
        let doubt: f64 = fine.iter().zip(coarse).map(|(a, b)| (a.net - b.net).abs()).sum();
        if doubt < MOST_DOUBT * sum.abs() && sum.abs() > THIN * scale {
            return sum / 3.0;
        }
        coarse = fine;
    }
    Some(mass::volume(faces))
        .filter(|volume| volume.abs() > THIN * scale)
        .unwrap_or_else(|| mass::of_shell(faces).volume)
}

#[derive(Clone, Copy, Default)]
struct Flux {
    net: f64,
    /// The sum of the sizes of its terms, to which its error is in proportion. They may cancel within one face.
    gross: f64,
}

/// An estimate, by Green's theorem, of the flux through a face of the position measured from `centre`.
fn flux(face: &Face, centre: DVec3, density: usize) -> Flux {
    /// The share of a face's width in u that one rule along an edge may fail to see.
    const MOST_MISSED: f64 = 0.01;
    let (surface, side) = (face.surface().bare(), face.loops()[0].coedges()[0].uv(0.0).y);
    let element = |uv: DVec2| {
        let [point, du, dv] = surface.tangents(uv);
        (point - centre).dot(du.cross(dv))
    };
    // On a plane it is a multiple of the area, which the loops keep.
    if surface.as_plane().is_some() {
        let net = face.sign() * element(DVec2::ZERO) * face.loops().iter().map(|ring| ring.trim().area()).sum::<f64>();
        return Flux { net, gross: net.abs() };
    }
    let up_to = |uv: DVec2| match *surface.kind() {
        _ if uv.y == side => 0.0,
        SurfaceKind::Cylinder { .. } | SurfaceKind::Extrusion { .. } => (uv.y - side) * element(uv),
        SurfaceKind::Sphere { ref frame, radius } => {
            tube_flux(frame, [0.0, radius], centre, sin_cos(uv.x), [side, uv.y])
        }
        SurfaceKind::Torus { ref frame, major, minor } => {
            tube_flux(frame, [major, minor], centre, sin_cos(uv.x), [side, uv.y])
        }
        _ => {
            let parts = Interval::new(side, uv.y).parts(if surface.is_straight(Dir::V) { 1 } else { density });
            parts.map(|part| gauss3(part, |v| [element(uv.with_y(v))])[0]).sum::<f64>()
        }
    };
    // A line of constant u adds nothing, and nor does one that is level with the start, within rounding.
    let is_idle = |pcurve: &Curve| match *pcurve.bare().kind() {
        CurveKind::Line { origin, direction } => {
            direction.x == 0.0 || direction.y == 0.0 && (origin.y - side).abs() <= ROUNDING * face.rect().v.length()
        }
        _ => false,
    };
    // Along a parallel of a torus the sum has a closed form.
    let along_line = |coedge: &Coedge| {
        let (SurfaceKind::Torus { frame, major, minor }, true) = (surface.kind(), coedge.pcurve().is_line()) else {
            return None;
        };
        let (start, end) = (coedge.uv(0.0), coedge.uv(1.0));
        (start.y == end.y && start.x != end.x).then(|| {
            let (turn, [from, to]) = (end.x - start.x, [start.x, end.x].map(sin_cos));
            let means = ((from.1 - to.1) / turn, (to.0 - from.0) / turn);
            turn * tube_flux(frame, [*major, *minor], centre, means, [side, end.y])
        })
    };
    let (mut sum, u) = (Flux::default(), face.rect().u);
    let slack = MOST_MISSED * u.length() + PARAMETRIC * u.mid().abs();
    let mut add = |term: f64| sum = Flux { net: sum.net - face.sign() * term, gross: sum.gross + term.abs() };
    for (coedge, next) in face.loops().iter().flat_map(|ring| ring.joints()) {
        let along = |part: Interval| over_u(coedge.pcurve(), part, &up_to, slack, 0);
        let parts = density * if coedge.edge.curve().is_some_and(|curve| curve.is_line()) { 1 } else { 2 };
        if let Some(term) = along_line(coedge) {
            add(term);
        } else if !is_idle(coedge.pcurve()) {
            coedge.edge.range().parts(parts).for_each(|part| add(coedge.sign() * along(part)));
        }
        let (end, start) = (coedge.uv(1.0), next.uv(0.0));
        if (start.x - end.x).abs() > ROUNDING * u.length() {
            add((start.x - end.x) * up_to(end.midpoint(start)));
        }
    }
    sum
}

/// The integral of `value` by u along a part of a pcurve.
///
/// Beside a pole, u turns half way round in so short a stretch that rules of every density miss it alike. So a part is
/// halved while the rule misses more than `slack` of the change in u.
fn over_u(pcurve: &Curve, part: Interval, value: &impl Fn(DVec2) -> f64, slack: f64, depth: u32) -> f64 {
    const DEEPEST: u32 = 24;
    let [sum, seen] = gauss3(part, |t| {
        let [uv, velocity] = pcurve.jet(t);
        [if velocity.x == 0.0 { 0.0 } else { velocity.x * value(uv.truncate()) }, velocity.x]
    });
    let may_miss = depth < DEEPEST && matches!(pcurve.bare().kind(), CurveKind::Spline(_));
    if may_miss && (pcurve.uv(part.hi).x - pcurve.uv(part.lo).x - seen).abs() > slack {
        effort::spend(8);
        return part.halves().into_iter().map(|half| over_u(pcurve, half, value, slack, depth + 1)).sum();
    }
    sum
}

/// The same flux through a meridian of a torus, for a unit of u, between two values of v. The meridian is given by the
/// sine and the cosine of its u, in which the flux is linear. A sphere has no major radius.
fn tube_flux(frame: &Frame, [major, minor]: [f64; 2], centre: DVec3, (sin, cos): (f64, f64), vs: [f64; 2]) -> f64 {
    let centre = frame.local(centre);
    let arm = major - centre.x * cos - centre.y * sin;
    let up_to = |v: f64| {
        let (sin, cos) = sin_cos(v);
        let of_major = minor * v + arm * sin + centre.z * cos;
        major * of_major + minor * (minor * sin + 0.5 * (arm * (v + sin * cos) - centre.z * sin * sin))
    };
    frame.hand() * minor * (up_to(vs[1]) - up_to(vs[0]))
}

/// A closed shell whose faces agree, turned so that they point out of the volume within, or into it.
pub fn facing(shell: &Shell, outward: bool) -> Shell {
    if points_outward(shell.faces()) == outward { shell.clone() } else { shell.flipped() }
}

/// The body that connected faces make: a solid if they close, else a sheet, or a face body if there is one.
pub fn natural_body(faces: Vec<Face>) -> Body {
    match &faces[..] {
        _ if is_watertight(&faces) => Body::solid(facing(&Shell::new(faces), true)),
        [face] => BodyKind::Face(face.clone()).into(),
        _ => Body::sheet(faces),
    }
}
