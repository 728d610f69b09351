//! What is proved about a row, which may be less than a verdict.

use super::Verdict;
use crate::model::{Expectation, Point};

/// How much is asked about a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    Validity,
    Dimensions,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Standing {
    Open,
    /// These affinely independent points are on its face, which may be larger than they show.
    Valid(Vec<Point>),
    /// Some other point may violate it more.
    Violated(Point),
    /// The least slack is not known.
    NeverTight,
    Decided(Verdict),
}

impl Standing {
    pub fn counterexample(&self) -> Option<&Point> {
        match self {
            Self::Violated(point) => Some(point),
            Self::Decided(verdict) => verdict.counterexample(),
            _ => None,
        }
    }

    pub fn witnesses(&self) -> &[Point] {
        match self {
            Self::Valid(witnesses) => witnesses,
            Self::Decided(verdict) => verdict.witnesses(),
            _ => &[],
        }
    }

    pub fn is_valid(&self) -> Option<bool> {
        (*self != Self::Open).then(|| self.counterexample().is_none())
    }

    /// The dimension of the face of a valid row, if the witnesses are known to span it.
    pub fn face_dimension(&self) -> Option<isize> {
        match self {
            Self::NeverTight => Some(-1),
            Self::Decided(verdict) => verdict.face_dimension(),
            _ => None,
        }
    }

    /// The name of the verdict, if only figures are missing from it.
    pub fn verdict_name(&self) -> Option<&'static str> {
        match self {
            Self::Open | Self::Valid(_) => None,
            Self::Violated(_) => Some("invalid"),
            Self::NeverTight => Some("slack"),
            Self::Decided(verdict) => Some(verdict.name()),
        }
    }

    /// The name of the verdict on a row about which this much is asked; `None` if that is undecided.
    pub fn name_at(&self, depth: Depth) -> Option<&'static str> {
        match depth {
            Depth::Validity if self.is_valid() == Some(true) => Some("valid"),
            _ => self.verdict_name(),
        }
    }

    /// `None` if that is still open.
    pub fn meets(&self, expectation: Expectation) -> Option<bool> {
        match (self, expectation) {
            (Self::Open, _) => None,
            (Self::Decided(verdict), _) => Some(verdict.meets(expectation)),
            (Self::Violated(_), _) => Some(expectation == Expectation::Invalid),
            (Self::NeverTight, _) => Some(Verdict::Slack { least_slack: None }.meets(expectation)),
            (Self::Valid(_), Expectation::Valid) => Some(true),
            (Self::Valid(_), Expectation::Invalid) => Some(false),
            (Self::Valid(witnesses), Expectation::FaceDimension(dimension)) => {
                (witnesses.len() as isize > dimension + 1).then_some(false)
            }
            (Self::Valid(_), _) => None,
        }
    }
}
