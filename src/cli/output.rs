//! The options that say what a command writes, beside its plain answer.

use std::path::PathBuf;

use itertools::Itertools;

use super::exit::{Exit, say};
use super::session::Session;
use super::values;
use crate::certificate::Certificate;
use crate::formats::text;
use crate::lss::all_demands::audit_part;
use crate::polyhedra::proofs::joined;
use crate::questions::{Answer, Found, Set};
use crate::report::answers::{Extras, Shown, View, plane_of};
use crate::report::html::Provenance;
use crate::report::{Document, write_latex_warnings};
use crate::shard::{Run, Shard};
use crate::wording::shell_word;
use crate::{Error, Result};

#[derive(clap::Args)]
pub struct CertificateFile {
    /// Write the statements with their proofs, for `facetry audit`
    #[arg(long, value_name = "FILE", value_parser = values::output_path())]
    certificate: Option<PathBuf>,
}

impl CertificateFile {
    pub fn is_wanted(&self) -> bool {
        self.certificate.is_some()
    }

    pub fn write(&self, session: &Session, prove: impl FnOnce() -> Result<Certificate>) {
        let Some(path) = &self.certificate else { return };
        session.write_aside(|remarks| {
            let certificate = joined([prove().map_err(|error| error.at("the certificate"))?]);
            if !certificate.not_proved.is_empty() {
                session.note_missing_proofs();
            }
            // The audit does no search, and to stop it would lose the answer with the proof.
            session.leave_the_time_limit_to_the_command();
            certificate.save(path, audit_part, remarks)
        });
    }
}

#[derive(clap::Args)]
pub struct Sharding {
    /// Do part K of N, and print it as JSON for `facetry merge`
    #[arg(long, value_name = "K/N")]
    pub shard: Option<Shard>,
}

impl Sharding {
    /// `question` spells out everything that the answer depends on.
    pub fn run(&self, question: impl FnOnce() -> Result<String>) -> Result<Option<Run>> {
        let Some(shard) = self.shard else { return Ok(None) };
        Ok(Some(Run::new(shard, &question()?)))
    }

    pub fn part_of<T>(&self, items: Vec<T>) -> Vec<T> {
        items
            .into_iter()
            .zip(0..)
            .filter(|(_, index)| self.shard.unwrap_or_default().takes(*index))
            .map(|(item, _)| item)
            .collect()
    }
}

#[derive(clap::Args)]
pub struct Presentation {
    /// Also write one self-contained HTML page
    #[arg(long, value_name = "FILE.html", value_parser = values::output_path())]
    report: Option<PathBuf>,
    /// Print the answer as LaTeX
    #[arg(long, conflicts_with_all = ["json", "csv"])]
    latex: bool,
    /// Print the answer's table as CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
}

impl Presentation {
    pub fn wants_a_page(&self) -> bool {
        self.report.is_some()
    }

    /// With the picture for a page, if one is wanted.
    pub fn extras(&self, set: &Set, session: &Session) -> Extras {
        let plane = self.report.as_ref().and_then(|_| {
            let note = |error: &Error| say(format_args!("note: the page has no picture: {error}"));
            plane_of(set, &session.budget).inspect_err(note).ok()?
        });
        Extras { plane, ..Extras::default() }
    }

    /// Shows an answer in the forms that are wanted, and gives its exit code.
    pub fn deliver<T: Found>(
        &self,
        answer: &Answer<T>,
        extras: &Extras,
        session: &Session,
    ) -> Result<Exit>
    where
        Answer<T>: Shown,
    {
        match answer.view(extras, &session.budget)? {
            View::Document(document) => self.show(&*document, None, session)?,
            View::Plain(report) => session.print(&*report)?,
        }
        Ok(Exit::of_answer(answer))
    }

    pub fn show(&self, answer: &dyn Document, run: Option<Run>, session: &Session) -> Result<()> {
        let warnings = &session.warnings();
        if let Some(path) = &self.report {
            let words = session.arguments.iter().map(|word| shell_word(&word.to_string_lossy()));
            let provenance = Provenance {
                model: session.model.get().cloned(),
                command: Some(format!("facetry {}", words.format(" "))),
                warnings: warnings.clone(),
            };
            session.write_aside(|_| text::write(path, |out| answer.page().write(out, &provenance)));
        }
        match run {
            Some(run) => session.print_json(answer.json().with("shard", run)),
            None if self.latex => session.print_with(|out| {
                answer.latex(out).and_then(|()| write_latex_warnings(out, warnings))
            }),
            None if self.csv => session.print_with(|out| answer.table().write_csv(out)),
            None => session.print(answer),
        }
    }
}
