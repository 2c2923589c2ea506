//! Giving some faces of a solid new surfaces, or none, and healing their neighbours.
//!
//! If the faces still meet as they did, they are stitched along their old edges. Otherwise the new surfaces, and the
//! neighbours extended, are arranged with the faces that stay. The result is the closed surface that keeps the most of
//! those, and adds the least.

use std::collections::BTreeMap;
use std::f64::consts::FRAC_PI_2;

use rustc_hash::FxHashSet;

use crate::error::{Error, Result};
use crate::geom::{Surface, SurfaceKind};
use crate::math::{Aabb, DVec2, DVec3, Rect};
use crate::model::boolean::{Cells, Layer};
use crate::model::dress::course::SMOOTH;
use crate::model::dress::crease::Crease;
use crate::model::dress::extension::{self, Passage, Spot};
use crate::model::dress::support::Support;
use crate::model::dress::{Join, Record, offset, rebuild, verify};
use crate::topo::{Body, BodyKind, Face, History, Id, mass, orient};

#[derive(Clone)]
pub enum Change {
    /// The face's surface, moved or bent a little: with its parameters, or nearly.
    Deform(Surface),
    /// Any surface whose normal points the way of the old one's.
    Replace(Surface),
    Remove,
}

/// By the places of the faces.
pub type Changes = BTreeMap<usize, Change>;

impl Change {
    fn surface(&self) -> Option<&Surface> {
        match self {
            Self::Deform(surface) | Self::Replace(surface) => Some(surface),
            Self::Remove => None,
        }
    }

    /// The foot on the new surface of a point of the old, and its parameters.
    fn foot(&self, point: DVec3, uv: DVec2) -> Option<(DVec3, DVec2)> {
        let foot = match self {
            Self::Deform(surface) => surface.nearest_from(surface.search_range(), point, uv),
            Self::Replace(surface) => surface.nearest(point).ok()?,
            Self::Remove => return None,
        };
        Some((foot.point, foot.uv))
    }
}

pub fn resurfaced(body: &Body, changes: &Changes, record: &mut Record) -> Result<Body> {
    ensure!(body.is_solid(), NotTopology, "only the faces of a solid can be changed");
    let size = changes.iter().map(|(&place, change)| displacement(&body.faces()[place], change)).fold(0.0, f64::max);
    if changes.values().all(|change| change.surface().is_some())
        && let Ok(made) = record.attempt(|record| stitched(body, changes, size, record))
    {
        return Ok(made);
    }
    // How far faces must be carried on cannot be told beforehand: two that cross at a small angle meet far from the wound.
    let open = match arranged(body, changes, Reach::PLAIN, record)? {
        Healing::Closed(made) => return Ok(made),
        Healing::Open(error) => error,
    };
    let diagonal = body.shells()[0].hull().diagonal();
    let has_splines = spots(body, changes, 1.0).keys().any(|&place| !body.faces()[place].surface().is_analytic());
    for reach in Reach::FURTHER {
        if (has_splines || reach.extends_splines)
            && reach.stretch * size <= diagonal
            && let Ok(Healing::Closed(made)) = arranged(body, changes, reach, record)
        {
            return Ok(made);
        }
    }
    Err(open)
}

/// How far faces are carried on.
#[derive(Clone, Copy, PartialEq)]
struct Reach {
    /// In the distances that they would need if they were flat, and met squarely.
    stretch: f64,
    /// Whether a spline goes on past the end of its surface. The surfaces of a wing or a hull often end just where they met
    /// before they were blended, and their extensions then graze each other.
    extends_splines: bool,
}

impl Reach {
    const PLAIN: Self = Self { stretch: 1.0, extends_splines: true };
    const FURTHER: [Self; 4] = [
        Self { stretch: 3.0, extends_splines: false },
        Self { stretch: 3.0, extends_splines: true },
        Self { stretch: 9.0, extends_splines: true },
        Self { stretch: 27.0, extends_splines: true },
    ];
}

enum Healing {
    Closed(Body),
    /// The faces do not meet as far as they have been carried on.
    Open(Error),
}

/// How far a face moves; or, if it is removed, about how wide the wound is.
fn displacement(face: &Face, change: &Change) -> f64 {
    if let Change::Remove = change {
        return 2.0 * mass::area(face) / face.coedges().map(|coedge| coedge.edge.length()).sum::<f64>();
    }
    let border = face.coedges().flat_map(|coedge| [0.0, 0.3, 0.7].map(|share| (coedge.point(share), coedge.uv(share))));
    let inside = face.inner_points().into_iter().take(1).map(|uv| (face.surface().point(uv), uv));
    border
        .chain(inside)
        .filter_map(|(point, uv)| Some(change.foot(point, uv)?.0.distance(point)))
        .fold(1e-3 * face.rough_size(), f64::max)
}

fn stitched(body: &Body, changes: &Changes, size: f64, record: &mut Record) -> Result<Body> {
    /// How far a spline is carried on, in displacements.
    const MARGIN: f64 = 8.0;
    let index = body.index();
    let edges =
        changes.keys().flat_map(|&place| index.faces[place].coedges()).map(|coedge| index.place(coedge.edge.id()));
    let beside: FxHashSet<usize> = edges.flat_map(|edge| index.faces_at(edge)).collect();
    let support = |(place, face): (usize, &Face)| match changes.get(&place).and_then(Change::surface) {
        Some(surface) => Support::replaced(face, surface, MARGIN * size),
        None => Support::new(face, 0.0, if beside.contains(&place) { MARGIN * size } else { 0.0 }),
    };
    let supports = body.faces().iter().enumerate().map(support).collect::<Result<Vec<_>>>()?;
    let made = verify::body(body, offset::on_supports(body, &supports, size, Join::Sharp, false, record)?)?;
    verify::require_sound(&made, body, record)?;
    verify::require_untangled(&made, body).map(|()| made)
}

fn arranged(body: &Body, changes: &Changes, reach: Reach, record: &mut Record) -> Result<Healing> {
    let (index, mut history) = (body.index(), History::default());
    let mut kins: Vec<usize> = (0..index.faces.len()).filter(|place| !changes.contains_key(place)).collect();
    let staying = kins.len();
    let mut sheets = vec![Body::sheet(kins.iter().map(|&place| index.faces[place].clone()).collect())];
    let mut tangent = FxHashSet::default();
    let all_spots = spots(body, changes, reach.stretch);
    for (&place, spots) in &all_spots {
        let face = &index.faces[place];
        // A plane goes on past the rounds that stay on it. Their borders, carried on, may cut off a part that it needs.
        let is_cut = reach != Reach::PLAIN && !changes.contains_key(&place) && face.surface().as_plane().is_some();
        let passage = |other: usize| match changes.get(&other) {
            Some(Change::Remove) => Passage::Free,
            _ if is_cut => Passage::Cut,
            _ => Passage::Stops,
        };
        let made = match changes.get(&place) {
            Some(Change::Replace(surface)) => {
                let margin = 2.0 * spots.iter().map(|spot| spot.radius).fold(0.0, f64::max);
                let leaves = extension::leaves(face, surface, extension::cover(surface, spots), margin, &[]);
                leaves.map(|leaves| extension::Extension { leaves, ribs: Vec::new() })
            }
            change => {
                let surface = change.and_then(Change::surface).unwrap_or(face.surface());
                let mut rect = extension::cover(surface, spots);
                if !reach.extends_splines && !surface.is_analytic() {
                    rect = Rect::from_fn(|dir| rect.along(dir).meet(surface.bare().search_range().along(dir)));
                }
                extension::extension_over(index, place, surface, spots, (&[rect], SMOOTH), passage)
            }
        };
        let made = made.map_err(|error| error.within(format_args!("extending Face {}", place + 1)))?;
        let beside = made.ribs.iter().flat_map(|rib| rib.flanks.each_ref().map(|flank| flank.place));
        let still_tangent = beside.filter(|other| changes.contains_key(other) == changes.contains_key(&place));
        tangent.extend(still_tangent.flat_map(|other| [[place, other], [other, place]]));
        for leaf in made.leaves {
            history.record(leaf.face.id(), face.id());
            sheets.push(BodyKind::Face(leaf.face).into());
            kins.push(place);
        }
    }
    let splines = |place: usize| {
        let leaves = sheets[1..].iter().zip(&kins[staying..]).filter(move |leaf| *leaf.1 == place);
        leaves.flat_map(|leaf| leaf.0.faces()).filter(|face| !face.surface().is_analytic())
    };
    tangent.retain(|&[own, other]: &[usize; 2]| !extension::turn_back(splines(own), splines(other)));
    let first = changes.keys().next().map_or(0, |place| place + 1);
    let own_kins = kins.clone();
    let are_tangent =
        move |a: usize, b: usize| own_kins[a] == own_kins[b] || tangent.contains(&[own_kins[a], own_kins[b]]);
    let cells = Cells::new(None, &sheets, Box::new(are_tangent), &mut history)
        .map_err(|error| error.within(format_args!("healing around Face {first}")))?;
    // A face that moves must be there afterwards, whatever of its neighbours it covers up.
    let is_heart = |layer: &Layer| {
        let (face, change) = (&index.faces[kins[layer.parent]], changes.get(&kins[layer.parent])?);
        let uv = *face.inner_points().first()?;
        Some(layer.face.touches(change.foot(face.surface().point(uv), uv)?.0))
    };
    let whole = body.shells()[0].hull().diagonal().powi(2);
    /// What a unit of an old face is worth beside one of a new.
    const WORTH: f64 = 30.0;
    let price = |layer: &Layer| match mass::area(&layer.face).abs().max(f64::MIN_POSITIVE) {
        area if layer.parent < staying => -WORTH * area,
        _ if is_heart(layer) == Some(true) => -10.0 * WORTH * whole,
        area => area,
    };
    let kept = cells.surface(&[], price).unwrap_or_default();
    let left: FxHashSet<usize> = kept.iter().map(|layer| kins[layer.parent]).collect();
    if let Err(error) = require_whole(body, changes, &left) {
        return Ok(Healing::Open(cells.cause(error)));
    }
    // An extension that goes right through the body closes the part that is beyond it, although the wound is still open. So
    // the faces that lose anything must be near to the wound; and where extensions are long, they must border on it, and stay.
    let region =
        Aabb::around(all_spots.values().flatten().map(|spot| Aabb::point(spot.point).grown(2.0 * spot.radius)));
    let may_lose = |place: usize, piece: &Face| match reach == Reach::PLAIN {
        true => piece.coedges().all(|coedge| region.contains(coedge.start().point())),
        false => all_spots.contains_key(&place) && left.contains(&place) && is_at_wound(piece, body, changes),
    };
    let kept_ids: FxHashSet<Id> = kept.iter().map(|layer| layer.face.id()).collect();
    let unchosen = cells.walls.iter().filter(|wall| !wall.iter().any(|layer| kept_ids.contains(&layer.face.id())));
    let lost = unchosen.flatten().map(|layer| (layer.parent, &layer.face));
    let mut lost = lost.chain(cells.flaps.iter().map(|flap| (flap.parent, &flap.face)));
    if lost.any(|(parent, piece)| parent < staying && !may_lose(kins[parent], piece)) {
        return Ok(Healing::Open(cells.cause(open_wound(first))));
    }
    // Faces on one surface that have grown together across a wound are one face.
    let grown: Vec<usize> = kins[staying..].iter().copied().filter(|place| !changes.contains_key(place)).collect();
    let kin = |parent: usize| {
        let (own, surface) = (kins[parent], index.faces[kins[parent]].surface());
        let is_twin = |&&other: &&usize| {
            let were_apart =
                || !index.faces[own].coedges().any(|coedge| index.faces[other].uses(&coedge.edge).next().is_some());
            surface.is_analytic() && index.faces[other].surface().is_same(surface) && were_apart()
        };
        grown.iter().find(is_twin).filter(|_| grown.contains(&own)).map_or(own, |&other| other.min(own))
    };
    let mut made = rebuild::bodies(body, true, &cells, &kept, kin, &mut history)?;
    ensure!(made.len() == 1, Geometry, "changing Face {first} would leave the body in {} parts", made.len());
    record.history.append(history);
    Ok(Healing::Closed(made.remove(0)))
}

fn open_wound(face_number: usize) -> Error {
    error!(Geometry, "the faces around Face {face_number} do not meet when they are carried on")
}

/// Whether a piece of a face that stays is so near to one that changes that it is a part of the wound.
fn is_at_wound(piece: &Face, body: &Body, changes: &Changes) -> bool {
    /// In the sizes of the faces that change. The tip that a round has taken off two faces at 20 degrees is that far away.
    const FURTHEST: f64 = 3.0;
    let is_near = |point: DVec3| {
        let mut hulls = changes.keys().map(|&place| body.faces()[place].hull());
        hulls.any(|hull| hull.grown(FURTHEST * hull.diagonal()).contains(point))
    };
    piece.coedges().all(|coedge| is_near(coedge.start().point()))
}

/// Fails if a part of the body is missing, given the places of the faces that are `left`. One whose wound stays open is peeled
/// away whole, and the rest may well heal without it. Faces that are only covered up still border on some that are left.
fn require_whole(body: &Body, changes: &Changes, left: &FxHashSet<usize>) -> Result<()> {
    let index = body.index();
    let is_lost = |place: &usize| !left.contains(place) && !matches!(changes.get(place), Some(Change::Remove));
    let neighbours =
        |place: usize| index.faces[place].coedges().flat_map(|coedge| index.faces_at(index.place(coedge.edge.id())));
    let lost: Vec<Face> = (0..index.faces.len()).filter(is_lost).map(|place| index.faces[place].clone()).collect();
    for group in orient::connected(&lost) {
        let places: Vec<usize> = group.iter().map(|face| index.place(face.id())).collect();
        let around: Vec<usize> = places.iter().flat_map(|&place| neighbours(place)).collect();
        let is_covered = places.iter().all(|place| !changes.contains_key(place))
            && around.iter().any(|place| left.contains(place) && !changes.contains_key(place));
        if !is_covered {
            let changed = places.iter().chain(&around).find(|place| changes.contains_key(place)).unwrap_or(&places[0]);
            return Err(open_wound(changed + 1));
        }
    }
    Ok(())
}

/// For each face that changes or is beside one that does, the places that its surface must cover.
fn spots(body: &Body, changes: &Changes, stretch: f64) -> BTreeMap<usize, Vec<Spot>> {
    /// How far faces are carried on: in the widths of a wound, and in the distances at which flat faces would meet.
    const OVER_WOUND: f64 = 2.5;
    const OVER_MEETING: f64 = 1.7;
    /// Faces that are nearer to tangent are not carried on further for that.
    const LEAST_SINE: f64 = 0.1;
    let (index, mut spots) = (body.index(), BTreeMap::<usize, Vec<Spot>>::new());
    for (&place, change) in changes {
        let (face, size) = (&index.faces[place], stretch * displacement(&index.faces[place], change));
        for crease in face.coedges().flat_map(|coedge| Crease::wedges(index, index.place(coedge.edge.id()), true)) {
            for (t, flank) in
                crease.edge.range().steps(8).flat_map(|t| crease.flanks.iter().map(move |flank| (t, flank)))
            {
                let radius = match change {
                    Change::Remove => OVER_WOUND * size,
                    _ if crease.is_smooth_at(t) => OVER_MEETING * size,
                    _ => OVER_MEETING * size / crease.turn(t).sin().abs().max(LEAST_SINE),
                };
                let (point, uv) = (crease.edge.point(t), flank.pcurve.uv(t));
                let uv = changes.get(&flank.place).map_or(Some(uv), |own| own.foot(point, uv).map(|foot| foot.1));
                uv.into_iter().for_each(|uv| spots.entry(flank.place).or_default().push(Spot { point, uv, radius }));
            }
        }
    }
    // The border of a cap on a sphere goes round a pole, and says nothing of that.
    for (place, own) in spots.iter_mut() {
        let surface = changes.get(place).and_then(Change::surface).unwrap_or(index.faces[*place].surface());
        if let SurfaceKind::Sphere { .. } = surface.bare().kind() {
            let poles = [-FRAC_PI_2, FRAC_PI_2].map(|latitude| own[0].uv.with_y(latitude));
            own.extend(poles.map(|uv| Spot { point: surface.point(uv), uv, radius: 0.0 }));
        }
    }
    spots
}
