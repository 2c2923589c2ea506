//! An expression as a tree. Chains of one operator are lists, so only brackets add depth.

use super::functions::Function;
use super::value::Value;
use kernel::math::DVec3;

/// The names that stand for something other than a variable, and cannot be assigned.
pub const RESERVED: [&str; 9] = ["c", "d", "m", "pi", "sl", "st", "t", "v", "vb"];

pub struct Expression {
    /// Its place in the line.
    pub at: usize,
    pub form: Form,
}

pub enum Form {
    Literal(Value),
    /// Variables, a special constant, or a direction with its distance such as `e200`.
    Reference(Box<Reference>),
    /// Text without quotes, which is the value of the string variable of that name if there is one.
    Word(String),
    /// A string, and its first and last characters.
    Substring(Box<(Expression, Option<Expression>, Option<Expression>)>),
    Negative(Box<Expression>),
    /// Operands that are combined from the left. Each operator comes with its place.
    Arithmetic(Box<Expression>, Vec<(Operator, usize, Expression)>),
    /// Strings joined by `//`.
    Joined(Vec<Expression>),
    /// `<n>`.
    Spelled(Box<Expression>),
    /// `^s`.
    Substituted(Box<Expression>),
    Coordinates(Vec<Expression>),
    /// A distance along a unit direction.
    Step(DVec3, Box<Expression>),
    /// Points and steps joined by `&`.
    Phrase(Vec<Expression>),
    /// A function's arguments, each with whether it is marked as the centre of a circle.
    Call(&'static Function, Vec<(Expression, bool)>),
    Declared(Box<Reference>),
    Data(Box<Entry>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Raise,
}

/// A variable, a member of an array, or a range of either.
pub struct Reference {
    pub at: usize,
    pub name: String,
    pub index: Option<Expression>,
    /// The number or the index at which a range ends.
    pub last: Option<Expression>,
}

impl Reference {
    /// The name, if there is nothing more.
    pub fn plain(&self) -> Option<&str> {
        (self.index.is_none() && self.last.is_none()).then_some(&self.name)
    }
}

/// Variables in a Design Data File.
pub struct Entry {
    pub key: Reference,
    pub file: Option<Expression>,
}

/// The direction that a name starts with, and the rest of the name. East is x, north is y and up is z.
pub fn split_direction(name: &str) -> Option<(DVec3, &str)> {
    let place = "ewnsud".find(name.chars().next()?)?;
    Some((DVec3::AXES[place / 2] * [1.0, -1.0][place % 2], &name[1..]))
}
