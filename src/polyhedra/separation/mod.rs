//! Whether a point lies in the hull, through the optimiser alone.
//!
//! A form cuts the point off the generators found so far, and the optimiser looks for one that
//! violates it. That ends in a convex combination, or in a valid form, which is then tilted to a facet.

mod deepest;

use super::KnownSet;
use super::subject::Subject;
use super::tilting::{Tilting, readable_facet};
use crate::exact::{Integer, Rational, SparseVector, Vector};
use crate::hull::{FeasibleSet, Location, Membership, Minimum, equation_rows};
use crate::model::{Point, Row};
use crate::{Budget, Result};
use deepest::Deepest;

/// Where a point lies with respect to a convex hull.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Separation {
    /// The point is the sum of these points and rays, each times its weight.
    #[non_exhaustive]
    Inside {
        /// Points of the set. Their weights are positive, and sum to 1.
        points: Vec<(Rational, Point)>,
        /// Directions in which the hull has no end, with positive weights.
        rays: Vec<(Rational, Point)>,
    },
    /// The point is not in the hull.
    #[non_exhaustive]
    Outside {
        /// A facet or an equation of the hull that the point violates.
        cut: Row,
    },
}

impl Separation {
    /// The row that cuts the point off, unless it is inside.
    pub fn cut(&self) -> Option<&Row> {
        match self {
            Self::Inside { .. } => None,
            Self::Outside { cut } => Some(cut),
        }
    }
}

enum Place {
    /// Weights on generators.
    Inside(Vec<(Rational, Vector)>),
    OffEquation(Row),
    /// A valid form that is negative at the target, and a point at which it is zero.
    Beyond(Vector, Vector),
}

/// It keeps the points and rays that it has met, which spare later calls of the optimiser.
pub struct HullSeparator {
    pub set: KnownSet,
    own_rows: Vec<Row>,
    equations: Vec<Row>,
    pub generators: Vec<Vector>,
}

impl Subject {
    pub fn separator(&self, budget: &Budget) -> Result<HullSeparator> {
        Ok(HullSeparator::new(self.known_set(None, 1, budget)?, self.own_rows(budget)?))
    }

    /// Whether the point itself is known to be feasible, with no search.
    pub fn plainly_has(&self, point: &Point, budget: &Budget) -> Result<bool> {
        Ok(self.points().is_none()
            && self.stated_model(budget)?.is_some_and(|model| model.is_feasible(point)))
    }
}

impl HullSeparator {
    pub fn new(set: KnownSet, own_rows: Vec<Row>) -> Self {
        let hull = set.affine_hull();
        Self {
            equations: equation_rows(hull, &own_rows),
            generators: hull.witnesses().to_vec(),
            own_rows,
            set,
        }
    }

    pub fn separate(&mut self, point: &Point, budget: &Budget) -> Result<Separation> {
        let target = point.homogeneous();
        let weights = match self.locate(&target, budget)? {
            Place::Inside(weights) => weights,
            outside => {
                return Ok(Separation::Outside { cut: self.cut_of(outside, &target, budget)? });
            }
        };
        let (mut points, mut rays) = (Vec::new(), Vec::new());
        for (weight, generator) in weights {
            let list = if generator.sign(0).is_eq() { &mut rays } else { &mut points };
            let scale = Rational::new(generator.get(0).max(Integer::ONE), target.get(0));
            list.push((weight * scale, Point::from_homogeneous(&generator)));
        }
        points.sort_by(|a, b| b.0.cmp(&a.0));
        Ok(Separation::Inside { points, rays })
    }

    /// A facet or an equation that a point or a ray violates, unless the hull has it.
    pub fn cut(&mut self, target: &Vector, budget: &Budget) -> Result<Option<Row>> {
        match self.locate(target, budget)? {
            Place::Inside(_) => Ok(None),
            outside => self.cut_of(outside, target, budget).map(Some),
        }
    }

    /// Weights on generators that give a point or a ray, if the hull has it.
    pub fn weights(
        &mut self,
        target: &Vector,
        budget: &Budget,
    ) -> Result<Option<Vec<(Rational, Vector)>>> {
        Ok(match self.locate(target, budget)? {
            Place::Inside(weights) => Some(weights),
            _ => None,
        })
    }

    /// Any valid form that is negative at a point or a ray, unless the hull has it.
    pub fn valid_form_against(
        &mut self,
        target: &Vector,
        budget: &Budget,
    ) -> Result<Option<Vector>> {
        Ok(match self.locate(target, budget)? {
            Place::Inside(_) => None,
            Place::OffEquation(row) => Some(violated_side(&row, target)),
            Place::Beyond(form, _) => Some(form),
        })
    }

    fn cut_of(&mut self, outside: Place, target: &Vector, budget: &Budget) -> Result<Row> {
        let (form, tight) = match outside {
            Place::Beyond(form, tight) => (form, tight),
            Place::OffEquation(row) => return Ok(row),
            Place::Inside(_) => unreachable!("the target is outside"),
        };
        budget.begin("from a cut to a facet", 0);
        let set = self.set.within(budget);
        let mut face = set.face(&form)?;
        face.push(tight);
        let tilting = Tilting { set: &*set, own_rows: &self.own_rows, outside: Some(target) };
        let facet = tilting.facet(form, &face)?;
        Ok(readable_facet(set.affine_hull(), &facet, &self.own_rows))
    }

    fn locate(&mut self, target: &Vector, budget: &Budget) -> Result<Place> {
        let variables = target.len() - 1;
        let is_violated = |row: &&Row| {
            self.generators.is_empty() || !row.slack_form(variables).dot(target).is_zero()
        };
        if let Some(equation) =
            self.equations.iter().filter(is_violated).min_by_key(|row| row.terms().len())
        {
            return Ok(Place::OffEquation(equation.clone()));
        }
        budget.begin("separation, by optimiser calls", 0);
        let set = self.set.within(budget);
        let mut deepest = Deepest::new(target, set.affine_hull().witnesses());
        let mut used = vec![self.generators[0].clone()];
        deepest.add(&used[0]);
        loop {
            budget.advance(1)?;
            let proposal = deepest.solve(budget)?.filter(|form| holds_on(form, &used));
            let mut next = match proposal {
                Some(form) => self.violator(&*set, &form, used.len(), budget)?,
                None => None,
            };
            if next.is_none() {
                let signed = |form: Vector| {
                    if form.dot(target).is_positive() { form.negated() } else { form }
                };
                let is_a_cut =
                    |form: &Vector| form.dot(target).is_negative() && holds_on(form, &used);
                let form = match deepest.exact_form(&used).map(signed).filter(is_a_cut) {
                    Some(form) => form,
                    None => match Membership::new(variables + 1, &used, budget)?
                        .locate(target, None, budget)?
                    {
                        Location::Outside(form) => form,
                        Location::Inside(weights) => {
                            let weighted =
                                weights.into_iter().map(|(place, w)| (w, used[place].clone()));
                            return Ok(Place::Inside(weighted.collect()));
                        }
                    },
                };
                let minimum = set.minimum(&form)?;
                if let Minimum::At(point) = &minimum {
                    let constant = Vector::unit(variables + 1, 0);
                    let supporting =
                        Vector::combination(&point.get(0), &form, &-form.dot(point), &constant);
                    if supporting.dot(target).is_negative() {
                        return Ok(Place::Beyond(supporting, point.clone()));
                    }
                }
                next = minimum.generator_below_zero(&form);
                self.generators.extend(next.clone());
            }
            let next = next.expect("a form that is not valid has a violator");
            deepest.add(&next);
            used.push(next);
        }
    }

    /// Among the generators met so far, the one that violates the form most; or else a new one.
    fn violator(
        &mut self,
        set: &dyn FeasibleSet,
        form: &Vector,
        round: usize,
        budget: &Budget,
    ) -> Result<Option<Vector>> {
        budget.spend(self.generators.len() * (20 + form.len()))?;
        let sparse = SparseVector::new(form);
        let values = self.generators.iter().map(|generator| (sparse.dot(generator), generator));
        let violators = values.filter(|(value, _)| value.is_negative());
        let depth = |(value, generator): &(Integer, &Vector)| {
            value.div_floor(&generator.get(0).max(Integer::ONE))
        };
        if let Some((_, known)) = violators.min_by_key(depth) {
            return Ok(Some(known.clone()));
        }
        // Any violator is cheap, but they may follow a ray for ever. Optima and rays are finitely many.
        let found = match round > 2 * form.len() && round.is_multiple_of(3) {
            true => set.minimum(form)?.generator_below_zero(form),
            false => set.violator(form)?,
        };
        self.generators.extend(found.clone());
        Ok(found)
    }
}

fn holds_on(form: &Vector, generators: &[Vector]) -> bool {
    let form = SparseVector::new(form);
    generators.iter().all(|generator| !form.dot(generator).is_negative())
}

/// The side of a violated row that is negative at a point or a ray.
pub fn violated_side(row: &Row, target: &Vector) -> Vector {
    let form = row.slack_form(target.len() - 1);
    if form.dot(target).is_positive() { form.negated() } else { form }
}
