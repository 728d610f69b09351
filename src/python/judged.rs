//! Verdicts on rows. There may be many, so each is a handle, and its evidence is laid out on demand.

use std::sync::Arc;

use itertools::Itertools;
use pyo3::prelude::*;
use rayon::prelude::*;

use super::answer::Answer;
use super::running::without_panic;
use super::set::Shared;
use crate::budget::MILLISECOND;
use crate::formats::cuts::Cut;
use crate::hull::AffineHull;
use crate::polyhedra::proofs::{Judgement, Prover};
use crate::polyhedra::subject::Engine;
use crate::polyhedra::{Depth, Inquiry, KnownSet, Standing, Verdict, explain, judge};
use crate::report::Layout;
use crate::report::check::{Check, Detail};
use crate::{Budget, Error, Result};

/// How many more rows a caller is taken to ask about.
const LATER_ROWS: u64 = 10;
const WORK_FOR_AN_EXPLANATION: u64 = 1_000 * MILLISECOND;

#[pyclass(frozen, module = "facetry._core")]
pub struct Judged(Arc<Rows>);

struct Rows {
    set: Arc<Shared>,
    cuts: Vec<Cut>,
    standings: Vec<Standing>,
    depth: Depth,
    warnings: Vec<String>,
    limit: Option<Error>,
}

impl Judged {
    /// A list answers at once. Otherwise the rows take turns, so that a hard one holds up no other.
    pub fn new(
        set: &Arc<Shared>,
        cuts: &[Cut],
        depth: Depth,
        mut warnings: Vec<String>,
        budget: &Budget,
    ) -> Result<Self> {
        let (standings, limit, dimension) = match set.known.get() {
            Some(known)
                if depth == Depth::Dimensions
                    && (cuts.len() == 1 || matches!(known, KnownSet::Listed(_))) =>
            {
                let feasible = known.within(budget);
                let decided = |cut: &Cut| judge(&*feasible, &cut.row).map(Standing::Decided);
                let standings = match cuts {
                    [only] => vec![decided(only)?],
                    _ => cuts.par_iter().map(decided).collect::<Result<_>>()?,
                };
                (standings, None, known.affine_hull().dimension())
            }
            _ => {
                let rows = &cuts.iter().map(|cut| cut.row.clone()).collect_vec();
                let answers = Inquiry {
                    subject: &set.subject,
                    rows,
                    depth,
                    engine: None,
                    later_rows: LATER_ROWS,
                }
                .run(budget)?;
                if let Some(known) = answers.known() {
                    set.known.get_or_init(|| known.clone());
                }
                (answers.standings, answers.limit, answers.dimensions.1)
            }
        };
        warnings.extend((dimension < 0).then(|| set.subject.emptiness_warning(budget)));
        Ok(Self(
            Rows { set: set.clone(), cuts: cuts.to_vec(), standings, depth, warnings, limit }
                .into(),
        ))
    }
}

impl Rows {
    fn hull(&self) -> Option<&AffineHull> {
        self.set.known.get().map(KnownSet::affine_hull).filter(|_| self.depth == Depth::Dimensions)
    }

    fn detail(&self) -> Detail<'_> {
        Detail {
            layout: Layout::of(&self.set.subject),
            dimension: self.hull().map(AffineHull::dimension),
            depth: self.depth,
            show_witnesses: false,
        }
    }

    fn check(&self, places: &[usize], budget: &Budget) -> Result<Check> {
        let (detail, known) = (self.detail(), self.set.known.get());
        let own_rows = match detail.dimension {
            Some(_) => self.set.subject.own_rows(budget)?,
            None => Vec::new(),
        };
        let entry = |&place: &usize| {
            let (cut, standing) = (&self.cuts[place], &self.standings[place]);
            let explanation = match (standing, known) {
                (Standing::Decided(Verdict::Face { witnesses }), Some(known)) => {
                    let set = known.within(&budget.turn(WORK_FOR_AN_EXPLANATION));
                    explain(&*set, &cut.row, witnesses, &own_rows).ok()
                }
                _ => None,
            };
            detail.entry(cut, standing, explanation.as_ref())
        };
        let engine = if matches!(known, Some(KnownSet::Listed(_))) {
            Engine::Enumerate
        } else {
            Engine::Oracle
        };
        Ok(Check {
            dimension: detail.dimension,
            engine,
            other: Vec::new(),
            shows_witnesses: false,
            results: places.par_iter().map(entry).collect(),
        })
    }
}

#[pymethods]
impl Judged {
    #[getter]
    fn verdicts(&self) -> Vec<&'static str> {
        let name = |standing: &Standing| match standing {
            Standing::Valid(_) if self.0.depth == Depth::Validity => "valid",
            Standing::Decided(verdict)
                if self.0.depth == Depth::Validity && verdict.counterexample().is_none() =>
            {
                "valid"
            }
            _ => standing.verdict_name().unwrap_or("undecided"),
        };
        self.0.standings.iter().map(name).collect()
    }

    #[getter]
    fn warnings(&self) -> Vec<String> {
        self.0.warnings.clone()
    }

    #[getter]
    fn limit(&self) -> Option<String> {
        self.0.limit.as_ref().map(Error::to_string)
    }

    /// The JSON of one row, without the search for a facet that contains its face.
    fn evidence(&self, place: usize) -> PyResult<String> {
        let entry = || self.0.detail().entry(&self.0.cuts[place], &self.0.standings[place], None);
        Ok(without_panic(|| Ok(serde_json::json!(entry()).to_string()))?)
    }

    fn answer(&self, places: Vec<usize>) -> Answer {
        let answer = Answer::with_proof(
            (self.0.clone(), places),
            |(rows, places), form, budget| form.of(&rows.check(places, budget)?),
            |(rows, places), budget| {
                let judgement = |&place: &usize| {
                    Judgement::of_cut(&rows.cuts[place], place, rows.standings[place].clone())
                };
                let mut prover = Prover::new(&rows.set.subject, rows.hull(), budget)?;
                prover.add(&places.iter().map(judgement).collect_vec())?;
                Ok(prover.finish())
            },
        );
        answer.noting(self.0.warnings.clone(), self.0.limit.as_ref())
    }
}
