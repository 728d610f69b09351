//! Exit codes, and messages on standard error.

use std::fmt::Display;
use std::io::{self, Write};

use crate::Error;
use crate::questions::{Answer, Found, Outcome};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Answered = 0,
    Failed = 1,
    BadInput = 2,
    Undecided = 3,
    Interrupted = 130,
}

impl Exit {
    /// Says what has stopped a command, and gives its code.
    pub fn saying(error: &Error) -> Self {
        let (prefix, exit) = match error {
            Error::Input(_) => ("error", Self::BadInput),
            Error::Limit(_) => ("undecided", Self::Undecided),
        };
        say(format_args!("{prefix}: {error}"));
        exit
    }

    /// Names the limit, if one has left the answer undecided.
    pub fn of_answer<T: Found>(answer: &Answer<T>) -> Self {
        match answer.outcome() {
            Outcome::Answered => Self::Answered,
            Outcome::Failed => Self::Failed,
            Outcome::Undecided => answer.limit.as_ref().map_or(Self::Undecided, Self::saying),
        }
    }

    pub fn passed_if(condition: bool) -> Self {
        if condition { Self::Answered } else { Self::Failed }
    }
}

/// A message on standard error, where a closed stream is no reason to stop.
pub fn say(message: impl Display) {
    writeln!(io::stderr(), "{message}").ok();
}
