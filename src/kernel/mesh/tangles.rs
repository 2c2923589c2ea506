//! Ways out for an outline that touches or crosses itself: refining its edges, and what is left when that cannot help.

use super::delaunay::{Extras, conflicts, triangulate};
use super::outline::{BorderSide, Outline};
use super::triangulation::Sample;
use crate::error::Result;
use crate::math::tolerance::PARAMETRIC;
use crate::math::{Aabb, BoxTree, DVec2, DVec3, Interval, least_by, polygon};

/// How far a vertex is moved, as a share of the face's rectangle.
const OPENING: f64 = 1e-9;

pub fn ear_at(ring: &[u32], place: usize) -> [u32; 3] {
    [ring.len() - 1, 0, 1].map(|step| ring[(place + step) % ring.len()])
}

/// The stretches to halve, in the given round, so that two chords of an outline stop crossing.
///
/// A chord that cuts into the face is at fault. Refining one that stands off it would only bring it closer to the other,
/// where two edges touch. Edges that keep close for long are given points abreast of each other instead.
pub fn to_untangle(
    outline: &Outline,
    sides: &[BorderSide],
    following: &[u32],
    chords: [[u32; 2]; 2],
    round: usize,
) -> Vec<BorderSide> {
    let of_chord = |[from, to]: [u32; 2]| [from, following[from as usize]].into_iter().filter(move |&side| side != to);
    let all: Vec<BorderSide> = chords.into_iter().flat_map(of_chord).map(|side| sides[side as usize]).collect();
    if all.len() > 2 {
        let [first, second] = chords.map(|chord| of_chord(chord).map(|side| sides[side as usize]).collect::<Vec<_>>());
        return [shortened_at_pole(outline, &first, &second), shortened_at_pole(outline, &second, &first)].concat();
    }
    let ends = |side: BorderSide| side.ts.map(|t| outline.runs[side.run].coedge.edge.point(t));
    // Halving brings a chord four times nearer to its edge, so the first rounds deal with all but slivers.
    let least_stray = if round > 4 { 0.5 } else { 16.0 };
    let abreast_of =
        |(&own, &other): (&BorderSide, &BorderSide)| ends(other).map(|end| centred_on(outline, own, end, least_stray));
    let abreast: Vec<_> = all.iter().zip(all.iter().rev()).flat_map(abreast_of).flatten().collect();
    if round <= 2 && abreast.is_empty() {
        return all;
    }
    let cuts_in = |side: &BorderSide| {
        let [from, middle, to] = [side.ts[0], side.ts[0].midpoint(side.ts[1]), side.ts[1]]
            .map(|t| outline.runs[side.run].coedge.pcurve().uv(t));
        polygon::orient(from, middle, to) > 0.0
    };
    let at_fault: Vec<BorderSide> = all.iter().copied().filter(cuts_in).collect();
    [abreast, at_fault].into_iter().find(|list| !list.is_empty()).unwrap_or(all)
}

/// The stretches to halve of the sides that a chord stands for. If those are the two at a pole, each is cut at once to
/// the other's length, or to short of the sides that are `in_the_way`, where that is far less than its own. Halving would
/// take too many rounds to get past a small feature there.
fn shortened_at_pole(outline: &Outline, sides: &[BorderSide], in_the_way: &[BorderSide]) -> Vec<BorderSide> {
    const UNEVEN: f64 = 8.0;
    let [arriving, leaving] = sides[..] else { return sides.to_vec() };
    let ends = |side: &BorderSide| side.ts.map(|t| outline.runs[side.run].coedge.edge.point(t));
    let pole = ends(&leaving)[0];
    let length = |side: BorderSide| ends(&side)[0].distance(ends(&side)[1]);
    let tolerance = outline.runs[leaving.run].coedge.start().tolerance();
    let distances = in_the_way.iter().flat_map(ends).map(|end| end.distance(pole));
    let room = 0.5 * distances.filter(|&distance| distance > UNEVEN * tolerance).fold(f64::INFINITY, f64::min);
    let shortened = |side: BorderSide, at_pole: usize, other: BorderSide| {
        let way = Interval::new(side.ts[at_pole], side.ts[1 - at_pole]);
        let share = length(other).min(room) / length(side);
        if UNEVEN * share < 1.0 { BorderSide { ts: [way.lo, way.at(2.0 * share)], ..side } } else { side }
    };
    vec![shortened(arriving, 1, leaving), shortened(leaving, 0, arriving)]
}

/// The stretch of a side whose middle is nearest to a point, if the chord strays from the edge there by at least
/// `least_stray` times the point's distance from it.
fn centred_on(outline: &Outline, side: BorderSide, point: DVec3, least_stray: f64) -> Option<BorderSide> {
    let (span, edge) = (Interval::between(side.ts[0], side.ts[1]), &outline.runs[side.run].coedge.edge);
    let t = edge.curve()?.nearest_from(span, point, span.mid());
    let (foot, [start, end]) = (edge.point(t), span.ends().map(|end| edge.point(end)));
    let stray = (foot - start).reject_from(end - start).length();
    let half = (t - span.lo).min(span.hi - t);
    let is_needed = half > PARAMETRIC * span.length() && stray > least_stray * foot.distance(point);
    is_needed.then_some(BorderSide { ts: [t - half, t + half], ..side })
}

/// Moves each vertex that lies on another side, but for rounding, just to the face's side of it. `size` is that of the
/// face's rectangle. Says whether any was moved.
pub fn open_pinches(uvs: &mut [DVec2], conflicts: &[[[u32; 2]; 2]], size: DVec2) -> bool {
    let mut has_moved = false;
    for (side, others) in conflicts.iter().flat_map(|&[a, b]| [(a, b), (b, a)]) {
        let [from, to] = side.map(|vertex| uvs[vertex as usize] / size);
        let (along, length) = (to - from).normalize_and_length();
        let offsets = others.map(|vertex| (uvs[vertex as usize] / size - from).rotate(along.with_y(-along.y)));
        for k in 0..2 {
            let is_beside = OPENING < offsets[k].x && offsets[k].x < length - OPENING;
            if is_beside && offsets[k].y.abs() < 0.5 * OPENING && offsets[1 - k].y > 0.0 {
                uvs[others[k] as usize] += (OPENING - offsets[k].y) * along.perp() * size;
                has_moved = true;
            }
        }
    }
    has_moved
}

/// Where two rings have a vertex in one place, moves the one that juts into the face back a little.
/// Says whether any was moved.
pub fn part_rings(uvs: &mut [DVec2], rings: &[Vec<u32>], size: DVec2) -> bool {
    let ears =
        rings.iter().enumerate().flat_map(|(i, ring)| (0..ring.len()).map(move |place| (i, ear_at(ring, place))));
    let ears: Vec<(usize, [DVec2; 3], u32)> =
        ears.map(|(i, ear)| (i, ear.map(|vertex| uvs[vertex as usize] / size), ear[1])).collect();
    let spot = |at: DVec2| Aabb::point(at.extend(0.0)).grown(0.1 * OPENING);
    let (tree, mut has_moved) = (BoxTree::new(ears.iter().map(|ear| spot(ear.1[1]))), false);
    for &(ring, [before, own, after], vertex) in &ears {
        if polygon::orient(before, own, after) < 0.0 && tree.overlapping(spot(own)).any(|other| ears[other].0 != ring) {
            let back = (before - after).normalize_or_zero().perp();
            uvs[vertex as usize] += OPENING * back * size;
            has_moved = true;
        }
    }
    has_moved
}

/// The places in a ring of the vertices between two of its sides that cross, if those run the other way round than it does.
fn inverted_tail(uvs: &[DVec2], ring: &[u32], conflict: [[u32; 2]; 2]) -> Vec<usize> {
    let [Some(first), Some(second)] = conflict.map(|side| ring.iter().position(|&vertex| vertex == side[0])) else {
        return Vec::new();
    };
    let area =
        |places: &[usize]| polygon::area(&places.iter().map(|&place| uvs[ring[place] as usize]).collect::<Vec<_>>());
    let between = |(from, to): (usize, usize)| {
        (1..=(to + ring.len() - from) % ring.len()).map(|step| (from + step) % ring.len()).collect::<Vec<usize>>()
    };
    let whole = area(&(0..ring.len()).collect::<Vec<_>>());
    let tails = [(first, second), (second, first)].into_iter().map(between);
    tails.filter(|tail| tail.len() > 2).find(|tail| area(tail) * whole < 0.0).unwrap_or_default()
}

/// Takes vertices out of the rings until no sides conflict, each with the triangle that it makes with its neighbours.
///
/// Imported edges do cross within their tolerances, mostly where they meet at a small angle. The triangles taken off
/// are slivers there, and keep the mesh watertight. A crossing that costs real area is an error.
pub fn cut_off(uvs: &[DVec2], samples: &[Sample], rings: &mut [Vec<u32>], ears: &mut Vec<[u32; 3]>) -> Result<()> {
    /// As shares of the face's area, and of its rectangle's. The second is for a face that is a sliver itself.
    const MOST_AREA: [f64; 2] = [0.1, 1e-3];
    /// Each cut looks at all sides again. Only edges that lie along each other need so many cuts, and so many looks.
    const MOST_CUTS: usize = 100;
    const MOST_LOOKS: usize = 1_000_000;
    let area = |vertices: &[u32]| {
        polygon::area(&vertices.iter().map(|&vertex| uvs[vertex as usize]).collect::<Vec<_>>()).abs()
    };
    let in_space = |ear: &[u32; 3]| {
        let [a, b, c] = ear.map(|vertex| samples[vertex as usize].point);
        // Along a straight edge every ear has no area, and cutting them one after another would never reach the crossing.
        (b - a).cross(c - a).length() + 0.05 * a.distance_squared(c)
    };
    let rect = Aabb::of(uvs.iter().map(|uv| uv.extend(0.0))).rect();
    let mut allowed =
        rings.iter().map(|ring| MOST_AREA[0] * area(ring)).fold(MOST_AREA[1] * rect.size().element_product(), f64::max);
    let most_ears = ears.len() + MOST_CUTS.max(MOST_LOOKS / uvs.len());
    // An edge that sticks out of the face is run up and back, and crosses nothing. Its tip goes first.
    let whisker = |rings: &[Vec<u32>]| {
        let mut ears = rings.iter().flat_map(|ring| (0..ring.len()).map(move |place| ear_at(ring, place)));
        ears.find(|ear| uvs[ear[0] as usize] == uvs[ear[2] as usize]).map(|[_, tip, _]| [[tip; 2]; 2])
    };
    let is_filled = |rings: &[Vec<u32>]| triangulate(uvs, rings, &Extras::default(), DVec2::ONE).is_some();
    while let Some(conflict) =
        conflicts(uvs, rings).first().copied().or_else(|| whisker(rings).filter(|_| !is_filled(rings)))
    {
        let candidates = rings.iter().enumerate().filter(|(_, ring)| ring.len() > 3).flat_map(|(i, ring)| {
            // The two sides of a sliver may cross far from its tip. It is then zipped up from there.
            let tail = inverted_tail(uvs, ring, conflict);
            (0..ring.len())
                .filter(move |place| conflict.as_flattened().contains(&ring[*place]) || tail.contains(place))
                .map(move |place| (i, place, ear_at(ring, place)))
        });
        let affordable = candidates.filter(|(.., ear)| area(ear) <= allowed && ears.len() < most_ears);
        let Some((ring, place, ear)) = least_by(affordable, |(.., ear)| in_space(ear)) else {
            bail!(Geometry, "its boundary crosses itself at (u, v) = {}", uvs[conflict[0][0] as usize])
        };
        allowed -= area(&ear);
        ears.push(ear);
        rings[ring].remove(place);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::DVec3;

    #[test]
    fn a_bent_sliver_whose_sides_cross_is_zipped_up_from_its_tip() {
        // Its width falls from 1e-3, through nothing, to -4e-4.
        let on_arc = |step: u32, share: f64| {
            let along = f64::from(step) / 8.0;
            (1.0 + share * (1e-3 - 1.4e-3 * along)) * DVec2::from_angle(along)
        };
        let uvs: Vec<DVec2> =
            (0..8).map(|step| on_arc(step, 1.0)).chain((0..=8).rev().map(|step| on_arc(step, 0.0))).collect();
        let sample = |&uv: &DVec2| Sample {
            uv,
            point: uv.extend(0.0),
            normal: DVec3::Z,
            metric: Default::default(),
            spans: [0; 2],
            on_crease: 0,
        };
        let (mut rings, mut ears) = (vec![(0..17).collect::<Vec<u32>>()], Vec::new());
        assert!(!conflicts(&uvs, &rings).is_empty());
        cut_off(&uvs, &uvs.iter().map(sample).collect::<Vec<_>>(), &mut rings, &mut ears).unwrap();
        assert!(conflicts(&uvs, &rings).is_empty());
        assert!(ears.iter().all(|ear| polygon::area(&ear.map(|vertex| uvs[vertex as usize])).abs() < 1e-4));
    }
}
