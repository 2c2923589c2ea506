//! Named values on objects, including sequences and coordinate systems.
//!
//! The members of a sequence are ordinary attributes named `root 1`, `root 2` and so on. No other name has a space.

use std::ffi::{CStr, CString};

use rustc_hash::FxHashMap;

use super::Id;
use crate::error::Result;
use crate::geom::{Curve, Surface};
use crate::math::{DVec2, DVec3, Transform};

/// The attributes of the entities that have any.
pub type Labels = FxHashMap<Id, Attributes>;

/// The number of reals that follow a coordinate system's definition: its origin and three axes.
const FRAME_LEN: usize = 12;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Ints(Vec<i32>),
    Reals(Vec<f64>),
    Text(CString),
    /// The reals that define a coordinate system, then its origin and three unit axes.
    System(Vec<f64>),
    /// An address that is never followed, copied to another object or saved.
    Pointer(usize),
}

/// What a coordinate system's definition refers to.
pub enum Anchor<'a> {
    None,
    Point(DVec3),
    Curve(&'a Curve),
    /// A surface, and the sign of the normal that is meant.
    Surface(&'a Surface, f64),
}

impl Value {
    /// A text value. It ends at the first NUL, as it would for a C client.
    pub fn text(bytes: &[u8]) -> Self {
        Self::Text(c_string(bytes))
    }

    /// The coordinate system that `given` defines on `anchor`.
    pub fn system(given: &[f64], anchor: Anchor) -> Result<Self> {
        const MOST_SKEW: f64 = 1e-5;
        let vector = |at: usize| DVec3::from_slice(&given[at..]);
        let (origin, a, b) = match (given.len(), anchor) {
            (9, _) => (vector(0), vector(3), vector(6)),
            (6, Anchor::Point(point)) => (point, vector(0), vector(3)),
            (5, Anchor::Curve(curve)) => {
                let [point, tangent] = curve.jet(given[0]);
                (point, given[1].signum() * tangent, vector(2))
            }
            (3 | 6, Anchor::Surface(surface, sign)) => {
                let [point, du, dv] = surface.tangents(DVec2::from_slice(given));
                let second = match given[2].abs() {
                    _ if given.len() == 6 => vector(3),
                    1.0 => du,
                    2.0 => dv,
                    3.0 => -du,
                    4.0 => -dv,
                    _ => bail!(Range, "the axis choice {} is not one of ±1 to ±4", given[2]),
                };
                (point, sign * given[2].signum() * du.cross(dv), second)
            }
            (count, _) => bail!(Attribute, "{count} reals do not define a coordinate system on this object"),
        };
        let Some((a, b)) = a.try_normalize().zip(b.try_normalize()) else { bail!(Degenerate, "an axis has no length") };
        ensure!(a.dot(b).abs() <= MOST_SKEW, NotOrthogonal, "the axes {a} and {b} are not perpendicular");
        Ok(Self::System(
            given.iter().copied().chain([origin, a, b, a.cross(b)].iter().flat_map(DVec3::to_array)).collect(),
        ))
    }

    /// A coordinate system as it was stored, with its origin and axes.
    pub fn stored_system(reals: Vec<f64>) -> Option<Self> {
        (reals.len() > FRAME_LEN).then_some(Self::System(reals))
    }

    /// The number of values that were given: for a coordinate system, without its origin and axes.
    pub fn given_len(&self) -> Option<usize> {
        match self {
            Self::Ints(values) => Some(values.len()),
            Self::Reals(values) => Some(values.len()),
            Self::Text(text) => Some(text.count_bytes()),
            Self::System(values) => Some(values.len() - FRAME_LEN),
            Self::Pointer(_) => None,
        }
    }

    /// Moves a coordinate system. `on_node` tells the two definitions of six reals apart.
    fn transform(&mut self, by: &Transform, on_node: bool) {
        let Self::System(reals) = self else { return };
        let split = reals.len() - FRAME_LEN;
        let (given, frame) = reals.split_at_mut(split);
        for (i, vector) in frame.chunks_exact_mut(3).enumerate() {
            let old = DVec3::from_slice(vector);
            if i == 0 { by.point(old) } else { by.direction(old) }.write_to_slice(vector);
        }
        match given.len() {
            9 => given.copy_from_slice(&frame[..9]),
            6 if on_node => given.copy_from_slice(&frame[3..9]),
            count @ (5 | 6) => given[count - 3..].copy_from_slice(&frame[6..9]),
            _ => {}
        }
    }
}

fn c_string(bytes: &[u8]) -> CString {
    CString::new(bytes.split(|&byte| byte == 0).next().unwrap_or_default()).unwrap_or_default()
}

/// The name without its number in a sequence.
fn root_of(name: &[u8]) -> &[u8] {
    name.split(|&byte| byte == b' ').next().unwrap_or(name)
}

fn shown(name: &[u8]) -> std::borrow::Cow<'_, str> {
    String::from_utf8_lossy(name)
}

/// An object's attributes, in the order in which they were added.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Attributes(Vec<(CString, Value)>);

/// Attributes as they were stored. Of two with one name, the later value stands in the earlier place.
impl FromIterator<(Vec<u8>, Value)> for Attributes {
    fn from_iter<I: IntoIterator<Item = (Vec<u8>, Value)>>(stored: I) -> Self {
        let (mut list, mut places) = (Vec::new(), FxHashMap::default());
        for (name, value) in stored {
            let name = c_string(&name);
            match *places.entry(name.clone()).or_insert(list.len()) {
                place if place < list.len() => list[place] = (name, value),
                _ => list.push((name, value)),
            }
        }
        Self(list)
    }
}

impl Attributes {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&CStr, &Value)> {
        self.0.iter().map(|(name, value)| (name.as_c_str(), value))
    }

    pub fn at(&self, place: usize) -> (&CStr, &Value) {
        (&self.0[place].0, &self.0[place].1)
    }

    pub fn get(&self, name: impl AsRef<[u8]>) -> Option<&Value> {
        // Most names of one length differ in their last letters, which spares a call to compare them.
        let name = name.as_ref();
        let is_named = |own: &[u8]| own.len() == name.len() && own.last() == name.last() && own == name;
        self.0.iter().find(|(own, _)| is_named(own.as_bytes())).map(|(_, value)| value)
    }

    /// Sets an attribute whose name is known to be valid, or was stored.
    pub fn put(&mut self, name: impl AsRef<[u8]>, value: Value) {
        match self.0.iter_mut().find(|(own, _)| own.as_bytes() == name.as_ref()) {
            Some((_, old)) => *old = value,
            None => self.0.push((c_string(name.as_ref()), value)),
        }
    }

    fn check_name(name: &[u8]) -> Result<()> {
        let valid = !name.is_empty() && name.iter().all(|&byte| byte > b' ' && byte != 127);
        ensure!(valid, Index, "the attribute name {:?} is empty or has a space or a control character", shown(name));
        Ok(())
    }

    /// Sets an attribute under a client's name.
    pub fn set(&mut self, name: &[u8], value: Value) -> Result<()> {
        Self::check_name(name)?;
        ensure!(self.sequence_len(name)? == 0, Sequence, "{:?} is the root of a sequence", shown(name));
        self.put(name, value);
        Ok(())
    }

    /// The values under a root: the members of a sequence, or a plain attribute.
    pub fn members(&self, root: &[u8]) -> Result<Vec<&Value>> {
        ensure!(!root.contains(&b' '), Sequence, "the root {:?} has a space", shown(root));
        Ok(self.0.iter().filter(|(name, _)| root_of(name.as_bytes()) == root).map(|(_, value)| value).collect())
    }

    /// The number of members of a sequence; 0 for a plain attribute or none.
    pub fn sequence_len(&self, root: &[u8]) -> Result<usize> {
        Ok(if self.get(root).is_some() && !root.contains(&b' ') { 0 } else { self.members(root)?.len() })
    }

    /// Adds a value under a root unless it is there. Returns its number if that makes or extends a sequence, else 0.
    pub fn append(&mut self, root: &[u8], value: Value) -> Result<usize> {
        Self::check_name(root)?;
        Ok(self.append_valid(root, value))
    }

    fn append_valid(&mut self, root: &[u8], value: Value) -> usize {
        if self.0.iter().any(|(name, own)| root_of(name.as_bytes()) == root && *own == value) {
            return 0;
        }
        self.0.push((c_string(root), value));
        Some(self.renumber(root)).filter(|&count| count > 1).unwrap_or(0)
    }

    /// Names the values under a root by their order, or plainly if there is one. Returns their number.
    fn renumber(&mut self, root: &[u8]) -> usize {
        let mut members: Vec<_> = self.0.iter_mut().filter(|(name, _)| root_of(name.as_bytes()) == root).collect();
        let count = members.len();
        for (i, (name, _)) in members.iter_mut().enumerate() {
            *name =
                if count == 1 { c_string(root) } else { c_string(&[root, format!(" {}", i + 1).as_bytes()].concat()) };
        }
        count
    }

    /// Removes an attribute, a member of a sequence, or a whole sequence by its root. Says whether there was one.
    pub fn remove(&mut self, name: impl AsRef<[u8]>) -> bool {
        let (name, before) = (name.as_ref(), self.len());
        self.0.retain(|(own, _)| own.as_bytes() != name && root_of(own.as_bytes()) != name);
        self.renumber(root_of(name));
        self.len() < before
    }

    /// The attributes that pass to another object: all but pointers.
    pub fn portable(&self) -> Self {
        let mut kept = self.clone();
        while let Some((name, _)) = kept.0.iter().find(|(_, value)| matches!(value, Value::Pointer(_))).cloned() {
            kept.remove(name.as_bytes());
        }
        kept
    }

    /// Adds each of `other`'s portable values as [`Attributes::append`] would.
    pub fn merge(&mut self, other: &Self) {
        for (name, value) in other.portable().0 {
            self.append_valid(root_of(name.as_bytes()), value);
        }
    }

    /// The attributes of a transformed copy.
    pub fn transformed(&self, by: &Transform, on_node: bool) -> Self {
        let mut moved = self.portable();
        if !by.is_identity() {
            moved.0.iter_mut().for_each(|(_, value)| value.transform(by, on_node));
        }
        moved
    }
}
