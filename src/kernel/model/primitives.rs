//! Boxes, spheres, cones, cylinders and tori.
//!
//! Clients pick their parts by index, so each is laid out from a table that fixes its numbering. The tables count from
//! 1, and a negative edge is one that its loop runs against.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use crate::error::Result;
use crate::geom::{Curve, Surface, SurfaceKind, pcurve};
use crate::math::tolerance::{FIT, LINEAR};
use crate::math::{DVec3, Dir, Frame, Interval, Rect, direction};
use crate::topo::{Body, Coedge, Edge, Face, Id, Loop, Node, Shell};

fn require_size(name: &str, size: f64) -> Result<()> {
    ensure!(size > LINEAR, Geometry, "the {name}, {size}, is not above the tolerance of {LINEAR:e}");
    Ok(())
}

/// An edge between two of `nodes`, numbered so that the lower of them comes first.
fn edge(curve: Option<Curve>, range: Interval, nodes: &[Node], ends: [usize; 2]) -> Edge {
    Edge::from_parts(curve, range, ends.map(|end| nodes[end - 1].clone()), LINEAR, ends[1] < ends[0])
}

fn coedge(edges: &[Edge], signed: i32) -> Coedge {
    Coedge::new(edges[signed.unsigned_abs() as usize - 1].clone(), signed > 0)
}

/// A planar face from its loop as it runs about the face's own normal.
fn flat_face(frame: Frame, edges: &[Edge], ring: &[i32], reversed: bool, listing: Vec<u32>) -> Result<Face> {
    let (surface, mut coedges) = (Surface::plane(frame), Vec::new());
    for Coedge { edge, forward, .. } in ring.iter().map(|&signed| coedge(edges, signed)) {
        let pcurve = edge.curve().map(|curve| pcurve::project(&surface, curve, edge.range(), FIT)).transpose()?;
        coedges.push(Coedge { edge, forward, pcurve });
    }
    let ring = Loop::from_parts(Id::fresh(), coedges, listing, Some(surface.clone()));
    Ok(Face::new(surface, vec![if reversed { ring.reversed() } else { ring }], reversed))
}

/// The box with one corner at `corner`. Its sizes may be negative.
pub fn cuboid(corner: DVec3, size: DVec3) -> Result<Body> {
    const EDGES: [[usize; 2]; 12] =
        [[2, 1], [1, 3], [4, 3], [2, 4], [6, 5], [5, 7], [8, 7], [6, 8], [2, 6], [1, 5], [4, 8], [3, 7]];
    const LOOPS: [[i32; 4]; 6] =
        [[1, 2, -3, -4], [-5, 8, 7, -6], [9, 5, -10, -1], [-11, 3, 12, -7], [4, 11, -8, -9], [-2, 10, 6, -12]];
    const AXES: [[DVec3; 2]; 3] = [[DVec3::Z, DVec3::NEG_Y], [DVec3::Z, DVec3::X], [DVec3::X, DVec3::Y]];
    require_size("least size of the box", size.abs().min_element())?;
    let (low, high) = (corner.min(corner + size), corner.max(corner + size));
    let node = |i: usize| Node::new(DVec3::select(glam::BVec3::new(i & 4 != 0, i & 2 != 0, i & 1 == 0), high, low));
    let nodes: Vec<Node> = (0..8).map(node).collect();
    let edges = EDGES.map(|ends| {
        let [start, end] = ends.map(|end| nodes[end - 1].point());
        let length = (end - start).element_sum();
        edge(Some(Curve::line(start, (end - start) / length)), Interval::new(0.0, length), &nodes, ends)
    });
    let face = |i: usize| {
        let (axis, is_low, mut origin) = (i / 2, i.is_multiple_of(2), low);
        origin[axis] = if is_low { low[axis] } else { high[axis] };
        let listing = if is_low { Vec::new() } else { vec![0, 3, 2, 1] };
        flat_face(Frame::from_xy(origin, AXES[axis][0], AXES[axis][1])?, &edges, &LOOPS[i], is_low, listing)
    };
    Ok(Body::solid(Shell::new((0..6).map(face).collect::<Result<_>>()?)))
}

/// The parts of a round solid. Its surface is cut into cells at the given values of u and v.
struct Layout<'a> {
    us: &'a [f64],
    vs: &'a [f64],
    /// Each node's place in `us` and in `vs`.
    nodes: &'a [[usize; 2]],
    /// Each edge's held parameter, the places in `us` and `vs` at which it starts, and its two nodes.
    edges: &'a [(Dir, [usize; 2], [usize; 2])],
    /// Each curved face's cell, and its loop.
    faces: &'a [([usize; 2], [i32; 4])],
    /// Each flat face's place in `vs`, and its loop. The one at place 0 is reversed.
    caps: &'a [(usize, &'a [i32])],
}

impl Layout<'_> {
    fn cell(&self, [i, j]: [usize; 2]) -> Rect {
        let span = |stops: &[f64], k: usize| Interval::new(stops[k], stops[(k + 1).min(stops.len() - 1)]);
        Rect::new(span(self.us, i), span(self.vs, j))
    }

    /// `poles` are the places in `vs` at which the surface closes to a point.
    fn build(&self, kind: SurfaceKind, frame: Frame, poles: &[usize]) -> Result<Body> {
        let surface = Surface::checked(kind)?;
        let centre = |j: usize| {
            frame.origin + (surface.point(Dir::V.pair(self.vs[j], 0.0)) - frame.origin).dot(frame.z) * frame.z
        };
        let place = |[i, j]: [usize; 2]| {
            if poles.contains(&j) { centre(j) } else { surface.point(Dir::U.pair(self.us[i], self.vs[j])) }
        };
        let nodes: Vec<Node> = self.nodes.iter().map(|&at| Node::new(place(at))).collect();
        let mut edges = Vec::new();
        for &(held, start, ends) in self.edges {
            let (value, range) = (self.cell(start).along(held).lo, self.cell(start).along(held.other()));
            let is_pole = held == Dir::V && poles.contains(&start[1]);
            edges.push(edge((!is_pole).then(|| surface.iso(held, value, range)).transpose()?, range, &nodes, ends));
        }
        let mut faces = Vec::new();
        for &(cell, ring) in self.faces {
            let side = |signed: i32| {
                // Counterclockwise, the loop runs with u along the low side of v, and with v along the high side of u.
                let held = self.edges[signed.unsigned_abs() as usize - 1].0;
                let value = self.cell(cell).along(held).ends()[usize::from((signed > 0) == (held == Dir::U))];
                Coedge { pcurve: Some(pcurve::iso_line(held, value)), ..coedge(&edges, signed) }
            };
            faces.push(Face::new(surface.clone(), vec![Loop::joined_on(&surface, ring.map(side).to_vec())], false));
        }
        for &(level, ring) in self.caps {
            faces.push(flat_face(frame.at(centre(level)), &edges, ring, level == 0, Vec::new())?);
        }
        Ok(Body::solid(Shell::new(faces)))
    }
}

const WHOLE: &[f64] = &[0.0, TAU];
const HALVES: &[f64] = &[0.0, PI, TAU];

/// The one side of a sphere, cone or cylinder that is not split, from its top edge round to its seam.
const ONE_SIDE: Layout = Layout {
    us: WHOLE,
    vs: &[],
    nodes: &[[0, 1], [0, 0]],
    edges: &[(Dir::V, [0, 1], [1, 1]), (Dir::U, [0, 0], [2, 1]), (Dir::V, [0, 0], [2, 2])],
    faces: &[([0, 0], [-1, -2, 3, 2])],
    caps: &[],
};

const TWO_SIDES: &[([usize; 2], [i32; 4])] = &[([0, 0], [-1, -2, 3, 4]), ([1, 0], [5, 2, -6, -4])];

/// A sphere about the world's z. If `split`, it has two faces and no seam; so for the other solids.
pub fn sphere(centre: DVec3, radius: f64, split: bool) -> Result<Body> {
    use Dir::{U, V};
    require_size("radius", radius)?;
    let whole = Layout { vs: &[-FRAC_PI_2, FRAC_PI_2], ..ONE_SIDE };
    let halves = Layout {
        us: HALVES,
        edges: &[
            (V, [1, 1], [1, 1]),
            (U, [1, 0], [2, 1]),
            (V, [1, 0], [2, 2]),
            (U, [0, 0], [2, 1]),
            (V, [0, 1], [1, 1]),
            (V, [0, 0], [2, 2]),
        ],
        faces: &[([1, 0], [-1, -2, 3, 4]), ([0, 0], [-5, -4, 6, 2])],
        ..whole
    };
    let frame = Frame::WORLD.at(centre);
    if split { halves } else { whole }.build(SurfaceKind::Sphere { frame, radius }, frame, &[0, 1])
}

fn frame_along(start: DVec3, end: DVec3) -> Result<Frame> {
    require_size("length of the axis", start.distance(end))?;
    Ok(Frame::around(start, direction(end - start)?))
}

pub fn cone(apex: DVec3, base: DVec3, radius: f64, split: bool) -> Result<Body> {
    use Dir::{U, V};
    require_size("radius", radius)?;
    let (frame, height) = (frame_along(apex, base)?, apex.distance(base));
    let whole = Layout { vs: &[0.0, height.hypot(radius)], caps: &[(1, &[1])], ..ONE_SIDE };
    let halves = Layout {
        us: HALVES,
        nodes: &[[1, 1], [0, 1], [0, 0]],
        edges: &[
            (V, [0, 1], [2, 1]),
            (U, [0, 0], [3, 2]),
            (V, [0, 0], [3, 3]),
            (U, [1, 0], [3, 1]),
            (V, [1, 0], [3, 3]),
            (V, [1, 1], [1, 2]),
        ],
        faces: TWO_SIDES,
        caps: &[(1, &[1, 6])],
        ..whole
    };
    if split { halves } else { whole }.build(
        SurfaceKind::Cone { frame, angle: radius.atan2(height), radius: 0.0 },
        frame,
        &[0],
    )
}

pub fn cylinder(start: DVec3, end: DVec3, radius: f64, split: bool) -> Result<Body> {
    use Dir::{U, V};
    require_size("radius", radius)?;
    let frame = frame_along(start, end)?;
    let whole = Layout { vs: &[0.0, start.distance(end)], caps: &[(1, &[1]), (0, &[-3])], ..ONE_SIDE };
    let halves = Layout {
        us: HALVES,
        nodes: &[[1, 1], [0, 1], [0, 0], [1, 0]],
        edges: &[
            (V, [0, 1], [2, 1]),
            (U, [0, 0], [3, 2]),
            (V, [0, 0], [3, 4]),
            (U, [1, 0], [4, 1]),
            (V, [1, 0], [4, 3]),
            (V, [1, 1], [1, 2]),
        ],
        faces: TWO_SIDES,
        caps: &[(1, &[1, 6]), (0, &[-3, -5])],
        ..whole
    };
    if split { halves } else { whole }.build(SurfaceKind::Cylinder { frame, radius }, frame, &[])
}

pub fn torus(centre: DVec3, axis: DVec3, major: f64, minor: f64, split: bool) -> Result<Body> {
    use Dir::{U, V};
    require_size("minor radius", minor)?;
    require_size("radius of the hole", major - minor)?;
    let frame = Frame::around(centre, direction(axis)?);
    let whole = Layout {
        us: WHOLE,
        vs: WHOLE,
        nodes: &[[0, 0]],
        edges: &[(V, [0, 0], [1, 1]), (U, [0, 0], [1, 1])],
        faces: &[([0, 0], [-1, 2, 1, -2])],
        caps: &[],
    };
    let quarters = Layout {
        us: HALVES,
        vs: HALVES,
        nodes: &[[0, 0], [1, 0], [0, 1], [1, 1]],
        edges: &[
            (V, [1, 0], [2, 1]),
            (U, [0, 0], [1, 3]),
            (V, [1, 1], [4, 3]),
            (U, [1, 0], [2, 4]),
            (V, [0, 1], [3, 4]),
            (V, [0, 0], [1, 2]),
            (U, [0, 1], [3, 1]),
            (U, [1, 1], [4, 2]),
        ],
        faces: &[
            ([1, 0], [1, 2, -3, -4]),
            ([0, 0], [-5, -2, 6, 4]),
            ([0, 1], [-6, -7, 5, 8]),
            ([1, 1], [3, 7, -1, -8]),
        ],
        caps: &[],
    };
    if split { quarters } else { whole }.build(SurfaceKind::Torus { frame, major, minor }, frame, &[])
}
