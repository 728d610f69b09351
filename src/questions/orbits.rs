//! What are the facets, up to symmetry?

use super::answer::{Answer, Found, Outcome};
use super::set::Set;
use crate::polyhedra::subject::{Classified, Reached, Saving};
use crate::{Budget, Result};

pub struct FacetOrbits {
    pub classified: Classified,
    /// The number of orbits whose neighbours may be unknown. With any, some orbits may be missing.
    pub open: usize,
}

impl Found for FacetOrbits {
    fn outcome(&self) -> Outcome {
        Outcome::decided_if(self.open == 0)
    }
}

impl Set {
    pub fn orbits(&self, saving: Option<Saving>, budget: &Budget) -> Result<Answer<FacetOrbits>> {
        self.orbits_reached(self.subject().search_for_orbits(saving, budget)?, budget)
    }

    /// The answer of a search that has ended. What it has found is shown, even if that takes a little past a limit.
    pub fn orbits_reached(
        &self,
        mut reached: Reached,
        budget: &Budget,
    ) -> Result<Answer<FacetOrbits>> {
        let (limit, warnings) = (reached.limit.take(), std::mem::take(&mut reached.warnings));
        let budget = &if limit.is_some() { Budget::default() } else { budget.without_time_limit() };
        let (open, classified) = (reached.open, reached.classified(self.subject(), budget)?);
        Ok(Answer { warnings, limit, ..Answer::new(self, FacetOrbits { classified, open }) })
    }
}
