//! `facetry compare`

use std::path::{Path, PathBuf};

use super::exit::Exit;
use super::model::SourceArguments;
use super::output::Presentation;
use super::session::Session;
use crate::Result;
use crate::formats::{Format, text};
use crate::questions::Set;
use crate::report::answers::Extras;

/// Decide which of two formulations is tighter, and whether their hulls are the same
#[derive(clap::Args)]
#[command(after_help = "The models are compared on the variables that both have, by name.

Example:
  facetry compare strong.lp weak.lp")]
pub struct Arguments {
    /// A model, in any format
    first: PathBuf,
    /// Another model of the same problem
    second: PathBuf,
    /// Compare on these variables alone, with commas between them; * matches any text
    #[arg(long, value_name = "NAMES")]
    project: Option<String>,
    /// Make these variables integer in both: all, or names with commas between them
    #[arg(long, value_name = "NAMES")]
    integer: Option<String>,
    /// The format of both files, where their content and their extensions do not tell
    #[arg(long, value_name = "FORMAT", ignore_case = true, hide_possible_values = true)]
    format: Option<Format>,
    #[command(flatten)]
    presentation: Presentation,
}

impl Arguments {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let names = [&self.first, &self.second].map(|path| text::place(path));
        session.model.get_or_init(|| names.join(" and "));
        let (first, second) = (self.set(&self.first, session)?, self.set(&self.second, session)?);
        let chosen = self.project.as_ref().map(|names| first.variables().in_list(names));
        let chosen = chosen.transpose().map_err(|error| error.at("--project"))?;
        let answer = &session.ask(|budget| first.compare(&second, chosen, names, budget))?;
        self.presentation.deliver(answer, &Extras::default(), session)
    }

    fn set(&self, path: &Path, session: &Session) -> Result<Set> {
        let source = SourceArguments::of_file(path, self.format, self.integer.clone());
        Ok(Set::new(source.subject(session)?, 0))
    }
}
