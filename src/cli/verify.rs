//! `facetry verify`

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::exit::{Exit, say};
use super::output::{CertificateFile, Presentation, Sharding};
use super::session::Session;
use super::values::{self, Numbers};
use crate::certificate::Certificate;
use crate::formats::text;
use crate::lss::claims::{self, Catalogue, Claim, Scope};
use crate::lss::input::Input;
use crate::optimise::solver;
use crate::remarks::Remarks;
use crate::report::findings::Findings;
use crate::theorem::{Finding, Status, Suite};
use crate::wording::printable;
use crate::{Error, Result};

/// Check your own suite, or the claims of Arslan, Richard and Guan, on small instances
#[derive(clap::Args)]
#[command(after_help = "Examples:
  facetry verify --suite examples/knapsack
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
    /// Prove the claims of Section 4 for every positive demand, with the demands as symbols
    #[arg(long)]
    all_demands: bool,
    /// Check your own theorem: a folder with NAME.lp and NAME.cuts for each size
    #[arg(long, value_name = "DIR", conflicts_with_all = ["claims", "plants", "periods", "demand", "all_demands", "list"])]
    suite: Option<PathBuf>,
    /// Name the claims, and check none
    #[arg(long)]
    list: bool,
    #[command(flatten)]
    certificate: CertificateFile,
    #[command(flatten)]
    sharding: Sharding,
    #[command(flatten)]
    presentation: Presentation,
}

impl Arguments {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let (budget, shard) = (&session.budget, self.sharding.shard.unwrap_or_default());
        let (findings, run) = if let Some(folder) = &self.suite {
            session.model.get_or_init(|| format!("those in the folder {}", text::place(folder)));
            let read_model = |path: &Path, remarks: &mut Remarks| {
                let input = Input::read(path, None, remarks)?;
                remarks.at(text::place(path), |remarks| input.subject(remarks, budget))
            };
            let suite =
                session.with_remarks(|remarks| Suite::read(folder, read_model, remarks, budget))?;
            let mut findings =
                vec![session.with_remarks(|remarks| suite.verify(shard, budget, remarks))?];
            claims::complete_findings(&mut findings);
            self.certificate.write(session, || suite.certify(budget));
            (findings, self.sharding.run(|| suite.content(budget))?)
        } else if self.list {
            return session
                .print(&Catalogue(&claims::select(&self.claims)?))
                .map(|()| Exit::Answered);
        } else {
            let (claims, mut scope) = (self.chosen_claims()?, self.scope(session)?);
            let run = self.sharding.run(|| {
                Ok(format!("{:?} {scope:?}", claims.iter().map(|claim| claim.id).collect_vec()))
            })?;
            scope.shard = shard;
            session.model.get_or_init(|| claims::PAPER.into());
            let mut certificate = Certificate::default();
            let wanted = self.certificate.is_wanted().then_some(&mut certificate);
            let mut findings = session
                .with_remarks(|remarks| claims::verify(&claims, &scope, wanted, budget, remarks))?;
            findings.retain(|finding| scope.claims_are_named || !finding.sizes.is_empty());
            self.certificate.write(session, || Ok(certificate));
            (findings, run)
        };
        // The cases may all lie in other shards.
        if shard.count == 1 {
            warn_of_empty_claims(&findings, session);
        }
        self.presentation.show(
            &Findings(&findings),
            run.map(|run| run.holding("verify", &findings)),
            session,
        )?;
        Ok(conclude(&findings))
    }

    fn scope(&self, session: &Session) -> Result<Scope> {
        let read =
            |demand: &Numbers| session.with_remarks(|remarks| demand.read("--demand", remarks));
        Ok(Scope {
            plants: self.plants.clone(),
            periods: self.periods.clone(),
            demand: self.demand.as_ref().map(read).transpose()?,
            seed: self.seed,
            all_demands: self.all_demands,
            claims_are_named: !self.claims.is_empty(),
            ..Scope::default()
        })
    }

    /// A claim that cannot be checked in this way is refused if it is named, and else left out.
    fn chosen_claims(&self) -> Result<Vec<&'static Claim>> {
        let mut chosen = Vec::new();
        for claim in claims::select(&self.claims)? {
            let possible = match claim.has_a_proof_for_all_demands() {
                false if self.all_demands => Err(Error::input(format!(
                    "--all-demands is for the statements of Section 4 about faces, and {} is not one",
                    claim.id
                ))),
                _ if claim.needs_highs() => {
                    solver::require_highs(&format!("the claim {}", claim.id))
                }
                _ => Ok(()),
            };
            match possible {
                Ok(()) => chosen.push(claim),
                Err(refusal) if !self.claims.is_empty() => return Err(refusal),
                Err(refusal) if !self.all_demands => say(format_args!("note: {refusal}")),
                Err(_) => {}
            }
        }
        Ok(chosen)
    }
}

pub fn warn_of_empty_claims(findings: &[Finding], session: &Session) {
    for finding in findings.iter().filter(|finding| finding.has_no_case()) {
        let id = printable(&finding.id);
        session.warn(format_args!("{id} has no case in the range asked for, so it is not checked"));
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
