//! That a row holds at every mixed-integer point of a model: a branching tree with multipliers at
//! its leaves.

use super::{Checked, Multipliers, Node, require};
use crate::exact::{Interval, Rational};
use crate::model::{Row, Sense, Variables, collected};

/// The inequalities `terms >= rhs` that a row states.
pub fn sides(row: &Row) -> Vec<Row> {
    let negated =
        || Row::new(row.terms().iter().map(|(j, a)| (*j, -a)), Sense::AtLeast, -row.rhs());
    row.sense()
        .ends()
        .iter()
        .map(|&upper| if upper { negated() } else { row.with_sense(Sense::AtLeast) })
        .collect()
}

/// How far the weighted rows and the bounds prove `terms >= rhs` to hold with room to spare.
pub fn margin(
    target: &Row,
    multipliers: &Multipliers,
    rows: &[Row],
    bounds: &[Interval],
) -> Checked<Rational> {
    let (mut rest, mut margin) = (target.terms().to_vec(), -target.rhs());
    for (index, weight) in multipliers {
        let row = rows.get(*index).ok_or("a multiplier belongs to no row")?;
        require(
            row.allowed().end(weight.is_negative()).is_some(),
            "a multiplier has the wrong sign",
        )?;
        rest.extend(row.terms().iter().map(|(j, a)| (*j, -(a * weight))));
        margin += weight * row.rhs();
    }
    for (variable, coefficient) in collected(rest) {
        margin += bounds[variable]
            .end(coefficient.is_negative())
            .ok_or("the multipliers leave a term with no bound")?
            * coefficient;
    }
    Ok(margin)
}

pub fn check_tree(target: &Row, tree: &[Node], variables: &Variables, rows: &[Row]) -> Checked {
    let mut bounds: Vec<Interval> =
        variables.iter().map(|variable| variable.bounds.clone()).collect();
    // Each open branch: its variable, the range before it, and its upper side while that is unproved.
    let mut path: Vec<(usize, Interval, Option<Interval>)> = Vec::new();
    for (position, node) in tree.iter().enumerate() {
        match node {
            Node::Branch { variable, at_most } => {
                let j = variables
                    .named_exactly(variable)
                    .ok_or("a branch is on no variable of the model")?;
                require(
                    variables[j].integer && at_most.is_integer(),
                    "a branch must split an integer variable at an integer",
                )?;
                let lower_side =
                    bounds[j].intersection(&Interval { lower: None, upper: Some(at_most.clone()) });
                let upper_side =
                    bounds[j].intersection(&Interval::at_least(at_most + Rational::ONE));
                path.push((j, std::mem::replace(&mut bounds[j], lower_side), Some(upper_side)));
                continue;
            }
            Node::Implied(multipliers) => {
                require(
                    !margin(target, multipliers, rows, &bounds)?.is_negative(),
                    "the multipliers of a leaf do not imply the row",
                )?;
            }
            Node::Infeasible(_) if bounds.iter().any(Interval::is_empty) => {}
            Node::Infeasible(multipliers) => {
                let nothing = Row::new([], Sense::AtLeast, Rational::ZERO);
                require(
                    margin(&nothing, multipliers, rows, &bounds)?.is_positive(),
                    "the multipliers of a leaf give no contradiction",
                )?;
            }
        }
        while let Some((j, before, _)) = path.pop_if(|branch| branch.2.is_none()) {
            bounds[j] = before;
        }
        let Some((j, _, upper_side)) = path.last_mut() else {
            return require(position + 1 == tree.len(), "nodes follow the end of a tree");
        };
        bounds[*j] = upper_side.take().expect("an open side");
    }
    Err("a tree leaves a branch without a proof".into())
}
