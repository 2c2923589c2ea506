//! Which of an IGES file's entities are shapes of their own, and where groups and subfigures place them.

use rustc_hash::FxHashMap;

use super::curves::{Geometry, similarity};
use super::syntax::{Entry, File, Params, Pointer};
use crate::io::document::variants::conjugated;
use crate::io::mend::assembly::{self, Group, Held, Member};
use crate::io::mend::unless_damaged;
use kernel::error::Result;
use kernel::math::Transform;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Brep,
    Surface,
    Wire,
    /// A single curve, which is a body only in some files.
    Loose,
}

pub struct Structure<'a> {
    pub items: Vec<(&'a Entry<'a>, Role)>,
    pub groups: Vec<Group>,
    pub warnings: Vec<String>,
    places: FxHashMap<Pointer, usize>,
    /// From the file's unit to the result's.
    scaling: Transform,
}

fn is_group(entry: &Entry) -> bool {
    entry.kind == 402 && matches!(entry.form, 1 | 7 | 14 | 15)
}

/// Whether it is a group, a subfigure or an instance of one.
fn is_holder(entry: &Entry) -> bool {
    is_group(entry) || matches!(entry.kind, 308 | 408)
}

/// The entities that one is made of. Not every exporter marks them as dependent.
fn parts(file: &File, entry: &Entry) -> Result<Vec<Pointer>> {
    let at = |places: &[usize]| {
        let mut params = file.params(entry)?;
        let pick =
            |place| if places.contains(&place) { params.pointer().map(Some) } else { params.skip(1).map(|()| None) };
        (0..=places[places.len() - 1]).map(pick).filter_map(Result::transpose).collect::<Result<Vec<_>>>()
    };
    let after = |skipped: usize| {
        let mut params = file.params(entry)?;
        params.skip(skipped).map(|()| params)
    };
    match entry.kind {
        102 => after(0)?.counted(Params::pointer),
        402 if is_group(entry) => after(0)?.counted(Params::pointer),
        308 => after(2)?.counted(Params::pointer),
        108 | 140 => at(&[4]),
        118 | 120 => at(&[0, 1]),
        122 | 130 | 408 | 510 => at(&[0]),
        142 => at(&[1, 2, 3]),
        141 => {
            let curves = after(3)?.counted(|params| {
                let curve = params.pointer()?;
                params.skip(1)?;
                Ok([vec![curve], params.counted(Params::pointer)?].concat())
            });
            Ok(curves?.concat())
        }
        143 => Ok([at(&[1])?, after(2)?.counted(Params::pointer)?].concat()),
        144 => {
            let mut params = after(2)?;
            let holes = params.count()?;
            Ok([at(&[0])?, vec![params.pointer()?], params.list(holes, Params::pointer)?].concat())
        }
        186 => Ok([at(&[0])?, after(2)?.counted(|params| Ok((params.pointer()?, params.skip(1)?).0))?].concat()),
        504 => after(0)?.counted(|params| Ok((params.pointer()?, params.skip(4)?).0)),
        514 => after(0)?.counted(|params| Ok((params.pointer()?, params.skip(1)?).0)),
        _ => Ok(Vec::new()),
    }
}

impl<'a> Structure<'a> {
    /// `scale` takes the file's unit to the result's. A subfigure is a product. So is a group that has a name, if
    /// `keeps_groups` is set; otherwise its members belong to what holds it.
    pub fn read(geometry: Geometry<'a>, scale: f64, keeps_groups: bool) -> Result<Self> {
        let (file, (items, groups, warnings, places)) = (geometry.file, Default::default());
        let mut structure = Self { items, groups, warnings, places, scaling: Transform::scaling(scale) };
        let (mut is_held, mut is_part) = (vec![false; file.entries.len()], vec![false; file.entries.len()]);
        for entry in &file.entries {
            let marks = if is_holder(entry) { &mut is_held } else { &mut is_part };
            parts(file, entry)?.into_iter().filter(|&id| file.get(id).is_ok()).for_each(|id| marks[id / 2] = true);
        }
        // Some exporters mark a face as dependent though it stands alone.
        let may_stand = |entry: &Entry| !entry.is_dependent || matches!(entry.kind, 143 | 144 | 186 | 510 | 514);
        let is_free = |entry: &Entry| !is_held[entry.id / 2] && !is_part[entry.id / 2];
        let standing = file.entries.iter().filter(|entry| is_free(entry) && may_stand(entry));
        let top = Group::of(structure.members(geometry, standing.map(|entry| entry.id).collect())?);
        let holders: Vec<u64> = file.entries.iter().filter(|entry| is_holder(entry)).map(|own| own.id as u64).collect();
        let mut contents = |id: u64, is_used: bool| {
            let entry = file.get(id as Pointer)?;
            let mut ids = parts(file, entry)?;
            if !is_used {
                ids.retain(|&id| file.get(id).is_ok_and(is_holder));
                return Ok(Group::of(
                    ids.into_iter().map(|id| Member::new(Held::Group(id as u64), Transform::IDENTITY)).collect(),
                ));
            }
            // Pro/ENGINEER lists the surfaces and the curves of faces in their groups too.
            ids.retain(|&id| !file.get(id).is_ok_and(|own| is_part[id / 2] && !is_holder(own)));
            let (mut members, mut name) = (structure.members(geometry, ids)?, file.name(entry)?);
            match entry.kind {
                308 => {
                    let mut params = file.params(entry)?;
                    name = Some(params.skip(1).and_then(|()| params.text())?)
                        .filter(|own| !own.is_empty())
                        .unwrap_or(name);
                }
                408 => members.iter_mut().for_each(|member| member.name = name.clone()),
                _ => {}
            }
            let is_list = entry.kind == 408 || is_group(entry) && (name.is_empty() || !keeps_groups);
            Ok(Group { name, members, is_list, reference: None })
        };
        let groups = assembly::gather(top, &holders, &mut contents)?;
        Ok(Self { groups, ..structure })
    }

    /// Those of some entities that are shapes or hold shapes. Any that is faulty is left out, with a warning.
    fn members(&mut self, geometry: Geometry<'a>, ids: Vec<Pointer>) -> Result<Vec<Member>> {
        let mut members = Vec::new();
        for id in ids {
            match unless_damaged(self.member(geometry, id))? {
                Ok(member) => members.extend(member),
                Err(error) => {
                    let warning = format!("entity {id}: {error}; it is left out");
                    self.warnings.extend((self.warnings.last() != Some(&warning)).then_some(warning));
                }
            }
        }
        Ok(members)
    }

    fn member(&mut self, geometry: Geometry<'a>, id: Pointer) -> Result<Option<Member>> {
        let (file, entry) = (geometry.file, geometry.file.get(id)?);
        let placed = || similarity(&geometry.matrix(entry)?);
        let (role, by) = match (entry.kind, entry.form) {
            (186 | 510 | 514, _) => (Role::Brep, placed()?),
            (143 | 144, _) => (Role::Surface, placed()?),
            (114 | 118 | 120 | 122 | 128 | 140 | 196 | 198, _) | (108, 1) => (Role::Surface, Transform::IDENTITY),
            (100..=142, _) if entry.is_aside => return Ok(None),
            (102, _) | (106, 1..=3 | 11..=13 | 63) => (Role::Wire, Transform::IDENTITY),
            (100 | 104 | 112 | 126 | 130 | 142, _) | (110, 0) => (Role::Loose, Transform::IDENTITY),
            _ if is_holder(entry) => {
                let mut by = placed()?;
                if entry.kind == 408 {
                    let mut params = file.params(entry)?;
                    params.skip(1)?;
                    let (shift, scale) = (params.point()?, params.real()?);
                    ensure!(scale >= 0.0, BadScale, "its scale is {scale}");
                    let scaling = Transform::scaling(if scale == 0.0 { 1.0 } else { scale });
                    by = scaling.then(&Transform::translation(shift)).then(&by);
                }
                let member = Member::new(Held::Group(id as u64), conjugated(&by, &self.scaling));
                return Ok(Some(Member { colour: file.appearance(entry).colour, ..member }));
            }
            (150..=184 | 412 | 414 | 416 | 430, _) => bail!(NotGeometry, "the type {} is not supported", entry.kind),
            _ => return Ok(None),
        };
        let place = *self.places.entry(id).or_insert(self.items.len());
        if place == self.items.len() {
            self.items.push((entry, role));
        }
        Ok(Some(Member::new(Held::Shape(place), by.then(&self.scaling))))
    }
}
