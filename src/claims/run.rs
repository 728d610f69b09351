//! The search: every case of every claim on every size.

use rayon::prelude::*;

use super::case::{Bench, Study};
use super::{Claim, Finding, Method, Scope, Tally};
use crate::exact::{Integer, Rational};
use crate::lotsizing::{Formulation, Instance, Network};
use crate::random::Draws;
use crate::subject::Subject;
use crate::wording::{choice_name, grouped};
use crate::{Budget, Error, Result};

/// The most pairs of a case and a tree flow in one study: some minutes on two cores.
const MAX_WORK: u64 = 50_000_000_000;
/// What a case costs beyond its tree flows, in the same unit.
const WORK_PER_CASE: u64 = 500;

/// What a test of one claim on one network may use.
pub struct Trial<'a> {
    pub network: &'a Network,
    pub budget: &'a Budget,
    pub seed: u64,
}

impl Trial<'_> {
    /// Draws that depend on the seed, the size and the case alone.
    pub fn draws(&self, index: u64) -> Draws {
        Draws::new(
            self.seed,
            &[self.network.plant_count() as u64, self.network.horizon() as u64, index],
        )
    }

    /// Random costs: those of Section 5.2 for every third index, and unstructured ones otherwise.
    pub fn instance(&self, index: u64) -> Instance {
        let (network, mut draws) = (self.network.clone(), self.draws(index));
        if !index.is_multiple_of(3) {
            return Instance::with_unstructured_costs(network, &mut draws);
        }
        // The paper's demands are about ten times those of its examples.
        let delta = Rational::from(draws.between(2, 10));
        Instance::with_paper_costs(network, &delta, &mut draws)
    }

    /// Adds up cases `0..count`, which run side by side.
    pub fn cases(&self, count: u64, case: impl Fn(u64) -> Result<Tally> + Sync) -> Result<Tally> {
        let counted = |index| {
            self.budget.advance(1)?;
            case(index)
        };
        (0..count).into_par_iter().map(counted).try_reduce(Tally::default, |a, b| Ok(a.plus(b)))
    }
}

/// Checks the claims. A limit that is met on the way leaves a claim undecided; a request that is
/// too large from the start is refused before any work.
pub fn verify(claims: &[&Claim], scope: &Scope, budget: &Budget) -> Result<Vec<Finding>> {
    scope.validate()?;
    for claim in claims {
        for network in scope.networks(&claim.sizes)?.iter().rev() {
            check_limits(claim, network).map_err(|error| error.at(claim.id))?;
        }
    }
    claims.iter().map(|claim| search(claim, scope, budget)).collect()
}

fn check_limits(claim: &Claim, network: &Network) -> Result<()> {
    let flows = network.check_tree_flow_limit()?;
    let Method::Geometry(studies) = claim.method else { return Ok(()) };
    let count: Integer = studies(network)?.iter().map(|study| &study.count).sum();
    let limit = MAX_WORK / (flows + WORK_PER_CASE);
    if count > limit.into() {
        let (count, limit) = (grouped(count), grouped(limit));
        return Err(Error::limit(format!(
            "{network} has {count} cases, and the limit at this size is {limit}"
        )));
    }
    Ok(())
}

fn search(claim: &Claim, scope: &Scope, budget: &Budget) -> Result<Finding> {
    let mut finding = Finding {
        id: claim.id.into(),
        topic: claim.topic.into(),
        printed: claim.correction.as_ref().map(|texts| texts.printed.into()),
        corrected: claim.correction.as_ref().map(|texts| texts.corrected.into()),
        sizes: Vec::new(),
    };
    for network in &scope.networks(&claim.sizes)? {
        let size = format!("P={}, T={}", network.plant_count(), network.horizon());
        let stage = format!("{} at {size}", claim.id);
        let trial = Trial { network, budget, seed: scope.seed };
        budget.begin(&stage, 0);
        let tally = match claim.method {
            Method::Test(test) => test(&trial),
            Method::Geometry(studies) => studies(network).and_then(|studies| {
                let count: Integer = studies.iter().map(|study| &study.count).sum();
                budget.begin(&stage, count.to_i64().unwrap_or(0) as u64);
                studies.iter().map(|study| try_study(study, &trial)).sum()
            }),
        };
        let tally = match tally {
            Err(Error::Limit(limit)) => Tally { limit: Some(limit), ..Tally::default() },
            other => other?,
        };
        finding.record(size, tally);
    }
    Ok(finding)
}

pub(super) fn try_study(study: &Study, trial: &Trial) -> Result<Tally> {
    let (network, budget) = (&study.network, trial.budget.quiet());
    let subject = Subject::lot_sizing(Instance::free(network.clone()), study.formulation)?;
    let mut arguments = network.arguments();
    if study.formulation != Formulation::Natural {
        arguments += &format!(" --formulation {}", choice_name(&study.formulation));
    }
    let bench = Bench {
        network,
        arguments,
        variables: subject.variables().clone(),
        set: subject.enumerated(&budget)?,
        budget,
    };
    let count = study.count.to_i64().expect("the count is within the limit") as u64;
    trial.cases(count, |index| bench.try_case(&(study.case)(index), index))
}
