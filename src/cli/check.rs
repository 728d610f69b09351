//! `facetry check`

use std::fmt::Display;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use rayon::prelude::*;

use super::exit::{Exit, say};
use super::model::ModelArguments;
use super::output::{CertificateFile, Presentation, Sharding};
use super::row_files::{read_rows, rows_given};
use super::session::Session;
use super::values;
use crate::certificate::Certificate;
use crate::formats::cuts::{self, Cut, RowSyntax};
use crate::formats::text;
use crate::hull::AffineHull;
use crate::lss;
use crate::lss::all_demands;
use crate::model::Expectation;
use crate::polyhedra::proofs::{Judgement, Prover};
use crate::polyhedra::subject::{Engine, Subject};
use crate::polyhedra::{Answers, Depth, Inquiry, Standing, Verdict};
use crate::remarks::Remarks;
use crate::report::Layout;
use crate::report::check::{Check, Detail, Entry};
use crate::report::html::plane::picture;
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

impl Arguments {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let budget = &session.budget;
        let subject = self.model.subject(session)?;
        let (mut check, certificate, run, limit) = if self.all_demands {
            let network = lss::paper_network(&subject).ok_or_else(|| Error::input("--all-demands is for the natural formulation of lot sizing, without capacities"))?;
            let syntax =
                cuts::Symbolic { variables: subject.variables(), symbols: network.horizon() };
            let cuts = session.with_remarks(|remarks| {
                self.read_cuts(&syntax, remarks, |path, remarks| cuts::read(path, &syntax, remarks))
            })?;
            let run = self.sharding.run(|| Ok(format!("{} {cuts:?}", network.arguments())))?;
            let (check, certificate) = all_demands::check::check(
                network,
                &self.sharding.part_of(cuts),
                self.witnesses,
                budget,
            )?;
            let limit =
                "the method for all demands finds neither a proof nor a failure within its limits";
            (check, certificate, run, Some(Error::limit(limit)))
        } else {
            let cuts = session.with_remarks(|remarks| {
                self.read_cuts(subject.variables(), remarks, |path, remarks| {
                    read_rows(path, subject.variables(), remarks, budget)
                })
            })?;
            let run = self.sharding.run(|| {
                let depth = if self.valid_only { " validity" } else { "" };
                Ok(format!("{} {cuts:?} {:?}{depth}", subject.fingerprint(budget)?, self.engine))
            })?;
            let cuts = self.sharding.part_of(cuts);
            let answers = self.inquire(&subject, &cuts, session)?;
            let check = self.report(&subject, &cuts, &answers, session)?;
            let certificate = self.certify(&subject, &cuts, &answers, session)?;
            (check, certificate, run, answers.limit)
        };
        lss::verdicts::complete_check(
            &mut check,
            lss::natural_network(&subject),
            self.presentation.wants_a_page(),
        );
        let lacks_proofs = !certificate.not_proved.is_empty();
        self.certificate.write(session, || Ok(certificate));
        write_junit(self.junit.as_deref(), &check, session);
        self.presentation.show(&check, run.map(|run| run.holding("check", ())), session)?;
        let exit = conclude(&check, limit.map(|limit| limit.to_string()).unwrap_or_default());
        Ok(session.unless_cut_short(exit, lacks_proofs))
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

    fn depth(&self) -> Depth {
        if self.valid_only { Depth::Validity } else { Depth::Dimensions }
    }

    fn inquire(&self, subject: &Subject, cuts: &[Cut], session: &Session) -> Result<Answers> {
        let rows = &cuts.iter().map(|cut| cut.row.clone()).collect_vec();
        let inquiry =
            Inquiry { subject, rows, depth: self.depth(), engine: self.engine, later_rows: 0 };
        let answers = session.with_partial_answer(|budget| inquiry.run(budget))?;
        match answers.dimensions {
            (_, -1) => session.warn(subject.emptiness_warning(&session.budget)),
            (-1, _) if answers.standings.iter().any(|row| matches!(row, Standing::Valid(_))) => {
                say("note: no point of the set is known, and on the empty set every row is valid")
            }
            _ => {}
        }
        Ok(answers)
    }

    fn certify(
        &self,
        subject: &Subject,
        cuts: &[Cut],
        answers: &Answers,
        session: &Session,
    ) -> Result<Certificate> {
        if !self.certificate.is_wanted() {
            return Ok(Certificate::default());
        }
        let judged = cuts.iter().zip(&answers.standings).enumerate();
        let judged =
            judged.map(|(index, (cut, standing))| Judgement::of_cut(cut, index, standing.clone()));
        let hull = answers.affine_hull().filter(|_| !self.valid_only);
        let mut prover = match Prover::new(subject, hull, &session.budget) {
            Err(Error::Limit(limit)) => {
                return Ok(Certificate::lacking(format!("any verdict: {limit}")));
            }
            prover => prover?,
        };
        prover.add(&judged.collect_vec())?;
        Ok(prover.finish())
    }

    fn report(
        &self,
        subject: &Subject,
        cuts: &[Cut],
        answers: &Answers,
        session: &Session,
    ) -> Result<Check> {
        let (budget, depth) = (&session.budget, self.depth());
        let dimension =
            answers.affine_hull().filter(|_| !self.valid_only).map(AffineHull::dimension);
        let detail = Detail {
            layout: Layout::of(subject),
            dimension,
            depth,
            show_witnesses: self.witnesses,
        };
        let own_rows = if dimension.is_some() { subject.own_rows(budget)? } else { Vec::new() };
        budget.begin("reasons", cuts.len() as u64);
        let entry = |(place, (cut, standing)): (usize, (&Cut, &Standing))| {
            budget.count(1);
            let is_expected =
                cut.expectation.is_some_and(|expected| standing.meets(expected) == Some(true));
            let explanation = match standing {
                Standing::Decided(Verdict::Face { .. }) if self.witnesses || !is_expected => {
                    answers.explanation(place, &cut.row, &own_rows, budget)
                }
                _ => None,
            };
            detail.entry(cut, standing, explanation.as_ref())
        };
        let results = cuts.par_iter().zip(&answers.standings).enumerate().map(entry).collect();
        let (engine, shows_witnesses) = (answers.engine, self.witnesses);
        let mut check = Check { dimension, engine, other: Vec::new(), shows_witnesses, results };
        if let Some(plane) = self.presentation.plane(subject, session) {
            for (entry, cut) in check.results.iter_mut().zip(cuts) {
                let variables = subject.variables();
                let point = entry
                    .counterexample
                    .as_ref()
                    .map(|named| named.point(variables))
                    .transpose()?;
                entry.figure = Some(picture(&plane, variables, &[&cut.row], point.as_ref()));
            }
        }
        Ok(check)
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
