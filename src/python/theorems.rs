//! The cases of a theorem that Python states. Python sweeps the sizes and shrinks the data.

use std::sync::Arc;
use std::time::Duration;

use itertools::Itertools;
use pyo3::prelude::*;

use super::answer::{Answer, AnyAnswer};
use super::input::{GivenRow, rows_of};
use super::running::{TimeLimit, budget, run_within, without_panic};
use super::set::Set;
use crate::certificate::Certificate;
use crate::model::Expectation;
use crate::polyhedra::Relation;
use crate::polyhedra::proofs::joined;
use crate::questions;
use crate::report::answers::{Extras, Shown, View};
use crate::report::findings::Findings;
use crate::theorem::{self, Case, Counterexample, Examiner, Status, Tally};
use crate::{Budget, Error, Result};

/// The fields of `facetry._predictions.Stated`.
#[derive(FromPyObject)]
pub struct Stated {
    label: String,
    family: Option<String>,
    /// An expectation as in a cut file, `hull dimension N`, `complete`, `incomplete`, `description` or `compared`.
    claim: String,
    rows: Vec<GivenRow>,
    second: Option<Py<Set>>,
    relation: Option<String>,
    same_hull: Option<bool>,
}

impl Stated {
    fn cases(self, set: &Set, warnings: &mut Vec<String>) -> Result<Vec<Case>> {
        let (label, mut remarks) = (self.label, set.remarks());
        let rows = rows_of(self.rows, set.set.variables(), &mut remarks)
            .map_err(|error| error.at(&label))?;
        warnings.extend(remarks.warnings());
        let unknown = |word: &str| Error::input(format!("{label}: there is no prediction {word}"));
        let cases = match (&*self.claim, self.second) {
            ("complete" | "incomplete", _) => {
                vec![Case::complete(label, rows, self.claim == "complete")]
            }
            ("description", _) => vec![Case::description(label, rows)],
            ("compared", Some(second)) => {
                let relation = |word: String| {
                    serde_json::from_value::<Relation>(word.clone().into())
                        .map_err(|_| unknown(&word))
                };
                let relation = self.relation.map(relation).transpose()?;
                vec![Case::compared_with(label, second.get().set.clone(), relation, self.same_hull)]
            }
            (claim, _) => match claim.strip_prefix("hull dimension ") {
                Some(dimension) => {
                    vec![Case::dimension(dimension.parse().map_err(|_| unknown(claim))?)]
                }
                None => {
                    let expectation: Expectation = claim.parse()?;
                    rows.into_iter().map(|row| Case::new(label.clone(), row, expectation)).collect()
                }
            },
        };
        let in_family = |case: Case| Case { family: self.family.clone(), ..case };
        Ok(cases.into_iter().map(in_family).collect())
    }
}

type Study = (questions::Set, Vec<Case>);

fn examiner((set, cases): &Study, name: &str, budget: &Budget) -> Examiner {
    let blank = Counterexample { instance: name.into(), ..Counterexample::default() };
    Examiner::new(set.expecting(cases.len() as u64), None, blank, budget)
}

/// The sets of one choice of sizes and data, with how their cases have fared.
#[pyclass(frozen, module = "facetry._core")]
pub struct Instance {
    name: String,
    studies: Vec<Study>,
    tally: Tally,
}

#[pymethods]
impl Instance {
    /// The time limit is that of the whole run, of which `seconds_spent` are gone.
    #[new]
    fn new(
        py: Python,
        name: String,
        stated: Vec<(Py<Set>, Vec<Stated>)>,
        time_limit: TimeLimit,
        seconds_spent: f64,
    ) -> PyResult<Self> {
        let spent = Duration::try_from_secs_f64(seconds_spent).unwrap_or_default();
        run_within(py, &budget(time_limit)?.after(spent), |budget| {
            let (mut studies, mut tally, mut warnings) = (Vec::new(), Tally::default(), Vec::new());
            for (set, stated) in stated.into_iter().filter(|(_, stated)| !stated.is_empty()) {
                let cases = stated.into_iter().map(|stated| stated.cases(set.get(), &mut warnings));
                let study: Study = (set.get().set.clone(), cases.flatten_ok().try_collect()?);
                let examiner = examiner(&study, &name, budget);
                tally = tally.plus(Tally::or_undecided(examiner.try_listed(&study.1, |_| true))?);
                warnings.extend(examiner.warnings());
                studies.push(study);
            }
            tally.warnings.extend(warnings);
            Ok(Self { name, studies, tally })
        })
    }

    #[getter]
    fn is_refuted(&self) -> bool {
        self.tally.counterexample().is_some()
    }

    #[getter]
    fn cases(&self) -> u64 {
        self.tally.cases
    }

    #[getter]
    fn limit(&self) -> Option<String> {
        self.tally.limit.clone()
    }
}

/// The report on some instances, each with the words for its size. `code` shows the counterexample again.
#[pyfunction]
pub fn finding(
    id: String,
    topic: String,
    instances: Vec<(String, Py<Instance>)>,
    code: Option<String>,
) -> PyResult<Answer> {
    Ok(without_panic(|| Ok(report(id, topic, instances, code)))?)
}

fn report(
    id: String,
    topic: String,
    instances: Vec<(String, Py<Instance>)>,
    code: Option<String>,
) -> Answer {
    let mut finding = theorem::Finding { id, topic, ..theorem::Finding::default() };
    for (size, instance) in &instances {
        finding.record(size.clone(), instance.get().tally.clone());
    }
    finding.for_each_counterexample(|found| {
        (found.command, found.files) = (code.clone(), Default::default())
    });
    Answer {
        warnings: finding.warnings(),
        limit: finding.total().limit,
        is_undecided: finding.status() == Status::Undecided,
        has_proof: true,
        inner: Arc::new(Sweep { finding, instances }),
    }
}

/// A finding, with the instances that it counts.
struct Sweep {
    finding: theorem::Finding,
    instances: Vec<(String, Py<Instance>)>,
}

impl Shown for Sweep {
    fn view<'a>(&'a self, _: &Extras, _: &Budget) -> Result<View<'a>> {
        Ok(View::Document(Box::new(Findings(std::slice::from_ref(&self.finding)))))
    }
}

impl AnyAnswer for Sweep {
    fn set(&self) -> Option<&questions::Set> {
        None
    }

    fn certificate(&self, budget: &Budget) -> Result<Certificate> {
        let mut parts = vec![Certificate::lacking(theorem::BEYOND_CERTIFICATES)];
        for Instance { name, studies, .. } in self.instances.iter().map(|(_, it)| it.get()) {
            for study in studies {
                let cases = study.1.iter().cloned();
                parts.push(examiner(study, name, budget).certify(
                    &self.finding.id,
                    cases,
                    budget,
                )?);
            }
        }
        Ok(joined(parts))
    }
}
