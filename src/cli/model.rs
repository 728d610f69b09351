//! The arguments that name a model.

use super::values::{self, Numbers};
use crate::Result;
use crate::lotsizing::Network;
use crate::report::Layout;
use crate::subject::Subject;

#[derive(clap::Args)]
#[command(next_help_heading = "Model")]
pub struct ModelArguments {
    /// The number of plants of a lot-sizing model
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    plants: usize,
    /// The demand of each period, such as 5,7/2,0.25
    #[arg(long, value_name = "LIST", value_parser = values::numbers, allow_hyphen_values = true)]
    demand: Numbers,
}

impl ModelArguments {
    pub fn subject(&self) -> Result<Subject> {
        Network::new(self.plants, &self.demand.0).map(Subject::lot_sizing)
    }
}

pub fn layout(subject: &Subject) -> Layout<'_> {
    Layout { variables: subject.variables(), network: subject.natural_network() }
}
