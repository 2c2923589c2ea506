//! A closed shape that things are packed into: whether it holds a point, and the nearest point of its wall.

use formats::io::itd;
use formats::object::{Content, Facets, Fineness, Object, PolyKind, Region, Spline, SplineKind, Trimmed, resolved};
use kernel::error::Result;
use kernel::geom::Curve;
use kernel::math::{Aabb, DVec3, least_by};
use kernel::topo::{Body, Place, Shell};

pub struct Container {
    pub bounds: Aabb,
    wall: Wall,
}

enum Wall {
    Shells(Vec<Shell>),
    /// Curves in a plane of constant z, and the region within their polylines.
    Curves(Vec<Curve>, Region),
}

/// The leaves of an object, with those that may share edges in one object.
fn gathered(object: &Object) -> Result<Object> {
    let (mut polygons, mut surfaces, mut faces, mut rest) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for leaf in resolved(std::slice::from_ref(object))?[0].leaves() {
        match &leaf.content {
            Content::Polygons(PolyKind::Polygon | PolyKind::Strip, _) => {
                polygons.extend(Facets::new(Fineness::Even(1.0))?.object(leaf)?)
            }
            Content::Splines(SplineKind::Surface, own) => surfaces.extend(own.iter().cloned()),
            Content::Trimmed(own) => faces.extend(own.iter().cloned()),
            Content::Splines(SplineKind::Trivariate, _) | Content::Models(_) | Content::Volumes(_) => {
                rest.push(leaf.clone())
            }
            _ => return Err(leaf.is_not("polygons or surfaces")),
        }
    }
    if !faces.is_empty() {
        faces.extend(surfaces.drain(..).map(Trimmed::whole).collect::<Result<Vec<_>>>()?);
    }
    rest.extend([
        Object::from_polygons(polygons),
        Object::from_splines(SplineKind::Surface, surfaces),
        Content::Trimmed(faces).into(),
    ]);
    Ok(Object::list(rest.into_iter().filter(|own| own.bounds() != Aabb::EMPTY)))
}

impl Container {
    /// What an odd number of the closed shells of an object surround, whichever way they face.
    pub fn solid(object: &Object) -> Result<Self> {
        let bodies = itd::bodies(&gathered(object)?)?;
        ensure!(!bodies.is_empty() && bodies.iter().all(Body::is_solid), Topology, "the container is not closed");
        Ok(Self::within(&bodies))
    }

    /// What an odd number of the shells of some solids surround.
    pub fn within(solids: &[Body]) -> Self {
        let bounds = Aabb::around(solids.iter().flat_map(Body::faces).map(|face| face.bounds()));
        Self { bounds, wall: Wall::Shells(solids.iter().flat_map(Body::shells).cloned().collect()) }
    }

    /// What an odd number of loops surround. Each is one closed curve, or several in a row.
    pub fn planar(curves: &[Spline]) -> Result<Self> {
        /// The share of the size by which a loop may be open, and by which its polyline may stray.
        const GAP: f64 = 1e-5;
        let hull = Aabb::around(curves.iter().map(|curve| curve.bounds()));
        ensure!(!curves.is_empty() && hull.diagonal() > 0.0, NoData, "the boundary is missing or is one point");
        let gap = GAP * hull.diagonal();
        ensure!(hull.max.z - hull.min.z <= gap, Geometry, "the boundary does not lie in a plane of constant z");
        let (mut rings, mut ring) = (Vec::new(), Vec::new());
        for curve in curves {
            ring.extend(Facets::new(Fineness::Sag(gap))?.polyline(curve)?.into_iter().map(DVec3::truncate));
            if ring[0].distance(ring[ring.len() - 1]) <= gap {
                rings.push(std::mem::take(&mut ring));
            }
        }
        ensure!(ring.is_empty(), Topology, "the boundary is not closed");
        let pieces =
            curves.iter().flat_map(|curve| curve.pieces(2)).map(|own| own.to_curve()).collect::<Result<Vec<_>>>()?;
        let bounds = Aabb::of(rings.iter().flatten().map(|point| point.extend(hull.min.z)));
        Ok(Self { bounds, wall: Wall::Curves(pieces, Region::new(&rings)) })
    }

    pub fn is_planar(&self) -> bool {
        matches!(self.wall, Wall::Curves(..))
    }

    pub fn contains(&self, point: DVec3) -> Result<bool> {
        match &self.wall {
            Wall::Shells(shells) => Ok(Place::of(point, shells)? != Place::Outside),
            Wall::Curves(_, region) => Ok(region.contains(point.truncate())),
        }
    }

    /// The nearest point of the wall, if that is within `reach`.
    pub fn nearest(&self, point: DVec3, mut reach: f64) -> Option<DVec3> {
        let shells = match &self.wall {
            Wall::Shells(shells) => shells,
            Wall::Curves(curves, _) => {
                let feet = curves
                    .iter()
                    .filter_map(|own| Some(own.point(own.nearest(own.range(), point).ok()?).with_z(point.z)));
                return least_by(feet, |foot| foot.distance(point)).filter(|foot| foot.distance(point) <= reach);
            }
        };
        let mut best = None;
        for shell in shells {
            shell.tree().0.nearest(point, reach, |i| {
                let face = &shell.faces()[i];
                if let Some(foot) = face.nearest_inside(point, reach) {
                    (best, reach) = (Some(foot.point), foot.distance);
                }
                if let Some((coedge, t, distance)) = face.nearest_on_border(point, reach) {
                    (best, reach) = (Some(coedge.edge.point(t)), distance);
                }
                reach
            });
        }
        best
    }

    /// The distance from the wall, or `reach` if that is less.
    pub fn clearance(&self, point: DVec3, reach: f64) -> f64 {
        self.nearest(point, reach).map_or(reach, |foot| foot.distance(point))
    }

    /// The distance from the wall, which is negative outside.
    pub fn depth(&self, point: DVec3) -> Result<f64> {
        Ok(self.clearance(point, f64::INFINITY) * if self.contains(point)? { 1.0 } else { -1.0 })
    }
}
