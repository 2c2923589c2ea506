//! The exchange structure of ISO 10303-21.
//!
//! One quick pass finds where each entity starts. Its parameters are parsed only if the entity is needed, through a
//! cursor that allocates nothing, so styles and annotation cost almost no time and threads can read side by side.

use rustc_hash::FxHashMap;

use super::strings;
use crate::io::limits::MOST_ENTITIES;
use crate::io::text::{line_at, parse_real};
use kernel::error::{Error, Result};
use kernel::math::tolerance::LARGEST;
use kernel::math::{effort, memory};

/// An entity's number: the 12 of `#12`.
pub type Ref = u64;

/// How a point without a name begins.
const PLAIN_POINT: &[u8] = b"CARTESIAN_POINT('',";

pub struct File<'a> {
    text: &'a [u8],
    /// The entities in the order of the file, each with where its type's name or its opening bracket is.
    order: Vec<(Ref, usize)>,
    extents: Extents,
    /// Whether some of the entities' keywords are not in capitals, as the standard would have them.
    pub has_small_letters: bool,
}

/// Where an entity starts, and the effort of parsing it. They share a word, to keep the table of all entities small.
#[derive(Clone, Copy)]
struct Extent(usize);

impl Extent {
    const EFFORT_BITS: u32 = 28;
    const MOST_EFFORT: usize = (1 << Self::EFFORT_BITS) - 1;

    fn new(start: usize, end: usize) -> Self {
        Self(start << Self::EFFORT_BITS | (1 + (end - start) / 16).min(Self::MOST_EFFORT))
    }

    fn start(self) -> usize {
        self.0 >> Self::EFFORT_BITS
    }

    fn effort(self) -> usize {
        self.0 & Self::MOST_EFFORT
    }
}

/// The extents by entity. Files number theirs nearly without gaps, and refer to near numbers, so a list suits the cache
/// far better than a map. That is left for numbers beyond the list.
struct Extents {
    /// An entry of zero, which no extent is, stands for no entity.
    listed: Vec<Extent>,
    others: FxHashMap<Ref, Extent>,
}

impl Extents {
    fn for_entities(order: &[(Ref, usize)]) -> Self {
        let highest = order.iter().map(|entity| entity.0).max().unwrap_or(0).min(2 * order.len() as Ref);
        Self { listed: vec![Extent(0); highest as usize + 1], others: FxHashMap::default() }
    }

    /// Returns the extent that the number had before, if it had one.
    fn insert(&mut self, id: Ref, extent: Extent) -> Option<Extent> {
        match self.listed.get_mut(id as usize) {
            Some(entry) => Some(std::mem::replace(entry, extent)).filter(|old| old.0 != 0),
            None => self.others.insert(id, extent),
        }
    }

    fn get(&self, id: Ref) -> Option<Extent> {
        self.listed.get(id as usize).or_else(|| self.others.get(&id)).copied().filter(|own| own.0 != 0)
    }
}

fn is_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'-' || byte == b'!'
}

/// Moves each line end that is inside a token to the end of that token.
///
/// Line ends mean nothing in the standard, and some systems put one after every 72 characters.
pub fn join_tokens(text: &mut [u8]) {
    let is_break = |byte: &u8| b"\r\n".contains(byte);
    let is_in_token = |byte: &u8| *byte > b' ' && !b",;()=".contains(byte);
    let mut done = text.len().min(1);
    while let Some(start) = memchr::memchr2(b'\r', b'\n', &text[done..]).map(|ahead| done + ahead) {
        done = start + 1;
        if is_in_token(&text[start - 1]) && !text[..start].ends_with(b"*/") {
            done = start + text[start..].iter().take_while(|byte| is_break(byte) || is_in_token(byte)).count();
            text[start..done].sort_by_key(is_break);
        }
    }
}

impl<'a> File<'a> {
    pub fn read(text: &'a [u8]) -> Result<Self> {
        let mut args = Args { text, at: 0, id: 0 };
        if !args.keyword().eq_ignore_ascii_case(b"ISO-10303-21") {
            return Err(args.fault("it is not a STEP file: it does not start with ISO-10303-21"));
        }
        if text.len() > MOST_ENTITIES {
            let count = memchr::memchr_iter(b';', text).count();
            ensure!(count <= MOST_ENTITIES, Read, "the file has more than {MOST_ENTITIES} entities");
            memory::require(count * 4 * size_of::<(Ref, Extent)>(), "the table of entities")?;
        }
        // Some exporters put a file's name in the header as it is, apostrophes and all.
        let after_header = || Self::scan(Args { at: memchr::memmem::find(text, b"\nENDSEC")?, ..args }).ok();
        Self::scan(args).or_else(|error| after_header().ok_or(error))
    }

    /// Finds the entities that follow the statement which `args` is in.
    fn scan(mut args: Args<'a>) -> Result<Self> {
        let text = args.text;
        let (mut order, mut in_data, mut has_data) = (Vec::new(), false, false);
        let mut has_small_letters = false;
        loop {
            kernel::math::progress::checkpoint();
            has_small_letters |= args.end_statement(in_data)? && in_data;
            args.id = 0;
            match args.peek() {
                b'#' if in_data => {
                    args.id = args.reference_alone()?;
                    args.expect(b'=')?;
                    args.peek();
                    order.push((args.id, args.at));
                }
                0 if args.at == text.len() && has_data && !in_data => break,
                0 if args.at == text.len() => return Err(args.fault("the file ends before its data does")),
                _ => match &args.keyword().to_ascii_uppercase()[..] {
                    b"DATA" => (in_data, has_data) = (true, true),
                    b"ENDSEC" => in_data = false,
                    b"END-ISO-10303-21" => break,
                    _ if in_data => return Err(args.unexpected("an entity, such as #1=")),
                    _ => {}
                },
            }
        }
        ensure!(has_data, Read, "the file has no DATA section");
        let mut extents = Extents::for_entities(&order);
        let ends = order.iter().skip(1).map(|next| next.1).chain([args.at]);
        for (&(id, at), end) in order.iter().zip(ends) {
            if let Some(first) = extents.insert(id, Extent::new(at, end)) {
                let message = format!("line {} has that number too", line_at(text, first.start()));
                return Err(Args { text, at, id }.fault(&message));
            }
        }
        Ok(Self { text, order, extents, has_small_letters })
    }

    /// The text with its entities in capitals, but for their strings.
    pub fn in_capitals(&self) -> Vec<u8> {
        let mut capitals = self.text.to_vec();
        for &(id, at) in &self.order {
            let mut args = Args { text: self.text, at, id };
            loop {
                match args.peek() {
                    b'\'' if args.pass_string().is_ok() => {}
                    b'\'' | b';' | 0 => break,
                    byte => (capitals[args.at], args.at) = (byte.to_ascii_uppercase(), args.at + 1),
                }
            }
        }
        capitals
    }

    /// The same entities in a text that has them in the same places.
    pub fn over(self, text: &[u8]) -> File<'_> {
        File { text, order: self.order, extents: self.extents, has_small_letters: false }
    }

    fn at(&self, id: Ref, at: usize) -> Entity<'a> {
        let mut args = Args { text: self.text, at, id };
        Entity { id, kind: args.keyword(), args }
    }

    pub fn get(&self, id: Ref) -> Result<Entity<'a>> {
        let extent = self.extents.get(id);
        effort::spend(extent.map_or(1, |extent| extent.effort()));
        Ok(self.at(id, extent.ok_or_else(|| error!(NotFound, "the file has no entity #{id}"))?.start()))
    }

    /// All but the Cartesian points, which are most of a file, and are read only where they are used.
    pub fn entities_but_points(&self) -> impl Iterator<Item = Entity<'a>> {
        let others = self.order.iter().filter(|&&(_, at)| !self.text[at..].starts_with(b"CARTESIAN_POINT("));
        others.map(|&(id, at)| self.at(id, at))
    }

    /// As [`Self::open`] for a Cartesian point. Those are most of a file, and nearly all begin alike.
    #[inline]
    pub fn open_point(&self, id: Ref) -> Result<Args<'a>> {
        match self.extents.get(id).filter(|extent| self.text[extent.start()..].starts_with(PLAIN_POINT)) {
            Some(extent) => {
                effort::spend(extent.effort());
                Ok(Args { text: self.text, at: extent.start() + PLAIN_POINT.len(), id })
            }
            None => self.open(id, &["CARTESIAN_POINT"]),
        }
    }

    /// The parameters after the name of an entity that must be of one of the given types.
    pub fn open(&self, id: Ref, kinds: &[&str]) -> Result<Args<'a>> {
        let entity = self.get(id)?;
        if !kinds.iter().any(|kind| kind.as_bytes() == entity.kind) {
            bail!(NotGeometry, "{entity} is not the {} that is needed", kinds[0]);
        }
        entity.fields()
    }
}

#[derive(Clone, Copy)]
pub struct Entity<'a> {
    pub id: Ref,
    /// Empty for a complex entity, which is a list of parts.
    pub kind: &'a [u8],
    args: Args<'a>,
}

impl std::fmt::Display for Entity<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let kind = if self.kind.is_empty() { b"complex entity" } else { self.kind };
        write!(out, "#{} ({})", self.id, String::from_utf8_lossy(kind))
    }
}

impl<'a> Entity<'a> {
    /// The parameters of a simple entity.
    pub fn args(&self) -> Result<Args<'a>> {
        let mut args = self.args;
        args.expect(b'(')?;
        Ok(args)
    }

    /// The parameters after the first, which is the name.
    pub fn fields(&self) -> Result<Args<'a>> {
        let mut args = self.args()?;
        args.skip(1)?;
        Ok(args)
    }

    /// The parameters of the part of a complex entity, or of a simple entity, that has the given type.
    pub fn part(&self, kind: &str) -> Result<Option<Args<'a>>> {
        if !self.kind.is_empty() {
            return (self.kind == kind.as_bytes()).then(|| self.args()).transpose();
        }
        let mut args = self.args()?;
        while args.peek() != b')' {
            if args.keyword() == kind.as_bytes() {
                args.expect(b'(')?;
                return Ok(Some(args));
            }
            args.skip(1)?;
        }
        Ok(None)
    }

    /// Whether it is a complex curve or surface. Those are long, and show what they are by their first part.
    pub fn is_complex_spline(&self) -> bool {
        self.kind.is_empty() && self.args().is_ok_and(|mut args| args.keyword().starts_with(b"BOUNDED_"))
    }

    /// The name of a representation item; empty if it has none.
    pub fn name(&self) -> Result<String> {
        let args = if self.kind.is_empty() { self.part("REPRESENTATION_ITEM")? } else { Some(self.args()?) };
        args.map_or(Ok(String::new()), |mut args| args.text())
    }
}

/// A cursor in a list of parameters. Reading one also passes the comma after it.
#[derive(Clone, Copy)]
pub struct Args<'a> {
    text: &'a [u8],
    at: usize,
    id: Ref,
}

impl<'a> Args<'a> {
    #[cold]
    fn fault(&self, message: &str) -> Error {
        let entity = if self.id == 0 { String::new() } else { format!(", entity #{}", self.id) };
        error!(Read, "line {}{entity}: {message}", line_at(self.text, self.at))
    }

    #[cold]
    fn unexpected(&self, wanted: &str) -> Error {
        let rest = &self.text[self.at..];
        let found = rest[..rest.len().min(24)].split(|byte| b"\r\n".contains(byte)).next().unwrap_or_default();
        match rest {
            [] => self.fault(&format!("the file ends where {wanted} should be")),
            _ => self.fault(&format!("expected {wanted}, found {:?}", String::from_utf8_lossy(found))),
        }
    }

    /// The next byte that is neither white space nor in a comment; 0 at the end of the text.
    #[inline]
    fn peek(&mut self) -> u8 {
        loop {
            match self.text.get(self.at) {
                Some(b'/') if self.text.get(self.at + 1) == Some(&b'*') => self.pass_comment(),
                Some(&byte) if byte > b' ' => return byte,
                Some(_) => self.at += 1,
                None => return 0,
            }
        }
    }

    fn pass_comment(&mut self) {
        let end = memchr::memmem::find(&self.text[self.at + 2..], b"*/");
        self.at = end.map_or(self.text.len(), |end| self.at + end + 4);
    }

    /// Moves past the string that starts here, and gives what is between its quotes.
    fn pass_string(&mut self) -> Result<&'a [u8]> {
        let (start, mut at) = (self.at + 1, self.at + 1);
        loop {
            if self.text.get(at) != Some(&b'\'') {
                at += memchr::memchr(b'\'', &self.text[at..]).ok_or_else(|| self.fault("a string is never closed"))?;
            }
            // After `\S\` one apostrophe is a letter, though some exporters double it, and a path may end so.
            let is_shifted = self.text[start..at].ends_with(br"\S\");
            match self.text[at + 1..] {
                [b',' | b')', ..] => break,
                [b'\'', b',' | b')', ..] if is_shifted => at += 1,
                [b'\'', ..] => at += 2,
                [_, ..] if is_shifted => at += 1,
                _ => break,
            }
        }
        self.at = at + 1;
        Ok(&self.text[start..at])
    }

    /// Moves past the next semicolon. In an entity, an equals sign before it shows that one is missing.
    /// Says whether it passed a small letter, other than an exponent's, outside strings and comments.
    fn end_statement(&mut self, in_data: bool) -> Result<bool> {
        let (start, mut has_small_letters) = (self.at, false);
        if self.text[start..].starts_with(PLAIN_POINT) {
            self.at += PLAIN_POINT.len();
        }
        loop {
            let from = self.at;
            let Some(step) = memchr::memchr3(b';', b'\'', b'/', &self.text[from..]) else {
                self.at = start;
                return Err(self.fault("the file ends before the semicolon of this statement"));
            };
            self.at += step;
            let passed = &self.text[from..self.at];
            if passed.iter().fold(false, |found, &byte| found | (byte == b'=') | (byte >= b'a')) {
                has_small_letters |= passed.iter().any(|&byte| byte.is_ascii_lowercase() && byte != b'e');
                if in_data && passed.contains(&b'=') {
                    self.at = start;
                    return Err(self.fault("the entity runs into the next: a semicolon or a quote is missing"));
                }
            }
            match self.text[self.at..] {
                [b';', ..] => break,
                [b'\'', ..] => drop(self.pass_string()?),
                [b'/', b'*', ..] => self.pass_comment(),
                _ => self.at += 1,
            }
        }
        self.at += 1;
        Ok(has_small_letters)
    }

    #[inline]
    fn accept(&mut self, wanted: u8) -> bool {
        let found = self.peek() == wanted;
        // With `+= usize::from(found)` instead, optimised builds by Rust 1.95 lost this step in some callers.
        if found {
            self.at += 1;
        }
        found
    }

    #[inline]
    fn expect(&mut self, wanted: u8) -> Result<()> {
        if self.accept(wanted) { Ok(()) } else { Err(self.unexpected(&format!("{:?}", char::from(wanted)))) }
    }

    #[inline]
    fn done<T>(&mut self, value: T) -> Result<T> {
        if self.accept(b',') || self.peek() == b')' { Ok(value) } else { Err(self.unexpected("a comma or a bracket")) }
    }

    #[inline]
    fn keyword(&mut self) -> &'a [u8] {
        self.peek();
        let rest = &self.text[self.at..];
        let length = rest.iter().position(|&byte| !is_name(byte)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Passes the next parameter if it is unset or derived.
    pub fn is_unset(&mut self) -> Result<bool> {
        if self.accept(b'$') || self.accept(b'*') { self.done(true) } else { Ok(false) }
    }

    pub fn is_at_end(&mut self) -> bool {
        self.peek() == b')'
    }

    pub fn is_text(&mut self) -> bool {
        self.peek() == b'\''
    }

    pub fn is_reference(&mut self) -> bool {
        self.peek() == b'#'
    }

    pub fn skip(&mut self, count: usize) -> Result<()> {
        for _ in 0..count {
            let mut depth = 0_usize;
            loop {
                match self.peek() {
                    b'\'' => drop(self.pass_string()?),
                    b'(' => (depth, self.at) = (depth + 1, self.at + 1),
                    b')' | b',' if depth == 0 => break,
                    b')' if depth == 1 => {
                        self.at += 1;
                        break;
                    }
                    b')' => (depth, self.at) = (depth - 1, self.at + 1),
                    b';' | 0 => return Err(self.unexpected("a closing bracket")),
                    _ if depth == 0 => self.at += 1,
                    // Within a list, numbers and references are passed in one go.
                    _ => {
                        let rest = self.text[self.at + 1..].iter();
                        self.at += 1 + rest.take_while(|byte| matches!(byte, b','..=b'.' | b'0'..=b'9' | b'#')).count();
                    }
                }
            }
            self.accept(b',');
        }
        Ok(())
    }

    #[inline]
    fn reference_alone(&mut self) -> Result<Ref> {
        const MOST_DIGITS: usize = 18;
        if self.peek() != b'#' {
            return Err(self.unexpected("a reference to an entity"));
        }
        let digits = self.text[self.at + 1..].iter().take(MOST_DIGITS).take_while(|byte| byte.is_ascii_digit());
        let (count, id) = digits.fold((0, 0), |(count, id), digit| (count + 1, 10 * id + Ref::from(digit - b'0')));
        if count == 0 {
            return Err(self.unexpected("the number of an entity"));
        }
        self.at += 1 + count;
        Ok(id)
    }

    pub fn reference(&mut self) -> Result<Ref> {
        ensure!(self.peek() != b'$', NotFound, "#{} leaves out an entity that it needs", self.id);
        let id = self.reference_alone()?;
        self.done(id)
    }

    pub fn optional(&mut self) -> Result<Option<Ref>> {
        if self.is_unset()? { Ok(None) } else { self.reference().map(Some) }
    }

    /// A number, which may be wrapped in the name of its type.
    pub fn real(&mut self) -> Result<f64> {
        let is_typed = self.peek().is_ascii_alphabetic();
        if is_typed {
            let before = *self;
            self.keyword();
            self.expect(b'(').map_err(|_| before.unexpected("a number"))?;
            self.peek();
        }
        let parsed = parse_real(&self.text[self.at..]).filter(|(value, _)| value.abs() <= LARGEST);
        let (value, length) = parsed.ok_or_else(|| self.unexpected("a number of a usable size"))?;
        self.at += length;
        if is_typed {
            self.expect(b')')?;
        }
        self.done(value)
    }

    /// A whole number from 0 to `most`.
    pub fn count(&mut self, most: usize) -> Result<usize> {
        let (before, value) = (*self, self.real()?);
        let fits = value >= 0.0 && value <= most as f64 && value.fract() == 0.0;
        if fits { Ok(value as usize) } else { Err(before.unexpected(&format!("a whole number up to {most}"))) }
    }

    /// A value such as `.MILLI.` without its dots; empty if it is unset.
    pub fn word(&mut self) -> Result<&'a [u8]> {
        if self.is_unset()? {
            return Ok(&[]);
        }
        self.expect(b'.')?;
        let word = self.keyword();
        self.expect(b'.')?;
        self.done(word)
    }

    /// True unless it is `.F.`.
    pub fn flag(&mut self) -> Result<bool> {
        Ok(!matches!(self.word()?, b"F" | b"FALSE"))
    }

    pub fn text(&mut self) -> Result<String> {
        if self.is_unset()? {
            return Ok(String::new());
        }
        if !self.is_text() {
            return Err(self.unexpected("a string"));
        }
        let written = self.pass_string()?;
        self.done(strings::decoded(written))
    }

    /// Calls `read` for each member of a list.
    #[inline]
    pub fn each(&mut self, mut read: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        if self.is_unset()? {
            return Ok(());
        }
        self.expect(b'(')?;
        while !self.accept(b')') {
            read(self)?;
        }
        self.done(())
    }

    pub fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = Vec::new();
        self.each(|args| read(args).map(|item| items.push(item)))?;
        Ok(items)
    }

    pub fn references(&mut self) -> Result<Vec<Ref>> {
        self.list(Self::reference)
    }
}
