//! Subdivision of two sheets until nothing about their intersection is left to chance.
//!
//! Sampling can find a branch, but cannot show that there is none. So the first sheet, the *base*, is divided until each
//! part is one of these:
//!
//! - **Clear** of the other sheet by more than the tolerance, as the hulls of the control points show.
//! - **Transversal.** No normal of it is parallel to one of the other sheet there. A closed loop surrounds a pair of
//!   parallel normals, and branches cross only at one (Sederberg and Meyers, "Loop detection in surface patch
//!   intersection", 1988), so the intersection just passes through. The part gives a point of it: a *seed*.
//! - **In contact:** on one side of the other sheet but for the tolerance, or within the tolerance throughout. A branch
//!   that runs between such parts has a part above the sheet on one hand and one below it on the other, and is seeded
//!   between those.
//!
//! A plane, a sphere or a cylinder needs no dividing, since the [`Height`] above it is a polynomial. Any other sheet is
//! divided too, and where two cells are near parallel their height is interpolated.

mod cells;
mod parts;

use std::cell::OnceCell;

use super::cell::Cell;
use super::height::has_exact_height;
use super::{Pair, Sheet};
use crate::error::Result;
use crate::geom::Patch;
use crate::math::{Aabb, BoxTree, DVec2, DVec3, DisjointSets, Rect, bracketed_root, progress};

/// The most parts that a pair of sheets may be divided into, and what each of their patches adds. A curve of tangency
/// that runs askew to the parameters takes some thousands.
const MOST_PARTS: usize = 2_000_000;
const PARTS_PER_PATCH: usize = 2_000;

/// A point of the intersection, to about the tolerance.
#[derive(Clone, Copy, Debug)]
pub struct Seed {
    pub point: DVec3,
    pub uvs: [DVec2; 2],
    /// The size of the cell that it was found in.
    pub scale: f64,
}

/// A point of the base that is above or below the other sheet by more than the tolerance.
#[derive(Clone, Copy, Debug)]
struct Witness {
    uv: DVec2,
    other_uv: DVec2,
    height: f64,
}

/// A part of the base that comes within the tolerance of the other sheet, and does not pass through it.
#[derive(Clone, Copy, Debug)]
pub struct Contact {
    /// Its parameters on the base.
    pub rect: Rect,
    /// About where the sheets are nearest to touching.
    pub nearest: Seed,
    pub extent: Extent,
    /// The length over which its cell bends, however long that is where it is straight.
    pub grain: f64,
    /// `None` if it is within the tolerance throughout.
    witness: Option<Witness>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// It slopes away from the other sheet, and holds no tangency.
    Flank,
    /// It may hold a point or a curve at which the sheets are tangent.
    Tangency,
    /// A whole cell of the base lies on the other sheet.
    Overlap,
}

pub struct Isolated {
    /// The place in the pair of the sheet that was divided.
    pub base: usize,
    /// At least one on each branch that parts what is above the other sheet from what is below it.
    pub seeds: Vec<Seed>,
    pub contacts: Vec<Contact>,
}

pub fn isolate(pair: &Pair) -> Result<Isolated> {
    // The sheet that is not divided should be the simplest. Of two that must be, the one with the smaller patches is
    // the base. If it is a blend, its curves of tangency then run along its parameters.
    let width = |patch: &Patch| patch.local_bounds.max.y - patch.local_bounds.min.y;
    let simplicity = |sheet: &Sheet| match sheet.surface.as_plane() {
        Some(_) => (2, 0.0),
        None if has_exact_height(sheet.surface) => (1, 0.0),
        None => (0, sheet.patches().list.iter().map(width).sum::<f64>() / sheet.patches().list.len() as f64),
    };
    let mut search = Search::new(pair, usize::from(simplicity(&pair.sheets[0]) > simplicity(&pair.sheets[1])));
    let (base, other) = (search.base, search.other);
    let theirs = (!has_exact_height(other.surface)).then(|| Cells::new(other));
    for patch in base.patches().tree.overlapping(pair.region).map(|i| &base.patches().list[i]) {
        let near: Vec<usize> = match theirs {
            Some(_) => other.patches().tree.overlapping(patch.bounds().grown(pair.tolerance)).collect(),
            None => Vec::new(),
        };
        let Some(cell) = (theirs.is_none() || !near.is_empty()).then(|| cell_within(base, patch.cell)).flatten() else {
            continue;
        };
        match &theirs {
            Some(theirs) => {
                near.into_iter().filter_map(|i| theirs.get(i)).try_for_each(|theirs| search.pair(&cell, theirs))?
            }
            None => search.alone(&cell)?,
        }
    }
    Ok(search.finish())
}

/// The same for a sheet against itself, which is both sheets of the pair. What is found may still be one point of the
/// sheet that has two sets of parameters, on a seam or a crease.
pub fn isolate_itself(pair: &Pair) -> Result<Isolated> {
    let mut search = Search { is_itself: true, ..Search::new(pair, 0) };
    let (patches, cells) = (search.base.patches(), Cells::new(search.base));
    for (i, patch) in patches.list.iter().enumerate() {
        let Some(cell) = cells.get(i) else { continue };
        search.fold(cell)?;
        let earlier = patches.tree.overlapping(patch.bounds().grown(pair.tolerance)).filter(|&j| j < i);
        earlier.filter_map(|j| cells.get(j)).try_for_each(|other| search.pair(cell, other))?;
    }
    Ok(Isolated { base: 0, seeds: search.seeds, contacts: search.contacts })
}

/// The cell of what a patch has of a sheet's region, if it has any.
fn cell_within<'a>(sheet: &Sheet<'a>, patch: Rect) -> Option<Cell<'a>> {
    /// A strip that is narrower than this share of its patch is due to rounding.
    const SLIVER: f64 = 1e-9;
    let rect = Rect::from_fn(|dir| patch.along(dir).meet(sheet.rect.along(dir)));
    let least = SLIVER * patch.size().min(sheet.rect.size());
    (rect.size().cmpgt(least).all() && sheet.may_cover(rect)).then(|| Cell::new(sheet.surface, rect))
}

/// The cells of a sheet's patches, each made when it is first asked for.
struct Cells<'a> {
    sheet: &'a Sheet<'a>,
    made: Vec<OnceCell<Option<Box<Cell<'a>>>>>,
}

impl<'a> Cells<'a> {
    fn new(sheet: &'a Sheet<'a>) -> Self {
        Self { sheet, made: sheet.patches().list.iter().map(|_| OnceCell::new()).collect() }
    }

    fn get(&self, patch: usize) -> Option<&Cell<'a>> {
        self.made[patch]
            .get_or_init(|| cell_within(self.sheet, self.sheet.patches().list[patch].cell).map(Box::new))
            .as_deref()
    }
}

struct Search<'a> {
    pair: &'a Pair<'a>,
    place_of_base: usize,
    base: &'a Sheet<'a>,
    other: &'a Sheet<'a>,
    is_itself: bool,
    parts_left: usize,
    seeds: Vec<Seed>,
    contacts: Vec<Contact>,
}

impl<'a> Search<'a> {
    fn new(pair: &'a Pair<'a>, place_of_base: usize) -> Self {
        let (base, other) = (&pair.sheets[place_of_base], &pair.sheets[1 - place_of_base]);
        let parts_left = MOST_PARTS + PARTS_PER_PATCH * base.patches().list.len();
        Self { pair, place_of_base, base, other, is_itself: false, parts_left, seeds: Vec::new(), contacts: Vec::new() }
    }

    /// Counts work, as so many parts. The error is the refusal to guess.
    fn spend(&mut self, parts: usize, cell: &Cell) -> Result<()> {
        progress::checkpoint();
        ensure!(
            self.parts_left >= parts,
            Geometry,
            "whether they cross near {} cannot be decided",
            cell.bounds.centre()
        );
        self.parts_left -= parts;
        Ok(())
    }

    fn seed(&self, point: DVec3, on_base: DVec2, on_other: DVec2, scale: f64) -> Seed {
        Seed { point, uvs: if self.place_of_base == 0 { [on_base, on_other] } else { [on_other, on_base] }, scale }
    }

    /// Seeds the branches that run between parts in contact: where one that is above the other sheet lies against one
    /// that is below it, or both lie against one stretch of parts that are within the tolerance.
    fn finish(mut self) -> Isolated {
        let contacts = std::mem::take(&mut self.contacts);
        let has_side = |side: f64| contacts.iter().any(|own| own.witness.is_some_and(|own| side * own.height > 0.0));
        if has_side(1.0) && has_side(-1.0) {
            let flat_box =
                |rect: Rect| Aabb::of([0.0, 1.0].map(|end| rect.widened(1e-6).at(DVec2::splat(end)).extend(0.0)));
            let tree = BoxTree::new(contacts.iter().map(|contact| flat_box(contact.rect)));
            let neighbours = |i: usize| tree.overlapping(flat_box(contacts[i].rect));
            let mut stretches = DisjointSets::new(contacts.len());
            for i in (0..contacts.len()).filter(|&i| contacts[i].witness.is_none()) {
                neighbours(i).filter(|&j| contacts[j].witness.is_none()).for_each(|j| stretches.join(i, j));
            }
            for stretch in stretches.groups() {
                let first = &contacts[stretch[0]];
                let around: Vec<Witness> =
                    stretch.iter().flat_map(|&i| neighbours(i)).filter_map(|j| contacts[j].witness).collect();
                let on_side = |side: f64| around.iter().copied().filter(move |own| side * own.height > 0.0);
                // A part that is above is paired with each of its neighbours, and a stretch has one pair.
                let (above, count) = match first.witness {
                    Some(own) => (Some(own).filter(|own| own.height > 0.0), usize::MAX),
                    None => (on_side(1.0).next(), 1),
                };
                for (above, below) in on_side(-1.0).take(count).filter_map(|below| Some((above?, below))) {
                    self.seeds.extend(self.seed_between(above, below, first.nearest.scale));
                }
            }
        }
        Isolated { base: self.place_of_base, seeds: self.seeds, contacts }
    }

    /// The zero of the height between two witnesses, unless they are over different parts of the other sheet.
    fn seed_between(&self, from: Witness, to: Witness, scale: f64) -> Option<Seed> {
        let read = |fraction: f64| {
            let uv = from.uv.lerp(to.uv, fraction);
            let point = self.base.surface.point(uv);
            (uv, point, self.other.probe(point, if fraction < 0.5 { from.other_uv } else { to.other_uv }))
        };
        let (uv, point, probe) =
            read(bracketed_root(|fraction| read(fraction).2.height, (0.0, from.height), (1.0, to.height)));
        (probe.foot.distance(point) <= self.pair.tolerance).then(|| self.seed(point, uv, probe.uv, scale))
    }
}
