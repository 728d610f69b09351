//! What is an optimum of the model's objective?

use super::answer::{Answer, Found, Outcome};
use super::set::Set;
use crate::model::Model;
use crate::optimise::solver::{Solution, Status};
use crate::{Budget, Error, Result};

pub struct Optimum {
    /// The name of the method.
    pub method: String,
    pub solution: Solution,
}

impl Found for Optimum {
    fn outcome(&self) -> Outcome {
        Outcome::decided_if(!matches!(self.solution.status, Status::Limit(_)))
    }
}

impl Set {
    /// `solve` is the method of this name.
    pub fn optimum(
        &self,
        method: String,
        solve: impl FnOnce(&Model) -> Result<Solution>,
        budget: &Budget,
    ) -> Result<Answer<Optimum>> {
        let model = self.subject().model(budget)?;
        model.objective.require_whole()?;
        self.solved(method, solve(model), budget)
    }

    /// The answer of a method that has run, perhaps on another formulation. Its point is in the model's variables.
    pub fn solved(
        &self,
        method: String,
        ending: Result<Solution>,
        budget: &Budget,
    ) -> Result<Answer<Optimum>> {
        let mut solution = match ending {
            Err(Error::Limit(limit)) if budget.check().is_err() => {
                Solution::without_point(Status::Limit(limit))
            }
            other => other?,
        };
        solution.point = solution.point.map(|point| point.select(&self.subject().kept()));
        let limit = match &solution.status {
            Status::Limit(limit) => Some(Error::limit(limit)),
            _ => None,
        };
        Ok(Answer { limit, ..Answer::new(self, Optimum { method, solution }) })
    }
}
