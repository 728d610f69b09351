//! The edges of a cone at one extreme ray, from incidences alone.
//!
//! In dimension `d`, an edge lies on at least `d - 2` constraints, so only rays that share that
//! many with the given one are candidates. The constraints that a candidate shares with it
//! describe the smallest face that holds both, and that face is an edge exactly when no other
//! candidate shares a superset. So the test never leaves the list of candidates.

use multiversion::multiversion;

use super::incidences::{Incidences, ones};

/// Signatures are compared in groups, with no branch inside one, so that vector instructions apply.
const GROUP: usize = 32;

/// The working space of one thread.
#[derive(Default)]
pub struct Neighbours {
    tight: Vec<usize>,
    candidates: Vec<usize>,
    /// Candidates, by the number of constraints that they do not share.
    by_misses: Vec<Vec<usize>>,
    /// The shared constraints of each edge found, end to end.
    edges: Vec<u64>,
    /// For each edge, the constraints that it does not share, folded into one word.
    signatures: Vec<u64>,
    shared: Vec<u64>,
    found: Vec<usize>,
}

impl Neighbours {
    /// The rays adjacent to the one in `slot`, among those that are `wanted`.
    pub fn find(
        &mut self,
        incidences: &Incidences,
        dimension: usize,
        slot: usize,
        wanted: impl Fn(usize) -> bool,
    ) -> &[usize] {
        search(self, incidences, dimension, slot, wanted);
        &self.found
    }

    #[inline(always)]
    fn search(
        &mut self,
        incidences: &Incidences,
        dimension: usize,
        slot: usize,
        wanted: impl Fn(usize) -> bool,
    ) {
        self.tight.clear();
        self.tight.extend(ones(incidences.tight(slot)));
        let misses = self.tight.len() + 2 - dimension;
        self.candidates.clear();
        incidences.nearly_tight_on(&self.tight, misses, &mut self.candidates);
        self.found.clear();
        self.found.extend(self.candidates.iter().copied().filter(|&other| wanted(other)));
        // On a simple ray the tight constraints are independent, so any `d - 2` give an edge.
        if misses > 1 && !self.found.is_empty() {
            self.keep_maximal(incidences, slot, misses, &wanted);
            self.found.retain(|&other| wanted(other));
        }
    }

    /// Leaves in `found` the candidates whose shared constraints are maximal. Larger sets come
    /// first, so each candidate need only be held against the edges before it.
    #[inline(always)]
    fn keep_maximal(
        &mut self,
        incidences: &Incidences,
        slot: usize,
        misses: usize,
        wanted: impl Fn(usize) -> bool,
    ) {
        self.by_misses.resize_with(self.by_misses.len().max(misses + 1), Vec::new);
        for &other in self.candidates.iter().filter(|&&other| other != slot) {
            let shared: u32 = incidences.common(slot, other).map(u64::count_ones).sum();
            self.by_misses[self.tight.len() - shared as usize].push(other);
        }
        self.found.clear();
        self.edges.clear();
        self.signatures.clear();
        let own = incidences.tight(slot);
        for (missed, bucket) in self.by_misses.iter_mut().enumerate() {
            let larger = self.signatures.len();
            // A candidate with the most misses can rule out no other.
            for other in bucket.drain(..).filter(|&other| missed < misses || wanted(other)) {
                self.shared.clear();
                self.shared.extend(incidences.common(slot, other));
                let signature = own
                    .iter()
                    .zip(&self.shared)
                    .fold(0u64, |folded, (a, b)| folded.rotate_left(11) | a ^ b);
                let holds_it = |edge: usize| {
                    self.shared
                        .iter()
                        .zip(&self.edges[edge * own.len()..])
                        .all(|(a, b)| a & !b == 0)
                };
                let mut is_edge = true;
                for (start, group) in
                    (0..).step_by(GROUP).zip(self.signatures[..larger].chunks(GROUP))
                {
                    if group.iter().fold(false, |any, edge| any | (edge & !signature == 0))
                        && group
                            .iter()
                            .zip(start..)
                            .any(|(edge, index)| edge & !signature == 0 && holds_it(index))
                    {
                        is_edge = false;
                        break;
                    }
                }
                if is_edge {
                    self.edges.extend(&self.shared);
                    self.signatures.push(signature);
                    self.found.push(other);
                }
            }
        }
    }
}

/// The search, compiled for each set of vector instructions and chosen at run time.
#[multiversion(targets(
    "x86_64+avx512f+avx512vl+avx512vpopcntdq+avx2+bmi1+bmi2+popcnt",
    "x86_64+avx2+bmi1+bmi2+popcnt",
    "x86_64+sse4.2+popcnt"
))]
fn search<F: Fn(usize) -> bool>(
    space: &mut Neighbours,
    incidences: &Incidences,
    dimension: usize,
    slot: usize,
    wanted: F,
) {
    space.search(incidences, dimension, slot, wanted);
}
