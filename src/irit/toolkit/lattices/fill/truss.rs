//! The lattice of a truss: straight round beams between balls, whose centres alone follow a map.
//!
//! A ball is just large enough for its beams to leave it apart, so every edge is a circle and nothing is intersected. A beam
//! between balls of two thicknesses is a cone.

use std::f64::consts::PI;

use rustc_hash::{FxHashMap, FxHashSet};

use super::super::truss::{Capsule, approach, overlap};
use super::super::{indices, welded};
use super::Thickness;
use super::grid::{Grid, Index, corner};
use formats::io::mend::{Bound, Draft, Form, Sketch};
use kernel::error::Result;
use kernel::geom::{CurveKind, Surface, SurfaceKind};
use kernel::math::tolerance::{FIT, LINEAR};
use kernel::math::{Aabb, BoxTree, DVec3, Frame, Interval, Order, angle_between, least_by, parallel};
use kernel::topo::{Coedge, Edge, Face, Id, Node};

/// The ends of a beam, in the unit cube.
pub type Beam = [DVec3; 2];

/// The diagonals of the cube.
pub const BODY_CENTRED: [Beam; 4] = [
    [DVec3::ZERO, DVec3::ONE],
    [DVec3::X, DVec3::new(0.0, 1.0, 1.0)],
    [DVec3::Y, DVec3::new(1.0, 0.0, 1.0)],
    [DVec3::Z, DVec3::new(1.0, 1.0, 0.0)],
];

/// The segments of one squared length between some points.
fn segments(points: &[DVec3], squared: f64) -> Vec<Beam> {
    let pairs = points.iter().enumerate().flat_map(|(place, &a)| points[..place].iter().map(move |&b| [b, a]));
    pairs.filter(|[a, b]| a.distance_squared(*b) == squared).collect()
}

/// The edges of the cube.
pub fn cubic() -> Vec<Beam> {
    segments(&indices([2; 3]).map(corner).collect::<Vec<_>>(), 1.0)
}

/// The diagonals of the cube's sides, and the octahedron between their middles.
pub fn octet() -> Vec<Beam> {
    let points = indices([3; 3]).filter(|own| own.iter().sum::<usize>() % 2 == 0).map(|own| 0.5 * corner(own));
    segments(&points.collect::<Vec<_>>(), 0.5)
}

/// Points of the unit cube that are within this distance are one.
const SAME: f64 = 1e-7;

/// The most beams in one cell.
const MOST_BEAMS: usize = 200;

/// The share of the angle between two beams that they may take up on their ball.
const FILLING: f64 = 0.9;

/// The greatest half-angle of a beam on its ball. At a right angle the two would be tangent.
const BLUNTEST: f64 = PI / 3.0;

/// The beams of a cell, each cut wherever another crosses it or ends on it, be that one of a neighbour.
fn divided(beams: &[Beam]) -> Result<Vec<Beam>> {
    ensure!((1..=MOST_BEAMS).contains(&beams.len()), Range, "a cell has 1 to {MOST_BEAMS} beams, not {}", beams.len());
    let (cube, mut pieces) = (Aabb { min: DVec3::ZERO, max: DVec3::ONE }.grown(SAME), Vec::new());
    let around =
        || indices([3; 3]).flat_map(|own| beams.iter().map(move |beam| beam.map(|end| end + corner(own) - 1.0)));
    for (number, &beam) in (1..).zip(beams) {
        let is_sound = beam.iter().all(|&end| cube.contains(end)) && beam[0].distance(beam[1]) > 10.0 * SAME;
        ensure!(is_sound, Range, "beam {number} has no length, or leaves the unit cube");
        let is_across = |other: &Beam| (beam[1] - beam[0]).cross(other[1] - other[0]).length() > SAME;
        let others = around().filter(is_across).chain(around().flatten().map(|end| [end; 2]));
        let meetings =
            others.map(|other| approach(beam, other)).filter(|[ours, theirs]| ours.distance(*theirs) <= SAME);
        let mut stops: Vec<DVec3> = meetings.map(|own| own[0]).collect();
        stops.order_by(|stop| stop.distance(beam[0]));
        stops.dedup_by(|a, b| a.distance(*b) <= 2.0 * SAME);
        pieces.extend(stops.windows(2).map(|ends| [ends[0], ends[1]]));
    }
    Ok(pieces)
}

/// Joints in space, and the pairs of them that have a beam.
struct Graph {
    centres: Vec<DVec3>,
    beams: Vec<[usize; 2]>,
}

impl Graph {
    fn new(grid: &Grid, beams: &[Beam]) -> Result<Self> {
        // A joint on an upper side of a cell is that on the lower side of the next.
        let ends: Vec<DVec3> = divided(beams)?.concat();
        let offsets: Vec<Index> =
            ends.iter().map(|end| end.to_array().map(|own| usize::from(own >= 1.0 - SAME))).collect();
        let within: Vec<DVec3> = ends.iter().zip(&offsets).map(|(end, &offset)| end - corner(offset)).collect();
        let firsts = welded(&within, 2.0 * SAME);
        let (mut made, mut places, mut seen) =
            (Self { centres: Vec::new(), beams: Vec::new() }, FxHashMap::default(), FxHashSet::default());
        for (&cell, first) in grid.cells.iter().flat_map(|cell| (0..ends.len()).step_by(2).map(move |end| (cell, end)))
        {
            let [a, b] = [first, first + 1].map(|end| {
                let (joint, cell) = (firsts[end], grid.shifted(cell, offsets[end]));
                *places.entry((joint, cell)).or_insert_with(|| {
                    made.centres.push(grid.point(corner(cell) + within[joint]));
                    made.centres.len() - 1
                })
            });
            made.beams.extend(seen.insert([a.min(b), a.max(b)]).then_some([a, b]));
        }
        Ok(made)
    }
}

struct Ball {
    centre: DVec3,
    radius: f64,
    /// That of its beams, where they leave it.
    neck: f64,
    /// Their unit directions.
    ways: Vec<DVec3>,
}

impl Ball {
    fn new(centre: DVec3, thickness: f64, ways: Vec<DVec3>) -> Self {
        let angles =
            ways.iter().enumerate().flat_map(|(place, &a)| ways[..place].iter().map(move |&b| angle_between(a, b)));
        let half_angle = angles.map(|angle| 0.5 * FILLING * angle).fold(BLUNTEST, f64::min);
        Self { centre, radius: 0.5 * thickness / half_angle.sin(), neck: 0.5 * thickness, ways }
    }

    /// How far from its centre its beams start.
    fn setback(&self) -> f64 {
        (self.radius * self.radius - self.neck * self.neck).sqrt()
    }

    /// Its sphere, with the poles well away from the rims of its beams, where their pcurves would swing round.
    fn surface(&self) -> Surface {
        const TRIES: usize = 16;
        let pole = |attempt: usize| {
            let z = (0.293 + 0.618_034 * attempt as f64).fract();
            ((1.0 - z * z).sqrt() * glam::DVec2::from_angle(0.911 + 2.603_1 * attempt as f64)).extend(z)
        };
        let rim = (self.neck / self.radius).asin();
        let room = |pole: &DVec3| {
            let gaps =
                self.ways.iter().flat_map(|&way| [*pole, -*pole].map(|own| (angle_between(own, way) - rim).abs()));
            gaps.fold(PI, f64::min)
        };
        let pole = least_by((0..TRIES).map(pole), |own| -room(own)).unwrap_or(DVec3::Z);
        SurfaceKind::Sphere { frame: Frame::around(self.centre, pole), radius: self.radius }.into()
    }
}

/// Refuses balls and beams that touch, other than where they are joined.
fn require_room(balls: &[Ball], beams: &[[usize; 2]]) -> Result<()> {
    let shaft = |&[a, b]: &[usize; 2]| (([balls[a].centre, balls[b].centre], balls[a].neck.max(balls[b].neck)), [a, b]);
    let spheres = balls.iter().enumerate().map(|(place, own)| (([own.centre; 2], own.radius), [place; 2]));
    let parts: Vec<(Capsule, [usize; 2])> = spheres.chain(beams.iter().map(shaft)).collect();
    let bounds = |(ends, radius): Capsule| Aabb::of(ends).grown(radius);
    let crowded =
        |point: DVec3| error!(Range, "the beams are too thick for their cell near {point}, or the cell is too flat");
    if let Some(ball) =
        balls.iter().find(|ball| !ball.radius.is_finite() || !ball.ways.iter().all(|way| way.is_finite()))
    {
        return Err(crowded(ball.centre));
    }
    let tree = BoxTree::new(parts.iter().map(|own| bounds(own.0)));
    let touches = parallel::map(&parts, |(own, joints)| {
        let mut others = tree.overlapping(bounds(*own)).map(|place| &parts[place]);
        others.any(|(other, theirs)| !theirs.iter().any(|joint| joints.contains(joint)) && overlap(*own, *other))
    });
    touches.iter().position(|&own| own).map_or(Ok(()), |place| Err(crowded(parts[place].0.0[0])))
}

fn draft(surface: Surface, rims: Vec<Coedge>, at: DVec3) -> Draft {
    Draft {
        id: Id::fresh(),
        origin: format!("the face of the truss at {at}"),
        surface,
        reversed: false,
        bounds: rims.into_iter().map(|rim| Bound { id: Id::fresh(), coedges: vec![rim] }).collect(),
        apexes: Vec::new(),
        is_directed: true,
        has_outer: false,
    }
}

/// The face of a beam from its thinner end to its thicker, and its rims there.
fn beam([from, to]: [&Ball; 2]) -> (Draft, [Coedge; 2]) {
    let way = (to.centre - from.centre).normalize();
    let (frame, end) = (Frame::around(from.centre + from.setback() * way, way), to.centre - to.setback() * way);
    let rim = |frame: Frame, radius: f64, forward: bool| {
        let node = Node::new(frame.origin + radius * frame.x);
        Coedge::new(
            Edge::new(CurveKind::Circle { frame, radius }.into(), Interval::TURN, [node.clone(), node]),
            forward,
        )
    };
    let rims = [rim(frame, from.neck, true), rim(frame.at(end), to.neck, false)];
    let surface = match to.neck - from.neck {
        growth if growth <= FIT => SurfaceKind::Cylinder { frame, radius: from.neck },
        growth => SurfaceKind::Cone { frame, angle: growth.atan2(frame.origin.distance(end)), radius: from.neck },
    };
    (draft(surface.into(), rims.to_vec(), frame.origin), rims)
}

pub fn faces(grid: &Grid, beams: &[Beam], thickness: Thickness) -> Result<Vec<Face>> {
    let Graph { centres, beams } = Graph::new(grid, beams)?;
    let mut ways = vec![Vec::new(); centres.len()];
    for [from, to] in beams.iter().flat_map(|&[a, b]| [[a, b], [b, a]]) {
        ways[from].push((centres[to] - centres[from]).normalize());
    }
    let sized = centres.iter().zip(thickness(&centres)?).zip(ways);
    let balls: Vec<Ball> = sized.map(|((&centre, thickness), ways)| Ball::new(centre, thickness, ways)).collect();
    require_room(&balls, &beams)?;
    let (mut drafts, mut holes) = (Vec::new(), vec![Vec::new(); balls.len()]);
    for mut joints in beams {
        joints.order_by(|&joint| balls[joint].neck);
        let (face, rims) = beam(joints.map(|joint| &balls[joint]));
        drafts.push(face);
        joints.into_iter().zip(rims).for_each(|(joint, rim)| holes[joint].push(rim.reversed()));
    }
    drafts.extend(balls.iter().zip(holes).map(|(ball, rims)| draft(ball.surface(), rims, ball.centre)));
    // Seams and pcurves are laid out as they are for the faces of a file.
    let mut sketch = Sketch::new(String::new(), Form::Sheet, LINEAR);
    sketch.shells.push((Id::fresh(), drafts));
    let made = sketch.build();
    ensure!(made.is_whole, Construction, "{}", made.warnings[0].trim_end_matches("; it is left out"));
    Ok(made.body.map_or_else(Vec::new, |body| body.faces().to_vec()))
}
