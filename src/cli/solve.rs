//! `facetry solve`

use super::model::{SourceArguments, layout};
use super::session::{Exit, Session, say};
use super::values;
use crate::Result;
use crate::lotsizing::{Formulation, Method};
use crate::report::solution::Solved;
use crate::solver::{Limits, Status};
use crate::subject::Subject;

/// Find an optimum, and check it in exact arithmetic
#[derive(clap::Args)]
#[command(after_help = "Example:
  facetry solve instance.json --method branch-and-cut")]
pub struct Arguments {
    /// How to solve [default: one that suits the model]
    #[arg(long, value_name = "M")]
    method: Option<Method>,
    /// Solve the linear relaxation
    #[arg(long)]
    relax: bool,
    /// Stop within this fraction of the bound, such as 0.001 or 0.1%
    #[arg(long, value_name = "G", default_value = "0", value_parser = values::fraction, allow_hyphen_values = true)]
    gap: f64,
    #[command(flatten)]
    source: SourceArguments,
}

impl Arguments {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let instance = self.source.instance()?;
        session.leave_the_time_limit_to_the_command();
        let limits = Limits { budget: session.budget.clone(), gap: self.gap, nodes: None };
        let method = self.method.unwrap_or_else(|| instance.default_method(self.relax));
        let solution = &instance.solve(method, self.relax, &limits)?;
        let subject = Subject::lot_sizing(instance, Formulation::Natural)?;
        session.print(&Solved { layout: layout(&subject), method: method.name(), solution })?;
        let Status::Limit(limit) = &solution.status else { return Ok(Exit::Answered) };
        say(format_args!("undecided: {limit}"));
        Ok(Exit::Undecided)
    }
}
