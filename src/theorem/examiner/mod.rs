//! Holds cases against a feasible set.

mod descriptions;
mod rows;
mod shown;

use std::sync::{Arc, OnceLock};

use rayon::prelude::*;

use super::counterexample::Origin;
use super::{Case, Counterexample, Parameters, Statement, Study, Tally};
use crate::budget::MILLISECOND;
use crate::certificate::Certificate;
use crate::hull::FeasibleSet;
use crate::model::{Expectation, Row};
use crate::polyhedra::proofs::{Judgement, Prover, joined};
use crate::polyhedra::subject::Subject;
use crate::polyhedra::{KnownSet, Standing, Start, Structure, judge};
use crate::questions::{NO_POINT_IS_KNOWN, Set};
use crate::{Budget, Error, Result};

const CASES_PER_RUN: usize = 256;

/// Adds up the chosen cases of `0..count`, which run side by side.
pub fn sum_cases(
    count: u64,
    chosen: impl Fn(u64) -> bool + Sync,
    budget: &Budget,
    case: impl Fn(u64) -> Result<Tally> + Sync,
) -> Result<Tally> {
    let counted = |index| {
        budget.advance(1)?;
        if chosen(index) { case(index) } else { Ok(Tally::default()) }
    };
    // Cases differ much in cost, so long runs would leave one thread with the last of the work.
    let indices = (0..count as usize).into_par_iter().with_max_len(CASES_PER_RUN);
    indices.map(|index| counted(index as u64)).try_reduce(Tally::default, |a, b| Ok(a.plus(b)))
}

/// A set that is not known after this much work has its rows asked by themselves.
const WORK_TO_KNOW_THE_SET: u64 = 1_000 * MILLISECOND;

pub struct Examiner {
    set: Set,
    /// The model on the command line. Without it, a counterexample brings the model as a file.
    arguments: Option<String>,
    model_file: OnceLock<Option<String>>,
    /// Whether the set is empty, if that was asked by itself. `None` inside is undecided.
    emptiness: OnceLock<Option<bool>>,
    /// What every counterexample on this set shares.
    blank: Counterexample,
    budget: Budget,
}

impl Examiner {
    pub fn new(
        set: Set,
        arguments: Option<String>,
        mut blank: Counterexample,
        budget: &Budget,
    ) -> Self {
        blank.variables = set.variables().len();
        blank.origin.subject = Some(Arc::new(set.subject().clone()));
        let (model_file, emptiness) = Default::default();
        Self { set, arguments, model_file, emptiness, blank, budget: budget.clone() }
    }

    pub fn of_study(study: &Study, parameters: &Parameters, budget: &Budget) -> Result<Self> {
        let blank = Counterexample {
            instance: study.structure.name().unwrap_or_else(|| parameters.to_string()),
            scale: parameters.scale(),
            origin: Origin { subject: None, parameters: Some(Arc::new(parameters.clone())) },
            ..Counterexample::default()
        };
        let set = Set::new(study.subject(budget)?, study.count);
        Ok(Self::new(set, Structure::arguments(&*study.structure), blank, budget))
    }

    fn subject(&self) -> &Subject {
        self.set.subject()
    }

    /// `None` if rows were called valid, and a limit has left this open.
    fn is_empty(&self) -> Option<bool> {
        match self.set.known_so_far() {
            Some(known) => Some(known.affine_hull().dimension() < 0),
            None => self.emptiness.get().copied().unwrap_or(Some(false)),
        }
    }

    /// Call it after the cases, which find out whether the set is empty.
    pub fn warning_if_empty(&self) -> Option<String> {
        match self.is_empty() {
            Some(true) => Some(self.subject().emptiness_warning(&self.budget.quiet())),
            Some(false) => None,
            None => Some(NO_POINT_IS_KNOWN.into()),
        }
    }

    /// The same for a set among many, whose warnings should not repeat for each.
    pub fn warnings(&self) -> Vec<String> {
        let model = self.subject().model(&self.budget.quiet());
        let mut warnings = model.map(|model| model.warnings.clone()).unwrap_or_default();
        match self.is_empty() {
            Some(true) => {
                warnings.push("some instance has no point, and there every row is valid".into())
            }
            Some(false) => {}
            None => warnings.push(format!("in some instance, {NO_POINT_IS_KNOWN}")),
        }
        warnings
    }

    /// Runs a task on the set with its affine hull. A list counts no work, since there may be millions of cases.
    fn with_known_set<T>(&self, task: impl FnOnce(&dyn FeasibleSet) -> Result<T>) -> Result<T> {
        match self.set.known_so_far() {
            Some(KnownSet::Listed(list)) => task(&**list),
            _ => task(&*self.set.known(&self.budget.quiet())?.within(&self.budget)),
        }
    }

    pub fn try_listed(&self, cases: &[Case], chosen: impl Fn(u64) -> bool + Sync) -> Result<Tally> {
        self.try_cases(cases.len() as u64, chosen, |index| cases[index as usize].clone())
    }

    /// Adds up the chosen cases of `0..count`. A limit leaves some undecided, and is no error.
    ///
    /// With its affine hull known, a set judges any number of rows. But one point refutes a row, so where that hull is
    /// hard, the rows do not wait for it.
    pub fn try_cases(
        &self,
        count: u64,
        chosen: impl Fn(u64) -> bool + Sync,
        case: impl Fn(u64) -> Case + Sync,
    ) -> Result<Tally> {
        let tried = |index| Tally::or_undecided(self.try_case(&case(index), index));
        if self.comes_to_be_known()? {
            return sum_cases(count, chosen, &self.budget, tried);
        }
        let cases = (0..count).filter(|&index| chosen(index)).map(|index| (index, case(index)));
        let (of_rows, others): (Vec<_>, Vec<_>) =
            cases.partition(|(_, case)| matches!(case.statement, Statement::Row { .. }));
        let on_rows = self.ask_rows(&of_rows)?;
        let on_others = others.par_iter().map(|(index, _)| tried(*index));
        Ok(on_rows.plus(on_others.collect::<Result<Vec<_>>>()?.into_iter().sum()))
    }

    fn comes_to_be_known(&self) -> Result<bool> {
        let (subject, budget) = (self.subject(), &self.budget.quiet());
        // These have no other way to a verdict, or one that their author has chosen.
        if subject.points().is_some()
            || subject
                .own_methods()
                .is_some_and(|own| own.vertex_count().is_some() || own.has_optimiser())
        {
            return self.set.known(budget).map(|_| true);
        }
        match budget.attempt(WORK_TO_KNOW_THE_SET, |turn| self.set.known(turn)) {
            Err(Error::Limit(_)) if budget.check().is_ok() => Ok(false),
            known => known.map(|known| known.is_some()),
        }
    }

    fn blank(&self, case: &Case, index: u64) -> Counterexample {
        Counterexample { case: case.label.to_string(), index, ..self.blank.clone() }
    }

    pub fn try_case(&self, case: &Case, index: u64) -> Result<Tally> {
        let blank = || self.blank(case, index);
        let tally = match &case.statement {
            Statement::Row { row, printed, corrected } => {
                self.try_row(case, index, row, [*printed, *corrected])?
            }
            Statement::Description(rows) => {
                self.try_description(rows, Start::Nothing, true, blank())?
            }
            Statement::Complete { cuts, is_predicted } => {
                self.try_description(cuts, Start::Relaxation, *is_predicted, blank())?
            }
            Statement::Compared { second, relation, same_hull } => {
                Tally::uncorrected(self.unlike(second, *relation, *same_hull, blank())?)
            }
            Statement::OutsideHypotheses => return Ok(Tally::default()),
        };
        Ok(in_family(tally, case))
    }

    /// Proves the true verdict of each case, whatever was predicted.
    pub fn certify(
        &self,
        claim: &str,
        cases: impl Iterator<Item = Case>,
        budget: &Budget,
    ) -> Result<Certificate> {
        let hull = self.set.known(&budget.quiet())?.affine_hull();
        let mut prover = Prover::new(self.subject(), Some(hull), budget)?;
        let judgement = |label: &String, row: &Row, with_face: bool| {
            let standing = match self.with_known_set(|set| judge(set, row))? {
                verdict if with_face || verdict.counterexample().is_some() => {
                    Standing::Decided(verdict)
                }
                _ => Standing::Valid(Vec::new()),
            };
            Ok(Judgement { label: label.clone(), row: row.clone(), standing })
        };
        let (mut judged, mut wholes) = (Vec::new(), Vec::new());
        for case in cases {
            let label = format!("{claim}, {}", case.label);
            match &case.statement {
                Statement::Row { row, printed, .. } => {
                    judged.push(judgement(&label, row, *printed != Expectation::Valid)?)
                }
                Statement::Description(rows) => {
                    wholes.push(self.certify_description(rows, Start::Nothing, budget)?)
                }
                Statement::Complete { cuts, .. } => {
                    wholes.push(self.certify_description(cuts, Start::Relaxation, budget)?)
                }
                Statement::Compared { .. } => {
                    wholes.push(Certificate::lacking(format!("{label}: a comparison has no proof")))
                }
                Statement::OutsideHypotheses => {}
            }
        }
        prover.add(&judged)?;
        Ok(joined([prover.finish()].into_iter().chain(wholes)))
    }
}

fn in_family(tally: Tally, case: &Case) -> Tally {
    match &case.family {
        Some(family) => tally.in_family(family),
        None => tally,
    }
}
