//! Topology from parts that a client supplies, checked as it is put together.

use super::{Body, BodyKind, Coedge, Edge, Face, Loop, Node, Shell, check, orient};
use crate::error::Result;
use crate::geom::{Curve, Surface, pcurve};
use crate::math::tolerance::{FIT, LINEAR, MARGIN, PARAMETRIC, ROUNDING};
use crate::math::{Aabb, DVec2, DVec3, Dir, Frame, Interval, Rect, polygon};

/// How far a loop may be from the plane that is fitted to it.
const MOST_WARP: f64 = 1e-4;

/// The widest gap between an edge and a face that a tolerance is grown to cover, as a share of the loop's size.
const WIDEST_GAP: f64 = 0.01;

fn require_rising(range: Interval) -> Result<()> {
    ensure!(range.lo < range.hi, Range, "the range from {} to {} does not rise", range.lo, range.hi);
    Ok(())
}

/// An edge between two nodes, or from one node back to itself.
pub fn edge(curve: Option<Curve>, range: Interval, nodes: [Node; 2]) -> Result<Edge> {
    require_rising(range)?;
    let Some(curve) = curve else { return Ok(Edge::degenerate(nodes[0].clone(), range)) };
    let ends = range.ends().map(|t| curve.point(t));
    ensure!(ends.iter().all(|end| end.is_finite()), Geometry, "the curve has no point at an end of the range");
    let is_apart = nodes[0] == nodes[1] || nodes[0].point().distance(nodes[1].point()) > LINEAR;
    ensure!(is_apart, Geometry, "the two nodes are in one place, {}", nodes[0].point());
    if let Some(period) = curve.period() {
        ensure!(
            range.length() <= period * (1.0 + MOST_WARP),
            Range,
            "the range is longer than the curve's period, {period}"
        );
    }
    Ok(Edge::new(curve, range, nodes))
}

/// A loop of edges that are head to tail. With a surface, each has a pcurve on it.
pub fn ring(coedges: Vec<Coedge>, surface: Option<&Surface>) -> Result<Loop> {
    if let Some(i) = coedges.windows(2).position(|pair| pair[0].end() != pair[1].start()) {
        let (end, start) = (coedges[i].end().point(), coedges[i + 1].start().point());
        bail!(Construction, "edge {} ends at {end} and edge {} starts at {start}, on another node", i + 1, i + 2);
    }
    Ok(match surface {
        Some(surface) => Loop::joined_on(surface, coedges),
        None => Loop::new(coedges),
    })
}

/// The same loop on `surface`, with a pcurve for each edge and the edges' tolerances covering their gaps.
fn lay(ring: &Loop, surface: &Surface) -> Result<Loop> {
    let is_plane = surface.as_plane().is_some();
    let has_pcurves = ring.surface().is_some_and(|own| own.bare().is_same(surface.bare()));
    ensure!(is_plane || has_pcurves, NotGeometry, "the loop has no pcurves on the face's surface");
    let widest = WIDEST_GAP * Aabb::around(ring.coedges().iter().map(|coedge| coedge.edge.bounds())).diagonal();
    let mut laid = Vec::new();
    for (place, coedge) in ring.coedges().iter().enumerate() {
        let (edge, range) = (&coedge.edge, coedge.edge.range());
        let measured = |pcurve: Curve| {
            let coedge = Coedge { pcurve: Some(pcurve), ..coedge.clone() };
            (coedge.gap(surface).width, coedge)
        };
        let mut best = measured(match (surface.as_plane(), edge.curve()) {
            (Some(_), Some(curve)) => pcurve::project(surface, curve, range, FIT)?,
            (Some(frame), None) => Curve::straight(range, [frame.local(edge.point(0.0)).with_z(0.0); 2]),
            (None, _) => coedge.pcurve().clone(),
        });
        // A pcurve that has the edge's path but not its parameter is made anew.
        if let Some(curve) = edge.curve().filter(|_| !is_plane && best.0 > 10.0 * edge.tolerance()) {
            let seed = (range.mid(), best.1.pcurve().uv(range.mid()));
            let remade = pcurve::project_through(surface, curve, range, seed, FIT).ok().map(measured);
            best = remade.filter(|remade| MARGIN * remade.0 < best.0).unwrap_or(best);
        }
        ensure!(
            best.0 <= widest.max(edge.tolerance()),
            Geometry,
            "edge {} is {:.3e} off the surface",
            place + 1,
            best.0
        );
        laid.push(best);
    }
    laid.iter().for_each(|(gap, coedge)| coedge.edge.cover(*gap));
    Ok(ring.like(ring.id(), laid.into_iter().map(|(_, coedge)| coedge).collect(), Some(surface.clone())))
}

/// A face of closed loops, which may run either way. The one at `outer` is the outer.
pub fn face(surface: &Surface, loops: &[Loop], outer: usize, reversed: bool) -> Result<Face> {
    let mut laid = Vec::new();
    for (place, ring) in loops.iter().enumerate() {
        ensure!(ring.is_closed(), NotTopology, "loop {} is not closed", place + 1);
        let ring = lay(ring, surface).map_err(|error| error.within(format_args!("loop {}", place + 1)))?;
        laid.push(if (ring.trim().area() > 0.0) == (place == outer) { ring } else { ring.reversed() });
    }
    let face = Face::from_parts(surface.clone(), laid, outer, reversed, LINEAR);
    match check::loop_defects(&face).into_iter().next() {
        Some(defect) => bail!(Geometry, "{defect}"),
        None => Ok(face),
    }
}

/// The plane of a closed loop, whose normal follows the loop by the right-hand rule.
pub fn plane_of(ring: &Loop) -> Result<Frame> {
    ensure!(ring.is_closed(), Geometry, "the loop is not closed");
    let mut points = Vec::new();
    for coedge in ring.coedges() {
        let (first, edge) = (points.len(), &coedge.edge);
        let samples =
            if edge.curve().is_none_or(Curve::is_line) { edge.range().ends().to_vec() } else { edge.samples() };
        points.extend(samples.into_iter().map(|t| edge.point(t)));
        if !coedge.forward {
            points[first..].reverse();
        }
    }
    let (centre, area) = polygon::centre_and_area(&points);
    let size = Aabb::of(points.iter().copied()).diagonal();
    ensure!(area.length() > 10.0 * ROUNDING * size * size, Geometry, "the loop encloses no area");
    let normal = polygon::unit_normal(area);
    let warp = points.iter().map(|point| (point - centre).dot(normal).abs()).fold(0.0, f64::max);
    let allowed = ring.coedges().iter().map(|coedge| coedge.edge.tolerance()).fold(MOST_WARP, f64::max);
    ensure!(warp <= allowed, Geometry, "the loop is not planar: it is {warp:.3e} off its mean plane");
    Ok(Frame::square_to(centre, normal, plane_guide(normal)))
}

/// The axis that the x of a fitted plane is square to. The choice must jump somewhere, but not at the normals along
/// the world's axes and diagonals, so that the parameters of such a face change smoothly as a design tilts it.
pub fn plane_guide(normal: DVec3) -> DVec3 {
    const STEADY_WITHIN: f64 = 0.005;
    Frame::least_axis(normal, STEADY_WITHIN)
}

/// The face that a closed loop bounds on its own surface, or on its plane if it has none.
pub fn cap(ring: &Loop, reversed: bool) -> Result<Face> {
    let surface = match ring.surface().filter(|surface| surface.as_plane().is_none()) {
        Some(surface) => surface.clone(),
        None => Surface::plane(plane_of(ring)?),
    };
    face(&surface, std::slice::from_ref(ring), 0, reversed)
}

/// The face over a rectangle of a surface. Sides that coincide become a seam, and sides of no length poles.
pub fn patch(surface: &Surface, rect: Rect, reversed: bool) -> Result<Face> {
    for dir in Dir::BOTH {
        let (range, whole) = (rect.along(dir), surface.bare().range().along(dir));
        require_rising(range)?;
        let fits = match surface.period(dir) {
            Some(period) => range.length() <= period * (1.0 + PARAMETRIC),
            None => range.ends().iter().all(|&end| whole.grown(MOST_WARP * range.length()).contains(end)),
        };
        ensure!(
            fits,
            Range,
            "the limits {} to {} go beyond the surface's, {} to {}",
            range.lo,
            range.hi,
            whole.lo,
            whole.hi
        );
    }
    let trace = |held: Dir, value: f64| -> Vec<DVec3> {
        rect.along(held.other()).steps(7).map(|t| surface.point(held.pair(value, t))).collect()
    };
    // The sides u-min, v-min, u-max and v-max, each with the corners that it runs between.
    let sides = [(Dir::U, 0, [0, 2]), (Dir::V, 0, [0, 1]), (Dir::U, 1, [1, 3]), (Dir::V, 1, [2, 3])];
    let traces = sides.map(|(held, end, _)| trace(held, rect.along(held).ends()[end]));
    let is_pole = traces.each_ref().map(|trace| trace.iter().all(|point| point.distance(trace[0]) <= LINEAR));
    ensure!(is_pole.contains(&false), Degenerate, "the surface has no extent over the limits");
    let mut nodes: Vec<Node> = Vec::new();
    for corner in [DVec2::ZERO, DVec2::X, DVec2::Y, DVec2::ONE].map(|corner| surface.point(rect.at(corner))) {
        let known = nodes.iter().find(|node| node.point().distance(corner) <= LINEAR).cloned();
        nodes.push(known.unwrap_or_else(|| Node::new(corner)));
    }
    let mut coedges: Vec<Coedge> = Vec::new();
    for (i, (held, end, corners)) in sides.into_iter().enumerate() {
        let (value, range) = (rect.along(held).ends()[end], rect.along(held.other()));
        let is_seam = i >= 2 && traces[i].iter().zip(&traces[i - 2]).all(|(a, b)| a.distance(*b) <= LINEAR);
        let edge = match (is_pole[i], is_seam) {
            (true, _) => Edge::degenerate(nodes[corners[0]].clone(), range),
            (false, true) => coedges[i - 2].edge.clone(),
            (false, false) => {
                Edge::new(surface.iso(held, value, range)?, range, corners.map(|corner| nodes[corner].clone()))
            }
        };
        coedges.push(Coedge::on(edge, i == 1 || i == 2, pcurve::iso_line(held, value)));
    }
    Ok(Face::new(surface.clone(), vec![Loop::on(surface, coedges)], reversed))
}

/// A solid of closed shells, the first outside and the others voids. Each is turned to face out of the material.
pub fn solid(shells: &[Shell]) -> Result<Body> {
    let mut turned = Vec::new();
    for (place, shell) in shells.iter().enumerate() {
        ensure!(shell.is_closed(), Range, "shell {} is not closed", place + 1);
        let agreed = Shell::with_id(shell.id(), orient::agreeing(shell.faces()));
        turned.push(orient::facing(&agreed, place == 0));
    }
    let body = Body::from(BodyKind::Solid { shells: turned, outer: 0 });
    match check::shell_findings(&body).into_iter().next() {
        Some(finding) => bail!(Topology, "{finding}"),
        None => Ok(body),
    }
}
