//! What a line is: assignments, an expression to show, or one of the commands that scripts of assignments need.
//!
//! No command word is reserved: `point = (1,2,3)` is an assignment.

use super::execute::Line;
use super::parser::Parser;
use super::scanner::Scanner;
use super::value::{Type, Value};
use super::{Locate, Outcome, data_file};

/// Takes the command word that starts a line. It is empty if the line starts with a variable or a function instead.
fn command_word(text: &mut Scanner) -> String {
    let (start, word) = (text.start(), text.word());
    let is_command = match (word.as_str(), text.peek()) {
        (_, Some('=' | '[' | '\\')) | ("data", Some('(')) => false,
        ("tell" | "iferr" | "polling" | "uncursor", _) => true,
        ("let" | "data" | "select", next) => next.is_some(),
        ("numeric" | "numerics" | "string" | "strings" | "point" | "points", next) => {
            next.is_some_and(char::is_alphabetic)
        }
        _ => false,
    };
    if !is_command {
        text.at = start;
    }
    if is_command { word } else { String::new() }
}

/// Whether a line deals with the failure of the one before it.
pub fn is_handler(line: &str) -> bool {
    Scanner::new(line).is_ok_and(|mut text| command_word(&mut text) == "iferr")
}

impl Line<'_> {
    pub fn command(&mut self, text: &mut Scanner) -> Outcome<()> {
        let (mut at, mut word) = (text.start(), command_word(text));
        while word == "iferr" {
            if !self.session.has_erred || text.peek().is_none() {
                return Ok(());
            }
            // The condition stands for the `iferr` lines that follow.
            self.has_missed = true;
            (at, word) = (text.start(), command_word(text));
        }
        match word.trim_end_matches('s') {
            "let" => self.assignments(text),
            "" if text.leads_to('=') => self.assignments(text),
            "" | "tell" => self.tell(text),
            "numeric" => self.declare(text, Type::Number),
            "string" => self.declare(text, Type::Text),
            "point" => self.declare(text, Type::Point),
            "data" => self.choose_data_file(text),
            "select" if self.is_number_next(text) => self.select(text),
            _ => {
                let rest = text.until("").as_str().into();
                self.demand(&word, &[rest], None).map(drop).map_err(|error| error.within(&word)).at(at)
            }
        }
    }

    fn tell(&mut self, text: &mut Scanner) -> Outcome<()> {
        let mut values = Vec::new();
        if text.peek().is_some() {
            let expression = Parser::new(text, &self.session.variables).expression()?;
            text.expect_end()?;
            values = self.values(&expression, None)?;
        }
        self.report.told = Some(values.iter().map(Value::to_string).collect::<Vec<_>>().join(" "));
        Ok(())
    }

    /// Names, ranges such as `p1\20`, and arrays such as `corner[8]`.
    fn declare(&mut self, text: &mut Scanner, kind: Type) -> Outcome<()> {
        loop {
            let own = Parser::new(text, &self.session.variables).reference()?;
            let (names, length) = match (&own.index, &own.last) {
                (None, None) => (vec![own.name.clone()], None),
                (Some(length), None) => (vec![own.name.clone()], Some(self.count(length)?)),
                (None, Some(_)) => (self.slots(&own)?.into_iter().map(|slot| slot.name).collect(), None),
                (Some(_), Some(last)) => return Err(error!(Read, "an array is declared with one size")).at(last.at),
            };
            names.iter().try_for_each(|name| self.session.variables.declare(name, kind, length)).at(own.at)?;
            if !text.accept(",") {
                return text.expect_end();
            }
        }
    }

    fn choose_data_file(&mut self, text: &mut Scanner) -> Outcome<()> {
        let name = Parser::new(text, &self.session.variables).word("#=")?;
        text.expect_end()?;
        let given = self.typed(&name, Type::Text)?.to_string();
        self.session.data_file = self.path(&given, data_file::EXTENSION).at(name.at)?;
        Ok(())
    }

    /// Any other way of selecting is the host's.
    fn is_number_next(&self, text: &mut Scanner) -> bool {
        matches!(text.peek(), Some('0'..='9' | '('))
            || self.session.variables.kind(&text.peek_word()) == Some(Type::Number)
    }

    fn select(&mut self, text: &mut Scanner) -> Outcome<()> {
        let number = Parser::new(text, &self.session.variables).expression()?;
        text.expect_end()?;
        let id = self.count(&number)?;
        self.session.workspace.lock().select(Some(id)).at(number.at)
    }
}
