//! The sources along edges: their curvature and that of their faces, their lengths, their attributes, and the width of
//! the faces beside them.

use super::field::{Source, Survey, greatest_curvature};
use super::sampling::{self, Probe, SizeFunction};
use crate::error::Result;
use crate::geom::Curve;
use crate::math::{Aabb, BoxTree, DVec3, Interval, angle_between, parallel};
use crate::mesh::EdgeMesh;
use crate::mesh::edges::corners;
use crate::topo::{Coedge, Edge, Face};

/// The size at a short edge, in its lengths.
const AT_SHORT_EDGE: f64 = 1.3;

/// A border is only known to within its tolerance. Lengths, widths and bends of fewer tolerances than this are faults of
/// the model, and points that close together would only make its edges cross.
pub const FEWEST_TOLERANCES: f64 = 2.0;

/// On a free-form edge or face, the angle is not pursued below this share of its length.
pub const FINEST_FOR_ANGLE: f64 = 3e-4;

/// A nearly straight part of an edge.
#[derive(Clone, Copy)]
struct Piece {
    edge: usize,
    range: Interval,
    /// The lengths along the edge at which it starts and ends.
    run: Interval,
    ends: [DVec3; 2],
    /// A bound on its distance from its chord.
    sag: f64,
}

/// An edge that has a curve, with what is looked up often.
struct Track<'a> {
    edge: &'a Edge,
    curve: &'a Curve,
    length: f64,
    /// Its tolerance, or the distance from an end of its curve to the node if that is more.
    slack: f64,
    faces: Vec<usize>,
    curved_uses: Vec<(&'a Face, &'a Coedge)>,
}

struct Network<'a> {
    survey: &'a Survey<'a>,
    /// By the places of the edges.
    tracks: Vec<Option<Track<'a>>>,
    pieces: Vec<Piece>,
    tree: BoxTree,
}

/// A part of a piece.
#[derive(Clone, Copy)]
struct Cell {
    piece: usize,
    range: Interval,
}

pub fn find(survey: &Survey, function: Option<SizeFunction>) -> Result<Vec<Source>> {
    let network = Network::new(survey);
    let cells = network.pieces.iter().enumerate().map(|(piece, own)| Cell { piece, range: own.range }).collect();
    let mut sources = sampling::sources(survey, cells, |cell| network.probe(cell), function)?;
    for (place, track) in network.tracks.iter().enumerate().filter_map(|(place, own)| Some((place, own.as_ref()?))) {
        sources.extend(network.at_nodes(place, track));
        sources.extend(at_segments(survey, track)?);
    }
    let nodes = survey.subject.body.index().nodes.iter();
    sources.extend(nodes.map(|node| Source {
        centre: node.point(),
        radius: 0.0,
        size: survey.controls.given_size(node.id()),
    }));
    sources.iter_mut().for_each(|source| source.size = source.size.max(survey.least_size));
    sources.retain(|source| source.size < survey.loosest);
    Ok(sources)
}

/// The sources at the segments that an edge must have: those that attributes fix, or else those between its corners.
fn at_segments(survey: &Survey, track: &Track) -> Result<Vec<Source>> {
    let (edge, fixed) = (track.edge, survey.controls.fixed_points(track.edge)?);
    let factor = if fixed.is_some() { 1.0 } else { AT_SHORT_EDGE };
    let EdgeMesh { ts, points } = EdgeMesh::through(edge, &fixed.unwrap_or_else(|| corners(track.curve, edge.range())));
    let source = |(ts, ends): (&[f64], &[DVec3])| {
        let centre = edge.point(ts[0].midpoint(ts[1]));
        let length = centre.distance(ends[0]) + centre.distance(ends[1]);
        let is_real = length > FEWEST_TOLERANCES * track.slack;
        is_real.then_some(Source { centre, radius: 0.5 * length, size: factor * length })
    };
    Ok(ts.windows(2).zip(points.windows(2)).filter_map(source).collect())
}

/// Cuts an edge into pieces whose tangents keep near their chords.
fn pieces_of(place: usize, edge: &Edge) -> Vec<Piece> {
    const MOST_TURN: f64 = 0.15;
    const SHORTEST: f64 = 1e-4;
    let Some(curve) = edge.curve() else { return Vec::new() };
    let mut pending = if curve.is_line() { vec![edge.range()] } else { curve.spans(edge.range()) };
    pending.reverse();
    let (mut pieces, mut run) = (Vec::new(), 0.0);
    while let Some(range) = pending.pop() {
        let (ends, [middle, tangent]) = (range.ends().map(|t| curve.point(t)), curve.jet(range.mid()));
        let turn = angle_between(middle - ends[0], tangent) + angle_between(tangent, ends[1] - middle);
        if turn > MOST_TURN && range.length() > SHORTEST * edge.range().length() {
            pending.extend(range.halves().into_iter().rev());
            continue;
        }
        let length = middle.distance(ends[0]) + middle.distance(ends[1]);
        let sag = if curve.is_line() { 0.0 } else { 0.5 * length * turn.min(1.0) };
        pieces.push(Piece { edge: place, range, run: Interval::new(run, run + length), ends, sag });
        run += length;
    }
    pieces
}

impl<'a> Network<'a> {
    fn new(survey: &'a Survey<'a>) -> Self {
        let index = survey.subject.body.index();
        let edges: Vec<(usize, &Edge)> = index.edges.iter().enumerate().collect();
        let pieces = parallel::map(&edges, |&(place, edge)| pieces_of(place, edge));
        let track = |(&(place, edge), pieces): (&(usize, &'a Edge), &Vec<Piece>)| {
            let faces = index.faces_at(place);
            let curved =
                faces.iter().map(|&face| &index.faces[face]).filter(|face| face.surface().as_plane().is_none());
            let curved_uses = curved.flat_map(|face| face.uses(edge).map(move |coedge| (face, coedge))).collect();
            let gap = |end: usize| edge.point(edge.range().ends()[end]).distance(edge.nodes()[end].point());
            let slack = edge.tolerance().max(gap(0)).max(gap(1));
            Some(Track { edge, curve: edge.curve()?, length: pieces.last()?.run.hi, slack, faces, curved_uses })
        };
        let tracks = edges.iter().zip(&pieces).map(track).collect();
        let pieces = pieces.concat();
        let tree = BoxTree::new(pieces.iter().map(|piece| Aabb::of(piece.ends).grown(piece.sag)));
        Self { survey, tracks, pieces, tree }
    }

    fn probe(&self, &Cell { piece, range }: &Cell) -> Option<Probe<Cell>> {
        let (own, t) = (&self.pieces[piece], range.mid());
        let (track, wish) = (self.tracks[own.edge].as_ref()?, &self.survey.edges[own.edge]);
        let [centre, velocity, acceleration] = track.curve.jet(t);
        let curvature = velocity.cross(acceleration).length() / velocity.length().powi(3);
        let finest = |extent: f64| (FINEST_FOR_ANGLE * extent).max(FEWEST_TOLERANCES * track.slack);
        let on_face = |(face, coedge): &(&Face, &Coedge)| {
            let curvature = greatest_curvature(&face.surface().jet(coedge.pcurve().uv(t)));
            wish.size_for(curvature, finest(face.rough_size()))
        };
        let by_curve = wish.size_for(curvature.max(0.0), finest(track.length));
        let smooth = track.curved_uses.iter().map(on_face).fold(by_curve, f64::min);
        let radius = 0.5 * range.length() * velocity.length();
        let width = self.width(own.edge, centre, own.run.at(own.range.fraction(t)), smooth);
        // A strip that is too narrow to follow here may widen within the cell.
        let is_doubtful = width.is_none() && radius > track.length / 32.0;
        centre.is_finite().then(|| Probe {
            source: Source { centre, radius, size: width.unwrap_or(smooth) },
            is_on_body: true,
            is_doubtful,
            halves: range.halves().map(|range| Cell { piece, range }),
        })
    }

    /// A node may point at another edge, which no probe beside it comes as near to.
    fn at_nodes(&self, place: usize, track: &Track) -> impl Iterator<Item = Source> {
        let ceiling = self.survey.edges[place].ceiling;
        let source = move |(centre, run): (DVec3, f64)| {
            Some(Source { centre, radius: 0.0, size: self.width(place, centre, run, ceiling)? })
        };
        track.edge.nodes().each_ref().map(|node| node.point()).into_iter().zip([0.0, track.length]).filter_map(source)
    }

    /// The size that suits the width of the faces beside a point of an edge, `run` along it; or `size` if that is less.
    /// `None` if they are too narrow there to be followed.
    ///
    /// The width is the distance to the nearest point of an edge of those faces that is much further along the edges than
    /// across. That leaves out the point's own surroundings, and the other side of all but sharp corners.
    fn width(&self, place: usize, point: DVec3, run: f64, size: f64) -> Option<f64> {
        /// The tangent of half the angle of the bluntest corner that counts as sharp, and of the sharpest that is followed.
        const BLUNTEST: f64 = 0.3;
        const SHARPEST: f64 = 0.002;
        /// The tip of a sharp corner is left to one triangle, whose sides are this share of what they would otherwise be.
        const TIP: f64 = 0.25;
        /// A strip that is narrower than this share of its length is not followed.
        const NARROWEST: f64 = 5e-5;
        let (own, slenderness) = (self.tracks[place].as_ref()?, self.survey.quality.slenderness());
        let (mut least, mut is_followed) = (size / slenderness, true);
        self.tree.nearest(point, least, |piece| {
            let piece = &self.pieces[piece];
            let is_beside = |other: &&Track| own.faces.iter().any(|face| other.faces.contains(face));
            let Some(other) = self.tracks[piece.edge].as_ref().filter(is_beside) else { return least };
            let chord = piece.ends[1] - piece.ends[0];
            let share = ((point - piece.ends[0]).dot(chord) / chord.length_squared()).clamp(0.0, 1.0);
            let (rough, way) =
                (point.distance(piece.ends[0] + share * chord), way_round(own, run, other, piece.run.at(share)));
            // The piece that holds the point is no neighbour of it, though its chord is a little way off.
            let is_own = piece.edge == place && piece.run.contains(run);
            if is_own || !(rough - piece.sag < least && rough < BLUNTEST * way) {
                return least;
            }
            let distance = match piece.sag > 0.05 * rough {
                true => other
                    .curve
                    .point(other.curve.nearest_from(piece.range, point, piece.range.at(share)))
                    .distance(point),
                false => rough,
            };
            if distance < least && distance < BLUNTEST * way {
                let shorter = own.length.min(other.length);
                let is_at_tip = way.is_finite() && (distance < SHARPEST * way || way < 2.0 * TIP * size.min(shorter));
                let tolerance = own.slack.max(other.slack);
                is_followed = !is_at_tip && distance > (FEWEST_TOLERANCES * tolerance).max(NARROWEST * shorter);
                least = distance;
            }
            least
        });
        is_followed.then_some(size.min(slenderness * least))
    }
}

/// The way along the edges between a point of one and a point of another, each given by its length from the start.
/// Infinite unless they are the same edge or have a node in common.
fn way_round(first: &Track, first_run: f64, second: &Track, second_run: f64) -> f64 {
    let mut least = if first.edge.id() == second.edge.id() { (first_run - second_run).abs() } else { f64::INFINITY };
    for (node, before) in first.edge.nodes().iter().zip([first_run, first.length - first_run]) {
        for (other, after) in second.edge.nodes().iter().zip([second_run, second.length - second_run]) {
            if node.id() == other.id() {
                least = least.min(before + after);
            }
        }
    }
    least
}
