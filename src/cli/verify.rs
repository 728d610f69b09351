//! `facetry verify`

use std::ops::RangeInclusive;

use itertools::Itertools;

use super::session::{Exit, Session, say};
use super::values::{self, Numbers};
use crate::claims::{self, Finding, Scope, Status};
use crate::report::claims::{Catalogue, Findings};
use crate::{Result, solver};

/// Check the paper's claims on small instances
#[derive(clap::Args)]
#[command(after_help = "Examples:
  facetry verify
  facetry verify theorem-4.5 --plants 2 --periods 2..4")]
pub struct Arguments {
    /// The claims to check [default: all]
    #[arg(value_name = "CLAIM")]
    claims: Vec<String>,
    /// The numbers of plants, such as 2 or 1..3
    #[arg(long, value_name = "RANGE", value_parser = values::range, allow_hyphen_values = true)]
    plants: Option<RangeInclusive<usize>>,
    /// The numbers of periods, such as 2 or 1..3
    #[arg(long, value_name = "RANGE", value_parser = values::range, allow_hyphen_values = true)]
    periods: Option<RangeInclusive<usize>>,
    /// The demands; T periods take the first T [default: 5,7,8,9,4,6,3, repeated]
    #[arg(long, value_name = "LIST", value_parser = values::numbers, allow_hyphen_values = true)]
    demand: Option<Numbers>,
    /// The seed of everything that is drawn at random
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Name the claims, and check none
    #[arg(long)]
    list: bool,
}

impl Arguments {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let mut claims = claims::select(&self.claims)?;
        if self.list {
            return session.print(&Catalogue(&claims)).map(|()| Exit::Answered);
        }
        if let Some(claim) = claims.iter().find(|claim| claim.needs_highs())
            && let Err(refusal) = solver::require_highs(&format!("the claim {}", claim.id))
        {
            if !self.claims.is_empty() {
                return Err(refusal);
            }
            say(format_args!("note: {refusal}"));
            claims.retain(|claim| !claim.needs_highs());
        }
        let demand = self.demand.map(|numbers| numbers.0);
        let scope = Scope { plants: self.plants, periods: self.periods, demand, seed: self.seed };
        let mut findings = claims::verify(&claims, &scope, &session.budget)?;
        if self.claims.is_empty() {
            findings.retain(|finding| !finding.sizes.is_empty());
        }
        session.print(&Findings(&findings))?;
        Ok(conclude(&findings))
    }
}

/// Names the limits that were met, and gives the exit code.
pub fn conclude(findings: &[Finding]) -> Exit {
    let totals = findings.iter().map(Finding::total).collect_vec();
    let limits = totals.iter().filter_map(|total| total.limit.as_ref()).unique().collect_vec();
    for limit in &limits {
        say(format_args!("undecided: {limit}"));
    }
    match totals.iter().any(|total| total.status() == Status::Refuted) {
        true => Exit::Failed,
        false if limits.is_empty() => Exit::Answered,
        false => Exit::Undecided,
    }
}
