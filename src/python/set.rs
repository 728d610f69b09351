//! The set that Python asks about. It learns its dimension only when a question needs it.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use itertools::Itertools;
use pyo3::prelude::*;

use super::answer::Answer;
use super::input::{Draft, GivenRow, Number, cuts_of, rows_of};
use super::judged::Judged;
use super::questions::{self, Cuts};
use super::running::{TimeLimit, budget, run, without_panic};
use crate::budget::MILLISECOND;
use crate::formats::{PointList, numbered_variables, point, text};
use crate::lss::input::Input;
use crate::lss::{Instance, Network};
use crate::model::{Model, Point, Variable};
use crate::polyhedra::subject::Subject;
use crate::polyhedra::{Depth, KnownSet};
use crate::remarks::{FloatDigits, Remarks};
use crate::{Budget, Error, Result};

/// How many rows a caller is taken to ask about.
const EXPECTED_ROWS: u64 = 10;
/// A verdict this cheap needs no thread of its own.
const BRIEF_WORK: u64 = 5 * MILLISECOND;

#[pyclass(frozen, module = "facetry._core")]
pub struct Set(pub Arc<Shared>);

pub struct Shared {
    pub subject: Subject,
    /// The set before any projection, and the variables that are kept of it.
    pub whole: Subject,
    pub kept: Vec<usize>,
    pub known: OnceLock<KnownSet>,
    float_digits: FloatDigits,
    warnings: Vec<String>,
}

impl Shared {
    pub fn remarks(&self) -> Remarks {
        Remarks::new(self.float_digits)
    }

    fn has_a_list_of_points(&self) -> bool {
        matches!(self.known.get(), Some(KnownSet::Listed(set)) if !set.generators().points.is_empty())
    }

    pub fn known(&self, budget: &Budget) -> Result<&KnownSet> {
        if let Some(known) = self.known.get() {
            return Ok(known);
        }
        let known = self.subject.known_set(None, EXPECTED_ROWS, budget)?;
        Ok(self.known.get_or_init(|| known))
    }
}

impl Set {
    fn new(
        py: Python,
        snap: bool,
        read: impl FnOnce(&mut Remarks, &Budget) -> Result<Subject> + Send,
    ) -> PyResult<Self> {
        let float_digits = if snap { FloatDigits::Snap } else { FloatDigits::Keep };
        run(py, None, |budget| {
            let mut remarks = Remarks::new(float_digits);
            let whole = read(&mut remarks, budget)?;
            let (kept, warnings) = ((0..whole.variables().len()).collect(), remarks.warnings());
            Ok(Self(
                Shared {
                    subject: whole.clone(),
                    whole,
                    kept,
                    known: OnceLock::new(),
                    float_digits,
                    warnings,
                }
                .into(),
            ))
        })
    }

    fn derived(&self, whole: Subject, kept: Vec<usize>, warnings: Vec<String>) -> Result<Self> {
        let (subject, float_digits) = (whole.on(&kept)?, self.0.float_digits);
        Ok(Self(
            Shared { subject, whole, kept, known: OnceLock::new(), float_digits, warnings }.into(),
        ))
    }
}

#[pymethods]
impl Set {
    /// The set in the text of a file.
    #[staticmethod]
    fn of_text(py: Python, path: PathBuf, text: &str, snap: bool) -> PyResult<Self> {
        Self::new(py, snap, move |remarks, budget| {
            remarks
                .in_file(text::place(&path), |remarks| Input::detect(&path, text, remarks))?
                .subject(remarks, budget)
        })
    }

    #[staticmethod]
    fn of_draft(py: Python, draft: Draft, snap: bool) -> PyResult<Self> {
        Self::new(py, snap, |remarks, budget| Subject::of_model(draft.model(remarks)?, budget))
    }

    /// Each point and each ray has `count` values.
    #[staticmethod]
    fn of_points(
        py: Python,
        count: usize,
        names: Option<Vec<String>>,
        points: Vec<Vec<Number>>,
        rays: Vec<Vec<Number>>,
        snap: bool,
    ) -> PyResult<Self> {
        Self::new(py, snap, move |_, _| {
            let mut named = Model::default();
            for name in names.iter().flatten() {
                named.add_variable(Variable::free(name))?;
            }
            let variables =
                if names.is_some() { named.variables } else { numbered_variables(count)? };
            let point =
                |values: Vec<Number>| values.into_iter().map(|value| value.0).collect::<Point>();
            Ok(Subject::of_points(PointList {
                points: points.into_iter().map(|values| point(values).homogeneous()).collect(),
                rays: rays
                    .into_iter()
                    .map(|values| point(values).as_direction())
                    .filter(|ray| !ray.is_zero())
                    .collect(),
                ..PointList::in_variables(variables)
            }))
        })
    }

    #[staticmethod]
    fn of_lot_sizing(py: Python, plants: usize, demand: Vec<Number>) -> PyResult<Self> {
        Self::new(py, false, move |remarks, budget| {
            let network =
                Network::new(plants, &demand.into_iter().map(|value| value.0).collect_vec())?;
            Input::Instance(Instance::free(network)).subject(remarks, budget)
        })
    }

    #[getter]
    fn variables(&self) -> Vec<String> {
        self.0.subject.variables().iter().map(|variable| variable.name.clone()).collect()
    }

    #[getter]
    fn warnings(&self) -> Vec<String> {
        self.0.warnings.clone()
    }

    /// The variable that has this name in any spelling.
    fn find(&self, name: &str) -> PyResult<Option<&str>> {
        let variables = self.0.subject.variables();
        Ok(without_panic(|| Ok(variables.find(name).map(|index| variables.name(index))))?)
    }

    fn projected(&self, py: Python, names: Vec<String>) -> PyResult<Self> {
        let Shared { subject, whole, kept, .. } = &*self.0;
        run(py, None, |_| {
            let chosen = subject.variables().selected(names.iter().map(String::as_str))?;
            self.derived(whole.clone(), chosen.into_iter().map(|j| kept[j]).collect(), Vec::new())
        })
    }

    fn relaxed(&self, py: Python) -> PyResult<Self> {
        let Shared { whole, kept, .. } = &*self.0;
        let warnings = whole.warning_of_relaxed_logic().into_iter().collect();
        run(py, None, |budget| self.derived(whole.clone().relaxed(budget)?, kept.clone(), warnings))
    }

    /// With these variables integer, and these further rows.
    fn restricted(&self, py: Python, integers: Vec<String>, rows: Vec<GivenRow>) -> PyResult<Self> {
        let Shared { whole, kept, .. } = &*self.0;
        run(py, None, |budget| {
            let mut remarks = self.0.remarks();
            let rows = rows_of(rows, whole.variables(), &mut remarks)?;
            let integers = whole.variables().selected(integers.iter().map(String::as_str))?;
            let change = |mut model: Model| {
                integers.into_iter().for_each(|j| model.variables.set_integer(j, true));
                model.with_rows(rows)
            };
            self.derived(
                whole.clone().with_model(change, budget)?,
                kept.clone(),
                remarks.warnings(),
            )
        })
    }

    fn check(
        &self,
        py: Python,
        rows: Vec<GivenRow>,
        valid_only: bool,
        time_limit: TimeLimit,
    ) -> PyResult<Judged> {
        let (set, mut remarks) = (&self.0, self.0.remarks());
        let cuts = without_panic(|| cuts_of(rows, set.subject.variables(), &mut remarks))?;
        let depth = if valid_only { Depth::Validity } else { Depth::Dimensions };
        let judged = |budget: &Budget| Judged::new(set, &cuts, depth, remarks.warnings(), budget);
        if cuts.len() == 1 && !valid_only && set.has_a_list_of_points() {
            let budget = budget(time_limit)?;
            let attempt = || without_panic(|| budget.attempt(BRIEF_WORK, judged));
            if let Some(judged) = py.detach(attempt)? {
                return Ok(judged);
            }
        }
        run(py, time_limit, judged)
    }

    fn fingerprint(&self, py: Python) -> PyResult<String> {
        run(py, None, |budget| self.0.subject.fingerprint(budget))
    }

    fn dimension(&self, py: Python, time_limit: TimeLimit) -> PyResult<isize> {
        run(py, time_limit, |budget| Ok(self.0.known(budget)?.affine_hull().dimension()))
    }

    fn affine_hull(&self, py: Python, time_limit: TimeLimit) -> PyResult<Answer> {
        run(py, time_limit, |budget| questions::affine_hull(self.0.clone(), budget))
    }

    fn points(&self, py: Python, integer_points: bool, time_limit: TimeLimit) -> PyResult<Answer> {
        run(py, time_limit, |budget| questions::points(self.0.clone(), integer_points, budget))
    }

    fn hull(
        &self,
        py: Python,
        against: Option<Vec<GivenRow>>,
        time_limit: TimeLimit,
    ) -> PyResult<Answer> {
        run(py, time_limit, |budget| questions::hull(self.0.clone(), against, budget))
    }

    fn orbits(&self, py: Python, save: Option<PathBuf>, time_limit: TimeLimit) -> PyResult<Answer> {
        run(py, time_limit, |budget| questions::orbits(self.0.clone(), save.as_deref(), budget))
    }

    fn complete(&self, py: Python, cuts: Cuts, time_limit: TimeLimit) -> PyResult<Answer> {
        run(py, time_limit, |budget| questions::complete(self.0.clone(), cuts, budget))
    }

    fn compare(
        &self,
        py: Python,
        second: &Self,
        names: [String; 2],
        time_limit: TimeLimit,
    ) -> PyResult<Answer> {
        run(py, time_limit, |budget| questions::compare(&self.0, &second.0, names, budget))
    }

    fn separate(&self, py: Python, values: Vec<Number>, time_limit: TimeLimit) -> PyResult<Answer> {
        let point: Point = values.into_iter().map(|value| value.0).collect();
        if point.values().len() != self.0.subject.variables().len() {
            return Err(Error::input("the point does not have one value for each variable").into());
        }
        run(py, time_limit, |budget| questions::separate(self.0.clone(), point, budget))
    }

    /// The values in a solver's file, and the warnings on it.
    fn read_point(&self, py: Python, path: PathBuf) -> PyResult<(Vec<String>, Vec<String>)> {
        let (variables, mut remarks) = (self.0.whole.variables(), self.0.remarks());
        run(py, None, |_| {
            let point = text::read_with_remarks(&path, &mut remarks, |text, remarks| {
                point::parse(text, variables, remarks)
            })?;
            let values = point.select(&self.0.kept);
            Ok((values.values().iter().map(ToString::to_string).collect(), remarks.warnings()))
        })
    }

    fn solve(&self, py: Python, time_limit: TimeLimit) -> PyResult<Answer> {
        run(py, time_limit, |budget| questions::solve(self.0.clone(), budget))
    }

    /// Gives the warnings.
    fn export(&self, py: Python, path: PathBuf, time_limit: TimeLimit) -> PyResult<Vec<String>> {
        run(py, time_limit, move |budget| {
            let mut remarks = self.0.remarks();
            crate::polyhedra::export::write_set(&path, &self.0.subject, &mut remarks, budget)?;
            Ok(remarks.warnings())
        })
    }

    fn test_separator(
        &self,
        py: Python,
        separator: Py<PyAny>,
        options: questions::TestOptions,
        time_limit: TimeLimit,
    ) -> PyResult<Answer> {
        questions::test_separator(py, &self.0, &separator, options, time_limit)
    }
}
