//! `facetry export`, and the files that other commands write.

use std::path::PathBuf;

use super::exit::Exit;
use super::model::ModelArguments;
use super::session::Session;
use super::values;
use crate::formats::{Format, text};
use crate::polyhedra::export::{format_of, write_set};
use crate::{Error, Result};

/// Write a model in another format
#[derive(clap::Args)]
#[command(after_help = "Example:
  facetry export --plants 2 --demand 5,7,8 -o model.lp")]
pub struct Arguments {
    /// The file to write: .lp, .mps, .ine or .ieq for rows; .ext or .poi for vertices
    #[arg(short, long, value_name = "FILE", value_parser = values::output_path())]
    output: PathBuf,
    #[command(flatten)]
    model: ModelArguments,
}

impl Arguments {
    pub fn run(self, session: &Session) -> Result<Exit> {
        format_of(&self.output)?;
        let set = self.model.set(session)?;
        session.with_remarks(|remarks| {
            write_set(&self.output, set.subject(), remarks, &session.budget)
        })?;
        session.print_nothing()?;
        Ok(Exit::Answered)
    }
}

/// Refuses, before any work, an output file whose extension promises something else.
pub fn check_extension(path: Option<&PathBuf>, allowed: &[Format], advice: &str) -> Result<()> {
    match path
        .filter(|path| Format::of_extension(path).is_some_and(|format| !allowed.contains(&format)))
    {
        Some(path) => {
            Err(Error::input(format!("this command writes {advice}")).at(text::place(path)))
        }
        None => Ok(()),
    }
}
