//! The border of a swept volume, as curves in a plane and as triangles. Every point comes from a line that crosses it.

use std::collections::BTreeMap;

use super::Sweep;
use crate::toolkit::dexels::{across, lifted, links, patch};
use crate::toolkit::shop::{cycles, square_cuts};
use formats::object::{Polygon, Vertex};
use kernel::math::{DVec2, DVec3, Interval, parallel};

/// A section's chords are within this share of the tool's least feature from it.
const SAG: f64 = 2e-4;

/// The most cubes around a surface, and the most along one axis.
const MOST_CUBES: f64 = 2e6;
const MOST_ALONG: f64 = 2000.0;

/// A line in the plane of a section: its place, and the height and the normal of each crossing.
struct Probe {
    x: f64,
    heights: Vec<f64>,
    normals: Vec<DVec3>,
}

impl Sweep<'_> {
    /// The closed polylines in which a plane across an axis meets the envelope: points, and outward normals.
    pub fn section(&self, axis: usize, value: f64) -> Vec<Vec<(DVec3, DVec3)>> {
        let ([along, up], bounds) = (across(axis), self.bounds().grown(0.0137 * self.feature));
        let point = |x: f64, height: f64| lifted(axis, DVec2::new(x, height), value);
        let probe = |x: f64| {
            let crossings = self.spans(point(x, 0.0), DVec3::AXES[up]).concat();
            Probe {
                x,
                heights: crossings.iter().map(|own| own.at).collect(),
                normals: crossings.iter().map(|own| own.normal).collect(),
            }
        };
        let range = Interval::new(bounds.min[along], bounds.max[along]);
        let mut probes = vec![probe(range.lo)];
        for part in range.parts((16.0 * range.length() / self.feature).clamp(64.0, 4.0 * MOST_ALONG) as usize) {
            refine(&mut probes, probe(part.hi), &probe, SAG * self.feature);
        }
        let (mut next, count) = (BTreeMap::new(), probes.len());
        for (i, pair) in probes.windows(2).enumerate() {
            let key = |(line, tip): (usize, usize)| tip * count + i + line;
            next.extend(links([&pair[0].heights, &pair[1].heights]).into_iter().map(|[from, to]| (key(from), key(to))));
        }
        let corner = |key: &usize| {
            let (own, tip) = (&probes[key % count], key / count);
            (point(own.x, own.heights[tip]), own.normals[tip])
        };
        cycles(next).iter().map(|keys| keys.iter().chain(&keys[..1]).map(corner).collect()).collect()
    }

    /// Closed triangles, by marching cubes. They turn counterclockwise about their normals, which point inward.
    pub fn surface(&self) -> Vec<Polygon> {
        let bounds = self.bounds();
        let size = bounds.max - bounds.min;
        let coarsest = (size.element_product() / MOST_CUBES).cbrt().max(size.max_element() / MOST_ALONG);
        let cell = (self.feature / 8.0).min(bounds.diagonal() / 48.0).max(coarsest);
        // The odd margin keeps the lattice off the flat faces of a level tool.
        let lattice =
            Lattice::new(self, bounds.min - 0.4142 * cell, cell, size.to_array().map(|own| (own / cell) as usize + 3));
        let (mut all, [width, depth, height]) = (Vec::new(), lattice.counts.map(|count| count - 1));
        for cube in 0..width * depth * height {
            lattice.march([cube % width, cube / width % depth, cube / (width * depth)], &mut all);
        }
        all
    }
}

/// Adds a probe, after as many others as make the chords to it good.
fn refine(probes: &mut Vec<Probe>, last: Probe, probe: &dyn Fn(f64) -> Probe, sag: f64) {
    let first = &probes[probes.len() - 1];
    let (middle, width) = (0.5 * (first.x + last.x), last.x - first.x);
    if width > 0.01 * sag && first.x < middle && middle < last.x {
        let middle = probe(middle);
        let is_straight = |i: usize| {
            let rise = last.heights[i] - first.heights[i];
            let stray = (middle.heights[i] - first.heights[i] - 0.5 * rise).abs();
            stray * width <= sag * width.hypot(rise) && stray <= sag + 0.25 * rise.abs()
        };
        let count = middle.heights.len();
        let is_plain = first.heights.len() == count && last.heights.len() == count && (0..count).all(is_straight);
        if !is_plain || links([&first.heights, &last.heights]).iter().any(|[from, to]| from.0 == to.0) {
            refine(probes, middle, probe, sag);
            return refine(probes, last, probe, sag);
        }
    }
    probes.push(last);
}

/// The lines of a cubic lattice along each axis, with their crossings of the envelope.
struct Lattice {
    origin: DVec3,
    cell: f64,
    counts: [usize; 3],
    lines: [Vec<Vec<super::sweep::Crossing>>; 3],
}

impl Lattice {
    fn new(sweep: &Sweep, origin: DVec3, cell: f64, counts: [usize; 3]) -> Self {
        let lines = [0, 1, 2].map(|axis| {
            let [width, height] = across(axis).map(|other| counts[other]);
            parallel::map(&(0..width * height).collect::<Vec<_>>(), |index| {
                let place = DVec2::new((index % width) as f64, (index / width) as f64) * cell;
                sweep.spans(origin + lifted(axis, place, 0.0), DVec3::AXES[axis]).concat()
            })
        });
        Self { origin, cell, counts, lines }
    }

    fn line(&self, node: [usize; 3], axis: usize) -> &[super::sweep::Crossing] {
        let [first, second] = across(axis);
        &self.lines[axis][node[first] + self.counts[first] * node[second]]
    }

    /// The point of the envelope on the edge from a node along an axis.
    fn vertex(&self, node: [usize; 3], axis: usize) -> Vertex {
        let edge = Interval::new(node[axis] as f64, node[axis] as f64 + 1.0).grown(-1e-6).mapped(self.cell, 0.0);
        let nearest = kernel::math::least_by(self.line(node, axis), |own| (own.at - edge.mid()).abs());
        let mut point = DVec3::from(node.map(|own| own as f64)) * self.cell;
        point[axis] = nearest.map_or(edge.mid(), |own| edge.clamp(own.at));
        Vertex::new(self.origin + point, nearest.map_or(DVec3::ZERO, |own| -own.normal))
    }

    fn march(&self, cube: [usize; 3], triangles: &mut Vec<Polygon>) {
        let node = |corner: usize| [0, 1, 2].map(|axis| cube[axis] + (corner >> axis & 1));
        let inside: [bool; 8] = std::array::from_fn(|corner| {
            let at = node(corner);
            self.line(at, 2).partition_point(|own| own.at < at[2] as f64 * self.cell) % 2 == 1
        });
        if inside.iter().all(|&own| own == inside[0]) {
            return;
        }
        // An edge is known by its lower corner and its axis.
        let (mut next, mut walls) = (BTreeMap::new(), [0u8; 24]);
        for face in 0..6 {
            let (own, [u, v]) = ((face % 2) << (face / 2), [1, 2].map(|step| 1 << ((face / 2 + step) % 3)));
            // Seen from outside the cube, these run counterclockwise.
            let corners = if face % 2 == 1 { [own, own | u, own | u | v, own | v] } else { [0, v, u | v, u] };
            let edge = |side: usize| {
                let (from, to): (usize, usize) = (corners[side], corners[(side + 1) % 4]);
                3 * from.min(to) + (from ^ to).trailing_zeros() as usize
            };
            (0..4).for_each(|side| walls[edge(side)] |= 1 << face);
            next.extend(square_cuts(corners.map(|corner| inside[corner])).map(|[from, to]| (edge(from), edge(to))));
        }
        for edges in cycles(next) {
            let vertices: Vec<Vertex> = edges.iter().map(|edge| self.vertex(node(edge / 3), edge % 3)).collect();
            let points: Vec<_> = vertices.iter().zip(&edges).map(|(own, &edge)| (own.point, walls[edge])).collect();
            triangles.extend(patch(&points).iter().map(|own| Polygon::new(own.map(|i| vertices[i].clone()).into())));
        }
    }
}
