//! The proof that a description is complete, from the hull's points or from the rows, whichever is quicker.

use std::collections::HashMap;

use itertools::Itertools;
use rayon::prelude::*;

use super::Prover;
use super::elimination::{entries, steps};
use super::implications::Implications;
use crate::budget::Race;
use crate::certificate::{
    Description, DescriptionByRows, Generator, Multipliers, RowArgument, VertexList, forms_of_rows,
    sides, targets,
};
use crate::exact::{Integer, Rational, Vector};
use crate::hull::{Enumerated, Generators, elimination_order};
use crate::model::{NamedPoint, Point, Row, Sense};
use crate::optimise::Search;
use crate::polyhedra::HullSeparator;
use crate::polyhedra::subject::Generating;
use crate::{Budget, Error, Result};

/// The statements whose rows describe the hull.
pub struct Listed {
    pub statements: Vec<usize>,
    pub with_relaxation: bool,
    /// In the model's variables, and with its own rows if they count.
    pub rows: Vec<Row>,
}

pub enum Proved {
    ByPoints(Description),
    ByRows(DescriptionByRows),
}

impl Prover<'_> {
    pub(super) fn description(&self, listed: &Listed, set: Option<&Enumerated>) -> Result<Proved> {
        let (mut generators, mut generating) =
            (set.map(|set| set.generators().clone()), Generating::of(self.subject));
        let mut by_points = |budget: &Budget| {
            if self.part.hull.is_none() {
                return Err(Error::limit("the dimension is not proved"));
            }
            let generators = match &mut generators {
                Some(generators) => generators,
                none => none.insert(generating.finish_thinned(budget)?),
            };
            self.by_points(listed, generators.clone(), budget).map(Proved::ByPoints)
        };
        let mut by_rows = |budget: &Budget| {
            let (statements, with_relaxation) = (listed.statements.clone(), listed.with_relaxation);
            let argument = self.by_rows(listed, budget)?;
            Ok(Proved::ByRows(DescriptionByRows { statements, with_relaxation, argument }))
        };
        // Rows that contradict each other imply no row with a term by multipliers, so they restate none.
        if self.part.hull.as_ref().is_some_and(|hull| hull.dimension < 0) {
            let nothing = Generators::of_points(self.optimiser.kept.len(), Vec::new());
            return self.by_points(listed, nothing, self.budget).map(Proved::ByPoints);
        }
        if set.is_none() {
            return Race::default().run(&mut [&mut by_rows, &mut by_points], self.budget);
        }
        // A list that has given the facets is likely to give their proof too, and version 1 can hold that.
        match by_points(self.budget) {
            Err(Error::Limit(_)) if self.budget.check().is_ok() => by_rows(self.budget),
            proof => proof,
        }
    }

    fn by_points(
        &self,
        listed: &Listed,
        mut set: Generators,
        budget: &Budget,
    ) -> Result<Description> {
        let (variables, kept) = (&self.model.variables, &self.optimiser.kept);
        set.raisable = set.ever_lowered();
        let safe = self.subject.raisable(budget)?;
        // What a raising does to the hidden variables is known only from the rows.
        if self.part.projection.is_some() && !set.raisable.iter().all(|at| safe.contains(&(at - 1)))
        {
            set = set.expanded()?;
        }
        let raisings =
            set.raisable.iter().map(|&at| Vector::unit(kept.len() + 1, at)).collect_vec();
        budget.spend(set.points.len() * 50 * kept.len())?;
        let all =
            set.points.iter().cloned().chain(set.directions()).chain(raisings.iter().cloned());
        let order = elimination_order(kept.len() + 1, all.collect(), &[]);
        let steps = steps(&order, budget)?;

        let lifted =
            |forms: &[Vector]| forms.iter().map(|form| self.lifted_form(form)).collect_vec();
        let raisable = set.raisable.iter().map(|at| kept[at - 1]).collect_vec();
        let equations = self.equations.iter().map(|row| self.optimiser.lifted(row)).collect_vec();
        let name = |j: usize| variables.name(j).to_owned();
        let generator =
            |vector: &Vector| match raisings.iter().position(|raising| raising == vector) {
                Some(index) => Ok(Generator::Raise(name(raisable[index]))),
                None => self.lifted_generator(vector),
            };
        Ok(Description {
            statements: listed.statements.clone(),
            with_relaxation: listed.with_relaxation,
            raisable: raisable.iter().copied().map(name).collect(),
            first_forms: entries(&lifted(&order.first_rays)),
            generators: order.constraints.par_iter().map(generator).collect::<Result<_>>()?,
            neighbours: steps.neighbours,
            implications: self
                .implications(&targets(&lifted(&steps.last), &raisable, &equations), listed)?,
        })
    }

    fn by_rows(&self, listed: &Listed, budget: &Budget) -> Result<RowArgument> {
        let variables = self.model.variables.len();
        let is_continuous = self.model.integers().next().is_none();
        if is_continuous && (listed.with_relaxation || self.subject.hides_no_variable(budget)?) {
            let targets = self.model.rows().iter().flat_map(sides).collect_vec();
            return self.implications(&targets, listed).map(RowArgument::Restates);
        }
        self.subject.check_size(budget)?;
        budget.spend(listed.rows.len() * variables * (100 + 2 * variables))?;
        let forms = forms_of_rows(&listed.rows, variables);
        let equations = listed.rows.iter().filter(|row| row.sense() == Sense::Equal);
        let equations = equations.map(|row| row.slack_form(variables)).collect_vec();
        let order = elimination_order(variables + 1, forms.clone(), &equations);
        let steps = steps(&order, budget)?;
        if steps.last.iter().all(|generator| generator.sign(0).is_eq()) {
            // They have no point, and their rays need not be the model's.
            return Err(Error::limit("the rows have no vertex"));
        }
        let places: HashMap<&Vector, usize> = forms.iter().zip(0..).collect();
        let lines = order.lines.iter().flat_map(|line| [line.clone(), line.negated()]);
        let mut separator = None;
        let combination = |generator: Vector| self.combination(&generator, &mut separator, budget);
        Ok(RowArgument::Vertices(VertexList {
            order: order.constraints.iter().map(|form| places[form]).collect(),
            first_rays: entries(&order.first_rays),
            lines: entries(&order.lines),
            neighbours: steps.neighbours,
            combinations: steps.last.into_iter().chain(lines).map(combination).try_collect()?,
        }))
    }

    /// Weights on points and rays of the model that give the image of a point or a ray of the rows.
    fn combination(
        &self,
        target: &Vector,
        separator: &mut Option<HullSeparator>,
        budget: &Budget,
    ) -> Result<Vec<(Rational, Generator)>> {
        let (values, is_a_point) = (Point::from_homogeneous(target), target.sign(0).is_gt());
        let image = values.select(&self.optimiser.kept);
        budget.spend(self.model.constraints.iter().map(|c| 40 * c.row.terms().len()).sum())?;
        let is_plain = match is_a_point {
            true => self.model.is_feasible(&values),
            false => self.model.has_ray(&values) || image.as_direction().is_zero(),
        };
        if is_plain {
            return Ok(Vec::new());
        }
        if is_a_point && let Some(point) = self.optimiser.preimage(&image, &budget.quiet())? {
            return Ok(vec![(
                Rational::ONE,
                Generator::Point(NamedPoint::new(&point, &self.model.variables)),
            )]);
        }
        let separator = match separator {
            Some(separator) => separator,
            none => none.insert(self.subject.separator(budget)?),
        };
        let image = if is_a_point { image.homogeneous() } else { image.as_direction() };
        let weighted = |(weight, member): (Rational, Vector)| {
            Ok((
                weight * Rational::from(member.get(0).max(Integer::ONE)),
                self.lifted_generator(&member)?,
            ))
        };
        let weights =
            separator.weights(&image, &budget.quiet())?.expect("the description is complete");
        weights.into_iter().map(weighted).collect()
    }

    fn implications(&self, targets: &[Row], listed: &Listed) -> Result<Vec<Multipliers>> {
        let equations = self.equations.iter().map(|row| self.optimiser.lifted(row)).collect_vec();
        let implications = Implications::new(&listed.rows, self.model.variables.len(), &equations);
        targets.par_iter().map(|target| implications.of(target, self.budget)).collect()
    }

    fn lifted_form(&self, form: &Vector) -> Vector {
        form.spread(self.model.variables.len(), &self.optimiser.kept)
    }

    /// A point or a ray of the model whose image is this one.
    fn lifted_generator(&self, image: &Vector) -> Result<Generator> {
        let (values, kept) = (Point::from_homogeneous(image), &self.optimiser.kept);
        if image.sign(0).is_gt() {
            return self.lifted_point(&values, kept).map(Generator::Point);
        }
        let ray = match self.part.projection {
            None => values,
            Some(_) => {
                let (cone, budget) = (self.model.recession_cone(), &self.budget.quiet());
                let fixed = kept.iter().copied().zip(values.values().iter().cloned());
                Search::new(&cone, budget)?
                    .point_with(fixed, budget)?
                    .expect("a ray of the projection")
            }
        };
        Ok(Generator::Ray(NamedPoint::new(&ray, &self.model.variables)))
    }
}
