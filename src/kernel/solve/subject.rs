//! What the solver is asked about, and bounded topology that stands for it.
//!
//! Unbounded geometry is cut down to a window that is sure to hold every answer.

use super::Goal;
use crate::error::Result;
use crate::geom::{Curve, Surface, SurfaceKind};
use crate::intersect::ray;
use crate::math::tolerance::{ANGULAR, LINEAR, PARAMETRIC};
use crate::math::{Aabb, DVec2, DVec3, Dir, Frame, Interval, Rect};
use crate::model::boolean::{Operation, boolean};
use crate::topo::{Body, BodyKind, Class, Edge, Face, History, Node, Shape, Shell, build};

#[derive(Clone)]
pub enum Subject {
    Curve(Curve, Interval),
    Surface(Surface, Rect),
    /// The pieces of one face that are within limits.
    Pieces(Vec<Face>),
    Shape(Shape),
}

pub struct Bounded {
    pub shape: Shape,
    /// Solutions are reported on entities of this class and above.
    pub lowest: Class,
}

/// The part of a range that is within limits. Along a period, these may lie anywhere.
fn narrowed(range: Interval, period: Option<f64>, limits: Interval) -> Result<Interval> {
    let Interval { lo, hi } = limits;
    ensure!(lo < hi, Range, "the limits {lo} and {hi} do not rise");
    let own = match period {
        Some(period) if limits.length() <= period * (1.0 + PARAMETRIC) => limits,
        Some(_) => range,
        None => range.meet(limits),
    };
    ensure!(own.length() > 0.0, Range, "the limits {lo} to {hi} leave nothing of {} to {}", range.lo, range.hi);
    Ok(own)
}

impl Subject {
    pub fn point(point: DVec3) -> Self {
        Self::Shape(Shape::Node(Node::new(point)))
    }

    pub fn curve(curve: &Curve, limits: Option<Interval>) -> Result<Self> {
        let period = curve.period().filter(|_| curve.is_periodic());
        let range = limits.map_or(Ok(curve.range()), |limits| narrowed(curve.range(), period, limits))?;
        Ok(Self::Curve(curve.clone(), range))
    }

    pub fn surface(surface: &Surface, limits: Option<Rect>) -> Result<Self> {
        let [u, v] = Dir::BOTH.map(|dir| {
            let (range, period) =
                (surface.range().along(dir), surface.period(dir).filter(|_| surface.is_periodic(dir)));
            limits.map_or(Ok(range), |limits| narrowed(range, period, limits.along(dir)))
        });
        Ok(Self::Surface(surface.clone(), Rect::new(u?, v?)))
    }

    pub fn edge_within(edge: &Edge, limits: Interval) -> Result<Self> {
        let range = narrowed(edge.range(), None, limits)?;
        let part = edge.part(range, range.ends().map(|t| Node::with_tolerance(edge.point(t), edge.tolerance())));
        Ok(Self::Shape(Shape::Edge(if range == edge.range() { edge.clone() } else { part })))
    }

    pub fn face_within(face: &Face, limits: Rect) -> Result<Self> {
        let [u, v] = Dir::BOTH.map(|dir| narrowed(face.rect().along(dir), None, limits.along(dir)));
        let rect = Rect::new(u?, v?);
        if rect == face.rect() {
            return Ok(Self::Shape(Shape::Face(face.clone())));
        }
        let window = build::patch(face.surface(), rect, face.is_reversed())?;
        let [whole, window] = [face.clone(), window].map(|face| [Body::from(BodyKind::Face(face))]);
        let common = boolean(&whole, &window, Operation::Common, 0.0, &mut History::default())?;
        let pieces: Vec<Face> = common.iter().flat_map(Body::faces).cloned().collect();
        ensure!(!pieces.is_empty(), Range, "the limits leave nothing of the Face");
        Ok(Self::Pieces(pieces))
    }

    pub fn is_bounded(&self) -> bool {
        match self {
            Self::Curve(_, range) => range.is_bounded(),
            Self::Surface(_, rect) => rect.is_bounded(),
            _ => true,
        }
    }

    /// The subject as topology, if it is bounded.
    pub fn whole(&self) -> Result<Bounded> {
        ensure!(self.is_bounded(), Range, "the geometry is unbounded; give it limits");
        let faces = |faces: Vec<Face>| Bounded { shape: Shape::Shell(Shell::new(faces)), lowest: Class::Face };
        Ok(match self {
            Self::Curve(curve, range) => {
                let [start, end] = range.ends().map(|t| Node::new(curve.point(t)));
                let nodes = if start.coincides(&end) { [start.clone(), start] } else { [start, end] };
                Bounded { shape: Shape::Edge(Edge::new(curve.clone(), *range, nodes)), lowest: Class::Edge }
            }
            Self::Surface(surface, rect) => faces(
                nappes(surface, *rect)
                    .into_iter()
                    .map(|own| build::patch(surface, own, false))
                    .collect::<Result<_>>()?,
            ),
            Self::Pieces(pieces) => faces(pieces.clone()),
            Self::Shape(shape) => {
                let lowest = if matches!(shape, Shape::Edge(_) | Shape::Face(_)) { shape.class() } else { Class::Node };
                Bounded { shape: shape.clone(), lowest }
            }
        })
    }

    /// A bounded part that has every point which is nearest to something in a box.
    fn near(&self, other: Aabb) -> Result<Self> {
        let centre = other.centre();
        // No such point is further from the box than `own` is. The rest keeps answers off the window's border.
        let radius = |own: DVec3| 1.5 * (own.distance(centre) + other.diagonal()) + 1.0;
        let within = |own: Interval, window: Interval| if own.is_bounded() { own } else { own.meet(window) };
        let around = |middle: f64, reach: f64| Interval::new(middle, middle).grown(reach);
        Ok(match self {
            Self::Curve(curve, range) if !range.is_bounded() => {
                let t = curve.nearest(*range, centre)?;
                let radius = radius(curve.point(t));
                let window = match curve.is_line() {
                    true => around(t, radius),
                    false => curve.window(radius + centre.distance(curve.point(0.0))),
                };
                Self::Curve(curve.clone(), within(*range, window))
            }
            Self::Surface(surface, rect) if !rect.is_bounded() => {
                let uv = rect.clamp(surface.nearest(centre)?.uv);
                let radius = radius(surface.point(uv));
                let window = if surface.is_analytic() {
                    Rect::from_fn(|dir| around(dir.of(uv), 2.0 * radius))
                } else {
                    let windows = DVec3::AXES.iter().flat_map(|&axis| [radius * axis, -radius * axis]);
                    let corners = windows.map(|arm| surface.window(centre + arm));
                    Aabb::of(corners.flat_map(|own| [DVec2::ZERO, DVec2::ONE].map(|at| own.at(at).extend(0.0)))).rect()
                };
                Self::Surface(surface.clone(), Rect::from_fn(|dir| within(rect.along(dir), window.along(dir))))
            }
            _ => self.clone(),
        })
    }

    /// For an unbounded line, a bounded part that has every answer against other unbounded geometry, where that is known.
    fn along(&self, other: &Self) -> Option<Self> {
        let Self::Curve(line, range) = self else { return None };
        let [origin, heading] = line.is_line().then(|| line.jet(0.0))?;
        let mut keys = landmarks(&Frame::around(origin, heading), other)?;
        keys.extend(range.ends().into_iter().filter(|end| end.is_finite()));
        let [lo, hi] = [f64::min, f64::max].map(|pick| range.clamp(keys.iter().copied().fold(keys[0], pick)));
        Some(Self::Curve(line.clone(), range.meet(Interval::new(lo, hi).grown(1.0 + 0.1 * (hi - lo)))))
    }
}

/// A rectangle of a surface, cut in two if it has a cone's apex inside.
fn nappes(surface: &Surface, rect: Rect) -> Vec<Rect> {
    if let SurfaceKind::Cone { angle, radius, .. } = *surface.bare().kind()
        && let apex = -radius / angle.sin()
        && rect.v.grown(-LINEAR).contains(apex)
    {
        return [Interval::new(rect.v.lo, apex), Interval::new(apex, rect.v.hi)].map(|v| rect.with(Dir::V, v)).to_vec();
    }
    vec![rect]
}

/// Distances along the z axis of `line`, beyond the least and greatest of which it only draws away from `other`.
fn landmarks(line: &Frame, other: &Subject) -> Option<Vec<f64>> {
    // The foot of a point of an axis, and the stretch over which the line can be nearest to what is `width` around it.
    let passing = |origin: DVec3, axis: DVec3, width: f64| {
        let (from, along) = (line.local(origin), line.local_vector(axis));
        let sine = along.truncate().length();
        let closest = from.z - along.z * from.truncate().dot(along.truncate()) / (sine * sine);
        if sine > ANGULAR { vec![closest - width / sine, closest + width / sine] } else { vec![from.z] }
    };
    let (surface, rect) = match other {
        Subject::Curve(curve, range) if curve.is_line() => {
            let ([origin, axis], ends) = (curve.jet(0.0), range.ends().into_iter().filter(|end| end.is_finite()));
            return Some(ends.map(|end| line.local(curve.point(end)).z).chain(passing(origin, axis, 0.0)).collect());
        }
        Subject::Surface(surface, rect) if rect.v == Interval::ALL => (surface.bare(), rect),
        _ => return None,
    };
    match *surface.kind() {
        SurfaceKind::Plane(frame) if rect.u == Interval::ALL => {
            let slope = line.z.dot(frame.z);
            Some(vec![if slope.abs() > ANGULAR { -frame.local(line.origin).z / slope } else { 0.0 }])
        }
        SurfaceKind::Cylinder { frame, radius } => Some(passing(frame.origin, frame.z, radius)),
        SurfaceKind::Extrusion { ref profile, direction } if rect.u.is_bounded() => {
            let hull = profile.segments(rect.u).tree.bounds();
            Some(passing(hull.centre(), direction, hull.diagonal()))
        }
        SurfaceKind::Cone { frame, angle, radius } if rect.u == Interval::TURN => {
            let apex = frame.origin - radius / angle.tan() * frame.z;
            let (sine, flare) = (line.z.cross(frame.z).length(), (line.z.dot(frame.z) * angle.tan()).abs());
            // A line that is parallel to a generator may come ever nearer, and have no nearest point.
            ((sine - flare).abs() > ANGULAR.sqrt()).then_some(())?;
            let miss = line.local(apex).truncate().length();
            let width = miss * flare / (sine * sine - flare * flare).abs().sqrt();
            let mut keys = passing(apex, frame.z, if sine > flare { width } else { 0.0 });
            keys.push(line.local(apex).z);
            for way in [1.0, -1.0] {
                let hits = ray::exact_hits(surface, &Frame::around(line.origin, way * line.z))?;
                keys.extend(hits.iter().map(|hit| way * hit.distance));
            }
            keys.push(0.0);
            Some(keys)
        }
        _ => None,
    }
}

/// Both subjects as topology.
pub fn bounded(goal: Goal, subjects: [&Subject; 2]) -> Result<[Bounded; 2]> {
    let is_bounded = subjects.map(Subject::is_bounded);
    if is_bounded == [true; 2] {
        return Ok([subjects[0].whole()?, subjects[1].whole()?]);
    }
    ensure!(goal != Goal::Farthest, Range, "unbounded geometry has no greatest distance; give it limits");
    let given = (0..2).find(|&side| is_bounded[side]).map(|side| (side, subjects[side].clone()));
    let Some((side, known)) = given.or_else(|| (0..2).find_map(|k| Some((k, subjects[k].along(subjects[1 - k])?))))
    else {
        bail!(Range, "both objects are unbounded, and so may be their solutions; give one of them limits")
    };
    let known = known.whole()?;
    let other = subjects[1 - side].near(known.shape.bounds())?.whole()?;
    Ok(if side == 0 { [known, other] } else { [other, known] })
}
