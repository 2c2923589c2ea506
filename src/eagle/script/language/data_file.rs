//! Design Data Files: lines of `name = value`, with values written as in a script, and comments after `#`.
//!
//! A line's updates are held back until it has succeeded. Then, under a lock, each file is read again and replaced
//! whole. What was not updated stays byte for byte, in the file's own encoding and with its own line ends.

use std::collections::BTreeMap;
use std::fs::{self, File, Permissions, TryLockError};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::limits::MOST_TEXT;
use super::scanner::{self, Scanner, is_quote};
use super::value::{Value, whole};
use super::variables::{Slot, canonical};
use super::{Fault, Locate, Outcome, decode};
use formats::io::{encoded_like, file};
use kernel::error::Result;
use kernel::math::DVec3;

pub const EXTENSION: &str = "var";

/// The file of `data` calls that name none, until a `data` command chooses another.
pub const DEFAULT_NAME: &str = "default.var";

struct Record {
    value: Value,
    line: usize,
    /// The characters of the line that spell the value.
    span: std::ops::Range<usize>,
}

/// A file as it was read.
struct Contents {
    /// `None` if there is no such file.
    bytes: Option<Vec<u8>>,
    /// Each with its ending.
    lines: Vec<String>,
    ending: &'static str,
    records: BTreeMap<Slot, Record>,
}

impl Contents {
    fn read(path: &Path) -> Result<Self> {
        let about = fs::metadata(path).ok();
        let size = about.as_ref().map_or(0, fs::Metadata::len);
        ensure!(size <= MOST_TEXT as u64, Read, "the file is larger than {} MiB", MOST_TEXT >> 20);
        let bytes = about.map(|_| file::read(path)).transpose()?;
        let text = decode(bytes.as_deref().unwrap_or_default())?;
        let ending = ["\r\n", "\n", "\r"].into_iter().find(|own| text.contains(own)).unwrap_or("\n");
        let lines: Vec<String> =
            text.split_inclusive(if ending == "\r" { '\r' } else { '\n' }).map(String::from).collect();
        let mut records = BTreeMap::new();
        for (line, text) in lines.iter().enumerate().filter(|(_, text)| !scanner::is_empty(text)) {
            let found = record(text, line).map_err(|fault| Fault { line: line + 1, ..fault }.into_error())?;
            records.insert(found.0, found.1);
        }
        Ok(Self { bytes, lines, ending, records })
    }

    /// The bytes of the file with new values.
    fn updated(&self, updates: &BTreeMap<Slot, Value>) -> Result<Vec<u8>> {
        let (mut lines, mut added) = (self.lines.clone(), String::new());
        for (slot, value) in updates {
            match self.records.get(slot) {
                Some(Record { line, span, .. }) => {
                    let (old, new) = (self.lines[*line].chars(), value.literal());
                    lines[*line] = old.clone().take(span.start).chain(new.chars()).chain(old.skip(span.end)).collect();
                }
                None => added += &format!("{slot} = {}{}", value.literal(), self.ending),
            }
        }
        let is_open = !added.is_empty() && lines.last().is_some_and(|last| !last.ends_with(['\n', '\r']));
        let text = lines.concat() + if is_open { self.ending } else { "" } + &added;
        let bytes = encoded_like(self.bytes.as_deref().unwrap_or_default(), &text)?;
        ensure!(bytes.len() <= MOST_TEXT, Write, "the file would be larger than {} MiB", MOST_TEXT >> 20);
        Ok(bytes)
    }
}

fn record(text: &str, line: usize) -> Outcome<(Slot, Record)> {
    let mut text = Scanner::new(text)?;
    let mut slot = Slot { name: canonical(&text.name()?), index: None };
    if text.accept("[") {
        slot.index = Some(whole(text.number()?).at(text.at)? as usize);
        text.expect("]")?;
    }
    text.expect("=")?;
    let (start, value) = (text.start(), literal(&mut text)?);
    let span = start..text.at;
    text.expect_end().map(|()| (slot, Record { value, line, span }))
}

fn literal(text: &mut Scanner) -> Outcome<Value> {
    if text.peek().is_some_and(is_quote) {
        return Ok(text.quoted()?.as_str().into());
    }
    if !text.accept("(") {
        return text.signed_number().map(Value::Number);
    }
    let mut point = DVec3::ZERO;
    for (axis, sign) in [",", ",", ")"].into_iter().enumerate() {
        point[axis] = text.signed_number()?;
        text.expect(sign)?;
    }
    Ok(Value::Point(point))
}

/// A file that the line has used.
struct Open {
    /// Without links, so that two names of one file are one, and a link is not replaced by a file.
    path: PathBuf,
    /// The place in the line of its first use.
    at: usize,
    contents: Contents,
    updates: BTreeMap<Slot, Value>,
}

#[derive(Default)]
pub struct Files(Vec<Open>);

impl Files {
    pub fn open(&mut self, given: &Path, at: usize) -> Result<usize> {
        let in_folder = || {
            let path = std::path::absolute(given).ok()?;
            Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
        };
        let path = given.canonicalize().ok().or_else(in_folder);
        let Some(path) = path else { bail!(NotFound, "{}: there is no such folder", given.display()) };
        if let Some(known) = self.0.iter().position(|open| open.path == path) {
            return Ok(known);
        }
        let contents = Contents::read(&path).map_err(|error| error.within(given.display()))?;
        self.0.push(Open { path, at, contents, updates: BTreeMap::new() });
        Ok(self.0.len() - 1)
    }

    pub fn get(&self, file: usize, slot: &Slot) -> Result<Value> {
        let Open { path, contents, updates, .. } = &self.0[file];
        match updates.get(slot).or_else(|| contents.records.get(slot).map(|record| &record.value)) {
            Some(value) => Ok(value.clone()),
            None if contents.bytes.is_none() => bail!(NotFound, "{}: there is no such file", path.display()),
            None => bail!(NotFound, "{}: the file has no `{slot}`", path.display()),
        }
    }

    pub fn set(&mut self, file: usize, slot: Slot, value: Value) -> Result<()> {
        let line = format!("{slot} = {}", value.literal());
        ensure!(!line.contains(['\n', '\r']), Range, "a data file cannot hold a string with a line break");
        record(&line, 0).map_err(|fault| fault.error.within("a data file cannot hold this"))?;
        self.0[file].updates.insert(slot, value);
        Ok(())
    }

    /// Writes the updates. If a file cannot be written, those before it are put back.
    pub fn commit(&self) -> Outcome<()> {
        let changed: Vec<&Open> = self.0.iter().filter(|open| !open.updates.is_empty()).collect();
        // Folders are locked in one order, so that two sessions cannot each wait for the other.
        let folders: BTreeMap<&Path, usize> =
            changed.iter().filter_map(|open| Some((open.path.parent()?, open.at))).collect();
        let _locks = folders.into_iter().map(|(folder, at)| lock(folder).at(at)).collect::<Outcome<Vec<_>>>()?;
        let drafts = changed.iter().map(|open| Draft::new(open).at(open.at)).collect::<Outcome<Vec<_>>>()?;
        for (done, draft) in drafts.iter().enumerate() {
            draft
                .put(&draft.new)
                .inspect_err(|_| drafts[..done].iter().for_each(Draft::restore))
                .at(changed[done].at)?;
        }
        Ok(())
    }
}

/// A file before and after its updates.
struct Draft<'a> {
    path: &'a Path,
    old: Option<Vec<u8>>,
    new: Vec<u8>,
    permissions: Option<Permissions>,
}

impl<'a> Draft<'a> {
    fn new(Open { path, updates, .. }: &'a Open) -> Result<Self> {
        let permissions = fs::metadata(path).ok().map(|about| about.permissions());
        let is_locked = permissions.as_ref().is_some_and(Permissions::readonly);
        ensure!(!is_locked, Write, "{}: the file is read-only", path.display());
        let read = Contents::read(path).and_then(|contents| Ok((contents.updated(updates)?, contents.bytes)));
        read.map(|(new, old)| Self { path, old, new, permissions }).map_err(|error| error.within(path.display()))
    }

    fn put(&self, bytes: &[u8]) -> Result<()> {
        file::replace(self.path, bytes)?;
        // Not every file system has permissions.
        let _ = self.permissions.clone().map(|own| fs::set_permissions(self.path, own));
        Ok(())
    }

    /// This undoes what has just succeeded. Should it fail, the error that led here is still the one to report.
    fn restore(&self) {
        match &self.old {
            Some(old) => drop(self.put(old)),
            None => drop(fs::remove_file(self.path)),
        }
    }
}

/// Keeps other sessions from updating the files of a folder, where the file system has locks. A file's own lock would
/// not outlast its replacement.
fn lock(folder: &Path) -> Result<Option<File>> {
    const PAUSE: Duration = Duration::from_millis(2);
    const MOST_TRIES: usize = 5000;
    let Ok(handle) = File::open(folder) else { return Ok(None) };
    for _ in 0..MOST_TRIES {
        match handle.try_lock() {
            Err(TryLockError::WouldBlock) => std::thread::sleep(PAUSE),
            outcome => return Ok(outcome.is_ok().then_some(handle)),
        }
    }
    bail!(Write, "{}: another program keeps the folder locked", folder.display())
}
