//! Giving the opposite edges of four-sided faces as many segments, so that those faces can be grids.
//!
//! An edge lies between two faces, or more on a sheet with ribs, so a count spreads along each ring of such faces.

use super::{Controls, Limits};
use crate::geom::coons;
use crate::math::DVec2;
use crate::topo::{Body, Coedge, Face};

/// No edge gets more than so many times the segments that it needs.
pub const MOST_EXCESS: usize = 3;

/// The sides of a face that may be a grid.
pub fn four_sides<'a>(body: &Body, face: &'a Face, controls: &Controls) -> Option<&'a [Coedge; 4]> {
    let sides: &[Coedge; 4] = (face.loop_count() == 1).then(|| face.loops()[0].coedges())?.try_into().ok()?;
    (sides.iter().all(|side| !side.edge.is_degenerate()) && controls.allows_grid(body, face)).then_some(sides)
}

/// A line of a face's grid that runs beside one of its edges. The edge's points become those of all such lines, so it
/// needs as many as the most demanding of them.
pub struct GridLine<'a> {
    /// The side that it runs beside, and the opposite one.
    sides: [&'a Coedge; 2],
    /// How far it is from the first towards the second, from 0 to 1.
    height: f64,
    ends: [DVec2; 2],
    corners: [DVec2; 4],
}

impl<'a> GridLine<'a> {
    /// A few lines beside one of four sides, up to the opposite one.
    pub fn beside(sides: &'a [Coedge; 4], side: usize) -> impl Iterator<Item = Self> {
        const LINES: usize = 6;
        let [south, east, north, west] = [0, 1, 2, 3].map(|step| &sides[(side + step) % 4]);
        let corners = [south.uv(0.0), south.uv(1.0), north.uv(1.0), north.uv(0.0)];
        let heights = (1..=LINES).map(|line| line as f64 / LINES as f64);
        heights.map(move |height| Self {
            sides: [south, north],
            height,
            ends: [west.uv(1.0 - height), east.uv(height)],
            corners,
        })
    }

    /// The line's (u, v) abreast of a parameter of the edge, and its rate with that parameter but for the sign.
    pub fn at(&self, t: f64) -> [DVec2; 2] {
        const STEP: f64 = 1e-4;
        let ([south, north], range) = (self.sides, self.sides[0].edge.range());
        let share = if south.forward { range.fraction(t) } else { 1.0 - range.fraction(t) };
        let uv = |share: f64| {
            let around = [south.uv(share), north.uv(1.0 - share), self.ends[0], self.ends[1]];
            coons::blend(around, self.corners, DVec2::new(share, self.height), |distance| 1.0 - distance)
        };
        let (own, step) = (uv(share), if share < 0.5 { STEP } else { -STEP });
        [own, (uv(share + step) - own) / (STEP * range.length())]
    }
}

/// Edges that are to have one count.
#[derive(Clone)]
struct Class {
    edges: Vec<usize>,
    fewest: usize,
    most: usize,
}

/// The number of segments for each edge. `needs` has what each needs by itself, and its limits; or `None` if it is not
/// free to change. Only edges under the same bound on the side are matched.
pub fn matched_counts(body: &Body, controls: &Controls, needs: &[Option<(usize, Limits)>]) -> Vec<usize> {
    let index = body.index();
    let alone = |(place, need): (usize, &Option<(usize, Limits)>)| {
        let count = need.map_or(0, |(count, _)| count);
        Class { edges: vec![place], fewest: count, most: count }
    };
    let mut classes: Vec<Class> = needs.iter().enumerate().map(alone).collect();
    let mut class_of: Vec<usize> = (0..needs.len()).collect();
    for face in &index.faces {
        let Some([south, east, north, west]) = four_sides(body, face, controls) else { continue };
        let pairs = [[south, north], [east, west]].map(|pair| pair.map(|coedge| index.place(coedge.edge.id())));
        for pair in pairs {
            let [Some((_, first)), Some((_, second))] = pair.map(|edge| needs[edge]) else { continue };
            let [mut kept, mut merged] = pair.map(|edge| class_of[edge]);
            let (fewest, most) =
                (classes[kept].fewest.min(classes[merged].fewest), classes[kept].most.max(classes[merged].most));
            if kept == merged || first != second || first.side.is_infinite() || most > MOST_EXCESS * fewest {
                continue;
            }
            if classes[kept].edges.len() < classes[merged].edges.len() {
                (kept, merged) = (merged, kept);
            }
            let moved = std::mem::take(&mut classes[merged].edges);
            moved.iter().for_each(|&edge| class_of[edge] = kept);
            classes[kept].edges.extend(moved);
            (classes[kept].fewest, classes[kept].most) = (fewest, most);
        }
    }
    class_of.into_iter().map(|class| classes[class].most).collect()
}
