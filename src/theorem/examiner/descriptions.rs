//! Cases about a whole description, or about two formulations.

use itertools::Itertools;

use super::Examiner;
use crate::certificate::Certificate;
use crate::formats::cuts::Cut;
use crate::model::Row;
use crate::polyhedra::proofs::certify_completeness;
use crate::polyhedra::{Completeness, Description, Family, Relation, Start};
use crate::questions::Set;
use crate::theorem::{Counterexample, Tally};
use crate::wording::printable;
use crate::{Budget, Result};

fn in_words(relation: Option<Relation>, same_hull: Option<bool>) -> String {
    let relation = relation.map(|relation| match relation {
        Relation::Equal => "an equal relaxation",
        Relation::FirstTighter => "a tighter relaxation",
        Relation::SecondTighter => "a weaker relaxation",
        Relation::Incomparable => "an incomparable relaxation",
    });
    let hull = same_hull.map(|is_same| if is_same { "the same hull" } else { "another hull" });
    relation.into_iter().chain(hull).join(" and ")
}

impl Examiner {
    /// Decides the description, and hands it on with its answer.
    fn with_description<T>(
        &self,
        rows: &[Row],
        start: Start,
        task: impl FnOnce(&Description, Completeness) -> Result<T>,
    ) -> Result<T> {
        let (kept, families) = (
            (0..self.subject().variables().len()).collect_vec(),
            [Family::new("cuts", rows.to_vec())],
        );
        let description =
            Description { whole: self.subject(), kept: &kept, start, families: &families };
        task(&description, description.decide_plainly(&self.budget.quiet())?)
    }

    pub(super) fn try_description(
        &self,
        rows: &[Row],
        start: Start,
        is_predicted: bool,
        blank: Counterexample,
    ) -> Result<Tally> {
        let answer = self
            .with_description(rows, start, |_, answer| Ok(answer))
            .map_err(|error| error.at(&blank.case))?;
        if answer.is_complete() != is_predicted {
            return Ok(Tally::uncorrected(Some(self.flaw(rows, start, &answer, blank))));
        }
        let mut tally = Tally::agreement();
        if !is_predicted && !answer.invalid.is_empty() {
            tally.warnings.insert(format!(
                "{}: the cuts fail to describe the hull because one is invalid, which does not \
                 show that any is missing; predict that they are valid, to see which",
                printable(&blank.case)
            ));
        }
        Ok(tally)
    }

    /// For an answer that is the opposite of its prediction.
    fn flaw(
        &self,
        rows: &[Row],
        start: Start,
        answer: &Completeness,
        blank: Counterexample,
    ) -> Counterexample {
        let (row, found, point) = match (answer.invalid.first(), &answer.gap) {
            (Some(cut), _) => (Some(&cut.row), "this row invalid", Some(&cut.counterexample)),
            (None, Some(gap)) if gap.missing.is_some() => {
                (gap.missing.as_ref(), "this row missing", Some(&gap.point))
            }
            (None, Some(gap)) => (None, "this point outside the hull", Some(&gap.point)),
            (None, None) => (None, "a complete one", None),
        };
        let predicted =
            if answer.is_complete() { "no complete description" } else { "a complete description" };
        let mut flaw = self.at_point(blank.saying(predicted, found), point);
        if let Some(row) = row {
            flaw = flaw.with_row(row, self.subject().variables());
        }
        let cuts = rows.iter().map(|row| Cut::new(None, row.clone())).collect_vec();
        let only = if start == Start::Nothing { " --cuts-only" } else { "" };
        match (&self.arguments, row) {
            (Some(_), Some(row)) => self.shown_by_check(flaw, row),
            _ if cuts.is_empty() => self.shown(flaw, "complete", only),
            _ => self.shown(
                self.with_cuts(flaw, &cuts),
                "complete",
                &format!(" --cuts case.cuts{only}"),
            ),
        }
    }

    pub(super) fn certify_description(
        &self,
        rows: &[Row],
        start: Start,
        budget: &Budget,
    ) -> Result<Certificate> {
        self.with_description(rows, start, |description, answer| {
            certify_completeness(description, &answer, budget)
        })
    }

    pub(super) fn unlike(
        &self,
        second: &Set,
        relation: Option<Relation>,
        same_hull: Option<bool>,
        blank: Counterexample,
    ) -> Result<Option<Counterexample>> {
        let answer = self.set.compare(second, None, Default::default(), &self.budget.quiet())?;
        let found = answer.found.formulations;
        let (found_relation, found_hull) =
            (relation.and(found.relation()), same_hull.and(found.same_hull()));
        let hulls_differ = found_hull.is_some() && found_hull != same_hull;
        if !hulls_differ && (found_relation.is_none() || found_relation == relation) {
            let is_open = (found_relation, found_hull) != (relation, same_hull);
            return found.limit.filter(|_| is_open).map_or(Ok(None), Err);
        }
        let points = if hulls_differ { found.only_in_hulls() } else { found.only_in_relaxations() };
        let mismatch =
            blank.saying(in_words(relation, same_hull), in_words(found_relation, found_hull));
        Ok(Some(match points.into_iter().flatten().next() {
            Some(point) => mismatch.with_point(point, answer.set.variables()),
            None => mismatch,
        }))
    }
}
