//! Pictures of meshes: shaded faces, with their edges and outlines drawn, in parallel projection.
//!
//! Triangles go into a depth buffer with several samples to a pixel. A line is drawn wherever its own points are not
//! hidden, so it keeps its width whatever the slope of the faces beside it.

mod marks;

use glam::{DVec2, DVec3, Vec3};
pub use marks::Marks;

use super::{BodyMesh, Controls, Limits, generate};
use crate::error::Result;
use crate::math::{Aabb, Frame, direction, effort, progress};
use crate::topo::{Body, Edge, Face, Id, Labels, Value};

/// The most pixels along a side of a picture.
pub const LARGEST_SIDE: usize = 8192;

/// The colours of bodies that have no `Color` attribute, in turn.
const PALETTE: [Vec3; 6] = [
    Vec3::new(0.56, 0.68, 0.82),
    Vec3::new(0.90, 0.70, 0.42),
    Vec3::new(0.55, 0.76, 0.62),
    Vec3::new(0.84, 0.56, 0.54),
    Vec3::new(0.70, 0.63, 0.82),
    Vec3::new(0.76, 0.76, 0.72),
];
const INK: [u8; 3] = [24, 30, 40];
const PAPER: [u8; 3] = [255; 3];

#[derive(Clone, Copy, Debug)]
pub struct View {
    size: [usize; 2],
    /// Its x is to the right, its y up, and its z towards the eye.
    axes: Frame,
    /// If the cells are drawn, whether they are quadrilaterals.
    cells_as_quads: Option<bool>,
}

impl View {
    /// From the model towards the eye, unless another direction is asked for.
    pub const USUAL: DVec3 = DVec3::new(1.0, -1.3, 0.9);

    /// The world's z points up, or its y if the eye is on the z axis.
    pub fn new(size: [usize; 2], eye: DVec3) -> Result<Self> {
        let fits = size.iter().all(|side| (1..=LARGEST_SIDE).contains(side));
        ensure!(
            fits,
            Range,
            "a picture's sides must be from 1 to {LARGEST_SIDE} pixels, not {} and {}",
            size[0],
            size[1]
        );
        let z = direction(eye).map_err(|error| error.with_kind(crate::error::Kind::Range))?;
        let x = if z.truncate().length() < 1e-6 { DVec3::Y } else { DVec3::Z }.cross(z).normalize();
        Ok(Self { size, axes: Frame { origin: DVec3::ZERO, x, y: z.cross(x), z }, cells_as_quads: None })
    }

    /// Its x is to the right, its y up, and its z towards the eye.
    pub fn axes(&self) -> Frame {
        self.axes
    }

    /// This view with the sides of the cells drawn too: those of the triangles, or else of the quadrilaterals.
    pub fn showing_cells(self, as_quads: bool) -> Self {
        Self { cells_as_quads: Some(as_quads), ..self }
    }

    /// The mesh of a body that looks smooth in this view, if the whole scene has the given diagonal.
    pub fn mesh(&self, body: &Body, diagonal: f64) -> Result<BodyMesh> {
        let sag = 0.4 * diagonal / self.size[0].max(self.size[1]).max(400) as f64;
        let mut mesh = BodyMesh::empty(body);
        generate::complete(&mut mesh, &Controls::new(Limits::new([0.0, sag, 20.0])))?;
        Ok(mesh)
    }
}

/// The diagonal of a box around bodies that is quick to find.
pub fn rough_diagonal<'a>(bodies: impl IntoIterator<Item = &'a Body>) -> f64 {
    let own = |body: &Body| match body.is_wire() {
        true => Aabb::around(body.index().edges.iter().map(Edge::bounds)),
        false => Aabb::around(body.faces().iter().map(Face::hull)),
    };
    Aabb::around(bodies.into_iter().map(own)).diagonal()
}

/// The colour of an entity's attribute `Color`, if that is three reals from 0 to 1.
pub fn colour(labels: &Labels, id: Id) -> Option<Vec3> {
    match labels.get(&id)?.get("Color")? {
        Value::Reals(parts) => {
            Some(DVec3::from(<[f64; 3]>::try_from(&parts[..]).ok()?).as_vec3().clamp(Vec3::ZERO, Vec3::ONE))
        }
        _ => None,
    }
}

/// The colour of the body at a place among others.
pub fn body_colour(labels: &Labels, body: &Body, place: usize) -> Vec3 {
    colour(labels, body.id()).unwrap_or(PALETTE[place % PALETTE.len()])
}

/// Red, green and blue, row by row from the top.
pub struct Picture {
    pub size: [usize; 2],
    pub pixels: Vec<[u8; 3]>,
}

struct Canvas {
    size: [usize; 2],
    colours: Vec<[u8; 3]>,
    /// How near each sample is to the eye, in the widths of a sample.
    heights: Vec<f32>,
}

/// The picture of meshes, each with the attributes of its body, that just fills the view.
pub fn picture(scene: &[(&BodyMesh, &Labels)], view: &View) -> Picture {
    marked_picture(scene, view, &Marks::default())
}

/// As [`picture`], with some parts picked out or numbered.
pub fn marked_picture(scene: &[(&BodyMesh, &Labels)], view: &View, marks: &Marks) -> Picture {
    const MOST_SAMPLES: usize = 40_000_000;
    const FILL: f64 = 0.92;
    let density = (2..=3).rfind(|own| own * own * view.size[0] * view.size[1] <= MOST_SAMPLES).unwrap_or(1);
    let size = view.size.map(|side| density * side);
    let triangles = scene.iter().map(|(mesh, _)| mesh.triangle_count()).max().unwrap_or(0);
    effort::require_memory(16 * size[0] * size[1] + 96 * triangles, "the picture");
    let points = scene.iter().flat_map(|(mesh, _)| {
        let edges = mesh.edges.iter().flatten().flat_map(|edge| &edge.points);
        edges.chain(mesh.faces.iter().flatten().flat_map(|face| &face.points))
    });
    let (bounds, room) =
        (Aabb::of(points.map(|&point| view.axes.local(point))), DVec2::new(size[0] as f64, size[1] as f64));
    let spread =
        (bounds.max - bounds.min).truncate().max(DVec2::splat(1e-6 * bounds.diagonal() + f64::MIN_POSITIVE.sqrt()));
    let scale = FILL * (room / spread).min_element() * DVec3::new(1.0, -1.0, 1.0);
    let placed = |point: &DVec3| scale * (view.axes.local(*point) - bounds.centre()) + (0.5 * room).extend(0.0);

    let width = density as f64 * (view.size[0].max(view.size[1]) as f64 / 900.0).max(1.0);
    let mut canvas =
        Canvas { size, colours: vec![PAPER; size[0] * size[1]], heights: vec![f32::NEG_INFINITY; size[0] * size[1]] };
    for (place, (mesh, labels)) in scene.iter().enumerate() {
        for (face, own) in
            mesh.body.faces().iter().zip(&mesh.faces).filter_map(|(face, own)| Some((face, own.as_ref()?)))
        {
            progress::checkpoint();
            let paint = colour(labels, face.id()).unwrap_or(body_colour(labels, &mesh.body, place));
            let paint = if marks.highlighted.contains(&face.id()) { marks::FACE_PAINT } else { paint };
            let points: Vec<DVec3> = own.points.iter().map(placed).collect();
            let normals: Vec<Vec3> =
                own.normals(face).into_iter().map(|normal| view.axes.local(normal).as_vec3()).collect();
            let first_paired = own.triangles.len() - 2 * own.quads;
            for (place, corners) in
                own.triangles.iter().map(|triangle| triangle.map(|vertex| vertex as usize)).enumerate()
            {
                // The diagonal of a quadrilateral is opposite the second corner of its first half, and the third of the other.
                let diagonal = place.checked_sub(first_paired).map(|half| 1 + half % 2);
                let is_drawn = |k: usize| view.cells_as_quads.is_some_and(|as_quads| !as_quads || diagonal != Some(k));
                let strokes = [0, 1, 2].map(|k| if is_drawn(k) { 0.3 * width } else { f64::NEG_INFINITY });
                canvas.triangle(corners.map(|i| points[i]), corners.map(|i| normals[i]), paint, strokes);
            }
        }
    }
    canvas.outline(width.round() as usize);
    for edge in scene.iter().flat_map(|(mesh, _)| mesh.edges.iter().flatten()) {
        edge.points.windows(2).for_each(|pair| canvas.line([placed(&pair[0]), placed(&pair[1])], 0.55 * width, INK));
    }
    marks.draw(&mut canvas, scene, &placed, width);
    canvas.reduced(density)
}

/// The light that a surface sends to the eye: from a lamp over the left shoulder, a weak one on the right, and all round.
fn shade(normal: Vec3, paint: Vec3) -> [u8; 3] {
    const KEY: Vec3 = Vec3::new(-0.37, 0.60, 0.71);
    const FILL: Vec3 = Vec3::new(0.80, -0.10, 0.59);
    const GLINT: Vec3 = Vec3::new(-0.20, 0.32, 0.926);
    let light = 0.38 + 0.58 * normal.dot(KEY).max(0.0) + 0.20 * normal.dot(FILL).max(0.0);
    let lit = light * paint + 0.18 * normal.dot(GLINT).max(0.0).powi(32);
    lit.to_array().map(|part| (255.0 * part + 0.5) as u8)
}

impl Canvas {
    /// The samples from one coordinate to another, along x (0) or y (1).
    fn span(&self, axis: usize, from: f64, to: f64) -> std::ops::Range<usize> {
        (from - 0.5).ceil() as usize..((to + 0.5).floor() as usize).min(self.size[axis])
    }

    /// The paint is darkened within `strokes` of the side opposite each corner.
    fn triangle(&mut self, corners: [DVec3; 3], normals: [Vec3; 3], paint: Vec3, strokes: [f64; 3]) {
        /// Keeps rounding from leaving a sample on a side out of both its triangles.
        const SLACK: f64 = 1e-9;
        let flat = corners.map(DVec3::truncate);
        let area = (flat[1] - flat[0]).perp_dot(flat[2] - flat[0]);
        if area.abs() < SLACK {
            return;
        }
        // With y downwards, a triangle that faces the eye is clockwise. The backs of faces are lit as their fronts are.
        let (bounds, side) = (Aabb::of(corners), -area.signum() as f32);
        let weights = |at: DVec2| {
            DVec3::from([[1, 2], [2, 0], [0, 1]].map(|[i, j]| (flat[i] - at).perp_dot(flat[j] - at))) / area
        };
        let inked =
            DVec3::from([0, 1, 2].map(|k| strokes[k] * flat[(k + 1) % 3].distance(flat[(k + 2) % 3]) / area.abs()));
        let rates = weights(flat[0] + DVec2::X) - weights(flat[0]);
        for y in self.span(1, bounds.min.y, bounds.max.y) {
            let start = weights(DVec2::new(0.0, y as f64 + 0.5));
            let (mut from, mut to) = (bounds.min.x, bounds.max.x);
            for k in (0..3).filter(|&k| rates[k] != 0.0) {
                let zero = -(start[k] + SLACK) / rates[k];
                if rates[k] > 0.0 { from = from.max(zero) } else { to = to.min(zero) }
            }
            for x in self.span(0, from, to) {
                let (own, at) = (start + (x as f64 + 0.5) * rates, y * self.size[0] + x);
                let height = own.dot(DVec3::from(corners.map(|corner| corner.z))) as f32;
                if height > self.heights[at] {
                    let paint = if own.cmplt(inked).any() { 0.3 * paint } else { paint };
                    let own = own.as_vec3();
                    let normal = (own.x * normals[0] + own.y * normals[1] + own.z * normals[2]).normalize_or(Vec3::Z);
                    (self.heights[at], self.colours[at]) = (height, shade(side * normal, paint));
                }
            }
        }
    }

    /// Inks the samples within `width` of a drop: one that is far steeper than the slope that leads up to it.
    fn outline(&mut self, width: usize) {
        let least = 12.0 * width as f32;
        for y in width..self.size[1].saturating_sub(width) {
            progress::checkpoint();
            for at in (width..self.size[0].saturating_sub(width)).map(|x| y * self.size[0] + x) {
                let own = self.heights[at];
                let drops = |step: usize| {
                    let [a, b] = [at - step, at + step].map(|other| own - self.heights[other]);
                    a.max(b) > least + 4.0 * a.min(b).abs().min(1e6)
                };
                if own.is_finite() && (drops(width) || drops(width * self.size[0])) {
                    self.colours[at] = INK;
                }
            }
        }
    }

    fn line(&mut self, [start, end]: [DVec3; 2], radius: f64, ink: [u8; 3]) {
        let steps = (start.truncate().distance(end.truncate()).ceil() as usize).max(1);
        for point in (0..=steps).map(|step| start.lerp(end, step as f64 / steps as f64)) {
            let around = |reach: f64| {
                let (columns, width) = (self.span(0, point.x - reach, point.x + reach), self.size[0]);
                self.span(1, point.y - reach, point.y + reach)
                    .flat_map(move |y| columns.clone().map(move |x| (x, y, y * width + x)))
            };
            let (near, disc) = (around(1.0), around(radius));
            if near.into_iter().any(|(_, _, at)| f64::from(self.heights[at]) <= point.z + 2.0 * radius) {
                let inside = disc.filter(|&(x, y, _)| {
                    (DVec2::new(x as f64, y as f64) + 0.5).distance(point.truncate()) <= radius.max(0.71)
                });
                inside.for_each(|(_, _, at)| self.colours[at] = ink);
            }
        }
    }

    fn reduced(&self, density: usize) -> Picture {
        let (size, count) = (self.size.map(|side| side / density), density * density);
        let pixel = |at: usize| {
            let corner = density * (at / size[0] * self.size[0] + at % size[0]);
            let samples = (0..density).flat_map(|row| &self.colours[corner + row * self.size[0]..][..density]);
            let sums = samples.fold([count / 2; 3], |sums, own| [0, 1, 2].map(|k| sums[k] + usize::from(own[k])));
            sums.map(|sum| (sum / count) as u8)
        };
        Picture { size, pixels: (0..size[0] * size[1]).map(pixel).collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::primitives::{cuboid, sphere};

    fn drawn(bodies: &[Body], labels: &Labels, eye: DVec3) -> Picture {
        let view = View::new([200, 200], eye).unwrap();
        let meshes: Vec<BodyMesh> =
            bodies.iter().map(|body| view.mesh(body, rough_diagonal(bodies)).unwrap()).collect();
        picture(&meshes.iter().map(|mesh| (mesh, labels)).collect::<Vec<_>>(), &view)
    }

    #[test]
    fn a_sphere_is_a_smooth_disc_that_fills_the_view() {
        let made = drawn(&[sphere(DVec3::ONE, 3.0, false).unwrap()], &Labels::default(), View::USUAL);
        let covered = made.pixels.iter().filter(|&&pixel| pixel != PAPER).count() as f64;
        crate::testing::assert_close(covered, std::f64::consts::PI * 92.5 * 92.5, 0.01);
        let blended = made.pixels.iter().filter(|pixel| pixel[0] > 200 && **pixel != PAPER).count();
        assert!(blended > 50, "only {blended} pixels on the outline are blended");
    }

    #[test]
    fn near_faces_hide_far_faces_and_their_edges() {
        let bodies = [
            cuboid(DVec3::ZERO, DVec3::splat(4.0)).unwrap(),
            cuboid(DVec3::new(1.0, 1.0, -2.0), DVec3::splat(1.5)).unwrap(),
        ];
        let mut labels = Labels::default();
        labels.entry(bodies[1].id()).or_default().put("Color", Value::Reals(vec![1.0, 0.0, 0.0]));
        let middle = |eye| drawn(&bodies, &labels, eye).pixels[100 * 200..][20..180].to_vec();
        let (above, below) = (middle(DVec3::Z), middle(-DVec3::Z));
        assert!(above.iter().all(|&pixel| pixel == above[0]));
        assert!(below.iter().any(|pixel| pixel[0] > 200 && pixel[1] < 30));
        assert!(below.iter().any(|pixel| pixel.iter().all(|&part| part < 110)));
    }
}
