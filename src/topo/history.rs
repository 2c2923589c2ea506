//! The record of which input made each output of an operation, from which attributes are read off.

use rustc_hash::FxHashMap;

use super::{Attributes, Body, Class, Id, Labels, Shape};

/// What an operation passes on besides the attributes of faces, which every piece of a face keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Carry {
    /// Nothing else.
    Faces,
    /// Entities that were left as they were keep theirs.
    Untouched,
    /// Besides, every node and edge has those of its first source.
    First,
    /// Besides, every node, edge and face has those of all its sources, gathered as sequences.
    All,
}

#[derive(Clone, Debug, Default)]
pub struct History {
    sources: FxHashMap<Id, Vec<Id>>,
    /// The inputs that were rebuilt without a change of shape, by what stands for them.
    kept: FxHashMap<Id, Id>,
}

impl History {
    /// Records that `made` comes from `source`, and so from whatever that came from. The two may be the same entity.
    pub fn record(&mut self, made: Id, source: Id) {
        let origins = self.sources(source);
        let list = self.sources.entry(made).or_default();
        for origin in origins {
            if !list.contains(&origin) {
                list.push(origin);
            }
        }
    }

    /// Records a further source of `made`, after those that it has, or after itself if it is an input.
    pub fn record_also(&mut self, made: Id, source: Id) {
        self.record(made, made);
        self.record(made, source);
    }

    /// Whether an entity is recorded as made from others.
    pub fn has_made(&self, id: Id) -> bool {
        self.sources.contains_key(&id)
    }

    /// Records that `made` is `source` in all but identity: it counts as untouched if that does.
    pub fn keep(&mut self, made: Id, source: Id) {
        if let Some(original) = self.original(source) {
            self.kept.insert(made, original);
        }
        self.record(made, source);
    }

    /// The input that an entity is, or stands for unchanged.
    pub fn original(&self, id: Id) -> Option<Id> {
        self.kept.get(&id).copied().or((!self.sources.contains_key(&id)).then_some(id))
    }

    /// The inputs that an entity comes from; itself if nothing is recorded.
    pub fn sources(&self, id: Id) -> Vec<Id> {
        self.sources.get(&id).cloned().unwrap_or_else(|| vec![id])
    }

    /// The attributes of a body and all its parts, each having those of the first of its sources that has any.
    pub fn inherit(&self, inputs: &Labels, body: &Body) -> Labels {
        let ids = Class::PARTS.into_iter().flat_map(|class| body.index().ids(class)).chain([body.id()]);
        let own = |id: Id| Some((id, self.sources(id).iter().find_map(|source| inputs.get(source))?.portable()));
        ids.take_while(|_| !inputs.is_empty()).filter_map(own).collect()
    }

    /// The attributes of `result` and its parts, given those of the inputs.
    pub fn carry(&self, inputs: &Labels, result: &Shape, carry: Carry) -> Labels {
        let mut labels = Labels::default();
        if inputs.is_empty() {
            return labels;
        }
        let mut pass = |class: Class, id: Id| {
            let sources = match (carry, class) {
                (_, Class::Face) | (Carry::All | Carry::First, Class::Node | Class::Edge) => self.sources(id),
                (Carry::Faces, _) => Vec::new(),
                _ => self.original(id).into_iter().collect(),
            };
            let mut found =
                sources.iter().take(if carry == Carry::All { usize::MAX } else { 1 }).filter_map(|id| inputs.get(id));
            if let Some(mut attributes) = found.next().map(Attributes::portable) {
                found.for_each(|more| attributes.merge(more));
                labels.insert(id, attributes);
            }
        };
        result.with_index(|index| {
            Class::PARTS.into_iter().for_each(|class| index.ids(class).for_each(|id| pass(class, id)))
        });
        pass(result.class(), result.id());
        labels
    }
}
