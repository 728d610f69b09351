//! Tables 1 and 2 of the paper, with HiGHS in place of CPLEX.
//!
//! These are measurements of a solver, so their figures are floats.

mod chart;
mod page;
mod paper;
pub mod report;
mod store;
mod table_1;
mod table_2;

use std::ops::RangeInclusive;
use std::path::Path;

use itertools::Itertools;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use crate::lss::{Instance, Network, generate};
use crate::random::Draws;
use crate::shard::Shard;
use crate::wording::grouped;
use crate::{Budget, Error, Result};
use store::Store;

const MAX_INSTANCES: usize = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, Serialize, Deserialize)]
pub enum Experiment {
    /// Gaps at the root, without capacities
    #[value(name = "table-1")]
    #[serde(rename = "table-1")]
    Table1,
    /// Cut-and-branch, with capacities
    #[value(name = "table-2")]
    #[serde(rename = "table-2")]
    Table2,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    pub experiment: Experiment,
    pub plants: RangeInclusive<usize>,
    /// Each instance draws its horizon from this range.
    pub periods: RangeInclusive<usize>,
    pub deltas: Vec<u32>,
    pub instances: usize,
    /// For each solve, in seconds.
    pub time_limit: f64,
    /// The relative gap at which a solve of Table 2 counts as optimal.
    pub gap: f64,
    pub seed: u64,
}

/// What one method does on one instance, or on average. Gaps are in percent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Figures {
    pub root_gap: Option<f64>,
    pub final_gap: Option<f64>,
    pub seconds: Option<f64>,
    pub nodes: Option<f64>,
    /// The number of our cuts.
    pub cuts: Option<f64>,
    /// The share of instances that end within their limits.
    pub solved: Option<f64>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Record {
    pub plants: usize,
    pub delta: u32,
    pub number: usize,
    /// In the order of [`Experiment::methods`].
    pub figures: Vec<Figures>,
}

/// One line of a table.
#[derive(Clone, Debug, Serialize)]
pub struct Averages {
    pub plants: usize,
    pub delta: u32,
    pub instances: usize,
    pub methods: Vec<Column>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Column {
    pub method: &'static str,
    #[serde(flatten)]
    pub ours: Figures,
    pub paper: Figures,
}

impl Experiment {
    pub fn methods(self) -> &'static [&'static str] {
        match self {
            Self::Table1 => &["plain", "solver", "LSVH", "LSVE", "PUB", "MC3", "MC4"],
            Self::Table2 => &["solver", "LSVH", "MC4", "LSVE"],
        }
    }

    /// The paper's settings, or with `quick` some that take under a minute.
    pub fn settings(self, quick: bool) -> Settings {
        let (plants, periods, deltas, instances, time_limit) = match (self, quick) {
            (Self::Table1, false) => (2..=5, 25..=25, vec![25, 50, 75, 100], 10, 3_600.0),
            (Self::Table1, true) => (2..=3, 25..=25, vec![25, 100], 2, 20.0),
            (Self::Table2, false) => (2..=5, 70..=100, vec![125, 250], 10, 3_600.0),
            (Self::Table2, true) => (2..=3, 8..=10, vec![125, 250], 1, 2.0),
        };
        Settings {
            experiment: self,
            plants,
            periods,
            deltas,
            instances,
            time_limit,
            gap: 0.001,
            seed: 0,
        }
    }
}

/// The records of a run, and how the writing of their files went.
pub struct Measured {
    pub records: Vec<Record>,
    pub saving: Result<()>,
}

impl Settings {
    fn instance(&self, plants: usize, delta: u32, number: usize) -> Result<Instance> {
        let mut draws = Draws::new(self.seed, &[plants as u64, delta.into(), number as u64]);
        let periods = self.periods.start() + draws.below(self.periods.clone().count());
        generate(
            plants,
            periods,
            &i64::from(delta).into(),
            self.experiment == Experiment::Table2,
            &mut draws,
        )
    }

    /// Measures the shard's instances that `folder` does not hold yet, and saves each at once.
    pub fn run(&self, shard: Shard, folder: &Path, budget: &Budget) -> Result<Measured> {
        Network::check_size(*self.plants.start(), *self.periods.start())?;
        Network::check_size(*self.plants.end(), *self.periods.end())?;
        if self.instances.saturating_mul(self.plants.clone().count() * self.deltas.len())
            > MAX_INSTANCES
        {
            return Err(Error::limit(format!(
                "the run is past the limit of {} instances",
                grouped(MAX_INSTANCES)
            )));
        }
        let all = itertools::iproduct!(
            self.plants.clone(),
            self.deltas.iter().copied().unique(),
            1..=self.instances
        );
        let jobs =
            all.zip(0..).filter(|(_, index)| shard.takes(*index)).map(|(job, _)| job).collect_vec();
        let store = Store::open(folder, self)?;
        let name = |(plants, delta, number)| format!("p{plants}-delta{delta}-{number}");
        store.check_room(jobs.iter().copied().map(name))?;
        budget.begin("instances", jobs.len() as u64);
        let record = |(plants, delta, number)| {
            let measure = || {
                let measure = if self.experiment == Experiment::Table1 {
                    table_1::measure
                } else {
                    table_2::measure
                };
                Ok(Record {
                    plants,
                    delta,
                    number,
                    figures: measure(&self.instance(plants, delta, number)?, self, budget)?,
                })
            };
            let record = store.load_or(&name((plants, delta, number)), measure)?;
            budget.advance(1).map(|()| record)
        };
        let records = jobs.into_par_iter().with_max_len(1).map(record).collect::<Result<_>>()?;
        Ok(Measured { records, saving: store.close() })
    }

    pub fn averages(&self, records: &[Record]) -> Vec<Averages> {
        let records = records
            .iter()
            .sorted_by_key(|record| (record.plants, record.delta, record.number))
            .collect_vec();
        let line = |group: &[&Record]| {
            let Record { plants, delta, .. } = *group[0];
            let column = |(index, &method)| {
                let mean = |figure: fn(&Figures) -> Option<f64>| {
                    let values =
                        group.iter().map(|record| figure(record.figures.get::<usize>(index)?));
                    values
                        .sum::<Option<f64>>()
                        .map(|sum| (sum / group.len() as f64 * 1e4).round() / 1e4)
                };
                let ours = Figures {
                    root_gap: mean(|f| f.root_gap),
                    final_gap: mean(|f| f.final_gap),
                    seconds: mean(|f| f.seconds),
                    nodes: mean(|f| f.nodes),
                    cuts: mean(|f| f.cuts),
                    solved: mean(|f| f.solved),
                };
                Column {
                    method,
                    ours,
                    paper: paper::figures(self.experiment, plants, delta, index)
                        .unwrap_or_default(),
                }
            };
            Averages {
                plants,
                delta,
                instances: group.len(),
                methods: self.experiment.methods().iter().enumerate().map(column).collect(),
            }
        };
        records.chunk_by(|a, b| (a.plants, a.delta) == (b.plants, b.delta)).map(line).collect()
    }

    fn limits(&self, budget: &Budget) -> crate::optimise::solver::Limits {
        let budget = budget.within(std::time::Duration::from_secs_f64(self.time_limit));
        crate::optimise::solver::Limits { budget, ..Default::default() }
    }
}

/// The paper's gap, `100 (z* - z) / z*`.
fn gap(best: Option<f64>, bound: Option<f64>) -> Option<f64> {
    Some(100.0 * (best? - bound?) / best?).filter(|gap| gap.is_finite()).map(|gap| gap.max(0.0))
}
