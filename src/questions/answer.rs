//! The one kind of answer.

use super::set::Set;
use crate::certificate::Certificate;
use crate::{Budget, Error, Result};

/// What a question has decided about a set, with its evidence. A limit that leaves nothing to show is an error instead.
pub struct Answer<T> {
    pub set: Set,
    pub found: T,
    /// Why it may not be about what was meant.
    pub warnings: Vec<String>,
    /// What has left a part of it undecided. That part may be a figure on which no verdict depends.
    pub limit: Option<Error>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It is decided, and meets whatever was expected.
    Answered,
    Failed,
    Undecided,
}

impl Outcome {
    /// `None` is undecided.
    pub(super) fn of_check(is_met: Option<bool>) -> Self {
        match is_met {
            Some(true) => Self::Answered,
            Some(false) => Self::Failed,
            None => Self::Undecided,
        }
    }

    pub(super) fn decided_if(condition: bool) -> Self {
        if condition { Self::Answered } else { Self::Undecided }
    }
}

/// What one kind of question finds.
pub trait Found: Send + Sync + 'static {
    /// Whether [`Self::certificate`] gives one.
    #[cfg_attr(not(feature = "python"), expect(dead_code, reason = "only Python asks"))]
    const HAS_PROOF: bool = false;

    fn outcome(&self) -> Outcome {
        Outcome::Answered
    }

    fn certificate(&self, _: &Set, _: &Budget) -> Result<Certificate> {
        Err(Error::input("this answer has no certificate"))
    }
}

impl<T: Found> Answer<T> {
    pub fn new(set: &Set, found: T) -> Self {
        Self { set: set.clone(), found, warnings: Vec::new(), limit: None }
    }

    pub fn outcome(&self) -> Outcome {
        self.found.outcome()
    }

    /// What a limit keeps from being proved is listed as not proved.
    pub fn certificate(&self, budget: &Budget) -> Result<Certificate> {
        match self.found.certificate(&self.set, budget) {
            Err(Error::Limit(limit)) => Ok(Certificate::lacking(format!("the answer: {limit}"))),
            other => other,
        }
    }

    /// For a caller that has no use for a partial answer.
    pub fn decided(self) -> Result<T> {
        match (self.outcome(), self.limit) {
            (Outcome::Undecided, Some(limit)) => Err(limit),
            _ => Ok(self.found),
        }
    }
}
