//! The images of faces under a map. They keep their topology and their parameters, and so their pcurves.
//!
//! The image of a line, a plane or a spline is their composition with the map, if that is exact and of a moderate degree.
//! Any other is fitted, and the tolerances of its edges cover the error.

use super::super::compose::Map;
use kernel::error::Result;
use kernel::geom::{Curve, CurveKind, Surface, SurfaceKind, Tensor, fit};
use kernel::math::tolerance::{FIT, LINEAR};
use kernel::math::{DVec2, DVec3, Dir, Interval, Rect, parallel};
use kernel::topo::{Coedge, Edge, Face, Index, Loop, Node};

/// The error of a fitted image, as a share of the size of a cell.
const FITTED: f64 = 1e-6;

/// Beyond this degree an exact image costs more to use than a fitted one, and is less well conditioned.
const HIGHEST_DEGREE: usize = 16;

/// An image, and how far it may be from the true one.
struct Image<T> {
    geometry: T,
    error: f64,
}

fn exact(map: &Map, inner: Option<Tensor>) -> Option<Tensor> {
    // If the composition is too large to be made, a fit takes its place, as it does for one that is merely large.
    let made = map.exact_image(&inner?).ok()??;
    made.bases().iter().all(|basis| basis.degree() <= HIGHEST_DEGREE).then_some(made)
}

fn tolerance(map: &Map, at: DVec3) -> f64 {
    FIT.max(FITTED * map.tensor.tangents(at.to_array()).1.iter().map(|side| side.length()).fold(0.0, f64::max))
}

fn curve(map: &Map, own: &Curve, range: Interval) -> Result<Image<Curve>> {
    let inner = match own.bare().kind() {
        _ if own.is_line() => Some(Tensor::polyline(&range.ends().map(|t| own.point(t)))?.reparametrized(0, range)),
        CurveKind::Spline(_) => Some(Tensor::from_curve(own, range)?),
        _ => None,
    };
    if let Some(made) = exact(map, inner) {
        return Ok(Image { geometry: made.to_curve()?, error: 0.0 });
    }
    let error = tolerance(map, own.point(range.mid()));
    Ok(Image { geometry: fit::curve(range, &own.breaks(range), error, |t| map.point(own.point(t)))?, error })
}

fn surface(map: &Map, own: &Surface, rect: Rect) -> Result<Image<Surface>> {
    let inner = match own.bare().kind() {
        _ if own.as_plane().is_some() => {
            let basis = |range: Interval| Tensor::checked_basis(2, vec![range.lo, range.lo, range.hi, range.hi]);
            let corners = [DVec2::ZERO, DVec2::X, DVec2::Y, DVec2::ONE].map(|corner| own.point(rect.at(corner)));
            Some(Tensor::from_points(vec![basis(rect.u)?, basis(rect.v)?], corners))
        }
        SurfaceKind::Spline(_) => Some(Tensor::from_surface(own, rect)?),
        _ => None,
    };
    if let Some(made) = exact(map, inner) {
        return Ok(Image { geometry: made.to_surface()?, error: 0.0 });
    }
    let ([along, across], error) =
        (Dir::BOTH.map(|dir| own.breaks(dir, rect.along(dir))), tolerance(map, own.point(rect.mid())));
    Ok(Image { geometry: fit::surface(rect, [&along, &across], error, |uv| map.point(own.point(uv)))?.into(), error })
}

/// The images of faces that are in the map's parameters. They face the same way out of the material.
pub fn images(faces: &[Face], map: &Map) -> Result<Vec<Face>> {
    let index = Index::of_faces(faces);
    let (_, [u, v, w]) = map.tensor.tangents([0.5; 3]);
    let is_mirrored = u.cross(v).dot(w) < 0.0;
    let nodes = parallel::map(&index.nodes, |node| Node::new(map.point(node.point())));
    let edges = parallel::map(&index.edges, |edge| {
        let ends = edge.nodes().each_ref().map(|node| nodes[index.place(node.id())].clone());
        let image = edge.curve().map(|own| curve(map, own, edge.range())).transpose()?;
        let error = image.as_ref().map_or(0.0, |own| own.error);
        Ok(Image {
            geometry: Edge::from_parts(image.map(|own| own.geometry), edge.range(), ends, LINEAR, false),
            error,
        })
    });
    let edges = edges.into_iter().collect::<Result<Vec<Image<Edge>>>>()?;
    let made = parallel::map(faces, |face| {
        let image = surface(map, face.surface(), face.rect())?;
        let coedge = |own: &Coedge| {
            let edge = &edges[index.place(own.edge.id())];
            let made = Coedge { edge: edge.geometry.clone(), ..own.clone() };
            // A gap that the tile had already is stretched by the map.
            if image.error + edge.error > 0.0 || own.edge.tolerance() > LINEAR || !own.pcurve().is_line() {
                made.edge.cover_in_any_order(made.gap(&image.geometry).width);
            }
            made
        };
        let ring = |ring: &Loop| Loop::on(&image.geometry, ring.coedges().iter().map(coedge).collect());
        let loops = face.loops().iter().map(ring).collect();
        Ok(Face::from_parts(image.geometry, loops, face.outer(), face.is_reversed() != is_mirrored, LINEAR))
    });
    let made = made.into_iter().collect();
    for edge in edges.iter().map(|own| &own.geometry) {
        edge.nodes().iter().zip(edge.range().ends()).for_each(|(node, t)| node.cover(edge.point(t)));
    }
    made
}
