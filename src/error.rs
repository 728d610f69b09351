//! The two ways in which a question goes unanswered: bad input, or a limit.

use std::fmt::Display;

/// Why facetry gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is wrong. The message names the place and the cause.
    #[error("{0}")]
    Input(String),
    /// The question is undecided, because it is past a limit that the message names.
    #[error("{0}")]
    Limit(String),
}

/// The result of anything in facetry that can fail.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn input(cause: impl Display) -> Self {
        Self::Input(cause.to_string())
    }

    pub(crate) fn limit(cause: impl Display) -> Self {
        Self::Limit(cause.to_string())
    }

    /// Puts a place, such as a file or a line, before the message.
    pub(crate) fn at(self, place: impl Display) -> Self {
        match self {
            Self::Input(cause) => Self::Input(format!("{place}: {cause}")),
            Self::Limit(cause) => Self::Limit(format!("{place}: {cause}")),
        }
    }

    pub(crate) fn at_line(self, line: usize) -> Self {
        self.at(format_args!("line {line}"))
    }
}
