//! Greatest common divisors, which keep every vector and fraction in lowest terms.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer as _;
use num_traits::{ToPrimitive, Zero};

/// One step of Euclid evens out the sizes; the binary method does the rest.
#[inline]
pub fn of_words(a: u64, b: u64) -> u64 {
    match (a.min(b), a.max(b)) {
        (0, large) => large,
        (1, _) => 1,
        (small, large) => small.gcd(&(large % small)),
    }
}

pub fn of_double_words(mut a: u128, mut b: u128) -> u128 {
    loop {
        match (u64::try_from(a), u64::try_from(b)) {
            (Ok(a), Ok(b)) => return of_words(a, b).into(),
            _ if b == 0 => return a,
            _ => (a, b) = (b, a % b),
        }
    }
}

/// Lehmer's method (Knuth, *Seminumerical Algorithms*, Algorithm 4.5.2L). `num-bigint` has only
/// the binary method, which passes over the whole number once a bit.
pub fn of_big(a: &BigInt, b: &BigInt) -> BigInt {
    let (a, b) = (a.magnitude(), b.magnitude());
    let (mut large, mut small) = (a.max(b).clone(), a.min(b).clone());
    while !small.is_zero() {
        if let (Some(a), Some(b)) = (large.to_u128(), small.to_u128()) {
            return of_double_words(a, b).into();
        }
        (large, small) = match leading_steps(&large, &small) {
            [_, 0, _, _] => {
                let remainder = &large % &small;
                (small, remainder)
            }
            [a, b, c, d] => {
                (cofactor_sum(a, &large, b, &small), cofactor_sum(c, &large, d, &small))
            }
        };
    }
    large.into()
}

/// The cofactors of as many steps of Euclid as the leading 62 bits determine.
fn leading_steps(large: &BigUint, small: &BigUint) -> [i64; 4] {
    let shift = large.bits() - 62;
    let leading = |value: &BigUint| (value >> shift).to_i64().expect("62 bits fit a word");
    let (mut u, mut v) = (leading(large), leading(small));
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while v + c != 0 && v + d != 0 {
        let quotient = (u + a) / (v + c);
        if quotient != (u + b) / (v + d) {
            break;
        }
        (a, b, c, d) = (c, d, a - quotient * c, b - quotient * d);
        (u, v) = (v, u - quotient * v);
    }
    [a, b, c, d]
}

/// `a u + b v`, for cofactors of opposite signs whose sum is a remainder of Euclid.
fn cofactor_sum(a: i64, u: &BigUint, b: i64, v: &BigUint) -> BigUint {
    let (first, second) = (u * a.unsigned_abs(), v * b.unsigned_abs());
    if b <= 0 { first - second } else { second - first }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::strategies::{big_integer, seeded};
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(1024))]

        #[test]
        fn lehmer_agrees_with_the_binary_method(factors in prop::array::uniform6(big_integer())) {
            let [a, b, c, d, e, common] = factors;
            let (u, v) = ((a * b + 1) * &common, (c * d + e) * &common);
            prop_assert_eq!(of_big(&u, &v), u.gcd(&v));
        }
    }
}
