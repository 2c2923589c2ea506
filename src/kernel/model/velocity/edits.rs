//! Draft, and moving, offsetting, replacing and removing faces.

use rustc_hash::FxHashMap;

use super::ball;
use super::inherit::Descent;
use super::offset::offset_face;
use super::{BlendRates, DraftRates, Field, Movement, Size, Velocities};
use crate::error::Result;
use crate::model::dress::Record;
use crate::model::dress::edit::RolledEdge;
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
        // The bodies that were made on the way: the one without its rounds, and then each with more of them.
        let mut stages = record.rollings.iter().map(|rolling| rolling.record.source().index()).chain([index]);
        let mut known = self.resurfaced(stages.next().unwrap_or(index), record, edits)?;
        for (rolling, made) in record.rollings.iter().zip(stages) {
            known = known.blended(made, &rolling.record, &self.radii(record.source().index(), &rolling.edges)?)?;
        }
        Ok(known)
    }

    /// The same, before any round has been rolled again.
    fn resurfaced(&self, index: &Index, record: &Record, edits: Vec<(usize, Edit)>) -> Result<Self> {
        let descent = Descent { inputs: self, history: &record.history, cutters: &Index::default() };
        let (source, mut edits): (_, FxHashMap<usize, Edit>) = (record.source().index(), edits.into_iter().collect());
        for &[follower, leader] in &record.followers {
            edits.insert(follower, edits[&leader].clone());
        }
        let olds = |face: &Face| record.history.sources(face.id()).into_iter().filter_map(|id| source.find(id));
        let (mut faces, mut is_new) = (Vec::new(), Vec::new());
        for face in &index.faces {
            let edit = olds(face).find_map(|old| Some((self.of_face(&source.faces[old]), edits.get(&old)?)));
            is_new.push(edit.is_some());
            faces.push(match edit {
                Some((old, Edit::Drafted(draft))) => draft.field(&old, face),
                Some((old, Edit::Moved(movement))) => movement.field(&old, face),
                Some((old, Edit::Offset(distance))) => offset_face(&old, face, distance),
                Some((_, Edit::Replaced(field))) => field.clone(),
                None => descent.face(face)?,
            });
        }
        descent.joined(index, &faces, |place| is_new[place])
    }

    /// The radii of edges that are rounded again, with the rates of the rounds that they had in the `source`.
    fn radii(&self, source: &Index, edges: &[RolledEdge]) -> Result<Vec<(usize, BlendRates)>> {
        /// Rates that were read off the speeds of two faces differ by this much, and are those of one ball all the same.
        const NOISE: f64 = 1e-6;
        let mut radii: Vec<Size> = Vec::new();
        for rolled in edges {
            let round = &source.faces[rolled.round];
            let own = ball::radius_of(round, &self.of_face(round), rolled.radius, &mut self.probe())?;
            let is_alike = |other: &&Size| {
                let mut rates = own.rates.iter().zip(&other.rates);
                other.value == own.value && rates.all(|(a, b)| (a - b).abs() <= NOISE * (own.value + a.abs()))
            };
            radii.push(radii.iter().find(is_alike).cloned().unwrap_or(own));
        }
        Ok(edges.iter().zip(radii).map(|(rolled, radius)| (rolled.edge, BlendRates::round(radius))).collect())
    }
}
