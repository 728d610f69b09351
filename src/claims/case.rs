//! The cases of a geometric claim, and how one is held against a feasible set.

use std::fmt::{self, Display};

use super::{Counterexample, Tally};
use crate::exact::Integer;
use crate::lotsizing::{Formulation, Network};
use crate::model::{Expectation, Row, Variables};
use crate::polyhedra::{Enumerated, Labelling, Verdict, compare, judge, meets};
use crate::{Budget, Result};

/// What a statement says about one row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prediction {
    Verdict(Expectation),
    /// The row is valid, and its face has this dimension.
    FaceDimension(usize),
}

impl Prediction {
    pub fn is_met_by(self, verdict: &Verdict) -> bool {
        match self {
            Self::Verdict(expectation) => verdict.meets(expectation),
            Self::FaceDimension(dimension) => verdict.face_dimension() == Some(dimension as isize),
        }
    }
}

impl From<Expectation> for Prediction {
    fn from(expectation: Expectation) -> Self {
        Self::Verdict(expectation)
    }
}

impl Display for Prediction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Verdict(expectation) => expectation.fmt(f),
            Self::FaceDimension(dimension) => write!(f, "dimension {dimension}"),
        }
    }
}

pub enum Statement {
    Row {
        row: Row,
        printed: Prediction,
        corrected: Prediction,
    },
    /// These rows describe the hull.
    Description(Vec<Row>),
    /// The statement says nothing here, so this is no case.
    OutsideHypotheses,
}

pub struct Case {
    pub label: Box<dyn Display>,
    pub statement: Statement,
}

impl Case {
    pub fn new(label: impl Display + 'static, row: Row, printed: impl Into<Prediction>) -> Self {
        let printed = printed.into();
        Self {
            label: Box::new(label),
            statement: Statement::Row { row, printed, corrected: printed },
        }
    }

    pub fn corrected_to(mut self, prediction: impl Into<Prediction>) -> Self {
        if let Statement::Row { corrected, .. } = &mut self.statement {
            *corrected = prediction.into();
        }
        self
    }

    pub fn description(label: &'static str, rows: Vec<Row>) -> Self {
        Self { label: Box::new(label), statement: Statement::Description(rows) }
    }
}

/// Numbered cases on one network.
pub struct Study {
    pub network: Network,
    pub formulation: Formulation,
    pub count: Integer,
    pub case: Box<dyn Fn(u64) -> Case + Sync>,
}

impl Study {
    /// One case for each item.
    pub fn of<T: Sync + 'static>(
        network: &Network,
        items: impl IntoIterator<Item = T>,
        case: impl Fn(&Network, &T) -> Case + Sync + 'static,
    ) -> Self {
        let (items, own): (Vec<T>, _) = (items.into_iter().collect(), network.clone());
        let count = items.len().into();
        Self {
            network: network.clone(),
            formulation: Formulation::Natural,
            count,
            case: Box::new(move |i| case(&own, &items[i as usize])),
        }
    }
}

/// A study's feasible set, with what a counterexample needs to describe itself.
pub struct Bench<'a> {
    pub network: &'a Network,
    /// The model, on the command line.
    pub arguments: String,
    pub variables: Variables,
    pub set: Enumerated,
    pub budget: Budget,
}

impl Bench<'_> {
    pub fn try_case(&self, case: &Case, index: u64) -> Result<Tally> {
        match &case.statement {
            Statement::Row { row, printed, corrected } => {
                if let Prediction::Verdict(expectation) = printed
                    && printed == corrected
                    && meets(&self.set, row, *expectation)?
                {
                    return Ok(Tally::agreement());
                }
                let verdict = judge(&self.set, row)?;
                let against = |prediction: &Prediction| {
                    (!prediction.is_met_by(&verdict)).then(|| {
                        let mismatch = Counterexample::new(self.network, &case.label, index);
                        mismatch.of_row(row, prediction, &verdict, &self.variables, &self.arguments)
                    })
                };
                Ok(Tally::case(against(printed), against(corrected)))
            }
            Statement::OutsideHypotheses => Ok(Tally::default()),
            Statement::Description(rows) => {
                let mismatch =
                    self.flaw_of(rows, Counterexample::new(self.network, &case.label, index))?;
                Ok(Tally::uncorrected(mismatch))
            }
        }
    }

    fn flaw_of(&self, rows: &[Row], blank: Counterexample) -> Result<Option<Counterexample>> {
        let hull = Labelling::new(&self.set, Vec::new(), &self.budget)?.finish(rows);
        let comparison = compare(&self.set, &hull, rows, &self.budget)?;
        let missing_facet = comparison.missing_facets.first().map(|facet| &facet.row);
        let (row, found, point) = match comparison.invalid.first() {
            Some((index, point)) => (&rows[*index], "this row invalid", Some(point)),
            None => match comparison.missing_equations.first().or(missing_facet) {
                Some(row) => (row, "this row missing", comparison.outside_point.as_ref()),
                None => return Ok(None),
            },
        };
        let flaw = blank.saying("a complete description", found).with_row(row, &self.variables);
        Ok(Some(
            point.into_iter().fold(flaw, |flaw, point| flaw.with_point(point, &self.variables)),
        ))
    }
}
