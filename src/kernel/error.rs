//! The kernel's one error type: what sort of thing went wrong, and a message that names the cause.

/// The sort of failure. Each public surface maps it to a code of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    NotFound,
    NullObject,
    NotObject,
    Memory,
    Index,
    NoName,
    NoData,
    MixedContexts,
    NotContext,
    NotTransform,
    Reference,
    NotTopology,
    Empty,
    NotTessellation,
    NotGeometry,
    Range,
    Load,
    NotModel,
    Write,
    NotBody,
    Geometry,
    Topology,
    Construction,
    Degenerate,
    NotOrthogonal,
    BadScale,
    TopologyCount,
    Attribute,
    Exists,
    TessellationState,
    Read,
    Thread,
    Sequence,
    UvMap,
    Effective,
}

#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    pub kind: Kind,
    pub message: String,
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// The same error, with the entity or step at fault named in front.
    pub fn within(self, place: impl std::fmt::Display) -> Self {
        Self { kind: self.kind, message: format!("{place}: {}", self.message) }
    }

    /// The same message under another kind.
    pub fn with_kind(self, kind: Kind) -> Self {
        Self { kind, ..self }
    }
}

/// Makes an [`Error`] from a [`Kind`] and a format string.
#[macro_export]
macro_rules! error {
    ($kind:ident, $($message:tt)+) => {
        $crate::error::Error { kind: $crate::error::Kind::$kind, message: format!($($message)+) }
    };
}

/// Returns an [`Error`].
#[macro_export]
macro_rules! bail {
    ($($error:tt)+) => {
        return Err($crate::error!($($error)+))
    };
}

/// Returns an [`Error`] unless a condition holds. A comparison with NaN does not hold.
#[macro_export]
macro_rules! ensure {
    ($condition:expr, $($error:tt)+) => {
        match $condition {
            true => {}
            false => $crate::bail!($($error)+),
        }
    };
}
