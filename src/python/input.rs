//! Numbers, rows and models, as the Python layer hands them over.

use std::path::PathBuf;

use pyo3::prelude::*;

use super::running::{run, without_panic};
use crate::exact::{Interval, Rational};
use crate::formats::cuts::{self, Cut};
use crate::formats::text;
use crate::model::{
    Condition, Constraint, Logical, Model, Objective, Row, Sense, Switch, Terms, Variable,
    Variables, collected,
};
use crate::remarks::Remarks;
use crate::wording::quoted;
use crate::{Error, Result};

/// An `int` or a `Fraction`.
pub struct Number(pub Rational);

impl FromPyObject<'_, '_> for Number {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        match value.cast::<pyo3::types::PyInt>().ok().and_then(|whole| whole.extract::<i64>().ok())
        {
            Some(small) => Ok(Self(small.into())),
            None => Ok(Self(value.str()?.to_cow()?.parse()?)),
        }
    }
}

/// The names, their coefficients, the sense, and the right-hand side.
#[derive(FromPyObject)]
pub struct PlainRow(Vec<String>, Vec<Number>, String, Number);

#[derive(FromPyObject)]
pub enum GivenRow {
    Text(String),
    Plain(PlainRow),
}

fn terms(names: &[String], coefficients: Vec<Number>, variables: &Variables) -> Result<Terms> {
    names
        .iter()
        .zip(coefficients)
        .map(|(name, Number(a))| Ok((variables.index_of(name)?, a)))
        .collect()
}

impl PlainRow {
    pub fn row(self, variables: &Variables) -> Result<Row> {
        let Self(names, coefficients, sense, Number(rhs)) = self;
        let sense = match &*sense {
            "<=" => Sense::AtMost,
            ">=" => Sense::AtLeast,
            "=" => Sense::Equal,
            other => {
                return Err(Error::input(format!(
                    "{} is no sense: use <=, >= or =",
                    quoted(other)
                )));
            }
        };
        Ok(Row::new(terms(&names, coefficients, variables)?, sense, rhs))
    }
}

impl GivenRow {
    /// A text may be a range, or the lines of a cut file.
    pub fn cuts(self, variables: &Variables, remarks: &mut Remarks) -> Result<Vec<Cut>> {
        match self {
            Self::Text(text) if text.contains('\n') => cuts::parse(&text, variables, remarks),
            Self::Text(text) => cuts::parse_line(&text, variables, remarks),
            Self::Plain(plain) => Ok(vec![Cut::new(None, plain.row(variables)?)]),
        }
    }
}

pub fn cuts_of(
    rows: Vec<GivenRow>,
    variables: &Variables,
    remarks: &mut Remarks,
) -> Result<Vec<Cut>> {
    let mut cuts = Vec::new();
    for row in rows {
        cuts.extend(row.cuts(variables, remarks)?);
    }
    Ok(cuts)
}

pub fn rows_of(
    rows: Vec<GivenRow>,
    variables: &Variables,
    remarks: &mut Remarks,
) -> Result<Vec<Row>> {
    Ok(cuts_of(rows, variables, remarks)?.into_iter().map(|cut| cut.row).collect())
}

/// The name, the two bounds, and whether it is integer.
#[derive(FromPyObject)]
pub struct PlainVariable(String, Option<Number>, Option<Number>, bool);

/// The names, their costs, the constant, and whether it is maximised.
#[derive(FromPyObject)]
pub struct PlainObjective(Vec<String>, Vec<Number>, Number, bool);

/// The fields of `facetry._draft.Draft`.
#[derive(FromPyObject)]
pub struct Draft {
    variables: Vec<PlainVariable>,
    rows: Vec<(String, GivenRow)>,
    objective: PlainObjective,
    objective_obstacle: Option<String>,
    semicontinuous: Vec<String>,
    /// With the switch and its value.
    indicators: Vec<(String, String, bool, PlainRow)>,
    /// With the width and the members.
    ordered_sets: Vec<(String, usize, Vec<String>)>,
}

impl Draft {
    pub fn model(self, remarks: &mut Remarks) -> Result<Model> {
        let mut model = Model::default();
        for PlainVariable(name, lower, upper, integer) in self.variables {
            let bounds = Interval { lower: lower.map(|end| end.0), upper: upper.map(|end| end.0) };
            model.add_variable(Variable { name, bounds, integer })?;
        }
        for name in &self.semicontinuous {
            model.make_semicontinuous(model.variables.index_of(name)?, remarks);
        }
        let variables = &model.variables;
        for (name, row) in self.rows {
            let cuts = remarks.at(format_args!("the row {}", quoted(&name)), |remarks| {
                row.cuts(variables, remarks)
            })?;
            model.constraints.extend(
                cuts.into_iter().map(|cut| Constraint { name: name.clone(), row: cut.row }),
            );
        }
        for (name, switch, value, row) in self.indicators {
            let switch = Switch { variable: variables.index_of(&switch)?, value };
            model.logic.push(Logical {
                name,
                condition: Condition::Indicator { switch, row: row.row(variables)? },
            });
        }
        for (name, width, members) in self.ordered_sets {
            let members =
                members.iter().map(|member| variables.index_of(member)).collect::<Result<_>>()?;
            model.logic.push(Logical { name, condition: Condition::Sos { width, members } });
        }
        model.logic.iter().try_for_each(|logical| logical.check(variables))?;
        let PlainObjective(names, costs, Number(constant), maximise) = self.objective;
        model.objective = Objective {
            terms: collected(terms(&names, costs, variables)?),
            constant,
            maximise,
            obstacle: self.objective_obstacle,
        };
        Ok(model)
    }
}

/// The simple fraction that a decimal stands for, if it looks as if it came through a float.
#[pyfunction]
pub fn fraction_behind(decimal: &str) -> PyResult<Option<String>> {
    let fraction = without_panic(|| Ok(crate::exact::fraction_behind(decimal, &decimal.parse()?)))?;
    Ok(fraction.map(|fraction| fraction.to_string()))
}

/// The row as on paper.
#[pyfunction]
pub fn row_text(row: PlainRow) -> PyResult<String> {
    let variables: Variables = row.0.iter().map(Variable::free).collect();
    Ok(without_panic(|| Ok(row.row(&variables)?.text(&variables)))?)
}

/// Refuses a path at which no file can be written.
#[pyfunction]
pub fn check_writable(path: PathBuf) -> PyResult<()> {
    Ok(text::check_writable(&path)?)
}

/// The text of a file in any encoding, unpacked.
#[pyfunction]
pub fn read_text(py: Python, path: PathBuf) -> PyResult<String> {
    run(py, None, move |_| text::read_with(&path, |text| Ok(text.to_owned())))
}
