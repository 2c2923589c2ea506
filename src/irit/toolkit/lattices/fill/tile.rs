//! The lattice of a tile that the caller gives.
//!
//! A *port* is a face of the tile that lies in a side of its cube. Those of opposite sides are matched once, edge for edge.
//! A port between two cells is then left out, and its edges and nodes are made once, for the cell that has them on its
//! lower sides.

use rustc_hash::FxHashMap;

use super::super::indices;
use super::bend;
use super::grid::{Grid, Index, Placement, corner};
use formats::io::Part;
use kernel::error::Result;
use kernel::math::{Aabb, DVec3, Transform, progress};
use kernel::model::boolean::{Operation, boolean};
use kernel::model::primitives::cuboid;
use kernel::topo::{self, Body, Coedge, Edge, Editor, Face, History, Id, Labels, Loop, Node, Piece, sew};

/// What is within this share of the cube from one of its sides, or from its counterpart there, is on it.
const ON_SIDE: f64 = 1e-6;

/// Who makes a node or an edge of a port: the cell that is so far on, for its own entity of this id.
#[derive(Clone, Copy)]
struct Maker {
    id: Id,
    offset: Index,
}

/// A tile in the cube from the origin to (size, size, size).
struct Tile {
    /// Each face, with the side of the cube that it is a port of.
    faces: Vec<(Face, Option<usize>)>,
    makers: FxHashMap<Id, Maker>,
}

/// The union of some solids, within the unit cube.
fn united(solids: &[Body]) -> Result<Vec<Body>> {
    ensure!(!solids.is_empty() && solids.iter().all(Body::is_solid), NotTopology, "it is not made of solids");
    let history = &mut History::default();
    let whole = match solids {
        [_] => solids.to_vec(),
        _ => boolean(&solids[..1], &solids[1..], Operation::Fuse, 0.0, history)?,
    };
    let bounds = Aabb::around(whole.iter().flat_map(Body::faces).map(Face::bounds));
    let fits = Aabb { min: DVec3::ZERO, max: DVec3::ONE }.grown(ON_SIDE).holds(&bounds);
    if fits { Ok(whole) } else { boolean(&whole, &[cuboid(DVec3::ZERO, DVec3::ONE)?], Operation::Common, 0.0, history) }
}

impl Tile {
    fn new(solids: &[Body], size: f64) -> Result<Self> {
        let scaled = |body: Body| Part { body, labels: Labels::default() }.transformed(&Transform::scaling(size));
        let parts = united(solids)?.into_iter().map(scaled).collect::<Result<Vec<Part>>>()?;
        let faces: Vec<Face> = parts.iter().flat_map(|part| part.body.faces()).cloned().collect();
        let slack = ON_SIDE * size;
        let is_on = |bounds: Aabb, side: usize| {
            [bounds.min, bounds.max].iter().all(|own| (own[side / 2] - size * (side % 2) as f64).abs() <= slack)
        };
        let sides: Vec<Option<usize>> =
            faces.iter().map(|face| (0..6).find(|&side| is_on(face.bounds(), side))).collect();
        let ports = topo::Index::of_faces(faces.iter().zip(&sides).filter(|own| own.1.is_some()).map(|own| own.0));
        ensure!(
            !ports.faces.is_empty(),
            Geometry,
            "it has no face in a side of the unit cube, so its copies would not meet"
        );
        let offset = |bounds: Aabb| [0, 1, 2].map(|axis| usize::from(is_on(bounds, 2 * axis + 1)));
        let unmatched =
            |point: DVec3| error!(Geometry, "its port at {} has no like on the opposite side", point / size);
        // What is in a lower side must have its like in the upper one, as well as the other way round.
        let likes = |bounds: Aabb| {
            let is_free = move |own: &Index| (0..3).all(|axis| own[axis] == 0 || is_on(bounds, 2 * axis));
            indices([2; 3]).filter(is_free).map(|own| size * corner(own))
        };
        let (mut makers, mut editor) = (FxHashMap::default(), Editor::default());
        let node_at =
            |point: DVec3| ports.nodes.iter().find(|own| own.point().distance(point) <= slack + own.tolerance());
        for node in &ports.nodes {
            let (point, offset) = (node.point(), offset(Aabb::point(node.point())));
            let has_likes = likes(Aabb::point(point)).all(|shift| node_at(point + shift).is_some());
            let first = node_at(point - size * corner(offset)).filter(|_| has_likes).ok_or_else(|| unmatched(point))?;
            makers.insert(node.id(), Maker { id: first.id(), offset });
        }
        let moved = |edge: &Edge, by: DVec3| {
            let curve = edge.curve().map(|own| own.transformed(&Transform::translation(by)));
            let [start, end] = edge.nodes().each_ref().map(|node| node_at(node.point() + by).cloned());
            Some(Edge::from_parts(curve, edge.range(), [start?, end?], edge.tolerance(), false))
        };
        let edge_like = |edge: &Edge, by: DVec3| {
            let copy = moved(edge, by)?;
            let is_like = |own: &&Edge| {
                own.nodes().iter().all(|node| copy.nodes().contains(node))
                    && sew::distance_between(own, &copy, slack + own.tolerance() + copy.tolerance()).is_some()
            };
            ports.edges.iter().find(is_like)
        };
        for edge in ports.edges.iter().filter(|edge| !edge.is_degenerate()) {
            let (offset, lacks) = (offset(edge.bounds()), || unmatched(edge.point(edge.range().mid())));
            let has_likes = likes(edge.bounds()).all(|shift| edge_like(edge, shift).is_some());
            let first = edge_like(edge, -size * corner(offset)).filter(|_| has_likes).ok_or_else(lacks)?;
            // The two may differ in their parameters, so the tile takes a copy of the first, and its pcurves follow that.
            let copy =
                if offset == [0; 3] { edge.clone() } else { moved(first, size * corner(offset)).ok_or_else(lacks)? };
            makers.insert(copy.id(), Maker { id: first.id(), offset });
            if copy != *edge {
                let backwards = sew::runs_against(edge, &copy);
                editor.replace_edge(edge, vec![Piece { edge: copy, covers: edge.range(), backwards }]);
            }
        }
        let faces = editor.faces(&faces)?;
        ensure!(faces.len() == sides.len(), Geometry, "it has a face without area");
        Ok(Self { faces: faces.into_iter().zip(sides).collect(), makers })
    }
}

/// The copies of a tile's nodes and edges so far, by their makers' ids and cells.
struct Copies<'a> {
    grid: &'a Grid,
    tile: &'a Tile,
    nodes: FxHashMap<(Id, Index), Node>,
    edges: FxHashMap<(Id, Index), Edge>,
}

impl Copies<'_> {
    fn key(&self, id: Id, cell: Index) -> (Id, Index) {
        self.tile.makers.get(&id).map_or((id, cell), |maker| (maker.id, self.grid.shifted(cell, maker.offset)))
    }

    fn node(&mut self, node: &Node, cell: Index, by: &Transform) -> Node {
        let key = self.key(node.id(), cell);
        self.nodes.entry(key).or_insert_with(|| Node::with_tolerance(by.point(node.point()), node.tolerance())).clone()
    }

    fn edge(&mut self, edge: &Edge, cell: Index, by: &Transform) -> Edge {
        let (key, ends) = (self.key(edge.id(), cell), edge.nodes().each_ref().map(|node| self.node(node, cell, by)));
        let curve = || edge.curve().map(|own| own.transformed(by));
        self.edges
            .entry(key)
            .or_insert_with(|| Edge::from_parts(curve(), edge.range(), ends, edge.tolerance(), false))
            .clone()
    }

    fn face(&mut self, face: &Face, cell: Index, by: &Transform) -> Face {
        let surface = face.surface().transformed(by);
        let ring = |ring: &Loop| {
            let coedges =
                ring.coedges().iter().map(|own| Coedge { edge: self.edge(&own.edge, cell, by), ..own.clone() });
            Loop::on(&surface, coedges.collect())
        };
        let loops = face.loops().iter().map(ring).collect();
        Face::from_parts(surface, loops, face.outer(), face.is_reversed(), face.tolerance())
    }
}

pub fn faces(grid: &Grid, solids: &[Body]) -> Result<Vec<Face>> {
    // In cubes a tile is only scaled, so its planes and cylinders stay what they are.
    let cubes = match grid.placement {
        Placement::Boxes { origin, sides } if sides.min_element() == sides.max_element() => Some((origin, sides.x)),
        _ => None,
    };
    let (origin, size) = cubes.unwrap_or((DVec3::ZERO, 1.0));
    let tile = Tile::new(solids, size).map_err(|error| error.within("the tile"))?;
    if let Some(side) = tile.faces.iter().filter_map(|own| own.1).find(|&side| grid.collapsed[side]) {
        bail!(Degenerate, "side {side} of the map has no area for the tile's ports; crosses can do without it");
    }
    let (mut copies, mut made) =
        (Copies { grid, tile: &tile, nodes: Default::default(), edges: Default::default() }, Vec::new());
    for &cell in &grid.cells {
        progress::checkpoint();
        let by = Transform::translation(origin + size * corner(cell));
        let shown = tile.faces.iter().filter(|(_, side)| side.is_none_or(|side| grid.neighbour(cell, side).is_none()));
        made.extend(shown.map(|(face, _)| copies.face(face, cell, &by)));
    }
    if cubes.is_some() { Ok(made) } else { bend::images(&made, &grid.map()?) }
}
