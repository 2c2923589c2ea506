//! Structured patches of quadrilaterals over a four-sided face, on the points that its edges have.
//!
//! Equal opposite sides take one grid. Otherwise the extra rows are turned away by two layouts: an elbow leads rows
//! from the top to the left, and a horseshoe from the top back to the top. What is left over when the number of segments
//! is odd is one cell with a side of no length.

use rustc_hash::FxHashMap;

use super::grid::Grid;
use super::outline::Outline;
use super::{BodyMesh, FaceMesh, smooth};
use crate::error::Result;
use crate::geom::coons;
use crate::math::{Aabb, DVec2, DVec3, Interval, least_by};
use crate::topo::Face;

/// What steers the patches.
#[derive(Clone, Copy, Debug)]
pub struct Patching {
    /// Two edges are one side if the cosine between them is within this of 1.
    alignment: f64,
    /// The most by which the numbers of points on opposite sides may differ, as a ratio.
    most_ratio: f64,
    smoothing_rounds: usize,
}

impl Patching {
    /// From the alignment, the ratio and the rounds of smoothing. A value outside its range asks for the default.
    pub fn new([alignment, ratio, rounds]: [f64; 3]) -> Self {
        const MOST_ROUNDS: f64 = 1000.0;
        Self {
            alignment: if alignment > 0.0 && alignment < 1.0 { alignment } else { 0.05 },
            most_ratio: if ratio >= 1.0 { ratio } else { 3.0 },
            smoothing_rounds: rounds.clamp(0.0, MOST_ROUNDS) as usize,
        }
    }

    /// The four sides of an outline, counterclockwise, each as its vertices from corner to corner.
    fn sides(&self, outline: &Outline) -> Result<Sides> {
        let (all, runs) = (&outline.corners, &outline.runs);
        ensure!(outline.loop_ends.len() == 1, Topology, "it has a hole");
        ensure!(runs.iter().all(|run| !run.is_pole), Topology, "it has a degenerate Edge");
        let is_corner = |run: usize| {
            let tangent = |run: usize, end: f64| {
                let coedge = runs[run % runs.len()].coedge;
                let velocity =
                    coedge.edge.curve().map_or(DVec3::ZERO, |curve| curve.jet::<2>(coedge.parameter(end))[1]);
                coedge.sign() * velocity.normalize_or_zero()
            };
            runs.len() == 4 || 1.0 - tangent(run + runs.len() - 1, 1.0).dot(tangent(run, 0.0)) > self.alignment
        };
        let starts_run = |&vertex: &usize| vertex == 0 || all[vertex].run != all[vertex - 1].run;
        let corners: Vec<usize> =
            (0..all.len()).filter(starts_run).filter(|&vertex| is_corner(all[vertex].run)).collect();
        let [a, b, c, d] = corners[..] else { bail!(Topology, "it has {} corners, not four", corners.len()) };
        Ok([a..=b, b..=c, c..=d, d..=a + all.len()]
            .map(|side| side.map(|vertex| (vertex % all.len()) as u32).collect()))
    }

    /// The one grid in an outline, if it has four sides and as many points on opposite ones.
    pub(super) fn grid(&self, outline: &Outline) -> Option<Grid> {
        let sides = self.sides(outline).ok().filter(|[a, b, c, d]| a.len() == c.len() && b.len() == d.len())?;
        let mut layout = Layout::new(outline);
        layout.fill(sides);
        let cells = layout.cells();
        smooth::relax(&mut layout.uvs, outline.corners.len(), &cells, self.smoothing_rounds);
        let Block { size, vertices } = layout.blocks.pop()?;
        Some(Grid {
            cells: size.map(|count| count - 1),
            vertices,
            inner_uvs: layout.uvs.split_off(outline.corners.len()),
        })
    }
}

/// Four rows of vertices, each starting where the one before it ends: bottom, right, top and left.
type Sides = [Vec<u32>; 4];

/// One structured patch. Its cells turn about the face's normal.
#[derive(Clone, Debug)]
pub struct Block {
    /// The numbers of points along i and along j.
    pub size: [usize; 2],
    /// With i running fastest.
    pub vertices: Vec<u32>,
}

impl Block {
    pub fn cells(&self) -> impl Iterator<Item = [u32; 4]> {
        let [width, height] = self.size;
        let firsts = (0..width * (height - 1)).filter(move |at| (at + 1) % width != 0);
        firsts.map(move |at| [at, at + 1, at + width + 1, at + width].map(|point| self.vertices[point]))
    }

    /// The sides on the block's border, counterclockwise in (i, j) from its first point.
    fn rim(&self) -> Vec<[u32; 2]> {
        let [width, height] = self.size;
        let (bottom, right) = (0..width - 1, (0..height - 1).map(|j| j * width + width - 1));
        let (top, left) = ((1..width).rev().map(|i| (height - 1) * width + i), (0..height).rev().map(|j| j * width));
        let points: Vec<u32> = bottom.chain(right).chain(top).chain(left).map(|at| self.vertices[at]).collect();
        points.windows(2).map(|pair| [pair[0], pair[1]]).collect()
    }
}

/// What lies across a side on a block's border.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Beyond {
    Block(usize),
    Edge(usize),
}

/// The patches of a face. `mesh` has their vertices, and no triangles.
pub struct Blocks {
    pub mesh: FaceMesh,
    /// Each with what lies beyond its bottom, right, top and left sides.
    pub blocks: Vec<(Block, Vec<Beyond>)>,
}

struct Layout {
    uvs: Vec<DVec2>,
    /// Makes the outline's box a unit square.
    scale: DVec2,
    blocks: Vec<Block>,
    /// Whether the sides at hand run clockwise.
    is_mirrored: bool,
}

fn backwards(side: &[u32]) -> Vec<u32> {
    side.iter().rev().copied().collect()
}

impl Layout {
    fn new(outline: &Outline) -> Self {
        let uvs: Vec<DVec2> = outline.corners.iter().map(|corner| corner.uv).collect();
        let scale = Aabb::of(uvs.iter().map(|uv| uv.extend(0.0))).rect().size().recip();
        Self { uvs, scale, blocks: Vec::new(), is_mirrored: false }
    }

    fn cells(&self) -> Vec<[u32; 4]> {
        self.blocks.iter().flat_map(Block::cells).collect()
    }

    /// The share of a side's length at each of its vertices.
    fn shares(&self, side: &[u32]) -> Vec<f64> {
        let mut covered = vec![0.0];
        for pair in side.windows(2) {
            let step = (self.uvs[pair[1] as usize] - self.uvs[pair[0] as usize]) * self.scale;
            covered.push(covered[covered.len() - 1] + step.length());
        }
        covered.iter().map(|own| own / covered[side.len() - 1]).collect()
    }

    /// Adds the vertices of a row of `count` segments between two vertices, at `places` in the unit square within
    /// `sides`. An end that is `None` is added too.
    fn row(&mut self, sides: &Sides, ends: [Option<u32>; 2], places: [DVec2; 2], count: usize) -> Vec<u32> {
        let rows = [sides[0].clone(), backwards(&sides[2]), backwards(&sides[3]), sides[1].clone()];
        let shares = rows.each_ref().map(|row| self.shares(row));
        let corners = [sides[0][0], sides[1][0], sides[3][0], sides[2][0]].map(|vertex| self.uvs[vertex as usize]);
        let vertex = |(step, fraction): (usize, f64)| {
            if let Some(known) = [0, count].iter().position(|&end| end == step).and_then(|end| ends[end]) {
                return known;
            }
            let at = places[0].lerp(places[1], fraction);
            let on_side = |side: usize| {
                let (own, share) = (&shares[side], at[side / 2]);
                let after = own.partition_point(|&stop| stop <= share).clamp(1, own.len() - 1);
                let [from, to] = [after - 1, after].map(|point| self.uvs[rows[side][point] as usize]);
                if from == to { to } else { from.lerp(to, Interval::new(own[after - 1], own[after]).fraction(share)) }
            };
            let uv = coons::blend(std::array::from_fn(on_side), corners, at, |distance| 1.0 - distance);
            self.uvs.push(uv);
            self.uvs.len() as u32 - 1
        };
        Interval::UNIT.steps(count).enumerate().map(vertex).collect()
    }

    /// Fills sides that have an even number of segments in all.
    fn fill(&mut self, mut sides: Sides) {
        let excess = |sides: &Sides, side: usize| sides[side].len() as isize - sides[(side + 2) % 4].len() as isize;
        if excess(&sides, 0) == 0 && excess(&sides, 1) == 0 {
            return self.grid(sides);
        }
        // The side with the greatest excess becomes the top, and the longer of its neighbours the left.
        let top = (0..4).max_by_key(|&side| excess(&sides, side)).unwrap_or(2);
        sides.rotate_left((top + 2) % 4);
        match excess(&sides, 3) {
            0 => self.horseshoe(&sides),
            1.. => self.elbow(&sides),
            _ => {
                self.is_mirrored ^= true;
                self.elbow(&[0, 3, 2, 1].map(|side| backwards(&sides[side])));
                self.is_mirrored ^= true;
            }
        }
    }

    /// Leads the rows that the left side has too many along the bottom, round the far corner and up to the top.
    fn elbow(&mut self, sides @ [bottom, right, top, left]: &Sides) {
        let (width, height, rows) = (bottom.len() - 1, right.len() - 1, left.len() - right.len());
        let knee = DVec2::new(1.0 - self.shares(top)[rows], 1.0 - self.shares(left)[height]);
        let diagonal = self.row(sides, [Some(right[0]), None], [DVec2::X, knee], rows);
        let upright = self.row(sides, [Some(diagonal[rows]), Some(top[rows])], [knee, knee.with_y(1.0)], height);
        let level = self.row(sides, [Some(left[height]), Some(diagonal[rows])], [knee.with_x(0.0), knee], width);
        self.fill([bottom.clone(), diagonal.clone(), backwards(&level), left[height..].to_vec()]);
        self.fill([right.clone(), top[..=rows].to_vec(), backwards(&upright), backwards(&diagonal)]);
        self.fill([level, upright, top[rows..].to_vec(), left[..=height].to_vec()]);
    }

    /// Leads the rows that the top has too many down one side, along the bottom and up the other.
    fn horseshoe(&mut self, sides @ [bottom, right, top, left]: &Sides) {
        let (width, height, rows) = (bottom.len() - 1, right.len() - 1, (top.len() - bottom.len()) / 2);
        let (shares, depth) = (self.shares(top), rows as f64 / (rows + height) as f64);
        let mut arm = |corner: u32, place: DVec2, on_top: usize| {
            let knee = DVec2::new(1.0 - shares[on_top], depth);
            let diagonal = self.row(sides, [Some(corner), None], [place, knee], rows);
            let upright = self.row(sides, [Some(diagonal[rows]), Some(top[on_top])], [knee, knee.with_y(1.0)], height);
            (knee, diagonal, upright)
        };
        let (west, east) = (arm(bottom[0], DVec2::ZERO, rows + width), arm(right[0], DVec2::X, rows));
        let level = self.row(sides, [Some(west.2[0]), Some(east.2[0])], [west.0, east.0], width);
        self.fill([bottom.clone(), east.1.clone(), backwards(&level), backwards(&west.1)]);
        self.fill([right.clone(), top[..=rows].to_vec(), backwards(&east.2), backwards(&east.1)]);
        self.fill([level, east.2, top[rows..=rows + width].to_vec(), backwards(&west.2)]);
        self.fill([west.1, west.2, top[rows + width..].to_vec(), left.clone()]);
    }

    fn grid(&mut self, sides: Sides) {
        let sides = if self.is_mirrored { [0, 3, 2, 1].map(|side| backwards(&sides[side])) } else { sides };
        let mut numbers: Vec<u32> = sides.iter().flat_map(|side| &side[..side.len() - 1]).copied().collect();
        let border: Vec<_> = numbers.iter().map(|&vertex| (self.uvs[vertex as usize], DVec3::ZERO)).collect();
        let size = [sides[0].len(), sides[1].len()];
        let grid = Grid::new(&border, size.map(|count| count - 1));
        numbers.extend((self.uvs.len() as u32..).take(grid.inner_uvs.len()));
        self.uvs.extend(grid.inner_uvs);
        self.blocks.push(Block { size, vertices: grid.vertices.iter().map(|&own| numbers[own as usize]).collect() });
    }
}

impl BodyMesh {
    /// The patches of the face at `place`, whose edges are set.
    pub fn blocks(&self, place: usize, patching: &Patching) -> Result<Blocks> {
        let face = &self.body.faces()[place];
        let outline = Outline::new(self.body.index(), face, &self.edges, true)?;
        let mut sides = patching.sides(&outline)?;
        let ratios = [0, 1, 2, 3].map(|side| sides[(side + 2) % 4].len() as f64 / sides[side].len() as f64);
        let sparsest = least_by(0..4, |&side| -ratios[side]).unwrap_or(0);
        let counts = [sparsest, (sparsest + 2) % 4].map(|side| sides[side].len());
        let most = patching.most_ratio;
        ensure!(ratios[sparsest] <= most, Range, "opposite sides have {counts:?} points, a ratio of more than {most}");
        if outline.corners.len() % 2 == 1 {
            sides[sparsest].insert(counts[0] / 2, sides[sparsest][counts[0] / 2]);
        }
        let mut layout = Layout::new(&outline);
        layout.fill(sides);
        let (cells, mut mesh) = (layout.cells(), outline.to_mesh());
        smooth::relax(&mut layout.uvs, mesh.border.len(), &cells, patching.smoothing_rounds);
        let is_folded = |uvs: &[DVec2], cell: usize| {
            let [a, b, c, d] = cells[cell].map(|vertex| uvs[vertex as usize]);
            let halves = |a: DVec2, b: DVec2, c: DVec2, d: DVec2| [(b - a).perp_dot(c - a), (c - a).perp_dot(d - a)];
            let is_plain = |[first, second]: [f64; 2]| first.min(second) >= 0.0 && first + second > 0.0;
            !is_plain(halves(a, b, c, d)) && !is_plain(halves(b, c, d, a))
        };
        let is_flat = smooth::unfold(&mut layout.uvs, mesh.border.len(), &cells, is_folded);
        ensure!(is_flat, Geometry, "it is too far from convex in (u, v) for its patches to lie flat");
        mesh.points.extend(layout.uvs[mesh.border.len()..].iter().map(|&uv| face.surface().point(uv)));
        mesh.uvs = layout.uvs;
        Ok(Blocks { blocks: with_neighbours(face, &mesh, layout.blocks), mesh })
    }
}

/// The blocks turned to suit the face, each with what lies beyond its sides.
fn with_neighbours(face: &Face, mesh: &FaceMesh, mut blocks: Vec<Block>) -> Vec<(Block, Vec<Beyond>)> {
    for Block { size, vertices } in blocks.iter_mut().filter(|_| face.is_reversed()) {
        vertices.chunks_mut(size[0]).for_each(<[u32]>::reverse);
    }
    let rims =
        blocks.iter().enumerate().flat_map(|(place, block)| block.rim().into_iter().map(move |side| (side, place)));
    let owners: FxHashMap<[u32; 2], usize> = rims.collect();
    let beyond = |[from, to]: [u32; 2]| match owners.get(&[to, from]) {
        Some(&place) if from != to => Beyond::Block(place),
        _ => Beyond::Edge(mesh.border[if face.is_reversed() { to } else { from } as usize].1),
    };
    blocks.iter().map(|block| (block.clone(), block.rim().into_iter().map(beyond).collect())).collect()
}
