//! The functions, as tables by family. A row names the arguments' types, which are checked before its code runs.

mod crossings;
mod files;
mod interface;
mod items;
mod numbers;
mod points;
mod strings;

pub use interface::constant;

use super::execute::Line;
use super::syntax::{Expression, Form};
use super::value::{Type, Value, whole};
use super::{Locate, Outcome};
use kernel::error::{Error, Result};
use kernel::math::DVec3;

/// Text that needs no quotes.
pub const WORD: u8 = b'w';
/// A point that starts a line, or is marked `o` as the centre of a circle.
pub const LINE_OR_CIRCLE: u8 = b'o';
/// Any number of numbers, ranges and arrays.
const NUMBERS: u8 = b'*';

type Answer = Result<Vec<Value>>;

pub struct Function {
    name: &'static str,
    /// A letter for each argument: `n` for a number, `p` for a point, `s` for a string, or one of the roles above.
    pub roles: &'static str,
    run: fn(&mut Call) -> Answer,
}

const fn row(name: &'static str, roles: &'static str, run: fn(&mut Call) -> Answer) -> Function {
    Function { name, roles, run }
}

pub fn find(name: &str) -> Option<&'static Function> {
    let families = [numbers::ALL, points::ALL, crossings::ALL, strings::ALL, files::ALL, items::ALL, interface::ALL];
    families.into_iter().flatten().find(|function| function.name == name)
}

impl Function {
    pub fn is_variadic(&self) -> bool {
        self.role(0) == NUMBERS
    }

    pub fn role(&self, place: usize) -> u8 {
        self.roles.as_bytes()[place.min(self.roles.len() - 1)]
    }

    pub fn wrong_count(&self) -> Error {
        let count = self.roles.len();
        error!(Read, "`{}` takes {count} argument{}", self.name, if count == 1 { "" } else { "s" })
    }

    pub fn call(
        &self,
        line: &mut Line,
        at: usize,
        given: &[(Expression, bool)],
        want: Option<Type>,
    ) -> Outcome<Vec<Value>> {
        let mut arguments = Vec::new();
        for (place, (argument, _)) in given.iter().enumerate() {
            match (self.role(place), &argument.form) {
                (NUMBERS, Form::Reference(_) | Form::Data(_)) => {
                    let values = line.values(argument, Some(Type::Number))?;
                    values.iter().try_for_each(|value| value.number().map(drop)).at(argument.at)?;
                    arguments.extend(values);
                }
                (b'n' | NUMBERS, _) => arguments.push(line.typed(argument, Type::Number)?),
                (b'p' | LINE_OR_CIRCLE, _) => arguments.push(line.typed(argument, Type::Point)?),
                _ => arguments.push(line.typed(argument, Type::Text)?),
            }
        }
        let circles = given.iter().map(|(_, is_circle)| *is_circle).collect();
        let mut call = Call { name: self.name, line, arguments, circles, want };
        (self.run)(&mut call).map_err(|error| error.within(self.name)).at(at)
    }
}

/// A function's view of its call. The arguments have the types that its row names.
struct Call<'a, 'b> {
    name: &'static str,
    line: &'a mut Line<'b>,
    arguments: Vec<Value>,
    /// Which arguments are marked as centres.
    circles: Vec<bool>,
    want: Option<Type>,
}

impl Call<'_, '_> {
    fn number(&self, place: usize) -> f64 {
        self.arguments[place].number().unwrap_or_default()
    }

    fn whole(&self, place: usize) -> Result<i64> {
        whole(self.number(place))
    }

    fn points<const N: usize>(&self) -> [DVec3; N] {
        std::array::from_fn(|place| self.arguments[place].point().unwrap_or_default())
    }

    fn text(&self, place: usize) -> &str {
        self.arguments[place].text().unwrap_or_default()
    }

    /// What was looked for, or else an empty string and the condition that `iferr` tests.
    fn found(&mut self, found: Option<String>) -> Answer {
        self.line.has_missed |= found.is_none();
        text(&found.unwrap_or_default())
    }
}

fn number(value: f64) -> Answer {
    Ok(vec![Value::Number(value)])
}

fn numbers(values: &[f64]) -> Answer {
    Ok(values.iter().copied().map(Value::Number).collect())
}

fn points(values: &[DVec3]) -> Answer {
    Ok(values.iter().copied().map(Value::Point).collect())
}

fn text(value: &str) -> Answer {
    Ok(vec![value.into()])
}
