//! Random inputs for property tests, crowded where machine words run out.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(20_151_210),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub fn big_integer() -> impl Strategy<Value = BigInt> + Clone {
    let edges = prop::sample::select(vec![30, 31, 32, 61, 62, 63, 64, 126, 127, 128, 200]);
    prop_oneof![
        3 => (-4..=4).prop_map(BigInt::from),
        1 => any::<i64>().prop_map(BigInt::from),
        1 => any::<i128>().prop_map(BigInt::from),
        3 => (edges, -2..=2i32, any::<bool>()).prop_map(|(bits, offset, negative): (usize, _, _)| {
            let value = (BigInt::one() << bits) + offset;
            if negative { -value } else { value }
        }),
    ]
}

pub fn big_rational() -> impl Strategy<Value = BigRational> {
    (big_integer(), big_integer()).prop_map(|(numerator, denominator)| {
        BigRational::new(numerator, if denominator.is_zero() { BigInt::one() } else { denominator })
    })
}

/// Gaussian elimination with no fast path: the reference for every rank.
pub fn plain_rank(mut rows: Vec<Vec<BigRational>>) -> usize {
    let mut rank = 0;
    while let Some(pivot_row) = rows.pop() {
        let Some(column) = pivot_row.iter().position(|entry| !entry.is_zero()) else { continue };
        rank += 1;
        for row in &mut rows {
            let factor = &row[column] / &pivot_row[column];
            for (entry, pivot_entry) in row.iter_mut().zip(&pivot_row) {
                *entry -= &factor * pivot_entry;
            }
        }
    }
    rank
}
