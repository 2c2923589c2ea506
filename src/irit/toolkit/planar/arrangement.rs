//! An arrangement: curves of one plane, which are tidied and cut step by step, and then read as regions.

use super::Strokes;
use super::curves::{bounds_of, cut, ends, flat};
use super::graph::Graph;
use super::strokes::Spot;
use formats::object::{Content, DMat4, Object, PolyKind, SplineKind};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::tolerance::{ANGULAR, PARAMETRIC};
use kernel::math::{DVec2, DVec3, Frame, least_by, solve_symmetric};

/// Which things of an object give curves.
#[derive(Clone, Copy)]
pub struct Inputs {
    pub polylines: bool,
    pub curves: bool,
    pub trims: bool,
}

#[derive(Clone)]
pub struct Arrangement {
    /// In the x and y of `plane`.
    pub curves: Vec<Tensor>,
    pub plane: Frame,
    /// Ends within this distance are one.
    pub tolerance: f64,
    /// Whether curves that bound nothing are left out of the loops.
    pub ignores_hanging: bool,
    /// Once it is evaluated.
    pub graph: Option<Graph>,
    /// Once it is classified: the halves of each region.
    pub regions: Option<Vec<Vec<usize>>>,
}

pub fn curves_of(object: &Object, inputs: Inputs) -> Result<Vec<Tensor>> {
    let mut curves = Vec::new();
    for leaf in object.leaves() {
        match &leaf.content {
            Content::Polygons(kind @ (PolyKind::Polyline | PolyKind::Polygon), all) if inputs.polylines => {
                for own in all.iter().filter(|own| own.vertices.len() > 1) {
                    let closing = own.points().take(usize::from(*kind == PolyKind::Polygon));
                    curves.push(Tensor::polyline(&own.points().chain(closing).collect::<Vec<_>>())?);
                }
            }
            Content::Splines(SplineKind::Curve, all) if inputs.curves => {
                curves.extend(all.iter().map(|own| Tensor::clone(own)));
            }
            Content::Trimmed(faces) if inputs.trims => {
                curves.extend(faces.iter().flat_map(|face| face.loops.iter().flatten()).map(|own| Tensor::clone(own)));
            }
            _ => {}
        }
    }
    Ok(curves)
}

/// The plane of some points. One that is level keeps the world's x and y.
fn plane_of(points: &[DVec3], tolerance: f64) -> Frame {
    let centre = points.iter().sum::<DVec3>() / points.len() as f64;
    let level = Frame::WORLD.at(centre * DVec3::Z);
    if points.iter().all(|point| (point.z - centre.z).abs() <= tolerance) {
        return level;
    }
    let offsets = || points.iter().map(|&point| point - centre);
    let long = least_by(offsets(), |own| -own.length()).unwrap_or(DVec3::X);
    let normal = least_by(offsets().map(|own| long.cross(own)), |own| -own.length()).unwrap_or(DVec3::Z);
    let is_line = normal.length() <= ANGULAR * long.length_squared();
    let normal = if is_line { long.normalize().any_orthonormal_vector() } else { normal.normalize() };
    // The plane of least squares, as a height above the first guess.
    let guess = Frame::around(centre, normal);
    let (mut sums, mut moments) = ([0.0; 3], DVec2::ZERO);
    for own in points.iter().map(|&point| guess.local(point)) {
        sums = [sums[0] + own.x * own.x, sums[1] + own.x * own.y, sums[2] + own.y * own.y];
        moments += own.truncate() * own.z;
    }
    let slope = solve_symmetric(sums, moments).unwrap_or_default();
    let normal = (normal - slope.x * guess.x - slope.y * guess.y).normalize();
    Frame::square_to(centre, normal * normal.z.signum(), if normal.x.abs() < 0.9 { DVec3::X } else { DVec3::Y })
}

impl Arrangement {
    /// Curves that leave their plane by more than `planarity` are refused, unless they are to be `projected`.
    pub fn new(curves: &[Tensor], tolerance: f64, planarity: f64, projected: bool) -> Result<Self> {
        ensure!(!curves.is_empty(), Empty, "there are no curves of the kinds that were asked for");
        let points: Vec<DVec3> = curves.iter().flat_map(Tensor::points).filter(|point| point.is_finite()).collect();
        let least = PARAMETRIC * bounds_of(curves).magnitude();
        let plane = plane_of(&points, planarity.max(least));
        let off = points.iter().map(|&point| plane.local(point).z.abs()).fold(0.0, f64::max);
        ensure!(projected || off <= planarity.max(least), Geometry, "the curves leave their plane by {off:e}");
        let tolerance = tolerance.max(least);
        let mut made = Self { curves: Vec::new(), plane, tolerance, ignores_hanging: true, graph: None, regions: None };
        made.replace(curves.iter().flat_map(|curve| made.laid(curve).raised(0, 1).pieces(1)).collect());
        Ok(made)
    }

    /// Takes other curves, without those that are only a point, and forgets what was found of the old ones.
    pub fn replace(&mut self, mut curves: Vec<Tensor>) {
        curves.retain(|curve| curve.bounds().diagonal() > self.tolerance);
        (self.curves, self.graph, self.regions) = (curves, None, None);
    }

    /// A curve of space in the plane's x and y.
    pub fn laid(&self, curve: &Tensor) -> Tensor {
        flat(&curve.transformed(&DMat4::from(self.plane.to_world().inverse())))
    }

    /// A curve of the plane, `lift` above it: in the plane's x and y, or else in space.
    pub fn placed(&self, curve: &Tensor, is_flat: bool, lift: f64) -> Tensor {
        let frame = if is_flat { Frame::WORLD } else { self.plane };
        curve.transformed(&(DMat4::from_translation(lift * DVec3::Z) * DMat4::from(frame.to_world())))
    }

    /// Cuts each curve at its parameters, and says whether any was.
    pub fn cut_at(&mut self, cuts: Vec<Vec<f64>>) -> bool {
        let parts = self.curves.iter().zip(cuts).flat_map(|(curve, cuts)| cut(curve, cuts, self.tolerance));
        let (parts, before): (Vec<Tensor>, _) = (parts.collect(), self.curves.len());
        let is_cut = parts.len() > before;
        self.replace(parts);
        is_cut
    }

    /// Cuts the curves where they meet, and says whether any was.
    pub fn cut_at_meetings(&mut self, tolerance: f64) -> Result<bool> {
        let cuts = Strokes::new(&self.curves).cuts(&self.curves, tolerance.max(self.tolerance))?;
        Ok(self.cut_at(cuts))
    }

    /// Cuts the curves where they pass within `reach` of points of the plane; with `None`, of their own ends.
    pub fn cut_near(&mut self, points: Option<Vec<DVec3>>, reach: f64) {
        let (strokes, mut cuts) = (Strokes::new(&self.curves), vec![Vec::new(); self.curves.len()]);
        for point in points.unwrap_or_else(|| self.curves.iter().flat_map(ends).collect()) {
            let (point, mut spots) = (point.with_z(0.0), strokes.near(point, reach.max(self.tolerance)));
            spots.sort_by(|a, b| a.curve.cmp(&b.curve).then(a.t.total_cmp(&b.t)));
            // Of neighbouring pieces that are all in reach, only the nearest has the foot.
            let is_one_pass = |a: &Spot, b: &Spot| {
                a.curve == b.curve && self.curves[a.curve].point(&[0.5 * (a.t + b.t)]).distance(point) <= 2.0 * reach
            };
            let feet = spots.chunk_by(is_one_pass).filter_map(|pass| least_by(pass, |own| own.point.distance(point)));
            feet.for_each(|foot| cuts[foot.curve].push(foot.t));
        }
        self.cut_at(cuts);
    }
}
