//! Fewer triangles for the same shape, after Schroeder, Zarge and Lorensen, "Decimation of triangle meshes" (1992).
//!
//! A vertex goes if it is near the mean plane of its triangles or, on a border or a crease, near the line between its
//! two neighbours there. The hole is filled by splitting its loop again and again where that is widest for its length.

use super::lines::Line;
use formats::object::Polygon;
use kernel::math::tolerance::LINEAR;
use kernel::math::{Aabb, BoxTree, DVec3, angle_between, least_by};

/// The angle in radians between two triangles from which their side is a crease.
const CREASE: f64 = 0.6;

/// The most neighbours of a vertex that is removed. Splitting a loop costs the cube of their number.
const MOST_NEIGHBOURS: usize = 64;

#[derive(Clone, Copy)]
pub struct Decimation {
    /// How far a vertex may be from what takes its place.
    pub distance: f64,
    pub passes: usize,
    /// How many holes a vertex may border in one pass.
    pub most_uses: usize,
    /// The least ratio of a loop's clearance from a split to the length of that.
    pub least_aspect: f64,
}

/// A triangle's corners, and what is to be written for it.
type Triangle = ([usize; 3], Polygon);

struct Mesh {
    points: Vec<DVec3>,
    triangles: Vec<Option<Triangle>>,
    /// The places of the triangles at each point.
    fans: Vec<Vec<usize>>,
}

impl Mesh {
    fn welded(triangles: Vec<Polygon>) -> Self {
        let points: Vec<DVec3> = triangles.iter().flat_map(Polygon::points).collect();
        let slack = LINEAR * Aabb::of(points.iter().copied()).diagonal();
        let tree = BoxTree::new(points.iter().map(|&point| Aabb::point(point)));
        let mut firsts = vec![usize::MAX; points.len()];
        for (place, &point) in points.iter().enumerate() {
            if firsts[place] == usize::MAX {
                tree.overlapping(Aabb::point(point).grown(slack)).for_each(|own| firsts[own] = firsts[own].min(place));
            }
        }
        let mut mesh = Self { fans: vec![Vec::new(); points.len()], points, triangles: Vec::new() };
        for (own, polygon) in firsts.chunks(3).zip(triangles) {
            if own[0] != own[1] && own[1] != own[2] && own[2] != own[0] {
                mesh.add(([own[0], own[1], own[2]], polygon));
            }
        }
        mesh
    }

    fn add(&mut self, triangle: Triangle) {
        triangle.0.iter().for_each(|&corner| self.fans[corner].push(self.triangles.len()));
        self.triangles.push(Some(triangle));
    }

    fn fan(&self, vertex: usize) -> impl Iterator<Item = &Triangle> {
        self.fans[vertex].iter().filter_map(|&place| self.triangles[place].as_ref())
    }

    fn are_joined(&self, a: usize, b: usize) -> bool {
        let (near, far) = if self.fans[a].len() <= self.fans[b].len() { (a, b) } else { (b, a) };
        self.fan(near).any(|own| own.0.contains(&far))
    }

    fn area(&self, corners: [usize; 3]) -> DVec3 {
        let [a, b, c] = corners.map(|corner| self.points[corner]);
        (b - a).cross(c - a)
    }

    /// The neighbours of a vertex in turn, with the first again at the end if they close. None unless they are one row.
    fn neighbours(&self, vertex: usize) -> Option<Vec<usize>> {
        let opposite =
            |(own, _): &Triangle| own.iter().position(|&i| i == vertex).map(|i| [own[(i + 1) % 3], own[(i + 2) % 3]]);
        let mut sides: Vec<[usize; 2]> = self.fan(vertex).filter_map(opposite).collect();
        (2..=MOST_NEIGHBOURS).contains(&sides.len()).then_some(())?;
        let start = sides.iter().find(|side| sides.iter().all(|other| other[1] != side[0])).unwrap_or(&sides[0]);
        let mut row = vec![start[0]];
        while !sides.is_empty() {
            let next = sides.swap_remove(sides.iter().position(|side| Some(&side[0]) == row.last())?)[1];
            (!row.contains(&next) || sides.is_empty() && next == row[0]).then(|| row.push(next))?;
        }
        Some(row)
    }

    /// Triangles that fill a loop and face along `normal`.
    fn filled(&self, ring: &[usize], normal: DVec3, least_aspect: f64) -> Option<Vec<[usize; 3]>> {
        if let &[a, b, c] = ring {
            let area = self.area([a, b, c]);
            let is_new = !self.fan(a).any(|own| own.0.contains(&b) && own.0.contains(&c));
            let is_sound = area.dot(normal) > LINEAR * self.points[a].distance_squared(self.points[b]);
            return (is_new && is_sound).then(|| vec![[a, b, c]]);
        }
        let aspect = |&(i, j): &(usize, usize)| {
            let (start, along) = (self.points[ring[i]], self.points[ring[j]] - self.points[ring[i]]);
            let right = along.cross(normal).normalize_or_zero();
            let clearance =
                |k: usize| (self.points[ring[k]] - start).dot(right) * if i < k && k < j { 1.0 } else { -1.0 };
            (0..ring.len()).filter(|&k| k != i && k != j).map(clearance).fold(f64::INFINITY, f64::min) / along.length()
        };
        let splits = (0..ring.len()).flat_map(|i| (i + 2..ring.len() - usize::from(i == 0)).map(move |j| (i, j)));
        let (i, j) = least_by(splits.filter(|&(i, j)| !self.are_joined(ring[i], ring[j])), |own| -aspect(own))?;
        (aspect(&(i, j)) > least_aspect.max(LINEAR)).then_some(())?;
        let halves =
            [&ring[i..=j], &[&ring[j..], &ring[..=i]].concat()].map(|own| self.filled(own, normal, least_aspect));
        halves.into_iter().collect::<Option<Vec<_>>>().map(|both| both.concat())
    }

    /// The triangles to put in the place of a vertex's, each with the place of an old one whose look it takes.
    fn replacement(&self, vertex: usize, row: &[usize], rules: &Decimation) -> Option<Vec<([usize; 3], usize)>> {
        let (count, point) = (row.len() - 1, self.points[vertex]);
        let areas: Vec<DVec3> = row.windows(2).map(|pair| self.area([vertex, pair[0], pair[1]])).collect();
        let is_closed = row[0] == row[count];
        let is_crease = |&i: &usize| angle_between(areas[(i + count - 1) % count], areas[i]) > CREASE;
        let creases: Vec<usize> = (usize::from(!is_closed)..count).filter(is_crease).collect();
        let rings = match (is_closed, &creases[..]) {
            (true, []) => vec![row[..count].to_vec()],
            (false, []) => vec![row.to_vec()],
            (true, &[i, j]) => vec![row[i..=j].to_vec(), [&row[j..count], &row[..=i]].concat()],
            _ => return None,
        };
        let mut made = Vec::new();
        for ring in &rings {
            let (first, last) = (ring[0], ring[ring.len() - 1]);
            let sides = if is_closed && creases.is_empty() { row } else { ring };
            let normal =
                sides.windows(2).map(|pair| self.area([vertex, pair[0], pair[1]])).sum::<DVec3>().try_normalize()?;
            let distance = if sides.len() > ring.len() {
                let middles =
                    row.windows(2).map(|pair| (self.points[pair[0]] + self.points[pair[1]] - 2.0 * point) / 3.0);
                let moment: DVec3 = middles.zip(&areas).map(|(middle, area)| middle * area.length()).sum();
                // A triangle's middle is a third of the way from the loop to the vertex.
                1.5 * moment.dot(normal).abs() / areas.iter().map(|area| area.length()).sum::<f64>()
            } else {
                (ring.len() > 2 && !self.are_joined(first, last)).then_some(())?;
                Line::new(self.points[first], self.points[last] - self.points[first])
                    .ok()?
                    .nearest(point)
                    .distance(point)
            };
            (distance <= rules.distance).then_some(())?;
            let holds = |&place: &usize| {
                self.triangles[place].as_ref().is_some_and(|own| ring[..2].iter().all(|i| own.0.contains(i)))
            };
            let like = self.fans[vertex].iter().copied().find(holds)?;
            made.extend(self.filled(ring, normal, rules.least_aspect)?.into_iter().map(|corners| (corners, like)));
        }
        Some(made)
    }

    /// A new triangle, whose vertices are as the old ones around `vertex` that face most nearly its way have them.
    fn dressed(&self, vertex: usize, corners: [usize; 3], like: usize) -> Option<Triangle> {
        let (area, like) = (self.area(corners), self.triangles[like].as_ref()?);
        let dress = |corner: usize| {
            let near = self.fan(vertex).filter(|own| own.0.contains(&corner));
            let (own, polygon) = least_by(near, |own| angle_between(self.area(own.0), area))?;
            let known = polygon.vertices[own.iter().position(|&i| i == corner)?].clone();
            Some(formats::object::Vertex { is_internal: false, ..known })
        };
        let mut made = Polygon::new(corners.into_iter().map(dress).collect::<Option<_>>()?);
        made.plane *= like.1.normal().dot(self.area(like.0)).signum();
        Some((corners, Polygon { attributes: like.1.attributes.clone(), ..made }))
    }

    /// Removes a vertex if it may go, and gives its neighbours.
    fn remove(&mut self, vertex: usize, rules: &Decimation, uses: &[usize]) -> Option<Vec<usize>> {
        let mut row = self.neighbours(vertex).filter(|row| row.iter().all(|&own| uses[own] < rules.most_uses))?;
        let made = self.replacement(vertex, &row, rules)?;
        let made: Vec<Triangle> =
            made.into_iter().map(|(own, like)| self.dressed(vertex, own, like)).collect::<Option<_>>()?;
        let old = std::mem::take(&mut self.fans[vertex]);
        old.iter().for_each(|&place| self.triangles[place] = None);
        let first = row[0];
        row.pop_if(|last| *last == first);
        row.iter().for_each(|&own| self.fans[own].retain(|place| !old.contains(place)));
        made.into_iter().for_each(|triangle| self.add(triangle));
        Some(row)
    }
}

impl Decimation {
    pub const USUAL: Self = Self { distance: 0.01, passes: 4, most_uses: 3, least_aspect: 0.05 };

    /// Triangles on some of the polygons' vertices. A mesh that is closed stays so.
    pub fn apply(&self, polygons: &[Polygon]) -> Vec<Polygon> {
        let mut mesh = Mesh::welded(polygons.iter().flat_map(Polygon::triangles).collect());
        for _ in 0..self.passes {
            let mut uses = vec![0; mesh.points.len()];
            for vertex in 0..mesh.points.len() {
                mesh.remove(vertex, self, &uses).into_iter().flatten().for_each(|own| uses[own] += 1);
            }
            if uses.iter().all(|&count| count == 0) {
                break;
            }
        }
        mesh.triangles.into_iter().flatten().map(|own| own.1).collect()
    }
}
