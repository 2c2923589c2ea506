//! The record of which input made each output of an operation, from which attributes are read off.

use rustc_hash::FxHashMap;

use super::{Attributes, Body, Class, Edge, Face, Id, Labels, Shape};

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

/// Where a piece of a face is against the other operand of a Boolean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Outside,
    Inside,
    /// It coincides with this piece of the other operand, and points the same way or not.
    On {
        partner: Id,
        agrees: bool,
    },
}

/// A face of an operand, and all the pieces that it was cut into: itself alone if nothing reached it.
#[derive(Clone, Debug)]
pub struct Division {
    pub whole: Face,
    pub pieces: Vec<Face>,
}

/// How a Boolean cut the faces of its source and its tool, before it chose among the pieces.
#[derive(Clone, Debug)]
pub struct Cutting {
    pub operands: [Vec<Body>; 2],
    /// One for each face of each operand, body after body.
    pub divisions: [Vec<Division>; 2],
    /// The edges along which two faces cross, each with the places of these in `divisions`.
    pub crossings: Vec<(Edge, [usize; 2])>,
    /// Of the pieces that are not outside.
    pub standings: FxHashMap<Id, Standing>,
    /// The bodies that were made of the pieces.
    pub made: Vec<Id>,
}

impl Cutting {
    pub fn standing(&self, piece: &Face) -> Standing {
        self.standings.get(&piece.id()).copied().unwrap_or(Standing::Outside)
    }

    /// Makes the source the tool, and the tool the source.
    pub fn exchange_operands(&mut self) {
        self.operands.reverse();
        self.divisions.reverse();
        self.crossings.iter_mut().for_each(|(_, faces)| faces.reverse());
    }
}

#[derive(Clone, Debug, Default)]
pub struct History {
    sources: FxHashMap<Id, Vec<Id>>,
    /// The inputs that were rebuilt without a change of shape, by what stands for them.
    kept: FxHashMap<Id, Id>,
    cuttings: Vec<Cutting>,
}

impl History {
    pub fn record_cutting(&mut self, cutting: Cutting) {
        self.cuttings.push(cutting);
    }

    /// In the order in which they were made.
    pub fn cuttings(&self) -> &[Cutting] {
        &self.cuttings
    }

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

    /// Records that `made` comes from `source` alone, whatever was recorded of it.
    pub fn reassign(&mut self, made: Id, source: Id) {
        self.sources.remove(&made);
        self.record(made, source);
    }

    /// Records a further source of `made`, after those that it has, or after itself if it is an input.
    pub fn record_also(&mut self, made: Id, source: Id) {
        self.record(made, made);
        self.record(made, source);
    }

    /// Adds the record of a later step, which was kept apart.
    pub fn append(&mut self, later: Self) {
        if self.sources.is_empty() && self.cuttings.is_empty() {
            return *self = later;
        }
        for (&made, sources) in &later.sources {
            match later.kept.get(&made) {
                Some(&original) => self.keep(made, original),
                None => sources.iter().for_each(|&source| self.record(made, source)),
            }
        }
        self.cuttings.extend(later.cuttings);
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

    /// The first of [`History::sources`].
    pub fn first_source(&self, id: Id) -> Id {
        self.sources.get(&id).map_or(id, |sources| sources[0])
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
