//! LET: assignments to numeric, string and point variables, and the few commands that go with them.
//!
//! A line is the unit of work, and takes effect whole or not at all. The [`parser`] reads one assignment, [`evaluate`]
//! finds its values, and [`execute`] stores them, keeping what is needed to take them back. Updates of a
//! [`data_file`] wait until the line has succeeded.

mod commands;
mod data_file;
mod evaluate;
mod execute;
mod functions;
pub mod limits;
mod parser;
mod scanner;
mod syntax;
mod value;
mod variables;

use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;
use std::sync::Arc;

use parking_lot::Mutex;

pub use value::{Type, Value};
pub use variables::Slot;

use super::workspace::Workspace;
use execute::Line;
use formats::io;
use kernel::error::{Error, Result};
use kernel::math::{DVec3, Random};
use scanner::Scanner;
use variables::Variables;

/// An error, and where it is. Lines and columns count from 1, and columns count characters.
#[derive(Debug)]
pub struct Fault {
    pub line: usize,
    pub column: usize,
    pub error: Error,
}

impl Fault {
    /// The error with its place named in front.
    pub fn into_error(self) -> Error {
        self.error.within(format_args!("line {}, column {}", self.line, self.column))
    }
}

type Outcome<T> = std::result::Result<T, Fault>;

trait Locate<T> {
    /// Puts an error at a place of the line, counted from 0.
    fn at(self, place: usize) -> Outcome<T>;
}

impl<T> Locate<T> for Result<T> {
    fn at(self, place: usize) -> Outcome<T> {
        self.map_err(|error| Fault { line: 1, column: place + 1, error })
    }
}

/// Answers what only a user interface knows, given a name, its arguments and the type that is wanted.
/// `None` says that it does not know either.
pub type Host = Box<dyn FnMut(&str, &[Value], Option<Type>) -> Result<Option<Vec<Value>>> + Send>;

/// The local year, month, day, hour, minute and second, given the seconds since 1970.
pub type Calendar = fn(i64) -> Option<[i32; 6]>;

/// What a session may reach outside itself.
#[derive(Clone, Copy)]
pub struct Access {
    pub files: bool,
    pub environment: bool,
}

/// What a line did.
#[derive(Default)]
pub struct Report {
    /// The text of `tell`, or of an expression that stands alone.
    pub told: Option<String>,
    pub assigned: Vec<(Slot, Value)>,
}

pub struct Session {
    pub host: Option<Host>,
    /// The command line that `param` reads.
    pub parameters: Vec<String>,
    workspace: Arc<Mutex<Workspace>>,
    access: Access,
    calendar: Calendar,
    variables: Variables,
    /// The point from which directions are measured.
    control: DVec3,
    data_file: PathBuf,
    /// Whether the last command failed or missed what it looked for, as `iferr` asks.
    has_erred: bool,
    random: Random,
}

impl Session {
    pub fn new(workspace: Arc<Mutex<Workspace>>, access: Access, calendar: Calendar) -> Self {
        Self {
            host: None,
            parameters: Vec::new(),
            workspace,
            access,
            calendar,
            variables: Variables::default(),
            control: DVec3::ZERO,
            data_file: data_file::DEFAULT_NAME.into(),
            has_erred: false,
            random: Random(RandomState::new().hash_one(0)),
        }
    }

    /// Runs lines until one fails that no `iferr` follows. `report` hears of each that succeeds.
    pub fn run(&mut self, script: &str, mut report: impl FnMut(Report) -> Result<()>) -> Outcome<()> {
        let mut lines = lines(script).zip(1..).filter(|(text, _)| !scanner::is_empty(text)).peekable();
        while let Some((text, line)) = lines.next() {
            match self.run_line(text) {
                Ok(done) => report(done).at(0).map_err(|fault| Fault { line, ..fault })?,
                Err(_) if lines.peek().is_some_and(|(next, _)| commands::is_handler(next)) => {}
                Err(fault) => return Err(Fault { line, ..fault }),
            }
        }
        Ok(())
    }

    fn run_line(&mut self, text: &str) -> Outcome<Report> {
        let outcome = self.transact(|line| line.command(&mut Scanner::new(text)?));
        self.has_erred = outcome.as_ref().map_or(true, |((), _, has_missed)| *has_missed);
        outcome.map(|((), report, _)| report)
    }

    /// The values of an expression, a range or an array.
    pub fn evaluate(&mut self, text: &str) -> Outcome<Vec<Value>> {
        self.transact(|line| line.text_values(text, None)).map(|(values, ..)| values)
    }

    /// Assigns values as a line would. The target `c` is the current control.
    pub fn assign(&mut self, target: &str, values: Vec<Value>) -> Outcome<()> {
        values.iter().try_for_each(Value::require_valid).at(0)?;
        match values[..] {
            [Value::Point(point)] if target.eq_ignore_ascii_case("c") => self.control = point,
            _ => drop(self.transact(|line| line.assign_given(&mut Scanner::new(target)?, values))?),
        }
        Ok(())
    }

    /// The names of the variables, in alphabetical order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.variables.names()
    }

    /// Does one line's work, and takes it back if it fails. Also says whether a look-up missed.
    fn transact<T>(&mut self, work: impl FnOnce(&mut Line) -> Outcome<T>) -> Outcome<(T, Report, bool)> {
        let mut line = Line::new(self);
        let outcome = work(&mut line).and_then(|result| line.files.commit().map(|()| result));
        let Line { report, has_missed, .. } = line;
        match outcome {
            Ok(_) => self.variables.keep(),
            Err(_) => self.variables.undo(),
        }
        outcome.map(|result| (result, report, has_missed))
    }
}

/// A script's bytes as text, whatever their encoding.
pub fn decode(bytes: &[u8]) -> Result<String> {
    Ok(io::unicode(&io::decoded(bytes)?).into_owned())
}

/// The lines of a text, whether they end in LF, CR LF or CR. The end-of-file mark of DOS is dropped.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    text.lines().flat_map(|line| line.split('\r'))
}
