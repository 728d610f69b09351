//! A model while an LP or MPS file is being read.

use itertools::Itertools;

use super::portable::original_names;
use super::{MAX_NAMED_VARIABLES, check_variable_count};
use crate::exact::{Interval, Rational};
use crate::model::{Constraint, Model, Row, Sense, Terms, Variable};
use crate::{Error, Result};

/// A bound or a right-hand side.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Extended {
    Finite(Rational),
    Infinite { positive: bool },
}

impl Extended {
    /// Solvers take 1e20 and more for infinite.
    pub fn of(value: Rational) -> Self {
        if value.to_f64().abs() >= 1e20 {
            Self::Infinite { positive: value.is_positive() }
        } else {
            Self::Finite(value)
        }
    }

    /// The value as an upper or a lower end; `None` for no limit.
    pub fn end(self, upper: bool) -> Result<Option<Rational>> {
        match self {
            Self::Finite(value) => Ok(Some(value)),
            Self::Infinite { positive } if positive == upper => Ok(None),
            Self::Infinite { .. } => Err(Error::input(
                "no value meets this infinite bound; 1e20 and more counts as infinite",
            )),
        }
    }
}

#[derive(Default)]
pub struct Draft {
    pub model: Model,
    rows_read: usize,
}

impl Draft {
    /// The variable of this name. A new one is continuous and nonnegative.
    pub fn variable(&mut self, name: &str) -> Result<usize> {
        if let Some(index) = self.model.variables.named_exactly(name) {
            return Ok(index);
        }
        check_variable_count(self.model.variables.len() + 1, MAX_NAMED_VARIABLES)?;
        Ok(self.model.variables.push(Variable::nonnegative(name)))
    }

    pub fn set_bound(&mut self, variable: usize, upper: bool, value: Extended) -> Result<()> {
        let mut bounds = self.model.variables[variable].bounds.clone();
        *if upper { &mut bounds.upper } else { &mut bounds.lower } = value.end(upper)?;
        self.model.variables.set_bounds(variable, bounds);
        Ok(())
    }

    /// A row with two finite ends becomes two rows of one name.
    pub fn add_row(&mut self, name: Option<&str>, terms: &Terms, range: Interval) {
        let name = name.map_or_else(|| Constraint::numbered(self.rows_read), str::to_owned);
        self.rows_read += 1;
        let sides = match range.single_value() {
            Some(value) => vec![(Sense::Equal, Some(value.clone()))],
            None => vec![(Sense::AtLeast, range.lower), (Sense::AtMost, range.upper)],
        };
        let rows =
            sides.into_iter().filter_map(|(sense, rhs)| Some(Row::new(terms.clone(), sense, rhs?)));
        self.model.constraints.extend(rows.map(|row| Constraint { name: name.clone(), row }));
    }

    /// The model, with the names that the comments of our own writers restore.
    pub fn finish(self, text: &str) -> Model {
        let (mut model, originals) = (self.model, original_names(text));
        if originals.is_empty() {
            return model;
        }
        let restored = |name: &String| originals.get(name.as_str()).unwrap_or(name).clone();
        let variables = model
            .variables
            .iter()
            .map(|variable| Variable { name: restored(&variable.name), ..variable.clone() });
        if variables.clone().map(|variable| variable.name).all_unique() {
            model.variables = variables.collect();
        }
        model
            .constraints
            .iter_mut()
            .for_each(|constraint| constraint.name = restored(&constraint.name));
        model
    }
}
