//! Polygons, polylines, lists of points and strips, which are all rows of vertices.

use super::{Attributes, DVec4, Region};
use kernel::math::tolerance::ROUNDING;
use kernel::math::{Aabb, DVec3, Frame, effort, polygon};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PolyKind {
    Polygon,
    /// Closed only if its last vertex repeats its first.
    Polyline,
    Points,
    /// Each vertex makes a triangle with the two before it.
    Strip,
}

#[derive(Debug, Default)]
pub struct Vertex {
    pub point: DVec3,
    /// Zero if it has none.
    pub normal: DVec3,
    /// Whether the side that starts here comes from splitting a polygon.
    pub is_internal: bool,
    pub attributes: Attributes,
}

impl Clone for Vertex {
    fn clone(&self) -> Self {
        effort::spend(Self::EFFORT * (1 + self.attributes.iter().len()));
        Self { attributes: self.attributes.clone(), ..*self }
    }
}

impl Vertex {
    /// What making one counts for, so that memory is watched as they pile up.
    pub const EFFORT: usize = 4;

    pub fn new(point: DVec3, normal: DVec3) -> Self {
        effort::spend(Self::EFFORT);
        Self { point, normal, ..Self::default() }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Polygon {
    pub vertices: Vec<Vertex>,
    /// A unit normal and a constant, whose product with (x, y, z, 1) is 0 on the polygon. Zero if it has none.
    pub plane: DVec4,
    pub attributes: Attributes,
}

impl Polygon {
    /// The polygon that turns counterclockwise about its normal. Vertices that lack a normal get that one.
    pub fn new(vertices: Vec<Vertex>) -> Self {
        let mut made = Self { vertices, ..Self::default() };
        made.complete();
        made
    }

    pub fn through(points: impl IntoIterator<Item = DVec3>) -> Self {
        Self::new(Self::open(points).vertices)
    }

    /// A polyline or a list of points, which has no plane.
    pub fn open(points: impl IntoIterator<Item = DVec3>) -> Self {
        let points = points.into_iter();
        Self::require_room(1, points.size_hint().0);
        Self { vertices: points.map(|point| Vertex::new(point, DVec3::ZERO)).collect(), ..Self::default() }
    }

    /// Gives up the call unless there is memory for so many polygons, with so many vertices each.
    pub fn require_room(count: usize, each: usize) {
        effort::require_memory(count.saturating_mul(Self::bytes(each)), "making the polygons");
    }

    /// The memory of one with so many vertices.
    pub fn bytes(vertices: usize) -> usize {
        size_of::<Self>() + vertices * size_of::<Vertex>()
    }

    /// Gives it the plane and the normals that it lacks.
    pub fn complete(&mut self) {
        if self.normal() == DVec3::ZERO {
            self.plane = self.fitted_plane().unwrap_or_default();
        }
        let normal = self.normal();
        self.vertices.iter_mut().filter(|own| own.normal == DVec3::ZERO).for_each(|own| own.normal = normal);
    }

    pub fn points(&self) -> impl ExactSizeIterator<Item = DVec3> + DoubleEndedIterator + Clone {
        self.vertices.iter().map(|vertex| vertex.point)
    }

    /// The ends of each side, with the one that closes it.
    pub fn sides(&self) -> impl Iterator<Item = [DVec3; 2]> + Clone {
        self.points().zip(self.points().cycle().skip(1)).map(Into::into)
    }

    pub fn normal(&self) -> DVec3 {
        self.plane.truncate()
    }

    pub fn bounds(&self) -> Aabb {
        Aabb::of(self.points())
    }

    /// Its area, along the normal about which it turns counterclockwise.
    pub fn area_vector(&self) -> DVec3 {
        let origin = self.points().next().unwrap_or_default();
        0.5 * self.sides().map(|[a, b]| (a - origin).cross(b - origin)).sum::<DVec3>()
    }

    /// The plane that its vertices give, unless they have no area but for rounding.
    pub fn fitted_plane(&self) -> Option<DVec4> {
        let (area, bounds) = (self.area_vector(), self.bounds());
        (area.length() > 10.0 * ROUNDING * bounds.magnitude() * bounds.diagonal()).then(|| {
            let normal = area.normalize();
            normal.extend(-normal.dot(self.points().sum::<DVec3>()) / self.vertices.len() as f64)
        })
    }

    /// Runs the vertices the other way from the same first one. The normals stay as they are.
    pub fn reverse(&mut self) {
        let marks: Vec<bool> = self.vertices.iter().rev().map(|vertex| vertex.is_internal).collect();
        if let Some(rest) = self.vertices.get_mut(1..) {
            rest.reverse();
        }
        self.vertices.iter_mut().zip(marks).for_each(|(vertex, mark)| vertex.is_internal = mark);
    }

    /// The same polygon, facing the other way.
    pub fn flipped(mut self) -> Self {
        self.reverse();
        self.plane = -self.plane;
        self.vertices.iter_mut().for_each(|vertex| vertex.normal = -vertex.normal);
        self
    }

    /// Whether it turns one way at every vertex, or runs straight on.
    pub fn is_convex(&self) -> bool {
        /// The sine of a turn that is put down to the rounding of a file's digits.
        const STRAIGHT: f64 = 1e-9;
        let normal = self.area_vector().normalize_or_zero();
        let ways: Vec<DVec3> = self.sides().filter_map(|[a, b]| (b - a).try_normalize()).collect();
        ways.iter().zip(ways.iter().cycle().skip(1)).all(|(a, b)| {
            let turn = a.cross(*b).dot(normal);
            turn > STRAIGHT || turn >= -STRAIGHT && a.dot(*b) > 0.0
        })
    }

    /// The polygon of some of its vertices, in which the sides that it lacks itself are marked as internal.
    pub fn part(&self, corners: &[usize]) -> Self {
        let vertex = |(&from, &to): (&usize, &usize)| {
            let own = &self.vertices[from];
            let is_side = self.vertices[(from + 1) % self.vertices.len()].point == self.vertices[to].point;
            Vertex { is_internal: own.is_internal || !is_side, ..own.clone() }
        };
        let vertices = corners.iter().zip(corners.iter().cycle().skip(1)).map(vertex).collect();
        Self { vertices, plane: self.plane, attributes: self.attributes.clone() }
    }

    /// The places of the corners of triangles that cover it and turn as it does: a fan, if it is convex.
    pub fn triangle_corners(&self) -> Vec<[usize; 3]> {
        let count = self.vertices.len();
        let Some(plane) = self.fitted_plane() else { return Vec::new() };
        let is_flat = |corners: &[usize; 3]| {
            let [a, b, c] = corners.map(|i| self.vertices[i].point);
            (b - a).cross(c - a).length() <= ROUNDING * a.distance(b) * a.distance(c)
        };
        let fan: Vec<[usize; 3]> = (2..count).map(|i| [0, i - 1, i]).collect();
        if count == 3 || self.is_convex() && !fan.iter().any(is_flat) {
            return fan;
        }
        let frame = Frame::around(self.vertices[0].point, plane.truncate());
        let flat: Vec<_> = self.points().map(|point| frame.local(point).truncate()).collect();
        let turn = polygon::area(&flat);
        let mut triangles = Region::new(&[flat]).triangles(&[], &[]);
        triangles.retain(|corners| !is_flat(corners));
        triangles.iter_mut().filter(|_| turn < 0.0).for_each(|corners| corners.swap(1, 2));
        triangles
    }

    pub fn triangles(&self) -> Vec<Self> {
        self.triangle_corners().iter().map(|corners| self.part(corners)).collect()
    }

    /// The triangles of a strip, each turning about the normals of its vertices.
    pub fn strip_triangles(&self) -> Vec<Self> {
        let triangle = |i: usize| {
            let corners = if i.is_multiple_of(2) { [i - 2, i - 1, i] } else { [i - 1, i - 2, i] };
            let mut made = Self::new(corners.map(|corner| self.vertices[corner].clone()).into());
            if made.vertices.iter().map(|vertex| vertex.normal).sum::<DVec3>().dot(made.normal()) < 0.0 {
                made.reverse();
                made.plane = -made.plane;
            }
            Self { attributes: self.attributes.clone(), ..made }
        };
        (2..self.vertices.len()).map(triangle).filter(|made| made.plane != DVec4::ZERO).collect()
    }
}
