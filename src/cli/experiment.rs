//! `facetry experiment`

use std::num::NonZeroUsize;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use super::exit::Exit;
use super::output::{Presentation, Sharding};
use super::session::Session;
use super::values;
use crate::Result;
use crate::lss::experiments::report::Results;
use crate::lss::experiments::{Experiment, Measured, Settings};
use crate::optimise::solver;

/// Reproduce a table of Arslan, Richard and Guan, and print our figures beside theirs
#[derive(clap::Args)]
#[command(after_help = "Here --time-limit is for each solve. The defaults are the paper's.

Examples:
  facetry experiment table-1 --quick
  facetry experiment table-2 --periods 20..30 --instances 3 --time-limit 20")]
pub struct Arguments {
    /// The table
    table: Experiment,
    /// Start from small settings that take under a minute
    #[arg(long)]
    quick: bool,
    /// The numbers of plants, such as 2..5
    #[arg(long, value_name = "RANGE", value_parser = values::range)]
    plants: Option<RangeInclusive<usize>>,
    /// The number of periods, or a range to draw it from
    #[arg(long, value_name = "RANGE", value_parser = values::range)]
    periods: Option<RangeInclusive<usize>>,
    /// The ratios of setup cost to production cost, such as 25,50
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    delta: Option<Vec<u32>>,
    /// The number of instances for each line
    #[arg(long, value_name = "N")]
    instances: Option<NonZeroUsize>,
    /// The gap at which a solve of Table 2 counts as optimal [default: 0.1%]
    #[arg(long, value_name = "G", value_parser = values::fraction)]
    gap: Option<f64>,
    /// The seed of the instances
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The folder that keeps each finished instance; a later run takes up those that it finds
    #[arg(long, value_name = "DIR", default_value = "facetry-results")]
    results: PathBuf,
    #[command(flatten)]
    sharding: Sharding,
    #[command(flatten)]
    presentation: Presentation,
}

impl Arguments {
    pub fn run(self, session: &Session) -> Result<Exit> {
        solver::require_highs("experiment")?;
        let base = self.table.settings(self.quick);
        let settings = &Settings {
            experiment: self.table,
            plants: self.plants.unwrap_or(base.plants),
            periods: self.periods.unwrap_or(base.periods),
            deltas: self.delta.unwrap_or(base.deltas),
            instances: self.instances.map_or(base.instances, NonZeroUsize::get),
            time_limit: session.time_limit.map_or(base.time_limit, |limit| limit.as_secs_f64()),
            gap: self.gap.unwrap_or(base.gap),
            seed: self.seed,
        };
        let Measured { records, saving } = settings.run(
            self.sharding.shard.unwrap_or_default(),
            &self.results,
            &session.budget_without_time_limit(),
        )?;
        session.write_aside(|_| saving);
        let run = self
            .sharding
            .run(|| Ok(format!("{settings:?}")))?
            .map(|run| run.holding("experiment", (settings, &records)));
        self.presentation.show(
            &Results { settings, rows: settings.averages(&records) },
            run,
            session,
        )?;
        Ok(Exit::Answered)
    }
}
