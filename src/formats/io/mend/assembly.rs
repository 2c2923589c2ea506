//! Gathering groups that place shapes and other groups, as STEP's assemblies and IGES's subfigures do.
//!
//! Each group is read once and measured, so a cycle or an explosion of instances is refused before anything is placed.

use rustc_hash::FxHashMap;

use crate::io::appearance::Colour;
use crate::io::limits::{DEEPEST_ASSEMBLY, MOST_INSTANCES};
use kernel::error::Result;
use kernel::math::{Transform, effort};

#[derive(Clone, Copy)]
pub enum Held {
    /// The place of an item.
    Shape(usize),
    /// The number of an entity; or, once the groups are gathered, the place of one.
    Group(u64),
}

#[derive(Clone)]
pub struct Member {
    pub held: Held,
    pub placement: Transform,
    pub name: String,
    pub colour: Option<Colour>,
    /// The place of the innermost list that it came from, if any.
    pub list: Option<u64>,
}

impl Member {
    pub fn new(held: Held, placement: Transform) -> Self {
        Self { held, placement, name: String::new(), colour: None, list: None }
    }
}

#[derive(Clone, Default)]
pub struct Group {
    pub name: String,
    pub members: Vec<Member>,
    /// Whether it only lists its members, which then belong to whatever holds it. Otherwise it is a product.
    pub is_list: bool,
    /// The name of the file that has its shapes, if this one does not.
    pub reference: Option<String>,
}

impl Group {
    pub fn of(members: Vec<Member>) -> Self {
        Self { members, ..Self::default() }
    }
}

#[derive(Clone, Copy)]
struct Measured {
    place: usize,
    /// The number of shapes at all levels below it.
    shapes: usize,
    levels: usize,
}

struct Assembly<'a> {
    /// `None` while a group's own members are being measured.
    known: FxHashMap<u64, Option<Measured>>,
    groups: Vec<Group>,
    read: &'a mut dyn FnMut(u64, bool) -> Result<Group>,
    is_used: bool,
}

/// The groups below `top`, each after those that it holds, and then `top`. None holds a list.
///
/// `read` gives a group by its number. Those of `all` that nothing uses are only searched for cycles, which would hide
/// them from the top; `read` is then told so by `false`, and need give no shapes.
pub fn gather(top: Group, all: &[u64], read: &mut dyn FnMut(u64, bool) -> Result<Group>) -> Result<Vec<Group>> {
    let mut assembly = Assembly { known: FxHashMap::default(), groups: Vec::new(), read, is_used: true };
    let top = assembly.add(top, 0)?;
    ensure!(top.shapes <= MOST_INSTANCES, Read, "the assemblies come to more than {MOST_INSTANCES} shapes");
    assembly.is_used = false;
    all.iter().try_for_each(|&id| assembly.measure(id, 1).map(drop))?;
    let groups = &assembly.groups[..=top.place];
    let as_it_is = Member::new(Held::Group(top.place as u64), Transform::IDENTITY);
    let opened = |group: &Group| {
        let mut members = Vec::new();
        if !group.is_list {
            open_lists(groups, &group.members, &as_it_is, &mut members);
        }
        Group { members, ..group.clone() }
    };
    Ok(groups.iter().map(opened).collect())
}

/// Adds the members of a group to `opened`, as `holder` has that group, with those of each list in its stead.
fn open_lists(groups: &[Group], members: &[Member], holder: &Member, opened: &mut Vec<Member>) {
    effort::spend(1 + members.len());
    for member in members {
        let (placement, colour) = (member.placement.then(&holder.placement), member.colour.or(holder.colour));
        let own = Member { placement, colour, list: holder.list, ..member.clone() };
        match member.held {
            Held::Group(place) if groups[place as usize].is_list => {
                open_lists(groups, &groups[place as usize].members, &Member { list: Some(place), ..own }, opened)
            }
            _ => opened.push(own),
        }
    }
}

impl Assembly<'_> {
    fn add(&mut self, mut group: Group, depth: usize) -> Result<Measured> {
        let (mut shapes, mut levels, mut members) = (0_usize, 0, Vec::new());
        for member in group.members {
            let Held::Group(id) = member.held else {
                shapes = shapes.saturating_add(1);
                members.push(member);
                continue;
            };
            let inner = self.measure(id, depth + 1)?;
            (shapes, levels) = (shapes.saturating_add(inner.shapes), levels.max(inner.levels));
            // Lists of empty lists could be opened without end.
            let is_void = self.groups[inner.place].is_list && inner.shapes == 0;
            members.extend((!is_void).then_some(Member { held: Held::Group(inner.place as u64), ..member }));
        }
        group.members = members;
        self.groups.push(group);
        Ok(Measured { place: self.groups.len() - 1, shapes, levels: levels + 1 })
    }

    fn measure(&mut self, id: u64, depth: usize) -> Result<Measured> {
        let too_deep = || error!(Read, "entity {id}: assemblies are nested over {DEEPEST_ASSEMBLY} deep");
        if !self.known.contains_key(&id) {
            (depth <= DEEPEST_ASSEMBLY).then_some(()).ok_or_else(too_deep)?;
            self.known.insert(id, None);
            let group = (self.read)(id, self.is_used)?;
            let measured = self.add(group, depth)?;
            self.known.insert(id, Some(measured));
        }
        let Some(measured) = self.known[&id] else { bail!(Read, "entity {id}: the assembly is a part of itself") };
        (measured.levels <= DEEPEST_ASSEMBLY).then_some(measured).ok_or_else(too_deep)
    }
}
