//! Lists and instances: finding objects by name, putting copies in the place of instances, and flattening.

use rustc_hash::FxHashMap;

use super::{Attribute, Attributes, Content, Object};
use kernel::error::Result;
use kernel::math::{effort, memory};

/// The deepest nesting of lists, instances and attributes. Walks of a tree recurse, and this bounds their stack.
pub const MOST_DEPTH: usize = 200;

/// The most vertices and control points that instances may add, since each level of them can double the rest.
const MOST_COPIED: usize = 20_000_000;

/// About the bytes that each of them takes, and the effort that it would have been allowed in a file.
const BYTES_PER_POINT: usize = 128;
const EFFORT_PER_POINT: usize = 2000;

/// The attribute that holds an object's motion.
pub const ANIMATION: &str = "animation";

const INVISIBLE: &str = "invisible";

impl Object {
    /// It and all that its lists hold, depth first.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let own = pending.pop()?;
            if let Content::List(members) = &own.content {
                pending.extend(members.iter().rev());
            }
            Some(own)
        })
    }

    /// Those of its descendants that are not lists.
    pub fn leaves(&self) -> impl Iterator<Item = &Self> {
        self.descendants().filter(|own| !matches!(own.content, Content::List(_)))
    }

    pub fn is_visible(&self) -> bool {
        self.attributes.get(INVISIBLE).is_none()
    }

    /// Gives the members of lists the attributes that they lack. Motion and invisibility stay with the list, since
    /// they act on it as a whole.
    pub fn pass_down(&mut self) -> Result<()> {
        let Content::List(members) = &mut self.content else { return Ok(()) };
        require_room(&self.attributes, members.len())?;
        members.iter_mut().try_for_each(|member| {
            inherit(&mut member.attributes, &self.attributes, &[ANIMATION, INVISIBLE]);
            member.pass_down()
        })
    }

    /// A measure of the memory that a transformed copy takes, without its members.
    fn size(&self) -> usize {
        /// An object without content takes about as much as this many vertices.
        const BARE: usize = 4;
        let points = |own: &super::Spline| BARE + own.controls().len();
        let trimmed =
            |own: &super::Trimmed| own.loops.iter().flatten().chain([&own.surface]).map(points).sum::<usize>();
        let model = |own: &super::Model| {
            let curves = own.seams.iter().flat_map(|seam| seam.flat.iter().chain([&seam.spatial]).flatten());
            own.seams.len()
                + curves.map(points).sum::<usize>()
                + own.faces.iter().map(|face| face.surface.controls().len()).sum::<usize>()
        };
        BARE + self.name.len() / BYTES_PER_POINT
            + size_of_all(&self.attributes)
            + match &self.content {
                Content::Text(text) => text.len(),
                Content::Polygons(_, all) => all.iter().map(|own| 1 + own.vertices.len()).sum(),
                Content::Splines(_, all) => all.iter().map(|own| own.controls().len()).sum(),
                Content::Trimmed(all) => all.iter().map(trimmed).sum(),
                Content::Triangles(all) => all.iter().map(|own| own.net.controls().len()).sum(),
                Content::Models(all) => all.iter().map(model).sum(),
                _ => 0,
            }
    }
}

/// As [`Object::size`], of attributes. The objects in them are shared by copies.
fn size_of_all(attributes: &Attributes) -> usize {
    let text = |value: &Attribute| if let Attribute::Text(text) = value { text.len() } else { 0 };
    attributes.iter().map(|(name, value)| 1 + (name.len() + text(value)) / BYTES_PER_POINT).sum()
}

/// Fails before attributes are copied to so many heirs, if that would take too much.
fn require_room(attributes: &Attributes, heirs: usize) -> Result<()> {
    let size = heirs.saturating_mul(size_of_all(attributes));
    effort::spend(size.saturating_mul(8));
    memory::require(size.saturating_mul(BYTES_PER_POINT), "passing attributes down")
}

fn inherit(own: &mut Attributes, parent: &Attributes, except: &[&str]) {
    let (ours, theirs) = (own.iter().len(), parent.iter().len());
    effort::spend(theirs * (ours + theirs) / 16);
    for (name, value) in parent.iter() {
        if own.get(name).is_none() && !except.iter().any(|other| other.eq_ignore_ascii_case(name)) {
            own.set(name, value.clone());
        }
    }
}

/// As [`inherit`], and the parent's motion follows the member's own.
fn inherit_all(own: &mut Attributes, parent: &Attributes) {
    if let (Some(first), Some(then)) = (own.object(ANIMATION), parent.object(ANIMATION)) {
        effort::spend(first.descendants().chain(then.descendants()).map(Object::size).sum::<usize>() * 8);
        own.set(ANIMATION, Object::list(first.leaves().chain(then.leaves()).cloned()));
    }
    inherit(own, parent, &[]);
}

struct Resolver<'a> {
    named: FxHashMap<String, &'a Object>,
    /// Whether instances of objects that are not lists stay instances.
    only_lists: bool,
}

impl<'a> Resolver<'a> {
    fn new(objects: &'a [Object], only_lists: bool) -> Self {
        let mut named = FxHashMap::default();
        for own in objects.iter().flat_map(Object::descendants).filter(|own| !own.name.is_empty()) {
            named.entry(own.name.to_ascii_uppercase()).or_insert(own);
        }
        Self { named, only_lists }
    }

    /// The object to put in the place of an instance.
    fn target(&self, name: &str) -> Result<Option<&'a Object>> {
        let found = self.named.get(&name.to_ascii_uppercase()).copied();
        ensure!(found.is_some() || self.only_lists, NotFound, "there is an instance of {name}, but no such object");
        Ok(found.filter(|own| !self.only_lists || matches!(own.content, Content::List(_))))
    }

    /// Fails if resolving would go too deep or copy too much, before any memory is spent on it.
    fn measure(&self, object: &Object, depth: usize, is_copy: bool, copied: &mut usize) -> Result<()> {
        ensure!(depth <= MOST_DEPTH, Range, "an instance holds itself, or they are nested over {MOST_DEPTH} deep");
        *copied += if is_copy { object.size() } else { 0 };
        ensure!(*copied <= MOST_COPIED, Range, "the instances come to more than {MOST_COPIED} points");
        match &object.content {
            Content::List(members) => members.iter().try_for_each(|own| self.measure(own, depth + 1, is_copy, copied)),
            Content::Instance(name, _) => {
                self.target(name)?.map_or(Ok(()), |own| self.measure(own, depth + 1, true, copied))
            }
            _ => Ok(()),
        }
    }

    fn copy(&self, object: &Object) -> Object {
        match &object.content {
            Content::List(members) => object.holding(Content::List(members.iter().map(|own| self.copy(own)).collect())),
            Content::Instance(name, matrix) if let Ok(Some(target)) = self.target(name) => {
                let mut made = self.copy(target).transformed(matrix);
                made.attributes.remove(INVISIBLE);
                inherit_all(&mut made.attributes, &object.attributes);
                for (name, value) in object.attributes.iter().filter(|own| !own.0.eq_ignore_ascii_case(ANIMATION)) {
                    made.attributes.set(name, value.clone());
                }
                made.named(&object.name)
            }
            _ => object.clone(),
        }
    }

    fn all(&self, objects: &[Object]) -> Result<Vec<Object>> {
        let mut copied = 0;
        objects.iter().try_for_each(|own| self.measure(own, 0, false, &mut copied))?;
        memory::require(copied * BYTES_PER_POINT, "copying the instances")?;
        effort::grant(copied * EFFORT_PER_POINT);
        Ok(objects.iter().map(|own| self.copy(own)).collect())
    }
}

/// The objects with a transformed copy in the place of each instance. The copy has the instance's name, and its
/// attributes before those of the original.
pub fn resolved(objects: &[Object]) -> Result<Vec<Object>> {
    Resolver::new(objects, false).all(objects)
}

/// The leaves, each with the attributes and the motions of the lists above it. Instances of lists are resolved, since
/// the lists' names are lost.
pub fn flattened(objects: &[Object]) -> Result<Vec<Object>> {
    let (mut pending, mut leaves) = (Resolver::new(objects, true).all(objects)?, Vec::new());
    pending.reverse();
    while let Some(object) = pending.pop() {
        match object.content {
            Content::List(mut members) => {
                require_room(&object.attributes, members.len())?;
                members.iter_mut().for_each(|own| inherit_all(&mut own.attributes, &object.attributes));
                pending.extend(members.into_iter().rev());
            }
            _ => leaves.push(object),
        }
    }
    Ok(leaves)
}
