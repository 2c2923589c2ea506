//! The sources inside faces: their curvature, their attributes, and the gaps to other faces.

use super::edge_sources::{FEWEST_TOLERANCES, FINEST_FOR_ANGLE};
use super::field::{Source, Survey, greatest_curvature};
use super::gaps::Gaps;
use super::sampling::{self, Probe, SizeFunction};
use crate::error::Result;
use crate::math::{Dir, Interval, Rect};
use crate::topo::Face;

/// A rectangle in the (u, v) of a real face.
#[derive(Clone, Copy)]
struct Cell {
    face: usize,
    rect: Rect,
}

/// The size of a face, and the least size that its curvature may ask for.
#[derive(Clone, Copy)]
struct Scale {
    extent: f64,
    finest: f64,
}

pub fn find(survey: &Survey, function: Option<SizeFunction>) -> Result<Vec<Source>> {
    let faces = survey.subject.real.faces();
    let gaps = (survey.quality.proximity > 0.0 && faces.len() > 1).then(|| Gaps::new(survey.subject)).transpose()?;
    let scale = |face: &Face| {
        let slack = face.coedges().map(|coedge| coedge.edge.tolerance()).fold(0.0, f64::max);
        Scale {
            extent: face.rough_size(),
            finest: (FINEST_FOR_ANGLE * face.rough_size()).max(FEWEST_TOLERANCES * slack),
        }
    };
    let scales: Vec<Scale> = faces.iter().map(scale).collect();
    let cells = faces.iter().enumerate().flat_map(|(place, face)| first_cells(place, face)).collect();
    sampling::sources(survey, cells, |cell| probe(survey, gaps.as_ref(), scales[cell.face], cell), function)
}

/// The cells between a face's knots, so that no bend falls between two probes.
fn first_cells(place: usize, face: &Face) -> Vec<Cell> {
    const FEWEST: usize = 3;
    const MOST: usize = 128;
    let [us, vs] = Dir::BOTH.map(|dir| -> Vec<Interval> {
        let range = face.rect().along(dir);
        let spans = if face.surface().is_analytic() { vec![range] } else { face.surface().spans(dir, range) };
        let joined =
            spans.chunks(spans.len().div_ceil(MOST).max(1)).map(|run| Interval::new(run[0].lo, run[run.len() - 1].hi));
        joined.flat_map(|span| span.parts(FEWEST.div_ceil(spans.len()))).collect()
    });
    vs.iter().flat_map(|&v| us.iter().map(move |&u| Cell { face: place, rect: Rect::new(u, v) })).collect()
}

fn probe(survey: &Survey, gaps: Option<&Gaps>, Scale { extent, finest }: Scale, cell: &Cell) -> Option<Probe<Cell>> {
    /// Gaps are not followed below this share of a face's size, which bounds the triangles on a thin wall.
    const FINEST_FOR_GAPS: f64 = 5e-3;
    /// A cell whose middle is off the face is dropped at this share of the face's size. The edges speak for what it holds.
    const FINEST_OUTSIDE: f64 = 1e-2;
    let (face, uv) = (&survey.subject.real.faces()[cell.face], cell.rect.mid());
    let (jet, wish) = (face.surface().jet(uv), &survey.faces[survey.subject.owners[cell.face]]);
    let [along_u, along_v] = [jet.du * cell.rect.u.length(), jet.dv * cell.rect.v.length()];
    let radius = 0.5 * (along_u + along_v).length().max((along_u - along_v).length());
    let is_on_body = face.encloses(uv);
    let is_near = || radius > FINEST_OUTSIDE * extent && face.coedges_near(jet.point, 1.5 * radius).next().is_some();
    if !radius.is_finite() || !is_on_body && !is_near() {
        return None;
    }
    let mut size = wish.size_for(greatest_curvature(&jet), finest);
    let (proximity, finest) = (survey.quality.proximity, finest.max(FINEST_FOR_GAPS * extent));
    if let Some((gaps, normal)) = gaps.zip(jet.normal()).filter(|_| is_on_body && size > finest) {
        size = size.min((gaps.width(cell.face, jet.point, normal, size * proximity) / proximity).max(finest));
    }
    let longer = if along_u.length_squared() > along_v.length_squared() { Dir::U } else { Dir::V };
    let halves = cell.rect.along(longer).halves().map(|half| Cell { rect: cell.rect.with(longer, half), ..*cell });
    Some(Probe { source: Source { centre: jet.point, radius, size }, is_on_body, is_doubtful: false, halves })
}
