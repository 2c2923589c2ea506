//! Displacement textures: copies of a tile of polygons, bent over a surface or over a mesh with parameters.
//!
//! The tile's x and y, from 0 to 1, go to a cell of the domain, and its z goes along the unit ∂S/∂u × ∂S/∂v.

use crate::toolkit::shop::regions::{self, Ring};
use crate::toolkit::shop::{gap, positive};
use formats::object::{Facets, Fineness, Object, Polygon, Region, Trimmed, Vertex, normal};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::polygon::corner_areas;
use kernel::math::{Aabb, BoxTree, DVec2, DVec3, Random, Rect, least_by};

const MOST_POLYGONS: f64 = 2e7;

/// IRIT's usual fineness, for a tile that has surfaces.
const FINENESS: Fineness = Fineness::Even(20.0);

/// A point, its derivatives by u and v, and the unit direction of displacement.
type Site = [DVec3; 4];

/// The parameters, the point and the normal of each corner of a triangle.
type Facet = [(DVec2, DVec3, DVec3); 3];

pub struct Tiling<'a> {
    pub tile: &'a Object,
    /// The tiles along u and v. A last one that is not whole is cut off.
    pub counts: DVec2,
    /// Whether `uvvals` is of the tile, and not of the surface.
    pub has_local_uvs: bool,
    pub is_random: bool,
}

impl Tiling<'_> {
    pub fn over_surface(&self, surface: &Tensor) -> Result<Object> {
        self.tiled(Rect::new(surface.range(0), surface.range(1)), &|_| true, &|uv| Some(site(surface, uv)))
    }

    /// Only whole tiles that the loops leave alone are placed.
    pub fn over_trimmed(&self, face: &Trimmed) -> Result<Object> {
        let facets = Facets::new(Fineness::Sag(1e-4 * face.surface.bounds().diagonal()))?;
        let rings = face.loops.iter().map(|own| facets.ring(&face.surface, own)).collect::<Result<Vec<Ring>>>()?;
        let sides: Vec<_> =
            rings.iter().flat_map(|ring| regions::sides(ring)).map(|own| own.map(|end| end.extend(0.0))).collect();
        let (region, tree) = (Region::new(&rings), BoxTree::new(sides.iter().map(|own| Aabb::of(*own))));
        let is_kept = |cell: Rect| {
            let inner = cell.widened(-1e-6);
            let corners = [DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y].map(|own| inner.at(own).extend(0.0));
            let enters = |i: usize| {
                let reach = 1e-9 * cell.size().min_element();
                gap::is_within(
                    &|way| gap::farthest(&corners, way),
                    &|way| gap::farthest(&sides[i], way),
                    DVec3::X,
                    reach,
                )
            };
            region.contains(cell.mid()) && !tree.overlapping(Aabb::of(corners)).any(enters)
        };
        self.tiled(face.surface.rect(), &is_kept, &|uv| Some(site(&face.surface, uv)))
    }

    /// A tile that is not wholly over the mesh is left out.
    pub fn over_mesh(&self, mesh: &[Polygon]) -> Result<Object> {
        let mut triangles = Vec::<Facet>::new();
        for triangle in mesh.iter().flat_map(Polygon::triangles) {
            let corner = |i: usize| {
                let own = &triangle.vertices[i];
                let uv = own.attributes.reals("uvvals").map(DVec2::from).filter(|uv| uv.is_finite());
                uv.map(|uv| (uv, own.point, own.normal))
                    .ok_or_else(|| error!(Attribute, "a vertex of the mesh has no uvvals"))
            };
            triangles.push([corner(0)?, corner(1)?, corner(2)?]);
        }
        let tree = BoxTree::new(triangles.iter().map(|own| Aabb::of(own.map(|corner| corner.0.extend(0.0)))));
        let domain = tree.bounds().rect();
        ensure!(domain.size().min_element() > 0.0, Degenerate, "the mesh's parameters cover no area");
        let poles = poles(&triangles);
        let locate = |uv: DVec2| {
            let near = tree.overlapping(Aabb::point(uv.extend(0.0)).grown(1e-5 * domain.size().length()));
            let weighed = near.filter_map(|i| Some((i, weights(&triangles[i], uv, &poles)?)));
            let (index, (weights, _)) = least_by(weighed, |own| own.1.1)?;
            let [a, b, c] = triangles[index];
            let (first, second, area) = (b.0 - a.0, c.0 - a.0, (b.0 - a.0).perp_dot(c.0 - a.0));
            let u = ((b.1 - a.1) * second.y - (c.1 - a.1) * first.y) / area;
            let v = ((c.1 - a.1) * first.x - (b.1 - a.1) * second.x) / area;
            let up = (weights.x * a.2 + weights.y * b.2 + weights.z * c.2).normalize_or_zero();
            Some([weights.x * a.1 + weights.y * b.1 + weights.z * c.1, u, v, up * up.dot(u.cross(v)).signum()])
        };
        self.tiled(domain, &|_| true, &locate)
    }

    /// An object of polygons for each leaf of the tile, with its attributes; a list of them if the tile is one.
    fn tiled(
        &self,
        domain: Rect,
        is_kept: &dyn Fn(Rect) -> bool,
        locate: &dyn Fn(DVec2) -> Option<Site>,
    ) -> Result<Object> {
        let counts = DVec2::new(positive(self.counts.x, "UDup")?, positive(self.counts.y, "VDup")?);
        let (facets, whole) = (Facets::new(FINENESS)?, (counts - 1e-9).ceil());
        let leaves = self.tile.leaves().map(|leaf| Ok((leaf, facets.object(leaf)?))).collect::<Result<Vec<_>>>()?;
        let each: usize = leaves.iter().map(|own| own.1.len()).sum();
        ensure!(each > 0, NotGeometry, "the texture has no polygons");
        ensure!(
            each as f64 * whole.element_product() <= MOST_POLYGONS,
            Range,
            "the tiles have over {MOST_POLYGONS} polygons"
        );
        Polygon::require_room(each * whole.element_product() as usize, 3);
        let (mut made, mut dice) = (vec![Vec::new(); leaves.len()], Random(1));
        for index in 0..whole.element_product() as usize {
            let corner = match self.is_random {
                true => DVec2::new(dice.share(), dice.share()) * (counts - 1.0).max(DVec2::ZERO),
                false => DVec2::new(index as f64 % whole.x, (index as f64 / whole.x).floor()),
            };
            let (room, at) =
                ((counts - corner + 1e-9).min(DVec2::ONE), |share: DVec2| domain.at((corner + share) / counts));
            let bent = |polygon: &Polygon| {
                let vertices = polygon.vertices.iter().map(|own| {
                    let uv = at(own.point.truncate());
                    Some(self.moved(own, uv, locate(uv)?, domain.size() / counts))
                });
                Some(Polygon {
                    attributes: polygon.attributes.clone(),
                    ..Polygon::new(vertices.collect::<Option<_>>()?)
                })
            };
            let copy = |polygons: &[Polygon]| {
                polygons.iter().flat_map(|own| clipped(own, room)).map(|own| bent(&own)).collect()
            };
            if is_kept(Aabb::of([DVec2::ZERO, room].map(|share| at(share).extend(0.0))).rect()) {
                let copies: Option<Vec<Vec<Polygon>>> = leaves.iter().map(|own| copy(&own.1)).collect();
                made.iter_mut().zip(copies.into_iter().flatten()).for_each(|(all, own)| all.extend(own));
            }
        }
        let mut objects = leaves.iter().zip(made).map(|(own, all)| own.0.holding(Object::from_polygons(all).content));
        Ok(if self.tile.members().is_ok() { Object::list(objects) } else { objects.next().unwrap_or_default() })
    }

    fn moved(&self, vertex: &Vertex, uv: DVec2, [point, u, v, up]: Site, cell: DVec2) -> Vertex {
        let (u, v, own) = (u * cell.x, v * cell.y, vertex.normal);
        let normal = (own.x * v.cross(up) + own.y * up.cross(u) + own.z * u.cross(v)).normalize_or_zero();
        let mut made = Vertex { point: point + vertex.point.z * up, normal, ..vertex.clone() };
        if !self.has_local_uvs || made.attributes.get("uvvals").is_none() {
            let uv = if self.has_local_uvs { vertex.point.truncate() } else { uv };
            made.attributes.set("uvvals", &*format!("{} {}", uv.x, uv.y));
        }
        made
    }
}

/// The points of a mesh that have three or more different parameters, as a seam's have two.
fn poles(triangles: &[Facet]) -> Vec<DVec3> {
    let bounds = Aabb::of(triangles.iter().flatten().map(|corner| corner.1));
    let cell = |point: DVec3| (point / (1e-9 * bounds.diagonal())).round().to_array().map(|own| own as i64);
    let mut all: Vec<_> =
        triangles.iter().flatten().map(|own| (cell(own.1), own.0.to_array().map(f64::to_bits), own.1)).collect();
    all.sort_by_key(|own| (own.0, own.1));
    all.dedup_by_key(|own| (own.0, own.1));
    all.chunk_by(|a, b| a.0 == b.0).filter(|same| same.len() >= 3).map(|same| same[0].2).collect()
}

/// The weights of a triangle's corners at some parameters, and how far those are outside it. A mesh lacks the
/// triangles that collapse at a pole, so one that has a corner there also stands for the gaps beside it.
fn weights(triangle: &Facet, uv: DVec2, poles: &[DVec3]) -> Option<(DVec3, f64)> {
    let areas = DVec3::from(corner_areas(triangle.map(|corner| corner.0), uv));
    let (own, size) = (areas / areas.element_sum(), Aabb::of(triangle.map(|corner| corner.1)).diagonal());
    let outside = own.is_finite().then(|| -own.min_element())?;
    if outside < 1e-3 {
        return Some((own, outside));
    }
    let pole = triangle.iter().position(|corner| poles.iter().any(|pole| pole.distance(corner.1) <= 1e-6 * size))?;
    let (share, rest) = (own[pole].clamp(0.0, 1.0), own.max(DVec3::ZERO) * (DVec3::ONE - DVec3::AXES[pole]));
    Some((share * DVec3::AXES[pole] + rest * (1.0 - share) / rest.element_sum().max(f64::MIN_POSITIVE), outside))
}

fn site(surface: &Tensor, uv: DVec2) -> Site {
    let (point, [u, v]) = surface.tangents(uv.to_array());
    [point, u, v, -normal(surface, uv)]
}

/// The parts of a polygon of the tile whose x and y are within `room`, where that is below 1.
fn clipped(polygon: &Polygon, room: DVec2) -> Vec<Polygon> {
    let mut parts = if room == DVec2::ONE || polygon.is_convex() { vec![polygon.clone()] } else { polygon.triangles() };
    for (axis, limit) in room.to_array().into_iter().enumerate().filter(|own| own.1 < 1.0) {
        for part in &mut parts {
            let given = std::mem::take(&mut part.vertices);
            for (from, to) in given.iter().zip(given.iter().cycle().skip(1)) {
                let [before, after] = [from, to].map(|own| own.point[axis] - (limit - 1e-9));
                part.vertices.extend((before <= 0.0).then(|| from.clone()));
                if before * after < 0.0 {
                    let share = before / (before - after);
                    part.vertices
                        .push(Vertex::new(from.point.lerp(to.point, share), from.normal.lerp(to.normal, share)));
                }
            }
        }
        parts.retain(|part| part.fitted_plane().is_some());
    }
    parts
}
