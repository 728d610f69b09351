//! That a row holds at every mixed-integer point of a model: a branching tree with multipliers at
//! its leaves.

use super::{Checked, Multipliers, Node, Part, Rejection, require};
use crate::exact::{Interval, Rational};
use crate::model::{Row, Sense, Terms, Variables, collected};
use crate::wording::quoted;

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

/// How far the weighted rows and the bounds prove `terms >= rhs` to hold with room to spare. The
/// rows are counted through all their lists.
pub fn margin(
    target: &Row,
    multipliers: &Multipliers,
    rows: &[&[Row]],
    bounds: &[Interval],
) -> Checked<Rational> {
    let (mut rest, mut margin) = (target.terms().to_vec(), -target.rhs());
    for (index, weight) in multipliers {
        let row = rows.iter().copied().flatten().nth(*index).ok_or(Rejection::NoSuchRow)?;
        require(row.allowed().end(weight.is_negative()).is_some(), Rejection::WrongSign)?;
        rest.extend(row.terms().iter().map(|(j, a)| (*j, -(a * weight))));
        margin += weight * row.rhs();
    }
    for (variable, coefficient) in collected(rest) {
        margin +=
            bounds[variable].end(coefficient.is_negative()).ok_or(Rejection::UnboundedTerm)?
                * coefficient;
    }
    Ok(margin)
}

/// A branch whose sides are not both proved yet.
enum Open {
    /// The range before the branch, and its upper side while that is not begun.
    Variable {
        index: usize,
        before: Interval,
        upper_side: Option<Interval>,
    },
    Split {
        upper_side: Option<Row>,
    },
}

pub fn variable_named(variables: &Variables, name: &str) -> Checked<usize> {
    let unknown = || Rejection::UnknownName(format!("the model has no variable {}", quoted(name)));
    variables.named_exactly(name).ok_or_else(unknown)
}

pub fn check_tree(target: &Row, tree: &[Node], variables: &Variables, rows: &[&[Row]]) -> Checked {
    let bounds = variables.iter().map(|variable| variable.bounds.clone()).collect();
    let mut walk = Walk { variables, bounds, path: Vec::new(), splits: Vec::new() };
    for (place, node) in tree.iter().enumerate() {
        walk.check(node, target, rows).map_err(|rejection| rejection.at(Part::Node(place)))?;
        let is_a_leaf = matches!(node, Node::Implied(_) | Node::Infeasible(_));
        if is_a_leaf && !walk.next_side() {
            return require(place + 1 == tree.len(), Rejection::NodesAfterTheEnd);
        }
    }
    require(false, Rejection::OpenBranch)
}

/// The way from the root of a tree to a node, and what holds there.
struct Walk<'a> {
    variables: &'a Variables,
    bounds: Vec<Interval>,
    path: Vec<Open>,
    splits: Vec<Row>,
}

impl Walk<'_> {
    /// Checks a leaf, or goes to the lower side of a branch.
    fn check(&mut self, node: &Node, target: &Row, rows: &[&[Row]]) -> Checked {
        let rows = &[rows, &[&self.splits[..]]].concat();
        match node {
            Node::Branch { variable, at_most } => {
                self.branch(variable_named(self.variables, variable)?, at_most)
            }
            Node::Split { terms, at_most } => {
                let terms = terms.terms(self.variables);
                self.split(terms.map_err(|error| Rejection::unknown_name(&error))?, at_most)
            }
            Node::Implied(multipliers) => require(
                !margin(target, multipliers, rows, &self.bounds)?.is_negative(),
                Rejection::LeafDoesNotImply,
            ),
            Node::Infeasible(multipliers) => {
                let nothing = Row::new([], Sense::AtLeast, Rational::ZERO);
                require(
                    self.bounds.iter().any(Interval::is_empty)
                        || margin(&nothing, multipliers, rows, &self.bounds)?.is_positive(),
                    Rejection::NoContradiction,
                )
            }
        }
    }

    fn branch(&mut self, index: usize, at_most: &Rational) -> Checked {
        require(
            self.variables[index].integer && at_most.is_integer(),
            Rejection::FractionalBranch,
        )?;
        let before = self.bounds[index].clone();
        self.bounds[index] =
            before.intersection(&Interval { lower: None, upper: Some(at_most.clone()) });
        let upper_side = Some(before.intersection(&Interval::at_least(at_most + Rational::ONE)));
        self.path.push(Open::Variable { index, before, upper_side });
        Ok(())
    }

    fn split(&mut self, terms: Terms, at_most: &Rational) -> Checked {
        let is_integer = terms.iter().all(|(j, a)| self.variables[*j].integer && a.is_integer());
        require(is_integer && at_most.is_integer(), Rejection::FractionalSplit)?;
        self.splits.push(Row::new(terms.clone(), Sense::AtMost, at_most.clone()));
        let upper_side = Some(Row::new(terms, Sense::AtLeast, at_most + Rational::ONE));
        self.path.push(Open::Split { upper_side });
        Ok(())
    }

    /// Goes from a leaf to the nearest upper side that is not begun. False if there is none.
    fn next_side(&mut self) -> bool {
        while let Some(branch) = self.path.last_mut() {
            match branch {
                Open::Variable { index, before, upper_side } => {
                    if let Some(side) = upper_side.take() {
                        self.bounds[*index] = side;
                        return true;
                    }
                    self.bounds[*index] = before.clone();
                }
                Open::Split { upper_side } => {
                    self.splits.pop();
                    if let Some(side) = upper_side.take() {
                        self.splits.push(side);
                        return true;
                    }
                }
            }
            self.path.pop();
        }
        false
    }
}
