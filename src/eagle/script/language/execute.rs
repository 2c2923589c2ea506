//! One line at work: its assignments, to variables and to data files, and what it may spend.

use std::path::PathBuf;

use super::data_file::{self, Files};
use super::limits::{BYTES_IN_A_STEP, MOST_MEMBERS, MOST_STEPS, STEPS_OF_AN_ERRAND};
use super::parser::Parser;
use super::scanner::Scanner;
use super::syntax::{Entry, Expression, Reference};
use super::value::{Type, Value};
use super::variables::{Slot, type_by_name};
use super::{Locate, Outcome, Report, Session};
use kernel::error::Result;

pub struct Line<'a> {
    pub session: &'a mut Session,
    pub files: Files,
    pub report: Report,
    /// Whether a look-up found nothing, and gave an empty string instead.
    pub has_missed: bool,
    pub depth: usize,
    pub is_substituting: bool,
    steps: usize,
}

impl<'a> Line<'a> {
    pub fn new(session: &'a mut Session) -> Self {
        let (files, report) = Default::default();
        Self { session, files, report, has_missed: false, depth: 0, is_substituting: false, steps: 0 }
    }

    pub fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps += steps;
        ensure!(self.steps <= MOST_STEPS, Range, "the line takes more than {MOST_STEPS} steps");
        Ok(())
    }

    /// The path of a file, with `extension` if it has none. Every use of a file starts here.
    pub fn path(&mut self, name: &str, extension: &str) -> Result<PathBuf> {
        ensure!(self.session.access.files, Sequence, "files are switched off in this session");
        ensure!(!name.trim().is_empty(), NoName, "the file's name is empty");
        self.spend(STEPS_OF_AN_ERRAND)?;
        let path = PathBuf::from(name);
        if path.extension().is_some() {
            return Ok(path);
        }
        let [lower, upper] = [extension.into(), extension.to_uppercase()].map(|own: String| path.with_extension(own));
        Ok(if !lower.exists() && upper.exists() { upper } else { lower })
    }

    /// What the host answers, if there is one and it knows.
    pub fn ask(&mut self, name: &str, arguments: &[Value], want: Option<Type>) -> Result<Option<Vec<Value>>> {
        self.spend(STEPS_OF_AN_ERRAND)?;
        let Some(host) = &mut self.session.host else { return Ok(None) };
        let answer = host(name, arguments, want)?;
        let count = answer.as_ref().map_or(0, Vec::len);
        ensure!(count <= MOST_MEMBERS, Range, "the host answers with more than {MOST_MEMBERS} values");
        Ok(answer)
    }

    pub fn demand(&mut self, name: &str, arguments: &[Value], want: Option<Type>) -> Result<Vec<Value>> {
        let answer = self.ask(name, arguments, want)?;
        answer.ok_or_else(|| error!(NoData, "only a user interface knows this, and no host callback answers it"))
    }

    /// Assignments that commas separate. Each sees those before it.
    pub fn assignments(&mut self, text: &mut Scanner) -> Outcome<()> {
        loop {
            let start = text.start();
            if text.word() == "data" && text.accept("(") {
                let entry = Parser::new(text, &self.session.variables).entry()?;
                let source = self.source(text)?;
                self.update_entry(&entry, &source)?;
            } else {
                text.at = start;
                let target = Parser::new(text, &self.session.variables).reference()?;
                let source = self.source(text)?;
                let values = self.values(&source, self.session.variables.required_kind(&target.name))?;
                self.assign(&target, values, source.at)?;
            }
            if !text.accept(",") {
                return Ok(());
            }
        }
    }

    fn source(&self, text: &mut Scanner) -> Outcome<Expression> {
        text.expect("=")?;
        let source = Parser::new(text, &self.session.variables).expression()?;
        match text.peek() {
            None | Some(',') => Ok(source),
            _ => text.unexpected("an operator, `,` or the end of the line"),
        }
    }

    pub fn assign_given(&mut self, text: &mut Scanner, values: Vec<Value>) -> Outcome<()> {
        let target = Parser::new(text, &self.session.variables).reference()?;
        text.expect_end()?;
        self.assign(&target, values, 0)
    }

    fn assign(&mut self, target: &Reference, values: Vec<Value>, source: usize) -> Outcome<()> {
        for (slot, value) in self.distribute(target, values, source)? {
            self.session.variables.set(&slot, value.clone()).at(target.at)?;
            self.report.assigned.push((slot, value));
        }
        Ok(())
    }

    /// Gives each value its slot. One value fills a range or an array; several spill from the target onwards.
    fn distribute(&mut self, target: &Reference, values: Vec<Value>, source: usize) -> Outcome<Vec<(Slot, Value)>> {
        let values = converted(values, self.session.variables.required_kind(&target.name)).at(source)?;
        let slots = self.slots(target)?;
        let pairs: Vec<(Slot, Value)> = match values.len() {
            1 => slots.into_iter().map(|slot| (slot, values[0].clone())).collect(),
            count if target.last.is_some() && count != slots.len() => {
                return Err(error!(Index, "the range has {} members, but here are {count} values", slots.len()))
                    .at(source);
            }
            _ => (0..).map_while(|place| slots[0].after(place)).zip(values).collect(),
        };
        self.spend(pairs.iter().map(|(_, value)| 1 + value.text_len() / BYTES_IN_A_STEP).sum()).at(target.at)?;
        Ok(pairs)
    }

    /// Reads an entry's file, unless this line has already, and gives its number among those of the line.
    fn open(&mut self, entry: &Entry) -> Outcome<usize> {
        let (name, at) = match &entry.file {
            Some(file) => (self.typed(file, Type::Text)?.to_string(), file.at),
            None => (self.session.data_file.to_string_lossy().into_owned(), entry.key.at),
        };
        self.path(&name, data_file::EXTENSION).and_then(|path| self.files.open(&path, at)).at(at)
    }

    pub fn read_entry(&mut self, entry: &Entry) -> Outcome<Vec<Value>> {
        let (slots, file) = (self.slots(&entry.key)?, self.open(entry)?);
        slots.iter().map(|slot| self.files.get(file, slot)).collect::<Result<_>>().at(entry.key.at)
    }

    fn update_entry(&mut self, entry: &Entry, source: &Expression) -> Outcome<()> {
        let key = &entry.key;
        let values = self.values(source, self.session.variables.required_kind(&key.name))?;
        let file = self.open(entry)?;
        for (slot, value) in self.distribute(key, values, source.at)? {
            let required = type_by_name(&slot.name).unwrap_or(value.kind());
            let checked = if required == value.kind() { Ok(value) } else { Err(value.is_not(required)) };
            checked.and_then(|value| self.files.set(file, slot, value)).at(source.at)?;
        }
        Ok(())
    }
}

/// Values for a variable of a given type: a point is three numbers, and three numbers are a point.
fn converted(values: Vec<Value>, kind: Option<Type>) -> Result<Vec<Value>> {
    let Some(kind) = kind else { return Ok(values) };
    if let (Type::Point, &[Value::Number(x), Value::Number(y), Value::Number(z)]) = (kind, &values[..]) {
        let point = Value::Point([x, y, z].into());
        return point.require_valid().map(|()| vec![point]);
    }
    let mut converted = Vec::new();
    for value in values {
        match value {
            Value::Point(point) if kind == Type::Number => converted.extend(point.to_array().map(Value::Number)),
            _ if value.kind() == kind => converted.push(value),
            _ => return Err(value.is_not(kind)),
        }
    }
    Ok(converted)
}
