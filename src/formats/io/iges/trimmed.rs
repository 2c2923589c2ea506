//! Face bodies from IGES's trimmed, bounded and bare surfaces.
//!
//! A boundary may be given in space, in the surface's parameters, or both. The curves in space are tried first, since
//! they keep lines and circles as they are, and the others then only guide their projection.

use super::curves::{Geometry, mapped};
use super::surfaces::Sheet;
use super::syntax::{Entry, Params, Pointer};
use crate::io::mend::{self, Bound, Draft, Form, Found, Sketch, Stretch};
use kernel::error::Result;
use kernel::geom::Curve;
use kernel::math::tolerance::LINEAR;
use kernel::math::{Aabb, DVec2, polygon};
use kernel::topo::{Coedge, Edge, Id, Shape};

/// Edges further than this share of a face's size from its surface are in doubt.
const DOUBTFUL: f64 = 1e-4;

#[derive(Default)]
struct Boundary {
    spatial: Vec<Stretch>,
    pcurves: Vec<Stretch>,
}

/// The pcurve that a stretch of the surface's parameters gives an edge, if the two have the same ends.
pub fn hint(sheet: &Sheet, flat: &Stretch, edge: &Edge) -> Option<Curve> {
    let own = |share: f64| sheet.surface.point(flat.curve.uv(flat.range.at(share)));
    let miss = |from: f64, to: f64| {
        [0.0, 0.25, 1.0]
            .iter()
            .map(|&s| own(from + s * (to - from)).distance(edge.point(edge.range().at(s))))
            .sum::<f64>()
    };
    let (forwards, backwards) = (miss(0.0, 1.0), miss(1.0, 0.0));
    let size = Aabb::of([0.0, 0.3, 0.6, 1.0].map(own)).diagonal();
    (forwards.min(backwards) < 0.3 * size).then_some(())?;
    flat.curve.reparametrized(flat.range, edge.range(), backwards < forwards).ok()
}

impl Boundary {
    /// Whether the pcurves run clockwise.
    fn is_clockwise(&self) -> bool {
        let points = self.pcurves.iter().flat_map(|own| own.range.steps(8).map(|t| own.curve.uv(t)));
        polygon::area(&points.collect::<Vec<DVec2>>()) < 0.0
    }

    /// The pcurves that are more than a point in space, with lines across the gaps between them.
    fn drawn(&self, sheet: &Sheet, shortest: f64) -> Vec<Stretch> {
        let mut closed = Vec::new();
        for (own, next) in self.pcurves.iter().zip(self.pcurves.iter().cycle().skip(1)) {
            let [end, start] = [own.ends()[1], next.ends()[0]];
            closed.push(own.clone());
            let gap = sheet.surface.point(end.truncate()).distance(sheet.surface.point(start.truncate()));
            closed.extend((gap > 1e4 * shortest).then(|| Stretch::line(end, start)));
        }
        let size =
            |own: &Stretch| Aabb::of(own.range.steps(5).map(|t| sheet.surface.point(own.curve.uv(t)))).diagonal();
        closed.retain(|own| size(own) > shortest);
        closed
    }

    fn coedges(&self, sheet: &Sheet, in_space: bool) -> Result<Vec<Coedge>> {
        let images =
            self.pcurves.iter().flat_map(|own| own.range.steps(2).map(|t| sheet.surface.point(own.curve.uv(t))));
        let points = self.spatial.iter().flat_map(|own| own.range.steps(2).map(|t| own.curve.point(t)));
        let size = if self.spatial.is_empty() { Aabb::of(images) } else { Aabb::of(points) }.diagonal();
        let shortest = LINEAR.max(1e-6 * size);
        let (drawn, mut coedges) = (self.drawn(sheet, shortest), Vec::new());
        if self.spatial.is_empty() || !in_space && !drawn.is_empty() {
            for own in &drawn {
                coedges.extend(sheet.lift(own)?.edge(shortest)?.map(|edge| Coedge::on(edge, true, own.curve.clone())));
            }
        } else {
            let edges =
                self.spatial.iter().filter_map(|own| own.edge(shortest).transpose()).collect::<Result<Vec<_>>>()?;
            let is_paired = edges.len() == drawn.len() && sheet.surface.as_plane().is_none();
            for (i, edge) in edges.into_iter().enumerate() {
                let pcurve = is_paired.then(|| hint(sheet, &drawn[i], &edge)).flatten();
                coedges.push(Coedge { edge, forward: true, pcurve });
            }
        }
        Ok(coedges)
    }
}

impl Geometry<'_> {
    /// A curve on a surface (142), a boundary (141), or any closed curve in space.
    fn boundary(&self, id: Pointer, sheet: &Sheet) -> Result<Boundary> {
        let entry = self.file.get(id)?;
        let (mut params, mut own) = (self.file.params(entry)?, Boundary::default());
        let mut flat = Vec::new();
        match entry.kind {
            141 => {
                params.skip(3)?;
                for _ in 0..params.count()? {
                    let (curve, is_reversed) = (self.stretches(params.pointer()?)?, params.integer()? == 2);
                    own.spatial.extend(if is_reversed {
                        curve.iter().rev().map(Stretch::reversed).collect()
                    } else {
                        curve
                    });
                    flat.extend(params.counted(Params::pointer)?);
                }
            }
            142 => {
                params.skip(2)?;
                flat.extend(Some(params.pointer()?).filter(|&id| id != 0));
                let curve = params.pointer()?;
                own.spatial = if curve == 0 { Vec::new() } else { self.stretches(curve)? };
            }
            _ => return Ok(Boundary { spatial: self.stretches(id)?, ..own }),
        }
        let map = self.matrix(entry)?;
        own.spatial = own.spatial.iter().map(|stretch| mapped(stretch, &map)).collect::<Result<_>>()?;
        let pcurves = flat.into_iter().map(|id| sheet.pcurves(&self.stretches(id)?)).collect::<Result<Vec<_>>>();
        match mend::unless_damaged(pcurves)? {
            Ok(pcurves) => own.pcurves = pcurves.concat(),
            Err(error) if own.spatial.is_empty() => return Err(error),
            Err(_) => {}
        }
        Ok(own)
    }

    /// The surface of an entity, its boundaries with the outer first, and whether its own border is the outer.
    fn trimming(&self, entry: &Entry) -> Result<(Sheet, Vec<Pointer>, bool)> {
        let mut params = self.file.params(entry)?;
        Ok(match entry.kind {
            108 => {
                params.skip(4)?;
                let plane = self.surface(entry.id)?;
                (plane, vec![params.pointer()?], false)
            }
            143 => {
                params.skip(1)?;
                (self.surface(params.pointer()?)?, params.counted(Params::pointer)?, false)
            }
            144 => {
                let (sheet, is_trimmed, holes) = (self.surface(params.pointer()?)?, params.flag()?, params.count()?);
                let outer = Some(params.pointer()?).filter(|&id| id != 0 && (is_trimmed || !sheet.rect.is_bounded()));
                (sheet, outer.into_iter().chain(params.list(holes, Params::pointer)?).collect(), outer.is_none())
            }
            _ => (self.surface(entry.id)?, Vec::new(), true),
        })
    }

    /// The face body of an entity. The matrix of a 143 or a 144 is left to its caller. A bare surface of no extent has none.
    pub fn free_face(&self, entry: &Entry) -> Result<Option<Found>> {
        let (mut sheet, ids, has_own_border) = self.trimming(entry)?;
        if ids.is_empty() && sheet.rect == sheet.surface.range() {
            let Some(surface) = mend::splines::without_collapsed_ends(&sheet.surface) else { return Ok(None) };
            sheet = Sheet { rect: surface.range(), surface, ..sheet };
        }
        let mut boundaries = ids.into_iter().map(|id| self.boundary(id, &sheet)).collect::<Result<Vec<_>>>()?;
        if entry.kind == 108 {
            let map = self.matrix(entry)?;
            boundaries[0].spatial = boundaries[0].spatial.iter().map(|own| mapped(own, &map)).collect::<Result<_>>()?;
        }
        let has_pcurves = sheet.is_exact && boundaries.iter().all(|own| !own.pcurves.is_empty());
        let name = self.file.name(entry)?;
        let build = |in_space: bool| -> Result<Found> {
            let mut bounds =
                Vec::from_iter(has_own_border.then(|| Bound::around(&sheet.surface, sheet.rect)).transpose()?);
            for boundary in &boundaries {
                let coedges = boundary.coedges(&sheet, in_space)?;
                let is_turned = match entry.kind == 144 && has_pcurves {
                    true => boundary.is_clockwise() == bounds.is_empty(),
                    false => sheet.is_turned(),
                };
                bounds.push(Bound {
                    id: Id::fresh(),
                    coedges: if is_turned { mend::turned_round(&coedges) } else { coedges },
                });
            }
            let (mut sketch, id) = (Sketch::new(entry.to_string(), Form::Face, self.precision), Id::fresh());
            [id, sketch.id].into_iter().for_each(|id| mend::name(&mut sketch.labels, id, &name));
            let (origin, surface, reversed) = (entry.to_string(), sheet.surface.clone(), sheet.is_turned());
            let draft = Draft {
                id,
                origin,
                surface,
                reversed,
                bounds,
                apexes: Vec::new(),
                is_directed: false,
                has_outer: true,
            };
            sketch.shells.push((Id::fresh(), vec![draft]));
            Ok(sketch.build())
        };
        let first = mend::unless_damaged(build(true))?;
        if !has_pcurves || boundaries.iter().all(|own| own.spatial.is_empty()) {
            return first.map(Some);
        }
        match first.as_ref().map_or(f64::INFINITY, doubt) {
            own if own <= DOUBTFUL => first,
            own => build(false).ok().filter(|second| doubt(second) < own).map_or(first, Ok),
        }
        .map(Some)
    }
}

/// The greatest tolerance of a face body as a share of its size; infinite if its boundary is faulty.
fn doubt(found: &Found) -> f64 {
    let is_sound = |body: &&kernel::topo::Body| matches!(body.faces(), [face] if kernel::topo::check::loop_defects(face).is_empty());
    found.body.as_ref().filter(is_sound).map_or(f64::INFINITY, |body| {
        let gaps = body.faces()[0].coedges().map(|coedge| coedge.gap(body.faces()[0].surface()).width);
        gaps.fold(Shape::Body(body.clone()).greatest_tolerance(), f64::max)
            / mend::rough_bounds(body.faces()[0].coedges()).diagonal()
    })
}
