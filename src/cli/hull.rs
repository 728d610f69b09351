//! `facetry hull`

use std::path::PathBuf;

use super::exit::Exit;
use super::export::check_extension;
use super::model::ModelArguments;
use super::output::{CertificateFile, Presentation};
use super::row_files::read_rows;
use super::session::Session;
use super::values;
use crate::formats::{Format, readable, text};
use crate::lss;
use crate::polyhedra::export::write_hull;
use crate::polyhedra::subject::{Described, Saving};
use crate::questions::{Answer, Set};
use crate::report::answers::{Extras, Shown};
use crate::report::hull::Conjectures;
use crate::report::json::Object;
use crate::shard::Shard;
use crate::{Budget, Error, Result};

/// Find all facets, or compare them with a description
#[derive(clap::Args)]
#[command(after_help = "Examples:
  facetry hull model.lp --report hull.html
  facetry hull model.lp --orbits
  facetry hull --plants 2 --demand 5,7 -o facets.cuts
  facetry hull --plants 2 --demand 5,7 --against facets.cuts")]
pub struct Arguments {
    /// A cut file or a model: do its rows, and no others, describe the hull?
    #[arg(long, value_name = "FILE")]
    against: Option<PathBuf>,
    /// Write the equations and facets to a file: .ine, .ieq, .lp, .mps, .json, or else a cut file
    #[arg(short, long, value_name = "FILE", value_parser = values::output_path())]
    output: Option<PathBuf>,
    /// List every facet, not one of each orbit
    #[arg(long)]
    all: bool,
    /// Find the symmetries, and give one facet of each orbit with no list of all
    #[arg(long, conflicts_with_all = ["against", "all", "certificate"])]
    orbits: bool,
    /// With --orbits: keep the progress in this file, and go on from what it holds
    #[arg(long, value_name = "FILE", requires = "orbits")]
    save: Option<PathBuf>,
    /// With --save: do part K of N of its open orbits, and print it as JSON for `facetry merge`
    #[arg(long, value_name = "K/N", requires = "save", conflicts_with_all = ["output", "report", "latex", "csv"])]
    shard: Option<Shard>,
    /// Seek a formula in the demands for this many unexplained orbits, simplest first
    #[arg(long, value_name = "N", default_value_t = 20)]
    formulas: usize,
    #[command(flatten)]
    certificate: CertificateFile,
    #[command(flatten)]
    presentation: Presentation,
    #[command(flatten)]
    model: ModelArguments,
}

impl Arguments {
    pub fn run(self, session: &Session) -> Result<Exit> {
        if self.orbits {
            return self.by_orbit(session);
        }
        let formats = [Format::Ine, Format::Ieq, Format::Lp, Format::Mps, Format::Json];
        check_extension(
            self.output.as_ref(),
            &formats,
            "rows: use .ine, .ieq, .lp, .mps, .json or .cuts",
        )?;
        let (set, budget) = (&self.model.set(session)?, &session.budget);
        let read = |path: &PathBuf| {
            session.with_remarks(|remarks| read_rows(path, set.variables(), remarks, budget))
        };
        let answer = &set.hull(self.against.as_ref().map(read).transpose()?, budget)?;
        session.pass_on_warnings(answer);
        let described = &answer.found.described;
        let mut extras = self.presentation.extras(set, session);
        if self.against.is_none() {
            extras.conjectures = self.conjectures(set, described, budget)?;
        }
        // If the file is lost, the answer must have all that it would have had.
        extras.all_facets = !self.write(answer, described, &extras, session) || self.all;
        self.certificate.write(session, || answer.certificate(budget));
        self.presentation.deliver(answer, &extras, session)
    }

    fn by_orbit(self, session: &Session) -> Result<Exit> {
        let what = "orbits: other formats would pass for the whole hull, so use .json or .cuts";
        check_extension(self.output.as_ref(), &[Format::Json], what)?;
        let set = &self.model.set(session)?;
        let saving = self.save.as_deref().map(|path| Saving { path, shard: self.shard });
        let mut reached = session
            .with_partial_answer(|budget| set.subject().search_for_orbits(saving, budget))?;
        reached.warnings.iter().for_each(|warning| session.warn(warning));
        let more = |limit: Error| Error::limit(format!("there may be more orbits, since {limit}"));
        reached.limit = reached.limit.map(more);
        if let Some(run) = reached.shard.take() {
            let met_a_limit = reached.limit.is_some();
            session.print_json(
                Object::default().with("met_a_limit", met_a_limit).with("shard", run),
            )?;
            return Ok(reached.limit.as_ref().map_or(Exit::Answered, Exit::saying));
        }
        let budget = &session.budget_without_time_limit();
        let answer = &set.orbits_reached(reached, budget)?;
        let (representatives, mut extras) =
            (&answer.found.classified.representatives, Extras::default());
        if answer.limit.is_none() {
            extras.conjectures = self.conjectures(set, representatives, budget)?;
        }
        self.write(answer, representatives, &extras, session);
        self.presentation.deliver(answer, &extras, session)
    }

    fn conjectures(
        &self,
        set: &Set,
        described: &Described,
        budget: &Budget,
    ) -> Result<Conjectures> {
        match &described.set {
            Some(list) => {
                lss::conjectures(set.subject(), list, &described.hull, self.formulas, budget)
            }
            None => Ok(Conjectures::default()),
        }
    }

    /// Writes any file of `--output`. False if that fails.
    fn write<T>(
        &self,
        answer: &Answer<T>,
        rows: &Described,
        extras: &Extras,
        session: &Session,
    ) -> bool
    where
        Answer<T>: Shown,
    {
        let Some(path) = &self.output else { return true };
        session.write_aside(|remarks| match &*text::extension(path) {
            "json" => {
                let view = answer.view(extras, &session.budget)?;
                readable::write(path, remarks, |out, _| view.report().json().write(out))
            }
            _ => write_hull(path, rows, answer.set.variables(), remarks),
        })
    }
}
