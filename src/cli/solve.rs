//! `facetry solve`

use super::exit::{Exit, say};
use super::model::SourceArguments;
use super::session::Session;
use super::values;
use crate::Result;
use crate::lss::LotSizing;
use crate::lss::input::Input;
use crate::lss::{Formulation, Method};
use crate::model::Model;
use crate::optimise::solver::{self, Limits};
use crate::questions::Set;

/// Find an optimum, and check it in exact arithmetic
#[derive(clap::Args)]
#[command(after_help = "Examples:
  facetry solve model.lp
  facetry solve instance.json --method branch-and-cut")]
pub struct Arguments {
    /// How to solve [default: one that suits the model]
    #[arg(long, value_name = "M")]
    method: Option<Method>,
    /// Stop within this fraction of the bound, such as 0.001 or 0.1%
    #[arg(long, value_name = "G", default_value = "0", value_parser = values::fraction, allow_hyphen_values = true)]
    gap: f64,
    #[command(flatten)]
    source: SourceArguments,
}

impl Arguments {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let (input, budget) = (self.source.input(session)?, &session.budget);
        let limits = &Limits { budget: budget.clone(), gap: self.gap, nodes: None };
        let answer = match input {
            Input::Instance(instance) if self.source.integer.is_none() => {
                let method = self.method.or(match self.source.formulation {
                    Some(Formulation::Natural) => Some(Method::Natural),
                    Some(Formulation::Mc3) => Some(Method::Mc3),
                    Some(Formulation::Mc4) => Some(Method::Mc4),
                    None => None,
                });
                let method = method.unwrap_or_else(|| instance.default_method(self.source.relax));
                session.leave_the_time_limit_to_the_command();
                let solution = instance.solve(method, self.source.relax, limits);
                let set = Set::new(LotSizing::new(instance, Formulation::Natural)?.subject(), 0);
                set.solved(method.name(), solution, budget)?
            }
            input => {
                let set = Set::new(self.source.subject_of(input, false, session)?, 0);
                let method = self.method.unwrap_or(if solver::HAS_HIGHS {
                    Method::Natural
                } else {
                    Method::Exact
                });
                let solve = |model: &Model| {
                    if model.objective.terms.is_empty() {
                        say("note: the model has no objective, so every feasible point is optimal");
                    }
                    session.leave_the_time_limit_to_the_command();
                    method.solve_model(model, limits)
                };
                set.optimum(method.name(), solve, budget)?
            }
        };
        session.deliver(&answer)
    }
}
