//! `facetry complete`

use std::path::PathBuf;

use itertools::Itertools;

use super::exit::Exit;
use super::model::ModelArguments;
use super::output::{CertificateFile, Presentation};
use super::row_files::{read_rows, rows_given};
use super::session::Session;
use crate::formats::text;
use crate::lss;
use crate::lss::separation::PaperFamily;
use crate::model::Variables;
use crate::polyhedra::Start;
use crate::questions::Cuts;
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
        let set = &self.model.set(session)?;
        let mut cuts = self.listed_cuts(set.whole().variables(), session)?;
        for family in self.family.iter().unique() {
            let network = lss::natural_network(set.whole()).ok_or_else(|| {
                Error::input("--family is for the natural formulation of lot sizing; for any other model, give --cuts")
            })?;
            cuts.families.push(family.of(network));
        }
        let answer = &session.ask(|budget| set.complete(cuts, budget))?;
        self.certificate.write(session, || answer.certificate(&session.budget));
        self.presentation.deliver(answer, &self.presentation.extras(set, session), session)
    }

    /// A cut with no name is of the family of its file.
    fn listed_cuts(&self, variables: &Variables, session: &Session) -> Result<Cuts> {
        let read = |texts: &[String], paths: &[PathBuf]| {
            session.with_remarks(|remarks| {
                rows_given(texts, paths, variables, remarks, |path, remarks| {
                    read_rows(path, variables, remarks, &session.budget)
                })
            })
        };
        let mut given = Vec::new();
        for path in &self.cuts {
            given.push((text::place(path), read(&[], std::slice::from_ref(path))?));
        }
        given.push(("typed".into(), read(&self.inequality, &[])?));
        Ok(Cuts::grouped(if self.cuts_only { Start::Nothing } else { Start::Relaxation }, given))
    }
}
