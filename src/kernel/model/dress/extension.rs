//! Faces carried on past their borders, for the arrangement to trim.
//!
//! An extension covers its face's surface around some points. It overlaps the face, which costs nothing, and crosses the
//! extensions of the face's sharp neighbours, which gives their edges on. Tangent neighbours do not cross, so there it is
//! cut off at the smooth edge, carried on, where the neighbour's own extension takes over.

use super::course::SMOOTH;
use super::crease::Crease;
use crate::error::Result;
use crate::geom::{Curve, CurveKind, Surface, SurfaceKind};
use crate::math::tolerance::{LINEAR, PARAMETRIC};
use crate::math::{Aabb, DVec2, DVec3, Dir, Interval, Rect, Transform};
use crate::model::boolean::imprint;
use crate::topo::{Body, BodyKind, Coedge, Copier, Edge, Face, History, Index, Node, build};

/// A ball that an extension must cover its surface in, and roughly the parameters of its centre.
#[derive(Clone, Copy)]
pub struct Spot {
    pub point: DVec3,
    pub uv: DVec2,
    pub radius: f64,
}

/// A part of an extension.
pub struct Leaf {
    pub face: Face,
    /// Whether it is on the far side of a smooth edge, where the surface has given way to its neighbour's.
    pub is_beyond: bool,
}

pub struct Extension {
    pub leaves: Vec<Leaf>,
    /// The smooth edges at which it was cut.
    pub ribs: Vec<Crease>,
}

/// What an extension does at a smooth edge of its face.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Passage {
    Stops,
    /// It goes on beyond, as a leaf of its own. Only an analytic one can: a spline would keep too near to its neighbour.
    Cut,
    /// The neighbour is gone.
    Free,
}

/// The extension over some spots of the face at a place, on a `surface` that has its parameters. `passage` is asked about
/// each smooth neighbour, by its place.
pub fn extension(
    index: &Index,
    place: usize,
    surface: &Surface,
    spots: &[Spot],
    passage: impl Fn(usize) -> Passage,
) -> Result<Extension> {
    extension_over(index, place, surface, spots, (&[cover(surface, spots)], SMOOTH), passage)
}

/// The same, over only some rectangles of its parameters, and with faces tangent up to an angle of `slack`.
pub fn extension_over(
    index: &Index,
    place: usize,
    surface: &Surface,
    spots: &[Spot],
    (rects, slack): (&[Rect], f64),
    passage: impl Fn(usize) -> Passage,
) -> Result<Extension> {
    let face = &index.faces[place];
    let is_near = |edge: &Edge| spots.iter().any(|spot| edge.nearest(spot.point, spot.radius).is_some());
    let region = Aabb::around(spots.iter().map(|spot| Aabb::point(spot.point).grown(spot.radius)));
    let near = face.coedges_where(|bounds| bounds.overlaps(&region)).filter(|coedge| is_near(&coedge.edge));
    let rib = |coedge| {
        let mut rib = Rib::new(index, coedge, slack)?;
        let other = rib.crease.beyond(face.runs_forward(coedge)).place;
        let passage = if other == place { Passage::Stops } else { passage(other) };
        rib.may_pass = passage == Passage::Cut && face.surface().is_analytic();
        (passage != Passage::Free).then_some(rib)
    };
    let ribs: Vec<Rib> = near.filter_map(rib).collect();
    let radius = spots.iter().map(|spot| spot.radius).fold(0.0, f64::max);
    let parts = rects.iter().map(|&rect| leaves(face, surface, rect, 2.0 * radius, &ribs));
    let leaves = parts.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();
    Ok(Extension { leaves, ribs: ribs.into_iter().map(|rib| rib.crease).collect() })
}

/// Whether some faces and others have normals that are nearly opposite. Free-form neighbours that do, as the two skins of a
/// wing do, may cross elsewhere although they are tangent along their edge.
pub fn turn_back<'a>(own: impl Iterator<Item = &'a Face>, others: impl Iterator<Item = &'a Face>) -> bool {
    const STEPS: usize = 6;
    const OPPOSITE: f64 = -0.8;
    let normals = |face: &'a Face| {
        let rect = face.rect();
        let uvs = rect.u.steps(STEPS).flat_map(move |u| rect.v.steps(STEPS).map(move |v| DVec2::new(u, v)));
        uvs.filter_map(|uv| face.normal(uv))
    };
    let theirs: Vec<DVec3> = others.flat_map(normals).collect();
    own.flat_map(normals).any(|normal| theirs.iter().any(|other| normal.dot(*other) <= OPPOSITE))
}

/// A smooth edge at which a face's surface gives way to another, or comes round to itself.
pub struct Rib<'a> {
    pub coedge: &'a Coedge,
    pub crease: Crease,
    /// Whether an extension is only cut there, and not cut off.
    pub may_pass: bool,
}

impl<'a> Rib<'a> {
    pub fn new(index: &Index, coedge: &'a Coedge, slack: f64) -> Option<Self> {
        let crease =
            Some(Crease { slack, ..Crease::new(index, index.place(coedge.edge.id()))? }).filter(Crease::is_smooth)?;
        let are_flat = crease.flanks.iter().all(|flank| flank.face.surface().as_plane().is_some());
        (!are_flat).then_some(Self { coedge, crease, may_pass: false })
    }
}

/// The rectangle of parameters that holds some spots.
pub fn cover(surface: &Surface, spots: &[Spot]) -> Rect {
    let around = |spot: &Spot| {
        let [_, du, dv] = surface.tangents(spot.uv);
        let reach = spot.radius / DVec2::new(du.length(), dv.length()).max(DVec2::splat(LINEAR));
        // The margins are uneven, so that the borders of two extensions seldom meet.
        [spot.uv - DVec2::new(1.013, 1.037) * reach, spot.uv + DVec2::new(1.051, 1.023) * reach]
            .map(|corner| corner.extend(0.0))
    };
    Aabb::of(spots.iter().flat_map(around)).rect()
}

/// The faces over `rect` of a `surface` that has the parameters of `face`'s, cut at the `ribs` of that. A spline is
/// carried on for at most `margin`.
pub fn leaves(face: &Face, surface: &Surface, rect: Rect, margin: f64, ribs: &[Rib]) -> Result<Vec<Leaf>> {
    let (own, mut oblique, mut rects) = (face.rect(), Vec::new(), vec![(rect, false)]);
    for rib in ribs {
        let Some((dir, end)) = side_of(own, rib.coedge) else {
            oblique.push(rib);
            continue;
        };
        let at = own.along(dir).ends()[end];
        let halves = [Interval::new(at, f64::MAX), Interval::new(f64::MIN, at)];
        let cut = |&(rect, is_beyond): &(Rect, bool)| {
            let [near, far] = [end, 1 - end].map(|half| rect.with(dir, rect.along(dir).meet(halves[half])));
            [Some((near, is_beyond)), rib.may_pass.then_some((far, true))]
        };
        rects = rects.iter().flat_map(cut).flatten().filter(|own| own.0.size().min_element() > 0.0).collect();
    }
    let limits = surface.bare().search_range();
    let fits =
        |&(rect, _): &(Rect, bool)| limits.contains(rect.at(DVec2::ZERO)) && limits.contains(rect.at(DVec2::ONE));
    let surface = match surface.is_analytic() || rects.iter().all(fits) {
        true => surface.bare().clone(),
        false => surface.extended(own, margin)?,
    };
    let mut made = Vec::new();
    for (rect, is_beyond) in rects {
        let rect = Rect::from_fn(|dir| {
            // What is carried on past both ends of a face must not come round to itself.
            let half = surface.period(dir).map_or(f64::MAX, |period| 0.5 * period);
            let turn = Interval::new(-half, half).mapped(1.0, own.along(dir).mid());
            let range = rect.along(dir).meet(regular_range(&surface, own, dir));
            match range.length() > 2.0 * half * 0.75 {
                true if ribs.is_empty() => turn,
                is_long if is_long || is_beyond => range.meet(turn),
                _ => range,
            }
        });
        if (rect.size() / own.size()).min_element() > PARAMETRIC {
            let whole = build::patch(&surface, rect, face.is_reversed())?;
            whole.set_tolerance(face.tolerance());
            made.push(Leaf { face: whole, is_beyond });
        }
    }
    for rib in oblique {
        made = made
            .into_iter()
            .map(|leaf| cut_at(face, leaf, rib))
            .collect::<Result<Vec<_>>>()?
            .into_iter()
            .flatten()
            .collect();
    }
    Ok(made)
}

/// The side of a rectangle that a coedge runs along: the parameter that is held, and which end of its range it is at.
pub fn side_of(rect: Rect, coedge: &Coedge) -> Option<(Dir, usize)> {
    /// As a share of the rectangle. The pcurves of imported faces waver.
    const ALONG: f64 = 1e-4;
    let sides = Dir::BOTH.into_iter().flat_map(|dir| [(dir, 0), (dir, 1)]);
    sides.into_iter().find(|&(dir, end)| {
        let range = rect.along(dir);
        Interval::UNIT
            .steps(4)
            .all(|share| (dir.of(coedge.uv(share)) - range.ends()[end]).abs() <= ALONG * range.length())
    })
}

/// The range of a parameter, around a face's `rect`, over which a surface does not pass through its axis or its end.
fn regular_range(surface: &Surface, rect: Rect, dir: Dir) -> Interval {
    let middle = rect.along(dir).mid();
    match (surface.kind(), dir) {
        (&SurfaceKind::Cone { angle, radius, .. }, Dir::V) => {
            let apex = -radius / angle.sin();
            Interval::between(apex, f64::MAX.copysign(middle - apex))
        }
        (&SurfaceKind::Torus { major, minor, .. }, Dir::V) if major <= minor * (1.0 + PARAMETRIC) => {
            // The tube meets the axis at two angles, and the face is between them on one side or the other.
            let (half, turn) = ((-major / minor).max(-1.0).acos(), std::f64::consts::TAU);
            let centre = turn * (middle / turn).round();
            match (middle - centre).abs() <= half {
                true => Interval::new(centre - half, centre + half),
                false => Interval::between(half, turn - half).mapped((middle - centre).signum(), centre),
            }
        }
        _ => surface.search_range().along(dir),
    }
}

/// The parts into which a smooth edge of a face, carried on, cuts a leaf.
fn cut_at(face: &Face, leaf: Leaf, rib: &Rib) -> Result<Vec<Leaf>> {
    let Some(edge) = carried_on(rib.coedge, &leaf.face)? else { return Ok(vec![leaf]) };
    let body = Body::from(BodyKind::Face(leaf.face.clone()));
    let is_across = edge.samples().into_iter().any(|t| leaf.face.touches(edge.point(t)));
    if !is_across {
        return Ok(vec![leaf]);
    }
    let (cut, whole) = (imprint(&body, &[(0, edge)], &mut History::default())?, rib.coedge.pcurve().bare());
    // A face is on the left of its coedges, so a near part runs along the cut as the face does along the rib.
    let runs_with = |own: &Coedge| {
        let t = whole.nearest(whole.range(), own.uv(0.5).extend(0.0)).ok()?;
        let [there, velocity] = whole.jet::<2>(t).map(DVec3::truncate);
        let heading = own.pcurve().jet::<2>(own.parameter(0.5))[1].truncate() * own.sign();
        let is_on = there.distance(own.uv(0.5)) <= 1e-6 * face.rect().size().length();
        is_on.then(|| heading.dot(velocity * rib.coedge.sign()) > 0.0)
    };
    let part = |piece: &Face| {
        let is_far = piece.coedges().find_map(runs_with) == Some(false);
        // The parts are arranged as sheets of their own, which share nothing.
        let face = Copier::new(Transform::IDENTITY).face(piece).ok()?;
        (!is_far || rib.may_pass).then_some(Leaf { face, is_beyond: leaf.is_beyond || is_far })
    };
    Ok(cut.faces().iter().filter_map(part).collect())
}

/// An edge across all of a patch, along the line or the circle that a coedge draws on its surface.
fn carried_on(coedge: &Coedge, patch: &Face) -> Result<Option<Edge>> {
    let Some(frame) = patch.surface().as_plane() else { return Ok(None) };
    let range = match coedge.pcurve().bare().kind() {
        CurveKind::Line { .. } => {
            let far = coedge.uv(0.5).distance(patch.rect().mid()) + patch.rect().size().length();
            Interval::new(-far, far).mapped(1.0, coedge.edge.range().mid())
        }
        CurveKind::Circle { .. } => Interval::TURN,
        _ => return Ok(None),
    };
    let curve: Curve = coedge.pcurve().bare().mapped(&frame.to_world(), range)?;
    let start = Node::new(curve.point(range.lo));
    let end = if curve.is_line() { Node::new(curve.point(range.hi)) } else { start.clone() };
    Ok(Some(Edge::new(curve, range, [start, end])))
}
