//! Volume, area, length, centroid and inertia, by quadrature on the exact geometry.
//!
//! A solid's integrals become integrals over its faces by the divergence theorem, and those become integrals around
//! the faces' loops by Green's. To keep every integrand smooth, a face is cut into strips at its surface's knots, and
//! each strip is integrated on its own: along the pieces of the loops that lie in it, and along its far side.

mod inside;
mod lanes;
pub mod many;

use glam::DMat3;

use super::trim::Arc;
use super::{Coedge, Edge, Face, Shape};
use crate::geom::{Surface, SurfaceKind};
use crate::math::quadrature::{Values, add_scaled, gauss3, integrate, integrate_by};
use crate::math::tolerance::{LINEAR, ROUNDING};
use crate::math::{Aabb, DVec2, DVec3, Dir, Interval, Order, Rect, effort, parallel};

/// The agreement asked of two quadrature rules. The finer of them is then good to about 1e-11.
const FINE: f64 = 1e-8;

/// The same where a few digits will do.
const COARSE: f64 = 1e-3;

/// How far, as a share of its range, an offset surface is evaluated from its border, which may be a pole.
const POLE_MARGIN: f64 = 1e-6;

/// The units of effort that any face may take, and that each of its arcs and control points adds. A smooth cell takes 225.
const LEAST_EFFORT: usize = 30_000_000;
const EFFORT_PER_PART: usize = 20_000;

/// The integrals of 1, x, y, z, xx, yy, zz, xy, yz and zx by some weight; and last, the area or length.
pub type Moments = Values<11>;

/// What the moments are integrals over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Length,
    Area,
    Volume,
}

#[derive(Clone, Copy, Debug)]
pub struct Mass {
    /// Zero for anything but a solid.
    pub volume: f64,
    /// The area, or the length if there are no faces.
    pub extent: f64,
    pub centroid: DVec3,
    /// About the centroid, for unit density.
    pub inertia: DMat3,
}

/// Coordinates in which a shape is about the origin and of about unit size, so that its moments are of like size.
#[derive(Clone, Copy, Debug)]
pub struct Gauge {
    centre: DVec3,
    size: f64,
    measure: Measure,
}

impl Gauge {
    pub fn new(bounds: Aabb, measure: Measure) -> Self {
        // Scaling by a power of two rounds nothing, so a rectangle of whole sides has a whole area.
        Self { centre: bounds.centre(), size: (0.5 * bounds.diagonal()).max(LINEAR).log2().round().exp2(), measure }
    }

    /// The moments of an element of a curve or a surface, given its vector length or vector area.
    #[inline]
    pub fn element(&self, point: DVec3, element: DVec3) -> Moments {
        let inverse = 1.0 / self.size;
        let r = (point - self.centre) * inverse;
        let element = element * if self.measure == Measure::Length { inverse } else { inverse * inverse };
        let extent = element.length();
        let weight = if self.measure == Measure::Volume { r.dot(element) } else { extent };
        let w = weight * r;
        [weight, w.x, w.y, w.z, w.x * r.x, w.y * r.y, w.z * r.z, w.x * r.y, w.y * r.z, w.z * r.x, extent]
    }

    pub fn finish(&self, parts: impl IntoIterator<Item = Moments>) -> Mass {
        let mut m = [0.0; 11];
        parts.into_iter().for_each(|part| add_scaled(&mut m, &part, 1.0));
        let (dimension, is_solid) = (self.measure as i32 + 1, self.measure == Measure::Volume);
        // The divergence of r times a monomial of degree k is 3 + k times that monomial.
        let [whole, first, second] = if is_solid { [1.0 / 3.0, 0.25, 0.2] } else { [1.0; 3] };
        let amount = whole * m[0];
        let mean = if amount == 0.0 { DVec3::ZERO } else { first * DVec3::new(m[1], m[2], m[3]) / amount };
        let products = second * DMat3::from_cols_array(&[m[4], m[7], m[9], m[7], m[5], m[8], m[9], m[8], m[6]]);
        let central = products - amount * DMat3::from_cols(mean.x * mean, mean.y * mean, mean.z * mean);
        let trace = central.x_axis.x + central.y_axis.y + central.z_axis.z;
        Mass {
            volume: if is_solid { amount * self.size.powi(3) } else { 0.0 },
            extent: m[10] * self.size.powi(dimension.min(2)),
            centroid: self.centre + self.size * mean,
            inertia: (trace * DMat3::IDENTITY - central) * self.size.powi(dimension + 2),
        }
    }
}

pub fn of(shape: &Shape) -> Mass {
    let is_solid = matches!(shape, Shape::Body(body) if body.is_solid());
    shape.with_index(|index| match (index.faces.is_empty(), is_solid) {
        (true, _) => {
            let bounds = Aabb::of(index.nodes.iter().map(|node| node.point())).join(rough_bounds(index.edges.iter()));
            let gauge = Gauge::new(bounds, Measure::Length);
            // An edge that a loop runs along twice counts twice.
            let uses = index.loops.iter().flat_map(|ring| ring.coedges()).map(|coedge| &coedge.edge);
            gauge.finish(
                uses.chain(index.edges.iter().filter(|_| index.loops.is_empty()))
                    .map(|edge| edge_moments(edge, &gauge)),
            )
        }
        (false, true) => of_faces(&index.faces, Measure::Volume, FINE),
        (false, false) => of_faces(&index.faces, Measure::Area, FINE),
    })
}

pub fn area(face: &Face) -> f64 {
    of_faces(std::slice::from_ref(face), Measure::Area, FINE).extent
}

/// The area, well enough to weigh faces against each other.
///
/// That of an offset is estimated from a few points. Its tangents leap at each knot of its base and vanish at a fold, so a
/// quadrature would take longer than the offset did.
pub fn rough_area(face: &Face) -> f64 {
    let surface = face.surface().bare();
    if !matches!(surface.kind(), SurfaceKind::Offset { .. }) {
        return of_faces(std::slice::from_ref(face), Measure::Area, COARSE).extent;
    }
    let mut points = face.inner_points();
    points.extend(points.is_empty().then(|| face.rect().mid()));
    let stretches = points.iter().map(|&uv| surface.tangents(uv)).map(|[_, du, dv]| du.cross(dv).length());
    let in_parameters: f64 = face.loops().iter().map(|ring| ring.trim().area()).sum();
    in_parameters.abs() * stretches.sum::<f64>() / points.len() as f64
}

/// The volume that closed faces bound, to several digits: negative if they point inward.
pub fn volume(faces: &[Face]) -> f64 {
    of_faces(faces, Measure::Volume, COARSE).volume
}

/// The properties of what closed faces bound, in full.
pub fn of_shell(faces: &[Face]) -> Mass {
    of_faces(faces, Measure::Volume, FINE)
}

fn rough_bounds<'a>(edges: impl Iterator<Item = &'a Edge>) -> Aabb {
    Aabb::of(edges.flat_map(|edge| edge.range().steps(3).map(|t| edge.point(t))))
}

fn of_faces(faces: &[Face], measure: Measure, accuracy: f64) -> Mass {
    let gauge = Gauge::new(rough_bounds(faces.iter().flat_map(Face::coedges).map(|coedge| &coedge.edge)), measure);
    let moments = |face: &Face| {
        let arcs: usize = face.loops().iter().map(|ring| ring.trim().arcs.len()).sum();
        let allowed = LEAST_EFFORT + EFFORT_PER_PART * (arcs + face.surface().control_points());
        let mut moments = effort::bounded(allowed, || FaceIntegral::new(face, &gauge, accuracy).moments());
        for coedge in face.coedges().filter(|coedge| measure == Measure::Volume && is_loose(&coedge.edge)) {
            add_scaled(&mut moments, &gap_moments(face, coedge, &gauge), 1.0);
        }
        moments
    };
    let is_heavy = faces.len() >= 100 || !faces.iter().all(|face| face.surface().is_straight(Dir::V));
    gauge.finish(parallel::map_if(is_heavy, faces, moments))
}

fn is_loose(edge: &Edge) -> bool {
    /// A gap of fewer least tolerances than this changes no figure that is given.
    const TIGHT: f64 = 3.0;
    edge.tolerance() > TIGHT * LINEAR
}

/// The moments of the strip from a face's border to its edge.
///
/// The divergence theorem needs a closed surface. Through an open gap, it is out by the gap's area times its distance
/// from the centre, which for a thin or a small solid can be more than the volume. The strips close the gaps, and add
/// nothing to the area.
fn gap_moments(face: &Face, coedge: &Coedge, gauge: &Gauge) -> Moments {
    /// The rules on each span. A gap swings a few times in one.
    const PARTS: usize = 3;
    const FEWEST_PARTS: usize = 12;
    let (range, mut sum) = (coedge.edge.range(), [0.0; 11]);
    let element = |t: f64| {
        let [uv, pace] = coedge.pcurve().jet(t);
        let [border, du, dv] = face.surface().tangents(uv.truncate());
        let [point, velocity] = coedge.edge.curve().map_or([coedge.start().point(), DVec3::ZERO], |curve| curve.jet(t));
        let area = (point - border).cross(velocity.midpoint(pace.x * du + pace.y * dv));
        gauge.element(point.midpoint(border), face.sign() * coedge.sign() * area)
    };
    let of_curve = coedge.edge.curve().map(|curve| curve.spans(range)).unwrap_or_default();
    let spans = std::cmp::max_by_key(of_curve, coedge.pcurve().spans(range), Vec::len);
    for part in spans.iter().flat_map(|span| span.parts(PARTS.max(FEWEST_PARTS / spans.len()))) {
        add_scaled(&mut sum, &gauss3(part, element), 1.0);
    }
    sum[10] = 0.0;
    sum
}

fn edge_moments(edge: &Edge, gauge: &Gauge) -> Moments {
    let mut sum = [0.0; 11];
    let Some(curve) = edge.curve() else { return sum };
    for span in curve.spans(edge.range()) {
        let part = integrate(span, (FINE, ROUNDING), |t| {
            let [point, velocity] = curve.jet(t);
            gauge.element(point, velocity)
        });
        add_scaled(&mut sum, &part, 1.0);
    }
    sum
}

/// A part of the integral over a face, in which the surface is smooth.
enum Region<'a> {
    /// From the side of a strip to a piece of an arc that lies in it.
    Beside { arc: &'a Arc, piece: Interval, side: f64 },
    /// Right across a strip, over a range of the outer parameter. It counts so many `times`.
    Cell { strip: Interval, range: Interval, times: f64 },
}

struct FaceIntegral<'a> {
    face: &'a Face,
    surface: &'a Surface,
    gauge: &'a Gauge,
    accuracy: f64,
    /// The parameter of the inner integrals, which runs across the strips.
    inner: Dir,
    /// The values of each parameter between which the surface is smooth, the face's own limits included.
    stops: [Vec<f64>; 2],
    /// Where the surface may be evaluated.
    limits: Rect,
}

impl<'a> FaceIntegral<'a> {
    fn new(face: &'a Face, gauge: &'a Gauge, accuracy: f64) -> Self {
        let surface = face.surface().bare();
        let stops = Dir::BOTH.map(|dir| {
            let range = face.rect().along(dir);
            [range.lo]
                .into_iter()
                .chain(surface.breaks(dir, range).into_iter().map(|knot| knot.at))
                .chain([range.hi])
                .collect()
        });
        // Right beside a pole the normal is noise, and past it the normal turns over. An offset leaps with it.
        let is_offset = matches!(surface.kind(), SurfaceKind::Offset { .. });
        let limits = Rect::from_fn(|dir| match surface.range().along(dir) {
            range if is_offset && range.is_bounded() && !surface.is_periodic(dir) => {
                range.grown(-POLE_MARGIN * range.length())
            }
            _ => Interval::ALL,
        });
        let inner = if surface.is_straight(Dir::V) { Dir::V } else { Dir::U };
        Self { face, surface, gauge, accuracy, inner, stops, limits }
    }

    /// The least error worth working for in an integral over a range of the outer parameter.
    fn floor(&self) -> f64 {
        self.accuracy * 1e-5
    }

    /// The integral over a range of the inner parameter, at one value of the outer. It passes no knot.
    fn across(&self, range: Interval, outer: f64) -> Moments {
        let row = match self.surface.kind() {
            SurfaceKind::Spline(spline) => lanes::row(spline, self.inner.other(), outer, range.mid()),
            _ => None,
        };
        let element = |inner: f64| {
            let [point, du, dv] = match &row {
                Some(row) => row.tangents(inner),
                None => self.surface.tangents(self.limits.clamp(self.inner.pair(inner, outer))),
            };
            self.gauge.element(point, self.face.sign() * du.cross(dv))
        };
        if self.surface.is_straight(self.inner) {
            return gauss3(range, element);
        }
        let accuracy = (self.accuracy, self.floor() / self.face.rect().along(self.inner.other()).length());
        integrate_by(range, accuracy, self.is_short(self.inner, range), |rule, piece| match &row {
            Some(row) => lanes::apply(rule, row, piece, self.gauge, self.face.sign()),
            None => rule.apply(piece, element),
        })
    }

    /// Whether a range of a parameter is so small a part of the face that the surface hardly bends over it.
    fn is_short(&self, dir: Dir, range: Interval) -> bool {
        const SHARE: f64 = 1.0 / 20.0;
        range.length().abs() < SHARE * self.face.rect().along(dir).length()
    }

    /// The inner stops of a parameter that lie strictly between two values.
    fn stops_between(&self, dir: Dir, range: Interval) -> &[f64] {
        let stops = &self.stops[dir as usize];
        let inner = &stops[1..stops.len() - 1];
        let rest = &inner[inner.partition_point(|&stop| stop <= range.lo)..];
        &rest[..rest.partition_point(|&stop| stop < range.hi)]
    }

    /// The parameters that cut an arc at the surface's knots, in the arc's direction.
    fn cuts(&self, arc: &Arc) -> Vec<f64> {
        let rect = arc.bounds().rect();
        let mut cuts = arc.ts.to_vec();
        for dir in Dir::BOTH {
            cuts.extend(self.stops_between(dir, rect.along(dir)).iter().map(|&stop| arc.reach(dir, stop)));
        }
        cuts.order_by(|&t| if arc.ts[0] < arc.ts[1] { t } else { -t });
        cuts
    }

    /// Whether there is no area between an arc and the side of its strip.
    fn is_sliver(&self, arc: &Arc, side: f64) -> bool {
        let (inner, outer, rect) = (self.inner, self.inner.other(), arc.bounds().rect());
        let slight = |dir: Dir, length: f64| length <= ROUNDING * self.face.rect().along(dir).length();
        slight(outer, rect.along(outer).length()) || slight(inner, rect.along(inner).hi - side)
    }

    /// Green's integral along a piece of an arc, for the strip that starts at `side`.
    fn along(&self, arc: &Arc, piece: Interval, side: f64) -> Moments {
        let (inner, outer) = (self.inner, self.inner.other());
        if self.is_sliver(arc, side) {
            return [0.0; 11];
        }
        let integrand = |t: f64| {
            let [uv, velocity] = arc.pcurve.jet(t).map(DVec3::truncate);
            self.across(Interval::new(side, inner.of(uv)), outer.of(uv)).map(|moment| moment * outer.of(velocity))
        };
        match arc.pcurve.is_line() && self.surface.is_straight(outer) {
            true => gauss3(piece, integrand),
            false => {
                let moved = arc.pcurve.uv(piece.hi) - arc.pcurve.uv(piece.lo);
                let is_short = Dir::BOTH.iter().all(|&dir| self.is_short(dir, Interval::new(0.0, dir.of(moved))));
                integrate_by(piece, (self.accuracy, self.floor()), is_short, |rule, part| rule.apply(part, integrand))
            }
        }
    }

    /// The regions whose integrals add up to the face's.
    fn regions(&self) -> Vec<Region<'a>> {
        let (inner, outer, sides) = (self.inner, self.inner.other(), &self.stops[self.inner as usize]);
        let strip_of = |uv: DVec2| sides[1..sides.len() - 1].partition_point(|&side| side <= inner.of(uv));
        let mut regions = Vec::new();
        // For each strip, where the loops leave (1) and enter (-1) it by its far side.
        let mut crossings: Vec<Vec<(f64, f64)>> = vec![Vec::new(); sides.len() - 1];
        for ring in self.face.loops() {
            let mut path = Vec::new();
            for arc in &ring.trim().arcs {
                for piece in self.cuts(arc).windows(2).map(|pair| Interval::new(pair[0], pair[1])) {
                    let strip = strip_of(arc.pcurve.uv(piece.mid()));
                    regions.push(Region::Beside { arc, piece, side: sides[strip] });
                    path.push((strip, outer.of(arc.pcurve.uv(piece.hi))));
                }
            }
            for (&(from, at), &(to, _)) in path.iter().zip(path.iter().cycle().skip(1)) {
                crossings[from.min(to)..from.max(to)]
                    .iter_mut()
                    .for_each(|list| list.push((at, if from < to { 1.0 } else { -1.0 })));
            }
        }
        for (strip, list) in sides.windows(2).zip(&mut crossings) {
            list.order_by(|own| own.0);
            let mut times = 0.0;
            for pair in list.windows(2) {
                times += pair[0].1;
                if times != 0.0 {
                    let (strip, side) = (Interval::new(strip[0], strip[1]), Interval::new(pair[0].0, pair[1].0));
                    let mut from = side.lo;
                    for &to in self.stops_between(outer, side).iter().chain([&side.hi]) {
                        regions.push(Region::Cell { strip, range: Interval::new(from, to), times });
                        from = to;
                    }
                }
            }
        }
        regions
    }

    fn moments(&self) -> Moments {
        let sum = match self.surface.kind() {
            SurfaceKind::Offset { .. } => self.over_inside(self.regions()),
            _ => self.over_each(self.regions()),
        };
        // With v as the inner parameter the loops run clockwise.
        sum.map(|moment| if self.inner == Dir::U { moment } else { -moment })
    }

    fn over_each(&self, regions: Vec<Region>) -> Moments {
        let mut sum = [0.0; 11];
        for region in regions {
            match region {
                Region::Beside { arc, piece, side } => add_scaled(&mut sum, &self.along(arc, piece, side), 1.0),
                Region::Cell { strip, range, times } => {
                    let is_short = self.is_short(self.inner.other(), range);
                    let cell = integrate_by(range, (self.accuracy, self.floor()), is_short, |rule, piece| {
                        rule.apply(piece, |outer| self.across(strip, outer))
                    });
                    add_scaled(&mut sum, &cell, times);
                }
            }
        }
        sum
    }
}
