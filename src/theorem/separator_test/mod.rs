//! Tests for a user's separator: points worth trying, and an exact verdict on every cut.

mod outcome;
mod points;
mod program;
mod referee;
mod relaxation;
mod server;
mod shrink;
#[cfg(test)]
mod tests;

pub use outcome::{Answer, Failure, Fault, SeparatorOutcome};
pub use program::{Program, kill_running_program};
pub use server::Server;

use itertools::Itertools;

use crate::exact::Rational;
use crate::model::{Point, Row};
use crate::questions::{self, Found, Outcome, Polyhedron, Set};
use crate::{Budget, Error, Result};
use points::Points;
use referee::Referee;

/// One fault usually shows at many points.
const MAX_FAILURES: usize = 20;
/// Without the list of facets, each miss takes a search for one.
const MAX_SEARCHED_MISSES: usize = 2;
/// There, the default number of points also ends at this much work, once there are some.
const WORK_FOR_POINTS: u64 = 4_000 * crate::budget::MILLISECOND;
const FEWEST_POINTS: usize = 60;

/// A test of a separator. It gets fractional vertices, the points of its own cut loops, points just outside
/// facets, and points of the hull. Each cut must be valid, and violated by its point.
///
/// ```
/// use facetry::{Fault, Model, Polyhedron, SeparatorTest};
///
/// let model = Model::from_lp("max\n st\n 3 a + 3 b + 2 c <= 5\n binary\n a b c\n end")?;
/// let cuts = [model.parse_row("a + b <= 1")?, model.parse_row("a + c <= 1")?];
/// let outcome = SeparatorTest::default().run(&Polyhedron::of(&model)?, |point| {
///     cuts.iter().filter(|cut| cut.violation(point).is_positive()).cloned().collect()
/// })?;
/// assert_eq!(outcome.failures[0].kind, Fault::Invalid);
/// # Ok::<(), facetry::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SeparatorTest {
    /// Whether every point outside the hull must get a cut.
    pub expects_complete: bool,
    /// Violations up to this size are overlooked, for a separator that works in floats.
    pub tolerance: Rational,
    /// How many points to try. By default 60 and one for each facet that is no row of the model, or up to 400 if the
    /// facets are too many to list.
    pub points: Option<usize>,
    /// The seed of the points.
    pub seed: u64,
}

impl SeparatorTest {
    /// Tests a function from a point to its cuts.
    pub fn run(
        &self,
        polyhedron: &Polyhedron,
        mut separator: impl FnMut(&Point) -> Vec<Row>,
    ) -> Result<SeparatorOutcome> {
        let separate = |point: &Point| Ok(Ok(separator(point)));
        Ok(self.run_on(&polyhedron.set, separate, &polyhedron.budget)?.found)
    }

    pub(crate) fn run_on(
        &self,
        set: &Set,
        mut separate: impl FnMut(&Point) -> Result<Answer>,
        budget: &Budget,
    ) -> Result<questions::Answer<SeparatorOutcome>> {
        if self.tolerance.is_negative() {
            return Err(Error::input("the tolerance must not be negative"));
        }
        let mut referee = Referee::new(self, set.subject(), set.known(budget)?.clone(), budget)?;
        let mut points = Points::new(&referee, self, budget)?;
        let (wanted, quiet) =
            (self.points.unwrap_or(points.default_count(&referee)), &budget.quiet());
        let mut outcome = SeparatorOutcome::default();
        budget.begin("points", wanted as u64);
        let (start, is_open_ended) =
            (budget.spent(), self.points.is_none() && referee.hull.is_none());
        while outcome.points < wanted && !has_enough(&outcome.failures, &referee) {
            if is_open_ended
                && outcome.points >= FEWEST_POINTS
                && budget.spent() - start > WORK_FOR_POINTS
            {
                break;
            }
            let Some(point) = points.next_point(&mut referee, quiet)? else { break };
            budget.advance(1)?;
            let answer = separate(&point)?;
            outcome.points += 1;
            outcome.cuts += answer.as_ref().map_or(0, Vec::len);
            let ruling = referee.rule(&point, points.last_may_be_outside(), answer, quiet)?;
            points.add_cuts(&ruling.good_cuts, &referee, quiet)?;
            for failure in ruling.failures {
                let repeats =
                    |earlier: &Failure| earlier.kind == failure.kind && earlier.row == failure.row;
                let is_of_a_cut = matches!(failure.kind, Fault::Invalid | Fault::NotViolated);
                if !(is_of_a_cut && outcome.failures.iter().any(repeats)) {
                    outcome.failures.push(Failure { number: outcome.points, ..failure });
                }
            }
        }
        if outcome.points == 0 {
            return Err(Error::input("the relaxation of the model has no point to test"));
        }

        budget.begin("smaller failures", 0);
        let found = std::mem::take(&mut outcome.failures);
        let kinds = found.iter().map(|failure| failure.kind).unique().collect_vec();
        for &kind in &kinds {
            let of_kind = found.iter().filter(|failure| failure.kind == kind).cloned();
            let mut failures =
                of_kind.sorted_by_key(Failure::size).take(MAX_FAILURES / kinds.len()).collect_vec();
            if kind != Fault::TimedOut {
                let failures_at = |point: &Point| {
                    Ok(referee
                        .rule(point, kind == Fault::Missed, separate(point)?, quiet)?
                        .failures)
                };
                failures[0] =
                    shrink::shrunk(failures[0].clone(), &points.relaxation, failures_at, quiet)?;
            }
            outcome.failures.extend(failures);
        }
        let is_idle = outcome.cuts == 0 && outcome.failures.is_empty() && !self.expects_complete;
        let warning = "the separator gave no cut at any point, so nothing is tested";
        let warnings = is_idle.then(|| warning.into()).into_iter().collect();
        Ok(questions::Answer { warnings, ..questions::Answer::new(set, outcome) })
    }
}

impl Found for SeparatorOutcome {
    fn outcome(&self) -> Outcome {
        if self.failures.is_empty() { Outcome::Answered } else { Outcome::Failed }
    }
}

/// A program that hangs once would use up the time limit at every point.
fn has_enough(failures: &[Failure], referee: &Referee) -> bool {
    let count = |kind| failures.iter().filter(|failure| failure.kind == kind).count();
    failures.len() >= MAX_FAILURES
        || count(Fault::TimedOut) > 0
        || referee.hull.is_none() && count(Fault::Missed) >= MAX_SEARCHED_MISSES
}
