//! The items of one edge: lines, arcs, circles and splines, and the conversion between them.

use std::f64::consts::{PI, TAU};

use super::item::{Item, ItemKind, curve_of};
use formats::io::Part;
use kernel::error::Result;
use kernel::geom::{Basis, Curve, CurveKind, SplineCurve, line_or_circle};
use kernel::math::tolerance::{ANGULAR, LINEAR};
use kernel::math::{DVec3, Frame, Interval, direction};
use kernel::topo::{Edge, Labels, Node};

/// A radius of more than this many lengths of its arc is that of a line.
const FLATTEST_ARC: f64 = 1e6;

/// The edge on a stretch of curve. It is closed if the ends meet.
fn edge(curve: Curve, range: Interval) -> Result<Edge> {
    let [start, end] = range.ends().map(|t| Node::new(curve.point(t)));
    let end = if start.coincides(&end) { start.clone() } else { end };
    let edge = Edge::new(curve, range, [start, end]);
    ensure!(edge.bounds().diagonal() > LINEAR, Degenerate, "the curve has no length");
    Ok(edge)
}

/// The line or the arc that an edge is, within its tolerance.
pub(super) fn recognised(edge: &Edge) -> Result<Option<(Curve, Interval)>> {
    const PER_SPAN: usize = 24;
    let parts = curve_of(edge)?.spans(edge.range()).into_iter().flat_map(|span| span.parts(PER_SPAN));
    let points: Vec<DVec3> = parts.map(|part| part.lo).chain([edge.range().hi]).map(|t| edge.point(t)).collect();
    Ok(line_or_circle(&points, edge.tolerance(), FLATTEST_ARC * edge.length()))
}

impl Item {
    pub fn line(start: DVec3, end: DVec3) -> Result<Self> {
        ensure!(start.distance(end) > LINEAR, Degenerate, "the two points coincide");
        let edge = edge(Curve::line(start, direction(end - start)?), Interval::new(0.0, start.distance(end)))?;
        Ok(Self::of_edge(ItemKind::Line, edge))
    }

    pub fn arc(start: DVec3, through: DVec3, end: DVec3) -> Result<Self> {
        let (a, b) = (through - start, end - start);
        let normal = a.cross(b);
        let is_bent = normal.length() > ANGULAR * a.length() * b.length() && b.length() > LINEAR;
        ensure!(is_bent, Degenerate, "the three points are in one line");
        let arm = (a.length_squared() * b - b.length_squared() * a).cross(normal) / (2.0 * normal.length_squared());
        let frame = Frame::from_xy(start + arm, -arm, arm.cross(normal))?;
        let range = Interval::new(0.0, PI + (-frame.local(end).truncate()).to_angle());
        Ok(Self::of_edge(ItemKind::Arc, edge(CurveKind::Circle { frame, radius: arm.length() }.into(), range)?))
    }

    /// It starts at its point furthest to the east, or to the north if its normal is along x.
    pub fn circle(centre: DVec3, normal: DVec3, radius: f64) -> Result<Self> {
        ensure!(radius > LINEAR, Range, "the radius, {radius}, is not above the tolerance of {LINEAR:e}");
        let normal = direction(normal)?;
        let guide = if normal.cross(DVec3::X).length() > ANGULAR.sqrt() { DVec3::X } else { DVec3::Y };
        let frame = Frame::from_xy(centre, guide.reject_from_normalized(normal), normal.cross(guide))?;
        Ok(Self::of_edge(ItemKind::Circle, edge(CurveKind::Circle { frame, radius }.into(), Interval::new(0.0, TAU))?))
    }

    /// From distinct knots, each with its multiplicity.
    pub fn nurbs(
        degree: usize,
        is_periodic: bool,
        (points, weights): (&[DVec3], Option<&[f64]>),
        (knots, repeats): (&[f64], &[f64]),
    ) -> Result<Self> {
        let mut all = Vec::new();
        for ((&knot, &repeat), number) in knots.iter().zip(repeats).zip(1..) {
            let fits = repeat.fract() == 0.0 && (1.0..=degree as f64 + 1.0).contains(&repeat);
            ensure!(fits, Range, "multiplicity {number}, {repeat}, is not a whole number from 1 to {}", degree + 1);
            ensure!(all.len() <= 2 * points.len(), Geometry, "there are too many knots for {} points", points.len());
            all.extend(std::iter::repeat_n(knot, (repeat as usize).min(points.len() + 1)));
        }
        Self::spline(SplineCurve::new(Basis::new(degree, points.len(), &all, is_periodic)?, points, weights)?)
    }

    pub fn bezier(points: &[DVec3], weights: Option<&[f64]>) -> Result<Self> {
        let mut spline = SplineCurve::new(Basis::bezier(points.len())?, points, weights)?;
        spline.is_bezier = true;
        Self::spline(spline)
    }

    fn spline(spline: SplineCurve) -> Result<Self> {
        let range = spline.basis().range();
        Ok(Self::of_edge(ItemKind::Curve, edge(spline.into(), range)?))
    }

    /// Makes a Curve of a line, an arc or a circle; or of a Curve, the one of those that it is.
    pub fn convert(&mut self) -> Result<()> {
        let [old] = self.path()?.coedges() else { bail!(NotGeometry, "a Profile cannot be converted") };
        let (kind, new) = match self.kind {
            ItemKind::Curve => {
                let Some((mut curve, mut range)) = recognised(&old.edge)? else {
                    bail!(Geometry, "the Curve is not a line, an arc or a circle")
                };
                if !old.forward {
                    (curve, range) = (curve.reversed(), range.mapped(-1.0, curve.reversal_sum()));
                }
                let round = if old.edge.is_closed() { ItemKind::Circle } else { ItemKind::Arc };
                (if curve.is_line() { ItemKind::Line } else { round }, edge(curve, range)?)
            }
            ItemKind::Profile => bail!(NotGeometry, "a Profile cannot be converted"),
            _ => (ItemKind::Curve, edge(curve_of(&old.edge)?.to_spline(old.edge.range())?.into(), old.edge.range())?),
        };
        let (edge_id, body) = (new.id(), Self::of_edge(kind, new).part.body);
        let carried = [(old.edge.id(), edge_id), (self.part.body.id(), body.id())];
        let labels: Labels =
            carried.iter().filter_map(|(old, new)| Some((*new, self.part.labels.get(old)?.clone()))).collect();
        (self.kind, self.part) = (kind, Part { body, labels });
        Ok(())
    }
}
