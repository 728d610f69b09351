//! Rows whose coefficients are polynomials in the demands.

use itertools::Itertools;

use super::{Row, Sense, Variables, lexer};
use crate::exact::{Polynomial, Rational};

/// `form[0] + sum of form[j + 1] x_j`, which is `>= 0`, or `= 0` for an equation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SymbolicRow {
    pub form: Vec<Polynomial>,
    pub is_equation: bool,
}

impl SymbolicRow {
    pub fn at(&self, demands: &[Rational]) -> Row {
        let terms = self.form[1..].iter().map(|coefficient| coefficient.at(demands)).enumerate();
        Row::new(
            terms,
            if self.is_equation { Sense::Equal } else { Sense::AtLeast },
            -self.form[0].at(demands),
        )
        .with_positive_lead()
    }

    /// The row with negative terms on the right.
    pub fn text(&self, variables: &Variables) -> String {
        let side = |positive: bool| {
            let positions = (1..self.form.len()).chain([0]);
            let chosen = positions.filter(|&j| {
                self.form[j].terms().next().is_some_and(|(_, a)| a.is_positive() == positive)
            });
            let term = |j: usize| {
                let coefficient = if positive { self.form[j].clone() } else { -&self.form[j] };
                match j.checked_sub(1).map(|variable| lexer::spelled(variables.name(variable))) {
                    None => coefficient.to_string(),
                    Some(name) if coefficient.constant() == Some(Rational::ONE) => name,
                    Some(name) if coefficient.terms().len() == 1 => format!("{coefficient} {name}"),
                    Some(name) => format!("({coefficient}) {name}"),
                }
            };
            Some(chosen.map(term).join(" + ")).filter(|side| !side.is_empty()).unwrap_or("0".into())
        };
        format!("{} {} {}", side(true), if self.is_equation { "=" } else { ">=" }, side(false))
    }
}
