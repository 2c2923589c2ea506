//! What closes a tile at a side of the unit cube: a cap over its openings, or the wall of a shell around them.
//!
//! The openings are bounded by the free edges of the tile that lie in the side. They are taken in the side's own two
//! coordinates, with the material on their left. One that runs off the side is closed along the side's border.

use rustc_hash::FxHashMap;

use super::super::compose::Map;
use super::super::welded;
use super::Closure;
use super::regular::Regular;
use formats::object::{
    Content, DMat4, Facets, Fineness, Object, PolyKind, Polygon, Region, Spline, SplineKind, Trimmed, normal,
};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{DVec2, DVec3, Order, least_by};

/// The distance in the unit cube within which points are the same. Tiles from files often have six digits.
const SAME: f64 = 1e-5;

const CORNERS: [DVec2; 4] = [DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y];

/// What a tile is made of, and so what its shell is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Solid,
    Surfaces,
    Polygons,
}

impl Form {
    pub fn of(tile: &Object) -> Self {
        let form = |leaf: &Object| match leaf.content {
            Content::Splines(SplineKind::Trivariate, _) | Content::Volumes(_) => Some(Self::Solid),
            Content::Polygons(PolyKind::Polygon | PolyKind::Strip, _) => Some(Self::Polygons),
            Content::Splines(SplineKind::Surface, _) | Content::Trimmed(_) | Content::Models(_) => Some(Self::Surfaces),
            _ => None,
        };
        tile.leaves().find_map(form).unwrap_or(Self::Surfaces)
    }
}

/// From the coordinates of a side, and the height above it, to the unit cube.
fn frame(side: usize) -> DMat4 {
    let [x, y, z] = [1, 2, 0].map(|step| DVec3::AXES[(side / 2 + step) % 3]);
    DMat4::from_cols(x.extend(0.0), y.extend(0.0), z.extend(0.0), (z * (side % 2) as f64).extend(1.0))
}

fn ends(curve: &Tensor) -> [DVec3; 2] {
    curve.range(0).ends().map(|t| curve.point(&[t]))
}

/// The edges of a tile that lie in the plane z = 0, each with the normal of its face.
fn edges(tile: &Object) -> Result<Vec<(Tensor, DVec3)>> {
    let (is_flat, mut all) = (|point: DVec3| point.z.abs() <= SAME, Vec::new());
    for leaf in tile.leaves() {
        let mut faces = leaf.trimmed_faces()?;
        for surface in leaf.splines(SplineKind::Surface).unwrap_or_default() {
            faces.push(Trimmed::whole(surface.clone())?);
        }
        for face in faces.iter().filter(|face| face.surface.hull(2).grown(SAME).contains(0.0)) {
            let map = Map::new(&face.surface)?;
            for curve in face.loops.iter().flatten().flat_map(|curve| curve.pieces(2)) {
                if curve.range(0).steps(5).all(|t| is_flat(map.point(curve.point(&[t])))) {
                    let uv = curve.point(&[curve.range(0).mid()]).truncate();
                    all.push((lifted(&map, &curve)?, normal(&face.surface, uv)));
                }
            }
        }
        if let Content::Polygons(PolyKind::Polygon | PolyKind::Strip, _) = leaf.content {
            for polygon in Facets::new(Fineness::Even(1.0))?.object(leaf)? {
                for side in polygon.sides().filter(|side| side.iter().copied().all(is_flat)) {
                    all.push((Tensor::polyline(&side)?, polygon.normal()));
                }
            }
        }
    }
    all.retain(|(curve, _)| curve.bounds().diagonal() > SAME);
    // An edge that two faces share is not free.
    let middles: Vec<DVec3> = all.iter().map(|(curve, _)| curve.point(&[curve.range(0).mid()])).collect();
    let (firsts, mut uses) = (welded(&middles, SAME), vec![0; all.len()]);
    firsts.iter().for_each(|&first| uses[first] += 1);
    Ok(all.into_iter().zip(firsts).filter(|(_, first)| uses[*first] == 1).map(|(edge, _)| edge).collect())
}

fn lifted(map: &Map, curve: &Tensor) -> Result<Tensor> {
    map.spline(curve).map(|own| own.coerced(2, false))
}

/// The free edges in rows, head to tail, with the material on the left of each row's first.
fn chains(edges: Vec<(Tensor, DVec3)>) -> Vec<Vec<Tensor>> {
    let corners = welded(&edges.iter().flat_map(|edge| ends(&edge.0)).collect::<Vec<_>>(), SAME);
    let mut meeting: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
    corners.iter().enumerate().for_each(|(end, &corner)| meeting.entry(corner).or_default().push(end));
    let mut starts: Vec<usize> = (0..corners.len()).collect();
    starts.order_by(|&end| meeting[&corners[end]].len() != 1);
    let (mut is_used, mut all) = (vec![false; edges.len()], Vec::new());
    for start in starts {
        let (mut row, mut next) = (Vec::new(), Some(start).filter(|end| !is_used[end / 2]));
        while let Some(end) = next {
            is_used[end / 2] = true;
            row.push(if end % 2 == 0 { edges[end / 2].0.clone() } else { edges[end / 2].0.reversed(0) });
            next = meeting[&corners[end ^ 1]].iter().copied().find(|other| !is_used[other / 2]);
        }
        if let Some(first) = row.first() {
            let way = first.tangents([first.range(0).mid()]).1[0];
            all.push(if way.cross(edges[start / 2].1).z >= 0.0 { row } else { turned(&row) });
        }
    }
    all
}

fn turned(row: &[Tensor]) -> Vec<Tensor> {
    row.iter().rev().map(|curve| curve.reversed(0)).collect()
}

fn row_ends(row: &[Tensor]) -> [DVec3; 2] {
    [ends(&row[0])[0], ends(&row[row.len() - 1])[1]]
}

/// How far a point is counterclockwise along the border of the unit square, if it is on that.
fn around(point: DVec3) -> Option<f64> {
    let ways =
        [(point.y, point.x), (1.0 - point.x, 1.0 + point.y), (1.0 - point.y, 3.0 - point.x), (point.x, 4.0 - point.y)];
    ways.into_iter().find(|way| way.0.abs() <= SAME).map(|way| way.1)
}

/// The loops that rows make with the stretches of the border that lead from the end of one to the start of the next.
fn closed(mut rows: Vec<Vec<Tensor>>) -> Result<Vec<Vec<Tensor>>> {
    let (place, mut loops) = (|point: DVec3| around(point).unwrap_or(0.0), Vec::new());
    while let Some(mut ring) = rows.pop() {
        loop {
            let [start, end] = row_ends(&ring);
            let ahead = |point: DVec3| (place(point) - place(end) + SAME).rem_euclid(4.0) - SAME;
            let starts = rows.iter().map(|row| row_ends(row)[0]).chain([start]);
            let (next, to) = least_by(starts.enumerate(), |own| ahead(own.1)).unwrap_or((rows.len(), start));
            let passed = (1..8).filter(|&corner| (SAME..ahead(to) - SAME).contains(&(corner as f64 - place(end))));
            let path: Vec<DVec3> =
                [end].into_iter().chain(passed.map(|i| CORNERS[i % 4].extend(0.0))).chain([to]).collect();
            if ahead(to) > SAME {
                ring.push(Tensor::polyline(&path)?);
            }
            if next == rows.len() {
                break;
            }
            ring.extend(rows.swap_remove(next));
        }
        loops.push(ring);
    }
    Ok(loops)
}

fn square() -> Result<Vec<Tensor>> {
    Ok(vec![Tensor::polyline(&[0, 1, 2, 3, 0].map(|i| CORNERS[i].extend(0.0)))?])
}

/// The part of a side within some loops. Its normal points into the cube if `is_inward`.
fn sheet(side: usize, loops: &[Vec<Tensor>], form: Form, is_inward: bool) -> Result<Object> {
    let is_upward = is_inward == side.is_multiple_of(2);
    if form == Form::Polygons {
        let ring = |ring: &Vec<Tensor>| ring.iter().flat_map(|own| own.points().skip(1).map(DVec3::truncate)).collect();
        let rings: Vec<Vec<DVec2>> = loops.iter().map(ring).collect();
        let points = rings.concat();
        let triangle = |[a, b, c]: [usize; 3]| {
            let corners = if is_upward { [a, b, c] } else { [a, c, b] };
            Polygon::through(corners.map(|i| frame(side).transform_point3(points[i].extend(0.0))))
        };
        return Ok(Object::from_polygons(Region::new(&rings).triangles(&[], &[]).into_iter().map(triangle).collect()));
    }
    let order = if is_upward { [1, 0] } else { [0, 1] };
    let corners =
        [0, 1, 3, 2].map(|i| frame(side).transform_point3(DVec3::new(CORNERS[i][order[0]], CORNERS[i][order[1]], 0.0)));
    let flat = |curve: &Tensor| {
        Spline::from(curve.mapped(2, curve.is_rational(), &|point, weight, net| {
            net.extend(order.map(|axis| point[axis]));
            net.extend(curve.is_rational().then_some(weight));
        }))
    };
    let surface = Tensor::from_points(vec![Tensor::open_basis(2, 2)?; 2], corners);
    let loops = loops.iter().map(|ring| ring.iter().map(flat).collect()).collect();
    Ok(Content::Trimmed(vec![Trimmed::new(surface.into(), loops)]).into())
}

/// A whole side of the cube.
pub fn lid(side: usize, form: Form) -> Result<Object> {
    sheet(side, &[square()?], form, true)
}

/// The cap or the shell's wall of a tile at one side, if it needs one.
pub fn cover(tile: &Object, side: usize, settings: &Regular) -> Result<Option<Object>> {
    /// The distance in the unit cube between a rim and its polyline.
    const SAG: f64 = 1e-3;
    let (form, is_cap) = (Form::of(tile), settings.closures[side] == Closure::Cap);
    if form == Form::Solid {
        ensure!(is_cap || settings.thickness > 0.0, Range, "a shell around trivariates needs a positive thickness");
        return Ok(None);
    }
    let (mut loops, mut open) = (Vec::new(), Vec::new());
    for row in chains(edges(&tile.clone().transformed(&frame(side).inverse()))?) {
        match row_ends(&row) {
            [start, end] if start.distance(end) <= SAME => loops.push(row),
            [start, end] if around(start).and(around(end)).is_some() => {
                open.push(if is_cap { row } else { turned(&row) })
            }
            [start, _] => {
                ensure!(settings.allows_open, Topology, "its rim on side {side} is open at {}", start.truncate())
            }
        }
    }
    if !is_cap && open.is_empty() {
        loops.push(square()?);
    }
    loops.extend(closed(open)?);
    for curve in loops.iter_mut().flatten().filter(|_| settings.has_polygonal_rims) {
        *curve = Tensor::polyline(&Facets::new(Fineness::Sag(SAG))?.polyline(curve)?)?;
    }
    (!loops.is_empty()).then(|| sheet(side, &loops, form, is_cap)).transpose()
}
