//! Every way to solve an instance. Each answers in `x`, `v` and `y`, with the value of (1).

use super::separation::{Search, lsv_separator, upper_bound_separator};
use super::{Instance, MultiCommodity, Recursion};
use crate::exact::{Rational, Vector};
use crate::hull::{Enumerated, FeasibleSet, Minimum};
use crate::model::{Model, Point};
use crate::optimise::solver::{self, Limits, Separator, Solution, Status};
use crate::wording::choice_name;
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Method {
    /// The best vertex
    Enumerate,
    /// The corrected dynamic program
    Dp,
    /// The corrected flow formulation of Section 7.2, as an LP
    Extended,
    /// HiGHS on (27), or on the rows of the file
    Natural,
    /// HiGHS on the multi-commodity formulation with three indices
    Mc3,
    /// HiGHS on the multi-commodity formulation with four indices
    Mc4,
    /// Heuristic cuts at the root and then HiGHS, as in Section 5.3
    CutAndBranch,
    /// Our own tree, with exact separation at the nodes
    BranchAndCut,
    /// Branch-and-bound that floats only steer: each bound and each point is checked exactly
    Exact,
}

impl Method {
    pub fn name(self) -> String {
        choice_name(&self)
    }

    pub fn uses_highs(self) -> bool {
        !matches!(self, Self::Enumerate | Self::Dp | Self::Exact)
    }

    pub fn serves_capacities(self) -> bool {
        !matches!(self, Self::Dp | Self::Extended | Self::Mc3)
    }

    /// Solves any model, by a method that needs no lot sizing.
    pub fn solve_model(self, model: &Model, limits: &Limits) -> Result<Solution> {
        let name = format!("the method {}", self.name());
        if self.uses_highs() {
            solver::require_highs(&name)?;
        }
        match self {
            Self::Enumerate => solver::solve_by_enumeration(model, limits),
            Self::Natural => {
                solver::with_an_end(model, limits, |limits| solver::solve(model, limits))
            }
            Self::Exact => solver::solve_exactly(model, limits),
            Self::CutAndBranch => solver::with_an_end(model, limits, |limits| {
                solver::cut_and_branch(model, solver::no_cuts, limits)
            }),
            Self::BranchAndCut => solver::with_an_end(model, limits, |limits| {
                solver::branch_and_cut(model, solver::no_cuts, limits)
            }),
            Self::Dp | Self::Extended | Self::Mc3 | Self::Mc4 => Err(Error::input(format!(
                "{name} is for lot-sizing instances; use natural, branch-and-cut, exact or enumerate"
            ))),
        }
    }

    /// Whether the method solves one formulation, which then has a relaxation.
    pub fn can_relax(self) -> bool {
        matches!(self, Self::Natural | Self::Mc3 | Self::Mc4 | Self::Extended | Self::Exact)
    }
}

impl Instance {
    pub fn default_method(&self, relax: bool) -> Method {
        match solver::HAS_HIGHS {
            _ if !relax
                && !self.is_capacitated()
                && self.network.check_dynamic_program_limit().is_ok() =>
            {
                Method::Dp
            }
            false => Method::Exact,
            true if relax
                || self.is_capacitated()
                || MultiCommodity::mc3(&self.network).is_err() =>
            {
                Method::Natural
            }
            true => Method::Mc3,
        }
    }

    /// The cuts of branch-and-cut: (29), and (28) where those find nothing.
    pub fn separator(&self) -> impl Separator {
        let (mut lsv, mut upper_bounds) =
            (lsv_separator(&self.network, Search::Exact), upper_bound_separator(&self.network));
        move |point: &[f64]| {
            lsv(point).and_then(|cuts| if cuts.is_empty() { upper_bounds(point) } else { Ok(cuts) })
        }
    }

    pub fn solve(&self, method: Method, relax: bool, limits: &Limits) -> Result<Solution> {
        let name = format!("the method {}", method.name());
        if !method.serves_capacities() {
            self.require_uncapacitated(&name, "natural, mc4, cut-and-branch or branch-and-cut")?;
        }
        if relax && !method.can_relax() {
            return Err(Error::input(format!(
                "{name} has no relaxation; with --relax, use natural, mc3 or mc4"
            )));
        }
        if method.uses_highs() {
            solver::require_highs(&name)?;
        }
        if !self.is_feasible() {
            return Ok(Solution::without_point(Status::Infeasible));
        }
        let mut solution = self.solve_by_method_alone(method, relax, limits)?;
        if let Some(plan) = &solution.point {
            let objective = self.cost(plan);
            assert_eq!(Some(&objective), solution.objective.as_ref(), "(1) and (7) agree");
            solution.objective = Some(objective);
        }
        Ok(solution)
    }

    /// With no checks of its own, and no shortcut for an instance that is plainly infeasible.
    pub fn solve_by_method_alone(
        &self,
        method: Method,
        relax: bool,
        limits: &Limits,
    ) -> Result<Solution> {
        let (network, budget) = (&self.network, &limits.budget);
        let prepared = |model: Model| if relax { model.relaxed() } else { model };
        let natural = || self.natural_model().map(prepared);
        let mapped = |solution: Solution, to_plan: &dyn Fn(&Point) -> Point| Solution {
            point: solution.point.as_ref().map(to_plan),
            ..solution
        };
        match method {
            Method::Enumerate if self.is_capacitated() => method.solve_model(&natural()?, limits),
            Method::Enumerate => {
                let plan = self.best_vertex(&Enumerated::new(network.tree_flows(budget)?))?;
                let objective = self.objective().value(&plan);
                Ok(Solution::proved(plan, objective))
            }
            Method::Dp => {
                budget.begin("dynamic program", 0);
                let found = network.best_plan(&self.reduced_costs(), Recursion::Corrected, budget);
                let (plan, value) = found.map_err(|error| match error {
                    Error::Limit(limit) if budget.check().is_ok() => {
                        Error::limit(limit + "; use the method mc3")
                    }
                    other => other,
                })?;
                Ok(Solution::proved(plan, value + self.objective().constant))
            }
            Method::Extended => {
                let solution = solver::solve(&self.extended_model(Recursion::Corrected)?, limits)?;
                Ok(mapped(solution, &|point| point.values()[..3 * network.cells()].to_vec().into()))
            }
            Method::Mc3 | Method::Mc4 => {
                let formulation = if method == Method::Mc3 {
                    MultiCommodity::mc3(network)
                } else {
                    MultiCommodity::mc4(network)
                }?;
                let solution = solver::solve(&prepared(formulation.model(self)?), limits)?;
                Ok(mapped(solution, &|point| formulation.natural_point(self, point)))
            }
            Method::Natural | Method::Exact => method.solve_model(&natural()?, limits),
            Method::CutAndBranch => solver::cut_and_branch(
                &natural()?,
                lsv_separator(network, Search::Heuristic),
                limits,
            ),
            Method::BranchAndCut => solver::branch_and_cut(&natural()?, self.separator(), limits),
        }
    }

    /// The cheapest point of the network's hull.
    pub fn best_vertex(&self, hull: &Enumerated) -> Result<Point> {
        match hull
            .minimum(&Vector::along(&[vec![Rational::ZERO], self.reduced_costs()].concat()))?
        {
            Minimum::At(vertex) => Ok(Point::from_homogeneous(&vertex)),
            _ => unreachable!("the hull is a polytope with a point"),
        }
    }
}
