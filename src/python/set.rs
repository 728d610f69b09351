//! The set that Python asks about. Each method reads its arguments, and asks one question.

use std::path::PathBuf;

use itertools::Itertools;
use pyo3::prelude::*;

use super::answer::Answer;
use super::input::{Draft, GivenRow, Number, cuts_of, rows_of};
use super::judged::Judged;
use super::running::{TimeLimit, budget, run, run_calling, without_panic};
use crate::budget::MILLISECOND;
use crate::formats::{PointList, numbered_variables, point, text};
use crate::lss::input::Input;
use crate::lss::separation::PaperFamily;
use crate::lss::{self, Instance, Method, Network};
use crate::model::{Model, Point, Variable};
use crate::optimise::solver::Limits;
use crate::polyhedra::subject::{Saving, Subject};
use crate::polyhedra::{Depth, Start};
use crate::questions::{self, Cuts, PointKind};
use crate::remarks::{FloatDigits, Remarks};
use crate::theorem::{Fault, SeparatorTest};
use crate::{Budget, Error, Result};

/// A verdict this cheap needs no thread of its own.
const BRIEF_WORK: u64 = 5 * MILLISECOND;

#[pyclass(frozen, module = "facetry._core")]
pub struct Set {
    pub set: questions::Set,
    float_digits: FloatDigits,
    /// Those from reading or deriving it.
    #[pyo3(get)]
    warnings: Vec<String>,
}

/// Rows by the name of their family, the paper's families, and whether the model's own rows are left out.
#[derive(FromPyObject)]
pub struct GivenCuts(Vec<(String, Vec<GivenRow>)>, Vec<String>, bool);

/// Whether it must be complete, the tolerance, the number of points, and the seed.
#[derive(FromPyObject)]
pub struct TestOptions(bool, Number, Option<usize>, u64);

/// The separator's rows; or whether it has crashed, which is not just to be unreadable, and how.
#[derive(FromPyObject)]
enum Reply {
    Failure(bool, String),
    Rows(Vec<GivenRow>),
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
            let set =
                questions::Set::new(read(&mut remarks, budget)?, questions::Set::ROWS_OF_A_SESSION);
            Ok(Self { set, float_digits, warnings: remarks.warnings() })
        })
    }

    fn derived(&self, set: questions::Set, warnings: Vec<String>) -> Self {
        Self { set, float_digits: self.float_digits, warnings }
    }

    pub fn remarks(&self) -> Remarks {
        Remarks::new(self.float_digits)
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
        self.set.variables().iter().map(|variable| variable.name.clone()).collect()
    }

    /// The variable that has this name in any spelling.
    fn find(&self, name: &str) -> PyResult<Option<&str>> {
        let variables = self.set.variables();
        Ok(without_panic(|| Ok(variables.find(name).map(|index| variables.name(index))))?)
    }

    fn projected(&self, py: Python, names: Vec<String>) -> PyResult<Self> {
        run(py, None, |_| {
            let kept = self.set.variables().selected(names.iter().map(String::as_str))?;
            Ok(self.derived(self.set.projected(&kept)?, Vec::new()))
        })
    }

    fn relaxed(&self, py: Python) -> PyResult<Self> {
        let warnings = self.set.whole().warning_of_relaxed_logic().into_iter().collect();
        run(py, None, |budget| Ok(self.derived(self.set.relaxed(budget)?, warnings)))
    }

    /// With these variables integer, and these further rows.
    fn restricted(&self, py: Python, integers: Vec<String>, rows: Vec<GivenRow>) -> PyResult<Self> {
        run(py, None, |budget| {
            let (variables, mut remarks) = (self.set.whole().variables(), self.remarks());
            let rows = rows_of(rows, variables, &mut remarks)?;
            let integers = variables.selected(integers.iter().map(String::as_str))?;
            Ok(self.derived(self.set.restricted(&integers, rows, budget)?, remarks.warnings()))
        })
    }

    fn check(
        &self,
        py: Python,
        rows: Vec<GivenRow>,
        valid_only: bool,
        time_limit: TimeLimit,
    ) -> PyResult<Judged> {
        let (set, mut remarks) = (&self.set, self.remarks());
        let cuts = without_panic(|| cuts_of(rows, set.variables(), &mut remarks))?;
        let depth = if valid_only { Depth::Validity } else { Depth::Dimensions };
        if cuts.len() == 1 && !valid_only && set.has_a_list_of_points() {
            let turn = &budget(time_limit)?.turn(BRIEF_WORK);
            let answer =
                py.detach(|| without_panic(|| set.check(cuts.clone(), depth, None, turn)))?;
            if answer.limit.is_none() {
                return Ok(Judged::new(answer, remarks.warnings()));
            }
        }
        let answer = run(py, time_limit, |budget| set.check(cuts, depth, None, budget))?;
        Ok(Judged::new(answer, remarks.warnings()))
    }

    fn fingerprint(&self, py: Python) -> PyResult<String> {
        run(py, None, |budget| self.set.subject().fingerprint(budget))
    }

    fn affine_hull(&self, py: Python, time_limit: TimeLimit) -> PyResult<Answer> {
        run(py, time_limit, |budget| Ok(Answer::new(self.set.dimension(None, budget)?, Vec::new())))
    }

    fn points(&self, py: Python, integer_points: bool, time_limit: TimeLimit) -> PyResult<Answer> {
        let kind = if integer_points { PointKind::Integer } else { PointKind::Vertices };
        run(py, time_limit, |budget| Ok(Answer::new(self.set.points(kind, budget)?, Vec::new())))
    }

    fn hull(
        &self,
        py: Python,
        against: Option<Vec<GivenRow>>,
        time_limit: TimeLimit,
    ) -> PyResult<Answer> {
        run(py, time_limit, |budget| {
            let mut remarks = self.remarks();
            let cuts = against.map(|rows| cuts_of(rows, self.set.variables(), &mut remarks));
            Ok(Answer::new(self.set.hull(cuts.transpose()?, budget)?, remarks.warnings()))
        })
    }

    fn orbits(&self, py: Python, save: Option<PathBuf>, time_limit: TimeLimit) -> PyResult<Answer> {
        let saving = save.as_deref().map(|path| Saving { path, shard: None });
        run(py, time_limit, |budget| Ok(Answer::new(self.set.orbits(saving, budget)?, Vec::new())))
    }

    fn complete(&self, py: Python, cuts: GivenCuts, time_limit: TimeLimit) -> PyResult<Answer> {
        let (GivenCuts(listed, of_the_paper, cuts_only), whole) = (cuts, self.set.whole());
        run(py, time_limit, |budget| {
            let (mut remarks, mut given) = (self.remarks(), Vec::new());
            for (family, rows) in listed {
                given.push((family, cuts_of(rows, whole.variables(), &mut remarks)?));
            }
            let mut cuts =
                Cuts::grouped(if cuts_only { Start::Nothing } else { Start::Relaxation }, given);
            for name in of_the_paper {
                let family = <PaperFamily as clap::ValueEnum>::from_str(&name, true).ok();
                let known = family.zip(lss::natural_network(whole)).filter(|_| !cuts_only);
                let (family, network) = known.ok_or_else(|| {
                    Error::input(
                        "the paper's families are 28 and 29, for the relaxation of lot sizing",
                    )
                })?;
                cuts.families.push(family.of(network));
            }
            Ok(Answer::new(self.set.complete(cuts, budget)?, remarks.warnings()))
        })
    }

    fn compare(
        &self,
        py: Python,
        second: &Self,
        names: [String; 2],
        time_limit: TimeLimit,
    ) -> PyResult<Answer> {
        run(py, time_limit, |budget| {
            Ok(Answer::new(self.set.compare(&second.set, None, names, budget)?, Vec::new()))
        })
    }

    fn separate(&self, py: Python, values: Vec<Number>, time_limit: TimeLimit) -> PyResult<Answer> {
        let point: Point = values.into_iter().map(|value| value.0).collect();
        run(py, time_limit, |budget| Ok(Answer::new(self.set.separate(point, budget)?, Vec::new())))
    }

    /// The values in a solver's file, and the warnings on it.
    fn read_point(&self, py: Python, path: PathBuf) -> PyResult<(Vec<String>, Vec<String>)> {
        let (variables, mut remarks) = (self.set.whole().variables(), self.remarks());
        run(py, None, move |_| {
            let point = text::read_with_remarks(&path, &mut remarks, |text, remarks| {
                point::parse(text, variables, remarks)
            })?;
            let values = point.select(self.set.kept());
            Ok((values.values().iter().map(ToString::to_string).collect(), remarks.warnings()))
        })
    }

    fn solve(&self, py: Python, time_limit: TimeLimit) -> PyResult<Answer> {
        run(py, time_limit, |budget| {
            let (method, limits) =
                (Method::Exact, Limits { budget: budget.clone(), gap: 0.0, nodes: None });
            let solve = |model: &Model| method.solve_model(model, &limits);
            Ok(Answer::new(self.set.optimum(method.name(), solve, budget)?, Vec::new()))
        })
    }

    /// Gives the warnings.
    fn export(&self, py: Python, path: PathBuf, time_limit: TimeLimit) -> PyResult<Vec<String>> {
        run(py, time_limit, move |budget| {
            let mut remarks = self.remarks();
            crate::polyhedra::export::write_set(&path, self.set.subject(), &mut remarks, budget)?;
            Ok(remarks.warnings())
        })
    }

    fn test_separator(
        &self,
        py: Python,
        separator: Py<PyAny>,
        options: TestOptions,
        time_limit: TimeLimit,
    ) -> PyResult<Answer> {
        let TestOptions(expects_complete, Number(tolerance), points, seed) = options;
        let test = SeparatorTest { expects_complete, tolerance, points, seed };
        let call = |py: Python, values: Vec<String>| {
            separator.bind(py).call1((values,))?.extract::<Reply>()
        };
        run_calling(py, &budget(time_limit)?, call, |budget, call| {
            let mut remarks = self.remarks();
            let separate = |point: &Point| {
                Ok(match call(point.values().iter().map(ToString::to_string).collect_vec())? {
                    Reply::Failure(true, message) => Err((Fault::Crashed, message)),
                    Reply::Failure(false, message) => Err((Fault::Unreadable, message)),
                    Reply::Rows(rows) => rows_of(rows, self.set.variables(), &mut remarks)
                        .map_err(|error| (Fault::Unreadable, error.to_string())),
                })
            };
            let answer = test.run_on(&self.set, separate, budget)?;
            // With a tolerance, the user knows that the separator works in floats.
            Ok(Answer::new(
                answer,
                if test.tolerance.is_zero() { remarks.warnings() } else { Vec::new() },
            ))
        })
    }
}
