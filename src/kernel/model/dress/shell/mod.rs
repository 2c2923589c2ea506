//! Offsets in which faces vanish, nodes split, walls merge, and the body divides or joins.
//!
//! There is no case for any of that. The offset is the set of points at the distance from the faces, so it is part of their
//! raw offsets and the [`joins`] between them. Those are arranged, and the cells are chosen whose walls are no nearer to the
//! source than the distance (Rossignac and Requicha, "Offsetting operations in solid modelling", 1986).

mod clearance;
mod holes;
mod joins;
mod nose;
mod outline;
mod patch;
mod tighten;

use clearance::{Clearance, Standing};
use joins::{Cut, Manner, Role, Sheets};
use rustc_hash::{FxHashMap, FxHashSet};

use super::course::SMOOTH;
use super::crease::Crease;
use super::raw::Folds;
use super::{Join, Origin, Record, rebuild};
use crate::error::{Kind, Result};
use crate::math::tolerance::PARAMETRIC;
use crate::math::{Aabb, BoxTree, DVec3, Dir, Rect, Transform, least_by, parallel};
use crate::model::boolean::{Cells, Layer, Ply};
use crate::topo::{Body, BodyKind, Copier, Face, History, Id, Node, check, mass};

/// The kinks, in radians, up to which offsets may be mitred. A mitre is outside a round join by an eighth of the square of that.
const SLIGHT: [f64; 2] = [0.02, 0.08];

const PLAIN: Manner = Manner { slack: SMOOTH, has_lips: true, cut: Cut::Strips };

/// The solids within the faces of a solid, each moved along its normal by its distance; or, of a sheet, those between it
/// and its offset. The distances have one sign, or are 0.
pub fn solids(body: &Body, distances: &[f64], join: Join, record: &mut Record) -> Result<Vec<Body>> {
    let size = distances.iter().fold(0.0, |most: f64, distance| most.max(distance.abs()));
    let tight = tighten::tightened(body, size);
    let tight = tight.as_ref().unwrap_or(body);
    let mut attempt =
        |manner: Manner| record.attempt(|record| arranged([body, tight], distances, join, manner, record));
    attempt(PLAIN).or_else(|error| {
        other_manners(tight, distances).into_iter().find_map(|manner| attempt(manner).ok()).ok_or(error)
    })
}

/// What is tried if sheets cannot be cut as they are, because some cross within a few tolerances of each other. At a slight
/// kink the two offsets do, and can be mitred instead. At a rim that is nearly square, the lip and the extension do.
/// Beside a faint fold, the two parts of one offset do.
fn other_manners(body: &Body, distances: &[f64]) -> Vec<Manner> {
    let index = body.index();
    let creases: Vec<Crease> = (0..index.edges.len()).filter_map(|edge| Crease::new(index, edge)).collect();
    let inward = distances.iter().any(|&distance| distance < 0.0);
    let smooth_count =
        |slack: f64| creases.iter().filter(|&own| joins::slackened(own.clone(), slack, inward).is_smooth()).count();
    let slacks = [SMOOTH, SLIGHT[0], SLIGHT[1]];
    let wider = slacks.windows(2).filter(|pair| smooth_count(pair[1]) > smooth_count(pair[0])).map(|pair| pair[1]);
    let mut manners: Vec<Manner> = wider.map(|slack| Manner { slack, ..PLAIN }).collect();
    let mut places = index.faces.iter().zip(distances).filter(|own| !own.0.surface().is_analytic());
    if places.any(|(face, &distance)| Folds::of(face, distance).ends_within(face)) {
        let first = *manners.first().unwrap_or(&PLAIN);
        manners.extend([Cut::Shortened, Cut::Widened].map(|cut| Manner { cut, ..first }));
    }
    if creases.iter().any(|crease| joins::lipped(crease, distances).is_some()) {
        // Lips may be the only trouble, or one beside the folds.
        let [mitred, widened] =
            [Cut::Strips, Cut::Widened].map(|cut| manners.iter().rfind(|own| own.cut == cut).copied());
        manners
            .extend([mitred.unwrap_or(PLAIN)].into_iter().chain(widened).map(|own| Manner { has_lips: false, ..own }));
    }
    manners
}

/// `tight` is the body with any edges found again that were too loose.
fn arranged(
    [body, tight]: [&Body; 2],
    distances: &[f64],
    join: Join,
    manner: Manner,
    record: &mut Record,
) -> Result<Vec<Body>> {
    let (mut sheets, mut history) = (joins::sheets(tight, distances, join, manner)?, History::default());
    note_origins(body, distances, &sheets.list, record, &mut history);
    if !body.is_solid() {
        add_source(body, distances, &mut sheets, &mut history)?;
    }
    let Sheets { mut list, tangent, failures } = sheets;
    let kins: Vec<Role> = list.iter().map(|own| own.1.kin()).collect();
    let mut firsts = FxHashMap::default();
    let number = |(i, &kin): (usize, &Role)| if let Role::Raw(_) = kin { *firsts.entry(kin).or_insert(i) } else { i };
    let numbers: Vec<usize> = kins.iter().enumerate().map(number).collect();
    // The parts of a spline that a fold has parted do cross.
    let spline_rect = |(face, role): &(Face, Role)| {
        (matches!(role.kin(), Role::Raw(_)) && !face.surface().is_analytic()).then(|| face.rect())
    };
    let rects: Vec<Option<Rect>> = list.iter().map(spline_rect).collect();
    let are_apart =
        |(a, b): (Rect, Rect)| Dir::BOTH.iter().any(|&dir| a.along(dir).meet(b.along(dir)).length() < -PARAMETRIC);
    let are_tangent = move |a: usize, b: usize| match kins[a] == kins[b] {
        true => !rects[a].zip(rects[b]).is_some_and(are_apart),
        false => tangent.contains(&[kins[a], kins[b]]),
    };
    let bodies: Vec<Body> = list.iter().map(|own| BodyKind::Face(own.0.clone()).into()).collect();
    let mut cells = Cells::new(None, &bodies, Box::new(are_tangent), &mut history)
        .map_err(|error| error.within("trimming the offset"))?;
    cells.failures.splice(..0, failures);
    let clearance = Clearance::new(tight, distances);
    let mut kept = Judge { list: &list, distances, cells: &cells, clearance: &clearance }.surface();
    if kept.is_err()
        && let Some((patched, patches)) =
            (Judge { list: &list, distances, cells: &cells, clearance: &clearance }).patched()
    {
        note_origins(body, distances, &patches, record, &mut history);
        list.extend(patches);
        cells = patched;
        kept = Judge { list: &list, distances, cells: &cells, clearance: &clearance }.surface();
    }
    let kept = kept.map_err(|error| cells.cause(error))?;
    let kin = |parent: usize| numbers.get(parent).copied().unwrap_or(parent);
    let made = rebuild::bodies(body, true, &cells, &kept.iter().collect::<Vec<_>>(), kin, &mut history)?;
    made.iter().try_for_each(|own| require_tight(own, body, clearance.size))?;
    // Sheets that were taken to be tangent have not been intersected, and nor has any with itself.
    for own in made.iter().filter(|own| own.faces().iter().any(|face| !face.surface().is_analytic())) {
        check::require_untangled(own).map_err(|error| error.with_kind(Kind::Geometry))?;
    }
    record.history.append(history);
    Ok(made)
}

/// Fails if gaps between loose sheets have piled up in a node, which then no longer says where the corner is.
fn require_tight(made: &Body, source: &Body, size: f64) -> Result<()> {
    let inherited = source.index().nodes.iter().map(Node::tolerance).fold(0.0, f64::max);
    let Some(node) = least_by(&made.index().nodes, |node| -node.tolerance()) else { return Ok(()) };
    let growth = node.tolerance() - 10.0 * inherited;
    let extent = || source.faces().iter().map(mass::rough_area).sum::<f64>().sqrt();
    let is_tight = growth <= 1e-3 * size || growth <= (0.1 * size).min(8e-4 * extent());
    ensure!(is_tight, Geometry, "a tolerance would have to grow to {:.1e}, at {}", node.tolerance(), node.point());
    Ok(())
}

fn note_origins(body: &Body, distances: &[f64], sheets: &[(Face, Role)], record: &mut Record, history: &mut History) {
    let index = body.index();
    for (face, role) in sheets {
        let origin = match *role {
            Role::Raw(place) | Role::Extension(place) | Role::Source(place) if distances[place] == 0.0 => {
                history.record(face.id(), index.faces[place].id());
                continue;
            }
            Role::Raw(place)
            | Role::Extension(place)
            | Role::Nose(place)
            | Role::Patch(place)
            | Role::Source(place) => Origin::Offset(record.place_of(&index.faces[place])),
            Role::Pipe(edge) | Role::Step(edge) | Role::Lip(edge) => record.origin_of(index.edges[edge].id()),
            Role::Ball(node) | Role::LipBall(node) => record.origin_of(index.nodes[node].id()),
        };
        record.origins.insert(face.id(), origin);
    }
}

/// A sheet that is thickened is one side of its solid. Whichever side is behind faces backwards.
fn add_source(sheet: &Body, distances: &[f64], sheets: &mut Sheets, history: &mut History) -> Result<()> {
    let is_inward = distances.iter().any(|&distance| distance < 0.0);
    let offsets = sheets.list.iter_mut().filter(|own| !matches!(own.1, Role::Step(_)));
    offsets.for_each(|own| own.0 = own.0.flipped_if(is_inward));
    for (place, face) in sheet.faces().iter().enumerate() {
        let mut copier = Copier::new(Transform::IDENTITY);
        sheets.list.push((copier.face(face)?.flipped_if(!is_inward), Role::Source(place)));
        copier.record(history);
    }
    Ok(())
}

/// Chooses the offset among the cells.
struct Judge<'a> {
    list: &'a [(Face, Role)],
    distances: &'a [f64],
    cells: &'a Cells,
    clearance: &'a Clearance<'a>,
}

impl<'a> Judge<'a> {
    fn has_moved(&self, parent: usize) -> bool {
        match self.list[parent].1 {
            Role::Raw(place) | Role::Extension(place) => self.distances[place] != 0.0,
            role => !matches!(role, Role::Step(_) | Role::Source(_)),
        }
    }

    fn standing(&self, piece: &Face, parent: usize) -> Standing {
        self.clearance.of_piece(piece, self.has_moved(parent))
    }

    /// Whether a sheet is part of the set of points at the distance, and not only a way to close that.
    fn is_proper(&self, parent: usize) -> bool {
        self.has_moved(parent) && matches!(self.list[parent].1, Role::Raw(_) | Role::Pipe(_) | Role::Ball(_))
    }

    /// Slivers are too near to their borders for their distance to be judged.
    fn is_wide(&self, piece: &Face) -> bool {
        piece.nearest_on_border(clearance::somewhere(piece), 0.05 * self.clearance.size).is_none()
    }

    /// The closed surface that has all it can of what is proper and clear, and as little as it can of anything else.
    fn surface(&self) -> Result<Vec<Layer>> {
        /// What a unit of area is worth beside one of an extension.
        const WORTH: f64 = 30.0;
        let layers: Vec<&Layer> = self.cells.layers().collect();
        let verdicts = parallel::map(&layers, |layer| {
            let standing = self.standing(&layer.face, layer.parent);
            let factor = match (standing, self.list[layer.parent].1) {
                (Standing::TooNear, _) if self.is_wide(&layer.face) => 1e4 * WORTH,
                (Standing::TooNear, _) => 10.0 * WORTH,
                (Standing::Clear, _) if self.is_proper(layer.parent) => -WORTH,
                (_, Role::Lip(_) | Role::LipBall(_)) => 5.0,
                (_, Role::Raw(_) | Role::Nose(_) | Role::Patch(_) | Role::Source(_)) => 1e-3,
                _ => 1.0,
            };
            (layer.face.id(), (standing, factor * mass::rough_area(&layer.face).abs().max(f64::MIN_POSITIVE)))
        });
        let verdicts: FxHashMap<Id, (Standing, f64)> = verdicts.into_iter().collect();
        let kept = self.cells.surface(&[], |layer| verdicts[&layer.face.id()].1).unwrap_or_default();
        // That is the best there is. It is the offset only if it has nothing that is too near, and lacks nothing.
        if let Some(layer) =
            kept.iter().find(|layer| verdicts[&layer.face.id()].0 == Standing::TooNear && self.is_wide(&layer.face))
        {
            let (name, at) = (self.list[layer.parent].1.name(), clearance::somewhere(&layer.face));
            bail!(Geometry, "the offset of {name} would come too near to the body, at {at}");
        }
        self.require_complete(&kept)?;
        ensure!(!kept.is_empty(), Geometry, "the size leaves nothing of the body");
        Ok(kept.into_iter().cloned().collect())
    }

    /// The cells between the pieces that are not too near and patches over the holes in those; and the patches. `None`
    /// unless there are holes, and some can be filled.
    fn patched(&self) -> Option<(Cells, Vec<(Face, Role)>)> {
        let stacks = &self.cells.stacks;
        let standings = parallel::map(stacks, |stack| self.standing(&stack[0].face, stack[0].parent));
        let clear = stacks.iter().zip(standings).filter(|own| own.1 != Standing::TooNear);
        let clear: Vec<&[Ply]> = clear.map(|own| own.0.as_slice()).collect();
        let piece = |stack: &&'a [Ply]| holes::Piece {
            face: &stack[0].face,
            is_proper: self.is_proper(stack[0].parent) || matches!(self.list[stack[0].parent].1, Role::Nose(_)),
            is_wide: self.is_wide(&stack[0].face),
        };
        let rings = holes::rings(&clear.iter().map(piece).collect::<Vec<_>>());
        let patch = |ring: &Vec<holes::Brink>| {
            let face = patch::fill(ring, self.clearance).ok()?;
            let role = Role::Patch(self.clearance.nearest(clearance::somewhere(&face))?.place);
            Some((face, role))
        };
        let patches: Vec<(Face, Role)> = parallel::map(&rings, patch).into_iter().flatten().collect();
        let further = patches.iter().map(|own| own.0.clone()).zip(self.list.len()..);
        (!patches.is_empty()).then(|| self.cells.with_only(&clear, further)).map(|cells| (cells, patches))
    }

    /// Fails if a proper piece is clear and yet not kept. The surface that it is part of has then not closed.
    fn require_complete(&self, kept: &[&Layer]) -> Result<()> {
        let taken: FxHashSet<[usize; 2]> =
            kept.iter().flat_map(|layer| [[layer.behind, layer.ahead], [layer.ahead, layer.behind]]).collect();
        let unused = self.cells.layers().filter(|layer| !taken.contains(&[layer.behind, layer.ahead]));
        let unused = unused
            .map(|layer| (&layer.face, layer.parent, layer.behind != layer.ahead))
            .chain(self.cells.flaps.iter().map(|flap| (&flap.face, flap.parent, false)));
        let unused: Vec<(&Face, usize, bool)> = unused.filter(|own| self.is_proper(own.1)).collect();
        let closers = self.list.iter().filter(|own| matches!(own.1, Role::Extension(_) | Role::Step(_)));
        let closers = BoxTree::new(closers.map(|own| own.0.hull()));
        let is_lost = |&(piece, parent, bounds_a_cell): &(&Face, usize, bool)| {
            // A mitre or a step may bury what is at the right distance, or shut off a nook; and a face that stays may cut it off.
            let reach = if bounds_a_cell { self.clearance.size } else { 0.0 };
            let is_covered = |point: DVec3| {
                closers.overlapping(Aabb::point(point).grown(reach)).next().is_some()
                    || self.clearance.is_by_staying(point)
            };
            self.standing(piece, parent) == Standing::Clear
                && self.is_wide(piece)
                && !self.clearance.is_film(piece)
                && (kept.is_empty() || !is_covered(clearance::somewhere(piece)))
        };
        let Some((&(piece, parent, _), _)) = unused.iter().zip(parallel::map(&unused, is_lost)).find(|own| own.1)
        else {
            return Ok(());
        };
        // The surface has come undone from the first piece to come loose that was not too near anyway.
        let first = self.cells.flaps.iter().find(|flap| {
            self.is_proper(flap.parent)
                && self.standing(&flap.face, flap.parent) != Standing::TooNear
                && self.is_wide(&flap.face)
        });
        let (point, parent) = first.map_or((clearance::somewhere(piece), parent), |flap| {
            (flap.free_edge.point(flap.free_edge.range().mid()), flap.parent)
        });
        bail!(Geometry, "the offset of {} does not meet its neighbours', near {point}", self.list[parent].1.name())
    }
}
