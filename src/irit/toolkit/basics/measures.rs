//! The area and the volume of polygons.

use formats::object::{Object, PolyKind, Polygon};
use kernel::error::Result;

/// The polygons of an object or of the members of a list, with strips as triangles.
pub fn faces(object: &Object) -> Result<Vec<Polygon>> {
    let mut all = Vec::new();
    for leaf in object.leaves() {
        match leaf.polygons()? {
            (PolyKind::Polygon, own) => all.extend_from_slice(own),
            (PolyKind::Strip, own) => all.extend(own.iter().flat_map(Polygon::strip_triangles)),
            _ => return Err(leaf.is_not("polygons")),
        }
    }
    Ok(all)
}

pub fn area(polygons: &[Polygon]) -> f64 {
    polygons.iter().map(|own| own.area_vector().length()).sum()
}

/// Positive if their planes' normals point into what they enclose, whichever way their vertices turn.
pub fn volume(polygons: &[Polygon]) -> f64 {
    let apex = polygons.iter().flat_map(Polygon::points).next().unwrap_or_default();
    let pyramid = |own: &Polygon| {
        let base = own.area_vector();
        Some((apex - own.points().next()?).dot(base) * base.dot(own.normal()).signum() / 3.0)
    };
    polygons.iter().filter_map(pyramid).sum()
}
