//! The bounds that keep any script within a small stack, a modest heap and a moment for each line.

/// The characters of one line.
pub const LONGEST_LINE: usize = 100_000;

/// The characters of a variable's name.
pub const LONGEST_NAME: usize = 64;

/// The bytes of one string, in UTF-8.
pub const LONGEST_STRING: usize = 65_536;

/// The members of one array or range, and the values of one answer.
pub const MOST_MEMBERS: usize = 65_536;

/// The values in all variables together.
pub const MOST_VALUES: usize = 1_000_000;

/// The bytes of all strings together, of one run's output, and of one data file.
pub const MOST_TEXT: usize = 64 << 20;

/// Brackets, signs and powers within one another, as they are read.
pub const DEEPEST_NESTING: usize = 64;

/// Operations within one another as they are evaluated, those that `^` brings in included.
pub const DEEPEST_EVALUATION: usize = 128;

/// The steps of one line. An operation or a value is one step, and so are [`BYTES_IN_A_STEP`] bytes of text.
pub const MOST_STEPS: usize = 1_000_000;

pub const BYTES_IN_A_STEP: usize = 16;

/// The steps charged for a call that leaves the language: to a file, an item or the host.
pub const STEPS_OF_AN_ERRAND: usize = 1_000;

/// The decimal places of `fmt`.
pub const MOST_PLACES: usize = 100;
