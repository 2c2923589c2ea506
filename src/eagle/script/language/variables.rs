//! A session's variables, with a journal from which a line's changes can be taken back.

use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};

use super::limits::{MOST_MEMBERS, MOST_TEXT, MOST_VALUES};
use super::syntax::RESERVED;
use super::value::{Type, Value};
use kernel::error::Result;

/// What comes before the number that ends a name, and that number.
pub fn split_number(name: &str) -> Option<(&str, u32)> {
    let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
    Some((stem, name[stem.len()..].parse().ok()?))
}

/// The type of a numbered variable: `v1`, `p1` or `s1`.
pub fn type_by_name(name: &str) -> Option<Type> {
    match split_number(name)?.0 {
        "v" => Some(Type::Number),
        "p" => Some(Type::Point),
        "s" => Some(Type::Text),
        _ => None,
    }
}

/// A name in lower case as it is stored: `v01` is `v1`.
pub fn canonical(name: &str) -> String {
    let numbered = split_number(name).filter(|_| type_by_name(name).is_some());
    numbered.map_or_else(|| name.into(), |(stem, number)| format!("{stem}{number}"))
}

/// The place of one value: a variable, or a member of an array, counted from 1.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot {
    pub name: String,
    pub index: Option<usize>,
}

impl Slot {
    /// The slot some places on. A name that ends in no number has none after it.
    pub fn after(&self, places: usize) -> Option<Self> {
        if places == 0 || self.index.is_some() {
            return Some(Self { name: self.name.clone(), index: self.index.map(|index| index + places) });
        }
        let (stem, number) = split_number(&self.name)?;
        let (number, width) = (number.checked_add(places.try_into().ok()?)?, self.name.len() - stem.len());
        Some(Self { name: format!("{stem}{number:0width$}"), index: None })
    }
}

impl Display for Slot {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        out.write_str(&self.name)?;
        self.index.map_or(Ok(()), |index| write!(out, "[{index}]"))
    }
}

struct Variable {
    /// At least one, all of one type.
    values: Vec<Value>,
    is_array: bool,
}

enum Change {
    Made(String),
    /// A variable, a place among its values, and what was there.
    Replaced(String, usize, Value),
}

/// A count of values, and of the bytes of their text.
#[derive(Clone, Copy, Default)]
struct Load {
    values: usize,
    text: usize,
}

#[derive(Default)]
pub struct Variables {
    all: BTreeMap<String, Variable>,
    journal: Vec<Change>,
    load: Load,
    /// The load before the changes in the journal.
    kept_load: Load,
}

impl Variables {
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.all.keys().map(String::as_str)
    }

    /// The type of a variable that is defined.
    pub fn kind(&self, name: &str) -> Option<Type> {
        self.all.get(name).map(|variable| variable.values[0].kind())
    }

    /// The one type that may be assigned to a name, if that is settled.
    pub fn required_kind(&self, name: &str) -> Option<Type> {
        self.kind(name).or_else(|| type_by_name(name))
    }

    pub fn array_len(&self, name: &str) -> Option<usize> {
        self.all.get(name).filter(|variable| variable.is_array).map(|variable| variable.values.len())
    }

    fn find(&self, slot: &Slot) -> Result<(&Variable, usize)> {
        let name = &slot.name;
        let Some(variable) = self.all.get(name) else {
            bail!(NotFound, "{}`{name}` is not defined", if slot.index.is_some() { "the array " } else { "" })
        };
        let count = variable.values.len();
        match (slot.index, variable.is_array) {
            (None, false) => Ok((variable, 0)),
            (Some(index), true) if (1..=count).contains(&index) => Ok((variable, index - 1)),
            (Some(index), true) => bail!(Index, "`{name}` has the members 1 to {count}, and no member {index}"),
            (Some(_), false) => bail!(Index, "`{name}` is not an array"),
            (None, true) => bail!(Index, "`{name}` is an array, and needs an index"),
        }
    }

    pub fn get(&self, slot: &Slot) -> Result<&Value> {
        self.find(slot).map(|(variable, place)| &variable.values[place])
    }

    /// Stores a value, which defines its variable if need be. After an error the journal must be undone.
    pub fn set(&mut self, slot: &Slot, value: Value) -> Result<()> {
        if slot.index.is_none() && !self.all.contains_key(&slot.name) {
            return self.make(&slot.name, Variable { values: vec![value], is_array: false });
        }
        let (variable, place) = self.find(slot)?;
        let old = variable.values[place].clone();
        ensure!(old.kind() == value.kind(), Attribute, "`{slot}` is {}, not {}", old.kind(), value.kind());
        self.load.text = self.load.text - old.text_len() + value.text_len();
        self.put(&slot.name, place, value);
        self.journal.push(Change::Replaced(slot.name.clone(), place, old));
        self.require_room()
    }

    /// Defines a variable, or an array of `length` members. One that is so defined already keeps its values.
    pub fn declare(&mut self, name: &str, kind: Type, length: Option<usize>) -> Result<()> {
        if let Some(own) = self.kind(name) {
            let is_same = own == kind && self.array_len(name) == length;
            ensure!(is_same, Exists, "`{name}` is defined already, with another type or size");
            return Ok(());
        }
        let count = length.unwrap_or(1);
        ensure!((1..=MOST_MEMBERS).contains(&count), Range, "an array has from 1 to {MOST_MEMBERS} members");
        self.make(name, Variable { values: vec![kind.zero(); count], is_array: length.is_some() })
    }

    fn make(&mut self, name: &str, variable: Variable) -> Result<()> {
        ensure!(!RESERVED.contains(&name), NoName, "`{name}` is a special constant, and cannot be a variable");
        let kind = variable.values[0].kind();
        let required = type_by_name(name).unwrap_or(kind);
        ensure!(kind == required, Attribute, "`{name}` is {required}, not {kind}");
        self.load.values += variable.values.len();
        self.load.text += variable.values[0].text_len();
        self.all.insert(name.into(), variable);
        self.journal.push(Change::Made(name.into()));
        self.require_room()
    }

    fn put(&mut self, name: &str, place: usize, value: Value) {
        if let Some(variable) = self.all.get_mut(name) {
            variable.values[place] = value;
        }
    }

    fn require_room(&self) -> Result<()> {
        ensure!(self.load.values <= MOST_VALUES, Memory, "the variables would hold more than {MOST_VALUES} values");
        ensure!(self.load.text <= MOST_TEXT, Memory, "the strings would hold more than {} MiB", MOST_TEXT >> 20);
        Ok(())
    }

    /// Makes the changes so far final.
    pub fn keep(&mut self) {
        self.journal.clear();
        self.kept_load = self.load;
    }

    /// Takes back all that has changed since [`Variables::keep`].
    pub fn undo(&mut self) {
        while let Some(change) = self.journal.pop() {
            match change {
                Change::Made(name) => drop(self.all.remove(&name)),
                Change::Replaced(name, place, old) => self.put(&name, place, old),
            }
        }
        self.load = self.kept_load;
    }
}
