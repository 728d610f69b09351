//! Linear subspaces: rank, null space and canonical representatives.
//!
//! An affine hull is the span of its points in homogeneous coordinates, so the same code finds
//! dimensions, equations and affinely independent subsets.

use super::{Integer, Vector};

/// A growing subspace, held as a basis of the vectors orthogonal to it.
///
/// Most vectors offered to a span lie in it already. That costs one dot product for each
/// dimension still missing, which is far less than an elimination.
#[derive(Clone, Debug)]
pub struct Span {
    normals: Vec<Vector>,
    rank: usize,
}

impl Span {
    /// The zero subspace of vectors with `len` entries.
    pub fn new(len: usize) -> Self {
        Self::with_probes((0..len).map(|position| Vector::unit(len, position)).collect())
    }

    /// The zero subspace of a space on which `probes` form a basis of the linear forms. Only
    /// vectors of that space may be inserted.
    pub fn with_probes(probes: Vec<Vector>) -> Self {
        Self { normals: probes, rank: 0 }
    }

    pub fn of<'a>(len: usize, vectors: impl IntoIterator<Item = &'a Vector>) -> Self {
        let mut span = Self::new(len);
        for vector in vectors {
            span.insert(vector);
        }
        span
    }

    pub fn rank(&self) -> usize {
        self.rank
    }

    /// A basis of the null space of the inserted vectors.
    pub fn normals(&self) -> &[Vector] {
        &self.normals
    }

    #[cfg(test)]
    pub fn contains(&self, vector: &Vector) -> bool {
        self.normals.iter().all(|normal| normal.dot(vector).is_zero())
    }

    /// Adds a vector, and tells whether it was independent of those before.
    pub fn insert(&mut self, vector: &Vector) -> bool {
        self.insert_and_take_normal(vector).is_some()
    }

    /// Adds a vector. If it was independent, returns the normal that the span has lost.
    pub fn insert_and_take_normal(&mut self, vector: &Vector) -> Option<Vector> {
        let products = self.normals.iter().map(|normal| normal.dot(vector)).enumerate();
        let mut crossed: Vec<(usize, Integer)> = products.filter(|(_, p)| !p.is_zero()).collect();
        // The smallest pivot keeps the other normals short.
        let best = (0..crossed.len()).min_by_key(|&i| crossed[i].1.bits())?;
        let (pivot, pivot_product) = crossed.swap_remove(best);
        for (index, product) in crossed {
            let (normal, pivot) = (&self.normals[index], &self.normals[pivot]);
            self.normals[index] = Vector::combination(&pivot_product, normal, &-product, pivot);
        }
        self.rank += 1;
        Some(self.normals.remove(pivot))
    }
}

/// The reduced echelon basis of a subspace, which depends on the subspace alone.
///
/// A row's pivot is its last nonzero entry, and is positive. The constant of a homogeneous row
/// comes first, so it is a pivot only in an inconsistent system.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Echelon {
    rows: Vec<Vector>,
    pivots: Vec<usize>,
}

impl Echelon {
    pub fn of<'a>(vectors: impl IntoIterator<Item = &'a Vector>) -> Self {
        let mut echelon = Self::default();
        for vector in vectors {
            echelon.insert(vector);
        }
        echelon
    }

    pub fn rows(&self) -> &[Vector] {
        &self.rows
    }

    /// The positions below `len` that are no pivots, in order.
    pub fn free_positions(&self, len: usize) -> Vec<usize> {
        (0..len).filter(|position| self.pivots.binary_search(position).is_err()).collect()
    }

    /// Adds a vector, and tells whether it was independent of those before.
    pub fn insert(&mut self, vector: &Vector) -> bool {
        let reduced = self.reduce(vector);
        let Some(pivot) = reduced.support().next_back() else { return false };
        let reduced = if reduced.sign(pivot).is_lt() { reduced.negated() } else { reduced };
        for row in self.rows.iter_mut().filter(|row| row.sign(pivot).is_ne()) {
            *row = eliminate(row, &reduced, pivot);
        }
        let place = self.pivots.partition_point(|&other| other < pivot);
        self.pivots.insert(place, pivot);
        self.rows.insert(place, reduced);
        true
    }

    /// The one primitive vector that is zero at every pivot and a positive multiple of `vector`
    /// modulo the subspace. Two inequalities define the same facet exactly when they reduce to
    /// the same vector modulo the equations.
    pub fn reduce(&self, vector: &Vector) -> Vector {
        let mut reduced = vector.clone().primitive();
        for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
            if reduced.sign(pivot).is_ne() {
                reduced = eliminate(&reduced, row, pivot);
            }
        }
        reduced
    }
}

fn eliminate(vector: &Vector, row: &Vector, pivot: usize) -> Vector {
    Vector::combination(&row.get(pivot), vector, &-vector.get(pivot), row)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::strategies::{big_integer, plain_rank, seeded};
    use num_bigint::BigInt;
    use proptest::collection::vec;
    use proptest::prelude::*;

    /// Small combinations of a few large rows, so that the rank is often deficient.
    fn matrix() -> impl Strategy<Value = Vec<Vec<BigInt>>> {
        (vec(vec(big_integer(), 5), 4), vec(vec(-1..=1, 4), 0..7)).prop_map(|(basis, mixes)| {
            let entry = |mix: &[i32], column: usize| {
                mix.iter().zip(&basis).map(|(factor, row)| factor * &row[column]).sum()
            };
            mixes.iter().map(|mix| (0..5).map(|column| entry(mix, column)).collect()).collect()
        })
    }

    proptest! {
        #![proptest_config(seeded(256))]

        #[test]
        fn rank_and_null_space_agree_with_plain_elimination(rows in matrix()) {
            let vectors: Vec<Vector> =
                rows.iter().map(|row| row.iter().cloned().map(Integer::from).collect()).collect();
            let rank = plain_rank(
                rows.iter().map(|row| row.iter().cloned().map(Into::into).collect()).collect(),
            );
            let span = Span::of(5, &vectors);
            prop_assert_eq!(span.rank(), rank);
            prop_assert_eq!(Echelon::of(span.normals()).rows().len(), 5 - rank);
            prop_assert!(vectors.iter().all(|vector| span.contains(vector)));
            let echelon = Echelon::of(&vectors);
            prop_assert_eq!(echelon.rows().len(), rank);
            prop_assert_eq!(echelon, Echelon::of(vectors.iter().rev()));
        }
    }
}
