//! The report on each kind of answer.

use std::time::Duration;

use rayon::prelude::*;

use super::check::{Check, Detail, Entry};
use super::completeness::Completed;
use super::formulations::Compared;
use super::html::plane::picture;
use super::hull::{Conjectures, Dimension, DimensionBounds, Facets};
use super::orbits::ByOrbit;
use super::points::Enumeration;
use super::separation::Located;
use super::separator::Tested;
use super::solution::Solved;
use super::{Document, Layout, Report};
use crate::formats::cuts::Cut;
use crate::hull::AffineHull;
use crate::polyhedra::{Explanation, Plane, Standing, Verdict};
use crate::questions::{
    AllFacets, Answer, Completion, Differences, FacetOrbits, HullDimension, Location, Optimum,
    PointKind, Points, Set, Verdicts,
};
use crate::theorem::SeparatorOutcome;
use crate::{Budget, Result};

/// The answer does not wait long for its picture.
const TIME_FOR_A_PICTURE: Duration = Duration::from_secs(10);

/// What a report shows beyond its plainest form.
#[derive(Default)]
pub struct Extras {
    /// For the picture on a page.
    pub plane: Option<Plane>,
    pub witnesses: bool,
    /// Every facet, and not one of each orbit.
    pub all_facets: bool,
    pub conjectures: Conjectures,
}

/// What a page needs to draw a set in two variables.
pub fn plane_of(set: &Set, budget: &Budget) -> Result<Option<Plane>> {
    Plane::of(set.subject(), &budget.within(TIME_FOR_A_PICTURE))
}

pub enum View<'a> {
    /// Text and JSON.
    Plain(Box<dyn Report + 'a>),
    /// Also a page, LaTeX and a table.
    Document(Box<dyn Document + 'a>),
}

impl View<'_> {
    pub fn report(&self) -> &dyn Report {
        match self {
            Self::Plain(report) => &**report,
            Self::Document(document) => &**document,
        }
    }
}

pub trait Shown {
    /// Some reports explain their answer, and that takes work.
    fn view<'a>(&'a self, extras: &'a Extras, budget: &Budget) -> Result<View<'a>>;
}

impl<T> Answer<T> {
    fn layout(&self) -> Layout<'_> {
        Layout::of(self.set.subject())
    }
}

impl Shown for Answer<HullDimension> {
    fn view<'a>(&'a self, _: &Extras, _: &Budget) -> Result<View<'a>> {
        let HullDimension { answers, equations } = &self.found;
        let (engine, (at_least, at_most)) = (answers.engine, answers.dimensions);
        Ok(View::Plain(match answers.known() {
            Some(_) => Box::new(Dimension {
                layout: self.layout(),
                dimension: at_least,
                equations,
                engine,
            }),
            None => Box::new(DimensionBounds { at_least, at_most, engine }),
        }))
    }
}

impl Answer<Verdicts> {
    /// The entry of the row at this place.
    pub fn entry(
        &self,
        place: usize,
        explanation: Option<&Explanation>,
        show_witnesses: bool,
    ) -> Entry {
        let Verdicts { cuts, depth, answers } = &self.found;
        let dimension = self.found.hull().map(AffineHull::dimension);
        let detail = Detail { layout: self.layout(), dimension, depth: *depth, show_witnesses };
        detail.entry(&cuts[place], &answers.standings[place], explanation)
    }

    /// A row that is no facet gets the reason, unless its author expects just that.
    pub fn entries(&self, extras: &Extras, budget: &Budget) -> Result<Check> {
        let (Verdicts { cuts, answers, .. }, variables) = (&self.found, self.set.variables());
        let dimension = self.found.hull().map(AffineHull::dimension);
        let own_rows = match dimension {
            Some(_) => self.set.subject().own_rows(budget)?,
            None => Vec::new(),
        };
        budget.begin("reasons", cuts.len() as u64);
        let entry = |(place, cut): (usize, &Cut)| {
            budget.count(1);
            let standing = &answers.standings[place];
            let is_expected = cut.expectation.is_some_and(|it| standing.meets(it) == Some(true));
            let explanation = match standing {
                Standing::Decided(Verdict::Face { .. }) if extras.witnesses || !is_expected => {
                    answers.explanation(place, &cut.row, &own_rows, budget)
                }
                _ => None,
            };
            let drawn = |plane| picture(plane, variables, &[&cut.row], standing.counterexample());
            let entry = self.entry(place, explanation.as_ref(), extras.witnesses);
            Entry { figure: extras.plane.as_ref().map(drawn), ..entry }
        };
        Ok(Check {
            dimension,
            engine: answers.engine,
            other: Vec::new(),
            shows_witnesses: extras.witnesses,
            results: cuts.par_iter().enumerate().map(entry).collect(),
        })
    }
}

impl Shown for Answer<Verdicts> {
    fn view<'a>(&'a self, extras: &Extras, budget: &Budget) -> Result<View<'a>> {
        Ok(View::Document(Box::new(self.entries(extras, budget)?)))
    }
}

impl Shown for Answer<Points> {
    fn view<'a>(&'a self, _: &Extras, _: &Budget) -> Result<View<'a>> {
        Ok(View::Plain(Box::new(Enumeration {
            layout: self.layout(),
            count: self.found.count.clone(),
            integer_points: self.found.kind == PointKind::Integer,
            listed: self.found.listed.as_ref(),
        })))
    }
}

impl Shown for Answer<AllFacets> {
    fn view<'a>(&'a self, extras: &'a Extras, _: &Budget) -> Result<View<'a>> {
        Ok(View::Document(Box::new(Facets {
            layout: self.layout(),
            hull: &self.found.described.hull,
            show_all: extras.all_facets,
            conjectures: &extras.conjectures,
            against: self.found.against(),
            plane: extras.plane.as_ref(),
        })))
    }
}

impl Shown for Answer<FacetOrbits> {
    fn view<'a>(&'a self, extras: &'a Extras, _: &Budget) -> Result<View<'a>> {
        Ok(View::Document(Box::new(ByOrbit {
            layout: self.layout(),
            found: &self.found.classified.orbits,
            open: self.found.open,
            conjectures: &extras.conjectures,
        })))
    }
}

impl Shown for Answer<Completion> {
    fn view<'a>(&'a self, extras: &'a Extras, _: &Budget) -> Result<View<'a>> {
        let Completion { cuts, completeness } = &self.found;
        Ok(View::Document(Box::new(Completed {
            layout: self.layout(),
            description: cuts.as_description(&self.set),
            names: &cuts.names,
            answer: completeness,
            plane: extras.plane.as_ref(),
        })))
    }
}

impl Shown for Answer<Differences> {
    fn view<'a>(&'a self, _: &Extras, _: &Budget) -> Result<View<'a>> {
        Ok(View::Document(Box::new(Compared {
            layout: self.layout(),
            names: self.found.names.clone(),
            own_variables: self.found.own_variables,
            answer: &self.found.formulations,
        })))
    }
}

impl Shown for Answer<Location> {
    fn view<'a>(&'a self, _: &Extras, _: &Budget) -> Result<View<'a>> {
        let Location { point, separation } = &self.found;
        Ok(View::Plain(Box::new(Located { layout: self.layout(), point, separation })))
    }
}

impl Shown for Answer<Optimum> {
    fn view<'a>(&'a self, _: &Extras, _: &Budget) -> Result<View<'a>> {
        let (method, solution) = (self.found.method.clone(), &self.found.solution);
        Ok(View::Plain(Box::new(Solved { layout: self.layout(), method, solution })))
    }
}

impl Shown for Answer<SeparatorOutcome> {
    fn view<'a>(&'a self, _: &Extras, _: &Budget) -> Result<View<'a>> {
        Ok(View::Plain(Box::new(Tested {
            layout: self.layout(),
            outcome: &self.found,
            replay: None,
        })))
    }
}
