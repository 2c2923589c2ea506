//! The workspace: numbered items, each a body with drawing properties, and the state that Eagle's calls share.

mod chart;
mod curves;
pub mod files;
mod item;
mod profile;
mod queries;
mod sweeps;

use std::collections::BTreeMap;

pub use item::{Item, ItemKind, Note, Properties};
pub use sweeps::Motion;

use kernel::error::Result;
use profile::Chain;

/// The most items in a workspace.
const MOST_ITEMS: usize = 10_000_000;

/// The widest gap between the items of a profile, until another is set.
const USUAL_GAP: f64 = 1e-6;

pub struct Workspace {
    /// By their numbers, which rise from 1 and are never used again.
    items: BTreeMap<usize, Item>,
    last_id: usize,
    /// The properties that new items get.
    pub current: Properties,
    /// The widest gap between the items of a profile.
    pub gap: f64,
    selected: Option<usize>,
    identified: Option<usize>,
    /// The profile that is being put together.
    chain: Option<Chain>,
}

impl Default for Workspace {
    fn default() -> Self {
        let (items, last_id, current, selected, identified, chain) = Default::default();
        Self { items, last_id, current, gap: USUAL_GAP, selected, identified, chain }
    }
}

impl Workspace {
    /// Starts afresh, but for the numbering: a number from before stays invalid.
    pub fn reset(&mut self) {
        *self = Self { last_id: self.last_id, ..Self::default() };
    }

    pub fn share_used(&self) -> f64 {
        self.items.len() as f64 / MOST_ITEMS as f64
    }

    pub fn get(&self, id: usize) -> Result<&Item> {
        self.items.get(&id).ok_or_else(|| match id {
            0 => error!(NullObject, "the item is NULL"),
            _ if id <= self.last_id => error!(Empty, "item {id} has been deleted"),
            _ => error!(NotObject, "there is no item {id}"),
        })
    }

    pub fn get_mut(&mut self, id: usize) -> Result<&mut Item> {
        self.get(id)?;
        Ok(self.items.get_mut(&id).expect("it was just found"))
    }

    /// The first item whose number is above `id`.
    pub fn next_after(&self, id: usize) -> Option<usize> {
        self.items.range(id.saturating_add(1)..).next().map(|(&id, _)| id)
    }

    fn require_room(&self, more: usize) -> Result<()> {
        ensure!(self.items.len() + more <= MOST_ITEMS, Memory, "a workspace holds at most {MOST_ITEMS} items");
        ensure!(self.last_id + more <= i32::MAX as usize, Memory, "the numbers of items are used up");
        Ok(())
    }

    /// Adds all the items or none, and gives the number of the first.
    pub fn extend(&mut self, items: Vec<Item>) -> Result<Option<usize>> {
        self.require_room(items.len())?;
        let first = (!items.is_empty()).then_some(self.last_id + 1);
        for item in items {
            self.last_id += 1;
            self.items.insert(self.last_id, item);
        }
        Ok(first)
    }

    /// Adds an item with the current properties.
    pub fn add(&mut self, item: Item) -> Result<usize> {
        self.extend(vec![Item { properties: self.current, ..item }]).map(|_| self.last_id)
    }

    /// Puts items in the place of all that are there.
    pub fn replace_all(&mut self, items: Vec<Item>) -> Result<Option<usize>> {
        let first = self.extend(items)?;
        self.items.retain(|&id, _| first.is_some_and(|first| id >= first));
        Ok(first)
    }

    pub fn delete(&mut self, id: usize) -> Result<()> {
        self.get(id)?;
        self.items.remove(&id);
        Ok(())
    }

    pub fn select(&mut self, id: Option<usize>) -> Result<()> {
        id.map(|id| self.get(id)).transpose()?;
        self.selected = id;
        Ok(())
    }

    pub fn identify(&mut self, id: Option<usize>) -> Result<()> {
        id.map(|id| self.get(id)).transpose()?;
        self.identified = id;
        Ok(())
    }

    pub fn selected_id(&self) -> Option<usize> {
        self.selected.filter(|id| self.items.contains_key(id))
    }

    pub fn selected(&self) -> Result<&Item> {
        self.selected.and_then(|id| self.items.get(&id)).ok_or_else(|| error!(NoData, "no item is selected"))
    }

    pub fn identified(&self) -> Result<&Item> {
        self.identified.and_then(|id| self.items.get(&id)).ok_or_else(|| error!(NoData, "no item is identified"))
    }
}
