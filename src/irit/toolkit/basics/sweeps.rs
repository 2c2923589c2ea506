//! Polygons and surfaces from cross sections: turned about z, extruded, and ruled.

use super::measures::volume;
use super::primitives::Style;
use formats::object::{Content, DMat4, DVec4, Object, PolyKind, Polygon, SplineKind, Vertex};
use kernel::error::Result;
use kernel::math::tolerance::ANGULAR;
use kernel::math::{DVec2, DVec3};

/// The polygon on four vertices, of which some may coincide; two triangles if it is bent, and nothing if it is a line.
fn panel(corners: [Vertex; 4]) -> Vec<Polygon> {
    let mut vertices = Vec::from(corners);
    vertices.dedup_by(|a, b| a.point == b.point);
    let first = vertices[0].point;
    vertices.pop_if(|last| last.point == first);
    let whole = Polygon::new(vertices.clone());
    let slack = ANGULAR * whole.bounds().magnitude();
    let is_flat =
        whole.plane != DVec4::ZERO && whole.points().all(|own| whole.plane.dot(own.extend(1.0)).abs() <= slack);
    let mut parts = match &vertices[..] {
        [a, b, c, d] if !is_flat => {
            [[a, b, c], [a, c, d]].map(|own| Polygon::new(own.map(Vertex::clone).into())).into()
        }
        _ => vec![whole],
    };
    parts.retain(|own| own.plane != DVec4::ZERO);
    parts
}

/// The band between two rows of points, from the first to the second.
fn band(first: &[DVec3], second: &[DVec3]) -> Vec<Polygon> {
    let corners = |(a, b): (&[DVec3], &[DVec3])| [a[0], a[1], b[1], b[0]].map(|point| Vertex::new(point, DVec3::ZERO));
    first.windows(2).zip(second.windows(2)).map(corners).flat_map(panel).collect()
}

/// The polygons that a row of vertices sweeps as x is turned to each of `ways` and back to the first. Where the row
/// rises they face the axis. A vertex without a normal gets that of the cone that its side sweeps.
pub fn turned(row: &[Vertex], ways: &[DVec2]) -> Vec<Polygon> {
    Polygon::require_room(row.len() * ways.len(), 4);
    let mut polygons = Vec::new();
    for pair in row.windows(2) {
        let (along, middle) = (pair[1].point - pair[0].point, pair[0].point.midpoint(pair[1].point));
        let place = |own: &Vertex, way: DVec2| {
            let arm = if own.point.truncate() == DVec2::ZERO { middle } else { own.point };
            let normal = own.normal.normalize_or(along.cross(DVec3::Z.cross(arm)).normalize_or_zero());
            let [point, normal] = [own.point, normal].map(|vector| way.rotate(vector.truncate()).extend(vector.z));
            Vertex::new(point, normal)
        };
        for (&from, &to) in ways.iter().zip(ways.iter().cycle().skip(1)) {
            polygons.extend(panel([(0, from), (1, from), (1, to), (0, to)].map(|(end, way)| place(&pair[end], way))));
        }
    }
    polygons
}

/// The points of each polygon or polyline of a cross section. A polygon's first is repeated at its end.
fn rows(section: &Object) -> Result<Vec<Vec<DVec3>>> {
    let Content::Polygons(kind @ (PolyKind::Polygon | PolyKind::Polyline), all) = &section.content else {
        return Err(section.is_not("polygons, polylines or curves"));
    };
    ensure!(
        !all.is_empty() && all.iter().all(|own| own.vertices.len() >= 2),
        Degenerate,
        "the cross section has no sides"
    );
    let closing = usize::from(*kind == PolyKind::Polygon);
    Ok(all.iter().map(|own| own.points().chain(own.points().take(closing)).collect()).collect())
}

fn surface_of(polygons: Vec<Polygon>) -> Result<Object> {
    ensure!(!polygons.is_empty(), Degenerate, "the cross section sweeps no area");
    Ok(Object::from_polygons(polygons))
}

/// A cross section turned about z. If that encloses a solid, polygons face into it.
pub fn revolved(section: &Object, style: &Style) -> Result<Object> {
    if let Ok(curves) = section.splines(SplineKind::Curve) {
        let turn = style.arc(0.0, 4)?;
        return Ok(Object::from_splines(SplineKind::Surface, curves.iter().map(|own| own.revolved(&turn))));
    }
    let swept = |row: Vec<DVec3>| {
        let ends = [row[0], row[row.len() - 1]];
        let is_closed = ends[0] == ends[1] || ends.iter().all(|end| end.truncate() == DVec2::ZERO);
        let own = turned(&Polygon::open(row).vertices, &style.corners());
        if is_closed && volume(&own) < 0.0 { own.into_iter().map(Polygon::flipped).collect() } else { own }
    };
    surface_of(rows(section)?.into_iter().flat_map(swept).collect())
}

/// The prism on each polygon, facing inward; or the band that a polyline or a curve sweeps.
pub fn extruded(section: &Object, by: DVec3) -> Result<Object> {
    let way = super::frames::unit(by)?;
    if let Ok(curves) = section.splines(SplineKind::Curve) {
        return Ok(Object::from_splines(SplineKind::Surface, curves.iter().map(|own| own.extruded(by))));
    }
    let mut polygons = Vec::new();
    for mut row in rows(section)? {
        if section.polygons()?.0 == PolyKind::Polygon {
            let mut base = Polygon::through(row[..row.len() - 1].iter().copied());
            ensure!(base.normal().dot(way).abs() > ANGULAR, Degenerate, "the direction lies in the polygon's plane");
            if base.normal().dot(way) < 0.0 {
                base = base.flipped();
                row.reverse();
            }
            polygons.extend([base.transformed(PolyKind::Polygon, &DMat4::from_translation(by)).flipped(), base]);
        }
        polygons.extend(band(&row.iter().map(|point| point + by).collect::<Vec<_>>(), &row));
    }
    surface_of(polygons)
}

/// What lies between the first polylines, polygons or curves of two cross sections. Between two polylines in the plane
/// z = 0 that is one polygon.
pub fn ruled(first: &Object, second: &Object) -> Result<Object> {
    if let (Ok([a, ..]), Ok([b, ..])) = (first.splines(SplineKind::Curve), second.splines(SplineKind::Curve)) {
        return Ok(Object::from_splines(SplineKind::Surface, [a.ruled(b)]));
    }
    let (a, b) = (rows(first)?.remove(0), rows(second)?.remove(0));
    let outline = Polygon::through(a.iter().chain(b.iter().rev()).copied());
    if outline.points().all(|point| point.z.abs() <= ANGULAR * outline.bounds().magnitude()) {
        return surface_of(
            super::clean::cleaned(outline, true).filter(|own| own.plane != DVec4::ZERO).into_iter().collect(),
        );
    }
    ensure!(a.len() == b.len(), Range, "the cross sections have {} and {} sides", a.len() - 1, b.len() - 1);
    surface_of(band(&a, &b))
}
