//! The strict rules of exchange for curves, surfaces and trimmed faces, which ask more than the kernel needs.
//!
//! Splines are clamped, in one piece and free of creases and repeated control points. A face's edges neither cross nor
//! touch, except where they follow each other in a loop. [`crate::topo::check`] has the rules that the kernel needs.

use super::continuity::{Knot, curve_knots, surface_knots};
use super::{Extent, Goal, Subject, solve};
use crate::error::Result;
use crate::geom::{Basis, Curve, CurveKind, Surface, SurfaceKind};
use crate::math::tolerance::LINEAR;
use crate::math::{BoxTree, DVec3, Dir, Interval, Rect};
use crate::topo::{Class, Edge, Face, Index, Shape};

/// Numbers in these are the 1-based ones that clients see.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Breach {
    #[error("its end knots in {0} are not repeated once more than its degree")]
    Unclamped(&'static str),
    #[error("{count} of its control points repeat the one before them")]
    RepeatedPoints { count: usize },
    #[error("it has a gap at {name} = {at}")]
    Gap { name: &'static str, at: f64 },
    #[error("it turns by {angle:.3e} radians at {name} = {at}")]
    Crease { name: &'static str, at: f64, angle: f64 },
    #[error("it is a polyline, with {corners} corners")]
    Polyline { corners: usize },
    #[error("its Edges {} and {} meet other than end to end in one loop", .0[0], .0[1])]
    Touch([usize; 2]),
    #[error("it meets itself")]
    SelfContact,
}

/// A breach, where it is, and the entity that has it, unless that is the geometry that was checked.
#[derive(Clone, Debug)]
pub struct Finding {
    pub entity: Option<(Class, usize)>,
    pub at: DVec3,
    pub breach: Breach,
}

fn finding(at: DVec3, breach: Breach) -> Finding {
    Finding { entity: None, at, breach }
}

fn is_clamped(basis: &Basis) -> bool {
    let (knots, degree) = (basis.given_knots(), basis.degree());
    !basis.is_periodic() && knots[0] == knots[degree] && knots[knots.len() - 1] == knots[knots.len() - 1 - degree]
}

/// One finding for all the pairs of neighbouring control points that coincide.
fn repeats(neighbours: impl Iterator<Item = [DVec3; 2]>) -> Option<Finding> {
    let mut repeated = neighbours.filter(|[a, b]| a.distance(*b) <= LINEAR);
    repeated.next().map(|first| finding(first[0], Breach::RepeatedPoints { count: 1 + repeated.count() }))
}

fn rough(knots: Vec<Knot>, name: &'static str) -> impl Iterator<Item = Finding> {
    knots.into_iter().filter(|knot| knot.geometric < 1).map(move |Knot { at, angle, point, geometric, .. }| {
        finding(point, if geometric < 0 { Breach::Gap { name, at } } else { Breach::Crease { name, at, angle } })
    })
}

/// What is wrong with the knots and control points of the spline that a curve is built on.
fn of_definition(curve: &Curve, name: &'static str) -> Vec<Finding> {
    let CurveKind::Spline(spline) = curve.kind() else {
        return curve.base().map_or(Vec::new(), |base| of_definition(base, name));
    };
    let points: Vec<DVec3> = spline.given_points().map(|(point, _)| point).collect();
    let unclamped =
        (!is_clamped(spline.basis())).then(|| finding(curve.point(curve.range().lo), Breach::Unclamped(name)));
    unclamped.into_iter().chain(repeats(points.windows(2).map(|two| [two[0], two[1]]))).collect()
}

pub fn of_curve(curve: &Curve, range: Interval) -> Vec<Finding> {
    of_definition(curve, "t").into_iter().chain(rough(curve_knots(curve, range), "t")).collect()
}

pub fn of_surface(surface: &Surface, rect: Rect) -> Vec<Finding> {
    const NAMES: [&str; 2] = ["u", "v"];
    let root = std::iter::successors(Some(surface), |own| own.base()).last().unwrap_or(surface);
    let name = NAMES[usize::from(matches!(root.kind(), SurfaceKind::Revolution { .. }))];
    let mut found = root.profile().map_or(Vec::new(), |profile| of_definition(profile, name));
    if let SurfaceKind::Spline(spline) = root.kind() {
        let unclamped = Dir::BOTH.into_iter().filter(|&dir| !is_clamped(spline.basis(dir)));
        let corner = root.point(root.range().at(crate::math::DVec2::ZERO));
        found.extend(unclamped.map(|dir| finding(corner, Breach::Unclamped(NAMES[dir as usize]))));
        let (points, width): (Vec<DVec3>, _) =
            (spline.given_points().map(|own| own.0).collect(), spline.basis(Dir::U).given_len());
        let along = points.chunks(width).flat_map(|row| row.windows(2).map(|two| [two[0], two[1]]));
        found.extend(repeats(along.chain(points.iter().zip(&points[width..]).map(|(&a, &b)| [a, b]))));
    }
    found.extend(Dir::BOTH.into_iter().flat_map(|dir| rough(surface_knots(surface, dir, rect), NAMES[dir as usize])));
    found
}

fn of_edge(edge: &Edge) -> Result<Vec<Finding>> {
    let Some(curve) = edge.curve() else { return Ok(Vec::new()) };
    let mut found = of_curve(curve, edge.range());
    let is_crease = |own: &Finding| matches!(own.breach, Breach::Crease { .. });
    if matches!(curve.bare().kind(), CurveKind::Spline(spline) if spline.basis().degree() == 1)
        && let Some(first) = found.iter().position(is_crease)
    {
        found[first].breach = Breach::Polyline { corners: found.iter().filter(|own| is_crease(own)).count() };
        found.retain(|own| !is_crease(own));
    }
    found.extend(self_contact(edge)?.map(|at| finding(at, Breach::SelfContact)));
    Ok(found)
}

/// A point that an edge passes twice. No segment turns far enough to meet itself or, but at a corner, its neighbour.
fn self_contact(edge: &Edge) -> Result<Option<DVec3>> {
    let Some((curve, segments)) = edge.segments() else { return Ok(None) };
    if !matches!(curve.bare().kind(), CurveKind::Spline(_) | CurveKind::Offset { .. }) {
        return Ok(None);
    }
    let (reach, last) = (4.0 * edge.tolerance(), segments.list.len() - 1);
    for (i, own) in segments.list.iter().enumerate() {
        for j in segments.tree.overlapping(own.bounds().grown(edge.tolerance())).filter(|&j| j > i) {
            let other = &segments.list[j];
            let is_joined = j == i + 1 || segments.list[i + 1..j].iter().all(|own| own.bounds().diagonal() <= reach);
            let joints =
                [is_joined.then_some(own.hull[3]), (edge.is_closed() && (i, j) == (0, last)).then_some(own.hull[0])];
            if is_joined && (own.hull[3] - own.hull[0]).dot(other.hull[3] - other.hull[0]) > 0.0 {
                continue;
            }
            let [a, b] = [own, other].map(|segment| Subject::Curve(curve.clone(), segment.range));
            let points = solve(Goal::Meet, [&a, &b], 0.0)?.into_iter().map(|own| own.stations[1].points[0]);
            if let Some(at) =
                points.into_iter().find(|at| joints.iter().flatten().all(|joint| joint.distance(*at) > reach))
            {
                return Ok(Some(at));
            }
        }
    }
    Ok(None)
}

/// The places where two edges of a face meet, other than at a node that they share in one loop.
fn touches(face: &Face, index: &Index) -> Result<Vec<Finding>> {
    let uses = face
        .loops()
        .iter()
        .enumerate()
        .flat_map(|(ring, own)| own.coedges().iter().map(move |coedge| (ring, &coedge.edge)));
    let mut seen = rustc_hash::FxHashSet::default();
    let edges: Vec<(usize, &Edge)> = uses.filter(|(_, edge)| !edge.is_degenerate() && seen.insert(edge.id())).collect();
    let boxes = || edges.iter().map(|(_, edge)| edge.bounds().grown(edge.tolerance()));
    let (tree, mut found) = (BoxTree::new(boxes()), Vec::new());
    for (i, bounds) in boxes().enumerate() {
        for j in tree.overlapping(bounds).filter(|&j| j > i) {
            let ((ring, a), (other_ring, b)) = (edges[i], edges[j]);
            let joints = || a.nodes().iter().filter(|node| ring == other_ring && b.nodes().contains(node));
            let subjects = [a, b].map(|edge| Subject::Shape(Shape::Edge(edge.clone())));
            let stray = solve(Goal::Meet, subjects.each_ref(), 0.0)?.into_iter().find(|own| {
                let at = own.stations[1].points[0];
                own.extent != Extent::Point || joints().all(|node| node.point().distance(at) > 4.0 * node.tolerance())
            });
            let numbers = [a, b].map(|edge| index.place(edge.id()) + 1);
            found.extend(stray.map(|own| finding(own.stations[1].points[0], Breach::Touch(numbers))));
        }
    }
    Ok(found)
}

/// The breaches of a shape's edges, and then of its faces.
pub fn of_shape(shape: &Shape) -> Result<Vec<Finding>> {
    shape.with_index(|index| {
        let of = |class: Class, place: usize| move |own: Finding| Finding { entity: Some((class, place)), ..own };
        let mut found = Vec::new();
        for (place, edge) in index.edges.iter().enumerate() {
            found.extend(of_edge(edge)?.into_iter().map(of(Class::Edge, place)));
        }
        for (place, face) in index.faces.iter().enumerate() {
            let own = [of_surface(face.surface(), face.rect()), touches(face, index)?].concat();
            found.extend(own.into_iter().map(of(Class::Face, place)));
        }
        Ok(found)
    })
}
