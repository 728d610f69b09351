//! Rows that say exactly what a model's logical constraints say.
//!
//! With `[l, u]` a proved range of `x`, and `M` a proved bound on `a x - r`:
//!
//! ```text
//! b = 1 -> a x <= r    a x <= r + M (1 - b)
//! x = 0, or in [l, u]  l z <= x <= u z                                       z binary
//! SOS1                 l z_i <= x_i <= u z_i,  sum of z <= 1
//! SOS2                 the same with z_i + z_(i+1), one z for each segment
//! w = b x              l b <= w <= u b,  l (1 - b) <= x - w <= u (1 - b)
//! ```
//!
//! A member of an ordered set needs its range only where its neighbours are the nonzero ones. That is tried last.
//!
//! The stated set is the projection of the new one. A certificate's fingerprint is that of the new
//! rows, so they and their names must stay the same from release to release.

use std::collections::HashMap;

use itertools::Itertools;

use crate::exact::{Interval, Outcome, Rational, Simplex};
use crate::model::{
    Condition, Constraint, Logical, Model, Product, Row, Sense, Switch, Terms, Variable,
};
use crate::optimise::Propagator;
use crate::optimise::exact_relaxation;
use crate::wording::printable;
use crate::{Budget, Error, Result};

/// The model with rows in place of its logic. Auxiliary variables come after its own.
pub fn linearised(stated: &Model, budget: &Budget) -> Result<Model> {
    let model = Model { logic: Vec::new(), ..stated.clone() };
    let Some(implied) = Propagator::of(&model).root_bounds(&model) else {
        // The rows alone leave no point.
        return Ok(model);
    };
    let mut builder =
        Builder { stated, model, implied, products: HashMap::new(), splits_sets: false, budget };
    // The rows of one constraint may give the bound that another lacks.
    let mut pending = stated.logic.iter().collect_vec();
    while !pending.is_empty() {
        let mut stuck = Vec::new();
        for &logical in &pending {
            budget.check()?;
            match builder.add(logical) {
                Err(error @ Error::Input(_)) => stuck.push((logical, error)),
                other => other?,
            }
        }
        if stuck.len() == pending.len() {
            if builder.splits_sets {
                let (logical, error) = stuck.swap_remove(0);
                return Err(error.at(logical.place()));
            }
            builder.splits_sets = true;
        }
        pending = stuck.into_iter().map(|(logical, _)| logical).collect();
    }
    Ok(builder.model)
}

struct Builder<'a> {
    stated: &'a Model,
    model: Model,
    /// What propagation proves of the stated variables.
    implied: Vec<Interval>,
    /// The auxiliary variable of each product.
    products: HashMap<[usize; 2], usize>,
    /// Whether a member of an ordered set is bounded in each case of its set by itself.
    splits_sets: bool,
    budget: &'a Budget,
}

/// The lower and the upper end.
type Range = [Rational; 2];

/// `terms + constant`, which is 0 or 1.
struct Gate {
    terms: Terms,
    constant: Rational,
}

impl Gate {
    fn any_of(binaries: &[usize]) -> Self {
        Self {
            terms: binaries.iter().map(|&z| (z, Rational::ONE)).collect(),
            constant: Rational::ZERO,
        }
    }

    /// 1 where the switch is on.
    fn of(switch: Switch) -> Self {
        if switch.value {
            Self::any_of(&[switch.variable])
        } else {
            Self { terms: vec![(switch.variable, -Rational::ONE)], constant: Rational::ONE }
        }
    }
}

impl Builder<'_> {
    /// Adds nothing if it fails, which it does for want of a bound.
    fn add(&mut self, Logical { name, condition }: &Logical) -> Result<()> {
        match condition {
            Condition::Indicator { switch, row } => self.indicator(name, *switch, row),
            Condition::Sos { width, members } if members.len() <= *width => Ok(()),
            Condition::Sos { width, members } => self.ordered_set(name, *width, members),
            Condition::Semicontinuous { variable, range } => {
                let end = |upper| {
                    range.end(upper).cloned().map_or_else(|| self.end(*variable, upper), Ok)
                };
                let range = [end(false)?, end(true)?];
                let is_on = self.binary("nonzero", &[*variable]);
                self.confine(name, &[(*variable, Rational::ONE)], &range, &Gate::any_of(&[is_on]));
                Ok(())
            }
            Condition::Products { row, products } => self.row_with_products(name, row, products),
        }
    }

    fn indicator(&mut self, name: &str, switch: Switch, row: &Row) -> Result<()> {
        let off = switch.opposite();
        let extreme = |&upper: &bool| Ok((upper, self.extreme(row.terms(), upper, Some(off))?));
        for (upper, extreme) in
            row.sense().ends().iter().map(extreme).collect::<Result<Vec<_>>>()?
        {
            let big_m = extreme - row.rhs();
            let big_m = if big_m.is_positive() == upper { big_m } else { Rational::ZERO };
            self.push(name, row.terms(), upper, row.rhs(), &big_m, &Gate::of(off));
        }
        Ok(())
    }

    fn ordered_set(&mut self, name: &str, width: usize, members: &[usize]) -> Result<()> {
        let range = |member: usize| match self.range(member) {
            Err(Error::Input(_)) if self.splits_sets => self.range_in_set(member, width, members),
            range => range,
        };
        let ranges: Vec<Range> = members.iter().copied().map(range).try_collect()?;
        let mut choice = |window: &[usize]| match *window {
            [member] if self.model.variables[member].is_binary() => member,
            _ => self.binary("nonzero", window),
        };
        let choices = members.windows(width).map(&mut choice).collect_vec();
        for (i, (&member, range)) in members.iter().zip(&ranges).enumerate() {
            let holding_it = &choices[(i + 1).saturating_sub(width)..choices.len().min(i + 1)];
            if holding_it != [member] {
                self.confine(name, &[(member, Rational::ONE)], range, &Gate::any_of(holding_it));
            }
        }
        let row = Row::new(Gate::any_of(&choices).terms, Sense::AtMost, Rational::ONE);
        self.model.constraints.push(Constraint { name: name.into(), row });
        Ok(())
    }

    fn row_with_products(&mut self, name: &str, row: &Row, products: &[Product]) -> Result<()> {
        let with_range = |product: &Product| {
            let [a, b] = product.factors;
            let (binary, other) = if self.model.variables[a].is_binary() { (a, b) } else { (b, a) };
            Ok((binary, other, self.range(other)?))
        };
        let factors: Vec<_> = products.iter().map(with_range).collect::<Result<_>>()?;
        let mut terms = row.terms().to_vec();
        for (product, (binary, other, range)) in products.iter().zip(factors) {
            terms.push((self.product(name, binary, other, &range), product.coefficient.clone()));
        }
        let row = Row::new(terms, row.sense(), row.rhs().clone());
        self.model.constraints.push(Constraint { name: name.into(), row });
        Ok(())
    }

    /// The variable that equals `binary * other`.
    fn product(&mut self, name: &str, binary: usize, other: usize, range: &Range) -> usize {
        if binary == other {
            return binary;
        }
        if let Some(&known) = self.products.get(&[binary, other]) {
            return known;
        }
        let [lower, upper] = range.clone();
        let bounds = Interval::between(lower.min(Rational::ZERO), upper.max(Rational::ZERO));
        let integer = self.model.variables[other].integer;
        let w = Variable { name: self.fresh_name("product", &[binary, other]), bounds, integer };
        let w = self.model.variables.push(w);
        let on = Switch { variable: binary, value: true };
        self.confine(name, &[(w, Rational::ONE)], range, &Gate::of(on));
        self.confine(
            name,
            &[(other, Rational::ONE), (w, -Rational::ONE)],
            range,
            &Gate::of(on.opposite()),
        );
        self.products.insert([binary, other], w);
        w
    }

    fn fresh_name(&self, stem: &str, about: &[usize]) -> String {
        let mut name = format!(
            "{stem}({})",
            about.iter().map(|&j| self.model.variables.name(j)).sorted().format(",")
        );
        while self.model.variables.named_exactly(&name).is_some() {
            name.push('\'');
        }
        name
    }

    fn binary(&mut self, stem: &str, about: &[usize]) -> usize {
        self.model.variables.push(Variable::binary(self.fresh_name(stem, about)))
    }

    /// The terms are 0 where the gate is 0, and in the range where it is 1.
    fn confine(&mut self, name: &str, terms: &[(usize, Rational)], range: &Range, gate: &Gate) {
        for (upper, end) in [false, true].into_iter().zip(range) {
            self.push(name, terms, upper, &Rational::ZERO, end, gate);
        }
    }

    /// Adds `terms <= rhs + room * gate`, or the same with `>=`.
    fn push(
        &mut self,
        name: &str,
        terms: &[(usize, Rational)],
        upper: bool,
        rhs: &Rational,
        room: &Rational,
        gate: &Gate,
    ) {
        let moved = gate.terms.iter().map(|(j, a)| (*j, -(a * room)));
        let sense = if upper { Sense::AtMost } else { Sense::AtLeast };
        let row = Row::new(terms.iter().cloned().chain(moved), sense, rhs + room * &gate.constant);
        self.model.constraints.push(Constraint { name: name.into(), row });
    }

    fn range(&self, variable: usize) -> Result<Range> {
        Ok([self.end(variable, false)?, self.end(variable, true)?])
    }

    /// A range that holds 0, and each value that the member has while its set holds.
    fn range_in_set(&self, member: usize, width: usize, members: &[usize]) -> Result<Range> {
        let [mut lower, mut upper] = [Rational::ZERO, Rational::ZERO];
        let terms = [(member, Rational::ONE)];
        for window in members.windows(width).filter(|window| window.contains(&member)) {
            let mut simplex = exact_relaxation(&self.model)?;
            for &other in members.iter().filter(|other| !window.contains(other)) {
                simplex.add_row(&[(other, Rational::ONE)], Interval::exactly(Rational::ZERO));
            }
            lower = lower.min(self.extreme_of(&mut simplex, &terms, false)?);
            upper = upper.max(self.extreme_of(&mut simplex, &terms, true)?);
        }
        Ok([lower, upper])
    }

    fn end(&self, variable: usize, upper: bool) -> Result<Rational> {
        self.extreme(&[(variable, Rational::ONE)], upper, None)
    }

    /// A bound on the terms, at all points where the switch, if any, is on.
    fn extreme(
        &self,
        terms: &[(usize, Rational)],
        upper: bool,
        given: Option<Switch>,
    ) -> Result<Rational> {
        let by_bounds = terms.iter().map(|(j, a)| {
            let upwards = upper == a.is_positive();
            let end =
                self.model.variables[*j].bounds.end(upwards).or(self.implied[*j].end(upwards));
            end.map(|end| a * end)
        });
        match by_bounds.sum() {
            Some(extreme) => Ok(extreme),
            None => self.extreme_by_simplex(terms, upper, given),
        }
    }

    fn extreme_by_simplex(
        &self,
        terms: &[(usize, Rational)],
        upper: bool,
        given: Option<Switch>,
    ) -> Result<Rational> {
        let mut simplex = exact_relaxation(&self.model)?;
        if let Some(given) = given {
            simplex.set_bounds(given.variable, Interval::exactly(given.number()));
            for logical in &self.stated.logic {
                if let Condition::Indicator { switch, row } = &logical.condition
                    && *switch == given
                {
                    simplex.add_row(row.terms(), row.allowed());
                }
            }
        }
        self.extreme_of(&mut simplex, terms, upper)
    }

    fn extreme_of(
        &self,
        simplex: &mut Simplex,
        terms: &[(usize, Rational)],
        upper: bool,
    ) -> Result<Rational> {
        let objective: Terms =
            terms.iter().map(|(j, a)| (*j, if upper { -a } else { a.clone() })).collect();
        simplex.set_objective(&objective);
        match simplex.solve(self.budget)? {
            Outcome::Optimal => Ok(terms.iter().map(|(j, a)| a * &simplex.point()[*j]).sum()),
            // Any number bounds the terms on no point.
            Outcome::Infeasible(_) => Ok(Rational::ZERO),
            Outcome::Unbounded(ray) => {
                let (j, _) = objective
                    .iter()
                    .find(|(j, a)| (a * &ray[*j]).is_negative())
                    .expect("the objective falls along the ray");
                let side = if ray[*j].is_positive() { "an upper" } else { "a lower" };
                Err(Error::input(format!(
                    "an exact model of it needs {side} bound on {}, and the rows imply none; facetry guesses no big M",
                    printable(self.model.variables.name(*j))
                )))
            }
        }
    }
}
