//! Statements about LSS for all positive demands, with the demands as symbols.
//!
//! This part trusts that every vertex is a tree flow with setups that cover it. It lists the tree
//! flows by itself. A polynomial whose coefficients share a sign has that sign for all `d > 0`.

use std::cmp::Ordering;

use itertools::Itertools;
use serde::Deserialize;

use super::format::{Plan, SymbolicDimension, SymbolicForm, SymbolicPart, SymbolicStatement};
use super::rejection::Fault;
use crate::certificate::{Audit, Checked, Part, Rejection, in_words, require, verdict_name};
use crate::exact::{Polynomial, Rational};
use crate::model::{SymbolicRow, Variable};

const TRUST: &str =
    "every vertex of the hull is a tree flow, with setups that cover its production";
const MAX_CELLS: usize = 64;
const MAX_FLOWS: usize = 1_000_000;

type Symbolic = Vec<Polynomial>;

pub fn audit_part(part: &serde_json::value::RawValue) -> Checked<Audit> {
    let part =
        SymbolicPart::deserialize(part).map_err(|error| Rejection::Malformed(error.to_string()))?;
    part.audit()
}

impl SymbolicPart {
    /// What a model must be for this part to be about it.
    pub fn fingerprint(plants: usize, has_demand: &[bool]) -> String {
        let demands = has_demand
            .iter()
            .zip(1..)
            .map(|(&positive, t)| if positive { format!("d_{t}") } else { "0".into() });
        format!("LSS with P={plants}, d=({})", demands.format(","))
    }

    fn audit(&self) -> Checked<Audit> {
        require(
            (1..=MAX_CELLS).contains(&self.plants.saturating_mul(self.has_demand.len())),
            Fault::NetworkSize,
        )?;
        let flows = self.tree_flows()?;
        let nothing = self.form(&Vec::new())?;
        let (dimension, at_most) = self
            .check_dimension(&self.hull, &nothing, &flows)
            .map_err(|rejection| rejection.at(Part::Hull))?;
        require(dimension == at_most, Fault::OpenDimension)?;
        let names = ["x", "v", "y"]
            .into_iter()
            .cartesian_product(1..=self.plants)
            .cartesian_product(1..=self.has_demand.len());
        let variables = names
            .map(|((letter, p), t)| Variable::nonnegative(format!("{letter}_{p}_{t}")))
            .collect();
        let mut proved = vec![format!("the hull has dimension {dimension}")];
        for statement in &self.statements {
            let form = self.form(&statement.form)?;
            let finding = self
                .check_statement(statement, &form, &flows, dimension)
                .map_err(|rejection| rejection.at(Part::Statement(statement.label.clone())))?;
            proved.push(format!(
                "{}: {} is {finding}",
                statement.label,
                SymbolicRow { form, is_equation: false }.text(&variables)
            ));
        }
        let fingerprint = Self::fingerprint(self.plants, &self.has_demand);
        Ok(Audit {
            model: "the natural formulation (27), for all positive demands".into(),
            fingerprint,
            proved,
            rests_on: Some(TRUST),
        })
    }

    fn cells(&self) -> usize {
        self.plants * self.has_demand.len()
    }

    fn setups(&self) -> std::ops::RangeInclusive<usize> {
        2 * self.cells() + 1..=3 * self.cells()
    }

    fn demand_periods(&self) -> Vec<usize> {
        (1..=self.has_demand.len()).filter(|t| self.has_demand[t - 1]).collect()
    }

    fn form(&self, terms: &SymbolicForm) -> Checked<Symbolic> {
        let mut form = vec![Polynomial::default(); 3 * self.cells() + 1];
        for (position, monomial, coefficient) in terms {
            require(
                monomial.is_sorted()
                    && monomial.iter().all(|&t| self.has_demand.get(t) == Some(&true)),
                Fault::NoSuchDemand,
            )?;
            let entry = form.get_mut(*position).ok_or(Fault::NoSuchPosition)?;
            *entry = &*entry + &Polynomial::from_iter([(monomial.clone(), coefficient.clone())]);
        }
        Ok(form)
    }

    fn plan(&self, plan: &Plan) -> Checked<Symbolic> {
        let mut values = self.form(&Vec::new())?;
        require(plan.routes.len() == self.demand_periods().len(), Fault::RouteCount)?;
        require(
            plan.raised.iter().all(|position| self.setups().contains(position)),
            Fault::NoSetup,
        )?;
        for (&[p, produced, shipped], t) in plan.routes.iter().zip(self.demand_periods()) {
            require(
                (1..=self.plants).contains(&p) && [1, produced, shipped, t].is_sorted(),
                Fault::NoSuchRoute,
            )?;
            let position = |block: usize, period: usize| {
                block * self.cells() + (p - 1) * self.has_demand.len() + period
            };
            for flow in [position(0, produced), position(1, shipped)] {
                values[flow] = &values[flow] + &Polynomial::symbol(t - 1);
            }
            values[position(2, produced)] = Rational::ONE.into();
        }
        plan.raised
            .iter()
            .chain(&[0])
            .for_each(|&position| values[position] = Rational::ONE.into());
        Ok(values)
    }

    /// The plans in which no node is fed by two arcs.
    pub(super) fn tree_flows(&self) -> Checked<Vec<Symbolic>> {
        let periods = self.demand_periods();
        let mut plans: Vec<Vec<[usize; 3]>> = vec![Vec::new()];
        for &t in &periods {
            let routes = itertools::iproduct!(1..=self.plants, 1..=t, 1..=t)
                .map(<[usize; 3]>::from)
                .filter(|route| route[1] <= route[2]);
            let fits = |plan: &[[usize; 3]], [q, made, sent]: [usize; 3]| {
                plan.iter().zip(&periods).all(|(&[p, produced, shipped], &used)| {
                    (sent > used || (q, sent) == (p, shipped))
                        && (q != p || made > shipped || made == produced)
                })
            };
            let longer =
                plans.iter().cartesian_product(routes).filter(|(plan, route)| fits(plan, *route));
            plans = longer
                .map(|(plan, route)| [&plan[..], &[route]].concat())
                .take(MAX_FLOWS / self.cells())
                .collect();
            require(plans.len() < MAX_FLOWS / self.cells(), Fault::TooManyFlows)?;
        }
        plans.into_iter().map(|routes| self.plan(&Plan { routes, raised: Vec::new() })).collect()
    }

    /// The flows on which a valid form is zero, each with the setups raised that lower the form.
    fn tight_flows(&self, form: &Symbolic, flows: &[Symbolic]) -> Checked<Vec<Symbolic>> {
        require(self.setups().all(|y| form[y].plain_sign().is_some()), Fault::SetupWithoutSign)?;
        let mut tight = Vec::new();
        for mut flow in flows.iter().cloned() {
            self.setups()
                .filter(|&y| form[y].plain_sign() == Some(Ordering::Less))
                .for_each(|y| flow[y] = Rational::ONE.into());
            let slack = Polynomial::dot(form, &flow);
            require(slack.plain_sign().is_some_and(Ordering::is_ge), Fault::NegativeSlack)?;
            tight.extend(slack.is_zero().then_some(flow));
        }
        Ok(tight)
    }

    /// Bounds on the dimension of a valid form's face. Equations that are independent as
    /// polynomials bound the generic rank, and no demands give a higher rank than that.
    fn check_dimension(
        &self,
        proof: &SymbolicDimension,
        form: &Symbolic,
        flows: &[Symbolic],
    ) -> Checked<(isize, isize)> {
        let mut witnesses: Vec<Symbolic> = Vec::new();
        for (plan, normal) in &proof.witnesses {
            let (plan, normal) = (self.plan(plan)?, self.form(normal)?);
            require(Polynomial::dot(form, &plan).is_zero(), Rejection::WitnessOffTheFace)?;
            let is_new =
                witnesses.iter().all(|earlier| Polynomial::dot(&normal, earlier).is_zero())
                    && Polynomial::dot(&normal, &plan).plain_sign().is_some_and(Ordering::is_ne);
            require(is_new, Fault::WitnessNotShownNew)?;
            witnesses.push(plan);
        }
        let tight = self.tight_flows(form, flows)?;
        let is_free = |y: &usize| form[*y].is_zero() && tight.iter().any(|flow| flow[*y].is_zero());
        let equations: Vec<Symbolic> =
            proof.equations.iter().map(|(_, terms)| self.form(terms)).try_collect()?;
        for (index, (equation, (position, _))) in equations.iter().zip(&proof.equations).enumerate()
        {
            let users = equations
                .iter()
                .positions(|other| other.get(*position).is_some_and(|entry| !entry.is_zero()));
            require(users.eq([index]), Fault::EquationNotShownNew)?;
            let holds = tight.iter().all(|flow| Polynomial::dot(equation, flow).is_zero())
                && self.setups().filter(is_free).all(|y| equation[y].is_zero());
            require(holds, Fault::FalseEquation)?;
        }
        Ok((witnesses.len() as isize - 1, 3 * self.cells() as isize - equations.len() as isize))
    }

    fn check_statement(
        &self,
        statement: &SymbolicStatement,
        form: &Symbolic,
        flows: &[Symbolic],
        dimension: isize,
    ) -> Checked<String> {
        let (verdict, finding) = match (&statement.violated_by, &statement.face) {
            (Some(plan), None) => {
                require(
                    Polynomial::dot(form, &self.plan(plan)?).plain_sign() == Some(Ordering::Less),
                    Fault::NoViolationForAll,
                )?;
                ("invalid", "invalid".into())
            }
            (None, None) => self.tight_flows(form, flows).map(|_| ("valid", "valid".into()))?,
            (None, Some(face)) => match self.check_dimension(face, form, flows)? {
                (least, most) if least == most => {
                    (verdict_name(most, dimension), in_words(most, dimension))
                }
                (_, most) if most < dimension - 1 => {
                    ("not-facet", "valid and defines no facet".into())
                }
                _ => ("valid", "valid".into()),
            },
            (Some(_), Some(_)) => return Err(Fault::FaceOfAnInvalidRow.into()),
        };
        require(statement.verdict == verdict, Rejection::OtherVerdict(verdict)).map(|()| finding)
    }
}
