//! The characters of one line, read as words, numbers and quoted text.
//!
//! There is no list of tokens, since what a stretch means depends on where it stands: `match.var` is one file name,
//! and `op10` is a circle about `p10`.

use super::limits::{LONGEST_LINE, LONGEST_NAME};
use super::value::require_short;
use super::{Locate, Outcome};

const COMMENT: char = '#';

/// A word processor's single quotes, and the same as Windows' code page has them.
const CURLY_QUOTES: [char; 4] = ['‘', '’', '\u{91}', '\u{92}'];

/// Whether a line holds nothing but blanks and a comment.
pub fn is_empty(line: &str) -> bool {
    line.trim_start().chars().next().is_none_or(|first| first == COMMENT)
}

pub fn is_quote(letter: char) -> bool {
    letter == '\'' || letter == '"' || CURLY_QUOTES.contains(&letter)
}

fn closes(opening: char, letter: char) -> bool {
    if opening.is_ascii() { letter == opening } else { letter == '\'' || CURLY_QUOTES.contains(&letter) }
}

pub struct Scanner {
    letters: Vec<char>,
    /// The place of the next character.
    pub at: usize,
}

impl Scanner {
    pub fn new(line: &str) -> Outcome<Self> {
        let letters: Vec<char> = line.chars().take(LONGEST_LINE + 1).collect();
        if letters.len() > LONGEST_LINE {
            return Err(error!(Range, "the line is longer than {LONGEST_LINE} characters")).at(LONGEST_LINE);
        }
        match letters.iter().position(|&letter| letter == '\0') {
            Some(place) => Err(error!(Read, "the line holds a NUL character")).at(place),
            None => Ok(Self { letters, at: 0 }),
        }
    }

    /// The character some places on, blank or not.
    pub fn ahead(&self, places: usize) -> Option<char> {
        self.letters.get(self.at + places).copied()
    }

    /// Passes blanks, and gives the place after them.
    pub fn start(&mut self) -> usize {
        self.pass(char::is_whitespace);
        self.at
    }

    fn pass(&mut self, test: impl Fn(char) -> bool) -> usize {
        let count = self.letters[self.at..].iter().take_while(|&&letter| test(letter)).count();
        self.at += count;
        count
    }

    fn since(&self, start: usize) -> String {
        self.letters[start..self.at].iter().collect()
    }

    /// The next character that is not blank, unless the line or all but its comment is over.
    pub fn peek(&mut self) -> Option<char> {
        self.start();
        self.ahead(0).filter(|&letter| letter != COMMENT)
    }

    pub fn sees(&mut self, sign: &str) -> bool {
        self.start();
        sign.chars().enumerate().all(|(i, letter)| self.ahead(i).is_some_and(|own| own.eq_ignore_ascii_case(&letter)))
    }

    pub fn accept(&mut self, sign: &str) -> bool {
        let is_there = self.sees(sign);
        self.at += if is_there { sign.len() } else { 0 };
        is_there
    }

    pub fn expect(&mut self, sign: &str) -> Outcome<()> {
        if self.accept(sign) { Ok(()) } else { self.unexpected(&format!("`{sign}`")) }
    }

    pub fn expect_end(&mut self) -> Outcome<()> {
        if self.peek().is_none() { Ok(()) } else { self.unexpected("the end of the line") }
    }

    pub fn unexpected<T>(&mut self, wanted: &str) -> Outcome<T> {
        Err(match self.peek() {
            Some(found) => error!(Read, "expected {wanted}, found `{found}`"),
            None => error!(Read, "the line ends where {wanted} should be"),
        })
        .at(self.at)
    }

    /// A name in lower case; empty if none starts here.
    pub fn word(&mut self) -> String {
        let start = self.start();
        if self.peek().is_some_and(char::is_alphabetic) {
            self.pass(|letter| letter.is_alphanumeric() || letter == '_');
        }
        self.since(start).to_lowercase()
    }

    pub fn peek_word(&mut self) -> String {
        let (start, word) = (self.start(), self.word());
        self.at = start;
        word
    }

    pub fn name(&mut self) -> Outcome<String> {
        let (start, word) = (self.start(), self.word());
        match word.chars().count() {
            0 => self.unexpected("a name"),
            1..=LONGEST_NAME => Ok(word),
            _ => Err(error!(Range, "the name is longer than {LONGEST_NAME} characters")).at(start),
        }
    }

    /// A number without a sign.
    pub fn number(&mut self) -> Outcome<f64> {
        let (start, is_digit) = (self.start(), |letter: char| letter.is_ascii_digit());
        self.pass(is_digit);
        if self.ahead(0) == Some('.') {
            self.at += 1;
            self.pass(is_digit);
        }
        let lead = 1 + usize::from(matches!(self.ahead(1), Some('+' | '-')));
        if matches!(self.ahead(0), Some('e' | 'E')) && self.ahead(lead).is_some_and(is_digit) {
            self.at += lead;
            self.pass(is_digit);
        }
        match self.since(start).parse::<f64>() {
            Ok(number) if number.is_finite() => Ok(number),
            Ok(_) => Err(error!(Range, "the number is too large")).at(start),
            Err(_) => Err(error!(Read, "expected a number")).at(start),
        }
    }

    pub fn signed_number(&mut self) -> Outcome<f64> {
        let sign = if !self.accept("+") && self.accept("-") { -1.0 } else { 1.0 };
        Ok(sign * self.number()?)
    }

    /// The text between quotes, in which a quote is written twice.
    pub fn quoted(&mut self) -> Outcome<String> {
        let (start, mut text) = (self.start(), String::new());
        let Some(opening) = self.peek().filter(|&letter| is_quote(letter)) else { return self.unexpected("a quote") };
        self.at += 1;
        while let Some(letter) = self.ahead(0) {
            self.at += 1;
            if closes(opening, letter) {
                if self.ahead(0) != Some(letter) {
                    return require_short(text.len()).map(|()| text).at(start);
                }
                self.at += 1;
            }
            text.push(letter);
        }
        Err(error!(Read, "the quote is never closed")).at(start)
    }

    /// The text up to the first of `ends` or the end of the line, without the blanks around it.
    pub fn until(&mut self, ends: &str) -> String {
        let start = self.start();
        self.pass(|letter| !ends.contains(letter));
        self.since(start).trim_end().into()
    }

    /// Whether `sign` comes outside quotes and brackets, before the line or the present bracket ends.
    pub fn leads_to(&self, sign: char) -> bool {
        let (mut depth, mut quote) = (0, None);
        for &letter in &self.letters[self.at..] {
            match (quote, letter) {
                (Some(opening), _) => quote = quote.filter(|_| !closes(opening, letter)),
                (_, COMMENT) => break,
                _ if letter == sign && depth == 0 => return true,
                (_, ')' | ']') if depth == 0 => break,
                (_, ')' | ']') => depth -= 1,
                (_, '(' | '[') => depth += 1,
                _ => quote = Some(letter).filter(|&letter| is_quote(letter)),
            }
        }
        false
    }
}
