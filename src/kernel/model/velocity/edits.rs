//! Draft, and moving, offsetting, replacing and removing faces.

use rustc_hash::FxHashMap;

use super::ball::{self, Radius, Support};
use super::inherit::{Descent, unknown};
use super::offset::offset_face;
use super::{DraftRates, Field, Movement, Size, Velocities};
use crate::error::Result;
use crate::model::dress::Record;
use crate::topo::{Face, Index};

/// What has been done to a face.
#[derive(Clone)]
pub enum Edit {
    Drafted(DraftRates),
    Moved(Movement),
    Offset(Size),
    /// It is on a surface that has this field.
    Replaced(Field),
}

impl Velocities {
    /// Those of a solid in which faces, by their places in the source, have been edited.
    pub fn edited(&self, index: &Index, record: &Record, edits: Vec<(usize, Edit)>) -> Result<Self> {
        let descent = Descent { inputs: self, history: &record.history, cutters: &Index::default() };
        let (source, mut edits): (_, FxHashMap<usize, Edit>) = (record.source().index(), edits.into_iter().collect());
        for &[follower, leader] in &record.followers {
            edits.insert(follower, edits[&leader].clone());
        }
        let olds = |face: &Face| record.history.sources(face.id()).into_iter().filter_map(|id| source.find(id));
        let (mut faces, mut is_new, mut rounds) = (Vec::new(), Vec::new(), Vec::new());
        for (place, face) in index.faces.iter().enumerate() {
            let edit = olds(face).find_map(|old| Some((self.of_face(&source.faces[old]), edits.get(&old)?)));
            let round = olds(face).find_map(|old| record.rolled_again.iter().find(|round| round.0 == old));
            is_new.push(edit.is_some() || round.is_some());
            faces.push(match (edit, round) {
                (Some((old, Edit::Drafted(draft))), _) => draft.field(&old, face),
                (Some((old, Edit::Moved(movement))), _) => movement.field(&old, face),
                (Some((old, Edit::Offset(distance))), _) => offset_face(&old, face, distance),
                (Some((_, Edit::Replaced(field))), _) => field.clone(),
                (None, Some(&(old, radius))) => {
                    let old = &source.faces[old];
                    rounds.push((
                        place,
                        Radius::Constant(ball::radius_of(old, &self.of_face(old), radius, &mut self.probe())?),
                    ));
                    unknown(face, "the ball that has left it touches no two faces")
                }
                (None, None) => descent.face(face)?,
            });
        }
        let others = (0..faces.len()).filter(|&place| rounds.iter().all(|round| round.0 != place));
        let supports = others.map(|place| Support::face(&index.faces[place], faces[place].clone())).collect();
        ball::roll(index, &mut faces, rounds, supports);
        descent.joined(index, &faces, |place| is_new[place])
    }
}
