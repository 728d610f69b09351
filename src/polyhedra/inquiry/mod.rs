//! Many questions about one set, none of which may hold up the others.
//!
//! No threshold predicts which engine is quicker, or which row is hard. So everything takes turns
//! of growing length: validity for all rows, the hull, the faces, and between them the listing,
//! which gets a share of what the optimiser has spent. Turns are measured in work and rows go in
//! fixed batches, so the answer does not depend on the machine or on the number of threads.

#[cfg(test)]
pub mod brute_force;
mod question;
mod rounds;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use itertools::Itertools;
use rayon::prelude::*;

use super::subject::{Engine, Listing, Subject};
use super::verdict::{halfspaces, judge, unless_supporting};
use super::{Depth, Explanation, KnownSet, Standing, explain};
use crate::budget::MILLISECOND;
use crate::exact::{Echelon, Vector};
use crate::hull::{AffineHull, Enumerated, FeasibleSet};
use crate::model::Row;
use crate::optimise::{Extent, Optimiser};
use crate::{Budget, Error, Result};
use question::{Question, State};

/// What a figure may take that no verdict depends on, such as the best right-hand side.
const WORK_FOR_A_FIGURE: u64 = 1_000 * MILLISECOND;
/// It may also take this many times what its verdict took.
const PATIENCE: u64 = 16;

#[derive(Clone, Copy)]
pub struct Inquiry<'a> {
    pub subject: &'a Subject,
    /// With none, the question is the dimension.
    pub rows: &'a [Row],
    pub depth: Depth,
    /// `None` lets the engines compete.
    pub engine: Option<Engine>,
    /// How many more rows the caller means to judge on the set that it gets.
    pub later_rows: u64,
}

/// All that an inquiry has proved.
pub struct Answers {
    pub standings: Vec<Standing>,
    pub engine: Engine,
    /// The least and the greatest dimension that the hull can have.
    pub dimensions: (isize, isize),
    /// What has left something undecided.
    pub limit: Option<Error>,
    known: Option<KnownSet>,
    /// What each row has taken.
    work: Vec<u64>,
}

/// An inquiry under way.
struct Progress<'a> {
    inquiry: Inquiry<'a>,
    budget: &'a Budget,
    questions: Vec<Question<'a>>,
    /// Each is `None` once it has met a limit of its own, or if it is not to be used.
    listing: Option<Listing<'a>>,
    listed: Option<Enumerated>,
    optimiser: Option<Arc<dyn Optimiser>>,
    /// The model's own equations, which need no proof.
    equations: Vec<Row>,
    hull: Extent,
    hull_limit: Option<Error>,
    /// Points that rows have found, for other rows to use.
    pool: Vec<Vector>,
    oracle_work: u64,
    listing_work: u64,
}

impl<'a> Inquiry<'a> {
    pub fn of_dimension(subject: &'a Subject, engine: Option<Engine>) -> Self {
        Self { subject, rows: &[], depth: Depth::Dimensions, engine, later_rows: 0 }
    }

    /// A limit is no error here: it is part of the answer.
    pub fn run(self, budget: &Budget) -> Result<Answers> {
        let question =
            |row| Question { row, state: State::Open, work: 0, extreme_turn: 0, limit: None };
        let mut progress = Progress {
            inquiry: self,
            budget,
            questions: self.rows.iter().map(question).collect(),
            listing: (self.engine != Some(Engine::Oracle)).then(|| Listing::of(self.subject)),
            listed: None,
            optimiser: None,
            equations: Vec::new(),
            hull: Extent::default(),
            hull_limit: None,
            pool: Vec::new(),
            oracle_work: 0,
            listing_work: 0,
        };
        match progress.take_turns().and_then(|()| progress.judge_by_list()) {
            Ok(()) => Ok(progress.answers(None)),
            Err(limit @ Error::Limit(_)) => Ok(progress.answers(Some(limit))),
            Err(error) => Err(error),
        }
    }
}

impl Subject {
    /// The set, by the engine that is quicker for its dimension and about this many rows.
    pub fn known_set(
        &self,
        engine: Option<Engine>,
        rows: u64,
        budget: &Budget,
    ) -> Result<KnownSet> {
        let answers =
            Inquiry { later_rows: rows, ..Inquiry::of_dimension(self, engine) }.run(budget)?;
        answers.known.ok_or_else(|| answers.limit.expect("only a limit leaves the dimension open"))
    }

    pub fn feasible_set(
        &self,
        engine: Option<Engine>,
        rows: u64,
        budget: &Budget,
    ) -> Result<Box<dyn FeasibleSet>> {
        Ok(match self.known_set(engine, rows, budget)? {
            KnownSet::Listed(set) => Box::new(Arc::unwrap_or_clone(set)),
            optimised => optimised.within(budget),
        })
    }
}

impl Progress<'_> {
    fn judge_by_list(&mut self) -> Result<()> {
        let Some(set) = &self.listed else { return Ok(()) };
        let (depth, budget) = (self.inquiry.depth, self.budget);
        budget.begin("judging rows", self.questions.len() as u64);
        self.questions.par_iter_mut().try_for_each(|question| {
            budget.advance(1)?;
            let row = question.row;
            question.state = State::Decided(match (&question.state, depth) {
                (State::Decided(_), _) => return Ok(()),
                (_, Depth::Dimensions) => judge(set, row)?,
                (_, Depth::Validity) => {
                    let forms = halfspaces(row, set.affine_hull().variables());
                    match unless_supporting(row, &forms, |form| set.minimum(form))? {
                        Some(verdict) if verdict.counterexample().is_some() => verdict,
                        _ => {
                            question.state = State::Valid(Extent::default());
                            return Ok(());
                        }
                    }
                }
            });
            Ok(())
        })
    }

    fn answers(self, limit: Option<Error>) -> Answers {
        let variables = self.inquiry.subject.variables().len();
        let forms = || {
            self.equations
                .iter()
                .chain(&self.hull.equations)
                .map(|row| row.slack_form(variables))
                .collect_vec()
        };
        let is_wanted = self.inquiry.depth == Depth::Dimensions;
        let least = self.hull.points.len().max(usize::from(!self.pool.is_empty())) as isize - 1;
        let engine = match self.listed {
            Some(_) => Engine::Enumerate,
            None => self.inquiry.engine.unwrap_or(Engine::Oracle),
        };
        let known = match (self.listed, self.optimiser) {
            (Some(set), _) => Some(KnownSet::Listed(set.into())),
            (None, Some(optimiser)) if self.hull.is_complete && is_wanted => {
                Some(KnownSet::Optimised(
                    optimiser,
                    AffineHull::enclosed(variables, self.hull.points.clone(), &forms()).into(),
                ))
            }
            _ => None,
        };
        let dimensions = match known.as_ref().map(KnownSet::affine_hull) {
            Some(hull) => (hull.dimension(), hull.dimension()),
            None if self.hull.is_complete => (-1, -1),
            None if self.inquiry.rows.is_empty() && self.hull_limit.is_none() => {
                (least, variables as isize - Echelon::of(&forms()).rows().len() as isize)
            }
            None => (least, variables as isize),
        };
        let row_limit = self
            .questions
            .iter()
            .filter(|q| !matches!(q.state, State::Violated(_)))
            .find_map(|q| q.limit.clone());
        let work = self.questions.iter().map(|question| question.work).collect();
        let hull = known.as_ref().map(KnownSet::affine_hull).filter(|_| is_wanted);
        Answers {
            standings: self
                .questions
                .into_par_iter()
                .map(|question| question.standing(hull))
                .collect(),
            limit: limit.or(self.hull_limit).or(row_limit),
            engine,
            dimensions,
            known,
            work,
        }
    }
}

impl Answers {
    /// For a set that was known before, so that no row has had to take turns.
    pub fn on(known: &KnownSet, standings: Vec<Standing>, limit: Option<Error>) -> Self {
        let dimension = known.affine_hull().dimension();
        let engine = match known {
            KnownSet::Listed(_) => Engine::Enumerate,
            KnownSet::Optimised(..) => Engine::Oracle,
        };
        let (known, work) = (Some(known.clone()), vec![0; standings.len()]);
        Self { standings, engine, dimensions: (dimension, dimension), limit, known, work }
    }

    /// Those on the row at this place.
    #[cfg(feature = "python")]
    pub fn only(&self, place: usize) -> Self {
        let (standings, work) = (vec![self.standings[place].clone()], vec![self.work[place]]);
        Self { standings, work, known: self.known.clone(), limit: self.limit.clone(), ..*self }
    }

    pub fn known(&self) -> Option<&KnownSet> {
        self.known.as_ref()
    }

    pub fn affine_hull(&self) -> Option<&AffineHull> {
        self.known().map(KnownSet::affine_hull)
    }

    /// Why the row at this place is no facet, unless that takes far longer than its verdict did.
    pub fn explanation(
        &self,
        place: usize,
        row: &Row,
        own_rows: &[Row],
        budget: &Budget,
    ) -> Option<Explanation> {
        let (known, witnesses) = (self.known.as_ref()?, self.standings[place].witnesses());
        let work = match known {
            KnownSet::Listed(_) => u64::MAX,
            KnownSet::Optimised(..) => WORK_FOR_A_FIGURE.max(PATIENCE * self.work[place]),
        };
        budget
            .check()
            .and_then(|()| explain(&*known.within(&budget.turn(work)), row, witnesses, own_rows))
            .ok()
    }
}
