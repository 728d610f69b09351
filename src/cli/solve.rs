//! `facetry solve`

use super::exit::{Exit, say};
use super::model::SourceArguments;
use super::session::Session;
use super::values;
use crate::lss::LotSizing;
use crate::lss::input::Input;
use crate::lss::{Formulation, Method};
use crate::optimise::solver::{self, Limits, Solution, Status};
use crate::report::Layout;
use crate::report::solution::Solved;
use crate::{Error, Result};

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
        let (subject, method, solution) = match input {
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
                (LotSizing::new(instance, Formulation::Natural)?.subject(), method, solution)
            }
            input => {
                let subject = self.source.subject_of(input, false, session)?;
                let method = self.method.unwrap_or(if solver::HAS_HIGHS {
                    Method::Natural
                } else {
                    Method::Exact
                });
                let model = subject.model(budget)?;
                model.objective.require_whole()?;
                if model.objective.terms.is_empty() {
                    say("note: the model has no objective, so every feasible point is optimal");
                }
                session.leave_the_time_limit_to_the_command();
                let solution = method.solve_model(model, limits);
                (subject, method, solution)
            }
        };
        let mut solution = match solution {
            Err(Error::Limit(limit)) if budget.check().is_err() => {
                Solution::without_point(Status::Limit(limit))
            }
            other => other?,
        };
        if let Some(kept) = subject.projection() {
            solution.point = solution.point.map(|point| point.select(kept));
        }
        session.print(&Solved {
            layout: Layout::of(&subject),
            method: method.name(),
            solution: &solution,
        })?;
        let Status::Limit(limit) = &solution.status else { return Ok(Exit::Answered) };
        say(format_args!("undecided: {limit}"));
        Ok(Exit::Undecided)
    }
}
