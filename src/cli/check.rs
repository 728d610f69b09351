//! `facetry check`

use std::fmt::Display;
use std::path::{Path, PathBuf};

use super::exit::{Exit, say};
use super::model::ModelArguments;
use super::output::{CertificateFile, Presentation, Sharding};
use super::row_files::{read_rows, rows_given};
use super::session::Session;
use super::values;
use crate::formats::cuts::{self, Cut, RowSyntax};
use crate::formats::text;
use crate::lss;
use crate::lss::all_demands;
use crate::model::Expectation;
use crate::polyhedra::Depth;
use crate::polyhedra::subject::Engine;
use crate::questions::{NO_POINT_IS_KNOWN, Set};
use crate::remarks::Remarks;
use crate::report::answers::Extras;
use crate::report::check::{Check, Entry};
use crate::shard::Run;
use crate::{Error, Result};

/// Decide whether inequalities are valid, and whether they are facets
#[derive(clap::Args)]
#[command(
    group = clap::ArgGroup::new("rows").required(true).multiple(true),
    after_help = "Examples:
  facetry check model.lp --cuts family.cuts --junit results.xml
  facetry check --plants 2 --demand 5,7 -i \"x_1_1 <= v_1_1 + 7 y_1_1\"
  facetry check --plants 2 --demand 5,7 --all-demands -i \"x_1_1 <= v_1_1 + d_2 y_1_1\""
)]
pub struct Arguments {
    /// An inequality, typed as on paper; repeat the option for more
    #[arg(short, long, value_name = "INEQUALITY", group = "rows", allow_hyphen_values = true)]
    inequality: Vec<String>,
    /// A file with one `[name:] inequality [; expectation]` a line
    #[arg(long, value_name = "FILE", group = "rows")]
    cuts: Vec<PathBuf>,
    /// What rows with no expectation of their own must be: valid, invalid, facet, not-facet, equation or "dimension N"
    #[arg(long, value_name = "VERDICT")]
    expect: Option<Expectation>,
    /// Decide validity alone, with no work on dimensions; an expected facet need then only be valid
    #[arg(long, conflicts_with_all = ["witnesses", "all_demands"])]
    valid_only: bool,
    /// Show the affinely independent points behind each dimension
    #[arg(long)]
    witnesses: bool,
    /// Decide for every positive demand; coefficients may be polynomials in d_1, d_2 and so on
    #[arg(long, conflicts_with = "engine")]
    all_demands: bool,
    /// How to know the set [default: whichever is quicker]
    #[arg(long, value_name = "ENGINE")]
    engine: Option<Engine>,
    /// Write the results for a CI system, as JUnit XML
    #[arg(long, value_name = "FILE", value_parser = values::output_path())]
    junit: Option<PathBuf>,
    #[command(flatten)]
    certificate: CertificateFile,
    #[command(flatten)]
    sharding: Sharding,
    #[command(flatten)]
    presentation: Presentation,
    #[command(flatten)]
    model: ModelArguments,
}

/// The report, the run of which it is a shard, and the reason for any undecided row.
type Checked = (Check, Option<Run>, String);

impl Arguments {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let set = &self.model.set(session)?;
        let (mut check, run, limit) = match self.all_demands {
            true => self.for_all_demands(set, session)?,
            false => self.for_the_model(set, session)?,
        };
        let network = lss::natural_network(set.subject());
        lss::verdicts::complete_check(&mut check, network, self.presentation.wants_a_page());
        write_junit(self.junit.as_deref(), &check, session);
        self.presentation.show(&check, run.map(|run| run.holding("check", ())), session)?;
        Ok(conclude(&check, limit))
    }

    fn for_the_model(&self, set: &Set, session: &Session) -> Result<Checked> {
        let (variables, budget) = (set.variables(), &session.budget);
        let cuts = session.with_remarks(|remarks| {
            self.read_cuts(variables, remarks, |path, remarks| {
                read_rows(path, variables, remarks, budget)
            })
        })?;
        let run = self.sharding.run(|| {
            let depth = if self.valid_only { " validity" } else { "" };
            Ok(format!("{} {cuts:?} {:?}{depth}", set.subject().fingerprint(budget)?, self.engine))
        })?;
        let depth = if self.valid_only { Depth::Validity } else { Depth::Dimensions };
        let cuts = self.sharding.part_of(cuts);
        let answer = session.ask(|budget| set.check(cuts, depth, self.engine, budget))?;
        if answer.found.may_be_vacuous() {
            say(format_args!("note: {NO_POINT_IS_KNOWN}"));
        }
        let extras = Extras { witnesses: self.witnesses, ..self.presentation.extras(set, session) };
        let check = answer.entries(&extras, budget)?;
        self.certificate.write(session, || answer.certificate(budget));
        Ok((check, run, answer.limit.map(|limit| limit.to_string()).unwrap_or_default()))
    }

    fn for_all_demands(&self, set: &Set, session: &Session) -> Result<Checked> {
        let network = lss::paper_network(set.subject()).ok_or_else(|| {
            Error::input(
                "--all-demands is for the natural formulation of lot sizing, without capacities",
            )
        })?;
        let syntax = cuts::Symbolic { variables: set.variables(), symbols: network.horizon() };
        let cuts = session.with_remarks(|remarks| {
            self.read_cuts(&syntax, remarks, |path, remarks| cuts::read(path, &syntax, remarks))
        })?;
        let run = self.sharding.run(|| Ok(format!("{} {cuts:?}", network.arguments())))?;
        let cuts = &self.sharding.part_of(cuts);
        let (check, certificate) =
            all_demands::check::check(network, cuts, self.witnesses, &session.budget)?;
        self.certificate.write(session, || Ok(certificate));
        let limit =
            "the method for all demands finds neither a proof nor a failure within its limits";
        Ok((check, run, limit.into()))
    }

    fn read_cuts<S: RowSyntax>(
        &self,
        syntax: &S,
        remarks: &mut Remarks,
        read_file: impl Fn(&Path, &mut Remarks) -> Result<Vec<Cut<S::Row>>>,
    ) -> Result<Vec<Cut<S::Row>>> {
        let mut all = rows_given(&self.inequality, &self.cuts, syntax, remarks, read_file)?;
        for cut in &mut all {
            cut.expectation = match cut.expectation.or(self.expect) {
                Some(expected) if self.valid_only => {
                    Some(Expectation::valid_iff(expected != Expectation::Invalid))
                }
                expected => expected,
            };
        }
        Ok(all)
    }
}

pub fn write_junit(path: Option<&Path>, check: &Check, session: &Session) {
    let Some(path) = path else { return };
    session.write_aside(|_| text::write(path, |out| check.write_junit(out, &session.warnings())));
}

/// `limit` is the reason for any undecided row.
pub fn conclude(check: &Check, limit: impl Display) -> Exit {
    let is_undecided = check.results.iter().any(Entry::is_undecided);
    if is_undecided {
        say(format_args!("undecided: {limit}"));
    }
    match check.failures() {
        0 if is_undecided => Exit::Undecided,
        failures => Exit::passed_if(failures == 0),
    }
}
