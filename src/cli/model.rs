//! The arguments that name a model.

use std::path::PathBuf;

use super::session::say;
use super::values::{self, Numbers};
use crate::Result;
use crate::formats::text;
use crate::lotsizing::{Formulation, Instance, Network, files};
use crate::report::Layout;
use crate::subject::Subject;

#[derive(clap::Args)]
#[command(next_help_heading = "Model")]
pub struct SourceArguments {
    /// A lot-sizing instance (.json, .csv), or - for standard input
    #[arg(value_name = "FILE", required_unless_present_any = ["plants", "demand"], conflicts_with_all = ["plants", "demand"])]
    file: Option<PathBuf>,
    /// The number of plants of a lot-sizing model
    #[arg(long, value_name = "P", requires = "demand", allow_hyphen_values = true)]
    plants: Option<usize>,
    /// The demand of each period, such as 5,7/2,0.25
    #[arg(long, value_name = "LIST", requires = "plants", value_parser = values::numbers, allow_hyphen_values = true)]
    demand: Option<Numbers>,
}

#[derive(clap::Args)]
pub struct ModelArguments {
    #[command(flatten)]
    source: SourceArguments,
    /// The formulation of a lot-sizing model [default: natural]
    #[arg(long, value_name = "NAME")]
    formulation: Option<Formulation>,
}

impl SourceArguments {
    pub fn instance(&self) -> Result<Instance> {
        let Some(path) = &self.file else {
            let demand = self.demand.as_ref().map_or(&[][..], |numbers| &numbers.0);
            return Network::new(self.plants.unwrap_or(0), demand).map(Instance::free);
        };
        let mut notes = Vec::new();
        let instance = text::read_with(path, |text| match text.trim_start().starts_with('{') {
            true => files::parse_json(text),
            false => files::parse_csv(text, &mut notes),
        });
        notes.iter().for_each(|note| say(format_args!("note: {note}")));
        instance
    }
}

impl ModelArguments {
    pub fn subject(&self) -> Result<Subject> {
        Subject::lot_sizing(self.source.instance()?, self.formulation.unwrap_or_default())
    }
}

pub fn layout(subject: &Subject) -> Layout<'_> {
    Layout { variables: subject.variables(), network: subject.natural_network() }
}
