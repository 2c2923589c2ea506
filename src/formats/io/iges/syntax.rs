//! The sections of an IGES file: the global parameters, the directory, and each entity's parameters on demand.

use crate::io::appearance::{self, Appearance};
use crate::io::limits::MOST_ENTITIES;
use crate::io::text::{parse_integer, parse_real};
use crate::io::unicode;
use kernel::error::{Error, Result};
use kernel::math::tolerance::LARGEST;
use kernel::math::{DVec3, effort};

/// The sequence number of an entity's first directory line, by which others point to it.
pub type Pointer = usize;

/// A line without its section's letter and its sequence number.
#[derive(Clone, Copy)]
struct Line<'a> {
    /// Its number in the file.
    number: usize,
    text: &'a [u8],
}

#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub id: Pointer,
    pub kind: i64,
    pub form: i64,
    pub matrix: Pointer,
    /// Whether the file says that it exists only as a part of another entity.
    pub is_dependent: bool,
    /// Whether it is annotation, or lies in a surface's parameters.
    pub is_aside: bool,
    label: &'a [u8],
    /// One of the numbered colours, or a pointer to a definition if it is negative.
    colour: i64,
    /// The places of its first parameter line and of the one after its last.
    lines: [usize; 2],
}

impl std::fmt::Display for Entry<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "entity {} (type {})", self.id, self.kind)
    }
}

pub struct File<'a> {
    pub entries: Vec<Entry<'a>>,
    global: Vec<Line<'a>>,
    parameters: Vec<Line<'a>>,
    /// The characters that end a parameter and a record.
    marks: [u8; 2],
    has_names: bool,
}

/// A line's text and its section. Its letter is in column 73, unless blanks were trimmed or letters take several bytes.
fn sectioned(line: &[u8]) -> Option<(&[u8], u8)> {
    let number = line.iter().rev().take_while(|byte| byte.is_ascii_digit() || **byte == b' ').count();
    let letter = (line.len() - number).checked_sub(1).filter(|_| number <= 7);
    let letter =
        letter.into_iter().chain([72]).find(|&at| line.get(at).is_some_and(|own| b"SGDPTsgdpt".contains(own)))?;
    Some((&line[..letter], line[letter].to_ascii_uppercase()))
}

/// The directory's field at a place from 0 to 8. Fields are counted from the right, where no blanks are lost.
fn field<'a>(line: &Line<'a>, place: usize) -> &'a [u8] {
    let end = line.text.len().saturating_sub(8 * (8 - place));
    let start = if line.text.len() > 72 && place < 7 { 8 * place } else { end.saturating_sub(8) };
    match line.text.len() > 72 {
        true if place < 7 => &line.text[start..start + 8],
        true if place == 7 => &line.text[56..end],
        _ => &line.text[start..end],
    }
    .trim_ascii()
}

impl<'a> File<'a> {
    pub fn read(text: &'a [u8]) -> Result<Self> {
        let end = if text.contains(&b'\n') { b'\n' } else { b'\r' };
        let lines: &mut dyn Iterator<Item = &[u8]> = match memchr::memchr(end, text.trim_ascii_end()) {
            Some(_) => &mut text.split(|&byte| byte == end),
            None => &mut text.chunks(80),
        };
        let (mut global, mut directory, mut parameters, mut is_ended) = (Vec::new(), Vec::new(), Vec::new(), false);
        for (i, line) in lines.enumerate().filter(|(_, line)| line.iter().any(|&byte| byte > b' ')) {
            let number = i + 1;
            effort::spend(2);
            match sectioned(line.trim_ascii_end()) {
                Some((text, b'G')) => global.push(Line { number, text }),
                Some((text, b'D')) => directory.push(Line { number, text }),
                Some((text, b'P')) => parameters.push(Line { number, text: &text[..text.len().saturating_sub(8)] }),
                Some((_, b'T')) => {
                    is_ended = true;
                    break;
                }
                None if !global.is_empty() => bail!(Read, "line {number}: column 73 does not name a section"),
                _ => {}
            }
        }
        ensure!(!global.is_empty(), Read, "it is not an IGES file in fixed columns: it has no global section");
        let last = parameters.last().or(directory.last()).or(global.last()).map_or(0, |line| line.number);
        ensure!(is_ended, Read, "line {last}: the file ends before its terminate section");
        ensure!(directory.len() / 2 <= MOST_ENTITIES, Read, "the file has more than {MOST_ENTITIES} entities");
        let mut entries = Vec::with_capacity(directory.len() / 2);
        for (place, pair) in directory.chunks(2).enumerate() {
            entries.push(Self::entry(2 * place + 1, pair, parameters.len())?);
        }
        let has_names = entries.iter().any(|entry| (entry.kind, entry.form) == (406, 15));
        let start: Vec<u8> = global[0].text.trim_ascii_start().iter().copied().chain([0; 8]).collect();
        let is_mark = |text: &[u8]| text[..2].eq_ignore_ascii_case(b"1H");
        let (comma, rest) = if is_mark(&start) { (start[2], &start[4..]) } else { (b',', &start[1..]) };
        let rest = rest.trim_ascii_start();
        let marks = [comma, if is_mark(rest) { rest[2] } else { b';' }];
        Ok(Self { entries, global, parameters, marks, has_names })
    }

    fn entry(id: Pointer, pair: &[Line<'a>], parameter_lines: usize) -> Result<Entry<'a>> {
        let fault = |line: &Line, message: String| error!(Read, "line {}, entity {id}: {message}", line.number);
        let [first, second] = pair else { return Err(fault(&pair[0], "its second directory line is missing".into())) };
        let integer = |line: &Line, place: usize| match field(line, place) {
            [] => Ok(0),
            word => parse_integer(word).ok_or_else(|| fault(line, format!("{:?} is not an integer", unicode(word)))),
        };
        let (kind, start, count) = (integer(first, 0)?, integer(first, 1)?, integer(second, 3)?);
        if kind != integer(second, 0)? {
            return Err(fault(second, "its two directory lines are of different types".into()));
        }
        if kind != 0 && (start < 1 || count < 0 || (start - 1).saturating_add(count) as usize > parameter_lines) {
            return Err(fault(
                first,
                format!("the file does not have its {count} parameter lines from number {start}"),
            ));
        }
        let digits = field(first, 8).iter().map(|&byte| if byte.is_ascii_digit() { i64::from(byte - b'0') } else { 0 });
        let status = digits.fold(0, |status, digit| 10 * status + digit);
        Ok(Entry {
            id,
            kind,
            form: integer(second, 4)?,
            matrix: integer(first, 6)?.max(0) as usize,
            is_dependent: status / 10_000 % 2 == 1,
            is_aside: matches!(status / 100 % 100, 1 | 5),
            label: field(second, 7),
            colour: integer(second, 2).unwrap_or(0),
            lines: if kind == 0 {
                [0; 2]
            } else {
                [start - 1, start - 1 + count.max(1)].map(|at| (at as usize).min(parameter_lines))
            },
        })
    }

    pub fn get(&self, id: Pointer) -> Result<&Entry<'a>> {
        self.entries.get(id / 2).filter(|_| id % 2 == 1).ok_or_else(|| error!(NotFound, "the file has no entity {id}"))
    }

    fn cursor<'f>(&self, lines: &'f [Line<'a>], id: Pointer) -> Params<'f> {
        let text = lines.iter().map(|line| line.text).collect::<Vec<_>>().concat();
        effort::spend(4 + lines.len() + text.len() / 8);
        Params { text, lines, at: 0, id, marks: self.marks, is_ended: false }
    }

    /// The global parameters, from the first.
    pub fn global(&self) -> Params<'_> {
        self.cursor(&self.global, 0)
    }

    /// An entity's parameters after its type.
    pub fn params(&self, entry: &Entry) -> Result<Params<'_>> {
        let mut params = self.cursor(&self.parameters[entry.lines[0]..entry.lines[1]], entry.id);
        match params.integer()? {
            kind if kind == entry.kind => Ok(params),
            kind => Err(params.fault(&format!("the parameters are those of a type {kind}, not {}", entry.kind))),
        }
    }

    /// The entry and the parameters of an entity that must be of the given type.
    pub fn open(&self, id: Pointer, kind: i64) -> Result<(&Entry<'a>, Params<'_>)> {
        let entry = self.get(id)?;
        ensure!(entry.kind == kind, NotGeometry, "{entry} is not of the type {kind} that is needed");
        Ok((entry, self.params(entry)?))
    }

    /// An entity's colour; or, for a face that has none, that of its surface. One that cannot be read is none.
    pub fn appearance(&self, entry: &Entry) -> Appearance {
        /// Black, red, green, blue, yellow, magenta, cyan and white.
        const NUMBERED: [[u8; 3]; 8] =
            [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 0], [1, 0, 1], [0, 1, 1], [1, 1, 1]];
        let own = |entry: &Entry| match entry.colour {
            0.. => NUMBERED.get((entry.colour as usize).wrapping_sub(1)).map(|parts| DVec3::from(parts.map(f64::from))),
            _ => Some(appearance::clamped(
                self.open(entry.colour.unsigned_abs() as Pointer, 314).ok()?.1.point().ok()? / 100.0,
            )),
        };
        let of_surface = || {
            let mut params = self.params(entry).ok().filter(|_| matches!(entry.kind, 143 | 144))?;
            params.skip(usize::from(entry.kind == 143)).ok()?;
            own(self.get(params.pointer().ok()?).ok()?)
        };
        Appearance { colour: own(entry).or_else(of_surface), layers: Vec::new() }
    }

    /// An entity's name property, or else its label.
    pub fn name(&self, entry: &Entry) -> Result<String> {
        let mut last: Vec<Option<i64>> = Vec::new();
        if self.has_names {
            let mut params = self.params(entry)?;
            while !params.is_ended {
                last.push(parse_integer(params.next()?.0));
            }
        }
        // Whatever the type, its parameters end with the number of its properties and a pointer to each.
        let property = |id: &Option<i64>| self.get(usize::try_from((*id)?).ok()?).ok().filter(|own| own.kind >= 300);
        let listed: Vec<&Entry> = last.iter().rev().map_while(property).collect();
        let count = (1..=listed.len()).find(|&count| last.iter().rev().nth(count) == Some(&Some(count as i64)));
        match listed[..count.unwrap_or(0)].iter().find(|own| (own.kind, own.form) == (406, 15)) {
            Some(property) => {
                let mut params = self.params(property)?;
                params.skip(1)?;
                Ok(super::strings::decoded(&params.text()?))
            }
            None => Ok(unicode(entry.label).into_owned()),
        }
    }
}

/// A cursor in a record. A parameter that is empty, or after the end, is 0 or the empty text.
pub struct Params<'f> {
    text: Vec<u8>,
    lines: &'f [Line<'f>],
    at: usize,
    id: Pointer,
    marks: [u8; 2],
    is_ended: bool,
}

impl Params<'_> {
    #[cold]
    fn fault(&self, message: &str) -> Error {
        let mut rest = self.at.saturating_sub(1);
        let line = self.lines.iter().find(|line| rest.checked_sub(line.text.len()).map(|left| rest = left).is_none());
        let number = line.or(self.lines.last()).map_or(0, |line| line.number);
        let entity = if self.id == 0 { "global section".into() } else { format!("entity {}", self.id) };
        error!(Read, "line {number}, {entity}: {message}")
    }

    /// Where a string of `count` characters ends. The count is of bytes, unless the file was recoded after it was written.
    fn string_end(&self, start: usize, count: usize) -> Option<usize> {
        let rest = &self.text[start..];
        effort::spend(count.min(rest.len()) / 4);
        let starts = (0..rest.len()).filter(|&i| rest[i] & 0xC0 != 0x80);
        let is_end = |&end: &usize| {
            rest.get(end..)
                .and_then(|after| after.trim_ascii_start().first())
                .is_some_and(|mark| self.marks.contains(mark))
        };
        let narrowed = || {
            let mut widths = rest.iter().scan(0, |sum, &byte| {
                *sum += unicode(&[byte]).len();
                Some(*sum)
            });
            widths.position(|sum| sum >= count).map(|last| last + 1).filter(is_end)
        };
        let widened = || starts.clone().nth(count).filter(is_end);
        Some(count).filter(is_end).or_else(widened).or_else(narrowed).map(|end| start + end)
    }

    /// The next parameter, and whether it is a string.
    fn next(&mut self) -> Result<(&[u8], bool)> {
        if self.is_ended {
            return Ok((&[], false));
        }
        let mut start = self.text.len() - self.text[self.at..].trim_ascii_start().len();
        let digits = self.text[start..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        let is_string = digits > 0 && matches!(self.text.get(start + digits), Some(b'H' | b'h'));
        let mut end = start;
        if is_string {
            let count = parse_integer(&self.text[start..start + digits]).map_or(usize::MAX, |count| count as usize);
            start += digits + 1;
            self.at = start;
            // Exporters miscount the names in the global section, none of which is needed.
            let found = self.string_end(start, count).or((self.id == 0).then_some(start));
            end = found.ok_or_else(|| self.fault("a string is not as long as it says"))?;
        }
        let Some(length) = self.text[end..].iter().position(|byte| self.marks.contains(byte)) else {
            self.at = self.text.len();
            return Err(self.fault("the record has no end"));
        };
        (self.at, self.is_ended) = (end + length + 1, self.text[end + length] == self.marks[1]);
        Ok((
            if end > start { &self.text[start..end] } else { self.text[start..end + length].trim_ascii_end() },
            is_string,
        ))
    }

    pub fn skip(&mut self, count: usize) -> Result<()> {
        (0..count).try_for_each(|_| self.next().map(drop))
    }

    pub fn text(&mut self) -> Result<String> {
        Ok(unicode(self.next()?.0).into_owned())
    }

    pub fn real(&mut self) -> Result<f64> {
        let (word, is_string) = self.next()?;
        let parsed = |word: &[u8]| {
            parse_real(word).filter(|&(value, length)| length == word.len() && value.abs() <= LARGEST && !is_string)
        };
        // A number may be broken over two lines.
        let joined = || parsed(&word.iter().copied().filter(|&byte| byte != b' ').collect::<Vec<_>>());
        match if word.is_empty() { Some((0.0, 0)) } else { parsed(word).or_else(joined) } {
            Some((value, _)) => Ok(value),
            None => {
                let found = unicode(&word[..word.len().min(40)]).into_owned();
                Err(self.fault(&format!("expected a number of a usable size, found {found:?}")))
            }
        }
    }

    pub fn integer(&mut self) -> Result<i64> {
        let value = self.real()?;
        if value.fract() == 0.0 { Ok(value as i64) } else { Err(self.fault(&format!("{value} is not an integer"))) }
    }

    pub fn flag(&mut self) -> Result<bool> {
        Ok(self.integer()? != 0)
    }

    pub fn pointer(&mut self) -> Result<Pointer> {
        Ok(self.integer()?.unsigned_abs() as usize)
    }

    /// A number of items to come, which the rest of the record must be able to hold.
    pub fn count(&mut self) -> Result<usize> {
        let count = self.integer()?;
        let fits = usize::try_from(count).ok().filter(|&count| count <= self.text.len());
        fits.ok_or_else(|| self.fault(&format!("the record is too short for a count of {count}")))
    }

    pub fn point(&mut self) -> Result<DVec3> {
        Ok(DVec3::new(self.real()?, self.real()?, self.real()?))
    }

    /// `count` items, all of which must be in the record.
    pub fn list<T>(&mut self, count: usize, mut read: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let item = |_| if self.is_ended { Err(self.fault("the record ends too soon")) } else { read(self) };
        (0..count).map(item).collect()
    }

    /// A count, and then as many items.
    pub fn counted<T>(&mut self, read: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let count = self.count()?;
        self.list(count, read)
    }
}
