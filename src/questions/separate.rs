//! Is this point in the hull, and which facet cuts it off?

use super::answer::{Answer, Found};
use super::set::Set;
use crate::exact::Rational;
use crate::model::Point;
use crate::polyhedra::{HullSeparator, Separation};
use crate::wording::counted;
use crate::{Budget, Error, Result};

pub struct Location {
    pub point: Point,
    pub separation: Separation,
}

impl Found for Location {}

impl Set {
    pub fn separate(&self, point: Point, budget: &Budget) -> Result<Answer<Location>> {
        let (subject, given, count) =
            (self.subject(), point.values().len(), self.variables().len());
        if given != count {
            let (given, count) = (counted(given, "value"), counted(count, "variable"));
            return Err(Error::input(format!(
                "the point has {given}, and the model has {count}; give one value for each"
            )));
        }
        let separation = if subject.plainly_has(&point, budget)? {
            Separation::Inside { points: vec![(Rational::ONE, point.clone())], rays: Vec::new() }
        } else {
            let (known, own_rows) = (self.known(budget)?.clone(), subject.own_rows(budget)?);
            HullSeparator::new(known, own_rows).separate(&point, budget)?
        };
        Ok(Answer::new(self, Location { point, separation }))
    }
}
