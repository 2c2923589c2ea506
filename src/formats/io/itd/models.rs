//! Objects from bodies. Surfaces and edges become splines with exactly their points.
//!
//! A conic's spline has another parameter than the conic between its knots, so a pcurve on such a surface is fitted
//! again, through the closed form of that change.

use rustc_hash::FxHashMap;

use crate::io::appearance::NAME;
use crate::io::{Part, unicode};
use crate::object::{Content, Model, ModelFace, Object, Seam, Spline, SplineKind};
use kernel::error::Result;
use kernel::geom::{Curve, CurveKind, Surface, SurfaceKind, Tensor, fit};
use kernel::math::tolerance::{FIT, PARAMETRIC};
use kernel::math::{Aabb, DVec2, Dir, Interval, Rect, memory};
use kernel::mesh::render;
use kernel::topo::{Body, Coedge, Face, Value};

/// A body with its name and colour.
pub fn from_part(part: &Part) -> Result<Object> {
    let (mut object, id) = (from_body(&part.body)?, part.body.id());
    if let Some(Value::Text(name)) = part.labels.get(&id).and_then(|own| own.get(NAME)) {
        object.name = unicode(name.as_bytes()).into_owned();
    }
    if let Some(colour) = render::colour(&part.labels, id) {
        object.attributes.set("rgb", colour.to_array().map(|own| (255.0 * own).round().to_string()).join(",").as_str());
    }
    Ok(object)
}

/// The curves of a wire, or the model of any other body.
pub fn from_body(body: &Body) -> Result<Object> {
    let kernel::topo::BodyKind::Wire(ring) = body.kind() else {
        return Ok(Content::Models(vec![from_faces(body.faces())?]).into());
    };
    let curves = ring.coedges().iter().filter_map(|coedge| {
        let curve = Tensor::from_curve(coedge.edge.curve()?, coedge.edge.range());
        Some(curve.map(|own| if coedge.forward { own } else { own.reversed(0) }))
    });
    Ok(Object::from_splines(SplineKind::Curve, curves.collect::<Result<Vec<_>>>()?))
}

/// The model whose normals are opposite to those of the faces. Where a face meets itself, each side is a seam.
pub fn from_faces(faces: &[Face]) -> Result<Model> {
    const BYTES_PER_POINT: usize = 128;
    let points: usize = faces.iter().map(|face| face.surface().control_points()).sum();
    memory::require(points * BYTES_PER_POINT, "converting the surfaces")?;
    let (mut model, mut places) = (Model::default(), FxHashMap::default());
    for (place, face) in faces.iter().enumerate() {
        let chart = Chart::new(face)?;
        let mut seam = |coedge: &Coedge| {
            let (edge, flat) = (&coedge.edge, Some(chart.curve(coedge)?));
            let known = places.remove(&edge.id()).filter(|&seam: &usize| model.seams[seam].faces[0] != Some(place));
            if let Some(seam) = known {
                (model.seams[seam].faces[1], model.seams[seam].flat[1]) = (Some(place), flat);
                return Ok((seam, coedge.forward));
            }
            let spatial = edge.curve().map(|curve| Tensor::from_curve(curve, edge.range())).transpose()?;
            places.insert(edge.id(), model.seams.len());
            model.seams.push(Seam { faces: [Some(place), None], flat: [flat, None], spatial: spatial.map(Into::into) });
            Ok((model.seams.len() - 1, coedge.forward))
        };
        let loops = face.loops().iter().map(|ring| ring.coedges().iter().map(&mut seam).collect::<Result<Vec<_>>>());
        let loops = loops.collect::<Result<_>>()?;
        let surface = if face.is_reversed() { chart.spline.swapped(0, 1) } else { chart.spline };
        model.faces.push(ModelFace { surface: surface.into(), loops });
    }
    Ok(model)
}

/// The function of half an angle that is linear in the parameter of a conic's spline.
type Warp = Option<fn(f64) -> f64>;

fn warp(surface: &Surface, dir: Dir) -> Warp {
    let of_curve = |curve: &Curve| match curve.bare().kind() {
        CurveKind::Circle { .. } | CurveKind::Ellipse { .. } => Some(f64::tan as fn(f64) -> f64),
        CurveKind::Hyperbola { .. } => Some(f64::tanh as fn(f64) -> f64),
        _ => None,
    };
    use SurfaceKind::*;
    match (surface.bare().kind(), dir) {
        (Sphere { .. } | Torus { .. }, _) | (Cylinder { .. } | Cone { .. } | Revolution { .. }, Dir::U) => {
            Some(f64::tan)
        }
        (Revolution { .. }, Dir::V) | (Extrusion { .. }, Dir::U) => surface.bare().profile().and_then(of_curve),
        _ => None,
    }
}

/// A face's surface as a spline, and the way from the face's parameters to the spline's.
struct Chart {
    spline: Tensor,
    rect: Rect,
    warps: [(Warp, Vec<Interval>); 2],
    is_swapped: bool,
    /// The error in (u, v) that keeps the error in space within that of a fit.
    tolerance: f64,
}

impl Chart {
    fn new(face: &Face) -> Result<Self> {
        let surface = face.surface();
        let bounds = face.coedges().map(|own| own.pcurve().segments(own.edge.range()).bounds(own.pcurve()));
        let used = Aabb::around(bounds).rect();
        let rect = Rect::from_fn(|dir| match surface.period(dir) {
            Some(_) => used.along(dir),
            None => used.along(dir).meet(surface.bare().range().along(dir)),
        });
        let spline = Tensor::from_surface(surface, rect)?;
        let warps = Dir::BOTH.map(|dir| (warp(surface, dir), spline.spans(dir as usize, usize::MAX)));
        let tolerance = (FIT / spline.bounds().diagonal().max(1.0)).max(PARAMETRIC);
        Ok(Self { spline, rect, warps, is_swapped: face.is_reversed(), tolerance })
    }

    fn place(&self, uv: DVec2) -> DVec2 {
        DVec2::from(Dir::BOTH.map(|dir| {
            let (value, (warp, spans)) = (self.rect.along(dir).clamp(dir.of(uv)), &self.warps[dir as usize]);
            let span = spans[spans.partition_point(|span| span.hi < value).min(spans.len() - 1)];
            let half = 0.5 * span.length();
            warp.map_or(value, |warp| span.mid() + half * warp(0.5 * (value - span.mid())) / warp(0.5 * half))
        }))
    }

    fn curve(&self, coedge: &Coedge) -> Result<Spline> {
        let (pcurve, range) = (coedge.pcurve(), coedge.edge.range());
        let place = |t: f64| self.place(pcurve.uv(t)).extend(0.0);
        let extent = pcurve.segments(range).bounds(pcurve).rect().size();
        let curve = if (extent / self.rect.size()).min_element() <= PARAMETRIC {
            Tensor::polyline(&range.ends().map(place))?.reparametrized(0, range)
        } else if self.warps.iter().all(|own| own.0.is_none()) {
            Tensor::from_curve(pcurve, range)?
        } else {
            Tensor::from_curve(&fit::curve(range, &pcurve.breaks(range), self.tolerance, place)?, range)?
        };
        let flat = curve.mapped(2, curve.is_rational(), &|point, weight, net| {
            net.extend(if self.is_swapped { [point[1], point[0]] } else { [point[0], point[1]] });
            net.extend(curve.is_rational().then_some(weight));
        });
        Ok(flat.into())
    }
}
