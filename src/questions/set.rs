//! The set under study.

use std::sync::{Arc, OnceLock};

use crate::model::{Row, Variables};
use crate::polyhedra::KnownSet;
use crate::polyhedra::subject::Subject;
use crate::{Budget, Result};

/// The convex hull of a model's mixed-integer points, or a projection of it.
///
/// It computes nothing until it is asked. Its copies share what it has found.
#[derive(Clone)]
pub struct Set(Arc<Shared>);

#[derive(Clone)]
struct Shared {
    subject: Subject,
    /// The set before any projection, and the variables that are kept of it.
    whole: Subject,
    kept: Vec<usize>,
    later_rows: u64,
    known: OnceLock<KnownSet>,
}

impl Set {
    /// How many more rows a user of a library is taken to ask about.
    pub const ROWS_OF_A_SESSION: u64 = 10;

    /// A list of vertices costs more than one verdict, but then makes each verdict quick. So the choice of an engine
    /// needs `later_rows`, the number of rows that may be asked about after the first question.
    pub fn new(whole: Subject, later_rows: u64) -> Self {
        let (subject, kept) = (whole.clone(), (0..whole.variables().len()).collect());
        Self(Arc::new(Shared { subject, whole, kept, later_rows, known: OnceLock::new() }))
    }

    fn derived(&self, whole: Subject, kept: Vec<usize>) -> Result<Self> {
        let (subject, later_rows) = (whole.on(&kept)?, self.0.later_rows);
        Ok(Self(Arc::new(Shared { subject, whole, kept, later_rows, known: OnceLock::new() })))
    }

    /// The same set, with what is known of it, for a caller that has this many rows.
    pub fn expecting(&self, later_rows: u64) -> Self {
        Self(Arc::new(Shared { later_rows, ..Shared::clone(&self.0) }))
    }

    /// The projection on the variables at these places among the set's own.
    pub fn projected(&self, places: &[usize]) -> Result<Self> {
        self.derived(self.whole().clone(), places.iter().map(|&j| self.kept()[j]).collect())
    }

    pub fn relaxed(&self, budget: &Budget) -> Result<Self> {
        self.derived(self.whole().clone().relaxed(budget)?, self.kept().to_vec())
    }

    /// With further integer variables and further rows, both in the variables of [`Self::whole`].
    pub fn restricted(&self, integers: &[usize], rows: Vec<Row>, budget: &Budget) -> Result<Self> {
        if integers.is_empty() && rows.is_empty() {
            return Ok(self.clone());
        }
        let change = |mut model: crate::model::Model| {
            integers.iter().for_each(|&j| model.variables.set_integer(j, true));
            model.with_rows(rows)
        };
        self.derived(self.whole().clone().with_model(change, budget)?, self.kept().to_vec())
    }

    pub fn subject(&self) -> &Subject {
        &self.0.subject
    }

    pub fn whole(&self) -> &Subject {
        &self.0.whole
    }

    /// The place in [`Self::whole`] of each of the set's variables.
    pub fn kept(&self) -> &[usize] {
        &self.0.kept
    }

    pub fn variables(&self) -> &Variables {
        self.subject().variables()
    }

    pub(super) fn later_rows(&self) -> u64 {
        self.0.later_rows
    }

    /// The affine hull with an engine for further questions, if some question has found it.
    pub fn known_so_far(&self) -> Option<&KnownSet> {
        self.0.known.get()
    }

    pub fn known(&self, budget: &Budget) -> Result<&KnownSet> {
        if let Some(known) = self.known_so_far() {
            return Ok(known);
        }
        let known = self.subject().known_set(None, self.later_rows().max(1), budget)?;
        Ok(self.0.known.get_or_init(|| known))
    }

    pub(super) fn keep(&self, known: Option<&KnownSet>) {
        if let Some(known) = known {
            self.0.known.get_or_init(|| known.clone());
        }
    }
}
