//! `facetry hull`

use std::path::PathBuf;

use super::exit::{Exit, say};
use super::export::check_extension;
use super::model::ModelArguments;
use super::output::{CertificateFile, Presentation};
use super::row_files::read_rows;
use super::session::Session;
use super::values;
use crate::formats::{Format, readable, text};
use crate::lss;
use crate::polyhedra::Comparison;
use crate::polyhedra::export::write_hull;
use crate::polyhedra::proofs::certify_hull;
use crate::polyhedra::subject::{Classified, Saving};
use crate::report::Layout;
use crate::report::Report;
use crate::report::hull::{Conjectures, Facets};
use crate::report::json::Object;
use crate::report::orbits::ByOrbit;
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
        let (subject, budget) = (self.model.subject(session)?, &session.budget);
        let variables = subject.variables();
        let description = self
            .against
            .as_ref()
            .map(|path| session.with_remarks(|remarks| read_rows(path, variables, remarks, budget)))
            .transpose()?;
        let described = subject.described_in_orbits(budget)?;
        let hull = &described.hull;
        if description.is_some() && hull.dimension < 0 {
            session.warn(subject.emptiness_warning(budget));
        }
        let comparison = description
            .as_ref()
            .map(|cuts| described.compare(&subject, cuts, budget))
            .transpose()?;
        let conjectures = &match described.set.as_ref().filter(|_| description.is_none()) {
            Some(set) => lss::conjectures(&subject, set, hull, self.formulas, budget)?,
            None => Conjectures::default(),
        };
        let against = description.as_deref().zip(comparison.as_ref());
        let mut report = Facets {
            layout: Layout::of(&subject),
            hull,
            show_all: self.all,
            conjectures,
            against,
            plane: self.presentation.plane(&subject, session),
        };
        if let Some(path) = &self.output {
            let is_written = session.write_aside(|remarks| match &*text::extension(path) {
                "json" => readable::write(path, remarks, |out, _| report.json().write(out)),
                _ => write_hull(path, &described, variables, remarks),
            });
            report.show_all |= !is_written;
        }
        self.certificate.write(session, || certify_hull(&subject, &described, against, budget));
        self.presentation.show(&report, None, session)?;
        Ok(Exit::passed_if(comparison.as_ref().is_none_or(Comparison::is_complete)))
    }

    fn by_orbit(self, session: &Session) -> Result<Exit> {
        let what = "orbits: other formats would pass for the whole hull, so use .json or .cuts";
        check_extension(self.output.as_ref(), &[Format::Json], what)?;
        let subject = self.model.subject(session)?;
        let saving = self.save.as_deref().map(|path| Saving { path, shard: self.shard });
        let mut reached =
            session.with_partial_answer(|budget| subject.search_for_orbits(saving, budget))?;
        reached.warnings.iter().for_each(|warning| session.warn(warning));
        let (limit, open) = (reached.limit.take(), reached.open);
        if let Some(run) = reached.shard.take() {
            session.print_json(
                Object::default().with("met_a_limit", limit.is_some()).with("shard", run),
            )?;
            return Ok(undecided_at(limit));
        }
        // What is found is shown, even if that takes a little past a limit.
        let budget = &match limit {
            Some(_) => Budget::default(),
            None => session.budget_without_time_limit(),
        };
        let Classified { orbits, representatives } = reached.classified(&subject, budget)?;
        let conjectures = &match representatives.set.as_ref().filter(|_| limit.is_none()) {
            Some(set) => {
                lss::conjectures(&subject, set, &representatives.hull, self.formulas, budget)?
            }
            None => Conjectures::default(),
        };
        let report = ByOrbit { layout: Layout::of(&subject), found: &orbits, open, conjectures };
        if let Some(path) = &self.output {
            session.write_aside(|remarks| match &*text::extension(path) {
                "json" => text::write(path, |out| report.json().write(out)),
                _ => write_hull(path, &representatives, subject.variables(), remarks),
            });
        }
        self.presentation.show(&report, None, session)?;
        Ok(undecided_at(limit))
    }
}

fn undecided_at(limit: Option<Error>) -> Exit {
    let Some(limit) = limit else { return Exit::Answered };
    say(format_args!("undecided: there may be more orbits, since {limit}"));
    Exit::Undecided
}
