//! Multipliers by which rows imply another row.

use std::collections::HashMap;

use itertools::Itertools;

use crate::certificate::Multipliers;
use crate::exact::{Echelon, Interval, Outcome, Rational, Simplex, Vector};
use crate::model::{Row, Sense};
use crate::{Budget, Error, Result};

pub struct Implications<'a> {
    rows: &'a [Row],
    variables: usize,
    equations: Echelon,
    /// The places of the rows, by their forms modulo the equations.
    by_form: HashMap<Vector, Vec<usize>>,
    /// Those of the rows that are tight everywhere.
    tight: Vec<usize>,
}

impl<'a> Implications<'a> {
    /// `equations` hold wherever the rows do.
    pub fn new(rows: &'a [Row], variables: usize, equations: &[Row]) -> Self {
        let own = rows.iter().filter(|row| row.sense() == Sense::Equal);
        let equations =
            Echelon::of(&own.chain(equations).map(|row| row.slack_form(variables)).collect_vec());
        let forms = rows.iter().map(|row| equations.reduce(&row.slack_form(variables)));
        let by_form = forms.zip(0..).into_group_map();
        let tight =
            by_form.iter().find(|(form, _)| form.is_zero()).map(|(_, places)| places.clone());
        Self { rows, variables, equations, by_form, tight: tight.unwrap_or_default() }
    }

    /// Most targets are a single row modulo the equations, which makes a small linear program. The rows
    /// must imply the target.
    pub fn of(&self, target: &Row, budget: &Budget) -> Result<Multipliers> {
        let (rows, columns) = (self.rows, self.variables);
        let same = self.by_form.get(&self.equations.reduce(&target.slack_form(columns)));
        let near =
            self.tight.iter().chain(same.into_iter().flatten()).copied().unique().collect_vec();
        for chosen in [near, (0..rows.len()).collect()] {
            let mut simplex = Simplex::new(vec![Interval::default(); columns]);
            for &index in &chosen {
                simplex.add_row(rows[index].terms(), rows[index].allowed());
            }
            simplex.set_objective(target.terms());
            let weights = match simplex.solve(budget)? {
                Outcome::Optimal
                    if !target.violation(&simplex.point().to_vec().into()).is_positive() =>
                {
                    simplex.duals()
                }
                Outcome::Infeasible(_) if !target.terms().is_empty() => {
                    return Err(Error::limit("the rows have no point, and that is not proved"));
                }
                // Only the empty set has such rows. Its targets say that 0 is at least some number.
                Outcome::Infeasible(weights) => {
                    let gap: Rational = weights
                        .iter()
                        .map(|(v, w)| w * simplex.bounds(*v).end(w.is_negative()).expect("a bound"))
                        .sum();
                    weights
                        .into_iter()
                        .map(|(variable, weight)| (variable, weight / &gap))
                        .collect()
                }
                _ => continue,
            };
            // The weights on the simplex's first variables, the columns, follow from those on rows.
            let on_row = |(variable, weight): (usize, Rational)| {
                Some((chosen[variable.checked_sub(columns)?], weight))
            };
            return Ok(weights.into_iter().filter_map(on_row).sorted().collect());
        }
        unreachable!("a complete description implies every valid row")
    }
}
