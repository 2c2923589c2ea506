//! Choosing cells: the nearest to a point, and those that a polygon covers when seen along a direction.

use super::super::compose::{Map, samples};
use super::super::indices;
use super::{Cell, Grid, points_of};
use formats::object::{Facets, Fineness, PolyKind, Region};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::polygon::crossing;
use kernel::math::{Aabb, BoxTree, DVec2, DVec3, Frame, direction, least_by};

/// What of a cell a distance is measured to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Entity {
    Whole,
    Face,
    Edge,
    Corner,
}

/// A cell, and those of its parts that are nearest to a point. Parts that it lacks are `None`.
#[derive(Clone, Copy, Default)]
pub struct Closest {
    pub place: usize,
    pub face: Option<usize>,
    /// Among the sides of the surface, or of that face.
    pub edge: Option<usize>,
    /// With u running fastest.
    pub corner: usize,
    distance: f64,
}

fn side(spline: &Tensor, side: usize) -> Tensor {
    spline.slice(side / 2, spline.range(side / 2).ends()[side % 2])
}

/// The distance to a point, a curve or a surface.
fn distance(spline: &Tensor, point: DVec3) -> f64 {
    let exact = |own: &Tensor| match own.parameters() {
        1 => own.to_curve().and_then(|curve| Ok(curve.point(curve.nearest(curve.range(), point)?).distance(point))),
        _ => own.to_surface().and_then(|surface| Ok(surface.nearest(point)?.distance)),
    };
    // A spline that is collapsed has no nearest point of its own, and any of its points will do.
    let any =
        |own: &Tensor| samples(own, 4).iter().map(|at| own.point(at).distance(point)).fold(f64::INFINITY, f64::min);
    spline.pieces(2).iter().map(|own| exact(own).unwrap_or_else(|_| any(own))).fold(f64::INFINITY, f64::min)
}

fn nearest_side(spline: &Tensor, point: DVec3) -> Option<(usize, f64)> {
    least_by((0..2 * spline.parameters()).map(|own| (own, distance(&side(spline, own), point))), |own| own.1)
}

impl Cell {
    /// The splines that make it up.
    fn pieces(&self) -> Result<Vec<Tensor>> {
        let line = |ends: &[DVec3]| Tensor::polyline(&[ends[0], ends[ends.len() - 1]]);
        match (self.spline(), self.polygon()) {
            (Some(own), _) => Ok(vec![Tensor::clone(own)]),
            (_, Some((PolyKind::Polygon, own))) => {
                let triangle = |corners: [usize; 3]| corners.map(|i| own.vertices[i].point);
                own.triangle_corners()
                    .into_iter()
                    .map(triangle)
                    .map(|own| Ok(line(&own[..2])?.ruled(&line(&own[2..])?)))
                    .collect()
            }
            (_, Some((PolyKind::Polyline, own))) if own.vertices.len() > 1 => {
                points_of(&self.object)?.windows(2).map(line).collect()
            }
            _ => points_of(&self.object)?.chunks(1).map(line).collect(),
        }
    }

    fn closest(&self, place: usize, point: DVec3, entity: Entity) -> Result<Closest> {
        let corners = match self.spline() {
            Some(own) => samples(own, 1).iter().map(|at| own.point(at)).collect(),
            None => points_of(&self.object)?,
        };
        let (corner, to_corner) =
            least_by(corners.iter().map(|own| own.distance(point)).enumerate(), |own| own.1).unwrap_or_default();
        let mut made = Closest { place, corner, distance: to_corner, ..Closest::default() };
        let solid = self.spline().filter(|own| own.parameters() == 3);
        let face = solid.and_then(|own| nearest_side(own, point));
        let surface =
            solid.zip(face).map(|(own, face)| side(own, face.0)).or(self.spline().map(|own| Tensor::clone(own)));
        let edge = surface.filter(|own| own.parameters() == 2).and_then(|own| nearest_side(&own, point));
        (made.face, made.edge) = (face.map(|own| own.0), edge.map(|own| own.0));
        made.distance = match (entity, solid.zip(face), edge) {
            (Entity::Corner, ..) => to_corner,
            (Entity::Edge, _, Some(edge)) => edge.1,
            (Entity::Whole, Some((own, _)), _) if Map::new(own)?.inverse(point).is_some() => 0.0,
            (_, Some((_, face)), _) => face.1,
            _ => self.pieces()?.iter().map(|own| distance(own, point)).fold(f64::INFINITY, f64::min),
        };
        Ok(made)
    }

    /// Triangles that follow it. Those of a curve or a point have no area.
    fn triangles(&self) -> Result<Vec<[DVec3; 3]>> {
        let facets = Facets::new(Fineness::Sag(1e-3 * self.object.bounds().diagonal().max(f64::MIN_POSITIVE)))?;
        let polygons = facets.object(&self.object)?;
        let mut all: Vec<_> = polygons
            .iter()
            .flat_map(|own| own.triangle_corners().into_iter().map(|corners| corners.map(|i| own.vertices[i].point)))
            .collect();
        for curve in self.pieces()?.iter().filter(|own| own.parameters() == 1) {
            all.extend(facets.polyline(curve)?.windows(2).map(|ends| [ends[0], ends[1], ends[1]]));
        }
        Ok(all)
    }
}

impl Closest {
    /// Whether the corner is at the greatest u, v and w.
    pub fn is_high(&self) -> [usize; 3] {
        indices([2; 3]).nth(self.corner).unwrap_or_default()
    }
}

impl Grid {
    /// The cell whose nearest entity of a kind is nearest. Of two that are equally near, the one around the point wins.
    pub fn closest(&self, point: DVec3, entity: Entity) -> Result<Closest> {
        let (tree, slack) =
            (BoxTree::new(self.cells.iter().map(|cell| cell.object.bounds())), 1e-12 * self.bounds().diagonal());
        let (mut found, mut reach) = (Vec::new(), f64::INFINITY);
        tree.nearest(point, reach, |place| {
            let own = self.cells[place].closest(place, point, entity);
            reach = reach.min(own.as_ref().map_or(0.0, |own| own.distance + slack));
            found.push(own);
            reach
        });
        let tied = found.into_iter().collect::<Result<Vec<_>>>()?.into_iter().filter(|own| own.distance <= reach);
        let whole = |own: &Closest| {
            self.cells[own.place].closest(own.place, point, Entity::Whole).map_or(f64::INFINITY, |own| own.distance)
        };
        least_by(tied, whole).ok_or_else(|| error!(NoData, "the grid has no cells"))
    }

    /// The ids of the cells that meet the endless prism of a polygon along a direction.
    pub fn covered(&self, outline: &[DVec3], way: DVec3) -> Result<Vec<i32>> {
        ensure!(outline.len() >= 3, Range, "a selecting polygon needs three points, not {}", outline.len());
        let frame = Frame::around(outline[0], direction(way)?);
        let flat = |point: DVec3| frame.local(point).truncate();
        let ring: Vec<DVec2> = outline.iter().map(|&point| flat(point)).collect();
        let (region, reach) =
            (Region::new(std::slice::from_ref(&ring)), Aabb::of(ring.iter().map(|own| own.extend(0.0))));
        let meets = |triangle: [DVec3; 3]| {
            let own = triangle.map(flat);
            let areas = kernel::math::polygon::corner_areas(own, ring[0]);
            let crosses = |i: usize| {
                (0..ring.len())
                    .any(|j| crossing([own[i], own[(i + 1) % 3]], [ring[j], ring[(j + 1) % ring.len()]]).is_some())
            };
            let surrounds = areas.iter().all(|&area| area > 0.0) || areas.iter().all(|&area| area < 0.0);
            surrounds || own.iter().any(|&corner| region.contains(corner)) || (0..3).any(crosses)
        };
        let mut ids = Vec::new();
        for cell in &self.cells {
            let is_near =
                Aabb::of(points_of(&cell.object)?.into_iter().map(|point| flat(point).extend(0.0))).overlaps(&reach);
            ids.extend((is_near && cell.triangles()?.into_iter().any(meets)).then_some(cell.id));
        }
        Ok(ids)
    }
}
