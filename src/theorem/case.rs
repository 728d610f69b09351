//! One prediction of a theorem.

use std::fmt::Display;
use std::sync::Arc;

use crate::exact::Rational;
use crate::model::{Expectation, Row, Sense};
use crate::polyhedra::Relation;
use crate::questions::{Polyhedron, Set};

#[derive(Clone)]
pub enum Statement {
    Row {
        row: Row,
        printed: Expectation,
        corrected: Expectation,
    },
    /// These rows describe the hull.
    Description(Vec<Row>),
    /// The relaxation with these cuts is the hull, or it is not.
    Complete {
        cuts: Vec<Row>,
        is_predicted: bool,
    },
    /// How this formulation, as the first, compares with another.
    Compared {
        second: Set,
        relation: Option<Relation>,
        same_hull: Option<bool>,
    },
    /// The statement says nothing here, so this is no case.
    OutsideHypotheses,
}

/// What a theorem predicts of one row, or of the whole hull.
#[derive(Clone)]
pub struct Case {
    /// Put into words only for a mismatch, since there may be millions of cases.
    pub(crate) label: Arc<dyn Display + Send + Sync>,
    pub(crate) family: Option<String>,
    pub(crate) typed: Option<String>,
    pub(crate) statement: Statement,
}

impl Case {
    fn stating(label: impl Display + Send + Sync + 'static, statement: Statement) -> Self {
        Self { label: Arc::new(label), family: None, typed: None, statement }
    }

    /// A row with its predicted verdict, or the predicted dimension of its face.
    pub fn new(
        label: impl Display + Send + Sync + 'static,
        row: Row,
        printed: Expectation,
    ) -> Self {
        Self::stating(label, Statement::Row { row, printed, corrected: printed })
    }

    /// The hull has this dimension.
    pub fn dimension(dimension: isize) -> Self {
        let everywhere = Row::new([], Sense::AtLeast, Rational::ZERO);
        Self::new("the whole hull", everywhere, Expectation::FaceDimension(dimension))
    }

    /// These rows, and no others, describe the hull. [`Model::rows`](crate::Model::rows) gives
    /// those of a model.
    pub fn description(label: impl Display + Send + Sync + 'static, rows: Vec<Row>) -> Self {
        Self::stating(label, Statement::Description(rows))
    }

    /// The model's relaxation with these cuts is the hull; or, if `is_predicted` is false, it is not.
    pub fn complete(
        label: impl Display + Send + Sync + 'static,
        cuts: Vec<Row>,
        is_predicted: bool,
    ) -> Self {
        Self::stating(label, Statement::Complete { cuts, is_predicted })
    }

    /// The model, as the first, has this relation to the second, and their hulls are the same or not. `None`
    /// predicts nothing.
    pub fn compared(
        label: impl Display + Send + Sync + 'static,
        second: &Polyhedron,
        relation: Option<Relation>,
        same_hull: Option<bool>,
    ) -> Self {
        Self::compared_with(label, second.set.clone(), relation, same_hull)
    }

    pub(crate) fn compared_with(
        label: impl Display + Send + Sync + 'static,
        second: Set,
        relation: Option<Relation>,
        same_hull: Option<bool>,
    ) -> Self {
        Self::stating(label, Statement::Compared { second, relation, same_hull })
    }

    /// A number of a [`Study::numbered`](crate::Study::numbered) that fails the hypotheses. It is
    /// not counted.
    pub fn outside_hypotheses() -> Self {
        Self::stating("", Statement::OutsideHypotheses)
    }

    /// What the corrected statement predicts for this row or dimension.
    pub fn corrected_to(mut self, prediction: Expectation) -> Self {
        if let Statement::Row { corrected, .. } = &mut self.statement {
            *corrected = prediction;
        }
        self
    }

    /// Each family has its own tally, and its own smallest counterexample.
    pub fn in_family(self, family: impl Into<String>) -> Self {
        Self { family: Some(family.into()), ..self }
    }
}
