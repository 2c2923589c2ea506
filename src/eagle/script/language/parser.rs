//! Reading expressions, by recursive descent. From the loosest: `&`, `//`, `+ -`, `* /`, signs, and `**`.
//!
//! Where a spelling has two meanings, a variable that is defined wins. So the parser sees the variables, and reads each
//! assignment of a line only when those before it are done.

use super::functions::{self, Function};
use super::limits::DEEPEST_NESTING;
use super::scanner::{Scanner, is_quote};
use super::syntax::{Entry, Expression, Form, Operator, Reference, split_direction};
use super::value::{Type, Value};
use super::variables::{Variables, canonical, split_number};
use super::{Locate, Outcome};

type Rule<'a> = fn(&mut Parser<'a>) -> Outcome<Expression>;

pub struct Parser<'a> {
    text: &'a mut Scanner,
    variables: &'a Variables,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a mut Scanner, variables: &'a Variables) -> Self {
        Self { text, variables, depth: 0 }
    }

    pub fn expression(&mut self) -> Outcome<Expression> {
        self.list("&", [Self::joined, Self::offset], Form::Phrase)
    }

    fn joined(&mut self) -> Outcome<Expression> {
        self.list("//", [Self::sum; 2], Form::Joined)
    }

    fn list(
        &mut self,
        sign: &str,
        [first, later]: [Rule<'a>; 2],
        form: fn(Vec<Expression>) -> Form,
    ) -> Outcome<Expression> {
        let first = first(self)?;
        if !self.text.sees(sign) {
            return Ok(first);
        }
        let (at, mut parts) = (first.at, vec![first]);
        while self.text.accept(sign) {
            parts.push(later(self)?);
        }
        Ok(Expression { at, form: form(parts) })
    }

    /// What follows `&`. Only here may a direction's distance have a sign: elsewhere `n-1` is a difference.
    fn offset(&mut self) -> Outcome<Expression> {
        let (at, word) = (self.text.start(), self.text.word());
        if let Some((direction, "")) = split_direction(&word)
            && self.variables.kind(&word) != Some(Type::Point)
            && matches!(self.text.peek(), Some('+' | '-' | '(' | '.' | '0'..='9'))
        {
            return Ok(Expression { at, form: Form::Step(direction, self.signed()?.into()) });
        }
        self.text.at = at;
        self.joined()
    }

    fn sum(&mut self) -> Outcome<Expression> {
        self.chain([("+", Operator::Add), ("-", Operator::Subtract)], Self::product)
    }

    fn product(&mut self) -> Outcome<Expression> {
        self.chain([("*", Operator::Multiply), ("/", Operator::Divide)], Self::signed)
    }

    fn chain(&mut self, operators: [(&str, Operator); 2], operand: Rule<'a>) -> Outcome<Expression> {
        let (first, mut rest) = (operand(self)?, Vec::new());
        while !self.text.sees("//") {
            let at = self.text.at;
            let Some((_, operator)) = operators.into_iter().find(|(sign, _)| self.text.accept(sign)) else { break };
            rest.push((operator, at, operand(self)?));
        }
        Ok(if rest.is_empty() {
            first
        } else {
            Expression { at: first.at, form: Form::Arithmetic(first.into(), rest) }
        })
    }

    /// Every recursion passes through here or [`Parser::primary`], and both count it.
    fn signed(&mut self) -> Outcome<Expression> {
        let at = self.text.start();
        if self.text.accept("-") {
            return Ok(Expression { at, form: Form::Negative(self.nested(Self::signed)?.into()) });
        }
        if self.text.accept("+") {
            return self.nested(Self::signed);
        }
        let (base, sign) = (self.nested(Self::primary)?, self.text.start());
        if !self.text.accept("**") {
            return Ok(base);
        }
        let power = (Operator::Raise, sign, self.nested(Self::signed)?);
        Ok(Expression { at, form: Form::Arithmetic(base.into(), vec![power]) })
    }

    fn nested(&mut self, rule: Rule<'a>) -> Outcome<Expression> {
        if self.depth > DEEPEST_NESTING {
            return Err(error!(Range, "the expression is nested more than {DEEPEST_NESTING} deep")).at(self.text.at);
        }
        self.depth += 1;
        let found = rule(self);
        self.depth -= 1;
        found
    }

    fn primary(&mut self) -> Outcome<Expression> {
        let at = self.text.start();
        let form = match self.text.peek() {
            Some('0'..='9' | '.') => Form::Literal(Value::Number(self.text.number()?)),
            Some(letter) if is_quote(letter) => Form::Literal(self.text.quoted()?.as_str().into()),
            Some(letter) if letter.is_alphabetic() => self.named()?,
            Some(sign @ ('$' | '%')) => {
                self.text.at += 1;
                Form::Reference(Reference { at, name: sign.into(), index: None, last: None }.into())
            }
            _ if self.text.accept("(") => return self.bracketed(at),
            _ if self.text.accept("^") => Form::Substituted(self.nested(Self::primary)?.into()),
            _ if self.text.accept("<") => Form::Spelled(self.closed_by(">")?.into()),
            _ => return self.text.unexpected("a value"),
        };
        Ok(Expression { at, form })
    }

    fn closed_by(&mut self, sign: &str) -> Outcome<Expression> {
        let inner = self.expression()?;
        self.text.expect(sign).map(|()| inner)
    }

    /// A group, or two or three coordinates.
    fn bracketed(&mut self, at: usize) -> Outcome<Expression> {
        let mut parts = vec![self.expression()?];
        while parts.len() < 3 && self.text.accept(",") {
            parts.push(self.expression()?);
        }
        self.text.expect(")")?;
        Ok(if parts.len() == 1 { parts.remove(0) } else { Expression { at, form: Form::Coordinates(parts) } })
    }

    /// Whatever starts with a letter.
    fn named(&mut self) -> Outcome<Form> {
        let (at, name) = (self.text.at, self.text.name()?);
        let (step, kind) = (split_direction(&name), self.variables.kind(&canonical(&name)));
        if let Some((direction, digits)) = step
            && self.text.ahead(0) == Some('.')
            && digits.bytes().all(|digit| digit.is_ascii_digit())
        {
            self.text.at = at + 1;
            return Ok(Form::Step(direction, self.nested(Self::primary)?.into()));
        }
        if self.text.accept("(") && !(kind == Some(Type::Text) && self.text.leads_to(':')) {
            return match (name.as_str(), step, functions::find(&name)) {
                ("data", ..) => Ok(Form::Data(self.entry()?.into())),
                ("decl", ..) => {
                    let reference = self.reference()?;
                    self.text.expect(")").map(|()| Form::Declared(reference.into()))
                }
                (.., Some(function)) => self.call(function),
                (_, Some((direction, "")), _) => Ok(Form::Step(direction, self.closed_by(")")?.into())),
                _ if kind.is_some() => {
                    Err(error!(Read, "`{name}` is a variable: write a[i] for a member, s(i:j) for a substring")).at(at)
                }
                _ => Err(error!(NotFound, "there is no function or string `{name}`")).at(at),
            };
        }
        self.text.at = at;
        let whole = Form::Reference(self.reference()?.into());
        if self.text.accept("(") { self.substring(Expression { at, form: whole }) } else { Ok(whole) }
    }

    fn substring(&mut self, whole: Expression) -> Outcome<Form> {
        let first = if self.text.accept(":") { None } else { Some(self.closed_by(":")?) };
        let last = if self.text.accept(")") { None } else { Some(self.closed_by(")")?) };
        Ok(Form::Substring((whole, first, last).into()))
    }

    /// `name`, `name[i]`, `name[i\j]`, `v1\50` or `v1\v50`.
    pub fn reference(&mut self) -> Outcome<Reference> {
        let (at, name) = (self.text.start(), canonical(&self.text.name()?));
        let (mut index, mut last) = (None, None);
        if self.text.accept("[") {
            index = Some(self.expression()?);
            last = if self.text.accept("\\") { Some(self.expression()?) } else { None };
            self.text.expect("]")?;
        } else if self.text.accept("\\") {
            let (start, word) = (self.text.start(), self.text.word());
            let is_sibling = split_number(&word).zip(split_number(&name)).filter(|(own, first)| own.0 == first.0);
            last = Some(match is_sibling {
                Some(((_, number), _)) => Expression { at: start, form: Form::Literal(Value::Number(number.into())) },
                None => {
                    self.text.at = start;
                    self.nested(Self::primary)?
                }
            });
        }
        Ok(Reference { at, name, index, last })
    }

    /// What follows `data(`.
    pub fn entry(&mut self) -> Outcome<Entry> {
        let key = self.reference()?;
        let file = if self.text.accept(",") { Some(self.word(",)")?) } else { None };
        self.text.expect(")").map(|()| Entry { key, file })
    }

    /// Text that needs no quotes, up to one of `ends`; or else a string expression.
    pub fn word(&mut self, ends: &str) -> Outcome<Expression> {
        let (at, word) = (self.text.start(), self.text.until(ends));
        if word.is_empty() || word.contains("//") || word.contains(|own| is_quote(own) || "<([".contains(own)) {
            self.text.at = at;
            return self.expression();
        }
        Ok(Expression { at, form: Form::Word(word) })
    }

    fn call(&mut self, function: &'static Function) -> Outcome<Form> {
        let mut arguments = Vec::new();
        loop {
            let role = function.role(arguments.len());
            let is_circle = role == functions::LINE_OR_CIRCLE && self.circle_mark();
            arguments.push((if role == functions::WORD { self.word(",)")? } else { self.expression()? }, is_circle));
            let is_complete = function.is_variadic() || arguments.len() == function.roles.len();
            match self.text.peek() {
                Some(')') if is_complete => break,
                Some(',') if !is_complete || function.is_variadic() => self.text.at += 1,
                Some(')' | ',') => return Err(function.wrong_count()).at(self.text.at),
                _ => return self.text.unexpected("`,` or `)`"),
            }
        }
        self.text.at += 1;
        Ok(Form::Call(function, arguments))
    }

    /// Takes `(o)`, or an `o` that does not start the name of a point or of a function.
    fn circle_mark(&mut self) -> bool {
        let (at, word) = (self.text.start(), self.text.peek_word());
        let is_bracketed = ["(", "o", ")"].iter().all(|sign| self.text.accept(sign));
        if is_bracketed && self.text.peek().is_some_and(|next| next == '(' || next == '^' || next.is_alphabetic()) {
            return true;
        }
        self.text.at = at;
        let is_name = self.variables.kind(&word) == Some(Type::Point) || functions::find(&word).is_some();
        !is_name && self.text.accept("o")
    }
}
