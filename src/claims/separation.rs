//! Algorithm 1 and Remark 2, on random points of the relaxation.

use super::{
    Claim, Correction, Counterexample, Method, Sizes, Tally, Trial, has_few_partitions, is_small,
};
use crate::Result;
use crate::exact::Rational;
use crate::lotsizing::separation::{Search, heuristic_partition, separate_lsv};
use crate::lotsizing::{Network, Partition, Partitions, Term, periods_in};
use crate::model::{Expectation, Row, Terms};
use crate::polyhedra::{Enumerated, meets};

const POINTS: u64 = 40;
/// Where the brute force is cheap it gets more points, up to this many partitions in all.
const PARTITIONS: i64 = 500_000;

pub const ALGORITHM_1: Claim = Claim {
    id: "algorithm-1",
    topic: "exact separation of (29)",
    correction: Some(Correction {
        printed: "l runs from 2 to T-1",
        corrected: "run l from 1 to T",
    }),
    sizes: Sizes::AtLeast(1, 2),
    method: Method::Test(
        |trial| finds_the_most_violated(trial, Search::Algorithm1),
        has_few_partitions,
    ),
};

pub const REMARK_2: Claim = Claim {
    id: "remark-2",
    topic: "heuristic separation through (42)",
    correction: None,
    sizes: Sizes::AtLeast(1, 2),
    method: Method::Test(|trial| lifts(trial, inequality_42), is_small),
};

pub(super) fn finds_the_most_violated(trial: &Trial, search: Search) -> Result<Tally> {
    let (network, budget, variables) =
        (trial.network, trial.budget.quiet(), trial.network.natural_variables());
    let affordable =
        Partitions::all(network).count().to_i64().map_or(0, |count| PARTITIONS / count);
    trial.cases((affordable as u64).clamp(POINTS, 25 * POINTS), |index| {
        let point = network.point_of_relaxation(&mut trial.draws(index));
        let best = |search, horizons| {
            Ok(separate_lsv(network, &point, (search, horizons), 1, &budget)?.pop())
        };
        let truth = best(Search::BruteForce, network.periods())?;
        let against = |horizons| {
            let found = best(search, horizons)?;
            let [predicted, actual] = [&found, &truth].map(|cut| {
                cut.as_ref().map_or("no violated cut".into(), |cut| {
                    format!("a violation of {}", cut.violation)
                })
            });
            Ok(truth.as_ref().or(found.as_ref()).filter(|_| predicted != actual).map(|cut| {
                let mismatch =
                    Counterexample::new(network, &cut.label, index).saying(predicted, actual);
                let command =
                    format!("facetry separate {} --point point.json", network.arguments());
                mismatch
                    .with_row(&cut.row, &variables)
                    .with_point(&point, &variables)
                    .with_point_file(&command)
            }))
        };
        Ok(Tally::case(against(Search::Algorithm1.horizons(network))?, against(network.periods())?))
    })
}

/// (29) with `σ(i) = i` on V-bar.
fn inequality_42(network: &Network, partition: &Partition) -> Row {
    let (row, last) = (partition.row(network), partition.last());
    let mut terms = Terms::from(row.terms());
    for (sets, p) in partition.0.iter().zip(1..) {
        let shipments_with_setup = periods_in(1, last).filter(|&i| sets.term(i) == Term::VBar);
        terms.extend(
            shipments_with_setup
                .map(|i| (network.y(p, i), network.demand_over(i + 1, sets.sigma(i)))),
        );
    }
    Row::new(terms, row.sense(), row.rhs().clone())
}

/// For each `l`, the sets that the heuristic finds give a valid (42), and a valid (29) that is
/// violated at least as much.
pub(super) fn lifts(trial: &Trial, weaker: fn(&Network, &Partition) -> Row) -> Result<Tally> {
    let (network, variables) = (trial.network, trial.network.natural_variables());
    let hull = Enumerated::new(network.tree_flows(&trial.budget.quiet())?);
    let horizon = network.horizon() as u64;
    trial.cases(POINTS * horizon, |index| {
        let point = network.point_of_relaxation(&mut trial.draws(index / horizon));
        let partition = heuristic_partition(network, &point, 1 + (index % horizon) as usize);
        let (weak, lifted) = (weaker(network, &partition), partition.row(network));
        let gain: Rational = lifted.violation(&point) - weak.violation(&point);
        let flaws = [
            (!meets(&hull, &weak, Expectation::Valid)?, &weak, "(42) invalid"),
            (!meets(&hull, &lifted, Expectation::Valid)?, &lifted, "(29) invalid"),
            (gain.is_negative(), &lifted, "(29) less violated than (42)"),
        ];
        Ok(Tally::uncorrected(flaws.iter().find(|flaw| flaw.0).map(|(_, row, found)| {
            let mismatch =
                Counterexample::new(network, &partition, index).saying("a valid lifting", found);
            mismatch.with_row(row, &variables).with_point(&point, &variables)
        })))
    })
}
