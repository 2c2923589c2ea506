//! Rounding the edge along which two meshes meet.
//!
//! Beside each segment of the edge, the two meshes make a wedge, and a circle in it touches both. The polygons are cut
//! along lines at even shares of the way to where it touches, and the vertices there moved onto the circle. A cut
//! depends only on the ends of its side, so the meshes stay watertight.

use formats::object::{Polygon, Vertex};
use kernel::error::Result;
use kernel::math::{Aabb, BoxTree, DVec3, angle_between, bracketed_root, least_by};

/// The bands into which each mesh's half of the round is cut.
const BANDS: usize = 4;
/// An edge that turns by less than this many radians is taken to be a smooth curve there.
const SMOOTH: f64 = 0.6;
/// Points within this share of the meshes' size touch.
const TOUCH: f64 = 1e-6;
const MOST_HALVINGS: usize = 8;

#[derive(Clone, Copy)]
struct Wedge {
    ends: [DVec3; 2],
    /// At each end, the direction into each mesh that is square to the edge.
    ways: [[DVec3; 2]; 2],
}

pub struct Round {
    wedges: Vec<Wedge>,
    tree: BoxTree,
    radius: f64,
    slack: f64,
}

fn foot([a, b]: [DVec3; 2], point: DVec3) -> (f64, f64) {
    let share = ((point - a).dot(b - a) / a.distance_squared(b).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    (share, a.lerp(b, share).distance(point))
}

/// The direction from a segment into the polygon that has a side along it.
fn way_into(mesh: &[Polygon], tree: &BoxTree, [a, b]: [DVec3; 2], slack: f64) -> Result<DVec3> {
    let middle = a.lerp(b, 0.487);
    let near =
        tree.overlapping(Aabb::point(middle).grown(slack)).flat_map(|i| mesh[i].sides().map(move |own| (i, own)));
    let side = least_by(near, |own| foot(own.1, middle).1).filter(|own| foot(own.1, middle).1 <= slack);
    let (i, [from, to]) =
        side.ok_or_else(|| error!(Geometry, "the edge is not on a side of both meshes at {middle}"))?;
    Ok(mesh[i].area_vector().cross(to - from).normalize_or_zero())
}

/// One move for several, each of which may slide along the unit tangent of its wedge.
fn mitred(shifts: &[(DVec3, DVec3)]) -> DVec3 {
    if let [(a, first), (b, second)] = *shifts
        && first.cross(second).length() > SMOOTH.sin()
    {
        let normal = first.cross(second);
        let slide = |along: DVec3| (b - a).cross(along).dot(normal) / normal.length_squared();
        return (a + slide(second) * first).midpoint(b + slide(first) * second);
    }
    shifts.iter().map(|own| own.0).sum::<DVec3>() / shifts.len().max(1) as f64
}

impl Round {
    pub fn new(meshes: [&[Polygon]; 2], edges: &[Polygon], radius: f64) -> Result<Self> {
        let trees = meshes.map(|mesh| BoxTree::new(mesh.iter().map(Polygon::bounds)));
        let (slack, mut wedges) = (TOUCH * trees[0].bounds().join(trees[1].bounds()).diagonal(), Vec::new());
        for ends in edges.iter().flat_map(|own| own.sides().take(own.vertices.len().saturating_sub(1))) {
            if ends[0].distance(ends[1]) > slack {
                let ways = [way_into(meshes[0], &trees[0], ends, slack)?, way_into(meshes[1], &trees[1], ends, slack)?];
                ensure!(angle_between(ways[0], ways[1]) > 1e-3, Degenerate, "the meshes fold flat at {}", ends[0]);
                wedges.push(Wedge { ends, ways: [ways; 2] });
            }
        }
        ensure!(!wedges.is_empty(), Empty, "the edge has no length");
        let tree = BoxTree::new(wedges.iter().map(|own| Aabb::of(own.ends)));
        let smoothed = |own: &Wedge| {
            let at = |end: DVec3| {
                let is_alike =
                    |other: &&Wedge| (0..2).all(|k| angle_between(other.ways[0][k], own.ways[0][k]) < SMOOTH);
                let near = tree.overlapping(Aabb::point(end).grown(slack)).map(|i| &wedges[i]);
                let beside: Vec<&Wedge> =
                    near.filter(|other| foot(other.ends, end).1 <= slack).filter(is_alike).collect();
                [0, 1].map(|k| beside.iter().map(|other| other.ways[0][k]).sum::<DVec3>().normalize())
            };
            Wedge { ends: own.ends, ways: own.ends.map(at) }
        };
        let wedges = wedges.iter().map(smoothed).collect();
        Ok(Self { wedges, tree, radius, slack })
    }

    /// For a point of one mesh: its share of the way from the edge to where the round ends, its move onto the round,
    /// and the direction from there to the round's centre. At a corner of the edge it moves onto the mitre.
    fn rounded(&self, mesh: usize, point: DVec3) -> (f64, DVec3, DVec3) {
        let mut distance = f64::INFINITY;
        self.tree.nearest(point, distance, |i| {
            distance = distance.min(foot(self.wedges[i].ends, point).1);
            distance
        });
        let (mut shares, mut shifts, mut inward) = (Vec::new(), Vec::new(), DVec3::ZERO);
        for wedge in self.tree.overlapping(Aabb::point(point).grown(distance + self.slack)).map(|i| &self.wedges[i]) {
            let (along, own) = foot(wedge.ends, point);
            if own > distance + self.slack {
                continue;
            }
            let ways = [0, 1].map(|k| wedge.ways[0][k].lerp(wedge.ways[1][k], along).normalize());
            let half = 0.5 * angle_between(ways[0], ways[1]);
            let (reach, flat) = ((self.radius / half.tan()).max(self.slack), distance * ways[mesh]);
            let to_centre = (ways[0] + ways[1]).normalize_or_zero() * self.radius / half.sin() - flat;
            shares.push(distance / reach);
            if distance < reach && reach > self.slack {
                let tangent = (wedge.ends[1] - wedge.ends[0]).normalize();
                shifts.push((to_centre - self.radius * to_centre.normalize(), tangent));
                inward += to_centre.normalize();
            }
        }
        (shares.iter().sum::<f64>() / shares.len() as f64, mitred(&shifts), inward.normalize_or_zero())
    }

    /// The parts of a triangle on each side of the line at a share of the way.
    fn cut(&self, mesh: usize, triangle: Polygon, level: f64) -> Vec<Polygon> {
        let height =
            |point: DVec3| Some(self.rounded(mesh, point).0 - level).filter(|own| own.abs() > 1e-6).unwrap_or(0.0);
        let heights: Vec<f64> = triangle.points().map(height).collect();
        if heights.iter().all(|&own| own >= 0.0) || heights.iter().all(|&own| own <= 0.0) {
            return vec![triangle];
        }
        let mut parts = [Vec::new(), Vec::new()];
        for (i, j) in [(0, 1), (1, 2), (2, 0)] {
            parts[0].extend((heights[i] <= 0.0).then(|| triangle.vertices[i].clone()));
            parts[1].extend((heights[i] >= 0.0).then(|| triangle.vertices[i].clone()));
            if heights[i] * heights[j] < 0.0 {
                let [low, high] = if heights[i] < 0.0 { [i, j] } else { [j, i] };
                let (a, b) = (&triangle.vertices[low], &triangle.vertices[high]);
                let along = |t: f64| self.rounded(mesh, a.point.lerp(b.point, t)).0 - level;
                let t = bracketed_root(along, (0.0, heights[low]), (1.0, heights[high]));
                let made = Vertex::new(a.point.lerp(b.point, t), a.normal.lerp(b.normal, t).normalize_or_zero());
                parts.iter_mut().for_each(|part| part.push(made.clone()));
            }
        }
        parts.into_iter().flat_map(|vertices| Polygon { vertices, ..triangle.clone() }.triangles()).collect()
    }

    /// Halves each side of a triangle that has both ends in the round, and its middle a band further out than those.
    fn halve(&self, mesh: usize, triangle: Polygon, depth: usize, parts: &mut Vec<Polygon>) {
        let share = |point: DVec3| self.rounded(mesh, point).0;
        let ends = |i: usize| [i, (i + 1) % 3].map(|k| triangle.vertices[k].point);
        let leaves = |&i: &usize| {
            let [a, b] = ends(i);
            let furthest = share(a).max(share(b));
            furthest < 1.0 && share(a.midpoint(b)) > furthest + 1.0 / BANDS as f64
        };
        let longest = least_by((0..3).filter(leaves), |&i| -ends(i)[0].distance(ends(i)[1]));
        let Some(i) = longest.filter(|_| depth > 0) else { return parts.push(triangle) };
        let [a, b, c] = [0, 1, 2].map(|k| triangle.vertices[(i + k) % 3].clone());
        let middle = Vertex::new(a.point.midpoint(b.point), (a.normal + b.normal).normalize_or_zero());
        for vertices in [vec![a, middle.clone(), c.clone()], vec![middle, b, c]] {
            self.halve(mesh, Polygon { vertices, ..triangle.clone() }, depth - 1, parts);
        }
    }

    /// One of the two meshes, rounded. Polygons that the round does not reach stay as they are.
    pub fn applied(&self, mesh: usize, polygons: &[Polygon]) -> Vec<Polygon> {
        let mut made = Vec::new();
        for polygon in polygons {
            if polygon.points().all(|point| self.rounded(mesh, point).0 >= 1.0) {
                made.push(polygon.clone());
                continue;
            }
            let mut parts = Vec::new();
            self.opened(mesh, polygon).into_iter().for_each(|own| self.halve(mesh, own, MOST_HALVINGS, &mut parts));
            for level in (1..=BANDS).rev().map(|band| band as f64 / BANDS as f64) {
                parts = parts.into_iter().flat_map(|part| self.cut(mesh, part, level)).collect();
            }
            for mut part in parts {
                for vertex in &mut part.vertices {
                    let (_, shift, inward) = self.rounded(mesh, vertex.point);
                    vertex.point += shift;
                    vertex.normal =
                        if inward == DVec3::ZERO { vertex.normal } else { inward * inward.dot(vertex.normal).signum() };
                }
                made.extend(
                    part.fitted_plane()
                        .map(|plane| Polygon { plane: plane * plane.dot(part.plane.with_w(0.0)).signum(), ..part }),
                );
            }
        }
        made
    }

    /// Triangles of a polygon. One whose corners are all in the round, as a cap's are, is fanned from its centre.
    fn opened(&self, mesh: usize, polygon: &Polygon) -> Vec<Polygon> {
        let (own, count) = (&polygon.vertices, polygon.vertices.len());
        let centre = polygon.points().sum::<DVec3>() / count as f64;
        let beyond = |point: DVec3| self.rounded(mesh, point).0;
        if !polygon.is_convex() || polygon.points().any(|point| beyond(point) >= beyond(centre)) {
            return polygon.triangles();
        }
        let hub = Vertex::new(centre, own.iter().map(|own| own.normal).sum::<DVec3>().normalize_or_zero());
        let fan = |i: usize| vec![own[i].clone(), own[(i + 1) % count].clone(), hub.clone()];
        (0..count)
            .map(|i| Polygon { vertices: fan(i), plane: polygon.plane, attributes: polygon.attributes.clone() })
            .collect()
    }
}
