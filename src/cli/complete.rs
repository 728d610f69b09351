//! `facetry complete`

use std::path::PathBuf;

use itertools::Itertools;

use super::exit::{Exit, say};
use super::model::ModelArguments;
use super::output::{CertificateFile, Presentation};
use super::row_files::{read_rows, rows_given};
use super::session::Session;
use crate::formats::cuts::Cut;
use crate::lss;
use crate::lss::separation::PaperFamily;
use crate::model::family_of;
use crate::polyhedra::proofs::certify_completeness;
use crate::polyhedra::subject::Subject;
use crate::polyhedra::{Description, Family, Start};
use crate::report::Layout;
use crate::report::completeness::{Completed, CutNames};
use crate::{Error, Result};

/// Decide whether the relaxation, with some cuts, is the hull
#[derive(clap::Args)]
#[command(after_help = "Examples:
  facetry complete model.lp
  facetry complete model.lp --cuts family.cuts --certificate proof.json
  facetry complete extended.lp --project 'x_*,y_*'
  facetry complete --plants 2 --demand 5,7 --family 28,29")]
pub struct Arguments {
    /// A cut file, or a model whose rows are the cuts. Rows are grouped into families by their names
    #[arg(long, value_name = "FILE")]
    cuts: Vec<PathBuf>,
    /// One more cut, such as "a + b <= 1"
    #[arg(short, long, value_name = "TEXT", allow_hyphen_values = true)]
    inequality: Vec<String>,
    /// All members of these families of the lot-sizing paper
    #[arg(long, value_name = "NAMES", value_delimiter = ',', ignore_case = true)]
    family: Vec<PaperFamily>,
    /// Leave out the model's own rows and bounds
    #[arg(long, conflicts_with = "family")]
    cuts_only: bool,
    #[command(flatten)]
    certificate: CertificateFile,
    #[command(flatten)]
    presentation: Presentation,
    #[command(flatten)]
    model: ModelArguments,
}

impl Arguments {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let whole = &self.model.source.subject_of(self.model.input(session)?, false, session)?;
        let kept = &self.model.kept(whole)?;
        let subject = &whole.on(kept).map_err(|error| error.at("--project"))?;
        let (mut families, names) = self.listed_families(whole, session)?;
        for family in self.family.iter().unique() {
            let network = lss::natural_network(whole).ok_or_else(|| {
                Error::input("--family is for the natural formulation of lot sizing; for any other model, give --cuts")
            })?;
            families.push(family.of(network));
        }
        let start = if self.cuts_only { Start::Nothing } else { Start::Relaxation };
        if !self.cuts_only {
            super::model::warn_of_relaxed_logic(whole, session);
        }
        let description = Description { whole, kept, start, families: &families };
        let answer = &session.with_partial_answer(|budget| description.decide(budget))?;
        for warning in description.warnings(answer, &session.budget) {
            session.warn(warning);
        }
        let mut lacks_proofs = false;
        self.certificate.write(session, || {
            let certificate = certify_completeness(&description, answer, &session.budget)?;
            lacks_proofs = !certificate.not_proved.is_empty();
            Ok(certificate)
        });
        let plane = self.presentation.plane(subject, session);
        let report =
            Completed { layout: Layout::of(subject), description, names: &names, answer, plane };
        self.presentation.show(&report, None, session)?;
        let Some(is_complete) = answer.is_complete else {
            answer.limit.iter().for_each(|limit| say(format_args!("undecided: {limit}")));
            return Ok(Exit::Undecided);
        };
        Ok(session.unless_cut_short(Exit::passed_if(is_complete), lacks_proofs))
    }

    /// A cut with no name is of the family of its file. Also gives the name of each cut.
    fn listed_families(
        &self,
        subject: &Subject,
        session: &Session,
    ) -> Result<(Vec<Family>, Vec<CutNames>)> {
        let (variables, budget) = (subject.variables(), &session.budget);
        let mut cuts: Vec<(String, Cut)> = Vec::new();
        let mut read = |texts: &[String], paths: &[PathBuf], source: String| {
            let found = session.with_remarks(|remarks| {
                rows_given(texts, paths, variables, remarks, |path, remarks| {
                    read_rows(path, variables, remarks, budget)
                })
            })?;
            cuts.extend(
                found
                    .into_iter()
                    .map(|cut| (cut.name.as_deref().map_or(source.clone(), family_of), cut)),
            );
            Ok::<(), Error>(())
        };
        for path in &self.cuts {
            read(&[], std::slice::from_ref(path), crate::formats::text::place(path))?;
        }
        read(&self.inequality, &[], "typed".into())?;
        Ok(Family::grouped(cuts))
    }
}
