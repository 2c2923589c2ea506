//! Hidden-line views, in parallel projection.
//!
//! The lines are the edges, and the silhouettes of the faces, where the normal is square to the view. A line can only
//! pass out of sight where it crosses another in the picture (Appel's method), so each is cut there, and one exact ray
//! judges each piece. A mesh only says where to look: every point of the result is on the true geometry.

mod silhouette;

use glam::DAffine3;

use super::stretch::Stretch;
use crate::error::Result;
use crate::geom::line_or_circle;
use crate::intersect::ray;
use crate::math::tolerance::LINEAR;
use crate::math::{Aabb, BoxTree, DVec3, Frame, Interval, parallel};
use crate::mesh::render::{View, rough_diagonal};
use crate::topo::{Body, Edge, Face, Node};

/// The share of the scene's diagonal within which lines are one line, and a face is too near to hide a point.
const RESOLUTION: f64 = 1e-5;

/// The side in pixels of a picture whose mesh is fine enough to find the lines and their crossings.
const FINENESS: usize = 2000;

/// The most by which a chord of that mesh is off its curve, in resolutions.
const SAG: f64 = 20.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stroke {
    Visible,
    /// A visible edge between tangent faces.
    Smooth,
    Hidden,
}

/// An edge or a silhouette in space, with parameters between which it is nearly straight.
struct Line {
    stretch: Stretch,
    ts: Vec<f64>,
    is_smooth: bool,
    /// The face of which it is a silhouette.
    rim_of: Option<Face>,
}

/// A part of a line that is seen in one way.
struct Piece {
    line: usize,
    range: Interval,
    stroke: Stroke,
}

struct Scene<'a> {
    faces: Vec<&'a Face>,
    tree: BoxTree,
    axes: Frame,
    resolution: f64,
}

impl Scene<'_> {
    fn flat(&self, point: DVec3) -> DVec3 {
        self.axes.local(point).with_z(0.0)
    }

    fn hides(&self, line: &Line, t: f64) -> bool {
        let mut point = line.stretch.curve.point(t);
        // The ray from a silhouette grazes its face, so it starts a little to the side that the face curves away from.
        if let Some(face) = &line.rim_of {
            point = silhouette::beside(face, point, self.axes.z, self.resolution);
        }
        let ray = Frame::around(point + self.resolution * self.axes.z, self.axes.z);
        let inverse = ray.z.recip();
        self.tree.search(|bounds| bounds.meets_ray(ray.origin, inverse)).any(|place| {
            let (face, surface) = (self.faces[place], self.faces[place].surface());
            // A ray that grazes a spline is in doubt, and one beside it decides.
            let beside = |step: f64| ray.at(ray.origin + step * self.resolution * (0.6 * ray.x + 0.8 * ray.y));
            let on_patches = |step| ray::patch_hits(surface, face.patches(), &beside(step), face.loosest());
            let hits = ray::exact_hits(surface, &ray).or_else(|| [0.0, 0.3, -0.3].into_iter().find_map(on_patches));
            let is_across = |uv| face.normal(uv).is_none_or(|normal| normal.dot(ray.z).abs() > RESOLUTION);
            hits.unwrap_or_default().iter().any(|hit| face.contains(hit.uv) && is_across(hit.uv))
        })
    }

    /// The parts of a line between `cuts`, with neighbours that are seen alike joined.
    fn pieces(&self, line: &Line, place: usize, cuts: &[f64]) -> Vec<Piece> {
        const HALVINGS: usize = 24;
        let seen = if line.is_smooth { Stroke::Smooth } else { Stroke::Visible };
        let probes: Vec<(f64, bool)> =
            cuts.windows(2).map(|pair| pair[0].midpoint(pair[1])).map(|t| (t, self.hides(line, t))).collect();
        let (mut start, mut pieces) = (line.stretch.range.lo, Vec::new());
        for (i, &(t, is_hidden)) in probes.iter().enumerate() {
            let end = match probes.get(i + 1) {
                Some(next) if next.1 == is_hidden => continue,
                Some(next) => (0..HALVINGS)
                    .fold(Interval::new(t, next.0), |own, _| {
                        own.halves()[usize::from(self.hides(line, own.mid()) == is_hidden)]
                    })
                    .mid(),
                None => line.stretch.range.hi,
            };
            let stroke = if is_hidden { Stroke::Hidden } else { seen };
            pieces.push(Piece { line: place, range: Interval::new(start, end), stroke });
            start = end;
        }
        pieces
    }
}

/// The edges of a body, but for its seams, and its silhouettes.
fn lines(body: &Body, view: &View, diagonal: f64) -> Result<Vec<Line>> {
    /// In degrees.
    const SMOOTH: f64 = 0.1;
    let (mesh, index, mut lines) = (view.mesh(body, diagonal)?, body.index(), Vec::new());
    for (place, (edge, own)) in index.edges.iter().zip(&mesh.edges).enumerate() {
        let (Some(stretch), Some(own)) = (Stretch::of(edge), own) else { continue };
        let faces: Vec<&Face> = index.faces_at(place).into_iter().map(|face| &index.faces[face]).collect();
        let uses: usize = faces.iter().map(|face| face.uses(edge).count()).sum();
        let is_tangent = |share: f64| {
            index.winding_angle(edge, edge.range().at(share)).is_ok_and(|own| (own.to_degrees() - 180.0).abs() < SMOOTH)
        };
        let is_seam = uses == 2 && faces.iter().all(|face| face.surface().bare().is_same(faces[0].surface().bare()));
        let is_smooth = uses == 2 && (is_seam || [0.2, 0.5, 0.8].into_iter().all(is_tangent));
        // A smooth edge may itself be the outline.
        let is_outline = is_smooth && silhouette::runs_along(faces[0], edge, view.axes().z);
        if is_outline || !is_seam {
            let rim_of = is_outline.then(|| faces[0].clone());
            lines.push(Line { stretch, ts: own.ts.clone(), is_smooth: is_smooth && !is_outline, rim_of });
        }
    }
    for (face, own) in body.faces().iter().zip(&mesh.faces) {
        for stretch in own.iter().flat_map(|own| silhouette::curves(face, own, view.axes().z, RESOLUTION * diagonal)) {
            lines.push(Line { ts: stretch.samples(8), stretch, is_smooth: false, rim_of: Some(face.clone()) });
        }
    }
    Ok(lines)
}

/// For each line, its own parameters and those at which another crosses it or ends on it in the picture.
fn cuts(scene: &Scene, lines: &[Line]) -> Vec<Vec<f64>> {
    struct Chord {
        line: usize,
        range: Interval,
        ends: [DVec3; 2],
    }
    let mut chords = Vec::new();
    for (place, line) in lines.iter().enumerate() {
        let chord = |pair: &[f64]| Chord {
            line: place,
            range: Interval::new(pair[0], pair[1]),
            ends: [pair[0], pair[1]].map(|t| scene.flat(line.stretch.curve.point(t))),
        };
        chords.extend(line.ts.windows(2).map(chord));
    }
    let tree = BoxTree::new(chords.iter().map(|chord| Aabb::of(chord.ends).grown(scene.resolution)));
    let mut all: Vec<Vec<f64>> = lines.iter().map(|line| line.ts.clone()).collect();
    for chord in &chords {
        let [start, end] = chord.ends.map(DVec3::truncate);
        let Some(along) = (end - start).try_normalize() else { continue };
        for other in tree.overlapping(Aabb::of(chord.ends)).map(|place| &chords[place]) {
            let arms = other.ends.map(|point| point.truncate() - start);
            let [a, b] = arms.map(|arm| along.perp_dot(arm));
            let crossing = (a * b < 0.0).then(|| arms[0].lerp(arms[1], a / (a - b)));
            let touching = arms.into_iter().filter(|&arm| along.perp_dot(arm).abs() <= scene.resolution);
            let shares = touching.chain(crossing).map(|arm| arm.dot(along) / start.distance(end));
            all[chord.line]
                .extend(shares.filter(|share| (0.0..1.0).contains(share)).map(|share| chord.range.at(share)));
        }
    }
    // A line may end on a curve whose chord passes it by, and lie under it from there on.
    for end in lines.iter().flat_map(|line| [0.0, 1.0].map(|end| scene.flat(line.stretch.at(end)))) {
        for chord in tree.overlapping(Aabb::point(end).grown(SAG * scene.resolution)).map(|place| &chords[place]) {
            let curve = &lines[chord.line].stretch.curve;
            let nearer = |t: f64, _| {
                let [point, rate] = curve.jet(t);
                let rate = scene.flat(rate);
                chord
                    .range
                    .clamp(t + (end - scene.flat(point)).dot(rate) / rate.length_squared().max(f64::MIN_POSITIVE))
            };
            let t = (0..4).fold(chord.range.mid(), nearer);
            all[chord.line].extend((scene.flat(curve.point(t)).distance(end) <= scene.resolution).then_some(t));
        }
    }
    for (ts, line) in all.iter_mut().zip(lines) {
        ts.sort_by(f64::total_cmp);
        ts.dedup_by(|t, kept| *t - *kept <= RESOLUTION * line.stretch.range.length());
    }
    all
}

/// The edge in the picture of a part of a line; none if that is seen end on.
fn drawn(scene: &Scene, part: &Stretch) -> Result<Option<Edge>> {
    let points: Vec<DVec3> = part.samples(8).into_iter().map(|t| scene.flat(part.curve.point(t))).collect();
    let bounds = Aabb::of(points.iter().copied());
    if bounds.diagonal() <= 4.0 * scene.resolution {
        return Ok(None);
    }
    let farthest = |from: DVec3| crate::math::least_by(&points, |point| -point.distance(from)).map_or(from, |own| *own);
    let (first, second) = (farthest(points[0]), farthest(farthest(points[0])));
    let along = (second - first).normalize();
    let flatten = DAffine3::from_scale(DVec3::new(1.0, 1.0, 0.0)) * scene.axes.to_world().inverse();
    let Stretch { curve, range } = if points.iter().all(|point| (point - first).cross(along).length() <= LINEAR) {
        // A flat curve that is seen edge on may run to and fro on its line.
        let towards = scene.axes.x * along.x + scene.axes.y * along.y;
        let turns = part.curve.segments(part.range).turns(&part.curve, towards).into_iter();
        let reach: Vec<f64> =
            turns.chain(part.range.ends()).map(|t| (scene.flat(part.curve.point(t)) - first).dot(along)).collect();
        let range = Interval::new(reach.iter().copied().fold(0.0, f64::min), reach.iter().copied().fold(0.0, f64::max));
        Stretch { curve: crate::geom::Curve::line(first, along), range }
    } else if let Some((curve, range)) = line_or_circle(&points, LINEAR, 100.0 * bounds.diagonal()) {
        Stretch { curve, range }
    } else {
        part.image(&flatten)?
    };
    let [start, end] = range.ends().map(|t| Node::new(curve.point(t)));
    let nodes = if start.coincides(&end) { [start.clone(), start] } else { [start, end] };
    Ok(Some(Edge::new(curve, range, nodes)))
}

/// The lines of bodies as seen from the direction `eye`, in the plane z = 0, with z up as in a [`View`].
/// Each is drawn once: a line that lies under another is left out.
pub fn hidden_lines(bodies: &[Body], eye: DVec3) -> Result<Vec<(Edge, Stroke)>> {
    let (view, diagonal) = (View::new([FINENESS; 2], eye)?, rough_diagonal(bodies));
    let faces: Vec<&Face> = bodies.iter().flat_map(Body::faces).collect();
    let tree = BoxTree::new(faces.iter().map(|face| face.hull().grown(face.loosest())));
    let scene = Scene { faces, tree, axes: view.axes(), resolution: RESOLUTION * diagonal };
    let mut all = Vec::new();
    for body in bodies {
        all.extend(lines(body, &view, diagonal)?);
    }
    let (cuts, places): (_, Vec<usize>) = (cuts(&scene, &all), (0..all.len()).collect());
    let judged = parallel::map(&places, |&place| scene.pieces(&all[place], place, &cuts[place]));
    let mut pieces: Vec<Piece> = judged.into_iter().flatten().collect();
    pieces.retain(|piece| !(piece.stroke == Stroke::Hidden && all[piece.line].is_smooth));
    pieces.sort_by_key(|piece| piece.stroke);

    let mut kept: Vec<(Edge, Stroke)> = Vec::new();
    for Piece { line, range, stroke } in pieces {
        let stretch = &all[line].stretch;
        let region =
            Aabb::of(all[line].ts.iter().map(|&t| scene.flat(stretch.curve.point(t)))).grown(SAG * scene.resolution);
        let near: Vec<&Edge> =
            kept.iter().map(|(edge, _)| edge).filter(|edge| edge.bounds().overlaps(&region)).collect();
        let is_drawn = |t: f64| {
            near.iter().any(|edge| edge.nearest(scene.flat(stretch.curve.point(t)), scene.resolution).is_some())
        };
        let is_covered = |part: &Interval| is_drawn(part.at(0.3)) && is_drawn(part.at(0.7));
        let inner = cuts[line].iter().copied().filter(|&t| range.lo < t && t < range.hi);
        let stops: Vec<f64> = [range.lo].into_iter().chain(inner).chain([range.hi]).collect();
        let open: Vec<Interval> =
            stops.windows(2).map(|pair| Interval::new(pair[0], pair[1])).filter(|own| !is_covered(own)).collect();
        for run in open.chunk_by(|a, b| a.hi == b.lo) {
            let part = stretch.part(Interval::new(run[0].lo, run[run.len() - 1].hi));
            kept.extend(drawn(&scene, &part)?.map(|edge| (edge, stroke)));
        }
    }
    Ok(kept)
}
