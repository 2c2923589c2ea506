//! The lattice of crosses: a block in the middle of each cell, and a square strut from it to each neighbour's.
//!
//! A strut between blocks of two sizes tapers. Its faces stay flat, and each has a direction along an axis, so that a map
//! gives them exact images.

use rustc_hash::FxHashMap;

use super::grid::{Grid, Placement, corner};
use super::{Thickness, bend};
use kernel::error::Result;
use kernel::geom::{Curve, Surface};
use kernel::math::tolerance::LINEAR;
use kernel::math::{DVec3, Frame, Interval, progress};
use kernel::topo::{Coedge, Edge, Face, Id, Loop, Node};

/// The greatest width of a strut, as a share of its cell.
const WIDEST: f64 = 0.9;

/// A node, and where it is for the face at hand. Across the seam of a map that closes, that is one turn further on.
type Corner = (Node, DVec3);

/// The faces so far, and their edges by the nodes at their starts and ends.
#[derive(Default)]
struct Polyhedron {
    faces: Vec<Face>,
    edges: FxHashMap<[Id; 2], Edge>,
}

impl Polyhedron {
    /// Adds a flat face whose corners are counterclockwise from outside. Its u runs along the first side.
    fn add(&mut self, corners: [&Corner; 4]) {
        let [origin, next, _, last] = corners.map(|own| own.1);
        let (x, z) = ((next - origin).normalize(), (next - origin).cross(last - origin).normalize());
        let frame = Frame { origin, x, y: z.cross(x), z };
        let line = |from: DVec3, to: DVec3| Curve::line(from, (to - from).normalize());
        let coedge = |side: usize| {
            let (from, to) = (corners[side], corners[(side + 1) % 4]);
            let [start, end] = [from, to].map(|own| frame.local(own.1).with_z(0.0));
            // An edge has two faces, which run it opposite ways.
            if let Some(edge) = self.edges.remove(&[to.0.id(), from.0.id()]) {
                return Coedge::on(edge, false, line(end, start));
            }
            let (range, nodes) = (Interval::new(0.0, from.1.distance(to.1)), [from.0.clone(), to.0.clone()]);
            let edge = Edge::from_parts(Some(line(from.1, to.1)), range, nodes, LINEAR, false);
            self.edges.insert([from.0.id(), to.0.id()], edge.clone());
            Coedge::on(edge, true, line(start, end))
        };
        let (surface, coedges) = (Surface::plane(frame), (0..4).map(coedge).collect());
        self.faces.push(Face::new(surface.clone(), vec![Loop::on(&surface, coedges)], false));
    }

    /// Adds the four faces between two squares that are counterclockwise about the way from the first to the second.
    fn add_strut(&mut self, from: &[Corner; 4], to: &[Corner; 4]) {
        (0..4).for_each(|i| self.add([&from[i], &from[(i + 1) % 4], &to[(i + 1) % 4], &to[i]]));
    }
}

/// The corners of one side of a block, counterclockwise about its axis. Bit k of a corner's place is its end along axis k.
fn square(block: &[Node; 8], side: usize, shift: DVec3) -> [Corner; 4] {
    let axis = side / 2;
    [[0, 0], [1, 0], [1, 1], [0, 1]].map(|[a, b]| {
        let node = &block[(side % 2) << axis | a << ((axis + 1) % 3) | b << ((axis + 2) % 3)];
        (node.clone(), node.point() + shift)
    })
}

/// The half-widths of the block in each cell, as shares of the cell.
fn half_widths(grid: &Grid, thickness: Thickness) -> Result<Vec<DVec3>> {
    let middles: Vec<DVec3> = grid.cells.iter().map(|&index| corner(index) + 0.5).collect();
    let widths = thickness(&middles.iter().map(|&at| grid.point(at)).collect::<Vec<_>>())?;
    let half = |(&at, width): (&DVec3, f64)| {
        // A row of the inverse says how fast one of the grid's coordinates grows, square to the cell's side.
        let inverse = grid.frame(at).inverse();
        let shares = width * DVec3::from([0, 1, 2].map(|axis| inverse.row(axis).length()));
        let fits = matches!(grid.placement, Placement::Map(_)) || shares.max_element() <= WIDEST;
        ensure!(fits, Range, "the thickness at {}, {width}, is more than {WIDEST} of a cell", grid.point(at));
        Ok(0.5 * shares.min(DVec3::splat(WIDEST)))
    };
    middles.iter().zip(widths).map(half).collect()
}

pub fn faces(grid: &Grid, thickness: Thickness) -> Result<Vec<Face>> {
    let (origin, sides) = match grid.placement {
        Placement::Boxes { origin, sides } => (origin, sides),
        Placement::Map(_) => (DVec3::ZERO, DVec3::ONE),
    };
    let halves = half_widths(grid, thickness)?;
    let block = |(&index, &half): (_, &DVec3)| -> [Node; 8] {
        let way = |place: usize| DVec3::from([0, 1, 2].map(|axis| [-1.0, 1.0][place >> axis & 1]));
        std::array::from_fn(|place| Node::new(origin + sides * (corner(index) + 0.5 + half * way(place))))
    };
    let (blocks, mut made): (Vec<[Node; 8]>, _) =
        (grid.cells.iter().zip(&halves).map(block).collect(), Polyhedron::default());
    for (place, &index) in grid.cells.iter().enumerate() {
        progress::checkpoint();
        for side in 0..6 {
            let (axis, is_upper) = (DVec3::AXES[side / 2], side % 2 == 1);
            let mut end = square(&blocks[place], side, DVec3::ZERO);
            if let Some(next) = grid.neighbour(index, side) {
                if is_upper {
                    let turn = corner(index) + axis - corner(grid.cells[next]);
                    made.add_strut(&end, &square(&blocks[next], side - 1, turn));
                }
                continue;
            }
            // Without a neighbour the strut ends on the side of the cell, if that has any area.
            if !grid.collapsed[side] {
                let reach = if is_upper { 1.0 } else { -1.0 } * axis * sides * (0.5 - halves[place]);
                let root = end;
                end = root.each_ref().map(|own| (Node::new(own.1 + reach), own.1 + reach));
                if is_upper { made.add_strut(&root, &end) } else { made.add_strut(&end, &root) }
            }
            made.add(if is_upper { [0, 1, 2, 3] } else { [3, 2, 1, 0] }.map(|i| &end[i]));
        }
    }
    match &grid.placement {
        Placement::Boxes { .. } => Ok(made.faces),
        Placement::Map(map) => bend::images(&made.faces, map),
    }
}
