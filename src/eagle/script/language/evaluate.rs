//! The values of an expression.
//!
//! Each is asked for with the type that its place wants, if that is known. The type settles what is ambiguous: `t` is a
//! thickness or the time, and `s50` a string or a step to the south.

use super::execute::Line;
use super::functions;
use super::limits::{BYTES_IN_A_STEP, DEEPEST_EVALUATION, MOST_MEMBERS};
use super::parser::Parser;
use super::scanner::Scanner;
use super::syntax::{Expression, Form, Operator, Reference, split_direction};
use super::value::{Type, Value, require_short, tidy, whole};
use super::variables::{Slot, canonical, split_number, type_by_name};
use super::{Locate, Outcome};
use kernel::error::Result;
use kernel::math::DVec3;

impl Line<'_> {
    /// The values of a text that is one expression.
    pub fn text_values(&mut self, text: &str, want: Option<Type>) -> Outcome<Vec<Value>> {
        self.spend(text.len()).at(0)?;
        let mut text = Scanner::new(text)?;
        let expression = Parser::new(&mut text, &self.session.variables).expression()?;
        text.expect_end()?;
        self.values(&expression, want)
    }

    /// All the values of an expression. There is at least one, unless a host answers with an empty list.
    pub fn values(&mut self, expression: &Expression, want: Option<Type>) -> Outcome<Vec<Value>> {
        if self.depth >= DEEPEST_EVALUATION {
            return Err(error!(Range, "the evaluation is nested more than {DEEPEST_EVALUATION} deep"))
                .at(expression.at);
        }
        self.depth += 1;
        let values = match self.step(expression, want) {
            Ok(Some(step)) => Ok(vec![Value::Point(self.session.control + step)]),
            Ok(None) => self.unchecked(expression, want),
            Err(fault) => Err(fault),
        };
        self.depth -= 1;
        let values = values?;
        values.iter().try_for_each(Value::require_valid).at(expression.at)?;
        self.spend(values.iter().map(|value| 1 + value.text_len() / BYTES_IN_A_STEP).sum()).at(expression.at)?;
        Ok(values)
    }

    /// The value of an expression. Of a function's several values it is the first.
    pub fn single(&mut self, expression: &Expression, want: Type) -> Outcome<Value> {
        let mut values = self.values(expression, Some(want))?;
        match (values.len(), &expression.form) {
            (1, _) | (2.., Form::Call(..)) => Ok(values.swap_remove(0)),
            (count, _) => Err(error!(Attribute, "one value is needed, but here are {count}")).at(expression.at),
        }
    }

    pub fn typed(&mut self, expression: &Expression, want: Type) -> Outcome<Value> {
        let value = self.single(expression, want)?;
        if value.kind() == want { Ok(value) } else { Err(value.is_not(want)).at(expression.at) }
    }

    fn number(&mut self, expression: &Expression) -> Outcome<f64> {
        self.single(expression, Type::Number)?.number().at(expression.at)
    }

    /// A whole number that is not negative.
    pub fn count(&mut self, expression: &Expression) -> Outcome<usize> {
        let number = whole(self.number(expression)?).at(expression.at)?;
        usize::try_from(number).map_err(|_| error!(Index, "{number} is negative")).at(expression.at)
    }

    fn unchecked(&mut self, expression: &Expression, want: Option<Type>) -> Outcome<Vec<Value>> {
        let at = expression.at;
        let value = match &expression.form {
            Form::Reference(reference) => return self.read(reference, want),
            Form::Call(function, arguments) => return function.call(self, at, arguments, want),
            Form::Data(entry) => return self.read_entry(entry),
            Form::Substituted(inner) => return self.substituted(at, inner, want),
            Form::Literal(value) => Ok(value.clone()),
            Form::Word(word) => self.word(word).at(at),
            Form::Substring(parts) => self.substring(parts),
            Form::Negative(inner) => self.negative(inner),
            Form::Arithmetic(first, rest) => self.arithmetic(first, rest),
            Form::Joined(parts) => self.joined(parts),
            Form::Spelled(inner) => self.single(inner, Type::Number).map(|value| value.to_string().as_str().into()),
            Form::Coordinates(parts) => self.coordinates(parts),
            Form::Phrase(parts) => self.phrase(parts),
            Form::Declared(reference) => self.declared(reference),
            Form::Step(..) => unreachable!("`values` has taken the steps"),
        };
        value.map(|value| vec![value])
    }

    /// The slots that a reference names, in order.
    pub fn slots(&mut self, reference: &Reference) -> Outcome<Vec<Slot>> {
        let Reference { at, name, index, last } = reference;
        let mut first = Slot { name: name.clone(), index: index.as_ref().map(|own| self.count(own)).transpose()? };
        let count = match (last, self.session.variables.array_len(name)) {
            (Some(last), _) => range_len(&first, self.count(last)?).at(*at)?,
            (None, Some(length)) if index.is_none() => {
                first.index = Some(1);
                length
            }
            _ => 1,
        };
        self.spend(count).at(*at)?;
        Ok((0..count).filter_map(|place| first.after(place)).collect())
    }

    fn read(&mut self, reference: &Reference, want: Option<Type>) -> Outcome<Vec<Value>> {
        if let Some(name) = reference.plain().filter(|name| self.session.variables.kind(name).is_none())
            && let Some(value) = functions::constant(self, name, want).at(reference.at)?
        {
            return Ok(vec![value]);
        }
        let slots = self.slots(reference)?;
        slots.iter().map(|slot| self.session.variables.get(slot).cloned()).collect::<Result<_>>().at(reference.at)
    }

    /// The displacement that an expression is, if it is a direction with a distance.
    fn step(&mut self, expression: &Expression, want: Option<Type>) -> Outcome<Option<DVec3>> {
        Ok(match &expression.form {
            Form::Step(direction, distance) => Some(*direction * self.number(distance)?),
            Form::Reference(reference) => reference.plain().and_then(|name| self.named_step(name, want)),
            _ => None,
        })
    }

    /// `e200`; and where only a point will do, `s50` or `ewidth` too.
    fn named_step(&self, name: &str, want: Option<Type>) -> Option<DVec3> {
        let ((direction, distance), variables) = (split_direction(name)?, &self.session.variables);
        match (variables.required_kind(name), want) {
            (Some(Type::Point), _) | (_, Some(Type::Text)) => None,
            (None, _) | (_, Some(Type::Point)) if distance.starts_with(|first: char| first.is_ascii_digit()) => {
                distance.parse().ok().map(|distance: f64| direction * distance)
            }
            (None, Some(Type::Point)) => {
                Some(direction * variables.get(&Slot { name: canonical(distance), index: None }).ok()?.number().ok()?)
            }
            _ => None,
        }
    }

    fn phrase(&mut self, parts: &[Expression]) -> Outcome<Value> {
        let mut point = DVec3::ZERO;
        for (place, part) in parts.iter().enumerate() {
            // A phrase that opens with a step starts from the control, as a step alone does.
            let step = if place == 0 { None } else { self.step(part, Some(Type::Point))? };
            point += match step {
                Some(step) => step,
                None => self.single(part, Type::Point)?.point().at(part.at)?,
            };
        }
        Ok(Value::Point(point))
    }

    fn coordinates(&mut self, parts: &[Expression]) -> Outcome<Value> {
        let mut point = DVec3::ZERO;
        for (axis, part) in parts.iter().enumerate() {
            point[axis] = self.number(part)?;
        }
        Ok(Value::Point(point))
    }

    fn operand(&mut self, expression: &Expression) -> Outcome<Value> {
        let at = expression.at;
        match &expression.form {
            Form::Step(..) => Err(error!(Read, "a direction is no operand: write e(2*x), and join with `&`")).at(at),
            Form::Reference(own) if self.step(expression, Some(Type::Number))?.is_some() => {
                Err(error!(NotFound, "`{}` is not defined; as a direction, it is joined with `&`", own.name)).at(at)
            }
            _ => match self.single(expression, Type::Number)? {
                text @ Value::Text(_) => Err(text.is_not(Type::Number)).at(at),
                value => Ok(value),
            },
        }
    }

    fn negative(&mut self, inner: &Expression) -> Outcome<Value> {
        combine(Operator::Multiply, &Value::Number(-1.0), &self.operand(inner)?).at(inner.at)
    }

    fn arithmetic(&mut self, first: &Expression, rest: &[(Operator, usize, Expression)]) -> Outcome<Value> {
        let mut result = self.operand(first)?;
        for (operator, at, operand) in rest {
            result = combine(*operator, &result, &self.operand(operand)?).at(*at)?;
        }
        Ok(result)
    }

    fn joined(&mut self, parts: &[Expression]) -> Outcome<Value> {
        let mut text = String::new();
        for part in parts {
            text += self.single(part, Type::Text)?.text().at(part.at)?;
            require_short(text.len()).at(part.at)?;
        }
        Ok(text.as_str().into())
    }

    fn substring(&mut self, parts: &(Expression, Option<Expression>, Option<Expression>)) -> Outcome<Value> {
        let (whole, at) = (self.single(&parts.0, Type::Text)?, parts.0.at);
        let text = whole.text().at(at)?;
        let length = text.chars().count();
        let first = parts.1.as_ref().map_or(Ok(1), |own| self.count(own))?;
        let last = parts.2.as_ref().map_or(Ok(length), |own| self.count(own))?;
        if first == 0 || last > length || first > last + 1 {
            return Err(error!(Index, "a string of {length} characters has no part {first}:{last}")).at(at);
        }
        Ok(text.chars().take(last).skip(first - 1).collect::<String>().as_str().into())
    }

    /// `^s`: the string is read as an expression, as if in brackets.
    fn substituted(&mut self, at: usize, inner: &Expression, want: Option<Type>) -> Outcome<Vec<Value>> {
        let value = self.single(inner, Type::Text)?;
        let Value::Text(text) = &value else { return Ok(vec![value]) };
        let is_outermost = !std::mem::replace(&mut self.is_substituting, true);
        let outcome = self.text_values(text, want);
        self.is_substituting = !is_outermost;
        let place = |column| format!("at character {column} of the string");
        outcome.map_err(|own| if is_outermost { own.error.within(place(own.column)) } else { own.error }).at(at)
    }

    fn word(&self, word: &str) -> Result<Value> {
        let slot = Slot { name: canonical(&word.trim_start_matches('^').to_lowercase()), index: None };
        let variables = &self.session.variables;
        let is_string = variables.kind(&slot.name).or(type_by_name(&slot.name)) == Some(Type::Text);
        match is_string || word.starts_with('^') {
            true => variables.get(&slot).map(|value| value.to_string().as_str().into()),
            false => Ok(word.into()),
        }
    }

    /// `decl`: 0, a type's number, or 3 more for an array. A member of an array is a plain value.
    fn declared(&mut self, reference: &Reference) -> Outcome<Value> {
        /// What is added to the number of the members' type.
        const ARRAY: u8 = 3;
        let (slots, variables) = (self.slots(reference)?, &self.session.variables);
        let is_defined = slots.iter().all(|slot| variables.get(slot).is_ok());
        let is_array = reference.plain().is_some_and(|name| variables.array_len(name).is_some());
        let kind = variables.kind(&reference.name).filter(|_| is_defined);
        Ok(Value::Number(kind.map_or(0, |kind| kind as u8 + ARRAY * u8::from(is_array)).into()))
    }
}

fn range_len(first: &Slot, last: usize) -> Result<usize> {
    let start = first.index.or_else(|| split_number(&first.name).map(|(_, number)| number as usize));
    let Some(start) = start else { bail!(Index, "a range starts at a name that ends in a number, as v1\\50 does") };
    ensure!(start <= last, Index, "the range from {start} to {last} runs backwards");
    ensure!(last - start < MOST_MEMBERS, Range, "a range has at most {MOST_MEMBERS} members");
    Ok(last - start + 1)
}

fn combine(operator: Operator, left: &Value, right: &Value) -> Result<Value> {
    use Operator::*;
    use Value::{Number, Point};
    let result = match (left, operator, right) {
        (_, Divide, Number(0.0)) => bail!(Range, "this divides by zero"),
        (Number(a), Add, Number(b)) => Number(a + b),
        (Number(a), Subtract, Number(b)) => Number(a - b),
        (Number(a), Multiply, Number(b)) => Number(a * b),
        (Number(a), Divide, Number(b)) => Number(a / b),
        (&Number(a), Raise, &Number(b)) => {
            let is_real = (a >= 0.0 || b.fract() == 0.0) && (a != 0.0 || b >= 0.0);
            ensure!(is_real, Range, "{} has no power {}", tidy(a), tidy(b));
            Number(a.powf(b))
        }
        (Point(a), Add, Point(b)) => Point(a + b),
        (Point(a), Subtract, Point(b)) => Point(a - b),
        (Point(a), Multiply, Number(b)) | (Number(b), Multiply, Point(a)) => Point(a * b),
        (Point(a), Divide, Number(b)) => Point(a / b),
        _ => bail!(Attribute, "this operator does not combine {} with {}", left.kind(), right.kind()),
    };
    result.require_valid().map(|()| result)
}
