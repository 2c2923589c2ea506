//! `loftsman let`: LET from a script, from standard input, or at a prompt.

use std::io::{IsTerminal, Read};
use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use parking_lot::Mutex;
use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use super::{Failure, complain, printable, say};
use eagle::local_time;
use eagle::script::language::limits::MOST_TEXT;
use eagle::script::language::{self, Access, Fault, Report, Session, Type, Value};
use eagle::script::workspace::Workspace;
use formats::io::{Format, file};
use kernel::error::Result;

/// The characters that are shown on each side of an error's column.
const CONTEXT: usize = 60;

#[derive(Args)]
pub struct Options {
    /// The script; `-` is standard input [default: a prompt at a terminal, and standard input otherwise]
    script: Option<PathBuf>,
    /// Run this line instead of a script; it may be given several times
    #[arg(short, long, value_name = "LINE", conflicts_with = "script", allow_hyphen_values = true)]
    execute: Vec<String>,
    /// Load a file's bodies as the items 1, 2, ... and select the first
    #[arg(long, value_name = "FILE")]
    model: Option<PathBuf>,
    /// Print only what the script tells, and not each assignment
    #[arg(short, long)]
    quiet: bool,
    /// Refuse the functions that read or write files
    #[arg(long)]
    no_files: bool,
    /// Refuse the functions that read environment variables
    #[arg(long)]
    no_environment: bool,
    /// What `param` reads, such as -mode=virtual
    #[arg(last = true)]
    parameters: Vec<String>,
}

/// Says whether the script ran to its end.
pub fn run(options: Options) -> std::result::Result<bool, Failure> {
    let unreadable = |error| Failure(3, error);
    let access = Access { files: !options.no_files, environment: !options.no_environment };
    let mut session = Session::new(Arc::new(workspace(&options).map_err(unreadable)?.into()), access, local_time);
    session.parameters.clone_from(&options.parameters);
    let script = match &options.script {
        Some(path) if path.as_os_str() != "-" => file::read(path).map_err(|error| error.within(path.display())),
        None if !options.execute.is_empty() => Ok(options.execute.join("\n").into()),
        None if std::io::stdin().is_terminal() => return prompt(&mut session, options.quiet).map(|()| true),
        _ => standard_input(),
    };
    run_text(&mut session, &script.and_then(|bytes| language::decode(&bytes)).map_err(unreadable)?, options.quiet)
}

fn workspace(options: &Options) -> Result<Workspace> {
    let mut workspace = Workspace::default();
    if let Some(path) = &options.model {
        let (first, warnings) = workspace.load(path, Format::of(path)?, false)?;
        warnings.iter().for_each(|warning| complain("warning", warning));
        workspace.select(first)?;
    }
    Ok(workspace)
}

fn standard_input() -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = std::io::stdin().take(MOST_TEXT as u64 + 1).read_to_end(&mut bytes);
    read.map_err(|error| error!(Read, "standard input cannot be read: {error}"))?;
    ensure!(bytes.len() <= MOST_TEXT, Read, "standard input is longer than {} MiB", MOST_TEXT >> 20);
    Ok(bytes)
}

fn run_text(session: &mut Session, script: &str, is_quiet: bool) -> std::result::Result<bool, Failure> {
    let mut unwritten = None;
    let outcome = session.run(script, |Report { told, assigned }| {
        let echoes = assigned.iter().filter(|_| !is_quiet).map(|(slot, value)| format!("{slot} = {}", value.shown()));
        let said = echoes.chain(told).try_for_each(|line| say(&printable(&line)));
        said.map_err(|failure| unwritten.insert(failure).1.clone())
    });
    match (unwritten, outcome) {
        (Some(failure), _) => Err(failure),
        (None, outcome) => Ok(outcome.map_err(|fault| point_at(fault, script)).is_ok()),
    }
}

/// Prints an error, its line, and a mark below its column.
fn point_at(fault: Fault, script: &str) {
    use std::io::Write;
    let line = language::lines(script).nth(fault.line - 1).unwrap_or_default();
    let (place, skipped) = (fault.column - 1, (fault.column - 1).saturating_sub(CONTEXT));
    let plain = |letter: char| if letter.is_control() { ' ' } else { letter };
    let shown: String = line.chars().take(place + CONTEXT).skip(skipped).map(plain).collect();
    complain("error", &fault.into_error().message);
    let _ = writeln!(std::io::stderr(), "  {shown}\n  {}^", " ".repeat(place - skipped));
}

fn prompt(session: &mut Session, is_quiet: bool) -> std::result::Result<(), Failure> {
    let broken = |error: ReadlineError| error!(Read, "the terminal cannot be read: {error}");
    let editor = Arc::new(Mutex::new(DefaultEditor::new().map_err(|error| Failure(3, broken(error)))?));
    let shared = editor.clone();
    session.host = Some(Box::new(move |name: &str, arguments: &[Value], _: Option<Type>| match (name, arguments) {
        ("redo", [Value::Text(text)]) => {
            let edited = shared.lock().readline_with_initial("redo> ", (&printable(text), "")).map_err(broken)?;
            Ok(Some(vec![edited.as_str().into()]))
        }
        _ => Ok(None),
    }));
    loop {
        let read = editor.lock().readline("let> ");
        match read {
            Ok(line) if ["exit", "quit"].contains(&line.trim().to_lowercase().as_str()) => return Ok(()),
            Ok(line) => {
                // A history in memory cannot fail to take a line.
                let _ = editor.lock().add_history_entry(&line);
                run_text(session, &line, is_quiet)?;
            }
            Err(ReadlineError::Interrupted) => {}
            Err(ReadlineError::Eof) => return Ok(()),
            Err(error) => return Err(Failure(3, broken(error))),
        }
    }
}
