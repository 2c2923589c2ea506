//! Which pieces of the arranged sheets are the offset.

use rustc_hash::{FxHashMap, FxHashSet};

use super::clearance::{self, Clearance, Standing};
use super::joins::Role;
use super::{holes, patch};
use crate::error::Result;
use crate::math::{Aabb, BoxTree, DVec3, parallel};
use crate::model::boolean::{Cells, Layer, Ply};
use crate::topo::{Editor, Face, History, Id, mass};

/// Chooses the offset among the cells.
pub struct Judge<'a> {
    pub list: &'a [(Face, Role)],
    pub distances: &'a [f64],
    pub cells: &'a Cells,
    pub clearance: &'a Clearance<'a>,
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
    pub fn surface(&self) -> Result<Vec<Layer>> {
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

    /// The cells between the pieces that are not too near and patches over any holes in those that are not tiny; and the patches. With the
    /// buried pieces gone, there are also fewer to put in order round the edges at which sheets are tangent.
    pub fn patched(&self, history: &mut History) -> Result<(Cells, Vec<(Face, Role)>)> {
        /// In distances: the width of a hole that is not worth a face.
        const TINY: f64 = 0.02;
        let stacks = &self.cells.stacks;
        let standings = parallel::map(stacks, |stack| self.standing(&stack[0].face, stack[0].parent));
        let clear = stacks.iter().zip(standings).filter(|own| own.1 != Standing::TooNear);
        let clear: Vec<&[Ply]> = clear.map(|own| own.0.as_slice()).collect();
        let piece = |stack: &&'a [Ply]| holes::Piece {
            face: &stack[0].face,
            is_proper: self.is_proper(stack[0].parent)
                || matches!(self.list[stack[0].parent].1, Role::Nose(_) | Role::Lip(_) | Role::LipBall(_)),
            is_wide: self.is_wide(&stack[0].face),
        };
        let (mut rings, mut editor) = (holes::rings(&clear.iter().map(piece).collect::<Vec<_>>()), Editor::default());
        rings.retain(|ring| !holes::shrink(ring, TINY * self.clearance.size, &mut editor));
        let patch = |ring: &Vec<holes::Brink>| {
            let face = patch::fill(ring, self.clearance).ok()?;
            let role = Role::Patch(self.clearance.nearest(clearance::somewhere(&face))?.place);
            Some((face, role))
        };
        let patches: Vec<(Face, Role)> = parallel::map(&rings, patch).into_iter().flatten().collect();
        let (mut further, mut edited) = (Vec::new(), Vec::new());
        for ((face, _), parent) in patches.iter().zip(self.list.len()..) {
            further.extend(editor.face(face)?.map(|face| (face, parent)));
        }
        for stack in &clear {
            let mut plies = Vec::new();
            for ply in *stack {
                plies.extend(editor.face(&ply.face)?.map(|face| Ply { face, ..ply.clone() }));
            }
            edited.extend((!plies.is_empty()).then_some(plies));
        }
        history.append(editor.history);
        Ok((self.cells.with_only(edited, further.into_iter()), patches))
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
                && self.clearance.is_surely_clear(piece)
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
