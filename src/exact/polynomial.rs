//! Polynomials with rational coefficients in the demands `d_1`, `d_2` and so on.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use itertools::Itertools;

use super::Rational;

/// The indices of the factors, from 0 and in order: `[0, 0, 2]` is `d_1^2 d_3`.
pub type Monomial = Vec<usize>;

/// No coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Polynomial(BTreeMap<Monomial, Rational>);

impl Polynomial {
    pub fn symbol(index: usize) -> Self {
        [(vec![index], Rational::ONE)].into_iter().collect()
    }

    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&Monomial, &Rational)> + Clone {
        self.0.iter()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn degree(&self) -> usize {
        self.0.keys().map(Vec::len).max().unwrap_or(0)
    }

    /// The value of a polynomial with no symbol.
    pub fn constant(&self) -> Option<Rational> {
        (self.degree() == 0).then(|| self.0.values().sum())
    }

    pub fn at(&self, values: &[Rational]) -> Rational {
        self.terms()
            .map(|(monomial, a)| {
                monomial.iter().fold(a.clone(), |product, &i| product * &values[i])
            })
            .sum()
    }

    /// The sign for all positive values, if the coefficients share one.
    pub fn plain_sign(&self) -> Option<Ordering> {
        self.0
            .values()
            .map(Rational::sign)
            .all_equal_value()
            .map_or_else(|_| self.is_zero().then_some(Ordering::Equal), Some)
    }

    /// The scalar product of two vectors of polynomials.
    pub fn dot(form: &[Self], vector: &[Self]) -> Self {
        form.iter()
            .zip(vector)
            .filter(|(a, b)| !a.is_zero() && !b.is_zero())
            .map(|(a, b)| a * b)
            .sum()
    }

    pub fn scaled(&self, factor: &Rational) -> Self {
        self.terms().map(|(monomial, a)| (monomial.clone(), a * factor)).collect()
    }

    /// The first term in an order that products respect: by degree, then lexicographic.
    fn leading_term(&self) -> Option<(&Monomial, &Rational)> {
        self.terms().min_by_key(|(monomial, _)| (std::cmp::Reverse(monomial.len()), *monomial))
    }

    /// The quotient, if there is no remainder.
    pub fn divided_by(&self, divisor: &Self) -> Option<Self> {
        let (lead, lead_coefficient) = divisor.leading_term()?;
        let (mut rest, mut quotient) = (self.clone(), Self::default());
        while let Some((monomial, coefficient)) = rest.leading_term() {
            let mut factors = monomial.clone();
            for symbol in lead {
                factors.remove(factors.binary_search(symbol).ok()?);
            }
            let term = Self([(factors, coefficient / lead_coefficient)].into());
            (rest, quotient) = (&rest - &(&term * divisor), &quotient + &term);
        }
        Some(quotient)
    }
}

impl From<Rational> for Polynomial {
    fn from(constant: Rational) -> Self {
        [(Vec::new(), constant)].into_iter().collect()
    }
}

impl FromIterator<(Monomial, Rational)> for Polynomial {
    fn from_iter<I: IntoIterator<Item = (Monomial, Rational)>>(terms: I) -> Self {
        let mut sum = BTreeMap::<_, Rational>::new();
        terms.into_iter().for_each(|(monomial, a)| *sum.entry(monomial).or_default() += a);
        sum.retain(|_, a| !a.is_zero());
        Self(sum)
    }
}

impl std::iter::Sum for Polynomial {
    fn sum<I: Iterator<Item = Self>>(summands: I) -> Self {
        summands.flat_map(|summand| summand.0).collect()
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;
    fn add(self, other: Self) -> Polynomial {
        [self, other].into_iter().cloned().sum()
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;
    fn neg(self) -> Polynomial {
        self.scaled(&-Rational::ONE)
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;
    fn sub(self, other: Self) -> Polynomial {
        self + &-other
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;
    fn mul(self, other: Self) -> Polynomial {
        let product = |((u, a), (v, b)): ((&Monomial, &Rational), (&Monomial, _))| {
            (u.iter().merge(v).copied().collect(), Mul::mul(a, b))
        };
        self.terms().cartesian_product(other.terms()).map(product).collect()
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        for (position, (monomial, a)) in self.terms().enumerate() {
            let sign = [["", "-"], [" + ", " - "]][position.min(1)][usize::from(a.is_negative())];
            let powers = monomial.iter().dedup_with_count().map(|(power, i)| match power {
                1 => format!("d_{}", i + 1),
                _ => format!("d_{}^{power}", i + 1),
            });
            let number =
                (a.abs() != Rational::ONE || monomial.is_empty()).then(|| a.abs().to_string());
            write!(f, "{sign}{}", number.into_iter().chain(powers).format(" "))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::exact::strategies::seeded;

    fn polynomial() -> impl Strategy<Value = Polynomial> {
        let term =
            |(monomial, a): (Vec<usize>, i32)| (monomial.into_iter().sorted().collect(), a.into());
        vec((vec(0..3usize, 0..3), -3..=3).prop_map(term), 0..4).prop_map(Polynomial::from_iter)
    }

    proptest! {
        #![proptest_config(seeded(256))]

        #[test]
        fn arithmetic_commutes_with_evaluation(p in polynomial(), q in polynomial(), values in vec(1..=9, 3)) {
            let values = values.into_iter().map(Rational::from).collect_vec();
            prop_assert_eq!((&(&p * &q) - &p).at(&values), p.at(&values) * q.at(&values) - p.at(&values));
            prop_assert_eq!((&p * &q).divided_by(&q), (!q.is_zero()).then(|| p.clone()));
            prop_assert!(p.plain_sign().is_none_or(|sign| sign == p.at(&values).sign()));
        }
    }
}
