//! Puzzles: planar tiles laid over the domain of a surface, and lifted onto it as curves, sheets or thick pieces.
//!
//! On a model, each face is tiled by itself and the tiles are cut by its trimming loops, with the kernel's Booleans in
//! the plane of its parameters.

use rustc_hash::FxHashMap;

use super::super::compose::Map;
use super::super::welded;
use super::{Inclusion, Pattern, SIDES};
use formats::io::itd;
use formats::object::{
    Attributes, Content, DMat4, Facets, Fineness, Model, Object, PolyKind, Polygon, Spline, SplineKind, Trimmed,
    resolved,
};
use kernel::error::Result;
use kernel::geom::{Surface, Tensor};
use kernel::math::{Aabb, BoxTree, DVec3, Frame, Interval, parallel};
use kernel::model::boolean::{Operation, boolean};
use kernel::topo::{Body, Face, History, Loop};

/// What a piece becomes.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Outline,
    Trimmed,
    /// Polygons within a distance of the surface. With a thickness they are a closed solid.
    Polygons {
        sag: f64,
        thickness: f64,
    },
}

#[derive(Clone, Copy)]
pub struct Puzzle<'a> {
    pub tile: &'a Object,
    /// The part of a tile that repeats, without its joints.
    pub cell: Aabb,
    pub form: Form,
    /// The least share of its domain by which a surface is carried on where tiles leave it.
    pub extension: f64,
}

/// A piece's closed curves in the parameters of a surface.
type Rings = Vec<Vec<Spline>>;

/// The closed curves of a tile, each of which may be several in a row.
fn rings(tile: &Object) -> Result<Rings> {
    let (mut all, mut ring, gap) = (Vec::new(), Vec::<Spline>::new(), 1e-6 * tile.bounds().diagonal());
    for leaf in tile.leaves() {
        let curves = match &leaf.content {
            Content::Polygons(kind @ (PolyKind::Polygon | PolyKind::Polyline), all) => {
                let points = |own: &Polygon| {
                    own.points().chain(own.points().take(usize::from(*kind == PolyKind::Polygon))).collect::<Vec<_>>()
                };
                all.iter().map(|own| Tensor::polyline(&points(own)).map(Spline::from)).collect::<Result<Vec<_>>>()?
            }
            _ => leaf.splines(SplineKind::Curve)?.to_vec(),
        };
        for curve in curves {
            let end = curve.point(&[curve.range(0).hi]);
            ring.push(curve.clamped().coerced(2, false).into());
            if ring[0].point(&[ring[0].range(0).lo]).distance(end.with_z(0.0)) <= gap {
                all.push(std::mem::take(&mut ring));
            }
        }
    }
    ensure!(ring.is_empty(), Topology, "the outline of a tile is not closed");
    Ok(all)
}

fn bounds(rings: &Rings) -> Aabb {
    Aabb::around(rings.iter().flatten().map(|curve| curve.bounds()))
}

/// The surface whose points are its parameters.
fn plane(region: Aabb) -> Result<Tensor> {
    let [u, v] = [0, 1].map(|axis| Interval::new(region.min[axis], region.max[axis]));
    let side = |y: f64| Tensor::polyline(&u.ends().map(|x| DVec3::new(x, y, 0.0)));
    Ok(side(v.lo)?.ruled(&side(v.hi)?).reparametrized(0, u).reparametrized(1, v))
}

/// The faces in the plane z = 0 that rings surround.
fn sheets(rings: &Rings) -> Result<Vec<Body>> {
    let (region, flat) = (bounds(rings), Surface::plane(Frame::WORLD));
    let faces = itd::faces(&Trimmed::new(plane(region.grown(region.diagonal()))?.into(), rings.clone()))?;
    let sheet = |face: &Face| {
        let loops = face.loops().iter().map(|ring| Loop::on(&flat, ring.coedges().to_vec())).collect();
        Body::sheet(vec![Face::from_parts(flat.clone(), loops, face.outer(), false, face.tolerance())])
    };
    Ok(faces.iter().map(sheet).collect())
}

/// The pieces of a tile within some sheets.
fn clipped(tile: &Rings, region: &[Body], fuzz: f64) -> Result<Vec<Rings>> {
    let curve = |own: &kernel::topo::Coedge| {
        let made = Tensor::from_curve(own.edge.curve()?, own.edge.range());
        Some(made.map(|made| Spline::from(if own.forward { made } else { made.reversed(0) }.coerced(2, false))))
    };
    let bodies = boolean(&sheets(tile)?, region, Operation::Common, fuzz, &mut History::default())?;
    let rings =
        |face: &Face| face.loops().iter().map(|ring| ring.coedges().iter().filter_map(curve).collect()).collect();
    bodies.iter().flat_map(Body::faces).map(rings).collect()
}

/// The solid between triangles and their offset along their normals.
fn thickened(sheet: Vec<Polygon>, thickness: f64) -> Vec<Polygon> {
    let points: Vec<DVec3> = sheet.iter().flat_map(Polygon::points).collect();
    let (corners, mut normals) =
        (welded(&points, 1e-9 * Aabb::of(points.iter().copied()).diagonal()), vec![DVec3::ZERO; points.len()]);
    sheet
        .iter()
        .flat_map(|own| &own.vertices)
        .zip(&corners)
        .for_each(|(vertex, &corner)| normals[corner] += vertex.normal);
    let (near, far) = (|i: usize| points[i], |i: usize| points[i] + thickness * normals[i].normalize_or_zero());
    let triangles =
        || corners.chunks(3).map(|own| [own[0], own[1], own[2]]).filter(|[a, b, c]| a != b && b != c && c != a);
    let sides: rustc_hash::FxHashSet<[usize; 2]> = triangles().flat_map(|[a, b, c]| [[a, b], [b, c], [c, a]]).collect();
    let mut all = Vec::new();
    for [a, b, c] in triangles() {
        all.extend([[a, b, c].map(near), [a, c, b].map(far)].map(Polygon::through));
        for [from, to] in [[a, b], [b, c], [c, a]].into_iter().filter(|&[from, to]| !sides.contains(&[to, from])) {
            all.extend([[near(to), near(from), far(from)], [near(to), far(from), far(to)]].map(Polygon::through));
        }
    }
    all
}

impl Puzzle<'_> {
    /// The tiles in the parameters of a surface, and the scale of each axis of a tile. With `has_fringe`, tiles from
    /// beyond the domain fill the notches at its border, unless there are special tiles for that.
    fn laid(&self, surface: &Spline, has_fringe: bool) -> Result<(Vec<Rings>, DVec3)> {
        /// The steps on a surface that does not give any.
        const USUAL: [f64; 9] = [0.0, 0.0, 0.0, 3.0, 3.0, 0.0, 1.0, 1.0, 1.0];
        let (attributes, size): (&Attributes, _) = (&surface.attributes, surface.rect().size());
        let (tiles, span) = if attributes.text("Steps").is_some_and(|text| text.eq_ignore_ascii_case("AllTiles")) {
            let tiles = resolved(std::slice::from_ref(self.tile))?.remove(0);
            (
                tiles.members().map_or_else(|_| vec![tiles.clone()], <[Object]>::to_vec),
                Aabb { min: DVec3::ZERO, max: DVec3::ONE },
            )
        } else {
            let six = || {
                attributes.reals::<6>("Steps").map(|own| std::array::from_fn(|i| own.get(i).copied().unwrap_or(1.0)))
            };
            let steps = attributes.reals("Steps").or_else(six).or(attributes.get("Steps").is_none().then_some(USUAL));
            let steps = steps.ok_or_else(|| error!(Attribute, "the attribute Steps is not 6 or 9 numbers"))?;
            ensure!(steps[0] <= steps[3] && steps[1] <= steps[4], Attribute, "the least steps are above the greatest");
            let mut pattern = Pattern::new(attributes.object(SIDES).unwrap_or(self.tile), 2)?;
            for axis in 0..2 {
                let is_given = self.tile.descendants().any(|own| own.attributes.get(super::VECTORS[axis]).is_some());
                pattern.vectors[axis] *= if is_given { 1.0 } else { (self.cell.max - self.cell.min)[axis] };
            }
            let fringe = f64::from(has_fringe && pattern.tiles.len() == 1);
            pattern.steps = [(0, -fringe), (3, fringe)]
                .map(|(i, more)| [(steps[i] + more) as i32, (steps[i + 1] + more) as i32, 0]);
            (pattern.is_fixed, pattern.scales) = (true, DVec3::from_slice(&steps[6..]));
            let [u, v] = [0, 1].map(|axis| pattern.vectors[axis] * pattern.scales[axis]);
            let shifts = Aabb::of([[0, 1], [3, 1], [0, 4], [3, 4]].map(|[i, j]| steps[i] * u + steps[j] * v));
            (
                pattern.laid(self.cell, Inclusion::All, 0.0)?,
                Aabb { min: self.cell.min + shifts.min, max: self.cell.max + shifts.max },
            )
        };
        let scale = (size / (span.max - span.min).truncate()).extend(1.0);
        ensure!(scale.is_finite() && scale.min_element() > 0.0, Range, "the box of the tile has no area");
        let corner = DVec3::new(surface.range(0).lo, surface.range(1).lo, 0.0);
        let onto = DMat4::from_translation(corner) * DMat4::from_scale(scale) * DMat4::from_translation(-span.min);
        Ok((tiles.into_iter().map(|tile| rings(&tile.transformed(&onto))).collect::<Result<_>>()?, scale))
    }

    fn piece(&self, surface: &Spline, map: &Map, rings: &Rings) -> Result<Object> {
        let face = Trimmed::new(surface.clone(), rings.clone());
        Ok(match self.form {
            Form::Outline => Object::from_splines(
                SplineKind::Curve,
                rings.iter().flatten().map(|own| map.spline(own)).collect::<Result<Vec<_>>>()?,
            ),
            Form::Trimmed => Content::Trimmed(vec![face]).into(),
            Form::Polygons { sag, thickness } => {
                let (region, own) = (bounds(rings).rect(), surface.rect());
                let part = surface.region(&[region.u.meet(own.u), region.v.meet(own.v)]);
                let sheet = Facets::new(Fineness::Sag(sag))?.trimmed(&Trimmed { surface: part.into(), ..face })?;
                Object::from_polygons(if thickness > 0.0 { thickened(sheet, thickness) } else { sheet })
            }
        })
    }

    /// The pieces on a surface, or in its parameters; the surface carried on, if they leave it; and the tile's scales.
    pub fn over_surface(&self, surface: &Spline, is_lifted: bool) -> Result<(Vec<Object>, Option<Spline>, DVec3)> {
        let (tiles, scale) = self.laid(surface, false)?;
        let reach = Aabb::around(tiles.iter().map(bounds));
        let wider = |axis: usize| {
            let own = surface.range(axis);
            let beyond =
                |gap: f64| if gap > 1e-9 * own.length() { gap.max(self.extension * own.length()) } else { 0.0 };
            Interval::new(own.lo - beyond(own.lo - reach.min[axis]), own.hi + beyond(reach.max[axis] - own.hi))
        };
        let ranges = [wider(0), wider(1)];
        // The old ends are no knots of the longer surface.
        let carried = |own: Tensor, axis: usize| {
            let (basis, old) = (&own.bases()[axis], own.range(axis));
            let moved = |&knot: &f64| {
                if knot <= old.lo {
                    ranges[axis].lo
                } else if knot >= old.hi {
                    ranges[axis].hi
                } else {
                    knot
                }
            };
            own.on_basis(
                axis,
                kernel::geom::Basis::from_knots(basis.degree(), basis.given_knots().iter().map(moved).collect()),
            )
        };
        let extended =
            (ranges[..] != surface.ranges()).then(|| surface.reshaped((0..2).fold(surface.clamped(), carried)));
        let base = if is_lifted { extended.clone().unwrap_or_else(|| surface.clone()) } else { plane(reach)?.into() };
        let map = Map::new(&base)?;
        let pieces = parallel::map(&tiles, |own| self.piece(&base, &map, own)).into_iter().collect::<Result<_>>()?;
        Ok((pieces, extended, scale))
    }

    /// The pieces on all faces of a model. With a positive `merging`, pieces of two faces become one where they share
    /// more than that share of the size of a tile.
    pub fn over_model(&self, model: &Model, fuzz: f64, merging: f64) -> Result<Vec<Object>> {
        let (mut pieces, mut outlines, mut size) = (Vec::new(), Vec::new(), 0.0f64);
        for (number, face) in model.trimmed()?.iter().enumerate() {
            let flat: Rings =
                face.loops.iter().map(|ring| ring.iter().map(|own| own.coerced(2, false).into()).collect()).collect();
            let (region, map) = (sheets(&flat)?, Map::new(&face.surface)?);
            let (mut tiles, reach) = (self.laid(&face.surface, true)?.0, bounds(&flat));
            let shared = |own: Aabb| (own.max.min(reach.max) - own.min.max(reach.min)).truncate().min_element();
            tiles.retain(|tile| shared(bounds(tile)) > 1e-9 * reach.diagonal());
            let cut = parallel::map(&tiles, |tile| clipped(tile, &region, fuzz));
            for rings in cut
                .into_iter()
                .collect::<Result<Vec<_>>>()
                .map_err(|error| error.within(format!("face {}", number + 1)))?
                .concat()
            {
                pieces.push(self.piece(&face.surface, &map, &rings)?);
                let rect = bounds(&rings).rect();
                size = size.max(face.surface.region(&[rect.u, rect.v]).bounds().diagonal());
                for curve in rings.iter().flatten().filter(|_| merging > 0.0) {
                    outlines.push((number, pieces.len() - 1, map.spline(curve)?));
                }
            }
        }
        merged(pieces, &outlines, merging * size, size)
    }
}

/// Joins pieces in pairs, those that share the longest stretch of outline first. Each curve has its face and its piece.
fn merged(pieces: Vec<Object>, outlines: &[(usize, usize, Tensor)], least: f64, size: f64) -> Result<Vec<Object>> {
    const CHORDS: usize = 32;
    let (gap, mut shared) = (1e-4 * size, FxHashMap::<[usize; 2], f64>::default());
    let curves = outlines.iter().map(|own| own.2.to_curve()).collect::<Result<Vec<_>>>()?;
    let tree = BoxTree::new(outlines.iter().map(|own| own.2.bounds().grown(gap)));
    for (face, piece, curve) in outlines {
        for part in curve.range(0).parts(CHORDS) {
            let [from, middle, to] = [part.lo, part.mid(), part.hi].map(|t| curve.point(&[t]));
            let is_on = |&i: &usize| {
                let own = &curves[i];
                outlines[i].0 > *face
                    && own.nearest(own.range(), middle).is_ok_and(|t| own.point(t).distance(middle) <= gap)
            };
            if let Some(other) = tree.overlapping(Aabb::point(middle)).find(is_on) {
                *shared.entry([*piece, outlines[other].1]).or_default() += from.distance(to);
            }
        }
    }
    let mut pairs: Vec<([usize; 2], f64)> = shared.into_iter().filter(|pair| pair.1 > least).collect();
    pairs.sort_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
    let (mut pieces, mut all) = (pieces.into_iter().map(Some).collect::<Vec<_>>(), Vec::new());
    for ([a, b], _) in pairs {
        if pieces[a].is_some() && pieces[b].is_some() {
            let both = Object::list([pieces[a].take(), pieces[b].take()].into_iter().flatten());
            let polygons = both
                .leaves()
                .map(|own| own.polygons().map(|own| own.1))
                .collect::<Result<Vec<_>>>()
                .map(|own| own.concat());
            all.push(polygons.map_or(both, Object::from_polygons));
        }
    }
    Ok(pieces.into_iter().flatten().chain(all).collect())
}
