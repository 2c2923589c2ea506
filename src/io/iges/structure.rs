//! Which of an IGES file's entities are shapes of their own, and where groups and subfigures place them.

use rustc_hash::FxHashMap;

use super::curves::{Geometry, similarity};
use super::syntax::{Entry, File, Params, Pointer};
use crate::error::Result;
use crate::io::mend::unless_damaged;
use crate::math::Transform;

/// The most placed shapes. Subfigures of subfigures can make a small file hold any number.
const MOST_INSTANCES: usize = 1_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Brep,
    Surface,
    Wire,
    /// A single curve, which is a body only in some files.
    Loose,
}

#[derive(Default)]
pub struct Structure<'a> {
    pub items: Vec<(&'a Entry<'a>, Role)>,
    /// The place of an item, and what puts it where it belongs.
    pub instances: Vec<(usize, Transform)>,
    pub warnings: Vec<String>,
    places: FxHashMap<Pointer, usize>,
    visits: usize,
}

fn is_group(entry: &Entry) -> bool {
    entry.kind == 402 && matches!(entry.form, 1 | 7 | 14 | 15)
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
    /// `scale` takes the file's unit to the result's.
    pub fn read(geometry: Geometry<'a>, scale: f64) -> Result<Self> {
        let (file, mut structure) = (geometry.file, Self::default());
        let mut is_part = vec![false; file.entries.len()];
        for entry in &file.entries {
            parts(file, entry)?.into_iter().filter(|&id| file.get(id).is_ok()).for_each(|id| is_part[id / 2] = true);
        }
        // Some exporters mark a face as dependent though it stands alone.
        let may_stand = |entry: &Entry| !entry.is_dependent || matches!(entry.kind, 143 | 144 | 186 | 510 | 514);
        for entry in file.entries.iter().filter(|entry| !is_part[entry.id / 2] && may_stand(entry)) {
            structure.visit(geometry, entry.id, &Transform::scaling(scale))?;
        }
        Ok(structure)
    }

    fn visit(&mut self, geometry: Geometry<'a>, id: Pointer, by: &Transform) -> Result<()> {
        self.visits += 1;
        ensure!(
            self.visits <= MOST_INSTANCES + geometry.file.entries.len(),
            Read,
            "the subfigures come to more than {MOST_INSTANCES} shapes"
        );
        if let Err(error) = unless_damaged(self.place(geometry, id, by))? {
            let warning = format!("entity {id}: {error}; it is left out");
            if self.warnings.last() != Some(&warning) {
                self.warnings.push(warning);
            }
        }
        Ok(())
    }

    fn place(&mut self, geometry: Geometry<'a>, id: Pointer, by: &Transform) -> Result<()> {
        let (file, entry) = (geometry.file, geometry.file.get(id)?);
        let placed = || Ok::<_, crate::error::Error>(similarity(&geometry.matrix(entry)?)?.then(by));
        let (role, by) = match (entry.kind, entry.form) {
            (186 | 510 | 514, _) => (Role::Brep, placed()?),
            (143 | 144, _) => (Role::Surface, placed()?),
            (114 | 118 | 120 | 122 | 128 | 140 | 196 | 198, _) | (108, 1) => (Role::Surface, *by),
            (100..=142, _) if entry.is_aside => return Ok(()),
            (102, _) | (106, 1..=3 | 11..=13 | 63) => (Role::Wire, *by),
            (100 | 104 | 112 | 126 | 130 | 142, _) | (110, 0) => (Role::Loose, *by),
            (308 | 402 | 408, _) => {
                let mut by = placed()?;
                if entry.kind == 408 {
                    let mut params = file.params(entry)?;
                    params.skip(1)?;
                    let (shift, scale) = (params.point()?, params.real()?);
                    ensure!(scale >= 0.0, BadScale, "its scale is {scale}");
                    let scaling = Transform::scaling(if scale == 0.0 { 1.0 } else { scale });
                    by = scaling.then(&Transform::translation(shift)).then(&by);
                }
                return parts(file, entry)?.into_iter().try_for_each(|part| self.visit(geometry.nested()?, part, &by));
            }
            (150..=184 | 412 | 414 | 416 | 430, _) => bail!(NotGeometry, "the type {} is not supported", entry.kind),
            _ => return Ok(()),
        };
        let place = *self.places.entry(id).or_insert(self.items.len());
        if place == self.items.len() {
            self.items.push((entry, role));
        }
        self.instances.push((place, by));
        Ok(())
    }
}
