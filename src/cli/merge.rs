//! `facetry merge`

use std::path::PathBuf;

use itertools::Itertools;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::exit::Exit;
use super::output::Presentation;
use super::session::Session;
use super::values;
use super::{check, verify};
use crate::formats::saved_orbits::{self, ShardState};
use crate::formats::{json, text};
use crate::lss;
use crate::lss::experiments::report::Results;
use crate::lss::experiments::{Record, Settings};
use crate::report::check::Check;
use crate::report::findings::Findings;
use crate::report::orbits::Round;
use crate::shard::{Run, SHARD_VERSION};
use crate::theorem::Finding;
use crate::wording::{printable, quoted};
use crate::{Error, Result};

/// Join the answers of all shards of a run into one
#[derive(clap::Args)]
#[command(after_help = "Example:
  facetry verify --shard 1/2 > 1.json
  facetry verify --shard 2/2 > 2.json
  facetry merge 1.json 2.json")]
pub struct Arguments {
    /// What each run with --shard printed
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// For shards of check: write the results as JUnit XML
    #[arg(long, value_name = "FILE", value_parser = values::output_path())]
    junit: Option<PathBuf>,
    /// For shards of hull: the saved run, to which they are added
    #[arg(long, value_name = "FILE", conflicts_with_all = ["junit", "report", "latex", "csv"])]
    save: Option<PathBuf>,
    #[command(flatten)]
    presentation: Presentation,
}

struct Part {
    place: String,
    run: Run,
    answer: Value,
}

fn typed<T: DeserializeOwned>(value: &Value) -> Result<T> {
    json::parse(&value.to_string()).map_err(|_| Error::input("it is damaged: run that shard again"))
}

impl Part {
    fn read(path: &std::path::Path) -> Result<Self> {
        text::read_with(path, |text| {
            let not_a_shard =
                || Error::input("it is not the whole output of a run with --shard K/N");
            let mut answer: Value = json::parse(text).map_err(|_| not_a_shard())?;
            let run = answer.get_mut("shard").ok_or_else(not_a_shard)?.take();
            json::check_version("shard", &run["version"], SHARD_VERSION)?;
            Ok(Self { place: text::place(path), run: typed(&run)?, answer })
        })
    }

    fn state<T: DeserializeOwned>(&self) -> Result<T> {
        typed(if self.run.state.is_null() { &self.answer } else { &self.run.state })
            .map_err(|error| error.at(&self.place))
    }
}

/// Refuses sorted parts that are not each shard of one run, once.
fn check_whole(parts: &[Part]) -> Result<()> {
    let first = &parts[0];
    let run_of =
        |part: &Part| (part.run.command.clone(), part.run.run.clone(), part.run.shard.count);
    if let Some(other) = parts.iter().find(|part| run_of(part) != run_of(first)) {
        return Err(Error::input(format!(
            "{} and {} are shards of different runs",
            first.place, other.place
        )));
    }
    if let Some((a, b)) = parts.iter().tuple_windows().find(|(a, b)| a.run.shard == b.run.shard) {
        return Err(Error::input(format!(
            "{} and {} are both shard {}",
            a.place, b.place, a.run.shard
        )));
    }
    let count = first.run.shard.count;
    match (1..=count).find(|&number| {
        parts.get(number as usize - 1).is_none_or(|part| part.run.shard.number != number)
    }) {
        Some(number) => Err(Error::input(format!("shard {number}/{count} is missing"))),
        None if parts.len() as u64 > count => {
            Err(Error::input(format!("there are more than {count} shards")))
        }
        None => Ok(()),
    }
}

impl Arguments {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let mut parts: Vec<Part> = self.files.iter().map(|path| Part::read(path)).try_collect()?;
        parts.sort_by_key(|part| part.run.shard.number);
        check_whole(&parts)?;
        for part in &parts {
            let warnings = part.answer["warnings"].as_array().into_iter().flatten();
            for warning in warnings.filter_map(Value::as_str) {
                session.warn(printable(warning));
            }
        }
        match parts[0].run.command.as_str() {
            "hull" => {
                let path = self.save.ok_or_else(|| {
                    Error::input("shards of hull go into their saved run: give --save FILE")
                })?;
                let shards: Vec<ShardState> = parts.iter().map(Part::state).try_collect()?;
                let (found, open) = saved_orbits::merge(&path, &shards)?.counts();
                let finished = shards.iter().map(|shard| shard.news.finished.len()).sum();
                let met_a_limit = parts.iter().any(|part| part.answer["met_a_limit"] == true);
                session
                    .print(&Round { found, open, finished, met_a_limit })
                    .map(|()| Exit::Answered)
            }
            _ if self.save.is_some() => Err(Error::input("--save is for shards of hull")),
            "check" => {
                let mut merged = interleaved(parts.iter().map(Part::state).try_collect()?);
                let network = lss::verdicts::saved_network(&parts[0].answer);
                lss::verdicts::complete_check(
                    &mut merged,
                    network.as_ref(),
                    self.presentation.wants_a_page(),
                );
                check::write_junit(self.junit.as_deref(), &merged, session);
                self.presentation
                    .show(&merged, None, session)
                    .map(|()| check::conclude(&merged, "a shard has met a limit"))
            }
            _ if self.junit.is_some() => Err(Error::input("--junit is for shards of check")),
            "verify" => {
                let read = |part: &Part| {
                    let mut findings: Vec<Finding> = part.state()?;
                    lss::claims::complete_findings(&mut findings);
                    Ok::<_, Error>(findings)
                };
                let mut findings = read(&parts[0])?;
                for part in &parts[1..] {
                    for (finding, other) in findings.iter_mut().zip(read(part)?) {
                        for (size, tally) in other.sizes {
                            finding.record(size, tally);
                        }
                    }
                }
                verify::warn_of_empty_claims(&findings, session);
                self.presentation
                    .show(&Findings(&findings), None, session)
                    .map(|()| verify::conclude(&findings))
            }
            "experiment" => {
                let (settings, records): (Vec<Settings>, Vec<Vec<Record>>) =
                    parts.iter().map(Part::state).process_results(|states| states.unzip())?;
                let results = Results {
                    settings: &settings[0],
                    rows: settings[0].averages(&records.concat()),
                };
                self.presentation.show(&results, None, session).map(|()| Exit::Answered)
            }
            other => Err(Error::input(format!("shards of {} need a later facetry", quoted(other)))),
        }
    }
}

/// Rows are dealt to the shards in turn, so they are taken back in turn.
fn interleaved(mut checks: Vec<Check>) -> Check {
    let entries = checks
        .iter_mut()
        .flat_map(|check| std::mem::take(&mut check.results).into_iter().enumerate());
    let results = entries.sorted_by_key(|(turn, _)| *turn).map(|(_, entry)| entry).collect();
    let dimension = checks.iter().find_map(|check| check.dimension);
    Check { results, dimension, ..checks.swap_remove(0) }
}
