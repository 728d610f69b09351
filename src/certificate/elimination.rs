//! Fourier-Motzkin elimination, replayed step by step.
//!
//! It is told here from generators to forms. With the two exchanged, it goes from rows to vertices.

use itertools::Itertools;

use super::{Checked, Part, Rejection, each, require};
use crate::exact::{Integer, Rational, Vector};

/// Forms that are valid on the generators so far, and among which is every extreme one. Each has
/// a bit for each generator on which it is zero.
pub struct Elimination {
    pub forms: Vec<(Vector, Vec<u64>)>,
    rank: usize,
    generators: usize,
}

impl Elimination {
    /// There is a first form for each first generator. `total` is the number of generators that will come.
    pub fn new(first_forms: Vec<Vector>, first: &[Vector], total: usize) -> Checked<Self> {
        let mut forms = Vec::new();
        for (i, form) in first_forms.into_iter().enumerate() {
            let is_dual = form.len() == first[0].len()
                && first
                    .iter()
                    .enumerate()
                    .all(|(j, g)| form.dot(g).sign() as i8 == i8::from(i == j));
            require(is_dual, Rejection::NoDualBasis)?;
            let mut tight = vec![0; total.div_ceil(64)];
            (0..first.len()).filter(|&j| j != i).for_each(|j| tight[j / 64] |= 1 << (j % 64));
            forms.push((form, tight));
        }
        Ok(Self { forms, rank: first.len(), generators: first.len() })
    }

    /// The generators on which both forms are zero.
    pub fn shared(&self, first: usize, second: usize) -> Vec<u64> {
        self.forms[first].1.iter().zip(&self.forms[second].1).map(|(a, b)| a & b).collect()
    }

    /// Two forms span an edge only if they share this many generators.
    pub fn may_be_edge(&self, first: usize, second: usize) -> bool {
        self.forms[first]
            .1
            .iter()
            .zip(&self.forms[second].1)
            .map(|(a, b)| (a & b).count_ones() as usize)
            .sum::<usize>()
            + 2
            >= self.rank
    }

    /// Each violated form is combined with its listed neighbours. Any other pair must be no edge:
    /// it shares too few generators, or strictly fewer than a neighbour does.
    pub fn insert(&mut self, generator: &Vector, neighbours: &[Vec<usize>]) -> Checked {
        let values = self.forms.iter().map(|(form, _)| form.dot(generator)).collect_vec();
        let violated = values.iter().positions(Integer::is_negative).collect_vec();
        require(violated.len() == neighbours.len(), Rejection::NeighbourCount)?;
        let mut new_forms = Vec::new();
        for (&form, listed) in violated.iter().zip(neighbours) {
            require(listed.iter().all(|&other| other < values.len()), Rejection::NoSuchNeighbour)?;
            let edges = listed.iter().map(|&other| self.shared(form, other)).collect_vec();
            require(!edges.contains(&self.forms[form].1), Rejection::NeighbourCoversItsForm)?;
            for other in (0..values.len())
                .filter(|&other| values[other].is_positive() && self.may_be_edge(form, other))
            {
                let shared = self.shared(form, other);
                if listed.contains(&other) {
                    new_forms.push((
                        Vector::combination(
                            &values[other],
                            &self.forms[form].0,
                            &-&values[form],
                            &self.forms[other].0,
                        ),
                        shared,
                    ));
                } else {
                    let is_larger = |edge: &Vec<u64>| {
                        *edge != shared && shared.iter().zip(edge).all(|(a, b)| a & !b == 0)
                    };
                    require(edges.iter().any(is_larger), Rejection::SkippedEdge)?;
                }
            }
        }
        let kept = std::mem::take(&mut self.forms)
            .into_iter()
            .zip(values)
            .filter(|(_, value)| !value.is_negative());
        for (mut form, is_tight) in kept
            .map(|(form, value)| (form, value.is_zero()))
            .chain(new_forms.into_iter().map(|form| (form, true)))
        {
            form.1[self.generators / 64] |= u64::from(is_tight) << (self.generators % 64);
            self.forms.push(form);
        }
        self.generators += 1;
        Ok(())
    }

    /// The first forms belong to the first generators, and each later generator has a step.
    pub fn replay(
        first_forms: &[Vec<Rational>],
        generators: &[Vector],
        steps: &[Vec<Vec<usize>>],
    ) -> Checked<Vec<Vector>> {
        let rank = first_forms.len();
        require(generators.len() == rank + steps.len(), Rejection::StepCount)?;
        let first_forms = first_forms.iter().map(|form| Vector::along(form)).collect();
        let mut elimination = Self::new(first_forms, &generators[..rank], generators.len())?;
        each(generators[rank..].iter().zip(steps), Part::Step, |(generator, neighbours)| {
            elimination.insert(generator, neighbours)
        })?;
        Ok(elimination.forms.into_iter().map(|(form, _)| form).collect())
    }
}
