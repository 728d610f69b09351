//! The choice between listing a set and optimising over it.

use itertools::Itertools;

use super::{Definition, Subject};
use crate::lotsizing::PlanOptimiser;
use crate::model::Sense;
use crate::polyhedra::{FeasibleSet, Optimised, Optimiser, TreeOptimiser};
use crate::{Budget, Error, Result};

/// Past these, a list costs more than the calls of an optimiser.
pub const FEW_TREE_FLOWS: u64 = 200_000;
const FEW_CONTINUOUS_VARIABLES: usize = 18;
const QUICK_SEARCH_EFFORT: usize = 10_000_000;

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, serde::Serialize, serde::Deserialize,
)]
#[serde(rename_all = "lowercase")]
pub enum Engine {
    /// List the generators of the hull
    Enumerate,
    /// Call an exact optimiser: the dynamic program, or branch-and-bound
    Oracle,
}

impl std::fmt::Display for Engine {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&crate::wording::choice_name(self))
    }
}

impl Subject {
    /// The set by the chosen engine, or by enumeration where that is quick.
    pub fn feasible_set(
        &self,
        choice: Option<Engine>,
        budget: &Budget,
    ) -> Result<(Box<dyn FeasibleSet>, Engine)> {
        let listed = match choice {
            Some(Engine::Enumerate) => Some(self.enumerated(budget)?),
            None if self.may_be_quick_to_list() => {
                match self.enumerated_within(QUICK_SEARCH_EFFORT, budget) {
                    Err(Error::Limit(_)) => None,
                    other => Some(other?),
                }
            }
            _ => None,
        };
        Ok(match listed {
            Some(set) => (Box::new(set), Engine::Enumerate),
            None => (Box::new(self.optimised(budget)?), Engine::Oracle),
        })
    }

    fn may_be_quick_to_list(&self) -> bool {
        match (&self.definition, self.paper_network()) {
            (_, Some(network)) => {
                network.check_tree_flow_limit().is_ok_and(|flows| flows <= FEW_TREE_FLOWS)
            }
            (Definition::Rows(model), _) => {
                model.variables.len() - model.integers().count() <= FEW_CONTINUOUS_VARIABLES
            }
            _ => true,
        }
    }

    fn optimised(&self, budget: &Budget) -> Result<Optimised> {
        self.check_size()?;
        budget.check()?;
        let variables = self.variables.len();
        let optimiser: Box<dyn Optimiser> = match self.paper_network() {
            Some(network) => {
                network.check_dynamic_program_limit()?;
                Box::new(PlanOptimiser { network: network.clone(), budget: budget.clone() })
            }
            None => {
                let kept = self.projection.clone().unwrap_or_else(|| (0..variables).collect());
                Box::new(TreeOptimiser::new(self.model(budget)?, kept, budget)?)
            }
        };
        let equations =
            self.own_rows(budget)?.into_iter().filter(|row| row.sense() == Sense::Equal);
        Optimised::new(
            optimiser,
            variables,
            &equations.map(|row| row.slack_form(variables)).collect_vec(),
            budget,
        )
    }
}
