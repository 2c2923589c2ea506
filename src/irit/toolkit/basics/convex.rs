//! Convex parts of polygons, by Hertel and Mehlhorn's method: triangulate, and drop each diagonal that is not needed.
//!
//! No vertex is added, so polygons that met along whole sides still do.

use rustc_hash::FxHashMap;

use formats::object::{Content, Object, PolyKind, Polygon};
use kernel::error::Result;
use kernel::math::tolerance::ANGULAR;

/// The polygon itself if it is convex.
pub fn parts(polygon: &Polygon) -> Vec<Polygon> {
    if polygon.is_convex() {
        return vec![polygon.clone()];
    }
    // For each directed side, the vertices before and after it.
    let (mut around, mut sides) = (FxHashMap::default(), Vec::new());
    for [a, b, c] in polygon.triangle_corners() {
        around.extend([((a, b), (c, c)), ((b, c), (a, a)), ((c, a), (b, b))]);
        sides.extend([(a, b), (b, c), (c, a)]);
    }
    let normal = polygon.area_vector().normalize_or_zero();
    let way = |from: usize, to: usize| (polygon.vertices[to].point - polygon.vertices[from].point).normalize_or_zero();
    let turn = |before: usize, at: usize, after: usize| way(before, at).cross(way(at, after)).dot(normal);
    // Joins that leave a straight corner come last, since they bar others at that corner.
    for least in [ANGULAR, -ANGULAR] {
        for &(a, b) in &sides {
            let (Some(&(before_a, after_b)), Some(&(before_b, after_a))) = (around.get(&(a, b)), around.get(&(b, a)))
            else {
                continue;
            };
            if before_a != after_a
                && before_b != after_b
                && turn(before_a, a, after_a).min(turn(before_b, b, after_b)) > least
            {
                for (before, at, after, other) in [(before_a, a, after_a, b), (before_b, b, after_b, a)] {
                    around.remove(&(at, other));
                    around.entry((before, at)).and_modify(|own| own.1 = after);
                    around.entry((at, after)).and_modify(|own| own.0 = before);
                }
            }
        }
    }
    let mut ring = |mut side: (usize, usize)| {
        let mut corners = Vec::new();
        while let Some((_, after)) = around.remove(&side) {
            corners.push(side.0);
            side = (side.1, after);
        }
        (!corners.is_empty()).then(|| polygon.part(&corners))
    };
    sides.into_iter().filter_map(&mut ring).collect()
}

/// The object, or each member of a list, with its polygons replaced by their pieces. Strips become triangles.
pub fn split(object: &Object, pieces: fn(&Polygon) -> Vec<Polygon>) -> Result<Object> {
    let polygons = |all: Vec<Polygon>| Content::Polygons(PolyKind::Polygon, all);
    Ok(object.holding(match &object.content {
        Content::List(members) => Content::List(members.iter().map(|own| split(own, pieces)).collect::<Result<_>>()?),
        Content::Polygons(PolyKind::Polygon, all) => polygons(all.iter().flat_map(pieces).collect()),
        Content::Polygons(PolyKind::Strip, all) => polygons(all.iter().flat_map(Polygon::strip_triangles).collect()),
        Content::Polygons(..) => object.content.clone(),
        _ => return Err(object.is_not("polygons")),
    }))
}
