//! Integers of any size that allocate only past 128 bits.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_bigint::{BigInt, Sign};
use num_traits::ToPrimitive;

use super::gcd;

/// An integer. Division rounds towards zero, and is meant for exact quotients.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer(Repr);

/// `Big` holds only what `Word` cannot, so equal values are equal as data.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Word(i128),
    Big(BigInt),
}

impl Integer {
    pub const ZERO: Self = Self(Repr::Word(0));
    pub const ONE: Self = Self(Repr::Word(1));

    #[inline]
    pub fn sign(&self) -> Ordering {
        match &self.0 {
            Repr::Word(value) => value.cmp(&0),
            Repr::Big(value) => value.sign().cmp(&Sign::NoSign),
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Word(0))
    }

    #[inline]
    pub fn is_positive(&self) -> bool {
        self.sign().is_gt()
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        self.sign().is_lt()
    }

    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The least `k` with `|self| < 2^k`.
    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Repr::Word(value) => (128 - value.unsigned_abs().leading_zeros()).into(),
            Repr::Big(value) => value.bits(),
        }
    }

    pub fn gcd(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Repr::Word(a), Repr::Word(b)) => {
                gcd::of_double_words(a.unsigned_abs(), b.unsigned_abs()).into()
            }
            _ => gcd::of_big(&self.big(), &other.big()).into(),
        }
    }

    pub fn lcm(&self, other: &Self) -> Self {
        if *other == Self::ONE { self.abs() } else { (self / self.gcd(other) * other).abs() }
    }

    /// The quotient, if there is no remainder.
    pub fn exact_quotient(&self, divisor: &Self) -> Option<Self> {
        if let (Repr::Word(a), Repr::Word(b)) = (&self.0, &divisor.0) {
            return (a.wrapping_rem(*b) == 0).then(|| self / divisor);
        }
        let (quotient, remainder) = num_integer::Integer::div_rem(&*self.big(), &divisor.big());
        (remainder.sign() == Sign::NoSign).then(|| quotient.into())
    }

    /// The quotient by `2^bits`, rounded down.
    pub fn shifted_right(&self, bits: u64) -> Self {
        match &self.0 {
            Repr::Word(value) => (value >> bits.min(127)).into(),
            Repr::Big(value) => (value >> bits).into(),
        }
    }

    /// The quotient by a positive number, rounded down.
    pub fn div_floor(&self, divisor: &Self) -> Self {
        if self.is_negative() { (self + Self::ONE) / divisor - Self::ONE } else { self / divisor }
    }

    pub fn pow(&self, exponent: usize) -> Self {
        num_traits::pow(self.big().into_owned(), exponent).into()
    }

    #[inline]
    pub fn to_i128(&self) -> Option<i128> {
        match self.0 {
            Repr::Word(value) => Some(value),
            Repr::Big(_) => None,
        }
    }

    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        self.to_i128()?.try_into().ok()
    }

    pub fn big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Repr::Word(value) => Cow::Owned((*value).into()),
            Repr::Big(value) => Cow::Borrowed(value),
        }
    }

    #[inline]
    fn apply(
        &self,
        other: &Self,
        on_words: impl FnOnce(i128, i128) -> Option<i128>,
        on_big: fn(&BigInt, &BigInt) -> BigInt,
    ) -> Self {
        if let (Repr::Word(a), Repr::Word(b)) = (&self.0, &other.0)
            && let Some(value) = on_words(*a, *b)
        {
            return Self(Repr::Word(value));
        }
        self.apply_big(other, on_big)
    }

    #[inline(never)]
    fn apply_big(&self, other: &Self, on_big: fn(&BigInt, &BigInt) -> BigInt) -> Self {
        on_big(&self.big(), &other.big()).into()
    }
}

impl Add for &Integer {
    type Output = Integer;
    #[inline]
    fn add(self, other: Self) -> Integer {
        self.apply(other, i128::checked_add, |a, b| a + b)
    }
}

impl Sub for &Integer {
    type Output = Integer;
    #[inline]
    fn sub(self, other: Self) -> Integer {
        self.apply(other, i128::checked_sub, |a, b| a - b)
    }
}

impl Mul for &Integer {
    type Output = Integer;
    #[inline]
    fn mul(self, other: Self) -> Integer {
        let on_words = |a, b| match (i64::try_from(a), i64::try_from(b)) {
            (Ok(a), Ok(b)) => Some(i128::from(a) * i128::from(b)),
            _ => i128::checked_mul(a, b),
        };
        self.apply(other, on_words, |a, b| a * b)
    }
}

impl Div for &Integer {
    type Output = Integer;
    #[inline]
    fn div(self, other: Self) -> Integer {
        let on_words = |a, b| if b == 1 { Some(a) } else { i128::checked_div(a, b) };
        self.apply(other, on_words, |a, b| a / b)
    }
}

impl Neg for &Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        Integer::ZERO - self
    }
}

forward_arithmetic!(Integer);

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Word(a), Repr::Word(b)) => a.cmp(b),
            (Repr::Big(a), Repr::Big(b)) => a.cmp(b),
            (Repr::Big(_), Repr::Word(_)) => self.sign(),
            (Repr::Word(_), Repr::Big(_)) => other.sign().reverse(),
        }
    }
}

macro_rules! from_word {
    ($($word:ty),*) => {$(
        impl From<$word> for Integer {
            #[inline]
            fn from(value: $word) -> Self {
                Self(Repr::Word(value as i128))
            }
        }
    )*};
}
from_word!(i32, i64, i128, u64, usize);

impl From<u128> for Integer {
    fn from(value: u128) -> Self {
        Self(i128::try_from(value).map_or_else(|_| Repr::Big(value.into()), Repr::Word))
    }
}

impl From<BigInt> for Integer {
    fn from(value: BigInt) -> Self {
        Self(value.to_i128().map_or(Repr::Big(value), Repr::Word))
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Word(value) => value.fmt(f),
            Repr::Big(value) => value.fmt(f),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::strategies::{big_integer, seeded};
    use num_traits::Zero;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(2048))]

        #[test]
        fn arithmetic_agrees_with_big_integers(a in big_integer(), b in big_integer()) {
            let (x, y) = (Integer::from(a.clone()), Integer::from(b.clone()));
            prop_assert_eq!(&x + &y, (&a + &b).into());
            prop_assert_eq!(&x - &y, (&a - &b).into());
            prop_assert_eq!(&x * &y, (&a * &b).into());
            prop_assert_eq!(-&x, (-&a).into());
            prop_assert_eq!(x.cmp(&y), a.cmp(&b));
            prop_assert_eq!(x.bits(), a.bits());
            prop_assert_eq!(x.gcd(&y), num_integer::gcd(a.clone(), b.clone()).into());
            if !b.is_zero() {
                prop_assert_eq!(&x / &y, (&a / &b).into());
            }
        }
    }
}
