//! Is each row valid, and on how large a face is it tight?

use itertools::Itertools;
use rayon::prelude::*;

use super::answer::{Answer, Found, Outcome};
use super::set::Set;
use crate::certificate::Certificate;
use crate::formats::cuts::Cut;
use crate::hull::AffineHull;
use crate::model::{Expectation, Row};
use crate::polyhedra::proofs::{Judgement, Prover};
use crate::polyhedra::subject::Engine;
use crate::polyhedra::{Answers, Depth, Inquiry, KnownSet, Standing, Verdict, judge};
use crate::{Budget, Error, Result};

pub const NO_POINT_IS_KNOWN: &str =
    "no point of the set is known, and on the empty set every row is valid";

pub struct Verdicts {
    pub cuts: Vec<Cut>,
    pub depth: Depth,
    /// With a standing for each cut.
    pub answers: Answers,
}

impl Set {
    /// The rows take turns, so that a hard one holds up no other. With no `engine`, those compete too.
    pub fn check(
        &self,
        cuts: Vec<Cut>,
        depth: Depth,
        engine: Option<Engine>,
        budget: &Budget,
    ) -> Result<Answer<Verdicts>> {
        let subject = self.subject();
        cuts.iter().try_for_each(|cut| subject.check_row(&cut.row))?;
        let needs_no_turns = |known: &&KnownSet| {
            let is_at_hand = cuts.len() == 1 || matches!(known, KnownSet::Listed(_));
            is_at_hand && depth == Depth::Dimensions && engine.is_none()
        };
        let mut answers = match self.known_so_far().filter(needs_no_turns) {
            Some(known) => judged_on(known, &cuts, budget)?,
            None => {
                let rows = &cuts.iter().map(|cut| cut.row.clone()).collect_vec();
                Inquiry { subject, rows, depth, engine, later_rows: self.later_rows() }
                    .run(budget)?
            }
        };
        self.keep(answers.known());
        let is_empty = answers.dimensions.1 < 0;
        let warnings = is_empty.then(|| subject.emptiness_warning(budget)).into_iter().collect();
        let limit = answers.limit.take();
        Ok(Answer { warnings, limit, ..Answer::new(self, Verdicts { cuts, depth, answers }) })
    }

    /// The verdict on one row with all its figures, for a caller that has no use for a partial answer.
    pub fn verdict(&self, row: &Row, budget: &Budget) -> Result<Verdict> {
        self.subject().check_row(row)?;
        judge(&*self.known(budget)?.within(budget), row)
    }

    /// Whether one row gets its verdict from a list of points, which uses only the caller's thread.
    #[cfg(feature = "python")]
    pub fn has_a_list_of_points(&self) -> bool {
        matches!(self.known_so_far(), Some(KnownSet::Listed(set)) if !set.generators().points.is_empty())
    }
}

fn judged_on(known: &KnownSet, cuts: &[Cut], budget: &Budget) -> Result<Answers> {
    let set = known.within(budget);
    let verdicts: Vec<_> = match cuts {
        [only] => vec![judge(&*set, &only.row)],
        _ => cuts.par_iter().map(|cut| judge(&*set, &cut.row)).collect(),
    };
    let (mut standings, mut limit) = (Vec::new(), None);
    for verdict in verdicts {
        standings.push(match verdict {
            Ok(verdict) => Standing::Decided(verdict),
            Err(reached @ Error::Limit(_)) => {
                limit.get_or_insert(reached);
                Standing::Open
            }
            Err(error) => return Err(error),
        });
    }
    Ok(Answers::on(known, standings, limit))
}

impl Verdicts {
    /// The affine hull, if the faces are measured against it.
    pub fn hull(&self) -> Option<&AffineHull> {
        self.answers.affine_hull().filter(|_| self.depth == Depth::Dimensions)
    }

    /// Whether some row is called valid while the set, for all that is known, may be empty.
    pub fn may_be_vacuous(&self) -> bool {
        let is_valid = |standing: &Standing| matches!(standing, Standing::Valid(_));
        matches!(self.answers.dimensions, (-1, 0..)) && self.answers.standings.iter().any(is_valid)
    }

    /// Those of one row.
    #[cfg(feature = "python")]
    pub fn only(&self, place: usize) -> Self {
        let (cuts, answers) = (vec![self.cuts[place].clone()], self.answers.only(place));
        Self { cuts, depth: self.depth, answers }
    }
}

impl Found for Verdicts {
    const HAS_PROOF: bool = true;

    /// A row with no expectation of its own must be valid.
    fn outcome(&self) -> Outcome {
        let mut outcome = Outcome::Answered;
        for (cut, standing) in self.cuts.iter().zip(&self.answers.standings) {
            if standing.meets(cut.expectation.unwrap_or(Expectation::Valid)) == Some(false) {
                return Outcome::Failed;
            }
            if standing.name_at(self.depth).is_none() {
                outcome = Outcome::Undecided;
            }
        }
        outcome
    }

    fn certificate(&self, set: &Set, budget: &Budget) -> Result<Certificate> {
        let judged = self.cuts.iter().zip(&self.answers.standings).enumerate();
        let judged =
            judged.map(|(place, (cut, standing))| Judgement::of_cut(cut, place, standing.clone()));
        let mut prover = Prover::new(set.subject(), self.hull(), budget)?;
        prover.add(&judged.collect_vec())?;
        Ok(prover.finish())
    }
}
