//! Functions of strings, and those that read the environment and the command line. Places count characters from 1.

use super::super::limits::MOST_PLACES;
use super::super::scanner::Scanner;
use super::super::value::fixed;
use super::{Answer, Call, Function, number, row, text};

const BLANKS: [char; 2] = [' ', '\t'];

/// What ends the folder in a path, on the systems that Eagle runs on.
const SEPARATORS: [char; 3] = ['/', '\\', '@'];

pub const ALL: &[Function] = &[
    row("cpos", "sw", |call| {
        let found = call.text(0).find(call.text(1)).filter(|_| !call.text(1).is_empty());
        number(found.map_or(0, |place| call.text(0)[..place].chars().count() + 1) as f64)
    }),
    row("env", "w", environment),
    row("file", "s", |call| text(split_path(call.text(0)).1)),
    row("fmt", "nn", formatted),
    row("isnum", "s", |call| number(u8::from(is_number(call.text(0))).into())),
    row("len", "s", |call| number(call.text(0).chars().count() as f64)),
    row("low", "s", |call| text(&call.text(0).to_lowercase())),
    row("ltrim", "s", |call| text(call.text(0).trim_start_matches(BLANKS))),
    row("param", "w", parameter),
    row("path", "s", |call| text(split_path(call.text(0)).0)),
    row("rtrim", "s", |call| text(call.text(0).trim_end_matches(BLANKS))),
    row("sysenv", "w", environment),
    row("trim", "s", |call| text(call.text(0).trim_matches(BLANKS))),
    row("upp", "s", |call| text(&call.text(0).to_uppercase())),
];

fn split_path(path: &str) -> (&str, &str) {
    path.split_at(path.rfind(SEPARATORS).map_or(0, |place| place + 1))
}

fn is_number(text: &str) -> bool {
    let text = text.trim_matches(BLANKS);
    let is_read_whole = |mut own: Scanner| own.signed_number().is_ok() && own.ahead(0).is_none();
    !text.contains(char::is_whitespace) && Scanner::new(text).is_ok_and(is_read_whole)
}

fn formatted(call: &mut Call) -> Answer {
    let places = usize::try_from(call.whole(1)?).ok().filter(|&places| places <= MOST_PLACES);
    let Some(places) = places else { bail!(Range, "the number of places is not between 0 and {MOST_PLACES}") };
    text(&fixed(call.number(0), places))
}

fn environment(call: &mut Call) -> Answer {
    ensure!(call.line.session.access.environment, Sequence, "the environment is switched off in this session");
    let name = call.text(0).to_uppercase();
    let value = if name.contains('=') { None } else { std::env::var_os(name) };
    call.found(value.map(|value| formats::io::unicode(value.as_encoded_bytes()).into_owned()))
}

/// The value of the last `-name=value`, or an empty string for a bare `-name`.
fn parameter(call: &mut Call) -> Answer {
    const DASHES: [char; 2] = ['-', '–'];
    let wanted = call.text(0).trim_start_matches(DASHES).to_lowercase();
    let found = call.line.session.parameters.iter().rev().find_map(|given| {
        let given = given.strip_prefix(DASHES)?.trim_start_matches(DASHES);
        let (name, value) = given.split_once('=').unwrap_or((given, ""));
        (name.to_lowercase() == wanted).then(|| value.to_string())
    });
    call.found(found)
}
