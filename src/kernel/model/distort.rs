//! A body under any affine map, such as an uneven scaling.
//!
//! Planes, lines, conics and splines have exact images. A cylinder or an extrusion becomes the extrusion of its
//! profile's image. Other surfaces are fitted parameter for parameter, so that their pcurves still hold.

use glam::{DAffine3, DMat3};
use rustc_hash::FxHashMap;

use super::stretch::Stretch;
use crate::error::Result;
use crate::geom::{CurveKind, Surface, SurfaceKind, fit, pcurve};
use crate::math::tolerance::{ANGULAR, FIT, LINEAR};
use crate::math::{DVec2, DVec3, Dir, Frame};
use crate::topo::{Body, BodyKind, Coedge, Edge, Face, History, Id, Loop, Node, Shell, check};

/// The image of a face's surface, and the map from the old parameters to the new. A plane has none.
fn surface_image(face: &Face, map: &DAffine3) -> Result<(Surface, Option<DAffine3>)> {
    let (surface, rect) = (face.surface().bare(), face.rect());
    Ok(match surface.kind() {
        SurfaceKind::Plane(frame) => {
            let [x, y] = [frame.x, frame.y].map(|axis| map.transform_vector3(axis));
            (Surface::plane(Frame::from_xy(map.transform_point3(frame.origin), x, y.reject_from(x))?), None)
        }
        SurfaceKind::Spline(spline) => {
            (spline.mapped(|point| map.transform_point3(point)).into(), Some(DAffine3::IDENTITY))
        }
        SurfaceKind::Cylinder { .. } | SurfaceKind::Extrusion { .. } => {
            let profile = Stretch { curve: surface.iso(Dir::V, 0.0, rect.u)?, range: rect.u }.image(map)?;
            let along = map.transform_vector3(surface.tangents(rect.mid())[2]);
            let (direction, scale) = (along.normalize(), profile.range.length() / rect.u.length());
            let to_new = DAffine3::from_mat3_translation(
                DMat3::from_diagonal(DVec3::new(scale, along.length(), 1.0)),
                (profile.range.lo - scale * rect.u.lo) * DVec3::X,
            );
            let kind = match *profile.curve.kind() {
                CurveKind::Circle { frame, radius } if frame.z.cross(direction).length() <= ANGULAR => {
                    SurfaceKind::Cylinder { frame: Frame { z: direction, ..frame }, radius }
                }
                _ => SurfaceKind::Extrusion { profile: profile.curve, direction },
            };
            (Surface::checked(kind)?, Some(to_new))
        }
        _ => {
            let [u, v] = Dir::BOTH.map(|dir| surface.breaks(dir, rect.along(dir)));
            let point = |uv: DVec2| map.transform_point3(surface.point(uv));
            (fit::surface(rect, [&u, &v], FIT, point)?.into(), Some(DAffine3::IDENTITY))
        }
    })
}

struct Images<'a> {
    map: &'a DAffine3,
    edges: FxHashMap<Id, Edge>,
}

impl Images<'_> {
    fn face(&self, face: &Face) -> Result<Face> {
        let (surface, to_new) = surface_image(face, self.map)?;
        let coedge = |own: &Coedge| {
            let (edge, old) = (self.edges[&own.edge.id()].clone(), own.edge.range());
            let pcurve = match (&to_new, edge.curve()) {
                (None, Some(curve)) => pcurve::project(&surface, curve, edge.range(), FIT)?,
                (None, None) => bail!(Geometry, "a planar Face has a degenerate Edge"),
                (Some(to_new), _) => own.pcurve().mapped(to_new, old)?.reparametrized(old, edge.range(), false)?,
            };
            let made = Coedge::on(edge, own.forward, pcurve);
            made.edge.cover(made.gap(&surface).width);
            Ok(made)
        };
        let ring = |ring: &Loop| {
            Ok(ring.like(Id::fresh(), ring.coedges().iter().map(coedge).collect::<Result<_>>()?, Some(surface.clone())))
        };
        let loops = face.loops().iter().map(ring).collect::<Result<_>>()?;
        // A mirror turns the surface's normal into the material.
        let reversed = face.is_reversed() != (self.map.matrix3.determinant() < 0.0);
        Ok(Face::from_parts(surface, loops, face.outer(), reversed, face.tolerance()))
    }
}

/// The image of a body, with its parts in the same order.
pub fn distort(body: &Body, map: &DAffine3, history: &mut History) -> Result<Body> {
    /// The least volume of the image of a cube, as a share of that of the cube on its longest side.
    const FLATTEST: f64 = 1e-9;
    let stretch = [0, 1, 2].map(|k| map.matrix3.col(k).length()).into_iter().fold(0.0, f64::max);
    ensure!(map.matrix3.determinant().abs() > FLATTEST * stretch.powi(3), BadScale, "the map flattens the Body");
    let (index, mut nodes, mut edges) = (body.index(), FxHashMap::default(), FxHashMap::default());
    for node in &index.nodes {
        let tolerance = if node.tolerance() > LINEAR { node.tolerance() * stretch.max(1.0) } else { node.tolerance() };
        let made = Node::with_tolerance(map.transform_point3(node.point()), tolerance);
        history.keep(made.id(), node.id());
        nodes.insert(node.id(), made);
    }
    for edge in &index.edges {
        let ends = edge.nodes().each_ref().map(|node| nodes[&node.id()].clone());
        let (curve, range) = match Stretch::of(edge).map(|own| own.image(map)).transpose()? {
            Some(image) => (Some(image.curve), image.range),
            None => (None, edge.range()),
        };
        let made = Edge::from_parts(curve, range, ends, edge.tolerance(), edge.lists_end_first());
        made.nodes().iter().zip(range.ends()).for_each(|(node, t)| node.cover(made.point(t)));
        history.keep(made.id(), edge.id());
        edges.insert(edge.id(), made);
    }
    let images = Images { map, edges };
    let mut face = |own: &Face| images.face(own).inspect(|made| history.keep(made.id(), own.id()));
    let mut shells = Vec::new();
    for shell in body.shells() {
        shells.push(Shell::new(shell.faces().iter().map(&mut face).collect::<Result<_>>()?));
    }
    let made = Body::from(match body.kind() {
        BodyKind::Wire(ring) => {
            let coedge = |own: &Coedge| Coedge::new(images.edges[&own.edge.id()].clone(), own.forward);
            BodyKind::Wire(ring.like(Id::fresh(), ring.coedges().iter().map(coedge).collect(), None))
        }
        BodyKind::Face(own) => BodyKind::Face(face(own)?),
        BodyKind::Sheet(_) => BodyKind::Sheet(shells),
        BodyKind::Solid { outer, .. } => BodyKind::Solid { shells, outer: *outer },
    });
    history.keep(made.id(), body.id());
    check::require_valid(&made).map(|()| made)
}
