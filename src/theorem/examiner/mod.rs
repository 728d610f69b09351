//! Holds cases against a feasible set.

mod descriptions;

use std::sync::{Arc, OnceLock};

use rayon::prelude::*;

use super::counterexample::Origin;
use super::{Case, Counterexample, Parameters, Statement, Study, Tally};
use crate::certificate::Certificate;
use crate::formats::cuts::{self, Cut};
use crate::formats::lp;
use crate::hull::FeasibleSet;
use crate::model::{Expectation, NamedPoint, Point, Row};
use crate::polyhedra::Standing;
use crate::polyhedra::proofs::{Judgement, Prover, joined};
use crate::polyhedra::subject::Subject;
use crate::polyhedra::{Start, Structure, Verdict, judge, meets};
use crate::remarks::Remarks;
use crate::wording::{rendered, shell_word};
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

pub struct Examiner {
    subject: Arc<Subject>,
    set: Box<dyn FeasibleSet>,
    /// The model on the command line. Without it, a counterexample brings the model as a file.
    arguments: Option<String>,
    model_file: OnceLock<Option<String>>,
    /// What every counterexample on this set shares.
    blank: Counterexample,
    budget: Budget,
}

impl Examiner {
    pub fn new(
        subject: Subject,
        arguments: Option<String>,
        mut blank: Counterexample,
        cases: u64,
        budget: &Budget,
    ) -> Result<Self> {
        let (budget, subject) = (budget.quiet(), Arc::new(subject));
        blank.variables = subject.variables().len();
        blank.origin.subject = Some(subject.clone());
        let set = subject.feasible_set(None, cases, &budget)?;
        Ok(Self { subject, set, arguments, model_file: OnceLock::new(), blank, budget })
    }

    pub fn of_study(study: &Study, parameters: &Parameters, budget: &Budget) -> Result<Self> {
        let blank = Counterexample {
            instance: study.structure.name().unwrap_or_else(|| parameters.to_string()),
            scale: parameters.scale(),
            origin: Origin { subject: None, parameters: Some(Arc::new(parameters.clone())) },
            ..Counterexample::default()
        };
        Self::new(
            study.subject(budget)?,
            Structure::arguments(&*study.structure),
            blank,
            study.count,
            budget,
        )
    }

    pub fn warning_if_empty(&self) -> Option<String> {
        (self.set.affine_hull().dimension() < 0)
            .then(|| self.subject.emptiness_warning(&self.budget))
    }

    /// For a set among many, whose warnings should not repeat for each.
    pub fn warnings(&self) -> Vec<String> {
        let model = self.subject.model(&self.budget);
        let mut warnings = model.map(|model| model.warnings.clone()).unwrap_or_default();
        if self.set.affine_hull().dimension() < 0 {
            warnings.push("some instance has no point, and there every row is valid".into());
        }
        warnings
    }

    pub fn try_case(&self, case: &Case, index: u64) -> Result<Tally> {
        let blank = || Counterexample { case: case.label.to_string(), index, ..self.blank.clone() };
        let tally = match &case.statement {
            Statement::Row { row, printed, corrected } => {
                self.check_row(row, case)?;
                if printed == corrected && meets(&*self.set, row, *printed)? {
                    Tally::agreement()
                } else {
                    let verdict = judge(&*self.set, row)?;
                    let against = |prediction: Expectation| {
                        let blank = || Counterexample { typed: case.typed.clone(), ..blank() };
                        (!verdict.meets(prediction))
                            .then(|| self.of_row(blank(), row, prediction, &verdict))
                    };
                    if printed == corrected {
                        Tally::uncorrected(against(*printed))
                    } else {
                        Tally::case(against(*printed), against(*corrected))
                    }
                }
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
        Ok(match &case.family {
            Some(family) => tally.in_family(family),
            None => tally,
        })
    }

    fn check_row(&self, row: &Row, case: &Case) -> Result<()> {
        self.subject.check_row(row).map_err(|error: Error| error.at(&case.label))
    }

    fn of_row(
        &self,
        blank: Counterexample,
        row: &Row,
        predicted: Expectation,
        verdict: &Verdict,
    ) -> Counterexample {
        let found = match (verdict, predicted, verdict.face_dimension()) {
            (_, Expectation::FaceDimension(_), Some(dimension)) => format!("dimension {dimension}"),
            (Verdict::Face { .. }, _, Some(dimension)) => {
                format!("a face of dimension {dimension}")
            }
            _ => verdict.name().to_owned(),
        };
        let variables = self.subject.variables();
        let witnesses = verdict.witnesses().iter().map(|point| NamedPoint::new(point, variables));
        let mismatch =
            Counterexample { witnesses: witnesses.collect(), ..blank.saying(predicted, found) };
        if row.terms().is_empty() && matches!(predicted, Expectation::FaceDimension(_)) {
            return self.shown(mismatch, "dim", "");
        }
        let mismatch = self.at_point(mismatch.with_row(row, variables), verdict.counterexample());
        match self.arguments {
            Some(_) => self.shown_by_check(mismatch, row),
            None => {
                let cut = Cut { expectation: Some(predicted), ..Cut::new(None, row.clone()) };
                self.shown(self.with_cuts(mismatch, &[cut]), "check", " --cuts case.cuts")
            }
        }
    }

    fn at_point(&self, mismatch: Counterexample, point: Option<&Point>) -> Counterexample {
        let Some(point) = point else { return mismatch };
        let tables = Some(self.subject.tables(point));
        Counterexample { tables, ..mismatch.with_point(point, self.subject.variables()) }
    }

    fn with_cuts(&self, mismatch: Counterexample, cuts: &[Cut]) -> Counterexample {
        mismatch.with_file(
            "case.cuts",
            rendered(|out| cuts::write(out, cuts, self.subject.variables())),
        )
    }

    fn shown_by_check(&self, mismatch: Counterexample, row: &Row) -> Counterexample {
        let row = shell_word(&row.text(self.subject.variables()));
        self.shown(mismatch, "check", &format!(" -i {row}"))
    }

    fn shown(&self, mismatch: Counterexample, command: &str, options: &str) -> Counterexample {
        if let Some(arguments) = &self.arguments {
            return mismatch.shown_by(format!("facetry {command} {arguments}{options}"));
        }
        let model_file = self.model_file.get_or_init(|| {
            let (model, mut file) = (self.subject.stated_model(&self.budget).ok()??, Vec::new());
            lp::write(&mut file, model, &mut Remarks::default()).ok()?;
            String::from_utf8(file).ok()
        });
        let Some(content) = model_file else { return mismatch };
        let command = format!("facetry {command} model.lp{options}");
        mismatch.with_file("model.lp", content.clone()).shown_by(command)
    }

    /// Proves the true verdict of each case, whatever was predicted.
    pub fn certify(
        &self,
        claim: &str,
        cases: impl Iterator<Item = Case>,
        budget: &Budget,
    ) -> Result<Certificate> {
        let mut prover = Prover::new(&self.subject, Some(self.set.affine_hull()), budget)?;
        let judgement = |label: &String, row: &Row, with_face: bool| {
            let standing = match judge(&*self.set, row)? {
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
