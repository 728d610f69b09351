//! A pointed cone in double description, and the step that cuts it by a halfspace.

use std::cmp::Ordering;

use rayon::prelude::*;

use super::adjacency::Neighbours;
use super::incidences::Incidences;
use crate::exact::{SparseVector, Vector};
use crate::{Budget, Result};

/// Below this many rays, waking a second thread costs more than it saves.
const RAYS_PER_TASK: usize = 2048;

pub struct Cone {
    /// The extreme rays. The slot of a ray that is cut off goes to a later one.
    slots: Vec<Option<Vector>>,
    free_slots: Vec<usize>,
    incidences: Incidences,
    /// The dimension of the space, which implicit equations do not lower.
    dimension: usize,
}

impl Cone {
    /// The cone on independent rays, in which constraint `i` is tight on all but ray `i`.
    pub fn simplicial(rays: Vec<Vector>) -> Self {
        let dimension = rays.len();
        let mut incidences = Incidences::default();
        for _ in 0..dimension {
            incidences.add_constraint();
        }
        for ray in 0..dimension {
            incidences.add_ray(ray, (0..dimension).filter(|&constraint| constraint != ray));
        }
        Self {
            slots: rays.into_iter().map(Some).collect(),
            free_slots: Vec::new(),
            incidences,
            dimension,
        }
    }

    pub fn rays(&self) -> impl Iterator<Item = &Vector> {
        self.slots.iter().flatten()
    }

    pub fn into_rays(self) -> Vec<Vector> {
        self.slots.into_iter().flatten().collect()
    }

    fn ray(&self, slot: usize) -> &Vector {
        self.slots[slot].as_ref().expect("a live slot")
    }

    /// Intersects the cone with `constraint z >= 0`.
    pub fn cut(&mut self, constraint: &Vector, budget: &Budget) -> Result<()> {
        let form = SparseVector::new(constraint);
        let sides: Vec<Option<Ordering>> = self
            .slots
            .par_iter()
            .with_min_len(RAYS_PER_TASK)
            .map(|slot| slot.as_ref().map(|ray| form.dot(ray).sign()))
            .collect();
        let on_side = |side| -> Vec<usize> {
            (0..sides.len()).filter(|&slot| sides[slot] == Some(side)).collect()
        };
        let outside = on_side(Ordering::Less);
        if outside.is_empty() {
            return Ok(());
        }
        let inside = on_side(Ordering::Greater);
        let (fewer, other_side) = if outside.len() <= inside.len() {
            (&outside, Ordering::Greater)
        } else {
            (&inside, Ordering::Less)
        };
        let crossings: Vec<Vec<(Vector, Vec<u64>)>> = fewer
            .par_iter()
            .with_min_len(1 + RAYS_PER_TASK * 8 / sides.len())
            .map_init(Neighbours::default, |neighbours, &slot| {
                budget.check()?;
                let across = |other: usize| sides[other] == Some(other_side);
                let edges = neighbours.find(&self.incidences, self.dimension, slot, across);
                let (ray, height) = (self.ray(slot), form.dot(self.ray(slot)).abs());
                let crossing = |&other: &usize| {
                    let far = self.ray(other);
                    let new_ray = Vector::combination(&form.dot(far).abs(), ray, &height, far);
                    (new_ray, self.incidences.common(slot, other).collect())
                };
                Ok(edges.iter().map(crossing).collect())
            })
            .collect::<Result<_>>()?;

        for &slot in outside.iter().rev() {
            self.slots[slot] = None;
            self.incidences.remove_ray(slot);
            self.free_slots.push(slot);
        }
        let index = self.incidences.add_constraint();
        for slot in on_side(Ordering::Equal) {
            self.incidences.set_tight(slot, index);
        }
        for (ray, tight) in crossings.into_iter().flatten() {
            let slot = self.free_slots.pop().unwrap_or_else(|| {
                self.slots.push(None);
                self.slots.len() - 1
            });
            self.slots[slot] = Some(ray);
            self.incidences.add_ray(slot, super::incidences::ones(&tight).chain([index]));
        }
        Ok(())
    }
}
