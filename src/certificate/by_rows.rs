//! That valid rows describe the whole hull, from those rows.
//!
//! Elimination on the rows leaves vectors that generate their polyhedron. If each is in the hull, so is
//! the polyhedron. If none is a point, it is empty, and so is the hull within it. Where no variable is integer, it is enough that the rows imply the model's.

use itertools::Itertools;

use super::audit::Context;
use super::validity::sides;
use super::{
    Checked, Elimination, Generator, Part, Rejection, RowArgument, VertexList, each, require,
};
use crate::exact::{Rational, Vector, are_independent};
use crate::model::{Point, Row};

/// The form `1 >= 0`, and then each side of each row.
pub fn forms_of_rows(rows: &[Row], variables: usize) -> Vec<Vector> {
    let forms = rows.iter().flat_map(sides).map(|side| side.slack_form(variables));
    [Vector::unit(variables + 1, 0)].into_iter().chain(forms).collect()
}

impl Context {
    /// `rows` are valid.
    pub(super) fn check_by_rows(&self, argument: &RowArgument, rows: &[Row]) -> Checked {
        match argument {
            RowArgument::Restates(implications) => {
                require(self.model.integers().next().is_none(), Rejection::IntegerVariable)?;
                self.check_implications(&self.sides, implications, rows)
            }
            RowArgument::Vertices(list) => self.check_vertices(list, rows),
        }
    }

    fn check_vertices(&self, list: &VertexList, rows: &[Row]) -> Checked {
        let variables = self.model.variables.len();
        let all = forms_of_rows(rows, variables);
        // To leave rows out only makes the polyhedron larger.
        let forms: Option<Vec<Vector>> =
            list.order.iter().map(|&place| all.get(place).cloned()).collect();
        let forms = forms.ok_or(Rejection::NoSuchSide)?;
        let lines = list.lines.iter().map(|line| Vector::along(line)).collect_vec();
        let is_a_line = |line: &Vector| {
            line.len() == variables + 1 && forms.iter().all(|form| form.dot(line).is_zero())
        };
        require(lines.iter().all(is_a_line), Rejection::NoLine)?;
        require(are_independent(&lines), Rejection::DependentLines)?;
        require(lines.len() + list.first_rays.len() == variables + 1, Rejection::NoBasis)?;
        let mut generators = Elimination::replay(&list.first_rays, &forms, &list.neighbours)?;
        generators.extend(lines.iter().flat_map(|line| [line.clone(), line.negated()]));
        require(generators.len() == list.combinations.len(), Rejection::CombinationCount)?;
        each(
            generators.iter().zip(&list.combinations),
            Part::Combination,
            |(generator, weights)| {
                require(self.gives(weights, generator)?, Rejection::OutsideTheHull)
            },
        )
        .map(drop)
    }

    fn gives(&self, weights: &[(Rational, Generator)], target: &Vector) -> Checked<bool> {
        let values = Point::from_homogeneous(target);
        let is_itself_in = match target.sign(0) {
            std::cmp::Ordering::Greater => self.model.is_feasible(&values),
            std::cmp::Ordering::Equal => self.model.has_ray(&values),
            std::cmp::Ordering::Less => false,
        };
        let mut sum = vec![Rational::ZERO; target.len()];
        for (weight, generator) in weights {
            require(weight.is_positive(), Rejection::WeightNotPositive)?;
            let (first, named) = match generator {
                Generator::Point(named) => (Rational::ONE, named),
                Generator::Ray(named) => (Rational::ZERO, named),
                Generator::Raise(_) => return Err(Rejection::RaisingInACombination),
            };
            self.generator(generator, &[])?;
            let entries = [&[first], self.point(named)?.values()].concat();
            sum.iter_mut().zip(entries).for_each(|(total, entry)| *total += weight * entry);
        }
        Ok(weights.is_empty() && is_itself_in
            || self.image(&Vector::along(&sum)) == self.image(target))
    }
}
