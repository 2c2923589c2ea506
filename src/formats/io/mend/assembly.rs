//! Flattening groups that place shapes and other groups, as STEP's assemblies and IGES's subfigures do.
//!
//! Each group is read once and measured, so a cycle or an explosion of instances is refused before anything is placed.

use rustc_hash::FxHashMap;

use crate::io::limits::{DEEPEST_ASSEMBLY, MOST_INSTANCES};
use kernel::error::Result;
use kernel::math::{Transform, effort};

#[derive(Clone, Copy)]
pub enum Member {
    /// The place of an item.
    Shape(usize),
    /// The number of an entity.
    Group(u64),
}

/// What a group holds, and where it puts each.
pub type Members = Vec<(Member, Transform)>;

struct Group {
    members: Members,
    /// The number of shapes at all levels below it.
    shapes: usize,
    levels: usize,
}

struct Assembly<'a> {
    /// `None` while a group's own members are being measured.
    groups: FxHashMap<u64, Option<Group>>,
    read: &'a mut dyn FnMut(u64, bool) -> Result<Members>,
    is_used: bool,
}

/// Every shape below `top`, with its whole placement, in the order of the file.
///
/// `read` gives a group's members. Those of `all` that nothing uses are only searched for cycles, which would hide them
/// from the top; `read` is then told so by `false`, and need give no shapes.
pub fn flatten(
    top: Members,
    all: &[u64],
    read: &mut dyn FnMut(u64, bool) -> Result<Members>,
) -> Result<Vec<(usize, Transform)>> {
    let mut assembly = Assembly { groups: FxHashMap::default(), read, is_used: true };
    let top = assembly.measured(top, 0)?;
    ensure!(top.shapes <= MOST_INSTANCES, Read, "the assemblies come to more than {MOST_INSTANCES} shapes");
    assembly.is_used = false;
    all.iter().try_for_each(|&id| assembly.measure(id, 1).map(drop))?;
    let mut instances = Vec::with_capacity(top.shapes);
    assembly.place(&top, &Transform::IDENTITY, &mut instances);
    Ok(instances)
}

impl Assembly<'_> {
    fn measured(&mut self, members: Members, depth: usize) -> Result<Group> {
        let (mut shapes, mut levels) = (0_usize, 0);
        for (member, _) in &members {
            let own = if let Member::Group(id) = *member { self.measure(id, depth + 1)? } else { (1, 0) };
            (shapes, levels) = (shapes.saturating_add(own.0), levels.max(own.1));
        }
        Ok(Group { members, shapes, levels: levels + 1 })
    }

    /// The number of shapes and of levels in a group.
    fn measure(&mut self, id: u64, depth: usize) -> Result<(usize, usize)> {
        let too_deep = || error!(Read, "entity {id}: assemblies are nested over {DEEPEST_ASSEMBLY} deep");
        if !self.groups.contains_key(&id) {
            (depth <= DEEPEST_ASSEMBLY).then_some(()).ok_or_else(too_deep)?;
            self.groups.insert(id, None);
            let members = (self.read)(id, self.is_used)?;
            let group = self.measured(members, depth)?;
            self.groups.insert(id, Some(group));
        }
        let Some(group) = &self.groups[&id] else { bail!(Read, "entity {id}: the assembly is a part of itself") };
        (group.levels <= DEEPEST_ASSEMBLY).then_some((group.shapes, group.levels)).ok_or_else(too_deep)
    }

    fn place(&self, group: &Group, by: &Transform, instances: &mut Vec<(usize, Transform)>) {
        effort::spend(group.members.len());
        for (member, own) in &group.members {
            match member {
                Member::Shape(place) => instances.push((*place, own.then(by))),
                Member::Group(id) => {
                    let inner = self.groups[id].iter().filter(|inner| inner.shapes > 0);
                    inner.for_each(|inner| self.place(inner, &own.then(by), instances));
                }
            }
        }
    }
}
