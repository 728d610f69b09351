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
        if large.bits() < small.bits() + 32 {
            (large, small) = reduced_by_leading_words(&large, &small);
        }
        if !small.is_zero() {
            large %= &small;
            std::mem::swap(&mut large, &mut small);
        }
    }
    large.into()
}

/// Later remainders of Euclid, as far as leading words lead, computed in place.
fn reduced_by_leading_words(large: &BigUint, small: &BigUint) -> (BigUint, BigUint) {
    let (mut large, mut small) = (large.to_u64_digits(), small.to_u64_digits());
    small.resize(large.len(), 0);
    while let [.., low, high] = large[..] {
        let leading = |low: u64, next: u64| {
            ((u128::from(next) << 64 | u128::from(low)) >> (66 - high.leading_zeros())) as i64
        };
        let [a, b, c, d] = leading_steps(
            leading(low, high),
            leading(small[small.len() - 2], small[small.len() - 1]),
        )
        .map(i128::from);
        if b == 0 {
            break;
        }
        let mut carries = (0, 0);
        for (u, v) in large.iter_mut().zip(&mut small) {
            let (x, y) = (i128::from(*u), i128::from(*v));
            let sums = (a * x + b * y + carries.0, c * x + d * y + carries.1);
            (*u, *v, carries) = (sums.0 as u64, sums.1 as u64, (sums.0 >> 64, sums.1 >> 64));
        }
        while large.pop_if(|word| *word == 0).is_some() {
            small.pop();
        }
    }
    let joined = |words: Vec<u64>| {
        BigUint::new(
            words.into_iter().flat_map(|word| [word as u32, (word >> 32) as u32]).collect(),
        )
    };
    (joined(large), joined(small))
}

/// The cofactors of as many steps of Euclid as the leading 62 bits determine.
fn leading_steps(mut u: i64, mut v: i64) -> [i64; 4] {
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
