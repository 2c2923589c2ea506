//! Finding a solid's rounds and holes.

use std::f64::consts::TAU;

use crate::geom::SurfaceKind;
use crate::math::{Aabb, DVec3, Frame, least_by};
use crate::model::dress::course::SMOOTH;
use crate::model::dress::crease::Crease;
use crate::topo::{Coedge, Face, Index};

/// A face that a ball has left between two others, or at a corner.
pub struct Round {
    pub radius: f64,
    /// The places of the faces that the ball touched, along a round that is no corner.
    pub supports: Vec<usize>,
    /// Whether it is a half turn, between faces that are its diameter apart.
    pub is_full: bool,
}

/// The smooth edges of the face at a place, each with the place of the face beyond.
pub fn smooth_neighbours(index: &Index, place: usize) -> Vec<(Crease, usize)> {
    let face = &index.faces[place];
    let neighbour = |coedge: &Coedge| {
        let crease = Crease::new(index, index.place(coedge.edge.id())).filter(Crease::is_smooth)?;
        let other = crease.beyond(face.runs_forward(coedge)).place;
        Some((crease, other))
    };
    face.coedges().filter_map(neighbour).collect()
}

/// The round that the face at a place is, if it is one: it has one radius across it, and on both sides gives way smoothly to
/// faces that bend otherwise.
pub fn round(index: &Index, place: usize) -> Option<Round> {
    /// The share by which the radius of a fitted round may vary.
    const EVEN: f64 = 0.02;
    /// An edge whose cosine with the way across a round is above this is an end. A side may be far from square to that way.
    const ACROSS: f64 = 0.9;
    let face = &index.faces[place];
    let is_ball = matches!(face.surface().bare().kind(), SurfaceKind::Sphere { .. });
    let both = |uv| face.surface().curvatures(uv).ok();
    let inside: Vec<_> = face.inner_points().into_iter().map(both).collect::<Option<_>>()?;
    // Inside a tight turn a round bends more along its length than across it, but only the bend across it is even.
    let is_even = |&first: &f64| {
        let is_alike = |bend: &(f64, DVec3)| (bend.0 / first - 1.0).abs() <= EVEN;
        first != 0.0 && inside.iter().all(|pair| pair.iter().any(is_alike))
    };
    let candidates = inside.first()?.map(|bend| bend.0).into_iter().filter(is_even);
    let curvature = match *face.surface().bare().kind() {
        SurfaceKind::Torus { minor, .. } => least_by(candidates, |own| (own.abs() * minor - 1.0).abs())?,
        _ => least_by(candidates, |own| -own.abs())?,
    };
    let bends = |uv| least_by(both(uv)?, |bend| (bend.0 - curvature).abs());
    let (mut supports, mut sides, mut rails) = (Vec::new(), [false; 2], Vec::new());
    for coedge in face.coedges() {
        let Some(crease) = Crease::new(index, index.place(coedge.edge.id())) else { continue };
        let (t, other) = (coedge.edge.range().mid(), crease.beyond(face.runs_forward(coedge)));
        let Some((_, across)) = bends(coedge.uv(0.5)) else { continue };
        let runs_along = is_ball || crease.tangent(t).dot(across).abs() < ACROSS;
        if runs_along && crease.is_smooth() && !other.face.surface().is_same(face.surface()) {
            // The two sides of a round are run along in opposite senses.
            let heading = crease.tangent(t) * coedge.sign();
            let first = supports.first().map_or(heading, |own: &(usize, DVec3)| own.1);
            let is_other_side =
                supports.iter().any(|own: &(usize, DVec3)| own.0 != other.place) || heading.dot(first) < 0.0;
            sides[usize::from(is_other_side)] = true;
            supports.push((other.place, heading));
            rails.push(Rail { support: usize::from(face.runs_forward(coedge)), crease });
        }
    }
    let supports = if is_ball { Vec::new() } else { supports.into_iter().map(|own| own.0).collect() };
    (sides == [true; 2]).then_some(())?;
    let rough = curvature.abs().recip();
    let fitted = (!face.surface().is_analytic()).then(|| radius_between(&rails, rough)).flatten();
    let radius = fitted.filter(|radius| (radius / rough - 1.0).abs() <= EVEN).unwrap_or(rough);
    let is_full = !is_ball && rails.iter().any(|rail| rail.is_opposite(&rails[0]));
    Some(Round { radius, supports, is_full })
}

/// An edge along which a ball has touched a support.
struct Rail {
    crease: Crease,
    /// Which of its flanks the support is.
    support: usize,
}

impl Rail {
    /// Its middle, and the support's normal there.
    fn middle(&self) -> (DVec3, DVec3) {
        let t = self.crease.edge.range().mid();
        (self.crease.edge.point(t), self.crease.normals(t)[self.support])
    }

    /// Whether the two supports face opposite ways, across from the middle of this one.
    fn is_opposite(&self, other: &Self) -> bool {
        let (point, normal) = self.middle();
        let foot = other.crease.edge.nearest(point, f64::INFINITY);
        foot.is_some_and(|(t, _)| normal.distance(-other.crease.normals(t)[other.support]) <= SMOOTH)
    }
}

/// The radius of the ball that touches a support on one rail, and just reaches another rail. The borders of a fitted round
/// say that far more closely than its curvature does. `rough` is the radius by that.
fn radius_between(rails: &[Rail], rough: f64) -> Option<f64> {
    /// Each squares the error.
    const STEPS: usize = 3;
    let radius = |[own, other]: [&Rail; 2]| {
        let ((point, normal), edge) = (own.middle(), &other.crease.edge);
        let mut height = rough.copysign(normal.dot(edge.point(edge.nearest(point, f64::INFINITY)?.0) - point));
        for _ in 0..STEPS {
            let foot = edge.nearest(point + height * normal, f64::INFINITY);
            let chord = edge.point(foot.filter(|(t, _)| !edge.range().ends().contains(t))?.0) - point;
            height = chord.length_squared() / (2.0 * chord.dot(normal));
        }
        Some(height.abs())
    };
    let mut pairs = rails.iter().flat_map(|own| rails.iter().map(move |other| [own, other]));
    pairs.find_map(|pair| (pair[0].crease.place != pair[1].crease.place).then(|| radius(pair))?)
}

/// If the face at a place is a patch at a corner, the places of the rounds that end on it. It is free-form, not much larger
/// than they are wide, and at least two of them run smoothly into it.
pub fn rounds_ending_on(index: &Index, place: usize) -> Option<Vec<usize>> {
    /// Its size, in the largest of their radii.
    const LARGEST: f64 = 5.0;
    let face = Some(&index.faces[place]).filter(|face| !face.surface().is_analytic())?;
    let rounds =
        smooth_neighbours(index, place).into_iter().filter_map(|(_, other)| Some((other, round(index, other)?)));
    let (places, rounds): (Vec<usize>, Vec<Round>) = rounds.filter(|(_, own)| !own.supports.contains(&place)).unzip();
    let radius = rounds.iter().map(|own| own.radius).fold(0.0, f64::max);
    let size = Aabb::around(face.coedges().map(|coedge| coedge.edge.bounds())).diagonal();
    (places.iter().any(|&other| other != places[0]) && size <= LARGEST * radius).then_some(places)
}

/// The places of the rounds of at most some radius, and of the patches at their corners. A full round, such as the end of a
/// slot, is left out: it has not taken the place of an edge.
pub fn rounds(index: &Index, largest: f64) -> Vec<usize> {
    let is_small = |own: Round| own.radius <= largest * (1.0 + 1e-9) && !own.is_full;
    let is_found: Vec<bool> = (0..index.faces.len()).map(|place| round(index, place).is_some_and(is_small)).collect();
    let is_patch =
        |place: usize| rounds_ending_on(index, place).is_some_and(|own| own.iter().any(|&own| is_found[own]));
    // A piece of a round may have lost a side to some other feature.
    let is_piece = |place: usize| {
        let is_same =
            |other: usize| is_found[other] && index.faces[other].surface().is_same(index.faces[place].surface());
        let mut edges = index.faces[place].coedges().map(|coedge| index.place(coedge.edge.id()));
        edges.any(|edge| index.faces_at(edge).into_iter().any(is_same))
    };
    (0..index.faces.len()).filter(|&place| is_found[place] || is_piece(place) || is_patch(place)).collect()
}

/// The places of the faces of the round holes of at most some radius, with their floors, steps and countersinks.
pub fn holes(index: &Index, largest: f64) -> Vec<usize> {
    let mut is_found = vec![false; index.faces.len()];
    for (place, face) in index.faces.iter().enumerate() {
        let SurfaceKind::Cylinder { frame, radius } = *face.surface().bare().kind() else { continue };
        if is_found[place] || radius > largest * (1.0 + 1e-9) || frame.hand() * face.sign() > 0.0 {
            continue;
        }
        let wall = spread(index, vec![place], |other| {
            matches!(*other.surface().bare().kind(), SurfaceKind::Cylinder { frame: own, radius: theirs }
                if is_coaxial(&frame, &own, other) && (theirs - radius).abs() <= other.loosest())
        });
        if wall.iter().map(|&own| index.faces[own].rect().u.length()).sum::<f64>() >= TAU * (1.0 - 1e-6) {
            let belongs = |other: &Face| {
                let points = other.coedges().flat_map(|coedge| [0.0, 0.3, 0.7].map(|share| coedge.point(share)));
                let reach =
                    points.map(|point| frame.local(point).truncate().length()).fold(0.0, f64::max) - other.loosest();
                // A countersink, or a round on the rim, is wider than the bore, and faces the axis.
                let is_rim = match other.surface().bare().kind() {
                    SurfaceKind::Cone { frame: own, .. } | SurfaceKind::Torus { frame: own, .. } => {
                        is_coaxial(&frame, own, other)
                    }
                    _ => false,
                };
                let uv = other.rect().mid();
                let inward = other.normal(uv).map_or(0.0, |normal| {
                    -frame.local_vector(normal).truncate().dot(frame.local(other.surface().point(uv)).truncate())
                });
                reach <= radius * (1.0 + 1e-6) || is_rim && inward > 0.0 && reach <= 3.0 * radius
            };
            spread(index, wall, belongs).into_iter().for_each(|own| is_found[own] = true);
        }
    }
    (0..is_found.len()).filter(|&place| is_found[place]).collect()
}

fn is_coaxial(axis: &Frame, frame: &Frame, face: &Face) -> bool {
    let slack = 10.0 * face.loosest();
    axis.z.cross(frame.z).length() * face.rough_size() <= slack && axis.local(frame.origin).truncate().length() <= slack
}

/// Some faces, by their places, and all that are reached from them across edges through faces that `belong`.
fn spread(index: &Index, mut places: Vec<usize>, belongs: impl Fn(&Face) -> bool) -> Vec<usize> {
    let mut next = 0;
    while let Some(&place) = places.get(next) {
        next += 1;
        for other in index.faces[place].coedges().flat_map(|coedge| index.faces_at(index.place(coedge.edge.id()))) {
            if !places.contains(&other) && belongs(&index.faces[other]) {
                places.push(other);
            }
        }
    }
    places
}
