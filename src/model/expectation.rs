//! What an author says about a row, before the geometry has its say.

use std::fmt;
use std::str::FromStr;

use crate::wording::quoted;
use crate::{Error, Result};

/// A predicted verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Expectation {
    /// No feasible point violates the row.
    Valid,
    /// Some feasible point violates the row.
    Invalid,
    /// The row is valid and defines a facet.
    Facet,
    /// The row is valid, but defines no facet.
    NotFacet,
}

impl Expectation {
    /// `Facet` if the condition holds, and `NotFacet` otherwise: an "if and only if".
    pub fn facet_iff(condition: bool) -> Self {
        if condition { Self::Facet } else { Self::NotFacet }
    }

    /// `Valid` if the condition holds, and `Invalid` otherwise.
    pub fn valid_iff(condition: bool) -> Self {
        if condition { Self::Valid } else { Self::Invalid }
    }
}

impl fmt::Display for Expectation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Valid => "valid",
            Self::Invalid => "invalid",
            Self::Facet => "facet",
            Self::NotFacet => "not-facet",
        })
    }
}

impl FromStr for Expectation {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self> {
        let spelled = word.to_lowercase().replace([' ', '_', '–', '−'], "-");
        let all = [Self::Valid, Self::Invalid, Self::Facet, Self::NotFacet];
        all.into_iter().find(|expectation| expectation.to_string() == spelled).ok_or_else(|| {
            let word = quoted(word);
            Error::input(format!(
                "unknown expectation {word}: write valid, invalid, facet or not-facet"
            ))
        })
    }
}
