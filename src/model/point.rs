//! Points and directions in a model's variables.

use crate::exact::{Rational, Vector};

/// A value for each variable of a model, in the model's order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point(Vec<Rational>);

impl Point {
    /// The coordinates.
    pub fn values(&self) -> &[Rational] {
        &self.0
    }

    /// `(w, w x)` with `w > 0` is the point `x`, and `(0, r)` is the direction `r`.
    pub(crate) fn from_homogeneous(vector: &Vector) -> Self {
        let weight = if vector.sign(0).is_eq() { 1.into() } else { vector.get(0) };
        vector.iter().skip(1).map(|entry| Rational::new(entry, weight.clone())).collect()
    }

    pub(crate) fn homogeneous(&self) -> Vector {
        Vector::along(&[&[Rational::ONE], self.values()].concat())
    }

    /// The homogeneous vector of the direction with these coordinates.
    pub(crate) fn as_direction(&self) -> Vector {
        Vector::along(&[&[Rational::ZERO], self.values()].concat())
    }

    /// The coordinates of these variables, in that order.
    pub(crate) fn select(&self, variables: &[usize]) -> Self {
        variables.iter().map(|&variable| self[variable].clone()).collect()
    }

    /// `self + step * direction`.
    pub(crate) fn moved(&self, step: &Rational, direction: &[Rational]) -> Self {
        self.0.iter().zip(direction).map(|(value, rate)| value + step * rate).collect()
    }
}

impl From<Vec<Rational>> for Point {
    fn from(values: Vec<Rational>) -> Self {
        Self(values)
    }
}

impl FromIterator<Rational> for Point {
    fn from_iter<I: IntoIterator<Item = Rational>>(values: I) -> Self {
        Self(values.into_iter().collect())
    }
}

impl std::ops::Index<usize> for Point {
    type Output = Rational;

    fn index(&self, variable: usize) -> &Rational {
        &self.0[variable]
    }
}
