//! Items in files. Each is a body, and in an `.egads` file its `eagle.*` attributes hold the rest.

use std::path::Path;

use super::{Item, ItemKind, Note, Properties, Workspace};
use formats::io::{self, Format, LoadOptions, Model, Part, file};
use kernel::error::Result;
use kernel::topo::{Attributes, Value};

/// That of the workspace's own files.
pub const EXTENSION: &str = "egads";

/// Integers: the place among the items, the kind, and the pen, layer, fragment, style, hatch and fill.
const ITEM: &str = "eagle.item";
const THICKNESS: &str = "eagle.thickness";

fn note_prefix(note: Note) -> String {
    format!("eagle.{}.", note.name())
}

/// A file's bodies with their closed faces and edges whole, as items have them.
pub fn load_model(path: &Path, format: Format) -> Result<Model> {
    io::load_as(path, format, LoadOptions { keep_closed: true, ..LoadOptions::default() })
}

impl Item {
    fn stored(&self, place: i32) -> Part {
        let mut part = self.part.clone();
        let own = part.labels.entry(part.body.id()).or_default();
        let Properties { pen, layer, fragment, style, hatch, fill, thickness } = self.properties;
        own.put(ITEM, Value::Ints(vec![place, self.kind as i32, pen, layer, fragment, style, hatch, fill]));
        own.put(THICKNESS, Value::Reals(vec![thickness]));
        for ((note, number), text) in &self.notes {
            own.put(format!("{}{number}", note_prefix(*note)), Value::text(text.as_bytes()));
        }
        part
    }

    /// The item of a body, and its place. What the body does not say is taken from `usual`.
    fn restored(part: Part, usual: Properties) -> (i32, Self) {
        let mut item = Self { properties: usual, ..Self::of_part(part) };
        let (id, mut place) = (item.part.body.id(), i32::MAX);
        let mut own = item.part.labels.remove(&id).unwrap_or_default();
        if let Some(Value::Ints(stored)) = own.get(ITEM)
            && let [at, kind, pen, layer, fragment, style, hatch, fill, ..] = stored[..]
        {
            let kind = ItemKind::ALL.into_iter().find(|own| *own as i32 == kind && own.suits(&item.part.body));
            (place, item.kind) = (at, kind.unwrap_or(item.kind));
            item.properties = Properties { pen, layer, fragment, style, hatch, fill, ..usual };
        }
        if let Some(Value::Reals(stored)) = own.get(THICKNESS) {
            let thickness = stored.first().copied().filter(|own| own.is_finite());
            item.properties.thickness = thickness.unwrap_or(usual.thickness);
        }
        for name in item.restore_notes(&own).into_iter().chain([ITEM, THICKNESS].map(String::from)) {
            own.remove(name);
        }
        item.part.labels.insert(id, own);
        (place, item)
    }

    /// Gives the names of the attributes that were texts of the item.
    fn restore_notes(&mut self, attributes: &Attributes) -> Vec<String> {
        let restore = |(name, value): (&std::ffi::CStr, &Value)| {
            let (name, Value::Text(text)) = (name.to_str().ok()?, value) else { return None };
            let number = |note| name.strip_prefix(&note_prefix(note))?.parse().ok();
            let (note, number) = Note::ALL.into_iter().find_map(|note| Some((note, number(note)?)))?;
            self.set_note(note, number, Some(&io::unicode(text.as_bytes()))).ok().map(|()| name.into())
        };
        attributes.iter().filter_map(restore).collect()
    }
}

impl Workspace {
    /// Reads a file's bodies as items, after those that are here or in their place. Gives the first, and any warnings.
    pub fn load(&mut self, path: &Path, format: Format, append: bool) -> Result<(Option<usize>, Vec<String>)> {
        let Model { parts, warnings, .. } = load_model(path, format)?;
        ensure!(!parts.is_empty() || format == Format::Egads, NoData, "{}: the file holds no edges", path.display());
        let mut placed: Vec<_> = parts.into_iter().map(|part| Item::restored(part, self.current)).collect();
        placed.sort_by_key(|(place, _)| *place);
        let items = placed.into_iter().map(|(_, item)| item).collect();
        Ok((if append { self.extend(items)? } else { self.replace_all(items)? }, warnings))
    }

    /// Writes all the items, whole or not at all. An empty workspace never takes the place of a file.
    pub fn save(&self, path: &Path, format: Format, replace: bool) -> Result<()> {
        ensure!(!self.items.is_empty() || format == Format::Egads, NoData, "the workspace is empty");
        let part = |(item, place): (&Item, i32)| match format {
            Format::Egads => item.stored(place),
            _ => item.part.clone(),
        };
        let bytes = format
            .encode(&Model { parts: self.items.values().zip(1..).map(part).collect(), ..Model::default() }, path)?;
        if replace && !self.items.is_empty() { file::replace(path, &bytes) } else { file::create(path, &bytes) }
    }
}
