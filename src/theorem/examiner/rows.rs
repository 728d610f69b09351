//! Cases about one row.

use std::iter::zip;

use super::{Examiner, in_family};
use crate::exact::Rational;
use crate::formats::cuts::Cut;
use crate::model::{Expectation, NamedPoint, Row, Sense};
use crate::polyhedra::{Depth, Standing, Verdict, judge, meets};
use crate::questions::{Answer, Verdicts};
use crate::theorem::{Case, Counterexample, Statement, Tally};
use crate::{Error, Result};

impl Examiner {
    pub(super) fn try_row(
        &self,
        case: &Case,
        index: u64,
        row: &Row,
        predicted @ [printed, corrected]: [Expectation; 2],
    ) -> Result<Tally> {
        self.check_row(row, case)?;
        self.with_known_set(|set| {
            if printed == corrected && meets(set, row, printed)? {
                return Ok(Tally::agreement());
            }
            let verdict = &Standing::Decided(judge(set, row)?);
            let tally = self.of_standing(case, index, row, predicted, verdict);
            Ok(tally.expect("a verdict settles every prediction"))
        })
    }

    /// Asks as `check` does: first about the rows whose validity alone is predicted, and then about the others.
    pub(super) fn ask_rows(&self, cases: &[(u64, Case)]) -> Result<Tally> {
        let (mut tally, mut has_a_point) = (Tally::default(), false);
        for depth in [Depth::Validity, Depth::Dimensions] {
            let (mut asked, mut rows) = (Vec::new(), Vec::new());
            for (index, case) in cases {
                if let Statement::Row { row, printed, corrected } = &case.statement
                    && depth_for([*printed, *corrected]) == depth
                {
                    self.check_row(row, case)?;
                    asked.push((*index, case, row, [*printed, *corrected]));
                    rows.push(row.clone());
                }
            }
            if rows.is_empty() {
                continue;
            }
            let Answer { found: Verdicts { answers, .. }, limit, .. } = self.ask(rows, depth)?;
            let limit = limit.map_or_else(|| "a row is undecided".into(), |it| it.to_string());
            let undecided = || Tally { limit: Some(limit.clone()), ..Tally::default() };
            for ((index, case, row, predicted), standing) in zip(asked, &answers.standings) {
                let of_case = self.of_standing(case, index, row, predicted, standing);
                tally = tally.plus(in_family(of_case.unwrap_or_else(undecided), case));
                self.budget.count(1);
            }
            has_a_point |= answers.dimensions.0 >= 0;
        }
        if tally.cases > 0 && !has_a_point {
            // Rows are proved valid without a point, and only the empty set satisfies 0 >= 1.
            let nowhere = Row::new([], Sense::AtLeast, Rational::ONE);
            let answer = self.ask(vec![nowhere], Depth::Validity)?;
            self.emptiness.get_or_init(|| answer.found.answers.standings[0].is_valid());
        }
        Ok(tally)
    }

    fn ask(&self, rows: Vec<Row>, depth: Depth) -> Result<Answer<Verdicts>> {
        let cuts = rows.into_iter().map(|row| Cut::new(None, row)).collect();
        self.set.expecting(0).check(cuts, depth, None, &self.budget.quiet())
    }

    /// `None` unless the standing settles both the printed and the corrected prediction.
    fn of_standing(
        &self,
        case: &Case,
        index: u64,
        row: &Row,
        [printed, corrected]: [Expectation; 2],
        standing: &Standing,
    ) -> Option<Tally> {
        let against = |prediction: Expectation| {
            let blank = || Counterexample { typed: case.typed.clone(), ..self.blank(case, index) };
            let is_met = standing.meets(prediction)?;
            Some((!is_met).then(|| self.of_row(blank(), row, prediction, standing)))
        };
        Some(match printed == corrected {
            true => Tally::uncorrected(against(printed)?),
            false => Tally::case(against(printed)?, against(corrected)?),
        })
    }

    fn check_row(&self, row: &Row, case: &Case) -> Result<()> {
        self.subject().check_row(row).map_err(|error: Error| error.at(&case.label))
    }

    fn of_row(
        &self,
        blank: Counterexample,
        row: &Row,
        predicted: Expectation,
        verdict: &Standing,
    ) -> Counterexample {
        let found = match (verdict, predicted, verdict.face_dimension()) {
            (_, Expectation::FaceDimension(_), Some(dimension)) => format!("dimension {dimension}"),
            (Standing::Valid(witnesses), Expectation::FaceDimension(_), _) => {
                format!("dimension at least {}", witnesses.len() as isize - 1)
            }
            (Standing::Decided(Verdict::Face { .. }), _, Some(dimension)) => {
                format!("a face of dimension {dimension}")
            }
            _ => verdict.verdict_name().unwrap_or("valid").to_owned(),
        };
        let variables = self.subject().variables();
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
}

fn depth_for(predictions: [Expectation; 2]) -> Depth {
    let is_of_validity = |it: &Expectation| matches!(it, Expectation::Valid | Expectation::Invalid);
    if predictions.iter().all(is_of_validity) { Depth::Validity } else { Depth::Dimensions }
}
